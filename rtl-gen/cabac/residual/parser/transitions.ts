// What follows each of the states that both standards have.
import { any, priority, type Signal } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import type { Parts } from './levels.js';
import type { CommonState } from './states.js';

/** The next block's first state. */
export const openingState = ({ machine: { to }, walk, last }: Parts): Signal =>
  walk.nextPlan.transformSkip.mux(to.PLACING, last.nextHasX.mux(to.LAST_X, to.LAST_Y));

/** Where the ends of a block and of a sub-block lead. */
export function exitsOf(parts: Parts): Record<'block' | 'subBlock' | 'subBlockByField', Signal> {
  const { m, to } = parts.machine;
  const { walk } = parts;
  const block = m.wire('after_block', walk.hasNext.not().mux(to.IDLE, openingState(parts)));
  return {
    block,
    subBlock: m.wire('after_sub_block', walk.isFinal.mux(to.END, to.SUB_BLOCK_FLAG)),
    subBlockByField: m.wire(
      'after_last_field',
      walk.isFinal.mux(block, to.SUB_BLOCK_FLAG),
      'The end of a field does not depend on its bins, so the next block can follow at once',
    ),
  };
}

/** Where each standard's levels begin and go on. */
type Sequels = Record<'plainPosition' | 'placing' | 'codedSubBlock' | 'code' | 'suffix' | 'signs', Signal>;

export function commonTransitions(
  { machine: { m, to, bin }, walk, last, bypass }: Parts,
  exits: ReturnType<typeof exitsOf>,
  after: Sequels,
): Record<Exclude<CommonState, 'SIG' | 'GREATER1'> | 'IDLE', Signal> {
  const afterPrefixes = m.wire('after_prefixes', last.hasSuffix.mux(to.LAST_SUFFIXES, after.plainPosition));
  return {
    IDLE: exits.block,
    LAST_X: bin.and(last.hasRoom).mux(to.LAST_X, last.hasY.mux(to.LAST_Y, afterPrefixes)),
    LAST_Y: bin.and(last.hasRoom).mux(to.LAST_Y, afterPrefixes),
    LAST_SUFFIXES: bypass.isLastGroup.mux(to.PLACING, to.LAST_SUFFIXES),
    PLACING: after.placing,
    SUB_BLOCK_FLAG: bin.or(walk.flagIsInferred).mux(after.codedSubBlock, exits.subBlock),
    PREFIX: bin.mux(bypass.isLongest.mux(to.SUFFIX, to.PREFIX), bypass.hasSuffix.mux(to.SUFFIX, after.code)),
    SUFFIX: bypass.isLastGroup.mux(after.suffix, to.SUFFIX),
    SIGNS: bypass.isLastGroup.mux(after.signs, to.SIGNS),
    END: exits.block,
  };
}

/** What the next request asks for. `own` says when a standard's own states take no bin, or a bypass bin. */
export function kindOf(
  { machine: { m, enters }, walk, bypass }: Parts,
  own: Record<'skips' | 'bypasses', Signal>,
): Signal {
  const skips = any(enters.PLACING, enters.END, enters.SUB_BLOCK_FLAG.and(walk.infersFlag), own.skips);
  const arms = [
    [m.wire('takes_no_bin', skips), BinKind.SKIP],
    [enters.PREFIX, bypass.prefixKind],
    [any(enters.LAST_SUFFIXES, enters.SUFFIX, enters.SIGNS, own.bypasses), BinKind.BYPASS],
  ] as const;
  return priority(arms, BinKind.CONTEXT);
}

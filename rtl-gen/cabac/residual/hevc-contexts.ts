import { firstContext } from '../../../model/cabac/context-tables.js';
import { times } from '../../../support/arrays.js';
import { all, concat, lookup, priority, type Module, type Signal, type Value } from '../../hdl/index.js';
import type { Beside } from './grid.js';
import type { Plan } from './plan.js';
import { LANES, Scan } from './streams.js';

/** The levels of a sub-block that have a greater1 flag. */
export const FLAGGED_LEVELS = 8;
export const HIGHEST_RICE = 4;

const SIG = firstContext('hevc', 'sig_coeff_flag');
const SMALL_BLOCK = [0, 1, 4, 5, 2, 3, 4, 5, 6, 6, 8, 8, 7, 7, 8, 8];
/** By {below, right}. */
const PATTERNS: readonly ((x: number, y: number) => number)[] = [
  (x, y) => (x + y === 0 ? 2 : x + y < 3 ? 1 : 0),
  (_, y) => Math.max(0, 2 - y),
  (x) => Math.max(0, 2 - x),
  () => 2,
];

/** What gives the context of sig_coeff_flag at a lane of one sub-block. */
export function sigContexts(
  m: Module,
  plan: Plan,
  isFinal: Signal,
  { right, below }: Beside,
): (name: string, lane: Signal) => Signal {
  const { chroma, is4x4, is8x8, shape } = plan;
  const ofDc = m.wire('dc_context', chroma.mux(SIG + 27, SIG));
  const ofLuma = (offset: number): Signal => isFinal.mux(SIG + offset, SIG + offset + 3);
  const base = m.wire(
    'sig_base',
    priority(
      [
        [chroma, is8x8.mux(SIG + 36, SIG + 39)],
        [is8x8.not(), ofLuma(21)],
        [shape.eq(Scan.DIAGONAL), ofLuma(9)],
      ],
      ofLuma(15),
    ),
  );
  const patterns = PATTERNS.flatMap((pattern) => times(LANES, (lane) => pattern(lane % 4, lane >> 2)));
  const ofSmall = [0, 27].flatMap((offset) => SMALL_BLOCK.map((increment) => SIG + offset + increment));
  return (name, lane) => {
    const doc = "What a position adds to sig_coeff_flag's context, by {below is coded, right is coded, lane}";
    const nearness = m.wire(
      `${name}_nearness`,
      lookup('sig_pattern', patterns, concat(below, right, [lane, 4]), { doc }),
    );
    const small = lookup('sig_4x4', ofSmall, concat(chroma, [lane, 4]), {
      doc: 'The context of sig_coeff_flag in a 4x4 block, by {chroma, lane}',
    });
    return m.wire(name, is4x4.mux(small, all(isFinal, lane.eq(0)).mux(ofDc, base.add(nearness))));
  };
}

interface GreaterContexts {
  greater1(greater1Ctx: Value): Signal;
  readonly greater2: Signal;
}

/** `carry` says that the previous sub-block with levels had one above 1. */
export function greaterContexts(m: Module, { chroma }: Plan, isFinal: Signal, carry: Signal): GreaterContexts {
  const set = m.wire('context_set', concat(chroma, all(chroma.not(), isFinal.not()), carry));
  const base = m.wire('greater1_base', set.shl(2).add(firstContext('hevc', 'coeff_abs_level_greater1_flag')));
  return {
    greater1: (greater1Ctx) => base.add(greater1Ctx),
    greater2: m.wire('greater2_context', set.add(firstContext('hevc', 'coeff_abs_level_greater2_flag'))),
  };
}

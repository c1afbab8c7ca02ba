import { times } from '../../../support/arrays.js';
import { all, concat, lookup, priority, type Module, type Signal, type Value } from '../../hdl/index.js';
import { contextBase } from '../context-constants.js';
import type { Beside } from './grid.js';
import type { Plan } from './plan.js';
import { LANES, Scan } from './streams.js';

/** The levels of a sub-block that have a greater1 flag. */
export const FLAGGED_LEVELS = 8;
export const HIGHEST_RICE = 4;

const sigSet = (name = '', from = 0): Signal => contextBase('hevc', 'sig_coeff_flag', name, from);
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
  const ofDc = m.wire('dc_context', chroma.mux(sigSet('CHROMA', 27), sigSet()));
  const ofLuma = (name: string, from: number): Signal =>
    isFinal.mux(sigSet(name, from), sigSet(`${name}_OUTER`, from + 3));
  const base = m.wire(
    'sig_base',
    priority(
      [
        [chroma, is8x8.mux(sigSet('CHROMA_8X8', 36), sigSet('CHROMA_LARGE', 39))],
        [is8x8.not(), ofLuma('LARGE', 21)],
        [shape.eq(Scan.DIAGONAL), ofLuma('DIAGONAL', 9)],
      ],
      ofLuma('STRAIGHT', 15),
    ),
  );
  const patterns = PATTERNS.flatMap((pattern) => times(LANES, (lane) => pattern(lane % 4, lane >> 2)));
  return (name, lane) => {
    const doc = "What a position adds to sig_coeff_flag's context, by {below is coded, right is coded, lane}";
    const nearness = m.wire(
      `${name}_nearness`,
      lookup('sig_pattern', patterns, concat(below, right, [lane, 4]), { doc }),
    );
    const small = m.rom(`${name}_in_4x4`, SMALL_BLOCK, lane, { doc: 'ctxIdxMap, by lane' });
    const isDc = m.wire(`${name}_is_dc`, all(isFinal, lane.eq(0)));
    return m.wire(
      name,
      is4x4
        .or(isDc)
        .mux(ofDc, base)
        .add(is4x4.mux(small, isDc.mux(0, nearness))),
      'Of sig_coeff_flag',
    );
  };
}

interface GreaterContexts {
  greater1(greater1Ctx: Value): Signal;
  readonly greater2: Signal;
}

/** `carry` says that the previous sub-block with levels had one above 1. */
export function greaterContexts(m: Module, { chroma }: Plan, isFinal: Signal, carry: Signal): GreaterContexts {
  const set = m.wire(
    'context_set',
    concat(chroma, all(chroma.not(), isFinal.not()), carry),
    'ctxSet, with 4 more in chroma',
  );
  const base = m.wire('greater1_base', set.shl(2).add(contextBase('hevc', 'coeff_abs_level_greater1_flag')));
  return {
    greater1: (greater1Ctx) => base.add(greater1Ctx),
    greater2: m.wire('greater2_context', set.add(contextBase('hevc', 'coeff_abs_level_greater2_flag'))),
  };
}

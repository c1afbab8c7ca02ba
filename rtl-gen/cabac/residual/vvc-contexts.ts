// VVC's rules for a position, from sums over its template.
import { all, concat, lookup, priority, sum, uint, upTo } from '../../hdl/index.js';
import type { Module, Signal, Value } from '../../hdl/index.js';
import { contextBase } from '../context-constants.js';
import type { Plan } from './plan.js';
import type { Place } from './shapes.js';

/** The two nearest come first: they are all that transform skip uses. */
export const TEMPLATE: Readonly<Record<string, Place>> = {
  right: { x: 1, y: 0 },
  below: { x: 0, y: 1 },
  diagonal: { x: 1, y: 1 },
  far_right: { x: 2, y: 0 },
  far_below: { x: 0, y: 2 },
};

/** A magnitude, as far as its neighbours can tell: no rule looks above 48. */
export const CELL = uint(6);
/** A position is coded with contexts only while the budget has this many left. */
export const BINS_OF_A_POSITION = 4;
export const BUDGET = upTo((7 * 32 * 32) / 4);
export const TS_GREATER_FLAGS = 4;
export const TS_RICE = 1;

const CONTEXTS = {
  sig: contextBase('vvc', 'sig_coeff_flag'),
  greater1: contextBase('vvc', 'abs_level_gtx_flag'),
  parity: contextBase('vvc', 'par_level_flag'),
  greater3: contextBase('vvc', 'abs_level_gtx_flag', 'GT3', 32),
};
/** In transform skip. */
const TS_CONTEXTS = {
  sig: contextBase('vvc', 'sig_coeff_flag', 'TS', 60),
  sign: contextBase('vvc', 'coeff_sign_flag'),
  signInBdpcm: contextBase('vvc', 'coeff_sign_flag', 'BDPCM', 3),
  greater1: contextBase('vvc', 'abs_level_gtx_flag', 'TS', 64),
  greater1InBdpcm: contextBase('vvc', 'abs_level_gtx_flag', 'BDPCM', 67),
  parity: contextBase('vvc', 'par_level_flag', 'TS', 32),
  further: (index: number) => contextBase('vvc', 'abs_level_gtx_flag', `TS_GT${2 * index + 3}`, 68 + index),
};

/** It keeps the parity. */
export const toCell = (magnitude: Signal): Signal => concat([magnitude.shr(1).clamp(uint(5)), 5], magnitude.bit(0));

/** What pass 1 knows of a magnitude. */
export const afterPass1 = (cell: Signal): Signal => cell.ge(4).mux(concat(1, 0, cell.bit(0)), cell.low(2));

export const initialBudget = ({ log2Area }: Plan): Signal =>
  lookup(
    'budget',
    Array.from({ length: 11 }, (_, log2) => (7 << log2) >> 2),
    log2Area,
    {
      doc: 'The context bins that a block may take, by log2 of its coded area',
    },
  );

/** `levels` is the sum of the template's values after pass 1, and `excess` that of what each has beyond 1. */
export type Sums = Readonly<Record<'levels' | 'excess', Signal>>;
export const SUM_RANGES = { levels: upTo(5), excess: upTo(4) };

export function sumTemplate(m: Module, name: string, values: readonly Signal[], from?: Sums): Sums {
  const excesses = values.map((value, at) =>
    m.wire(`${name}_excess_${at}`, lookup('excess', [0, 0, 1, 2, 3, 4], value, { doc: 'What a value has beyond 1' })),
  );
  const total = (key: keyof Sums, terms: readonly Signal[]): Signal =>
    m.wire(`${name}_${key}`, m.wire(`${name}_all_${key}`, sum(...terms, from?.[key] ?? 0)).clamp(SUM_RANGES[key]));
  return { levels: total('levels', values), excess: total('excess', excesses) };
}

export const nextState = (state: Signal, parity: Value): Signal => concat(state.bit(0).xor(parity), state.bit(1));

/** `diagonal` is x + y in the block, and `state` the quantiser's. */
export function sigContext(
  m: Module,
  name: string,
  { chroma }: Plan,
  levels: Signal,
  diagonal: Signal,
  state: Signal,
): Signal {
  const region = m.wire(`${name}_region`, diagonal.lt(2).mux(2, diagonal.lt(5)));
  const groups = Array.from({ length: 32 }, (_, row) => {
    const isChroma = row >> 4;
    const set = Math.max(0, ((row >> 2) & 3) - 1);
    const near = Math.min(row & 3, 2);
    return isChroma ? 9 + 2 * set + (near >> 1) : 3 * set + near;
  });
  const group = lookup('sig_group', groups, concat(chroma, [state, 2], [region, 2]), {
    doc: "A quarter of sig_coeff_flag's ctxInc in an empty template, by {chroma, quantiser state, nearness to DC}",
  });
  const busy = lookup('sig_busy', [0, 1, 1, 2, 2, 3], levels, { doc: "What the template's sum adds to that ctxInc" });
  return m.wire(name, concat([group, 4], [busy, 2]).add(CONTEXTS.sig), 'That of sig_coeff_flag');
}

export const lastIncrement = ({ chroma }: Plan): Signal => chroma.mux(21, 0);

/** The ctxInc of a level's flags, away from the last position, if its template has no excess. */
export function levelBase(m: Module, name: string, { chroma }: Plan, diagonal: Signal): Signal {
  const ofLuma = priority(
    [
      [diagonal.eq(0), 16],
      [diagonal.lt(3), 11],
      [diagonal.lt(10), 6],
    ],
    1,
  );
  return m.wire(name, chroma.mux(diagonal.eq(0).mux(27, 22), ofLuma));
}

export const levelContexts = (increment: Signal): Record<'greater1' | 'parity' | 'greater3', Signal> => ({
  greater1: increment.add(CONTEXTS.greater1),
  parity: increment.add(CONTEXTS.parity),
  greater3: increment.add(CONTEXTS.greater3),
});

/** In transform skip, from how many of the two neighbours are not zero, and how many are negative. */
export function skipContexts(
  { bdpcm }: Plan,
  present: Signal,
  negative: Signal,
): Record<'sig' | 'sign' | 'greater1' | 'parity', Signal> {
  const leaning = priority(
    [
      [present.eq(negative.shl(1)), 0],
      [negative.eq(0), 1],
    ],
    2,
  );
  return {
    sig: present.add(TS_CONTEXTS.sig),
    sign: bdpcm.mux(TS_CONTEXTS.signInBdpcm, TS_CONTEXTS.sign).add(leaning),
    greater1: bdpcm.mux(TS_CONTEXTS.greater1InBdpcm, present.add(TS_CONTEXTS.greater1)),
    parity: TS_CONTEXTS.parity,
  };
}

/** Of the flags of transform skip's second pass, counted from 0. */
export const skipGreaterContext = (index: number): Signal => TS_CONTEXTS.further(index);

/** `isWhole` is for dec_abs_level; a remainder's template counts 20 less. */
export function riceParameter(
  m: Module,
  plan: Plan,
  cells: readonly Signal[],
  isWhole: Signal,
): Record<'rice' | 'isPositive', Signal> {
  const bias = 32 - 7;
  const total = m.wire(
    'template_total_biased',
    sum(...cells, isWhole.mux(bias, bias - 20)),
    `locSumAbs + ${bias}: its first threshold decides whether a suffix follows, and so is moved to a power of two`,
  );
  const from7 = m.wire('template_from_7', total.shr(5).ne(0));
  const [from14, from28] = [14, 28].map((least) => m.wire(`template_from_${least}`, total.ge(least + bias)));
  return {
    rice: m.wire(
      'rice_parameter',
      plan.transformSkip.mux(TS_RICE, concat(from14, from28.or(all(from7, from14.not())))),
      'cRiceParam',
    ),
    isPositive: m.wire('rice_is_above_0', plan.transformSkip.or(from7), 'Known sooner than the parameter'),
  };
}

import type { SaoParserSettings } from '../../../model/sao/parser/settings.js';
import { EDGE_CLASS_BITS } from '../../../model/sao/parser/tables.js';
import { BAND_BITS, OFFSET_COUNT, offsetLimit } from '../../../model/sao/tables.js';
import { LEAST_BIT_DEPTH } from '../../../model/settings.js';
import type { Grammar, Parse, States, Viewed } from '../../cabac/syntax/grammar.js';
import {
  all,
  constant,
  field,
  flag,
  nameAll,
  oneHot,
  priority,
  uint,
  upTo,
  widthOf,
  type Module,
  type Signal,
} from '../../hdl/index.js';
import { Component } from '../codes.js';
import { questionOf, reaches } from './grammar-parts.js';
import { limitFor, type Ctu, type OffsetLimits } from './streams.js';

const STATES = {
  DONE: 'The CTU is complete',
  MERGE_LEFT: 'sao_merge_left_flag',
  MERGE_UP: 'sao_merge_up_flag',
  TYPE_ON: "sao_type_idx's first bin: SAO is on",
  TYPE_KIND: 'Its second: edges, and not bands',
  MAGNITUDE: 'A bin of sao_offset_abs',
  SIGN: 'sao_offset_sign',
  TAIL: 'A bin of sao_band_position or sao_eo_class',
};

export type SaoState = keyof typeof STATES;
export type SaoVariables = Readonly<Record<'component' | 'band' | 'index' | 'run' | 'signsDue', Signal>>;
type Now = Viewed<SaoState, SaoVariables>;

/** What one bin completes. */
export type Milestones = Readonly<Record<'magnitude' | 'magnitudes' | 'tail' | 'offsets', Signal>>;

/** A CTU as the engine holds it. Where depths vary, it has the top bits of its limits in their place. */
export type SaoJob = Omit<Ctu, 'bitDepth' | 'chromaBitDepth'> & Partial<Record<'limitTop' | 'chromaLimitTop', Signal>>;

/** The bits that are 1 in every limit. */
const FIXED_LIMIT_BITS = Math.log2(offsetLimit(LEAST_BIT_DEPTH) + 1);

export function limitTopsOf({ limit, chromaLimit }: OffsetLimits): Pick<SaoJob, 'limitTop' | 'chromaLimitTop'> {
  if (limit.constant !== undefined) return {};
  const limitTop = limit.shr(FIXED_LIMIT_BITS);
  return { limitTop, ...(chromaLimit && { chromaLimitTop: chromaLimit.shr(FIXED_LIMIT_BITS) }) };
}

/** Whether a 1 would bring the magnitude to its limit. */
function isLastOne(m: Module, name: string, { run, component }: Now, job: SaoJob): Signal {
  const largest = Number(run.range.max);
  if (!job.limitTop) return reaches(run, largest - 1);
  const top = limitFor(m, `${name}_limit_top`, { limit: job.limitTop, chromaLimit: job.chromaLimitTop }, component);
  const unused = top.invert(run.width - FIXED_LIMIT_BITS).shl(FIXED_LIMIT_BITS);
  return reaches(m.wire(`${name}_padded_run`, run.or(unused), 'With ones above the limit'), largest - 1);
}

export function milestones(m: Module, name: string, now: Now, job: SaoJob, bin: Signal): Milestones {
  const { is, component, band, index, run } = now;
  const magnitude = m.wire(`${name}_magnitude_ends`, is.MAGNITUDE.and(bin.not().or(isLastOne(m, name, now, job))));
  const magnitudes = m.wire(`${name}_magnitudes_end`, magnitude.and(index.eq(OFFSET_COUNT - 1)));
  const lastOfTail = band.mux(reaches(run, BAND_BITS - 1), reaches(run, EDGE_CLASS_BITS - 1));
  const tail = m.wire(`${name}_tail_ends`, is.TAIL.and(lastOfTail));
  const offsets = m.wire(
    `${name}_offsets_end`,
    tail.or(all(magnitudes, band.not(), component.eq(Component.CR))),
    "Cr has Cb's edge class",
  );
  return { magnitude, magnitudes, tail, offsets };
}

function step(m: Module, to: States<SaoState>, now: Now, ctu: SaoJob, bin: Signal): Parse<SaoVariables> {
  const { is, component, band, index, run, signsDue } = now;
  const ends = milestones(m, 'next', now, ctu, bin);
  const marked = signsDue.or(all(is.MAGNITUDE, bin, band).shl(index));
  const pending = m.wire('pending_signs', is.SIGN.mux(signsDue.and(signsDue.sub(1)), marked));
  const cbFollows = m.wire('cb_follows', component.eq(Component.Y).and(ctu.chromaEnabled));
  const isCb = m.wire('is_cb', component.eq(Component.CB));
  const afterType = m.wire('after_luma', cbFollows.mux(to.TYPE_ON, to.DONE));
  const afterSign = m.wire('after_sign', pending.ne(0).mux(to.SIGN, to.TAIL));
  const afterMagnitudes = m.wire(
    'after_magnitudes',
    band.mux(afterSign, component.eq(Component.CR).mux(to.DONE, to.TAIL)),
  );
  const state = now.next('next_state', {
    DONE: to.DONE,
    MERGE_LEFT: bin.mux(to.DONE, ctu.upAvailable.mux(to.MERGE_UP, to.TYPE_ON)),
    MERGE_UP: bin.mux(to.DONE, to.TYPE_ON),
    TYPE_ON: bin.mux(to.TYPE_KIND, afterType),
    TYPE_KIND: to.MAGNITUDE,
    MAGNITUDE: ends.magnitudes.mux(afterMagnitudes, to.MAGNITUDE),
    SIGN: afterSign,
    TAIL: ends.tail.mux(isCb.mux(to.MAGNITUDE, afterType), to.TAIL),
  });
  const longer = m.wire('longer_run', run.add(1).low(run.width));
  const variables = nameAll(m, 'next', {
    component: priority(
      [
        [ends.tail.and(isCb), Component.CR],
        [cbFollows.and(ends.tail.or(is.TYPE_ON.and(bin.not()))), Component.CB],
      ],
      component,
    ),
    band: is.TYPE_KIND.mux(bin.not(), band),
    index: index.add(ends.magnitude).low(index.width),
    run: oneHot([
      [all(is.MAGNITUDE, bin, ends.magnitude.not()), longer],
      [is.TAIL.and(ends.tail.not()), longer.low(widthOf(upTo(BAND_BITS - 1)))],
    ]),
  });
  return { ...variables, signsDue: pending, state };
}

export function saoGrammar(
  m: Module,
  { standard, bitDepth }: SaoParserSettings,
): Grammar<SaoJob, SaoState, SaoVariables> {
  return {
    states: STATES,
    variables: {
      component: field(Component, 'cIdx'),
      band: field(flag, 'The type is bands'),
      index: field(upTo(OFFSET_COUNT - 1), 'Which magnitude is being read'),
      run: field(upTo(offsetLimit(bitDepth)), 'The bins read so far of a magnitude or a tail'),
      signsDue: field(uint(OFFSET_COUNT), 'A bit for each offset that still needs its sign'),
    },
    first(to, { leftAvailable, upAvailable, lumaEnabled, chromaEnabled }) {
      const arms = [
        [lumaEnabled.or(chromaEnabled).not(), to.DONE],
        [leftAvailable, to.MERGE_LEFT],
        [upAvailable, to.MERGE_UP],
      ] as const;
      const zero = constant(0);
      const state = m.wire('first_state', priority(arms, to.TYPE_ON));
      return { state, component: lumaEnabled.not(), band: zero, index: zero, run: zero, signsDue: zero };
    },
    step: (to, now, ctu, bin) => step(m, to, now, ctu, bin),
    question: (name, { is }) => questionOf(m, name, { ...is, merge: is.MERGE_LEFT.or(is.MERGE_UP) }, standard),
  };
}

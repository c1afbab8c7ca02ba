import type { Scheme } from '../../model/cclm/slope-settings.js';
import { mantissaEntry } from '../../model/cclm/slope-tables.js';
import { times } from '../../support/arrays.js';
import { between, bitLength, sum, toSignal, uint, type Signal, type Value } from '../hdl/index.js';
import type { Steps } from './slope-steps.js';

export type Spans = Readonly<Record<'luma' | 'chroma', Signal>>;

/** The slope a / 2^k. */
export interface Slope {
  readonly a: Signal;
  readonly k: Signal;
  /** A bound on its magnitude, where that is less than the ranges of a and k suggest. */
  readonly steepest?: number;
}

/** Builds the logic that divides the chroma span by the luma span. */
export type Divider = (steps: Steps, spans: Spans, scheme: Scheme) => Slope;

export const indexBits = ({ tableEntries }: Scheme): number => Math.log2(tableEntries);

export const within = (value: Signal, limit: number): Signal => value.narrow(between(-limit, limit));

/** value >> count, where a negative count shifts left. */
export function shiftEither(value: Signal, count: Value, rounding: 'down' | 'nearest' = 'down'): Signal {
  const { min } = toSignal(count).range;
  const left = min < 0n ? -min : 0n;
  const [widened, right] = [value.shl(left), toSignal(count).add(left)];
  return rounding === 'down' ? widened.shr(right) : widened.roundShift(right);
}

/** A table addressed by the divisor itself. Zero reads as zero, which makes the slope flat. */
export function reciprocalRom({ m }: Steps, name: string, divisor: Signal, entry: (divisor: number) => number): Signal {
  const table = times(Number(divisor.range.max) + 1, (index) => (index === 0 ? 0 : entry(index)));
  return m.rom(name, table, divisor);
}

/** 1 / divisor is about value >> shift. */
export type Reciprocal = Readonly<Record<'value' | 'shift', Signal>>;

export function mantissaReciprocal(steps: Steps, divisor: Signal, { mantissaBits }: Scheme): Reciprocal {
  const value = reciprocalRom(steps, 'mantissa', divisor, (index) => mantissaEntry(index, mantissaBits));
  const below = steps.m.wire('divisor_less_one', divisor.sub(1).narrow(between(0, divisor.range.max - 1n)));
  return { value, shift: steps.m.wire('exponent', bitLength(below).add(mantissaBits - 1)) };
}

/** Drops `octave` low bits of a span, so that an index of `bits` bits is left. */
export function foldOctaves({ m }: Steps, span: Signal, bits: number): Record<'octave' | 'index', Signal> {
  const octave = m.wire('octave', bitLength(span.shr(bits)));
  return { octave, index: m.wire('index', span.shr(octave).narrow(uint(bits))) };
}

/** The most bits of a multiplier that one step takes. */
const DIGIT_BITS = 6;

/** value * factor + offset, for an unsigned factor. A wide product is two steps, split only if a register needs it. */
export function multiply(steps: Steps, name: string, value: Signal, factor: Signal, offset = 0): Signal {
  const { m } = steps;
  const digits = Math.ceil(factor.width / DIGIT_BITS);
  const digitBits = Math.ceil(factor.width / digits);
  const adding = `${name}, completed`;
  steps.next(name, 1.3 + 0.15 * digitBits);
  if (digits === 1 || !steps.isCut(adding)) {
    const product = m.wire(name, value.mul(factor).add(offset));
    if (digits > 1) steps.next(adding, 1.8);
    return product;
  }
  const digit = (index: number): Signal => factor.shr(index * digitBits).low(digitBits);
  const partials = times(digits, (index) => m.wire(`${name}_part${index}`, value.mul(digit(index))));
  steps.next(adding, 1.8);
  const total = sum(...partials.map((partial, index) => partial.shl(index * digitBits)), offset);
  return m.wire(name, total.narrow(value.mul(factor).add(offset).range));
}

import type { Scheme } from '../../../model/cclm/slope/settings.js';
import { schemeMantissa } from '../../../model/cclm/slope/tables.js';
import { times } from '../../../support/arrays.js';
import {
  any,
  between,
  bitLength,
  priority,
  toSignal,
  uint,
  type Module,
  type Signal,
  type Value,
} from '../../hdl/index.js';
import type { Steps } from './steps.js';

/** `spare` counts the top bits of the samples that their depth leaves at 0. */
export type Spans = Readonly<Record<'luma' | 'chroma' | 'spare', Signal>>;

/** The slope a / 2^k. */
export interface Slope {
  readonly a: Signal;
  readonly k: Signal;
  /** |a|, where that is known before a is. */
  readonly magnitude?: Signal;
  /** A bound on its magnitude, where that is less than the ranges of a and k suggest. */
  readonly steepest?: number;
  /** For a slope at the limiter's ceiling or past it, `falling` is its sign. Either `a` is that large too, or `steep` is set. */
  readonly beyond?: Readonly<Record<'steep' | 'falling', Signal>>;
}

/** Builds the logic that divides the chroma span by the luma span. */
export type Divider = (steps: Steps, spans: Spans, scheme: Scheme) => Slope;

export const indexBits = ({ tableEntries }: Scheme): number => Math.log2(tableEntries);

export const within = (value: Signal, limit: number): Signal => value.narrow(between(-limit, limit));

/** value >> count, where a negative count shifts left. */
export function shiftEither(value: Signal, count: Value, rounding: 'down' | 'nearest' = 'down'): Signal {
  const { min } = toSignal(count).range;
  const left = min < 0n ? -min : 0n;
  const widened = value.shl(left);
  const right = toSignal(count).add(left);
  return rounding === 'down' ? widened.shr(right) : widened.roundShift(right);
}

/** A table addressed by the divisor itself. Zero reads as zero, which makes the slope flat. */
export function reciprocalRom({ m }: Steps, name: string, divisor: Signal, entry: (divisor: number) => number): Signal {
  const table = times(Number(divisor.range.max) + 1, (index) => (index === 0 ? 0 : entry(index)));
  return m.rom(name, table, divisor, {
    doc: `The reciprocal's ${name === 'reciprocal' ? 'value' : `${name} part`}, by divisor. A divisor of 0 gives a flat line`,
  });
}

/** 1 / divisor is about value >> shift. */
export type Reciprocal = Readonly<Record<'value' | 'shift', Signal>>;

export function mantissaReciprocal(steps: Steps, divisor: Signal, scheme: Scheme): Reciprocal {
  const value = reciprocalRom(steps, 'mantissa', divisor, (index) => schemeMantissa(index, scheme));
  const below = steps.m.wire('divisor_less_one', divisor.sub(1).narrow(between(0, divisor.range.max - 1n)));
  return {
    value,
    shift: steps.m.wire(
      'exponent',
      bitLength(below).add(scheme.mantissaBits - 1),
      '1 / divisor is about mantissa >> exponent',
    ),
  };
}

/** Drops `octave` low bits of a span, so that an index of `bits` bits is left. */
export function foldOctaves({ m }: Steps, span: Signal, bits: number): Record<'octave' | 'index', Signal> {
  const octave = m.wire('octave', bitLength(span.shr(bits)), 'The places that the span must lose to fit the table');
  return { octave, index: m.wire('index', span.shr(octave).narrow(uint(bits))) };
}

/** Whether a value lies outside the two's complement range of `bits` bits and a sign. */
export const overflows = (value: Signal, bits: number): Signal => value.ge(2 ** bits).or(value.lt(-(2 ** bits)));

/**
 * Flags that |value| has reached 2^least, twice that, and so on below 2^most. `isLargest` sets them all. No magnitude is
 * formed, as that would take a carry chain.
 */
export function sizesReached(
  m: Module,
  name: string,
  value: Signal,
  least: number,
  most: number,
  isLargest: Value = 0,
): Signal[] {
  const largest = Math.max(Number(value.range.max), -Number(value.range.min));
  return times(most - least, (index) => 2 ** (least + index))
    .filter((size) => size <= largest)
    .map((size) => m.wire(`${name}_reaches_${size}`, any(value.ge(size), value.le(-size), isLargest)));
}

/** The choice for the largest size that is reached. The first is for a value that reaches none. */
export const bySize = (reached: readonly Signal[], [smallest, ...others]: readonly Value[]): Signal =>
  priority(reached.map((isReached, size) => [isReached, others[size]] as const).reverse(), smallest);

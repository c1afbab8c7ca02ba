// For short stages: shifts the spans up until they fill their words, in four steps and with no carry chain.
import { times } from '../../../support/arrays.js';
import { all, concat, constant, extract, oneHot, sint, type Module, type Signal } from '../../hdl/index.js';
import type { Spans } from './parts.js';
import type { Steps } from './steps.js';

/** A span goes up by a multiple of this many places, and then by the rest. */
const COARSE = 4;

/** A span on its way up, and how many places it has gone. */
export type Span = Readonly<Record<'value' | 'places', Signal>> & { readonly name: string };

/** A flag for each shift, `stride` places apart. The longest that loses only copies of the sign is set; zero stops at `bits`. */
function findShift(m: Module, name: string, { value, places }: Span, bits: number, stride: number): Signal[] {
  const longest = stride === 1 ? COARSE - 1 : bits;
  const room = times(Math.floor(longest / stride), (index) => (index + 1) * stride).map((more) =>
    m.wire(
      `${name}_has_room_for_${more}`,
      all(value.lt(2 ** (bits - more)), value.ge(-(2 ** (bits - more))), value.signed ? places.le(bits - more) : 1),
    ),
  );
  const ladder = [constant(1), ...room, constant(0)];
  return times(room.length + 1, (index) =>
    m.wire(`${name}_goes_up_${index * stride}`, all(ladder[index], ladder[index + 1].not())),
  );
}

function shiftUp(m: Module, name: string, span: Span, bits: number, stride: number, flags: Signal[]): Span {
  const { value, places } = span;
  const low = oneHot(flags.map((isSet, index) => [isSet, value.shl(index * stride).low(bits)]));
  return {
    name: span.name,
    value: m.wire(name, value.signed ? extract(concat(value.isNegative(), [low, bits]), 0, sint(bits + 1)) : low),
    places: m.wire(
      `${name}_places`,
      places.or(oneHot(flags.map((isSet, index) => [isSet, index * stride]))),
      'How far it has gone up',
    ),
  };
}

function shiftSpans(steps: Steps, level: string, spans: Span[], bits: number, stride: number): Span[] {
  steps.next(`find the spans' ${level} shifts`, stride === 1 ? 0.4 : 0.45);
  const flags = spans.map((span) => findShift(steps.m, `${level}_${span.name}`, span, bits, stride));
  steps.next(`make the ${level} shifts`, 0.35);
  return spans.map((span, at) => shiftUp(steps.m, `${level}_${span.name}`, span, bits, stride, flags[at]));
}

/** The luma span and the chroma span, each as far up as it goes in `bits` bits and any sign. */
export function alignSpans(steps: Steps, spans: Spans, bits: number): Span[] {
  const given = Object.entries(spans).map(([name, value]) => ({ name, value, places: constant(0) }));
  return shiftSpans(steps, 'fine', shiftSpans(steps, 'coarse', given, bits, COARSE), bits, 1);
}

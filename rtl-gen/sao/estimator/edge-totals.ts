import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { OFFSET_COUNT } from '../../../model/sao/tables.js';
import { chunks } from '../../../support/arrays.js';
import { any, oneHot, sum, type Module, type Range, type Signal } from '../../hdl/index.js';
import { totalRanges, type Totals } from './statistic-fields.js';

export interface EdgeInputs {
  /** For each category of each edge class, the lanes that count towards it. */
  readonly categories: readonly Signal[];
  readonly errors: readonly Signal[];
  readonly take: Signal;
  readonly clear: Signal;
  readonly collecting: Signal;
  /** The edge category to show while not collecting. */
  readonly listed: Signal;
}

/** One total for each category of an edge class. It returns that of the listed category. */
type Accumulate = (name: string, range: Range, members: Signal[][], values: readonly (Signal | 1)[]) => Signal;

/** The lanes of a beat can add to every category at once, so each has its own adder. */
function ownAdders(m: Module, { take, clear, listed }: EdgeInputs): Accumulate {
  return (name, range, members, values) => {
    const totals = members.map((lanes, category) => {
      const total = m.register(`${name}_${category}`, range);
      const terms = lanes.map((member, lane) => member.mux(values[lane], 0));
      total.load([clear, 0], [take.and(any(...lanes)), total.add(sum(...terms)).narrow(range)]);
      return total;
    });
    return m.select(name, listed.low(2), totals);
  };
}

/** A single sample is in one category at most, so the four share an adder, and the multiplexer that lists them. */
function sharedAdder(m: Module, { take, clear, collecting, listed }: EdgeInputs): Accumulate {
  return (name, range, members, [value]) => {
    const totals = members.map((_, category) => m.register(`${name}_${category}`, range));
    const hit = oneHot(members.map(([member], category) => [member, category]));
    const chosen = m.select(name, m.wire(`${name}_category`, collecting.mux(hit, listed.low(2))), totals);
    const next = m.wire(`${name}_next`, clear.mux(0, chosen.add(value).narrow(range)));
    totals.forEach((total, category) => total.load([clear.or(take.and(members[category][0])), next]));
    return chosen;
  };
}

/** Accumulates the sixteen edge categories, and returns the totals of the listed one. */
export function accumulateEdges(m: Module, inputs: EdgeInputs, settings: EstimatorSettings): Totals {
  // Neighbours along a line are never all in one category, which saves the count's top bit.
  const ranges = totalRanges(settings.maxSize ** 2 - 1, settings.bitDepth);
  const accumulate = (settings.lanes === 1 ? sharedAdder : ownAdders)(m, inputs);
  const classes = chunks(chunks(inputs.categories, settings.lanes), OFFSET_COUNT);
  const listedTotal = (key: keyof Totals, values: readonly (Signal | 1)[]): Signal => {
    const byClass = classes.map((members, index) => accumulate(`edge${index}_${key}`, ranges[key], members, values));
    return m.select(`edge_${key}`, inputs.listed.bits(3, 2), byClass);
  };
  const ones = inputs.errors.map(() => 1 as const);
  return { count: listedTotal('count', ones), errorSum: listedTotal('errorSum', inputs.errors) };
}

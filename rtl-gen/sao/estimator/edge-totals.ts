import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { OFFSET_COUNT } from '../../../model/sao/tables.js';
import { chunks } from '../../../support/arrays.js';
import { any, oneHot, type Module, type Range, type Signal } from '../../hdl/index.js';
import { pooledCtbs, totalRanges, type Totals } from './statistic-fields.js';
import { sumOfLanes } from './lane-sum.js';
import { EDGE_CLASSES } from '../codes.js';
import { CATEGORY_NAMES, LINE_NAMES } from '../classify.js';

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

/** One edge class. `members` has, for each category, the lanes that count towards it. */
interface EdgeClassInputs extends EdgeInputs {
  readonly line: string;
  readonly members: readonly Signal[][];
}

/** Keeps one total for each category of the class. It returns that of the listed category. */
type Accumulate = (quantity: string, range: Range, values: readonly (Signal | 1)[]) => Signal;

const totalNames = (line: string, quantity: string): string[] =>
  CATEGORY_NAMES.map((category) => `${line}_${category}_${quantity}`);

/** The lanes of a beat can add to every category at once, so each has its own adder. */
function ownAdders(m: Module, { line, members, take, clear, listed }: EdgeClassInputs): Accumulate {
  return (quantity, range, values) => {
    const totals = totalNames(line, quantity).map((name, category) => {
      const [total, lanes] = [m.register(name, range), members[category]];
      const gain = sumOfLanes(
        m,
        name,
        lanes.map((member, lane) => member.mux(values[lane], 0)),
      );
      total.load([clear, 0], [take.and(any(...lanes)), total.add(gain).narrow(range)]);
      return total;
    });
    return m.select(`${line}_${quantity}`, listed.low(2), totals);
  };
}

/** A single sample is in one category at most, so the four share an adder, and the multiplexer that lists them. */
function sharedAdder(m: Module, { line, members, take, clear, collecting, listed }: EdgeClassInputs): Accumulate {
  const hit = m.wire(`${line}_hit`, oneHot(members.map(([member], category) => [member, category])));
  const category = m.wire(`${line}_category`, collecting.mux(hit, listed.low(2)));
  return (quantity, range, [value]) => {
    const totals = totalNames(line, quantity).map((name) => m.register(name, range));
    const chosen = m.select(`${line}_${quantity}`, category, totals);
    const next = m.wire(`${line}_${quantity}_next`, clear.mux(0, chosen.add(value).narrow(range)));
    totals.forEach((total, own) => total.load([clear.or(take.and(members[own][0])), next]));
    return chosen;
  };
}

/** Accumulates the sixteen edge categories, and returns the totals of the listed one. */
export function accumulateEdges(m: Module, inputs: EdgeInputs, settings: EstimatorSettings): Totals {
  // Neighbours along a line are never all in one category, which saves the count's top bit.
  const ranges = totalRanges(pooledCtbs(settings) * (settings.maxSize ** 2 - 1), settings.bitDepth);
  const ones = inputs.errors.map(() => 1 as const);
  const classes = chunks(chunks(inputs.categories, settings.lanes), OFFSET_COUNT).map((flags, index): Totals => {
    const line = LINE_NAMES[index];
    m.comment(`Totals of the ${line} edge class`);
    const members = flags.map((lanes, category) =>
      lanes.map((member, lane) => m.wire(`lane${lane}_${line}_${CATEGORY_NAMES[category]}`, member)),
    );
    const accumulate = (settings.lanes === 1 ? sharedAdder : ownAdders)(m, { ...inputs, line, members });
    return {
      count: accumulate('count', ranges.count, ones),
      errorSum: accumulate('error_sum', ranges.errorSum, inputs.errors),
    };
  });
  m.comment('The listed edge class');
  const listedTotal = (key: keyof Totals): Signal =>
    m.select(
      `edge_${key}`,
      inputs.listed.bits(3, 2),
      classes.map((totals) => totals[key]),
      EDGE_CLASSES,
    );
  return { count: listedTotal('count'), errorSum: listedTotal('errorSum') };
}

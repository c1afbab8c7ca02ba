// The harness has compared the items. This turns what it sent back into the first thing wrong in each case.
import type { Returned } from '../simulators/driver.js';
import type { StreamLayout } from '../simulators/hardware.js';
import type { Played, PlayOptions } from '../simulators/simulator.js';
import { unpack, valueAt } from '../simulators/words.js';
import type { Bench, Case, Framing } from './bench.js';
import { firstUnlike, formatItem, type Item, type Observed } from './items.js';
import type { Failure } from './tally.js';
import { itemsOf, streamNames, type CaseTraffic } from './traffic.js';

export type Description = Omit<Failure, 'label' | 'until'>;

export interface Finding {
  /** The case's place in its batch. */
  readonly at: number;
  describe(): Description;
}

/** A stream's first wrong item in a case. */
interface Difference {
  readonly stream: string;
  readonly index: number;
  readonly cycle: number;
  readonly wanted?: Item;
  readonly got?: Item;
}

const SHOWN_INPUT_ITEMS = 3;

/** Shows the item at `index` of streams that map one to one to an output of `length` items, and the start of others. */
function summarise(current: Case, index = 0, length?: number): string | undefined {
  if (current.columns || current.long) return undefined;
  const describe = ([name, items]: [string, readonly Item[]]): string => {
    const shown = items.length === length ? items.slice(index, index + 1) : items.slice(0, SHOWN_INPUT_ITEMS);
    const more = items.length === length || items.length === shown.length ? '' : ` | ... ${items.length} items in all`;
    return `${name}: ${shown.map(formatItem).join(' | ')}${more}`;
  };
  return Object.entries(current.inputs).map(describe).join('\n');
}

function describeFirst(current: Case, differences: readonly Difference[]): Description {
  const orderOf = ({ stream, index }: Difference): number =>
    (differences.length > 1 && current.order?.(stream, index)) || 0;
  const [first] = differences.toSorted((a, b) => orderOf(a) - orderOf(b) || a.cycle - b.cycle);
  const { stream, index, cycle, wanted, got } = first;
  const { field, lane } = (wanted && got && firstUnlike(wanted, got)) ?? {};
  const [expected, actual] = [wanted, got].map((item) => (item ? formatItem(item) : 'nothing'));
  const place = current.locate?.(stream, index, lane);
  const length = current.columns ? undefined : current.expected[stream]?.length;
  const inputs = current.explain?.(stream, index, lane) ?? summarise(current, index, length);
  const problem = `the RTL differs at item ${index} of stream '${stream}'${place ? `: ${place}` : ''}`;
  return { problem, cycle, stream, field, lane, inputs, expected, actual, due: wanted };
}

/** Without the values that are not compared. */
function expectedItem({ expected }: Returned, layout: StreamLayout): Item {
  const stated = (value: number): number | undefined => (Number.isNaN(value) ? undefined : value);
  const entries = Object.entries(unpack(expected, layout))
    .filter(([, value]) => ![value].flat().every(Number.isNaN))
    .map(([key, value]) => [key, typeof value === 'number' ? value : value.map(stated)]);
  return Object.fromEntries(entries) as Item;
}

const isWrong = ({ actual, expected }: Returned, { places }: StreamLayout): boolean =>
  places.some(
    (place) => !Number.isNaN(valueAt(expected, place)) && valueAt(expected, place) !== valueAt(actual, place),
  );

/** Judges the batches of one design. */
export class Checker {
  readonly frameEnds: PlayOptions['frameEnds'];
  /** The outputs whose frames the bench has to put in another form. The harness can only count those. */
  private readonly reformed: ReadonlyMap<string, Framing>;

  constructor(
    { framing = {} }: Pick<Bench, 'framing'>,
    private readonly streams: readonly StreamLayout[],
  ) {
    const framings = Object.entries(framing);
    this.frameEnds = Object.fromEntries(framings.map(([name, { end }]) => [name, end]));
    this.reformed = new Map(framings.filter(([, { isExact }]) => !isExact));
  }

  /** Whether all the items of an output have to come back. */
  collects(cases: readonly Case[]): PlayOptions['collects'] {
    const verifies = cases.some(({ verify, long }) => verify && !long);
    return (stream) => verifies || this.reformed.has(stream);
  }

  /** A case as the harness takes it. */
  trafficOf(current: Case): CaseTraffic {
    if (this.reformed.size === 0) return current;
    const lazily = (side: 'inputs' | 'expected'): Record<string, () => Iterable<Item>> =>
      Object.fromEntries(streamNames(current, side).map((name) => [name, () => itemsOf(current, side, name)]));
    const expected = lazily('expected');
    for (const [name, { end }] of this.reformed) {
      const items = expected[name];
      if (items) expected[name] = () => [...items()].filter((item) => item[end]).map(() => ({ [end]: true }));
    }
    return { inputs: {}, expected: {}, long: { inputs: lazily('inputs'), expected } };
  }

  /** A fault, such as a hang, is charged to the first case that it left unfinished, or else to the last. */
  check(cases: readonly Case[], { returned, ends, positions, fault }: Played): Finding[] {
    const isFinished = (at: number): boolean =>
      this.streams.every(({ isInput }, stream) => isInput || positions[stream] >= ends[stream][at]);
    const byCase = new Map<number, Returned[]>();
    const reached = this.streams.map(() => 0);
    for (const item of returned) {
      while (ends[item.stream][reached[item.stream]] <= item.index) reached[item.stream]++;
      const own = byCase.get(reached[item.stream]) ?? [];
      byCase.set(reached[item.stream], own);
      own.push(item);
    }
    const findings: Finding[] = [];
    if (returned.length === 0 && !fault && !cases.some(({ verify }) => verify)) return findings;
    for (const [at, current] of cases.entries()) {
      const isWhole = isFinished(at);
      const starts = ends.map((own) => own[at - 1] ?? 0);
      const describe = this.checkCase(current, byCase.get(at) ?? [], starts, isWhole);
      if (describe) findings.push({ at, describe });
      if (!fault || (isWhole && at < cases.length - 1)) continue;
      findings.push({ at, describe: () => ({ ...fault, inputs: isWhole ? undefined : summarise(current) }) });
      break;
    }
    return findings;
  }

  private checkCase(
    current: Case,
    returned: readonly Returned[],
    starts: readonly number[],
    isWhole: boolean,
  ): Finding['describe'] | undefined {
    const itemsIn = (stream: number): Returned[] => returned.filter((item) => item.stream === stream);
    const differences = this.streams.flatMap((layout, stream): Difference[] => {
      const framing = layout.isInput ? undefined : this.reformed.get(layout.name);
      if (framing) return this.compareFrames(current, layout, framing, itemsIn(stream), isWhole);
      const item = itemsIn(stream).find((own) => isWrong(own, layout));
      if (!item) return [];
      const wanted = expectedItem(item, layout);
      const got = unpack(item.actual, layout);
      return [{ stream: layout.name, index: item.index - starts[stream], cycle: item.cycle, wanted, got }];
    });
    if (differences.length > 0) return () => describeFirst(current, differences);
    if (!isWhole || !current.verify || current.long) return undefined;
    const outputs = this.streams.flatMap((layout, stream) =>
      layout.isInput ? [] : [[layout.name, itemsIn(stream).map(({ actual }) => unpack(actual, layout))]],
    );
    const problem = current.verify(Object.fromEntries(outputs));
    return problem === undefined ? undefined : () => ({ problem, inputs: summarise(current) });
  }

  /** An unfinished last frame is left out. A difference has the cycle in which its frame ended. */
  private compareFrames(
    current: Case,
    layout: StreamLayout,
    { end, canonical }: Framing,
    returned: readonly Returned[],
    isWhole: boolean,
  ): Difference[] {
    const stream: string = layout.name;
    const frame: Observed[] = [];
    const actual = returned.flatMap(({ actual: bits, cycle }) => {
      frame.push(unpack(bits, layout));
      return frame.at(-1)?.[end] === 0 ? [] : canonical(frame.splice(0)).map((got) => ({ got, cycle }));
    });
    const expected = [...itemsOf(current, 'expected', stream)];
    const length = isWhole ? Math.max(expected.length, actual.length) : actual.length;
    for (let index = 0; index < length; index++) {
      const wanted = expected.at(index);
      const got = actual.at(index)?.got;
      const cycle = (actual[index] ?? returned.at(-1)).cycle;
      if (!wanted || !got || firstUnlike(wanted, got)) return [{ stream, index, cycle, wanted, got }];
    }
    return [];
  }
}

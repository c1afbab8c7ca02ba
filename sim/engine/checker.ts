import type { Bench, Case } from './bench.js';
import { formatItem, matches, type Item, type Observed, type Traffic } from './items.js';
import type { Batch, BatchResult } from './simulator.js';

export interface LabelledCase {
  /** "file:line", or "random case 3". */
  readonly label: string;
  readonly case: Case;
}

export interface Mismatch {
  readonly label: string;
  readonly problem: string;
  readonly inputs?: string;
  readonly expected?: string;
  readonly actual?: string;
}

type Framings = NonNullable<Bench['framing']>;

const SHOWN_INPUT_ITEMS = 3;

export function countDue(items: readonly Item[], framing: Framings[string] | undefined): number {
  return framing ? items.filter((item) => item[framing.end]).length : items.length;
}

export function toBatch(cases: readonly LabelledCase[], framings: Framings = {}): Batch {
  const inputs: Record<string, Item[]> = {};
  const counts: Record<string, number> = {};
  for (const { case: current } of cases) {
    for (const name in current.inputs) {
      const queue = (inputs[name] ??= []);
      for (const item of current.inputs[name]) queue.push(item);
    }
    for (const name in current.expected)
      counts[name] = (counts[name] ?? 0) + countDue(current.expected[name], framings[name]);
  }
  return {
    inputs,
    counts,
    frameEnds: Object.fromEntries(Object.entries(framings).map(([name, { end }]) => [name, end])),
  };
}

/** The first thing wrong in each case of a batch. A hang is charged to the first case that it left unfinished. */
export function findMismatches(
  cases: readonly LabelledCase[],
  { outputs, fault }: Pick<BatchResult, 'outputs' | 'fault'>,
  framings: Framings = {},
): Mismatch[] {
  const mismatches: Mismatch[] = [];
  const positions: Record<string, number> = {};
  for (const { label, case: current } of cases) {
    const own: Record<string, Observed[]> = {};
    let complete = true;
    for (const name in current.expected) {
      const [items, start, framing] = [outputs[name] ?? [], positions[name] ?? 0, framings[name]];
      let [end, due] = [start, countDue(current.expected[name], framing)];
      for (; due > 0 && end < items.length; end++) due -= Number(!framing || items[end][framing.end] !== 0);
      own[name] = items.slice(start, (positions[name] = end));
      complete &&= due === 0;
    }
    const mismatch = compareCase(current, own, framings, complete);
    if (mismatch) mismatches.push({ label, ...mismatch });
    if (!complete)
      return [...mismatches, { label, problem: fault ?? 'outputs are missing', inputs: summarise(current.inputs) }];
  }
  const surplus = Object.keys(outputs).find((name) => outputs[name].length > (positions[name] ?? 0));
  const problem = fault ?? (surplus && `stream '${surplus}' gave more items than were due`);
  return problem ? [...mismatches, { label: cases.at(-1)?.label ?? '', problem }] : mismatches;
}

/** An unfinished last frame is left out, unless the items are a part of a longer run. */
export function canonicalItems(
  items: readonly Observed[],
  framing: Framings[string] | undefined,
  isPart = false,
): readonly Item[] {
  if (!framing) return items;
  const ends = items.flatMap((item, index) =>
    item[framing.end] || (isPart && index === items.length - 1) ? [index + 1] : [],
  );
  return ends.flatMap((end, frame) => framing.canonical(items.slice(ends[frame - 1] ?? 0, end)));
}

/** A stream's first wrong item. */
export interface Difference {
  readonly stream: string;
  readonly index: number;
  readonly wanted?: Item;
  readonly got?: Item;
}

/** `inputsOf` serves a case that cannot explain itself. */
export function firstMismatch(
  current: Case,
  differences: readonly Difference[],
  inputsOf?: (difference: Difference) => string,
): Omit<Mismatch, 'label'> {
  const orderOf = ({ stream, index }: Difference): number => current.order?.(stream, index) ?? 0;
  const [first] = differences.toSorted((a, b) => orderOf(a) - orderOf(b));
  const { stream, index, wanted, got } = first;
  const [expected, actual] = [wanted, got].map((item) => (item ? formatItem(item) : 'nothing'));
  const place = current.locate?.(stream, index);
  return {
    problem: `the RTL differs at item ${index} of stream '${stream}'${place ? `: ${place}` : ''}`,
    inputs: current.explain?.(stream, index) ?? inputsOf?.(first),
    expected,
    actual,
  };
}

function compareCase(
  current: Case,
  outputs: Traffic<Observed>,
  framings: Framings,
  complete: boolean,
): Omit<Mismatch, 'label'> | undefined {
  const differences = Object.entries(current.expected).flatMap(([stream, expected]): Difference[] => {
    const actual = canonicalItems(outputs[stream], framings[stream]);
    const length = complete ? Math.max(expected.length, actual.length) : actual.length;
    for (let index = 0; index < length; index++) {
      const [wanted, got] = [expected[index], actual[index]];
      if (!wanted || !got || !matches(wanted, got)) return [{ stream, index, wanted, got }];
    }
    return [];
  });
  if (differences.length > 0)
    return firstMismatch(current, differences, ({ stream, index }) =>
      summarise(current.inputs, index, current.expected[stream].length),
    );
  const problem = complete ? current.verify?.(outputs) : undefined;
  return problem === undefined ? undefined : { problem, inputs: summarise(current.inputs) };
}

/** Shows the item at `index` of streams that map one to one to an output of `length` items, and the start of others. */
function summarise(inputs: Traffic, index = 0, length?: number): string {
  const describe = ([name, items]: [string, readonly Item[]]): string => {
    const shown = items.length === length ? items.slice(index, index + 1) : items.slice(0, SHOWN_INPUT_ITEMS);
    const more = items.length === length || items.length === shown.length ? '' : ` | ... ${items.length} items in all`;
    return `${name}: ${shown.map(formatItem).join(' | ')}${more}`;
  };
  return Object.entries(inputs).map(describe).join('\n');
}

import type { Bench, Case, LazyTraffic } from './bench.js';
import {
  canonicalItems,
  countDue,
  firstMismatch,
  type Difference,
  type LabelledCase,
  type Mismatch,
} from './checker.js';
import { matches, type Item, type Traffic } from './items.js';
import type { Batch, BatchResult } from './simulator.js';

/** The most items of each stream in one part. */
export const PART_ITEMS = 8192;

const mapValues = <A, B>(record: Readonly<Record<string, A>>, map: (value: A, name: string) => B): Record<string, B> =>
  Object.fromEntries(Object.entries(record).map(([name, value]) => [name, map(value, name)]));

/** The streams of a case: as lists, or if it is long, as they are. */
export function caseTraffic(traffic: LazyTraffic, isLong: boolean): Pick<Case, 'inputs' | 'expected' | 'long'> {
  if (isLong) return { inputs: {}, expected: {}, long: traffic };
  const listed = (streams: LazyTraffic['inputs']): Traffic => mapValues(streams, (make) => [...make()]);
  return { inputs: listed(traffic.inputs), expected: listed(traffic.expected) };
}

/** Looks at the next items of a stream, without holding the rest. */
class Cursor {
  /** The items dropped so far. */
  position = 0;
  /** The most items in the next part. An input that is taken slowly would otherwise be sent again and again. */
  size = PART_ITEMS;
  private readonly held: Item[] = [];

  constructor(private readonly source: Iterator<Item>) {}

  /** Whether more items follow than one part takes. */
  get continues(): boolean {
    return this.peek(this.size + 1).length > this.size;
  }

  peek(count: number): Item[] {
    while (this.held.length < count) {
      const next = this.source.next();
      if (next.done) break;
      this.held.push(next.value);
    }
    return this.held.slice(0, count);
  }

  drop(count: number): void {
    this.held.splice(0, count);
    this.position += count;
  }
}

const openCursors = (streams: LazyTraffic['inputs']): Record<string, Cursor> =>
  mapValues(streams, (make) => new Cursor(make()[Symbol.iterator]()));

/** Runs a long case part by part, and stops at the first thing wrong. The design sees one unbroken run. */
export async function runLongCase(
  { label, case: current }: LabelledCase,
  traffic: LazyTraffic,
  framings: NonNullable<Bench['framing']>,
  run: (part: Batch) => Promise<BatchResult>,
): Promise<Mismatch | undefined> {
  const [inputs, expected] = [openCursors(traffic.inputs), openCursors(traffic.expected)];
  for (;;) {
    const continuing = Object.entries({ ...inputs, ...expected }).flatMap(([name, own]) => (own.continues ? name : []));
    // A framed stream that continues has at least one more end to come than this part shows.
    const due = (cursor: Cursor, name: string): number =>
      countDue(cursor.peek(PART_ITEMS), framings[name]) + Number(name in framings && cursor.continues);
    const { outputs, taken, fault } = await run({
      inputs: mapValues(inputs, (cursor) => cursor.peek(cursor.size)),
      counts: mapValues(expected, due),
      frameEnds: mapValues(framings, ({ end }) => end),
      part: { size: PART_ITEMS, continuing },
    });
    for (const [name, cursor] of Object.entries(inputs)) {
      const count = taken?.[name] ?? 0;
      cursor.drop(count);
      cursor.size = Math.min(PART_ITEMS, Math.max(PART_ITEMS / 32, 2 * count, (cursor.size * 3) >> 2));
    }
    const differences = Object.entries(expected).flatMap(([stream, cursor]): Difference[] => {
      const actual = canonicalItems(outputs[stream] ?? [], framings[stream], true);
      const [wanted, from] = [cursor.peek(actual.length), cursor.position];
      const at = actual.findIndex((item, index) => !wanted[index] || !matches(wanted[index], item));
      cursor.drop(actual.length);
      return at < 0 ? [] : [{ stream, index: from + at, wanted: wanted[at], got: actual[at] }];
    });
    if (differences.length > 0) return { label, ...firstMismatch(current, differences) };
    if (fault) return { label, problem: fault };
    if (continuing.length > 0) continue;
    const short = Object.keys(expected).find((name) => expected[name].peek(1).length > 0);
    return short === undefined ? undefined : { label, problem: `outputs are missing from stream '${short}'` };
  }
}

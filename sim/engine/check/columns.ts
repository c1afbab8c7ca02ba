import type { Item } from './items.js';

/** Items go to the simulator in chunks of about so many. */
export const CHUNK_ITEMS = 16_384;
/** A writer may add so many more before it has to yield. */
const SPARE_ITEMS = 1024;

/** Empty columns. Making one takes longer than a small case does. */
const spareColumns: Float64Array[] = [];

interface Field {
  readonly hasLanes: boolean;
  readonly lanes: (Float64Array | undefined)[];
}

/** A chunk of one stream's items, as a column for each field or lane. NaN stands for a value that is left out. */
export class Columns {
  length = 0;
  readonly fields = new Map<string, Field>();

  get isFull(): boolean {
    return this.length >= CHUNK_ITEMS;
  }

  /** It stays the same array from chunk to chunk, so a writer asks for it once. */
  column(key: string, lane?: number): Float64Array {
    let field = this.fields.get(key);
    if (!field) this.fields.set(key, (field = { hasLanes: lane !== undefined, lanes: [] }));
    return (field.lanes[lane ?? 0] ??= spareColumns.pop() ?? new Float64Array(CHUNK_ITEMS + SPARE_ITEMS).fill(NaN));
  }

  /** Adds an item that has no value yet, and gives its row. */
  add(): number {
    if (this.length === CHUNK_ITEMS + SPARE_ITEMS) throw new Error('a writer must yield once its columns are full');
    return this.length++;
  }

  push(item: Item): void {
    this.set(this.add(), item);
  }

  set(row: number, item: Item): void {
    for (const key in item) {
      const value = item[key];
      if (value === undefined) continue;
      if (typeof value !== 'object') this.put(key, undefined, row, value);
      else for (let lane = 0; lane < value.length; lane++) this.put(key, lane, row, value[lane]);
    }
  }

  item(row: number): Item {
    const item: Record<string, Item[string]> = {};
    for (const [key, { hasLanes, lanes }] of this.fields) {
      const values: (number | undefined)[] = [];
      for (const column of lanes) values.push(column && !Number.isNaN(column[row]) ? column[row] : undefined);
      if (values.some((value) => value !== undefined)) item[key] = hasLanes ? values : values[0];
    }
    return item;
  }

  clear(): void {
    for (const { lanes } of this.fields.values()) for (const column of lanes) column?.fill(NaN, 0, this.length);
    this.length = 0;
  }

  /** Gives its arrays up, for other columns to use. */
  release(): void {
    this.clear();
    for (const { lanes } of this.fields.values()) for (const column of lanes) if (column) spareColumns.push(column);
    this.fields.clear();
  }

  private put(key: string, lane: number | undefined, row: number, value: number | boolean | undefined): void {
    if (value === undefined) return;
    // It would pass for a value that is left out, and so switch a check off.
    if (Number.isNaN(value)) throw new Error(`the field '${key}' is given NaN`);
    this.column(key, lane)[row] = Number(value);
  }
}

/**
 * Writes all of a stream's items, afresh on each call. Whenever the columns are full it yields, and they are emptied.
 * What it yields is the share of its work that is done, if it can tell.
 */
export type Writer = (columns: Columns) => Iterable<number | undefined>;

/** A writer for items that are too few to be worth one of their own. */
export const writeItems = (items: () => Iterable<Item>): Writer =>
  function* (columns) {
    for (const item of items()) {
      columns.push(item);
      if (columns.isFull) yield undefined;
    }
  };

/** A writer's items one by one, which is slow. */
export function* eachItem(writer: Writer): Generator<Item> {
  const columns = new Columns();
  const steps = writer(columns)[Symbol.iterator]();
  for (let isDone = false; !isDone; columns.clear()) {
    isDone = steps.next().done === true;
    for (let row = 0; row < columns.length; row++) yield columns.item(row);
  }
  columns.release();
}

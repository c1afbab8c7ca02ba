import type { StreamPorts } from '../../rtl-gen/hdl/index.js';

type Scalar = number | boolean | undefined;

/**
 * One transfer on a stream, keyed like the generator's fields. A field or lane left out is random on an input, and
 * not compared on an output.
 */
export type Item = Readonly<Record<string, Scalar | ArrayLike<Scalar>>>;

/** An item as the hardware gave it. */
export type Observed = Readonly<Record<string, number | number[]>>;

/** Items by stream name. */
export type Traffic<I = Item> = Readonly<Record<string, readonly I[]>>;

interface Column {
  readonly offset: number;
  readonly lanes: number | undefined;
  readonly min: number;
  readonly max: number;
}

/** Lays a stream's items out as rows of numbers, one a lane, for the harness. */
export class ItemCodec {
  readonly stride: number = 0;
  private readonly columns = new Map<string, Column>();

  constructor(readonly stream: StreamPorts) {
    for (const [key, { net, lanes }] of Object.entries(stream.fields)) {
      const { min, max } = lanes?.element ?? net.range;
      this.columns.set(key, { offset: this.stride, lanes: lanes?.count, min: Number(min), max: Number(max) });
      this.stride += lanes?.count ?? 1;
    }
  }

  column(key: string): Column {
    const column = this.columns.get(key);
    if (!column) throw new Error(`stream '${this.stream.name}' has no field '${key}'`);
    return column;
  }

  encode(items: readonly Item[]): Float64Array {
    const rows = new Float64Array(items.length * this.stride).fill(NaN);
    const put = (key: string, column: Column, at: number, value: Scalar): void => {
      if (value === undefined) return;
      rows[at] = Number(value);
      if (Number.isInteger(rows[at]) && rows[at] >= column.min && rows[at] <= column.max) return;
      throw new Error(`${this.stream.name}.${key} takes ${column.min}..${column.max}, not ${value}`);
    };
    items.forEach((item, row) => {
      for (const key in item) {
        const [column, value] = [this.column(key), item[key]];
        const at = row * this.stride + column.offset;
        if (typeof value !== 'object') put(key, column, at, value);
        else if (value.length > (column.lanes ?? 0)) throw new Error(`${this.stream.name}.${key} has too many lanes`);
        else for (let lane = 0; lane < value.length; lane++) put(key, column, at + lane, value[lane]);
      }
    });
    return rows;
  }

  decode(rows: Float64Array, count: number): Observed[] {
    const columns = [...this.columns];
    const items: Observed[] = [];
    for (let row = 0; row < count; row++) {
      const item: Record<string, number | number[]> = {};
      for (const [key, { offset, lanes }] of columns) {
        const at = row * this.stride + offset;
        if (lanes === undefined) item[key] = rows[at];
        else for (let lane = 0, values: number[] = (item[key] = []); lane < lanes; lane++) values.push(rows[at + lane]);
      }
      items.push(item);
    }
    return items;
  }
}

/** Whether `actual` has every value that `expected` states. */
export function matches(expected: Item, actual: Item): boolean {
  for (const key in expected) {
    const [want, got] = [expected[key], actual[key]];
    if (want === undefined) continue;
    if (typeof want !== 'object') {
      if (typeof got === 'object' || Number(want) !== Number(got)) return false;
      continue;
    }
    if (typeof got !== 'object') return false;
    for (let lane = 0; lane < want.length; lane++) {
      if (want[lane] !== undefined && Number(want[lane]) !== Number(got[lane])) return false;
    }
  }
  return true;
}

export function formatItem(item: Item): string {
  const show = (value: Scalar): string =>
    value === undefined ? 'x' : Number.isNaN(value) ? 'unknown' : String(Number(value));
  return Object.entries(item)
    .map(
      ([key, value]) => `${key}=${typeof value === 'object' ? `[${Array.from(value, show).join(' ')}]` : show(value)}`,
    )
    .join(' ');
}

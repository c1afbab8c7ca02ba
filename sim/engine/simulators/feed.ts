import type { Columns } from '../check/columns.js';
import { itemsOf, writerOf, type CaseTraffic } from '../check/traffic.js';
import type { Packer } from './words.js';

export interface Chunk {
  readonly rows: Int32Array;
  readonly items: number;
  readonly isLast: boolean;
}

/** One stream's items over a list of cases, packed a chunk at a time, so that no case has to fit in memory. */
export class Feed {
  /** For each case that has been written whole, the items up to its end. */
  readonly ends: number[] = [];
  /** The items that `take` has given. */
  taken = 0;
  isSpent = false;
  /** The share of the cases that has been written. */
  done = 0;
  private packed = 0;
  private ahead: Chunk | undefined;
  private readonly chunks: Iterator<Chunk>;

  constructor(
    cases: readonly CaseTraffic[],
    private readonly packer: Packer,
    private readonly columns: Columns,
  ) {
    // A run that was broken off may have left some.
    columns.clear();
    this.chunks = this.write(cases);
  }

  /** Makes the next chunk before it is needed. */
  prepare(): void {
    if (!this.isSpent) this.ahead ??= this.chunks.next().value as Chunk;
  }

  take(): Chunk | undefined {
    this.prepare();
    const chunk = this.ahead;
    this.ahead = undefined;
    this.taken += chunk?.items ?? 0;
    this.isSpent = chunk?.isLast ?? true;
    return chunk;
  }

  private *write(cases: readonly CaseTraffic[]): Generator<Chunk> {
    const { columns } = this;
    const { name, isInput } = this.packer.layout;
    const side = isInput ? 'inputs' : 'expected';
    for (const traffic of cases) {
      const writer = writerOf(traffic, side, name);
      for (const share of writer?.(columns) ?? []) {
        this.done = (this.ends.length + (share ?? 0)) / cases.length;
        if (columns.isFull) yield this.pack(false);
      }
      for (const item of writer ? [] : itemsOf(traffic, side, name)) {
        columns.push(item);
        if (columns.isFull) yield this.pack(false);
      }
      this.done = this.ends.push(this.packed + columns.length) / cases.length;
      if (columns.isFull) yield this.pack(false);
    }
    yield this.pack(true);
  }

  private pack(isLast: boolean): Chunk {
    const chunk = { rows: this.packer.pack(this.columns), items: this.columns.length, isLast };
    this.packed += chunk.items;
    this.columns.clear();
    return chunk;
  }
}

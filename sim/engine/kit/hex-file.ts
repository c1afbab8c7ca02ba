import { commentLines } from '../../../rtl-gen/hdl/index.js';
import type { PinnedStream } from '../../../rtl-gen/kit/slots.js';
import type { Random } from '../../../support/random.js';
import { ItemCodec, type Item } from '../items.js';
import { WordCodec } from '../words.js';

const LONGEST_LABEL = 200;

/** Collects one stream's items as text for `$readmemh`, an item a line. */
export class HexWriter {
  items = 0;
  characters = 0;
  private readonly lines: string[];
  private readonly rows: ItemCodec;
  private readonly words: WordCodec;

  constructor(
    readonly name: string,
    readonly pinned: PinnedStream,
    private readonly random: Random,
  ) {
    [this.rows, this.words] = [new ItemCodec(pinned.stream), new WordCodec(pinned)];
    const mask = pinned.stream.direction === 'output' ? ', and then a mask of the bits that count' : '';
    this.lines = commentLines(`Each line is ${this.words.text}${mask}.`);
  }

  /** A `label` marks the item as the first of a case. */
  add(item: Item, label?: string): void {
    const row = this.rows.encode([item]);
    const isInput = this.pinned.stream.direction === 'input';
    const numbers = isInput ? this.words.stimulus(row, this.random) : this.words.expected(row);
    const note = label === undefined ? [] : commentLines(`item ${this.items}: ${label.slice(-LONGEST_LABEL)}`);
    const line = [...numbers, ...note].join(' ');
    this.lines.push(line);
    this.characters += line.length + 1;
    this.items++;
  }

  text(): string {
    return `${this.lines.join('\n')}\n1 // The end mark\n`;
  }
}

import { commentLines } from '../../../rtl-gen/hdl/index.js';
import type { PinnedStream } from '../../../rtl-gen/kit/slots.js';
import type { Random } from '../../../support/random.js';
import { ItemCodec, type Item } from '../items.js';
import { WordCodec } from '../words.js';

const LONGEST_LABEL = 200;

/** Text goes to the file in pieces of about this size. */
const PIECE = 2 ** 18;

/** Writes one stream's items as text for `$readmemh`, an item a line. */
export class HexWriter {
  items = 0;
  characters = 0;
  private text: string;
  private readonly rows: ItemCodec;
  private readonly words: WordCodec;

  constructor(
    readonly name: string,
    readonly pinned: PinnedStream,
    private readonly random: Random,
    private readonly append: (text: string) => void,
  ) {
    [this.rows, this.words] = [new ItemCodec(pinned.stream), new WordCodec(pinned)];
    const mask = pinned.stream.direction === 'output' ? ', and then a mask of the bits that count' : '';
    this.text = `${commentLines(`Each line is ${this.words.text}${mask}.`).join('\n')}\n`;
  }

  /** A `label` marks the item as the first of a case. */
  add(item: Item, label?: string): void {
    const row = this.rows.encode([item]);
    const isInput = this.pinned.stream.direction === 'input';
    const numbers = isInput ? this.words.stimulus(row, this.random) : this.words.expected(row);
    const note = label === undefined ? [] : commentLines(`item ${this.items}: ${label.slice(-LONGEST_LABEL)}`);
    const line = `${[...numbers, ...note].join(' ')}\n`;
    this.text += line;
    this.characters += line.length;
    this.items++;
    if (this.text.length < PIECE) return;
    this.append(this.text);
    this.text = '';
  }

  end(): void {
    this.append(`${this.text}1 // The end mark\n`);
  }
}

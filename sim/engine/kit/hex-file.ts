import { commentLines } from '../../../rtl-gen/hdl/index.js';
import type { PinnedStream } from '../../../rtl-gen/kit/slots.js';
import type { Random } from '../../../support/random.js';
import { Columns } from '../check/columns.js';
import type { CaseTraffic } from '../check/traffic.js';
import { Feed } from '../simulators/feed.js';
import { layoutOf } from '../simulators/hardware.js';
import { hexLines, Packer } from '../simulators/words.js';

const LONGEST_LABEL = 200;

/** Text goes to the file in pieces of about this size. */
const PIECE = 2 ** 18;

/** Writes one stream's items as text for `$readmemh`, an item a line. */
export class HexWriter {
  items = 0;
  characters = 0;
  private text: string;
  private readonly columns = new Columns();
  private readonly packer: Packer;

  constructor(
    readonly name: string,
    readonly pinned: PinnedStream,
    random: Random,
    private readonly append: (text: string) => void,
  ) {
    this.packer = new Packer(layoutOf(pinned), random);
    const mask = pinned.stream.direction === 'output' ? ', and then a mask of the bits that count' : '';
    this.text = `${commentLines(`Each line is ${this.packer.layout.text}${mask}.`).join('\n')}\n`;
  }

  /** Adds a case's items, the first with its label. It gives up once the file has more than `room` characters. */
  add(traffic: CaseTraffic, label: string, room: number): boolean {
    const feed = new Feed([traffic], this.packer, this.columns);
    let note = ` ${commentLines(`item ${this.items}: ${label.slice(-LONGEST_LABEL)}`).join(' ')}`;
    for (let chunk = feed.take(); chunk && this.characters <= room; chunk = feed.take()) {
      const before = this.text.length;
      for (const numbers of hexLines(chunk.rows, this.packer.layout)) {
        this.text += `${numbers}${note}\n`;
        note = '';
      }
      this.items += chunk.items;
      this.characters += this.text.length - before;
      if (this.text.length < PIECE) continue;
      this.append(this.text);
      this.text = '';
    }
    return this.characters <= room;
  }

  end(): void {
    this.append(`${this.text}1 // The end mark\n`);
  }
}

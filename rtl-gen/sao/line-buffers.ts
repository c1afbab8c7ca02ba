import type { WindowSettings } from '../../model/sao/settings.js';
import { at, concat, splitWord, uint, type Module, type Part, type Signal } from '../hdl/index.js';
import type { Window } from './classify.js';
import { beatsPerRow, laneLoop, type Position } from './raster.js';

/** The beat that is about to enter the window. Everything moves on `step`. */
export interface Arrival {
  readonly step: Signal;
  readonly position: Position;
  readonly held: Readonly<Record<'left' | 'right', Signal> & Record<'values' | 'bypass', readonly Signal[]>>;
  /** Lane 0 of the beat after it. */
  readonly nextSample: Signal;
}

/** The samples in a head. */
const HEAD = 2;

export const HEADS_AND_TAILS =
  "A row of the window is a head of two samples, which are lane 0's left neighbour and lane 0, and a tail with each " +
  "lane's right neighbour. A head needs no RAM: it is the end of the window before, or the start of its row.";

const ROW_DOCS = {
  above: 'The same columns, one row up',
  row: "The window's samples, with one more to the left and right",
  below: 'The same columns, one row down',
};

/** Gives `use` the head with which the arriving row begins, and the beat's tail, inside the part. */
export function headAndTail<T>(
  m: Module,
  part: Part,
  { position, held, nextSample }: Arrival,
  settings: WindowSettings,
  use: (firstHead: Signal, tail: Signal) => T,
): T {
  const word = m.word('beat_values', held.values, "The held beat's samples");
  const leftBorder = m.wire('left_border', held.left, "On a row's first beat: column -1");
  const rightBorder = m.wire('right_border', held.right, "On a row's last beat: the column after the CTB");
  return part(() => {
    m.comment('The head and the tail of the row that arrives');
    const { bitDepth, lanes } = settings;
    const head = m.wire(
      'first_head',
      concat([word.low(bitDepth), bitDepth], [leftBorder, bitDepth]),
      "On a row's first beat",
    );
    const beyond =
      lanes === 1
        ? nextSample
        : m.wire('beyond', position.rowEnd.mux(0, nextSample), "No beat need follow a row's last");
    const following = m.wire(
      'following',
      concat([beyond, bitDepth], [word.shr(bitDepth), word.width - bitDepth]),
      'The samples from lane 1 on',
    );
    const lane = laneLoop(m, settings);
    const neighbour = position.lastColumn.mux(rightBorder, at(splitWord(following, lanes, uint(bitDepth)), lane));
    return use(head, m.word('tail', lane.each(m.wire('right_neighbour', neighbour))));
  });
}

/** One row of the window, from the head with which it begins and its present tail. */
export function windowRow(
  m: Module,
  { step, position }: Arrival,
  name: keyof Window,
  [firstHead, tail]: readonly Signal[],
  { bitDepth, lanes }: WindowSettings,
): Signal[] {
  const head = m.register(`${name}_head`, firstHead.range);
  const whole = m.wire(name, concat([tail, tail.width], [head, head.width]), ROW_DOCS[name]);
  head.load([step, position.rowStart.mux(firstHead, whole.shr(tail.width))]);
  return splitWord(whole, lanes + HEAD, uint(bitDepth));
}

/** The two rows above the one that arrives. */
export class LineBuffers {
  private readonly part: Part;

  constructor(
    private readonly m: Module,
    private readonly arrival: Arrival,
    private readonly settings: WindowSettings,
  ) {
    this.part = m.part(
      'line_buffers',
      'Three rows of samples around each lane.',
      `${HEADS_AND_TAILS} Tails of even rows go into one RAM and those of odd rows into the other. Both are read as ` +
        'one is written, which gives the two rows above.',
    );
  }

  /** Lanes of the held beat, for the window's middle row. */
  delayByRow(name: string, values: readonly Signal[], doc: string): Signal[] {
    const word = this.m.word(`beat_${name}`, values, `${doc} of the held beat`);
    const above = this.part(() => {
      this.m.comment(`${doc} wait for one row`);
      return this.line(name, `row_${name}`, word, 1, `${doc} of the window's middle row`);
    });
    return splitWord(above, values.length, values[0].range);
  }

  window(): Window & { readonly bypass: readonly Signal[] } {
    const { m, part, arrival, settings } = this;
    const rows = headAndTail(m, part, arrival, settings, (head, tail) => this.rows(head, tail));
    return { ...rows, bypass: this.delayByRow('bypass', arrival.held.bypass, 'Lossless or PCM flags') };
  }

  /** A RAM of one row: it takes `word` if `write` is set, and gives what this beat's columns held before. */
  private line(name: string, output: string, word: Signal, write: Signal | 1, doc: string): Signal {
    const { m } = this;
    const { step, position } = this.arrival;
    const ram = m.memory(`${name}_line`, beatsPerRow(this.settings), uint(word.width));
    ram.write(step.and(write), position.beat, word);
    return m.wire(output, ram.readRegistered(`${name}_word`, step, position.beat), doc);
  }

  private rows(firstHead: Signal, tail: Signal): Window {
    const { m, arrival, settings } = this;
    const { step, position } = arrival;
    m.comment('Tails. The RAM that is written gives its old word, which is from two rows up');
    const isOdd = m.wire('y_is_odd', position.y.bit(0));
    const even = this.line('even', 'even_tail', tail, isOdd.not(), 'Written while y is even');
    const odd = this.line('odd', 'odd_tail', tail, isOdd, 'Written while y is odd');
    const wasOdd = m.delay('wrote_odd', isOdd, { enable: step });
    const tails = {
      above: m.wire('above_tail', wasOdd.mux(odd, even)),
      row: m.wire('row_tail', wasOdd.mux(even, odd)),
      below: m.delay('below_tail', tail, { enable: step }),
    };

    m.comment('The heads with which the two rows above began');
    const enable = m.wire('new_row', step.and(position.rowStart));
    const oneUp = m.delay('head_one_up', firstHead, { enable });
    const firstHeads = { above: m.delay('head_two_up', oneUp, { enable }), row: oneUp, below: firstHead };

    m.comment('The window');
    const rowOf = (name: keyof Window): Signal[] =>
      windowRow(m, arrival, name, [firstHeads[name], tails[name]], settings);
    return { above: rowOf('above'), row: rowOf('row'), below: rowOf('below') };
  }
}

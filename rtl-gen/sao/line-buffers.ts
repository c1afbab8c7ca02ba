import type { WindowSettings } from '../../model/sao/settings.js';
import { at, concat, splitWord, uint, type Module, type Part, type Signal } from '../hdl/index.js';
import type { Window } from './classify.js';
import { beatsPerRow, laneLoop, type Position } from './raster.js';

type Samples = Readonly<Record<'left' | 'right', Signal>> & { readonly values: readonly Signal[] };

/** The samples in a head. */
const HEAD = 2;

/** The rows above the one that arrives. Everything moves on `step`. */
export class LineBuffers {
  private readonly part: Part;

  constructor(
    private readonly m: Module,
    private readonly step: Signal,
    private readonly position: Position,
    private readonly settings: WindowSettings,
  ) {
    this.part = m.part(
      'line_buffers',
      'Three rows of samples around each lane.',
      "A row of the window is a head of two samples, which are lane 0's left neighbour and lane 0, and a tail with each " +
        "lane's right neighbour. Tails of even rows go into one RAM and those of odd rows into the other. Both are read as " +
        'one is written, which gives the two rows above. A head needs no RAM: it is the end of the window before, or the ' +
        'start of its row.',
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

  window({ values, left, right }: Samples, nextSample: Signal): Window {
    const { m } = this;
    const word = m.word('beat_values', values, "The held beat's samples");
    const leftBorder = m.wire('left_border', left, "On a row's first beat: column -1");
    const rightBorder = m.wire('right_border', right, "On a row's last beat: the column after the CTB");
    return this.part(() => {
      m.comment('The head and the tail of the row that arrives');
      const { bitDepth, lanes } = this.settings;
      const sample = uint(bitDepth);
      const head = m.wire(
        'first_head',
        concat([word.low(bitDepth), bitDepth], [leftBorder, bitDepth]),
        "On a row's first beat",
      );
      const beyond =
        lanes === 1
          ? nextSample
          : m.wire('beyond', this.position.rowEnd.mux(0, nextSample), "No beat need follow a row's last");
      const following = m.wire(
        'following',
        concat([beyond, bitDepth], [word.shr(bitDepth), word.width - bitDepth]),
        'The samples from lane 1 on',
      );
      const lane = laneLoop(m, this.settings);
      const neighbour = this.position.lastColumn.mux(rightBorder, at(splitWord(following, lanes, sample), lane));
      return this.rows(head, m.word('tail', lane.each(m.wire('right_neighbour', neighbour))));
    });
  }

  /** A RAM of one row: it takes `word` if `write` is set, and gives what this beat's columns held before. */
  private line(name: string, output: string, word: Signal, write: Signal | 1, doc: string): Signal {
    const { m, step, position } = this;
    const ram = m.memory(`${name}_line`, beatsPerRow(this.settings), uint(word.width));
    ram.write(step.and(write), position.beat, word);
    return m.wire(output, ram.readRegistered(`${name}_word`, step, position.beat), doc);
  }

  private rows(firstHead: Signal, tail: Signal): Window {
    const { m, step, position } = this;
    const { bitDepth, lanes } = this.settings;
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
    const rowOf = (name: keyof Window, doc: string): Signal[] => {
      const head = m.register(`${name}_head`, firstHead.range);
      const whole = m.wire(name, concat([tails[name], tail.width], [head, head.width]), doc);
      head.load([step, position.rowStart.mux(firstHeads[name], whole.shr(tail.width))]);
      return splitWord(whole, lanes + HEAD, uint(bitDepth));
    };
    return {
      above: rowOf('above', 'The same columns, one row up'),
      row: rowOf('row', "The window's samples, with one more to the left and right"),
      below: rowOf('below', 'The same columns, one row down'),
    };
  }
}

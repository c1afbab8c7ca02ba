import type { WindowSettings } from '../../model/sao/settings.js';
import { times } from '../../support/arrays.js';
import {
  all,
  field,
  flag,
  lanes,
  pack,
  registerSlice,
  Source,
  uint,
  unpack,
  type Field,
  type Module,
  type Signal,
  type SignalsOf,
} from '../hdl/index.js';
import { LINE_NAMES, type Window } from './classify.js';
import { beatsPerRow, findUsableLines, trackPosition, type Geometry, type Position } from './raster.js';

type BeatFields = Record<'values' | 'bypass', Field & { count: number }> & Record<'left' | 'right', Field>;
export type Beat = SignalsOf<BeatFields>;

export const BEAT_ORDER = 'The rows from -1 to height, each in ceil(width / lanes) beats';

export function beatFields({ bitDepth, lanes: width }: WindowSettings): BeatFields {
  return {
    values: lanes(width, uint(bitDepth), 'Samples before SAO, the leftmost first'),
    left: field(uint(bitDepth), "On a row's first beat: the sample in column -1"),
    right: field(uint(bitDepth), "On a row's last beat: the sample in column width"),
    bypass: lanes(width, flag, 'A lossless or PCM sample, which SAO leaves unchanged'),
  };
}

export type WindowItem = Window & {
  readonly bypass: readonly Signal[];
  /** For each lane: whether its column is in the CTB. */
  readonly inside: readonly Signal[];
  readonly rowEnd: Signal;
  /** The CTB's last window. */
  readonly last: Signal;
};

export interface WindowScan<C, B> {
  readonly windows: Source<WindowItem>;
  /** For each direction and lane of the window on offer: whether both neighbours may be used. */
  readonly usable: readonly (readonly Signal[])[];
  /** Further fields of the CTB, for the window on offer. */
  ofCtb(name: string, pick: (ctb: C) => Signal): Signal;
  /** Further lanes of the input, for the window's middle row. */
  ofRow(name: string, pick: (beat: B) => readonly Signal[]): Signal[];
}

/** Everything that moves when a beat leaves the input register. */
class LineStore {
  constructor(
    private readonly m: Module,
    private readonly step: Signal,
    private readonly position: Position,
    private readonly depth: number,
  ) {}

  capture(name: string, values: readonly Signal[], enable = this.step): Signal[] {
    return values.map((value, lane) => this.m.delay(`${name}_${lane}`, value, { enable }));
  }

  /** A RAM of one row: it takes `values` if `write` is set, and gives what this beat's columns held before. */
  line(name: string, values: readonly Signal[], write: Signal | 1 = 1): Signal[] {
    const { m, step, position, depth } = this;
    const element = uint(values[0].width);
    const ram = m.memory(name, depth, uint(values.length * values[0].width));
    ram.write(step.and(write), position.beat, pack(values, element));
    const word = ram.readRegistered(`${name}_word`, step, position.beat);
    return unpack(word, values.length, element).map((value, lane) => m.wire(`${name}_${lane}`, value));
  }

  /**
   * A row of a window is a head of two samples and a tail of one for each lane. Only tails go into RAM, even rows in
   * one and odd rows in the other, since a head is the end of the window before it or the start of its row.
   */
  window(rowHead: readonly Signal[], tail: readonly Signal[]): Window {
    const { m, step, position } = this;
    const odd = m.wire('odd_row', position.y.bit(0));
    const banks = [this.line('even_line', tail, odd.not()), this.line('odd_line', tail, odd)];
    const swap = m.delay('swap_lines', odd, { enable: step });
    const newRow = m.wire('new_row', step.and(position.rowStart));
    const lastHead = this.capture('last_row_head', rowHead, newRow);
    const olderHead = this.capture('older_row_head', lastHead, newRow);
    const stored = (name: string, [a, b]: readonly Signal[][]): Signal[] =>
      a.map((value, lane) => m.wire(`${name}_${lane + 2}`, swap.mux(b[lane], value)));
    const withHead = (name: string, start: readonly Signal[], rest: readonly Signal[]): Signal[] => {
      const head = times(2, (index) => m.register(`${name}_${index}`, start[index].range));
      const whole = [...head, ...rest];
      head.forEach((value, index) =>
        value.load([step, position.rowStart.mux(start[index], whole[rest.length + index])]),
      );
      return whole;
    };
    const newest = tail.map((value, lane) => m.delay(`below_${lane + 2}`, value, { enable: step }));
    return {
      above: withHead('above', olderHead, stored('above', banks)),
      row: withHead('row', lastHead, stored('row', [banks[1], banks[0]])),
      below: withHead('below', rowHead, newest),
    };
  }
}

/** Slides a window of three rows over CTBs that arrive in raster order with their borders, a beat a cycle. */
export function scanWindows<C extends Geometry, B extends Beat>(
  m: Module,
  ctbs: Source<C>,
  beats: Source<B>,
  settings: WindowSettings,
): WindowScan<C, B> {
  m.comment('The CTB in hand');
  const ctb = registerSlice(
    m,
    'this_ctb',
    ctbs.map((item) => ({ ...item, lastX: item.width.sub(1) })),
  );

  m.comment("A beat is held until the next brings its right neighbour, except at a row's end");
  const held = registerSlice(m, 'held', beats);

  m.comment('Position of the held beat');
  const step = m.forward('step', flag);
  const ready = m.forward('window_ready', flag);
  const position = trackPosition(m, ctb.data, step, settings);
  const { rowEnd, bottom, lastColumn, y } = position;
  const last = m.wire('ctb_end', rowEnd.and(bottom));
  const valid = m.register('window_valid', flag, { reset: 0 });
  const room = m.wire('window_free', valid.not().or(ready));
  step.drive(all(held.valid, ctb.valid, rowEnd.or(beats.valid), room));
  held.ready.drive(step);
  ctb.ready.drive(step.and(last));
  valid.load([room, step.and(y.isNegative().not())]);

  m.comment('The window: two rows from the line buffers, and the row that arrives');
  const store = new LineStore(m, step, position, beatsPerRow(settings));
  const { values, left, right, bypass } = held.data;
  const tail = [...values.slice(1), beats.data.values[0]].map((value, lane) =>
    m.wire(`tail_${lane}`, lastColumn[lane].mux(right, value)),
  );
  const item = {
    ...store.window([left, values[0]], tail),
    bypass: store.line('bypass_line', bypass),
    inside: store.capture('inside', position.inside),
    rowEnd: m.delay('row_end', rowEnd, { enable: step }),
    last: m.delay('ctb_end', last, { enable: step }),
  };

  m.comment('Lines that cross no virtual boundary and reach into no unavailable CTB');
  const usable = findUsableLines(m, ctb.data, position, settings);
  return {
    windows: new Source(valid, ready, item),
    usable: usable.map((flags, direction) => store.capture(`${LINE_NAMES[direction]}_usable`, flags)),
    ofCtb: (name, pick) => m.delay(name, pick(ctb.data), { enable: step }),
    ofRow: (name, pick) => store.line(`${name}_line`, pick(held.data)),
  };
}

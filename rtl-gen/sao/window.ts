import type { WindowSettings } from '../../model/sao/settings.js';
import {
  field,
  flag,
  gate,
  join,
  lanes,
  offer,
  registerSlice,
  repeat,
  splitWord,
  uint,
  type Field,
  type Module,
  type Signal,
  type SignalsOf,
  type Source,
} from '../hdl/index.js';
import { findUsableLines } from './boundaries.js';
import type { Window } from './classify.js';
import { LineBuffers } from './line-buffers.js';
import { laneLoop, trackPosition, type Geometry } from './raster.js';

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

export interface WindowScan {
  readonly windows: Source<WindowItem>;
  /** For each direction, in the lanes' loop: whether both neighbours of the sample on offer may be used. */
  readonly usable: readonly Signal[];
}

/** What else a block wants beside each window. */
export interface Extras<C, B> {
  /** A field of its CTB. */
  ofCtb(name: string, pick: (ctb: C) => Signal, doc: string): Signal;
  /** Lanes of the input, for its middle row. */
  ofRow(name: string, pick: (beat: B) => readonly Signal[], doc: string): Signal[];
}

/** Slides a window of three rows over CTBs that arrive in raster order with their borders, a beat a cycle. */
export function scanWindows<C extends Geometry, B extends Beat>(
  m: Module,
  ctbs: Source<C>,
  beats: Source<B>,
  settings: WindowSettings,
): WindowScan & Extras<C, B> {
  m.comment('The CTB in hand');
  const ctb = registerSlice(
    m,
    'current_ctb',
    ctbs.map((item) => ({ ...item, lastX: item.width.sub(1) })),
  );
  const size = {
    lastX: m.wire('last_x', ctb.data.lastX, "The CTB's last column"),
    height: m.wire('height', ctb.data.height, "The CTB's rows"),
  };

  m.comment('The beat in hand');
  const held = registerSlice(m, 'held', beats);
  const step = m.forward('step', flag, 'The held beat moves into the window');
  const position = m.part(
    'position',
    'Where in its CTB the held beat lies.',
    'It counts the beats of each row, and the rows from the border above the CTB to the border below it. ' +
      'A beat completes the windows of the row above it, so y is one less than the row that arrives.',
  )(() => trackPosition(m, size, step, settings));

  m.comment("A beat waits until the next brings its right neighbour, except at a row's end");
  const last = m.wire('ctb_end', position.rowEnd.and(position.bottom));
  const located = join(m, 'located', [held, repeat(m, 'geometry', ctb, last)], () => ({}));
  const complete = gate(m, 'complete', located, m.wire('has_right_neighbour', position.rowEnd.or(beats.valid)));
  const valid = m.register('window_valid', flag, { reset: 0, doc: 'The line buffers show a window' });
  const windows = offer(m, 'window', valid, {});
  complete.ready.drive(valid.not().or(windows.ready));
  step.drive(complete.fire);

  m.comment("The state of the window. A CTB's first two rows of input complete none");
  valid.load([complete.ready, step.and(position.y.isNegative().not())]);
  const keep = (name: string, value: Signal, doc: string): Signal => m.delay(name, value, { enable: step, doc });
  const inside = m.word('lanes_in_ctb', laneLoop(m, settings).each(position.inside));
  const state = {
    inside: splitWord(keep('window_in_ctb', inside, 'For each lane: its column is in the CTB'), settings.lanes, flag),
    rowEnd: keep('window_row_end', position.rowEnd, "A row's last window"),
    last: keep('window_last', last, "The CTB's last window"),
  };

  const nextSample = m.wire(
    'next_sample',
    m.word('next_values', beats.data.values).low(settings.bitDepth),
    'Lane 0 of the beat after the held one',
  );
  const buffers = new LineBuffers(m, step, position, settings);
  const window = buffers.window(held.data, nextSample);
  const bypass = buffers.delayByRow('bypass', held.data.bypass, 'Lossless or PCM flags');
  return {
    windows: windows.map(() => ({ ...window, ...state, bypass })),
    usable: findUsableLines(m, ctb.data, { ...position, step }, settings),
    ofCtb: (name, pick, doc) => keep(name, pick(ctb.data), doc),
    ofRow: (name, pick, doc) => buffers.delayByRow(name, pick(held.data), doc),
  };
}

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
  type Value,
} from '../hdl/index.js';
import { findUsableLines } from './boundaries.js';
import type { Window } from './classify.js';
import { LineBuffers, type Arrival } from './line-buffers.js';
import { laneLoop, TOP_BORDER, trackPosition, type Geometry } from './raster.js';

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

/** What a window has beside its samples. */
export type WindowState = {
  /** For each lane: whether its column is in the CTB. */
  readonly inside: readonly Signal[];
  readonly rowEnd: Signal;
  /** The CTB's last window. */
  readonly last: Signal;
};

export type WindowItem = Window & WindowState & { readonly bypass: readonly Signal[] };

export interface WindowScan<W extends WindowState = WindowItem> {
  readonly windows: Source<W>;
  /** For each direction, in the lanes' loop: whether both neighbours of the sample on offer may be used. */
  readonly usable: readonly Signal[];
}

export interface BeatScan<C, B> extends WindowScan<WindowState> {
  readonly arrival: Arrival & { readonly held: B };
  /** A field of the window's CTB. */
  ofCtb(name: string, pick: (ctb: C) => Signal, doc: string): Signal;
}

/**
 * Takes CTBs that arrive in raster order with their borders, a beat a cycle, and says when the beats so far make a window.
 * The rows after a CTB's top border wait for `isPrepared`.
 */
export function scanBeats<C extends Geometry, B extends Beat>(
  m: Module,
  ctbs: Source<C>,
  beats: Source<B>,
  settings: WindowSettings,
  isPrepared: Value = 1,
): BeatScan<C, B> {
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
  const hasNeighbour = m.wire('has_right_neighbour', position.rowEnd.or(beats.valid));
  const isAllowed = m.wire(
    'row_may_enter',
    position.y.eq(TOP_BORDER).or(isPrepared),
    'Only the top border needs no parameters',
  );
  const mayStep = isAllowed.constant ? hasNeighbour : m.wire('may_step', hasNeighbour.and(isAllowed));
  const complete = gate(m, 'complete', located, mayStep);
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
  return {
    windows: windows.map(() => state),
    arrival: { step, position, held: held.data, nextSample },
    usable: findUsableLines(m, ctb.data, { ...position, step }, settings),
    ofCtb: (name, pick, doc) => keep(name, pick(ctb.data), doc),
  };
}

/** Slides a window of three rows over the CTBs. `ofRow` gives further lanes of the input, for its middle row. */
export function scanWindows<C extends Geometry, B extends Beat>(
  m: Module,
  ctbs: Source<C>,
  beats: Source<B>,
  settings: WindowSettings,
): WindowScan &
  Pick<BeatScan<C, B>, 'ofCtb'> & { ofRow(name: string, pick: (beat: B) => readonly Signal[], doc: string): Signal[] } {
  const { windows, arrival, usable, ofCtb } = scanBeats(m, ctbs, beats, settings);
  const buffers = new LineBuffers(m, arrival, settings);
  const rows = buffers.window();
  return {
    windows: windows.map((state) => ({ ...rows, ...state })),
    usable,
    ofCtb,
    ofRow: (name, pick, doc) => buffers.delayByRow(name, pick(arrival.held), doc),
  };
}

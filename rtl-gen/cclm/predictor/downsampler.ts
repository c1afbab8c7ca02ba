import { hasCollocated, type PredictorSettings } from '../../../model/cclm/predictor/settings.js';
import { times } from '../../../support/arrays.js';
import {
  constant,
  decrement,
  flag,
  increment,
  Module,
  pack,
  Pipeline,
  Source,
  uint,
  unpack,
  upTo,
} from '../../hdl/index.js';
import type { Circuit, Signal, Sink } from '../../hdl/index.js';
import { normalise, smooth, type Cuts, type Triple } from './parts.js';
import { layoutFields, lumaFields, sampleFields, samplingOf } from './streams.js';
import type { LayoutItem, LumaItem, SampleItem, Sampling } from './streams.js';

// The line buffer is read across 'round', so that boundary always has a register.
const CUTS: Cuts = { short: ['round'], medium: ['round', 'output'], deep: ['round', 'output'] };

/** Where a beat lies in its block. `column` counts beats. */
type Place = Sampling &
  Record<'column' | 'firstColumn' | 'firstRow' | 'endOfRow' | 'last' | 'hasAbove' | 'hasLeft', Signal> & {
    lastLane?: Signal;
  };

/** The index of the last group of `perGroup` in 2^log2Size. */
function lastIndex(m: Module, name: string, log2Size: Signal, perGroup: number): Signal {
  const lasts = times(Number(log2Size.range.max) + 1, (log2) => Math.ceil(2 ** log2 / perGroup) - 1);
  return m.rom(name, lasts, log2Size, { doc: `The ${name.replace('_', ' ')} of a block, by log2 of its size` });
}

/** Where a row can end in mid-beat, a filter on the prediction needs to know the lane. */
function lastLaneOf(m: Module, log2Width: Signal, { lanes, predictionFilter }: PredictorSettings): Signal | undefined {
  if (predictionFilter !== 'low-pass' || 4 % lanes === 0) return undefined;
  const lasts = times(Number(log2Width.range.max) + 1, (log2) => (2 ** log2 - 1) % lanes);
  return m.rom('last_lane', lasts, log2Width, { doc: 'The lane in which a row ends, by log2 of the width' });
}

/** Repeats a row's last sample in the lanes beyond it. */
function padRow(m: Module, samples: readonly Signal[], endOfRow: Signal, lastLane: Signal): Signal[] {
  const edge = m.select('row_edge', lastLane, samples);
  return samples.map((sample, lane) => m.wire(`padded${lane}`, endOfRow.and(lastLane.lt(lane)).mux(edge, sample)));
}

/** One item for each beat of each block, in raster order. */
function scan(m: Module, layouts: Source<LayoutItem>, settings: PredictorSettings): Source<Place> {
  m.comment('Count the beats and rows of the block');
  const layout = layouts.data;
  const load = layouts.ready;
  const held = (name: string, value: Signal): Signal => m.delay(name, value, { enable: load });
  const busy = m.delay('scanning', layouts.valid, { enable: load, reset: 0 });
  const lastColumn = held('last_column', lastIndex(m, 'last_column', layout.log2Width, settings.lanes));
  const lastRow = lastIndex(m, 'last_row', layout.log2Height, 1);
  const column = m.register('column', upTo(lastColumn.range.max));
  const rowsLeft = m.register('rows_left', upTo(lastRow.range.max));
  const [firstColumn, firstRow] = [m.register('first_column', flag), m.register('first_row', flag)];

  const ready = m.forward('scan_ready', flag);
  const endOfRow = m.wire('end_of_row', column.eq(lastColumn));
  const last = m.wire('last', endOfRow.and(rowsLeft.eq(0)));
  const nextRow = m.wire('next_row', ready.and(endOfRow));
  load.drive(busy.not().or(ready.and(last)));
  column.load([load.or(nextRow), 0], [ready, increment(column)]);
  rowsLeft.load([load, lastRow], [nextRow, decrement(rowsLeft)]);
  firstColumn.load([load, 1], [ready, endOfRow]);
  firstRow.load([load, 1], [nextRow, 0]);

  const { halfWidth, halfHeight, collocated } = samplingOf(m, layout, settings);
  const lastLane = lastLaneOf(m, layout.log2Width, settings);
  return new Source(busy, ready, {
    ...(lastLane && { lastLane: held('last_lane', lastLane) }),
    halfWidth: held('half_width', halfWidth),
    halfHeight: held('half_height', halfHeight),
    collocated: held('collocated', collocated),
    hasAbove: held('has_above', layout.hasAbove),
    hasLeft: held('has_left', layout.hasLeft),
    ...{ column, firstColumn, firstRow, endOfRow, last },
  });
}

/** For each lane, its even column of a row with the columns on either side. */
function rowWindows(
  m: Module,
  name: string,
  row: readonly Signal[],
  left: Signal,
  place: Place,
  take: Signal,
): Triple[] {
  const carried = m.delay(`${name}_carried`, row[row.length - 1], { enable: take });
  const before = m.wire(`${name}_before`, place.firstColumn.mux(place.hasLeft.mux(left, row[0]), carried));
  return times(row.length / 2, (lane) => [row[2 * lane - 1] ?? before, row[2 * lane], row[2 * lane + 1]]);
}

/** The even columns of the previous row's `lower`, one cycle after the beat is taken. */
function rowAbove(
  m: Module,
  lower: readonly Signal[],
  place: Place,
  take: Signal,
  settings: PredictorSettings,
): Signal[] {
  const { lanes, bitDepth, collocatedWidth } = settings;
  if (!hasCollocated(settings)) return times(lanes, () => constant(0));
  m.comment('The line buffer gives the old word while it takes the new one');
  const depth = Math.ceil(collocatedWidth / lanes);
  const line = m.memory('line', depth, uint(lanes * bitDepth));
  const address = m.wire('line_address', place.column.narrow(upTo(depth - 1)));
  const enable = m.wire('line_enable', take.and(place.collocated));
  const evenColumns = times(lanes, (lane) => lower[2 * lane]);
  line.write(enable, address, pack(evenColumns, uint(bitDepth)));
  return unpack(line.readRegistered('line_word', enable, address), lanes, uint(bitDepth));
}

type Sums = Record<'base' | 'extra', readonly Signal[]> &
  Record<'twoSums' | 'usesLine' | 'endOfRow' | 'last', Signal> &
  Pick<Place, 'lastLane'>;

function filterSums(m: Module, beat: LumaItem, place: Place, take: Signal): Sums {
  m.comment('The two sums of each filter. Below the first row, the top of a cross is added a stage later');
  const upper = rowWindows(m, 'upper', beat.upper, beat.left[0], place, take);
  const lower = rowWindows(m, 'lower', beat.lower, beat.left[1], place, take);
  const base = upper.map((taps, lane) =>
    m.wire(`base_sum${lane}`, place.halfWidth.mux(smooth(taps), beat.upper[lane].shl(2))),
  );
  const extra = upper.map(([, centre], lane) => {
    const top = place.firstRow.mux(place.hasAbove.mux(beat.above[lane], centre), 0);
    const taps = [top, centre, lower[lane][1]].map((crossTap, index) =>
      m.wire(`extra${lane}_tap${index}`, place.collocated.mux(crossTap, lower[lane][index])),
    );
    return m.wire(`extra_sum${lane}`, smooth(taps));
  });
  const usesLine = m.wire('uses_line', place.collocated.and(place.firstRow.not()));
  const { halfHeight, endOfRow, last, lastLane } = place;
  return { base, extra, usesLine, twoSums: halfHeight, endOfRow, last, ...(lastLane && { lastLane }) };
}

export const downsamplerStages = ({ pipelining }: PredictorSettings): number => CUTS[pipelining].length;

export type DownsamplerIo = { layout: Source<LayoutItem>; luma: Source<LumaItem>; samples: Sink<SampleItem> };

export function generateDownsampler(settings: PredictorSettings): Circuit<DownsamplerIo> {
  const m = new Module('cclm_downsampler', "Brings a block's luma to chroma resolution, once for Cb and Cr.");
  const layout = m.inputStream('layout', 'One item for each block', layoutFields(settings));
  const luma = m.inputStream('luma', "The block's luma, in raster order", lumaFields(settings));
  const samples = m.outputStream('samples', 'One beat for each beat of luma', sampleFields(settings));

  const places = scan(m, layout, settings);
  const ready = m.forward('beat_ready', flag);
  luma.ready.drive(places.valid.and(ready));
  places.ready.drive(luma.valid.and(ready));
  const take = m.wire('take', luma.fire);
  const sums = new Source(places.valid.and(luma.valid), ready, filterSums(m, luma.data, places.data, take));
  const above = rowAbove(m, luma.data.lower, places.data, take, settings);

  const pipe = new Pipeline(m, sums, { cuts: CUTS[settings.pipelining] });
  const { base, extra, twoSums, usesLine, endOfRow, last, lastLane } = pipe.data;
  pipe.stage('round', 'add and round');
  const filtered = above.map((top, lane) => {
    const sample = normalise(m, `both_sums${lane}`, twoSums, base[lane], extra[lane], usesLine.mux(top, 0));
    return m.wire(`filtered${lane}`, sample.narrow(uint(settings.bitDepth)));
  });
  const row = lastLane ? padRow(m, filtered, endOfRow, lastLane) : filtered;
  pipe.stage('output');
  samples.connect(pipe.finish({ luma: row, endOfRow, last }));
  return m.finish({ layout, luma, samples }, pipe.latency);
}

import { hasCollocated, type PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { times } from '../../../support/arrays.js';
import { constant, flag, Module, pack, Pipeline, Source, uint, unpack, upTo } from '../../hdl/index.js';
import type { Circuit, Signal, Sink } from '../../hdl/index.js';
import { normalise, smooth, type Cuts, type Triple } from './parts.js';
import { scan, type Place } from './scan.js';
import { Filter, layoutFields, lumaFields, sampleFields } from './streams.js';
import type { LayoutItem, LumaItem, SampleItem } from './streams.js';
import { padRow } from './variants/row-ends.js';
import { squareTaps } from './variants/square.js';

// The line buffer is read across 'round', so that boundary always has a register.
const CUTS: Cuts = { short: ['round'], medium: ['round', 'output'], deep: ['round', 'output'] };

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
  variant: PredictorVariant,
): Signal[] {
  const { lanes, bitDepth, collocatedWidth } = variant;
  if (!hasCollocated(variant)) return times(lanes, () => constant(0));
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
  const { filter } = place;
  const squares =
    filter &&
    upper.map((taps, lane) => squareTaps(m, `square${lane}`, filter, [...taps.slice(1), ...lower[lane].slice(1)]));
  const orSignalled = (sum: 'base' | 'extra', lane: number, h266: Triple): Triple =>
    squares
      ? h266.map((tap, index) =>
          m.wire(`chosen_${sum}${lane}_tap${index}`, filter.eq(Filter.H266).mux(tap, squares[lane][sum][index])),
        )
      : h266;
  const base = upper.map((taps, lane) =>
    m.wire(`base_sum${lane}`, place.halfWidth.mux(smooth(orSignalled('base', lane, taps)), beat.upper[lane].shl(2))),
  );
  const extra = upper.map(([, centre], lane) => {
    const top = place.firstRow.mux(place.hasAbove.mux(beat.above[lane], centre), 0);
    const taps = [top, centre, lower[lane][1]].map((crossTap, index) =>
      m.wire(`extra${lane}_tap${index}`, place.collocated.mux(crossTap, lower[lane][index])),
    );
    return m.wire(`extra_sum${lane}`, smooth(orSignalled('extra', lane, taps)));
  });
  const usesLine = m.wire('uses_line', place.collocated.and(place.firstRow.not()));
  const { halfHeight, endOfRow, last, lastLane } = place;
  return { base, extra, usesLine, twoSums: halfHeight, endOfRow, last, ...(lastLane && { lastLane }) };
}

export const downsamplerStages = ({ pipelining }: PredictorVariant): number => CUTS[pipelining].length;

export type DownsamplerIo = { layout: Source<LayoutItem>; luma: Source<LumaItem>; samples: Sink<SampleItem> };

export function generateDownsampler(variant: PredictorVariant): Circuit<DownsamplerIo> {
  const m = new Module('cclm_downsampler', "Brings a block's luma to chroma resolution, once for Cb and Cr.");
  const layout = m.inputStream('layout', 'One item for each block', layoutFields(variant));
  const luma = m.inputStream('luma', "The block's luma, in raster order", lumaFields(variant));
  const samples = m.outputStream('samples', 'One beat for each beat of luma', sampleFields(variant));

  const places = scan(m, layout, variant);
  const ready = m.forward('beat_ready', flag);
  luma.ready.drive(places.valid.and(ready));
  places.ready.drive(luma.valid.and(ready));
  const take = m.wire('take', luma.fire);
  const sums = new Source(places.valid.and(luma.valid), ready, filterSums(m, luma.data, places.data, take));
  const above = rowAbove(m, luma.data.lower, places.data, take, variant);

  const pipe = new Pipeline(m, sums, { cuts: CUTS[variant.pipelining] });
  const { base, extra, twoSums, usesLine, endOfRow, last, lastLane } = pipe.data;
  pipe.stage('round', 'add and round');
  const filtered = above.map((top, lane) => {
    const sample = normalise(m, `both_sums${lane}`, twoSums, base[lane], extra[lane], usesLine.mux(top, 0));
    return m.wire(`filtered${lane}`, sample.narrow(uint(variant.bitDepth)));
  });
  const row = lastLane ? padRow(m, filtered, endOfRow, lastLane) : filtered;
  pipe.stage('output');
  samples.connect(pipe.finish({ luma: row, endOfRow, last }));
  return m.finish({ layout, luma, samples }, pipe.latency);
}

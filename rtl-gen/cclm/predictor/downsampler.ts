import { hasCollocated, type PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import { at, constant, join, Module, Pipeline, splitWord, uint, upTo } from '../../hdl/index.js';
import type { Circuit, Index, Signal, Sink, Source } from '../../hdl/index.js';
import { inARow, threeFrom } from './lanes.js';
import { normalise, smooth, TAPS, type Cuts, type Triple } from './parts.js';
import { scan, type Place } from './scan.js';
import { Filter, layoutFields, lumaFields, sampleFields } from './streams.js';
import type { LayoutItem, LumaItem, SampleItem } from './streams.js';
import { padRow } from './variants/row-ends.js';
import { squareTaps } from './variants/square.js';

// The line buffer is read across 'round', so that boundary always has a register.
const CUTS: Cuts = { short: ['round'], medium: ['round', 'output'], deep: ['round', 'output'] };

/** A beat of luma at its place in the block. What is worked out from `lane` is made for each. */
type Beat = { luma: LumaItem; place: Place; take: Signal; lane: Index };

/** The lane's even column of a row, with the columns on either side. */
function rowWindow(m: Module, name: 'upper' | 'lower', { luma, place, take, lane }: Beat): Triple {
  const row = luma[name];
  const left = luma.left[name === 'upper' ? 0 : 1];
  const carried = m.delay(`${name}_carried`, row[row.length - 1], {
    enable: take,
    doc: 'The last sample of the beat before',
  });
  const before = m.wire(
    `${name}_before`,
    place.firstColumn.mux(place.hasLeft.mux(left, row[0]), carried),
    "With nothing on the left, a row's first sample repeats",
  );
  const taps = threeFrom(inARow(m, `${name}_row`, [before, row]), lane.mul(2));
  return ['left', 'centre', 'right'].map((side, tap) => m.wire(`${name}_${side}`, taps[tap]));
}

/** The lane's even column of the previous row's `lower`, one cycle after the beat is taken. */
function rowAbove(m: Module, { luma, place, take, lane }: Beat, variant: PredictorVariant): Signal {
  const { lanes, bitDepth, collocatedWidth } = variant;
  if (!hasCollocated(variant)) return constant(0);
  m.comment('The line buffer gives the old word while it takes the new one');
  const depth = Math.ceil(collocatedWidth / lanes);
  const line = m.memory('line', depth, uint(lanes * bitDepth), 'ram', {
    doc: 'The even columns of the luma row above',
  });
  const address = m.wire('line_address', place.column.narrow(upTo(depth - 1)));
  const enable = m.wire('line_enable', take.and(place.collocated));
  line.write(enable, address, m.word('even_columns', lane.each(m.wire('even_column', at(luma.lower, lane.mul(2))))));
  return at(splitWord(line.readRegistered('line_word', enable, address), lanes, uint(bitDepth)), lane);
}

type Sums = Record<'base' | 'extra' | 'twoSums' | 'usesLine' | 'endOfRow' | 'last', Signal> &
  Pick<Place, 'lastLane' | 'bitDepth'>;

function filterSums(m: Module, beat: Beat): Sums {
  m.comment('The two sums of each filter. Below the first row, the top of a cross is added a stage later');
  const { luma, place, lane } = beat;
  const { filter, halfHeight, endOfRow, last, lastLane, bitDepth } = place;
  const upper = rowWindow(m, 'upper', beat);
  const lower = rowWindow(m, 'lower', beat);
  const square = filter && squareTaps(m, 'square', filter, [...upper.slice(1), ...lower.slice(1)]);
  const orSignalled = (sum: 'base' | 'extra', h266: Triple): Triple =>
    square
      ? h266.map((tap, index) =>
          m.wire(`chosen_${sum}_${TAPS[index]}`, filter.eq(Filter.H266).mux(tap, square[sum][index])),
        )
      : h266;
  const unfiltered = at(luma.upper, lane).shl(2);
  const base = m.wire(
    'base_sum',
    place.halfWidth.mux(smooth(orSignalled('base', upper)), unfiltered),
    'Along the upper row',
  );
  const top = place.firstRow.mux(place.hasAbove.mux(at(luma.above, lane), upper[1]), 0);
  const taps = [top, upper[1], lower[1]].map((crossTap, index) =>
    m.wire(`extra_${TAPS[index]}`, place.collocated.mux(crossTap, lower[index])),
  );
  const extra = m.wire(
    'extra_sum',
    smooth(orSignalled('extra', taps)),
    'Down the column of a cross, or else along the lower row',
  );
  const usesLine = m.wire(
    'uses_line',
    place.collocated.and(place.firstRow.not()),
    'The top of the cross is in the line buffer',
  );
  return {
    base,
    extra,
    usesLine,
    twoSums: halfHeight,
    endOfRow,
    last,
    ...(lastLane && { lastLane }),
    ...(bitDepth && { bitDepth }),
  };
}

export const downsamplerStages = ({ pipelining }: PredictorVariant): number => CUTS[pipelining].length;

export type DownsamplerIo = { layout: Source<LayoutItem>; luma: Source<LumaItem>; samples: Sink<SampleItem> };

export function generateDownsampler(variant: PredictorVariant): Circuit<DownsamplerIo> {
  const m = new Module('cclm_downsampler', "Brings a block's luma to chroma resolution, once for Cb and Cr.");
  m.explain(
    "Counters follow each block's layout, and give every beat its place. A filter is a base sum of three samples weighted " +
      '1, 2, 1, over 4; in 4:2:0 it is that and an extra sum of the same kind, over 8. Each sum includes 2 for rounding.' +
      (hasCollocated(variant)
        ? ' The cross of collocated chroma also needs the row above, which a line buffer keeps.'
        : ''),
  );
  const layout = m.inputStream('layout', 'One item for each block', layoutFields(variant));
  const luma = m.inputStream('luma', "The block's luma, in raster order", lumaFields(variant));
  const samples = m.outputStream('samples', 'One beat for each beat of luma', sampleFields(variant));

  const places = scan(m, layout, variant);
  const beats = join(m, 'beat', [places, luma], () => ({}));
  const beat = {
    luma: luma.data,
    place: places.data,
    take: m.wire('take', luma.fire),
    lane: m.loop('lane', variant.lanes),
  };
  const sums = beats.map(() => filterSums(m, beat));
  const above = rowAbove(m, beat, variant);

  const pipe = new Pipeline(m, sums, { cuts: CUTS[variant.pipelining] });
  const { base, extra, twoSums, usesLine, endOfRow, last, lastLane, bitDepth } = pipe.data;
  pipe.stage('round', 'add and round');
  const sample = normalise(m, 'both_sums', twoSums, base, extra, usesLine.mux(above, 0));
  const filtered = m.wire('filtered', sample.narrow(uint(variant.bitDepth)), 'pDsY');
  const row = beat.lane.each(lastLane ? padRow(m, beat.lane, filtered, endOfRow, lastLane) : filtered);
  pipe.stage('output');
  samples.connect(pipe.finish({ luma: row, endOfRow, last, ...(bitDepth && { bitDepth }) }));
  return m.finish({ layout, luma, samples }, pipe.latency);
}

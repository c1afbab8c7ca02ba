import type { PredictorVariant } from '../../../../model/cclm/predictor/settings.js';
import { times } from '../../../../support/arrays.js';
import { at, constant, flag, splitWord, uint, type Index, type Module, type Signal } from '../../../hdl/index.js';

/** Where a row can end in mid-beat, a filter on the prediction needs to know the lane. */
export function lastLaneOf(
  m: Module,
  log2Width: Signal,
  { lanes, predictionFilter }: PredictorVariant,
): Signal | undefined {
  if (predictionFilter !== 'low-pass' || 4 % lanes === 0) return undefined;
  const lasts = times(Number(log2Width.range.max) + 1, (log2) => (2 ** log2 - 1) % lanes);
  return m.rom('last_lane', lasts, log2Width, { doc: 'The lane in which a row ends, by log2 of the width' });
}

/** Repeats a row's last sample in the lanes beyond it. */
export function padRow(m: Module, lane: Index, sample: Signal, endOfRow: Signal, lastLane: Signal): Signal {
  const edge = m.select('row_edge', lastLane, lane.each(sample));
  const laterLanes = constant(uint(lane.count).max - 1n)
    .shl(lastLane)
    .low(lane.count);
  const beyond = splitWord(m.wire('beyond_end', laterLanes, 'A bit for each lane after the last'), lane.count, flag);
  return m.wire('padded', endOfRow.and(at(beyond, lane)).mux(edge, sample), "There, the row's last sample repeats");
}

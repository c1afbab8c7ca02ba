import { times } from '../../../../support/arrays.js';
import { at, concat, type Module, type Signal } from '../../../hdl/index.js';
import { outermostBit, type ChosenBit } from '../../bit-sets.js';
import { laneOf, type ShapeTables } from '../shapes.js';
import { LANES } from '../streams.js';

/** A bit for each lane, turned into a bit for each index in the scan. */
export const inScanOrder = (
  tables: ShapeTables,
  name: string,
  byLane: Signal,
  doc = 'A bit for each index in the scan',
): Signal =>
  tables.ofShape(
    name,
    (shape) =>
      concat(
        ...times(LANES, (index) => (shape.scan[index] ? byLane.bit(laneOf(shape, shape.scan[index])) : 0)).reverse(),
      ),
    doc,
  );

/** A bit for each lane whose value passes a test. */
export function testLanes(m: Module, name: string, values: readonly Signal[], test: (value: Signal) => Signal): Signal {
  const lane = m.loop('lane', LANES);
  return m.word(name, lane.each(m.wire(`lane_${name}`, test(at(values, lane)))));
}

/** The highest index that is set. */
export const highest = (m: Module, name: string, byIndex: Signal): ChosenBit =>
  outermostBit(m, name, byIndex, LANES, 'highest');

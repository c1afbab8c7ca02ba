import type { Module, Signal } from '../../../hdl/index.js';
import { outermostBit, type ChosenBit } from '../../bit-sets.js';
import { laneOf, type ShapeTables } from '../shapes.js';
import { LANES } from '../streams.js';

/** A flag of each lane, by its index in the scan. */
export const inScanOrder = (tables: ShapeTables, name: string, byLane: readonly Signal[]): Signal[] =>
  byLane.map((_, index) =>
    tables.ofShape(`${name}_${index}`, (shape) => (shape.scan[index] ? byLane[laneOf(shape, shape.scan[index])] : 0)),
  );

/** The highest index that is set. */
export const highest = (m: Module, name: string, byIndex: Signal): ChosenBit =>
  outermostBit(m, name, byIndex, LANES, 'highest');

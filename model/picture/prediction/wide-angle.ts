// The wide angle intra prediction mode mapping process.
import type { Area } from '../../../support/plane.js';
import type { CodingUnit } from '../../bitstream/vvc/units.js';
import { log2 } from '../../integer.js';
import { DC, UP_RIGHT } from './tables.js';

/** predModeIntra. The luma of intra sub-partitions goes by the shape of the whole unit. */
export function wideAngleMode(mode: number, unit: CodingUnit, component: number, block: Omit<Area, 'x' | 'y'>): number {
  const { width, height } = component === 0 && unit.isp ? unit : block;
  if (mode <= DC || width === height) return mode;
  const ratio = Math.abs(log2(width) - log2(height));
  const replaced = ratio > 1 ? 6 + 2 * ratio : 6;
  if (width > height) return mode < 2 + replaced ? mode + 65 : mode;
  return mode > UP_RIGHT - replaced ? mode - 67 : mode;
}

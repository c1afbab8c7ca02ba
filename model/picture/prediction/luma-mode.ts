// The derivation process for the luma intra prediction mode.
import type { CodingUnit, Direction, LumaPrediction } from '../../bitstream/vvc/units.js';
import type { Availability } from '../availability.js';
import { MODE_CODES } from '../block-map.js';
import { DC, HORIZONTAL, PLANAR, VERTICAL } from './tables.js';

export const bdpcmMode = (direction: Direction): number => (direction === 'vertical' ? VERTICAL : HORIZONTAL);

function neighbourMode(availability: Availability, x: number, y: number): number {
  const { luma, intraModes } = availability.picture;
  const cell = luma.cellAt(x, y);
  return availability.has(luma, x, y) && luma.modes[cell] === MODE_CODES.intra ? intraModes[cell] : PLANAR;
}

/** The angular mode so many steps away, round the circle. */
const turn = (mode: number, steps: number): number => 2 + ((mode - 2 + steps) & 63);

/** candModeList. */
export function candidateModes(left: number, above: number): number[] {
  const low = Math.min(left, above);
  const high = Math.max(left, above);
  if (high <= DC) return [DC, VERTICAL, HORIZONTAL, VERTICAL - 4, VERTICAL + 4];
  if (low === high || low <= DC) return [high, turn(high, -1), turn(high, 1), turn(high, -2), turn(high, 2)];
  if (high - low === 1) return [left, above, turn(low, -1), turn(high, 1), turn(low, -2)];
  if (high - low === 2) return [left, above, turn(low, 1), turn(low, -1), turn(high, 1)];
  if (high - low >= 62) return [left, above, turn(low, 1), turn(high, -1), turn(low, 2)];
  return [left, above, turn(low, -1), turn(low, 1), turn(high, -1)];
}

/** IntraPredModeY. For all but its own prediction, a unit with MIP counts as planar. */
export function lumaIntraMode(availability: Availability, unit: CodingUnit, syntax: LumaPrediction): number {
  if (syntax.kind === 'bdpcm') return bdpcmMode(syntax.direction);
  if (syntax.kind === 'mip' || syntax.kind === 'planar') return PLANAR;
  const { x, y, width, height } = unit;
  const isAtCtuTop = y % (1 << availability.picture.format.log2CtuSize) === 0;
  const candidates = candidateModes(
    neighbourMode(availability, x - 1, y + height - 1),
    isAtCtuTop ? PLANAR : neighbourMode(availability, x + width - 1, y - 1),
  );
  if (syntax.kind === 'candidate') return candidates[syntax.index];
  let mode = syntax.index + 1;
  for (const candidate of candidates.sort((a, b) => a - b)) if (mode >= candidate) mode++;
  return mode;
}

// The general intra sample prediction process.
import type { Rows } from '../../../support/plane.js';
import type { CodingUnit } from '../../bitstream/vvc/units.js';
import { log2 } from '../../integer.js';
import type { Availability } from '../availability.js';
import { storePrediction } from '../construction.js';
import type { ComponentBlock } from '../current-picture.js';
import { predictAngular } from './angular.js';
import { sharesMip } from './chroma-mode.js';
import { predictMip } from './mip.js';
import { filterByPosition } from './pdpc.js';
import { predictDc, predictPlanar } from './planar-and-dc.js';
import { ReferenceLine } from './reference-samples.js';
import {
  ANGLES,
  CUBIC_FILTER,
  DC,
  GAUSSIAN_FILTER,
  HORIZONTAL,
  LINEAR_FILTER,
  LOWEST_MODE,
  PLANAR,
  SMOOTHING_DISTANCES,
  VERTICAL,
} from './tables.js';
import { wideAngleMode } from './wide-angle.js';

const line = new ReferenceLine();
const prediction = new Uint16Array(64 * 64);

/** refFilterFlag: planar, and the slopes that meet whole samples, smooth their references and interpolate nothing. */
function smoothsReferences(mode: number): boolean {
  const angle = ANGLES[mode - LOWEST_MODE];
  return mode === PLANAR || (angle !== 0 && (angle & 31) === 0);
}

function interpolationFilter({ component, width, height }: ComponentBlock, mode: number, maySmooth: boolean): Rows {
  if (component > 0) return LINEAR_FILTER;
  if (!maySmooth || smoothsReferences(mode)) return CUBIC_FILTER;
  const distance = Math.min(Math.abs(mode - HORIZONTAL), Math.abs(mode - VERTICAL));
  return distance > SMOOTHING_DISTANCES[((log2(width) + log2(height)) >> 1) - 2] ? GAUSSIAN_FILTER : CUBIC_FILTER;
}

function predictByMode(unit: CodingUnit, block: ComponentBlock, mode: number, max: number): void {
  const { component, width, height } = block;
  const maySmooth = component === 0 && line.distance === 0 && !unit.isp;
  if (maySmooth && width * height > 32 && smoothsReferences(mode)) line.smooth();
  if (mode === PLANAR) predictPlanar(prediction, line, width, height);
  else if (mode === DC) predictDc(prediction, line, width, height);
  else predictAngular(prediction, line, width, height, mode, interpolationFilter(block, mode, maySmooth), max);
  const usesBdpcm = (component === 0 ? unit.luma : unit.chroma)?.kind === 'bdpcm';
  if (width >= 4 && height >= 4 && line.distance === 0 && !usesBdpcm)
    filterByPosition(prediction, line, width, height, mode, max);
}

/** Stores a transform block's prediction, in any mode but CCLM. */
export function predictIntra(availability: Availability, unit: CodingUnit, block: ComponentBlock, mode: number): void {
  const { picture } = availability;
  const { component, width, height } = block;
  const { bitDepth } = picture.format;
  const isLuma = component === 0;
  const beyond = isLuma && unit.isp ? unit : block;
  line.read(availability, block, isLuma ? unit.referenceLine : 0, width + beyond.width, height + beyond.height);
  if (unit.luma?.kind === 'mip' && (isLuma || (unit.chroma?.kind === 'as luma' && sharesMip(picture, unit))))
    predictMip(prediction, line, width, height, unit.luma, bitDepth);
  else predictByMode(unit, block, wideAngleMode(mode, unit, component, block), (1 << bitDepth) - 1);
  storePrediction(picture.planes[component], block, prediction);
}

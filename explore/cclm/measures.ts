import { COMPONENTS } from '../../model/cclm/predictor/block.js';
import { MODES, type Selection } from '../../model/cclm/predictor/settings.js';
import { downsampleBlock } from '../../model/cclm/predictor/golden.js';
import { selectPoints, type PointPairs } from '../../model/cclm/predictor/selection.js';
import { deriveSlope } from '../../model/cclm/slope/schemes.js';
import { resolveScheme, type SchemeSettings } from '../../model/cclm/slope/settings.js';
import { deriveModel, predictSample, type LinearModel } from '../../model/cclm/slope/golden.js';
import { total } from '../../support/arrays.js';
import type { Tile } from '../../sim/cclm/tiles.js';
import type { Rows } from '../../support/plane.js';

/** Keeps a perfect prediction finite, for JSON and for the plot. */
const MAX_PSNR = 100;

function squaredError(line: LinearModel, luma: Rows, original: Rows, bitDepth: number): number {
  let sum = 0;
  for (let y = 0; y < luma.length; y++) {
    for (let x = 0; x < luma[y].length; x++) sum += (predictSample(line, luma[y][x], bitDepth) - original[y][x]) ** 2;
  }
  return sum;
}

/** The PSNR of predicted Cb and Cr together, in dB, when each block takes its best mode as an encoder would. */
export type PsnrMeter = (settings: SchemeSettings) => number;

/** Filters the luma and selects the points once, for any number of slope schemes. */
export function psnrMeter(tiles: readonly Tile[], selection: Selection): PsnrMeter {
  const prepared = tiles.map(({ block, original }) => ({
    original,
    luma: downsampleBlock({ ...block, mode: 'LT' }),
    candidates: MODES.map((mode) => selectPoints({ ...block, mode }, selection)),
  }));
  const samples = total(tiles.map(({ block }) => COMPONENTS.length * block.width * block.height));
  return (settings) => {
    const errors = prepared.map(({ original, luma, candidates }) => {
      const errorOf = (points: PointPairs): number =>
        total(
          COMPONENTS.map((name) =>
            squaredError(deriveModel(points[name], settings), luma, original[name], settings.bitDepth),
          ),
        );
      return Math.min(...candidates.map(errorOf));
    });
    return Math.min(10 * Math.log10(((2 ** settings.bitDepth - 1) ** 2 * samples) / total(errors)), MAX_PSNR);
  };
}

/**
 * The largest distance from the true slope, over every slope from -2 to 2 whose luma span is an eighth of the range or
 * more. Beyond those, it would show only the limiter and the rounding of tiny spans.
 */
export function worstSlopeError(settings: SchemeSettings): number {
  const scheme = resolveScheme(settings);
  const levels = 2 ** scheme.bitDepth;
  let worst = 0;
  for (let luma = levels / 8; luma < levels; luma++) {
    const reach = Math.min(2 * luma, levels - 1);
    for (let chroma = -reach; chroma <= reach; chroma++) {
      const { a, k } = deriveSlope(luma, chroma, scheme);
      worst = Math.max(worst, Math.abs((k < 0 ? a << -k : a / (1 << k)) - chroma / luma));
    }
  }
  return worst;
}

// The decoding process for palette mode.
import { maxPredictorSize } from '../../bitstream/vvc/palette.js';
import type { CodingUnit, PaletteSyntax } from '../../bitstream/vvc/units.js';
import { clip } from '../../integer.js';
import type { CurrentPicture } from '../current-picture.js';
import { LEVEL_SCALES } from '../residual/tables.js';

/** Y, Cb and Cr. */
type Colour = readonly number[];

/** That of a chroma tree is the second. */
export type PalettePredictors = readonly (readonly Colour[])[];

export const NO_PREDICTORS: PalettePredictors = [[], []];

const firstComponent = ({ tree }: CodingUnit): number => (tree === 'chroma' ? 1 : 0);

/** It gives CurrentPaletteEntries, and the predictors of the next palette. */
export function updatePalette(
  { format, header }: CurrentPicture,
  unit: CodingUnit,
  { reused, newEntries }: PaletteSyntax,
  predictors: PalettePredictors,
): { colours: Colour[]; predictors: PalettePredictors } {
  const first = firstComponent(unit);
  const predictor = predictors[first];
  // The luma of a local dual tree shares its predictor with units that have chroma, which then find it grey.
  const fresh = newEntries[0].map((_, entry) =>
    [0, 1, 2].map((component) => newEntries[component - first]?.[entry] ?? 1 << (format.bitDepth - 1)),
  );
  const colours = [...reused.map((place) => predictor[place]), ...fresh];
  const next = [...colours, ...predictor.filter((_, place) => !reused.includes(place))];
  const kept = next.slice(0, maxPredictorSize(header.trees.chroma !== undefined));
  return { colours, predictors: predictors.with(first, kept) };
}

/** Stores the unit's samples. `qps` has Qp'Y, Qp'Cb and Qp'Cr. */
export function paintPalette(
  picture: CurrentPicture,
  unit: CodingUnit,
  { newEntries, indices, escapes }: PaletteSyntax,
  colours: readonly Colour[],
  qps: readonly number[],
): void {
  const first = firstComponent(unit);
  const mapWidth = picture.blockOf(first, unit).width;
  const max = (1 << picture.format.bitDepth) - 1;
  for (let component = first; component < first + newEntries.length; component++) {
    const { x, y, width, height } = picture.blockOf(component, unit);
    const { samples, width: stride } = picture.planes[component];
    // In a single tree, chroma takes the index of its first luma sample.
    const shift = picture.shifts[first === 0 ? component : 0];
    const qp = Math.max(picture.sps.intra.minSkipQp, qps[component]);
    const scale = LEVEL_SCALES[0][qp % 6] << Math.floor(qp / 6);
    for (let row = 0; row < height; row++) {
      for (let column = 0; column < width; column++) {
        const at = (row << shift.y) * mapWidth + (column << shift.x);
        samples[(y + row) * stride + x + column] =
          indices[at] < colours.length
            ? colours[indices[at]][component]
            : clip(Math.floor((escapes[component - first][at] * scale + 32) / 64), 0, max);
      }
    }
  }
}

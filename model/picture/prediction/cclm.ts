// The INTRA_LT_CCLM, INTRA_L_CCLM and INTRA_T_CCLM modes. All their arithmetic is the golden model's, which judges the
// hardware: this only finds the neighbours.
import { pasteRows, type Plane } from '../../../support/plane.js';
import type { Sps } from '../../bitstream/vvc/headers/sps.js';
import { lumaScale, type CclmBlock } from '../../cclm/predictor/block.js';
import { cutLuma, cutSurroundings } from '../../cclm/predictor/cut.js';
import { predictBlock } from '../../cclm/predictor/golden.js';
import { CHROMA_FORMATS, type Mode } from '../../cclm/predictor/settings.js';
import type { Availability } from '../availability.js';
import type { CclmPlace, ComponentBlock } from '../current-picture.js';

/** The model's input, from planes that no loop filter has touched. */
export function cclmBlockAt({ format, intra }: Sps, planes: readonly Plane[], place: CclmPlace): CclmBlock {
  const { y, width, height, mode } = place;
  const chromaFormat = CHROMA_FORMATS[format.chromaFormat - 1];
  return {
    bitDepth: format.bitDepth,
    chromaFormat,
    verticalCollocated: intra.verticalCollocated,
    atCtuTop: (y * lumaScale(chromaFormat).left) % (1 << format.log2CtuSize) === 0,
    mode,
    width,
    height,
    luma: cutLuma(planes, chromaFormat, place),
    ...cutSurroundings(planes, chromaFormat, place),
  };
}

/** The model, with H.266's settings. */
export const predictAsH266 = (block: CclmBlock): ReturnType<typeof predictBlock> =>
  predictBlock(block, { bitDepth: block.bitDepth, scheme: 'vvc', selection: 'vvc' });

/** Stores the prediction of both Cb and Cr. */
export function predictCclm(availability: Availability, block: ComponentBlock, mode: Mode): void {
  const { sps, planes, cclmBlocks } = availability.picture;
  const { x, y, width, height } = block;
  const extension = Math.min(width, height);
  const above = availability.countAbove(block, mode === 'T' ? width + extension : width);
  const left = availability.countLeft(block, mode === 'L' ? height + extension : height);
  const place = { x, y, width, height, above, left, mode };
  const { cb, cr } = predictAsH266(cclmBlockAt(sps, planes, place));
  pasteRows(planes[1], x, y, cb.pred);
  pasteRows(planes[2], x, y, cr.pred);
  cclmBlocks.push(place);
}

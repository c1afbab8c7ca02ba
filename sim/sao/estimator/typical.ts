// A stream has no original pictures, so the estimator's rate and power are measured on a bundled one.
import { quantise } from '../../../model/bitstream/hevc/pcm.js';
import type { EstimatorComponent } from '../../../model/sao/estimator/golden.js';
import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { times } from '../../../support/arrays.js';
import { BUNDLED_PICTURES, makePicture, readPicture, type Picture } from '../../../support/picture.js';
import { ctbsOf, withOriginals } from '../picture.js';

const CTU_SIZE = 64;
const KEPT_BITS = 6;
const LAMBDA = 30;

export const TYPICAL_NAME = `the bundled astronaut picture, cut to ${KEPT_BITS} bits as its reconstruction`;

export function typicalCtus({ bitDepth, maxSize }: EstimatorSettings): EstimatorComponent[][] {
  const picture = readPicture(BUNDLED_PICTURES.astronaut);
  const original = makePicture({ ...picture, bitDepth } as Picture, (index, x, y) => {
    const { samples, width } = picture.planes[index];
    return samples[y * width + x] << (bitDepth - picture.bitDepth);
  });
  const coded = quantise(original, KEPT_BITS);
  const width = Math.min(CTU_SIZE, maxSize);
  const ctuAt = (x: number, y: number): EstimatorComponent[] =>
    withOriginals(ctbsOf(coded, { x, y, width }, []), original, LAMBDA);
  return times(picture.height / width, (row) =>
    times(picture.width / width, (column) => ctuAt(column * width, row * width)),
  ).flat();
}

import type { Picture } from '../../support/picture.js';

/** In dB, for Y, Cb and Cr. Equal planes give Infinity. */
export function psnr(original: Picture, other: Picture): number[] {
  return original.planes.map(({ samples }, plane) => {
    const theirs = other.planes[plane].samples;
    const squaredError = samples.reduce((sum, sample, at) => sum + (sample - theirs[at]) ** 2, 0);
    return 10 * Math.log10(((2 ** original.bitDepth - 1) ** 2 * samples.length) / squaredError);
  });
}

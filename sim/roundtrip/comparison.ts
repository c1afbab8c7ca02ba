import { PNG } from 'pngjs';
import { clip } from '../../model/integer.js';
import type { Picture } from '../../support/picture.js';

const GAP = 8;

/** In dB, for Y, Cb and Cr. Equal planes give Infinity. */
export function psnr(original: Picture, other: Picture): number[] {
  return original.planes.map(({ samples }, plane) => {
    const theirs = other.planes[plane].samples;
    const squaredError = samples.reduce((sum, sample, at) => sum + (sample - theirs[at]) ** 2, 0);
    return 10 * Math.log10(((2 ** original.bitDepth - 1) ** 2 * samples.length) / squaredError);
  });
}

/** 8-bit RGB by BT.601, as FFmpeg assumes of a picture that names no matrix. */
function rgbAt({ planes, bitDepth, fullRange, width }: Picture, x: number, y: number): number[] {
  const [black, lumaSpan, chromaSpan] = fullRange ? [0, 255, 255] : [16, 219, 224];
  const [scale, chromaAt] = [1 << (bitDepth - 8), (y >> 1) * (width >> 1) + (x >> 1)];
  const luma = (planes[0].samples[y * width + x] / scale - black) / lumaSpan;
  const cb = (planes[1].samples[chromaAt] / scale - 128) / chromaSpan;
  const cr = (planes[2].samples[chromaAt] / scale - 128) / chromaSpan;
  return [luma + 1.402 * cr, luma - 0.344136 * cb - 0.714136 * cr, luma + 1.772 * cb].map((value) =>
    clip(Math.round(255 * value), 0, 255),
  );
}

/** A PNG of two pictures of one size, with a white gap between them. */
export function sideBySide(left: Picture, right: Picture): Buffer {
  const png = new PNG({ width: 2 * left.width + GAP, height: left.height });
  png.data.fill(255);
  [left, right].forEach((picture, index) => {
    for (let y = 0; y < picture.height; y++) {
      const start = y * png.width + index * (left.width + GAP);
      for (let x = 0; x < picture.width; x++) png.data.set(rgbAt(picture, x, y), 4 * (start + x));
    }
  });
  return PNG.sync.write(png, { colorType: 2, deflateLevel: 6, filterType: 4 });
}

import { makePicture, type Picture } from '../../../support/picture.js';
import { BitWriter } from './bits.js';
import { codedSize, type StreamFormat } from './headers.js';

/** The picture at its coded size, with the last row and column repeated. */
export function padPicture(picture: Picture): Picture {
  const size = { width: codedSize(picture.width), height: codedSize(picture.height) };
  return makePicture({ ...picture, ...size }, (plane, x, y) => {
    const { width, height, samples } = picture.planes[plane];
    return samples[Math.min(y, height - 1) * width + Math.min(x, width - 1)];
  });
}

/** What a decoder has before SAO: each sample rounded to the nearest value that `pcmBits` can give. */
export function quantise(picture: Picture, pcmBits: number): Picture {
  const shift = picture.bitDepth - pcmBits;
  return makePicture(picture, (plane, x, y) => {
    const { width, samples } = picture.planes[plane];
    return Math.min((samples[y * width + x] + ((1 << shift) >> 1)) >> shift, (1 << pcmBits) - 1) << shift;
  });
}

/** pcm_sample() of a square unit of a quantised picture. It always fills whole bytes. */
export function pcmBytes(
  { planes }: Picture,
  unit: Record<'x' | 'y' | 'width', number>,
  { bitDepth, pcmBits }: StreamFormat,
): Uint8Array {
  const bits = new BitWriter();
  planes.forEach(({ width, samples }, plane) => {
    const [left, top, size] = [unit.x, unit.y, unit.width].map((luma) => (plane === 0 ? luma : luma / 2));
    for (let y = top; y < top + size; y++) {
      for (let x = left; x < left + size; x++) bits.fixed(pcmBits, samples[y * width + x] >> (bitDepth - pcmBits));
    }
  });
  return bits.toBytes();
}

// From the samples of a picture to RGB.
import type { Plane } from './plane.js';

/** How samples stand for colours. */
export interface Colours {
  /** MatrixCoefficients of H.273. Any but those of RGB, BT.709 and BT.2020 count as BT.601, as in FFmpeg. */
  readonly matrix?: number;
  /** Black is 0 and white the largest value, instead of 16 and 235. */
  readonly fullRange: boolean;
}

export interface ColourPicture extends Colours {
  readonly bitDepth: number;
  /** Y, and Cb and Cr unless it is grey. */
  readonly planes: readonly Plane[];
}

/** The planes are G, B and R. */
const RGB_MATRIX = 0;
/** The shares of red and blue in luma. */
const BT_601 = { red: 0.299, blue: 0.114 };
const WEIGHTS: Readonly<Record<number, typeof BT_601 | undefined>> = {
  1: { red: 0.2126, blue: 0.0722 },
  9: { red: 0.2627, blue: 0.0593 },
};

/** Writes a picture as 8-bit RGB into an RGBA image, from column `left` on. */
export function paint(image: { width: number; data: Uint8Array }, picture: ColourPicture, left = 0): void {
  const { planes, bitDepth, fullRange, matrix } = picture;
  const [luma, cb, cr] = planes;
  const { red, blue } = WEIGHTS[matrix ?? -1] ?? BT_601;
  const unit = fullRange ? (2 ** bitDepth - 1) / 255 : 2 ** (bitDepth - 8);
  const level = (sample: number): number => (fullRange ? sample / unit : ((sample / unit - 16) * 255) / 219);
  const difference = (sample: number): number => ((sample - 2 ** (bitDepth - 1)) / unit) * (fullRange ? 1 : 255 / 224);
  const data = new Uint8ClampedArray(image.data.buffer, image.data.byteOffset, image.data.length);
  const put = (at: number, r: number, g: number, b: number): void => {
    data[at] = r;
    data[at + 1] = g;
    data[at + 2] = b;
  };
  const shiftX = Number(cb?.width < luma.width);
  const shiftY = Number(cb?.height < luma.height);
  for (let y = 0; y < luma.height; y++) {
    for (let x = 0; x < luma.width; x++) {
      const at = 4 * (y * image.width + left + x);
      const first = level(luma.samples[y * luma.width + x]);
      const chromaAt = cb ? (y >> shiftY) * cb.width + (x >> shiftX) : 0;
      if (!cb) put(at, first, first, first);
      else if (matrix === RGB_MATRIX) put(at, level(cr.samples[chromaAt]), first, level(cb.samples[chromaAt]));
      else {
        const r = first + 2 * (1 - red) * difference(cr.samples[chromaAt]);
        const b = first + 2 * (1 - blue) * difference(cb.samples[chromaAt]);
        put(at, r, (first - red * r - blue * b) / (1 - red - blue), b);
      }
    }
  }
}

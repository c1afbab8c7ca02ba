// The processes that make one component's residual from another's. Each changes the first `count` samples in place.
import { clip } from '../../integer.js';

/** TuCResMode, from the unit's coded flags. */
export const jointModeOf = (cb: number, cr: number): number => (cb ? 1 + cr : 3);

/** Joint CbCr. Mode 3 has coded Cr's residual, and the others Cb's. */
export function deriveJointResidual(cb: Int32Array, cr: Int32Array, count: number, mode: number, sign: number): void {
  const coded = mode === 3 ? cr : cb;
  const other = mode === 3 ? cb : cr;
  const shift = mode === 2 ? 0 : 1;
  for (let at = 0; at < count; at++) other[at] = Math.imul(sign, coded[at]) >> shift;
}

/** The adaptive colour transform, from YCgCo. */
export function inverseColourTransform([luma, cb, cr]: readonly Int32Array[], count: number, bitDepth: number): void {
  const limit = 2 << bitDepth;
  for (let at = 0; at < count; at++) {
    const green = clip(cb[at], -limit, limit - 1);
    const orange = clip(cr[at], -limit, limit - 1);
    const middle = clip(luma[at], -limit, limit - 1) - (green >> 1);
    luma[at] = middle + green;
    cb[at] = middle - (orange >> 1);
    cr[at] = cb[at] + orange;
  }
}

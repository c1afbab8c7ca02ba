// The conformance cropping window.
import { InputError } from '../../support/errors.js';
import { blankPlane, type Plane } from '../../support/plane.js';
import { chromaShifts } from '../bitstream/slice.js';
import type { Layout } from '../bitstream/vvc/headers/layout.js';

/** What is left for output. The SPS's window holds only for pictures of the SPS's size. */
export function crop(planes: readonly Plane[], { sps, pps, format }: Layout): readonly Plane[] {
  const hasFullSize = format.width === sps.format.width && format.height === sps.format.height;
  const window = pps.window ?? (hasFullSize ? sps.window : undefined);
  if (!window) return planes;
  return planes.map(({ samples, width, height }, component) => {
    // The window counts chroma samples.
    const shift = component === 0 ? chromaShifts(format) : { x: 0, y: 0 };
    const left = window.left * 2 ** shift.x;
    const top = window.top * 2 ** shift.y;
    const right = width - window.right * 2 ** shift.x;
    const bottom = height - window.bottom * 2 ** shift.y;
    if (left >= right || top >= bottom) throw new InputError('the conformance window leaves nothing of the picture');
    const cropped = blankPlane(right - left, bottom - top);
    for (let y = top; y < bottom; y++)
      cropped.samples.set(samples.subarray(y * width + left, y * width + right), (y - top) * cropped.width);
    return cropped;
  });
}

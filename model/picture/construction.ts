// The picture construction process. A block's prediction is stored first, and any residual is added in place.
import type { Area, Plane } from '../../support/plane.js';
import { clip } from '../integer.js';

export function storePrediction({ samples, width: stride }: Plane, block: Area, prediction: Uint16Array): void {
  const { x, y, width, height } = block;
  for (let row = 0, from = 0; row < height; row++) {
    const start = (y + row) * stride + x;
    for (let at = start; at < start + width; at++) samples[at] = prediction[from++];
  }
}

export function addResidual({ samples, width: stride }: Plane, block: Area, residual: Int32Array, max: number): void {
  const { x, y, width, height } = block;
  for (let row = 0, from = 0; row < height; row++) {
    const start = (y + row) * stride + x;
    for (let at = start; at < start + width; at++) samples[at] = clip(samples[at] + residual[from++], 0, max);
  }
}

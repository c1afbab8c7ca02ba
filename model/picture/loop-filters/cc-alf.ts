// The cross-component filtering process.
import type { CrossFilter } from '../../bitstream/vvc/headers/alf.js';
import { clip } from '../../integer.js';
import type { ComponentBlock, CurrentPicture } from '../current-picture.js';
import { STRIDE, type AlfInput } from './alf-input.js';

/** Adds to a chroma block what the filter makes of the luma before ALF. */
export function filterAcross(picture: CurrentPicture, block: ComponentBlock, luma: AlfInput, f: CrossFilter): void {
  const { samples, width: stride } = picture.planes[block.component];
  const shift = picture.shifts[block.component];
  const half = 1 << (picture.format.bitDepth - 1);
  const s = luma.samples;
  for (let y = 0; y < block.height; y++) {
    const row = y << shift.y;
    // Chroma of full height has no such filter in the two rows below the line-buffer boundary.
    if (shift.y === 0 && (row === luma.boundary || row === luma.boundary + 1)) continue;
    const near = Math.min(1, luma.reach(row)) * STRIDE;
    const far = Math.min(2, luma.reach(row)) * STRIDE;
    for (let x = 0, to = (block.y + y) * stride + block.x; x < block.width; x++, to++) {
      const at = luma.indexOf(x << shift.x, row);
      const own = s[at];
      const sum =
        f[0] * (s[at - near] - own) +
        f[1] * (s[at - 1] - own) +
        f[2] * (s[at + 1] - own) +
        f[3] * (s[at + near - 1] - own) +
        f[4] * (s[at + near] - own) +
        f[5] * (s[at + near + 1] - own) +
        f[6] * (s[at + far] - own);
      samples[to] = clip(samples[to] + clip((sum + 64) >> 7, -half, half - 1), 0, 2 * half - 1);
    }
  }
}

// The picture inverse mapping process for luma samples.
import type { CurrentPicture } from '../current-picture.js';

export function unmapLuma(picture: CurrentPicture): void {
  const [{ samples, width: stride }] = picture.planes;
  for (const ctu of picture.ctus) {
    if (!ctu.lmcs) continue;
    const { inverseMapping } = ctu.lmcs;
    const { x, y, width, height } = picture.areaOf(ctu);
    for (let row = y; row < y + height; row++) {
      const start = row * stride + x;
      for (let at = start; at < start + width; at++) samples[at] = inverseMapping[samples[at]];
    }
  }
}

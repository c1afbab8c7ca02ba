// The decoding process for IBC blocks.
import { blankPlane, type Plane } from '../../../support/plane.js';
import type { Position } from '../../bitstream/units.js';
import type { ComponentBlock, CurrentPicture } from '../current-picture.js';

const BUFFER_SAMPLES = 32_768;

/** IbcVirBuf. Positions in the picture wrap round it, so no vector can reach outside. */
export class BlockCopyBuffer {
  private readonly buffers: readonly Plane[];

  constructor(private readonly picture: CurrentPicture) {
    const { log2CtuSize } = picture.format;
    const whole = { x: 0, y: 0, width: BUFFER_SAMPLES >> log2CtuSize, height: 1 << log2CtuSize };
    this.buffers = picture.planes.map((_, component) => {
      const { width, height } = picture.blockOf(component, whole);
      return blankPlane(width, height);
    });
  }

  /** Takes every block once it is reconstructed, whatever its mode. */
  keep({ component, x, y, width, height }: ComponentBlock): void {
    const { samples, width: stride } = this.picture.planes[component];
    const buffer = this.buffers[component];
    for (let row = y; row < y + height; row++) {
      const start = (row % buffer.height) * buffer.width + (x % buffer.width);
      for (let column = 0; column < width; column++)
        buffer.samples[start + column] = samples[row * stride + x + column];
    }
  }

  /** Stores a block's prediction. Chroma rounds the vector down. */
  predict({ component, x, y, width, height }: ComponentBlock, vector: Position): void {
    const { samples, width: stride } = this.picture.planes[component];
    const shift = this.picture.shifts[component];
    const buffer = this.buffers[component];
    for (let row = y; row < y + height; row++) {
      const start = ((row + (vector.y >> shift.y)) & (buffer.height - 1)) * buffer.width;
      for (let column = x; column < x + width; column++)
        samples[row * stride + column] =
          buffer.samples[start + ((column + (vector.x >> shift.x)) & (buffer.width - 1))];
    }
  }
}

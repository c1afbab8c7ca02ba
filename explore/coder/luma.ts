import { VVC } from '../../model/cabac/elements.js';
import { times } from '../../support/arrays.js';
import type { Picture } from '../../support/picture.js';
import { bypassBins, contextBin, type Bins } from './bins.js';
import type { BlockModes, Channel } from './channel.js';
import { DC, HORIZONTAL, INTRA_MODES, PLANAR, predictIntra, referenceLine, smoothed, VERTICAL } from './intra.js';
import { LEAST_LUMA_SIZE, type Square } from './tree.js';

const ALL_MODES = times(INTRA_MODES, (mode) => mode);
const LIKELY_MODES = 3;
const OTHER_MODE_BITS = Math.ceil(Math.log2(INTRA_MODES - LIKELY_MODES));

export class LumaChannel implements Channel {
  readonly components = [0];
  readonly leastSize = LEAST_LUMA_SIZE;
  private readonly columns: number;
  /** One for each block of the least size. */
  private readonly modes: Uint8Array;

  constructor(
    readonly picture: Picture,
    readonly qp: number,
  ) {
    this.columns = picture.width / LEAST_LUMA_SIZE;
    this.modes = new Uint8Array((this.columns * picture.height) / LEAST_LUMA_SIZE);
  }

  modeAt(x: number, y: number): number {
    return x < 0 || y < 0
      ? PLANAR
      : this.modes[Math.floor(y / LEAST_LUMA_SIZE) * this.columns + Math.floor(x / LEAST_LUMA_SIZE)];
  }

  record({ x, y, size }: Square, mode: number): void {
    for (let row = y; row < y + size; row += LEAST_LUMA_SIZE) {
      const start = (row * this.columns + x) / LEAST_LUMA_SIZE;
      this.modes.fill(mode, start, start + size / LEAST_LUMA_SIZE);
    }
  }

  modesOf(square: Square): BlockModes {
    const { x, y, size } = square;
    const line = referenceLine(this.picture.planes[0], square);
    const smooth = smoothed(line);
    const nearby = [PLANAR, this.modeAt(x - 1, y), this.modeAt(x, y - 1), DC, VERTICAL];
    const likely = [...new Set(nearby)].slice(0, LIKELY_MODES);
    const others = ALL_MODES.filter((mode) => !likely.includes(mode));
    return {
      groups: [likely, others],
      bins: (mode) => modeBins(likely.indexOf(mode), others.indexOf(mode)),
      parse(reader) {
        if (!reader.bin(VVC.intra_luma_mpm_flag))
          return others[reader.bypass(VVC.intra_luma_mpm_remainder, OTHER_MODE_BITS)];
        return reader.bin(VVC.intra_luma_not_planar_flag, 1)
          ? likely[1 + reader.bypass(VVC.intra_luma_mpm_idx)]
          : PLANAR;
      },
      predict: (mode) =>
        predictIntra(mode === DC || mode === HORIZONTAL || mode === VERTICAL ? line : smooth, size, mode),
    };
  }
}

/** A mode by its place among the likely ones, or among the others. */
function modeBins(likely: number, other: number): Bins {
  const flag = contextBin(VVC.intra_luma_mpm_flag, likely >= 0);
  if (likely < 0) return [flag, ...bypassBins(other, OTHER_MODE_BITS)];
  return [
    flag,
    contextBin(VVC.intra_luma_not_planar_flag, likely > 0, 1),
    ...bypassBins(likely - 1, likely > 0 ? 1 : 0),
  ];
}

// Luma mapping with chroma scaling: the model that an APS stands for.
import { times } from '../../support/arrays.js';
import { inRange } from '../bitstream/bit-reader.js';
import { edgesOf } from '../bitstream/tiles.js';
import { LMCS_BINS, type LmcsData } from '../bitstream/vvc/headers/aps.js';
import { clip } from '../integer.js';

/** Scales have 11 fraction bits. */
export const SCALE_BITS = 11;
const ONE = 1 << SCALE_BITS;

export class LmcsModel {
  /** OrgCW. */
  private readonly binSize: number;
  /** lmcsCW and LmcsPivot. */
  private readonly codewords: readonly number[];
  private readonly pivots: readonly number[];
  private inverse: Uint16Array | undefined;

  constructor(
    private readonly data: LmcsData,
    private readonly bitDepth: number,
  ) {
    const { minBin, maxBin, codewordDeltas, chromaDelta } = data;
    const binSize = (this.binSize = (1 << bitDepth) / LMCS_BINS);
    this.codewords = times(LMCS_BINS, (bin) =>
      bin < minBin || bin > maxBin ? 0 : inRange('lmcsCW', binSize + codewordDeltas[bin - minBin], 0, 8 * binSize),
    );
    for (const size of this.codewords.filter(Boolean))
      inRange('lmcsCW + lmcsDeltaCrs', size + chromaDelta, 1, 16 * binSize);
    this.pivots = edgesOf(this.codewords);
  }

  /** ChromaScaleCoeff, for a mapped luma value. */
  chromaScale(luma: number): number {
    const size = this.codewords[this.binOf(luma)];
    return size === 0 ? ONE : Math.floor((this.binSize * ONE) / (size + this.data.chromaDelta));
  }

  /** What each mapped luma value stands for. */
  get inverseMapping(): Uint16Array {
    const { binSize, codewords, pivots, bitDepth } = this;
    return (this.inverse ??= new Uint16Array(1 << bitDepth).map((_, mapped) => {
      const bin = this.binOf(mapped);
      const scale = codewords[bin] === 0 ? 0 : Math.floor((binSize * ONE) / codewords[bin]);
      return clip(bin * binSize + ((scale * (mapped - pivots[bin]) + ONE / 2) >> SCALE_BITS), 0, (1 << bitDepth) - 1);
    }));
  }

  /** idxYInv. */
  private binOf(luma: number): number {
    let bin = this.data.minBin;
    while (bin <= this.data.maxBin && luma >= this.pivots[bin + 1]) bin++;
    return Math.min(bin, LMCS_BINS - 1);
  }
}

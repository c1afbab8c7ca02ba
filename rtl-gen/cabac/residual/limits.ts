import type { Standard } from '../../../model/settings.js';
import { constant, type Bundle } from '../../hdl/index.js';
import { RICE_FORMATS, type RiceFormat } from './rice.js';
import { LANES } from './streams.js';

/** How much the hardware is built for. */
export interface ResidualLimits {
  /** Fields of a block's description that have only one value. */
  readonly fixed: Bundle;
  /** Of the codes that a parser reads. */
  readonly format: RiceFormat;
  /** The most in a block, in a sub-block, and for a last position. */
  readonly subBlocks: number;
  readonly positions: number;
  readonly lastPositionBins: number;
}

export const fullLimits = (standard: Standard): ResidualLimits => ({
  fixed: {},
  format: RICE_FORMATS[standard],
  subBlocks: 64,
  positions: LANES,
  lastPositionBins: 28,
});

/** For proofs. */
export const tinyLimits = (standard: Standard): ResidualLimits => ({
  fixed: standard === 'hevc' ? { log2Size: constant(2) } : { log2Width: constant(1), log2Height: constant(1) },
  format: { ricePrefixes: 2, longestPrefix: 3, longestSuffix: 2 },
  subBlocks: 1,
  positions: standard === 'hevc' ? LANES : 4,
  lastPositionBins: 8,
});

import type { Standard } from '../../settings.js';

/** The range of CtbLog2SizeY. */
export const LOG2_CTU_SIZES: Readonly<Record<Standard, { min: number; max: number }>> = {
  hevc: { min: 4, max: 6 },
  vvc: { min: 5, max: 7 },
};

/** The largest magnitude of a CuQpDeltaVal that is read without an error. No bit depth allows one as large. */
export const LARGEST_QP_DELTA = 67;

/** The bits of a motion vector difference, with its sign. */
export const MVD_BITS: Readonly<Record<Standard, number>> = { hevc: 16, vvc: 18 };

/** In the order of the standards' SaoTypeIdx. */
export const SAO_TYPES = ['off', 'band', 'edge'] as const;
export const TYPE_CODE = { off: 0, band: 1, edge: 2 } as const;

/** The standards give each CTB four offsets: for four edge categories, or for four consecutive bands of 32. */
export const OFFSET_COUNT = 4;
export const BAND_BITS = 5;
export const BAND_COUNT = 2 ** BAND_BITS;
export const EDGE_CLASS_COUNT = 4;

/** The largest magnitude of an offset before scaling: 7, 15, and from 10 bits on 31. */
export const offsetLimit = (bitDepth: number): number => 2 ** (Math.min(bitDepth, 10) - 5) - 1;

/** VVC always shifts offsets left by this much. In HEVC it is the largest log2_sao_offset_scale. */
export const maxOffsetShift = (bitDepth: number): number => Math.max(bitDepth - 10, 0);

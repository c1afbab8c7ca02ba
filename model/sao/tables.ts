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

export type Step = readonly [dx: number, dy: number];

/** The step to one neighbour for each of the standards' edge classes. The other neighbour lies opposite. */
export const EDGE_DIRECTIONS: readonly Step[] = [
  [1, 0],
  [0, 1],
  [1, 1],
  [-1, 1],
];

/** The directions that each edge class looks along: the standards' four, then the SAO patent's cross and ring. */
export const EDGE_SHAPES: readonly (readonly number[])[] = [[0], [1], [2], [3], [0, 1], [0, 1, 2, 3]];

/** The type code of the SAO patent's band classifier, in which every band has an offset. */
export const UNIFORM_CODE = 3;

export const MAX_CTB_SIZE = 128;
/** VVC's limit for each direction. */
export const MAX_VIRTUAL_BOUNDARIES = 3;
/** On a port, the position of a virtual boundary that is not there. */
export const NO_BOUNDARY = 255;

/** The syntax's fixed-length parts, in bins. */
export const HEADER_BINS = { off: 1, type: 2, edgeClass: 2, bandPosition: BAND_BITS } as const;

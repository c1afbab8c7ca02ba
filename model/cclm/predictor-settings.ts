export const CHROMA_FORMATS = ['420', '422', '444'] as const;
export type ChromaFormat = (typeof CHROMA_FORMATS)[number];

/** Neighbours on both sides, above only, or left only. A mode's index here is its code in hardware. */
export const MODES = ['LT', 'T', 'L'] as const;
export type Mode = (typeof MODES)[number];

export const SELECTIONS = ['vvc', 'extremes', 'extremes-fallback', 'corners', 'unfiltered-extremes'] as const;
export type Selection = (typeof SELECTIONS)[number];

/** The largest width or height of a chroma block. */
export const MAX_SIZE = 64;
/** The most neighbours on one side. */
export const MAX_NEIGHBOURS = 2 * MAX_SIZE;

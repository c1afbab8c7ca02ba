/** Where a CTU's parameters come from, in the order of the codes. */
export const MERGES = ['none', 'left', 'up'] as const;
export type Merge = (typeof MERGES)[number];

/** Y, Cb and Cr. */
export const COMPONENT_COUNT = 3;
export const EDGE_CLASS_BITS = 2;

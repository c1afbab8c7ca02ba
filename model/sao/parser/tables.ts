/** Where a CTU's parameters come from, in the order of the codes. */
export const MERGES = ['none', 'left', 'up'] as const;
export type Merge = (typeof MERGES)[number];

/** Y, Cb and Cr. */
export const COMPONENT_COUNT = 3;
export const EDGE_CLASS_BITS = 2;

export const SAO_ELEMENTS = [
  'sao_merge_left_flag',
  'sao_merge_up_flag',
  'sao_type_idx',
  'sao_offset_abs',
  'sao_offset_sign',
  'sao_band_position',
  'sao_eo_class',
] as const;
export type SaoElement = (typeof SAO_ELEMENTS)[number];

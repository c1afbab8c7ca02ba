import { MAX_QP, MIN_QP } from '../../model/cabac/context-tables.js';
import type { Standard } from '../../model/settings.js';
import { between, enumeration, field } from '../hdl/index.js';

export type SliceFields = Record<'sliceQp' | 'initType', ReturnType<typeof field>>;

export const InitType = enumeration('init_type', {
  I_SLICE: 'I slices',
  P_SLICE: 'P slices, or B slices with cabac_init_flag',
  B_SLICE: 'B slices, or P slices with cabac_init_flag',
});

/** What initialises the contexts. */
export const sliceFields = (standard: Standard): SliceFields => ({
  sliceQp: field(between(MIN_QP, MAX_QP[standard]), 'SliceQpY, for init'),
  initType: field(InitType, 'initType, for init'),
});

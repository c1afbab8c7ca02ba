import { INIT_TYPES, MAX_QP, MIN_QP } from '../../model/cabac/context-tables.js';
import type { Standard } from '../../model/settings.js';
import { between, field, upTo } from '../hdl/index.js';

export type SliceFields = Record<'sliceQp' | 'initType', ReturnType<typeof field>>;

/** What initialises the contexts. */
export const sliceFields = (standard: Standard): SliceFields => ({
  sliceQp: field(between(MIN_QP, MAX_QP[standard]), 'SliceQpY, for init'),
  initType: field(upTo(INIT_TYPES - 1), 'initType, for init: 0 in I slices, 1 in P, 2 in B'),
});

import { field, flag } from '../../hdl/index.js';

/** What decides which of a CTU's SAO syntax is there. */
export const ctuFlagFields = {
  leftAvailable: field(flag, 'The left CTU is in the same slice and tile'),
  upAvailable: field(flag, 'The upper CTU is in the same slice and tile'),
  lumaEnabled: field(flag, 'slice_sao_luma_flag'),
  chromaEnabled: field(flag, 'slice_sao_chroma_flag'),
};

import type { BitReader } from '../bit-reader.js';

export function scaling_list_data(bits: BitReader): void {
  for (let sizeId = 0; sizeId < 4; sizeId++) {
    for (let list = 0; list < (sizeId === 3 ? 2 : 6); list++) {
      if (!bits.flag('scaling_list_pred_mode_flag')) {
        bits.skipCodes('scaling_list_pred_matrix_id_delta');
        continue;
      }
      if (sizeId > 1) bits.skipCodes('scaling_list_dc_coef_minus8');
      bits.skipCodes('scaling_list_delta_coef', sizeId === 0 ? 16 : 64);
    }
  }
}

// The parts of an SPS on which no bin depends.
import type { BitReader } from '../bit-reader.js';

const CONSTRAINT_BITS = 71;

export function profile_tier_level(bits: BitReader, subLayers: number): void {
  bits.skip('the general profile, tier and level', 18);
  if (bits.flag('gci_present_flag')) {
    bits.skip('general_constraints_info', CONSTRAINT_BITS);
    bits.skip('gci_reserved_bit', bits.fixed('gci_num_additional_bits', 8));
  }
  bits.align();
  const levels = bits.countFlags('ptl_sublayer_level_present_flag', subLayers - 1);
  bits.align();
  bits.skip('sublayer_level_idc', 8 * levels);
  bits.skip('general_sub_profile_idc', 32 * bits.fixed('ptl_num_sub_profiles', 8));
}

export function dpb_parameters(bits: BitReader, subLayers: number): void {
  bits.skipCodes('dpb_parameters', 3 * (subLayers > 1 && bits.flag('sps_sublayer_dpb_params_flag') ? subLayers : 1));
}

export function chromaQpTables(bits: BitReader, hasJointCbCr: boolean): void {
  const tables = bits.flag('sps_same_qp_table_for_chroma_flag') ? 1 : hasJointCbCr ? 3 : 2;
  for (let table = 0; table < tables; table++) {
    const start = bits.signed('sps_qp_table_start_minus26');
    bits.skipCodes('a point of a QP table', 2 * (bits.unsigned('sps_num_points_in_qp_table_minus1', 36 - start) + 1));
  }
}

export function timing_hrd_parameters(bits: BitReader, subLayers: number): void {
  bits.skip('num_units_in_tick and time_scale', 64);
  const kinds = bits.countFlags('general_nal_ and vcl_hrd_params_present_flag', 2);
  if (kinds > 0) bits.skip('general_same_pic_timing_in_all_ols_flag');
  const hasUnits = kinds > 0 && bits.flag('general_du_hrd_params_present_flag');
  if (kinds > 0) bits.skip('the scales of the HRD', hasUnits ? 20 : 8);
  const buffers = kinds > 0 ? bits.unsigned('hrd_cpb_cnt_minus1', 31) + 1 : 0;
  const layers = subLayers > 1 && bits.flag('sps_sublayer_cpb_params_present_flag') ? subLayers : 1;
  for (let layer = 0; layer < layers; layer++) {
    const isFixed = bits.flag('fixed_pic_rate_general_flag') || bits.flag('fixed_pic_rate_within_cvs_flag');
    if (isFixed) bits.skipCodes('elemental_duration_in_tc_minus1');
    else if (buffers === 1) bits.skip('low_delay_hrd_flag');
    for (let buffer = 0; buffer < kinds * buffers; buffer++) {
      bits.skipCodes('sublayer_hrd_parameters', hasUnits ? 4 : 2);
      bits.skip('cbr_flag');
    }
  }
}

export function vui_payload(bits: BitReader): void {
  const size = bits.unsigned('sps_vui_payload_size_minus1', 1023) + 1;
  bits.align();
  bits.skip('vui_payload', 8 * size);
}

// The parts of an SPS on which no bin and no sample depends.
import type { Colours } from '../../../../support/colour.js';
import { quietly } from '../../../../support/errors.js';
import { BitReader } from '../../bit-reader.js';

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

const EXTENDED_SAR = 255;

function vui_parameters(bits: BitReader): Colours | undefined {
  bits.skip('the source and constraint flags', 4);
  if (bits.flag('vui_aspect_ratio_info_present_flag')) {
    bits.skip('vui_aspect_ratio_constant_flag');
    if (bits.fixed('vui_aspect_ratio_idc', 8) === EXTENDED_SAR) bits.skip('vui_sar_width and vui_sar_height', 32);
  }
  if (bits.flag('vui_overscan_info_present_flag')) bits.skip('vui_overscan_appropriate_flag');
  if (!bits.flag('vui_colour_description_present_flag')) return undefined;
  bits.skip('vui_colour_primaries and vui_transfer_characteristics', 16);
  return { matrix: bits.fixed('vui_matrix_coeffs', 8), fullRange: bits.flag('vui_full_range_flag') };
}

/** It gives the colour description. A VUI that cannot be read harms nothing else, and has none. */
export function vui_payload(bits: BitReader): Colours | undefined {
  const size = bits.unsigned('sps_vui_payload_size_minus1', 1023) + 1;
  bits.align();
  const payload = new BitReader(bits.rest().subarray(0, size));
  bits.skip('vui_payload', 8 * size);
  return quietly(() => vui_parameters(payload));
}

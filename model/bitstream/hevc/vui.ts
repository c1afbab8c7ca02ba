// No bin depends on these, but the extension flags follow them.
import type { BitReader } from '../bit-reader.js';

const EXTENDED_ASPECT_RATIO = 255;

function hrd_parameters(bits: BitReader, subLayers: number): void {
  const kinds = bits.countFlags('nal_ and vcl_hrd_parameters_present_flag', 2);
  const hasSubPictures = kinds > 0 && bits.flag('sub_pic_hrd_params_present_flag');
  if (kinds > 0) bits.skip('the scales and lengths of hrd_parameters', hasSubPictures ? 46 : 23);
  for (let layer = 0; layer < subLayers; layer++) {
    const isFixed = bits.flag('fixed_pic_rate_general_flag') || bits.flag('fixed_pic_rate_within_cvs_flag');
    if (isFixed) bits.skipCodes('elemental_duration_in_tc_minus1');
    const buffers = isFixed || !bits.flag('low_delay_hrd_flag') ? bits.unsigned('cpb_cnt_minus1', 31) + 1 : 1;
    for (let buffer = 0; buffer < kinds * buffers; buffer++) {
      bits.skipCodes('sub_layer_hrd_parameters', hasSubPictures ? 4 : 2);
      bits.skip('cbr_flag');
    }
  }
}

export function vui_parameters(bits: BitReader, subLayers: number): void {
  if (bits.flag('aspect_ratio_info_present_flag') && bits.fixed('aspect_ratio_idc', 8) === EXTENDED_ASPECT_RATIO) {
    bits.skip('sar_width and sar_height', 32);
  }
  if (bits.flag('overscan_info_present_flag')) bits.skip('overscan_appropriate_flag');
  if (bits.flag('video_signal_type_present_flag')) {
    bits.skip('video_format and video_full_range_flag', 4);
    if (bits.flag('colour_description_present_flag')) bits.skip('the colour description', 24);
  }
  if (bits.flag('chroma_loc_info_present_flag')) bits.skipCodes('chroma_sample_loc_type', 2);
  bits.skip('the chroma and field flags', 3);
  if (bits.flag('default_display_window_flag')) bits.skipCodes('def_disp_win_offset', 4);
  if (bits.flag('vui_timing_info_present_flag')) {
    bits.skip('vui_num_units_in_tick and vui_time_scale', 64);
    if (bits.flag('vui_poc_proportional_to_timing_flag')) bits.skipCodes('vui_num_ticks_poc_diff_one_minus1');
    if (bits.flag('vui_hrd_parameters_present_flag')) hrd_parameters(bits, subLayers);
  }
  if (!bits.flag('bitstream_restriction_flag')) return;
  bits.skip('the restriction flags', 3);
  bits.skipCodes('the restriction limits', 5);
}

// SPDX-License-Identifier: MIT
// cabac_slice_shift_idx_table: A constant table of 378 rows.
//
// Generated as part of cabac_slice.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_shift_idx_table (
  input  wire [8:0] row_i,   // (0..377)
  output wire [3:0] entry_o  // shiftIdx, by context index (0..13)
);

  assign entry_o = entry_table(row_i);

  // --- Tables ----------------------------------------------------------------------------------------------
  function [3:0] entry_table(input [8:0] table_row);
    case (table_row)
      // alf_ctb_flag
      9'd0, 9'd1, 9'd2: entry_table = 4'd0;
      9'd3: entry_table = 4'd4;
      9'd4, 9'd5: entry_table = 4'd0;
      9'd6: entry_table = 4'd1;
      9'd7, 9'd8: entry_table = 4'd0;
      // alf_use_aps_flag
      9'd9: entry_table = 4'd0;
      // alf_ctb_cc_cb_idc
      9'd10: entry_table = 4'd4;
      9'd11: entry_table = 4'd1;
      9'd12: entry_table = 4'd4;
      // alf_ctb_cc_cr_idc
      9'd13: entry_table = 4'd4;
      9'd14: entry_table = 4'd1;
      9'd15: entry_table = 4'd4;
      // alf_ctb_filter_alt_idx
      9'd16, 9'd17: entry_table = 4'd0;
      // sao_merge_flag
      9'd18: entry_table = 4'd0;
      // sao_type_idx
      9'd19: entry_table = 4'd4;
      // split_cu_flag
      9'd20: entry_table = 4'd12;
      9'd21: entry_table = 4'd13;
      9'd22, 9'd23: entry_table = 4'd8;
      9'd24: entry_table = 4'd13;
      9'd25: entry_table = 4'd12;
      9'd26: entry_table = 4'd5;
      9'd27, 9'd28: entry_table = 4'd9;
      // split_qt_flag
      9'd29: entry_table = 4'd0;
      9'd30, 9'd31: entry_table = 4'd8;
      9'd32, 9'd33: entry_table = 4'd12;
      9'd34: entry_table = 4'd8;
      // mtt_split_cu_vertical_flag
      9'd35: entry_table = 4'd9;
      9'd36: entry_table = 4'd8;
      9'd37: entry_table = 4'd9;
      9'd38: entry_table = 4'd8;
      9'd39: entry_table = 4'd5;
      // mtt_split_cu_binary_flag
      9'd40: entry_table = 4'd12;
      9'd41: entry_table = 4'd13;
      9'd42: entry_table = 4'd12;
      9'd43: entry_table = 4'd13;
      // non_inter_flag
      9'd44: entry_table = 4'd1;
      9'd45: entry_table = 4'd0;
      // cu_skip_flag
      9'd46: entry_table = 4'd5;
      9'd47: entry_table = 4'd4;
      9'd48: entry_table = 4'd8;
      // pred_mode_ibc_flag
      9'd49: entry_table = 4'd1;
      9'd50: entry_table = 4'd5;
      9'd51: entry_table = 4'd8;
      // pred_mode_flag
      9'd52: entry_table = 4'd5;
      9'd53: entry_table = 4'd1;
      // pred_mode_plt_flag
      9'd54: entry_table = 4'd1;
      // cu_act_enabled_flag
      9'd55: entry_table = 4'd1;
      // intra_bdpcm_luma_flag
      9'd56: entry_table = 4'd1;
      // intra_bdpcm_luma_dir_flag
      9'd57: entry_table = 4'd4;
      // intra_mip_flag
      9'd58: entry_table = 4'd9;
      9'd59: entry_table = 4'd10;
      9'd60: entry_table = 4'd9;
      9'd61: entry_table = 4'd6;
      // intra_luma_ref_idx
      9'd62: entry_table = 4'd5;
      9'd63: entry_table = 4'd8;
      // intra_subpartitions_mode_flag
      9'd64: entry_table = 4'd9;
      // intra_subpartitions_split_flag
      9'd65: entry_table = 4'd2;
      // intra_luma_mpm_flag
      9'd66: entry_table = 4'd6;
      // intra_luma_not_planar_flag
      9'd67: entry_table = 4'd1;
      9'd68: entry_table = 4'd5;
      // intra_bdpcm_chroma_flag
      9'd69: entry_table = 4'd1;
      // intra_bdpcm_chroma_dir_flag
      9'd70: entry_table = 4'd0;
      // cclm_mode_flag
      9'd71: entry_table = 4'd4;
      // cclm_mode_idx
      9'd72: entry_table = 4'd9;
      // intra_chroma_pred_mode
      9'd73: entry_table = 4'd5;
      // general_merge_flag
      9'd74: entry_table = 4'd4;
      // inter_pred_idc
      9'd75, 9'd76: entry_table = 4'd0;
      9'd77: entry_table = 4'd1;
      9'd78, 9'd79: entry_table = 4'd4;
      9'd80: entry_table = 4'd0;
      // inter_affine_flag
      9'd81: entry_table = 4'd4;
      9'd82, 9'd83: entry_table = 4'd0;
      // cu_affine_type_flag
      9'd84: entry_table = 4'd4;
      // sym_mvd_flag
      9'd85: entry_table = 4'd5;
      // ref_idx_lx
      9'd86: entry_table = 4'd0;
      9'd87: entry_table = 4'd4;
      // mvp_lx_flag
      9'd88: entry_table = 4'd12;
      // amvr_flag
      9'd89, 9'd90: entry_table = 4'd0;
      // amvr_precision_idx
      9'd91: entry_table = 4'd4;
      9'd92: entry_table = 4'd5;
      9'd93: entry_table = 4'd0;
      // bcw_idx
      9'd94: entry_table = 4'd1;
      // cu_coded_flag
      9'd95: entry_table = 4'd4;
      // cu_sbt_flag
      9'd96: entry_table = 4'd1;
      9'd97: entry_table = 4'd5;
      // cu_sbt_quad_flag
      9'd98: entry_table = 4'd10;
      // cu_sbt_horizontal_flag
      9'd99: entry_table = 4'd8;
      9'd100: entry_table = 4'd4;
      9'd101: entry_table = 4'd1;
      // cu_sbt_pos_flag
      9'd102: entry_table = 4'd13;
      // lfnst_idx
      9'd103, 9'd104: entry_table = 4'd9;
      9'd105: entry_table = 4'd10;
      // mts_idx
      9'd106: entry_table = 4'd8;
      9'd107: entry_table = 4'd0;
      9'd108: entry_table = 4'd9;
      9'd109: entry_table = 4'd0;
      // copy_above_palette_indices_flag
      9'd110: entry_table = 4'd9;
      // palette_transpose_flag
      9'd111: entry_table = 4'd5;
      // run_copy_flag
      9'd112: entry_table = 4'd9;
      9'd113: entry_table = 4'd6;
      9'd114: entry_table = 4'd9;
      9'd115: entry_table = 4'd10;
      9'd116: entry_table = 4'd5;
      9'd117: entry_table = 4'd0;
      9'd118: entry_table = 4'd9;
      9'd119: entry_table = 4'd5;
      // regular_merge_flag
      9'd120, 9'd121: entry_table = 4'd5;
      // mmvd_merge_flag
      9'd122: entry_table = 4'd4;
      // mmvd_cand_flag
      9'd123: entry_table = 4'd10;
      // mmvd_distance_idx
      9'd124: entry_table = 4'd0;
      // ciip_flag
      9'd125: entry_table = 4'd1;
      // merge_subblock_flag
      9'd126, 9'd127, 9'd128: entry_table = 4'd4;
      // merge_subblock_idx
      9'd129: entry_table = 4'd0;
      // merge_idx
      9'd130: entry_table = 4'd4;
      // abs_mvd_greater0_flag
      9'd131: entry_table = 4'd9;
      // abs_mvd_greater1_flag
      9'd132: entry_table = 4'd5;
      // tu_y_coded_flag
      9'd133: entry_table = 4'd5;
      9'd134: entry_table = 4'd1;
      9'd135: entry_table = 4'd8;
      9'd136: entry_table = 4'd9;
      // tu_cb_coded_flag
      9'd137: entry_table = 4'd5;
      9'd138: entry_table = 4'd0;
      // tu_cr_coded_flag
      9'd139: entry_table = 4'd2;
      9'd140: entry_table = 4'd1;
      9'd141: entry_table = 4'd0;
      // cu_qp_delta_abs
      9'd142, 9'd143: entry_table = 4'd8;
      // cu_chroma_qp_offset_flag
      9'd144: entry_table = 4'd8;
      // cu_chroma_qp_offset_idx
      9'd145: entry_table = 4'd8;
      // transform_skip_flag
      9'd146, 9'd147: entry_table = 4'd1;
      // tu_joint_cbcr_residual_flag
      9'd148, 9'd149: entry_table = 4'd1;
      9'd150: entry_table = 4'd0;
      // last_sig_coeff_x_prefix
      9'd151: entry_table = 4'd8;
      9'd152: entry_table = 4'd5;
      9'd153: entry_table = 4'd4;
      9'd154: entry_table = 4'd5;
      9'd155, 9'd156: entry_table = 4'd4;
      9'd157: entry_table = 4'd5;
      9'd158: entry_table = 4'd4;
      9'd159: entry_table = 4'd1;
      9'd160: entry_table = 4'd0;
      9'd161: entry_table = 4'd4;
      9'd162: entry_table = 4'd1;
      9'd163, 9'd164, 9'd165, 9'd166: entry_table = 4'd0;
      9'd167: entry_table = 4'd1;
      9'd168, 9'd169, 9'd170: entry_table = 4'd0;
      9'd171: entry_table = 4'd5;
      9'd172, 9'd173: entry_table = 4'd4;
      // last_sig_coeff_y_prefix
      9'd174: entry_table = 4'd8;
      9'd175: entry_table = 4'd5;
      9'd176: entry_table = 4'd8;
      9'd177, 9'd178: entry_table = 4'd5;
      9'd179: entry_table = 4'd4;
      9'd180, 9'd181: entry_table = 4'd5;
      9'd182: entry_table = 4'd4;
      9'd183: entry_table = 4'd0;
      9'd184: entry_table = 4'd5;
      9'd185: entry_table = 4'd4;
      9'd186: entry_table = 4'd1;
      9'd187, 9'd188: entry_table = 4'd0;
      9'd189: entry_table = 4'd1;
      9'd190: entry_table = 4'd4;
      9'd191, 9'd192, 9'd193: entry_table = 4'd0;
      9'd194: entry_table = 4'd6;
      9'd195, 9'd196: entry_table = 4'd5;
      // sb_coded_flag
      9'd197: entry_table = 4'd8;
      9'd198, 9'd199: entry_table = 4'd5;
      9'd200: entry_table = 4'd8;
      9'd201: entry_table = 4'd5;
      9'd202, 9'd203: entry_table = 4'd8;
      // sig_coeff_flag
      9'd204: entry_table = 4'd12;
      9'd205, 9'd206: entry_table = 4'd9;
      9'd207: entry_table = 4'd10;
      9'd208, 9'd209, 9'd210: entry_table = 4'd9;
      9'd211: entry_table = 4'd10;
      9'd212, 9'd213, 9'd214: entry_table = 4'd8;
      9'd215: entry_table = 4'd10;
      9'd216: entry_table = 4'd9;
      9'd217: entry_table = 4'd13;
      9'd218, 9'd219, 9'd220, 9'd221, 9'd222: entry_table = 4'd8;
      9'd223: entry_table = 4'd5;
      9'd224: entry_table = 4'd8;
      9'd225, 9'd226, 9'd227: entry_table = 4'd0;
      9'd228, 9'd229, 9'd230, 9'd231, 9'd232: entry_table = 4'd8;
      9'd233: entry_table = 4'd0;
      9'd234, 9'd235: entry_table = 4'd4;
      9'd236, 9'd237, 9'd238, 9'd239: entry_table = 4'd0;
      9'd240, 9'd241: entry_table = 4'd12;
      9'd242: entry_table = 4'd9;
      9'd243: entry_table = 4'd13;
      9'd244: entry_table = 4'd4;
      9'd245: entry_table = 4'd5;
      9'd246: entry_table = 4'd8;
      9'd247: entry_table = 4'd9;
      9'd248: entry_table = 4'd8;
      9'd249, 9'd250: entry_table = 4'd12;
      9'd251: entry_table = 4'd8;
      9'd252: entry_table = 4'd4;
      9'd253, 9'd254, 9'd255: entry_table = 4'd0;
      9'd256, 9'd257, 9'd258, 9'd259: entry_table = 4'd8;
      9'd260: entry_table = 4'd4;
      9'd261, 9'd262, 9'd263: entry_table = 4'd0;
      9'd264, 9'd265: entry_table = 4'd13;
      9'd266: entry_table = 4'd8;
      // par_level_flag
      9'd267: entry_table = 4'd8;
      9'd268: entry_table = 4'd9;
      9'd269: entry_table = 4'd12;
      9'd270, 9'd271, 9'd272: entry_table = 4'd13;
      9'd273: entry_table = 4'd10;
      9'd274, 9'd275, 9'd276, 9'd277, 9'd278, 9'd279, 9'd280, 9'd281, 9'd282: entry_table = 4'd13;
      9'd283: entry_table = 4'd10;
      9'd284, 9'd285, 9'd286, 9'd287: entry_table = 4'd13;
      9'd288: entry_table = 4'd8;
      9'd289, 9'd290, 9'd291: entry_table = 4'd12;
      9'd292, 9'd293, 9'd294, 9'd295, 9'd296, 9'd297, 9'd298: entry_table = 4'd13;
      9'd299: entry_table = 4'd6;
      // abs_level_gtx_flag
      9'd300: entry_table = 4'd9;
      9'd301: entry_table = 4'd5;
      9'd302: entry_table = 4'd10;
      9'd303, 9'd304: entry_table = 4'd13;
      9'd305: entry_table = 4'd10;
      9'd306: entry_table = 4'd9;
      9'd307: entry_table = 4'd10;
      9'd308, 9'd309, 9'd310: entry_table = 4'd13;
      9'd311: entry_table = 4'd9;
      9'd312, 9'd313, 9'd314: entry_table = 4'd10;
      9'd315: entry_table = 4'd13;
      9'd316: entry_table = 4'd8;
      9'd317: entry_table = 4'd9;
      9'd318, 9'd319: entry_table = 4'd10;
      9'd320: entry_table = 4'd13;
      9'd321, 9'd322: entry_table = 4'd8;
      9'd323: entry_table = 4'd9;
      9'd324, 9'd325: entry_table = 4'd12;
      9'd326: entry_table = 4'd10;
      9'd327: entry_table = 4'd5;
      9'd328, 9'd329, 9'd330: entry_table = 4'd9;
      9'd331: entry_table = 4'd13;
      9'd332: entry_table = 4'd1;
      9'd333: entry_table = 4'd5;
      9'd334, 9'd335, 9'd336: entry_table = 4'd9;
      9'd337: entry_table = 4'd6;
      9'd338: entry_table = 4'd5;
      9'd339: entry_table = 4'd9;
      9'd340, 9'd341: entry_table = 4'd10;
      9'd342, 9'd343, 9'd344, 9'd345, 9'd346, 9'd347: entry_table = 4'd9;
      9'd348: entry_table = 4'd6;
      9'd349: entry_table = 4'd8;
      9'd350, 9'd351: entry_table = 4'd9;
      9'd352: entry_table = 4'd10;
      9'd353: entry_table = 4'd1;
      9'd354: entry_table = 4'd5;
      9'd355, 9'd356: entry_table = 4'd8;
      9'd357: entry_table = 4'd9;
      9'd358, 9'd359: entry_table = 4'd6;
      9'd360: entry_table = 4'd9;
      9'd361, 9'd362: entry_table = 4'd8;
      9'd363: entry_table = 4'd9;
      9'd364: entry_table = 4'd4;
      9'd365: entry_table = 4'd2;
      9'd366: entry_table = 4'd1;
      9'd367: entry_table = 4'd6;
      9'd368, 9'd369, 9'd370, 9'd371: entry_table = 4'd1;
      // coeff_sign_flag
      9'd372: entry_table = 4'd1;
      9'd373, 9'd374: entry_table = 4'd4;
      9'd375: entry_table = 4'd5;
      default: entry_table = 4'd8;
    endcase
  endfunction

endmodule

`default_nettype wire

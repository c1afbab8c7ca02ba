// SPDX-License-Identifier: MIT
// cabac_slice_init_value_table: A constant table of 1511 rows.
//
// Generated as part of cabac_slice.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_init_value_table (
  input  wire [10:0] row_i,   // (0..1510)
  output wire [5:0]  entry_o  // initValue, by {context index, initType} (0..62)
);

  assign entry_o = entry_table(row_i);

  // --- Tables ----------------------------------------------------------------------------------------------
  function [5:0] entry_table(input [10:0] table_row);
    case (table_row)
      // alf_ctb_flag
      11'd0: entry_table = 6'd62;
      11'd1: entry_table = 6'd13;
      11'd2, 11'd3: entry_table = 6'd33;
      11'd4: entry_table = 6'd39;
      11'd5: entry_table = 6'd23;
      11'd6, 11'd7: entry_table = 6'd52;
      11'd8: entry_table = 6'd39;
      11'd9, 11'd10, 11'd11: entry_table = 6'd46;
      11'd12: entry_table = 6'd54;
      11'd13: entry_table = 6'd4;
      11'd14, 11'd15: entry_table = 6'd25;
      11'd16: entry_table = 6'd39;
      11'd17, 11'd18, 11'd19: entry_table = 6'd61;
      11'd20: entry_table = 6'd39;
      11'd21, 11'd22, 11'd23: entry_table = 6'd54;
      11'd24: entry_table = 6'd31;
      11'd25: entry_table = 6'd19;
      11'd26, 11'd27: entry_table = 6'd25;
      11'd28: entry_table = 6'd39;
      11'd29: entry_table = 6'd46;
      11'd30, 11'd31: entry_table = 6'd61;
      11'd32: entry_table = 6'd39;
      11'd33, 11'd34, 11'd35: entry_table = 6'd54;
      // alf_use_aps_flag
      11'd36, 11'd37, 11'd38, 11'd39: entry_table = 6'd46;
      // alf_ctb_cc_cb_idc
      11'd40, 11'd41: entry_table = 6'd18;
      11'd42, 11'd43: entry_table = 6'd25;
      11'd44: entry_table = 6'd30;
      11'd45: entry_table = 6'd21;
      11'd46, 11'd47: entry_table = 6'd35;
      11'd48: entry_table = 6'd31;
      11'd49, 11'd50, 11'd51: entry_table = 6'd38;
      // alf_ctb_cc_cr_idc
      11'd52, 11'd53: entry_table = 6'd18;
      11'd54, 11'd55: entry_table = 6'd25;
      11'd56: entry_table = 6'd30;
      11'd57: entry_table = 6'd21;
      11'd58, 11'd59: entry_table = 6'd28;
      11'd60: entry_table = 6'd31;
      11'd61, 11'd62, 11'd63: entry_table = 6'd38;
      // alf_ctb_filter_alt_idx
      11'd64: entry_table = 6'd11;
      11'd65: entry_table = 6'd20;
      11'd66, 11'd67, 11'd68: entry_table = 6'd11;
      11'd69: entry_table = 6'd12;
      11'd70, 11'd71: entry_table = 6'd26;
      // sao_merge_flag
      11'd72, 11'd73: entry_table = 6'd60;
      11'd74, 11'd75: entry_table = 6'd2;
      // sao_type_idx
      11'd76: entry_table = 6'd13;
      11'd77: entry_table = 6'd5;
      11'd78, 11'd79: entry_table = 6'd2;
      // split_cu_flag
      11'd80: entry_table = 6'd19;
      11'd81: entry_table = 6'd11;
      11'd82, 11'd83: entry_table = 6'd18;
      11'd84: entry_table = 6'd28;
      11'd85: entry_table = 6'd35;
      11'd86, 11'd87: entry_table = 6'd27;
      11'd88: entry_table = 6'd38;
      11'd89: entry_table = 6'd53;
      11'd90, 11'd91: entry_table = 6'd15;
      11'd92: entry_table = 6'd27;
      11'd93: entry_table = 6'd12;
      11'd94, 11'd95: entry_table = 6'd18;
      11'd96: entry_table = 6'd29;
      11'd97: entry_table = 6'd6;
      11'd98, 11'd99: entry_table = 6'd28;
      11'd100: entry_table = 6'd38;
      11'd101: entry_table = 6'd30;
      11'd102, 11'd103: entry_table = 6'd45;
      11'd104: entry_table = 6'd20;
      11'd105: entry_table = 6'd13;
      11'd106, 11'd107: entry_table = 6'd26;
      11'd108: entry_table = 6'd30;
      11'd109: entry_table = 6'd15;
      11'd110, 11'd111: entry_table = 6'd7;
      11'd112, 11'd113: entry_table = 6'd31;
      11'd114, 11'd115: entry_table = 6'd23;
      // split_qt_flag
      11'd116: entry_table = 6'd27;
      11'd117: entry_table = 6'd20;
      11'd118, 11'd119: entry_table = 6'd26;
      11'd120: entry_table = 6'd6;
      11'd121: entry_table = 6'd14;
      11'd122, 11'd123: entry_table = 6'd36;
      11'd124: entry_table = 6'd15;
      11'd125: entry_table = 6'd23;
      11'd126, 11'd127: entry_table = 6'd38;
      11'd128: entry_table = 6'd25;
      11'd129, 11'd130, 11'd131: entry_table = 6'd18;
      11'd132, 11'd133: entry_table = 6'd19;
      11'd134, 11'd135: entry_table = 6'd34;
      11'd136: entry_table = 6'd37;
      11'd137: entry_table = 6'd6;
      11'd138, 11'd139: entry_table = 6'd21;
      // mtt_split_cu_vertical_flag
      11'd140, 11'd141, 11'd142, 11'd143: entry_table = 6'd43;
      11'd144: entry_table = 6'd42;
      11'd145: entry_table = 6'd35;
      11'd146, 11'd147: entry_table = 6'd42;
      11'd148: entry_table = 6'd29;
      11'd149, 11'd150, 11'd151: entry_table = 6'd37;
      11'd152: entry_table = 6'd27;
      11'd153: entry_table = 6'd34;
      11'd154, 11'd155: entry_table = 6'd42;
      11'd156: entry_table = 6'd44;
      11'd157: entry_table = 6'd52;
      11'd158, 11'd159: entry_table = 6'd44;
      // mtt_split_cu_binary_flag
      11'd160: entry_table = 6'd36;
      11'd161: entry_table = 6'd43;
      11'd162, 11'd163: entry_table = 6'd28;
      11'd164: entry_table = 6'd45;
      11'd165: entry_table = 6'd37;
      11'd166, 11'd167: entry_table = 6'd29;
      11'd168: entry_table = 6'd36;
      11'd169: entry_table = 6'd21;
      11'd170, 11'd171: entry_table = 6'd28;
      11'd172: entry_table = 6'd45;
      11'd173: entry_table = 6'd22;
      11'd174, 11'd175: entry_table = 6'd29;
      // non_inter_flag
      11'd176: entry_table = 6'd35;
      11'd177, 11'd178, 11'd179: entry_table = 6'd25;
      11'd180: entry_table = 6'd35;
      11'd181: entry_table = 6'd12;
      11'd182, 11'd183: entry_table = 6'd20;
      // cu_skip_flag
      11'd184: entry_table = 6'd0;
      11'd185, 11'd186, 11'd187: entry_table = 6'd57;
      11'd188: entry_table = 6'd26;
      11'd189: entry_table = 6'd59;
      11'd190, 11'd191: entry_table = 6'd60;
      11'd192: entry_table = 6'd28;
      11'd193: entry_table = 6'd45;
      11'd194, 11'd195: entry_table = 6'd46;
      // pred_mode_ibc_flag
      11'd196: entry_table = 6'd17;
      11'd197, 11'd198, 11'd199: entry_table = 6'd0;
      11'd200: entry_table = 6'd42;
      11'd201: entry_table = 6'd57;
      11'd202, 11'd203: entry_table = 6'd43;
      11'd204: entry_table = 6'd36;
      11'd205: entry_table = 6'd44;
      11'd206, 11'd207: entry_table = 6'd45;
      // pred_mode_flag
      11'd208: entry_table = 6'd35;
      11'd209, 11'd210, 11'd211: entry_table = 6'd40;
      11'd212, 11'd213, 11'd214, 11'd215: entry_table = 6'd35;
      // pred_mode_plt_flag
      11'd216: entry_table = 6'd25;
      11'd217: entry_table = 6'd0;
      11'd218, 11'd219: entry_table = 6'd17;
      // cu_act_enabled_flag
      11'd220: entry_table = 6'd52;
      11'd221, 11'd222, 11'd223: entry_table = 6'd46;
      // intra_bdpcm_luma_flag
      11'd224: entry_table = 6'd19;
      11'd225: entry_table = 6'd40;
      11'd226, 11'd227: entry_table = 6'd19;
      // intra_bdpcm_luma_dir_flag
      11'd228: entry_table = 6'd35;
      11'd229: entry_table = 6'd36;
      11'd230, 11'd231: entry_table = 6'd21;
      // intra_mip_flag
      11'd232: entry_table = 6'd33;
      11'd233: entry_table = 6'd41;
      11'd234, 11'd235: entry_table = 6'd56;
      11'd236: entry_table = 6'd49;
      11'd237, 11'd238, 11'd239: entry_table = 6'd57;
      11'd240: entry_table = 6'd50;
      11'd241: entry_table = 6'd58;
      11'd242, 11'd243: entry_table = 6'd50;
      11'd244: entry_table = 6'd25;
      11'd245, 11'd246, 11'd247: entry_table = 6'd26;
      // intra_luma_ref_idx
      11'd248, 11'd249, 11'd250, 11'd251: entry_table = 6'd25;
      11'd252: entry_table = 6'd60;
      11'd253: entry_table = 6'd58;
      11'd254, 11'd255: entry_table = 6'd59;
      // intra_subpartitions_mode_flag
      11'd256, 11'd257, 11'd258, 11'd259: entry_table = 6'd33;
      // intra_subpartitions_split_flag
      11'd260: entry_table = 6'd43;
      11'd261: entry_table = 6'd36;
      11'd262, 11'd263: entry_table = 6'd43;
      // intra_luma_mpm_flag
      11'd264: entry_table = 6'd45;
      11'd265: entry_table = 6'd36;
      11'd266, 11'd267: entry_table = 6'd44;
      // intra_luma_not_planar_flag
      11'd268: entry_table = 6'd13;
      11'd269: entry_table = 6'd12;
      11'd270, 11'd271: entry_table = 6'd13;
      11'd272: entry_table = 6'd28;
      11'd273: entry_table = 6'd20;
      11'd274, 11'd275: entry_table = 6'd6;
      // intra_bdpcm_chroma_flag
      11'd276: entry_table = 6'd1;
      11'd277, 11'd278, 11'd279: entry_table = 6'd0;
      // intra_bdpcm_chroma_dir_flag
      11'd280: entry_table = 6'd27;
      11'd281: entry_table = 6'd13;
      11'd282, 11'd283: entry_table = 6'd28;
      // cclm_mode_flag
      11'd284: entry_table = 6'd59;
      11'd285: entry_table = 6'd34;
      11'd286, 11'd287: entry_table = 6'd26;
      // cclm_mode_idx
      11'd288, 11'd289, 11'd290, 11'd291: entry_table = 6'd27;
      // intra_chroma_pred_mode
      11'd292: entry_table = 6'd34;
      11'd293, 11'd294, 11'd295: entry_table = 6'd25;
      // general_merge_flag
      11'd296: entry_table = 6'd26;
      11'd297: entry_table = 6'd21;
      11'd298, 11'd299: entry_table = 6'd6;
      // inter_pred_idc
      11'd300: entry_table = 6'd35;
      11'd301: entry_table = 6'd7;
      11'd302, 11'd303: entry_table = 6'd14;
      11'd304: entry_table = 6'd35;
      11'd305: entry_table = 6'd6;
      11'd306, 11'd307: entry_table = 6'd13;
      11'd308: entry_table = 6'd35;
      11'd309, 11'd310, 11'd311: entry_table = 6'd5;
      11'd312: entry_table = 6'd35;
      11'd313: entry_table = 6'd12;
      11'd314, 11'd315: entry_table = 6'd4;
      11'd316: entry_table = 6'd35;
      11'd317: entry_table = 6'd4;
      11'd318, 11'd319: entry_table = 6'd3;
      11'd320: entry_table = 6'd35;
      11'd321, 11'd322, 11'd323: entry_table = 6'd40;
      // inter_affine_flag
      11'd324: entry_table = 6'd35;
      11'd325: entry_table = 6'd12;
      11'd326, 11'd327: entry_table = 6'd19;
      11'd328: entry_table = 6'd35;
      11'd329, 11'd330, 11'd331: entry_table = 6'd13;
      11'd332: entry_table = 6'd35;
      11'd333: entry_table = 6'd14;
      11'd334, 11'd335: entry_table = 6'd6;
      // cu_affine_type_flag
      11'd336, 11'd337, 11'd338, 11'd339: entry_table = 6'd35;
      // sym_mvd_flag
      11'd340: entry_table = 6'd35;
      11'd341, 11'd342, 11'd343: entry_table = 6'd28;
      // ref_idx_lx
      11'd344: entry_table = 6'd35;
      11'd345: entry_table = 6'd20;
      11'd346, 11'd347: entry_table = 6'd5;
      11'd348, 11'd349, 11'd350, 11'd351: entry_table = 6'd35;
      // mvp_lx_flag
      11'd352: entry_table = 6'd42;
      11'd353, 11'd354, 11'd355: entry_table = 6'd34;
      // amvr_flag
      11'd356: entry_table = 6'd35;
      11'd357, 11'd358, 11'd359: entry_table = 6'd59;
      11'd360: entry_table = 6'd35;
      11'd361: entry_table = 6'd58;
      11'd362, 11'd363: entry_table = 6'd50;
      // amvr_precision_idx
      11'd364: entry_table = 6'd35;
      11'd365: entry_table = 6'd60;
      11'd366, 11'd367: entry_table = 6'd38;
      11'd368: entry_table = 6'd34;
      11'd369: entry_table = 6'd48;
      11'd370, 11'd371: entry_table = 6'd26;
      11'd372: entry_table = 6'd35;
      11'd373, 11'd374, 11'd375: entry_table = 6'd60;
      // bcw_idx
      11'd376: entry_table = 6'd35;
      11'd377: entry_table = 6'd4;
      11'd378, 11'd379: entry_table = 6'd5;
      // cu_coded_flag
      11'd380: entry_table = 6'd6;
      11'd381: entry_table = 6'd5;
      11'd382, 11'd383: entry_table = 6'd12;
      // cu_sbt_flag
      11'd384: entry_table = 6'd35;
      11'd385: entry_table = 6'd56;
      11'd386, 11'd387: entry_table = 6'd41;
      11'd388: entry_table = 6'd35;
      11'd389, 11'd390, 11'd391: entry_table = 6'd57;
      // cu_sbt_quad_flag
      11'd392: entry_table = 6'd35;
      11'd393, 11'd394, 11'd395: entry_table = 6'd42;
      // cu_sbt_horizontal_flag
      11'd396: entry_table = 6'd35;
      11'd397: entry_table = 6'd20;
      11'd398, 11'd399, 11'd400: entry_table = 6'd35;
      11'd401: entry_table = 6'd43;
      11'd402, 11'd403: entry_table = 6'd51;
      11'd404: entry_table = 6'd35;
      11'd405: entry_table = 6'd12;
      11'd406, 11'd407: entry_table = 6'd27;
      // cu_sbt_pos_flag
      11'd408: entry_table = 6'd35;
      11'd409, 11'd410, 11'd411: entry_table = 6'd28;
      // lfnst_idx
      11'd412: entry_table = 6'd28;
      11'd413: entry_table = 6'd37;
      11'd414, 11'd415, 11'd416: entry_table = 6'd52;
      11'd417: entry_table = 6'd45;
      11'd418, 11'd419: entry_table = 6'd37;
      11'd420: entry_table = 6'd42;
      11'd421, 11'd422, 11'd423: entry_table = 6'd27;
      // mts_idx
      11'd424: entry_table = 6'd29;
      11'd425, 11'd426, 11'd427: entry_table = 6'd45;
      11'd428: entry_table = 6'd0;
      11'd429: entry_table = 6'd40;
      11'd430, 11'd431: entry_table = 6'd25;
      11'd432: entry_table = 6'd28;
      11'd433, 11'd434, 11'd435: entry_table = 6'd27;
      11'd436, 11'd437, 11'd438, 11'd439: entry_table = 6'd0;
      // copy_above_palette_indices_flag
      11'd440: entry_table = 6'd42;
      11'd441: entry_table = 6'd59;
      11'd442, 11'd443: entry_table = 6'd50;
      // palette_transpose_flag
      11'd444, 11'd445: entry_table = 6'd42;
      11'd446, 11'd447: entry_table = 6'd35;
      // run_copy_flag
      11'd448: entry_table = 6'd50;
      11'd449: entry_table = 6'd51;
      11'd450, 11'd451: entry_table = 6'd58;
      11'd452: entry_table = 6'd37;
      11'd453: entry_table = 6'd30;
      11'd454, 11'd455, 11'd456: entry_table = 6'd45;
      11'd457: entry_table = 6'd30;
      11'd458, 11'd459: entry_table = 6'd45;
      11'd460: entry_table = 6'd30;
      11'd461: entry_table = 6'd38;
      11'd462, 11'd463: entry_table = 6'd30;
      11'd464: entry_table = 6'd46;
      11'd465: entry_table = 6'd23;
      11'd466, 11'd467: entry_table = 6'd38;
      11'd468: entry_table = 6'd45;
      11'd469: entry_table = 6'd38;
      11'd470, 11'd471: entry_table = 6'd45;
      11'd472: entry_table = 6'd38;
      11'd473: entry_table = 6'd53;
      11'd474, 11'd475: entry_table = 6'd38;
      11'd476, 11'd477, 11'd478, 11'd479: entry_table = 6'd46;
      // regular_merge_flag
      11'd480: entry_table = 6'd35;
      11'd481: entry_table = 6'd38;
      11'd482, 11'd483: entry_table = 6'd46;
      11'd484: entry_table = 6'd35;
      11'd485: entry_table = 6'd7;
      11'd486, 11'd487: entry_table = 6'd15;
      // mmvd_merge_flag
      11'd488: entry_table = 6'd35;
      11'd489: entry_table = 6'd26;
      11'd490, 11'd491: entry_table = 6'd25;
      // mmvd_cand_flag
      11'd492: entry_table = 6'd35;
      11'd493, 11'd494, 11'd495: entry_table = 6'd43;
      // mmvd_distance_idx
      11'd496: entry_table = 6'd35;
      11'd497: entry_table = 6'd60;
      11'd498, 11'd499: entry_table = 6'd59;
      // ciip_flag
      11'd500: entry_table = 6'd35;
      11'd501, 11'd502, 11'd503: entry_table = 6'd57;
      // merge_subblock_flag
      11'd504: entry_table = 6'd35;
      11'd505: entry_table = 6'd48;
      11'd506, 11'd507: entry_table = 6'd25;
      11'd508: entry_table = 6'd35;
      11'd509: entry_table = 6'd57;
      11'd510, 11'd511: entry_table = 6'd58;
      11'd512: entry_table = 6'd35;
      11'd513: entry_table = 6'd44;
      11'd514, 11'd515: entry_table = 6'd45;
      // merge_subblock_idx
      11'd516: entry_table = 6'd35;
      11'd517: entry_table = 6'd5;
      11'd518, 11'd519: entry_table = 6'd4;
      // merge_idx
      11'd520: entry_table = 6'd34;
      11'd521: entry_table = 6'd20;
      11'd522, 11'd523: entry_table = 6'd18;
      // abs_mvd_greater0_flag
      11'd524: entry_table = 6'd14;
      11'd525: entry_table = 6'd44;
      11'd526, 11'd527: entry_table = 6'd51;
      // abs_mvd_greater1_flag
      11'd528: entry_table = 6'd45;
      11'd529: entry_table = 6'd43;
      11'd530, 11'd531: entry_table = 6'd36;
      // tu_y_coded_flag
      11'd532: entry_table = 6'd15;
      11'd533: entry_table = 6'd23;
      11'd534, 11'd535: entry_table = 6'd15;
      11'd536: entry_table = 6'd12;
      11'd537: entry_table = 6'd5;
      11'd538, 11'd539: entry_table = 6'd6;
      11'd540: entry_table = 6'd5;
      11'd541: entry_table = 6'd20;
      11'd542, 11'd543: entry_table = 6'd5;
      11'd544, 11'd545: entry_table = 6'd7;
      11'd546, 11'd547: entry_table = 6'd14;
      // tu_cb_coded_flag
      11'd548: entry_table = 6'd12;
      11'd549, 11'd550, 11'd551: entry_table = 6'd25;
      11'd552: entry_table = 6'd21;
      11'd553: entry_table = 6'd28;
      11'd554, 11'd555: entry_table = 6'd37;
      // tu_cr_coded_flag
      11'd556: entry_table = 6'd33;
      11'd557: entry_table = 6'd25;
      11'd558, 11'd559: entry_table = 6'd9;
      11'd560: entry_table = 6'd28;
      11'd561: entry_table = 6'd29;
      11'd562, 11'd563, 11'd564: entry_table = 6'd36;
      11'd565, 11'd566, 11'd567: entry_table = 6'd45;
      // cu_qp_delta_abs
      11'd568, 11'd569, 11'd570, 11'd571, 11'd572, 11'd573, 11'd574, 11'd575: entry_table = 6'd35;
      // cu_chroma_qp_offset_flag
      11'd576, 11'd577, 11'd578, 11'd579: entry_table = 6'd35;
      // cu_chroma_qp_offset_idx
      11'd580, 11'd581, 11'd582, 11'd583: entry_table = 6'd35;
      // transform_skip_flag
      11'd584, 11'd585, 11'd586, 11'd587: entry_table = 6'd25;
      11'd588, 11'd589: entry_table = 6'd9;
      11'd590, 11'd591: entry_table = 6'd17;
      // tu_joint_cbcr_residual_flag
      11'd592: entry_table = 6'd12;
      11'd593: entry_table = 6'd27;
      11'd594, 11'd595: entry_table = 6'd42;
      11'd596: entry_table = 6'd21;
      11'd597: entry_table = 6'd36;
      11'd598, 11'd599: entry_table = 6'd43;
      11'd600: entry_table = 6'd35;
      11'd601: entry_table = 6'd45;
      11'd602, 11'd603: entry_table = 6'd52;
      // last_sig_coeff_x_prefix
      11'd604: entry_table = 6'd13;
      11'd605, 11'd606, 11'd607: entry_table = 6'd6;
      11'd608: entry_table = 6'd5;
      11'd609: entry_table = 6'd13;
      11'd610, 11'd611: entry_table = 6'd6;
      11'd612: entry_table = 6'd4;
      11'd613, 11'd614, 11'd615: entry_table = 6'd12;
      11'd616: entry_table = 6'd21;
      11'd617: entry_table = 6'd6;
      11'd618, 11'd619, 11'd620: entry_table = 6'd14;
      11'd621, 11'd622, 11'd623: entry_table = 6'd6;
      11'd624: entry_table = 6'd4;
      11'd625: entry_table = 6'd12;
      11'd626, 11'd627: entry_table = 6'd4;
      11'd628: entry_table = 6'd6;
      11'd629, 11'd630, 11'd631, 11'd632, 11'd633: entry_table = 6'd14;
      11'd634, 11'd635: entry_table = 6'd7;
      11'd636: entry_table = 6'd21;
      11'd637: entry_table = 6'd13;
      11'd638, 11'd639: entry_table = 6'd6;
      11'd640: entry_table = 6'd11;
      11'd641: entry_table = 6'd12;
      11'd642, 11'd643: entry_table = 6'd4;
      11'd644: entry_table = 6'd14;
      11'd645, 11'd646, 11'd647: entry_table = 6'd29;
      11'd648, 11'd649, 11'd650, 11'd651: entry_table = 6'd7;
      11'd652: entry_table = 6'd14;
      11'd653, 11'd654, 11'd655: entry_table = 6'd6;
      11'd656: entry_table = 6'd5;
      11'd657: entry_table = 6'd13;
      11'd658, 11'd659: entry_table = 6'd6;
      11'd660: entry_table = 6'd11;
      11'd661: entry_table = 6'd36;
      11'd662, 11'd663: entry_table = 6'd12;
      11'd664: entry_table = 6'd21;
      11'd665, 11'd666, 11'd667: entry_table = 6'd28;
      11'd668: entry_table = 6'd30;
      11'd669: entry_table = 6'd14;
      11'd670, 11'd671: entry_table = 6'd7;
      11'd672: entry_table = 6'd22;
      11'd673, 11'd674, 11'd675, 11'd676: entry_table = 6'd13;
      11'd677: entry_table = 6'd5;
      11'd678, 11'd679: entry_table = 6'd13;
      11'd680: entry_table = 6'd42;
      11'd681: entry_table = 6'd26;
      11'd682, 11'd683: entry_table = 6'd35;
      11'd684, 11'd685: entry_table = 6'd12;
      11'd686, 11'd687: entry_table = 6'd19;
      11'd688, 11'd689: entry_table = 6'd4;
      11'd690, 11'd691: entry_table = 6'd5;
      11'd692: entry_table = 6'd3;
      11'd693: entry_table = 6'd18;
      11'd694, 11'd695: entry_table = 6'd4;
      // last_sig_coeff_y_prefix
      11'd696: entry_table = 6'd13;
      11'd697, 11'd698, 11'd699, 11'd700, 11'd701, 11'd702, 11'd703: entry_table = 6'd5;
      11'd704: entry_table = 6'd4;
      11'd705: entry_table = 6'd12;
      11'd706, 11'd707: entry_table = 6'd20;
      11'd708, 11'd709: entry_table = 6'd6;
      11'd710, 11'd711, 11'd712: entry_table = 6'd13;
      11'd713: entry_table = 6'd6;
      11'd714, 11'd715: entry_table = 6'd13;
      11'd716: entry_table = 6'd11;
      11'd717: entry_table = 6'd4;
      11'd718, 11'd719: entry_table = 6'd19;
      11'd720: entry_table = 6'd14;
      11'd721: entry_table = 6'd6;
      11'd722, 11'd723: entry_table = 6'd21;
      11'd724: entry_table = 6'd6;
      11'd725: entry_table = 6'd14;
      11'd726, 11'd727: entry_table = 6'd6;
      11'd728, 11'd729: entry_table = 6'd5;
      11'd730, 11'd731: entry_table = 6'd12;
      11'd732: entry_table = 6'd3;
      11'd733, 11'd734, 11'd735: entry_table = 6'd12;
      11'd736, 11'd737, 11'd738, 11'd739: entry_table = 6'd14;
      11'd740: entry_table = 6'd22;
      11'd741: entry_table = 6'd7;
      11'd742, 11'd743: entry_table = 6'd14;
      11'd744: entry_table = 6'd6;
      11'd745: entry_table = 6'd13;
      11'd746, 11'd747: entry_table = 6'd5;
      11'd748: entry_table = 6'd4;
      11'd749: entry_table = 6'd5;
      11'd750, 11'd751: entry_table = 6'd4;
      11'd752: entry_table = 6'd3;
      11'd753: entry_table = 6'd13;
      11'd754, 11'd755: entry_table = 6'd12;
      11'd756: entry_table = 6'd6;
      11'd757: entry_table = 6'd21;
      11'd758, 11'd759: entry_table = 6'd13;
      11'd760: entry_table = 6'd22;
      11'd761: entry_table = 6'd14;
      11'd762, 11'd763: entry_table = 6'd7;
      11'd764: entry_table = 6'd29;
      11'd765: entry_table = 6'd20;
      11'd766, 11'd767: entry_table = 6'd13;
      11'd768: entry_table = 6'd20;
      11'd769, 11'd770, 11'd771: entry_table = 6'd12;
      11'd772, 11'd773: entry_table = 6'd34;
      11'd774, 11'd775: entry_table = 6'd41;
      11'd776: entry_table = 6'd12;
      11'd777, 11'd778, 11'd779: entry_table = 6'd11;
      11'd780, 11'd781: entry_table = 6'd4;
      11'd782, 11'd783: entry_table = 6'd5;
      11'd784: entry_table = 6'd3;
      11'd785: entry_table = 6'd18;
      11'd786, 11'd787: entry_table = 6'd27;
      // sb_coded_flag
      11'd788: entry_table = 6'd18;
      11'd789, 11'd790, 11'd791: entry_table = 6'd25;
      11'd792: entry_table = 6'd31;
      11'd793: entry_table = 6'd30;
      11'd794, 11'd795: entry_table = 6'd45;
      11'd796, 11'd797, 11'd798, 11'd799: entry_table = 6'd25;
      11'd800: entry_table = 6'd15;
      11'd801: entry_table = 6'd45;
      11'd802, 11'd803: entry_table = 6'd14;
      11'd804, 11'd805, 11'd806, 11'd807: entry_table = 6'd18;
      11'd808: entry_table = 6'd20;
      11'd809: entry_table = 6'd12;
      11'd810, 11'd811: entry_table = 6'd35;
      11'd812: entry_table = 6'd38;
      11'd813: entry_table = 6'd29;
      11'd814, 11'd815: entry_table = 6'd45;
      // sig_coeff_flag
      11'd816: entry_table = 6'd25;
      11'd817, 11'd818, 11'd819: entry_table = 6'd17;
      11'd820: entry_table = 6'd19;
      11'd821, 11'd822, 11'd823: entry_table = 6'd41;
      11'd824: entry_table = 6'd28;
      11'd825: entry_table = 6'd42;
      11'd826, 11'd827: entry_table = 6'd49;
      11'd828: entry_table = 6'd14;
      11'd829: entry_table = 6'd29;
      11'd830, 11'd831: entry_table = 6'd36;
      11'd832, 11'd833: entry_table = 6'd25;
      11'd834, 11'd835: entry_table = 6'd1;
      11'd836: entry_table = 6'd20;
      11'd837, 11'd838, 11'd839: entry_table = 6'd49;
      11'd840: entry_table = 6'd29;
      11'd841: entry_table = 6'd43;
      11'd842, 11'd843: entry_table = 6'd50;
      11'd844: entry_table = 6'd30;
      11'd845, 11'd846, 11'd847: entry_table = 6'd37;
      11'd848: entry_table = 6'd19;
      11'd849: entry_table = 6'd33;
      11'd850, 11'd851: entry_table = 6'd48;
      11'd852: entry_table = 6'd37;
      11'd853: entry_table = 6'd58;
      11'd854, 11'd855: entry_table = 6'd51;
      11'd856: entry_table = 6'd30;
      11'd857: entry_table = 6'd51;
      11'd858, 11'd859: entry_table = 6'd58;
      11'd860: entry_table = 6'd38;
      11'd861: entry_table = 6'd30;
      11'd862, 11'd863: entry_table = 6'd45;
      11'd864: entry_table = 6'd11;
      11'd865: entry_table = 6'd19;
      11'd866, 11'd867: entry_table = 6'd26;
      11'd868, 11'd869: entry_table = 6'd38;
      11'd870, 11'd871: entry_table = 6'd45;
      11'd872: entry_table = 6'd46;
      11'd873: entry_table = 6'd38;
      11'd874, 11'd875: entry_table = 6'd53;
      11'd876: entry_table = 6'd54;
      11'd877, 11'd878, 11'd879: entry_table = 6'd46;
      11'd880: entry_table = 6'd27;
      11'd881: entry_table = 6'd34;
      11'd882, 11'd883: entry_table = 6'd49;
      11'd884: entry_table = 6'd39;
      11'd885, 11'd886, 11'd887: entry_table = 6'd54;
      11'd888: entry_table = 6'd39;
      11'd889: entry_table = 6'd54;
      11'd890, 11'd891: entry_table = 6'd61;
      11'd892, 11'd893, 11'd894, 11'd895: entry_table = 6'd39;
      11'd896: entry_table = 6'd44;
      11'd897: entry_table = 6'd6;
      11'd898, 11'd899: entry_table = 6'd35;
      11'd900, 11'd901, 11'd902, 11'd903, 11'd904, 11'd905, 11'd906, 11'd907, 11'd908, 11'd909, 11'd910,
      11'd911: entry_table =
          6'd39;
      11'd912: entry_table = 6'd18;
      11'd913, 11'd914, 11'd915: entry_table = 6'd19;
      11'd916, 11'd917: entry_table = 6'd39;
      11'd918, 11'd919: entry_table = 6'd54;
      11'd920: entry_table = 6'd39;
      11'd921: entry_table = 6'd54;
      11'd922, 11'd923, 11'd924, 11'd925, 11'd926, 11'd927: entry_table = 6'd39;
      11'd928: entry_table = 6'd27;
      11'd929: entry_table = 6'd19;
      11'd930, 11'd931: entry_table = 6'd50;
      11'd932, 11'd933, 11'd934, 11'd935, 11'd936, 11'd937, 11'd938, 11'd939, 11'd940, 11'd941, 11'd942,
      11'd943: entry_table =
          6'd39;
      11'd944: entry_table = 6'd0;
      11'd945: entry_table = 6'd56;
      11'd946, 11'd947: entry_table = 6'd0;
      11'd948, 11'd949, 11'd950, 11'd951, 11'd952, 11'd953, 11'd954, 11'd955, 11'd956, 11'd957, 11'd958,
      11'd959: entry_table =
          6'd39;
      11'd960: entry_table = 6'd25;
      11'd961: entry_table = 6'd17;
      11'd962, 11'd963: entry_table = 6'd9;
      11'd964: entry_table = 6'd27;
      11'd965: entry_table = 6'd34;
      11'd966, 11'd967: entry_table = 6'd49;
      11'd968: entry_table = 6'd28;
      11'd969: entry_table = 6'd35;
      11'd970, 11'd971: entry_table = 6'd50;
      11'd972: entry_table = 6'd37;
      11'd973: entry_table = 6'd21;
      11'd974, 11'd975: entry_table = 6'd36;
      11'd976: entry_table = 6'd34;
      11'd977: entry_table = 6'd41;
      11'd978, 11'd979: entry_table = 6'd48;
      11'd980: entry_table = 6'd53;
      11'd981, 11'd982, 11'd983: entry_table = 6'd59;
      11'd984: entry_table = 6'd53;
      11'd985: entry_table = 6'd60;
      11'd986, 11'd987: entry_table = 6'd59;
      11'd988: entry_table = 6'd46;
      11'd989, 11'd990, 11'd991: entry_table = 6'd38;
      11'd992: entry_table = 6'd19;
      11'd993: entry_table = 6'd35;
      11'd994, 11'd995: entry_table = 6'd34;
      11'd996: entry_table = 6'd46;
      11'd997, 11'd998, 11'd999: entry_table = 6'd45;
      11'd1000: entry_table = 6'd38;
      11'd1001: entry_table = 6'd53;
      11'd1002, 11'd1003: entry_table = 6'd38;
      11'd1004: entry_table = 6'd39;
      11'd1005: entry_table = 6'd54;
      11'd1006, 11'd1007: entry_table = 6'd31;
      11'd1008: entry_table = 6'd52;
      11'd1009: entry_table = 6'd44;
      11'd1010, 11'd1011: entry_table = 6'd58;
      11'd1012, 11'd1013, 11'd1014, 11'd1015, 11'd1016, 11'd1017, 11'd1018, 11'd1019, 11'd1020, 11'd1021,
      11'd1022, 11'd1023: entry_table =
          6'd39;
      11'd1024: entry_table = 6'd11;
      11'd1025, 11'd1026, 11'd1027: entry_table = 6'd34;
      11'd1028: entry_table = 6'd39;
      11'd1029, 11'd1030, 11'd1031: entry_table = 6'd38;
      11'd1032: entry_table = 6'd39;
      11'd1033: entry_table = 6'd62;
      11'd1034, 11'd1035: entry_table = 6'd54;
      11'd1036, 11'd1037, 11'd1038, 11'd1039: entry_table = 6'd39;
      11'd1040: entry_table = 6'd19;
      11'd1041: entry_table = 6'd26;
      11'd1042, 11'd1043: entry_table = 6'd41;
      11'd1044, 11'd1045, 11'd1046, 11'd1047, 11'd1048, 11'd1049, 11'd1050, 11'd1051, 11'd1052, 11'd1053,
      11'd1054, 11'd1055: entry_table =
          6'd39;
      11'd1056: entry_table = 6'd25;
      11'd1057: entry_table = 6'd40;
      11'd1058, 11'd1059: entry_table = 6'd25;
      11'd1060: entry_table = 6'd28;
      11'd1061: entry_table = 6'd35;
      11'd1062, 11'd1063: entry_table = 6'd50;
      11'd1064: entry_table = 6'd38;
      11'd1065: entry_table = 6'd44;
      11'd1066, 11'd1067: entry_table = 6'd37;
      // par_level_flag
      11'd1068: entry_table = 6'd33;
      11'd1069: entry_table = 6'd18;
      11'd1070, 11'd1071: entry_table = 6'd33;
      11'd1072: entry_table = 6'd25;
      11'd1073: entry_table = 6'd17;
      11'd1074, 11'd1075: entry_table = 6'd40;
      11'd1076: entry_table = 6'd18;
      11'd1077: entry_table = 6'd33;
      11'd1078, 11'd1079: entry_table = 6'd25;
      11'd1080: entry_table = 6'd26;
      11'd1081: entry_table = 6'd18;
      11'd1082, 11'd1083: entry_table = 6'd41;
      11'd1084: entry_table = 6'd34;
      11'd1085, 11'd1086, 11'd1087: entry_table = 6'd26;
      11'd1088: entry_table = 6'd27;
      11'd1089, 11'd1090, 11'd1091: entry_table = 6'd42;
      11'd1092, 11'd1093, 11'd1094, 11'd1095: entry_table = 6'd25;
      11'd1096: entry_table = 6'd26;
      11'd1097, 11'd1098, 11'd1099: entry_table = 6'd33;
      11'd1100: entry_table = 6'd19;
      11'd1101, 11'd1102, 11'd1103: entry_table = 6'd26;
      11'd1104, 11'd1105: entry_table = 6'd42;
      11'd1106, 11'd1107: entry_table = 6'd34;
      11'd1108: entry_table = 6'd35;
      11'd1109, 11'd1110, 11'd1111: entry_table = 6'd27;
      11'd1112: entry_table = 6'd33;
      11'd1113, 11'd1114, 11'd1115: entry_table = 6'd25;
      11'd1116: entry_table = 6'd19;
      11'd1117: entry_table = 6'd34;
      11'd1118, 11'd1119: entry_table = 6'd41;
      11'd1120: entry_table = 6'd27;
      11'd1121, 11'd1122, 11'd1123: entry_table = 6'd42;
      11'd1124: entry_table = 6'd35;
      11'd1125, 11'd1126, 11'd1127: entry_table = 6'd42;
      11'd1128, 11'd1129, 11'd1130, 11'd1131: entry_table = 6'd35;
      11'd1132: entry_table = 6'd34;
      11'd1133: entry_table = 6'd26;
      11'd1134, 11'd1135: entry_table = 6'd33;
      11'd1136: entry_table = 6'd42;
      11'd1137, 11'd1138, 11'd1139: entry_table = 6'd27;
      11'd1140: entry_table = 6'd20;
      11'd1141: entry_table = 6'd42;
      11'd1142, 11'd1143: entry_table = 6'd35;
      11'd1144: entry_table = 6'd43;
      11'd1145: entry_table = 6'd20;
      11'd1146, 11'd1147: entry_table = 6'd42;
      11'd1148, 11'd1149: entry_table = 6'd20;
      11'd1150, 11'd1151: entry_table = 6'd43;
      11'd1152: entry_table = 6'd33;
      11'd1153: entry_table = 6'd25;
      11'd1154, 11'd1155: entry_table = 6'd33;
      11'd1156, 11'd1157, 11'd1158, 11'd1159: entry_table = 6'd25;
      11'd1160, 11'd1161, 11'd1162, 11'd1163: entry_table = 6'd26;
      11'd1164: entry_table = 6'd42;
      11'd1165: entry_table = 6'd11;
      11'd1166, 11'd1167: entry_table = 6'd34;
      11'd1168, 11'd1169, 11'd1170, 11'd1171: entry_table = 6'd19;
      11'd1172, 11'd1173, 11'd1174, 11'd1175: entry_table = 6'd27;
      11'd1176: entry_table = 6'd26;
      11'd1177, 11'd1178, 11'd1179: entry_table = 6'd33;
      11'd1180: entry_table = 6'd50;
      11'd1181, 11'd1182, 11'd1183: entry_table = 6'd42;
      11'd1184, 11'd1185: entry_table = 6'd35;
      11'd1186, 11'd1187: entry_table = 6'd43;
      11'd1188: entry_table = 6'd20;
      11'd1189, 11'd1190, 11'd1191: entry_table = 6'd35;
      11'd1192, 11'd1193, 11'd1194, 11'd1195: entry_table = 6'd43;
      11'd1196: entry_table = 6'd11;
      11'd1197: entry_table = 6'd3;
      11'd1198, 11'd1199: entry_table = 6'd11;
      // abs_level_gtx_flag
      11'd1200: entry_table = 6'd25;
      11'd1201, 11'd1202, 11'd1203: entry_table = 6'd0;
      11'd1204: entry_table = 6'd25;
      11'd1205: entry_table = 6'd17;
      11'd1206, 11'd1207: entry_table = 6'd0;
      11'd1208: entry_table = 6'd11;
      11'd1209: entry_table = 6'd26;
      11'd1210, 11'd1211: entry_table = 6'd33;
      11'd1212: entry_table = 6'd27;
      11'd1213: entry_table = 6'd19;
      11'd1214, 11'd1215: entry_table = 6'd34;
      11'd1216: entry_table = 6'd20;
      11'd1217, 11'd1218, 11'd1219: entry_table = 6'd35;
      11'd1220, 11'd1221, 11'd1222, 11'd1223: entry_table = 6'd21;
      11'd1224: entry_table = 6'd33;
      11'd1225, 11'd1226, 11'd1227: entry_table = 6'd25;
      11'd1228: entry_table = 6'd12;
      11'd1229, 11'd1230, 11'd1231: entry_table = 6'd34;
      11'd1232: entry_table = 6'd28;
      11'd1233: entry_table = 6'd20;
      11'd1234, 11'd1235: entry_table = 6'd35;
      11'd1236: entry_table = 6'd21;
      11'd1237, 11'd1238, 11'd1239: entry_table = 6'd28;
      11'd1240: entry_table = 6'd22;
      11'd1241, 11'd1242, 11'd1243: entry_table = 6'd29;
      11'd1244: entry_table = 6'd34;
      11'd1245: entry_table = 6'd33;
      11'd1246, 11'd1247: entry_table = 6'd40;
      11'd1248: entry_table = 6'd28;
      11'd1249: entry_table = 6'd27;
      11'd1250, 11'd1251: entry_table = 6'd42;
      11'd1252: entry_table = 6'd29;
      11'd1253: entry_table = 6'd28;
      11'd1254, 11'd1255: entry_table = 6'd43;
      11'd1256, 11'd1257, 11'd1258, 11'd1259: entry_table = 6'd29;
      11'd1260: entry_table = 6'd30;
      11'd1261: entry_table = 6'd22;
      11'd1262, 11'd1263: entry_table = 6'd30;
      11'd1264: entry_table = 6'd36;
      11'd1265: entry_table = 6'd34;
      11'd1266, 11'd1267: entry_table = 6'd49;
      11'd1268: entry_table = 6'd29;
      11'd1269: entry_table = 6'd28;
      11'd1270, 11'd1271: entry_table = 6'd36;
      11'd1272: entry_table = 6'd45;
      11'd1273: entry_table = 6'd44;
      11'd1274, 11'd1275: entry_table = 6'd37;
      11'd1276: entry_table = 6'd30;
      11'd1277: entry_table = 6'd37;
      11'd1278, 11'd1279: entry_table = 6'd45;
      11'd1280: entry_table = 6'd23;
      11'd1281, 11'd1282, 11'd1283: entry_table = 6'd38;
      11'd1284: entry_table = 6'd40;
      11'd1285, 11'd1286, 11'd1287: entry_table = 6'd0;
      11'd1288: entry_table = 6'd33;
      11'd1289: entry_table = 6'd25;
      11'd1290, 11'd1291: entry_table = 6'd40;
      11'd1292: entry_table = 6'd27;
      11'd1293: entry_table = 6'd19;
      11'd1294, 11'd1295: entry_table = 6'd34;
      11'd1296: entry_table = 6'd28;
      11'd1297: entry_table = 6'd20;
      11'd1298, 11'd1299: entry_table = 6'd43;
      11'd1300: entry_table = 6'd21;
      11'd1301: entry_table = 6'd13;
      11'd1302, 11'd1303: entry_table = 6'd36;
      11'd1304: entry_table = 6'd37;
      11'd1305: entry_table = 6'd14;
      11'd1306, 11'd1307: entry_table = 6'd37;
      11'd1308: entry_table = 6'd36;
      11'd1309, 11'd1310, 11'd1311: entry_table = 6'd57;
      11'd1312: entry_table = 6'd37;
      11'd1313: entry_table = 6'd44;
      11'd1314, 11'd1315: entry_table = 6'd52;
      11'd1316: entry_table = 6'd45;
      11'd1317: entry_table = 6'd30;
      11'd1318, 11'd1319: entry_table = 6'd45;
      11'd1320: entry_table = 6'd38;
      11'd1321: entry_table = 6'd30;
      11'd1322, 11'd1323: entry_table = 6'd38;
      11'd1324: entry_table = 6'd46;
      11'd1325: entry_table = 6'd23;
      11'd1326, 11'd1327: entry_table = 6'd46;
      11'd1328: entry_table = 6'd25;
      11'd1329: entry_table = 6'd17;
      11'd1330, 11'd1331: entry_table = 6'd25;
      11'd1332: entry_table = 6'd1;
      11'd1333, 11'd1334, 11'd1335: entry_table = 6'd0;
      11'd1336: entry_table = 6'd40;
      11'd1337: entry_table = 6'd1;
      11'd1338, 11'd1339: entry_table = 6'd0;
      11'd1340: entry_table = 6'd25;
      11'd1341, 11'd1342, 11'd1343: entry_table = 6'd17;
      11'd1344: entry_table = 6'd33;
      11'd1345, 11'd1346, 11'd1347: entry_table = 6'd25;
      11'd1348: entry_table = 6'd11;
      11'd1349: entry_table = 6'd18;
      11'd1350, 11'd1351: entry_table = 6'd26;
      11'd1352: entry_table = 6'd17;
      11'd1353, 11'd1354, 11'd1355: entry_table = 6'd0;
      11'd1356: entry_table = 6'd25;
      11'd1357, 11'd1358, 11'd1359: entry_table = 6'd9;
      11'd1360, 11'd1361, 11'd1362, 11'd1363: entry_table = 6'd25;
      11'd1364: entry_table = 6'd18;
      11'd1365, 11'd1366, 11'd1367: entry_table = 6'd33;
      11'd1368: entry_table = 6'd4;
      11'd1369: entry_table = 6'd34;
      11'd1370, 11'd1371: entry_table = 6'd19;
      11'd1372: entry_table = 6'd17;
      11'd1373: entry_table = 6'd9;
      11'd1374, 11'd1375: entry_table = 6'd0;
      11'd1376: entry_table = 6'd33;
      11'd1377, 11'd1378, 11'd1379: entry_table = 6'd25;
      11'd1380: entry_table = 6'd26;
      11'd1381: entry_table = 6'd18;
      11'd1382, 11'd1383: entry_table = 6'd33;
      11'd1384: entry_table = 6'd19;
      11'd1385, 11'd1386, 11'd1387: entry_table = 6'd26;
      11'd1388: entry_table = 6'd13;
      11'd1389, 11'd1390, 11'd1391: entry_table = 6'd20;
      11'd1392: entry_table = 6'd33;
      11'd1393, 11'd1394, 11'd1395: entry_table = 6'd25;
      11'd1396: entry_table = 6'd19;
      11'd1397: entry_table = 6'd18;
      11'd1398, 11'd1399: entry_table = 6'd33;
      11'd1400: entry_table = 6'd20;
      11'd1401: entry_table = 6'd19;
      11'd1402, 11'd1403: entry_table = 6'd27;
      11'd1404: entry_table = 6'd28;
      11'd1405: entry_table = 6'd27;
      11'd1406, 11'd1407: entry_table = 6'd35;
      11'd1408: entry_table = 6'd22;
      11'd1409: entry_table = 6'd29;
      11'd1410, 11'd1411: entry_table = 6'd22;
      11'd1412: entry_table = 6'd40;
      11'd1413: entry_table = 6'd17;
      11'd1414, 11'd1415: entry_table = 6'd25;
      11'd1416, 11'd1417: entry_table = 6'd9;
      11'd1418, 11'd1419: entry_table = 6'd1;
      11'd1420, 11'd1421, 11'd1422, 11'd1423: entry_table = 6'd25;
      11'd1424: entry_table = 6'd18;
      11'd1425: entry_table = 6'd10;
      11'd1426, 11'd1427: entry_table = 6'd33;
      11'd1428: entry_table = 6'd26;
      11'd1429: entry_table = 6'd18;
      11'd1430, 11'd1431: entry_table = 6'd26;
      11'd1432: entry_table = 6'd35;
      11'd1433: entry_table = 6'd4;
      11'd1434, 11'd1435: entry_table = 6'd12;
      11'd1436: entry_table = 6'd25;
      11'd1437: entry_table = 6'd17;
      11'd1438, 11'd1439: entry_table = 6'd25;
      11'd1440: entry_table = 6'd26;
      11'd1441, 11'd1442, 11'd1443: entry_table = 6'd33;
      11'd1444: entry_table = 6'd35;
      11'd1445: entry_table = 6'd19;
      11'd1446, 11'd1447: entry_table = 6'd27;
      11'd1448: entry_table = 6'd28;
      11'd1449: entry_table = 6'd20;
      11'd1450, 11'd1451: entry_table = 6'd28;
      11'd1452: entry_table = 6'd37;
      11'd1453: entry_table = 6'd29;
      11'd1454, 11'd1455: entry_table = 6'd37;
      11'd1456: entry_table = 6'd11;
      11'd1457: entry_table = 6'd18;
      11'd1458, 11'd1459: entry_table = 6'd19;
      11'd1460: entry_table = 6'd5;
      11'd1461, 11'd1462, 11'd1463: entry_table = 6'd11;
      11'd1464: entry_table = 6'd5;
      11'd1465, 11'd1466, 11'd1467: entry_table = 6'd4;
      11'd1468: entry_table = 6'd14;
      11'd1469: entry_table = 6'd28;
      11'd1470, 11'd1471: entry_table = 6'd6;
      11'd1472: entry_table = 6'd10;
      11'd1473: entry_table = 6'd2;
      11'd1474, 11'd1475, 11'd1476: entry_table = 6'd3;
      11'd1477: entry_table = 6'd10;
      11'd1478, 11'd1479: entry_table = 6'd4;
      11'd1480, 11'd1481: entry_table = 6'd3;
      11'd1482, 11'd1483: entry_table = 6'd4;
      11'd1484, 11'd1485: entry_table = 6'd3;
      11'd1486, 11'd1487: entry_table = 6'd5;
      // coeff_sign_flag
      11'd1488: entry_table = 6'd12;
      11'd1489: entry_table = 6'd5;
      11'd1490, 11'd1491: entry_table = 6'd35;
      11'd1492: entry_table = 6'd17;
      11'd1493: entry_table = 6'd10;
      11'd1494, 11'd1495: entry_table = 6'd25;
      11'd1496: entry_table = 6'd46;
      11'd1497: entry_table = 6'd53;
      11'd1498, 11'd1499: entry_table = 6'd46;
      11'd1500: entry_table = 6'd28;
      11'd1501: entry_table = 6'd43;
      11'd1502, 11'd1503: entry_table = 6'd28;
      11'd1504, 11'd1505: entry_table = 6'd25;
      11'd1506, 11'd1507: entry_table = 6'd33;
      11'd1508, 11'd1509: entry_table = 6'd46;
      default: entry_table = 6'd38;
    endcase
  endfunction

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_slice_intra: The states and variables of the intra part of coding_unit().
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_intra (
  input  wire         clk_i,
  input  wire         rst_ni,                                    // Synchronous, active low
  input  wire [2:0]   header_log2_ctb_size_i,                    // CtbLog2SizeY (5..7)
  input  wire [2:0]   header_log2_max_tb_size_i,                 // MaxTbLog2SizeY (5..6)
  input  wire [2:0]   header_log2_max_ts_size_i,                 // log2 of MaxTsSize (2..5)
  input  wire         header_bdpcm_enabled_flag_i,               // As in the SPS
  input  wire         header_isp_enabled_flag_i,                 // As in the SPS
  input  wire         header_mrl_enabled_flag_i,                 // As in the SPS
  input  wire         header_mip_enabled_flag_i,                 // As in the SPS
  input  wire         header_cclm_enabled_flag_i,                // As in the SPS
  input  wire         advance_i,                                 // A step is taken
  input  wire         decoded_bin_i,                             // The bin that the parse goes by
  input  wire [7:0]   decoded_value_i,                           // The answer's bins, the last in bit 0; or a
                                                                 // raw byte
  input  wire [4:0]   cu_y_i,                                    // y0 / 4, modulo 32
  input  wire [1:0]   cu_cclm_i,                                 // What the splits so far mean for
                                                                 // CclmEnabled
  input  wire [2:0]   cu_log2_longer_i,                          // log2 of its longer side (2..7)
  input  wire [2:0]   cu_log2_shorter_i,                         // log2 of its shorter side (2..7)
  input  wire         intra_subpartitions_mode_flag_i,           // Luma has sub-partitions
  input  wire         left_is_mip_i,                             // The left unit: Its intra_mip_flag
  input  wire         above_is_mip_i,                            // The above unit: Its intra_mip_flag
  input  wire         has_luma_i,                                // The unit has luma
  input  wire         has_chroma_i,                              // The unit has chroma
  input  wire [161:0] state_i,                                   // One of ST_*
  input  wire [161:0] from_has_chroma_flags_i,                   // The next state, from the test of
                                                                 // has_chroma_flags on
  input  wire [323:0] next_state_i,                              // For each bin. The state after this step (2
                                                                 // lanes of 162 bits, lane 0 lowest)
  input  wire         tests_has_luma_i,                          // The step comes to the test of has_luma
  input  wire [1:0]   tests_has_luma_2_i,                        // For each bin. The step comes to the test
                                                                 // of has_luma (2 lanes of 1 bit, lane 0
                                                                 // lowest)
  input  wire         loads_cu_x_i,                              // A step assigns cu_x
  output wire         intra_luma_mpm_flag_o,                     // Without BDPCM and MIP: the mode is a most
                                                                 // probable one
  output wire         intra_luma_not_planar_flag_o,              // With that: intra_luma_mpm_idx says which
  output wire [3:0]   intra_mip_mode_o,                          // With intra_mip_flag
  output wire [1:0]   intra_luma_ref_idx_o,                      // The reference line (0..2)
  output wire [2:0]   intra_luma_mpm_idx_o,                      // With intra_luma_not_planar_flag (0..4)
  output wire [5:0]   intra_luma_mpm_remainder_o,                // Without intra_luma_mpm_flag (0..60)
  output wire [1:0]   cclm_mode_idx_o,                           // With cclm_mode_flag: 0 for both sides, 1
                                                                 // for the left, 2 for the top (0..2)
  output wire [2:0]   intra_chroma_pred_mode_o,                  // Without BDPCM and CCLM (0..4)
  output wire         in_intra_bdpcm_luma_flag_o,                // ST_INTRA_BDPCM_LUMA_FLAG:
                                                                 // intra_bdpcm_luma_flag
  output wire         in_intra_bdpcm_luma_dir_flag_o,            // ST_INTRA_BDPCM_LUMA_DIR_FLAG:
                                                                 // intra_bdpcm_luma_dir_flag
  output wire         in_intra_mip_flag_o,                       // ST_INTRA_MIP_FLAG: intra_mip_flag
  output wire         in_intra_mip_transposed_flag_o,            // ST_INTRA_MIP_TRANSPOSED_FLAG:
                                                                 // intra_mip_transposed_flag
  output wire         in_intra_subpartitions_mode_flag_o,        // ST_INTRA_SUBPARTITIONS_MODE_FLAG:
                                                                 // intra_subpartitions_mode_flag
  output wire         in_intra_subpartitions_split_flag_o,       // ST_INTRA_SUBPARTITIONS_SPLIT_FLAG:
                                                                 // intra_subpartitions_split_flag
  output wire         in_intra_bdpcm_chroma_flag_o,              // ST_INTRA_BDPCM_CHROMA_FLAG:
                                                                 // intra_bdpcm_chroma_flag
  output wire         in_intra_bdpcm_chroma_dir_flag_o,          // ST_INTRA_BDPCM_CHROMA_DIR_FLAG:
                                                                 // intra_bdpcm_chroma_dir_flag
  output wire         in_cclm_mode_flag_o,                       // ST_CCLM_MODE_FLAG: cclm_mode_flag
  output wire [161:0] from_has_luma_o,                           // The next state, from the test of has_luma
                                                                 // on
  output wire [323:0] intra_next_state_o,                        // For each bin. The next state, from one of
                                                                 // intra; otherwise 0 (2 lanes of 162 bits,
                                                                 // lane 0 lowest)
  output wire [1:0]   sets_starts_qp_group_from_intra_o,         // For each bin. The step assigns
                                                                 // starts_qp_group (2 lanes of 1 bit, lane 0
                                                                 // lowest)
  output wire         sets_unit_starts_qp_group_from_intra_o,    // The step assigns unit_starts_qp_group
  output wire [1:0]   sets_unit_starts_qp_group_from_intra_2_o,  // For each bin. The step assigns
                                                                 // unit_starts_qp_group (2 lanes of 1 bit,
                                                                 // lane 0 lowest)
  output wire [3:0]   intra_group_count_o,                       // For each bin. Of the next request, if that
                                                                 // is for intra; otherwise 0 (2 lanes of 2
                                                                 // bits, lane 0 lowest; 0..2)
  output wire [1:0]   intra_kind_o,                              // For each bin. Of the next request, if that
                                                                 // is for intra; otherwise 0 (2 lanes of 1
                                                                 // bit, lane 0 lowest)
  output wire [13:0]  intra_context_o                            // For each bin. Of the next request, if that
                                                                 // is for intra; otherwise 0 (2 lanes of 7
                                                                 // bits, lane 0 lowest; 0..73)
);

  localparam [1:0]   CCLM_BANNED                            = 2'd1;          // It does not
  localparam [5:0]   CTX_INTRA_MIP_FLAG                     = 6'd58;         // The first context of intra_mip_flag
  localparam [6:0]   CTX_INTRA_LUMA_NOT_PLANAR_FLAG         = 7'd67;         // The first context of
                                                                             // intra_luma_not_planar_flag
  localparam [161:0] ST_INTRA_BDPCM_LUMA_FLAG               = 162'd1 << 45;  // intra_bdpcm_luma_flag
  localparam [161:0] ST_INTRA_BDPCM_LUMA_DIR_FLAG           = 162'd1 << 46;  // intra_bdpcm_luma_dir_flag
  localparam [161:0] ST_INTRA_MIP_FLAG                      = 162'd1 << 47;  // intra_mip_flag
  localparam [161:0] ST_INTRA_MIP_TRANSPOSED_FLAG           = 162'd1 << 48;  // intra_mip_transposed_flag
  localparam [161:0] ST_INTRA_MIP_MODE_OF_16_0              = 162'd1 << 49;  // intra_mip_mode_of_16, its first group of
                                                                             // bins
  localparam [161:0] ST_INTRA_MIP_MODE_OF_16_1              = 162'd1 << 50;  // intra_mip_mode_of_16, its second group
                                                                             // of bins
  localparam [161:0] ST_INTRA_MIP_MODE_OF_8_0               = 162'd1 << 51;  // intra_mip_mode_of_8, its first group of
                                                                             // bins
  localparam [161:0] ST_INTRA_MIP_MODE_OF_8_1               = 162'd1 << 52;  // intra_mip_mode_of_8, its second group of
                                                                             // bins
  localparam [161:0] ST_INTRA_MIP_MODE_OF_6                 = 162'd1 << 53;  // intra_mip_mode_of_6
  localparam [161:0] ST_INTRA_MIP_MODE_OF_6_LAST_SHORT      = 162'd1 << 54;  // intra_mip_mode_of_6, the last bin of a
                                                                             // short code
  localparam [161:0] ST_INTRA_MIP_MODE_OF_6_LAST_LONG       = 162'd1 << 55;  // intra_mip_mode_of_6, the further bin of
                                                                             // a long code
  localparam [161:0] ST_INTRA_LUMA_REF_IDX                  = 162'd1 << 56;  // intra_luma_ref_idx, its first bin
  localparam [161:0] ST_INTRA_LUMA_REF_IDX_1                = 162'd1 << 57;  // intra_luma_ref_idx, its second bin
  localparam [161:0] ST_INTRA_SUBPARTITIONS_MODE_FLAG       = 162'd1 << 58;  // intra_subpartitions_mode_flag
  localparam [161:0] ST_INTRA_SUBPARTITIONS_SPLIT_FLAG      = 162'd1 << 59;  // intra_subpartitions_split_flag
  localparam [161:0] ST_INTRA_LUMA_MPM_FLAG                 = 162'd1 << 60;  // intra_luma_mpm_flag
  localparam [161:0] ST_INTRA_LUMA_MPM_REMAINDER_0          = 162'd1 << 61;  // intra_luma_mpm_remainder, its first
                                                                             // group of bins
  localparam [161:0] ST_INTRA_LUMA_MPM_REMAINDER_1          = 162'd1 << 62;  // intra_luma_mpm_remainder, its second
                                                                             // group of bins
  localparam [161:0] ST_INTRA_LUMA_MPM_REMAINDER_LAST_SHORT = 162'd1 << 63;  // intra_luma_mpm_remainder, the last bin
                                                                             // of a short code
  localparam [161:0] ST_INTRA_LUMA_MPM_REMAINDER_LAST_LONG  = 162'd1 << 64;  // intra_luma_mpm_remainder, the further
                                                                             // bin of a long code
  localparam [161:0] ST_INTRA_LUMA_NOT_PLANAR_FLAG          = 162'd1 << 65;  // intra_luma_not_planar_flag
  localparam [161:0] ST_INTRA_LUMA_MPM_IDX                  = 162'd1 << 66;  // intra_luma_mpm_idx, its first bin
  localparam [161:0] ST_INTRA_LUMA_MPM_IDX_REST             = 162'd1 << 67;  // intra_luma_mpm_idx, from its second bin
                                                                             // on
  localparam [161:0] ST_INTRA_BDPCM_CHROMA_FLAG             = 162'd1 << 68;  // intra_bdpcm_chroma_flag
  localparam [161:0] ST_INTRA_BDPCM_CHROMA_DIR_FLAG         = 162'd1 << 69;  // intra_bdpcm_chroma_dir_flag
  localparam [161:0] ST_CCLM_MODE_FLAG                      = 162'd1 << 70;  // cclm_mode_flag
  localparam [161:0] ST_CCLM_MODE_IDX                       = 162'd1 << 71;  // cclm_mode_idx, its first bin
  localparam [161:0] ST_CCLM_MODE_IDX_REST                  = 162'd1 << 72;  // cclm_mode_idx, its second bin
  localparam [161:0] ST_INTRA_CHROMA_PRED_MODE              = 162'd1 << 73;  // intra_chroma_pred_mode
  localparam [161:0] ST_INTRA_CHROMA_PRED_MODE_REST         = 162'd1 << 74;  // intra_chroma_pred_mode_rest
  localparam [0:0]   KIND_BYPASS                            = 1'b1;          // A group of bypass bins
  localparam [6:0]   CTX_INTRA_BDPCM_LUMA_FLAG              = 7'd56;         // The first context of
                                                                             // intra_bdpcm_luma_flag
  localparam [6:0]   CTX_INTRA_LUMA_REF_IDX                 = 7'd62;         // The first context of intra_luma_ref_idx
  localparam [6:0]   CTX_INTRA_SUBPARTITIONS_MODE_FLAG      = 7'd64;         // The first context of
                                                                             // intra_subpartitions_mode_flag
  localparam [6:0]   CTX_INTRA_LUMA_MPM_FLAG                = 7'd66;         // The first context of intra_luma_mpm_flag
  localparam [6:0]   CTX_INTRA_BDPCM_CHROMA_FLAG            = 7'd69;         // The first context of
                                                                             // intra_bdpcm_chroma_flag
  localparam [6:0]   CTX_CCLM_MODE_FLAG                     = 7'd71;         // The first context of cclm_mode_flag
  localparam [6:0]   CTX_INTRA_CHROMA_PRED_MODE             = 7'd73;         // The first context of
                                                                             // intra_chroma_pred_mode
  localparam [6:0]   CTX_INTRA_BDPCM_LUMA_DIR_FLAG          = 7'd57;         // The first context of
                                                                             // intra_bdpcm_luma_dir_flag
  localparam [6:0]   CTX_INTRA_SUBPARTITIONS_SPLIT_FLAG     = 7'd65;         // The first context of
                                                                             // intra_subpartitions_split_flag
  localparam [6:0]   CTX_INTRA_BDPCM_CHROMA_DIR_FLAG        = 7'd70;         // The first context of
                                                                             // intra_bdpcm_chroma_dir_flag
  localparam [6:0]   CTX_CCLM_MODE_IDX                      = 7'd72;         // The first context of cclm_mode_idx

  genvar bin;

  // --- Luma ------------------------------------------------------------------------------------------------
  wire may_use_luma_bdpcm = header_bdpcm_enabled_flag_i & (cu_log2_longer_i <= header_log2_max_ts_size_i);
  wire [1:0] mip_increment =
      ({1'b0, cu_log2_longer_i} > ({1'b0, cu_log2_shorter_i} + 4'd1)) ? 2'd3 :
      {1'b0, left_is_mip_i} + {1'b0, above_is_mip_i};
  // The cells along its side, less one
  wire [4:0] ctu_rows_mask = {header_log2_ctb_size_i > 3'd6, header_log2_ctb_size_i > 3'd5, 2'd3, 1'b1};
  wire may_use_far_line = header_mrl_enabled_flag_i & ((cu_y_i & ctu_rows_mask) != 5'd0);
  wire may_use_isp =
      header_isp_enabled_flag_i &
      (cu_log2_longer_i <= header_log2_max_tb_size_i) &
      (cu_log2_longer_i != 3'd2);
  wire has_16_mip_modes = cu_log2_longer_i == 3'd2;
  wire has_8_mip_modes = (cu_log2_shorter_i == 3'd2) | (cu_log2_longer_i == 3'd3);

  // --- Chroma ----------------------------------------------------------------------------------------------
  wire may_use_chroma_bdpcm =
      header_bdpcm_enabled_flag_i & ((cu_log2_longer_i - 3'd1) <= header_log2_max_ts_size_i);
  wire may_use_cclm = header_cclm_enabled_flag_i & (cu_cclm_i != CCLM_BANNED);  // CclmEnabled

  // --- Conditions and new values ---------------------------------------------------------------------------
  reg [3:0] intra_mip_mode_q;            // With intra_mip_flag
  reg [2:0] intra_luma_mpm_idx_q;        // With intra_luma_not_planar_flag
  reg [5:0] intra_luma_mpm_remainder_q;  // Without intra_luma_mpm_flag

  wire [5:0] intra_mip_flag_context = CTX_INTRA_MIP_FLAG + {4'd0, mip_increment};
  wire [6:0] intra_luma_not_planar_flag_context =
      CTX_INTRA_LUMA_NOT_PLANAR_FLAG + {6'd0, ~intra_subpartitions_mode_flag_i};
  wire [1:0] new_intra_luma_mpm_remainder = decoded_value_i[1:0];
  wire [1:0] new_intra_chroma_pred_mode = decoded_value_i[1:0];
  wire [1:0] new_intra_mip_mode = decoded_value_i[1:0];
  wire [1:0] new_intra_mip_mode_2 = decoded_value_i[1:0];
  wire new_intra_mip_mode_3 = decoded_value_i[0];
  wire [3:0] new_intra_luma_mpm_remainder_2 = {intra_luma_mpm_remainder_q[1:0], decoded_value_i[1:0]};
  wire [3:0] new_intra_mip_mode_4 = {intra_mip_mode_q[1:0], decoded_value_i[1:0]};
  wire [2:0] new_intra_mip_mode_5 = {intra_mip_mode_q[1:0], decoded_value_i[0]};
  wire [3:0] new_intra_mip_mode_6 = {intra_mip_mode_q[2:0], 1'b0};
  wire has_intra_mip_mode_of_6_last_long = new_intra_mip_mode_6 >= 4'd2;
  wire [3:0] new_intra_mip_mode_7 = {intra_mip_mode_q[2:0], 1'b0} | 4'd1;
  wire has_intra_mip_mode_of_6_last_long_2 = new_intra_mip_mode_7 >= 4'd2;
  wire [2:0] new_intra_luma_mpm_idx = intra_luma_mpm_idx_q + 3'd1;
  wire has_intra_luma_mpm_idx_rest_end = new_intra_luma_mpm_idx == 3'd4;
  wire [5:0] new_intra_luma_mpm_remainder_3 = {intra_luma_mpm_remainder_q[4:0], 1'b0};
  wire has_intra_luma_mpm_remainder_last_long = new_intra_luma_mpm_remainder_3 >= 6'd3;
  wire [5:0] new_intra_luma_mpm_remainder_4 = {intra_luma_mpm_remainder_q[4:0], 1'b0} | 6'd1;
  wire has_intra_luma_mpm_remainder_last_long_2 = new_intra_luma_mpm_remainder_4 >= 6'd3;
  wire [3:0] new_intra_mip_mode_8 = {intra_mip_mode_q[2:0], 1'b0} - 4'd2;
  wire [3:0] new_intra_mip_mode_9 = ({intra_mip_mode_q[2:0], 1'b0} | 4'd1) - 4'd2;
  wire [5:0] new_intra_luma_mpm_remainder_5 = {intra_luma_mpm_remainder_q[4:0], 1'b0} - 6'd3;
  wire [5:0] new_intra_luma_mpm_remainder_6 = ({intra_luma_mpm_remainder_q[4:0], 1'b0} | 6'd1) - 6'd3;

  // --- The state -------------------------------------------------------------------------------------------
  assign in_intra_bdpcm_luma_flag_o = |(state_i & ST_INTRA_BDPCM_LUMA_FLAG);
  assign in_intra_bdpcm_luma_dir_flag_o = |(state_i & ST_INTRA_BDPCM_LUMA_DIR_FLAG);
  assign in_intra_mip_flag_o = |(state_i & ST_INTRA_MIP_FLAG);
  assign in_intra_mip_transposed_flag_o = |(state_i & ST_INTRA_MIP_TRANSPOSED_FLAG);
  wire in_intra_mip_mode_of_16_0 = |(state_i & ST_INTRA_MIP_MODE_OF_16_0);
  wire in_intra_mip_mode_of_16_1 = |(state_i & ST_INTRA_MIP_MODE_OF_16_1);
  wire in_intra_mip_mode_of_8_0 = |(state_i & ST_INTRA_MIP_MODE_OF_8_0);
  wire in_intra_mip_mode_of_8_1 = |(state_i & ST_INTRA_MIP_MODE_OF_8_1);
  wire in_intra_mip_mode_of_6 = |(state_i & ST_INTRA_MIP_MODE_OF_6);
  wire in_intra_mip_mode_of_6_last_short = |(state_i & ST_INTRA_MIP_MODE_OF_6_LAST_SHORT);
  wire in_intra_mip_mode_of_6_last_long = |(state_i & ST_INTRA_MIP_MODE_OF_6_LAST_LONG);
  wire in_intra_luma_ref_idx = |(state_i & ST_INTRA_LUMA_REF_IDX);
  wire in_intra_luma_ref_idx_1 = |(state_i & ST_INTRA_LUMA_REF_IDX_1);
  assign in_intra_subpartitions_mode_flag_o = |(state_i & ST_INTRA_SUBPARTITIONS_MODE_FLAG);
  assign in_intra_subpartitions_split_flag_o = |(state_i & ST_INTRA_SUBPARTITIONS_SPLIT_FLAG);
  wire in_intra_luma_mpm_flag = |(state_i & ST_INTRA_LUMA_MPM_FLAG);
  wire in_intra_luma_mpm_remainder_0 = |(state_i & ST_INTRA_LUMA_MPM_REMAINDER_0);
  wire in_intra_luma_mpm_remainder_1 = |(state_i & ST_INTRA_LUMA_MPM_REMAINDER_1);
  wire in_intra_luma_mpm_remainder_last_short = |(state_i & ST_INTRA_LUMA_MPM_REMAINDER_LAST_SHORT);
  wire in_intra_luma_mpm_remainder_last_long = |(state_i & ST_INTRA_LUMA_MPM_REMAINDER_LAST_LONG);
  wire in_intra_luma_not_planar_flag = |(state_i & ST_INTRA_LUMA_NOT_PLANAR_FLAG);
  wire in_intra_luma_mpm_idx = |(state_i & ST_INTRA_LUMA_MPM_IDX);
  wire in_intra_luma_mpm_idx_rest = |(state_i & ST_INTRA_LUMA_MPM_IDX_REST);
  assign in_intra_bdpcm_chroma_flag_o = |(state_i & ST_INTRA_BDPCM_CHROMA_FLAG);
  assign in_intra_bdpcm_chroma_dir_flag_o = |(state_i & ST_INTRA_BDPCM_CHROMA_DIR_FLAG);
  assign in_cclm_mode_flag_o = |(state_i & ST_CCLM_MODE_FLAG);
  wire in_cclm_mode_idx = |(state_i & ST_CCLM_MODE_IDX);
  wire in_cclm_mode_idx_rest = |(state_i & ST_CCLM_MODE_IDX_REST);
  wire in_intra_chroma_pred_mode = |(state_i & ST_INTRA_CHROMA_PRED_MODE);
  wire in_intra_chroma_pred_mode_rest = |(state_i & ST_INTRA_CHROMA_PRED_MODE_REST);

  // --- The next state, where several share the way ---------------------------------------------------------
  wire [161:0] from_may_use_isp = may_use_isp ? ST_INTRA_SUBPARTITIONS_MODE_FLAG : ST_INTRA_LUMA_MPM_FLAG;
  wire [161:0] from_may_use_far_line = may_use_far_line ? ST_INTRA_LUMA_REF_IDX : from_may_use_isp;
  wire [161:0] from_header_mip_enabled_flag =
      header_mip_enabled_flag_i ? ST_INTRA_MIP_FLAG : from_may_use_far_line;
  wire [161:0] from_may_use_luma_bdpcm =
      may_use_luma_bdpcm ? ST_INTRA_BDPCM_LUMA_FLAG : from_header_mip_enabled_flag;
  wire [161:0] from_may_use_cclm = may_use_cclm ? ST_CCLM_MODE_FLAG : ST_INTRA_CHROMA_PRED_MODE;
  wire [161:0] from_may_use_chroma_bdpcm =
      may_use_chroma_bdpcm ? ST_INTRA_BDPCM_CHROMA_FLAG : from_may_use_cclm;
  wire [161:0] from_has_chroma = has_chroma_i ? from_may_use_chroma_bdpcm : from_has_chroma_flags_i;
  assign from_has_luma_o = has_luma_i ? from_may_use_luma_bdpcm : from_has_chroma;
  wire [161:0] from_has_intra_mip_mode_of_6_last_long =
      has_intra_mip_mode_of_6_last_long_2 ? ST_INTRA_MIP_MODE_OF_6_LAST_LONG : from_has_chroma;
  wire [161:0] from_has_intra_luma_mpm_remainder_last_long =
      has_intra_luma_mpm_remainder_last_long_2 ? ST_INTRA_LUMA_MPM_REMAINDER_LAST_LONG : from_has_chroma;
  wire [161:0] from_has_intra_luma_mpm_idx_rest_end =
      has_intra_luma_mpm_idx_rest_end ? from_has_chroma : ST_INTRA_LUMA_MPM_IDX_REST;

  // --- The next state, for either bin ----------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_intra_next_state
    reg [161:0] intra_next_state;  // The next state, from one of intra; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_intra_bdpcm_luma_flag_o:             intra_next_state =
            bin[0] ? ST_INTRA_BDPCM_LUMA_DIR_FLAG : from_header_mip_enabled_flag;
        in_intra_bdpcm_luma_dir_flag_o:         intra_next_state = from_has_chroma;
        in_intra_mip_flag_o:                    intra_next_state =
            bin[0] ? ST_INTRA_MIP_TRANSPOSED_FLAG : from_may_use_far_line;
        in_intra_mip_transposed_flag_o:         intra_next_state =
            has_16_mip_modes ? ST_INTRA_MIP_MODE_OF_16_0 :
            has_8_mip_modes ? ST_INTRA_MIP_MODE_OF_8_0 :
            ST_INTRA_MIP_MODE_OF_6;
        in_intra_mip_mode_of_16_0:              intra_next_state = ST_INTRA_MIP_MODE_OF_16_1;
        in_intra_mip_mode_of_16_1:              intra_next_state = from_has_chroma;
        in_intra_mip_mode_of_8_0:               intra_next_state = ST_INTRA_MIP_MODE_OF_8_1;
        in_intra_mip_mode_of_8_1:               intra_next_state = from_has_chroma;
        in_intra_mip_mode_of_6:                 intra_next_state = ST_INTRA_MIP_MODE_OF_6_LAST_SHORT;
        in_intra_mip_mode_of_6_last_short:      intra_next_state =
            bin[0] ? from_has_intra_mip_mode_of_6_last_long :
            has_intra_mip_mode_of_6_last_long ? ST_INTRA_MIP_MODE_OF_6_LAST_LONG :
            from_has_chroma;
        in_intra_mip_mode_of_6_last_long:       intra_next_state = from_has_chroma;
        in_intra_luma_ref_idx:                  intra_next_state =
            bin[0] ? ST_INTRA_LUMA_REF_IDX_1 : from_may_use_isp;
        in_intra_luma_ref_idx_1:                intra_next_state = ST_INTRA_LUMA_MPM_IDX;
        in_intra_subpartitions_mode_flag_o:     intra_next_state =
            bin[0] ? ST_INTRA_SUBPARTITIONS_SPLIT_FLAG : ST_INTRA_LUMA_MPM_FLAG;
        in_intra_subpartitions_split_flag_o:    intra_next_state = ST_INTRA_LUMA_MPM_FLAG;
        in_intra_luma_mpm_flag:                 intra_next_state =
            bin[0] ? ST_INTRA_LUMA_NOT_PLANAR_FLAG : ST_INTRA_LUMA_MPM_REMAINDER_0;
        in_intra_luma_mpm_remainder_0:          intra_next_state = ST_INTRA_LUMA_MPM_REMAINDER_1;
        in_intra_luma_mpm_remainder_1:          intra_next_state = ST_INTRA_LUMA_MPM_REMAINDER_LAST_SHORT;
        in_intra_luma_mpm_remainder_last_short: intra_next_state =
            bin[0] ? from_has_intra_luma_mpm_remainder_last_long :
            has_intra_luma_mpm_remainder_last_long ? ST_INTRA_LUMA_MPM_REMAINDER_LAST_LONG :
            from_has_chroma;
        in_intra_luma_mpm_remainder_last_long:  intra_next_state = from_has_chroma;
        in_intra_luma_not_planar_flag:          intra_next_state =
            bin[0] ? ST_INTRA_LUMA_MPM_IDX : from_has_chroma;
        in_intra_luma_mpm_idx:                  intra_next_state =
            bin[0] ? ST_INTRA_LUMA_MPM_IDX_REST : from_has_chroma;
        in_intra_luma_mpm_idx_rest:             intra_next_state =
            bin[0] ? from_has_intra_luma_mpm_idx_rest_end : from_has_chroma;
        in_intra_bdpcm_chroma_flag_o:           intra_next_state =
            bin[0] ? ST_INTRA_BDPCM_CHROMA_DIR_FLAG : from_may_use_cclm;
        in_intra_bdpcm_chroma_dir_flag_o:       intra_next_state = from_has_chroma_flags_i;
        in_cclm_mode_flag_o:                    intra_next_state =
            bin[0] ? ST_CCLM_MODE_IDX : ST_INTRA_CHROMA_PRED_MODE;
        in_cclm_mode_idx:                       intra_next_state =
            bin[0] ? ST_CCLM_MODE_IDX_REST : from_has_chroma_flags_i;
        in_cclm_mode_idx_rest:                  intra_next_state = from_has_chroma_flags_i;
        in_intra_chroma_pred_mode:              intra_next_state =
            bin[0] ? ST_INTRA_CHROMA_PRED_MODE_REST : from_has_chroma_flags_i;
        in_intra_chroma_pred_mode_rest:         intra_next_state = from_has_chroma_flags_i;
        default:                                intra_next_state = 162'd0;
      endcase
    end

    assign intra_next_state_o[162*bin +: 162] = intra_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] tests_has_intra_mip_mode_of_6_last_long;
  wire [1:0] tests_has_intra_mip_mode_of_6_last_long_2;
  wire [1:0] tests_has_intra_luma_mpm_remainder_last_long;
  wire [1:0] tests_has_intra_luma_mpm_remainder_last_long_2;
  wire [1:0] tests_has_intra_luma_mpm_idx_rest_end;
  wire [1:0] sets_intra_mip_mode;
  wire [1:0] sets_intra_mip_mode_2;
  wire [1:0] sets_intra_luma_ref_idx;
  wire [1:0] sets_intra_luma_ref_idx_2;
  wire [1:0] sets_intra_luma_mpm_idx;
  wire [1:0] sets_intra_luma_mpm_remainder;
  wire [1:0] sets_intra_luma_mpm_remainder_2;
  wire [1:0] sets_cclm_mode_idx;
  wire [1:0] sets_cclm_mode_idx_2;
  wire [1:0] sets_intra_chroma_pred_mode;

  wire tests_has_chroma = tests_has_luma_i & ~has_luma_i;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_sets_unit_starts_qp_group_from_intra_2
    assign tests_has_intra_mip_mode_of_6_last_long[bin] = in_intra_mip_mode_of_6_last_short & bin[0];
    assign tests_has_intra_mip_mode_of_6_last_long_2[bin] = in_intra_mip_mode_of_6_last_short & ~bin[0];
    assign tests_has_intra_luma_mpm_remainder_last_long[bin] =
        in_intra_luma_mpm_remainder_last_short & bin[0];
    assign tests_has_intra_luma_mpm_remainder_last_long_2[bin] =
        in_intra_luma_mpm_remainder_last_short & ~bin[0];
    assign tests_has_intra_luma_mpm_idx_rest_end[bin] = in_intra_luma_mpm_idx_rest & bin[0];
    wire tests_has_chroma_2 =
        (tests_has_luma_2_i[bin] & ~has_luma_i) |
        in_intra_bdpcm_luma_dir_flag_o |
        in_intra_mip_mode_of_16_1 |
        in_intra_mip_mode_of_8_1 |
        (tests_has_intra_mip_mode_of_6_last_long[bin] & ~has_intra_mip_mode_of_6_last_long_2) |
        (tests_has_intra_mip_mode_of_6_last_long_2[bin] & ~has_intra_mip_mode_of_6_last_long) |
        in_intra_mip_mode_of_6_last_long |
        (tests_has_intra_luma_mpm_remainder_last_long[bin] & ~has_intra_luma_mpm_remainder_last_long_2) |
        (tests_has_intra_luma_mpm_remainder_last_long_2[bin] & ~has_intra_luma_mpm_remainder_last_long) |
        in_intra_luma_mpm_remainder_last_long |
        (in_intra_luma_not_planar_flag & ~bin[0]) |
        (in_intra_luma_mpm_idx & ~bin[0]) |
        (in_intra_luma_mpm_idx_rest & ~bin[0]) |
        (tests_has_intra_luma_mpm_idx_rest_end[bin] & has_intra_luma_mpm_idx_rest_end);
    wire sets_starts_qp_group_from_intra =
        (tests_has_chroma & ~has_chroma_i) |
        (tests_has_chroma_2 & ~has_chroma_i) |
        in_intra_bdpcm_chroma_dir_flag_o |
        (in_cclm_mode_idx & ~bin[0]) |
        in_cclm_mode_idx_rest |
        (in_intra_chroma_pred_mode & ~bin[0]) |
        in_intra_chroma_pred_mode_rest;
    assign sets_starts_qp_group_from_intra_o[bin] = sets_starts_qp_group_from_intra;
    assign sets_intra_mip_mode[bin] = in_intra_mip_mode_of_6_last_long & bin[0];
    assign sets_intra_mip_mode_2[bin] = in_intra_mip_mode_of_6_last_long & ~bin[0];
    assign sets_intra_luma_ref_idx[bin] = in_intra_luma_ref_idx_1 & bin[0];
    assign sets_intra_luma_ref_idx_2[bin] = in_intra_luma_ref_idx_1 & ~bin[0];
    assign sets_intra_luma_mpm_idx[bin] = in_intra_luma_mpm_idx & bin[0];
    assign sets_intra_luma_mpm_remainder[bin] = in_intra_luma_mpm_remainder_last_long & bin[0];
    assign sets_intra_luma_mpm_remainder_2[bin] = in_intra_luma_mpm_remainder_last_long & ~bin[0];
    assign sets_cclm_mode_idx[bin] = in_cclm_mode_idx & bin[0];
    assign sets_cclm_mode_idx_2[bin] = in_cclm_mode_idx_rest & bin[0];
    assign sets_intra_chroma_pred_mode[bin] = in_intra_chroma_pred_mode & ~bin[0];
    wire sets_unit_starts_qp_group_from_intra_2 =
        (tests_has_chroma_2 & ~has_chroma_i) |
        in_intra_bdpcm_chroma_dir_flag_o |
        (in_cclm_mode_idx & ~bin[0]) |
        in_cclm_mode_idx_rest |
        (in_intra_chroma_pred_mode & ~bin[0]) |
        in_intra_chroma_pred_mode_rest;
    assign sets_unit_starts_qp_group_from_intra_2_o[bin] = sets_unit_starts_qp_group_from_intra_2;
  end endgenerate

  assign sets_unit_starts_qp_group_from_intra_o = tests_has_chroma & ~has_chroma_i;

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg       intra_luma_mpm_flag_q;         // Without BDPCM and MIP: the mode is a most probable one
  reg       intra_luma_not_planar_flag_q;  // With that: intra_luma_mpm_idx says which
  reg [1:0] intra_luma_ref_idx_q;          // The reference line
  reg [1:0] cclm_mode_idx_q;  // With cclm_mode_flag: 0 for both sides, 1 for the left, 2 for the top
  reg [2:0] intra_chroma_pred_mode_q;      // Without BDPCM and CCLM

  wire loads_intra_luma_ref_idx = advance_i & in_intra_luma_ref_idx_1;
  wire loads_intra_mip_mode = advance_i & in_intra_mip_mode_of_16_0;
  wire loads_intra_mip_mode_2 = advance_i & in_intra_mip_mode_of_16_1;
  wire loads_intra_mip_mode_3 = advance_i & in_intra_mip_mode_of_8_0;
  wire loads_intra_mip_mode_4 = advance_i & in_intra_mip_mode_of_8_1;
  wire loads_intra_mip_mode_5 = advance_i & in_intra_mip_mode_of_6;
  wire loads_intra_mip_mode_6 = advance_i & tests_has_intra_mip_mode_of_6_last_long[decoded_bin_i];
  wire loads_intra_mip_mode_7 = advance_i & tests_has_intra_mip_mode_of_6_last_long_2[decoded_bin_i];
  wire loads_intra_mip_mode_8 = advance_i & sets_intra_mip_mode[decoded_bin_i];
  wire loads_intra_mip_mode_9 = advance_i & sets_intra_mip_mode_2[decoded_bin_i];
  wire loads_intra_luma_ref_idx_2 = advance_i & sets_intra_luma_ref_idx[decoded_bin_i];
  wire loads_intra_luma_ref_idx_3 = advance_i & sets_intra_luma_ref_idx_2[decoded_bin_i];
  wire loads_intra_luma_mpm_idx = advance_i & sets_intra_luma_mpm_idx[decoded_bin_i];
  wire loads_intra_luma_mpm_idx_2 = advance_i & tests_has_intra_luma_mpm_idx_rest_end[decoded_bin_i];
  wire loads_intra_luma_mpm_remainder = advance_i & in_intra_luma_mpm_remainder_0;
  wire loads_intra_luma_mpm_remainder_2 = advance_i & in_intra_luma_mpm_remainder_1;
  wire loads_intra_luma_mpm_remainder_3 =
      advance_i & tests_has_intra_luma_mpm_remainder_last_long[decoded_bin_i];
  wire loads_intra_luma_mpm_remainder_4 =
      advance_i & tests_has_intra_luma_mpm_remainder_last_long_2[decoded_bin_i];
  wire loads_intra_luma_mpm_remainder_5 = advance_i & sets_intra_luma_mpm_remainder[decoded_bin_i];
  wire loads_intra_luma_mpm_remainder_6 = advance_i & sets_intra_luma_mpm_remainder_2[decoded_bin_i];
  wire loads_cclm_mode_idx = advance_i & sets_cclm_mode_idx[decoded_bin_i];
  wire loads_cclm_mode_idx_2 = advance_i & sets_cclm_mode_idx_2[decoded_bin_i];
  wire loads_intra_chroma_pred_mode = advance_i & sets_intra_chroma_pred_mode[decoded_bin_i];
  wire loads_intra_chroma_pred_mode_2 = advance_i & in_intra_chroma_pred_mode_rest;
  assign intra_luma_mpm_flag_o = intra_luma_mpm_flag_q;
  assign intra_luma_not_planar_flag_o = intra_luma_not_planar_flag_q;
  assign intra_mip_mode_o = intra_mip_mode_q;
  assign intra_luma_ref_idx_o = intra_luma_ref_idx_q;
  assign intra_luma_mpm_idx_o = intra_luma_mpm_idx_q;
  assign intra_luma_mpm_remainder_o = intra_luma_mpm_remainder_q;
  assign cclm_mode_idx_o = cclm_mode_idx_q;
  assign intra_chroma_pred_mode_o = intra_chroma_pred_mode_q;

  always @(posedge clk_i) begin
    if (loads_cu_x_i) intra_luma_mpm_flag_q <= 1'b0;
    else if (loads_intra_luma_ref_idx) intra_luma_mpm_flag_q <= 1'b1;
    else if (advance_i & in_intra_luma_mpm_flag) intra_luma_mpm_flag_q <= decoded_bin_i;

    if (loads_cu_x_i) intra_luma_not_planar_flag_q <= 1'b0;
    else if (loads_intra_luma_ref_idx) intra_luma_not_planar_flag_q <= 1'b1;
    else if (advance_i & in_intra_luma_not_planar_flag) intra_luma_not_planar_flag_q <= decoded_bin_i;

    if (loads_cu_x_i) intra_mip_mode_q <= 4'd0;
    else if (loads_intra_mip_mode) intra_mip_mode_q <= {2'd0, new_intra_mip_mode};
    else if (loads_intra_mip_mode_2) intra_mip_mode_q <= new_intra_mip_mode_4;
    else if (loads_intra_mip_mode_3) intra_mip_mode_q <= {2'd0, new_intra_mip_mode_2};
    else if (loads_intra_mip_mode_4) intra_mip_mode_q <= {1'b0, new_intra_mip_mode_5};
    else if (loads_intra_mip_mode_5) intra_mip_mode_q <= {3'd0, new_intra_mip_mode_3};
    else if (loads_intra_mip_mode_6) intra_mip_mode_q <= new_intra_mip_mode_7;
    else if (loads_intra_mip_mode_7) intra_mip_mode_q <= new_intra_mip_mode_6;
    else if (loads_intra_mip_mode_8) intra_mip_mode_q <= new_intra_mip_mode_9;
    else if (loads_intra_mip_mode_9) intra_mip_mode_q <= new_intra_mip_mode_8;

    if (loads_cu_x_i) intra_luma_ref_idx_q <= 2'd0;
    else if (loads_intra_luma_ref_idx_2) intra_luma_ref_idx_q <= 2'd2;
    else if (loads_intra_luma_ref_idx_3) intra_luma_ref_idx_q <= 2'd1;

    if (loads_cu_x_i) intra_luma_mpm_idx_q <= 3'd0;
    else if (loads_intra_luma_mpm_idx) intra_luma_mpm_idx_q <= 3'd1;
    else if (loads_intra_luma_mpm_idx_2) intra_luma_mpm_idx_q <= new_intra_luma_mpm_idx;

    if (loads_cu_x_i) begin
      intra_luma_mpm_remainder_q <= 6'd0;
    end else if (loads_intra_luma_mpm_remainder) begin
      intra_luma_mpm_remainder_q <= {4'd0, new_intra_luma_mpm_remainder};
    end else if (loads_intra_luma_mpm_remainder_2) begin
      intra_luma_mpm_remainder_q <= {2'd0, new_intra_luma_mpm_remainder_2};
    end else if (loads_intra_luma_mpm_remainder_3) begin
      intra_luma_mpm_remainder_q <= new_intra_luma_mpm_remainder_4;
    end else if (loads_intra_luma_mpm_remainder_4) begin
      intra_luma_mpm_remainder_q <= new_intra_luma_mpm_remainder_3;
    end else if (loads_intra_luma_mpm_remainder_5) begin
      intra_luma_mpm_remainder_q <= new_intra_luma_mpm_remainder_6;
    end else if (loads_intra_luma_mpm_remainder_6) begin
      intra_luma_mpm_remainder_q <= new_intra_luma_mpm_remainder_5;
    end

    if (loads_cu_x_i) cclm_mode_idx_q <= 2'd0;
    else if (loads_cclm_mode_idx) cclm_mode_idx_q <= 2'd1;
    else if (loads_cclm_mode_idx_2) cclm_mode_idx_q <= 2'd2;

    if (loads_cu_x_i) intra_chroma_pred_mode_q <= 3'd0;
    else if (loads_intra_chroma_pred_mode) intra_chroma_pred_mode_q <= 3'd4;
    else if (loads_intra_chroma_pred_mode_2) intra_chroma_pred_mode_q <= {1'b0, new_intra_chroma_pred_mode};
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_intra_context
    wire next_is_intra_mip_mode_of_16_0 = |(next_state_i[162*bin +: 162] & ST_INTRA_MIP_MODE_OF_16_0);
    wire next_is_intra_mip_mode_of_8_0 = |(next_state_i[162*bin +: 162] & ST_INTRA_MIP_MODE_OF_8_0);
    wire next_is_intra_mip_mode_of_16_1 = |(next_state_i[162*bin +: 162] & ST_INTRA_MIP_MODE_OF_16_1);
    wire next_is_intra_luma_mpm_remainder_0 = |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_MPM_REMAINDER_0);
    wire next_is_intra_luma_mpm_remainder_1 = |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_MPM_REMAINDER_1);
    wire next_is_intra_chroma_pred_mode_rest =
        |(next_state_i[162*bin +: 162] & ST_INTRA_CHROMA_PRED_MODE_REST);
    wire [1:0] intra_group_count =
        (next_is_intra_mip_mode_of_16_0 |
         next_is_intra_mip_mode_of_8_0 |
         next_is_intra_mip_mode_of_16_1 |
         next_is_intra_luma_mpm_remainder_0 |
         next_is_intra_luma_mpm_remainder_1 |
         next_is_intra_chroma_pred_mode_rest) ?
        2'd2 :
        2'd0;
    assign intra_group_count_o[2*bin +: 2] = intra_group_count;
    wire next_is_intra_mip_transposed_flag = |(next_state_i[162*bin +: 162] & ST_INTRA_MIP_TRANSPOSED_FLAG);
    wire next_is_intra_mip_mode_of_6 = |(next_state_i[162*bin +: 162] & ST_INTRA_MIP_MODE_OF_6);
    wire next_is_intra_mip_mode_of_8_1 = |(next_state_i[162*bin +: 162] & ST_INTRA_MIP_MODE_OF_8_1);
    wire next_is_intra_mip_mode_of_6_last_short =
        |(next_state_i[162*bin +: 162] & ST_INTRA_MIP_MODE_OF_6_LAST_SHORT);
    wire next_is_intra_mip_mode_of_6_last_long =
        |(next_state_i[162*bin +: 162] & ST_INTRA_MIP_MODE_OF_6_LAST_LONG);
    wire next_is_intra_luma_mpm_idx = |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_MPM_IDX);
    wire next_is_intra_luma_mpm_remainder_last_short =
        |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_MPM_REMAINDER_LAST_SHORT);
    wire next_is_intra_luma_mpm_remainder_last_long =
        |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_MPM_REMAINDER_LAST_LONG);
    wire next_is_intra_luma_mpm_idx_rest = |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_MPM_IDX_REST);
    wire next_is_cclm_mode_idx_rest = |(next_state_i[162*bin +: 162] & ST_CCLM_MODE_IDX_REST);
    wire intra_kind =
        (next_is_intra_mip_transposed_flag |
         next_is_intra_mip_mode_of_16_0 |
         next_is_intra_mip_mode_of_8_0 |
         next_is_intra_mip_mode_of_6 |
         next_is_intra_mip_mode_of_16_1 |
         next_is_intra_mip_mode_of_8_1 |
         next_is_intra_mip_mode_of_6_last_short |
         next_is_intra_mip_mode_of_6_last_long |
         next_is_intra_luma_mpm_idx |
         next_is_intra_luma_mpm_remainder_0 |
         next_is_intra_luma_mpm_remainder_1 |
         next_is_intra_luma_mpm_remainder_last_short |
         next_is_intra_luma_mpm_remainder_last_long |
         next_is_intra_luma_mpm_idx_rest |
         next_is_cclm_mode_idx_rest |
         next_is_intra_chroma_pred_mode_rest) &
        KIND_BYPASS;
    assign intra_kind_o[bin] = intra_kind;
    wire next_is_intra_bdpcm_luma_flag = |(next_state_i[162*bin +: 162] & ST_INTRA_BDPCM_LUMA_FLAG);
    wire next_is_intra_mip_flag = |(next_state_i[162*bin +: 162] & ST_INTRA_MIP_FLAG);
    wire next_is_intra_luma_ref_idx = |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_REF_IDX);
    wire next_is_intra_subpartitions_mode_flag =
        |(next_state_i[162*bin +: 162] & ST_INTRA_SUBPARTITIONS_MODE_FLAG);
    wire next_is_intra_luma_mpm_flag = |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_MPM_FLAG);
    wire next_is_intra_bdpcm_chroma_flag = |(next_state_i[162*bin +: 162] & ST_INTRA_BDPCM_CHROMA_FLAG);
    wire next_is_cclm_mode_flag = |(next_state_i[162*bin +: 162] & ST_CCLM_MODE_FLAG);
    wire next_is_intra_chroma_pred_mode = |(next_state_i[162*bin +: 162] & ST_INTRA_CHROMA_PRED_MODE);
    wire next_is_intra_bdpcm_luma_dir_flag = |(next_state_i[162*bin +: 162] & ST_INTRA_BDPCM_LUMA_DIR_FLAG);
    wire next_is_intra_luma_ref_idx_1 = |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_REF_IDX_1);
    wire next_is_intra_subpartitions_split_flag =
        |(next_state_i[162*bin +: 162] & ST_INTRA_SUBPARTITIONS_SPLIT_FLAG);
    wire next_is_intra_luma_not_planar_flag = |(next_state_i[162*bin +: 162] & ST_INTRA_LUMA_NOT_PLANAR_FLAG);
    wire next_is_intra_bdpcm_chroma_dir_flag =
        |(next_state_i[162*bin +: 162] & ST_INTRA_BDPCM_CHROMA_DIR_FLAG);
    wire next_is_cclm_mode_idx = |(next_state_i[162*bin +: 162] & ST_CCLM_MODE_IDX);
    wire [6:0] intra_context =
        (next_is_intra_bdpcm_luma_flag ? CTX_INTRA_BDPCM_LUMA_FLAG : 7'd0) |
        (next_is_intra_mip_flag ? {1'b0, intra_mip_flag_context} : 7'd0) |
        (next_is_intra_luma_ref_idx ? CTX_INTRA_LUMA_REF_IDX : 7'd0) |
        (next_is_intra_subpartitions_mode_flag ? CTX_INTRA_SUBPARTITIONS_MODE_FLAG : 7'd0) |
        (next_is_intra_luma_mpm_flag ? CTX_INTRA_LUMA_MPM_FLAG : 7'd0) |
        (next_is_intra_bdpcm_chroma_flag ? CTX_INTRA_BDPCM_CHROMA_FLAG : 7'd0) |
        (next_is_cclm_mode_flag ? CTX_CCLM_MODE_FLAG : 7'd0) |
        (next_is_intra_chroma_pred_mode ? CTX_INTRA_CHROMA_PRED_MODE : 7'd0) |
        (next_is_intra_bdpcm_luma_dir_flag ? CTX_INTRA_BDPCM_LUMA_DIR_FLAG : 7'd0) |
        (next_is_intra_luma_ref_idx_1 ? 7'd63 : 7'd0) |
        (next_is_intra_subpartitions_split_flag ? CTX_INTRA_SUBPARTITIONS_SPLIT_FLAG : 7'd0) |
        (next_is_intra_luma_not_planar_flag ? intra_luma_not_planar_flag_context : 7'd0) |
        (next_is_intra_bdpcm_chroma_dir_flag ? CTX_INTRA_BDPCM_CHROMA_DIR_FLAG : 7'd0) |
        (next_is_cclm_mode_idx ? CTX_CCLM_MODE_IDX : 7'd0);
    assign intra_context_o[7*bin +: 7] = intra_context;
  end endgenerate

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{rst_ni, decoded_value_i[7:2]};

endmodule

`default_nettype wire

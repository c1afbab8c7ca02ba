// SPDX-License-Identifier: MIT
// cabac_slice_motion_vectors: The states and variables of the motion of a unit that is not merged.
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_motion_vectors (
  input  wire         clk_i,
  input  wire         rst_ni,                                  // Synchronous, active low
  input  wire [1:0]   header_type_i,                           // slice_type (0..2)
  input  wire [3:0]   header_num_ref_idx_l0_active_minus1_i,   // The active references of list 0, less one
                                                               // (0..14)
  input  wire [3:0]   header_num_ref_idx_l1_active_minus1_i,   // Those of list 1, less one (0..14)
  input  wire         header_mvd_l1_zero_flag_i,               // A block with both lists has no difference
                                                               // for list 1
  input  wire [2:0]   header_max_num_ibc_merge_cand_i,         // MaxNumIbcMergeCand; 0 without intra block
                                                               // copy (0..6)
  input  wire [3:0]   header_ref_idx_sym_l0_i,                 // RefIdxSymL0 (0..14)
  input  wire [3:0]   header_ref_idx_sym_l1_i,                 // RefIdxSymL1 (0..14)
  input  wire [14:0]  header_weighted_l0_i,                    // A bit for each reference of list 0 that has
                                                               // a luma or chroma weight
  input  wire [14:0]  header_weighted_l1_i,                    // The same for list 1
  input  wire         header_amvr_enabled_flag_i,              // As in the SPS
  input  wire         header_affine_enabled_flag_i,            // As in the SPS
  input  wire         header_six_param_affine_enabled_flag_i,  // sps_6param_affine_enabled_flag
  input  wire         header_affine_amvr_enabled_flag_i,       // As in the SPS
  input  wire         header_bcw_enabled_flag_i,               // As in the SPS
  input  wire         header_smvd_enabled_flag_i,              // As in the SPS, but 0 unless RefIdxSymL0 and
                                                               // RefIdxSymL1 both exist
  input  wire         header_no_backward_pred_flag_i,          // NoBackwardPredFlag
  input  wire         advance_i,                               // A step is taken
  input  wire         decoded_bin_i,                           // The bin that the parse goes by
  input  wire [3:0]   cu_log2_area_i,                          // log2 of the node's area (4..14)
  input  wire [2:0]   cu_log2_shorter_i,                       // log2 of its shorter side (2..7)
  input  wire         inter_affine_flag_i,                     // The motion is affine
  input  wire         cu_is_ibc_i,                             // CuPredMode is MODE_IBC
  input  wire [1:0]   affine_neighbours_i,                     // The ctxInc of the two flags for affine
                                                               // motion (0..2)
  input  wire [161:0] state_i,                                 // One of ST_*
  input  wire [323:0] next_state_i,                            // For each bin. The state after this step (2
                                                               // lanes of 162 bits, lane 0 lowest)
  input  wire [1:0]   tests_cu_is_ibc_3_i,                     // For each bin. The step comes to the test of
                                                               // cu_is_ibc (2 lanes of 1 bit, lane 0 lowest)
  input  wire [1:0]   tests_is_last_point_i,                   // For each bin. The step comes to the test of
                                                               // is_last_point (2 lanes of 1 bit, lane 0
                                                               // lowest)
  input  wire         tests_is_last_point_2_i,                 // The step comes to the test of is_last_point
  input  wire         loads_has_error_3_i,                     // A step assigns has_error
  input  wire         clears_results_i,                        // Their item leaves, or the parse begins
  output wire [1:0]   inter_pred_idc_o,                        // Without general_merge_flag (0..2)
  output wire [3:0]   ref_idx_l0_o,                            // If it uses list 0 (0..14)
  output wire [3:0]   ref_idx_l1_o,                            // If it uses list 1 (0..14)
  output wire         cu_affine_type_flag_o,                   // Affine motion has three control points, and
                                                               // not two
  output wire         sym_mvd_flag_o,                          // List 1 mirrors list 0's difference, and has
                                                               // none of its own
  output wire         mvp_l0_flag_o,                           // If it uses list 0
  output wire         mvp_l1_flag_o,                           // If it uses list 1
  output wire         amvr_flag_o,                             // Also set for intra block copy with a vector
                                                               // of its own
  output wire [1:0]   amvr_precision_idx_o,                    // With amvr_flag (0..2)
  output wire [2:0]   bcw_idx_o,                               // With both lists (0..4)
  output wire         mvd_list_o,                              // The reference list being read
  output wire         is_point_1_o,                            // The control point is 1
  output wire         is_point_2_o,                            // The control point is 2
  output wire         in_inter_affine_flag_o,                  // ST_INTER_AFFINE_FLAG: inter_affine_flag
  output wire [161:0] from_cu_is_ibc_3_o,                      // The next state, from the test of cu_is_ibc
                                                               // on
  output wire [161:0] from_is_last_point_o,                    // The next state, from the test of
                                                               // is_last_point on
  output wire [161:0] from_is_last_point_2_o,                  // The next state, from the test of
                                                               // is_last_point on
  output wire [323:0] motion_vectors_next_state_o,             // For each bin. The next state, from one of
                                                               // motion_vectors; otherwise 0 (2 lanes of 162
                                                               // bits, lane 0 lowest)
  output wire [1:0]   motion_vectors_kind_o,                   // For each bin. Of the next request, if that
                                                               // is for motion_vectors; otherwise 0 (2 lanes
                                                               // of 1 bit, lane 0 lowest)
  output wire [13:0]  motion_vectors_context_o                 // For each bin. Of the next request, if that
                                                               // is for motion_vectors; otherwise 0 (2 lanes
                                                               // of 7 bits, lane 0 lowest; 0..94)
);

  localparam [1:0]   PRED_L0                      = 2'd0;           // List 0
  localparam [1:0]   PRED_L1                      = 2'd1;           // List 1
  localparam [1:0]   PRED_BI                      = 2'd2;           // Both lists
  localparam [1:0]   SLICE_B                      = 2'd0;           // Two reference lists
  localparam [6:0]   CTX_INTER_PRED_IDC           = 7'd75;          // The first context of inter_pred_idc
  localparam [6:0]   CTX_INTER_AFFINE_FLAG        = 7'd81;          // The first context of inter_affine_flag
  localparam [161:0] ST_IBC_MVP_L0_FLAG           = 162'd1 << 95;   // ibc_mvp_l0_flag
  localparam [161:0] ST_IBC_AMVR_PRECISION_IDX    = 162'd1 << 96;   // ibc_amvr_precision_idx
  localparam [161:0] ST_INTER_PRED_IDC            = 162'd1 << 97;   // inter_pred_idc: both lists
  localparam [161:0] ST_INTER_PRED_IDC_1          = 162'd1 << 98;   // inter_pred_idc: list 1, and not list 0
  localparam [161:0] ST_INTER_AFFINE_FLAG         = 162'd1 << 99;   // inter_affine_flag
  localparam [161:0] ST_CU_AFFINE_TYPE_FLAG       = 162'd1 << 100;  // cu_affine_type_flag
  localparam [161:0] ST_SYM_MVD_FLAG              = 162'd1 << 101;  // sym_mvd_flag
  localparam [161:0] ST_REF_IDX_L0                = 162'd1 << 102;  // ref_idx_l0, its first bin
  localparam [161:0] ST_REF_IDX_L0_1              = 162'd1 << 103;  // ref_idx_l0, its second bin
  localparam [161:0] ST_REF_IDX_L0_REST           = 162'd1 << 104;  // ref_idx_l0, from its third bin on
  localparam [161:0] ST_MVP_L0_FLAG               = 162'd1 << 105;  // mvp_l0_flag
  localparam [161:0] ST_REF_IDX_L1                = 162'd1 << 106;  // ref_idx_l1, its first bin
  localparam [161:0] ST_REF_IDX_L1_1              = 162'd1 << 107;  // ref_idx_l1, its second bin
  localparam [161:0] ST_REF_IDX_L1_REST           = 162'd1 << 108;  // ref_idx_l1, from its third bin on
  localparam [161:0] ST_ABS_MVD_GREATER0_FLAG_X   = 162'd1 << 109;  // abs_mvd_greater0_flag_x
  localparam [161:0] ST_MVP_L1_FLAG               = 162'd1 << 116;  // mvp_l1_flag
  localparam [161:0] ST_AFFINE_AMVR_FLAG          = 162'd1 << 117;  // affine_amvr_flag
  localparam [161:0] ST_AFFINE_AMVR_PRECISION_IDX = 162'd1 << 118;  // affine_amvr_precision_idx
  localparam [161:0] ST_AMVR_FLAG                 = 162'd1 << 119;  // amvr_flag
  localparam [161:0] ST_AMVR_PRECISION_IDX        = 162'd1 << 120;  // amvr_precision_idx, its first bin
  localparam [161:0] ST_AMVR_PRECISION_IDX_REST   = 162'd1 << 121;  // amvr_precision_idx, its second bin
  localparam [161:0] ST_BCW_IDX                   = 162'd1 << 122;  // bcw_idx, its first bin
  localparam [161:0] ST_BCW_IDX_REST              = 162'd1 << 123;  // bcw_idx, from its second bin on
  localparam [161:0] ST_CU_CODED_FLAG             = 162'd1 << 124;  // cu_coded_flag
  localparam [0:0]   KIND_BYPASS                  = 1'b1;           // A group of bypass bins
  localparam [6:0]   CTX_SYM_MVD_FLAG             = 7'd85;          // The first context of sym_mvd_flag
  localparam [6:0]   CTX_REF_IDX_LX               = 7'd86;          // The first context of ref_idx_lx
  localparam [6:0]   CTX_MVP_LX_FLAG              = 7'd88;          // The first context of mvp_lx_flag
  localparam [6:0]   CTX_BCW_IDX                  = 7'd94;          // The first context of bcw_idx
  localparam [6:0]   CTX_CU_AFFINE_TYPE_FLAG      = 7'd84;          // The first context of cu_affine_type_flag
  localparam [6:0]   CTX_AMVR_FLAG                = 7'd89;          // The first context of amvr_flag
  localparam [6:0]   CTX_AMVR_PRECISION_IDX       = 7'd91;          // The first context of amvr_precision_idx

  genvar bin;

  // --- The difference being read ---------------------------------------------------------------------------
  reg       cu_affine_type_flag_q;  // Affine motion has three control points, and not two
  reg [1:0] mvd_point_q;            // The control point being read

  assign is_point_1_o = mvd_point_q == 2'd1;
  assign is_point_2_o = mvd_point_q == 2'd2;
  wire is_last_point = mvd_point_q == ({1'b0, inter_affine_flag_i} + {1'b0, cu_affine_type_flag_q});

  // --- What the motion may have ----------------------------------------------------------------------------
  reg [1:0] inter_pred_idc_q;  // Without general_merge_flag
  reg [3:0] ref_idx_l0_q;      // If it uses list 0
  reg [3:0] ref_idx_l1_q;      // If it uses list 1
  reg       sym_mvd_flag_q;    // List 1 mirrors list 0's difference, and has none of its own

  wire uses_both_lists = inter_pred_idc_q == PRED_BI;
  wire may_use_both_lists = cu_log2_area_i > 4'd5;  // The unit is larger than 8x4
  wire may_be_affine = header_affine_enabled_flag_i & (cu_log2_shorter_i >= 3'd4);
  wire may_mirror =
      header_smvd_enabled_flag_i & ~header_mvd_l1_zero_flag_i & uses_both_lists & ~inter_affine_flag_i;
  wire implies_mvd_l1 = sym_mvd_flag_q | (uses_both_lists & header_mvd_l1_zero_flag_i);
  wire [14:0] weights_from_ref_l0 = header_weighted_l0_i >> ref_idx_l0_q;
  wire [14:0] weights_from_ref_l1 = header_weighted_l1_i >> ref_idx_l1_q;
  wire is_weighted = weights_from_ref_l0[0] | weights_from_ref_l1[0];
  wire has_bcw_idx = header_bcw_enabled_flag_i & uses_both_lists & (cu_log2_area_i >= 4'd8) & ~is_weighted;
  wire [3:0] log2_twice_area = cu_log2_area_i + 4'd1;
  wire [2:0] inter_pred_increment = 3'd7 - log2_twice_area[3:1];
  wire has_ibc_mvp_flag = header_max_num_ibc_merge_cand_i > 3'd1;
  wire is_b_slice = header_type_i == SLICE_B;
  wire uses_l0 = inter_pred_idc_q != PRED_L1;
  wire uses_l1 = inter_pred_idc_q != PRED_L0;
  wire [2:0] last_bcw_idx = header_no_backward_pred_flag_i ? 3'd4 : 3'd2;  // The largest bcw_idx

  // --- Conditions and new values ---------------------------------------------------------------------------
  reg [2:0] bcw_idx_q;                // With both lists
  reg [1:0] control_points_caller_q;  // Which call of control_points is being read

  wire [6:0] inter_pred_idc_context = CTX_INTER_PRED_IDC + {4'd0, inter_pred_increment};
  wire [6:0] inter_affine_flag_context = CTX_INTER_AFFINE_FLAG + {5'd0, affine_neighbours_i};
  wire has_ref_idx_l0 = header_num_ref_idx_l0_active_minus1_i > 4'd0;
  wire has_ref_idx_l1 = header_num_ref_idx_l1_active_minus1_i > 4'd0;
  wire may_mirror_ahead = header_smvd_enabled_flag_i & ~header_mvd_l1_zero_flag_i & ~inter_affine_flag_i;
  wire may_mirror_ahead_2 = header_smvd_enabled_flag_i & ~header_mvd_l1_zero_flag_i & uses_both_lists;
  wire implies_mvd_l1_ahead = uses_both_lists & header_mvd_l1_zero_flag_i;
  wire [14:0] weights_from_ref_l0_ahead = header_weighted_l0_i >> header_ref_idx_sym_l0_i;
  wire [14:0] weights_from_ref_l1_ahead = header_weighted_l1_i >> header_ref_idx_sym_l1_i;
  wire is_weighted_ahead = weights_from_ref_l0_ahead[0] | weights_from_ref_l1_ahead[0];
  wire has_bcw_idx_ahead =
      header_bcw_enabled_flag_i & uses_both_lists & (cu_log2_area_i >= 4'd8) & ~is_weighted_ahead;
  wire has_ref_idx_l0_1 = header_num_ref_idx_l0_active_minus1_i > 4'd1;
  wire has_ref_idx_l1_1 = header_num_ref_idx_l1_active_minus1_i > 4'd1;
  wire has_control_points_call_1_end = control_points_caller_q == 2'd1;
  wire has_control_points_call_2_end = control_points_caller_q == 2'd2;
  wire [1:0] new_mvd_point = mvd_point_q + 2'd1;
  wire has_ref_idx_l0_rest = header_num_ref_idx_l0_active_minus1_i > 4'd2;
  wire has_ref_idx_l1_rest = header_num_ref_idx_l1_active_minus1_i > 4'd2;
  wire [2:0] new_bcw_idx = bcw_idx_q + 3'd1;
  wire has_bcw_idx_rest_end = new_bcw_idx == last_bcw_idx;
  wire [3:0] new_ref_idx_l0 = ref_idx_l0_q + 4'd1;
  wire has_ref_idx_l0_rest_end = new_ref_idx_l0 == header_num_ref_idx_l0_active_minus1_i;
  wire [3:0] new_ref_idx_l1 = ref_idx_l1_q + 4'd1;
  wire has_ref_idx_l1_rest_end = new_ref_idx_l1 == header_num_ref_idx_l1_active_minus1_i;

  // --- The state -------------------------------------------------------------------------------------------
  wire in_ibc_mvp_l0_flag = |(state_i & ST_IBC_MVP_L0_FLAG);
  wire in_ibc_amvr_precision_idx = |(state_i & ST_IBC_AMVR_PRECISION_IDX);
  wire in_inter_pred_idc = |(state_i & ST_INTER_PRED_IDC);
  wire in_inter_pred_idc_1 = |(state_i & ST_INTER_PRED_IDC_1);
  assign in_inter_affine_flag_o = |(state_i & ST_INTER_AFFINE_FLAG);
  wire in_cu_affine_type_flag = |(state_i & ST_CU_AFFINE_TYPE_FLAG);
  wire in_sym_mvd_flag = |(state_i & ST_SYM_MVD_FLAG);
  wire in_ref_idx_l0 = |(state_i & ST_REF_IDX_L0);
  wire in_ref_idx_l0_1 = |(state_i & ST_REF_IDX_L0_1);
  wire in_ref_idx_l0_rest = |(state_i & ST_REF_IDX_L0_REST);
  wire in_mvp_l0_flag = |(state_i & ST_MVP_L0_FLAG);
  wire in_ref_idx_l1 = |(state_i & ST_REF_IDX_L1);
  wire in_ref_idx_l1_1 = |(state_i & ST_REF_IDX_L1_1);
  wire in_ref_idx_l1_rest = |(state_i & ST_REF_IDX_L1_REST);
  wire in_mvp_l1_flag = |(state_i & ST_MVP_L1_FLAG);
  wire in_affine_amvr_flag = |(state_i & ST_AFFINE_AMVR_FLAG);
  wire in_affine_amvr_precision_idx = |(state_i & ST_AFFINE_AMVR_PRECISION_IDX);
  wire in_amvr_flag = |(state_i & ST_AMVR_FLAG);
  wire in_amvr_precision_idx = |(state_i & ST_AMVR_PRECISION_IDX);
  wire in_amvr_precision_idx_rest = |(state_i & ST_AMVR_PRECISION_IDX_REST);
  wire in_bcw_idx = |(state_i & ST_BCW_IDX);
  wire in_bcw_idx_rest = |(state_i & ST_BCW_IDX_REST);

  // --- The next state, where several share the way ---------------------------------------------------------
  reg mvd_has_moved_q;  // A difference of this unit is not 0

  wire [161:0] from_may_use_both_lists = may_use_both_lists ? ST_INTER_PRED_IDC : ST_INTER_PRED_IDC_1;
  wire [161:0] from_has_ref_idx_l0 = has_ref_idx_l0 ? ST_REF_IDX_L0 : ST_ABS_MVD_GREATER0_FLAG_X;
  wire [161:0] from_sym_mvd_flag = sym_mvd_flag_q ? ST_ABS_MVD_GREATER0_FLAG_X : from_has_ref_idx_l0;
  wire [161:0] from_implies_mvd_l1 = implies_mvd_l1 ? ST_MVP_L1_FLAG : ST_ABS_MVD_GREATER0_FLAG_X;
  wire [161:0] from_has_ref_idx_l1 = has_ref_idx_l1 ? ST_REF_IDX_L1 : from_implies_mvd_l1;
  wire [161:0] from_sym_mvd_flag_2 = sym_mvd_flag_q ? from_implies_mvd_l1 : from_has_ref_idx_l1;
  wire [161:0] from_has_bcw_idx = has_bcw_idx ? ST_BCW_IDX : ST_CU_CODED_FLAG;
  assign from_cu_is_ibc_3_o =
      cu_is_ibc_i ? ST_ABS_MVD_GREATER0_FLAG_X :
      is_b_slice ? from_may_use_both_lists :
      may_be_affine ? ST_INTER_AFFINE_FLAG :
      may_mirror ? ST_SYM_MVD_FLAG :
      uses_l0 ? from_sym_mvd_flag :
      uses_l1 ? from_sym_mvd_flag_2 :
      from_has_bcw_idx;
  wire [161:0] from_header_amvr_enabled_flag =
      header_amvr_enabled_flag_i ? ST_IBC_AMVR_PRECISION_IDX : ST_CU_CODED_FLAG;
  wire [161:0] from_mvd_has_moved = mvd_has_moved_q ? from_header_amvr_enabled_flag : ST_CU_CODED_FLAG;
  wire [161:0] from_may_be_affine =
      may_be_affine ? ST_INTER_AFFINE_FLAG : may_mirror_ahead ? ST_SYM_MVD_FLAG : from_sym_mvd_flag;
  wire [161:0] from_has_ref_idx_l1_2 = has_ref_idx_l1 ? ST_REF_IDX_L1 : ST_ABS_MVD_GREATER0_FLAG_X;
  wire [161:0] from_may_be_affine_2 =
      may_be_affine ? ST_INTER_AFFINE_FLAG : sym_mvd_flag_q ? ST_MVP_L1_FLAG : from_has_ref_idx_l1_2;
  wire [161:0] from_header_affine_amvr_enabled_flag =
      header_affine_amvr_enabled_flag_i ? ST_AFFINE_AMVR_FLAG : from_has_bcw_idx;
  wire [161:0] from_has_cu_affine_type_flag =
      header_six_param_affine_enabled_flag_i ? ST_CU_AFFINE_TYPE_FLAG :
      uses_l0 ? from_sym_mvd_flag :
      uses_l1 ? from_sym_mvd_flag_2 :
      mvd_has_moved_q ? from_header_affine_amvr_enabled_flag :
      from_has_bcw_idx;
  wire [161:0] from_header_amvr_enabled_flag_2 = header_amvr_enabled_flag_i ? ST_AMVR_FLAG : from_has_bcw_idx;
  wire [161:0] from_inter_affine_flag =
      inter_affine_flag_i ? from_header_affine_amvr_enabled_flag : from_header_amvr_enabled_flag_2;
  wire [161:0] from_mvd_has_moved_2 = mvd_has_moved_q ? from_inter_affine_flag : from_has_bcw_idx;
  wire [161:0] from_uses_l1 = uses_l1 ? from_sym_mvd_flag_2 : from_mvd_has_moved_2;
  wire [161:0] from_has_bcw_idx_2 = has_bcw_idx_ahead ? ST_BCW_IDX : ST_CU_CODED_FLAG;
  wire [161:0] from_header_affine_amvr_enabled_flag_2 =
      header_affine_amvr_enabled_flag_i ? ST_AFFINE_AMVR_FLAG : from_has_bcw_idx_2;
  wire [161:0] from_inter_affine_flag_2 =
      inter_affine_flag_i ? from_header_affine_amvr_enabled_flag_2 :
      header_amvr_enabled_flag_i ? ST_AMVR_FLAG :
      from_has_bcw_idx_2;
  wire [161:0] from_uses_l0 =
      uses_l0 ? ST_ABS_MVD_GREATER0_FLAG_X :
      uses_l1 ? ST_MVP_L1_FLAG :
      mvd_has_moved_q ? from_inter_affine_flag_2 :
      from_has_bcw_idx_2;
  wire [161:0] from_has_ref_idx_l1_3 =
      has_ref_idx_l1 ? ST_REF_IDX_L1 : implies_mvd_l1_ahead ? ST_MVP_L1_FLAG : ST_ABS_MVD_GREATER0_FLAG_X;
  wire [161:0] from_has_ref_idx_l0_1 = has_ref_idx_l0_1 ? ST_REF_IDX_L0_1 : ST_ABS_MVD_GREATER0_FLAG_X;
  wire [161:0] from_has_ref_idx_l0_rest =
      has_ref_idx_l0_rest ? ST_REF_IDX_L0_REST : ST_ABS_MVD_GREATER0_FLAG_X;
  wire [161:0] from_has_ref_idx_l0_rest_end =
      has_ref_idx_l0_rest_end ? ST_ABS_MVD_GREATER0_FLAG_X : ST_REF_IDX_L0_REST;
  wire [161:0] from_has_ref_idx_l1_1 = has_ref_idx_l1_1 ? ST_REF_IDX_L1_1 : from_implies_mvd_l1;
  wire [161:0] from_has_ref_idx_l1_rest = has_ref_idx_l1_rest ? ST_REF_IDX_L1_REST : from_implies_mvd_l1;
  wire [161:0] from_has_ref_idx_l1_rest_end =
      has_ref_idx_l1_rest_end ? from_implies_mvd_l1 : ST_REF_IDX_L1_REST;
  wire [161:0] from_has_ibc_mvp_flag = has_ibc_mvp_flag ? ST_IBC_MVP_L0_FLAG : from_mvd_has_moved;
  wire [161:0] from_has_control_points_call_1_end =
      has_control_points_call_1_end ? ST_MVP_L0_FLAG :
      has_control_points_call_2_end ? from_has_ibc_mvp_flag :
      ST_MVP_L1_FLAG;
  assign from_is_last_point_o =
      is_last_point ? from_has_control_points_call_1_end : ST_ABS_MVD_GREATER0_FLAG_X;
  wire [161:0] from_has_ibc_mvp_flag_2 =
      has_ibc_mvp_flag ? ST_IBC_MVP_L0_FLAG : from_header_amvr_enabled_flag;
  wire [161:0] from_has_control_points_call_1_end_2 =
      has_control_points_call_1_end ? ST_MVP_L0_FLAG :
      has_control_points_call_2_end ? from_has_ibc_mvp_flag_2 :
      ST_MVP_L1_FLAG;
  assign from_is_last_point_2_o =
      is_last_point ? from_has_control_points_call_1_end_2 : ST_ABS_MVD_GREATER0_FLAG_X;
  wire [161:0] from_has_bcw_idx_rest_end = has_bcw_idx_rest_end ? ST_CU_CODED_FLAG : ST_BCW_IDX_REST;

  // --- The next state, for either bin ----------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_motion_vectors_next_state
    reg [161:0] motion_vectors_next_state;  // The next state, from one of motion_vectors; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_ibc_mvp_l0_flag:           motion_vectors_next_state = from_mvd_has_moved;
        in_ibc_amvr_precision_idx:    motion_vectors_next_state = ST_CU_CODED_FLAG;
        in_inter_pred_idc:            motion_vectors_next_state =
            bin[0] ? from_may_be_affine : ST_INTER_PRED_IDC_1;
        in_inter_pred_idc_1:          motion_vectors_next_state =
            bin[0] ? from_may_be_affine_2 : may_be_affine ? ST_INTER_AFFINE_FLAG : from_sym_mvd_flag;
        in_inter_affine_flag_o:       motion_vectors_next_state =
            bin[0] ? from_has_cu_affine_type_flag :
            may_mirror_ahead_2 ? ST_SYM_MVD_FLAG :
            uses_l0 ? from_sym_mvd_flag :
            uses_l1 ? from_sym_mvd_flag_2 :
            mvd_has_moved_q ? from_header_amvr_enabled_flag_2 :
            from_has_bcw_idx;
        in_cu_affine_type_flag:       motion_vectors_next_state =
            may_mirror ? ST_SYM_MVD_FLAG : uses_l0 ? from_sym_mvd_flag : from_uses_l1;
        in_sym_mvd_flag:              motion_vectors_next_state =
            bin[0] ? from_uses_l0 :
            uses_l0 ? from_has_ref_idx_l0 :
            uses_l1 ? from_has_ref_idx_l1_3 :
            from_mvd_has_moved_2;
        in_ref_idx_l0:                motion_vectors_next_state =
            bin[0] ? from_has_ref_idx_l0_1 : ST_ABS_MVD_GREATER0_FLAG_X;
        in_ref_idx_l0_1:              motion_vectors_next_state =
            bin[0] ? from_has_ref_idx_l0_rest : ST_ABS_MVD_GREATER0_FLAG_X;
        in_ref_idx_l0_rest:           motion_vectors_next_state =
            bin[0] ? from_has_ref_idx_l0_rest_end : ST_ABS_MVD_GREATER0_FLAG_X;
        in_mvp_l0_flag:               motion_vectors_next_state = from_uses_l1;
        in_ref_idx_l1:                motion_vectors_next_state =
            bin[0] ? from_has_ref_idx_l1_1 : from_implies_mvd_l1;
        in_ref_idx_l1_1:              motion_vectors_next_state =
            bin[0] ? from_has_ref_idx_l1_rest : from_implies_mvd_l1;
        in_ref_idx_l1_rest:           motion_vectors_next_state =
            bin[0] ? from_has_ref_idx_l1_rest_end : from_implies_mvd_l1;
        in_mvp_l1_flag:               motion_vectors_next_state = from_mvd_has_moved_2;
        in_affine_amvr_flag:          motion_vectors_next_state =
            bin[0] ? ST_AFFINE_AMVR_PRECISION_IDX : from_has_bcw_idx;
        in_affine_amvr_precision_idx: motion_vectors_next_state = from_has_bcw_idx;
        in_amvr_flag:                 motion_vectors_next_state =
            bin[0] ? ST_AMVR_PRECISION_IDX : from_has_bcw_idx;
        in_amvr_precision_idx:        motion_vectors_next_state =
            bin[0] ? ST_AMVR_PRECISION_IDX_REST : from_has_bcw_idx;
        in_amvr_precision_idx_rest:   motion_vectors_next_state = from_has_bcw_idx;
        in_bcw_idx:                   motion_vectors_next_state = bin[0] ? ST_BCW_IDX_REST : ST_CU_CODED_FLAG;
        in_bcw_idx_rest:              motion_vectors_next_state =
            bin[0] ? from_has_bcw_idx_rest_end : ST_CU_CODED_FLAG;
        default:                      motion_vectors_next_state = 162'd0;
      endcase
    end

    assign motion_vectors_next_state_o[162*bin +: 162] = motion_vectors_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] tests_may_be_affine_2;
  wire [1:0] tests_may_be_affine_3;
  wire [1:0] tests_has_ref_idx_l1_1;
  wire [1:0] tests_has_ref_idx_l1_rest;
  wire [1:0] tests_has_ref_idx_l1_rest_end;
  wire [1:0] tests_may_be_affine_4;
  wire [1:0] tests_uses_l0_6;
  wire [1:0] tests_has_ref_idx_l0_1;
  wire [1:0] tests_has_ref_idx_l0_rest;
  wire [1:0] tests_has_ref_idx_l0_rest_end;
  wire [1:0] sets_mvd_point;
  wire [1:0] sets_mvd_point_2;
  wire [1:0] sets_control_points_caller;
  wire [1:0] sets_control_points_caller_2;
  wire [1:0] sets_control_points_caller_3;
  wire [1:0] sets_mvd_list;
  wire [1:0] sets_amvr_precision_idx;
  wire [1:0] sets_amvr_precision_idx_2;
  wire [1:0] sets_bcw_idx;
  wire [1:0] sets_bcw_idx_2;

  wire tests_uses_l0_4 = in_cu_affine_type_flag & ~may_mirror;
  wire tests_uses_l1_4 = (tests_uses_l0_4 & ~uses_l0) | in_mvp_l0_flag;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_sets_bcw_idx_2
    wire tests_is_b_slice = tests_cu_is_ibc_3_i[bin] & ~cu_is_ibc_i;
    wire tests_may_be_affine = tests_is_b_slice & ~is_b_slice;
    wire tests_may_mirror = tests_may_be_affine & ~may_be_affine;
    wire tests_uses_l0 = tests_may_mirror & ~may_mirror;
    assign tests_may_be_affine_2[bin] = in_inter_pred_idc & bin[0];
    wire tests_may_mirror_2 = tests_may_be_affine_2[bin] & ~may_be_affine;
    assign tests_may_be_affine_3[bin] = in_inter_pred_idc_1 & ~bin[0];
    wire tests_has_cu_affine_type_flag = in_inter_affine_flag_o & bin[0];
    wire tests_uses_l0_2 = tests_has_cu_affine_type_flag & ~header_six_param_affine_enabled_flag_i;
    wire tests_may_mirror_3 = in_inter_affine_flag_o & ~bin[0];
    wire tests_uses_l0_3 = tests_may_mirror_3 & ~may_mirror_ahead_2;
    wire tests_sym_mvd_flag =
        (tests_uses_l0 & uses_l0) |
        (tests_may_mirror_2 & ~may_mirror_ahead) |
        (tests_may_be_affine_3[bin] & ~may_be_affine) |
        (tests_uses_l0_2 & uses_l0) |
        (tests_uses_l0_3 & uses_l0) |
        (tests_uses_l0_4 & uses_l0);
    wire tests_uses_l0_5 = in_sym_mvd_flag & ~bin[0];
    wire tests_has_ref_idx_l0 = (tests_sym_mvd_flag & ~sym_mvd_flag_q) | (tests_uses_l0_5 & uses_l0);
    wire tests_uses_l1 = tests_uses_l0 & ~uses_l0;
    wire tests_uses_l1_2 = tests_uses_l0_2 & ~uses_l0;
    wire tests_uses_l1_3 = tests_uses_l0_3 & ~uses_l0;
    wire tests_sym_mvd_flag_2 =
        (tests_uses_l1 & uses_l1) |
        (tests_uses_l1_2 & uses_l1) |
        (tests_uses_l1_3 & uses_l1) |
        (tests_uses_l1_4 & uses_l1);
    wire tests_has_ref_idx_l1 = tests_sym_mvd_flag_2 & ~sym_mvd_flag_q;
    assign tests_has_ref_idx_l1_1[bin] = in_ref_idx_l1 & bin[0];
    assign tests_has_ref_idx_l1_rest[bin] = in_ref_idx_l1_1 & bin[0];
    assign tests_has_ref_idx_l1_rest_end[bin] = in_ref_idx_l1_rest & bin[0];
    wire tests_implies_mvd_l1 =
        (tests_sym_mvd_flag_2 & sym_mvd_flag_q) |
        (tests_has_ref_idx_l1 & ~has_ref_idx_l1) |
        (in_ref_idx_l1 & ~bin[0]) |
        (tests_has_ref_idx_l1_1[bin] & ~has_ref_idx_l1_1) |
        (in_ref_idx_l1_1 & ~bin[0]) |
        (tests_has_ref_idx_l1_rest[bin] & ~has_ref_idx_l1_rest) |
        (in_ref_idx_l1_rest & ~bin[0]) |
        (tests_has_ref_idx_l1_rest_end[bin] & has_ref_idx_l1_rest_end);
    assign tests_may_be_affine_4[bin] = in_inter_pred_idc_1 & bin[0];
    wire tests_sym_mvd_flag_3 = tests_may_be_affine_4[bin] & ~may_be_affine;
    wire tests_has_ref_idx_l1_2 = tests_sym_mvd_flag_3 & ~sym_mvd_flag_q;
    assign tests_uses_l0_6[bin] = in_sym_mvd_flag & bin[0];
    wire tests_uses_l1_5 = tests_uses_l0_5 & ~uses_l0;
    wire tests_has_ref_idx_l1_3 = tests_uses_l1_5 & uses_l1;
    wire tests_implies_mvd_l1_2 = tests_has_ref_idx_l1_3 & ~has_ref_idx_l1;
    assign tests_has_ref_idx_l0_1[bin] = in_ref_idx_l0 & bin[0];
    assign tests_has_ref_idx_l0_rest[bin] = in_ref_idx_l0_1 & bin[0];
    assign tests_has_ref_idx_l0_rest_end[bin] = in_ref_idx_l0_rest & bin[0];
    assign sets_mvd_point[bin] =
        (tests_cu_is_ibc_3_i[bin] & cu_is_ibc_i) |
        (tests_sym_mvd_flag & sym_mvd_flag_q) |
        (tests_has_ref_idx_l0 & ~has_ref_idx_l0) |
        (tests_implies_mvd_l1 & ~implies_mvd_l1) |
        (tests_has_ref_idx_l1_2 & ~has_ref_idx_l1) |
        (tests_uses_l0_6[bin] & uses_l0) |
        (tests_implies_mvd_l1_2 & ~implies_mvd_l1_ahead) |
        (in_ref_idx_l0 & ~bin[0]) |
        (tests_has_ref_idx_l0_1[bin] & ~has_ref_idx_l0_1) |
        (in_ref_idx_l0_1 & ~bin[0]) |
        (tests_has_ref_idx_l0_rest[bin] & ~has_ref_idx_l0_rest) |
        (in_ref_idx_l0_rest & ~bin[0]) |
        (tests_has_ref_idx_l0_rest_end[bin] & has_ref_idx_l0_rest_end);
    assign sets_mvd_point_2[bin] =
        (tests_is_last_point_i[bin] & ~is_last_point) | (tests_is_last_point_2_i & ~is_last_point);
    assign sets_control_points_caller[bin] = tests_cu_is_ibc_3_i[bin] & cu_is_ibc_i;
    assign sets_control_points_caller_2[bin] =
        (tests_sym_mvd_flag & sym_mvd_flag_q) |
        (tests_has_ref_idx_l0 & ~has_ref_idx_l0) |
        (tests_uses_l0_6[bin] & uses_l0) |
        (in_ref_idx_l0 & ~bin[0]) |
        (tests_has_ref_idx_l0_1[bin] & ~has_ref_idx_l0_1) |
        (in_ref_idx_l0_1 & ~bin[0]) |
        (tests_has_ref_idx_l0_rest[bin] & ~has_ref_idx_l0_rest) |
        (in_ref_idx_l0_rest & ~bin[0]) |
        (tests_has_ref_idx_l0_rest_end[bin] & has_ref_idx_l0_rest_end);
    assign sets_control_points_caller_3[bin] =
        (tests_implies_mvd_l1 & ~implies_mvd_l1) |
        (tests_has_ref_idx_l1_2 & ~has_ref_idx_l1) |
        (tests_implies_mvd_l1_2 & ~implies_mvd_l1_ahead);
    assign sets_mvd_list[bin] =
        (tests_cu_is_ibc_3_i[bin] & cu_is_ibc_i) |
        (tests_sym_mvd_flag & sym_mvd_flag_q) |
        (tests_has_ref_idx_l0 & ~has_ref_idx_l0) |
        (tests_uses_l0_6[bin] & uses_l0) |
        (in_ref_idx_l0 & ~bin[0]) |
        (tests_has_ref_idx_l0_1[bin] & ~has_ref_idx_l0_1) |
        (in_ref_idx_l0_1 & ~bin[0]) |
        (tests_has_ref_idx_l0_rest[bin] & ~has_ref_idx_l0_rest) |
        (in_ref_idx_l0_rest & ~bin[0]) |
        (tests_has_ref_idx_l0_rest_end[bin] & has_ref_idx_l0_rest_end);
    assign sets_amvr_precision_idx[bin] = in_amvr_precision_idx & bin[0];
    assign sets_amvr_precision_idx_2[bin] = in_amvr_precision_idx_rest & bin[0];
    assign sets_bcw_idx[bin] = in_bcw_idx & bin[0];
    assign sets_bcw_idx_2[bin] = in_bcw_idx_rest & bin[0];
  end endgenerate

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg       mvp_l0_flag_q;         // If it uses list 0
  reg       mvp_l1_flag_q;         // If it uses list 1
  reg       amvr_flag_q;           // Also set for intra block copy with a vector of its own
  reg [1:0] amvr_precision_idx_q;  // With amvr_flag
  reg       mvd_list_q;            // The reference list being read

  wire loads_inter_pred_idc = advance_i & tests_may_be_affine_2[decoded_bin_i];
  wire loads_inter_pred_idc_2 = advance_i & tests_may_be_affine_4[decoded_bin_i];
  wire loads_inter_pred_idc_3 = advance_i & tests_may_be_affine_3[decoded_bin_i];
  wire loads_ref_idx_l0 = advance_i & tests_uses_l0_6[decoded_bin_i];
  wire loads_ref_idx_l0_2 = advance_i & tests_has_ref_idx_l0_1[decoded_bin_i];
  wire loads_ref_idx_l0_3 = advance_i & tests_has_ref_idx_l0_rest[decoded_bin_i];
  wire loads_ref_idx_l0_4 = advance_i & tests_has_ref_idx_l0_rest_end[decoded_bin_i];
  wire loads_ref_idx_l1 = advance_i & tests_has_ref_idx_l1_1[decoded_bin_i];
  wire loads_ref_idx_l1_2 = advance_i & tests_has_ref_idx_l1_rest[decoded_bin_i];
  wire loads_ref_idx_l1_3 = advance_i & tests_has_ref_idx_l1_rest_end[decoded_bin_i];
  wire loads_mvd_list = advance_i & sets_control_points_caller[decoded_bin_i];
  wire loads_amvr_precision_idx = advance_i & sets_amvr_precision_idx[decoded_bin_i];
  wire loads_amvr_precision_idx_2 = advance_i & sets_amvr_precision_idx_2[decoded_bin_i];
  wire loads_bcw_idx = advance_i & sets_bcw_idx[decoded_bin_i];
  wire loads_bcw_idx_2 = advance_i & sets_bcw_idx_2[decoded_bin_i];
  wire loads_mvd_list_2 = advance_i & sets_mvd_list[decoded_bin_i];
  wire loads_mvd_list_3 = advance_i & sets_control_points_caller_3[decoded_bin_i];
  wire loads_mvd_point = advance_i & sets_mvd_point[decoded_bin_i];
  wire loads_mvd_point_2 = advance_i & sets_mvd_point_2[decoded_bin_i];
  wire loads_mvd_has_moved = advance_i & tests_cu_is_ibc_3_i[decoded_bin_i];
  wire loads_control_points_caller = advance_i & sets_control_points_caller_2[decoded_bin_i];
  assign inter_pred_idc_o = inter_pred_idc_q;
  assign ref_idx_l0_o = ref_idx_l0_q;
  assign ref_idx_l1_o = ref_idx_l1_q;
  assign cu_affine_type_flag_o = cu_affine_type_flag_q;
  assign sym_mvd_flag_o = sym_mvd_flag_q;
  assign mvp_l0_flag_o = mvp_l0_flag_q;
  assign mvp_l1_flag_o = mvp_l1_flag_q;
  assign amvr_flag_o = amvr_flag_q;
  assign amvr_precision_idx_o = amvr_precision_idx_q;
  assign bcw_idx_o = bcw_idx_q;
  assign mvd_list_o = mvd_list_q;

  always @(posedge clk_i) begin
    if (loads_inter_pred_idc) inter_pred_idc_q <= PRED_BI;
    else if (loads_inter_pred_idc_2) inter_pred_idc_q <= PRED_L1;
    else if (loads_inter_pred_idc_3) inter_pred_idc_q <= PRED_L0;
    else if (clears_results_i) inter_pred_idc_q <= 2'd0;

    if (loads_ref_idx_l0) ref_idx_l0_q <= header_ref_idx_sym_l0_i;
    else if (loads_ref_idx_l0_2) ref_idx_l0_q <= 4'd1;
    else if (loads_ref_idx_l0_3) ref_idx_l0_q <= 4'd2;
    else if (loads_ref_idx_l0_4) ref_idx_l0_q <= new_ref_idx_l0;
    else if (clears_results_i) ref_idx_l0_q <= 4'd0;

    if (loads_ref_idx_l0) ref_idx_l1_q <= header_ref_idx_sym_l1_i;
    else if (loads_ref_idx_l1) ref_idx_l1_q <= 4'd1;
    else if (loads_ref_idx_l1_2) ref_idx_l1_q <= 4'd2;
    else if (loads_ref_idx_l1_3) ref_idx_l1_q <= new_ref_idx_l1;
    else if (clears_results_i) ref_idx_l1_q <= 4'd0;

    if (advance_i & in_cu_affine_type_flag) cu_affine_type_flag_q <= decoded_bin_i;
    else if (clears_results_i) cu_affine_type_flag_q <= 1'b0;

    if (advance_i & in_sym_mvd_flag) sym_mvd_flag_q <= decoded_bin_i;
    else if (clears_results_i) sym_mvd_flag_q <= 1'b0;

    if (advance_i & in_ibc_mvp_l0_flag) mvp_l0_flag_q <= decoded_bin_i;
    else if (advance_i & in_mvp_l0_flag) mvp_l0_flag_q <= decoded_bin_i;
    else if (clears_results_i) mvp_l0_flag_q <= 1'b0;

    if (advance_i & in_mvp_l1_flag) mvp_l1_flag_q <= decoded_bin_i;
    else if (clears_results_i) mvp_l1_flag_q <= 1'b0;

    if (loads_mvd_list) amvr_flag_q <= 1'b1;
    else if (advance_i & in_affine_amvr_flag) amvr_flag_q <= decoded_bin_i;
    else if (advance_i & in_amvr_flag) amvr_flag_q <= decoded_bin_i;
    else if (clears_results_i) amvr_flag_q <= 1'b0;

    if (loads_amvr_precision_idx) amvr_precision_idx_q <= 2'd1;
    else if (loads_amvr_precision_idx_2) amvr_precision_idx_q <= 2'd2;
    else if (advance_i & in_ibc_amvr_precision_idx) amvr_precision_idx_q <= {1'b0, decoded_bin_i};
    else if (advance_i & in_affine_amvr_precision_idx) amvr_precision_idx_q <= {1'b0, decoded_bin_i};
    else if (clears_results_i) amvr_precision_idx_q <= 2'd0;

    if (loads_bcw_idx) bcw_idx_q <= 3'd1;
    else if (loads_bcw_idx_2) bcw_idx_q <= new_bcw_idx;
    else if (clears_results_i) bcw_idx_q <= 3'd0;

    if (loads_mvd_list_2) mvd_list_q <= 1'b0;
    else if (loads_mvd_list_3) mvd_list_q <= 1'b1;

    if (loads_mvd_point) mvd_point_q <= 2'd0;
    else if (loads_mvd_point_2) mvd_point_q <= new_mvd_point;

    if (loads_mvd_has_moved) mvd_has_moved_q <= 1'b0;
    else if (loads_has_error_3_i) mvd_has_moved_q <= 1'b1;

    if (loads_mvd_list) control_points_caller_q <= 2'd2;
    else if (loads_control_points_caller) control_points_caller_q <= 2'd1;
    else if (loads_mvd_list_3) control_points_caller_q <= 2'd0;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_motion_vectors_context
    wire next_is_ref_idx_l0_rest = |(next_state_i[162*bin +: 162] & ST_REF_IDX_L0_REST);
    wire next_is_ref_idx_l1_rest = |(next_state_i[162*bin +: 162] & ST_REF_IDX_L1_REST);
    wire next_is_bcw_idx_rest = |(next_state_i[162*bin +: 162] & ST_BCW_IDX_REST);
    wire motion_vectors_kind =
        (next_is_ref_idx_l0_rest | next_is_ref_idx_l1_rest | next_is_bcw_idx_rest) & KIND_BYPASS;
    assign motion_vectors_kind_o[bin] = motion_vectors_kind;
    wire next_is_inter_pred_idc = |(next_state_i[162*bin +: 162] & ST_INTER_PRED_IDC);
    wire next_is_inter_pred_idc_1 = |(next_state_i[162*bin +: 162] & ST_INTER_PRED_IDC_1);
    wire next_is_inter_affine_flag = |(next_state_i[162*bin +: 162] & ST_INTER_AFFINE_FLAG);
    wire next_is_sym_mvd_flag = |(next_state_i[162*bin +: 162] & ST_SYM_MVD_FLAG);
    wire next_is_ref_idx_l0 = |(next_state_i[162*bin +: 162] & ST_REF_IDX_L0);
    wire next_is_ref_idx_l1 = |(next_state_i[162*bin +: 162] & ST_REF_IDX_L1);
    wire next_is_mvp_l1_flag = |(next_state_i[162*bin +: 162] & ST_MVP_L1_FLAG);
    wire next_is_mvp_l0_flag = |(next_state_i[162*bin +: 162] & ST_MVP_L0_FLAG);
    wire next_is_ibc_mvp_l0_flag = |(next_state_i[162*bin +: 162] & ST_IBC_MVP_L0_FLAG);
    wire next_is_bcw_idx = |(next_state_i[162*bin +: 162] & ST_BCW_IDX);
    wire next_is_ibc_amvr_precision_idx = |(next_state_i[162*bin +: 162] & ST_IBC_AMVR_PRECISION_IDX);
    wire next_is_amvr_precision_idx_rest = |(next_state_i[162*bin +: 162] & ST_AMVR_PRECISION_IDX_REST);
    wire next_is_cu_affine_type_flag = |(next_state_i[162*bin +: 162] & ST_CU_AFFINE_TYPE_FLAG);
    wire next_is_affine_amvr_flag = |(next_state_i[162*bin +: 162] & ST_AFFINE_AMVR_FLAG);
    wire next_is_amvr_flag = |(next_state_i[162*bin +: 162] & ST_AMVR_FLAG);
    wire next_is_ref_idx_l0_1 = |(next_state_i[162*bin +: 162] & ST_REF_IDX_L0_1);
    wire next_is_ref_idx_l1_1 = |(next_state_i[162*bin +: 162] & ST_REF_IDX_L1_1);
    wire next_is_affine_amvr_precision_idx = |(next_state_i[162*bin +: 162] & ST_AFFINE_AMVR_PRECISION_IDX);
    wire next_is_amvr_precision_idx = |(next_state_i[162*bin +: 162] & ST_AMVR_PRECISION_IDX);
    wire [6:0] motion_vectors_context =
        (next_is_inter_pred_idc ? inter_pred_idc_context : 7'd0) |
        (next_is_inter_pred_idc_1 ? 7'd80 : 7'd0) |
        (next_is_inter_affine_flag ? inter_affine_flag_context : 7'd0) |
        (next_is_sym_mvd_flag ? CTX_SYM_MVD_FLAG : 7'd0) |
        ((next_is_ref_idx_l0 | next_is_ref_idx_l1) ? CTX_REF_IDX_LX : 7'd0) |
        ((next_is_mvp_l1_flag | next_is_mvp_l0_flag | next_is_ibc_mvp_l0_flag) ? CTX_MVP_LX_FLAG : 7'd0) |
        (next_is_bcw_idx ? CTX_BCW_IDX : 7'd0) |
        ((next_is_ibc_amvr_precision_idx | next_is_amvr_precision_idx_rest) ? 7'd92 : 7'd0) |
        (next_is_cu_affine_type_flag ? CTX_CU_AFFINE_TYPE_FLAG : 7'd0) |
        (next_is_affine_amvr_flag ? 7'd90 : 7'd0) |
        (next_is_amvr_flag ? CTX_AMVR_FLAG : 7'd0) |
        ((next_is_ref_idx_l0_1 | next_is_ref_idx_l1_1) ? 7'd87 : 7'd0) |
        (next_is_affine_amvr_precision_idx ? 7'd93 : 7'd0) |
        (next_is_amvr_precision_idx ? CTX_AMVR_PRECISION_IDX : 7'd0);
    assign motion_vectors_context_o[7*bin +: 7] = motion_vectors_context;
  end endgenerate

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{rst_ni, weights_from_ref_l0[14:1], weights_from_ref_l1[14:1], log2_twice_area[0],
        weights_from_ref_l0_ahead[14:1], weights_from_ref_l1_ahead[14:1]};

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_slice_inter: The states and variables of the inter part of coding_unit().
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_inter (
  input  wire               clk_i,
  input  wire               rst_ni,                                      // Synchronous, active low
  input  wire               prediction_ready_i,                          // An item of the parent's prediction can
                                                                         // be taken
  input  wire [2:0]         header_log2_max_tb_size_i,                   // MaxTbLog2SizeY (5..6)
  input  wire               header_sbt_enabled_flag_i,                   // As in the SPS
  input  wire               advance_i,                                   // A step is taken
  input  wire               decoded_bin_i,                               // The bin that the parse goes by
  input  wire [2:0]         cu_log2_width_i,                             // log2 of cbWidth (2..7)
  input  wire [2:0]         cu_log2_height_i,                            // log2 of cbHeight (2..7)
  input  wire [3:0]         cu_log2_area_i,                              // log2 of the node's area (4..14)
  input  wire [2:0]         cu_log2_longer_i,                            // log2 of its longer side (2..7)
  input  wire [2:0]         cu_log2_shorter_i,                           // log2 of its shorter side (2..7)
  input  wire               cu_skip_flag_i,                              // It is merged, and has no residual
  input  wire               merge_subblock_flag_i,                       // The merge is by sub-blocks
  input  wire               inter_affine_flag_i,                         // The motion is affine
  input  wire               cu_sbt_flag_i,                               // Only a part of the unit has a residual
  input  wire               cu_sbt_quad_flag_i,                          // It is a quarter, and not a half
  input  wire               cu_sbt_pos_flag_i,                           // It is the second
  input  wire               cu_is_ibc_i,                                 // CuPredMode is MODE_IBC
  input  wire               left_is_affine_i,                            // The left unit: Its motion is affine, or
                                                                         // merged by sub-blocks
  input  wire               above_is_affine_i,                           // The above unit: Its motion is affine, or
                                                                         // merged by sub-blocks
  input  wire signed [17:0] mvd_l0_0_x_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l0_0_y_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l0_1_x_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l0_1_y_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l0_2_x_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l0_2_y_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l1_0_x_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l1_0_y_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l1_1_x_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l1_1_y_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l1_2_x_i,                                // A motion vector difference
  input  wire signed [17:0] mvd_l1_2_y_i,                                // A motion vector difference
  input  wire               mmvd_merge_flag_i,                           // The merge has a difference
  input  wire               mmvd_cand_flag_i,                            // With that: its candidate
  input  wire               ciip_flag_i,                                 // The merge is combined with intra
                                                                         // prediction
  input  wire               merge_gpm_flag_i,                            // MergeGpmFlag: it has a geometric
                                                                         // partition
  input  wire [2:0]         merge_idx_i,                                 // Of a regular merge without a difference,
                                                                         // of CIIP, or of intra block copy (0..5)
  input  wire [2:0]         merge_subblock_idx_i,                        // With merge_subblock_flag (0..4)
  input  wire [2:0]         mmvd_distance_idx_i,                         // With mmvd_merge_flag
  input  wire [1:0]         mmvd_direction_idx_i,                        // With mmvd_merge_flag
  input  wire [5:0]         merge_gpm_partition_idx_i,                   // With merge_gpm_flag
  input  wire [2:0]         merge_gpm_idx0_i,                            // With merge_gpm_flag (0..5)
  input  wire [2:0]         merge_gpm_idx1_i,                            // With merge_gpm_flag (0..4)
  input  wire [1:0]         inter_pred_idc_i,                            // Without general_merge_flag (0..2)
  input  wire [3:0]         ref_idx_l0_i,                                // If it uses list 0 (0..14)
  input  wire [3:0]         ref_idx_l1_i,                                // If it uses list 1 (0..14)
  input  wire               cu_affine_type_flag_i,                       // Affine motion has three control points,
                                                                         // and not two
  input  wire               sym_mvd_flag_i,                              // List 1 mirrors list 0's difference, and
                                                                         // has none of its own
  input  wire               mvp_l0_flag_i,                               // If it uses list 0
  input  wire               mvp_l1_flag_i,                               // If it uses list 1
  input  wire               amvr_flag_i,                                 // Also set for intra block copy with a
                                                                         // vector of its own
  input  wire [1:0]         amvr_precision_idx_i,                        // With amvr_flag (0..2)
  input  wire [2:0]         bcw_idx_i,                                   // With both lists (0..4)
  input  wire [161:0]       state_i,                                     // One of ST_*
  input  wire [161:0]       from_parent_is_empty_i,                      // The next state, from the test of
                                                                         // parent_is_empty on
  input  wire [161:0]       from_has_chroma_flags_i,                     // The next state, from the test of
                                                                         // has_chroma_flags on
  input  wire [161:0]       from_cu_is_ibc_i,                            // The next state, from the test of
                                                                         // cu_is_ibc on
  input  wire [161:0]       from_has_merge_idx_2_i,                      // The next state, from the test of
                                                                         // has_merge_idx on
  input  wire [161:0]       from_may_merge_sub_blocks_2_i,               // The next state, from the test of
                                                                         // may_merge_sub_blocks on
  input  wire [161:0]       from_cu_is_ibc_2_i,                          // The next state, from the test of
                                                                         // cu_is_ibc on
  input  wire [161:0]       from_cu_is_ibc_3_i,                          // The next state, from the test of
                                                                         // cu_is_ibc on
  input  wire [323:0]       next_state_i,                                // For each bin. The state after this step
                                                                         // (2 lanes of 162 bits, lane 0 lowest)
  input  wire [1:0]         tests_cu_coded_flag_i,                       // For each bin. The step comes to the test
                                                                         // of cu_coded_flag (2 lanes of 1 bit, lane
                                                                         // 0 lowest)
  input  wire [1:0]         tests_cu_coded_flag_2_i,                     // For each bin. The step comes to the test
                                                                         // of cu_coded_flag (2 lanes of 1 bit, lane
                                                                         // 0 lowest)
  input  wire [1:0]         tests_cu_skip_flag_i,                        // For each bin. The step comes to the test
                                                                         // of cu_skip_flag (2 lanes of 1 bit, lane
                                                                         // 0 lowest)
  input  wire [1:0]         tests_cu_skip_flag_2_i,                      // For each bin. The step comes to the test
                                                                         // of cu_skip_flag (2 lanes of 1 bit, lane
                                                                         // 0 lowest)
  input  wire [1:0]         tests_cu_skip_flag_3_i,                      // For each bin. The step comes to the test
                                                                         // of cu_skip_flag (2 lanes of 1 bit, lane
                                                                         // 0 lowest)
  input  wire [1:0]         sets_cu_coded_flag_i,                        // For each bin. The step assigns
                                                                         // cu_coded_flag (2 lanes of 1 bit, lane 0
                                                                         // lowest)
  input  wire [1:0]         sets_cu_coded_flag_2_i,                      // For each bin. The step assigns
                                                                         // cu_coded_flag (2 lanes of 1 bit, lane 0
                                                                         // lowest)
  input  wire [1:0]         sets_general_merge_flag_from_coding_unit_i,  // For each bin. The step assigns
                                                                         // general_merge_flag (2 lanes of 1 bit,
                                                                         // lane 0 lowest)
  input  wire               loads_cu_x_i,                                // A step assigns cu_x
  input  wire               clears_results_i,                            // Their item leaves, or the parse begins
  input  wire [1:0]         makes_prediction_item_from_merge_data_i,     // For each bin. The step makes
                                                                         // prediction_item (2 lanes of 1 bit, lane
                                                                         // 0 lowest)
  output wire               prediction_valid_o,                          // An item of the parent's prediction is on
                                                                         // offer
  output wire               prediction_general_merge_flag_o,             // Also set in a skipped unit
  output wire               prediction_mmvd_merge_flag_o,                // The merge has a difference
  output wire               prediction_mmvd_cand_flag_o,                 // With that: its candidate
  output wire               prediction_ciip_flag_o,                      // The merge is combined with intra
                                                                         // prediction
  output wire               prediction_merge_gpm_flag_o,                 // MergeGpmFlag: it has a geometric
                                                                         // partition
  output wire [2:0]         prediction_merge_idx_o,                      // Of a regular merge without a difference,
                                                                         // of CIIP, or of intra block copy (0..5)
  output wire [2:0]         prediction_merge_subblock_idx_o,             // With merge_subblock_flag (0..4)
  output wire [2:0]         prediction_mmvd_distance_idx_o,              // With mmvd_merge_flag
  output wire [1:0]         prediction_mmvd_direction_idx_o,             // With mmvd_merge_flag
  output wire [5:0]         prediction_merge_gpm_partition_idx_o,        // With merge_gpm_flag
  output wire [2:0]         prediction_merge_gpm_idx0_o,                 // With merge_gpm_flag (0..5)
  output wire [2:0]         prediction_merge_gpm_idx1_o,                 // With merge_gpm_flag (0..4)
  output wire [1:0]         prediction_inter_pred_idc_o,                 // Without general_merge_flag: 0 L0, 1 L1,
                                                                         // 2 BI
  output wire [3:0]         prediction_ref_idx_l0_o,                     // If it uses list 0 (0..14)
  output wire [3:0]         prediction_ref_idx_l1_o,                     // If it uses list 1 (0..14)
  output wire               prediction_cu_affine_type_flag_o,            // Affine motion has three control points,
                                                                         // and not two
  output wire               prediction_sym_mvd_flag_o,                   // List 1 mirrors list 0's difference, and
                                                                         // has none of its own
  output wire               prediction_mvp_l0_flag_o,                    // If it uses list 0
  output wire               prediction_mvp_l1_flag_o,                    // If it uses list 1
  output wire               prediction_amvr_flag_o,                      // Also set for intra block copy with a
                                                                         // vector of its own
  output wire               prediction_cu_coded_flag_o,                  // Transform items follow
  output wire [1:0]         prediction_amvr_precision_idx_o,             // With amvr_flag (0..2)
  output wire [2:0]         prediction_bcw_idx_o,                        // With both lists (0..4)
  output wire [107:0]       prediction_mvd_l0_o,                         // As coded for list 0: x and y of each
                                                                         // control point (6 signed lanes of 18
                                                                         // bits, lane 0 lowest)
  output wire [107:0]       prediction_mvd_l1_o,                         // As coded for list 1: x and y of each
                                                                         // control point (6 signed lanes of 18
                                                                         // bits, lane 0 lowest)
  output wire               prediction_merge_subblock_flag_o,            // The merge is by sub-blocks
  output wire               prediction_inter_affine_flag_o,              // The motion is affine
  output wire               prediction_cu_sbt_flag_o,                    // Only a part of the unit has a residual
  output wire               prediction_cu_sbt_quad_flag_o,               // It is a quarter, and not a half
  output wire               prediction_cu_sbt_horizontal_flag_o,         // The parts lie one above the other
  output wire               prediction_cu_sbt_pos_flag_o,                // It is the second
  output wire               cu_sbt_horizontal_flag_o,                    // The parts lie one above the other
  output wire               prediction_is_taken_o,                       // The prediction item leaves
  output wire [1:0]         affine_neighbours_o,                         // The ctxInc of the two flags for affine
                                                                         // motion (0..2)
  output wire               in_cu_sbt_flag_o,                            // ST_CU_SBT_FLAG: cu_sbt_flag
  output wire               in_cu_sbt_quad_flag_o,                       // ST_CU_SBT_QUAD_FLAG: cu_sbt_quad_flag
  output wire               in_cu_sbt_pos_flag_o,                        // ST_CU_SBT_POS_FLAG: cu_sbt_pos_flag
  output wire [161:0]       from_cu_skip_flag_o,                         // The next state, from the test of
                                                                         // cu_skip_flag on
  output wire [161:0]       from_cu_skip_flag_2_o,                       // The next state, from the test of
                                                                         // cu_skip_flag on
  output wire [161:0]       from_cu_skip_flag_3_o,                       // The next state, from the test of
                                                                         // cu_skip_flag on
  output wire [161:0]       from_cu_coded_flag_o,                        // The next state, from the test of
                                                                         // cu_coded_flag on
  output wire [161:0]       from_cu_coded_flag_2_o,                      // The next state, from the test of
                                                                         // cu_coded_flag on
  output wire [323:0]       inter_next_state_o,                          // For each bin. The next state, from one
                                                                         // of inter; otherwise 0 (2 lanes of 162
                                                                         // bits, lane 0 lowest)
  output wire [1:0]         tests_cu_is_ibc_o,                           // For each bin. The step comes to the test
                                                                         // of cu_is_ibc (2 lanes of 1 bit, lane 0
                                                                         // lowest)
  output wire [1:0]         tests_has_chroma_flags_from_inter_o,         // For each bin. The step comes to the test
                                                                         // of has_chroma_flags (2 lanes of 1 bit,
                                                                         // lane 0 lowest)
  output wire [1:0]         tests_cu_is_ibc_2_o,                         // For each bin. The step comes to the test
                                                                         // of cu_is_ibc (2 lanes of 1 bit, lane 0
                                                                         // lowest)
  output wire [1:0]         tests_may_merge_sub_blocks_4_o,              // For each bin. The step comes to the test
                                                                         // of may_merge_sub_blocks (2 lanes of 1
                                                                         // bit, lane 0 lowest)
  output wire [1:0]         tests_has_merge_idx_7_o,                     // For each bin. The step comes to the test
                                                                         // of has_merge_idx (2 lanes of 1 bit, lane
                                                                         // 0 lowest)
  output wire [1:0]         sets_luma_allows_cclm_from_inter_o,          // For each bin. The step assigns
                                                                         // luma_allows_cclm (2 lanes of 1 bit, lane
                                                                         // 0 lowest)
  output wire [1:0]         tests_cu_is_ibc_3_o,                         // For each bin. The step comes to the test
                                                                         // of cu_is_ibc (2 lanes of 1 bit, lane 0
                                                                         // lowest)
  output wire [13:0]        inter_context_o,                             // For each bin. Of the next request, if
                                                                         // that is for inter; otherwise 0 (2 lanes
                                                                         // of 7 bits, lane 0 lowest; 0..102)
  output wire               inter_is_waiting_o                           // An item waits at an output, or the state
                                                                         // for something else
);

  localparam [6:0]   CTX_CU_SBT_FLAG            = 7'd96;          // The first context of cu_sbt_flag
  localparam [6:0]   CTX_CU_SBT_HORIZONTAL_FLAG = 7'd99;          // The first context of cu_sbt_horizontal_flag
  localparam [161:0] ST_GENERAL_MERGE_FLAG      = 162'd1 << 75;   // general_merge_flag
  localparam [161:0] ST_CU_CODED_FLAG           = 162'd1 << 124;  // cu_coded_flag
  localparam [161:0] ST_CU_SBT_FLAG             = 162'd1 << 125;  // cu_sbt_flag
  localparam [161:0] ST_CU_SBT_QUAD_FLAG        = 162'd1 << 126;  // cu_sbt_quad_flag
  localparam [161:0] ST_CU_SBT_HORIZONTAL_FLAG  = 162'd1 << 127;  // cu_sbt_horizontal_flag
  localparam [161:0] ST_CU_SBT_POS_FLAG         = 162'd1 << 128;  // cu_sbt_pos_flag
  localparam [6:0]   CTX_GENERAL_MERGE_FLAG     = 7'd74;          // The first context of general_merge_flag
  localparam [6:0]   CTX_CU_CODED_FLAG          = 7'd95;          // The first context of cu_coded_flag
  localparam [6:0]   CTX_CU_SBT_QUAD_FLAG       = 7'd98;          // The first context of cu_sbt_quad_flag
  localparam [6:0]   CTX_CU_SBT_POS_FLAG        = 7'd102;         // The first context of cu_sbt_pos_flag

  genvar bin;

  // --- The unit's motion -----------------------------------------------------------------------------------
  wire prediction_item_happens;  // The step completes a prediction item

  reg prediction_on_offer_q;  // The prediction item is on offer

  assign prediction_is_taken_o = prediction_on_offer_q & prediction_ready_i;
  assign prediction_mvd_l0_o =
      {mvd_l0_2_y_i, mvd_l0_2_x_i, mvd_l0_1_y_i, mvd_l0_1_x_i, mvd_l0_0_y_i, mvd_l0_0_x_i};
  assign prediction_mvd_l1_o =
      {mvd_l1_2_y_i, mvd_l1_2_x_i, mvd_l1_1_y_i, mvd_l1_1_x_i, mvd_l1_0_y_i, mvd_l1_0_x_i};
  assign affine_neighbours_o = {1'b0, left_is_affine_i} + {1'b0, above_is_affine_i};
  wire may_use_sbt =
      header_sbt_enabled_flag_i &
      ~cu_is_ibc_i &
      (cu_log2_longer_i <= header_log2_max_tb_size_i) &
      (cu_log2_longer_i >= 3'd3);
  // Either side could be cut
  wire has_sbt_direction = cu_log2_shorter_i >= (cu_sbt_quad_flag_i ? 3'd4 : 3'd3);
  wire [1:0] sbt_direction_increment =
      (cu_log2_width_i == cu_log2_height_i) ? 2'd0 : (cu_log2_width_i < cu_log2_height_i) ? 2'd1 : 2'd2;
  wire has_sbt_quad_flag = cu_log2_longer_i >= 3'd4;
  assign prediction_valid_o = prediction_on_offer_q;
  assign prediction_mmvd_merge_flag_o = mmvd_merge_flag_i;
  assign prediction_mmvd_cand_flag_o = mmvd_cand_flag_i;
  assign prediction_ciip_flag_o = ciip_flag_i;
  assign prediction_merge_gpm_flag_o = merge_gpm_flag_i;
  assign prediction_merge_idx_o = merge_idx_i;
  assign prediction_merge_subblock_idx_o = merge_subblock_idx_i;
  assign prediction_mmvd_distance_idx_o = mmvd_distance_idx_i;
  assign prediction_mmvd_direction_idx_o = mmvd_direction_idx_i;
  assign prediction_merge_gpm_partition_idx_o = merge_gpm_partition_idx_i;
  assign prediction_merge_gpm_idx0_o = merge_gpm_idx0_i;
  assign prediction_merge_gpm_idx1_o = merge_gpm_idx1_i;
  assign prediction_inter_pred_idc_o = inter_pred_idc_i;
  assign prediction_ref_idx_l0_o = ref_idx_l0_i;
  assign prediction_ref_idx_l1_o = ref_idx_l1_i;
  assign prediction_cu_affine_type_flag_o = cu_affine_type_flag_i;
  assign prediction_sym_mvd_flag_o = sym_mvd_flag_i;
  assign prediction_mvp_l0_flag_o = mvp_l0_flag_i;
  assign prediction_mvp_l1_flag_o = mvp_l1_flag_i;
  assign prediction_amvr_flag_o = amvr_flag_i;
  assign prediction_amvr_precision_idx_o = amvr_precision_idx_i;
  assign prediction_bcw_idx_o = bcw_idx_i;
  assign prediction_merge_subblock_flag_o = merge_subblock_flag_i;
  assign prediction_inter_affine_flag_o = inter_affine_flag_i;
  assign prediction_cu_sbt_flag_o = cu_sbt_flag_i;
  assign prediction_cu_sbt_quad_flag_o = cu_sbt_quad_flag_i;
  assign prediction_cu_sbt_pos_flag_o = cu_sbt_pos_flag_i;

  always @(posedge clk_i) begin
    if (!rst_ni) prediction_on_offer_q <= 1'b0;
    else if (prediction_item_happens) prediction_on_offer_q <= 1'b1;
    else if (prediction_ready_i) prediction_on_offer_q <= 1'b0;
  end

  // --- Conditions and new values ---------------------------------------------------------------------------
  wire [6:0] cu_sbt_flag_context = CTX_CU_SBT_FLAG + {6'd0, cu_log2_area_i <= 4'd8};
  wire [6:0] cu_sbt_horizontal_flag_context = CTX_CU_SBT_HORIZONTAL_FLAG + {5'd0, sbt_direction_increment};
  wire new_cu_sbt_horizontal_flag = cu_log2_height_i > cu_log2_width_i;
  wire has_sbt_direction_ahead = cu_log2_shorter_i >= 3'd3;
  wire has_sbt_direction_ahead_2 = cu_log2_shorter_i >= 3'd4;

  // --- The state -------------------------------------------------------------------------------------------
  wire in_general_merge_flag = |(state_i & ST_GENERAL_MERGE_FLAG);
  wire in_cu_coded_flag = |(state_i & ST_CU_CODED_FLAG);
  assign in_cu_sbt_flag_o = |(state_i & ST_CU_SBT_FLAG);
  assign in_cu_sbt_quad_flag_o = |(state_i & ST_CU_SBT_QUAD_FLAG);
  wire in_cu_sbt_horizontal_flag = |(state_i & ST_CU_SBT_HORIZONTAL_FLAG);
  assign in_cu_sbt_pos_flag_o = |(state_i & ST_CU_SBT_POS_FLAG);

  // --- The next state, where several share the way ---------------------------------------------------------
  assign from_cu_skip_flag_o = cu_skip_flag_i ? from_cu_is_ibc_i : ST_GENERAL_MERGE_FLAG;
  assign from_cu_skip_flag_2_o = cu_skip_flag_i ? from_may_merge_sub_blocks_2_i : ST_GENERAL_MERGE_FLAG;
  assign from_cu_skip_flag_3_o = cu_skip_flag_i ? from_has_merge_idx_2_i : ST_GENERAL_MERGE_FLAG;
  wire [161:0] from_ciip_flag = ciip_flag_i ? from_has_chroma_flags_i : ST_CU_SBT_FLAG;
  wire [161:0] from_may_use_sbt = may_use_sbt ? from_ciip_flag : from_has_chroma_flags_i;
  assign from_cu_coded_flag_o = cu_skip_flag_i ? from_parent_is_empty_i : from_may_use_sbt;
  assign from_cu_coded_flag_2_o = cu_skip_flag_i ? from_parent_is_empty_i : from_has_chroma_flags_i;
  wire [161:0] from_has_sbt_quad_flag =
      has_sbt_quad_flag ? ST_CU_SBT_QUAD_FLAG :
      has_sbt_direction ? ST_CU_SBT_HORIZONTAL_FLAG :
      ST_CU_SBT_POS_FLAG;
  wire [161:0] from_has_sbt_direction =
      has_sbt_direction_ahead_2 ? ST_CU_SBT_HORIZONTAL_FLAG : ST_CU_SBT_POS_FLAG;

  // --- The next state, for either bin ----------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_inter_next_state
    reg [161:0] inter_next_state;  // The next state, from one of inter; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_general_merge_flag:     inter_next_state = bin[0] ? from_cu_is_ibc_2_i : from_cu_is_ibc_3_i;
        in_cu_coded_flag:          inter_next_state = bin[0] ? from_may_use_sbt : from_parent_is_empty_i;
        in_cu_sbt_flag_o:          inter_next_state =
            bin[0] ? from_has_sbt_quad_flag : from_has_chroma_flags_i;
        in_cu_sbt_quad_flag_o:     inter_next_state =
            bin[0] ? from_has_sbt_direction :
            has_sbt_direction_ahead ? ST_CU_SBT_HORIZONTAL_FLAG :
            ST_CU_SBT_POS_FLAG;
        in_cu_sbt_horizontal_flag: inter_next_state = ST_CU_SBT_POS_FLAG;
        in_cu_sbt_pos_flag_o:      inter_next_state = from_has_chroma_flags_i;
        default:                   inter_next_state = 162'd0;
      endcase
    end

    assign inter_next_state_o[162*bin +: 162] = inter_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] sets_cu_sbt_horizontal_flag;
  wire [1:0] tests_may_use_sbt;
  wire [1:0] tests_ciip_flag;
  wire [1:0] sets_general_merge_flag;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_tests_cu_is_ibc_3
    wire tests_has_sbt_quad_flag = in_cu_sbt_flag_o & bin[0];
    wire tests_has_sbt_direction = tests_has_sbt_quad_flag & ~has_sbt_quad_flag;
    wire tests_has_sbt_direction_2 = in_cu_sbt_quad_flag_o & bin[0];
    wire tests_has_sbt_direction_3 = in_cu_sbt_quad_flag_o & ~bin[0];
    assign sets_cu_sbt_horizontal_flag[bin] =
        (tests_has_sbt_direction & ~has_sbt_direction) |
        (tests_has_sbt_direction_2 & ~has_sbt_direction_ahead_2) |
        (tests_has_sbt_direction_3 & ~has_sbt_direction_ahead);
    wire tests_cu_is_ibc = in_general_merge_flag & bin[0];
    assign tests_cu_is_ibc_o[bin] = tests_cu_is_ibc;
    assign tests_may_use_sbt[bin] =
        (tests_cu_coded_flag_i[bin] & ~cu_skip_flag_i) | (in_cu_coded_flag & bin[0]);
    assign tests_ciip_flag[bin] = tests_may_use_sbt[bin] & may_use_sbt;
    wire tests_has_chroma_flags_from_inter =
        (tests_may_use_sbt[bin] & ~may_use_sbt) |
        (tests_ciip_flag[bin] & ciip_flag_i) |
        (tests_cu_coded_flag_2_i[bin] & ~cu_skip_flag_i) |
        (in_cu_sbt_flag_o & ~bin[0]) |
        in_cu_sbt_pos_flag_o;
    assign tests_has_chroma_flags_from_inter_o[bin] = tests_has_chroma_flags_from_inter;
    wire tests_cu_is_ibc_2 = tests_cu_skip_flag_i[bin] & cu_skip_flag_i;
    assign tests_cu_is_ibc_2_o[bin] = tests_cu_is_ibc_2;
    wire tests_may_merge_sub_blocks_4 = tests_cu_skip_flag_2_i[bin] & cu_skip_flag_i;
    assign tests_may_merge_sub_blocks_4_o[bin] = tests_may_merge_sub_blocks_4;
    wire tests_has_merge_idx_7 = tests_cu_skip_flag_3_i[bin] & cu_skip_flag_i;
    assign tests_has_merge_idx_7_o[bin] = tests_has_merge_idx_7;
    wire sets_luma_allows_cclm_from_inter =
        (tests_cu_coded_flag_i[bin] & cu_skip_flag_i) |
        (tests_cu_coded_flag_2_i[bin] & cu_skip_flag_i) |
        (in_cu_coded_flag & ~bin[0]);
    assign sets_luma_allows_cclm_from_inter_o[bin] = sets_luma_allows_cclm_from_inter;
    assign sets_general_merge_flag[bin] =
        (tests_cu_skip_flag_i[bin] & cu_skip_flag_i) |
        (tests_cu_skip_flag_2_i[bin] & cu_skip_flag_i) |
        (tests_cu_skip_flag_3_i[bin] & cu_skip_flag_i) |
        sets_general_merge_flag_from_coding_unit_i[bin];
    wire tests_cu_is_ibc_3 = in_general_merge_flag & ~bin[0];
    assign tests_cu_is_ibc_3_o[bin] = tests_cu_is_ibc_3;
  end endgenerate

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg cu_sbt_horizontal_flag_q;  // The parts lie one above the other
  reg general_merge_flag_q;      // Also set in a skipped unit
  reg cu_coded_flag_q;           // Transform items follow

  wire loads_cu_sbt_horizontal_flag = advance_i & sets_cu_sbt_horizontal_flag[decoded_bin_i];
  wire loads_general_merge_flag = advance_i & sets_general_merge_flag[decoded_bin_i];
  wire loads_cu_coded_flag = advance_i & sets_cu_coded_flag_i[decoded_bin_i];
  wire loads_cu_coded_flag_2 = advance_i & sets_cu_coded_flag_2_i[decoded_bin_i];
  assign prediction_general_merge_flag_o = general_merge_flag_q;
  assign prediction_cu_coded_flag_o = cu_coded_flag_q;
  assign prediction_cu_sbt_horizontal_flag_o = cu_sbt_horizontal_flag_q;
  assign cu_sbt_horizontal_flag_o = cu_sbt_horizontal_flag_q;

  always @(posedge clk_i) begin
    if (loads_cu_x_i) cu_sbt_horizontal_flag_q <= 1'b0;
    else if (loads_cu_sbt_horizontal_flag) cu_sbt_horizontal_flag_q <= new_cu_sbt_horizontal_flag;
    else if (advance_i & in_cu_sbt_horizontal_flag) cu_sbt_horizontal_flag_q <= decoded_bin_i;

    if (loads_general_merge_flag) general_merge_flag_q <= 1'b1;
    else if (advance_i & in_general_merge_flag) general_merge_flag_q <= decoded_bin_i;
    else if (clears_results_i) general_merge_flag_q <= 1'b0;

    if (loads_cu_coded_flag) cu_coded_flag_q <= ~cu_skip_flag_i;
    else if (loads_cu_coded_flag_2) cu_coded_flag_q <= 1'b0;
    else if (advance_i & in_cu_coded_flag) cu_coded_flag_q <= decoded_bin_i;
    else if (clears_results_i) cu_coded_flag_q <= 1'b0;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_inter_context
    wire next_is_general_merge_flag = |(next_state_i[162*bin +: 162] & ST_GENERAL_MERGE_FLAG);
    wire next_is_cu_sbt_flag = |(next_state_i[162*bin +: 162] & ST_CU_SBT_FLAG);
    wire next_is_cu_coded_flag = |(next_state_i[162*bin +: 162] & ST_CU_CODED_FLAG);
    wire next_is_cu_sbt_quad_flag = |(next_state_i[162*bin +: 162] & ST_CU_SBT_QUAD_FLAG);
    wire next_is_cu_sbt_horizontal_flag = |(next_state_i[162*bin +: 162] & ST_CU_SBT_HORIZONTAL_FLAG);
    wire next_is_cu_sbt_pos_flag = |(next_state_i[162*bin +: 162] & ST_CU_SBT_POS_FLAG);
    wire [6:0] inter_context =
        (next_is_general_merge_flag ? CTX_GENERAL_MERGE_FLAG : 7'd0) |
        (next_is_cu_sbt_flag ? cu_sbt_flag_context : 7'd0) |
        (next_is_cu_coded_flag ? CTX_CU_CODED_FLAG : 7'd0) |
        (next_is_cu_sbt_quad_flag ? CTX_CU_SBT_QUAD_FLAG : 7'd0) |
        (next_is_cu_sbt_horizontal_flag ? cu_sbt_horizontal_flag_context : 7'd0) |
        (next_is_cu_sbt_pos_flag ? CTX_CU_SBT_POS_FLAG : 7'd0);
    assign inter_context_o[7*bin +: 7] = inter_context;
  end endgenerate

  // --- What the rest of the design needs of the parse ------------------------------------------------------
  wire [1:0] makes_prediction_item_2;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_makes_prediction_item_2
    assign makes_prediction_item_2[bin] =
        makes_prediction_item_from_merge_data_i[bin] |
        (tests_cu_coded_flag_i[bin] & cu_skip_flag_i) |
        (tests_may_use_sbt[bin] & ~may_use_sbt) |
        (tests_ciip_flag[bin] & ciip_flag_i) |
        (in_cu_coded_flag & ~bin[0]) |
        (in_cu_sbt_flag_o & ~bin[0]) |
        in_cu_sbt_pos_flag_o;
  end endgenerate

  assign prediction_item_happens = advance_i & makes_prediction_item_2[decoded_bin_i];
  assign inter_is_waiting_o = prediction_on_offer_q & ~prediction_ready_i;

endmodule

`default_nettype wire

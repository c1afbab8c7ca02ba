// SPDX-License-Identifier: MIT
// cabac_slice_coding_unit: The states and variables of coding_unit(), with its prediction mode and intra
// syntax.
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_coding_unit (
  input  wire         clk_i,
  input  wire         rst_ni,                                      // Synchronous, active low
  input  wire         unit_ready_i,                                // An item of the parent's unit can be
                                                                   // taken
  input  wire [1:0]   header_type_i,                               // slice_type (0..2)
  input  wire         header_chroma_format_idc_i,                  // 0 for 4:0:0, and 1 for 4:2:0
  input  wire [2:0]   header_log2_ctb_size_i,                      // CtbLog2SizeY (5..7)
  input  wire [2:0]   header_max_num_ibc_merge_cand_i,             // MaxNumIbcMergeCand; 0 without intra
                                                                   // block copy (0..6)
  input  wire         advance_i,                                   // A step is taken
  input  wire         decoded_bin_i,                               // The bin that the parse goes by
  input  wire [11:0]  ctb_x_i,                                     // xCtb
  input  wire [13:0]  ctb_y_i,                                     // yCtb
  input  wire [4:0]   cu_x_i,                                      // x0 / 4, modulo 32
  input  wire [4:0]   cu_y_i,                                      // y0 / 4, modulo 32
  input  wire [2:0]   cu_log2_width_i,                             // log2 of cbWidth (2..7)
  input  wire [2:0]   cu_log2_height_i,                            // log2 of cbHeight (2..7)
  input  wire [1:0]   cu_tree_type_i,                              // treeType (0..2)
  input  wire [1:0]   cu_mode_type_i,                              // modeType (0..2)
  input  wire [3:0]   cu_log2_area_i,                              // log2 of the node's area (4..14)
  input  wire [2:0]   cu_log2_longer_i,                            // log2 of its longer side (2..7)
  input  wire [4:0]   last_cell_x_i,                               // The last cell in the picture along x
  input  wire [4:0]   last_cell_y_i,                               // The last cell in the picture along y
  input  wire         intra_bdpcm_luma_flag_i,                     // Luma has BDPCM
  input  wire         intra_bdpcm_luma_dir_flag_i,                 // It is vertical
  input  wire         intra_mip_flag_i,                            // Luma has matrix prediction
  input  wire         intra_mip_transposed_flag_i,                 // It is transposed
  input  wire         intra_subpartitions_mode_flag_i,             // Luma has sub-partitions
  input  wire         intra_subpartitions_split_flag_i,            // They lie side by side
  input  wire         intra_luma_mpm_flag_i,                       // Without BDPCM and MIP: the mode is a
                                                                   // most probable one
  input  wire         intra_luma_not_planar_flag_i,                // With that: intra_luma_mpm_idx says which
  input  wire         intra_bdpcm_chroma_flag_i,                   // Chroma has BDPCM
  input  wire         intra_bdpcm_chroma_dir_flag_i,               // It is vertical
  input  wire         cclm_mode_flag_i,                            // Chroma has CCLM
  input  wire [3:0]   intra_mip_mode_i,                            // With intra_mip_flag
  input  wire [1:0]   intra_luma_ref_idx_i,                        // The reference line (0..2)
  input  wire [2:0]   intra_luma_mpm_idx_i,                        // With intra_luma_not_planar_flag (0..4)
  input  wire [5:0]   intra_luma_mpm_remainder_i,                  // Without intra_luma_mpm_flag (0..60)
  input  wire [1:0]   cclm_mode_idx_i,                             // With cclm_mode_flag: 0 for both sides, 1
                                                                   // for the left, 2 for the top (0..2)
  input  wire [2:0]   intra_chroma_pred_mode_i,                    // Without BDPCM and CCLM (0..4)
  input  wire         starts_qp_group_i,                           // A quantization group for the QP delta
                                                                   // has begun since the unit before
  input  wire         starts_chroma_qp_group_i,                    // One for the chroma QP offset has
  input  wire         left_is_intra_i,                             // The left unit: It is intra
  input  wire         left_is_ibc_i,                               // The left unit: It has intra block copy
  input  wire         left_is_skipped_i,                           // The left unit: Its cu_skip_flag
  input  wire         above_is_intra_i,                            // The above unit: It is intra
  input  wire         above_is_ibc_i,                              // The above unit: It has intra block copy
  input  wire         above_is_skipped_i,                          // The above unit: Its cu_skip_flag
  input  wire         new_starts_qp_group_i,                       // The new starts_qp_group
  input  wire         new_starts_chroma_qp_group_i,                // The new starts_chroma_qp_group
  input  wire [161:0] state_i,                                     // One of ST_*
  input  wire [161:0] from_has_luma_i,                             // The next state, from the test of
                                                                   // has_luma on
  input  wire [161:0] from_cu_skip_flag_i,                         // The next state, from the test of
                                                                   // cu_skip_flag on
  input  wire [161:0] from_may_merge_sub_blocks_i,                 // The next state, from the test of
                                                                   // may_merge_sub_blocks on
  input  wire [161:0] from_has_merge_idx_2_i,                      // The next state, from the test of
                                                                   // has_merge_idx on
  input  wire [161:0] from_cu_skip_flag_2_i,                       // The next state, from the test of
                                                                   // cu_skip_flag on
  input  wire [161:0] from_cu_skip_flag_3_i,                       // The next state, from the test of
                                                                   // cu_skip_flag on
  input  wire [323:0] next_state_i,                                // For each bin. The state after this step
                                                                   // (2 lanes of 162 bits, lane 0 lowest)
  input  wire         tests_has_cu_skip_flag_i,                    // The step comes to the test of
                                                                   // has_cu_skip_flag
  input  wire [1:0]   tests_has_cu_skip_flag_2_i,                  // For each bin. The step comes to the test
                                                                   // of has_cu_skip_flag (2 lanes of 1 bit,
                                                                   // lane 0 lowest)
  input  wire [1:0]   sets_starts_qp_group_from_intra_i,           // For each bin. The step assigns
                                                                   // starts_qp_group (2 lanes of 1 bit, lane
                                                                   // 0 lowest)
  input  wire         sets_unit_starts_qp_group_from_intra_i,      // The step assigns unit_starts_qp_group
  input  wire [1:0]   sets_unit_starts_qp_group_from_intra_2_i,    // For each bin. The step assigns
                                                                   // unit_starts_qp_group (2 lanes of 1 bit,
                                                                   // lane 0 lowest)
  input  wire         loads_cu_x_i,                                // A step assigns cu_x
  output wire         unit_valid_o,                                // An item of the parent's unit is on offer
  output wire [11:0]  unit_x_o,                                    // Of its top left luma sample
  output wire [13:0]  unit_y_o,                                    // Of that sample
  output wire [2:0]   unit_log2_width_o,                           // In luma samples, in a chroma tree too
                                                                   // (2..7)
  output wire [2:0]   unit_log2_height_o,                          // In luma samples (2..7)
  output wire [1:0]   unit_tree_type_o,                            // treeType: 0 SINGLE, 1 LUMA, 2 CHROMA
  output wire [1:0]   unit_pred_mode_o,                            // CuPredMode: 0 INTRA, 1 INTER, 2 IBC
  output wire         unit_cu_skip_flag_o,                         // It is merged, and has no residual
  output wire         unit_intra_bdpcm_luma_flag_o,                // Luma has BDPCM
  output wire         unit_intra_bdpcm_luma_dir_flag_o,            // It is vertical
  output wire         unit_intra_mip_flag_o,                       // Luma has matrix prediction
  output wire         unit_intra_mip_transposed_flag_o,            // It is transposed
  output wire         unit_intra_subpartitions_mode_flag_o,        // Luma has sub-partitions
  output wire         unit_intra_subpartitions_split_flag_o,       // They lie side by side
  output wire         unit_intra_luma_mpm_flag_o,                  // Without BDPCM and MIP: the mode is a
                                                                   // most probable one
  output wire         unit_intra_luma_not_planar_flag_o,           // With that: intra_luma_mpm_idx says which
  output wire         unit_intra_bdpcm_chroma_flag_o,              // Chroma has BDPCM
  output wire         unit_intra_bdpcm_chroma_dir_flag_o,          // It is vertical
  output wire         unit_cclm_mode_flag_o,                       // Chroma has CCLM
  output wire [3:0]   unit_intra_mip_mode_o,                       // With intra_mip_flag
  output wire [1:0]   unit_intra_luma_ref_idx_o,                   // The reference line (0..2)
  output wire [2:0]   unit_intra_luma_mpm_idx_o,                   // With intra_luma_not_planar_flag (0..4)
  output wire [5:0]   unit_intra_luma_mpm_remainder_o,             // Without intra_luma_mpm_flag (0..60)
  output wire [1:0]   unit_cclm_mode_idx_o,                        // With cclm_mode_flag: 0 for both sides, 1
                                                                   // for the left, 2 for the top (0..2)
  output wire [2:0]   unit_intra_chroma_pred_mode_o,               // Without BDPCM and CCLM (0..4)
  output wire         unit_starts_qp_group_o,                      // A quantization group for the QP delta
                                                                   // has begun since the unit before
  output wire         unit_starts_chroma_qp_group_o,               // One for the chroma QP offset has
  output wire         unit_last_o,                                 // The CTU's last
  output wire [1:0]   pred_mode_o,                                 // CuPredMode (0..2)
  output wire         cu_skip_flag_o,                              // It is merged, and has no residual
  output wire         cu_is_intra_o,                               // CuPredMode is MODE_INTRA
  output wire         cu_is_ibc_o,                                 // CuPredMode is MODE_IBC
  output wire         has_luma_o,                                  // The unit has luma
  output wire         has_chroma_o,                                // The unit has chroma
  output wire [161:0] from_has_cu_skip_flag_o,                     // The next state, from the test of
                                                                   // has_cu_skip_flag on
  output wire [323:0] coding_unit_next_state_o,                    // For each bin. The next state, from one
                                                                   // of coding_unit; otherwise 0 (2 lanes of
                                                                   // 162 bits, lane 0 lowest)
  output wire [1:0]   sets_starts_qp_group_from_coding_unit_o,     // For each bin. The step assigns
                                                                   // starts_qp_group (2 lanes of 1 bit, lane
                                                                   // 0 lowest)
  output wire         tests_has_luma_o,                            // The step comes to the test of has_luma
  output wire [1:0]   tests_has_luma_2_o,                          // For each bin. The step comes to the test
                                                                   // of has_luma (2 lanes of 1 bit, lane 0
                                                                   // lowest)
  output wire [1:0]   tests_cu_skip_flag_o,                        // For each bin. The step comes to the test
                                                                   // of cu_skip_flag (2 lanes of 1 bit, lane
                                                                   // 0 lowest)
  output wire [1:0]   tests_may_merge_sub_blocks_3_o,              // For each bin. The step comes to the test
                                                                   // of may_merge_sub_blocks (2 lanes of 1
                                                                   // bit, lane 0 lowest)
  output wire [1:0]   tests_has_merge_idx_5_o,                     // For each bin. The step comes to the test
                                                                   // of has_merge_idx (2 lanes of 1 bit, lane
                                                                   // 0 lowest)
  output wire [1:0]   tests_cu_skip_flag_2_o,                      // For each bin. The step comes to the test
                                                                   // of cu_skip_flag (2 lanes of 1 bit, lane
                                                                   // 0 lowest)
  output wire [1:0]   tests_cu_skip_flag_3_o,                      // For each bin. The step comes to the test
                                                                   // of cu_skip_flag (2 lanes of 1 bit, lane
                                                                   // 0 lowest)
  output wire [1:0]   sets_general_merge_flag_from_coding_unit_o,  // For each bin. The step assigns
                                                                   // general_merge_flag (2 lanes of 1 bit,
                                                                   // lane 0 lowest)
  output wire [11:0]  coding_unit_context_o,                       // For each bin. Of the next request, if
                                                                   // that is for coding_unit; otherwise 0 (2
                                                                   // lanes of 6 bits, lane 0 lowest; 0..53)
  output wire         coding_unit_is_waiting_o                     // An item waits at an output, or the state
                                                                   // for something else
);

  localparam [1:0]   MODE_INTRA             = 2'd0;          // Intra
  localparam [1:0]   MODE_INTER             = 2'd1;          // Inter
  localparam [1:0]   MODE_IBC               = 2'd2;          // Intra block copy
  localparam [1:0]   TREE_LUMA              = 2'd1;          // Luma alone
  localparam [1:0]   TREE_CHROMA            = 2'd2;          // Chroma alone
  localparam [1:0]   SLICE_I                = 2'd2;          // None
  localparam [1:0]   MODE_TYPE_ALL          = 2'd0;          // Any prediction
  localparam [1:0]   MODE_TYPE_INTRA        = 2'd1;          // No inter prediction, and the chroma comes in one
                                                             // unit
  localparam [1:0]   MODE_TYPE_INTER        = 2'd2;          // Only inter prediction
  localparam [5:0]   CTX_CU_SKIP_FLAG       = 6'd46;         // The first context of cu_skip_flag
  localparam [5:0]   CTX_PRED_MODE_FLAG     = 6'd52;         // The first context of pred_mode_flag
  localparam [5:0]   CTX_PRED_MODE_IBC_FLAG = 6'd49;         // The first context of pred_mode_ibc_flag
  localparam [161:0] ST_CU_SKIP_FLAG        = 162'd1 << 42;  // cu_skip_flag
  localparam [161:0] ST_PRED_MODE_FLAG      = 162'd1 << 43;  // pred_mode_flag
  localparam [161:0] ST_PRED_MODE_IBC_FLAG  = 162'd1 << 44;  // pred_mode_ibc_flag
  localparam [161:0] ST_GENERAL_MERGE_FLAG  = 162'd1 << 75;  // general_merge_flag

  genvar bin;

  reg [1:0] pred_mode_q;  // CuPredMode

  assign cu_is_intra_o = pred_mode_q == MODE_INTRA;
  assign cu_is_ibc_o = pred_mode_q == MODE_IBC;

  // --- The unit's item -------------------------------------------------------------------------------------
  wire unit_item_happens;  // The step completes a unit item

  reg unit_on_offer_q;  // The unit item is on offer

  // The cells along its side, less one
  wire [4:0] whole_ctu_mask = {header_log2_ctb_size_i > 3'd6, header_log2_ctb_size_i > 3'd5, 2'd3, 1'b1};
  // The cells along its side, less one
  wire [4:0] own_x_mask =
      {cu_log2_width_i > 3'd6, cu_log2_width_i > 3'd5, cu_log2_width_i > 3'd4, cu_log2_width_i > 3'd3,
       cu_log2_width_i > 3'd2};
  wire [5:0] unit_last_x = {1'b0, cu_x_i} + {1'b0, own_x_mask};
  // The cells along its side, less one
  wire [4:0] own_y_mask =
      {cu_log2_height_i > 3'd6, cu_log2_height_i > 3'd5, cu_log2_height_i > 3'd4, cu_log2_height_i > 3'd3,
       cu_log2_height_i > 3'd2};
  wire [5:0] unit_last_y = {1'b0, cu_y_i} + {1'b0, own_y_mask};
  assign unit_x_o = {ctb_x_i[11:7], cu_x_i, 2'd0};
  assign unit_y_o = {ctb_y_i[13:7], cu_y_i, 2'd0};
  assign unit_last_o =
      (((unit_last_x[4:0] & whole_ctu_mask) == whole_ctu_mask) | (unit_last_x == {1'b0, last_cell_x_i})) &
      (((unit_last_y[4:0] & whole_ctu_mask) == whole_ctu_mask) | (unit_last_y == {1'b0, last_cell_y_i})) &
      (cu_tree_type_i != TREE_LUMA);
  assign unit_valid_o = unit_on_offer_q;
  assign unit_log2_width_o = cu_log2_width_i;
  assign unit_log2_height_o = cu_log2_height_i;
  assign unit_tree_type_o = cu_tree_type_i;
  assign unit_intra_bdpcm_luma_flag_o = intra_bdpcm_luma_flag_i;
  assign unit_intra_bdpcm_luma_dir_flag_o = intra_bdpcm_luma_dir_flag_i;
  assign unit_intra_mip_flag_o = intra_mip_flag_i;
  assign unit_intra_mip_transposed_flag_o = intra_mip_transposed_flag_i;
  assign unit_intra_subpartitions_mode_flag_o = intra_subpartitions_mode_flag_i;
  assign unit_intra_subpartitions_split_flag_o = intra_subpartitions_split_flag_i;
  assign unit_intra_luma_mpm_flag_o = intra_luma_mpm_flag_i;
  assign unit_intra_luma_not_planar_flag_o = intra_luma_not_planar_flag_i;
  assign unit_intra_bdpcm_chroma_flag_o = intra_bdpcm_chroma_flag_i;
  assign unit_intra_bdpcm_chroma_dir_flag_o = intra_bdpcm_chroma_dir_flag_i;
  assign unit_cclm_mode_flag_o = cclm_mode_flag_i;
  assign unit_intra_mip_mode_o = intra_mip_mode_i;
  assign unit_intra_luma_ref_idx_o = intra_luma_ref_idx_i;
  assign unit_intra_luma_mpm_idx_o = intra_luma_mpm_idx_i;
  assign unit_intra_luma_mpm_remainder_o = intra_luma_mpm_remainder_i;
  assign unit_cclm_mode_idx_o = cclm_mode_idx_i;
  assign unit_intra_chroma_pred_mode_o = intra_chroma_pred_mode_i;

  always @(posedge clk_i) begin
    if (!rst_ni) unit_on_offer_q <= 1'b0;
    else if (unit_item_happens) unit_on_offer_q <= 1'b1;
    else if (unit_ready_i) unit_on_offer_q <= 1'b0;
  end

  // --- What the unit may have ------------------------------------------------------------------------------
  assign has_luma_o = cu_tree_type_i != TREE_CHROMA;
  assign has_chroma_o = header_chroma_format_idc_i & (cu_tree_type_i != TREE_LUMA);
  wire may_be_inter =
      (header_type_i != SLICE_I) & (cu_mode_type_i != MODE_TYPE_INTRA) & (cu_log2_area_i != 4'd4);
  wire may_be_ibc =
      (header_max_num_ibc_merge_cand_i != 3'd0) &
      (cu_tree_type_i != TREE_CHROMA) &
      (cu_mode_type_i != MODE_TYPE_INTER) &
      (cu_log2_longer_i <= 3'd6);
  wire has_cu_skip_flag = may_be_inter | may_be_ibc;

  // --- Conditions and new values ---------------------------------------------------------------------------
  wire [5:0] cu_skip_flag_context =
      CTX_CU_SKIP_FLAG + ({5'd0, left_is_skipped_i} + {5'd0, above_is_skipped_i});
  wire has_pred_mode_flag = cu_mode_type_i == MODE_TYPE_ALL;
  wire [5:0] pred_mode_flag_context =
      CTX_PRED_MODE_FLAG + ({5'd0, left_is_intra_i} | {5'd0, above_is_intra_i});
  wire [5:0] pred_mode_ibc_flag_context =
      CTX_PRED_MODE_IBC_FLAG + ({5'd0, left_is_ibc_i} + {5'd0, above_is_ibc_i});

  // --- The state -------------------------------------------------------------------------------------------
  wire in_cu_skip_flag = |(state_i & ST_CU_SKIP_FLAG);
  wire in_pred_mode_flag = |(state_i & ST_PRED_MODE_FLAG);
  wire in_pred_mode_ibc_flag = |(state_i & ST_PRED_MODE_IBC_FLAG);

  // --- The next state, where several share the way ---------------------------------------------------------
  wire [161:0] from_cu_is_intra = cu_is_intra_o ? from_has_luma_i : from_cu_skip_flag_i;
  assign from_has_cu_skip_flag_o = has_cu_skip_flag ? ST_CU_SKIP_FLAG : from_cu_is_intra;
  wire [161:0] from_may_be_ibc = may_be_ibc ? ST_PRED_MODE_IBC_FLAG : from_may_merge_sub_blocks_i;
  wire [161:0] from_may_be_inter = may_be_inter ? from_may_be_ibc : from_has_merge_idx_2_i;
  wire [161:0] from_has_pred_mode_flag =
      has_pred_mode_flag ? ST_PRED_MODE_FLAG : may_be_ibc ? ST_PRED_MODE_IBC_FLAG : ST_GENERAL_MERGE_FLAG;

  // --- The next state, for either bin ----------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_coding_unit_next_state
    reg [161:0] coding_unit_next_state;  // The next state, from one of coding_unit; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_cu_skip_flag:       coding_unit_next_state =
            bin[0] ? from_may_be_inter :
            may_be_inter ? from_has_pred_mode_flag :
            may_be_ibc ? ST_PRED_MODE_IBC_FLAG :
            cu_is_intra_o ? from_has_luma_i :
            ST_GENERAL_MERGE_FLAG;
        in_pred_mode_flag:     coding_unit_next_state =
            bin[0] ? from_cu_is_intra : may_be_ibc ? ST_PRED_MODE_IBC_FLAG : from_cu_skip_flag_2_i;
        in_pred_mode_ibc_flag: coding_unit_next_state = bin[0] ? from_cu_skip_flag_3_i : from_cu_is_intra;
        default:               coding_unit_next_state = 162'd0;
      endcase
    end

    assign coding_unit_next_state_o[162*bin +: 162] = coding_unit_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] tests_cu_is_intra_2;
  wire [1:0] tests_may_be_inter;
  wire [1:0] tests_may_be_ibc;
  wire [1:0] tests_may_be_ibc_2;
  wire [1:0] tests_cu_is_intra_3;
  wire [1:0] tests_may_be_ibc_4;
  wire [1:0] sets_pred_mode;
  wire [1:0] sets_pred_mode_2;
  wire [1:0] sets_unit_starts_qp_group_2;

  wire tests_cu_is_intra = tests_has_cu_skip_flag_i & ~has_cu_skip_flag;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_sets_general_merge_flag_from_coding_unit
    assign tests_cu_is_intra_2[bin] =
        (tests_has_cu_skip_flag_2_i[bin] & ~has_cu_skip_flag) |
        (in_pred_mode_flag & bin[0]) |
        (in_pred_mode_ibc_flag & ~bin[0]);
    assign tests_may_be_inter[bin] = in_cu_skip_flag & bin[0];
    assign tests_may_be_ibc[bin] = tests_may_be_inter[bin] & may_be_inter;
    wire tests_may_be_inter_2 = in_cu_skip_flag & ~bin[0];
    wire tests_has_pred_mode_flag = tests_may_be_inter_2 & may_be_inter;
    assign tests_may_be_ibc_2[bin] = tests_has_pred_mode_flag & ~has_pred_mode_flag;
    wire tests_may_be_ibc_3 = tests_may_be_inter_2 & ~may_be_inter;
    assign tests_cu_is_intra_3[bin] = tests_may_be_ibc_3 & ~may_be_ibc;
    assign tests_may_be_ibc_4[bin] = in_pred_mode_flag & ~bin[0];
    wire sets_starts_qp_group_from_coding_unit =
        (tests_cu_is_intra & ~cu_is_intra_o) |
        (tests_cu_is_intra_2[bin] & ~cu_is_intra_o) |
        (tests_may_be_inter[bin] & ~may_be_inter) |
        (tests_may_be_ibc[bin] & ~may_be_ibc) |
        (tests_may_be_ibc_2[bin] & ~may_be_ibc) |
        (tests_cu_is_intra_3[bin] & ~cu_is_intra_o) |
        (tests_may_be_ibc_4[bin] & ~may_be_ibc) |
        (in_pred_mode_ibc_flag & bin[0]);
    assign sets_starts_qp_group_from_coding_unit_o[bin] = sets_starts_qp_group_from_coding_unit;
    wire tests_has_luma_2 =
        (tests_cu_is_intra_2[bin] & cu_is_intra_o) | (tests_cu_is_intra_3[bin] & cu_is_intra_o);
    assign tests_has_luma_2_o[bin] = tests_has_luma_2;
    assign sets_pred_mode[bin] =
        (tests_may_be_inter[bin] & may_be_inter) |
        (tests_has_pred_mode_flag & ~has_pred_mode_flag) |
        (in_pred_mode_flag & ~bin[0]);
    assign sets_pred_mode_2[bin] =
        (tests_may_be_inter[bin] & ~may_be_inter) | (in_pred_mode_ibc_flag & bin[0]);
    assign sets_unit_starts_qp_group_2[bin] =
        (tests_cu_is_intra_2[bin] & ~cu_is_intra_o) |
        (tests_may_be_inter[bin] & ~may_be_inter) |
        (tests_may_be_ibc[bin] & ~may_be_ibc) |
        (tests_may_be_ibc_2[bin] & ~may_be_ibc) |
        (tests_cu_is_intra_3[bin] & ~cu_is_intra_o) |
        (tests_may_be_ibc_4[bin] & ~may_be_ibc) |
        (in_pred_mode_ibc_flag & bin[0]) |
        sets_unit_starts_qp_group_from_intra_2_i[bin];
    wire tests_cu_skip_flag =
        (tests_cu_is_intra & ~cu_is_intra_o) | (tests_cu_is_intra_2[bin] & ~cu_is_intra_o);
    assign tests_cu_skip_flag_o[bin] = tests_cu_skip_flag;
    wire tests_may_merge_sub_blocks_3 = tests_may_be_ibc[bin] & ~may_be_ibc;
    assign tests_may_merge_sub_blocks_3_o[bin] = tests_may_merge_sub_blocks_3;
    wire tests_has_merge_idx_5 = tests_may_be_inter[bin] & ~may_be_inter;
    assign tests_has_merge_idx_5_o[bin] = tests_has_merge_idx_5;
    wire tests_cu_skip_flag_2 = tests_may_be_ibc_4[bin] & ~may_be_ibc;
    assign tests_cu_skip_flag_2_o[bin] = tests_cu_skip_flag_2;
    wire tests_cu_skip_flag_3 = in_pred_mode_ibc_flag & bin[0];
    assign tests_cu_skip_flag_3_o[bin] = tests_cu_skip_flag_3;
    wire sets_general_merge_flag_from_coding_unit =
        (tests_may_be_inter[bin] & ~may_be_inter) | (tests_may_be_ibc[bin] & ~may_be_ibc);
    assign sets_general_merge_flag_from_coding_unit_o[bin] = sets_general_merge_flag_from_coding_unit;
  end endgenerate

  assign tests_has_luma_o = tests_cu_is_intra & cu_is_intra_o;
  wire sets_unit_starts_qp_group =
      (tests_cu_is_intra & ~cu_is_intra_o) | sets_unit_starts_qp_group_from_intra_i;

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg cu_skip_flag_q;                 // It is merged, and has no residual
  reg unit_starts_qp_group_q;  // A quantization group for the QP delta has begun since the unit before
  reg unit_starts_chroma_qp_group_q;  // One for the chroma QP offset has

  wire loads_pred_mode = advance_i & sets_pred_mode[decoded_bin_i];
  wire loads_pred_mode_2 = advance_i & sets_pred_mode_2[decoded_bin_i];
  wire loads_unit_starts_qp_group = advance_i & sets_unit_starts_qp_group;
  wire loads_unit_starts_qp_group_2 = advance_i & sets_unit_starts_qp_group_2[decoded_bin_i];
  assign unit_pred_mode_o = pred_mode_q;
  assign unit_cu_skip_flag_o = cu_skip_flag_q;
  assign unit_starts_qp_group_o = unit_starts_qp_group_q;
  assign unit_starts_chroma_qp_group_o = unit_starts_chroma_qp_group_q;
  assign pred_mode_o = pred_mode_q;
  assign cu_skip_flag_o = cu_skip_flag_q;

  always @(posedge clk_i) begin
    if (loads_cu_x_i) pred_mode_q <= 2'd0;
    else if (loads_pred_mode) pred_mode_q <= MODE_INTER;
    else if (loads_pred_mode_2) pred_mode_q <= MODE_IBC;

    if (loads_cu_x_i) cu_skip_flag_q <= 1'b0;
    else if (advance_i & in_cu_skip_flag) cu_skip_flag_q <= decoded_bin_i;

    if (loads_unit_starts_qp_group) begin
      unit_starts_qp_group_q <= new_starts_qp_group_i;
      unit_starts_chroma_qp_group_q <= new_starts_chroma_qp_group_i;
    end else if (loads_unit_starts_qp_group_2) begin
      unit_starts_qp_group_q <= starts_qp_group_i;
      unit_starts_chroma_qp_group_q <= starts_chroma_qp_group_i;
    end
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_coding_unit_context
    wire next_is_cu_skip_flag = |(next_state_i[162*bin +: 162] & ST_CU_SKIP_FLAG);
    wire next_is_pred_mode_ibc_flag = |(next_state_i[162*bin +: 162] & ST_PRED_MODE_IBC_FLAG);
    wire next_is_pred_mode_flag = |(next_state_i[162*bin +: 162] & ST_PRED_MODE_FLAG);
    wire [5:0] coding_unit_context =
        (next_is_cu_skip_flag ? cu_skip_flag_context : 6'd0) |
        (next_is_pred_mode_ibc_flag ? pred_mode_ibc_flag_context : 6'd0) |
        (next_is_pred_mode_flag ? pred_mode_flag_context : 6'd0);
    assign coding_unit_context_o[6*bin +: 6] = coding_unit_context;
  end endgenerate

  // --- What the rest of the design needs of the parse ------------------------------------------------------
  wire [1:0] makes_unit_item;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_makes_unit_item
    assign makes_unit_item[bin] =
        (tests_cu_is_intra & ~cu_is_intra_o) |
        (tests_cu_is_intra_2[bin] & ~cu_is_intra_o) |
        (tests_may_be_inter[bin] & ~may_be_inter) |
        (tests_may_be_ibc[bin] & ~may_be_ibc) |
        (tests_may_be_ibc_2[bin] & ~may_be_ibc) |
        (tests_cu_is_intra_3[bin] & ~cu_is_intra_o) |
        (tests_may_be_ibc_4[bin] & ~may_be_ibc) |
        (in_pred_mode_ibc_flag & bin[0]) |
        sets_starts_qp_group_from_intra_i[bin];
  end endgenerate

  assign unit_item_happens = advance_i & makes_unit_item[decoded_bin_i];
  assign coding_unit_is_waiting_o = unit_on_offer_q & ~unit_ready_i;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{ctb_x_i[6:0], ctb_y_i[6:0]};

endmodule

`default_nettype wire

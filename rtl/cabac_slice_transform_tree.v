// SPDX-License-Identifier: MIT
// cabac_slice_transform_tree: The states and variables of transform_tree(), and the choice of transforms.
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_transform_tree (
  input  wire         clk_i,
  input  wire         rst_ni,                                                  // Synchronous, active low
  input  wire         kernels_ready_i,                                         // An item of the parent's kernels can be
                                                                               // taken
  input  wire [3:0]   residual_clears_i,                                       // The step clears, from bit 0:
                                                                               // LfnstDcOnly, LfnstZeroOutSigCoeffFlag,
                                                                               // MtsDcOnly, MtsZeroOutSigCoeffFlag
  input  wire [2:0]   header_log2_max_tb_size_i,                               // MaxTbLog2SizeY (5..6)
  input  wire         advance_i,                                               // A step is taken
  input  wire         decoded_bin_i,                                           // The bin that the parse goes by
  input  wire [1:0]   cu_tree_type_i,                                          // treeType (0..2)
  input  wire [2:0]   cu_log2_longer_i,                                        // log2 of its longer side (2..7)
  input  wire         intra_subpartitions_mode_flag_i,                         // Luma has sub-partitions
  input  wire         unit_started_i,                                          // The first cycle of a coding unit
  input  wire         skips_any_i,                                             // Any of its blocks has
  input  wire [3:0]   tu_number_mask_i,                                        // The number of the unit's last transform
                                                                               // unit
  input  wire         shape_may_use_lfnst_i,                                   // The unit's shape and modes allow that
                                                                               // transform
  input  wire         shape_may_use_mts_i,                                     // The unit's shape and modes allow that
                                                                               // transform
  input  wire         tu_y_coded_flag_i,                                       // A block of Y follows
  input  wire         new_any_had_luma_i,                                      // The new any_had_luma
  input  wire         new_skips_any_i,                                         // The new skips_any
  input  wire         new_skips_luma_i,                                        // The new skips_luma
  input  wire         new_skips_any_2_i,                                       // The new skips_any
  input  wire         new_skips_any_3_i,                                       // The new skips_any
  input  wire [161:0] state_i,                                                 // One of ST_*
  input  wire         in_idle_i,                                               // ST_IDLE: No slice is being read. The
                                                                               // decoder drops what is left of the last
  input  wire         in_residual_coding_cr_i,                                 // ST_RESIDUAL_CODING_CR: The levels of CR
  input  wire [161:0] from_parent_is_empty_i,                                  // The next state, from the test of
                                                                               // parent_is_empty on
  input  wire [161:0] from_has_chroma_flags_2_i,                               // The next state, from the test of
                                                                               // has_chroma_flags on
  input  wire [161:0] from_has_chroma_flags_3_i,                               // The next state, from the test of
                                                                               // has_chroma_flags on
  input  wire [323:0] next_state_i,                                            // For each bin. The state after this step
                                                                               // (2 lanes of 162 bits, lane 0 lowest)
  input  wire [1:0]   sets_starts_qp_group_from_intra_i,                       // For each bin. The step assigns
                                                                               // starts_qp_group (2 lanes of 1 bit, lane
                                                                               // 0 lowest)
  input  wire [1:0]   tests_has_chroma_flags_from_inter_i,                     // For each bin. The step comes to the test
                                                                               // of has_chroma_flags (2 lanes of 1 bit,
                                                                               // lane 0 lowest)
  input  wire [1:0]   tests_has_chroma_flags_i,                                // For each bin. The step comes to the test
                                                                               // of has_chroma_flags (2 lanes of 1 bit,
                                                                               // lane 0 lowest)
  input  wire [1:0]   tests_is_last_i,                                         // For each bin. The step comes to the test
                                                                               // of is_last (2 lanes of 1 bit, lane 0
                                                                               // lowest)
  input  wire [1:0]   tests_is_last_2_i,                                       // For each bin. The step comes to the test
                                                                               // of is_last (2 lanes of 1 bit, lane 0
                                                                               // lowest)
  input  wire         tests_is_last_3_i,                                       // The step comes to the test of is_last
  input  wire         tests_is_last_4_i,                                       // The step comes to the test of is_last
  input  wire         loads_previous_had_luma_i,                               // A step assigns previous_had_luma
  input  wire         loads_previous_had_luma_2_i,                             // A step assigns previous_had_luma
  input  wire         loads_skips_any_i,                                       // A step assigns skips_any
  output wire         kernels_valid_o,                                         // An item of the parent's kernels is on
                                                                               // offer
  output wire [1:0]   kernels_lfnst_idx_o,                                     // The secondary transform (0..2)
  output wire [2:0]   kernels_mts_idx_o,                                       // The primary one (0..4)
  output wire [3:0]   tu_number_o,                                             // Which transform unit of the coding unit
                                                                               // is being read
  output wire         is_last_o,                                               // The transform unit is its coding unit's
                                                                               // last
  output wire         previous_had_luma_o,                                     // tu_y_coded_flag of the transform unit
                                                                               // before
  output wire         any_had_luma_o,                                          // That of any before it
  output wire         skips_luma_o,                                            // A luma block of the coding unit has
                                                                               // transform_skip_flag set
  output wire         has_several_tus_o,                                       // The coding unit has several transform
                                                                               // units
  output wire         new_is_last_o,                                           // The new is_last
  output wire [161:0] from_is_last_o,                                          // The next state, from the test of is_last
                                                                               // on
  output wire [161:0] from_is_last_2_o,                                        // The next state, from the test of is_last
                                                                               // on
  output wire [161:0] from_is_last_3_o,                                        // The next state, from the test of is_last
                                                                               // on
  output wire [161:0] from_is_last_4_o,                                        // The next state, from the test of is_last
                                                                               // on
  output wire [161:0] from_is_last_5_o,                                        // The next state, from the test of is_last
                                                                               // on
  output wire [323:0] transform_tree_next_state_o,                             // For each bin. The next state, from one
                                                                               // of transform_tree; otherwise 0 (2 lanes
                                                                               // of 162 bits, lane 0 lowest)
  output wire [1:0]   tests_has_chroma_flags_2_o,                              // For each bin. The step comes to the test
                                                                               // of has_chroma_flags (2 lanes of 1 bit,
                                                                               // lane 0 lowest)
  output wire [1:0]   tests_has_chroma_flags_3_o,                              // For each bin. The step comes to the test
                                                                               // of has_chroma_flags (2 lanes of 1 bit,
                                                                               // lane 0 lowest)
  output wire [1:0]   sets_tu_joint_cbcr_residual_flag_from_transform_tree_o,  // For each bin. The step assigns
                                                                               // tu_joint_cbcr_residual_flag (2 lanes of
                                                                               // 1 bit, lane 0 lowest)
  output wire [1:0]   sets_luma_allows_cclm_from_transform_tree_o,             // For each bin. The step assigns
                                                                               // luma_allows_cclm (2 lanes of 1 bit, lane
                                                                               // 0 lowest)
  output wire         loads_tu_number_o,                                       // A step assigns tu_number
  output wire [13:0]  transform_tree_context_o,                                // For each bin. Of the next request, if
                                                                               // that is for transform_tree; otherwise 0
                                                                               // (2 lanes of 7 bits, lane 0 lowest;
                                                                               // 0..109)
  output wire         transform_tree_is_waiting_o                              // An item waits at an output, or the state
                                                                               // for something else
);

  localparam [6:0]   CTX_LFNST_IDX   = 7'd103;         // The first context of lfnst_idx
  localparam [1:0]   TREE_SINGLE     = 2'd0;           // Luma and chroma
  localparam [161:0] ST_LFNST_IDX    = 162'd1 << 148;  // lfnst_idx, its first bin
  localparam [161:0] ST_LFNST_IDX_1  = 162'd1 << 149;  // lfnst_idx, its second bin
  localparam [161:0] ST_MTS_IDX      = 162'd1 << 150;  // mts_idx, its first bin
  localparam [161:0] ST_MTS_IDX_1    = 162'd1 << 151;  // mts_idx, its second bin
  localparam [161:0] ST_MTS_IDX_2    = 162'd1 << 152;  // mts_idx, its third bin
  localparam [161:0] ST_MTS_IDX_REST = 162'd1 << 153;  // mts_idx, its fourth bin
  localparam [6:0]   CTX_MTS_IDX     = 7'd106;         // The first context of mts_idx

  genvar bin;

  reg [3:0] tu_number_q;  // Which transform unit of the coding unit is being read

  // That of the next transform unit
  wire [3:0] next_tu_number = ((tu_number_q | ~tu_number_mask_i) + 4'd1) & tu_number_mask_i;
  assign has_several_tus_o = intra_subpartitions_mode_flag_i | (cu_log2_longer_i > header_log2_max_tb_size_i);

  // --- What the unit's levels leave for LFNST and MTS ------------------------------------------------------
  reg  skips_luma_q;          // A luma block of the coding unit has transform_skip_flag set
  wire kernels_item_happens;  // The step completes a kernels item

  reg lfnst_dc_only_q;     // LfnstDcOnly
  reg lfnst_zero_out_q;    // LfnstZeroOutSigCoeffFlag
  reg mts_dc_only_q;       // MtsDcOnly
  reg mts_zero_out_q;      // MtsZeroOutSigCoeffFlag
  reg kernels_on_offer_q;  // The kernels item is on offer

  wire kernels_is_taken = kernels_on_offer_q & kernels_ready_i;  // The kernels item leaves
  wire levels_fit_lfnst = (intra_subpartitions_mode_flag_i | ~lfnst_dc_only_q) & lfnst_zero_out_q;
  wire has_lfnst_idx = shape_may_use_lfnst_i & ~skips_any_i & levels_fit_lfnst;
  wire has_mts_idx = shape_may_use_mts_i & ~skips_luma_q & ~mts_dc_only_q & mts_zero_out_q;
  assign kernels_valid_o = kernels_on_offer_q;

  always @(posedge clk_i) begin
    if (!rst_ni) kernels_on_offer_q <= 1'b0;
    else if (kernels_item_happens) kernels_on_offer_q <= 1'b1;
    else if (kernels_ready_i) kernels_on_offer_q <= 1'b0;
  end

  always @(posedge clk_i) begin
    if (unit_started_i) lfnst_dc_only_q <= 1'b1;
    else if (residual_clears_i[0]) lfnst_dc_only_q <= 1'b0;

    if (unit_started_i) lfnst_zero_out_q <= 1'b1;
    else if (residual_clears_i[1]) lfnst_zero_out_q <= 1'b0;

    if (unit_started_i) mts_dc_only_q <= 1'b1;
    else if (residual_clears_i[2]) mts_dc_only_q <= 1'b0;

    if (unit_started_i) mts_zero_out_q <= 1'b1;
    else if (residual_clears_i[3]) mts_zero_out_q <= 1'b0;
  end

  // --- Conditions and new values ---------------------------------------------------------------------------
  wire [6:0] lfnst_idx_context = CTX_LFNST_IDX + {6'd0, cu_tree_type_i != TREE_SINGLE};
  assign new_is_last_o = next_tu_number == tu_number_mask_i;
  wire has_lfnst_idx_ahead = shape_may_use_lfnst_i & ~new_skips_any_i & levels_fit_lfnst;
  wire has_mts_idx_ahead = shape_may_use_mts_i & ~new_skips_luma_i & ~mts_dc_only_q & mts_zero_out_q;
  wire has_lfnst_idx_ahead_2 = shape_may_use_lfnst_i & ~new_skips_any_2_i & levels_fit_lfnst;
  wire has_lfnst_idx_ahead_3 = shape_may_use_lfnst_i & ~new_skips_any_3_i & levels_fit_lfnst;

  // --- The state -------------------------------------------------------------------------------------------
  wire in_lfnst_idx = |(state_i & ST_LFNST_IDX);
  wire in_lfnst_idx_1 = |(state_i & ST_LFNST_IDX_1);
  wire in_mts_idx = |(state_i & ST_MTS_IDX);
  wire in_mts_idx_1 = |(state_i & ST_MTS_IDX_1);
  wire in_mts_idx_2 = |(state_i & ST_MTS_IDX_2);
  wire in_mts_idx_rest = |(state_i & ST_MTS_IDX_REST);

  // --- The next state, where several share the way ---------------------------------------------------------
  reg is_last_q;  // The transform unit is its coding unit's last

  wire [161:0] from_has_mts_idx = has_mts_idx ? ST_MTS_IDX : from_parent_is_empty_i;
  wire [161:0] from_has_lfnst_idx = has_lfnst_idx ? ST_LFNST_IDX : from_has_mts_idx;
  assign from_is_last_o = is_last_q ? from_has_lfnst_idx : from_has_chroma_flags_2_i;
  assign from_is_last_2_o = is_last_q ? from_has_lfnst_idx : from_has_chroma_flags_3_i;
  wire [161:0] from_has_lfnst_idx_2 =
      has_lfnst_idx_ahead ? ST_LFNST_IDX : has_mts_idx_ahead ? ST_MTS_IDX : from_parent_is_empty_i;
  assign from_is_last_3_o = is_last_q ? from_has_lfnst_idx_2 : from_has_chroma_flags_3_i;
  wire [161:0] from_has_lfnst_idx_3 = has_lfnst_idx_ahead_2 ? ST_LFNST_IDX : from_has_mts_idx;
  assign from_is_last_4_o = is_last_q ? from_has_lfnst_idx_3 : from_has_chroma_flags_3_i;
  wire [161:0] from_has_lfnst_idx_4 = has_lfnst_idx_ahead_3 ? ST_LFNST_IDX : from_has_mts_idx;
  assign from_is_last_5_o = is_last_q ? from_has_lfnst_idx_4 : from_has_chroma_flags_3_i;

  // --- The next state, for either bin ----------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_transform_tree_next_state
    reg [161:0] transform_tree_next_state;  // The next state, from one of transform_tree; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_lfnst_idx:    transform_tree_next_state = bin[0] ? ST_LFNST_IDX_1 : from_has_mts_idx;
        in_lfnst_idx_1:  transform_tree_next_state = from_parent_is_empty_i;
        in_mts_idx:      transform_tree_next_state = bin[0] ? ST_MTS_IDX_1 : from_parent_is_empty_i;
        in_mts_idx_1:    transform_tree_next_state = bin[0] ? ST_MTS_IDX_2 : from_parent_is_empty_i;
        in_mts_idx_2:    transform_tree_next_state = bin[0] ? ST_MTS_IDX_REST : from_parent_is_empty_i;
        in_mts_idx_rest: transform_tree_next_state = from_parent_is_empty_i;
        default:         transform_tree_next_state = 162'd0;
      endcase
    end

    assign transform_tree_next_state_o[162*bin +: 162] = transform_tree_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] sets_tu_joint_cbcr_residual_flag_from_transform_tree;
  wire [1:0] sets_tu_number;
  wire [1:0] sets_luma_allows_cclm_from_transform_tree;
  wire [1:0] sets_lfnst_idx;
  wire [1:0] sets_lfnst_idx_2;
  wire [1:0] sets_mts_idx;
  wire [1:0] sets_mts_idx_2;
  wire [1:0] sets_mts_idx_3;
  wire [1:0] sets_mts_idx_4;

  wire tests_has_lfnst_idx_2 = tests_is_last_4_i & is_last_q;
  wire tests_has_lfnst_idx_3 = in_residual_coding_cr_i & is_last_q;
  wire tests_has_lfnst_idx_4 = tests_is_last_3_i & is_last_q;
  wire tests_has_mts_idx_2 = tests_has_lfnst_idx_4 & ~has_lfnst_idx_ahead;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_sets_mts_idx_4
    wire tests_has_chroma_flags_2 = tests_is_last_i[bin] & ~is_last_q;
    assign tests_has_chroma_flags_2_o[bin] = tests_has_chroma_flags_2;
    wire tests_has_chroma_flags_3 =
        (tests_is_last_2_i[bin] & ~is_last_q) |
        (tests_is_last_3_i & ~is_last_q) |
        (tests_is_last_4_i & ~is_last_q) |
        (in_residual_coding_cr_i & ~is_last_q);
    assign tests_has_chroma_flags_3_o[bin] = tests_has_chroma_flags_3;
    assign sets_tu_joint_cbcr_residual_flag_from_transform_tree[bin] =
        (tests_is_last_i[bin] & ~is_last_q) |
        (tests_is_last_2_i[bin] & ~is_last_q) |
        (tests_is_last_3_i & ~is_last_q) |
        (tests_is_last_4_i & ~is_last_q) |
        (in_residual_coding_cr_i & ~is_last_q);
    assign sets_tu_joint_cbcr_residual_flag_from_transform_tree_o[bin] =
        sets_tu_joint_cbcr_residual_flag_from_transform_tree[bin];
    assign sets_tu_number[bin] =
        sets_starts_qp_group_from_intra_i[bin] |
        tests_has_chroma_flags_from_inter_i[bin] |
        tests_is_last_i[bin];
    wire tests_has_lfnst_idx = (tests_is_last_i[bin] & is_last_q) | (tests_is_last_2_i[bin] & is_last_q);
    wire tests_has_mts_idx =
        (tests_has_lfnst_idx & ~has_lfnst_idx) |
        (tests_has_lfnst_idx_2 & ~has_lfnst_idx_ahead_2) |
        (tests_has_lfnst_idx_3 & ~has_lfnst_idx_ahead_3) |
        (in_lfnst_idx & ~bin[0]);
    assign sets_luma_allows_cclm_from_transform_tree[bin] =
        (tests_has_mts_idx & ~has_mts_idx) |
        (tests_has_mts_idx_2 & ~has_mts_idx_ahead) |
        in_lfnst_idx_1 |
        (in_mts_idx & ~bin[0]) |
        (in_mts_idx_1 & ~bin[0]) |
        (in_mts_idx_2 & ~bin[0]) |
        in_mts_idx_rest;
    assign sets_luma_allows_cclm_from_transform_tree_o[bin] = sets_luma_allows_cclm_from_transform_tree[bin];
    assign sets_lfnst_idx[bin] = in_lfnst_idx_1 & bin[0];
    assign sets_lfnst_idx_2[bin] = in_lfnst_idx_1 & ~bin[0];
    assign sets_mts_idx[bin] = in_mts_idx & bin[0];
    assign sets_mts_idx_2[bin] = in_mts_idx_1 & bin[0];
    assign sets_mts_idx_3[bin] = in_mts_idx_2 & bin[0];
    assign sets_mts_idx_4[bin] = in_mts_idx_rest & bin[0];
  end endgenerate

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg       previous_had_luma_q;  // tu_y_coded_flag of the transform unit before
  reg       any_had_luma_q;       // That of any before it
  reg [1:0] lfnst_idx_q;          // The secondary transform
  reg [2:0] mts_idx_q;            // The primary one

  assign loads_tu_number_o = advance_i & tests_has_chroma_flags_i[decoded_bin_i];
  wire loads_tu_number_2 = advance_i & sets_tu_joint_cbcr_residual_flag_from_transform_tree[decoded_bin_i];
  wire loads_tu_number_3 = advance_i & sets_tu_number[decoded_bin_i];
  wire loads_lfnst_idx = advance_i & sets_lfnst_idx[decoded_bin_i];
  wire loads_lfnst_idx_2 = advance_i & sets_lfnst_idx_2[decoded_bin_i];
  wire clears_results_3 = kernels_is_taken | (advance_i & in_idle_i);
  wire loads_mts_idx = advance_i & sets_mts_idx[decoded_bin_i];
  wire loads_mts_idx_2 = advance_i & sets_mts_idx_2[decoded_bin_i];
  wire loads_mts_idx_3 = advance_i & sets_mts_idx_3[decoded_bin_i];
  wire loads_mts_idx_4 = advance_i & sets_mts_idx_4[decoded_bin_i];
  assign kernels_lfnst_idx_o = lfnst_idx_q;
  assign kernels_mts_idx_o = mts_idx_q;
  assign tu_number_o = tu_number_q;
  assign is_last_o = is_last_q;
  assign previous_had_luma_o = previous_had_luma_q;
  assign any_had_luma_o = any_had_luma_q;
  assign skips_luma_o = skips_luma_q;

  always @(posedge clk_i) begin
    if (loads_tu_number_o) begin
      tu_number_q <= 4'd0;
      is_last_q <= ~has_several_tus_o;
    end else if (loads_tu_number_2) begin
      tu_number_q <= next_tu_number;
      is_last_q <= new_is_last_o;
    end

    if (loads_tu_number_3) previous_had_luma_q <= 1'b0;
    else if (loads_previous_had_luma_i) previous_had_luma_q <= tu_y_coded_flag_i;

    if (loads_tu_number_o) any_had_luma_q <= 1'b0;
    else if (loads_previous_had_luma_2_i) any_had_luma_q <= any_had_luma_q;
    else if (loads_previous_had_luma_i) any_had_luma_q <= new_any_had_luma_i;

    if (loads_tu_number_o) skips_luma_q <= 1'b0;
    else if (loads_skips_any_i) skips_luma_q <= new_skips_luma_i;

    if (loads_lfnst_idx) lfnst_idx_q <= 2'd2;
    else if (loads_lfnst_idx_2) lfnst_idx_q <= 2'd1;
    else if (clears_results_3) lfnst_idx_q <= 2'd0;

    if (loads_mts_idx) mts_idx_q <= 3'd1;
    else if (loads_mts_idx_2) mts_idx_q <= 3'd2;
    else if (loads_mts_idx_3) mts_idx_q <= 3'd3;
    else if (loads_mts_idx_4) mts_idx_q <= 3'd4;
    else if (clears_results_3) mts_idx_q <= 3'd0;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_transform_tree_context
    wire next_is_lfnst_idx = |(next_state_i[162*bin +: 162] & ST_LFNST_IDX);
    wire next_is_mts_idx = |(next_state_i[162*bin +: 162] & ST_MTS_IDX);
    wire next_is_lfnst_idx_1 = |(next_state_i[162*bin +: 162] & ST_LFNST_IDX_1);
    wire next_is_mts_idx_1 = |(next_state_i[162*bin +: 162] & ST_MTS_IDX_1);
    wire next_is_mts_idx_2 = |(next_state_i[162*bin +: 162] & ST_MTS_IDX_2);
    wire next_is_mts_idx_rest = |(next_state_i[162*bin +: 162] & ST_MTS_IDX_REST);
    wire [6:0] transform_tree_context =
        (next_is_lfnst_idx ? lfnst_idx_context : 7'd0) |
        (next_is_mts_idx ? CTX_MTS_IDX : 7'd0) |
        (next_is_lfnst_idx_1 ? 7'd105 : 7'd0) |
        (next_is_mts_idx_1 ? 7'd107 : 7'd0) |
        (next_is_mts_idx_2 ? 7'd108 : 7'd0) |
        (next_is_mts_idx_rest ? 7'd109 : 7'd0);
    assign transform_tree_context_o[7*bin +: 7] = transform_tree_context;
  end endgenerate

  // --- What the rest of the design needs of the parse ------------------------------------------------------
  assign kernels_item_happens = advance_i & sets_luma_allows_cclm_from_transform_tree[decoded_bin_i];
  assign transform_tree_is_waiting_o = kernels_on_offer_q & ~kernels_ready_i;

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_slice_coding_tree: The states and variables of coding_tree().
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_coding_tree (
  input  wire         clk_i,
  input  wire         rst_ni,                                       // Synchronous, active low
  input  wire [1:0]   header_type_i,                                // slice_type (0..2)
  input  wire [12:0]  header_pic_width_i,                           // In luma samples, before cropping
                                                                    // (8..4096)
  input  wire [14:0]  header_pic_height_i,                          // In luma samples, before cropping
                                                                    // (8..16384)
  input  wire [2:0]   header_log2_ctb_size_i,                       // CtbLog2SizeY (5..7)
  input  wire [4:0]   header_cu_qp_delta_subdiv_i,                  // CuQpDeltaSubdiv (0..30)
  input  wire [4:0]   header_cu_chroma_qp_offset_subdiv_i,          // CuChromaQpOffsetSubdiv (0..30)
  input  wire         header_qtbtt_dual_tree_intra_flag_i,          // As in the SPS
  input  wire         header_cu_qp_delta_enabled_flag_i,            // As in the PPS
  input  wire         header_cu_chroma_qp_offset_enabled_flag_i,    // As in the slice header
  input  wire         advance_i,                                    // A step is taken
  input  wire         decoded_bin_i,                                // The bin that the parse goes by
  input  wire [11:0]  ctb_x_i,                                      // xCtb
  input  wire [13:0]  ctb_y_i,                                      // yCtb
  input  wire         has_moved_i,                                  // The CTU is new in this cycle
  input  wire         has_non_inter_flag_i,                         // The node on the stack has a
                                                                    // non_inter_flag
  input  wire         part_is_chroma_unit_i,                        // The chroma of the whole node follows its
                                                                    // parts
  input  wire         part_is_last_i,                               // The node has no further part
  input  wire [4:0]   next_x_i,                                     // Of the next node: x0 / 4, modulo 32
  input  wire [4:0]   next_y_i,                                     // Of the next node: y0 / 4, modulo 32
  input  wire [2:0]   next_log2_width_i,                            // Of the next node: log2 of cbWidth (2..7)
  input  wire [2:0]   next_log2_height_i,                           // Of the next node: log2 of cbHeight
                                                                    // (2..7)
  input  wire [2:0]   next_qt_depth_i,                              // Of the next node: cqtDepth (0..5)
  input  wire [1:0]   next_mtt_depth_i,                             // Of the next node: mttDepth, up to 2
                                                                    // (0..2)
  input  wire [3:0]   next_counted_depth_i,                         // Of the next node: mttDepth - depthOffset
                                                                    // (0..10)
  input  wire         next_qg_on_y_i,                               // Of the next node: qgOnY
  input  wire         next_qg_on_c_i,                               // Of the next node: qgOnC
  input  wire [1:0]   next_tree_type_i,                             // Of the next node: treeType (0..2)
  input  wire [1:0]   next_mode_type_i,                             // Of the next node: modeType (0..2)
  input  wire [1:0]   next_cclm_i,                                  // Of the next node: What the splits so far
                                                                    // mean for CclmEnabled
  input  wire [3:0]   next_log2_area_i,                             // log2 of its area (4..14)
  input  wire [2:0]   next_log2_longer_i,                           // log2 of its longer side (2..7)
  input  wire [2:0]   next_log2_shorter_i,                          // log2 of its shorter side (2..7)
  input  wire [5:0]   next_allowed_i,                               // From bit 0: no split, QT, and BT and TT,
                                                                    // each horizontal and vertical
  input  wire         next_is_outside_i,                            // It lies wholly outside the picture
  input  wire         left_is_available_i,                          // The node has a unit to its left
  input  wire [2:0]   left_log2_side_i,                             // log2 of the left unit's shared side
  input  wire [2:0]   left_qt_depth_i,                              // The left unit's cqtDepth (0..5)
  input  wire         left_is_intra_i,                              // The left unit: It is intra
  input  wire         above_is_available_i,                         // The node has a unit above it
  input  wire [2:0]   above_log2_side_i,                            // log2 of the above unit's shared side
  input  wire [2:0]   above_qt_depth_i,                             // The above unit's cqtDepth (0..5)
  input  wire         above_is_intra_i,                             // The above unit: It is intra
  input  wire [161:0] state_i,                                      // One of ST_*
  input  wire         in_intra_bdpcm_luma_flag_i,                   // ST_INTRA_BDPCM_LUMA_FLAG:
                                                                    // intra_bdpcm_luma_flag
  input  wire         in_intra_bdpcm_luma_dir_flag_i,               // ST_INTRA_BDPCM_LUMA_DIR_FLAG:
                                                                    // intra_bdpcm_luma_dir_flag
  input  wire         in_intra_mip_flag_i,                          // ST_INTRA_MIP_FLAG: intra_mip_flag
  input  wire         in_intra_mip_transposed_flag_i,               // ST_INTRA_MIP_TRANSPOSED_FLAG:
                                                                    // intra_mip_transposed_flag
  input  wire         in_intra_subpartitions_mode_flag_i,           // ST_INTRA_SUBPARTITIONS_MODE_FLAG:
                                                                    // intra_subpartitions_mode_flag
  input  wire         in_intra_subpartitions_split_flag_i,          // ST_INTRA_SUBPARTITIONS_SPLIT_FLAG:
                                                                    // intra_subpartitions_split_flag
  input  wire         in_intra_bdpcm_chroma_flag_i,                 // ST_INTRA_BDPCM_CHROMA_FLAG:
                                                                    // intra_bdpcm_chroma_flag
  input  wire         in_intra_bdpcm_chroma_dir_flag_i,             // ST_INTRA_BDPCM_CHROMA_DIR_FLAG:
                                                                    // intra_bdpcm_chroma_dir_flag
  input  wire         in_cclm_mode_flag_i,                          // ST_CCLM_MODE_FLAG: cclm_mode_flag
  input  wire         in_cu_sbt_flag_i,                             // ST_CU_SBT_FLAG: cu_sbt_flag
  input  wire         in_cu_sbt_quad_flag_i,                        // ST_CU_SBT_QUAD_FLAG: cu_sbt_quad_flag
  input  wire         in_cu_sbt_pos_flag_i,                         // ST_CU_SBT_POS_FLAG: cu_sbt_pos_flag
  input  wire         in_merge_subblock_flag_i,                     // ST_MERGE_SUBBLOCK_FLAG:
                                                                    // merge_subblock_flag
  input  wire         in_inter_affine_flag_i,                       // ST_INTER_AFFINE_FLAG: inter_affine_flag
  input  wire [161:0] from_has_cu_skip_flag_i,                      // The next state, from the test of
                                                                    // has_cu_skip_flag on
  input  wire [323:0] next_state_i,                                 // For each bin. The state after this step
                                                                    // (2 lanes of 162 bits, lane 0 lowest)
  input  wire [1:0]   sets_has_error_from_differences_i,            // For each bin. The step assigns has_error
                                                                    // (2 lanes of 1 bit, lane 0 lowest)
  input  wire         sets_has_error_from_slice_data_i,             // The step assigns has_error
  input  wire [1:0]   tests_has_marks_above_i,                      // For each bin. The step comes to the test
                                                                    // of has_marks_above (2 lanes of 1 bit,
                                                                    // lane 0 lowest)
  input  wire [1:0]   sets_starts_qp_group_from_coding_unit_i,      // For each bin. The step assigns
                                                                    // starts_qp_group (2 lanes of 1 bit, lane
                                                                    // 0 lowest)
  input  wire [1:0]   sets_starts_qp_group_from_intra_i,            // For each bin. The step assigns
                                                                    // starts_qp_group (2 lanes of 1 bit, lane
                                                                    // 0 lowest)
  input  wire [1:0]   sets_luma_allows_cclm_from_merge_data_i,      // For each bin. The step assigns
                                                                    // luma_allows_cclm (2 lanes of 1 bit, lane
                                                                    // 0 lowest)
  input  wire [1:0]   sets_luma_allows_cclm_from_inter_i,           // For each bin. The step assigns
                                                                    // luma_allows_cclm (2 lanes of 1 bit, lane
                                                                    // 0 lowest)
  input  wire [1:0]   sets_luma_allows_cclm_from_transform_tree_i,  // For each bin. The step assigns
                                                                    // luma_allows_cclm (2 lanes of 1 bit, lane
                                                                    // 0 lowest)
  input  wire         loads_is_qp_delta_coded_2_i,                  // A step assigns is_qp_delta_coded
  input  wire         loads_has_cu_chroma_qp_offset_i,              // A step assigns has_cu_chroma_qp_offset
  output wire [4:0]   cu_x_o,                                       // x0 / 4, modulo 32
  output wire [4:0]   cu_y_o,                                       // y0 / 4, modulo 32
  output wire [2:0]   cu_log2_width_o,                              // log2 of cbWidth (2..7)
  output wire [2:0]   cu_log2_height_o,                             // log2 of cbHeight (2..7)
  output wire [2:0]   cu_qt_depth_o,                                // cqtDepth (0..5)
  output wire [1:0]   cu_tree_type_o,                               // treeType (0..2)
  output wire [1:0]   cu_mode_type_o,                               // modeType (0..2)
  output wire [1:0]   cu_cclm_o,                                    // What the splits so far mean for
                                                                    // CclmEnabled
  output wire [3:0]   cu_log2_area_o,                               // log2 of the node's area (4..14)
  output wire [2:0]   cu_log2_longer_o,                             // log2 of its longer side (2..7)
  output wire [2:0]   cu_log2_shorter_o,                            // log2 of its shorter side (2..7)
  output wire [4:0]   parent_x_o,                                   // x0 / 4, modulo 32
  output wire [4:0]   parent_y_o,                                   // y0 / 4, modulo 32
  output wire [2:0]   parent_log2_width_o,                          // log2 of cbWidth (2..7)
  output wire [2:0]   parent_log2_height_o,                         // log2 of cbHeight (2..7)
  output wire [2:0]   parent_qt_depth_o,                            // cqtDepth (0..5)
  output wire [1:0]   parent_mtt_depth_o,                           // mttDepth, up to 2 (0..2)
  output wire [3:0]   parent_counted_depth_o,                       // mttDepth - depthOffset (0..10)
  output wire [1:0]   parent_tree_type_o,                           // treeType (0..2)
  output wire [1:0]   parent_mode_type_o,                           // modeType (0..2)
  output wire [1:0]   parent_cclm_o,                                // What the splits so far mean for
                                                                    // CclmEnabled
  output wire         parent_qg_on_y_o,                             // qgOnY
  output wire         parent_qg_on_c_o,                             // qgOnC
  output wire         parent_split_qt_flag_o,                       // It has four quarters
  output wire         parent_mtt_split_cu_vertical_flag_o,          // Otherwise: its parts lie side by side
  output wire         parent_mtt_split_cu_binary_flag_o,            // They are two, and not three
  output wire         parent_non_inter_flag_o,                      // Where that is coded: they are not inter
  output wire         parent_is_at_edge_o,                          // It crosses the edge of the picture
  output wire [2:0]   parent_part_o,                                // partIdx of the next part (0..4)
  output wire         is_at_root_o,                                 // The next node is the CTU
  output wire         luma_allows_cclm_o,                           // With the dual tree: the luma of this
                                                                    // 64x64 node lets its chroma use CCLM
  output wire         is_dual_tree_o,                               // Luma and chroma have a tree each
  output wire [4:0]   last_cell_x_o,                                // The last cell in the picture along x
  output wire [4:0]   last_cell_y_o,                                // The last cell in the picture along y
  output wire         intra_bdpcm_luma_flag_o,                      // Luma has BDPCM
  output wire         intra_bdpcm_luma_dir_flag_o,                  // It is vertical
  output wire         intra_mip_flag_o,                             // Luma has matrix prediction
  output wire         intra_mip_transposed_flag_o,                  // It is transposed
  output wire         intra_subpartitions_mode_flag_o,              // Luma has sub-partitions
  output wire         intra_subpartitions_split_flag_o,             // They lie side by side
  output wire         intra_bdpcm_chroma_flag_o,                    // Chroma has BDPCM
  output wire         intra_bdpcm_chroma_dir_flag_o,                // It is vertical
  output wire         cclm_mode_flag_o,                             // Chroma has CCLM
  output wire         merge_subblock_flag_o,                        // The merge is by sub-blocks
  output wire         inter_affine_flag_o,                          // The motion is affine
  output wire         cu_sbt_flag_o,                                // Only a part of the unit has a residual
  output wire         cu_sbt_quad_flag_o,                           // It is a quarter, and not a half
  output wire         cu_sbt_pos_flag_o,                            // It is the second
  output wire         starts_qp_group_o,                            // A quantization group for the QP delta
                                                                    // has begun since the unit before
  output wire         starts_chroma_qp_group_o,                     // One for the chroma QP offset has
  output wire         is_qp_delta_coded_o,                          // IsCuQpDeltaCoded
  output wire         is_chroma_qp_offset_coded_o,                  // IsCuChromaQpOffsetCoded
  output wire         unit_started_o,                               // The first cycle of a coding unit
  output wire         unit_ended_o,                                 // The cycle after a coding unit
  output wire         node_change_happens_o,                        // The step takes the next node
  output wire         new_starts_qp_group_o,                        // The new starts_qp_group
  output wire         new_starts_chroma_qp_group_o,                 // The new starts_chroma_qp_group
  output wire [161:0] from_has_marks_above_o,                       // The next state, from the test of
                                                                    // has_marks_above on
  output wire [161:0] from_parent_is_empty_o,                       // The next state, from the test of
                                                                    // parent_is_empty on
  output wire [323:0] coding_tree_next_state_o,                     // For each bin. The next state, from one
                                                                    // of coding_tree; otherwise 0 (2 lanes of
                                                                    // 162 bits, lane 0 lowest)
  output wire         tests_has_cu_skip_flag_o,                     // The step comes to the test of
                                                                    // has_cu_skip_flag
  output wire [1:0]   tests_has_cu_skip_flag_2_o,                   // For each bin. The step comes to the test
                                                                    // of has_cu_skip_flag (2 lanes of 1 bit,
                                                                    // lane 0 lowest)
  output wire         loads_has_error_2_o,                          // A step assigns has_error
  output wire         loads_cu_x_o,                                 // A step assigns cu_x
  output wire [3:0]   coding_tree_kind_o,                           // For each bin. Of the next request, if
                                                                    // that is for coding_tree; otherwise 0 (2
                                                                    // lanes of 2 bits, lane 0 lowest)
  output wire [11:0]  coding_tree_context_o,                        // For each bin. Of the next request, if
                                                                    // that is for coding_tree; otherwise 0 (2
                                                                    // lanes of 6 bits, lane 0 lowest; 0..45)
  output wire         coding_tree_is_waiting_o                      // An item waits at an output, or the state
                                                                    // for something else
);

  localparam [1:0]   SLICE_I                       = 2'd2;           // None
  localparam [1:0]   TREE_SINGLE                   = 2'd0;           // Luma and chroma
  localparam [1:0]   TREE_LUMA                     = 2'd1;           // Luma alone
  localparam [5:0]   CTX_NON_INTER_FLAG            = 6'd44;          // The first context of non_inter_flag
  localparam [4:0]   CTX_SPLIT_FLAG                = 5'd20;          // The first context of the split flag
  localparam [5:0]   CTX_QUAD_FLAG                 = 6'd29;          // The first context of the quad flag
  localparam [5:0]   CTX_DIRECTION_FLAG            = 6'd35;          // The first context of the direction flag
  localparam [5:0]   CTX_BINARY_FLAG               = 6'd40;          // The first context of the binary flag
  localparam [161:0] ST_MARKS_ABOVE                = 162'd1 << 33;   // No bin: the marks of the row above are
                                                                     // fetched
  localparam [161:0] ST_NEXT_NODE                  = 162'd1 << 34;   // No bin: the next node is worked out
  localparam [161:0] ST_NON_INTER_FLAG             = 162'd1 << 35;   // non_inter_flag
  localparam [161:0] ST_NODE_CONTEXTS              = 162'd1 << 36;   // No bin: the contexts of its flags are
                                                                     // worked out
  localparam [161:0] ST_FORCED_SPLIT               = 162'd1 << 37;   // No bin: the node splits without a flag
  localparam [161:0] ST_SPLIT_CU_FLAG              = 162'd1 << 38;   // split_cu_flag
  localparam [161:0] ST_SPLIT_QT_FLAG              = 162'd1 << 39;   // split_qt_flag
  localparam [161:0] ST_MTT_SPLIT_CU_VERTICAL_FLAG = 162'd1 << 40;   // mtt_split_cu_vertical_flag
  localparam [161:0] ST_MTT_SPLIT_CU_BINARY_FLAG   = 162'd1 << 41;   // mtt_split_cu_binary_flag
  localparam [161:0] ST_CTU_END                    = 162'd1 << 154;  // No bin: the CTU is complete
  localparam [1:0]   KIND_SKIP                     = 2'd3;           // No bin: answers 0, and keeps the last
                                                                     // bin

  genvar bin;

  // --- The node in hand, and those with parts still to come ------------------------------------------------
  reg  [4:0] parent_x_q;                           // x0 / 4, modulo 32
  reg  [4:0] parent_y_q;                           // y0 / 4, modulo 32
  reg  [2:0] parent_log2_width_q;                  // log2 of cbWidth
  reg  [2:0] parent_log2_height_q;                 // log2 of cbHeight
  reg  [2:0] parent_qt_depth_q;                    // cqtDepth
  reg  [1:0] parent_mtt_depth_q;                   // mttDepth, up to 2
  reg  [3:0] parent_counted_depth_q;               // mttDepth - depthOffset
  reg  [1:0] parent_tree_type_q;                   // treeType
  reg  [1:0] parent_mode_type_q;                   // modeType
  reg  [1:0] parent_cclm_q;                        // What the splits so far mean for CclmEnabled
  reg        parent_qg_on_y_q;                     // qgOnY
  reg        parent_qg_on_c_q;                     // qgOnC
  reg        parent_split_qt_flag_q;               // It has four quarters
  reg        parent_mtt_split_cu_vertical_flag_q;  // Otherwise: its parts lie side by side
  reg        parent_mtt_split_cu_binary_flag_q;    // They are two, and not three
  reg        parent_non_inter_flag_q;              // Where that is coded: they are not inter
  reg        parent_is_at_edge_q;                  // It crosses the edge of the picture
  reg  [2:0] parent_part_q;                        // partIdx of the next part
  reg  [3:0] parent_count_q;                       // The entries of the stack
  wire       parent_push_may_happen;               // An entry goes on the stack
  wire       unit_start_happens;                   // The step begins a coding unit
  wire       unit_end_happens;                     // The step completes a coding unit

  (* ram_style = "registers", ramstyle = "logic" *)
  reg [40:0] parent_entries [0:8];  // All but the top
  reg [4:0]  last_cell_x_q;         // The last cell in the picture along x
  reg [4:0]  last_cell_y_q;         // The last cell in the picture along y
  reg        unit_started_q;        // The first cycle of a coding unit
  reg        unit_ended_q;          // The cycle after a coding unit

  wire parent_is_empty = parent_count_q == 4'd0;  // No part of the tree is still to come
  wire [3:0] parent_under_top_address = parent_count_q - 4'd2;
  wire [40:0] parent_under_top = parent_entries[parent_under_top_address];  // The entry under the top
  assign is_dual_tree_o = header_qtbtt_dual_tree_intra_flag_i & (header_type_i == SLICE_I);
  wire [9:0] picture_last_x = header_pic_width_i[11:2] - 10'd1;
  wire [11:0] picture_last_y = header_pic_height_i[13:2] - 12'd1;
  assign last_cell_x_o = last_cell_x_q;
  assign last_cell_y_o = last_cell_y_q;
  assign unit_started_o = unit_started_q;
  assign unit_ended_o = unit_ended_q;
  wire [3:0] parent_entries_write_address = parent_count_q - 4'd1;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      unit_started_q <= 1'b0;
      unit_ended_q <= 1'b0;
    end else begin
      unit_started_q <= unit_start_happens;
      unit_ended_q <= unit_end_happens;
    end
  end

  always @(posedge clk_i) begin
    if (has_moved_i) begin
      last_cell_x_q <= (picture_last_x[9:5] == ctb_x_i[11:7]) ? picture_last_x[4:0] : 5'd31;
      last_cell_y_q <= (picture_last_y[11:5] == ctb_y_i[13:7]) ? picture_last_y[4:0] : 5'd31;
    end
  end

  always @(posedge clk_i) begin
    if (parent_push_may_happen & ~parent_is_empty & (parent_count_q != 4'd10)) begin
      parent_entries[parent_entries_write_address] <=
          {parent_part_q, parent_is_at_edge_q, parent_non_inter_flag_q, parent_mtt_split_cu_binary_flag_q,
           parent_mtt_split_cu_vertical_flag_q, parent_split_qt_flag_q, parent_qg_on_c_q, parent_qg_on_y_q,
           parent_cclm_q, parent_mode_type_q, parent_tree_type_q, parent_counted_depth_q, parent_mtt_depth_q,
           parent_qt_depth_q, parent_log2_height_q, parent_log2_width_q, parent_y_q, parent_x_q};
    end
  end

  // --- The legal splits ------------------------------------------------------------------------------------
  reg [5:0] cu_allowed_q;  // A bit for each split that the node allows

  wire allows_qt = cu_allowed_q[1];
  wire allows_bt_h = cu_allowed_q[2];
  wire allows_bt_v = cu_allowed_q[3];
  wire allows_tt_h = cu_allowed_q[4];
  wire allows_tt_v = cu_allowed_q[5];

  // --- ctxInc of the split flag ----------------------------------------------------------------------------
  reg [2:0] cu_log2_width_q;   // log2 of cbWidth
  reg [2:0] cu_log2_height_q;  // log2 of cbHeight

  wire [1:0] shorter_neighbours =
      {1'b0, left_is_available_i & (left_log2_side_i < cu_log2_height_q)} +
      {1'b0, above_is_available_i & (above_log2_side_i < cu_log2_width_q)};
  wire [2:0] mtt_choices =
      {2'd0, allows_bt_h} + {2'd0, allows_bt_v} + ({2'd0, allows_tt_h} + {2'd0, allows_tt_v});
  wire [1:0] split_context_set =
      allows_qt ? ((mtt_choices >= 3'd3) ? 2'd2 : {1'b0, mtt_choices >= 3'd1}) : {1'b0, mtt_choices >= 3'd3};
  wire [3:0] split_inc = split_inc_table({split_context_set, shorter_neighbours});

  // --- ctxInc of the quad flag -----------------------------------------------------------------------------
  reg [2:0] cu_qt_depth_q;  // cqtDepth

  wire [1:0] deeper_neighbours =
      {1'b0, left_is_available_i & (left_qt_depth_i > cu_qt_depth_q)} +
      {1'b0, above_is_available_i & (above_qt_depth_i > cu_qt_depth_q)};
  wire quad_context_set = cu_qt_depth_q >= 3'd2;
  wire [2:0] quad_inc = quad_inc_table({quad_context_set, deeper_neighbours});

  // --- ctxInc of the direction flag ------------------------------------------------------------------------
  wire [1:0] vertical_choices = {1'b0, allows_bt_v} + {1'b0, allows_tt_v};
  wire [1:0] horizontal_choices = {1'b0, allows_bt_h} + {1'b0, allows_tt_h};
  wire signed [3:0] log2_ratio_to_above = {1'b0, cu_log2_width_q} - {1'b0, above_log2_side_i};
  wire signed [3:0] log2_ratio_to_left = {1'b0, cu_log2_height_q} - {1'b0, left_log2_side_i};
  wire ratios_differ =
      left_is_available_i &
      above_is_available_i &
      ~(log2_ratio_to_above[3] & log2_ratio_to_left[3]) &
      (log2_ratio_to_above != log2_ratio_to_left);
  wire [2:0] direction_inc =
      (vertical_choices > horizontal_choices) ? 3'd4 :
      (vertical_choices < horizontal_choices) ? 3'd3 :
      ratios_differ ? ((log2_ratio_to_above < log2_ratio_to_left) ? 3'd1 : 3'd2) :
      3'd0;

  // --- ctxInc of the binary flag ---------------------------------------------------------------------------
  wire       in_node_contexts;  // The state is NODE_CONTEXTS
  reg  [1:0] cu_mtt_depth_q;    // mttDepth, up to 2

  reg [2:0] held_quad_inc_q;
  reg [2:0] held_direction_inc_q;
  reg       held_binary_inc_q;

  wire binary_inc = cu_mtt_depth_q <= 2'd1;

  always @(posedge clk_i) begin
    if (advance_i & in_node_contexts) begin
      held_quad_inc_q <= quad_inc;
      held_direction_inc_q <= direction_inc;
      held_binary_inc_q <= binary_inc;
    end
  end

  // --- Which split flags the node has ----------------------------------------------------------------------
  reg [1:0] cu_tree_type_q;     // treeType
  reg [2:0] cu_log2_shorter_q;  // log2 of its shorter side

  wire may_none = cu_allowed_q[0];
  wire may_qt = cu_allowed_q[1];
  wire may_bt_h = cu_allowed_q[2];
  wire may_bt_v = cu_allowed_q[3];
  wire may_tt_h = cu_allowed_q[4];
  wire may_tt_v = cu_allowed_q[5];
  wire may_be_vertical = may_bt_v | may_tt_v;
  wire may_be_horizontal = may_bt_h | may_tt_h;
  wire may_be_mtt = may_be_vertical | may_be_horizontal;
  wire splits_implicitly = is_dual_tree_o & (cu_tree_type_q == TREE_SINGLE);
  wire is_quad_unless_read = splits_implicitly | ~may_be_mtt;
  wire has_binary_flag = parent_mtt_split_cu_vertical_flag_q ? (may_bt_v & may_tt_v) : (may_bt_h & may_tt_h);
  // The node is the root of a luma tree
  wire decides_cclm = (cu_tree_type_q == TREE_LUMA) & (cu_log2_shorter_q == 3'd6);

  // --- Quantization groups ---------------------------------------------------------------------------------
  reg cu_qg_on_y_q;      // qgOnY
  reg cu_qg_on_c_q;      // qgOnC
  reg is_chroma_unit_q;  // The node is the chroma of a local dual tree, and cannot split
  reg has_read_mode_q;   // The latest split has had its non_inter_flag, or its first part has begun

  // cbSubdiv
  wire [3:0] subdivision =
      {header_log2_ctb_size_i, 1'b0} - ({1'b0, cu_log2_width_q} + {1'b0, cu_log2_height_q});
  wire may_start_groups = ~(is_chroma_unit_q | (splits_implicitly & (cu_log2_width_q != 3'd7)));
  wire starts_luma_group =
      may_start_groups &
      header_cu_qp_delta_enabled_flag_i &
      cu_qg_on_y_q &
      ({1'b0, subdivision} <= header_cu_qp_delta_subdiv_i);
  wire starts_chroma_group =
      may_start_groups &
      header_cu_chroma_qp_offset_enabled_flag_i &
      cu_qg_on_c_q &
      ({1'b0, subdivision} <= header_cu_chroma_qp_offset_subdiv_i);
  wire needs_non_inter_flag = ~has_read_mode_q & has_non_inter_flag_i;
  wire has_split_qt_flag = may_qt & ~is_quad_unless_read;
  wire has_vertical_flag = may_be_vertical & may_be_horizontal;
  wire must_split = ~is_chroma_unit_q & (splits_implicitly | ~may_none);
  // Only illegal limits force such a split
  wire would_be_too_thin = is_quad_unless_read & (cu_log2_shorter_q == 3'd2);
  wire may_split = ~is_chroma_unit_q & (may_qt | may_be_mtt);

  // --- Conditions and new values ---------------------------------------------------------------------------
  reg is_at_root_q;                     // The next node is the CTU
  reg luma_allows_cclm_q;  // With the dual tree: the luma of this 64x64 node lets its chroma use CCLM
  reg intra_subpartitions_mode_flag_q;  // Luma has sub-partitions
  reg starts_qp_group_q;  // A quantization group for the QP delta has begun since the unit before
  reg starts_chroma_qp_group_q;         // One for the chroma QP offset has
  reg is_qp_delta_coded_q;              // IsCuQpDeltaCoded
  reg is_chroma_qp_offset_coded_q;      // IsCuChromaQpOffsetCoded

  wire [5:0] non_inter_flag_context =
      CTX_NON_INTER_FLAG + ({5'd0, left_is_intra_i} | {5'd0, above_is_intra_i});
  wire new_is_chroma_unit = ~is_at_root_q & part_is_chroma_unit_i;
  wire [4:0] new_parent_x = parent_under_top[4:0];
  wire [4:0] new_parent_y = parent_under_top[9:5];
  wire [2:0] new_parent_log2_width = parent_under_top[12:10];
  wire [2:0] new_parent_log2_height = parent_under_top[15:13];
  wire [2:0] new_parent_qt_depth = parent_under_top[18:16];
  wire [1:0] new_parent_mtt_depth = parent_under_top[20:19];
  wire [3:0] new_parent_counted_depth = parent_under_top[24:21];
  wire [1:0] new_parent_tree_type = parent_under_top[26:25];
  wire [1:0] new_parent_mode_type = parent_under_top[28:27];
  wire [1:0] new_parent_cclm = parent_under_top[30:29];
  wire new_parent_qg_on_y = parent_under_top[31];
  wire new_parent_qg_on_c = parent_under_top[32];
  wire new_parent_split_qt_flag = parent_under_top[33];
  wire new_parent_mtt_split_cu_vertical_flag = parent_under_top[34];
  wire new_parent_mtt_split_cu_binary_flag = parent_under_top[35];
  wire new_parent_non_inter_flag = parent_under_top[36];
  wire new_parent_is_at_edge = parent_under_top[37];
  wire [2:0] new_parent_part = parent_under_top[40:38];
  wire [3:0] new_parent_count = parent_count_q - 4'd1;
  wire [2:0] new_parent_part_2 = parent_part_q + 3'd1;
  wire new_is_qp_delta_coded = is_qp_delta_coded_q & ~starts_luma_group;
  wire new_is_chroma_qp_offset_coded = is_chroma_qp_offset_coded_q & ~starts_chroma_group;
  assign new_starts_qp_group_o = starts_qp_group_q | starts_luma_group;
  assign new_starts_chroma_qp_group_o = starts_chroma_qp_group_q | starts_chroma_group;
  wire new_luma_allows_cclm = decides_cclm ? ~intra_subpartitions_mode_flag_q : luma_allows_cclm_q;
  wire [4:0] split_cu_flag_context = {1'b0, split_inc} + CTX_SPLIT_FLAG;
  wire new_parent_mtt_split_cu_binary_flag_2 = may_be_vertical ? may_bt_v : may_bt_h;
  wire [3:0] new_parent_count_2 = parent_count_q + 4'd1;
  wire [5:0] split_qt_flag_context = {3'd0, held_quad_inc_q} + CTX_QUAD_FLAG;
  wire new_luma_allows_cclm_2 = decides_cclm ? is_quad_unless_read : luma_allows_cclm_q;
  wire [5:0] mtt_split_cu_vertical_flag_context = {3'd0, held_direction_inc_q} + CTX_DIRECTION_FLAG;
  wire has_binary_flag_ahead = may_be_vertical ? (may_bt_v & may_tt_v) : (may_bt_h & may_tt_h);
  wire [5:0] mtt_split_cu_binary_flag_context = {4'd0, may_be_vertical, held_binary_inc_q} + CTX_BINARY_FLAG;
  wire new_luma_allows_cclm_3 = ~decides_cclm & luma_allows_cclm_q;
  wire [5:0] mtt_split_cu_binary_flag_context_2 =
      {4'd0, parent_mtt_split_cu_vertical_flag_q, held_binary_inc_q} + CTX_BINARY_FLAG;
  wire new_luma_allows_cclm_4 = decides_cclm | luma_allows_cclm_q;
  wire has_binary_flag_ahead_2 = may_bt_h & may_tt_h;
  wire [5:0] mtt_split_cu_binary_flag_context_3 = {5'd0, held_binary_inc_q} + CTX_BINARY_FLAG;
  wire has_binary_flag_ahead_3 = may_bt_v & may_tt_v;
  wire [5:0] mtt_split_cu_binary_flag_context_4 = {4'd0, 1'b1, held_binary_inc_q} + CTX_BINARY_FLAG;

  // --- The state -------------------------------------------------------------------------------------------
  wire in_marks_above = |(state_i & ST_MARKS_ABOVE);
  wire in_next_node = |(state_i & ST_NEXT_NODE);
  wire in_non_inter_flag = |(state_i & ST_NON_INTER_FLAG);
  assign in_node_contexts = |(state_i & ST_NODE_CONTEXTS);
  wire in_forced_split = |(state_i & ST_FORCED_SPLIT);
  wire in_split_cu_flag = |(state_i & ST_SPLIT_CU_FLAG);
  wire in_split_qt_flag = |(state_i & ST_SPLIT_QT_FLAG);
  wire in_mtt_split_cu_vertical_flag = |(state_i & ST_MTT_SPLIT_CU_VERTICAL_FLAG);
  wire in_mtt_split_cu_binary_flag = |(state_i & ST_MTT_SPLIT_CU_BINARY_FLAG);

  // --- The next state, where several share the way ---------------------------------------------------------
  assign from_has_marks_above_o = has_moved_i ? ST_MARKS_ABOVE : ST_NEXT_NODE;
  assign from_parent_is_empty_o = parent_is_empty ? ST_CTU_END : ST_NEXT_NODE;
  wire [161:0] from_has_vertical_flag =
      has_vertical_flag ? ST_MTT_SPLIT_CU_VERTICAL_FLAG :
      has_binary_flag_ahead ? ST_MTT_SPLIT_CU_BINARY_FLAG :
      ST_NEXT_NODE;
  wire [161:0] from_has_split_qt_flag =
      has_split_qt_flag ? ST_SPLIT_QT_FLAG : is_quad_unless_read ? ST_NEXT_NODE : from_has_vertical_flag;
  wire [161:0] from_has_binary_flag = has_binary_flag_ahead_3 ? ST_MTT_SPLIT_CU_BINARY_FLAG : ST_NEXT_NODE;

  // --- The next state, for either bin ----------------------------------------------------------------------
  reg cu_is_outside_q;  // The node lies wholly outside the picture

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_coding_tree_next_state
    reg [161:0] coding_tree_next_state;  // The next state, from one of coding_tree; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_marks_above:                coding_tree_next_state = ST_NEXT_NODE;
        in_next_node:                  coding_tree_next_state =
            needs_non_inter_flag ? ST_NON_INTER_FLAG : ST_NODE_CONTEXTS;
        in_non_inter_flag:             coding_tree_next_state = ST_NEXT_NODE;
        in_node_contexts:              coding_tree_next_state =
            cu_is_outside_q ? from_parent_is_empty_o :
            must_split ? ST_FORCED_SPLIT :
            may_split ? ST_SPLIT_CU_FLAG :
            from_has_cu_skip_flag_i;
        in_forced_split:               coding_tree_next_state =
            would_be_too_thin ? from_parent_is_empty_o : from_has_split_qt_flag;
        in_split_cu_flag:              coding_tree_next_state =
            bin[0] ? from_has_split_qt_flag : from_has_cu_skip_flag_i;
        in_split_qt_flag:              coding_tree_next_state =
            bin[0] ? ST_NEXT_NODE :
            has_vertical_flag ? ST_MTT_SPLIT_CU_VERTICAL_FLAG :
            has_binary_flag ? ST_MTT_SPLIT_CU_BINARY_FLAG :
            ST_NEXT_NODE;
        in_mtt_split_cu_vertical_flag: coding_tree_next_state =
            bin[0] ? from_has_binary_flag :
            has_binary_flag_ahead_2 ? ST_MTT_SPLIT_CU_BINARY_FLAG :
            ST_NEXT_NODE;
        in_mtt_split_cu_binary_flag:   coding_tree_next_state = ST_NEXT_NODE;
        default:                       coding_tree_next_state = 162'd0;
      endcase
    end

    assign coding_tree_next_state_o[162*bin +: 162] = coding_tree_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] sets_has_error;
  wire [1:0] sets_parent_count;
  wire [1:0] sets_parent_count_3;
  wire [1:0] sets_starts_qp_group;
  wire [1:0] sets_is_at_root_2;
  wire [1:0] sets_parent_mtt_split_cu_binary_flag;
  wire [1:0] sets_parent_mtt_split_cu_binary_flag_2;
  wire [1:0] sets_luma_allows_cclm;
  wire [1:0] sets_luma_allows_cclm_2;
  wire [1:0] sets_luma_allows_cclm_3;
  wire [1:0] sets_luma_allows_cclm_4;
  wire [1:0] enters_mtt_split_cu_binary_flag;
  wire [1:0] enters_mtt_split_cu_binary_flag_2;
  wire [1:0] enters_mtt_split_cu_binary_flag_3;
  wire [1:0] enters_mtt_split_cu_binary_flag_4;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_enters_mtt_split_cu_binary_flag_4
    assign sets_has_error[bin] =
        (in_forced_split & would_be_too_thin) |
        sets_has_error_from_differences_i[bin] |
        sets_has_error_from_slice_data_i;
    assign sets_parent_count[bin] = (tests_has_marks_above_i[bin] & ~has_moved_i) | in_marks_above;
    assign sets_parent_count_3[bin] = (in_forced_split & ~would_be_too_thin) | (in_split_cu_flag & bin[0]);
    wire tests_has_cu_skip_flag_2 = in_split_cu_flag & ~bin[0];
    assign tests_has_cu_skip_flag_2_o[bin] = tests_has_cu_skip_flag_2;
    assign sets_starts_qp_group[bin] =
        (tests_has_marks_above_i[bin] & ~has_moved_i) |
        in_marks_above |
        sets_starts_qp_group_from_coding_unit_i[bin] |
        sets_starts_qp_group_from_intra_i[bin];
    assign sets_is_at_root_2[bin] =
        (tests_has_marks_above_i[bin] & ~has_moved_i) |
        in_marks_above |
        (in_next_node & ~needs_non_inter_flag) |
        in_non_inter_flag;
    assign sets_parent_mtt_split_cu_binary_flag[bin] = in_mtt_split_cu_vertical_flag & bin[0];
    assign sets_parent_mtt_split_cu_binary_flag_2[bin] = in_mtt_split_cu_vertical_flag & ~bin[0];
    assign sets_luma_allows_cclm[bin] =
        sets_luma_allows_cclm_from_merge_data_i[bin] |
        sets_luma_allows_cclm_from_inter_i[bin] |
        sets_luma_allows_cclm_from_transform_tree_i[bin];
    assign sets_luma_allows_cclm_2[bin] = sets_parent_count_3[bin] & ~has_split_qt_flag;
    assign sets_luma_allows_cclm_3[bin] = in_split_qt_flag & bin[0];
    assign sets_luma_allows_cclm_4[bin] = in_split_qt_flag & ~bin[0];
    wire tests_has_vertical_flag = sets_luma_allows_cclm_2[bin] & ~is_quad_unless_read;
    wire tests_has_binary_flag = tests_has_vertical_flag & ~has_vertical_flag;
    wire tests_has_binary_flag_2 = sets_luma_allows_cclm_4[bin] & ~has_vertical_flag;
    assign enters_mtt_split_cu_binary_flag[bin] = tests_has_binary_flag & has_binary_flag_ahead;
    assign enters_mtt_split_cu_binary_flag_2[bin] = tests_has_binary_flag_2 & has_binary_flag;
    assign enters_mtt_split_cu_binary_flag_3[bin] =
        sets_parent_mtt_split_cu_binary_flag[bin] & has_binary_flag_ahead_3;
    assign enters_mtt_split_cu_binary_flag_4[bin] =
        sets_parent_mtt_split_cu_binary_flag_2[bin] & has_binary_flag_ahead_2;
  end endgenerate

  wire tests_is_at_root = in_next_node & ~needs_non_inter_flag;
  wire tests_part_is_last = tests_is_at_root & ~is_at_root_q;
  wire sets_parent_count_2 = tests_part_is_last & part_is_last_i;
  wire tests_must_split = in_node_contexts & ~cu_is_outside_q;
  wire tests_may_split = tests_must_split & ~must_split;
  assign tests_has_cu_skip_flag_o = tests_may_split & ~may_split;
  wire sets_is_at_root = tests_is_at_root & is_at_root_q;
  wire sets_parent_part = tests_part_is_last & ~part_is_last_i;

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg [4:0] cu_x_q;                            // x0 / 4, modulo 32
  reg [4:0] cu_y_q;                            // y0 / 4, modulo 32
  reg [3:0] cu_counted_depth_q;                // mttDepth - depthOffset
  reg [1:0] cu_mode_type_q;                    // modeType
  reg [1:0] cu_cclm_q;                         // What the splits so far mean for CclmEnabled
  reg [3:0] cu_log2_area_q;                    // log2 of the node's area
  reg [2:0] cu_log2_longer_q;                  // log2 of its longer side
  reg       intra_bdpcm_luma_flag_q;           // Luma has BDPCM
  reg       intra_bdpcm_luma_dir_flag_q;       // It is vertical
  reg       intra_mip_flag_q;                  // Luma has matrix prediction
  reg       intra_mip_transposed_flag_q;       // It is transposed
  reg       intra_subpartitions_split_flag_q;  // They lie side by side
  reg       intra_bdpcm_chroma_flag_q;         // Chroma has BDPCM
  reg       intra_bdpcm_chroma_dir_flag_q;     // It is vertical
  reg       cclm_mode_flag_q;                  // Chroma has CCLM
  reg       merge_subblock_flag_q;             // The merge is by sub-blocks
  reg       inter_affine_flag_q;               // The motion is affine
  reg       cu_sbt_flag_q;                     // Only a part of the unit has a residual
  reg       cu_sbt_quad_flag_q;                // It is a quarter, and not a half
  reg       cu_sbt_pos_flag_q;                 // It is the second

  assign loads_has_error_2_o = advance_i & sets_has_error[decoded_bin_i];
  assign loads_cu_x_o = advance_i & tests_is_at_root;
  wire loads_parent_x = advance_i & sets_parent_count_2;
  wire loads_parent_x_2 = advance_i & sets_parent_count_3[decoded_bin_i];
  wire loads_parent_mtt_split_cu_binary_flag =
      advance_i & sets_parent_mtt_split_cu_binary_flag[decoded_bin_i];
  wire loads_parent_mtt_split_cu_binary_flag_2 =
      advance_i & sets_parent_mtt_split_cu_binary_flag_2[decoded_bin_i];
  wire loads_parent_part = advance_i & sets_parent_part;
  wire loads_parent_count = advance_i & sets_parent_count[decoded_bin_i];
  wire loads_is_at_root = advance_i & sets_is_at_root;
  wire loads_is_at_root_2 = advance_i & sets_is_at_root_2[decoded_bin_i];
  wire loads_luma_allows_cclm = advance_i & sets_luma_allows_cclm[decoded_bin_i];
  wire loads_luma_allows_cclm_2 = advance_i & sets_luma_allows_cclm_2[decoded_bin_i];
  wire loads_luma_allows_cclm_3 = advance_i & sets_luma_allows_cclm_3[decoded_bin_i];
  wire loads_luma_allows_cclm_4 = advance_i & sets_luma_allows_cclm_4[decoded_bin_i];
  wire loads_starts_qp_group = advance_i & sets_starts_qp_group[decoded_bin_i];
  wire loads_is_qp_delta_coded = advance_i & tests_must_split;
  assign cu_x_o = cu_x_q;
  assign cu_y_o = cu_y_q;
  assign cu_log2_width_o = cu_log2_width_q;
  assign cu_log2_height_o = cu_log2_height_q;
  assign cu_qt_depth_o = cu_qt_depth_q;
  assign cu_tree_type_o = cu_tree_type_q;
  assign cu_mode_type_o = cu_mode_type_q;
  assign cu_cclm_o = cu_cclm_q;
  assign cu_log2_area_o = cu_log2_area_q;
  assign cu_log2_longer_o = cu_log2_longer_q;
  assign cu_log2_shorter_o = cu_log2_shorter_q;
  assign parent_x_o = parent_x_q;
  assign parent_y_o = parent_y_q;
  assign parent_log2_width_o = parent_log2_width_q;
  assign parent_log2_height_o = parent_log2_height_q;
  assign parent_qt_depth_o = parent_qt_depth_q;
  assign parent_mtt_depth_o = parent_mtt_depth_q;
  assign parent_counted_depth_o = parent_counted_depth_q;
  assign parent_tree_type_o = parent_tree_type_q;
  assign parent_mode_type_o = parent_mode_type_q;
  assign parent_cclm_o = parent_cclm_q;
  assign parent_qg_on_y_o = parent_qg_on_y_q;
  assign parent_qg_on_c_o = parent_qg_on_c_q;
  assign parent_split_qt_flag_o = parent_split_qt_flag_q;
  assign parent_mtt_split_cu_vertical_flag_o = parent_mtt_split_cu_vertical_flag_q;
  assign parent_mtt_split_cu_binary_flag_o = parent_mtt_split_cu_binary_flag_q;
  assign parent_non_inter_flag_o = parent_non_inter_flag_q;
  assign parent_is_at_edge_o = parent_is_at_edge_q;
  assign parent_part_o = parent_part_q;
  assign is_at_root_o = is_at_root_q;
  assign luma_allows_cclm_o = luma_allows_cclm_q;
  assign intra_bdpcm_luma_flag_o = intra_bdpcm_luma_flag_q;
  assign intra_bdpcm_luma_dir_flag_o = intra_bdpcm_luma_dir_flag_q;
  assign intra_mip_flag_o = intra_mip_flag_q;
  assign intra_mip_transposed_flag_o = intra_mip_transposed_flag_q;
  assign intra_subpartitions_mode_flag_o = intra_subpartitions_mode_flag_q;
  assign intra_subpartitions_split_flag_o = intra_subpartitions_split_flag_q;
  assign intra_bdpcm_chroma_flag_o = intra_bdpcm_chroma_flag_q;
  assign intra_bdpcm_chroma_dir_flag_o = intra_bdpcm_chroma_dir_flag_q;
  assign cclm_mode_flag_o = cclm_mode_flag_q;
  assign merge_subblock_flag_o = merge_subblock_flag_q;
  assign inter_affine_flag_o = inter_affine_flag_q;
  assign cu_sbt_flag_o = cu_sbt_flag_q;
  assign cu_sbt_quad_flag_o = cu_sbt_quad_flag_q;
  assign cu_sbt_pos_flag_o = cu_sbt_pos_flag_q;
  assign starts_qp_group_o = starts_qp_group_q;
  assign starts_chroma_qp_group_o = starts_chroma_qp_group_q;
  assign is_qp_delta_coded_o = is_qp_delta_coded_q;
  assign is_chroma_qp_offset_coded_o = is_chroma_qp_offset_coded_q;

  always @(posedge clk_i) begin
    if (loads_cu_x_o) begin
      cu_x_q <= next_x_i;
      cu_y_q <= next_y_i;
      cu_log2_width_q <= next_log2_width_i;
      cu_log2_height_q <= next_log2_height_i;
      cu_qt_depth_q <= next_qt_depth_i;
      cu_mtt_depth_q <= next_mtt_depth_i;
      cu_counted_depth_q <= next_counted_depth_i;
      cu_tree_type_q <= next_tree_type_i;
      cu_mode_type_q <= next_mode_type_i;
      cu_cclm_q <= next_cclm_i;
      cu_qg_on_y_q <= next_qg_on_y_i;
      cu_qg_on_c_q <= next_qg_on_c_i;
      cu_allowed_q <= next_allowed_i;
      cu_is_outside_q <= next_is_outside_i;
      cu_log2_area_q <= next_log2_area_i;
      cu_log2_longer_q <= next_log2_longer_i;
      cu_log2_shorter_q <= next_log2_shorter_i;
      is_chroma_unit_q <= new_is_chroma_unit;
    end

    if (loads_parent_x) begin
      parent_x_q <= new_parent_x;
      parent_y_q <= new_parent_y;
      parent_log2_width_q <= new_parent_log2_width;
      parent_log2_height_q <= new_parent_log2_height;
      parent_qt_depth_q <= new_parent_qt_depth;
      parent_mtt_depth_q <= new_parent_mtt_depth;
      parent_counted_depth_q <= new_parent_counted_depth;
      parent_tree_type_q <= new_parent_tree_type;
      parent_mode_type_q <= new_parent_mode_type;
      parent_cclm_q <= new_parent_cclm;
      parent_qg_on_y_q <= new_parent_qg_on_y;
      parent_qg_on_c_q <= new_parent_qg_on_c;
      parent_is_at_edge_q <= new_parent_is_at_edge;
    end else if (loads_parent_x_2) begin
      parent_x_q <= cu_x_q;
      parent_y_q <= cu_y_q;
      parent_log2_width_q <= cu_log2_width_q;
      parent_log2_height_q <= cu_log2_height_q;
      parent_qt_depth_q <= cu_qt_depth_q;
      parent_mtt_depth_q <= cu_mtt_depth_q;
      parent_counted_depth_q <= cu_counted_depth_q;
      parent_tree_type_q <= cu_tree_type_q;
      parent_mode_type_q <= cu_mode_type_q;
      parent_cclm_q <= cu_cclm_q;
      parent_qg_on_y_q <= cu_qg_on_y_q;
      parent_qg_on_c_q <= cu_qg_on_c_q;
      parent_is_at_edge_q <= ~may_none;
    end

    if (loads_parent_x) parent_split_qt_flag_q <= new_parent_split_qt_flag;
    else if (loads_parent_x_2) parent_split_qt_flag_q <= is_quad_unless_read;
    else if (advance_i & in_split_qt_flag) parent_split_qt_flag_q <= decoded_bin_i;

    if (loads_parent_x) begin
      parent_mtt_split_cu_vertical_flag_q <= new_parent_mtt_split_cu_vertical_flag;
    end else if (loads_parent_x_2) begin
      parent_mtt_split_cu_vertical_flag_q <= may_be_vertical;
    end else if (advance_i & in_mtt_split_cu_vertical_flag) begin
      parent_mtt_split_cu_vertical_flag_q <= decoded_bin_i;
    end

    if (loads_parent_x) parent_mtt_split_cu_binary_flag_q <= new_parent_mtt_split_cu_binary_flag;
    else if (loads_parent_x_2) parent_mtt_split_cu_binary_flag_q <= new_parent_mtt_split_cu_binary_flag_2;
    else if (loads_parent_mtt_split_cu_binary_flag) parent_mtt_split_cu_binary_flag_q <= may_bt_v;
    else if (loads_parent_mtt_split_cu_binary_flag_2) parent_mtt_split_cu_binary_flag_q <= may_bt_h;
    else if (advance_i & in_mtt_split_cu_binary_flag) parent_mtt_split_cu_binary_flag_q <= decoded_bin_i;

    if (loads_parent_x) parent_non_inter_flag_q <= new_parent_non_inter_flag;
    else if (loads_parent_x_2) parent_non_inter_flag_q <= 1'b0;
    else if (advance_i & in_non_inter_flag) parent_non_inter_flag_q <= decoded_bin_i;

    if (loads_parent_x) parent_part_q <= new_parent_part;
    else if (loads_parent_part) parent_part_q <= new_parent_part_2;
    else if (loads_parent_x_2) parent_part_q <= 3'd0;

    if (loads_parent_count) parent_count_q <= 4'd0;
    else if (loads_parent_x) parent_count_q <= new_parent_count;
    else if (loads_parent_x_2) parent_count_q <= new_parent_count_2;

    if (loads_parent_count) is_at_root_q <= 1'b1;
    else if (loads_is_at_root) is_at_root_q <= 1'b0;

    if (loads_is_at_root_2) has_read_mode_q <= 1'b1;
    else if (loads_parent_x_2) has_read_mode_q <= 1'b0;

    if (loads_luma_allows_cclm) luma_allows_cclm_q <= new_luma_allows_cclm;
    else if (loads_luma_allows_cclm_2) luma_allows_cclm_q <= new_luma_allows_cclm_2;
    else if (loads_luma_allows_cclm_3) luma_allows_cclm_q <= new_luma_allows_cclm_4;
    else if (loads_luma_allows_cclm_4) luma_allows_cclm_q <= new_luma_allows_cclm_3;

    if (loads_cu_x_o) intra_bdpcm_luma_flag_q <= 1'b0;
    else if (advance_i & in_intra_bdpcm_luma_flag_i) intra_bdpcm_luma_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) intra_bdpcm_luma_dir_flag_q <= 1'b0;
    else if (advance_i & in_intra_bdpcm_luma_dir_flag_i) intra_bdpcm_luma_dir_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) intra_mip_flag_q <= 1'b0;
    else if (advance_i & in_intra_mip_flag_i) intra_mip_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) intra_mip_transposed_flag_q <= 1'b0;
    else if (advance_i & in_intra_mip_transposed_flag_i) intra_mip_transposed_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) begin
      intra_subpartitions_mode_flag_q <= 1'b0;
    end else if (advance_i & in_intra_subpartitions_mode_flag_i) begin
      intra_subpartitions_mode_flag_q <= decoded_bin_i;
    end

    if (loads_cu_x_o) begin
      intra_subpartitions_split_flag_q <= 1'b0;
    end else if (advance_i & in_intra_subpartitions_split_flag_i) begin
      intra_subpartitions_split_flag_q <= decoded_bin_i;
    end

    if (loads_cu_x_o) intra_bdpcm_chroma_flag_q <= 1'b0;
    else if (advance_i & in_intra_bdpcm_chroma_flag_i) intra_bdpcm_chroma_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) intra_bdpcm_chroma_dir_flag_q <= 1'b0;
    else if (advance_i & in_intra_bdpcm_chroma_dir_flag_i) intra_bdpcm_chroma_dir_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) cclm_mode_flag_q <= 1'b0;
    else if (advance_i & in_cclm_mode_flag_i) cclm_mode_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) merge_subblock_flag_q <= 1'b0;
    else if (advance_i & in_merge_subblock_flag_i) merge_subblock_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) inter_affine_flag_q <= 1'b0;
    else if (advance_i & in_inter_affine_flag_i) inter_affine_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) cu_sbt_flag_q <= 1'b0;
    else if (advance_i & in_cu_sbt_flag_i) cu_sbt_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) cu_sbt_quad_flag_q <= 1'b0;
    else if (advance_i & in_cu_sbt_quad_flag_i) cu_sbt_quad_flag_q <= decoded_bin_i;

    if (loads_cu_x_o) cu_sbt_pos_flag_q <= 1'b0;
    else if (advance_i & in_cu_sbt_pos_flag_i) cu_sbt_pos_flag_q <= decoded_bin_i;

    if (loads_starts_qp_group) begin
      starts_qp_group_q <= 1'b0;
      starts_chroma_qp_group_q <= 1'b0;
    end else if (loads_is_qp_delta_coded) begin
      starts_qp_group_q <= new_starts_qp_group_o;
      starts_chroma_qp_group_q <= new_starts_chroma_qp_group_o;
    end

    if (loads_is_qp_delta_coded) is_qp_delta_coded_q <= new_is_qp_delta_coded;
    else if (loads_is_qp_delta_coded_2_i) is_qp_delta_coded_q <= 1'b1;

    if (loads_is_qp_delta_coded) is_chroma_qp_offset_coded_q <= new_is_chroma_qp_offset_coded;
    else if (loads_has_cu_chroma_qp_offset_i) is_chroma_qp_offset_coded_q <= 1'b1;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_coding_tree_context
    wire next_is_marks_above = |(next_state_i[162*bin +: 162] & ST_MARKS_ABOVE);
    wire next_is_next_node = |(next_state_i[162*bin +: 162] & ST_NEXT_NODE);
    wire next_is_node_contexts = |(next_state_i[162*bin +: 162] & ST_NODE_CONTEXTS);
    wire next_is_forced_split = |(next_state_i[162*bin +: 162] & ST_FORCED_SPLIT);
    wire [1:0] coding_tree_kind =
        (next_is_marks_above | next_is_next_node | next_is_node_contexts | next_is_forced_split) ? KIND_SKIP :
        2'd0;
    assign coding_tree_kind_o[2*bin +: 2] = coding_tree_kind;
    wire next_is_non_inter_flag = |(next_state_i[162*bin +: 162] & ST_NON_INTER_FLAG);
    wire next_is_split_cu_flag = |(next_state_i[162*bin +: 162] & ST_SPLIT_CU_FLAG);
    wire next_is_split_qt_flag = |(next_state_i[162*bin +: 162] & ST_SPLIT_QT_FLAG);
    wire next_is_mtt_split_cu_vertical_flag = |(next_state_i[162*bin +: 162] & ST_MTT_SPLIT_CU_VERTICAL_FLAG);
    wire [5:0] coding_tree_context =
        (next_is_non_inter_flag ? non_inter_flag_context : 6'd0) |
        (next_is_split_cu_flag ? {1'b0, split_cu_flag_context} : 6'd0) |
        (next_is_split_qt_flag ? split_qt_flag_context : 6'd0) |
        (next_is_mtt_split_cu_vertical_flag ? mtt_split_cu_vertical_flag_context : 6'd0) |
        (enters_mtt_split_cu_binary_flag[bin] ? mtt_split_cu_binary_flag_context : 6'd0) |
        (enters_mtt_split_cu_binary_flag_2[bin] ? mtt_split_cu_binary_flag_context_2 : 6'd0) |
        (enters_mtt_split_cu_binary_flag_3[bin] ? mtt_split_cu_binary_flag_context_4 : 6'd0) |
        (enters_mtt_split_cu_binary_flag_4[bin] ? mtt_split_cu_binary_flag_context_3 : 6'd0);
    assign coding_tree_context_o[6*bin +: 6] = coding_tree_context;
  end endgenerate

  // --- What the rest of the design needs of the parse ------------------------------------------------------
  wire [1:0] makes_unit_start;

  assign parent_push_may_happen = advance_i & (sets_parent_count_3[0] | sets_parent_count_3[1]);

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_makes_unit_start
    assign makes_unit_start[bin] = (tests_may_split & ~may_split) | (in_split_cu_flag & ~bin[0]);
  end endgenerate

  assign unit_start_happens = advance_i & makes_unit_start[decoded_bin_i];
  assign unit_end_happens = advance_i & sets_luma_allows_cclm[decoded_bin_i];
  assign node_change_happens_o = advance_i & tests_is_at_root;
  assign coding_tree_is_waiting_o = in_marks_above & has_moved_i;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{header_pic_width_i[12], header_pic_width_i[1:0], header_pic_height_i[14], header_pic_height_i[1:0],
        ctb_x_i[6:0], ctb_y_i[6:0]};

  // --- Tables ----------------------------------------------------------------------------------------------
  // ctxInc = 3 * set + place, by {set, place}
  function [3:0] split_inc_table(input [3:0] table_row);
    case (table_row)
      4'd0: split_inc_table = 4'd0;
      4'd1: split_inc_table = 4'd1;
      4'd2, 4'd3: split_inc_table = 4'd2;
      4'd4: split_inc_table = 4'd3;
      4'd5: split_inc_table = 4'd4;
      4'd6, 4'd7: split_inc_table = 4'd5;
      4'd8: split_inc_table = 4'd6;
      4'd9: split_inc_table = 4'd7;
      default: split_inc_table = 4'd8;
    endcase
  endfunction

  // ctxInc = 3 * set + place, by {set, place}
  function [2:0] quad_inc_table(input [2:0] table_row);
    case (table_row)
      3'd0: quad_inc_table = 3'd0;
      3'd1: quad_inc_table = 3'd1;
      3'd2, 3'd3: quad_inc_table = 3'd2;
      3'd4: quad_inc_table = 3'd3;
      3'd5: quad_inc_table = 3'd4;
      default: quad_inc_table = 3'd5;
    endcase
  endfunction

endmodule

`default_nettype wire

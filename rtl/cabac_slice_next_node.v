// SPDX-License-Identifier: MIT
// cabac_slice_next_node: Works out the coding tree's next node, and the splits that it allows.
//
// The node is the CTU, or the next part of the node on top of the stack. Places are in cells of 4 samples,
// within a square of 128 that holds one CTU or several.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_next_node (
  input  wire [1:0]  header_type_i,                        // slice_type (0..2)
  input  wire        header_chroma_format_idc_i,           // 0 for 4:0:0, and 1 for 4:2:0
  input  wire [2:0]  header_log2_ctb_size_i,               // CtbLog2SizeY (5..7)
  input  wire [2:0]  header_log2_min_cb_size_i,            // MinCbLog2SizeY (2..6)
  input  wire [2:0]  header_log2_min_qt_size_i,            // log2 of MinQtSizeY, for this slice's type (2..7)
  input  wire [2:0]  header_log2_max_bt_size_i,            // log2 of MaxBtSizeY, likewise (2..7)
  input  wire [2:0]  header_log2_max_tt_size_i,            // log2 of MaxTtSizeY, likewise (2..7)
  input  wire [3:0]  header_max_mtt_depth_i,               // MaxMttDepthY, likewise (0..10)
  input  wire [2:0]  header_log2_min_qt_size_chroma_i,     // With the dual tree: log2 of MinQtSizeC, in luma
                                                           // samples (2..7)
  input  wire [2:0]  header_log2_max_bt_size_chroma_i,     // log2 of MaxBtSizeC, likewise (2..7)
  input  wire [2:0]  header_log2_max_tt_size_chroma_i,     // log2 of MaxTtSizeC, likewise (2..7)
  input  wire [3:0]  header_max_mtt_depth_chroma_i,        // MaxMttDepthC (0..10)
  input  wire [4:0]  header_cu_qp_delta_subdiv_i,          // CuQpDeltaSubdiv (0..30)
  input  wire [4:0]  header_cu_chroma_qp_offset_subdiv_i,  // CuChromaQpOffsetSubdiv (0..30)
  input  wire [11:0] ctb_x_i,                              // xCtb
  input  wire [13:0] ctb_y_i,                              // yCtb
  input  wire [4:0]  parent_x_i,                           // x0 / 4, modulo 32
  input  wire [4:0]  parent_y_i,                           // y0 / 4, modulo 32
  input  wire [2:0]  parent_log2_width_i,                  // log2 of cbWidth (2..7)
  input  wire [2:0]  parent_log2_height_i,                 // log2 of cbHeight (2..7)
  input  wire [2:0]  parent_qt_depth_i,                    // cqtDepth (0..5)
  input  wire [1:0]  parent_mtt_depth_i,                   // mttDepth, up to 2 (0..2)
  input  wire [3:0]  parent_counted_depth_i,               // mttDepth - depthOffset (0..10)
  input  wire [1:0]  parent_tree_type_i,                   // treeType (0..2)
  input  wire [1:0]  parent_mode_type_i,                   // modeType (0..2)
  input  wire [1:0]  parent_cclm_i,                        // What the splits so far mean for CclmEnabled
  input  wire        parent_qg_on_y_i,                     // qgOnY
  input  wire        parent_qg_on_c_i,                     // qgOnC
  input  wire        parent_split_qt_flag_i,               // It has four quarters
  input  wire        parent_mtt_split_cu_vertical_flag_i,  // Otherwise: its parts lie side by side
  input  wire        parent_mtt_split_cu_binary_flag_i,    // They are two, and not three
  input  wire        parent_non_inter_flag_i,              // Where that is coded: they are not inter
  input  wire        parent_is_at_edge_i,                  // It crosses the edge of the picture
  input  wire [2:0]  parent_part_i,                        // partIdx of the next part (0..4)
  input  wire        is_at_root_i,                         // The next node is the CTU
  input  wire        luma_allows_cclm_i,                   // With the dual tree: the luma of this 64x64 node
                                                           // lets its chroma use CCLM
  input  wire        is_dual_tree_i,                       // Luma and chroma have a tree each
  input  wire [4:0]  last_cell_x_i,                        // The last cell in the picture along x
  input  wire [4:0]  last_cell_y_i,                        // The last cell in the picture along y
  output wire        has_non_inter_flag_o,                 // The node on the stack has a non_inter_flag
  output wire        part_is_chroma_unit_o,                // The chroma of the whole node follows its parts
  output wire        part_is_last_o,                       // The node has no further part
  output wire [4:0]  next_x_o,                             // Of the next node: x0 / 4, modulo 32
  output wire [4:0]  next_y_o,                             // Of the next node: y0 / 4, modulo 32
  output wire [2:0]  next_log2_width_o,                    // Of the next node: log2 of cbWidth (2..7)
  output wire [2:0]  next_log2_height_o,                   // Of the next node: log2 of cbHeight (2..7)
  output wire [2:0]  next_qt_depth_o,                      // Of the next node: cqtDepth (0..5)
  output wire [1:0]  next_mtt_depth_o,                     // Of the next node: mttDepth, up to 2 (0..2)
  output wire [3:0]  next_counted_depth_o,                 // Of the next node: mttDepth - depthOffset (0..10)
  output wire        next_qg_on_y_o,                       // Of the next node: qgOnY
  output wire        next_qg_on_c_o,                       // Of the next node: qgOnC
  output wire [1:0]  next_tree_type_o,                     // Of the next node: treeType (0..2)
  output wire [1:0]  next_mode_type_o,                     // Of the next node: modeType (0..2)
  output wire [1:0]  next_cclm_o,                          // Of the next node: What the splits so far mean
                                                           // for CclmEnabled
  output wire [3:0]  next_log2_area_o,                     // log2 of its area (4..14)
  output wire [2:0]  next_log2_longer_o,                   // log2 of its longer side (2..7)
  output wire [2:0]  next_log2_shorter_o,                  // log2 of its shorter side (2..7)
  output wire [5:0]  next_allowed_o,                       // From bit 0: no split, QT, and BT and TT, each
                                                           // horizontal and vertical
  output wire        next_is_outside_o                     // It lies wholly outside the picture
);

  localparam [1:0] TREE_SINGLE     = 2'd0;  // Luma and chroma
  localparam [1:0] TREE_LUMA       = 2'd1;  // Luma alone
  localparam [1:0] TREE_CHROMA     = 2'd2;  // Chroma alone
  localparam [1:0] MODE_TYPE_ALL   = 2'd0;  // Any prediction
  localparam [1:0] MODE_TYPE_INTRA = 2'd1;  // No inter prediction, and the chroma comes in one unit
  localparam [1:0] MODE_TYPE_INTER = 2'd2;  // Only inter prediction
  localparam [1:0] SLICE_I         = 2'd2;  // None
  localparam [1:0] CCLM_ALLOWED    = 2'd0;  // The chroma tree allows CCLM here
  localparam [1:0] CCLM_BANNED     = 2'd1;  // It does not
  localparam [1:0] CCLM_SQUARE     = 2'd2;  // It does unless this 64x64 node splits otherwise than by QT or
                                            // horizontal BT
  localparam [1:0] CCLM_HALF       = 2'd3;  // It does unless this half of such a node splits otherwise than by
                                            // vertical BT

  // --- How the node on top of the stack splits -------------------------------------------------------------
  // Its parts are its luma and its chroma
  wire splits_into_trees =
      is_dual_tree_i & (parent_tree_type_i == TREE_SINGLE) & (parent_log2_width_i != 3'd7);
  wire splits_by_qt = ~splits_into_trees & parent_split_qt_flag_i;
  wire splits_by_mtt = ~parent_split_qt_flag_i;
  wire splits_vertically = splits_by_mtt & parent_mtt_split_cu_vertical_flag_i;
  wire splits_horizontally = splits_by_mtt & ~parent_mtt_split_cu_vertical_flag_i;
  wire splits_by_bt = splits_by_mtt & parent_mtt_split_cu_binary_flag_i;
  wire splits_by_tt = splits_by_mtt & ~parent_mtt_split_cu_binary_flag_i;
  wire [3:0] parent_log2_area = {1'b0, parent_log2_width_i} + {1'b0, parent_log2_height_i};
  wire mode_type_is_free =
      ~is_dual_tree_i & header_chroma_format_idc_i & (parent_mode_type_i == MODE_TYPE_ALL);
  wire parts_have_4x4 = splits_by_bt ? (parent_log2_area == 4'd5) : (parent_log2_area == 4'd6);
  wire parts_have_width_4 =
      splits_vertically & (splits_by_bt ? (parent_log2_width_i == 3'd3) : (parent_log2_width_i == 3'd4));
  wire parts_are_tight =
      parts_have_width_4 |
      (~splits_by_qt & (splits_by_bt ? (parent_log2_area == 4'd6) : (parent_log2_area == 4'd7)));
  wire parts_are_bound = mode_type_is_free & (parts_have_4x4 | parts_are_tight);
  assign has_non_inter_flag_o = parts_are_bound & ~parts_have_4x4 & (header_type_i != SLICE_I);
  wire [1:0] mode_type_of_parts =
      parts_are_bound ?
      ((has_non_inter_flag_o & ~parent_non_inter_flag_i) ? MODE_TYPE_INTER : MODE_TYPE_INTRA) :
      parent_mode_type_i;
  wire [2:0] part_count = splits_by_qt ? 3'd4 : splits_by_tt ? 3'd3 : 3'd2;
  wire has_chroma_unit = (parent_mode_type_i == MODE_TYPE_ALL) & (mode_type_of_parts == MODE_TYPE_INTRA);
  assign part_is_chroma_unit_o = parent_part_i == part_count;

  // --- Its next part ---------------------------------------------------------------------------------------
  wire part_is_smaller = ~(splits_into_trees | part_is_chroma_unit_o);
  // Its offset, in quarters of the parent's side
  wire [1:0] part_x_quarters =
      ~part_is_smaller ? 2'd0 :
      splits_by_qt ? {parent_part_i[0], 1'b0} :
      ~splits_vertically ? 2'd0 :
      splits_by_bt ? {parent_part_i[0], 1'b0} :
      parent_part_i[1] ? 2'd3 :
      {1'b0, parent_part_i[0]};
  wire [8:0] part_x_offset = {7'd0, part_x_quarters} << parent_log2_width_i;
  wire [1:0] part_x_halvings =
      (part_is_smaller & (splits_by_qt | splits_vertically)) ?
      ((splits_by_tt & ~parent_part_i[0]) ? 2'd2 : 2'd1) :
      2'd0;
  // Its offset, in quarters of the parent's side
  wire [1:0] part_y_quarters =
      ~part_is_smaller ? 2'd0 :
      splits_by_qt ? {parent_part_i[1], 1'b0} :
      ~splits_horizontally ? 2'd0 :
      splits_by_bt ? {parent_part_i[0], 1'b0} :
      parent_part_i[1] ? 2'd3 :
      {1'b0, parent_part_i[0]};
  wire [8:0] part_y_offset = {7'd0, part_y_quarters} << parent_log2_height_i;
  wire [1:0] part_y_halvings =
      (part_is_smaller & (splits_by_qt | splits_horizontally)) ?
      ((splits_by_tt & ~parent_part_i[0]) ? 2'd2 : 2'd1) :
      2'd0;
  wire [3:0] parent_subdivision =
      {header_log2_ctb_size_i, 1'b0} - ({1'b0, parent_log2_width_i} + {1'b0, parent_log2_height_i});
  wire part_is_middle = splits_by_tt & (parent_part_i == 3'd1);
  assign part_is_last_o = has_chroma_unit ? part_is_chroma_unit_o : ((parent_part_i + 3'd1) == part_count);
  assign next_x_o = is_at_root_i ? ctb_x_i[6:2] : parent_x_i + part_x_offset[8:4];
  assign next_y_o = is_at_root_i ? ctb_y_i[6:2] : parent_y_i + part_y_offset[8:4];
  assign next_log2_width_o =
      is_at_root_i ? header_log2_ctb_size_i : parent_log2_width_i - {1'b0, part_x_halvings};
  assign next_log2_height_o =
      is_at_root_i ? header_log2_ctb_size_i : parent_log2_height_i - {1'b0, part_y_halvings};
  assign next_qt_depth_o = is_at_root_i ? 3'd0 : parent_qt_depth_i + {2'd0, splits_by_qt};
  assign next_mtt_depth_o =
      is_at_root_i ? 2'd0 : splits_by_mtt ? ((parent_mtt_depth_i == 2'd0) ? 2'd1 : 2'd2) : 2'd0;
  assign next_counted_depth_o =
      is_at_root_i ? 4'd0 : splits_by_mtt ? parent_counted_depth_i + {3'd0, ~parent_is_at_edge_i} : 4'd0;
  assign next_qg_on_y_o =
      is_at_root_i |
      (splits_into_trees ? ~parent_part_i[0] :
       (parent_qg_on_y_i &
        (~splits_by_tt | (({1'b0, parent_subdivision} + 5'd2) <= header_cu_qp_delta_subdiv_i))));
  assign next_qg_on_c_o =
      is_at_root_i |
      (splits_into_trees ? parent_part_i[0] :
       (parent_qg_on_c_i &
        (~splits_by_tt | (({1'b0, parent_subdivision} + 5'd2) <= header_cu_chroma_qp_offset_subdiv_i))));
  assign next_tree_type_o =
      is_at_root_i ? TREE_SINGLE :
      (part_is_chroma_unit_o | (splits_into_trees & parent_part_i[0])) ? TREE_CHROMA :
      (splits_into_trees | (mode_type_of_parts == MODE_TYPE_INTRA)) ? TREE_LUMA :
      parent_tree_type_i;
  assign next_mode_type_o = is_at_root_i ? MODE_TYPE_ALL : mode_type_of_parts;
  assign next_cclm_o =
      is_at_root_i ? CCLM_ALLOWED :
      (splits_into_trees & (parent_log2_width_i == 3'd6)) ? (luma_allows_cclm_i ? CCLM_SQUARE : CCLM_BANNED) :
      (parent_cclm_i == CCLM_SQUARE) ?
      (splits_by_qt ? CCLM_ALLOWED : (splits_by_bt & splits_horizontally) ? CCLM_HALF : CCLM_BANNED) :
      (parent_cclm_i == CCLM_HALF) ? ((splits_by_bt & splits_vertically) ? CCLM_ALLOWED : CCLM_BANNED) :
      parent_cclm_i;

  // --- The node's shape, and where it lies -----------------------------------------------------------------
  assign next_log2_area_o = {1'b0, next_log2_width_o} + {1'b0, next_log2_height_o};
  assign next_log2_longer_o =
      (next_log2_width_o > next_log2_height_o) ? next_log2_width_o : next_log2_height_o;
  assign next_log2_shorter_o =
      (next_log2_width_o < next_log2_height_o) ? next_log2_width_o : next_log2_height_o;
  // The cells along its side, less one
  wire [4:0] next_width_mask =
      {next_log2_width_o > 3'd6, next_log2_width_o > 3'd5, next_log2_width_o > 3'd4, next_log2_width_o > 3'd3,
       next_log2_width_o > 3'd2};
  wire is_past_right = ({1'b0, next_x_o} + {1'b0, next_width_mask}) > {1'b0, last_cell_x_i};
  // The cells along its side, less one
  wire [4:0] next_height_mask =
      {next_log2_height_o > 3'd6, next_log2_height_o > 3'd5, next_log2_height_o > 3'd4,
       next_log2_height_o > 3'd3, next_log2_height_o > 3'd2};
  wire is_past_bottom = ({1'b0, next_y_o} + {1'b0, next_height_mask}) > {1'b0, last_cell_y_i};
  wire is_inside = ~(is_past_right | is_past_bottom);

  // --- The limits of its tree. A chroma block has half the sides -------------------------------------------
  wire is_in_chroma_tree = next_tree_type_o == TREE_CHROMA;
  wire [2:0] tree_log2_min_qt_size =
      is_in_chroma_tree ? header_log2_min_qt_size_chroma_i : header_log2_min_qt_size_i;
  wire is_above_min_qt = next_log2_width_o > tree_log2_min_qt_size;
  wire [3:0] tree_max_mtt_depth = is_in_chroma_tree ? header_max_mtt_depth_chroma_i : header_max_mtt_depth_i;
  wire has_depth_left = next_counted_depth_o < tree_max_mtt_depth;

  // --- allowSplitQt, allowSplitBtHor, allowSplitBtVer, allowSplitTtHor and allowSplitTtVer -----------------
  wire allows_next_qt =
      (next_mtt_depth_o == 2'd0) & is_above_min_qt & ~(is_in_chroma_tree & (next_log2_width_o <= 3'd3));
  wire [2:0] tree_log2_max_bt_size =
      is_in_chroma_tree ? header_log2_max_bt_size_chroma_i : header_log2_max_bt_size_i;
  wire fits_bt =
      has_depth_left &
      (next_log2_longer_o <= tree_log2_max_bt_size) &
      ~((is_in_chroma_tree & (next_log2_area_o <= 4'd6)) |
        ((next_mode_type_o == MODE_TYPE_INTER) & (next_log2_area_o == 4'd5))) &
      ~(is_past_right & is_past_bottom & is_above_min_qt);
  wire [2:0] tree_log2_max_tt_size =
      is_in_chroma_tree ? header_log2_max_tt_size_chroma_i : header_log2_max_tt_size_i;
  wire fits_tt =
      has_depth_left &
      is_inside &
      (next_log2_longer_o <= tree_log2_max_tt_size) &
      (next_log2_longer_o <= 3'd6) &
      ~((is_in_chroma_tree & (next_log2_area_o <= 4'd7)) |
        ((next_mode_type_o == MODE_TYPE_INTER) & (next_log2_area_o == 4'd6)));
  wire [2:0] log2_two_min_cb = header_log2_min_cb_size_i + 3'd1;
  wire allows_next_bt_hor =
      fits_bt &
      ~((next_log2_height_o <= header_log2_min_cb_size_i) |
        (is_past_right & ~is_past_bottom) |
        ((next_log2_width_o > 3'd6) & (is_past_bottom | (next_log2_height_o <= 3'd6))) |
        (part_is_middle & splits_horizontally & ~is_at_root_i));
  wire allows_next_bt_ver =
      fits_bt &
      ~((next_log2_width_o <= header_log2_min_cb_size_i) |
        (is_in_chroma_tree & (next_log2_width_o == 3'd3)) |
        is_past_bottom |
        ((next_log2_height_o > 3'd6) & (is_past_right | (next_log2_width_o <= 3'd6))) |
        (part_is_middle & splits_vertically & ~is_at_root_i));
  wire allows_next_tt_hor = fits_tt & (next_log2_height_o > log2_two_min_cb);
  wire allows_next_tt_ver =
      fits_tt & (next_log2_width_o > log2_two_min_cb) & ~(is_in_chroma_tree & (next_log2_width_o == 3'd4));
  assign next_allowed_o =
      {allows_next_tt_ver, allows_next_tt_hor, allows_next_bt_ver, allows_next_bt_hor, allows_next_qt,
       is_inside};
  assign next_is_outside_o = (next_x_o > last_cell_x_i) | (next_y_o > last_cell_y_i);

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{ctb_x_i[11:7], ctb_x_i[1:0], ctb_y_i[13:7], ctb_y_i[1:0], part_x_offset[3:0], part_y_offset[3:0]};

endmodule

`default_nettype wire

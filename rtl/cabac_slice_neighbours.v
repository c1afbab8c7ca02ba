// SPDX-License-Identifier: MIT
// cabac_slice_neighbours: Keeps the latest coding unit in each row and column, and finds a node's left and
// upper neighbours.
//
// A unit is written once, at the last cell that it covers, and a register has a mark for each cell at which a
// unit ends. The neighbour of a cell is the entry at the first mark from there on. Luma and the chroma of a
// dual tree have a map each.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_neighbours (
  input  wire        clk_i,
  input  wire        rst_ni,                  // Synchronous, active low
  input  wire [2:0]  header_log2_ctb_size_i,  // CtbLog2SizeY (5..7)
  input  wire        has_left_i,              // The CTU to the left is in the same slice and tile
  input  wire        has_above_i,             // The CTU above is
  input  wire [11:0] ctb_x_i,                 // xCtb
  input  wire        is_in_first_column_i,    // Of the tile
  input  wire        has_moved_i,             // The CTU is new in this cycle
  input  wire        leaves_ctu_i,            // The step follows the last unit of a CTU
  input  wire [4:0]  cu_x_i,                  // x0 / 4, modulo 32
  input  wire [4:0]  cu_y_i,                  // y0 / 4, modulo 32
  input  wire [2:0]  cu_log2_width_i,         // log2 of cbWidth (2..7)
  input  wire [2:0]  cu_log2_height_i,        // log2 of cbHeight (2..7)
  input  wire [2:0]  cu_qt_depth_i,           // cqtDepth (0..5)
  input  wire [1:0]  cu_tree_type_i,          // treeType (0..2)
  input  wire        is_dual_tree_i,          // Luma and chroma have a tree each
  input  wire [4:0]  next_x_i,                // Of the next node: x0 / 4, modulo 32
  input  wire [4:0]  next_y_i,                // Of the next node: y0 / 4, modulo 32
  input  wire [1:0]  next_tree_type_i,        // Of the next node: treeType (0..2)
  input  wire        cu_skip_flag_i,          // It is merged, and has no residual
  input  wire        intra_mip_flag_i,        // Luma has matrix prediction
  input  wire        merge_subblock_flag_i,   // The merge is by sub-blocks
  input  wire        inter_affine_flag_i,     // The motion is affine
  input  wire        cu_is_intra_i,           // CuPredMode is MODE_INTRA
  input  wire        cu_is_ibc_i,             // CuPredMode is MODE_IBC
  input  wire        unit_started_i,          // The first cycle of a coding unit
  input  wire        unit_ended_i,            // The cycle after a coding unit
  input  wire        node_change_happens_i,   // The step takes the next node
  output wire        left_is_available_o,     // The node has a unit to its left
  output wire [2:0]  left_log2_side_o,        // log2 of the left unit's shared side
  output wire [2:0]  left_qt_depth_o,         // The left unit's cqtDepth (0..5)
  output wire        left_is_intra_o,         // The left unit: It is intra
  output wire        left_is_ibc_o,           // The left unit: It has intra block copy
  output wire        left_is_skipped_o,       // The left unit: Its cu_skip_flag
  output wire        left_is_mip_o,           // The left unit: Its intra_mip_flag
  output wire        left_is_affine_o,        // The left unit: Its motion is affine, or merged by sub-blocks
  output wire        above_is_available_o,    // The node has a unit above it
  output wire [2:0]  above_log2_side_o,       // log2 of the above unit's shared side
  output wire [2:0]  above_qt_depth_o,        // The above unit's cqtDepth (0..5)
  output wire        above_is_intra_o,        // The above unit: It is intra
  output wire        above_is_ibc_o,          // The above unit: It has intra block copy
  output wire        above_is_skipped_o,      // The above unit: Its cu_skip_flag
  output wire        above_is_mip_o,          // The above unit: Its intra_mip_flag
  output wire        above_is_affine_o        // The above unit: Its motion is affine, or merged by sub-blocks
);

  localparam [1:0] TREE_CHROMA = 2'd2;  // Chroma alone

  genvar index;

  // --- Which map a unit goes into. The chroma unit of a local dual tree goes into none ---------------------
  // The cells along its side, less one
  wire [4:0] ctu_mask = {header_log2_ctb_size_i > 3'd6, header_log2_ctb_size_i > 3'd5, 2'd3, 1'b1};
  wire unit_has_luma = cu_tree_type_i != TREE_CHROMA;
  wire unit_is_in_chroma_tree = is_dual_tree_i & ~unit_has_luma;
  wire next_has_luma = next_tree_type_i != TREE_CHROMA;

  // --- The neighbour to the left ---------------------------------------------------------------------------
  wire next_has_left = has_left_i | ((next_x_i & ctu_mask) != 5'd0);
  // The cells along its side, less one
  wire [4:0] unit_y_mask =
      {cu_log2_height_i > 3'd6, cu_log2_height_i > 3'd5, cu_log2_height_i > 3'd4, cu_log2_height_i > 3'd3,
       cu_log2_height_i > 3'd2};
  wire [4:0] left_last_cell = cu_y_i + unit_y_mask;  // Of the unit in hand
  wire [5:0] left_shape = {cu_qt_depth_i, cu_log2_height_i};
  wire [10:0] left_entry =
      {merge_subblock_flag_i | inter_affine_flag_i,
       intra_mip_flag_i,
       cu_skip_flag_i,
       cu_is_ibc_i,
       cu_is_intra_i,
       left_shape};

  // --- The left luma map -----------------------------------------------------------------------------------
  reg  [31:0] left_luma_marks_q;       // A bit for each cell at which a unit ends
  wire [31:0] left_luma_end_bit;       // The lowest bit that is set
  reg  [10:0] left_luma_units [0:31];
  reg         left_luma_is_stored_q;
  reg  [10:0] left_luma_stored_q;
  reg         left_luma_is_latest_q;
  reg  [10:0] left_luma_latest_q;

  wire left_luma_is_wanted = next_has_left & next_has_luma;
  wire [31:0] left_luma_from_first = 32'hffffffff << cu_y_i;
  wire [31:0] left_luma_from_last = 32'hffffffff << left_last_cell;
  wire [31:0] left_luma_last_mark = 32'd1 << left_last_cell;
  wire [31:0] left_luma_from_wanted = 32'hffffffff << next_y_i;
  wire [31:0] left_luma_later_marks = left_luma_marks_q & left_luma_from_wanted;

  generate for (index = 0; index < 32; index = index + 1) begin : g_left_luma_end_bit
    wire [31:0] left_luma_end_bits_from_here = left_luma_later_marks << ~index[4:0];
    wire left_luma_end_is_here = left_luma_end_bits_from_here == 32'h80000000;
    assign left_luma_end_bit[index] = left_luma_end_is_here;
  end endgenerate

  // Its index
  wire [4:0] left_luma_end =
      {(left_luma_end_bit & 32'hffff0000) != 32'd0,
       (left_luma_end_bit & 32'hff00ff00) != 32'd0,
       (left_luma_end_bit & 32'hf0f0f0f0) != 32'd0,
       (left_luma_end_bit & 32'hcccccccc) != 32'd0,
       (left_luma_end_bit & 32'haaaaaaaa) != 32'd0};
  wire left_luma_writes = unit_ended_i & unit_has_luma;
  wire left_luma_reads = node_change_happens_i & left_luma_is_wanted;
  // The neighbour is being written in this very cycle
  wire left_luma_collides = left_luma_writes & (left_luma_end == left_last_cell);

  always @(posedge clk_i) begin
    if (left_luma_reads) left_luma_latest_q <= left_entry;

    if (has_moved_i & ~has_left_i) begin
      left_luma_marks_q <= 32'd0;
    end else if (unit_started_i & unit_has_luma) begin
      left_luma_marks_q <=
          (left_luma_marks_q & (~left_luma_from_first | left_luma_from_last)) | left_luma_last_mark;
    end

    if (node_change_happens_i) begin
      left_luma_is_stored_q <= left_luma_is_wanted & ~left_luma_collides;
      left_luma_is_latest_q <= left_luma_is_wanted & left_luma_collides;
    end
  end

  always @(posedge clk_i) begin
    if (left_luma_writes) left_luma_units[left_last_cell] <= left_entry;
    if (left_luma_reads) left_luma_stored_q <= left_luma_units[left_luma_end];
  end

  // --- The left chroma map ---------------------------------------------------------------------------------
  reg  [31:0] left_chroma_marks_q;       // A bit for each cell at which a unit ends
  wire [31:0] left_chroma_end_bit;       // The lowest bit that is set
  reg  [5:0]  left_chroma_units [0:31];
  reg         left_chroma_is_stored_q;
  reg  [5:0]  left_chroma_stored_q;
  reg         left_chroma_is_latest_q;
  reg  [5:0]  left_chroma_latest_q;
  reg         left_is_available_q;       // The node has a unit to its left

  wire left_chroma_is_wanted = next_has_left & is_dual_tree_i & ~next_has_luma;
  wire [31:0] left_chroma_from_first = 32'hffffffff << cu_y_i;
  wire [31:0] left_chroma_from_last = 32'hffffffff << left_last_cell;
  wire [31:0] left_chroma_last_mark = 32'd1 << left_last_cell;
  wire [31:0] left_chroma_from_wanted = 32'hffffffff << next_y_i;
  wire [31:0] left_chroma_later_marks = left_chroma_marks_q & left_chroma_from_wanted;

  generate for (index = 0; index < 32; index = index + 1) begin : g_left_chroma_end_bit
    wire [31:0] left_chroma_end_bits_from_here = left_chroma_later_marks << ~index[4:0];
    wire left_chroma_end_is_here = left_chroma_end_bits_from_here == 32'h80000000;
    assign left_chroma_end_bit[index] = left_chroma_end_is_here;
  end endgenerate

  // Its index
  wire [4:0] left_chroma_end =
      {(left_chroma_end_bit & 32'hffff0000) != 32'd0,
       (left_chroma_end_bit & 32'hff00ff00) != 32'd0,
       (left_chroma_end_bit & 32'hf0f0f0f0) != 32'd0,
       (left_chroma_end_bit & 32'hcccccccc) != 32'd0,
       (left_chroma_end_bit & 32'haaaaaaaa) != 32'd0};
  wire left_chroma_writes = unit_ended_i & unit_is_in_chroma_tree;
  wire left_chroma_reads = node_change_happens_i & left_chroma_is_wanted;
  // The neighbour is being written in this very cycle
  wire left_chroma_collides = left_chroma_writes & (left_chroma_end == left_last_cell);
  wire [10:0] left_unit =
      (left_luma_is_stored_q ? left_luma_stored_q : 11'd0) |
      (left_luma_is_latest_q ? left_luma_latest_q : 11'd0) |
      (left_chroma_is_stored_q ? {5'd0, left_chroma_stored_q} : 11'd0) |
      (left_chroma_is_latest_q ? {5'd0, left_chroma_latest_q} : 11'd0);
  assign left_log2_side_o = left_unit[2:0];
  assign left_qt_depth_o = left_unit[5:3];
  assign left_is_intra_o = left_unit[6];
  assign left_is_ibc_o = left_unit[7];
  assign left_is_skipped_o = left_unit[8];
  assign left_is_mip_o = left_unit[9];
  assign left_is_affine_o = left_unit[10];
  assign left_is_available_o = left_is_available_q;

  always @(posedge clk_i) begin
    if (left_chroma_reads) left_chroma_latest_q <= left_shape;

    if (has_moved_i & ~has_left_i) begin
      left_chroma_marks_q <= 32'd0;
    end else if (unit_started_i & unit_is_in_chroma_tree) begin
      left_chroma_marks_q <=
          (left_chroma_marks_q & (~left_chroma_from_first | left_chroma_from_last)) | left_chroma_last_mark;
    end

    if (node_change_happens_i) begin
      left_chroma_is_stored_q <= left_chroma_is_wanted & ~left_chroma_collides;
      left_chroma_is_latest_q <= left_chroma_is_wanted & left_chroma_collides;
      left_is_available_q <= next_has_left;
    end
  end

  always @(posedge clk_i) begin
    if (left_chroma_writes) left_chroma_units[left_last_cell] <= left_shape;
    if (left_chroma_reads) left_chroma_stored_q <= left_chroma_units[left_chroma_end];
  end

  // --- The neighbour above ---------------------------------------------------------------------------------
  wire next_has_above = has_above_i | ((next_y_i & ctu_mask) != 5'd0);
  // The cells along its side, less one
  wire [4:0] unit_x_mask =
      {cu_log2_width_i > 3'd6, cu_log2_width_i > 3'd5, cu_log2_width_i > 3'd4, cu_log2_width_i > 3'd3,
       cu_log2_width_i > 3'd2};
  wire [4:0] above_last_cell = cu_x_i + unit_x_mask;  // Of the unit in hand
  wire [5:0] above_shape = {cu_qt_depth_i, cu_log2_width_i};
  wire [10:0] above_entry =
      {merge_subblock_flag_i | inter_affine_flag_i,
       intra_mip_flag_i,
       cu_skip_flag_i,
       cu_is_ibc_i,
       cu_is_intra_i,
       above_shape};

  // --- The above luma map ----------------------------------------------------------------------------------
  reg  [31:0] above_luma_line_marks [0:31];
  reg  [31:0] above_luma_stored_marks_q;
  reg         above_luma_has_stored_marks_q;
  reg  [31:0] above_luma_marks_q;             // A bit for each cell at which a unit ends
  wire [31:0] above_luma_end_bit;             // The lowest bit that is set
  reg  [10:0] above_luma_units [0:1023];
  reg         above_luma_is_stored_q;
  reg  [10:0] above_luma_stored_q;
  reg         above_luma_is_latest_q;
  reg  [10:0] above_luma_latest_q;

  wire above_luma_is_wanted = next_has_above & next_has_luma;
  wire [31:0] above_luma_from_first = 32'hffffffff << cu_x_i;
  wire [31:0] above_luma_from_last = 32'hffffffff << above_last_cell;
  wire [31:0] above_luma_last_mark = 32'd1 << above_last_cell;
  wire above_luma_enters_square = has_moved_i & (is_in_first_column_i | (ctb_x_i[6:2] == 5'd0));
  wire above_luma_fetches_marks = above_luma_enters_square & has_above_i;
  wire [31:0] above_luma_from_wanted = 32'hffffffff << next_x_i;
  wire [31:0] above_luma_later_marks = above_luma_marks_q & above_luma_from_wanted;

  generate for (index = 0; index < 32; index = index + 1) begin : g_above_luma_end_bit
    wire [31:0] above_luma_end_bits_from_here = above_luma_later_marks << ~index[4:0];
    wire above_luma_end_is_here = above_luma_end_bits_from_here == 32'h80000000;
    assign above_luma_end_bit[index] = above_luma_end_is_here;
  end endgenerate

  // Its index
  wire [4:0] above_luma_end =
      {(above_luma_end_bit & 32'hffff0000) != 32'd0,
       (above_luma_end_bit & 32'hff00ff00) != 32'd0,
       (above_luma_end_bit & 32'hf0f0f0f0) != 32'd0,
       (above_luma_end_bit & 32'hcccccccc) != 32'd0,
       (above_luma_end_bit & 32'haaaaaaaa) != 32'd0};
  wire above_luma_writes = unit_ended_i & unit_has_luma;
  wire above_luma_reads = node_change_happens_i & above_luma_is_wanted;
  // The neighbour is being written in this very cycle
  wire above_luma_collides = above_luma_writes & (above_luma_end == above_last_cell);

  always @(posedge clk_i) begin
    if (!rst_ni) above_luma_has_stored_marks_q <= 1'b0;
    else above_luma_has_stored_marks_q <= above_luma_fetches_marks;
  end

  always @(posedge clk_i) begin
    if (above_luma_reads) above_luma_latest_q <= above_entry;

    if (above_luma_enters_square) begin
      above_luma_marks_q <= 32'd0;
    end else if (above_luma_has_stored_marks_q) begin
      above_luma_marks_q <= above_luma_stored_marks_q;
    end else if (unit_started_i & unit_has_luma) begin
      above_luma_marks_q <=
          (above_luma_marks_q & (~above_luma_from_first | above_luma_from_last)) | above_luma_last_mark;
    end

    if (node_change_happens_i) begin
      above_luma_is_stored_q <= above_luma_is_wanted & ~above_luma_collides;
      above_luma_is_latest_q <= above_luma_is_wanted & above_luma_collides;
    end
  end

  always @(posedge clk_i) begin
    if (leaves_ctu_i) above_luma_line_marks[ctb_x_i[11:7]] <= above_luma_marks_q;
    if (above_luma_fetches_marks) above_luma_stored_marks_q <= above_luma_line_marks[ctb_x_i[11:7]];
  end

  always @(posedge clk_i) begin
    if (above_luma_writes) above_luma_units[{ctb_x_i[11:7], above_last_cell}] <= above_entry;
    if (above_luma_reads) above_luma_stored_q <= above_luma_units[{ctb_x_i[11:7], above_luma_end}];
  end

  // --- The above chroma map --------------------------------------------------------------------------------
  reg  [15:0] above_chroma_line_marks [0:31];
  reg  [15:0] above_chroma_stored_marks_q;
  reg         above_chroma_has_stored_marks_q;
  reg  [15:0] above_chroma_marks_q;             // A bit for each cell at which a unit ends
  wire [15:0] above_chroma_end_bit;             // The lowest bit that is set
  reg  [5:0]  above_chroma_units [0:511];
  reg         above_chroma_is_stored_q;
  reg  [5:0]  above_chroma_stored_q;
  reg         above_chroma_is_latest_q;
  reg  [5:0]  above_chroma_latest_q;
  reg         above_is_available_q;             // The node has a unit above it

  wire above_chroma_is_wanted = next_has_above & is_dual_tree_i & ~next_has_luma;
  wire [15:0] above_chroma_from_first = 16'hffff << cu_x_i[4:1];
  wire [15:0] above_chroma_from_last = 16'hffff << above_last_cell[4:1];
  wire [15:0] above_chroma_last_mark = 16'd1 << above_last_cell[4:1];
  wire above_chroma_enters_square = has_moved_i & (is_in_first_column_i | (ctb_x_i[6:2] == 5'd0));
  wire above_chroma_fetches_marks = above_chroma_enters_square & has_above_i;
  wire [15:0] above_chroma_from_wanted = 16'hffff << next_x_i[4:1];
  wire [15:0] above_chroma_later_marks = above_chroma_marks_q & above_chroma_from_wanted;

  generate for (index = 0; index < 16; index = index + 1) begin : g_above_chroma_end_bit
    wire [15:0] above_chroma_end_bits_from_here = above_chroma_later_marks << ~index[3:0];
    wire above_chroma_end_is_here = above_chroma_end_bits_from_here == 16'h8000;
    assign above_chroma_end_bit[index] = above_chroma_end_is_here;
  end endgenerate

  // Its index
  wire [3:0] above_chroma_end =
      {(above_chroma_end_bit & 16'hff00) != 16'd0,
       (above_chroma_end_bit & 16'hf0f0) != 16'd0,
       (above_chroma_end_bit & 16'hcccc) != 16'd0,
       (above_chroma_end_bit & 16'haaaa) != 16'd0};
  wire above_chroma_writes = unit_ended_i & unit_is_in_chroma_tree;
  wire above_chroma_reads = node_change_happens_i & above_chroma_is_wanted;
  // The neighbour is being written in this very cycle
  wire above_chroma_collides = above_chroma_writes & (above_chroma_end == above_last_cell[4:1]);
  wire [10:0] above_unit =
      (above_luma_is_stored_q ? above_luma_stored_q : 11'd0) |
      (above_luma_is_latest_q ? above_luma_latest_q : 11'd0) |
      (above_chroma_is_stored_q ? {5'd0, above_chroma_stored_q} : 11'd0) |
      (above_chroma_is_latest_q ? {5'd0, above_chroma_latest_q} : 11'd0);
  assign above_log2_side_o = above_unit[2:0];
  assign above_qt_depth_o = above_unit[5:3];
  assign above_is_intra_o = above_unit[6];
  assign above_is_ibc_o = above_unit[7];
  assign above_is_skipped_o = above_unit[8];
  assign above_is_mip_o = above_unit[9];
  assign above_is_affine_o = above_unit[10];
  assign above_is_available_o = above_is_available_q;

  always @(posedge clk_i) begin
    if (!rst_ni) above_chroma_has_stored_marks_q <= 1'b0;
    else above_chroma_has_stored_marks_q <= above_chroma_fetches_marks;
  end

  always @(posedge clk_i) begin
    if (above_chroma_reads) above_chroma_latest_q <= above_shape;

    if (above_chroma_enters_square) begin
      above_chroma_marks_q <= 16'd0;
    end else if (above_chroma_has_stored_marks_q) begin
      above_chroma_marks_q <= above_chroma_stored_marks_q;
    end else if (unit_started_i & unit_is_in_chroma_tree) begin
      above_chroma_marks_q <=
          (above_chroma_marks_q & (~above_chroma_from_first | above_chroma_from_last)) |
          above_chroma_last_mark;
    end

    if (node_change_happens_i) begin
      above_chroma_is_stored_q <= above_chroma_is_wanted & ~above_chroma_collides;
      above_chroma_is_latest_q <= above_chroma_is_wanted & above_chroma_collides;
      above_is_available_q <= next_has_above;
    end
  end

  always @(posedge clk_i) begin
    if (leaves_ctu_i) above_chroma_line_marks[ctb_x_i[11:7]] <= above_chroma_marks_q;
    if (above_chroma_fetches_marks) above_chroma_stored_marks_q <= above_chroma_line_marks[ctb_x_i[11:7]];
  end

  always @(posedge clk_i) begin
    if (above_chroma_writes) above_chroma_units[{ctb_x_i[11:7], above_last_cell[4:1]}] <= above_shape;
    if (above_chroma_reads) above_chroma_stored_q <= above_chroma_units[{ctb_x_i[11:7], above_chroma_end}];
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{ctb_x_i[1:0]};

endmodule

`default_nettype wire

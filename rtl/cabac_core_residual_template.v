// SPDX-License-Identifier: MIT
// cabac_core_residual_template: Keeps the magnitudes that contexts and Rice parameters depend on, and gives
// the five neighbours of a lane.
//
// A cell is a magnitude, cut to 6 bits. The sub-block's own cells are in flip-flops. Of earlier sub-blocks,
// RAMs keep only the edge that a later one can see, for each row, each column and each x - y. The lane, as
// one bit, is moved to where each neighbour lies, and that bit picks the cell.
//
// Generated as part of cabac_core.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_residual_template (
  input  wire        clk_i,
  input  wire        rst_ni,                 // Synchronous, active low
  input  wire        decoded_bin_i,          // The bin that the parse goes by
  input  wire        advance_i,              // A step is taken
  input  wire        in_placing_i,           // ST_PLACING: No bin: the last position is worked out
  input  wire        in_sub_block_flag_i,    // ST_SUB_BLOCK_FLAG: A sub-block's flag, or no bin where that is
                                             // inferred
  input  wire        in_greater1_i,          // ST_GREATER1: The flag for a level above 1
  input  wire        in_prefix_i,            // ST_PREFIX: A remainder's prefix
  input  wire        in_parity_i,            // ST_PARITY: par_level_flag
  input  wire        in_greater3_i,          // ST_GREATER3: The flag for a level above 3
  input  wire        in_settle_i,            // ST_SETTLE: No bin: the value of the last code is worked out
  input  wire        in_ts_greater_i,        // ST_TS_GREATER: Transform skip: a flag of the second pass
  input  wire        in_ts_visit_i,          // ST_TS_VISIT: Transform skip, no bin: the third pass comes to a
                                             // position
  input  wire        in_ts_bypass_sign_i,    // ST_TS_BYPASS_SIGN: Transform skip: the sign of a level beyond
                                             // the budget
  input  wire [2:0]  plan_shape_i,           // The sub-blocks' shape; in HEVC, scanIdx (0..5)
  input  wire        plan_transform_skip_i,  // The block uses residual_ts_coding()
  input  wire [2:0]  sub_block_x_i,          // xS; mirrored in transform skip
  input  wire [2:0]  sub_block_y_i,          // yS; mirrored in transform skip
  input  wire        is_final_i,             // The sub-block is its block's last in coding order
  input  wire        has_right_i,            // The sub-block to the right is coded
  input  wire        has_below_i,            // The sub-block below is coded
  input  wire        has_corner_i,           // The sub-block below and to the right is coded
  input  wire        signs_end_i,            // The step reads the last sign
  input  wire [1:0]  code_ends_i,            // For each bin. The step ends a remainder (2 lanes of 1 bit,
                                             // lane 0 lowest)
  input  wire [3:0]  this_lane_i,            // The lane being read
  input  wire [3:0]  template_lane_i,        // The lane whose neighbours are being gathered
  input  wire        is_negative_i,          // The position's coeff_sign_flag, in transform skip
  input  wire        is_whole_i,             // The code is dec_abs_level, or a level beyond the budget
  input  wire [3:0]  ts_value_i,             // Transform skip: what the position's flags add up to (0..11)
  input  wire [2:0]  flagged_level_i,        // The magnitude that this step's flag leaves
  input  wire [3:0]  read_lane_i,            // The lane that the step before has read
  input  wire [17:0] read_magnitude_i,       // AbsLevel, as the step before has left it (0..196681)
  output wire [1:0]  rice_o,                 // cRiceParam, during a prefix
  output wire        rice_is_positive_o,     // It is above 0, which is known sooner
  output wire [5:0]  neighbour_right_o,      // The cell at (+1, +0)
  output wire [5:0]  neighbour_below_o,      // The cell at (+0, +1)
  output wire [5:0]  neighbour_diagonal_o,   // The cell at (+1, +1)
  output wire [5:0]  neighbour_far_right_o,  // The cell at (+2, +0)
  output wire [5:0]  neighbour_far_below_o,  // The cell at (+0, +2)
  output wire [5:0]  own_cell_o,             // The cell of the lane being read
  output wire        waits_for_cell_o        // The step needs a cell that is only now being written
);

  localparam [2:0] SHAPE_W4_H4  = 3'd0;  // Both sides of the block are 4 or more
  localparam [2:0] SHAPE_W2_H2  = 3'd1;  // In a block of 2x2, 2x4 or 4x2
  localparam [2:0] SHAPE_W2_H8  = 3'd2;  // In a taller block of width 2
  localparam [2:0] SHAPE_W8_H2  = 3'd3;  // In a wider block of height 2
  localparam [2:0] SHAPE_W1_H16 = 3'd4;  // In a block of width 1
  localparam [2:0] SHAPE_W16_H1 = 3'd5;  // In a block of height 1

  genvar place, lane;

  // --- The sub-block's edges go into RAM as it ends, and those around the next come out with its flag ------
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [5:0] cell_q [0:15];  // In transform skip: {value, negative, positive}

  reg         template_is_4x4_q;
  reg         template_is_2x2_q;
  reg         template_is_2x8_q;
  reg         template_is_8x2_q;
  reg         template_is_1x16_q;
  reg         template_is_16x1_q;
  reg  [47:0] template_right_edges [0:7];
  reg  [47:0] template_right_edge_q;
  wire [5:0]  template_right_cell [0:7];
  reg  [47:0] template_below_edges [0:7];
  reg  [47:0] template_below_edge_q;
  wire [5:0]  template_below_cell [0:7];
  reg  [5:0]  template_corner_edges [0:15];
  reg  [5:0]  template_corner_edge_q;

  wire may_leave_sub_block = signs_end_i | in_settle_i | in_ts_visit_i | in_ts_bypass_sign_i;
  wire stores_edges = advance_i & may_leave_sub_block & ~is_final_i;
  wire fetches_edges = advance_i & in_sub_block_flag_i;
  wire enters_sub_block = advance_i & (in_placing_i | in_sub_block_flag_i);
  wire [47:0] template_right_own_edge =
      {cell_q[13], cell_q[12], cell_q[9], cell_q[8], cell_q[5], cell_q[4], cell_q[1], cell_q[0]};

  generate for (place = 0; place < 8; place = place + 1) begin : g_template_below_cell
    assign template_right_cell[place] = template_right_edge_q[6*place +: 6];
    assign template_below_cell[place] = template_below_edge_q[6*place +: 6];
  end endgenerate

  wire [47:0] template_below_own_edge =
      {cell_q[7], cell_q[6], cell_q[5], cell_q[4], cell_q[3], cell_q[2], cell_q[1], cell_q[0]};
  wire [5:0] template_corner_own_edge = cell_q[0];
  wire [3:0] template_corner_edges_write_address = {1'b0, sub_block_x_i} - {1'b0, sub_block_y_i};
  wire [3:0] template_corner_edge_address = {1'b0, sub_block_x_i} - {1'b0, sub_block_y_i};

  always @(posedge clk_i) begin
    if (enters_sub_block) begin
      template_is_4x4_q <= plan_shape_i == SHAPE_W4_H4;
      template_is_2x2_q <= plan_shape_i == SHAPE_W2_H2;
      template_is_2x8_q <= plan_shape_i == SHAPE_W2_H8;
      template_is_8x2_q <= plan_shape_i == SHAPE_W8_H2;
      template_is_1x16_q <= plan_shape_i == SHAPE_W1_H16;
      template_is_16x1_q <= plan_shape_i == SHAPE_W16_H1;
    end
  end

  always @(posedge clk_i) begin
    if (stores_edges) template_right_edges[sub_block_y_i] <= template_right_own_edge;
    if (fetches_edges & has_right_i) template_right_edge_q <= template_right_edges[sub_block_y_i];
  end

  always @(posedge clk_i) begin
    if (stores_edges) template_below_edges[sub_block_x_i] <= template_below_own_edge;
    if (fetches_edges & has_below_i) template_below_edge_q <= template_below_edges[sub_block_x_i];
  end

  always @(posedge clk_i) begin
    if (stores_edges) begin
      template_corner_edges[template_corner_edges_write_address] <= template_corner_own_edge;
    end
    if (fetches_edges & has_corner_i) begin
      template_corner_edge_q <= template_corner_edges[template_corner_edge_address];
    end
  end

  // --- The five neighbours ---------------------------------------------------------------------------------
  // The lane as one bit, which each shape masks and moves
  wire [15:0] neighbour_from = 16'd1 << template_lane_i;
  wire [15:0] neighbour_right_in_own =
      (template_is_4x4_q ? {neighbour_from[14:0] & 15'h7777, 1'b0} : 16'd0) |
      (template_is_2x2_q ? {10'd0, neighbour_from[4:0] & 5'h11, 1'b0} : 16'd0) |
      (template_is_2x8_q ? {neighbour_from[14:0] & 15'h5555, 1'b0} : 16'd0) |
      (template_is_8x2_q ? {neighbour_from[14:0] & 15'h7f7f, 1'b0} : 16'd0) |
      (template_is_16x1_q ? {neighbour_from[14:0], 1'b0} : 16'd0);
  wire [12:0] neighbour_right_in_right =
      ((template_is_4x4_q & has_right_i) ? (neighbour_from[15:3] & 13'h1111) : 13'd0) |
      ((template_is_2x2_q & has_right_i) ? {8'd0, neighbour_from[5:1] & 5'h11} : 13'd0) |
      ((template_is_8x2_q & has_right_i) ? {4'd0, neighbour_from[15:7] & 9'h101} : 13'd0) |
      ((template_is_16x1_q & has_right_i) ? {12'd0, neighbour_from[15]} : 13'd0);
  assign neighbour_right_o =
      (neighbour_right_in_own[1] ? cell_q[1] : 6'd0) |
      (neighbour_right_in_own[2] ? cell_q[2] : 6'd0) |
      (neighbour_right_in_own[3] ? cell_q[3] : 6'd0) |
      (neighbour_right_in_own[4] ? cell_q[4] : 6'd0) |
      (neighbour_right_in_own[5] ? cell_q[5] : 6'd0) |
      (neighbour_right_in_own[6] ? cell_q[6] : 6'd0) |
      (neighbour_right_in_own[7] ? cell_q[7] : 6'd0) |
      (neighbour_right_in_own[8] ? cell_q[8] : 6'd0) |
      (neighbour_right_in_own[9] ? cell_q[9] : 6'd0) |
      (neighbour_right_in_own[10] ? cell_q[10] : 6'd0) |
      (neighbour_right_in_own[11] ? cell_q[11] : 6'd0) |
      (neighbour_right_in_own[12] ? cell_q[12] : 6'd0) |
      (neighbour_right_in_own[13] ? cell_q[13] : 6'd0) |
      (neighbour_right_in_own[14] ? cell_q[14] : 6'd0) |
      (neighbour_right_in_own[15] ? cell_q[15] : 6'd0) |
      (neighbour_right_in_right[0] ? template_right_cell[0] : 6'd0) |
      (neighbour_right_in_right[4] ? template_right_cell[2] : 6'd0) |
      (neighbour_right_in_right[8] ? template_right_cell[4] : 6'd0) |
      (neighbour_right_in_right[12] ? template_right_cell[6] : 6'd0);
  wire [15:0] neighbour_below_in_own =
      (template_is_4x4_q ? {neighbour_from[11:0], 4'd0} : 16'd0) |
      (template_is_2x2_q ? {10'd0, neighbour_from[1:0], 4'd0} : 16'd0) |
      (template_is_2x8_q ? {neighbour_from[13:0], 2'd0} : 16'd0) |
      (template_is_8x2_q ? {neighbour_from[7:0], 8'd0} : 16'd0) |
      (template_is_1x16_q ? {neighbour_from[14:0], 1'b0} : 16'd0);
  wire [3:0] neighbour_below_in_below =
      ((template_is_4x4_q & has_below_i) ? neighbour_from[15:12] : 4'd0) |
      ((template_is_2x2_q & has_below_i) ? {2'd0, neighbour_from[5:4]} : 4'd0) |
      ((template_is_2x8_q & has_below_i) ? {2'd0, neighbour_from[15:14]} : 4'd0) |
      ((template_is_1x16_q & has_below_i) ? {3'd0, neighbour_from[15]} : 4'd0);
  assign neighbour_below_o =
      (neighbour_below_in_own[1] ? cell_q[1] : 6'd0) |
      (neighbour_below_in_own[2] ? cell_q[2] : 6'd0) |
      (neighbour_below_in_own[3] ? cell_q[3] : 6'd0) |
      (neighbour_below_in_own[4] ? cell_q[4] : 6'd0) |
      (neighbour_below_in_own[5] ? cell_q[5] : 6'd0) |
      (neighbour_below_in_own[6] ? cell_q[6] : 6'd0) |
      (neighbour_below_in_own[7] ? cell_q[7] : 6'd0) |
      (neighbour_below_in_own[8] ? cell_q[8] : 6'd0) |
      (neighbour_below_in_own[9] ? cell_q[9] : 6'd0) |
      (neighbour_below_in_own[10] ? cell_q[10] : 6'd0) |
      (neighbour_below_in_own[11] ? cell_q[11] : 6'd0) |
      (neighbour_below_in_own[12] ? cell_q[12] : 6'd0) |
      (neighbour_below_in_own[13] ? cell_q[13] : 6'd0) |
      (neighbour_below_in_own[14] ? cell_q[14] : 6'd0) |
      (neighbour_below_in_own[15] ? cell_q[15] : 6'd0) |
      (neighbour_below_in_below[0] ? template_below_cell[0] : 6'd0) |
      (neighbour_below_in_below[1] ? template_below_cell[1] : 6'd0) |
      (neighbour_below_in_below[2] ? template_below_cell[2] : 6'd0) |
      (neighbour_below_in_below[3] ? template_below_cell[3] : 6'd0);
  wire [15:0] neighbour_diagonal_in_own =
      (template_is_4x4_q ? {neighbour_from[10:0] & 11'h777, 5'd0} : 16'd0) |
      (template_is_2x2_q ? {10'd0, neighbour_from[0], 5'd0} : 16'd0) |
      (template_is_2x8_q ? {neighbour_from[12:0] & 13'h1555, 3'd0} : 16'd0) |
      (template_is_8x2_q ? {neighbour_from[6:0], 9'd0} : 16'd0);
  wire [12:0] neighbour_diagonal_in_right =
      ((template_is_4x4_q & has_right_i) ? {neighbour_from[11:0] & 12'h888, 1'b0} : 13'd0) |
      ((template_is_2x2_q & has_right_i) ? {8'd0, neighbour_from[1:0] & 2'd2, 3'd0} : 13'd0) |
      ((template_is_8x2_q & has_right_i) ? {4'd0, neighbour_from[7:0] & 8'h80, 1'b0} : 13'd0);
  wire [3:0] neighbour_diagonal_in_below =
      ((template_is_4x4_q & has_below_i) ? (neighbour_from[14:11] & 4'he) : 4'd0) |
      ((template_is_2x2_q & has_below_i) ? {2'd0, neighbour_from[4:3] & 2'd2} : 4'd0) |
      ((template_is_2x8_q & has_below_i) ? {2'd0, neighbour_from[14:13] & 2'd2} : 4'd0);
  wire neighbour_diagonal_in_corner = template_is_4x4_q & has_corner_i & neighbour_from[15];
  assign neighbour_diagonal_o =
      (neighbour_diagonal_in_own[3] ? cell_q[3] : 6'd0) |
      (neighbour_diagonal_in_own[5] ? cell_q[5] : 6'd0) |
      (neighbour_diagonal_in_own[6] ? cell_q[6] : 6'd0) |
      (neighbour_diagonal_in_own[7] ? cell_q[7] : 6'd0) |
      (neighbour_diagonal_in_own[9] ? cell_q[9] : 6'd0) |
      (neighbour_diagonal_in_own[10] ? cell_q[10] : 6'd0) |
      (neighbour_diagonal_in_own[11] ? cell_q[11] : 6'd0) |
      (neighbour_diagonal_in_own[12] ? cell_q[12] : 6'd0) |
      (neighbour_diagonal_in_own[13] ? cell_q[13] : 6'd0) |
      (neighbour_diagonal_in_own[14] ? cell_q[14] : 6'd0) |
      (neighbour_diagonal_in_own[15] ? cell_q[15] : 6'd0) |
      (neighbour_diagonal_in_right[4] ? template_right_cell[2] : 6'd0) |
      (neighbour_diagonal_in_right[8] ? template_right_cell[4] : 6'd0) |
      (neighbour_diagonal_in_right[12] ? template_right_cell[6] : 6'd0) |
      (neighbour_diagonal_in_below[1] ? template_below_cell[1] : 6'd0) |
      (neighbour_diagonal_in_below[2] ? template_below_cell[2] : 6'd0) |
      (neighbour_diagonal_in_below[3] ? template_below_cell[3] : 6'd0) |
      (neighbour_diagonal_in_corner ? template_corner_edge_q : 6'd0);
  wire [15:0] neighbour_far_right_in_own =
      (template_is_4x4_q ? {neighbour_from[13:0] & 14'h3333, 2'd0} : 16'd0) |
      (template_is_8x2_q ? {neighbour_from[13:0] & 14'h3f3f, 2'd0} : 16'd0) |
      (template_is_16x1_q ? {neighbour_from[13:0], 2'd0} : 16'd0);
  wire [13:0] neighbour_far_right_in_right =
      ((template_is_4x4_q & has_right_i) ? (neighbour_from[15:2] & 14'h3333) : 14'd0) |
      ((template_is_2x2_q & has_right_i) ? {8'd0, neighbour_from[5:0] & 6'h33} : 14'd0) |
      ((template_is_8x2_q & has_right_i) ? {4'd0, neighbour_from[15:6] & 10'h303} : 14'd0) |
      ((template_is_16x1_q & has_right_i) ? {12'd0, neighbour_from[15:14]} : 14'd0);
  assign neighbour_far_right_o =
      (neighbour_far_right_in_own[2] ? cell_q[2] : 6'd0) |
      (neighbour_far_right_in_own[3] ? cell_q[3] : 6'd0) |
      (neighbour_far_right_in_own[4] ? cell_q[4] : 6'd0) |
      (neighbour_far_right_in_own[5] ? cell_q[5] : 6'd0) |
      (neighbour_far_right_in_own[6] ? cell_q[6] : 6'd0) |
      (neighbour_far_right_in_own[7] ? cell_q[7] : 6'd0) |
      (neighbour_far_right_in_own[8] ? cell_q[8] : 6'd0) |
      (neighbour_far_right_in_own[9] ? cell_q[9] : 6'd0) |
      (neighbour_far_right_in_own[10] ? cell_q[10] : 6'd0) |
      (neighbour_far_right_in_own[11] ? cell_q[11] : 6'd0) |
      (neighbour_far_right_in_own[12] ? cell_q[12] : 6'd0) |
      (neighbour_far_right_in_own[13] ? cell_q[13] : 6'd0) |
      (neighbour_far_right_in_own[14] ? cell_q[14] : 6'd0) |
      (neighbour_far_right_in_own[15] ? cell_q[15] : 6'd0) |
      (neighbour_far_right_in_right[0] ? template_right_cell[0] : 6'd0) |
      (neighbour_far_right_in_right[1] ? template_right_cell[1] : 6'd0) |
      (neighbour_far_right_in_right[4] ? template_right_cell[2] : 6'd0) |
      (neighbour_far_right_in_right[5] ? template_right_cell[3] : 6'd0) |
      (neighbour_far_right_in_right[8] ? template_right_cell[4] : 6'd0) |
      (neighbour_far_right_in_right[9] ? template_right_cell[5] : 6'd0) |
      (neighbour_far_right_in_right[12] ? template_right_cell[6] : 6'd0) |
      (neighbour_far_right_in_right[13] ? template_right_cell[7] : 6'd0);
  wire [15:0] neighbour_far_below_in_own =
      (template_is_4x4_q ? {neighbour_from[7:0], 8'd0} : 16'd0) |
      (template_is_2x8_q ? {neighbour_from[11:0], 4'd0} : 16'd0) |
      (template_is_1x16_q ? {neighbour_from[13:0], 2'd0} : 16'd0);
  wire [7:0] neighbour_far_below_in_below =
      ((template_is_4x4_q & has_below_i) ? neighbour_from[15:8] : 8'd0) |
      ((template_is_2x2_q & has_below_i) ? {2'd0, neighbour_from[5:0] & 6'h33} : 8'd0) |
      ((template_is_2x8_q & has_below_i) ? {4'd0, neighbour_from[15:12]} : 8'd0) |
      ((template_is_1x16_q & has_below_i) ? {6'd0, neighbour_from[15:14]} : 8'd0);
  assign neighbour_far_below_o =
      (neighbour_far_below_in_own[2] ? cell_q[2] : 6'd0) |
      (neighbour_far_below_in_own[3] ? cell_q[3] : 6'd0) |
      (neighbour_far_below_in_own[4] ? cell_q[4] : 6'd0) |
      (neighbour_far_below_in_own[5] ? cell_q[5] : 6'd0) |
      (neighbour_far_below_in_own[6] ? cell_q[6] : 6'd0) |
      (neighbour_far_below_in_own[7] ? cell_q[7] : 6'd0) |
      (neighbour_far_below_in_own[8] ? cell_q[8] : 6'd0) |
      (neighbour_far_below_in_own[9] ? cell_q[9] : 6'd0) |
      (neighbour_far_below_in_own[10] ? cell_q[10] : 6'd0) |
      (neighbour_far_below_in_own[11] ? cell_q[11] : 6'd0) |
      (neighbour_far_below_in_own[12] ? cell_q[12] : 6'd0) |
      (neighbour_far_below_in_own[13] ? cell_q[13] : 6'd0) |
      (neighbour_far_below_in_own[14] ? cell_q[14] : 6'd0) |
      (neighbour_far_below_in_own[15] ? cell_q[15] : 6'd0) |
      (neighbour_far_below_in_below[0] ? template_below_cell[0] : 6'd0) |
      (neighbour_far_below_in_below[1] ? template_below_cell[1] : 6'd0) |
      (neighbour_far_below_in_below[2] ? template_below_cell[2] : 6'd0) |
      (neighbour_far_below_in_below[3] ? template_below_cell[3] : 6'd0) |
      (neighbour_far_below_in_below[4] ? template_below_cell[4] : 6'd0) |
      (neighbour_far_below_in_below[5] ? template_below_cell[5] : 6'd0) |
      (neighbour_far_below_in_below[6] ? template_below_cell[6] : 6'd0) |
      (neighbour_far_below_in_below[7] ? template_below_cell[7] : 6'd0);
  wire [15:0] neighbour_lanes =
      neighbour_right_in_own | neighbour_below_in_own | neighbour_diagonal_in_own |
      neighbour_far_right_in_own | neighbour_far_below_in_own;
  assign own_cell_o = cell_q[this_lane_i];

  // --- The Rice parameter ----------------------------------------------------------------------------------
  // locSumAbs + 25: its first threshold decides whether a suffix follows, and so is moved to a power of
  // two
  wire [8:0] template_total_biased =
      {3'd0, neighbour_right_o} +
      {3'd0, neighbour_below_o} +
      {3'd0, neighbour_diagonal_o} +
      ({3'd0, neighbour_far_right_o} + {3'd0, neighbour_far_below_o} + (is_whole_i ? 9'd25 : 9'd5));
  wire template_from_7 = template_total_biased[8:5] != 4'd0;
  wire template_from_14 = template_total_biased >= 9'd39;
  wire template_from_28 = template_total_biased >= 9'd53;
  assign rice_o =
      plan_transform_skip_i ? 2'd1 :
      {template_from_14, template_from_28 | (template_from_7 & ~template_from_14)};
  assign rice_is_positive_o = plan_transform_skip_i | template_from_7;

  // --- The cells. A code's is written a step late, so a step that needs it waits for a cycle ---------------
  reg cell_is_due_q;

  wire needs_due_cell = neighbour_lanes[read_lane_i];
  assign waits_for_cell_o =
      cell_is_due_q & ((in_prefix_i & needs_due_cell) | (may_leave_sub_block & ~is_final_i));
  // It stays 0 until its position is left, as the first pass adds that level itself
  wire [5:0] flag_cell =
      (in_greater1_i & decoded_bin_i) ? 6'd0 :
      ~plan_transform_skip_i ? {3'd0, flagged_level_i} :
      in_ts_greater_i ? {decoded_bin_i ? ts_value_i + 4'd2 : ts_value_i, own_cell_o[1:0]} :
      in_parity_i ? {3'd7, decoded_bin_i, is_negative_i, ~is_negative_i} :
      {3'd0, 1'b1, is_negative_i, ~is_negative_i};
  wire [5:0] code_cell =
      {(read_magnitude_i[17:6] != 12'd0) ? 5'd31 : read_magnitude_i[5:1], read_magnitude_i[0]};
  wire [5:0] written_cell = cell_is_due_q ? code_cell : flag_cell;
  wire [3:0] written_lane = cell_is_due_q ? read_lane_i : this_lane_i;
  wire writing_cell =
      waits_for_cell_o |
      (advance_i &
       (cell_is_due_q |
        in_greater1_i |
        in_greater3_i |
        in_ts_greater_i |
        (in_parity_i & plan_transform_skip_i)));
  wire clearing_cells = advance_i & (in_sub_block_flag_i | in_placing_i);

  generate for (lane = 0; lane < 16; lane = lane + 1) begin : g_cell
    always @(posedge clk_i) begin
      if (clearing_cells) cell_q[lane] <= 6'd0;
      else if (writing_cell & (written_lane == lane[3:0])) cell_q[lane] <= written_cell;
    end
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) cell_is_due_q <= 1'b0;
    else if (advance_i) cell_is_due_q <= code_ends_i[decoded_bin_i] & ~plan_transform_skip_i;
    else if (waits_for_cell_o) cell_is_due_q <= 1'b0;
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{neighbour_right_in_right[11:9], neighbour_right_in_right[7:5], neighbour_right_in_right[3:1],
        neighbour_diagonal_in_right[11:9], neighbour_diagonal_in_right[7:5], neighbour_diagonal_in_right[3:0],
        neighbour_diagonal_in_below[0], neighbour_far_right_in_right[11:10],
        neighbour_far_right_in_right[7:6], neighbour_far_right_in_right[3:2]};

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_residual_magnitudes: Turns what a step has read into a change to the levels.
//
// It takes two steps, off the loop with the decoder. The read_* registers note what the last step meant, and
// a magnitude is worked out from them. The change_* registers then tell the buffer.
//
// Generated as part of cabac_residual.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_residual_magnitudes (
  input  wire        clk_i,
  input  wire        rst_ni,                 // Synchronous, active low
  input  wire [1:0]  decoded_value_i,        // The answer's bins, the last in bit 0
  input  wire        decoded_bin_i,          // The bin that the parse goes by
  input  wire        advance_i,              // A step is taken
  input  wire        in_greater1_i,          // ST_GREATER1: The flag for a level above 1
  input  wire        in_prefix_i,            // ST_PREFIX: A remainder's prefix
  input  wire        in_suffix_i,            // ST_SUFFIX: Its suffix
  input  wire        in_greater3_i,          // ST_GREATER3: The flag for a level above 3
  input  wire        in_ts_visit_i,          // ST_TS_VISIT: Transform skip, no bin: the third pass comes to a
                                             // position
  input  wire        in_ts_bypass_sign_i,    // ST_TS_BYPASS_SIGN: Transform skip: the sign of a level beyond
                                             // the budget
  input  wire [2:0]  plan_shape_i,           // The sub-blocks' shape; in HEVC, scanIdx (0..5)
  input  wire        plan_transform_skip_i,  // The block uses residual_ts_coding()
  input  wire        plan_bdpcm_i,           // BdpcmFlag
  input  wire        plan_dependent_i,       // The block has dependent quantization
  input  wire [2:0]  sub_block_x_i,          // xS; mirrored in transform skip
  input  wire [2:0]  sub_block_y_i,          // yS; mirrored in transform skip
  input  wire        has_right_i,            // The sub-block to the right is coded
  input  wire        has_below_i,            // The sub-block below is coded
  input  wire [15:0] gathered_i,             // The latest fields' bins, the last in bit 0
  input  wire        signs_end_i,            // The step reads the last sign
  input  wire [1:0]  code_ends_i,            // For each bin. The step ends a remainder (2 lanes of 1 bit,
                                             // lane 0 lowest)
  input  wire [12:0] code_head_i,            // The latest code is (code_head << code_rice) + gathered
                                             // (0..4100)
  input  wire [1:0]  code_rice_i,            // The latest code's cRiceParam
  input  wire [3:0]  this_lane_i,            // The lane being read
  input  wire [5:0]  own_cell_i,             // The cell of the lane being read
  input  wire        is_odd_i,               // The position's par_level_flag
  input  wire [1:0]  quantiser_state_i,      // QState
  input  wire [3:0]  top_lane_i,             // The lane at which a whole sub-block begins (5..15)
  input  wire        is_whole_i,             // The code is dec_abs_level, or a level beyond the budget
  input  wire        state_is_upper_i,       // QState was 2 or 3 at the remainder's position
  input  wire [3:0]  ts_value_i,             // Transform skip: what the position's flags add up to (0..11)
  input  wire        ts_has_code_i,          // Transform skip: the position has a remainder
  output wire        whole_is_odd_o,         // In SETTLE: the parity of a level beyond the budget
  output wire        whole_is_present_o,     // In SETTLE: that level is not 0
  output wire [2:0]  flagged_level_o,        // The magnitude that this step's flag leaves
  output wire [3:0]  read_lane_o,            // The lane that the step before has read
  output wire [17:0] read_magnitude_o,       // AbsLevel, as the step before has left it (0..196681)
  output wire [17:0] change_value_o,         // A value as coded, or the signs (0..196681)
  output wire        change_finds_o,         // The next level that is not 0, in coding order, is at
                                             // change_lane
  output wire [3:0]  change_lane_o,          // That level's lane
  output wire        change_revises_o,       // A level that was found earlier is larger
  output wire [18:0] change_magnitude_o,     // That level's magnitude
  output wire        change_signs_o,         // The signs have been read, and are in change_value
  output wire        change_appends_o,       // Transform skip: one more sign has been read
  output wire        change_sign_o           // That sign
);

  localparam [2:0] SHAPE_W4_H4  = 3'd0;  // Both sides of the block are 4 or more
  localparam [2:0] SHAPE_W2_H2  = 3'd1;  // In a block of 2x2, 2x4 or 4x2
  localparam [2:0] SHAPE_W2_H8  = 3'd2;  // In a taller block of width 2
  localparam [2:0] SHAPE_W8_H2  = 3'd3;  // In a wider block of height 2
  localparam [2:0] SHAPE_W1_H16 = 3'd4;  // In a block of width 1
  localparam [2:0] SHAPE_W16_H1 = 3'd5;  // In a block of height 1

  // --- What the step before has read -----------------------------------------------------------------------
  reg       read_writes_q;
  reg       read_is_first_q;  // It is the buffer's first word of this level
  reg       read_code_q;
  reg       read_is_whole_q;
  reg [3:0] read_lane_q;      // The lane that the step before has read
  reg [3:0] read_base_q;      // What the flags add up to
  reg       read_is_upper_q;  // QState > 1
  reg       read_signs_q;
  reg       read_appends_q;
  reg       read_sign_q;

  wire notes_position = advance_i & ~in_suffix_i;  // By the time of a suffix the cursor may have moved on
  assign flagged_level_o = in_greater3_i ? {decoded_bin_i, ~decoded_bin_i, is_odd_i} : 3'd1;
  wire writes_flagged = ~plan_transform_skip_i & (in_greater1_i | in_greater3_i);
  wire ends_code = code_ends_i[decoded_bin_i];
  assign read_lane_o = read_lane_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      read_writes_q <= 1'b0;
      read_code_q <= 1'b0;
      read_signs_q <= 1'b0;
      read_appends_q <= 1'b0;
    end else if (advance_i) begin
      read_writes_q <= writes_flagged | ends_code | (in_ts_visit_i & ~ts_has_code_i);
      read_code_q <= ends_code;
      read_signs_q <= signs_end_i;
      read_appends_q <= in_ts_bypass_sign_i | (in_ts_visit_i & (own_cell_i[1:0] != 2'd0));
    end
  end

  always @(posedge clk_i) begin
    if (advance_i) read_sign_q <= in_ts_bypass_sign_i ? decoded_value_i[0] : own_cell_i[1];

    if (notes_position) begin
      read_is_first_q <= in_greater1_i | is_whole_i | plan_transform_skip_i;
      read_is_whole_q <= is_whole_i & in_prefix_i;
      read_lane_q <= this_lane_i;
      read_base_q <=
          plan_transform_skip_i ? ts_value_i :
          in_prefix_i ? {1'b0, 1'b1, 1'b0, own_cell_i[0]} :
          {1'b0, flagged_level_o};
      read_is_upper_q <= (in_prefix_i & ~is_whole_i) ? state_is_upper_i : quantiser_state_i[1];
    end
  end

  // --- Its magnitude. Of the codes for a whole level, one that depends on the state stands for 0 -----------
  // ZeroPos >> cRiceParam
  wire [1:0] zero_head = plan_transform_skip_i ? 2'd0 : read_is_upper_q ? 2'd2 : 2'd1;
  wire code_is_zero = (code_head_i == {11'd0, zero_head}) & (gathered_i[2:0] == 3'd0);
  wire code_is_below_zero = code_head_i < {11'd0, zero_head};
  assign whole_is_present_o = ~code_is_zero;
  assign whole_is_odd_o =
      ~code_is_zero & (((code_rice_i == 2'd0) & code_head_i[0]) ^ gathered_i[0] ^ code_is_below_zero);
  wire [16:0] code_value = {1'b0, {3'd0, code_head_i} << code_rice_i} + {1'b0, gathered_i};
  wire [17:0] read_addend = read_is_whole_q ? {1'b0, code_value} : read_code_q ? {code_value, 1'b0} : 18'd0;
  wire [17:0] read_total =
      read_addend + (read_is_whole_q ? {17'd0, code_is_below_zero} : {14'd0, read_base_q});
  assign read_magnitude_o = (read_is_whole_q & code_is_zero) ? 18'd0 : read_total;

  // --- The position's place. The block may have moved on by the time that its level is known ---------------
  reg       read_skips_q;
  reg       read_dependent_q;
  reg       read_maps_q;
  reg [3:0] read_mirror_q;
  reg [4:0] read_x_q;
  reg       read_has_right_q;
  reg [4:0] read_y_q;
  reg       read_has_below_q;

  wire [3:0] inner_x =
      ((plan_shape_i == SHAPE_W4_H4) ? {2'd0, this_lane_i[1:0]} : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? {3'd0, this_lane_i[0]} : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? {3'd0, this_lane_i[0]} : 4'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? {1'b0, this_lane_i[2:0]} : 4'd0) |
      ((plan_shape_i == SHAPE_W16_H1) ? this_lane_i : 4'd0);
  wire [4:0] place_x =
      ((plan_shape_i == SHAPE_W4_H4) ? {sub_block_x_i, inner_x[1:0]} : 5'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? {1'b0, sub_block_x_i, inner_x[0]} : 5'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? {1'b0, sub_block_x_i, inner_x[0]} : 5'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? {sub_block_x_i[1:0], inner_x[2:0]} : 5'd0) |
      ((plan_shape_i == SHAPE_W1_H16) ? {2'd0, sub_block_x_i} : 5'd0) |
      ((plan_shape_i == SHAPE_W16_H1) ? {sub_block_x_i[0], inner_x} : 5'd0);
  wire [3:0] inner_x_end =
      ((plan_shape_i == SHAPE_W4_H4) ? 4'd3 : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? 4'd1 : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? 4'd1 : 4'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? 4'd7 : 4'd0) |
      ((plan_shape_i == SHAPE_W16_H1) ? 4'd15 : 4'd0);
  wire [3:0] inner_y =
      ((plan_shape_i == SHAPE_W4_H4) ? {2'd0, this_lane_i[3:2]} : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? {3'd0, this_lane_i[2]} : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? {1'b0, this_lane_i[3:1]} : 4'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? {3'd0, this_lane_i[3]} : 4'd0) |
      ((plan_shape_i == SHAPE_W1_H16) ? this_lane_i : 4'd0);
  wire [4:0] place_y =
      ((plan_shape_i == SHAPE_W4_H4) ? {sub_block_y_i, inner_y[1:0]} : 5'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? {1'b0, sub_block_y_i, inner_y[0]} : 5'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? {sub_block_y_i[1:0], inner_y[2:0]} : 5'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? {1'b0, sub_block_y_i, inner_y[0]} : 5'd0) |
      ((plan_shape_i == SHAPE_W1_H16) ? {sub_block_y_i[0], inner_y} : 5'd0) |
      ((plan_shape_i == SHAPE_W16_H1) ? {2'd0, sub_block_y_i} : 5'd0);
  wire [3:0] inner_y_end =
      ((plan_shape_i == SHAPE_W4_H4) ? 4'd3 : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? 4'd1 : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? 4'd7 : 4'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? 4'd1 : 4'd0) |
      ((plan_shape_i == SHAPE_W1_H16) ? 4'd15 : 4'd0);

  always @(posedge clk_i) begin
    if (advance_i) begin
      read_skips_q <= plan_transform_skip_i;
      read_dependent_q <= plan_dependent_i;
      read_maps_q <= plan_transform_skip_i & ~plan_bdpcm_i;
      read_mirror_q <= plan_transform_skip_i ? top_lane_i : 4'd0;
      read_x_q <= place_x;
      read_has_right_q <= (inner_x != inner_x_end) | has_right_i;
      read_y_q <= place_y;
      read_has_below_q <= (inner_y != inner_y_end) | has_below_i;
    end
  end

  // --- The change that it makes ----------------------------------------------------------------------------
  reg [17:0] change_value_q;            // A value as coded, or the signs
  reg        change_writes_q;
  reg        change_skips_q;
  reg [15:0] latest_mapped_q;
  reg [4:0]  change_x_q;
  reg [4:0]  change_y_q;
  reg [15:0] column_magnitudes [0:31];
  reg [15:0] column_stored_q;
  reg        column_is_latest_q;
  reg        column_counts_q;
  reg [15:0] row_magnitudes [0:31];
  reg [15:0] row_stored_q;
  reg        row_counts_q;
  reg        change_is_upper_q;
  reg        change_finds_q;  // The next level that is not 0, in coding order, is at change_lane
  reg [3:0]  change_lane_q;             // That level's lane
  reg        change_revises_q;          // A level that was found earlier is larger
  reg        change_dependent_q;
  reg        change_signs_q;            // The signs have been read, and are in change_value
  reg        change_appends_q;          // Transform skip: one more sign has been read
  reg        change_sign_q;             // That sign

  wire storing_mapped = advance_i & change_writes_q & change_skips_q;
  wire needs_column = read_writes_q & read_maps_q & ~read_is_whole_q & read_has_below_q;
  wire [15:0] column_neighbour =
      column_counts_q ? (column_is_latest_q ? latest_mapped_q : column_stored_q) : 16'd0;
  wire needs_row = read_writes_q & read_maps_q & ~read_is_whole_q & read_has_right_q;
  wire [15:0] row_neighbour = row_counts_q ? row_stored_q : 16'd0;
  wire [17:0] value_less_1 = change_value_q - 18'd1;
  wire value_is_within =
      (change_value_q != 18'd0) &
      ((change_value_q <= {2'd0, column_neighbour}) | (change_value_q <= {2'd0, row_neighbour}));
  // The magnitude, after transform skip's mapping by its two neighbours
  wire [17:0] mapped =
      value_is_within ?
      ((change_value_q == 18'd1) ?
       ((column_neighbour > row_neighbour) ? {2'd0, column_neighbour} : {2'd0, row_neighbour}) :
       value_less_1) :
      change_value_q;
  wire [18:0] value_doubled = change_is_upper_q ? {value_less_1, 1'b1} : {change_value_q, 1'b0};
  wire read_finds =
      read_writes_q & read_is_first_q & (read_is_whole_q ? ~code_is_zero : (read_base_q != 4'd0));
  assign change_magnitude_o = change_dependent_q ? value_doubled : {1'b0, mapped};
  assign change_value_o = change_value_q;
  assign change_finds_o = change_finds_q;
  assign change_lane_o = change_lane_q;
  assign change_revises_o = change_revises_q;
  assign change_signs_o = change_signs_q;
  assign change_appends_o = change_appends_q;
  assign change_sign_o = change_sign_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      change_writes_q <= 1'b0;
      change_finds_q <= 1'b0;
      change_revises_q <= 1'b0;
      change_signs_q <= 1'b0;
      change_appends_q <= 1'b0;
    end else if (advance_i) begin
      change_writes_q <= read_writes_q;
      change_finds_q <= read_finds;
      change_revises_q <= read_writes_q & ~read_is_first_q;
      change_signs_q <= read_signs_q;
      change_appends_q <= read_appends_q;
    end
  end

  always @(posedge clk_i) begin
    if (storing_mapped) latest_mapped_q <= mapped[15:0];

    if (advance_i) begin
      change_value_q <= read_signs_q ? {2'd0, gathered_i} : read_magnitude_o;
      change_skips_q <= read_skips_q;
      change_x_q <= read_x_q;
      change_y_q <= read_y_q;
      column_is_latest_q <= change_writes_q & (change_x_q == read_x_q);
      column_counts_q <= needs_column;
      row_counts_q <= needs_row;
      change_is_upper_q <= read_is_upper_q;
      change_lane_q <= read_lane_q ^ read_mirror_q;
      change_dependent_q <= read_dependent_q;
      change_sign_q <= read_sign_q;
    end
  end

  always @(posedge clk_i) begin
    if (storing_mapped) column_magnitudes[change_x_q] <= mapped[15:0];
    if (advance_i & needs_column) column_stored_q <= column_magnitudes[read_x_q];
  end

  always @(posedge clk_i) begin
    if (storing_mapped) row_magnitudes[change_y_q] <= mapped[15:0];
    if (advance_i & needs_row) row_stored_q <= row_magnitudes[read_y_q];
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{decoded_value_i[1], own_cell_i[5:2], quantiser_state_i[0]};

endmodule

`default_nettype wire

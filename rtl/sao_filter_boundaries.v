// SPDX-License-Identifier: MIT
// sao_filter_boundaries: Which of a sample's neighbours may be used.
//
// An edge class may not compare with a sample in an unavailable CTB, or across a virtual boundary. The flags
// are worked out from the held beat's position, and are registered along with its window.
//
// Generated as part of sao_filter.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_filter_boundaries (
  input  wire              clk_i,
  input  wire              rst_ni,                // Synchronous, active low
  input  wire              step_i,                // The held beat moves into the window
  input  wire [6:0]        x_i,                   // The column of lane 0 (0..124)
  input  wire              row_start_i,           // A row's first beat
  input  wire [3:0]        last_column_i,         // For each lane. The lane holds the CTB's last column (4
                                                  // lanes of 1 bit, lane 0 lowest)
  input  wire              next_row_i,            // A row ends in this cycle
  input  wire signed [7:0] y_i,                   // The window's middle row, which is the one above the beat
                                                  // (-2..127)
  input  wire [7:0]        y_plus_2_i,            // The row that arrives next (0..129)
  input  wire              bottom_i,              // The beat is in the border row below the CTB
  input  wire [7:0]        available_i,           // The neighbouring CTBs, in raster order
  input  wire [23:0]       virtual_x_i,           // The column after each virtual boundary
  input  wire [23:0]       virtual_y_i,           // The row after each virtual boundary
  output wire [3:0]        horizontal_usable_o,   // For each lane. Both neighbours along this line may be
                                                  // used (4 lanes of 1 bit, lane 0 lowest)
  output wire              vertical_usable_o,     // Both neighbours along this line may be used
  output wire [3:0]        diagonal135_usable_o,  // For each lane. Both neighbours along this line may be
                                                  // used (4 lanes of 1 bit, lane 0 lowest)
  output wire [3:0]        diagonal45_usable_o    // For each lane. Both neighbours along this line may be
                                                  // used (4 lanes of 1 bit, lane 0 lowest)
);

  genvar gap, lane;

  // --- The neighbouring CTBs -------------------------------------------------------------------------------
  wire has_ctb_above_left = available_i[0];
  wire has_ctb_above = available_i[1];
  wire has_ctb_above_right = available_i[2];
  wire has_ctb_left = available_i[3];
  wire has_ctb_right = available_i[4];
  wire has_ctb_below_left = available_i[5];
  wire has_ctb_below = available_i[6];
  wire has_ctb_below_right = available_i[7];

  // --- Virtual boundaries between rows. They are found a row ahead, and the one below a row is above the
  // --- next ------------------------------------------------------------------------------------------------
  reg boundary_below_q;
  reg boundary_above_q;

  always @(posedge clk_i) begin
    if (next_row_i) begin
      boundary_below_q <=
          (virtual_y_i[8*0 +: 8] == y_plus_2_i) |
          (virtual_y_i[8*1 +: 8] == y_plus_2_i) |
          (virtual_y_i[8*2 +: 8] == y_plus_2_i);
      boundary_above_q <= boundary_below_q;
    end
  end

  // --- Whether the rows above and below may be used: left of the CTB, in its columns, and right of it ------
  wire top = y_i == 8'd0;
  wire above_left_zone = (top ? has_ctb_above_left : has_ctb_left) & ~boundary_above_q;
  wire above_middle_zone = (~top | has_ctb_above) & ~boundary_above_q;
  wire above_right_zone = (top ? has_ctb_above_right : has_ctb_right) & ~boundary_above_q;
  wire below_left_zone = (bottom_i ? has_ctb_below_left : has_ctb_left) & ~boundary_below_q;
  wire below_middle_zone = (~bottom_i | has_ctb_below) & ~boundary_below_q;
  wire below_right_zone = (bottom_i ? has_ctb_below_right : has_ctb_right) & ~boundary_below_q;

  // --- Virtual boundaries before each lane, and after the last ---------------------------------------------
  wire [4:0] boundary_before;

  generate for (gap = 0; gap < 5; gap = gap + 1) begin : g_boundary_before
    wire [7:0] column = {1'b0, x_i} + gap[7:0];
    assign boundary_before[gap] =
        (virtual_x_i[8*0 +: 8] == column) |
        (virtual_x_i[8*1 +: 8] == column) |
        (virtual_x_i[8*2 +: 8] == column);
  end endgenerate

  // --- Each lane's neighbours, and the lines through them --------------------------------------------------
  reg vertical_usable_q;  // Both neighbours along this line may be used

  generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_diagonal45_usable
    reg horizontal_usable_q;   // Both neighbours along this line may be used
    reg diagonal135_usable_q;  // Both neighbours along this line may be used
    reg diagonal45_usable_q;   // Both neighbours along this line may be used

    wire first_column = row_start_i & (lane[1:0] == 2'd0);
    wire row_left_usable = (~first_column | has_ctb_left) & ~boundary_before[lane];
    wire row_right_usable = (~last_column_i[lane] | has_ctb_right) & ~boundary_before[lane + 1];
    assign horizontal_usable_o[lane] = horizontal_usable_q;
    wire above_left_usable = (first_column ? above_left_zone : above_middle_zone) & ~boundary_before[lane];
    wire below_right_usable =
        (last_column_i[lane] ? below_right_zone : below_middle_zone) & ~boundary_before[lane + 1];
    assign diagonal135_usable_o[lane] = diagonal135_usable_q;
    wire above_right_usable =
        (last_column_i[lane] ? above_right_zone : above_middle_zone) & ~boundary_before[lane + 1];
    wire below_left_usable = (first_column ? below_left_zone : below_middle_zone) & ~boundary_before[lane];
    assign diagonal45_usable_o[lane] = diagonal45_usable_q;

    always @(posedge clk_i) begin
      if (step_i) begin
        horizontal_usable_q <= row_left_usable & row_right_usable;
        diagonal135_usable_q <= above_left_usable & below_right_usable;
        diagonal45_usable_q <= above_right_usable & below_left_usable;
      end
    end
  end endgenerate

  assign vertical_usable_o = vertical_usable_q;

  always @(posedge clk_i) begin
    if (step_i) vertical_usable_q <= above_middle_zone & below_middle_zone;
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{rst_ni};

endmodule

`default_nettype wire

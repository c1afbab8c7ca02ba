// SPDX-License-Identifier: MIT
// sao_filter_position: Where in its CTB the held beat lies.
//
// It counts the beats of each row, and the rows from the border above the CTB to the border below it. A beat
// completes the windows of the row above it, so y is one less than the row that arrives.
//
// Generated as part of sao_filter.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_filter_position (
  input  wire              clk_i,
  input  wire              rst_ni,         // Synchronous, active low
  input  wire [6:0]        last_x_i,       // The CTB's last column
  input  wire [7:0]        height_i,       // The CTB's rows (1..128)
  input  wire              step_i,         // The held beat moves into the window
  output wire [4:0]        beat_o,         // The beat's number in its row
  output wire [6:0]        x_o,            // The column of lane 0 (0..124)
  output wire              row_start_o,    // A row's first beat
  output wire              row_end_o,      // A row's last beat
  output wire [3:0]        last_column_o,  // For each lane. The lane holds the CTB's last column (4 lanes of
                                           // 1 bit, lane 0 lowest)
  output wire              next_row_o,     // A row ends in this cycle
  output wire signed [7:0] y_o,            // The window's middle row, which is the one above the beat
                                           // (-2..127)
  output wire [7:0]        y_plus_2_o,     // The row that arrives next (0..129)
  output wire              bottom_o        // The beat is in the border row below the CTB
);

  localparam signed [7:0] TOP_BORDER = -8'sd2;  // y while the border row above the CTB arrives

  genvar lane;

  // --- Along the row ---------------------------------------------------------------------------------------
  reg [4:0] beat_q;  // The beat's number in its row

  assign x_o = {beat_q, 2'd0};
  wire [6:0] columns_after = last_x_i - x_o;  // To the right of lane 0
  assign row_start_o = beat_q == 5'd0;
  assign row_end_o = columns_after < 7'd4;

  generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_last_column
    wire last_column = columns_after == lane[6:0];  // The lane holds the CTB's last column
    assign last_column_o[lane] = last_column;
  end endgenerate

  assign beat_o = beat_q;

  always @(posedge clk_i) begin
    if (!rst_ni) beat_q <= 5'd0;
    else if (step_i) beat_q <= row_end_o ? 5'd0 : beat_q + 5'd1;
  end

  // --- Down the CTB. The bottom is found a row ahead, which keeps the comparison out of the handshake ------
  reg              bottom_q;  // The beat is in the border row below the CTB
  reg signed [7:0] y_q;       // The window's middle row, which is the one above the beat

  assign next_row_o = step_i & row_end_o;
  assign y_plus_2_o = y_q + 8'd2;
  assign bottom_o = bottom_q;
  assign y_o = y_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      bottom_q <= 1'b0;
      y_q <= TOP_BORDER;
    end else if (next_row_o) begin
      bottom_q <= y_plus_2_o == height_i;
      y_q <= bottom_q ? TOP_BORDER : y_q + 8'd1;
    end
  end

endmodule

`default_nettype wire

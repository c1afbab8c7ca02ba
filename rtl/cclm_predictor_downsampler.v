// SPDX-License-Identifier: MIT
// cclm_predictor_downsampler: Brings a block's luma to chroma resolution, once for Cb and Cr.
//
// Generated as part of cclm_predictor.
// Latency: 2 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cclm_predictor_downsampler (
  input  wire        clk_i,
  input  wire        rst_ni,                // Synchronous, active low

  // One item for each block
  input  wire        layout_valid_i,
  output wire        layout_ready_o,
  input  wire [2:0]  layout_log2_width_i,   // Log2 of the width in chroma samples (2..6)
  input  wire [2:0]  layout_log2_height_i,  // Log2 of the height in chroma samples (1..6)
  input  wire [1:0]  layout_format_i,       // Chroma format: 1 YUV_420, 2 YUV_422, 3 YUV_444
  input  wire        layout_collocated_i,   // Chroma is vertically collocated; read in 4:2:0 only
  input  wire        layout_has_above_i,    // The row above is available
  input  wire        layout_has_left_i,     // The column to the left is available

  // The block's luma, in raster order
  input  wire        luma_valid_i,
  output wire        luma_ready_o,
  input  wire [39:0] luma_upper_i,          // Luma of row 2y in 4:2:0, otherwise of row y (4 x 10 bits, first
                                            // lowest)
  input  wire [39:0] luma_lower_i,          // Luma of row 2y + 1; read in 4:2:0 only (4 x 10 bits, first
                                            // lowest)
  input  wire [19:0] luma_left_i,           // The samples of upper and lower in column -1; read on a row's
                                            // first beat (2 x 10 bits, first lowest)
  input  wire [19:0] luma_above_i,          // Luma of row -1 in the even columns; read in the first row of a
                                            // collocated block (2 x 10 bits, first lowest)

  // One beat for each beat of luma
  output wire        samples_valid_o,
  input  wire        samples_ready_i,
  output wire [19:0] samples_luma_o,        // Luma at chroma resolution (2 x 10 bits, first lowest)
  output wire        samples_end_of_row_o,  // The last beat of a row
  output wire        samples_last_o         // The last beat of the block
);

  localparam [1:0] FORMAT_YUV_444 = 2'd3;  // 4:4:4

  // --- Lanes of the inputs ---------------------------------------------------------------------------------
  wire [9:0] luma_upper_0 = luma_upper_i[10*0 +: 10];
  wire [9:0] luma_upper_1 = luma_upper_i[10*1 +: 10];
  wire [9:0] luma_upper_2 = luma_upper_i[10*2 +: 10];
  wire [9:0] luma_upper_3 = luma_upper_i[10*3 +: 10];
  wire [9:0] luma_lower_0 = luma_lower_i[10*0 +: 10];
  wire [9:0] luma_lower_1 = luma_lower_i[10*1 +: 10];
  wire [9:0] luma_lower_2 = luma_lower_i[10*2 +: 10];
  wire [9:0] luma_lower_3 = luma_lower_i[10*3 +: 10];
  wire [9:0] luma_left_0 = luma_left_i[10*0 +: 10];
  wire [9:0] luma_left_1 = luma_left_i[10*1 +: 10];
  wire [9:0] luma_above_0 = luma_above_i[10*0 +: 10];
  wire [9:0] luma_above_1 = luma_above_i[10*1 +: 10];

  // --- Count the beats and rows of the block ---------------------------------------------------------------
  wire advance;  // Every stage moves on

  reg       scanning_q;
  reg [4:0] last_column_q;
  reg [4:0] column_q;
  reg [5:0] rows_left_q;
  reg       first_column_q;
  reg       first_row_q;
  reg       half_width_q;
  reg       half_height_q;
  reg       collocated_q;
  reg       has_above_q;
  reg       has_left_q;

  wire [4:0] last_column = last_column_table(layout_log2_width_i);
  wire [5:0] last_row = last_row_table(layout_log2_height_i);
  wire end_of_row = column_q == last_column_q;
  wire last = end_of_row & (rows_left_q == 6'd0);
  wire scan_ready = luma_valid_i & advance;
  wire next_row = scan_ready & end_of_row;
  assign layout_ready_o = ~scanning_q | (scan_ready & last);
  wire is_420 = ~layout_format_i[1];
  wire is_subsampled = layout_format_i != FORMAT_YUV_444;
  wire is_collocated = is_420 & layout_collocated_i;
  assign luma_ready_o = scanning_q & advance;
  wire take = luma_valid_i & luma_ready_o;

  always @(posedge clk_i) begin
    if (!rst_ni) scanning_q <= 1'b0;
    else if (layout_ready_o) scanning_q <= layout_valid_i;
  end

  always @(posedge clk_i) begin
    if (layout_ready_o) begin
      last_column_q <= last_column;
      half_width_q <= is_subsampled;
      half_height_q <= is_420;
      collocated_q <= is_collocated;
      has_above_q <= layout_has_above_i;
      has_left_q <= layout_has_left_i;
    end

    if (layout_ready_o | next_row) column_q <= 5'd0;
    else if (scan_ready) column_q <= column_q + 5'd1;

    if (layout_ready_o) begin
      rows_left_q <= last_row;
      first_row_q <= 1'b1;
    end else if (next_row) begin
      rows_left_q <= rows_left_q - 6'd1;
      first_row_q <= 1'b0;
    end

    if (layout_ready_o) first_column_q <= 1'b1;
    else if (scan_ready) first_column_q <= end_of_row;
  end

  // --- The two sums of each filter. Below the first row, the top of a cross is added a stage later ---------
  reg [9:0] upper_carried_q;
  reg [9:0] lower_carried_q;

  wire [9:0] upper_before = first_column_q ? (has_left_q ? luma_left_0 : luma_upper_0) : upper_carried_q;
  wire [9:0] lower_before = first_column_q ? (has_left_q ? luma_left_1 : luma_lower_0) : lower_carried_q;
  wire [11:0] base_sum0 =
      half_width_q ? {1'b0, luma_upper_0, 1'b1} + {2'd0, luma_upper_1} + {2'd0, upper_before} + 12'd1 :
      {luma_upper_0, 2'd0};
  wire [11:0] base_sum1 =
      half_width_q ? {1'b0, luma_upper_2, 1'b1} + {2'd0, luma_upper_3} + {2'd0, luma_upper_1} + 12'd1 :
      {luma_upper_1, 2'd0};
  wire [9:0] extra0_tap0 =
      collocated_q ? (first_row_q ? (has_above_q ? luma_above_0 : luma_upper_0) : 10'd0) : lower_before;
  wire [9:0] extra0_tap1 = collocated_q ? luma_upper_0 : luma_lower_0;
  wire [9:0] extra0_tap2 = collocated_q ? luma_lower_0 : luma_lower_1;
  wire [11:0] extra_sum0 = {1'b0, extra0_tap1, 1'b1} + {2'd0, extra0_tap2} + {2'd0, extra0_tap0} + 12'd1;
  wire [9:0] extra1_tap0 =
      collocated_q ? (first_row_q ? (has_above_q ? luma_above_1 : luma_upper_2) : 10'd0) : luma_lower_1;
  wire [9:0] extra1_tap1 = collocated_q ? luma_upper_2 : luma_lower_2;
  wire [9:0] extra1_tap2 = collocated_q ? luma_lower_2 : luma_lower_3;
  wire [11:0] extra_sum1 = {1'b0, extra1_tap1, 1'b1} + {2'd0, extra1_tap2} + {2'd0, extra1_tap0} + 12'd1;
  wire uses_line = collocated_q & ~first_row_q;

  always @(posedge clk_i) begin
    if (take) begin
      upper_carried_q <= luma_upper_3;
      lower_carried_q <= luma_lower_3;
    end
  end

  // --- The line buffer gives the old word while it takes the new one ---------------------------------------
  reg [19:0] line [0:31];
  reg [19:0] line_word_q;

  wire line_enable = take & collocated_q;

  always @(posedge clk_i) begin
    if (line_enable) line[column_q] <= {luma_lower_2, luma_lower_0};
    if (line_enable) line_word_q <= line[column_q];
  end

  // --- Stage 1: add and round ------------------------------------------------------------------------------
  reg        valid_q1;
  reg        uses_line_q1;
  reg [11:0] base_sum0_q1;
  reg [11:0] extra_sum0_q1;
  reg        half_height_q1;
  reg [11:0] base_sum1_q1;
  reg [11:0] extra_sum1_q1;
  reg        end_of_row_q1;
  reg        last_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= scanning_q & luma_valid_i;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      uses_line_q1 <= uses_line;
      base_sum0_q1 <= base_sum0;
      extra_sum0_q1 <= extra_sum0;
      half_height_q1 <= half_height_q;
      base_sum1_q1 <= base_sum1;
      extra_sum1_q1 <= extra_sum1;
      end_of_row_q1 <= end_of_row;
      last_q1 <= last;
    end
  end

  wire [13:0] both_sums0 =
      {2'd0, base_sum0_q1} + {2'd0, extra_sum0_q1} + (uses_line_q1 ? {4'd0, line_word_q[9:0]} : 14'd0);
  wire [9:0] filtered0 = half_height_q1 ? both_sums0[12:3] : base_sum0_q1[11:2];
  wire [13:0] both_sums1 =
      {2'd0, base_sum1_q1} + {2'd0, extra_sum1_q1} + (uses_line_q1 ? {4'd0, line_word_q[19:10]} : 14'd0);
  wire [9:0] filtered1 = half_height_q1 ? both_sums1[12:3] : base_sum1_q1[11:2];

  // --- Stage 2: output -------------------------------------------------------------------------------------
  reg       valid_q2;
  reg [9:0] filtered0_q2;
  reg [9:0] filtered1_q2;
  reg       end_of_row_q2;
  reg       last_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      filtered0_q2 <= filtered0;
      filtered1_q2 <= filtered1;
      end_of_row_q2 <= end_of_row_q1;
      last_q2 <= last_q1;
    end
  end

  assign advance = ~valid_q2 | samples_ready_i;
  assign samples_luma_o = {filtered1_q2, filtered0_q2};
  assign samples_valid_o = valid_q2;
  assign samples_end_of_row_o = end_of_row_q2;
  assign samples_last_o = last_q2;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{both_sums0[13], both_sums0[2:0], both_sums1[13], both_sums1[2:0]};

  // --- Tables ----------------------------------------------------------------------------------------------
  // The last column of a block, by log2 of its size
  function [4:0] last_column_table(input [2:0] table_row);
    case (table_row)
      3'd0, 3'd1: last_column_table = 5'd0;
      3'd2: last_column_table = 5'd1;
      3'd3: last_column_table = 5'd3;
      3'd4: last_column_table = 5'd7;
      3'd5: last_column_table = 5'd15;
      default: last_column_table = 5'd31;
    endcase
  endfunction

  // The last row of a block, by log2 of its size
  function [5:0] last_row_table(input [2:0] table_row);
    case (table_row)
      3'd0: last_row_table = 6'd0;
      3'd1: last_row_table = 6'd1;
      3'd2: last_row_table = 6'd3;
      3'd3: last_row_table = 6'd7;
      3'd4: last_row_table = 6'd15;
      3'd5: last_row_table = 6'd31;
      default: last_row_table = 6'd63;
    endcase
  endfunction

endmodule

`default_nettype wire

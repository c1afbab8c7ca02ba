// SPDX-License-Identifier: MIT
// cclm_predictor_downsampler: Brings a block's luma to chroma resolution, once for Cb and Cr.
//
// Counters follow each block's layout, and give every beat its place. A filter is a base sum of three samples
// weighted 1, 2, 1, over 4; in 4:2:0 it is that and an extra sum of the same kind, over 8. Each sum includes
// 2 for rounding. The cross of collocated chroma also needs the row above, which a line buffer keeps.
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
  input  wire [39:0] luma_upper_i,          // Luma of row 2y in 4:2:0, otherwise of row y (4 lanes of 10
                                            // bits, lane 0 lowest)
  input  wire [39:0] luma_lower_i,          // Luma of row 2y + 1; read in 4:2:0 only (4 lanes of 10 bits,
                                            // lane 0 lowest)
  input  wire [19:0] luma_left_i,           // The samples of upper and lower in column -1; read on a row's
                                            // first beat (2 lanes of 10 bits, lane 0 lowest)
  input  wire [19:0] luma_above_i,          // Luma of row -1 in the even columns; read in the first row of a
                                            // collocated block (2 lanes of 10 bits, lane 0 lowest)

  // One beat for each beat of luma
  output wire        samples_valid_o,
  input  wire        samples_ready_i,
  output wire [19:0] samples_luma_o,        // Luma at chroma resolution (2 lanes of 10 bits, lane 0 lowest)
  output wire        samples_end_of_row_o,  // The last beat of a row
  output wire        samples_last_o         // The last beat of the block
);

  localparam [1:0] FORMAT_YUV_420 = 2'd1;  // 4:2:0
  localparam [1:0] FORMAT_YUV_444 = 2'd3;  // 4:4:4

  genvar lane;

  // --- Lanes of the inputs ---------------------------------------------------------------------------------
  wire [9:0] luma_upper_0 = luma_upper_i[10*0 +: 10];
  wire [9:0] luma_upper_3 = luma_upper_i[10*3 +: 10];
  wire [9:0] luma_lower_0 = luma_lower_i[10*0 +: 10];
  wire [9:0] luma_lower_3 = luma_lower_i[10*3 +: 10];
  wire [9:0] luma_left_0 = luma_left_i[10*0 +: 10];
  wire [9:0] luma_left_1 = luma_left_i[10*1 +: 10];

  // --- Count the beats and rows of the block ---------------------------------------------------------------
  wire advance;  // Every stage moves on

  reg       block_valid_q;        // The register holds an item
  reg       block_half_width_q;
  reg       block_half_height_q;
  reg       block_collocated_q;
  reg [4:0] block_last_column_q;
  reg       block_has_above_q;
  reg       block_has_left_q;
  reg [4:0] column_q;             // In beats
  reg [5:0] rows_left_q;          // Below this one
  reg       first_column_q;
  reg       first_row_q;

  wire place_ready = advance & luma_valid_i;  // The next stage can take the place item
  wire end_of_row = column_q == block_last_column_q;
  wire last = end_of_row & (rows_left_q == 6'd0);
  wire block_ready = place_ready & last;  // The next stage can take the block item
  assign layout_ready_o = ~block_valid_q | block_ready;
  wire takes_block = layout_valid_i & layout_ready_o;
  wire is_420 = layout_format_i == FORMAT_YUV_420;  // SubHeightC is 2
  wire is_subsampled = layout_format_i != FORMAT_YUV_444;  // SubWidthC is 2
  // sps_chroma_vertical_collocated_flag: the filter is a cross
  wire is_collocated = is_420 & layout_collocated_i;
  wire [4:0] last_column = last_column_table(layout_log2_width_i);
  wire [5:0] last_row = last_row_table(layout_log2_height_i);
  wire takes_place = block_valid_q & place_ready;
  wire next_row = takes_place & end_of_row;
  wire beat_valid = block_valid_q & luma_valid_i;
  assign luma_ready_o = advance & block_valid_q;
  wire take = luma_valid_i & luma_ready_o;

  always @(posedge clk_i) begin
    if (!rst_ni) block_valid_q <= 1'b0;
    else if (layout_ready_o) block_valid_q <= layout_valid_i;
  end

  always @(posedge clk_i) begin
    if (layout_valid_i & layout_ready_o) begin
      block_half_width_q <= is_subsampled;
      block_half_height_q <= is_420;
      block_collocated_q <= is_collocated;
      block_last_column_q <= last_column;
      block_has_above_q <= layout_has_above_i;
      block_has_left_q <= layout_has_left_i;
    end

    if (takes_block | next_row) column_q <= 5'd0;
    else if (takes_place) column_q <= column_q + 5'd1;

    if (takes_block) begin
      rows_left_q <= last_row;
      first_row_q <= 1'b1;
    end else if (next_row) begin
      rows_left_q <= rows_left_q - 6'd1;
      first_row_q <= 1'b0;
    end

    if (takes_block) first_column_q <= 1'b1;
    else if (takes_place) first_column_q <= end_of_row;
  end

  // --- The two sums of each filter. Below the first row, the top of a cross is added a stage later ---------
  reg  [9:0]  upper_carried_q;  // The last sample of the beat before
  reg  [9:0]  lower_carried_q;  // The last sample of the beat before
  wire [11:0] base_sum [0:1];   // Along the upper row
  wire [11:0] extra_sum [0:1];  // Down the column of a cross, or else along the lower row

  // With nothing on the left, a row's first sample repeats
  wire [9:0] upper_before =
      first_column_q ? (block_has_left_q ? luma_left_0 : luma_upper_0) : upper_carried_q;
  wire [49:0] upper_row = {luma_upper_i, upper_before};
  // With nothing on the left, a row's first sample repeats
  wire [9:0] lower_before =
      first_column_q ? (block_has_left_q ? luma_left_1 : luma_lower_0) : lower_carried_q;
  wire [49:0] lower_row = {luma_lower_i, lower_before};

  generate for (lane = 0; lane < 2; lane = lane + 1) begin : g_extra_sum
    wire [9:0] upper_left = upper_row[10*(2 * lane) +: 10];
    wire [9:0] upper_centre = upper_row[10*(2 * lane + 1) +: 10];
    wire [9:0] upper_right = upper_row[10*(2 * lane + 2) +: 10];
    wire [9:0] lower_left = lower_row[10*(2 * lane) +: 10];
    wire [9:0] lower_centre = lower_row[10*(2 * lane + 1) +: 10];
    wire [9:0] lower_right = lower_row[10*(2 * lane + 2) +: 10];
    assign base_sum[lane] =
        block_half_width_q ? {2'd0, upper_left} + {1'b0, upper_centre, 1'b0} + {2'd0, upper_right} + 12'd2 :
        {luma_upper_i[10*lane +: 10], 2'd0};
    wire [9:0] extra_first =
        block_collocated_q ?
        (first_row_q ? (block_has_above_q ? luma_above_i[10*lane +: 10] : upper_centre) : 10'd0) :
        lower_left;
    wire [9:0] extra_centre = block_collocated_q ? upper_centre : lower_centre;
    wire [9:0] extra_last = block_collocated_q ? lower_centre : lower_right;
    assign extra_sum[lane] = {2'd0, extra_first} + {1'b0, extra_centre, 1'b0} + {2'd0, extra_last} + 12'd2;
  end endgenerate

  wire uses_line = block_collocated_q & ~first_row_q;  // The top of the cross is in the line buffer

  always @(posedge clk_i) begin
    if (take) begin
      upper_carried_q <= luma_upper_3;
      lower_carried_q <= luma_lower_3;
    end
  end

  // --- The line buffer gives the old word while it takes the new one ---------------------------------------
  wire [19:0] even_columns;
  reg  [19:0] line [0:31];   // The even columns of the luma row above
  reg  [19:0] line_word_q;

  wire line_enable = take & block_collocated_q;

  generate for (lane = 0; lane < 2; lane = lane + 1) begin : g_even_columns
    wire [9:0] even_column = luma_lower_i[10*(2 * lane) +: 10];
    assign even_columns[10*lane +: 10] = even_column;
  end endgenerate

  always @(posedge clk_i) begin
    if (line_enable) line[column_q] <= even_columns;
    if (line_enable) line_word_q <= line[column_q];
  end

  // --- Stage 1: add and round ------------------------------------------------------------------------------
  reg valid_q1;
  reg uses_line_q1;
  reg block_half_height_q1;
  reg end_of_row_q1;
  reg last_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= beat_valid;
  end

  always @(posedge clk_i) begin
    if (advance & beat_valid) begin
      uses_line_q1 <= uses_line;
      block_half_height_q1 <= block_half_height_q;
      end_of_row_q1 <= end_of_row;
      last_q1 <= last;
    end
  end

  wire [9:0] filtered [0:1];  // pDsY

  generate for (lane = 0; lane < 2; lane = lane + 1) begin : g_extra_sum2
    reg [11:0] base_sum_q1;
    reg [11:0] extra_sum_q1;

    wire [13:0] both_sums =
        {2'd0, base_sum_q1} +
        {2'd0, extra_sum_q1} +
        (uses_line_q1 ? {4'd0, line_word_q[10*lane +: 10]} : 14'd0);
    assign filtered[lane] = block_half_height_q1 ? both_sums[12:3] : base_sum_q1[11:2];

    always @(posedge clk_i) begin
      if (advance & beat_valid) begin
        base_sum_q1 <= base_sum[lane];
        extra_sum_q1 <= extra_sum[lane];
      end
    end

    wire unused_extra_sum_bits = ^{both_sums[13], both_sums[2:0]};
  end endgenerate

  // --- Stage 2: output -------------------------------------------------------------------------------------
  reg valid_q2;
  reg end_of_row_q2;
  reg last_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance & valid_q1) begin
      end_of_row_q2 <= end_of_row_q1;
      last_q2 <= last_q1;
    end
  end

  assign advance = ~valid_q2 | samples_ready_i;

  generate for (lane = 0; lane < 2; lane = lane + 1) begin : g_filtered
    reg [9:0] filtered_q2;

    assign samples_luma_o[10*lane +: 10] = filtered_q2;

    always @(posedge clk_i) begin
      if (advance & valid_q1) filtered_q2 <= filtered[lane];
    end
  end endgenerate

  assign samples_valid_o = valid_q2;
  assign samples_end_of_row_o = end_of_row_q2;
  assign samples_last_o = last_q2;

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

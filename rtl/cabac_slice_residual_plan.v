// SPDX-License-Identifier: MIT
// cabac_slice_residual_plan: Works out what a block's size and tools mean, and holds that while it is read.
//
// The next block waits in one set of registers, so that its first request can follow the last of this block.
// It moves to the plan registers with the step that begins it.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_residual_plan (
  input  wire        clk_i,
  input  wire        rst_ni,                         // Synchronous, active low
  input  wire [1:0]  call_is_called_i,               // A block begins (2 lanes of 1 bit, lane 0 lowest)
  input  wire [1:0]  call_chroma_i,                  // cIdx > 0 (2 lanes of 1 bit, lane 0 lowest)
  input  wire [5:0]  call_log2_width_i,              // log2 of the block's width, in its own samples (2 lanes
                                                     // of 3 bits, lane 0 lowest; 0..6)
  input  wire [5:0]  call_log2_height_i,             // log2 of its height (2 lanes of 3 bits, lane 0 lowest;
                                                     // 0..6)
  input  wire [1:0]  call_transform_skip_i,          // The block uses residual_ts_coding() (2 lanes of 1 bit,
                                                     // lane 0 lowest)
  input  wire [1:0]  call_bdpcm_i,                   // BdpcmFlag (2 lanes of 1 bit, lane 0 lowest)
  input  wire [1:0]  call_dependent_quantization_i,  // sh_dep_quant_used_flag (2 lanes of 1 bit, lane 0
                                                     // lowest)
  input  wire [1:0]  call_sign_hiding_i,             // sh_sign_data_hiding_used_flag (2 lanes of 1 bit, lane
                                                     // 0 lowest)
  input  wire [1:0]  call_sbt_zero_out_i,            // sps_mts_enabled_flag && cu_sbt_flag (2 lanes of 1 bit,
                                                     // lane 0 lowest)
  input  wire        decoded_bin_i,                  // The bin that the parse goes by
  input  wire        advance_i,                      // A step is taken
  input  wire        starts_block_i,                 // The step begins the next block, for at least one value
                                                     // of the bin
  output wire [1:0]  called_is_called_o,             // For each bin. A block begins (2 lanes of 1 bit, lane 0
                                                     // lowest)
  output wire [15:0] offered_x_context_o,            // For each bin. The context of the first bin of
                                                     // last_sig_coeff_x_prefix (2 lanes of 8 bits, lane 0
                                                     // lowest; 151..171)
  output wire [7:0]  offered_x_bins_o,               // For each bin. The most bins of last_sig_coeff_x_prefix
                                                     // (2 lanes of 4 bits, lane 0 lowest; 0..9)
  output wire [5:0]  offered_x_grid_o,               // For each bin. The highest x of a sub-block (2 lanes of
                                                     // 3 bits, lane 0 lowest)
  output wire [15:0] offered_y_context_o,            // For each bin. The context of the first bin of
                                                     // last_sig_coeff_y_prefix (2 lanes of 8 bits, lane 0
                                                     // lowest; 174..194)
  output wire [5:0]  offered_y_grid_o,               // For each bin. The highest y of a sub-block (2 lanes of
                                                     // 3 bits, lane 0 lowest)
  output wire [1:0]  offered_transform_skip_o,       // For each bin. The block uses residual_ts_coding() (2
                                                     // lanes of 1 bit, lane 0 lowest)
  output wire [1:0]  plan_x_shift_o,                 // ctxShift of last_sig_coeff_x_prefix (0..2)
  output wire [3:0]  plan_x_bins_o,                  // The most bins of last_sig_coeff_x_prefix (0..9)
  output wire [2:0]  plan_x_grid_o,                  // The highest x of a sub-block
  output wire [7:0]  plan_y_context_o,               // The context of the first bin of
                                                     // last_sig_coeff_y_prefix (174..194)
  output wire [1:0]  plan_y_shift_o,                 // ctxShift of last_sig_coeff_y_prefix (0..2)
  output wire [3:0]  plan_y_bins_o,                  // The most bins of last_sig_coeff_y_prefix (0..9)
  output wire [2:0]  plan_y_grid_o,                  // The highest y of a sub-block
  output wire        plan_chroma_o,                  // cIdx > 0
  output wire [2:0]  plan_shape_o,                   // The sub-blocks' shape; in HEVC, scanIdx (0..5)
  output wire        plan_sign_hiding_o,             // A sign is hidden if the levels lie far enough apart
  output wire        plan_transform_skip_o,          // The block uses residual_ts_coding()
  output wire        plan_bdpcm_o,                   // BdpcmFlag
  output wire        plan_dependent_o,               // The block has dependent quantization
  output wire [3:0]  plan_log2_area_o,               // log2 of the area that may hold coefficients (0..10)
  output wire        plan_fits_lfnst_o,              // The block's levels bear on LFNST
  output wire        plan_keeps_eight_o              // LFNST would keep only 8 of its coefficients
);

  localparam [2:0] SHAPE_W4_H4                 = 3'd0;    // Both sides of the block are 4 or more
  localparam [2:0] SHAPE_W2_H2                 = 3'd1;    // In a block of 2x2, 2x4 or 4x2
  localparam [2:0] SHAPE_W2_H8                 = 3'd2;    // In a taller block of width 2
  localparam [2:0] SHAPE_W8_H2                 = 3'd3;    // In a wider block of height 2
  localparam [2:0] SHAPE_W1_H16                = 3'd4;    // In a block of width 1
  localparam [2:0] SHAPE_W16_H1                = 3'd5;    // In a block of height 1
  localparam [7:0] CTX_LAST_SIG_COEFF_X_PREFIX = 8'd151;  // The first context of last_sig_coeff_x_prefix
  localparam [7:0] CTX_LAST_SIG_COEFF_Y_PREFIX = 8'd174;  // The first context of last_sig_coeff_y_prefix

  genvar bin;

  wire [1:0] called_chroma;                  // cIdx > 0
  wire [2:0] called_log2_width [0:1];
  wire [2:0] called_log2_height [0:1];
  wire [1:0] called_transform_skip;          // The block uses residual_ts_coding()
  wire [1:0] offered_bdpcm;                  // BdpcmFlag
  wire [1:0] called_dependent_quantization;
  wire [1:0] called_sign_hiding;
  wire [1:0] called_sbt_zero_out;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_called_sbt_zero_out
    wire called_is_called = call_is_called_i[bin];  // A block begins
    assign called_is_called_o[bin] = called_is_called;
    assign called_chroma[bin] = call_chroma_i[bin];
    assign called_log2_width[bin] = call_log2_width_i[3*bin +: 3];
    assign called_log2_height[bin] = call_log2_height_i[3*bin +: 3];
    assign called_transform_skip[bin] = call_transform_skip_i[bin];
    assign offered_bdpcm[bin] = call_bdpcm_i[bin];
    assign called_dependent_quantization[bin] = call_dependent_quantization_i[bin];
    assign called_sign_hiding[bin] = call_sign_hiding_i[bin];
    assign called_sbt_zero_out[bin] = call_sbt_zero_out_i[bin];
  end endgenerate

  // --- What a block's description means for its last position and its sub-blocks ---------------------------
  wire [3:0] log2_coded_area [0:1];    // log2 of the area that may hold coefficients
  wire [2:0] sub_block_shape [0:1];    // The sub-blocks' shape; in HEVC, scanIdx
  wire [1:0] offered_x_shift [0:1];    // ctxShift of last_sig_coeff_x_prefix
  wire [3:0] offered_x_bins [0:1];     // The most bins of last_sig_coeff_x_prefix
  wire [2:0] offered_x_grid [0:1];     // The highest x of a sub-block
  wire [7:0] offered_y_context [0:1];  // The context of the first bin of last_sig_coeff_y_prefix
  wire [1:0] offered_y_shift [0:1];    // ctxShift of last_sig_coeff_y_prefix
  wire [3:0] offered_y_bins [0:1];     // The most bins of last_sig_coeff_y_prefix
  wire [2:0] offered_y_grid [0:1];     // The highest y of a sub-block
  wire [1:0] offered_sign_hiding;      // A sign is hidden if the levels lie far enough apart
  wire [1:0] offered_dependent;        // The block has dependent quantization
  wire [1:0] offered_fits_lfnst;       // The block's levels bear on LFNST
  wire [1:0] offered_keeps_eight;      // LFNST would keep only 8 of its coefficients

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_offered_keeps_eight
    wire keeps_16 =
        called_sbt_zero_out[bin] &
        ~called_chroma[bin] &
        (called_log2_width[bin] <= 3'd5) &
        (called_log2_height[bin] <= 3'd5);
    wire [2:0] log2_coded_x =
        (called_log2_width[bin] >= 3'd5) ? (keeps_16 ? 3'd4 : 3'd5) : called_log2_width[bin];
    wire [2:0] log2_coded_y =
        (called_log2_height[bin] >= 3'd5) ? (keeps_16 ? 3'd4 : 3'd5) : called_log2_height[bin];
    assign log2_coded_area[bin] = {1'b0, log2_coded_x} + {1'b0, log2_coded_y};
    assign sub_block_shape[bin] =
        (log2_coded_area[bin] <= 4'd3) ? SHAPE_W2_H2 :
        (log2_coded_x == 3'd0) ? SHAPE_W1_H16 :
        (log2_coded_y == 3'd0) ? SHAPE_W16_H1 :
        (log2_coded_x == 3'd1) ? SHAPE_W2_H8 :
        (log2_coded_y == 3'd1) ? SHAPE_W8_H2 :
        SHAPE_W4_H4;
    wire [2:0] log2_sub_width =
        ((sub_block_shape[bin] == SHAPE_W4_H4) ? 3'd2 : 3'd0) |
        ((sub_block_shape[bin] == SHAPE_W2_H2) ? 3'd1 : 3'd0) |
        ((sub_block_shape[bin] == SHAPE_W2_H8) ? 3'd1 : 3'd0) |
        ((sub_block_shape[bin] == SHAPE_W8_H2) ? 3'd3 : 3'd0) |
        ((sub_block_shape[bin] == SHAPE_W16_H1) ? 3'd4 : 3'd0);
    wire [2:0] log2_sub_height =
        ((sub_block_shape[bin] == SHAPE_W4_H4) ? 3'd2 : 3'd0) |
        ((sub_block_shape[bin] == SHAPE_W2_H2) ? 3'd1 : 3'd0) |
        ((sub_block_shape[bin] == SHAPE_W2_H8) ? 3'd3 : 3'd0) |
        ((sub_block_shape[bin] == SHAPE_W8_H2) ? 3'd1 : 3'd0) |
        ((sub_block_shape[bin] == SHAPE_W1_H16) ? 3'd4 : 3'd0);
    wire [4:0] last_x_offset = called_chroma[bin] ? 5'd20 : {1'b0, last_offset_table(called_log2_width[bin])};
    wire signed [3:0] log2_sub_blocks_x = {1'b0, log2_coded_x} - {1'b0, log2_sub_width};
    wire [1:0] log2_grid_x =
        log2_sub_blocks_x[3] ? 2'd0 : log2_sub_blocks_x[2] ? 2'd3 : log2_sub_blocks_x[1:0];
    wire [4:0] last_y_offset =
        called_chroma[bin] ? 5'd20 : {1'b0, last_offset_table(called_log2_height[bin])};
    wire signed [3:0] log2_sub_blocks_y = {1'b0, log2_coded_y} - {1'b0, log2_sub_height};
    wire [1:0] log2_grid_y =
        log2_sub_blocks_y[3] ? 2'd0 : log2_sub_blocks_y[2] ? 2'd3 : log2_sub_blocks_y[1:0];
    // The context of the first bin of last_sig_coeff_x_prefix
    wire [7:0] offered_x_context = {3'd0, last_x_offset} + CTX_LAST_SIG_COEFF_X_PREFIX;
    assign offered_x_context_o[8*bin +: 8] = offered_x_context;
    assign offered_x_shift[bin] =
        called_chroma[bin] ? last_shift_table(called_log2_width[bin]) : {1'b0, called_log2_width[bin] > 3'd2};
    assign offered_x_bins[bin] = last_bins_table(log2_coded_x);
    assign offered_x_bins_o[4*bin +: 4] = offered_x_bins[bin];
    assign offered_x_grid[bin] = grid_end_table(log2_grid_x);
    assign offered_x_grid_o[3*bin +: 3] = offered_x_grid[bin];
    assign offered_y_context[bin] = {3'd0, last_y_offset} + CTX_LAST_SIG_COEFF_Y_PREFIX;
    assign offered_y_context_o[8*bin +: 8] = offered_y_context[bin];
    assign offered_y_shift[bin] =
        called_chroma[bin] ? last_shift_table(called_log2_height[bin]) :
        {1'b0, called_log2_height[bin] > 3'd2};
    assign offered_y_bins[bin] = last_bins_table(log2_coded_y);
    assign offered_y_grid[bin] = grid_end_table(log2_grid_y);
    assign offered_y_grid_o[3*bin +: 3] = offered_y_grid[bin];
    assign offered_sign_hiding[bin] =
        ~called_transform_skip[bin] & called_sign_hiding[bin] & ~called_dependent_quantization[bin];
    assign offered_transform_skip_o[bin] = called_transform_skip[bin];
    assign offered_dependent[bin] = ~called_transform_skip[bin] & called_dependent_quantization[bin];
    assign offered_fits_lfnst[bin] = ~called_transform_skip[bin] & (sub_block_shape[bin] == SHAPE_W4_H4);
    assign offered_keeps_eight[bin] =
        (called_log2_width[bin] == called_log2_height[bin]) &
        ((called_log2_width[bin] == 3'd2) | (called_log2_width[bin] == 3'd3));
  end endgenerate

  // --- The block that is being read ------------------------------------------------------------------------
  reg [1:0] plan_x_shift_q;
  reg [3:0] plan_x_bins_q;
  reg [2:0] plan_x_grid_q;
  reg [7:0] plan_y_context_q;
  reg [1:0] plan_y_shift_q;
  reg [3:0] plan_y_bins_q;
  reg [2:0] plan_y_grid_q;
  reg       plan_chroma_q;
  reg [2:0] plan_shape_q;
  reg       plan_sign_hiding_q;
  reg       plan_transform_skip_q;
  reg       plan_bdpcm_q;
  reg       plan_dependent_q;
  reg [3:0] plan_log2_area_q;
  reg       plan_fits_lfnst_q;
  reg       plan_keeps_eight_q;

  wire [1:0] taken_x_shift = offered_x_shift[decoded_bin_i];
  wire [3:0] taken_x_bins = offered_x_bins[decoded_bin_i];
  wire [2:0] taken_x_grid = offered_x_grid[decoded_bin_i];
  wire [7:0] taken_y_context = offered_y_context[decoded_bin_i];
  wire [1:0] taken_y_shift = offered_y_shift[decoded_bin_i];
  wire [3:0] taken_y_bins = offered_y_bins[decoded_bin_i];
  wire [2:0] taken_y_grid = offered_y_grid[decoded_bin_i];
  wire taken_chroma = called_chroma[decoded_bin_i];
  wire [2:0] taken_shape = sub_block_shape[decoded_bin_i];
  wire taken_sign_hiding = offered_sign_hiding[decoded_bin_i];
  wire taken_transform_skip = called_transform_skip[decoded_bin_i];
  wire taken_bdpcm = offered_bdpcm[decoded_bin_i];
  wire taken_dependent = offered_dependent[decoded_bin_i];
  wire [3:0] taken_log2_area = log2_coded_area[decoded_bin_i];
  wire taken_fits_lfnst = offered_fits_lfnst[decoded_bin_i];
  wire taken_keeps_eight = offered_keeps_eight[decoded_bin_i];
  assign plan_x_shift_o = plan_x_shift_q;
  assign plan_x_bins_o = plan_x_bins_q;
  assign plan_x_grid_o = plan_x_grid_q;
  assign plan_y_context_o = plan_y_context_q;
  assign plan_y_shift_o = plan_y_shift_q;
  assign plan_y_bins_o = plan_y_bins_q;
  assign plan_y_grid_o = plan_y_grid_q;
  assign plan_chroma_o = plan_chroma_q;
  assign plan_shape_o = plan_shape_q;
  assign plan_sign_hiding_o = plan_sign_hiding_q;
  assign plan_transform_skip_o = plan_transform_skip_q;
  assign plan_bdpcm_o = plan_bdpcm_q;
  assign plan_dependent_o = plan_dependent_q;
  assign plan_log2_area_o = plan_log2_area_q;
  assign plan_fits_lfnst_o = plan_fits_lfnst_q;
  assign plan_keeps_eight_o = plan_keeps_eight_q;

  always @(posedge clk_i) begin
    if (advance_i & starts_block_i) begin
      plan_x_shift_q <= taken_x_shift;
      plan_x_bins_q <= taken_x_bins;
      plan_x_grid_q <= taken_x_grid;
      plan_y_context_q <= taken_y_context;
      plan_y_shift_q <= taken_y_shift;
      plan_y_bins_q <= taken_y_bins;
      plan_y_grid_q <= taken_y_grid;
      plan_chroma_q <= taken_chroma;
      plan_shape_q <= taken_shape;
      plan_sign_hiding_q <= taken_sign_hiding;
      plan_transform_skip_q <= taken_transform_skip;
      plan_bdpcm_q <= taken_bdpcm;
      plan_dependent_q <= taken_dependent;
      plan_log2_area_q <= taken_log2_area;
      plan_fits_lfnst_q <= taken_fits_lfnst;
      plan_keeps_eight_q <= taken_keeps_eight;
    end
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{rst_ni};

  // --- Tables ----------------------------------------------------------------------------------------------
  // The first ctxInc of a luma prefix, by log2 of the block's side
  function [3:0] last_offset_table(input [2:0] table_row);
    case (table_row)
      3'd0, 3'd1, 3'd2: last_offset_table = 4'd0;
      3'd3: last_offset_table = 4'd3;
      3'd4: last_offset_table = 4'd6;
      3'd5: last_offset_table = 4'd10;
      default: last_offset_table = 4'd15;
    endcase
  endfunction

  // ctxShift of a chroma prefix, by log2 of the block's side
  function [1:0] last_shift_table(input [2:0] table_row);
    case (table_row)
      3'd0, 3'd1, 3'd2: last_shift_table = 2'd0;
      3'd3: last_shift_table = 2'd1;
      default: last_shift_table = 2'd2;
    endcase
  endfunction

  // The longest prefix, by log2 of the coded side
  function [3:0] last_bins_table(input [2:0] table_row);
    case (table_row)
      3'd0: last_bins_table = 4'd0;
      3'd1: last_bins_table = 4'd1;
      3'd2: last_bins_table = 4'd3;
      3'd3: last_bins_table = 4'd5;
      3'd4: last_bins_table = 4'd7;
      default: last_bins_table = 4'd9;
    endcase
  endfunction

  // The last sub-block, by log2 of their number
  function [2:0] grid_end_table(input [1:0] table_row);
    case (table_row)
      2'd0: grid_end_table = 3'd0;
      2'd1: grid_end_table = 3'd1;
      2'd2: grid_end_table = 3'd3;
      default: grid_end_table = 3'd7;
    endcase
  endfunction

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_core_residual_plan: Works out what a block's size and tools mean, and holds that while it is read.
//
// The next block waits in one set of registers, so that its first request can follow the last of this block.
// It moves to the plan registers with the step that begins it.
//
// Generated as part of cabac_core.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_residual_plan (
  input  wire       clk_i,
  input  wire       rst_ni,                          // Synchronous, active low
  input  wire       block_valid_i,                   // An item of the parent's block is on offer
  input  wire       block_chroma_i,                  // cIdx > 0
  input  wire [2:0] block_log2_width_i,              // log2 of the block's width, in its own samples (0..6)
  input  wire [2:0] block_log2_height_i,             // log2 of its height (0..6)
  input  wire       block_transform_skip_i,          // The block uses residual_ts_coding()
  input  wire       block_bdpcm_i,                   // BdpcmFlag
  input  wire       block_dependent_quantization_i,  // sh_dep_quant_used_flag
  input  wire       block_sign_hiding_i,             // sh_sign_data_hiding_used_flag
  input  wire       block_sbt_zero_out_i,            // sps_mts_enabled_flag && cu_sbt_flag
  input  wire       advance_i,                       // A step is taken
  input  wire       next_ready_i,                    // The next stage can take the next item
  input  wire       starts_block_i,                  // The step begins the next block
  output wire       block_ready_o,                   // An item of the parent's block can be taken
  output wire       next_valid_o,                    // The register holds an item
  output wire [7:0] next_x_context_o,                // The context of the first bin of
                                                     // last_sig_coeff_x_prefix (151..171)
  output wire [3:0] next_x_bins_o,                   // The most bins of last_sig_coeff_x_prefix (0..9)
  output wire [2:0] next_x_grid_o,                   // The highest x of a sub-block
  output wire [7:0] next_y_context_o,                // The context of the first bin of
                                                     // last_sig_coeff_y_prefix (174..194)
  output wire [2:0] next_y_grid_o,                   // The highest y of a sub-block
  output wire       next_transform_skip_o,           // The block uses residual_ts_coding()
  output wire [1:0] plan_x_shift_o,                  // ctxShift of last_sig_coeff_x_prefix (0..2)
  output wire [3:0] plan_x_bins_o,                   // The most bins of last_sig_coeff_x_prefix (0..9)
  output wire [2:0] plan_x_grid_o,                   // The highest x of a sub-block
  output wire [7:0] plan_y_context_o,                // The context of the first bin of
                                                     // last_sig_coeff_y_prefix (174..194)
  output wire [1:0] plan_y_shift_o,                  // ctxShift of last_sig_coeff_y_prefix (0..2)
  output wire [3:0] plan_y_bins_o,                   // The most bins of last_sig_coeff_y_prefix (0..9)
  output wire [2:0] plan_y_grid_o,                   // The highest y of a sub-block
  output wire       plan_chroma_o,                   // cIdx > 0
  output wire [2:0] plan_shape_o,                    // The sub-blocks' shape; in HEVC, scanIdx (0..5)
  output wire       plan_sign_hiding_o,              // A sign is hidden if the levels lie far enough apart
  output wire       plan_transform_skip_o,           // The block uses residual_ts_coding()
  output wire       plan_bdpcm_o,                    // BdpcmFlag
  output wire       plan_dependent_o,                // The block has dependent quantization
  output wire [3:0] plan_log2_area_o,                // log2 of the area that may hold coefficients (0..10)
  output wire       plan_fits_lfnst_o,               // The block's levels bear on LFNST
  output wire       plan_keeps_eight_o               // LFNST would keep only 8 of its coefficients
);

  localparam [2:0] SHAPE_W4_H4                 = 3'd0;    // Both sides of the block are 4 or more
  localparam [2:0] SHAPE_W2_H2                 = 3'd1;    // In a block of 2x2, 2x4 or 4x2
  localparam [2:0] SHAPE_W2_H8                 = 3'd2;    // In a taller block of width 2
  localparam [2:0] SHAPE_W8_H2                 = 3'd3;    // In a wider block of height 2
  localparam [2:0] SHAPE_W1_H16                = 3'd4;    // In a block of width 1
  localparam [2:0] SHAPE_W16_H1                = 3'd5;    // In a block of height 1
  localparam [7:0] CTX_LAST_SIG_COEFF_X_PREFIX = 8'd151;  // The first context of last_sig_coeff_x_prefix
  localparam [7:0] CTX_LAST_SIG_COEFF_Y_PREFIX = 8'd174;  // The first context of last_sig_coeff_y_prefix

  // --- What a block's description means for its last position and its sub-blocks ---------------------------
  wire keeps_16 =
      block_sbt_zero_out_i & ~block_chroma_i & (block_log2_width_i <= 3'd5) & (block_log2_height_i <= 3'd5);
  wire [2:0] log2_coded_x = (block_log2_width_i >= 3'd5) ? (keeps_16 ? 3'd4 : 3'd5) : block_log2_width_i;
  wire [2:0] log2_coded_y = (block_log2_height_i >= 3'd5) ? (keeps_16 ? 3'd4 : 3'd5) : block_log2_height_i;
  // log2 of the area that may hold coefficients
  wire [3:0] log2_coded_area = {1'b0, log2_coded_x} + {1'b0, log2_coded_y};
  // The sub-blocks' shape; in HEVC, scanIdx
  wire [2:0] sub_block_shape =
      (log2_coded_area <= 4'd3) ? SHAPE_W2_H2 :
      (log2_coded_x == 3'd0) ? SHAPE_W1_H16 :
      (log2_coded_y == 3'd0) ? SHAPE_W16_H1 :
      (log2_coded_x == 3'd1) ? SHAPE_W2_H8 :
      (log2_coded_y == 3'd1) ? SHAPE_W8_H2 :
      SHAPE_W4_H4;
  wire [2:0] log2_sub_width =
      ((sub_block_shape == SHAPE_W4_H4) ? 3'd2 : 3'd0) |
      ((sub_block_shape == SHAPE_W2_H2) ? 3'd1 : 3'd0) |
      ((sub_block_shape == SHAPE_W2_H8) ? 3'd1 : 3'd0) |
      ((sub_block_shape == SHAPE_W8_H2) ? 3'd3 : 3'd0) |
      ((sub_block_shape == SHAPE_W16_H1) ? 3'd4 : 3'd0);
  wire [2:0] log2_sub_height =
      ((sub_block_shape == SHAPE_W4_H4) ? 3'd2 : 3'd0) |
      ((sub_block_shape == SHAPE_W2_H2) ? 3'd1 : 3'd0) |
      ((sub_block_shape == SHAPE_W2_H8) ? 3'd3 : 3'd0) |
      ((sub_block_shape == SHAPE_W8_H2) ? 3'd1 : 3'd0) |
      ((sub_block_shape == SHAPE_W1_H16) ? 3'd4 : 3'd0);
  wire [4:0] last_x_offset = block_chroma_i ? 5'd20 : {1'b0, last_offset_table(block_log2_width_i)};
  wire signed [3:0] log2_sub_blocks_x = {1'b0, log2_coded_x} - {1'b0, log2_sub_width};
  wire [1:0] log2_grid_x = log2_sub_blocks_x[3] ? 2'd0 : log2_sub_blocks_x[2] ? 2'd3 : log2_sub_blocks_x[1:0];
  wire [4:0] last_y_offset = block_chroma_i ? 5'd20 : {1'b0, last_offset_table(block_log2_height_i)};
  wire signed [3:0] log2_sub_blocks_y = {1'b0, log2_coded_y} - {1'b0, log2_sub_height};
  wire [1:0] log2_grid_y = log2_sub_blocks_y[3] ? 2'd0 : log2_sub_blocks_y[2] ? 2'd3 : log2_sub_blocks_y[1:0];
  // The context of the first bin of last_sig_coeff_x_prefix
  wire [7:0] offered_x_context = {3'd0, last_x_offset} + CTX_LAST_SIG_COEFF_X_PREFIX;
  // ctxShift of last_sig_coeff_x_prefix
  wire [1:0] offered_x_shift =
      block_chroma_i ? last_shift_table(block_log2_width_i) : {1'b0, block_log2_width_i > 3'd2};
  wire [3:0] offered_x_bins = last_bins_table(log2_coded_x);  // The most bins of last_sig_coeff_x_prefix
  wire [2:0] offered_x_grid = grid_end_table(log2_grid_x);  // The highest x of a sub-block
  // The context of the first bin of last_sig_coeff_y_prefix
  wire [7:0] offered_y_context = {3'd0, last_y_offset} + CTX_LAST_SIG_COEFF_Y_PREFIX;
  // ctxShift of last_sig_coeff_y_prefix
  wire [1:0] offered_y_shift =
      block_chroma_i ? last_shift_table(block_log2_height_i) : {1'b0, block_log2_height_i > 3'd2};
  wire [3:0] offered_y_bins = last_bins_table(log2_coded_y);  // The most bins of last_sig_coeff_y_prefix
  wire [2:0] offered_y_grid = grid_end_table(log2_grid_y);  // The highest y of a sub-block
  // A sign is hidden if the levels lie far enough apart
  wire offered_sign_hiding = ~block_transform_skip_i & block_sign_hiding_i & ~block_dependent_quantization_i;
  // The block has dependent quantization
  wire offered_dependent = ~block_transform_skip_i & block_dependent_quantization_i;
  // The block's levels bear on LFNST
  wire offered_fits_lfnst = ~block_transform_skip_i & (sub_block_shape == SHAPE_W4_H4);
  // LFNST would keep only 8 of its coefficients
  wire offered_keeps_eight =
      (block_log2_width_i == block_log2_height_i) &
      ((block_log2_width_i == 3'd2) | (block_log2_width_i == 3'd3));

  // --- The next block --------------------------------------------------------------------------------------
  reg       next_valid_q;           // The register holds an item
  reg [7:0] next_x_context_q;
  reg [1:0] next_x_shift_q;
  reg [3:0] next_x_bins_q;
  reg [2:0] next_x_grid_q;
  reg [7:0] next_y_context_q;
  reg [1:0] next_y_shift_q;
  reg [3:0] next_y_bins_q;
  reg [2:0] next_y_grid_q;
  reg       next_chroma_q;
  reg [2:0] next_shape_q;
  reg       next_sign_hiding_q;
  reg       next_transform_skip_q;
  reg       next_bdpcm_q;
  reg       next_dependent_q;
  reg [3:0] next_log2_area_q;
  reg       next_fits_lfnst_q;
  reg       next_keeps_eight_q;

  assign block_ready_o = ~next_valid_q | next_ready_i;
  assign next_valid_o = next_valid_q;
  assign next_x_context_o = next_x_context_q;
  assign next_x_bins_o = next_x_bins_q;
  assign next_x_grid_o = next_x_grid_q;
  assign next_y_context_o = next_y_context_q;
  assign next_y_grid_o = next_y_grid_q;
  assign next_transform_skip_o = next_transform_skip_q;

  always @(posedge clk_i) begin
    if (!rst_ni) next_valid_q <= 1'b0;
    else if (block_ready_o) next_valid_q <= block_valid_i;
  end

  always @(posedge clk_i) begin
    if (block_valid_i & block_ready_o) begin
      next_x_context_q <= offered_x_context;
      next_x_shift_q <= offered_x_shift;
      next_x_bins_q <= offered_x_bins;
      next_x_grid_q <= offered_x_grid;
      next_y_context_q <= offered_y_context;
      next_y_shift_q <= offered_y_shift;
      next_y_bins_q <= offered_y_bins;
      next_y_grid_q <= offered_y_grid;
      next_chroma_q <= block_chroma_i;
      next_shape_q <= sub_block_shape;
      next_sign_hiding_q <= offered_sign_hiding;
      next_transform_skip_q <= block_transform_skip_i;
      next_bdpcm_q <= block_bdpcm_i;
      next_dependent_q <= offered_dependent;
      next_log2_area_q <= log2_coded_area;
      next_fits_lfnst_q <= offered_fits_lfnst;
      next_keeps_eight_q <= offered_keeps_eight;
    end
  end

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
      plan_x_shift_q <= next_x_shift_q;
      plan_x_bins_q <= next_x_bins_q;
      plan_x_grid_q <= next_x_grid_q;
      plan_y_context_q <= next_y_context_q;
      plan_y_shift_q <= next_y_shift_q;
      plan_y_bins_q <= next_y_bins_q;
      plan_y_grid_q <= next_y_grid_q;
      plan_chroma_q <= next_chroma_q;
      plan_shape_q <= next_shape_q;
      plan_sign_hiding_q <= next_sign_hiding_q;
      plan_transform_skip_q <= next_transform_skip_q;
      plan_bdpcm_q <= next_bdpcm_q;
      plan_dependent_q <= next_dependent_q;
      plan_log2_area_q <= next_log2_area_q;
      plan_fits_lfnst_q <= next_fits_lfnst_q;
      plan_keeps_eight_q <= next_keeps_eight_q;
    end
  end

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

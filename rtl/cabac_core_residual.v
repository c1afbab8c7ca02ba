// SPDX-License-Identifier: MIT
// cabac_core_residual: Parses the coefficients of VVC blocks, and selects every context.
//
// Generated as part of cabac_core.
// Latency: 4 cycles from a sub-block's last answer to its item
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_residual (
  input  wire         clk_i,
  input  wire         rst_ni,                          // Synchronous, active low

  // The residual blocks, in decoding order
  input  wire         block_valid_i,
  output wire         block_ready_o,
  input  wire         block_chroma_i,                  // cIdx > 0
  input  wire [2:0]   block_log2_width_i,              // log2 of the block's width, in its own samples (0..6)
  input  wire [2:0]   block_log2_height_i,             // log2 of its height (0..6)
  input  wire         block_transform_skip_i,          // The block uses residual_ts_coding()
  input  wire         block_bdpcm_i,                   // BdpcmFlag
  input  wire         block_dependent_quantization_i,  // sh_dep_quant_used_flag
  input  wire         block_sign_hiding_i,             // sh_sign_data_hiding_used_flag
  input  wire         block_sbt_zero_out_i,            // sps_mts_enabled_flag && cu_sbt_flag

  // To the decoder: what to decode next
  output wire         request_valid_o,
  input  wire         request_ready_i,
  output wire [3:0]   request_kind_o,                  // If the last bin was 0, and if 1: 0 CONTEXT,
                                                       // 1 BYPASS, 2 TERMINATE, 3 SKIP (2 x 2 bits, first
                                                       // lowest)
  output wire [17:0]  request_context_o,               // Context index, for each context alternative (2 x 9
                                                       // bits, first lowest; 0..377)
  output wire [3:0]   request_count_o,                 // Number of bins, for each bypass alternative (2 x 2
                                                       // bits, first lowest; 1..2)

  // From the decoder: one answer for each request
  input  wire         answer_valid_i,
  output wire         answer_ready_o,
  input  wire [7:0]   answer_value_i,                  // The bins as a number, the last in bit 0; or a raw
                                                       // byte
  input  wire         answer_error_i,                  // The data is truncated or illegal; stays set until
                                                       // finish

  // Each block's coded sub-blocks and its final one, in coding order
  output wire         levels_valid_o,
  input  wire         levels_ready_i,
  output wire [2:0]   levels_x_o,                      // The sub-block's column in the grid of sub-blocks
  output wire [2:0]   levels_y_o,                      // Its row
  output wire [255:0] levels_values_o,                 // TransCoeffLevel, row by row (16 x 16 signed bits,
                                                       // first lowest)
  output wire         levels_last_o,                   // The block's last item
  output wire         levels_error_o,                  // An illegal level, or the decoder's error flag, here
                                                       // or earlier in the block
  output wire         levels_lfnst_dc_only_o,          // With last: the block leaves LfnstDcOnly set
  output wire         levels_lfnst_zero_out_o,         // With last: it leaves LfnstZeroOutSigCoeffFlag set
  output wire         levels_mts_dc_only_o,            // With last: it leaves MtsDcOnly set
  output wire         levels_mts_zero_out_o,           // With last: it leaves MtsZeroOutSigCoeffFlag set
  output wire         busy_o                           // A block has been taken, and has not had its last
                                                       // answer
);

  localparam [2:0] SHAPE_W4_H4  = 3'd0;  // Both sides of the block are 4 or more
  localparam [2:0] SHAPE_W2_H2  = 3'd1;  // In a block of 2x2, 2x4 or 4x2
  localparam [2:0] SHAPE_W2_H8  = 3'd2;  // In a taller block of width 2
  localparam [2:0] SHAPE_W8_H2  = 3'd3;  // In a wider block of height 2
  localparam [2:0] SHAPE_W1_H16 = 3'd4;  // In a block of width 1
  localparam [2:0] SHAPE_W16_H1 = 3'd5;  // In a block of height 1
  localparam [1:0] KIND_CONTEXT = 2'd0;  // One bin with a context
  localparam [1:0] KIND_BYPASS  = 2'd1;  // A group of bypass bins
  localparam [1:0] KIND_SKIP    = 2'd3;  // No bin: answers 0, and keeps the last bin

  // --- What a block's description means for its last position and its sub-blocks ---------------------------
  wire coming_ready;  // The coming item can be taken

  reg       coming_valid_q;           // The register holds an item
  reg [7:0] coming_x_context_q;
  reg [1:0] coming_x_shift_q;
  reg [3:0] coming_x_bins_q;
  reg [2:0] coming_x_grid_q;
  reg [7:0] coming_y_context_q;
  reg [1:0] coming_y_shift_q;
  reg [3:0] coming_y_bins_q;
  reg [2:0] coming_y_grid_q;
  reg       coming_chroma_q;
  reg [2:0] coming_shape_q;
  reg       coming_transform_skip_q;
  reg       coming_bdpcm_q;
  reg [3:0] coming_log2_area_q;
  reg       coming_dependent_q;
  reg       coming_sign_hiding_q;
  reg       coming_fits_lfnst_q;
  reg       coming_keeps_eight_q;

  wire keeps_16 =
      block_sbt_zero_out_i & ~block_chroma_i & (block_log2_width_i <= 3'd5) & (block_log2_height_i <= 3'd5);
  wire [2:0] log2_coded_x = (block_log2_width_i >= 3'd5) ? (keeps_16 ? 3'd4 : 3'd5) : block_log2_width_i;
  wire [2:0] log2_coded_y = (block_log2_height_i >= 3'd5) ? (keeps_16 ? 3'd4 : 3'd5) : block_log2_height_i;
  wire [3:0] log2_coded_area = {1'b0, log2_coded_x} + {1'b0, log2_coded_y};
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
  assign block_ready_o = ~coming_valid_q | coming_ready;

  always @(posedge clk_i) begin
    if (!rst_ni) coming_valid_q <= 1'b0;
    else if (block_ready_o) coming_valid_q <= block_valid_i;
  end

  always @(posedge clk_i) begin
    if (block_ready_o) begin
      coming_x_context_q <= {3'd0, last_x_offset} + 8'd151;
      coming_x_shift_q <=
          block_chroma_i ? last_shift_table(block_log2_width_i) : {1'b0, block_log2_width_i > 3'd2};
      coming_x_bins_q <= last_bins_table(log2_coded_x);
      coming_x_grid_q <= grid_end_table(log2_grid_x);
      coming_y_context_q <= {3'd0, last_y_offset} + 8'd174;
      coming_y_shift_q <=
          block_chroma_i ? last_shift_table(block_log2_height_i) : {1'b0, block_log2_height_i > 3'd2};
      coming_y_bins_q <= last_bins_table(log2_coded_y);
      coming_y_grid_q <= grid_end_table(log2_grid_y);
      coming_chroma_q <= block_chroma_i;
      coming_shape_q <= sub_block_shape;
      coming_transform_skip_q <= block_transform_skip_i;
      coming_bdpcm_q <= block_bdpcm_i;
      coming_log2_area_q <= log2_coded_area;
      coming_dependent_q <= ~block_transform_skip_i & block_dependent_quantization_i;
      coming_sign_hiding_q <= ~block_transform_skip_i & block_sign_hiding_i & ~block_dependent_quantization_i;
      coming_fits_lfnst_q <= ~block_transform_skip_i & (sub_block_shape == SHAPE_W4_H4);
      coming_keeps_eight_q <=
          (block_log2_width_i == block_log2_height_i) &
          ((block_log2_width_i == 3'd2) | (block_log2_width_i == 3'd3));
    end
  end

  // --- The answer. It is taken even while the next request waits, as the decoder may need that first -------
  wire heard_ready;  // The heard item can be taken

  reg [1:0] heard_spare_value_q;
  reg       heard_spare_error_q;
  reg       heard_empty_q;        // No item waits in the spare register
  reg       heard_spare_bin_q;

  wire heard_valid = answer_valid_i | ~heard_empty_q;
  wire [1:0] heard_value = heard_empty_q ? answer_value_i[1:0] : heard_spare_value_q;
  wire heard_error = heard_empty_q ? answer_error_i : heard_spare_error_q;
  wire answer_bin = answer_value_i[0];
  assign answer_ready_o = heard_empty_q;
  wire bin = answer_ready_o ? answer_bin : heard_spare_bin_q;

  always @(posedge clk_i) begin
    if (!rst_ni) heard_empty_q <= 1'b1;
    else heard_empty_q <= heard_ready | ~heard_valid;
  end

  always @(posedge clk_i) begin
    if (answer_ready_o) heard_spare_bin_q <= answer_bin;

    if (heard_empty_q) begin
      heard_spare_value_q <= answer_value_i[1:0];
      heard_spare_error_q <= answer_error_i;
    end
  end

  // --- The block, and the sub-block ------------------------------------------------------------------------
  wire starts_block;         // Driven further down
  reg  is_final_q;           // Driven further down
  wire infers_flag;          // Driven further down
  wire completes_if_0;       // Driven further down
  reg  in_sub_block_flag_q;  // Driven further down
  wire advance;              // Driven further down

  reg [1:0] plan_x_shift_q;
  reg [3:0] plan_x_bins_q;
  reg [2:0] plan_x_grid_q;
  reg [7:0] plan_y_context_q;
  reg [1:0] plan_y_shift_q;
  reg [3:0] plan_y_bins_q;
  reg [2:0] plan_y_grid_q;
  reg       plan_chroma_q;
  reg [2:0] plan_shape_q;
  reg       plan_transform_skip_q;
  reg       plan_bdpcm_q;
  reg [3:0] plan_log2_area_q;
  reg       plan_dependent_q;
  reg       plan_sign_hiding_q;
  reg       plan_fits_lfnst_q;
  reg       plan_keeps_eight_q;
  reg       flag_is_inferred_q;

  wire [1:0] flag_kind = infers_flag ? KIND_SKIP : KIND_CONTEXT;
  wire opens_if_0 = in_sub_block_flag_q & flag_is_inferred_q;
  wire passes_if_0 = in_sub_block_flag_q & ~flag_is_inferred_q;
  wire closes_if_0 = completes_if_0 | (passes_if_0 & is_final_q);

  always @(posedge clk_i) begin
    if (!rst_ni) flag_is_inferred_q <= 1'b0;
    else if (advance) flag_is_inferred_q <= infers_flag;
  end

  always @(posedge clk_i) begin
    if (advance & starts_block) begin
      plan_x_shift_q <= coming_x_shift_q;
      plan_x_bins_q <= coming_x_bins_q;
      plan_x_grid_q <= coming_x_grid_q;
      plan_y_context_q <= coming_y_context_q;
      plan_y_shift_q <= coming_y_shift_q;
      plan_y_bins_q <= coming_y_bins_q;
      plan_y_grid_q <= coming_y_grid_q;
      plan_chroma_q <= coming_chroma_q;
      plan_shape_q <= coming_shape_q;
      plan_transform_skip_q <= coming_transform_skip_q;
      plan_bdpcm_q <= coming_bdpcm_q;
      plan_log2_area_q <= coming_log2_area_q;
      plan_dependent_q <= coming_dependent_q;
      plan_sign_hiding_q <= coming_sign_hiding_q;
      plan_fits_lfnst_q <= coming_fits_lfnst_q;
      plan_keeps_eight_q <= coming_keeps_eight_q;
    end
  end

  // --- Bypass bins. field_length_q counts those that are still to come, with the ones in flight ------------
  reg [4:0] field_length_q;  // Driven further down

  wire is_last_group = field_length_q <= 5'd2;

  // --- A remainder's prefix. Beyond the Rice prefixes it is read a bin at a time, as its length decides the
  // --- suffix's --------------------------------------------------------------------------------------------
  wire [1:0] rice_parameter;   // Driven further down
  wire       rice_is_above_0;  // Driven further down
  reg        in_prefix_q;      // Driven further down
  reg        in_suffix_q;      // Driven further down

  reg [4:0] ones_q;

  wire suffix_ends = in_suffix_q & is_last_group;
  wire [4:0] ones_after_group = ones_q + 5'd1;
  wire prefix_escapes = ones_q >= 5'd6;
  wire prefix_is_longest = ones_q == 5'd16;
  wire prefix_ends_if_1 = in_prefix_q & prefix_is_longest;
  wire [4:0] ones_if_1 = (in_prefix_q & ~prefix_is_longest) ? ones_after_group : 5'd0;
  wire [3:0] suffix_extra = prefix_escapes ? ones_q[3:0] - 4'd5 : 4'd0;
  wire [3:0] suffix_length_at_1 = suffix_extra + 4'd1;
  wire [3:0] suffix_length_at_2 = suffix_extra + 4'd2;
  wire [3:0] suffix_length_at_3 = suffix_extra + 4'd3;
  wire [3:0] suffix_first_length_if_0 =
      ((rice_parameter == 2'd0) ? suffix_extra : 4'd0) |
      ((rice_parameter == 2'd1) ? suffix_length_at_1 : 4'd0) |
      ((rice_parameter == 2'd2) ? suffix_length_at_2 : 4'd0) |
      ((rice_parameter == 2'd3) ? suffix_length_at_3 : 4'd0);
  wire [1:0] suffix_group =
      ((rice_parameter == 2'd0) ? ((suffix_extra < 4'd2) ? suffix_extra[1:0] : 2'd2) : 2'd0) |
      ((rice_parameter == 2'd1) ? ((suffix_length_at_1 < 4'd2) ? suffix_length_at_1[1:0] : 2'd2) : 2'd0) |
      ((rice_parameter == 2'd2) ? 2'd2 : 2'd0) |
      ((rice_parameter == 2'd3) ? 2'd2 : 2'd0);
  wire has_suffix = prefix_escapes | rice_is_above_0;
  wire begins_suffix_if_0 = in_prefix_q & has_suffix;

  always @(posedge clk_i) begin
    if (!rst_ni) ones_q <= 5'd0;
    else if (advance) ones_q <= bin ? ones_if_1 : 5'd0;
  end

  // --- The code that has been read. An escape's power of two is a 1 ahead of its suffix --------------------
  reg       code_escapes_q;
  reg       code_is_longest_q;
  reg [2:0] code_earlier_ones_q;
  reg [1:0] code_rice_q;

  wire [12:0] code_head = code_is_longest_q ? 13'd4100 : {10'd0, code_earlier_ones_q};

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      code_escapes_q <= 1'b0;
      code_is_longest_q <= 1'b0;
      code_earlier_ones_q <= 3'd0;
      code_rice_q <= 2'd0;
    end else if (advance & in_prefix_q) begin
      code_escapes_q <= prefix_escapes;
      code_is_longest_q <= prefix_is_longest & bin;
      code_earlier_ones_q <= prefix_escapes ? 3'd4 : ones_q[2:0];
      code_rice_q <= rice_parameter;
    end
  end

  // --- The prefixes of the last position. A side of 1 has none ---------------------------------------------
  reg in_last_x_q;         // Driven further down
  reg in_last_y_q;         // Driven further down
  reg in_last_suffixes_q;  // Driven further down

  reg [7:0] prefix_context_q;
  reg [3:0] prefix_x_q;
  reg [3:0] prefix_y_q;

  wire last_suffixes_ends = in_last_suffixes_q & is_last_group;
  wire coming_has_x = coming_x_bins_q != 4'd0;
  wire [7:0] opening_context = coming_has_x ? coming_x_context_q : coming_y_context_q;
  wire reading_prefix = in_last_x_q | in_last_y_q;
  wire [3:0] prefix_longer = (in_last_x_q ? prefix_x_q : prefix_y_q) + 4'd1;
  wire prefix_has_room = prefix_longer != (in_last_x_q ? plan_x_bins_q : plan_y_bins_q);
  wire has_y = plan_y_bins_q != 4'd0;
  wire starts_regular = starts_block & ~coming_transform_skip_q;
  wire [1:0] prefix_shift = in_last_x_q ? plan_x_shift_q : plan_y_shift_q;
  wire [2:0] prefix_unshared_bits = 3'd7 << prefix_shift;
  wire [7:0] prefix_context_stepped = prefix_context_q + 8'd1;
  wire [7:0] next_prefix_context_if_1 =
      prefix_has_room ?
      (((prefix_longer[2:0] & ~prefix_unshared_bits) == 3'd0) ? prefix_context_stepped : prefix_context_q) :
      plan_y_context_q;
  wire [7:0] prefix_context_if_0 =
      starts_block ? opening_context : reading_prefix ? plan_y_context_q : prefix_context_q;
  wire [7:0] prefix_context_if_1 =
      starts_block ? opening_context : reading_prefix ? next_prefix_context_if_1 : prefix_context_q;
  wire [3:0] prefix_x_after_if_1 = in_last_x_q ? prefix_longer : prefix_x_q;
  wire [3:0] prefix_y_after_if_1 = in_last_y_q ? prefix_longer : prefix_y_q;
  wire [3:0] prefix_x_if_0 = starts_block ? 4'd0 : prefix_x_q;
  wire [3:0] prefix_x_if_1 = starts_block ? 4'd0 : prefix_x_after_if_1;
  wire [3:0] prefix_y_if_0 = starts_block ? 4'd0 : prefix_y_q;
  wire [3:0] prefix_y_if_1 = starts_block ? 4'd0 : prefix_y_after_if_1;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      prefix_x_q <= 4'd0;
      prefix_y_q <= 4'd0;
    end else if (advance) begin
      prefix_x_q <= bin ? prefix_x_if_1 : prefix_x_if_0;
      prefix_y_q <= bin ? prefix_y_if_1 : prefix_y_if_0;
    end
  end

  always @(posedge clk_i) begin
    if (advance) prefix_context_q <= bin ? prefix_context_if_1 : prefix_context_if_0;
  end

  // --- Their suffixes, as one field ------------------------------------------------------------------------
  reg [15:0] gathered_q;  // Driven further down
  reg        in_signs_q;  // Driven further down

  wire prefixes_end_if_0 = in_last_y_q | (in_last_x_q & ~has_y);
  wire prefixes_end_if_1 = (in_last_y_q & ~prefix_has_room) | (in_last_x_q & ~prefix_has_room & ~has_y);
  wire has_last_suffix_if_0 = (prefix_x_q > 4'd3) | (prefix_y_q > 4'd3);
  wire has_last_suffix_if_1 = (prefix_x_after_if_1 > 4'd3) | (prefix_y_after_if_1 > 4'd3);
  wire [2:0] last_suffixes_first_length_if_0 =
      {1'b0, prefix_x_q >= 4'd6, (prefix_x_q >= 4'd4) & ~prefix_x_q[1]} +
      {1'b0, prefix_y_q >= 4'd6, (prefix_y_q >= 4'd4) & ~prefix_y_q[1]};
  wire [2:0] last_suffixes_first_length_if_1 =
      {1'b0, prefix_x_after_if_1 >= 4'd6, (prefix_x_after_if_1 >= 4'd4) & ~prefix_x_after_if_1[1]} +
      {1'b0, prefix_y_after_if_1 >= 4'd6, (prefix_y_after_if_1 >= 4'd4) & ~prefix_y_after_if_1[1]};
  wire [1:0] last_y_suffix_bits = {prefix_y_q >= 4'd6, (prefix_y_q >= 4'd4) & ~prefix_y_q[1]};
  wire [5:0] last_x_bits = gathered_q[5:0] >> last_y_suffix_bits;
  wire [4:0] last_x =
      (prefix_x_q >= 4'd8) ? {1'b1, prefix_x_q[0], last_x_bits[2:0]} :
      (prefix_x_q >= 4'd6) ? {1'b0, 1'b1, prefix_x_q[0], last_x_bits[1:0]} :
      (prefix_x_q >= 4'd4) ? {2'd0, 1'b1, prefix_x_q[0], last_x_bits[0]} :
      {3'd0, prefix_x_q[1:0]};
  wire [4:0] last_y =
      (prefix_y_q >= 4'd8) ? {1'b1, prefix_y_q[0], gathered_q[2:0]} :
      (prefix_y_q >= 4'd6) ? {1'b0, 1'b1, prefix_y_q[0], gathered_q[1:0]} :
      (prefix_y_q >= 4'd4) ? {2'd0, 1'b1, prefix_y_q[0], gathered_q[0]} :
      {3'd0, prefix_y_q[1:0]};
  wire ends_plainly_if_0 = prefixes_end_if_0 & ~has_last_suffix_if_0;
  wire ends_plainly_if_1 = prefixes_end_if_1 & ~has_last_suffix_if_1;
  wire signs_ends = in_signs_q & is_last_group;

  // --- The sub-block's magnitudes so far, as its templates need them ---------------------------------------
  reg [3:0] lane_q;               // Driven further down
  reg [3:0] probe_q;              // Driven further down
  reg [5:0] cell_0_q;             // Driven further down
  reg [5:0] cell_1_q;             // Driven further down
  reg [5:0] cell_2_q;             // Driven further down
  reg [5:0] cell_3_q;             // Driven further down
  reg [5:0] cell_4_q;             // Driven further down
  reg [5:0] cell_5_q;             // Driven further down
  reg [5:0] cell_6_q;             // Driven further down
  reg [5:0] cell_7_q;             // Driven further down
  reg [5:0] cell_8_q;             // Driven further down
  reg [5:0] cell_9_q;             // Driven further down
  reg [5:0] cell_10_q;            // Driven further down
  reg [5:0] cell_11_q;            // Driven further down
  reg [5:0] cell_12_q;            // Driven further down
  reg [5:0] cell_13_q;            // Driven further down
  reg [5:0] cell_14_q;            // Driven further down
  reg [5:0] cell_15_q;            // Driven further down
  reg [2:0] sub_block_x_q;        // Driven further down
  reg [2:0] sub_block_y_q;        // Driven further down
  reg       has_right_q;          // Driven further down
  reg       has_below_q;          // Driven further down
  reg       has_corner_q;         // Driven further down
  reg       in_ts_visit_q;        // Driven further down
  reg       in_settle_q;          // Driven further down
  reg       in_ts_bypass_sign_q;  // Driven further down

  reg        template_own_is_4x4_q;
  reg        template_own_is_2x2_q;
  reg        template_own_is_2x8_q;
  reg        template_own_is_8x2_q;
  reg        template_own_is_1x16_q;
  reg        template_own_is_16x1_q;
  reg        template_right_is_4x4_q;
  reg        template_right_is_2x2_q;
  reg        template_right_is_8x2_q;
  reg        template_right_is_16x1_q;
  reg        template_below_is_4x4_q;
  reg        template_below_is_2x2_q;
  reg        template_below_is_2x8_q;
  reg        template_below_is_1x16_q;
  reg        template_corner_is_4x4_q;
  reg [47:0] template_right_edges [0:7];
  reg [47:0] template_right_edge_q;
  reg [47:0] template_below_edges [0:7];
  reg [47:0] template_below_edge_q;
  reg [5:0]  template_corner_edges [0:15];
  reg [5:0]  template_corner_edge_q;

  wire may_leave_sub_block = signs_ends | in_settle_q | in_ts_visit_q | in_ts_bypass_sign_q;
  wire neighbour_from_0 = probe_q == 4'd0;
  wire neighbour_from_1 = probe_q == 4'd1;
  wire neighbour_from_2 = probe_q == 4'd2;
  wire neighbour_from_3 = probe_q == 4'd3;
  wire neighbour_from_4 = probe_q == 4'd4;
  wire neighbour_from_5 = probe_q == 4'd5;
  wire neighbour_from_6 = probe_q == 4'd6;
  wire neighbour_from_7 = probe_q == 4'd7;
  wire neighbour_from_8 = probe_q == 4'd8;
  wire neighbour_from_9 = probe_q == 4'd9;
  wire neighbour_from_10 = probe_q == 4'd10;
  wire neighbour_from_11 = probe_q == 4'd11;
  wire neighbour_from_12 = probe_q == 4'd12;
  wire neighbour_from_13 = probe_q == 4'd13;
  wire neighbour_from_14 = probe_q == 4'd14;
  wire neighbour_from_15 = probe_q == 4'd15;
  wire neighbour_right_is_own_1 =
      (template_own_is_4x4_q & neighbour_from_0) |
      (template_own_is_2x2_q & neighbour_from_0) |
      (template_own_is_2x8_q & neighbour_from_0) |
      (template_own_is_8x2_q & neighbour_from_0) |
      (template_own_is_16x1_q & neighbour_from_0);
  wire neighbour_right_is_own_2 =
      (template_own_is_4x4_q & neighbour_from_1) |
      (template_own_is_8x2_q & neighbour_from_1) |
      (template_own_is_16x1_q & neighbour_from_1);
  wire neighbour_right_is_own_3 =
      (template_own_is_4x4_q & neighbour_from_2) |
      (template_own_is_2x8_q & neighbour_from_2) |
      (template_own_is_8x2_q & neighbour_from_2) |
      (template_own_is_16x1_q & neighbour_from_2);
  wire neighbour_right_is_own_4 =
      (template_own_is_8x2_q & neighbour_from_3) | (template_own_is_16x1_q & neighbour_from_3);
  wire neighbour_right_is_own_5 =
      (template_own_is_4x4_q & neighbour_from_4) |
      (template_own_is_2x2_q & neighbour_from_4) |
      (template_own_is_2x8_q & neighbour_from_4) |
      (template_own_is_8x2_q & neighbour_from_4) |
      (template_own_is_16x1_q & neighbour_from_4);
  wire neighbour_right_is_own_6 =
      (template_own_is_4x4_q & neighbour_from_5) |
      (template_own_is_8x2_q & neighbour_from_5) |
      (template_own_is_16x1_q & neighbour_from_5);
  wire neighbour_right_is_own_7 =
      (template_own_is_4x4_q & neighbour_from_6) |
      (template_own_is_2x8_q & neighbour_from_6) |
      (template_own_is_8x2_q & neighbour_from_6) |
      (template_own_is_16x1_q & neighbour_from_6);
  wire neighbour_right_is_own_8 = template_own_is_16x1_q & neighbour_from_7;
  wire neighbour_right_is_own_9 =
      (template_own_is_4x4_q & neighbour_from_8) |
      (template_own_is_2x8_q & neighbour_from_8) |
      (template_own_is_8x2_q & neighbour_from_8) |
      (template_own_is_16x1_q & neighbour_from_8);
  wire neighbour_right_is_own_10 =
      (template_own_is_4x4_q & neighbour_from_9) |
      (template_own_is_8x2_q & neighbour_from_9) |
      (template_own_is_16x1_q & neighbour_from_9);
  wire neighbour_right_is_own_11 =
      (template_own_is_4x4_q & neighbour_from_10) |
      (template_own_is_2x8_q & neighbour_from_10) |
      (template_own_is_8x2_q & neighbour_from_10) |
      (template_own_is_16x1_q & neighbour_from_10);
  wire neighbour_right_is_own_12 =
      (template_own_is_8x2_q & neighbour_from_11) | (template_own_is_16x1_q & neighbour_from_11);
  wire neighbour_right_is_own_13 =
      (template_own_is_4x4_q & neighbour_from_12) |
      (template_own_is_2x8_q & neighbour_from_12) |
      (template_own_is_8x2_q & neighbour_from_12) |
      (template_own_is_16x1_q & neighbour_from_12);
  wire neighbour_right_is_own_14 =
      (template_own_is_4x4_q & neighbour_from_13) |
      (template_own_is_8x2_q & neighbour_from_13) |
      (template_own_is_16x1_q & neighbour_from_13);
  wire neighbour_right_is_own_15 =
      (template_own_is_4x4_q & neighbour_from_14) |
      (template_own_is_2x8_q & neighbour_from_14) |
      (template_own_is_8x2_q & neighbour_from_14) |
      (template_own_is_16x1_q & neighbour_from_14);
  wire neighbour_right_is_right_0 =
      (template_right_is_4x4_q & neighbour_from_3) |
      (template_right_is_2x2_q & neighbour_from_1) |
      (template_right_is_8x2_q & neighbour_from_7) |
      (template_right_is_16x1_q & neighbour_from_15);
  wire neighbour_right_is_right_4 =
      (template_right_is_4x4_q & neighbour_from_7) | (template_right_is_2x2_q & neighbour_from_5);
  wire neighbour_right_is_right_8 =
      (template_right_is_4x4_q & neighbour_from_11) | (template_right_is_8x2_q & neighbour_from_15);
  wire neighbour_right_is_right_12 = template_right_is_4x4_q & neighbour_from_15;
  wire [5:0] neighbour_right =
      (neighbour_right_is_own_1 ? cell_1_q : 6'd0) |
      (neighbour_right_is_own_2 ? cell_2_q : 6'd0) |
      (neighbour_right_is_own_3 ? cell_3_q : 6'd0) |
      (neighbour_right_is_own_4 ? cell_4_q : 6'd0) |
      (neighbour_right_is_own_5 ? cell_5_q : 6'd0) |
      (neighbour_right_is_own_6 ? cell_6_q : 6'd0) |
      (neighbour_right_is_own_7 ? cell_7_q : 6'd0) |
      (neighbour_right_is_own_8 ? cell_8_q : 6'd0) |
      (neighbour_right_is_own_9 ? cell_9_q : 6'd0) |
      (neighbour_right_is_own_10 ? cell_10_q : 6'd0) |
      (neighbour_right_is_own_11 ? cell_11_q : 6'd0) |
      (neighbour_right_is_own_12 ? cell_12_q : 6'd0) |
      (neighbour_right_is_own_13 ? cell_13_q : 6'd0) |
      (neighbour_right_is_own_14 ? cell_14_q : 6'd0) |
      (neighbour_right_is_own_15 ? cell_15_q : 6'd0) |
      (neighbour_right_is_right_0 ? template_right_edge_q[5:0] : 6'd0) |
      (neighbour_right_is_right_4 ? template_right_edge_q[17:12] : 6'd0) |
      (neighbour_right_is_right_8 ? template_right_edge_q[29:24] : 6'd0) |
      (neighbour_right_is_right_12 ? template_right_edge_q[41:36] : 6'd0);
  wire neighbour_below_is_own_1 = template_own_is_1x16_q & neighbour_from_0;
  wire neighbour_below_is_own_2 =
      (template_own_is_2x8_q & neighbour_from_0) | (template_own_is_1x16_q & neighbour_from_1);
  wire neighbour_below_is_own_3 =
      (template_own_is_2x8_q & neighbour_from_1) | (template_own_is_1x16_q & neighbour_from_2);
  wire neighbour_below_is_own_4 =
      (template_own_is_4x4_q & neighbour_from_0) |
      (template_own_is_2x2_q & neighbour_from_0) |
      (template_own_is_2x8_q & neighbour_from_2) |
      (template_own_is_1x16_q & neighbour_from_3);
  wire neighbour_below_is_own_5 =
      (template_own_is_4x4_q & neighbour_from_1) |
      (template_own_is_2x2_q & neighbour_from_1) |
      (template_own_is_2x8_q & neighbour_from_3) |
      (template_own_is_1x16_q & neighbour_from_4);
  wire neighbour_below_is_own_6 =
      (template_own_is_4x4_q & neighbour_from_2) |
      (template_own_is_2x8_q & neighbour_from_4) |
      (template_own_is_1x16_q & neighbour_from_5);
  wire neighbour_below_is_own_7 =
      (template_own_is_4x4_q & neighbour_from_3) |
      (template_own_is_2x8_q & neighbour_from_5) |
      (template_own_is_1x16_q & neighbour_from_6);
  wire neighbour_below_is_own_8 =
      (template_own_is_4x4_q & neighbour_from_4) |
      (template_own_is_2x8_q & neighbour_from_6) |
      (template_own_is_8x2_q & neighbour_from_0) |
      (template_own_is_1x16_q & neighbour_from_7);
  wire neighbour_below_is_own_9 =
      (template_own_is_4x4_q & neighbour_from_5) |
      (template_own_is_2x8_q & neighbour_from_7) |
      (template_own_is_8x2_q & neighbour_from_1) |
      (template_own_is_1x16_q & neighbour_from_8);
  wire neighbour_below_is_own_10 =
      (template_own_is_4x4_q & neighbour_from_6) |
      (template_own_is_2x8_q & neighbour_from_8) |
      (template_own_is_8x2_q & neighbour_from_2) |
      (template_own_is_1x16_q & neighbour_from_9);
  wire neighbour_below_is_own_11 =
      (template_own_is_4x4_q & neighbour_from_7) |
      (template_own_is_2x8_q & neighbour_from_9) |
      (template_own_is_8x2_q & neighbour_from_3) |
      (template_own_is_1x16_q & neighbour_from_10);
  wire neighbour_below_is_own_12 =
      (template_own_is_4x4_q & neighbour_from_8) |
      (template_own_is_2x8_q & neighbour_from_10) |
      (template_own_is_8x2_q & neighbour_from_4) |
      (template_own_is_1x16_q & neighbour_from_11);
  wire neighbour_below_is_own_13 =
      (template_own_is_4x4_q & neighbour_from_9) |
      (template_own_is_2x8_q & neighbour_from_11) |
      (template_own_is_8x2_q & neighbour_from_5) |
      (template_own_is_1x16_q & neighbour_from_12);
  wire neighbour_below_is_own_14 =
      (template_own_is_4x4_q & neighbour_from_10) |
      (template_own_is_2x8_q & neighbour_from_12) |
      (template_own_is_8x2_q & neighbour_from_6) |
      (template_own_is_1x16_q & neighbour_from_13);
  wire neighbour_below_is_own_15 =
      (template_own_is_4x4_q & neighbour_from_11) |
      (template_own_is_2x8_q & neighbour_from_13) |
      (template_own_is_8x2_q & neighbour_from_7) |
      (template_own_is_1x16_q & neighbour_from_14);
  wire neighbour_below_is_below_0 =
      (template_below_is_4x4_q & neighbour_from_12) |
      (template_below_is_2x2_q & neighbour_from_4) |
      (template_below_is_2x8_q & neighbour_from_14) |
      (template_below_is_1x16_q & neighbour_from_15);
  wire neighbour_below_is_below_1 =
      (template_below_is_4x4_q & neighbour_from_13) |
      (template_below_is_2x2_q & neighbour_from_5) |
      (template_below_is_2x8_q & neighbour_from_15);
  wire neighbour_below_is_below_2 = template_below_is_4x4_q & neighbour_from_14;
  wire neighbour_below_is_below_3 = template_below_is_4x4_q & neighbour_from_15;
  wire [5:0] neighbour_below =
      (neighbour_below_is_own_1 ? cell_1_q : 6'd0) |
      (neighbour_below_is_own_2 ? cell_2_q : 6'd0) |
      (neighbour_below_is_own_3 ? cell_3_q : 6'd0) |
      (neighbour_below_is_own_4 ? cell_4_q : 6'd0) |
      (neighbour_below_is_own_5 ? cell_5_q : 6'd0) |
      (neighbour_below_is_own_6 ? cell_6_q : 6'd0) |
      (neighbour_below_is_own_7 ? cell_7_q : 6'd0) |
      (neighbour_below_is_own_8 ? cell_8_q : 6'd0) |
      (neighbour_below_is_own_9 ? cell_9_q : 6'd0) |
      (neighbour_below_is_own_10 ? cell_10_q : 6'd0) |
      (neighbour_below_is_own_11 ? cell_11_q : 6'd0) |
      (neighbour_below_is_own_12 ? cell_12_q : 6'd0) |
      (neighbour_below_is_own_13 ? cell_13_q : 6'd0) |
      (neighbour_below_is_own_14 ? cell_14_q : 6'd0) |
      (neighbour_below_is_own_15 ? cell_15_q : 6'd0) |
      (neighbour_below_is_below_0 ? template_below_edge_q[5:0] : 6'd0) |
      (neighbour_below_is_below_1 ? template_below_edge_q[11:6] : 6'd0) |
      (neighbour_below_is_below_2 ? template_below_edge_q[17:12] : 6'd0) |
      (neighbour_below_is_below_3 ? template_below_edge_q[23:18] : 6'd0);
  wire neighbour_diagonal_is_own_3 = template_own_is_2x8_q & neighbour_from_0;
  wire neighbour_diagonal_is_own_5 =
      (template_own_is_4x4_q & neighbour_from_0) |
      (template_own_is_2x2_q & neighbour_from_0) |
      (template_own_is_2x8_q & neighbour_from_2);
  wire neighbour_diagonal_is_own_6 = template_own_is_4x4_q & neighbour_from_1;
  wire neighbour_diagonal_is_own_7 =
      (template_own_is_4x4_q & neighbour_from_2) | (template_own_is_2x8_q & neighbour_from_4);
  wire neighbour_diagonal_is_own_9 =
      (template_own_is_4x4_q & neighbour_from_4) |
      (template_own_is_2x8_q & neighbour_from_6) |
      (template_own_is_8x2_q & neighbour_from_0);
  wire neighbour_diagonal_is_own_10 =
      (template_own_is_4x4_q & neighbour_from_5) | (template_own_is_8x2_q & neighbour_from_1);
  wire neighbour_diagonal_is_own_11 =
      (template_own_is_4x4_q & neighbour_from_6) |
      (template_own_is_2x8_q & neighbour_from_8) |
      (template_own_is_8x2_q & neighbour_from_2);
  wire neighbour_diagonal_is_own_12 = template_own_is_8x2_q & neighbour_from_3;
  wire neighbour_diagonal_is_own_13 =
      (template_own_is_4x4_q & neighbour_from_8) |
      (template_own_is_2x8_q & neighbour_from_10) |
      (template_own_is_8x2_q & neighbour_from_4);
  wire neighbour_diagonal_is_own_14 =
      (template_own_is_4x4_q & neighbour_from_9) | (template_own_is_8x2_q & neighbour_from_5);
  wire neighbour_diagonal_is_own_15 =
      (template_own_is_4x4_q & neighbour_from_10) |
      (template_own_is_2x8_q & neighbour_from_12) |
      (template_own_is_8x2_q & neighbour_from_6);
  wire neighbour_diagonal_is_right_4 =
      (template_right_is_4x4_q & neighbour_from_3) | (template_right_is_2x2_q & neighbour_from_1);
  wire neighbour_diagonal_is_right_8 =
      (template_right_is_4x4_q & neighbour_from_7) | (template_right_is_8x2_q & neighbour_from_7);
  wire neighbour_diagonal_is_right_12 = template_right_is_4x4_q & neighbour_from_11;
  wire neighbour_diagonal_is_below_1 =
      (template_below_is_4x4_q & neighbour_from_12) |
      (template_below_is_2x2_q & neighbour_from_4) |
      (template_below_is_2x8_q & neighbour_from_14);
  wire neighbour_diagonal_is_below_2 = template_below_is_4x4_q & neighbour_from_13;
  wire neighbour_diagonal_is_below_3 = template_below_is_4x4_q & neighbour_from_14;
  wire neighbour_diagonal_is_corner_0 = template_corner_is_4x4_q & neighbour_from_15;
  wire [5:0] neighbour_diagonal =
      (neighbour_diagonal_is_own_3 ? cell_3_q : 6'd0) |
      (neighbour_diagonal_is_own_5 ? cell_5_q : 6'd0) |
      (neighbour_diagonal_is_own_6 ? cell_6_q : 6'd0) |
      (neighbour_diagonal_is_own_7 ? cell_7_q : 6'd0) |
      (neighbour_diagonal_is_own_9 ? cell_9_q : 6'd0) |
      (neighbour_diagonal_is_own_10 ? cell_10_q : 6'd0) |
      (neighbour_diagonal_is_own_11 ? cell_11_q : 6'd0) |
      (neighbour_diagonal_is_own_12 ? cell_12_q : 6'd0) |
      (neighbour_diagonal_is_own_13 ? cell_13_q : 6'd0) |
      (neighbour_diagonal_is_own_14 ? cell_14_q : 6'd0) |
      (neighbour_diagonal_is_own_15 ? cell_15_q : 6'd0) |
      (neighbour_diagonal_is_right_4 ? template_right_edge_q[17:12] : 6'd0) |
      (neighbour_diagonal_is_right_8 ? template_right_edge_q[29:24] : 6'd0) |
      (neighbour_diagonal_is_right_12 ? template_right_edge_q[41:36] : 6'd0) |
      (neighbour_diagonal_is_below_1 ? template_below_edge_q[11:6] : 6'd0) |
      (neighbour_diagonal_is_below_2 ? template_below_edge_q[17:12] : 6'd0) |
      (neighbour_diagonal_is_below_3 ? template_below_edge_q[23:18] : 6'd0) |
      (neighbour_diagonal_is_corner_0 ? template_corner_edge_q : 6'd0);
  wire neighbour_far_right_is_own_2 =
      (template_own_is_4x4_q & neighbour_from_0) |
      (template_own_is_8x2_q & neighbour_from_0) |
      (template_own_is_16x1_q & neighbour_from_0);
  wire neighbour_far_right_is_own_3 =
      (template_own_is_4x4_q & neighbour_from_1) |
      (template_own_is_8x2_q & neighbour_from_1) |
      (template_own_is_16x1_q & neighbour_from_1);
  wire neighbour_far_right_is_own_4 =
      (template_own_is_8x2_q & neighbour_from_2) | (template_own_is_16x1_q & neighbour_from_2);
  wire neighbour_far_right_is_own_5 =
      (template_own_is_8x2_q & neighbour_from_3) | (template_own_is_16x1_q & neighbour_from_3);
  wire neighbour_far_right_is_own_6 =
      (template_own_is_4x4_q & neighbour_from_4) |
      (template_own_is_8x2_q & neighbour_from_4) |
      (template_own_is_16x1_q & neighbour_from_4);
  wire neighbour_far_right_is_own_7 =
      (template_own_is_4x4_q & neighbour_from_5) |
      (template_own_is_8x2_q & neighbour_from_5) |
      (template_own_is_16x1_q & neighbour_from_5);
  wire neighbour_far_right_is_own_8 = template_own_is_16x1_q & neighbour_from_6;
  wire neighbour_far_right_is_own_9 = template_own_is_16x1_q & neighbour_from_7;
  wire neighbour_far_right_is_own_10 =
      (template_own_is_4x4_q & neighbour_from_8) |
      (template_own_is_8x2_q & neighbour_from_8) |
      (template_own_is_16x1_q & neighbour_from_8);
  wire neighbour_far_right_is_own_11 =
      (template_own_is_4x4_q & neighbour_from_9) |
      (template_own_is_8x2_q & neighbour_from_9) |
      (template_own_is_16x1_q & neighbour_from_9);
  wire neighbour_far_right_is_own_12 =
      (template_own_is_8x2_q & neighbour_from_10) | (template_own_is_16x1_q & neighbour_from_10);
  wire neighbour_far_right_is_own_13 =
      (template_own_is_8x2_q & neighbour_from_11) | (template_own_is_16x1_q & neighbour_from_11);
  wire neighbour_far_right_is_own_14 =
      (template_own_is_4x4_q & neighbour_from_12) |
      (template_own_is_8x2_q & neighbour_from_12) |
      (template_own_is_16x1_q & neighbour_from_12);
  wire neighbour_far_right_is_own_15 =
      (template_own_is_4x4_q & neighbour_from_13) |
      (template_own_is_8x2_q & neighbour_from_13) |
      (template_own_is_16x1_q & neighbour_from_13);
  wire neighbour_far_right_is_right_0 =
      (template_right_is_4x4_q & neighbour_from_2) |
      (template_right_is_2x2_q & neighbour_from_0) |
      (template_right_is_8x2_q & neighbour_from_6) |
      (template_right_is_16x1_q & neighbour_from_14);
  wire neighbour_far_right_is_right_1 =
      (template_right_is_4x4_q & neighbour_from_3) |
      (template_right_is_2x2_q & neighbour_from_1) |
      (template_right_is_8x2_q & neighbour_from_7) |
      (template_right_is_16x1_q & neighbour_from_15);
  wire neighbour_far_right_is_right_4 =
      (template_right_is_4x4_q & neighbour_from_6) | (template_right_is_2x2_q & neighbour_from_4);
  wire neighbour_far_right_is_right_5 =
      (template_right_is_4x4_q & neighbour_from_7) | (template_right_is_2x2_q & neighbour_from_5);
  wire neighbour_far_right_is_right_8 =
      (template_right_is_4x4_q & neighbour_from_10) | (template_right_is_8x2_q & neighbour_from_14);
  wire neighbour_far_right_is_right_9 =
      (template_right_is_4x4_q & neighbour_from_11) | (template_right_is_8x2_q & neighbour_from_15);
  wire neighbour_far_right_is_right_12 = template_right_is_4x4_q & neighbour_from_14;
  wire neighbour_far_right_is_right_13 = template_right_is_4x4_q & neighbour_from_15;
  wire [5:0] neighbour_far_right =
      (neighbour_far_right_is_own_2 ? cell_2_q : 6'd0) |
      (neighbour_far_right_is_own_3 ? cell_3_q : 6'd0) |
      (neighbour_far_right_is_own_4 ? cell_4_q : 6'd0) |
      (neighbour_far_right_is_own_5 ? cell_5_q : 6'd0) |
      (neighbour_far_right_is_own_6 ? cell_6_q : 6'd0) |
      (neighbour_far_right_is_own_7 ? cell_7_q : 6'd0) |
      (neighbour_far_right_is_own_8 ? cell_8_q : 6'd0) |
      (neighbour_far_right_is_own_9 ? cell_9_q : 6'd0) |
      (neighbour_far_right_is_own_10 ? cell_10_q : 6'd0) |
      (neighbour_far_right_is_own_11 ? cell_11_q : 6'd0) |
      (neighbour_far_right_is_own_12 ? cell_12_q : 6'd0) |
      (neighbour_far_right_is_own_13 ? cell_13_q : 6'd0) |
      (neighbour_far_right_is_own_14 ? cell_14_q : 6'd0) |
      (neighbour_far_right_is_own_15 ? cell_15_q : 6'd0) |
      (neighbour_far_right_is_right_0 ? template_right_edge_q[5:0] : 6'd0) |
      (neighbour_far_right_is_right_1 ? template_right_edge_q[11:6] : 6'd0) |
      (neighbour_far_right_is_right_4 ? template_right_edge_q[17:12] : 6'd0) |
      (neighbour_far_right_is_right_5 ? template_right_edge_q[23:18] : 6'd0) |
      (neighbour_far_right_is_right_8 ? template_right_edge_q[29:24] : 6'd0) |
      (neighbour_far_right_is_right_9 ? template_right_edge_q[35:30] : 6'd0) |
      (neighbour_far_right_is_right_12 ? template_right_edge_q[41:36] : 6'd0) |
      (neighbour_far_right_is_right_13 ? template_right_edge_q[47:42] : 6'd0);
  wire neighbour_far_below_is_own_2 = template_own_is_1x16_q & neighbour_from_0;
  wire neighbour_far_below_is_own_3 = template_own_is_1x16_q & neighbour_from_1;
  wire neighbour_far_below_is_own_4 =
      (template_own_is_2x8_q & neighbour_from_0) | (template_own_is_1x16_q & neighbour_from_2);
  wire neighbour_far_below_is_own_5 =
      (template_own_is_2x8_q & neighbour_from_1) | (template_own_is_1x16_q & neighbour_from_3);
  wire neighbour_far_below_is_own_6 =
      (template_own_is_2x8_q & neighbour_from_2) | (template_own_is_1x16_q & neighbour_from_4);
  wire neighbour_far_below_is_own_7 =
      (template_own_is_2x8_q & neighbour_from_3) | (template_own_is_1x16_q & neighbour_from_5);
  wire neighbour_far_below_is_own_8 =
      (template_own_is_4x4_q & neighbour_from_0) |
      (template_own_is_2x8_q & neighbour_from_4) |
      (template_own_is_1x16_q & neighbour_from_6);
  wire neighbour_far_below_is_own_9 =
      (template_own_is_4x4_q & neighbour_from_1) |
      (template_own_is_2x8_q & neighbour_from_5) |
      (template_own_is_1x16_q & neighbour_from_7);
  wire neighbour_far_below_is_own_10 =
      (template_own_is_4x4_q & neighbour_from_2) |
      (template_own_is_2x8_q & neighbour_from_6) |
      (template_own_is_1x16_q & neighbour_from_8);
  wire neighbour_far_below_is_own_11 =
      (template_own_is_4x4_q & neighbour_from_3) |
      (template_own_is_2x8_q & neighbour_from_7) |
      (template_own_is_1x16_q & neighbour_from_9);
  wire neighbour_far_below_is_own_12 =
      (template_own_is_4x4_q & neighbour_from_4) |
      (template_own_is_2x8_q & neighbour_from_8) |
      (template_own_is_1x16_q & neighbour_from_10);
  wire neighbour_far_below_is_own_13 =
      (template_own_is_4x4_q & neighbour_from_5) |
      (template_own_is_2x8_q & neighbour_from_9) |
      (template_own_is_1x16_q & neighbour_from_11);
  wire neighbour_far_below_is_own_14 =
      (template_own_is_4x4_q & neighbour_from_6) |
      (template_own_is_2x8_q & neighbour_from_10) |
      (template_own_is_1x16_q & neighbour_from_12);
  wire neighbour_far_below_is_own_15 =
      (template_own_is_4x4_q & neighbour_from_7) |
      (template_own_is_2x8_q & neighbour_from_11) |
      (template_own_is_1x16_q & neighbour_from_13);
  wire neighbour_far_below_is_below_0 =
      (template_below_is_4x4_q & neighbour_from_8) |
      (template_below_is_2x2_q & neighbour_from_0) |
      (template_below_is_2x8_q & neighbour_from_12) |
      (template_below_is_1x16_q & neighbour_from_14);
  wire neighbour_far_below_is_below_1 =
      (template_below_is_4x4_q & neighbour_from_9) |
      (template_below_is_2x2_q & neighbour_from_1) |
      (template_below_is_2x8_q & neighbour_from_13) |
      (template_below_is_1x16_q & neighbour_from_15);
  wire neighbour_far_below_is_below_2 =
      (template_below_is_4x4_q & neighbour_from_10) | (template_below_is_2x8_q & neighbour_from_14);
  wire neighbour_far_below_is_below_3 =
      (template_below_is_4x4_q & neighbour_from_11) | (template_below_is_2x8_q & neighbour_from_15);
  wire neighbour_far_below_is_below_4 =
      (template_below_is_4x4_q & neighbour_from_12) | (template_below_is_2x2_q & neighbour_from_4);
  wire neighbour_far_below_is_below_5 =
      (template_below_is_4x4_q & neighbour_from_13) | (template_below_is_2x2_q & neighbour_from_5);
  wire neighbour_far_below_is_below_6 = template_below_is_4x4_q & neighbour_from_14;
  wire neighbour_far_below_is_below_7 = template_below_is_4x4_q & neighbour_from_15;
  wire [5:0] neighbour_far_below =
      (neighbour_far_below_is_own_2 ? cell_2_q : 6'd0) |
      (neighbour_far_below_is_own_3 ? cell_3_q : 6'd0) |
      (neighbour_far_below_is_own_4 ? cell_4_q : 6'd0) |
      (neighbour_far_below_is_own_5 ? cell_5_q : 6'd0) |
      (neighbour_far_below_is_own_6 ? cell_6_q : 6'd0) |
      (neighbour_far_below_is_own_7 ? cell_7_q : 6'd0) |
      (neighbour_far_below_is_own_8 ? cell_8_q : 6'd0) |
      (neighbour_far_below_is_own_9 ? cell_9_q : 6'd0) |
      (neighbour_far_below_is_own_10 ? cell_10_q : 6'd0) |
      (neighbour_far_below_is_own_11 ? cell_11_q : 6'd0) |
      (neighbour_far_below_is_own_12 ? cell_12_q : 6'd0) |
      (neighbour_far_below_is_own_13 ? cell_13_q : 6'd0) |
      (neighbour_far_below_is_own_14 ? cell_14_q : 6'd0) |
      (neighbour_far_below_is_own_15 ? cell_15_q : 6'd0) |
      (neighbour_far_below_is_below_0 ? template_below_edge_q[5:0] : 6'd0) |
      (neighbour_far_below_is_below_1 ? template_below_edge_q[11:6] : 6'd0) |
      (neighbour_far_below_is_below_2 ? template_below_edge_q[17:12] : 6'd0) |
      (neighbour_far_below_is_below_3 ? template_below_edge_q[23:18] : 6'd0) |
      (neighbour_far_below_is_below_4 ? template_below_edge_q[29:24] : 6'd0) |
      (neighbour_far_below_is_below_5 ? template_below_edge_q[35:30] : 6'd0) |
      (neighbour_far_below_is_below_6 ? template_below_edge_q[41:36] : 6'd0) |
      (neighbour_far_below_is_below_7 ? template_below_edge_q[47:42] : 6'd0);
  wire [5:0] own_cell =
      ((lane_q == 4'd0) ? cell_0_q : 6'd0) |
      ((lane_q == 4'd1) ? cell_1_q : 6'd0) |
      ((lane_q == 4'd2) ? cell_2_q : 6'd0) |
      ((lane_q == 4'd3) ? cell_3_q : 6'd0) |
      ((lane_q == 4'd4) ? cell_4_q : 6'd0) |
      ((lane_q == 4'd5) ? cell_5_q : 6'd0) |
      ((lane_q == 4'd6) ? cell_6_q : 6'd0) |
      ((lane_q == 4'd7) ? cell_7_q : 6'd0) |
      ((lane_q == 4'd8) ? cell_8_q : 6'd0) |
      ((lane_q == 4'd9) ? cell_9_q : 6'd0) |
      ((lane_q == 4'd10) ? cell_10_q : 6'd0) |
      ((lane_q == 4'd11) ? cell_11_q : 6'd0) |
      ((lane_q == 4'd12) ? cell_12_q : 6'd0) |
      ((lane_q == 4'd13) ? cell_13_q : 6'd0) |
      ((lane_q == 4'd14) ? cell_14_q : 6'd0) |
      ((lane_q == 4'd15) ? cell_15_q : 6'd0);
  wire is_regular = ~plan_transform_skip_q;
  wire [3:0] template_corner_edges_write_address = {1'b0, sub_block_x_q} - {1'b0, sub_block_y_q};
  wire [3:0] template_corner_edge_address = {1'b0, sub_block_x_q} - {1'b0, sub_block_y_q};

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      template_own_is_4x4_q <= 1'b0;
      template_own_is_2x2_q <= 1'b0;
      template_own_is_2x8_q <= 1'b0;
      template_own_is_8x2_q <= 1'b0;
      template_own_is_1x16_q <= 1'b0;
      template_own_is_16x1_q <= 1'b0;
      template_right_is_4x4_q <= 1'b0;
      template_right_is_2x2_q <= 1'b0;
      template_right_is_8x2_q <= 1'b0;
      template_right_is_16x1_q <= 1'b0;
      template_below_is_4x4_q <= 1'b0;
      template_below_is_2x2_q <= 1'b0;
      template_below_is_2x8_q <= 1'b0;
      template_below_is_1x16_q <= 1'b0;
      template_corner_is_4x4_q <= 1'b0;
    end else if (advance) begin
      template_own_is_4x4_q <= plan_shape_q == SHAPE_W4_H4;
      template_own_is_2x2_q <= plan_shape_q == SHAPE_W2_H2;
      template_own_is_2x8_q <= plan_shape_q == SHAPE_W2_H8;
      template_own_is_8x2_q <= plan_shape_q == SHAPE_W8_H2;
      template_own_is_1x16_q <= plan_shape_q == SHAPE_W1_H16;
      template_own_is_16x1_q <= plan_shape_q == SHAPE_W16_H1;
      template_right_is_4x4_q <= (plan_shape_q == SHAPE_W4_H4) & has_right_q;
      template_right_is_2x2_q <= (plan_shape_q == SHAPE_W2_H2) & has_right_q;
      template_right_is_8x2_q <= (plan_shape_q == SHAPE_W8_H2) & has_right_q;
      template_right_is_16x1_q <= (plan_shape_q == SHAPE_W16_H1) & has_right_q;
      template_below_is_4x4_q <= (plan_shape_q == SHAPE_W4_H4) & has_below_q;
      template_below_is_2x2_q <= (plan_shape_q == SHAPE_W2_H2) & has_below_q;
      template_below_is_2x8_q <= (plan_shape_q == SHAPE_W2_H8) & has_below_q;
      template_below_is_1x16_q <= (plan_shape_q == SHAPE_W1_H16) & has_below_q;
      template_corner_is_4x4_q <= (plan_shape_q == SHAPE_W4_H4) & has_corner_q;
    end
  end

  always @(posedge clk_i) begin
    if (advance & may_leave_sub_block) begin
      template_right_edges[sub_block_y_q] <=
          {cell_13_q, cell_12_q, cell_9_q, cell_8_q, cell_5_q, cell_4_q, cell_1_q, cell_0_q};
    end
    if (advance & in_sub_block_flag_q) template_right_edge_q <= template_right_edges[sub_block_y_q];
  end

  always @(posedge clk_i) begin
    if (advance & may_leave_sub_block) begin
      template_below_edges[sub_block_x_q] <=
          {cell_7_q, cell_6_q, cell_5_q, cell_4_q, cell_3_q, cell_2_q, cell_1_q, cell_0_q};
    end
    if (advance & in_sub_block_flag_q) template_below_edge_q <= template_below_edges[sub_block_x_q];
  end

  always @(posedge clk_i) begin
    if (advance & may_leave_sub_block) begin
      template_corner_edges[template_corner_edges_write_address] <= cell_0_q;
    end
    if (advance & in_sub_block_flag_q) begin
      template_corner_edge_q <= template_corner_edges[template_corner_edge_address];
    end
  end

  // --- The sub-block and the lane of the last position -----------------------------------------------------
  wire [2:0] last_sub_block_x =
      ((plan_shape_q == SHAPE_W4_H4) ? last_x[4:2] : 3'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? last_x[3:1] : 3'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? last_x[3:1] : 3'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? {1'b0, last_x[4:3]} : 3'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? last_x[2:0] : 3'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? {2'd0, last_x[4]} : 3'd0);
  wire [2:0] last_sub_block_y =
      ((plan_shape_q == SHAPE_W4_H4) ? last_y[4:2] : 3'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? last_y[3:1] : 3'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? {1'b0, last_y[4:3]} : 3'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? last_y[3:1] : 3'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? {2'd0, last_y[4]} : 3'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? last_y[2:0] : 3'd0);
  wire [3:0] last_lane =
      ((plan_shape_q == SHAPE_W4_H4) ? {last_y[1:0], last_x[1:0]} : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? {1'b0, last_y[0], 1'b0, last_x[0]} : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? {last_y[2:0], last_x[0]} : 4'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? {last_y[0], last_x[2:0]} : 4'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? last_y[3:0] : 4'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? last_x[3:0] : 4'd0);

  // --- The first pass. A sub-block opens with two steps that fill the template's pipeline ------------------
  wire infers_sig_if_0;  // Driven further down
  wire infers_sig_if_1;  // Driven further down
  reg  in_placing_q;     // Driven further down
  reg  in_sig_q;         // Driven further down
  reg  in_greater1_q;    // Driven further down
  reg  in_parity_q;      // Driven further down
  reg  in_greater3_q;    // Driven further down

  reg sig_is_inferred_q;

  wire starts_at_last = in_placing_q & is_regular;
  wire is_significant_if_0 = in_sig_q & sig_is_inferred_q;
  wire leaves_position_if_0 =
      in_greater3_q | (in_parity_q & plan_transform_skip_q) | in_greater1_q | (in_sig_q & ~sig_is_inferred_q);
  wire leaves_position_if_1 = in_greater3_q | (in_parity_q & plan_transform_skip_q);

  always @(posedge clk_i) begin
    if (!rst_ni) sig_is_inferred_q <= 1'b0;
    else if (advance) sig_is_inferred_q <= bin ? infers_sig_if_1 : infers_sig_if_0;
  end

  // --- The budget of context bins --------------------------------------------------------------------------
  reg in_ts_greater_q;  // Driven further down
  reg in_start_q;       // Driven further down
  reg in_ts_sign_q;     // Driven further down

  reg [10:0] budget_q;
  reg        may_infer_q;

  wire spends =
      (in_sig_q & ~sig_is_inferred_q) |
      in_ts_sign_q |
      in_greater1_q |
      in_parity_q |
      in_greater3_q |
      in_ts_greater_q;
  wire can_afford = spends ? (budget_q > 11'd4) : (budget_q >= 11'd4);
  wire has_upcoming = in_start_q | (lane_q != 4'd0);
  wire pass_goes_on = has_upcoming & can_afford;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      budget_q <= 11'd0;
      may_infer_q <= 1'b0;
    end else begin
      if (advance & in_placing_q) budget_q <= budget_table(plan_log2_area_q);
      else if (advance & spends) budget_q <= budget_q - 11'd1;

      if (advance & in_sub_block_flag_q) may_infer_q <= plan_transform_skip_q | ~flag_is_inferred_q;
      else if (advance & (in_greater1_q | starts_at_last)) may_infer_q <= 1'b0;
    end
  end

  // --- The level that the step would end with, and the state of dependent quantization ---------------------
  wire whole_is_odd;  // Driven further down

  reg       is_negative_q;
  reg       is_odd_q;
  reg [1:0] quantiser_state_q;

  wire level_is_present = in_greater1_q | in_parity_q | in_greater3_q;
  wire [1:0] level_if_0 =
      ~level_is_present ? 2'd0 :
      plan_transform_skip_q ? (is_negative_q ? 2'd2 : 2'd1) :
      in_greater3_q ? {1'b1, is_odd_q} :
      2'd1;
  wire [2:0] level_if_1 =
      ~level_is_present ? 3'd0 :
      plan_transform_skip_q ? (is_negative_q ? 3'd2 : 3'd1) :
      in_greater3_q ? {1'b1, 1'b0, is_odd_q} :
      3'd1;
  wire [1:0] state_after_level =
      (plan_dependent_q & ~in_start_q) ?
      {quantiser_state_q[0] ^ (in_greater1_q | (in_greater3_q & is_odd_q)), quantiser_state_q[1]} :
      quantiser_state_q;
  wire whole_steps_state = in_settle_q & plan_dependent_q;
  wire [1:0] state_after_whole = {quantiser_state_q[0] ^ whole_is_odd, quantiser_state_q[1]};
  wire [1:0] quantiser_state_if_0 =
      starts_block ? 2'd0 :
      leaves_position_if_0 ? state_after_level :
      whole_steps_state ? state_after_whole :
      quantiser_state_q;
  wire [1:0] quantiser_state_if_1 =
      starts_block ? 2'd0 :
      leaves_position_if_1 ? state_after_level :
      whole_steps_state ? state_after_whole :
      quantiser_state_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      is_negative_q <= 1'b0;
      is_odd_q <= 1'b0;
      quantiser_state_q <= 2'd0;
    end else begin
      if (advance & in_ts_sign_q) is_negative_q <= bin;
      if (advance & in_parity_q) is_odd_q <= bin;
      if (advance) quantiser_state_q <= bin ? quantiser_state_if_1 : quantiser_state_if_0;
    end
  end

  // --- The template of the upcoming position. ahead_* lack the level being read ----------------------------
  reg [2:0] ahead_levels_q;         // Driven further down
  reg [2:0] ahead_excess_q;         // Driven further down
  reg       is_seen_by_upcoming_q;  // Driven further down
  reg [5:0] upcoming_diagonal_q;    // Driven further down

  wire [1:0] upcoming_level_if_0 = is_seen_by_upcoming_q ? level_if_0 : 2'd0;
  wire [1:0] upcoming_if_0_excess_0 = excess_table(upcoming_level_if_0);
  wire [3:0] upcoming_if_0_all_levels = {2'd0, upcoming_level_if_0} + {1'b0, ahead_levels_q};
  wire [2:0] upcoming_if_0_levels = (upcoming_if_0_all_levels > 4'd5) ? 3'd5 : upcoming_if_0_all_levels[2:0];
  wire [2:0] upcoming_if_0_all_excess = {1'b0, upcoming_if_0_excess_0} + ahead_excess_q;
  wire [2:0] upcoming_if_0_excess = (upcoming_if_0_all_excess > 3'd4) ? 3'd4 : upcoming_if_0_all_excess;
  wire [2:0] upcoming_level_if_1 = is_seen_by_upcoming_q ? level_if_1 : 3'd0;
  wire [2:0] upcoming_if_1_excess_0 = excess_table2(upcoming_level_if_1);
  wire [3:0] upcoming_if_1_all_levels = {1'b0, upcoming_level_if_1} + {1'b0, ahead_levels_q};
  wire [2:0] upcoming_if_1_levels = (upcoming_if_1_all_levels > 4'd5) ? 3'd5 : upcoming_if_1_all_levels[2:0];
  wire [3:0] upcoming_if_1_all_excess = {1'b0, upcoming_if_1_excess_0} + {1'b0, ahead_excess_q};
  wire [2:0] upcoming_if_1_excess = (upcoming_if_1_all_excess > 4'd4) ? 3'd4 : upcoming_if_1_all_excess[2:0];
  wire [1:0] upcoming_present_if_0 = upcoming_if_0_levels[1:0] - upcoming_if_0_excess[1:0];
  wire [1:0] upcoming_present_if_1 = upcoming_if_1_levels[1:0] - upcoming_if_1_excess[1:0];
  wire [1:0] regular_sig_if_0_region =
      (upcoming_diagonal_q < 6'd2) ? 2'd2 : {1'b0, upcoming_diagonal_q < 6'd5};
  wire [8:0] regular_sig_if_0 =
      {sig_group_table({plan_chroma_q, state_after_level, regular_sig_if_0_region}),
       sig_busy_table(upcoming_if_0_levels)};
  wire [8:0] next_sig_context_if_0 =
      plan_transform_skip_q ? {7'd0, upcoming_present_if_0} + 9'd264 : regular_sig_if_0;
  wire [1:0] regular_sig_if_1_region =
      (upcoming_diagonal_q < 6'd2) ? 2'd2 : {1'b0, upcoming_diagonal_q < 6'd5};
  wire [8:0] regular_sig_if_1 =
      {sig_group_table({plan_chroma_q, state_after_level, regular_sig_if_1_region}),
       sig_busy_table(upcoming_if_1_levels)};
  wire [8:0] next_sig_context_if_1 =
      plan_transform_skip_q ? {7'd0, upcoming_present_if_1} + 9'd264 : regular_sig_if_1;

  // --- The contexts of the position's other flags ----------------------------------------------------------
  wire resolves_if_0;  // Driven further down
  wire resolves_if_1;  // Driven further down

  reg [4:0] level_increment_q;
  reg [1:0] present_beside_q;
  reg [1:0] negative_beside_q;

  wire [4:0] level_base =
      plan_chroma_q ? ((upcoming_diagonal_q == 6'd0) ? 5'd27 : 5'd22) :
      (upcoming_diagonal_q == 6'd0) ? 5'd16 :
      (upcoming_diagonal_q < 6'd3) ? 5'd11 :
      (upcoming_diagonal_q < 6'd10) ? 5'd6 :
      5'd1;
  wire [4:0] last_increment = plan_chroma_q ? 5'd21 : 5'd0;
  wire [4:0] level_increment_if_0 =
      starts_at_last ? last_increment :
      resolves_if_0 ? level_base + {2'd0, upcoming_if_0_excess} :
      level_increment_q;
  wire [4:0] level_increment_if_1 =
      starts_at_last ? last_increment :
      resolves_if_1 ? level_base + {2'd0, upcoming_if_1_excess} :
      level_increment_q;
  wire [1:0] present_beside_if_0 = resolves_if_0 ? upcoming_present_if_0 : present_beside_q;
  wire [1:0] present_beside_if_1 = resolves_if_1 ? upcoming_present_if_1 : present_beside_q;
  wire [1:0] negative_beside_if_0 = resolves_if_0 ? upcoming_if_0_excess[1:0] : negative_beside_q;
  wire [1:0] negative_beside_if_1 = resolves_if_1 ? upcoming_if_1_excess[1:0] : negative_beside_q;
  wire [8:0] context_at_last = {4'd0, last_increment} + 9'd300;
  wire [8:0] context_after_sig =
      plan_transform_skip_q ?
      (plan_bdpcm_q ? 9'd375 : 9'd372) +
      (({1'b0, present_beside_q} == {negative_beside_q, 1'b0}) ? 9'd0 :
       (negative_beside_q == 2'd0) ? 9'd1 :
       9'd2) :
      {4'd0, level_increment_q} + 9'd300;
  wire [8:0] context_after_sign = plan_bdpcm_q ? 9'd367 : {7'd0, present_beside_q} + 9'd364;
  wire [8:0] context_after_parity = {4'd0, level_increment_q} + 9'd332;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      level_increment_q <= 5'd0;
      present_beside_q <= 2'd0;
      negative_beside_q <= 2'd0;
    end else if (advance) begin
      level_increment_q <= bin ? level_increment_if_1 : level_increment_if_0;
      present_beside_q <= bin ? present_beside_if_1 : present_beside_if_0;
      negative_beside_q <= bin ? negative_beside_if_1 : negative_beside_if_0;
    end
  end

  // --- The template of the probe, and the step to the next position ----------------------------------------
  reg  [3:0] upcoming_q;       // Driven further down
  wire       enters_sig_if_0;  // Driven further down
  wire       enters_sig_if_1;  // Driven further down
  reg        in_prime_q;       // Driven further down

  wire [2:0] probed_0 =
      plan_transform_skip_q ? {1'b0, neighbour_right[1:0]} :
      (neighbour_right >= 6'd4) ? {1'b1, 1'b0, neighbour_right[0]} :
      {1'b0, neighbour_right[1:0]};
  wire [2:0] probed_1 =
      plan_transform_skip_q ? {1'b0, neighbour_below[1:0]} :
      (neighbour_below >= 6'd4) ? {1'b1, 1'b0, neighbour_below[0]} :
      {1'b0, neighbour_below[1:0]};
  wire [2:0] probed_2 =
      plan_transform_skip_q ? 3'd0 :
      (neighbour_diagonal >= 6'd4) ? {1'b1, 1'b0, neighbour_diagonal[0]} :
      {1'b0, neighbour_diagonal[1:0]};
  wire [2:0] probed_3 =
      plan_transform_skip_q ? 3'd0 :
      (neighbour_far_right >= 6'd4) ? {1'b1, 1'b0, neighbour_far_right[0]} :
      {1'b0, neighbour_far_right[1:0]};
  wire [2:0] probed_4 =
      plan_transform_skip_q ? 3'd0 :
      (neighbour_far_below >= 6'd4) ? {1'b1, 1'b0, neighbour_far_below[0]} :
      {1'b0, neighbour_far_below[1:0]};
  wire is_seen_by_probe = is_seen_2_on_table({plan_shape_q, lane_q});
  wire [2:0] gathered_template_excess_0 = excess_table2(probed_0);
  wire [2:0] gathered_template_excess_1 = excess_table2(probed_1);
  wire [2:0] gathered_template_excess_2 = excess_table2(probed_2);
  wire [2:0] gathered_template_excess_3 = excess_table2(probed_3);
  wire [2:0] gathered_template_excess_4 = excess_table2(probed_4);
  wire [4:0] gathered_template_all_levels =
      {2'd0, probed_0} + {2'd0, probed_1} + {2'd0, probed_2} + ({2'd0, probed_3} + {2'd0, probed_4});
  wire [2:0] gathered_template_levels =
      (gathered_template_all_levels > 5'd5) ? 3'd5 : gathered_template_all_levels[2:0];
  wire [4:0] gathered_template_all_excess =
      {2'd0, gathered_template_excess_0} +
      {2'd0, gathered_template_excess_1} +
      {2'd0, gathered_template_excess_2} +
      ({2'd0, gathered_template_excess_3} + {2'd0, gathered_template_excess_4});
  wire [2:0] gathered_template_excess =
      (gathered_template_all_excess > 5'd4) ? 3'd4 : gathered_template_all_excess[2:0];
  wire [1:0] probed_level_if_0 = is_seen_by_probe ? level_if_0 : 2'd0;
  wire [1:0] probed_if_0_excess_0 = excess_table(probed_level_if_0);
  wire [3:0] probed_if_0_all_levels = {2'd0, probed_level_if_0} + {1'b0, gathered_template_levels};
  wire [2:0] probed_if_0_levels = (probed_if_0_all_levels > 4'd5) ? 3'd5 : probed_if_0_all_levels[2:0];
  wire [2:0] probed_if_0_all_excess = {1'b0, probed_if_0_excess_0} + gathered_template_excess;
  wire [2:0] probed_if_0_excess = (probed_if_0_all_excess > 3'd4) ? 3'd4 : probed_if_0_all_excess;
  wire [2:0] probed_level_if_1 = is_seen_by_probe ? level_if_1 : 3'd0;
  wire [2:0] probed_if_1_excess_0 = excess_table2(probed_level_if_1);
  wire [3:0] probed_if_1_all_levels = {1'b0, probed_level_if_1} + {1'b0, gathered_template_levels};
  wire [2:0] probed_if_1_levels = (probed_if_1_all_levels > 4'd5) ? 3'd5 : probed_if_1_all_levels[2:0];
  wire [3:0] probed_if_1_all_excess = {1'b0, probed_if_1_excess_0} + {1'b0, gathered_template_excess};
  wire [2:0] probed_if_1_excess = (probed_if_1_all_excess > 4'd4) ? 3'd4 : probed_if_1_all_excess[2:0];
  wire steps_if_0 = in_prime_q | resolves_if_0;
  wire steps_if_1 = in_prime_q | resolves_if_1;
  wire [2:0] ahead_levels_if_0 = starts_at_last ? 3'd0 : steps_if_0 ? probed_if_0_levels : ahead_levels_q;
  wire [2:0] ahead_levels_if_1 = starts_at_last ? 3'd0 : steps_if_1 ? probed_if_1_levels : ahead_levels_q;
  wire [2:0] ahead_excess_if_0 = starts_at_last ? 3'd0 : steps_if_0 ? probed_if_0_excess : ahead_excess_q;
  wire [2:0] ahead_excess_if_1 = starts_at_last ? 3'd0 : steps_if_1 ? probed_if_1_excess : ahead_excess_q;
  wire [3:0] entered_lane = starts_at_last ? last_lane : upcoming_q;
  wire enters_lane_if_0 = starts_at_last | resolves_if_0;
  wire enters_lane_if_1 = starts_at_last | resolves_if_1;
  wire entered_is_seen = is_seen_1_on_table({plan_shape_q, entered_lane});
  wire is_seen_by_upcoming_if_0 = enters_lane_if_0 ? entered_is_seen : is_seen_by_upcoming_q;
  wire is_seen_by_upcoming_if_1 = enters_lane_if_1 ? entered_is_seen : is_seen_by_upcoming_q;
  wire scan_turns = scan_turns_table({plan_shape_q, entered_lane});
  wire [3:0] sub_block_diagonal = {1'b0, sub_block_x_q} + {1'b0, sub_block_y_q};
  wire [5:0] top_diagonal =
      ((plan_shape_q == SHAPE_W4_H4) ? {sub_block_diagonal, 2'd0} + 6'd6 : 6'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? {1'b0, sub_block_diagonal, 1'b0} + 6'd2 : 6'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? {sub_block_diagonal[2:0], 3'd0} + 6'd8 : 6'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? {sub_block_diagonal[2:0], 3'd0} + 6'd8 : 6'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? {sub_block_diagonal[1:0], 4'd0} + 6'd15 : 6'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? {sub_block_diagonal[1:0], 4'd0} + 6'd15 : 6'd0);
  wire [5:0] entered_diagonal = starts_at_last ? {1'b0, last_x} + {1'b0, last_y} : upcoming_diagonal_q;
  wire [5:0] diagonal_after_turn = entered_diagonal - {5'd0, scan_turns};
  wire [5:0] upcoming_diagonal_if_0 =
      in_prime_q ? top_diagonal : enters_lane_if_0 ? diagonal_after_turn : upcoming_diagonal_q;
  wire [5:0] upcoming_diagonal_if_1 =
      in_prime_q ? top_diagonal : enters_lane_if_1 ? diagonal_after_turn : upcoming_diagonal_q;
  wire [3:0] following_lane_entry;
  cabac_core_following_lane_table u_following_lane_entry (.row_i({plan_shape_q, last_lane}), .entry_o(following_lane_entry));
  wire [3:0] second_lane = starts_at_last ? following_lane_entry : probe_q;
  wire [3:0] third_lane;
  cabac_core_following_lane_table u_third_lane (.row_i({plan_shape_q, second_lane}), .entry_o(third_lane));
  wire cursor_shifts_if_0 = starts_at_last | in_prime_q | enters_sig_if_0;
  wire cursor_shifts_if_1 = starts_at_last | in_prime_q | enters_sig_if_1;
  wire [3:0] top_lane =
      ((plan_shape_q == SHAPE_W4_H4) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? 4'd5 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? 4'd15 : 4'd0);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      ahead_levels_q <= 3'd0;
      ahead_excess_q <= 3'd0;
      is_seen_by_upcoming_q <= 1'b0;
      upcoming_diagonal_q <= 6'd0;
    end else if (advance) begin
      ahead_levels_q <= bin ? ahead_levels_if_1 : ahead_levels_if_0;
      ahead_excess_q <= bin ? ahead_excess_if_1 : ahead_excess_if_0;
      is_seen_by_upcoming_q <= bin ? is_seen_by_upcoming_if_1 : is_seen_by_upcoming_if_0;
      upcoming_diagonal_q <= bin ? upcoming_diagonal_if_1 : upcoming_diagonal_if_0;
    end
  end

  // --- A queue of the positions that a later pass must return to, each with the upper bit of its quantiser
  // --- state -----------------------------------------------------------------------------------------------
  wire seeks_return_if_0;  // Driven further down
  wire seeks_return_if_1;  // Driven further down
  wire returns_if_0;       // Driven further down
  wire returns_if_1;       // Driven further down

  (* ram_style = "registers", ramstyle = "logic" *)
  reg [4:0] returns [0:15];
  reg [4:0] returns_tail_q;
  reg [4:0] returns_head_q;

  wire [4:0] return_here = {quantiser_state_q[1], lane_q};
  wire queues_return_if_0 = in_parity_q & plan_transform_skip_q;
  wire queues_return_if_1 = (in_parity_q & plan_transform_skip_q) | in_greater3_q;
  wire no_returns = returns_head_q == returns_tail_q;
  wire [4:0] next_return = no_returns ? return_here : returns[returns_head_q[3:0]];
  wire has_return_if_0 = ~no_returns | queues_return_if_0;
  wire has_return_if_1 = ~no_returns | queues_return_if_1;
  wire clears_sub_block = in_sub_block_flag_q | in_placing_q;
  wire may_return_if_0 = has_return_if_0 & (~plan_transform_skip_q | can_afford);
  wire may_return_if_1 = has_return_if_1 & (~plan_transform_skip_q | can_afford);
  wire returns_after_flags_if_0 = seeks_return_if_0 & may_return_if_0;
  wire returns_after_flags_if_1 = seeks_return_if_1 & may_return_if_1;
  wire [4:0] returns_next_tail = returns_tail_q + 5'd1;
  wire [4:0] returns_tail_if_0 =
      clears_sub_block ? 5'd0 : queues_return_if_0 ? returns_next_tail : returns_tail_q;
  wire [4:0] returns_tail_if_1 =
      clears_sub_block ? 5'd0 : queues_return_if_1 ? returns_next_tail : returns_tail_q;
  wire [4:0] returns_next_head = returns_head_q + 5'd1;
  wire [4:0] returns_head_if_0 = clears_sub_block ? 5'd0 : returns_if_0 ? returns_next_head : returns_head_q;
  wire [4:0] returns_head_if_1 = clears_sub_block ? 5'd0 : returns_if_1 ? returns_next_head : returns_head_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      returns_tail_q <= 5'd0;
      returns_head_q <= 5'd0;
    end else if (advance) begin
      returns_tail_q <= bin ? returns_tail_if_1 : returns_tail_if_0;
      returns_head_q <= bin ? returns_head_if_1 : returns_head_if_0;
    end
  end

  always @(posedge clk_i) begin
    if (advance & in_parity_q) returns[returns_tail_q[3:0]] <= return_here;
  end

  // --- Remainders, and then the whole levels of the positions that the budget did not reach ----------------
  reg  is_whole_q;        // Driven further down
  wire code_ends_if_0;    // Driven further down
  wire returns_end_if_0;  // Driven further down
  wire returns_end_if_1;  // Driven further down

  reg has_rest_q;
  reg state_is_upper_q;
  reg code_is_remainder_kept_q;
  reg code_follows_kept_q;

  wire in_first_pass = in_start_q | in_sig_q | in_greater1_q | in_parity_q | in_greater3_q;
  wire rest_follows = in_first_pass ? has_upcoming : has_rest_q;
  wire state_is_upper_if_0 = returns_if_0 ? next_return[4] : state_is_upper_q;
  wire state_is_upper_if_1 = returns_if_1 ? next_return[4] : state_is_upper_q;
  wire is_regular_remainder = ~plan_transform_skip_q & ~is_whole_q;
  wire leaves_remainder_if_0 = in_prefix_q & is_regular_remainder;
  wire leaves_remainder_if_1 = prefix_ends_if_1 & is_regular_remainder;
  wire code_is_remainder = in_prefix_q ? is_regular_remainder : code_is_remainder_kept_q;
  wire has_further_code = ~no_returns | has_rest_q;
  wire code_follows = in_prefix_q ? has_further_code : code_follows_kept_q;
  wire signs_after_remainder_if_0 = code_ends_if_0 & code_is_remainder & ~code_follows;
  wire signs_after_remainder_if_1 = suffix_ends & code_is_remainder & ~code_follows;
  wire is_last_lane = lane_q == 4'd0;
  wire rest_after_flags_if_0 = returns_end_if_0 & ~plan_transform_skip_q & rest_follows;
  wire rest_after_flags_if_1 = returns_end_if_1 & ~plan_transform_skip_q & rest_follows;
  wire starts_rest_if_0 = rest_after_flags_if_0 | (leaves_remainder_if_0 & no_returns & has_rest_q);
  wire starts_rest_if_1 = rest_after_flags_if_1 | (leaves_remainder_if_1 & no_returns & has_rest_q);
  wire goes_to_next_whole = in_settle_q & ~plan_transform_skip_q & ~is_last_lane;
  wire ends_last_whole = in_settle_q & ~plan_transform_skip_q & is_last_lane;
  wire [8:0] template_total_biased =
      {3'd0, neighbour_right} +
      {3'd0, neighbour_below} +
      {3'd0, neighbour_diagonal} +
      ({3'd0, neighbour_far_right} + {3'd0, neighbour_far_below} + (is_whole_q ? 9'd25 : 9'd5));
  wire template_from_7 = template_total_biased[8:5] != 4'd0;
  wire template_from_14 = template_total_biased >= 9'd39;
  wire template_from_28 = template_total_biased >= 9'd53;
  assign rice_parameter =
      plan_transform_skip_q ? 2'd1 :
      {template_from_14, template_from_28 | (template_from_7 & ~template_from_14)};
  assign rice_is_above_0 = plan_transform_skip_q | template_from_7;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      has_rest_q <= 1'b0;
      state_is_upper_q <= 1'b0;
      code_is_remainder_kept_q <= 1'b0;
      code_follows_kept_q <= 1'b0;
    end else begin
      if (advance) begin
        has_rest_q <= rest_follows;
        state_is_upper_q <= bin ? state_is_upper_if_1 : state_is_upper_if_0;
      end

      if (advance & in_prefix_q) begin
        code_is_remainder_kept_q <= is_regular_remainder;
        code_follows_kept_q <= has_further_code;
      end
    end
  end

  // --- Transform skip's second pass, and its third, which visits every position ----------------------------
  wire whole_is_present;  // Driven further down

  reg [1:0] ts_greater_index_q;

  wire ts_has_further_flag = in_ts_greater_q & (ts_greater_index_q != 2'd3);
  wire [1:0] ts_greater_index_if_1 = ts_has_further_flag ? ts_greater_index_q + 2'd1 : 2'd0;
  wire [3:0] ts_stored_value = own_cell[5:2];
  wire [3:0] ts_value = (ts_stored_value >= 4'd14) ? {2'd0, 1'b1, ts_stored_value[0]} : ts_stored_value;
  wire ts_is_unreached = is_whole_q | (has_rest_q & (lane_q == upcoming_q));
  wire ts_has_code = ts_is_unreached | (ts_stored_value >= 4'd10);
  wire ts_has_bypass_sign = is_whole_q & whole_is_present;
  wire ts_visited =
      (in_ts_visit_q & ~ts_has_code) |
      (in_settle_q & plan_transform_skip_q & ~ts_has_bypass_sign) |
      in_ts_bypass_sign_q;
  wire starts_visits_if_0 = returns_end_if_0 & plan_transform_skip_q;
  wire starts_visits_if_1 = returns_end_if_1 & plan_transform_skip_q;
  wire goes_to_next_visit = ts_visited & ~is_last_lane;
  wire is_whole_if_0 =
      ~clears_sub_block & (starts_rest_if_0 | (in_ts_visit_q ? ts_is_unreached : is_whole_q));
  wire is_whole_if_1 =
      ~clears_sub_block & (starts_rest_if_1 | (in_ts_visit_q ? ts_is_unreached : is_whole_q));

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      ts_greater_index_q <= 2'd0;
      is_whole_q <= 1'b0;
    end else if (advance) begin
      ts_greater_index_q <= bin ? ts_greater_index_if_1 : 2'd0;
      is_whole_q <= bin ? is_whole_if_1 : is_whole_if_0;
    end
  end

  // --- The cursor. After the first pass the probe stays with the lane --------------------------------------
  wire [3:0] returning_lane = next_return[3:0];
  wire [3:0] first_visit =
      ((plan_shape_q == SHAPE_W4_H4) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? 4'd5 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? 4'd15 : 4'd0);
  wire goes_to_next_lane = goes_to_next_whole | goes_to_next_visit;
  wire [3:0] lane_if_0 =
      returns_if_0 ? returning_lane :
      starts_rest_if_0 ? upcoming_q :
      cursor_shifts_if_0 ? entered_lane :
      starts_visits_if_0 ? first_visit :
      goes_to_next_lane ? third_lane :
      lane_q;
  wire [3:0] lane_if_1 =
      returns_if_1 ? returning_lane :
      starts_rest_if_1 ? upcoming_q :
      cursor_shifts_if_1 ? entered_lane :
      starts_visits_if_1 ? first_visit :
      goes_to_next_lane ? third_lane :
      lane_q;
  wire [3:0] upcoming_if_0 = cursor_shifts_if_0 ? second_lane : upcoming_q;
  wire [3:0] upcoming_if_1 = cursor_shifts_if_1 ? second_lane : upcoming_q;
  wire [3:0] probe_if_0 =
      returns_if_0 ? returning_lane :
      starts_rest_if_0 ? upcoming_q :
      cursor_shifts_if_0 ? third_lane :
      in_sub_block_flag_q ? top_lane :
      starts_visits_if_0 ? first_visit :
      goes_to_next_lane ? third_lane :
      probe_q;
  wire [3:0] probe_if_1 =
      returns_if_1 ? returning_lane :
      starts_rest_if_1 ? upcoming_q :
      cursor_shifts_if_1 ? third_lane :
      in_sub_block_flag_q ? top_lane :
      starts_visits_if_1 ? first_visit :
      goes_to_next_lane ? third_lane :
      probe_q;
  wire finds = ~plan_transform_skip_q & (in_greater1_q | (in_settle_q & whole_is_present));
  wire passes_position_if_0 = leaves_position_if_0 | in_settle_q;
  wire passes_position_if_1 = leaves_position_if_1 | in_settle_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      lane_q <= 4'd0;
      upcoming_q <= 4'd0;
      probe_q <= 4'd0;
    end else if (advance) begin
      lane_q <= bin ? lane_if_1 : lane_if_0;
      upcoming_q <= bin ? upcoming_if_1 : upcoming_if_0;
      probe_q <= bin ? probe_if_1 : probe_if_0;
    end
  end

  // --- The sub-block's levels so far, and whether they lie far enough apart to hide a sign -----------------
  wire magnitudes_end_if_0;  // Driven further down
  wire magnitudes_end_if_1;  // Driven further down

  reg [4:0] found_q;
  reg       hides_sign_q;
  reg [2:0] distance_q;

  wire clears_tally = starts_block | in_sub_block_flag_q;
  wire is_far = distance_q == 3'd4;
  wire [4:0] found_one_more = found_q + 5'd1;
  wire [4:0] found_after_if_0 = finds ? found_one_more : found_q;
  wire [4:0] found_after_if_1 = finds ? found_one_more : found_q;
  wire hides_after_if_0 = hides_sign_q | (finds & is_far & plan_sign_hiding_q);
  wire hides_after_if_1 = hides_sign_q | (finds & is_far & plan_sign_hiding_q);
  wire [4:0] found_if_0 = clears_tally ? 5'd0 : found_after_if_0;
  wire [4:0] found_if_1 = clears_tally ? 5'd0 : found_after_if_1;
  wire hides_sign_if_0 = ~clears_tally & hides_after_if_0;
  wire hides_sign_if_1 = ~clears_tally & hides_after_if_1;
  wire [2:0] distance_one_more = distance_q + 3'd1;
  wire [2:0] distance_if_0 =
      clears_tally ? 3'd0 :
      (passes_position_if_0 & (finds | (found_q != 5'd0)) & ~is_far) ? distance_one_more :
      distance_q;
  wire [2:0] distance_if_1 =
      clears_tally ? 3'd0 :
      (passes_position_if_1 & (finds | (found_q != 5'd0)) & ~is_far) ? distance_one_more :
      distance_q;
  wire has_levels = finds | (found_q != 5'd0);
  wire [4:0] sign_count = found_after_if_0 - {4'd0, hides_after_if_0};
  wire starts_signs_if_0 = (magnitudes_end_if_0 & has_levels) | signs_after_remainder_if_0;
  wire starts_signs_if_1 = (magnitudes_end_if_1 & has_levels) | signs_after_remainder_if_1;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      found_q <= 5'd0;
      hides_sign_q <= 1'b0;
      distance_q <= 3'd0;
    end else if (advance) begin
      found_q <= bin ? found_if_1 : found_if_0;
      hides_sign_q <= bin ? hides_sign_if_1 : hides_sign_if_0;
      distance_q <= bin ? distance_if_1 : distance_if_0;
    end
  end

  // --- What the step before has read -----------------------------------------------------------------------
  reg       read_writes_q;
  reg       read_is_first_q;
  reg       read_code_q;
  reg       read_is_whole_q;
  reg [3:0] read_lane_q;
  reg [3:0] read_base_q;
  reg       read_is_upper_q;
  reg       read_signs_q;
  reg       read_appends_q;
  reg       read_sign_q;

  wire notes_position = advance & ~in_suffix_q;
  wire [1:0] flagged_level_if_0 = in_greater3_q ? {1'b1, is_odd_q} : 2'd1;
  wire [2:0] flagged_level_if_1 = in_greater3_q ? {1'b1, 1'b0, is_odd_q} : 3'd1;
  wire writes_flagged = ~plan_transform_skip_q & (in_greater1_q | in_greater3_q);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      read_writes_q <= 1'b0;
      read_code_q <= 1'b0;
      read_signs_q <= 1'b0;
      read_appends_q <= 1'b0;
    end else if (advance) begin
      read_writes_q <=
          bin ? (writes_flagged | suffix_ends | (in_ts_visit_q & ~ts_has_code)) :
          (writes_flagged | code_ends_if_0 | (in_ts_visit_q & ~ts_has_code));
      read_code_q <= bin ? suffix_ends : code_ends_if_0;
      read_signs_q <= signs_ends;
      read_appends_q <= in_ts_bypass_sign_q | (in_ts_visit_q & (own_cell[1:0] != 2'd0));
    end
  end

  always @(posedge clk_i) begin
    if (advance) read_sign_q <= in_ts_bypass_sign_q ? heard_value[0] : own_cell[1];

    if (notes_position) begin
      read_is_first_q <= in_greater1_q | is_whole_q | plan_transform_skip_q;
      read_is_whole_q <= is_whole_q & in_prefix_q;
      read_lane_q <= lane_q;
      read_base_q <=
          bin ?
          (plan_transform_skip_q ? ts_value :
           in_prefix_q ? {1'b0, 1'b1, 1'b0, own_cell[0]} :
           {1'b0, flagged_level_if_1}) :
          plan_transform_skip_q ? ts_value :
          in_prefix_q ? {1'b0, 1'b1, 1'b0, own_cell[0]} :
          {2'd0, flagged_level_if_0};
      read_is_upper_q <= (in_prefix_q & ~is_whole_q) ? state_is_upper_q : quantiser_state_q[1];
    end
  end

  // --- Its magnitude. Of the codes for a whole level, one that depends on the state stands for 0 -----------
  wire [1:0] zero_head = plan_transform_skip_q ? 2'd0 : read_is_upper_q ? 2'd2 : 2'd1;
  wire code_is_zero = ~code_escapes_q & (code_head == {11'd0, zero_head}) & (gathered_q[2:0] == 3'd0);
  wire code_is_below_zero = code_head < {11'd0, zero_head};
  wire [16:0] code_value = {1'b0, {3'd0, code_head} << code_rice_q} + {1'b0, gathered_q};
  wire [17:0] read_addend = read_is_whole_q ? {1'b0, code_value} : read_code_q ? {code_value, 1'b0} : 18'd0;
  wire [17:0] read_total =
      read_addend + (read_is_whole_q ? {17'd0, code_is_below_zero} : {14'd0, read_base_q});
  wire [17:0] read_magnitude = (read_is_whole_q & code_is_zero) ? 18'd0 : read_total;
  assign whole_is_present = ~code_is_zero;
  assign whole_is_odd =
      ~code_is_zero & (((code_rice_q == 2'd0) & code_head[0]) ^ gathered_q[0] ^ code_is_below_zero);

  // --- The cells. A code's is written a step late, so a step that needs it waits for a cycle ---------------
  reg cell_is_due_q;

  wire neighbour_includes =
      ((read_lane_q == 4'd1) & (neighbour_right_is_own_1 | neighbour_below_is_own_1)) |
      ((read_lane_q == 4'd2) &
       (neighbour_right_is_own_2 | neighbour_below_is_own_2 | neighbour_far_right_is_own_2 |
        neighbour_far_below_is_own_2)) |
      ((read_lane_q == 4'd3) &
       (neighbour_right_is_own_3 | neighbour_below_is_own_3 | neighbour_diagonal_is_own_3 |
        neighbour_far_right_is_own_3 | neighbour_far_below_is_own_3)) |
      ((read_lane_q == 4'd4) &
       (neighbour_right_is_own_4 | neighbour_below_is_own_4 | neighbour_far_right_is_own_4 |
        neighbour_far_below_is_own_4)) |
      ((read_lane_q == 4'd5) &
       (neighbour_right_is_own_5 | neighbour_below_is_own_5 | neighbour_diagonal_is_own_5 |
        neighbour_far_right_is_own_5 | neighbour_far_below_is_own_5)) |
      ((read_lane_q == 4'd6) &
       (neighbour_right_is_own_6 | neighbour_below_is_own_6 | neighbour_diagonal_is_own_6 |
        neighbour_far_right_is_own_6 | neighbour_far_below_is_own_6)) |
      ((read_lane_q == 4'd7) &
       (neighbour_right_is_own_7 | neighbour_below_is_own_7 | neighbour_diagonal_is_own_7 |
        neighbour_far_right_is_own_7 | neighbour_far_below_is_own_7)) |
      ((read_lane_q == 4'd8) &
       (neighbour_right_is_own_8 | neighbour_below_is_own_8 | neighbour_far_right_is_own_8 |
        neighbour_far_below_is_own_8)) |
      ((read_lane_q == 4'd9) &
       (neighbour_right_is_own_9 | neighbour_below_is_own_9 | neighbour_diagonal_is_own_9 |
        neighbour_far_right_is_own_9 | neighbour_far_below_is_own_9)) |
      ((read_lane_q == 4'd10) &
       (neighbour_right_is_own_10 | neighbour_below_is_own_10 | neighbour_diagonal_is_own_10 |
        neighbour_far_right_is_own_10 | neighbour_far_below_is_own_10)) |
      ((read_lane_q == 4'd11) &
       (neighbour_right_is_own_11 | neighbour_below_is_own_11 | neighbour_diagonal_is_own_11 |
        neighbour_far_right_is_own_11 | neighbour_far_below_is_own_11)) |
      ((read_lane_q == 4'd12) &
       (neighbour_right_is_own_12 | neighbour_below_is_own_12 | neighbour_diagonal_is_own_12 |
        neighbour_far_right_is_own_12 | neighbour_far_below_is_own_12)) |
      ((read_lane_q == 4'd13) &
       (neighbour_right_is_own_13 | neighbour_below_is_own_13 | neighbour_diagonal_is_own_13 |
        neighbour_far_right_is_own_13 | neighbour_far_below_is_own_13)) |
      ((read_lane_q == 4'd14) &
       (neighbour_right_is_own_14 | neighbour_below_is_own_14 | neighbour_diagonal_is_own_14 |
        neighbour_far_right_is_own_14 | neighbour_far_below_is_own_14)) |
      ((read_lane_q == 4'd15) &
       (neighbour_right_is_own_15 | neighbour_below_is_own_15 | neighbour_diagonal_is_own_15 |
        neighbour_far_right_is_own_15 | neighbour_far_below_is_own_15));
  wire waits_for_cell =
      cell_is_due_q & ((in_prefix_q & neighbour_includes) | (may_leave_sub_block & ~is_final_q));
  wire [5:0] flag_cell_if_0 =
      ~plan_transform_skip_q ? {4'd0, flagged_level_if_0} :
      in_ts_greater_q ? {ts_value, own_cell[1:0]} :
      in_parity_q ? {4'd14, is_negative_q, ~is_negative_q} :
      {3'd0, 1'b1, is_negative_q, ~is_negative_q};
  wire [5:0] flag_cell_if_1 =
      in_greater1_q ? 6'd0 :
      ~plan_transform_skip_q ? {3'd0, flagged_level_if_1} :
      in_ts_greater_q ? {ts_value + 4'd2, own_cell[1:0]} :
      in_parity_q ? {4'd15, is_negative_q, ~is_negative_q} :
      {3'd0, 1'b1, is_negative_q, ~is_negative_q};
  wire [5:0] code_cell = {(read_magnitude[17:6] != 12'd0) ? 5'd31 : read_magnitude[5:1], read_magnitude[0]};
  wire [5:0] written_cell =
      bin ? (cell_is_due_q ? code_cell : flag_cell_if_1) : cell_is_due_q ? code_cell : flag_cell_if_0;
  wire [3:0] written_lane = cell_is_due_q ? read_lane_q : lane_q;
  wire writing_cell =
      waits_for_cell |
      (advance &
       (cell_is_due_q |
        in_greater1_q |
        in_greater3_q |
        in_ts_greater_q |
        (in_parity_q & plan_transform_skip_q)));
  wire clearing_cells = advance & clears_sub_block;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      cell_is_due_q <= 1'b0;
      cell_0_q <= 6'd0;
      cell_1_q <= 6'd0;
      cell_2_q <= 6'd0;
      cell_3_q <= 6'd0;
      cell_4_q <= 6'd0;
      cell_5_q <= 6'd0;
      cell_6_q <= 6'd0;
      cell_7_q <= 6'd0;
      cell_8_q <= 6'd0;
      cell_9_q <= 6'd0;
      cell_10_q <= 6'd0;
      cell_11_q <= 6'd0;
      cell_12_q <= 6'd0;
      cell_13_q <= 6'd0;
      cell_14_q <= 6'd0;
      cell_15_q <= 6'd0;
    end else begin
      if (advance) begin
        cell_is_due_q <=
            bin ? (suffix_ends & ~plan_transform_skip_q) : (code_ends_if_0 & ~plan_transform_skip_q);
      end else if (waits_for_cell) begin
        cell_is_due_q <= 1'b0;
      end

      if (clearing_cells) cell_0_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd0)) cell_0_q <= written_cell;

      if (clearing_cells) cell_1_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd1)) cell_1_q <= written_cell;

      if (clearing_cells) cell_2_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd2)) cell_2_q <= written_cell;

      if (clearing_cells) cell_3_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd3)) cell_3_q <= written_cell;

      if (clearing_cells) cell_4_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd4)) cell_4_q <= written_cell;

      if (clearing_cells) cell_5_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd5)) cell_5_q <= written_cell;

      if (clearing_cells) cell_6_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd6)) cell_6_q <= written_cell;

      if (clearing_cells) cell_7_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd7)) cell_7_q <= written_cell;

      if (clearing_cells) cell_8_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd8)) cell_8_q <= written_cell;

      if (clearing_cells) cell_9_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd9)) cell_9_q <= written_cell;

      if (clearing_cells) cell_10_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd10)) cell_10_q <= written_cell;

      if (clearing_cells) cell_11_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd11)) cell_11_q <= written_cell;

      if (clearing_cells) cell_12_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd12)) cell_12_q <= written_cell;

      if (clearing_cells) cell_13_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd13)) cell_13_q <= written_cell;

      if (clearing_cells) cell_14_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd14)) cell_14_q <= written_cell;

      if (clearing_cells) cell_15_q <= 6'd0;
      else if (writing_cell & (written_lane == 4'd15)) cell_15_q <= written_cell;
    end
  end

  // --- The position's place. The block may have moved on by the time that its level is known ---------------
  reg       read_skips_q;
  reg       read_dependent_q;
  reg       read_maps_q;
  reg [3:0] read_mirror_q;
  reg [4:0] read_x_q;
  reg       read_has_right_q;
  reg [4:0] read_y_q;
  reg       read_has_below_q;

  wire [3:0] lane_mirror =
      ((plan_shape_q == SHAPE_W4_H4) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? 4'd5 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? 4'd15 : 4'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? 4'd15 : 4'd0);
  wire [3:0] inner_x =
      ((plan_shape_q == SHAPE_W4_H4) ? {2'd0, lane_q[1:0]} : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? {3'd0, lane_q[0]} : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? {3'd0, lane_q[0]} : 4'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? {1'b0, lane_q[2:0]} : 4'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? lane_q : 4'd0);
  wire [4:0] place_x =
      ((plan_shape_q == SHAPE_W4_H4) ? {sub_block_x_q, inner_x[1:0]} : 5'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? {1'b0, sub_block_x_q, inner_x[0]} : 5'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? {1'b0, sub_block_x_q, inner_x[0]} : 5'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? {sub_block_x_q[1:0], inner_x[2:0]} : 5'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? {2'd0, sub_block_x_q} : 5'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? {sub_block_x_q[0], inner_x} : 5'd0);
  wire [3:0] inner_x_end =
      ((plan_shape_q == SHAPE_W4_H4) ? 4'd3 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? 4'd1 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? 4'd1 : 4'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? 4'd7 : 4'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? 4'd15 : 4'd0);
  wire [3:0] inner_y =
      ((plan_shape_q == SHAPE_W4_H4) ? {2'd0, lane_q[3:2]} : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? {3'd0, lane_q[2]} : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? {1'b0, lane_q[3:1]} : 4'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? {3'd0, lane_q[3]} : 4'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? lane_q : 4'd0);
  wire [4:0] place_y =
      ((plan_shape_q == SHAPE_W4_H4) ? {sub_block_y_q, inner_y[1:0]} : 5'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? {1'b0, sub_block_y_q, inner_y[0]} : 5'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? {sub_block_y_q[1:0], inner_y[2:0]} : 5'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? {1'b0, sub_block_y_q, inner_y[0]} : 5'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? {sub_block_y_q[0], inner_y} : 5'd0) |
      ((plan_shape_q == SHAPE_W16_H1) ? {2'd0, sub_block_y_q} : 5'd0);
  wire [3:0] inner_y_end =
      ((plan_shape_q == SHAPE_W4_H4) ? 4'd3 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H2) ? 4'd1 : 4'd0) |
      ((plan_shape_q == SHAPE_W2_H8) ? 4'd7 : 4'd0) |
      ((plan_shape_q == SHAPE_W8_H2) ? 4'd1 : 4'd0) |
      ((plan_shape_q == SHAPE_W1_H16) ? 4'd15 : 4'd0);

  always @(posedge clk_i) begin
    if (advance) begin
      read_skips_q <= plan_transform_skip_q;
      read_dependent_q <= plan_dependent_q;
      read_maps_q <= plan_transform_skip_q & ~plan_bdpcm_q;
      read_mirror_q <= plan_transform_skip_q ? lane_mirror : 4'd0;
      read_x_q <= place_x;
      read_has_right_q <= (inner_x != inner_x_end) | has_right_q;
      read_y_q <= place_y;
      read_has_below_q <= (inner_y != inner_y_end) | has_below_q;
    end
  end

  // --- The change that it makes ----------------------------------------------------------------------------
  reg [17:0] change_value_q;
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
  reg        row_is_latest_q;
  reg        row_counts_q;
  reg        change_is_upper_q;
  reg        change_finds_q;
  reg [3:0]  change_lane_q;
  reg        change_revises_q;
  reg        change_dependent_q;
  reg        change_signs_q;
  reg        change_appends_q;
  reg        change_sign_q;

  wire storing_mapped = advance & change_writes_q & change_skips_q;
  wire [15:0] column_neighbour =
      column_counts_q ? (column_is_latest_q ? latest_mapped_q : column_stored_q) : 16'd0;
  wire [15:0] row_neighbour = row_counts_q ? (row_is_latest_q ? latest_mapped_q : row_stored_q) : 16'd0;
  wire [17:0] value_less_1 = change_value_q - 18'd1;
  wire value_is_within =
      (change_value_q != 18'd0) &
      ((change_value_q <= {2'd0, column_neighbour}) | (change_value_q <= {2'd0, row_neighbour}));
  wire [17:0] mapped =
      value_is_within ?
      ((change_value_q == 18'd1) ?
       ((column_neighbour > row_neighbour) ? {2'd0, column_neighbour} : {2'd0, row_neighbour}) :
       value_less_1) :
      change_value_q;
  wire [18:0] value_doubled = change_is_upper_q ? {value_less_1, 1'b1} : {change_value_q, 1'b0};
  wire read_finds =
      read_writes_q & read_is_first_q & (read_is_whole_q ? ~code_is_zero : (read_base_q != 4'd0));
  wire [18:0] change_magnitude = change_dependent_q ? value_doubled : {1'b0, mapped};

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      change_writes_q <= 1'b0;
      change_finds_q <= 1'b0;
      change_revises_q <= 1'b0;
      change_signs_q <= 1'b0;
      change_appends_q <= 1'b0;
    end else if (advance) begin
      change_writes_q <= read_writes_q;
      change_finds_q <= read_finds;
      change_revises_q <= read_writes_q & ~read_is_first_q;
      change_signs_q <= read_signs_q;
      change_appends_q <= read_appends_q;
    end
  end

  always @(posedge clk_i) begin
    if (storing_mapped) latest_mapped_q <= mapped[15:0];

    if (advance) begin
      change_value_q <= read_signs_q ? {2'd0, gathered_q} : read_magnitude;
      change_skips_q <= read_skips_q;
      change_x_q <= read_x_q;
      change_y_q <= read_y_q;
      column_is_latest_q <= change_writes_q & (change_x_q == read_x_q);
      column_counts_q <= read_maps_q & ~read_is_whole_q & read_has_below_q;
      row_is_latest_q <= change_writes_q & (change_y_q == read_y_q);
      row_counts_q <= read_maps_q & ~read_is_whole_q & read_has_right_q;
      change_is_upper_q <= read_is_upper_q;
      change_lane_q <= read_lane_q ^ read_mirror_q;
      change_dependent_q <= read_dependent_q;
      change_sign_q <= read_sign_q;
    end
  end

  always @(posedge clk_i) begin
    if (storing_mapped) column_magnitudes[change_x_q] <= mapped[15:0];
    if (advance) column_stored_q <= column_magnitudes[read_x_q];
  end

  always @(posedge clk_i) begin
    if (storing_mapped) row_magnitudes[change_y_q] <= mapped[15:0];
    if (advance) row_stored_q <= row_magnitudes[read_y_q];
  end

  // --- The next group of a field ---------------------------------------------------------------------------
  wire reading_field = in_suffix_q | in_last_suffixes_q | in_signs_q;
  wire field_goes_on = reading_field & ~is_last_group;
  wire [4:0] field_rest = field_length_q - 5'd2;
  wire [4:0] field_length_if_0 =
      (field_goes_on ? field_rest : 5'd0) |
      (begins_suffix_if_0 ? {1'b0, suffix_first_length_if_0} : 5'd0) |
      ((prefixes_end_if_0 & has_last_suffix_if_0) ? {2'd0, last_suffixes_first_length_if_0} : 5'd0) |
      (starts_signs_if_0 ? sign_count : 5'd0);
  wire [4:0] field_length_if_1 =
      (field_goes_on ? field_rest : 5'd0) |
      (prefix_ends_if_1 ? 5'd15 : 5'd0) |
      ((prefixes_end_if_1 & has_last_suffix_if_1) ? {2'd0, last_suffixes_first_length_if_1} : 5'd0) |
      (starts_signs_if_1 ? sign_count : 5'd0);
  wire [1:0] next_group = (field_rest < 5'd2) ? field_rest[1:0] : 2'd2;
  wire [1:0] group = is_last_group ? field_length_q[1:0] : 2'd2;
  wire [15:0] gathered_shifted = gathered_q << group;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      field_length_q <= 5'd0;
      gathered_q <= 16'd0;
    end else begin
      if (advance) field_length_q <= bin ? field_length_if_1 : field_length_if_0;

      if (advance & reading_field) gathered_q <= gathered_shifted | {14'd0, heard_value};
      else if (advance & in_prefix_q) gathered_q <= {15'd0, prefix_escapes & ~bin};
    end
  end

  // --- The end of a block. The next may begin in the same step ---------------------------------------------
  reg in_idle_q;  // Driven further down
  reg in_end_q;   // Driven further down

  wire ends_at_once = signs_ends & is_final_q;
  wire block_is_over = in_idle_q | in_end_q | ends_at_once;
  assign starts_block = block_is_over & coming_valid_q;
  assign coming_ready = block_is_over & advance;

  // --- The next sub-block. Transform skip has no last position, and sets out from beyond its first sub-block
  wire enters_sub_block_flag_if_0;  // Driven further down
  wire enters_sub_block_flag_if_1;  // Driven further down

  reg [2:0] next_x_q;
  reg [2:0] next_y_q;

  wire sets_out = in_placing_q & plan_transform_skip_q;
  wire places_last = in_placing_q & ~plan_transform_skip_q;
  wire [2:0] target_x = places_last ? last_sub_block_x : next_x_q;
  wire [2:0] target_y = places_last ? last_sub_block_y : next_y_q;
  wire [2:0] following_left = target_x - 3'd1;
  wire following_on_diagonal = (target_x != 3'd0) & (target_y < plan_y_grid_q);
  wire [3:0] following_diagonal = {1'b0, target_x} + {1'b0, target_y} - 4'd1;
  wire [2:0] following_first_x =
      (following_diagonal < {1'b0, plan_x_grid_q}) ? following_diagonal[2:0] : plan_x_grid_q;
  wire [2:0] following_x = following_on_diagonal ? following_left : following_first_x;
  wire [2:0] following_y =
      following_on_diagonal ? target_y + 3'd1 : following_diagonal[2:0] - following_first_x;
  wire lands_if_0 = enters_sub_block_flag_if_0 | places_last;
  wire lands_if_1 = enters_sub_block_flag_if_1 | places_last;
  wire [2:0] sub_block_x_if_0 = lands_if_0 ? target_x : sub_block_x_q;
  wire [2:0] sub_block_x_if_1 = lands_if_1 ? target_x : sub_block_x_q;
  wire [2:0] next_x_if_0 = starts_block ? coming_x_grid_q : lands_if_0 ? following_x : next_x_q;
  wire [2:0] next_x_if_1 = starts_block ? coming_x_grid_q : lands_if_1 ? following_x : next_x_q;
  wire [2:0] sub_block_y_if_0 = lands_if_0 ? target_y : sub_block_y_q;
  wire [2:0] sub_block_y_if_1 = lands_if_1 ? target_y : sub_block_y_q;
  wire [2:0] next_y_if_0 = starts_block ? coming_y_grid_q : lands_if_0 ? following_y : next_y_q;
  wire [2:0] next_y_if_1 = starts_block ? coming_y_grid_q : lands_if_1 ? following_y : next_y_q;
  wire target_is_final = (target_x == 3'd0) & (target_y == 3'd0);
  wire is_final_if_0 = lands_if_0 ? target_is_final : is_final_q;
  wire is_final_if_1 = lands_if_1 ? target_is_final : is_final_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      sub_block_x_q <= 3'd0;
      next_x_q <= 3'd0;
      sub_block_y_q <= 3'd0;
      next_y_q <= 3'd0;
      is_final_q <= 1'b1;
    end else if (advance) begin
      sub_block_x_q <= bin ? sub_block_x_if_1 : sub_block_x_if_0;
      next_x_q <= bin ? next_x_if_1 : next_x_if_0;
      sub_block_y_q <= bin ? sub_block_y_if_1 : sub_block_y_if_0;
      next_y_q <= bin ? next_y_if_1 : next_y_if_0;
      is_final_q <= bin ? is_final_if_1 : is_final_if_0;
    end
  end

  // --- Which sub-blocks were coded. One counts as coded from the step after its flag -----------------------
  reg [7:0]  coded_right_q;
  reg [7:0]  coded_below_q;
  reg [15:0] coded_corner_q;
  reg        any_coded_q;

  wire is_coded = ~in_sub_block_flag_q & ~sets_out;
  wire clears_coded = advance & (starts_block | in_placing_q);
  wire [7:0] coded_right_updated =
      {(sub_block_y_q == 3'd7) ? is_coded :
       coded_right_q[7], (sub_block_y_q == 3'd6) ? is_coded :
       coded_right_q[6], (sub_block_y_q == 3'd5) ? is_coded :
       coded_right_q[5], (sub_block_y_q == 3'd4) ? is_coded :
       coded_right_q[4], (sub_block_y_q == 3'd3) ? is_coded :
       coded_right_q[3], (sub_block_y_q == 3'd2) ? is_coded :
       coded_right_q[2], (sub_block_y_q == 3'd1) ? is_coded :
       coded_right_q[1], (sub_block_y_q == 3'd0) ? is_coded :
       coded_right_q[0]};
  wire right_is_coded =
      ((next_y_q == 3'd0) & coded_right_updated[0]) |
      ((next_y_q == 3'd1) & coded_right_updated[1]) |
      ((next_y_q == 3'd2) & coded_right_updated[2]) |
      ((next_y_q == 3'd3) & coded_right_updated[3]) |
      ((next_y_q == 3'd4) & coded_right_updated[4]) |
      ((next_y_q == 3'd5) & coded_right_updated[5]) |
      ((next_y_q == 3'd6) & coded_right_updated[6]) |
      ((next_y_q == 3'd7) & coded_right_updated[7]);
  wire [7:0] coded_below_updated =
      {(sub_block_x_q == 3'd7) ? is_coded :
       coded_below_q[7], (sub_block_x_q == 3'd6) ? is_coded :
       coded_below_q[6], (sub_block_x_q == 3'd5) ? is_coded :
       coded_below_q[5], (sub_block_x_q == 3'd4) ? is_coded :
       coded_below_q[4], (sub_block_x_q == 3'd3) ? is_coded :
       coded_below_q[3], (sub_block_x_q == 3'd2) ? is_coded :
       coded_below_q[2], (sub_block_x_q == 3'd1) ? is_coded :
       coded_below_q[1], (sub_block_x_q == 3'd0) ? is_coded :
       coded_below_q[0]};
  wire below_is_coded =
      ((next_x_q == 3'd0) & coded_below_updated[0]) |
      ((next_x_q == 3'd1) & coded_below_updated[1]) |
      ((next_x_q == 3'd2) & coded_below_updated[2]) |
      ((next_x_q == 3'd3) & coded_below_updated[3]) |
      ((next_x_q == 3'd4) & coded_below_updated[4]) |
      ((next_x_q == 3'd5) & coded_below_updated[5]) |
      ((next_x_q == 3'd6) & coded_below_updated[6]) |
      ((next_x_q == 3'd7) & coded_below_updated[7]);
  wire [3:0] corner_slot = {1'b0, sub_block_x_q} - {1'b0, sub_block_y_q};
  wire [15:0] coded_corner_updated =
      {(corner_slot == 4'd15) ? is_coded :
       coded_corner_q[15], (corner_slot == 4'd14) ? is_coded :
       coded_corner_q[14], (corner_slot == 4'd13) ? is_coded :
       coded_corner_q[13], (corner_slot == 4'd12) ? is_coded :
       coded_corner_q[12], (corner_slot == 4'd11) ? is_coded :
       coded_corner_q[11], (corner_slot == 4'd10) ? is_coded :
       coded_corner_q[10], (corner_slot == 4'd9) ? is_coded :
       coded_corner_q[9], (corner_slot == 4'd8) ? is_coded :
       coded_corner_q[8], (corner_slot == 4'd7) ? is_coded :
       coded_corner_q[7], (corner_slot == 4'd6) ? is_coded :
       coded_corner_q[6], (corner_slot == 4'd5) ? is_coded :
       coded_corner_q[5], (corner_slot == 4'd4) ? is_coded :
       coded_corner_q[4], (corner_slot == 4'd3) ? is_coded :
       coded_corner_q[3], (corner_slot == 4'd2) ? is_coded :
       coded_corner_q[2], (corner_slot == 4'd1) ? is_coded :
       coded_corner_q[1], (corner_slot == 4'd0) ? is_coded :
       coded_corner_q[0]};
  wire [3:0] next_corner_slot = {1'b0, next_x_q} - {1'b0, next_y_q};
  wire corner_is_coded =
      ((next_corner_slot == 4'd0) & coded_corner_updated[0]) |
      ((next_corner_slot == 4'd1) & coded_corner_updated[1]) |
      ((next_corner_slot == 4'd2) & coded_corner_updated[2]) |
      ((next_corner_slot == 4'd3) & coded_corner_updated[3]) |
      ((next_corner_slot == 4'd4) & coded_corner_updated[4]) |
      ((next_corner_slot == 4'd5) & coded_corner_updated[5]) |
      ((next_corner_slot == 4'd6) & coded_corner_updated[6]) |
      ((next_corner_slot == 4'd7) & coded_corner_updated[7]) |
      ((next_corner_slot == 4'd8) & coded_corner_updated[8]) |
      ((next_corner_slot == 4'd9) & coded_corner_updated[9]) |
      ((next_corner_slot == 4'd10) & coded_corner_updated[10]) |
      ((next_corner_slot == 4'd11) & coded_corner_updated[11]) |
      ((next_corner_slot == 4'd12) & coded_corner_updated[12]) |
      ((next_corner_slot == 4'd13) & coded_corner_updated[13]) |
      ((next_corner_slot == 4'd14) & coded_corner_updated[14]) |
      ((next_corner_slot == 4'd15) & coded_corner_updated[15]);
  wire has_right_if_0 = ~starts_block & (enters_sub_block_flag_if_0 ? right_is_coded : has_right_q);
  wire has_right_if_1 = ~starts_block & (enters_sub_block_flag_if_1 ? right_is_coded : has_right_q);
  wire has_below_if_0 = ~starts_block & (enters_sub_block_flag_if_0 ? below_is_coded : has_below_q);
  wire has_below_if_1 = ~starts_block & (enters_sub_block_flag_if_1 ? below_is_coded : has_below_q);
  wire has_corner_if_0 = ~starts_block & (enters_sub_block_flag_if_0 ? corner_is_coded : has_corner_q);
  wire has_corner_if_1 = ~starts_block & (enters_sub_block_flag_if_1 ? corner_is_coded : has_corner_q);
  assign infers_flag =
      (next_x_q == 3'd0) & (next_y_q == 3'd0) & ~(plan_transform_skip_q & (any_coded_q | is_coded));
  wire [7:0] sub_block_context =
      plan_transform_skip_q ?
      ((right_is_coded & below_is_coded) ? 8'd203 : (right_is_coded | below_is_coded) ? 8'd202 : 8'd201) :
      plan_chroma_q ? ((right_is_coded | below_is_coded) ? 8'd200 : 8'd199) :
      (right_is_coded | below_is_coded) ? 8'd198 :
      8'd197;
  wire [7:0] context_after_sub_block = starts_block ? opening_context : sub_block_context;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      coded_right_q <= 8'd0;
      coded_below_q <= 8'd0;
      coded_corner_q <= 16'd0;
      has_right_q <= 1'b0;
      has_below_q <= 1'b0;
      has_corner_q <= 1'b0;
      any_coded_q <= 1'b0;
    end else begin
      if (clears_coded) begin
        coded_right_q <= 8'd0;
        coded_below_q <= 8'd0;
        coded_corner_q <= 16'd0;
      end else if (advance) begin
        coded_right_q <= coded_right_updated;
        coded_below_q <= coded_below_updated;
        coded_corner_q <= coded_corner_updated;
      end

      if (advance) begin
        has_right_q <= bin ? has_right_if_1 : has_right_if_0;
        has_below_q <= bin ? has_below_if_1 : has_below_if_0;
        has_corner_q <= bin ? has_corner_if_1 : has_corner_if_0;
      end

      if (advance & starts_block) any_coded_q <= 1'b0;
      else if (advance & is_coded) any_coded_q <= 1'b1;
    end
  end

  // --- What is known of the sub-block follows its levels, two steps behind ---------------------------------
  wire completes_if_1;  // Driven further down

  reg [2:0] read_step_x_q;
  reg [2:0] read_step_y_q;
  reg       read_step_fits_lfnst_q;
  reg       read_step_keeps_eight_q;
  reg       read_step_fits_mts_q;
  reg       read_step_closes_q;
  reg       read_step_error_q;
  reg       read_step_last_q;
  reg       read_step_hides_sign_q;
  reg [2:0] change_step_x_q;
  reg [2:0] change_step_y_q;
  reg       change_step_fits_lfnst_q;
  reg       change_step_keeps_eight_q;
  reg       change_step_fits_mts_q;
  reg       change_step_closes_q;
  reg       change_step_error_q;
  reg       change_step_last_q;
  reg       change_step_hides_sign_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      read_step_closes_q <= 1'b0;
      read_step_error_q <= 1'b0;
      change_step_closes_q <= 1'b0;
      change_step_error_q <= 1'b0;
    end else if (advance) begin
      read_step_closes_q <= bin ? completes_if_1 : closes_if_0;
      read_step_error_q <= heard_error & ~in_idle_q & ~in_end_q;
      change_step_closes_q <= read_step_closes_q;
      change_step_error_q <= read_step_error_q;
    end
  end

  always @(posedge clk_i) begin
    if (advance) begin
      read_step_x_q <= plan_transform_skip_q ? (sub_block_x_q ^ plan_x_grid_q) : sub_block_x_q;
      read_step_y_q <= plan_transform_skip_q ? (sub_block_y_q ^ plan_y_grid_q) : sub_block_y_q;
      read_step_fits_lfnst_q <= plan_fits_lfnst_q;
      read_step_keeps_eight_q <= plan_keeps_eight_q;
      read_step_fits_mts_q <= ~plan_chroma_q & ~plan_transform_skip_q;
      read_step_last_q <= is_final_q;
      read_step_hides_sign_q <= hides_sign_q;
      change_step_x_q <= read_step_x_q;
      change_step_y_q <= read_step_y_q;
      change_step_fits_lfnst_q <= read_step_fits_lfnst_q;
      change_step_keeps_eight_q <= read_step_keeps_eight_q;
      change_step_fits_mts_q <= read_step_fits_mts_q;
      change_step_last_q <= read_step_last_q;
      change_step_hides_sign_q <= read_step_hides_sign_q;
    end
  end

  // --- The sub-block being gathered. It takes a cycle to settle its signs, and is then on offer ------------
  reg        settling_q;
  reg        on_offer_q;
  reg [4:0]  gathered_count_q;
  reg [3:0]  rank_0_q;
  reg [15:0] magnitude_0_q;         // Up to 32768
  reg [3:0]  rank_1_q;
  reg        present_1_q;
  reg [15:0] magnitude_1_q;         // Up to 32768
  reg [3:0]  rank_2_q;
  reg        present_2_q;
  reg [15:0] magnitude_2_q;         // Up to 32768
  reg [3:0]  rank_3_q;
  reg        present_3_q;
  reg [15:0] magnitude_3_q;         // Up to 32768
  reg [3:0]  rank_4_q;
  reg        present_4_q;
  reg [15:0] magnitude_4_q;         // Up to 32768
  reg [3:0]  rank_5_q;
  reg        present_5_q;
  reg [15:0] magnitude_5_q;         // Up to 32768
  reg [3:0]  rank_6_q;
  reg        present_6_q;
  reg [15:0] magnitude_6_q;         // Up to 32768
  reg [3:0]  rank_7_q;
  reg        present_7_q;
  reg [15:0] magnitude_7_q;         // Up to 32768
  reg [3:0]  rank_8_q;
  reg        present_8_q;
  reg [15:0] magnitude_8_q;         // Up to 32768
  reg [3:0]  rank_9_q;
  reg        present_9_q;
  reg [15:0] magnitude_9_q;         // Up to 32768
  reg [3:0]  rank_10_q;
  reg        present_10_q;
  reg [15:0] magnitude_10_q;        // Up to 32768
  reg [3:0]  rank_11_q;
  reg        present_11_q;
  reg [15:0] magnitude_11_q;        // Up to 32768
  reg [3:0]  rank_12_q;
  reg        present_12_q;
  reg [15:0] magnitude_12_q;        // Up to 32768
  reg [3:0]  rank_13_q;
  reg        present_13_q;
  reg [15:0] magnitude_13_q;        // Up to 32768
  reg [3:0]  rank_14_q;
  reg        present_14_q;
  reg [15:0] magnitude_14_q;        // Up to 32768
  reg [3:0]  rank_15_q;
  reg        present_15_q;
  reg [15:0] magnitude_15_q;        // Up to 32768
  reg [15:0] signs_q;
  reg [2:0]  closed_x_q;
  reg [2:0]  closed_y_q;
  reg        closed_fits_lfnst_q;
  reg        closed_keeps_eight_q;
  reg        closed_fits_mts_q;
  reg        closed_last_q;
  reg        closed_hides_sign_q;

  wire change_touches = change_finds_q | change_revises_q | change_step_closes_q | change_appends_q;
  wire room = ~change_touches | (~settling_q & (~on_offer_q | levels_ready_i));
  wire finding = advance & change_finds_q;
  wire revising = advance & change_revises_q;
  wire closing = advance & change_step_closes_q;
  wire offer_taken = on_offer_q & levels_ready_i;
  wire finding_0 = finding & (change_lane_q == 4'd0);
  wire writing_0 = finding_0 | (revising & (change_lane_q == 4'd0));
  wire finding_1 = finding & (change_lane_q == 4'd1);
  wire writing_1 = finding_1 | (revising & (change_lane_q == 4'd1));
  wire finding_2 = finding & (change_lane_q == 4'd2);
  wire writing_2 = finding_2 | (revising & (change_lane_q == 4'd2));
  wire finding_3 = finding & (change_lane_q == 4'd3);
  wire writing_3 = finding_3 | (revising & (change_lane_q == 4'd3));
  wire finding_4 = finding & (change_lane_q == 4'd4);
  wire writing_4 = finding_4 | (revising & (change_lane_q == 4'd4));
  wire finding_5 = finding & (change_lane_q == 4'd5);
  wire writing_5 = finding_5 | (revising & (change_lane_q == 4'd5));
  wire finding_6 = finding & (change_lane_q == 4'd6);
  wire writing_6 = finding_6 | (revising & (change_lane_q == 4'd6));
  wire finding_7 = finding & (change_lane_q == 4'd7);
  wire writing_7 = finding_7 | (revising & (change_lane_q == 4'd7));
  wire finding_8 = finding & (change_lane_q == 4'd8);
  wire writing_8 = finding_8 | (revising & (change_lane_q == 4'd8));
  wire finding_9 = finding & (change_lane_q == 4'd9);
  wire writing_9 = finding_9 | (revising & (change_lane_q == 4'd9));
  wire finding_10 = finding & (change_lane_q == 4'd10);
  wire writing_10 = finding_10 | (revising & (change_lane_q == 4'd10));
  wire finding_11 = finding & (change_lane_q == 4'd11);
  wire writing_11 = finding_11 | (revising & (change_lane_q == 4'd11));
  wire finding_12 = finding & (change_lane_q == 4'd12);
  wire writing_12 = finding_12 | (revising & (change_lane_q == 4'd12));
  wire finding_13 = finding & (change_lane_q == 4'd13);
  wire writing_13 = finding_13 | (revising & (change_lane_q == 4'd13));
  wire finding_14 = finding & (change_lane_q == 4'd14);
  wire writing_14 = finding_14 | (revising & (change_lane_q == 4'd14));
  wire finding_15 = finding & (change_lane_q == 4'd15);
  wire writing_15 = finding_15 | (revising & (change_lane_q == 4'd15));

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      settling_q <= 1'b0;
      on_offer_q <= 1'b0;
      gathered_count_q <= 5'd0;
      rank_0_q <= 4'd0;
      magnitude_0_q <= 16'd0;
      rank_1_q <= 4'd0;
      present_1_q <= 1'b0;
      magnitude_1_q <= 16'd0;
      rank_2_q <= 4'd0;
      present_2_q <= 1'b0;
      magnitude_2_q <= 16'd0;
      rank_3_q <= 4'd0;
      present_3_q <= 1'b0;
      magnitude_3_q <= 16'd0;
      rank_4_q <= 4'd0;
      present_4_q <= 1'b0;
      magnitude_4_q <= 16'd0;
      rank_5_q <= 4'd0;
      present_5_q <= 1'b0;
      magnitude_5_q <= 16'd0;
      rank_6_q <= 4'd0;
      present_6_q <= 1'b0;
      magnitude_6_q <= 16'd0;
      rank_7_q <= 4'd0;
      present_7_q <= 1'b0;
      magnitude_7_q <= 16'd0;
      rank_8_q <= 4'd0;
      present_8_q <= 1'b0;
      magnitude_8_q <= 16'd0;
      rank_9_q <= 4'd0;
      present_9_q <= 1'b0;
      magnitude_9_q <= 16'd0;
      rank_10_q <= 4'd0;
      present_10_q <= 1'b0;
      magnitude_10_q <= 16'd0;
      rank_11_q <= 4'd0;
      present_11_q <= 1'b0;
      magnitude_11_q <= 16'd0;
      rank_12_q <= 4'd0;
      present_12_q <= 1'b0;
      magnitude_12_q <= 16'd0;
      rank_13_q <= 4'd0;
      present_13_q <= 1'b0;
      magnitude_13_q <= 16'd0;
      rank_14_q <= 4'd0;
      present_14_q <= 1'b0;
      magnitude_14_q <= 16'd0;
      rank_15_q <= 4'd0;
      present_15_q <= 1'b0;
      magnitude_15_q <= 16'd0;
      signs_q <= 16'd0;
    end else begin
      settling_q <= closing;
      if (finding_0) rank_0_q <= gathered_count_q[3:0];
      if (finding_1) rank_1_q <= gathered_count_q[3:0];
      if (finding_2) rank_2_q <= gathered_count_q[3:0];
      if (finding_3) rank_3_q <= gathered_count_q[3:0];
      if (finding_4) rank_4_q <= gathered_count_q[3:0];
      if (finding_5) rank_5_q <= gathered_count_q[3:0];
      if (finding_6) rank_6_q <= gathered_count_q[3:0];
      if (finding_7) rank_7_q <= gathered_count_q[3:0];
      if (finding_8) rank_8_q <= gathered_count_q[3:0];
      if (finding_9) rank_9_q <= gathered_count_q[3:0];
      if (finding_10) rank_10_q <= gathered_count_q[3:0];
      if (finding_11) rank_11_q <= gathered_count_q[3:0];
      if (finding_12) rank_12_q <= gathered_count_q[3:0];
      if (finding_13) rank_13_q <= gathered_count_q[3:0];
      if (finding_14) rank_14_q <= gathered_count_q[3:0];
      if (finding_15) rank_15_q <= gathered_count_q[3:0];

      if (settling_q) on_offer_q <= 1'b1;
      else if (levels_ready_i) on_offer_q <= 1'b0;

      if (settling_q) gathered_count_q <= 5'd0;
      else if (finding) gathered_count_q <= gathered_count_q + 5'd1;

      if (writing_0) magnitude_0_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_0_q <= 16'd0;

      if (settling_q) present_1_q <= 1'b0;
      else if (finding_1) present_1_q <= 1'b1;

      if (writing_1) magnitude_1_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_1_q <= 16'd0;

      if (settling_q) present_2_q <= 1'b0;
      else if (finding_2) present_2_q <= 1'b1;

      if (writing_2) magnitude_2_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_2_q <= 16'd0;

      if (settling_q) present_3_q <= 1'b0;
      else if (finding_3) present_3_q <= 1'b1;

      if (writing_3) magnitude_3_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_3_q <= 16'd0;

      if (settling_q) present_4_q <= 1'b0;
      else if (finding_4) present_4_q <= 1'b1;

      if (writing_4) magnitude_4_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_4_q <= 16'd0;

      if (settling_q) present_5_q <= 1'b0;
      else if (finding_5) present_5_q <= 1'b1;

      if (writing_5) magnitude_5_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_5_q <= 16'd0;

      if (settling_q) present_6_q <= 1'b0;
      else if (finding_6) present_6_q <= 1'b1;

      if (writing_6) magnitude_6_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_6_q <= 16'd0;

      if (settling_q) present_7_q <= 1'b0;
      else if (finding_7) present_7_q <= 1'b1;

      if (writing_7) magnitude_7_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_7_q <= 16'd0;

      if (settling_q) present_8_q <= 1'b0;
      else if (finding_8) present_8_q <= 1'b1;

      if (writing_8) magnitude_8_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_8_q <= 16'd0;

      if (settling_q) present_9_q <= 1'b0;
      else if (finding_9) present_9_q <= 1'b1;

      if (writing_9) magnitude_9_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_9_q <= 16'd0;

      if (settling_q) present_10_q <= 1'b0;
      else if (finding_10) present_10_q <= 1'b1;

      if (writing_10) magnitude_10_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_10_q <= 16'd0;

      if (settling_q) present_11_q <= 1'b0;
      else if (finding_11) present_11_q <= 1'b1;

      if (writing_11) magnitude_11_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_11_q <= 16'd0;

      if (settling_q) present_12_q <= 1'b0;
      else if (finding_12) present_12_q <= 1'b1;

      if (writing_12) magnitude_12_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_12_q <= 16'd0;

      if (settling_q) present_13_q <= 1'b0;
      else if (finding_13) present_13_q <= 1'b1;

      if (writing_13) magnitude_13_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_13_q <= 16'd0;

      if (settling_q) present_14_q <= 1'b0;
      else if (finding_14) present_14_q <= 1'b1;

      if (writing_14) magnitude_14_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_14_q <= 16'd0;

      if (settling_q) present_15_q <= 1'b0;
      else if (finding_15) present_15_q <= 1'b1;

      if (writing_15) magnitude_15_q <= change_magnitude[15:0];
      else if (offer_taken) magnitude_15_q <= 16'd0;

      if (advance & change_signs_q) signs_q <= change_value_q[15:0];
      else if (advance & change_appends_q) signs_q <= {signs_q[14:0], change_sign_q};
    end
  end

  always @(posedge clk_i) begin
    if (closing) begin
      closed_x_q <= change_step_x_q;
      closed_y_q <= change_step_y_q;
      closed_fits_lfnst_q <= change_step_fits_lfnst_q;
      closed_keeps_eight_q <= change_step_keeps_eight_q;
      closed_fits_mts_q <= change_step_fits_mts_q;
      closed_last_q <= change_step_last_q;
      closed_hides_sign_q <= change_step_hides_sign_q;
    end
  end

  // --- Each lane's sign. A hidden one is the parity of the sum ---------------------------------------------
  wire parity =
      magnitude_0_q[0] ^ magnitude_1_q[0] ^ magnitude_2_q[0] ^ magnitude_3_q[0] ^ magnitude_4_q[0] ^
      magnitude_5_q[0] ^ magnitude_6_q[0] ^ magnitude_7_q[0] ^ magnitude_8_q[0] ^ magnitude_9_q[0] ^
      magnitude_10_q[0] ^ magnitude_11_q[0] ^ magnitude_12_q[0] ^ magnitude_13_q[0] ^ magnitude_14_q[0] ^
      magnitude_15_q[0];
  wire [15:0] all_signs = closed_hides_sign_q ? {signs_q[14:0], parity} : signs_q;
  wire [3:0] signs_short = -gathered_count_q[3:0];
  wire [15:0] signs_from_top = all_signs << signs_short;
  wire [15:0] sign_0_full = signs_from_top >> ~rank_0_q;
  wire sign_0 = sign_0_full[0];
  wire [15:0] sign_1_full = signs_from_top >> ~rank_1_q;
  wire sign_1 = sign_1_full[0];
  wire [15:0] sign_2_full = signs_from_top >> ~rank_2_q;
  wire sign_2 = sign_2_full[0];
  wire [15:0] sign_3_full = signs_from_top >> ~rank_3_q;
  wire sign_3 = sign_3_full[0];
  wire [15:0] sign_4_full = signs_from_top >> ~rank_4_q;
  wire sign_4 = sign_4_full[0];
  wire [15:0] sign_5_full = signs_from_top >> ~rank_5_q;
  wire sign_5 = sign_5_full[0];
  wire [15:0] sign_6_full = signs_from_top >> ~rank_6_q;
  wire sign_6 = sign_6_full[0];
  wire [15:0] sign_7_full = signs_from_top >> ~rank_7_q;
  wire sign_7 = sign_7_full[0];
  wire [15:0] sign_8_full = signs_from_top >> ~rank_8_q;
  wire sign_8 = sign_8_full[0];
  wire [15:0] sign_9_full = signs_from_top >> ~rank_9_q;
  wire sign_9 = sign_9_full[0];
  wire [15:0] sign_10_full = signs_from_top >> ~rank_10_q;
  wire sign_10 = sign_10_full[0];
  wire [15:0] sign_11_full = signs_from_top >> ~rank_11_q;
  wire sign_11 = sign_11_full[0];
  wire [15:0] sign_12_full = signs_from_top >> ~rank_12_q;
  wire sign_12 = sign_12_full[0];
  wire [15:0] sign_13_full = signs_from_top >> ~rank_13_q;
  wire sign_13 = sign_13_full[0];
  wire [15:0] sign_14_full = signs_from_top >> ~rank_14_q;
  wire sign_14 = sign_14_full[0];
  wire [15:0] sign_15_full = signs_from_top >> ~rank_15_q;
  wire sign_15 = sign_15_full[0];

  // --- Errors hold to the end of the block. Only a negative level may have the largest magnitude -----------
  reg error_on_the_way_q;
  reg closed_with_error_q;
  reg error_earlier_q;

  wire error_so_far =
      error_on_the_way_q |
      change_step_error_q |
      ((change_finds_q | change_revises_q) & (change_magnitude > 19'd32768));
  wire block_failed =
      closed_with_error_q |
      error_earlier_q |
      (magnitude_0_q[15] & ~sign_0) |
      (magnitude_1_q[15] & ~sign_1) |
      (magnitude_2_q[15] & ~sign_2) |
      (magnitude_3_q[15] & ~sign_3) |
      (magnitude_4_q[15] & ~sign_4) |
      (magnitude_5_q[15] & ~sign_5) |
      (magnitude_6_q[15] & ~sign_6) |
      (magnitude_7_q[15] & ~sign_7) |
      (magnitude_8_q[15] & ~sign_8) |
      (magnitude_9_q[15] & ~sign_9) |
      (magnitude_10_q[15] & ~sign_10) |
      (magnitude_11_q[15] & ~sign_11) |
      (magnitude_12_q[15] & ~sign_12) |
      (magnitude_13_q[15] & ~sign_13) |
      (magnitude_14_q[15] & ~sign_14) |
      (magnitude_15_q[15] & ~sign_15);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      error_on_the_way_q <= 1'b0;
      error_earlier_q <= 1'b0;
    end else begin
      if (advance) error_on_the_way_q <= error_so_far & ~change_step_closes_q;
      if (settling_q) error_earlier_q <= block_failed & ~closed_last_q;
    end
  end

  always @(posedge clk_i) begin
    if (closing) closed_with_error_q <= error_so_far;
  end

  // --- What the block tells LFNST and MTS ------------------------------------------------------------------
  reg beyond_first_sub_block_earlier_q;
  reg beyond_16_earlier_q;

  wire beyond_first_sub_block =
      beyond_first_sub_block_earlier_q | ~((closed_x_q == 3'd0) & (closed_y_q == 3'd0));
  wire beyond_16 = beyond_16_earlier_q | (closed_x_q > 3'd3) | (closed_y_q > 3'd3);
  wire beyond_dc =
      present_1_q | present_2_q | present_3_q | present_4_q | present_5_q | present_6_q | present_7_q |
      present_8_q | present_9_q | present_10_q | present_11_q | present_12_q | present_13_q | present_14_q |
      present_15_q;
  wire beyond_eight =
      present_6_q | present_3_q | present_13_q | present_10_q | present_7_q | present_14_q | present_11_q |
      present_15_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      beyond_first_sub_block_earlier_q <= 1'b0;
      beyond_16_earlier_q <= 1'b0;
    end else if (settling_q) begin
      beyond_first_sub_block_earlier_q <= beyond_first_sub_block & ~closed_last_q;
      beyond_16_earlier_q <= beyond_16 & ~closed_last_q;
    end
  end

  // --- The item --------------------------------------------------------------------------------------------
  wire signed [15:0] signed_0_level;         // Two's complement
  reg                negative_0_q;           // The sign
  wire signed [15:0] signed_1_level;         // Two's complement
  reg                negative_1_q;           // The sign
  wire signed [15:0] signed_2_level;         // Two's complement
  reg                negative_2_q;           // The sign
  wire signed [15:0] signed_3_level;         // Two's complement
  reg                negative_3_q;           // The sign
  wire signed [15:0] signed_4_level;         // Two's complement
  reg                negative_4_q;           // The sign
  wire signed [15:0] signed_5_level;         // Two's complement
  reg                negative_5_q;           // The sign
  wire signed [15:0] signed_6_level;         // Two's complement
  reg                negative_6_q;           // The sign
  wire signed [15:0] signed_7_level;         // Two's complement
  reg                negative_7_q;           // The sign
  wire signed [15:0] signed_8_level;         // Two's complement
  reg                negative_8_q;           // The sign
  wire signed [15:0] signed_9_level;         // Two's complement
  reg                negative_9_q;           // The sign
  wire signed [15:0] signed_10_level;        // Two's complement
  reg                negative_10_q;          // The sign
  wire signed [15:0] signed_11_level;        // Two's complement
  reg                negative_11_q;          // The sign
  wire signed [15:0] signed_12_level;        // Two's complement
  reg                negative_12_q;          // The sign
  wire signed [15:0] signed_13_level;        // Two's complement
  reg                negative_13_q;          // The sign
  wire signed [15:0] signed_14_level;        // Two's complement
  reg                negative_14_q;          // The sign
  wire signed [15:0] signed_15_level;        // Two's complement
  reg                negative_15_q;          // The sign
  reg                item_error_q;
  reg                item_lfnst_dc_only_q;
  reg                item_lfnst_zero_out_q;
  reg                item_mts_dc_only_q;
  reg                item_mts_zero_out_q;

  cabac_core_signed u_signed_0 (
    .magnitude_i (magnitude_0_q),
    .negative_i  (negative_0_q),
    .level_o     (signed_0_level)
  );

  cabac_core_signed u_signed_1 (
    .magnitude_i (magnitude_1_q),
    .negative_i  (negative_1_q),
    .level_o     (signed_1_level)
  );

  cabac_core_signed u_signed_2 (
    .magnitude_i (magnitude_2_q),
    .negative_i  (negative_2_q),
    .level_o     (signed_2_level)
  );

  cabac_core_signed u_signed_3 (
    .magnitude_i (magnitude_3_q),
    .negative_i  (negative_3_q),
    .level_o     (signed_3_level)
  );

  cabac_core_signed u_signed_4 (
    .magnitude_i (magnitude_4_q),
    .negative_i  (negative_4_q),
    .level_o     (signed_4_level)
  );

  cabac_core_signed u_signed_5 (
    .magnitude_i (magnitude_5_q),
    .negative_i  (negative_5_q),
    .level_o     (signed_5_level)
  );

  cabac_core_signed u_signed_6 (
    .magnitude_i (magnitude_6_q),
    .negative_i  (negative_6_q),
    .level_o     (signed_6_level)
  );

  cabac_core_signed u_signed_7 (
    .magnitude_i (magnitude_7_q),
    .negative_i  (negative_7_q),
    .level_o     (signed_7_level)
  );

  cabac_core_signed u_signed_8 (
    .magnitude_i (magnitude_8_q),
    .negative_i  (negative_8_q),
    .level_o     (signed_8_level)
  );

  cabac_core_signed u_signed_9 (
    .magnitude_i (magnitude_9_q),
    .negative_i  (negative_9_q),
    .level_o     (signed_9_level)
  );

  cabac_core_signed u_signed_10 (
    .magnitude_i (magnitude_10_q),
    .negative_i  (negative_10_q),
    .level_o     (signed_10_level)
  );

  cabac_core_signed u_signed_11 (
    .magnitude_i (magnitude_11_q),
    .negative_i  (negative_11_q),
    .level_o     (signed_11_level)
  );

  cabac_core_signed u_signed_12 (
    .magnitude_i (magnitude_12_q),
    .negative_i  (negative_12_q),
    .level_o     (signed_12_level)
  );

  cabac_core_signed u_signed_13 (
    .magnitude_i (magnitude_13_q),
    .negative_i  (negative_13_q),
    .level_o     (signed_13_level)
  );

  cabac_core_signed u_signed_14 (
    .magnitude_i (magnitude_14_q),
    .negative_i  (negative_14_q),
    .level_o     (signed_14_level)
  );

  cabac_core_signed u_signed_15 (
    .magnitude_i (magnitude_15_q),
    .negative_i  (negative_15_q),
    .level_o     (signed_15_level)
  );

  assign levels_values_o =
      {signed_15_level, signed_14_level, signed_13_level, signed_12_level, signed_11_level, signed_10_level,
       signed_9_level, signed_8_level, signed_7_level, signed_6_level, signed_5_level, signed_4_level,
       signed_3_level, signed_2_level, signed_1_level, signed_0_level};
  assign levels_valid_o = on_offer_q;
  assign levels_x_o = closed_x_q;
  assign levels_y_o = closed_y_q;
  assign levels_last_o = closed_last_q;
  assign levels_error_o = item_error_q;
  assign levels_lfnst_dc_only_o = item_lfnst_dc_only_q;
  assign levels_lfnst_zero_out_o = item_lfnst_zero_out_q;
  assign levels_mts_dc_only_o = item_mts_dc_only_q;
  assign levels_mts_zero_out_o = item_mts_zero_out_q;

  always @(posedge clk_i) begin
    if (settling_q) begin
      negative_0_q <= sign_0;
      negative_1_q <= sign_1;
      negative_2_q <= sign_2;
      negative_3_q <= sign_3;
      negative_4_q <= sign_4;
      negative_5_q <= sign_5;
      negative_6_q <= sign_6;
      negative_7_q <= sign_7;
      negative_8_q <= sign_8;
      negative_9_q <= sign_9;
      negative_10_q <= sign_10;
      negative_11_q <= sign_11;
      negative_12_q <= sign_12;
      negative_13_q <= sign_13;
      negative_14_q <= sign_14;
      negative_15_q <= sign_15;
      item_error_q <= block_failed;
      item_lfnst_dc_only_q <= ~(closed_fits_lfnst_q & ~beyond_first_sub_block & beyond_dc);
      item_lfnst_zero_out_q <=
          ~(closed_fits_lfnst_q & (beyond_first_sub_block | (closed_keeps_eight_q & beyond_eight)));
      item_mts_dc_only_q <= ~(closed_fits_mts_q & (beyond_first_sub_block | beyond_dc));
      item_mts_zero_out_q <= ~(closed_fits_mts_q & beyond_16);
    end
  end

  // --- Where each step leads -------------------------------------------------------------------------------
  wire enters_idle_if_0 = block_is_over & ~coming_valid_q;
  assign resolves_if_0 = in_start_q | leaves_position_if_0;
  wire flags_end_if_0 = resolves_if_0 & ~pass_goes_on;
  assign seeks_return_if_0 = flags_end_if_0 | in_ts_greater_q;
  assign returns_end_if_0 = seeks_return_if_0 & ~may_return_if_0;
  assign magnitudes_end_if_0 = (returns_end_if_0 & ~plan_transform_skip_q & ~rest_follows) | ends_last_whole;
  assign completes_if_0 = (magnitudes_end_if_0 & ~has_levels) | signs_ends | (ts_visited & is_last_lane);
  assign enters_sub_block_flag_if_0 = sets_out | ((completes_if_0 | passes_if_0) & ~is_final_q);
  assign resolves_if_1 = in_start_q | leaves_position_if_1;
  wire flags_end_if_1 = resolves_if_1 & ~pass_goes_on;
  assign seeks_return_if_1 = flags_end_if_1 | (in_ts_greater_q & ~ts_has_further_flag);
  assign returns_end_if_1 = seeks_return_if_1 & ~may_return_if_1;
  assign magnitudes_end_if_1 = (returns_end_if_1 & ~plan_transform_skip_q & ~rest_follows) | ends_last_whole;
  assign completes_if_1 = (magnitudes_end_if_1 & ~has_levels) | signs_ends | (ts_visited & is_last_lane);
  assign enters_sub_block_flag_if_1 = sets_out | (completes_if_1 & ~is_final_q);
  wire enters_end_if_0 = closes_if_0 & is_final_q & ~signs_ends;
  wire enters_end_if_1 = completes_if_1 & is_final_q & ~signs_ends;
  assign code_ends_if_0 = (in_prefix_q & ~has_suffix) | suffix_ends;
  wire enters_prefix_if_0 =
      (code_ends_if_0 & code_is_remainder & code_follows) |
      (returns_after_flags_if_0 & ~plan_transform_skip_q) |
      rest_after_flags_if_0 |
      goes_to_next_whole |
      (in_ts_visit_q & ts_has_code);
  wire enters_prefix_if_1 =
      (in_prefix_q & ~prefix_is_longest) |
      (suffix_ends & code_is_remainder & code_follows) |
      (returns_after_flags_if_1 & ~plan_transform_skip_q) |
      rest_after_flags_if_1 |
      goes_to_next_whole |
      (in_ts_visit_q & ts_has_code);
  wire enters_suffix_if_0 = (in_suffix_q & ~is_last_group) | begins_suffix_if_0;
  wire enters_suffix_if_1 = (in_suffix_q & ~is_last_group) | prefix_ends_if_1;
  wire enters_last_x_if_0 = starts_regular & coming_has_x;
  wire enters_last_x_if_1 = enters_last_x_if_0 | (in_last_x_q & prefix_has_room);
  wire enters_last_y_if_0 = (starts_regular & ~coming_has_x) | (in_last_x_q & has_y);
  wire enters_last_y_if_1 =
      (starts_regular & ~coming_has_x) |
      (in_last_y_q & prefix_has_room) |
      (in_last_x_q & ~prefix_has_room & has_y);
  wire enters_last_suffixes_if_0 =
      (in_last_suffixes_q & ~is_last_group) | (prefixes_end_if_0 & has_last_suffix_if_0);
  wire enters_last_suffixes_if_1 =
      (in_last_suffixes_q & ~is_last_group) | (prefixes_end_if_1 & has_last_suffix_if_1);
  wire enters_placing_if_0 =
      (starts_block & coming_transform_skip_q) | last_suffixes_ends | ends_plainly_if_0;
  wire enters_placing_if_1 =
      (starts_block & coming_transform_skip_q) | last_suffixes_ends | ends_plainly_if_1;
  wire enters_signs_if_0 = (in_signs_q & ~is_last_group) | starts_signs_if_0;
  wire enters_signs_if_1 = (in_signs_q & ~is_last_group) | starts_signs_if_1;
  wire enters_ts_greater_if_0 = returns_after_flags_if_0 & plan_transform_skip_q;
  wire enters_ts_greater_if_1 = (returns_after_flags_if_1 & plan_transform_skip_q) | ts_has_further_flag;
  wire enters_ts_visit_if_0 = starts_visits_if_0 | goes_to_next_visit;
  wire enters_ts_visit_if_1 = starts_visits_if_1 | goes_to_next_visit;
  wire enters_settle_if_0 = code_ends_if_0 & ~code_is_remainder;
  wire enters_settle_if_1 = suffix_ends & ~code_is_remainder;
  wire enters_ts_bypass_sign_if_0 = in_settle_q & plan_transform_skip_q & ts_has_bypass_sign;
  assign infers_sig_if_0 = in_sig_q & may_infer_q & (upcoming_q == 4'd0);
  assign infers_sig_if_1 = 1'b0;
  assign enters_sig_if_0 = resolves_if_0 & pass_goes_on;
  assign enters_sig_if_1 = resolves_if_1 & pass_goes_on;
  wire enters_ts_sign_if_0 = is_significant_if_0 & plan_transform_skip_q;
  wire enters_ts_sign_if_1 = in_sig_q & plan_transform_skip_q;
  wire enters_greater1_if_0 = starts_at_last | in_ts_sign_q | (is_significant_if_0 & is_regular);
  wire enters_greater1_if_1 = starts_at_last | in_ts_sign_q | (in_sig_q & is_regular);
  wire enters_parity_if_0 = 1'b0;
  wire enters_greater3_if_0 = in_parity_q & is_regular;
  assign returns_if_0 = returns_after_flags_if_0 | (leaves_remainder_if_0 & ~no_returns);
  assign returns_if_1 = returns_after_flags_if_1 | (leaves_remainder_if_1 & ~no_returns);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      in_idle_q <= 1'b1;
      in_sub_block_flag_q <= 1'b0;
      in_end_q <= 1'b0;
      in_prefix_q <= 1'b0;
      in_suffix_q <= 1'b0;
      in_last_x_q <= 1'b0;
      in_last_y_q <= 1'b0;
      in_last_suffixes_q <= 1'b0;
      in_placing_q <= 1'b0;
      in_signs_q <= 1'b0;
      in_ts_greater_q <= 1'b0;
      in_ts_visit_q <= 1'b0;
      in_settle_q <= 1'b0;
      in_ts_bypass_sign_q <= 1'b0;
      in_prime_q <= 1'b0;
      in_start_q <= 1'b0;
      in_sig_q <= 1'b0;
      in_ts_sign_q <= 1'b0;
      in_greater1_q <= 1'b0;
      in_parity_q <= 1'b0;
      in_greater3_q <= 1'b0;
    end else if (advance) begin
      in_idle_q <= bin ? enters_idle_if_0 : enters_idle_if_0;
      in_sub_block_flag_q <= bin ? enters_sub_block_flag_if_1 : enters_sub_block_flag_if_0;
      in_end_q <= bin ? enters_end_if_1 : enters_end_if_0;
      in_prefix_q <= bin ? enters_prefix_if_1 : enters_prefix_if_0;
      in_suffix_q <= bin ? enters_suffix_if_1 : enters_suffix_if_0;
      in_last_x_q <= bin ? enters_last_x_if_1 : enters_last_x_if_0;
      in_last_y_q <= bin ? enters_last_y_if_1 : enters_last_y_if_0;
      in_last_suffixes_q <= bin ? enters_last_suffixes_if_1 : enters_last_suffixes_if_0;
      in_placing_q <= bin ? enters_placing_if_1 : enters_placing_if_0;
      in_signs_q <= bin ? enters_signs_if_1 : enters_signs_if_0;
      in_ts_greater_q <= bin ? enters_ts_greater_if_1 : enters_ts_greater_if_0;
      in_ts_visit_q <= bin ? enters_ts_visit_if_1 : enters_ts_visit_if_0;
      in_settle_q <= bin ? enters_settle_if_1 : enters_settle_if_0;
      in_ts_bypass_sign_q <= bin ? enters_ts_bypass_sign_if_0 : enters_ts_bypass_sign_if_0;
      in_prime_q <= bin ? in_sub_block_flag_q : opens_if_0;
      in_start_q <= bin ? in_prime_q : in_prime_q;
      in_sig_q <= bin ? enters_sig_if_1 : enters_sig_if_0;
      in_ts_sign_q <= bin ? enters_ts_sign_if_1 : enters_ts_sign_if_0;
      in_greater1_q <= bin ? enters_greater1_if_1 : enters_greater1_if_0;
      in_parity_q <= bin ? in_greater1_q : enters_parity_if_0;
      in_greater3_q <= bin ? enters_greater3_if_0 : enters_greater3_if_0;
    end
  end

  // --- The next request ------------------------------------------------------------------------------------
  reg asked_q;

  wire [1:0] kind_if_0 =
      (enters_sub_block_flag_if_0 |
       enters_end_if_0 |
       enters_prefix_if_0 |
       enters_suffix_if_0 |
       enters_last_suffixes_if_0 |
       enters_placing_if_0 |
       enters_signs_if_0 |
       enters_ts_visit_if_0 |
       enters_settle_if_0 |
       enters_ts_bypass_sign_if_0 |
       opens_if_0 |
       in_prime_q |
       enters_sig_if_0) ?
      ((enters_sub_block_flag_if_0 ? flag_kind : 2'd0) |
       (enters_end_if_0 ? KIND_SKIP : 2'd0) |
       (enters_prefix_if_0 ? KIND_BYPASS : 2'd0) |
       (enters_suffix_if_0 ? KIND_BYPASS : 2'd0) |
       (enters_last_suffixes_if_0 ? KIND_BYPASS : 2'd0) |
       (enters_placing_if_0 ? KIND_SKIP : 2'd0) |
       (enters_signs_if_0 ? KIND_BYPASS : 2'd0) |
       (enters_ts_visit_if_0 ? KIND_SKIP : 2'd0) |
       (enters_settle_if_0 ? KIND_SKIP : 2'd0) |
       (enters_ts_bypass_sign_if_0 ? KIND_BYPASS : 2'd0) |
       (opens_if_0 ? KIND_SKIP : 2'd0) |
       (in_prime_q ? KIND_SKIP : 2'd0) |
       (enters_sig_if_0 ? (infers_sig_if_0 ? KIND_SKIP : KIND_CONTEXT) : 2'd0)) :
      KIND_CONTEXT;
  wire [1:0] kind_if_1 =
      (enters_sub_block_flag_if_1 |
       enters_end_if_1 |
       enters_prefix_if_1 |
       enters_suffix_if_1 |
       enters_last_suffixes_if_1 |
       enters_placing_if_1 |
       enters_signs_if_1 |
       enters_ts_visit_if_1 |
       enters_settle_if_1 |
       enters_ts_bypass_sign_if_0 |
       in_sub_block_flag_q |
       in_prime_q |
       enters_sig_if_1) ?
      ((enters_sub_block_flag_if_1 ? flag_kind : 2'd0) |
       (enters_end_if_1 ? KIND_SKIP : 2'd0) |
       (enters_prefix_if_1 ? KIND_BYPASS : 2'd0) |
       (enters_suffix_if_1 ? KIND_BYPASS : 2'd0) |
       (enters_last_suffixes_if_1 ? KIND_BYPASS : 2'd0) |
       (enters_placing_if_1 ? KIND_SKIP : 2'd0) |
       (enters_signs_if_1 ? KIND_BYPASS : 2'd0) |
       (enters_ts_visit_if_1 ? KIND_SKIP : 2'd0) |
       (enters_settle_if_1 ? KIND_SKIP : 2'd0) |
       (enters_ts_bypass_sign_if_0 ? KIND_BYPASS : 2'd0) |
       (in_sub_block_flag_q ? KIND_SKIP : 2'd0) |
       (in_prime_q ? KIND_SKIP : 2'd0) |
       (enters_sig_if_1 ? (infers_sig_if_1 ? KIND_SKIP : KIND_CONTEXT) : 2'd0)) :
      KIND_CONTEXT;
  wire [1:0] count_if_0 =
      (enters_prefix_if_0 |
       begins_suffix_if_0 |
       (prefixes_end_if_0 & has_last_suffix_if_0) |
       starts_signs_if_0 |
       field_goes_on) ?
      ((enters_prefix_if_0 ? 2'd1 : 2'd0) |
       (begins_suffix_if_0 ? suffix_group : 2'd0) |
       ((prefixes_end_if_0 & has_last_suffix_if_0) ?
        ((last_suffixes_first_length_if_0 < 3'd2) ? last_suffixes_first_length_if_0[1:0] : 2'd2) :
        2'd0) |
       (starts_signs_if_0 ? ((sign_count < 5'd2) ? sign_count[1:0] : 2'd2) : 2'd0) |
       (field_goes_on ? next_group : 2'd0)) :
      2'd1;
  wire [1:0] count_if_1 =
      (enters_prefix_if_1 |
       prefix_ends_if_1 |
       (prefixes_end_if_1 & has_last_suffix_if_1) |
       starts_signs_if_1 |
       field_goes_on) ?
      ((enters_prefix_if_1 ? 2'd1 : 2'd0) |
       (prefix_ends_if_1 ? 2'd2 : 2'd0) |
       ((prefixes_end_if_1 & has_last_suffix_if_1) ?
        ((last_suffixes_first_length_if_1 < 3'd2) ? last_suffixes_first_length_if_1[1:0] : 2'd2) :
        2'd0) |
       (starts_signs_if_1 ? ((sign_count < 5'd2) ? sign_count[1:0] : 2'd2) : 2'd0) |
       (field_goes_on ? next_group : 2'd0)) :
      2'd1;
  wire [8:0] context_if_0 =
      (in_last_x_q |
       (resolves_if_0 & has_upcoming) |
       starts_at_last |
       is_significant_if_0 |
       in_ts_sign_q |
       (in_parity_q & is_regular) |
       in_ts_greater_q |
       (leaves_position_if_0 & is_last_lane)) ?
      ((in_last_x_q ? {1'b0, plan_y_context_q} : 9'd0) |
       ((resolves_if_0 & has_upcoming) ? next_sig_context_if_0 : 9'd0) |
       (starts_at_last ? context_at_last : 9'd0) |
       (is_significant_if_0 ? context_after_sig : 9'd0) |
       (in_ts_sign_q ? context_after_sign : 9'd0) |
       ((in_parity_q & is_regular) ? context_after_parity : 9'd0) |
       (in_ts_greater_q ? 9'd368 : 9'd0) |
       ((leaves_position_if_0 & is_last_lane) ? 9'd368 : 9'd0)) :
      {1'b0, context_after_sub_block};
  wire [8:0] context_if_1 =
      (in_last_x_q |
       (in_last_y_q & prefix_has_room) |
       (resolves_if_1 & has_upcoming) |
       starts_at_last |
       in_sig_q |
       in_ts_sign_q |
       in_greater1_q |
       (in_parity_q & is_regular) |
       in_ts_greater_q |
       (leaves_position_if_1 & is_last_lane)) ?
      ((in_last_x_q ? {1'b0, next_prefix_context_if_1} : 9'd0) |
       ((in_last_y_q & prefix_has_room) ? {1'b0, next_prefix_context_if_1} : 9'd0) |
       ((resolves_if_1 & has_upcoming) ? next_sig_context_if_1 : 9'd0) |
       (starts_at_last ? context_at_last : 9'd0) |
       (in_sig_q ? context_after_sig : 9'd0) |
       (in_ts_sign_q ? context_after_sign : 9'd0) |
       (in_greater1_q ? (plan_transform_skip_q ? 9'd299 : {4'd0, level_increment_q} + 9'd267) : 9'd0) |
       ((in_parity_q & is_regular) ? context_after_parity : 9'd0) |
       (in_ts_greater_q ? (ts_has_further_flag ? 9'd369 + {7'd0, ts_greater_index_q} : 9'd368) : 9'd0) |
       ((leaves_position_if_1 & is_last_lane) ? 9'd368 : 9'd0)) :
      {1'b0, context_after_sub_block};
  wire free_to_step = ~waits_for_cell;
  wire request_due = ~enters_idle_if_0 & ~asked_q;
  assign request_valid_o = request_due & free_to_step;
  assign request_kind_o = {kind_if_1, kind_if_0};
  assign request_context_o = {context_if_1, context_if_0};
  assign request_count_o = {count_if_1, count_if_0};
  assign advance = (in_idle_q | heard_valid) & (~request_due | request_ready_i) & free_to_step & room;
  assign heard_ready = advance & ~in_idle_q;
  assign busy_o = coming_valid_q | ~in_idle_q;

  always @(posedge clk_i) begin
    if (!rst_ni) asked_q <= 1'b0;
    else if (advance) asked_q <= 1'b0;
    else if (request_valid_o & request_ready_i) asked_q <= 1'b1;
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{answer_value_i[7:2], last_x_bits[5:3], sign_0_full[15:1], sign_1_full[15:1], sign_2_full[15:1],
        sign_3_full[15:1], sign_4_full[15:1], sign_5_full[15:1], sign_6_full[15:1], sign_7_full[15:1],
        sign_8_full[15:1], sign_9_full[15:1], sign_10_full[15:1], sign_11_full[15:1], sign_12_full[15:1],
        sign_13_full[15:1], sign_14_full[15:1], sign_15_full[15:1]};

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

  // The context bins that a block may take, by log2 of its coded area
  function [10:0] budget_table(input [3:0] table_row);
    case (table_row)
      4'd0: budget_table = 11'd1;
      4'd1: budget_table = 11'd3;
      4'd2: budget_table = 11'd7;
      4'd3: budget_table = 11'd14;
      4'd4: budget_table = 11'd28;
      4'd5: budget_table = 11'd56;
      4'd6: budget_table = 11'd112;
      4'd7: budget_table = 11'd224;
      4'd8: budget_table = 11'd448;
      4'd9: budget_table = 11'd896;
      default: budget_table = 11'd1792;
    endcase
  endfunction

  // What a value has beyond 1
  function [1:0] excess_table(input [1:0] table_row);
    case (table_row)
      2'd0, 2'd1: excess_table = 2'd0;
      2'd2: excess_table = 2'd1;
      default: excess_table = 2'd2;
    endcase
  endfunction

  // What a value has beyond 1
  function [2:0] excess_table2(input [2:0] table_row);
    case (table_row)
      3'd0, 3'd1: excess_table2 = 3'd0;
      3'd2: excess_table2 = 3'd1;
      3'd3: excess_table2 = 3'd2;
      3'd4: excess_table2 = 3'd3;
      default: excess_table2 = 3'd4;
    endcase
  endfunction

  // What the template's sum adds to that context
  function [1:0] sig_busy_table(input [2:0] table_row);
    case (table_row)
      3'd0: sig_busy_table = 2'd0;
      3'd1, 3'd2: sig_busy_table = 2'd1;
      3'd3, 3'd4: sig_busy_table = 2'd2;
      default: sig_busy_table = 2'd3;
    endcase
  endfunction

  // A quarter of the first context of sig_coeff_flag, by {chroma, quantiser state, nearness to DC}
  function [6:0] sig_group_table(input [4:0] table_row);
    case (table_row)
      5'd0: sig_group_table = 7'd51;
      5'd1: sig_group_table = 7'd52;
      5'd2, 5'd3: sig_group_table = 7'd53;
      5'd4: sig_group_table = 7'd51;
      5'd5: sig_group_table = 7'd52;
      5'd6, 5'd7: sig_group_table = 7'd53;
      5'd8: sig_group_table = 7'd54;
      5'd9: sig_group_table = 7'd55;
      5'd10, 5'd11: sig_group_table = 7'd56;
      5'd12: sig_group_table = 7'd57;
      5'd13: sig_group_table = 7'd58;
      5'd14, 5'd15: sig_group_table = 7'd59;
      5'd16, 5'd17: sig_group_table = 7'd60;
      5'd18, 5'd19: sig_group_table = 7'd61;
      5'd20, 5'd21: sig_group_table = 7'd60;
      5'd22, 5'd23: sig_group_table = 7'd61;
      5'd24, 5'd25: sig_group_table = 7'd62;
      5'd26, 5'd27: sig_group_table = 7'd63;
      5'd28, 5'd29: sig_group_table = 7'd64;
      default: sig_group_table = 7'd65;
    endcase
  endfunction

  // Whether a lane is in the template of the one 2 on in coding order, by {shape, lane}
  function is_seen_2_on_table(input [6:0] table_row);
    case (table_row)
      // 4x4
      7'd0: is_seen_2_on_table = 1'b0;
      7'd1: is_seen_2_on_table = 1'b1;
      7'd2, 7'd3, 7'd4: is_seen_2_on_table = 1'b0;
      7'd5: is_seen_2_on_table = 1'b1;
      7'd6, 7'd7: is_seen_2_on_table = 1'b0;
      7'd8: is_seen_2_on_table = 1'b1;
      7'd9, 7'd10: is_seen_2_on_table = 1'b0;
      7'd11: is_seen_2_on_table = 1'b1;
      7'd12, 7'd13: is_seen_2_on_table = 1'b0;
      7'd14, 7'd15: is_seen_2_on_table = 1'b1;
      // 2x2
      7'd16: is_seen_2_on_table = 1'b0;
      7'd17: is_seen_2_on_table = 1'b1;
      7'd18, 7'd19, 7'd20: is_seen_2_on_table = 1'b0;
      7'd21: is_seen_2_on_table = 1'b1;
      7'd22, 7'd23, 7'd24, 7'd25, 7'd26, 7'd27, 7'd28, 7'd29, 7'd30, 7'd31: is_seen_2_on_table = 1'b0;
      // 2x8
      7'd32: is_seen_2_on_table = 1'b0;
      7'd33: is_seen_2_on_table = 1'b1;
      7'd34: is_seen_2_on_table = 1'b0;
      7'd35, 7'd36, 7'd37, 7'd38, 7'd39, 7'd40, 7'd41, 7'd42, 7'd43, 7'd44, 7'd45, 7'd46,
      7'd47: is_seen_2_on_table =
          1'b1;
      // 8x2
      7'd48: is_seen_2_on_table = 1'b0;
      7'd49, 7'd50, 7'd51, 7'd52, 7'd53, 7'd54, 7'd55: is_seen_2_on_table = 1'b1;
      7'd56: is_seen_2_on_table = 1'b0;
      7'd57, 7'd58, 7'd59, 7'd60, 7'd61, 7'd62, 7'd63: is_seen_2_on_table = 1'b1;
      // 1x16
      7'd64, 7'd65: is_seen_2_on_table = 1'b0;
      7'd66, 7'd67, 7'd68, 7'd69, 7'd70, 7'd71, 7'd72, 7'd73, 7'd74, 7'd75, 7'd76, 7'd77, 7'd78,
      7'd79: is_seen_2_on_table =
          1'b1;
      // 16x1
      7'd80, 7'd81: is_seen_2_on_table = 1'b0;
      default: is_seen_2_on_table = 1'b1;
    endcase
  endfunction

  // Whether a lane is in the template of the one 1 on in coding order, by {shape, lane}
  function is_seen_1_on_table(input [6:0] table_row);
    case (table_row)
      // 4x4
      7'd0, 7'd1, 7'd2, 7'd3: is_seen_1_on_table = 1'b0;
      7'd4: is_seen_1_on_table = 1'b1;
      7'd5, 7'd6, 7'd7, 7'd8, 7'd9, 7'd10, 7'd11, 7'd12, 7'd13, 7'd14: is_seen_1_on_table = 1'b0;
      7'd15: is_seen_1_on_table = 1'b1;
      // 2x2
      7'd16, 7'd17, 7'd18, 7'd19: is_seen_1_on_table = 1'b0;
      7'd20, 7'd21: is_seen_1_on_table = 1'b1;
      7'd22, 7'd23, 7'd24, 7'd25, 7'd26, 7'd27, 7'd28, 7'd29, 7'd30, 7'd31: is_seen_1_on_table = 1'b0;
      // 2x8
      7'd32, 7'd33: is_seen_1_on_table = 1'b0;
      7'd34: is_seen_1_on_table = 1'b1;
      7'd35, 7'd36, 7'd37, 7'd38, 7'd39, 7'd40, 7'd41, 7'd42, 7'd43, 7'd44, 7'd45, 7'd46: is_seen_1_on_table =
          1'b0;
      7'd47: is_seen_1_on_table = 1'b1;
      // 8x2
      7'd48, 7'd49, 7'd50, 7'd51, 7'd52, 7'd53, 7'd54, 7'd55: is_seen_1_on_table = 1'b0;
      7'd56, 7'd57, 7'd58, 7'd59, 7'd60, 7'd61, 7'd62, 7'd63: is_seen_1_on_table = 1'b1;
      // 1x16
      7'd64: is_seen_1_on_table = 1'b0;
      7'd65, 7'd66, 7'd67, 7'd68, 7'd69, 7'd70, 7'd71, 7'd72, 7'd73, 7'd74, 7'd75, 7'd76, 7'd77, 7'd78,
      7'd79: is_seen_1_on_table =
          1'b1;
      // 16x1
      7'd80: is_seen_1_on_table = 1'b0;
      default: is_seen_1_on_table = 1'b1;
    endcase
  endfunction

  // Whether the next lane lies a diagonal nearer to DC, by {shape, lane}
  function scan_turns_table(input [6:0] table_row);
    case (table_row)
      // 4x4
      7'd0, 7'd1, 7'd2, 7'd3: scan_turns_table = 1'b0;
      7'd4: scan_turns_table = 1'b1;
      7'd5, 7'd6, 7'd7: scan_turns_table = 1'b0;
      7'd8: scan_turns_table = 1'b1;
      7'd9, 7'd10, 7'd11: scan_turns_table = 1'b0;
      7'd12, 7'd13, 7'd14, 7'd15: scan_turns_table = 1'b1;
      // 2x2
      7'd16, 7'd17, 7'd18, 7'd19: scan_turns_table = 1'b0;
      7'd20, 7'd21: scan_turns_table = 1'b1;
      7'd22, 7'd23, 7'd24, 7'd25, 7'd26, 7'd27, 7'd28, 7'd29, 7'd30, 7'd31: scan_turns_table = 1'b0;
      // 2x8
      7'd32, 7'd33: scan_turns_table = 1'b0;
      7'd34: scan_turns_table = 1'b1;
      7'd35: scan_turns_table = 1'b0;
      7'd36: scan_turns_table = 1'b1;
      7'd37: scan_turns_table = 1'b0;
      7'd38: scan_turns_table = 1'b1;
      7'd39: scan_turns_table = 1'b0;
      7'd40: scan_turns_table = 1'b1;
      7'd41: scan_turns_table = 1'b0;
      7'd42: scan_turns_table = 1'b1;
      7'd43: scan_turns_table = 1'b0;
      7'd44: scan_turns_table = 1'b1;
      7'd45: scan_turns_table = 1'b0;
      7'd46, 7'd47: scan_turns_table = 1'b1;
      // 8x2
      7'd48, 7'd49, 7'd50, 7'd51, 7'd52, 7'd53, 7'd54, 7'd55: scan_turns_table = 1'b0;
      7'd56, 7'd57, 7'd58, 7'd59, 7'd60, 7'd61, 7'd62, 7'd63: scan_turns_table = 1'b1;
      // 1x16
      7'd64: scan_turns_table = 1'b0;
      7'd65, 7'd66, 7'd67, 7'd68, 7'd69, 7'd70, 7'd71, 7'd72, 7'd73, 7'd74, 7'd75, 7'd76, 7'd77, 7'd78,
      7'd79: scan_turns_table =
          1'b1;
      // 16x1
      7'd80: scan_turns_table = 1'b0;
      default: scan_turns_table = 1'b1;
    endcase
  endfunction

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_slice_residual_first_pass: Reads the context-coded flags of each position, and selects their
// contexts.
//
// A context needs sums over five neighbours, of which two may have been read only just. So the template is
// summed two positions ahead, and the levels between are added as they become known. The budget of context
// bins and the state of dependent quantization are kept here too.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_residual_first_pass (
  input  wire        clk_i,
  input  wire        rst_ni,                    // Synchronous, active low
  input  wire        decoded_bin_i,             // The bin that the parse goes by
  input  wire        advance_i,                 // A step is taken
  input  wire        in_placing_i,              // ST_PLACING: No bin: the last position is worked out
  input  wire        in_sub_block_flag_i,       // ST_SUB_BLOCK_FLAG: A sub-block's flag, or no bin where that
                                                // is inferred
  input  wire        in_sig_i,                  // ST_SIG: sig_coeff_flag
  input  wire        in_greater1_i,             // ST_GREATER1: The flag for a level above 1
  input  wire        in_prime_i,                // ST_PRIME: No bin: the template of a sub-block's first
                                                // position is summed
  input  wire        in_start_i,                // ST_START: No bin: that of its second is
  input  wire        in_parity_i,               // ST_PARITY: par_level_flag
  input  wire        in_greater3_i,             // ST_GREATER3: The flag for a level above 3
  input  wire        in_settle_i,               // ST_SETTLE: No bin: the value of the last code is worked out
  input  wire        in_ts_sign_i,              // ST_TS_SIGN: Transform skip: coeff_sign_flag, with a context
  input  wire        in_ts_greater_i,           // ST_TS_GREATER: Transform skip: a flag of the second pass
  input  wire        starts_block_i,            // The step begins the next block, for at least one value of
                                                // the bin
  input  wire        plan_chroma_i,             // cIdx > 0
  input  wire [2:0]  plan_shape_i,              // The sub-blocks' shape; in HEVC, scanIdx (0..5)
  input  wire        plan_transform_skip_i,     // The block uses residual_ts_coding()
  input  wire        plan_bdpcm_i,              // BdpcmFlag
  input  wire        plan_dependent_i,          // The block has dependent quantization
  input  wire [3:0]  plan_log2_area_i,          // log2 of the area that may hold coefficients (0..10)
  input  wire [2:0]  sub_block_x_i,             // xS; mirrored in transform skip
  input  wire [2:0]  sub_block_y_i,             // yS; mirrored in transform skip
  input  wire        flag_is_inferred_i,        // This sub-block's flag is inferred
  input  wire [4:0]  last_x_i,                  // LastSignificantCoeffX, in PLACING
  input  wire [4:0]  last_y_i,                  // LastSignificantCoeffY, in PLACING
  input  wire [3:0]  this_lane_i,               // The lane being read
  input  wire [3:0]  next_lane_i,               // The one after it; after the first pass, the first that the
                                                // budget did not reach
  input  wire [3:0]  template_lane_i,           // The lane whose neighbours are being gathered
  input  wire        whole_is_odd_i,            // In SETTLE: the parity of a level beyond the budget
  input  wire [5:0]  neighbour_right_i,         // The cell at (+1, +0)
  input  wire [5:0]  neighbour_below_i,         // The cell at (+0, +1)
  input  wire [5:0]  neighbour_diagonal_i,      // The cell at (+1, +1)
  input  wire [5:0]  neighbour_far_right_i,     // The cell at (+2, +0)
  input  wire [5:0]  neighbour_far_below_i,     // The cell at (+0, +2)
  output wire [2:0]  last_sub_block_x_o,        // The last position's xS
  output wire [2:0]  last_sub_block_y_o,        // The last position's yS
  output wire        starts_at_last_o,          // The pass begins at the last position
  output wire [1:0]  infers_sig_o,              // For each bin. The next sig_coeff_flag is inferred (2 lanes
                                                // of 1 bit, lane 0 lowest)
  output wire [1:0]  is_significant_o,          // For each bin. In SIG: the level is not 0 (2 lanes of 1 bit,
                                                // lane 0 lowest)
  output wire [1:0]  leaves_position_o,         // For each bin. The step reads a position's last flag (2
                                                // lanes of 1 bit, lane 0 lowest)
  output wire [1:0]  moves_on_o,                // For each bin. The next position follows, or the pass ends
                                                // (2 lanes of 1 bit, lane 0 lowest)
  output wire        can_afford_o,              // The budget allows another position after this step
  output wire        has_next_position_o,       // The sub-block has positions after this one
  output wire        pass_goes_on_o,            // The first pass has a further position
  output wire        is_negative_o,             // The position's coeff_sign_flag, in transform skip
  output wire        is_odd_o,                  // The position's par_level_flag
  output wire [1:0]  quantiser_state_o,         // QState
  output wire [3:0]  entered_lane_o,            // The cursor's lanes, once the first pass moves it
  output wire [3:0]  second_lane_o,             // The one after that
  output wire [3:0]  third_lane_o,              // And the next (0..14)
  output wire [3:0]  top_lane_o,                // The lane at which a whole sub-block begins (5..15)
  output wire [1:0]  has_first_pass_context_o,  // For each bin. A context bin that follows has
                                                // first_pass_context (2 lanes of 1 bit, lane 0 lowest)
  output wire [17:0] first_pass_context_o       // For each bin. For the next request (2 lanes of 9 bits, lane
                                                // 0 lowest; 0..377)
);

  localparam [2:0] SHAPE_W4_H4                  = 3'd0;    // Both sides of the block are 4 or more
  localparam [2:0] SHAPE_W2_H2                  = 3'd1;    // In a block of 2x2, 2x4 or 4x2
  localparam [2:0] SHAPE_W2_H8                  = 3'd2;    // In a taller block of width 2
  localparam [2:0] SHAPE_W8_H2                  = 3'd3;    // In a wider block of height 2
  localparam [2:0] SHAPE_W1_H16                 = 3'd4;    // In a block of width 1
  localparam [2:0] SHAPE_W16_H1                 = 3'd5;    // In a block of height 1
  localparam [8:0] CTX_SIG_COEFF_FLAG           = 9'd204;  // The first context of sig_coeff_flag
  localparam [8:0] CTX_SIG_COEFF_FLAG_TS        = 9'd264;  // sig_coeff_flag, from ctxInc 60
  localparam [8:0] CTX_ABS_LEVEL_GTX_FLAG       = 9'd300;  // The first context of abs_level_gtx_flag
  localparam [8:0] CTX_COEFF_SIGN_FLAG_BDPCM    = 9'd375;  // coeff_sign_flag, from ctxInc 3
  localparam [8:0] CTX_COEFF_SIGN_FLAG          = 9'd372;  // The first context of coeff_sign_flag
  localparam [8:0] CTX_ABS_LEVEL_GTX_FLAG_BDPCM = 9'd367;  // abs_level_gtx_flag, from ctxInc 67
  localparam [8:0] CTX_ABS_LEVEL_GTX_FLAG_TS    = 9'd364;  // abs_level_gtx_flag, from ctxInc 64
  localparam [8:0] CTX_PAR_LEVEL_FLAG_TS        = 9'd299;  // par_level_flag, from ctxInc 32
  localparam [8:0] CTX_PAR_LEVEL_FLAG           = 9'd267;  // The first context of par_level_flag
  localparam [8:0] CTX_ABS_LEVEL_GTX_FLAG_GT3   = 9'd332;  // abs_level_gtx_flag, from ctxInc 32

  genvar bin;

  // --- The sub-block and the lane of the last position -----------------------------------------------------
  assign last_sub_block_x_o =
      ((plan_shape_i == SHAPE_W4_H4) ? last_x_i[4:2] : 3'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? last_x_i[3:1] : 3'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? last_x_i[3:1] : 3'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? {1'b0, last_x_i[4:3]} : 3'd0) |
      ((plan_shape_i == SHAPE_W1_H16) ? last_x_i[2:0] : 3'd0) |
      ((plan_shape_i == SHAPE_W16_H1) ? {2'd0, last_x_i[4]} : 3'd0);
  assign last_sub_block_y_o =
      ((plan_shape_i == SHAPE_W4_H4) ? last_y_i[4:2] : 3'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? last_y_i[3:1] : 3'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? {1'b0, last_y_i[4:3]} : 3'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? last_y_i[3:1] : 3'd0) |
      ((plan_shape_i == SHAPE_W1_H16) ? {2'd0, last_y_i[4]} : 3'd0) |
      ((plan_shape_i == SHAPE_W16_H1) ? last_y_i[2:0] : 3'd0);
  wire [3:0] last_lane =
      ((plan_shape_i == SHAPE_W4_H4) ? {last_y_i[1:0], last_x_i[1:0]} : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? {1'b0, last_y_i[0], 1'b0, last_x_i[0]} : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? {last_y_i[2:0], last_x_i[0]} : 4'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? {last_y_i[0], last_x_i[2:0]} : 4'd0) |
      ((plan_shape_i == SHAPE_W1_H16) ? last_y_i[3:0] : 4'd0) |
      ((plan_shape_i == SHAPE_W16_H1) ? last_x_i[3:0] : 4'd0);

  // --- The end of a position -------------------------------------------------------------------------------
  reg        may_infer_q;        // inferSbDcSigCoeffFlag
  wire [1:0] infers_sig;         // The next sig_coeff_flag is inferred
  reg        sig_is_inferred_q;
  wire [1:0] is_significant;     // In SIG: the level is not 0
  wire [1:0] leaves_position;    // The step reads a position's last flag
  wire [1:0] moves_on;           // The next position follows, or the pass ends

  assign starts_at_last_o = in_placing_i & ~plan_transform_skip_i;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_moves_on
    assign infers_sig[bin] = in_sig_i & ~bin[0] & may_infer_q & (next_lane_i == 4'd0);
    assign infers_sig_o[bin] = infers_sig[bin];
    assign is_significant[bin] = bin[0] | sig_is_inferred_q;
    assign is_significant_o[bin] = is_significant[bin];
    assign leaves_position[bin] =
        (in_sig_i & ~is_significant[bin]) |
        (in_greater1_i & ~bin[0]) |
        (in_parity_i & plan_transform_skip_i) |
        in_greater3_i;
    assign leaves_position_o[bin] = leaves_position[bin];
    assign moves_on[bin] = in_start_i | leaves_position[bin];
    assign moves_on_o[bin] = moves_on[bin];
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      may_infer_q <= 1'b0;
      sig_is_inferred_q <= 1'b0;
    end else begin
      if (advance_i) sig_is_inferred_q <= infers_sig[decoded_bin_i];

      if (advance_i & in_sub_block_flag_i) may_infer_q <= plan_transform_skip_i | ~flag_is_inferred_i;
      else if (advance_i & (in_greater1_i | starts_at_last_o)) may_infer_q <= 1'b0;
    end
  end

  // --- The budget of context bins --------------------------------------------------------------------------
  reg [10:0] budget_q;  // remBinsPass1, or RemCcbs

  wire spends =
      (in_sig_i & ~sig_is_inferred_q) |
      in_ts_sign_i |
      in_greater1_i |
      in_parity_i |
      in_greater3_i |
      in_ts_greater_i;
  assign can_afford_o = spends ? (budget_q > 11'd4) : (budget_q >= 11'd4);
  assign has_next_position_o = in_start_i | (this_lane_i != 4'd0);
  assign pass_goes_on_o = has_next_position_o & can_afford_o;

  always @(posedge clk_i) begin
    if (!rst_ni) budget_q <= 11'd0;
    else if (advance_i & in_placing_i) budget_q <= budget_table(plan_log2_area_i);
    else if (advance_i & spends) budget_q <= budget_q - 11'd1;
  end

  // --- The level that the step would end with, and the state of dependent quantization ---------------------
  reg        is_negative_q;            // The position's coeff_sign_flag, in transform skip
  reg        is_odd_q;                 // The position's par_level_flag
  // AbsLevelPass1; in transform skip 1 if it is positive, and 2 if negative
  wire [2:0] pass1_level [0:1];
  wire [1:0] quantiser_state_d [0:1];
  reg  [1:0] quantiser_state_q;        // QState

  wire [1:0] state_after_level =
      (plan_dependent_i & ~in_start_i) ?
      {quantiser_state_q[0] ^ (in_greater1_i | (in_greater3_i & is_odd_q)), quantiser_state_q[1]} :
      quantiser_state_q;
  wire [1:0] state_after_whole = {quantiser_state_q[0] ^ whole_is_odd_i, quantiser_state_q[1]};

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_quantiser_state_d
    assign pass1_level[bin] =
        ~(in_greater1_i | in_parity_i | in_greater3_i) ? 3'd0 :
        plan_transform_skip_i ? (is_negative_q ? 3'd2 : 3'd1) :
        in_greater3_i ? {bin[0], ~bin[0], is_odd_q} :
        3'd1;
    assign quantiser_state_d[bin] =
        starts_block_i ? 2'd0 :
        leaves_position[bin] ? state_after_level :
        (in_settle_i & plan_dependent_i) ? state_after_whole :
        quantiser_state_q;
  end endgenerate

  assign is_negative_o = is_negative_q;
  assign is_odd_o = is_odd_q;
  assign quantiser_state_o = quantiser_state_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      is_negative_q <= 1'b0;
      is_odd_q <= 1'b0;
      quantiser_state_q <= 2'd0;
    end else begin
      if (advance_i & in_ts_sign_i) is_negative_q <= decoded_bin_i;
      if (advance_i & in_parity_i) is_odd_q <= decoded_bin_i;
      if (advance_i) quantiser_state_q <= quantiser_state_d[decoded_bin_i];
    end
  end

  // --- The step to the next position -----------------------------------------------------------------------
  wire [1:0] enters_lane;
  wire [5:0] next_diagonal_d [0:1];
  reg  [5:0] next_diagonal_q;        // xC + yC of the next position

  assign entered_lane_o = starts_at_last_o ? last_lane : next_lane_i;
  wire [3:0] following_lane_entry;
  cabac_slice_following_lane_table u_following_lane_entry (
    .row_i   ({plan_shape_i, last_lane}),
    .entry_o (following_lane_entry)
  );
  assign second_lane_o = starts_at_last_o ? following_lane_entry : template_lane_i;
  cabac_slice_following_lane_table u_third_lane_o (
    .row_i   ({plan_shape_i, second_lane_o}),
    .entry_o (third_lane_o)
  );
  // Narrow sub-blocks lie in a single row or column
  wire [3:0] sub_block_diagonal = {1'b0, sub_block_x_i} + {1'b0, sub_block_y_i};
  wire [5:0] top_diagonal =
      ((plan_shape_i == SHAPE_W4_H4) ? {sub_block_diagonal, 2'd0} + 6'd6 : 6'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? {1'b0, sub_block_diagonal, 1'b0} + 6'd2 : 6'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? {sub_block_diagonal[2:0], 3'd0} + 6'd8 : 6'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? {sub_block_diagonal[2:0], 3'd0} + 6'd8 : 6'd0) |
      ((plan_shape_i == SHAPE_W1_H16) ? {sub_block_diagonal[1:0], 4'd0} + 6'd15 : 6'd0) |
      ((plan_shape_i == SHAPE_W16_H1) ? {sub_block_diagonal[1:0], 4'd0} + 6'd15 : 6'd0);
  wire [5:0] entered_diagonal = starts_at_last_o ? {1'b0, last_x_i} + {1'b0, last_y_i} : next_diagonal_q;
  wire scan_turns = scan_turns_table({plan_shape_i, entered_lane_o});
  wire [5:0] diagonal_after_turn = entered_diagonal - {5'd0, scan_turns};

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_next_diagonal_d
    assign enters_lane[bin] = starts_at_last_o | moves_on[bin];
    assign next_diagonal_d[bin] =
        in_prime_i ? top_diagonal : enters_lane[bin] ? diagonal_after_turn : next_diagonal_q;
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) next_diagonal_q <= 6'd0;
    else if (advance_i) next_diagonal_q <= next_diagonal_d[decoded_bin_i];
  end

  // --- The template's sums, two positions ahead and one ahead. The level being read is added where it is a
  // --- neighbour -------------------------------------------------------------------------------------------
  wire [2:0] ahead_levels_d [0:1];
  reg  [2:0] ahead_levels_q;          // locSumAbsPass1, as far as it matters
  wire [2:0] ahead_excess_d [0:1];
  reg  [2:0] ahead_excess_q;          // The same, less locNumSig
  wire [1:0] is_seen_one_ahead_d;
  reg        is_seen_one_ahead_q;
  wire [2:0] one_ahead_levels [0:1];
  wire [2:0] one_ahead_excess [0:1];

  wire [2:0] right_in_pass1 =
      plan_transform_skip_i ? {1'b0, neighbour_right_i[1:0]} :
      (neighbour_right_i >= 6'd4) ? {1'b1, 1'b0, neighbour_right_i[0]} :
      {1'b0, neighbour_right_i[1:0]};
  wire [2:0] below_in_pass1 =
      plan_transform_skip_i ? {1'b0, neighbour_below_i[1:0]} :
      (neighbour_below_i >= 6'd4) ? {1'b1, 1'b0, neighbour_below_i[0]} :
      {1'b0, neighbour_below_i[1:0]};
  wire [2:0] diagonal_in_pass1 =
      plan_transform_skip_i ? 3'd0 :
      (neighbour_diagonal_i >= 6'd4) ? {1'b1, 1'b0, neighbour_diagonal_i[0]} :
      {1'b0, neighbour_diagonal_i[1:0]};
  wire [2:0] far_right_in_pass1 =
      plan_transform_skip_i ? 3'd0 :
      (neighbour_far_right_i >= 6'd4) ? {1'b1, 1'b0, neighbour_far_right_i[0]} :
      {1'b0, neighbour_far_right_i[1:0]};
  wire [2:0] far_below_in_pass1 =
      plan_transform_skip_i ? 3'd0 :
      (neighbour_far_below_i >= 6'd4) ? {1'b1, 1'b0, neighbour_far_below_i[0]} :
      {1'b0, neighbour_far_below_i[1:0]};
  wire is_seen_two_ahead = is_seen_2_on_table({plan_shape_i, this_lane_i});
  wire [2:0] stored_excess_0 = excess_table(right_in_pass1);
  wire [2:0] stored_excess_1 = excess_table(below_in_pass1);
  wire [2:0] stored_excess_2 = excess_table(diagonal_in_pass1);
  wire [2:0] stored_excess_3 = excess_table(far_right_in_pass1);
  wire [2:0] stored_excess_4 = excess_table(far_below_in_pass1);
  wire [4:0] stored_all_levels =
      {2'd0, right_in_pass1} +
      {2'd0, below_in_pass1} +
      {2'd0, diagonal_in_pass1} +
      ({2'd0, far_right_in_pass1} + {2'd0, far_below_in_pass1});
  wire [2:0] stored_levels = (stored_all_levels > 5'd5) ? 3'd5 : stored_all_levels[2:0];
  wire [4:0] stored_all_excess =
      {2'd0, stored_excess_0} +
      {2'd0, stored_excess_1} +
      {2'd0, stored_excess_2} +
      ({2'd0, stored_excess_3} + {2'd0, stored_excess_4});
  wire [2:0] stored_excess = (stored_all_excess > 5'd4) ? 3'd4 : stored_all_excess[2:0];
  wire entered_is_seen = is_seen_1_on_table({plan_shape_i, entered_lane_o});

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_one_ahead_excess
    wire [2:0] two_ahead_level = is_seen_two_ahead ? pass1_level[bin] : 3'd0;
    wire [2:0] two_ahead_excess_0 = excess_table(two_ahead_level);
    wire [3:0] two_ahead_all_levels = {1'b0, two_ahead_level} + {1'b0, stored_levels};
    wire [2:0] two_ahead_levels = (two_ahead_all_levels > 4'd5) ? 3'd5 : two_ahead_all_levels[2:0];
    wire [3:0] two_ahead_all_excess = {1'b0, two_ahead_excess_0} + {1'b0, stored_excess};
    wire [2:0] two_ahead_excess = (two_ahead_all_excess > 4'd4) ? 3'd4 : two_ahead_all_excess[2:0];
    assign ahead_levels_d[bin] =
        starts_at_last_o ? 3'd0 : (in_prime_i | moves_on[bin]) ? two_ahead_levels : ahead_levels_q;
    assign ahead_excess_d[bin] =
        starts_at_last_o ? 3'd0 : (in_prime_i | moves_on[bin]) ? two_ahead_excess : ahead_excess_q;
    assign is_seen_one_ahead_d[bin] = enters_lane[bin] ? entered_is_seen : is_seen_one_ahead_q;
    wire [2:0] one_ahead_level = is_seen_one_ahead_q ? pass1_level[bin] : 3'd0;
    wire [2:0] one_ahead_excess_0 = excess_table(one_ahead_level);
    wire [3:0] one_ahead_all_levels = {1'b0, one_ahead_level} + {1'b0, ahead_levels_q};
    assign one_ahead_levels[bin] = (one_ahead_all_levels > 4'd5) ? 3'd5 : one_ahead_all_levels[2:0];
    wire [3:0] one_ahead_all_excess = {1'b0, one_ahead_excess_0} + {1'b0, ahead_excess_q};
    assign one_ahead_excess[bin] = (one_ahead_all_excess > 4'd4) ? 3'd4 : one_ahead_all_excess[2:0];
  end endgenerate

  assign top_lane_o =
      ((plan_shape_i == SHAPE_W4_H4) ? 4'd15 : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H2) ? 4'd5 : 4'd0) |
      ((plan_shape_i == SHAPE_W2_H8) ? 4'd15 : 4'd0) |
      ((plan_shape_i == SHAPE_W8_H2) ? 4'd15 : 4'd0) |
      ((plan_shape_i == SHAPE_W1_H16) ? 4'd15 : 4'd0) |
      ((plan_shape_i == SHAPE_W16_H1) ? 4'd15 : 4'd0);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      ahead_levels_q <= 3'd0;
      ahead_excess_q <= 3'd0;
      is_seen_one_ahead_q <= 1'b0;
    end else if (advance_i) begin
      ahead_levels_q <= ahead_levels_d[decoded_bin_i];
      ahead_excess_q <= ahead_excess_d[decoded_bin_i];
      is_seen_one_ahead_q <= is_seen_one_ahead_d[decoded_bin_i];
    end
  end

  // --- The context of the next position's sig_coeff_flag, and what its other flags will need ---------------
  wire [8:0] next_sig_context [0:1];
  wire [4:0] level_ctx_inc_d [0:1];
  reg  [4:0] level_ctx_inc_q;          // Of the position's parity and greater flags
  wire [1:0] present_beside_d [0:1];
  reg  [1:0] present_beside_q;         // Of the two neighbours, in transform skip
  wire [1:0] negative_beside_d [0:1];
  reg  [1:0] negative_beside_q;        // Of the two neighbours, in transform skip

  wire [1:0] regular_sig_context_region = (next_diagonal_q < 6'd2) ? 2'd2 : {1'b0, next_diagonal_q < 6'd5};
  wire [4:0] last_ctx_inc = plan_chroma_i ? 5'd21 : 5'd0;
  wire [4:0] level_base =
      plan_chroma_i ? ((next_diagonal_q == 6'd0) ? 5'd27 : 5'd22) :
      (next_diagonal_q == 6'd0) ? 5'd16 :
      (next_diagonal_q < 6'd3) ? 5'd11 :
      (next_diagonal_q < 6'd10) ? 5'd6 :
      5'd1;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_negative_beside_d
    // In transform skip: its neighbours that are not 0
    wire [1:0] next_present = one_ahead_levels[bin][1:0] - one_ahead_excess[bin][1:0];
    // That of sig_coeff_flag
    wire [8:0] regular_sig_context =
        {3'd0,
         sig_group_table({plan_chroma_i, state_after_level, regular_sig_context_region}),
         sig_busy_table(one_ahead_levels[bin])} +
        CTX_SIG_COEFF_FLAG;
    assign next_sig_context[bin] =
        plan_transform_skip_i ? {7'd0, next_present} + CTX_SIG_COEFF_FLAG_TS : regular_sig_context;
    assign level_ctx_inc_d[bin] =
        starts_at_last_o ? last_ctx_inc :
        moves_on[bin] ? level_base + {2'd0, one_ahead_excess[bin]} :
        level_ctx_inc_q;
    assign present_beside_d[bin] = moves_on[bin] ? next_present : present_beside_q;
    assign negative_beside_d[bin] = moves_on[bin] ? one_ahead_excess[bin][1:0] : negative_beside_q;
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      level_ctx_inc_q <= 5'd0;
      present_beside_q <= 2'd0;
      negative_beside_q <= 2'd0;
    end else if (advance_i) begin
      level_ctx_inc_q <= level_ctx_inc_d[decoded_bin_i];
      present_beside_q <= present_beside_d[decoded_bin_i];
      negative_beside_q <= negative_beside_d[decoded_bin_i];
    end
  end

  // --- The context of the next flag ------------------------------------------------------------------------
  wire [8:0] context_at_last = {4'd0, last_ctx_inc} + CTX_ABS_LEVEL_GTX_FLAG;
  wire [8:0] context_after_sig =
      plan_transform_skip_i ?
      (plan_bdpcm_i ? CTX_COEFF_SIGN_FLAG_BDPCM : CTX_COEFF_SIGN_FLAG) +
      (({1'b0, present_beside_q} == {negative_beside_q, 1'b0}) ? 9'd0 :
       (negative_beside_q == 2'd0) ? 9'd1 :
       9'd2) :
      {4'd0, level_ctx_inc_q} + CTX_ABS_LEVEL_GTX_FLAG;
  wire [8:0] context_after_sign =
      plan_bdpcm_i ? CTX_ABS_LEVEL_GTX_FLAG_BDPCM : {7'd0, present_beside_q} + CTX_ABS_LEVEL_GTX_FLAG_TS;
  wire [8:0] context_after_greater1 =
      plan_transform_skip_i ? CTX_PAR_LEVEL_FLAG_TS : {4'd0, level_ctx_inc_q} + CTX_PAR_LEVEL_FLAG;
  wire [8:0] context_after_parity = {4'd0, level_ctx_inc_q} + CTX_ABS_LEVEL_GTX_FLAG_GT3;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_first_pass_context
    // A context bin that follows has first_pass_context
    wire has_first_pass_context =
        (moves_on[bin] & has_next_position_o) |
        starts_at_last_o |
        (in_sig_i & is_significant[bin]) |
        in_ts_sign_i |
        (in_greater1_i & bin[0]) |
        (in_parity_i & ~plan_transform_skip_i);
    assign has_first_pass_context_o[bin] = has_first_pass_context;
    // For the next request
    wire [8:0] first_pass_context =
        ((moves_on[bin] & has_next_position_o) ? next_sig_context[bin] : 9'd0) |
        (starts_at_last_o ? context_at_last : 9'd0) |
        ((in_sig_i & is_significant[bin]) ? context_after_sig : 9'd0) |
        (in_ts_sign_i ? context_after_sign : 9'd0) |
        ((in_greater1_i & bin[0]) ? context_after_greater1 : 9'd0) |
        ((in_parity_i & ~plan_transform_skip_i) ? context_after_parity : 9'd0);
    assign first_pass_context_o[9*bin +: 9] = first_pass_context;
  end endgenerate

  // --- Tables ----------------------------------------------------------------------------------------------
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

  // What a value has beyond 1
  function [2:0] excess_table(input [2:0] table_row);
    case (table_row)
      3'd0, 3'd1: excess_table = 3'd0;
      3'd2: excess_table = 3'd1;
      3'd3: excess_table = 3'd2;
      3'd4: excess_table = 3'd3;
      default: excess_table = 3'd4;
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

  // What the template's sum adds to that ctxInc
  function [1:0] sig_busy_table(input [2:0] table_row);
    case (table_row)
      3'd0: sig_busy_table = 2'd0;
      3'd1, 3'd2: sig_busy_table = 2'd1;
      3'd3, 3'd4: sig_busy_table = 2'd2;
      default: sig_busy_table = 2'd3;
    endcase
  endfunction

  // A quarter of sig_coeff_flag's ctxInc in an empty template, by {chroma, quantiser state, nearness to DC}
  function [3:0] sig_group_table(input [4:0] table_row);
    case (table_row)
      5'd0: sig_group_table = 4'd0;
      5'd1: sig_group_table = 4'd1;
      5'd2, 5'd3: sig_group_table = 4'd2;
      5'd4: sig_group_table = 4'd0;
      5'd5: sig_group_table = 4'd1;
      5'd6, 5'd7: sig_group_table = 4'd2;
      5'd8: sig_group_table = 4'd3;
      5'd9: sig_group_table = 4'd4;
      5'd10, 5'd11: sig_group_table = 4'd5;
      5'd12: sig_group_table = 4'd6;
      5'd13: sig_group_table = 4'd7;
      5'd14, 5'd15: sig_group_table = 4'd8;
      5'd16, 5'd17: sig_group_table = 4'd9;
      5'd18, 5'd19: sig_group_table = 4'd10;
      5'd20, 5'd21: sig_group_table = 4'd9;
      5'd22, 5'd23: sig_group_table = 4'd10;
      5'd24, 5'd25: sig_group_table = 4'd11;
      5'd26, 5'd27: sig_group_table = 4'd12;
      5'd28, 5'd29: sig_group_table = 4'd13;
      default: sig_group_table = 4'd14;
    endcase
  endfunction

endmodule

`default_nettype wire

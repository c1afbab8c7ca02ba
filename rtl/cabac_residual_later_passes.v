// SPDX-License-Identifier: MIT
// cabac_residual_later_passes: Orders the passes after the first, and moves through their positions.
//
// The first pass queues each position that needs more. Those get their remainders, and then the positions
// that the budget did not reach get whole levels. Transform skip first reads further flags for the queued
// positions, and then visits every position.
//
// Generated as part of cabac_residual.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_residual_later_passes (
  input  wire        clk_i,
  input  wire        rst_ni,                     // Synchronous, active low
  input  wire        decoded_bin_i,              // The bin that the parse goes by
  input  wire        advance_i,                  // A step is taken
  input  wire        in_placing_i,               // ST_PLACING: No bin: the last position is worked out
  input  wire        in_sub_block_flag_i,        // ST_SUB_BLOCK_FLAG: A sub-block's flag, or no bin where
                                                 // that is inferred
  input  wire        in_sig_i,                   // ST_SIG: sig_coeff_flag
  input  wire        in_greater1_i,              // ST_GREATER1: The flag for a level above 1
  input  wire        in_prefix_i,                // ST_PREFIX: A remainder's prefix
  input  wire        in_prime_i,                 // ST_PRIME: No bin: the template of a sub-block's first
                                                 // position is summed
  input  wire        in_start_i,                 // ST_START: No bin: that of its second is
  input  wire        in_parity_i,                // ST_PARITY: par_level_flag
  input  wire        in_greater3_i,              // ST_GREATER3: The flag for a level above 3
  input  wire        in_settle_i,                // ST_SETTLE: No bin: the value of the last code is worked
                                                 // out
  input  wire        in_ts_greater_i,            // ST_TS_GREATER: Transform skip: a flag of the second pass
  input  wire        in_ts_visit_i,              // ST_TS_VISIT: Transform skip, no bin: the third pass comes
                                                 // to a position
  input  wire        in_ts_bypass_sign_i,        // ST_TS_BYPASS_SIGN: Transform skip: the sign of a level
                                                 // beyond the budget
  input  wire [1:0]  enters_sig_i,               // For each bin. The next state is SIG (2 lanes of 1 bit,
                                                 // lane 0 lowest)
  input  wire        starts_block_i,             // The step begins the next block
  input  wire        plan_sign_hiding_i,         // A sign is hidden if the levels lie far enough apart
  input  wire        plan_transform_skip_i,      // The block uses residual_ts_coding()
  input  wire [1:0]  code_prefix_ends_i,         // For each bin. The step ends a remainder's prefix (2 lanes
                                                 // of 1 bit, lane 0 lowest)
  input  wire        whole_is_present_i,         // In SETTLE: that level is not 0
  input  wire [5:0]  own_cell_i,                 // The cell of the lane being read
  input  wire        starts_at_last_i,           // The pass begins at the last position
  input  wire [1:0]  leaves_position_i,          // For each bin. The step reads a position's last flag (2
                                                 // lanes of 1 bit, lane 0 lowest)
  input  wire [1:0]  moves_on_i,                 // For each bin. The next position follows, or the pass ends
                                                 // (2 lanes of 1 bit, lane 0 lowest)
  input  wire        can_afford_i,               // The budget allows another position after this step
  input  wire        has_next_position_i,        // The sub-block has positions after this one
  input  wire        pass_goes_on_i,             // The first pass has a further position
  input  wire [1:0]  quantiser_state_i,          // QState
  input  wire [3:0]  entered_lane_i,             // The cursor's lanes, once the first pass moves it
  input  wire [3:0]  second_lane_i,              // The one after that
  input  wire [3:0]  third_lane_i,               // And the next (0..14)
  input  wire [3:0]  top_lane_i,                 // The lane at which a whole sub-block begins (5..15)
  output wire [3:0]  this_lane_o,                // The lane being read
  output wire [3:0]  next_lane_o,                // The one after it; after the first pass, the first that the
                                                 // budget did not reach
  output wire [3:0]  template_lane_o,            // The lane whose neighbours are being gathered
  output wire        is_last_lane_o,             // The lane being read ends the sub-block
  output wire [1:0]  ts_asks_more_o,             // For each bin. The position has a further flag in the
                                                 // second pass (2 lanes of 1 bit, lane 0 lowest)
  output wire [1:0]  has_second_pass_context_o,  // For each bin. A context bin that follows has
                                                 // second_pass_context (2 lanes of 1 bit, lane 0 lowest)
  output wire [17:0] second_pass_context_o,      // For each bin. For the next request (2 lanes of 9 bits,
                                                 // lane 0 lowest; 368..372)
  output wire [1:0]  takes_queued_o,             // For each bin. If the flags end, a queued position follows
                                                 // (2 lanes of 1 bit, lane 0 lowest)
  output wire        is_whole_o,                 // The code is dec_abs_level, or a level beyond the budget
  output wire        state_is_upper_o,           // QState was 2 or 3 at the remainder's position
  output wire        has_rest_o,                 // The budget did not reach all positions
  output wire        code_is_remainder_o,        // The code being read is abs_remainder, without transform
                                                 // skip
  output wire        code_follows_o,             // Another code follows that one
  output wire [3:0]  ts_value_o,                 // Transform skip: what the position's flags add up to
                                                 // (0..11)
  output wire        ts_has_code_o,              // Transform skip: the position has a remainder
  output wire        ts_has_bypass_sign_o,       // Transform skip: a sign follows that
  output wire        hides_sign_o,               // signHidden
  output wire        has_levels_o,               // The sub-block has a level, after this step
  output wire [4:0]  sign_count_o                // The signs that are coded (0..16)
);

  localparam [8:0] CTX_ABS_LEVEL_GTX_FLAG_TS_GT5 = 9'd369;  // abs_level_gtx_flag, from ctxInc 69
  localparam [8:0] CTX_ABS_LEVEL_GTX_FLAG_TS_GT3 = 9'd368;  // abs_level_gtx_flag, from ctxInc 68

  genvar bin;

  // --- Transform skip's second pass ------------------------------------------------------------------------
  reg [3:0] this_lane_q;  // The lane being read

  wire [1:0] ts_asks_more;              // The position has a further flag in the second pass
  wire [1:0] ts_greater_index_d [0:1];
  reg  [1:0] ts_greater_index_q;        // Among the position's flags of this pass

  assign is_last_lane_o = this_lane_q == 4'd0;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_second_pass_context
    assign ts_asks_more[bin] = in_ts_greater_i & bin[0] & (ts_greater_index_q != 2'd3);
    assign ts_asks_more_o[bin] = ts_asks_more[bin];
    assign ts_greater_index_d[bin] = ts_asks_more[bin] ? ts_greater_index_q + 2'd1 : 2'd0;
    // A context bin that follows has second_pass_context
    wire has_second_pass_context = in_ts_greater_i | (leaves_position_i[bin] & is_last_lane_o);
    assign has_second_pass_context_o[bin] = has_second_pass_context;
    // For the next request
    wire [8:0] second_pass_context =
        ts_asks_more[bin] ? CTX_ABS_LEVEL_GTX_FLAG_TS_GT5 + {7'd0, ts_greater_index_q} :
        CTX_ABS_LEVEL_GTX_FLAG_TS_GT3;
    assign second_pass_context_o[9*bin +: 9] = second_pass_context;
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) ts_greater_index_q <= 2'd0;
    else if (advance_i) ts_greater_index_q <= ts_greater_index_d[decoded_bin_i];
  end

  // --- A queue of the positions that need more, each with the upper bit of its quantiser state -------------
  reg is_whole_q;  // The code is dec_abs_level, or a level beyond the budget

  (* ram_style = "registers", ramstyle = "logic" *)
  reg  [4:0] queue [0:15];
  wire [1:0] flags_end;
  wire [1:0] takes_queued;        // If the flags end, a queued position follows
  // Whether a suffix follows is known late, so the cursor does not wait for it
  wire [1:0] leaves_remainder;
  wire [1:0] queue_pops;
  wire [4:0] queue_tail_d [0:1];
  reg  [4:0] queue_tail_q;
  wire [4:0] queue_head_d [0:1];
  reg  [4:0] queue_head_q;
  wire [1:0] state_is_upper_d;
  reg        state_is_upper_q;    // QState was 2 or 3 at the remainder's position

  wire [4:0] queue_entry = {quantiser_state_i[1], this_lane_q};
  wire queue_is_empty = queue_head_q == queue_tail_q;
  wire is_regular_remainder = ~plan_transform_skip_i & ~is_whole_q;
  wire clears_queue = in_sub_block_flag_i | in_placing_i;
  wire [4:0] next_tail = queue_tail_q + 5'd1;
  wire [4:0] next_head = queue_head_q + 5'd1;
  wire [4:0] queue_front = queue_is_empty ? queue_entry : queue[queue_head_q[3:0]];

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_state_is_upper_d
    wire queue_pushes = (in_parity_i & plan_transform_skip_i) | (in_greater3_i & bin[0]);
    assign flags_end[bin] = (moves_on_i[bin] & ~pass_goes_on_i) | (in_ts_greater_i & ~ts_asks_more[bin]);
    assign takes_queued[bin] = (~queue_is_empty | queue_pushes) & (~plan_transform_skip_i | can_afford_i);
    assign takes_queued_o[bin] = takes_queued[bin];
    assign leaves_remainder[bin] = code_prefix_ends_i[bin] & is_regular_remainder;
    assign queue_pops[bin] = (flags_end[bin] & takes_queued[bin]) | (leaves_remainder[bin] & ~queue_is_empty);
    assign queue_tail_d[bin] = clears_queue ? 5'd0 : queue_pushes ? next_tail : queue_tail_q;
    assign queue_head_d[bin] = clears_queue ? 5'd0 : queue_pops[bin] ? next_head : queue_head_q;
    assign state_is_upper_d[bin] = queue_pops[bin] ? queue_front[4] : state_is_upper_q;
  end endgenerate

  assign state_is_upper_o = state_is_upper_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      queue_tail_q <= 5'd0;
      queue_head_q <= 5'd0;
      state_is_upper_q <= 1'b0;
    end else if (advance_i) begin
      queue_tail_q <= queue_tail_d[decoded_bin_i];
      queue_head_q <= queue_head_d[decoded_bin_i];
      state_is_upper_q <= state_is_upper_d[decoded_bin_i];
    end
  end

  always @(posedge clk_i) begin
    if (advance_i & in_parity_i) queue[queue_tail_q[3:0]] <= queue_entry;
  end

  // --- Remainders, and then the whole levels of the positions that the budget did not reach ----------------
  reg        had_rest_q;
  reg        code_is_remainder_kept_q;
  reg        code_follows_kept_q;
  wire [1:0] queue_is_drained;
  wire [1:0] starts_rest;

  wire in_first_pass = in_start_i | in_sig_i | in_greater1_i | in_parity_i | in_greater3_i;
  assign has_rest_o = in_first_pass ? has_next_position_i : had_rest_q;
  assign code_is_remainder_o = in_prefix_i ? is_regular_remainder : code_is_remainder_kept_q;
  wire has_further_code = ~queue_is_empty | had_rest_q;
  assign code_follows_o = in_prefix_i ? has_further_code : code_follows_kept_q;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_starts_rest
    assign queue_is_drained[bin] = flags_end[bin] & ~takes_queued[bin];
    assign starts_rest[bin] =
        (queue_is_drained[bin] & ~plan_transform_skip_i & has_rest_o) |
        (leaves_remainder[bin] & queue_is_empty & had_rest_q);
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      had_rest_q <= 1'b0;
      code_is_remainder_kept_q <= 1'b0;
      code_follows_kept_q <= 1'b0;
    end else begin
      if (advance_i) had_rest_q <= has_rest_o;

      if (advance_i & in_prefix_i) begin
        code_is_remainder_kept_q <= is_regular_remainder;
        code_follows_kept_q <= has_further_code;
      end
    end
  end

  // --- Transform skip's third pass, which visits every position --------------------------------------------
  // The one after it; after the first pass, the first that the budget did not reach
  reg [3:0] next_lane_q;

  wire [1:0] is_whole_d;

  wire [3:0] ts_stored_value = own_cell_i[5:2];
  assign ts_value_o = (ts_stored_value >= 4'd14) ? {2'd0, 1'b1, ts_stored_value[0]} : ts_stored_value;
  wire ts_is_unreached = is_whole_q | (had_rest_q & (this_lane_q == next_lane_q));
  assign ts_has_code_o = ts_is_unreached | (ts_stored_value >= 4'd10);
  assign ts_has_bypass_sign_o = is_whole_q & whole_is_present_i;
  wire leaves_lane =
      (in_ts_visit_i & ~ts_has_code_o) |
      (in_settle_i & ~(plan_transform_skip_i & ts_has_bypass_sign_o)) |
      in_ts_bypass_sign_i;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_is_whole_d
    assign is_whole_d[bin] =
        ~clears_queue & (starts_rest[bin] | (in_ts_visit_i ? ts_is_unreached : is_whole_q));
  end endgenerate

  assign is_whole_o = is_whole_q;

  always @(posedge clk_i) begin
    if (!rst_ni) is_whole_q <= 1'b0;
    else if (advance_i) is_whole_q <= is_whole_d[decoded_bin_i];
  end

  // --- The cursor. After the first pass, the template's lane is the one being read -------------------------
  wire [3:0] this_lane_d [0:1];
  wire [3:0] next_lane_d [0:1];
  wire [3:0] template_lane_d [0:1];
  reg  [3:0] template_lane_q;        // The lane whose neighbours are being gathered

  wire [3:0] front_lane = queue_front[3:0];
  wire goes_to_next_lane = leaves_lane & ~is_last_lane_o;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_template_lane_d
    wire cursor_shifts = starts_at_last_i | in_prime_i | enters_sig_i[bin];
    wire starts_visits = queue_is_drained[bin] & plan_transform_skip_i;
    assign this_lane_d[bin] =
        queue_pops[bin] ? front_lane :
        starts_rest[bin] ? next_lane_q :
        cursor_shifts ? entered_lane_i :
        starts_visits ? top_lane_i :
        goes_to_next_lane ? third_lane_i :
        this_lane_q;
    assign next_lane_d[bin] = cursor_shifts ? second_lane_i : next_lane_q;
    assign template_lane_d[bin] =
        queue_pops[bin] ? front_lane :
        starts_rest[bin] ? next_lane_q :
        cursor_shifts ? third_lane_i :
        in_sub_block_flag_i ? top_lane_i :
        starts_visits ? top_lane_i :
        goes_to_next_lane ? third_lane_i :
        template_lane_q;
  end endgenerate

  wire finds_level = ~plan_transform_skip_i & (in_greater1_i | (in_settle_i & whole_is_present_i));
  assign this_lane_o = this_lane_q;
  assign next_lane_o = next_lane_q;
  assign template_lane_o = template_lane_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      this_lane_q <= 4'd0;
      next_lane_q <= 4'd0;
      template_lane_q <= 4'd0;
    end else if (advance_i) begin
      this_lane_q <= this_lane_d[decoded_bin_i];
      next_lane_q <= next_lane_d[decoded_bin_i];
      template_lane_q <= template_lane_d[decoded_bin_i];
    end
  end

  // --- The sub-block's levels so far, and whether they lie far enough apart to hide a sign -----------------
  reg  [4:0] found_q;           // The sub-block's levels that are not 0, so far
  reg        hides_sign_q;      // signHidden
  wire [2:0] distance_d [0:1];
  reg  [2:0] distance_q;        // From the first of them, as far as that matters

  wire clears_tally = starts_block_i | in_sub_block_flag_i;
  wire is_far = distance_q == 3'd4;
  wire [4:0] found_one_more = found_q + 5'd1;
  wire [4:0] found_after = finds_level ? found_one_more : found_q;
  wire hides_after = hides_sign_q | (finds_level & is_far & plan_sign_hiding_i);
  wire [2:0] distance_one_more = distance_q + 3'd1;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_distance_d
    assign distance_d[bin] =
        clears_tally ? 3'd0 :
        ((leaves_position_i[bin] | in_settle_i) & (finds_level | (found_q != 5'd0)) & ~is_far) ?
        distance_one_more :
        distance_q;
  end endgenerate

  assign has_levels_o = finds_level | (found_q != 5'd0);
  assign sign_count_o = found_after - {4'd0, hides_after};
  assign hides_sign_o = hides_sign_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      found_q <= 5'd0;
      hides_sign_q <= 1'b0;
      distance_q <= 3'd0;
    end else begin
      if (advance_i) distance_q <= distance_d[decoded_bin_i];

      if (advance_i & clears_tally) begin
        found_q <= 5'd0;
        hides_sign_q <= 1'b0;
      end else if (advance_i) begin
        found_q <= found_after;
        hides_sign_q <= hides_after;
      end
    end
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{own_cell_i[1:0], quantiser_state_i[0]};

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// sao_estimator_decision: Turns each CTB's statistics into the cheapest parameters for its CTU.
//
// Generated as part of sao_estimator.
// Latency: a cycle for each total and each step of its offset
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_decision (
  input  wire               clk_i,
  input  wire               rst_ni,                           // Synchronous, active low

  // From sao_statistics
  input  wire               totals_valid_i,
  output wire               totals_ready_o,
  input  wire [5:0]         totals_index_i,                   // 4 * edge class + category, or 16 + band
                                                              // (0..50)
  input  wire [14:0]        totals_count_i,                   // Samples in this category or band (0..16384)
  input  wire signed [24:0] totals_error_sum_i,               // Their sum of original - reconstruction
                                                              // (-16760832..16760832)

  // One item for each CTB
  input  wire               search_valid_i,
  output wire               search_ready_o,
  input  wire [19:0]        search_lambda_i,                  // The squared error that one bit is worth
  input  wire               search_luma_only_i,               // On a luma CTB: no Cb and Cr follow

  // For each CTB: the same component's parameters to the left and above
  input  wire               neighbours_valid_i,
  output wire               neighbours_ready_o,
  input  wire               neighbours_left_available_i,      // The CTU may merge left
  input  wire [1:0]         neighbours_left_type_i,           // Type: 0 OFF, 1 BAND, 2 EDGE
  input  wire [1:0]         neighbours_left_edge_class_i,     // Edge type: 0 HORIZONTAL, 1 VERTICAL,
                                                              // 2 DIAGONAL_135, 3 DIAGONAL_45
  input  wire [4:0]         neighbours_left_band_position_i,  // Band type: the band of the first offset
  input  wire [23:0]        neighbours_left_offsets_i,        // Signed offsets, before scaling (4 x 6 signed
                                                              // bits, first lowest; -31..31)
  input  wire               neighbours_up_available_i,        // The CTU may merge up
  input  wire [1:0]         neighbours_up_type_i,             // Type: 0 OFF, 1 BAND, 2 EDGE
  input  wire [1:0]         neighbours_up_edge_class_i,       // Edge type: 0 HORIZONTAL, 1 VERTICAL,
                                                              // 2 DIAGONAL_135, 3 DIAGONAL_45
  input  wire [4:0]         neighbours_up_band_position_i,    // Band type: the band of the first offset
  input  wire [23:0]        neighbours_up_offsets_i,          // Signed offsets, before scaling (4 x 6 signed
                                                              // bits, first lowest; -31..31)

  // One item for each CTB
  output wire               parameters_valid_o,
  input  wire               parameters_ready_i,
  output wire [1:0]         parameters_type_o,                // Type: 0 OFF, 1 BAND, 2 EDGE
  output wire [1:0]         parameters_edge_class_o,          // Edge type: 0 HORIZONTAL, 1 VERTICAL,
                                                              // 2 DIAGONAL_135, 3 DIAGONAL_45
  output wire [4:0]         parameters_band_position_o,       // Band type: the band of the first offset
  output wire [23:0]        parameters_offsets_o,             // Signed offsets, before scaling (4 x 6 signed
                                                              // bits, first lowest; -31..31)
  output wire signed [31:0] parameters_cost_o,                // Distortion + lambda * bits, against SAO off;
                                                              // for Cb and Cr, of both
                                                              // (-2046853120..283115250)
  output wire               parameters_last_o,                // The CTU's last component
  output wire               parameters_merge_left_o,          // With last: every component equals the left
                                                              // CTU's
  output wire               parameters_merge_up_o             // With last: every component equals the upper
                                                              // CTU's
);

  localparam [4:0] MAX_OFFSET   = 5'd31;  // The largest magnitude
  localparam [5:0] FIRST_BAND   = 6'd16;  // The index of band 0, after the edge categories
  localparam [5:0] LAST_STEP    = 6'd30;  // The step from here needs no further bin
  localparam [2:0] KIND_BAND    = 3'd4;   // A candidate's kind, if that is not an edge class
  localparam [4:0] FOURTH_BAND  = 5'd19;  // Completes the first band candidate
  localparam [5:0] LAST_VISIT   = 6'd50;  // The index of the last total
  localparam [3:0] CR_BAND_BINS = 4'd9;   // The least bins of Cr's band candidate
  localparam [3:0] CR_EDGE_BINS = 4'd4;   // The least bins of Cr's edge candidate
  localparam [3:0] BAND_BINS    = 4'd10;  // The least bins of a band candidate
  localparam [3:0] EDGE_BINS    = 4'd7;   // The least bins of an edge candidate
  localparam [1:0] SAO_OFF      = 2'd0;   // Samples stay as they are
  localparam [1:0] SAO_BAND     = 2'd1;   // An offset for each of four consecutive bands
  localparam [1:0] SAO_EDGE     = 2'd2;   // An offset for each edge category

  // --- Lanes of the inputs ---------------------------------------------------------------------------------
  wire signed [5:0] neighbours_left_offsets_0 = neighbours_left_offsets_i[6*0 +: 6];
  wire signed [5:0] neighbours_left_offsets_1 = neighbours_left_offsets_i[6*1 +: 6];
  wire signed [5:0] neighbours_left_offsets_2 = neighbours_left_offsets_i[6*2 +: 6];
  wire signed [5:0] neighbours_left_offsets_3 = neighbours_left_offsets_i[6*3 +: 6];
  wire signed [5:0] neighbours_up_offsets_0 = neighbours_up_offsets_i[6*0 +: 6];
  wire signed [5:0] neighbours_up_offsets_1 = neighbours_up_offsets_i[6*1 +: 6];
  wire signed [5:0] neighbours_up_offsets_2 = neighbours_up_offsets_i[6*2 +: 6];
  wire signed [5:0] neighbours_up_offsets_3 = neighbours_up_offsets_i[6*3 +: 6];

  // --- One component at a time: its totals are let in, and the next wait until its result has left ---------
  wire offset_ready;  // Driven further down
  wire finished;      // The current item can be taken
  reg  closed_q;      // Driven further down

  reg        current_valid_q;      // The register holds an item
  reg [19:0] current_lambda_q;
  reg        current_luma_only_q;

  assign search_ready_o = ~current_valid_q | finished;
  wire admitting = current_valid_q & ~closed_q;
  wire admitted = totals_valid_i & admitting;
  assign totals_ready_o = offset_ready & admitting;

  always @(posedge clk_i) begin
    if (!rst_ni) current_valid_q <= 1'b0;
    else if (search_ready_o) current_valid_q <= search_valid_i;
  end

  always @(posedge clk_i) begin
    if (search_ready_o) begin
      current_lambda_q <= search_lambda_i;
      current_luma_only_q <= search_luma_only_i;
    end
  end

  // --- An offset for each category and band, raised by one a cycle -----------------------------------------
  wire signed [30:0] start_cost;  // Driven further down

  reg                movable_q;
  reg  [5:0]         index_q;
  reg                negative_q;
  wire [25:0]        first_gain_saved1_sum;
  wire [25:0]        first_gain_saved1_carry;
  wire signed [25:0] first_gain;
  reg  [14:0]        weight_q;
  reg                busy_q;
  reg  [1:0]         step_bins_q;
  wire signed [25:0] next_gain;
  reg  signed [25:0] gain_q;
  reg  [4:0]         magnitude_q;
  wire [31:0]        next_cost_saved1_sum;
  wire [31:0]        next_cost_saved1_carry;
  wire signed [31:0] next_cost;
  reg  signed [31:0] cost_q;

  wire raise = busy_q & movable_q & ~gain_q[25] & (magnitude_q != MAX_OFFSET);
  assign offset_ready = ~raise;
  wire load = admitted & offset_ready;
  wire sign_is_legal = (totals_index_i >= FIRST_BAND) | (totals_index_i[1] == totals_error_sum_i[24]);
  wire sum_is_negative = totals_error_sum_i[24];
  wire [24:0] doubled_sum_part0 =
      {sum_is_negative ? ~totals_error_sum_i[23:0] : totals_error_sum_i[23:0], 1'b0};
  wire [1:0] doubled_sum_part1 = {sum_is_negative, 1'b0};
  wire [25:0] inverted_weight = ~{11'd0, totals_count_i};

  sao_estimator_carry_save_adder_26 u_first_gain_saved1 (
    .a_i     ({1'b0, doubled_sum_part0}),
    .b_i     ({24'd0, doubled_sum_part1}),
    .c_i     (inverted_weight),
    .sum_o   (first_gain_saved1_sum),
    .carry_o (first_gain_saved1_carry)
  );

  sao_estimator_skip_adder_26 u_first_gain_adder (
    .a_i      (first_gain_saved1_sum),
    .b_i      (first_gain_saved1_carry),
    .carry_i  (1'b1),
    .result_o (first_gain)
  );

  wire [20:0] step_rate =
      (step_bins_q[0] ? {1'b0, current_lambda_q} : 21'd0) |
      (step_bins_q[1] ? {current_lambda_q, 1'b0} : 21'd0);
  wire [24:0] step_gain = gain_q[24:0];

  sao_estimator_skip_subtractor_26 u_next_gain_subtractor (
    .a_i      ({1'b0, step_gain}),
    .b_i      ({10'd0, weight_q, 1'b0}),
    .carry_i  (1'b0),
    .result_o (next_gain)
  );

  wire [31:0] inverted_gain = ~{7'd0, step_gain};

  sao_estimator_carry_save_adder_32 u_next_cost_saved1 (
    .a_i     (cost_q),
    .b_i     ({11'd0, step_rate}),
    .c_i     (inverted_gain),
    .sum_o   (next_cost_saved1_sum),
    .carry_o (next_cost_saved1_carry)
  );

  sao_estimator_skip_adder_32 u_next_cost_adder (
    .a_i      (next_cost_saved1_sum),
    .b_i      (next_cost_saved1_carry),
    .carry_i  (1'b1),
    .result_o (next_cost)
  );

  wire priced = busy_q & ~raise;
  wire signed [5:0] offset = negative_q ? -{1'b0, magnitude_q} : {1'b0, magnitude_q};
  wire start = admitted & offset_ready & (totals_index_i == 6'd0);

  always @(posedge clk_i) begin
    if (!rst_ni) busy_q <= 1'b0;
    else busy_q <= load | raise;
  end

  always @(posedge clk_i) begin
    step_bins_q <=
        raise ? ((({1'b0, magnitude_q} + 6'd1) == LAST_STEP) ? 2'd0 : 2'd1) :
        (totals_index_i >= FIRST_BAND) ? 2'd2 :
        2'd1;

    if (load) begin
      movable_q <= sign_is_legal & (totals_count_i != 15'd0);
      index_q <= totals_index_i;
      negative_q <= totals_error_sum_i[24];
      weight_q <= totals_count_i;
    end

    if (raise) begin
      gain_q <= next_gain;
      magnitude_q <= magnitude_q + 5'd1;
      cost_q <= next_cost;
    end else begin
      gain_q <= first_gain;
      magnitude_q <= 5'd0;
      cost_q <= {start_cost[30], start_cost};
    end
  end

  // --- Candidates: the four latest offsets -----------------------------------------------------------------
  reg  signed [31:0] cost_of_1_q;
  wire signed [31:0] sum_of_2;
  reg  signed [31:0] cost_of_2_q;
  wire signed [31:0] sum_of_3;
  reg  signed [31:0] cost_of_3_q;
  wire signed [31:0] sum_of_4;
  reg  signed [31:0] candidate_cost_q;
  reg  signed [5:0]  candidate_offset3_q;
  reg  signed [5:0]  candidate_offset2_q;
  reg  signed [5:0]  candidate_offset1_q;
  reg  signed [5:0]  candidate_offset0_q;
  reg                candidate_valid_q;
  reg  [2:0]         candidate_kind_q;
  reg  [4:0]         candidate_position_q;
  reg                first_of_kind_q;
  reg                last_candidate_q;

  wire [2:0] kind = (index_q >= FIRST_BAND) ? KIND_BAND : {1'b0, index_q[3:2]};

  sao_estimator_skip_adder_32 u_sum_of_2_adder (
    .a_i      (cost_of_1_q),
    .b_i      (cost_q),
    .carry_i  (1'b0),
    .result_o (sum_of_2)
  );

  sao_estimator_skip_adder_32 u_sum_of_3_adder (
    .a_i      (cost_of_2_q),
    .b_i      (cost_q),
    .carry_i  (1'b0),
    .result_o (sum_of_3)
  );

  sao_estimator_skip_adder_32 u_sum_of_4_adder (
    .a_i      (cost_of_3_q),
    .b_i      (cost_q),
    .carry_i  (1'b0),
    .result_o (sum_of_4)
  );

  always @(posedge clk_i) begin
    if (!rst_ni) candidate_valid_q <= 1'b0;
    else candidate_valid_q <= priced & ((index_q[1:0] == 2'd3) | (index_q >= {1'b0, FOURTH_BAND}));
  end

  always @(posedge clk_i) begin
    if (priced) begin
      cost_of_1_q <= cost_q;
      cost_of_2_q <= sum_of_2;
      cost_of_3_q <= sum_of_3;
      candidate_offset3_q <= offset;
      candidate_offset2_q <= candidate_offset3_q;
      candidate_offset1_q <= candidate_offset2_q;
      candidate_offset0_q <= candidate_offset1_q;
    end

    candidate_cost_q <= sum_of_4;
    candidate_kind_q <= kind;
    candidate_position_q <= index_q[4:0] - FOURTH_BAND;
    first_of_kind_q <= index_q <= {1'b0, FOURTH_BAND};
    last_candidate_q <= index_q == LAST_VISIT;
  end

  // --- The cheapest so far, starting from SAO off. The earlier one wins a tie ------------------------------
  reg is_cb_q;  // Driven further down

  reg signed [31:0] best_cost_q;
  reg [2:0]         best_kind_q;
  reg [4:0]         best_position_q;
  reg [23:0]        best_offsets_q;
  reg               best_on_q;

  wire [23:0] candidate_offsets =
      {candidate_offset3_q, candidate_offset2_q, candidate_offset1_q, candidate_offset0_q};
  wire better = candidate_valid_q & ((candidate_cost_q < best_cost_q) | (is_cb_q & first_of_kind_q));

  always @(posedge clk_i) begin
    if (start) begin
      best_cost_q <= 32'd0;
      best_kind_q <= 3'd0;
      best_position_q <= 5'd0;
      best_offsets_q <= 24'd0;
      best_on_q <= 1'b0;
    end else if (better) begin
      best_cost_q <= candidate_cost_q;
      best_kind_q <= candidate_kind_q;
      best_position_q <= candidate_position_q;
      best_offsets_q <= candidate_offsets;
      best_on_q <= 1'b1;
    end
  end

  // --- Cb's best of each kind. Its cost is fetched while Cr's first three offsets of that kind are found ---
  reg decided_q;  // Driven further down

  reg [54:0] cb_best [0:4];
  reg [54:0] cb_word_q;
  reg [4:0]  cb_position_q;

  wire store_cb = better & is_cb_q;
  wire [2:0] cb_kind = decided_q ? best_kind_q : kind;
  wire signed [30:0] cb_cost = cb_word_q[30:0];
  wire [23:0] cb_offsets = cb_word_q[54:31];

  always @(posedge clk_i) begin
    if (store_cb) cb_position_q <= candidate_position_q;
  end

  always @(posedge clk_i) begin
    if (store_cb) cb_best[candidate_kind_q] <= {candidate_offsets, candidate_cost_q[30:0]};
    cb_word_q <= cb_best[cb_kind];
  end

  // --- The next total's share of lambda times the candidate's least bins, or of Cb's cost ------------------
  reg is_cr_q;  // Driven further down

  wire next_is_band = totals_index_i >= FIRST_BAND;
  wire [3:0] least_bins =
      is_cr_q ? (next_is_band ? CR_BAND_BINS : CR_EDGE_BINS) : next_is_band ? BAND_BINS : EDGE_BINS;
  wire [3:0] share_mask =
      ((totals_index_i[1:0] == 2'd0) ? 4'd1 : 4'd0) |
      ((totals_index_i[1:0] == 2'd1) ? 4'd2 : 4'd0) |
      ((totals_index_i[1:0] == 2'd2) ? 4'd12 : 4'd0);
  wire [3:0] bins_share = least_bins & share_mask;
  wire adds_cb = is_cr_q & (totals_index_i[1:0] == 2'd3);
  assign start_cost =
      (bins_share[0] ? {11'd0, current_lambda_q} : 31'd0) |
      (bins_share[1] ? {10'd0, current_lambda_q, 1'b0} : 31'd0) |
      (bins_share[2] ? {9'd0, current_lambda_q, 2'd0} : 31'd0) |
      (bins_share[3] ? {8'd0, current_lambda_q, 3'd0} : 31'd0) |
      (adds_cb ? cb_cost : 31'd0);

  // --- The parameters that were chosen ---------------------------------------------------------------------
  reg show_cb_q;  // Driven further down

  wire [23:0] chosen_offsets = (show_cb_q & best_on_q) ? cb_offsets : best_offsets_q;
  wire finishing = candidate_valid_q & last_candidate_q;
  wire [1:0] chosen_type = best_on_q ? ((best_kind_q == KIND_BAND) ? SAO_BAND : SAO_EDGE) : SAO_OFF;
  wire [1:0] chosen_edge_class = best_kind_q[1:0];
  wire [4:0] chosen_position = show_cb_q ? cb_position_q : best_position_q;
  wire signed [5:0] chosen_offset0 = chosen_offsets[5:0];
  wire signed [5:0] chosen_offset1 = chosen_offsets[11:6];
  wire signed [5:0] chosen_offset2 = chosen_offsets[17:12];
  wire signed [5:0] chosen_offset3 = chosen_offsets[23:18];

  // --- Results. Cb's waits for Cr's decision, and a cycle more for its offsets -----------------------------
  wire result_ready;  // Driven further down

  reg fetching_cb_q;

  wire offered = decided_q & ~is_cb_q & ~fetching_cb_q;
  wire sent = offered & neighbours_valid_i & result_ready;
  wire last = is_cr_q ? ~show_cb_q : current_luma_only_q;
  assign finished = (decided_q & is_cb_q) | (sent & ~show_cb_q);
  assign neighbours_ready_o = offered & result_ready;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      closed_q <= 1'b0;
      decided_q <= 1'b0;
      show_cb_q <= 1'b0;
      is_cb_q <= 1'b0;
      is_cr_q <= 1'b0;
    end else begin
      if (finished) closed_q <= 1'b0;
      else if (admitted & offset_ready & (totals_index_i == LAST_VISIT)) closed_q <= 1'b1;

      if (finished) decided_q <= 1'b0;
      else if (finishing) decided_q <= 1'b1;

      if (sent) show_cb_q <= 1'b0;
      else if (finishing) show_cb_q <= is_cr_q;

      if (finished) begin
        is_cb_q <= ~is_cb_q & ~is_cr_q & ~current_luma_only_q;
        is_cr_q <= is_cb_q;
      end
    end
  end

  always @(posedge clk_i) begin
    fetching_cb_q <= finishing & is_cr_q;
  end

  // --- A CTU can merge if every one of its components equals the neighbour ---------------------------------
  reg left_equal_so_far_q;
  reg up_equal_so_far_q;

  wire left_same_classes =
      (chosen_type == SAO_BAND) ? (chosen_position == neighbours_left_band_position_i) :
      (chosen_edge_class == neighbours_left_edge_class_i);
  wire left_same_offsets =
      (chosen_offset0 == neighbours_left_offsets_0) &
      (chosen_offset1 == neighbours_left_offsets_1) &
      (chosen_offset2 == neighbours_left_offsets_2) &
      (chosen_offset3 == neighbours_left_offsets_3);
  wire left_equal =
      left_equal_so_far_q &
      neighbours_left_available_i &
      (chosen_type == neighbours_left_type_i) &
      ((chosen_type == SAO_OFF) | (left_same_classes & left_same_offsets));
  wire up_same_classes =
      (chosen_type == SAO_BAND) ? (chosen_position == neighbours_up_band_position_i) :
      (chosen_edge_class == neighbours_up_edge_class_i);
  wire up_same_offsets =
      (chosen_offset0 == neighbours_up_offsets_0) &
      (chosen_offset1 == neighbours_up_offsets_1) &
      (chosen_offset2 == neighbours_up_offsets_2) &
      (chosen_offset3 == neighbours_up_offsets_3);
  wire up_equal =
      up_equal_so_far_q &
      neighbours_up_available_i &
      (chosen_type == neighbours_up_type_i) &
      ((chosen_type == SAO_OFF) | (up_same_classes & up_same_offsets));

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      left_equal_so_far_q <= 1'b1;
      up_equal_so_far_q <= 1'b1;
    end else if (sent) begin
      left_equal_so_far_q <= left_equal | last;
      up_equal_so_far_q <= up_equal | last;
    end
  end

  // --- Output ----------------------------------------------------------------------------------------------
  reg               output_valid_q;          // The register holds an item
  reg [1:0]         output_type_q;
  reg [1:0]         output_edge_class_q;
  reg [4:0]         output_band_position_q;
  reg signed [5:0]  output_offsets_0_q;
  reg signed [5:0]  output_offsets_1_q;
  reg signed [5:0]  output_offsets_2_q;
  reg signed [5:0]  output_offsets_3_q;
  reg signed [31:0] output_cost_q;
  reg               output_last_q;
  reg               output_merge_left_q;
  reg               output_merge_up_q;

  assign result_ready = ~output_valid_q | parameters_ready_i;
  assign parameters_offsets_o =
      {output_offsets_3_q, output_offsets_2_q, output_offsets_1_q, output_offsets_0_q};
  assign parameters_valid_o = output_valid_q;
  assign parameters_type_o = output_type_q;
  assign parameters_edge_class_o = output_edge_class_q;
  assign parameters_band_position_o = output_band_position_q;
  assign parameters_cost_o = output_cost_q;
  assign parameters_last_o = output_last_q;
  assign parameters_merge_left_o = output_merge_left_q;
  assign parameters_merge_up_o = output_merge_up_q;

  always @(posedge clk_i) begin
    if (!rst_ni) output_valid_q <= 1'b0;
    else if (result_ready) output_valid_q <= offered & neighbours_valid_i;
  end

  always @(posedge clk_i) begin
    if (result_ready) begin
      output_type_q <= chosen_type;
      output_edge_class_q <= chosen_edge_class;
      output_band_position_q <= chosen_position;
      output_offsets_0_q <= chosen_offset0;
      output_offsets_1_q <= chosen_offset1;
      output_offsets_2_q <= chosen_offset2;
      output_offsets_3_q <= chosen_offset3;
      output_cost_q <= best_cost_q;
      output_last_q <= last;
      output_merge_left_q <= left_equal & last;
      output_merge_up_q <= up_equal & last;
    end
  end

endmodule

`default_nettype wire

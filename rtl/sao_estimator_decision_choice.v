// SPDX-License-Identifier: MIT
// sao_estimator_decision_choice: The cheapest type and offsets.
//
// Each edge class is a candidate, and so are any four consecutive bands. A candidate's kind is its edge
// class, or bands. Cb and Cr must choose the same kind, so Cb only stores its best of each. Cr's candidates
// then carry the cost of Cb's of the same kind, and the winner holds for both.
//
// Generated as part of sao_estimator.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_decision_choice (
  input  wire               clk_i,
  input  wire               rst_ni,               // Synchronous, active low
  input  wire [5:0]         totals_index_i,       // 4 * edge class + category, or 16 + band (0..50)
  input  wire [19:0]        lambda_i,             // The squared error that one bit is worth
  input  wire               in_cb_i,              // ST_CB: The search is for Cb
  input  wire               in_cr_i,              // ST_CR: The search is for Cr
  input  wire               in_fetch_cb_i,        // ST_FETCH_CB: Cb's offsets of the winning kind are read
  input  wire               show_cb_i,            // Give Cb's half of the winner
  input  wire               first_total_i,        // A component's first total is let in
  input  wire [5:0]         index_i,              // The index of the total that the offset is for (0..50)
  input  wire               priced_i,             // An offset and its cost are final, for this one cycle
  input  wire signed [5:0]  offset_i,             // Before scaling (-31..31)
  input  wire signed [31:0] cost_i,               // The offset's start cost, plus that of its steps
                                                  // (-2046853120..283115250)
  output wire signed [30:0] start_cost_o,         // The next total's share of its candidate's fixed cost
                                                  // (-1023426560..141557625)
  output wire signed [31:0] best_cost_o,          // Distortion + lambda * bins of the cheapest candidate,
                                                  // against SAO off (-2046853120..283115250)
  output wire [23:0]        chosen_offsets_o,     // The signed offsets, the first in the lowest bits
  output wire               finishing_o,          // The last candidate is being weighed
  output wire [1:0]         chosen_type_o,        // SaoTypeIdx (0..2)
  output wire [1:0]         chosen_edge_class_o,  // SaoEoClass
  output wire [4:0]         chosen_position_o     // sao_band_position
);

  localparam [5:0] FIRST_BAND   = 6'd16;  // The index of band 0, after the edge categories
  localparam [2:0] KIND_BAND    = 3'd4;   // A candidate's kind, if that is not an edge class
  localparam [5:0] FOURTH_BAND  = 6'd19;  // Completes the first band candidate
  localparam [5:0] LAST_VISIT   = 6'd50;  // The index of the last total
  localparam [3:0] CR_BAND_BINS = 4'd9;   // The least bins of Cr's band candidate
  localparam [3:0] CR_EDGE_BINS = 4'd4;   // The least bins of Cr's edge candidate
  localparam [3:0] BAND_BINS    = 4'd10;  // The least bins of a band candidate
  localparam [3:0] EDGE_BINS    = 4'd7;   // The least bins of an edge candidate
  localparam [1:0] SAO_OFF      = 2'd0;   // Samples stay as they are
  localparam [1:0] SAO_BAND     = 2'd1;   // An offset for each of four consecutive bands
  localparam [1:0] SAO_EDGE     = 2'd2;   // An offset for each edge category

  // --- Candidates: the four latest offsets -----------------------------------------------------------------
  reg signed [31:0] cost_of_1_q;           // cost_of_N is that of the N latest offsets
  reg signed [31:0] cost_of_2_q;
  reg signed [31:0] cost_of_3_q;
  reg signed [31:0] candidate_cost_q;
  reg [23:0]        candidate_offsets_q;   // The latest is in the top bits
  reg               candidate_valid_q;
  reg [2:0]         candidate_kind_q;
  reg [4:0]         candidate_position_q;  // sao_band_position
  reg               first_of_kind_q;
  reg               last_candidate_q;

  // The edge class, or KIND_BAND
  wire [2:0] kind = (index_i >= FIRST_BAND) ? KIND_BAND : {1'b0, index_i[3:2]};
  wire completes_candidate = priced_i & ((index_i[1:0] == 2'd3) | (index_i >= FOURTH_BAND));
  wire signed [31:0] sum_of_2 = cost_of_1_q + cost_i;
  wire signed [31:0] sum_of_3 = cost_of_2_q + cost_i;
  wire signed [31:0] sum_of_4 = cost_of_3_q + cost_i;

  always @(posedge clk_i) begin
    if (!rst_ni) candidate_valid_q <= 1'b0;
    else candidate_valid_q <= completes_candidate;
  end

  always @(posedge clk_i) begin
    if (priced_i) begin
      cost_of_1_q <= cost_i;
      cost_of_2_q <= sum_of_2;
      cost_of_3_q <= sum_of_3;
      candidate_offsets_q <= {offset_i, candidate_offsets_q[23:6]};
    end

    if (completes_candidate) begin
      candidate_cost_q <= sum_of_4;
      candidate_kind_q <= kind;
      candidate_position_q <= index_i[4:0] - FOURTH_BAND[4:0];
      first_of_kind_q <= index_i <= FOURTH_BAND;
      last_candidate_q <= index_i == LAST_VISIT;
    end
  end

  // --- The cheapest so far, starting from SAO off. The earlier one wins a tie ------------------------------
  reg signed [31:0] best_cost_q;  // Distortion + lambda * bins of the cheapest candidate, against SAO off
  reg [2:0]         best_kind_q;
  reg [4:0]         best_position_q;
  reg [23:0]        best_offsets_q;
  reg               best_on_q;        // A candidate has beaten SAO off

  // Cb starts afresh with each kind
  wire better = candidate_valid_q & ((candidate_cost_q < best_cost_q) | (in_cb_i & first_of_kind_q));
  assign best_cost_o = best_cost_q;

  always @(posedge clk_i) begin
    if (first_total_i) begin
      best_cost_q <= 32'd0;
      best_kind_q <= 3'd0;
      best_position_q <= 5'd0;
      best_offsets_q <= 24'd0;
      best_on_q <= 1'b0;
    end else if (better) begin
      best_cost_q <= candidate_cost_q;
      best_kind_q <= candidate_kind_q;
      best_position_q <= candidate_position_q;
      best_offsets_q <= candidate_offsets_q;
      best_on_q <= 1'b1;
    end
  end

  // --- Cb's best of each kind. Its cost is fetched with Cr's first offset of that kind, and needed for the
  // --- fourth ----------------------------------------------------------------------------------------------
  reg [54:0] cb_best [0:4];  // {offsets, cost}
  reg [54:0] cb_word_q;
  reg [4:0]  cb_position_q;  // The bands come last, so this stays with their best

  wire store_cb = better & in_cb_i;
  wire read_cb = in_fetch_cb_i | (in_cr_i & priced_i & (index_i[1:0] == 2'd0) & (index_i <= FIRST_BAND));
  wire [2:0] cb_kind = in_fetch_cb_i ? best_kind_q : kind;
  wire signed [30:0] cb_cost = cb_word_q[30:0];
  wire [23:0] cb_offsets = cb_word_q[54:31];

  always @(posedge clk_i) begin
    if (store_cb) cb_position_q <= candidate_position_q;
  end

  always @(posedge clk_i) begin
    if (store_cb) cb_best[candidate_kind_q] <= {candidate_offsets_q, candidate_cost_q[30:0]};
    if (read_cb) cb_word_q <= cb_best[cb_kind];
  end

  // --- A candidate's fixed cost is shared out: three totals start from a part of lambda times its least
  // --- bins, and the fourth from Cb's cost -----------------------------------------------------------------
  wire next_is_band = totals_index_i >= FIRST_BAND;
  // With four offsets of 0, beyond those of SAO off
  wire [3:0] least_bins =
      in_cr_i ? (next_is_band ? CR_BAND_BINS : CR_EDGE_BINS) : next_is_band ? BAND_BINS : EDGE_BINS;
  wire [3:0] share_mask = share_mask_table(totals_index_i[1:0]);
  wire [3:0] bins_share = least_bins & share_mask;
  wire adds_cb = in_cr_i & (totals_index_i[1:0] == 2'd3);
  assign start_cost_o =
      (bins_share[0] ? {11'd0, lambda_i} : 31'd0) |
      (bins_share[1] ? {10'd0, lambda_i, 1'b0} : 31'd0) |
      (bins_share[2] ? {9'd0, lambda_i, 2'd0} : 31'd0) |
      (bins_share[3] ? {8'd0, lambda_i, 3'd0} : 31'd0) |
      (adds_cb ? cb_cost : 31'd0);

  // --- The parameters that were chosen ---------------------------------------------------------------------
  assign chosen_offsets_o = (show_cb_i & best_on_q) ? cb_offsets : best_offsets_q;
  assign finishing_o = candidate_valid_q & last_candidate_q;
  assign chosen_type_o = best_on_q ? ((best_kind_q == KIND_BAND) ? SAO_BAND : SAO_EDGE) : SAO_OFF;
  assign chosen_edge_class_o = best_kind_q[1:0];
  assign chosen_position_o = show_cb_i ? cb_position_q : best_position_q;

  // --- Tables ----------------------------------------------------------------------------------------------
  // Masks that each leave at most one of the least bins' bits, so a shift multiplies by it
  function [3:0] share_mask_table(input [1:0] table_row);
    case (table_row)
      2'd0: share_mask_table = 4'd1;
      2'd1: share_mask_table = 4'd2;
      2'd2: share_mask_table = 4'd12;
      default: share_mask_table = 4'd0;
    endcase
  endfunction

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cclm_predictor_reducer: Reduces a block's references to two points for Cb and two for Cr.
//
// Generated as part of cclm_predictor.
// Latency: 2 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cclm_predictor_reducer (
  input  wire       clk_i,
  input  wire       rst_ni,              // Synchronous, active low

  // The picked neighbours
  input  wire       references_valid_i,
  output wire       references_ready_o,
  input  wire [9:0] references_luma_i,   // Down-sampled luma
  input  wire [9:0] references_cb_i,     // Cb at the same position
  input  wire [9:0] references_cr_i,     // Cr at the same position
  input  wire       references_last_i,   // The block's last reference

  // Cb, then Cr
  output wire       points_valid_o,
  input  wire       points_ready_i,
  output wire [9:0] points_min_y_o,      // Luma of the low point
  output wire [9:0] points_max_y_o,      // Luma of the high point
  output wire [9:0] points_min_c_o,      // Chroma of the low point
  output wire [9:0] points_max_c_o       // Chroma of the high point
);

  // --- Store the picks. A lone one fills every slot, and a pair p0, p1 becomes p1, p0, p1, p0 --------------
  wire advance;  // Every stage moves on

  reg       picks_complete_q;
  reg [1:0] slot_q;
  reg [9:0] pick0_luma_q;
  reg [9:0] pick0_cb_q;
  reg [9:0] pick0_cr_q;
  reg [9:0] pick1_luma_q;
  reg [9:0] pick1_cb_q;
  reg [9:0] pick1_cr_q;
  reg [9:0] pick2_luma_q;
  reg [9:0] pick2_cb_q;
  reg [9:0] pick2_cr_q;
  reg [9:0] pick3_luma_q;
  reg [9:0] pick3_cb_q;
  reg [9:0] pick3_cr_q;

  assign references_ready_o = ~picks_complete_q | advance;
  wire picks_take = references_valid_i & references_ready_o;
  wire ends_pair = (slot_q == 2'd1) & references_last_i;
  wire store0 = picks_take & ((slot_q == 2'd0) | ends_pair);
  wire store1 = picks_take & ((slot_q == 2'd0) | ((slot_q == 2'd1) & ~references_last_i));
  wire store2 = picks_take & ((slot_q == 2'd0) | ends_pair | (slot_q == 2'd2));
  wire store3 = picks_take & ((slot_q == 2'd0) | (slot_q == 2'd3));

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      picks_complete_q <= 1'b0;
      slot_q <= 2'd0;
    end else begin
      if (references_ready_o) picks_complete_q <= references_valid_i & references_last_i;
      if (picks_take) slot_q <= references_last_i ? 2'd0 : slot_q + 2'd1;
    end
  end

  always @(posedge clk_i) begin
    if (store0) begin
      pick0_luma_q <= references_luma_i;
      pick0_cb_q <= references_cb_i;
      pick0_cr_q <= references_cr_i;
    end

    if (store1) begin
      pick1_luma_q <= references_luma_i;
      pick1_cb_q <= references_cb_i;
      pick1_cr_q <= references_cr_i;
    end

    if (store2) begin
      pick2_luma_q <= references_luma_i;
      pick2_cb_q <= references_cb_i;
      pick2_cr_q <= references_cr_i;
    end

    if (store3) begin
      pick3_luma_q <= references_luma_i;
      pick3_cb_q <= references_cb_i;
      pick3_cr_q <= references_cr_i;
    end
  end

  // --- Order the even picks, and the odd picks -------------------------------------------------------------
  wire even_swap = pick0_luma_q > pick2_luma_q;
  wire [9:0] even_low_luma = even_swap ? pick2_luma_q : pick0_luma_q;
  wire [9:0] even_low_cb = even_swap ? pick2_cb_q : pick0_cb_q;
  wire [9:0] even_low_cr = even_swap ? pick2_cr_q : pick0_cr_q;
  wire [9:0] even_high_luma = even_swap ? pick0_luma_q : pick2_luma_q;
  wire [9:0] even_high_cb = even_swap ? pick0_cb_q : pick2_cb_q;
  wire [9:0] even_high_cr = even_swap ? pick0_cr_q : pick2_cr_q;
  wire odd_swap = pick1_luma_q > pick3_luma_q;
  wire [9:0] odd_low_luma = odd_swap ? pick3_luma_q : pick1_luma_q;
  wire [9:0] odd_low_cb = odd_swap ? pick3_cb_q : pick1_cb_q;
  wire [9:0] odd_low_cr = odd_swap ? pick3_cr_q : pick1_cr_q;
  wire [9:0] odd_high_luma = odd_swap ? pick1_luma_q : pick3_luma_q;
  wire [9:0] odd_high_cb = odd_swap ? pick1_cb_q : pick3_cb_q;
  wire [9:0] odd_high_cr = odd_swap ? pick1_cr_q : pick3_cr_q;

  // --- Two more exchanges give H.266's groups, ties included. Their comparisons need not wait for that order
  wire pick0_exceeds_pick1 = pick0_luma_q > pick1_luma_q;
  wire pick0_exceeds_pick3 = pick0_luma_q > pick3_luma_q;
  wire pick2_exceeds_pick1 = pick2_luma_q > pick1_luma_q;
  wire pick2_exceeds_pick3 = pick2_luma_q > pick3_luma_q;
  wire outer_swap = pick0_exceeds_pick1 & pick0_exceeds_pick3 & pick2_exceeds_pick1 & pick2_exceeds_pick3;
  wire [9:0] outer_low_luma = outer_swap ? odd_high_luma : even_low_luma;
  wire [9:0] outer_low_cb = outer_swap ? odd_high_cb : even_low_cb;
  wire [9:0] outer_low_cr = outer_swap ? odd_high_cr : even_low_cr;
  wire [9:0] outer_high_luma = outer_swap ? even_low_luma : odd_high_luma;
  wire [9:0] outer_high_cb = outer_swap ? even_low_cb : odd_high_cb;
  wire [9:0] outer_high_cr = outer_swap ? even_low_cr : odd_high_cr;
  wire inner_swap = pick0_exceeds_pick1 | pick0_exceeds_pick3 | pick2_exceeds_pick1 | pick2_exceeds_pick3;
  wire [9:0] inner_low_luma = inner_swap ? odd_low_luma : even_high_luma;
  wire [9:0] inner_low_cb = inner_swap ? odd_low_cb : even_high_cb;
  wire [9:0] inner_low_cr = inner_swap ? odd_low_cr : even_high_cr;
  wire [9:0] inner_high_luma = inner_swap ? even_high_luma : odd_low_luma;
  wire [9:0] inner_high_cb = inner_swap ? even_high_cb : odd_low_cb;
  wire [9:0] inner_high_cr = inner_swap ? even_high_cr : odd_low_cr;

  // --- Each group's mean -----------------------------------------------------------------------------------
  wire [10:0] min_luma_full = {1'b0, outer_low_luma} + {1'b0, inner_low_luma} + 11'd1;
  wire [9:0] min_luma = min_luma_full[10:1];
  wire [10:0] min_cb_full = {1'b0, outer_low_cb} + {1'b0, inner_low_cb} + 11'd1;
  wire [9:0] min_cb = min_cb_full[10:1];
  wire [10:0] min_cr_full = {1'b0, outer_low_cr} + {1'b0, inner_low_cr} + 11'd1;
  wire [9:0] min_cr = min_cr_full[10:1];
  wire [10:0] max_luma_full = {1'b0, outer_high_luma} + {1'b0, inner_high_luma} + 11'd1;
  wire [9:0] max_luma = max_luma_full[10:1];
  wire [10:0] max_cb_full = {1'b0, outer_high_cb} + {1'b0, inner_high_cb} + 11'd1;
  wire [9:0] max_cb = max_cb_full[10:1];
  wire [10:0] max_cr_full = {1'b0, outer_high_cr} + {1'b0, inner_high_cr} + 11'd1;
  wire [9:0] max_cr = max_cr_full[10:1];

  // --- Stage 1: output -------------------------------------------------------------------------------------
  wire result_ready;  // The last stage may give its item on

  reg       valid_q1;
  reg [9:0] min_luma_q1;
  reg [9:0] max_luma_q1;
  reg [9:0] min_cb_q1;
  reg [9:0] max_cb_q1;
  reg [9:0] min_cr_q1;
  reg [9:0] max_cr_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= picks_complete_q;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      min_luma_q1 <= min_luma;
      max_luma_q1 <= max_luma;
      min_cb_q1 <= min_cb;
      max_cb_q1 <= max_cb;
      min_cr_q1 <= min_cr;
      max_cr_q1 <= max_cr;
    end
  end

  assign advance = ~valid_q1 | result_ready;

  // --- Each item leaves as two, one after the other --------------------------------------------------------
  reg point_second_q;

  assign result_ready = points_ready_i & point_second_q;
  assign points_min_c_o = point_second_q ? min_cr_q1 : min_cb_q1;
  assign points_max_c_o = point_second_q ? max_cr_q1 : max_cb_q1;
  assign points_valid_o = valid_q1;
  assign points_min_y_o = min_luma_q1;
  assign points_max_y_o = max_luma_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) point_second_q <= 1'b0;
    else if (valid_q1 & points_ready_i) point_second_q <= ~point_second_q;
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{min_luma_full[0], min_cb_full[0], min_cr_full[0], max_luma_full[0], max_cb_full[0], max_cr_full[0]};

endmodule

`default_nettype wire

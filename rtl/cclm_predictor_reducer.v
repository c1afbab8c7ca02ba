// SPDX-License-Identifier: MIT
// cclm_predictor_reducer: Reduces a block's references to two points for Cb and two for Cr.
//
// It stores the four picks, and parts them into the two darker and the two brighter ones: H.266's minGrpIdx
// and maxGrpIdx. Each point is the rounded mean of a group. Cb's points leave first, and then Cr's.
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

  genvar pick;

  // --- Store the picks. A lone one fills every slot, and a pair p0, p1 becomes p1, p0, p1, p0 --------------
  wire advance;  // Every stage moves on

  reg       picks_valid_q;      // The register holds an item
  reg [1:0] slot_q;             // The block's picks so far
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [9:0] pick_luma_q [0:3];  // pSelDsY
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [9:0] pick_cb_q [0:3];    // pSelC
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [9:0] pick_cr_q [0:3];    // pSelC

  assign references_ready_o = ~picks_valid_q | advance;
  wire picks_take = references_valid_i & references_ready_o;
  wire ends_pair = (slot_q == 2'd1) & references_last_i;  // The block has only two picks
  // The slots that a pick after the first goes to
  wire [3:0] own_slots =
      {slot_q == 2'd3, ends_pair | (slot_q == 2'd2), (slot_q == 2'd1) & ~references_last_i, ends_pair};

  generate for (pick = 0; pick < 4; pick = pick + 1) begin : g_pick_cr
    wire store = picks_take & ((slot_q == 2'd0) | own_slots[pick]);

    always @(posedge clk_i) begin
      if (store) begin
        pick_luma_q[pick] <= references_luma_i;
        pick_cb_q[pick] <= references_cb_i;
        pick_cr_q[pick] <= references_cr_i;
      end
    end
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      picks_valid_q <= 1'b0;
      slot_q <= 2'd0;
    end else begin
      if (references_ready_o) picks_valid_q <= references_valid_i & references_last_i;
      if (picks_take) slot_q <= references_last_i ? 2'd0 : slot_q + 2'd1;
    end
  end

  // --- Order the even picks, and the odd picks -------------------------------------------------------------
  wire even_swap = pick_luma_q[0] > pick_luma_q[2];
  wire [9:0] even_low_luma = even_swap ? pick_luma_q[2] : pick_luma_q[0];
  wire [9:0] even_low_cb = even_swap ? pick_cb_q[2] : pick_cb_q[0];
  wire [9:0] even_low_cr = even_swap ? pick_cr_q[2] : pick_cr_q[0];
  wire [9:0] even_high_luma = even_swap ? pick_luma_q[0] : pick_luma_q[2];
  wire [9:0] even_high_cb = even_swap ? pick_cb_q[0] : pick_cb_q[2];
  wire [9:0] even_high_cr = even_swap ? pick_cr_q[0] : pick_cr_q[2];
  wire odd_swap = pick_luma_q[1] > pick_luma_q[3];
  wire [9:0] odd_low_luma = odd_swap ? pick_luma_q[3] : pick_luma_q[1];
  wire [9:0] odd_low_cb = odd_swap ? pick_cb_q[3] : pick_cb_q[1];
  wire [9:0] odd_low_cr = odd_swap ? pick_cr_q[3] : pick_cr_q[1];
  wire [9:0] odd_high_luma = odd_swap ? pick_luma_q[1] : pick_luma_q[3];
  wire [9:0] odd_high_cb = odd_swap ? pick_cb_q[1] : pick_cb_q[3];
  wire [9:0] odd_high_cr = odd_swap ? pick_cr_q[1] : pick_cr_q[3];

  // --- Two more exchanges give H.266's groups, ties included. Their comparisons need not wait for that order
  wire pick0_exceeds_pick1 = pick_luma_q[0] > pick_luma_q[1];
  wire pick0_exceeds_pick3 = pick_luma_q[0] > pick_luma_q[3];
  wire pick2_exceeds_pick1 = pick_luma_q[2] > pick_luma_q[1];
  wire pick2_exceeds_pick3 = pick_luma_q[2] > pick_luma_q[3];
  // The even pair's low exceeds the odd pair's high
  wire outer_swap = pick0_exceeds_pick1 & pick0_exceeds_pick3 & pick2_exceeds_pick1 & pick2_exceeds_pick3;
  wire [9:0] outer_low_luma = outer_swap ? odd_high_luma : even_low_luma;
  wire [9:0] outer_low_cb = outer_swap ? odd_high_cb : even_low_cb;
  wire [9:0] outer_low_cr = outer_swap ? odd_high_cr : even_low_cr;
  wire [9:0] outer_high_luma = outer_swap ? even_low_luma : odd_high_luma;
  wire [9:0] outer_high_cb = outer_swap ? even_low_cb : odd_high_cb;
  wire [9:0] outer_high_cr = outer_swap ? even_low_cr : odd_high_cr;
  // The even pair's high exceeds the odd pair's low
  wire inner_swap = pick0_exceeds_pick1 | pick0_exceeds_pick3 | pick2_exceeds_pick1 | pick2_exceeds_pick3;
  wire [9:0] inner_low_luma = inner_swap ? odd_low_luma : even_high_luma;
  wire [9:0] inner_low_cb = inner_swap ? odd_low_cb : even_high_cb;
  wire [9:0] inner_low_cr = inner_swap ? odd_low_cr : even_high_cr;
  wire [9:0] inner_high_luma = inner_swap ? even_high_luma : odd_low_luma;
  wire [9:0] inner_high_cb = inner_swap ? even_high_cb : odd_low_cb;
  wire [9:0] inner_high_cr = inner_swap ? even_high_cr : odd_low_cr;

  // --- Each group's mean -----------------------------------------------------------------------------------
  wire [10:0] min_luma_full = {1'b0, outer_low_luma} + {1'b0, inner_low_luma} + 11'd1;
  wire [9:0] min_luma = min_luma_full[10:1];  // minY
  wire [10:0] min_cb_full = {1'b0, outer_low_cb} + {1'b0, inner_low_cb} + 11'd1;
  wire [9:0] min_cb = min_cb_full[10:1];  // minC of Cb
  wire [10:0] min_cr_full = {1'b0, outer_low_cr} + {1'b0, inner_low_cr} + 11'd1;
  wire [9:0] min_cr = min_cr_full[10:1];  // minC of Cr
  wire [10:0] max_luma_full = {1'b0, outer_high_luma} + {1'b0, inner_high_luma} + 11'd1;
  wire [9:0] max_luma = max_luma_full[10:1];  // maxY
  wire [10:0] max_cb_full = {1'b0, outer_high_cb} + {1'b0, inner_high_cb} + 11'd1;
  wire [9:0] max_cb = max_cb_full[10:1];  // maxC of Cb
  wire [10:0] max_cr_full = {1'b0, outer_high_cr} + {1'b0, inner_high_cr} + 11'd1;
  wire [9:0] max_cr = max_cr_full[10:1];  // maxC of Cr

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
    else if (advance) valid_q1 <= picks_valid_q;
  end

  always @(posedge clk_i) begin
    if (advance & picks_valid_q) begin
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
  reg point_second_q;  // The first of the two has left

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

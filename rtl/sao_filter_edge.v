// SPDX-License-Identifier: MIT
// sao_filter_edge: A sample's edge category, from its two neighbours along a line.
//
// Generated as part of sao_filter.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_filter_edge (
  input  wire [9:0] sample_i,    // The sample to classify
  input  wire [9:0] a_i,         // A neighbour
  input  wire [9:0] b_i,         // A neighbour
  output wire [3:0] category_o,  // Valley, concave, convex, peak; none if level (4 x 1 bit, first lowest)
  output wire [1:0] slot_o,      // The same as a number
  output wire       counted_o    // The sample has a category
);

  // --- The sample against a, over ever wider spans: under_a_3_0 compares bits 3 to 0 -----------------------
  wire under_a_9 = ~sample_i[9] & a_i[9];
  wire over_a_9 = sample_i[9] & ~a_i[9];
  wire under_a_8 = ~sample_i[8] & a_i[8];
  wire over_a_8 = sample_i[8] & ~a_i[8];
  wire under_a_9_8 = ~over_a_9 & (under_a_9 | under_a_8);
  wire over_a_9_8 = ~under_a_9 & (over_a_9 | over_a_8);
  wire under_a_7 = ~sample_i[7] & a_i[7];
  wire over_a_7 = sample_i[7] & ~a_i[7];
  wire under_a_6 = ~sample_i[6] & a_i[6];
  wire over_a_6 = sample_i[6] & ~a_i[6];
  wire under_a_5 = ~sample_i[5] & a_i[5];
  wire over_a_5 = sample_i[5] & ~a_i[5];
  wire under_a_6_5 = ~over_a_6 & (under_a_6 | under_a_5);
  wire over_a_6_5 = ~under_a_6 & (over_a_6 | over_a_5);
  wire under_a_7_5 = ~over_a_7 & (under_a_7 | under_a_6_5);
  wire over_a_7_5 = ~under_a_7 & (over_a_7 | over_a_6_5);
  wire under_a_9_5 = ~over_a_9_8 & (under_a_9_8 | under_a_7_5);
  wire over_a_9_5 = ~under_a_9_8 & (over_a_9_8 | over_a_7_5);
  wire under_a_4 = ~sample_i[4] & a_i[4];
  wire over_a_4 = sample_i[4] & ~a_i[4];
  wire under_a_3 = ~sample_i[3] & a_i[3];
  wire over_a_3 = sample_i[3] & ~a_i[3];
  wire under_a_4_3 = ~over_a_4 & (under_a_4 | under_a_3);
  wire over_a_4_3 = ~under_a_4 & (over_a_4 | over_a_3);
  wire under_a_2 = ~sample_i[2] & a_i[2];
  wire over_a_2 = sample_i[2] & ~a_i[2];
  wire under_a_1 = ~sample_i[1] & a_i[1];
  wire over_a_1 = sample_i[1] & ~a_i[1];
  wire under_a_0 = ~sample_i[0] & a_i[0];
  wire over_a_0 = sample_i[0] & ~a_i[0];
  wire under_a_1_0 = ~over_a_1 & (under_a_1 | under_a_0);
  wire over_a_1_0 = ~under_a_1 & (over_a_1 | over_a_0);
  wire under_a_2_0 = ~over_a_2 & (under_a_2 | under_a_1_0);
  wire over_a_2_0 = ~under_a_2 & (over_a_2 | over_a_1_0);
  wire under_a_4_0 = ~over_a_4_3 & (under_a_4_3 | under_a_2_0);
  wire over_a_4_0 = ~under_a_4_3 & (over_a_4_3 | over_a_2_0);
  wire under_a_9_0 = ~over_a_9_5 & (under_a_9_5 | under_a_4_0);
  wire over_a_9_0 = ~under_a_9_5 & (over_a_9_5 | over_a_4_0);

  // --- The sample against b, over ever wider spans: under_b_3_0 compares bits 3 to 0 -----------------------
  wire under_b_9 = ~sample_i[9] & b_i[9];
  wire over_b_9 = sample_i[9] & ~b_i[9];
  wire under_b_8 = ~sample_i[8] & b_i[8];
  wire over_b_8 = sample_i[8] & ~b_i[8];
  wire under_b_9_8 = ~over_b_9 & (under_b_9 | under_b_8);
  wire over_b_9_8 = ~under_b_9 & (over_b_9 | over_b_8);
  wire under_b_7 = ~sample_i[7] & b_i[7];
  wire over_b_7 = sample_i[7] & ~b_i[7];
  wire under_b_6 = ~sample_i[6] & b_i[6];
  wire over_b_6 = sample_i[6] & ~b_i[6];
  wire under_b_5 = ~sample_i[5] & b_i[5];
  wire over_b_5 = sample_i[5] & ~b_i[5];
  wire under_b_6_5 = ~over_b_6 & (under_b_6 | under_b_5);
  wire over_b_6_5 = ~under_b_6 & (over_b_6 | over_b_5);
  wire under_b_7_5 = ~over_b_7 & (under_b_7 | under_b_6_5);
  wire over_b_7_5 = ~under_b_7 & (over_b_7 | over_b_6_5);
  wire under_b_9_5 = ~over_b_9_8 & (under_b_9_8 | under_b_7_5);
  wire over_b_9_5 = ~under_b_9_8 & (over_b_9_8 | over_b_7_5);
  wire under_b_4 = ~sample_i[4] & b_i[4];
  wire over_b_4 = sample_i[4] & ~b_i[4];
  wire under_b_3 = ~sample_i[3] & b_i[3];
  wire over_b_3 = sample_i[3] & ~b_i[3];
  wire under_b_4_3 = ~over_b_4 & (under_b_4 | under_b_3);
  wire over_b_4_3 = ~under_b_4 & (over_b_4 | over_b_3);
  wire under_b_2 = ~sample_i[2] & b_i[2];
  wire over_b_2 = sample_i[2] & ~b_i[2];
  wire under_b_1 = ~sample_i[1] & b_i[1];
  wire over_b_1 = sample_i[1] & ~b_i[1];
  wire under_b_0 = ~sample_i[0] & b_i[0];
  wire over_b_0 = sample_i[0] & ~b_i[0];
  wire under_b_1_0 = ~over_b_1 & (under_b_1 | under_b_0);
  wire over_b_1_0 = ~under_b_1 & (over_b_1 | over_b_0);
  wire under_b_2_0 = ~over_b_2 & (under_b_2 | under_b_1_0);
  wire over_b_2_0 = ~under_b_2 & (over_b_2 | over_b_1_0);
  wire under_b_4_0 = ~over_b_4_3 & (under_b_4_3 | under_b_2_0);
  wire over_b_4_0 = ~under_b_4_3 & (over_b_4_3 | over_b_2_0);
  wire under_b_9_0 = ~over_b_9_5 & (under_b_9_5 | under_b_4_0);
  wire over_b_9_0 = ~under_b_9_5 & (over_b_9_5 | over_b_4_0);

  // --- Categories ------------------------------------------------------------------------------------------
  wire valley = under_a_9_0 & under_b_9_0;
  wire concave = (under_a_9_0 ^ under_b_9_0) & ~(over_a_9_0 | over_b_9_0);
  wire convex = (over_a_9_0 ^ over_b_9_0) & ~(under_a_9_0 | under_b_9_0);
  wire peak = over_a_9_0 & over_b_9_0;
  assign category_o = {peak, convex, concave, valley};
  wire under_either = under_a_9_0 | under_b_9_0;
  wire over_either = over_a_9_0 | over_b_9_0;
  assign slot_o = {over_either, peak | (under_a_9_0 ^ under_b_9_0)};
  assign counted_o = under_either ^ over_either;

endmodule

`default_nettype wire

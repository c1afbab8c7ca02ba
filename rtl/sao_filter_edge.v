// SPDX-License-Identifier: MIT
// sao_filter_edge: A sample's edge category, from its two neighbours along a line.
//
// A valley is under both neighbours, and a concave corner is under one and level with the other. A convex
// corner and a peak are the same with over for under. A sample on a slope or on level ground has no category.
//
// Generated as part of sao_filter.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_filter_edge (
  input  wire [9:0] sample_i,       // The sample to classify
  input  wire       under_a_i,      // It is under one neighbour
  input  wire       over_a_i,       // It is over that neighbour
  input  wire [9:0] b_i,            // The other neighbour
  output wire [1:0] category_o,     // edgeIdx - 1: valley, concave, convex, peak
  output wire       has_category_o  // edgeIdx is not 0
);

  wire versus_b_less = sample_i < b_i;
  wire versus_b_greater = sample_i > b_i;
  wire under_either = under_a_i | versus_b_less;
  wire over_either = over_a_i | versus_b_greater;
  wire under_just_one = under_a_i ^ versus_b_less;
  wire over_both = over_a_i & versus_b_greater;
  assign category_o = {over_either, under_just_one | over_both};
  assign has_category_o = under_either ^ over_either;

endmodule

`default_nettype wire

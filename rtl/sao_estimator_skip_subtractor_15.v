// SPDX-License-Identifier: MIT
// sao_estimator_skip_subtractor_15: a - b - carry, modulo 2^15.
//
// Each group of 6 bits has its own adder. Its carry out comes from a comparison, and so does not wait for its
// sum. At 32 bits that takes half the time of a ripple, and less area than a prefix adder.
//
// Generated as part of sao_estimator.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_skip_subtractor_15 (
  input  wire [14:0] a_i,
  input  wire [14:0] b_i,
  input  wire        carry_i,  // The borrow
  output wire [14:0] result_o
);

  wire [5:0] from_bit_0 = a_i[5:0] + ~b_i[5:0] + {5'd0, ~carry_i};
  wire carry_6 = (a_i[5:0] == b_i[5:0]) ? ~carry_i : (a_i[5:0] > b_i[5:0]);
  wire [5:0] from_bit_6 = a_i[11:6] + ~b_i[11:6] + {5'd0, carry_6};
  wire carry_12 = (a_i[11:6] == b_i[11:6]) ? carry_6 : (a_i[11:6] > b_i[11:6]);
  wire [2:0] from_bit_12 = a_i[14:12] + ~b_i[14:12] + {2'd0, carry_12};
  assign result_o = {from_bit_12, from_bit_6, from_bit_0};

endmodule

`default_nettype wire

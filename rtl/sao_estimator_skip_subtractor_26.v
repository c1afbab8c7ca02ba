// SPDX-License-Identifier: MIT
// sao_estimator_skip_subtractor_26: a - b - carry, modulo 2^26.
//
// Each group of 6 bits has its own adder. Its carry out comes from a comparison, and so does not wait for its
// sum. At 32 bits that takes half the time of a ripple, and less area than a prefix adder.
//
// Generated as part of sao_estimator.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_skip_subtractor_26 (
  input  wire [25:0] a_i,
  input  wire [25:0] b_i,
  input  wire        carry_i,  // The borrow
  output wire [25:0] result_o
);

  wire [5:0] from_bit_0 = a_i[5:0] + ~b_i[5:0] + {5'd0, ~carry_i};
  wire carry_6 = (a_i[5:0] == b_i[5:0]) ? ~carry_i : (a_i[5:0] > b_i[5:0]);
  wire [5:0] from_bit_6 = a_i[11:6] + ~b_i[11:6] + {5'd0, carry_6};
  wire carry_12 = (a_i[11:6] == b_i[11:6]) ? carry_6 : (a_i[11:6] > b_i[11:6]);
  wire [5:0] from_bit_12 = a_i[17:12] + ~b_i[17:12] + {5'd0, carry_12};
  wire carry_18 = (a_i[17:12] == b_i[17:12]) ? carry_12 : (a_i[17:12] > b_i[17:12]);
  wire [5:0] from_bit_18 = a_i[23:18] + ~b_i[23:18] + {5'd0, carry_18};
  wire carry_24 = (a_i[23:18] == b_i[23:18]) ? carry_18 : (a_i[23:18] > b_i[23:18]);
  wire [1:0] from_bit_24 = a_i[25:24] + ~b_i[25:24] + {1'b0, carry_24};
  assign result_o = {from_bit_24, from_bit_18, from_bit_12, from_bit_6, from_bit_0};

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// sao_estimator_carry_save_adder_32: Two numbers with the same total as three, modulo 2^32.
//
// Each bit has a full adder of its own, so no carry runs along the word.
//
// Generated as part of sao_estimator.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_carry_save_adder_32 (
  input  wire [31:0] a_i,
  input  wire [31:0] b_i,
  input  wire [31:0] c_i,
  output wire [31:0] sum_o,   // Of each bit
  output wire [31:0] carry_o  // From the bit below
);

  wire [31:0] half_sum = a_i ^ b_i;
  wire [31:0] majority = a_i ^ (half_sum & (a_i ^ c_i));
  assign sum_o = half_sum ^ c_i;
  assign carry_o = {majority[30:0], 1'b0};

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{majority[31]};

endmodule

`default_nettype wire

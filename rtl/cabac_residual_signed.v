// SPDX-License-Identifier: MIT
// cabac_residual_signed: Negation flips every bit above the lowest 1.
//
// Generated as part of cabac_residual.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_residual_signed (
  input  wire [15:0]        magnitude_i,  // Up to 32768
  input  wire               negative_i,   // The sign
  output wire signed [15:0] level_o       // Two's complement
);

  wire flips_1 = negative_i & magnitude_i[0];
  wire flips_2 = negative_i & (magnitude_i[1:0] != 2'd0);
  wire flips_3 = negative_i & (magnitude_i[2:0] != 3'd0);
  wire flips_4 = negative_i & (magnitude_i[3:0] != 4'd0);
  wire flips_5 = negative_i & (magnitude_i[4:0] != 5'd0);
  wire flips_6 = negative_i & (magnitude_i[5:0] != 6'd0);
  wire flips_7 = negative_i & (magnitude_i[6:0] != 7'd0);
  wire flips_8 = negative_i & (magnitude_i[7:0] != 8'd0);
  wire flips_9 = negative_i & (magnitude_i[8:0] != 9'd0);
  wire flips_10 = negative_i & (magnitude_i[9:0] != 10'd0);
  wire flips_11 = negative_i & (magnitude_i[10:0] != 11'd0);
  wire flips_12 = negative_i & (magnitude_i[11:0] != 12'd0);
  wire flips_13 = negative_i & (magnitude_i[12:0] != 13'd0);
  wire flips_14 = negative_i & (magnitude_i[13:0] != 14'd0);
  wire flips_15 = negative_i & (magnitude_i[14:0] != 15'd0);
  assign level_o =
      magnitude_i ^
      {flips_15, flips_14, flips_13, flips_12, flips_11, flips_10, flips_9, flips_8, flips_7, flips_6,
       flips_5, flips_4, flips_3, flips_2, flips_1, 1'b0};

endmodule

`default_nettype wire

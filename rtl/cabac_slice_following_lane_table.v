// SPDX-License-Identifier: MIT
// cabac_slice_following_lane_table: A constant table of 96 rows.
//
// Generated as part of cabac_slice.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_following_lane_table (
  input  wire [6:0] row_i,   // (0..95)
  output wire [3:0] entry_o  // The lane that is coded next, by {shape, lane} (0..14)
);

  assign entry_o = entry_table(row_i);

  // --- Tables ----------------------------------------------------------------------------------------------
  function [3:0] entry_table(input [6:0] table_row);
    case (table_row)
      // 4x4
      7'd0: entry_table = 4'd0;
      7'd1: entry_table = 4'd4;
      7'd2: entry_table = 4'd5;
      7'd3: entry_table = 4'd6;
      7'd4: entry_table = 4'd0;
      7'd5: entry_table = 4'd8;
      7'd6: entry_table = 4'd9;
      7'd7: entry_table = 4'd10;
      7'd8: entry_table = 4'd1;
      7'd9: entry_table = 4'd12;
      7'd10: entry_table = 4'd13;
      7'd11: entry_table = 4'd14;
      7'd12: entry_table = 4'd2;
      7'd13: entry_table = 4'd3;
      7'd14: entry_table = 4'd7;
      7'd15: entry_table = 4'd11;
      // 2x2
      7'd16: entry_table = 4'd0;
      7'd17: entry_table = 4'd4;
      7'd18, 7'd19, 7'd20: entry_table = 4'd0;
      7'd21: entry_table = 4'd1;
      7'd22, 7'd23, 7'd24, 7'd25, 7'd26, 7'd27, 7'd28, 7'd29, 7'd30, 7'd31: entry_table = 4'd0;
      // 2x8
      7'd32: entry_table = 4'd0;
      7'd33: entry_table = 4'd2;
      7'd34: entry_table = 4'd0;
      7'd35: entry_table = 4'd4;
      7'd36: entry_table = 4'd1;
      7'd37: entry_table = 4'd6;
      7'd38: entry_table = 4'd3;
      7'd39: entry_table = 4'd8;
      7'd40: entry_table = 4'd5;
      7'd41: entry_table = 4'd10;
      7'd42: entry_table = 4'd7;
      7'd43: entry_table = 4'd12;
      7'd44: entry_table = 4'd9;
      7'd45: entry_table = 4'd14;
      7'd46: entry_table = 4'd11;
      7'd47: entry_table = 4'd13;
      // 8x2
      7'd48: entry_table = 4'd0;
      7'd49: entry_table = 4'd8;
      7'd50: entry_table = 4'd9;
      7'd51: entry_table = 4'd10;
      7'd52: entry_table = 4'd11;
      7'd53: entry_table = 4'd12;
      7'd54: entry_table = 4'd13;
      7'd55: entry_table = 4'd14;
      7'd56: entry_table = 4'd0;
      7'd57: entry_table = 4'd1;
      7'd58: entry_table = 4'd2;
      7'd59: entry_table = 4'd3;
      7'd60: entry_table = 4'd4;
      7'd61: entry_table = 4'd5;
      7'd62: entry_table = 4'd6;
      7'd63: entry_table = 4'd7;
      // 1x16
      7'd64, 7'd65: entry_table = 4'd0;
      7'd66: entry_table = 4'd1;
      7'd67: entry_table = 4'd2;
      7'd68: entry_table = 4'd3;
      7'd69: entry_table = 4'd4;
      7'd70: entry_table = 4'd5;
      7'd71: entry_table = 4'd6;
      7'd72: entry_table = 4'd7;
      7'd73: entry_table = 4'd8;
      7'd74: entry_table = 4'd9;
      7'd75: entry_table = 4'd10;
      7'd76: entry_table = 4'd11;
      7'd77: entry_table = 4'd12;
      7'd78: entry_table = 4'd13;
      7'd79: entry_table = 4'd14;
      // 16x1
      7'd80, 7'd81: entry_table = 4'd0;
      7'd82: entry_table = 4'd1;
      7'd83: entry_table = 4'd2;
      7'd84: entry_table = 4'd3;
      7'd85: entry_table = 4'd4;
      7'd86: entry_table = 4'd5;
      7'd87: entry_table = 4'd6;
      7'd88: entry_table = 4'd7;
      7'd89: entry_table = 4'd8;
      7'd90: entry_table = 4'd9;
      7'd91: entry_table = 4'd10;
      7'd92: entry_table = 4'd11;
      7'd93: entry_table = 4'd12;
      7'd94: entry_table = 4'd13;
      default: entry_table = 4'd14;
    endcase
  endfunction

endmodule

`default_nettype wire

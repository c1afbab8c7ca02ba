// SPDX-License-Identifier: MIT
// cclm_slope_fraction_table: A constant table of 129 rows.
//
// Generated as part of cclm_slope.
// Latency: 0 cycles
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cclm_slope_fraction_table (
  input  wire [7:0] row_i,   // (0..128)
  output wire [7:0] entry_o  // The reciprocal's fraction part, by divisor. A divisor of 0 gives a flat line
                             // (0..250)
);

  assign entry_o = entry_table(row_i);

  // --- Tables ----------------------------------------------------------------------------------------------
  function [7:0] entry_table(input [7:0] table_row);
    case (table_row)
      8'd0, 8'd1, 8'd2: entry_table = 8'd0;
      8'd3: entry_table = 8'd85;
      8'd4: entry_table = 8'd0;
      8'd5: entry_table = 8'd51;
      8'd6: entry_table = 8'd170;
      8'd7: entry_table = 8'd146;
      8'd8: entry_table = 8'd0;
      8'd9: entry_table = 8'd113;
      8'd10: entry_table = 8'd153;
      8'd11: entry_table = 8'd69;
      8'd12: entry_table = 8'd85;
      8'd13: entry_table = 8'd177;
      8'd14: entry_table = 8'd73;
      8'd15: entry_table = 8'd17;
      8'd16: entry_table = 8'd0;
      8'd17: entry_table = 8'd15;
      8'd18: entry_table = 8'd56;
      8'd19: entry_table = 8'd121;
      8'd20: entry_table = 8'd204;
      8'd21: entry_table = 8'd48;
      8'd22: entry_table = 8'd162;
      8'd23: entry_table = 8'd33;
      8'd24: entry_table = 8'd170;
      8'd25: entry_table = 8'd61;
      8'd26: entry_table = 8'd216;
      8'd27: entry_table = 8'd123;
      8'd28: entry_table = 8'd36;
      8'd29: entry_table = 8'd211;
      8'd30: entry_table = 8'd136;
      8'd31: entry_table = 8'd66;
      8'd32: entry_table = 8'd0;
      8'd33: entry_table = 8'd193;
      8'd34: entry_table = 8'd135;
      8'd35: entry_table = 8'd80;
      8'd36: entry_table = 8'd28;
      8'd37: entry_table = 8'd235;
      8'd38: entry_table = 8'd188;
      8'd39: entry_table = 8'd144;
      8'd40: entry_table = 8'd102;
      8'd41: entry_table = 8'd62;
      8'd42: entry_table = 8'd24;
      8'd43: entry_table = 8'd244;
      8'd44: entry_table = 8'd209;
      8'd45: entry_table = 8'd176;
      8'd46: entry_table = 8'd144;
      8'd47: entry_table = 8'd114;
      8'd48: entry_table = 8'd85;
      8'd49: entry_table = 8'd57;
      8'd50: entry_table = 8'd30;
      8'd51: entry_table = 8'd5;
      8'd52: entry_table = 8'd236;
      8'd53: entry_table = 8'd212;
      8'd54: entry_table = 8'd189;
      8'd55: entry_table = 8'd167;
      8'd56: entry_table = 8'd146;
      8'd57: entry_table = 8'd125;
      8'd58: entry_table = 8'd105;
      8'd59: entry_table = 8'd86;
      8'd60: entry_table = 8'd68;
      8'd61: entry_table = 8'd50;
      8'd62: entry_table = 8'd33;
      8'd63: entry_table = 8'd16;
      8'd64: entry_table = 8'd0;
      8'd65: entry_table = 8'd240;
      8'd66: entry_table = 8'd224;
      8'd67: entry_table = 8'd210;
      8'd68: entry_table = 8'd195;
      8'd69: entry_table = 8'd181;
      8'd70: entry_table = 8'd168;
      8'd71: entry_table = 8'd155;
      8'd72: entry_table = 8'd142;
      8'd73: entry_table = 8'd129;
      8'd74: entry_table = 8'd117;
      8'd75: entry_table = 8'd105;
      8'd76: entry_table = 8'd94;
      8'd77: entry_table = 8'd83;
      8'd78: entry_table = 8'd72;
      8'd79: entry_table = 8'd61;
      8'd80: entry_table = 8'd51;
      8'd81: entry_table = 8'd41;
      8'd82: entry_table = 8'd31;
      8'd83: entry_table = 8'd21;
      8'd84: entry_table = 8'd12;
      8'd85: entry_table = 8'd3;
      8'd86: entry_table = 8'd250;
      8'd87: entry_table = 8'd241;
      8'd88: entry_table = 8'd232;
      8'd89: entry_table = 8'd224;
      8'd90: entry_table = 8'd216;
      8'd91: entry_table = 8'd208;
      8'd92: entry_table = 8'd200;
      8'd93: entry_table = 8'd192;
      8'd94: entry_table = 8'd185;
      8'd95: entry_table = 8'd177;
      8'd96: entry_table = 8'd170;
      8'd97: entry_table = 8'd163;
      8'd98: entry_table = 8'd156;
      8'd99: entry_table = 8'd149;
      8'd100: entry_table = 8'd143;
      8'd101: entry_table = 8'd136;
      8'd102: entry_table = 8'd130;
      8'd103: entry_table = 8'd124;
      8'd104: entry_table = 8'd118;
      8'd105: entry_table = 8'd112;
      8'd106: entry_table = 8'd106;
      8'd107: entry_table = 8'd100;
      8'd108: entry_table = 8'd94;
      8'd109: entry_table = 8'd89;
      8'd110: entry_table = 8'd83;
      8'd111: entry_table = 8'd78;
      8'd112: entry_table = 8'd73;
      8'd113: entry_table = 8'd67;
      8'd114: entry_table = 8'd62;
      8'd115: entry_table = 8'd57;
      8'd116: entry_table = 8'd52;
      8'd117: entry_table = 8'd48;
      8'd118: entry_table = 8'd43;
      8'd119: entry_table = 8'd38;
      8'd120: entry_table = 8'd34;
      8'd121: entry_table = 8'd29;
      8'd122: entry_table = 8'd25;
      8'd123: entry_table = 8'd20;
      8'd124: entry_table = 8'd16;
      8'd125: entry_table = 8'd12;
      8'd126: entry_table = 8'd8;
      8'd127: entry_table = 8'd4;
      default: entry_table = 8'd0;
    endcase
  endfunction

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_core_residual_last_position: Reads the position of the last significant coefficient.
//
// Each prefix counts its ones, and steps through its contexts. Both suffixes are read as one field, from
// which the position is put together in the state PLACING.
//
// Generated as part of cabac_core.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_residual_last_position (
  input  wire        clk_i,
  input  wire        rst_ni,                       // Synchronous, active low
  input  wire        decoded_bin_i,                // The bin that the parse goes by
  input  wire        advance_i,                    // A step is taken
  input  wire        in_last_x_i,                  // ST_LAST_X: A bin of last_sig_coeff_x_prefix
  input  wire        in_last_y_i,                  // ST_LAST_Y: A bin of last_sig_coeff_y_prefix
  input  wire [7:0]  next_x_context_i,             // The context of the first bin of last_sig_coeff_x_prefix
                                                   // (151..171)
  input  wire [3:0]  next_x_bins_i,                // The most bins of last_sig_coeff_x_prefix (0..9)
  input  wire [7:0]  next_y_context_i,             // The context of the first bin of last_sig_coeff_y_prefix
                                                   // (174..194)
  input  wire        starts_block_i,               // The step begins the next block
  input  wire [1:0]  plan_x_shift_i,               // ctxShift of last_sig_coeff_x_prefix (0..2)
  input  wire [3:0]  plan_x_bins_i,                // The most bins of last_sig_coeff_x_prefix (0..9)
  input  wire [7:0]  plan_y_context_i,             // The context of the first bin of last_sig_coeff_y_prefix
                                                   // (174..194)
  input  wire [1:0]  plan_y_shift_i,               // ctxShift of last_sig_coeff_y_prefix (0..2)
  input  wire [3:0]  plan_y_bins_i,                // The most bins of last_sig_coeff_y_prefix (0..9)
  input  wire [15:0] gathered_i,                   // The latest fields' bins, the last in bit 0
  output wire        next_has_x_o,                 // The next block has an x prefix
  output wire        has_y_o,                      // This block has a y prefix
  output wire        reading_prefix_o,             // A prefix of the last position is being read
  output wire        prefix_has_room_o,            // After a 1, the prefix goes on
  output wire [1:0]  has_last_suffix_o,            // For each bin. If the prefixes end here (2 lanes of 1
                                                   // bit, lane 0 lowest)
  output wire [5:0]  last_suffix_bits_o,           // For each bin. Of both suffixes together (2 lanes of 3
                                                   // bits, lane 0 lowest; 0..6)
  output wire [7:0]  opening_context_o,            // That of the next block's first bin (151..194)
  output wire [1:0]  has_last_position_context_o,  // For each bin. A context bin that follows has
                                                   // last_position_context (2 lanes of 1 bit, lane 0 lowest)
  output wire [15:0] last_position_context_o,      // For each bin. For the next request (2 lanes of 8 bits,
                                                   // lane 0 lowest; 151..202)
  output wire [4:0]  last_x_o,                     // LastSignificantCoeffX, in PLACING
  output wire [4:0]  last_y_o                      // LastSignificantCoeffY, in PLACING
);

  genvar bin;

  // --- The prefixes. A side of 1 has none ------------------------------------------------------------------
  wire [3:0] prefix_x_d [0:1];
  reg  [3:0] prefix_x_q;        // last_sig_coeff_x_prefix
  wire [3:0] prefix_y_d [0:1];
  reg  [3:0] prefix_y_q;        // last_sig_coeff_y_prefix

  assign next_has_x_o = next_x_bins_i != 4'd0;
  assign has_y_o = plan_y_bins_i != 4'd0;
  assign reading_prefix_o = in_last_x_i | in_last_y_i;
  wire [3:0] prefix_longer = (in_last_x_i ? prefix_x_q : prefix_y_q) + 4'd1;
  assign prefix_has_room_o = prefix_longer != (in_last_x_i ? plan_x_bins_i : plan_y_bins_i);

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_last_suffix_bits
    // last_sig_coeff_x_prefix, after this step
    wire [3:0] prefix_x_after = (bin[0] & in_last_x_i) ? prefix_longer : prefix_x_q;
    // last_sig_coeff_y_prefix, after this step
    wire [3:0] prefix_y_after = (bin[0] & in_last_y_i) ? prefix_longer : prefix_y_q;
    assign prefix_x_d[bin] = starts_block_i ? 4'd0 : prefix_x_after;
    assign prefix_y_d[bin] = starts_block_i ? 4'd0 : prefix_y_after;
    wire has_last_suffix = (prefix_x_after > 4'd3) | (prefix_y_after > 4'd3);  // If the prefixes end here
    assign has_last_suffix_o[bin] = has_last_suffix;
    // Of both suffixes together
    wire [2:0] last_suffix_bits =
        {1'b0, prefix_x_after >= 4'd6, (prefix_x_after >= 4'd4) & ~prefix_x_after[1]} +
        {1'b0, prefix_y_after >= 4'd6, (prefix_y_after >= 4'd4) & ~prefix_y_after[1]};
    assign last_suffix_bits_o[3*bin +: 3] = last_suffix_bits;
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      prefix_x_q <= 4'd0;
      prefix_y_q <= 4'd0;
    end else if (advance_i) begin
      prefix_x_q <= prefix_x_d[decoded_bin_i];
      prefix_y_q <= prefix_y_d[decoded_bin_i];
    end
  end

  // --- Their contexts. 2^ctxShift bins share each ----------------------------------------------------------
  wire [7:0] prefix_context_d [0:1];
  reg  [7:0] prefix_context_q;

  assign opening_context_o = next_has_x_o ? next_x_context_i : next_y_context_i;
  wire [1:0] prefix_shift = in_last_x_i ? plan_x_shift_i : plan_y_shift_i;
  wire [2:0] prefix_unshared_bits = 3'd7 << prefix_shift;
  wire [7:0] context_after_1 =
      ((prefix_longer[2:0] & ~prefix_unshared_bits) == 3'd0) ? prefix_context_q + 8'd1 : prefix_context_q;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_prefix_context_d
    wire prefix_goes_on = bin[0] & prefix_has_room_o;
    // For the next request
    wire [7:0] next_prefix_context = prefix_goes_on ? context_after_1 : plan_y_context_i;
    // A context bin that follows has last_position_context
    wire has_last_position_context = in_last_x_i | (in_last_y_i & prefix_goes_on);
    assign has_last_position_context_o[bin] = has_last_position_context;
    assign last_position_context_o[8*bin +: 8] = next_prefix_context;
    assign prefix_context_d[bin] =
        starts_block_i ? opening_context_o : reading_prefix_o ? next_prefix_context : prefix_context_q;
  end endgenerate

  always @(posedge clk_i) begin
    if (advance_i) prefix_context_q <= prefix_context_d[decoded_bin_i];
  end

  // --- The position, from the prefixes and their suffixes --------------------------------------------------
  wire [1:0] last_y_suffix_bits = {prefix_y_q >= 4'd6, (prefix_y_q >= 4'd4) & ~prefix_y_q[1]};
  wire [5:0] last_x_bits = gathered_i[5:0] >> last_y_suffix_bits;
  assign last_x_o =
      (prefix_x_q >= 4'd8) ? {1'b1, prefix_x_q[0], last_x_bits[2:0]} :
      (prefix_x_q >= 4'd6) ? {1'b0, 1'b1, prefix_x_q[0], last_x_bits[1:0]} :
      (prefix_x_q >= 4'd4) ? {2'd0, 1'b1, prefix_x_q[0], last_x_bits[0]} :
      {3'd0, prefix_x_q[1:0]};
  assign last_y_o =
      (prefix_y_q >= 4'd8) ? {1'b1, prefix_y_q[0], gathered_i[2:0]} :
      (prefix_y_q >= 4'd6) ? {1'b0, 1'b1, prefix_y_q[0], gathered_i[1:0]} :
      (prefix_y_q >= 4'd4) ? {2'd0, 1'b1, prefix_y_q[0], gathered_i[0]} :
      {3'd0, prefix_y_q[1:0]};

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{gathered_i[15:6], last_x_bits[5:3]};

endmodule

`default_nettype wire

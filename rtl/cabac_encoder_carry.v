// SPDX-License-Identifier: MIT
// cabac_encoder_carry: Holds each word back until no carry can reach it.
//
// A carry runs back through words of all ones, and stops at the first other word. So that word is held, and
// the words of all ones after it are only counted. The next other word shows whether a carry came, and lets
// them all leave.
//
// Generated as part of cabac_encoder.
// Latency: until a later word shows the carry
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_encoder_carry (
  input  wire       clk_i,
  input  wire       rst_ni,         // Synchronous, active low

  // Code words, and carries into the words before
  input  wire       words_valid_i,
  output wire       words_ready_o,
  input  wire [7:0] words_bits_i,   // Code bits, the first at the top
  input  wire       words_carry_i,  // Adds one to the words before
  input  wire       words_count_i,  // Bytes in the last word (1..1)
  input  wire       words_last_i,   // Ends the segment

  // Finished words
  output wire       bytes_valid_o,
  input  wire       bytes_ready_i,
  output wire [7:0] bytes_data_o,   // Bytes, lane 0 first; unused lanes are 0
  output wire       bytes_count_o,  // Lanes in use: all, unless the word is the last
  output wire       bytes_last_o,   // Ends the segment that a terminate bin of 1 flushed
  output wire       bytes_error_o   // With last: a carry met a run beyond the limit, so the segment is wrong
);

  localparam [15:0] LONGEST_RUN = 16'hffff;  // In words

  // --- A word of all ones would pass a carry on, so it only lengthens the run behind the held word ---------
  reg [15:0] run_q;  // The words of all ones behind it

  wire passes_carry = (words_bits_i == 8'd255) & ~words_carry_i & ~words_last_i;
  wire joins_run = passes_carry & (run_q != LONGEST_RUN);

  // --- Any other word waits at the input while the held word and the run leave with its carry --------------
  reg holding_q;  // held_q has a word

  reg [7:0] held_q;

  wire sends = holding_q & ~joins_run;
  wire step = words_valid_i & (~sends | bytes_ready_i);
  wire in_run = run_q != 16'd0;
  wire replace = step & ~joins_run;
  wire signed [1:0] run_change = joins_run ? 2'd1 : -2'sd1;

  always @(posedge clk_i) begin
    if (!rst_ni) run_q <= 16'd0;
    else if (step & (joins_run | in_run)) run_q <= run_q + {{14{run_change[1]}}, run_change};
  end

  always @(posedge clk_i) begin
    if (replace) held_q <= in_run ? 8'd255 : words_bits_i;
  end

  // --- The last word of a segment stays at the input until it has left too ---------------------------------
  reg closing_q;

  assign words_ready_o = step & (joins_run | closing_q | ~(in_run | words_last_i));

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      holding_q <= 1'b0;
      closing_q <= 1'b0;
    end else if (step) begin
      holding_q <= ~closing_q;
      closing_q <= words_last_i & ~in_run & ~closing_q;
    end
  end

  // --- A run that outgrows its counter leaves as if no carry will come. If one does, it is lost ------------
  reg exposed_q;  // The held word is itself all ones
  reg lost_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      exposed_q <= 1'b0;
      lost_q <= 1'b0;
    end else begin
      if (replace) exposed_q <= passes_carry;
      if (step) lost_q <= ~closing_q & (lost_q | (exposed_q & words_carry_i));
    end
  end

  // --- The held word leaves with the carry added -----------------------------------------------------------
  assign bytes_data_o = held_q + {7'd0, words_carry_i & ~closing_q};
  assign bytes_valid_o = words_valid_i & sends;
  assign bytes_count_o = 1'b1;
  assign bytes_error_o = closing_q & lost_q;
  assign bytes_last_o = closing_q;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{words_count_i};

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_encoder_low: Accumulates the low end of the interval, and cuts words from its top.
//
// In each cycle a finished word may leave from the top of low, and a step's addend joins what is left. A sum
// that overflows sets the carry, which leaves with the next word.
//
// Generated as part of cabac_encoder.
// Latency: 1 cycle
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_encoder_low (
  input  wire        clk_i,
  input  wire        rst_ni,          // Synchronous, active low

  // Moves of the interval
  input  wire        steps_valid_i,
  output wire        steps_ready_o,
  input  wire [12:0] steps_addend_i,  // Added to low; its top nine bits line up with the range
  input  wire [2:0]  steps_shift_i,   // Bits that then leave low
  input  wire        steps_flush_i,   // The step ends with a terminate bin of 1

  // Code words, and carries into the words before
  output wire        words_valid_o,
  input  wire        words_ready_i,
  output wire [7:0]  words_bits_o,    // Code bits, the first at the top
  output wire        words_carry_o,   // Adds one to the words before
  output wire        words_count_o,   // Bytes in the last word (1..1)
  output wire        words_last_o     // Ends the segment
);

  localparam [3:0] FLUSH_EXTRA_BITS = 4'd2;  // What a flush writes beyond its shift

  // --- low_q is aligned at its top: fill_q finished bits, then the nine that line up with the range --------
  reg [19:0] low_q;       // ivlLow, behind the bits that have not left yet
  reg [4:0]  fill_q;      // How many those are
  reg        flushing_q;  // The segment has ended, and all of low leaves

  wire has_word = flushing_q | (fill_q[4:3] != 2'd0);
  wire last = flushing_q & (fill_q <= 5'd8);
  wire [7:0] stop_bit = {7'd0, last} << (-fill_q[2:0]);
  assign words_bits_o = low_q[19:12] | stop_bit;
  assign words_count_o = 1'b1;
  assign words_valid_o = has_word;
  assign words_last_o = last;

  // --- A step joins what the word leaves behind, once that is less than a word -----------------------------
  wire moves = ~has_word | words_ready_i;
  wire has_room = ~flushing_q & ~fill_q[4];
  wire joins = steps_valid_i & has_room;
  assign steps_ready_o = has_room & moves;
  wire [19:0] rest = has_word ? {low_q[11:0], 8'd0} : low_q;
  wire [4:0] rest_fill = has_word ? fill_q - 5'd8 : fill_q;
  wire [19:0] placed = (joins ? {7'd0, steps_addend_i} : 20'd0) << ~fill_q[2:0];

  // --- They overlap only in the head -----------------------------------------------------------------------
  reg carry_q;

  wire [16:0] head = {1'b0, rest[19:4]} + {1'b0, placed[19:4]};
  wire [3:0] tail = rest[3:0] | placed[3:0];
  wire [3:0] gain = joins ? {1'b0, steps_shift_i} + (steps_flush_i ? FLUSH_EXTRA_BITS : 4'd0) : 4'd0;
  assign words_carry_o = carry_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      low_q <= 20'd0;
      carry_q <= 1'b0;
      fill_q <= 5'd0;
      flushing_q <= 1'b0;
    end else begin
      if (moves & (has_word | joins)) low_q <= {head[15:0], tail};

      if (moves) begin
        carry_q <= head[16] | (carry_q & ~has_word);
        fill_q <= last ? 5'd0 : rest_fill + {1'b0, gain};
        flushing_q <= flushing_q ? ~last : (joins & steps_flush_i);
      end
    end
  end

endmodule

`default_nettype wire

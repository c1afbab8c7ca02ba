// SPDX-License-Identifier: MIT
// sao_estimator_line_buffers: Three rows of samples around each lane.
//
// A row of the window is a head of two samples, which are lane 0's left neighbour and lane 0, and a tail with
// each lane's right neighbour. A head needs no RAM: it is the end of the window before, or the start of its
// row. Tails of even rows go into one RAM and those of odd rows into the other. Both are read as one is
// written, which gives the two rows above.
//
// Generated as part of sao_estimator.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_line_buffers (
  input  wire              clk_i,
  input  wire              rst_ni,           // Synchronous, active low
  input  wire              step_i,           // The held beat moves into the window
  input  wire [6:0]        beat_i,           // The beat's number in its row
  input  wire              row_start_i,      // A row's first beat
  input  wire              last_column_i,    // The lane holds the CTB's last column
  input  wire signed [7:0] y_i,              // The window's middle row, which is the one above the beat
                                             // (-2..127)
  input  wire [9:0]        next_sample_i,    // Lane 0 of the beat after the held one
  input  wire [9:0]        beat_values_i,    // The held beat's samples
  input  wire [9:0]        left_border_i,    // On a row's first beat: column -1
  input  wire [9:0]        right_border_i,   // On a row's last beat: the column after the CTB
  input  wire              beat_bypass_i,    // Lossless or PCM flags of the held beat
  input  wire [9:0]        beat_original_i,  // Original samples of the held beat
  output wire [29:0]       above_o,          // The same columns, one row up
  output wire [29:0]       row_o,            // The window's samples, with one more to the left and right
  output wire [29:0]       below_o,          // The same columns, one row down
  output wire              row_bypass_o,     // Lossless or PCM flags of the window's middle row
  output wire [9:0]        row_original_o    // Original samples of the window's middle row
);

  // --- The head and the tail of the row that arrives -------------------------------------------------------
  wire [19:0] first_head = {beat_values_i, left_border_i};  // On a row's first beat
  wire [9:0] tail = last_column_i ? right_border_i : next_sample_i;

  // --- Tails. The RAM that is written gives its old word, which is from two rows up ------------------------
  reg [9:0] even_line [0:127];
  reg [9:0] even_word_q;        // Written while y is even
  reg [9:0] odd_line [0:127];
  reg [9:0] odd_word_q;         // Written while y is odd
  reg       wrote_odd_q;
  reg [9:0] below_tail_q;

  wire y_is_odd = y_i[0];
  wire [9:0] above_tail = wrote_odd_q ? odd_word_q : even_word_q;
  wire [9:0] row_tail = wrote_odd_q ? even_word_q : odd_word_q;

  always @(posedge clk_i) begin
    if (step_i) begin
      wrote_odd_q <= y_is_odd;
      below_tail_q <= tail;
    end
  end

  always @(posedge clk_i) begin
    if (step_i & ~y_is_odd) even_line[beat_i] <= tail;
    if (step_i) even_word_q <= even_line[beat_i];
  end

  always @(posedge clk_i) begin
    if (step_i & y_is_odd) odd_line[beat_i] <= tail;
    if (step_i) odd_word_q <= odd_line[beat_i];
  end

  // --- The heads with which the two rows above began -------------------------------------------------------
  reg [19:0] head_one_up_q;
  reg [19:0] head_two_up_q;

  wire new_row = step_i & row_start_i;

  always @(posedge clk_i) begin
    if (new_row) begin
      head_one_up_q <= first_head;
      head_two_up_q <= head_one_up_q;
    end
  end

  // --- The window ------------------------------------------------------------------------------------------
  reg [19:0] above_head_q;
  reg [19:0] row_head_q;
  reg [19:0] below_head_q;

  assign above_o = {above_tail, above_head_q};
  assign row_o = {row_tail, row_head_q};
  assign below_o = {below_tail_q, below_head_q};

  always @(posedge clk_i) begin
    if (step_i) begin
      above_head_q <= row_start_i ? head_two_up_q : above_o[29:10];
      row_head_q <= row_start_i ? head_one_up_q : row_o[29:10];
      below_head_q <= row_start_i ? first_head : below_o[29:10];
    end
  end

  // --- Lossless or PCM flags wait for one row --------------------------------------------------------------
  reg bypass_line [0:127];
  reg bypass_word_q;

  assign row_bypass_o = bypass_word_q;

  always @(posedge clk_i) begin
    if (step_i) bypass_line[beat_i] <= beat_bypass_i;
    if (step_i) bypass_word_q <= bypass_line[beat_i];
  end

  // --- Original samples wait for one row -------------------------------------------------------------------
  reg [9:0] original_line [0:127];
  reg [9:0] original_word_q;

  assign row_original_o = original_word_q;

  always @(posedge clk_i) begin
    if (step_i) original_line[beat_i] <= beat_original_i;
    if (step_i) original_word_q <= original_line[beat_i];
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{rst_ni, y_i[7:1]};

endmodule

`default_nettype wire

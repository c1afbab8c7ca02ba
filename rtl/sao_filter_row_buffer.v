// SPDX-License-Identifier: MIT
// sao_filter_row_buffer: Two rows of samples around each lane, and how each lane compares with its first
// neighbour.
//
// A row of the window is a head of two samples, which are lane 0's left neighbour and lane 0, and a tail with
// each lane's right neighbour. A head needs no RAM: it is the end of the window before, or the start of its
// row. A sample's first neighbour is to its left or in the row above. So the two are compared a row early,
// while both are in the window, and two flags take the place of a second stored row.
//
// Generated as part of sao_filter.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_filter_row_buffer (
  input  wire              clk_i,
  input  wire              rst_ni,          // Synchronous, active low
  input  wire              step_i,          // The held beat moves into the window
  input  wire [4:0]        beat_i,          // The beat's number in its row
  input  wire              row_start_i,     // A row's first beat
  input  wire              row_end_i,       // A row's last beat
  input  wire [3:0]        last_column_i,   // For each lane. The lane holds the CTB's last column (4 lanes of
                                            // 1 bit, lane 0 lowest)
  input  wire signed [7:0] y_i,             // The window's middle row, which is the one above the beat
                                            // (-2..127)
  input  wire              bottom_i,        // The beat is in the border row below the CTB
  input  wire [9:0]        next_sample_i,   // Lane 0 of the beat after the held one
  input  wire [3:0]        beat_bypass_i,   // Lossless or PCM flags of the held beat
  input  wire [1:0]        edge_class_i,    // Of the lower row's CTB
  input  wire [39:0]       beat_values_i,   // The held beat's samples
  input  wire [9:0]        left_border_i,   // On a row's first beat: column -1
  input  wire [9:0]        right_border_i,  // On a row's last beat: the column after the CTB
  output wire [59:0]       row_o,           // The window's samples, with one more to the left and right
  output wire [59:0]       below_o,         // The same columns, one row down
  output wire [3:0]        row_under_o,     // For each lane: its sample is under its first neighbour
  output wire [3:0]        row_over_o,      // For each lane: its sample is over its first neighbour
  output wire [3:0]        row_bypass_o     // Lossless or PCM flags of the window's middle row
);

  localparam signed [7:0] TOP_BORDER = -8'sd2;  // y while the border row above the CTB arrives

  genvar lane;

  // --- The head and the tail of the row that arrives -------------------------------------------------------
  wire [39:0] tail;

  wire [19:0] first_head = {beat_values_i[9:0], left_border_i};  // On a row's first beat
  wire [9:0] beyond = row_end_i ? 10'd0 : next_sample_i;  // No beat need follow a row's last
  wire [39:0] following = {beyond, beat_values_i[39:10]};  // The samples from lane 1 on

  generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_tail
    wire [9:0] right_neighbour = last_column_i[lane] ? right_border_i : following[10*lane +: 10];
    assign tail[10*lane +: 10] = right_neighbour;
  end endgenerate

  // --- The window. The middle row comes from the RAM -------------------------------------------------------
  wire [51:0] row_word;  // The flags for bypass, over and under, and the tail

  reg [39:0] below_tail_q;
  reg [3:0]  below_bypass_q;
  reg [19:0] head_one_up_q;
  reg [19:0] row_head_q;
  reg [19:0] below_head_q;

  wire [39:0] row_tail = row_word[39:0];
  assign row_o = {row_tail, row_head_q};
  assign below_o = {below_tail_q, below_head_q};
  assign row_under_o = row_word[43:40];
  assign row_over_o = row_word[47:44];
  assign row_bypass_o = row_word[51:48];

  always @(posedge clk_i) begin
    if (step_i & row_start_i) head_one_up_q <= first_head;

    if (step_i) begin
      below_tail_q <= tail;
      below_bypass_q <= beat_bypass_i;
      row_head_q <= row_start_i ? head_one_up_q : row_o[59:40];
      below_head_q <= row_start_i ? first_head : below_o[59:40];
    end
  end

  // --- Compare the lower row's samples with their first neighbours -----------------------------------------
  wire [3:0] below_under;
  wire [3:0] below_over;

  wire is_diagonal = edge_class_i[1];
  wire is_vertical_or_45 = edge_class_i[0];

  generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_below_over
    wire [9:0] straight_a = is_vertical_or_45 ? row_o[10*(lane + 1) +: 10] : below_o[10*lane +: 10];
    wire [9:0] diagonal_a = is_vertical_or_45 ? row_o[10*(lane + 2) +: 10] : row_o[10*lane +: 10];
    wire [9:0] neighbour_a = is_diagonal ? diagonal_a : straight_a;
    wire [9:0] lower_sample = below_o[10*(lane + 1) +: 10];
    wire versus_a_less = lower_sample < neighbour_a;
    wire versus_a_greater = lower_sample > neighbour_a;
    assign below_under[lane] = versus_a_less;
    assign below_over[lane] = versus_a_greater;
  end endgenerate

  wire [51:0] below_word = {below_bypass_q, below_over, below_under, below_tail_q};

  // --- The RAM. Nothing is below the bottom border, and nothing above the top one --------------------------
  reg        is_kept_q;      // A later window needs this lower row
  reg [4:0]  window_beat_q;
  reg [51:0] line [0:31];

  wire reads = step_i & (y_i != TOP_BORDER);

  always @(posedge clk_i) begin
    if (!rst_ni) is_kept_q <= 1'b0;
    else if (step_i) is_kept_q <= ~bottom_i;
  end

  always @(posedge clk_i) begin
    if (step_i) window_beat_q <= beat_i;
  end

  always @(posedge clk_i) begin
    if (step_i & is_kept_q) line[window_beat_q] <= below_word;
  end

  // --- In a row of one beat, the word is wanted just as it is written --------------------------------------
  reg [51:0] stored_word_q;
  reg [51:0] passed_word_q;
  reg        is_passed_q;

  wire is_one_beat = row_start_i & row_end_i;
  assign row_word = is_passed_q ? passed_word_q : stored_word_q;

  always @(posedge clk_i) begin
    if (reads & is_one_beat) passed_word_q <= below_word;
    if (step_i) is_passed_q <= is_one_beat;
  end

  always @(posedge clk_i) begin
    if (reads & ~is_one_beat) stored_word_q <= line[beat_i];
  end

endmodule

`default_nettype wire

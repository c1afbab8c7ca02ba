// SPDX-License-Identifier: MIT
// sao_estimator_line_histogram: A count and an error sum for each category.
//
// A RAM has a word for each category. A sample fetches its word in one cycle, and writes it back with its
// error added in the next. If the next sample has the same category, the RAM still gives the old word, so the
// new one is also kept in a register.
//
// Generated as part of sao_estimator.
// Latency: 1 cycle
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_line_histogram (
  input  wire        clk_i,
  input  wire        rst_ni,       // Synchronous, active low
  input  wire        list_i,       // Fetch the category's totals
  input  wire        add_i,        // Fetch them, and add a sample
  input  wire        empty_i,      // Leave them at zero
  input  wire [1:0]  category_i,   // Whose totals to fetch
  input  wire [10:0] error_i,      // With its bias (1..2047)
  output wire [13:0] count_o,      // As last fetched
  output wire [24:0] biased_sum_o  // As last fetched (0..33536001)
);

  // --- The sample whose category is being fetched ----------------------------------------------------------
  reg        adding_q;
  reg        emptying_q;
  reg [1:0]  category_q;
  reg [10:0] error_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      adding_q <= 1'b0;
      emptying_q <= 1'b0;
    end else begin
      adding_q <= add_i;
      emptying_q <= empty_i;
    end
  end

  always @(posedge clk_i) begin
    if (add_i | empty_i) category_q <= category_i;
    if (add_i) error_q <= error_i;
  end

  // --- Fetch, taking the word that is being written from its register --------------------------------------
  reg [38:0] written_q;     // The word that was written last
  reg [38:0] totals [0:3];  // {biased sum, count}

  reg [38:0] stored_q;
  reg        again_q;   // The word was fetched as it was being written

  wire fetch = add_i | list_i;
  wire [38:0] word = again_q ? written_q : stored_q;
  wire [13:0] count = word[13:0];
  wire [24:0] biased_sum = word[38:14];
  assign count_o = count;
  assign biased_sum_o = biased_sum;

  always @(posedge clk_i) begin
    if (fetch) again_q <= adding_q & (category_i == category_q);
  end

  always @(posedge clk_i) begin
    if (fetch) stored_q <= totals[category_i];
  end

  // --- Add and write back ----------------------------------------------------------------------------------
  wire [24:0] next_sum = biased_sum + {14'd0, error_q};
  wire [38:0] updated = {next_sum, count + 14'd1};

  always @(posedge clk_i) begin
    if (adding_q) written_q <= updated;
  end

  always @(posedge clk_i) begin
    if (adding_q | emptying_q) totals[category_q] <= emptying_q ? 39'd0 : updated;
  end

endmodule

`default_nettype wire

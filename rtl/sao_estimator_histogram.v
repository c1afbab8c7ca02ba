// SPDX-License-Identifier: MIT
// sao_estimator_histogram: A count and an error sum for each band.
//
// A RAM has a word for each band. A sample fetches its word in one cycle, and writes it back with its error
// added in the next. If the next sample has the same band, the RAM still gives the old word, so the new one
// is also kept in a register.
//
// Generated as part of sao_estimator.
// Latency: 1 cycle
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_histogram (
  input  wire        clk_i,
  input  wire        rst_ni,       // Synchronous, active low
  input  wire        list_i,       // Fetch the band's totals
  input  wire        add_i,        // Fetch them, and add a sample
  input  wire        empty_i,      // Leave them at zero
  input  wire [4:0]  band_i,       // Whose totals to fetch
  input  wire [10:0] error_i,      // With its bias (1..2047)
  output wire [14:0] count_o,      // As last fetched (0..16384)
  output wire [24:0] biased_sum_o  // As last fetched (0..33538048)
);

  // --- The sample whose band is being fetched --------------------------------------------------------------
  reg        adding_q;
  reg        emptying_q;
  reg [4:0]  band_q;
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
    if (add_i | empty_i) band_q <= band_i;
    if (add_i) error_q <= error_i;
  end

  // --- Fetch, taking the word that is being written from its register --------------------------------------
  reg [39:0] written_q;      // The word that was written last
  reg [39:0] totals [0:31];  // {biased sum, count}

  reg [39:0] stored_q;
  reg        again_q;   // The word was fetched as it was being written

  wire fetch = add_i | list_i;
  wire [39:0] word = again_q ? written_q : stored_q;
  wire [14:0] count = word[14:0];
  wire [24:0] biased_sum = word[39:15];
  assign count_o = count;
  assign biased_sum_o = biased_sum;

  always @(posedge clk_i) begin
    if (fetch) again_q <= adding_q & (band_i == band_q);
  end

  always @(posedge clk_i) begin
    if (fetch) stored_q <= totals[band_i];
  end

  // --- Add and write back ----------------------------------------------------------------------------------
  wire [24:0] next_sum = biased_sum + {14'd0, error_q};
  wire [39:0] updated = {next_sum, count + 15'd1};

  always @(posedge clk_i) begin
    if (adding_q) written_q <= updated;
  end

  always @(posedge clk_i) begin
    if (adding_q | emptying_q) totals[band_q] <= emptying_q ? 40'd0 : updated;
  end

endmodule

`default_nettype wire

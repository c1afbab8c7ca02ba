// sao_estimator_histogram: A count and an error sum for each band.
//
// Generated as part of sao_estimator.
// Latency: 1 cycle
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_histogram (
  input  wire               clk_i,
  input  wire               rst_ni,      // Synchronous, active low
  input  wire               clear_i,     // Empty every band
  input  wire               read_i,      // Fetch the band's totals
  input  wire               add_i,       // With read: add a sample to them
  input  wire [4:0]         band_i,
  input  wire signed [10:0] error_i,     // (-1023..1023)
  output wire [14:0]        count_o,     // As last fetched (0..16384)
  output wire signed [24:0] error_sum_o  // As last fetched (-16760832..16760832)
);

  // --- The sample whose band is being fetched --------------------------------------------------------------
  reg               adding_q;
  reg [4:0]         band_q;
  reg signed [10:0] error_q;

  always @(posedge clk_i) begin
    if (!rst_ni) adding_q <= 1'b0;
    else adding_q <= add_i;
  end

  always @(posedge clk_i) begin
    band_q <= band_i;
    error_q <= error_i;
  end

  // --- A flag for each word stands in for clearing the RAM -------------------------------------------------
  reg [31:0] used_q;

  always @(posedge clk_i) begin
    if (clear_i) used_q <= 32'd0;
    else if (adding_q) used_q <= used_q | (32'd1 << band_q);
  end

  // --- Fetch, taking the word that is being written from its register --------------------------------------
  // Driven further down
  reg [39:0] written_q;
  reg [39:0] totals [0:31];

  reg [39:0] stored_q;
  reg        filled_q;
  reg        again_q;

  wire [39:0] word = again_q ? written_q : filled_q ? stored_q : 40'd0;
  wire [14:0] count = word[14:0];
  wire signed [24:0] error_sum = word[39:15];
  assign count_o = count;
  assign error_sum_o = error_sum;

  always @(posedge clk_i) begin
    if (read_i) begin
      filled_q <= used_q[band_i];
      again_q <= adding_q & (band_i == band_q);
    end
  end

  always @(posedge clk_i) begin
    if (read_i) stored_q <= totals[band_i];
  end

  // --- Add and write back ----------------------------------------------------------------------------------
  wire [39:0] updated = {error_sum + {{14{error_q[10]}}, error_q}, count + 15'd1};

  always @(posedge clk_i) begin
    written_q <= updated;
  end

  always @(posedge clk_i) begin
    if (adding_q) totals[band_q] <= updated;
  end

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// sao_estimator_statistics: Totals a CTB by edge category and by band, and then lists the totals.
//
// A class's totals are the number of its samples and the sum of their errors. Each error comes with a bias
// that makes it positive, so the sums only grow, and the bias is taken off as they leave. Listing the totals
// empties them, so the next CTB waits until they have all been read.
//
// Generated as part of sao_estimator.
// Latency: 4 cycles from the last item
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_statistics (
  input  wire               clk_i,
  input  wire               rst_ni,                               // Synchronous, active low

  // The samples of a CTB
  input  wire               classified_valid_i,
  output wire               classified_ready_o,
  input  wire [10:0]        classified_errors_i,                  // Original - reconstruction + 1024
                                                                  // (1..2047)
  input  wire [1:0]         classified_horizontal_categories_i,   // Each sample's horizontal category
  input  wire               classified_horizontal_counted_i,      // The sample counts towards its horizontal
                                                                  // category
  input  wire [1:0]         classified_vertical_categories_i,     // Each sample's vertical category
  input  wire               classified_vertical_counted_i,        // The sample counts towards its vertical
                                                                  // category
  input  wire [1:0]         classified_diagonal135_categories_i,  // Each sample's diagonal135 category
  input  wire               classified_diagonal135_counted_i,     // The sample counts towards its diagonal135
                                                                  // category
  input  wire [1:0]         classified_diagonal45_categories_i,   // Each sample's diagonal45 category
  input  wire               classified_diagonal45_counted_i,      // The sample counts towards its diagonal45
                                                                  // category
  input  wire [4:0]         classified_bands_i,                   // Each sample's band
  input  wire               classified_band_counted_i,            // The sample counts towards its band
  input  wire               classified_last_i,                    // The CTB's last item

  // Edge categories, bands, and the first three bands again
  output wire               totals_valid_o,
  input  wire               totals_ready_i,
  output wire [5:0]         totals_index_o,                       // 4 * edge class + category, or 16 + band
                                                                  // (0..50)
  output wire [14:0]        totals_count_o,                       // Samples in this category or band
                                                                  // (0..16384)
  output wire signed [24:0] totals_error_sum_o                    // Their sum of original - reconstruction
                                                                  // (-16760832..16760832)
);

  localparam [2:0] ST_LIST    = 3'd1 << 0;  // The totals are read and emptied
  localparam [2:0] ST_COLLECT = 3'd1 << 1;  // Samples are taken
  localparam [2:0] ST_SETTLE  = 3'd1 << 2;  // The CTB's last beat is being added
  localparam [5:0] LAST_VISIT = 6'd50;      // The index of the last total

  // --- A CTB is collected, and then listed -----------------------------------------------------------------
  reg [2:0] phase_q;  // One of ST_*

  wire in_list = |(phase_q & ST_LIST);
  wire in_collect = |(phase_q & ST_COLLECT);
  wire in_settle = |(phase_q & ST_SETTLE);
  wire take = classified_valid_i & in_collect;  // A beat is taken
  assign classified_ready_o = in_collect;

  // --- The totals that are kept in RAM ---------------------------------------------------------------------
  wire listing_result_ready;  // The last stage may give its item on

  wire        histograms_busy;       // A total is still to be read from RAM
  wire [14:0] histogram_count;       // The listed class's number of samples
  wire [24:0] histogram_biased_sum;  // The listed class's sum of errors, each with its bias
  wire        histogram_valid;       // A total from RAM is on offer

  sao_estimator_statistics_histograms u_histograms (
    .clk_i                         (clk_i),
    .rst_ni                        (rst_ni),
    .in_collect_i                  (in_collect),
    .in_settle_i                   (in_settle),
    .take_i                        (take),
    .beat_errors_i                 (classified_errors_i),
    .beat_horizontal_categories_i  (classified_horizontal_categories_i),
    .beat_horizontal_counted_i     (classified_horizontal_counted_i),
    .beat_vertical_categories_i    (classified_vertical_categories_i),
    .beat_vertical_counted_i       (classified_vertical_counted_i),
    .beat_diagonal135_categories_i (classified_diagonal135_categories_i),
    .beat_diagonal135_counted_i    (classified_diagonal135_counted_i),
    .beat_diagonal45_categories_i  (classified_diagonal45_categories_i),
    .beat_diagonal45_counted_i     (classified_diagonal45_counted_i),
    .beat_bands_i                  (classified_bands_i),
    .beat_band_counted_i           (classified_band_counted_i),
    .listing_result_ready_i        (listing_result_ready),
    .histograms_busy_o             (histograms_busy),
    .histogram_count_o             (histogram_count),
    .histogram_biased_sum_o        (histogram_biased_sum),
    .histogram_valid_o             (histogram_valid)
  );

  // --- The next CTB starts when every total has been read --------------------------------------------------
  reg [2:0] phase_d;
  always @* begin
    (* parallel_case *)
    case (1'b1)
      in_list:    phase_d = histograms_busy ? ST_LIST : ST_COLLECT;
      in_collect: phase_d = (take & classified_last_i) ? ST_SETTLE : ST_COLLECT;
      in_settle:  phase_d = ST_LIST;
      default:    phase_d = ST_LIST;
    endcase
  end

  always @(posedge clk_i) begin
    if (!rst_ni) phase_q <= ST_LIST;
    else phase_q <= phase_d;
  end

  // --- Number the totals, and take the bias off their sums -------------------------------------------------
  reg [5:0]         index_q;
  reg               output_valid_q;      // The register holds an item
  reg [5:0]         output_index_q;
  reg [14:0]        output_count_q;
  reg signed [24:0] output_error_sum_q;

  wire [14:0] error_sum_top = histogram_biased_sum[24:10] - histogram_count;
  // The biased sum - (count << 10)
  wire signed [24:0] error_sum = {error_sum_top, histogram_biased_sum[9:0]};
  assign listing_result_ready = ~output_valid_q | totals_ready_i;
  assign totals_valid_o = output_valid_q;
  assign totals_index_o = output_index_q;
  assign totals_count_o = output_count_q;
  assign totals_error_sum_o = output_error_sum_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      index_q <= 6'd0;
      output_valid_q <= 1'b0;
    end else begin
      if (histogram_valid & listing_result_ready) index_q <= (index_q == LAST_VISIT) ? 6'd0 : index_q + 6'd1;
      if (listing_result_ready) output_valid_q <= histogram_valid;
    end
  end

  always @(posedge clk_i) begin
    if (histogram_valid & listing_result_ready) begin
      output_index_q <= index_q;
      output_count_q <= histogram_count;
      output_error_sum_q <= error_sum;
    end
  end

endmodule

`default_nettype wire

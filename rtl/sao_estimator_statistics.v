// SPDX-License-Identifier: MIT
// sao_estimator_statistics: Totals a CTB by edge category and by band, and then lists the totals.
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
  input  wire               classified_counted_i,                 // The sample counts towards its band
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

  localparam [5:0] LAST_VISIT        = 6'd50;  // The index of the last total
  localparam [5:0] FIRST_HORIZONTAL  = 6'd0;   // The index of the horizontal line's first category
  localparam [5:0] FIRST_VERTICAL    = 6'd4;   // The index of the vertical line's first category
  localparam [5:0] FIRST_DIAGONAL135 = 6'd8;   // The index of the diagonal135 line's first category
  localparam [5:0] FIRST_DIAGONAL45  = 6'd12;  // The index of the diagonal45 line's first category
  localparam [4:0] FIRST_BAND        = 5'd16;  // The index of band 0, after the edge categories
  localparam [5:0] FIRST_SINGLE_BAND = 6'd19;  // The index of the first band that is listed only once

  // --- A CTB is collected, and then listed -----------------------------------------------------------------
  reg ended_q;

  wire take = classified_valid_i & classified_ready_o;
  wire ending = take & classified_last_i;

  always @(posedge clk_i) begin
    if (!rst_ni) ended_q <= 1'b0;
    else ended_q <= ending;
  end

  // --- Visit the totals that are in RAM. The first round after reset only empties them ---------------------
  wire advance;       // Every stage moves on
  reg  collecting_q;  // Driven further down

  reg [5:0] visit_q;
  reg       visiting_q;
  reg       sweeping_q;

  wire visited = visiting_q & advance;  // With read: leave them at zero
  wire visited_all = visited & (visit_q == LAST_VISIT);
  wire read = collecting_q | visited;  // Fetch the band's totals

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      visit_q <= FIRST_HORIZONTAL;
      visiting_q <= 1'b1;
      sweeping_q <= 1'b1;
    end else begin
      if (visited) visit_q <= (visit_q == LAST_VISIT) ? FIRST_HORIZONTAL : visit_q + 6'd1;
      if (visited_all) sweeping_q <= 1'b0;

      if (ended_q) visiting_q <= 1'b1;
      else if (visited_all) visiting_q <= 1'b0;
    end
  end

  // --- The horizontal categories, in a histogram for each lane ---------------------------------------------
  wire [13:0] lane0_horizontal_count;       // As last fetched
  wire [24:0] lane0_horizontal_biased_sum;  // As last fetched

  wire [1:0] visited_horizontal = visit_q[1:0];
  wire lane0_horizontal_add = take & classified_horizontal_counted_i;  // With read: add a sample to them
  wire [1:0] lane0_horizontal_category =
      collecting_q ? classified_horizontal_categories_i : visited_horizontal;

  sao_estimator_line_histogram u_lane0_horizontal (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .read_i       (read),
    .add_i        (lane0_horizontal_add),
    .empty_i      (visited),
    .category_i   (lane0_horizontal_category),
    .error_i      (classified_errors_i),
    .count_o      (lane0_horizontal_count),
    .biased_sum_o (lane0_horizontal_biased_sum)
  );

  // --- The vertical categories, in a histogram for each lane -----------------------------------------------
  wire [13:0] lane0_vertical_count;       // As last fetched
  wire [24:0] lane0_vertical_biased_sum;  // As last fetched

  wire [1:0] visited_vertical = visit_q[1:0];
  wire empty_vertical = visited & (visit_q >= FIRST_VERTICAL);  // With read: leave them at zero
  wire lane0_vertical_add = take & classified_vertical_counted_i;  // With read: add a sample to them
  wire [1:0] lane0_vertical_category = collecting_q ? classified_vertical_categories_i : visited_vertical;

  sao_estimator_line_histogram u_lane0_vertical (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .read_i       (read),
    .add_i        (lane0_vertical_add),
    .empty_i      (empty_vertical),
    .category_i   (lane0_vertical_category),
    .error_i      (classified_errors_i),
    .count_o      (lane0_vertical_count),
    .biased_sum_o (lane0_vertical_biased_sum)
  );

  // --- The diagonal135 categories, in a histogram for each lane --------------------------------------------
  wire [13:0] lane0_diagonal135_count;       // As last fetched
  wire [24:0] lane0_diagonal135_biased_sum;  // As last fetched

  wire [1:0] visited_diagonal135 = visit_q[1:0];
  wire empty_diagonal135 = visited & (visit_q >= FIRST_DIAGONAL135);  // With read: leave them at zero
  // With read: add a sample to them
  wire lane0_diagonal135_add = take & classified_diagonal135_counted_i;
  wire [1:0] lane0_diagonal135_category =
      collecting_q ? classified_diagonal135_categories_i : visited_diagonal135;

  sao_estimator_line_histogram u_lane0_diagonal135 (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .read_i       (read),
    .add_i        (lane0_diagonal135_add),
    .empty_i      (empty_diagonal135),
    .category_i   (lane0_diagonal135_category),
    .error_i      (classified_errors_i),
    .count_o      (lane0_diagonal135_count),
    .biased_sum_o (lane0_diagonal135_biased_sum)
  );

  // --- The diagonal45 categories, in a histogram for each lane ---------------------------------------------
  wire [13:0] lane0_diagonal45_count;       // As last fetched
  wire [24:0] lane0_diagonal45_biased_sum;  // As last fetched

  wire [1:0] visited_diagonal45 = visit_q[1:0];
  wire empty_diagonal45 = visited & (visit_q >= FIRST_DIAGONAL45);  // With read: leave them at zero
  wire lane0_diagonal45_add = take & classified_diagonal45_counted_i;  // With read: add a sample to them
  wire [1:0] lane0_diagonal45_category =
      collecting_q ? classified_diagonal45_categories_i : visited_diagonal45;

  sao_estimator_line_histogram u_lane0_diagonal45 (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .read_i       (read),
    .add_i        (lane0_diagonal45_add),
    .empty_i      (empty_diagonal45),
    .category_i   (lane0_diagonal45_category),
    .error_i      (classified_errors_i),
    .count_o      (lane0_diagonal45_count),
    .biased_sum_o (lane0_diagonal45_biased_sum)
  );

  // --- Bands, in a histogram for each lane -----------------------------------------------------------------
  wire [14:0] lane0_count;       // As last fetched
  wire [24:0] lane0_biased_sum;  // As last fetched

  wire [4:0] visited_band = visit_q[4:0] - FIRST_BAND;
  wire empty_band = visited & (visit_q >= FIRST_SINGLE_BAND);  // With read: leave them at zero
  wire lane0_add = take & classified_counted_i;  // With read: add a sample to them
  wire [4:0] lane0_band = collecting_q ? classified_bands_i : visited_band;

  sao_estimator_histogram u_lane0 (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .read_i       (read),
    .add_i        (lane0_add),
    .empty_i      (empty_band),
    .band_i       (lane0_band),
    .error_i      (classified_errors_i),
    .count_o      (lane0_count),
    .biased_sum_o (lane0_biased_sum)
  );

  // --- Stage 1: the total being listed ---------------------------------------------------------------------
  wire result_ready;  // The last stage may give its item on

  reg       valid_q1;
  reg [5:0] visit_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= visiting_q & ~sweeping_q;
  end

  always @(posedge clk_i) begin
    if (advance) visit_q1 <= visit_q;
  end

  wire histograms_busy = visiting_q | valid_q1;
  wire before_vertical = visit_q1 < FIRST_VERTICAL;
  wire before_diagonal135 = visit_q1 < FIRST_DIAGONAL135;
  wire before_diagonal45 = visit_q1 < FIRST_DIAGONAL45;
  wire before_band = visit_q1 < {1'b0, FIRST_BAND};
  wire [14:0] lane0_listed_count =
      before_vertical ? {1'b0, lane0_horizontal_count} :
      before_diagonal135 ? {1'b0, lane0_vertical_count} :
      before_diagonal45 ? {1'b0, lane0_diagonal135_count} :
      before_band ? {1'b0, lane0_diagonal45_count} :
      lane0_count;
  wire [24:0] lane0_listed_biased_sum =
      before_vertical ? lane0_horizontal_biased_sum :
      before_diagonal135 ? lane0_vertical_biased_sum :
      before_diagonal45 ? lane0_diagonal135_biased_sum :
      before_band ? lane0_diagonal45_biased_sum :
      lane0_biased_sum;
  assign advance = ~valid_q1 | result_ready;

  // --- The next CTB starts when every total has been read --------------------------------------------------
  assign classified_ready_o = collecting_q;

  always @(posedge clk_i) begin
    if (!rst_ni) collecting_q <= 1'b0;
    else if (ending) collecting_q <= 1'b0;
    else if (!(ended_q | histograms_busy)) collecting_q <= 1'b1;
  end

  // --- Number the totals, and take the bias off their sums -------------------------------------------------
  reg  [5:0]         index_q;
  wire [14:0]        error_sum_top;
  reg                output_valid_q;      // The register holds an item
  reg  [5:0]         output_index_q;
  reg  [14:0]        output_count_q;
  reg  signed [24:0] output_error_sum_q;

  sao_estimator_skip_subtractor_15 u_error_sum_top_subtractor (
    .a_i      (lane0_listed_biased_sum[24:10]),
    .b_i      (lane0_listed_count),
    .carry_i  (1'b0),
    .result_o (error_sum_top)
  );

  wire signed [24:0] error_sum = {error_sum_top, lane0_listed_biased_sum[9:0]};
  assign result_ready = ~output_valid_q | totals_ready_i;
  assign totals_valid_o = output_valid_q;
  assign totals_index_o = output_index_q;
  assign totals_count_o = output_count_q;
  assign totals_error_sum_o = output_error_sum_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      index_q <= 6'd0;
      output_valid_q <= 1'b0;
    end else begin
      if (valid_q1 & result_ready) index_q <= (index_q == LAST_VISIT) ? 6'd0 : index_q + 6'd1;
      if (result_ready) output_valid_q <= valid_q1;
    end
  end

  always @(posedge clk_i) begin
    if (result_ready) begin
      output_index_q <= index_q;
      output_count_q <= lane0_listed_count;
      output_error_sum_q <= error_sum;
    end
  end

endmodule

`default_nettype wire

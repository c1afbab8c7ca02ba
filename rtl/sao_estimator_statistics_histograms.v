// SPDX-License-Identifier: MIT
// sao_estimator_statistics_histograms: The totals that are kept in RAM.
//
// A RAM can add only one sample a cycle, so each lane has its own histograms. After a CTB, a round of visits
// reads each total from all lanes, adds them up, and leaves zeros behind. RAM has no reset, so a first round
// only writes the zeros.
//
// Generated as part of sao_estimator.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_statistics_histograms (
  input  wire        clk_i,
  input  wire        rst_ni,                         // Synchronous, active low
  input  wire        in_collect_i,                   // ST_COLLECT: Samples are taken
  input  wire        in_settle_i,                    // ST_SETTLE: The CTB's last beat is being added
  input  wire        take_i,                         // A beat is taken
  input  wire [10:0] beat_errors_i,                  // Original - reconstruction + 1024 (1..2047)
  input  wire [1:0]  beat_horizontal_categories_i,   // Each sample's horizontal category
  input  wire        beat_horizontal_counted_i,      // The sample counts towards its horizontal category
  input  wire [1:0]  beat_vertical_categories_i,     // Each sample's vertical category
  input  wire        beat_vertical_counted_i,        // The sample counts towards its vertical category
  input  wire [1:0]  beat_diagonal135_categories_i,  // Each sample's diagonal135 category
  input  wire        beat_diagonal135_counted_i,     // The sample counts towards its diagonal135 category
  input  wire [1:0]  beat_diagonal45_categories_i,   // Each sample's diagonal45 category
  input  wire        beat_diagonal45_counted_i,      // The sample counts towards its diagonal45 category
  input  wire [4:0]  beat_bands_i,                   // Each sample's band
  input  wire        beat_band_counted_i,            // The sample counts towards its band
  input  wire        listing_result_ready_i,         // The last stage may give its item on
  output wire        histograms_busy_o,              // A total is still to be read from RAM
  output wire [14:0] histogram_count_o,              // The listed class's number of samples (0..16384)
  output wire [24:0] histogram_biased_sum_o,         // The listed class's sum of errors, each with its bias
                                                     // (0..33538048)
  output wire        histogram_valid_o               // A total from RAM is on offer
);

  localparam [2:0] ST_SWEEP          = 3'd1 << 0;  // After a reset: a round that only empties the RAMs
  localparam [2:0] ST_IDLE           = 3'd1 << 1;  // The samples have the RAMs
  localparam [2:0] ST_VISIT          = 3'd1 << 2;  // A round that lists the totals and empties them
  localparam [5:0] LAST_VISIT        = 6'd50;      // The index of the last total
  localparam [5:0] FIRST_HORIZONTAL  = 6'd0;       // The index of the horizontal line's first category
  localparam [5:0] FIRST_VERTICAL    = 6'd4;       // The index of the vertical line's first category
  localparam [5:0] FIRST_DIAGONAL135 = 6'd8;       // The index of the diagonal135 line's first category
  localparam [5:0] FIRST_DIAGONAL45  = 6'd12;      // The index of the diagonal45 line's first category
  localparam [5:0] FIRST_BAND        = 6'd16;      // The index of band 0, after the edge categories
  localparam [5:0] FIRST_SINGLE_BAND = 6'd19;      // The index of the first band that is listed only once

  // --- Visit the totals in turn ----------------------------------------------------------------------------
  wire listing_advance;  // Every stage of the listing moves on

  reg [5:0] visit_q;  // The index of the total to read
  reg [2:0] round_q;  // One of ST_*

  wire in_sweep = |(round_q & ST_SWEEP);
  wire in_idle = |(round_q & ST_IDLE);
  wire in_visit = |(round_q & ST_VISIT);
  wire visited = ~in_idle & listing_advance;  // A total is read for the listing
  wire visited_all = visited & (visit_q == LAST_VISIT);

  reg [2:0] round_d;
  always @* begin
    (* parallel_case *)
    case (1'b1)
      in_sweep: round_d = visited_all ? ST_IDLE : ST_SWEEP;
      in_idle:  round_d = in_settle_i ? ST_VISIT : ST_IDLE;
      in_visit: round_d = visited_all ? ST_IDLE : ST_VISIT;
      default:  round_d = ST_SWEEP;
    endcase
  end

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      visit_q <= FIRST_HORIZONTAL;
      round_q <= ST_SWEEP;
    end else begin
      if (visited) visit_q <= (visit_q == LAST_VISIT) ? FIRST_HORIZONTAL : visit_q + 6'd1;
      round_q <= round_d;
    end
  end

  // --- The horizontal categories ---------------------------------------------------------------------------
  wire [13:0] horizontal_totals_count;
  wire [24:0] horizontal_totals_biased_sum;

  wire [1:0] visited_horizontal = visit_q[1:0];
  wire visits_horizontal = visited & (visit_q < FIRST_VERTICAL);
  wire list_horizontal = visits_horizontal & in_visit;
  wire add_to_horizontal = take_i & beat_horizontal_counted_i;
  wire [1:0] horizontal_address = in_collect_i ? beat_horizontal_categories_i : visited_horizontal;

  sao_estimator_line_histogram u_horizontal_totals (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .list_i       (list_horizontal),
    .add_i        (add_to_horizontal),
    .empty_i      (visits_horizontal),
    .category_i   (horizontal_address),
    .error_i      (beat_errors_i),
    .count_o      (horizontal_totals_count),
    .biased_sum_o (horizontal_totals_biased_sum)
  );

  // --- The vertical categories -----------------------------------------------------------------------------
  wire [13:0] vertical_totals_count;
  wire [24:0] vertical_totals_biased_sum;

  wire [1:0] visited_vertical = visit_q[1:0];
  wire visits_vertical = visited & (visit_q >= FIRST_VERTICAL) & (visit_q < FIRST_DIAGONAL135);
  wire list_vertical = visits_vertical & in_visit;
  wire add_to_vertical = take_i & beat_vertical_counted_i;
  wire [1:0] vertical_address = in_collect_i ? beat_vertical_categories_i : visited_vertical;

  sao_estimator_line_histogram u_vertical_totals (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .list_i       (list_vertical),
    .add_i        (add_to_vertical),
    .empty_i      (visits_vertical),
    .category_i   (vertical_address),
    .error_i      (beat_errors_i),
    .count_o      (vertical_totals_count),
    .biased_sum_o (vertical_totals_biased_sum)
  );

  // --- The diagonal135 categories --------------------------------------------------------------------------
  wire [13:0] diagonal135_totals_count;
  wire [24:0] diagonal135_totals_biased_sum;

  wire [1:0] visited_diagonal135 = visit_q[1:0];
  wire visits_diagonal135 = visited & (visit_q >= FIRST_DIAGONAL135) & (visit_q < FIRST_DIAGONAL45);
  wire list_diagonal135 = visits_diagonal135 & in_visit;
  wire add_to_diagonal135 = take_i & beat_diagonal135_counted_i;
  wire [1:0] diagonal135_address = in_collect_i ? beat_diagonal135_categories_i : visited_diagonal135;

  sao_estimator_line_histogram u_diagonal135_totals (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .list_i       (list_diagonal135),
    .add_i        (add_to_diagonal135),
    .empty_i      (visits_diagonal135),
    .category_i   (diagonal135_address),
    .error_i      (beat_errors_i),
    .count_o      (diagonal135_totals_count),
    .biased_sum_o (diagonal135_totals_biased_sum)
  );

  // --- The diagonal45 categories ---------------------------------------------------------------------------
  wire [13:0] diagonal45_totals_count;
  wire [24:0] diagonal45_totals_biased_sum;

  wire [1:0] visited_diagonal45 = visit_q[1:0];
  wire visits_diagonal45 = visited & (visit_q >= FIRST_DIAGONAL45) & (visit_q < FIRST_BAND);
  wire list_diagonal45 = visits_diagonal45 & in_visit;
  wire add_to_diagonal45 = take_i & beat_diagonal45_counted_i;
  wire [1:0] diagonal45_address = in_collect_i ? beat_diagonal45_categories_i : visited_diagonal45;

  sao_estimator_line_histogram u_diagonal45_totals (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .list_i       (list_diagonal45),
    .add_i        (add_to_diagonal45),
    .empty_i      (visits_diagonal45),
    .category_i   (diagonal45_address),
    .error_i      (beat_errors_i),
    .count_o      (diagonal45_totals_count),
    .biased_sum_o (diagonal45_totals_biased_sum)
  );

  // --- Bands -----------------------------------------------------------------------------------------------
  wire [14:0] band_totals_count;
  wire [24:0] band_totals_biased_sum;

  wire [4:0] visited_band = visit_q[4:0] - FIRST_BAND[4:0];
  wire visits_band = visited & (visit_q >= FIRST_BAND);
  wire list_band = visits_band & in_visit;
  wire empty_band = visits_band & (visit_q >= FIRST_SINGLE_BAND);
  wire add_to_band = take_i & beat_band_counted_i;
  wire [4:0] band_address = in_collect_i ? beat_bands_i : visited_band;

  sao_estimator_histogram u_band_totals (
    .clk_i        (clk_i),
    .rst_ni       (rst_ni),
    .list_i       (list_band),
    .add_i        (add_to_band),
    .empty_i      (empty_band),
    .band_i       (band_address),
    .error_i      (beat_errors_i),
    .count_o      (band_totals_count),
    .biased_sum_o (band_totals_biased_sum)
  );

  // --- Stage 1 of the listing: the total being listed ------------------------------------------------------
  reg       listing_valid_q1;
  reg [5:0] visit_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) listing_valid_q1 <= 1'b0;
    else if (listing_advance) listing_valid_q1 <= in_visit;
  end

  always @(posedge clk_i) begin
    if (listing_advance & in_visit) visit_q1 <= visit_q;
  end

  assign histograms_busy_o = ~in_idle | listing_valid_q1;
  wire before_vertical = visit_q1 < FIRST_VERTICAL;
  wire before_diagonal135 = visit_q1 < FIRST_DIAGONAL135;
  wire before_diagonal45 = visit_q1 < FIRST_DIAGONAL45;
  wire before_band = visit_q1 < FIRST_BAND;
  assign histogram_count_o =
      before_vertical ? {1'b0, horizontal_totals_count} :
      before_diagonal135 ? {1'b0, vertical_totals_count} :
      before_diagonal45 ? {1'b0, diagonal135_totals_count} :
      before_band ? {1'b0, diagonal45_totals_count} :
      band_totals_count;
  assign histogram_biased_sum_o =
      before_vertical ? horizontal_totals_biased_sum :
      before_diagonal135 ? vertical_totals_biased_sum :
      before_diagonal45 ? diagonal135_totals_biased_sum :
      before_band ? diagonal45_totals_biased_sum :
      band_totals_biased_sum;
  assign listing_advance = ~listing_valid_q1 | listing_result_ready_i;
  assign histogram_valid_o = listing_valid_q1;

endmodule

`default_nettype wire

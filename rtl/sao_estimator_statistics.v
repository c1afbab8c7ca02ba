// sao_estimator_statistics: Totals a CTB by edge category and by band, and then lists the totals.
//
// Generated as part of sao_estimator.
// Latency: 3 cycles from the last item
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_statistics (
  input  wire               clk_i,
  input  wire               rst_ni,                   // Synchronous, active low

  // The samples of a CTB
  input  wire               classified_valid_i,
  output wire               classified_ready_o,
  input  wire [10:0]        classified_errors_i,      // Original - reconstruction (-1023..1023)
  input  wire [4:0]         classified_bands_i,       // Each sample's band
  input  wire               classified_counted_i,     // The sample counts towards its band
  input  wire [15:0]        classified_categories_i,  // For each edge category, the lanes that count towards
                                                      // it (16 x 1 bit, first lowest)
  input  wire               classified_last_i,        // The CTB's last item

  // Edge categories, bands, and the first three bands again
  output wire               totals_valid_o,
  input  wire               totals_ready_i,
  output wire [5:0]         totals_index_o,           // 4 * edge class + category, or 16 + band (0..50)
  output wire [14:0]        totals_count_o,           // Samples in this category or band (0..16384)
  output wire signed [24:0] totals_error_sum_o        // Their sum of original - reconstruction
                                                      // (-16760832..16760832)
);

  localparam [5:0] LAST_VISIT        = 6'd50;  // The index of the last total
  localparam [4:0] FIRST_BAND        = 5'd16;  // The index of band 0, after the edge categories
  localparam [1:0] EDGE_HORIZONTAL   = 2'd0;   // The neighbours to the left and right
  localparam [1:0] EDGE_VERTICAL     = 2'd1;   // Above and below
  localparam [1:0] EDGE_DIAGONAL_135 = 2'd2;   // Above left and below right
  localparam [1:0] EDGE_DIAGONAL_45  = 2'd3;   // Above right and below left

  // --- Lanes of the inputs ---------------------------------------------------------------------------------
  wire lane0_horizontal_valley = classified_categories_i[0];
  wire lane0_horizontal_concave = classified_categories_i[1];
  wire lane0_horizontal_convex = classified_categories_i[2];
  wire lane0_horizontal_peak = classified_categories_i[3];
  wire lane0_vertical_valley = classified_categories_i[4];
  wire lane0_vertical_concave = classified_categories_i[5];
  wire lane0_vertical_convex = classified_categories_i[6];
  wire lane0_vertical_peak = classified_categories_i[7];
  wire lane0_diagonal135_valley = classified_categories_i[8];
  wire lane0_diagonal135_concave = classified_categories_i[9];
  wire lane0_diagonal135_convex = classified_categories_i[10];
  wire lane0_diagonal135_peak = classified_categories_i[11];
  wire lane0_diagonal45_valley = classified_categories_i[12];
  wire lane0_diagonal45_concave = classified_categories_i[13];
  wire lane0_diagonal45_convex = classified_categories_i[14];
  wire lane0_diagonal45_peak = classified_categories_i[15];

  // --- A CTB passes through three phases: clear, collect, list ---------------------------------------------
  // Driven further down
  wire advance;
  reg  clearing_q;

  reg       collecting_q;
  reg       listing_q;
  reg [5:0] visit_q;

  assign classified_ready_o = collecting_q;
  wire take = classified_valid_i & classified_ready_o;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      collecting_q <= 1'b0;
      listing_q <= 1'b0;
    end else begin
      if (clearing_q) collecting_q <= 1'b1;
      else if (take & classified_last_i) collecting_q <= 1'b0;

      if (take & classified_last_i) listing_q <= 1'b1;
      else if (advance & (visit_q == LAST_VISIT)) listing_q <= 1'b0;
    end
  end

  always @(posedge clk_i) begin
    if (!listing_q) visit_q <= 6'd0;
    else if (advance) visit_q <= visit_q + 6'd1;
  end

  // --- Bands, in a histogram for each lane -----------------------------------------------------------------
  wire [14:0]        lane0_count;
  wire signed [24:0] lane0_error_sum;

  wire [4:0] visited_band = visit_q[4:0] - FIRST_BAND;
  wire lane0_add = take & classified_counted_i;
  wire [4:0] lane0_band = collecting_q ? classified_bands_i : visited_band;

  sao_estimator_histogram u_lane0 (
    .clk_i       (clk_i),
    .rst_ni      (rst_ni),
    .clear_i     (clearing_q),
    .read_i      (advance),
    .add_i       (lane0_add),
    .band_i      (lane0_band),
    .error_i     (classified_errors_i),
    .count_o     (lane0_count),
    .error_sum_o (lane0_error_sum)
  );

  // --- Stage 1: the total being listed ---------------------------------------------------------------------
  reg       valid_q1;
  reg [5:0] visit_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= listing_q;
  end

  always @(posedge clk_i) begin
    if (advance) visit_q1 <= visit_q;
  end

  // --- Totals of the horizontal edge class -----------------------------------------------------------------
  reg [13:0]        horizontal_valley_count_q;
  reg [13:0]        horizontal_concave_count_q;
  reg [13:0]        horizontal_convex_count_q;
  reg [13:0]        horizontal_peak_count_q;
  reg signed [24:0] horizontal_valley_error_sum_q;
  reg signed [24:0] horizontal_concave_error_sum_q;
  reg signed [24:0] horizontal_convex_error_sum_q;
  reg signed [24:0] horizontal_peak_error_sum_q;

  wire [1:0] horizontal_hit =
      (lane0_horizontal_concave ? 2'd1 : 2'd0) |
      (lane0_horizontal_convex ? 2'd2 : 2'd0) |
      (lane0_horizontal_peak ? 2'd3 : 2'd0);
  wire [1:0] horizontal_category = collecting_q ? horizontal_hit : visit_q1[1:0];
  wire [13:0] horizontal_count =
      ((horizontal_category == 2'd0) ? horizontal_valley_count_q : 14'd0) |
      ((horizontal_category == 2'd1) ? horizontal_concave_count_q : 14'd0) |
      ((horizontal_category == 2'd2) ? horizontal_convex_count_q : 14'd0) |
      ((horizontal_category == 2'd3) ? horizontal_peak_count_q : 14'd0);
  wire [13:0] horizontal_count_next = clearing_q ? 14'd0 : horizontal_count + 14'd1;
  wire signed [24:0] horizontal_error_sum =
      ((horizontal_category == 2'd0) ? horizontal_valley_error_sum_q : 25'd0) |
      ((horizontal_category == 2'd1) ? horizontal_concave_error_sum_q : 25'd0) |
      ((horizontal_category == 2'd2) ? horizontal_convex_error_sum_q : 25'd0) |
      ((horizontal_category == 2'd3) ? horizontal_peak_error_sum_q : 25'd0);
  wire signed [24:0] horizontal_error_sum_next =
      clearing_q ? 25'd0 : horizontal_error_sum + {{14{classified_errors_i[10]}}, classified_errors_i};

  always @(posedge clk_i) begin
    if (clearing_q | (take & lane0_horizontal_valley)) begin
      horizontal_valley_count_q <= horizontal_count_next;
      horizontal_valley_error_sum_q <= horizontal_error_sum_next;
    end

    if (clearing_q | (take & lane0_horizontal_concave)) begin
      horizontal_concave_count_q <= horizontal_count_next;
      horizontal_concave_error_sum_q <= horizontal_error_sum_next;
    end

    if (clearing_q | (take & lane0_horizontal_convex)) begin
      horizontal_convex_count_q <= horizontal_count_next;
      horizontal_convex_error_sum_q <= horizontal_error_sum_next;
    end

    if (clearing_q | (take & lane0_horizontal_peak)) begin
      horizontal_peak_count_q <= horizontal_count_next;
      horizontal_peak_error_sum_q <= horizontal_error_sum_next;
    end
  end

  // --- Totals of the vertical edge class -------------------------------------------------------------------
  reg [13:0]        vertical_valley_count_q;
  reg [13:0]        vertical_concave_count_q;
  reg [13:0]        vertical_convex_count_q;
  reg [13:0]        vertical_peak_count_q;
  reg signed [24:0] vertical_valley_error_sum_q;
  reg signed [24:0] vertical_concave_error_sum_q;
  reg signed [24:0] vertical_convex_error_sum_q;
  reg signed [24:0] vertical_peak_error_sum_q;

  wire [1:0] vertical_hit =
      (lane0_vertical_concave ? 2'd1 : 2'd0) |
      (lane0_vertical_convex ? 2'd2 : 2'd0) |
      (lane0_vertical_peak ? 2'd3 : 2'd0);
  wire [1:0] vertical_category = collecting_q ? vertical_hit : visit_q1[1:0];
  wire [13:0] vertical_count =
      ((vertical_category == 2'd0) ? vertical_valley_count_q : 14'd0) |
      ((vertical_category == 2'd1) ? vertical_concave_count_q : 14'd0) |
      ((vertical_category == 2'd2) ? vertical_convex_count_q : 14'd0) |
      ((vertical_category == 2'd3) ? vertical_peak_count_q : 14'd0);
  wire [13:0] vertical_count_next = clearing_q ? 14'd0 : vertical_count + 14'd1;
  wire signed [24:0] vertical_error_sum =
      ((vertical_category == 2'd0) ? vertical_valley_error_sum_q : 25'd0) |
      ((vertical_category == 2'd1) ? vertical_concave_error_sum_q : 25'd0) |
      ((vertical_category == 2'd2) ? vertical_convex_error_sum_q : 25'd0) |
      ((vertical_category == 2'd3) ? vertical_peak_error_sum_q : 25'd0);
  wire signed [24:0] vertical_error_sum_next =
      clearing_q ? 25'd0 : vertical_error_sum + {{14{classified_errors_i[10]}}, classified_errors_i};

  always @(posedge clk_i) begin
    if (clearing_q | (take & lane0_vertical_valley)) begin
      vertical_valley_count_q <= vertical_count_next;
      vertical_valley_error_sum_q <= vertical_error_sum_next;
    end

    if (clearing_q | (take & lane0_vertical_concave)) begin
      vertical_concave_count_q <= vertical_count_next;
      vertical_concave_error_sum_q <= vertical_error_sum_next;
    end

    if (clearing_q | (take & lane0_vertical_convex)) begin
      vertical_convex_count_q <= vertical_count_next;
      vertical_convex_error_sum_q <= vertical_error_sum_next;
    end

    if (clearing_q | (take & lane0_vertical_peak)) begin
      vertical_peak_count_q <= vertical_count_next;
      vertical_peak_error_sum_q <= vertical_error_sum_next;
    end
  end

  // --- Totals of the diagonal135 edge class ----------------------------------------------------------------
  reg [13:0]        diagonal135_valley_count_q;
  reg [13:0]        diagonal135_concave_count_q;
  reg [13:0]        diagonal135_convex_count_q;
  reg [13:0]        diagonal135_peak_count_q;
  reg signed [24:0] diagonal135_valley_error_sum_q;
  reg signed [24:0] diagonal135_concave_error_sum_q;
  reg signed [24:0] diagonal135_convex_error_sum_q;
  reg signed [24:0] diagonal135_peak_error_sum_q;

  wire [1:0] diagonal135_hit =
      (lane0_diagonal135_concave ? 2'd1 : 2'd0) |
      (lane0_diagonal135_convex ? 2'd2 : 2'd0) |
      (lane0_diagonal135_peak ? 2'd3 : 2'd0);
  wire [1:0] diagonal135_category = collecting_q ? diagonal135_hit : visit_q1[1:0];
  wire [13:0] diagonal135_count =
      ((diagonal135_category == 2'd0) ? diagonal135_valley_count_q : 14'd0) |
      ((diagonal135_category == 2'd1) ? diagonal135_concave_count_q : 14'd0) |
      ((diagonal135_category == 2'd2) ? diagonal135_convex_count_q : 14'd0) |
      ((diagonal135_category == 2'd3) ? diagonal135_peak_count_q : 14'd0);
  wire [13:0] diagonal135_count_next = clearing_q ? 14'd0 : diagonal135_count + 14'd1;
  wire signed [24:0] diagonal135_error_sum =
      ((diagonal135_category == 2'd0) ? diagonal135_valley_error_sum_q : 25'd0) |
      ((diagonal135_category == 2'd1) ? diagonal135_concave_error_sum_q : 25'd0) |
      ((diagonal135_category == 2'd2) ? diagonal135_convex_error_sum_q : 25'd0) |
      ((diagonal135_category == 2'd3) ? diagonal135_peak_error_sum_q : 25'd0);
  wire signed [24:0] diagonal135_error_sum_next =
      clearing_q ? 25'd0 : diagonal135_error_sum + {{14{classified_errors_i[10]}}, classified_errors_i};

  always @(posedge clk_i) begin
    if (clearing_q | (take & lane0_diagonal135_valley)) begin
      diagonal135_valley_count_q <= diagonal135_count_next;
      diagonal135_valley_error_sum_q <= diagonal135_error_sum_next;
    end

    if (clearing_q | (take & lane0_diagonal135_concave)) begin
      diagonal135_concave_count_q <= diagonal135_count_next;
      diagonal135_concave_error_sum_q <= diagonal135_error_sum_next;
    end

    if (clearing_q | (take & lane0_diagonal135_convex)) begin
      diagonal135_convex_count_q <= diagonal135_count_next;
      diagonal135_convex_error_sum_q <= diagonal135_error_sum_next;
    end

    if (clearing_q | (take & lane0_diagonal135_peak)) begin
      diagonal135_peak_count_q <= diagonal135_count_next;
      diagonal135_peak_error_sum_q <= diagonal135_error_sum_next;
    end
  end

  // --- Totals of the diagonal45 edge class -----------------------------------------------------------------
  reg [13:0]        diagonal45_valley_count_q;
  reg [13:0]        diagonal45_concave_count_q;
  reg [13:0]        diagonal45_convex_count_q;
  reg [13:0]        diagonal45_peak_count_q;
  reg signed [24:0] diagonal45_valley_error_sum_q;
  reg signed [24:0] diagonal45_concave_error_sum_q;
  reg signed [24:0] diagonal45_convex_error_sum_q;
  reg signed [24:0] diagonal45_peak_error_sum_q;

  wire [1:0] diagonal45_hit =
      (lane0_diagonal45_concave ? 2'd1 : 2'd0) |
      (lane0_diagonal45_convex ? 2'd2 : 2'd0) |
      (lane0_diagonal45_peak ? 2'd3 : 2'd0);
  wire [1:0] diagonal45_category = collecting_q ? diagonal45_hit : visit_q1[1:0];
  wire [13:0] diagonal45_count =
      ((diagonal45_category == 2'd0) ? diagonal45_valley_count_q : 14'd0) |
      ((diagonal45_category == 2'd1) ? diagonal45_concave_count_q : 14'd0) |
      ((diagonal45_category == 2'd2) ? diagonal45_convex_count_q : 14'd0) |
      ((diagonal45_category == 2'd3) ? diagonal45_peak_count_q : 14'd0);
  wire [13:0] diagonal45_count_next = clearing_q ? 14'd0 : diagonal45_count + 14'd1;
  wire signed [24:0] diagonal45_error_sum =
      ((diagonal45_category == 2'd0) ? diagonal45_valley_error_sum_q : 25'd0) |
      ((diagonal45_category == 2'd1) ? diagonal45_concave_error_sum_q : 25'd0) |
      ((diagonal45_category == 2'd2) ? diagonal45_convex_error_sum_q : 25'd0) |
      ((diagonal45_category == 2'd3) ? diagonal45_peak_error_sum_q : 25'd0);
  wire signed [24:0] diagonal45_error_sum_next =
      clearing_q ? 25'd0 : diagonal45_error_sum + {{14{classified_errors_i[10]}}, classified_errors_i};

  always @(posedge clk_i) begin
    if (clearing_q | (take & lane0_diagonal45_valley)) begin
      diagonal45_valley_count_q <= diagonal45_count_next;
      diagonal45_valley_error_sum_q <= diagonal45_error_sum_next;
    end

    if (clearing_q | (take & lane0_diagonal45_concave)) begin
      diagonal45_concave_count_q <= diagonal45_count_next;
      diagonal45_concave_error_sum_q <= diagonal45_error_sum_next;
    end

    if (clearing_q | (take & lane0_diagonal45_convex)) begin
      diagonal45_convex_count_q <= diagonal45_count_next;
      diagonal45_convex_error_sum_q <= diagonal45_error_sum_next;
    end

    if (clearing_q | (take & lane0_diagonal45_peak)) begin
      diagonal45_peak_count_q <= diagonal45_count_next;
      diagonal45_peak_error_sum_q <= diagonal45_error_sum_next;
    end
  end

  // --- The listed edge class -------------------------------------------------------------------------------
  wire [13:0] edge_count =
      ((visit_q1[3:2] == EDGE_HORIZONTAL) ? horizontal_count : 14'd0) |
      ((visit_q1[3:2] == EDGE_VERTICAL) ? vertical_count : 14'd0) |
      ((visit_q1[3:2] == EDGE_DIAGONAL_135) ? diagonal135_count : 14'd0) |
      ((visit_q1[3:2] == EDGE_DIAGONAL_45) ? diagonal45_count : 14'd0);
  wire signed [24:0] edge_error_sum =
      ((visit_q1[3:2] == EDGE_HORIZONTAL) ? horizontal_error_sum : 25'd0) |
      ((visit_q1[3:2] == EDGE_VERTICAL) ? vertical_error_sum : 25'd0) |
      ((visit_q1[3:2] == EDGE_DIAGONAL_135) ? diagonal135_error_sum : 25'd0) |
      ((visit_q1[3:2] == EDGE_DIAGONAL_45) ? diagonal45_error_sum : 25'd0);

  // --- An edge category's totals, or a band's over all lanes -----------------------------------------------
  wire [14:0] count = (visit_q1 < {1'b0, FIRST_BAND}) ? {1'b0, edge_count} : lane0_count;
  wire signed [24:0] error_sum = (visit_q1 < {1'b0, FIRST_BAND}) ? edge_error_sum : lane0_error_sum;

  // --- Stage 2: output -------------------------------------------------------------------------------------
  reg               valid_q2;
  reg [5:0]         visit_q2;
  reg [14:0]        count_q2;
  reg signed [24:0] error_sum_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      visit_q2 <= visit_q1;
      count_q2 <= count;
      error_sum_q2 <= error_sum;
    end
  end

  assign advance = ~valid_q2 | totals_ready_i;
  assign totals_valid_o = valid_q2;
  assign totals_index_o = visit_q2;
  assign totals_count_o = count_q2;
  assign totals_error_sum_o = error_sum_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) clearing_q <= 1'b1;
    else clearing_q <= valid_q2 & totals_ready_i & (visit_q2 == LAST_VISIT);
  end

endmodule

`default_nettype wire

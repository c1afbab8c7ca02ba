// sao_estimator_statistics: Totals a CTB by edge category and by band, and then lists the totals.
//
// Generated as part of sao_estimator.
// Latency: 3 cycles from the last item
// An item moves on a rising clock edge at which its valid and ready are both high.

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
  input  wire [15:0]        classified_categories_i,  // For each edge category, the lanes that count towards it (16 x 1 bit, first lowest)
  input  wire               classified_last_i,        // The CTB's last item

  // Edge categories, bands, and the first three bands again
  output wire               totals_valid_o,
  input  wire               totals_ready_i,
  output wire [5:0]         totals_index_o,           // 4 * edge class + category, or 16 + band (0..50)
  output wire [14:0]        totals_count_o,           // Samples in this category or band (0..16384)
  output wire signed [24:0] totals_error_sum_o        // Their sum of original - reconstruction (-16760832..16760832)
);

  reg collecting_q;
  reg listing_q;
  reg [5:0] visit_q;
  wire visit_ready;
  wire [14:0] lane0_count;
  wire signed [24:0] lane0_error_sum;
  wire lane0_clear;
  wire lane0_read;
  wire lane0_add;
  wire [4:0] lane0_band;
  wire signed [10:0] lane0_error;
  reg valid_q1;
  reg [5:0] visit_q1;
  reg [13:0] edge0_count;
  reg [13:0] edge0_count_0_q;
  reg [13:0] edge0_count_1_q;
  reg [13:0] edge0_count_2_q;
  reg [13:0] edge0_count_3_q;
  reg [13:0] edge1_count;
  reg [13:0] edge1_count_0_q;
  reg [13:0] edge1_count_1_q;
  reg [13:0] edge1_count_2_q;
  reg [13:0] edge1_count_3_q;
  reg [13:0] edge2_count;
  reg [13:0] edge2_count_0_q;
  reg [13:0] edge2_count_1_q;
  reg [13:0] edge2_count_2_q;
  reg [13:0] edge2_count_3_q;
  reg [13:0] edge3_count;
  reg [13:0] edge3_count_0_q;
  reg [13:0] edge3_count_1_q;
  reg [13:0] edge3_count_2_q;
  reg [13:0] edge3_count_3_q;
  reg [13:0] edge_count;
  reg signed [24:0] edge0_error_sum;
  reg signed [24:0] edge0_error_sum_0_q;
  reg signed [24:0] edge0_error_sum_1_q;
  reg signed [24:0] edge0_error_sum_2_q;
  reg signed [24:0] edge0_error_sum_3_q;
  reg signed [24:0] edge1_error_sum;
  reg signed [24:0] edge1_error_sum_0_q;
  reg signed [24:0] edge1_error_sum_1_q;
  reg signed [24:0] edge1_error_sum_2_q;
  reg signed [24:0] edge1_error_sum_3_q;
  reg signed [24:0] edge2_error_sum;
  reg signed [24:0] edge2_error_sum_0_q;
  reg signed [24:0] edge2_error_sum_1_q;
  reg signed [24:0] edge2_error_sum_2_q;
  reg signed [24:0] edge2_error_sum_3_q;
  reg signed [24:0] edge3_error_sum;
  reg signed [24:0] edge3_error_sum_0_q;
  reg signed [24:0] edge3_error_sum_1_q;
  reg signed [24:0] edge3_error_sum_2_q;
  reg signed [24:0] edge3_error_sum_3_q;
  reg signed [24:0] edge_error_sum;
  reg valid_q2;
  reg [5:0] visit_q2;
  reg [14:0] count_q2;
  reg signed [24:0] error_sum_q2;
  wire advance;
  wire result_ready;
  reg clearing_q;

  wire signed [10:0] classified_errors_0 = classified_errors_i;
  wire [4:0] classified_bands_0 = classified_bands_i;
  wire classified_counted_0 = classified_counted_i;
  wire classified_categories_0 = classified_categories_i[0];
  wire classified_categories_1 = classified_categories_i[1];
  wire classified_categories_2 = classified_categories_i[2];
  wire classified_categories_3 = classified_categories_i[3];
  wire classified_categories_4 = classified_categories_i[4];
  wire classified_categories_5 = classified_categories_i[5];
  wire classified_categories_6 = classified_categories_i[6];
  wire classified_categories_7 = classified_categories_i[7];
  wire classified_categories_8 = classified_categories_i[8];
  wire classified_categories_9 = classified_categories_i[9];
  wire classified_categories_10 = classified_categories_i[10];
  wire classified_categories_11 = classified_categories_i[11];
  wire classified_categories_12 = classified_categories_i[12];
  wire classified_categories_13 = classified_categories_i[13];
  wire classified_categories_14 = classified_categories_i[14];
  wire classified_categories_15 = classified_categories_i[15];

  // A CTB passes through three phases: clear, collect, list
  wire take = classified_valid_i & classified_ready_o;
  assign classified_ready_o = collecting_q;
  always @(posedge clk_i) begin
    if (!rst_ni) collecting_q <= 1'b0;
    else if (clearing_q) collecting_q <= 1'b1;
    else if (take & classified_last_i) collecting_q <= 1'b0;
  end
  always @(posedge clk_i) begin
    if (!rst_ni) listing_q <= 1'b0;
    else if (take & classified_last_i) listing_q <= 1'b1;
    else if (visit_ready & (visit_q == 6'd50)) listing_q <= 1'b0;
  end
  always @(posedge clk_i) begin
    if (~listing_q) visit_q <= 6'd0;
    else if (visit_ready) visit_q <= visit_q + 6'd1;
  end

  // Bands, in a histogram for each lane. The edges are listed first, so the last sample's write is over in
  //   time
  assign visit_ready = advance;
  wire [4:0] visited_band = visit_q[4:0] - 5'd16;
  sao_estimator_histogram u_lane0 (
    .clk_i(clk_i),
    .rst_ni(rst_ni),
    .clear_i(lane0_clear),
    .read_i(lane0_read),
    .add_i(lane0_add),
    .band_i(lane0_band),
    .error_i(lane0_error),
    .count_o(lane0_count),
    .error_sum_o(lane0_error_sum)
  );
  assign lane0_clear = clearing_q;
  assign lane0_read = advance;
  assign lane0_add = take & classified_counted_0;
  assign lane0_band = collecting_q ? classified_bands_0 : visited_band;
  assign lane0_error = classified_errors_0;

  // Stage 1: an edge category's totals, or a band's over all lanes
  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= listing_q;
  end
  wire [1:0] edge0_count_category = collecting_q ?
      ({1'b0, classified_categories_1} |
      ((classified_categories_2 ? 2'd2 : 2'd0) | (classified_categories_3 ? 2'd3 : 2'd0))) :
      visit_q1[1:0];
  always @* case (edge0_count_category)
    2'd0: edge0_count = edge0_count_0_q;
    2'd1: edge0_count = edge0_count_1_q;
    2'd2: edge0_count = edge0_count_2_q;
    default: edge0_count = edge0_count_3_q;
  endcase
  wire [13:0] edge0_count_next = clearing_q ? 14'd0 : (edge0_count + 14'd1);
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_0)) edge0_count_0_q <=
      edge0_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_1)) edge0_count_1_q <=
      edge0_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_2)) edge0_count_2_q <=
      edge0_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_3)) edge0_count_3_q <=
      edge0_count_next;
  wire [1:0] edge1_count_category = collecting_q ?
      ({1'b0, classified_categories_5} |
      ((classified_categories_6 ? 2'd2 : 2'd0) | (classified_categories_7 ? 2'd3 : 2'd0))) :
      visit_q1[1:0];
  always @* case (edge1_count_category)
    2'd0: edge1_count = edge1_count_0_q;
    2'd1: edge1_count = edge1_count_1_q;
    2'd2: edge1_count = edge1_count_2_q;
    default: edge1_count = edge1_count_3_q;
  endcase
  wire [13:0] edge1_count_next = clearing_q ? 14'd0 : (edge1_count + 14'd1);
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_4)) edge1_count_0_q <=
      edge1_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_5)) edge1_count_1_q <=
      edge1_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_6)) edge1_count_2_q <=
      edge1_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_7)) edge1_count_3_q <=
      edge1_count_next;
  wire [1:0] edge2_count_category = collecting_q ?
      ({1'b0, classified_categories_9} |
      ((classified_categories_10 ? 2'd2 : 2'd0) | (classified_categories_11 ? 2'd3 : 2'd0))) :
      visit_q1[1:0];
  always @* case (edge2_count_category)
    2'd0: edge2_count = edge2_count_0_q;
    2'd1: edge2_count = edge2_count_1_q;
    2'd2: edge2_count = edge2_count_2_q;
    default: edge2_count = edge2_count_3_q;
  endcase
  wire [13:0] edge2_count_next = clearing_q ? 14'd0 : (edge2_count + 14'd1);
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_8)) edge2_count_0_q <=
      edge2_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_9)) edge2_count_1_q <=
      edge2_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_10)) edge2_count_2_q <=
      edge2_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_11)) edge2_count_3_q <=
      edge2_count_next;
  wire [1:0] edge3_count_category = collecting_q ?
      ({1'b0, classified_categories_13} |
      ((classified_categories_14 ? 2'd2 : 2'd0) | (classified_categories_15 ? 2'd3 : 2'd0))) :
      visit_q1[1:0];
  always @* case (edge3_count_category)
    2'd0: edge3_count = edge3_count_0_q;
    2'd1: edge3_count = edge3_count_1_q;
    2'd2: edge3_count = edge3_count_2_q;
    default: edge3_count = edge3_count_3_q;
  endcase
  wire [13:0] edge3_count_next = clearing_q ? 14'd0 : (edge3_count + 14'd1);
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_12)) edge3_count_0_q <=
      edge3_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_13)) edge3_count_1_q <=
      edge3_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_14)) edge3_count_2_q <=
      edge3_count_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_15)) edge3_count_3_q <=
      edge3_count_next;
  always @* case (visit_q1[3:2])
    2'd0: edge_count = edge0_count;
    2'd1: edge_count = edge1_count;
    2'd2: edge_count = edge2_count;
    default: edge_count = edge3_count;
  endcase
  wire [1:0] edge0_error_sum_category = collecting_q ?
      ({1'b0, classified_categories_1} |
      ((classified_categories_2 ? 2'd2 : 2'd0) | (classified_categories_3 ? 2'd3 : 2'd0))) :
      visit_q1[1:0];
  always @* case (edge0_error_sum_category)
    2'd0: edge0_error_sum = edge0_error_sum_0_q;
    2'd1: edge0_error_sum = edge0_error_sum_1_q;
    2'd2: edge0_error_sum = edge0_error_sum_2_q;
    default: edge0_error_sum = edge0_error_sum_3_q;
  endcase
  wire signed [24:0] edge0_error_sum_next = clearing_q ? 25'd0 :
      (edge0_error_sum + {{14{classified_errors_0[10]}}, classified_errors_0});
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_0)) edge0_error_sum_0_q <=
      edge0_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_1)) edge0_error_sum_1_q <=
      edge0_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_2)) edge0_error_sum_2_q <=
      edge0_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_3)) edge0_error_sum_3_q <=
      edge0_error_sum_next;
  wire [1:0] edge1_error_sum_category = collecting_q ?
      ({1'b0, classified_categories_5} |
      ((classified_categories_6 ? 2'd2 : 2'd0) | (classified_categories_7 ? 2'd3 : 2'd0))) :
      visit_q1[1:0];
  always @* case (edge1_error_sum_category)
    2'd0: edge1_error_sum = edge1_error_sum_0_q;
    2'd1: edge1_error_sum = edge1_error_sum_1_q;
    2'd2: edge1_error_sum = edge1_error_sum_2_q;
    default: edge1_error_sum = edge1_error_sum_3_q;
  endcase
  wire signed [24:0] edge1_error_sum_next = clearing_q ? 25'd0 :
      (edge1_error_sum + {{14{classified_errors_0[10]}}, classified_errors_0});
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_4)) edge1_error_sum_0_q <=
      edge1_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_5)) edge1_error_sum_1_q <=
      edge1_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_6)) edge1_error_sum_2_q <=
      edge1_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_7)) edge1_error_sum_3_q <=
      edge1_error_sum_next;
  wire [1:0] edge2_error_sum_category = collecting_q ?
      ({1'b0, classified_categories_9} |
      ((classified_categories_10 ? 2'd2 : 2'd0) | (classified_categories_11 ? 2'd3 : 2'd0))) :
      visit_q1[1:0];
  always @* case (edge2_error_sum_category)
    2'd0: edge2_error_sum = edge2_error_sum_0_q;
    2'd1: edge2_error_sum = edge2_error_sum_1_q;
    2'd2: edge2_error_sum = edge2_error_sum_2_q;
    default: edge2_error_sum = edge2_error_sum_3_q;
  endcase
  wire signed [24:0] edge2_error_sum_next = clearing_q ? 25'd0 :
      (edge2_error_sum + {{14{classified_errors_0[10]}}, classified_errors_0});
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_8)) edge2_error_sum_0_q <=
      edge2_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_9)) edge2_error_sum_1_q <=
      edge2_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_10)) edge2_error_sum_2_q <=
      edge2_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_11)) edge2_error_sum_3_q <=
      edge2_error_sum_next;
  wire [1:0] edge3_error_sum_category = collecting_q ?
      ({1'b0, classified_categories_13} |
      ((classified_categories_14 ? 2'd2 : 2'd0) | (classified_categories_15 ? 2'd3 : 2'd0))) :
      visit_q1[1:0];
  always @* case (edge3_error_sum_category)
    2'd0: edge3_error_sum = edge3_error_sum_0_q;
    2'd1: edge3_error_sum = edge3_error_sum_1_q;
    2'd2: edge3_error_sum = edge3_error_sum_2_q;
    default: edge3_error_sum = edge3_error_sum_3_q;
  endcase
  wire signed [24:0] edge3_error_sum_next = clearing_q ? 25'd0 :
      (edge3_error_sum + {{14{classified_errors_0[10]}}, classified_errors_0});
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_12)) edge3_error_sum_0_q <=
      edge3_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_13)) edge3_error_sum_1_q <=
      edge3_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_14)) edge3_error_sum_2_q <=
      edge3_error_sum_next;
  always @(posedge clk_i) if (clearing_q | (take & classified_categories_15)) edge3_error_sum_3_q <=
      edge3_error_sum_next;
  always @* case (visit_q1[3:2])
    2'd0: edge_error_sum = edge0_error_sum;
    2'd1: edge_error_sum = edge1_error_sum;
    2'd2: edge_error_sum = edge2_error_sum;
    default: edge_error_sum = edge3_error_sum;
  endcase
  wire [14:0] band_count = lane0_count;
  wire [14:0] count = (visit_q1 < 6'd16) ? {1'b0, edge_count} : band_count;
  wire signed [24:0] band_error_sum = lane0_error_sum;
  wire signed [24:0] error_sum = (visit_q1 < 6'd16) ? edge_error_sum : band_error_sum;
  always @(posedge clk_i) if (advance) begin
    visit_q1 <= visit_q;
    visit_q2 <= visit_q1;
    count_q2 <= count;
    error_sum_q2 <= error_sum;
  end
  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end
  assign advance = ~valid_q2 | result_ready;
  assign totals_valid_o = valid_q2;
  assign totals_index_o = visit_q2;
  assign totals_count_o = count_q2;
  assign totals_error_sum_o = error_sum_q2;
  assign result_ready = totals_ready_i;
  always @(posedge clk_i) begin
    if (!rst_ni) clearing_q <= 1'b1;
    else clearing_q <= valid_q2 & result_ready & (visit_q2 == 6'd50);
  end

endmodule

`default_nettype wire

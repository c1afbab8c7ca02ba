// sao_estimator_decision: Turns each CTB's statistics into the cheapest parameters for its CTU.
//
// Generated as part of sao_estimator.
// Latency: a cycle for each total and each step of its offset
// An item moves on a rising clock edge at which its valid and ready are both high.

`default_nettype none

module sao_estimator_decision (
  input  wire               clk_i,
  input  wire               rst_ni,                           // Synchronous, active low

  // From sao_statistics
  input  wire               totals_valid_i,
  output wire               totals_ready_o,
  input  wire [5:0]         totals_index_i,                   // 4 * edge class + category, or 16 + band (0..50)
  input  wire [14:0]        totals_count_i,                   // Samples in this category or band (0..16384)
  input  wire signed [24:0] totals_error_sum_i,               // Their sum of original - reconstruction (-16760832..16760832)

  // One item for each CTB
  input  wire               search_valid_i,
  output wire               search_ready_o,
  input  wire [19:0]        search_lambda_i,                  // The squared error that one bit is worth
  input  wire               search_luma_only_i,               // On a luma CTB: no Cb and Cr follow

  // For each CTB: the same component's parameters to the left and above
  input  wire               neighbours_valid_i,
  output wire               neighbours_ready_o,
  input  wire               neighbours_left_available_i,      // The CTU may merge left
  input  wire [1:0]         neighbours_left_type_i,           // 0 off, 1 band, 2 edge (0..2)
  input  wire [1:0]         neighbours_left_edge_class_i,     // Edge type: 0 horizontal, 1 vertical, 2 135 degrees, 3 45 degrees
  input  wire [4:0]         neighbours_left_band_position_i,  // Band type: the band of the first offset
  input  wire [23:0]        neighbours_left_offsets_i,        // Signed offsets, before scaling (4 x 6 signed bits, first lowest; -31..31)
  input  wire               neighbours_up_available_i,        // The CTU may merge up
  input  wire [1:0]         neighbours_up_type_i,             // 0 off, 1 band, 2 edge (0..2)
  input  wire [1:0]         neighbours_up_edge_class_i,       // Edge type: 0 horizontal, 1 vertical, 2 135 degrees, 3 45 degrees
  input  wire [4:0]         neighbours_up_band_position_i,    // Band type: the band of the first offset
  input  wire [23:0]        neighbours_up_offsets_i,          // Signed offsets, before scaling (4 x 6 signed bits, first lowest; -31..31)

  // One item for each CTB
  output wire               parameters_valid_o,
  input  wire               parameters_ready_i,
  output wire [1:0]         parameters_type_o,                // 0 off, 1 band, 2 edge (0..2)
  output wire [1:0]         parameters_edge_class_o,          // Edge type: 0 horizontal, 1 vertical, 2 135 degrees, 3 45 degrees
  output wire [4:0]         parameters_band_position_o,       // Band type: the band of the first offset
  output wire [23:0]        parameters_offsets_o,             // Signed offsets, before scaling (4 x 6 signed bits, first lowest; -31..31)
  output wire signed [31:0] parameters_cost_o,                // Distortion + lambda * bits, against SAO off; for Cb and Cr, of both (-2046853120..283115250)
  output wire               parameters_last_o,                // The CTU's last component
  output wire               parameters_merge_left_o,          // With last: every component equals the left CTU's
  output wire               parameters_merge_up_o             // With last: every component equals the upper CTU's
);

  reg current_valid_q;
  reg [19:0] current_lambda_q;
  reg current_luma_only_q;
  reg movable_q;
  reg [5:0] index_q;
  reg negative_q;
  reg [14:0] weight_q;
  wire offset_ready;
  reg busy_q;
  reg signed [25:0] gain_q;
  reg [4:0] magnitude_q;
  reg signed [30:0] cost_q;
  reg signed [30:0] base_cost_q;
  reg signed [30:0] cost_of_1_q;
  reg signed [30:0] cost_of_2_q;
  reg signed [30:0] cost_of_3_q;
  reg signed [31:0] candidate_cost_q;
  reg signed [5:0] candidate_offset3_q;
  reg signed [5:0] candidate_offset2_q;
  reg signed [5:0] candidate_offset1_q;
  reg signed [5:0] candidate_offset0_q;
  reg candidate_valid_q;
  reg [2:0] candidate_kind_q;
  reg [4:0] candidate_position_q;
  reg first_of_kind_q;
  reg last_candidate_q;
  reg signed [31:0] best_cost_q;
  reg [2:0] best_kind_q;
  reg [4:0] best_position_q;
  reg [23:0] best_offsets_q;
  reg best_on_q;
  wire better;
  (* ram_style = "registers" *) reg signed [30:0] cb_costs [0:4];
  (* ram_style = "registers" *) reg [23:0] cb_offsets [0:4];
  reg [4:0] cb_position_q;
  wire current_ready;
  reg closed_q;
  reg decided_q;
  reg show_cb_q;
  reg is_cb_q;
  reg is_cr_q;
  reg left_equal_so_far_q;
  reg up_equal_so_far_q;
  reg output_valid_q;
  wire result_ready;
  reg [1:0] output_type_q;
  reg [1:0] output_edge_class_q;
  reg [4:0] output_band_position_q;
  reg signed [5:0] output_offsets_0_q;
  reg signed [5:0] output_offsets_1_q;
  reg signed [5:0] output_offsets_2_q;
  reg signed [5:0] output_offsets_3_q;
  reg signed [31:0] output_cost_q;
  reg output_last_q;
  reg output_merge_left_q;
  reg output_merge_up_q;
  wire output_ready;

  wire signed [5:0] neighbours_left_offsets_0 = neighbours_left_offsets_i[5:0];
  wire signed [5:0] neighbours_left_offsets_1 = neighbours_left_offsets_i[11:6];
  wire signed [5:0] neighbours_left_offsets_2 = neighbours_left_offsets_i[17:12];
  wire signed [5:0] neighbours_left_offsets_3 = neighbours_left_offsets_i[23:18];
  wire signed [5:0] neighbours_up_offsets_0 = neighbours_up_offsets_i[5:0];
  wire signed [5:0] neighbours_up_offsets_1 = neighbours_up_offsets_i[11:6];
  wire signed [5:0] neighbours_up_offsets_2 = neighbours_up_offsets_i[17:12];
  wire signed [5:0] neighbours_up_offsets_3 = neighbours_up_offsets_i[23:18];

  // One component at a time: its totals are let in, and the next wait until its result has left
  always @(posedge clk_i) begin
    if (!rst_ni) current_valid_q <= 1'b0;
    else if (search_ready_o) current_valid_q <= search_valid_i;
  end
  assign search_ready_o = ~current_valid_q | current_ready;
  always @(posedge clk_i) if (search_ready_o) begin
    current_lambda_q <= search_lambda_i;
    current_luma_only_q <= search_luma_only_i;
  end
  wire admitting = current_valid_q & ~closed_q;
  wire admitted = totals_valid_i & admitting;
  assign totals_ready_o = offset_ready & admitting;

  // An offset for each category and band, raised by one a cycle
  wire load = admitted & offset_ready;
  wire [14:0] weight = totals_count_i;
  always @(posedge clk_i) if (load) begin
    movable_q <= ((totals_index_i >= 6'd16) | (totals_index_i[1] == totals_error_sum_i[24])) &
        (totals_count_i != 15'd0);
    index_q <= totals_index_i;
    negative_q <= totals_error_sum_i[24];
    weight_q <= weight;
  end
  wire signed [25:0] first_gain =
      {1'b0, {totals_error_sum_i[24] ? (-totals_error_sum_i[23:0]) : totals_error_sum_i[23:0],
      1'b0}} - {11'd0, weight};
  wire raise = busy_q & movable_q & ~gain_q[25] & (magnitude_q != 5'd31);
  assign offset_ready = ~raise;
  always @(posedge clk_i) begin
    if (!rst_ni) busy_q <= 1'b0;
    else busy_q <= load | raise;
  end
  wire [20:0] step_rate = ((magnitude_q == 5'd0) & (index_q >= 6'd16)) ? {current_lambda_q, 1'b0} :
      (magnitude_q == 5'd30) ? 21'd0 :
      {1'b0, current_lambda_q};
  wire [24:0] step_gain = gain_q[24:0];
  always @(posedge clk_i) begin
    if (raise) gain_q <= {1'b0, step_gain} - {10'd0, {weight_q, 1'b0}};
    else gain_q <= first_gain;
  end
  always @(posedge clk_i) begin
    if (raise) magnitude_q <= magnitude_q + 5'd1;
    else magnitude_q <= 5'd0;
  end
  always @(posedge clk_i) begin
    if (raise) cost_q <= (cost_q + {10'd0, step_rate}) - {6'd0, step_gain};
    else cost_q <= 31'd0;
  end
  wire priced = busy_q & ~raise;
  wire signed [5:0] offset = negative_q ? (-{1'b0, magnitude_q}) : {1'b0, magnitude_q};
  wire start = admitted & offset_ready & (totals_index_i == 6'd0);

  // Candidates: the four latest offsets. The base cost has settled by the time the fourth comes
  wire is_band = index_q >= 6'd16;
  wire [2:0] kind = is_band ? 3'd4 : {1'b0, index_q[3:2]};
  wire [3:0] least_bins = is_cr_q ? (is_band ? 4'd9 : 4'd4) : is_band ? 4'd10 : 4'd7;
  wire [23:0] header_cost = {4'd0, current_lambda_q} * {20'd0, least_bins};
  always @(posedge clk_i) begin
    base_cost_q <= {7'd0, header_cost} + (is_cr_q ? cb_costs[kind] : 31'd0);
    candidate_cost_q <= {cost_of_3_q[30], cost_of_3_q} + {cost_q[30], cost_q} +
        {base_cost_q[30], base_cost_q};
    candidate_kind_q <= kind;
    candidate_position_q <= index_q[4:0] - 5'd19;
    first_of_kind_q <= index_q <= 6'd19;
    last_candidate_q <= index_q == 6'd50;
  end
  always @(posedge clk_i) if (priced) begin
    cost_of_1_q <= cost_q;
    cost_of_2_q <= cost_of_1_q + cost_q;
    cost_of_3_q <= cost_of_2_q + cost_q;
    candidate_offset3_q <= offset;
    candidate_offset2_q <= candidate_offset3_q;
    candidate_offset1_q <= candidate_offset2_q;
    candidate_offset0_q <= candidate_offset1_q;
  end
  always @(posedge clk_i) begin
    if (!rst_ni) candidate_valid_q <= 1'b0;
    else candidate_valid_q <= priced & ((index_q[1:0] == 2'd3) | (index_q >= 6'd19));
  end

  // The cheapest so far, starting from SAO off. The earlier one wins a tie
  wire [23:0] candidate_offsets =
      {candidate_offset3_q, candidate_offset2_q, candidate_offset1_q, candidate_offset0_q};
  always @(posedge clk_i) begin
    if (start) best_cost_q <= 32'd0;
    else if (better) best_cost_q <= candidate_cost_q;
  end
  always @(posedge clk_i) begin
    if (start) best_kind_q <= 3'd0;
    else if (better) best_kind_q <= candidate_kind_q;
  end
  always @(posedge clk_i) begin
    if (start) best_position_q <= 5'd0;
    else if (better) best_position_q <= candidate_position_q;
  end
  always @(posedge clk_i) begin
    if (start) best_offsets_q <= 24'd0;
    else if (better) best_offsets_q <= candidate_offsets;
  end
  always @(posedge clk_i) begin
    if (start) best_on_q <= 1'b0;
    else if (better) best_on_q <= 1'b1;
  end
  assign better = candidate_valid_q & ((candidate_cost_q < best_cost_q) | (is_cb_q & first_of_kind_q));
  wire store_cb = better & is_cb_q;
  always @(posedge clk_i) if (store_cb) cb_costs[candidate_kind_q] <= candidate_cost_q[30:0];
  always @(posedge clk_i) if (store_cb) cb_offsets[candidate_kind_q] <= candidate_offsets;
  always @(posedge clk_i) if (store_cb) cb_position_q <= candidate_position_q;
  wire [23:0] chosen_offsets = (show_cb_q & best_on_q) ? cb_offsets[best_kind_q] : best_offsets_q;
  wire finishing = candidate_valid_q & last_candidate_q;
  wire [1:0] chosen_type = best_on_q ? ((best_kind_q == 3'd4) ? 2'd1 : 2'd2) : 2'd0;
  wire [1:0] chosen_edge_class = best_kind_q[1:0];
  wire [4:0] chosen_position = show_cb_q ? cb_position_q : best_position_q;
  wire signed [5:0] chosen_offset0 = chosen_offsets[5:0];
  wire signed [5:0] chosen_offset1 = chosen_offsets[11:6];
  wire signed [5:0] chosen_offset2 = chosen_offsets[17:12];
  wire signed [5:0] chosen_offset3 = chosen_offsets[23:18];

  // Results. Cb's waits for Cr's decision
  wire offered = decided_q & ~is_cb_q;
  wire sent = offered & neighbours_valid_i & result_ready;
  wire last = is_cr_q ? ~show_cb_q : current_luma_only_q;
  wire finished = (decided_q & is_cb_q) | (sent & ~show_cb_q);
  assign neighbours_ready_o = offered & result_ready;
  assign current_ready = finished;
  always @(posedge clk_i) begin
    if (!rst_ni) closed_q <= 1'b0;
    else if (finished) closed_q <= 1'b0;
    else if (admitted & offset_ready & (totals_index_i == 6'd50)) closed_q <= 1'b1;
  end
  always @(posedge clk_i) begin
    if (!rst_ni) decided_q <= 1'b0;
    else if (finished) decided_q <= 1'b0;
    else if (finishing) decided_q <= 1'b1;
  end
  always @(posedge clk_i) begin
    if (!rst_ni) show_cb_q <= 1'b0;
    else if (sent) show_cb_q <= 1'b0;
    else if (finishing) show_cb_q <= is_cr_q;
  end
  always @(posedge clk_i) begin
    if (!rst_ni) is_cb_q <= 1'b0;
    else if (finished) is_cb_q <= ~is_cb_q & ~is_cr_q & ~current_luma_only_q;
  end
  always @(posedge clk_i) begin
    if (!rst_ni) is_cr_q <= 1'b0;
    else if (finished) is_cr_q <= is_cb_q;
  end
  wire left_equal = left_equal_so_far_q &
      (neighbours_left_available_i & (chosen_type == neighbours_left_type_i) &
      ((chosen_type == 2'd0) |
      (((chosen_type == 2'd1) ? (chosen_position == neighbours_left_band_position_i) :
      (chosen_edge_class == neighbours_left_edge_class_i)) & (chosen_offset0 == neighbours_left_offsets_0) &
      (chosen_offset1 == neighbours_left_offsets_1) &
      ((chosen_offset2 == neighbours_left_offsets_2) & (chosen_offset3 == neighbours_left_offsets_3)))));
  always @(posedge clk_i) begin
    if (!rst_ni) left_equal_so_far_q <= 1'b1;
    else if (sent) left_equal_so_far_q <= left_equal | last;
  end
  wire up_equal = up_equal_so_far_q &
      (neighbours_up_available_i & (chosen_type == neighbours_up_type_i) &
      ((chosen_type == 2'd0) |
      (((chosen_type == 2'd1) ? (chosen_position == neighbours_up_band_position_i) :
      (chosen_edge_class == neighbours_up_edge_class_i)) & (chosen_offset0 == neighbours_up_offsets_0) &
      (chosen_offset1 == neighbours_up_offsets_1) &
      ((chosen_offset2 == neighbours_up_offsets_2) & (chosen_offset3 == neighbours_up_offsets_3)))));
  always @(posedge clk_i) begin
    if (!rst_ni) up_equal_so_far_q <= 1'b1;
    else if (sent) up_equal_so_far_q <= up_equal | last;
  end
  always @(posedge clk_i) begin
    if (!rst_ni) output_valid_q <= 1'b0;
    else if (result_ready) output_valid_q <= offered & neighbours_valid_i;
  end
  assign result_ready = ~output_valid_q | output_ready;
  always @(posedge clk_i) if (result_ready) begin
    output_type_q <= chosen_type;
    output_edge_class_q <= chosen_edge_class;
    output_band_position_q <= chosen_position;
    output_offsets_0_q <= chosen_offset0;
    output_offsets_1_q <= chosen_offset1;
    output_offsets_2_q <= chosen_offset2;
    output_offsets_3_q <= chosen_offset3;
    output_cost_q <= best_cost_q;
    output_last_q <= last;
    output_merge_left_q <= left_equal & last;
    output_merge_up_q <= up_equal & last;
  end
  assign parameters_valid_o = output_valid_q;
  assign parameters_type_o = output_type_q;
  assign parameters_edge_class_o = output_edge_class_q;
  assign parameters_band_position_o = output_band_position_q;
  assign parameters_offsets_o =
      {output_offsets_3_q, output_offsets_2_q, output_offsets_1_q, output_offsets_0_q};
  assign parameters_cost_o = output_cost_q;
  assign parameters_last_o = output_last_q;
  assign parameters_merge_left_o = output_merge_left_q;
  assign parameters_merge_up_o = output_merge_up_q;
  assign output_ready = parameters_ready_i;

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// sao_estimator_decision: Turns each CTB's statistics into the cheapest parameters for its CTU.
//
// The totals of a component pass through one at a time. Each gets its best offset and the cost of that, which
// is the change in squared error plus lambda times the bins. The offsets of a type make a candidate, and the
// cheapest candidate is the result. That is compared with the neighbours' parameters as it leaves, for the
// merge flags.
//
// Generated as part of sao_estimator.
// Latency: a cycle for each total and each step of its offset
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_decision (
  input  wire               clk_i,
  input  wire               rst_ni,                           // Synchronous, active low

  // From sao_statistics
  input  wire               totals_valid_i,
  output wire               totals_ready_o,
  input  wire [5:0]         totals_index_i,                   // 4 * edge class + category, or 16 + band
                                                              // (0..50)
  input  wire [14:0]        totals_count_i,                   // Samples in this category or band (0..16384)
  input  wire signed [24:0] totals_error_sum_i,               // Their sum of original - reconstruction
                                                              // (-16760832..16760832)

  // One item for each CTB
  input  wire               search_valid_i,
  output wire               search_ready_o,
  input  wire [19:0]        search_lambda_i,                  // The squared error that one bit is worth
  input  wire               search_luma_only_i,               // On a luma CTB: no Cb and Cr follow

  // For each CTB: the same component's parameters to the left and above
  input  wire               neighbours_valid_i,
  output wire               neighbours_ready_o,
  input  wire               neighbours_left_available_i,      // The CTU may merge left
  input  wire [1:0]         neighbours_left_type_i,           // Type: 0 OFF, 1 BAND, 2 EDGE
  input  wire [1:0]         neighbours_left_edge_class_i,     // Edge type: 0 HORIZONTAL, 1 VERTICAL,
                                                              // 2 DIAGONAL_135, 3 DIAGONAL_45
  input  wire [4:0]         neighbours_left_band_position_i,  // Band type: the band of the first offset
  input  wire [23:0]        neighbours_left_offsets_i,        // Signed offsets, before scaling (4 signed
                                                              // lanes of 6 bits, lane 0 lowest; -31..31)
  input  wire               neighbours_up_available_i,        // The CTU may merge up
  input  wire [1:0]         neighbours_up_type_i,             // Type: 0 OFF, 1 BAND, 2 EDGE
  input  wire [1:0]         neighbours_up_edge_class_i,       // Edge type: 0 HORIZONTAL, 1 VERTICAL,
                                                              // 2 DIAGONAL_135, 3 DIAGONAL_45
  input  wire [4:0]         neighbours_up_band_position_i,    // Band type: the band of the first offset
  input  wire [23:0]        neighbours_up_offsets_i,          // Signed offsets, before scaling (4 signed
                                                              // lanes of 6 bits, lane 0 lowest; -31..31)

  // One item for each CTB
  output wire               parameters_valid_o,
  input  wire               parameters_ready_i,
  output wire [1:0]         parameters_type_o,                // Type: 0 OFF, 1 BAND, 2 EDGE
  output wire [1:0]         parameters_edge_class_o,          // Edge type: 0 HORIZONTAL, 1 VERTICAL,
                                                              // 2 DIAGONAL_135, 3 DIAGONAL_45
  output wire [4:0]         parameters_band_position_o,       // Band type: the band of the first offset
  output wire [23:0]        parameters_offsets_o,             // Signed offsets, before scaling (4 signed
                                                              // lanes of 6 bits, lane 0 lowest; -31..31)
  output wire signed [31:0] parameters_cost_o,                // Distortion + lambda * bits, against SAO off;
                                                              // for Cb and Cr, of both
                                                              // (-2046853120..283115250)
  output wire               parameters_last_o,                // The CTU's last component
  output wire               parameters_merge_left_o,          // With last: every component equals the left
                                                              // CTU's
  output wire               parameters_merge_up_o             // With last: every component equals the upper
                                                              // CTU's
);

  localparam [2:0] ST_Y        = 3'd1 << 0;  // The search is for luma
  localparam [2:0] ST_CB       = 3'd1 << 1;  // The search is for Cb
  localparam [2:0] ST_CR       = 3'd1 << 2;  // The search is for Cr
  localparam [5:0] ST_ADMIT    = 6'd1 << 0;  // The component's totals are let in
  localparam [5:0] ST_WEIGH    = 6'd1 << 1;  // Its last candidates are on their way
  localparam [5:0] ST_KEEP_CB  = 6'd1 << 2;  // Cb's candidates are stored, and nothing is sent yet
  localparam [5:0] ST_FETCH_CB = 6'd1 << 3;  // Cb's offsets of the winning kind are read
  localparam [5:0] ST_SEND_CB  = 6'd1 << 4;  // Cb's result is on offer
  localparam [5:0] ST_SEND     = 6'd1 << 5;  // The component's result is on offer
  localparam [5:0] LAST_VISIT  = 6'd50;      // The index of the last total
  localparam [1:0] SAO_OFF     = 2'd0;       // Samples stay as they are
  localparam [1:0] SAO_BAND    = 2'd1;       // An offset for each of four consecutive bands

  // --- The component's lambda stays until its search is over -----------------------------------------------
  wire finished;  // The component's search is over

  reg        current_valid_q;      // The register holds an item
  reg [19:0] current_lambda_q;     // The squared error that one bit is worth
  reg        current_luma_only_q;

  assign search_ready_o = ~current_valid_q | finished;

  always @(posedge clk_i) begin
    if (!rst_ni) current_valid_q <= 1'b0;
    else if (search_ready_o) current_valid_q <= search_valid_i;
  end

  always @(posedge clk_i) begin
    if (search_valid_i & search_ready_o) begin
      current_lambda_q <= search_lambda_i;
      current_luma_only_q <= search_luma_only_i;
    end
  end

  // --- One component at a time. Cb's result waits for Cr's decision ----------------------------------------
  reg [5:0] phase_q;      // One of ST_*
  reg [2:0] component_q;  // One of ST_*

  wire in_y = |(component_q & ST_Y);
  wire in_cb = |(component_q & ST_CB);
  wire in_cr = |(component_q & ST_CR);
  wire in_admit = |(phase_q & ST_ADMIT);
  wire in_weigh = |(phase_q & ST_WEIGH);
  wire in_keep_cb = |(phase_q & ST_KEEP_CB);
  wire in_fetch_cb = |(phase_q & ST_FETCH_CB);
  wire in_send_cb = |(phase_q & ST_SEND_CB);
  wire in_send = |(phase_q & ST_SEND);
  wire show_cb = in_fetch_cb | in_send_cb;  // Give Cb's half of the winner

  // --- Let the totals in -----------------------------------------------------------------------------------
  wire admitted_ready;  // The next stage can take the admitted item

  wire admitting = current_valid_q & in_admit;
  assign totals_ready_o = admitted_ready & admitting;
  wire load = totals_valid_i & admitting & admitted_ready;  // A total is let in
  wire first_total = load & (totals_index_i == 6'd0);  // A component's first total is let in
  wire last_total = load & (totals_index_i == LAST_VISIT);

  // --- The best offset for each category or band, and its cost ---------------------------------------------
  wire signed [30:0] start_cost;  // The next total's share of its candidate's fixed cost

  wire [5:0]         index;   // The index of the total that the offset is for
  wire               priced;  // An offset and its cost are final, for this one cycle
  wire signed [5:0]  offset;  // Before scaling
  wire signed [31:0] cost;    // The offset's start cost, plus that of its steps

  sao_estimator_decision_offset u_offset (
    .clk_i              (clk_i),
    .rst_ni             (rst_ni),
    .totals_index_i     (totals_index_i),
    .totals_count_i     (totals_count_i),
    .totals_error_sum_i (totals_error_sum_i),
    .lambda_i           (current_lambda_q),
    .start_cost_i       (start_cost),
    .load_i             (load),
    .admitted_ready_o   (admitted_ready),
    .index_o            (index),
    .priced_o           (priced),
    .offset_o           (offset),
    .cost_o             (cost)
  );

  // --- The cheapest type and offsets -----------------------------------------------------------------------
  wire signed [31:0] best_cost;  // Distortion + lambda * bins of the cheapest candidate, against SAO off
  wire [23:0]        chosen_offsets;     // The signed offsets, the first in the lowest bits
  wire               finishing;          // The last candidate is being weighed
  wire [1:0]         chosen_type;        // SaoTypeIdx
  wire [1:0]         chosen_edge_class;  // SaoEoClass
  wire [4:0]         chosen_position;    // sao_band_position

  sao_estimator_decision_choice u_choice (
    .clk_i               (clk_i),
    .rst_ni              (rst_ni),
    .totals_index_i      (totals_index_i),
    .lambda_i            (current_lambda_q),
    .in_cb_i             (in_cb),
    .in_cr_i             (in_cr),
    .in_fetch_cb_i       (in_fetch_cb),
    .show_cb_i           (show_cb),
    .first_total_i       (first_total),
    .index_i             (index),
    .priced_i            (priced),
    .offset_i            (offset),
    .cost_i              (cost),
    .start_cost_o        (start_cost),
    .best_cost_o         (best_cost),
    .chosen_offsets_o    (chosen_offsets),
    .finishing_o         (finishing),
    .chosen_type_o       (chosen_type),
    .chosen_edge_class_o (chosen_edge_class),
    .chosen_position_o   (chosen_position)
  );

  // --- The result, and the next phase and component --------------------------------------------------------
  wire result_ready;  // The next stage can take the result item

  wire result_valid = (in_send_cb | in_send) & neighbours_valid_i;
  assign neighbours_ready_o = result_ready & (in_send_cb | in_send);
  wire sent = result_valid & result_ready;
  wire last = in_cr ? in_send : current_luma_only_q;  // The CTU's last result
  assign finished = in_keep_cb | (in_send & sent);

  reg [5:0] phase_d;
  always @* begin
    (* parallel_case *)
    case (1'b1)
      in_admit:    phase_d = last_total ? ST_WEIGH : ST_ADMIT;
      in_weigh:    phase_d = finishing ? (in_cb ? ST_KEEP_CB : in_cr ? ST_FETCH_CB : ST_SEND) : ST_WEIGH;
      in_keep_cb:  phase_d = ST_ADMIT;
      in_fetch_cb: phase_d = ST_SEND_CB;
      in_send_cb:  phase_d = sent ? ST_SEND : ST_SEND_CB;
      in_send:     phase_d = sent ? ST_ADMIT : ST_SEND;
      default:     phase_d = ST_ADMIT;
    endcase
  end

  reg [2:0] component_d;
  always @* begin
    (* parallel_case *)
    case (1'b1)
      in_y:    component_d = current_luma_only_q ? ST_Y : ST_CB;
      in_cb:   component_d = ST_CR;
      in_cr:   component_d = ST_Y;
      default: component_d = ST_Y;
    endcase
  end

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      phase_q <= ST_ADMIT;
      component_q <= ST_Y;
    end else begin
      phase_q <= phase_d;
      if (finished) component_q <= component_d;
    end
  end

  // --- A CTU can merge if every one of its components equals the neighbour ---------------------------------
  reg left_equal_so_far_q;  // In the CTU's earlier components
  reg up_equal_so_far_q;    // In the CTU's earlier components

  wire left_same_classes =
      (chosen_type == SAO_BAND) ? (chosen_position == neighbours_left_band_position_i) :
      (chosen_edge_class == neighbours_left_edge_class_i);
  wire left_same_offsets = chosen_offsets == neighbours_left_offsets_i;
  wire left_equal =
      left_equal_so_far_q &
      neighbours_left_available_i &
      (chosen_type == neighbours_left_type_i) &
      ((chosen_type == SAO_OFF) | (left_same_classes & left_same_offsets));
  wire up_same_classes =
      (chosen_type == SAO_BAND) ? (chosen_position == neighbours_up_band_position_i) :
      (chosen_edge_class == neighbours_up_edge_class_i);
  wire up_same_offsets = chosen_offsets == neighbours_up_offsets_i;
  wire up_equal =
      up_equal_so_far_q &
      neighbours_up_available_i &
      (chosen_type == neighbours_up_type_i) &
      ((chosen_type == SAO_OFF) | (up_same_classes & up_same_offsets));

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      left_equal_so_far_q <= 1'b1;
      up_equal_so_far_q <= 1'b1;
    end else if (sent) begin
      left_equal_so_far_q <= left_equal | last;
      up_equal_so_far_q <= up_equal | last;
    end
  end

  // --- Output ----------------------------------------------------------------------------------------------
  reg               output_valid_q;          // The register holds an item
  reg [1:0]         output_type_q;
  reg [1:0]         output_edge_class_q;
  reg [4:0]         output_band_position_q;
  reg [23:0]        output_offsets_q;
  reg signed [31:0] output_cost_q;
  reg               output_last_q;
  reg               output_merge_left_q;
  reg               output_merge_up_q;

  assign result_ready = ~output_valid_q | parameters_ready_i;
  assign parameters_valid_o = output_valid_q;
  assign parameters_type_o = output_type_q;
  assign parameters_edge_class_o = output_edge_class_q;
  assign parameters_band_position_o = output_band_position_q;
  assign parameters_offsets_o = output_offsets_q;
  assign parameters_cost_o = output_cost_q;
  assign parameters_last_o = output_last_q;
  assign parameters_merge_left_o = output_merge_left_q;
  assign parameters_merge_up_o = output_merge_up_q;

  always @(posedge clk_i) begin
    if (!rst_ni) output_valid_q <= 1'b0;
    else if (result_ready) output_valid_q <= result_valid;
  end

  always @(posedge clk_i) begin
    if (result_valid & result_ready) begin
      output_type_q <= chosen_type;
      output_edge_class_q <= chosen_edge_class;
      output_band_position_q <= chosen_position;
      output_offsets_q <= chosen_offsets;
      output_cost_q <= best_cost;
      output_last_q <= last;
      output_merge_left_q <= left_equal & last;
      output_merge_up_q <= up_equal & last;
    end
  end

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// sao_estimator_decision_offset: The best offset for each category or band, and its cost.
//
// The best offset is the rounded mean error, which is found here with no divider or multiplier. Raising the
// magnitude from o to o + 1 lowers the squared error by 2|sum| - count * (2o + 1). It is raised by one a
// cycle, until that gain is negative or the magnitude is at its limit.
//
// Generated as part of sao_estimator.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_decision_offset (
  input  wire               clk_i,
  input  wire               rst_ni,              // Synchronous, active low
  input  wire [5:0]         totals_index_i,      // 4 * edge class + category, or 16 + band (0..50)
  input  wire [14:0]        totals_count_i,      // Samples in this category or band (0..16384)
  input  wire signed [24:0] totals_error_sum_i,  // Their sum of original - reconstruction
                                                 // (-16760832..16760832)
  input  wire [19:0]        lambda_i,            // The squared error that one bit is worth
  input  wire signed [30:0] start_cost_i,        // The next total's share of its candidate's fixed cost
                                                 // (-1023426560..141557625)
  input  wire               load_i,              // A total is let in
  output wire               admitted_ready_o,    // The next stage can take the admitted item
  output wire [5:0]         index_o,             // The index of the total that the offset is for (0..50)
  output wire               priced_o,            // An offset and its cost are final, for this one cycle
  output wire signed [5:0]  offset_o,            // Before scaling (-31..31)
  output wire signed [31:0] cost_o               // The offset's start cost, plus that of its steps
                                                 // (-2046853120..283115250)
);

  localparam [5:0] FIRST_BAND = 6'd16;  // The index of band 0, after the edge categories
  localparam [4:0] MAX_OFFSET = 5'd31;  // The largest magnitude
  localparam [5:0] LAST_STEP  = 6'd30;  // The step from here needs no further bin

  // --- The total in hand -----------------------------------------------------------------------------------
  reg        movable_q;   // The offset need not stay 0
  reg [5:0]  index_q;     // The index of the total that the offset is for
  reg        negative_q;  // The offset's sign
  reg [14:0] weight_q;    // The count, times the square of the offset's scale

  // The syntax can code an offset of this sign here
  wire sign_is_legal = (totals_index_i >= FIRST_BAND) | (totals_index_i[1] == totals_error_sum_i[24]);
  wire [23:0] sum_magnitude = totals_error_sum_i[24] ? -totals_error_sum_i[23:0] : totals_error_sum_i[23:0];
  wire [24:0] doubled = {sum_magnitude, 1'b0};
  wire signed [25:0] first_gain = {1'b0, doubled} - {11'd0, totals_count_i};
  assign index_o = index_q;

  always @(posedge clk_i) begin
    if (load_i) begin
      movable_q <= sign_is_legal & (totals_count_i != 15'd0);
      index_q <= totals_index_i;
      negative_q <= totals_error_sum_i[24];
      weight_q <= totals_count_i;
    end
  end

  // --- Raise the magnitude while that does not add to the squared error ------------------------------------
  reg               busy_q;       // A total is in hand
  reg signed [25:0] gain_q;       // What the next step takes off the squared error
  reg [4:0]         magnitude_q;  // sao_offset_abs

  wire raise = busy_q & movable_q & ~gain_q[25] & (magnitude_q != MAX_OFFSET);
  assign admitted_ready_o = ~raise;
  wire [24:0] step_gain = gain_q[24:0];  // A step is only taken if this is not negative
  wire signed [25:0] next_gain = {1'b0, step_gain} - {10'd0, weight_q, 1'b0};
  assign priced_o = busy_q & ~raise;
  assign offset_o = negative_q ? -{1'b0, magnitude_q} : {1'b0, magnitude_q};

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      busy_q <= 1'b0;
      magnitude_q <= 5'd0;
    end else begin
      busy_q <= load_i | raise;

      if (raise) magnitude_q <= magnitude_q + 5'd1;
      else if (load_i) magnitude_q <= 5'd0;
    end
  end

  always @(posedge clk_i) begin
    if (raise) gain_q <= next_gain;
    else if (load_i) gain_q <= first_gain;
  end

  // --- Each step costs lambda times its bins, less its gain ------------------------------------------------
  reg [1:0]         step_bins_q;  // The bins that the next step adds: 0, 1 or 2
  reg signed [31:0] cost_q;       // The offset's start cost, plus that of its steps

  wire [20:0] step_rate =
      (step_bins_q[0] ? {1'b0, lambda_i} : 21'd0) | (step_bins_q[1] ? {lambda_i, 1'b0} : 21'd0);
  wire signed [31:0] next_cost = cost_q + {11'd0, step_rate} - {7'd0, step_gain};
  assign cost_o = cost_q;

  always @(posedge clk_i) begin
    if (raise | load_i) begin
      step_bins_q <=
          raise ? ((({1'b0, magnitude_q} + 6'd1) == LAST_STEP) ? 2'd0 : 2'd1) :
          (totals_index_i >= FIRST_BAND) ? 2'd2 :
          2'd1;
    end

    if (raise) cost_q <= next_cost;
    else if (load_i) cost_q <= {start_cost_i[30], start_cost_i};
  end

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cclm_predictor_mapper: chroma = clip(((a * luma) >> k) + b), for Cb and Cr at once.
//
// A block's lines arrive one by one, and are held until its last beat has passed. Each lane has a multiplier,
// a shifter and an adder for Cb, and the same for Cr.
//
// Generated as part of cclm_predictor.
// Latency: 4 cycles from Cb's line
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cclm_predictor_mapper (
  input  wire               clk_i,
  input  wire               rst_ni,                // Synchronous, active low

  // A block's down-sampled luma
  input  wire               samples_valid_i,
  output wire               samples_ready_o,
  input  wire [19:0]        samples_luma_i,        // Luma at chroma resolution (2 lanes of 10 bits, lane 0
                                                   // lowest)
  input  wire               samples_end_of_row_i,  // The last beat of a row
  input  wire               samples_last_i,        // The last beat of the block

  // Two lines for each block: Cb, then Cr
  input  wire               line_valid_i,
  output wire               line_ready_o,
  input  wire signed [4:0]  line_a_i,              // Slope (-15..15)
  input  wire [3:0]         line_k_i,              // Shift (0..13)
  input  wire signed [14:0] line_b_i,              // Intercept (-7665..8688)

  // One beat for each beat of samples
  output wire               chroma_valid_o,
  input  wire               chroma_ready_i,
  output wire [19:0]        chroma_cb_o,           // Predicted Cb (2 lanes of 10 bits, lane 0 lowest)
  output wire [19:0]        chroma_cr_o,           // Predicted Cr (2 lanes of 10 bits, lane 0 lowest)
  output wire               chroma_end_of_row_o,   // The last beat of a row
  output wire               chroma_last_o          // The last beat of the block
);

  genvar lane;

  // --- Hold Cb's line until Cr's arrives -------------------------------------------------------------------
  wire pair_ready;  // The next stage can take the pair item

  reg               has_cb_q;     // The line on offer is Cr's
  reg signed [4:0]  held_cb_a_q;
  reg [3:0]         held_cb_k_q;
  reg signed [14:0] held_cb_b_q;

  wire takes_cb = line_valid_i & ~has_cb_q;
  wire pair_valid = line_valid_i & has_cb_q;
  assign line_ready_o = pair_ready | ~has_cb_q;

  always @(posedge clk_i) begin
    if (!rst_ni) has_cb_q <= 1'b0;
    else if (line_valid_i & line_ready_o) has_cb_q <= ~has_cb_q;
  end

  always @(posedge clk_i) begin
    if (takes_cb) begin
      held_cb_a_q <= line_a_i;
      held_cb_k_q <= line_k_i;
      held_cb_b_q <= line_b_i;
    end
  end

  // --- The lines of the block in hand ----------------------------------------------------------------------
  wire current_ready;  // The next stage can take the current item

  reg               current_valid_q;  // The register holds an item
  reg signed [4:0]  current_cb_a_q;
  reg [3:0]         current_cb_k_q;
  reg signed [14:0] current_cb_b_q;
  reg signed [4:0]  current_cr_a_q;
  reg [3:0]         current_cr_k_q;
  reg signed [14:0] current_cr_b_q;

  assign pair_ready = ~current_valid_q | current_ready;

  always @(posedge clk_i) begin
    if (!rst_ni) current_valid_q <= 1'b0;
    else if (pair_ready) current_valid_q <= pair_valid;
  end

  always @(posedge clk_i) begin
    if (pair_valid & pair_ready) begin
      current_cb_a_q <= held_cb_a_q;
      current_cb_k_q <= held_cb_k_q;
      current_cb_b_q <= held_cb_b_q;
      current_cr_a_q <= line_a_i;
      current_cr_k_q <= line_k_i;
      current_cr_b_q <= line_b_i;
    end
  end

  // --- Every beat takes its block's lines, which leave with the last ---------------------------------------
  wire advance;  // Every stage moves on

  wire repeated_ready = advance & samples_valid_i;  // The next stage can take the repeated item
  assign current_ready = repeated_ready & samples_last_i;
  wire beat_valid = samples_valid_i & current_valid_q;
  assign samples_ready_o = advance & current_valid_q;

  // --- Multiply --------------------------------------------------------------------------------------------
  wire signed [14:0] cb_product [0:1];
  wire signed [14:0] cr_product [0:1];

  generate for (lane = 0; lane < 2; lane = lane + 1) begin : g_cr_product
    wire [9:0] luma = samples_luma_i[10*lane +: 10];  // pDsY
    assign cb_product[lane] = current_cb_a_q * $signed({1'b0, luma});
    assign cr_product[lane] = current_cr_a_q * $signed({1'b0, luma});
  end endgenerate

  // --- Stage 1: shift --------------------------------------------------------------------------------------
  reg               valid_q1;
  reg [3:0]         current_cb_k_q1;
  reg [3:0]         current_cr_k_q1;
  reg signed [14:0] current_cb_b_q1;
  reg signed [14:0] current_cr_b_q1;
  reg               samples_end_of_row_q1;
  reg               samples_last_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= beat_valid;
  end

  always @(posedge clk_i) begin
    if (advance & beat_valid) begin
      current_cb_k_q1 <= current_cb_k_q;
      current_cr_k_q1 <= current_cr_k_q;
      current_cb_b_q1 <= current_cb_b_q;
      current_cr_b_q1 <= current_cr_b_q;
      samples_end_of_row_q1 <= samples_end_of_row_i;
      samples_last_q1 <= samples_last_i;
    end
  end

  wire signed [14:0] cb_scaled [0:1];
  wire signed [14:0] cr_scaled [0:1];

  generate for (lane = 0; lane < 2; lane = lane + 1) begin : g_cr_product2
    reg signed [14:0] cb_product_q1;
    reg signed [14:0] cr_product_q1;

    assign cb_scaled[lane] = cb_product_q1 >>> current_cb_k_q1;
    assign cr_scaled[lane] = cr_product_q1 >>> current_cr_k_q1;

    always @(posedge clk_i) begin
      if (advance & beat_valid) begin
        cb_product_q1 <= cb_product[lane];
        cr_product_q1 <= cr_product[lane];
      end
    end
  end endgenerate

  // --- Add the intercept and clip --------------------------------------------------------------------------
  wire [9:0] cb_predicted [0:1];  // predSamples
  wire [9:0] cr_predicted [0:1];  // predSamples

  generate for (lane = 0; lane < 2; lane = lane + 1) begin : g_cr_predicted
    wire signed [15:0] cb_unclipped =
        {cb_scaled[lane][14], cb_scaled[lane]} + {current_cb_b_q1[14], current_cb_b_q1};
    assign cb_predicted[lane] =
        cb_unclipped[15] ? 10'd0 : (cb_unclipped[14:10] != 5'd0) ? 10'd1023 : cb_unclipped[9:0];
    wire signed [15:0] cr_unclipped =
        {cr_scaled[lane][14], cr_scaled[lane]} + {current_cr_b_q1[14], current_cr_b_q1};
    assign cr_predicted[lane] =
        cr_unclipped[15] ? 10'd0 : (cr_unclipped[14:10] != 5'd0) ? 10'd1023 : cr_unclipped[9:0];
  end endgenerate

  // --- Stage 2: output -------------------------------------------------------------------------------------
  reg valid_q2;
  reg samples_end_of_row_q2;
  reg samples_last_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance & valid_q1) begin
      samples_end_of_row_q2 <= samples_end_of_row_q1;
      samples_last_q2 <= samples_last_q1;
    end
  end

  assign advance = ~valid_q2 | chroma_ready_i;

  generate for (lane = 0; lane < 2; lane = lane + 1) begin : g_cr_predicted2
    reg [9:0] cb_predicted_q2;
    reg [9:0] cr_predicted_q2;

    assign chroma_cb_o[10*lane +: 10] = cb_predicted_q2;
    assign chroma_cr_o[10*lane +: 10] = cr_predicted_q2;

    always @(posedge clk_i) begin
      if (advance & valid_q1) begin
        cb_predicted_q2 <= cb_predicted[lane];
        cr_predicted_q2 <= cr_predicted[lane];
      end
    end
  end endgenerate

  assign chroma_valid_o = valid_q2;
  assign chroma_end_of_row_o = samples_end_of_row_q2;
  assign chroma_last_o = samples_last_q2;

endmodule

`default_nettype wire

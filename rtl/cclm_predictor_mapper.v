// SPDX-License-Identifier: MIT
// cclm_predictor_mapper: chroma = clip(((a * luma) >> k) + b), for Cb and Cr at once.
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
  input  wire [19:0]        samples_luma_i,        // Luma at chroma resolution (2 x 10 bits, first lowest)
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
  output wire [19:0]        chroma_cb_o,           // Predicted Cb (2 x 10 bits, first lowest)
  output wire [19:0]        chroma_cr_o,           // Predicted Cr (2 x 10 bits, first lowest)
  output wire               chroma_end_of_row_o,   // The last beat of a row
  output wire               chroma_last_o          // The last beat of the block
);

  // --- Lanes of the inputs ---------------------------------------------------------------------------------
  wire [9:0] samples_luma_0 = samples_luma_i[10*0 +: 10];
  wire [9:0] samples_luma_1 = samples_luma_i[10*1 +: 10];

  // --- Hold Cb's line until Cr's arrives -------------------------------------------------------------------
  wire pair_ready;  // Driven further down

  reg               has_cb_q;
  reg signed [4:0]  cb_a_q;
  reg [3:0]         cb_k_q;
  reg signed [14:0] cb_b_q;

  assign line_ready_o = ~has_cb_q | pair_ready;
  wire pair_valid = has_cb_q & line_valid_i;

  always @(posedge clk_i) begin
    if (!rst_ni) has_cb_q <= 1'b0;
    else if (line_valid_i & line_ready_o) has_cb_q <= ~has_cb_q;
  end

  always @(posedge clk_i) begin
    if (!has_cb_q) begin
      cb_a_q <= line_a_i;
      cb_k_q <= line_k_i;
      cb_b_q <= line_b_i;
    end
  end

  // --- The lines of the block in hand: lane 0 is Cb, and lane 1 is Cr --------------------------------------
  wire advance;  // Every stage moves on

  reg               current_valid_q;  // The register holds an item
  reg signed [4:0]  current_a_0_q;
  reg signed [4:0]  current_a_1_q;
  reg [3:0]         current_k_0_q;
  reg [3:0]         current_k_1_q;
  reg signed [14:0] current_b_0_q;
  reg signed [14:0] current_b_1_q;

  wire current_ready = samples_valid_i & samples_last_i & advance;  // The current item can be taken
  assign pair_ready = ~current_valid_q | current_ready;
  assign samples_ready_o = current_valid_q & advance;

  always @(posedge clk_i) begin
    if (!rst_ni) current_valid_q <= 1'b0;
    else if (pair_ready) current_valid_q <= pair_valid;
  end

  always @(posedge clk_i) begin
    if (pair_ready) begin
      current_a_0_q <= cb_a_q;
      current_a_1_q <= line_a_i;
      current_k_0_q <= cb_k_q;
      current_k_1_q <= line_k_i;
      current_b_0_q <= cb_b_q;
      current_b_1_q <= line_b_i;
    end
  end

  // --- Multiply --------------------------------------------------------------------------------------------
  wire signed [14:0] cb0_product = current_a_0_q * $signed({1'b0, samples_luma_0});
  wire signed [14:0] cb1_product = current_a_0_q * $signed({1'b0, samples_luma_1});
  wire signed [14:0] cr0_product = current_a_1_q * $signed({1'b0, samples_luma_0});
  wire signed [14:0] cr1_product = current_a_1_q * $signed({1'b0, samples_luma_1});

  // --- Stage 1: shift --------------------------------------------------------------------------------------
  reg               valid_q1;
  reg signed [14:0] cb0_product_q1;
  reg [3:0]         current_k_0_q1;
  reg signed [14:0] cb1_product_q1;
  reg signed [14:0] cr0_product_q1;
  reg [3:0]         current_k_1_q1;
  reg signed [14:0] cr1_product_q1;
  reg signed [14:0] current_b_0_q1;
  reg signed [14:0] current_b_1_q1;
  reg               samples_end_of_row_q1;
  reg               samples_last_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= samples_valid_i & current_valid_q;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      cb0_product_q1 <= cb0_product;
      current_k_0_q1 <= current_k_0_q;
      cb1_product_q1 <= cb1_product;
      cr0_product_q1 <= cr0_product;
      current_k_1_q1 <= current_k_1_q;
      cr1_product_q1 <= cr1_product;
      current_b_0_q1 <= current_b_0_q;
      current_b_1_q1 <= current_b_1_q;
      samples_end_of_row_q1 <= samples_end_of_row_i;
      samples_last_q1 <= samples_last_i;
    end
  end

  wire signed [14:0] cb0_scaled = cb0_product_q1 >>> current_k_0_q1;
  wire signed [14:0] cb1_scaled = cb1_product_q1 >>> current_k_0_q1;
  wire signed [14:0] cr0_scaled = cr0_product_q1 >>> current_k_1_q1;
  wire signed [14:0] cr1_scaled = cr1_product_q1 >>> current_k_1_q1;

  // --- Add the intercept and clip --------------------------------------------------------------------------
  wire [10:0] cb0_predicted_low = {1'b0, cb0_scaled[9:0]} + {1'b0, current_b_0_q1[9:0]};
  wire signed [5:0] cb0_predicted_high =
      {cb0_scaled[14], cb0_scaled[14:10]} + {current_b_0_q1[14], current_b_0_q1[14:10]};
  wire cb0_predicted_in_range =
      cb0_predicted_low[10] ? (cb0_predicted_high == -6'sd1) : (cb0_predicted_high == 6'd0);
  wire [9:0] cb0_predicted = cb0_predicted_in_range ? cb0_predicted_low[9:0] : {10{~cb0_predicted_high[5]}};
  wire [10:0] cb1_predicted_low = {1'b0, cb1_scaled[9:0]} + {1'b0, current_b_0_q1[9:0]};
  wire signed [5:0] cb1_predicted_high =
      {cb1_scaled[14], cb1_scaled[14:10]} + {current_b_0_q1[14], current_b_0_q1[14:10]};
  wire cb1_predicted_in_range =
      cb1_predicted_low[10] ? (cb1_predicted_high == -6'sd1) : (cb1_predicted_high == 6'd0);
  wire [9:0] cb1_predicted = cb1_predicted_in_range ? cb1_predicted_low[9:0] : {10{~cb1_predicted_high[5]}};
  wire [10:0] cr0_predicted_low = {1'b0, cr0_scaled[9:0]} + {1'b0, current_b_1_q1[9:0]};
  wire signed [5:0] cr0_predicted_high =
      {cr0_scaled[14], cr0_scaled[14:10]} + {current_b_1_q1[14], current_b_1_q1[14:10]};
  wire cr0_predicted_in_range =
      cr0_predicted_low[10] ? (cr0_predicted_high == -6'sd1) : (cr0_predicted_high == 6'd0);
  wire [9:0] cr0_predicted = cr0_predicted_in_range ? cr0_predicted_low[9:0] : {10{~cr0_predicted_high[5]}};
  wire [10:0] cr1_predicted_low = {1'b0, cr1_scaled[9:0]} + {1'b0, current_b_1_q1[9:0]};
  wire signed [5:0] cr1_predicted_high =
      {cr1_scaled[14], cr1_scaled[14:10]} + {current_b_1_q1[14], current_b_1_q1[14:10]};
  wire cr1_predicted_in_range =
      cr1_predicted_low[10] ? (cr1_predicted_high == -6'sd1) : (cr1_predicted_high == 6'd0);
  wire [9:0] cr1_predicted = cr1_predicted_in_range ? cr1_predicted_low[9:0] : {10{~cr1_predicted_high[5]}};

  // --- Stage 2: output -------------------------------------------------------------------------------------
  reg       valid_q2;
  reg [9:0] cb0_predicted_q2;
  reg [9:0] cb1_predicted_q2;
  reg [9:0] cr0_predicted_q2;
  reg [9:0] cr1_predicted_q2;
  reg       samples_end_of_row_q2;
  reg       samples_last_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      cb0_predicted_q2 <= cb0_predicted;
      cb1_predicted_q2 <= cb1_predicted;
      cr0_predicted_q2 <= cr0_predicted;
      cr1_predicted_q2 <= cr1_predicted;
      samples_end_of_row_q2 <= samples_end_of_row_q1;
      samples_last_q2 <= samples_last_q1;
    end
  end

  assign advance = ~valid_q2 | chroma_ready_i;
  assign chroma_cb_o = {cb1_predicted_q2, cb0_predicted_q2};
  assign chroma_cr_o = {cr1_predicted_q2, cr0_predicted_q2};
  assign chroma_valid_o = valid_q2;
  assign chroma_end_of_row_o = samples_end_of_row_q2;
  assign chroma_last_o = samples_last_q2;

endmodule

`default_nettype wire

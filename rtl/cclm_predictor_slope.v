// cclm_predictor_slope: The line through two points: chroma = ((a * luma) >> k) + b.
//
// Generated as part of cclm_predictor.
// Latency: 3 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.

`default_nettype none

module cclm_predictor_slope (
  input  wire               clk_i,
  input  wire               rst_ni,          // Synchronous, active low

  // Two points, with min_y <= max_y
  input  wire               points_valid_i,
  output wire               points_ready_o,
  input  wire [9:0]         points_min_y_i,  // Luma of the low point
  input  wire [9:0]         points_max_y_i,  // Luma of the high point
  input  wire [9:0]         points_min_c_i,  // Chroma of the low point
  input  wire [9:0]         points_max_c_i,  // Chroma of the high point

  // One line for each pair of points
  output wire               model_valid_o,
  input  wire               model_ready_i,
  output wire signed [4:0]  model_a_o,       // Slope (-15..15)
  output wire [3:0]         model_k_o,       // Shift (0..13)
  output wire signed [14:0] model_b_o        // Intercept (-7665..8688)
);

  function [2:0] reciprocal_table(input [3:0] table_row);
    case (table_row)
      4'd0: reciprocal_table = 3'd0;
      4'd1: reciprocal_table = 3'd7;
      4'd2: reciprocal_table = 3'd6;
      4'd3, 4'd4: reciprocal_table = 3'd5;
      4'd5, 4'd6: reciprocal_table = 3'd4;
      4'd7, 4'd8: reciprocal_table = 3'd3;
      4'd9, 4'd10: reciprocal_table = 3'd2;
      4'd11, 4'd12, 4'd13, 4'd14: reciprocal_table = 3'd1;
      default: reciprocal_table = 3'd0;
    endcase
  endfunction

  reg valid_q1;
  reg signed [10:0] aligned_chroma_q1;
  reg [3:0] mantissa_q1;
  reg [4:0] scale_q1;
  reg inexact_q1;
  reg flat_q1;
  reg [9:0] points_min_y_q1;
  reg valid_q2;
  reg signed [4:0] slope_q2;
  reg [9:0] points_min_y_q2;
  reg [3:0] limited_shift_q2;
  reg [9:0] points_min_c_q1;
  reg [9:0] points_min_c_q2;
  reg valid_q3;
  reg signed [4:0] slope_q3;
  reg [3:0] limited_shift_q3;
  reg signed [14:0] b_q3;
  wire advance;
  wire result_ready;

  assign points_ready_o = advance;

  // Spans between the points
  wire [9:0] luma_span = points_max_y_i - points_min_y_i;
  wire signed [10:0] chroma_span = {1'b0, points_max_c_i} - {1'b0, points_min_c_i};

  // Measure the spans
  wire [3:0] luma_bits = luma_span[9] ? 4'd10 :
      luma_span[8] ? 4'd9 :
      luma_span[7] ? 4'd8 :
      luma_span[6] ? 4'd7 :
      luma_span[5] ? 4'd6 :
      luma_span[4] ? 4'd5 :
      luma_span[3] ? 4'd4 :
      luma_span[2] ? 4'd3 :
      luma_span[1] ? 4'd2 :
      {3'd0, luma_span[0]};
  wire chroma_reaches_1 = (chroma_span !=
      {{10{chroma_span[10] ? 1'b1 : 1'b0}}, chroma_span[10] ? 1'b1 : 1'b0}) | chroma_span[10];
  wire chroma_reaches_2 = (chroma_span[10:1] !=
      {{9{chroma_span[10] ? 1'b1 : 1'b0}}, chroma_span[10] ? 1'b1 : 1'b0}) |
      (chroma_span[10] & (chroma_span[0] == 1'b0));
  wire chroma_reaches_4 = (chroma_span[10:2] !=
      {{8{chroma_span[10] ? 1'b1 : 1'b0}}, chroma_span[10] ? 1'b1 : 1'b0}) |
      (chroma_span[10] & (chroma_span[1:0] == 2'd0));
  wire chroma_reaches_8 = (chroma_span[10:3] !=
      {{7{chroma_span[10] ? 1'b1 : 1'b0}}, chroma_span[10] ? 1'b1 : 1'b0}) |
      (chroma_span[10] & (chroma_span[2:0] == 3'd0));
  wire chroma_reaches_16 = (chroma_span[10:4] !=
      {{6{chroma_span[10] ? 1'b1 : 1'b0}}, chroma_span[10] ? 1'b1 : 1'b0}) |
      (chroma_span[10] & (chroma_span[3:0] == 4'd0));
  wire chroma_reaches_32 = (chroma_span[10:5] !=
      {{5{chroma_span[10] ? 1'b1 : 1'b0}}, chroma_span[10] ? 1'b1 : 1'b0}) |
      (chroma_span[10] & (chroma_span[4:0] == 5'd0));
  wire chroma_reaches_64 = (chroma_span[10:6] !=
      {{4{chroma_span[10] ? 1'b1 : 1'b0}}, chroma_span[10] ? 1'b1 : 1'b0}) |
      (chroma_span[10] & (chroma_span[5:0] == 6'd0));
  wire chroma_reaches_128 = (chroma_span[10:7] !=
      {{3{chroma_span[10] ? 1'b1 : 1'b0}}, chroma_span[10] ? 1'b1 : 1'b0}) |
      (chroma_span[10] & (chroma_span[6:0] == 7'd0));
  wire chroma_reaches_256 = (chroma_span[10:8] !=
      {{2{chroma_span[10] ? 1'b1 : 1'b0}}, chroma_span[10] ? 1'b1 : 1'b0}) |
      (chroma_span[10] & (chroma_span[7:0] == 8'd0));
  wire chroma_reaches_512 = (chroma_span[10:9] !=
      {chroma_span[10] ? 1'b1 : 1'b0, chroma_span[10] ? 1'b1 : 1'b0}) |
      (chroma_span[10] & (chroma_span[8:0] == 9'd0));
  wire chroma_length_0 = ~chroma_reaches_1;
  wire chroma_length_1 = chroma_reaches_1 & ~chroma_reaches_2;
  wire chroma_length_2 = chroma_reaches_2 & ~chroma_reaches_4;
  wire chroma_length_3 = chroma_reaches_4 & ~chroma_reaches_8;
  wire chroma_length_4 = chroma_reaches_8 & ~chroma_reaches_16;
  wire chroma_length_5 = chroma_reaches_16 & ~chroma_reaches_32;
  wire chroma_length_6 = chroma_reaches_32 & ~chroma_reaches_64;
  wire chroma_length_7 = chroma_reaches_64 & ~chroma_reaches_128;
  wire chroma_length_8 = chroma_reaches_128 & ~chroma_reaches_256;
  wire chroma_length_9 = chroma_reaches_256 & ~chroma_reaches_512;
  wire [3:0] headroom = (chroma_length_0 ? 4'd10 : 4'd0) | (chroma_length_1 ? 4'd9 : 4'd0) |
      (chroma_length_2 ? 4'd8 : 4'd0) |
      ((chroma_length_3 ? 4'd7 : 4'd0) | (chroma_length_4 ? 4'd6 : 4'd0) | (chroma_length_5 ? 4'd5 : 4'd0)) |
      ((chroma_length_6 ? 4'd4 : 4'd0) | (chroma_length_7 ? 4'd3 : 4'd0) | (chroma_length_8 ? 4'd2 : 4'd0) |
      {3'd0, chroma_length_9});

  // Normalise the spans
  wire flat = luma_bits == 4'd0;
  wire [14:0] fraction_shifted = {luma_span, 5'd0} >> luma_bits;
  wire [3:0] fraction = fraction_shifted[3:0];
  wire signed [10:0] aligned_chroma = chroma_span << headroom;
  wire [4:0] scale = {1'b0, luma_bits} + {1'b0, headroom};
  wire [2:0] reciprocal = reciprocal_table(fraction);
  wire [3:0] mantissa = {1'b1, reciprocal};
  wire inexact = fraction != 4'd0;

  // Stage 1: slope product
  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= points_valid_i;
  end
  always @(posedge clk_i) if (advance) begin
    aligned_chroma_q1 <= aligned_chroma;
    mantissa_q1 <= mantissa;
    scale_q1 <= scale;
    inexact_q1 <= inexact;
  end
  wire signed [14:0] slope_product_product =
      $signed({{4{aligned_chroma_q1[10]}}, aligned_chroma_q1}) * $signed({11'd0, mantissa_q1});
  wire signed [14:0] slope_product = slope_product_product + 15'd512;
  wire signed [4:0] rounded = slope_product[14:10];
  wire signed [4:0] shift = (scale_q1 + {4'd0, inexact_q1}) - 5'd8;
  wire steep = shift < $signed(5'd1);

  // Limit the slope
  always @(posedge clk_i) if (advance) begin
    flat_q1 <= flat;
    points_min_y_q1 <= points_min_y_i;
  end
  wire signed [4:0] slope = flat_q1 ? 5'd0 : steep ? (rounded[4] ? (-5'sd15) : 5'd15) : rounded;
  wire [3:0] limited_shift = flat_q1 ? 4'd0 : steep ? 4'd1 : shift[3:0];

  // Stage 2: rise product
  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end
  always @(posedge clk_i) if (advance) begin
    slope_q2 <= slope;
    points_min_y_q2 <= points_min_y_q1;
  end
  wire signed [14:0] rise_product = $signed({{10{slope_q2[4]}}, slope_q2}) * $signed({5'd0, points_min_y_q2});

  // Scale the rise
  always @(posedge clk_i) if (advance) limited_shift_q2 <= limited_shift;
  wire signed [14:0] rise_shifted = rise_product >>> limited_shift_q2;
  wire signed [13:0] rise = rise_shifted[13:0];

  // Intercept
  always @(posedge clk_i) if (advance) begin
    points_min_c_q1 <= points_min_c_i;
    points_min_c_q2 <= points_min_c_q1;
  end
  wire signed [14:0] b = {5'd0, points_min_c_q2} - {rise[13], rise};

  // Stage 3: output
  always @(posedge clk_i) begin
    if (!rst_ni) valid_q3 <= 1'b0;
    else if (advance) valid_q3 <= valid_q2;
  end
  always @(posedge clk_i) if (advance) begin
    slope_q3 <= slope_q2;
    limited_shift_q3 <= limited_shift_q2;
    b_q3 <= b;
  end
  assign advance = ~valid_q3 | result_ready;
  assign model_valid_o = valid_q3;
  assign model_a_o = slope_q3;
  assign model_k_o = limited_shift_q3;
  assign model_b_o = b_q3;
  assign result_ready = model_ready_i;

  // Bits that the design drops on purpose
  wire unused_bits = ^{slope_product[9:0], fraction_shifted[14:4], rise_shifted[14]};

endmodule

`default_nettype wire

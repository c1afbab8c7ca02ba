// cclm_predictor_slope: The line through two points: chroma = ((a * luma) >> k) + b.
//
// Generated as part of cclm_predictor.
// Latency: 3 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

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

  localparam [14:0] SLOPE_ROUNDING = 15'd512;  // Half of each last place that is dropped later

  // --- Spans between the points ----------------------------------------------------------------------------
  wire [9:0] luma_span = points_max_y_i - points_min_y_i;
  wire signed [10:0] chroma_span = {1'b0, points_max_c_i} - {1'b0, points_min_c_i};

  // --- Measure the spans -----------------------------------------------------------------------------------
  wire [3:0] luma_bits =
      luma_span[9] ? 4'd10 :
      luma_span[8] ? 4'd9 :
      luma_span[7] ? 4'd8 :
      luma_span[6] ? 4'd7 :
      luma_span[5] ? 4'd6 :
      luma_span[4] ? 4'd5 :
      luma_span[3] ? 4'd4 :
      luma_span[2] ? 4'd3 :
      luma_span[1] ? 4'd2 :
      {3'd0, luma_span[0]};
  wire chroma_reaches_1 = chroma_span != 11'd0;
  wire chroma_reaches_2 = (chroma_span[10:1] != {10{chroma_span[10]}}) | (chroma_span[10] & ~chroma_span[0]);
  wire chroma_reaches_4 =
      (chroma_span[10:2] != {9{chroma_span[10]}}) | (chroma_span[10] & (chroma_span[1:0] == 2'd0));
  wire chroma_reaches_8 =
      (chroma_span[10:3] != {8{chroma_span[10]}}) | (chroma_span[10] & (chroma_span[2:0] == 3'd0));
  wire chroma_reaches_16 =
      (chroma_span[10:4] != {7{chroma_span[10]}}) | (chroma_span[10] & (chroma_span[3:0] == 4'd0));
  wire chroma_reaches_32 =
      (chroma_span[10:5] != {6{chroma_span[10]}}) | (chroma_span[10] & (chroma_span[4:0] == 5'd0));
  wire chroma_reaches_64 =
      (chroma_span[10:6] != {5{chroma_span[10]}}) | (chroma_span[10] & (chroma_span[5:0] == 6'd0));
  wire chroma_reaches_128 =
      (chroma_span[10:7] != {4{chroma_span[10]}}) | (chroma_span[10] & (chroma_span[6:0] == 7'd0));
  wire chroma_reaches_256 =
      (chroma_span[10:8] != {3{chroma_span[10]}}) | (chroma_span[10] & (chroma_span[7:0] == 8'd0));
  wire chroma_reaches_512 =
      (chroma_span[10:9] != {2{chroma_span[10]}}) | (chroma_span[10] & (chroma_span[8:0] == 9'd0));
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
  wire [3:0] headroom =
      (chroma_length_0 ? 4'd10 : 4'd0) |
      (chroma_length_1 ? 4'd9 : 4'd0) |
      (chroma_length_2 ? 4'd8 : 4'd0) |
      (chroma_length_3 ? 4'd7 : 4'd0) |
      (chroma_length_4 ? 4'd6 : 4'd0) |
      (chroma_length_5 ? 4'd5 : 4'd0) |
      (chroma_length_6 ? 4'd4 : 4'd0) |
      (chroma_length_7 ? 4'd3 : 4'd0) |
      (chroma_length_8 ? 4'd2 : 4'd0) |
      (chroma_length_9 ? 4'd1 : 4'd0);

  // --- Normalise the spans ---------------------------------------------------------------------------------
  wire flat = luma_bits == 4'd0;
  wire [14:0] luma_fraction_full = {luma_span, 5'd0} >> luma_bits;
  wire [3:0] luma_fraction = luma_fraction_full[3:0];
  wire signed [10:0] aligned_chroma = chroma_span << headroom;
  wire [4:0] scale = {1'b0, luma_bits} + {1'b0, headroom};
  wire [2:0] reciprocal = reciprocal_table(luma_fraction);
  wire [3:0] mantissa = {1'b1, reciprocal};
  wire inexact = luma_fraction != 4'd0;

  // --- Stage 1: slope product ------------------------------------------------------------------------------
  // Driven further down
  wire advance;

  reg               valid_q1;
  reg signed [10:0] aligned_chroma_q1;
  reg [3:0]         mantissa_q1;
  reg [4:0]         scale_q1;
  reg               inexact_q1;
  reg               flat_q1;
  reg [9:0]         points_min_y_q1;
  reg [9:0]         points_min_c_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= points_valid_i;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      aligned_chroma_q1 <= aligned_chroma;
      mantissa_q1 <= mantissa;
      scale_q1 <= scale;
      inexact_q1 <= inexact;
      flat_q1 <= flat;
      points_min_y_q1 <= points_min_y_i;
      points_min_c_q1 <= points_min_c_i;
    end
  end

  wire signed [14:0] slope_exact_product = aligned_chroma_q1 * $signed({1'b0, mantissa_q1});
  wire signed [14:0] slope_product = slope_exact_product + SLOPE_ROUNDING;
  wire signed [4:0] rounded_slope = slope_product[14:10];
  wire signed [4:0] shift = scale_q1 + {4'd0, inexact_q1} - 5'd8;
  wire steep = shift < 5'sd1;

  // --- Limit the slope -------------------------------------------------------------------------------------
  wire signed [4:0] slope = flat_q1 ? 5'd0 : steep ? (rounded_slope[4] ? -5'sd15 : 5'd15) : rounded_slope;
  wire [3:0] limited_shift = flat_q1 ? 4'd0 : steep ? 4'd1 : shift[3:0];

  // --- Stage 2: rise product -------------------------------------------------------------------------------
  reg              valid_q2;
  reg signed [4:0] slope_q2;
  reg [9:0]        points_min_y_q2;
  reg [3:0]        limited_shift_q2;
  reg [9:0]        points_min_c_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      slope_q2 <= slope;
      points_min_y_q2 <= points_min_y_q1;
      limited_shift_q2 <= limited_shift;
      points_min_c_q2 <= points_min_c_q1;
    end
  end

  wire signed [14:0] rise_product = slope_q2 * $signed({1'b0, points_min_y_q2});

  // --- Scale the rise --------------------------------------------------------------------------------------
  wire signed [14:0] rise_full = rise_product >>> limited_shift_q2;
  wire signed [13:0] rise = rise_full[13:0];

  // --- Intercept -------------------------------------------------------------------------------------------
  wire signed [14:0] intercept = {5'd0, points_min_c_q2} - {rise[13], rise};

  // --- Stage 3: output -------------------------------------------------------------------------------------
  reg               valid_q3;
  reg signed [4:0]  slope_q3;
  reg [3:0]         limited_shift_q3;
  reg signed [14:0] intercept_q3;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q3 <= 1'b0;
    else if (advance) valid_q3 <= valid_q2;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      slope_q3 <= slope_q2;
      limited_shift_q3 <= limited_shift_q2;
      intercept_q3 <= intercept;
    end
  end

  assign advance = ~valid_q3 | model_ready_i;
  assign points_ready_o = advance;
  assign model_valid_o = valid_q3;
  assign model_a_o = slope_q3;
  assign model_k_o = limited_shift_q3;
  assign model_b_o = intercept_q3;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{slope_product[9:0], luma_fraction_full[14:4], rise_full[14]};

  // --- Tables ----------------------------------------------------------------------------------------------
  // divSigTable, by the four bits below the luma span's leading 1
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

endmodule

`default_nettype wire

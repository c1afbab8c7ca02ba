// SPDX-License-Identifier: MIT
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

  // --- Find the spans' coarse shifts -----------------------------------------------------------------------
  wire coarse_luma_has_room_for_4 = luma_span[9:6] == 4'd0;
  wire coarse_luma_has_room_for_8 = luma_span[9:2] == 8'd0;
  wire coarse_luma_goes_up_0 = ~coarse_luma_has_room_for_4;
  wire coarse_luma_goes_up_4 = coarse_luma_has_room_for_4 & ~coarse_luma_has_room_for_8;
  wire signed coarse_chroma_sign = chroma_span[10];
  wire coarse_chroma_has_room_for_4 = chroma_span[10:6] == {5{coarse_chroma_sign}};
  wire coarse_chroma_has_room_for_8 = chroma_span[10:2] == {9{coarse_chroma_sign}};
  wire coarse_chroma_goes_up_0 = ~coarse_chroma_has_room_for_4;
  wire coarse_chroma_goes_up_4 = coarse_chroma_has_room_for_4 & ~coarse_chroma_has_room_for_8;

  // --- Make the coarse shifts ------------------------------------------------------------------------------
  wire [9:0] coarse_luma =
      (coarse_luma_goes_up_0 ? luma_span : 10'd0) |
      (coarse_luma_goes_up_4 ? {luma_span[5:0], 4'd0} : 10'd0) |
      (coarse_luma_has_room_for_8 ? {luma_span[1:0], 8'd0} : 10'd0);
  wire [3:0] coarse_luma_places =
      (coarse_luma_goes_up_4 ? 4'd4 : 4'd0) | (coarse_luma_has_room_for_8 ? 4'd8 : 4'd0);
  wire signed [10:0] coarse_chroma =
      {chroma_span[10],
       (coarse_chroma_goes_up_0 ? chroma_span[9:0] : 10'd0) |
       (coarse_chroma_goes_up_4 ? {chroma_span[5:0], 4'd0} : 10'd0) |
       (coarse_chroma_has_room_for_8 ? {chroma_span[1:0], 8'd0} : 10'd0)};
  wire [3:0] coarse_chroma_places =
      (coarse_chroma_goes_up_4 ? 4'd4 : 4'd0) | (coarse_chroma_has_room_for_8 ? 4'd8 : 4'd0);

  // --- Find the spans' fine shifts -------------------------------------------------------------------------
  wire fine_luma_has_room_for_1 = ~coarse_luma[9];
  wire fine_luma_has_room_for_2 = coarse_luma[9:8] == 2'd0;
  wire fine_luma_has_room_for_3 = coarse_luma[9:7] == 3'd0;
  wire fine_luma_goes_up_0 = ~fine_luma_has_room_for_1;
  wire fine_luma_goes_up_1 = fine_luma_has_room_for_1 & ~fine_luma_has_room_for_2;
  wire fine_luma_goes_up_2 = fine_luma_has_room_for_2 & ~fine_luma_has_room_for_3;
  wire signed fine_chroma_sign = coarse_chroma[10];
  wire fine_chroma_has_room_for_1 = coarse_chroma[10:9] == {2{fine_chroma_sign}};
  wire fine_chroma_has_room_for_2 = coarse_chroma[10:8] == {3{fine_chroma_sign}};
  wire fine_chroma_has_room_for_3 =
      (coarse_chroma[10:7] == {4{fine_chroma_sign}}) & (coarse_chroma_places <= 4'd7);
  wire fine_chroma_goes_up_0 = ~fine_chroma_has_room_for_1;
  wire fine_chroma_goes_up_1 = fine_chroma_has_room_for_1 & ~fine_chroma_has_room_for_2;
  wire fine_chroma_goes_up_2 = fine_chroma_has_room_for_2 & ~fine_chroma_has_room_for_3;

  // --- Make the fine shifts --------------------------------------------------------------------------------
  wire [9:0] fine_luma =
      (fine_luma_goes_up_0 ? coarse_luma : 10'd0) |
      (fine_luma_goes_up_1 ? {coarse_luma[8:0], 1'b0} : 10'd0) |
      (fine_luma_goes_up_2 ? {coarse_luma[7:0], 2'd0} : 10'd0) |
      (fine_luma_has_room_for_3 ? {coarse_luma[6:0], 3'd0} : 10'd0);
  wire [3:0] fine_luma_places =
      coarse_luma_places |
      (fine_luma_goes_up_1 ? 4'd1 : 4'd0) |
      (fine_luma_goes_up_2 ? 4'd2 : 4'd0) |
      (fine_luma_has_room_for_3 ? 4'd3 : 4'd0);
  wire signed [10:0] fine_chroma =
      {coarse_chroma[10],
       (fine_chroma_goes_up_0 ? coarse_chroma[9:0] : 10'd0) |
       (fine_chroma_goes_up_1 ? {coarse_chroma[8:0], 1'b0} : 10'd0) |
       (fine_chroma_goes_up_2 ? {coarse_chroma[7:0], 2'd0} : 10'd0) |
       (fine_chroma_has_room_for_3 ? {coarse_chroma[6:0], 3'd0} : 10'd0)};
  wire [3:0] fine_chroma_places =
      coarse_chroma_places |
      (fine_chroma_goes_up_1 ? 4'd1 : 4'd0) |
      (fine_chroma_goes_up_2 ? 4'd2 : 4'd0) |
      (fine_chroma_has_room_for_3 ? 4'd3 : 4'd0);

  // --- Reciprocal of the luma span -------------------------------------------------------------------------
  wire flat = ~fine_luma[9];
  wire [3:0] luma_fraction = fine_luma[8:5];
  wire [2:0] reciprocal = reciprocal_table(luma_fraction);
  wire [3:0] mantissa = {1'b1, reciprocal};
  wire inexact = luma_fraction != 4'd0;
  wire chroma_too_far = fine_chroma == -11'sd1024;
  wire signed [10:0] aligned_chroma = fine_chroma | {1'b0, chroma_too_far, 9'd0};

  // --- Stage 1: the shift, beside the product --------------------------------------------------------------
  wire advance;  // Every stage moves on

  reg               valid_q1;
  reg [3:0]         fine_chroma_places_q1;
  reg               inexact_q1;
  reg [3:0]         fine_luma_places_q1;
  reg               chroma_too_far_q1;
  reg signed [10:0] aligned_chroma_q1;
  reg [3:0]         mantissa_q1;
  reg               flat_q1;
  reg [9:0]         points_min_y_q1;
  reg [9:0]         points_min_c_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= points_valid_i;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      fine_chroma_places_q1 <= fine_chroma_places;
      inexact_q1 <= inexact;
      fine_luma_places_q1 <= fine_luma_places;
      chroma_too_far_q1 <= chroma_too_far;
      aligned_chroma_q1 <= aligned_chroma;
      mantissa_q1 <= mantissa;
      flat_q1 <= flat;
      points_min_y_q1 <= points_min_y_i;
      points_min_c_q1 <= points_min_c_i;
    end
  end

  wire signed [5:0] shift =
      {2'd0, fine_chroma_places_q1} + {5'd0, inexact_q1} + 6'd2 - {2'd0, fine_luma_places_q1} -
      {5'd0, chroma_too_far_q1};

  // --- Slope product ---------------------------------------------------------------------------------------
  wire signed [14:0] slope_exact_product = aligned_chroma_q1 * $signed({1'b0, mantissa_q1});
  wire signed [14:0] slope_product = slope_exact_product + SLOPE_ROUNDING;
  wire signed [4:0] rounded_slope = slope_product[14:10];
  wire steep = shift < 6'sd1;

  // --- Limit the slope -------------------------------------------------------------------------------------
  wire signed [4:0] slope = flat_q1 ? 5'd0 : steep ? (rounded_slope[4] ? -5'sd15 : 5'd15) : rounded_slope;
  wire [3:0] rise_shift = flat_q1 ? 4'd0 : steep ? 4'd1 : shift[3:0];

  // --- Rise product ----------------------------------------------------------------------------------------
  wire signed [14:0] rise_product = slope * $signed({1'b0, points_min_y_q1});

  // --- Stage 2: scale the rise -----------------------------------------------------------------------------
  reg               valid_q2;
  reg signed [14:0] rise_product_q2;
  reg [3:0]         rise_shift_q2;
  reg [9:0]         points_min_c_q2;
  reg signed [4:0]  slope_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      rise_product_q2 <= rise_product;
      rise_shift_q2 <= rise_shift;
      points_min_c_q2 <= points_min_c_q1;
      slope_q2 <= slope;
    end
  end

  wire signed [14:0] rise_full = rise_product_q2 >>> rise_shift_q2;
  wire signed [13:0] rise = rise_full[13:0];

  // --- Intercept -------------------------------------------------------------------------------------------
  wire signed [14:0] intercept = {5'd0, points_min_c_q2} - {rise[13], rise};

  // --- Stage 3: output -------------------------------------------------------------------------------------
  reg               valid_q3;
  reg signed [4:0]  slope_q3;
  reg [3:0]         rise_shift_q3;
  reg signed [14:0] intercept_q3;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q3 <= 1'b0;
    else if (advance) valid_q3 <= valid_q2;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      slope_q3 <= slope_q2;
      rise_shift_q3 <= rise_shift_q2;
      intercept_q3 <= intercept;
    end
  end

  assign advance = ~valid_q3 | model_ready_i;
  assign points_ready_o = advance;
  assign model_valid_o = valid_q3;
  assign model_a_o = slope_q3;
  assign model_k_o = rise_shift_q3;
  assign model_b_o = intercept_q3;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{fine_luma[4:0], slope_product[9:0], rise_full[14]};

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

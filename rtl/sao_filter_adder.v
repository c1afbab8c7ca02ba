// SPDX-License-Identifier: MIT
// sao_filter_adder: Classifies samples by edge or band, adds the offset of their class and clips.
//
// Generated as part of sao_filter.
// Latency: 2 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_filter_adder (
  input  wire        clk_i,
  input  wire        rst_ni,                  // Synchronous, active low

  // Samples of one row with their neighbours and parameters
  input  wire        window_valid_i,
  output wire        window_ready_o,
  input  wire [59:0] window_above_i,          // The same columns, one row up (6 x 10 bits, first lowest)
  input  wire [59:0] window_row_i,            // The samples, with one more to the left and right (6 x 10
                                              // bits, first lowest)
  input  wire [59:0] window_below_i,          // The same columns, one row down (6 x 10 bits, first lowest)
  input  wire [3:0]  window_bypass_i,         // Leave this sample unchanged (4 x 1 bit, first lowest)
  input  wire [1:0]  window_type_i,           // Type: 0 OFF, 1 BAND, 2 EDGE
  input  wire [1:0]  window_edge_class_i,     // Edge type: 0 HORIZONTAL, 1 VERTICAL, 2 DIAGONAL_135,
                                              // 3 DIAGONAL_45
  input  wire [4:0]  window_band_position_i,  // Band type: the band of the first offset
  input  wire [23:0] window_offsets_i,        // Signed offsets, before scaling (4 x 6 signed bits, first
                                              // lowest; -31..31)
  input  wire [1:0]  window_tag_i,            // Passed from window to result

  // One item for each window
  output wire        result_valid_o,
  input  wire        result_ready_i,
  output wire [39:0] result_samples_o,        // The corrected samples (4 x 10 bits, first lowest)
  output wire [1:0]  result_tag_o             // Passed from window to result
);

  localparam [1:0] SAO_BAND = 2'd1;  // An offset for each of four consecutive bands
  localparam [1:0] SAO_EDGE = 2'd2;  // An offset for each edge category

  // --- Lanes of the inputs ---------------------------------------------------------------------------------
  wire [9:0] window_above_0 = window_above_i[10*0 +: 10];
  wire [9:0] window_above_1 = window_above_i[10*1 +: 10];
  wire [9:0] window_above_2 = window_above_i[10*2 +: 10];
  wire [9:0] window_above_3 = window_above_i[10*3 +: 10];
  wire [9:0] window_above_4 = window_above_i[10*4 +: 10];
  wire [9:0] window_above_5 = window_above_i[10*5 +: 10];
  wire [9:0] window_row_0 = window_row_i[10*0 +: 10];
  wire [9:0] window_row_1 = window_row_i[10*1 +: 10];  // The sample to classify
  wire [9:0] window_row_2 = window_row_i[10*2 +: 10];  // The sample to classify
  wire [9:0] window_row_3 = window_row_i[10*3 +: 10];  // The sample to classify
  wire [9:0] window_row_4 = window_row_i[10*4 +: 10];  // The sample to classify
  wire [9:0] window_row_5 = window_row_i[10*5 +: 10];
  wire [9:0] window_below_0 = window_below_i[10*0 +: 10];
  wire [9:0] window_below_1 = window_below_i[10*1 +: 10];
  wire [9:0] window_below_2 = window_below_i[10*2 +: 10];
  wire [9:0] window_below_3 = window_below_i[10*3 +: 10];
  wire [9:0] window_below_4 = window_below_i[10*4 +: 10];
  wire [9:0] window_below_5 = window_below_i[10*5 +: 10];
  wire window_bypass_0 = window_bypass_i[0];
  wire window_bypass_1 = window_bypass_i[1];
  wire window_bypass_2 = window_bypass_i[2];
  wire window_bypass_3 = window_bypass_i[3];
  wire signed [5:0] window_offsets_0 = window_offsets_i[6*0 +: 6];
  wire signed [5:0] window_offsets_1 = window_offsets_i[6*1 +: 6];
  wire signed [5:0] window_offsets_2 = window_offsets_i[6*2 +: 6];
  wire signed [5:0] window_offsets_3 = window_offsets_i[6*3 +: 6];

  // --- Pick the two neighbours that the edge class names ---------------------------------------------------
  // A neighbour
  wire [9:0] lane0_neighbour_a =
      window_edge_class_i[1] ? (window_edge_class_i[0] ? window_above_2 : window_above_0) :
      window_edge_class_i[0] ? window_above_1 :
      window_row_0;
  // A neighbour
  wire [9:0] lane0_neighbour_b =
      window_edge_class_i[1] ? (window_edge_class_i[0] ? window_below_0 : window_below_2) :
      window_edge_class_i[0] ? window_below_1 :
      window_row_2;
  // A neighbour
  wire [9:0] lane1_neighbour_a =
      window_edge_class_i[1] ? (window_edge_class_i[0] ? window_above_3 : window_above_1) :
      window_edge_class_i[0] ? window_above_2 :
      window_row_1;
  // A neighbour
  wire [9:0] lane1_neighbour_b =
      window_edge_class_i[1] ? (window_edge_class_i[0] ? window_below_1 : window_below_3) :
      window_edge_class_i[0] ? window_below_2 :
      window_row_3;
  // A neighbour
  wire [9:0] lane2_neighbour_a =
      window_edge_class_i[1] ? (window_edge_class_i[0] ? window_above_4 : window_above_2) :
      window_edge_class_i[0] ? window_above_3 :
      window_row_2;
  // A neighbour
  wire [9:0] lane2_neighbour_b =
      window_edge_class_i[1] ? (window_edge_class_i[0] ? window_below_2 : window_below_4) :
      window_edge_class_i[0] ? window_below_3 :
      window_row_4;
  // A neighbour
  wire [9:0] lane3_neighbour_a =
      window_edge_class_i[1] ? (window_edge_class_i[0] ? window_above_5 : window_above_3) :
      window_edge_class_i[0] ? window_above_4 :
      window_row_3;
  // A neighbour
  wire [9:0] lane3_neighbour_b =
      window_edge_class_i[1] ? (window_edge_class_i[0] ? window_below_3 : window_below_5) :
      window_edge_class_i[0] ? window_below_4 :
      window_row_5;

  // --- Classify --------------------------------------------------------------------------------------------
  wire [3:0] lane0_edge_category;  // Valley, concave, convex, peak; none if level
  wire [1:0] lane0_edge_slot;      // The same as a number
  wire       lane0_edge_counted;   // The sample has a category
  wire [3:0] lane1_edge_category;  // Valley, concave, convex, peak; none if level
  wire [1:0] lane1_edge_slot;      // The same as a number
  wire       lane1_edge_counted;   // The sample has a category
  wire [3:0] lane2_edge_category;  // Valley, concave, convex, peak; none if level
  wire [1:0] lane2_edge_slot;      // The same as a number
  wire       lane2_edge_counted;   // The sample has a category
  wire [3:0] lane3_edge_category;  // Valley, concave, convex, peak; none if level
  wire [1:0] lane3_edge_slot;      // The same as a number
  wire       lane3_edge_counted;   // The sample has a category

  wire is_edge = window_type_i == SAO_EDGE;
  wire is_band = window_type_i == SAO_BAND;
  wire lane0_by_edge = is_edge & ~window_bypass_0;
  wire [4:0] lane0_band_index = window_row_1[9:5] - window_band_position_i;
  wire lane0_by_band = is_band & ~window_bypass_0 & (lane0_band_index < 5'd4);

  sao_filter_edge u_lane0_edge (
    .sample_i   (window_row_1),
    .a_i        (lane0_neighbour_a),
    .b_i        (lane0_neighbour_b),
    .category_o (lane0_edge_category),
    .slot_o     (lane0_edge_slot),
    .counted_o  (lane0_edge_counted)
  );

  wire lane0_takes_offset0 =
      (lane0_by_edge & lane0_edge_category[0]) | (lane0_by_band & (lane0_band_index[1:0] == 2'd0));
  wire lane0_takes_offset1 =
      (lane0_by_edge & lane0_edge_category[1]) | (lane0_by_band & (lane0_band_index[1:0] == 2'd1));
  wire lane0_takes_offset2 =
      (lane0_by_edge & lane0_edge_category[2]) | (lane0_by_band & (lane0_band_index[1:0] == 2'd2));
  wire lane0_takes_offset3 =
      (lane0_by_edge & lane0_edge_category[3]) | (lane0_by_band & (lane0_band_index[1:0] == 2'd3));
  wire lane1_by_edge = is_edge & ~window_bypass_1;
  wire [4:0] lane1_band_index = window_row_2[9:5] - window_band_position_i;
  wire lane1_by_band = is_band & ~window_bypass_1 & (lane1_band_index < 5'd4);

  sao_filter_edge u_lane1_edge (
    .sample_i   (window_row_2),
    .a_i        (lane1_neighbour_a),
    .b_i        (lane1_neighbour_b),
    .category_o (lane1_edge_category),
    .slot_o     (lane1_edge_slot),
    .counted_o  (lane1_edge_counted)
  );

  wire lane1_takes_offset0 =
      (lane1_by_edge & lane1_edge_category[0]) | (lane1_by_band & (lane1_band_index[1:0] == 2'd0));
  wire lane1_takes_offset1 =
      (lane1_by_edge & lane1_edge_category[1]) | (lane1_by_band & (lane1_band_index[1:0] == 2'd1));
  wire lane1_takes_offset2 =
      (lane1_by_edge & lane1_edge_category[2]) | (lane1_by_band & (lane1_band_index[1:0] == 2'd2));
  wire lane1_takes_offset3 =
      (lane1_by_edge & lane1_edge_category[3]) | (lane1_by_band & (lane1_band_index[1:0] == 2'd3));
  wire lane2_by_edge = is_edge & ~window_bypass_2;
  wire [4:0] lane2_band_index = window_row_3[9:5] - window_band_position_i;
  wire lane2_by_band = is_band & ~window_bypass_2 & (lane2_band_index < 5'd4);

  sao_filter_edge u_lane2_edge (
    .sample_i   (window_row_3),
    .a_i        (lane2_neighbour_a),
    .b_i        (lane2_neighbour_b),
    .category_o (lane2_edge_category),
    .slot_o     (lane2_edge_slot),
    .counted_o  (lane2_edge_counted)
  );

  wire lane2_takes_offset0 =
      (lane2_by_edge & lane2_edge_category[0]) | (lane2_by_band & (lane2_band_index[1:0] == 2'd0));
  wire lane2_takes_offset1 =
      (lane2_by_edge & lane2_edge_category[1]) | (lane2_by_band & (lane2_band_index[1:0] == 2'd1));
  wire lane2_takes_offset2 =
      (lane2_by_edge & lane2_edge_category[2]) | (lane2_by_band & (lane2_band_index[1:0] == 2'd2));
  wire lane2_takes_offset3 =
      (lane2_by_edge & lane2_edge_category[3]) | (lane2_by_band & (lane2_band_index[1:0] == 2'd3));
  wire lane3_by_edge = is_edge & ~window_bypass_3;
  wire [4:0] lane3_band_index = window_row_4[9:5] - window_band_position_i;
  wire lane3_by_band = is_band & ~window_bypass_3 & (lane3_band_index < 5'd4);

  sao_filter_edge u_lane3_edge (
    .sample_i   (window_row_4),
    .a_i        (lane3_neighbour_a),
    .b_i        (lane3_neighbour_b),
    .category_o (lane3_edge_category),
    .slot_o     (lane3_edge_slot),
    .counted_o  (lane3_edge_counted)
  );

  wire lane3_takes_offset0 =
      (lane3_by_edge & lane3_edge_category[0]) | (lane3_by_band & (lane3_band_index[1:0] == 2'd0));
  wire lane3_takes_offset1 =
      (lane3_by_edge & lane3_edge_category[1]) | (lane3_by_band & (lane3_band_index[1:0] == 2'd1));
  wire lane3_takes_offset2 =
      (lane3_by_edge & lane3_edge_category[2]) | (lane3_by_band & (lane3_band_index[1:0] == 2'd2));
  wire lane3_takes_offset3 =
      (lane3_by_edge & lane3_edge_category[3]) | (lane3_by_band & (lane3_band_index[1:0] == 2'd3));

  // --- Look up the class's offset --------------------------------------------------------------------------
  wire signed [5:0] lane0_offset =
      (lane0_takes_offset0 ? window_offsets_0 : 6'd0) |
      (lane0_takes_offset1 ? window_offsets_1 : 6'd0) |
      (lane0_takes_offset2 ? window_offsets_2 : 6'd0) |
      (lane0_takes_offset3 ? window_offsets_3 : 6'd0);
  wire signed [5:0] lane1_offset =
      (lane1_takes_offset0 ? window_offsets_0 : 6'd0) |
      (lane1_takes_offset1 ? window_offsets_1 : 6'd0) |
      (lane1_takes_offset2 ? window_offsets_2 : 6'd0) |
      (lane1_takes_offset3 ? window_offsets_3 : 6'd0);
  wire signed [5:0] lane2_offset =
      (lane2_takes_offset0 ? window_offsets_0 : 6'd0) |
      (lane2_takes_offset1 ? window_offsets_1 : 6'd0) |
      (lane2_takes_offset2 ? window_offsets_2 : 6'd0) |
      (lane2_takes_offset3 ? window_offsets_3 : 6'd0);
  wire signed [5:0] lane3_offset =
      (lane3_takes_offset0 ? window_offsets_0 : 6'd0) |
      (lane3_takes_offset1 ? window_offsets_1 : 6'd0) |
      (lane3_takes_offset2 ? window_offsets_2 : 6'd0) |
      (lane3_takes_offset3 ? window_offsets_3 : 6'd0);

  // --- Stage 1: scale, add and clip ------------------------------------------------------------------------
  wire advance;  // Every stage moves on

  reg              valid_q1;
  reg [9:0]        window_row_1_q1;
  reg signed [5:0] lane0_offset_q1;
  reg [9:0]        window_row_2_q1;
  reg signed [5:0] lane1_offset_q1;
  reg [9:0]        window_row_3_q1;
  reg signed [5:0] lane2_offset_q1;
  reg [9:0]        window_row_4_q1;
  reg signed [5:0] lane3_offset_q1;
  reg [1:0]        window_tag_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= window_valid_i;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      window_row_1_q1 <= window_row_1;
      lane0_offset_q1 <= lane0_offset;
      window_row_2_q1 <= window_row_2;
      lane1_offset_q1 <= lane1_offset;
      window_row_3_q1 <= window_row_3;
      lane2_offset_q1 <= lane2_offset;
      window_row_4_q1 <= window_row_4;
      lane3_offset_q1 <= lane3_offset;
      window_tag_q1 <= window_tag_i;
    end
  end

  wire [4:0] lane0_high = window_row_1_q1[9:5];
  wire lane0_down = lane0_offset_q1[5];
  wire [5:0] lane0_low_sum = {1'b0, window_row_1_q1[4:0]} + {1'b0, lane0_offset_q1[4:0]};
  wire lane0_rises = lane0_low_sum[5] & ~lane0_down;
  wire lane0_cannot_rise = lane0_high == 5'd31;
  wire [4:0] lane0_rise_flips =
      {(lane0_high[3:0] == 4'd15) & ~lane0_cannot_rise,
       (lane0_high[2:0] == 3'd7) & ~lane0_cannot_rise,
       (lane0_high[1:0] == 2'd3) & ~lane0_cannot_rise,
       lane0_high[0] & ~lane0_cannot_rise,
       ~lane0_cannot_rise};
  wire lane0_falls = lane0_down & ~lane0_low_sum[5];
  wire lane0_cannot_fall = lane0_high == 5'd0;
  wire [4:0] lane0_fall_flips =
      {(lane0_high[3:0] == 4'd0) & ~lane0_cannot_fall,
       (lane0_high[2:0] == 3'd0) & ~lane0_cannot_fall,
       (lane0_high[1:0] == 2'd0) & ~lane0_cannot_fall,
       ~lane0_high[0] & ~lane0_cannot_fall,
       ~lane0_cannot_fall};
  wire [9:0] lane0_clipped =
      {lane0_high ^ ((lane0_rises ? lane0_rise_flips : 5'd0) | (lane0_falls ? lane0_fall_flips : 5'd0)),
       (lane0_rises & lane0_cannot_rise) ? 5'd31 :
       (lane0_falls & lane0_cannot_fall) ? 5'd0 :
       lane0_low_sum[4:0]};
  wire [4:0] lane1_high = window_row_2_q1[9:5];
  wire lane1_down = lane1_offset_q1[5];
  wire [5:0] lane1_low_sum = {1'b0, window_row_2_q1[4:0]} + {1'b0, lane1_offset_q1[4:0]};
  wire lane1_rises = lane1_low_sum[5] & ~lane1_down;
  wire lane1_cannot_rise = lane1_high == 5'd31;
  wire [4:0] lane1_rise_flips =
      {(lane1_high[3:0] == 4'd15) & ~lane1_cannot_rise,
       (lane1_high[2:0] == 3'd7) & ~lane1_cannot_rise,
       (lane1_high[1:0] == 2'd3) & ~lane1_cannot_rise,
       lane1_high[0] & ~lane1_cannot_rise,
       ~lane1_cannot_rise};
  wire lane1_falls = lane1_down & ~lane1_low_sum[5];
  wire lane1_cannot_fall = lane1_high == 5'd0;
  wire [4:0] lane1_fall_flips =
      {(lane1_high[3:0] == 4'd0) & ~lane1_cannot_fall,
       (lane1_high[2:0] == 3'd0) & ~lane1_cannot_fall,
       (lane1_high[1:0] == 2'd0) & ~lane1_cannot_fall,
       ~lane1_high[0] & ~lane1_cannot_fall,
       ~lane1_cannot_fall};
  wire [9:0] lane1_clipped =
      {lane1_high ^ ((lane1_rises ? lane1_rise_flips : 5'd0) | (lane1_falls ? lane1_fall_flips : 5'd0)),
       (lane1_rises & lane1_cannot_rise) ? 5'd31 :
       (lane1_falls & lane1_cannot_fall) ? 5'd0 :
       lane1_low_sum[4:0]};
  wire [4:0] lane2_high = window_row_3_q1[9:5];
  wire lane2_down = lane2_offset_q1[5];
  wire [5:0] lane2_low_sum = {1'b0, window_row_3_q1[4:0]} + {1'b0, lane2_offset_q1[4:0]};
  wire lane2_rises = lane2_low_sum[5] & ~lane2_down;
  wire lane2_cannot_rise = lane2_high == 5'd31;
  wire [4:0] lane2_rise_flips =
      {(lane2_high[3:0] == 4'd15) & ~lane2_cannot_rise,
       (lane2_high[2:0] == 3'd7) & ~lane2_cannot_rise,
       (lane2_high[1:0] == 2'd3) & ~lane2_cannot_rise,
       lane2_high[0] & ~lane2_cannot_rise,
       ~lane2_cannot_rise};
  wire lane2_falls = lane2_down & ~lane2_low_sum[5];
  wire lane2_cannot_fall = lane2_high == 5'd0;
  wire [4:0] lane2_fall_flips =
      {(lane2_high[3:0] == 4'd0) & ~lane2_cannot_fall,
       (lane2_high[2:0] == 3'd0) & ~lane2_cannot_fall,
       (lane2_high[1:0] == 2'd0) & ~lane2_cannot_fall,
       ~lane2_high[0] & ~lane2_cannot_fall,
       ~lane2_cannot_fall};
  wire [9:0] lane2_clipped =
      {lane2_high ^ ((lane2_rises ? lane2_rise_flips : 5'd0) | (lane2_falls ? lane2_fall_flips : 5'd0)),
       (lane2_rises & lane2_cannot_rise) ? 5'd31 :
       (lane2_falls & lane2_cannot_fall) ? 5'd0 :
       lane2_low_sum[4:0]};
  wire [4:0] lane3_high = window_row_4_q1[9:5];
  wire lane3_down = lane3_offset_q1[5];
  wire [5:0] lane3_low_sum = {1'b0, window_row_4_q1[4:0]} + {1'b0, lane3_offset_q1[4:0]};
  wire lane3_rises = lane3_low_sum[5] & ~lane3_down;
  wire lane3_cannot_rise = lane3_high == 5'd31;
  wire [4:0] lane3_rise_flips =
      {(lane3_high[3:0] == 4'd15) & ~lane3_cannot_rise,
       (lane3_high[2:0] == 3'd7) & ~lane3_cannot_rise,
       (lane3_high[1:0] == 2'd3) & ~lane3_cannot_rise,
       lane3_high[0] & ~lane3_cannot_rise,
       ~lane3_cannot_rise};
  wire lane3_falls = lane3_down & ~lane3_low_sum[5];
  wire lane3_cannot_fall = lane3_high == 5'd0;
  wire [4:0] lane3_fall_flips =
      {(lane3_high[3:0] == 4'd0) & ~lane3_cannot_fall,
       (lane3_high[2:0] == 3'd0) & ~lane3_cannot_fall,
       (lane3_high[1:0] == 2'd0) & ~lane3_cannot_fall,
       ~lane3_high[0] & ~lane3_cannot_fall,
       ~lane3_cannot_fall};
  wire [9:0] lane3_clipped =
      {lane3_high ^ ((lane3_rises ? lane3_rise_flips : 5'd0) | (lane3_falls ? lane3_fall_flips : 5'd0)),
       (lane3_rises & lane3_cannot_rise) ? 5'd31 :
       (lane3_falls & lane3_cannot_fall) ? 5'd0 :
       lane3_low_sum[4:0]};

  // --- Stage 2: output -------------------------------------------------------------------------------------
  reg       valid_q2;
  reg [9:0] lane0_clipped_q2;
  reg [9:0] lane1_clipped_q2;
  reg [9:0] lane2_clipped_q2;
  reg [9:0] lane3_clipped_q2;
  reg [1:0] window_tag_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      lane0_clipped_q2 <= lane0_clipped;
      lane1_clipped_q2 <= lane1_clipped;
      lane2_clipped_q2 <= lane2_clipped;
      lane3_clipped_q2 <= lane3_clipped;
      window_tag_q2 <= window_tag_q1;
    end
  end

  assign advance = ~valid_q2 | result_ready_i;
  assign result_samples_o = {lane3_clipped_q2, lane2_clipped_q2, lane1_clipped_q2, lane0_clipped_q2};
  assign window_ready_o = advance;
  assign result_valid_o = valid_q2;
  assign result_tag_o = window_tag_q2;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{lane0_edge_slot, lane0_edge_counted, lane1_edge_slot, lane1_edge_counted, lane2_edge_slot,
        lane2_edge_counted, lane3_edge_slot, lane3_edge_counted};

endmodule

`default_nettype wire

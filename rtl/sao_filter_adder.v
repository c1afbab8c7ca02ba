// sao_filter_adder: Classifies samples by edge or band, adds the offset of their class and clips.
//
// Generated as part of sao_filter.
// Latency: 2 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.

`default_nettype none

module sao_filter_adder (
  input  wire        clk_i,
  input  wire        rst_ni,                  // Synchronous, active low

  // Samples of one row with their neighbours and parameters
  input  wire        window_valid_i,
  output wire        window_ready_o,
  input  wire [59:0] window_above_i,          // The same columns, one row up (6 x 10 bits, first lowest)
  input  wire [59:0] window_row_i,            // The samples, with one more to the left and right (6 x 10 bits, first lowest)
  input  wire [59:0] window_below_i,          // The same columns, one row down (6 x 10 bits, first lowest)
  input  wire [3:0]  window_bypass_i,         // Leave this sample unchanged (4 x 1 bit, first lowest)
  input  wire [1:0]  window_type_i,           // 0 off, 1 band, 2 edge (0..2)
  input  wire [1:0]  window_edge_class_i,     // Edge type: 0 horizontal, 1 vertical, 2 135 degrees, 3 45 degrees
  input  wire [4:0]  window_band_position_i,  // Band type: the band of the first offset
  input  wire [23:0] window_offsets_i,        // Signed offsets, before scaling (4 x 6 signed bits, first lowest; -31..31)
  input  wire [1:0]  window_tag_i,            // Passed from window to result

  // One item for each window
  output wire        result_valid_o,
  input  wire        result_ready_i,
  output wire [39:0] result_samples_o,        // The corrected samples (4 x 10 bits, first lowest)
  output wire [1:0]  result_tag_o             // Passed from window to result
);

  reg [9:0] lane0_a;
  reg [9:0] lane0_b;
  reg [9:0] lane1_a;
  reg [9:0] lane1_b;
  reg [9:0] lane2_a;
  reg [9:0] lane2_b;
  reg [9:0] lane3_a;
  reg [9:0] lane3_b;
  wire [3:0] lane0_edge_category;
  wire [9:0] lane0_edge_sample;
  wire [9:0] lane0_edge_a;
  wire [9:0] lane0_edge_b;
  wire [3:0] lane1_edge_category;
  wire [9:0] lane1_edge_sample;
  wire [9:0] lane1_edge_a;
  wire [9:0] lane1_edge_b;
  wire [3:0] lane2_edge_category;
  wire [9:0] lane2_edge_sample;
  wire [9:0] lane2_edge_a;
  wire [9:0] lane2_edge_b;
  wire [3:0] lane3_edge_category;
  wire [9:0] lane3_edge_sample;
  wire [9:0] lane3_edge_a;
  wire [9:0] lane3_edge_b;
  reg valid_q1;
  reg [9:0] window_row_1_q1;
  reg signed [5:0] lane0_offset_q1;
  reg [9:0] window_row_2_q1;
  reg signed [5:0] lane1_offset_q1;
  reg [9:0] window_row_3_q1;
  reg signed [5:0] lane2_offset_q1;
  reg [9:0] window_row_4_q1;
  reg signed [5:0] lane3_offset_q1;
  reg valid_q2;
  reg [9:0] lane0_clipped_q2;
  reg [9:0] lane1_clipped_q2;
  reg [9:0] lane2_clipped_q2;
  reg [9:0] lane3_clipped_q2;
  reg [1:0] window_tag_q1;
  reg [1:0] window_tag_q2;
  wire advance;
  wire result_ready;

  wire [9:0] window_above_0 = window_above_i[9:0];
  wire [9:0] window_above_1 = window_above_i[19:10];
  wire [9:0] window_above_2 = window_above_i[29:20];
  wire [9:0] window_above_3 = window_above_i[39:30];
  wire [9:0] window_above_4 = window_above_i[49:40];
  wire [9:0] window_above_5 = window_above_i[59:50];
  wire [9:0] window_row_0 = window_row_i[9:0];
  wire [9:0] window_row_1 = window_row_i[19:10];
  wire [9:0] window_row_2 = window_row_i[29:20];
  wire [9:0] window_row_3 = window_row_i[39:30];
  wire [9:0] window_row_4 = window_row_i[49:40];
  wire [9:0] window_row_5 = window_row_i[59:50];
  wire [9:0] window_below_0 = window_below_i[9:0];
  wire [9:0] window_below_1 = window_below_i[19:10];
  wire [9:0] window_below_2 = window_below_i[29:20];
  wire [9:0] window_below_3 = window_below_i[39:30];
  wire [9:0] window_below_4 = window_below_i[49:40];
  wire [9:0] window_below_5 = window_below_i[59:50];
  wire window_bypass_0 = window_bypass_i[0];
  wire window_bypass_1 = window_bypass_i[1];
  wire window_bypass_2 = window_bypass_i[2];
  wire window_bypass_3 = window_bypass_i[3];
  wire signed [5:0] window_offsets_0 = window_offsets_i[5:0];
  wire signed [5:0] window_offsets_1 = window_offsets_i[11:6];
  wire signed [5:0] window_offsets_2 = window_offsets_i[17:12];
  wire signed [5:0] window_offsets_3 = window_offsets_i[23:18];
  assign window_ready_o = advance;

  // Pick the two neighbours that the edge class names
  wire [1:0] direction = window_edge_class_i;
  always @* case (direction)
    2'd0: lane0_a = window_row_0;
    2'd1: lane0_a = window_above_1;
    2'd2: lane0_a = window_above_0;
    default: lane0_a = window_above_2;
  endcase
  always @* case (direction)
    2'd0: lane0_b = window_row_2;
    2'd1: lane0_b = window_below_1;
    2'd2: lane0_b = window_below_2;
    default: lane0_b = window_below_0;
  endcase
  always @* case (direction)
    2'd0: lane1_a = window_row_1;
    2'd1: lane1_a = window_above_2;
    2'd2: lane1_a = window_above_1;
    default: lane1_a = window_above_3;
  endcase
  always @* case (direction)
    2'd0: lane1_b = window_row_3;
    2'd1: lane1_b = window_below_2;
    2'd2: lane1_b = window_below_3;
    default: lane1_b = window_below_1;
  endcase
  always @* case (direction)
    2'd0: lane2_a = window_row_2;
    2'd1: lane2_a = window_above_3;
    2'd2: lane2_a = window_above_2;
    default: lane2_a = window_above_4;
  endcase
  always @* case (direction)
    2'd0: lane2_b = window_row_4;
    2'd1: lane2_b = window_below_3;
    2'd2: lane2_b = window_below_4;
    default: lane2_b = window_below_2;
  endcase
  always @* case (direction)
    2'd0: lane3_a = window_row_3;
    2'd1: lane3_a = window_above_4;
    2'd2: lane3_a = window_above_3;
    default: lane3_a = window_above_5;
  endcase
  always @* case (direction)
    2'd0: lane3_b = window_row_5;
    2'd1: lane3_b = window_below_4;
    2'd2: lane3_b = window_below_5;
    default: lane3_b = window_below_3;
  endcase

  // Classify
  wire is_edge = window_type_i == 2'd2;
  wire is_band = window_type_i == 2'd1;
  wire lane0_by_edge = is_edge & ~window_bypass_0;
  wire lane0_by_band = is_band & ~window_bypass_0;
  wire [4:0] lane0_band_index = window_row_1[9:5] - window_band_position_i;
  sao_filter_edge u_lane0_edge (
    .sample_i(lane0_edge_sample),
    .a_i(lane0_edge_a),
    .b_i(lane0_edge_b),
    .category_o(lane0_edge_category)
  );
  assign lane0_edge_sample = window_row_1;
  assign lane0_edge_a = lane0_a;
  assign lane0_edge_b = lane0_b;
  wire lane0_takes0 = (lane0_by_edge & lane0_edge_category[0]) | (lane0_by_band & (lane0_band_index == 5'd0));
  wire lane0_takes1 = (lane0_by_edge & lane0_edge_category[1]) | (lane0_by_band & (lane0_band_index == 5'd1));
  wire lane0_takes2 = (lane0_by_edge & lane0_edge_category[2]) | (lane0_by_band & (lane0_band_index == 5'd2));
  wire lane0_takes3 = (lane0_by_edge & lane0_edge_category[3]) | (lane0_by_band & (lane0_band_index == 5'd3));
  wire lane1_by_edge = is_edge & ~window_bypass_1;
  wire lane1_by_band = is_band & ~window_bypass_1;
  wire [4:0] lane1_band_index = window_row_2[9:5] - window_band_position_i;
  sao_filter_edge u_lane1_edge (
    .sample_i(lane1_edge_sample),
    .a_i(lane1_edge_a),
    .b_i(lane1_edge_b),
    .category_o(lane1_edge_category)
  );
  assign lane1_edge_sample = window_row_2;
  assign lane1_edge_a = lane1_a;
  assign lane1_edge_b = lane1_b;
  wire lane1_takes0 = (lane1_by_edge & lane1_edge_category[0]) | (lane1_by_band & (lane1_band_index == 5'd0));
  wire lane1_takes1 = (lane1_by_edge & lane1_edge_category[1]) | (lane1_by_band & (lane1_band_index == 5'd1));
  wire lane1_takes2 = (lane1_by_edge & lane1_edge_category[2]) | (lane1_by_band & (lane1_band_index == 5'd2));
  wire lane1_takes3 = (lane1_by_edge & lane1_edge_category[3]) | (lane1_by_band & (lane1_band_index == 5'd3));
  wire lane2_by_edge = is_edge & ~window_bypass_2;
  wire lane2_by_band = is_band & ~window_bypass_2;
  wire [4:0] lane2_band_index = window_row_3[9:5] - window_band_position_i;
  sao_filter_edge u_lane2_edge (
    .sample_i(lane2_edge_sample),
    .a_i(lane2_edge_a),
    .b_i(lane2_edge_b),
    .category_o(lane2_edge_category)
  );
  assign lane2_edge_sample = window_row_3;
  assign lane2_edge_a = lane2_a;
  assign lane2_edge_b = lane2_b;
  wire lane2_takes0 = (lane2_by_edge & lane2_edge_category[0]) | (lane2_by_band & (lane2_band_index == 5'd0));
  wire lane2_takes1 = (lane2_by_edge & lane2_edge_category[1]) | (lane2_by_band & (lane2_band_index == 5'd1));
  wire lane2_takes2 = (lane2_by_edge & lane2_edge_category[2]) | (lane2_by_band & (lane2_band_index == 5'd2));
  wire lane2_takes3 = (lane2_by_edge & lane2_edge_category[3]) | (lane2_by_band & (lane2_band_index == 5'd3));
  wire lane3_by_edge = is_edge & ~window_bypass_3;
  wire lane3_by_band = is_band & ~window_bypass_3;
  wire [4:0] lane3_band_index = window_row_4[9:5] - window_band_position_i;
  sao_filter_edge u_lane3_edge (
    .sample_i(lane3_edge_sample),
    .a_i(lane3_edge_a),
    .b_i(lane3_edge_b),
    .category_o(lane3_edge_category)
  );
  assign lane3_edge_sample = window_row_4;
  assign lane3_edge_a = lane3_a;
  assign lane3_edge_b = lane3_b;
  wire lane3_takes0 = (lane3_by_edge & lane3_edge_category[0]) | (lane3_by_band & (lane3_band_index == 5'd0));
  wire lane3_takes1 = (lane3_by_edge & lane3_edge_category[1]) | (lane3_by_band & (lane3_band_index == 5'd1));
  wire lane3_takes2 = (lane3_by_edge & lane3_edge_category[2]) | (lane3_by_band & (lane3_band_index == 5'd2));
  wire lane3_takes3 = (lane3_by_edge & lane3_edge_category[3]) | (lane3_by_band & (lane3_band_index == 5'd3));

  // Look up the class's offset
  wire signed [5:0] lane0_offset = (lane0_takes0 ? window_offsets_0 : 6'd0) |
      (lane0_takes1 ? window_offsets_1 : 6'd0) |
      ((lane0_takes2 ? window_offsets_2 : 6'd0) | (lane0_takes3 ? window_offsets_3 : 6'd0));
  wire signed [5:0] lane1_offset = (lane1_takes0 ? window_offsets_0 : 6'd0) |
      (lane1_takes1 ? window_offsets_1 : 6'd0) |
      ((lane1_takes2 ? window_offsets_2 : 6'd0) | (lane1_takes3 ? window_offsets_3 : 6'd0));
  wire signed [5:0] lane2_offset = (lane2_takes0 ? window_offsets_0 : 6'd0) |
      (lane2_takes1 ? window_offsets_1 : 6'd0) |
      ((lane2_takes2 ? window_offsets_2 : 6'd0) | (lane2_takes3 ? window_offsets_3 : 6'd0));
  wire signed [5:0] lane3_offset = (lane3_takes0 ? window_offsets_0 : 6'd0) |
      (lane3_takes1 ? window_offsets_1 : 6'd0) |
      ((lane3_takes2 ? window_offsets_2 : 6'd0) | (lane3_takes3 ? window_offsets_3 : 6'd0));

  // Stage 1: scale, add and clip
  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= window_valid_i;
  end
  wire [4:0] lane0_high = window_row_1_q1[9:5];
  wire lane0_down = lane0_offset_q1[5];
  wire [5:0] lane0_low_sum = {1'b0, window_row_1_q1[4:0]} + {1'b0, lane0_offset_q1[4:0]};
  wire lane0_spills = lane0_low_sum[5] ^ lane0_down;
  wire lane0_at_end = lane0_down ? (lane0_high == 5'd0) : (lane0_high == 5'd31);
  wire lane0_moves = lane0_spills & ~lane0_at_end;
  wire [4:0] lane0_flips = {lane0_moves &
      (lane0_down ? (lane0_high[3:0] == 4'd0) : (lane0_high[3:0] == 4'd15)), lane0_moves &
      (lane0_down ? (lane0_high[2:0] == 3'd0) : (lane0_high[2:0] == 3'd7)), lane0_moves &
      (lane0_down ? (lane0_high[1:0] == 2'd0) : (lane0_high[1:0] == 2'd3)), lane0_moves &
      (lane0_down ? (lane0_high[0] == 1'b0) : (lane0_high[0] == 1'b1)), lane0_moves};
  wire [9:0] lane0_clipped = {lane0_high ^ lane0_flips, (lane0_spills & lane0_at_end) ?
      (lane0_down ? 5'd0 : 5'd31) : lane0_low_sum[4:0]};
  wire [4:0] lane1_high = window_row_2_q1[9:5];
  wire lane1_down = lane1_offset_q1[5];
  wire [5:0] lane1_low_sum = {1'b0, window_row_2_q1[4:0]} + {1'b0, lane1_offset_q1[4:0]};
  wire lane1_spills = lane1_low_sum[5] ^ lane1_down;
  wire lane1_at_end = lane1_down ? (lane1_high == 5'd0) : (lane1_high == 5'd31);
  wire lane1_moves = lane1_spills & ~lane1_at_end;
  wire [4:0] lane1_flips = {lane1_moves &
      (lane1_down ? (lane1_high[3:0] == 4'd0) : (lane1_high[3:0] == 4'd15)), lane1_moves &
      (lane1_down ? (lane1_high[2:0] == 3'd0) : (lane1_high[2:0] == 3'd7)), lane1_moves &
      (lane1_down ? (lane1_high[1:0] == 2'd0) : (lane1_high[1:0] == 2'd3)), lane1_moves &
      (lane1_down ? (lane1_high[0] == 1'b0) : (lane1_high[0] == 1'b1)), lane1_moves};
  wire [9:0] lane1_clipped = {lane1_high ^ lane1_flips, (lane1_spills & lane1_at_end) ?
      (lane1_down ? 5'd0 : 5'd31) : lane1_low_sum[4:0]};
  wire [4:0] lane2_high = window_row_3_q1[9:5];
  wire lane2_down = lane2_offset_q1[5];
  wire [5:0] lane2_low_sum = {1'b0, window_row_3_q1[4:0]} + {1'b0, lane2_offset_q1[4:0]};
  wire lane2_spills = lane2_low_sum[5] ^ lane2_down;
  wire lane2_at_end = lane2_down ? (lane2_high == 5'd0) : (lane2_high == 5'd31);
  wire lane2_moves = lane2_spills & ~lane2_at_end;
  wire [4:0] lane2_flips = {lane2_moves &
      (lane2_down ? (lane2_high[3:0] == 4'd0) : (lane2_high[3:0] == 4'd15)), lane2_moves &
      (lane2_down ? (lane2_high[2:0] == 3'd0) : (lane2_high[2:0] == 3'd7)), lane2_moves &
      (lane2_down ? (lane2_high[1:0] == 2'd0) : (lane2_high[1:0] == 2'd3)), lane2_moves &
      (lane2_down ? (lane2_high[0] == 1'b0) : (lane2_high[0] == 1'b1)), lane2_moves};
  wire [9:0] lane2_clipped = {lane2_high ^ lane2_flips, (lane2_spills & lane2_at_end) ?
      (lane2_down ? 5'd0 : 5'd31) : lane2_low_sum[4:0]};
  wire [4:0] lane3_high = window_row_4_q1[9:5];
  wire lane3_down = lane3_offset_q1[5];
  wire [5:0] lane3_low_sum = {1'b0, window_row_4_q1[4:0]} + {1'b0, lane3_offset_q1[4:0]};
  wire lane3_spills = lane3_low_sum[5] ^ lane3_down;
  wire lane3_at_end = lane3_down ? (lane3_high == 5'd0) : (lane3_high == 5'd31);
  wire lane3_moves = lane3_spills & ~lane3_at_end;
  wire [4:0] lane3_flips = {lane3_moves &
      (lane3_down ? (lane3_high[3:0] == 4'd0) : (lane3_high[3:0] == 4'd15)), lane3_moves &
      (lane3_down ? (lane3_high[2:0] == 3'd0) : (lane3_high[2:0] == 3'd7)), lane3_moves &
      (lane3_down ? (lane3_high[1:0] == 2'd0) : (lane3_high[1:0] == 2'd3)), lane3_moves &
      (lane3_down ? (lane3_high[0] == 1'b0) : (lane3_high[0] == 1'b1)), lane3_moves};
  wire [9:0] lane3_clipped = {lane3_high ^ lane3_flips, (lane3_spills & lane3_at_end) ?
      (lane3_down ? 5'd0 : 5'd31) : lane3_low_sum[4:0]};
  always @(posedge clk_i) if (advance) begin
    window_row_1_q1 <= window_row_1;
    lane0_offset_q1 <= lane0_offset;
    window_row_2_q1 <= window_row_2;
    lane1_offset_q1 <= lane1_offset;
    window_row_3_q1 <= window_row_3;
    lane2_offset_q1 <= lane2_offset;
    window_row_4_q1 <= window_row_4;
    lane3_offset_q1 <= lane3_offset;
    lane0_clipped_q2 <= lane0_clipped;
    lane1_clipped_q2 <= lane1_clipped;
    lane2_clipped_q2 <= lane2_clipped;
    lane3_clipped_q2 <= lane3_clipped;
    window_tag_q1 <= window_tag_i;
    window_tag_q2 <= window_tag_q1;
  end
  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end
  assign advance = ~valid_q2 | result_ready;
  assign result_valid_o = valid_q2;
  assign result_samples_o = {lane3_clipped_q2, lane2_clipped_q2, lane1_clipped_q2, lane0_clipped_q2};
  assign result_tag_o = window_tag_q2;
  assign result_ready = result_ready_i;

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// sao_filter_adder: Classifies samples by edge or band, adds the offset of their class and clips.
//
// It is the standards' CTB modification process, once for each lane. The edge type compares a sample with two
// neighbours, and the band type goes by the sample's top five bits. Either gives the index of an offset, or
// none. Every item brings its own parameters, and the pipeline stalls as a whole.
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
  input  wire [3:0]  window_under_i,          // The sample is under its first neighbour, which is left of it
                                              // or in the row above (4 lanes of 1 bit, lane 0 lowest)
  input  wire [3:0]  window_over_i,           // The sample is over that neighbour (4 lanes of 1 bit, lane 0
                                              // lowest)
  input  wire [59:0] window_row_i,            // The samples, with one more to the left and right (6 lanes of
                                              // 10 bits, lane 0 lowest)
  input  wire [59:0] window_below_i,          // The same columns, one row down (6 lanes of 10 bits, lane 0
                                              // lowest)
  input  wire [3:0]  window_bypass_i,         // Leave this sample unchanged (4 lanes of 1 bit, lane 0 lowest)
  input  wire [1:0]  window_type_i,           // Type: 0 OFF, 1 BAND, 2 EDGE
  input  wire [1:0]  window_edge_class_i,     // Edge type: 0 HORIZONTAL, 1 VERTICAL, 2 DIAGONAL_135,
                                              // 3 DIAGONAL_45
  input  wire [4:0]  window_band_position_i,  // Band type: the band of the first offset
  input  wire [23:0] window_offsets_i,        // Signed offsets, before scaling (4 signed lanes of 6 bits,
                                              // lane 0 lowest; -31..31)
  input  wire [1:0]  window_tag_i,            // Passed from window to result

  // One item for each window
  output wire        result_valid_o,
  input  wire        result_ready_i,
  output wire [39:0] result_samples_o,        // The corrected samples (4 lanes of 10 bits, lane 0 lowest)
  output wire [1:0]  result_tag_o             // Passed from window to result
);

  localparam [1:0] SAO_BAND = 2'd1;  // An offset for each of four consecutive bands
  localparam [1:0] SAO_EDGE = 2'd2;  // An offset for each edge category

  genvar lane, entry;

  // --- Pick the two neighbours that the edge class names ---------------------------------------------------
  wire [9:0] sample [0:3];       // recPicture, before SAO
  wire [9:0] neighbour_b [0:3];

  wire is_diagonal = window_edge_class_i[1];
  wire is_vertical_or_45 = window_edge_class_i[0];

  generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_neighbour_b
    assign sample[lane] = window_row_i[10*(lane + 1) +: 10];
    wire [9:0] straight_b =
        is_vertical_or_45 ? window_below_i[10*(lane + 1) +: 10] : window_row_i[10*(lane + 2) +: 10];
    wire [9:0] diagonal_b =
        is_vertical_or_45 ? window_below_i[10*lane +: 10] : window_below_i[10*(lane + 2) +: 10];
    assign neighbour_b[lane] = is_diagonal ? diagonal_b : straight_b;
  end endgenerate

  // --- Classify --------------------------------------------------------------------------------------------
  wire signed [5:0] offsets [0:3];
  wire [1:0]        offset_index [0:3];  // Which offset the sample takes
  wire [3:0]        has_offset;          // Whether it takes one

  wire is_edge = window_type_i == SAO_EDGE;
  wire is_band = window_type_i == SAO_BAND;

  generate for (entry = 0; entry < 4; entry = entry + 1) begin : g_offsets
    assign offsets[entry] = window_offsets_i[6*entry +: 6];
  end endgenerate

  generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_has_offset
    wire [1:0] edge_category;
    wire       edge_has_category;

    wire [4:0] band = sample[lane][9:5];  // sample >> bandShift
    wire [4:0] band_index = band - window_band_position_i;  // bandIdx - 1, if it is under 4

    sao_filter_edge u_edge (
      .sample_i       (sample[lane]),
      .under_a_i      (window_under_i[lane]),
      .over_a_i       (window_over_i[lane]),
      .b_i            (neighbour_b[lane]),
      .category_o     (edge_category),
      .has_category_o (edge_has_category)
    );

    assign offset_index[lane] = is_band ? band_index[1:0] : edge_category;
    assign has_offset[lane] =
        ((is_edge & edge_has_category) | (is_band & (band_index < 5'd4))) & ~window_bypass_i[lane];
  end endgenerate

  // --- Look up the class's offset --------------------------------------------------------------------------
  wire signed [5:0] offset [0:3];  // SaoOffsetVal, before scaling

  generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_offset
    assign offset[lane] = has_offset[lane] ? offsets[offset_index[lane]] : 6'd0;
  end endgenerate

  // --- Stage 1: scale, add and clip ------------------------------------------------------------------------
  wire advance;  // Every stage moves on

  reg       valid_q1;
  reg [1:0] window_tag_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= window_valid_i;
  end

  always @(posedge clk_i) begin
    if (advance & window_valid_i) window_tag_q1 <= window_tag_i;
  end

  wire [9:0] corrected [0:3];  // saoPicture

  generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_offset2
    reg [9:0]        sample_q1;
    reg signed [5:0] offset_q1;

    wire signed [11:0] unclipped = {2'd0, sample_q1} + {{6{offset_q1[5]}}, offset_q1};
    assign corrected[lane] = unclipped[11] ? 10'd0 : unclipped[10] ? 10'd1023 : unclipped[9:0];

    always @(posedge clk_i) begin
      if (advance & window_valid_i) begin
        sample_q1 <= sample[lane];
        offset_q1 <= offset[lane];
      end
    end
  end endgenerate

  // --- Stage 2: output -------------------------------------------------------------------------------------
  reg       valid_q2;
  reg [1:0] window_tag_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance & valid_q1) window_tag_q2 <= window_tag_q1;
  end

  assign advance = ~valid_q2 | result_ready_i;

  generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_corrected
    reg [9:0] corrected_q2;

    assign result_samples_o[10*lane +: 10] = corrected_q2;

    always @(posedge clk_i) begin
      if (advance & valid_q1) corrected_q2 <= corrected[lane];
    end
  end endgenerate

  assign window_ready_o = advance;
  assign result_valid_o = valid_q2;
  assign result_tag_o = window_tag_q2;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{window_row_i[9:0]};

endmodule

`default_nettype wire

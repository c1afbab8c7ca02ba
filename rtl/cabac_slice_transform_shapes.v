// SPDX-License-Identifier: MIT
// cabac_slice_transform_shapes: Divides a coding unit into its transform units.
//
// Sub-partitions and SBT cut one side, and a unit beyond the largest transform is read in z-order. The sizes
// are registered with each step: the syntax that they go by lies at least two steps before their first use.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_transform_shapes (
  input  wire       clk_i,
  input  wire       rst_ni,                                    // Synchronous, active low
  input  wire [2:0] header_log2_max_tb_size_i,                 // MaxTbLog2SizeY (5..6)
  input  wire [2:0] header_log2_max_ts_size_i,                 // log2 of MaxTsSize (2..5)
  input  wire       header_transform_skip_enabled_flag_i,      // As in the SPS
  input  wire       header_explicit_mts_intra_enabled_flag_i,  // As in the SPS
  input  wire       header_explicit_mts_inter_enabled_flag_i,  // As in the SPS
  input  wire       header_lfnst_enabled_flag_i,               // As in the SPS
  input  wire       advance_i,                                 // A step is taken
  input  wire [4:0] cu_x_i,                                    // x0 / 4, modulo 32
  input  wire [4:0] cu_y_i,                                    // y0 / 4, modulo 32
  input  wire [2:0] cu_log2_width_i,                           // log2 of cbWidth (2..7)
  input  wire [2:0] cu_log2_height_i,                          // log2 of cbHeight (2..7)
  input  wire [3:0] cu_log2_area_i,                            // log2 of the node's area (4..14)
  input  wire [2:0] cu_log2_longer_i,                          // log2 of its longer side (2..7)
  input  wire [2:0] cu_log2_shorter_i,                         // log2 of its shorter side (2..7)
  input  wire [1:0] pred_mode_i,                               // CuPredMode (0..2)
  input  wire       intra_mip_flag_i,                          // Luma has matrix prediction
  input  wire       intra_subpartitions_mode_flag_i,           // Luma has sub-partitions
  input  wire       intra_subpartitions_split_flag_i,          // They lie side by side
  input  wire       cu_sbt_flag_i,                             // Only a part of the unit has a residual
  input  wire       cu_sbt_quad_flag_i,                        // It is a quarter, and not a half
  input  wire       cu_sbt_horizontal_flag_i,                  // The parts lie one above the other
  input  wire       cu_sbt_pos_flag_i,                         // It is the second
  input  wire       cu_is_intra_i,                             // CuPredMode is MODE_INTRA
  input  wire       has_luma_i,                                // The unit has luma
  input  wire [3:0] tu_number_i,                               // Which transform unit of the coding unit is
                                                               // being read
  output wire [2:0] luma_log2_width_o,                         // Of a luma block, in its own samples (0..6)
  output wire [2:0] luma_log2_height_o,                        // Of a luma block, in its own samples (0..6)
  output wire       luma_may_skip_o,                           // Without BDPCM, it has a transform_skip_flag
  output wire [2:0] chroma_log2_width_o,                       // Of a chroma block, in its own samples (0..6)
  output wire [2:0] chroma_log2_height_o,                      // Of a chroma block, in its own samples (0..6)
  output wire       chroma_may_skip_o,                         // Without BDPCM, it has a transform_skip_flag
  output wire [3:0] tu_number_mask_o,                          // The number of the unit's last transform unit
  output wire       shape_may_use_lfnst_o,                     // The unit's shape and modes allow that
                                                               // transform
  output wire       shape_may_use_mts_o,                       // The unit's shape and modes allow that
                                                               // transform
  output wire [6:0] tu_x_o,                                    // The transform unit's x, modulo 128
  output wire [6:0] tu_y_o                                     // The transform unit's y, modulo 128
);

  localparam [1:0] MODE_INTER = 2'd1;  // Inter

  // --- The size of a transform unit ------------------------------------------------------------------------
  reg [2:0] luma_log2_width_q;     // Of a luma block, in its own samples
  reg [2:0] luma_log2_height_q;    // Of a luma block, in its own samples
  reg       luma_may_skip_q;       // Without BDPCM, it has a transform_skip_flag
  reg [2:0] chroma_log2_width_q;   // Of a chroma block, in its own samples
  reg [2:0] chroma_log2_height_q;  // Of a chroma block, in its own samples
  reg       chroma_may_skip_q;     // Without BDPCM, it has a transform_skip_flag
  reg [3:0] tu_number_mask_q;      // The number of the unit's last transform unit

  wire has_two_sub_partitions = cu_log2_area_i == 4'd5;
  wire parts_are_stacked =
      intra_subpartitions_mode_flag_i ? ~intra_subpartitions_split_flag_i : cu_sbt_horizontal_flag_i;
  wire [1:0] part_halvings =
      intra_subpartitions_mode_flag_i ? (has_two_sub_partitions ? 2'd1 : 2'd2) :
      cu_sbt_flag_i ? (cu_sbt_quad_flag_i ? 2'd2 : 2'd1) :
      2'd0;
  wire [2:0] tu_log2_width =
      ((cu_log2_width_i < header_log2_max_tb_size_i) ? cu_log2_width_i : header_log2_max_tb_size_i) -
      (~parts_are_stacked ? {1'b0, part_halvings} : 3'd0);
  wire [2:0] tu_log2_height =
      ((cu_log2_height_i < header_log2_max_tb_size_i) ? cu_log2_height_i : header_log2_max_tb_size_i) -
      (parts_are_stacked ? {1'b0, part_halvings} : 3'd0);
  wire [2:0] tu_chroma_log2_width =
      (intra_subpartitions_mode_flag_i ? cu_log2_width_i : tu_log2_width) - 3'd1;
  wire [2:0] tu_chroma_log2_height =
      (intra_subpartitions_mode_flag_i ? cu_log2_height_i : tu_log2_height) - 3'd1;
  assign luma_log2_width_o = luma_log2_width_q;
  assign luma_log2_height_o = luma_log2_height_q;
  assign luma_may_skip_o = luma_may_skip_q;
  assign chroma_log2_width_o = chroma_log2_width_q;
  assign chroma_log2_height_o = chroma_log2_height_q;
  assign chroma_may_skip_o = chroma_may_skip_q;
  assign tu_number_mask_o = tu_number_mask_q;

  always @(posedge clk_i) begin
    if (advance_i) begin
      luma_log2_width_q <= tu_log2_width;
      luma_log2_height_q <= tu_log2_height;
      luma_may_skip_q <=
          header_transform_skip_enabled_flag_i &
          (tu_log2_width <= header_log2_max_ts_size_i) &
          (tu_log2_height <= header_log2_max_ts_size_i) &
          ~(cu_sbt_flag_i | intra_subpartitions_mode_flag_i);
      chroma_log2_width_q <= tu_chroma_log2_width;
      chroma_log2_height_q <= tu_chroma_log2_height;
      chroma_may_skip_q <=
          header_transform_skip_enabled_flag_i &
          (tu_chroma_log2_width <= header_log2_max_ts_size_i) &
          (tu_chroma_log2_height <= header_log2_max_ts_size_i) &
          ~cu_sbt_flag_i;
      tu_number_mask_q <=
          intra_subpartitions_mode_flag_i ? (has_two_sub_partitions ? 4'd1 : 4'd3) :
          {cu_log2_height_i == 3'd7,
           cu_log2_width_i == 3'd7,
           (cu_log2_height_i > 3'd5) & (header_log2_max_tb_size_i == 3'd5),
           (cu_log2_width_i > 3'd5) & (header_log2_max_tb_size_i == 3'd5)};
    end
  end

  // --- What that leaves for LFNST and MTS ------------------------------------------------------------------
  reg shape_may_use_lfnst_q;  // The unit's shape and modes allow that transform
  reg shape_may_use_mts_q;    // The unit's shape and modes allow that transform

  wire [2:0] lfnst_least_side = intra_mip_flag_i ? 3'd4 : 3'd2;
  assign shape_may_use_lfnst_o = shape_may_use_lfnst_q;
  assign shape_may_use_mts_o = shape_may_use_mts_q;

  always @(posedge clk_i) begin
    if (advance_i) begin
      shape_may_use_lfnst_q <=
          header_lfnst_enabled_flag_i &
          cu_is_intra_i &
          (has_luma_i ? ((tu_log2_width >= lfnst_least_side) & (tu_log2_height >= lfnst_least_side)) :
           (cu_log2_shorter_i >= 3'd3)) &
          (cu_log2_longer_i <= header_log2_max_tb_size_i);
      shape_may_use_mts_q <=
          (cu_is_intra_i ? header_explicit_mts_intra_enabled_flag_i :
           ((pred_mode_i == MODE_INTER) & header_explicit_mts_inter_enabled_flag_i)) &
          (cu_log2_longer_i <= 3'd5) &
          ~(intra_subpartitions_mode_flag_i | cu_sbt_flag_i);
    end
  end

  // --- Its place -------------------------------------------------------------------------------------------
  wire [6:0] sbt_x_offset = (7'd1 << cu_log2_width_i) - (7'd1 << luma_log2_width_q);
  wire [6:0] tu_x_offset =
      (intra_subpartitions_mode_flag_i | cu_sbt_flag_i) ?
      (~parts_are_stacked ?
       (intra_subpartitions_mode_flag_i ? ({5'd0, tu_number_i[1:0]} << luma_log2_width_q) :
        cu_sbt_pos_flag_i ? sbt_x_offset :
        7'd0) :
       7'd0) :
      {tu_number_i[2], tu_number_i[0], 5'd0};
  assign tu_x_o = {cu_x_i, 2'd0} + tu_x_offset;
  wire [6:0] sbt_y_offset = (7'd1 << cu_log2_height_i) - (7'd1 << luma_log2_height_q);
  wire [6:0] tu_y_offset =
      (intra_subpartitions_mode_flag_i | cu_sbt_flag_i) ?
      (parts_are_stacked ?
       (intra_subpartitions_mode_flag_i ? ({5'd0, tu_number_i[1:0]} << luma_log2_height_q) :
        cu_sbt_pos_flag_i ? sbt_y_offset :
        7'd0) :
       7'd0) :
      {tu_number_i[3], tu_number_i[1], 5'd0};
  assign tu_y_o = {cu_y_i, 2'd0} + tu_y_offset;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{rst_ni};

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_core_residual_buffer: The coefficient buffer: gathers a sub-block's levels, and offers them.
//
// Each lane has a register for its magnitude. Signs come in coding order, so each lane also keeps its rank
// among the levels that were found. When the sub-block closes, one cycle hands out the signs; the levels are
// then on offer, and a change to the next sub-block waits until they are taken.
//
// Generated as part of cabac_core.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_residual_buffer (
  input  wire         clk_i,
  input  wire         rst_ni,                   // Synchronous, active low
  input  wire         levels_ready_i,           // An item of the parent's levels can be taken
  input  wire         decoded_bin_i,            // The bin that the parse goes by
  input  wire         decoded_error_i,          // The decoder's error flag
  input  wire         advance_i,                // A step is taken
  input  wire         in_idle_i,                // ST_IDLE: No request is in flight
  input  wire         in_end_i,                 // ST_END: No bin: the block has ended, and the next could not
                                                // follow at once
  input  wire [2:0]   plan_x_grid_i,            // The highest x of a sub-block
  input  wire [2:0]   plan_y_grid_i,            // The highest y of a sub-block
  input  wire         plan_chroma_i,            // cIdx > 0
  input  wire         plan_transform_skip_i,    // The block uses residual_ts_coding()
  input  wire         plan_fits_lfnst_i,        // The block's levels bear on LFNST
  input  wire         plan_keeps_eight_i,       // LFNST would keep only 8 of its coefficients
  input  wire [2:0]   sub_block_x_i,            // xS; mirrored in transform skip
  input  wire [2:0]   sub_block_y_i,            // yS; mirrored in transform skip
  input  wire         is_final_i,               // The sub-block is its block's last in coding order
  input  wire         hides_sign_i,             // signHidden
  input  wire [17:0]  change_value_i,           // A value as coded, or the signs (0..196681)
  input  wire         change_finds_i,           // The next level that is not 0, in coding order, is at
                                                // change_lane
  input  wire [3:0]   change_lane_i,            // That level's lane
  input  wire         change_revises_i,         // A level that was found earlier is larger
  input  wire [18:0]  change_magnitude_i,       // That level's magnitude
  input  wire         change_signs_i,           // The signs have been read, and are in change_value
  input  wire         change_appends_i,         // Transform skip: one more sign has been read
  input  wire         change_sign_i,            // That sign
  input  wire [1:0]   closes_sub_block_i,       // For each bin. The step ends a sub-block that is coded, or
                                                // the final one (2 lanes of 1 bit, lane 0 lowest)
  output wire         levels_valid_o,           // An item of the parent's levels is on offer
  output wire [2:0]   levels_x_o,               // The sub-block's column in the grid of sub-blocks
  output wire [2:0]   levels_y_o,               // Its row
  output wire [255:0] levels_values_o,          // TransCoeffLevel of one sub-block, row by row (16 signed
                                                // lanes of 16 bits, lane 0 lowest)
  output wire         levels_last_o,            // The block's last item
  output wire         levels_error_o,           // An illegal level, or the decoder's error flag, here or
                                                // earlier in the block
  output wire         levels_lfnst_dc_only_o,   // With last: the block leaves LfnstDcOnly set
  output wire         levels_lfnst_zero_out_o,  // With last: it leaves LfnstZeroOutSigCoeffFlag set
  output wire         levels_mts_dc_only_o,     // With last: it leaves MtsDcOnly set
  output wire         levels_mts_zero_out_o,    // With last: it leaves MtsZeroOutSigCoeffFlag set
  output wire         buffer_has_room_o         // For the change that is due
);

  localparam [15:0] LATER_LANES = 16'hecc8;  // A bit for each lane of a 4x4 from index 8 of its scan on

  genvar lane;

  // --- What is known of the sub-block follows its levels, two steps behind ---------------------------------
  reg [2:0] read_step_x_q;
  reg [2:0] read_step_y_q;
  reg       read_step_fits_lfnst_q;
  reg       read_step_keeps_eight_q;
  reg       read_step_fits_mts_q;
  reg       read_step_closes_q;
  reg       read_step_error_q;
  reg       read_step_last_q;
  reg       read_step_hides_sign_q;
  reg [2:0] change_step_x_q;
  reg [2:0] change_step_y_q;
  reg       change_step_fits_lfnst_q;
  reg       change_step_keeps_eight_q;
  reg       change_step_fits_mts_q;
  reg       change_step_closes_q;
  reg       change_step_error_q;
  reg       change_step_last_q;
  reg       change_step_hides_sign_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      read_step_closes_q <= 1'b0;
      read_step_error_q <= 1'b0;
      change_step_closes_q <= 1'b0;
      change_step_error_q <= 1'b0;
    end else if (advance_i) begin
      read_step_closes_q <= closes_sub_block_i[decoded_bin_i];
      read_step_error_q <= decoded_error_i & ~in_idle_i & ~in_end_i;
      change_step_closes_q <= read_step_closes_q;
      change_step_error_q <= read_step_error_q;
    end
  end

  always @(posedge clk_i) begin
    if (advance_i) begin
      read_step_x_q <= plan_transform_skip_i ? (sub_block_x_i ^ plan_x_grid_i) : sub_block_x_i;
      read_step_y_q <= plan_transform_skip_i ? (sub_block_y_i ^ plan_y_grid_i) : sub_block_y_i;
      read_step_fits_lfnst_q <= plan_fits_lfnst_i;
      read_step_keeps_eight_q <= plan_keeps_eight_i;
      read_step_fits_mts_q <= ~plan_chroma_i & ~plan_transform_skip_i;
      read_step_last_q <= is_final_i;
      read_step_hides_sign_q <= hides_sign_i;
      change_step_x_q <= read_step_x_q;
      change_step_y_q <= read_step_y_q;
      change_step_fits_lfnst_q <= read_step_fits_lfnst_q;
      change_step_keeps_eight_q <= read_step_keeps_eight_q;
      change_step_fits_mts_q <= read_step_fits_mts_q;
      change_step_last_q <= read_step_last_q;
      change_step_hides_sign_q <= read_step_hides_sign_q;
    end
  end

  // --- The sub-block being gathered. It takes a cycle to settle its signs, and is then on offer ------------
  reg        settling_q;
  reg        on_offer_q;
  reg [4:0]  gathered_count_q;
  reg [15:0] signs_q;               // In coding order, the last in bit 0
  reg [2:0]  closed_x_q;
  reg [2:0]  closed_y_q;
  reg        closed_fits_lfnst_q;
  reg        closed_keeps_eight_q;
  reg        closed_fits_mts_q;
  reg        closed_last_q;
  reg        closed_hides_sign_q;

  wire change_touches = change_finds_i | change_revises_i | change_step_closes_q | change_appends_i;
  assign buffer_has_room_o = ~change_touches | (~settling_q & (~on_offer_q | levels_ready_i));
  wire finding = advance_i & change_finds_i;
  wire revising = advance_i & change_revises_i;
  wire closing = advance_i & change_step_closes_q;
  wire offer_taken = on_offer_q & levels_ready_i;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      settling_q <= 1'b0;
      on_offer_q <= 1'b0;
      gathered_count_q <= 5'd0;
    end else begin
      settling_q <= closing;

      if (settling_q) on_offer_q <= 1'b1;
      else if (levels_ready_i) on_offer_q <= 1'b0;

      if (settling_q) gathered_count_q <= 5'd0;
      else if (finding) gathered_count_q <= gathered_count_q + 5'd1;
    end
  end

  always @(posedge clk_i) begin
    if (advance_i & change_signs_i) signs_q <= change_value_i[15:0];
    else if (advance_i & change_appends_i) signs_q <= {signs_q[14:0], change_sign_i};

    if (closing) begin
      closed_x_q <= change_step_x_q;
      closed_y_q <= change_step_y_q;
      closed_fits_lfnst_q <= change_step_fits_lfnst_q;
      closed_keeps_eight_q <= change_step_keeps_eight_q;
      closed_fits_mts_q <= change_step_fits_mts_q;
      closed_last_q <= change_step_last_q;
      closed_hides_sign_q <= change_step_hides_sign_q;
    end
  end

  // --- Each lane's magnitude -------------------------------------------------------------------------------
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg  [3:0]  rank_q [0:15];       // Among the levels, in coding order
  reg  [15:0] present_q;           // The lane has a level. Without one, its other registers are stale
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg  [15:0] magnitude_q [0:15];
  wire [15:0] odd_lanes;

  generate for (lane = 0; lane < 16; lane = lane + 1) begin : g_magnitude
    wire is_found = finding & (change_lane_i == lane[3:0]);
    wire writing = is_found | (revising & (change_lane_i == lane[3:0]));
    wire is_odd = present_q[lane] & magnitude_q[lane][0];
    assign odd_lanes[lane] = is_odd;

    always @(posedge clk_i) begin
      if (!rst_ni) present_q[lane] <= 1'b0;
      else if (is_found) present_q[lane] <= 1'b1;
      else if (offer_taken) present_q[lane] <= 1'b0;
    end

    always @(posedge clk_i) begin
      if (is_found) rank_q[lane] <= gathered_count_q[3:0];
      if (writing) magnitude_q[lane] <= change_magnitude_i[15:0];
    end
  end endgenerate

  // --- Each lane's sign. A hidden one is the parity of the sum ---------------------------------------------
  wire [15:0]        overflows;     // Only a negative level may have the largest magnitude
  wire signed [15:0] level [0:15];  // TransCoeffLevel

  wire parity = ^odd_lanes;
  wire [15:0] all_signs = closed_hides_sign_q ? {signs_q[14:0], parity} : signs_q;
  wire [3:0] signs_short = -gathered_count_q[3:0];
  wire [15:0] signs_from_top = all_signs << signs_short;

  generate for (lane = 0; lane < 16; lane = lane + 1) begin : g_negative
    reg negative_q;

    wire [3:0] sign_place = ~rank_q[lane];
    wire sign = signs_from_top[sign_place];
    wire is_too_high = present_q[lane] & magnitude_q[lane][15] & ~sign;
    assign overflows[lane] = is_too_high;
    // -m is ~(m - 1), which takes a LUT a bit
    wire [15:0] magnitude_less_sign = magnitude_q[lane] - {15'd0, negative_q};
    assign level[lane] = present_q[lane] ? (magnitude_less_sign ^ {16{negative_q}}) : 16'd0;

    always @(posedge clk_i) begin
      if (settling_q & present_q[lane]) negative_q <= sign;
    end
  end endgenerate

  // --- Errors hold to the end of the block -----------------------------------------------------------------
  reg         error_on_the_way_q;
  reg         closed_with_error_q;
  reg         error_earlier_q;
  wire [15:0] present_lanes;

  wire error_so_far =
      error_on_the_way_q |
      change_step_error_q |
      ((change_finds_i | change_revises_i) & (change_magnitude_i > 19'h8000));
  wire block_failed = closed_with_error_q | error_earlier_q | (overflows != 16'd0);

  generate for (lane = 0; lane < 16; lane = lane + 1) begin : g_present_lanes
    assign present_lanes[lane] = present_q[lane];
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      error_on_the_way_q <= 1'b0;
      error_earlier_q <= 1'b0;
    end else begin
      if (advance_i) error_on_the_way_q <= error_so_far & ~change_step_closes_q;
      if (settling_q) error_earlier_q <= block_failed & ~closed_last_q;
    end
  end

  always @(posedge clk_i) begin
    if (closing) closed_with_error_q <= error_so_far;
  end

  // --- What the block tells LFNST and MTS ------------------------------------------------------------------
  reg beyond_first_sub_block_earlier_q;
  reg beyond_16_earlier_q;

  wire beyond_first_sub_block =
      beyond_first_sub_block_earlier_q | ~((closed_x_q == 3'd0) & (closed_y_q == 3'd0));
  wire beyond_16 = beyond_16_earlier_q | (closed_x_q > 3'd3) | (closed_y_q > 3'd3);
  wire beyond_dc = present_lanes[15:1] != 15'd0;
  wire beyond_eight = (present_lanes & LATER_LANES) != 16'd0;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      beyond_first_sub_block_earlier_q <= 1'b0;
      beyond_16_earlier_q <= 1'b0;
    end else if (settling_q) begin
      beyond_first_sub_block_earlier_q <= beyond_first_sub_block & ~closed_last_q;
      beyond_16_earlier_q <= beyond_16 & ~closed_last_q;
    end
  end

  // --- The item --------------------------------------------------------------------------------------------
  reg item_error_q;
  reg item_lfnst_dc_only_q;
  reg item_lfnst_zero_out_q;
  reg item_mts_dc_only_q;
  reg item_mts_zero_out_q;

  generate for (lane = 0; lane < 16; lane = lane + 1) begin : g_levels_values
    assign levels_values_o[16*lane +: 16] = level[lane];
  end endgenerate

  assign levels_valid_o = on_offer_q;
  assign levels_x_o = closed_x_q;
  assign levels_y_o = closed_y_q;
  assign levels_last_o = closed_last_q;
  assign levels_error_o = item_error_q;
  assign levels_lfnst_dc_only_o = item_lfnst_dc_only_q;
  assign levels_lfnst_zero_out_o = item_lfnst_zero_out_q;
  assign levels_mts_dc_only_o = item_mts_dc_only_q;
  assign levels_mts_zero_out_o = item_mts_zero_out_q;

  always @(posedge clk_i) begin
    if (settling_q) begin
      item_error_q <= block_failed;
      item_lfnst_dc_only_q <= ~(closed_fits_lfnst_q & ~beyond_first_sub_block & beyond_dc);
      item_lfnst_zero_out_q <=
          ~(closed_fits_lfnst_q & (beyond_first_sub_block | (closed_keeps_eight_q & beyond_eight)));
      item_mts_dc_only_q <= ~(closed_fits_mts_q & (beyond_first_sub_block | beyond_dc));
      item_mts_zero_out_q <= ~(closed_fits_mts_q & beyond_16);
    end
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{change_value_i[17:16]};

endmodule

`default_nettype wire

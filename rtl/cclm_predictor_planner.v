// SPDX-License-Identifier: MIT
// cclm_predictor_planner: Turns each block into the steps that consume its neighbours.
//
// A block is split into the sides that its mode uses, above first. The length of a side gives its first pick
// and the stride to the next. A walk then follows the side beat by beat: a beat takes a step for each of its
// picks, or one step if it has none. No sample is read here, so the plan runs ahead of the neighbours.
//
// Generated as part of cclm_predictor.
// Latency: 3 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cclm_predictor_planner (
  input  wire       clk_i,
  input  wire       rst_ni,               // Synchronous, active low

  // One item for each block
  input  wire       block_valid_i,
  output wire       block_ready_o,
  input  wire [2:0] block_log2_width_i,   // Log2 of the width in chroma samples (2..6)
  input  wire [2:0] block_log2_height_i,  // Log2 of the height in chroma samples (1..6)
  input  wire [1:0] block_format_i,       // Chroma format: 1 YUV_420, 2 YUV_422, 3 YUV_444
  input  wire       block_collocated_i,   // Chroma is vertically collocated; read in 4:2:0 only
  input  wire [1:0] block_mode_i,         // The neighbours to use: 0 LT, 1 T, 2 L
  input  wire       block_at_ctu_top_i,   // The block touches the top edge of its CTU
  input  wire [7:0] block_above_count_i,  // Chroma neighbours above and above-right: 0, or at least the width
                                          // (0..128)
  input  wire [7:0] block_left_count_i,   // Chroma neighbours left and below-left: 0, or at least the height
                                          // (0..128)

  // One cycle's work on a beat of neighbours
  output wire       steps_valid_o,
  input  wire       steps_ready_i,
  output wire       steps_has_corner_o,   // The other side is available, so the samples at place -1 are real
  output wire       steps_halved_o,       // Luma has two samples for each chroma sample along the side
  output wire       steps_copy_o,         // The luma is not filtered
  output wire       steps_along_o,        // The filter's first sum runs along the nearest line, and not
                                          // across the three lines
  output wire       steps_two_sums_o,     // The filter has a second sum
  output wire       steps_two_across_o,   // That runs across the lines too, and not along the middle one
  output wire       steps_absent_o,       // The block has no neighbours to use, and this step stands in for
                                          // them
  output wire       steps_pick_o,         // Pick a position of the current beat
  output wire       steps_lane_o,         // The lane of that position
  output wire       steps_last_o,         // It is the block's last pick
  output wire       steps_first_beat_o,   // The beat begins its side
  output wire       steps_release_o       // This is the last step on the beat
);

  localparam [1:0] MODE_LT        = 2'd0;  // Left and above
  localparam [1:0] MODE_T         = 2'd1;  // Above and above-right
  localparam [1:0] MODE_L         = 2'd2;  // Left and below-left
  localparam [1:0] FORMAT_YUV_420 = 2'd1;  // 4:2:0
  localparam [1:0] FORMAT_YUV_444 = 2'd3;  // 4:4:4

  // --- The sides in use, one at a time ---------------------------------------------------------------------
  wire advance;  // Every stage moves on

  reg above_done_q;  // The left side is next

  wire uses_above = (block_mode_i != MODE_L) & (block_above_count_i != 8'd0);  // numSampT > 0
  wire uses_left = (block_mode_i != MODE_T) & (block_left_count_i != 8'd0);  // numSampL > 0
  wire side_above = uses_above & ~above_done_q;
  wire side_last = ~(side_above & uses_left);
  assign block_ready_o = advance & block_valid_i & side_last;
  wire [6:0] side_size = 7'd1 << (side_above ? block_log2_width_i : block_log2_height_i);
  wire [6:0] shorter_size =
      7'd1 << ((block_log2_width_i < block_log2_height_i) ? block_log2_width_i : block_log2_height_i);
  // The most neighbours that the mode uses: T and L go past the corner by the shorter size
  wire [7:0] side_limit = {1'b0, side_size} + ((block_mode_i == MODE_LT) ? 8'd0 : {1'b0, shorter_size});
  wire is_420 = block_format_i == FORMAT_YUV_420;  // SubHeightC is 2
  wire is_subsampled = block_format_i != FORMAT_YUV_444;  // SubWidthC is 2
  // sps_chroma_vertical_collocated_flag: the filter is a cross
  wire is_collocated = is_420 & block_collocated_i;
  // Above a CTU (bCTUboundary), only the nearest row of luma is kept
  wire has_two_sums = is_420 & ~(side_above & block_at_ctu_top_i);
  wire side_has_corner = side_above ? (block_left_count_i != 8'd0) : (block_above_count_i != 8'd0);
  wire side_halved = is_420 | (is_subsampled & side_above);
  wire side_copy = ~is_subsampled;
  wire side_along = ~is_subsampled | (side_above & ~(has_two_sums & is_collocated));
  wire side_two_across = ~(side_above | is_collocated);
  wire side_absent = ~(uses_above | uses_left);
  wire [7:0] side_count = side_above ? block_above_count_i : uses_left ? block_left_count_i : 8'd0;
  wire side_both_sides = uses_above & uses_left;

  always @(posedge clk_i) begin
    if (!rst_ni) above_done_q <= 1'b0;
    else if (block_valid_i & advance) above_done_q <= ~side_last;
  end

  // --- The neighbours that the mode uses -------------------------------------------------------------------
  wire [7:0] side_length = (side_count < side_limit) ? side_count : side_limit;  // numSampT or numSampL

  // --- Stage 1: the positions to pick ----------------------------------------------------------------------
  wire result_ready;  // The last stage may give its item on

  reg       valid_q1;
  reg [7:0] side_length_q1;
  reg       side_both_sides_q1;
  reg       side_absent_q1;
  reg       side_has_corner_q1;
  reg       side_halved_q1;
  reg       side_copy_q1;
  reg       side_along_q1;
  reg       side_two_sums_q1;
  reg       side_two_across_q1;
  reg [7:0] side_count_q1;
  reg       side_last_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= block_valid_i;
  end

  always @(posedge clk_i) begin
    if (advance & block_valid_i) begin
      side_length_q1 <= side_length;
      side_both_sides_q1 <= side_both_sides;
      side_absent_q1 <= side_absent;
      side_has_corner_q1 <= side_has_corner;
      side_halved_q1 <= side_halved;
      side_copy_q1 <= side_copy;
      side_along_q1 <= side_along;
      side_two_sums_q1 <= has_two_sums;
      side_two_across_q1 <= side_two_across;
      side_count_q1 <= side_count;
      side_last_q1 <= side_last;
    end
  end

  // numSampN >> (1 + numIs4N)
  wire [6:0] pick_spacing = side_both_sides_q1 ? side_length_q1[7:1] : {1'b0, side_length_q1[7:2]};
  wire too_short_to_space = pick_spacing == 7'd0;
  wire [5:0] first_pick = pick_spacing[6:1];  // startPosN
  wire [6:0] pick_stride = pick_spacing | {6'd0, too_short_to_space};  // pickStepN
  // cntN
  wire [2:0] pick_count = side_absent_q1 ? 3'd1 : (side_both_sides_q1 | too_short_to_space) ? 3'd2 : 3'd4;
  assign advance = ~valid_q1 | result_ready;

  // --- Walk along the side ---------------------------------------------------------------------------------
  reg planned_empty_q;  // No item waits in the spare register

  reg       current_valid_q;       // The register holds an item
  reg       current_has_corner_q;
  reg       current_halved_q;
  reg       current_copy_q;
  reg       current_along_q;
  reg       current_two_sums_q;
  reg       current_two_across_q;
  reg       current_absent_q;
  reg       current_last_side_q;
  reg [6:0] current_stride_q;
  reg [6:0] distance_q;            // From the start of the beat to the next pick
  reg [2:0] picks_left_q;
  reg [7:0] remaining_q;           // Positions from the start of the beat to the end of the side
  reg       first_beat_q;

  wire pick = (picks_left_q != 3'd0) & (distance_q < 7'd2);  // The next pick lies in this beat
  wire pick_lane = distance_q[0];
  wire [7:0] next_pick = {7'd0, pick_lane} + {1'b0, current_stride_q};
  wire last_pick = picks_left_q == 3'd1;
  wire pick_again = pick & ~last_pick & (next_pick < 8'd2);  // The beat has another pick
  wire release_beat = ~pick_again;
  wire side_ends = release_beat & (remaining_q <= 8'd2);
  wire current_ready = planned_empty_q & side_ends;  // The next stage can take the current item
  assign result_ready = ~current_valid_q | current_ready;
  wire takes_side = valid_q1 & result_ready;
  wire takes_step = current_valid_q & planned_empty_q;
  wire [6:0] next_distance = pick ? (pick_again ? next_pick[6:0] : next_pick[6:0] - 7'd2) : distance_q - 7'd2;

  always @(posedge clk_i) begin
    if (!rst_ni) current_valid_q <= 1'b0;
    else if (result_ready) current_valid_q <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (valid_q1 & result_ready) begin
      current_has_corner_q <= side_has_corner_q1;
      current_halved_q <= side_halved_q1;
      current_copy_q <= side_copy_q1;
      current_along_q <= side_along_q1;
      current_two_sums_q <= side_two_sums_q1;
      current_two_across_q <= side_two_across_q1;
      current_absent_q <= side_absent_q1;
      current_last_side_q <= side_last_q1;
      current_stride_q <= pick_stride;
    end

    if (takes_side) distance_q <= {1'b0, first_pick};
    else if (takes_step) distance_q <= next_distance;

    if (takes_side) picks_left_q <= pick_count;
    else if (takes_step & pick) picks_left_q <= {1'b0, picks_left_q[1:0] - 2'd1};

    if (takes_side) begin
      remaining_q <= side_count_q1;
      first_beat_q <= 1'b1;
    end else if (takes_step & release_beat) begin
      remaining_q <= {1'b0, remaining_q[6:0] - 7'd2};
      first_beat_q <= 1'b0;
    end
  end

  // --- A spare place keeps the neighbours' handshake away from the walk ------------------------------------
  wire planned_ready;  // The next stage can take the planned item

  reg planned_spare_has_corner_q;
  reg planned_spare_halved_q;
  reg planned_spare_copy_q;
  reg planned_spare_along_q;
  reg planned_spare_two_sums_q;
  reg planned_spare_two_across_q;
  reg planned_spare_absent_q;
  reg planned_spare_pick_q;
  reg planned_spare_lane_q;
  reg planned_spare_last_q;
  reg planned_spare_first_beat_q;
  reg planned_spare_release_q;

  wire planned_valid = current_valid_q | ~planned_empty_q;
  wire planned_has_corner = planned_empty_q ? current_has_corner_q : planned_spare_has_corner_q;
  wire planned_halved = planned_empty_q ? current_halved_q : planned_spare_halved_q;
  wire planned_copy = planned_empty_q ? current_copy_q : planned_spare_copy_q;
  wire planned_along = planned_empty_q ? current_along_q : planned_spare_along_q;
  wire planned_two_sums = planned_empty_q ? current_two_sums_q : planned_spare_two_sums_q;
  wire planned_two_across = planned_empty_q ? current_two_across_q : planned_spare_two_across_q;
  wire planned_absent = planned_empty_q ? current_absent_q : planned_spare_absent_q;
  wire planned_pick = planned_empty_q ? pick : planned_spare_pick_q;
  wire planned_lane = planned_empty_q ? pick_lane : planned_spare_lane_q;
  wire planned_last = planned_empty_q ? (last_pick & current_last_side_q) : planned_spare_last_q;
  wire planned_first_beat = planned_empty_q ? first_beat_q : planned_spare_first_beat_q;
  wire planned_release = planned_empty_q ? release_beat : planned_spare_release_q;

  always @(posedge clk_i) begin
    if (!rst_ni) planned_empty_q <= 1'b1;
    else planned_empty_q <= planned_ready | ~planned_valid;
  end

  always @(posedge clk_i) begin
    if (current_valid_q & planned_empty_q) begin
      planned_spare_has_corner_q <= current_has_corner_q;
      planned_spare_halved_q <= current_halved_q;
      planned_spare_copy_q <= current_copy_q;
      planned_spare_along_q <= current_along_q;
      planned_spare_two_sums_q <= current_two_sums_q;
      planned_spare_two_across_q <= current_two_across_q;
      planned_spare_absent_q <= current_absent_q;
      planned_spare_pick_q <= pick;
      planned_spare_lane_q <= pick_lane;
      planned_spare_last_q <= last_pick & current_last_side_q;
      planned_spare_first_beat_q <= first_beat_q;
      planned_spare_release_q <= release_beat;
    end
  end

  // --- The step being carried out --------------------------------------------------------------------------
  reg step_valid_q;       // The register holds an item
  reg step_has_corner_q;
  reg step_halved_q;
  reg step_copy_q;
  reg step_along_q;
  reg step_two_sums_q;
  reg step_two_across_q;
  reg step_absent_q;
  reg step_pick_q;
  reg step_lane_q;
  reg step_last_q;
  reg step_first_beat_q;
  reg step_release_q;

  assign planned_ready = ~step_valid_q | steps_ready_i;
  assign steps_valid_o = step_valid_q;
  assign steps_has_corner_o = step_has_corner_q;
  assign steps_halved_o = step_halved_q;
  assign steps_copy_o = step_copy_q;
  assign steps_along_o = step_along_q;
  assign steps_two_sums_o = step_two_sums_q;
  assign steps_two_across_o = step_two_across_q;
  assign steps_absent_o = step_absent_q;
  assign steps_pick_o = step_pick_q;
  assign steps_lane_o = step_lane_q;
  assign steps_last_o = step_last_q;
  assign steps_first_beat_o = step_first_beat_q;
  assign steps_release_o = step_release_q;

  always @(posedge clk_i) begin
    if (!rst_ni) step_valid_q <= 1'b0;
    else if (planned_ready) step_valid_q <= planned_valid;
  end

  always @(posedge clk_i) begin
    if (planned_valid & planned_ready) begin
      step_has_corner_q <= planned_has_corner;
      step_halved_q <= planned_halved;
      step_copy_q <= planned_copy;
      step_along_q <= planned_along;
      step_two_sums_q <= planned_two_sums;
      step_two_across_q <= planned_two_across;
      step_absent_q <= planned_absent;
      step_pick_q <= planned_pick;
      step_lane_q <= planned_lane;
      step_last_q <= planned_last;
      step_first_beat_q <= planned_first_beat;
      step_release_q <= planned_release;
    end
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{side_length_q1[0]};

endmodule

`default_nettype wire

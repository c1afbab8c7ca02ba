// SPDX-License-Identifier: MIT
// cclm_predictor_picker: Picks neighbours and filters only those, one a cycle.
//
// Generated as part of cclm_predictor.
// Latency: 5 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cclm_predictor_picker (
  input  wire        clk_i,
  input  wire        rst_ni,               // Synchronous, active low

  // One item for each block
  input  wire        block_valid_i,
  output wire        block_ready_o,
  input  wire [2:0]  block_log2_width_i,   // Log2 of the width in chroma samples (2..6)
  input  wire [2:0]  block_log2_height_i,  // Log2 of the height in chroma samples (1..6)
  input  wire [1:0]  block_format_i,       // Chroma format: 1 YUV_420, 2 YUV_422, 3 YUV_444
  input  wire        block_collocated_i,   // Chroma is vertically collocated; read in 4:2:0 only
  input  wire [1:0]  block_mode_i,         // The neighbours to use: 0 LT, 1 T, 2 L
  input  wire        block_at_ctu_top_i,   // The block touches the top edge of its CTU
  input  wire [7:0]  block_above_count_i,  // Chroma neighbours above and above-right: 0, or at least the
                                           // width (0..128)
  input  wire [7:0]  block_left_count_i,   // Chroma neighbours left and below-left: 0, or at least the height
                                           // (0..128)

  // The sides in use, above first
  input  wire        neighbours_valid_i,
  output wire        neighbours_ready_o,
  input  wire [39:0] neighbours_near_i,    // Luma of row -1 or column -1 (4 x 10 bits, first lowest)
  input  wire [39:0] neighbours_middle_i,  // Luma of row -2 or column -2 (4 x 10 bits, first lowest)
  input  wire [39:0] neighbours_far_i,     // Luma of row -3 or column -3 (4 x 10 bits, first lowest)
  input  wire [19:0] neighbours_corner_i,  // The samples of near and middle at place -1; read on a side's
                                           // first beat (2 x 10 bits, first lowest)
  input  wire [19:0] neighbours_cb_i,      // Cb of row -1 or column -1 (2 x 10 bits, first lowest)
  input  wire [19:0] neighbours_cr_i,      // Cr of row -1 or column -1 (2 x 10 bits, first lowest)

  // The picked neighbours
  output wire        references_valid_o,
  input  wire        references_ready_i,
  output wire [9:0]  references_luma_o,    // Down-sampled luma
  output wire [9:0]  references_cb_o,      // Cb at the same position
  output wire [9:0]  references_cr_o,      // Cr at the same position
  output wire        references_last_o     // The block's last reference
);

  localparam [1:0] MODE_LT        = 2'd0;     // Left and above
  localparam [1:0] MODE_T         = 2'd1;     // Above and above-right
  localparam [1:0] MODE_L         = 2'd2;     // Left and below-left
  localparam [1:0] FORMAT_YUV_444 = 2'd3;     // 4:4:4
  localparam [9:0] MID_GREY       = 10'd512;

  // --- Lanes of the inputs ---------------------------------------------------------------------------------
  wire [9:0] neighbours_near_0 = neighbours_near_i[10*0 +: 10];
  wire [9:0] neighbours_near_1 = neighbours_near_i[10*1 +: 10];
  wire [9:0] neighbours_near_2 = neighbours_near_i[10*2 +: 10];
  wire [9:0] neighbours_near_3 = neighbours_near_i[10*3 +: 10];
  wire [9:0] neighbours_middle_0 = neighbours_middle_i[10*0 +: 10];
  wire [9:0] neighbours_middle_1 = neighbours_middle_i[10*1 +: 10];
  wire [9:0] neighbours_middle_2 = neighbours_middle_i[10*2 +: 10];
  wire [9:0] neighbours_middle_3 = neighbours_middle_i[10*3 +: 10];
  wire [9:0] neighbours_far_0 = neighbours_far_i[10*0 +: 10];
  wire [9:0] neighbours_far_1 = neighbours_far_i[10*1 +: 10];
  wire [9:0] neighbours_far_2 = neighbours_far_i[10*2 +: 10];
  wire [9:0] neighbours_far_3 = neighbours_far_i[10*3 +: 10];
  wire [9:0] neighbours_corner_0 = neighbours_corner_i[10*0 +: 10];
  wire [9:0] neighbours_corner_1 = neighbours_corner_i[10*1 +: 10];
  wire [9:0] neighbours_cb_0 = neighbours_cb_i[10*0 +: 10];
  wire [9:0] neighbours_cb_1 = neighbours_cb_i[10*1 +: 10];
  wire [9:0] neighbours_cr_0 = neighbours_cr_i[10*0 +: 10];
  wire [9:0] neighbours_cr_1 = neighbours_cr_i[10*1 +: 10];

  // --- The sides in use, one at a time ---------------------------------------------------------------------
  wire plan_advance;  // Every stage of the plan moves on

  reg above_done_q;

  wire uses_above = (block_mode_i != MODE_L) & (block_above_count_i != 8'd0);
  wire uses_left = (block_mode_i != MODE_T) & (block_left_count_i != 8'd0);
  wire side_above = uses_above & ~above_done_q;
  wire side_last = ~(side_above & uses_left);
  assign block_ready_o = block_valid_i & plan_advance & side_last;
  wire [6:0] side_size = 7'd1 << (side_above ? block_log2_width_i : block_log2_height_i);
  wire [6:0] shorter_size =
      7'd1 << ((block_log2_width_i < block_log2_height_i) ? block_log2_width_i : block_log2_height_i);
  wire is_420 = ~block_format_i[1];
  wire is_subsampled = block_format_i != FORMAT_YUV_444;
  wire is_collocated = is_420 & block_collocated_i;
  wire has_two_sums = is_420 & ~(side_above & block_at_ctu_top_i);
  wire side_has_corner = side_above ? (block_left_count_i != 8'd0) : (block_above_count_i != 8'd0);
  wire side_halved = is_420 | (is_subsampled & side_above);
  wire side_copy = ~is_subsampled;
  wire side_along = ~is_subsampled | (side_above & ~(has_two_sums & is_collocated));
  wire side_two_across = ~(side_above | is_collocated);
  wire side_absent = ~(uses_above | uses_left);
  wire [7:0] side_count = side_above ? block_above_count_i : uses_left ? block_left_count_i : 8'd0;
  wire [7:0] side_limit = {1'b0, side_size} + ((block_mode_i == MODE_LT) ? 8'd0 : {1'b0, shorter_size});
  wire side_both_sides = uses_above & uses_left;

  always @(posedge clk_i) begin
    if (!rst_ni) above_done_q <= 1'b0;
    else if (block_valid_i & plan_advance) above_done_q <= ~side_last;
  end

  // --- The neighbours that the mode uses -------------------------------------------------------------------
  wire [7:0] side_length = (side_count < side_limit) ? side_count : side_limit;

  // --- Stage 1 of the plan: the positions to pick ----------------------------------------------------------
  wire walk_free;  // The last stage may give its item on

  reg       plan_valid_q1;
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
    if (!rst_ni) plan_valid_q1 <= 1'b0;
    else if (plan_advance) plan_valid_q1 <= block_valid_i;
  end

  always @(posedge clk_i) begin
    if (plan_advance) begin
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

  wire [6:0] pick_spacing = side_both_sides_q1 ? side_length_q1[7:1] : {1'b0, side_length_q1[7:2]};
  wire too_short_to_space = pick_spacing == 7'd0;
  wire [5:0] first_pick = pick_spacing[6:1];
  wire [6:0] pick_stride = pick_spacing | {6'd0, too_short_to_space};
  wire [2:0] pick_count = side_absent_q1 ? 3'd1 : (side_both_sides_q1 | too_short_to_space) ? 3'd2 : 3'd4;
  assign plan_advance = ~plan_valid_q1 | walk_free;

  // --- Walk along the side. The distance is from the start of the beat to the next pick --------------------
  reg planned_empty_q;  // No item waits in the spare register

  reg       walking_q;
  reg       walk_has_corner_q;
  reg       walk_halved_q;
  reg       walk_copy_q;
  reg       walk_along_q;
  reg       walk_two_sums_q;
  reg       walk_two_across_q;
  reg       walk_absent_q;
  reg       walk_last_side_q;
  reg [6:0] walk_stride_q;
  reg [6:0] distance_q;
  reg [2:0] picks_left_q;
  reg [7:0] remaining_q;
  reg       first_beat_q;

  wire pick = (picks_left_q != 3'd0) & (distance_q < 7'd2);
  wire pick_lane = distance_q[0];
  wire last_pick = picks_left_q == 3'd1;
  wire [7:0] next_pick = {7'd0, pick_lane} + {1'b0, walk_stride_q};
  wire pick_again = pick & ~last_pick & (next_pick < 8'd2);
  wire release_beat = ~pick_again;
  assign walk_free = ~walking_q | (planned_empty_q & release_beat & (remaining_q <= 8'd2));
  wire [6:0] next_distance = pick ? (pick_again ? next_pick[6:0] : next_pick[6:0] - 7'd2) : distance_q - 7'd2;

  always @(posedge clk_i) begin
    if (!rst_ni) walking_q <= 1'b0;
    else if (walk_free) walking_q <= plan_valid_q1;
  end

  always @(posedge clk_i) begin
    if (walk_free) begin
      walk_has_corner_q <= side_has_corner_q1;
      walk_halved_q <= side_halved_q1;
      walk_copy_q <= side_copy_q1;
      walk_along_q <= side_along_q1;
      walk_two_sums_q <= side_two_sums_q1;
      walk_two_across_q <= side_two_across_q1;
      walk_absent_q <= side_absent_q1;
      walk_last_side_q <= side_last_q1;
      walk_stride_q <= pick_stride;
    end

    if (walk_free) distance_q <= {1'b0, first_pick};
    else if (planned_empty_q) distance_q <= next_distance;

    if (walk_free) picks_left_q <= pick_count;
    else if (planned_empty_q & pick) picks_left_q <= {1'b0, picks_left_q[1:0] - 2'd1};

    if (walk_free) begin
      remaining_q <= side_count_q1;
      first_beat_q <= 1'b1;
    end else if (planned_empty_q & release_beat) begin
      remaining_q <= {1'b0, remaining_q[6:0] - 7'd2};
      first_beat_q <= 1'b0;
    end
  end

  // --- A spare place keeps the neighbours' handshake away from the walk ------------------------------------
  wire planned_ready;  // The planned item can be taken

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

  wire planned_valid = walking_q | ~planned_empty_q;
  wire planned_has_corner = planned_empty_q ? walk_has_corner_q : planned_spare_has_corner_q;
  wire planned_halved = planned_empty_q ? walk_halved_q : planned_spare_halved_q;
  wire planned_copy = planned_empty_q ? walk_copy_q : planned_spare_copy_q;
  wire planned_along = planned_empty_q ? walk_along_q : planned_spare_along_q;
  wire planned_two_sums = planned_empty_q ? walk_two_sums_q : planned_spare_two_sums_q;
  wire planned_two_across = planned_empty_q ? walk_two_across_q : planned_spare_two_across_q;
  wire planned_absent = planned_empty_q ? walk_absent_q : planned_spare_absent_q;
  wire planned_pick = planned_empty_q ? pick : planned_spare_pick_q;
  wire planned_lane = planned_empty_q ? pick_lane : planned_spare_lane_q;
  wire planned_last = planned_empty_q ? (last_pick & walk_last_side_q) : planned_spare_last_q;
  wire planned_first_beat = planned_empty_q ? first_beat_q : planned_spare_first_beat_q;
  wire planned_release = planned_empty_q ? release_beat : planned_spare_release_q;

  always @(posedge clk_i) begin
    if (!rst_ni) planned_empty_q <= 1'b1;
    else planned_empty_q <= planned_ready | ~planned_valid;
  end

  always @(posedge clk_i) begin
    if (planned_empty_q) begin
      planned_spare_has_corner_q <= walk_has_corner_q;
      planned_spare_halved_q <= walk_halved_q;
      planned_spare_copy_q <= walk_copy_q;
      planned_spare_along_q <= walk_along_q;
      planned_spare_two_sums_q <= walk_two_sums_q;
      planned_spare_two_across_q <= walk_two_across_q;
      planned_spare_absent_q <= walk_absent_q;
      planned_spare_pick_q <= pick;
      planned_spare_lane_q <= pick_lane;
      planned_spare_last_q <= last_pick & walk_last_side_q;
      planned_spare_first_beat_q <= first_beat_q;
      planned_spare_release_q <= release_beat;
    end
  end

  // --- The step being carried out --------------------------------------------------------------------------
  wire step_ready;  // The step item can be taken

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

  assign planned_ready = ~step_valid_q | step_ready;

  always @(posedge clk_i) begin
    if (!rst_ni) step_valid_q <= 1'b0;
    else if (planned_ready) step_valid_q <= planned_valid;
  end

  always @(posedge clk_i) begin
    if (planned_ready) begin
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

  // --- Gather the taps of the picked position --------------------------------------------------------------
  wire filter_advance;  // Every stage of the filter moves on

  reg [9:0] near_carried_q;
  reg [9:0] middle_carried_q;

  wire beat_present = neighbours_valid_i | step_absent_q;
  assign step_ready = beat_present & filter_advance;
  assign neighbours_ready_o = step_valid_q & step_release_q & ~step_absent_q & filter_advance;
  wire [9:0] near_before_beat =
      step_first_beat_q ? (step_has_corner_q ? neighbours_corner_0 : neighbours_near_0) : near_carried_q;
  wire [9:0] near_even = step_lane_q ? neighbours_near_2 : neighbours_near_0;
  wire [9:0] near_whole = step_lane_q ? neighbours_near_1 : neighbours_near_0;
  wire [9:0] near_before = step_lane_q ? neighbours_near_1 : near_before_beat;
  wire [9:0] near_centre = step_halved_q ? near_even : near_whole;
  wire [9:0] near_after = step_lane_q ? neighbours_near_3 : neighbours_near_1;
  wire [9:0] middle_before_beat =
      step_first_beat_q ? (step_has_corner_q ? neighbours_corner_1 : neighbours_middle_0) : middle_carried_q;
  wire [9:0] middle_even = step_lane_q ? neighbours_middle_2 : neighbours_middle_0;
  wire [9:0] middle_whole = step_lane_q ? neighbours_middle_1 : neighbours_middle_0;
  wire [9:0] middle_before = step_lane_q ? neighbours_middle_1 : middle_before_beat;
  wire [9:0] middle_centre = step_halved_q ? middle_even : middle_whole;
  wire [9:0] middle_after = step_lane_q ? neighbours_middle_3 : neighbours_middle_1;
  wire [9:0] far_even = step_lane_q ? neighbours_far_2 : neighbours_far_0;
  wire [9:0] far_whole = step_lane_q ? neighbours_far_1 : neighbours_far_0;
  wire [9:0] far_centre = step_halved_q ? far_even : far_whole;
  wire [9:0] far_after = step_lane_q ? neighbours_far_3 : neighbours_far_1;
  wire taps_valid = step_valid_q & step_pick_q & beat_present;
  wire [9:0] base_tap0 = step_along_q ? near_before : near_centre;
  wire [9:0] base_tap1 = step_along_q ? near_centre : middle_centre;
  wire [9:0] base_tap2 = step_along_q ? near_after : far_centre;
  wire [9:0] extra_tap0 = step_two_across_q ? near_after : middle_before;
  wire [9:0] extra_tap1 = step_two_across_q ? middle_after : middle_centre;
  wire [9:0] extra_tap2 = step_two_across_q ? far_after : middle_after;
  wire [9:0] picked_cb = step_lane_q ? neighbours_cb_1 : neighbours_cb_0;
  wire [9:0] picked_cr = step_lane_q ? neighbours_cr_1 : neighbours_cr_0;

  always @(posedge clk_i) begin
    if (neighbours_valid_i & neighbours_ready_o) begin
      near_carried_q <= neighbours_near_3;
      middle_carried_q <= neighbours_middle_3;
    end
  end

  // --- Stage 1 of the filter: its two sums -----------------------------------------------------------------
  reg       filter_valid_q1;
  reg [9:0] base_tap1_q1;
  reg [9:0] base_tap2_q1;
  reg [9:0] base_tap0_q1;
  reg       step_copy_q1;
  reg [9:0] extra_tap1_q1;
  reg [9:0] extra_tap2_q1;
  reg [9:0] extra_tap0_q1;
  reg       step_two_sums_q1;
  reg       step_absent_q1;
  reg [9:0] picked_cb_q1;
  reg [9:0] picked_cr_q1;
  reg       picked_last_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) filter_valid_q1 <= 1'b0;
    else if (filter_advance) filter_valid_q1 <= taps_valid;
  end

  always @(posedge clk_i) begin
    if (filter_advance) begin
      base_tap1_q1 <= base_tap1;
      base_tap2_q1 <= base_tap2;
      base_tap0_q1 <= base_tap0;
      step_copy_q1 <= step_copy_q;
      extra_tap1_q1 <= extra_tap1;
      extra_tap2_q1 <= extra_tap2;
      extra_tap0_q1 <= extra_tap0;
      step_two_sums_q1 <= step_two_sums_q;
      step_absent_q1 <= step_absent_q;
      picked_cb_q1 <= picked_cb;
      picked_cr_q1 <= picked_cr;
      picked_last_q1 <= step_last_q;
    end
  end

  wire [11:0] base_sum =
      step_copy_q1 ? {base_tap1_q1, 2'd0} :
      {1'b0, base_tap1_q1, 1'b1} + {2'd0, base_tap2_q1} + {2'd0, base_tap0_q1} + 12'd1;
  wire [11:0] extra_sum = {1'b0, extra_tap1_q1, 1'b1} + {2'd0, extra_tap2_q1} + {2'd0, extra_tap0_q1} + 12'd1;

  // --- The reference. A block with no neighbours gets one of mid-grey chroma -------------------------------
  wire [12:0] both_sums = {1'b0, base_sum} + {1'b0, extra_sum};
  wire [9:0] filtered = step_two_sums_q1 ? both_sums[12:3] : base_sum[11:2];
  wire [9:0] reference_luma = step_absent_q1 ? 10'd0 : filtered;
  wire [9:0] reference_cb = step_absent_q1 ? MID_GREY : picked_cb_q1;
  wire [9:0] reference_cr = step_absent_q1 ? MID_GREY : picked_cr_q1;

  // --- Stage 2 of the filter: output -----------------------------------------------------------------------
  reg       filter_valid_q2;
  reg [9:0] reference_luma_q2;
  reg [9:0] reference_cb_q2;
  reg [9:0] reference_cr_q2;
  reg       picked_last_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) filter_valid_q2 <= 1'b0;
    else if (filter_advance) filter_valid_q2 <= filter_valid_q1;
  end

  always @(posedge clk_i) begin
    if (filter_advance) begin
      reference_luma_q2 <= reference_luma;
      reference_cb_q2 <= reference_cb;
      reference_cr_q2 <= reference_cr;
      picked_last_q2 <= picked_last_q1;
    end
  end

  assign filter_advance = ~filter_valid_q2 | references_ready_i;
  assign references_valid_o = filter_valid_q2;
  assign references_luma_o = reference_luma_q2;
  assign references_cb_o = reference_cb_q2;
  assign references_cr_o = reference_cr_q2;
  assign references_last_o = picked_last_q2;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{side_length_q1[0], both_sums[2:0]};

endmodule

`default_nettype wire

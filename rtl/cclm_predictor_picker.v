// SPDX-License-Identifier: MIT
// cclm_predictor_picker: Picks neighbours and filters only those, one a cycle.
//
// A beat of neighbours waits at the ports while the planner's steps pick its positions. Multiplexers gather
// the taps of each pick. Every luma filter is a base sum of three taps weighted 1, 2, 1, over 4; or that and
// an extra sum of the same kind, over 8. One set of adders therefore serves every format and both sides.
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
  input  wire [39:0] neighbours_near_i,    // Luma of row -1 or column -1 (4 lanes of 10 bits, lane 0 lowest)
  input  wire [39:0] neighbours_middle_i,  // Luma of row -2 or column -2 (4 lanes of 10 bits, lane 0 lowest)
  input  wire [39:0] neighbours_far_i,     // Luma of row -3 or column -3 (4 lanes of 10 bits, lane 0 lowest)
  input  wire [19:0] neighbours_corner_i,  // The samples of near and middle at place -1; read on a side's
                                           // first beat (2 lanes of 10 bits, lane 0 lowest)
  input  wire [19:0] neighbours_cb_i,      // Cb of row -1 or column -1 (2 lanes of 10 bits, lane 0 lowest)
  input  wire [19:0] neighbours_cr_i,      // Cr of row -1 or column -1 (2 lanes of 10 bits, lane 0 lowest)

  // The picked neighbours
  output wire        references_valid_o,
  input  wire        references_ready_i,
  output wire [9:0]  references_luma_o,    // Down-sampled luma
  output wire [9:0]  references_cb_o,      // Cb at the same position
  output wire [9:0]  references_cr_o,      // Cr at the same position
  output wire        references_last_o     // The block's last reference
);

  localparam [9:0] MID_GREY = 10'd512;

  genvar lane;

  // --- Lanes of the inputs ---------------------------------------------------------------------------------
  wire [9:0] neighbours_near_0 = neighbours_near_i[10*0 +: 10];
  wire [9:0] neighbours_near_3 = neighbours_near_i[10*3 +: 10];
  wire [9:0] neighbours_middle_0 = neighbours_middle_i[10*0 +: 10];
  wire [9:0] neighbours_middle_3 = neighbours_middle_i[10*3 +: 10];
  wire [9:0] neighbours_corner_0 = neighbours_corner_i[10*0 +: 10];
  wire [9:0] neighbours_corner_1 = neighbours_corner_i[10*1 +: 10];

  // --- Plan the picks --------------------------------------------------------------------------------------
  wire planner_steps_ready;  // An item of u_planner's steps can be taken

  wire planner_steps_valid;       // An item of u_planner's steps is on offer
  wire planner_steps_has_corner;  // The other side is available, so the samples at place -1 are real
  wire planner_steps_halved;      // Luma has two samples for each chroma sample along the side
  wire planner_steps_copy;        // The luma is not filtered
  // The filter's first sum runs along the nearest line, and not across the three lines
  wire planner_steps_along;
  wire planner_steps_two_sums;    // The filter has a second sum
  wire planner_steps_two_across;  // That runs across the lines too, and not along the middle one
  wire planner_steps_absent;      // The block has no neighbours to use, and this step stands in for them
  wire planner_steps_pick;        // Pick a position of the current beat
  wire planner_steps_lane;        // The lane of that position
  wire picked_last;               // It is the block's last pick
  wire planner_steps_first_beat;  // The beat begins its side
  wire planner_steps_release;     // This is the last step on the beat

  cclm_predictor_planner u_planner (
    .clk_i               (clk_i),
    .rst_ni              (rst_ni),
    .block_valid_i       (block_valid_i),
    .block_ready_o       (block_ready_o),
    .block_log2_width_i  (block_log2_width_i),
    .block_log2_height_i (block_log2_height_i),
    .block_format_i      (block_format_i),
    .block_collocated_i  (block_collocated_i),
    .block_mode_i        (block_mode_i),
    .block_at_ctu_top_i  (block_at_ctu_top_i),
    .block_above_count_i (block_above_count_i),
    .block_left_count_i  (block_left_count_i),
    .steps_valid_o       (planner_steps_valid),
    .steps_ready_i       (planner_steps_ready),
    .steps_has_corner_o  (planner_steps_has_corner),
    .steps_halved_o      (planner_steps_halved),
    .steps_copy_o        (planner_steps_copy),
    .steps_along_o       (planner_steps_along),
    .steps_two_sums_o    (planner_steps_two_sums),
    .steps_two_across_o  (planner_steps_two_across),
    .steps_absent_o      (planner_steps_absent),
    .steps_pick_o        (planner_steps_pick),
    .steps_lane_o        (planner_steps_lane),
    .steps_last_o        (picked_last),
    .steps_first_beat_o  (planner_steps_first_beat),
    .steps_release_o     (planner_steps_release)
  );

  // --- Gather the taps of the picked position --------------------------------------------------------------
  wire filter_advance;  // Every stage of the filter moves on

  reg  [9:0] near_carried_q;               // The last sample of the beat before
  wire [9:0] near_centre_by_lane [0:1];
  wire [9:0] near_after_by_lane [0:1];
  wire [9:0] near_before_by_lane [0:1];
  reg  [9:0] middle_carried_q;             // The last sample of the beat before
  wire [9:0] middle_centre_by_lane [0:1];
  wire [9:0] middle_after_by_lane [0:1];
  wire [9:0] middle_before_by_lane [0:1];
  wire [9:0] far_centre_by_lane [0:1];
  wire [9:0] far_after_by_lane [0:1];
  wire [9:0] picked_cb_by_lane [0:1];
  wire [9:0] picked_cr_by_lane [0:1];

  // A beat is on offer, or the step needs none
  wire beat_present = neighbours_valid_i | planner_steps_absent;
  assign planner_steps_ready = filter_advance & beat_present;
  assign neighbours_ready_o =
      planner_steps_valid & planner_steps_release & ~planner_steps_absent & filter_advance;
  // Without a corner, a side's first sample repeats
  wire [9:0] near_before_beat =
      planner_steps_first_beat ? (planner_steps_has_corner ? neighbours_corner_0 : neighbours_near_0) :
      near_carried_q;
  wire [49:0] near_line = {neighbours_near_i, near_before_beat};
  // Without a corner, a side's first sample repeats
  wire [9:0] middle_before_beat =
      planner_steps_first_beat ? (planner_steps_has_corner ? neighbours_corner_1 : neighbours_middle_0) :
      middle_carried_q;
  wire [49:0] middle_line = {neighbours_middle_i, middle_before_beat};

  generate for (lane = 0; lane < 2; lane = lane + 1) begin : g_picked_cr_by_lane
    assign near_centre_by_lane[lane] =
        planner_steps_halved ? neighbours_near_i[10*(2 * lane) +: 10] : neighbours_near_i[10*lane +: 10];
    assign near_after_by_lane[lane] = neighbours_near_i[10*(2 * lane + 1) +: 10];
    assign near_before_by_lane[lane] = near_line[10*(2 * lane) +: 10];
    assign middle_centre_by_lane[lane] =
        planner_steps_halved ? neighbours_middle_i[10*(2 * lane) +: 10] : neighbours_middle_i[10*lane +: 10];
    assign middle_after_by_lane[lane] = neighbours_middle_i[10*(2 * lane + 1) +: 10];
    assign middle_before_by_lane[lane] = middle_line[10*(2 * lane) +: 10];
    assign far_centre_by_lane[lane] =
        planner_steps_halved ? neighbours_far_i[10*(2 * lane) +: 10] : neighbours_far_i[10*lane +: 10];
    assign far_after_by_lane[lane] = neighbours_far_i[10*(2 * lane + 1) +: 10];
    assign picked_cb_by_lane[lane] = neighbours_cb_i[10*lane +: 10];
    assign picked_cr_by_lane[lane] = neighbours_cr_i[10*lane +: 10];
  end endgenerate

  wire [9:0] near_centre = near_centre_by_lane[planner_steps_lane];
  wire [9:0] near_after = near_after_by_lane[planner_steps_lane];
  wire [9:0] near_before = near_before_by_lane[planner_steps_lane];
  wire [9:0] middle_centre = middle_centre_by_lane[planner_steps_lane];
  wire [9:0] middle_after = middle_after_by_lane[planner_steps_lane];
  wire [9:0] middle_before = middle_before_by_lane[planner_steps_lane];
  wire [9:0] far_centre = far_centre_by_lane[planner_steps_lane];
  wire [9:0] far_after = far_after_by_lane[planner_steps_lane];
  wire taps_valid = planner_steps_valid & beat_present & planner_steps_pick;
  wire [9:0] base_first = planner_steps_along ? near_before : near_centre;
  wire [9:0] base_centre = planner_steps_along ? near_centre : middle_centre;
  wire [9:0] base_last = planner_steps_along ? near_after : far_centre;
  wire [9:0] extra_first = planner_steps_two_across ? near_after : middle_before;
  wire [9:0] extra_centre = planner_steps_two_across ? middle_after : middle_centre;
  wire [9:0] extra_last = planner_steps_two_across ? far_after : middle_after;
  wire [9:0] picked_cb = picked_cb_by_lane[planner_steps_lane];
  wire [9:0] picked_cr = picked_cr_by_lane[planner_steps_lane];

  always @(posedge clk_i) begin
    if (neighbours_valid_i & neighbours_ready_o) begin
      near_carried_q <= neighbours_near_3;
      middle_carried_q <= neighbours_middle_3;
    end
  end

  // --- Stage 1 of the filter: its two sums -----------------------------------------------------------------
  reg       filter_valid_q1;
  reg [9:0] base_centre_q1;
  reg [9:0] base_first_q1;
  reg [9:0] base_last_q1;
  reg       planner_steps_copy_q1;
  reg [9:0] extra_centre_q1;
  reg [9:0] extra_first_q1;
  reg [9:0] extra_last_q1;
  reg       planner_steps_two_sums_q1;
  reg       planner_steps_absent_q1;
  reg [9:0] picked_cb_q1;
  reg [9:0] picked_cr_q1;
  reg       picked_last_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) filter_valid_q1 <= 1'b0;
    else if (filter_advance) filter_valid_q1 <= taps_valid;
  end

  always @(posedge clk_i) begin
    if (filter_advance & taps_valid) begin
      base_centre_q1 <= base_centre;
      base_first_q1 <= base_first;
      base_last_q1 <= base_last;
      planner_steps_copy_q1 <= planner_steps_copy;
      extra_centre_q1 <= extra_centre;
      extra_first_q1 <= extra_first;
      extra_last_q1 <= extra_last;
      planner_steps_two_sums_q1 <= planner_steps_two_sums;
      planner_steps_absent_q1 <= planner_steps_absent;
      picked_cb_q1 <= picked_cb;
      picked_cr_q1 <= picked_cr;
      picked_last_q1 <= picked_last;
    end
  end

  // The taps weighted 1, 2, 1, plus 2 for rounding
  wire [11:0] base_sum =
      planner_steps_copy_q1 ? {base_centre_q1, 2'd0} :
      {2'd0, base_first_q1} + {1'b0, base_centre_q1, 1'b0} + {2'd0, base_last_q1} + 12'd2;
  wire [11:0] extra_sum =
      {2'd0, extra_first_q1} + {1'b0, extra_centre_q1, 1'b0} + {2'd0, extra_last_q1} + 12'd2;

  // --- The reference. A block with no neighbours gets one of mid-grey chroma -------------------------------
  wire [12:0] both_sums = {1'b0, base_sum} + {1'b0, extra_sum};
  wire [9:0] filtered = planner_steps_two_sums_q1 ? both_sums[12:3] : base_sum[11:2];
  wire [9:0] reference_luma = planner_steps_absent_q1 ? 10'd0 : filtered;  // pSelDsY
  wire [9:0] reference_cb = planner_steps_absent_q1 ? MID_GREY : picked_cb_q1;  // pSelC
  wire [9:0] reference_cr = planner_steps_absent_q1 ? MID_GREY : picked_cr_q1;  // pSelC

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
    if (filter_advance & filter_valid_q1) begin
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
  wire unused_bits =
      ^{near_line[49:30], near_line[19:10], middle_line[49:30], middle_line[19:10], both_sums[2:0]};

endmodule

`default_nettype wire

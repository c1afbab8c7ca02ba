// SPDX-License-Identifier: MIT
// cabac_core_residual: Parses the coefficients of VVC blocks, and selects every context.
//
// This module has the state machine, which takes a step for each answer. Its submodules keep the counters and
// sums that the transitions and the contexts go by. What a step has read becomes a magnitude two steps later,
// and is gathered in the buffer. A lane is a position in a sub-block, counted row by row.
//
// The state belongs to the request that is being decoded. From it the next request is formed in loops over
// both values of that bin. The bin itself comes late in the cycle, and only picks one of the two next states.
//
// Generated as part of cabac_core.
// Latency: 4 cycles from a sub-block's last answer to its item
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_residual (
  input  wire         clk_i,
  input  wire         rst_ni,                          // Synchronous, active low

  // The residual blocks, in decoding order
  input  wire         block_valid_i,
  output wire         block_ready_o,
  input  wire         block_chroma_i,                  // cIdx > 0
  input  wire [2:0]   block_log2_width_i,              // log2 of the block's width, in its own samples (0..6)
  input  wire [2:0]   block_log2_height_i,             // log2 of its height (0..6)
  input  wire         block_transform_skip_i,          // The block uses residual_ts_coding()
  input  wire         block_bdpcm_i,                   // BdpcmFlag
  input  wire         block_dependent_quantization_i,  // sh_dep_quant_used_flag
  input  wire         block_sign_hiding_i,             // sh_sign_data_hiding_used_flag
  input  wire         block_sbt_zero_out_i,            // sps_mts_enabled_flag && cu_sbt_flag

  // To the decoder: what to decode next
  output wire         request_valid_o,
  input  wire         request_ready_i,
  output wire [3:0]   request_kind_o,                  // If the last bin was 0, and if 1: 0 CONTEXT,
                                                       // 1 BYPASS, 2 TERMINATE, 3 SKIP (2 lanes of 2 bits,
                                                       // lane 0 lowest)
  output wire [17:0]  request_context_o,               // Context index, for each context alternative (2 lanes
                                                       // of 9 bits, lane 0 lowest; 0..377)
  output wire [3:0]   request_count_o,                 // Number of bins, for each bypass alternative (2 lanes
                                                       // of 2 bits, lane 0 lowest; 1..2)

  // From the decoder: one answer for each request
  input  wire         answer_valid_i,
  output wire         answer_ready_o,
  input  wire [7:0]   answer_value_i,                  // The bins as a number, the last in bit 0; or a raw
                                                       // byte
  input  wire         answer_error_i,                  // The data is truncated or illegal; stays set until
                                                       // finish

  // Each block's coded sub-blocks and its final one, in coding order
  output wire         levels_valid_o,
  input  wire         levels_ready_i,
  output wire [2:0]   levels_x_o,                      // The sub-block's column in the grid of sub-blocks
  output wire [2:0]   levels_y_o,                      // Its row
  output wire [255:0] levels_values_o,                 // TransCoeffLevel of one sub-block, row by row (16
                                                       // signed lanes of 16 bits, lane 0 lowest)
  output wire         levels_last_o,                   // The block's last item
  output wire         levels_error_o,                  // An illegal level, or the decoder's error flag, here
                                                       // or earlier in the block
  output wire         levels_lfnst_dc_only_o,          // With last: the block leaves LfnstDcOnly set
  output wire         levels_lfnst_zero_out_o,         // With last: it leaves LfnstZeroOutSigCoeffFlag set
  output wire         levels_mts_dc_only_o,            // With last: it leaves MtsDcOnly set
  output wire         levels_mts_zero_out_o,           // With last: it leaves MtsZeroOutSigCoeffFlag set
  output wire         busy_o                           // A block has been taken, and has not had its last
                                                       // answer
);

  localparam [20:0] ST_IDLE           = 21'd1 << 0;   // No request is in flight
  localparam [20:0] ST_LAST_X         = 21'd1 << 1;   // A bin of last_sig_coeff_x_prefix
  localparam [20:0] ST_LAST_Y         = 21'd1 << 2;   // A bin of last_sig_coeff_y_prefix
  localparam [20:0] ST_LAST_SUFFIXES  = 21'd1 << 3;   // Both suffixes of the last position
  localparam [20:0] ST_PLACING        = 21'd1 << 4;   // No bin: the last position is worked out
  localparam [20:0] ST_SUB_BLOCK_FLAG = 21'd1 << 5;   // A sub-block's flag, or no bin where that is inferred
  localparam [20:0] ST_SIG            = 21'd1 << 6;   // sig_coeff_flag
  localparam [20:0] ST_GREATER1       = 21'd1 << 7;   // The flag for a level above 1
  localparam [20:0] ST_PREFIX         = 21'd1 << 8;   // A remainder's prefix
  localparam [20:0] ST_SUFFIX         = 21'd1 << 9;   // Its suffix
  localparam [20:0] ST_SIGNS          = 21'd1 << 10;  // A sub-block's signs
  localparam [20:0] ST_END            = 21'd1 << 11;  // No bin: the block has ended, and the next could not
                                                      // follow at once
  localparam [20:0] ST_PRIME          = 21'd1 << 12;  // No bin: the template of a sub-block's first position is
                                                      // summed
  localparam [20:0] ST_START          = 21'd1 << 13;  // No bin: that of its second is
  localparam [20:0] ST_PARITY         = 21'd1 << 14;  // par_level_flag
  localparam [20:0] ST_GREATER3       = 21'd1 << 15;  // The flag for a level above 3
  localparam [20:0] ST_SETTLE         = 21'd1 << 16;  // No bin: the value of the last code is worked out
  localparam [20:0] ST_TS_SIGN        = 21'd1 << 17;  // Transform skip: coeff_sign_flag, with a context
  localparam [20:0] ST_TS_GREATER     = 21'd1 << 18;  // Transform skip: a flag of the second pass
  localparam [20:0] ST_TS_VISIT       = 21'd1 << 19;  // Transform skip, no bin: the third pass comes to a
                                                      // position
  localparam [20:0] ST_TS_BYPASS_SIGN = 21'd1 << 20;  // Transform skip: the sign of a level beyond the budget
  localparam [1:0]  KIND_CONTEXT      = 2'd0;         // One bin with a context
  localparam [1:0]  KIND_BYPASS       = 2'd1;         // A group of bypass bins
  localparam [1:0]  KIND_SKIP         = 2'd3;         // No bin: answers 0, and keeps the last bin

  genvar bin;

  // --- The answer. It is taken even while the next request waits, as the decoder may need that first -------
  wire answered_ready;  // The next stage can take the answered item

  reg [1:0] answered_spare_value_q;
  reg       answered_spare_bin_q;
  reg       answered_spare_error_q;
  reg       answered_empty_q;        // No item waits in the spare register

  wire offered_bin = answer_valid_i & answer_value_i[0];
  wire answered_valid = answer_valid_i | ~answered_empty_q;
  // The answer's bins, the last in bit 0
  wire [1:0] decoded_value = answered_empty_q ? answer_value_i[1:0] : answered_spare_value_q;
  // The bin that the parse goes by
  wire decoded_bin = answered_empty_q ? offered_bin : answered_spare_bin_q;
  // The decoder's error flag
  wire decoded_error = answered_empty_q ? answer_error_i : answered_spare_error_q;
  assign answer_ready_o = answered_empty_q;

  always @(posedge clk_i) begin
    if (!rst_ni) answered_empty_q <= 1'b1;
    else answered_empty_q <= answered_ready | ~answered_valid;
  end

  always @(posedge clk_i) begin
    if (answer_valid_i & answered_empty_q) begin
      answered_spare_value_q <= answer_value_i[1:0];
      answered_spare_bin_q <= offered_bin;
      answered_spare_error_q <= answer_error_i;
    end
  end

  // --- The state -------------------------------------------------------------------------------------------
  reg [20:0] parse_state_q;  // One of ST_*

  wire in_idle = |(parse_state_q & ST_IDLE);
  wire in_last_x = |(parse_state_q & ST_LAST_X);
  wire in_last_y = |(parse_state_q & ST_LAST_Y);
  wire in_last_suffixes = |(parse_state_q & ST_LAST_SUFFIXES);
  wire in_placing = |(parse_state_q & ST_PLACING);
  wire in_sub_block_flag = |(parse_state_q & ST_SUB_BLOCK_FLAG);
  wire in_sig = |(parse_state_q & ST_SIG);
  wire in_greater1 = |(parse_state_q & ST_GREATER1);
  wire in_prefix = |(parse_state_q & ST_PREFIX);
  wire in_suffix = |(parse_state_q & ST_SUFFIX);
  wire in_signs = |(parse_state_q & ST_SIGNS);
  wire in_end = |(parse_state_q & ST_END);
  wire in_prime = |(parse_state_q & ST_PRIME);
  wire in_start = |(parse_state_q & ST_START);
  wire in_parity = |(parse_state_q & ST_PARITY);
  wire in_greater3 = |(parse_state_q & ST_GREATER3);
  wire in_settle = |(parse_state_q & ST_SETTLE);
  wire in_ts_sign = |(parse_state_q & ST_TS_SIGN);
  wire in_ts_greater = |(parse_state_q & ST_TS_GREATER);
  wire in_ts_visit = |(parse_state_q & ST_TS_VISIT);
  wire in_ts_bypass_sign = |(parse_state_q & ST_TS_BYPASS_SIGN);

  // --- Works out what a block's size and tools mean, and holds that while it is read -----------------------
  wire next_ready;    // The next stage can take the next item
  wire starts_block;  // The step begins the next block
  wire advance;       // A step is taken

  wire       next_valid;           // The register holds an item
  wire [7:0] next_x_context;
  wire [3:0] next_x_bins;
  wire [2:0] next_x_grid;
  wire [7:0] next_y_context;
  wire [2:0] next_y_grid;
  wire       next_transform_skip;
  wire [1:0] plan_x_shift;
  wire [3:0] plan_x_bins;
  wire [2:0] plan_x_grid;
  wire [7:0] plan_y_context;
  wire [1:0] plan_y_shift;
  wire [3:0] plan_y_bins;
  wire [2:0] plan_y_grid;
  wire       plan_chroma;
  wire [2:0] plan_shape;
  wire       plan_sign_hiding;
  wire       plan_transform_skip;
  wire       plan_bdpcm;
  wire       plan_dependent;
  wire [3:0] plan_log2_area;
  wire       plan_fits_lfnst;
  wire       plan_keeps_eight;

  cabac_core_residual_plan u_plan (
    .clk_i                          (clk_i),
    .rst_ni                         (rst_ni),
    .block_valid_i                  (block_valid_i),
    .block_chroma_i                 (block_chroma_i),
    .block_log2_width_i             (block_log2_width_i),
    .block_log2_height_i            (block_log2_height_i),
    .block_transform_skip_i         (block_transform_skip_i),
    .block_bdpcm_i                  (block_bdpcm_i),
    .block_dependent_quantization_i (block_dependent_quantization_i),
    .block_sign_hiding_i            (block_sign_hiding_i),
    .block_sbt_zero_out_i           (block_sbt_zero_out_i),
    .advance_i                      (advance),
    .next_ready_i                   (next_ready),
    .starts_block_i                 (starts_block),
    .block_ready_o                  (block_ready_o),
    .next_valid_o                   (next_valid),
    .next_x_context_o               (next_x_context),
    .next_x_bins_o                  (next_x_bins),
    .next_x_grid_o                  (next_x_grid),
    .next_y_context_o               (next_y_context),
    .next_y_grid_o                  (next_y_grid),
    .next_transform_skip_o          (next_transform_skip),
    .plan_x_shift_o                 (plan_x_shift),
    .plan_x_bins_o                  (plan_x_bins),
    .plan_x_grid_o                  (plan_x_grid),
    .plan_y_context_o               (plan_y_context),
    .plan_y_shift_o                 (plan_y_shift),
    .plan_y_bins_o                  (plan_y_bins),
    .plan_y_grid_o                  (plan_y_grid),
    .plan_chroma_o                  (plan_chroma),
    .plan_shape_o                   (plan_shape),
    .plan_sign_hiding_o             (plan_sign_hiding),
    .plan_transform_skip_o          (plan_transform_skip),
    .plan_bdpcm_o                   (plan_bdpcm),
    .plan_dependent_o               (plan_dependent),
    .plan_log2_area_o               (plan_log2_area),
    .plan_fits_lfnst_o              (plan_fits_lfnst),
    .plan_keeps_eight_o             (plan_keeps_eight)
  );

  // --- Reads every run of bypass bins ----------------------------------------------------------------------
  wire       reading_prefix;        // A prefix of the last position is being read
  wire [5:0] last_suffix_bits;      // Of both suffixes together
  wire [1:0] rice;                  // cRiceParam, during a prefix
  wire       rice_is_positive;      // It is above 0, which is known sooner
  wire [4:0] sign_count;            // The signs that are coded
  wire [1:0] enters_last_suffixes;  // The next state is LAST_SUFFIXES
  wire [1:0] enters_prefix;         // The next state is PREFIX
  wire [1:0] enters_suffix;         // The next state is SUFFIX
  wire [1:0] enters_signs;          // The next state is SIGNS

  wire [15:0] gathered;           // The latest fields' bins, the last in bit 0
  wire        is_last_group;      // In a field: the step reads the last of its bins
  wire        signs_end;          // The step reads the last sign
  wire        prefix_is_longest;  // A remainder's prefix ends even with a 1
  wire        has_suffix;         // If that prefix ends with a 0
  wire [1:0]  code_prefix_ends;   // The step ends a remainder's prefix
  wire [1:0]  code_ends;          // The step ends a remainder
  wire [12:0] code_head;          // The latest code is (code_head << code_rice) + gathered
  wire [1:0]  code_rice;          // The latest code's cRiceParam
  wire [3:0]  next_group;         // The bins that the next request asks for

  cabac_core_residual_bypass u_bypass (
    .clk_i                  (clk_i),
    .rst_ni                 (rst_ni),
    .decoded_value_i        (decoded_value),
    .decoded_bin_i          (decoded_bin),
    .advance_i              (advance),
    .in_last_suffixes_i     (in_last_suffixes),
    .in_prefix_i            (in_prefix),
    .in_suffix_i            (in_suffix),
    .in_signs_i             (in_signs),
    .enters_last_suffixes_i (enters_last_suffixes),
    .enters_prefix_i        (enters_prefix),
    .enters_suffix_i        (enters_suffix),
    .enters_signs_i         (enters_signs),
    .rice_i                 (rice),
    .rice_is_positive_i     (rice_is_positive),
    .reading_prefix_i       (reading_prefix),
    .last_suffix_bits_i     (last_suffix_bits),
    .sign_count_i           (sign_count),
    .gathered_o             (gathered),
    .is_last_group_o        (is_last_group),
    .signs_end_o            (signs_end),
    .prefix_is_longest_o    (prefix_is_longest),
    .has_suffix_o           (has_suffix),
    .code_prefix_ends_o     (code_prefix_ends),
    .code_ends_o            (code_ends),
    .code_head_o            (code_head),
    .code_rice_o            (code_rice),
    .next_group_o           (next_group)
  );

  // --- Reads the position of the last significant coefficient ----------------------------------------------
  wire        next_has_x;                 // The next block has an x prefix
  wire        has_y;                      // This block has a y prefix
  wire        prefix_has_room;            // After a 1, the prefix goes on
  wire [1:0]  has_last_suffix;            // If the prefixes end here
  wire [7:0]  opening_context;            // That of the next block's first bin
  wire [1:0]  has_last_position_context;  // A context bin that follows has last_position_context
  wire [15:0] last_position_context;      // For the next request
  wire [4:0]  last_x;                     // LastSignificantCoeffX, in PLACING
  wire [4:0]  last_y;                     // LastSignificantCoeffY, in PLACING

  cabac_core_residual_last_position u_last_position (
    .clk_i                       (clk_i),
    .rst_ni                      (rst_ni),
    .decoded_bin_i               (decoded_bin),
    .advance_i                   (advance),
    .in_last_x_i                 (in_last_x),
    .in_last_y_i                 (in_last_y),
    .next_x_context_i            (next_x_context),
    .next_x_bins_i               (next_x_bins),
    .next_y_context_i            (next_y_context),
    .starts_block_i              (starts_block),
    .plan_x_shift_i              (plan_x_shift),
    .plan_x_bins_i               (plan_x_bins),
    .plan_y_context_i            (plan_y_context),
    .plan_y_shift_i              (plan_y_shift),
    .plan_y_bins_i               (plan_y_bins),
    .gathered_i                  (gathered),
    .next_has_x_o                (next_has_x),
    .has_y_o                     (has_y),
    .reading_prefix_o            (reading_prefix),
    .prefix_has_room_o           (prefix_has_room),
    .has_last_suffix_o           (has_last_suffix),
    .last_suffix_bits_o          (last_suffix_bits),
    .opening_context_o           (opening_context),
    .has_last_position_context_o (has_last_position_context),
    .last_position_context_o     (last_position_context),
    .last_x_o                    (last_x),
    .last_y_o                    (last_y)
  );

  // --- Keeps the magnitudes that contexts and Rice parameters depend on, and gives the five neighbours of a
  // --- lane ------------------------------------------------------------------------------------------------
  wire        is_negative;     // The position's coeff_sign_flag, in transform skip
  wire [3:0]  this_lane;       // The lane being read
  wire [3:0]  template_lane;   // The lane whose neighbours are being gathered
  wire        is_whole;        // The code is dec_abs_level, or a level beyond the budget
  wire [3:0]  ts_value;        // Transform skip: what the position's flags add up to
  wire [2:0]  flagged_level;   // The magnitude that this step's flag leaves
  wire [3:0]  read_lane;       // The lane that the step before has read
  wire [17:0] read_magnitude;  // AbsLevel, as the step before has left it
  wire [2:0]  sub_block_x;     // xS; mirrored in transform skip
  wire [2:0]  sub_block_y;     // yS; mirrored in transform skip
  wire        is_final;        // The sub-block is its block's last in coding order
  wire        has_right;       // The sub-block to the right is coded
  wire        has_below;       // The sub-block below is coded
  wire        has_corner;      // The sub-block below and to the right is coded

  wire [5:0] neighbour_right;      // The cell at (+1, +0)
  wire [5:0] neighbour_below;      // The cell at (+0, +1)
  wire [5:0] neighbour_diagonal;   // The cell at (+1, +1)
  wire [5:0] neighbour_far_right;  // The cell at (+2, +0)
  wire [5:0] neighbour_far_below;  // The cell at (+0, +2)
  wire [5:0] own_cell;             // The cell of the lane being read
  wire       waits_for_cell;       // The step needs a cell that is only now being written

  cabac_core_residual_template u_template (
    .clk_i                 (clk_i),
    .rst_ni                (rst_ni),
    .decoded_bin_i         (decoded_bin),
    .advance_i             (advance),
    .in_placing_i          (in_placing),
    .in_sub_block_flag_i   (in_sub_block_flag),
    .in_greater1_i         (in_greater1),
    .in_prefix_i           (in_prefix),
    .in_parity_i           (in_parity),
    .in_greater3_i         (in_greater3),
    .in_settle_i           (in_settle),
    .in_ts_greater_i       (in_ts_greater),
    .in_ts_visit_i         (in_ts_visit),
    .in_ts_bypass_sign_i   (in_ts_bypass_sign),
    .plan_shape_i          (plan_shape),
    .plan_transform_skip_i (plan_transform_skip),
    .sub_block_x_i         (sub_block_x),
    .sub_block_y_i         (sub_block_y),
    .is_final_i            (is_final),
    .has_right_i           (has_right),
    .has_below_i           (has_below),
    .has_corner_i          (has_corner),
    .signs_end_i           (signs_end),
    .code_ends_i           (code_ends),
    .this_lane_i           (this_lane),
    .template_lane_i       (template_lane),
    .is_negative_i         (is_negative),
    .is_whole_i            (is_whole),
    .ts_value_i            (ts_value),
    .flagged_level_i       (flagged_level),
    .read_lane_i           (read_lane),
    .read_magnitude_i      (read_magnitude),
    .rice_o                (rice),
    .rice_is_positive_o    (rice_is_positive),
    .neighbour_right_o     (neighbour_right),
    .neighbour_below_o     (neighbour_below),
    .neighbour_diagonal_o  (neighbour_diagonal),
    .neighbour_far_right_o (neighbour_far_right),
    .neighbour_far_below_o (neighbour_far_below),
    .own_cell_o            (own_cell),
    .waits_for_cell_o      (waits_for_cell)
  );

  // --- Reads the context-coded flags of each position, and selects their contexts --------------------------
  // The one after it; after the first pass, the first that the budget did not reach
  wire [3:0] next_lane;
  wire       whole_is_odd;      // In SETTLE: the parity of a level beyond the budget
  wire       flag_is_inferred;  // This sub-block's flag is inferred

  wire [2:0]  last_sub_block_x;        // The last position's xS
  wire [2:0]  last_sub_block_y;        // The last position's yS
  wire        starts_at_last;          // The pass begins at the last position
  wire [1:0]  infers_sig;              // The next sig_coeff_flag is inferred
  wire [1:0]  is_significant;          // In SIG: the level is not 0
  wire [1:0]  leaves_position;         // The step reads a position's last flag
  wire [1:0]  moves_on;                // The next position follows, or the pass ends
  wire        can_afford;              // The budget allows another position after this step
  wire        has_next_position;       // The sub-block has positions after this one
  wire        pass_goes_on;            // The first pass has a further position
  wire        is_odd_q;                // The position's par_level_flag
  wire [1:0]  quantiser_state;         // QState
  wire [3:0]  entered_lane;            // The cursor's lanes, once the first pass moves it
  wire [3:0]  second_lane;             // The one after that
  wire [3:0]  third_lane;              // And the next
  wire [3:0]  top_lane;                // The lane at which a whole sub-block begins
  wire [1:0]  has_first_pass_context;  // A context bin that follows has first_pass_context
  wire [17:0] first_pass_context;      // For the next request

  cabac_core_residual_first_pass u_first_pass (
    .clk_i                    (clk_i),
    .rst_ni                   (rst_ni),
    .decoded_bin_i            (decoded_bin),
    .advance_i                (advance),
    .in_placing_i             (in_placing),
    .in_sub_block_flag_i      (in_sub_block_flag),
    .in_sig_i                 (in_sig),
    .in_greater1_i            (in_greater1),
    .in_prime_i               (in_prime),
    .in_start_i               (in_start),
    .in_parity_i              (in_parity),
    .in_greater3_i            (in_greater3),
    .in_settle_i              (in_settle),
    .in_ts_sign_i             (in_ts_sign),
    .in_ts_greater_i          (in_ts_greater),
    .starts_block_i           (starts_block),
    .plan_chroma_i            (plan_chroma),
    .plan_shape_i             (plan_shape),
    .plan_transform_skip_i    (plan_transform_skip),
    .plan_bdpcm_i             (plan_bdpcm),
    .plan_dependent_i         (plan_dependent),
    .plan_log2_area_i         (plan_log2_area),
    .sub_block_x_i            (sub_block_x),
    .sub_block_y_i            (sub_block_y),
    .flag_is_inferred_i       (flag_is_inferred),
    .last_x_i                 (last_x),
    .last_y_i                 (last_y),
    .this_lane_i              (this_lane),
    .next_lane_i              (next_lane),
    .template_lane_i          (template_lane),
    .whole_is_odd_i           (whole_is_odd),
    .neighbour_right_i        (neighbour_right),
    .neighbour_below_i        (neighbour_below),
    .neighbour_diagonal_i     (neighbour_diagonal),
    .neighbour_far_right_i    (neighbour_far_right),
    .neighbour_far_below_i    (neighbour_far_below),
    .last_sub_block_x_o       (last_sub_block_x),
    .last_sub_block_y_o       (last_sub_block_y),
    .starts_at_last_o         (starts_at_last),
    .infers_sig_o             (infers_sig),
    .is_significant_o         (is_significant),
    .leaves_position_o        (leaves_position),
    .moves_on_o               (moves_on),
    .can_afford_o             (can_afford),
    .has_next_position_o      (has_next_position),
    .pass_goes_on_o           (pass_goes_on),
    .is_negative_o            (is_negative),
    .is_odd_o                 (is_odd_q),
    .quantiser_state_o        (quantiser_state),
    .entered_lane_o           (entered_lane),
    .second_lane_o            (second_lane),
    .third_lane_o             (third_lane),
    .top_lane_o               (top_lane),
    .has_first_pass_context_o (has_first_pass_context),
    .first_pass_context_o     (first_pass_context)
  );

  // --- Orders the passes after the first, and moves through their positions --------------------------------
  wire       whole_is_present;  // In SETTLE: that level is not 0
  wire [1:0] enters_sig;        // The next state is SIG

  wire        is_last_lane;             // The lane being read ends the sub-block
  wire [1:0]  ts_asks_more;             // The position has a further flag in the second pass
  wire [1:0]  has_second_pass_context;  // A context bin that follows has second_pass_context
  wire [17:0] second_pass_context;      // For the next request
  wire [1:0]  takes_queued;             // If the flags end, a queued position follows
  wire        state_is_upper;           // QState was 2 or 3 at the remainder's position
  wire        has_rest;                 // The budget did not reach all positions
  wire        code_is_remainder;        // The code being read is abs_remainder, without transform skip
  wire        code_follows;             // Another code follows that one
  wire        ts_has_code;              // Transform skip: the position has a remainder
  wire        ts_has_bypass_sign;       // Transform skip: a sign follows that
  wire        hides_sign;               // signHidden
  wire        has_levels;               // The sub-block has a level, after this step

  cabac_core_residual_later_passes u_later_passes (
    .clk_i                     (clk_i),
    .rst_ni                    (rst_ni),
    .decoded_bin_i             (decoded_bin),
    .advance_i                 (advance),
    .in_placing_i              (in_placing),
    .in_sub_block_flag_i       (in_sub_block_flag),
    .in_sig_i                  (in_sig),
    .in_greater1_i             (in_greater1),
    .in_prefix_i               (in_prefix),
    .in_prime_i                (in_prime),
    .in_start_i                (in_start),
    .in_parity_i               (in_parity),
    .in_greater3_i             (in_greater3),
    .in_settle_i               (in_settle),
    .in_ts_greater_i           (in_ts_greater),
    .in_ts_visit_i             (in_ts_visit),
    .in_ts_bypass_sign_i       (in_ts_bypass_sign),
    .enters_sig_i              (enters_sig),
    .starts_block_i            (starts_block),
    .plan_sign_hiding_i        (plan_sign_hiding),
    .plan_transform_skip_i     (plan_transform_skip),
    .code_prefix_ends_i        (code_prefix_ends),
    .whole_is_present_i        (whole_is_present),
    .own_cell_i                (own_cell),
    .starts_at_last_i          (starts_at_last),
    .leaves_position_i         (leaves_position),
    .moves_on_i                (moves_on),
    .can_afford_i              (can_afford),
    .has_next_position_i       (has_next_position),
    .pass_goes_on_i            (pass_goes_on),
    .quantiser_state_i         (quantiser_state),
    .entered_lane_i            (entered_lane),
    .second_lane_i             (second_lane),
    .third_lane_i              (third_lane),
    .top_lane_i                (top_lane),
    .this_lane_o               (this_lane),
    .next_lane_o               (next_lane),
    .template_lane_o           (template_lane),
    .is_last_lane_o            (is_last_lane),
    .ts_asks_more_o            (ts_asks_more),
    .has_second_pass_context_o (has_second_pass_context),
    .second_pass_context_o     (second_pass_context),
    .takes_queued_o            (takes_queued),
    .is_whole_o                (is_whole),
    .state_is_upper_o          (state_is_upper),
    .has_rest_o                (has_rest),
    .code_is_remainder_o       (code_is_remainder),
    .code_follows_o            (code_follows),
    .ts_value_o                (ts_value),
    .ts_has_code_o             (ts_has_code),
    .ts_has_bypass_sign_o      (ts_has_bypass_sign),
    .hides_sign_o              (hides_sign),
    .has_levels_o              (has_levels),
    .sign_count_o              (sign_count)
  );

  // --- Turns what a step has read into a change to the levels ----------------------------------------------
  wire [17:0] change_value;      // A value as coded, or the signs
  wire        change_finds;      // The next level that is not 0, in coding order, is at change_lane
  wire [3:0]  change_lane;       // That level's lane
  wire        change_revises;    // A level that was found earlier is larger
  wire [18:0] change_magnitude;  // That level's magnitude
  wire        change_signs;      // The signs have been read, and are in change_value
  wire        change_appends;    // Transform skip: one more sign has been read
  wire        change_sign;       // That sign

  cabac_core_residual_magnitudes u_magnitudes (
    .clk_i                 (clk_i),
    .rst_ni                (rst_ni),
    .decoded_value_i       (decoded_value),
    .decoded_bin_i         (decoded_bin),
    .advance_i             (advance),
    .in_greater1_i         (in_greater1),
    .in_prefix_i           (in_prefix),
    .in_suffix_i           (in_suffix),
    .in_greater3_i         (in_greater3),
    .in_ts_visit_i         (in_ts_visit),
    .in_ts_bypass_sign_i   (in_ts_bypass_sign),
    .plan_shape_i          (plan_shape),
    .plan_transform_skip_i (plan_transform_skip),
    .plan_bdpcm_i          (plan_bdpcm),
    .plan_dependent_i      (plan_dependent),
    .sub_block_x_i         (sub_block_x),
    .sub_block_y_i         (sub_block_y),
    .has_right_i           (has_right),
    .has_below_i           (has_below),
    .gathered_i            (gathered),
    .signs_end_i           (signs_end),
    .code_ends_i           (code_ends),
    .code_head_i           (code_head),
    .code_rice_i           (code_rice),
    .this_lane_i           (this_lane),
    .own_cell_i            (own_cell),
    .is_odd_i              (is_odd_q),
    .quantiser_state_i     (quantiser_state),
    .top_lane_i            (top_lane),
    .is_whole_i            (is_whole),
    .state_is_upper_i      (state_is_upper),
    .ts_value_i            (ts_value),
    .ts_has_code_i         (ts_has_code),
    .whole_is_odd_o        (whole_is_odd),
    .whole_is_present_o    (whole_is_present),
    .flagged_level_o       (flagged_level),
    .read_lane_o           (read_lane),
    .read_magnitude_o      (read_magnitude),
    .change_value_o        (change_value),
    .change_finds_o        (change_finds),
    .change_lane_o         (change_lane),
    .change_revises_o      (change_revises),
    .change_magnitude_o    (change_magnitude),
    .change_signs_o        (change_signs),
    .change_appends_o      (change_appends),
    .change_sign_o         (change_sign)
  );

  // --- Goes through a block's sub-blocks in coding order ---------------------------------------------------
  wire [1:0] enters_sub_block_flag;  // The next state is SUB_BLOCK_FLAG
  wire [1:0] enters_end;             // The next state is END

  wire       infers_flag;              // The next sub-block's flag is inferred
  wire [1:0] closes_sub_block;         // The step ends a sub-block that is coded, or the final one
  // That of the next sub-block's flag, or of the next block's first bin
  wire [7:0] context_after_sub_block;

  cabac_core_residual_sub_blocks u_sub_blocks (
    .clk_i                     (clk_i),
    .rst_ni                    (rst_ni),
    .decoded_bin_i             (decoded_bin),
    .advance_i                 (advance),
    .in_idle_i                 (in_idle),
    .in_placing_i              (in_placing),
    .in_sub_block_flag_i       (in_sub_block_flag),
    .in_end_i                  (in_end),
    .enters_sub_block_flag_i   (enters_sub_block_flag),
    .enters_end_i              (enters_end),
    .next_valid_i              (next_valid),
    .next_x_grid_i             (next_x_grid),
    .next_y_grid_i             (next_y_grid),
    .plan_x_grid_i             (plan_x_grid),
    .plan_y_grid_i             (plan_y_grid),
    .plan_chroma_i             (plan_chroma),
    .plan_transform_skip_i     (plan_transform_skip),
    .signs_end_i               (signs_end),
    .opening_context_i         (opening_context),
    .last_sub_block_x_i        (last_sub_block_x),
    .last_sub_block_y_i        (last_sub_block_y),
    .next_ready_o              (next_ready),
    .starts_block_o            (starts_block),
    .sub_block_x_o             (sub_block_x),
    .sub_block_y_o             (sub_block_y),
    .is_final_o                (is_final),
    .has_right_o               (has_right),
    .has_below_o               (has_below),
    .has_corner_o              (has_corner),
    .infers_flag_o             (infers_flag),
    .flag_is_inferred_o        (flag_is_inferred),
    .closes_sub_block_o        (closes_sub_block),
    .context_after_sub_block_o (context_after_sub_block)
  );

  // --- The coefficient buffer: gathers a sub-block's levels, and offers them -------------------------------
  wire buffer_has_room;  // For the change that is due

  cabac_core_residual_buffer u_buffer (
    .clk_i                   (clk_i),
    .rst_ni                  (rst_ni),
    .levels_ready_i          (levels_ready_i),
    .decoded_bin_i           (decoded_bin),
    .decoded_error_i         (decoded_error),
    .advance_i               (advance),
    .in_idle_i               (in_idle),
    .in_end_i                (in_end),
    .plan_x_grid_i           (plan_x_grid),
    .plan_y_grid_i           (plan_y_grid),
    .plan_chroma_i           (plan_chroma),
    .plan_transform_skip_i   (plan_transform_skip),
    .plan_fits_lfnst_i       (plan_fits_lfnst),
    .plan_keeps_eight_i      (plan_keeps_eight),
    .sub_block_x_i           (sub_block_x),
    .sub_block_y_i           (sub_block_y),
    .is_final_i              (is_final),
    .hides_sign_i            (hides_sign),
    .change_value_i          (change_value),
    .change_finds_i          (change_finds),
    .change_lane_i           (change_lane),
    .change_revises_i        (change_revises),
    .change_magnitude_i      (change_magnitude),
    .change_signs_i          (change_signs),
    .change_appends_i        (change_appends),
    .change_sign_i           (change_sign),
    .closes_sub_block_i      (closes_sub_block),
    .levels_valid_o          (levels_valid_o),
    .levels_x_o              (levels_x_o),
    .levels_y_o              (levels_y_o),
    .levels_values_o         (levels_values_o),
    .levels_last_o           (levels_last_o),
    .levels_error_o          (levels_error_o),
    .levels_lfnst_dc_only_o  (levels_lfnst_dc_only_o),
    .levels_lfnst_zero_out_o (levels_lfnst_zero_out_o),
    .levels_mts_dc_only_o    (levels_mts_dc_only_o),
    .levels_mts_zero_out_o   (levels_mts_zero_out_o),
    .buffer_has_room_o       (buffer_has_room)
  );

  // --- The transitions -------------------------------------------------------------------------------------
  wire [20:0] next_state [0:1];

  wire [20:0] after_block =
      ~next_valid ? ST_IDLE : next_transform_skip ? ST_PLACING : next_has_x ? ST_LAST_X : ST_LAST_Y;
  wire [20:0] after_sub_block = is_final ? ST_END : ST_SUB_BLOCK_FLAG;
  // The end of a field does not depend on its bins, so the next block can follow at once
  wire [20:0] after_last_field = is_final ? after_block : ST_SUB_BLOCK_FLAG;
  wire [20:0] after_magnitudes = has_levels ? ST_SIGNS : after_sub_block;
  wire [20:0] after_queue = plan_transform_skip ? ST_TS_VISIT : has_rest ? ST_PREFIX : after_magnitudes;
  wire [20:0] after_visit = is_last_lane ? after_sub_block : ST_TS_VISIT;
  wire [20:0] after_code = code_is_remainder ? (code_follows ? ST_PREFIX : ST_SIGNS) : ST_SETTLE;
  wire [20:0] after_whole_level = is_last_lane ? after_magnitudes : ST_PREFIX;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_next_state
    wire [20:0] after_flags =
        takes_queued[bin] ? (plan_transform_skip ? ST_TS_GREATER : ST_PREFIX) : after_queue;
    wire [20:0] after_position = pass_goes_on ? ST_SIG : after_flags;
    wire [20:0] after_prefixes = has_last_suffix[bin] ? ST_LAST_SUFFIXES : ST_PLACING;

    reg [20:0] state_d;
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_idle:           state_d = after_block;
        in_last_x:         state_d =
            (bin[0] & prefix_has_room) ? ST_LAST_X : has_y ? ST_LAST_Y : after_prefixes;
        in_last_y:         state_d = (bin[0] & prefix_has_room) ? ST_LAST_Y : after_prefixes;
        in_last_suffixes:  state_d = is_last_group ? ST_PLACING : ST_LAST_SUFFIXES;
        in_placing:        state_d = plan_transform_skip ? ST_SUB_BLOCK_FLAG : ST_GREATER1;
        in_sub_block_flag: state_d = (bin[0] | flag_is_inferred) ? ST_PRIME : after_sub_block;
        in_sig:            state_d =
            is_significant[bin] ? (plan_transform_skip ? ST_TS_SIGN : ST_GREATER1) : after_position;
        in_greater1:       state_d = bin[0] ? ST_PARITY : after_position;
        in_prefix:         state_d =
            bin[0] ? (prefix_is_longest ? ST_SUFFIX : ST_PREFIX) : has_suffix ? ST_SUFFIX : after_code;
        in_suffix:         state_d = is_last_group ? after_code : ST_SUFFIX;
        in_signs:          state_d = is_last_group ? after_last_field : ST_SIGNS;
        in_end:            state_d = after_block;
        in_prime:          state_d = ST_START;
        in_start:          state_d = after_position;
        in_parity:         state_d = plan_transform_skip ? after_position : ST_GREATER3;
        in_greater3:       state_d = after_position;
        in_settle:         state_d =
            plan_transform_skip ? (ts_has_bypass_sign ? ST_TS_BYPASS_SIGN : after_visit) : after_whole_level;
        in_ts_sign:        state_d = ST_GREATER1;
        in_ts_greater:     state_d = ts_asks_more[bin] ? ST_TS_GREATER : after_flags;
        in_ts_visit:       state_d = ts_has_code ? ST_PREFIX : after_visit;
        in_ts_bypass_sign: state_d = after_visit;
        default:           state_d = ST_IDLE;
      endcase
    end
    assign next_state[bin] = state_d;
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) parse_state_q <= ST_IDLE;
    else if (advance) parse_state_q <= next_state[decoded_bin];
  end

  // --- The next request ------------------------------------------------------------------------------------
  wire [1:0] enters_idle;  // The next state is IDLE
  reg  [1:0] trail_q;      // A bit for each of the latest steps that had an answer
  reg        asked_q;      // The next request has left, and the step is still due

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_request_count
    assign enters_idle[bin] = |(next_state[bin] & ST_IDLE);
    assign enters_last_suffixes[bin] = |(next_state[bin] & ST_LAST_SUFFIXES);
    wire enters_placing = |(next_state[bin] & ST_PLACING);  // The next state is PLACING
    assign enters_sub_block_flag[bin] = |(next_state[bin] & ST_SUB_BLOCK_FLAG);
    assign enters_sig[bin] = |(next_state[bin] & ST_SIG);
    assign enters_prefix[bin] = |(next_state[bin] & ST_PREFIX);
    assign enters_suffix[bin] = |(next_state[bin] & ST_SUFFIX);
    assign enters_signs[bin] = |(next_state[bin] & ST_SIGNS);
    assign enters_end[bin] = |(next_state[bin] & ST_END);
    wire enters_prime = |(next_state[bin] & ST_PRIME);  // The next state is PRIME
    wire enters_start = |(next_state[bin] & ST_START);  // The next state is START
    wire enters_settle = |(next_state[bin] & ST_SETTLE);  // The next state is SETTLE
    wire enters_ts_visit = |(next_state[bin] & ST_TS_VISIT);  // The next state is TS_VISIT
    // The next state is TS_BYPASS_SIGN
    wire enters_ts_bypass_sign = |(next_state[bin] & ST_TS_BYPASS_SIGN);
    wire takes_no_bin =
        enters_placing |
        enters_end[bin] |
        (enters_sub_block_flag[bin] & infers_flag) |
        enters_prime |
        enters_start |
        enters_settle |
        enters_ts_visit |
        (enters_sig[bin] & infers_sig[bin]);
    wire [1:0] next_kind =
        takes_no_bin ? KIND_SKIP :
        enters_prefix[bin] ? KIND_BYPASS :
        (enters_last_suffixes[bin] | enters_suffix[bin] | enters_signs[bin] | enters_ts_bypass_sign) ?
        KIND_BYPASS :
        KIND_CONTEXT;
    wire [8:0] next_context =
        (has_last_position_context[bin] | has_first_pass_context[bin] | has_second_pass_context[bin]) ?
        ((has_last_position_context[bin] ? {1'b0, last_position_context[8*bin +: 8]} : 9'd0) |
         (has_first_pass_context[bin] ? first_pass_context[9*bin +: 9] : 9'd0) |
         (has_second_pass_context[bin] ? second_pass_context[9*bin +: 9] : 9'd0)) :
        {1'b0, context_after_sub_block};
    wire [1:0] next_count = next_group[2*bin +: 2];
    assign request_kind_o[2*bin +: 2] = next_kind;
    assign request_context_o[9*bin +: 9] = next_context;
    assign request_count_o[2*bin +: 2] = next_count;
  end endgenerate

  wire free_to_step = ~waits_for_cell;
  wire request_due = ~enters_idle[0] & ~asked_q;
  assign request_valid_o = request_due & free_to_step;
  wire steps_without_answer = in_idle & (next_valid | (trail_q != 2'd0));  // Otherwise the parser rests
  assign advance =
      (steps_without_answer | answered_valid) &
      (~request_due | request_ready_i) &
      free_to_step &
      buffer_has_room;
  assign answered_ready = advance & ~in_idle;
  assign busy_o = next_valid | ~in_idle;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      trail_q <= 2'd0;
      asked_q <= 1'b0;
    end else begin
      if (advance) trail_q <= {trail_q[0], ~in_idle};

      if (advance) asked_q <= 1'b0;
      else if (request_valid_o & request_ready_i) asked_q <= 1'b1;
    end
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{answer_value_i[7:2], enters_idle[1]};

endmodule

`default_nettype wire

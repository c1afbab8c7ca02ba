// SPDX-License-Identifier: MIT
// cabac_slice_alf: The states and variables of a CTU's ALF syntax.
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_alf (
  input  wire         clk_i,
  input  wire         rst_ni,                                      // Synchronous, active low
  input  wire         ctu_ready_i,                                 // An item of the parent's ctu can be taken
  input  wire [2:0]   header_num_alf_aps_ids_luma_i,               // As in the slice header
  input  wire [2:0]   header_alf_chroma_num_alt_filters_minus1_i,  // As in the slice's chroma APS
  input  wire [2:0]   header_alf_cc_cb_filters_i,                  // The cross-component filters of its APS
                                                                   // for Cb; 0 if those are off (0..4)
  input  wire [2:0]   header_alf_cc_cr_filters_i,                  // The same for Cr (0..4)
  input  wire         header_alf_enabled_flag_i,                   // As in the slice header
  input  wire         header_alf_cb_enabled_flag_i,                // As in the slice header
  input  wire         header_alf_cr_enabled_flag_i,                // As in the slice header
  input  wire         advance_i,                                   // A step is taken
  input  wire         decoded_bin_i,                               // The bin that the parse goes by
  input  wire [7:0]   decoded_value_i,                             // The answer's bins, the last in bit 0; or
                                                                   // a raw byte
  input  wire [6:0]   ctb_column_i,                                // The CTU's column in the picture
  input  wire [8:0]   ctb_row_i,                                   // Its row
  input  wire         has_left_i,                                  // The CTU to the left is in the same slice
                                                                   // and tile
  input  wire         has_above_i,                                 // The CTU above is
  input  wire         has_moved_i,                                 // The CTU is new in this cycle
  input  wire [161:0] state_i,                                     // One of ST_*
  input  wire [161:0] from_has_marks_above_i,                      // The next state, from the test of
                                                                   // has_marks_above on
  input  wire [323:0] next_state_i,                                // For each bin. The state after this step
                                                                   // (2 lanes of 162 bits, lane 0 lowest)
  input  wire [1:0]   tests_header_alf_enabled_flag_i,             // For each bin. The step comes to the test
                                                                   // of header_alf_enabled_flag (2 lanes of 1
                                                                   // bit, lane 0 lowest)
  output wire         ctu_valid_o,                                 // An item of the parent's ctu is on offer
  output wire [6:0]   ctu_column_o,                                // The CTU's column in the picture
  output wire [8:0]   ctu_row_o,                                   // Its row
  output wire [2:0]   ctu_alf_ctb_flag_o,                          // ALF is on for Y, Cb and Cr (3 lanes of 1
                                                                   // bit, lane 0 lowest)
  output wire [4:0]   ctu_alf_luma_filter_set_o,                   // AlfCtbFiltSetIdxY: 16 fixed sets, and
                                                                   // then those of the APSs (0..22)
  output wire [5:0]   ctu_alf_ctb_filter_alt_idx_o,                // For Cb and Cr (2 lanes of 3 bits, lane 0
                                                                   // lowest)
  output wire [5:0]   ctu_alf_ctb_cc_idc_o,                        // For Cb and Cr: 0 for off, or 1 more than
                                                                   // the cross-component filter (2 lanes of 3
                                                                   // bits, lane 0 lowest; 0..4)
  output wire [161:0] from_header_alf_enabled_flag_o,              // The next state, from the test of
                                                                   // header_alf_enabled_flag on
  output wire [323:0] alf_next_state_o,                            // For each bin. The next state, from one
                                                                   // of alf; otherwise 0 (2 lanes of 162
                                                                   // bits, lane 0 lowest)
  output wire [1:0]   tests_has_marks_above_o,                     // For each bin. The step comes to the test
                                                                   // of has_marks_above (2 lanes of 1 bit,
                                                                   // lane 0 lowest)
  output wire [3:0]   alf_group_count_o,                           // For each bin. Of the next request, if
                                                                   // that is for alf; otherwise 0 (2 lanes of
                                                                   // 2 bits, lane 0 lowest; 0..2)
  output wire [3:0]   alf_kind_o,                                  // For each bin. Of the next request, if
                                                                   // that is for alf; otherwise 0 (2 lanes of
                                                                   // 2 bits, lane 0 lowest)
  output wire [9:0]   alf_context_o,                               // For each bin. Of the next request, if
                                                                   // that is for alf; otherwise 0 (2 lanes of
                                                                   // 5 bits, lane 0 lowest; 0..17)
  output wire         alf_is_waiting_o                             // An item waits at an output, or the state
                                                                   // for something else
);

  localparam [3:0]   CTX_ALF_CTB_CC_CB_IDC                  = 4'd10;         // The first context of alf_ctb_cc_cb_idc
  localparam [3:0]   CTX_ALF_CTB_CC_CR_IDC                  = 4'd13;         // The first context of alf_ctb_cc_cr_idc
  localparam [161:0] ST_ALF_ABOVE                           = 162'd1 << 15;  // No bin: the flags of the CTU above are
                                                                             // fetched
  localparam [161:0] ST_ALF_CTB_FLAG_Y                      = 162'd1 << 16;  // alf_ctb_flag_y
  localparam [161:0] ST_ALF_USE_APS_FLAG                    = 162'd1 << 17;  // alf_use_aps_flag
  localparam [161:0] ST_ALF_LUMA_PREV_FILTER_IDX_FIRST      = 162'd1 << 18;  // alf_luma_prev_filter_idx, its first bin
                                                                             // of two or three
  localparam [161:0] ST_ALF_LUMA_PREV_FILTER_IDX_LAST_SHORT = 162'd1 << 19;  // alf_luma_prev_filter_idx, the last bin
                                                                             // of a short code
  localparam [161:0] ST_ALF_LUMA_PREV_FILTER_IDX_LAST_LONG  = 162'd1 << 20;  // alf_luma_prev_filter_idx, the further
                                                                             // bin of a long code
  localparam [161:0] ST_ALF_LUMA_FIXED_FILTER_IDX_0         = 162'd1 << 21;  // alf_luma_fixed_filter_idx, its first
                                                                             // group of bins
  localparam [161:0] ST_ALF_LUMA_FIXED_FILTER_IDX_1         = 162'd1 << 22;  // alf_luma_fixed_filter_idx, its second
                                                                             // group of bins
  localparam [161:0] ST_ALF_CTB_FLAG_CB                     = 162'd1 << 23;  // alf_ctb_flag_cb
  localparam [161:0] ST_ALF_CTB_FILTER_ALT_IDX_CB           = 162'd1 << 24;  // alf_ctb_filter_alt_idx_cb, its first bin
  localparam [161:0] ST_ALF_CTB_FILTER_ALT_IDX_CB_REST      = 162'd1 << 25;  // alf_ctb_filter_alt_idx_cb, from its
                                                                             // second bin on
  localparam [161:0] ST_ALF_CTB_FLAG_CR                     = 162'd1 << 26;  // alf_ctb_flag_cr
  localparam [161:0] ST_ALF_CTB_FILTER_ALT_IDX_CR           = 162'd1 << 27;  // alf_ctb_filter_alt_idx_cr, its first bin
  localparam [161:0] ST_ALF_CTB_FILTER_ALT_IDX_CR_REST      = 162'd1 << 28;  // alf_ctb_filter_alt_idx_cr, from its
                                                                             // second bin on
  localparam [161:0] ST_ALF_CTB_CC_CB_IDC                   = 162'd1 << 29;  // alf_ctb_cc_cb_idc, its first bin
  localparam [161:0] ST_ALF_CTB_CC_CB_IDC_REST              = 162'd1 << 30;  // alf_ctb_cc_cb_idc, from its second bin
                                                                             // on
  localparam [161:0] ST_ALF_CTB_CC_CR_IDC                   = 162'd1 << 31;  // alf_ctb_cc_cr_idc, its first bin
  localparam [161:0] ST_ALF_CTB_CC_CR_IDC_REST              = 162'd1 << 32;  // alf_ctb_cc_cr_idc, from its second bin
                                                                             // on
  localparam [1:0]   KIND_BYPASS                            = 2'd1;          // A group of bypass bins
  localparam [1:0]   KIND_SKIP                              = 2'd3;          // No bin: answers 0, and keeps the last
                                                                             // bin
  localparam [4:0]   CTX_ALF_USE_APS_FLAG                   = 5'd9;          // The first context of alf_use_aps_flag
  localparam [4:0]   CTX_ALF_CTB_FILTER_ALT_IDX             = 5'd16;         // The first context of
                                                                             // alf_ctb_filter_alt_idx

  genvar bin;

  // --- The CTU's filters -----------------------------------------------------------------------------------
  reg        alf_ctb_flag_y_q;             // ALF is on for y
  reg        alf_ctb_flag_cb_q;            // ALF is on for cb
  reg        alf_ctb_flag_cr_q;            // ALF is on for cr
  reg  [2:0] alf_ctb_filter_alt_idx_cb_q;  // The filter for cb
  reg  [2:0] alf_ctb_filter_alt_idx_cr_q;  // The filter for cr
  reg  [2:0] alf_ctb_cc_cb_idc_q;          // The cross-component filter for cb
  reg  [2:0] alf_ctb_cc_cr_idc_q;          // The cross-component filter for cr
  reg        alf_use_aps_flag_q;           // Luma's filters are those of an APS
  reg  [3:0] alf_luma_filter_idx_q;        // alf_luma_prev_filter_idx or alf_luma_fixed_filter_idx
  wire       ctu_item_happens;             // The step completes a ctu item

  reg ctu_on_offer_q;  // The ctu item is on offer

  wire ctu_is_taken = ctu_on_offer_q & ctu_ready_i;  // The ctu item leaves
  assign ctu_alf_ctb_flag_o = {alf_ctb_flag_cr_q, alf_ctb_flag_cb_q, alf_ctb_flag_y_q};
  assign ctu_alf_luma_filter_set_o = {alf_use_aps_flag_q, alf_luma_filter_idx_q};
  assign ctu_alf_ctb_filter_alt_idx_o = {alf_ctb_filter_alt_idx_cr_q, alf_ctb_filter_alt_idx_cb_q};
  assign ctu_alf_ctb_cc_idc_o = {alf_ctb_cc_cr_idc_q, alf_ctb_cc_cb_idc_q};
  assign ctu_valid_o = ctu_on_offer_q;
  assign ctu_column_o = ctb_column_i;
  assign ctu_row_o = ctb_row_i;

  always @(posedge clk_i) begin
    if (!rst_ni) ctu_on_offer_q <= 1'b0;
    else if (ctu_item_happens) ctu_on_offer_q <= 1'b1;
    else if (ctu_ready_i) ctu_on_offer_q <= 1'b0;
  end

  // --- The flags of the CTU to the left, and of the row above ----------------------------------------------
  reg [4:0] alf_row [0:127];
  reg [4:0] alf_left_q;
  reg [4:0] alf_above_q;

  // From bit 0: Y, Cb, Cr, and the cross-component filters of Cb and Cr
  wire [4:0] alf_flags =
      {alf_ctb_cc_cr_idc_q != 3'd0, alf_ctb_cc_cb_idc_q != 3'd0, alf_ctb_flag_cr_q, alf_ctb_flag_cb_q,
       alf_ctb_flag_y_q};
  wire [1:0] alf_neighbours_0 = {1'b0, has_left_i & alf_left_q[0]} + {1'b0, has_above_i & alf_above_q[0]};
  wire [1:0] alf_neighbours_1 = {1'b0, has_left_i & alf_left_q[1]} + {1'b0, has_above_i & alf_above_q[1]};
  wire [1:0] alf_neighbours_2 = {1'b0, has_left_i & alf_left_q[2]} + {1'b0, has_above_i & alf_above_q[2]};
  wire [1:0] alf_neighbours_3 = {1'b0, has_left_i & alf_left_q[3]} + {1'b0, has_above_i & alf_above_q[3]};
  wire [1:0] alf_neighbours_4 = {1'b0, has_left_i & alf_left_q[4]} + {1'b0, has_above_i & alf_above_q[4]};
  wire has_alf_aps = header_num_alf_aps_ids_luma_i != 3'd0;
  // How many values have the shorter code
  wire [2:0] alf_luma_prev_filter_idx_short_codes = short_codes_table(header_num_alf_aps_ids_luma_i);

  always @(posedge clk_i) begin
    if (ctu_is_taken) alf_left_q <= alf_flags;
  end

  always @(posedge clk_i) begin
    if (ctu_is_taken) alf_row[ctb_column_i] <= alf_flags;
    if (has_moved_i & has_above_i) alf_above_q <= alf_row[ctb_column_i];
  end

  // --- Conditions and new values ---------------------------------------------------------------------------
  wire [2:0] alf_ctb_flag_cb_context = {1'b0, alf_neighbours_1} + 3'd3;
  wire [3:0] alf_ctb_flag_cr_context = {2'd0, alf_neighbours_2} + 4'd6;
  wire has_alf_ctb_cc_cb_idc = header_alf_cc_cb_filters_i > 3'd0;
  wire [3:0] alf_ctb_cc_cb_idc_context = CTX_ALF_CTB_CC_CB_IDC + {2'd0, alf_neighbours_3};
  wire has_alf_ctb_cc_cr_idc = header_alf_cc_cr_filters_i > 3'd0;
  wire [3:0] alf_ctb_cc_cr_idc_context = CTX_ALF_CTB_CC_CR_IDC + {2'd0, alf_neighbours_4};
  wire has_alf_luma_prev_filter_idx_first = header_num_alf_aps_ids_luma_i >= 3'd4;
  wire has_alf_luma_prev_filter_idx_last_short = header_num_alf_aps_ids_luma_i >= 3'd2;
  wire has_alf_ctb_filter_alt_idx_cb = header_alf_chroma_num_alt_filters_minus1_i > 3'd0;
  wire has_alf_ctb_filter_alt_idx_cr = header_alf_chroma_num_alt_filters_minus1_i > 3'd0;
  wire has_alf_ctb_cc_cb_idc_rest = header_alf_cc_cb_filters_i > 3'd1;
  wire has_alf_ctb_cc_cr_idc_rest = header_alf_cc_cr_filters_i > 3'd1;
  wire [3:0] new_alf_luma_filter_idx = {alf_luma_filter_idx_q[2:0], 1'b0};
  wire has_alf_luma_prev_filter_idx_last_long =
      new_alf_luma_filter_idx >= {1'b0, alf_luma_prev_filter_idx_short_codes};
  wire [3:0] new_alf_luma_filter_idx_2 = {alf_luma_filter_idx_q[2:0], 1'b0} | 4'd1;
  wire has_alf_luma_prev_filter_idx_last_long_2 =
      new_alf_luma_filter_idx_2 >= {1'b0, alf_luma_prev_filter_idx_short_codes};
  wire [1:0] new_alf_luma_filter_idx_3 = decoded_value_i[1:0];
  wire has_alf_ctb_filter_alt_idx_cb_rest = header_alf_chroma_num_alt_filters_minus1_i > 3'd1;
  wire has_alf_ctb_filter_alt_idx_cr_rest = header_alf_chroma_num_alt_filters_minus1_i > 3'd1;
  wire [2:0] new_alf_ctb_cc_cb_idc = alf_ctb_cc_cb_idc_q + 3'd1;
  wire has_alf_ctb_cc_cb_idc_rest_end = new_alf_ctb_cc_cb_idc == header_alf_cc_cb_filters_i;
  wire [2:0] new_alf_ctb_cc_cr_idc = alf_ctb_cc_cr_idc_q + 3'd1;
  wire has_alf_ctb_cc_cr_idc_rest_end = new_alf_ctb_cc_cr_idc == header_alf_cc_cr_filters_i;
  wire [3:0] new_alf_luma_filter_idx_4 =
      {alf_luma_filter_idx_q[2:0], 1'b0} - {1'b0, alf_luma_prev_filter_idx_short_codes};
  wire [3:0] new_alf_luma_filter_idx_5 =
      ({alf_luma_filter_idx_q[2:0], 1'b0} | 4'd1) - {1'b0, alf_luma_prev_filter_idx_short_codes};
  wire [3:0] new_alf_luma_filter_idx_6 = {alf_luma_filter_idx_q[1:0], decoded_value_i[1:0]};
  wire [2:0] new_alf_ctb_filter_alt_idx_cb = alf_ctb_filter_alt_idx_cb_q + 3'd1;
  wire has_alf_ctb_filter_alt_idx_cb_rest_end =
      new_alf_ctb_filter_alt_idx_cb == header_alf_chroma_num_alt_filters_minus1_i;
  wire [2:0] new_alf_ctb_filter_alt_idx_cr = alf_ctb_filter_alt_idx_cr_q + 3'd1;
  wire has_alf_ctb_filter_alt_idx_cr_rest_end =
      new_alf_ctb_filter_alt_idx_cr == header_alf_chroma_num_alt_filters_minus1_i;

  // --- The state -------------------------------------------------------------------------------------------
  wire in_alf_above = |(state_i & ST_ALF_ABOVE);
  wire in_alf_ctb_flag_y = |(state_i & ST_ALF_CTB_FLAG_Y);
  wire in_alf_use_aps_flag = |(state_i & ST_ALF_USE_APS_FLAG);
  wire in_alf_luma_prev_filter_idx_first = |(state_i & ST_ALF_LUMA_PREV_FILTER_IDX_FIRST);
  wire in_alf_luma_prev_filter_idx_last_short = |(state_i & ST_ALF_LUMA_PREV_FILTER_IDX_LAST_SHORT);
  wire in_alf_luma_prev_filter_idx_last_long = |(state_i & ST_ALF_LUMA_PREV_FILTER_IDX_LAST_LONG);
  wire in_alf_luma_fixed_filter_idx_0 = |(state_i & ST_ALF_LUMA_FIXED_FILTER_IDX_0);
  wire in_alf_luma_fixed_filter_idx_1 = |(state_i & ST_ALF_LUMA_FIXED_FILTER_IDX_1);
  wire in_alf_ctb_flag_cb = |(state_i & ST_ALF_CTB_FLAG_CB);
  wire in_alf_ctb_filter_alt_idx_cb = |(state_i & ST_ALF_CTB_FILTER_ALT_IDX_CB);
  wire in_alf_ctb_filter_alt_idx_cb_rest = |(state_i & ST_ALF_CTB_FILTER_ALT_IDX_CB_REST);
  wire in_alf_ctb_flag_cr = |(state_i & ST_ALF_CTB_FLAG_CR);
  wire in_alf_ctb_filter_alt_idx_cr = |(state_i & ST_ALF_CTB_FILTER_ALT_IDX_CR);
  wire in_alf_ctb_filter_alt_idx_cr_rest = |(state_i & ST_ALF_CTB_FILTER_ALT_IDX_CR_REST);
  wire in_alf_ctb_cc_cb_idc = |(state_i & ST_ALF_CTB_CC_CB_IDC);
  wire in_alf_ctb_cc_cb_idc_rest = |(state_i & ST_ALF_CTB_CC_CB_IDC_REST);
  wire in_alf_ctb_cc_cr_idc = |(state_i & ST_ALF_CTB_CC_CR_IDC);
  wire in_alf_ctb_cc_cr_idc_rest = |(state_i & ST_ALF_CTB_CC_CR_IDC_REST);

  // --- The next state, where several share the way ---------------------------------------------------------
  wire [161:0] from_has_alf_above = has_moved_i ? ST_ALF_ABOVE : ST_ALF_CTB_FLAG_Y;
  assign from_header_alf_enabled_flag_o =
      header_alf_enabled_flag_i ? from_has_alf_above : from_has_marks_above_i;
  wire [161:0] from_has_alf_ctb_cc_cr_idc =
      has_alf_ctb_cc_cr_idc ? ST_ALF_CTB_CC_CR_IDC : from_has_marks_above_i;
  wire [161:0] from_has_alf_ctb_cc_cb_idc =
      has_alf_ctb_cc_cb_idc ? ST_ALF_CTB_CC_CB_IDC : from_has_alf_ctb_cc_cr_idc;
  wire [161:0] from_header_alf_cr_enabled_flag =
      header_alf_cr_enabled_flag_i ? ST_ALF_CTB_FLAG_CR : from_has_alf_ctb_cc_cb_idc;
  wire [161:0] from_header_alf_cb_enabled_flag =
      header_alf_cb_enabled_flag_i ? ST_ALF_CTB_FLAG_CB : from_header_alf_cr_enabled_flag;
  wire [161:0] from_has_alf_luma_prev_filter_idx_last_short =
      has_alf_luma_prev_filter_idx_last_short ? ST_ALF_LUMA_PREV_FILTER_IDX_LAST_SHORT :
      from_header_alf_cb_enabled_flag;
  wire [161:0] from_has_alf_luma_prev_filter_idx_first =
      has_alf_luma_prev_filter_idx_first ? ST_ALF_LUMA_PREV_FILTER_IDX_FIRST :
      from_has_alf_luma_prev_filter_idx_last_short;
  wire [161:0] from_has_alf_aps =
      has_alf_aps ? ST_ALF_USE_APS_FLAG :
      alf_use_aps_flag_q ? from_has_alf_luma_prev_filter_idx_first :
      ST_ALF_LUMA_FIXED_FILTER_IDX_0;
  wire [161:0] from_has_alf_luma_prev_filter_idx_last_long =
      has_alf_luma_prev_filter_idx_last_long_2 ? ST_ALF_LUMA_PREV_FILTER_IDX_LAST_LONG :
      from_header_alf_cb_enabled_flag;
  wire [161:0] from_has_alf_ctb_filter_alt_idx_cb =
      has_alf_ctb_filter_alt_idx_cb ? ST_ALF_CTB_FILTER_ALT_IDX_CB : from_header_alf_cr_enabled_flag;
  wire [161:0] from_has_alf_ctb_filter_alt_idx_cb_rest =
      has_alf_ctb_filter_alt_idx_cb_rest ? ST_ALF_CTB_FILTER_ALT_IDX_CB_REST :
      from_header_alf_cr_enabled_flag;
  wire [161:0] from_has_alf_ctb_filter_alt_idx_cb_rest_end =
      has_alf_ctb_filter_alt_idx_cb_rest_end ? from_header_alf_cr_enabled_flag :
      ST_ALF_CTB_FILTER_ALT_IDX_CB_REST;
  wire [161:0] from_has_alf_ctb_filter_alt_idx_cr =
      has_alf_ctb_filter_alt_idx_cr ? ST_ALF_CTB_FILTER_ALT_IDX_CR : from_has_alf_ctb_cc_cb_idc;
  wire [161:0] from_has_alf_ctb_filter_alt_idx_cr_rest =
      has_alf_ctb_filter_alt_idx_cr_rest ? ST_ALF_CTB_FILTER_ALT_IDX_CR_REST : from_has_alf_ctb_cc_cb_idc;
  wire [161:0] from_has_alf_ctb_filter_alt_idx_cr_rest_end =
      has_alf_ctb_filter_alt_idx_cr_rest_end ? from_has_alf_ctb_cc_cb_idc : ST_ALF_CTB_FILTER_ALT_IDX_CR_REST;
  wire [161:0] from_has_alf_ctb_cc_cb_idc_rest =
      has_alf_ctb_cc_cb_idc_rest ? ST_ALF_CTB_CC_CB_IDC_REST : from_has_alf_ctb_cc_cr_idc;
  wire [161:0] from_has_alf_ctb_cc_cb_idc_rest_end =
      has_alf_ctb_cc_cb_idc_rest_end ? from_has_alf_ctb_cc_cr_idc : ST_ALF_CTB_CC_CB_IDC_REST;
  wire [161:0] from_has_alf_ctb_cc_cr_idc_rest =
      has_alf_ctb_cc_cr_idc_rest ? ST_ALF_CTB_CC_CR_IDC_REST : from_has_marks_above_i;
  wire [161:0] from_has_alf_ctb_cc_cr_idc_rest_end =
      has_alf_ctb_cc_cr_idc_rest_end ? from_has_marks_above_i : ST_ALF_CTB_CC_CR_IDC_REST;

  // --- The next state, for either bin ----------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_alf_next_state
    reg [161:0] alf_next_state;  // The next state, from one of alf; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_alf_above:                           alf_next_state = ST_ALF_CTB_FLAG_Y;
        in_alf_ctb_flag_y:                      alf_next_state =
            bin[0] ? from_has_alf_aps : from_header_alf_cb_enabled_flag;
        in_alf_use_aps_flag:                    alf_next_state =
            bin[0] ? from_has_alf_luma_prev_filter_idx_first : ST_ALF_LUMA_FIXED_FILTER_IDX_0;
        in_alf_luma_prev_filter_idx_first:      alf_next_state = from_has_alf_luma_prev_filter_idx_last_short;
        in_alf_luma_prev_filter_idx_last_short: alf_next_state =
            bin[0] ? from_has_alf_luma_prev_filter_idx_last_long :
            has_alf_luma_prev_filter_idx_last_long ? ST_ALF_LUMA_PREV_FILTER_IDX_LAST_LONG :
            from_header_alf_cb_enabled_flag;
        in_alf_luma_prev_filter_idx_last_long:  alf_next_state = from_header_alf_cb_enabled_flag;
        in_alf_luma_fixed_filter_idx_0:         alf_next_state = ST_ALF_LUMA_FIXED_FILTER_IDX_1;
        in_alf_luma_fixed_filter_idx_1:         alf_next_state = from_header_alf_cb_enabled_flag;
        in_alf_ctb_flag_cb:                     alf_next_state =
            bin[0] ? from_has_alf_ctb_filter_alt_idx_cb : from_header_alf_cr_enabled_flag;
        in_alf_ctb_filter_alt_idx_cb:           alf_next_state =
            bin[0] ? from_has_alf_ctb_filter_alt_idx_cb_rest : from_header_alf_cr_enabled_flag;
        in_alf_ctb_filter_alt_idx_cb_rest:      alf_next_state =
            bin[0] ? from_has_alf_ctb_filter_alt_idx_cb_rest_end : from_header_alf_cr_enabled_flag;
        in_alf_ctb_flag_cr:                     alf_next_state =
            bin[0] ? from_has_alf_ctb_filter_alt_idx_cr : from_has_alf_ctb_cc_cb_idc;
        in_alf_ctb_filter_alt_idx_cr:           alf_next_state =
            bin[0] ? from_has_alf_ctb_filter_alt_idx_cr_rest : from_has_alf_ctb_cc_cb_idc;
        in_alf_ctb_filter_alt_idx_cr_rest:      alf_next_state =
            bin[0] ? from_has_alf_ctb_filter_alt_idx_cr_rest_end : from_has_alf_ctb_cc_cb_idc;
        in_alf_ctb_cc_cb_idc:                   alf_next_state =
            bin[0] ? from_has_alf_ctb_cc_cb_idc_rest : from_has_alf_ctb_cc_cr_idc;
        in_alf_ctb_cc_cb_idc_rest:              alf_next_state =
            bin[0] ? from_has_alf_ctb_cc_cb_idc_rest_end : from_has_alf_ctb_cc_cr_idc;
        in_alf_ctb_cc_cr_idc:                   alf_next_state =
            bin[0] ? from_has_alf_ctb_cc_cr_idc_rest : from_has_marks_above_i;
        in_alf_ctb_cc_cr_idc_rest:              alf_next_state =
            bin[0] ? from_has_alf_ctb_cc_cr_idc_rest_end : from_has_marks_above_i;
        default:                                alf_next_state = 162'd0;
      endcase
    end

    assign alf_next_state_o[162*bin +: 162] = alf_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] tests_has_alf_luma_prev_filter_idx_last_long;
  wire [1:0] tests_has_alf_luma_prev_filter_idx_last_long_2;
  wire [1:0] tests_has_alf_ctb_filter_alt_idx_cb_rest;
  wire [1:0] tests_has_alf_ctb_filter_alt_idx_cb_rest_end;
  wire [1:0] tests_has_alf_ctb_filter_alt_idx_cr_rest;
  wire [1:0] tests_has_alf_ctb_filter_alt_idx_cr_rest_end;
  wire [1:0] tests_has_alf_ctb_cc_cb_idc_rest;
  wire [1:0] tests_has_alf_ctb_cc_cb_idc_rest_end;
  wire [1:0] tests_has_alf_ctb_cc_cr_idc_rest;
  wire [1:0] tests_has_alf_ctb_cc_cr_idc_rest_end;
  wire [1:0] tests_has_marks_above;
  wire [1:0] sets_alf_ctb_flag_y;
  wire [1:0] sets_alf_luma_filter_idx;
  wire [1:0] sets_alf_luma_filter_idx_2;
  wire [1:0] sets_alf_luma_filter_idx_3;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_sets_alf_luma_filter_idx_3
    wire tests_has_alf_aps = in_alf_ctb_flag_y & bin[0];
    wire tests_alf_use_aps_flag = tests_has_alf_aps & ~has_alf_aps;
    wire tests_has_alf_luma_prev_filter_idx_first =
        (tests_alf_use_aps_flag & alf_use_aps_flag_q) | (in_alf_use_aps_flag & bin[0]);
    wire tests_has_alf_luma_prev_filter_idx_last_short =
        (tests_has_alf_luma_prev_filter_idx_first & ~has_alf_luma_prev_filter_idx_first) |
        in_alf_luma_prev_filter_idx_first;
    assign tests_has_alf_luma_prev_filter_idx_last_long[bin] =
        in_alf_luma_prev_filter_idx_last_short & bin[0];
    assign tests_has_alf_luma_prev_filter_idx_last_long_2[bin] =
        in_alf_luma_prev_filter_idx_last_short & ~bin[0];
    wire tests_header_alf_cb_enabled_flag =
        (in_alf_ctb_flag_y & ~bin[0]) |
        (tests_has_alf_luma_prev_filter_idx_last_short & ~has_alf_luma_prev_filter_idx_last_short) |
        (tests_has_alf_luma_prev_filter_idx_last_long[bin] & ~has_alf_luma_prev_filter_idx_last_long_2) |
        (tests_has_alf_luma_prev_filter_idx_last_long_2[bin] & ~has_alf_luma_prev_filter_idx_last_long) |
        in_alf_luma_prev_filter_idx_last_long |
        in_alf_luma_fixed_filter_idx_1;
    wire tests_has_alf_ctb_filter_alt_idx_cb = in_alf_ctb_flag_cb & bin[0];
    assign tests_has_alf_ctb_filter_alt_idx_cb_rest[bin] = in_alf_ctb_filter_alt_idx_cb & bin[0];
    assign tests_has_alf_ctb_filter_alt_idx_cb_rest_end[bin] = in_alf_ctb_filter_alt_idx_cb_rest & bin[0];
    wire tests_header_alf_cr_enabled_flag =
        (tests_header_alf_cb_enabled_flag & ~header_alf_cb_enabled_flag_i) |
        (in_alf_ctb_flag_cb & ~bin[0]) |
        (tests_has_alf_ctb_filter_alt_idx_cb & ~has_alf_ctb_filter_alt_idx_cb) |
        (in_alf_ctb_filter_alt_idx_cb & ~bin[0]) |
        (tests_has_alf_ctb_filter_alt_idx_cb_rest[bin] & ~has_alf_ctb_filter_alt_idx_cb_rest) |
        (in_alf_ctb_filter_alt_idx_cb_rest & ~bin[0]) |
        (tests_has_alf_ctb_filter_alt_idx_cb_rest_end[bin] & has_alf_ctb_filter_alt_idx_cb_rest_end);
    wire tests_has_alf_ctb_filter_alt_idx_cr = in_alf_ctb_flag_cr & bin[0];
    assign tests_has_alf_ctb_filter_alt_idx_cr_rest[bin] = in_alf_ctb_filter_alt_idx_cr & bin[0];
    assign tests_has_alf_ctb_filter_alt_idx_cr_rest_end[bin] = in_alf_ctb_filter_alt_idx_cr_rest & bin[0];
    wire tests_has_alf_ctb_cc_cb_idc =
        (tests_header_alf_cr_enabled_flag & ~header_alf_cr_enabled_flag_i) |
        (in_alf_ctb_flag_cr & ~bin[0]) |
        (tests_has_alf_ctb_filter_alt_idx_cr & ~has_alf_ctb_filter_alt_idx_cr) |
        (in_alf_ctb_filter_alt_idx_cr & ~bin[0]) |
        (tests_has_alf_ctb_filter_alt_idx_cr_rest[bin] & ~has_alf_ctb_filter_alt_idx_cr_rest) |
        (in_alf_ctb_filter_alt_idx_cr_rest & ~bin[0]) |
        (tests_has_alf_ctb_filter_alt_idx_cr_rest_end[bin] & has_alf_ctb_filter_alt_idx_cr_rest_end);
    assign tests_has_alf_ctb_cc_cb_idc_rest[bin] = in_alf_ctb_cc_cb_idc & bin[0];
    assign tests_has_alf_ctb_cc_cb_idc_rest_end[bin] = in_alf_ctb_cc_cb_idc_rest & bin[0];
    wire tests_has_alf_ctb_cc_cr_idc =
        (tests_has_alf_ctb_cc_cb_idc & ~has_alf_ctb_cc_cb_idc) |
        (in_alf_ctb_cc_cb_idc & ~bin[0]) |
        (tests_has_alf_ctb_cc_cb_idc_rest[bin] & ~has_alf_ctb_cc_cb_idc_rest) |
        (in_alf_ctb_cc_cb_idc_rest & ~bin[0]) |
        (tests_has_alf_ctb_cc_cb_idc_rest_end[bin] & has_alf_ctb_cc_cb_idc_rest_end);
    assign tests_has_alf_ctb_cc_cr_idc_rest[bin] = in_alf_ctb_cc_cr_idc & bin[0];
    assign tests_has_alf_ctb_cc_cr_idc_rest_end[bin] = in_alf_ctb_cc_cr_idc_rest & bin[0];
    assign tests_has_marks_above[bin] =
        (tests_header_alf_enabled_flag_i[bin] & ~header_alf_enabled_flag_i) |
        (tests_has_alf_ctb_cc_cr_idc & ~has_alf_ctb_cc_cr_idc) |
        (in_alf_ctb_cc_cr_idc & ~bin[0]) |
        (tests_has_alf_ctb_cc_cr_idc_rest[bin] & ~has_alf_ctb_cc_cr_idc_rest) |
        (in_alf_ctb_cc_cr_idc_rest & ~bin[0]) |
        (tests_has_alf_ctb_cc_cr_idc_rest_end[bin] & has_alf_ctb_cc_cr_idc_rest_end);
    assign tests_has_marks_above_o[bin] = tests_has_marks_above[bin];
    assign sets_alf_ctb_flag_y[bin] =
        tests_header_alf_enabled_flag_i[bin] |
        (tests_alf_use_aps_flag & alf_use_aps_flag_q) |
        (in_alf_use_aps_flag & bin[0]) |
        (in_alf_luma_prev_filter_idx_first & ~bin[0]);
    assign sets_alf_luma_filter_idx[bin] = in_alf_luma_prev_filter_idx_first & bin[0];
    assign sets_alf_luma_filter_idx_2[bin] = in_alf_luma_prev_filter_idx_last_long & bin[0];
    assign sets_alf_luma_filter_idx_3[bin] = in_alf_luma_prev_filter_idx_last_long & ~bin[0];
  end endgenerate

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  wire loads_alf_ctb_flag_y = advance_i & tests_header_alf_enabled_flag_i[decoded_bin_i];
  wire loads_alf_ctb_filter_alt_idx_cb = advance_i & tests_has_alf_ctb_filter_alt_idx_cb_rest[decoded_bin_i];
  wire loads_alf_ctb_filter_alt_idx_cb_2 =
      advance_i & tests_has_alf_ctb_filter_alt_idx_cb_rest_end[decoded_bin_i];
  wire loads_alf_ctb_filter_alt_idx_cr = advance_i & tests_has_alf_ctb_filter_alt_idx_cr_rest[decoded_bin_i];
  wire loads_alf_ctb_filter_alt_idx_cr_2 =
      advance_i & tests_has_alf_ctb_filter_alt_idx_cr_rest_end[decoded_bin_i];
  wire loads_alf_ctb_cc_cb_idc = advance_i & tests_has_alf_ctb_cc_cb_idc_rest[decoded_bin_i];
  wire loads_alf_ctb_cc_cb_idc_2 = advance_i & tests_has_alf_ctb_cc_cb_idc_rest_end[decoded_bin_i];
  wire loads_alf_ctb_cc_cr_idc = advance_i & tests_has_alf_ctb_cc_cr_idc_rest[decoded_bin_i];
  wire loads_alf_ctb_cc_cr_idc_2 = advance_i & tests_has_alf_ctb_cc_cr_idc_rest_end[decoded_bin_i];
  wire loads_alf_ctb_flag_y_2 = advance_i & sets_alf_ctb_flag_y[decoded_bin_i];
  wire loads_alf_luma_filter_idx = advance_i & sets_alf_luma_filter_idx[decoded_bin_i];
  wire loads_alf_luma_filter_idx_2 = advance_i & tests_has_alf_luma_prev_filter_idx_last_long[decoded_bin_i];
  wire loads_alf_luma_filter_idx_3 =
      advance_i & tests_has_alf_luma_prev_filter_idx_last_long_2[decoded_bin_i];
  wire loads_alf_luma_filter_idx_4 = advance_i & sets_alf_luma_filter_idx_2[decoded_bin_i];
  wire loads_alf_luma_filter_idx_5 = advance_i & sets_alf_luma_filter_idx_3[decoded_bin_i];
  wire loads_alf_luma_filter_idx_6 = advance_i & in_alf_luma_fixed_filter_idx_0;
  wire loads_alf_luma_filter_idx_7 = advance_i & in_alf_luma_fixed_filter_idx_1;

  always @(posedge clk_i) begin
    if (loads_alf_ctb_flag_y) alf_ctb_flag_y_q <= 1'b0;
    else if (advance_i & in_alf_ctb_flag_y) alf_ctb_flag_y_q <= decoded_bin_i;

    if (loads_alf_ctb_flag_y) alf_ctb_flag_cb_q <= 1'b0;
    else if (advance_i & in_alf_ctb_flag_cb) alf_ctb_flag_cb_q <= decoded_bin_i;

    if (loads_alf_ctb_flag_y) alf_ctb_flag_cr_q <= 1'b0;
    else if (advance_i & in_alf_ctb_flag_cr) alf_ctb_flag_cr_q <= decoded_bin_i;

    if (loads_alf_ctb_flag_y) begin
      alf_ctb_filter_alt_idx_cb_q <= 3'd0;
    end else if (loads_alf_ctb_filter_alt_idx_cb) begin
      alf_ctb_filter_alt_idx_cb_q <= 3'd1;
    end else if (loads_alf_ctb_filter_alt_idx_cb_2) begin
      alf_ctb_filter_alt_idx_cb_q <= new_alf_ctb_filter_alt_idx_cb;
    end

    if (loads_alf_ctb_flag_y) begin
      alf_ctb_filter_alt_idx_cr_q <= 3'd0;
    end else if (loads_alf_ctb_filter_alt_idx_cr) begin
      alf_ctb_filter_alt_idx_cr_q <= 3'd1;
    end else if (loads_alf_ctb_filter_alt_idx_cr_2) begin
      alf_ctb_filter_alt_idx_cr_q <= new_alf_ctb_filter_alt_idx_cr;
    end

    if (loads_alf_ctb_flag_y) alf_ctb_cc_cb_idc_q <= 3'd0;
    else if (loads_alf_ctb_cc_cb_idc) alf_ctb_cc_cb_idc_q <= 3'd1;
    else if (loads_alf_ctb_cc_cb_idc_2) alf_ctb_cc_cb_idc_q <= new_alf_ctb_cc_cb_idc;

    if (loads_alf_ctb_flag_y) alf_ctb_cc_cr_idc_q <= 3'd0;
    else if (loads_alf_ctb_cc_cr_idc) alf_ctb_cc_cr_idc_q <= 3'd1;
    else if (loads_alf_ctb_cc_cr_idc_2) alf_ctb_cc_cr_idc_q <= new_alf_ctb_cc_cr_idc;

    if (loads_alf_ctb_flag_y) alf_use_aps_flag_q <= 1'b0;
    else if (advance_i & in_alf_use_aps_flag) alf_use_aps_flag_q <= decoded_bin_i;

    if (loads_alf_ctb_flag_y_2) alf_luma_filter_idx_q <= 4'd0;
    else if (loads_alf_luma_filter_idx) alf_luma_filter_idx_q <= 4'd1;
    else if (loads_alf_luma_filter_idx_2) alf_luma_filter_idx_q <= new_alf_luma_filter_idx_2;
    else if (loads_alf_luma_filter_idx_3) alf_luma_filter_idx_q <= new_alf_luma_filter_idx;
    else if (loads_alf_luma_filter_idx_4) alf_luma_filter_idx_q <= new_alf_luma_filter_idx_5;
    else if (loads_alf_luma_filter_idx_5) alf_luma_filter_idx_q <= new_alf_luma_filter_idx_4;
    else if (loads_alf_luma_filter_idx_6) alf_luma_filter_idx_q <= {2'd0, new_alf_luma_filter_idx_3};
    else if (loads_alf_luma_filter_idx_7) alf_luma_filter_idx_q <= new_alf_luma_filter_idx_6;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_alf_context
    wire next_is_alf_luma_fixed_filter_idx_0 =
        |(next_state_i[162*bin +: 162] & ST_ALF_LUMA_FIXED_FILTER_IDX_0);
    wire next_is_alf_luma_fixed_filter_idx_1 =
        |(next_state_i[162*bin +: 162] & ST_ALF_LUMA_FIXED_FILTER_IDX_1);
    wire [1:0] alf_group_count =
        (next_is_alf_luma_fixed_filter_idx_0 | next_is_alf_luma_fixed_filter_idx_1) ? 2'd2 : 2'd0;
    assign alf_group_count_o[2*bin +: 2] = alf_group_count;
    wire next_is_alf_above = |(next_state_i[162*bin +: 162] & ST_ALF_ABOVE);
    wire next_is_alf_luma_prev_filter_idx_first =
        |(next_state_i[162*bin +: 162] & ST_ALF_LUMA_PREV_FILTER_IDX_FIRST);
    wire next_is_alf_luma_prev_filter_idx_last_short =
        |(next_state_i[162*bin +: 162] & ST_ALF_LUMA_PREV_FILTER_IDX_LAST_SHORT);
    wire next_is_alf_luma_prev_filter_idx_last_long =
        |(next_state_i[162*bin +: 162] & ST_ALF_LUMA_PREV_FILTER_IDX_LAST_LONG);
    wire next_is_alf_ctb_cc_cb_idc_rest = |(next_state_i[162*bin +: 162] & ST_ALF_CTB_CC_CB_IDC_REST);
    wire next_is_alf_ctb_cc_cr_idc_rest = |(next_state_i[162*bin +: 162] & ST_ALF_CTB_CC_CR_IDC_REST);
    wire [1:0] alf_kind =
        (next_is_alf_above ? KIND_SKIP : 2'd0) |
        ((next_is_alf_luma_prev_filter_idx_first |
          next_is_alf_luma_prev_filter_idx_last_short |
          next_is_alf_luma_fixed_filter_idx_0 |
          next_is_alf_luma_prev_filter_idx_last_long |
          next_is_alf_luma_fixed_filter_idx_1 |
          next_is_alf_ctb_cc_cb_idc_rest |
          next_is_alf_ctb_cc_cr_idc_rest) ?
         KIND_BYPASS :
         2'd0);
    assign alf_kind_o[2*bin +: 2] = alf_kind;
    wire next_is_alf_ctb_flag_y = |(next_state_i[162*bin +: 162] & ST_ALF_CTB_FLAG_Y);
    wire next_is_alf_use_aps_flag = |(next_state_i[162*bin +: 162] & ST_ALF_USE_APS_FLAG);
    wire next_is_alf_ctb_flag_cb = |(next_state_i[162*bin +: 162] & ST_ALF_CTB_FLAG_CB);
    wire next_is_alf_ctb_flag_cr = |(next_state_i[162*bin +: 162] & ST_ALF_CTB_FLAG_CR);
    wire next_is_alf_ctb_cc_cb_idc = |(next_state_i[162*bin +: 162] & ST_ALF_CTB_CC_CB_IDC);
    wire next_is_alf_ctb_cc_cr_idc = |(next_state_i[162*bin +: 162] & ST_ALF_CTB_CC_CR_IDC);
    wire next_is_alf_ctb_filter_alt_idx_cb = |(next_state_i[162*bin +: 162] & ST_ALF_CTB_FILTER_ALT_IDX_CB);
    wire next_is_alf_ctb_filter_alt_idx_cb_rest =
        |(next_state_i[162*bin +: 162] & ST_ALF_CTB_FILTER_ALT_IDX_CB_REST);
    wire next_is_alf_ctb_filter_alt_idx_cr = |(next_state_i[162*bin +: 162] & ST_ALF_CTB_FILTER_ALT_IDX_CR);
    wire next_is_alf_ctb_filter_alt_idx_cr_rest =
        |(next_state_i[162*bin +: 162] & ST_ALF_CTB_FILTER_ALT_IDX_CR_REST);
    wire [4:0] alf_context =
        (next_is_alf_ctb_flag_y ? {3'd0, alf_neighbours_0} : 5'd0) |
        (next_is_alf_use_aps_flag ? CTX_ALF_USE_APS_FLAG : 5'd0) |
        (next_is_alf_ctb_flag_cb ? {2'd0, alf_ctb_flag_cb_context} : 5'd0) |
        (next_is_alf_ctb_flag_cr ? {1'b0, alf_ctb_flag_cr_context} : 5'd0) |
        (next_is_alf_ctb_cc_cb_idc ? {1'b0, alf_ctb_cc_cb_idc_context} : 5'd0) |
        (next_is_alf_ctb_cc_cr_idc ? {1'b0, alf_ctb_cc_cr_idc_context} : 5'd0) |
        ((next_is_alf_ctb_filter_alt_idx_cb | next_is_alf_ctb_filter_alt_idx_cb_rest) ?
         CTX_ALF_CTB_FILTER_ALT_IDX :
         5'd0) |
        ((next_is_alf_ctb_filter_alt_idx_cr | next_is_alf_ctb_filter_alt_idx_cr_rest) ? 5'd17 : 5'd0);
    assign alf_context_o[5*bin +: 5] = alf_context;
  end endgenerate

  // --- What the rest of the design needs of the parse ------------------------------------------------------
  assign ctu_item_happens = advance_i & tests_has_marks_above[decoded_bin_i];
  assign alf_is_waiting_o = (in_alf_above & has_moved_i) | (ctu_on_offer_q & ~ctu_ready_i);

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{decoded_value_i[7:2]};

  // --- Tables ----------------------------------------------------------------------------------------------
  // How many values have the shorter code, by their count
  function [2:0] short_codes_table(input [2:0] table_row);
    case (table_row)
      3'd0: short_codes_table = 3'd2;
      3'd1: short_codes_table = 3'd1;
      3'd2: short_codes_table = 3'd2;
      3'd3: short_codes_table = 3'd1;
      3'd4: short_codes_table = 3'd4;
      3'd5: short_codes_table = 3'd3;
      3'd6: short_codes_table = 3'd2;
      default: short_codes_table = 3'd1;
    endcase
  endfunction

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_core_sao_parser: Parses each CTU's SAO syntax, and merges with the left or the upper CTU.
//
// The bins of each component are gathered into a word, which goes into a RAM with a word for each column and
// component. When the CTU ends, its three results are read from its own column, or from the left one if it
// merges left. A merge up finds the upper CTU's words still there.
//
// Two requests are in flight. The answer to the older says which lane of the newer the decoder takes, and so
// which of two stored states the parse is in. From there the next request is formed, in a loop over both
// values of the bin to come. Where only one value ends an input item, that lane holds the next item's first
// request if the items are chained, and a SKIP otherwise.
//
// Generated as part of cabac_core.
// Latency: 2 cycles (or 3) from a CTU's last answer to its luma parameters
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_sao_parser (
  input  wire        clk_i,
  input  wire        rst_ni,                      // Synchronous, active low

  // The CTUs, in decoding order
  input  wire        ctu_valid_i,
  output wire        ctu_ready_o,
  input  wire [6:0]  ctu_column_i,                // The CTU's column in the picture
  input  wire        ctu_left_available_i,        // The left CTU is in the same slice and tile
  input  wire        ctu_up_available_i,          // The upper CTU is in the same slice and tile
  input  wire        ctu_luma_enabled_i,          // slice_sao_luma_flag
  input  wire        ctu_chroma_enabled_i,        // slice_sao_chroma_flag

  // To the decoder: what to decode next
  output wire        request_valid_o,
  input  wire        request_ready_i,
  output wire [3:0]  request_kind_o,              // If the last bin was 0, and if 1: 0 CONTEXT, 1 BYPASS,
                                                  // 2 TERMINATE, 3 SKIP (2 lanes of 2 bits, lane 0 lowest)
  output wire [17:0] request_context_o,           // Context index, for each context alternative (2 lanes of 9
                                                  // bits, lane 0 lowest; 0..377)
  output wire [1:0]  request_count_o,             // Number of bins, for each bypass alternative (2 lanes of 1
                                                  // bit, lane 0 lowest; 1..1)

  // From the decoder: one answer for each request
  input  wire        answer_valid_i,
  output wire        answer_ready_o,
  input  wire [7:0]  answer_value_i,              // The bins as a number, the last in bit 0; or a raw byte
  input  wire        answer_error_i,              // The data is truncated or illegal; stays set until finish

  // Y, Cb and Cr for each CTU, after merging
  output wire        parameters_valid_o,
  input  wire        parameters_ready_i,
  output wire [1:0]  parameters_component_o,      // Whose parameters: 0 Y, 1 CB, 2 CR
  output wire [1:0]  parameters_type_o,           // Type: 0 OFF, 1 BAND, 2 EDGE
  output wire [1:0]  parameters_edge_class_o,     // Edge type: 0 HORIZONTAL, 1 VERTICAL, 2 DIAGONAL_135,
                                                  // 3 DIAGONAL_45
  output wire [4:0]  parameters_band_position_o,  // Band type: the band of the first offset
  output wire [23:0] parameters_offsets_o,        // Signed offsets, before scaling (4 signed lanes of 6 bits,
                                                  // lane 0 lowest; -31..31)
  output wire [1:0]  parameters_merge_o,          // Merge: 0 NONE, 1 LEFT, 2 UP
  output wire        parameters_error_o           // The decoder's error flag at the CTU's last answer
);

  localparam [8:0] ST_DONE                = 9'd1 << 0;  // The job is complete
  localparam [8:0] ST_SAO_MERGE_LEFT_FLAG = 9'd1 << 1;  // sao_merge_left_flag
  localparam [8:0] ST_SAO_MERGE_UP_FLAG   = 9'd1 << 2;  // sao_merge_up_flag
  localparam [8:0] ST_SAO_TYPE_IDX        = 9'd1 << 3;  // sao_type_idx, its first bin: SAO is on
  localparam [8:0] ST_SAO_TYPE_IDX_1      = 9'd1 << 4;  // sao_type_idx, its second bin: edges, and not bands
  localparam [8:0] ST_SAO_OFFSET_ABS      = 9'd1 << 5;  // sao_offset_abs
  localparam [8:0] ST_SAO_EO_CLASS        = 9'd1 << 6;  // sao_eo_class
  localparam [8:0] ST_SAO_OFFSET_SIGN     = 9'd1 << 7;  // sao_offset_sign
  localparam [8:0] ST_SAO_BAND_POSITION   = 9'd1 << 8;  // sao_band_position
  localparam [1:0] KIND_CONTEXT           = 2'd0;       // One bin with a context
  localparam [1:0] KIND_BYPASS            = 2'd1;       // A group of bypass bins
  localparam [1:0] KIND_SKIP              = 2'd3;       // No bin: answers 0, and keeps the last bin
  localparam [4:0] CTX_SAO_TYPE_IDX       = 5'd19;      // The first context of sao_type_idx
  localparam [4:0] CTX_SAO_MERGE_FLAG     = 5'd18;      // The first context of sao_merge_flag
  localparam [1:0] COMPONENT_Y            = 2'd0;       // Luma
  localparam [1:0] COMPONENT_CB           = 2'd1;       // Blue chroma
  localparam [1:0] COMPONENT_CR           = 2'd2;       // Red chroma
  localparam [1:0] SAO_OFF                = 2'd0;       // Samples stay as they are
  localparam [1:0] SAO_BAND               = 2'd1;       // An offset for each of four consecutive bands
  localparam [1:0] SAO_EDGE               = 2'd2;       // An offset for each edge category
  localparam [1:0] MERGE_NONE             = 2'd0;       // The CTU has parameters of its own
  localparam [1:0] MERGE_LEFT             = 2'd1;       // Copied from the CTU to the left
  localparam [1:0] MERGE_UP               = 2'd2;       // Copied from the CTU above

  genvar bin, offset, component;

  // --- The answer. It is taken even while the next request waits, as the decoder may need that first -------
  reg  [1:0] newer_starts_q;  // This lane of the newer request begins the next item
  wire       answered_ready;  // The next stage can take the answered item
  reg        older_valid_q;   // A request awaits its answer
  reg        newer_valid_q;   // Another follows it

  reg answered_spare_bin_q;
  reg answered_spare_error_q;
  reg answered_empty_q;        // No item waits in the spare register

  wire offered_bin = answer_valid_i & answer_value_i[0];
  wire answered_valid = answer_valid_i | ~answered_empty_q;
  // The bin that the parse goes by
  wire decoded_bin = answered_empty_q ? offered_bin : answered_spare_bin_q;
  // The decoder's error flag
  wire decoded_error = answered_empty_q ? answer_error_i : answered_spare_error_q;
  wire taken_lane = older_valid_q & decoded_bin;  // Of the newer request
  wire ends_item = newer_starts_q[taken_lane] | ~newer_valid_q;  // The older request is its item's last
  assign answer_ready_o = answered_empty_q;

  always @(posedge clk_i) begin
    if (!rst_ni) answered_empty_q <= 1'b1;
    else answered_empty_q <= answered_ready | ~answered_valid;
  end

  always @(posedge clk_i) begin
    if (answer_valid_i & answered_empty_q) begin
      answered_spare_bin_q <= offered_bin;
      answered_spare_error_q <= answer_error_i;
    end
  end

  // --- The input item of the newer request, and the item after it ------------------------------------------
  wire advance;  // Both requests move on

  reg       queued_valid_q;               // One lane of the newer request, or both, would begin this item
  reg [6:0] queued_column_q;
  reg       queued_left_available_q;
  reg       queued_up_available_q;
  reg       queued_luma_enabled_q;
  reg       queued_chroma_enabled_q;
  reg [6:0] older_item_column_q;
  reg       older_item_up_available_q;
  reg       older_item_chroma_enabled_q;

  wire entered = newer_valid_q & ends_item;
  wire follows = advance & newer_valid_q;  // The newer request becomes the older
  wire queued_stays = queued_valid_q & ~entered;
  wire [6:0] item_column = entered ? queued_column_q : older_item_column_q;
  wire item_up_available = entered ? queued_up_available_q : older_item_up_available_q;
  wire item_chroma_enabled = entered ? queued_chroma_enabled_q : older_item_chroma_enabled_q;
  assign ctu_ready_o = advance & ~queued_stays;
  wire next_item_left_available = queued_stays ? queued_left_available_q : ctu_left_available_i;
  wire next_item_up_available = queued_stays ? queued_up_available_q : ctu_up_available_i;
  wire next_item_luma_enabled = queued_stays ? queued_luma_enabled_q : ctu_luma_enabled_i;
  wire next_item_chroma_enabled = queued_stays ? queued_chroma_enabled_q : ctu_chroma_enabled_i;
  wire has_next = queued_stays | ctu_valid_i;

  always @(posedge clk_i) begin
    if (!rst_ni) queued_valid_q <= 1'b0;
    else if (ctu_ready_o) queued_valid_q <= ctu_valid_i;
  end

  always @(posedge clk_i) begin
    if (ctu_valid_i & ctu_ready_o) begin
      queued_column_q <= ctu_column_i;
      queued_left_available_q <= ctu_left_available_i;
      queued_up_available_q <= ctu_up_available_i;
      queued_luma_enabled_q <= ctu_luma_enabled_i;
      queued_chroma_enabled_q <= ctu_chroma_enabled_i;
    end

    if (follows) begin
      older_item_column_q <= item_column;
      older_item_up_available_q <= item_up_available;
      older_item_chroma_enabled_q <= item_chroma_enabled;
    end
  end

  // --- The state that the newer request has turned out to be in --------------------------------------------
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [8:0] newer_state_q [0:1];      // One of ST_*
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [1:0] newer_component_q [0:1];  // cIdx
  reg [1:0] newer_is_edge_q;          // The type is edges, and not bands
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [1:0] newer_index_q [0:1];      // Which magnitude is being read
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [4:0] newer_run_q [0:1];  // The bins read so far of a magnitude, a band position or an edge class
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [3:0] newer_signs_due_q [0:1];  // A bit for each offset that still needs its sign

  wire [1:0] parse_component = newer_component_q[taken_lane];
  wire parse_is_edge = newer_is_edge_q[taken_lane];
  wire [1:0] parse_index = newer_index_q[taken_lane];
  wire [4:0] parse_run = newer_run_q[taken_lane];
  wire [3:0] parse_signs_due = newer_signs_due_q[taken_lane];
  wire [8:0] parse_state = newer_state_q[taken_lane];
  wire in_done = |(parse_state & ST_DONE);
  wire in_sao_merge_left_flag = |(parse_state & ST_SAO_MERGE_LEFT_FLAG);
  wire in_sao_merge_up_flag = |(parse_state & ST_SAO_MERGE_UP_FLAG);
  wire in_sao_type_idx = |(parse_state & ST_SAO_TYPE_IDX);
  wire in_sao_type_idx_1 = |(parse_state & ST_SAO_TYPE_IDX_1);
  wire in_sao_offset_abs = |(parse_state & ST_SAO_OFFSET_ABS);
  wire in_sao_eo_class = |(parse_state & ST_SAO_EO_CLASS);
  wire in_sao_offset_sign = |(parse_state & ST_SAO_OFFSET_SIGN);
  wire in_sao_band_position = |(parse_state & ST_SAO_BAND_POSITION);

  // --- How the next item begins ----------------------------------------------------------------------------
  wire first_has_sao = next_item_luma_enabled | next_item_chroma_enabled;
  wire first_component = ~next_item_luma_enabled;
  wire [8:0] first_state =
      ~first_has_sao ? ST_DONE :
      next_item_left_available ? ST_SAO_MERGE_LEFT_FLAG :
      next_item_up_available ? ST_SAO_MERGE_UP_FLAG :
      ST_SAO_TYPE_IDX;
  wire begins_in_done = |(first_state & ST_DONE);
  wire begins_in_sao_merge_left_flag = |(first_state & ST_SAO_MERGE_LEFT_FLAG);
  wire begins_in_sao_merge_up_flag = |(first_state & ST_SAO_MERGE_UP_FLAG);
  wire begins_in_sao_type_idx = |(first_state & ST_SAO_TYPE_IDX);
  wire [1:0] first_kind =
      (begins_in_sao_type_idx | begins_in_sao_merge_up_flag | begins_in_sao_merge_left_flag) ? KIND_CONTEXT :
      begins_in_done ? KIND_SKIP :
      KIND_BYPASS;
  wire [4:0] first_context = begins_in_sao_type_idx ? CTX_SAO_TYPE_IDX : CTX_SAO_MERGE_FLAG;

  // --- For either bin: the state after that request, and the next request ----------------------------------
  wire [1:0] enters_done;
  wire [1:0] wanted_kind [0:1];
  wire [4:0] wanted_context [0:1];

  wire [4:0] next_longer_run = parse_run + 5'd1;
  wire next_is_at_limit = parse_run[4:1] == 4'd15;  // A 1 would bring the magnitude to its limit
  wire next_is_last_offset = parse_index == 2'd3;
  // A band offset that is not 0 has a sign
  wire [3:0] next_with_sign = parse_signs_due | ({3'd0, ~parse_is_edge} << parse_index);
  wire next_has_type = parse_component != COMPONENT_CR;  // Cr has Cb's type and edge class
  wire next_is_cb = parse_component == COMPONENT_CB;
  wire [1:0] next_following_index = parse_index + 2'd1;
  wire next_cb_follows = (parse_component == COMPONENT_Y) & item_chroma_enabled;
  wire next_has_signs = parse_signs_due != 4'd0;
  wire next_ends_sao_eo_class = parse_run[0];
  wire next_ends_sao_band_position = parse_run[2];
  wire next_has_signs_ahead = next_with_sign != 4'd0;
  wire [3:0] next_new_signs_due = parse_signs_due & (parse_signs_due - 4'd1);
  wire next_has_signs_ahead_2 = next_new_signs_due != 4'd0;
  wire [8:0] next_from_has_type = next_has_type ? ST_SAO_TYPE_IDX : ST_SAO_OFFSET_ABS;
  wire [8:0] next_from_cb_follows = next_cb_follows ? ST_SAO_TYPE_IDX : ST_DONE;
  wire [8:0] next_from_is_cb = next_is_cb ? ST_SAO_OFFSET_ABS : next_from_cb_follows;
  wire [8:0] next_from_has_type_2 = next_has_type ? ST_SAO_EO_CLASS : next_from_is_cb;
  wire [8:0] next_from_is_edge =
      parse_is_edge ? next_from_has_type_2 : next_has_signs_ahead ? ST_SAO_OFFSET_SIGN : ST_SAO_BAND_POSITION;
  wire [8:0] next_from_is_at_limit =
      ~next_is_at_limit ? ST_SAO_OFFSET_ABS : next_is_last_offset ? next_from_is_edge : ST_SAO_OFFSET_ABS;
  wire [8:0] next_from_is_edge_2 =
      parse_is_edge ? next_from_has_type_2 : next_has_signs ? ST_SAO_OFFSET_SIGN : ST_SAO_BAND_POSITION;
  wire ends_either_way = enters_done[0] & enters_done[1];
  wire goes_on = newer_valid_q & ~ends_either_way;  // This lane stays with the item
  wire issues = has_next | goes_on;
  wire is_issued = advance & issues;  // A request becomes the newer

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_newer_starts
    reg [8:0] next_state;
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_done:                next_state = ST_DONE;
        in_sao_merge_left_flag: next_state =
            bin[0] ? ST_DONE : item_up_available ? ST_SAO_MERGE_UP_FLAG : next_from_has_type;
        in_sao_merge_up_flag:   next_state = bin[0] ? ST_DONE : next_from_has_type;
        in_sao_type_idx:        next_state = bin[0] ? ST_SAO_TYPE_IDX_1 : next_from_cb_follows;
        in_sao_type_idx_1:      next_state = ST_SAO_OFFSET_ABS;
        in_sao_offset_abs:      next_state =
            bin[0] ? next_from_is_at_limit : next_is_last_offset ? next_from_is_edge_2 : ST_SAO_OFFSET_ABS;
        in_sao_eo_class:        next_state = next_ends_sao_eo_class ? next_from_is_cb : ST_SAO_EO_CLASS;
        in_sao_offset_sign:     next_state =
            next_has_signs_ahead_2 ? ST_SAO_OFFSET_SIGN : ST_SAO_BAND_POSITION;
        in_sao_band_position:   next_state =
            next_ends_sao_band_position ? next_from_is_cb : ST_SAO_BAND_POSITION;
        default:                next_state = ST_DONE;
      endcase
    end

    wire next_tests_cb_follows = in_sao_type_idx & ~bin[0];
    wire next_tests_is_at_limit = in_sao_offset_abs & bin[0];
    wire next_tests_is_last_offset = next_tests_is_at_limit & next_is_at_limit;
    wire next_tests_is_edge = next_tests_is_last_offset & next_is_last_offset;
    wire next_tests_is_last_offset_2 = in_sao_offset_abs & ~bin[0];
    wire next_tests_is_edge_2 = next_tests_is_last_offset_2 & next_is_last_offset;
    wire next_tests_has_type = (next_tests_is_edge & parse_is_edge) | (next_tests_is_edge_2 & parse_is_edge);
    wire next_tests_is_cb =
        (next_tests_has_type & ~next_has_type) |
        (in_sao_eo_class & next_ends_sao_eo_class) |
        (in_sao_band_position & next_ends_sao_band_position);
    wire next_tests_cb_follows_2 = next_tests_is_cb & ~next_is_cb;
    wire next_sets_component =
        (next_tests_cb_follows & next_cb_follows) | (next_tests_cb_follows_2 & next_cb_follows);
    wire next_sets_component_2 = next_tests_is_cb & next_is_cb;
    wire [1:0] next_component =
        next_sets_component ? COMPONENT_CB : next_sets_component_2 ? COMPONENT_CR : parse_component;
    wire next_is_edge = in_sao_type_idx_1 ? bin[0] : parse_is_edge;
    wire next_sets_index = (in_sao_offset_abs & ~bin[0]) | (next_tests_is_at_limit & next_is_at_limit);
    wire [1:0] next_index = next_sets_index ? next_following_index : parse_index;
    wire next_sets_run =
        (next_tests_is_at_limit & ~next_is_at_limit) |
        (in_sao_eo_class & ~next_ends_sao_eo_class) |
        (in_sao_band_position & ~next_ends_sao_band_position);
    wire next_sets_run_2 =
        (in_sao_offset_abs & ~bin[0]) |
        (next_tests_is_at_limit & next_is_at_limit) |
        (in_sao_eo_class & next_ends_sao_eo_class) |
        (in_sao_band_position & next_ends_sao_band_position);
    wire [4:0] next_run = next_sets_run ? next_longer_run : next_sets_run_2 ? 5'd0 : parse_run;
    wire [3:0] next_signs_due =
        next_tests_is_at_limit ? next_with_sign : in_sao_offset_sign ? next_new_signs_due : parse_signs_due;
    assign enters_done[bin] = |(next_state & ST_DONE);
    wire enters_sao_merge_left_flag = |(next_state & ST_SAO_MERGE_LEFT_FLAG);
    wire enters_sao_merge_up_flag = |(next_state & ST_SAO_MERGE_UP_FLAG);
    wire enters_sao_type_idx = |(next_state & ST_SAO_TYPE_IDX);
    wire [1:0] next_kind =
        (enters_sao_type_idx | enters_sao_merge_up_flag | enters_sao_merge_left_flag) ? KIND_CONTEXT :
        enters_done[bin] ? KIND_SKIP :
        KIND_BYPASS;
    wire [4:0] next_context = enters_sao_type_idx ? CTX_SAO_TYPE_IDX : CTX_SAO_MERGE_FLAG;
    assign wanted_kind[bin] = goes_on ? next_kind : first_kind;
    assign wanted_context[bin] = goes_on ? next_context : first_context;
    wire [1:0] entering_component = goes_on ? next_component : {1'b0, first_component};
    wire entering_is_edge = goes_on & next_is_edge;
    wire [1:0] entering_index = goes_on ? next_index : 2'd0;
    wire [4:0] entering_run = goes_on ? next_run : 5'd0;
    wire [3:0] entering_signs_due = goes_on ? next_signs_due : 4'd0;
    wire [8:0] entering_state = goes_on ? next_state : first_state;

    always @(posedge clk_i) begin
      if (!rst_ni) newer_state_q[bin] <= ST_DONE;
      else if (is_issued) newer_state_q[bin] <= entering_state;
    end

    always @(posedge clk_i) begin
      if (is_issued) begin
        newer_component_q[bin] <= entering_component;
        newer_is_edge_q[bin] <= entering_is_edge;
        newer_index_q[bin] <= entering_index;
        newer_run_q[bin] <= entering_run;
        newer_signs_due_q[bin] <= entering_signs_due;
        newer_starts_q[bin] <= ~goes_on;
      end
    end
  end endgenerate

  // --- The request waits here until the decoder takes it ---------------------------------------------------
  reg asked_empty_q;  // No item waits in the spare register

  wire asked_valid = is_issued | ~asked_empty_q;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_asked_spare_context
    reg [1:0] asked_spare_kind_q;
    reg [4:0] asked_spare_context_q;

    wire [1:0] asked_kind = asked_empty_q ? wanted_kind[bin] : asked_spare_kind_q;
    wire [4:0] asked_context = asked_empty_q ? wanted_context[bin] : asked_spare_context_q;
    assign request_kind_o[2*bin +: 2] = asked_kind;
    assign request_context_o[9*bin +: 9] = {4'd0, asked_context};

    always @(posedge clk_i) begin
      if (is_issued & asked_empty_q) begin
        asked_spare_kind_q <= wanted_kind[bin];
        asked_spare_context_q <= wanted_context[bin];
      end
    end
  end endgenerate

  assign request_count_o = 2'd3;
  assign request_valid_o = asked_valid;

  always @(posedge clk_i) begin
    if (!rst_ni) asked_empty_q <= 1'b1;
    else asked_empty_q <= request_ready_i | ~asked_valid;
  end

  // --- The two requests in flight move together ------------------------------------------------------------
  reg parsing_q;  // No result is leaving

  reg [1:0] older_component_q;
  reg       older_is_edge_q;
  reg [1:0] older_index_q;
  reg [4:0] older_run_q;
  reg [3:0] older_signs_due_q;
  reg [8:0] older_state_q;

  wire can_advance = asked_empty_q & (~older_valid_q | answered_valid);
  assign advance = can_advance & (~older_valid_q | parsing_q);
  assign answered_ready = advance & older_valid_q;
  wire was_in_sao_merge_left_flag = |(older_state_q & ST_SAO_MERGE_LEFT_FLAG);
  wire was_in_sao_merge_up_flag = |(older_state_q & ST_SAO_MERGE_UP_FLAG);
  wire was_in_sao_type_idx_1 = |(older_state_q & ST_SAO_TYPE_IDX_1);
  wire was_in_sao_offset_abs = |(older_state_q & ST_SAO_OFFSET_ABS);
  wire was_in_sao_eo_class = |(older_state_q & ST_SAO_EO_CLASS);
  wire was_in_sao_offset_sign = |(older_state_q & ST_SAO_OFFSET_SIGN);
  wire was_in_sao_band_position = |(older_state_q & ST_SAO_BAND_POSITION);

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      older_valid_q <= 1'b0;
      newer_valid_q <= 1'b0;
    end else if (advance) begin
      older_valid_q <= newer_valid_q;
      newer_valid_q <= issues;
    end
  end

  always @(posedge clk_i) begin
    if (follows) begin
      older_component_q <= parse_component;
      older_is_edge_q <= parse_is_edge;
      older_index_q <= parse_index;
      older_run_q <= parse_run;
      older_signs_due_q <= parse_signs_due;
      older_state_q <= parse_state;
    end
  end

  // --- An answer counts only while no result is leaving ----------------------------------------------------
  wire taken = can_advance & older_valid_q & parsing_q;
  wire step_is_at_limit = older_run_q[4:1] == 4'd15;  // A 1 would bring the magnitude to its limit
  wire step_is_last_offset = older_index_q == 2'd3;
  wire step_has_type = older_component_q != COMPONENT_CR;  // Cr has Cb's type and edge class
  wire step_ends_sao_eo_class = older_run_q[0];
  wire step_ends_sao_band_position = older_run_q[2];
  wire step_tests_is_at_limit = was_in_sao_offset_abs & taken_lane;
  wire step_tests_is_last_offset = step_tests_is_at_limit & step_is_at_limit;
  wire step_tests_is_edge = step_tests_is_last_offset & step_is_last_offset;
  wire step_tests_is_last_offset_2 = was_in_sao_offset_abs & ~taken_lane;
  wire step_tests_is_edge_2 = step_tests_is_last_offset_2 & step_is_last_offset;
  wire step_tests_has_type =
      (step_tests_is_edge & older_is_edge_q) | (step_tests_is_edge_2 & older_is_edge_q);
  wire step_makes_sao_component =
      (step_tests_has_type & ~step_has_type) |
      (was_in_sao_eo_class & step_ends_sao_eo_class) |
      (was_in_sao_band_position & step_ends_sao_band_position);
  wire completes = taken & step_makes_sao_component;

  // --- The component being parsed --------------------------------------------------------------------------
  wire [23:0] parsed_offsets;
  reg  [4:0]  tail_q;
  reg         band_q;
  reg         complete_q;
  reg  [1:0]  component_q;

  // Its last bin is 1 only at the limit, which is odd
  wire [4:0] magnitude = older_run_q | {4'd0, taken_lane};
  wire [3:0] next_sign = older_signs_due_q & (-older_signs_due_q);  // The lowest bit of those due

  generate for (offset = 0; offset < 4; offset = offset + 1) begin : g_magnitude
    reg       negative_q;   // An edge offset's sign follows from its place
    reg [4:0] magnitude_q;

    wire reading = taken & was_in_sao_offset_abs & (older_index_q == offset[1:0]);
    wire signing = taken & was_in_sao_offset_sign & next_sign[offset];
    wire [5:0] parsed_offset = {negative_q, magnitude_q};
    assign parsed_offsets[6*offset +: 6] = parsed_offset;

    always @(posedge clk_i) begin
      if (reading) magnitude_q <= magnitude;

      if (reading) negative_q <= offset[1];
      else if (signing) negative_q <= taken_lane;
    end
  end endgenerate

  wire [30:0] parsed_word = {1'b1, band_q, tail_q, parsed_offsets};

  always @(posedge clk_i) begin
    if (!rst_ni) complete_q <= 1'b0;
    else complete_q <= completes;
  end

  always @(posedge clk_i) begin
    if (taken & was_in_sao_type_idx_1) tail_q <= 5'd0;
    else if (taken & (was_in_sao_band_position | was_in_sao_eo_class)) tail_q <= {tail_q[3:0], taken_lane};

    if (completes) begin
      band_q <= ~older_is_edge_q;
      component_q <= older_component_q;
    end
  end

  // --- What the CTU has turned out to be -------------------------------------------------------------------
  reg [1:0] out_component_q;  // Whose result is on offer

  reg [6:0] column_q;
  reg       error_q;
  reg       took_merge_left_q;
  reg       took_merge_up_q;
  reg [2:0] has_offsets_q;

  wire done = parameters_valid_o & parameters_ready_i & (out_component_q == COMPONENT_CR);
  wire [6:0] source_column = took_merge_left_q ? column_q - 7'd1 : column_q;

  generate for (component = 0; component < 3; component = component + 1) begin : g_has_offsets
    always @(posedge clk_i) begin
      if (!rst_ni) has_offsets_q[component] <= 1'b0;
      else if (done) has_offsets_q[component] <= 1'b0;
      else if (complete_q & (component_q == component[1:0])) has_offsets_q[component] <= 1'b1;
    end
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      took_merge_left_q <= 1'b0;
      took_merge_up_q <= 1'b0;
      parsing_q <= 1'b1;
    end else begin
      if (done) took_merge_left_q <= 1'b0;
      else if (taken & was_in_sao_merge_left_flag & taken_lane) took_merge_left_q <= 1'b1;

      if (done) took_merge_up_q <= 1'b0;
      else if (taken & was_in_sao_merge_up_flag & taken_lane) took_merge_up_q <= 1'b1;

      if (taken & ends_item) parsing_q <= 1'b0;
      else if (done) parsing_q <= 1'b1;
    end
  end

  always @(posedge clk_i) begin
    if (taken) begin
      column_q <= older_item_column_q;
      error_q <= decoded_error;
    end
  end

  // --- The row of parameters. Each result is read from it, and written back at the CTU's own column --------
  reg [30:0] stored_q;
  reg        out_valid_q;
  reg [30:0] row [0:383];

  wire fetch = ~parsing_q & ~complete_q & (~out_valid_q | parameters_ready_i);
  wire [1:0] fetched = out_valid_q ? out_component_q + 2'd1 : COMPONENT_Y;
  wire [8:0] read_address = {fetched, source_column};
  wire own_on =
      ((out_component_q == COMPONENT_Y) & has_offsets_q[0]) |
      ((out_component_q == COMPONENT_CB) & has_offsets_q[1]) |
      ((out_component_q == COMPONENT_CR) & has_offsets_q[2]);
  wire is_on = (took_merge_left_q | took_merge_up_q) ? stored_q[30] : own_on;
  // All 0 if SAO is off, as the RAM may never have been written there
  wire [30:0] word = {is_on, is_on ? stored_q[29:0] : 30'd0};
  wire [1:0] write_component = out_valid_q ? out_component_q : component_q;
  wire [8:0] write_address = {write_component, column_q};

  always @(posedge clk_i) begin
    if (!rst_ni) out_valid_q <= 1'b0;
    else if (fetch) out_valid_q <= ~done;
  end

  always @(posedge clk_i) begin
    if (fetch) out_component_q <= fetched;
  end

  always @(posedge clk_i) begin
    if (fetch & ~done) stored_q <= row[read_address];
    if (complete_q | (parameters_valid_o & parameters_ready_i)) begin
      row[write_address] <= out_valid_q ? word : parsed_word;
    end
  end

  // --- A word is {on, band, band position or edge class, four offsets as sign and magnitude} ---------------
  wire [4:0] out_tail = word[28:24];
  wire [23:0] stored_offsets = word[23:0];

  generate for (offset = 0; offset < 4; offset = offset + 1) begin : g_parameters_offsets
    wire [5:0] stored_offset = stored_offsets[6*offset +: 6];
    wire signed [5:0] out_offset =
        stored_offset[5] ? -{1'b0, stored_offset[4:0]} : {1'b0, stored_offset[4:0]};
    assign parameters_offsets_o[6*offset +: 6] = out_offset;
  end endgenerate

  assign parameters_type_o = word[30] ? (word[29] ? SAO_BAND : SAO_EDGE) : SAO_OFF;
  assign parameters_edge_class_o = out_tail[1:0];
  assign parameters_merge_o = took_merge_left_q ? MERGE_LEFT : took_merge_up_q ? MERGE_UP : MERGE_NONE;
  assign parameters_valid_o = out_valid_q;
  assign parameters_component_o = out_component_q;
  assign parameters_band_position_o = out_tail;
  assign parameters_error_o = error_q;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{answer_value_i[7:1]};

endmodule

`default_nettype wire

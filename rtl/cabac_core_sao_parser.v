// SPDX-License-Identifier: MIT
// cabac_core_sao_parser: Parses each CTU's SAO syntax, and merges with the left or the upper CTU.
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
                                                  // 2 TERMINATE, 3 SKIP (2 x 2 bits, first lowest)
  output wire [17:0] request_context_o,           // Context index, for each context alternative (2 x 9 bits,
                                                  // first lowest; 0..377)
  output wire [1:0]  request_count_o,             // Number of bins, for each bypass alternative (2 x 1 bit,
                                                  // first lowest; 1..1)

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
  output wire [23:0] parameters_offsets_o,        // Signed offsets, before scaling (4 x 6 signed bits, first
                                                  // lowest; -31..31)
  output wire [1:0]  parameters_merge_o,          // Merge: 0 NONE, 1 LEFT, 2 UP
  output wire        parameters_error_o           // The decoder's error flag at the CTU's last answer
);

  localparam [1:0] COMPONENT_Y        = 2'd0;   // Luma
  localparam [1:0] COMPONENT_CB       = 2'd1;   // Blue chroma
  localparam [1:0] COMPONENT_CR       = 2'd2;   // Red chroma
  localparam [1:0] KIND_CONTEXT       = 2'd0;   // One bin with a context
  localparam [1:0] KIND_BYPASS        = 2'd1;   // A group of bypass bins
  localparam [1:0] KIND_SKIP          = 2'd3;   // No bin: answers 0, and keeps the last bin
  localparam [4:0] TYPE_CONTEXT       = 5'd19;  // sao_type_idx
  localparam [4:0] MERGE_FLAG_CONTEXT = 5'd18;  // sao_merge_flag
  localparam [1:0] SAO_OFF            = 2'd0;   // Samples stay as they are
  localparam [1:0] SAO_BAND           = 2'd1;   // An offset for each of four consecutive bands
  localparam [1:0] SAO_EDGE           = 2'd2;   // An offset for each edge category
  localparam [1:0] MERGE_NONE         = 2'd0;   // The CTU has parameters of its own
  localparam [1:0] MERGE_LEFT         = 2'd1;   // Copied from the CTU to the left
  localparam [1:0] MERGE_UP           = 2'd2;   // Copied from the CTU above

  // --- The answer to the older request. It is taken even while a request waits, so neither blocks the other
  wire heard_ready;     // The heard item can be taken
  reg  older_valid_q;   // Driven further down
  reg  newer_valid_q;   // Driven further down
  reg  lane0_starts_q;  // Driven further down
  reg  lane1_starts_q;  // Driven further down

  reg heard_spare_bin_q;
  reg heard_spare_error_q;
  reg heard_empty_q;        // No item waits in the spare register

  wire heard_valid = answer_valid_i | ~heard_empty_q;
  wire heard_bin = heard_empty_q ? answer_value_i[0] : heard_spare_bin_q;
  wire heard_error = heard_empty_q ? answer_error_i : heard_spare_error_q;
  wire bin = older_valid_q & heard_bin;
  wire ends = (bin ? lane1_starts_q : lane0_starts_q) | ~newer_valid_q;
  assign answer_ready_o = heard_empty_q;

  always @(posedge clk_i) begin
    if (!rst_ni) heard_empty_q <= 1'b1;
    else heard_empty_q <= heard_ready | ~heard_valid;
  end

  always @(posedge clk_i) begin
    if (heard_empty_q) begin
      heard_spare_bin_q <= answer_value_i[0];
      heard_spare_error_q <= answer_error_i;
    end
  end

  // --- The job of the newer request, and the job after it --------------------------------------------------
  wire advance;  // Driven further down

  reg       queued_valid_q;
  reg [6:0] queued_column_q;
  reg       queued_left_available_q;
  reg       queued_up_available_q;
  reg       queued_luma_enabled_q;
  reg       queued_chroma_enabled_q;
  reg [6:0] older_job_column_q;
  reg       older_job_chroma_enabled_q;

  wire entered = newer_valid_q & ends;
  wire queued_stays = queued_valid_q & ~entered;
  wire [6:0] job_column = entered ? queued_column_q : older_job_column_q;
  wire job_chroma_enabled = entered ? queued_chroma_enabled_q : older_job_chroma_enabled_q;
  assign ctu_ready_o = advance & ~queued_stays;
  wire next_job_left_available = queued_stays ? queued_left_available_q : ctu_left_available_i;
  wire next_job_up_available = queued_stays ? queued_up_available_q : ctu_up_available_i;
  wire next_job_luma_enabled = queued_stays ? queued_luma_enabled_q : ctu_luma_enabled_i;
  wire next_job_chroma_enabled = queued_stays ? queued_chroma_enabled_q : ctu_chroma_enabled_i;
  wire has_next = queued_stays | ctu_valid_i;

  always @(posedge clk_i) begin
    if (!rst_ni) queued_valid_q <= 1'b0;
    else if (ctu_ready_o) queued_valid_q <= ctu_valid_i;
  end

  always @(posedge clk_i) begin
    if (ctu_ready_o) begin
      queued_column_q <= ctu_column_i;
      queued_left_available_q <= ctu_left_available_i;
      queued_up_available_q <= ctu_up_available_i;
      queued_luma_enabled_q <= ctu_luma_enabled_i;
      queued_chroma_enabled_q <= ctu_chroma_enabled_i;
    end

    if (advance) begin
      older_job_column_q <= job_column;
      older_job_chroma_enabled_q <= job_chroma_enabled;
    end
  end

  // --- The state that the newer request has turned out to be in --------------------------------------------
  reg       lane0_merge_left_q;  // Driven further down
  reg       lane0_merge_up_q;    // Driven further down
  reg       lane0_type_on_q;     // Driven further down
  reg       lane0_type_kind_q;   // Driven further down
  reg       lane0_magnitude_q;   // Driven further down
  reg       lane0_sign_q;        // Driven further down
  reg       lane0_tail_q;        // Driven further down
  reg [1:0] lane0_component_q;   // Driven further down
  reg       lane0_band_q;        // Driven further down
  reg [1:0] lane0_index_q;       // Driven further down
  reg [4:0] lane0_run_q;         // Driven further down
  reg [3:0] lane0_signs_due_q;   // Driven further down
  reg       lane1_merge_left_q;  // Driven further down
  reg       lane1_merge_up_q;    // Driven further down
  reg       lane1_type_on_q;     // Driven further down
  reg       lane1_type_kind_q;   // Driven further down
  reg       lane1_magnitude_q;   // Driven further down
  reg       lane1_sign_q;        // Driven further down
  reg       lane1_tail_q;        // Driven further down
  reg [1:0] lane1_component_q;   // Driven further down
  reg       lane1_band_q;        // Driven further down
  reg [1:0] lane1_index_q;       // Driven further down
  reg [4:0] lane1_run_q;         // Driven further down
  reg [3:0] lane1_signs_due_q;   // Driven further down

  wire state_merge_left = bin ? lane1_merge_left_q : lane0_merge_left_q;
  wire state_merge_up = bin ? lane1_merge_up_q : lane0_merge_up_q;
  wire state_type_on = bin ? lane1_type_on_q : lane0_type_on_q;
  wire state_type_kind = bin ? lane1_type_kind_q : lane0_type_kind_q;
  wire state_magnitude = bin ? lane1_magnitude_q : lane0_magnitude_q;
  wire state_sign = bin ? lane1_sign_q : lane0_sign_q;
  wire state_tail = bin ? lane1_tail_q : lane0_tail_q;
  wire [1:0] state_component = bin ? lane1_component_q : lane0_component_q;
  wire state_band = bin ? lane1_band_q : lane0_band_q;
  wire [1:0] state_index = bin ? lane1_index_q : lane0_index_q;
  wire [4:0] state_run = bin ? lane1_run_q : lane0_run_q;
  wire [3:0] state_signs_due = bin ? lane1_signs_due_q : lane0_signs_due_q;

  // --- The state after that request, for a bin of 0 and of 1 -----------------------------------------------
  wire after0_magnitudes_end = state_magnitude & (state_index == 2'd3);
  wire after0_tail_ends = state_tail & (state_band ? state_run[2] : state_run[0]);
  wire after0_to_cb =
      (state_component == COMPONENT_Y) & job_chroma_enabled & (after0_tail_ends | state_type_on);
  wire after0_to_cr = after0_tail_ends & (state_component == COMPONENT_CB);
  wire [3:0] after0_pending = state_sign ? (state_signs_due & (state_signs_due - 4'd1)) : state_signs_due;
  wire after0_signing = state_sign | (after0_magnitudes_end & state_band);
  wire [4:0] after0_longer_run = state_run + 5'd1;
  wire after0_merge_up = state_merge_left & state_merge_up;
  wire after0_type_on = (state_merge_left ^ state_merge_up) | after0_to_cb;
  wire after0_magnitude = state_type_kind | after0_to_cr | (state_magnitude & ~after0_magnitudes_end);
  wire after0_sign = after0_signing & (after0_pending != 4'd0);
  wire after0_tail =
      (after0_signing & (after0_pending == 4'd0)) |
      (after0_magnitudes_end & ~state_band & (state_component != COMPONENT_CR)) |
      (state_tail & ~after0_tail_ends);
  wire [1:0] after0_component = after0_to_cr ? COMPONENT_CR : after0_to_cb ? COMPONENT_CB : state_component;
  wire after0_band = state_type_kind | state_band;
  wire [1:0] after0_index = state_index + {1'b0, state_magnitude};
  wire [2:0] after0_run = (state_tail & ~after0_tail_ends) ? after0_longer_run[2:0] : 3'd0;
  wire after1_magnitude_ends = state_magnitude & (state_run[4:1] == 4'd15);
  wire after1_magnitudes_end = after1_magnitude_ends & (state_index == 2'd3);
  wire after1_tail_ends = state_tail & (state_band ? state_run[2] : state_run[0]);
  wire after1_to_cb = (state_component == COMPONENT_Y) & job_chroma_enabled & after1_tail_ends;
  wire after1_to_cr = after1_tail_ends & (state_component == COMPONENT_CB);
  wire [3:0] after1_pending =
      state_sign ? (state_signs_due & (state_signs_due - 4'd1)) :
      (state_signs_due | ({3'd0, state_magnitude & state_band} << state_index));
  wire after1_signing = state_sign | (after1_magnitudes_end & state_band);
  wire [4:0] after1_longer_run = state_run + 5'd1;
  wire after1_magnitude = state_type_kind | after1_to_cr | (state_magnitude & ~after1_magnitudes_end);
  wire after1_sign = after1_signing & (after1_pending != 4'd0);
  wire after1_tail =
      (after1_signing & (after1_pending == 4'd0)) |
      (after1_magnitudes_end & ~state_band & (state_component != COMPONENT_CR)) |
      (state_tail & ~after1_tail_ends);
  wire [1:0] after1_component = after1_to_cr ? COMPONENT_CR : after1_to_cb ? COMPONENT_CB : state_component;
  wire after1_band = ~state_type_kind & state_band;
  wire [1:0] after1_index = state_index + {1'b0, after1_magnitude_ends};
  wire [4:0] after1_run =
      ((state_magnitude & ~after1_magnitude_ends) ? after1_longer_run : 5'd0) |
      ((state_tail & ~after1_tail_ends) ? {2'd0, after1_longer_run[2:0]} : 5'd0);

  // --- What each of those two states asks for --------------------------------------------------------------
  wire after0_has_context = after0_merge_up | after0_type_on;
  wire after0_is_bypass = after0_magnitude | after0_sign | after0_tail;
  wire after0_open = after0_has_context | after0_is_bypass;
  wire [1:0] after0_kind = after0_has_context ? KIND_CONTEXT : after0_is_bypass ? KIND_BYPASS : KIND_SKIP;
  wire [4:0] after0_context = after0_type_on ? TYPE_CONTEXT : MERGE_FLAG_CONTEXT;
  wire after1_is_bypass = state_type_on | after1_magnitude | after1_sign | after1_tail;
  wire after1_open = after1_to_cb | after1_is_bypass;
  wire [1:0] after1_kind = after1_to_cb ? KIND_CONTEXT : after1_is_bypass ? KIND_BYPASS : KIND_SKIP;
  wire [4:0] after1_context = after1_to_cb ? TYPE_CONTEXT : MERGE_FLAG_CONTEXT;

  // --- The first question of the next job ------------------------------------------------------------------
  wire syntax_present = next_job_luma_enabled | next_job_chroma_enabled;
  wire may_merge_left = syntax_present & next_job_left_available;
  wire may_merge_up = syntax_present & next_job_up_available;
  wire cannot_merge = syntax_present & ~next_job_left_available & ~next_job_up_available;
  wire first_has_context = may_merge_left | may_merge_up | cannot_merge;
  wire [1:0] first_kind = first_has_context ? KIND_CONTEXT : KIND_SKIP;
  wire [4:0] first_context = cannot_merge ? TYPE_CONTEXT : MERGE_FLAG_CONTEXT;

  // --- The next request: in each lane the job goes on, or the next begins ----------------------------------
  wire goes_on0 = newer_valid_q & (after0_open | after1_open);
  wire goes_on1 = newer_valid_q & (after1_open | after0_open);
  wire [1:0] ask0_kind = goes_on0 ? after0_kind : first_kind;
  wire [4:0] ask0_context = goes_on0 ? after0_context : first_context;
  wire [1:0] ask1_kind = goes_on1 ? after1_kind : first_kind;
  wire [4:0] ask1_context = goes_on1 ? after1_context : first_context;

  // --- The two requests in flight, and their states. Everything moves together -----------------------------
  reg asked_empty_q;  // No item waits in the spare register
  reg parsing_q;      // Driven further down

  reg       older_merge_left_q;
  reg       older_merge_up_q;
  reg       older_magnitude_q;
  reg       older_sign_q;
  reg       older_tail_q;
  reg [1:0] older_component_q;
  reg       older_band_q;
  reg [1:0] older_index_q;
  reg [4:0] older_run_q;
  reg [3:0] older_signs_due_q;

  wire issues = has_next | (goes_on0 & goes_on1);
  wire can_advance = asked_empty_q & (~older_valid_q | heard_valid);
  assign advance = can_advance & (~older_valid_q | parsing_q);
  assign heard_ready = advance & older_valid_q;
  wire enter0_merge_left = ~goes_on0 & may_merge_left;
  wire enter0_merge_up = goes_on0 ? after0_merge_up : may_merge_up;
  wire enter0_type_on = goes_on0 ? after0_type_on : cannot_merge;
  wire enter0_magnitude = goes_on0 & after0_magnitude;
  wire enter0_sign = goes_on0 & after0_sign;
  wire enter0_tail = goes_on0 & after0_tail;
  wire [1:0] enter0_component = goes_on0 ? after0_component : {1'b0, ~next_job_luma_enabled};
  wire enter0_band = goes_on0 & after0_band;
  wire [1:0] enter0_index = goes_on0 ? after0_index : 2'd0;
  wire [2:0] enter0_run = goes_on0 ? after0_run : 3'd0;
  wire [3:0] enter0_signs_due = goes_on0 ? after0_pending : 4'd0;
  wire enter1_merge_left = ~goes_on1 & may_merge_left;
  wire enter1_merge_up = ~goes_on1 & may_merge_up;
  wire enter1_type_on = goes_on1 ? after1_to_cb : cannot_merge;
  wire enter1_type_kind = goes_on1 & state_type_on;
  wire enter1_magnitude = goes_on1 & after1_magnitude;
  wire enter1_sign = goes_on1 & after1_sign;
  wire enter1_tail = goes_on1 & after1_tail;
  wire [1:0] enter1_component = goes_on1 ? after1_component : {1'b0, ~next_job_luma_enabled};
  wire enter1_band = goes_on1 & after1_band;
  wire [1:0] enter1_index = goes_on1 ? after1_index : 2'd0;
  wire [4:0] enter1_run = goes_on1 ? after1_run : 5'd0;
  wire [3:0] enter1_signs_due = goes_on1 ? after1_pending : 4'd0;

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
    if (advance) begin
      lane0_merge_left_q <= enter0_merge_left;
      lane0_merge_up_q <= enter0_merge_up;
      lane0_type_on_q <= enter0_type_on;
      lane0_type_kind_q <= 1'b0;
      lane0_magnitude_q <= enter0_magnitude;
      lane0_sign_q <= enter0_sign;
      lane0_tail_q <= enter0_tail;
      lane0_component_q <= enter0_component;
      lane0_band_q <= enter0_band;
      lane0_index_q <= enter0_index;
      lane0_run_q <= {2'd0, enter0_run};
      lane0_signs_due_q <= enter0_signs_due;
      lane0_starts_q <= ~goes_on0;
      lane1_merge_left_q <= enter1_merge_left;
      lane1_merge_up_q <= enter1_merge_up;
      lane1_type_on_q <= enter1_type_on;
      lane1_type_kind_q <= enter1_type_kind;
      lane1_magnitude_q <= enter1_magnitude;
      lane1_sign_q <= enter1_sign;
      lane1_tail_q <= enter1_tail;
      lane1_component_q <= enter1_component;
      lane1_band_q <= enter1_band;
      lane1_index_q <= enter1_index;
      lane1_run_q <= enter1_run;
      lane1_signs_due_q <= enter1_signs_due;
      lane1_starts_q <= ~goes_on1;
      older_merge_left_q <= state_merge_left;
      older_merge_up_q <= state_merge_up;
      older_magnitude_q <= state_magnitude;
      older_sign_q <= state_sign;
      older_tail_q <= state_tail;
      older_component_q <= state_component;
      older_band_q <= state_band;
      older_index_q <= state_index;
      older_run_q <= state_run;
      older_signs_due_q <= state_signs_due;
    end
  end

  // --- The request waits here until the decoder takes it ---------------------------------------------------
  reg [1:0] asked_spare_kind_0_q;
  reg [1:0] asked_spare_kind_1_q;
  reg [4:0] asked_spare_context_0_q;
  reg [4:0] asked_spare_context_1_q;

  wire asked_valid = (advance & issues) | ~asked_empty_q;
  wire [1:0] asked_kind_0 = asked_empty_q ? ask0_kind : asked_spare_kind_0_q;
  wire [1:0] asked_kind_1 = asked_empty_q ? ask1_kind : asked_spare_kind_1_q;
  wire [4:0] asked_context_0 = asked_empty_q ? ask0_context : asked_spare_context_0_q;
  wire [4:0] asked_context_1 = asked_empty_q ? ask1_context : asked_spare_context_1_q;
  assign request_kind_o = {asked_kind_1, asked_kind_0};
  assign request_context_o = {4'd0, asked_context_1, 4'd0, asked_context_0};
  assign request_count_o = 2'd3;
  assign request_valid_o = asked_valid;

  always @(posedge clk_i) begin
    if (!rst_ni) asked_empty_q <= 1'b1;
    else asked_empty_q <= request_ready_i | ~asked_valid;
  end

  always @(posedge clk_i) begin
    if (asked_empty_q) begin
      asked_spare_kind_0_q <= ask0_kind;
      asked_spare_kind_1_q <= ask1_kind;
      asked_spare_context_0_q <= ask0_context;
      asked_spare_context_1_q <= ask1_context;
    end
  end

  // --- An answer counts only while no result is leaving ----------------------------------------------------
  wire taken = can_advance & older_valid_q & parsing_q;

  // --- The component being parsed --------------------------------------------------------------------------
  reg       negative0_q;
  reg [4:0] magnitude0_q;
  reg       negative1_q;
  reg [4:0] magnitude1_q;
  reg       negative2_q;
  reg [4:0] magnitude2_q;
  reg       negative3_q;
  reg [4:0] magnitude3_q;
  reg [4:0] tail_q;
  reg       band_q;
  reg       complete_q;
  reg [1:0] component_q;

  wire step_magnitude_ends = older_magnitude_q & (~bin | (older_run_q[4:1] == 4'd15));
  wire step_magnitudes_end = step_magnitude_ends & (older_index_q == 2'd3);
  wire step_tail_ends = older_tail_q & (older_band_q ? older_run_q[2] : older_run_q[0]);
  wire step_offsets_end =
      step_tail_ends | (step_magnitudes_end & ~older_band_q & (older_component_q == COMPONENT_CR));
  wire [4:0] magnitude = older_run_q | {4'd0, bin};
  wire reading0 = taken & older_magnitude_q & (older_index_q == 2'd0);
  wire signing0 = taken & older_sign_q & older_signs_due_q[0];
  wire reading1 = taken & older_magnitude_q & (older_index_q == 2'd1);
  wire signing1 = taken & older_sign_q & older_signs_due_q[1] & ~older_signs_due_q[0];
  wire reading2 = taken & older_magnitude_q & (older_index_q == 2'd2);
  wire signing2 = taken & older_sign_q & older_signs_due_q[2] & (older_signs_due_q[1:0] == 2'd0);
  wire reading3 = taken & older_magnitude_q & (older_index_q == 2'd3);
  wire signing3 = taken & older_sign_q & older_signs_due_q[3] & (older_signs_due_q[2:0] == 3'd0);
  wire [30:0] parsed_word =
      {1'b1, band_q, tail_q, negative3_q, magnitude3_q, negative2_q, magnitude2_q, negative1_q, magnitude1_q,
       negative0_q, magnitude0_q};

  always @(posedge clk_i) begin
    if (!rst_ni) complete_q <= 1'b0;
    else complete_q <= taken & step_offsets_end;
  end

  always @(posedge clk_i) begin
    if (reading0) magnitude0_q <= magnitude;
    if (reading1) magnitude1_q <= magnitude;
    if (reading2) magnitude2_q <= magnitude;
    if (reading3) magnitude3_q <= magnitude;
    if (taken & older_tail_q) tail_q <= {tail_q[3:0], bin};

    if (reading0) negative0_q <= 1'b0;
    else if (signing0) negative0_q <= bin;

    if (reading1) negative1_q <= 1'b0;
    else if (signing1) negative1_q <= bin;

    if (reading2) negative2_q <= 1'b1;
    else if (signing2) negative2_q <= bin;

    if (reading3) negative3_q <= 1'b1;
    else if (signing3) negative3_q <= bin;

    band_q <= older_band_q;
    component_q <= older_component_q;
  end

  // --- What the CTU has turned out to be -------------------------------------------------------------------
  reg [1:0] out_component_q;  // Driven further down

  reg [6:0] column_q;
  reg       error_q;
  reg       took_merge_left_q;
  reg       took_merge_up_q;
  reg       has_offsets0_q;
  reg       has_offsets1_q;
  reg       has_offsets2_q;

  wire done = parameters_valid_o & parameters_ready_i & (out_component_q == COMPONENT_CR);
  wire [6:0] source_column = took_merge_left_q ? column_q - 7'd1 : column_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      took_merge_left_q <= 1'b0;
      took_merge_up_q <= 1'b0;
      has_offsets0_q <= 1'b0;
      has_offsets1_q <= 1'b0;
      has_offsets2_q <= 1'b0;
      parsing_q <= 1'b1;
    end else begin
      if (done) took_merge_left_q <= 1'b0;
      else if (taken & older_merge_left_q & bin) took_merge_left_q <= 1'b1;

      if (done) took_merge_up_q <= 1'b0;
      else if (taken & older_merge_up_q & ~older_merge_left_q & bin) took_merge_up_q <= 1'b1;

      if (done) has_offsets0_q <= 1'b0;
      else if (complete_q & (component_q == COMPONENT_Y)) has_offsets0_q <= 1'b1;

      if (done) has_offsets1_q <= 1'b0;
      else if (complete_q & (component_q == COMPONENT_CB)) has_offsets1_q <= 1'b1;

      if (done) has_offsets2_q <= 1'b0;
      else if (complete_q & (component_q == COMPONENT_CR)) has_offsets2_q <= 1'b1;

      if (taken & ends) parsing_q <= 1'b0;
      else if (done) parsing_q <= 1'b1;
    end
  end

  always @(posedge clk_i) begin
    if (parsing_q) begin
      column_q <= older_job_column_q;
      error_q <= heard_error;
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
      ((out_component_q == COMPONENT_Y) & has_offsets0_q) |
      ((out_component_q == COMPONENT_CB) & has_offsets1_q) |
      ((out_component_q == COMPONENT_CR) & has_offsets2_q);
  wire is_on = (took_merge_left_q | took_merge_up_q) ? stored_q[30] : own_on;
  wire [30:0] word = {is_on, stored_q[29:0]};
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
    if (complete_q | out_valid_q) row[write_address] <= out_valid_q ? word : parsed_word;
  end

  // --- A word is {on, band, band position or edge class, four offsets as sign and magnitude} ---------------
  wire [4:0] out_tail = word[28:24];
  wire signed [5:0] out_offset0 = word[5] ? -{1'b0, word[4:0]} : {1'b0, word[4:0]};
  wire signed [5:0] out_offset1 = word[11] ? -{1'b0, word[10:6]} : {1'b0, word[10:6]};
  wire signed [5:0] out_offset2 = word[17] ? -{1'b0, word[16:12]} : {1'b0, word[16:12]};
  wire signed [5:0] out_offset3 = word[23] ? -{1'b0, word[22:18]} : {1'b0, word[22:18]};
  assign parameters_type_o = word[30] ? (word[29] ? SAO_BAND : SAO_EDGE) : SAO_OFF;
  assign parameters_edge_class_o = out_tail[1:0];
  assign parameters_offsets_o = {out_offset3, out_offset2, out_offset1, out_offset0};
  assign parameters_merge_o = took_merge_left_q ? MERGE_LEFT : took_merge_up_q ? MERGE_UP : MERGE_NONE;
  assign parameters_valid_o = out_valid_q;
  assign parameters_component_o = out_component_q;
  assign parameters_band_position_o = out_tail;
  assign parameters_error_o = error_q;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{answer_value_i[7:1], after0_longer_run[4:3]};

endmodule

`default_nettype wire

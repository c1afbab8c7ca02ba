// SPDX-License-Identifier: MIT
// cabac_core_split: Selects the contexts of split flags, and parses the flags into split decisions.
//
// Generated as part of cabac_core.
// Latency: 1 cycle from a node to its first request; its decision comes with its last answer
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_split (
  input  wire        clk_i,
  input  wire        rst_ni,                   // Synchronous, active low

  // The nodes of the coding trees, in decoding order
  input  wire        node_valid_i,
  output wire        node_ready_o,
  input  wire [2:0]  node_log2_width_i,        // log2 of the node's width in luma samples (2..7)
  input  wire [2:0]  node_log2_height_i,       // log2 of the node's height in luma samples (2..7)
  input  wire [2:0]  node_qt_depth_i,          // The node's depth in the quadtree (0..5)
  input  wire [3:0]  node_mtt_depth_i,         // Binary and ternary splits below the quadtree's leaf (0..10)
  input  wire [5:0]  node_allowed_i,           // A bit for each legal split, from bit 0: none, qt, btH, btV,
                                               // ttH, ttV
  input  wire        node_left_available_i,    // The left unit is in the same picture, slice and tile
  input  wire [2:0]  node_left_log2_height_i,  // log2 of the left unit's height in luma samples (2..7)
  input  wire [2:0]  node_left_qt_depth_i,     // The left unit's depth in the quadtree (0..5)
  input  wire        node_above_available_i,   // The above unit is in the same picture, slice and tile
  input  wire [2:0]  node_above_log2_width_i,  // log2 of the above unit's width in luma samples (2..7)
  input  wire [2:0]  node_above_qt_depth_i,    // The above unit's depth in the quadtree (0..5)
  input  wire        node_chained_i,           // The next node's flags follow directly; wait for that node

  // To the decoder: what to decode next
  output wire        request_valid_o,
  input  wire        request_ready_i,
  output wire [3:0]  request_kind_o,           // If the last bin was 0, and if 1: 0 CONTEXT, 1 BYPASS,
                                               // 2 TERMINATE, 3 SKIP (2 x 2 bits, first lowest)
  output wire [17:0] request_context_o,        // Context index, for each context alternative (2 x 9 bits,
                                               // first lowest; 0..377)
  output wire [1:0]  request_count_o,          // Number of bins, for each bypass alternative (2 x 1 bit,
                                               // first lowest; 1..1)

  // From the decoder: one answer for each request
  input  wire        answer_valid_i,
  output wire        answer_ready_o,
  input  wire [7:0]  answer_value_i,           // The bins as a number, the last in bit 0; or a raw byte
  input  wire        answer_error_i,           // The data is truncated or illegal; stays set until finish

  // One for each node
  output wire        decision_valid_o,
  input  wire        decision_ready_i,
  output wire [2:0]  decision_split_o,         // How the node is split: 0 NONE, 1 QT, 2 BT_H, 3 BT_V, 4 TT_H,
                                               // 5 TT_V
  output wire        decision_error_o          // The decoder's error flag at the node's last answer
);

  localparam [1:0] KIND_CONTEXT            = 2'd0;   // One bin with a context
  localparam [1:0] KIND_SKIP               = 2'd3;   // No bin: answers 0, and keeps the last bin
  localparam [5:0] FIRST_SPLIT_CONTEXT     = 6'd20;
  localparam [5:0] FIRST_QUAD_CONTEXT      = 6'd29;
  localparam [5:0] FIRST_DIRECTION_CONTEXT = 6'd35;
  localparam [5:0] FIRST_BINARY_CONTEXT    = 6'd40;
  localparam [2:0] SPLIT_NONE              = 3'd0;   // A coding unit
  localparam [2:0] SPLIT_QT                = 3'd1;   // Four quarters
  localparam [2:0] SPLIT_BT_H              = 3'd2;   // Two halves, one above the other
  localparam [2:0] SPLIT_BT_V              = 3'd3;   // Two halves, side by side
  localparam [2:0] SPLIT_TT_H              = 3'd4;   // Three parts, one above the other
  localparam [2:0] SPLIT_TT_V              = 3'd5;   // Three parts, side by side

  // --- The legal splits ------------------------------------------------------------------------------------
  wire allows_qt = node_allowed_i[1];
  wire allows_bt_h = node_allowed_i[2];
  wire allows_bt_v = node_allowed_i[3];
  wire allows_tt_h = node_allowed_i[4];
  wire allows_tt_v = node_allowed_i[5];

  // --- ctxInc of the split flag ----------------------------------------------------------------------------
  wire [1:0] shorter_neighbours =
      {1'b0, node_left_available_i & (node_left_log2_height_i < node_log2_height_i)} +
      {1'b0, node_above_available_i & (node_above_log2_width_i < node_log2_width_i)};
  wire [2:0] mtt_choices =
      {2'd0, allows_bt_h} + {2'd0, allows_bt_v} + ({2'd0, allows_tt_h} + {2'd0, allows_tt_v});
  wire [1:0] split_context_set =
      allows_qt ? ((mtt_choices >= 3'd3) ? 2'd2 : {1'b0, mtt_choices >= 3'd1}) : {1'b0, mtt_choices >= 3'd3};
  wire [3:0] split_inc = split_inc_table({split_context_set, shorter_neighbours});

  // --- ctxInc of the quad flag -----------------------------------------------------------------------------
  wire [1:0] deeper_neighbours =
      {1'b0, node_left_available_i & (node_left_qt_depth_i > node_qt_depth_i)} +
      {1'b0, node_above_available_i & (node_above_qt_depth_i > node_qt_depth_i)};
  wire quad_context_set = node_qt_depth_i >= 3'd2;
  wire [2:0] quad_inc = quad_inc_table({quad_context_set, deeper_neighbours});

  // --- ctxInc of the direction flag ------------------------------------------------------------------------
  wire [1:0] vertical_choices = {1'b0, allows_bt_v} + {1'b0, allows_tt_v};
  wire [1:0] horizontal_choices = {1'b0, allows_bt_h} + {1'b0, allows_tt_h};
  wire signed [3:0] log2_ratio_to_above = {1'b0, node_log2_width_i} - {1'b0, node_above_log2_width_i};
  wire signed [3:0] log2_ratio_to_left = {1'b0, node_log2_height_i} - {1'b0, node_left_log2_height_i};
  wire ratios_differ =
      node_left_available_i &
      node_above_available_i &
      ~(log2_ratio_to_above[3] & log2_ratio_to_left[3]) &
      (log2_ratio_to_above != log2_ratio_to_left);
  wire [2:0] direction_inc =
      (vertical_choices > horizontal_choices) ? 3'd4 :
      (vertical_choices < horizontal_choices) ? 3'd3 :
      ratios_differ ? ((log2_ratio_to_above < log2_ratio_to_left) ? 3'd1 : 3'd2) :
      3'd0;

  // --- ctxInc of the binary flag ---------------------------------------------------------------------------
  wire binary_inc = node_mtt_depth_i <= 4'd1;

  // --- Register after the context selection ----------------------------------------------------------------
  wire plan_ready;  // The plan item can be taken

  reg       plan_valid_q;          // The register holds an item
  reg [3:0] plan_split_inc_q;
  reg [2:0] plan_quad_inc_q;
  reg [2:0] plan_direction_inc_q;
  reg       plan_binary_inc_q;
  reg [5:0] plan_allowed_q;
  reg       plan_chained_q;

  assign node_ready_o = ~plan_valid_q | plan_ready;

  always @(posedge clk_i) begin
    if (!rst_ni) plan_valid_q <= 1'b0;
    else if (node_ready_o) plan_valid_q <= node_valid_i;
  end

  always @(posedge clk_i) begin
    if (node_ready_o) begin
      plan_split_inc_q <= split_inc;
      plan_quad_inc_q <= quad_inc;
      plan_direction_inc_q <= direction_inc;
      plan_binary_inc_q <= binary_inc;
      plan_allowed_q <= node_allowed_i;
      plan_chained_q <= node_chained_i;
    end
  end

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
  reg [3:0] queued_split_inc_q;
  reg [2:0] queued_quad_inc_q;
  reg [2:0] queued_direction_inc_q;
  reg       queued_binary_inc_q;
  reg [5:0] queued_allowed_q;
  reg       queued_chained_q;
  reg [3:0] older_job_split_inc_q;
  reg [2:0] older_job_quad_inc_q;
  reg [2:0] older_job_direction_inc_q;
  reg       older_job_binary_inc_q;
  reg       older_job_chained_q;

  wire entered = newer_valid_q & ends;
  wire queued_stays = queued_valid_q & ~entered;
  wire [3:0] job_split_inc = entered ? queued_split_inc_q : older_job_split_inc_q;
  wire [2:0] job_quad_inc = entered ? queued_quad_inc_q : older_job_quad_inc_q;
  wire [2:0] job_direction_inc = entered ? queued_direction_inc_q : older_job_direction_inc_q;
  wire job_binary_inc = entered ? queued_binary_inc_q : older_job_binary_inc_q;
  wire job_chained = entered ? queued_chained_q : older_job_chained_q;
  assign plan_ready = advance & ~queued_stays;
  wire [3:0] next_job_split_inc = queued_stays ? queued_split_inc_q : plan_split_inc_q;
  wire [2:0] next_job_quad_inc = queued_stays ? queued_quad_inc_q : plan_quad_inc_q;
  wire [2:0] next_job_direction_inc = queued_stays ? queued_direction_inc_q : plan_direction_inc_q;
  wire next_job_binary_inc = queued_stays ? queued_binary_inc_q : plan_binary_inc_q;
  wire [5:0] next_job_allowed = queued_stays ? queued_allowed_q : plan_allowed_q;
  wire has_next = queued_stays | plan_valid_q;

  always @(posedge clk_i) begin
    if (!rst_ni) queued_valid_q <= 1'b0;
    else if (plan_ready) queued_valid_q <= plan_valid_q;
  end

  always @(posedge clk_i) begin
    if (plan_ready) begin
      queued_split_inc_q <= plan_split_inc_q;
      queued_quad_inc_q <= plan_quad_inc_q;
      queued_direction_inc_q <= plan_direction_inc_q;
      queued_binary_inc_q <= plan_binary_inc_q;
      queued_allowed_q <= plan_allowed_q;
      queued_chained_q <= plan_chained_q;
    end

    if (advance) begin
      older_job_split_inc_q <= job_split_inc;
      older_job_quad_inc_q <= job_quad_inc;
      older_job_direction_inc_q <= job_direction_inc;
      older_job_binary_inc_q <= job_binary_inc;
      older_job_chained_q <= job_chained;
    end
  end

  // --- The state that the newer request has turned out to be in --------------------------------------------
  reg lane0_none_q;  // Driven further down
  reg lane0_qt_q;    // Driven further down
  reg lane0_bt_h_q;  // Driven further down
  reg lane0_bt_v_q;  // Driven further down
  reg lane0_tt_h_q;  // Driven further down
  reg lane0_tt_v_q;  // Driven further down
  reg lane1_none_q;  // Driven further down
  reg lane1_qt_q;    // Driven further down
  reg lane1_bt_h_q;  // Driven further down
  reg lane1_bt_v_q;  // Driven further down
  reg lane1_tt_h_q;  // Driven further down
  reg lane1_tt_v_q;  // Driven further down

  wire state_none = bin ? lane1_none_q : lane0_none_q;
  wire state_qt = bin ? lane1_qt_q : lane0_qt_q;
  wire state_bt_h = bin ? lane1_bt_h_q : lane0_bt_h_q;
  wire state_bt_v = bin ? lane1_bt_v_q : lane0_bt_v_q;
  wire state_tt_h = bin ? lane1_tt_h_q : lane0_tt_h_q;
  wire state_tt_v = bin ? lane1_tt_v_q : lane0_tt_v_q;
  wire now_split_unknown = state_none & (state_qt | state_bt_h | state_bt_v | state_tt_h | state_tt_v);
  wire now_quad_unknown = (state_none | state_bt_h | state_bt_v | state_tt_h | state_tt_v) & state_qt;
  wire now_direction_unknown = (state_none | state_qt | state_bt_h | state_tt_h) & (state_bt_v | state_tt_v);
  wire now_binary_unknown = (state_none | state_qt | state_tt_h | state_tt_v) & (state_bt_h | state_bt_v);
  wire now_quad_due = now_quad_unknown & ~now_split_unknown;
  wire now_direction_due = now_direction_unknown & ~now_split_unknown & ~now_quad_unknown;
  wire now_binary_due = now_binary_unknown & ~now_split_unknown & ~now_quad_unknown & ~now_direction_unknown;

  // --- The state after that request, for a bin of 0 and of 1 -----------------------------------------------
  wire after0_qt = state_qt & ~(now_split_unknown | now_quad_due);
  wire after0_bt_h = state_bt_h & ~(now_split_unknown | now_binary_due);
  wire after0_bt_v = state_bt_v & ~(now_split_unknown | now_direction_due | now_binary_due);
  wire after0_tt_h = state_tt_h & ~now_split_unknown;
  wire after0_tt_v = state_tt_v & ~(now_split_unknown | now_direction_due);
  wire after1_none = state_none & ~(now_split_unknown | now_quad_due | now_direction_due | now_binary_due);
  wire after1_qt = state_qt & ~(now_direction_due | now_binary_due);
  wire after1_bt_h = state_bt_h & ~(now_quad_due | now_direction_due);
  wire after1_bt_v = state_bt_v & ~now_quad_due;
  wire after1_tt_h = state_tt_h & ~(now_quad_due | now_direction_due | now_binary_due);
  wire after1_tt_v = state_tt_v & ~(now_quad_due | now_binary_due);

  // --- What each of those two states asks for --------------------------------------------------------------
  wire after0_split_unknown =
      state_none & (after0_qt | after0_bt_h | after0_bt_v | after0_tt_h | after0_tt_v);
  wire after0_quad_unknown = (state_none | after0_bt_h | after0_bt_v | after0_tt_h | after0_tt_v) & after0_qt;
  wire after0_direction_unknown =
      (state_none | after0_qt | after0_bt_h | after0_tt_h) & (after0_bt_v | after0_tt_v);
  wire after0_binary_unknown =
      (state_none | after0_qt | after0_tt_h | after0_tt_v) & (after0_bt_h | after0_bt_v);
  wire after0_quad_due = after0_quad_unknown & ~after0_split_unknown;
  wire after0_direction_due = after0_direction_unknown & ~after0_split_unknown & ~after0_quad_unknown;
  wire after0_binary_due =
      after0_binary_unknown & ~after0_split_unknown & ~after0_quad_unknown & ~after0_direction_unknown;
  wire after0_open =
      after0_split_unknown | after0_quad_unknown | after0_direction_unknown | after0_binary_unknown;
  wire [1:0] after0_kind = after0_open ? KIND_CONTEXT : KIND_SKIP;
  wire [5:0] after0_context =
      (after0_split_unknown ? {2'd0, job_split_inc} + FIRST_SPLIT_CONTEXT : 6'd0) |
      (after0_quad_due ? {3'd0, job_quad_inc} + FIRST_QUAD_CONTEXT : 6'd0) |
      (after0_direction_due ? {3'd0, job_direction_inc} + FIRST_DIRECTION_CONTEXT : 6'd0) |
      (after0_binary_due ? {4'd0, after0_bt_v | after0_tt_v, job_binary_inc} + FIRST_BINARY_CONTEXT : 6'd0);
  wire after1_split_unknown =
      after1_none & (after1_qt | after1_bt_h | after1_bt_v | after1_tt_h | after1_tt_v);
  wire after1_quad_unknown =
      (after1_none | after1_bt_h | after1_bt_v | after1_tt_h | after1_tt_v) & after1_qt;
  wire after1_direction_unknown =
      (after1_none | after1_qt | after1_bt_h | after1_tt_h) & (after1_bt_v | after1_tt_v);
  wire after1_binary_unknown =
      (after1_none | after1_qt | after1_tt_h | after1_tt_v) & (after1_bt_h | after1_bt_v);
  wire after1_quad_due = after1_quad_unknown & ~after1_split_unknown;
  wire after1_direction_due = after1_direction_unknown & ~after1_split_unknown & ~after1_quad_unknown;
  wire after1_binary_due =
      after1_binary_unknown & ~after1_split_unknown & ~after1_quad_unknown & ~after1_direction_unknown;
  wire after1_open =
      after1_split_unknown | after1_quad_unknown | after1_direction_unknown | after1_binary_unknown;
  wire [1:0] after1_kind = after1_open ? KIND_CONTEXT : KIND_SKIP;
  wire [5:0] after1_context =
      (after1_split_unknown ? {2'd0, job_split_inc} + FIRST_SPLIT_CONTEXT : 6'd0) |
      (after1_quad_due ? {3'd0, job_quad_inc} + FIRST_QUAD_CONTEXT : 6'd0) |
      (after1_direction_due ? {3'd0, job_direction_inc} + FIRST_DIRECTION_CONTEXT : 6'd0) |
      (after1_binary_due ? {4'd0, after1_bt_v | after1_tt_v, job_binary_inc} + FIRST_BINARY_CONTEXT : 6'd0);

  // --- The first question of the next job ------------------------------------------------------------------
  wire first_none = next_job_allowed[0];
  wire first_qt = next_job_allowed[1];
  wire first_bt_h = next_job_allowed[2];
  wire first_bt_v = next_job_allowed[3];
  wire first_tt_h = next_job_allowed[4];
  wire first_tt_v = next_job_allowed[5];
  wire first_split_unknown = first_none & (first_qt | first_bt_h | first_bt_v | first_tt_h | first_tt_v);
  wire first_quad_unknown = (first_none | first_bt_h | first_bt_v | first_tt_h | first_tt_v) & first_qt;
  wire first_direction_unknown =
      (first_none | first_qt | first_bt_h | first_tt_h) & (first_bt_v | first_tt_v);
  wire first_binary_unknown = (first_none | first_qt | first_tt_h | first_tt_v) & (first_bt_h | first_bt_v);
  wire first_quad_due = first_quad_unknown & ~first_split_unknown;
  wire first_direction_due = first_direction_unknown & ~first_split_unknown & ~first_quad_unknown;
  wire first_binary_due =
      first_binary_unknown & ~first_split_unknown & ~first_quad_unknown & ~first_direction_unknown;
  wire first_open = first_split_unknown | first_quad_unknown | first_direction_unknown | first_binary_unknown;
  wire [1:0] first_kind = first_open ? KIND_CONTEXT : KIND_SKIP;
  wire [5:0] first_context =
      (first_split_unknown ? {2'd0, next_job_split_inc} + FIRST_SPLIT_CONTEXT : 6'd0) |
      (first_quad_due ? {3'd0, next_job_quad_inc} + FIRST_QUAD_CONTEXT : 6'd0) |
      (first_direction_due ? {3'd0, next_job_direction_inc} + FIRST_DIRECTION_CONTEXT : 6'd0) |
      (first_binary_due ? {4'd0, first_bt_v | first_tt_v, next_job_binary_inc} + FIRST_BINARY_CONTEXT : 6'd0);

  // --- The next request: in each lane the job goes on, or the next begins ----------------------------------
  wire goes_on0 = newer_valid_q & (after0_open | (after1_open & ~job_chained));
  wire goes_on1 = newer_valid_q & (after1_open | (after0_open & ~job_chained));
  wire [1:0] ask0_kind = goes_on0 ? after0_kind : first_kind;
  wire [5:0] ask0_context = goes_on0 ? after0_context : first_context;
  wire [1:0] ask1_kind = goes_on1 ? after1_kind : first_kind;
  wire [5:0] ask1_context = goes_on1 ? after1_context : first_context;

  // --- The two requests in flight, and their states. Everything moves together -----------------------------
  reg asked_empty_q;   // No item waits in the spare register
  reg result_empty_q;  // No item waits in the spare register

  reg older_none_q;
  reg older_qt_q;
  reg older_bt_h_q;
  reg older_bt_v_q;
  reg older_tt_h_q;
  reg older_tt_v_q;

  wire issues = has_next | (goes_on0 & goes_on1);
  wire starved = newer_valid_q & job_chained & ~has_next;
  wire can_advance = asked_empty_q & ~starved & (~older_valid_q | heard_valid);
  assign advance = can_advance & (~older_valid_q | result_empty_q);
  assign heard_ready = advance & older_valid_q;
  wire enter0_none = goes_on0 ? state_none : first_none;
  wire enter0_qt = goes_on0 ? after0_qt : first_qt;
  wire enter0_bt_h = goes_on0 ? after0_bt_h : first_bt_h;
  wire enter0_bt_v = goes_on0 ? after0_bt_v : first_bt_v;
  wire enter0_tt_h = goes_on0 ? after0_tt_h : first_tt_h;
  wire enter0_tt_v = goes_on0 ? after0_tt_v : first_tt_v;
  wire enter1_none = goes_on1 ? after1_none : first_none;
  wire enter1_qt = goes_on1 ? after1_qt : first_qt;
  wire enter1_bt_h = goes_on1 ? after1_bt_h : first_bt_h;
  wire enter1_bt_v = goes_on1 ? after1_bt_v : first_bt_v;
  wire enter1_tt_h = goes_on1 ? after1_tt_h : first_tt_h;
  wire enter1_tt_v = goes_on1 ? after1_tt_v : first_tt_v;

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
      lane0_none_q <= enter0_none;
      lane0_qt_q <= enter0_qt;
      lane0_bt_h_q <= enter0_bt_h;
      lane0_bt_v_q <= enter0_bt_v;
      lane0_tt_h_q <= enter0_tt_h;
      lane0_tt_v_q <= enter0_tt_v;
      lane0_starts_q <= ~goes_on0;
      lane1_none_q <= enter1_none;
      lane1_qt_q <= enter1_qt;
      lane1_bt_h_q <= enter1_bt_h;
      lane1_bt_v_q <= enter1_bt_v;
      lane1_tt_h_q <= enter1_tt_h;
      lane1_tt_v_q <= enter1_tt_v;
      lane1_starts_q <= ~goes_on1;
      older_none_q <= state_none;
      older_qt_q <= state_qt;
      older_bt_h_q <= state_bt_h;
      older_bt_v_q <= state_bt_v;
      older_tt_h_q <= state_tt_h;
      older_tt_v_q <= state_tt_v;
    end
  end

  // --- The request waits here until the decoder takes it ---------------------------------------------------
  reg [1:0] asked_spare_kind_0_q;
  reg [1:0] asked_spare_kind_1_q;
  reg [5:0] asked_spare_context_0_q;
  reg [5:0] asked_spare_context_1_q;

  wire asked_valid = (advance & issues) | ~asked_empty_q;
  wire [1:0] asked_kind_0 = asked_empty_q ? ask0_kind : asked_spare_kind_0_q;
  wire [1:0] asked_kind_1 = asked_empty_q ? ask1_kind : asked_spare_kind_1_q;
  wire [5:0] asked_context_0 = asked_empty_q ? ask0_context : asked_spare_context_0_q;
  wire [5:0] asked_context_1 = asked_empty_q ? ask1_context : asked_spare_context_1_q;
  assign request_kind_o = {asked_kind_1, asked_kind_0};
  assign request_context_o = {3'd0, asked_context_1, 3'd0, asked_context_0};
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

  // --- The decision ----------------------------------------------------------------------------------------
  wire answered_split_unknown =
      older_none_q & (older_qt_q | older_bt_h_q | older_bt_v_q | older_tt_h_q | older_tt_v_q);
  wire answered_quad_unknown =
      (older_none_q | older_bt_h_q | older_bt_v_q | older_tt_h_q | older_tt_v_q) & older_qt_q;
  wire answered_direction_unknown =
      (older_none_q | older_qt_q | older_bt_h_q | older_tt_h_q) & (older_bt_v_q | older_tt_v_q);
  wire answered_binary_unknown =
      (older_none_q | older_qt_q | older_tt_h_q | older_tt_v_q) & (older_bt_h_q | older_bt_v_q);
  wire answered_quad_due = answered_quad_unknown & ~answered_split_unknown;
  wire answered_direction_due = answered_direction_unknown & ~answered_split_unknown & ~answered_quad_unknown;
  wire answered_binary_due =
      answered_binary_unknown & ~answered_split_unknown & ~answered_quad_unknown &
      ~answered_direction_unknown;
  wire final_none =
      older_none_q &
      ~((answered_split_unknown & bin) |
        (answered_quad_due & bin) |
        (answered_direction_due & bin) |
        (answered_binary_due & bin));
  wire final_bt_h =
      older_bt_h_q &
      ~((answered_split_unknown & ~bin) |
        (answered_quad_due & bin) |
        (answered_direction_due & bin) |
        (answered_binary_due & ~bin));
  wire final_bt_v =
      older_bt_v_q &
      ~((answered_split_unknown & ~bin) |
        (answered_quad_due & bin) |
        (answered_direction_due & ~bin) |
        (answered_binary_due & ~bin));
  wire final_tt_h =
      older_tt_h_q &
      ~((answered_split_unknown & ~bin) |
        (answered_quad_due & bin) |
        (answered_direction_due & bin) |
        (answered_binary_due & bin));
  wire final_tt_v =
      older_tt_v_q &
      ~((answered_split_unknown & ~bin) |
        (answered_quad_due & bin) |
        (answered_direction_due & ~bin) |
        (answered_binary_due & bin));
  wire [2:0] split =
      final_none ? SPLIT_NONE :
      final_bt_h ? SPLIT_BT_H :
      final_bt_v ? SPLIT_BT_V :
      final_tt_h ? SPLIT_TT_H :
      final_tt_v ? SPLIT_TT_V :
      SPLIT_QT;
  wire decided = can_advance & older_valid_q & ends;

  // --- A buffer keeps decision_ready away from request_valid -----------------------------------------------
  reg [2:0] result_spare_split_q;
  reg       result_spare_error_q;

  wire result_valid = decided | ~result_empty_q;
  assign decision_split_o = result_empty_q ? split : result_spare_split_q;
  assign decision_error_o = result_empty_q ? heard_error : result_spare_error_q;
  assign decision_valid_o = result_valid;

  always @(posedge clk_i) begin
    if (!rst_ni) result_empty_q <= 1'b1;
    else result_empty_q <= decision_ready_i | ~result_valid;
  end

  always @(posedge clk_i) begin
    if (result_empty_q) begin
      result_spare_split_q <= split;
      result_spare_error_q <= heard_error;
    end
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{answer_value_i[7:1]};

  // --- Tables ----------------------------------------------------------------------------------------------
  // ctxInc = 3 * set + place, by {set, place}
  function [3:0] split_inc_table(input [3:0] table_row);
    case (table_row)
      4'd0: split_inc_table = 4'd0;
      4'd1: split_inc_table = 4'd1;
      4'd2, 4'd3: split_inc_table = 4'd2;
      4'd4: split_inc_table = 4'd3;
      4'd5: split_inc_table = 4'd4;
      4'd6, 4'd7: split_inc_table = 4'd5;
      4'd8: split_inc_table = 4'd6;
      4'd9: split_inc_table = 4'd7;
      default: split_inc_table = 4'd8;
    endcase
  endfunction

  // ctxInc = 3 * set + place, by {set, place}
  function [2:0] quad_inc_table(input [2:0] table_row);
    case (table_row)
      3'd0: quad_inc_table = 3'd0;
      3'd1: quad_inc_table = 3'd1;
      3'd2, 3'd3: quad_inc_table = 3'd2;
      3'd4: quad_inc_table = 3'd3;
      3'd5: quad_inc_table = 3'd4;
      default: quad_inc_table = 3'd5;
    endcase
  endfunction

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_core_split: Selects the contexts of split flags, and parses the flags into split decisions.
//
// Each flag's ctxInc follows from the node and its neighbours. The parse keeps the set of splits that are
// still possible, which begins as the allowed ones. A flag is read only while both of its values occur in
// that set, and the split that is left is the decision.
//
// Two requests are in flight. The answer to the older says which lane of the newer the decoder takes, and so
// which of two stored states the parse is in. From there the next request is formed, in a loop over both
// values of the bin to come. Where only one value ends an input item, that lane holds the next item's first
// request if the items are chained, and a SKIP otherwise.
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
                                               // 2 TERMINATE, 3 SKIP (2 lanes of 2 bits, lane 0 lowest)
  output wire [17:0] request_context_o,        // Context index, for each context alternative (2 lanes of 9
                                               // bits, lane 0 lowest; 0..377)
  output wire [1:0]  request_count_o,          // Number of bins, for each bypass alternative (2 lanes of 1
                                               // bit, lane 0 lowest; 1..1)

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

  localparam [4:0] ST_DONE            = 5'd1 << 0;  // One split is left
  localparam [4:0] ST_SPLIT           = 5'd1 << 1;  // The split flag
  localparam [4:0] ST_QUAD            = 5'd1 << 2;  // The quad flag
  localparam [4:0] ST_DIRECTION       = 5'd1 << 3;  // The direction flag
  localparam [4:0] ST_BINARY          = 5'd1 << 4;  // The binary flag
  localparam [0:0] SPLIT_IS_0         = 1'b1;       // A bit for each split whose split flag is 0
  localparam [5:0] SPLIT_IS_1         = 6'd62;      // A bit for each split whose split flag is 1
  localparam [5:0] QUAD_IS_0          = 6'd61;      // A bit for each split whose quad flag is 0
  localparam [1:0] QUAD_IS_1          = 2'd2;       // A bit for each split whose quad flag is 1
  localparam [4:0] DIRECTION_IS_0     = 5'd23;      // A bit for each split whose direction flag is 0
  localparam [5:0] DIRECTION_IS_1     = 6'd40;      // A bit for each split whose direction flag is 1
  localparam [5:0] BINARY_IS_0        = 6'd51;      // A bit for each split whose binary flag is 0
  localparam [3:0] BINARY_IS_1        = 4'd12;      // A bit for each split whose binary flag is 1
  localparam [1:0] KIND_CONTEXT       = 2'd0;       // One bin with a context
  localparam [1:0] KIND_SKIP          = 2'd3;       // No bin: answers 0, and keeps the last bin
  localparam [5:0] CTX_SPLIT_FLAG     = 6'd20;      // The first context of the split flag
  localparam [5:0] CTX_QUAD_FLAG      = 6'd29;      // The first context of the quad flag
  localparam [5:0] CTX_DIRECTION_FLAG = 6'd35;      // The first context of the direction flag
  localparam [5:0] CTX_BINARY_FLAG    = 6'd40;      // The first context of the binary flag
  localparam [2:0] SPLIT_NONE         = 3'd0;       // A coding unit
  localparam [2:0] SPLIT_QT           = 3'd1;       // Four quarters
  localparam [2:0] SPLIT_BT_H         = 3'd2;       // Two halves, one above the other
  localparam [2:0] SPLIT_BT_V         = 3'd3;       // Two halves, side by side
  localparam [2:0] SPLIT_TT_H         = 3'd4;       // Three parts, one above the other
  localparam [2:0] SPLIT_TT_V         = 3'd5;       // Three parts, side by side

  genvar bin;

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
  wire plan_ready;  // The next stage can take the plan item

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
    if (node_valid_i & node_ready_o) begin
      plan_split_inc_q <= split_inc;
      plan_quad_inc_q <= quad_inc;
      plan_direction_inc_q <= direction_inc;
      plan_binary_inc_q <= binary_inc;
      plan_allowed_q <= node_allowed_i;
      plan_chained_q <= node_chained_i;
    end
  end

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

  reg       queued_valid_q;              // One lane of the newer request, or both, would begin this item
  reg [3:0] queued_split_inc_q;
  reg [2:0] queued_quad_inc_q;
  reg [2:0] queued_direction_inc_q;
  reg       queued_binary_inc_q;
  reg [5:0] queued_allowed_q;
  reg       queued_chained_q;
  reg [3:0] older_item_split_inc_q;
  reg [2:0] older_item_quad_inc_q;
  reg [2:0] older_item_direction_inc_q;
  reg       older_item_binary_inc_q;
  reg       older_item_chained_q;

  wire entered = newer_valid_q & ends_item;
  wire follows = advance & newer_valid_q;  // The newer request becomes the older
  wire queued_stays = queued_valid_q & ~entered;
  wire [3:0] item_split_inc = entered ? queued_split_inc_q : older_item_split_inc_q;
  wire [2:0] item_quad_inc = entered ? queued_quad_inc_q : older_item_quad_inc_q;
  wire [2:0] item_direction_inc = entered ? queued_direction_inc_q : older_item_direction_inc_q;
  wire item_binary_inc = entered ? queued_binary_inc_q : older_item_binary_inc_q;
  wire item_chained = entered ? queued_chained_q : older_item_chained_q;
  assign plan_ready = advance & ~queued_stays;
  wire [3:0] next_item_split_inc = queued_stays ? queued_split_inc_q : plan_split_inc_q;
  wire [2:0] next_item_quad_inc = queued_stays ? queued_quad_inc_q : plan_quad_inc_q;
  wire [2:0] next_item_direction_inc = queued_stays ? queued_direction_inc_q : plan_direction_inc_q;
  wire next_item_binary_inc = queued_stays ? queued_binary_inc_q : plan_binary_inc_q;
  wire [5:0] next_item_allowed = queued_stays ? queued_allowed_q : plan_allowed_q;
  wire has_next = queued_stays | plan_valid_q;

  always @(posedge clk_i) begin
    if (!rst_ni) queued_valid_q <= 1'b0;
    else if (plan_ready) queued_valid_q <= plan_valid_q;
  end

  always @(posedge clk_i) begin
    if (plan_valid_q & plan_ready) begin
      queued_split_inc_q <= plan_split_inc_q;
      queued_quad_inc_q <= plan_quad_inc_q;
      queued_direction_inc_q <= plan_direction_inc_q;
      queued_binary_inc_q <= plan_binary_inc_q;
      queued_allowed_q <= plan_allowed_q;
      queued_chained_q <= plan_chained_q;
    end

    if (follows) begin
      older_item_split_inc_q <= item_split_inc;
      older_item_quad_inc_q <= item_quad_inc;
      older_item_direction_inc_q <= item_direction_inc;
      older_item_binary_inc_q <= item_binary_inc;
      older_item_chained_q <= item_chained;
    end
  end

  // --- The state that the newer request has turned out to be in --------------------------------------------
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [4:0] newer_state_q [0:1];     // One of ST_*
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [5:0] newer_possible_q [0:1];  // A bit for each split that the flags so far leave possible

  wire [5:0] parse_possible = newer_possible_q[taken_lane];
  wire [4:0] parse_state = newer_state_q[taken_lane];
  wire in_done = |(parse_state & ST_DONE);
  wire in_split = |(parse_state & ST_SPLIT);
  wire in_quad = |(parse_state & ST_QUAD);
  wire in_direction = |(parse_state & ST_DIRECTION);
  wire in_binary = |(parse_state & ST_BINARY);

  // --- How the next item begins ----------------------------------------------------------------------------
  wire first_needs_split = next_item_allowed[0] & SPLIT_IS_0 & ((next_item_allowed & SPLIT_IS_1) != 6'd0);
  wire first_needs_quad =
      ((next_item_allowed & QUAD_IS_0) != 6'd0) & ((next_item_allowed[1:0] & QUAD_IS_1) != 2'd0);
  wire first_needs_direction =
      ((next_item_allowed[4:0] & DIRECTION_IS_0) != 5'd0) & ((next_item_allowed & DIRECTION_IS_1) != 6'd0);
  wire first_needs_binary =
      ((next_item_allowed & BINARY_IS_0) != 6'd0) & ((next_item_allowed[3:0] & BINARY_IS_1) != 4'd0);
  wire [4:0] first_state =
      first_needs_split ? ST_SPLIT :
      first_needs_quad ? ST_QUAD :
      first_needs_direction ? ST_DIRECTION :
      first_needs_binary ? ST_BINARY :
      ST_DONE;
  wire begins_in_done = |(first_state & ST_DONE);
  wire begins_in_split = |(first_state & ST_SPLIT);
  wire begins_in_quad = |(first_state & ST_QUAD);
  wire begins_in_direction = |(first_state & ST_DIRECTION);
  wire begins_in_binary = |(first_state & ST_BINARY);
  wire first_is_vertical = (next_item_allowed & DIRECTION_IS_1) != 6'd0;
  wire [1:0] first_kind = begins_in_done ? KIND_SKIP : KIND_CONTEXT;
  wire [5:0] first_context =
      (begins_in_split ? {2'd0, next_item_split_inc} + CTX_SPLIT_FLAG : 6'd0) |
      (begins_in_quad ? {3'd0, next_item_quad_inc} + CTX_QUAD_FLAG : 6'd0) |
      (begins_in_direction ? {3'd0, next_item_direction_inc} + CTX_DIRECTION_FLAG : 6'd0) |
      (begins_in_binary ? {4'd0, first_is_vertical, next_item_binary_inc} + CTX_BINARY_FLAG : 6'd0);

  // --- For either bin: the state after that request, and the next request ----------------------------------
  wire [1:0] enters_done;
  wire [1:0] goes_on;               // This lane stays with the item
  wire [1:0] wanted_kind [0:1];
  wire [5:0] wanted_context [0:1];

  wire ends_either_way = enters_done[0] & enters_done[1];
  wire issues = has_next | (goes_on[0] & goes_on[1]);
  wire is_issued = advance & issues;  // A request becomes the newer

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_newer_starts
    wire [5:0] next_ruled_out =
        (in_split ? (bin[0] ? {5'd0, SPLIT_IS_0} : SPLIT_IS_1) : 6'd0) |
        (in_quad ? (bin[0] ? QUAD_IS_0 : {4'd0, QUAD_IS_1}) : 6'd0) |
        (in_direction ? (bin[0] ? {1'b0, DIRECTION_IS_0} : DIRECTION_IS_1) : 6'd0) |
        (in_binary ? (bin[0] ? BINARY_IS_0 : {2'd0, BINARY_IS_1}) : 6'd0);
    wire [5:0] next_possible = parse_possible & ~next_ruled_out;
    wire next_needs_quad = ((next_possible & QUAD_IS_0) != 6'd0) & ((next_possible[1:0] & QUAD_IS_1) != 2'd0);
    wire next_needs_direction =
        ((next_possible[4:0] & DIRECTION_IS_0) != 5'd0) & ((next_possible & DIRECTION_IS_1) != 6'd0);
    wire next_needs_binary =
        ((next_possible & BINARY_IS_0) != 6'd0) & ((next_possible[3:0] & BINARY_IS_1) != 4'd0);

    reg [4:0] next_state;
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_done:      next_state = ST_DONE;
        in_split:     next_state =
            next_needs_quad ? ST_QUAD :
            next_needs_direction ? ST_DIRECTION :
            next_needs_binary ? ST_BINARY :
            ST_DONE;
        in_quad:      next_state =
            next_needs_direction ? ST_DIRECTION : next_needs_binary ? ST_BINARY : ST_DONE;
        in_direction: next_state = next_needs_binary ? ST_BINARY : ST_DONE;
        in_binary:    next_state = ST_DONE;
        default:      next_state = ST_DONE;
      endcase
    end

    assign enters_done[bin] = |(next_state & ST_DONE);
    wire enters_split = |(next_state & ST_SPLIT);
    wire enters_quad = |(next_state & ST_QUAD);
    wire enters_direction = |(next_state & ST_DIRECTION);
    wire enters_binary = |(next_state & ST_BINARY);
    assign goes_on[bin] = newer_valid_q & ~(item_chained ? enters_done[bin] : ends_either_way);
    wire next_is_vertical = (next_possible & DIRECTION_IS_1) != 6'd0;
    wire [1:0] next_kind = enters_done[bin] ? KIND_SKIP : KIND_CONTEXT;
    wire [5:0] next_context =
        (enters_split ? {2'd0, item_split_inc} + CTX_SPLIT_FLAG : 6'd0) |
        (enters_quad ? {3'd0, item_quad_inc} + CTX_QUAD_FLAG : 6'd0) |
        (enters_direction ? {3'd0, item_direction_inc} + CTX_DIRECTION_FLAG : 6'd0) |
        (enters_binary ? {4'd0, next_is_vertical, item_binary_inc} + CTX_BINARY_FLAG : 6'd0);
    assign wanted_kind[bin] = goes_on[bin] ? next_kind : first_kind;
    assign wanted_context[bin] = goes_on[bin] ? next_context : first_context;
    wire [4:0] entering_state = goes_on[bin] ? next_state : first_state;
    wire [5:0] entering_possible = goes_on[bin] ? next_possible : next_item_allowed;

    always @(posedge clk_i) begin
      if (!rst_ni) newer_state_q[bin] <= ST_DONE;
      else if (is_issued) newer_state_q[bin] <= entering_state;
    end

    always @(posedge clk_i) begin
      if (is_issued) begin
        newer_possible_q[bin] <= entering_possible;
        newer_starts_q[bin] <= ~goes_on[bin];
      end
    end
  end endgenerate

  // --- The request waits here until the decoder takes it ---------------------------------------------------
  reg asked_empty_q;  // No item waits in the spare register

  wire asked_valid = is_issued | ~asked_empty_q;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_asked_spare_context
    reg [1:0] asked_spare_kind_q;
    reg [5:0] asked_spare_context_q;

    wire [1:0] asked_kind = asked_empty_q ? wanted_kind[bin] : asked_spare_kind_q;
    wire [5:0] asked_context = asked_empty_q ? wanted_context[bin] : asked_spare_context_q;
    assign request_kind_o[2*bin +: 2] = asked_kind;
    assign request_context_o[9*bin +: 9] = {3'd0, asked_context};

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
  reg result_empty_q;  // No item waits in the spare register

  reg [5:0] older_possible_q;
  reg [4:0] older_state_q;

  wire starved = newer_valid_q & item_chained & ~has_next;  // The chained item has not come yet
  wire can_advance = asked_empty_q & ~starved & (~older_valid_q | answered_valid);
  assign advance = can_advance & (~older_valid_q | result_empty_q);
  assign answered_ready = advance & older_valid_q;
  wire was_in_split = |(older_state_q & ST_SPLIT);
  wire was_in_quad = |(older_state_q & ST_QUAD);
  wire was_in_direction = |(older_state_q & ST_DIRECTION);
  wire was_in_binary = |(older_state_q & ST_BINARY);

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
      older_possible_q <= parse_possible;
      older_state_q <= parse_state;
    end
  end

  // --- The decision ----------------------------------------------------------------------------------------
  wire [5:0] final_ruled_out =
      (was_in_split ? (taken_lane ? {5'd0, SPLIT_IS_0} : SPLIT_IS_1) : 6'd0) |
      (was_in_quad ? (taken_lane ? QUAD_IS_0 : {4'd0, QUAD_IS_1}) : 6'd0) |
      (was_in_direction ? (taken_lane ? {1'b0, DIRECTION_IS_0} : DIRECTION_IS_1) : 6'd0) |
      (was_in_binary ? (taken_lane ? BINARY_IS_0 : {2'd0, BINARY_IS_1}) : 6'd0);
  wire [5:0] final_possible = older_possible_q & ~final_ruled_out;
  wire [2:0] split =
      final_possible[0] ? SPLIT_NONE :
      final_possible[2] ? SPLIT_BT_H :
      final_possible[3] ? SPLIT_BT_V :
      final_possible[4] ? SPLIT_TT_H :
      final_possible[5] ? SPLIT_TT_V :
      SPLIT_QT;
  wire decided = can_advance & older_valid_q & ends_item;

  // --- A buffer keeps decision_ready away from request_valid -----------------------------------------------
  reg [2:0] result_spare_split_q;
  reg       result_spare_error_q;

  wire result_valid = decided | ~result_empty_q;
  assign decision_split_o = result_empty_q ? split : result_spare_split_q;
  assign decision_error_o = result_empty_q ? decoded_error : result_spare_error_q;
  assign decision_valid_o = result_valid;

  always @(posedge clk_i) begin
    if (!rst_ni) result_empty_q <= 1'b1;
    else result_empty_q <= decision_ready_i | ~result_valid;
  end

  always @(posedge clk_i) begin
    if (decided & result_empty_q) begin
      result_spare_split_q <= split;
      result_spare_error_q <= decoded_error;
    end
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{answer_value_i[7:1], final_possible[1]};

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

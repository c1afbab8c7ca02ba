// SPDX-License-Identifier: MIT
// cabac_core_decoder: The CABAC arithmetic decoder with its contexts: one request a cycle.
//
// A request takes two stages. The first looks up the contexts of both its alternatives, while the bin before
// is still being decoded. The second does the arithmetic of the one that this bin has picked, and updates the
// context.
//
// In place of the standards' ivlOffset it keeps gap = range - 1 - offset, and shifts the stream's bits in
// inverted. The LPS path then needs no subtraction.
//
// Generated as part of cabac_core.
// Latency: 1 cycle
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_decoder (
  input  wire              clk_i,
  input  wire              rst_ni,               // Synchronous, active low

  // Substreams, one after another
  input  wire              bytes_valid_i,
  output wire              bytes_ready_o,
  input  wire [7:0]        bytes_data_i,         // One byte, with emulation prevention removed
  input  wire              bytes_last_i,         // The substream's last byte

  // Bins and commands, in order
  input  wire              request_valid_i,
  output wire              request_ready_o,
  input  wire [2:0]        request_command_i,    // What to do: 0 DECODE, 1 INIT, 2 START, 3 FINISH, 4 RAW,
                                                 // 5 SAVE, 6 RESTORE
  input  wire [3:0]        request_kind_i,       // If the last bin was 0, and if 1: 0 CONTEXT, 1 BYPASS,
                                                 // 2 TERMINATE, 3 SKIP (2 lanes of 2 bits, lane 0 lowest)
  input  wire [17:0]       request_context_i,    // Context index, for each context alternative (2 lanes of 9
                                                 // bits, lane 0 lowest; 0..377)
  input  wire [3:0]        request_count_i,      // Number of bins, for each bypass alternative (2 lanes of 2
                                                 // bits, lane 0 lowest; 1..2)
  input  wire signed [6:0] request_slice_qp_i,   // SliceQpY, for init (-48..63)
  input  wire [1:0]        request_init_type_i,  // initType, for init: 0 I_SLICE, 1 P_SLICE, 2 B_SLICE

  // One for each decode or raw request
  output wire              answer_valid_o,
  input  wire              answer_ready_i,
  output wire [7:0]        answer_value_o,       // The bins as a number, the last in bit 0; or a raw byte
  output wire              answer_error_o        // The data is truncated or illegal; stays set until finish
);

  localparam [2:0] COMMAND_DECODE  = 3'd0;    // Decode the alternative that the last bin picks
  localparam [2:0] COMMAND_INIT    = 3'd1;    // Initialise every context
  localparam [2:0] COMMAND_START   = 3'd2;    // Start the arithmetic; also after a terminate bin of 1
  localparam [2:0] COMMAND_FINISH  = 3'd3;    // Drop the rest of the substream, and clear the error
  localparam [2:0] COMMAND_RAW     = 3'd4;    // Give the next byte as it stands (PCM), before a start
  localparam [2:0] COMMAND_SAVE    = 3'd5;    // Copy every context, for wavefronts
  localparam [2:0] COMMAND_RESTORE = 3'd6;    // Copy every context back
  localparam [1:0] KIND_CONTEXT    = 2'd0;    // One bin with a context
  localparam [1:0] KIND_BYPASS     = 2'd1;    // A group of bypass bins
  localparam [1:0] KIND_TERMINATE  = 2'd2;    // A terminate bin
  localparam [9:0] TERMINATE_RANGE = 10'd2;   // The LPS range of a terminate bin
  localparam [7:0] FULL_RANGE      = 8'd254;  // The first range, 510, without its top bit
  localparam [4:0] BUFFER_EMPTY    = 5'd24;   // The position when every bit has been read

  // --- Lanes of the inputs ---------------------------------------------------------------------------------
  wire [1:0] request_kind_0 = request_kind_i[2*0 +: 2];
  wire [1:0] request_kind_1 = request_kind_i[2*1 +: 2];
  wire [8:0] request_context_0 = request_context_i[9*0 +: 9];  // Context index
  wire [8:0] request_context_1 = request_context_i[9*1 +: 9];  // Context index
  wire [1:0] request_count_0 = request_count_i[2*0 +: 2];
  wire [1:0] request_count_1 = request_count_i[2*1 +: 2];

  // --- The contexts ----------------------------------------------------------------------------------------
  wire store_init;     // Initialise every context
  wire store_save;     // Copy every context
  wire store_restore;  // Copy every context back
  wire store_look_up;  // Show a context from the next cycle on
  wire store_wants_0;  // Without this, context 0 need not be shown if it is chosen
  wire store_wants_1;  // The same for context 1
  wire context_bin;    // The bin that it adapts to
  wire store_update;   // Adapt the context shown
  wire last_bin;       // The latest bin, with that of this cycle

  wire       store_busy;   // A sweep through every context is under way
  wire       store_mps;    // Most probable symbol of the context shown
  wire [4:0] store_level;  // Its LPS probability, as the standard quantises it

  cabac_core_store u_store (
    .clk_i       (clk_i),
    .rst_ni      (rst_ni),
    .init_i      (store_init),
    .slice_qp_i  (request_slice_qp_i),
    .init_type_i (request_init_type_i),
    .save_i      (store_save),
    .restore_i   (store_restore),
    .busy_o      (store_busy),
    .look_up_i   (store_look_up),
    .context_0_i (request_context_0),
    .context_1_i (request_context_1),
    .choice_i    (last_bin),
    .wants_0_i   (store_wants_0),
    .wants_1_i   (store_wants_1),
    .mps_o       (store_mps),
    .level_o     (store_level),
    .update_i    (store_update),
    .bin_i       (context_bin)
  );

  // --- Stage 1: accept a request, and look up its context --------------------------------------------------
  wire done;  // The task in stage 2 is carried out in this cycle

  reg       task_valid_q;
  reg       task_answers_q;
  reg       chosen_q;
  reg [1:0] task_count_0_q;
  reg [1:0] task_count_1_q;
  reg       task_context_0_q;
  reg       task_context_1_q;
  reg       task_bypass_0_q;
  reg       task_bypass_1_q;
  reg       task_terminate_0_q;
  reg       task_terminate_1_q;
  reg       task_start_q;
  reg       task_raw_q;
  reg       task_finish_q;

  wire vacant = ~task_valid_q | done;
  assign request_ready_o = vacant & ~store_busy;
  wire accepted = request_valid_i & request_ready_o;
  wire asks_decode = request_command_i == COMMAND_DECODE;
  wire asks_start = request_command_i == COMMAND_START;
  wire asks_raw = request_command_i == COMMAND_RAW;
  wire asks_finish = request_command_i == COMMAND_FINISH;
  wire asks_init = request_command_i == COMMAND_INIT;
  assign store_init = accepted & asks_init;
  wire asks_save = request_command_i == COMMAND_SAVE;
  assign store_save = accepted & asks_save;
  wire asks_restore = request_command_i == COMMAND_RESTORE;
  assign store_restore = accepted & asks_restore;
  assign store_look_up =
      accepted & asks_decode & ((request_kind_0 == KIND_CONTEXT) | (request_kind_1 == KIND_CONTEXT));
  assign store_wants_0 = request_kind_0 == KIND_CONTEXT;
  assign store_wants_1 = request_kind_1 == KIND_CONTEXT;
  wire [1:0] task_count = chosen_q ? task_count_1_q : task_count_0_q;
  wire task_context = chosen_q ? task_context_1_q : task_context_0_q;
  wire task_bypass = chosen_q ? task_bypass_1_q : task_bypass_0_q;
  wire task_terminate = chosen_q ? task_terminate_1_q : task_terminate_0_q;

  always @(posedge clk_i) begin
    if (!rst_ni) task_valid_q <= 1'b0;
    else if (vacant) task_valid_q <= accepted & (asks_decode | asks_start | asks_raw | asks_finish);
  end

  always @(posedge clk_i) begin
    if (accepted) begin
      task_answers_q <= asks_decode | asks_raw;
      chosen_q <= last_bin;
      task_count_0_q <= request_count_0;
      task_count_1_q <= request_count_1;
      task_context_0_q <= asks_decode & (request_kind_0 == KIND_CONTEXT);
      task_context_1_q <= asks_decode & (request_kind_1 == KIND_CONTEXT);
      task_bypass_0_q <= asks_decode & (request_kind_0 == KIND_BYPASS);
      task_bypass_1_q <= asks_decode & (request_kind_1 == KIND_BYPASS);
      task_terminate_0_q <= asks_decode & (request_kind_0 == KIND_TERMINATE);
      task_terminate_1_q <= asks_decode & (request_kind_1 == KIND_TERMINATE);
      task_start_q <= asks_start;
      task_raw_q <= asks_raw;
      task_finish_q <= asks_finish;
    end
  end

  // --- Bit reader: three bytes, the newest lowest, and a pointer that counts from the top ------------------
  reg [4:0] position_q;  // Of the latest bit that was read

  reg        ended_q;
  reg [23:0] buffer_q;
  reg [2:0]  padding_q;  // A bit for each byte that lies past the last

  wire room_for_byte = position_q[4:3] != 2'd0;
  wire push_byte = room_for_byte & (ended_q | bytes_valid_i);
  assign bytes_ready_o = room_for_byte & ~ended_q;
  wire [3:0] pointer = position_q[3:0];
  wire [23:0] from_pointer = buffer_q << pointer;
  wire [8:0] window = from_pointer[23:15];
  wire [2:0] bit_in_byte = position_q[2:0];
  wire [4:0] position_base = {position_q[4:3] - {1'b0, push_byte}, bit_in_byte};
  wire window_filled = ~position_q[4];
  wire [3:0] to_boundary = {1'b0, ~bit_in_byte} + 4'd1;
  wire at_stop_bit = (window[8:1] & rest_of_byte_table(bit_in_byte)) == 8'd128;

  always @(posedge clk_i) begin
    if (!rst_ni) ended_q <= 1'b0;
    else if (done & task_finish_q) ended_q <= 1'b0;
    else if (bytes_valid_i & bytes_ready_o & bytes_last_i) ended_q <= 1'b1;
  end

  always @(posedge clk_i) begin
    if (push_byte) begin
      buffer_q <= {buffer_q[15:0], ended_q ? 8'd0 : bytes_data_i};
      padding_q <= {padding_q[1:0], ended_q};
    end
  end

  // --- Stage 2: the arithmetic. gap = range - 1 - offset, so the stream enters it inverted -----------------
  reg [7:0] range_low_q;  // ivlCurrRange, without its leading 1

  wire [8:0] range = {1'b1, range_low_q};
  wire [7:0] fresh_bits = ~window[7:0];
  wire signed [9:0] start_gap = {1'b0, ~window} - 10'd2;

  // --- Context and terminate bins --------------------------------------------------------------------------
  reg [8:0] gap_q;  // ivlCurrRange - 1 - ivlOffset

  wire [8:0] lps_range_full = {4'd0, store_level} * {5'd0, 1'b1, range[7:5]} + 9'd8;
  wire [7:0] lps_range = lps_range_full[8:1];  // ivlLpsRange
  wire doing_context = done & task_context;
  wire doing_terminate = done & task_terminate;
  wire signed [9:0] decision_gap_left = {1'b0, gap_q} - {2'd0, lps_range};
  wire [8:0] decision_range_left = range - {1'b0, lps_range};
  wire decision_is_lps = decision_gap_left[9];
  wire after_mps_doubles = ~decision_range_left[8];
  wire [7:0] after_mps_range =
      after_mps_doubles ? {decision_range_left[6:0], 1'b0} : decision_range_left[7:0];
  wire [8:0] after_mps_gap =
      after_mps_doubles ? {decision_gap_left[7:0], fresh_bits[7]} : decision_gap_left[8:0];
  wire lps_shifts_1 = lps_range[7];
  wire lps_shifts_2 = lps_range[7:6] == 2'd1;
  wire lps_shifts_3 = lps_range[7:5] == 3'd1;
  wire lps_shifts_4 = lps_range[7:4] == 4'd1;
  wire lps_shifts_5 = lps_range[7:3] == 5'd1;
  wire lps_shifts_6 = lps_range[7:3] == 5'd0;
  wire [7:0] after_lps_range =
      (lps_shifts_1 ? {lps_range[6:0], 1'b0} : 8'd0) |
      (lps_shifts_2 ? {lps_range[5:0], 2'd0} : 8'd0) |
      (lps_shifts_3 ? {lps_range[4:0], 3'd0} : 8'd0) |
      (lps_shifts_4 ? {lps_range[3:0], 4'd0} : 8'd0) |
      (lps_shifts_5 ? {lps_range[2:0], 5'd0} : 8'd0) |
      (lps_shifts_6 ? {lps_range[1:0], 6'd0} : 8'd0);
  wire [8:0] after_lps_gap =
      (lps_shifts_1 ? {gap_q[7:0], fresh_bits[7]} : 9'd0) |
      (lps_shifts_2 ? {gap_q[6:0], fresh_bits[7:6]} : 9'd0) |
      (lps_shifts_3 ? {gap_q[5:0], fresh_bits[7:5]} : 9'd0) |
      (lps_shifts_4 ? {gap_q[4:0], fresh_bits[7:4]} : 9'd0) |
      (lps_shifts_5 ? {gap_q[3:0], fresh_bits[7:3]} : 9'd0) |
      (lps_shifts_6 ? {gap_q[2:0], fresh_bits[7:2]} : 9'd0);
  wire [2:0] after_lps_used =
      (lps_shifts_1 ? 3'd1 : 3'd0) |
      (lps_shifts_2 ? 3'd2 : 3'd0) |
      (lps_shifts_3 ? 3'd3 : 3'd0) |
      (lps_shifts_4 ? 3'd4 : 3'd0) |
      (lps_shifts_5 ? 3'd5 : 3'd0) |
      (lps_shifts_6 ? 3'd6 : 3'd0);
  wire signed [9:0] ending_gap_left = {1'b0, gap_q} - TERMINATE_RANGE;
  wire [8:0] ending_range_left = range - TERMINATE_RANGE[8:0];
  wire ending_is_lps = ending_gap_left[9];
  wire continued_doubles = ~ending_range_left[8];
  wire [7:0] continued_range = continued_doubles ? {ending_range_left[6:0], 1'b0} : ending_range_left[7:0];
  wire [8:0] continued_gap = continued_doubles ? {ending_gap_left[7:0], fresh_bits[7]} : ending_gap_left[8:0];
  wire takes_lps = doing_context & decision_is_lps;
  wire takes_mps = doing_context & ~decision_is_lps;
  wire continues = doing_terminate & ~ending_is_lps;
  assign context_bin = store_mps ^ decision_is_lps;

  // --- Bypass bins: a long division of the gap by the range ------------------------------------------------
  wire [9:0] range_times_2 = {range, 1'b0};
  wire [10:0] range_times_3 = {1'b0, range_times_2} + {2'd0, range};
  wire bypass_bins_short = task_count[0];
  wire [10:0] bypass_0 = {gap_q, fresh_bits[7:6]} >> bypass_bins_short;
  wire signed [11:0] bypass_0_less_1 = {1'b0, bypass_0} - {3'd0, range};
  wire signed [11:0] bypass_0_less_2 = {1'b0, bypass_0} - {2'd0, range_times_2};
  wire signed [11:0] bypass_0_less_3 = {1'b0, bypass_0} - {1'b0, range_times_3};
  wire bypass_0_is_0 = bypass_0_less_1[11];
  wire bypass_0_is_1 = ~bypass_0_less_1[11] & bypass_0_less_2[11];
  wire bypass_0_is_2 = ~bypass_0_less_2[11] & bypass_0_less_3[11];
  wire bypass_0_is_3 = ~bypass_0_less_3[11];
  wire [1:0] bypass_quotient =
      (bypass_0_is_1 ? 2'd1 : 2'd0) | (bypass_0_is_2 ? 2'd2 : 2'd0) | (bypass_0_is_3 ? 2'd3 : 2'd0);
  wire [8:0] bypass_0_rest =
      (bypass_0_is_0 ? bypass_0[8:0] : 9'd0) |
      (bypass_0_is_1 ? bypass_0_less_1[8:0] : 9'd0) |
      (bypass_0_is_2 ? bypass_0_less_2[8:0] : 9'd0) |
      (bypass_0_is_3 ? bypass_0_less_3[8:0] : 9'd0);
  wire [1:0] bypass_wanted = {task_count > 2'd1, 1'b1};
  wire [1:0] bypass_bins = ~bypass_quotient & bypass_wanted;

  // --- The outcome. A raw byte and a terminate bin of 1 leave the pointer on a byte boundary ---------------
  wire doing_raw = done & task_raw_q;
  wire aligns = (doing_terminate & ending_is_lps) | doing_raw;
  wire doing_bypass = done & task_bypass;
  wire doing_start = done & task_start_q;
  wire [7:0] next_range =
      (takes_lps ? after_lps_range : 8'd0) |
      (takes_mps ? after_mps_range : 8'd0) |
      (continues ? continued_range : 8'd0) |
      (doing_bypass ? range[7:0] : 8'd0) |
      (doing_start ? FULL_RANGE : 8'd0);
  wire [8:0] next_gap =
      (takes_lps ? after_lps_gap : 9'd0) |
      (takes_mps ? after_mps_gap : 9'd0) |
      (continues ? continued_gap : 9'd0) |
      (doing_bypass ? bypass_0_rest : 9'd0) |
      (doing_start ? start_gap[8:0] : 9'd0);
  wire moves = done & (task_context | task_bypass | task_terminate | task_start_q | task_raw_q);
  wire [4:0] next_position =
      ((position_base + {2'd0, after_lps_used}) & {5{takes_lps}}) |
      ((position_base + {4'd0, after_mps_doubles}) & {5{takes_mps}}) |
      ((position_base + {4'd0, continued_doubles}) & {5{continues}}) |
      ((position_base + {3'd0, task_count}) & {5{doing_bypass}}) |
      ((position_base + 5'd8) & {5{doing_start}}) |
      ((position_base + {1'b0, to_boundary}) & {5{aligns}}) |
      (position_base & {5{~moves}});

  always @(posedge clk_i) begin
    if (!rst_ni) position_q <= BUFFER_EMPTY;
    else position_q <= (task_valid_q & task_finish_q) ? BUFFER_EMPTY : next_position;
  end

  always @(posedge clk_i) begin
    if (moves) begin
      range_low_q <= next_range;
      gap_q <= next_gap;
    end
  end

  // --- Errors. A bypass bin needs the bits that it reads; the other bins need only those already read ------
  reg failed_q;

  wire [4:0] reach = {1'b0, pointer} + (task_bypass ? {3'd0, task_count} : 5'd0);
  wire truncated =
      (task_context | task_bypass | task_terminate | task_raw_q) &
      (reach[4] ? padding_q[0] : reach[3] ? padding_q[1] : padding_q[2]);
  wire bad_end = task_terminate & ending_is_lps & ~at_stop_bit;
  wire error = failed_q | truncated | bad_end | (task_start_q & start_gap[9]);
  assign store_update = done & task_context;

  always @(posedge clk_i) begin
    if (!rst_ni) failed_q <= 1'b0;
    else if (done) failed_q <= error & ~task_finish_q;
  end

  // --- The answer. Its last bin picks the alternative of the request being accepted ------------------------
  reg earlier_bin_q;

  wire [1:0] decoded =
      (task_context ? {1'b0, context_bin} : 2'd0) |
      (task_bypass ? bypass_bins : 2'd0) |
      (task_terminate ? {1'b0, ending_is_lps} : 2'd0);
  wire can_finish = task_valid_q & (task_finish_q ? ended_q : window_filled);
  assign done = can_finish & (answer_ready_i | ~task_answers_q);
  wire last_bin_unless_lps =
      ~done ? earlier_bin_q :
      task_context ? store_mps :
      task_bypass ? bypass_bins[0] :
      task_terminate ? ending_is_lps :
      earlier_bin_q;
  assign last_bin = (store_update & decision_is_lps) ? ~store_mps : last_bin_unless_lps;
  assign answer_value_o = {6'd0, decoded} | (task_raw_q ? window[8:1] : 8'd0);
  assign answer_valid_o = can_finish & task_answers_q;
  assign answer_error_o = error;

  always @(posedge clk_i) begin
    if (!rst_ni) earlier_bin_q <= 1'b0;
    else earlier_bin_q <= last_bin;
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{from_pointer[14:0], fresh_bits[1:0], bypass_0_less_1[10:9], bypass_0_less_2[10:9],
        bypass_0_less_3[10:9], reach[2:0], lps_range_full[0]};

  // --- Tables ----------------------------------------------------------------------------------------------
  // A mask of the window's bits up to the byte boundary, by bit_in_byte
  function [7:0] rest_of_byte_table(input [2:0] table_row);
    case (table_row)
      3'd0: rest_of_byte_table = 8'd255;
      3'd1: rest_of_byte_table = 8'd254;
      3'd2: rest_of_byte_table = 8'd252;
      3'd3: rest_of_byte_table = 8'd248;
      3'd4: rest_of_byte_table = 8'd240;
      3'd5: rest_of_byte_table = 8'd224;
      3'd6: rest_of_byte_table = 8'd192;
      default: rest_of_byte_table = 8'd128;
    endcase
  endfunction

endmodule

`default_nettype wire

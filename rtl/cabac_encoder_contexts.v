// SPDX-License-Identifier: MIT
// cabac_encoder_contexts: Looks up and updates the context of every lane.
//
// An item reads the store, takes any newer state from the items ahead of it, and is then updated and written
// back. A command becomes a sweep: items whose lanes name every context in turn, and which write an initial
// or a restored state.
//
// Generated as part of cabac_encoder.
// Latency: 2 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_encoder_contexts (
  input  wire              clk_i,
  input  wire              rst_ni,            // Synchronous, active low

  // Bins and commands
  input  wire              bins_valid_i,
  output wire              bins_ready_o,
  input  wire [1:0]        bins_command_i,    // What to do: 0 CODE, 1 INIT, 2 SAVE, 3 RESTORE
  input  wire signed [6:0] bins_slice_qp_i,   // SliceQpY, for init (-48..63)
  input  wire [1:0]        bins_init_type_i,  // initType, for init: 0 I_SLICE, 1 P_SLICE, 2 B_SLICE
  input  wire [1:0]        bins_kind_i,       // What the lane holds: 0 EMPTY, 1 CONTEXT, 2 BYPASS,
                                              // 3 TERMINATE
  input  wire [8:0]        bins_context_i,    // Context index of a context bin (0..377)
  input  wire [3:0]        bins_value_i,      // The bin, in bit 0; a bypass group starts at bit count - 1
  input  wire [2:0]        bins_count_i,      // Bins in a bypass group (0..4)

  // Bins with their probabilities
  output wire              symbols_valid_o,
  input  wire              symbols_ready_i,
  output wire [1:0]        symbols_kind_o,    // What the lane holds: 0 EMPTY, 1 CONTEXT, 2 BYPASS,
                                              // 3 TERMINATE
  output wire              symbols_is_lps_o,  // A least probable symbol, or a terminate bin of 1
  output wire [4:0]        symbols_level_o,   // The context's LPS probability
  output wire [3:0]        symbols_value_o,   // The bin, in bit 0; a bypass group starts at bit count - 1
  output wire [2:0]        symbols_count_o    // Bins in a bypass group (0..4)
);

  localparam [1:0] COMMAND_CODE    = 2'd0;    // Code the lanes, lane 0 first
  localparam [1:0] COMMAND_INIT    = 2'd1;    // Initialise every context
  localparam [1:0] COMMAND_SAVE    = 2'd2;    // Copy every context, for wavefronts
  localparam [1:0] COMMAND_RESTORE = 2'd3;    // Copy every context back
  localparam [8:0] LAST_GROUP      = 9'd377;  // A sweep ends with this group of contexts
  localparam [1:0] LANE_EMPTY      = 2'd0;    // No bin
  localparam [1:0] LANE_CONTEXT    = 2'd1;    // One bin with a context
  localparam [1:0] LANE_TERMINATE  = 2'd3;    // A terminate bin; a 1 flushes the code

  // --- A command sweeps the lanes over every context -------------------------------------------------------
  wire advance;  // Every stage moves on

  reg [1:0]        sweep_q;            // The command under way, or CODE
  reg [8:0]        sweep_group_q;
  reg signed [6:0] sweep_qp_q;
  reg [1:0]        sweep_init_type_q;

  wire sweeping = sweep_q != COMMAND_CODE;
  wire sweep_ends = sweep_group_q == LAST_GROUP;
  wire idle = ~sweeping;
  wire codes = idle & bins_valid_i & (bins_command_i == COMMAND_CODE);
  wire expanded_valid = sweeping | codes;  // An item is on offer, of bins or of a sweep
  assign bins_ready_o = idle & advance;
  wire starts_sweep = bins_valid_i & bins_ready_o & (bins_command_i != COMMAND_CODE);
  wire [1:0] open_kind_0 = codes ? bins_kind_i : LANE_EMPTY;
  wire [1:0] kind = sweeping ? LANE_CONTEXT : open_kind_0;  // What the lane holds
  wire [8:0] context_index = sweeping ? sweep_group_q : bins_context_i;  // The lane's context

  always @(posedge clk_i) begin
    if (!rst_ni) sweep_q <= COMMAND_CODE;
    else if (bins_valid_i & bins_ready_o) sweep_q <= bins_command_i;
    else if (sweeping & advance & sweep_ends) sweep_q <= COMMAND_CODE;
  end

  always @(posedge clk_i) begin
    if (starts_sweep) sweep_group_q <= 9'd0;
    else if (sweeping & advance & ~sweep_ends) sweep_group_q <= sweep_group_q + 9'd1;

    if (starts_sweep) begin
      sweep_qp_q <= bins_slice_qp_i;
      sweep_init_type_q <= bins_init_type_i;
    end
  end

  // --- The store -------------------------------------------------------------------------------------------
  reg  [8:0]  lane_address_q2;  // Its address
  wire        write;            // The update stage has a state for the store
  wire [23:0] write_state;      // {pStateIdx1, pStateIdx0}

  reg        written_enable_q;
  reg [8:0]  written_address_q;
  reg [23:0] written_state_q;
  reg [23:0] states [0:377];
  reg [23:0] stored_0_q;

  wire uses_context = kind == LANE_CONTEXT;  // The lane has a context bin, or a share of a sweep
  // The lane needs its stored state
  wire reads = expanded_valid & uses_context & ~((sweep_q == COMMAND_INIT) | (sweep_q == COMMAND_RESTORE));

  always @(posedge clk_i) begin
    if (!rst_ni) written_enable_q <= 1'b0;
    else if (advance) written_enable_q <= write;
  end

  always @(posedge clk_i) begin
    if (advance & write) begin
      written_address_q <= lane_address_q2;
      written_state_q <= write_state;
    end
  end

  always @(posedge clk_i) begin
    if (advance & write) states[lane_address_q2] <= write_state;
    if (advance & reads) stored_0_q <= states[context_index];
  end

  // --- Each lane of a sweep has its own share of the initial values, and of any wavefront copy -------------
  reg [23:0] copy_0 [0:377];  // For wavefronts

  reg [23:0] copied_0_q;

  wire [5:0] qp = sweep_qp_q[6] ? 6'd0 : sweep_qp_q[5:0];
  wire [5:0] init_value;
  cabac_encoder_init_value_table u_init_value (
    .row_i   ({context_index, sweep_init_type_q}),
    .entry_o (init_value)
  );

  always @(posedge clk_i) begin
    if (advance & expanded_valid & (sweep_q == COMMAND_RESTORE)) copied_0_q <= copy_0[context_index];
  end

  // --- Stage 1: take the newest copy of each state ---------------------------------------------------------
  reg       valid_q1;
  reg [8:0] lane_address_q1;
  reg [5:0] init_value_q1;
  reg [5:0] qp_q1;
  reg [1:0] sweep_q1;
  reg [3:0] bins_value_0_q1;
  reg       uses_context_q1;
  reg [1:0] kind_q1;
  reg [2:0] bins_count_0_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= expanded_valid;
  end

  always @(posedge clk_i) begin
    if (advance & expanded_valid) begin
      lane_address_q1 <= context_index;
      init_value_q1 <= init_value;
      qp_q1 <= qp;
      sweep_q1 <= sweep_q;
      bins_value_0_q1 <= bins_value_i;
      uses_context_q1 <= uses_context;
      kind_q1 <= kind;
      bins_count_0_q1 <= bins_count_i;
    end
  end

  wire hits_write_0 = write & (lane_address_q2 == lane_address_q1);
  wire hits_written_0 = written_enable_q & (written_address_q == lane_address_q1);
  wire signed [2:0] init_slope = init_value_q1[5:3] - 3'd4;
  wire [6:0] init_offset = {4'd0, init_value_q1[2:0]} * 7'd18 + 7'd1;
  wire signed [6:0] init_qp_from_16 = {1'b0, qp_q1} - 7'd16;
  wire signed [8:0] init_rise_full = init_slope * init_qp_from_16;
  wire signed [7:0] init_rise = init_rise_full[8:1];
  wire signed [8:0] init_line = {init_rise[7], init_rise} + {2'd0, init_offset};
  // preCtxState
  wire [6:0] pre_state = (init_line < 9'sd1) ? 7'd1 : init_line[7] ? 7'd127 : init_line[6:0];
  // The newest state of the lane's context
  wire [23:0] gathered =
      (sweep_q1 == COMMAND_INIT) ? {pre_state, 7'd0, pre_state, 3'd0} :
      (sweep_q1 == COMMAND_RESTORE) ? copied_0_q :
      hits_write_0 ? write_state :
      hits_written_0 ? written_state_q :
      stored_0_q;
  wire [3:0] shift_idx;
  cabac_encoder_shift_idx_table u_shift_idx (.row_i(lane_address_q1), .entry_o(shift_idx));

  // --- Stage 2: update; a lane that repeats a context starts from the latest result for it -----------------
  reg        valid_q2;
  reg [23:0] gathered_q2;
  reg [3:0]  bins_value_0_q2;
  reg [3:0]  shift_idx_q2;
  reg [1:0]  sweep_q2;
  reg        uses_context_q2;
  reg [1:0]  kind_q2;
  reg [2:0]  bins_count_0_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance & valid_q1) begin
      gathered_q2 <= gathered;
      bins_value_0_q2 <= bins_value_0_q1;
      shift_idx_q2 <= shift_idx;
      sweep_q2 <= sweep_q1;
      uses_context_q2 <= uses_context_q1;
      lane_address_q2 <= lane_address_q1;
      kind_q2 <= kind_q1;
      bins_count_0_q2 <= bins_count_0_q1;
    end
  end

  wire [9:0] update_0_fast_distance = gathered_q2[9:0] ^ {10{bins_value_0_q2[0]}};
  wire [2:0] update_0_fast_shift = {1'b0, shift_idx_q2[3:2]} + 3'd2;
  wire [9:0] update_0_fast_step_full = update_0_fast_distance >> update_0_fast_shift;
  wire [7:0] update_0_fast_step = update_0_fast_step_full[7:0];
  wire [9:0] update_0_fast = (update_0_fast_distance - {2'd0, update_0_fast_step}) ^ {10{bins_value_0_q2[0]}};
  wire [13:0] update_0_slow_distance = gathered_q2[23:10] ^ {14{bins_value_0_q2[0]}};
  wire [3:0] update_0_slow_shift = {2'd0, shift_idx_q2[3:2]} + {2'd0, shift_idx_q2[1:0]} + 4'd5;
  wire [13:0] update_0_slow_step_full = update_0_slow_distance >> update_0_slow_shift;
  wire [8:0] update_0_slow_step = update_0_slow_step_full[8:0];
  wire [13:0] update_0_slow =
      (update_0_slow_distance - {5'd0, update_0_slow_step}) ^ {14{bins_value_0_q2[0]}};
  wire [23:0] updated_0 = {update_0_slow, update_0_fast};
  wire codes_bins = sweep_q2 == COMMAND_CODE;

  // --- Write back ------------------------------------------------------------------------------------------
  assign write = valid_q2 & uses_context_q2;
  assign write_state = codes_bins ? updated_0 : gathered_q2;

  always @(posedge clk_i) begin
    if (advance & valid_q2 & (sweep_q2 == COMMAND_SAVE)) copy_0[lane_address_q2] <= gathered_q2;
  end

  // --- What each context said before its update ------------------------------------------------------------
  wire [14:0] lane_sum = {1'b0, gathered_q2[23:10]} + {1'b0, gathered_q2[9:0], 4'd0};
  wire lane_mps = lane_sum[14];
  assign symbols_level_o = lane_sum[13:9] ^ {5{lane_mps}};
  assign symbols_kind_o = codes_bins ? kind_q2 : LANE_EMPTY;
  assign symbols_is_lps_o =
      codes_bins &
      (uses_context_q2 ? (bins_value_0_q2[0] ^ lane_mps) :
       (bins_value_0_q2[0] & (kind_q2 == LANE_TERMINATE)));
  assign advance = ~valid_q2 | symbols_ready_i;
  assign symbols_valid_o = valid_q2;
  assign symbols_value_o = bins_value_0_q2;
  assign symbols_count_o = bins_count_0_q2;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{lane_sum[8:0], init_rise_full[0], update_0_fast_step_full[9:8], update_0_slow_step_full[13:9]};

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_encoder_contexts: Looks up and updates the context of every lane.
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

  reg [1:0]        sweep_q;
  reg [8:0]        sweep_group_q;
  reg signed [6:0] sweep_qp_q;
  reg [1:0]        sweep_init_type_q;

  wire sweeping = sweep_q != COMMAND_CODE;
  wire sweep_ends = sweep_group_q == LAST_GROUP;
  wire idle = ~sweeping;
  assign bins_ready_o = idle & advance;
  wire codes = idle & bins_valid_i & (bins_command_i == COMMAND_CODE);
  wire [1:0] open_kind_0 = codes ? bins_kind_i : LANE_EMPTY;
  wire expanded_valid = sweeping | codes;
  wire [1:0] kind_0 = sweeping ? LANE_CONTEXT : open_kind_0;
  wire [8:0] context_0 = sweeping ? sweep_group_q : bins_context_i;

  always @(posedge clk_i) begin
    if (!rst_ni) sweep_q <= COMMAND_CODE;
    else if (bins_valid_i & bins_ready_o) sweep_q <= bins_command_i;
    else if (sweeping & advance & sweep_ends) sweep_q <= COMMAND_CODE;
  end

  always @(posedge clk_i) begin
    if (idle) sweep_group_q <= 9'd0;
    else if (advance & ~sweep_ends) sweep_group_q <= sweep_group_q + 9'd1;

    if (idle) begin
      sweep_qp_q <= bins_slice_qp_i;
      sweep_init_type_q <= bins_init_type_i;
    end
  end

  // --- Read the store --------------------------------------------------------------------------------------
  reg [23:0] states [0:377];  // Driven further down

  reg [23:0] stored_0_q;

  wire uses_context_0 = kind_0 == LANE_CONTEXT;

  always @(posedge clk_i) begin
    if (advance & uses_context_0) stored_0_q <= states[context_0];
  end

  // --- Each lane of a sweep has its own share of the initial values, and of any wavefront copy -------------
  reg [23:0] copy_0 [0:377];  // Driven further down

  reg [23:0] copied_0_q;

  wire [5:0] qp = sweep_qp_q[6] ? 6'd0 : sweep_qp_q[5:0];
  wire [5:0] init_value_0;
  cabac_encoder_init_value_table u_init_value_0 (.row_i({context_0, sweep_init_type_q}), .entry_o(init_value_0));

  always @(posedge clk_i) begin
    if (advance & expanded_valid & (sweep_q == COMMAND_RESTORE)) copied_0_q <= copy_0[context_0];
  end

  // --- Stage 1: take the newest copy of each state ---------------------------------------------------------
  reg  [8:0]  address_0_q2;   // Driven further down
  wire        write_0;        // Driven further down
  wire [23:0] write_state_0;  // Driven further down

  reg       valid_q1;
  reg [8:0] address_0_q1;
  reg [5:0] init_value_0_q1;
  reg [5:0] qp_q1;
  reg [1:0] sweep_q1;
  reg [3:0] bins_value_0_q1;
  reg       uses_context_0_q1;
  reg [1:0] kind_0_q1;
  reg [2:0] bins_count_0_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= expanded_valid;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      address_0_q1 <= context_0;
      init_value_0_q1 <= init_value_0;
      qp_q1 <= qp;
      sweep_q1 <= sweep_q;
      bins_value_0_q1 <= bins_value_i;
      uses_context_0_q1 <= uses_context_0;
      kind_0_q1 <= kind_0;
      bins_count_0_q1 <= bins_count_i;
    end
  end

  reg        written_0_q;
  reg [8:0]  written_address_0_q;
  reg [23:0] written_state_0_q;

  wire lane_0_hits_write_0 = write_0 & (address_0_q2 == address_0_q1);
  wire lane_0_hits_written_0 = written_0_q & (written_address_0_q == address_0_q1);
  wire signed [2:0] init_0_slope = init_value_0_q1[5:3] - 3'd4;
  wire [6:0] init_0_offset = {4'd0, init_value_0_q1[2:0]} * 7'd18 + 7'd1;
  wire signed [6:0] init_0_qp_from_16 = {1'b0, qp_q1} - 7'd16;
  wire signed [8:0] init_0_rise_full = init_0_slope * init_0_qp_from_16;
  wire signed [7:0] init_0_rise = init_0_rise_full[8:1];
  wire signed [8:0] init_0_line = {init_0_rise[7], init_0_rise} + {2'd0, init_0_offset};
  wire [6:0] init_0_pre_state = (init_0_line < 9'sd1) ? 7'd1 : init_0_line[7] ? 7'd127 : init_0_line[6:0];
  wire [23:0] gathered_0 =
      (sweep_q1 == COMMAND_INIT) ? {init_0_pre_state, 7'd0, init_0_pre_state, 3'd0} :
      (sweep_q1 == COMMAND_RESTORE) ? copied_0_q :
      lane_0_hits_write_0 ? write_state_0 :
      lane_0_hits_written_0 ? written_state_0_q :
      stored_0_q;
  wire [3:0] update_0_shift_idx;
  cabac_encoder_shift_idx_table u_update_0_shift_idx (.row_i(address_0_q1), .entry_o(update_0_shift_idx));

  always @(posedge clk_i) begin
    if (!rst_ni) written_0_q <= 1'b0;
    else if (advance) written_0_q <= write_0;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      written_address_0_q <= address_0_q2;
      written_state_0_q <= write_state_0;
    end
  end

  // --- Stage 2: update; a lane that repeats a context starts from the latest result for it -----------------
  reg        valid_q2;
  reg [23:0] gathered_0_q2;
  reg [3:0]  bins_value_0_q2;
  reg [3:0]  update_0_shift_idx_q2;
  reg [1:0]  sweep_q2;
  reg        uses_context_0_q2;
  reg [1:0]  kind_0_q2;
  reg [2:0]  bins_count_0_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance) begin
      gathered_0_q2 <= gathered_0;
      bins_value_0_q2 <= bins_value_0_q1;
      update_0_shift_idx_q2 <= update_0_shift_idx;
      sweep_q2 <= sweep_q1;
      uses_context_0_q2 <= uses_context_0_q1;
      address_0_q2 <= address_0_q1;
      kind_0_q2 <= kind_0_q1;
      bins_count_0_q2 <= bins_count_0_q1;
    end
  end

  wire [9:0] update_0_fast_distance = gathered_0_q2[9:0] ^ {10{bins_value_0_q2[0]}};
  wire [2:0] update_0_fast_shift = {1'b0, update_0_shift_idx_q2[3:2]} + 3'd2;
  wire [9:0] update_0_fast_step_full = update_0_fast_distance >> update_0_fast_shift;
  wire [7:0] update_0_fast_step = update_0_fast_step_full[7:0];
  wire [9:0] update_0_fast = (update_0_fast_distance - {2'd0, update_0_fast_step}) ^ {10{bins_value_0_q2[0]}};
  wire [13:0] update_0_slow_distance = gathered_0_q2[23:10] ^ {14{bins_value_0_q2[0]}};
  wire [3:0] update_0_slow_shift =
      {2'd0, update_0_shift_idx_q2[3:2]} + {2'd0, update_0_shift_idx_q2[1:0]} + 4'd5;
  wire [13:0] update_0_slow_step_full = update_0_slow_distance >> update_0_slow_shift;
  wire [8:0] update_0_slow_step = update_0_slow_step_full[8:0];
  wire [13:0] update_0_slow =
      (update_0_slow_distance - {5'd0, update_0_slow_step}) ^ {14{bins_value_0_q2[0]}};
  wire [23:0] updated_0 = {update_0_slow, update_0_fast};
  wire codes_bins = sweep_q2 == COMMAND_CODE;

  // --- Write back ------------------------------------------------------------------------------------------
  assign write_0 = valid_q2 & uses_context_0_q2;
  assign write_state_0 = codes_bins ? updated_0 : gathered_0_q2;

  always @(posedge clk_i) begin
    if (advance & write_0) states[address_0_q2] <= write_state_0;
  end

  always @(posedge clk_i) begin
    if (advance & valid_q2 & (sweep_q2 == COMMAND_SAVE)) copy_0[address_0_q2] <= gathered_0_q2;
  end

  // --- What each context said before its update ------------------------------------------------------------
  wire [14:0] lane_0_sum = {1'b0, gathered_0_q2[23:10]} + {1'b0, gathered_0_q2[9:0], 4'd0};
  wire lane_0_mps = lane_0_sum[14];
  assign symbols_level_o = lane_0_sum[13:9] ^ {5{lane_0_mps}};
  assign symbols_kind_o = codes_bins ? kind_0_q2 : LANE_EMPTY;
  assign symbols_is_lps_o =
      codes_bins &
      (uses_context_0_q2 ? (bins_value_0_q2[0] ^ lane_0_mps) :
       (bins_value_0_q2[0] & (kind_0_q2 == LANE_TERMINATE)));
  assign advance = ~valid_q2 | symbols_ready_i;
  assign symbols_valid_o = valid_q2;
  assign symbols_value_o = bins_value_0_q2;
  assign symbols_count_o = bins_count_0_q2;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{lane_0_sum[8:0], init_0_rise_full[0], update_0_fast_step_full[9:8], update_0_slow_step_full[13:9]};

endmodule

`default_nettype wire

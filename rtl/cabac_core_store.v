// SPDX-License-Identifier: MIT
// cabac_core_store: Every context: initialised, looked up and updated, one a cycle.
//
// A look-up reads the RAM, and the context shows in the next cycle. Its update is written back, and is passed
// on directly to a look-up that comes too soon to see it there. Init, save and restore sweep through the
// contexts, one a cycle.
//
// Generated as part of cabac_core.
// Latency: 1 cycle
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_store (
  input  wire              clk_i,
  input  wire              rst_ni,       // Synchronous, active low
  input  wire              init_i,       // Initialise every context
  input  wire signed [6:0] slice_qp_i,   // SliceQpY, for init (-48..63)
  input  wire [1:0]        init_type_i,  // initType, for init: 0 I_SLICE, 1 P_SLICE, 2 B_SLICE
  input  wire              save_i,       // Copy every context
  input  wire              restore_i,    // Copy every context back
  output wire              busy_o,       // A sweep through every context is under way
  input  wire              look_up_i,    // Show a context from the next cycle on
  input  wire [8:0]        context_0_i,  // Context index (0..377)
  input  wire [8:0]        context_1_i,  // Context index (0..377)
  input  wire              choice_i,     // Which of the two to show
  input  wire              wants_0_i,    // Without this, context 0 need not be shown if it is chosen
  input  wire              wants_1_i,    // The same for context 1
  output wire              mps_o,        // Most probable symbol of the context shown
  output wire [4:0]        level_o,      // Its LPS probability, as the standard quantises it
  input  wire              update_i,     // Adapt the context shown
  input  wire              bin_i         // The bin that it adapts to
);

  localparam [8:0] LAST_CONTEXT = 9'd377;

  // --- Sweep: count through the contexts; fetch one each cycle, and write it in the next -------------------
  reg       counting_q;
  reg [8:0] counter_q;
  reg       fetching_q;
  reg [8:0] fetch_context_q;
  reg       sweeping_q;
  reg [8:0] sweep_context_q;
  reg       saving_q;
  reg       restoring_q;

  wire more_to_count = counting_q & (counter_q != LAST_CONTEXT);
  wire starts_sweep = init_i | save_i | restore_i;
  assign busy_o = counting_q | sweeping_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      counting_q <= 1'b0;
      fetching_q <= 1'b0;
      sweeping_q <= 1'b0;
      saving_q <= 1'b0;
      restoring_q <= 1'b0;
    end else begin
      counting_q <= starts_sweep | more_to_count;
      fetching_q <= counting_q;
      sweeping_q <= fetching_q;

      if (starts_sweep) begin
        saving_q <= save_i;
        restoring_q <= restore_i;
      end
    end
  end

  always @(posedge clk_i) begin
    if (counting_q) fetch_context_q <= counter_q;
    if (fetching_q) sweep_context_q <= fetch_context_q;

    if (starts_sweep) counter_q <= 9'd0;
    else if (more_to_count) counter_q <= counter_q + 9'd1;
  end

  // --- A context's initial state is a line through the slice's QP ------------------------------------------
  reg [5:0]        qp_q;
  reg [1:0]        init_type_q;
  reg [5:0]        init_value_q;
  reg signed [7:0] init_rise_q;
  reg [6:0]        init_offset_q;

  wire initialising = ~(saving_q | restoring_q);
  wire signed [2:0] init_slope = init_value_q[5:3] - 3'd4;
  wire [6:0] init_offset = {4'd0, init_value_q[2:0]} * 7'd18 + 7'd1;
  wire signed [6:0] init_qp_from_16 = {1'b0, qp_q} - 7'd16;
  wire signed [8:0] init_rise_full = init_slope * init_qp_from_16;
  wire signed [7:0] init_rise = init_rise_full[8:1];
  wire signed [8:0] init_line = {init_rise_q[7], init_rise_q} + {2'd0, init_offset_q};
  // preCtxState
  wire [6:0] pre_state = (init_line < 9'sd1) ? 7'd1 : init_line[7] ? 7'd127 : init_line[6:0];
  wire [24:0] initial_state = {pre_state, 8'd0, pre_state, 3'd0};
  wire save_reads = fetching_q & saving_q;
  wire [5:0] init_value_entry;
  cabac_core_init_value_table u_init_value_entry (
    .row_i   ({counter_q, init_type_q}),
    .entry_o (init_value_entry)
  );

  always @(posedge clk_i) begin
    if (counting_q & initialising) init_value_q <= init_value_entry;

    if (init_i) begin
      qp_q <= slice_qp_i[6] ? 6'd0 : slice_qp_i[5:0];
      init_type_q <= init_type_i;
    end

    if (fetching_q & initialising) begin
      init_rise_q <= init_rise;
      init_offset_q <= init_offset;
    end
  end

  // --- The copy for wavefronts -----------------------------------------------------------------------------
  wire [24:0] state;  // That of the context shown: {pStateIdx1 + 16 * pStateIdx0, pStateIdx0}

  reg [24:0] saved_states [0:377];
  reg [24:0] saved_state_q;

  wire [24:0] sweep_state = restoring_q ? saved_state_q : initial_state;
  wire sweep_writes = sweeping_q & ~saving_q;

  always @(posedge clk_i) begin
    if (sweeping_q & saving_q) saved_states[sweep_context_q] <= state;
    if (fetching_q & restoring_q) saved_state_q <= saved_states[fetch_context_q];
  end

  // --- Both contexts are read before the choice is known ---------------------------------------------------
  reg       chosen_q;
  reg [8:0] shown_context_0_q;
  reg [8:0] shown_context_1_q;
  reg [3:0] shift_idx_0_q;
  reg [3:0] shift_idx_1_q;

  wire read = look_up_i | save_reads;
  wire [8:0] read_context_0 = save_reads ? fetch_context_q : context_0_i;
  wire [8:0] read_context_1 = save_reads ? fetch_context_q : context_1_i;
  wire [8:0] shown_context = chosen_q ? shown_context_1_q : shown_context_0_q;
  wire [3:0] shift_idx = chosen_q ? shift_idx_1_q : shift_idx_0_q;
  wire [3:0] shift_idx_entry;
  cabac_core_shift_idx_table u_shift_idx_entry (.row_i(read_context_0), .entry_o(shift_idx_entry));
  wire [3:0] shift_idx_entry2;
  cabac_core_shift_idx_table u_shift_idx_entry2 (.row_i(read_context_1), .entry_o(shift_idx_entry2));

  always @(posedge clk_i) begin
    if (read) begin
      chosen_q <= choice_i;
      shown_context_0_q <= read_context_0;
      shown_context_1_q <= read_context_1;
      shift_idx_0_q <= shift_idx_entry;
      shift_idx_1_q <= shift_idx_entry2;
    end
  end

  // --- What the context says, and what it becomes ----------------------------------------------------------
  wire shown_mps = state[24];
  assign level_o = state[23:19] ^ {5{shown_mps}};
  wire [14:0] update_sum = state[24:10];
  wire [9:0] update_fast = state[9:0];
  wire [9:0] update_slow_top = update_sum[13:4] - update_fast;
  wire [13:0] update_slow = {update_slow_top, update_sum[3:0]};
  wire [2:0] update_shift0 = {1'b0, shift_idx[3:2]} + 3'd2;
  wire [3:0] update_shift1 = {2'd0, shift_idx[3:2]} + {2'd0, shift_idx[1:0]} + 4'd5;
  wire [9:0] update_fast_fall_full = update_fast >> update_shift0;
  wire [7:0] update_fast_fall = update_fast_fall_full[7:0];
  wire [9:0] update_fast_rise_full = ~update_fast >> update_shift0;
  wire [7:0] update_fast_rise = update_fast_rise_full[7:0];
  wire [13:0] update_slow_fall_full = update_slow >> update_shift1;
  wire [8:0] update_slow_fall = update_slow_fall_full[8:0];
  wire [13:0] update_slow_rise_full = ~update_slow >> update_shift1;
  wire [8:0] update_slow_rise = update_slow_rise_full[8:0];
  wire [14:0] update_sum_0 = update_sum - {3'd0, update_fast_fall, 4'd0} - {6'd0, update_slow_fall};
  wire [14:0] update_sum_1 = update_sum + {3'd0, update_fast_rise, 4'd0} + {6'd0, update_slow_rise};
  wire [24:0] update_after_1 = {update_sum_1, update_fast + {2'd0, update_fast_rise}};
  wire [24:0] update_after_0 = {update_sum_0, update_fast - {2'd0, update_fast_fall}};
  wire [24:0] updated_state = (update_after_1 & {25{bin_i}}) | (update_after_0 & {25{~bin_i}});
  wire write = update_i | sweep_writes;
  wire [8:0] write_context = sweep_writes ? sweep_context_q : shown_context;
  wire [24:0] write_state = sweep_writes ? sweep_state : updated_state;
  assign mps_o = shown_mps;

  // --- Write, and remember what a read in the same cycle cannot see yet ------------------------------------
  reg        recent_valid_q;
  reg [8:0]  recent_context_q;
  reg [24:0] recent_state_q;
  reg [24:0] states [0:377];

  always @(posedge clk_i) begin
    if (!rst_ni) recent_valid_q <= 1'b0;
    else recent_valid_q <= write;
  end

  always @(posedge clk_i) begin
    if (write) begin
      recent_context_q <= write_context;
      recent_state_q <= write_state;
    end
  end

  always @(posedge clk_i) begin
    if (recent_valid_q) states[recent_context_q] <= recent_state_q;
  end

  // --- Read, and pass over a stored state if a newer one is on its way -------------------------------------
  wire hits_write_0 = write & (read_context_0 == write_context);
  wire hits_write_1 = write & (read_context_1 == write_context);
  wire hits_recent_0 = recent_valid_q & (read_context_0 == recent_context_q);
  wire hits_recent_1 = recent_valid_q & (read_context_1 == recent_context_q);

  // --- The reads take most of the energy, so a copy is read only for a state that nothing else has ---------
  reg        from_port_0_q;
  reg [24:0] port_0_state_q;
  reg        from_port_1_q;
  reg [24:0] port_1_state_q;
  reg        from_recent_q;
  reg        from_older_q;
  reg [24:0] older_state_q;

  wire reads_port_0 = (save_reads | wants_0_i) & ~(hits_write_0 | hits_recent_0);
  wire reads_port_1 = (save_reads | wants_1_i) & ~(hits_write_1 | hits_recent_1);
  assign state =
      (from_port_0_q ? port_0_state_q : 25'd0) |
      (from_port_1_q ? port_1_state_q : 25'd0) |
      (from_recent_q ? recent_state_q : 25'd0) |
      (from_older_q ? older_state_q : 25'd0);

  always @(posedge clk_i) begin
    if (read) begin
      from_port_0_q <= ~choice_i & reads_port_0;
      from_port_1_q <= choice_i & reads_port_1;
      from_recent_q <= choice_i ? hits_write_1 : hits_write_0;
      from_older_q <= choice_i ? (hits_recent_1 & ~hits_write_1) : (hits_recent_0 & ~hits_write_0);
      older_state_q <= recent_state_q;
    end
  end

  always @(posedge clk_i) begin
    if (read & reads_port_0) port_0_state_q <= states[read_context_0];
    if (read & reads_port_1) port_1_state_q <= states[read_context_1];
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{init_rise_full[0], update_fast_fall_full[9:8], update_fast_rise_full[9:8],
        update_slow_fall_full[13:9], update_slow_rise_full[13:9]};

endmodule

`default_nettype wire

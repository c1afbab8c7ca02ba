// SPDX-License-Identifier: MIT
// cabac_encoder_range: Narrows the range lane by lane, and sums up what that does to low.
//
// Each lane takes the range that the lane before it leaves, within one cycle. A terminate bin is a context
// bin with an LPS range of 2, and bypass bins leave the range as it is. What each lane adds to low is worked
// out in later stages, off that loop, and joined into one step.
//
// Generated as part of cabac_encoder.
// Latency: 3 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_encoder_range (
  input  wire        clk_i,
  input  wire        rst_ni,            // Synchronous, active low

  // Bins with their probabilities
  input  wire        symbols_valid_i,
  output wire        symbols_ready_o,
  input  wire [1:0]  symbols_kind_i,    // What the lane holds: 0 EMPTY, 1 CONTEXT, 2 BYPASS, 3 TERMINATE
  input  wire        symbols_is_lps_i,  // A least probable symbol, or a terminate bin of 1
  input  wire [4:0]  symbols_level_i,   // The context's LPS probability
  input  wire [3:0]  symbols_value_i,   // The bin, in bit 0; a bypass group starts at bit count - 1
  input  wire [2:0]  symbols_count_i,   // Bins in a bypass group (0..4)

  // Moves of the interval
  output wire        steps_valid_o,
  input  wire        steps_ready_i,
  output wire [12:0] steps_addend_o,    // Added to low; its top nine bits line up with the range
  output wire [2:0]  steps_shift_o,     // Bits that then leave low
  output wire        steps_flush_o      // The step ends with a terminate bin of 1
);

  localparam [1:0] LANE_CONTEXT    = 2'd1;    // One bin with a context
  localparam [1:0] LANE_BYPASS     = 2'd2;    // A group of bypass bins
  localparam [1:0] LANE_TERMINATE  = 2'd3;    // A terminate bin; a 1 flushes the code
  localparam [1:0] TERMINATE_RANGE = 2'd2;    // The LPS range of a terminate bin
  localparam [7:0] FULL_RANGE      = 8'd254;  // The first range, 510, without its top bit

  genvar range_cell;

  // --- Lane 0's LPS range ----------------------------------------------------------------------------------
  wire [7:0] lps_0_in_cell [0:7];

  wire has_context_0 = symbols_kind_i == LANE_CONTEXT;
  wire [1:0] fixed_lps_0 = (symbols_kind_i == LANE_TERMINATE) ? TERMINATE_RANGE : 2'd0;

  generate for (range_cell = 0; range_cell < 8; range_cell = range_cell + 1) begin : g_lps_0_in_cell
    wire [8:0] context_lps_0_in_cell_full = {4'd0, symbols_level_i} * {5'd0, 1'b1, range_cell[2:0]} + 9'd8;
    wire [7:0] context_lps_0_in_cell = context_lps_0_in_cell_full[8:1];
    assign lps_0_in_cell[range_cell] = has_context_0 ? context_lps_0_in_cell : {6'd0, fixed_lps_0};

    wire unused_lps_0_in_cell_bits = ^{context_lps_0_in_cell_full[0]};
  end endgenerate

  // --- Stage 1: narrow the range ---------------------------------------------------------------------------
  reg  [7:0] range_q;  // ivlCurrRange, without its leading 1
  wire       advance;  // Every stage moves on

  reg       valid_q1;
  reg       symbols_is_lps_0_q1;
  reg [1:0] symbols_kind_0_q1;
  reg [2:0] symbols_count_0_q1;
  reg [3:0] symbols_value_0_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q1 <= 1'b0;
    else if (advance) valid_q1 <= symbols_valid_i;
  end

  always @(posedge clk_i) begin
    if (advance & symbols_valid_i) begin
      symbols_is_lps_0_q1 <= symbols_is_lps_i;
      symbols_kind_0_q1 <= symbols_kind_i;
      symbols_count_0_q1 <= symbols_count_i;
      symbols_value_0_q1 <= symbols_value_i;
    end
  end

  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg [7:0] lps_0_in_cell_q1 [0:7];

  wire [8:0] range_0 = {1'b1, range_q};

  generate for (range_cell = 0; range_cell < 8; range_cell = range_cell + 1) begin : g_lps_0_in_cell2
    always @(posedge clk_i) begin
      if (advance & symbols_valid_i) lps_0_in_cell_q1[range_cell] <= lps_0_in_cell[range_cell];
    end
  end endgenerate

  wire [7:0] lps_0 = lps_0_in_cell_q1[range_0[7:5]];
  wire [8:0] mps_0 = range_0 - {1'b0, lps_0};
  wire lps_0_leads_at_7 = lps_0[7];
  wire lps_0_leads_at_6 = lps_0[7:6] == 2'd1;
  wire lps_0_leads_at_5 = lps_0[7:5] == 3'd1;
  wire lps_0_leads_at_4 = lps_0[7:4] == 4'd1;
  wire lps_0_leads_at_3 = lps_0[7:3] == 5'd1;
  wire lps_0_leads_at_2 = lps_0[7:2] == 6'd1;
  wire lps_0_leads_at_1 = lps_0[7:1] == 7'd1;
  wire [7:0] lps_0_doubled =
      (lps_0_leads_at_7 ? {lps_0[6:0], 1'b0} : 8'd0) |
      (lps_0_leads_at_6 ? {lps_0[5:0], 2'd0} : 8'd0) |
      (lps_0_leads_at_5 ? {lps_0[4:0], 3'd0} : 8'd0) |
      (lps_0_leads_at_4 ? {lps_0[3:0], 4'd0} : 8'd0) |
      (lps_0_leads_at_3 ? {lps_0[2:0], 5'd0} : 8'd0) |
      (lps_0_leads_at_2 ? {lps_0[1:0], 6'd0} : 8'd0) |
      (lps_0_leads_at_1 ? {lps_0[0], 7'd0} : 8'd0);
  wire [2:0] lps_0_shift =
      (lps_0_leads_at_7 ? 3'd1 : 3'd0) |
      (lps_0_leads_at_6 ? 3'd2 : 3'd0) |
      (lps_0_leads_at_5 ? 3'd3 : 3'd0) |
      (lps_0_leads_at_4 ? 3'd4 : 3'd0) |
      (lps_0_leads_at_3 ? 3'd5 : 3'd0) |
      (lps_0_leads_at_2 ? 3'd6 : 3'd0) |
      (lps_0_leads_at_1 ? 3'd7 : 3'd0);
  wire mps_0_doubles = ~mps_0[8];
  wire [7:0] range_after_0 =
      symbols_is_lps_0_q1 ? lps_0_doubled : mps_0_doubles ? {mps_0[6:0], 1'b0} : mps_0[7:0];
  wire [2:0] renormalisation_0 = symbols_is_lps_0_q1 ? lps_0_shift : {2'd0, mps_0_doubles};

  // --- Each lane's shift -----------------------------------------------------------------------------------
  wire [2:0] bypass_count = (symbols_kind_0_q1 == LANE_BYPASS) ? symbols_count_0_q1 : 3'd0;
  wire [7:0] bypass_fraction_full = {symbols_value_0_q1, 4'd0} >> bypass_count;
  wire [3:0] bypass_fraction = bypass_fraction_full[3:0];
  wire [2:0] lane_shift = renormalisation_0 | bypass_count;

  // --- A flush restarts the range --------------------------------------------------------------------------
  wire flush = (symbols_kind_0_q1 == LANE_TERMINATE) & symbols_is_lps_0_q1;

  always @(posedge clk_i) begin
    if (!rst_ni) range_q <= FULL_RANGE;
    else if (valid_q1 & advance) range_q <= flush ? FULL_RANGE : range_after_0;
  end

  // --- Stage 2: an LPS skips the whole MPS range, and bypass bins skip a fraction of it --------------------
  reg       valid_q2;
  reg [8:0] mps_0_q2;
  reg [3:0] bypass_fraction_q2;
  reg       symbols_is_lps_0_q2;
  reg [2:0] lane_shift_q2;
  reg       flush_q2;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q2 <= 1'b0;
    else if (advance) valid_q2 <= valid_q1;
  end

  always @(posedge clk_i) begin
    if (advance & valid_q1) begin
      mps_0_q2 <= mps_0;
      bypass_fraction_q2 <= bypass_fraction;
      symbols_is_lps_0_q2 <= symbols_is_lps_0_q1;
      lane_shift_q2 <= lane_shift;
      flush_q2 <= flush;
    end
  end

  wire [12:0] bypass_addend = mps_0_q2 * bypass_fraction_q2;
  wire [12:0] addend = symbols_is_lps_0_q2 ? {mps_0_q2, 4'd0} : bypass_addend;

  // --- Stage 3: output -------------------------------------------------------------------------------------
  reg        valid_q3;
  reg [12:0] addend_q3;
  reg [2:0]  lane_shift_q3;
  reg        flush_q3;

  always @(posedge clk_i) begin
    if (!rst_ni) valid_q3 <= 1'b0;
    else if (advance) valid_q3 <= valid_q2;
  end

  always @(posedge clk_i) begin
    if (advance & valid_q2) begin
      addend_q3 <= addend;
      lane_shift_q3 <= lane_shift_q2;
      flush_q3 <= flush_q2;
    end
  end

  assign advance = ~valid_q3 | steps_ready_i;
  assign symbols_ready_o = advance;
  assign steps_valid_o = valid_q3;
  assign steps_addend_o = addend_q3;
  assign steps_shift_o = lane_shift_q3;
  assign steps_flush_o = flush_q3;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{bypass_fraction_full[7:4]};

endmodule

`default_nettype wire

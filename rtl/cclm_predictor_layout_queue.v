// SPDX-License-Identifier: MIT
// cclm_predictor_layout_queue: Remembers the blocks whose lines are under way.
//
// A layout has many cycles to cross the queue, so it is a chain of registers, with no pointers and no
// multiplexer. A layout enters at place 0, and moves up a place in each cycle in which there is room ahead.
//
// Generated as part of cclm_predictor.
// Latency: 2 cycles
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cclm_predictor_layout_queue (
  input  wire       clk_i,
  input  wire       rst_ni,                  // Synchronous, active low

  // One item for each block
  input  wire       entering_valid_i,
  output wire       entering_ready_o,
  input  wire [2:0] entering_log2_width_i,   // Log2 of the width in chroma samples (2..6)
  input  wire [2:0] entering_log2_height_i,  // Log2 of the height in chroma samples (1..6)
  input  wire [1:0] entering_format_i,       // Chroma format: 1 YUV_420, 2 YUV_422, 3 YUV_444
  input  wire       entering_collocated_i,   // Chroma is vertically collocated; read in 4:2:0 only
  input  wire       entering_has_above_i,    // The row above is available
  input  wire       entering_has_left_i,     // The column to the left is available

  // The same, in order
  output wire       leaving_valid_o,
  input  wire       leaving_ready_i,
  output wire [2:0] leaving_log2_width_o,    // Log2 of the width in chroma samples (2..6)
  output wire [2:0] leaving_log2_height_o,   // Log2 of the height in chroma samples (1..6)
  output wire [1:0] leaving_format_o,        // Chroma format: 1 YUV_420, 2 YUV_422, 3 YUV_444
  output wire       leaving_collocated_o,    // Chroma is vertically collocated; read in 4:2:0 only
  output wire       leaving_has_above_o,     // The row above is available
  output wire       leaving_has_left_o       // The column to the left is available
);

  genvar place;

  wire [1:0]  full_places;
  wire [1:0]  moves;               // This place is free, or becomes so
  wire [1:0]  valid_chain_lanes;
  reg  [1:0]  full_q;              // The place holds a layout
  wire [21:0] layout_chain_lanes;
  (* mem2reg, ram_style = "registers", ramstyle = "logic" *)
  reg  [10:0] layout_q [0:1];

  wire [1:0] empty_places = ~full_places;
  wire [2:0] valid_chain = {valid_chain_lanes, entering_valid_i};  // Lane n is what place n takes next
  wire [10:0] layout =
      {entering_has_left_i, entering_has_above_i, entering_collocated_i, entering_format_i,
       entering_log2_height_i, entering_log2_width_i};
  wire [32:0] layout_chain = {layout_chain_lanes, layout};  // Lane n is what place n takes next

  generate for (place = 0; place < 2; place = place + 1) begin : g_layout
    assign full_places[place] = full_q[place];
    wire [1:0] empty_from_here = empty_places >> place[0];
    assign moves[place] = leaving_ready_i | (empty_from_here != 2'd0);
    assign valid_chain_lanes[place] = full_q[place];
    assign layout_chain_lanes[11*place +: 11] = layout_q[place];

    always @(posedge clk_i) begin
      if (!rst_ni) full_q[place] <= 1'b0;
      else if (moves[place]) full_q[place] <= valid_chain[place];
    end

    always @(posedge clk_i) begin
      if (moves[place] & valid_chain[place]) layout_q[place] <= layout_chain[11*place +: 11];
    end
  end endgenerate

  wire [10:0] oldest = layout_q[1];
  assign entering_ready_o = moves[0];
  assign leaving_valid_o = full_q[1];
  assign leaving_log2_width_o = oldest[2:0];
  assign leaving_log2_height_o = oldest[5:3];
  assign leaving_format_o = oldest[7:6];
  assign leaving_collocated_o = oldest[8];
  assign leaving_has_above_o = oldest[9];
  assign leaving_has_left_o = oldest[10];

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{valid_chain[2], layout_chain[32:22]};

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_slice_sao_row: Turns the bins of a CTU's SAO syntax into its parameters, and merges them.
//
// The bins of each component are gathered into a word, which goes into a RAM with a word for each column and
// component. When the CTU ends, its three results are read from its own column, or from the left one if it
// merges left. A merge up finds the upper CTU's words still there.
//
// Generated as part of cabac_slice.
// Latency: 2 cycles from a CTU's last bin
// An item moves on a rising clock edge at which its valid and ready are both high.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_sao_row (
  input  wire        clk_i,
  input  wire        rst_ni,                      // Synchronous, active low
  input  wire        taken_i,                     // The parse takes a step
  input  wire        bin_i,                       // Its bin
  input  wire        completes_i,                 // The step reads the last bin of a component's offsets
  input  wire        ends_i,                      // The step completes a CTU's SAO syntax
  input  wire [6:0]  ctu_column_i,                // The CTU's column
  input  wire        in_sao_merge_left_flag_i,    // The bin is of sao_merge_left_flag
  input  wire        in_sao_merge_up_flag_i,      // The bin is of sao_merge_up_flag
  input  wire        in_sao_type_idx_1_i,         // The bin is of sao_type_idx_1
  input  wire        in_sao_offset_abs_i,         // The bin is of sao_offset_abs
  input  wire        in_sao_offset_sign_i,        // The bin is of sao_offset_sign
  input  wire        in_sao_band_position_i,      // The bin is of sao_band_position
  input  wire        in_sao_eo_class_i,           // The bin is of sao_eo_class
  input  wire [1:0]  parse_component_i,           // cIdx: 0 Y, 1 CB, 2 CR
  input  wire        parse_is_edge_i,             // The type is edges, and not bands
  input  wire [1:0]  parse_index_i,               // Which magnitude is being read
  input  wire [4:0]  parse_run_i,                 // The bins read so far of a magnitude, a band position or
                                                  // an edge class
  input  wire [3:0]  parse_signs_due_i,           // A bit for each offset that still needs its sign
  output wire        is_ready_o,                  // The CTU before has left, so that another's syntax may
                                                  // begin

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
  output wire [1:0]  parameters_merge_o           // Merge: 0 NONE, 1 LEFT, 2 UP
);

  localparam [1:0] COMPONENT_Y  = 2'd0;  // Luma
  localparam [1:0] COMPONENT_CB = 2'd1;  // Blue chroma
  localparam [1:0] COMPONENT_CR = 2'd2;  // Red chroma
  localparam [1:0] SAO_OFF      = 2'd0;  // Samples stay as they are
  localparam [1:0] SAO_BAND     = 2'd1;  // An offset for each of four consecutive bands
  localparam [1:0] SAO_EDGE     = 2'd2;  // An offset for each edge category
  localparam [1:0] MERGE_NONE   = 2'd0;  // The CTU has parameters of its own
  localparam [1:0] MERGE_LEFT   = 2'd1;  // Copied from the CTU to the left
  localparam [1:0] MERGE_UP     = 2'd2;  // Copied from the CTU above

  genvar offset, component;

  reg parsing_q;  // No result is leaving

  wire counts = taken_i & parsing_q;

  // --- The component being parsed --------------------------------------------------------------------------
  wire [23:0] parsed_offsets;
  reg  [4:0]  tail_q;
  reg         band_q;
  reg         complete_q;
  reg  [1:0]  component_q;

  // Its last bin is 1 only at the limit, which is odd
  wire [4:0] magnitude = parse_run_i | {4'd0, bin_i};
  wire [3:0] next_sign = parse_signs_due_i & (-parse_signs_due_i);  // The lowest bit of those due

  generate for (offset = 0; offset < 4; offset = offset + 1) begin : g_magnitude
    reg       negative_q;   // An edge offset's sign follows from its place
    reg [4:0] magnitude_q;

    wire reading = counts & in_sao_offset_abs_i & (parse_index_i == offset[1:0]);
    wire signing = counts & in_sao_offset_sign_i & next_sign[offset];
    wire [5:0] parsed_offset = {negative_q, magnitude_q};
    assign parsed_offsets[6*offset +: 6] = parsed_offset;

    always @(posedge clk_i) begin
      if (reading) magnitude_q <= magnitude;

      if (reading) negative_q <= offset[1];
      else if (signing) negative_q <= bin_i;
    end
  end endgenerate

  wire [30:0] parsed_word = {1'b1, band_q, tail_q, parsed_offsets};

  always @(posedge clk_i) begin
    if (!rst_ni) complete_q <= 1'b0;
    else complete_q <= completes_i;
  end

  always @(posedge clk_i) begin
    if (counts & in_sao_type_idx_1_i) tail_q <= 5'd0;
    else if (counts & (in_sao_band_position_i | in_sao_eo_class_i)) tail_q <= {tail_q[3:0], bin_i};

    if (completes_i) begin
      band_q <= ~parse_is_edge_i;
      component_q <= parse_component_i;
    end
  end

  // --- What the CTU has turned out to be -------------------------------------------------------------------
  reg [1:0] out_component_q;  // Whose result is on offer

  reg [6:0] column_q;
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
      else if (counts & in_sao_merge_left_flag_i & bin_i) took_merge_left_q <= 1'b1;

      if (done) took_merge_up_q <= 1'b0;
      else if (counts & in_sao_merge_up_flag_i & bin_i) took_merge_up_q <= 1'b1;

      if (ends_i) parsing_q <= 1'b0;
      else if (done) parsing_q <= 1'b1;
    end
  end

  always @(posedge clk_i) begin
    if (counts) column_q <= ctu_column_i;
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
  assign is_ready_o = parsing_q;

endmodule

`default_nettype wire

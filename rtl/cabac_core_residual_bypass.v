// SPDX-License-Identifier: MIT
// cabac_core_residual_bypass: Reads every run of bypass bins.
//
// A field is a run whose length is known when it begins: the last position's suffixes, the signs, or a
// remainder's suffix. It is asked for in groups, and shifted into one register. A remainder's prefix counts
// its ones, which with the Rice parameter give the length of its suffix.
//
// Generated as part of cabac_core.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_core_residual_bypass (
  input  wire        clk_i,
  input  wire        rst_ni,                  // Synchronous, active low
  input  wire [1:0]  decoded_value_i,         // The answer's bins, the last in bit 0
  input  wire        decoded_bin_i,           // The bin that the parse goes by
  input  wire        advance_i,               // A step is taken
  input  wire        in_last_suffixes_i,      // ST_LAST_SUFFIXES: Both suffixes of the last position
  input  wire        in_prefix_i,             // ST_PREFIX: A remainder's prefix
  input  wire        in_suffix_i,             // ST_SUFFIX: Its suffix
  input  wire        in_signs_i,              // ST_SIGNS: A sub-block's signs
  input  wire [1:0]  enters_last_suffixes_i,  // For each bin. The next state is LAST_SUFFIXES (2 lanes of 1
                                              // bit, lane 0 lowest)
  input  wire [1:0]  enters_prefix_i,         // For each bin. The next state is PREFIX (2 lanes of 1 bit,
                                              // lane 0 lowest)
  input  wire [1:0]  enters_suffix_i,         // For each bin. The next state is SUFFIX (2 lanes of 1 bit,
                                              // lane 0 lowest)
  input  wire [1:0]  enters_signs_i,          // For each bin. The next state is SIGNS (2 lanes of 1 bit, lane
                                              // 0 lowest)
  input  wire [1:0]  rice_i,                  // cRiceParam, during a prefix
  input  wire        rice_is_positive_i,      // It is above 0, which is known sooner
  input  wire        reading_prefix_i,        // A prefix of the last position is being read
  input  wire [5:0]  last_suffix_bits_i,      // For each bin. Of both suffixes together (2 lanes of 3 bits,
                                              // lane 0 lowest; 0..6)
  input  wire [4:0]  sign_count_i,            // The signs that are coded (0..16)
  output wire [15:0] gathered_o,              // The latest fields' bins, the last in bit 0
  output wire        is_last_group_o,         // In a field: the step reads the last of its bins
  output wire        signs_end_o,             // The step reads the last sign
  output wire        prefix_is_longest_o,     // A remainder's prefix ends even with a 1
  output wire        has_suffix_o,            // If that prefix ends with a 0
  output wire [1:0]  code_prefix_ends_o,      // For each bin. The step ends a remainder's prefix (2 lanes of
                                              // 1 bit, lane 0 lowest)
  output wire [1:0]  code_ends_o,             // For each bin. The step ends a remainder (2 lanes of 1 bit,
                                              // lane 0 lowest)
  output wire [12:0] code_head_o,             // The latest code is (code_head << code_rice) + gathered
                                              // (0..4100)
  output wire [1:0]  code_rice_o,             // The latest code's cRiceParam
  output wire [3:0]  next_group_o             // For each bin. The bins that the next request asks for (2
                                              // lanes of 2 bits, lane 0 lowest; 0..2)
);

  genvar bin, parameter_value;

  // --- The end of a field ----------------------------------------------------------------------------------
  reg [4:0] field_length_q;  // Its bins that are still to come, with those in flight

  assign is_last_group_o = field_length_q <= 5'd2;
  assign signs_end_o = in_signs_i & is_last_group_o;
  wire suffix_ends = in_suffix_i & is_last_group_o;  // The step ends a remainder's suffix

  // --- A remainder's prefix. Beyond the Rice prefixes it is read a bin at a time, as its length decides the
  // --- suffix's --------------------------------------------------------------------------------------------
  wire [4:0] ones_d [0:1];
  reg  [4:0] ones_q;        // Of the prefix, before this step

  wire [4:0] ones_after_group = ones_q + 5'd1;
  wire prefix_escapes = ones_q >= 5'd6;
  assign prefix_is_longest_o = ones_q == 5'd16;
  assign has_suffix_o = prefix_escapes | rice_is_positive_i;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_ones_d
    wire code_prefix_goes_on = in_prefix_i & bin[0] & ~prefix_is_longest_o;
    wire code_prefix_ends = in_prefix_i & ~code_prefix_goes_on;  // The step ends a remainder's prefix
    assign code_prefix_ends_o[bin] = code_prefix_ends;
    wire code_ends = (in_prefix_i & ~bin[0] & ~has_suffix_o) | suffix_ends;  // The step ends a remainder
    assign code_ends_o[bin] = code_ends;
    assign ones_d[bin] = code_prefix_goes_on ? ones_after_group : 5'd0;
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) ones_q <= 5'd0;
    else if (advance_i) ones_q <= ones_d[decoded_bin_i];
  end

  // --- The suffix's length. The Rice parameter settles late, so it only picks among the lengths ------------
  wire [3:0] suffix_length_at [0:3];
  wire [1:0] suffix_group_at [0:3];

  wire [3:0] suffix_extra = prefix_escapes ? ones_q[3:0] - 4'd5 : 4'd0;

  generate for (parameter_value = 0; parameter_value < 4; parameter_value = parameter_value + 1) begin :
  g_suffix_group_at
    assign suffix_length_at[parameter_value] = suffix_extra + parameter_value[3:0];
    assign suffix_group_at[parameter_value] =
        (suffix_length_at[parameter_value] < 4'd2) ? suffix_length_at[parameter_value][1:0] : 2'd2;
  end endgenerate

  wire [3:0] suffix_length = suffix_length_at[rice_i];
  wire [1:0] suffix_group = suffix_group_at[rice_i];

  // --- The code that has been read. An escape's power of two is a 1 ahead of its suffix --------------------
  reg       code_is_longest_q;
  reg [2:0] code_earlier_ones_q;
  reg [1:0] code_rice_q;          // The latest code's cRiceParam

  assign code_head_o = code_is_longest_q ? 13'h1004 : {10'd0, code_earlier_ones_q};
  assign code_rice_o = code_rice_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      code_is_longest_q <= 1'b0;
      code_earlier_ones_q <= 3'd0;
      code_rice_q <= 2'd0;
    end else if (advance_i & in_prefix_i) begin
      code_is_longest_q <= prefix_is_longest_o & decoded_bin_i;
      code_earlier_ones_q <= prefix_escapes ? 3'd4 : ones_q[2:0];
      code_rice_q <= rice_i;
    end
  end

  // --- The next group of this field, or the first of the only field that could follow this state -----------
  wire [4:0] field_length_d [0:1];

  wire reading_field = in_last_suffixes_i | in_suffix_i | in_signs_i;
  wire field_goes_on = reading_field & ~is_last_group_o;
  wire [4:0] field_rest = field_length_q - 5'd2;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_next_group
    wire [4:0] other_length =
        field_goes_on ? field_rest : reading_prefix_i ? {2'd0, last_suffix_bits_i[3*bin +: 3]} : sign_count_i;
    wire begins_suffix = in_prefix_i & (bin[0] | has_suffix_o);
    assign field_length_d[bin] = begins_suffix ? (bin[0] ? 5'd15 : {1'b0, suffix_length}) : other_length;
    // The bins that the next request asks for
    wire [1:0] next_group =
        enters_prefix_i[bin] ? 2'd1 :
        begins_suffix ? (bin[0] ? 2'd2 : suffix_group) :
        (enters_last_suffixes_i[bin] | enters_suffix_i[bin] | enters_signs_i[bin]) ?
        ((other_length < 5'd2) ? other_length[1:0] : 2'd2) :
        2'd1;
    assign next_group_o[2*bin +: 2] = next_group;
  end endgenerate

  always @(posedge clk_i) begin
    if (!rst_ni) field_length_q <= 5'd0;
    else if (advance_i) field_length_q <= field_length_d[decoded_bin_i];
  end

  // --- The field's bins ------------------------------------------------------------------------------------
  reg [15:0] gathered_q;  // The latest fields' bins, the last in bit 0

  wire [1:0] group = is_last_group_o ? field_length_q[1:0] : 2'd2;
  wire [15:0] gathered_shifted = gathered_q << group;
  assign gathered_o = gathered_q;

  always @(posedge clk_i) begin
    if (advance_i & reading_field) gathered_q <= gathered_shifted | {14'd0, decoded_value_i};
    else if (advance_i & in_prefix_i) gathered_q <= {15'd0, prefix_escapes & ~decoded_bin_i};
  end

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_slice_sao: The states and variables of sao().
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_sao (
  input  wire         clk_i,
  input  wire         rst_ni,                           // Synchronous, active low
  input  wire         sao_ready_i,                      // An item of the parent's sao can be taken
  input  wire         header_sao_luma_flag_i,           // Luma has SAO syntax
  input  wire         header_sao_chroma_flag_i,         // Chroma has
  input  wire [4:0]   header_bit_depth_i,               // BitDepth (8..16)
  input  wire         advance_i,                        // A step is taken
  input  wire         decoded_bin_i,                    // The bin that the parse goes by
  input  wire [6:0]   ctb_column_i,                     // The CTU's column in the picture
  input  wire         has_left_i,                       // The CTU to the left is in the same slice and tile
  input  wire         has_above_i,                      // The CTU above is
  input  wire [161:0] state_i,                          // One of ST_*
  input  wire [161:0] from_header_alf_enabled_flag_i,   // The next state, from the test of
                                                        // header_alf_enabled_flag on
  input  wire [323:0] next_state_i,                     // For each bin. The state after this step (2 lanes of
                                                        // 162 bits, lane 0 lowest)
  input  wire         tests_sao_row_is_ready_i,         // The step comes to the test of sao_row_is_ready
  output wire         sao_valid_o,                      // An item of the parent's sao is on offer
  output wire [1:0]   sao_component_o,                  // Whose parameters: 0 Y, 1 CB, 2 CR
  output wire [1:0]   sao_type_o,                       // Type: 0 OFF, 1 BAND, 2 EDGE
  output wire [1:0]   sao_edge_class_o,                 // Edge type: 0 HORIZONTAL, 1 VERTICAL,
                                                        // 2 DIAGONAL_135, 3 DIAGONAL_45
  output wire [4:0]   sao_band_position_o,              // Band type: the band of the first offset
  output wire [23:0]  sao_offsets_o,                    // Signed offsets, before scaling (4 signed lanes of 6
                                                        // bits, lane 0 lowest; -31..31)
  output wire [1:0]   sao_merge_o,                      // Merge: 0 NONE, 1 LEFT, 2 UP
  output wire [161:0] from_sao_row_is_ready_o,          // The next state, from the test of sao_row_is_ready
                                                        // on
  output wire [323:0] sao_next_state_o,                 // For each bin. The next state, from one of sao;
                                                        // otherwise 0 (2 lanes of 162 bits, lane 0 lowest)
  output wire [1:0]   tests_header_alf_enabled_flag_o,  // For each bin. The step comes to the test of
                                                        // header_alf_enabled_flag (2 lanes of 1 bit, lane 0
                                                        // lowest)
  output wire [3:0]   sao_kind_o,                       // For each bin. Of the next request, if that is for
                                                        // sao; otherwise 0 (2 lanes of 2 bits, lane 0 lowest)
  output wire [9:0]   sao_context_o,                    // For each bin. Of the next request, if that is for
                                                        // sao; otherwise 0 (2 lanes of 5 bits, lane 0 lowest;
                                                        // 0..19)
  output wire         sao_is_waiting_o                  // An item waits at an output, or the state for
                                                        // something else
);

  localparam [1:0]   COMPONENT_Y            = 2'd0;          // Luma
  localparam [1:0]   COMPONENT_CB           = 2'd1;          // Blue chroma
  localparam [1:0]   COMPONENT_CR           = 2'd2;          // Red chroma
  localparam [161:0] ST_SAO_ROW             = 162'd1 << 6;   // No bin: the SAO parameters of the CTU before
                                                             // have yet to leave
  localparam [161:0] ST_SAO_MERGE_LEFT_FLAG = 162'd1 << 7;   // sao_merge_left_flag
  localparam [161:0] ST_SAO_MERGE_UP_FLAG   = 162'd1 << 8;   // sao_merge_up_flag
  localparam [161:0] ST_SAO_TYPE_IDX        = 162'd1 << 9;   // sao_type_idx, its first bin: SAO is on
  localparam [161:0] ST_SAO_TYPE_IDX_1      = 162'd1 << 10;  // sao_type_idx, its second bin: edges, and not
                                                             // bands
  localparam [161:0] ST_SAO_OFFSET_ABS      = 162'd1 << 11;  // sao_offset_abs
  localparam [161:0] ST_SAO_EO_CLASS        = 162'd1 << 12;  // sao_eo_class
  localparam [161:0] ST_SAO_OFFSET_SIGN     = 162'd1 << 13;  // sao_offset_sign
  localparam [161:0] ST_SAO_BAND_POSITION   = 162'd1 << 14;  // sao_band_position
  localparam [1:0]   KIND_BYPASS            = 2'd1;          // A group of bypass bins
  localparam [1:0]   KIND_SKIP              = 2'd3;          // No bin: answers 0, and keeps the last bin
  localparam [4:0]   CTX_SAO_MERGE_FLAG     = 5'd18;         // The first context of sao_merge_flag
  localparam [4:0]   CTX_SAO_TYPE_IDX       = 5'd19;         // The first context of sao_type_idx

  genvar bin;

  // --- SAO -------------------------------------------------------------------------------------------------
  wire       in_sao_merge_left_flag;  // The state is SAO_MERGE_LEFT_FLAG
  wire       in_sao_merge_up_flag;    // The state is SAO_MERGE_UP_FLAG
  wire       in_sao_type_idx_1;       // The state is SAO_TYPE_IDX_1
  wire       in_sao_offset_abs;       // The state is SAO_OFFSET_ABS
  wire       in_sao_eo_class;         // The state is SAO_EO_CLASS
  wire       in_sao_offset_sign;      // The state is SAO_OFFSET_SIGN
  wire       in_sao_band_position;    // The state is SAO_BAND_POSITION
  reg  [1:0] sao_component_q;         // cIdx
  reg        sao_is_edge_q;           // The type is edges, and not bands
  reg  [1:0] sao_index_q;             // Which magnitude is being read
  reg  [4:0] sao_run_q;  // The bins read so far of a magnitude, a band position or an edge class
  reg  [3:0] sao_signs_due_q;         // A bit for each offset that still needs its sign
  wire       sao_component_happens;   // The step reads the last bin of a component's offsets
  wire       sao_end_happens;         // The step completes a CTU's SAO syntax

  wire sao_row_is_ready;  // The CTU before has left, so that another's syntax may begin

  wire [3:0] sao_bit_depth = (header_bit_depth_i > 5'd10) ? 4'd10 : header_bit_depth_i[3:0];
  // The top bits of a sample that its bit depth leaves at 0
  wire [1:0] spare_bits = 2'd2 - sao_bit_depth[1:0];
  wire [4:0] largest_offset = largest_offset_table(spare_bits);  // The largest magnitude of an offset
  wire [4:0] sao_longer_run = sao_run_q + 5'd1;
  wire [4:0] sao_padded_run = sao_run_q | {~largest_offset[4:3], 3'd0};  // With ones above the limit
  wire sao_is_at_limit = sao_padded_run[4:1] == 4'd15;  // A 1 would bring the magnitude to its limit
  wire sao_is_last_offset = sao_index_q == 2'd3;
  // A band offset that is not 0 has a sign
  wire [3:0] sao_with_sign = sao_signs_due_q | ({3'd0, ~sao_is_edge_q} << sao_index_q);
  wire sao_has_type = sao_component_q != COMPONENT_CR;  // Cr has Cb's type and edge class
  wire sao_is_cb = sao_component_q == COMPONENT_CB;
  wire [1:0] sao_following_index = sao_index_q + 2'd1;
  wire sao_cb_follows = (sao_component_q == COMPONENT_Y) & header_sao_chroma_flag_i;
  wire sao_has_signs = sao_signs_due_q != 4'd0;
  wire sao_has_sao = header_sao_luma_flag_i | header_sao_chroma_flag_i;
  wire sao_ends_sao_eo_class = sao_run_q[0];
  wire sao_ends_sao_band_position = sao_run_q[2];

  cabac_slice_sao_row u_sao_row (
    .clk_i                      (clk_i),
    .rst_ni                     (rst_ni),
    .taken_i                    (advance_i),
    .bin_i                      (decoded_bin_i),
    .completes_i                (sao_component_happens),
    .ends_i                     (sao_end_happens),
    .ctu_column_i               (ctb_column_i),
    .in_sao_merge_left_flag_i   (in_sao_merge_left_flag),
    .in_sao_merge_up_flag_i     (in_sao_merge_up_flag),
    .in_sao_type_idx_1_i        (in_sao_type_idx_1),
    .in_sao_offset_abs_i        (in_sao_offset_abs),
    .in_sao_offset_sign_i       (in_sao_offset_sign),
    .in_sao_band_position_i     (in_sao_band_position),
    .in_sao_eo_class_i          (in_sao_eo_class),
    .parse_component_i          (sao_component_q),
    .parse_is_edge_i            (sao_is_edge_q),
    .parse_index_i              (sao_index_q),
    .parse_run_i                (sao_run_q),
    .parse_signs_due_i          (sao_signs_due_q),
    .is_ready_o                 (sao_row_is_ready),
    .parameters_valid_o         (sao_valid_o),
    .parameters_ready_i         (sao_ready_i),
    .parameters_component_o     (sao_component_o),
    .parameters_type_o          (sao_type_o),
    .parameters_edge_class_o    (sao_edge_class_o),
    .parameters_band_position_o (sao_band_position_o),
    .parameters_offsets_o       (sao_offsets_o),
    .parameters_merge_o         (sao_merge_o)
  );

  // --- Conditions and new values ---------------------------------------------------------------------------
  wire sao_has_signs_ahead = sao_with_sign != 4'd0;
  wire [3:0] new_sao_signs_due = sao_signs_due_q & (sao_signs_due_q - 4'd1);
  wire sao_has_signs_ahead_2 = new_sao_signs_due != 4'd0;

  // --- The state -------------------------------------------------------------------------------------------
  wire in_sao_row = |(state_i & ST_SAO_ROW);
  assign in_sao_merge_left_flag = |(state_i & ST_SAO_MERGE_LEFT_FLAG);
  assign in_sao_merge_up_flag = |(state_i & ST_SAO_MERGE_UP_FLAG);
  wire in_sao_type_idx = |(state_i & ST_SAO_TYPE_IDX);
  assign in_sao_type_idx_1 = |(state_i & ST_SAO_TYPE_IDX_1);
  assign in_sao_offset_abs = |(state_i & ST_SAO_OFFSET_ABS);
  assign in_sao_eo_class = |(state_i & ST_SAO_EO_CLASS);
  assign in_sao_offset_sign = |(state_i & ST_SAO_OFFSET_SIGN);
  assign in_sao_band_position = |(state_i & ST_SAO_BAND_POSITION);

  // --- The next state, where several share the way ---------------------------------------------------------
  wire [161:0] from_sao_has_sao =
      ~sao_has_sao ? from_header_alf_enabled_flag_i :
      has_left_i ? ST_SAO_MERGE_LEFT_FLAG :
      has_above_i ? ST_SAO_MERGE_UP_FLAG :
      ST_SAO_TYPE_IDX;
  assign from_sao_row_is_ready_o = sao_row_is_ready ? from_sao_has_sao : ST_SAO_ROW;
  wire [161:0] from_sao_has_type = sao_has_type ? ST_SAO_TYPE_IDX : ST_SAO_OFFSET_ABS;
  wire [161:0] from_sao_cb_follows = sao_cb_follows ? ST_SAO_TYPE_IDX : from_header_alf_enabled_flag_i;
  wire [161:0] from_sao_is_cb = sao_is_cb ? ST_SAO_OFFSET_ABS : from_sao_cb_follows;
  wire [161:0] from_sao_has_type_2 = sao_has_type ? ST_SAO_EO_CLASS : from_sao_is_cb;
  wire [161:0] from_sao_is_edge =
      sao_is_edge_q ? from_sao_has_type_2 : sao_has_signs_ahead ? ST_SAO_OFFSET_SIGN : ST_SAO_BAND_POSITION;
  wire [161:0] from_sao_is_at_limit =
      ~sao_is_at_limit ? ST_SAO_OFFSET_ABS : sao_is_last_offset ? from_sao_is_edge : ST_SAO_OFFSET_ABS;
  wire [161:0] from_sao_is_edge_2 =
      sao_is_edge_q ? from_sao_has_type_2 : sao_has_signs ? ST_SAO_OFFSET_SIGN : ST_SAO_BAND_POSITION;

  // --- The next state, for either bin ----------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_sao_next_state
    reg [161:0] sao_next_state;  // The next state, from one of sao; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_sao_row:             sao_next_state = from_sao_has_sao;
        in_sao_merge_left_flag: sao_next_state =
            bin[0] ? from_header_alf_enabled_flag_i : has_above_i ? ST_SAO_MERGE_UP_FLAG : from_sao_has_type;
        in_sao_merge_up_flag:   sao_next_state = bin[0] ? from_header_alf_enabled_flag_i : from_sao_has_type;
        in_sao_type_idx:        sao_next_state = bin[0] ? ST_SAO_TYPE_IDX_1 : from_sao_cb_follows;
        in_sao_type_idx_1:      sao_next_state = ST_SAO_OFFSET_ABS;
        in_sao_offset_abs:      sao_next_state =
            bin[0] ? from_sao_is_at_limit : sao_is_last_offset ? from_sao_is_edge_2 : ST_SAO_OFFSET_ABS;
        in_sao_eo_class:        sao_next_state = sao_ends_sao_eo_class ? from_sao_is_cb : ST_SAO_EO_CLASS;
        in_sao_offset_sign:     sao_next_state =
            sao_has_signs_ahead_2 ? ST_SAO_OFFSET_SIGN : ST_SAO_BAND_POSITION;
        in_sao_band_position:   sao_next_state =
            sao_ends_sao_band_position ? from_sao_is_cb : ST_SAO_BAND_POSITION;
        default:                sao_next_state = 162'd0;
      endcase
    end

    assign sao_next_state_o[162*bin +: 162] = sao_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] tests_sao_is_at_limit;
  wire [1:0] tests_sao_is_cb;
  wire [1:0] tests_header_alf_enabled_flag;
  wire [1:0] sets_sao_component;
  wire [1:0] sets_sao_component_2;
  wire [1:0] sets_sao_index;
  wire [1:0] sets_sao_is_edge;
  wire [1:0] sets_sao_run;

  wire tests_sao_has_sao = (tests_sao_row_is_ready_i & sao_row_is_ready) | in_sao_row;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_sets_sao_run
    wire tests_sao_cb_follows = in_sao_type_idx & ~bin[0];
    assign tests_sao_is_at_limit[bin] = in_sao_offset_abs & bin[0];
    wire tests_sao_is_last_offset = tests_sao_is_at_limit[bin] & sao_is_at_limit;
    wire tests_sao_is_edge = tests_sao_is_last_offset & sao_is_last_offset;
    wire tests_sao_is_last_offset_2 = in_sao_offset_abs & ~bin[0];
    wire tests_sao_is_edge_2 = tests_sao_is_last_offset_2 & sao_is_last_offset;
    wire tests_sao_has_type = (tests_sao_is_edge & sao_is_edge_q) | (tests_sao_is_edge_2 & sao_is_edge_q);
    assign tests_sao_is_cb[bin] =
        (tests_sao_has_type & ~sao_has_type) |
        (in_sao_eo_class & sao_ends_sao_eo_class) |
        (in_sao_band_position & sao_ends_sao_band_position);
    wire tests_sao_cb_follows_2 = tests_sao_is_cb[bin] & ~sao_is_cb;
    assign tests_header_alf_enabled_flag[bin] =
        (tests_sao_has_sao & ~sao_has_sao) |
        (in_sao_merge_left_flag & bin[0]) |
        (in_sao_merge_up_flag & bin[0]) |
        (tests_sao_cb_follows & ~sao_cb_follows) |
        (tests_sao_cb_follows_2 & ~sao_cb_follows);
    assign tests_header_alf_enabled_flag_o[bin] = tests_header_alf_enabled_flag[bin];
    assign sets_sao_component[bin] =
        (tests_sao_cb_follows & sao_cb_follows) | (tests_sao_cb_follows_2 & sao_cb_follows);
    assign sets_sao_component_2[bin] = tests_sao_is_cb[bin] & sao_is_cb;
    assign sets_sao_index[bin] =
        (in_sao_offset_abs & ~bin[0]) | (tests_sao_is_at_limit[bin] & sao_is_at_limit);
    assign sets_sao_is_edge[bin] =
        (tests_sao_row_is_ready_i & sao_row_is_ready) |
        in_sao_row |
        (in_sao_offset_abs & ~bin[0]) |
        (tests_sao_is_at_limit[bin] & sao_is_at_limit) |
        (in_sao_eo_class & sao_ends_sao_eo_class) |
        (in_sao_band_position & sao_ends_sao_band_position);
    assign sets_sao_run[bin] =
        (tests_sao_is_at_limit[bin] & ~sao_is_at_limit) |
        (in_sao_eo_class & ~sao_ends_sao_eo_class) |
        (in_sao_band_position & ~sao_ends_sao_band_position);
  end endgenerate

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  wire loads_sao_component = advance_i & tests_sao_has_sao;
  wire loads_sao_component_2 = advance_i & sets_sao_component[decoded_bin_i];
  wire loads_sao_component_3 = advance_i & sets_sao_component_2[decoded_bin_i];
  wire loads_sao_index = advance_i & sets_sao_index[decoded_bin_i];
  wire loads_sao_is_edge = advance_i & sets_sao_is_edge[decoded_bin_i];
  wire loads_sao_run = advance_i & sets_sao_run[decoded_bin_i];
  wire loads_sao_signs_due = advance_i & tests_sao_is_at_limit[decoded_bin_i];
  wire loads_sao_signs_due_2 = advance_i & in_sao_offset_sign;

  always @(posedge clk_i) begin
    if (loads_sao_component) sao_component_q <= {1'b0, ~header_sao_luma_flag_i};
    else if (loads_sao_component_2) sao_component_q <= COMPONENT_CB;
    else if (loads_sao_component_3) sao_component_q <= COMPONENT_CR;

    if (loads_sao_component) sao_is_edge_q <= 1'b0;
    else if (advance_i & in_sao_type_idx_1) sao_is_edge_q <= decoded_bin_i;

    if (loads_sao_component) sao_index_q <= 2'd0;
    else if (loads_sao_index) sao_index_q <= sao_following_index;

    if (loads_sao_is_edge) sao_run_q <= 5'd0;
    else if (loads_sao_run) sao_run_q <= sao_longer_run;

    if (loads_sao_component) sao_signs_due_q <= 4'd0;
    else if (loads_sao_signs_due) sao_signs_due_q <= sao_with_sign;
    else if (loads_sao_signs_due_2) sao_signs_due_q <= new_sao_signs_due;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_sao_context
    wire next_is_sao_row = |(next_state_i[162*bin +: 162] & ST_SAO_ROW);
    wire next_is_sao_offset_abs = |(next_state_i[162*bin +: 162] & ST_SAO_OFFSET_ABS);
    wire next_is_sao_type_idx_1 = |(next_state_i[162*bin +: 162] & ST_SAO_TYPE_IDX_1);
    wire next_is_sao_eo_class = |(next_state_i[162*bin +: 162] & ST_SAO_EO_CLASS);
    wire next_is_sao_band_position = |(next_state_i[162*bin +: 162] & ST_SAO_BAND_POSITION);
    wire next_is_sao_offset_sign = |(next_state_i[162*bin +: 162] & ST_SAO_OFFSET_SIGN);
    wire [1:0] sao_kind =
        (next_is_sao_row ? KIND_SKIP : 2'd0) |
        ((next_is_sao_offset_abs |
          next_is_sao_type_idx_1 |
          next_is_sao_eo_class |
          next_is_sao_band_position |
          next_is_sao_offset_sign) ?
         KIND_BYPASS :
         2'd0);
    assign sao_kind_o[2*bin +: 2] = sao_kind;
    wire next_is_sao_merge_left_flag = |(next_state_i[162*bin +: 162] & ST_SAO_MERGE_LEFT_FLAG);
    wire next_is_sao_merge_up_flag = |(next_state_i[162*bin +: 162] & ST_SAO_MERGE_UP_FLAG);
    wire next_is_sao_type_idx = |(next_state_i[162*bin +: 162] & ST_SAO_TYPE_IDX);
    wire [4:0] sao_context =
        ((next_is_sao_merge_left_flag | next_is_sao_merge_up_flag) ? CTX_SAO_MERGE_FLAG : 5'd0) |
        (next_is_sao_type_idx ? CTX_SAO_TYPE_IDX : 5'd0);
    assign sao_context_o[5*bin +: 5] = sao_context;
  end endgenerate

  // --- What the rest of the design needs of the parse ------------------------------------------------------
  assign sao_component_happens = advance_i & tests_sao_is_cb[decoded_bin_i];
  assign sao_end_happens = advance_i & tests_header_alf_enabled_flag[decoded_bin_i];
  assign sao_is_waiting_o = in_sao_row & ~sao_row_is_ready;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{sao_bit_depth[3:2], largest_offset[2:0], sao_padded_run[0]};

  // --- Tables ----------------------------------------------------------------------------------------------
  // The largest magnitude of an offset, by spare_bits
  function [4:0] largest_offset_table(input [1:0] table_row);
    case (table_row)
      2'd0: largest_offset_table = 5'd31;
      2'd1: largest_offset_table = 5'd15;
      default: largest_offset_table = 5'd7;
    endcase
  endfunction

endmodule

`default_nettype wire

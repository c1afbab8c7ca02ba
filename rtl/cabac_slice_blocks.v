// SPDX-License-Identifier: MIT
// cabac_slice_blocks: The states and variables of a transform unit's blocks.
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_blocks (
  input  wire         clk_i,
  input  wire         rst_ni,                                          // Synchronous, active low
  input  wire         block_ready_i,                                   // An item of the parent's block can be
                                                                       // taken
  input  wire         header_mts_enabled_flag_i,                       // As in the SPS
  input  wire         header_dep_quant_used_flag_i,                    // As in the slice header
  input  wire         header_sign_data_hiding_used_flag_i,             // As in the slice header
  input  wire         header_ts_residual_coding_disabled_flag_i,       // As in the slice header
  input  wire         advance_i,                                       // A step is taken
  input  wire         decoded_bin_i,                                   // The bin that the parse goes by
  input  wire         intra_bdpcm_luma_flag_i,                         // Luma has BDPCM
  input  wire         intra_bdpcm_chroma_flag_i,                       // Chroma has BDPCM
  input  wire         cu_sbt_flag_i,                                   // Only a part of the unit has a residual
  input  wire         skips_luma_i,                                    // A luma block of the coding unit has
                                                                       // transform_skip_flag set
  input  wire [2:0]   luma_log2_width_i,                               // Of a luma block, in its own samples
                                                                       // (0..6)
  input  wire [2:0]   luma_log2_height_i,                              // Of a luma block, in its own samples
                                                                       // (0..6)
  input  wire         luma_may_skip_i,                                 // Without BDPCM, it has a
                                                                       // transform_skip_flag
  input  wire [2:0]   chroma_log2_width_i,                             // Of a chroma block, in its own samples
                                                                       // (0..6)
  input  wire [2:0]   chroma_log2_height_i,                            // Of a chroma block, in its own samples
                                                                       // (0..6)
  input  wire         chroma_may_skip_i,                               // Without BDPCM, it has a
                                                                       // transform_skip_flag
  input  wire         tu_y_coded_flag_i,                               // A block of Y follows
  input  wire         tu_cb_coded_flag_i,                              // One of Cb does. With sub-partitions, the
                                                                       // last unit has the chroma of them all
  input  wire         tu_cr_coded_flag_i,                              // One of Cr does, unless it is joint with
                                                                       // that of Cb
  input  wire         tu_joint_cbcr_residual_flag_i,                   // One block serves both
  input  wire [161:0] state_i,                                         // One of ST_*
  input  wire [161:0] from_is_last_i,                                  // The next state, from the test of is_last
                                                                       // on
  input  wire [161:0] from_is_last_2_i,                                // The next state, from the test of is_last
                                                                       // on
  input  wire [161:0] from_is_last_3_i,                                // The next state, from the test of is_last
                                                                       // on
  input  wire [161:0] from_is_last_4_i,                                // The next state, from the test of is_last
                                                                       // on
  input  wire [161:0] from_is_last_5_i,                                // The next state, from the test of is_last
                                                                       // on
  input  wire [323:0] next_state_i,                                    // For each bin. The state after this step
                                                                       // (2 lanes of 162 bits, lane 0 lowest)
  input  wire [1:0]   tests_tu_cb_coded_flag_i,                        // For each bin. The step comes to the test
                                                                       // of tu_cb_coded_flag (2 lanes of 1 bit,
                                                                       // lane 0 lowest)
  input  wire [1:0]   tests_tu_cb_coded_flag_2_i,                      // For each bin. The step comes to the test
                                                                       // of tu_cb_coded_flag (2 lanes of 1 bit,
                                                                       // lane 0 lowest)
  input  wire [1:0]   tests_tu_cb_coded_flag_3_i,                      // For each bin. The step comes to the test
                                                                       // of tu_cb_coded_flag (2 lanes of 1 bit,
                                                                       // lane 0 lowest)
  input  wire [1:0]   tests_tu_y_coded_flag_i,                         // For each bin. The step comes to the test
                                                                       // of tu_y_coded_flag (2 lanes of 1 bit,
                                                                       // lane 0 lowest)
  input  wire [1:0]   tests_tu_y_coded_flag_2_i,                       // For each bin. The step comes to the test
                                                                       // of tu_y_coded_flag (2 lanes of 1 bit,
                                                                       // lane 0 lowest)
  input  wire [1:0]   tests_tu_y_coded_flag_3_i,                       // For each bin. The step comes to the test
                                                                       // of tu_y_coded_flag (2 lanes of 1 bit,
                                                                       // lane 0 lowest)
  input  wire [1:0]   tests_luma_has_skip_flag_from_transform_unit_i,  // For each bin. The step comes to the test
                                                                       // of luma_has_skip_flag (2 lanes of 1 bit,
                                                                       // lane 0 lowest)
  input  wire         loads_tu_number_i,                               // A step assigns tu_number
  output wire         block_valid_o,                                   // An item of the parent's block is on
                                                                       // offer
  output wire [1:0]   block_component_o,                               // cIdx: 0 Y, 1 CB, 2 CR
  output wire [2:0]   block_log2_width_o,                              // In its own samples (0..6)
  output wire [2:0]   block_log2_height_o,                             // In its own samples (0..6)
  output wire         block_transform_skip_flag_o,                     // Also set for BDPCM
  output wire         skips_any_o,                                     // Any of its blocks has
  output wire         new_skips_any_o,                                 // The new skips_any
  output wire         new_skips_luma_o,                                // The new skips_luma
  output wire         new_skips_any_2_o,                               // The new skips_any
  output wire         new_skips_any_3_o,                               // The new skips_any
  output wire         in_residual_coding_cr_o,                         // ST_RESIDUAL_CODING_CR: The levels of CR
  output wire [161:0] from_tu_cb_coded_flag_o,                         // The next state, from the test of
                                                                       // tu_cb_coded_flag on
  output wire [161:0] from_luma_has_skip_flag_o,                       // The next state, from the test of
                                                                       // luma_has_skip_flag on
  output wire [161:0] from_tu_cb_coded_flag_2_o,                       // The next state, from the test of
                                                                       // tu_cb_coded_flag on
  output wire [161:0] from_tu_cb_coded_flag_3_o,                       // The next state, from the test of
                                                                       // tu_cb_coded_flag on
  output wire [161:0] from_tu_y_coded_flag_o,                          // The next state, from the test of
                                                                       // tu_y_coded_flag on
  output wire [161:0] from_tu_y_coded_flag_2_o,                        // The next state, from the test of
                                                                       // tu_y_coded_flag on
  output wire [161:0] from_tu_y_coded_flag_3_o,                        // The next state, from the test of
                                                                       // tu_y_coded_flag on
  output wire [161:0] blocks_next_state_o,                             // The next state, from one of blocks;
                                                                       // otherwise 0
  output wire [1:0]   tests_is_last_o,                                 // For each bin. The step comes to the test
                                                                       // of is_last (2 lanes of 1 bit, lane 0
                                                                       // lowest)
  output wire [1:0]   tests_is_last_2_o,                               // For each bin. The step comes to the test
                                                                       // of is_last (2 lanes of 1 bit, lane 0
                                                                       // lowest)
  output wire         tests_is_last_3_o,                               // The step comes to the test of is_last
  output wire         tests_is_last_4_o,                               // The step comes to the test of is_last
  output wire [1:0]   sets_previous_had_luma_o,                        // For each bin. The step assigns
                                                                       // previous_had_luma (2 lanes of 1 bit,
                                                                       // lane 0 lowest)
  output wire         loads_skips_any_o,                               // A step assigns skips_any
  output wire [3:0]   blocks_kind_o,                                   // For each bin. Of the next request, if
                                                                       // that is for blocks; otherwise 0 (2 lanes
                                                                       // of 2 bits, lane 0 lowest)
  output wire [15:0]  blocks_context_o,                                // For each bin. Of the next request, if
                                                                       // that is for blocks; otherwise 0 (2 lanes
                                                                       // of 8 bits, lane 0 lowest; 0..194)
  output wire [1:0]   called_transform_skip_o,                         // For each bin. The call's transformSkip
                                                                       // (2 lanes of 1 bit, lane 0 lowest)
  output wire         called_dependent_quantization_o,                 // The call's dependentQuantization
  output wire         called_sign_hiding_o,                            // The call's signHiding
  output wire         called_sbt_zero_out_o,                           // The call's sbtZeroOut
  output wire [1:0]   called_chroma_o,                                 // For each bin. The call's chroma (2 lanes
                                                                       // of 1 bit, lane 0 lowest)
  output wire [5:0]   called_log2_width_o,                             // For each bin. The call's log2Width (2
                                                                       // lanes of 3 bits, lane 0 lowest; 0..6)
  output wire [5:0]   called_log2_height_o,                            // For each bin. The call's log2Height (2
                                                                       // lanes of 3 bits, lane 0 lowest; 0..6)
  output wire [1:0]   called_bdpcm_o,                                  // For each bin. The call's bdpcm (2 lanes
                                                                       // of 1 bit, lane 0 lowest)
  output wire [1:0]   is_called_o,                                     // For each bin. The step calls the other
                                                                       // parser (2 lanes of 1 bit, lane 0 lowest)
  output wire         blocks_is_in_call_o,                             // The called parser has the decoder
  output wire         blocks_is_waiting_o                              // An item waits at an output, or the state
                                                                       // for something else
);

  localparam [7:0]   CTX_LAST_SIG_COEFF_Y_PREFIX = 8'd174;         // The first context of
                                                                   // last_sig_coeff_y_prefix
  localparam [7:0]   CTX_LAST_SIG_COEFF_X_PREFIX = 8'd151;         // The first context of
                                                                   // last_sig_coeff_x_prefix
  localparam [1:0]   KIND_CONTEXT                = 2'd0;           // One bin with a context
  localparam [1:0]   KIND_SKIP                   = 2'd3;           // No bin: answers 0, and keeps the last bin
  localparam [161:0] ST_TRANSFORM_SKIP_FLAG_Y    = 162'd1 << 142;  // transform_skip_flag_y
  localparam [161:0] ST_RESIDUAL_CODING_Y        = 162'd1 << 143;  // The levels of Y
  localparam [161:0] ST_TRANSFORM_SKIP_FLAG_CB   = 162'd1 << 144;  // transform_skip_flag_cb
  localparam [161:0] ST_RESIDUAL_CODING_CB       = 162'd1 << 145;  // The levels of CB
  localparam [161:0] ST_TRANSFORM_SKIP_FLAG_CR   = 162'd1 << 146;  // transform_skip_flag_cr
  localparam [161:0] ST_RESIDUAL_CODING_CR       = 162'd1 << 147;  // The levels of CR
  localparam [1:0]   COMPONENT_Y                 = 2'd0;           // Luma
  localparam [1:0]   COMPONENT_CB                = 2'd1;           // Blue chroma
  localparam [1:0]   COMPONENT_CR                = 2'd2;           // Red chroma
  localparam [7:0]   CTX_TRANSFORM_SKIP_FLAG     = 8'd146;         // The first context of transform_skip_flag

  genvar bin;

  wire block_item_happens;  // The step completes a block item

  reg block_on_offer_q;  // The block item is on offer

  assign called_sbt_zero_out_o = header_mts_enabled_flag_i & cu_sbt_flag_i;
  wire [7:0] luma_opening_context =
      (luma_log2_width_i == 3'd0) ?
      CTX_LAST_SIG_COEFF_Y_PREFIX + {4'd0, last_offset_table(luma_log2_height_i)} :
      CTX_LAST_SIG_COEFF_X_PREFIX + {4'd0, last_offset_table(luma_log2_width_i)};
  wire luma_has_skip_flag = luma_may_skip_i & ~intra_bdpcm_luma_flag_i;
  wire [7:0] chroma_opening_context = (chroma_log2_width_i == 3'd0) ? 8'd194 : 8'd171;
  wire chroma_has_skip_flag = chroma_may_skip_i & ~intra_bdpcm_chroma_flag_i;
  wire has_cr_block = tu_cr_coded_flag_i & ~(tu_cb_coded_flag_i & tu_joint_cbcr_residual_flag_i);
  assign block_valid_o = block_on_offer_q;

  always @(posedge clk_i) begin
    if (!rst_ni) block_on_offer_q <= 1'b0;
    else if (block_item_happens) block_on_offer_q <= 1'b1;
    else if (block_ready_i) block_on_offer_q <= 1'b0;
  end

  // --- Conditions and new values ---------------------------------------------------------------------------
  reg skips_any_q;            // Any of its blocks has
  reg transform_skip_flag_q;  // Of the block in hand

  wire has_skip_syntax_ahead = intra_bdpcm_luma_flag_i & ~header_ts_residual_coding_disabled_flag_i;
  wire [1:0] residual_coding_y_kind = has_skip_syntax_ahead ? KIND_SKIP : KIND_CONTEXT;
  wire has_skip_syntax_ahead_2 = intra_bdpcm_chroma_flag_i & ~header_ts_residual_coding_disabled_flag_i;
  wire [1:0] residual_coding_cb_kind = has_skip_syntax_ahead_2 ? KIND_SKIP : KIND_CONTEXT;
  wire has_cr_block_ahead = ~(tu_cb_coded_flag_i & tu_joint_cbcr_residual_flag_i);
  wire has_cr_block_ahead_2 = tu_cr_coded_flag_i & ~tu_cb_coded_flag_i;
  wire [1:0] residual_coding_y_kind_2 = header_ts_residual_coding_disabled_flag_i ? KIND_CONTEXT : KIND_SKIP;
  assign new_skips_any_o = skips_any_q | transform_skip_flag_q;
  assign new_skips_luma_o = skips_luma_i | transform_skip_flag_q;
  wire [1:0] residual_coding_cb_kind_2 = header_ts_residual_coding_disabled_flag_i ? KIND_CONTEXT : KIND_SKIP;
  assign new_skips_any_2_o = skips_any_q | transform_skip_flag_q;
  assign new_skips_any_3_o = skips_any_q | transform_skip_flag_q;

  // --- The state -------------------------------------------------------------------------------------------
  wire in_transform_skip_flag_y = |(state_i & ST_TRANSFORM_SKIP_FLAG_Y);
  wire in_residual_coding_y = |(state_i & ST_RESIDUAL_CODING_Y);
  wire in_transform_skip_flag_cb = |(state_i & ST_TRANSFORM_SKIP_FLAG_CB);
  wire in_residual_coding_cb = |(state_i & ST_RESIDUAL_CODING_CB);
  wire in_transform_skip_flag_cr = |(state_i & ST_TRANSFORM_SKIP_FLAG_CR);
  assign in_residual_coding_cr_o = |(state_i & ST_RESIDUAL_CODING_CR);

  // --- The next state, where several share the way ---------------------------------------------------------
  wire [161:0] from_chroma_has_skip_flag =
      chroma_has_skip_flag ? ST_TRANSFORM_SKIP_FLAG_CB : ST_RESIDUAL_CODING_CB;
  wire [161:0] from_chroma_has_skip_flag_2 =
      chroma_has_skip_flag ? ST_TRANSFORM_SKIP_FLAG_CR : ST_RESIDUAL_CODING_CR;
  assign from_tu_cb_coded_flag_o =
      tu_cb_coded_flag_i ? from_chroma_has_skip_flag :
      has_cr_block_ahead ? from_chroma_has_skip_flag_2 :
      from_is_last_i;
  assign from_luma_has_skip_flag_o = luma_has_skip_flag ? ST_TRANSFORM_SKIP_FLAG_Y : ST_RESIDUAL_CODING_Y;
  assign from_tu_cb_coded_flag_2_o = tu_cb_coded_flag_i ? from_chroma_has_skip_flag : from_is_last_i;
  assign from_tu_cb_coded_flag_3_o =
      tu_cb_coded_flag_i ? from_chroma_has_skip_flag :
      has_cr_block ? from_chroma_has_skip_flag_2 :
      from_is_last_i;
  assign from_tu_y_coded_flag_o =
      tu_y_coded_flag_i ? from_luma_has_skip_flag_o :
      tu_cb_coded_flag_i ? from_chroma_has_skip_flag :
      has_cr_block ? from_chroma_has_skip_flag_2 :
      from_is_last_2_i;
  assign from_tu_y_coded_flag_2_o =
      tu_y_coded_flag_i ? from_luma_has_skip_flag_o :
      tu_cb_coded_flag_i ? from_chroma_has_skip_flag :
      has_cr_block_ahead_2 ? from_chroma_has_skip_flag_2 :
      from_is_last_2_i;
  assign from_tu_y_coded_flag_3_o =
      tu_y_coded_flag_i ? from_luma_has_skip_flag_o :
      tu_cb_coded_flag_i ? from_chroma_has_skip_flag :
      tu_cr_coded_flag_i ? from_chroma_has_skip_flag_2 :
      from_is_last_2_i;

  // --- The next state, for either bin ----------------------------------------------------------------------
  reg [161:0] state_d;
  always @* begin
    (* parallel_case *)
    case (1'b1)
      in_transform_skip_flag_y:  state_d = ST_RESIDUAL_CODING_Y;
      in_residual_coding_y:      state_d =
          tu_cb_coded_flag_i ? from_chroma_has_skip_flag :
          has_cr_block ? from_chroma_has_skip_flag_2 :
          from_is_last_3_i;
      in_transform_skip_flag_cb: state_d = ST_RESIDUAL_CODING_CB;
      in_residual_coding_cb:     state_d = has_cr_block ? from_chroma_has_skip_flag_2 : from_is_last_4_i;
      in_transform_skip_flag_cr: state_d = ST_RESIDUAL_CODING_CR;
      in_residual_coding_cr_o:   state_d = from_is_last_5_i;
      default:                   state_d = 162'd0;
    endcase
  end
  assign blocks_next_state_o = state_d;

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] tests_chroma_has_skip_flag;
  wire [1:0] sets_block_component;
  wire [1:0] tests_chroma_has_skip_flag_2;
  wire [1:0] sets_block_component_2;
  wire [1:0] tests_luma_has_skip_flag;
  wire [1:0] sets_block_component_3;
  wire [1:0] sets_block_component_4;
  wire [1:0] sets_block_component_5;
  wire [1:0] sets_block_component_6;
  wire [1:0] sets_block_component_7;
  wire [1:0] sets_block_component_8;
  wire [1:0] enters_residual_coding_cb;
  wire [1:0] enters_residual_coding_cr;
  wire [1:0] enters_residual_coding_y;
  wire [1:0] enters_residual_coding_y_2;
  wire [1:0] enters_residual_coding_cb_2;
  wire [1:0] enters_residual_coding_cb_3;
  wire [1:0] enters_residual_coding_cr_2;
  wire [1:0] enters_residual_coding_cr_3;

  wire tests_has_cr_block_6 = in_residual_coding_y & ~tu_cb_coded_flag_i;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_enters_residual_coding_cr_3
    wire tests_has_cr_block = tests_tu_cb_coded_flag_i[bin] & ~tu_cb_coded_flag_i;
    wire tests_has_cr_block_2 = tests_tu_cb_coded_flag_3_i[bin] & ~tu_cb_coded_flag_i;
    wire tests_is_last =
        (tests_has_cr_block & ~has_cr_block_ahead) |
        (tests_tu_cb_coded_flag_2_i[bin] & ~tu_cb_coded_flag_i) |
        (tests_has_cr_block_2 & ~has_cr_block);
    assign tests_is_last_o[bin] = tests_is_last;
    wire tests_tu_cb_coded_flag_4 = tests_tu_y_coded_flag_i[bin] & ~tu_y_coded_flag_i;
    wire tests_has_cr_block_3 = tests_tu_cb_coded_flag_4 & ~tu_cb_coded_flag_i;
    wire tests_tu_cb_coded_flag_5 = tests_tu_y_coded_flag_2_i[bin] & ~tu_y_coded_flag_i;
    wire tests_has_cr_block_4 = tests_tu_cb_coded_flag_5 & ~tu_cb_coded_flag_i;
    wire tests_tu_cb_coded_flag_6 = tests_tu_y_coded_flag_3_i[bin] & ~tu_y_coded_flag_i;
    wire tests_has_cr_block_5 = tests_tu_cb_coded_flag_6 & ~tu_cb_coded_flag_i;
    wire tests_is_last_2 =
        (tests_has_cr_block_3 & ~has_cr_block) |
        (tests_has_cr_block_4 & ~has_cr_block_ahead_2) |
        (tests_has_cr_block_5 & ~tu_cr_coded_flag_i);
    assign tests_is_last_2_o[bin] = tests_is_last_2;
    wire sets_previous_had_luma =
        (tests_has_cr_block_3 & ~has_cr_block) |
        (tests_has_cr_block_4 & ~has_cr_block_ahead_2) |
        (tests_has_cr_block_5 & ~tu_cr_coded_flag_i) |
        (tests_has_cr_block_6 & ~has_cr_block) |
        (in_residual_coding_cb & ~has_cr_block) |
        in_residual_coding_cr_o;
    assign sets_previous_had_luma_o[bin] = sets_previous_had_luma;
    assign tests_chroma_has_skip_flag[bin] =
        (tests_tu_cb_coded_flag_i[bin] & tu_cb_coded_flag_i) |
        (tests_tu_cb_coded_flag_2_i[bin] & tu_cb_coded_flag_i) |
        (tests_tu_cb_coded_flag_3_i[bin] & tu_cb_coded_flag_i) |
        (tests_tu_cb_coded_flag_4 & tu_cb_coded_flag_i) |
        (tests_tu_cb_coded_flag_5 & tu_cb_coded_flag_i) |
        (tests_tu_cb_coded_flag_6 & tu_cb_coded_flag_i) |
        (in_residual_coding_y & tu_cb_coded_flag_i);
    assign sets_block_component[bin] =
        (tests_chroma_has_skip_flag[bin] & ~chroma_has_skip_flag) | in_transform_skip_flag_cb;
    assign tests_chroma_has_skip_flag_2[bin] =
        (tests_has_cr_block & has_cr_block_ahead) |
        (tests_has_cr_block_2 & has_cr_block) |
        (tests_has_cr_block_3 & has_cr_block) |
        (tests_has_cr_block_4 & has_cr_block_ahead_2) |
        (tests_has_cr_block_5 & tu_cr_coded_flag_i) |
        (tests_has_cr_block_6 & has_cr_block) |
        (in_residual_coding_cb & has_cr_block);
    assign sets_block_component_2[bin] =
        (tests_chroma_has_skip_flag_2[bin] & ~chroma_has_skip_flag) | in_transform_skip_flag_cr;
    assign tests_luma_has_skip_flag[bin] =
        tests_luma_has_skip_flag_from_transform_unit_i[bin] |
        (tests_tu_y_coded_flag_i[bin] & tu_y_coded_flag_i) |
        (tests_tu_y_coded_flag_2_i[bin] & tu_y_coded_flag_i) |
        (tests_tu_y_coded_flag_3_i[bin] & tu_y_coded_flag_i);
    assign sets_block_component_3[bin] =
        (tests_luma_has_skip_flag[bin] & ~luma_has_skip_flag) | in_transform_skip_flag_y;
    assign sets_block_component_4[bin] =
        (tests_chroma_has_skip_flag[bin] & ~chroma_has_skip_flag) |
        (tests_chroma_has_skip_flag_2[bin] & ~chroma_has_skip_flag) |
        in_transform_skip_flag_cb |
        in_transform_skip_flag_cr;
    assign sets_block_component_5[bin] =
        (tests_chroma_has_skip_flag[bin] & ~chroma_has_skip_flag) |
        (tests_chroma_has_skip_flag_2[bin] & ~chroma_has_skip_flag);
    assign sets_block_component_6[bin] = tests_luma_has_skip_flag[bin] & ~luma_has_skip_flag;
    assign sets_block_component_7[bin] =
        (in_transform_skip_flag_y & bin[0]) |
        (in_transform_skip_flag_cb & bin[0]) |
        (in_transform_skip_flag_cr & bin[0]);
    assign sets_block_component_8[bin] =
        (in_transform_skip_flag_y & ~bin[0]) |
        (in_transform_skip_flag_cb & ~bin[0]) |
        (in_transform_skip_flag_cr & ~bin[0]);
    assign enters_residual_coding_cb[bin] = tests_chroma_has_skip_flag[bin] & ~chroma_has_skip_flag;
    assign enters_residual_coding_cr[bin] = tests_chroma_has_skip_flag_2[bin] & ~chroma_has_skip_flag;
    assign enters_residual_coding_y[bin] = in_transform_skip_flag_y & bin[0];
    assign enters_residual_coding_y_2[bin] = in_transform_skip_flag_y & ~bin[0];
    assign enters_residual_coding_cb_2[bin] = in_transform_skip_flag_cb & bin[0];
    assign enters_residual_coding_cb_3[bin] = in_transform_skip_flag_cb & ~bin[0];
    assign enters_residual_coding_cr_2[bin] = in_transform_skip_flag_cr & bin[0];
    assign enters_residual_coding_cr_3[bin] = in_transform_skip_flag_cr & ~bin[0];
  end endgenerate

  assign tests_is_last_3_o = tests_has_cr_block_6 & ~has_cr_block;
  assign tests_is_last_4_o = in_residual_coding_cb & ~has_cr_block;

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg [1:0] block_component_q;            // cIdx
  reg [2:0] block_log2_width_q;           // In its own samples
  reg [2:0] block_log2_height_q;          // In its own samples
  reg       block_transform_skip_flag_q;  // Also set for BDPCM

  assign loads_skips_any_o = advance_i & in_residual_coding_y;
  wire loads_skips_any_2 = advance_i & in_residual_coding_cb;
  wire loads_skips_any_3 = advance_i & in_residual_coding_cr_o;
  wire loads_block_component = advance_i & sets_block_component[decoded_bin_i];
  wire loads_block_component_2 = advance_i & sets_block_component_2[decoded_bin_i];
  wire loads_block_component_3 = advance_i & sets_block_component_3[decoded_bin_i];
  wire loads_block_component_4 = advance_i & sets_block_component_4[decoded_bin_i];
  wire loads_block_component_5 = advance_i & sets_block_component_5[decoded_bin_i];
  wire loads_block_component_6 = advance_i & sets_block_component_6[decoded_bin_i];
  wire loads_block_component_7 = advance_i & sets_block_component_7[decoded_bin_i];
  wire loads_block_component_8 = advance_i & sets_block_component_8[decoded_bin_i];
  assign block_component_o = block_component_q;
  assign block_log2_width_o = block_log2_width_q;
  assign block_log2_height_o = block_log2_height_q;
  assign block_transform_skip_flag_o = block_transform_skip_flag_q;
  assign skips_any_o = skips_any_q;

  always @(posedge clk_i) begin
    if (loads_tu_number_i) skips_any_q <= 1'b0;
    else if (loads_skips_any_o) skips_any_q <= new_skips_any_o;
    else if (loads_skips_any_2) skips_any_q <= new_skips_any_2_o;
    else if (loads_skips_any_3) skips_any_q <= new_skips_any_3_o;

    if (loads_block_component) block_component_q <= COMPONENT_CB;
    else if (loads_block_component_2) block_component_q <= COMPONENT_CR;
    else if (loads_block_component_3) block_component_q <= COMPONENT_Y;

    if (loads_block_component_4) begin
      block_log2_width_q <= chroma_log2_width_i;
      block_log2_height_q <= chroma_log2_height_i;
    end else if (loads_block_component_3) begin
      block_log2_width_q <= luma_log2_width_i;
      block_log2_height_q <= luma_log2_height_i;
    end

    if (loads_block_component_5) block_transform_skip_flag_q <= intra_bdpcm_chroma_flag_i;
    else if (loads_block_component_6) block_transform_skip_flag_q <= intra_bdpcm_luma_flag_i;
    else if (loads_block_component_7) block_transform_skip_flag_q <= 1'b1;
    else if (loads_block_component_8) block_transform_skip_flag_q <= 1'b0;

    if (loads_block_component_5) transform_skip_flag_q <= intra_bdpcm_chroma_flag_i;
    else if (loads_block_component_6) transform_skip_flag_q <= intra_bdpcm_luma_flag_i;
    else if (advance_i & in_transform_skip_flag_y) transform_skip_flag_q <= decoded_bin_i;
    else if (advance_i & in_transform_skip_flag_cb) transform_skip_flag_q <= decoded_bin_i;
    else if (advance_i & in_transform_skip_flag_cr) transform_skip_flag_q <= decoded_bin_i;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_is_called
    wire [1:0] blocks_kind =
        ((enters_residual_coding_cb[bin] | enters_residual_coding_cr[bin]) ? residual_coding_cb_kind : 2'd0) |
        (sets_block_component_6[bin] ? residual_coding_y_kind : 2'd0) |
        (enters_residual_coding_y[bin] ? residual_coding_y_kind_2 : 2'd0) |
        ((enters_residual_coding_cb_2[bin] | enters_residual_coding_cr_2[bin]) ? residual_coding_cb_kind_2 :
         2'd0);
    assign blocks_kind_o[2*bin +: 2] = blocks_kind;
    wire next_is_transform_skip_flag_cb = |(next_state_i[162*bin +: 162] & ST_TRANSFORM_SKIP_FLAG_CB);
    wire next_is_transform_skip_flag_cr = |(next_state_i[162*bin +: 162] & ST_TRANSFORM_SKIP_FLAG_CR);
    wire next_is_residual_coding_cb = |(next_state_i[162*bin +: 162] & ST_RESIDUAL_CODING_CB);
    wire next_is_residual_coding_cr = |(next_state_i[162*bin +: 162] & ST_RESIDUAL_CODING_CR);
    wire next_is_transform_skip_flag_y = |(next_state_i[162*bin +: 162] & ST_TRANSFORM_SKIP_FLAG_Y);
    wire next_is_residual_coding_y = |(next_state_i[162*bin +: 162] & ST_RESIDUAL_CODING_Y);
    wire [7:0] blocks_context =
        ((next_is_transform_skip_flag_cb | next_is_transform_skip_flag_cr) ? 8'd147 : 8'd0) |
        ((next_is_residual_coding_cb | next_is_residual_coding_cr) ? chroma_opening_context : 8'd0) |
        (next_is_transform_skip_flag_y ? CTX_TRANSFORM_SKIP_FLAG : 8'd0) |
        (next_is_residual_coding_y ? luma_opening_context : 8'd0);
    assign blocks_context_o[8*bin +: 8] = blocks_context;
    wire called_transform_skip =
        sets_block_component_6[bin] ? has_skip_syntax_ahead :
        (enters_residual_coding_y[bin] |
         enters_residual_coding_cb_2[bin] |
         enters_residual_coding_cr_2[bin]) ?
        ~header_ts_residual_coding_disabled_flag_i :
        (~(enters_residual_coding_y_2[bin] | enters_residual_coding_cb_3[bin] |
           enters_residual_coding_cr_3[bin]) &
         has_skip_syntax_ahead_2);
    assign called_transform_skip_o[bin] = called_transform_skip;
    wire called_chroma = ~next_is_residual_coding_y;
    assign called_chroma_o[bin] = called_chroma;
    wire [2:0] called_log2_width = next_is_residual_coding_y ? luma_log2_width_i : chroma_log2_width_i;
    assign called_log2_width_o[3*bin +: 3] = called_log2_width;
    wire [2:0] called_log2_height = next_is_residual_coding_y ? luma_log2_height_i : chroma_log2_height_i;
    assign called_log2_height_o[3*bin +: 3] = called_log2_height;
    wire called_bdpcm = next_is_residual_coding_y ? intra_bdpcm_luma_flag_i : intra_bdpcm_chroma_flag_i;
    assign called_bdpcm_o[bin] = called_bdpcm;
    // The step calls the other parser
    wire is_called = next_is_residual_coding_cb | next_is_residual_coding_cr | next_is_residual_coding_y;
    assign is_called_o[bin] = is_called;
  end endgenerate

  assign called_dependent_quantization_o = header_dep_quant_used_flag_i;
  assign called_sign_hiding_o = header_sign_data_hiding_used_flag_i;

  // --- What the rest of the design needs of the parse ------------------------------------------------------
  wire [1:0] makes_block_item;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_makes_block_item
    assign makes_block_item[bin] =
        (tests_chroma_has_skip_flag[bin] & ~chroma_has_skip_flag) |
        (tests_chroma_has_skip_flag_2[bin] & ~chroma_has_skip_flag) |
        (tests_luma_has_skip_flag[bin] & ~luma_has_skip_flag) |
        in_transform_skip_flag_y |
        in_transform_skip_flag_cb |
        in_transform_skip_flag_cr;
  end endgenerate

  assign block_item_happens = advance_i & makes_block_item[decoded_bin_i];
  assign blocks_is_in_call_o = in_residual_coding_y | in_residual_coding_cb | in_residual_coding_cr_o;
  assign blocks_is_waiting_o = block_on_offer_q & ~block_ready_i;

  // --- Tables ----------------------------------------------------------------------------------------------
  // The first ctxInc of a luma prefix, by log2 of the block's side
  function [3:0] last_offset_table(input [2:0] table_row);
    case (table_row)
      3'd0, 3'd1, 3'd2: last_offset_table = 4'd0;
      3'd3: last_offset_table = 4'd3;
      3'd4: last_offset_table = 4'd6;
      3'd5: last_offset_table = 4'd10;
      default: last_offset_table = 4'd15;
    endcase
  endfunction

endmodule

`default_nettype wire

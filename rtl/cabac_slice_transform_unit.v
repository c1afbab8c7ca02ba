// SPDX-License-Identifier: MIT
// cabac_slice_transform_unit: The states and variables of transform_unit().
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_transform_unit (
  input  wire              clk_i,
  input  wire              rst_ni,                                                  // Synchronous, active low
  input  wire              transform_ready_i,                                       // An item of the parent's transform can be
                                                                                    // taken
  input  wire [2:0]        header_log2_max_tb_size_i,                               // MaxTbLog2SizeY (5..6)
  input  wire [2:0]        header_chroma_qp_offset_list_len_minus1_i,               // As in the PPS (0..5)
  input  wire              header_joint_cbcr_enabled_flag_i,                        // As in the SPS
  input  wire              header_cu_qp_delta_enabled_flag_i,                       // As in the PPS
  input  wire              header_cu_chroma_qp_offset_enabled_flag_i,               // As in the slice header
  input  wire              advance_i,                                               // A step is taken
  input  wire              decoded_bin_i,                                           // The bin that the parse goes by
  input  wire [11:0]       ctb_x_i,                                                 // xCtb
  input  wire [13:0]       ctb_y_i,                                                 // yCtb
  input  wire [1:0]        cu_tree_type_i,                                          // treeType (0..2)
  input  wire [2:0]        cu_log2_longer_i,                                        // log2 of its longer side (2..7)
  input  wire              intra_bdpcm_luma_flag_i,                                 // Luma has BDPCM
  input  wire              intra_subpartitions_mode_flag_i,                         // Luma has sub-partitions
  input  wire              intra_bdpcm_chroma_flag_i,                               // Chroma has BDPCM
  input  wire              cu_is_intra_i,                                           // CuPredMode is MODE_INTRA
  input  wire              is_qp_delta_coded_i,                                     // IsCuQpDeltaCoded
  input  wire              is_chroma_qp_offset_coded_i,                             // IsCuChromaQpOffsetCoded
  input  wire              has_luma_i,                                              // The unit has luma
  input  wire              has_chroma_i,                                            // The unit has chroma
  input  wire              is_last_i,                                               // The transform unit is its coding unit's
                                                                                    // last
  input  wire              previous_had_luma_i,                                     // tu_y_coded_flag of the transform unit
                                                                                    // before
  input  wire              any_had_luma_i,                                          // That of any before it
  input  wire [2:0]        luma_log2_width_i,                                       // Of a luma block, in its own samples
                                                                                    // (0..6)
  input  wire [2:0]        luma_log2_height_i,                                      // Of a luma block, in its own samples
                                                                                    // (0..6)
  input  wire [6:0]        tu_x_i,                                                  // The transform unit's x, modulo 128
  input  wire [6:0]        tu_y_i,                                                  // The transform unit's y, modulo 128
  input  wire              has_several_tus_i,                                       // The coding unit has several transform
                                                                                    // units
  input  wire              has_cu_qp_delta_i,                                       // This unit codes the QP delta of its
                                                                                    // quantization group
  input  wire signed [7:0] cu_qp_delta_i,                                           // CuQpDeltaVal, if it does (-67..67)
  input  wire              new_is_last_i,                                           // The new is_last
  input  wire [161:0]      state_i,                                                 // One of ST_*
  input  wire [161:0]      from_tu_cb_coded_flag_i,                                 // The next state, from the test of
                                                                                    // tu_cb_coded_flag on
  input  wire [161:0]      from_luma_has_skip_flag_i,                               // The next state, from the test of
                                                                                    // luma_has_skip_flag on
  input  wire [161:0]      from_tu_cb_coded_flag_2_i,                               // The next state, from the test of
                                                                                    // tu_cb_coded_flag on
  input  wire [161:0]      from_tu_cb_coded_flag_3_i,                               // The next state, from the test of
                                                                                    // tu_cb_coded_flag on
  input  wire [161:0]      from_tu_y_coded_flag_i,                                  // The next state, from the test of
                                                                                    // tu_y_coded_flag on
  input  wire [161:0]      from_tu_y_coded_flag_2_i,                                // The next state, from the test of
                                                                                    // tu_y_coded_flag on
  input  wire [161:0]      from_tu_y_coded_flag_3_i,                                // The next state, from the test of
                                                                                    // tu_y_coded_flag on
  input  wire [323:0]      next_state_i,                                            // For each bin. The state after this step
                                                                                    // (2 lanes of 162 bits, lane 0 lowest)
  input  wire [1:0]        sets_starts_qp_group_from_intra_i,                       // For each bin. The step assigns
                                                                                    // starts_qp_group (2 lanes of 1 bit, lane
                                                                                    // 0 lowest)
  input  wire [1:0]        tests_has_chroma_flags_from_inter_i,                     // For each bin. The step comes to the test
                                                                                    // of has_chroma_flags (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  input  wire [1:0]        tests_is_last_i,                                         // For each bin. The step comes to the test
                                                                                    // of is_last (2 lanes of 1 bit, lane 0
                                                                                    // lowest)
  input  wire [1:0]        tests_has_chroma_flags_2_i,                              // For each bin. The step comes to the test
                                                                                    // of has_chroma_flags (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  input  wire [1:0]        tests_lacks_chroma_qp_offset_4_i,                        // For each bin. The step comes to the test
                                                                                    // of lacks_chroma_qp_offset (2 lanes of 1
                                                                                    // bit, lane 0 lowest)
  input  wire [1:0]        tests_has_chroma_flags_3_i,                              // For each bin. The step comes to the test
                                                                                    // of has_chroma_flags (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  input  wire [1:0]        sets_tu_joint_cbcr_residual_flag_from_transform_tree_i,  // For each bin. The step assigns
                                                                                    // tu_joint_cbcr_residual_flag (2 lanes of
                                                                                    // 1 bit, lane 0 lowest)
  input  wire [1:0]        sets_previous_had_luma_i,                                // For each bin. The step assigns
                                                                                    // previous_had_luma (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  input  wire              clears_results_2_i,                                      // Their item leaves, or the parse begins
  output wire              transform_valid_o,                                       // An item of the parent's transform is on
                                                                                    // offer
  output wire [11:0]       transform_x_o,                                           // Of its top left luma sample
  output wire [13:0]       transform_y_o,                                           // Of that sample
  output wire [2:0]        transform_log2_width_o,                                  // In luma samples (0..6)
  output wire [2:0]        transform_log2_height_o,                                 // In luma samples (0..6)
  output wire              transform_tu_y_coded_flag_o,                             // A block of Y follows
  output wire              transform_tu_cb_coded_flag_o,                            // One of Cb does. With sub-partitions, the
                                                                                    // last unit has the chroma of them all
  output wire              transform_tu_cr_coded_flag_o,                            // One of Cr does, unless it is joint with
                                                                                    // that of Cb
  output wire              transform_tu_joint_cbcr_residual_flag_o,                 // One block serves both
  output wire              transform_last_o,                                        // The coding unit's last
  output wire              transform_has_cu_qp_delta_o,                             // This unit codes the QP delta of its
                                                                                    // quantization group
  output wire signed [7:0] transform_cu_qp_delta_o,                                 // CuQpDeltaVal, if it does (-67..67)
  output wire              transform_has_cu_chroma_qp_offset_o,                     // This unit codes the chroma QP offset of
                                                                                    // its quantization group
  output wire              transform_cu_chroma_qp_offset_flag_o,                    // If it does
  output wire [2:0]        transform_cu_chroma_qp_offset_idx_o,                     // With that flag (0..5)
  output wire              tu_y_coded_flag_o,                                       // A block of Y follows
  output wire              tu_cb_coded_flag_o,                                      // One of Cb does. With sub-partitions, the
                                                                                    // last unit has the chroma of them all
  output wire              tu_cr_coded_flag_o,                                      // One of Cr does, unless it is joint with
                                                                                    // that of Cb
  output wire              tu_joint_cbcr_residual_flag_o,                           // One block serves both
  output wire              transform_is_taken_o,                                    // The transform item leaves
  output wire              new_any_had_luma_o,                                      // The new any_had_luma
  output wire [161:0]      from_has_chroma_flags_o,                                 // The next state, from the test of
                                                                                    // has_chroma_flags on
  output wire [161:0]      from_has_chroma_flags_2_o,                               // The next state, from the test of
                                                                                    // has_chroma_flags on
  output wire [161:0]      from_has_chroma_flags_3_o,                               // The next state, from the test of
                                                                                    // has_chroma_flags on
  output wire [161:0]      from_lacks_chroma_qp_offset_3_o,                         // The next state, from the test of
                                                                                    // lacks_chroma_qp_offset on
  output wire [323:0]      transform_unit_next_state_o,                             // For each bin. The next state, from one
                                                                                    // of transform_unit; otherwise 0 (2 lanes
                                                                                    // of 162 bits, lane 0 lowest)
  output wire [1:0]        tests_has_chroma_flags_o,                                // For each bin. The step comes to the test
                                                                                    // of has_chroma_flags (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  output wire [1:0]        tests_tu_cb_coded_flag_o,                                // For each bin. The step comes to the test
                                                                                    // of tu_cb_coded_flag (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  output wire [1:0]        tests_tu_cb_coded_flag_2_o,                              // For each bin. The step comes to the test
                                                                                    // of tu_cb_coded_flag (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  output wire [1:0]        tests_tu_cb_coded_flag_3_o,                              // For each bin. The step comes to the test
                                                                                    // of tu_cb_coded_flag (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  output wire [1:0]        tests_tu_y_coded_flag_o,                                 // For each bin. The step comes to the test
                                                                                    // of tu_y_coded_flag (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  output wire [1:0]        tests_tu_y_coded_flag_2_o,                               // For each bin. The step comes to the test
                                                                                    // of tu_y_coded_flag (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  output wire [1:0]        tests_tu_y_coded_flag_3_o,                               // For each bin. The step comes to the test
                                                                                    // of tu_y_coded_flag (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  output wire [1:0]        sets_cu_qp_delta_abs_o,                                  // For each bin. The step assigns
                                                                                    // cu_qp_delta_abs (2 lanes of 1 bit, lane
                                                                                    // 0 lowest)
  output wire [1:0]        tests_luma_has_skip_flag_from_transform_unit_o,          // For each bin. The step comes to the test
                                                                                    // of luma_has_skip_flag (2 lanes of 1 bit,
                                                                                    // lane 0 lowest)
  output wire              loads_is_qp_delta_coded_2_o,                             // A step assigns is_qp_delta_coded
  output wire              loads_has_cu_chroma_qp_offset_o,                         // A step assigns has_cu_chroma_qp_offset
  output wire              loads_previous_had_luma_o,                               // A step assigns previous_had_luma
  output wire              loads_previous_had_luma_2_o,                             // A step assigns previous_had_luma
  output wire [3:0]        transform_unit_kind_o,                                   // For each bin. Of the next request, if
                                                                                    // that is for transform_unit; otherwise 0
                                                                                    // (2 lanes of 2 bits, lane 0 lowest)
  output wire [15:0]       transform_unit_context_o,                                // For each bin. Of the next request, if
                                                                                    // that is for transform_unit; otherwise 0
                                                                                    // (2 lanes of 8 bits, lane 0 lowest;
                                                                                    // 0..150)
  output wire              transform_unit_is_waiting_o                              // An item waits at an output, or the state
                                                                                    // for something else
);

  localparam [1:0]   TREE_LUMA                       = 2'd1;           // Luma alone
  localparam [7:0]   CTX_TU_CB_CODED_FLAG            = 8'd137;         // The first context of tu_cb_coded_flag
  localparam [7:0]   CTX_TU_Y_CODED_FLAG             = 8'd133;         // The first context of tu_y_coded_flag
  localparam [7:0]   CTX_TU_CR_CODED_FLAG            = 8'd139;         // The first context of tu_cr_coded_flag
  localparam [7:0]   CTX_TU_JOINT_CBCR_RESIDUAL_FLAG = 8'd148;         // The first context of
                                                                       // tu_joint_cbcr_residual_flag
  localparam [161:0] ST_TU_CB_CODED_FLAG             = 162'd1 << 129;  // tu_cb_coded_flag
  localparam [161:0] ST_TU_CR_CODED_FLAG             = 162'd1 << 130;  // tu_cr_coded_flag
  localparam [161:0] ST_IMPLIED_LUMA                 = 162'd1 << 131;  // No bin: the transform unit has no coded
                                                                       // flag
  localparam [161:0] ST_TU_Y_CODED_FLAG              = 162'd1 << 132;  // tu_y_coded_flag
  localparam [161:0] ST_CU_QP_DELTA_ABS              = 162'd1 << 133;  // cu_qp_delta_abs, its first bin
  localparam [161:0] ST_CU_CHROMA_QP_OFFSET_FLAG     = 162'd1 << 138;  // cu_chroma_qp_offset_flag
  localparam [161:0] ST_CU_CHROMA_QP_OFFSET_IDX      = 162'd1 << 139;  // cu_chroma_qp_offset_idx, its first bin
  localparam [161:0] ST_CU_CHROMA_QP_OFFSET_IDX_REST = 162'd1 << 140;  // cu_chroma_qp_offset_idx, from its second
                                                                       // bin on
  localparam [161:0] ST_TU_JOINT_CBCR_RESIDUAL_FLAG  = 162'd1 << 141;  // tu_joint_cbcr_residual_flag
  localparam [1:0]   KIND_SKIP                       = 2'd3;           // No bin: answers 0, and keeps the last
                                                                       // bin
  localparam [7:0]   CTX_CU_CHROMA_QP_OFFSET_FLAG    = 8'd144;         // The first context of
                                                                       // cu_chroma_qp_offset_flag
  localparam [7:0]   CTX_CU_CHROMA_QP_OFFSET_IDX     = 8'd145;         // The first context of
                                                                       // cu_chroma_qp_offset_idx

  genvar bin;

  // --- The transform unit ----------------------------------------------------------------------------------
  reg  [6:0] transform_x_q;           // x0, modulo 128
  reg  [6:0] transform_y_q;           // y0, modulo 128
  wire       transform_item_happens;  // The step completes a transform item

  reg transform_on_offer_q;  // The transform item is on offer

  assign transform_is_taken_o = transform_on_offer_q & transform_ready_i;
  assign transform_x_o = {ctb_x_i[11:7], transform_x_q};
  assign transform_y_o = {ctb_y_i[13:7], transform_y_q};
  assign transform_valid_o = transform_on_offer_q;
  assign transform_has_cu_qp_delta_o = has_cu_qp_delta_i;
  assign transform_cu_qp_delta_o = cu_qp_delta_i;

  always @(posedge clk_i) begin
    if (!rst_ni) transform_on_offer_q <= 1'b0;
    else if (transform_item_happens) transform_on_offer_q <= 1'b1;
    else if (transform_ready_i) transform_on_offer_q <= 1'b0;
  end

  // --- Which of its flags are coded ------------------------------------------------------------------------
  // One of Cb does. With sub-partitions, the last unit has the chroma of them all
  reg tu_cb_coded_flag_q;
  reg tu_cr_coded_flag_q;  // One of Cr does, unless it is joint with that of Cb

  wire has_chroma_block = tu_cb_coded_flag_q | tu_cr_coded_flag_q;
  wire is_over_max_tb = cu_log2_longer_i > header_log2_max_tb_size_i;
  wire [1:0] luma_flag_increment =
      intra_subpartitions_mode_flag_i ? {1'b0, previous_had_luma_i} + 2'd2 : {1'b0, intra_bdpcm_luma_flag_i};
  wire is_large = cu_log2_longer_i > 3'd6;
  wire lacks_qp_delta = header_cu_qp_delta_enabled_flag_i & has_luma_i & ~is_qp_delta_coded_i;
  wire lacks_chroma_qp_offset =
      header_cu_chroma_qp_offset_enabled_flag_i &
      (cu_tree_type_i != TREE_LUMA) &
      ~is_chroma_qp_offset_coded_i;
  wire has_joint_flag =
      header_joint_cbcr_enabled_flag_i &
      (cu_is_intra_i ? has_chroma_block : (tu_cb_coded_flag_q & tu_cr_coded_flag_q));
  wire needs_chroma_qp_offset = is_large | has_chroma_block;

  // --- Conditions and new values ---------------------------------------------------------------------------
  reg       tu_y_coded_flag_q;          // A block of Y follows
  reg [2:0] cu_chroma_qp_offset_idx_q;  // With that flag

  wire has_chroma_flags_ahead = has_chroma_i & (~intra_subpartitions_mode_flag_i | ~has_several_tus_i);
  wire [7:0] tu_cb_coded_flag_context = CTX_TU_CB_CODED_FLAG + {7'd0, intra_bdpcm_chroma_flag_i};
  wire has_luma_flag_ahead =
      intra_subpartitions_mode_flag_i ? has_several_tus_i : (cu_is_intra_i | is_over_max_tb);
  wire [1:0] luma_flag_increment_ahead =
      intra_subpartitions_mode_flag_i ? 2'd2 : {1'b0, intra_bdpcm_luma_flag_i};
  wire [7:0] tu_y_coded_flag_context = CTX_TU_Y_CODED_FLAG + {6'd0, luma_flag_increment_ahead};
  wire [7:0] tu_cr_coded_flag_context = CTX_TU_CR_CODED_FLAG + (intra_bdpcm_chroma_flag_i ? 8'd2 : 8'd0);
  wire [7:0] tu_cr_coded_flag_context_2 = CTX_TU_CR_CODED_FLAG + (intra_bdpcm_chroma_flag_i ? 8'd2 : 8'd1);
  wire [7:0] tu_joint_cbcr_residual_flag_context =
      CTX_TU_JOINT_CBCR_RESIDUAL_FLAG + (tu_cb_coded_flag_q ? (tu_cr_coded_flag_q ? 8'd2 : 8'd1) : 8'd0);
  wire needs_qp_delta_ahead = is_large | has_chroma_block;
  wire has_chroma_flags_ahead_2 = has_chroma_i & (~intra_subpartitions_mode_flag_i | new_is_last_i);
  wire has_luma_flag_ahead_2 =
      intra_subpartitions_mode_flag_i ? (~new_is_last_i | any_had_luma_i) : (cu_is_intra_i | is_over_max_tb);
  wire needs_qp_delta_ahead_2 = is_large | tu_cb_coded_flag_q;
  wire needs_chroma_qp_offset_ahead = is_large | tu_cb_coded_flag_q;
  wire has_joint_flag_ahead = header_joint_cbcr_enabled_flag_i & cu_is_intra_i & tu_cb_coded_flag_q;
  wire [7:0] tu_joint_cbcr_residual_flag_context_2 =
      CTX_TU_JOINT_CBCR_RESIDUAL_FLAG + {7'd0, tu_cb_coded_flag_q};
  wire has_luma_flag_ahead_3 =
      intra_subpartitions_mode_flag_i ? (~is_last_i | any_had_luma_i) :
      (cu_is_intra_i | tu_cb_coded_flag_q | is_over_max_tb);
  wire [7:0] tu_y_coded_flag_context_2 = CTX_TU_Y_CODED_FLAG + {6'd0, luma_flag_increment};
  wire has_joint_flag_ahead_2 = header_joint_cbcr_enabled_flag_i & (cu_is_intra_i | tu_cb_coded_flag_q);
  wire [7:0] tu_joint_cbcr_residual_flag_context_3 =
      CTX_TU_JOINT_CBCR_RESIDUAL_FLAG + (tu_cb_coded_flag_q ? 8'd2 : 8'd0);
  wire has_luma_flag_ahead_4 = ~intra_subpartitions_mode_flag_i | ~is_last_i | any_had_luma_i;
  assign new_any_had_luma_o = any_had_luma_i | tu_y_coded_flag_q;
  wire has_luma_flag_ahead_5 =
      intra_subpartitions_mode_flag_i ? (~new_is_last_i | new_any_had_luma_o) :
      (cu_is_intra_i | is_over_max_tb);
  wire [1:0] luma_flag_increment_ahead_2 =
      intra_subpartitions_mode_flag_i ? {1'b0, tu_y_coded_flag_q} + 2'd2 : {1'b0, intra_bdpcm_luma_flag_i};
  wire [7:0] tu_y_coded_flag_context_3 = CTX_TU_Y_CODED_FLAG + {6'd0, luma_flag_increment_ahead_2};
  wire has_cu_chroma_qp_offset_idx = header_chroma_qp_offset_list_len_minus1_i > 3'd0;
  wire has_cu_chroma_qp_offset_idx_rest = header_chroma_qp_offset_list_len_minus1_i > 3'd1;
  wire [2:0] new_cu_chroma_qp_offset_idx = cu_chroma_qp_offset_idx_q + 3'd1;
  wire has_cu_chroma_qp_offset_idx_rest_end =
      new_cu_chroma_qp_offset_idx == header_chroma_qp_offset_list_len_minus1_i;

  // --- The state -------------------------------------------------------------------------------------------
  wire in_tu_cb_coded_flag = |(state_i & ST_TU_CB_CODED_FLAG);
  wire in_tu_cr_coded_flag = |(state_i & ST_TU_CR_CODED_FLAG);
  wire in_implied_luma = |(state_i & ST_IMPLIED_LUMA);
  wire in_tu_y_coded_flag = |(state_i & ST_TU_Y_CODED_FLAG);
  wire in_cu_chroma_qp_offset_flag = |(state_i & ST_CU_CHROMA_QP_OFFSET_FLAG);
  wire in_cu_chroma_qp_offset_idx = |(state_i & ST_CU_CHROMA_QP_OFFSET_IDX);
  wire in_cu_chroma_qp_offset_idx_rest = |(state_i & ST_CU_CHROMA_QP_OFFSET_IDX_REST);
  wire in_tu_joint_cbcr_residual_flag = |(state_i & ST_TU_JOINT_CBCR_RESIDUAL_FLAG);

  // --- The next state, where several share the way ---------------------------------------------------------
  assign from_has_chroma_flags_o =
      has_chroma_flags_ahead ? ST_TU_CB_CODED_FLAG :
      has_luma_flag_ahead ? ST_TU_Y_CODED_FLAG :
      ST_IMPLIED_LUMA;
  assign from_has_chroma_flags_2_o =
      has_chroma_flags_ahead_2 ? ST_TU_CB_CODED_FLAG :
      has_luma_flag_ahead_2 ? ST_TU_Y_CODED_FLAG :
      ST_IMPLIED_LUMA;
  wire [161:0] from_lacks_qp_delta =
      lacks_qp_delta ? ST_CU_QP_DELTA_ABS :
      lacks_chroma_qp_offset ? ST_CU_CHROMA_QP_OFFSET_FLAG :
      has_joint_flag_ahead_2 ? ST_TU_JOINT_CBCR_RESIDUAL_FLAG :
      from_tu_cb_coded_flag_i;
  wire [161:0] from_lacks_qp_delta_2 =
      lacks_qp_delta ? ST_CU_QP_DELTA_ABS :
      lacks_chroma_qp_offset ? ST_CU_CHROMA_QP_OFFSET_FLAG :
      has_joint_flag_ahead_2 ? ST_TU_JOINT_CBCR_RESIDUAL_FLAG :
      from_luma_has_skip_flag_i;
  wire [161:0] from_has_luma_2 =
      ~has_luma_i ? from_lacks_qp_delta : has_luma_flag_ahead_4 ? ST_TU_Y_CODED_FLAG : from_lacks_qp_delta_2;
  wire [161:0] from_has_joint_flag =
      has_joint_flag_ahead ? ST_TU_JOINT_CBCR_RESIDUAL_FLAG : from_tu_cb_coded_flag_2_i;
  wire [161:0] from_needs_chroma_qp_offset =
      needs_chroma_qp_offset_ahead ? ST_CU_CHROMA_QP_OFFSET_FLAG : from_has_joint_flag;
  wire [161:0] from_lacks_chroma_qp_offset =
      lacks_chroma_qp_offset ? from_needs_chroma_qp_offset : from_has_joint_flag;
  wire [161:0] from_needs_qp_delta =
      needs_qp_delta_ahead_2 ? ST_CU_QP_DELTA_ABS : from_lacks_chroma_qp_offset;
  wire [161:0] from_lacks_qp_delta_3 = lacks_qp_delta ? from_needs_qp_delta : from_lacks_chroma_qp_offset;
  wire [161:0] from_has_joint_flag_2 =
      has_joint_flag_ahead ? ST_TU_JOINT_CBCR_RESIDUAL_FLAG : from_luma_has_skip_flag_i;
  wire [161:0] from_needs_chroma_qp_offset_2 =
      needs_chroma_qp_offset_ahead ? ST_CU_CHROMA_QP_OFFSET_FLAG : from_has_joint_flag_2;
  wire [161:0] from_lacks_qp_delta_4 =
      lacks_qp_delta ? ST_CU_QP_DELTA_ABS :
      lacks_chroma_qp_offset ? from_needs_chroma_qp_offset_2 :
      from_has_joint_flag_2;
  wire [161:0] from_has_joint_flag_3 =
      has_joint_flag ? ST_TU_JOINT_CBCR_RESIDUAL_FLAG : from_luma_has_skip_flag_i;
  wire [161:0] from_needs_chroma_qp_offset_3 =
      needs_chroma_qp_offset ? ST_CU_CHROMA_QP_OFFSET_FLAG : from_has_joint_flag_3;
  wire [161:0] from_lacks_qp_delta_5 =
      lacks_qp_delta ? ST_CU_QP_DELTA_ABS :
      lacks_chroma_qp_offset ? from_needs_chroma_qp_offset_3 :
      from_has_joint_flag_3;
  wire [161:0] from_has_joint_flag_4 =
      has_joint_flag ? ST_TU_JOINT_CBCR_RESIDUAL_FLAG : from_tu_cb_coded_flag_3_i;
  wire [161:0] from_needs_chroma_qp_offset_4 =
      needs_chroma_qp_offset ? ST_CU_CHROMA_QP_OFFSET_FLAG : from_has_joint_flag_4;
  wire [161:0] from_lacks_chroma_qp_offset_2 =
      lacks_chroma_qp_offset ? from_needs_chroma_qp_offset_4 : from_has_joint_flag_4;
  wire [161:0] from_needs_qp_delta_2 =
      needs_qp_delta_ahead ? ST_CU_QP_DELTA_ABS : from_lacks_chroma_qp_offset_2;
  assign from_has_chroma_flags_3_o =
      has_chroma_flags_ahead_2 ? ST_TU_CB_CODED_FLAG :
      has_luma_flag_ahead_5 ? ST_TU_Y_CODED_FLAG :
      ST_IMPLIED_LUMA;
  wire [161:0] from_has_joint_flag_5 =
      has_joint_flag ? ST_TU_JOINT_CBCR_RESIDUAL_FLAG : from_tu_y_coded_flag_i;
  wire [161:0] from_needs_chroma_qp_offset_5 =
      needs_chroma_qp_offset ? ST_CU_CHROMA_QP_OFFSET_FLAG : from_has_joint_flag_5;
  assign from_lacks_chroma_qp_offset_3_o =
      lacks_chroma_qp_offset ? from_needs_chroma_qp_offset_5 : from_has_joint_flag_5;
  wire [161:0] from_has_cu_chroma_qp_offset_idx =
      has_cu_chroma_qp_offset_idx ? ST_CU_CHROMA_QP_OFFSET_IDX : from_has_joint_flag_5;
  wire [161:0] from_has_cu_chroma_qp_offset_idx_rest =
      has_cu_chroma_qp_offset_idx_rest ? ST_CU_CHROMA_QP_OFFSET_IDX_REST : from_has_joint_flag_5;
  wire [161:0] from_has_cu_chroma_qp_offset_idx_rest_end =
      has_cu_chroma_qp_offset_idx_rest_end ? from_has_joint_flag_5 : ST_CU_CHROMA_QP_OFFSET_IDX_REST;

  // --- The next state, for either bin ----------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_transform_unit_next_state
    reg [161:0] transform_unit_next_state;  // The next state, from one of transform_unit; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_tu_cb_coded_flag:             transform_unit_next_state = ST_TU_CR_CODED_FLAG;
        in_tu_cr_coded_flag:             transform_unit_next_state =
            bin[0] ? from_has_luma_2 :
            ~has_luma_i ? from_lacks_qp_delta_3 :
            has_luma_flag_ahead_3 ? ST_TU_Y_CODED_FLAG :
            from_lacks_qp_delta_4;
        in_implied_luma:                 transform_unit_next_state = from_lacks_qp_delta_5;
        in_tu_y_coded_flag:              transform_unit_next_state =
            bin[0] ? from_lacks_qp_delta_5 :
            lacks_qp_delta ? from_needs_qp_delta_2 :
            from_lacks_chroma_qp_offset_2;
        in_cu_chroma_qp_offset_flag:     transform_unit_next_state =
            bin[0] ? from_has_cu_chroma_qp_offset_idx : from_has_joint_flag_5;
        in_cu_chroma_qp_offset_idx:      transform_unit_next_state =
            bin[0] ? from_has_cu_chroma_qp_offset_idx_rest : from_has_joint_flag_5;
        in_cu_chroma_qp_offset_idx_rest: transform_unit_next_state =
            bin[0] ? from_has_cu_chroma_qp_offset_idx_rest_end : from_has_joint_flag_5;
        in_tu_joint_cbcr_residual_flag:  transform_unit_next_state =
            bin[0] ? from_tu_y_coded_flag_2_i : from_tu_y_coded_flag_3_i;
        default:                         transform_unit_next_state = 162'd0;
      endcase
    end

    assign transform_unit_next_state_o[162*bin +: 162] = transform_unit_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] tests_has_cu_chroma_qp_offset_idx_rest;
  wire [1:0] tests_has_cu_chroma_qp_offset_idx_rest_end;
  wire [1:0] tests_tu_y_coded_flag_2;
  wire [1:0] tests_tu_y_coded_flag_3;
  wire [1:0] sets_tu_cb_coded_flag;
  wire [1:0] sets_tu_joint_cbcr_residual_flag;
  wire [1:0] tests_luma_has_skip_flag_from_transform_unit;
  wire [1:0] sets_transform_x;
  wire [1:0] sets_transform_x_2;
  wire [1:0] sets_transform_x_3;
  wire [1:0] sets_transform_x_4;
  wire [1:0] sets_transform_x_5;
  wire [1:0] sets_transform_x_6;
  wire [1:0] sets_transform_x_7;
  wire [1:0] sets_tu_y_coded_flag;
  wire [1:0] sets_tu_y_coded_flag_2;
  wire [1:0] enters_tu_y_coded_flag;
  wire [1:0] enters_tu_cr_coded_flag;
  wire [1:0] enters_tu_cr_coded_flag_2;
  wire [1:0] enters_tu_joint_cbcr_residual_flag;
  wire [1:0] enters_tu_y_coded_flag_2;
  wire [1:0] enters_tu_joint_cbcr_residual_flag_2;
  wire [1:0] enters_tu_joint_cbcr_residual_flag_3;
  wire [1:0] enters_tu_y_coded_flag_3;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_enters_tu_y_coded_flag_3
    wire tests_has_chroma_flags =
        sets_starts_qp_group_from_intra_i[bin] | tests_has_chroma_flags_from_inter_i[bin];
    assign tests_has_chroma_flags_o[bin] = tests_has_chroma_flags;
    wire tests_has_luma_3 = in_tu_cr_coded_flag & bin[0];
    wire tests_lacks_qp_delta = tests_has_luma_3 & ~has_luma_i;
    wire tests_lacks_chroma_qp_offset = tests_lacks_qp_delta & ~lacks_qp_delta;
    wire tests_has_joint_flag = tests_lacks_chroma_qp_offset & ~lacks_chroma_qp_offset;
    wire tests_tu_cb_coded_flag = tests_has_joint_flag & ~has_joint_flag_ahead_2;
    assign tests_tu_cb_coded_flag_o[bin] = tests_tu_cb_coded_flag;
    wire tests_has_luma_4 = in_tu_cr_coded_flag & ~bin[0];
    wire tests_lacks_qp_delta_2 = tests_has_luma_4 & ~has_luma_i;
    wire tests_needs_qp_delta = tests_lacks_qp_delta_2 & lacks_qp_delta;
    wire tests_lacks_chroma_qp_offset_2 =
        (tests_lacks_qp_delta_2 & ~lacks_qp_delta) | (tests_needs_qp_delta & ~needs_qp_delta_ahead_2);
    wire tests_needs_chroma_qp_offset = tests_lacks_chroma_qp_offset_2 & lacks_chroma_qp_offset;
    wire tests_has_joint_flag_2 =
        (tests_lacks_chroma_qp_offset_2 & ~lacks_chroma_qp_offset) |
        (tests_needs_chroma_qp_offset & ~needs_chroma_qp_offset_ahead);
    wire tests_tu_cb_coded_flag_2 = tests_has_joint_flag_2 & ~has_joint_flag_ahead;
    assign tests_tu_cb_coded_flag_2_o[bin] = tests_tu_cb_coded_flag_2;
    wire tests_lacks_qp_delta_3 = in_tu_y_coded_flag & ~bin[0];
    wire tests_needs_qp_delta_2 = tests_lacks_qp_delta_3 & lacks_qp_delta;
    wire tests_lacks_chroma_qp_offset_3 =
        (tests_lacks_qp_delta_3 & ~lacks_qp_delta) | (tests_needs_qp_delta_2 & ~needs_qp_delta_ahead);
    wire tests_needs_chroma_qp_offset_2 = tests_lacks_chroma_qp_offset_3 & lacks_chroma_qp_offset;
    wire tests_has_joint_flag_3 =
        (tests_lacks_chroma_qp_offset_3 & ~lacks_chroma_qp_offset) |
        (tests_needs_chroma_qp_offset_2 & ~needs_chroma_qp_offset);
    wire tests_tu_cb_coded_flag_3 = tests_has_joint_flag_3 & ~has_joint_flag;
    assign tests_tu_cb_coded_flag_3_o[bin] = tests_tu_cb_coded_flag_3;
    wire tests_needs_chroma_qp_offset_3 = tests_lacks_chroma_qp_offset_4_i[bin] & lacks_chroma_qp_offset;
    wire tests_has_cu_chroma_qp_offset_idx = in_cu_chroma_qp_offset_flag & bin[0];
    assign tests_has_cu_chroma_qp_offset_idx_rest[bin] = in_cu_chroma_qp_offset_idx & bin[0];
    assign tests_has_cu_chroma_qp_offset_idx_rest_end[bin] = in_cu_chroma_qp_offset_idx_rest & bin[0];
    wire tests_has_joint_flag_4 =
        (tests_lacks_chroma_qp_offset_4_i[bin] & ~lacks_chroma_qp_offset) |
        (tests_needs_chroma_qp_offset_3 & ~needs_chroma_qp_offset) |
        (in_cu_chroma_qp_offset_flag & ~bin[0]) |
        (tests_has_cu_chroma_qp_offset_idx & ~has_cu_chroma_qp_offset_idx) |
        (in_cu_chroma_qp_offset_idx & ~bin[0]) |
        (tests_has_cu_chroma_qp_offset_idx_rest[bin] & ~has_cu_chroma_qp_offset_idx_rest) |
        (in_cu_chroma_qp_offset_idx_rest & ~bin[0]) |
        (tests_has_cu_chroma_qp_offset_idx_rest_end[bin] & has_cu_chroma_qp_offset_idx_rest_end);
    wire tests_tu_y_coded_flag = tests_has_joint_flag_4 & ~has_joint_flag;
    assign tests_tu_y_coded_flag_o[bin] = tests_tu_y_coded_flag;
    assign tests_tu_y_coded_flag_2[bin] = in_tu_joint_cbcr_residual_flag & bin[0];
    assign tests_tu_y_coded_flag_2_o[bin] = tests_tu_y_coded_flag_2[bin];
    assign tests_tu_y_coded_flag_3[bin] = in_tu_joint_cbcr_residual_flag & ~bin[0];
    assign tests_tu_y_coded_flag_3_o[bin] = tests_tu_y_coded_flag_3[bin];
    assign sets_tu_cb_coded_flag[bin] =
        (tests_has_chroma_flags & ~has_chroma_flags_ahead) |
        (tests_has_chroma_flags_2_i[bin] & ~has_chroma_flags_ahead_2) |
        (tests_has_chroma_flags_3_i[bin] & ~has_chroma_flags_ahead_2);
    assign sets_tu_joint_cbcr_residual_flag[bin] =
        sets_starts_qp_group_from_intra_i[bin] |
        tests_has_chroma_flags_from_inter_i[bin] |
        sets_tu_joint_cbcr_residual_flag_from_transform_tree_i[bin];
    wire tests_has_luma_flag = tests_has_luma_3 & has_luma_i;
    wire tests_lacks_qp_delta_4 = tests_has_luma_flag & ~has_luma_flag_ahead_4;
    wire tests_has_luma_flag_2 = tests_has_luma_4 & has_luma_i;
    wire tests_lacks_qp_delta_5 = tests_has_luma_flag_2 & ~has_luma_flag_ahead_3;
    wire tests_lacks_qp_delta_6 = in_implied_luma | (in_tu_y_coded_flag & bin[0]);
    wire sets_cu_qp_delta_abs =
        (tests_lacks_qp_delta & lacks_qp_delta) |
        (tests_lacks_qp_delta_4 & lacks_qp_delta) |
        (tests_needs_qp_delta & needs_qp_delta_ahead_2) |
        (tests_lacks_qp_delta_5 & lacks_qp_delta) |
        (tests_lacks_qp_delta_6 & lacks_qp_delta) |
        (tests_needs_qp_delta_2 & needs_qp_delta_ahead);
    assign sets_cu_qp_delta_abs_o[bin] = sets_cu_qp_delta_abs;
    wire tests_lacks_chroma_qp_offset_5 = tests_lacks_qp_delta_4 & ~lacks_qp_delta;
    wire tests_has_joint_flag_5 = tests_lacks_chroma_qp_offset_5 & ~lacks_chroma_qp_offset;
    wire tests_lacks_chroma_qp_offset_6 = tests_lacks_qp_delta_5 & ~lacks_qp_delta;
    wire tests_needs_chroma_qp_offset_4 = tests_lacks_chroma_qp_offset_6 & lacks_chroma_qp_offset;
    wire tests_has_joint_flag_6 =
        (tests_lacks_chroma_qp_offset_6 & ~lacks_chroma_qp_offset) |
        (tests_needs_chroma_qp_offset_4 & ~needs_chroma_qp_offset_ahead);
    wire tests_lacks_chroma_qp_offset_7 = tests_lacks_qp_delta_6 & ~lacks_qp_delta;
    wire tests_needs_chroma_qp_offset_5 = tests_lacks_chroma_qp_offset_7 & lacks_chroma_qp_offset;
    wire tests_has_joint_flag_7 =
        (tests_lacks_chroma_qp_offset_7 & ~lacks_chroma_qp_offset) |
        (tests_needs_chroma_qp_offset_5 & ~needs_chroma_qp_offset);
    assign tests_luma_has_skip_flag_from_transform_unit[bin] =
        (tests_has_joint_flag_5 & ~has_joint_flag_ahead_2) |
        (tests_has_joint_flag_6 & ~has_joint_flag_ahead) |
        (tests_has_joint_flag_7 & ~has_joint_flag);
    assign tests_luma_has_skip_flag_from_transform_unit_o[bin] =
        tests_luma_has_skip_flag_from_transform_unit[bin];
    assign sets_transform_x[bin] =
        (tests_has_joint_flag & ~has_joint_flag_ahead_2) |
        (tests_has_joint_flag_5 & ~has_joint_flag_ahead_2) |
        (tests_has_joint_flag_2 & ~has_joint_flag_ahead) |
        (tests_has_joint_flag_6 & ~has_joint_flag_ahead) |
        (tests_has_joint_flag_7 & ~has_joint_flag) |
        (tests_has_joint_flag_3 & ~has_joint_flag) |
        (tests_has_joint_flag_4 & ~has_joint_flag) |
        in_tu_joint_cbcr_residual_flag;
    assign sets_transform_x_2[bin] =
        (tests_has_joint_flag & ~has_joint_flag_ahead_2) |
        (tests_has_joint_flag_2 & ~has_joint_flag_ahead) |
        (tests_has_joint_flag_3 & ~has_joint_flag);
    assign sets_transform_x_3[bin] =
        (tests_has_joint_flag_4 & ~has_joint_flag) | in_tu_joint_cbcr_residual_flag;
    assign sets_transform_x_4[bin] =
        (tests_has_joint_flag & ~has_joint_flag_ahead_2) | (tests_has_joint_flag_5 & ~has_joint_flag_ahead_2);
    assign sets_transform_x_5[bin] =
        (tests_has_joint_flag_2 & ~has_joint_flag_ahead) | (tests_has_joint_flag_6 & ~has_joint_flag_ahead);
    assign sets_transform_x_6[bin] =
        (tests_has_joint_flag_7 & ~has_joint_flag) |
        (tests_has_joint_flag_3 & ~has_joint_flag) |
        (tests_has_joint_flag_4 & ~has_joint_flag) |
        in_tu_joint_cbcr_residual_flag;
    assign sets_transform_x_7[bin] =
        (tests_has_joint_flag & ~has_joint_flag_ahead_2) |
        (tests_has_joint_flag_5 & ~has_joint_flag_ahead_2) |
        (tests_has_joint_flag_2 & ~has_joint_flag_ahead) |
        (tests_has_joint_flag_6 & ~has_joint_flag_ahead) |
        (tests_has_joint_flag_7 & ~has_joint_flag) |
        (tests_has_joint_flag_3 & ~has_joint_flag) |
        (tests_has_joint_flag_4 & ~has_joint_flag);
    assign sets_tu_y_coded_flag[bin] = (tests_has_luma_3 & ~has_luma_i) | (tests_has_luma_4 & ~has_luma_i);
    assign sets_tu_y_coded_flag_2[bin] =
        (tests_has_luma_flag & ~has_luma_flag_ahead_4) |
        (tests_has_luma_flag_2 & ~has_luma_flag_ahead_3) |
        in_implied_luma;
    wire tests_has_luma_flag_3 = tests_has_chroma_flags & ~has_chroma_flags_ahead;
    wire tests_has_luma_flag_4 = tests_has_chroma_flags_2_i[bin] & ~has_chroma_flags_ahead_2;
    wire tests_has_luma_flag_5 = tests_has_chroma_flags_3_i[bin] & ~has_chroma_flags_ahead_2;
    assign enters_tu_y_coded_flag[bin] =
        (tests_has_luma_flag_3 & has_luma_flag_ahead) | (tests_has_luma_flag_4 & has_luma_flag_ahead_2);
    assign enters_tu_cr_coded_flag[bin] = in_tu_cb_coded_flag & bin[0];
    assign enters_tu_cr_coded_flag_2[bin] = in_tu_cb_coded_flag & ~bin[0];
    assign enters_tu_joint_cbcr_residual_flag[bin] =
        (tests_has_joint_flag & has_joint_flag_ahead_2) | (tests_has_joint_flag_5 & has_joint_flag_ahead_2);
    assign enters_tu_y_coded_flag_2[bin] =
        (tests_has_luma_flag & has_luma_flag_ahead_4) | (tests_has_luma_flag_2 & has_luma_flag_ahead_3);
    assign enters_tu_joint_cbcr_residual_flag_2[bin] =
        (tests_has_joint_flag_2 & has_joint_flag_ahead) | (tests_has_joint_flag_6 & has_joint_flag_ahead);
    assign enters_tu_joint_cbcr_residual_flag_3[bin] =
        (tests_has_joint_flag_7 & has_joint_flag) |
        (tests_has_joint_flag_3 & has_joint_flag) |
        (tests_has_joint_flag_4 & has_joint_flag);
    assign enters_tu_y_coded_flag_3[bin] = tests_has_luma_flag_5 & has_luma_flag_ahead_5;
  end endgenerate

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg       tu_joint_cbcr_residual_flag_q;            // One block serves both
  reg       has_cu_chroma_qp_offset_q;  // This unit codes the chroma QP offset of its quantization group
  reg       cu_chroma_qp_offset_flag_q;               // If it does
  reg [2:0] transform_log2_width_q;                   // In luma samples
  reg [2:0] transform_log2_height_q;                  // In luma samples
  reg       transform_tu_y_coded_flag_q;              // A block of Y follows
  // One of Cb does. With sub-partitions, the last unit has the chroma of them all
  reg       transform_tu_cb_coded_flag_q;
  reg       transform_tu_cr_coded_flag_q;  // One of Cr does, unless it is joint with that of Cb
  reg       transform_tu_joint_cbcr_residual_flag_q;  // One block serves both
  reg       transform_last_q;                         // The coding unit's last

  assign loads_is_qp_delta_coded_2_o = advance_i & tests_lacks_chroma_qp_offset_4_i[decoded_bin_i];
  assign loads_has_cu_chroma_qp_offset_o = advance_i & in_cu_chroma_qp_offset_flag;
  assign loads_previous_had_luma_o = advance_i & sets_previous_had_luma_i[decoded_bin_i];
  assign loads_previous_had_luma_2_o = advance_i & tests_is_last_i[decoded_bin_i];
  wire loads_tu_y_coded_flag = advance_i & sets_tu_y_coded_flag[decoded_bin_i];
  wire loads_tu_y_coded_flag_2 = advance_i & sets_tu_y_coded_flag_2[decoded_bin_i];
  wire loads_tu_cb_coded_flag = advance_i & sets_tu_cb_coded_flag[decoded_bin_i];
  wire loads_tu_joint_cbcr_residual_flag = advance_i & sets_tu_joint_cbcr_residual_flag[decoded_bin_i];
  wire loads_cu_chroma_qp_offset_idx = advance_i & tests_has_cu_chroma_qp_offset_idx_rest[decoded_bin_i];
  wire loads_cu_chroma_qp_offset_idx_2 =
      advance_i & tests_has_cu_chroma_qp_offset_idx_rest_end[decoded_bin_i];
  wire may_load_transform_x = advance_i & (sets_transform_x[0] | sets_transform_x[1]);
  wire loads_transform_x = advance_i & sets_transform_x_2[decoded_bin_i];
  wire loads_transform_x_2 = advance_i & tests_luma_has_skip_flag_from_transform_unit[decoded_bin_i];
  wire loads_transform_x_3 = advance_i & sets_transform_x_3[decoded_bin_i];
  wire loads_transform_x_4 = advance_i & sets_transform_x_4[decoded_bin_i];
  wire loads_transform_x_5 = advance_i & sets_transform_x_5[decoded_bin_i];
  wire loads_transform_x_6 = advance_i & sets_transform_x_6[decoded_bin_i];
  wire loads_transform_x_7 = advance_i & sets_transform_x_7[decoded_bin_i];
  wire loads_transform_x_8 = advance_i & tests_tu_y_coded_flag_2[decoded_bin_i];
  wire loads_transform_x_9 = advance_i & tests_tu_y_coded_flag_3[decoded_bin_i];
  assign transform_log2_width_o = transform_log2_width_q;
  assign transform_log2_height_o = transform_log2_height_q;
  assign transform_tu_y_coded_flag_o = transform_tu_y_coded_flag_q;
  assign transform_tu_cb_coded_flag_o = transform_tu_cb_coded_flag_q;
  assign transform_tu_cr_coded_flag_o = transform_tu_cr_coded_flag_q;
  assign transform_tu_joint_cbcr_residual_flag_o = transform_tu_joint_cbcr_residual_flag_q;
  assign transform_last_o = transform_last_q;
  assign transform_has_cu_chroma_qp_offset_o = has_cu_chroma_qp_offset_q;
  assign transform_cu_chroma_qp_offset_flag_o = cu_chroma_qp_offset_flag_q;
  assign transform_cu_chroma_qp_offset_idx_o = cu_chroma_qp_offset_idx_q;
  assign tu_y_coded_flag_o = tu_y_coded_flag_q;
  assign tu_cb_coded_flag_o = tu_cb_coded_flag_q;
  assign tu_cr_coded_flag_o = tu_cr_coded_flag_q;
  assign tu_joint_cbcr_residual_flag_o = tu_joint_cbcr_residual_flag_q;

  always @(posedge clk_i) begin
    if (loads_tu_y_coded_flag) tu_y_coded_flag_q <= 1'b0;
    else if (loads_tu_y_coded_flag_2) tu_y_coded_flag_q <= 1'b1;
    else if (advance_i & in_tu_y_coded_flag) tu_y_coded_flag_q <= decoded_bin_i;

    if (loads_tu_cb_coded_flag) tu_cb_coded_flag_q <= 1'b0;
    else if (advance_i & in_tu_cb_coded_flag) tu_cb_coded_flag_q <= decoded_bin_i;

    if (loads_tu_cb_coded_flag) tu_cr_coded_flag_q <= 1'b0;
    else if (advance_i & in_tu_cr_coded_flag) tu_cr_coded_flag_q <= decoded_bin_i;

    if (loads_tu_joint_cbcr_residual_flag) tu_joint_cbcr_residual_flag_q <= 1'b0;
    else if (advance_i & in_tu_joint_cbcr_residual_flag) tu_joint_cbcr_residual_flag_q <= decoded_bin_i;

    if (loads_has_cu_chroma_qp_offset_o) has_cu_chroma_qp_offset_q <= 1'b1;
    else if (clears_results_2_i) has_cu_chroma_qp_offset_q <= 1'b0;

    if (advance_i & in_cu_chroma_qp_offset_flag) cu_chroma_qp_offset_flag_q <= decoded_bin_i;
    else if (clears_results_2_i) cu_chroma_qp_offset_flag_q <= 1'b0;

    if (loads_cu_chroma_qp_offset_idx) cu_chroma_qp_offset_idx_q <= 3'd1;
    else if (loads_cu_chroma_qp_offset_idx_2) cu_chroma_qp_offset_idx_q <= new_cu_chroma_qp_offset_idx;
    else if (clears_results_2_i) cu_chroma_qp_offset_idx_q <= 3'd0;

    if (may_load_transform_x) begin
      transform_x_q <= tu_x_i;
      transform_y_q <= tu_y_i;
      transform_log2_width_q <= luma_log2_width_i;
      transform_log2_height_q <= luma_log2_height_i;
      transform_tu_cb_coded_flag_q <= tu_cb_coded_flag_q;
      transform_last_q <= is_last_i;
    end

    if (loads_transform_x) transform_tu_y_coded_flag_q <= 1'b0;
    else if (loads_transform_x_2) transform_tu_y_coded_flag_q <= 1'b1;
    else if (loads_transform_x_3) transform_tu_y_coded_flag_q <= tu_y_coded_flag_q;

    if (loads_transform_x_4) transform_tu_cr_coded_flag_q <= 1'b1;
    else if (loads_transform_x_5) transform_tu_cr_coded_flag_q <= 1'b0;
    else if (loads_transform_x_6) transform_tu_cr_coded_flag_q <= tu_cr_coded_flag_q;

    if (loads_transform_x_7) transform_tu_joint_cbcr_residual_flag_q <= tu_joint_cbcr_residual_flag_q;
    else if (loads_transform_x_8) transform_tu_joint_cbcr_residual_flag_q <= 1'b1;
    else if (loads_transform_x_9) transform_tu_joint_cbcr_residual_flag_q <= 1'b0;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_transform_unit_context
    wire next_is_implied_luma = |(next_state_i[162*bin +: 162] & ST_IMPLIED_LUMA);
    wire [1:0] transform_unit_kind = next_is_implied_luma ? KIND_SKIP : 2'd0;
    assign transform_unit_kind_o[2*bin +: 2] = transform_unit_kind;
    wire next_is_tu_cb_coded_flag = |(next_state_i[162*bin +: 162] & ST_TU_CB_CODED_FLAG);
    wire next_is_cu_chroma_qp_offset_flag = |(next_state_i[162*bin +: 162] & ST_CU_CHROMA_QP_OFFSET_FLAG);
    wire next_is_cu_chroma_qp_offset_idx = |(next_state_i[162*bin +: 162] & ST_CU_CHROMA_QP_OFFSET_IDX);
    wire next_is_cu_chroma_qp_offset_idx_rest =
        |(next_state_i[162*bin +: 162] & ST_CU_CHROMA_QP_OFFSET_IDX_REST);
    wire [7:0] transform_unit_context =
        (next_is_tu_cb_coded_flag ? tu_cb_coded_flag_context : 8'd0) |
        (enters_tu_y_coded_flag[bin] ? tu_y_coded_flag_context : 8'd0) |
        (enters_tu_cr_coded_flag[bin] ? tu_cr_coded_flag_context_2 : 8'd0) |
        (enters_tu_cr_coded_flag_2[bin] ? tu_cr_coded_flag_context : 8'd0) |
        (next_is_cu_chroma_qp_offset_flag ? CTX_CU_CHROMA_QP_OFFSET_FLAG : 8'd0) |
        (enters_tu_joint_cbcr_residual_flag[bin] ? tu_joint_cbcr_residual_flag_context_3 : 8'd0) |
        (enters_tu_y_coded_flag_2[bin] ? tu_y_coded_flag_context_2 : 8'd0) |
        (enters_tu_joint_cbcr_residual_flag_2[bin] ? tu_joint_cbcr_residual_flag_context_2 : 8'd0) |
        (enters_tu_joint_cbcr_residual_flag_3[bin] ? tu_joint_cbcr_residual_flag_context : 8'd0) |
        (enters_tu_y_coded_flag_3[bin] ? tu_y_coded_flag_context_3 : 8'd0) |
        ((next_is_cu_chroma_qp_offset_idx | next_is_cu_chroma_qp_offset_idx_rest) ?
         CTX_CU_CHROMA_QP_OFFSET_IDX :
         8'd0);
    assign transform_unit_context_o[8*bin +: 8] = transform_unit_context;
  end endgenerate

  // --- What the rest of the design needs of the parse ------------------------------------------------------
  assign transform_item_happens = advance_i & sets_transform_x[decoded_bin_i];
  assign transform_unit_is_waiting_o = transform_on_offer_q & ~transform_ready_i;

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{ctb_x_i[6:0], ctb_y_i[6:0]};

endmodule

`default_nettype wire

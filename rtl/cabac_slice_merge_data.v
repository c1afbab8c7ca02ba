// SPDX-License-Identifier: MIT
// cabac_slice_merge_data: The states and variables of merge_data().
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_merge_data (
  input  wire         clk_i,
  input  wire         rst_ni,                                   // Synchronous, active low
  input  wire [1:0]   header_type_i,                            // slice_type (0..2)
  input  wire [2:0]   header_max_num_merge_cand_i,              // MaxNumMergeCand (1..6)
  input  wire [2:0]   header_max_num_subblock_merge_cand_i,     // MaxNumSubblockMergeCand (0..5)
  input  wire [2:0]   header_max_num_gpm_merge_cand_i,          // MaxNumGpmMergeCand; 0 without geometric
                                                                // partitions (0..6)
  input  wire [2:0]   header_max_num_ibc_merge_cand_i,          // MaxNumIbcMergeCand; 0 without intra block
                                                                // copy (0..6)
  input  wire         header_mmvd_enabled_flag_i,               // As in the SPS
  input  wire         header_ciip_enabled_flag_i,               // As in the SPS
  input  wire         advance_i,                                // A step is taken
  input  wire         decoded_bin_i,                            // The bin that the parse goes by
  input  wire [7:0]   decoded_value_i,                          // The answer's bins, the last in bit 0; or a
                                                                // raw byte
  input  wire [3:0]   cu_log2_area_i,                           // log2 of the node's area (4..14)
  input  wire [2:0]   cu_log2_longer_i,                         // log2 of its longer side (2..7)
  input  wire [2:0]   cu_log2_shorter_i,                        // log2 of its shorter side (2..7)
  input  wire         cu_skip_flag_i,                           // It is merged, and has no residual
  input  wire         cu_is_ibc_i,                              // CuPredMode is MODE_IBC
  input  wire [1:0]   affine_neighbours_i,                      // The ctxInc of the two flags for affine
                                                                // motion (0..2)
  input  wire [161:0] state_i,                                  // One of ST_*
  input  wire [161:0] from_parent_is_empty_i,                   // The next state, from the test of
                                                                // parent_is_empty on
  input  wire [161:0] from_cu_coded_flag_i,                     // The next state, from the test of
                                                                // cu_coded_flag on
  input  wire [161:0] from_cu_coded_flag_2_i,                   // The next state, from the test of
                                                                // cu_coded_flag on
  input  wire [323:0] next_state_i,                             // For each bin. The state after this step (2
                                                                // lanes of 162 bits, lane 0 lowest)
  input  wire [1:0]   tests_cu_is_ibc_i,                        // For each bin. The step comes to the test of
                                                                // cu_is_ibc (2 lanes of 1 bit, lane 0 lowest)
  input  wire [1:0]   tests_cu_is_ibc_2_i,                      // For each bin. The step comes to the test of
                                                                // cu_is_ibc (2 lanes of 1 bit, lane 0 lowest)
  input  wire [1:0]   tests_may_merge_sub_blocks_3_i,           // For each bin. The step comes to the test of
                                                                // may_merge_sub_blocks (2 lanes of 1 bit,
                                                                // lane 0 lowest)
  input  wire [1:0]   tests_has_merge_idx_5_i,                  // For each bin. The step comes to the test of
                                                                // has_merge_idx (2 lanes of 1 bit, lane 0
                                                                // lowest)
  input  wire [1:0]   tests_may_merge_sub_blocks_4_i,           // For each bin. The step comes to the test of
                                                                // may_merge_sub_blocks (2 lanes of 1 bit,
                                                                // lane 0 lowest)
  input  wire [1:0]   tests_has_merge_idx_7_i,                  // For each bin. The step comes to the test of
                                                                // has_merge_idx (2 lanes of 1 bit, lane 0
                                                                // lowest)
  input  wire         clears_results_i,                         // Their item leaves, or the parse begins
  output wire         mmvd_merge_flag_o,                        // The merge has a difference
  output wire         mmvd_cand_flag_o,                         // With that: its candidate
  output wire         ciip_flag_o,                              // The merge is combined with intra prediction
  output wire         merge_gpm_flag_o,                         // MergeGpmFlag: it has a geometric partition
  output wire [2:0]   merge_idx_o,                              // Of a regular merge without a difference, of
                                                                // CIIP, or of intra block copy (0..5)
  output wire [2:0]   merge_subblock_idx_o,                     // With merge_subblock_flag (0..4)
  output wire [2:0]   mmvd_distance_idx_o,                      // With mmvd_merge_flag
  output wire [1:0]   mmvd_direction_idx_o,                     // With mmvd_merge_flag
  output wire [5:0]   merge_gpm_partition_idx_o,                // With merge_gpm_flag
  output wire [2:0]   merge_gpm_idx0_o,                         // With merge_gpm_flag (0..5)
  output wire [2:0]   merge_gpm_idx1_o,                         // With merge_gpm_flag (0..4)
  output wire         in_merge_subblock_flag_o,                 // ST_MERGE_SUBBLOCK_FLAG: merge_subblock_flag
  output wire [161:0] from_cu_is_ibc_o,                         // The next state, from the test of cu_is_ibc
                                                                // on
  output wire [161:0] from_may_merge_sub_blocks_o,              // The next state, from the test of
                                                                // may_merge_sub_blocks on
  output wire [161:0] from_has_merge_idx_2_o,                   // The next state, from the test of
                                                                // has_merge_idx on
  output wire [161:0] from_may_merge_sub_blocks_2_o,            // The next state, from the test of
                                                                // may_merge_sub_blocks on
  output wire [161:0] from_cu_is_ibc_2_o,                       // The next state, from the test of cu_is_ibc
                                                                // on
  output wire [323:0] merge_data_next_state_o,                  // For each bin. The next state, from one of
                                                                // merge_data; otherwise 0 (2 lanes of 162
                                                                // bits, lane 0 lowest)
  output wire [1:0]   tests_cu_coded_flag_o,                    // For each bin. The step comes to the test of
                                                                // cu_coded_flag (2 lanes of 1 bit, lane 0
                                                                // lowest)
  output wire [1:0]   tests_cu_coded_flag_2_o,                  // For each bin. The step comes to the test of
                                                                // cu_coded_flag (2 lanes of 1 bit, lane 0
                                                                // lowest)
  output wire [1:0]   sets_luma_allows_cclm_from_merge_data_o,  // For each bin. The step assigns
                                                                // luma_allows_cclm (2 lanes of 1 bit, lane 0
                                                                // lowest)
  output wire [1:0]   sets_cu_coded_flag_o,                     // For each bin. The step assigns
                                                                // cu_coded_flag (2 lanes of 1 bit, lane 0
                                                                // lowest)
  output wire [1:0]   sets_cu_coded_flag_2_o,                   // For each bin. The step assigns
                                                                // cu_coded_flag (2 lanes of 1 bit, lane 0
                                                                // lowest)
  output wire [3:0]   merge_data_group_count_o,                 // For each bin. Of the next request, if that
                                                                // is for merge_data; otherwise 0 (2 lanes of
                                                                // 2 bits, lane 0 lowest; 0..2)
  output wire [1:0]   merge_data_kind_o,                        // For each bin. Of the next request, if that
                                                                // is for merge_data; otherwise 0 (2 lanes of
                                                                // 1 bit, lane 0 lowest)
  output wire [15:0]  merge_data_context_o,                     // For each bin. Of the next request, if that
                                                                // is for merge_data; otherwise 0 (2 lanes of
                                                                // 8 bits, lane 0 lowest; 0..130)
  output wire [1:0]   makes_prediction_item_from_merge_data_o   // For each bin. The step makes
                                                                // prediction_item (2 lanes of 1 bit, lane 0
                                                                // lowest)
);

  localparam [1:0]   SLICE_B                      = 2'd0;          // Two reference lists
  localparam [7:0]   CTX_MERGE_SUBBLOCK_FLAG      = 8'd126;        // The first context of merge_subblock_flag
  localparam [6:0]   CTX_REGULAR_MERGE_FLAG       = 7'd120;        // The first context of regular_merge_flag
  localparam [161:0] ST_MERGE_SUBBLOCK_FLAG       = 162'd1 << 76;  // merge_subblock_flag
  localparam [161:0] ST_MERGE_SUBBLOCK_IDX        = 162'd1 << 77;  // merge_subblock_idx, its first bin
  localparam [161:0] ST_MERGE_SUBBLOCK_IDX_REST   = 162'd1 << 78;  // merge_subblock_idx, from its second bin on
  localparam [161:0] ST_REGULAR_MERGE_FLAG        = 162'd1 << 79;  // regular_merge_flag
  localparam [161:0] ST_CIIP_FLAG                 = 162'd1 << 80;  // ciip_flag
  localparam [161:0] ST_MERGE_GPM_PARTITION_IDX_0 = 162'd1 << 81;  // merge_gpm_partition_idx, its first group
                                                                   // of bins
  localparam [161:0] ST_MERGE_GPM_PARTITION_IDX_1 = 162'd1 << 82;  // merge_gpm_partition_idx, its second group
                                                                   // of bins
  localparam [161:0] ST_MERGE_GPM_PARTITION_IDX_2 = 162'd1 << 83;  // merge_gpm_partition_idx, its third group
                                                                   // of bins
  localparam [161:0] ST_MERGE_GPM_IDX0            = 162'd1 << 84;  // merge_gpm_idx0, its first bin
  localparam [161:0] ST_MERGE_GPM_IDX0_REST       = 162'd1 << 85;  // merge_gpm_idx0, from its second bin on
  localparam [161:0] ST_MERGE_GPM_IDX1            = 162'd1 << 86;  // merge_gpm_idx1, its first bin
  localparam [161:0] ST_MERGE_GPM_IDX1_REST       = 162'd1 << 87;  // merge_gpm_idx1, from its second bin on
  localparam [161:0] ST_MMVD_MERGE_FLAG           = 162'd1 << 88;  // mmvd_merge_flag
  localparam [161:0] ST_MMVD_CAND_FLAG            = 162'd1 << 89;  // mmvd_cand_flag
  localparam [161:0] ST_MMVD_DISTANCE_IDX         = 162'd1 << 90;  // mmvd_distance_idx, its first bin
  localparam [161:0] ST_MMVD_DISTANCE_IDX_REST    = 162'd1 << 91;  // mmvd_distance_idx, from its second bin on
  localparam [161:0] ST_MMVD_DIRECTION_IDX        = 162'd1 << 92;  // mmvd_direction_idx
  localparam [161:0] ST_MERGE_IDX                 = 162'd1 << 93;  // merge_idx, its first bin
  localparam [161:0] ST_MERGE_IDX_REST            = 162'd1 << 94;  // merge_idx, from its second bin on
  localparam [0:0]   KIND_BYPASS                  = 1'b1;          // A group of bypass bins
  localparam [7:0]   CTX_MERGE_IDX                = 8'd130;        // The first context of merge_idx
  localparam [7:0]   CTX_MMVD_MERGE_FLAG          = 8'd122;        // The first context of mmvd_merge_flag
  localparam [7:0]   CTX_MERGE_SUBBLOCK_IDX       = 8'd129;        // The first context of merge_subblock_idx
  localparam [7:0]   CTX_CIIP_FLAG                = 8'd125;        // The first context of ciip_flag
  localparam [7:0]   CTX_MMVD_CAND_FLAG           = 8'd123;        // The first context of mmvd_cand_flag
  localparam [7:0]   CTX_MMVD_DISTANCE_IDX        = 8'd124;        // The first context of mmvd_distance_idx

  genvar bin;

  // --- Which merges the unit may have ----------------------------------------------------------------------
  wire fits_pipeline = cu_log2_longer_i <= 3'd6;
  wire may_merge_sub_blocks = (header_max_num_subblock_merge_cand_i != 3'd0) & (cu_log2_shorter_i >= 3'd3);
  wire may_use_ciip = header_ciip_enabled_flag_i & ~cu_skip_flag_i & (cu_log2_area_i >= 4'd6) & fits_pipeline;
  wire may_use_gpm =
      (header_max_num_gpm_merge_cand_i != 3'd0) &
      (header_type_i == SLICE_B) &
      (cu_log2_shorter_i >= 3'd3) &
      fits_pipeline &
      ({1'b0, cu_log2_longer_i} <= ({1'b0, cu_log2_shorter_i} + 4'd2));
  wire has_mmvd_cand_flag = header_max_num_merge_cand_i != 3'd1;
  wire [2:0] last_merge_gpm_idx0 = header_max_num_gpm_merge_cand_i - 3'd1;  // The largest merge_gpm_idx0
  wire [2:0] last_merge_gpm_idx1 = header_max_num_gpm_merge_cand_i - 3'd2;  // The largest merge_gpm_idx1
  // The largest merge_subblock_idx
  wire [2:0] last_merge_subblock_idx = header_max_num_subblock_merge_cand_i - 3'd1;
  wire has_regular_merge_flag = may_use_ciip | may_use_gpm;
  // The largest merge_idx
  wire [2:0] last_merge_idx =
      (cu_is_ibc_i ? header_max_num_ibc_merge_cand_i : header_max_num_merge_cand_i) - 3'd1;

  // --- Conditions and new values ---------------------------------------------------------------------------
  reg [2:0] merge_idx_q;  // Of a regular merge without a difference, of CIIP, or of intra block copy
  reg [2:0] merge_subblock_idx_q;       // With merge_subblock_flag
  reg [2:0] mmvd_distance_idx_q;        // With mmvd_merge_flag
  reg [5:0] merge_gpm_partition_idx_q;  // With merge_gpm_flag
  reg [2:0] merge_gpm_idx0_q;           // With merge_gpm_flag
  reg [2:0] merge_gpm_idx1_q;           // With merge_gpm_flag

  wire has_merge_idx = last_merge_idx > 3'd0;
  wire [7:0] merge_subblock_flag_context = CTX_MERGE_SUBBLOCK_FLAG + {6'd0, affine_neighbours_i};
  wire [6:0] regular_merge_flag_context = CTX_REGULAR_MERGE_FLAG + {6'd0, ~cu_skip_flag_i};
  wire has_merge_idx_rest = last_merge_idx > 3'd1;
  wire has_merge_subblock_idx = last_merge_subblock_idx > 3'd0;
  wire [2:0] last_merge_idx_ahead = header_max_num_merge_cand_i - 3'd1;
  wire has_merge_idx_2 = last_merge_idx_ahead > 3'd0;
  wire [2:0] last_merge_idx_ahead_2 = header_max_num_ibc_merge_cand_i - 3'd1;
  wire has_merge_idx_3 = last_merge_idx_ahead_2 > 3'd0;
  wire [2:0] new_merge_idx = merge_idx_q + 3'd1;
  wire has_merge_idx_rest_end = new_merge_idx == last_merge_idx;
  wire has_merge_subblock_idx_rest = last_merge_subblock_idx > 3'd1;
  wire [1:0] new_merge_gpm_partition_idx = decoded_value_i[1:0];
  wire [2:0] new_merge_subblock_idx = merge_subblock_idx_q + 3'd1;
  wire has_merge_subblock_idx_rest_end = new_merge_subblock_idx == last_merge_subblock_idx;
  wire [3:0] new_merge_gpm_partition_idx_2 = {merge_gpm_partition_idx_q[1:0], decoded_value_i[1:0]};
  wire [1:0] new_mmvd_direction_idx = decoded_value_i[1:0];
  wire [2:0] new_mmvd_distance_idx = mmvd_distance_idx_q + 3'd1;
  wire has_mmvd_distance_idx_rest_end = new_mmvd_distance_idx == 3'd7;
  wire [5:0] new_merge_gpm_partition_idx_3 = {merge_gpm_partition_idx_q[3:0], decoded_value_i[1:0]};
  wire has_merge_gpm_idx0 = last_merge_gpm_idx0 > 3'd0;
  wire has_merge_gpm_idx1 = last_merge_gpm_idx1 > 3'd0;
  wire has_merge_gpm_idx0_rest = last_merge_gpm_idx0 > 3'd1;
  wire has_merge_gpm_idx1_rest = last_merge_gpm_idx1 > 3'd1;
  wire [2:0] new_merge_gpm_idx0 = merge_gpm_idx0_q + 3'd1;
  wire has_merge_gpm_idx0_rest_end = new_merge_gpm_idx0 == last_merge_gpm_idx0;
  wire [2:0] new_merge_gpm_idx1 = merge_gpm_idx1_q + 3'd1;
  wire has_merge_gpm_idx1_rest_end = new_merge_gpm_idx1 == last_merge_gpm_idx1;

  // --- The state -------------------------------------------------------------------------------------------
  assign in_merge_subblock_flag_o = |(state_i & ST_MERGE_SUBBLOCK_FLAG);
  wire in_merge_subblock_idx = |(state_i & ST_MERGE_SUBBLOCK_IDX);
  wire in_merge_subblock_idx_rest = |(state_i & ST_MERGE_SUBBLOCK_IDX_REST);
  wire in_regular_merge_flag = |(state_i & ST_REGULAR_MERGE_FLAG);
  wire in_ciip_flag = |(state_i & ST_CIIP_FLAG);
  wire in_merge_gpm_partition_idx_0 = |(state_i & ST_MERGE_GPM_PARTITION_IDX_0);
  wire in_merge_gpm_partition_idx_1 = |(state_i & ST_MERGE_GPM_PARTITION_IDX_1);
  wire in_merge_gpm_partition_idx_2 = |(state_i & ST_MERGE_GPM_PARTITION_IDX_2);
  wire in_merge_gpm_idx0 = |(state_i & ST_MERGE_GPM_IDX0);
  wire in_merge_gpm_idx0_rest = |(state_i & ST_MERGE_GPM_IDX0_REST);
  wire in_merge_gpm_idx1 = |(state_i & ST_MERGE_GPM_IDX1);
  wire in_merge_gpm_idx1_rest = |(state_i & ST_MERGE_GPM_IDX1_REST);
  wire in_mmvd_merge_flag = |(state_i & ST_MMVD_MERGE_FLAG);
  wire in_mmvd_cand_flag = |(state_i & ST_MMVD_CAND_FLAG);
  wire in_mmvd_distance_idx = |(state_i & ST_MMVD_DISTANCE_IDX);
  wire in_mmvd_distance_idx_rest = |(state_i & ST_MMVD_DISTANCE_IDX_REST);
  wire in_mmvd_direction_idx = |(state_i & ST_MMVD_DIRECTION_IDX);
  wire in_merge_idx = |(state_i & ST_MERGE_IDX);
  wire in_merge_idx_rest = |(state_i & ST_MERGE_IDX_REST);

  // --- The next state, where several share the way ---------------------------------------------------------
  wire [161:0] from_has_merge_idx = has_merge_idx ? ST_MERGE_IDX : from_parent_is_empty_i;
  assign from_cu_is_ibc_o =
      cu_is_ibc_i ? from_has_merge_idx :
      may_merge_sub_blocks ? ST_MERGE_SUBBLOCK_FLAG :
      has_regular_merge_flag ? ST_REGULAR_MERGE_FLAG :
      header_mmvd_enabled_flag_i ? ST_MMVD_MERGE_FLAG :
      from_has_merge_idx;
  wire [161:0] from_header_mmvd_enabled_flag =
      header_mmvd_enabled_flag_i ? ST_MMVD_MERGE_FLAG :
      has_merge_idx_2 ? ST_MERGE_IDX :
      from_parent_is_empty_i;
  assign from_may_merge_sub_blocks_o =
      may_merge_sub_blocks ? ST_MERGE_SUBBLOCK_FLAG :
      may_use_gpm ? ST_REGULAR_MERGE_FLAG :
      from_header_mmvd_enabled_flag;
  assign from_has_merge_idx_2_o = has_merge_idx_3 ? ST_MERGE_IDX : from_parent_is_empty_i;
  assign from_may_merge_sub_blocks_2_o =
      may_merge_sub_blocks ? ST_MERGE_SUBBLOCK_FLAG :
      has_regular_merge_flag ? ST_REGULAR_MERGE_FLAG :
      from_header_mmvd_enabled_flag;
  wire [161:0] from_has_merge_idx_3 = has_merge_idx ? ST_MERGE_IDX : from_cu_coded_flag_i;
  wire [161:0] from_header_mmvd_enabled_flag_2 =
      header_mmvd_enabled_flag_i ? ST_MMVD_MERGE_FLAG : from_has_merge_idx_3;
  wire [161:0] from_has_regular_merge_flag =
      has_regular_merge_flag ? ST_REGULAR_MERGE_FLAG : from_header_mmvd_enabled_flag_2;
  assign from_cu_is_ibc_2_o =
      cu_is_ibc_i ? from_has_merge_idx_3 :
      may_merge_sub_blocks ? ST_MERGE_SUBBLOCK_FLAG :
      from_has_regular_merge_flag;
  wire [161:0] from_has_merge_subblock_idx =
      has_merge_subblock_idx ? ST_MERGE_SUBBLOCK_IDX : from_cu_coded_flag_i;
  wire [161:0] from_has_merge_subblock_idx_rest =
      has_merge_subblock_idx_rest ? ST_MERGE_SUBBLOCK_IDX_REST : from_cu_coded_flag_i;
  wire [161:0] from_has_merge_subblock_idx_rest_end =
      has_merge_subblock_idx_rest_end ? from_cu_coded_flag_i : ST_MERGE_SUBBLOCK_IDX_REST;
  wire [161:0] from_has_merge_idx_4 = has_merge_idx ? ST_MERGE_IDX : from_cu_coded_flag_2_i;
  wire [161:0] from_may_use_gpm = may_use_gpm ? ST_CIIP_FLAG : from_has_merge_idx_4;
  wire [161:0] from_has_merge_gpm_idx1 = has_merge_gpm_idx1 ? ST_MERGE_GPM_IDX1 : from_cu_coded_flag_i;
  wire [161:0] from_has_merge_gpm_idx0_rest =
      has_merge_gpm_idx0_rest ? ST_MERGE_GPM_IDX0_REST : from_has_merge_gpm_idx1;
  wire [161:0] from_has_merge_gpm_idx0_rest_end =
      has_merge_gpm_idx0_rest_end ? from_has_merge_gpm_idx1 : ST_MERGE_GPM_IDX0_REST;
  wire [161:0] from_has_merge_gpm_idx1_rest =
      has_merge_gpm_idx1_rest ? ST_MERGE_GPM_IDX1_REST : from_cu_coded_flag_i;
  wire [161:0] from_has_merge_gpm_idx1_rest_end =
      has_merge_gpm_idx1_rest_end ? from_cu_coded_flag_i : ST_MERGE_GPM_IDX1_REST;
  wire [161:0] from_has_mmvd_cand_flag = has_mmvd_cand_flag ? ST_MMVD_CAND_FLAG : ST_MMVD_DISTANCE_IDX;
  wire [161:0] from_has_mmvd_distance_idx_rest_end =
      has_mmvd_distance_idx_rest_end ? ST_MMVD_DIRECTION_IDX : ST_MMVD_DISTANCE_IDX_REST;
  wire [161:0] from_has_merge_idx_rest = has_merge_idx_rest ? ST_MERGE_IDX_REST : from_cu_coded_flag_i;
  wire [161:0] from_has_merge_idx_rest_end =
      has_merge_idx_rest_end ? from_cu_coded_flag_i : ST_MERGE_IDX_REST;

  // --- The next state, for either bin ----------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_merge_data_next_state
    reg [161:0] merge_data_next_state;  // The next state, from one of merge_data; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_merge_subblock_flag_o:     merge_data_next_state =
            bin[0] ? from_has_merge_subblock_idx : from_has_regular_merge_flag;
        in_merge_subblock_idx:        merge_data_next_state =
            bin[0] ? from_has_merge_subblock_idx_rest : from_cu_coded_flag_i;
        in_merge_subblock_idx_rest:   merge_data_next_state =
            bin[0] ? from_has_merge_subblock_idx_rest_end : from_cu_coded_flag_i;
        in_regular_merge_flag:        merge_data_next_state =
            bin[0] ? from_header_mmvd_enabled_flag_2 :
            may_use_ciip ? from_may_use_gpm :
            ST_MERGE_GPM_PARTITION_IDX_0;
        in_ciip_flag:                 merge_data_next_state =
            bin[0] ? from_has_merge_idx_4 : ST_MERGE_GPM_PARTITION_IDX_0;
        in_merge_gpm_partition_idx_0: merge_data_next_state = ST_MERGE_GPM_PARTITION_IDX_1;
        in_merge_gpm_partition_idx_1: merge_data_next_state = ST_MERGE_GPM_PARTITION_IDX_2;
        in_merge_gpm_partition_idx_2: merge_data_next_state =
            has_merge_gpm_idx0 ? ST_MERGE_GPM_IDX0 : from_has_merge_gpm_idx1;
        in_merge_gpm_idx0:            merge_data_next_state =
            bin[0] ? from_has_merge_gpm_idx0_rest : from_has_merge_gpm_idx1;
        in_merge_gpm_idx0_rest:       merge_data_next_state =
            bin[0] ? from_has_merge_gpm_idx0_rest_end : from_has_merge_gpm_idx1;
        in_merge_gpm_idx1:            merge_data_next_state =
            bin[0] ? from_has_merge_gpm_idx1_rest : from_cu_coded_flag_i;
        in_merge_gpm_idx1_rest:       merge_data_next_state =
            bin[0] ? from_has_merge_gpm_idx1_rest_end : from_cu_coded_flag_i;
        in_mmvd_merge_flag:           merge_data_next_state =
            bin[0] ? from_has_mmvd_cand_flag : from_has_merge_idx_3;
        in_mmvd_cand_flag:            merge_data_next_state = ST_MMVD_DISTANCE_IDX;
        in_mmvd_distance_idx:         merge_data_next_state =
            bin[0] ? ST_MMVD_DISTANCE_IDX_REST : ST_MMVD_DIRECTION_IDX;
        in_mmvd_distance_idx_rest:    merge_data_next_state =
            bin[0] ? from_has_mmvd_distance_idx_rest_end : ST_MMVD_DIRECTION_IDX;
        in_mmvd_direction_idx:        merge_data_next_state = from_cu_coded_flag_i;
        in_merge_idx:                 merge_data_next_state =
            bin[0] ? from_has_merge_idx_rest : from_cu_coded_flag_i;
        in_merge_idx_rest:            merge_data_next_state =
            bin[0] ? from_has_merge_idx_rest_end : from_cu_coded_flag_i;
        default:                      merge_data_next_state = 162'd0;
      endcase
    end

    assign merge_data_next_state_o[162*bin +: 162] = merge_data_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] tests_has_merge_subblock_idx_rest;
  wire [1:0] tests_has_merge_subblock_idx_rest_end;
  wire [1:0] tests_has_merge_gpm_idx0_rest;
  wire [1:0] tests_has_merge_gpm_idx0_rest_end;
  wire [1:0] tests_has_merge_gpm_idx1_rest;
  wire [1:0] tests_has_merge_gpm_idx1_rest_end;
  wire [1:0] tests_has_merge_idx_rest;
  wire [1:0] tests_has_merge_idx_rest_end;
  wire [1:0] tests_has_merge_idx_2;
  wire [1:0] tests_has_merge_idx_3;
  wire [1:0] tests_has_merge_idx_4;
  wire [1:0] tests_has_merge_idx_6;
  wire [1:0] sets_ciip_flag;
  wire [1:0] sets_ciip_flag_2;
  wire [1:0] sets_merge_gpm_flag;
  wire [1:0] sets_mmvd_distance_idx;
  wire [1:0] sets_mmvd_distance_idx_2;
  wire [1:0] enters_regular_merge_flag;
  wire [1:0] enters_regular_merge_flag_2;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_enters_regular_merge_flag_2
    wire tests_may_merge_sub_blocks = tests_cu_is_ibc_i[bin] & ~cu_is_ibc_i;
    wire tests_has_regular_merge_flag =
        (tests_may_merge_sub_blocks & ~may_merge_sub_blocks) | (in_merge_subblock_flag_o & ~bin[0]);
    wire tests_header_mmvd_enabled_flag =
        (tests_has_regular_merge_flag & ~has_regular_merge_flag) | (in_regular_merge_flag & bin[0]);
    wire tests_has_merge_idx =
        (tests_cu_is_ibc_i[bin] & cu_is_ibc_i) |
        (tests_header_mmvd_enabled_flag & ~header_mmvd_enabled_flag_i) |
        (in_mmvd_merge_flag & ~bin[0]);
    wire tests_has_merge_subblock_idx = in_merge_subblock_flag_o & bin[0];
    assign tests_has_merge_subblock_idx_rest[bin] = in_merge_subblock_idx & bin[0];
    assign tests_has_merge_subblock_idx_rest_end[bin] = in_merge_subblock_idx_rest & bin[0];
    assign tests_has_merge_gpm_idx0_rest[bin] = in_merge_gpm_idx0 & bin[0];
    assign tests_has_merge_gpm_idx0_rest_end[bin] = in_merge_gpm_idx0_rest & bin[0];
    wire tests_has_merge_gpm_idx1 =
        (in_merge_gpm_partition_idx_2 & ~has_merge_gpm_idx0) |
        (in_merge_gpm_idx0 & ~bin[0]) |
        (tests_has_merge_gpm_idx0_rest[bin] & ~has_merge_gpm_idx0_rest) |
        (in_merge_gpm_idx0_rest & ~bin[0]) |
        (tests_has_merge_gpm_idx0_rest_end[bin] & has_merge_gpm_idx0_rest_end);
    assign tests_has_merge_gpm_idx1_rest[bin] = in_merge_gpm_idx1 & bin[0];
    assign tests_has_merge_gpm_idx1_rest_end[bin] = in_merge_gpm_idx1_rest & bin[0];
    assign tests_has_merge_idx_rest[bin] = in_merge_idx & bin[0];
    assign tests_has_merge_idx_rest_end[bin] = in_merge_idx_rest & bin[0];
    wire tests_cu_coded_flag =
        (tests_has_merge_idx & ~has_merge_idx) |
        (tests_has_merge_subblock_idx & ~has_merge_subblock_idx) |
        (in_merge_subblock_idx & ~bin[0]) |
        (tests_has_merge_subblock_idx_rest[bin] & ~has_merge_subblock_idx_rest) |
        (in_merge_subblock_idx_rest & ~bin[0]) |
        (tests_has_merge_subblock_idx_rest_end[bin] & has_merge_subblock_idx_rest_end) |
        (tests_has_merge_gpm_idx1 & ~has_merge_gpm_idx1) |
        (in_merge_gpm_idx1 & ~bin[0]) |
        (tests_has_merge_gpm_idx1_rest[bin] & ~has_merge_gpm_idx1_rest) |
        (in_merge_gpm_idx1_rest & ~bin[0]) |
        (tests_has_merge_gpm_idx1_rest_end[bin] & has_merge_gpm_idx1_rest_end) |
        in_mmvd_direction_idx |
        (in_merge_idx & ~bin[0]) |
        (tests_has_merge_idx_rest[bin] & ~has_merge_idx_rest) |
        (in_merge_idx_rest & ~bin[0]) |
        (tests_has_merge_idx_rest_end[bin] & has_merge_idx_rest_end);
    assign tests_cu_coded_flag_o[bin] = tests_cu_coded_flag;
    wire tests_may_use_ciip = in_regular_merge_flag & ~bin[0];
    wire tests_may_use_gpm = tests_may_use_ciip & may_use_ciip;
    assign tests_has_merge_idx_2[bin] = (tests_may_use_gpm & ~may_use_gpm) | (in_ciip_flag & bin[0]);
    wire tests_cu_coded_flag_2 = tests_has_merge_idx_2[bin] & ~has_merge_idx;
    assign tests_cu_coded_flag_2_o[bin] = tests_cu_coded_flag_2;
    wire tests_may_merge_sub_blocks_2 = tests_cu_is_ibc_2_i[bin] & ~cu_is_ibc_i;
    wire tests_has_regular_merge_flag_2 = tests_may_merge_sub_blocks_2 & ~may_merge_sub_blocks;
    wire tests_header_mmvd_enabled_flag_2 = tests_has_regular_merge_flag_2 & ~has_regular_merge_flag;
    assign tests_has_merge_idx_3[bin] =
        (tests_cu_is_ibc_2_i[bin] & cu_is_ibc_i) |
        (tests_header_mmvd_enabled_flag_2 & ~header_mmvd_enabled_flag_i);
    wire tests_has_regular_merge_flag_3 = tests_may_merge_sub_blocks_3_i[bin] & ~may_merge_sub_blocks;
    wire tests_header_mmvd_enabled_flag_3 = tests_has_regular_merge_flag_3 & ~may_use_gpm;
    assign tests_has_merge_idx_4[bin] = tests_header_mmvd_enabled_flag_3 & ~header_mmvd_enabled_flag_i;
    wire tests_has_regular_merge_flag_4 = tests_may_merge_sub_blocks_4_i[bin] & ~may_merge_sub_blocks;
    wire tests_header_mmvd_enabled_flag_4 = tests_has_regular_merge_flag_4 & ~has_regular_merge_flag;
    assign tests_has_merge_idx_6[bin] = tests_header_mmvd_enabled_flag_4 & ~header_mmvd_enabled_flag_i;
    wire sets_luma_allows_cclm_from_merge_data =
        (tests_has_merge_idx_3[bin] & ~has_merge_idx) |
        (tests_has_merge_idx_4[bin] & ~has_merge_idx_2) |
        (tests_has_merge_idx_5_i[bin] & ~has_merge_idx_3) |
        (tests_has_merge_idx_6[bin] & ~has_merge_idx_2) |
        (tests_has_merge_idx_7_i[bin] & ~has_merge_idx_3);
    assign sets_luma_allows_cclm_from_merge_data_o[bin] = sets_luma_allows_cclm_from_merge_data;
    wire sets_cu_coded_flag =
        (tests_has_merge_idx_3[bin] & ~has_merge_idx) |
        (tests_has_merge_idx_6[bin] & ~has_merge_idx_2) |
        (tests_has_merge_idx_7_i[bin] & ~has_merge_idx_3) |
        (tests_has_merge_idx & ~has_merge_idx) |
        (tests_has_merge_subblock_idx & ~has_merge_subblock_idx) |
        (in_merge_subblock_idx & ~bin[0]) |
        (tests_has_merge_subblock_idx_rest[bin] & ~has_merge_subblock_idx_rest) |
        (in_merge_subblock_idx_rest & ~bin[0]) |
        (tests_has_merge_subblock_idx_rest_end[bin] & has_merge_subblock_idx_rest_end) |
        (tests_has_merge_idx_2[bin] & ~has_merge_idx) |
        (tests_has_merge_gpm_idx1 & ~has_merge_gpm_idx1) |
        (in_merge_gpm_idx1 & ~bin[0]) |
        (tests_has_merge_gpm_idx1_rest[bin] & ~has_merge_gpm_idx1_rest) |
        (in_merge_gpm_idx1_rest & ~bin[0]) |
        (tests_has_merge_gpm_idx1_rest_end[bin] & has_merge_gpm_idx1_rest_end) |
        in_mmvd_direction_idx |
        (in_merge_idx & ~bin[0]) |
        (tests_has_merge_idx_rest[bin] & ~has_merge_idx_rest) |
        (in_merge_idx_rest & ~bin[0]) |
        (tests_has_merge_idx_rest_end[bin] & has_merge_idx_rest_end);
    assign sets_cu_coded_flag_o[bin] = sets_cu_coded_flag;
    wire sets_cu_coded_flag_2 =
        (tests_has_merge_idx_4[bin] & ~has_merge_idx_2) | (tests_has_merge_idx_5_i[bin] & ~has_merge_idx_3);
    assign sets_cu_coded_flag_2_o[bin] = sets_cu_coded_flag_2;
    assign sets_ciip_flag[bin] = tests_may_use_gpm & ~may_use_gpm;
    assign sets_ciip_flag_2[bin] = tests_may_use_ciip & ~may_use_ciip;
    assign sets_merge_gpm_flag[bin] = (tests_may_use_ciip & ~may_use_ciip) | (in_ciip_flag & ~bin[0]);
    assign sets_mmvd_distance_idx[bin] = in_mmvd_distance_idx & bin[0];
    assign sets_mmvd_distance_idx_2[bin] = in_mmvd_distance_idx_rest & bin[0];
    assign enters_regular_merge_flag[bin] =
        (tests_has_regular_merge_flag_2 & has_regular_merge_flag) |
        (tests_has_regular_merge_flag_4 & has_regular_merge_flag) |
        (tests_has_regular_merge_flag & has_regular_merge_flag);
    assign enters_regular_merge_flag_2[bin] = tests_has_regular_merge_flag_3 & may_use_gpm;
  end endgenerate

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg       mmvd_merge_flag_q;     // The merge has a difference
  reg       mmvd_cand_flag_q;      // With that: its candidate
  reg       ciip_flag_q;           // The merge is combined with intra prediction
  reg       merge_gpm_flag_q;      // MergeGpmFlag: it has a geometric partition
  reg [1:0] mmvd_direction_idx_q;  // With mmvd_merge_flag

  wire loads_ciip_flag = advance_i & sets_ciip_flag[decoded_bin_i];
  wire loads_ciip_flag_2 = advance_i & sets_ciip_flag_2[decoded_bin_i];
  wire loads_merge_gpm_flag = advance_i & sets_merge_gpm_flag[decoded_bin_i];
  wire loads_merge_idx = advance_i & tests_has_merge_idx_rest[decoded_bin_i];
  wire loads_merge_idx_2 = advance_i & tests_has_merge_idx_rest_end[decoded_bin_i];
  wire loads_merge_subblock_idx = advance_i & tests_has_merge_subblock_idx_rest[decoded_bin_i];
  wire loads_merge_subblock_idx_2 = advance_i & tests_has_merge_subblock_idx_rest_end[decoded_bin_i];
  wire loads_mmvd_distance_idx = advance_i & sets_mmvd_distance_idx[decoded_bin_i];
  wire loads_mmvd_distance_idx_2 = advance_i & sets_mmvd_distance_idx_2[decoded_bin_i];
  wire loads_mmvd_direction_idx = advance_i & in_mmvd_direction_idx;
  wire loads_merge_gpm_partition_idx = advance_i & in_merge_gpm_partition_idx_0;
  wire loads_merge_gpm_partition_idx_2 = advance_i & in_merge_gpm_partition_idx_1;
  wire loads_merge_gpm_partition_idx_3 = advance_i & in_merge_gpm_partition_idx_2;
  wire loads_merge_gpm_idx0 = advance_i & tests_has_merge_gpm_idx0_rest[decoded_bin_i];
  wire loads_merge_gpm_idx0_2 = advance_i & tests_has_merge_gpm_idx0_rest_end[decoded_bin_i];
  wire loads_merge_gpm_idx1 = advance_i & tests_has_merge_gpm_idx1_rest[decoded_bin_i];
  wire loads_merge_gpm_idx1_2 = advance_i & tests_has_merge_gpm_idx1_rest_end[decoded_bin_i];
  assign mmvd_merge_flag_o = mmvd_merge_flag_q;
  assign mmvd_cand_flag_o = mmvd_cand_flag_q;
  assign ciip_flag_o = ciip_flag_q;
  assign merge_gpm_flag_o = merge_gpm_flag_q;
  assign merge_idx_o = merge_idx_q;
  assign merge_subblock_idx_o = merge_subblock_idx_q;
  assign mmvd_distance_idx_o = mmvd_distance_idx_q;
  assign mmvd_direction_idx_o = mmvd_direction_idx_q;
  assign merge_gpm_partition_idx_o = merge_gpm_partition_idx_q;
  assign merge_gpm_idx0_o = merge_gpm_idx0_q;
  assign merge_gpm_idx1_o = merge_gpm_idx1_q;

  always @(posedge clk_i) begin
    if (advance_i & in_mmvd_merge_flag) mmvd_merge_flag_q <= decoded_bin_i;
    else if (clears_results_i) mmvd_merge_flag_q <= 1'b0;

    if (advance_i & in_mmvd_cand_flag) mmvd_cand_flag_q <= decoded_bin_i;
    else if (clears_results_i) mmvd_cand_flag_q <= 1'b0;

    if (loads_ciip_flag) ciip_flag_q <= 1'b1;
    else if (loads_ciip_flag_2) ciip_flag_q <= 1'b0;
    else if (advance_i & in_ciip_flag) ciip_flag_q <= decoded_bin_i;
    else if (clears_results_i) ciip_flag_q <= 1'b0;

    if (loads_merge_gpm_flag) merge_gpm_flag_q <= 1'b1;
    else if (clears_results_i) merge_gpm_flag_q <= 1'b0;

    if (loads_merge_idx) merge_idx_q <= 3'd1;
    else if (loads_merge_idx_2) merge_idx_q <= new_merge_idx;
    else if (clears_results_i) merge_idx_q <= 3'd0;

    if (loads_merge_subblock_idx) merge_subblock_idx_q <= 3'd1;
    else if (loads_merge_subblock_idx_2) merge_subblock_idx_q <= new_merge_subblock_idx;
    else if (clears_results_i) merge_subblock_idx_q <= 3'd0;

    if (loads_mmvd_distance_idx) mmvd_distance_idx_q <= 3'd1;
    else if (loads_mmvd_distance_idx_2) mmvd_distance_idx_q <= new_mmvd_distance_idx;
    else if (clears_results_i) mmvd_distance_idx_q <= 3'd0;

    if (loads_mmvd_direction_idx) mmvd_direction_idx_q <= new_mmvd_direction_idx;
    else if (clears_results_i) mmvd_direction_idx_q <= 2'd0;

    if (loads_merge_gpm_partition_idx) begin
      merge_gpm_partition_idx_q <= {4'd0, new_merge_gpm_partition_idx};
    end else if (loads_merge_gpm_partition_idx_2) begin
      merge_gpm_partition_idx_q <= {2'd0, new_merge_gpm_partition_idx_2};
    end else if (loads_merge_gpm_partition_idx_3) begin
      merge_gpm_partition_idx_q <= new_merge_gpm_partition_idx_3;
    end else if (clears_results_i) begin
      merge_gpm_partition_idx_q <= 6'd0;
    end

    if (loads_merge_gpm_idx0) merge_gpm_idx0_q <= 3'd1;
    else if (loads_merge_gpm_idx0_2) merge_gpm_idx0_q <= new_merge_gpm_idx0;
    else if (clears_results_i) merge_gpm_idx0_q <= 3'd0;

    if (loads_merge_gpm_idx1) merge_gpm_idx1_q <= 3'd1;
    else if (loads_merge_gpm_idx1_2) merge_gpm_idx1_q <= new_merge_gpm_idx1;
    else if (clears_results_i) merge_gpm_idx1_q <= 3'd0;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_makes_prediction_item_from_merge_data
    wire next_is_merge_gpm_partition_idx_0 = |(next_state_i[162*bin +: 162] & ST_MERGE_GPM_PARTITION_IDX_0);
    wire next_is_merge_gpm_partition_idx_1 = |(next_state_i[162*bin +: 162] & ST_MERGE_GPM_PARTITION_IDX_1);
    wire next_is_merge_gpm_partition_idx_2 = |(next_state_i[162*bin +: 162] & ST_MERGE_GPM_PARTITION_IDX_2);
    wire next_is_mmvd_direction_idx = |(next_state_i[162*bin +: 162] & ST_MMVD_DIRECTION_IDX);
    wire [1:0] merge_data_group_count =
        (next_is_merge_gpm_partition_idx_0 |
         next_is_merge_gpm_partition_idx_1 |
         next_is_merge_gpm_partition_idx_2 |
         next_is_mmvd_direction_idx) ?
        2'd2 :
        2'd0;
    assign merge_data_group_count_o[2*bin +: 2] = merge_data_group_count;
    wire next_is_merge_subblock_idx_rest = |(next_state_i[162*bin +: 162] & ST_MERGE_SUBBLOCK_IDX_REST);
    wire next_is_merge_gpm_idx0_rest = |(next_state_i[162*bin +: 162] & ST_MERGE_GPM_IDX0_REST);
    wire next_is_merge_gpm_idx1_rest = |(next_state_i[162*bin +: 162] & ST_MERGE_GPM_IDX1_REST);
    wire next_is_mmvd_distance_idx_rest = |(next_state_i[162*bin +: 162] & ST_MMVD_DISTANCE_IDX_REST);
    wire next_is_merge_idx_rest = |(next_state_i[162*bin +: 162] & ST_MERGE_IDX_REST);
    wire merge_data_kind =
        (next_is_merge_subblock_idx_rest | next_is_merge_gpm_partition_idx_0 |
         next_is_merge_gpm_partition_idx_1 | next_is_merge_gpm_partition_idx_2 | next_is_merge_gpm_idx0_rest |
         next_is_merge_gpm_idx1_rest | next_is_mmvd_distance_idx_rest | next_is_mmvd_direction_idx |
         next_is_merge_idx_rest) &
        KIND_BYPASS;
    assign merge_data_kind_o[bin] = merge_data_kind;
    wire next_is_merge_idx = |(next_state_i[162*bin +: 162] & ST_MERGE_IDX);
    wire next_is_merge_gpm_idx0 = |(next_state_i[162*bin +: 162] & ST_MERGE_GPM_IDX0);
    wire next_is_merge_gpm_idx1 = |(next_state_i[162*bin +: 162] & ST_MERGE_GPM_IDX1);
    wire next_is_merge_subblock_flag = |(next_state_i[162*bin +: 162] & ST_MERGE_SUBBLOCK_FLAG);
    wire next_is_mmvd_merge_flag = |(next_state_i[162*bin +: 162] & ST_MMVD_MERGE_FLAG);
    wire next_is_merge_subblock_idx = |(next_state_i[162*bin +: 162] & ST_MERGE_SUBBLOCK_IDX);
    wire next_is_ciip_flag = |(next_state_i[162*bin +: 162] & ST_CIIP_FLAG);
    wire next_is_mmvd_cand_flag = |(next_state_i[162*bin +: 162] & ST_MMVD_CAND_FLAG);
    wire next_is_mmvd_distance_idx = |(next_state_i[162*bin +: 162] & ST_MMVD_DISTANCE_IDX);
    wire [7:0] merge_data_context =
        ((next_is_merge_idx | next_is_merge_gpm_idx0 | next_is_merge_gpm_idx1) ? CTX_MERGE_IDX : 8'd0) |
        (next_is_merge_subblock_flag ? merge_subblock_flag_context : 8'd0) |
        (enters_regular_merge_flag[bin] ? {1'b0, regular_merge_flag_context} : 8'd0) |
        (next_is_mmvd_merge_flag ? CTX_MMVD_MERGE_FLAG : 8'd0) |
        (enters_regular_merge_flag_2[bin] ? {1'b0, CTX_REGULAR_MERGE_FLAG} : 8'd0) |
        (next_is_merge_subblock_idx ? CTX_MERGE_SUBBLOCK_IDX : 8'd0) |
        (next_is_ciip_flag ? CTX_CIIP_FLAG : 8'd0) |
        (next_is_mmvd_cand_flag ? CTX_MMVD_CAND_FLAG : 8'd0) |
        (next_is_mmvd_distance_idx ? CTX_MMVD_DISTANCE_IDX : 8'd0);
    assign merge_data_context_o[8*bin +: 8] = merge_data_context;
    wire makes_prediction_item_from_merge_data =
        (tests_has_merge_idx_3[bin] & ~has_merge_idx) |
        (tests_has_merge_idx_4[bin] & ~has_merge_idx_2) |
        (tests_has_merge_idx_5_i[bin] & ~has_merge_idx_3) |
        (tests_has_merge_idx_6[bin] & ~has_merge_idx_2) |
        (tests_has_merge_idx_7_i[bin] & ~has_merge_idx_3) |
        (tests_has_merge_idx_2[bin] & ~has_merge_idx);
    assign makes_prediction_item_from_merge_data_o[bin] = makes_prediction_item_from_merge_data;
  end endgenerate

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{rst_ni, decoded_value_i[7:2]};

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_slice_differences: The states and variables of mvd_coding() and the QP delta.
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_differences (
  input  wire               clk_i,
  input  wire               rst_ni,                             // Synchronous, active low
  input  wire               advance_i,                          // A step is taken
  input  wire               decoded_bin_i,                      // The bin that the parse goes by
  input  wire [7:0]         decoded_value_i,                    // The answer's bins, the last in bit 0; or a
                                                                // raw byte
  input  wire               has_error_i,                        // The slice has had something illegal
  input  wire               prediction_is_taken_i,              // The prediction item leaves
  input  wire               mvd_list_i,                         // The reference list being read
  input  wire               is_point_1_i,                       // The control point is 1
  input  wire               is_point_2_i,                       // The control point is 2
  input  wire               transform_is_taken_i,               // The transform item leaves
  input  wire [161:0]       state_i,                            // One of ST_*
  input  wire               in_idle_i,                          // ST_IDLE: No slice is being read. The
                                                                // decoder drops what is left of the last
  input  wire [161:0]       from_is_last_point_i,               // The next state, from the test of
                                                                // is_last_point on
  input  wire [161:0]       from_is_last_point_2_i,             // The next state, from the test of
                                                                // is_last_point on
  input  wire [161:0]       from_lacks_chroma_qp_offset_3_i,    // The next state, from the test of
                                                                // lacks_chroma_qp_offset on
  input  wire [323:0]       next_state_i,                       // For each bin. The state after this step (2
                                                                // lanes of 162 bits, lane 0 lowest)
  input  wire [1:0]         sets_cu_qp_delta_abs_i,             // For each bin. The step assigns
                                                                // cu_qp_delta_abs (2 lanes of 1 bit, lane 0
                                                                // lowest)
  output wire signed [17:0] mvd_l0_0_x_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l0_0_y_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l0_1_x_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l0_1_y_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l0_2_x_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l0_2_y_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l1_0_x_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l1_0_y_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l1_1_x_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l1_1_y_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l1_2_x_o,                       // A motion vector difference
  output wire signed [17:0] mvd_l1_2_y_o,                       // A motion vector difference
  output wire               has_cu_qp_delta_o,                  // This unit codes the QP delta of its
                                                                // quantization group
  output wire signed [7:0]  cu_qp_delta_o,                      // CuQpDeltaVal, if it does (-67..67)
  output wire               new_has_error_3_o,                  // The new has_error
  output wire [323:0]       differences_next_state_o,           // For each bin. The next state, from one of
                                                                // differences; otherwise 0 (2 lanes of 162
                                                                // bits, lane 0 lowest)
  output wire [1:0]         sets_has_error_from_differences_o,  // For each bin. The step assigns has_error (2
                                                                // lanes of 1 bit, lane 0 lowest)
  output wire [1:0]         tests_lacks_chroma_qp_offset_4_o,   // For each bin. The step comes to the test of
                                                                // lacks_chroma_qp_offset (2 lanes of 1 bit,
                                                                // lane 0 lowest)
  output wire [1:0]         tests_is_last_point_o,              // For each bin. The step comes to the test of
                                                                // is_last_point (2 lanes of 1 bit, lane 0
                                                                // lowest)
  output wire               tests_is_last_point_2_o,            // The step comes to the test of is_last_point
  output wire               loads_has_error_3_o,                // A step assigns has_error
  output wire               clears_results_o,                   // Their item leaves, or the parse begins
  output wire               clears_results_2_o,                 // Their item leaves, or the parse begins
  output wire [3:0]         differences_group_count_o,          // For each bin. Of the next request, if that
                                                                // is for differences; otherwise 0 (2 lanes of
                                                                // 2 bits, lane 0 lowest; 0..2)
  output wire [1:0]         differences_kind_o,                 // For each bin. Of the next request, if that
                                                                // is for differences; otherwise 0 (2 lanes of
                                                                // 1 bit, lane 0 lowest)
  output wire [15:0]        differences_context_o               // For each bin. Of the next request, if that
                                                                // is for differences; otherwise 0 (2 lanes of
                                                                // 8 bits, lane 0 lowest; 0..143)
);

  localparam [161:0] ST_ABS_MVD_GREATER0_FLAG_X = 162'd1 << 109;  // abs_mvd_greater0_flag_x
  localparam [161:0] ST_ABS_MVD_GREATER0_FLAG_Y = 162'd1 << 110;  // abs_mvd_greater0_flag_y
  localparam [161:0] ST_ABS_MVD_GREATER1_FLAG_X = 162'd1 << 111;  // abs_mvd_greater1_flag_x
  localparam [161:0] ST_ABS_MVD_GREATER1_FLAG_Y = 162'd1 << 112;  // abs_mvd_greater1_flag_y
  localparam [161:0] ST_ABS_MVD_MINUS2_PREFIX   = 162'd1 << 113;  // abs_mvd_minus2, a bin of its prefix
  localparam [161:0] ST_ABS_MVD_MINUS2_SUFFIX   = 162'd1 << 114;  // abs_mvd_minus2, its suffix
  localparam [161:0] ST_MVD_SIGN_FLAG           = 162'd1 << 115;  // mvd_sign_flag
  localparam [161:0] ST_CU_QP_DELTA_ABS         = 162'd1 << 133;  // cu_qp_delta_abs, its first bin
  localparam [161:0] ST_CU_QP_DELTA_ABS_REST    = 162'd1 << 134;  // cu_qp_delta_abs, from its second bin on
  localparam [161:0] ST_CU_QP_DELTA_ABS_PREFIX  = 162'd1 << 135;  // cu_qp_delta_abs, a bin of its prefix
  localparam [161:0] ST_CU_QP_DELTA_ABS_SUFFIX  = 162'd1 << 136;  // cu_qp_delta_abs, its suffix
  localparam [161:0] ST_CU_QP_DELTA_SIGN_FLAG   = 162'd1 << 137;  // cu_qp_delta_sign_flag
  localparam [0:0]   KIND_BYPASS                = 1'b1;           // A group of bypass bins
  localparam [7:0]   CTX_ABS_MVD_GREATER0_FLAG  = 8'd131;         // The first context of abs_mvd_greater0_flag
  localparam [7:0]   CTX_ABS_MVD_GREATER1_FLAG  = 8'd132;         // The first context of abs_mvd_greater1_flag
  localparam [7:0]   CTX_CU_QP_DELTA_ABS        = 8'd142;         // The first context of cu_qp_delta_abs

  genvar bin;

  // --- An Exp-Golomb code ----------------------------------------------------------------------------------
  reg [16:0] code_biased_q;      // A 1, and then the suffix so far
  reg        above1_x_q;         // abs_mvd_greater1_flag[0]
  reg        above1_y_q;         // abs_mvd_greater1_flag[1]
  reg        is_vertical_q;      // The component being read is y
  reg        is_escape_q;        // Its code has the longest prefix
  reg [2:0]  cu_qp_delta_abs_q;  // The prefix of cu_qp_delta_abs

  wire is_above1 = is_vertical_q ? above1_y_q : above1_x_q;  // Of the component being read
  wire [17:0] mvd_magnitude = is_above1 ? {1'b0, code_biased_q} + {1'b0, is_escape_q, 16'd0} : 18'd1;
  wire mvd_sign_flag = decoded_value_i[0];
  // The component, with the sign that has just come
  wire signed [17:0] mvd_value = mvd_sign_flag ? -mvd_magnitude : mvd_magnitude;
  wire mvd_is_too_large = mvd_sign_flag ? (mvd_magnitude > 18'h20000) : (mvd_magnitude > 18'h1ffff);
  wire qp_delta_has_suffix = cu_qp_delta_abs_q == 3'd5;
  // cu_qp_delta_abs
  wire [6:0] qp_delta_magnitude =
      qp_delta_has_suffix ? {1'b0, code_biased_q[5:0]} + 7'd4 : {4'd0, cu_qp_delta_abs_q};
  wire qp_delta_has_sign = cu_qp_delta_abs_q != 3'd0;

  // --- Conditions and new values ---------------------------------------------------------------------------
  reg [4:0] code_length_q;  // The bins of the code's suffix that are still to come

  wire has_cu_qp_delta_abs_suffix = code_length_q != 5'd0;
  wire [1:0] cu_qp_delta_abs_suffix_count = (code_length_q < 5'd2) ? code_length_q[1:0] : 2'd2;
  wire has_has_error = code_length_q == 5'd5;
  wire [4:0] new_code_length = code_length_q + 5'd1;
  wire signed [7:0] new_cu_qp_delta = -{1'b0, qp_delta_magnitude};
  wire [2:0] new_cu_qp_delta_abs = cu_qp_delta_abs_q + 3'd1;
  wire has_cu_qp_delta_abs_rest_end = new_cu_qp_delta_abs == 3'd5;
  wire qp_delta_has_suffix_ahead = new_cu_qp_delta_abs == 3'd5;
  wire [16:0] new_code_biased =
      (code_biased_q << ((code_length_q < 5'd2) ? code_length_q[1:0] : 2'd2)) | {15'd0, decoded_value_i[1:0]};
  wire has_cu_qp_delta_abs_suffix_end = code_length_q <= 5'd2;
  wire [3:0] new_code_length_2 = code_length_q[3:0] - 4'd2;
  wire [1:0] cu_qp_delta_abs_suffix_count_2 = (new_code_length_2 < 4'd2) ? new_code_length_2[1:0] : 2'd2;
  assign new_has_error_3_o = has_error_i | mvd_is_too_large;
  wire [1:0] abs_mvd_minus2_suffix_count = (code_length_q < 5'd2) ? code_length_q[1:0] : 2'd2;
  wire has_is_escape = code_length_q == 5'd15;
  wire [4:0] new_code_length_3 = code_length_q + 5'd1;
  wire [16:0] new_code_biased_2 =
      (code_biased_q << ((code_length_q < 5'd2) ? code_length_q[1:0] : 2'd2)) | {15'd0, decoded_value_i[1:0]};
  wire has_abs_mvd_minus2_suffix_end = code_length_q <= 5'd2;
  wire [3:0] new_code_length_4 = code_length_q[3:0] - 4'd2;
  wire [1:0] abs_mvd_minus2_suffix_count_2 = (new_code_length_4 < 4'd2) ? new_code_length_4[1:0] : 2'd2;

  // --- The state -------------------------------------------------------------------------------------------
  wire in_abs_mvd_greater0_flag_x = |(state_i & ST_ABS_MVD_GREATER0_FLAG_X);
  wire in_abs_mvd_greater0_flag_y = |(state_i & ST_ABS_MVD_GREATER0_FLAG_Y);
  wire in_abs_mvd_greater1_flag_x = |(state_i & ST_ABS_MVD_GREATER1_FLAG_X);
  wire in_abs_mvd_greater1_flag_y = |(state_i & ST_ABS_MVD_GREATER1_FLAG_Y);
  wire in_abs_mvd_minus2_prefix = |(state_i & ST_ABS_MVD_MINUS2_PREFIX);
  wire in_abs_mvd_minus2_suffix = |(state_i & ST_ABS_MVD_MINUS2_SUFFIX);
  wire in_mvd_sign_flag = |(state_i & ST_MVD_SIGN_FLAG);
  wire in_cu_qp_delta_abs = |(state_i & ST_CU_QP_DELTA_ABS);
  wire in_cu_qp_delta_abs_rest = |(state_i & ST_CU_QP_DELTA_ABS_REST);
  wire in_cu_qp_delta_abs_prefix = |(state_i & ST_CU_QP_DELTA_ABS_PREFIX);
  wire in_cu_qp_delta_abs_suffix = |(state_i & ST_CU_QP_DELTA_ABS_SUFFIX);
  wire in_cu_qp_delta_sign_flag = |(state_i & ST_CU_QP_DELTA_SIGN_FLAG);

  // --- The next state, where several share the way ---------------------------------------------------------
  reg above0_x_q;  // abs_mvd_greater0_flag[0]
  reg above0_y_q;  // abs_mvd_greater0_flag[1]

  wire [161:0] from_above0_x = above0_x_q ? ST_ABS_MVD_GREATER1_FLAG_X : ST_ABS_MVD_GREATER1_FLAG_Y;
  wire [161:0] from_above0_y =
      above0_y_q ? ST_ABS_MVD_GREATER1_FLAG_Y : above0_x_q ? ST_ABS_MVD_MINUS2_PREFIX : from_is_last_point_i;
  wire [161:0] from_is_above1 = above1_x_q ? ST_ABS_MVD_MINUS2_PREFIX : ST_MVD_SIGN_FLAG;
  wire [161:0] from_above0_x_2 =
      above0_x_q ? from_is_above1 : above0_y_q ? ST_ABS_MVD_MINUS2_PREFIX : from_is_last_point_i;
  wire [161:0] from_has_is_escape = has_is_escape ? ST_ABS_MVD_MINUS2_SUFFIX : ST_ABS_MVD_MINUS2_PREFIX;
  wire [161:0] from_is_above1_2 = above1_y_q ? ST_ABS_MVD_MINUS2_PREFIX : ST_MVD_SIGN_FLAG;
  wire [161:0] from_above0_y_2 = above0_y_q ? from_is_above1_2 : from_is_last_point_2_i;
  wire [161:0] from_qp_delta_has_sign =
      qp_delta_has_sign ? ST_CU_QP_DELTA_SIGN_FLAG : from_lacks_chroma_qp_offset_3_i;
  wire [161:0] from_qp_delta_has_suffix =
      qp_delta_has_suffix ? ST_CU_QP_DELTA_ABS_PREFIX : from_qp_delta_has_sign;
  wire [161:0] from_qp_delta_has_suffix_2 =
      qp_delta_has_suffix_ahead ? ST_CU_QP_DELTA_ABS_PREFIX : ST_CU_QP_DELTA_SIGN_FLAG;
  wire [161:0] from_has_cu_qp_delta_abs_rest_end =
      has_cu_qp_delta_abs_rest_end ? from_qp_delta_has_suffix_2 : ST_CU_QP_DELTA_ABS_REST;
  wire [161:0] from_has_cu_qp_delta_abs_suffix =
      has_cu_qp_delta_abs_suffix ? ST_CU_QP_DELTA_ABS_SUFFIX : from_qp_delta_has_sign;
  wire [161:0] from_has_has_error =
      has_has_error ? from_has_cu_qp_delta_abs_suffix : ST_CU_QP_DELTA_ABS_PREFIX;

  // --- The next state, for either bin ----------------------------------------------------------------------
  reg mvd_component_caller_q;  // Which call of mvd_component is being read

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_differences_next_state
    reg [161:0] differences_next_state;  // The next state, from one of differences; otherwise 0
    always @* begin
      (* parallel_case *)
      case (1'b1)
        in_abs_mvd_greater0_flag_x: differences_next_state = ST_ABS_MVD_GREATER0_FLAG_Y;
        in_abs_mvd_greater0_flag_y: differences_next_state =
            bin[0] ? from_above0_x : above0_x_q ? ST_ABS_MVD_GREATER1_FLAG_X : from_is_last_point_i;
        in_abs_mvd_greater1_flag_x: differences_next_state =
            bin[0] ? from_above0_y :
            above0_y_q ? ST_ABS_MVD_GREATER1_FLAG_Y :
            above0_x_q ? ST_MVD_SIGN_FLAG :
            from_is_last_point_i;
        in_abs_mvd_greater1_flag_y: differences_next_state =
            bin[0] ? from_above0_x_2 :
            above0_x_q ? from_is_above1 :
            above0_y_q ? ST_MVD_SIGN_FLAG :
            from_is_last_point_i;
        in_abs_mvd_minus2_prefix:   differences_next_state =
            bin[0] ? from_has_is_escape : ST_ABS_MVD_MINUS2_SUFFIX;
        in_abs_mvd_minus2_suffix:   differences_next_state =
            has_abs_mvd_minus2_suffix_end ? ST_MVD_SIGN_FLAG : ST_ABS_MVD_MINUS2_SUFFIX;
        in_mvd_sign_flag:           differences_next_state =
            mvd_component_caller_q ? from_above0_y_2 : from_is_last_point_2_i;
        in_cu_qp_delta_abs:         differences_next_state =
            bin[0] ? ST_CU_QP_DELTA_ABS_REST : from_qp_delta_has_suffix;
        in_cu_qp_delta_abs_rest:    differences_next_state =
            bin[0] ? from_has_cu_qp_delta_abs_rest_end : from_qp_delta_has_suffix;
        in_cu_qp_delta_abs_prefix:  differences_next_state =
            bin[0] ? from_has_has_error : from_has_cu_qp_delta_abs_suffix;
        in_cu_qp_delta_abs_suffix:  differences_next_state =
            has_cu_qp_delta_abs_suffix_end ? from_qp_delta_has_sign : ST_CU_QP_DELTA_ABS_SUFFIX;
        in_cu_qp_delta_sign_flag:   differences_next_state = from_lacks_chroma_qp_offset_3_i;
        default:                    differences_next_state = 162'd0;
      endcase
    end

    assign differences_next_state_o[162*bin +: 162] = differences_next_state;
  end endgenerate

  // --- The places that the step passes, for either bin -----------------------------------------------------
  wire [1:0] sets_code_length;
  wire [1:0] sets_code_length_2;
  wire [1:0] sets_code_length_3;
  wire [1:0] tests_has_cu_qp_delta_abs_rest_end;
  wire [1:0] sets_code_length_5;
  wire [1:0] sets_code_length_6;
  wire [1:0] sets_is_escape;
  wire [1:0] sets_mvd_component_caller;
  wire [1:0] sets_mvd_component_caller_2;
  wire [1:0] sets_cu_qp_delta_abs_2;
  wire [1:0] sets_cu_qp_delta;
  wire [1:0] sets_cu_qp_delta_2;
  wire [1:0] enters_abs_mvd_minus2_suffix;
  wire [1:0] enters_cu_qp_delta_abs_suffix;

  wire tests_above0_y_5 = in_mvd_sign_flag & mvd_component_caller_q;
  wire tests_is_above1_2 = tests_above0_y_5 & above0_y_q;

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_enters_cu_qp_delta_abs_suffix
    wire tests_has_has_error = in_cu_qp_delta_abs_prefix & bin[0];
    wire sets_has_error_from_differences = tests_has_has_error & has_has_error;
    assign sets_has_error_from_differences_o[bin] = sets_has_error_from_differences;
    wire tests_qp_delta_has_suffix = (in_cu_qp_delta_abs & ~bin[0]) | (in_cu_qp_delta_abs_rest & ~bin[0]);
    wire tests_has_cu_qp_delta_abs_suffix =
        (in_cu_qp_delta_abs_prefix & ~bin[0]) | (tests_has_has_error & has_has_error);
    wire tests_qp_delta_has_sign =
        (tests_qp_delta_has_suffix & ~qp_delta_has_suffix) |
        (tests_has_cu_qp_delta_abs_suffix & ~has_cu_qp_delta_abs_suffix) |
        (in_cu_qp_delta_abs_suffix & has_cu_qp_delta_abs_suffix_end);
    wire tests_lacks_chroma_qp_offset_4 =
        (tests_qp_delta_has_sign & ~qp_delta_has_sign) | in_cu_qp_delta_sign_flag;
    assign tests_lacks_chroma_qp_offset_4_o[bin] = tests_lacks_chroma_qp_offset_4;
    wire tests_above0_x = in_abs_mvd_greater0_flag_y & ~bin[0];
    wire tests_above0_y = in_abs_mvd_greater1_flag_x & bin[0];
    wire tests_above0_x_2 = tests_above0_y & ~above0_y_q;
    wire tests_above0_y_2 = in_abs_mvd_greater1_flag_x & ~bin[0];
    wire tests_above0_x_3 = tests_above0_y_2 & ~above0_y_q;
    wire tests_above0_x_4 = in_abs_mvd_greater1_flag_y & bin[0];
    wire tests_above0_y_3 = tests_above0_x_4 & ~above0_x_q;
    wire tests_above0_x_5 = in_abs_mvd_greater1_flag_y & ~bin[0];
    wire tests_above0_y_4 = tests_above0_x_5 & ~above0_x_q;
    wire tests_is_last_point =
        (tests_above0_x & ~above0_x_q) |
        (tests_above0_x_2 & ~above0_x_q) |
        (tests_above0_x_3 & ~above0_x_q) |
        (tests_above0_y_3 & ~above0_y_q) |
        (tests_above0_y_4 & ~above0_y_q);
    assign tests_is_last_point_o[bin] = tests_is_last_point;
    wire tests_is_above1 = (tests_above0_x_4 & above0_x_q) | (tests_above0_x_5 & above0_x_q);
    assign sets_code_length[bin] =
        (tests_above0_x_2 & above0_x_q) |
        (tests_is_above1 & above1_x_q) |
        (tests_above0_y_3 & above0_y_q) |
        (tests_is_above1_2 & above1_y_q);
    wire tests_has_is_escape = in_abs_mvd_minus2_prefix & bin[0];
    assign sets_code_length_2[bin] = tests_has_is_escape & has_is_escape;
    assign sets_code_length_3[bin] = tests_has_is_escape & ~has_is_escape;
    assign tests_has_cu_qp_delta_abs_rest_end[bin] = in_cu_qp_delta_abs_rest & bin[0];
    wire tests_qp_delta_has_suffix_2 = tests_has_cu_qp_delta_abs_rest_end[bin] & has_cu_qp_delta_abs_rest_end;
    assign sets_code_length_5[bin] =
        (tests_qp_delta_has_suffix & qp_delta_has_suffix) |
        (tests_qp_delta_has_suffix_2 & qp_delta_has_suffix_ahead);
    assign sets_code_length_6[bin] = tests_has_has_error & ~has_has_error;
    assign sets_is_escape[bin] =
        (tests_above0_x_2 & above0_x_q) |
        (tests_above0_x_3 & above0_x_q) |
        (tests_above0_x_4 & above0_x_q) |
        (tests_above0_y_3 & above0_y_q) |
        (tests_above0_x_5 & above0_x_q) |
        (tests_above0_y_4 & above0_y_q) |
        (tests_above0_y_5 & above0_y_q);
    assign sets_mvd_component_caller[bin] =
        (tests_above0_x_2 & above0_x_q) |
        (tests_above0_x_3 & above0_x_q) |
        (tests_above0_x_4 & above0_x_q) |
        (tests_above0_x_5 & above0_x_q);
    assign sets_mvd_component_caller_2[bin] =
        (tests_above0_y_3 & above0_y_q) | (tests_above0_y_4 & above0_y_q) | (tests_above0_y_5 & above0_y_q);
    assign sets_cu_qp_delta_abs_2[bin] = in_cu_qp_delta_abs & bin[0];
    assign sets_cu_qp_delta[bin] = in_cu_qp_delta_sign_flag & bin[0];
    assign sets_cu_qp_delta_2[bin] = in_cu_qp_delta_sign_flag & ~bin[0];
    assign enters_abs_mvd_minus2_suffix[bin] = in_abs_mvd_minus2_prefix & ~bin[0];
    assign enters_cu_qp_delta_abs_suffix[bin] = tests_has_cu_qp_delta_abs_suffix & has_cu_qp_delta_abs_suffix;
  end endgenerate

  assign tests_is_last_point_2_o =
      (in_mvd_sign_flag & ~mvd_component_caller_q) | (tests_above0_y_5 & ~above0_y_q);
  wire sets_code_length_4 = in_abs_mvd_minus2_suffix & ~has_abs_mvd_minus2_suffix_end;
  wire sets_code_length_7 = in_cu_qp_delta_abs_suffix & ~has_cu_qp_delta_abs_suffix_end;
  wire sets_code_biased = in_abs_mvd_minus2_prefix | in_cu_qp_delta_abs_prefix;
  wire tests_is_point_1 = in_mvd_sign_flag & mvd_list_i;
  wire tests_is_vertical = tests_is_point_1 & is_point_1_i;
  wire sets_mvd_l1_1_y = tests_is_vertical & is_vertical_q;
  wire sets_mvd_l1_1_x = tests_is_vertical & ~is_vertical_q;
  wire tests_is_point_2 = tests_is_point_1 & ~is_point_1_i;
  wire tests_is_vertical_2 = tests_is_point_2 & is_point_2_i;
  wire sets_mvd_l1_2_y = tests_is_vertical_2 & is_vertical_q;
  wire sets_mvd_l1_2_x = tests_is_vertical_2 & ~is_vertical_q;
  wire tests_is_vertical_3 = tests_is_point_2 & ~is_point_2_i;
  wire sets_mvd_l1_0_y = tests_is_vertical_3 & is_vertical_q;
  wire sets_mvd_l1_0_x = tests_is_vertical_3 & ~is_vertical_q;
  wire tests_is_point_1_2 = in_mvd_sign_flag & ~mvd_list_i;
  wire tests_is_vertical_4 = tests_is_point_1_2 & is_point_1_i;
  wire sets_mvd_l0_1_y = tests_is_vertical_4 & is_vertical_q;
  wire sets_mvd_l0_1_x = tests_is_vertical_4 & ~is_vertical_q;
  wire tests_is_point_2_2 = tests_is_point_1_2 & ~is_point_1_i;
  wire tests_is_vertical_5 = tests_is_point_2_2 & is_point_2_i;
  wire sets_mvd_l0_2_y = tests_is_vertical_5 & is_vertical_q;
  wire sets_mvd_l0_2_x = tests_is_vertical_5 & ~is_vertical_q;
  wire tests_is_vertical_6 = tests_is_point_2_2 & ~is_point_2_i;
  wire sets_mvd_l0_0_y = tests_is_vertical_6 & is_vertical_q;
  wire sets_mvd_l0_0_x = tests_is_vertical_6 & ~is_vertical_q;

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg signed [17:0] mvd_l0_0_x_q;       // A motion vector difference
  reg signed [17:0] mvd_l0_0_y_q;       // A motion vector difference
  reg signed [17:0] mvd_l0_1_x_q;       // A motion vector difference
  reg signed [17:0] mvd_l0_1_y_q;       // A motion vector difference
  reg signed [17:0] mvd_l0_2_x_q;       // A motion vector difference
  reg signed [17:0] mvd_l0_2_y_q;       // A motion vector difference
  reg signed [17:0] mvd_l1_0_x_q;       // A motion vector difference
  reg signed [17:0] mvd_l1_0_y_q;       // A motion vector difference
  reg signed [17:0] mvd_l1_1_x_q;       // A motion vector difference
  reg signed [17:0] mvd_l1_1_y_q;       // A motion vector difference
  reg signed [17:0] mvd_l1_2_x_q;       // A motion vector difference
  reg signed [17:0] mvd_l1_2_y_q;       // A motion vector difference
  reg               has_cu_qp_delta_q;  // This unit codes the QP delta of its quantization group
  reg signed [7:0]  cu_qp_delta_q;      // CuQpDeltaVal, if it does

  assign loads_has_error_3_o = advance_i & in_mvd_sign_flag;
  wire loads_code_length = advance_i & sets_code_length[decoded_bin_i];
  wire loads_code_length_2 = advance_i & sets_code_length_2[decoded_bin_i];
  wire loads_code_length_3 = advance_i & sets_code_length_3[decoded_bin_i];
  wire loads_code_length_4 = advance_i & sets_code_length_4;
  wire loads_code_length_5 = advance_i & sets_code_length_5[decoded_bin_i];
  wire loads_code_length_6 = advance_i & sets_code_length_6[decoded_bin_i];
  wire loads_code_length_7 = advance_i & sets_code_length_7;
  wire loads_code_biased = advance_i & sets_code_biased;
  wire loads_code_biased_2 = advance_i & in_abs_mvd_minus2_suffix;
  wire loads_code_biased_3 = advance_i & in_cu_qp_delta_abs_suffix;
  wire loads_mvd_l0_0_x = advance_i & sets_mvd_l0_0_x;
  assign clears_results_o = prediction_is_taken_i | (advance_i & in_idle_i);
  wire loads_mvd_l0_0_y = advance_i & sets_mvd_l0_0_y;
  wire loads_mvd_l0_1_x = advance_i & sets_mvd_l0_1_x;
  wire loads_mvd_l0_1_y = advance_i & sets_mvd_l0_1_y;
  wire loads_mvd_l0_2_x = advance_i & sets_mvd_l0_2_x;
  wire loads_mvd_l0_2_y = advance_i & sets_mvd_l0_2_y;
  wire loads_mvd_l1_0_x = advance_i & sets_mvd_l1_0_x;
  wire loads_mvd_l1_0_y = advance_i & sets_mvd_l1_0_y;
  wire loads_mvd_l1_1_x = advance_i & sets_mvd_l1_1_x;
  wire loads_mvd_l1_1_y = advance_i & sets_mvd_l1_1_y;
  wire loads_mvd_l1_2_x = advance_i & sets_mvd_l1_2_x;
  wire loads_mvd_l1_2_y = advance_i & sets_mvd_l1_2_y;
  wire loads_is_vertical = advance_i & sets_mvd_component_caller[decoded_bin_i];
  wire loads_is_vertical_2 = advance_i & sets_mvd_component_caller_2[decoded_bin_i];
  wire loads_is_escape = advance_i & sets_is_escape[decoded_bin_i];
  wire loads_has_cu_qp_delta = advance_i & sets_cu_qp_delta_abs_i[decoded_bin_i];
  assign clears_results_2_o = transform_is_taken_i | (advance_i & in_idle_i);
  wire loads_cu_qp_delta = advance_i & sets_cu_qp_delta[decoded_bin_i];
  wire loads_cu_qp_delta_2 = advance_i & sets_cu_qp_delta_2[decoded_bin_i];
  wire loads_cu_qp_delta_abs = advance_i & sets_cu_qp_delta_abs_2[decoded_bin_i];
  wire loads_cu_qp_delta_abs_2 = advance_i & tests_has_cu_qp_delta_abs_rest_end[decoded_bin_i];
  assign mvd_l0_0_x_o = mvd_l0_0_x_q;
  assign mvd_l0_0_y_o = mvd_l0_0_y_q;
  assign mvd_l0_1_x_o = mvd_l0_1_x_q;
  assign mvd_l0_1_y_o = mvd_l0_1_y_q;
  assign mvd_l0_2_x_o = mvd_l0_2_x_q;
  assign mvd_l0_2_y_o = mvd_l0_2_y_q;
  assign mvd_l1_0_x_o = mvd_l1_0_x_q;
  assign mvd_l1_0_y_o = mvd_l1_0_y_q;
  assign mvd_l1_1_x_o = mvd_l1_1_x_q;
  assign mvd_l1_1_y_o = mvd_l1_1_y_q;
  assign mvd_l1_2_x_o = mvd_l1_2_x_q;
  assign mvd_l1_2_y_o = mvd_l1_2_y_q;
  assign has_cu_qp_delta_o = has_cu_qp_delta_q;
  assign cu_qp_delta_o = cu_qp_delta_q;

  always @(posedge clk_i) begin
    if (advance_i & in_abs_mvd_greater0_flag_x) above0_x_q <= decoded_bin_i;
    if (advance_i & in_abs_mvd_greater0_flag_y) above0_y_q <= decoded_bin_i;
    if (advance_i & in_abs_mvd_greater1_flag_x) above1_x_q <= decoded_bin_i;
    if (advance_i & in_abs_mvd_greater1_flag_y) above1_y_q <= decoded_bin_i;

    if (loads_code_length) code_length_q <= 5'd1;
    else if (loads_code_length_2) code_length_q <= 5'd17;
    else if (loads_code_length_3) code_length_q <= new_code_length_3;
    else if (loads_code_length_4) code_length_q <= {1'b0, new_code_length_4};
    else if (loads_code_length_5) code_length_q <= 5'd0;
    else if (loads_code_length_6) code_length_q <= new_code_length;
    else if (loads_code_length_7) code_length_q <= {1'b0, new_code_length_2};

    if (loads_code_length_2) code_biased_q <= 17'd0;
    else if (loads_code_biased) code_biased_q <= 17'd1;
    else if (loads_code_biased_2) code_biased_q <= new_code_biased_2;
    else if (loads_code_biased_3) code_biased_q <= new_code_biased;

    if (loads_mvd_l0_0_x) mvd_l0_0_x_q <= mvd_value;
    else if (clears_results_o) mvd_l0_0_x_q <= 18'd0;

    if (loads_mvd_l0_0_y) mvd_l0_0_y_q <= mvd_value;
    else if (clears_results_o) mvd_l0_0_y_q <= 18'd0;

    if (loads_mvd_l0_1_x) mvd_l0_1_x_q <= mvd_value;
    else if (clears_results_o) mvd_l0_1_x_q <= 18'd0;

    if (loads_mvd_l0_1_y) mvd_l0_1_y_q <= mvd_value;
    else if (clears_results_o) mvd_l0_1_y_q <= 18'd0;

    if (loads_mvd_l0_2_x) mvd_l0_2_x_q <= mvd_value;
    else if (clears_results_o) mvd_l0_2_x_q <= 18'd0;

    if (loads_mvd_l0_2_y) mvd_l0_2_y_q <= mvd_value;
    else if (clears_results_o) mvd_l0_2_y_q <= 18'd0;

    if (loads_mvd_l1_0_x) mvd_l1_0_x_q <= mvd_value;
    else if (clears_results_o) mvd_l1_0_x_q <= 18'd0;

    if (loads_mvd_l1_0_y) mvd_l1_0_y_q <= mvd_value;
    else if (clears_results_o) mvd_l1_0_y_q <= 18'd0;

    if (loads_mvd_l1_1_x) mvd_l1_1_x_q <= mvd_value;
    else if (clears_results_o) mvd_l1_1_x_q <= 18'd0;

    if (loads_mvd_l1_1_y) mvd_l1_1_y_q <= mvd_value;
    else if (clears_results_o) mvd_l1_1_y_q <= 18'd0;

    if (loads_mvd_l1_2_x) mvd_l1_2_x_q <= mvd_value;
    else if (clears_results_o) mvd_l1_2_x_q <= 18'd0;

    if (loads_mvd_l1_2_y) mvd_l1_2_y_q <= mvd_value;
    else if (clears_results_o) mvd_l1_2_y_q <= 18'd0;

    if (loads_is_vertical) begin
      is_vertical_q <= 1'b0;
      mvd_component_caller_q <= 1'b1;
    end else if (loads_is_vertical_2) begin
      is_vertical_q <= 1'b1;
      mvd_component_caller_q <= 1'b0;
    end

    if (loads_is_escape) is_escape_q <= 1'b0;
    else if (loads_code_length_2) is_escape_q <= 1'b1;

    if (loads_has_cu_qp_delta) has_cu_qp_delta_q <= 1'b1;
    else if (clears_results_2_o) has_cu_qp_delta_q <= 1'b0;

    if (loads_cu_qp_delta) cu_qp_delta_q <= new_cu_qp_delta;
    else if (loads_cu_qp_delta_2) cu_qp_delta_q <= {1'b0, qp_delta_magnitude};
    else if (clears_results_2_o) cu_qp_delta_q <= 8'd0;

    if (loads_has_cu_qp_delta) cu_qp_delta_abs_q <= 3'd0;
    else if (loads_cu_qp_delta_abs) cu_qp_delta_abs_q <= 3'd1;
    else if (loads_cu_qp_delta_abs_2) cu_qp_delta_abs_q <= new_cu_qp_delta_abs;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_differences_context
    wire [1:0] differences_group_count =
        (sets_code_length_2[bin] ? 2'd2 : 2'd0) |
        (enters_abs_mvd_minus2_suffix[bin] ? abs_mvd_minus2_suffix_count : 2'd0) |
        (sets_code_length_4 ? abs_mvd_minus2_suffix_count_2 : 2'd0) |
        (enters_cu_qp_delta_abs_suffix[bin] ? cu_qp_delta_abs_suffix_count : 2'd0) |
        (sets_code_length_7 ? cu_qp_delta_abs_suffix_count_2 : 2'd0);
    assign differences_group_count_o[2*bin +: 2] = differences_group_count;
    wire next_is_abs_mvd_minus2_prefix = |(next_state_i[162*bin +: 162] & ST_ABS_MVD_MINUS2_PREFIX);
    wire next_is_mvd_sign_flag = |(next_state_i[162*bin +: 162] & ST_MVD_SIGN_FLAG);
    wire next_is_abs_mvd_minus2_suffix = |(next_state_i[162*bin +: 162] & ST_ABS_MVD_MINUS2_SUFFIX);
    wire next_is_cu_qp_delta_abs_prefix = |(next_state_i[162*bin +: 162] & ST_CU_QP_DELTA_ABS_PREFIX);
    wire next_is_cu_qp_delta_sign_flag = |(next_state_i[162*bin +: 162] & ST_CU_QP_DELTA_SIGN_FLAG);
    wire next_is_cu_qp_delta_abs_suffix = |(next_state_i[162*bin +: 162] & ST_CU_QP_DELTA_ABS_SUFFIX);
    wire differences_kind =
        (next_is_abs_mvd_minus2_prefix | next_is_mvd_sign_flag | next_is_abs_mvd_minus2_suffix |
         next_is_cu_qp_delta_abs_prefix | next_is_cu_qp_delta_sign_flag | next_is_cu_qp_delta_abs_suffix) &
        KIND_BYPASS;
    assign differences_kind_o[bin] = differences_kind;
    wire next_is_abs_mvd_greater0_flag_x = |(next_state_i[162*bin +: 162] & ST_ABS_MVD_GREATER0_FLAG_X);
    wire next_is_abs_mvd_greater0_flag_y = |(next_state_i[162*bin +: 162] & ST_ABS_MVD_GREATER0_FLAG_Y);
    wire next_is_abs_mvd_greater1_flag_x = |(next_state_i[162*bin +: 162] & ST_ABS_MVD_GREATER1_FLAG_X);
    wire next_is_abs_mvd_greater1_flag_y = |(next_state_i[162*bin +: 162] & ST_ABS_MVD_GREATER1_FLAG_Y);
    wire next_is_cu_qp_delta_abs = |(next_state_i[162*bin +: 162] & ST_CU_QP_DELTA_ABS);
    wire next_is_cu_qp_delta_abs_rest = |(next_state_i[162*bin +: 162] & ST_CU_QP_DELTA_ABS_REST);
    wire [7:0] differences_context =
        ((next_is_abs_mvd_greater0_flag_x | next_is_abs_mvd_greater0_flag_y) ? CTX_ABS_MVD_GREATER0_FLAG :
         8'd0) |
        ((next_is_abs_mvd_greater1_flag_x | next_is_abs_mvd_greater1_flag_y) ? CTX_ABS_MVD_GREATER1_FLAG :
         8'd0) |
        (next_is_cu_qp_delta_abs ? CTX_CU_QP_DELTA_ABS : 8'd0) |
        (next_is_cu_qp_delta_abs_rest ? 8'd143 : 8'd0);
    assign differences_context_o[8*bin +: 8] = differences_context;
  end endgenerate

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits = ^{rst_ni, decoded_value_i[7:2]};

endmodule

`default_nettype wire

// cabac_core_store: Every context: initialised, looked up and updated, one a cycle.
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

  wire more_to_count = counting_q & (counter_q != LAST_CONTEXT);
  wire sweep_busy = counting_q | sweeping_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      counting_q <= 1'b0;
      fetching_q <= 1'b0;
      sweeping_q <= 1'b0;
    end else begin
      counting_q <= init_i | save_i | restore_i | more_to_count;
      fetching_q <= counting_q;
      sweeping_q <= fetching_q;
    end
  end

  always @(posedge clk_i) begin
    counter_q <= more_to_count ? counter_q + 9'd1 : 9'd0;
    fetch_context_q <= counter_q;
    sweep_context_q <= fetch_context_q;
  end

  // --- A context's initial state is a line through the slice's QP ------------------------------------------
  reg [5:0]        qp_q;
  reg [1:0]        init_type_q;
  reg [5:0]        init_value_q;
  reg signed [7:0] init_rise_q;
  reg [6:0]        init_offset_q;
  reg              saving_q;
  reg              restoring_q;

  wire signed [2:0] init_slope = init_value_q[5:3] - 3'd4;
  wire [6:0] init_offset = {4'd0, init_value_q[2:0]} * 7'd18 + 7'd1;
  wire signed [6:0] init_qp_from_16 = {1'b0, qp_q} - 7'd16;
  wire signed [8:0] init_rise_full = init_slope * init_qp_from_16;
  wire signed [7:0] init_rise = init_rise_full[8:1];
  wire signed [8:0] init_line = {init_rise_q[7], init_rise_q} + {2'd0, init_offset_q};
  wire [6:0] pre_state = (init_line < 9'sd1) ? 7'd1 : init_line[7] ? 7'd127 : init_line[6:0];
  wire [24:0] initial_state = {pre_state, 8'd0, pre_state, 3'd0};
  wire save_reads = fetching_q & saving_q;

  always @(posedge clk_i) begin
    if (!sweep_busy) begin
      qp_q <= slice_qp_i[6] ? 6'd0 : slice_qp_i[5:0];
      init_type_q <= init_type_i;
      saving_q <= save_i;
      restoring_q <= restore_i;
    end

    init_value_q <= init_value_table({counter_q, init_type_q});
    init_rise_q <= init_rise;
    init_offset_q <= init_offset;
  end

  // --- The copy for wavefronts -----------------------------------------------------------------------------
  // Driven further down
  wire [24:0] state;

  reg [24:0] saved_states [0:377];
  reg [24:0] saved_state_q;

  wire [24:0] sweep_state = restoring_q ? saved_state_q : initial_state;
  wire sweep_writes = sweeping_q & ~saving_q;
  assign busy_o = sweep_busy;

  always @(posedge clk_i) begin
    if (sweeping_q & saving_q) saved_states[sweep_context_q] <= state;
    if (restoring_q) saved_state_q <= saved_states[fetch_context_q];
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

  always @(posedge clk_i) begin
    if (read) begin
      chosen_q <= choice_i;
      shown_context_0_q <= read_context_0;
      shown_context_1_q <= read_context_1;
      shift_idx_0_q <= shift_idx_table(read_context_0);
      shift_idx_1_q <= shift_idx_table(read_context_1);
    end
  end

  // --- What the context says, and what it becomes ----------------------------------------------------------
  wire shown_mps = state[24];
  assign level_o = state[23:19] ^ {5{shown_mps}};
  wire [14:0] update_sum = state[24:10];
  wire [9:0] update_fast = state[9:0];
  wire [13:0] update_slow = {update_sum[13:4] - update_fast, update_sum[3:0]};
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
  wire [24:0] update_after_1 =
      {update_sum + {3'd0, update_fast_rise, 4'd0} + {6'd0, update_slow_rise},
       update_fast + {2'd0, update_fast_rise}};
  wire [24:0] update_after_0 =
      {update_sum - {3'd0, update_fast_fall, 4'd0} - {6'd0, update_slow_fall},
       update_fast - {2'd0, update_fast_fall}};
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
    recent_context_q <= write_context;
    if (write) recent_state_q <= write_state;
  end

  always @(posedge clk_i) begin
    if (recent_valid_q) states[recent_context_q] <= recent_state_q;
  end

  // --- Read, and pass over a stored state if a newer one is on its way -------------------------------------
  reg        from_port_0_q;
  reg [24:0] port_0_state_q;
  reg        from_port_1_q;
  reg [24:0] port_1_state_q;
  reg        from_recent_q;
  reg        from_older_q;
  reg [24:0] older_state_q;

  wire hits_write_0 = write & (read_context_0 == write_context);
  wire hits_write_1 = write & (read_context_1 == write_context);
  wire hits_recent_0 = recent_valid_q & (read_context_0 == recent_context_q);
  wire hits_recent_1 = recent_valid_q & (read_context_1 == recent_context_q);
  assign state =
      (from_port_0_q ? port_0_state_q : 25'd0) |
      (from_port_1_q ? port_1_state_q : 25'd0) |
      (from_recent_q ? recent_state_q : 25'd0) |
      (from_older_q ? older_state_q : 25'd0);

  always @(posedge clk_i) begin
    if (read) begin
      from_port_0_q <= ~choice_i & ~(hits_write_0 | hits_recent_0);
      from_port_1_q <= choice_i & ~(hits_write_1 | hits_recent_1);
      from_recent_q <= choice_i ? hits_write_1 : hits_write_0;
      from_older_q <= choice_i ? (hits_recent_1 & ~hits_write_1) : (hits_recent_0 & ~hits_write_0);
      older_state_q <= recent_state_q;
    end
  end

  always @(posedge clk_i) begin
    if (read) port_0_state_q <= states[read_context_0];
    if (read) port_1_state_q <= states[read_context_1];
  end

  // --- Bits that the design drops on purpose ---------------------------------------------------------------
  wire unused_bits =
      ^{init_rise_full[0], update_fast_fall_full[9:8], update_fast_rise_full[9:8],
        update_slow_fall_full[13:9], update_slow_rise_full[13:9]};

  // --- Tables ----------------------------------------------------------------------------------------------
  // initValue, by {context index, initType}
  function [5:0] init_value_table(input [10:0] table_row);
    case (table_row)
      // alf_ctb_flag
      11'd0: init_value_table = 6'd62;
      11'd1: init_value_table = 6'd13;
      11'd2, 11'd3: init_value_table = 6'd33;
      11'd4: init_value_table = 6'd39;
      11'd5: init_value_table = 6'd23;
      11'd6, 11'd7: init_value_table = 6'd52;
      11'd8: init_value_table = 6'd39;
      11'd9, 11'd10, 11'd11: init_value_table = 6'd46;
      11'd12: init_value_table = 6'd54;
      11'd13: init_value_table = 6'd4;
      11'd14, 11'd15: init_value_table = 6'd25;
      11'd16: init_value_table = 6'd39;
      11'd17, 11'd18, 11'd19: init_value_table = 6'd61;
      11'd20: init_value_table = 6'd39;
      11'd21, 11'd22, 11'd23: init_value_table = 6'd54;
      11'd24: init_value_table = 6'd31;
      11'd25: init_value_table = 6'd19;
      11'd26, 11'd27: init_value_table = 6'd25;
      11'd28: init_value_table = 6'd39;
      11'd29: init_value_table = 6'd46;
      11'd30, 11'd31: init_value_table = 6'd61;
      11'd32: init_value_table = 6'd39;
      11'd33, 11'd34, 11'd35: init_value_table = 6'd54;
      // alf_use_aps_flag
      11'd36, 11'd37, 11'd38, 11'd39: init_value_table = 6'd46;
      // alf_ctb_cc_cb_idc
      11'd40, 11'd41: init_value_table = 6'd18;
      11'd42, 11'd43: init_value_table = 6'd25;
      11'd44: init_value_table = 6'd30;
      11'd45: init_value_table = 6'd21;
      11'd46, 11'd47: init_value_table = 6'd35;
      11'd48: init_value_table = 6'd31;
      11'd49, 11'd50, 11'd51: init_value_table = 6'd38;
      // alf_ctb_cc_cr_idc
      11'd52, 11'd53: init_value_table = 6'd18;
      11'd54, 11'd55: init_value_table = 6'd25;
      11'd56: init_value_table = 6'd30;
      11'd57: init_value_table = 6'd21;
      11'd58, 11'd59: init_value_table = 6'd28;
      11'd60: init_value_table = 6'd31;
      11'd61, 11'd62, 11'd63: init_value_table = 6'd38;
      // alf_ctb_filter_alt_idx
      11'd64: init_value_table = 6'd11;
      11'd65: init_value_table = 6'd20;
      11'd66, 11'd67, 11'd68: init_value_table = 6'd11;
      11'd69: init_value_table = 6'd12;
      11'd70, 11'd71: init_value_table = 6'd26;
      // sao_merge_flag
      11'd72, 11'd73: init_value_table = 6'd60;
      11'd74, 11'd75: init_value_table = 6'd2;
      // sao_type_idx
      11'd76: init_value_table = 6'd13;
      11'd77: init_value_table = 6'd5;
      11'd78, 11'd79: init_value_table = 6'd2;
      // split_cu_flag
      11'd80: init_value_table = 6'd19;
      11'd81: init_value_table = 6'd11;
      11'd82, 11'd83: init_value_table = 6'd18;
      11'd84: init_value_table = 6'd28;
      11'd85: init_value_table = 6'd35;
      11'd86, 11'd87: init_value_table = 6'd27;
      11'd88: init_value_table = 6'd38;
      11'd89: init_value_table = 6'd53;
      11'd90, 11'd91: init_value_table = 6'd15;
      11'd92: init_value_table = 6'd27;
      11'd93: init_value_table = 6'd12;
      11'd94, 11'd95: init_value_table = 6'd18;
      11'd96: init_value_table = 6'd29;
      11'd97: init_value_table = 6'd6;
      11'd98, 11'd99: init_value_table = 6'd28;
      11'd100: init_value_table = 6'd38;
      11'd101: init_value_table = 6'd30;
      11'd102, 11'd103: init_value_table = 6'd45;
      11'd104: init_value_table = 6'd20;
      11'd105: init_value_table = 6'd13;
      11'd106, 11'd107: init_value_table = 6'd26;
      11'd108: init_value_table = 6'd30;
      11'd109: init_value_table = 6'd15;
      11'd110, 11'd111: init_value_table = 6'd7;
      11'd112, 11'd113: init_value_table = 6'd31;
      11'd114, 11'd115: init_value_table = 6'd23;
      // split_qt_flag
      11'd116: init_value_table = 6'd27;
      11'd117: init_value_table = 6'd20;
      11'd118, 11'd119: init_value_table = 6'd26;
      11'd120: init_value_table = 6'd6;
      11'd121: init_value_table = 6'd14;
      11'd122, 11'd123: init_value_table = 6'd36;
      11'd124: init_value_table = 6'd15;
      11'd125: init_value_table = 6'd23;
      11'd126, 11'd127: init_value_table = 6'd38;
      11'd128: init_value_table = 6'd25;
      11'd129, 11'd130, 11'd131: init_value_table = 6'd18;
      11'd132, 11'd133: init_value_table = 6'd19;
      11'd134, 11'd135: init_value_table = 6'd34;
      11'd136: init_value_table = 6'd37;
      11'd137: init_value_table = 6'd6;
      11'd138, 11'd139: init_value_table = 6'd21;
      // mtt_split_cu_vertical_flag
      11'd140, 11'd141, 11'd142, 11'd143: init_value_table = 6'd43;
      11'd144: init_value_table = 6'd42;
      11'd145: init_value_table = 6'd35;
      11'd146, 11'd147: init_value_table = 6'd42;
      11'd148: init_value_table = 6'd29;
      11'd149, 11'd150, 11'd151: init_value_table = 6'd37;
      11'd152: init_value_table = 6'd27;
      11'd153: init_value_table = 6'd34;
      11'd154, 11'd155: init_value_table = 6'd42;
      11'd156: init_value_table = 6'd44;
      11'd157: init_value_table = 6'd52;
      11'd158, 11'd159: init_value_table = 6'd44;
      // mtt_split_cu_binary_flag
      11'd160: init_value_table = 6'd36;
      11'd161: init_value_table = 6'd43;
      11'd162, 11'd163: init_value_table = 6'd28;
      11'd164: init_value_table = 6'd45;
      11'd165: init_value_table = 6'd37;
      11'd166, 11'd167: init_value_table = 6'd29;
      11'd168: init_value_table = 6'd36;
      11'd169: init_value_table = 6'd21;
      11'd170, 11'd171: init_value_table = 6'd28;
      11'd172: init_value_table = 6'd45;
      11'd173: init_value_table = 6'd22;
      11'd174, 11'd175: init_value_table = 6'd29;
      // non_inter_flag
      11'd176: init_value_table = 6'd35;
      11'd177, 11'd178, 11'd179: init_value_table = 6'd25;
      11'd180: init_value_table = 6'd35;
      11'd181: init_value_table = 6'd12;
      11'd182, 11'd183: init_value_table = 6'd20;
      // cu_skip_flag
      11'd184: init_value_table = 6'd0;
      11'd185, 11'd186, 11'd187: init_value_table = 6'd57;
      11'd188: init_value_table = 6'd26;
      11'd189: init_value_table = 6'd59;
      11'd190, 11'd191: init_value_table = 6'd60;
      11'd192: init_value_table = 6'd28;
      11'd193: init_value_table = 6'd45;
      11'd194, 11'd195: init_value_table = 6'd46;
      // pred_mode_ibc_flag
      11'd196: init_value_table = 6'd17;
      11'd197, 11'd198, 11'd199: init_value_table = 6'd0;
      11'd200: init_value_table = 6'd42;
      11'd201: init_value_table = 6'd57;
      11'd202, 11'd203: init_value_table = 6'd43;
      11'd204: init_value_table = 6'd36;
      11'd205: init_value_table = 6'd44;
      11'd206, 11'd207: init_value_table = 6'd45;
      // pred_mode_flag
      11'd208: init_value_table = 6'd35;
      11'd209, 11'd210, 11'd211: init_value_table = 6'd40;
      11'd212, 11'd213, 11'd214, 11'd215: init_value_table = 6'd35;
      // pred_mode_plt_flag
      11'd216: init_value_table = 6'd25;
      11'd217: init_value_table = 6'd0;
      11'd218, 11'd219: init_value_table = 6'd17;
      // cu_act_enabled_flag
      11'd220: init_value_table = 6'd52;
      11'd221, 11'd222, 11'd223: init_value_table = 6'd46;
      // intra_bdpcm_luma_flag
      11'd224: init_value_table = 6'd19;
      11'd225: init_value_table = 6'd40;
      11'd226, 11'd227: init_value_table = 6'd19;
      // intra_bdpcm_luma_dir_flag
      11'd228: init_value_table = 6'd35;
      11'd229: init_value_table = 6'd36;
      11'd230, 11'd231: init_value_table = 6'd21;
      // intra_mip_flag
      11'd232: init_value_table = 6'd33;
      11'd233: init_value_table = 6'd41;
      11'd234, 11'd235: init_value_table = 6'd56;
      11'd236: init_value_table = 6'd49;
      11'd237, 11'd238, 11'd239: init_value_table = 6'd57;
      11'd240: init_value_table = 6'd50;
      11'd241: init_value_table = 6'd58;
      11'd242, 11'd243: init_value_table = 6'd50;
      11'd244: init_value_table = 6'd25;
      11'd245, 11'd246, 11'd247: init_value_table = 6'd26;
      // intra_luma_ref_idx
      11'd248, 11'd249, 11'd250, 11'd251: init_value_table = 6'd25;
      11'd252: init_value_table = 6'd60;
      11'd253: init_value_table = 6'd58;
      11'd254, 11'd255: init_value_table = 6'd59;
      // intra_subpartitions_mode_flag
      11'd256, 11'd257, 11'd258, 11'd259: init_value_table = 6'd33;
      // intra_subpartitions_split_flag
      11'd260: init_value_table = 6'd43;
      11'd261: init_value_table = 6'd36;
      11'd262, 11'd263: init_value_table = 6'd43;
      // intra_luma_mpm_flag
      11'd264: init_value_table = 6'd45;
      11'd265: init_value_table = 6'd36;
      11'd266, 11'd267: init_value_table = 6'd44;
      // intra_luma_not_planar_flag
      11'd268: init_value_table = 6'd13;
      11'd269: init_value_table = 6'd12;
      11'd270, 11'd271: init_value_table = 6'd13;
      11'd272: init_value_table = 6'd28;
      11'd273: init_value_table = 6'd20;
      11'd274, 11'd275: init_value_table = 6'd6;
      // intra_bdpcm_chroma_flag
      11'd276: init_value_table = 6'd1;
      11'd277, 11'd278, 11'd279: init_value_table = 6'd0;
      // intra_bdpcm_chroma_dir_flag
      11'd280: init_value_table = 6'd27;
      11'd281: init_value_table = 6'd13;
      11'd282, 11'd283: init_value_table = 6'd28;
      // cclm_mode_flag
      11'd284: init_value_table = 6'd59;
      11'd285: init_value_table = 6'd34;
      11'd286, 11'd287: init_value_table = 6'd26;
      // cclm_mode_idx
      11'd288, 11'd289, 11'd290, 11'd291: init_value_table = 6'd27;
      // intra_chroma_pred_mode
      11'd292: init_value_table = 6'd34;
      11'd293, 11'd294, 11'd295: init_value_table = 6'd25;
      // general_merge_flag
      11'd296: init_value_table = 6'd26;
      11'd297: init_value_table = 6'd21;
      11'd298, 11'd299: init_value_table = 6'd6;
      // inter_pred_idc
      11'd300: init_value_table = 6'd35;
      11'd301: init_value_table = 6'd7;
      11'd302, 11'd303: init_value_table = 6'd14;
      11'd304: init_value_table = 6'd35;
      11'd305: init_value_table = 6'd6;
      11'd306, 11'd307: init_value_table = 6'd13;
      11'd308: init_value_table = 6'd35;
      11'd309, 11'd310, 11'd311: init_value_table = 6'd5;
      11'd312: init_value_table = 6'd35;
      11'd313: init_value_table = 6'd12;
      11'd314, 11'd315: init_value_table = 6'd4;
      11'd316: init_value_table = 6'd35;
      11'd317: init_value_table = 6'd4;
      11'd318, 11'd319: init_value_table = 6'd3;
      11'd320: init_value_table = 6'd35;
      11'd321, 11'd322, 11'd323: init_value_table = 6'd40;
      // inter_affine_flag
      11'd324: init_value_table = 6'd35;
      11'd325: init_value_table = 6'd12;
      11'd326, 11'd327: init_value_table = 6'd19;
      11'd328: init_value_table = 6'd35;
      11'd329, 11'd330, 11'd331: init_value_table = 6'd13;
      11'd332: init_value_table = 6'd35;
      11'd333: init_value_table = 6'd14;
      11'd334, 11'd335: init_value_table = 6'd6;
      // cu_affine_type_flag
      11'd336, 11'd337, 11'd338, 11'd339: init_value_table = 6'd35;
      // sym_mvd_flag
      11'd340: init_value_table = 6'd35;
      11'd341, 11'd342, 11'd343: init_value_table = 6'd28;
      // ref_idx_lx
      11'd344: init_value_table = 6'd35;
      11'd345: init_value_table = 6'd20;
      11'd346, 11'd347: init_value_table = 6'd5;
      11'd348, 11'd349, 11'd350, 11'd351: init_value_table = 6'd35;
      // mvp_lx_flag
      11'd352: init_value_table = 6'd42;
      11'd353, 11'd354, 11'd355: init_value_table = 6'd34;
      // amvr_flag
      11'd356: init_value_table = 6'd35;
      11'd357, 11'd358, 11'd359: init_value_table = 6'd59;
      11'd360: init_value_table = 6'd35;
      11'd361: init_value_table = 6'd58;
      11'd362, 11'd363: init_value_table = 6'd50;
      // amvr_precision_idx
      11'd364: init_value_table = 6'd35;
      11'd365: init_value_table = 6'd60;
      11'd366, 11'd367: init_value_table = 6'd38;
      11'd368: init_value_table = 6'd34;
      11'd369: init_value_table = 6'd48;
      11'd370, 11'd371: init_value_table = 6'd26;
      11'd372: init_value_table = 6'd35;
      11'd373, 11'd374, 11'd375: init_value_table = 6'd60;
      // bcw_idx
      11'd376: init_value_table = 6'd35;
      11'd377: init_value_table = 6'd4;
      11'd378, 11'd379: init_value_table = 6'd5;
      // cu_coded_flag
      11'd380: init_value_table = 6'd6;
      11'd381: init_value_table = 6'd5;
      11'd382, 11'd383: init_value_table = 6'd12;
      // cu_sbt_flag
      11'd384: init_value_table = 6'd35;
      11'd385: init_value_table = 6'd56;
      11'd386, 11'd387: init_value_table = 6'd41;
      11'd388: init_value_table = 6'd35;
      11'd389, 11'd390, 11'd391: init_value_table = 6'd57;
      // cu_sbt_quad_flag
      11'd392: init_value_table = 6'd35;
      11'd393, 11'd394, 11'd395: init_value_table = 6'd42;
      // cu_sbt_horizontal_flag
      11'd396: init_value_table = 6'd35;
      11'd397: init_value_table = 6'd20;
      11'd398, 11'd399, 11'd400: init_value_table = 6'd35;
      11'd401: init_value_table = 6'd43;
      11'd402, 11'd403: init_value_table = 6'd51;
      11'd404: init_value_table = 6'd35;
      11'd405: init_value_table = 6'd12;
      11'd406, 11'd407: init_value_table = 6'd27;
      // cu_sbt_pos_flag
      11'd408: init_value_table = 6'd35;
      11'd409, 11'd410, 11'd411: init_value_table = 6'd28;
      // lfnst_idx
      11'd412: init_value_table = 6'd28;
      11'd413: init_value_table = 6'd37;
      11'd414, 11'd415, 11'd416: init_value_table = 6'd52;
      11'd417: init_value_table = 6'd45;
      11'd418, 11'd419: init_value_table = 6'd37;
      11'd420: init_value_table = 6'd42;
      11'd421, 11'd422, 11'd423: init_value_table = 6'd27;
      // mts_idx
      11'd424: init_value_table = 6'd29;
      11'd425, 11'd426, 11'd427: init_value_table = 6'd45;
      11'd428: init_value_table = 6'd0;
      11'd429: init_value_table = 6'd40;
      11'd430, 11'd431: init_value_table = 6'd25;
      11'd432: init_value_table = 6'd28;
      11'd433, 11'd434, 11'd435: init_value_table = 6'd27;
      11'd436, 11'd437, 11'd438, 11'd439: init_value_table = 6'd0;
      // copy_above_palette_indices_flag
      11'd440: init_value_table = 6'd42;
      11'd441: init_value_table = 6'd59;
      11'd442, 11'd443: init_value_table = 6'd50;
      // palette_transpose_flag
      11'd444, 11'd445: init_value_table = 6'd42;
      11'd446, 11'd447: init_value_table = 6'd35;
      // run_copy_flag
      11'd448: init_value_table = 6'd50;
      11'd449: init_value_table = 6'd51;
      11'd450, 11'd451: init_value_table = 6'd58;
      11'd452: init_value_table = 6'd37;
      11'd453: init_value_table = 6'd30;
      11'd454, 11'd455, 11'd456: init_value_table = 6'd45;
      11'd457: init_value_table = 6'd30;
      11'd458, 11'd459: init_value_table = 6'd45;
      11'd460: init_value_table = 6'd30;
      11'd461: init_value_table = 6'd38;
      11'd462, 11'd463: init_value_table = 6'd30;
      11'd464: init_value_table = 6'd46;
      11'd465: init_value_table = 6'd23;
      11'd466, 11'd467: init_value_table = 6'd38;
      11'd468: init_value_table = 6'd45;
      11'd469: init_value_table = 6'd38;
      11'd470, 11'd471: init_value_table = 6'd45;
      11'd472: init_value_table = 6'd38;
      11'd473: init_value_table = 6'd53;
      11'd474, 11'd475: init_value_table = 6'd38;
      11'd476, 11'd477, 11'd478, 11'd479: init_value_table = 6'd46;
      // regular_merge_flag
      11'd480: init_value_table = 6'd35;
      11'd481: init_value_table = 6'd38;
      11'd482, 11'd483: init_value_table = 6'd46;
      11'd484: init_value_table = 6'd35;
      11'd485: init_value_table = 6'd7;
      11'd486, 11'd487: init_value_table = 6'd15;
      // mmvd_merge_flag
      11'd488: init_value_table = 6'd35;
      11'd489: init_value_table = 6'd26;
      11'd490, 11'd491: init_value_table = 6'd25;
      // mmvd_cand_flag
      11'd492: init_value_table = 6'd35;
      11'd493, 11'd494, 11'd495: init_value_table = 6'd43;
      // mmvd_distance_idx
      11'd496: init_value_table = 6'd35;
      11'd497: init_value_table = 6'd60;
      11'd498, 11'd499: init_value_table = 6'd59;
      // ciip_flag
      11'd500: init_value_table = 6'd35;
      11'd501, 11'd502, 11'd503: init_value_table = 6'd57;
      // merge_subblock_flag
      11'd504: init_value_table = 6'd35;
      11'd505: init_value_table = 6'd48;
      11'd506, 11'd507: init_value_table = 6'd25;
      11'd508: init_value_table = 6'd35;
      11'd509: init_value_table = 6'd57;
      11'd510, 11'd511: init_value_table = 6'd58;
      11'd512: init_value_table = 6'd35;
      11'd513: init_value_table = 6'd44;
      11'd514, 11'd515: init_value_table = 6'd45;
      // merge_subblock_idx
      11'd516: init_value_table = 6'd35;
      11'd517: init_value_table = 6'd5;
      11'd518, 11'd519: init_value_table = 6'd4;
      // merge_idx
      11'd520: init_value_table = 6'd34;
      11'd521: init_value_table = 6'd20;
      11'd522, 11'd523: init_value_table = 6'd18;
      // abs_mvd_greater0_flag
      11'd524: init_value_table = 6'd14;
      11'd525: init_value_table = 6'd44;
      11'd526, 11'd527: init_value_table = 6'd51;
      // abs_mvd_greater1_flag
      11'd528: init_value_table = 6'd45;
      11'd529: init_value_table = 6'd43;
      11'd530, 11'd531: init_value_table = 6'd36;
      // tu_y_coded_flag
      11'd532: init_value_table = 6'd15;
      11'd533: init_value_table = 6'd23;
      11'd534, 11'd535: init_value_table = 6'd15;
      11'd536: init_value_table = 6'd12;
      11'd537: init_value_table = 6'd5;
      11'd538, 11'd539: init_value_table = 6'd6;
      11'd540: init_value_table = 6'd5;
      11'd541: init_value_table = 6'd20;
      11'd542, 11'd543: init_value_table = 6'd5;
      11'd544, 11'd545: init_value_table = 6'd7;
      11'd546, 11'd547: init_value_table = 6'd14;
      // tu_cb_coded_flag
      11'd548: init_value_table = 6'd12;
      11'd549, 11'd550, 11'd551: init_value_table = 6'd25;
      11'd552: init_value_table = 6'd21;
      11'd553: init_value_table = 6'd28;
      11'd554, 11'd555: init_value_table = 6'd37;
      // tu_cr_coded_flag
      11'd556: init_value_table = 6'd33;
      11'd557: init_value_table = 6'd25;
      11'd558, 11'd559: init_value_table = 6'd9;
      11'd560: init_value_table = 6'd28;
      11'd561: init_value_table = 6'd29;
      11'd562, 11'd563, 11'd564: init_value_table = 6'd36;
      11'd565, 11'd566, 11'd567: init_value_table = 6'd45;
      // cu_qp_delta_abs
      11'd568, 11'd569, 11'd570, 11'd571, 11'd572, 11'd573, 11'd574, 11'd575: init_value_table = 6'd35;
      // cu_chroma_qp_offset_flag
      11'd576, 11'd577, 11'd578, 11'd579: init_value_table = 6'd35;
      // cu_chroma_qp_offset_idx
      11'd580, 11'd581, 11'd582, 11'd583: init_value_table = 6'd35;
      // transform_skip_flag
      11'd584, 11'd585, 11'd586, 11'd587: init_value_table = 6'd25;
      11'd588, 11'd589: init_value_table = 6'd9;
      11'd590, 11'd591: init_value_table = 6'd17;
      // tu_joint_cbcr_residual_flag
      11'd592: init_value_table = 6'd12;
      11'd593: init_value_table = 6'd27;
      11'd594, 11'd595: init_value_table = 6'd42;
      11'd596: init_value_table = 6'd21;
      11'd597: init_value_table = 6'd36;
      11'd598, 11'd599: init_value_table = 6'd43;
      11'd600: init_value_table = 6'd35;
      11'd601: init_value_table = 6'd45;
      11'd602, 11'd603: init_value_table = 6'd52;
      // last_sig_coeff_x_prefix
      11'd604: init_value_table = 6'd13;
      11'd605, 11'd606, 11'd607: init_value_table = 6'd6;
      11'd608: init_value_table = 6'd5;
      11'd609: init_value_table = 6'd13;
      11'd610, 11'd611: init_value_table = 6'd6;
      11'd612: init_value_table = 6'd4;
      11'd613, 11'd614, 11'd615: init_value_table = 6'd12;
      11'd616: init_value_table = 6'd21;
      11'd617: init_value_table = 6'd6;
      11'd618, 11'd619, 11'd620: init_value_table = 6'd14;
      11'd621, 11'd622, 11'd623: init_value_table = 6'd6;
      11'd624: init_value_table = 6'd4;
      11'd625: init_value_table = 6'd12;
      11'd626, 11'd627: init_value_table = 6'd4;
      11'd628: init_value_table = 6'd6;
      11'd629, 11'd630, 11'd631, 11'd632, 11'd633: init_value_table = 6'd14;
      11'd634, 11'd635: init_value_table = 6'd7;
      11'd636: init_value_table = 6'd21;
      11'd637: init_value_table = 6'd13;
      11'd638, 11'd639: init_value_table = 6'd6;
      11'd640: init_value_table = 6'd11;
      11'd641: init_value_table = 6'd12;
      11'd642, 11'd643: init_value_table = 6'd4;
      11'd644: init_value_table = 6'd14;
      11'd645, 11'd646, 11'd647: init_value_table = 6'd29;
      11'd648, 11'd649, 11'd650, 11'd651: init_value_table = 6'd7;
      11'd652: init_value_table = 6'd14;
      11'd653, 11'd654, 11'd655: init_value_table = 6'd6;
      11'd656: init_value_table = 6'd5;
      11'd657: init_value_table = 6'd13;
      11'd658, 11'd659: init_value_table = 6'd6;
      11'd660: init_value_table = 6'd11;
      11'd661: init_value_table = 6'd36;
      11'd662, 11'd663: init_value_table = 6'd12;
      11'd664: init_value_table = 6'd21;
      11'd665, 11'd666, 11'd667: init_value_table = 6'd28;
      11'd668: init_value_table = 6'd30;
      11'd669: init_value_table = 6'd14;
      11'd670, 11'd671: init_value_table = 6'd7;
      11'd672: init_value_table = 6'd22;
      11'd673, 11'd674, 11'd675, 11'd676: init_value_table = 6'd13;
      11'd677: init_value_table = 6'd5;
      11'd678, 11'd679: init_value_table = 6'd13;
      11'd680: init_value_table = 6'd42;
      11'd681: init_value_table = 6'd26;
      11'd682, 11'd683: init_value_table = 6'd35;
      11'd684, 11'd685: init_value_table = 6'd12;
      11'd686, 11'd687: init_value_table = 6'd19;
      11'd688, 11'd689: init_value_table = 6'd4;
      11'd690, 11'd691: init_value_table = 6'd5;
      11'd692: init_value_table = 6'd3;
      11'd693: init_value_table = 6'd18;
      11'd694, 11'd695: init_value_table = 6'd4;
      // last_sig_coeff_y_prefix
      11'd696: init_value_table = 6'd13;
      11'd697, 11'd698, 11'd699, 11'd700, 11'd701, 11'd702, 11'd703: init_value_table = 6'd5;
      11'd704: init_value_table = 6'd4;
      11'd705: init_value_table = 6'd12;
      11'd706, 11'd707: init_value_table = 6'd20;
      11'd708, 11'd709: init_value_table = 6'd6;
      11'd710, 11'd711, 11'd712: init_value_table = 6'd13;
      11'd713: init_value_table = 6'd6;
      11'd714, 11'd715: init_value_table = 6'd13;
      11'd716: init_value_table = 6'd11;
      11'd717: init_value_table = 6'd4;
      11'd718, 11'd719: init_value_table = 6'd19;
      11'd720: init_value_table = 6'd14;
      11'd721: init_value_table = 6'd6;
      11'd722, 11'd723: init_value_table = 6'd21;
      11'd724: init_value_table = 6'd6;
      11'd725: init_value_table = 6'd14;
      11'd726, 11'd727: init_value_table = 6'd6;
      11'd728, 11'd729: init_value_table = 6'd5;
      11'd730, 11'd731: init_value_table = 6'd12;
      11'd732: init_value_table = 6'd3;
      11'd733, 11'd734, 11'd735: init_value_table = 6'd12;
      11'd736, 11'd737, 11'd738, 11'd739: init_value_table = 6'd14;
      11'd740: init_value_table = 6'd22;
      11'd741: init_value_table = 6'd7;
      11'd742, 11'd743: init_value_table = 6'd14;
      11'd744: init_value_table = 6'd6;
      11'd745: init_value_table = 6'd13;
      11'd746, 11'd747: init_value_table = 6'd5;
      11'd748: init_value_table = 6'd4;
      11'd749: init_value_table = 6'd5;
      11'd750, 11'd751: init_value_table = 6'd4;
      11'd752: init_value_table = 6'd3;
      11'd753: init_value_table = 6'd13;
      11'd754, 11'd755: init_value_table = 6'd12;
      11'd756: init_value_table = 6'd6;
      11'd757: init_value_table = 6'd21;
      11'd758, 11'd759: init_value_table = 6'd13;
      11'd760: init_value_table = 6'd22;
      11'd761: init_value_table = 6'd14;
      11'd762, 11'd763: init_value_table = 6'd7;
      11'd764: init_value_table = 6'd29;
      11'd765: init_value_table = 6'd20;
      11'd766, 11'd767: init_value_table = 6'd13;
      11'd768: init_value_table = 6'd20;
      11'd769, 11'd770, 11'd771: init_value_table = 6'd12;
      11'd772, 11'd773: init_value_table = 6'd34;
      11'd774, 11'd775: init_value_table = 6'd41;
      11'd776: init_value_table = 6'd12;
      11'd777, 11'd778, 11'd779: init_value_table = 6'd11;
      11'd780, 11'd781: init_value_table = 6'd4;
      11'd782, 11'd783: init_value_table = 6'd5;
      11'd784: init_value_table = 6'd3;
      11'd785: init_value_table = 6'd18;
      11'd786, 11'd787: init_value_table = 6'd27;
      // sb_coded_flag
      11'd788: init_value_table = 6'd18;
      11'd789, 11'd790, 11'd791: init_value_table = 6'd25;
      11'd792: init_value_table = 6'd31;
      11'd793: init_value_table = 6'd30;
      11'd794, 11'd795: init_value_table = 6'd45;
      11'd796, 11'd797, 11'd798, 11'd799: init_value_table = 6'd25;
      11'd800: init_value_table = 6'd15;
      11'd801: init_value_table = 6'd45;
      11'd802, 11'd803: init_value_table = 6'd14;
      11'd804, 11'd805, 11'd806, 11'd807: init_value_table = 6'd18;
      11'd808: init_value_table = 6'd20;
      11'd809: init_value_table = 6'd12;
      11'd810, 11'd811: init_value_table = 6'd35;
      11'd812: init_value_table = 6'd38;
      11'd813: init_value_table = 6'd29;
      11'd814, 11'd815: init_value_table = 6'd45;
      // sig_coeff_flag
      11'd816: init_value_table = 6'd25;
      11'd817, 11'd818, 11'd819: init_value_table = 6'd17;
      11'd820: init_value_table = 6'd19;
      11'd821, 11'd822, 11'd823: init_value_table = 6'd41;
      11'd824: init_value_table = 6'd28;
      11'd825: init_value_table = 6'd42;
      11'd826, 11'd827: init_value_table = 6'd49;
      11'd828: init_value_table = 6'd14;
      11'd829: init_value_table = 6'd29;
      11'd830, 11'd831: init_value_table = 6'd36;
      11'd832, 11'd833: init_value_table = 6'd25;
      11'd834, 11'd835: init_value_table = 6'd1;
      11'd836: init_value_table = 6'd20;
      11'd837, 11'd838, 11'd839: init_value_table = 6'd49;
      11'd840: init_value_table = 6'd29;
      11'd841: init_value_table = 6'd43;
      11'd842, 11'd843: init_value_table = 6'd50;
      11'd844: init_value_table = 6'd30;
      11'd845, 11'd846, 11'd847: init_value_table = 6'd37;
      11'd848: init_value_table = 6'd19;
      11'd849: init_value_table = 6'd33;
      11'd850, 11'd851: init_value_table = 6'd48;
      11'd852: init_value_table = 6'd37;
      11'd853: init_value_table = 6'd58;
      11'd854, 11'd855: init_value_table = 6'd51;
      11'd856: init_value_table = 6'd30;
      11'd857: init_value_table = 6'd51;
      11'd858, 11'd859: init_value_table = 6'd58;
      11'd860: init_value_table = 6'd38;
      11'd861: init_value_table = 6'd30;
      11'd862, 11'd863: init_value_table = 6'd45;
      11'd864: init_value_table = 6'd11;
      11'd865: init_value_table = 6'd19;
      11'd866, 11'd867: init_value_table = 6'd26;
      11'd868, 11'd869: init_value_table = 6'd38;
      11'd870, 11'd871: init_value_table = 6'd45;
      11'd872: init_value_table = 6'd46;
      11'd873: init_value_table = 6'd38;
      11'd874, 11'd875: init_value_table = 6'd53;
      11'd876: init_value_table = 6'd54;
      11'd877, 11'd878, 11'd879: init_value_table = 6'd46;
      11'd880: init_value_table = 6'd27;
      11'd881: init_value_table = 6'd34;
      11'd882, 11'd883: init_value_table = 6'd49;
      11'd884: init_value_table = 6'd39;
      11'd885, 11'd886, 11'd887: init_value_table = 6'd54;
      11'd888: init_value_table = 6'd39;
      11'd889: init_value_table = 6'd54;
      11'd890, 11'd891: init_value_table = 6'd61;
      11'd892, 11'd893, 11'd894, 11'd895: init_value_table = 6'd39;
      11'd896: init_value_table = 6'd44;
      11'd897: init_value_table = 6'd6;
      11'd898, 11'd899: init_value_table = 6'd35;
      11'd900, 11'd901, 11'd902, 11'd903, 11'd904, 11'd905, 11'd906, 11'd907, 11'd908, 11'd909, 11'd910,
      11'd911: init_value_table =
          6'd39;
      11'd912: init_value_table = 6'd18;
      11'd913, 11'd914, 11'd915: init_value_table = 6'd19;
      11'd916, 11'd917: init_value_table = 6'd39;
      11'd918, 11'd919: init_value_table = 6'd54;
      11'd920: init_value_table = 6'd39;
      11'd921: init_value_table = 6'd54;
      11'd922, 11'd923, 11'd924, 11'd925, 11'd926, 11'd927: init_value_table = 6'd39;
      11'd928: init_value_table = 6'd27;
      11'd929: init_value_table = 6'd19;
      11'd930, 11'd931: init_value_table = 6'd50;
      11'd932, 11'd933, 11'd934, 11'd935, 11'd936, 11'd937, 11'd938, 11'd939, 11'd940, 11'd941, 11'd942,
      11'd943: init_value_table =
          6'd39;
      11'd944: init_value_table = 6'd0;
      11'd945: init_value_table = 6'd56;
      11'd946, 11'd947: init_value_table = 6'd0;
      11'd948, 11'd949, 11'd950, 11'd951, 11'd952, 11'd953, 11'd954, 11'd955, 11'd956, 11'd957, 11'd958,
      11'd959: init_value_table =
          6'd39;
      11'd960: init_value_table = 6'd25;
      11'd961: init_value_table = 6'd17;
      11'd962, 11'd963: init_value_table = 6'd9;
      11'd964: init_value_table = 6'd27;
      11'd965: init_value_table = 6'd34;
      11'd966, 11'd967: init_value_table = 6'd49;
      11'd968: init_value_table = 6'd28;
      11'd969: init_value_table = 6'd35;
      11'd970, 11'd971: init_value_table = 6'd50;
      11'd972: init_value_table = 6'd37;
      11'd973: init_value_table = 6'd21;
      11'd974, 11'd975: init_value_table = 6'd36;
      11'd976: init_value_table = 6'd34;
      11'd977: init_value_table = 6'd41;
      11'd978, 11'd979: init_value_table = 6'd48;
      11'd980: init_value_table = 6'd53;
      11'd981, 11'd982, 11'd983: init_value_table = 6'd59;
      11'd984: init_value_table = 6'd53;
      11'd985: init_value_table = 6'd60;
      11'd986, 11'd987: init_value_table = 6'd59;
      11'd988: init_value_table = 6'd46;
      11'd989, 11'd990, 11'd991: init_value_table = 6'd38;
      11'd992: init_value_table = 6'd19;
      11'd993: init_value_table = 6'd35;
      11'd994, 11'd995: init_value_table = 6'd34;
      11'd996: init_value_table = 6'd46;
      11'd997, 11'd998, 11'd999: init_value_table = 6'd45;
      11'd1000: init_value_table = 6'd38;
      11'd1001: init_value_table = 6'd53;
      11'd1002, 11'd1003: init_value_table = 6'd38;
      11'd1004: init_value_table = 6'd39;
      11'd1005: init_value_table = 6'd54;
      11'd1006, 11'd1007: init_value_table = 6'd31;
      11'd1008: init_value_table = 6'd52;
      11'd1009: init_value_table = 6'd44;
      11'd1010, 11'd1011: init_value_table = 6'd58;
      11'd1012, 11'd1013, 11'd1014, 11'd1015, 11'd1016, 11'd1017, 11'd1018, 11'd1019, 11'd1020, 11'd1021,
      11'd1022, 11'd1023: init_value_table =
          6'd39;
      11'd1024: init_value_table = 6'd11;
      11'd1025, 11'd1026, 11'd1027: init_value_table = 6'd34;
      11'd1028: init_value_table = 6'd39;
      11'd1029, 11'd1030, 11'd1031: init_value_table = 6'd38;
      11'd1032: init_value_table = 6'd39;
      11'd1033: init_value_table = 6'd62;
      11'd1034, 11'd1035: init_value_table = 6'd54;
      11'd1036, 11'd1037, 11'd1038, 11'd1039: init_value_table = 6'd39;
      11'd1040: init_value_table = 6'd19;
      11'd1041: init_value_table = 6'd26;
      11'd1042, 11'd1043: init_value_table = 6'd41;
      11'd1044, 11'd1045, 11'd1046, 11'd1047, 11'd1048, 11'd1049, 11'd1050, 11'd1051, 11'd1052, 11'd1053,
      11'd1054, 11'd1055: init_value_table =
          6'd39;
      11'd1056: init_value_table = 6'd25;
      11'd1057: init_value_table = 6'd40;
      11'd1058, 11'd1059: init_value_table = 6'd25;
      11'd1060: init_value_table = 6'd28;
      11'd1061: init_value_table = 6'd35;
      11'd1062, 11'd1063: init_value_table = 6'd50;
      11'd1064: init_value_table = 6'd38;
      11'd1065: init_value_table = 6'd44;
      11'd1066, 11'd1067: init_value_table = 6'd37;
      // par_level_flag
      11'd1068: init_value_table = 6'd33;
      11'd1069: init_value_table = 6'd18;
      11'd1070, 11'd1071: init_value_table = 6'd33;
      11'd1072: init_value_table = 6'd25;
      11'd1073: init_value_table = 6'd17;
      11'd1074, 11'd1075: init_value_table = 6'd40;
      11'd1076: init_value_table = 6'd18;
      11'd1077: init_value_table = 6'd33;
      11'd1078, 11'd1079: init_value_table = 6'd25;
      11'd1080: init_value_table = 6'd26;
      11'd1081: init_value_table = 6'd18;
      11'd1082, 11'd1083: init_value_table = 6'd41;
      11'd1084: init_value_table = 6'd34;
      11'd1085, 11'd1086, 11'd1087: init_value_table = 6'd26;
      11'd1088: init_value_table = 6'd27;
      11'd1089, 11'd1090, 11'd1091: init_value_table = 6'd42;
      11'd1092, 11'd1093, 11'd1094, 11'd1095: init_value_table = 6'd25;
      11'd1096: init_value_table = 6'd26;
      11'd1097, 11'd1098, 11'd1099: init_value_table = 6'd33;
      11'd1100: init_value_table = 6'd19;
      11'd1101, 11'd1102, 11'd1103: init_value_table = 6'd26;
      11'd1104, 11'd1105: init_value_table = 6'd42;
      11'd1106, 11'd1107: init_value_table = 6'd34;
      11'd1108: init_value_table = 6'd35;
      11'd1109, 11'd1110, 11'd1111: init_value_table = 6'd27;
      11'd1112: init_value_table = 6'd33;
      11'd1113, 11'd1114, 11'd1115: init_value_table = 6'd25;
      11'd1116: init_value_table = 6'd19;
      11'd1117: init_value_table = 6'd34;
      11'd1118, 11'd1119: init_value_table = 6'd41;
      11'd1120: init_value_table = 6'd27;
      11'd1121, 11'd1122, 11'd1123: init_value_table = 6'd42;
      11'd1124: init_value_table = 6'd35;
      11'd1125, 11'd1126, 11'd1127: init_value_table = 6'd42;
      11'd1128, 11'd1129, 11'd1130, 11'd1131: init_value_table = 6'd35;
      11'd1132: init_value_table = 6'd34;
      11'd1133: init_value_table = 6'd26;
      11'd1134, 11'd1135: init_value_table = 6'd33;
      11'd1136: init_value_table = 6'd42;
      11'd1137, 11'd1138, 11'd1139: init_value_table = 6'd27;
      11'd1140: init_value_table = 6'd20;
      11'd1141: init_value_table = 6'd42;
      11'd1142, 11'd1143: init_value_table = 6'd35;
      11'd1144: init_value_table = 6'd43;
      11'd1145: init_value_table = 6'd20;
      11'd1146, 11'd1147: init_value_table = 6'd42;
      11'd1148, 11'd1149: init_value_table = 6'd20;
      11'd1150, 11'd1151: init_value_table = 6'd43;
      11'd1152: init_value_table = 6'd33;
      11'd1153: init_value_table = 6'd25;
      11'd1154, 11'd1155: init_value_table = 6'd33;
      11'd1156, 11'd1157, 11'd1158, 11'd1159: init_value_table = 6'd25;
      11'd1160, 11'd1161, 11'd1162, 11'd1163: init_value_table = 6'd26;
      11'd1164: init_value_table = 6'd42;
      11'd1165: init_value_table = 6'd11;
      11'd1166, 11'd1167: init_value_table = 6'd34;
      11'd1168, 11'd1169, 11'd1170, 11'd1171: init_value_table = 6'd19;
      11'd1172, 11'd1173, 11'd1174, 11'd1175: init_value_table = 6'd27;
      11'd1176: init_value_table = 6'd26;
      11'd1177, 11'd1178, 11'd1179: init_value_table = 6'd33;
      11'd1180: init_value_table = 6'd50;
      11'd1181, 11'd1182, 11'd1183: init_value_table = 6'd42;
      11'd1184, 11'd1185: init_value_table = 6'd35;
      11'd1186, 11'd1187: init_value_table = 6'd43;
      11'd1188: init_value_table = 6'd20;
      11'd1189, 11'd1190, 11'd1191: init_value_table = 6'd35;
      11'd1192, 11'd1193, 11'd1194, 11'd1195: init_value_table = 6'd43;
      11'd1196: init_value_table = 6'd11;
      11'd1197: init_value_table = 6'd3;
      11'd1198, 11'd1199: init_value_table = 6'd11;
      // abs_level_gtx_flag
      11'd1200: init_value_table = 6'd25;
      11'd1201, 11'd1202, 11'd1203: init_value_table = 6'd0;
      11'd1204: init_value_table = 6'd25;
      11'd1205: init_value_table = 6'd17;
      11'd1206, 11'd1207: init_value_table = 6'd0;
      11'd1208: init_value_table = 6'd11;
      11'd1209: init_value_table = 6'd26;
      11'd1210, 11'd1211: init_value_table = 6'd33;
      11'd1212: init_value_table = 6'd27;
      11'd1213: init_value_table = 6'd19;
      11'd1214, 11'd1215: init_value_table = 6'd34;
      11'd1216: init_value_table = 6'd20;
      11'd1217, 11'd1218, 11'd1219: init_value_table = 6'd35;
      11'd1220, 11'd1221, 11'd1222, 11'd1223: init_value_table = 6'd21;
      11'd1224: init_value_table = 6'd33;
      11'd1225, 11'd1226, 11'd1227: init_value_table = 6'd25;
      11'd1228: init_value_table = 6'd12;
      11'd1229, 11'd1230, 11'd1231: init_value_table = 6'd34;
      11'd1232: init_value_table = 6'd28;
      11'd1233: init_value_table = 6'd20;
      11'd1234, 11'd1235: init_value_table = 6'd35;
      11'd1236: init_value_table = 6'd21;
      11'd1237, 11'd1238, 11'd1239: init_value_table = 6'd28;
      11'd1240: init_value_table = 6'd22;
      11'd1241, 11'd1242, 11'd1243: init_value_table = 6'd29;
      11'd1244: init_value_table = 6'd34;
      11'd1245: init_value_table = 6'd33;
      11'd1246, 11'd1247: init_value_table = 6'd40;
      11'd1248: init_value_table = 6'd28;
      11'd1249: init_value_table = 6'd27;
      11'd1250, 11'd1251: init_value_table = 6'd42;
      11'd1252: init_value_table = 6'd29;
      11'd1253: init_value_table = 6'd28;
      11'd1254, 11'd1255: init_value_table = 6'd43;
      11'd1256, 11'd1257, 11'd1258, 11'd1259: init_value_table = 6'd29;
      11'd1260: init_value_table = 6'd30;
      11'd1261: init_value_table = 6'd22;
      11'd1262, 11'd1263: init_value_table = 6'd30;
      11'd1264: init_value_table = 6'd36;
      11'd1265: init_value_table = 6'd34;
      11'd1266, 11'd1267: init_value_table = 6'd49;
      11'd1268: init_value_table = 6'd29;
      11'd1269: init_value_table = 6'd28;
      11'd1270, 11'd1271: init_value_table = 6'd36;
      11'd1272: init_value_table = 6'd45;
      11'd1273: init_value_table = 6'd44;
      11'd1274, 11'd1275: init_value_table = 6'd37;
      11'd1276: init_value_table = 6'd30;
      11'd1277: init_value_table = 6'd37;
      11'd1278, 11'd1279: init_value_table = 6'd45;
      11'd1280: init_value_table = 6'd23;
      11'd1281, 11'd1282, 11'd1283: init_value_table = 6'd38;
      11'd1284: init_value_table = 6'd40;
      11'd1285, 11'd1286, 11'd1287: init_value_table = 6'd0;
      11'd1288: init_value_table = 6'd33;
      11'd1289: init_value_table = 6'd25;
      11'd1290, 11'd1291: init_value_table = 6'd40;
      11'd1292: init_value_table = 6'd27;
      11'd1293: init_value_table = 6'd19;
      11'd1294, 11'd1295: init_value_table = 6'd34;
      11'd1296: init_value_table = 6'd28;
      11'd1297: init_value_table = 6'd20;
      11'd1298, 11'd1299: init_value_table = 6'd43;
      11'd1300: init_value_table = 6'd21;
      11'd1301: init_value_table = 6'd13;
      11'd1302, 11'd1303: init_value_table = 6'd36;
      11'd1304: init_value_table = 6'd37;
      11'd1305: init_value_table = 6'd14;
      11'd1306, 11'd1307: init_value_table = 6'd37;
      11'd1308: init_value_table = 6'd36;
      11'd1309, 11'd1310, 11'd1311: init_value_table = 6'd57;
      11'd1312: init_value_table = 6'd37;
      11'd1313: init_value_table = 6'd44;
      11'd1314, 11'd1315: init_value_table = 6'd52;
      11'd1316: init_value_table = 6'd45;
      11'd1317: init_value_table = 6'd30;
      11'd1318, 11'd1319: init_value_table = 6'd45;
      11'd1320: init_value_table = 6'd38;
      11'd1321: init_value_table = 6'd30;
      11'd1322, 11'd1323: init_value_table = 6'd38;
      11'd1324: init_value_table = 6'd46;
      11'd1325: init_value_table = 6'd23;
      11'd1326, 11'd1327: init_value_table = 6'd46;
      11'd1328: init_value_table = 6'd25;
      11'd1329: init_value_table = 6'd17;
      11'd1330, 11'd1331: init_value_table = 6'd25;
      11'd1332: init_value_table = 6'd1;
      11'd1333, 11'd1334, 11'd1335: init_value_table = 6'd0;
      11'd1336: init_value_table = 6'd40;
      11'd1337: init_value_table = 6'd1;
      11'd1338, 11'd1339: init_value_table = 6'd0;
      11'd1340: init_value_table = 6'd25;
      11'd1341, 11'd1342, 11'd1343: init_value_table = 6'd17;
      11'd1344: init_value_table = 6'd33;
      11'd1345, 11'd1346, 11'd1347: init_value_table = 6'd25;
      11'd1348: init_value_table = 6'd11;
      11'd1349: init_value_table = 6'd18;
      11'd1350, 11'd1351: init_value_table = 6'd26;
      11'd1352: init_value_table = 6'd17;
      11'd1353, 11'd1354, 11'd1355: init_value_table = 6'd0;
      11'd1356: init_value_table = 6'd25;
      11'd1357, 11'd1358, 11'd1359: init_value_table = 6'd9;
      11'd1360, 11'd1361, 11'd1362, 11'd1363: init_value_table = 6'd25;
      11'd1364: init_value_table = 6'd18;
      11'd1365, 11'd1366, 11'd1367: init_value_table = 6'd33;
      11'd1368: init_value_table = 6'd4;
      11'd1369: init_value_table = 6'd34;
      11'd1370, 11'd1371: init_value_table = 6'd19;
      11'd1372: init_value_table = 6'd17;
      11'd1373: init_value_table = 6'd9;
      11'd1374, 11'd1375: init_value_table = 6'd0;
      11'd1376: init_value_table = 6'd33;
      11'd1377, 11'd1378, 11'd1379: init_value_table = 6'd25;
      11'd1380: init_value_table = 6'd26;
      11'd1381: init_value_table = 6'd18;
      11'd1382, 11'd1383: init_value_table = 6'd33;
      11'd1384: init_value_table = 6'd19;
      11'd1385, 11'd1386, 11'd1387: init_value_table = 6'd26;
      11'd1388: init_value_table = 6'd13;
      11'd1389, 11'd1390, 11'd1391: init_value_table = 6'd20;
      11'd1392: init_value_table = 6'd33;
      11'd1393, 11'd1394, 11'd1395: init_value_table = 6'd25;
      11'd1396: init_value_table = 6'd19;
      11'd1397: init_value_table = 6'd18;
      11'd1398, 11'd1399: init_value_table = 6'd33;
      11'd1400: init_value_table = 6'd20;
      11'd1401: init_value_table = 6'd19;
      11'd1402, 11'd1403: init_value_table = 6'd27;
      11'd1404: init_value_table = 6'd28;
      11'd1405: init_value_table = 6'd27;
      11'd1406, 11'd1407: init_value_table = 6'd35;
      11'd1408: init_value_table = 6'd22;
      11'd1409: init_value_table = 6'd29;
      11'd1410, 11'd1411: init_value_table = 6'd22;
      11'd1412: init_value_table = 6'd40;
      11'd1413: init_value_table = 6'd17;
      11'd1414, 11'd1415: init_value_table = 6'd25;
      11'd1416, 11'd1417: init_value_table = 6'd9;
      11'd1418, 11'd1419: init_value_table = 6'd1;
      11'd1420, 11'd1421, 11'd1422, 11'd1423: init_value_table = 6'd25;
      11'd1424: init_value_table = 6'd18;
      11'd1425: init_value_table = 6'd10;
      11'd1426, 11'd1427: init_value_table = 6'd33;
      11'd1428: init_value_table = 6'd26;
      11'd1429: init_value_table = 6'd18;
      11'd1430, 11'd1431: init_value_table = 6'd26;
      11'd1432: init_value_table = 6'd35;
      11'd1433: init_value_table = 6'd4;
      11'd1434, 11'd1435: init_value_table = 6'd12;
      11'd1436: init_value_table = 6'd25;
      11'd1437: init_value_table = 6'd17;
      11'd1438, 11'd1439: init_value_table = 6'd25;
      11'd1440: init_value_table = 6'd26;
      11'd1441, 11'd1442, 11'd1443: init_value_table = 6'd33;
      11'd1444: init_value_table = 6'd35;
      11'd1445: init_value_table = 6'd19;
      11'd1446, 11'd1447: init_value_table = 6'd27;
      11'd1448: init_value_table = 6'd28;
      11'd1449: init_value_table = 6'd20;
      11'd1450, 11'd1451: init_value_table = 6'd28;
      11'd1452: init_value_table = 6'd37;
      11'd1453: init_value_table = 6'd29;
      11'd1454, 11'd1455: init_value_table = 6'd37;
      11'd1456: init_value_table = 6'd11;
      11'd1457: init_value_table = 6'd18;
      11'd1458, 11'd1459: init_value_table = 6'd19;
      11'd1460: init_value_table = 6'd5;
      11'd1461, 11'd1462, 11'd1463: init_value_table = 6'd11;
      11'd1464: init_value_table = 6'd5;
      11'd1465, 11'd1466, 11'd1467: init_value_table = 6'd4;
      11'd1468: init_value_table = 6'd14;
      11'd1469: init_value_table = 6'd28;
      11'd1470, 11'd1471: init_value_table = 6'd6;
      11'd1472: init_value_table = 6'd10;
      11'd1473: init_value_table = 6'd2;
      11'd1474, 11'd1475, 11'd1476: init_value_table = 6'd3;
      11'd1477: init_value_table = 6'd10;
      11'd1478, 11'd1479: init_value_table = 6'd4;
      11'd1480, 11'd1481: init_value_table = 6'd3;
      11'd1482, 11'd1483: init_value_table = 6'd4;
      11'd1484, 11'd1485: init_value_table = 6'd3;
      11'd1486, 11'd1487: init_value_table = 6'd5;
      // coeff_sign_flag
      11'd1488: init_value_table = 6'd12;
      11'd1489: init_value_table = 6'd5;
      11'd1490, 11'd1491: init_value_table = 6'd35;
      11'd1492: init_value_table = 6'd17;
      11'd1493: init_value_table = 6'd10;
      11'd1494, 11'd1495: init_value_table = 6'd25;
      11'd1496: init_value_table = 6'd46;
      11'd1497: init_value_table = 6'd53;
      11'd1498, 11'd1499: init_value_table = 6'd46;
      11'd1500: init_value_table = 6'd28;
      11'd1501: init_value_table = 6'd43;
      11'd1502, 11'd1503: init_value_table = 6'd28;
      11'd1504, 11'd1505: init_value_table = 6'd25;
      11'd1506, 11'd1507: init_value_table = 6'd33;
      11'd1508, 11'd1509: init_value_table = 6'd46;
      default: init_value_table = 6'd38;
    endcase
  endfunction

  // shiftIdx, by context index
  function [3:0] shift_idx_table(input [8:0] table_row);
    case (table_row)
      // alf_ctb_flag
      9'd0, 9'd1, 9'd2: shift_idx_table = 4'd0;
      9'd3: shift_idx_table = 4'd4;
      9'd4, 9'd5: shift_idx_table = 4'd0;
      9'd6: shift_idx_table = 4'd1;
      9'd7, 9'd8: shift_idx_table = 4'd0;
      // alf_use_aps_flag
      9'd9: shift_idx_table = 4'd0;
      // alf_ctb_cc_cb_idc
      9'd10: shift_idx_table = 4'd4;
      9'd11: shift_idx_table = 4'd1;
      9'd12: shift_idx_table = 4'd4;
      // alf_ctb_cc_cr_idc
      9'd13: shift_idx_table = 4'd4;
      9'd14: shift_idx_table = 4'd1;
      9'd15: shift_idx_table = 4'd4;
      // alf_ctb_filter_alt_idx
      9'd16, 9'd17: shift_idx_table = 4'd0;
      // sao_merge_flag
      9'd18: shift_idx_table = 4'd0;
      // sao_type_idx
      9'd19: shift_idx_table = 4'd4;
      // split_cu_flag
      9'd20: shift_idx_table = 4'd12;
      9'd21: shift_idx_table = 4'd13;
      9'd22, 9'd23: shift_idx_table = 4'd8;
      9'd24: shift_idx_table = 4'd13;
      9'd25: shift_idx_table = 4'd12;
      9'd26: shift_idx_table = 4'd5;
      9'd27, 9'd28: shift_idx_table = 4'd9;
      // split_qt_flag
      9'd29: shift_idx_table = 4'd0;
      9'd30, 9'd31: shift_idx_table = 4'd8;
      9'd32, 9'd33: shift_idx_table = 4'd12;
      9'd34: shift_idx_table = 4'd8;
      // mtt_split_cu_vertical_flag
      9'd35: shift_idx_table = 4'd9;
      9'd36: shift_idx_table = 4'd8;
      9'd37: shift_idx_table = 4'd9;
      9'd38: shift_idx_table = 4'd8;
      9'd39: shift_idx_table = 4'd5;
      // mtt_split_cu_binary_flag
      9'd40: shift_idx_table = 4'd12;
      9'd41: shift_idx_table = 4'd13;
      9'd42: shift_idx_table = 4'd12;
      9'd43: shift_idx_table = 4'd13;
      // non_inter_flag
      9'd44: shift_idx_table = 4'd1;
      9'd45: shift_idx_table = 4'd0;
      // cu_skip_flag
      9'd46: shift_idx_table = 4'd5;
      9'd47: shift_idx_table = 4'd4;
      9'd48: shift_idx_table = 4'd8;
      // pred_mode_ibc_flag
      9'd49: shift_idx_table = 4'd1;
      9'd50: shift_idx_table = 4'd5;
      9'd51: shift_idx_table = 4'd8;
      // pred_mode_flag
      9'd52: shift_idx_table = 4'd5;
      9'd53: shift_idx_table = 4'd1;
      // pred_mode_plt_flag
      9'd54: shift_idx_table = 4'd1;
      // cu_act_enabled_flag
      9'd55: shift_idx_table = 4'd1;
      // intra_bdpcm_luma_flag
      9'd56: shift_idx_table = 4'd1;
      // intra_bdpcm_luma_dir_flag
      9'd57: shift_idx_table = 4'd4;
      // intra_mip_flag
      9'd58: shift_idx_table = 4'd9;
      9'd59: shift_idx_table = 4'd10;
      9'd60: shift_idx_table = 4'd9;
      9'd61: shift_idx_table = 4'd6;
      // intra_luma_ref_idx
      9'd62: shift_idx_table = 4'd5;
      9'd63: shift_idx_table = 4'd8;
      // intra_subpartitions_mode_flag
      9'd64: shift_idx_table = 4'd9;
      // intra_subpartitions_split_flag
      9'd65: shift_idx_table = 4'd2;
      // intra_luma_mpm_flag
      9'd66: shift_idx_table = 4'd6;
      // intra_luma_not_planar_flag
      9'd67: shift_idx_table = 4'd1;
      9'd68: shift_idx_table = 4'd5;
      // intra_bdpcm_chroma_flag
      9'd69: shift_idx_table = 4'd1;
      // intra_bdpcm_chroma_dir_flag
      9'd70: shift_idx_table = 4'd0;
      // cclm_mode_flag
      9'd71: shift_idx_table = 4'd4;
      // cclm_mode_idx
      9'd72: shift_idx_table = 4'd9;
      // intra_chroma_pred_mode
      9'd73: shift_idx_table = 4'd5;
      // general_merge_flag
      9'd74: shift_idx_table = 4'd4;
      // inter_pred_idc
      9'd75, 9'd76: shift_idx_table = 4'd0;
      9'd77: shift_idx_table = 4'd1;
      9'd78, 9'd79: shift_idx_table = 4'd4;
      9'd80: shift_idx_table = 4'd0;
      // inter_affine_flag
      9'd81: shift_idx_table = 4'd4;
      9'd82, 9'd83: shift_idx_table = 4'd0;
      // cu_affine_type_flag
      9'd84: shift_idx_table = 4'd4;
      // sym_mvd_flag
      9'd85: shift_idx_table = 4'd5;
      // ref_idx_lx
      9'd86: shift_idx_table = 4'd0;
      9'd87: shift_idx_table = 4'd4;
      // mvp_lx_flag
      9'd88: shift_idx_table = 4'd12;
      // amvr_flag
      9'd89, 9'd90: shift_idx_table = 4'd0;
      // amvr_precision_idx
      9'd91: shift_idx_table = 4'd4;
      9'd92: shift_idx_table = 4'd5;
      9'd93: shift_idx_table = 4'd0;
      // bcw_idx
      9'd94: shift_idx_table = 4'd1;
      // cu_coded_flag
      9'd95: shift_idx_table = 4'd4;
      // cu_sbt_flag
      9'd96: shift_idx_table = 4'd1;
      9'd97: shift_idx_table = 4'd5;
      // cu_sbt_quad_flag
      9'd98: shift_idx_table = 4'd10;
      // cu_sbt_horizontal_flag
      9'd99: shift_idx_table = 4'd8;
      9'd100: shift_idx_table = 4'd4;
      9'd101: shift_idx_table = 4'd1;
      // cu_sbt_pos_flag
      9'd102: shift_idx_table = 4'd13;
      // lfnst_idx
      9'd103, 9'd104: shift_idx_table = 4'd9;
      9'd105: shift_idx_table = 4'd10;
      // mts_idx
      9'd106: shift_idx_table = 4'd8;
      9'd107: shift_idx_table = 4'd0;
      9'd108: shift_idx_table = 4'd9;
      9'd109: shift_idx_table = 4'd0;
      // copy_above_palette_indices_flag
      9'd110: shift_idx_table = 4'd9;
      // palette_transpose_flag
      9'd111: shift_idx_table = 4'd5;
      // run_copy_flag
      9'd112: shift_idx_table = 4'd9;
      9'd113: shift_idx_table = 4'd6;
      9'd114: shift_idx_table = 4'd9;
      9'd115: shift_idx_table = 4'd10;
      9'd116: shift_idx_table = 4'd5;
      9'd117: shift_idx_table = 4'd0;
      9'd118: shift_idx_table = 4'd9;
      9'd119: shift_idx_table = 4'd5;
      // regular_merge_flag
      9'd120, 9'd121: shift_idx_table = 4'd5;
      // mmvd_merge_flag
      9'd122: shift_idx_table = 4'd4;
      // mmvd_cand_flag
      9'd123: shift_idx_table = 4'd10;
      // mmvd_distance_idx
      9'd124: shift_idx_table = 4'd0;
      // ciip_flag
      9'd125: shift_idx_table = 4'd1;
      // merge_subblock_flag
      9'd126, 9'd127, 9'd128: shift_idx_table = 4'd4;
      // merge_subblock_idx
      9'd129: shift_idx_table = 4'd0;
      // merge_idx
      9'd130: shift_idx_table = 4'd4;
      // abs_mvd_greater0_flag
      9'd131: shift_idx_table = 4'd9;
      // abs_mvd_greater1_flag
      9'd132: shift_idx_table = 4'd5;
      // tu_y_coded_flag
      9'd133: shift_idx_table = 4'd5;
      9'd134: shift_idx_table = 4'd1;
      9'd135: shift_idx_table = 4'd8;
      9'd136: shift_idx_table = 4'd9;
      // tu_cb_coded_flag
      9'd137: shift_idx_table = 4'd5;
      9'd138: shift_idx_table = 4'd0;
      // tu_cr_coded_flag
      9'd139: shift_idx_table = 4'd2;
      9'd140: shift_idx_table = 4'd1;
      9'd141: shift_idx_table = 4'd0;
      // cu_qp_delta_abs
      9'd142, 9'd143: shift_idx_table = 4'd8;
      // cu_chroma_qp_offset_flag
      9'd144: shift_idx_table = 4'd8;
      // cu_chroma_qp_offset_idx
      9'd145: shift_idx_table = 4'd8;
      // transform_skip_flag
      9'd146, 9'd147: shift_idx_table = 4'd1;
      // tu_joint_cbcr_residual_flag
      9'd148, 9'd149: shift_idx_table = 4'd1;
      9'd150: shift_idx_table = 4'd0;
      // last_sig_coeff_x_prefix
      9'd151: shift_idx_table = 4'd8;
      9'd152: shift_idx_table = 4'd5;
      9'd153: shift_idx_table = 4'd4;
      9'd154: shift_idx_table = 4'd5;
      9'd155, 9'd156: shift_idx_table = 4'd4;
      9'd157: shift_idx_table = 4'd5;
      9'd158: shift_idx_table = 4'd4;
      9'd159: shift_idx_table = 4'd1;
      9'd160: shift_idx_table = 4'd0;
      9'd161: shift_idx_table = 4'd4;
      9'd162: shift_idx_table = 4'd1;
      9'd163, 9'd164, 9'd165, 9'd166: shift_idx_table = 4'd0;
      9'd167: shift_idx_table = 4'd1;
      9'd168, 9'd169, 9'd170: shift_idx_table = 4'd0;
      9'd171: shift_idx_table = 4'd5;
      9'd172, 9'd173: shift_idx_table = 4'd4;
      // last_sig_coeff_y_prefix
      9'd174: shift_idx_table = 4'd8;
      9'd175: shift_idx_table = 4'd5;
      9'd176: shift_idx_table = 4'd8;
      9'd177, 9'd178: shift_idx_table = 4'd5;
      9'd179: shift_idx_table = 4'd4;
      9'd180, 9'd181: shift_idx_table = 4'd5;
      9'd182: shift_idx_table = 4'd4;
      9'd183: shift_idx_table = 4'd0;
      9'd184: shift_idx_table = 4'd5;
      9'd185: shift_idx_table = 4'd4;
      9'd186: shift_idx_table = 4'd1;
      9'd187, 9'd188: shift_idx_table = 4'd0;
      9'd189: shift_idx_table = 4'd1;
      9'd190: shift_idx_table = 4'd4;
      9'd191, 9'd192, 9'd193: shift_idx_table = 4'd0;
      9'd194: shift_idx_table = 4'd6;
      9'd195, 9'd196: shift_idx_table = 4'd5;
      // sb_coded_flag
      9'd197: shift_idx_table = 4'd8;
      9'd198, 9'd199: shift_idx_table = 4'd5;
      9'd200: shift_idx_table = 4'd8;
      9'd201: shift_idx_table = 4'd5;
      9'd202, 9'd203: shift_idx_table = 4'd8;
      // sig_coeff_flag
      9'd204: shift_idx_table = 4'd12;
      9'd205, 9'd206: shift_idx_table = 4'd9;
      9'd207: shift_idx_table = 4'd10;
      9'd208, 9'd209, 9'd210: shift_idx_table = 4'd9;
      9'd211: shift_idx_table = 4'd10;
      9'd212, 9'd213, 9'd214: shift_idx_table = 4'd8;
      9'd215: shift_idx_table = 4'd10;
      9'd216: shift_idx_table = 4'd9;
      9'd217: shift_idx_table = 4'd13;
      9'd218, 9'd219, 9'd220, 9'd221, 9'd222: shift_idx_table = 4'd8;
      9'd223: shift_idx_table = 4'd5;
      9'd224: shift_idx_table = 4'd8;
      9'd225, 9'd226, 9'd227: shift_idx_table = 4'd0;
      9'd228, 9'd229, 9'd230, 9'd231, 9'd232: shift_idx_table = 4'd8;
      9'd233: shift_idx_table = 4'd0;
      9'd234, 9'd235: shift_idx_table = 4'd4;
      9'd236, 9'd237, 9'd238, 9'd239: shift_idx_table = 4'd0;
      9'd240, 9'd241: shift_idx_table = 4'd12;
      9'd242: shift_idx_table = 4'd9;
      9'd243: shift_idx_table = 4'd13;
      9'd244: shift_idx_table = 4'd4;
      9'd245: shift_idx_table = 4'd5;
      9'd246: shift_idx_table = 4'd8;
      9'd247: shift_idx_table = 4'd9;
      9'd248: shift_idx_table = 4'd8;
      9'd249, 9'd250: shift_idx_table = 4'd12;
      9'd251: shift_idx_table = 4'd8;
      9'd252: shift_idx_table = 4'd4;
      9'd253, 9'd254, 9'd255: shift_idx_table = 4'd0;
      9'd256, 9'd257, 9'd258, 9'd259: shift_idx_table = 4'd8;
      9'd260: shift_idx_table = 4'd4;
      9'd261, 9'd262, 9'd263: shift_idx_table = 4'd0;
      9'd264, 9'd265: shift_idx_table = 4'd13;
      9'd266: shift_idx_table = 4'd8;
      // par_level_flag
      9'd267: shift_idx_table = 4'd8;
      9'd268: shift_idx_table = 4'd9;
      9'd269: shift_idx_table = 4'd12;
      9'd270, 9'd271, 9'd272: shift_idx_table = 4'd13;
      9'd273: shift_idx_table = 4'd10;
      9'd274, 9'd275, 9'd276, 9'd277, 9'd278, 9'd279, 9'd280, 9'd281, 9'd282: shift_idx_table = 4'd13;
      9'd283: shift_idx_table = 4'd10;
      9'd284, 9'd285, 9'd286, 9'd287: shift_idx_table = 4'd13;
      9'd288: shift_idx_table = 4'd8;
      9'd289, 9'd290, 9'd291: shift_idx_table = 4'd12;
      9'd292, 9'd293, 9'd294, 9'd295, 9'd296, 9'd297, 9'd298: shift_idx_table = 4'd13;
      9'd299: shift_idx_table = 4'd6;
      // abs_level_gtx_flag
      9'd300: shift_idx_table = 4'd9;
      9'd301: shift_idx_table = 4'd5;
      9'd302: shift_idx_table = 4'd10;
      9'd303, 9'd304: shift_idx_table = 4'd13;
      9'd305: shift_idx_table = 4'd10;
      9'd306: shift_idx_table = 4'd9;
      9'd307: shift_idx_table = 4'd10;
      9'd308, 9'd309, 9'd310: shift_idx_table = 4'd13;
      9'd311: shift_idx_table = 4'd9;
      9'd312, 9'd313, 9'd314: shift_idx_table = 4'd10;
      9'd315: shift_idx_table = 4'd13;
      9'd316: shift_idx_table = 4'd8;
      9'd317: shift_idx_table = 4'd9;
      9'd318, 9'd319: shift_idx_table = 4'd10;
      9'd320: shift_idx_table = 4'd13;
      9'd321, 9'd322: shift_idx_table = 4'd8;
      9'd323: shift_idx_table = 4'd9;
      9'd324, 9'd325: shift_idx_table = 4'd12;
      9'd326: shift_idx_table = 4'd10;
      9'd327: shift_idx_table = 4'd5;
      9'd328, 9'd329, 9'd330: shift_idx_table = 4'd9;
      9'd331: shift_idx_table = 4'd13;
      9'd332: shift_idx_table = 4'd1;
      9'd333: shift_idx_table = 4'd5;
      9'd334, 9'd335, 9'd336: shift_idx_table = 4'd9;
      9'd337: shift_idx_table = 4'd6;
      9'd338: shift_idx_table = 4'd5;
      9'd339: shift_idx_table = 4'd9;
      9'd340, 9'd341: shift_idx_table = 4'd10;
      9'd342, 9'd343, 9'd344, 9'd345, 9'd346, 9'd347: shift_idx_table = 4'd9;
      9'd348: shift_idx_table = 4'd6;
      9'd349: shift_idx_table = 4'd8;
      9'd350, 9'd351: shift_idx_table = 4'd9;
      9'd352: shift_idx_table = 4'd10;
      9'd353: shift_idx_table = 4'd1;
      9'd354: shift_idx_table = 4'd5;
      9'd355, 9'd356: shift_idx_table = 4'd8;
      9'd357: shift_idx_table = 4'd9;
      9'd358, 9'd359: shift_idx_table = 4'd6;
      9'd360: shift_idx_table = 4'd9;
      9'd361, 9'd362: shift_idx_table = 4'd8;
      9'd363: shift_idx_table = 4'd9;
      9'd364: shift_idx_table = 4'd4;
      9'd365: shift_idx_table = 4'd2;
      9'd366: shift_idx_table = 4'd1;
      9'd367: shift_idx_table = 4'd6;
      9'd368, 9'd369, 9'd370, 9'd371: shift_idx_table = 4'd1;
      // coeff_sign_flag
      9'd372: shift_idx_table = 4'd1;
      9'd373, 9'd374: shift_idx_table = 4'd4;
      9'd375: shift_idx_table = 4'd5;
      default: shift_idx_table = 4'd8;
    endcase
  endfunction

endmodule

`default_nettype wire

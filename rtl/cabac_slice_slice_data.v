// SPDX-License-Identifier: MIT
// cabac_slice_slice_data: The states and variables of the slice data: tiles, substreams and CTUs.
//
// This is a share of one state machine, whose register is in the top module. For both values of the bin in
// flight, it gives the next state if the present one is its own, and the next request if that is. A step runs
// through all the syntax up to the next bin. A wire tests_X or sets_X says that it passes that place, and
// X_ahead is X with what the step has assigned by then.
//
// Generated as part of cabac_slice.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_slice_slice_data (
  input  wire         clk_i,
  input  wire         rst_ni,                                     // Synchronous, active low
  input  wire         slice_valid_i,                              // An item of the parent's slice is on offer
  input  wire         tile_valid_i,                               // An item of the parent's tile is on offer
  input  wire [6:0]   tile_left_i,                                // Its first column of CTUs
  input  wire [8:0]   tile_top_i,                                 // Its first row
  input  wire [6:0]   tile_right_i,                               // Its last column
  input  wire [8:0]   tile_bottom_i,                              // Its last row
  input  wire         tile_last_i,                                // No further tile is given for this slice
  input  wire         end_ready_i,                                // An item of the parent's end can be taken
  input  wire         is_data_bad_i,                              // The decoder's error flag
  input  wire         has_bad_level_i,                            // A block of this slice had an error
  input  wire         levels_are_done_i,                          // No block has levels still to give
  input  wire [2:0]   header_log2_ctb_size_i,                     // CtbLog2SizeY (5..7)
  input  wire         header_entropy_coding_sync_enabled_flag_i,  // Wavefronts
  input  wire         advance_i,                                  // A step is taken
  input  wire [7:0]   decoded_value_i,                            // The answer's bins, the last in bit 0; or
                                                                  // a raw byte
  input  wire         new_has_error_3_i,                          // The new has_error
  input  wire [161:0] state_i,                                    // One of ST_*
  input  wire [161:0] from_sao_row_is_ready_i,                    // The next state, from the test of
                                                                  // sao_row_is_ready on
  input  wire [323:0] next_state_i,                               // For each bin. The state after this step
                                                                  // (2 lanes of 162 bits, lane 0 lowest)
  input  wire         loads_has_error_2_i,                        // A step assigns has_error
  input  wire         loads_has_error_3_i,                        // A step assigns has_error
  output wire         slice_ready_o,                              // An item of the parent's slice can be
                                                                  // taken
  output wire         tile_ready_o,                               // An item of the parent's tile can be taken
  output wire         end_valid_o,                                // An item of the parent's end is on offer
  output wire         end_last_o,                                 // The slice ends with this CTU
  output wire         end_error_o,                                // With last: the slice data is damaged or
                                                                  // cut short
  output wire         has_error_o,                                // The slice has had something illegal
  output wire [6:0]   ctb_column_o,                               // The CTU's column in the picture
  output wire [8:0]   ctb_row_o,                                  // Its row
  output wire         has_left_o,                                 // The CTU to the left is in the same slice
                                                                  // and tile
  output wire         has_above_o,                                // The CTU above is
  output wire [11:0]  ctb_x_o,                                    // xCtb
  output wire [13:0]  ctb_y_o,                                    // yCtb
  output wire         is_in_first_column_o,                       // Of the tile
  output wire         has_moved_o,                                // The CTU is new in this cycle
  output wire         leaves_ctu_o,                               // The step follows the last unit of a CTU
  output wire         in_idle_o,                                  // ST_IDLE: No slice is being read. The
                                                                  // decoder drops what is left of the last
  output wire [161:0] slice_data_next_state_o,                    // The next state, from one of slice_data;
                                                                  // otherwise 0
  output wire         sets_has_error_from_slice_data_o,           // The step assigns has_error
  output wire         tests_sao_row_is_ready_o,                   // The step comes to the test of
                                                                  // sao_row_is_ready
  output wire [3:0]   slice_data_kind_o,                          // For each bin. Of the next request, if
                                                                  // that is for slice_data; otherwise 0 (2
                                                                  // lanes of 2 bits, lane 0 lowest)
  output wire [5:0]   slice_data_command_o,                       // For each bin. Of the next request, if
                                                                  // that is for slice_data; otherwise 0 (2
                                                                  // lanes of 3 bits, lane 0 lowest; 0..6)
  output wire         slice_data_is_silent_o,                     // The request in flight has no answer
  output wire         slice_data_is_waiting_o                     // An item waits at an output, or the state
                                                                  // for something else
);

  localparam [161:0] ST_IDLE                    = 162'd1 << 0;    // No slice is being read. The decoder drops
                                                                  // what is left of the last
  localparam [161:0] ST_TILE                    = 162'd1 << 1;    // No bin: the next tile is taken
  localparam [161:0] ST_SUBSTREAM               = 162'd1 << 2;    // No bin: the first CTU of a substream is
                                                                  // located
  localparam [161:0] ST_INIT                    = 162'd1 << 3;    // The contexts are initialised
  localparam [161:0] ST_RESTORE                 = 162'd1 << 4;    // The contexts of the row above come back
  localparam [161:0] ST_START                   = 162'd1 << 5;    // The arithmetic starts
  localparam [161:0] ST_CTU_END                 = 162'd1 << 154;  // No bin: the CTU is complete
  localparam [161:0] ST_NEXT_CTU                = 162'd1 << 155;  // No bin: the next CTU is located
  localparam [161:0] ST_SAVE                    = 162'd1 << 156;  // The contexts are saved for the next row
  localparam [161:0] ST_END_ONE_BIT             = 162'd1 << 157;  // end_one_bit
  localparam [161:0] ST_BEFORE_SUBSTREAM_IS_BAD = 162'd1 << 158;  // No bin: substream_is_bad goes by bins that
                                                                  // came too late in their cycle
  localparam [161:0] ST_SPARE_TILE              = 162'd1 << 159;  // No bin: a tile that the slice has not
                                                                  // reached is dropped
  localparam [161:0] ST_CABAC_ZERO_WORD         = 162'd1 << 160;  // A byte after the slice data, until the
                                                                  // decoder has no more
  localparam [161:0] ST_LAST_LEVELS             = 162'd1 << 161;  // No bin: the slice's last levels have yet to
                                                                  // leave
  localparam [1:0]   KIND_TERMINATE             = 2'd2;           // A terminate bin
  localparam [1:0]   KIND_SKIP                  = 2'd3;           // No bin: answers 0, and keeps the last bin
  localparam [2:0]   COMMAND_INIT               = 3'd1;           // Initialise every context
  localparam [2:0]   COMMAND_START              = 3'd2;           // Start the arithmetic; also after a
                                                                  // terminate bin of 1
  localparam [2:0]   COMMAND_FINISH             = 3'd3;           // Drop the rest of the substream, and clear
                                                                  // the error
  localparam [2:0]   COMMAND_RAW                = 3'd4;           // Give the next byte as it stands (PCM),
                                                                  // before a start
  localparam [2:0]   COMMAND_SAVE               = 3'd5;           // Copy every context, for wavefronts
  localparam [2:0]   COMMAND_RESTORE            = 3'd6;           // Copy every context back

  genvar bin;

  // --- The CTU and its tile --------------------------------------------------------------------------------
  wire       in_tile;           // The state is TILE
  wire       in_ctu_end;        // The state is CTU_END
  wire       in_spare_tile;     // The state is SPARE_TILE
  reg  [6:0] ctb_column_q;      // The CTU's column in the picture
  reg  [8:0] ctb_row_q;         // Its row
  reg  [6:0] own_tile_left_q;   // Its first column of CTUs
  reg  [8:0] own_tile_top_q;    // Its first row
  reg  [6:0] own_tile_right_q;  // Its last column
  reg        own_tile_last_q;   // No further tile is given for this slice
  reg        ended_row_q;       // The CTU before was in the last column of its tile
  reg        ended_tile_q;      // It was its tile's last
  reg        end_one_bit_q;     // end_of_slice_one_bit, end_of_tile_one_bit or end_of_subset_one_bit
  wire       ctu_move_happens;  // The step moves to another CTU
  wire       end_item_happens;  // The step completes a end item

  reg has_moved_q;     // The CTU is new in this cycle
  reg end_on_offer_q;  // The end item is on offer

  assign ctb_x_o = {5'd0, ctb_column_q} << header_log2_ctb_size_i;
  assign ctb_y_o = {5'd0, ctb_row_q} << header_log2_ctb_size_i;
  assign is_in_first_column_o = ctb_column_q == own_tile_left_q;
  wire is_in_first_row = ctb_row_q == own_tile_top_q;  // Of the tile
  assign slice_ready_o = advance_i & in_idle_o;
  assign leaves_ctu_o = advance_i & in_ctu_end;
  wire ends_substream = ended_tile_q | (header_entropy_coding_sync_enabled_flag_i & ended_row_q);
  wire is_in_last_column = ctb_column_q == own_tile_right_q;  // Of the tile
  wire substream_is_bad = ~end_one_bit_q | is_data_bad_i;
  wire ends_slice = ended_tile_q & own_tile_last_q;
  assign tile_ready_o = advance_i & (in_tile | in_spare_tile);
  wire is_stray_byte = decoded_value_i != 8'd0;
  assign has_moved_o = has_moved_q;
  assign end_valid_o = end_on_offer_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      has_moved_q <= 1'b0;
      end_on_offer_q <= 1'b0;
    end else begin
      has_moved_q <= ctu_move_happens;

      if (end_item_happens) end_on_offer_q <= 1'b1;
      else if (end_ready_i) end_on_offer_q <= 1'b0;
    end
  end

  // --- Conditions and new values ---------------------------------------------------------------------------
  reg       has_error_q;        // The slice has had something illegal
  reg [8:0] own_tile_bottom_q;  // Its last row

  wire new_saves_contexts = header_entropy_coding_sync_enabled_flag_i & is_in_first_column_o;
  wire [6:0] new_ctb_column = is_in_last_column ? own_tile_left_q : ctb_column_q + 7'd1;
  wire [8:0] new_ctb_row = is_in_last_column ? ctb_row_q + 9'd1 : ctb_row_q;
  wire new_ended_tile = is_in_last_column & (ctb_row_q == own_tile_bottom_q);
  wire is_in_first_column_ahead = new_ctb_column == own_tile_left_q;
  wire is_in_first_row_ahead = new_ctb_row == own_tile_top_q;
  wire new_has_error = has_error_q | is_data_bad_i;
  wire new_has_error_2 = has_error_q | is_stray_byte;
  wire new_end_error = new_has_error_2 | has_bad_level_i;
  wire new_end_one_bit = decoded_value_i[0];
  wire new_end_error_2 = has_error_q | has_bad_level_i;

  // --- The state -------------------------------------------------------------------------------------------
  assign in_idle_o = |(state_i & ST_IDLE);
  assign in_tile = |(state_i & ST_TILE);
  wire in_substream = |(state_i & ST_SUBSTREAM);
  wire in_init = |(state_i & ST_INIT);
  wire in_restore = |(state_i & ST_RESTORE);
  wire in_start = |(state_i & ST_START);
  assign in_ctu_end = |(state_i & ST_CTU_END);
  wire in_next_ctu = |(state_i & ST_NEXT_CTU);
  wire in_save = |(state_i & ST_SAVE);
  wire in_end_one_bit = |(state_i & ST_END_ONE_BIT);
  wire in_before_substream_is_bad = |(state_i & ST_BEFORE_SUBSTREAM_IS_BAD);
  assign in_spare_tile = |(state_i & ST_SPARE_TILE);
  wire in_cabac_zero_word = |(state_i & ST_CABAC_ZERO_WORD);
  wire in_last_levels = |(state_i & ST_LAST_LEVELS);

  // --- The next state, where several share the way ---------------------------------------------------------
  wire [161:0] from_own_tile_last = own_tile_last_q ? ST_CABAC_ZERO_WORD : ST_SPARE_TILE;
  wire [161:0] from_ends_substream = ends_substream ? ST_END_ONE_BIT : from_sao_row_is_ready_i;
  wire [161:0] from_levels_are_done = levels_are_done_i ? ST_IDLE : ST_LAST_LEVELS;

  // --- The next state, for either bin ----------------------------------------------------------------------
  reg saves_contexts_q;  // The CTU before was the first of its row, and there are wavefronts

  reg [161:0] state_d;
  always @* begin
    (* parallel_case *)
    case (1'b1)
      in_idle_o:                  state_d = ST_TILE;
      in_tile:                    state_d = ST_SUBSTREAM;
      in_substream:               state_d = is_in_first_row ? ST_INIT : ST_RESTORE;
      in_init:                    state_d = ST_START;
      in_restore:                 state_d = ST_START;
      in_start:                   state_d = from_sao_row_is_ready_i;
      in_ctu_end:                 state_d = ST_NEXT_CTU;
      in_next_ctu:                state_d =
          is_data_bad_i ? from_own_tile_last : saves_contexts_q ? ST_SAVE : from_ends_substream;
      in_save:                    state_d = from_ends_substream;
      in_end_one_bit:             state_d = ST_BEFORE_SUBSTREAM_IS_BAD;
      in_before_substream_is_bad: state_d =
          substream_is_bad ? from_own_tile_last :
          ends_slice ? from_own_tile_last :
          ended_tile_q ? ST_TILE :
          ST_SUBSTREAM;
      in_spare_tile:              state_d = tile_last_i ? ST_CABAC_ZERO_WORD : ST_SPARE_TILE;
      in_cabac_zero_word:         state_d = is_data_bad_i ? from_levels_are_done : ST_CABAC_ZERO_WORD;
      in_last_levels:             state_d = ST_IDLE;
      default:                    state_d = 162'd0;
    endcase
  end
  assign slice_data_next_state_o = state_d;

  // --- The places that the step passes, for either bin -----------------------------------------------------
  assign sets_has_error_from_slice_data_o = in_before_substream_is_bad & substream_is_bad;
  wire tests_ends_slice = in_before_substream_is_bad & ~substream_is_bad;
  wire sets_has_error_2 = (in_next_ctu & is_data_bad_i) | (tests_ends_slice & ends_slice);
  wire sets_own_tile_left = in_tile | in_spare_tile;
  wire tests_saves_contexts = in_next_ctu & ~is_data_bad_i;
  wire tests_ends_substream = (tests_saves_contexts & ~saves_contexts_q) | in_save;
  assign tests_sao_row_is_ready_o = in_start | (tests_ends_substream & ~ends_substream);
  wire sets_end_last = (tests_ends_substream & ~ends_substream) | (tests_ends_slice & ~ends_slice);
  wire tests_levels_are_done = in_cabac_zero_word & is_data_bad_i;
  wire sets_end_last_2 = (tests_levels_are_done & levels_are_done_i) | in_last_levels;
  wire sets_end_last_3 = tests_levels_are_done & levels_are_done_i;

  // --- The variables. The bin that came picks one of the two ways ------------------------------------------
  reg has_left_q;   // The CTU to the left is in the same slice and tile
  reg has_above_q;  // The CTU above is
  reg end_last_q;   // The slice ends with this CTU
  reg end_error_q;  // With last: the slice data is damaged or cut short

  wire loads_has_error = advance_i & in_idle_o;
  wire loads_has_error_4 = advance_i & sets_has_error_2;
  wire loads_has_error_5 = advance_i & in_cabac_zero_word;
  wire loads_ctb_column = advance_i & in_tile;
  wire loads_ctb_column_2 = advance_i & in_ctu_end;
  wire loads_own_tile_left = advance_i & sets_own_tile_left;
  wire loads_has_left = advance_i & in_substream;
  wire loads_end_last = advance_i & sets_end_last;
  wire loads_end_last_2 = advance_i & sets_end_last_2;
  wire loads_end_last_3 = advance_i & sets_end_last_3;
  wire loads_end_last_4 = advance_i & in_last_levels;
  wire loads_end_one_bit = advance_i & in_end_one_bit;
  assign end_last_o = end_last_q;
  assign end_error_o = end_error_q;
  assign has_error_o = has_error_q;
  assign ctb_column_o = ctb_column_q;
  assign ctb_row_o = ctb_row_q;
  assign has_left_o = has_left_q;
  assign has_above_o = has_above_q;

  always @(posedge clk_i) begin
    if (loads_own_tile_left) own_tile_last_q <= tile_last_i;
    if (loads_end_one_bit) end_one_bit_q <= new_end_one_bit;

    if (loads_has_error) has_error_q <= 1'b0;
    else if (loads_has_error_2_i) has_error_q <= 1'b1;
    else if (loads_has_error_3_i) has_error_q <= new_has_error_3_i;
    else if (loads_has_error_4) has_error_q <= new_has_error;
    else if (loads_has_error_5) has_error_q <= new_has_error_2;

    if (loads_ctb_column) begin
      ctb_column_q <= tile_left_i;
      ctb_row_q <= tile_top_i;
    end else if (loads_ctb_column_2) begin
      ctb_column_q <= new_ctb_column;
      ctb_row_q <= new_ctb_row;
    end

    if (loads_ctb_column) begin
      own_tile_left_q <= tile_left_i;
      own_tile_top_q <= tile_top_i;
      own_tile_right_q <= tile_right_i;
      own_tile_bottom_q <= tile_bottom_i;
    end

    if (loads_has_left) begin
      has_left_q <= ~is_in_first_column_o;
      has_above_q <= ~is_in_first_row;
    end else if (loads_ctb_column_2) begin
      has_left_q <= ~is_in_first_column_ahead;
      has_above_q <= ~is_in_first_row_ahead;
    end

    if (loads_ctb_column_2) begin
      ended_row_q <= is_in_last_column;
      ended_tile_q <= new_ended_tile;
      saves_contexts_q <= new_saves_contexts;
    end

    if (loads_end_last) end_last_q <= 1'b0;
    else if (loads_end_last_2) end_last_q <= 1'b1;

    if (loads_end_last) end_error_q <= 1'b0;
    else if (loads_end_last_3) end_error_q <= new_end_error;
    else if (loads_end_last_4) end_error_q <= new_end_error_2;
  end

  // --- The next request, for either bin --------------------------------------------------------------------
  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_slice_data_command
    wire next_is_tile = |(next_state_i[162*bin +: 162] & ST_TILE);
    wire next_is_substream = |(next_state_i[162*bin +: 162] & ST_SUBSTREAM);
    wire next_is_init = |(next_state_i[162*bin +: 162] & ST_INIT);
    wire next_is_restore = |(next_state_i[162*bin +: 162] & ST_RESTORE);
    wire next_is_start = |(next_state_i[162*bin +: 162] & ST_START);
    wire next_is_ctu_end = |(next_state_i[162*bin +: 162] & ST_CTU_END);
    wire next_is_next_ctu = |(next_state_i[162*bin +: 162] & ST_NEXT_CTU);
    wire next_is_cabac_zero_word = |(next_state_i[162*bin +: 162] & ST_CABAC_ZERO_WORD);
    wire next_is_spare_tile = |(next_state_i[162*bin +: 162] & ST_SPARE_TILE);
    wire next_is_save = |(next_state_i[162*bin +: 162] & ST_SAVE);
    wire next_is_before_substream_is_bad = |(next_state_i[162*bin +: 162] & ST_BEFORE_SUBSTREAM_IS_BAD);
    wire next_is_last_levels = |(next_state_i[162*bin +: 162] & ST_LAST_LEVELS);
    wire next_is_idle = |(next_state_i[162*bin +: 162] & ST_IDLE);
    wire next_is_end_one_bit = |(next_state_i[162*bin +: 162] & ST_END_ONE_BIT);
    wire [1:0] slice_data_kind =
        ((next_is_tile |
          next_is_substream |
          next_is_init |
          next_is_restore |
          next_is_start |
          next_is_ctu_end |
          next_is_next_ctu |
          next_is_cabac_zero_word |
          next_is_spare_tile |
          next_is_save |
          next_is_before_substream_is_bad |
          next_is_last_levels |
          next_is_idle) ?
         KIND_SKIP :
         2'd0) |
        (next_is_end_one_bit ? KIND_TERMINATE : 2'd0);
    assign slice_data_kind_o[2*bin +: 2] = slice_data_kind;
    wire [2:0] slice_data_command =
        (next_is_init ? COMMAND_INIT : 3'd0) |
        (next_is_restore ? COMMAND_RESTORE : 3'd0) |
        (next_is_start ? COMMAND_START : 3'd0) |
        (next_is_cabac_zero_word ? COMMAND_RAW : 3'd0) |
        (next_is_save ? COMMAND_SAVE : 3'd0) |
        (next_is_idle ? COMMAND_FINISH : 3'd0);
    assign slice_data_command_o[3*bin +: 3] = slice_data_command;
  end endgenerate

  // --- What the rest of the design needs of the parse ------------------------------------------------------
  wire makes_ctu_move = in_substream | in_ctu_end;
  assign ctu_move_happens = advance_i & makes_ctu_move;
  wire makes_end_item_2 =
      (tests_ends_substream & ~ends_substream) |
      (tests_ends_slice & ~ends_slice) |
      (tests_levels_are_done & levels_are_done_i) |
      in_last_levels;
  assign end_item_happens = advance_i & makes_end_item_2;
  assign slice_data_is_silent_o = in_idle_o | in_init | in_restore | in_start | in_save;
  assign slice_data_is_waiting_o =
      (in_idle_o & ~slice_valid_i) |
      (in_tile & ~tile_valid_i) |
      (in_spare_tile & ~tile_valid_i) |
      (in_last_levels & ~levels_are_done_i) |
      (end_on_offer_q & ~end_ready_i);

endmodule

`default_nettype wire

// SPDX-License-Identifier: MIT
// cabac_residual_sub_blocks: Goes through a block's sub-blocks in coding order.
//
// The sub-block after the present one is always known, with which of its neighbours are coded, so that the
// context of its flag is ready. For that, the latest flag of each row, each column and each x - y is kept.
// Transform skip runs forwards, which is the same walk in a mirrored block.
//
// Generated as part of cabac_residual.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module cabac_residual_sub_blocks (
  input  wire       clk_i,
  input  wire       rst_ni,                    // Synchronous, active low
  input  wire       decoded_bin_i,             // The bin that the parse goes by
  input  wire       advance_i,                 // A step is taken
  input  wire       in_idle_i,                 // ST_IDLE: No request is in flight
  input  wire       in_placing_i,              // ST_PLACING: No bin: the last position is worked out
  input  wire       in_sub_block_flag_i,       // ST_SUB_BLOCK_FLAG: A sub-block's flag, or no bin where that
                                               // is inferred
  input  wire       in_end_i,                  // ST_END: No bin: the block has ended, and the next could not
                                               // follow at once
  input  wire [1:0] enters_sub_block_flag_i,   // For each bin. The next state is SUB_BLOCK_FLAG (2 lanes of 1
                                               // bit, lane 0 lowest)
  input  wire [1:0] enters_end_i,              // For each bin. The next state is END (2 lanes of 1 bit, lane
                                               // 0 lowest)
  input  wire       next_valid_i,              // The register holds an item
  input  wire [2:0] next_x_grid_i,             // The highest x of a sub-block
  input  wire [2:0] next_y_grid_i,             // The highest y of a sub-block
  input  wire [2:0] plan_x_grid_i,             // The highest x of a sub-block
  input  wire [2:0] plan_y_grid_i,             // The highest y of a sub-block
  input  wire       plan_chroma_i,             // cIdx > 0
  input  wire       plan_transform_skip_i,     // The block uses residual_ts_coding()
  input  wire       signs_end_i,               // The step reads the last sign
  input  wire [7:0] opening_context_i,         // That of the next block's first bin (151..194)
  input  wire [2:0] last_sub_block_x_i,        // The last position's xS
  input  wire [2:0] last_sub_block_y_i,        // The last position's yS
  output wire       next_ready_o,              // The next stage can take the next item
  output wire       starts_block_o,            // The step begins the next block
  output wire [2:0] sub_block_x_o,             // xS; mirrored in transform skip
  output wire [2:0] sub_block_y_o,             // yS; mirrored in transform skip
  output wire       is_final_o,                // The sub-block is its block's last in coding order
  output wire       has_right_o,               // The sub-block to the right is coded
  output wire       has_below_o,               // The sub-block below is coded
  output wire       has_corner_o,              // The sub-block below and to the right is coded
  output wire       infers_flag_o,             // The next sub-block's flag is inferred
  output wire       flag_is_inferred_o,        // This sub-block's flag is inferred
  output wire [1:0] closes_sub_block_o,        // For each bin. The step ends a sub-block that is coded, or
                                               // the final one (2 lanes of 1 bit, lane 0 lowest)
  output wire [7:0] context_after_sub_block_o  // That of the next sub-block's flag, or of the next block's
                                               // first bin (151..204)
);

  localparam [7:0] CTX_SB_CODED_FLAG = 8'd197;  // The first context of sb_coded_flag

  genvar bin;

  // --- The end of a block. The next may begin in the same step ---------------------------------------------
  reg is_final_q;  // The sub-block is its block's last in coding order

  wire ends_at_once = signs_end_i & is_final_q;
  wire block_is_over = in_idle_i | in_end_i | ends_at_once;
  assign starts_block_o = block_is_over & next_valid_i;
  assign next_ready_o = block_is_over & advance_i;

  // --- The next sub-block. Transform skip has no last position, and sets out from beyond its first sub-block
  wire [2:0] sub_block_x_d [0:1];
  reg  [2:0] sub_block_x_q;        // xS; mirrored in transform skip
  wire [2:0] next_x_d [0:1];
  reg  [2:0] next_x_q;
  wire [2:0] sub_block_y_d [0:1];
  reg  [2:0] sub_block_y_q;        // yS; mirrored in transform skip
  wire [2:0] next_y_d [0:1];
  reg  [2:0] next_y_q;
  wire [1:0] is_final_d;

  wire sets_out = in_placing_i & plan_transform_skip_i;
  wire places_last = in_placing_i & ~plan_transform_skip_i;
  wire [2:0] target_x = places_last ? last_sub_block_x_i : next_x_q;
  wire [2:0] target_y = places_last ? last_sub_block_y_i : next_y_q;
  wire [2:0] following_left = target_x - 3'd1;
  wire following_on_diagonal = (target_x != 3'd0) & (target_y < plan_y_grid_i);
  wire [3:0] following_diagonal = {1'b0, target_x} + {1'b0, target_y} - 4'd1;
  wire [2:0] following_first_x =
      (following_diagonal < {1'b0, plan_x_grid_i}) ? following_diagonal[2:0] : plan_x_grid_i;
  wire [2:0] following_x = following_on_diagonal ? following_left : following_first_x;
  wire [2:0] following_y =
      following_on_diagonal ? target_y + 3'd1 : following_diagonal[2:0] - following_first_x;
  wire target_is_final = (target_x == 3'd0) & (target_y == 3'd0);

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_is_final_d
    wire moves_to_target = enters_sub_block_flag_i[bin] | places_last;
    assign sub_block_x_d[bin] = moves_to_target ? target_x : sub_block_x_q;
    assign next_x_d[bin] = starts_block_o ? next_x_grid_i : moves_to_target ? following_x : next_x_q;
    assign sub_block_y_d[bin] = moves_to_target ? target_y : sub_block_y_q;
    assign next_y_d[bin] = starts_block_o ? next_y_grid_i : moves_to_target ? following_y : next_y_q;
    assign is_final_d[bin] = moves_to_target ? target_is_final : is_final_q;
  end endgenerate

  assign sub_block_x_o = sub_block_x_q;
  assign sub_block_y_o = sub_block_y_q;
  assign is_final_o = is_final_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      sub_block_x_q <= 3'd0;
      next_x_q <= 3'd0;
      sub_block_y_q <= 3'd0;
      next_y_q <= 3'd0;
      is_final_q <= 1'b1;
    end else if (advance_i) begin
      sub_block_x_q <= sub_block_x_d[decoded_bin_i];
      next_x_q <= next_x_d[decoded_bin_i];
      sub_block_y_q <= sub_block_y_d[decoded_bin_i];
      next_y_q <= next_y_d[decoded_bin_i];
      is_final_q <= is_final_d[decoded_bin_i];
    end
  end

  // --- Which sub-blocks were coded. One counts as coded from the step after its flag -----------------------
  reg  [7:0]  coded_right_q;       // The latest flag of each row
  reg  [7:0]  coded_below_q;       // The latest flag of each column
  reg  [15:0] coded_corner_q;      // The latest flag of each x - y
  wire [1:0]  has_right_d;
  reg         has_right_q;         // The sub-block to the right is coded
  wire [1:0]  has_below_d;
  reg         has_below_q;         // The sub-block below is coded
  wire [1:0]  has_corner_d;
  reg         has_corner_q;        // The sub-block below and to the right is coded
  reg         any_coded_q;
  reg         flag_is_inferred_q;  // This sub-block's flag is inferred

  wire is_coded = ~in_sub_block_flag_i & ~sets_out;
  wire clears_coded = advance_i & (starts_block_o | in_placing_i);
  wire [7:0] right_slot_bit = 8'd1 << sub_block_y_q;
  wire [7:0] coded_right_updated = (coded_right_q & ~right_slot_bit) | (is_coded ? right_slot_bit : 8'd0);
  wire right_is_coded = coded_right_updated[next_y_q];
  wire [7:0] below_slot_bit = 8'd1 << sub_block_x_q;
  wire [7:0] coded_below_updated = (coded_below_q & ~below_slot_bit) | (is_coded ? below_slot_bit : 8'd0);
  wire below_is_coded = coded_below_updated[next_x_q];
  wire [3:0] corner_slot = {1'b0, sub_block_x_q} - {1'b0, sub_block_y_q};
  wire [15:0] corner_slot_bit = 16'd1 << corner_slot;
  wire [15:0] coded_corner_updated =
      (coded_corner_q & ~corner_slot_bit) | (is_coded ? corner_slot_bit : 16'd0);
  wire [3:0] next_corner_slot = {1'b0, next_x_q} - {1'b0, next_y_q};
  wire corner_is_coded = coded_corner_updated[next_corner_slot];

  generate for (bin = 0; bin < 2; bin = bin + 1) begin : g_closes_sub_block
    assign has_right_d[bin] = ~starts_block_o & (enters_sub_block_flag_i[bin] ? right_is_coded : has_right_q);
    assign has_below_d[bin] = ~starts_block_o & (enters_sub_block_flag_i[bin] ? below_is_coded : has_below_q);
    assign has_corner_d[bin] =
        ~starts_block_o & (enters_sub_block_flag_i[bin] ? corner_is_coded : has_corner_q);
    // The step ends a sub-block that is coded, or the final one
    wire closes_sub_block = ends_at_once | enters_end_i[bin] | (enters_sub_block_flag_i[bin] & is_coded);
    assign closes_sub_block_o[bin] = closes_sub_block;
  end endgenerate

  assign infers_flag_o =
      (next_x_q == 3'd0) & (next_y_q == 3'd0) & ~(plan_transform_skip_i & (any_coded_q | is_coded));
  wire [2:0] sub_block_ctx_inc =
      plan_transform_skip_i ? {1'b1, right_is_coded & below_is_coded, right_is_coded ^ below_is_coded} :
      {1'b0, plan_chroma_i, right_is_coded | below_is_coded};
  wire [7:0] sub_block_context = {5'd0, sub_block_ctx_inc} + CTX_SB_CODED_FLAG;
  assign context_after_sub_block_o = starts_block_o ? opening_context_i : sub_block_context;
  assign has_right_o = has_right_q;
  assign has_below_o = has_below_q;
  assign has_corner_o = has_corner_q;
  assign flag_is_inferred_o = flag_is_inferred_q;

  always @(posedge clk_i) begin
    if (!rst_ni) begin
      coded_right_q <= 8'd0;
      coded_below_q <= 8'd0;
      coded_corner_q <= 16'd0;
      has_right_q <= 1'b0;
      has_below_q <= 1'b0;
      has_corner_q <= 1'b0;
      any_coded_q <= 1'b0;
      flag_is_inferred_q <= 1'b0;
    end else begin
      if (clears_coded) begin
        coded_right_q <= 8'd0;
        coded_below_q <= 8'd0;
        coded_corner_q <= 16'd0;
      end else if (advance_i) begin
        coded_right_q <= coded_right_updated;
        coded_below_q <= coded_below_updated;
        coded_corner_q <= coded_corner_updated;
      end

      if (advance_i) begin
        has_right_q <= has_right_d[decoded_bin_i];
        has_below_q <= has_below_d[decoded_bin_i];
        has_corner_q <= has_corner_d[decoded_bin_i];
        flag_is_inferred_q <= infers_flag_o;
      end

      if (advance_i & starts_block_o) any_coded_q <= 1'b0;
      else if (advance_i & is_coded) any_coded_q <= 1'b1;
    end
  end

endmodule

`default_nettype wire

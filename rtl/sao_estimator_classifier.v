// SPDX-License-Identifier: MIT
// sao_estimator_classifier: Each sample's error, and its class under every type.
//
// The search needs the statistics of all types from one pass, so every sample is classified along all four
// lines and by band at once. A sample does not count where the filter would have to leave it unchanged.
//
// Generated as part of sao_estimator.
// There are no delays, and so no timescale. If other files have one, set the simulator's default too.

`default_nettype none

module sao_estimator_classifier (
  input  wire        window_in_ctb_i,           // For each lane: its column is in the CTB
  input  wire        horizontal_usable_i,       // Both neighbours along this line may be used
  input  wire        vertical_usable_i,         // Both neighbours along this line may be used
  input  wire        diagonal135_usable_i,      // Both neighbours along this line may be used
  input  wire        diagonal45_usable_i,       // Both neighbours along this line may be used
  input  wire [29:0] above_i,                   // The same columns, one row up
  input  wire [29:0] row_i,                     // The window's samples, with one more to the left and right
  input  wire [29:0] below_i,                   // The same columns, one row down
  input  wire        row_bypass_i,              // Lossless or PCM flags of the window's middle row
  input  wire [9:0]  row_original_i,            // Original samples of the window's middle row
  output wire [1:0]  horizontal_categories_o,   // Each sample's horizontal category
  output wire        horizontal_counted_o,      // The sample counts towards its horizontal category
  output wire [1:0]  vertical_categories_o,     // Each sample's vertical category
  output wire        vertical_counted_o,        // The sample counts towards its vertical category
  output wire [1:0]  diagonal135_categories_o,  // Each sample's diagonal135 category
  output wire        diagonal135_counted_o,     // The sample counts towards its diagonal135 category
  output wire [1:0]  diagonal45_categories_o,   // Each sample's diagonal45 category
  output wire        diagonal45_counted_o,      // The sample counts towards its diagonal45 category
  output wire [4:0]  bands_o,                   // Each sample's band
  output wire        band_counted_o,            // The sample counts towards its band
  output wire [10:0] errors_o                   // Original - reconstruction + 1024 (1..2047)
);

  // --- Each lane's sample, along all four lines ------------------------------------------------------------
  wire horizontal_has_category;
  wire vertical_has_category;
  wire diagonal135_has_category;
  wire diagonal45_has_category;

  wire [9:0] sample = row_i[10*1 +: 10];
  wire may_change = window_in_ctb_i & ~row_bypass_i;  // In the CTB, and neither lossless nor PCM

  sao_estimator_edge u_horizontal (
    .sample_i       (sample),
    .a_i            (row_i[10*0 +: 10]),
    .b_i            (row_i[10*2 +: 10]),
    .category_o     (horizontal_categories_o),
    .has_category_o (horizontal_has_category)
  );

  sao_estimator_edge u_vertical (
    .sample_i       (sample),
    .a_i            (above_i[10*1 +: 10]),
    .b_i            (below_i[10*1 +: 10]),
    .category_o     (vertical_categories_o),
    .has_category_o (vertical_has_category)
  );

  sao_estimator_edge u_diagonal135 (
    .sample_i       (sample),
    .a_i            (above_i[10*0 +: 10]),
    .b_i            (below_i[10*2 +: 10]),
    .category_o     (diagonal135_categories_o),
    .has_category_o (diagonal135_has_category)
  );

  sao_estimator_edge u_diagonal45 (
    .sample_i       (sample),
    .a_i            (above_i[10*2 +: 10]),
    .b_i            (below_i[10*0 +: 10]),
    .category_o     (diagonal45_categories_o),
    .has_category_o (diagonal45_has_category)
  );

  assign horizontal_counted_o = horizontal_has_category & horizontal_usable_i & may_change;
  assign vertical_counted_o = vertical_has_category & vertical_usable_i & may_change;
  assign diagonal135_counted_o = diagonal135_has_category & diagonal135_usable_i & may_change;
  assign diagonal45_counted_o = diagonal45_has_category & diagonal45_usable_i & may_change;
  assign bands_o = sample[9:5];
  assign band_counted_o = may_change;

  // --- Errors. Inverting the sign adds 1024, so that no total needs a sign ---------------------------------
  wire signed [10:0] error = {1'b0, row_original_i} - {1'b0, sample};
  assign errors_o = {~error[10], error[9:0]};

endmodule

`default_nettype wire

// Drives a cclm_slope that was generated with `--set scheme=vvc`, and stalls its output at random.
module cclm_slope_tb;
  localparam COUNT = 5;

  reg [39:0] points[0:COUNT-1];  // min_y, max_y, min_c, max_c
  reg [23:0] lines [0:COUNT-1];  // a, k, b
  initial begin
    points[0] = {10'd300, 10'd741, 10'd700, 10'd333};  lines[0] = {-5'sd6, 4'd3,  15'sd925};
    points[1] = {10'd64,  10'd940, 10'd512, 10'd530};  lines[1] = { 5'sd5, 4'd8,  15'sd511};
    points[2] = {10'd10,  10'd12,  10'd20,  10'd28};   lines[2] = { 5'sd15, 4'd1, -15'sd55};
    points[3] = {10'd512, 10'd513, 10'd100, 10'd900};  lines[3] = { 5'sd15, 4'd1, -15'sd3740};
    points[4] = {10'd500, 10'd504, 10'd0,   10'd1023}; lines[4] = { 5'sd15, 4'd1, -15'sd3750};
  end

  reg clk = 0, rst_n = 0, model_ready = 0;
  integer sent = 0, received = 0, errors = 0;
  always #5 clk = !clk;

  wire points_valid = rst_n && sent < COUNT;
  wire points_ready, model_valid;
  wire signed [4:0] a;
  wire [3:0] k;
  wire signed [14:0] b;

  cclm_slope dut (
    .clk_i         (clk),
    .rst_ni        (rst_n),
    .points_valid_i(points_valid),
    .points_ready_o(points_ready),
    .points_min_y_i(points[sent][39:30]),
    .points_max_y_i(points[sent][29:20]),
    .points_min_c_i(points[sent][19:10]),
    .points_max_c_i(points[sent][9:0]),
    .model_valid_o (model_valid),
    .model_ready_i (model_ready),
    .model_a_o     (a),
    .model_k_o     (k),
    .model_b_o     (b)
  );

  always @(posedge clk) begin
    rst_n <= 1;
    model_ready <= $random;
    if (points_valid && points_ready) sent <= sent + 1;
    if (rst_n && model_valid && model_ready) begin
      $display("line %0d: a = %0d, k = %0d, b = %0d", received, a, k, b);
      if ({a, k, b} !== lines[received]) errors <= errors + 1;
      received <= received + 1;
    end
  end

  initial begin
    #2000;
    if (received == COUNT && errors == 0) $display("PASS: %0d lines", received);
    else $display("FAIL: %0d lines, %0d wrong", received, errors);
    $finish;
  end
endmodule

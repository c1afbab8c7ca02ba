// Sends random points through cclm_slope with random stalls, and asks the golden model what each result should be.
module cclm_slope_tb;
  import "DPI-C" function void pelgate_start(input string command);
  import "DPI-C" function void pelgate_ask(input string record);
  import "DPI-C" function int pelgate_number(input string name);
  import "DPI-C" function void pelgate_stop();

  localparam int COUNT = 2000;

  logic clk = 0, rst_n = 0;
  logic points_valid = 0, points_ready;
  logic [9:0] min_y, max_y, min_c, max_c;
  logic model_valid, model_ready = 0;
  logic signed [4:0] a;
  logic [3:0] k;
  logic signed [14:0] b;

  cclm_slope dut (
    .clk_i         (clk),
    .rst_ni        (rst_n),
    .points_valid_i(points_valid),
    .points_ready_o(points_ready),
    .points_min_y_i(min_y),
    .points_max_y_i(max_y),
    .points_min_c_i(min_c),
    .points_max_c_i(max_c),
    .model_valid_o (model_valid),
    .model_ready_i (model_ready),
    .model_a_o     (a),
    .model_k_o     (k),
    .model_b_o     (b)
  );

  always #5 clk = !clk;

  string in_flight[$];  // The records of the points that are inside the block
  int checked = 0;

  task automatic offer_points();
    logic [9:0] first = 10'($urandom), second = 10'($urandom);
    points_valid <= $urandom_range(3) != 0;
    min_y <= first < second ? first : second;
    max_y <= first < second ? second : first;
    min_c <= 10'($urandom);
    max_c <= 10'($urandom);
  endtask

  task automatic check_line(string record);
    string got = $sformatf("a=%0d k=%0d b=%0d", a, k, b);
    string expected;
    pelgate_ask(record);
    expected = $sformatf("a=%0d k=%0d b=%0d", pelgate_number("a"), pelgate_number("k"), pelgate_number("b"));
    if (got != expected) $fatal(1, "FAIL: %s gave %s, but the model gives %s", record, got, expected);
  endtask

  always @(posedge clk) begin
    rst_n <= 1;
    model_ready <= $urandom_range(3) != 0;
    if (rst_n && points_valid && points_ready)
      in_flight.push_back($sformatf("{\"minY\":%0d,\"maxY\":%0d,\"minC\":%0d,\"maxC\":%0d}", min_y, max_y, min_c, max_c));
    if (rst_n && (!points_valid || points_ready)) offer_points();
    if (rst_n && model_valid && model_ready) begin
      if (in_flight.size() == 0) $fatal(1, "FAIL: a line came out for no points");
      check_line(in_flight.pop_front());
      checked <= checked + 1;
    end
  end

  initial begin
    string command;
    if (!$value$plusargs("model=%s", command)) $fatal(1, "FAIL: give the model's command as +model=COMMAND");
    pelgate_start(command);
    for (int cycle = 0; checked < COUNT; cycle++) begin
      if (cycle == 100 * COUNT) $fatal(1, "FAIL: time-out after %0d lines", checked);
      @(negedge clk);
    end
    pelgate_stop();
    $display("PASS: %0d lines equal the model's", checked);
    $finish;
  end
endmodule

// The words of a file, which must end with a mark: a file that is missing or cut short fails.
module TOP_tb_words #(parameter FILE = "", WIDTH = 1, COUNT = 0) (output reg whole);
  reg [WIDTH-1:0] words [0:COUNT];

  initial begin
    words[COUNT] = 0;
    $readmemh(FILE, words);
    whole = words[COUNT] === 1;
    if (!whole) $display("FAIL: %0s is missing or cut short", FILE);
  end
endmodule

// Random stalls, the same in every simulator. Their rate changes every 64 cycles.
module TOP_tb_stalls #(parameter [31:0] STREAM = 0) (input wire clock, output wire stalled);
  reg [31:0] seed, state, next;
  reg [5:0] cycle = 0;
  reg [1:0] mood = 0;

  initial begin
    if (!$value$plusargs("seed=%d", seed)) seed = 1;
    state = seed == 0 ? 0 : {seed[26:0], STREAM[3:0], 1'b1} * 32'h9e3779b1;
  end

  always @(posedge clock) begin
    next = state ^ state << 13;
    next = next ^ next >> 17;
    state <= next ^ next << 5;
    cycle <= cycle + 6'd1;
    if (cycle == 0) mood <= state[31:30];
  end

  assign stalled = mood == 2 ? &state[1:0] : mood == 3 && |state[1:0];
endmodule

// Offers the items of a file. Between items, the data is unknown.
module TOP_tb_source #(parameter FILE = "", WIDTH = 1, COUNT = 0, STREAM = 0) (
  input  wire             clock, reset_n, ready,
  output reg              valid,
  output reg  [WIDTH-1:0] item,
  output wire             done, failed
);
  integer offered = 0;
  wire stalled, whole;
  TOP_tb_words #(FILE, WIDTH, COUNT) file (whole);
  TOP_tb_stalls #(STREAM) stalls (clock, stalled);

  initial valid = 0;
  always @(posedge clock) if (reset_n && (!valid || ready)) begin
    if (stalled || offered == COUNT) {valid, item} <= {1'b0, {WIDTH{1'bx}}};
    else begin
      {valid, item} <= {1'b1, file.words[offered]};
      offered <= offered + 1;
    end
  end

  assign done = offered == COUNT && !valid;
  assign failed = !whole;
endmodule

// Compares items with those of a file, in which each is followed by a mask of the bits that count.
module TOP_tb_sink #(parameter FILE = "", WIDTH = 1, COUNT = 0, STREAM = 0) (
  input  wire             clock, reset_n, valid,
  input  wire [WIDTH-1:0] item,
  output wire             ready,
  output wire             done, failed
);
  integer taken = 0;
  reg waiting = 0;
  wire stalled, whole;
  TOP_tb_words #(FILE, WIDTH, 2 * COUNT) file (whole);
  TOP_tb_stalls #(STREAM) stalls (clock, stalled);

  wire [WIDTH-1:0] expected = file.words[2 * taken];
  wire [WIDTH-1:0] wrong = valid === 1 && !done ? (item ^ expected) & file.words[2 * taken + 1] : 0;
  wire extra = valid === 1 && done;
  wire withdrawn = valid !== 1 && (waiting || valid !== 0);

  always @(posedge clock) if (reset_n) begin
    if (valid && ready) taken <= taken + 1;
    waiting <= valid && !ready;
  end

  task explain;
    if (wrong !== 0) $display("FAIL: item %0d of %0s differs", taken, FILE);
    else if (extra) $display("FAIL: an item came after the last of %0s", FILE);
    else if (withdrawn) $display("FAIL: item %0d of %0s was withdrawn, or its valid is unknown", taken, FILE);
  endtask

  assign ready = !stalled;
  assign done = taken == COUNT;
  assign failed = !whole || reset_n && (wrong !== 0 || extra || withdrawn);
endmodule

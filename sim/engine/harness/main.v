// What main.cpp does, in four states and with no compiler. Requests arrive on standard input, replies leave on standard
// output, and each stream's items are in a file; sim/engine/icarus.ts is the other end.
`timescale 1ns / 1ps

// What both ends of a stream keep: the counts of a batch, the file of its items, and the stalls.
module pelgate_queue #(parameter INDEX = 0);
  integer wanted, limit, end_bit, continues;
  integer moved;    // items transferred
  integer counted;  // those that count towards `wanted`
  integer file = 0, mood_cycles = 0, stall_percent = 0;
  reg stalled = 0, waits_for_valid = 0;
  reg [8*1024-1:0] path;

  task load;
    if ($fscanf(pelgate.STDIN, "%d %d %d %d", wanted, limit, end_bit, continues) != 4) $finish;
  endtask

  task rewind(input [7:0] mode);
    begin
      if (file) $fclose(file);
      $sformat(path, "%0s/%0d.items", pelgate.folder, INDEX);
      file = $fopen(path, mode);
      moved = 0;
      counted = 0;
    end
  endtask

  task survey(input is_full);
    begin
      if (counted < wanted) pelgate.complete = 0;
      if (continues && (counted == wanted || is_full)) pelgate.paused = 1;
    end
  endtask

  // The rate of stalls changes now and then, so a run has full-speed, choppy and almost blocked spells.
  task draw_stall;
    if (pelgate.stalls) begin
      mood_cycles = mood_cycles - 1;
      if (mood_cycles < 0) begin
        stall_percent = {8'd10, 8'd30, 8'd50, 8'd75, 8'd95, 8'd100} >> 8 * pelgate.below(10) & 8'hff;
        mood_cycles = 1 + pelgate.below(stall_percent >= 95 ? 48 : 200);
        waits_for_valid = pelgate.below(8) == 0;
      end
      stalled = stall_percent > 0 ? pelgate.below(100) < stall_percent : 0;
    end
  endtask

  task report;
    $write(" %0d", moved);
  endtask

  task count(input counts);
    begin
      moved = moved + 1;
      counted = counted + counts;
      pelgate.cycles = pelgate.now + 1;
    end
  endtask
endmodule

module pelgate_source #(parameter INDEX = 0, WIDTH = 1) (output reg valid, input ready, output reg [WIDTH-1:0] item);
  pelgate_queue #(INDEX) queue ();
  reg waiting, skipped;
  integer scanned;

  task rest;
    {valid, waiting} = 0;
  endtask

  // An item that is still on offer from the part before is the first of this part too.
  task rewind;
    begin
      queue.rewind("r");
      if (waiting) scanned = $fscanf(queue.file, "%h", skipped);
    end
  endtask

  task survey;
    queue.survey(0);
  endtask

  task drive;
    if (!waiting) begin
      queue.draw_stall;
      valid = queue.moved < queue.wanted && !queue.stalled;
      if (valid) scanned = $fscanf(queue.file, "%h", item);
      else item = {WIDTH{1'bx}};
    end
  endtask

  task observe;
    if (valid) begin
      waiting = ready !== 1;
      if (^ready === 1'bx) pelgate.fault(pelgate.UNKNOWN, INDEX);
      if (!waiting && pelgate.first_input < 0) pelgate.first_input = pelgate.now;
      if (!waiting) queue.count(1);
    end
  endtask
endmodule

module pelgate_sink #(parameter INDEX = 0, WIDTH = 1) (input valid, output reg ready, input [WIDTH-1:0] item);
  pelgate_queue #(INDEX) queue ();
  reg waiting;
  reg [WIDTH-1:0] offered;

  task rest;
    {ready, waiting} = 0;
  endtask

  task rewind;
    queue.rewind("w");
  endtask

  task survey;
    queue.survey(queue.moved == queue.limit);
  endtask

  task drive;
    begin
      queue.draw_stall;
      ready = pelgate.complete || !(queue.stalled || (queue.waits_for_valid && !waiting));
    end
  endtask

  task observe;
    begin
      if (^valid === 1'bx) pelgate.fault(pelgate.UNKNOWN, INDEX);
      else if (waiting && (!valid || item !== offered)) pelgate.fault(pelgate.NOT_HELD, INDEX);
      else if (valid && ready) begin
        if (queue.counted == queue.wanted || queue.moved == queue.limit) pelgate.fault(pelgate.EXTRA_ITEM, INDEX);
        else begin
          $fdisplay(queue.file, "%b", item);
          if (pelgate.first_output < 0) pelgate.first_output = pelgate.now;
          queue.count(queue.end_bit < 0 || item[queue.end_bit] !== 0);
        end
      end
      waiting = valid && !ready;
      if (waiting) offered = item;
    end
  endtask
endmodule

module pelgate;
  localparam STDIN = 32'h8000_0000;
  localparam DONE = 0, HANG = 1, NOT_HELD = 2, EXTRA_ITEM = 3, UNKNOWN = 4;

  reg clock = 0, reset_n = 1;
  reg stalls, is_async, has_wave, complete, paused, powered_up = 0, dumping = 0;
  reg [8*1024-1:0] folder, wave;
  integer seed, idle_limit, records, break_within, drain_cycles, resets = 0;
  integer now, cycles, first_input, first_output, outcome, culprit;

`include "binding.vh"

  function integer below(input integer bound);
    below = {$random(seed)} / 256 % bound;
  endfunction

  task fault(input integer kind, input integer stream);
    if (outcome == DONE) {outcome, culprit} = {kind, stream};
  endtask

  // A single cycle has to be enough. An asynchronous reset is by turns a pulse while the clock is low, one while it is
  // high, and one that lasts over a rising edge.
  task reset;
    begin
      #1 `EACH(rest)
      if (!is_async || resets % 3 != 1) #4 clock = 0;
      #1 reset_n = 0;
      if (!is_async || resets % 3 == 2) #4 clock = 1;
      #1 reset_n = 1;
      resets = resets + 1;
    end
  endtask

  // Runs the loaded batch from its start, to its end or for `cycle_limit` cycles.
  task run(input integer cycle_limit);
    begin : running
      `EACH(rewind)
      {cycles, outcome, culprit} = 0;
      first_input = -1;
      first_output = -1;
      for (now = 0; now != cycle_limit && outcome == DONE; now = now + 1) begin
        // The counts change only with a transfer.
        if (now == cycles) begin
          {complete, paused} = 2'b10;
          `EACH(survey)
        end
        if (!complete && now - cycles >= idle_limit) outcome = HANG;
        if (paused || outcome == HANG || (complete && now - cycles >= drain_cycles)) disable running;
        #1 `EACH(drive)
        #4 clock = 0;
        #4 `EACH(observe)
        #1 clock = 1;
      end
    end
  endtask

  task record;
    if (records && !dumping) begin
      dumping = 1;
      $dumpfile(wave);
      $dumpvars(0, block);
    end else if (dumping && records) $dumpon;
    else if (dumping) $dumpoff;
  endtask

  initial begin
    stalls = $test$plusargs("stalls");
    is_async = $test$plusargs("async");
    has_wave = $value$plusargs("wave=%s", wave);
    if (!$value$plusargs("seed=%d", seed) || !$value$plusargs("folder=%s", folder)) $finish;
    while ($fscanf(STDIN, "%d %d %d %d", idle_limit, records, break_within, drain_cycles) == 4) begin
      `EACH(queue.load)
      if (has_wave) record;
      if (!powered_up || break_within > 0) reset;
      powered_up = 1;
      if (break_within > 0) begin
        run(1 + below(break_within));
        reset;
      end
      run(-1);
      $fflush;
      $write("pelgate replies %0d %0d %0d", outcome, culprit, cycles);
      $write(" %0d", first_output < 0 ? -1 : first_output - (first_input < 0 ? 0 : first_input));
      `EACH(queue.report)
      $display;
      $fflush;
    end
    $finish;
  end
endmodule

// What Verilator's harness does, in four states and with no compiler. Orders arrive on standard input and replies leave
// on standard output, and the items of both are in files. ../driver.ts says what they hold.
`timescale 1ns / 1ps

// What both ends of a stream keep: its queue, which is a file, and the stalls.
module pelgate_queue #(parameter INDEX = 0, WIDTH = 1, HAS_MASKS = 0);
  integer queued, position;  // items since the start of the batch
  integer added, continues, end_bit, collects;
  // With stalls, a run begins idle: that is when a design has the most unknowns.
  integer mood_cycles = 8 + 4 * INDEX, stall_percent = 100;
  integer file = 0, scanned;
  reg stalled = 0, waits_for_valid = 0, has_front;
  reg [WIDTH-1:0] front, mask;
  reg [8*1024-1:0] path;

  task load;
    begin
      if ($fscanf(pelgate.STDIN, "%d %d %d %d", added, continues, end_bit, collects) != 4) $finish;
      if (pelgate.starts_batch) begin
        if (file) $fclose(file);
        $sformat(path, "%0s/%0d.items", pelgate.folder, INDEX);
        file = $fopen(path, "r");
        {queued, position, has_front} = 0;
      end
      queued = queued + added;
      fetch;
    end
  endtask

  task fetch;
    if (!has_front && position < queued) begin
      has_front = 1;
      scanned = $fscanf(file, "%h", front);
      if (HAS_MASKS) scanned = $fscanf(file, "%h", mask);
    end
  endtask

  task pop;
    begin
      position = position + 1;
      has_front = 0;
      fetch;
    end
  endtask

  task survey;
    begin
      if (has_front || continues) pelgate.complete = 0;
      if (!has_front && continues) pelgate.starved = 1;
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
    $write(" %0d", position);
  endtask
endmodule

module pelgate_source #(parameter INDEX = 0, WIDTH = 1, FIRST = 0) (output reg valid, input ready, output [WIDTH-1:0] item);
  pelgate_queue #(INDEX, WIDTH, 0) queue ();
  reg waiting;
  // The first item is there from time zero, with no event for a block to wake on.
  reg [WIDTH-1:0] offered = FIRST;
  assign item = offered;

  task rest;
    {valid, waiting} = 0;
  endtask

  task catch_up;
    ;
  endtask

  task drive;
    if (!waiting) begin
      queue.draw_stall;
      valid = queue.has_front && !queue.stalled;
      offered = valid ? queue.front : {WIDTH{1'bx}};
    end
  endtask

  task observe;
    begin
      if (pelgate.samples) $fdisplay(pelgate.samples, "%b %b %b", valid, ready, item);
      if (valid) begin
        waiting = ready !== 1;
        if (^ready === 1'bx) pelgate.fault(pelgate.UNKNOWN, INDEX);
        if (!waiting) begin
          if (pelgate.first_input < 0) pelgate.first_input = pelgate.now;
          pelgate.frame_growth_left = pelgate.frame_growth_left + pelgate.FRAME_GROWTH_LIMIT;
          pelgate.cycles = pelgate.now + 1;
          queue.pop;
        end
      end
    end
  endtask
endmodule

module pelgate_sink #(parameter INDEX = 0, WIDTH = 1) (input valid, output ready, input [WIDTH-1:0] item);
  pelgate_queue #(INDEX, WIDTH, 1) queue ();
  reg is_ready, stalls_once, waiting, is_wrong, skips_frame = 0;
  reg [WIDTH-1:0] offered;
  assign ready = is_ready && !(stalls_once && valid);

  task rest;
    {is_ready, stalls_once, waiting} = 0;
  endtask

  // Passes over what a frame that ended early should have had.
  task catch_up;
    begin
      if (queue.position == 0 && pelgate.now == 0) skips_frame = 0;
      while (skips_frame && queue.has_front) begin
        skips_frame = !queue.front[queue.end_bit];
        queue.pop;
      end
    end
  endtask

  task drive;
    begin
      queue.draw_stall;
      is_ready = pelgate.complete || !(queue.stalled || (queue.waits_for_valid && !waiting));
      stalls_once = queue.position == pelgate.stall_at && !waiting;
    end
  endtask

  task take;
    begin
      if (pelgate.first_output < 0) pelgate.first_output = pelgate.now;
      pelgate.cycles = pelgate.now + 1;
      is_wrong = ((item ^ queue.front) & queue.mask) !== 0;
      if (is_wrong && !queue.collects) pelgate.has_wrong_item = 1;
      if (is_wrong || queue.collects)
        $fdisplay(pelgate.returned, "%0d %0d %0d %b %b %b", INDEX, queue.position, pelgate.cycle, item, queue.front, queue.mask);
      if (queue.end_bit < 0 || (item[queue.end_bit] !== 0) == queue.front[queue.end_bit]) queue.pop;
      else if (item[queue.end_bit] === 0) begin
        pelgate.frame_growth_left = pelgate.frame_growth_left - 1;
        if (pelgate.frame_growth_left < 0) pelgate.fault(pelgate.EXTRA_ITEM, INDEX);
      end else begin
        queue.pop;
        skips_frame = 1;
        catch_up;
      end
    end
  endtask

  task observe;
    begin
      if (pelgate.samples) $fdisplay(pelgate.samples, "%b %b %b", valid, ready, item);
      if (^valid === 1'bx || (pelgate.wants_known && valid && ^item === 1'bx)) pelgate.fault(pelgate.UNKNOWN, INDEX);
      else if (waiting && (!valid || item !== offered)) pelgate.fault(pelgate.NOT_HELD, INDEX);
      else if (valid && ready && !queue.has_front) pelgate.fault(pelgate.EXTRA_ITEM, INDEX);
      else if (valid && ready) take;
      waiting = valid && !ready;
      if (waiting) offered = item;
    end
  endtask
endmodule

module pelgate;
  localparam STDIN = 32'h8000_0000;
  localparam RUNNING = -1, DONE = 0, PAUSED = 1, BROKEN_OFF = 2, HANG = 3, NOT_HELD = 4, EXTRA_ITEM = 5, UNKNOWN = 6;
  // Stops a design that never ends its frame: frames may be too long by so many items for each one put in.
  localparam FRAME_GROWTH_LIMIT = 64;

  reg clock = 0, reset_n = 1;
  reg stalls, wants_known, is_async, complete, starved, has_wrong_item;
  reg [8*1024-1:0] folder, path, wave;
  integer seed, starts_batch, resets, cycle_limit, drain_cycles, idle_limit;
  integer stall_at = -1, wave_from = -1, wave_to = -1, samples = 0, returned, resets_so_far = 0;
  integer cycle = 0;  // since power-up
  integer now, cycles, first_input, first_output, frame_growth_left, outcome, culprit;

`include "binding.vh"

  function integer below(input integer bound);
    below = {$random(seed)} / 256 % bound;
  endfunction

  task fault(input integer kind, input integer stream);
    if (outcome == RUNNING) {outcome, culprit} = {kind, stream};
  endtask

  task record;
    if (cycle == wave_from) begin
      $dumpfile(wave);
      $dumpvars(0, block);
    end else if (wave_from >= 0 && cycle == wave_to + 1) $dumpoff;
  endtask

  // A single cycle has to be enough. An asynchronous reset is by turns a pulse while the clock is low, one while it is
  // high, and one that lasts over a rising edge.
  task reset;
    begin
      record;
      #1 `EACH(rest)
      #4 if (!is_async || resets_so_far % 3 != 1) clock = 0;
      #1 reset_n = 0;
      #2 if (is_async && resets_so_far % 3 != 2) reset_n = 1;
      #2 if (!reset_n) clock = 1;
      resets_so_far = resets_so_far + 1;
      cycle = cycle + 1;
    end
  endtask

  task survey;
    begin
      {complete, starved} = 2'b10;
      `EACH(queue.survey)
    end
  endtask

  // Runs the batch to its end, or until a stream needs more items. The next order takes up from that very cycle.
  task run;
    begin
      `EACH(catch_up)
      survey;
      outcome = RUNNING;
      culprit = 0;
      while (outcome == RUNNING) begin
        if (starved) outcome = PAUSED;
        else if (complete && now - cycles >= drain_cycles) outcome = DONE;
        else if (!complete && now - cycles >= idle_limit) outcome = HANG;
        else if (now == cycle_limit && !has_wrong_item) outcome = BROKEN_OFF;
        else begin
          record;
          #1 reset_n = 1;
          `EACH(drive)
          #4 clock = 0;
          #4 `EACH(observe)
          #1 clock = 1;
          now = now + 1;
          cycle = cycle + 1;
          // The queues change only with a transfer.
          if (now == cycles) survey;
        end
      end
    end
  endtask

  initial begin
    stalls = $test$plusargs("stalls");
    wants_known = $test$plusargs("known");
    is_async = $test$plusargs("async");
    if (!$value$plusargs("seed=%d", seed) || !$value$plusargs("folder=%s", folder)) $finish;
    if ($value$plusargs("wave=%s", wave) && !($value$plusargs("from=%d", wave_from) && $value$plusargs("to=%d", wave_to)))
      $finish;
    if ($value$plusargs("samples=%s", path) && $value$plusargs("stall_at=%d", stall_at)) samples = $fopen(path, "w");
    $sformat(path, "%0s/returned", folder);
    while ($fscanf(STDIN, "%d %d %d %d %d", starts_batch, resets, cycle_limit, drain_cycles, idle_limit) == 5) begin
      `EACH(queue.load)
      if (starts_batch) begin
        {now, cycles, has_wrong_item} = 0;
        first_input = -1;
        first_output = -1;
        frame_growth_left = FRAME_GROWTH_LIMIT;
      end
      if (cycle == 0 || resets) reset;
      returned = $fopen(path, "w");
      run;
      // Without this line, the file was cut short.
      $fdisplay(returned, "end");
      $fclose(returned);
      $fflush;
      $write("pelgate replies %0d %0d %0d", outcome, culprit, cycles);
      $write(" %0d", first_output < 0 ? -1 : first_output - (first_input < 0 ? 0 : first_input));
      $write(" %0d", cycle - (outcome == HANG ? idle_limit : 1));
      `EACH(queue.report)
      $display;
      $fflush;
    end
    $finish;
  end
endmodule

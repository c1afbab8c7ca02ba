import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { withScratchFolder } from '../../../support/cache.js';
import { runRegression } from '../../run.js';
import { handWrittenAverage } from './average.fixture.js';
import { reachedPoints } from './coverage-points.js';
import { readCoverage } from './coverage.js';
import { scratchpadTarget } from './scratchpad.fixture.js';
import { Simulator } from '../simulators/simulator.js';

test('the rows of a generated table are counted apart from logic', async () => {
  const cover = async (limits) =>
    (await runRegression([scratchpadTarget(limits)], { seed: 1, stalls: true, coverage: true }))[0].coverage;
  const strong = await cover();
  const weak = await cover({ largestWord: 1 });
  expect(strong.tables).toEqual({ hit: 4, total: 4, missed: [] });
  expect(weak.tables).toMatchObject({ hit: 2, total: 4 });
  expect(weak.lines).toEqual({ ...strong.lines, missed: [] });
});

describe.each([true, false])('with stalls %s', (stalls) => {
  const design = handWrittenAverage(
    `
    reg live, cleared, preset, loaded, idle_junk, from_ram;
    reg [7:0] chain;
    reg ram [0:511];
    always @(posedge clk_i) begin
      if (!rst_ni) {live, cleared, preset} <= 3'b001;
      else if (pair_valid_i) {live, loaded} <= {pair_a_i[0], 1'b1};
      chain <= {~chain[6:0], 1'b1};
      idle_junk <= pair_a_i[7];
      if (pair_valid_i) ram[0] <= 1'b0;
      from_ram <= ram[{8'd0, live}];
    end
    wire [1:0] both;
    echo first (cleared, both[0]), second (preset, both[1]);
    assign {pair_ready_o, mean_valid_o, mean_odd_o} = {2'b10, ^{chain, loaded, idle_junk, from_ram, both}};
    assign mean_value_o = {code_table2({1'b0, live}), choose(live)};
    // This function is no fake_table(), and has no endfunction.
    function [3:0] choose(input which);
      case (which)
        1'b0: choose = 4'd1;
        default: choose = 4'd2;
      endcase
    endfunction
    function [3:0] code_table2(input [1:0] row);
      case (row)
        2'd0: code_table2 = 4'd7;
        // A comment that says endfunction.
        2'd1: code_table2 = 4'd5;
        default: code_table2 = 4'd3;
      endcase
    endfunction`,
    'module echo (input heard, output said); assign said = heard; endmodule',
  );
  let result;
  const cover = () =>
    (result ??= withScratchFolder(async (folder) => {
      const coverageFile = join(folder, 'coverage');
      const simulator = await Simulator.start(design, { seed: 1, stalls, coverageFile });
      const pair = Array.from({ length: 500 }, (_, index) => ({ a: index % 2, b: 0 }));
      await simulator.run({ inputs: { pair }, counts: {} });
      await simulator.close();
      return readCoverage([coverageFile]);
    }));
  const untoggled = async () => (await cover()).toggles.missed.map((name) => name.split(' ')[1]);

  test.each([
    ['a reset to 0', 'cleared'],
    ['a reset to 1', 'preset'],
    ['a constant written over the power-up value', 'loaded'],
    ['power-up values leaving a pipeline', 'chain[7]'],
    ['reading a word that was never written', 'from_ram'],
    ['junk on an idle input', 'idle_junk'],
    ['one change in each of two instances', 'heard'],
  ])('%s is no toggle', async (_, bit) => expect(await untoggled()).toContain(bit));

  test.each(['live', 'rst_ni', 'pair_a_i[0]'])('%s toggles', async (bit) => {
    expect((await cover()).toggles.hit).toBeGreaterThan(0);
    expect(await untoggled()).not.toContain(bit);
  });

  test('only the rows of table functions are tables, and the reset is logic that was reached', async () => {
    const { lines, tables } = await cover();
    expect(tables).toEqual({ hit: 2, total: 3, missed: ['test_average.v:29 code_table2'] });
    expect(lines.missed).toEqual([]);
    expect(lines.total).toBeGreaterThan(5);
  });
});

test('where Verilator counts rises and falls apart, a bit is still one point, and needs both', () => {
  const row = ([label, count]) => `C '\x01f\x02a.v\x01l\x021\x01page\x02v_toggle/a\x01o\x02${label}' ${count}`;
  const counts = Object.entries({ 'x:0->1': 1, 'x:1->0': 1, 'y:0->1': 1, 'y:1->0': 0 }).map(row).join('\n');
  expect(reachedPoints([counts], { top: 'a', files: {} })).toMatchObject([
    { name: 'a.v:1 x', hit: true },
    { name: 'a.v:1 y', hit: false },
  ]);
});

import { mkdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { scratchFiles } from '../../support/scratch.fixture.js';
import { averageBench, averageDesign, averageSettings as settings } from '../engine/check/average.fixture.js';
import { runJob } from '../engine/regression/job.js';
import { UserRtl } from '../user-rtl.js';
import { adaptCellModels } from './adapt.js';

const file = scratchFiles();
const adapt = (text) => adaptCellModels('rtl', { 'cells.v': text })['cells.v'];

const CELLS = `\`timescale 1ns / 10ps
// A primitive has a table; endtable ends it.
primitive choose (y, a, b, s);
  output y; input a, b, s;
  table 1?0 : 1;  0 ? 0 : 0;  ? 1 1 : 1;  ? 0 1 : 0;  1 1 x : 1; /* either */ endtable
endprimitive
primitive store (output reg q, input d, clock, clear, notifier);
  table
    0 (01) 0 ? : ? : 0;
    1 R    0 ? : ? : 1;
    ? n    0 ? : ? : -;
    * ?    0 ? : ? : -;
    ? ?    1 ? : ? : 0;
    ? ? (?0) ? : ? : -;
    ? ?    ? * : ? : x;
  endtable
endprimitive
primitive hold (q, d, open);
  output q; reg q; input d, open;
  table 0 1 : ? : 0; 1 1 : ? : 1; ? 0 : ? : -; endtable
endprimitive
primitive unused (y, a); output y; input a; table 0 : 1; 1 : 0; endtable endprimitive
\`celldefine
module FLOP (output Q, input D, CK, RN);
  reg notifier;
  wire late_d, late_ck;
  not #(0.1, 0.2) (clear, RN);
  store #1 (Q, late_d, late_ck, clear, notifier);
  specify
    (posedge CK => (Q +: D)) = (0.1:0.2:0.3, 0.2);
    $setuphold(posedge CK &&& (RN == 1'b1), posedge D, 0.1, 0.1, notifier, , , late_ck, late_d);
    $setuphold(posedge CK, negedge D, 0.1, 0.1, notifier, , , late_ck, late_d);
  endspecify
endmodule
module LATCHES (output Q, input D, CK);
  hold master (between, D, !CK), slave (Q, between, CK);
endmodule
\`endcelldefine
`;

// The fixture's block, with its valid bits in cells. It has no timescale.
const NETLIST = `module test_average (
  input clk_i, rst_ni, pair_valid_i, mean_ready_i, input [7:0] pair_a_i, pair_b_i,
  output pair_ready_o, mean_valid_o, output reg [7:0] mean_value_o, output mean_odd_o);
  wire [8:0] total = pair_a_i + pair_b_i;
  wire [8:0] half = (total + 1) >> 1;
  assign #1 pair_ready_o = mean_ready_i || !mean_valid_o;
  choose (strong0, strong1) #(1, 2) (valid, mean_valid_o, pair_valid_i, pair_ready_o),
    (odd, mean_odd_o, total[0], pair_ready_o);
  FLOP valid_bit (mean_valid_o, valid, clk_i, rst_ni);
  LATCHES odd_bit (mean_odd_o, odd, clk_i);
  always @(posedge clk_i) if (pair_ready_o) mean_value_o <= #1 half > 200 ? 200 : half;
endmodule
`;

async function simulate(folder, cells) {
  mkdirSync(file(folder));
  file(`${folder}/cells.v`, cells);
  file(`${folder}/netlist.v`, NETLIST);
  const { files } = await UserRtl.read(file(folder));
  const options = { seed: 1, stalls: true, stopAtFirstFailure: true, hardware: () => ({ ...averageDesign, files }) };
  return runJob({ bench: averageBench(), settings, stimulus: { kind: 'random' } }, options);
}

test('cell models with tables, timing checks and delays simulate, and a wrong row is caught', async () => {
  expect(await simulate('right', CELLS)).toMatchObject({ failures: [], units: 3000 });
  expect((await simulate('wrong', CELLS.replace('? 0 1 : 0', '? 0 1 : 1'))).mismatches).toBeGreaterThan(0);
});

test('lines keep their numbers, and what only looks like a table stays', () => {
  expect(adapt(CELLS).split('\n')).toHaveLength(CELLS.split('\n').length);
  const lookalike =
    'module m; wire \\specify , a$specify; initial $display("specify endspecify"); // endspecify\nendmodule';
  expect(adapt(lookalike)).toBe(lookalike);
});

test('a table that cannot be read is named, with what to do', () => {
  expect(() => adapt(CELLS.replace('1?0', '`ROW'))).toThrow(/cells.v: line 5: .*primitive choose.*with a module/);
});

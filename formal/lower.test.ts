import { expect, test } from 'vitest';
import { lower } from './lower.js';
import { everRises } from './solve.js';

const text = `module proof (input clk_i, input started, input write, input [1:0] at, input [2:0] data, input [3:0] row,
    output forgets, output junk, output beyond, output misreads, output undefined_row);
  reg [2:0] ram [0:2];
  reg [2:0] second;
  reg written;
  always @(posedge clk_i) begin
    if (write) ram[at] <= data;
    if (write && at == 1) second <= data;
    written <= started && (written || write && at == 1);
  end
  assign forgets = started && written && at == 1 && ram[at] != second;
  assign junk = started && !written && at == 1 && ram[at] == 5;
  assign beyond = at == 3 && ram[at] == 5;
  reg [3:0] triple;
  always @* case (row)
    ${Array.from({ length: 15 }, (_, row) => `4'd${row}: triple = 4'd${(3 * row) % 16};`).join('\n')}
    default: triple = 4'bx;
  endcase
  assign misreads = row != 15 && triple != 4'd3 * row;
  assign undefined_row = row == 15 && triple == 6;
endmodule`;

test.each([
  ['forgets', 'proved'],
  ['misreads', 'proved'],
  ['junk', 'refuted'],
  ['beyond', 'refuted'],
  ['undefined_row', 'refuted'],
])('RAM and tables keep their words, and what is undefined may be anything: %s is %s', async (port, outcome) => {
  const { aig, ports, ramReads } = await lower({ top: 'proof', files: { 'proof.v': text } });
  const question = { aig, target: ports[port][0], cuts: [new Set(ramReads)], about: 'control' };
  expect(await everRises(question, 120)).toMatchObject({ outcome });
});

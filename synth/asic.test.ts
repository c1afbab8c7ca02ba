import { expect, test } from 'vitest';
import { need } from '../support/installed.fixture.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { measureAsic } from './asic.js';
import { readLiberty } from './liberty/library.js';
import { IN_PICOSECONDS, madeUp } from './liberty/made-up.fixture.js';

const file = scratchFiles();
const { gate, library, inverter, buffer, nand } = madeUp();
const logic = file('logic.lib', library(inverter, buffer, nand, gate('ISO', 1, '!(A&B)', 'is_isolation_cell : true;')));

const design = (body) => ({
  top: 'top',
  files: { 'top.v': `module top (input clk_i, input [1:0] a, output reg y); ${body} endmodule` },
});
const registered = design('always @(posedge clk_i) y <= ~&a;');

test('the figures of a NAND and a flip-flop are those worked out from the tables', async (context) => {
  need(context, 'OpenSTA');
  const fine = madeUp(IN_PICOSECONDS);
  const wires =
    'wire_load (w) { capacitance : 50; resistance : 1; slope : 1; fanout_length (1, 1); } default_wire_load : w;';
  const liberty = await readLiberty([file('flops.lib', fine.library(wires, fine.flop())), logic]);
  // The NAND takes 0.1 ns, 0.1 for its load, and 0.2 of setup. A flip-flop before it takes 0.3, and 0.1 for its load.
  expect(await measureAsic(registered, liberty, 'flops')).toMatchObject({
    area: 24,
    gates: 6,
    flops: 1,
    periodNs: 0.4,
    periodFromFlopsNs: 0.8,
    library: { usable: 4, leftOut: { isolation: ['ISO'] }, nand2: 'NAND', inverter: 'INV', flop: 'FLOP' },
  });
});

test.for([
  [/no usable D flip-flop.*repeat --liberty/, registered],
  [/1 cells, such as latches, map to none/, design('always @* if (a[0]) y = a[1];')],
])('storage that the library lacks is not left out of the area: %s', async ([message, verilog], context) => {
  need(context, 'OpenSTA');
  await expect(measureAsic(verilog, await readLiberty(logic), 'flops')).rejects.toThrow(message);
});

import { dirname } from 'node:path';
import { expect, test, vi } from 'vitest';
import { need } from '../support/installed.fixture.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { chooseMapping, measureAsic } from './asic.js';
import { readLiberty } from './liberty/library.js';
import { IN_PICOSECONDS, madeUp } from './liberty/made-up.fixture.js';
import { plainToy } from './toy.fixture.js';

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

test('one net does not drive the data pins of hundreds of flip-flops', async (context) => {
  need(context, 'OpenSTA');
  const { library, all, clockGate } = madeUp();
  const liberty = await readLiberty(file('gated.lib', library(...all, clockGate)));
  const words = plainToy(
    'input [2:0] a_i, input [99:0] chosen_i, output reg [299:0] y_o',
    'integer at; always @(posedge clk_i) for (at = 0; at < 100; at = at + 1) if (chosen_i[at]) y_o[3*at +: 3] <= ~a_i;',
  );
  const { clockGates, periodNs } = await measureAsic(words, liberty, 'macros', { clockGating: true });
  // Each pin adds 0.1 ns, so without buffers it would take over 10.
  expect([clockGates, periodNs < 4]).toEqual([100, true]);
});

test("a flip-flop with an enable is left out, so that ABC sees the enable's load", async () => {
  const { library, all, flop } = madeUp();
  const enabled = flop('ENABLED', 1).replace('next_state : "D"', 'next_state : "(D&CK)|(S&!CK)"');
  const { leftOut } = await readLiberty(file('enable.lib', library(...all, enabled)));
  expect(leftOut).toEqual({ 'enable or scan flip-flop': ['ENABLED'] });
});

test("OpenSTA's start-up file changes no figure", async (context) => {
  need(context, 'OpenSTA');
  const startUp = file('.sta', 'proc report_checks {args} {}\n');
  vi.stubEnv('HOME', dirname(startUp));
  // A cache of its own, or an earlier run would answer.
  vi.stubEnv('PELGATE_CACHE', file('cache'));
  context.onTestFinished(() => vi.unstubAllEnvs());
  const liberty = await readLiberty(file('all.lib', library(...madeUp().all)));
  expect((await measureAsic(registered, liberty, 'flops')).periodNs).toBe(0.4);
});

test.each([
  [9, 'small'],
  [7.5, 'middle'],
  [5, 'quick without RAM'],
  [1, 'quick'],
])('for %d ns, the mapping taken is the %s one', (period, recipe) => {
  const all = [
    { recipe: 'quick', periodNs: 5.5, periodWithRamNs: 6, totalArea: 30 },
    { recipe: 'quick without RAM', periodNs: 5, periodWithRamNs: 6.5, totalArea: 40 },
    { recipe: 'middle', periodNs: 6, periodWithRamNs: 7, totalArea: 20 },
    { recipe: 'small', periodNs: 7, periodWithRamNs: 8, totalArea: 10 },
  ];
  expect(chooseMapping(all, period).recipe).toBe(recipe);
});

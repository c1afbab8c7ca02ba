import { expect, test } from 'vitest';
import { checkEquivalence } from '../../formal/miter.js';
import { synthesizeNetlist } from '../../formal/netlist.js';
import { averageBench, averageDesign, averageSettings as settings, editedAverage } from './average.fixture.js';
import { mutate } from '../run.js';

const options = { seed: 1, faults: 6, seconds: 20, require: 98 };

test('strong stimulus catches the faults that weak stimulus lets through', async () => {
  const strong = await mutate({ bench: averageBench(), settings }, options);
  expect(strong).toMatchObject({ passed: true, faults: 6, survivors: [] });
  const weak = await mutate({ bench: averageBench(0), settings }, options);
  expect(weak.passed).toBe(false);
  expect(weak.survivors[0]).toMatch(/a gate (stuck at [01]|inverted), from .* to /);
  expect(weak.equivalent).toBe(strong.equivalent);
});

test('a fault that only unlawful input can show is equivalent', async () => {
  const design = editedAverage('mean_odd_o = odd_q2', 'mean_odd_o = odd_q2 ^ unlawful_q');
  const unlawful =
    'reg unlawful_q;\n  always @(posedge clk_i) unlawful_q <= rst_ni & pair_valid_i & (&pair_b_i);\n  wire advance;';
  const edited = {
    ...design,
    files: { 'test_average.v': design.files['test_average.v'].replace('wire advance;', unlawful) },
  };
  const netlist = await synthesizeNetlist(edited);
  const { d } = netlist.flops.find(({ q }) => netlist.names.get(q) === 'unlawful_q');
  const gate = netlist.gates.find(({ output }) => output === d);
  const verdict = async (kind) => (await checkEquivalence(averageDesign, netlist, { gate, kind }, 20)).outcome;
  expect([await verdict('stuck at 0'), await verdict('stuck at 1')]).toEqual(['proved', 'refuted']);
});

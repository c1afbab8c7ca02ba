import { describe, expect, test } from 'vitest';
import { averageBench, averageDesign, averageSettings as settings, editedAverage } from '../check/average.fixture.js';
import { formatMismatch } from '../check/failure.js';
import { runJob } from './job.js';
import { runRegression } from '../../run.js';

const run = (hardware, stalls = true) =>
  runJob(
    { bench: averageBench(), settings, stimulus: { kind: 'random' } },
    { seed: 1, stalls, hardware: () => hardware, stopAtFirstFailure: true },
  );

test('a right design passes, at an item a cycle unless it is stalled', async () => {
  const free = await run(averageDesign, false);
  const stalled = await run(averageDesign);
  expect([free.mismatches, free.units, free.latency, stalled.mismatches]).toEqual([0, 3000, 2, 0]);
  expect(free.cycles).toBe(3000 + 2 * free.batches);
  expect(stalled.cycles).toBeGreaterThan(4000);
});

describe('the harness catches', () => {
  test.each([
    [
      'a wrong value',
      "8'd200 :",
      "8'd199 :",
      /differs.*\n +cycle: +\d+\n +field: +mean.value\n.*pair: a=\d+ b=\d+\n.*expected: +value=200.*\n.*actual: +value=199/,
    ],
    ['an item withdrawn in a stall', /assign advance = .*;/, "assign advance = 1'b1;", /changed or withdrew|differs/],
    ['a register with no reset', "if (!rst_ni) valid_q1 <= 1'b0;\n    else ", '', /differs|more items/],
  ])('%s', async (_, from, to, message) => {
    const { failures } = await run(editedAverage(from, to));
    expect(failures.map(formatMismatch).join('\n')).toMatch(message);
  });

  test('a design that never answers, by a time-out', async () => {
    const { failures } = await run(editedAverage('mean_valid_o = valid_q2', "mean_valid_o = 1'b0"));
    expect(failures[0].problem).toMatch(/time-out: nothing moved .*mean moved 0 of/);
  });

  test('state that outlives a reset in mid-stream', async () => {
    const onlyOnce =
      'reg was_reset = 0;\n  always @(posedge clk_i) was_reset <= 1;\n  always @(posedge clk_i) begin\n    if (!was_reset) valid_q2';
    const { failures } = await run(editedAverage('always @(posedge clk_i) begin\n    if (!rst_ni) valid_q2', onlyOnce));
    expect(failures[0].problem).toMatch(/^after a reset in mid-stream/);
  });
});

test('coverage lists what weak stimulus misses', async () => {
  const cover = async (largest) => {
    const [{ coverage }] = await runRegression([{ bench: averageBench(largest), settings }], {
      seed: 1,
      stalls: true,
      coverage: true,
    });
    return coverage;
  };
  const strong = await cover(255);
  const weak = await cover(60);
  expect([strong.lines.missed, strong.toggles.missed, strong.corners.missed]).toEqual([[], [], []]);
  expect(strong.lines.total).toBeGreaterThan(0);
  expect(weak.toggles.missed).toContainEqual(expect.stringContaining('pair_a_i[7]'));
  expect(weak.corners.missed).toEqual(['limited']);
});

test('the bench runs on the synthesized gates', async () => {
  const [report] = await runRegression([{ bench: averageBench(), settings }], { seed: 1, stalls: true, netlist: true });
  expect([report.passed, report.units]).toEqual([true, 3000]);
});

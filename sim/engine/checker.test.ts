import { expect, test } from 'vitest';
import { averageBench, averageDesign, averageSettings as settings, lateItemAverage } from './average.fixture.js';
import { findMismatches, toBatch } from './checker.js';
import { runInIcarus } from './cycle-trace.js';
import { firstCases, runJob } from './job.js';

const cases = firstCases(averageBench(), settings, 1, 20);
const bench = { ...averageBench(), random: () => cases.map((own) => own.case) };
const problemsOf = (mismatches) => mismatches.map(({ problem }) => problem);
const TOO_MANY = [expect.stringContaining("stream 'mean' gave more items than were due")];

test.each([
  ['verilator', 200],
  ['verilator', 19_000],
  ['icarus', 200],
  ['icarus', 19_000],
])('%s finds an item that is invented %i cycles after the last', async (simulator, delay) => {
  const job = { bench, settings, stimulus: { kind: 'random' } };
  const run = async (design) =>
    (await runJob(job, { seed: 1, stalls: true, simulator, hardware: () => design })).failures;
  expect([problemsOf(await run(averageDesign)), problemsOf(await run(lateItemAverage(delay)))]).toEqual([[], TOO_MANY]);
});

test('a run at full rate in four states finds an item beyond those due', async () => {
  const run = async (design) => problemsOf(findMismatches(cases, await runInIcarus(design, toBatch(cases).inputs)));
  expect([await run(averageDesign), await run(lateItemAverage(200))]).toEqual([[], TOO_MANY]);
});

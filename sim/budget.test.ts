import { expect, test } from 'vitest';
import { configure } from '../rtl-gen/configure.js';
import { Random } from '../support/random.js';
import { findBench } from './benches.js';
import { clockFor4K60, formatRate, rateOf } from './budget.js';
import { averageBench, averageSettings } from './engine/check/average.fixture.js';
import { runOnStimulus } from './stimulus.js';
import { designOf } from './targets.js';

test.each([
  ['samples', 4, 187],
  ['bins', 1, 287],
  ['squares', 1, undefined],
])('4K60 needs, in %s at %d a cycle, %s MHz', (unit, perCycle, clock) =>
  expect(clockFor4K60(unit, perCycle)).toBe(clock),
);

test('a rate is of all cycles together, and its range is of whole streams', () => {
  const job = (source, units, cycles) => ({ source, runs: [{ tally: { units, cycles, counts: {} } }] });
  const rate = rateOf([job('a', 10, 10), job('b', 10, 40), job('a', 50, 30)]);
  expect(formatRate(rate, 'bins')).toBe('0.88 bins (0.25 to 1.50)');
});

test('one at a time, each case takes the latency too', async () => {
  const bench = averageBench();
  const cases = () => [...bench.random(averageSettings, new Random(1))].slice(0, 50);
  const target = { bench: { ...bench, typical: () => ({ name: 'fifty', cases }) }, settings: averageSettings };
  const cyclesOf = (oneAtATime) => runOnStimulus(target, { oneAtATime }, ([{ runs }]) => runs[0].tally.cycles);
  expect((await cyclesOf(true)) - (await cyclesOf(false))).toBe(49 * designOf(target).circuit.latencyCycles);
});

test(
  'a design that no bundled clip fits gets the random stimulus, and the result says so',
  { tags: 'long' },
  async () => {
    const bench = findBench('cclm-slope');
    const sources = (changes) =>
      runOnStimulus({ bench, settings: configure(bench.block, changes) }, {}, (jobs) =>
        jobs.map(({ source }) => source),
      );
    expect(await sources({})).toContain('vvc-coffee-ra-qp32.266');
    expect(await sources({ bitDepth: 12 })).toEqual(['random stimulus']);
  },
);

import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { times } from '../../../support/arrays.js';
import { scratchFiles } from '../../../support/scratch.fixture.js';
import { runRegression } from '../../run.js';
import { averageBench, averageSettings as settings } from '../check/average.fixture.js';
import { readWave } from './wave.fixture.js';
import { markWave } from './wave.js';

const file = scratchFiles();
const PERIOD = 10_000;

/** Case 2,501 expects another value than the design gives. */
const bench = {
  ...averageBench(),
  random: () =>
    times(3000, (at) => ({
      inputs: { pair: [{ a: at % 100, b: at % 100 }] },
      expected: { mean: [{ value: at === 2500 ? 177 : at % 100 }] },
      units: 1,
    })),
};

test.each([
  ['verilator', 'sync'],
  ['verilator', 'async'],
  ['icarus', 'sync'],
  ['icarus', 'async'],
])('in %s with a %s reset, the waveform is a window that marks the wrong item', async (simulator, reset) => {
  const options = { seed: 1, stalls: true, simulator, wave: file('wave.vcd'), waveCycles: 100 };
  const [{ jobs }] = await runRegression([{ bench, settings, style: { reset } }], options);
  const [{ cycle, reproduce }] = jobs[0].failures;
  expect(reproduce).toContain('--part random --until 2501 ');
  const { valueOf, times: moments } = readWave(readFileSync(options.wave, 'utf8'));
  expect([moments[0] / PERIOD, Math.round(moments.at(-1) / PERIOD)]).toEqual([cycle - 79, cycle + 21]);
  const names = [
    'pelgate.cycle',
    'mismatch',
    'expected_mean_value',
    'block.mean_value_o',
    'block.mean_valid_o',
    'block.mean_ready_i',
  ];
  const before = (edge) => names.map((name) => parseInt(valueOf(name, edge * PERIOD - 1), 2));
  expect(before(cycle + 1)).toEqual([cycle, 1, 177, 0, 1, 1]);
  for (const edge of [cycle, cycle + 2]) expect(before(edge).slice(0, 3)).toEqual([edge - 1, 0, NaN]);
});

const header = '$timescale 1ps $end\n$var wire 1 ! early $end\n$var wire 16 " count $end\n$enddefinitions $end\n';
const counting = `${header}#0\n$dumpvars\n1!\n$end\n${times(2000, (at) => `#${at * PERIOD + 1}\nb${at.toString(2)} "\n`).join('')}`;

test('a waveform that is too large loses its start, but no value from there', () => {
  const vcd = markWave(counting, { cycle: 1990 }, [], 5000);
  const { valueOf, times: moments } = readWave(vcd);
  expect(vcd.length).toBeLessThanOrEqual(5000);
  expect(moments[0]).toBeGreaterThan(1800 * PERIOD);
  expect([valueOf('early', moments[0]), parseInt(valueOf('count', moments[0]), 2)]).toEqual([
    '1',
    (moments[0] - 1) / PERIOD,
  ]);
  expect(valueOf('mismatch', 1990 * PERIOD + 1)).toBe('1');
});

test('with no failure it loses its end', () => {
  const vcd = markWave(counting, undefined, [], 5000);
  expect([vcd.length <= 5000, readWave(vcd).times[0], vcd.includes('mismatch')]).toEqual([true, 0, false]);
});

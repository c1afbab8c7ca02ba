import { spawn } from 'node:child_process';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { mutate } from '../../run.js';
import { scratchpadTarget } from './scratchpad.fixture.js';

vi.mock('node:child_process', { spy: true });
const { spawn: realSpawn } = await vi.importActual('node:child_process');
afterEach(() => vi.mocked(spawn).mockImplementation(realSpawn));

const options = { seed: 1, faults: 1000, seconds: 20, require: 98 };

test('strong stimulus catches a fault on every gate, flip-flop and RAM pin', async () => {
  const report = await mutate(scratchpadTarget(), options);
  expect(report).toMatchObject({ passed: true, percent: 100, survivors: [], crashes: [] });
  expect(report.bySite).toMatchObject({
    gate: { sites: report.gates, faults: report.gates },
    flop: { sites: 3, faults: 3, caught: 3 },
    ram: { sites: 9, faults: 9, caught: 9 },
  });
  expect(report.interval.low).toBeGreaterThan(80);
  expect(report.interval.low).toBeLessThan(98);
});

test('faults that weak stimulus lets through survive, and are not taken for equivalent', async () => {
  const report = await mutate(scratchpadTarget({ lastAddress: 1 }), { ...options, only: 'ram' });
  expect(report).toMatchObject({ passed: false, faults: 9, equivalent: 0 });
  for (const survivor of report.survivors) expect(survivor).toMatch(/address bit 1 of RAM words stuck at 0$/);
  expect(report.interval.low).toBeLessThan(report.percent);
  expect(report.interval.high).toBeGreaterThan(report.percent);
});

describe('a simulator that gives no answer', () => {
  const replaceSimulator = (plusArgument, replacement) =>
    vi
      .mocked(spawn)
      .mockImplementation((program, args, settings) =>
        realSpawn(...(args.includes(plusArgument) ? replacement : [program, args]), settings),
      );

  test.each([
    ['crashed', ['sh', ['-c', 'echo out of memory >&2; exit 3']], /stopped with exit code 3/],
    ['was killed', ['sh', ['-c', 'kill -KILL $$']], /was ended by SIGKILL/],
    ['left early', ['true', []], /stopped early/],
    ['could not start', ['/no/such/simulator', []], /could not start .*ENOENT/],
  ])('because it %s has caught nothing, and fails the run', async (_, replacement, reason) => {
    replaceSimulator('+fault=2', replacement);
    const report = await mutate(scratchpadTarget(), { ...options, require: 0 });
    expect(report).toMatchObject({ passed: false, survivors: [], crashes: [expect.stringMatching(reason)] });
    expect(report.caught + report.equivalent).toBe(report.faults - 1);
    expect(report.percent).toBeLessThan(100);
  });

  test('with no fault in the design is an error', async () => {
    replaceSimulator('+fault=0', ['false', []]);
    await expect(mutate(scratchpadTarget(), options)).rejects.toThrow('the simulator stopped with exit code 1');
  });
});

test('an empty sample is refused, and does not pass', async () => {
  await expect(mutate(scratchpadTarget(), { ...options, faults: 0 })).rejects.toThrow('no site for a fault');
});

import { expect, test } from 'vitest';
import { Progress } from './progress.js';

function watch(costs) {
  const lines = [];
  const clock = { ms: 0 };
  const steps = costs.map((cost, at) => ({ label: `step ${at}`, cost }));
  return {
    lines,
    clock,
    progress: new Progress(
      steps,
      (line) => lines.push(line),
      () => clock.ms,
    ),
  };
}

test('one long step tells how far it is, and the time spent building is no part of its pace', () => {
  const { lines, clock, progress } = watch([1e6]);
  progress.start(0);
  for (const [ms, share] of [
    [60_000, 0],
    [61_000, 0.1],
    [62_500, 0.25],
    [62_600, 0.26],
    [65_000, 0.5],
  ]) {
    clock.ms = ms;
    progress.advance(0, share);
  }
  expect(lines).toEqual([
    '[1/1] step 0',
    '[1/1] step 0 (25% done, about 8 s left)',
    '[1/1] step 0 (50% done, about 5 s left)',
  ]);
});

test('steps count by their costs', () => {
  const { lines, clock, progress } = watch([99, 899]);
  progress.start(0);
  progress.advance(0, 0);
  clock.ms = 60_000;
  progress.advance(0, 1);
  progress.start(1);
  expect(lines.at(-1)).toBe('[2/2] step 1 (10% done, about 9 min left)');
});

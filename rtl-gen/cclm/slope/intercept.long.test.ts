import { expect, test } from 'vitest';
import { proveEqual } from '../../../formal/equal.fixture.js';
import { between, uint } from '../../hdl/index.js';
import { lineThrough } from './intercept.js';

// The exhaustive runs cover every a and k, but only some of the points for each. Registers are left out here; `prove` has them.
const SLOPES = { a: between(-16, 15), sample: uint(10) };

function intercepts(pace, k, error = 0) {
  return proveEqual({ a: SLOPES.a, k, luma: SLOPES.sample, chroma: SLOPES.sample }, (m, { a, k, luma, chroma }) => {
    const steps = { m, next() {}, carryOn() {}, beginsStage: () => false, ...pace };
    const line = lineThrough(steps, { a, k }, { minY: luma, minC: chroma }, { intercept: 'low' });
    const formula = chroma.sub(a.mul(luma).add(error).shr(k));
    return [
      [line.b, formula],
      [line.k, k],
    ];
  });
}

test.each([
  ['row by row', { arithmetic: 'gates', stageDelay: 12 }, between(2, 8)],
  ['a tree and prefix adders', { arithmetic: 'gates', stageDelay: 1 }, between(0, 13)],
  [
    'a tree and chains cut at every bit',
    { arithmetic: 'operators', stageDelay: 1, beginsStage: () => true },
    between(2, 8),
  ],
])('the intercept equals its formula for every slope and point, with %s', async (_, pace, k) => {
  expect(await intercepts(pace, k)).toBe('proved');
});

test('the proof sees a product that is 1 off', async () => {
  expect(await intercepts({ arithmetic: 'gates', stageDelay: 1 }, between(2, 8), 1)).toBe('refuted');
});

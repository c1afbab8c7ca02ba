import { expect, test } from 'vitest';
import { cosimulate } from '../testing.js';
import { cclmSlopeBench } from './slope.js';

test.each([
  { bitDepth: 8, stages: 0 },
  { bitDepth: 16, stages: 4 },
])('matches the model with %j', async (changes) => {
  const tally = await cosimulate(cclmSlopeBench, changes);
  expect([...tally.corners].sort()).toEqual([...cclmSlopeBench.corners(changes)].sort());
});

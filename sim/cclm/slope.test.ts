import { test } from 'vitest';
import { cosimulate } from '../testing.js';
import { cclmSlopeBench } from './slope.js';

test.each([{}, { scheme: 'vvc' }])('matches the model with %j', async (changes) => {
  await cosimulate(cclmSlopeBench, changes);
});

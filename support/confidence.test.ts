import { expect, test } from 'vitest';
import { confidenceInterval } from './confidence.js';

test.each([
  [200, 200, 98.1, 100],
  [196, 200, 94.9, 99.3],
  [50, 100, 40.3, 59.7],
  [0, 20, 0, 16.2],
  [0, 0, 0, 100],
])('%i of %i is %d to %d percent', (successes, trials, low, high) => {
  expect(confidenceInterval(successes, trials)).toEqual({ low, high });
});

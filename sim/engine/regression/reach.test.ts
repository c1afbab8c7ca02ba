import { expect, test } from 'vitest';
import { addReach, reachOf } from './reach.js';

const bench = { inventory: () => ({ letters: ['a', 'b', 'c'] }) };
const reaching = (...names) => reachOf(bench, {}, new Set(names));

test('runs together reach what any of them did', () =>
  expect(addReach([reaching('c'), undefined, reaching('a', 'other')])).toEqual({
    reach: { letters: { reached: ['a', 'c'], missed: ['b'] } },
  }));

test('a bench without an inventory adds nothing to its report', () =>
  expect(addReach([reachOf({}, {}, new Set(['a']))])).toEqual({}));

import { expect, test } from 'vitest';
import { MAX_MTT_DEPTH, SHAPE_DEPTH_CONTEXTS, TREE_LIMITS } from './tables.js';

// Model and RTL share these, and no decoder's record judges them.

test.each([
  [0, [0, 2, 5]],
  [1, [1, 2, 5]],
  [2, [1, 3, 6]],
  [3, [1, 4, 7]],
])("the shape-depth rule at btDepth %i has the patent's contexts for square, wide and tall", (depth, contexts) => {
  expect(SHAPE_DEPTH_CONTEXTS.map((row) => row[depth])).toEqual(contexts);
});

test.each([
  ['hevc', 8, 64],
  ['vvc', 4, 128],
])('trees of %s reach from %i to %i samples', (standard, least, most) => {
  const { minSize, maxSize, maxQtDepth } = TREE_LIMITS[standard];
  expect([2 ** minSize, 2 ** maxSize, most >> maxQtDepth]).toEqual([least, most, least]);
});

test('the deepest multi-type tree halves 128x128 to 4x4', () => expect((128 * 128) >> MAX_MTT_DEPTH).toBe(4 * 4));

import { expect, test } from 'vitest';
import { BUNDLED_PICTURES, makePicture, readPicture } from '../../../support/picture.js';
import { Random } from '../../../support/random.js';
import { firstContext } from '../context-tables.js';
import { contextIncrement } from './contexts.js';
import { searchTree } from './search.js';
import { contextCounts, firstSplitContext, splitSettings } from './settings.js';
import { SPLIT_FLAGS, SPLITS } from './tables.js';
import { ctuRegions, growTree, TreeWalker } from './trees.js';
import { binariseSplit } from './golden.js';

const rules = (changes = {}) => splitSettings.parse(changes);
const unit = (width, height, qtDepth) => ({ width, height, qtDepth });
const node = (own, more = {}) => ({
  ...own,
  mttDepth: 0,
  btDepth: 0,
  allowed: SPLITS,
  left: null,
  above: null,
  ...more,
});

test.each([
  [
    node(unit(32, 16, 1), { btDepth: 1, mttDepth: 1, above: unit(16, 16, 2), left: unit(32, 32, 1) }),
    { split: [1, 4, 1, 1], direction: [1, 2], quad: [4, 1, 1] },
  ],
  [
    node(unit(4, 16, 2), { btDepth: 2, mttDepth: 1, above: unit(4, 4, 2), left: unit(8, 8, 3) }),
    { split: [1, 7, 4, 1], direction: [2, 6], quad: [7, 1, 4] },
  ],
])("the patent's rules give worked example %#", (example, expected) => {
  const under = (flag, names) => names.map((name) => contextIncrement(flag, example, rules({ [`${flag}Rule`]: name })));
  expect({
    split: under('split', ['area', 'area-bt-depth', 'size-bt-depth', 'size-mtt-depth']),
    direction: under('direction', ['shape', 'shape-depth']),
    quad: under('quad', ['buckets', 'compact-buckets', 'threshold']),
  }).toEqual(expected);
});

test("compact buckets give the patent's table", () => {
  const row = (deeper) =>
    [0, 1, 2, 3].map((depth) => {
      const [left, above] = [1, 2].map((count) => unit(8, 8, depth + Number(deeper >= count)));
      return contextIncrement('quad', node(unit(8, 8, depth), { left, above }), rules({ quadRule: 'compact-buckets' }));
    });
  expect([0, 1, 2].map((deeper) => row(deeper).join(''))).toEqual(['0000', '1111', '2345']);
});

test.each([
  ['split-first', SPLITS, ['0', '11', '1001', '1011', '1000', '1010']],
  ['quad-first', SPLITS, ['00', '1', '0101', '0111', '0100', '0110']],
  ['quad-first', SPLITS.slice(0, 4), ['00', '1', '010', '011']],
])('the %s tree over %j has the codes %j', (tree, allowed, codes) => {
  const codeOf = (split) =>
    binariseSplit(node(unit(32, 32, 1), { allowed }), rules({ tree }), split).map(({ bin }) => bin);
  expect(allowed.map((split) => codeOf(split).join(''))).toEqual(codes);
});

test('a split that is not allowed cannot be written', () => {
  expect(() => binariseSplit(node(unit(8, 8, 1), { allowed: ['none', 'qt'] }), rules(), 'btH')).toThrow('not allowed');
});

test("VVC's rules use VVC's context indices, and the other rules have their stated counts", () => {
  const elements = ['split_cu_flag', 'split_qt_flag', 'mtt_split_cu_vertical_flag', 'mtt_split_cu_binary_flag'];
  expect(SPLIT_FLAGS.map((flag) => firstSplitContext(rules(), flag))).toEqual(
    elements.map((name) => firstContext('vvc', name)),
  );
  const others = rules({
    splitRule: 'area-bt-depth',
    quadRule: 'buckets',
    directionRule: 'shape-depth',
    binaryRule: 'single',
  });
  expect(contextCounts(others)).toEqual({ split: 12, quad: 12, direction: 8, binary: 1 });
});

test.each([
  [{ standard: 'hevc', quadThreshold: 3 }, 'leave out quadThreshold'],
  [{ firstBucket: 3, lastBucket: 2 }, 'firstBucket must not be above lastBucket'],
  [{ dualTree: true }, 'dualTree needs'],
])('refuses %j', (changes, message) => expect(() => rules(changes)).toThrow(message));

const limits = { width: 152, height: 88, ctuSize: 128, minQtSize: 8, maxMttSize: 64, maxMttDepth: 3 };
function unitsOf(treeOf) {
  const walker = new TreeWalker(limits);
  return ctuRegions(limits).flatMap((ctu) => [...walker.nodes(treeOf(ctu))].filter(({ split }) => split === 'none'));
}

test.each([1, 2, 3, 4])(
  'random trees tile the picture, in an order that has each neighbour ready (seed %i)',
  (seed) => {
    const random = new Random(seed);
    const covered = new Uint8Array(limits.width * limits.height);
    for (const { x, y, width, height, left, above } of unitsOf((ctu) =>
      growTree(ctu, limits, (allowed) => random.pick(allowed)),
    )) {
      expect([left !== null, above !== null, Math.min(width, height) >= 4]).toEqual([x > 0, y > 0, true]);
      for (let row = y; row < y + height; row++)
        for (let at = x; at < x + width; at++) covered[row * limits.width + at]++;
    }
    expect(new Set(covered)).toEqual(new Set([1]));
  },
);

test('the search cuts along an edge, and cuts less at a higher QP', () => {
  const step = makePicture({ ...limits, bitDepth: 8 }, (_, x) => (x >= 16 && x < 48 ? 200 : 20));
  const units = unitsOf((ctu) => searchTree(step, ctu, limits, { qp: 27 }));
  expect(units.slice(0, 3).map(({ width, height }) => `${width}x${height}`)).toEqual(['16x64', '32x64', '16x64']);
  const photograph = readPicture(BUNDLED_PICTURES.astronaut);
  const [fine, coarse] = [22, 42].map((qp) => unitsOf((ctu) => searchTree(photograph, ctu, limits, { qp })).length);
  expect(fine).toBeGreaterThan(2 * coarse);
});

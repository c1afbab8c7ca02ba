import { describe, expect, test } from 'vitest';
import { blockFrom, unfiltered, zeros } from '../block.fixture.js';
import { downsample } from '../downsample.js';
import { pointsOf } from '../points.js';
import { FilteredLuma, Template } from '../template.js';
import { leastSquares } from './least-squares.js';
import { DOWNSAMPLERS } from './luma-filters.js';
import { parseVariant } from './parse-settings.js';
import { candidatePair } from './preset-picks.js';
import { pairOf, pickedBy } from './selections.js';
import { variantSettings } from './variant-settings.js';

function select(block, changes) {
  const { fit } = parseVariant(variantSettings.parse(changes));
  const template = new Template(new FilteredLuma(block, downsample), block.mode, 'none');
  return { fit, luma: template.luma, picks: pickedBy(fit, template) };
}

/** Cb's low luma, high luma, and the chroma at each. */
function points(block, changes) {
  const { fit, luma, picks } = select(block, changes);
  return Object.values(pointsOf(pairOf(fit, picks, 'cb', luma), 'cb'));
}

const row = (aboveY, above, changes) => unfiltered({ mode: 'T', width: aboveY.length, aboveY, above, ...changes });

describe('the point rules', () => {
  // The luma extremes of the first set give a slope of 30/400, which is abnormal.
  const SHALLOW = [[100, 300, 200, 500, 250, 300, 400, 150], [500, 520, 900, 530, 100, 540, 450, 480]]; // prettier-ignore
  const RISING = [[0, 1000, 500, 950], [100, 300, 50, 900]]; // prettier-ignore

  test.each([
    ['chroma-extremes', [200, 250, 900, 100], [500, 950, 50, 900]],
    ['chroma-extremes-fallback', [200, 250, 900, 100], [500, 950, 50, 900]],
    ['longer-extremes', [200, 250, 900, 100], [0, 1000, 100, 300]],
    ['longest-pair', [200, 250, 900, 100], [0, 950, 100, 900]],
    ['steep-extremes', [200, 250, 900, 100], [0, 1000, 100, 300]],
    ['first-normal-pair', [200, 250, 900, 100], [0, 1000, 100, 300]],
    ['wider-range', [200, 250, 900, 100], [0, 1000, 100, 300]],
    ['midpoints', [175, 350, 300, 715], [250, 975, 75, 600]],
  ])('%s takes %j and %j', (selection, ...expected) => {
    expect([SHALLOW, RISING].map((set) => points(row(...set), { selection }))).toEqual(expected);
  });

  test('abnormalSlope=zero lets a shallow line stand', () => {
    expect(points(row(...SHALLOW), { selection: 'steep-extremes', abnormalSlope: 'zero' })).toEqual([
      100, 500, 500, 530,
    ]);
  });

  test('when the chroma extremes are vertical, the fallbacks go on to other pairs', () => {
    const block = row([0, 400, 400, 1000], [500, 100, 900, 510]);
    expect(points(block, { selection: 'chroma-extremes-fallback' })).toEqual([0, 1000, 500, 510]);
    expect(points(block, { selection: 'first-normal-pair' })).toEqual([0, 400, 500, 100]);
  });

  test('the midpoints of a falling line coincide, so the luma extremes serve', () => {
    expect(points(row([0, 10, 20, 30], [90, 80, 70, 60]), { selection: 'midpoints' })).toEqual([0, 30, 90, 60]);
  });

  test("histogram takes the block's commonest luma, and passes over a runner-up that gives a flat line", () => {
    const inside = (runnerUp) => ({ height: 1, luma: [[300, 300, 300, runnerUp, runnerUp, 150, 7, 7]] });
    expect(points(row(...SHALLOW, inside(400)), { selection: 'histogram' })).toEqual([300, 400, 530, 450]);
    expect(points(row(...SHALLOW, inside(500)), { selection: 'histogram' })).toEqual([150, 300, 480, 530]);
  });
});

describe('preset positions', () => {
  test.each([
    [{ picks: 'six' }, 'LT', 16, 8, 'a2 a8 a13 l1 l4 l6'],
    [{ picks: 'six' }, 'T', 8, 4, 'a0 a2 a3 a4 a6 a7'],
    [{ picks: 'six' }, 'LT', 4, 2, 'a0 a2 a3 l0 l1'],
    [{ picks: 'one-three' }, 'LT', 8, 8, 'a4 l1 l4 l6'],
    [{ picks: 'one-three' }, 'L', 8, 8, 'l1 l3 l5 l7'],
    [{ placement: 'inner' }, 'LT', 8, 4, 'a2 a5 l1 l2'],
    [{ placement: 'inner' }, 'T', 4, 4, 'a0 a1 a2 a3'],
    [{ picks: 'all' }, 'LT', 4, 2, 'a0 a1 a2 a3 l0 l1'],
  ])('%j in mode %s of a %ix%i block takes "%s"', (changes, mode, width, height, expected) => {
    const block = blockFrom(() => 0, { mode, width, height, above: zeros(width), left: zeros(height) });
    const names = select(block, changes).picks.map(({ side, index }) => side[0] + index);
    expect(names.join(' ')).toBe(expected);
  });

  test.each([
    [{}, [20, 50, 13, 42]],
    [{ highSet: 1 }, [30, 60, 21, 60]],
    [{ sets: 3 }, [15, 55, 10, 50]],
    [{ sets: 4 }, [15, 60, 10, 60]],
  ])('six picks ranked with %j give %j', (changes, expected) => {
    const block = row([60, 10, 40, 30, 20, 50], [60, 7, 26, 20, 12, 40]);
    expect(points(block, { picks: 'six', ...changes })).toEqual(expected);
  });

  test('the unfiltered selections rank by the sample that touches the block, and then filter', () => {
    // Unfiltered 10, 20, 30, 40; filtered 8, 35, 40, 20.
    const luma = [10, 0, 20, 100, 30, 0, 40, 0];
    const block = blockFrom((u) => luma[u], { chromaFormat: '422', mode: 'T', above: [100, 200, 300, 400] });
    expect(points(block, { selection: 'unfiltered-picks' })).toEqual([8, 20, 100, 400]);
    expect(points(block, { selection: 'unfiltered-sets' })).toEqual([22, 30, 150, 350]);
    expect(points(block, {})).toEqual([14, 38, 250, 250]);
  });

  test.each([
    [{ signalled: 'pairs-by-luma' }, '0-40 0-30 10-40 10-30 0-10 30-40'],
    [{ signalled: 'pairs-by-luma', repeatedSlopes: 'drop' }, '0-40 0-30 10-30 30-40 30-40 30-40'],
    [{ signalled: 'pairs-by-length', repeatedSlopes: 'drop' }, '0-30 10-30 30-40 0-40 0-40 0-40'],
  ])('%j lists the pairs %s', (changes, expected) => {
    const { fit, picks } = select(row([0, 10, 30, 40], [5, 6, 200, 9]), changes);
    const list = [0, 1, 2, 3, 4, 5].map((place) => candidatePair(picks, 'cb', fit, place).map(({ luma }) => luma));
    expect(list.map((pair) => pair.join('-')).join(' ')).toBe(expected);
  });
});

describe('the luma filters', () => {
  const SQUARE = [[10, 21], [40, 101]]; // prettier-ignore
  const block = blockFrom((u, v) => SQUARE[v & 1][u & 1], { above: zeros(4), left: zeros(4) });

  test.each([
    ['right-pair', 61, 61, 61],
    ['lower-pair', 71, 71, 71],
    ['four-tap', 43, 43, 43],
    ['upper-pair', 16, 16, 16],
    ['median', 31, 31, 31],
    ['decimate', 43, 40, 21],
  ])('%s gives %i inside, %i above and %i on the left', (filter, ...expected) => {
    const at = (x, y) => DOWNSAMPLERS[filter](block, x, y);
    expect([at(1, 1), at(1, -1), at(-1, 1)]).toEqual(expected);
  });

  test('above a CTU they give way to the filter of one row', () => {
    expect(DOWNSAMPLERS['upper-pair']({ ...block, atCtuTop: true }, 1, -1)).toBe(71);
  });
});

test('least squares fits the regression line, and the mean where luma is flat', () => {
  const fit = (...pairs) => leastSquares(pairs.map(([luma, cb]) => ({ luma, cb })), 'cb'); // prettier-ignore
  expect(fit([0, 10], [100, 90], [200, 110])).toEqual({ a: 512, k: 10, b: 20 });
  expect(fit([10, 900], [12, 100])).toEqual({ a: -8191, k: 10, b: 588 });
  expect(fit([5, 10], [5, 21])).toEqual({ a: 0, k: 10, b: 16 });
});

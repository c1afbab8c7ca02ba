import { describe, expect, test } from 'vitest';
import { blockOf, cclmKind } from '../../../sim/records/cclm.js';
import { findVectorFiles, readVectors, SAMPLE_VECTORS } from '../../../sim/records/files.js';
import { times } from '../../../support/arrays.js';
import { blockFrom, unfiltered, zeros } from './block.fixture.js';
import { downsample } from './downsample.js';
import { SELECTIONS } from './settings.js';
import { predictBlock } from './golden.js';
import { pickReferences, selectPoints } from './selection.js';

const VVC = { scheme: 'vvc', selection: 'vvc' };

test('reproduces every sample record', async () => {
  let count = 0;
  for (const file of findVectorFiles([`${SAMPLE_VECTORS}/cclm`])) {
    for await (const { label, parse } of readVectors(file, [cclmKind])) {
      const record = parse();
      expect(record, label).toMatchObject(predictBlock(blockOf(record), VVC));
      count++;
    }
  }
  expect(count).toBe(400);
});

describe('down-sampling', () => {
  /** The weights in eighths on the 3x3 samples around (u, v). */
  const weights = (changes, [x, y], [u, v]) =>
    [-1, 0, 1]
      .map((dv) =>
        [-1, 0, 1]
          .map((du) =>
            downsample(
              blockFrom((c, r) => 8 * (c === u + du && r === v + dv), changes),
              x,
              y,
            ),
          )
          .join(''),
      )
      .join(' ');
  const sides = { above: zeros(4), left: zeros(4) };

  test.each([
    ['4:4:4', { chromaFormat: '444' }, [1, 1], [1, 1], '000 080 000'],
    ['4:2:2', { chromaFormat: '422', verticalCollocated: true }, [1, 1], [2, 1], '000 242 000'],
    ['4:2:2 on the left', { chromaFormat: '422' }, [-1, 1], [-2, 1], '000 242 000'],
    ['4:2:0', {}, [0, 0], [0, 0], '000 121 121'],
    ['collocated 4:2:0', { verticalCollocated: true }, [0, -1], [0, -2], '010 141 010'],
    ['the row above a CTU', { atCtuTop: true, verticalCollocated: true }, [0, -1], [0, -1], '000 242 000'],
    ['a missing left side', { left: [] }, [0, 0], [0, 0], '000 031 031'],
    ['a missing side above', { above: [], verticalCollocated: true }, [-1, 0], [-2, 0], '000 151 010'],
  ])('has the weights of %s', (_, changes, position, centre, expected) => {
    expect(weights({ ...sides, ...changes }, position, centre)).toBe(expected);
  });
});

describe('picking', () => {
  test.each([
    ['vvc', { width: 16, height: 2 }, 20, 4, 'a4 a12 l0 l1'],
    ['vvc', { mode: 'T', width: 16, height: 8 }, 32, 8, 'a3 a9 a15 a21'],
    ['vvc', { mode: 'L', width: 8, height: 4 }, 8, 6, 'l0 l1 l2 l3'],
    ['vvc', { width: 8, height: 2 }, 0, 2, 'l0 l1'],
    ['vvc', { mode: 'T' }, 0, 4, ''],
    ['extremes', { height: 2 }, 6, 2, 'a0 a1 a2 a3 l0 l1'],
    ['corners', { width: 8 }, 12, 8, 'a7 l3'],
    ['corners', { mode: 'T', width: 8 }, 16, 4, 'a0 a11'],
  ])('%s in %j with %i above and %i left takes "%s"', (selection, changes, above, left, expected) => {
    const picks = pickReferences(
      blockFrom(() => 0, { ...changes, above: zeros(above), left: zeros(left) }),
      selection,
    );
    expect(picks.map(({ side, index }) => side[0] + index).join(' ')).toBe(expected);
  });
});

describe('the two points', () => {
  const points = (block, selection) => Object.values(selectPoints(block, selection).cb);

  test.each([
    [[100, 400, 200, 600], [300, 420, 350, 500], [150, 500, 325, 460], 461],
    [[700, 120, 650, 90], [200, 610, 230, 640], [105, 675, 625, 215], 320],
    [[500, 502, 500, 503], [100, 900, 110, 880], [500, 503, 105, 890], 195],
    [[300, 300, 300, 300], [10, 20, 30, 40], [300, 300, 20, 30], 20],
  ])('vvc averages luma %j and chroma %j to %j, and predicts %i for 512', (aboveY, above, expected, predicted) => {
    const block = unfiltered({ mode: 'T', aboveY, above });
    expect(points(block, 'vvc')).toEqual(expected);
    expect(predictBlock(block, VVC).cb.pred[3][3]).toBe(predicted);
  });

  test('of two equal picks, vvc makes the second the low point', () => {
    expect(points(unfiltered({ height: 2, leftY: [9, 9], left: [1, 2] }), 'vvc')).toEqual([9, 9, 2, 1]);
  });

  test('extremes keeps the first of equals, scanning above and then left', () => {
    const block = unfiltered({
      aboveY: [5, 1, 1, 7],
      above: [10, 11, 12, 13],
      leftY: [1, 9, 9, 2],
      left: [20, 21, 22, 23],
    });
    expect(points(block, 'extremes')).toEqual([1, 9, 11, 21]);
  });

  test('the fallback serves only a component whose line is flat, and orders its points by luma', () => {
    const block = {
      ...unfiltered({ aboveY: [1, 6, 4, 9], above: [50, 10, 90, 50] }),
      cr: { above: [5, 0, 9, 6], left: [] },
    };
    expect(selectPoints(block, 'extremes-fallback')).toEqual({
      cb: { minY: 4, maxY: 6, minC: 90, maxC: 10 },
      cr: { minY: 1, maxY: 9, minC: 5, maxC: 6 },
    });
  });

  test('the fallback serves flat luma too', () => {
    expect(points(unfiltered({ aboveY: [3, 3, 3, 3], above: [5, 2, 8, 6] }), 'extremes-fallback')).toEqual([
      3, 3, 2, 8,
    ]);
  });

  test('corners orders its two by luma', () => {
    const block = unfiltered({ aboveY: [0, 0, 0, 7], above: [1, 2, 3, 4], leftY: [9, 9, 9, 2], left: [5, 6, 7, 8] });
    expect(points(block, 'corners')).toEqual([2, 7, 8, 4]);
  });

  test('unfiltered extremes are exchanged when the filter reverses them', () => {
    const row = [80, 80, 80, 0, 40, 8, 8, 100];
    const block = blockFrom((u) => row[u], { chromaFormat: '422', above: [1, 2, 3, 4] });
    expect(points(block, 'unfiltered-extremes')).toEqual([31, 60, 4, 2]);
  });

  test.each(SELECTIONS)('with no neighbours, %s predicts mid-grey', (selection) => {
    const { cb, cr } = predictBlock(
      blockFrom(() => 77, {}),
      { ...VVC, selection },
    );
    expect(cb).toEqual({ a: 0, k: 0, b: 512, pred: times(4, () => [512, 512, 512, 512]) });
    expect(cr).toEqual(cb);
  });
});

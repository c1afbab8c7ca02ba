// Worked values. All are at 8 bits, where offsets reach 7.
import { describe, expect, test } from 'vitest';
import { times } from '../../../support/arrays.js';
import { InputError, validate } from '../../../support/errors.js';
import { keptBands } from './bands.js';
import { estimateBlock } from './estimator.js';
import { filterBlock } from './filter.js';
import { mergedBlock } from './merges.js';
import { parseBlock } from './parser.js';
import { predictedOffsets } from './prediction.js';
import { patentSettings } from './settings.js';
import { blockStatistics } from './statistics.js';
import { writeBlock } from './writer.js';

const setUp = (changes) => validate(patentSettings, { bitDepth: 8, ...changes });
const edge = (edgeClass, ...offsets) => ({ type: 'edge', edgeClass, offsets });
const bands = (layout, ...offsets) => ({ type: 'uniform', offsets, ...(layout.length > 0 && { layout }) });
const OFF = { type: 'off' };
const ALONE = {};

function parse(settings, candidates, text) {
  const bins = [...text.replaceAll(' ', '')].map(Number);
  const block = parseBlock(settings, candidates, () => bins.shift() ?? expect.unreachable('too few bins'));
  expect(bins).toEqual([]);
  return block;
}

function expectCode(changes, candidates, parameters, text) {
  const settings = setUp(changes);
  const block = mergedBlock(settings, candidates, parameters);
  const written = writeBlock(settings, candidates, block).map(({ bin }) => bin);
  expect(written.join('')).toBe(text.replaceAll(' ', ''));
  expect(parse(settings, candidates, text)).toEqual(block);
}

/** A CTB of one row, with nothing around it. */
const rowCtb = (row) => ({
  width: row.length,
  height: 1,
  input: times(3, () => [0, ...row, 0]),
  available: times(3, (y) => times(3, (x) => x === 1 && y === 1)),
});
const statisticsOf = (settings, row, original) => blockStatistics(rowCtb(row), [original], settings);
const estimate = (settings, candidates, pool, lambda) =>
  estimateBlock(settings, candidates, { pool, lambda, offsetShift: 0 });

test('without a variant, the code and the filter are those of the base scheme', () => {
  const parameters = edge(0, 3, 1, -1, -2);
  expectCode({}, ALONE, parameters, '10 10110 100 110 1110');
  expect(filterBlock(setUp({}), rowCtb([10, 12, 12, 9, 11, 13, 13]), parameters)).toEqual([
    [10, 11, 11, 12, 11, 12, 13],
  ]);
  const ends = bands([], -7, ...times(30, () => 0), 5);
  expect(filterBlock(setUp({}), rowCtb([2, 7, 8, 247, 248, 254]), ends)).toEqual([[0, 0, 8, 247, 253, 255]]);
});

describe('bands', () => {
  const fitted = { bandLayout: 'fitted', uniformBands: 4 };
  const unequal = { bandLayout: 'unequal', uniformBands: 4 };
  const starts = (changes, layout?) => keptBands(setUp(changes), layout).map(([start]) => start);

  test("fitted bands cut the block's own range, which is sent", () => {
    expect(starts(fitted, [100, 109])).toEqual([0, 102, 105, 107]);
    const settings = setUp(fitted);
    const row = [100, 101, 102, 104, 105, 107, 109];
    const original = [103, 104, 101, 103, 105, 109, 111];
    const { parameters } = estimate(settings, ALONE, [statisticsOf(settings, row, original)], 0);
    expect(parameters).toEqual(bands([100, 109], 3, -1, 0, 2));
    expect(filterBlock(settings, rowCtb(row), parameters)).toEqual([original]);
    expectCode(fitted, ALONE, parameters, '11111 01100100 01101101 10110 110 0 1010');
  });

  test('a narrow range leaves fitted bands empty', () => {
    expect(filterBlock(setUp(fitted), rowCtb([50, 51]), bands([50, 51], 1, 2, 3, 4))).toEqual([[52, 55]]);
  });

  test('unequal bands start at thresholds that are sent', () => {
    const settings = setUp(unequal);
    const row = [10, 11, 12, 13, 14, 200];
    const original = [15, 9, 10, 16, 17, 193];
    const { parameters } = estimate(settings, ALONE, [statisticsOf(settings, row, original)], 0);
    expect(parameters).toEqual(bands([11, 13, 15], 5, -2, 3, -7));
    expect(filterBlock(settings, rowCtb(row), parameters)).toEqual([original]);
    expectCode(unequal, ALONE, bands([1, 2, 128], 0, 1, 0, 0), '11111 00000001 00000010 10000000 0 100 0 0');
  });

  test('dropped bands are neither sent nor filtered', () => {
    const dropped = { uniformBands: 4, droppedBands: [0, 2] };
    expectCode(dropped, ALONE, bands([], 1, -2), '11111 100 1110');
    expect(filterBlock(setUp(dropped), rowCtb([63, 64, 128, 192]), bands([], 1, -2))).toEqual([[63, 65, 128, 190]]);
  });
});

describe('merges', () => {
  const own = edge(1, 1, 0, 0, -1);
  const sameType = edge(1, 2, 0, 0, 0);
  const sameOffsets = edge(2, 1, 0, 0, -1);
  const candidates = { left: OFF, up: bands([], 1, 0, 0, -1), upLeft: sameOffsets, upRight: sameType, previous: own };
  const fiveSides = { uniformBands: 4, cornerCandidates: true, temporalCandidates: 'previous' };

  test.each([
    ['whole', '00001'],
    ['type', '0001 100 0 0 110'],
    ['offsets', '01 110'],
    ['same-length', '110 1'],
  ])('merge=%s', (merge, text) => expectCode({ merge, ...fiveSides }, candidates, own, text));

  test('a filtered list has no flags for the candidates that do not suit', () => {
    const other = edge(0, 2, 0, 0, 0);
    expectCode({ merge: 'same-length', ...fiveSides }, candidates, other, '10 001');
    expectCode({ merge: 'same-kind', ...fiveSides }, candidates, other, '10 01');
    expectCode({ merge: 'same-kind', ...fiveSides }, candidates, edge(0, 0, 0, 0, 0), '10 000 0 0 0 0');
    expectCode({ merge: 'same-kind', ...fiveSides }, candidates, OFF, '0');
  });

  test('bands over different ranges are of one length, but not of one kind', () => {
    const changes = { bandLayout: 'fitted', uniformBands: 2 };
    const near = { left: bands([0, 9], 1, 0) };
    expectCode({ ...changes, merge: 'same-length' }, near, bands([0, 8], 1, 0), '11111 00000000 00001000 1');
    expectCode({ ...changes, merge: 'same-kind' }, near, bands([0, 8], 1, 0), '11111 00000000 00001000 100 0');
  });

  test('only a choice by cost merges with parameters that are nearly the best', () => {
    const row = times(40, () => 9);
    const near = { left: bands([], 4, 1) };
    const choose = (mergeChoice) => {
      const settings = setUp({ mergeChoice, uniformBands: 2 });
      return estimate(
        settings,
        near,
        [
          statisticsOf(
            settings,
            row,
            row.map((sample) => sample + 5),
          ),
        ],
        10,
      );
    };
    // The squared error falls by 1000 for 13 bins where off takes 1, or by 960 for 1 bin where off takes 2.
    expect(choose('equality')).toEqual({ merge: 'none', parameters: bands([], 5, 0), cost: -880 });
    expect(choose('cost')).toEqual({ merge: 'left', parameters: near.left, cost: -970 });
  });
});

describe('prediction', () => {
  test('offsets are sent less those of the first candidate with as many', () => {
    const candidates = { left: OFF, up: edge(3, 2, 1, -1, 7), upLeft: edge(0, 3, 1, -1, -6) };
    expectCode(
      { predictOffsets: true, cornerCandidates: true },
      candidates,
      edge(0, 3, 1, -1, -7),
      '000 10 100 0 0 11 1111111111111 0',
    );
    expectCode({ predictOffsets: true }, { left: OFF }, edge(0, 1, 0, 0, 0), '0 10 100 0 0 0');
  });

  test('merge=same-kind also keeps bands from predicting edges', () => {
    const candidates = { left: bands([], 1, 1, 1, 1), up: edge(2, 2, 2, 2, 2) };
    const predict = (merge) =>
      predictedOffsets(setUp({ predictOffsets: true, merge }), candidates, edge(0, 0, 0, 0, 0));
    expect([predict('whole'), predict('same-kind')]).toEqual([candidates.left.offsets, [2, 2, 2, 2]]);
  });

  test("chroma's offsets are sent less a line through luma's", () => {
    const predict = (changes, luma) =>
      predictedOffsets(setUp({ chromaFromLuma: true, ...changes }), { luma }, edge(0, 0, 0, 0, 0));
    const luma = edge(3, 7, 1, -1, -4);
    expect(predict({}, luma)).toEqual([4, 1, 0, -2]);
    expect(predict({ lumaSlope: -16, lumaIntercept: 3 }, luma)).toEqual([-11, 1, 5, 11]);
    expect(predict({ lumaIntercept: 3 }, OFF)).toEqual([0, 0, 0, 0]);
    expect(predict({ lumaIntercept: 3 }, bands([], 7, 7, 7, 7))).toEqual([0, 0, 0, 0]);
    expectCode({ chromaFromLuma: true }, { luma }, edge(0, 4, 0, 0, -1), '10 0 110 0 100');
  });
});

test('components that share parameters get the mean over all their samples', () => {
  const settings = setUp({ uniformBands: 2 });
  const pool = [statisticsOf(settings, [9, 9, 9], [15, 15, 15]), statisticsOf(settings, [20, 200], [22, 197])];
  expect(estimate(settings, ALONE, pool, 0).parameters).toEqual(bands([], 5, -3));
});

test.each([
  [{ merge: 'offsets' }, '1 11111', 'a type with 32 offsets merges 4'],
  [{ bandLayout: 'fitted' }, '0 11111 00000010 00000001', 'the band layout 2, 1 does not ascend'],
  [{ predictOffsets: true }, '0 10 100', "an offset's magnitude is above 7"],
])('the parser refuses what no encoder writes: %j', (changes, text, message) => {
  const run = () => parse(setUp(changes), { left: edge(0, 7, 0, 0, 0) }, text);
  expect(run).toThrow(InputError);
  expect(run).toThrow(message);
});

test.each([
  [{ uniformBands: 0, bandLayout: 'fitted' }, 'bandLayout = "fitted": needs uniformBands above 0'],
  [{ droppedBands: [32] }, 'droppedBands: must be below uniformBands, 32'],
  [{ uniformBands: 2, droppedBands: [0, 1] }, 'droppedBands: must leave a band'],
  [{ sharing: 'all', lumaCandidate: true }, 'lumaCandidate = true: has no use with sharing=all'],
  [{ sharing: 'all', chromaFromLuma: true }, 'chromaFromLuma = true: has no use with sharing=all'],
  [{ lumaSlope: 2 }, 'lumaSlope = 2: needs chromaFromLuma'],
  [{ lumaIntercept: 2 }, 'lumaIntercept = 2: needs chromaFromLuma'],
])('refuses the settings %j', (changes, message) => expect(() => setUp(changes)).toThrow(message));

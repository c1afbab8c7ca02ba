// Worked values. All are at 8 bits, where offsets reach 7.
import { describe, expect, test } from 'vitest';
import { times } from '../../../support/arrays.js';
import { InputError, validate } from '../../../support/errors.js';
import { keptBands } from './bands.js';
import { estimateBlock } from './estimator.js';
import { filterBlock } from './filter.js';
import { parseBlock } from './parser.js';
import { predictedOffsets } from './prediction.js';
import { studySettings } from './settings.js';
import { blockStatistics } from './statistics.js';
import { writeBlock } from './writer.js';
import { firstMatch } from './merges.js';

const setUp = (changes) => validate(studySettings, { bitDepth: 8, ...changes });
const edge = (edgeClass, ...offsets) => ({ type: 'edge', edgeClass, offsets });
const bands = (layout, ...offsets) => ({ type: 'uniform', layout, offsets });
const OFF = { type: 'off' };
const ALONE = { candidates: [] };

function parse(settings, scope, text) {
  const bins = [...text.replaceAll(' ', '')].map(Number);
  const block = parseBlock(settings, scope, () => bins.shift() ?? expect.unreachable('too few bins'));
  expect(bins).toEqual([]);
  return block;
}

function expectCode(changes, scope, parameters, text) {
  const settings = setUp(changes);
  const block = { merge: firstMatch(settings, scope, parameters), parameters };
  const written = writeBlock(settings, scope, block).map(({ bin }) => bin);
  expect(written.join('')).toBe(text.replaceAll(' ', ''));
  expect(parse(settings, scope, text)).toEqual(block);
}

/** A CTB of one row, with nothing around it. */
const rowCtb = (row) => ({
  width: row.length,
  height: 1,
  input: times(3, () => [0, ...row, 0]),
  available: times(3, (y) => times(3, (x) => x === 1 && y === 1)),
});
const statisticsOf = (settings, row, original) => blockStatistics(rowCtb(row), [original], settings);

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
    const { parameters } = estimateBlock(settings, ALONE, [statisticsOf(settings, row, original)], 0);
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
    const { parameters } = estimateBlock(settings, ALONE, [statisticsOf(settings, row, original)], 0);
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
  const scope = { candidates: [OFF, bands([], 1, 0, 0, -1), sameOffsets, sameType, own] };

  test.each([
    ['whole', '00001'],
    ['type', '0001 100 0 0 110'],
    ['offsets', '01 110'],
    ['same-length', '110 1'],
  ])('merge=%s', (merge, text) => expectCode({ merge, uniformBands: 4 }, scope, own, text));

  test('a filtered list has no flags for the candidates that do not suit', () => {
    const other = edge(0, 2, 0, 0, 0);
    expectCode({ merge: 'same-length', uniformBands: 4 }, scope, other, '10 001');
    expectCode({ merge: 'same-kind', uniformBands: 4 }, scope, other, '10 01');
    expectCode({ merge: 'same-kind', uniformBands: 4 }, scope, edge(0, 0, 0, 0, 0), '10 000 0 0 0 0');
    expectCode({ merge: 'same-kind', uniformBands: 4 }, scope, OFF, '0');
  });

  test('bands over different ranges are of one length, but not of one kind', () => {
    const changes = { bandLayout: 'fitted', uniformBands: 2 };
    const near = { candidates: [bands([0, 9], 1, 0)] };
    expectCode({ ...changes, merge: 'same-length' }, near, bands([0, 8], 1, 0), '11111 00000000 00001000 1');
    expectCode({ ...changes, merge: 'same-kind' }, near, bands([0, 8], 1, 0), '11111 00000000 00001000 100 0');
  });

  test('only a choice by cost merges with parameters that are nearly the best', () => {
    const row = times(40, () => 9);
    const near = { candidates: [bands([], 4, 1)] };
    const choose = (mergeChoice) => {
      const settings = setUp({ mergeChoice, uniformBands: 2 });
      return estimateBlock(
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
    expect(choose('equality')).toEqual({ parameters: bands([], 5, 0) });
    expect(choose('cost')).toEqual({ merge: 0, parameters: near.candidates[0] });
  });
});

describe('prediction', () => {
  test('offsets are sent less those of the first candidate with as many', () => {
    const scope = { candidates: [OFF, edge(3, 2, 1, -1, 7), edge(0, 3, 1, -1, -6)] };
    expectCode({ predictOffsets: true }, scope, edge(0, 3, 1, -1, -7), '000 10 100 0 0 11 1111111111111 0');
    expectCode({ predictOffsets: true }, { candidates: [OFF] }, edge(0, 1, 0, 0, 0), '0 10 100 0 0 0');
  });

  test('merge=same-kind also keeps bands from predicting edges', () => {
    const scope = { candidates: [bands([], 1, 1, 1, 1), edge(2, 2, 2, 2, 2)] };
    const predict = (merge) => predictedOffsets(setUp({ predictOffsets: true, merge }), scope, edge(0, 0, 0, 0, 0));
    expect([predict('whole'), predict('same-kind')]).toEqual([scope.candidates[0].offsets, [2, 2, 2, 2]]);
  });

  test("chroma's offsets are sent less a line through luma's", () => {
    const predict = (changes, luma) =>
      predictedOffsets(setUp({ chromaFromLuma: true, ...changes }), { ...ALONE, luma }, edge(0, 0, 0, 0, 0));
    const luma = edge(3, 7, 1, -1, -4);
    expect(predict({}, luma)).toEqual([4, 1, 0, -2]);
    expect(predict({ lumaSlope: -16, lumaIntercept: 3 }, luma)).toEqual([-11, 1, 5, 11]);
    expect(predict({ lumaIntercept: 3 }, OFF)).toEqual([0, 0, 0, 0]);
    expect(predict({ lumaIntercept: 3 }, bands([], 7, 7, 7, 7))).toEqual([0, 0, 0, 0]);
    expectCode({ chromaFromLuma: true }, { ...ALONE, luma }, edge(0, 4, 0, 0, -1), '10 0 110 0 100');
  });
});

test('components that share parameters get the mean over all their samples', () => {
  const settings = setUp({ uniformBands: 2 });
  const pool = [statisticsOf(settings, [9, 9, 9], [15, 15, 15]), statisticsOf(settings, [20, 200], [22, 197])];
  expect(estimateBlock(settings, ALONE, pool, 0).parameters).toEqual(bands([], 5, -3));
});

test.each([
  [{ merge: 'offsets' }, '1 11111', 'a type with 32 offsets merges 4'],
  [{ bandLayout: 'fitted' }, '0 11111 00000010 00000001', 'the band layout 2, 1 does not ascend'],
  [{ predictOffsets: true }, '0 10 100', "an offset's magnitude is above 7"],
])('the parser refuses what no encoder writes: %j', (changes, text, message) => {
  const run = () => parse(setUp(changes), { candidates: [edge(0, 7, 0, 0, 0)] }, text);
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

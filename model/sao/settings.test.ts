import { expect, test } from 'vitest';
import { changedVariant, classifiersOf, edgeClassCount, groupsOf, hasOffsetShift } from './settings.js';
import { isPatent, longestRun, offsetCount, predicts, variantsOf } from './settings.js';

// Model and RTL share these, so co-simulation cannot judge them. The values are worked from the SAO patent's shapes, bands
// and sharing, and from our choices where it is silent (docs/studies/patents.md).

test.each([
  [undefined, [[0], [1], [2]]],
  ['none', [[0], [1], [2]]],
  ['chroma', [[0], [1, 2]]],
  ['all', [[0, 1, 2]]],
])('with sharing=%s the blocks of Y, Cb and Cr are %j', (sharing, groups) => {
  expect(groupsOf({ sharing })).toEqual(groups);
});

// Offsets reach 7, 15 and from 10 bits on 31, in either sign, so two differ by up to twice that.
test.each([
  [{}, false, [7, 15, 31, 31, 31]],
  [{ lumaCandidate: true, merge: 'type', sharing: 'chroma' }, false, [7, 15, 31, 31, 31]],
  [{ predictOffsets: false, chromaFromLuma: false }, false, [7, 15, 31, 31, 31]],
  [{ predictOffsets: true }, true, [14, 30, 62, 62, 62]],
  [{ chromaFromLuma: true }, true, [14, 30, 62, 62, 62]],
  [{ predictOffsets: true, chromaFromLuma: true }, true, [14, 30, 62, 62, 62]],
])('with %j, prediction is %s and the offset code carries up to %j', (settings, predicted, runs) => {
  expect(predicts(settings)).toBe(predicted);
  expect([8, 9, 10, 11, 16].map((bitDepth) => longestRun({ ...settings, bitDepth }))).toEqual(runs);
});

// A line has 2 neighbours, the cross 4 and the ring 8. N of them give 2N + 1 classes, and the level one has no offset.
test.each([
  ['lines', 4, [4, 4, 4, 8, 16, 32, 64]],
  ['cross', 5, [8, 8, 8, 8, 16, 32, 64]],
  ['ring', 6, [16, 16, 16, 16, 16, 32, 64]],
])('edgeShapes=%s has %i edge classes, and with 0 to 64 bands %j offsets', (edgeShapes, classes, counts) => {
  expect(edgeClassCount({ edgeShapes, uniformBands: 32 })).toBe(classes);
  expect([0, 2, 4, 8, 16, 32, 64].map((uniformBands) => offsetCount({ edgeShapes, uniformBands }))).toEqual(counts);
});

test("only HEVC's streams choose the scale of offsets, and only above 10 bits", () => {
  const depths = (standard) => [8, 9, 10, 11, 12, 16].filter((bitDepth) => hasOffsetShift({ standard, bitDepth }));
  expect([depths('hevc'), depths('vvc')]).toEqual([[11, 12, 16], []]);
});

test("settings that are left out are those of the standards' scheme", () => {
  expect([undefined, 'standard', 'patent'].map((scheme) => isPatent({ scheme }))).toEqual([false, false, true]);
  expect(classifiersOf({})).toEqual({ edgeShapes: 'lines', uniformBands: 0 });
  expect(variantsOf({})).toEqual({
    sharing: 'none',
    merge: 'whole',
    predictOffsets: false,
    lumaCandidate: false,
    chromaFromLuma: false,
  });
});

test('settings that are given are kept, and classifiers are no variant', () => {
  const classifiers = { edgeShapes: 'ring', uniformBands: 8 };
  const variants = {
    sharing: 'chroma',
    merge: 'type',
    predictOffsets: true,
    lumaCandidate: true,
    chromaFromLuma: true,
  };
  expect(classifiersOf({ ...classifiers, ...variants })).toEqual(classifiers);
  expect(variantsOf({ ...classifiers, ...variants })).toEqual(variants);
  expect(changedVariant(classifiers)).toBeUndefined();
  for (const [name, value] of Object.entries(variants)) expect(changedVariant({ [name]: value })).toBe(name);
});

/** @module-tag long */
import { expect, test } from 'vitest';
import { estimateCtu } from '../../../model/sao/estimator/golden.js';
import { configure } from '../../../rtl-gen/configure.js';
import { times } from '../../../support/arrays.js';
import { saoEstimatorBench as bench } from './bench.js';
import { missedCorners, runAtFullRate } from '../runs.fixture.js';
import { estimateOf, estimatorCounts, estimatorInputs, patentInputs } from '../traffic.js';

const PATENT = { scheme: 'patent', edgeShapes: 'ring', uniformBands: 32, bitDepth: 8, maxSize: 32 };
const FOUR_BANDS = { ...PATENT, edgeShapes: 'lines', uniformBands: 4 };
const FROM_LUMA = { ...FOUR_BANDS, predictOffsets: true, lumaCandidate: true, chromaFromLuma: true };

/** The RAMs are emptied a total a cycle, while two rows of 16 and two more beats come in. */
const waitAfterReset = (visits) => Math.max(visits - 34, 0);

function flatCtu(error) {
  const plane = (size, sample) => times(size, () => times(size, () => sample));
  const ctb = { width: 16, height: 16, input: plane(18, 100), available: plane(3, 1) };
  return [{ ctb, original: plane(16, 100 + error), lambda: 10, offsetShift: 0 }];
}

test.each([
  ['small', { bitDepth: 8 }],
  ['fast', { bitDepth: 12 }],
  ['default', { smallMemories: 'flops', maxSize: 32, bitDepth: 9 }],
  ['default', { bitDepth: 16, standard: 'hevc', lanes: 3, maxSize: 32 }],
  ['default', PATENT],
  ['default', { scheme: 'patent', edgeShapes: 'cross', bitDepth: 12, standard: 'hevc', lanes: 2, maxSize: 32 }],
  ['default', { ...FOUR_BANDS, sharing: 'all', merge: 'same-kind', predictOffsets: true }],
  ['default', { ...FOUR_BANDS, sharing: 'chroma', merge: 'type', overlap: true }],
  ['default', FROM_LUMA],
])('%s with %j matches the model', async (preset, changes) => {
  expect(await missedCorners(bench, changes, preset)).toEqual([]);
});

test('wide matches the model', async () => {
  expect(await missedCorners(bench, { maxSize: 32 }, 'wide')).toEqual([]);
});

test('with overlap, the samples wait for the used bands or the edges, and not for the decision', async () => {
  const settings = configure(bench.block, { lanes: 2, overlap: true, bitDepth: 8, maxSize: 32 });
  const cyclesFor = async (count) => {
    const ctus = times(count, () => flatCtu(5));
    const streams = ctus.map((ctu) => estimatorInputs(ctu, settings));
    const inputs = Object.fromEntries(
      Object.keys(streams[0]).map((name) => [name, streams.flatMap((own) => own[name])]),
    );
    const { cycles, outputs } = await runAtFullRate(bench, settings, {
      inputs,
      counts: { parameters: count, statistics: 48 * count },
    });
    expect(estimateOf(outputs.parameters.slice(-1))).toEqual(estimateCtu(ctus[0], 8));
    return cycles;
  };
  // The two rows above the first window come in during the wait.
  expect((await cyclesFor(3)) - (await cyclesFor(2))).toBe(8 * 16 + 18);
});

test.each([0, 5])('takes a cycle for each beat, 61 more, and one for each of %i steps of an offset', async (error) => {
  const settings = configure(bench.block, { bitDepth: 8 }, 'small');
  const ctu = flatCtu(error);
  const batch = { inputs: estimatorInputs(ctu, settings), counts: estimatorCounts(ctu) };
  const { cycles, outputs } = await runAtFullRate(bench, settings, batch);
  expect(estimateOf(outputs.parameters)).toEqual(estimateCtu(ctu, 8));
  expect(cycles).toBe(waitAfterReset(51) + 16 * 18 + 61 + error);
});

test.each([
  [72, 10, PATENT],
  [20, 13, FROM_LUMA],
])("the SAO patent's scheme takes a cycle for each of %i totals, and %i more", async (statistics, more, changes) => {
  const settings = configure(bench.block, changes);
  const batch = { inputs: patentInputs([flatCtu(5)], settings), counts: { parameters: 1, statistics } };
  expect((await runAtFullRate(bench, settings, batch)).cycles).toBe(
    waitAfterReset(statistics) + 16 * 18 + statistics + more + 5,
  );
});

test.each([
  [{ edgeShapes: 'cross' }, /edgeShapes.*needs scheme=patent/],
  [{ sharing: 'all' }, /sharing.*needs scheme=patent/],
  [{ scheme: 'patent', predictOffsets: true, bitDepth: 12 }, /predictOffsets.*10 at most/],
  [{ scheme: 'patent', lumaCandidate: true, sharing: 'all' }, /lumaCandidate.*no use with sharing=all/],
  [{ scheme: 'patent', chromaFromLuma: true, merge: 'type' }, /chromaFromLuma.*needs merge=whole/],
])('refuses %j', (changes, message) => {
  expect(() => configure(bench.block, changes)).toThrow(message);
});

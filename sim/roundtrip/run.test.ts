import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { growTree } from '../../model/cabac/split/trees.js';
import { offsetLimit } from '../../model/sao/parameters.js';
import { BUNDLED_PICTURES, makePicture, readPicture } from '../../support/picture.js';
import { Random } from '../../support/random.js';
import { randomCtuParameters } from '../sao/parser/stimulus.js';
import { psnr } from './psnr.js';
import { encodePicture } from './encode.js';
import { checkWithFfmpeg } from './ffmpeg.js';
import { roundtrip } from './run.js';

test.each([
  ['astronaut', { pcmBits: 5, ctbSize: 32 }],
  ['coffee', { pcmBits: 4, ctbSize: 64 }],
])('FFmpeg decodes the picture that the RTL made of %s, and SAO improves it', async (name, options) => {
  const picture = readPicture(BUNDLED_PICTURES[name]);
  const { report, files } = await roundtrip(picture, options);
  expect(report.problem).toBeUndefined();
  expect(report.passed).toBe(true);
  report.psnr.after.forEach((after, plane) => expect(after).toBeGreaterThan(report.psnr.before[plane] + 0.5));
  expect(report.blocks.filter(({ cycles }) => cycles > 0)).toHaveLength(4);
  expect(PNG.sync.read(files['before-after.png'])).toMatchObject({
    width: 2 * picture.width + 8,
    height: picture.height,
  });
});

test("the estimator's merges reach the stream", async () => {
  const flat = makePicture({ width: 64, height: 64, bitDepth: 8, fullRange: false }, () => 99);
  const { report } = await roundtrip(flat, { pcmBits: 5, ctbSize: 32 });
  expect(report).toMatchObject({
    passed: true,
    ctus: 4,
    mergedCtus: 3,
    psnr: { after: [Infinity, Infinity, Infinity] },
  });
});

/** Noise that crowds both ends of the range, coded with any trees and parameters that the syntax allows. */
async function encodeAtRandom(seed, changes, mayBeLossless = () => true) {
  const random = new Random(seed);
  const format = {
    fullRange: false,
    sliceQp: random.int(0, 51),
    saoLuma: true,
    saoChroma: true,
    exempt: 'none',
    ...changes,
  };
  const top = 2 ** format.bitDepth - 1;
  const picture = makePicture(format, () =>
    random.pick([random.int(0, top), random.int(0, 9), top - random.int(0, 9)]),
  );
  return encodePicture(picture, format, {
    parameters: (scope) => randomCtuParameters(scope, random),
    tree: (ctu, limits) => growTree(ctu, limits, (allowed, { width }) => (width > 32 ? 'qt' : random.pick(allowed))),
    lossless: (unit) => mayBeLossless(unit) && random.chance(0.6),
  });
}

test.each([
  [1, { width: 202, height: 134, bitDepth: 8, pcmBits: 8, ctbSize: 16 }],
  [2, { width: 226, height: 196, bitDepth: 10, pcmBits: 9, ctbSize: 32, fullRange: true }],
])('FFmpeg agrees on random parameters, seed %i, %j', async (seed, format) => {
  const { stream, after, parameters } = await encodeAtRandom(seed, format);
  expect(await checkWithFfmpeg(stream, after)).toBeUndefined();

  const used = parameters.flatMap(({ params }) => params);
  const limit = offsetLimit(format.bitDepth);
  expect(new Set(parameters.map(({ merge }) => merge)).size).toBe(3);
  expect(new Set(used.flatMap(({ edgeClass }) => edgeClass ?? [])).size).toBe(4);
  expect(used.some(({ bandPosition }) => bandPosition > 28)).toBe(true);
  expect(used.flatMap(({ offsets }) => offsets ?? [])).toEqual(expect.arrayContaining([-limit, limit]));
});

test.each([
  [3, { width: 2, height: 2, bitDepth: 8, pcmBits: 1, ctbSize: 64 }],
  [4, { width: 136, height: 130, bitDepth: 10, pcmBits: 10, ctbSize: 64, saoChroma: false }],
  [5, { width: 70, height: 66, bitDepth: 8, pcmBits: 3, ctbSize: 32, saoLuma: false, fullRange: true }],
  [6, { width: 40, height: 40, bitDepth: 8, pcmBits: 6, ctbSize: 16, saoLuma: false, saoChroma: false }],
])('FFmpeg agrees with seed %i, %j', async (seed, format) => {
  const { stream, after } = await encodeAtRandom(seed, format);
  expect(await checkWithFfmpeg(stream, after)).toBeUndefined();
});

// FFmpeg 5.1 spares exempt chroma samples only in the top-left quarter of a CTB: its restore_tqb_pixels() adds a
// chroma size to a luma position. So it judges luma everywhere, and chroma in that quarter.
const inFirstQuarter = ({ x, y, width }) => Math.max(x % 32, y % 32) + width <= 16;

test.each([
  [7, { bitDepth: 10, exempt: 'pcm', saoChroma: false }, undefined],
  [8, { bitDepth: 8, exempt: 'lossless', saoChroma: false }, undefined],
  [9, { bitDepth: 10, exempt: 'lossless' }, inFirstQuarter],
])('FFmpeg agrees on exempt PCM units, seed %i, %j', async (seed, changes, mayBeLossless) => {
  const format = { width: 128, height: 96, pcmBits: 7, ctbSize: 32, ...changes };
  const { stream, before, after } = await encodeAtRandom(seed, format, mayBeLossless);
  expect(await checkWithFfmpeg(stream, after)).toBeUndefined();
  expect(psnr(before, after)[0] === Infinity).toBe(format.exempt === 'pcm');
});

test('a wrong sample and a damaged stream are both caught', async () => {
  const { stream, after } = await encodeAtRandom(11, { width: 32, height: 32, bitDepth: 8, pcmBits: 8, ctbSize: 16 });
  expect(await checkWithFfmpeg(stream.subarray(0, 200), after)).toMatch(/FFmpeg/);
  after.planes[2].samples[16 * 3 + 5] ^= 1;
  expect(await checkWithFfmpeg(stream, after)).toMatch(/^Cr at x=5, y=3 is/);
});

test("a stream beyond the reach of FFmpeg's default format probe passes, unless it is damaged", async () => {
  const { stream, after } = await encodeAtRandom(11, { width: 32, height: 32, bitDepth: 8, pcmBits: 8, ctbSize: 16 });
  const padded = (bytes) => Buffer.concat([bytes, Buffer.alloc(6_000_000)]);
  expect(await checkWithFfmpeg(padded(stream), after)).toBeUndefined();
  expect(await checkWithFfmpeg(padded(stream.subarray(0, 40)), after)).toMatch(/^FFmpeg says/);
});

test('PSNR follows its definition', () => {
  const flat = (value) =>
    makePicture({ width: 4, height: 4, bitDepth: 10, fullRange: false }, (plane) => plane * value);
  expect(psnr(flat(0), flat(1))).toEqual([Infinity, expect.closeTo(60.198, 2), expect.closeTo(54.177, 2)]);
});

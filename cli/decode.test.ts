import { existsSync, readFileSync } from 'node:fs';
import { PNG } from 'pngjs';
import { expect, test } from 'vitest';
import { randomVvcPicture } from '../model/bitstream/random/vvc-picture.js';
import { joined, streamBytes, streamPath, unitsOf, withWrongHash } from '../model/bitstream/streams.fixture.js';
import { Random } from '../support/random.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { runTool } from '../support/tools.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
const NAME = 'vvc-coffee-ra-qp32.266';
const CLIP = streamPath(NAME);
const twice = () => file('twice.266', Buffer.concat([streamBytes(NAME), streamBytes(NAME)]));
const ffmpeg = (...args) => runTool('ffmpeg', ['-v', 'error', '-y', ...args]);
const madeUp = (chromaFormat, bitDepth) =>
  randomVvcPicture(new Random(1), { width: 64, height: 40, log2CtuSize: 5, chromaFormat, bitDepth });

test('it checks the hash, and counts the inter pictures in one line', async () => {
  const { status, stdout, stderr } = await pelgate('decode', CLIP);
  expect([status, stdout]).toEqual([
    0,
    expect.stringMatching(/^picture 0, .*269 CCLM blocks.* hash confirms it\n1 intra/),
  ]);
  expect(stderr).toMatch(/^[^\n]*passed over 16 inter pictures[^\n]*$/);
});

test('a hash that differs fails, and names the plane', async () => {
  const { status, stdout } = await pelgate('decode', file('wrong.266', await withWrongHash(NAME)));
  expect([status, stdout]).toEqual([1, expect.stringMatching(/FAIL: the stream's MD5 differs from .* decoded Y\n/)]);
});

test.each([
  [0, 8],
  [0, 10],
  [1, 8],
  [2, 10],
  [3, 10],
])('FFmpeg finds the raw planes in the Y4M of chroma format %i at %i bits', async (chromaFormat, bitDepth) => {
  const picture = madeUp(chromaFormat, bitDepth);
  const clip = file('made-up.266', Buffer.concat([picture, picture]));
  const { stdout } = await pelgate('decode', clip, '--out', file('own.YUV'));
  await pelgate('decode', clip, '--out', file('own.y4m'));
  await ffmpeg('-i', file('own.y4m'), '-f', 'rawvideo', file('theirs.yuv'));
  expect(readFileSync(file('theirs.yuv')).equals(readFileSync(file('own.YUV')))).toBe(true);
  expect(stdout).toMatch(/2 intra pictures: 0 confirmed, 0 failed, 2 without a hash/);
});

test('a PNG has the colours that FFmpeg gives the picture, and its name can number it', async () => {
  await pelgate('decode', twice(), '--out', file('picture-%d.png'));
  await pelgate('decode', CLIP, '--out', file('one.y4m'));
  await ffmpeg('-i', file('one.y4m'), '-sws_flags', 'neighbor+accurate_rnd', '-pix_fmt', 'rgb24', file('theirs.png'));
  const [ours, theirs] = ['picture-17.png', 'theirs.png'].map((name) => PNG.sync.read(readFileSync(file(name))).data);
  expect(ours.reduce((sum, value, at) => sum + Math.abs(value - theirs[at]), 0) / theirs.length).toBeLessThan(1.5);
  expect((await pelgate('decode', twice(), '--out', file('one.png'))).stderr).toMatch(/only the first picture/);
});

async function withoutIntraPicture() {
  const units = await unitsOf(NAME);
  return joined(units.filter((unit) => unit !== units.find((own) => own[1] >> 3 <= 10)));
}

test.each([
  ['HEVC', () => streamBytes('hevc-hm-pcm.hevc'), /is HEVC, and only VVC can be decoded/],
  ['inter pictures alone', withoutIntraPicture, /has no intra picture to decode, only 16 inter pictures/],
  ['a cut', () => Buffer.concat([streamBytes(NAME), streamBytes(NAME).subarray(0, 3000)]), /NAL unit \d+ .*CTU \d+/],
  ['two formats for one Y4M', () => Buffer.concat([madeUp(1, 8), madeUp(1, 10)]), /picture 1 changes it/],
])('it refuses %s, and leaves earlier output intact', async (_, make, message) => {
  const out = file('earlier.y4m', 'earlier');
  const result = await pelgate('decode', file('bad.266', await make()), '--out', out);
  expect(result).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
  expect(readFileSync(out, 'utf8')).toBe('earlier');
});

test('it refuses an unknown kind of output', async () => {
  expect((await pelgate('decode', CLIP, '--out', file('out.jpg'))).stderr).toMatch(/must end in one of .y4m, .yuv/);
  expect(existsSync(file('out.jpg'))).toBe(false);
});

/** @module-tag long */
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { afterEach, expect, test, vi } from 'vitest';
import { expectedOf, joined, streamBytes, streamPath, unitsOf } from '../model/bitstream/streams.fixture.js';
import { total } from '../support/arrays.js';
import { packagePath } from '../support/paths.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { runTool } from '../support/tools.js';
import { pelgate } from './cli.fixture.js';

const file = scratchFiles();
const HEVC = 'hevc-coffee-ra-qp32.hevc';
const VVC = 'vvc-coffee-ra-qp32.266';
const MP4 = 'hevc-phone-like.mp4';
const recordsIn = (folder, kind) =>
  gunzipSync(readFileSync(join(folder, `${kind}.jsonl.gz`)))
    .toString()
    .split('\n')
    .filter(Boolean)
    .map((line) => JSON.parse(line));
const remux = (name, ...args) =>
  runTool('ffmpeg', ['-v', 'error', '-i', streamPath(MP4), ...args, file(name)]).then(() => file(name));

afterEach(() => vi.unstubAllEnvs());

test.each([HEVC, VVC])('the summary of %s adds up, whatever the file is called', async (name) => {
  const { json } = await pelgate('trace', file('clip.jsonl', streamBytes(name)), '--json');
  const { standard, slices, bins, contextBins, blocks, sliceBins } = expectedOf(name);
  expect(json).toMatchObject({
    standard,
    slices,
    bins,
    contextBins,
    blocks,
    largestPicture: { bins: Math.max(...sliceBins) },
  });
  expect(total(json.elements.map((element) => element.bins))).toBe(bins);
  expect(json.elements.find((element) => element.name === 'coeff_sign_flag').contextBins).toBe(0);
  expect([json.tools.includes('SAO'), json.tools.includes('CCLM'), json.tools.includes('PCM')]).toEqual([
    true,
    name === VVC,
    false,
  ]);
  expect((await pelgate('trace', streamPath(name), '--frames', '2', '--json')).json.bins).toBe(
    sliceBins[0] + sliceBins[1],
  );
  expect((await pelgate('trace', streamPath(name))).stdout).toMatch(/^Format .*416x240, 4:2:0[^]*sig_coeff_flag/);
});

test.each(['hevc-hm-pcm.hevc', 'hevc-hm-wpp-dependent.hevc', 'vvc-cat-wavefronts-ctu32.266'])(
  'the records of %s are whole, and pass in the RTL',
  async (name) => {
    const out = file(name);
    await pelgate('trace', streamPath(name), '--out', out);
    expect(total(recordsIn(out, 'cabac').map(({ ops }) => ops.length))).toBe(expectedOf(name).bins);
    expect(recordsIn(out, 'residual')).toHaveLength(expectedOf(name).blocks);
    const { status, json } = await pelgate('sim', '--vectors', out, '--json');
    const blocks = [
      'cabac-context',
      'cabac-core',
      'cabac-decoder',
      'cabac-encoder',
      'cabac-residual',
      'cabac-split',
      ...(name.startsWith('vvc') ? ['cclm-predictor', 'cclm-slope'] : []),
      ...(name.includes('wpp') ? ['sao-adder', 'sao-filter'] : []),
      'sao-parser',
    ];
    expect([status, json.blocks.map(({ block }) => block)]).toEqual([0, blocks]);
  },
);

test.each(['clip.mkv', 'clip.mov', 'clip.ts', "a b'; $(c).mp4"])('the video in %s is read', async (name) => {
  const { json } = await pelgate('trace', await remux(name, '-c', 'copy'), '--checksums', '--json');
  expect(json.traceMd5).toBe(expectedOf(MP4).traceMd5);
});

test.each([VVC, MP4])('%s is read from standard input', (name) => {
  const printed = execFileSync(process.execPath, [packagePath('cli/pelgate.js'), 'trace', '-', '--json'], {
    input: streamBytes(name),
  });
  expect(JSON.parse(printed).bins).toBe(expectedOf(name).bins);
});

test('containers that are cut short, or hold something else, are refused', async () => {
  const cut = (path) => file(`cut-${path.slice(-3)}`, readFileSync(path).subarray(0, 9000));
  const refusals = [
    [cut(await remux('front.mp4', '-c', 'copy', '-movflags', 'faststart')), /cut short/],
    [cut(await remux('whole.mkv', '-c', 'copy')), /cut short/],
    [await remux('other.mov', '-c:v', 'mjpeg', '-an'), /other.mov: holds mjpeg video/],
  ];
  for (const [path, message] of refusals)
    expect(await pelgate('trace', path)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

test('a damaged stream leaves earlier output intact, and no new folder', async () => {
  const out = file('kept');
  const cut = file('cut.266', streamBytes(VVC).subarray(0, 9000));
  await pelgate('trace', streamPath(VVC), '--out', out, '--frames', '1');
  const contents = () => readdirSync(out).map((name) => [name, readFileSync(join(out, name))]);
  const before = contents();
  expect(await pelgate('trace', cut, '--out', out)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/cut.266: NAL unit \d+ .* at byte \d+.*CTU \d+/),
  });
  expect(contents()).toEqual(before);
  await pelgate('trace', cut, '--out', file('new/folder'));
  expect(existsSync(file('new'))).toBe(false);
});

test('sao records come from the first pictures, with the parameter sets in any order', async () => {
  const units = await unitsOf(HEVC);
  const sets = units.filter((unit) => unit[0] >> 1 >= 32 && unit[0] >> 1 <= 34);
  await pelgate('trace', streamPath(HEVC), '--out', file('plain'));
  await pelgate(
    'trace',
    file('reversed', joined([...sets.toReversed(), ...units.filter((unit) => !sets.includes(unit))])),
    '--out',
    file('reordered'),
  );
  const records = recordsIn(file('plain'), 'sao');
  expect(
    records.some(({ input, output }) =>
      output.some((row, y) => row.some((sample, x) => sample !== input[y + 1][x + 1])),
    ),
  ).toBe(true);
  expect(recordsIn(file('reordered'), 'sao')).toEqual(records);
});

test("without FFmpeg it says so, and an earlier clip's sao records go", async () => {
  const out = file('bare');
  mkdirSync(out);
  writeFileSync(join(out, 'sao.jsonl.gz'), 'stale');
  vi.stubEnv('PATH', out);
  const { status, stderr } = await pelgate('trace', streamPath(HEVC), '--out', out, '--frames', '2');
  expect([status, stderr.match(/no sao records, since ffmpeg is not installed/g).length]).toEqual([0, 1]);
  expect(readdirSync(out).sort()).toEqual(
    ['cabac', 'residual', 'sao-syntax', 'split'].map((kind) => `${kind}.jsonl.gz`),
  );
  expect((await pelgate('trace', streamPath(MP4))).stderr).toMatch(/a container needs FFmpeg/);
});

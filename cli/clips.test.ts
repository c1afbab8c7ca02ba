/** @module-tag long */
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { beforeAll, describe, expect, test } from 'vitest';
import { expectedOf, streamBytes, streamPath } from '../model/bitstream/streams.fixture.js';
import { BUNDLED_PICTURES } from '../support/picture.js';
import { scratchFiles } from '../support/scratch.fixture.js';
import { runTool } from '../support/tools.js';
import { pelgate, writeBroken } from './cli.fixture.js';

const file = scratchFiles();
const TILES = 'hevc-hm-tiles-uneven-dependent.hevc';
const unitsOf = ({ blocks }) => Object.fromEntries(blocks.map(({ block, units }) => [block, units]));

const broken = (block, settings, from, to) =>
  writeBroken(file(`${block}-${from.source.length}`), block, settings, from, to);

test.each([TILES, 'hevc-coffee-cu-lossless-tskip.hevc', 'vvc-screen-ts-bdpcm-ibc.266'])(
  '%s passes through every block that it can feed',
  async (name) => {
    const { status, json } = await pelgate('sim', '--vectors', streamPath(name), '--json');
    const { bins, contextBins } = expectedOf(name);
    expect([status, unitsOf(json)]).toMatchObject([
      0,
      { 'cabac-context': contextBins, 'cabac-core': bins, 'cabac-decoder': bins, 'cabac-encoder': bins },
    ]);
    expect(unitsOf(json)['cabac-slice']).toBe(bins);
    expect('cclm-predictor' in unitsOf(json)).toBe(name.startsWith('vvc'));
    expect('sao-filter' in unitsOf(json)).toBe(!name.includes('lossless'));
  },
);

test('a preset without a saved copy gets one for a stream with wavefronts', async () => {
  const { json } = await pelgate(
    'sim',
    'cabac-decoder',
    '--preset',
    'small',
    '--vectors',
    streamPath('hevc-hm-wpp-dependent.hevc'),
    '--json',
  );
  expect(json).toMatchObject({ passed: true, units: expectedOf('hevc-hm-wpp-dependent.hevc').bins });
});

test.each([
  [
    'cabac-decoder',
    'hevc-hm-wpp-dependent.hevc',
    /== COMMAND_SAVE/g,
    "== 3'd7",
    /picture 0, slice \d+, substream \d+: .*: CTU \d+, \w+/,
  ],
  [
    'cabac-decoder',
    'hevc-hm-pcm.hevc',
    /(assign answer_value_o +=)([^;]*)/,
    "$1 ($2) & 8'h7f",
    /picture 0, slice 0, substream 0: .*: CTU \d+, pcm_flag/,
  ],
  [
    'cabac-encoder',
    TILES,
    /(assign bytes_data_o +=)([^;]*)/,
    "$1 ($2) | 8'd1",
    /picture 0, slice 0, substream 0: .*: near CTU 0$/m,
  ],
  ['cabac-split', TILES, /(assign decision_split_o +=)([^;]*)/, '$1 0', /picture 0, slice 0, CTU 4, the split flags/],
])('a fault in %s is found by %s, and placed', async (block, name, from, to, place) => {
  const rtl = await broken(block, ['standard=hevc'], from, to);
  const { status, stdout } = await pelgate('sim', block, '--rtl', rtl, '--vectors', streamPath(name));
  expect([status, stdout]).toEqual([1, expect.stringMatching(place)]);
});

test("FFmpeg's pictures catch a fault in the SAO adder", async () => {
  const rtl = await broken('sao-adder', ['bitDepth=8'], /window_edge_class_i\[1\]/g, "1'b0");
  const { status, stdout } = await pelgate('sim', 'sao-adder', '--rtl', rtl, '--vectors', streamPath(TILES));
  expect([status, stdout]).toEqual([1, expect.stringMatching(/picture 0, slice \d+, CTU \d+, the SAO of /)]);
});

test('lossless samples stay as they are, in FFmpeg and in the filter', async () => {
  const source = [
    '-f',
    'lavfi',
    '-i',
    'testsrc2=s=640x360',
    '-i',
    BUNDLED_PICTURES.astronaut,
    '-filter_complex',
    'overlay',
  ];
  const encoder = ['-frames:v', '4', '-c:v', 'libx265', '-x265-params', 'cu-lossless=1:qp=20:log-level=0'];
  await runTool('ffmpeg', ['-v', 'error', ...source, ...encoder, file('lossless.hevc')]);
  await pelgate('trace', file('lossless.hevc'), '--out', file('lossless'));
  const records = join(file('lossless'), 'sao.jsonl.gz');
  expect(gunzipSync(readFileSync(records)).includes('"bypass"')).toBe(true);
  expect((await pelgate('sim', 'sao-filter', '--vectors', records)).status).toBe(0);
});

test('a picture gives cases to the CCLM and SAO blocks, at the settings given', async () => {
  const { status, json } = await pelgate('sim', '--vectors', BUNDLED_PICTURES.coffee, '--json');
  expect([status, Object.keys(unitsOf(json))]).toEqual([
    0,
    ['cclm-predictor', 'cclm-slope', 'sao-adder', 'sao-estimator', 'sao-filter', 'sao-parser'],
  ]);
  expect(unitsOf(json)['sao-estimator']).toBe(300 * 200 * 1.5);
  const rtl = await broken('cclm-slope', [], /(assign model_k_o +=)([^;]*)/, '$1 0');
  expect((await pelgate('sim', 'cclm-slope', '--rtl', rtl, '--vectors', BUNDLED_PICTURES.coffee)).stdout).toMatch(
    /4x4 chroma block at x=4, y=0: the RTL differs/,
  );
});

test.each([
  [['cclm-slope', '--vectors', streamPath(TILES)], /holds no record that cclm-slope can run/],
  [
    ['sao-filter', '--vectors', streamPath('vvc-coffee-ra-qp32.266'), '--decoded-pictures', '0'],
    /no record that sao-filter can run/,
  ],
  [
    ['cabac-split', '--vectors', file('cut.hevc', streamBytes(TILES).subarray(0, 3000))],
    /cut.hevc: NAL unit \d+ .*CTU/,
  ],
  [
    ['--vectors', file('cut.y4m', readFileSync(BUNDLED_PICTURES.coffee).subarray(0, 3000))],
    /cut.y4m: the file is cut short/,
  ],
])('sim refuses %j', async (args, message) => {
  expect(await pelgate('sim', ...args)).toMatchObject({ status: 2, stderr: expect.stringMatching(message) });
});

describe('shards', () => {
  const name = 'hevc-hm-wpp-dependent.hevc';
  const clip = file('long.hevc', Buffer.concat(Array(6).fill(streamBytes(name))));
  const shard = async (label, ...args) =>
    file(
      `${label}.json`,
      (await pelgate('sim', 'cabac-encoder', '--vectors', clip, '--json', '--shard', ...args)).stdout,
    );
  const reports = [];
  beforeAll(async () => {
    for (const index of [1, 2, 3]) reports.push(await shard(index, `${index}/3`));
  });

  test('split one clip into like parts, which merge into the whole', async () => {
    const units = reports.map((path) => JSON.parse(readFileSync(path)).units);
    expect(Math.max(...units) / Math.min(...units)).toBeLessThan(1.2);
    const { status, json } = await pelgate(
      'merge',
      ...reports.toReversed(),
      '--json',
      '--junit',
      file('all.xml'),
      '--html',
      file('all.html'),
    );
    const { bins, contextBins } = expectedOf(name);
    expect([status, json]).toMatchObject([
      0,
      { block: 'cabac-encoder', passed: true, units: 6 * bins, contextBins: 6 * contextBins },
    ]);
    expect(readFileSync(file('all.xml'), 'utf8').match(/<testcase/g)).toHaveLength(json.jobs.length);
    expect(readFileSync(file('all.html'), 'utf8')).toContain('cabac-encoder passes');
  });

  test('a report saved in UTF-16 with CRLF reads the same', async () => {
    const saved = file(
      'saved.json',
      Buffer.from(`\ufeff${readFileSync(reports[0], 'utf8').replaceAll('\n', '\r\n')}`, 'utf16le'),
    );
    expect((await pelgate('merge', saved, ...reports.slice(1))).status).toBe(0);
  });

  test('a mismatch in one shard fails the whole', async () => {
    const report = JSON.parse(readFileSync(reports[1]));
    Object.assign(report.jobs[0], {
      passed: false,
      mismatches: 1,
      failures: [{ label: 'here', problem: 'wrong', reproduce: 'this' }],
    });
    const { status, stdout } = await pelgate(
      'merge',
      reports[0],
      file('failed.json', JSON.stringify(report)),
      reports[2],
    );
    expect([status, stdout]).toEqual([1, expect.stringMatching(/here: wrong[^]*FAIL/)]);
  });

  test.each([
    [async () => [], /of 3 shards, shard 3 is missing/],
    [async () => [reports[1]], /are both shard 2/],
    [
      async () => [await shard('seed', '3/3', '--seed', '2')],
      /seed.json ran other arguments than .*seed is 2, against 1/,
    ],
    [async () => [await shard('stalls', '3/3', '--no-stalls')], /stalls is false/],
    [async () => [await shard('count', '3/4')], /number of shards is 4/],
    [async () => [file('empty.json', '')], /empty.json: is empty/],
    [async () => [file('other.json', '{"block": "cabac-encoder"}')], /other.json: is no report of sim --json/],
  ])('merge refuses an incomplete or mixed set (%#)', async (third, message) => {
    const junit = file('earlier.xml', 'earlier');
    expect(await pelgate('merge', ...reports.slice(0, 2), ...(await third()), '--junit', junit)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(message),
    });
    expect(existsSync(junit)).toBe(false);
  });
});

test('a folder gives its clips, and what is no HEVC or VVC is passed over', async () => {
  const folder = file('folder');
  await pelgate('trace', streamPath('vvc-cat-sign-hiding.266'), '--out', folder, '--frames', '1');
  writeFileSync(join(folder, 'clip.BIN'), streamBytes(TILES));
  writeFileSync(join(folder, 'other.bin'), Buffer.of(0, 0, 1, 0x67, 100, 0, 31));
  const { json, stderr } = await pelgate('sim', 'cabac-split', '--vectors', folder, '--json');
  expect(json.jobs.map(({ name }) => name.slice(folder.length + 1))).toEqual([
    expect.stringMatching(/^clip.BIN: pictures 0 to/),
    'split.jsonl.gz',
  ]);
  expect(stderr).toMatch(/other.bin: is H.264.*passed over/);
});

/** @module-tag long */
// CI runs this file twice: with the system's FFmpeg, and with a current one.
import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { pelgate } from '../../../cli/cli.fixture.js';
import { expectedOf, streamPath } from '../../../model/bitstream/streams.fixture.js';
import { BUNDLED_PICTURES } from '../../../support/picture.js';
import { scratchFiles } from '../../../support/scratch.fixture.js';
import { runTool } from '../../../support/tools.js';
import { box, joinMovies } from './mp4.fixture.js';

const file = scratchFiles();
const MP4 = 'hevc-phone-like.mp4';
const VVC = 'vvc-coffee-ra-qp32.266';
const ffmpeg = (name, ...args) => runTool('ffmpeg', ['-v', 'error', '-y', ...args, file(name)]).then(() => file(name));
const remux = (name, ...args) => ffmpeg(name, '-i', streamPath(MP4), '-map', '0:v', '-c', 'copy', ...args);
const encode = (name, source) =>
  ffmpeg(name, '-f', 'lavfi', '-i', source, '-frames:v', '2', '-c:v', 'libx265', '-x265-params', 'log-level=0');
const trace = (path, ...args) => pelgate('trace', path, '--checksums', '--json', ...args);
const refusal = (message) => ({ status: 2, stderr: expect.stringMatching(message) });
const { traceMd5, bins } = expectedOf(MP4);

async function placesOfSamples(path) {
  const listed = await runTool('ffprobe', ['-v', 'error', '-show_entries', 'packet=pos', '-of', 'csv=p=0', path]);
  return listed.match(/\d+/g).map(Number);
}

describe('a sound file is read', () => {
  test.each([
    ['clip.m2ts', '-mpegts_m2ts_mode', '1'],
    ['clip.avi'],
    ['fragments.mp4', '-movflags', 'empty_moov', '-frag_duration', '100000'],
    ['live.mkv', '-live', '1'],
    ['a-ts-file.mp4', '-f', 'mpegts'],
  ])('%s', async (...args) => {
    expect(await trace(await remux(...args))).toMatchObject({ stderr: '', json: { traceMd5 } });
  });

  test('whose first unit has a length that looks like a start code', async () => {
    const path = await encode('black.mp4', 'color=black:s=1280x720');
    const [first] = await placesOfSamples(path);
    expect([...readFileSync(path).subarray(first, first + 3)]).toEqual([0, 0, 1]);
    expect((await trace(path)).json.pictures).toBe(2);
  });

  test('with bytes after its last box', async () => {
    const path = file('trailer.mp4', Buffer.concat([readFileSync(streamPath(MP4)), Buffer.from('a trailer of sorts')]));
    expect((await trace(path)).json.traceMd5).toBe(traceMd5);
  });

  test('as a capture that starts anywhere', async () => {
    const whole = readFileSync(await remux('whole.ts'));
    const starts = [
      [0, 0, 1, 0xe0],
      [0, 0, 1, 0x42],
    ].map((bytes) => whole.indexOf(Buffer.from(bytes)));
    for (const start of [600, ...starts, 9001]) {
      const { json, stderr } = await trace(file('capture', Buffer.concat([whole.subarray(start), whole])));
      expect([json?.bins, stderr]).toEqual([bins, expect.stringContaining('lack their parameter sets')]);
    }
  });

  test('with several sample entries, in any order', async () => {
    const paths = [await encode('small.mp4', 'testsrc2=s=64x64'), await encode('large.mp4', 'testsrc2=s=128x96')];
    const order = [0, 1, 0];
    const alone = await Promise.all(paths.map((path) => readFileSync(path)));
    const expected = [];
    for (const at of order) expected.push(...(await trace(paths[at])).json.sliceBins);
    expect((await trace(file('joined.mp4', joinMovies(alone, order)))).json.sliceBins).toEqual(expected);
  });

  test('from its first HEVC track, and the others are named', async () => {
    const inputs = [
      '-i',
      BUNDLED_PICTURES.astronaut,
      '-i',
      streamPath(MP4),
      '-map',
      '0:v',
      '-map',
      '1:v',
      '-map',
      '1:v',
    ];
    const path = await ffmpeg('tracks.mkv', ...inputs, '-c', 'copy', '-c:v:0', 'mjpeg', '-strict', '-1');
    expect(await trace(path)).toMatchObject({
      json: { traceMd5 },
      stderr: expect.stringMatching(/track 1 is read.*: 0 \(mjpeg\), 2 \(hevc\)/),
    });
  });

  test('if it has VVC and FFmpeg knows that; otherwise the refusal says so', async () => {
    if ((await runTool('ffmpeg', ['-v', 'error', '-bsfs'])).includes('vvc_mp4toannexb')) {
      const path = await ffmpeg('vvc.mp4', '-i', streamPath(VVC), '-c', 'copy');
      expect((await trace(path)).json.traceMd5).toBe(expectedOf(VVC).traceMd5);
    } else {
      const text = readFileSync(await remux('tagged.mp4'), 'latin1')
        .replace('hvc1', 'vvc1')
        .replace('hvcC', 'vvcC');
      expect(await trace(file('vvc.mp4', Buffer.from(text, 'latin1')))).toMatchObject(refusal(/takes FFmpeg 7/));
    }
  });
});

describe('a refusal names the cause', () => {
  const key = '00112233445566778899aabbccddeeff';
  const cipher = ['-encryption_scheme', 'cenc-aes-ctr', '-encryption_key', key, '-encryption_kid', key];
  const image = Buffer.concat([box('ftyp', 'heic\0\0\0\0mif1heic'), box('meta', '\0\0\0\0'), box('mdat', 'tile')]);
  const segment = async () => {
    const whole = readFileSync(await remux('dash.mp4', '-movflags', 'empty_moov+dash'));
    return file('segment.m4s', whole.subarray(whole.indexOf('moof') - 4));
  };

  test.each([
    [/encrypted/, () => remux('encrypted.mp4', ...cipher)],
    [/length-prefixed/, () => remux('samples.bin', '-f', 'data')],
    [/FFmpeg calls nut/, () => remux('clip.nut')],
    [/HEIF image/, () => file('still.heic', image)],
    [/segment of a fragmented MP4/, segment],
    [/no video track/, () => ffmpeg('sound.mov', '-i', streamPath(MP4), '-vn', '-c', 'copy')],
  ])('%s', async (message, make) => {
    const path = await make();
    for (const run of [await trace(path), await pelgate('sim', 'cabac-split', '--vectors', path)]) {
      expect(run).toMatchObject(refusal(message));
      expect(run.stderr).not.toContain('damaged');
    }
  });

  test('and a playlist is not followed', async () => {
    const list = file('list.mp4', `ffconcat version 1.0\nfile ${streamPath(MP4)}\n`);
    expect(await trace(list)).toMatchObject(refusal(/FFmpeg calls concat/));
  });
});

describe('a cut file', () => {
  const openEnded = async () => {
    const bytes = readFileSync(await remux('open.mp4', '-movflags', 'faststart'));
    return file('open.mp4', bytes.fill(0, bytes.indexOf('mdat') - 4, bytes.indexOf('mdat')));
  };

  test.each([
    ['MP4', () => remux('front.mp4', '-movflags', 'faststart'), [0, -4, 21]],
    ['MP4 whose last box has no size', openEnded, [0, 21]],
    ['MKV', () => remux('whole.mkv', '-cluster_time_limit', '1'), [0, -19, 21]],
    ['AVI', () => remux('whole.avi'), [0, 21]],
    ['TS', () => remux('whole.ts'), [188]],
  ])('is refused, and the pictures before the cut can be used: %s', async (_, make, offsets) => {
    const path = await make();
    const place = (await placesOfSamples(path))[3];
    for (const offset of offsets) {
      const cut = file('cut', readFileSync(path).subarray(0, place + offset));
      const refused = await trace(cut);
      expect(refused).toMatchObject(refusal(/cut short.*add --frames [23]$/));
      const frames = refused.stderr.split(' ').slice(-2);
      expect((await trace(cut, ...frames)).json).toEqual((await trace(path, ...frames)).json);
    }
  });

  test('that ends inside a transport packet, after a whole picture, gets a warning', async () => {
    const path = await remux('whole.ts');
    const cut = file('cut', readFileSync(path).subarray(0, (await placesOfSamples(path))[3] + 2));
    expect(await trace(cut)).toMatchObject({ json: { pictures: 3 }, stderr: expect.stringContaining('cut short') });
  });

  test('without its index says that nothing can be used', async () => {
    const cut = file('cut', readFileSync(await remux('back.mp4')).subarray(0, 9000));
    expect(await trace(cut)).toMatchObject(refusal(/cut short .* no picture can be found/));
  });

  test('runs in sim as far as its message says', async () => {
    const path = await remux('front.mp4', '-movflags', 'faststart');
    const cut = file('cut', readFileSync(path).subarray(0, (await placesOfSamples(path))[3]));
    const sim = (...args) => pelgate('sim', 'cabac-decoder', '--vectors', cut, '--json', ...args);
    expect(await sim()).toMatchObject(refusal(/cut short.*add --frames 2$/));
    expect((await sim('--frames', '3')).json.units).toBe((await trace(path, '--frames', '3')).json.bins);
  });
});

import { dirname } from 'node:path';
import { expect, test } from 'vitest';
import { times } from './arrays.js';
import { InputError } from './errors.js';
import { BUNDLED_PICTURES, readFrames, readPicture } from './picture.js';
import { Random } from './random.js';
import { scratchFiles } from './scratch.fixture.js';

const file = scratchFiles();
const read = (parts, raw?) => readPicture(file('picture', Buffer.concat(parts.map((part) => Buffer.from(part)))), raw);

const samples = times(12, (index) => 10 + index);
const frames = { 8: samples, 10: samples.flatMap((low) => [low, 3]) };
const rows = (picture) => picture.planes.map((plane) => [...plane.samples]);
const expected = (bitDepth) =>
  [samples.slice(0, 8), [18, 19], [20, 21]].map((plane) => plane.map((low) => low + (bitDepth === 10 ? 768 : 0)));

test.each([
  ['W4 H2 F25:1 Ip A1:1 C420jpeg XYSCSS=420JPEG XCOLORRANGE=LIMITED\nFRAME', 8],
  ['W4 H2 F30000:1001 It A0:0 C420mpeg2 XYSCSS=420MPEG2\nFRAME', 8],
  ['W4 H2 F25:1 Ib A1:1 C420paldv XYSCSS=420PALDV\nFRAME Ib', 8],
  ['W4 H2 F25:1 Ip C420\nFRAME', 8],
  ['H2  W4\r\nFRAME\r', 8],
  ['W4 H2 F25:1 Ip A1:1 C420p10 XYSCSS=420P10\nFRAME', 10],
  ['W4 H2 F25:1 Ip C420p10 XYSCSS = 420P10\nFRAME', 10],
  ['W4 H2 XYSCSS=420P10\nFRAME', 10],
])('reads the first frame after the header %j', (header, bitDepth) => {
  const picture = read([`YUV4MPEG2 ${header}\n`, frames[bitDepth], 'FRAME\n', [1, 2, 3]]);
  expect(picture).toMatchObject({ width: 4, height: 2, bitDepth, fullRange: false });
  expect(rows(picture)).toEqual(expected(bitDepth));
});

test.each([
  ['yuv420p', 8],
  ['yuv420p10le', 10],
])('reads raw %s', (pixelFormat, bitDepth) => {
  expect(rows(read([frames[bitDepth], frames[bitDepth]], { size: '4x2', pixelFormat }))).toEqual(expected(bitDepth));
});

test('reads the bundled pictures', () => {
  expect(readPicture(BUNDLED_PICTURES.astronaut)).toMatchObject({ width: 256, height: 256, bitDepth: 8 });
  expect(readPicture(BUNDLED_PICTURES.coffee)).toMatchObject({ width: 300, height: 200, bitDepth: 10 });
});

const y4m = (tags) => `YUV4MPEG2 ${tags}\nFRAME\n`;
test.each([
  [[], {}, 'the file is empty'],
  [[y4m('W4 H2'), [1, 2]], {}, 'cut short: a 4x2 frame of 8 bits takes 12 bytes, found 2'],
  [['YUV4MPEG2 W4 H2\n'], {}, 'FRAME line'],
  [[y4m('W4 H2 C444')], {}, 'colour space "444" is not supported'],
  [[y4m('W4 H2 C420p12')], {}, 'colour space "420p12" is not supported'],
  [[y4m('W5 H2')], {}, 'width "5" must be an even number from 2 to 8192'],
  [[y4m('W4 H99999999')], {}, 'height "99999999" must be'],
  [[y4m('W4')], {}, 'gives no height'],
  [[y4m('W4 H2 C420p10'), frames[10].with(19, 4)], {}, 'Cb sample at x=1, y=0 is 1043, above 10 bits'],
  [[y4m('W4 H2'), samples], { size: '2x4' }, 'header says 4x2 at 8 bits'],
  [[samples], { size: '4x2' }, 'for raw YUV give --size'],
  [[samples], { size: '4', pixelFormat: 'yuv420p' }, 'must be WIDTHxHEIGHT'],
  [[samples], { size: '4x2', pixelFormat: 'nv12' }, '"nv12" is not supported'],
  [[samples, [0]], { size: '4x2', pixelFormat: 'yuv420p' }, '13 bytes are no whole number of 12-byte frames'],
])('refuses bad input %#', (parts, raw, message) => {
  expect(() => read(parts, raw)).toThrow(InputError);
  expect(() => read(parts, raw)).toThrow(message);
});

const readClip = (parts, raw, limit, maxSamples?) =>
  readFrames(file('clip', Buffer.concat(parts.map((part) => Buffer.from(part)))), raw, limit, maxSamples);

// Frames both smaller and larger than the piece that is read for the header.
test.each([4, 4000])('reads the frames of a clip of width %i, up to a limit', (width) => {
  const clip = times(3, (frame) => times(3 * width, (index) => (7 * frame + index) % 251));
  const withLines = [y4m(`W${width} H2`), clip[0], 'FRAME Ib\n', clip[1], 'FRAME\r\n', clip[2], ' \n\n'];
  const raw = { size: `${width}x2`, pixelFormat: 'yuv420p' };
  const flat = (pictures) => pictures.map((picture) => rows(picture).flat());
  expect(flat(readClip(withLines, {}, 9))).toEqual(clip);
  expect(flat(readClip(withLines, {}, 2))).toEqual(clip.slice(0, 2));
  expect(flat(readClip(clip, raw, 9, 6 * width))).toEqual(clip);
});

test.each([
  [['FRAME\n', [1, 2]], 'clip: frame 2: the file is cut short: a 4x2 frame of 8 bits takes 12 bytes, found 2'],
  [[[0], 'FRAME\n', samples], 'clip: frame 2: expected a FRAME line, found "?FRAME??"'],
  [['FRAME\n', samples, 'FRAME\n', samples], 'a clip may have 16 luma samples; give --frames 2 or fewer'],
])('refuses a bad later frame %#', (rest, message) => {
  expect(() => readClip([y4m('W4 H2'), samples, ...rest], {}, 9, 16)).toThrow(message);
});

test('names a path that is missing or a folder', () => {
  expect(() => readPicture(file('absent'))).toThrow('absent: no such file');
  expect(() => readPicture(dirname(file('absent')))).toThrow('is a folder');
});

test('reads or clearly refuses every damaged file', () => {
  const outcomes = new Set();
  for (let seed = 1; seed <= 2000; seed++) {
    const random = new Random(seed);
    const bytes = [...Buffer.from(y4m('W4 H2 F25:1 Ip C420p10 XCOLORRANGE=FULL')), ...frames[10]];
    times(random.int(1, 3), () => {
      const added = times(random.int(0, 3), () => random.pick([random.int(0, 255), ...Buffer.from('09 \nWHC-')]));
      bytes.splice(random.int(0, bytes.length), random.pick([0, 1, 1, 5, 99]), ...added);
    });
    let outcome;
    try {
      const { planes, width, height, bitDepth } = read([bytes]);
      const all = planes.flatMap((plane) => [...plane.samples]);
      outcome = all.length === 1.5 * width * height && Math.max(...all) < 2 ** bitDepth ? 'read' : 'misread';
    } catch (error) {
      outcome = error instanceof InputError && /^[ -~]+$/.test(error.message) ? 'refused' : String(error);
    }
    expect(outcome, `seed ${seed}`).toMatch(/^(read|refused)$/);
    outcomes.add(outcome);
  }
  expect(outcomes.size).toBe(2);
});

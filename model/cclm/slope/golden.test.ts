import { describe, expect, test } from 'vitest';
import { Random } from '../../../support/random.js';
import { deriveSlope } from './schemes.js';
import { resolveScheme, SCHEMES, slopeSettings } from './settings.js';
import { deriveModel, predictSample } from './golden.js';

const line = ([minY, maxY, minC, maxC], changes) =>
  deriveModel({ minY, maxY, minC, maxC }, slopeSettings.parse(changes));

/** Calls `visit` with every pair of spans whose luma span is not 0. */
function everyPair(bitDepth, visit) {
  const top = 2 ** bitDepth - 1;
  for (let luma = 1; luma <= top; luma++) for (let chroma = -top; chroma <= top; chroma++) visit(luma, chroma);
}

describe('two-table', () => {
  // minY, maxY, minC, maxC; a luma to predict from; then a, k, b and the prediction: unlimited, at 6 bits, at 5 bits.
  test.each([
    [[100, 612, 200, 456], 400, [128, 8, 150, 350], [16, 5, 150, 350], [8, 4, 150, 350]],
    [[300, 741, 700, 333], 512, [-213, 8, 950, 524], [-27, 5, 954, 522], [-14, 4, 963, 515]],
    [[64, 940, 512, 530], 800, [5, 8, 511, 526], [5, 8, 511, 526], [5, 8, 511, 526]],
    [[500, 503, 400, 600], 502, [0, 8, 400, 400], [0, 8, 400, 400], [0, 8, 400, 400]],
    [[500, 504, 400, 408], 502, [256, 8, -100, 402], [16, 4, -100, 402], [8, 3, -100, 402]],
    [[0, 1023, 0, 1023], 1023, [256, 8, 0, 1023], [16, 4, 0, 1023], [8, 3, 0, 1023]],
    [[500, 504, 0, 1023], 501, [32736, 8, -63937, 128], [31, -2, -62000, 124], [15, -3, -60000, 120]],
  ])('gives the worked values for %j', (points, luma, ...expected) => {
    const limiters = [{ limiter: 'none' }, { limiter: 'normalise', slopeBits: 6 }, { limiter: 'normalise' }];
    const lines = limiters.map((changes) => line(points, changes));
    expect(lines.map((model) => [model.a, model.k, model.b, predictSample(model, luma, 10)])).toEqual(expected);
  });

  test('by default clips to a slope of 2, then normalises to 5 bits', () => {
    expect(line([300, 741, 700, 333], {})).toEqual({ a: -14, k: 4, b: 963 });
    expect(line([500, 504, 0, 1023], {})).toEqual({ a: 8, k: 2, b: -1000 });
    expect(line([500, 504, 1023, 0], {})).toEqual({ a: -8, k: 2, b: 2023 });
    expect(line([500, 503, 400, 600], {})).toEqual({ a: 0, k: 8, b: 400 });
  });

  test('the clip limiter spans -2 to 2 in steps of 1/16 at 6 bits', () => {
    const clipped = { limiter: 'clip', slopeBits: 6 };
    expect(line([300, 741, 700, 333], clipped)).toEqual({ a: -14, k: 4, b: 963 });
    expect(line([500, 504, 0, 1023], clipped)).toMatchObject({ a: 31, k: 4 });
    expect(line([500, 504, 1023, 0], clipped)).toMatchObject({ a: -32, k: 4 });
  });
});

// prettier-ignore
const WORKED_POINTS = [
  [100, 107, 500, 503], [64, 940, 800, 200], [300, 333, 400, 450], [10, 12, 20, 28], [512, 513, 100, 900], [0, 1023, 512, 511],
];

// prettier-ignore
test.each(Object.entries({
  'wide-tables': [[24576, 16, 463], [-44887, 16, 844], [96377, 16, -41], [262144, 16, -20], [26214400, 16, -204700], [-64, 16, 512]],
  'no-fraction': [[24576, 16, 463], [-44700, 16, 844], [96375, 16, -41], [262144, 16, -20], [26214400, 16, -204700], [-64, 16, 512]],
  'mantissa-octave': [[24576, 16, 463], [-43200, 16, 843], [96000, 16, -39], [262144, 16, -20], [26214400, 16, -204700], [-64, 16, 512]],
  'fixed-narrow': [[1, 1, 450], [-169, 8, 843], [13, 3, -87], [2, -1, -20], [200, -2, -409500], [0, 8, 512]],
  floating: [[7, 4, 457], [-5, 3, 840], [6, 2, -50], [4, 0, -20], [6, -7, -393116], [-4, 12, 512]],
  vvc: [[7, 4, 457], [-5, 3, 840], [6, 2, -50], [15, 1, -55], [15, 1, -3740], [-4, 12, 512]],
}))('%s gives the worked values', (scheme, expected) => {
  expect(WORKED_POINTS.map((points) => Object.values(line(points, { scheme })))).toEqual(expected);
});

test('division truncates towards zero', () => {
  expect(line([300, 741, 700, 333], { scheme: 'division' })).toEqual({ a: -852, k: 10, b: 950 });
  expect(line([300, 741, 333, 700], { scheme: 'division' })).toEqual({ a: 852, k: 10, b: 84 });
  expect(line([300, 300, 333, 700], { scheme: 'division' })).toEqual({ a: 0, k: 10, b: 333 });
});

test('single-table shares entries, and falls back to -1/8 for short spans', () => {
  const single = { scheme: 'single-table', fractionBits: 10, tableEntries: 256 };
  expect(line([0, 23, 0, 10], single).a).toBe(10 * 51);
  expect(line([0, 23, 0, 10], { ...single, indexRounding: 'nearest' }).a).toBe(10 * 42);
  expect(line([0, 3, 0, 10], single).a).toBe(0);
  expect(line([0, 3, 0, 10], { ...single, fallbackBelow: 4 }).a).toBe(-128);
  expect(line([0, 4, 0, 10], { ...single, fallbackBelow: 4 }).a).toBe(10 * 256);
  expect(line([7, 7, 9, 9], { ...single, fallbackBelow: 4 })).toEqual({ a: 0, k: 10, b: 9 });
});

// The largest relative error in percent, over all spans at 8 bits, and over spans of 64 or more at 10 bits.
test.each([
  [{ scheme: 'wide-tables' }, 0.18, 1.5],
  [{ scheme: 'no-fraction' }, 0.34, 1.6],
  [{ scheme: 'mantissa' }, 2.9, 3.3],
  [{ scheme: 'octave' }, 19.5, 20.2],
  [{ scheme: 'octave', tableEntries: 32, indexRounding: 'down' }, 5.5, 5.9],
  [{ scheme: 'mantissa-octave', tableEntries: 64, mantissaBits: 5 }, 3.8, 4.2],
  [{ scheme: 'mantissa-octave' }, 8.2, 8.5],
  [{ scheme: 'mantissa-octave', octaveShift: 'split' }, 8.2, 9.9],
  [{ scheme: 'fixed-narrow' }, 43, 11.4],
  [{ scheme: 'floating' }, 20.6, 21.0],
  [{ scheme: 'floating', slopeBits: 8 }, 9.9, 10.2],
  [{ scheme: 'floating', tableEntries: 64, mantissaBits: 5, slopeBits: 6 }, 10.3, 10.6],
])('%j errs by at most %d and %d percent', (changes, ...expected) => {
  [8, 10].forEach((bitDepth, index) => {
    const scheme = resolveScheme(slopeSettings.parse({ ...changes, bitDepth }));
    const least = bitDepth === 8 ? 1 : 64;
    let worst = 0;
    everyPair(bitDepth, (luma, chroma) => {
      if (luma < least || Math.abs(chroma) < least) return;
      const { a, k } = deriveSlope(luma, chroma, scheme);
      worst = Math.max(worst, Math.abs(((k < 0 ? a << -k : a / (1 << k)) * luma) / chroma - 1));
    });
    const figure = expected[index];
    expect(100 * worst).toBeCloseTo(figure, figure < 1 ? 2 : figure < 40 ? 1 : 0);
  });
});

test.each([8, 10])('floating equals vvc at %d bits whenever its shift is at least 1, and only then', (bitDepth) => {
  const [floating, vvc] = ['floating', 'vvc'].map((scheme) => resolveScheme(slopeSettings.parse({ scheme, bitDepth })));
  const wrong = [];
  everyPair(bitDepth, (luma, chroma) => {
    const ours = deriveSlope(luma, chroma, floating);
    const standard = deriveSlope(luma, chroma, vvc);
    if ((ours.a === standard.a && ours.k === standard.k) !== ours.k >= 1) wrong.push([luma, chroma]);
  });
  expect(wrong).toEqual([]);
});

test('products past 32 bits and negative shifts are exact', () => {
  expect(line([65534, 65535, 65535, 0], { scheme: 'division', bitDepth: 16, fractionBits: 16 })).toEqual({
    a: -65535 * 65536,
    k: 16,
    b: 65535 * 65535,
  });
  const steep = line([65534, 65535, 0, 65535], { scheme: 'floating', bitDepth: 16 });
  expect(steep).toEqual({ a: 8, k: -13, b: -65534 * 65536 });
  expect([65533, 65534, 65535].map((luma) => predictSample(steep, luma, 16))).toEqual([0, 0, 65535]);
});

test.each(SCHEMES)('%s passes through the low point, and is flat for equal points (seed 1)', (scheme) => {
  const random = new Random(1);
  for (let count = 0; count < 200; count++) {
    const [minY, minC, maxC] = [0, 1, 2].map(() => random.edgy(0, 65535));
    const changes = { scheme, bitDepth: 16 };
    expect(predictSample(line([minY, random.edgy(minY, 65535), minC, maxC], changes), minY, 16)).toBe(minC);
    expect(line([minY, minY, minC, minC], changes)).toMatchObject({ a: 0, b: minC });
  }
});

test.each([
  [{ scheme: 'vvc', tableEntries: 64 }, 'tableEntries', 'scheme=vvc has no such setting'],
  [{ tableEntries: 100 }, 'tableEntries', 'power of two'],
  [{ limiter: 'none', slopeBits: 6 }, 'slopeBits', 'limiter=none'],
  [{ scheme: 'floating', mantissaBits: 5 }, 'slopeBits', 'than mantissaBits (5)'],
  [{ scheme: 'octave', tableEntries: 1024 }, 'tableEntries', 'at most 512'],
  [{ scheme: 'octave', indexRounding: 'nearest' }, 'indexRounding', 'up or down'],
  [{ scheme: 'single-table', indexRounding: 'up' }, 'indexRounding', 'down or nearest'],
  [{ scheme: 'single-table', tableEntries: 4, fractionBits: 7 }, 'fractionBits', 'every entry would be 0'],
])('refuses %j', (changes, name, message) => {
  expect(slopeSettings.safeParse(changes).error?.issues[0]).toMatchObject({
    path: [name],
    message: expect.stringContaining(message),
  });
});

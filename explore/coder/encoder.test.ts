import { expect, test } from 'vitest';
import { parseVariant } from '../../model/cclm/predictor/variants/parse-settings.js';
import { variantSettings } from '../../model/cclm/predictor/variants/variant-settings.js';
import { BUNDLED_PICTURES, makePicture, readPicture } from '../../support/picture.js';
import { planeErrors } from '../bd-rate/study.js';
import { decodePicture } from './decoder.js';
import { pictureEncoder } from './encoder.js';
import { asCoded } from './format.js';

function crop(path, width, height) {
  const picture = readPicture(path);
  return makePicture({ ...picture, width, height }, (index, x, y) => {
    const { samples, width: stride } = picture.planes[index];
    const offset = index === 0 ? 80 : 40;
    return samples[(y + offset) * stride + x + offset];
  });
}

// Neither is a whole number of blocks, and one has more rows than a CTU.
const PICTURES = {
  astronaut: crop(BUNDLED_PICTURES.astronaut, 70, 138),
  coffee: crop(BUNDLED_PICTURES.coffee, 106, 78),
};
const variantOf = (settings) => parseVariant(variantSettings.parse(settings));
const h266 = variantOf({});

test.each([
  ['astronaut', 22, undefined],
  ['astronaut', 37, {}],
  ['astronaut', 27, { crSource: 'cb', predictionFilter: 'low-pass' }],
  ['astronaut', 22, { models: 2, templateLines: 2, signalled: 'filters' }],
  ['coffee', 4, {}],
  ['coffee', 32, { signalled: 'pairs-by-length', scheme: 'two-table' }],
])('the bytes of %s at QP %d decode to the reconstruction, with %o', (name, qp, settings) => {
  const variant = settings && variantOf(settings);
  const { bytes, reconstruction } = pictureEncoder(PICTURES[name], qp)(variant);
  const decoded = decodePicture(bytes, variant);
  expect(decoded).toMatchObject({ width: PICTURES[name].width, height: PICTURES[name].height, bitDepth: 10 });
  expect(planeErrors(decoded, reconstruction)).toEqual([0, 0, 0]);
});

test('another variant, or bytes that are cut short, do not give the reconstruction', () => {
  const { bytes, reconstruction } = pictureEncoder(PICTURES.coffee, 27)(h266);
  const [luma, cb, cr] = planeErrors(decodePicture(bytes, variantOf({ selection: 'corners' })), reconstruction);
  expect([luma, cb > 0, cr > 0]).toEqual([0, true, true]);
  expect(() => decodePicture(bytes.subarray(0, -2), h266)).toThrow('damaged');
});

test('at QP 4 the error is that of a step of one 8-bit code value', () => {
  const { reconstruction } = pictureEncoder(PICTURES.coffee, 4)(h266);
  const errors = planeErrors(asCoded(PICTURES.coffee), reconstruction);
  // A step of 4 that rounds up from two thirds leaves 16 / 9, and rounding the samples adds 1 / 12.
  for (const [plane, error] of errors.entries())
    expect(error / reconstruction.planes[plane].samples.length).toBeCloseTo(1.86, 0);
});

test('CCLM is chosen where chroma follows luma, and hardly costs where it does not', () => {
  const luma = (x, y) => 4 * PICTURES.astronaut.planes[0].samples[y * 70 + x];
  const sizes = (chroma) => {
    const format = { width: 64, height: 128, bitDepth: 10, fullRange: false };
    const encode = pictureEncoder(
      makePicture(format, (plane, x, y) => (plane === 0 ? luma(x, y) : chroma(x, y))),
      27,
    );
    return encode(h266).bytes.length / encode().bytes.length;
  };
  expect(sizes((x, y) => 200 + ((luma(2 * x, 2 * y) + luma(2 * x, 2 * y + 1)) >> 2))).toBeLessThan(0.9);
  expect(sizes((x) => 300 + 90 * (x % 5))).toBeCloseTo(1, 1);
});

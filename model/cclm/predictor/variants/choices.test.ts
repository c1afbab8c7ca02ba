import { describe, expect, test } from 'vitest';
import { cutBlock } from '../../../../sim/cclm/tiles.js';
import { times } from '../../../../support/arrays.js';
import { BUNDLED_PICTURES, makePicture, readPicture } from '../../../../support/picture.js';
import { unfiltered } from '../block.fixture.js';
import { predictBlock } from '../golden.js';
import { lowPassPlane } from './low-pass.js';
import { pickReferences } from '../selection.js';
import { MODES } from '../settings.js';
import { cclmChoices } from './choices.js';
import { hardwareSettings } from './hardware-settings.js';
import { optionCount } from './options.js';
import { parseVariant } from './parse-settings.js';
import { VARIANT_SELECTIONS } from './tool-settings.js';
import { variantSettings } from './variant-settings.js';

const checked = (changes) => variantSettings.parse(changes);
const variant = (changes) => parseVariant(checked(changes));
const EXACT = { scheme: 'division', fractionBits: 16 };

test.each([
  [[100, 400, 200, 600], [300, 420, 350, 500], 273],
  [[700, 120, 650, 90], [200, 610, 230, 640], 722],
  [[500, 502, 500, 503], [100, 900, 110, 880], -2882],
  [[300, 300, 300, 300], [10, 20, 30, 40], 30],
])('with luma %j and chroma %j, the high point gives the intercept %i', (aboveY, above, b) => {
  expect(predictBlock(unfiltered({ mode: 'T', aboveY, above }), checked({ intercept: 'high' })).cb.b).toBe(b);
});

test('the neighbour filter repeats the ends of the part that the mode uses', () => {
  const block = unfiltered({ above: [0, 40, 100, 21, 1000], left: [7, 7, 7, 11] });
  const smoothed = pickReferences(block, 'extremes', { neighbourFilter: 'low-pass' }).map(({ cb }) => cb);
  expect(smoothed).toEqual([10, 45, 65, 41, 7, 7, 8, 10]);
});

test('the prediction filter rounds after the rows, and again after the columns', () => {
  // prettier-ignore
  expect(lowPassPlane([[0, 0, 0, 2], [0, 160, 0, 0]])).toEqual([[10, 20, 11, 2], [30, 60, 30, 1]]);
});

describe('two models', () => {
  // Chroma rises with luma up to 300, and then falls. The mean luma is 400.
  const PEAK = {
    aboveY: [300, 100, 500, 700],
    above: [300, 200, 600, 400],
    leftY: [200, 600, 400, 400],
    left: [250, 500, 350, 350],
  };
  const fit = (samples, changes) =>
    predictBlock(unfiltered({ ...samples, twoModels: true }), checked({ models: 2, ...EXACT, ...changes })).cb;
  /** Each model's slope and intercept, the darker first. */
  const lines = ({ bright, ...dark }) => [dark, bright].flatMap(({ a, k, b }) => [a / 2 ** k, b]);

  test('each group has its own line, and luma at the threshold takes the darker', () => {
    const { pred, ...models } = fit({ ...PEAK, height: 4, luma: times(4, () => [100, 400, 401, 700]) });
    expect(lines(models)).toEqual([0.5, 150, -1, 1100]);
    expect(pred[0]).toEqual([200, 350, 699, 400]);
  });

  test.each([
    ['mean', 'LT', 400],
    ['first-above', 'LT', 300],
    ['first-left', 'LT', 200],
    ['first-both', 'LT', 250],
    ['first-above', 'L', 200],
    ['first-left', 'T', 300],
  ])('threshold=%s in mode %s is %i', (threshold, mode, expected) => {
    expect(fit({ ...PEAK, mode }, { threshold }).bright.threshold).toBe(expected);
  });

  // The darker group's slope is 1/32.
  const BENT = { mode: 'T', aboveY: [64, 192, 448, 576], above: [100, 104, 292, 356] };

  test.each([
    [{}, [1 / 32, 98, 0.5, 68]],
    [{ modelFallback: 'other-model' }, [0.5, 68, 0.5, 68]],
    [{ modelFallback: 'fixed-slope' }, [-1 / 8, 108, 0.5, 68]],
    [{ modelFallback: 'fixed-slope', intercept: 'high' }, [-1 / 8, 128, 0.5, 68]],
    [{ modelFallback: 'fixed-slope', abnormalSlope: 'zero' }, [1 / 32, 98, 0.5, 68]],
  ])('%j gives %j', (changes, expected) => expect(lines(fit(BENT, changes))).toEqual(expected));

  test('one-model fits both groups together', () => {
    expect(lines(fit({ ...BENT, above: [100, 104, 292, 228] }, { modelFallback: 'one-model' }))).toEqual([
      0.25, 84, 0.25, 84,
    ]);
  });

  test('an empty brighter group takes the line of the darker', () => {
    expect(
      lines(fit({ ...BENT, aboveY: [576, 64, 64, 64], above: [356, 100, 0, 0] }, { threshold: 'first-above' })),
    ).toEqual([0.5, 68, 0.5, 68]);
  });

  test('fixed places are the near end of the first line and the far end of the second', () => {
    // Luma is flat in each 4x4 square, so that the filters change nothing; chroma is noise but for the four places.
    const chroma = { '7,8': 100, '6,11': 132, '8,7': 300, '11,6': 236 };
    const luma = (x, y) => (x < 16 ? (y < 20 ? 100 : 164) : y < 16 ? (x < 20 ? 500 : 564) : x < 20 ? 132 : 532);
    const picture = makePicture({ width: 32, height: 32, bitDepth: 10 }, (plane, x, y) =>
      plane ? (chroma[[x, y]] ?? (x * y * 37) % 1000) : luma(x, y),
    );
    const block = cutBlock(picture, { x: 8, y: 8, width: 4, height: 4, above: 4, left: 4 });
    const changes = { models: 2, templateLines: 2, groupSelection: 'fixed-places', lumaFilter: 'four-tap', ...EXACT };
    expect(cclmChoices(block, variant(changes))[1].cb()[0]).toEqual([116, 116, 268, 268]);
  });
});

describe('the choices', () => {
  const picture = readPicture(BUNDLED_PICTURES.coffee);
  const place = { x: 40, y: 32, width: 8, height: 4, above: 12, left: 8 };
  const block = cutBlock(picture, place);

  test.each([
    [{}],
    [{ selection: 'least-squares', models: 2, groupSelection: 'least-squares' }],
    [{ signalled: 'filters', picks: 'six' }],
    [{ selection: 'extremes-fallback', scheme: 'two-table', intercept: 'high' }],
    [{ models: 2, modelFallback: 'one-model', neighbourFilter: 'low-pass', predictionFilter: 'low-pass' }],
  ])('of %j are what the hardware is checked against', (changes) => {
    const settings = hardwareSettings(checked(changes));
    for (const choice of cclmChoices(block, variant(changes))) {
      const { cb, cr } = predictBlock(
        { ...block, mode: choice.mode, twoModels: choice.option === 1, option: choice.option },
        settings,
      );
      expect([choice.cb(), choice.cr([])]).toEqual([cb.pred, cr.pred]);
    }
  });

  test.each([
    [{}, 1],
    [{ models: 2 }, 2],
    [{ signalled: 'selections' }, 2],
    [{ signalled: 'filters' }, 5],
    [{ signalled: 'filters', models: 2 }, 6],
    [{ signalled: 'pairs-by-luma', candidates: 3 }, 3],
  ])('of %j are %i different ones in each mode', (changes, count) => {
    const choices = cclmChoices(block, variant(changes));
    expect(optionCount(variant(changes))).toBe(count);
    expect(choices.map(({ mode, option }) => mode + option)).toEqual(
      MODES.flatMap((mode) => times(count, (option) => mode + option)),
    );
    expect(new Set(choices.slice(0, count).map((choice) => String([choice.cb(), choice.cr([])]))).size).toBe(count);
  });

  test.each(VARIANT_SELECTIONS)('of selection=%s are grey with no neighbours', (selection) => {
    const alone = cutBlock(picture, { ...place, above: 0, left: 0 });
    const samples = cclmChoices(alone, variant({ selection, models: 2, modelFallback: 'fixed-slope' })).flatMap(
      (choice) => choice.cb().flat(),
    );
    expect(new Set(samples)).toEqual(new Set([512]));
  });

  test('crSource=cb predicts Cr from the reconstructed Cb', () => {
    const cb = { above: [100, 200, 300, 400], left: [] };
    const cr = { above: [900, 850, 800, 750], left: [] };
    const [choice] = cclmChoices(
      { ...unfiltered({ above: cb.above, height: 2 }), cb, cr },
      variant({ crSource: 'cb', ...EXACT }),
    );
    expect(choice.cr(times(2, () => [0, 100, 500, 1000]))[1]).toEqual([950, 900, 700, 450]);
  });

  test("two lines need the block's second line", () => {
    const [, choice] = cclmChoices(cutBlock(picture, place, 1), variant({ models: 2, templateLines: 2 }));
    expect(() => choice.cb()).toThrow("templateLines=2 needs the block's secondLine");
  });
});

test('hardwareSettings drops what the hardware has built in, and refuses what it lacks', () => {
  const settings = (changes) => hardwareSettings(checked(changes));
  expect(settings({ crSource: 'cb', placement: 'centre' })).toEqual({
    bitDepth: 10,
    scheme: 'vvc',
    selection: 'vvc',
    source: 'any',
  });
  expect([{ selection: 'histogram' }, { highSet: 1 }, { models: 2, signalled: 'filters' }].map(settings)).toEqual([
    undefined,
    undefined,
    undefined,
  ]);
});

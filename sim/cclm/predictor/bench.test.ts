import { describe, expect, test } from 'vitest';
import { parsePredictor, SELECTIONS } from '../../../model/cclm/predictor/settings.js';
import { SCHEMES } from '../../../model/cclm/slope/settings.js';
import { configure } from '../../../rtl-gen/configure.js';
import { buildDesign } from '../../../rtl-gen/design.js';
import { cosimulate } from '../../testing.js';
import { SAMPLE_VECTORS } from '../../records/files.js';
import { predictorInputs } from './items.js';
import { PLAIN_4X4, randomBlock, randomOutline } from './stimulus.js';
import { cclmPredictorBench } from './bench.js';
import { runAtFullRate } from './full-rate.fixture.js';

const COFFEE = [`${SAMPLE_VECTORS}/cclm/vvc-coffee-10bit.jsonl.gz`];

async function expectEveryCorner(changes, preset) {
  const { corners } = await cosimulate(cclmPredictorBench, changes, { preset });
  const settings = configure(cclmPredictorBench.block, changes, preset);
  expect(cclmPredictorBench.corners(settings).filter((name) => !corners.has(name))).toEqual([]);
}

describe.each(['small', 'fast'])('the %s preset', (preset) => {
  test('matches the model in every corner case', () => expectEveryCorner({}, preset));

  test('matches the 10-bit sample records', async () => {
    expect((await cosimulate(cclmPredictorBench, {}, { preset, vectors: COFFEE })).records).toBe(200);
  });
});

// Each row changes many settings at once. Among the schemes are negative shifts and products past 32 bits.
const VARIANTS = [
  { selection: 'vvc', lanes: 8, bitDepth: 16, collocatedWidth: 0, scheme: 'floating' },
  { selection: 'vvc', lanes: 3, bitDepth: 9, chromaFormat: '444', pipelining: 'short', scheme: 'two-table' },
  { selection: 'extremes', lanes: 1, bitDepth: 12, chromaFormat: '422', pipelining: 'deep', scheme: 'wide-tables' },
  {
    selection: 'extremes-fallback',
    lanes: 5,
    bitDepth: 8,
    collocatedWidth: 32,
    scheme: 'two-table',
    limiter: 'normalise',
  },
  { selection: 'corners', lanes: 7, bitDepth: 11, pipelining: 'short', slopeStages: 1, scheme: 'division' },
  { selection: 'unfiltered-extremes', lanes: 2, pipelining: 'deep', scheme: 'mantissa-octave' },
];

test.each(VARIANTS)('matches the model in every corner case with %j', (changes) => expectEveryCorner(changes));

test('the variants cover every selection', () => {
  expect(new Set(VARIANTS.map(({ selection }) => selection))).toEqual(new Set(SELECTIONS));
});

describe('without stalls', () => {
  const EXTENDED_4X4 = { ...PLAIN_4X4, mode: 'T', aboveCount: 8 };
  const PLAIN_8X2 = { ...PLAIN_4X4, width: 8, height: 2, aboveCount: 8, leftCount: 2 };

  test.each([
    ['fast', PLAIN_4X4, 4],
    ['fast', EXTENDED_4X4, 4],
    ['fast', { ...EXTENDED_4X4, aboveCount: 6 }, 5],
    ['fast', PLAIN_8X2, 4],
    ['fast', { ...PLAIN_8X2, mode: 'T', aboveCount: 10 }, 5],
    ['default', PLAIN_4X4, 8],
    ['small', PLAIN_4X4, 17],
  ])('the %s preset takes blocks of %j every %i cycles', async (preset, outline, cycles) => {
    const run = await runAtFullRate(preset, outline, 100);
    expect((run.cycles - run.latency) / 100).toBeCloseTo(cycles, 1);
  });

  test.each([['small', {}], ['default', {}], ['fast', {}], ...VARIANTS.map((changes) => ['default', changes])])(
    'the %s preset with %j has the latency that it states',
    async (preset, changes) => {
      const { block } = cclmPredictorBench;
      const stated = block.generate(configure(block, changes, preset)).latencyCycles;
      const { latency } = await runAtFullRate(preset, { ...PLAIN_4X4, mode: 'L' }, 1, changes);
      const picks = changes.selection === 'corners' ? 2 : 4;
      expect(latency).toBe(stated + picks);
    },
  );

  test('four lanes predict more than 3.5 positions a cycle over real blocks', async () => {
    const { units, cycles } = await cosimulate(
      cclmPredictorBench,
      {},
      { preset: 'fast', stalls: false, vectors: COFFEE },
    );
    expect(units / cycles).toBeGreaterThan(3.5);
  });
});

test.each([[['block']], [['block', 'neighbours']]])('%j is taken with nothing else on offer', async (streams) => {
  function* random(settings, source) {
    const variant = parsePredictor(settings);
    const outline = randomOutline(variant, source, { ...PLAIN_4X4, aboveCount: 20, leftCount: 20 });
    const inputs = predictorInputs(randomBlock(outline, variant.bitDepth, source), variant);
    yield { inputs: Object.fromEntries(streams.map((name) => [name, inputs[name]])), expected: {}, units: 1 };
  }
  for (const preset of ['small', 'fast']) {
    // A stream that is not taken ends in a time-out.
    await expect(cosimulate({ ...cclmPredictorBench, random }, {}, { preset, stalls: false })).resolves.toMatchObject({
      records: 1,
    });
  }
});

test('every selection generates with every scheme', () => {
  const { block } = cclmPredictorBench;
  for (const selection of SELECTIONS) {
    for (const scheme of SCHEMES) {
      const { files } = buildDesign(block, configure(block, { selection, scheme, lanes: 1 }));
      expect(Object.keys(files), `${selection} with ${scheme}`).toContain('cclm_predictor_slope.v');
    }
  }
});

test.each([
  [{ lanes: 9 }, /lanes = 9: must be a whole number from 1 to 8/],
  [{ collocatedWidth: 16 }, /collocatedWidth = 16: must be 0, 32 or 64/],
  [{ tableEntries: 64 }, /tableEntries = 64: scheme=vvc has no such setting/],
])('refuses %j', (changes, message) => {
  expect(() => configure(cclmPredictorBench.block, changes)).toThrow(message);
});

test('a record gets H.266 hardware with its format and a line buffer that is long enough', () => {
  const { block, vectors } = cclmPredictorBench;
  const settings = configure(block, {
    chromaFormat: '444',
    collocatedWidth: 0,
    selection: 'corners',
    scheme: 'octave',
    tableEntries: 16,
  });
  const record = { bitDepth: 8, chromaFormat: '420', verticalCollocated: true, width: 4 };
  expect(
    configure(block, {
      ...settings,
      ...vectors[0].requires(record, settings),
      ...vectors[0].method.requires(settings),
    }),
  ).toEqual(configure(block, { bitDepth: 8, chromaFormat: '420' }));
});

/** @module-tag long */
import { describe, expect, test } from 'vitest';
import { BYPASS, contextCount, TERMINATE } from '../../../model/cabac/context-tables.js';
import { cabacDecoder } from '../../../rtl-gen/cabac/decoder/generator.js';
import { cabacEncoder, encoderLatency } from '../../../rtl-gen/cabac/encoder/generator.js';
import { configure } from '../../../rtl-gen/configure.js';
import { buildDesign } from '../../../rtl-gen/design.js';
import { times } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import { Simulator } from '../../engine/simulators/simulator.js';
import { cosimulate } from '../../testing.js';
import { findVectorFiles, SAMPLE_VECTORS } from '../../records/files.js';
import { answersFor, substreamInputs } from '../decoder/items.js';
import { binItems, initItem, segmentsOf } from './items.js';
import { cabacEncoderBench } from './bench.js';

const SEED = 1;

async function simulate(block, settings, stalls, batch) {
  const simulator = await Simulator.start(buildDesign(block, settings), { seed: SEED, stalls });
  const result = await simulator.run(batch).finally(() => simulator.close());
  expect(result.fault, `seed ${SEED}`).toBeUndefined();
  return result;
}

const encode = (settings, stalls, items, segments = 1) =>
  simulate(cabacEncoder, settings, stalls, {
    inputs: { bins: items },
    counts: { bytes: segments },
    frameEnds: { bytes: 'last' },
  });

const VARIANTS = {
  small: ['small', {}],
  'fast HEVC': ['fast', { standard: 'hevc' }],
  'fast VVC': ['fast', {}],
  'two lanes, banked': ['small', { standard: 'hevc', binsPerCycle: 2, bypassBins: 7, wavefront: true, runBits: 2 }],
  'four ports': ['fast', { store: 'flops', bypassBins: 3, bytesPerCycle: 4, wavefront: true, runBits: 3 }],
};
const settingsOf = (name) => configure(cabacEncoder, VARIANTS[name][1], VARIANTS[name][0]);

test.each(Object.keys(VARIANTS))('%s matches the model, in every corner case', async (name) => {
  const tally = await cosimulate(cabacEncoderBench, settingsOf(name));
  expect([...tally.corners].sort()).toEqual([...cabacEncoderBench.corners(settingsOf(name))].sort());
});

test.each([
  ['hevc', 5.2],
  ['vvc', 4.25],
])('the fast preset writes the %s samples at %d bins a cycle', async (standard, rate) => {
  const vectors = findVectorFiles([`${SAMPLE_VECTORS}/cabac`]).filter((file) => file.includes(`/${standard}-`));
  const { units, cycles } = await cosimulate(cabacEncoderBench, {}, { preset: 'fast', vectors, stalls: false });
  expect(units / cycles).toBeGreaterThanOrEqual(rate);
});

describe('cycle counts', () => {
  const cyclesFor = async (name, ops) => {
    const settings = settingsOf(name);
    const items = binItems([...ops, TERMINATE], [...ops.map(() => 0), 1], settings);
    const { cycles } = await encode(settings, false, [initItem(30, 0), ...items]);
    return cycles;
  };
  const cyclesPerItem = async (name, pattern) => {
    const [short, long] = [100, 200].map((count) => times(count, () => pattern).flat());
    return Math.round(((await cyclesFor(name, long)) - (await cyclesFor(name, short))) / 10) / 10;
  };

  test.each([
    ['small', 'one context', 1, [7]],
    ['fast VVC', 'one context four times', 1, [7, 7, 7, 7]],
    ['fast VVC', 'contexts 32 apart', 1, [7, 39, 71, 7]],
    ['fast VVC', 'two contexts of one bank', 2, [7, 22, 8, 9]],
    ['fast VVC', 'four contexts of one bank', 4, [7, 22, 37, 52]],
    ['four ports', 'those four contexts', 1, [7, 22, 37, 52]],
    ['fast VVC', 'two words of bypass bins', 2, times(32, () => BYPASS)],
  ])('%s takes %s in %d', async (name, _, cycles, pattern) => {
    expect(await cyclesPerItem(name, pattern)).toBe(cycles);
  });

  test.each(['small', 'two lanes, banked'])('%s has the stated latency', async (name) => {
    const settings = settingsOf(name);
    const { latency } = await encode(settings, false, binItems([TERMINATE], [1], settings));
    // The flush completes two bytes, and the second follows a cycle after the first.
    expect(latency).toBe(encoderLatency(settings) + 1);
  });

  test.each(['fast HEVC', 'fast VVC'])('%s has the stated latency', async (name) => {
    const settings = settingsOf(name);
    const items = binItems([...times(16, () => BYPASS), TERMINATE], [...times(16, () => 0), 1], settings);
    expect((await encode(settings, false, items)).latency).toBe(encoderLatency(settings) + 1);
  });
});

test.each(['fast HEVC', 'fast VVC'])('random bins from %s decode through the RTL decoder', async (name) => {
  const settings = settingsOf(name);
  const random = new Random(SEED);
  const { standard } = settings;
  const slices = times(12, () => {
    const pool = [
      BYPASS,
      BYPASS,
      TERMINATE,
      ...times(random.int(1, 30), () => random.int(0, contextCount(standard) - 1)),
    ];
    const ops = times(random.int(0, 4000), () => random.pick(pool));
    const ones = random.pick([0.03, 0.5, 0.9]);
    const bins = ops.map((op) => Number(op !== TERMINATE && random.chance(ones)));
    return { sliceQp: random.int(0, 51), initType: random.int(0, 2), ops: [...ops, TERMINATE], bins: [...bins, 1] };
  });
  const items = slices.flatMap(({ sliceQp, initType, ops, bins }) => [
    initItem(sliceQp, initType),
    ...binItems(ops, bins, settings),
  ]);
  const segments = segmentsOf((await encode(settings, true, items, slices.length)).outputs.bytes);

  const decoder = configure(cabacDecoder, { standard });
  const inputs = slices.map((slice, index) =>
    substreamInputs({ ...slice, bytes: segments[index] }, decoder.bypassBins),
  );
  const answers = slices.flatMap(({ ops, bins }) => answersFor(ops, bins, decoder.bypassBins));
  const { outputs } = await simulate(cabacDecoder, decoder, true, {
    inputs: { bytes: inputs.flatMap(({ bytes }) => bytes), request: inputs.flatMap(({ request }) => request) },
    counts: { answer: answers.length },
  });
  expect(outputs.answer, `seed ${SEED}`).toEqual(answers);
});

test('segmentsOf refuses a flagged segment', () => {
  const word = { data: [0xfe, 0x80], count: 2, last: 1, error: 0 };
  expect(() => segmentsOf([word, { ...word, error: 1 }])).toThrow('segment 1 has a carry');
});

test('three lanes are refused', () => {
  expect(() => configure(cabacEncoder, { binsPerCycle: 3 })).toThrow('binsPerCycle = 3: must be 1, 2 or 4');
});

import { join } from 'node:path';
import { expect, test } from 'vitest';
import { filterCtb } from '../../../model/sao/filter/golden.js';
import { configure } from '../../../rtl-gen/configure.js';
import { total } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import { cosimulate } from '../../testing.js';
import { SAMPLE_VECTORS } from '../../records/files.js';
import { saoFilterBench as bench } from './bench.js';
import { randomCtb, randomParameters } from '../stimulus.js';
import { missedCorners, runAtFullRate } from '../runs.fixture.js';
import { filterCounts, filteredRows, filterInputs } from '../traffic.js';

test.each([
  ['small', {}],
  ['fast', {}],
  [
    'default',
    { bitDepth: 14, standard: 'hevc', lanes: 7, maxSize: 64, edgeShapes: 'ring', uniformBands: 32, stages: 4 },
  ],
  ['default', { bitDepth: 16, lanes: 3, maxSize: 32, edgeShapes: 'cross', stages: 3 }],
])('%s with %j matches the model', async (preset, changes) => {
  expect(await missedCorners(bench, changes, preset)).toEqual([]);
});

test('gives the samples of the real decoders at 8, 10 and 12 bits', { tags: 'long' }, async () => {
  const { records } = await cosimulate(bench, {}, { preset: 'fast', vectors: [join(SAMPLE_VECTORS, 'sao')] });
  expect(records).toBe(60);
});

test('takes a beat every cycle, through narrow CTBs and from one CTB to the next (seed 1)', async () => {
  const settings = configure(bench.block, {}, 'fast');
  const random = new Random(1);
  const sizes = [
    [128, 128],
    [8, 8],
    [1, 1],
    [40, 20],
    [16, 16],
  ];
  const tasks = sizes.map(([width, height]) => ({
    ctb: randomCtb(random, { width, height }, () => random.int(500, 503), settings),
    parameters: randomParameters(random, settings, 500),
    offsetShift: 0,
  }));
  const traffic = tasks.map((task) => filterInputs(task, settings));
  const inputs = Object.fromEntries(Object.keys(traffic[0]).map((name) => [name, traffic.flatMap((own) => own[name])]));
  const counts = tasks.map(({ ctb }) => filterCounts(ctb, settings).filtered);
  const { cycles, outputs } = await runAtFullRate(bench, settings, { inputs, counts: { filtered: total(counts) } });

  expect(cycles).toBe(
    total(sizes.map(([width, height]) => Math.ceil(width / 16) * (height + 2))) + settings.stages + 2,
  );
  const [{ ctb, parameters }] = tasks;
  expect(filteredRows(outputs.filtered.slice(0, counts[0]), ctb, settings)).toEqual(
    filterCtb(ctb, parameters, { bitDepth: 10, offsetShift: 0 }),
  );
});

import { readdirSync, readFileSync } from 'node:fs';
import { Readable } from 'node:stream';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { packagePath } from '../../support/paths.js';
import { Random } from '../../support/random.js';
import { selectTargets } from '../targets.js';
import { completeRecords, findCompletion } from './complete.js';

async function complete(kind, lines, changes = {}) {
  const completion = findCompletion(kind);
  const [target] = selectTargets({ block: completion.block, changes });
  const text = lines.map((line) => `${typeof line === 'string' ? line : JSON.stringify(line)}\n`);
  const open = () => Readable.from(text.map((line) => Buffer.from(line)));
  const warnings = [];
  const answers = [];
  for await (const answer of completeRecords(completion, target, { open, warn: (text) => warnings.push(text) }))
    answers.push(answer.record ?? answer);
  return { answers, warnings };
}

function samplesOf(kind) {
  const folder = packagePath('vectors/sample', kind);
  return readdirSync(folder).flatMap((name) =>
    String(gunzipSync(readFileSync(`${folder}/${name}`)))
      .trim()
      .split('\n')
      .slice(0, 100)
      .map((line) => JSON.parse(line)),
  );
}

const without = (record, ...names) =>
  Object.fromEntries(Object.entries(record).filter(([name]) => !names.includes(name)));
const sidesOnly = ({ above, left }) => ({ above, left });

test.each([
  ['cclm', 'lines and predictions', (own) => ({ ...own, cb: sidesOnly(own.cb), cr: sidesOnly(own.cr) })],
  ['sao', 'output', (own) => without(own, 'output')],
  ['residual', 'coefficients', (own) => without(own, 'ops', 'coefficients')],
  ['residual', 'bins', (own) => without(own, 'ops', 'bins')],
  ['cabac', 'bytes', (own) => without(own, 'bytes')],
])("%s records get the independent decoders' %s back", async (kind, _, strip) => {
  const records = samplesOf(kind);
  expect(records.length).toBeGreaterThan(4);
  const { answers, warnings } = await complete(kind, records.map(strip));
  expect(answers.map((answer) => JSON.stringify(answer).length)).toEqual(
    records.map((own) => JSON.stringify(own).length),
  );
  expect(answers).toEqual(records);
  expect(warnings).toEqual([]);
});

const POINTS = { bitDepth: 10, minY: 100, maxY: 612, minC: 200, maxC: 456 };
const LINE = { a: 4, k: 3, b: 150 };

test('the settings choose the method, and results that a record has are replaced', async () => {
  const steep = { ...POINTS, maxY: 102, a: 0, k: 0, b: 0 };
  const { answers, warnings } = await complete('CCLM-slope', [POINTS, steep], { scheme: 'vvc' });
  expect(answers).toEqual([
    { ...POINTS, ...LINE },
    { ...steep, a: 15, k: 1, b: -550 },
  ]);
  expect(warnings).toEqual([]);
  expect((await complete('cclm-slope', [steep])).answers).not.toEqual(answers.slice(1));
});

test('a named setting fills a field that is left out, and refuses a record that contradicts it', async () => {
  const lines = [without(POINTS, 'bitDepth'), { ...POINTS, bitDepth: 12 }];
  expect((await complete('cclm-slope', lines, { scheme: 'vvc', bitDepth: 10 })).answers).toEqual([
    { ...POINTS, ...LINE },
    { line: 2, error: expect.stringContaining('needs bitDepth=12') },
  ]);
  expect((await complete('cclm-slope', lines, { scheme: 'vvc' })).answers).toEqual([
    { line: 1, error: expect.stringContaining('bitDepth') },
    { ...POINTS, bitDepth: 12, ...LINE },
  ]);
});

test("a field of the user's own comes back, with one warning", async () => {
  const lines = [7, 8].map((id) => ({ id, ...POINTS }));
  const { answers, warnings } = await complete('cclm-slope', lines);
  expect(answers.map(({ id }) => id)).toEqual([7, 8]);
  expect(warnings).toEqual([expect.stringContaining('line 1: cclm-slope record: the field "id"')]);
});

test('a block of a variant chooses its two models', async () => {
  const block = samplesOf('cclm').find(({ cb }) => cb.above.length >= 8 && cb.left.length >= 8);
  const { answers } = await complete('cclm', [block, { ...block, twoModels: true }], { models: 2 });
  expect(answers.map(({ cb }) => 'bright' in cb)).toEqual([false, true]);
});

const SUBSTREAM = { standard: 'hevc', sliceQp: 30, initType: 0, ops: [20, 20, 20, 20, -2], bins: '11111' };

test('a substream builds on the one before, but never on one from before a bad line', async () => {
  const next = { ...SUBSTREAM, start: 'continue' };
  const { answers } = await complete('cabac', [SUBSTREAM, next, '{', next]);
  expect(answers[1].bytes).not.toBe(answers[0].bytes);
  expect(answers.slice(2)).toEqual([
    { line: 3, error: expect.stringContaining('not valid JSON') },
    { line: 4, error: expect.stringContaining('no substream before it') },
  ]);
});

test('PCM samples are zeros, and get their place', async () => {
  const record = { ...SUBSTREAM, ops: [-2, -2], bins: '11', pcm: [{ length: 3 }] };
  expect((await complete('cabac', [record])).answers).toEqual([
    { ...record, bytes: 'fe80000000fe80', pcm: [{ at: 2, length: 3 }] },
  ]);
});

const BLOCK = { standard: 'hevc', component: 0, width: 4, height: 4, scan: 0, signHiding: true };
const withLevels = (first, last) => [
  [first, 0, 0, 0],
  [0, 0, 0, 0],
  [0, 0, 0, 0],
  [0, 0, 0, last],
];

test.each([
  [BLOCK, 'it needs bins or coefficients'],
  [{ ...BLOCK, bins: '1' }, 'does not end within these 1 bins'],
  [{ ...BLOCK, bins: '000000' }, 'ends after 4 of 6 bins'],
  [{ ...BLOCK, coefficients: withLevels(0, 0) }, 'a level that is not 0'],
  [{ ...BLOCK, coefficients: withLevels(-1, 1) }, 'coefficients[0][0] = -1: a decoder would read 1'],
])('a residual that cannot be completed is refused: %j', async (record, message) => {
  expect((await complete('residual', [record])).answers).toEqual([
    { line: 1, error: expect.stringContaining(message) },
  ]);
});

const SEED = 1;
const JUNK = [undefined, null, -1, 0, 1, 3, 64, 1e9, 0.5, '', 'x', '1'.repeat(400), true, [], [[]], [1], {}];

test.each(['cclm', 'sao', 'residual', 'cabac'])(
  `every damaged %s record gets an answer (seed ${SEED})`,
  async (kind) => {
    const random = new Random(SEED);
    const records = samplesOf(kind)
      .sort((a, b) => JSON.stringify(a).length - JSON.stringify(b).length)
      .slice(0, 20);
    const damaged = Array.from({ length: 300 }, () => {
      const record = random.pick(records);
      return { ...record, [random.pick(Object.keys(record))]: random.pick(JUNK) };
    });
    const { answers } = await complete(kind, damaged);
    expect(answers).toHaveLength(damaged.length);
    expect(answers.filter(({ error }) => error).length).toBeGreaterThan(150);
  },
);

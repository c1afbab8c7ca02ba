import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { scratchFiles } from '../../support/scratch.fixture.js';
import { vectorKinds } from '../benches.js';
import { findVectorFiles, MOST_WARNINGS, SAMPLE_VECTORS, vectorFiles } from './files.js';

const file = scratchFiles();
const SLOPE = { bitDepth: 10, minY: 100, maxY: 612, minC: 200, maxC: 456, a: 8, k: 4, b: 150 };

async function readFiles(paths) {
  const records = [];
  const warnings = [];
  const source = vectorFiles(vectorKinds, (message) => warnings.push(message));
  for (const path of paths) for await (const { parse } of source.read(path)) records.push(parse());
  return { records, warnings };
}
const read = (...records) => readFiles([file('in.jsonl', records.map((own) => JSON.stringify(own)).join('\n'))]);

function sample(kind) {
  if (kind === 'cclm-slope') return SLOPE;
  const path = findVectorFiles([`${SAMPLE_VECTORS}/${kind}`]).at(-1);
  const records = gunzipSync(readFileSync(path))
    .toString()
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line));
  return kind === 'split' ? records.find(({ left, above }) => left && above) : records[0];
}
const rewrite = (record, change) => JSON.parse(JSON.stringify(record), (_, value) => change(value));

test('no sample has a field that is ignored', async () => {
  const { records, warnings } = await readFiles(findVectorFiles([SAMPLE_VECTORS]));
  expect([records.length > 1000, warnings]).toEqual([true, []]);
});

test.each([
  ['cabac', ['note']],
  ['cclm', ['cb.note', 'cr.note', 'note']],
  ['cclm-slope', ['note']],
  ['sao', ['note']],
  ['sao-syntax', ['note', 'params.note']],
  ['split', ['above.note', 'left.note', 'note']],
])('unknown fields of %s records get one warning each, and change nothing', async (kind, names) => {
  const noted = rewrite(sample(kind), (value) =>
    value?.constructor === Object ? { ...value, note: { x: 1 } } : value,
  );
  const { records, warnings } = await read(noted, noted, sample(kind));
  expect(warnings.map((text) => /in.jsonl:1: .* the field "(.*)"/.exec(text)[1]).sort()).toEqual(names);
  expect(JSON.stringify(records[0])).toBe(JSON.stringify(records[2]));
});

test.each(['cabac', 'cclm', 'sao', 'sao-syntax', 'split'])(
  'letter case does not matter in %s records',
  async (kind) => {
    const swap = (text) => (text === text.toUpperCase() ? text.toLowerCase() : text.toUpperCase());
    const swapped = rewrite(sample(kind), (value) => (typeof value === 'string' ? swap(value) : value));
    const { records, warnings } = await read(swapped, sample(kind));
    expect(JSON.stringify(swapped)).not.toBe(JSON.stringify(sample(kind)));
    expect([JSON.stringify(records[0]), warnings]).toEqual([JSON.stringify(records[1]), []]);
  },
);

test.each(['bytes', 'split', 'input', 'cb', '__proto__', 'constructor'])(
  'a field named %s is only unknown',
  async (name) => {
    expect(await read({ [name]: 1, ...SLOPE })).toEqual({
      records: [SLOPE],
      warnings: [expect.stringContaining(name)],
    });
  },
);

test('a field of another variant is ignored, and that is said', async () => {
  const { warnings } = await read({ ...sample('sao'), type: 'edge', edgeClass: 0, bandPosition: 3 });
  expect(warnings).toEqual([expect.stringContaining('"bandPosition"')]);
});

test('warnings end at their limit', async () => {
  const { warnings } = await read(
    ...Array.from({ length: 2 * MOST_WARNINGS }, (_, at) => ({ ...SLOPE, [`f${at}`]: 0 })),
  );
  expect([warnings.length, warnings.at(-1)]).toEqual([MOST_WARNINGS + 1, expect.stringContaining('the rest')]);
});

test.each([
  ['sao', { input: [Array(131).fill('x')] }, 'input[0]: has 131 entries, above the limit of 130'],
  ['sao', { bypass: Array(131).fill([]) }, 'bypass: has 131 entries, above the limit of 130'],
  ['cclm', { luma: Array(257).fill([]) }, 'luma: has 257 entries, above the limit of 256'],
  ['split', { ops: Array(1025).fill(0) }, 'ops: has 1025 entries, above the limit of 1024'],
  ['sao-syntax', { bins: '0'.repeat(1025) }, 'more than the limit of 1024 bins'],
  ['cclm-slope', { note: Array(1_000_000).fill([]) }, 'more than the limit of 1,000,000 arrays, objects and fields'],
])('a %s record past limit %# is refused, and the limit is named', async (kind, changes, message) => {
  await expect(read({ ...sample(kind), ...changes })).rejects.toThrow(message);
});

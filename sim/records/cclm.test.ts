import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { InputError, validate } from '../../support/errors.js';
import { SAMPLE_VECTORS } from './files.js';
import { blockOf, cclmKind } from './cclm.js';

const good = gunzipSync(readFileSync(`${SAMPLE_VECTORS}/cclm/vvc-astronaut-8bit.jsonl.gz`))
  .toString()
  .trim()
  .split('\n')
  .map((line) => JSON.parse(line))
  .find(({ width, height, cb }) => width === 4 && height === 4 && cb.above.length === 4 && cb.left.length === 4);

test("a record's block has its inputs and none of its results", () => {
  const { cb, luma } = blockOf(validate(cclmKind.schema, good));
  expect(cb).toEqual({ above: good.cb.above, left: good.cb.left });
  expect(luma).toEqual(good.luma);
});

test.each([
  ['width = 6: must be a power of two', (record) => (record.width = 6)],
  ['height = 128: must be a whole number from 2 to 64', (record) => (record.height = 128)],
  ['mode = "LM"', (record) => (record.mode = 'LM')],
  ['luma: must have 4 rows of 4 samples', (record) => (record.chromaFormat = '444')],
  ['luma: must have 8 rows of 8 samples', (record) => record.luma[7].pop()],
  ['luma: has a sample above 8 bits', (record) => (record.luma[2][2] = 256)],
  ['luma[0][0] = -1', (record) => (record.luma[0][0] = -1)],
  ['lumaAbove: must have 3 rows of 8 samples', (record) => (record.lumaAbove = [])],
  ['lumaLeft: must have 8 rows of 3 samples', (record) => record.lumaLeft.pop()],
  ['lumaLeft: must be empty, as a side is missing', (record) => (record.cb.left = record.cr.left = [])],
  ['lumaCorner: must have 3 rows of 3 samples', (record) => (record.lumaCorner = [])],
  ['cb.above: must be empty or have 4 to 128 samples, not 3', (record) => record.cb.above.pop()],
  ['cr.left: must be as long as cb.left', (record) => record.cr.left.push(0)],
  ['cr.above: has a sample above 8 bits', (record) => (record.cr.above[0] = 256)],
  ['cb.pred: must have 4 rows of 4 samples', (record) => record.cb.pred.pop()],
  ['cr.k', (record) => delete record.cr.k],
  ['cr: ', (record) => (record.cr = null)],
])('a damaged record is refused with "%s"', (message, damage) => {
  const record = structuredClone(good);
  damage(record);
  expect(() => validate(cclmKind.schema, record)).toThrow(InputError);
  expect(() => validate(cclmKind.schema, record)).toThrow(message);
});

import { expect, test } from 'vitest';
import { substreamReader } from '../cabac/substream-reader.js';
import { InputError, validate } from '../../support/errors.js';
import { MEBIBYTE } from '../../support/input.js';
import { JSON_LIMITS } from '../../support/json.js';
import { cabacKind, MAX_BINS, MAX_BYTES } from './cabac.js';
import { RECORD_LIMIT_MIB } from './files.js';

const record = { standard: 'hevc', sliceQp: 30, initType: 0, bytes: 'FE80', ops: [172, -1, -2], bins: '011' };

test('reads bytes and bins as numbers', () => {
  const { bytes, bins } = validate(cabacKind.schema, record);
  expect([[...bytes], [...bins]]).toEqual([
    [0xfe, 0x80],
    [0, 1, 1],
  ]);
});

test('the limits leave room for 20 million bins, and each for the others', () => {
  expect(MAX_BINS).toBeGreaterThanOrEqual(20_000_000);
  expect(JSON_LIMITS.values).toBeGreaterThan(MAX_BINS + 1000);
  expect(RECORD_LIMIT_MIB * MEBIBYTE).toBeGreaterThan('377, 1'.length * MAX_BINS + 2 * MAX_BYTES + 1000);
});

test('a record past a limit is refused by its name', () => {
  const read = (changes) => () => validate(cabacKind.schema, { ...record, ...changes });
  expect(read({ ops: new Array(MAX_BINS + 1) })).toThrow('ops: has more than the limit of 32,000,000 bins');
  expect(read({ bytes: '00'.repeat(MAX_BYTES + 1) })).toThrow('has more than the limit of 32,000,000 bytes');
});

test.each([
  [{ standard: 'avc' }, 'standard'],
  [{ sliceQp: 52 }, 'sliceQp = 52: hevc ends at 51'],
  [{ initType: 3 }, 'initType'],
  [{ bytes: '' }, 'pairs of hex digits'],
  [{ bytes: 'fe8' }, 'pairs of hex digits'],
  [{ bytes: 'fg' }, 'pairs of hex digits'],
  [{ ops: [], bins: '' }, 'must not be empty'],
  [{ ops: [173, -1, -2] }, 'ops[0] = 173'],
  [{ ops: [0, -3, -2] }, 'ops[1] = -3'],
  [{ ops: null }, 'ops: must be an array'],
  [{ ops: [0, '1', -2] }, 'ops[1] = "1"'],
  [{ ops: [0, 0.5, -2] }, 'ops[1]'],
  [{ ops: [0, -2, -2] }, 'more bins follow'],
  [{ bins: '01' }, 'ops has 3 entries, but bins has 2'],
  [{ bins: '012' }, 'string of 0 and 1'],
  [{ bins: '010' }, 'end with a terminate bin of 1'],
])('refuses a record with %j', (damage, cause) => {
  const read = () => validate(cabacKind.schema, { ...record, ...damage });
  expect(read).toThrow(InputError);
  expect(read).toThrow(cause);
});

const SHORT = { standard: 'hevc', sliceQp: 26, initType: 0, bytes: 'fe80', ops: [-2], bins: '1' };

test.each([
  [{ saveAfter: 2 }, /saveAfter = 2: there are only 1 bins/],
  [{ pcm: [{ at: 2, length: 1 }] }, /one more for each entry of pcm/],
  [{ ops: [-2, -2], bins: '11', pcm: [{ at: 2, length: 9 }] }, /pcm\[0\]: must end before/],
])('the optional fields %j are refused', (changes, message) => {
  expect(cabacKind.schema.safeParse({ ...SHORT, ...changes }).error.issues[0].message).toMatch(message);
});

test('a record cannot start from contexts that no earlier one left', () => {
  const { toCase } = substreamReader(() => ({})).open({});
  const next = (start) => () => toCase(cabacKind.schema.parse({ ...SHORT, start }));
  expect(next('continue')).toThrow(/no substream before it has left any contexts/);
  next('init')();
  expect(next('restore')).toThrow(/no substream before it has saved its contexts/);
  expect(next('continue')).not.toThrow();
});

import { expect, test } from 'vitest';
import { InputError, validate } from '../../support/errors.js';
import { cabacKind } from './cabac.js';

const record = { standard: 'hevc', sliceQp: 30, initType: 0, bytes: 'FE80', ops: [172, -1, -2], bins: '011' };

test('reads bytes and bins as numbers', () => {
  const { bytes, bins } = validate(cabacKind.schema, record);
  expect([[...bytes], [...bins]]).toEqual([
    [0xfe, 0x80],
    [0, 1, 1],
  ]);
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

import { expect, test } from 'vitest';
import { validate } from '../../support/errors.js';
import { checkRecord, saoKind, taskOf } from './sao.js';

const record = {
  standard: 'vvc',
  bitDepth: 8,
  width: 2,
  height: 1,
  type: 'edge',
  edgeClass: 0,
  offsets: [3, 1, -1, -2],
  available: [
    [0, 0, 0],
    [1, 1, 1],
    [0, 0, 0],
  ],
  virtualX: [],
  virtualY: [],
  input: [
    [0, 0, 0, 0],
    [12, 9, 11, 11],
    [0, 0, 0, 0],
  ],
  output: [[12, 10]],
};
const read = (changes) => validate(saoKind.schema, { ...record, ...changes });

test('the model is compared with the record', () => {
  expect(checkRecord(read({}))).toBeUndefined();
  expect(checkRecord(read({ output: [[12, 11]] }))).toMatch('output[0][1]');
});

test('a bypassed sample stays as it is', () => {
  expect(checkRecord(read({ bypass: [[1, 0]], output: [[9, 10]] }))).toBeUndefined();
  expect(checkRecord(read({ bypass: [[true, false]] }))).toMatch('output[0][0]: the model gives 9');
  for (const bypass of [null, [], [[0, 0]]]) expect(checkRecord(read({ bypass }))).toBeUndefined();
});

test('scaled offsets are split into an offset and a shift', () => {
  const split = (changes) => taskOf(read({ bitDepth: 12, ...changes }));
  expect(split({ offsets: [8, 0, 0, -4] })).toMatchObject({ offsetShift: 2, parameters: { offsets: [2, 0, 0, -1] } });
  expect(split({ standard: 'hevc', offsets: [62, 0, 0, -4] })).toMatchObject({ offsetShift: 1 });
});

test.each([
  [{ type: 'off' }, 'type: must be "band" or "edge"'],
  [{ type: 'band' }, 'bandPosition'],
  [{ edgeClass: 4 }, 'edgeClass = 4'],
  [{ width: 129 }, 'width = 129'],
  [{ width: 3 }, 'input must be 3 rows of 5 samples'],
  [{ bypass: [[1]] }, 'bypass must be 1 rows of 2 samples'],
  [{ bypass: [[0, 2]] }, 'bypass[0][1] = 2: must be 0 or 1'],
  [{ input: null }, 'input'],
  [{ output: [] }, 'output must be 1 rows of 2 samples'],
  [{ output: [[12, 256]] }, 'output has a sample above the bit depth'],
  [{ offsets: [8, 0, 0, 0] }, 'offsets cannot be coded in vvc at 8 bits'],
  [{ bitDepth: 12 }, 'offsets cannot be coded in vvc at 12 bits'],
  [{ available: [[1, 1, 1]] }, 'available'],
  [
    {
      available: [
        [1, 1, 1],
        [1, 0, 1],
        [1, 1, 1],
      ],
    },
    'the CTB itself',
  ],
  [{ virtualX: [3] }, 'virtualX lies beyond the width'],
  [{ virtualY: [2] }, 'virtualY lies beyond the height'],
  [{ virtualX: [0, 1, 1, 2] }, 'virtualX'],
  [{ standard: 'hevc', virtualX: [1] }, 'HEVC has no virtual boundaries'],
])('refuses %j', (changes, message) => {
  expect(() => read(changes)).toThrow(message);
});

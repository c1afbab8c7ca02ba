import { expect, test } from 'vitest';
import { configure } from '../../rtl-gen/configure.js';
import { InputError, validate } from '../../support/errors.js';
import { saoParserBench } from '../sao/parser/bench.js';
import { cabacSplitBench } from '../cabac/split/bench.js';

const unit = { width: 16, height: 16, qtDepth: 2 };
const split = {
  ...{ standard: 'vvc', ...unit, mttDepth: 0, allowed: ['none', 'qt', 'btH', 'btV', 'ttH', 'ttV'] },
  ...{ left: unit, above: null, ops: [26, 32, 35, 43], bins: '1011', split: 'btV' },
};
const off = { type: 'off' };
const sao = {
  ...{ standard: 'hevc', bitDepth: 8, ctbX: 1, ctbY: 0, leftAvailable: true, upAvailable: false },
  ...{ lumaEnabled: true, chromaEnabled: false, ops: [0, 1, -1, -1, -1, -1, -1, -1, -1, -1], bins: '0111000001' },
  params: [{ type: 'edge', edgeClass: 1, offsets: [1, 0, 0, 0] }, off, off],
};

function toCase(fields) {
  const { vectors, block } = 'split' in fields ? cabacSplitBench : saoParserBench;
  const record = validate(vectors[0].kind.schema, fields);
  return vectors[0].open(configure(block, vectors[0].requires(record, {}))).toCase(record);
}

test.each([
  [split, undefined],
  [{ ...split, ops: [26, 32, 36, 43] }, 'ops[2]: the model gives 35, the record has 36'],
  [{ ...split, split: 'ttV' }, 'split: the model gives "btV", the record has "ttV"'],
  [sao, undefined],
  [{ ...sao, bins: '0111000010' }, 'params[0].edgeClass: the model gives 2, the record has 1'],
  [{ ...sao, ops: [...sao.ops, -1], bins: `${sao.bins}0` }, 'ops[10]: the model gives undefined, the record has -1'],
])('compares the model with record %#', (record, mismatch) => expect(toCase(record).modelMismatch).toBe(mismatch));

test.each([
  [{ ...split, width: 24 }, 'width = 24: must be a power of two'],
  [{ ...split, allowed: ['none', 'qt'] }, 'split = "btV" is not among those allowed'],
  [{ ...split, allowed: ['btV', 'btV'] }, 'names a split twice'],
  [{ ...split, bins: '101' }, 'ops has 4 entries, but bins has 3'],
  [{ ...split, ops: [26, 32, 35, 999] }, 'ops[3] = 999'],
  [{ ...sao, ctbX: 0 }, 'leftAvailable is true, but ctbX is 0'],
  [{ ...sao, ctbX: 128 }, 'raise the setting columns'],
  [{ ...sao, ops: [0], bins: '1' }, 'merges left, but that neighbour is not the latest record'],
  [{ ...sao, params: [{ type: 'band', bandPosition: 0, offsets: [8, 0, 0, 0] }, off, off] }, 'from -7 to 7'],
])('refuses damaged record %#', (record, message) => {
  expect(() => toCase(record)).toThrow(InputError);
  expect(() => toCase(record)).toThrow(message);
});

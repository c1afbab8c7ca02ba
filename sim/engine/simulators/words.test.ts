import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Random } from '../../../support/random.js';
import { Columns } from '../check/columns.js';
import { hexLines, Packer, parseBinary, unpack, wordsIn } from './words.js';

function layoutWith(isInput, low, bits, isSigned, stride = bits) {
  const [min, max] = isSigned ? [-(2 ** (bits - 1)), 2 ** (bits - 1) - 1] : [0, 2 ** bits - 1];
  const places = [0, 1].map((lane) => ({ key: 'v', lane, low: low + lane * stride, bits, stride, isSigned, min, max }));
  return { name: 's', isInput, width: low + 2 * stride, places };
}

function pack(layout, items) {
  const columns = new Columns();
  for (const item of items) columns.push(item);
  const rows = new Packer(layout, new Random(1)).pack(columns);
  columns.release();
  return rows;
}

test('any value, of any width and at any place, is packed as BigInt would, and comes back', () => {
  const shape = [fc.boolean(), fc.nat(70), fc.integer({ min: 1, max: 53 }), fc.boolean(), fc.nat(7)];
  fc.assert(
    fc.property(...shape, fc.bigInt(0n, 2n ** 53n), (isInput, low, bits, isSigned, padding, drawn) => {
      const stride = bits + (isInput ? 0 : padding);
      const layout = layoutWith(isInput, low, bits, isSigned, stride);
      const values = [drawn, ~drawn].map((own) => (isSigned ? BigInt.asIntN : BigInt.asUintN)(bits, own));
      const word =
        (BigInt.asUintN(stride, values[0]) | (BigInt.asUintN(stride, values[1]) << BigInt(stride))) << BigInt(low);
      const rows = pack(layout, [{ v: values.map(Number) }]);
      const mask = isInput ? [] : [((1n << BigInt(2 * stride)) - 1n) << BigInt(low)];
      expect([...hexLines(rows, layout)][0].split(' ').map((hex) => BigInt(`0x${hex}`))).toEqual([word, ...mask]);
      for (const bits of [{ words: rows }, parseBinary(word.toString(2).padStart(layout.width, '0'))])
        expect(unpack(bits, layout)).toEqual({ v: values.map(Number) });
    }),
    { seed: 1, numRuns: 1000 },
  );
});

test.each([3, 20])('a value of %i bits that is left out is anything in its range on an input', (bits) => {
  const layout = layoutWith(true, 30, bits, true);
  layout.places[1] = { ...layout.places[1], min: -2, max: 2 };
  const rows = pack(layout, Array(200).fill({ v: [1] }));
  const items = Array.from(
    { length: 200 },
    (_, at) => unpack({ words: rows.subarray(at * wordsIn(layout)) }, layout).v,
  );
  expect([0, 1].map((lane) => new Set(items.map((item) => item[lane])))).toEqual([
    new Set([1]),
    new Set([-2, -1, 0, 1, 2]),
  ]);
});

test('on an output it is not compared, and an unknown bit matches nothing', () => {
  const layout = layoutWith(false, 0, 4, false);
  expect([...hexLines(pack(layout, [{ v: [undefined, 5] }]), layout)]).toEqual(['50 f0']);
  expect(unpack(parseBinary('01x10011'), layout)).toEqual({ v: [3, NaN] });
});

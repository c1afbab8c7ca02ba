import { expect, test } from 'vitest';
import * as hdl from '../index.js';
import { bodyOf, unit } from '../unit.fixture.js';

const { all, concat, flag, oneHot, sint, uint } = hdl;
const INPUTS = { c: flag, d: flag, n: uint(2), x: uint(4), z: uint(4), s: sint(4) };

const logicOf = (describe) =>
  bodyOf(unit(INPUTS, describe))
    .join(' ')
    .replace(/ \/\/ Bits that the design drops.*/, '');

test.each([
  ['{{4{s_i[3]}}, s_i}', ({ s }) => s.low(8)],
  ['{8{s_i[3]}}', ({ s }) => s.isNegative().mux(-1, 0).low(8)],
  ['x_i & {4{c_i}}', ({ c, x }) => x.and(c.mux(15, 0))],
  ['{4{~c_i}}', ({ c }) => c.mux(0, 15)],
  ['c_i & d_i', ({ c, d }) => c.mux(d, 0)],
  ['c_i | d_i', ({ c, d }) => c.mux(1, d)],
  ['c_i ? z_i : x_i', ({ c, x, z }) => c.not().mux(x, z)],
  ['c_i & d_i', ({ c, d }) => c.not().not().and(d)],
  ['x_i != z_i', ({ x, z }) => x.eq(z).not()],
  ['x_i >= z_i', ({ x, z }) => x.lt(z).not()],
  ['x_i[3]', ({ x }) => x.shr(3).ne(0)],
  ['~x_i[3]', ({ x }) => x.shr(3).eq(0)],
  ['x_i[n_i]', ({ x, n }) => x.bit(n)],
  ['x_i[3:1]', ({ x }) => concat([x.shr(2), 2], x.bit(1))],
  ['{x_i[1:0], z_i[3:2]}', ({ x, z }) => concat([x, 4], [z, 4]).bits(5, 2)],
  ["{2'd0, x_i, 2'd0} | 8'h81", ({ x }) => x.shl(2).or(129)],
  ["{x_i, 2'd0}", ({ x }) => x.mul(4)],
  ["s_i < 4'sd1", ({ s }) => s.lt(1)],
  ["s_i * $signed({1'b0, x_i})", ({ s, x }) => s.mul(x)],
  ['c_i & d_i & x_i[0] & z_i[0]', ({ c, d, x, z }) => all(c, d, x.bit(0), z.bit(0))],
  [
    "(c_i ? 2'd1 : 2'd0) | (d_i ? 2'd3 : 2'd0)",
    ({ c, d }) =>
      oneHot([
        [c, 1],
        [d, 3],
      ]),
  ],
  ["{2'd2, 2'd1}", () => hdl.pack([1, 2], uint(2))],
  ['c_i ? z_i : x_i', ({ c, x, z }, m) => m.select('chosen', c, [x, z])],
])('y = %s', (wanted, describe) => {
  expect(logicOf(describe)).toBe(`assign y_o = ${wanted};`);
});

test('a value that loses low bits keeps its name, and is x_full before that', () => {
  expect(logicOf(({ x, z }, m) => m.wire('mean', x.add(z).shr(1)).xor(1))).toBe(
    "wire [4:0] mean_full = {1'b0, x_i} + {1'b0, z_i}; wire [3:0] mean = mean_full[4:1]; assign y_o = mean ^ 4'd1;",
  );
});

test('no wire only renames another', () => {
  const describe = ({ x, z }, m) => {
    const later = m.forward('later', uint(4));
    const result = m.wire('result', later.xor(m.wire('same', z)));
    later.drive(m.wire('again', x));
    return result;
  };
  expect(logicOf(describe)).toBe('assign y_o = x_i ^ z_i;');
});

test('an expression that has a name is not written again', () => {
  const describe = ({ x, z }, m) => {
    const total = x.add(z);
    return m.wire('total', total).xor(total.shr(1));
  };
  expect(logicOf(describe)).toMatch(/assign y_o = total \^ \{1'b0, total\[4:1\]\};$/);
});

test('a selection is no always block, which could sleep through time zero', () => {
  const logic = logicOf(({ n, x, z }, m) => m.select('chosen', n, [x, z, 1, 2]));
  expect(logic).toMatch(/^assign y_o = \(\(n_i == 2'd0\) \? x_i : 4'd0\) \| \(\(n_i == 2'd1\) \? z_i : 4'd0\) \|/);
});

test('a long chain of choices gets a line for each', () => {
  const describe = ({ x }) =>
    hdl.priority(
      [3, 5, 7, 9, 11, 13].map((key) => [x.eq(key), key + 20]),
      40,
    );
  expect(bodyOf(unit({ x: uint(4) }, describe)).slice(0, 3)).toEqual([
    'assign y_o =',
    "(x_i == 4'd3) ? 6'd23 :",
    "(x_i == 4'd5) ? 6'd25 :",
  ]);
});

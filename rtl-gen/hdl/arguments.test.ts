import fc from 'fast-check';
import { expect, test } from 'vitest';
import { outputsInIcarus } from '../../sim/engine/simulators/outputs.fixture.js';
import { lintIcarus, lintVerilator } from '../../sim/engine/simulators/lint.js';
import { times } from '../../support/arrays.js';
import * as hdl from './index.js';
import { unit } from './unit.fixture.js';

const { between, ElaborationError, Module, Pipeline, sint, uint } = hdl;
const SEED = 9;

const oddNumber = fc.oneof(
  { arbitrary: fc.integer({ min: -3, max: 12 }), weight: 3 },
  fc.constantFrom(0.5, -0, NaN, Infinity, -Infinity, 2 ** 31, 2 ** 53, -(2 ** 53), 1e30, 70_000, undefined, null, '3'),
);
const whole = (...numbers) => numbers.every(Number.isSafeInteger);
const bitsOf = (x, high, low) => BigInt.asUintN(high - low + 1, x >> BigInt(low));

/** A call with two odd arguments, and its value for x, or undefined if the arguments make no sense. */
const CALLS = {
  bits: [(x, a, b) => x.bits(a, b), (x, a, b) => a >= b && b >= 0 && bitsOf(x, a, b)],
  bit: [(x, a) => x.bit(a), (x, a) => a >= 0 && bitsOf(x, a, a)],
  low: [(x, a) => x.low(a), (x, a) => a >= 0 && BigInt.asUintN(a, x)],
  invert: [(x, a) => x.invert(a), (x, a) => a >= 0 && BigInt.asUintN(a, ~x)],
  wrapSigned: [(x, a) => x.wrapSigned(a), (x, a) => a >= 1 && BigInt.asIntN(a, x)],
  shl: [(x, a) => x.shl(a), (x, a) => a >= 0 && x << BigInt(a)],
  shr: [(x, a) => x.shr(a), (x, a) => a >= 0 && x >> BigInt(a)],
  roundShift: [(x, a) => x.roundShift(a), (x, a) => a >= 0 && (x + ((1n << BigInt(a)) >> 1n)) >> BigInt(a)],
  and: [(x, a) => x.and(a), (x, a) => x & BigInt(a)],
  mul: [(x, a) => x.mul(a), (x, a) => x * BigInt(a)],
  clamp: [(x, a, b) => x.clamp(between(a, b)), (x, a, b) => a <= b && BigInt(Math.min(Math.max(Number(x), a), b))],
  'clamp to a literal': [
    (x, min, max) => x.clamp({ min, max }),
    (x, a, b) => a <= b && BigInt(Math.min(Math.max(Number(x), a), b)),
  ],
  concat: [
    (x, a, b) => hdl.concat([x.low(2), a], [1, b]),
    (x, a, b) => a >= 2 && b >= 1 && ((x & 3n) << BigInt(b)) + 1n,
  ],
  extract: [(x, a, b) => hdl.extract(x, a, sint(b)), (x, a, b) => a >= 0 && b >= 1 && BigInt.asIntN(b, x >> BigInt(a))],
  lookup: [(x, a, b) => hdl.lookup('pair', [a, b], x.bit(0)), (x, a, b) => BigInt(x & 1n ? b : a)],
};

test(`any arguments give the right value or an elaboration error, seed ${SEED}`, async () => {
  const m = new Module('unit', 'A test.');
  const given = m.inputStream('given', 'In', { x: sint(8) });
  const accepted = [];
  const call = fc.tuple(fc.constantFrom(...Object.keys(CALLS)), oddNumber, oddNumber);
  const property = fc.property(call, ([name, a, b]) => {
    const [build, compute] = CALLS[name];
    try {
      const signal = build(given.data.x, a, b).low(40);
      expect(whole(...[a, b].slice(0, build.length - 1)) && compute(0n, a, b) !== false).toBe(true);
      accepted.push({ key: `${name}_${accepted.length}`.replaceAll(' ', '_'), signal, value: (x) => compute(x, a, b) });
    } catch (error) {
      if (!(error instanceof ElaborationError)) throw error;
    }
  });
  fc.assert(property, { seed: SEED, numRuns: 1000 });
  expect(accepted.length).toBeGreaterThan(300);

  const byKey = (pick) => Object.fromEntries(accepted.map((one) => [one.key, pick(one)]));
  const results = m.outputStream(
    'results',
    'Out',
    byKey(() => uint(40)),
  );
  results.connect(given.map(() => byKey(({ signal }) => signal)));
  const circuit = m.finish({ given, results }, 0);
  const values = [-128, -77, -1, 0, 1, 6, 127];
  const outputs = await outputsInIcarus(
    { ...hdl.emitVerilog(circuit), circuit },
    { given: values.map((x) => ({ x })) },
    { results: values.length },
  );
  expect(outputs.results).toEqual(
    values.map((x) => byKey(({ value }) => Number(BigInt.asUintN(40, value(BigInt(x)))))),
  );
});

const stream = (m) => m.inputStream('given', 'In', { x: uint(4) });

test.each([
  [/2\^53 or more.*bigint/, ({ x }) => x.and(2 ** 64)],
  [/a constant: 1.5 is not a whole number/, ({ x }) => x.add(1.5)],
  [/a constant: undefined is not/, ({ x }) => x.add()],
  [/bits\(1, 2\) of 'x_i': the high position comes first/, ({ x }) => x.bits(1, 2)],
  [/empty range 5..3/, () => between(5, 3)],
  [/uint\(\) takes a whole number from 0 to 65536, not -1/, () => uint(-1)],
  [/the port 'w' takes a range such as uint\(8\), not 8/, (_, m) => m.input('w', 8)],
  [/has 65540 bits, above the limit/, ({ x }) => x.shl(65_536)],
  [/signed product of over 512 bits/, ({ x }) => x.neg().shl(600).mul(x)],
  [/lanes\(\) takes a whole number from 1/, () => hdl.lanes(0, uint(4), 'None')],
  [/the depth of 'words' takes a whole number from 1/, (_, m) => m.memory('words', 0, uint(4))],
  [/the style of 'words'/, (_, m) => m.memory('words', 4, uint(4), 'rom')],
  [/the depth of 'queue'/, (_, m) => hdl.fifo(m, 'queue', 0, stream(m))],
  [/the depth of a pipeline/, (_, m) => new Pipeline(m, stream(m), { depth: -1 })],
  [/the cut 'a' is listed twice/, (_, m) => new Pipeline(m, stream(m), { cuts: ['a', 'a'] })],
  [/'held_q' needs a constant to reset to/, ({ x }, m) => m.delay('held', x, { reset: x })],
  [/'none' has no entries/, ({ x }, m) => m.select('none', x, [])],
  [/row 1 of 'holes': undefined/, ({ x }, m) => m.rom('holes', [1, undefined], x.bit(0))],
  [/a name takes text, not undefined/, ({ x }, m) => m.wire(undefined, x)],
  [/the latency of unit/, (_, m) => m.finish({}, -1)],
  [/unit is changed after finish\(\), at arguments.test.ts/, ({ x }, m) => m.finish({}, 0) && m.wire('late', x)],
  [/needs the circuit that finish\(\) returns/, (_, m) => m.instance('child', new Module('child', 'Open.'))],
  [/'codes' cannot be a member/, () => hdl.enumeration('kind', { codes: 'Taken' })],
  [/'A_B' cannot be a member/, () => hdl.enumeration('kind', { aB: 'One', A_B: 'The same name' })],
  [/has no member 'C'/, () => hdl.enumeration('kind', { A: 'One' }).through('C')],
])('is refused with %s', (message, describe) => {
  expect(() => unit({ x: uint(4) }, describe)).toThrow(ElaborationError);
  expect(() => unit({ x: uint(4) }, describe)).toThrow(message);
});

test('a stage after the end of its pipeline is refused', () => {
  const m = new Module('unit', 'A test.');
  const pipe = new Pipeline(m, stream(m));
  pipe.finish(pipe.data);
  expect(() => pipe.stage('late')).toThrow(/stage\('late'\) comes after/);
});

test('a chain of 4,096 choices, and one of 10,000 wires, give the right values', async () => {
  const m = new Module('unit', 'A test.');
  const given = m.inputStream('given', 'In', { key: uint(12) });
  const { key } = given.data;
  const chosen = hdl.priority(
    times(4096, (at) => [key.eq(at), (at * 7) % 251]),
    0,
  );
  const counted = times(10_000, (at) => at).reduce((value, at) => m.wire(`step${at}`, value.add(1).low(12)), key);
  const results = m.outputStream('results', 'Out', { chosen: uint(8), counted: uint(12) });
  results.connect(given.map(() => ({ chosen, counted })));
  const circuit = m.finish({ given, results }, 0);
  const keys = [0, 99, 100, 101, 2000, 4095];
  const outputs = await outputsInIcarus(
    { ...hdl.emitVerilog(circuit), circuit },
    { given: keys.map((at) => ({ key: at })) },
    { results: keys.length },
  );
  expect(outputs.results).toEqual(keys.map((at) => ({ chosen: (at * 7) % 251, counted: (at + 10_000) % 4096 })));
});

test('a constant as wide as a vector may be is read by both simulators', async () => {
  const verilog = unit({ x: uint(65_536) }, ({ x }) => x.xor((1n << 65_535n) + 5n));
  await expect(Promise.all([lintVerilator(verilog), lintIcarus(verilog)])).resolves.toHaveLength(2);
});

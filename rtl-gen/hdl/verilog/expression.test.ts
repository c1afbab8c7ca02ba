import { expect, test } from 'vitest';
import { outputsInIcarus } from '../../../sim/engine/simulators/outputs.fixture.js';
import { lintIcarus, lintVerilator } from '../../../sim/engine/simulators/lint.js';
import { Simulator } from '../../../sim/engine/simulators/simulator.js';
import { times } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import * as hdl from '../index.js';

// Every term is built twice: as a signal, and as a function from the inputs to a BigInt.
const INPUTS = [
  hdl.flag,
  hdl.sint(1),
  hdl.uint(3),
  hdl.sint(4),
  hdl.between(-3, 200),
  hdl.between(-90, -5),
  hdl.between(5, 11),
  hdl.uint(17),
  hdl.sint(32),
  hdl.uint(32),
  hdl.uint(40),
  hdl.sint(45),
];
const TERMS = 260;
const VECTORS = 100;
const WIDEST = 120;
const PIECE = 40;

const truth = (value) => (value ? 1n : 0n);
const term = (signal, value) => ({ signal, value });
const unary = (build, compute) => (draw) => {
  const a = draw();
  return term(build(a.signal), (inputs) => compute(a.value(inputs)));
};
const binary =
  (build, compute, shape = (operand) => operand) =>
  (draw, random) => {
    const a = draw();
    const b = shape(draw(), random);
    return term(build(a.signal, b.signal), (inputs) => compute(a.value(inputs), b.value(inputs)));
  };
const method = (name, compute, shape) => binary((a, b) => a[name](b), compute, shape);
const low = (operand, bits) => term(operand.signal.low(bits), (inputs) => BigInt.asUintN(bits, operand.value(inputs)));
const fixed = (number) => term(hdl.constant(number), () => BigInt(number));
const count = (operand, random) => (random.chance(0.5) ? fixed(random.int(0, 40)) : low(operand, random.int(1, 5)));
const sized = (make) => (draw, random) => make(random.int(1, 50), random)(draw);

const OPERATIONS = [
  method('add', (a, b) => a + b),
  method('sub', (a, b) => a - b),
  method('mul', (a, b) => a * b),
  method('and', (a, b) => a & b),
  method('or', (a, b) => a | b),
  method('xor', (a, b) => a ^ b),
  method('eq', (a, b) => truth(a === b)),
  method('ne', (a, b) => truth(a !== b)),
  method('lt', (a, b) => truth(a < b)),
  method('le', (a, b) => truth(a <= b)),
  method('gt', (a, b) => truth(a > b)),
  method('ge', (a, b) => truth(a >= b)),
  method('shl', (a, n) => a << n, count),
  method('shr', (a, n) => a >> n, count),
  method('bit', (a, n) => (a >> n) & 1n, count),
  method('roundShift', (a, n) => (a + ((1n << n) >> 1n)) >> n, count),
  binary(hdl.minimum, (a, b) => (a < b ? a : b)),
  binary(hdl.maximum, (a, b) => (a > b ? a : b)),
  binary(
    (a, b) => hdl.concat([a.low(35), 35], [b.low(6), 6]),
    (a, b) => BigInt.asUintN(35, a) * 64n + (b & 63n),
  ),
  unary(
    (a) => a.neg(),
    (a) => -a,
  ),
  unary(
    (a) => a.abs(),
    (a) => (a < 0n ? -a : a),
  ),
  unary(
    (a) => a.isNegative(),
    (a) => truth(a < 0n),
  ),
  unary(
    (a) => hdl.bitLength(a.low(9)),
    (a) => BigInt((a & 511n).toString(2).replace(/^0/, '').length),
  ),
  unary(
    (a) =>
      hdl.lookup(
        'squares',
        times(8, (row) => row * row - 20),
        a.low(3),
      ),
    (a) => (a & 7n) ** 2n - 20n,
  ),
  sized((bits) =>
    unary(
      (a) => a.low(bits),
      (a) => BigInt.asUintN(bits, a),
    ),
  ),
  sized((bits) =>
    unary(
      (a) => a.wrapSigned(bits),
      (a) => BigInt.asIntN(bits, a),
    ),
  ),
  sized((bits) =>
    unary(
      (a) => a.invert(bits),
      (a) => BigInt.asUintN(bits, ~a),
    ),
  ),
  sized((bits, random) => {
    const range = random.pick([hdl.uint(bits), hdl.sint(bits), hdl.between(3, 2 ** bits + 3)]);
    return unary(
      (a) => a.clamp(range),
      (a) => (a < range.min ? range.min : a > range.max ? range.max : a),
    );
  }),
  (draw) => {
    const when = low(draw(), 1);
    const a = draw();
    const b = draw();
    return term(when.signal.mux(a.signal, b.signal), (inputs) => (when.value(inputs) ? a : b).value(inputs));
  },
];

function randomCircuit(random) {
  const m = new hdl.Module('expressions', 'Random expressions.');
  const given = m.inputStream(
    'given',
    'Operands',
    Object.fromEntries(INPUTS.map((range, index) => [`x${index}`, range])),
  );
  const named = INPUTS.map((_, index) => term(given.data[`x${index}`], (inputs) => BigInt(inputs[`x${index}`])));
  const grow = (depth) => {
    if (depth === 0)
      return random.chance(0.15)
        ? fixed(random.edgy(-70, 70))
        : random.pick(random.chance(0.6) ? named.slice(0, INPUTS.length) : named);
    // The first three operations widen their result, and most others narrow it.
    const made = random.pick(random.chance(0.3) ? OPERATIONS.slice(0, 3) : OPERATIONS)(
      () => grow(random.int(0, depth - 1)),
      random,
    );
    return made.signal.width > WIDEST ? low(made, 64) : made;
  };
  const terms = times(TERMS, (index) => {
    const { signal, value } = grow(3);
    let last, result;
    const remembered = (inputs) => (inputs === last ? result : (result = value((last = inputs))));
    named.push(term(m.wire(`y${index}`, signal), remembered));
    return named.at(-1);
  });
  // The harness carries 53 bits a number, so a result leaves in pieces, with its sign extended.
  const pieces = terms.flatMap(({ signal, value }, index) =>
    times(Math.floor(signal.width / PIECE) + 1, (piece) => ({
      key: `y${index}_${piece}`,
      signal: signal.bits(PIECE * piece + PIECE - 1, PIECE * piece),
      value: (inputs) => Number(BigInt.asUintN(PIECE, value(inputs) >> BigInt(PIECE * piece))),
    })),
  );
  const byKey = (pick) => Object.fromEntries(pieces.map((piece) => [piece.key, pick(piece)]));
  const results = m.outputStream(
    'results',
    'Results',
    byKey(() => hdl.uint(PIECE)),
  );
  results.connect(given.map(() => byKey(({ signal }) => signal)));
  return { circuit: m.finish({ given, results }, 0), terms, evaluate: (inputs) => byKey(({ value }) => value(inputs)) };
}

test.each([1, 2])('random expressions agree with BigInt in Verilator and Icarus, seed %i', async (seed) => {
  const random = new Random(seed);
  const { circuit, terms, evaluate } = randomCircuit(random);
  const hardware = { ...hdl.emitVerilog(circuit), circuit };
  const draw = ({ min, max }) =>
    random.chance(0.2)
      ? Number(random.pick([min, max]))
      : Math.min(Number(max), random.edgy(Number(min), Number(max)) + random.int(0, 1));
  const given = times(VECTORS, () => Object.fromEntries(INPUTS.map((range, index) => [`x${index}`, draw(range)])));
  const expected = given.map(evaluate);

  const escapes = ({ signal: { range }, value }, inputs) => value(inputs) < range.min || value(inputs) > range.max;
  expect(
    given.flatMap((inputs) => terms.filter((one) => escapes(one, inputs)).map(({ signal }) => signal.label)),
  ).toEqual([]);
  expect(terms.filter(({ signal }) => signal.signed && signal.width > 64).length).toBeGreaterThan(0);

  await lintIcarus(hardware);
  await lintVerilator(hardware).catch((error) => {
    // Verilator sees through some random terms, such as x - x, and says that a comparison with them is constant.
    expect(error.message.match(/%Warning-(?!CMPCONST|UNSIGNED).*|%Error: (?!Exiting).*/g)).toBeNull();
  });
  expect((await outputsInIcarus(hardware, { given }, { results: VECTORS })).results).toEqual(expected);
  const simulator = await Simulator.start(hardware, { seed, stalls: false, quickCompile: true });
  const { outputs } = await simulator
    .run({ inputs: { given }, counts: { results: VECTORS } })
    .finally(() => simulator.close());
  expect(outputs.results).toEqual(expected);
});

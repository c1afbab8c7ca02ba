// Loops, arrays, parts, state machines and tables: their text, and that every tool gives them the same meaning.
import { describe, expect, test } from 'vitest';
import { proveEqual } from '../../formal/equal.fixture.js';
import { lintIcarus } from '../../sim/engine/simulators/lint.js';
import { cosimulate, failuresInFourStates } from '../../sim/testing.js';
import { testBench } from '../../sim/engine/check/test-bench.fixture.js';
import { times } from '../../support/arrays.js';
import { at, emitVerilog, flag, lanes, Module, Pipeline, sint, StateMachine, stateRegisters, uint } from './index.js';
import { bodyOf, unit } from './unit.fixture.js';

describe('a loop', () => {
  test('keeps what only it reads inside, and gives the rest as an array', () => {
    const verilog = unit({ word: lanes(4, uint(3), ''), which: uint(2) }, ({ word, which }, m) => {
      const lane = m.loop('lane', 4);
      const isSet = m.wire('is_set', word.bit(lane), 'Of this lane');
      return m.select('chosen', which, lane.each(m.wire('weight', isSet.mux(lane, 0))));
    });
    expect(bodyOf(verilog).slice(0, 7)).toEqual([
      'genvar lane;',
      'wire [1:0] weight [0:3];',
      'generate for (lane = 0; lane < 4; lane = lane + 1) begin : g_weight',
      'wire is_set = word_i[lane]; // Of this lane',
      "assign weight[lane] = is_set ? lane[1:0] : 2'd0;",
      'end endgenerate',
      'assign y_o = weight[which_i];',
    ]);
  });

  test('means the same as its passes written out, also across a part', async () => {
    const ranges = { a: sint(5), b: sint(5), c: sint(5), d: sint(5), which: uint(1) };
    const outcome = await proveEqual(ranges, (m, { which, ...inputs }) => {
      const values = Object.values(inputs);
      const array = m.array('values', values);
      const pair = m.loop('pair', 2);
      const low = m.wire('low', at(array, pair.mul(2)));
      const spans = m.part(
        'spans',
        'A part.',
        'It subtracts.',
      )(() => m.wire('span', at(array, pair.mul(2).add(1)).sub(low)));
      const halves = pair.each(m.wire('half', spans.shr(1)));
      const plain = times(2, (own) => values[2 * own + 1].sub(values[2 * own]));
      return [
        ...halves.map((half, own) => [half, plain[own].shr(1)]),
        [at(pair.each(spans), which), which.mux(plain[1], plain[0])],
      ];
    });
    expect(outcome).toBe('proved');
  });

  test.each([
    [/differs for each lane, but 'y_o' does not/, (m, x) => m.wire('own', x.bit(m.loop('lane', 4)))],
    [/are in different loops/, (m, x) => x.bit(m.loop('row', 2).add(m.loop('column', 2)))],
    [/need a name from array/, (_, x) => at([x, x.xor(1)], x.bit(0))],
  ])('refuses: %s', (message, build) => expect(() => unit({ x: uint(4) }, ({ x }, m) => build(m, x))).toThrow(message));
});

test('a part gets a described port for each signal that crosses its border', () => {
  const { files } = unit({ x: uint(4) }, ({ x }, m) => {
    const inverse = m.wire('inverse', x.invert(4), 'Every bit flipped');
    return m.part(
      'inner',
      'Holds a value.',
      'For one cycle.',
    )(() => m.delay('held', m.wire('mixed', inverse.xor(5)), { doc: 'A cycle later' }));
  });
  expect(files['unit_inner.v']).toMatch(
    /For one cycle[^]*inverse_i, +\/\/ Every bit flipped\n +output wire \[3:0\] held_o +\/\/ A cycle later\n\)[^]*mixed/,
  );
  expect(files['unit.v']).not.toMatch(/mixed/);
});

test('an array whose top lanes are always 0 still has bits for them', () => {
  const { files } = unit({ a: flag, index: uint(2) }, ({ a, index }, m) =>
    at(m.array('few', [a, a.not(), 0, 0]), index),
  );
  expect(files['unit.v']).toMatch(/wire +\[3:0\] few\b/);
});

test("a part's module has the top module's name once", () => {
  const m = new Module('test_holder', 'A test.');
  const x = m.input('x', uint(4));
  m.output('y', uint(4)).drive(m.part('inner', 'A part.', 'It holds.')(() => m.delay('held', x)));
  expect(Object.keys(emitVerilog(m.finish({}, 1)).files)).toEqual(['test_holder_inner.v', 'test_holder.v']);
});

test('a memory cannot be shared with a part', () => {
  const build = ({ x }, m) => {
    const words = m.memory('words', 16, uint(4));
    words.write(1, x, x);
    return m.part('inner', 'A part.', 'It reads.')(() => words.readRegistered('word', 1, x));
  };
  expect(() => unit({ x: uint(4) }, build)).toThrow(/'words' is used both in the part and outside/);
});

test('a shift by a word of a register array runs in Icarus', async () => {
  const verilog = unit({ x: uint(8), by: uint(3) }, ({ x, by }, m) => {
    const lane = m.loop('lane', 2);
    return x.shr(lane.each(m.delay('count', by.xor(lane)))[1]);
  });
  expect(verilog.files['unit.v']).toContain('x_i >> {count_q[1]}');
  await lintIcarus(verilog);
});

test('a module with a RAM cannot be called in a loop', () => {
  const inner = new Module('test_inner', 'A test.');
  const io = { x: inner.input('x', uint(4)), y: inner.output('y', uint(4)) };
  const words = inner.memory('words', 16, uint(4));
  words.write(1, io.x, io.x);
  io.y.drive(words.readRegistered('word', 1, io.x));
  const circuit = inner.finish(io, 1);
  const build = (_, m) => m.call('inner', circuit, { x: m.loop('lane', 4) }).y;
  expect(() => unit({ x: uint(4) }, build)).toThrow(/'inner' has a RAM, and cannot be in a loop/);
});

test('nor can one with a state machine, whose claim a proof would miss', () => {
  const inner = new Module('test_inner', 'A test.');
  const io = { x: inner.input('x', flag), y: inner.output('y', flag) };
  const { state, next, to, is } = new StateMachine(inner, 'state', { OFF: 'Dark', ON: 'Lit' });
  state.load([io.x, next('state_d', { OFF: to.ON, ON: to.OFF })]);
  io.y.drive(is.ON);
  const circuit = inner.finish(io, 1);
  const build = (_, m) => m.call('inner', circuit, { x: m.loop('lane', 2) }).y;
  expect(() => unit({ x: uint(4) }, build)).toThrow(/'inner' has a state machine, and cannot be in a loop/);
});

test('a large table has one module for all its readers', () => {
  const squares = times(64, (row) => row * row);
  const { files } = unit({ a: uint(6), b: uint(6) }, ({ a, b }, m) =>
    m.rom('square', squares, a).xor(m.rom('other', squares, b)),
  );
  expect(Object.keys(files)).toEqual(['unit_square_table.v', 'unit.v']);
  expect(files['unit.v'].match(/unit_square_table u_/g)).toHaveLength(2);
});

/** Marks each item that completes 1, 1, 0 in bit 0 of its first lane, and doubles the lanes, through two stages. */
function generateSpotter() {
  const m = new Module('test_spotter', 'A test.');
  const given = m.inputStream('given', 'In', { values: lanes(3, sint(4), 'Numbers') });
  const result = m.outputStream('result', 'Out', { values: lanes(3, sint(5), 'Doubled'), found: flag });
  const machine = new StateMachine(m, 'search', { NONE: 'No 1 yet', ONE: 'One 1', TWO: 'Two or more' });
  const { to } = machine;
  const bit = m.wire('is_odd', given.data.values[0].bit(0));
  const next = machine.next('next_search', {
    NONE: bit.mux(to.ONE, to.NONE),
    ONE: bit.mux(to.TWO, to.NONE),
    TWO: bit.mux(to.TWO, to.NONE),
  });
  machine.state.load([given.fire, next]);
  const pipe = new Pipeline(
    m,
    given.map((item) => ({ ...item, found: m.wire('found', machine.is.TWO.and(bit.not())) })),
  );
  const lane = m.loop('lane', 3);
  pipe.stage('double');
  const doubled = m.wire('doubled', at(pipe.data.values, lane).shl(1));
  pipe.stage('output');
  result.connect(pipe.finish({ values: lane.each(doubled), found: pipe.data.found }));
  return m.finish({ given, result }, pipe.latency);
}

describe('a state machine', () => {
  test('is a list of states and one case, and names its register for proofs', () => {
    const circuit = generateSpotter();
    expect(bodyOf(emitVerilog(circuit))).toEqual(
      expect.arrayContaining([
        "localparam [2:0] ST_ONE = 3'd1 << 1; // One 1",
        'in_one: next_search = is_odd ? ST_TWO : ST_NONE;',
      ]),
    );
    expect(stateRegisters(circuit)).toEqual(['search_q']);
  });

  test('needs a transition from every state', () => {
    const machine = new StateMachine(new Module('unit', 'A test.'), 'state', { A: '', B: '' });
    expect(() => machine.next('next', { A: machine.to.B })).toThrow(/no transition from B/);
  });

  test('runs, beside a loop in a pipeline, in two states and in four', async () => {
    const bench = testBench('test-spotter', generateSpotter, (random) => {
      const items = times(300, () => ({ values: times(3, () => random.edgy(-8, 7)) }));
      const odd = (index) => (items[index]?.values[0] ?? 0) & 1;
      const result = items.map(({ values }, index) => ({
        values: values.map((value) => 2 * value),
        found: odd(index - 2) & odd(index - 1) & (1 - odd(index)),
      }));
      return { inputs: { given: items }, expected: { result } };
    });
    await cosimulate(bench);
    expect(await failuresInFourStates(bench, {}, 300)).toEqual([]);
  });
});

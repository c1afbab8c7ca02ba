/** @module-tag long */
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lintIcarus, lintVerilator } from '../../sim/engine/simulators/lint.js';
import { Simulator } from '../../sim/engine/simulators/simulator.js';
import { runYosys } from '../../synth/yosys.js';
import { ElaborationError, emitVerilog, field, localparam, Module, uint } from './index.js';

const SEED = 9;

// Words of Verilog, SystemVerilog, Verilog-AMS, C++ and Verilator's own classes. The test does not say which are reserved.
const WORDS =
  `table priority s_until sUntil s_always sync_accept_on pulsestyle_onevent wone bool wreal randomize std TOP top
  process mailbox nettype soft global checker analog abs ground from units delete register template operator namespace
  goto float auto NULL errno stdin main eval final name trace rootp vlSelf vlSymsp Vdut sc_in set map list min max _ __
  __DOT__ __PVT__x a__b a_ _a __Vtemp clk_i rst_ni unused_bits table_row verilator synopsys unit unit_table u_inner x x_i
  y_o constructor __proto__ length`.split(/\s+/);

const oddName = fc.oneof(
  fc.stringMatching(/^[_a-cA-C0-2$]{0,6}$/),
  fc.string({ unit: 'binary', maxLength: 4 }),
  fc.integer({ min: 115, max: 135 }).map((length) => 'n'.repeat(length)),
);
const NAMES = [...new Set([...WORDS, ...fc.sample(oddName, { seed: SEED, numRuns: 40 })])];

const oddText = fc
  .array(
    fc.oneof(
      fc.constantFrom(
        'verilator lint_off',
        'Verilator',
        'verilator_x',
        'synopsys translate_off',
        'synthesis translate_off',
      ),
      fc.constantFrom('pragma translate_off', 'synopsys full_case', 'cadence', '*/', '/*', '//', '(*', '\\', '"'),
      fc.constantFrom('`define', '`include "x"', '\n', '\r', '\0', '\x1a', '\u2028', '\u202e', ' ', 'endmodule'),
      fc.constantFrom('x'.repeat(100), 'y'.repeat(20_000)),
      fc.string({ unit: 'binary', maxLength: 3 }),
    ),
    { maxLength: 5 },
  )
  .map((pieces) => pieces.join(''));

const inner = (() => {
  const m = new Module('inner', 'A test.');
  const x = m.input('x', uint(4));
  const y = m.output('y', uint(4));
  y.drive(m.wire('inverse', x.invert(4)).xor(5));
  return m.finish({ x, y }, 0);
})();

/** Each puts a name to one use, in logic that depends on `x`. */
const USES = {
  wire: (m, name, x) => m.wire(name, x.xor(3)),
  register: (m, name, x) => m.delay(name, x),
  port: (m, name, x) => m.input(name, uint(4)).xor(x),
  table: (m, name, x) => m.rom(name, [3, 9, 1, 4], x.low(2)).xor(x),
  constant: (m, name, x) => x.xor(localparam(name, 9)),
  memory(m, name, x) {
    const words = m.memory(name, 16, uint(4));
    words.write(x.bit(0), x, x);
    return words.readRegistered(`word${NAMES.indexOf(name)}`, 1, x);
  },
  instance(m, name, x) {
    const ports = m.instance(name, inner);
    ports.x.drive(x);
    return ports.y;
  },
};

function design(moduleName, names, use, options = {}) {
  const m = new Module(moduleName, 'A test.');
  const result = names.reduce((value, name) => use(m, name, value).xor(1), m.input('x', uint(4)));
  m.output('y', uint(4)).drive(result);
  return emitVerilog(m.finish({}, 0), options);
}

/** False if it is refused, which must be by an error that names it. */
function isAccepted(name, build) {
  try {
    build();
    return true;
  } catch (error) {
    expect(error, `seed ${SEED}, name ${JSON.stringify(name)}`).toBeInstanceOf(ElaborationError);
    const letters = (text) => text.toLowerCase().replace(/[^a-z]/g, '');
    if (/^\w+$/.test(name)) expect(letters(error.message)).toContain(letters(name).slice(0, 100));
    return false;
  }
}

const lint = (verilog) => Promise.all([lintVerilator(verilog), lintIcarus(verilog)]);

test.each(Object.keys(USES))(`any name for a %s is refused or lints clean, seed ${SEED}`, async (kind) => {
  const accepted = [];
  for (const name of NAMES)
    if (isAccepted(name, () => design('unit', [...accepted, name], USES[kind]))) accepted.push(name);
  expect(accepted.length).toBeGreaterThan(30);
  await lint(design('unit', accepted, USES[kind]));
});

test(`any name or prefix for a module is refused or lints clean, seed ${SEED}`, async () => {
  const builds = NAMES.flatMap((name, at) => [
    [name, () => design(name, ['first'], USES.instance)],
    ...(at % 4 === 0 ? [[name, () => design('unit', ['first'], USES.wire, { prefix: name })]] : []),
  ]);
  builds.push(['endmodule', () => design('module', [], USES.wire, { prefix: 'end' })]);
  const accepted = builds.filter(([name, build]) => isAccepted(name, build));
  expect(accepted.length).toBeGreaterThan(30);
  await Promise.all(accepted.map(([, build]) => lint(build())));
});

test(`any name for a field that is accepted carries its value through Verilator's C++, seed ${SEED}`, async () => {
  const passing = (names) => {
    const m = new Module('unit', 'A test.');
    const fields = Object.fromEntries(names.map((name) => [name, uint(8)]));
    const given = m.inputStream('given', 'In', fields);
    const result = m.outputStream('result', 'Out', fields);
    result.connect(given);
    return m.finish({ given, result }, 0);
  };
  const accepted = [];
  for (const name of NAMES) if (isAccepted(name, () => passing([...accepted, name]))) accepted.push(name);
  const item = Object.fromEntries(accepted.map((name, at) => [name, at]));
  const circuit = passing(accepted);
  const simulator = await Simulator.start({ ...emitVerilog(circuit), circuit }, { seed: SEED, stalls: false });
  const { outputs } = await simulator
    .run({ inputs: { given: [item] }, counts: { result: 1 } })
    .finally(() => simulator.close());
  expect(outputs.result).toEqual([item]);
});

test(`any text stays a comment to Verilator, Icarus and Yosys, seed ${SEED}`, async () => {
  const commented = (texts) => {
    const m = new Module('unit', texts[0]);
    const result = texts.reduce(
      (value, text, at) => {
        const given = m.inputStream(`given${at}`, text, { x: field(uint(2), text) });
        m.comment(text);
        given.ready.drive(given.valid);
        const entry = m.rom(`entry${at}`, [at, 255, 1, 2], given.data.x, { doc: text, heading: () => text });
        return m.wire(`mixed${at}`, value.xor(entry).xor(localparam(`KEY${at}`, 128, text)));
      },
      m.input('first', uint(8)),
    );
    m.output('y', uint(8)).drive(result);
    return emitVerilog(m.finish({}, texts[1]), { notes: texts });
  };
  const texts = fc.sample(oddText, { seed: SEED, numRuns: 120 });
  const odd = commented(texts);
  const plain = commented(texts.map(() => 'Plain'));
  await lint(odd);
  const cellsOf = async ({ files }) =>
    (await runYosys(['read_verilog -sv unit.v; tee -q -o cells.txt select -count t:*'], files))('cells.txt');
  expect(await cellsOf(odd)).toBe(await cellsOf(plain));
  const misleading = /^[^/]*\/\/\s*(verilator|synopsys|synthesis|pragma|cadence)|\\$|\p{C}/iu;
  expect(odd.files['unit.v'].split('\n').filter((line) => misleading.test(line))).toEqual([]);
});

import { beforeEach, expect, test } from 'vitest';
import { times } from '../../support/arrays.js';
import { need } from '../../support/installed.fixture.js';
import { scratchFiles } from '../../support/scratch.fixture.js';
import { measureAsic } from '../asic.js';
import { Dossier } from '../dossier.js';
import { readLiberty } from '../liberty/library.js';
import { IN_PICOSECONDS, madeUp } from '../liberty/made-up.fixture.js';
import { plainToy, ramToy, toyWorkload } from '../toy.fixture.js';
import { CellPower } from './cell-power.js';

const file = scratchFiles();
beforeEach((context) => need(context, 'OpenSTA'));

const { library, all, clockGate, gate } = madeUp({ hasPower: true });
const read = (text) => readLiberty(file('cells.lib', text));
const liberty = await read(library(...all, clockGate));

/** The milliwatts as picojoules a cycle, without the leakage. */
const perCycle = ({ periodNs, leakageMw }, milliwatts) => (milliwatts - leakageMw) * periodNs;
// A pin has 0.01 pF, so a change at 2 V takes 0.02 pJ for each pin on the net.
const PIN = 0.02;
const CLOCK_PIN = 2 * (0.05 + PIN);

const nand = plainToy('input a_i, output reg y_o', 'always @(posedge clk_i) y_o <= ~(a_i & valid_i);');
const CYCLES = 1000;
const alternating = toyWorkload(
  { valid_i: 1, a_i: 1, y_o: 1 },
  times(CYCLES, (at) => ({ valid_i: 1, a_i: at % 2, ...(at > 0 && { y_o: at % 2 }) })),
);

test.for([
  ['nanoseconds and picofarads', {}],
  ['picoseconds and femtofarads', IN_PICOSECONDS],
])('the power of a NAND and a flip-flop is that worked out by hand, in %s', async ([, units]) => {
  const own = madeUp({ ...units, hasPower: true });
  const { power } = await measureAsic(nand, await read(own.library(...own.all)), 'macros', { workload: alternating });
  // In each cycle the input, the NAND's output and the flip-flop's output change. The last has no load.
  const busy = PIN + (0.2 + PIN) + 0.5 + CLOCK_PIN;
  expect(power).toMatchObject({ periodNs: 0.4, leakageMw: 6e-6, unitsPerCycle: 0.5, simulatedCycles: CYCLES });
  expect(perCycle(power, power.idleMw)).toBeCloseTo(CLOCK_PIN, 4);
  expect(perCycle(power, power.busyMw)).toBeCloseTo(busy, 2);
  expect(power.energyPj).toBeCloseTo(2 * busy, 2);
});

test('the kept library gives OpenSTA the same leakage, and power that is not zero, without a warning', async () => {
  const dossier = new Dossier();
  await measureAsic(nand, liberty, 'macros', { workload: alternating }, dossier);
  const files = dossier.files();
  const [internal, switching, leakage] = /^Total +(\S+) +(\S+) +(\S+)/m.exec(files['power.log']).slice(1).map(Number);
  expect([internal > 0, switching > 0, leakage]).toEqual([true, true, 6e-9]);
  expect(Object.keys(files).filter((name) => name.endsWith('.log') && /warning/i.test(files[name]))).toEqual([]);
});

test('a netlist that differs from the RTL gives no figure', async () => {
  const wrong = plainToy('input a_i, output reg y_o', 'always @(posedge clk_i) y_o <= a_i & valid_i;');
  await expect(measureAsic(wrong, liberty, 'macros', { workload: alternating })).rejects.toThrow(
    /differs from the RTL at bit 0 of y_o, in cycle 2 of the toy run/,
  );
});

test('a clock gate stops the clock of eight idle flip-flops, and lets their reset through', async () => {
  const register = plainToy(
    'input [7:0] a_i, output reg [7:0] y_o',
    "always @(posedge clk_i) if (!rst_ni) y_o <= 8'h5a; else if (valid_i) y_o <= a_i;",
  );
  const workload = toyWorkload({ valid_i: 1, a_i: 8, y_o: 8 }, [
    { a_i: 1, y_o: 0x5a },
    { valid_i: 1, a_i: 2, y_o: 0x5a },
    { a_i: 3, y_o: 2 },
    { a_i: 4, y_o: 2 },
  ]);
  const [plain, gated] = await Promise.all(
    [false, true].map((clockGating) => measureAsic(register, liberty, 'macros', { workload, clockGating })),
  );
  expect([plain.clockGates, gated.clockGates, gated.library.clockGate]).toEqual([undefined, 1, 'GATE']);
  expect(perCycle(plain.power, plain.power.idleMw)).toBeCloseTo(8 * CLOCK_PIN, 2);
  expect(perCycle(gated.power, gated.power.idleMw)).toBeCloseTo(CLOCK_PIN, 3);
});

test("a RAM's reads and writes are counted, and it gives back what was written", async () => {
  const widths = {
    request_valid_i: 1,
    request_target_i: 6,
    request_word_i: 16,
    request_source_i: 6,
    answer_inverse_o: 16,
  };
  const cycles = [
    { request_valid_i: 1, request_target_i: 37, request_word_i: 0x1234 },
    { request_valid_i: 1, request_source_i: 37 },
    { answer_inverse_o: 0xedcb },
    { answer_inverse_o: 0xedcb },
  ];
  const workload = toyWorkload(widths, cycles, 'request_valid_i');
  const { power } = await measureAsic(ramToy(), liberty, 'macros', { workload, ramEnergy: 0.25 });
  expect(power.busyPartsMw.ram * power.periodNs).toBeCloseTo(16 * 0.25, 2);
});

test('tables count by the states and the inputs that they are for, and add up over the rails', async () => {
  const entry = (attributes, pJ) =>
    `internal_power () { ${attributes} rise_power (scalar) { values ("${pJ}"); } fall_power (scalar) { values ("${pJ}"); } }`;
  const output = [
    entry('related_pin : A; related_pg_pin : VDD;', 1),
    entry('related_pin : A; related_pg_pin : VSS;', 2),
    entry('related_pin : B;', 7),
  ];
  const text = madeUp()
    .gate('OR', 5, 'A|B', 'cell_leakage_power : 10; leakage_power () { when : "!Y"; value : 50; }')
    .replace('pin (A) {', `$& ${entry('when : "B&Y";', 4)}`)
    .replace('pin (Y) {', `$& ${output.join('')}`);
  const { cells } = await read(library(...all, text));
  const pins = { A: { changes: 0.5, high: 0.5 }, B: { changes: 0.25, high: 0.25 }, Y: { changes: 0.5 } };
  const { leakageNw, byPin } = new CellPower(cells.find(({ name }) => name === 'OR')).of((pin) => pins[pin]);
  expect(leakageNw).toBeCloseTo(0.375 * 50 + 0.625 * 10);
  // A decides the output for 3/4 of the time and B for half, so A causes three changes of four.
  expect(Object.fromEntries(byPin)).toEqual({ A: 0.5 * 0.25 * 4, B: 0, Y: 0.5 * (0.75 * 3 + 0.25 * 7) });
});

const bare = madeUp();
test.for([
  [/no cell has internal_power/, bare.library(...bare.all), { workload: alternating }],
  [/no internal_power for XOR.*--dont-use/, library(...all, bare.gate('XOR', 9, 'A^B')), { workload: alternating }],
  [/no nom_voltage/, library(...all).replace('nom_voltage : 2;', ''), { workload: alternating }],
  [
    /in cell XOR, line \d+: rise_power has the unknown template/,
    library(...all, gate('XOR', 9, 'A^B').replace('rise_power (scalar', 'rise_power (other')),
    { workload: alternating },
  ],
  [/cells.lib: --clock-gating needs an integrated clock gate/, library(...all), { clockGating: true }],
  [/not marked dont_use/, library(...all, clockGate.replace('area', 'dont_use : true; area')), { clockGating: true }],
])('a library is refused with %s', async ([message, text, options]) => {
  await expect(measureAsic(nand, await read(text), 'macros', options)).rejects.toThrow(message);
});

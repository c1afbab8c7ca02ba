import { expect, test } from 'vitest';
import { emitVerilog, Module, uint } from '../rtl-gen/hdl/index.js';
import { need } from '../support/installed.fixture.js';
import { readLiberty } from './liberty/library.js';
import { needDefaultLibrary } from './liberty/made-up.fixture.js';
import { synthesize } from './synthesize.js';
import { checkWithYosys } from './yosys.js';

// A RAM of 256 x 16 bits, written with a product that comes straight from the ports, and more pins than an HX8K has.
function ramDesign(readers = 1) {
  const m = new Module('test_ram', 'A RAM behind a multiplier.');
  const given = m.inputStream('given', 'In', { a: uint(8), b: uint(8), at: uint(8), spare: uint(200) });
  const { a, b, at, spare } = given.data;
  const words = m.memory('words', 256, uint(16));
  words.write(given.valid, at, a.mul(b));
  const second = readers > 1 ? words.readRegistered('other', given.valid.not(), b) : undefined;
  const result = m.outputStream('result', 'Out', { word: uint(16), flag: uint(1) });
  result.connect(
    given.map(() => ({
      word: words.readRegistered('word', given.valid.not(), a),
      flag: m.delay('flag', second ? second.eq(0) : spare.bit(199)),
    })),
  );
  const circuit = m.finish({ given, result }, 1);
  return { block: { name: 'test-ram' }, settings: {}, circuit, ...emitVerilog(circuit) };
}
const design = ramDesign();

test('a RAM with two readers counts twice, as a chip needs two', async () => {
  expect((await synthesize(ramDesign(2))).ramBits).toBe(2 * 4096);
});

test('gates counts logic and RAM apart, and gives no clock rate', async () => {
  const report = await synthesize(design);
  expect(report).toMatchObject({ flops: 1, ramBits: 4096 });
  expect(report.gates).toBeGreaterThan(300);
  expect(report.depth).toBeGreaterThan(10);
  expect([report.periodNs, report.fmaxMHz]).toEqual([undefined, undefined]);
});

test('ice40 routes a block with too many pins, and counts only the block', { tags: 'long' }, async () => {
  const report = await synthesize(design, { target: 'ice40' });
  expect(report).toMatchObject({ routed: true, rams: 1, dsps: 0 });
  expect(report.flops).toBeLessThan(50);
  expect(report.fmaxMHz).toBeGreaterThan(20);
  expect(report.fmaxMHz).toBeLessThan(150);
});

test.each(['ecp5', 'xilinx'])('%s infers a block RAM and a multiplier', { tags: 'long' }, async (target) => {
  const report = await synthesize(design, { target });
  expect(report).toMatchObject({ rams: 1, dsps: 1 });
  expect(report.fmaxMHz).toBeUndefined();
});

test('asic times the paths from a bus input', async (context) => {
  need(context, 'OpenSTA');
  needDefaultLibrary(context);
  const { area, gates, ramBits, periodNs, criticalPath } = await synthesize(design, { target: 'asic' });
  expect([gates, ramBits]).toEqual([Math.round(area / (await readLiberty()).nand2.area), 4096]);
  expect(criticalPath[0].point).toMatch(/^given_[ab]_i\[\d\]/);
  expect(periodNs).toBeCloseTo(criticalPath.at(-1).arrivalNs, 1);
});

test("Yosys's check refuses a latch", async () => {
  const files = { 'bad.v': 'module bad (input a, b, output reg y); always @* if (a) y = b; endmodule' };
  await expect(checkWithYosys([{ top: 'bad', files }])).rejects.toThrow(/dlatch/);
});

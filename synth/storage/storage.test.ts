import { describe, expect, test } from 'vitest';
import { need } from '../../support/installed.fixture.js';
import { scratchFiles } from '../../support/scratch.fixture.js';
import { madeUp, madeUpRam } from '../liberty/made-up.fixture.js';
import { synthesize } from '../synthesize.js';
import { ramToy } from '../toy.fixture.js';
import { modelGates } from './model.js';
import { fitMacros, readUserMacros } from './user-macros.js';

const file = scratchFiles();
const { library, all } = madeUp();
const liberty = file('cells.lib', library(...all));
const asic = (context, design, options) => {
  need(context, 'OpenSTA');
  return synthesize(design, { target: 'asic', liberty, ...options });
};

// IHP's two-port macros, in square micrometres. Its NAND2 has 7.2576.
test.each([
  [64, 22, 39_384],
  [64, 32, 52_621],
  [256, 8, 38_148],
  [256, 32, 96_267],
  [512, 8, 57_397],
  [512, 16, 88_482],
  [1024, 16, 155_154],
  [1024, 32, 264_167],
])('the model is within 5%% of the published macro of %i x %i', (depth, width, area) => {
  expect(Math.abs((modelGates({ depth, width }) * 7.2576) / area - 1)).toBeLessThan(0.05);
});

test('generic gates count each copy of a macro, by a model that options replace', async () => {
  const { gates, totalGates, storage } = await synthesize(ramToy({ readers: 2 }), {
    target: 'gates',
    ramGates: { macro: 100, column: 0, word: 0, bit: 1 },
  });
  expect(totalGates - gates).toBe(2 * (100 + 1024));
  expect(storage).toMatchObject([{ depth: 64, width: 16, instances: 2, builtFrom: 'model' }]);
});

test('a small array is flip-flops, once for all its readers, and the total is the same in either style', async () => {
  const toy = (memories) => ramToy({ depth: 4, readers: 2, memories });
  const [inline, modules] = await Promise.all(['inline', 'modules'].map((style) => synthesize(toy(style))));
  expect(toy('modules').rams).toEqual([]);
  expect(inline).toMatchObject({ ramBits: 128, flops: 0, storage: [{ instances: 1, builtFrom: 'flip-flops' }] });
  expect(modules).toMatchObject({ ramBits: 0, flops: 6 * 16, totalGates: modules.gates });
  expect(inline.totalGates / modules.totalGates).toBeCloseTo(1, 1);
});

describe('for asic', () => {
  // Behind the RAM is an inverter without a load, which takes 0.1 ns. One that drives four takes 0.5.
  test('the released figures leave RAM out, and the new ones have the model', async (context) => {
    expect(await asic(context, ramToy())).toMatchObject({
      gates: 12,
      ramBits: 1024,
      periodNs: 0.1,
      totalGates: Math.round(12 + modelGates({ depth: 64, width: 16 })),
      periodWithRamNs: 8.1,
      storage: [{ accessNs: 8, setupNs: 2, affordsNs: 0 }],
    });
  });

  test.for([
    [{ ramAccess: 3, ramSetup: 1 }, 3.1],
    [{ ramAccess: 0, ramSetup: 1 }, 1],
    [{ ramSetup: 0 }, 8.1],
  ])('%j enters the period', async ([options, periodNs], context) => {
    expect(await asic(context, ramToy(), options)).toMatchObject({ periodNs, periodWithRamNs: periodNs });
  });

  test('a period that only an instant RAM meets passes until the RAM has a time, and says what that may be', async (context) => {
    const storage = [{ affordsNs: 4.9 }];
    expect(await asic(context, ramToy(), { period: 5 })).toMatchObject({ passed: true, slackWithRamNs: -3.1, storage });
    expect(await asic(context, ramToy(), { period: 5, ramAccess: 4.9 })).toMatchObject({ passed: true, slackNs: 0 });
    expect(await asic(context, ramToy(), { period: 5, ramAccess: 5 })).toMatchObject({ passed: false, storage });
  });

  test('the logic that gives an old word counts as storage, in either style', async (context) => {
    const [plain, inline, modules] = await Promise.all(
      [{}, { oldWord: true }, { oldWord: true, memories: 'modules' }].map((style) => asic(context, ramToy(style))),
    );
    expect(inline.storageGates - plain.storageGates).toBeGreaterThan(2 * 16 * 5);
    expect([inline.gates, inline.flops, modules.flops]).toEqual([plain.gates, 0, 2 * 16 + 6 + 2]);
    expect([modules.totalGates, modules.periodWithRamNs]).toEqual([inline.totalGates, inline.periodWithRamNs]);
  });

  test.for([
    ['rising', 2.1],
    ['falling', 4.2],
  ])("the user's macros give the area and the timing, also from the %s edge", async ([edge, periodNs], context) => {
    const ramLiberty = file('rams.lib', madeUpRam({ depth: 64, width: 8, area: 400, edge }));
    expect(await asic(context, ramToy(), { ramLiberty })).toMatchObject({
      totalGates: 12 + 200,
      periodNs,
      storage: [{ builtFrom: '2 x ram_64x8', accessNs: 2, setupNs: 0.5, affordsNs: 2 }],
    });
  });

  test('Verilog that was edited gets no total, as its arrays are not known', async (context) => {
    const design = ramToy();
    const edited = { ...design, files: { 'toy.v': `${design.files['toy.v']}// Edited\n` } };
    expect(await asic(context, edited)).toMatchObject({ gates: 12, ramBits: 1024, totalGates: undefined });
    await expect(asic(context, edited, { ramAccess: 1 })).rejects.toThrow(/need the Verilog as it was generated/);
  });
});

describe("the user's macros", () => {
  const read = (text) => readUserMacros([file('rams.lib', text)], { slewNs: 0, loadPf: 0 });
  const sizes = [
    { depth: 96, width: 12, area: 50 },
    { depth: 128, width: 8, area: 40 },
    { depth: 128, width: 32, area: 110 },
  ];

  test.each([
    [96, 12, { name: 'ram_96x12', area: 50, accessPj: 8, leakageNw: 100 }],
    [97, 12, { name: '2 x ram_128x8', area: 80, accessPj: 16, leakageNw: 200 }],
    [97, 17, { name: 'ram_128x32' }],
  ])('hold %i x %i in the least area', async (depth, width, macro) => {
    expect(fitMacros({ depth, width }, await read(sizes.map(madeUpRam).join('')))).toMatchObject(macro);
  });

  test('are refused if none is deep enough', async () => {
    const macros = await read(madeUpRam(sizes[0]));
    expect(() => fitMacros({ module: 'big', depth: 97, width: 1 }, macros)).toThrow(
      /big has 97 words.*deepest macro has 96/,
    );
  });

  test.each([
    [/rams.lib: .*two ports.*ram_96x12 has one port/, madeUpRam({ ...sizes[0], ports: ['RW'] })],
    [/INV is no RAM/, library(...all)],
    [/has no area/, madeUpRam({ ...sizes[0], area: 0 })],
    [/has no access time/, madeUpRam(sizes[0]).replace('rising_edge', 'combinational')],
    [/rams.lib: not a Liberty file/, 'module ram;'],
  ])('are refused with %s', (message, text) => expect(read(text)).rejects.toThrow(message));
});

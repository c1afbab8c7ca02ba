/** @module-tag long */
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { byteFields } from '../rtl-gen/cabac/decoder/streams.js';
import { byteFields as encoderBytes } from '../rtl-gen/cabac/encoder/streams.js';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { Module, registerSlice } from '../rtl-gen/hdl/index.js';
import { outerCircuit } from '../rtl-gen/kit/axis.js';
import { deliverables } from '../rtl-gen/manifest.js';
import { times } from '../support/arrays.js';
import { Random } from '../support/random.js';
import { benches, findBench } from './benches.js';
import { Simulator } from './engine/simulators/simulator.js';
import { cosimulate, failuresInFourStates } from './testing.js';

const SEED = 1;
const style = { axisKeep: true };

/** Drives the wrapper's own ports, as a partner that knows nothing of the block does. */
async function transfersOf(design, inputs, counts) {
  const hardware = { top: design.top, files: design.files, circuit: outerCircuit(design) };
  const simulator = await Simulator.start(hardware, { seed: SEED, stalls: true, simulator: 'icarus' });
  return simulator.run({ inputs, counts }).finally(() => simulator.close());
}

const copier = (fields) => ({
  name: 'test-copy',
  settings: z.strictObject({}),
  presets: { default: {} },
  generate() {
    const m = new Module('test_copy', 'Passes bytes on.');
    const io = { bytes: m.inputStream('bytes', 'In', fields), copy: m.outputStream('copy', 'Out', fields) };
    io.copy.connect(registerSlice(m, 'held', io.bytes));
    return m.finish(io, 1);
  },
});

const edited = (design, from, to) => {
  const name = `${design.top}.v`;
  expect(design.files[name]).toMatch(from);
  return { ...design, files: { ...design.files, [name]: design.files[name].replace(from, to) } };
};

test('only streams of bytes change', () => {
  const changed = benches.flatMap(({ block }) => {
    const [plain, kept] = [{ axis: true }, style].map((own) => {
      const design = buildDesign(block, configure(block), undefined, own);
      return JSON.parse(deliverables(design)[`${design.name}.json`]).wrapper.ports.map(
        ({ name, width }) => `${name} ${width}`,
      );
    });
    return kept.filter((port) => !plain.includes(port)).map((port) => `${block.name}: ${port}`);
  });
  expect(changed).toEqual([
    'cabac-core: s_axis_bytes_tkeep 1',
    'cabac-decoder: s_axis_bytes_tkeep 1',
    'cabac-encoder: m_axis_bytes_tdata 8',
    'cabac-encoder: m_axis_bytes_tkeep 1',
    'cabac-encoder: m_axis_bytes_tuser 1',
    'cabac-slice: s_axis_bytes_tkeep 1',
  ]);
});

test.each([
  ['cabac-decoder', {}],
  ['cabac-encoder', { bytesPerCycle: 4 }],
])('%s matches the model with %j', async (name, changes) => {
  expect((await cosimulate(findBench(name), changes, { style })).units).toBeGreaterThan(0);
});

describe('an output', () => {
  const bench = findBench('cabac-encoder');
  const settings = configure(bench.block, { bytesPerCycle: 4 });

  test('has only bytes in tdata, their number in tkeep, and the error in tuser', async () => {
    const design = buildDesign(copier(encoderBytes({ bytesPerCycle: 4 })), {}, undefined, style);
    // The input has a count, so it keeps the layout of --axis: four bytes, the count, the error.
    const words = [
      { data: 0x00_04_44332211, last: 0 },
      { data: 0x01_02_000018ee, last: 1 },
    ];
    const { outputs } = await transfersOf(design, { s_axis_bytes: words }, { m_axis_copy: 2 });
    expect(outputs.m_axis_copy).toEqual([
      { data: 0x44332211, keep: 0b1111, last: 0, user: 0 },
      { data: 0x000018ee, keep: 0b0011, last: 1, user: 1 },
    ]);
  });

  test('fails the bench if its tkeep is wrong', async () => {
    const run = (hardware) => failuresInFourStates(bench, settings, 300, { style, hardware });
    expect(await run((design) => design)).toEqual([]);
    expect((await run((design) => edited(design, /(assign m_axis_bytes_tkeep +=)[^;]*/, "$1 4'hf"))).join()).toMatch(
      /count=/,
    );
  });
});

describe(`an input, seed ${SEED}`, () => {
  const design = buildDesign(copier(byteFields), {}, undefined, style);
  const random = new Random(SEED);
  const packets = times(200, () =>
    times(random.int(1, 6), () => ({ data: random.int(0, 255), keep: Number(random.chance(0.6)) })),
  );
  const framed = (items) => items.map((item, at) => ({ ...item, last: Number(at === items.length - 1) }));
  const expected = packets.flatMap((packet) => {
    const kept = packet.filter(({ keep }) => keep).map(({ data }) => ({ data }));
    return framed(kept.length > 0 ? kept : [{ data: 0 }]);
  });
  const copyOf = async (own) =>
    (await transfersOf(own, { s_axis_bytes: packets.flatMap(framed) }, { m_axis_copy: expected.length })).outputs
      .m_axis_copy;

  test('drops null bytes, and keeps their tlast', async () => expect(await copyOf(design)).toEqual(expected));

  test('which a wrapper that ignores tkeep does not', async () =>
    expect(await copyOf(edited(design, /(\? |<= )s_axis_bytes_tkeep/g, (_, before) => `${before}1'b1`))).not.toEqual(
      expected,
    ));
});

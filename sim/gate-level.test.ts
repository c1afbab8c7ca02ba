// The synthesized gates in four states. Unlike the RTL's `?:` and `if`, gates forgive no unknown select or enable.
import { describe, expect, test } from 'vitest';
import { flag, Module, uint } from '../rtl-gen/hdl/index.js';
import { times } from '../support/arrays.js';
import { gateNetlist } from '../synth/gates.js';
import { testBench } from './engine/check/test-bench.fixture.js';
import { failuresInFourStates } from './testing.js';
import { MAIN_10, OTHER_PRESETS, ROLES } from './variants.fixture.js';

const SEED = 1;

// Stalls leave the inputs idle, and so unknown.
const IN_FOUR_STATES = { seed: SEED, stalls: true, skipsResets: true, wantsKnownItems: true, lastDrainCycles: 50 };
const hardware = async (design) => ({ ...(await gateNetlist(design)), circuit: design.circuit });
const failuresInGates = (bench, settings, items) =>
  failuresInFourStates(bench, settings, items, { ...IN_FOUR_STATES, hardware });

test.for(ROLES)(`%s stays known, seed ${SEED}`, { tags: 'long' }, async ([, bench, settings]) => {
  expect(await failuresInGates(bench, settings, 300)).toEqual([]);
});

test.for([...OTHER_PRESETS, ...MAIN_10])(`so does %s`, { tags: 'signoff' }, async ([, bench, settings]) => {
  expect(await failuresInGates(bench, settings, 2000)).toEqual([]);
});

describe('a unit that gives the bit before each item', { tags: 'long' }, () => {
  const unitWith = (valueOf) =>
    testBench(
      'test-before',
      () => {
        const m = new Module('test_before', 'The bit before.');
        const given = m.inputStream('given', 'Bits', { bit: flag });
        const before = m.outputStream('before', 'One for each', { bit: flag, spare: uint(2) });
        given.ready.drive(before.ready);
        before.send(given.valid, valueOf(m, given));
        return m.finish({ given, before }, 0);
      },
      (random) => {
        const bits = times(100, () => ({ bit: random.int(0, 1) }));
        return { inputs: { given: bits }, expected: { before: [{ bit: 0 }, ...bits.slice(0, -1)] } };
      },
    );
  const last = (m, given) => m.delay('last', given.data.bit, { enable: given.fire, reset: 0 });

  test('passes if it is sound', async () =>
    expect(
      await failuresInGates(
        unitWith((m, given) => ({ bit: last(m, given), spare: 0 })),
        {},
        1,
      ),
    ).toEqual([]));

  test('fails with an enable that an idle input makes unknown, which its RTL hides', async () => {
    const bench = unitWith((m, { fire, valid, data }) => {
      const stored = m.register('last', flag, { reset: 0 });
      // While the input is idle, the RTL's `if` takes the unknown as false.
      stored.load([fire, data.bit], [valid.not().and(data.bit), stored.not()]);
      return { bit: stored, spare: 0 };
    });
    expect(await failuresInFourStates(bench, {}, 1, IN_FOUR_STATES)).toEqual([]);
    expect((await failuresInGates(bench, {}, 1)).join()).toMatch(/unknown/);
  });

  test('fails with an unknown in a field that the model does not check', async () => {
    const bench = unitWith((m, given) => ({
      bit: last(m, given),
      spare: m.delay('spare', given.data.bit, { enable: given.fire }),
    }));
    expect((await failuresInGates(bench, {}, 1)).join()).toMatch(/unknown item/);
  });
});

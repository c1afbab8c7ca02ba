import { expect, test } from 'vitest';
import { configure } from '../rtl-gen/configure.js';
import { tuned, tuningOf } from '../rtl-gen/hdl/arithmetic/tuned.js';
import { instancesIn } from '../rtl-gen/hdl/graph.js';
import { mapValues, uint } from '../rtl-gen/hdl/index.js';
import { benches, findBench } from '../sim/benches.js';
import { proveEqual } from './equal.fixture.js';

const tunedIn = (block, preset) =>
  instancesIn(block.generate(configure(block, {}, preset))).flatMap(({ circuit }) =>
    tuningOf(circuit) ? circuit : [],
  );

/** Starting Yosys takes longer than most of these proofs, so the modules share one, each with inputs of its own. */
function proveClaims(circuits) {
  const own = (index, name) => `${name}_${index}`;
  const ranges = circuits.flatMap((circuit, index) =>
    Object.entries(tuningOf(circuit).inputs).map(([name, range]) => [own(index, name), range]),
  );
  return proveEqual(Object.fromEntries(ranges), (m, all) =>
    circuits.flatMap((circuit, index) => {
      const { inputs, claim } = tuningOf(circuit);
      const signals = mapValues(inputs, (_, name) => all[own(index, name)]);
      return claim(signals, m.call(own(index, 'unit'), circuit, signals));
    }),
  );
}

test('no default preset has a tuned module', () => {
  expect(benches.flatMap(({ block }) => tunedIn(block, 'default').map(({ name }) => name))).toEqual([]);
});

const tunedInAll = ({ block }) => [...new Set(Object.keys(block.presets).flatMap((preset) => tunedIn(block, preset)))];

test('each tuned module of every preset equals its operator', { tags: 'signoff' }, async () => {
  const proved = new Set();
  for (const bench of benches) {
    const circuits = tunedInAll(bench).filter((circuit) => !proved.has(circuit));
    if (circuits.length === 0) continue;
    expect(await proveClaims(circuits), circuits.map(({ name }) => name).join(', ')).toBe('proved');
    for (const circuit of circuits) proved.add(circuit);
  }
  expect(proved.size).toBeGreaterThan(0);
});

test('one that is wrong for a single input is refuted, among right ones', async () => {
  const right = tunedInAll(findBench('sao-adder'));
  const wrong = tuned('wrong_adder', {
    summary: 'A test.',
    explanation: 'It is wrong.',
    inputs: { a: uint(20), b: uint(20) },
    outputs: { result: '' },
    build: (_, { a, b }) => ({ result: a.add(b).add(a.eq(0x12345).and(b.eq(7))) }),
    claim: ({ a, b }, { result }) => [[result, a.add(b)]],
  });
  expect([await proveClaims(right), await proveClaims([...right, wrong])]).toEqual(['proved', 'refuted']);
});

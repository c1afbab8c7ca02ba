import { expect, test } from 'vitest';
import { configure } from '../rtl-gen/configure.js';
import { tuned, tuningOf } from '../rtl-gen/hdl/arithmetic/tuned.js';
import { instancesIn } from '../rtl-gen/hdl/graph.js';
import { uint } from '../rtl-gen/hdl/index.js';
import { benches } from '../sim/benches.js';
import { proveEqual } from './equal.fixture.js';

const tunedIn = (block, preset) =>
  instancesIn(block.generate(configure(block, {}, preset))).flatMap(({ circuit }) =>
    tuningOf(circuit) ? circuit : [],
  );

function proveClaim(circuit) {
  const { inputs, claim } = tuningOf(circuit);
  return proveEqual(inputs, (m, signals) => claim(signals, m.call('unit', circuit, signals)));
}

test('no default preset has a tuned module', () => {
  expect(benches.flatMap(({ block }) => tunedIn(block, 'default').map(({ name }) => name))).toEqual([]);
});

test('each tuned module of every preset equals its operator', { tags: 'long' }, async () => {
  const circuits = new Set(
    benches.flatMap(({ block }) => Object.keys(block.presets).flatMap((preset) => tunedIn(block, preset))),
  );
  expect(circuits.size).toBeGreaterThan(0);
  for (const circuit of circuits) expect([circuit.name, await proveClaim(circuit)]).toEqual([circuit.name, 'proved']);
});

test('one that is wrong for a single input is refuted', async () => {
  const wrong = tuned('wrong_adder', {
    summary: 'A test.',
    explanation: 'It is wrong.',
    inputs: { a: uint(20), b: uint(20) },
    outputs: { result: '' },
    build: (_, { a, b }) => ({ result: a.add(b).add(a.eq(0x12345).and(b.eq(7))) }),
    claim: ({ a, b }, { result }) => [[result, a.add(b)]],
  });
  expect(await proveClaim(wrong)).toBe('refuted');
});

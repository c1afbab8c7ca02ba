import { expect, test } from 'vitest';
import { testBench } from '../../../sim/engine/check/test-bench.fixture.js';
import { cosimulate } from '../../../sim/testing.js';
import { times } from '../../../support/arrays.js';
import { filter, flag, fork, gate, join, merge, Module, registerSlice, repeat, route, uint } from '../index.js';

const BYTE = { value: uint(8) };

function generate() {
  const m = new Module('test_operators', 'A test.');
  const [a, b, c, d] = ['a', 'b', 'c', 'd'].map((name) => m.inputStream(name, 'In', BYTE));
  const outputs = ['every', 'large', 'low', 'high', 'turns'].map((name) => m.outputStream(name, 'Out', BYTE));
  const toggle = (name, step) => {
    const register = m.register(name, flag, { reset: 0 });
    register.load([step(), register.not()]);
    return register;
  };
  const mixed = join(m, 'mixed', [a, b], (x, y) => ({ value: m.wire('mixed_value', x.value.xor(y.value)) }));
  const { value } = mixed.data;
  const forked = fork(m, mixed, { to_all: 1, to_large: value.bit(7), to_sort: 1 });
  const even = filter(m, 'even', forked.to_sort, value.bit(0).not());
  const sorted = route(m, even, { to_low: value.bit(6).not(), to_high: value.bit(6) });

  const isSecond = toggle('is_second', () => outputs[4].fire);
  const isRepeat = m.register('is_repeat', flag, { reset: 0 });
  const twice = repeat(m, 'twice', d, isRepeat);
  isRepeat.load([twice.fire, isRepeat.not()]);
  const slow = registerSlice(
    m,
    'slow',
    gate(
      m,
      'gated',
      c,
      toggle('is_open', () => 1),
    ),
  );
  const turns = merge(m, 'merged', [[isSecond, twice]], slow);
  [forked.to_all, forked.to_large, sorted.to_low, sorted.to_high, turns].forEach((source, at) =>
    outputs[at].connect(source),
  );
  return m.finish({}, 0);
}

test('under random stalls, no operator drops, repeats or reorders an item that it should not', async () => {
  const bench = testBench('test-operators', generate, (random) => {
    const [a, b, c, d] = [200, 200, 200, 100].map((count) => times(count, () => random.edgy(0, 255)));
    const every = a.map((value, at) => value ^ b[at]);
    const where = (mask, bits) => every.filter((value) => (value & mask) === bits);
    const turns = c.flatMap((value, at) => [value, d[at >> 1]]);
    const items = (lists) =>
      Object.fromEntries(Object.entries(lists).map(([name, list]) => [name, list.map((value) => ({ value }))]));
    return {
      inputs: items({ a, b, c, d }),
      expected: items({ every, large: where(128, 128), low: where(65, 0), high: where(65, 64), turns }),
    };
  });
  expect(await cosimulate(bench)).toMatchObject({ mismatches: 0, units: 1 });
});

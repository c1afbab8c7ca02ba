import { concat, extract, increment } from '../functions.js';
import { expectCount } from '../arguments.js';
import type { Module } from '../module.js';
import { flag, uint, upTo } from '../range.js';
import type { Signal } from '../signal.js';
import { mapSignals, mapWholes, type Signals, type Source } from '../stream.js';
import { delayAll } from './bundles.js';
import { offer } from './operators.js';

/** One register on valid and data. Ready passes straight through. */
export function registerSlice<D extends Signals>(m: Module, name: string, source: Source<D>): Source<D> {
  const valid = m.delay(`${name}_valid`, source.valid, {
    enable: source.ready,
    reset: 0,
    doc: 'The register holds an item',
  });
  const held = offer(m, name, valid, delayAll(m, name, source.data, { enable: source.fire }));
  source.ready.drive(valid.not().or(held.ready));
  return held;
}

/** One register on ready. Valid and data pass straight through, or wait in a spare register during a stall. */
export function skidBuffer<D extends Signals>(m: Module, name: string, source: Source<D>): Source<D> {
  const empty = m.register(`${name}_empty`, flag, { reset: 1, doc: 'No item waits in the spare register' });
  const valid = m.wire(`${name}_valid`, source.valid.or(empty.not()));
  const enable = source.valid.and(empty);
  const data = mapWholes(source.data, (value, key) =>
    m.wire(`${name}_${key}`, empty.mux(value, m.delay(`${name}_spare_${key}`, value, { enable }))),
  );
  const passed = offer(m, name, valid, data);
  empty.drive(passed.ready.or(valid.not()));
  source.ready.drive(empty);
  return passed;
}

/** A queue in flip-flops, with no combinational path between its sides. From depth 2 it sustains an item a cycle. */
export function fifo<D extends Signals>(m: Module, name: string, depth: number, source: Source<D>): Source<D> {
  const count = m.register(`${name}_count`, upTo(expectCount(depth, `the depth of '${name}'`, 1)), { reset: 0 });
  const valid = m.wire(`${name}_valid`, count.ne(0));
  const queued = offer(m, name, valid, {});
  const push = m.wire(`${name}_push`, source.fire);
  const pop = m.wire(`${name}_pop`, queued.fire);
  source.ready.drive(count.ne(depth));
  count.load([push.ne(pop), push.mux(count.add(1), count.sub(1)).narrow(count.range)]);
  const pointer = (side: string, step: Signal): Signal | 0 => {
    if (depth === 1) return 0;
    const position = m.register(`${name}_${side}`, upTo(depth - 1), { reset: 0 });
    position.load([step, position.eq(depth - 1).mux(0, increment(position))]);
    return position;
  };
  const tail = pointer('tail', push);
  const head = pointer('head', pop);
  const data = mapSignals(source.data, (value, key) => {
    if (value.constant !== undefined) return value;
    const slots = m.memory(`${name}_${key}_slots`, depth, value.range, 'flops');
    slots.write(push, tail, value);
    return m.wire(`${name}_${key}`, slots.read(head));
  });
  return queued.map(() => data);
}

/** A queue in one RAM of 2^addressBits words, and its read register. An item can leave two cycles after it came. */
export function ramFifo<D extends Readonly<Record<string, Signal>>>(
  m: Module,
  name: string,
  addressBits: number,
  source: Source<D>,
): Source<D> {
  const depth = 2 ** addressBits;
  // The bit above the address tells a full queue from an empty one.
  const [tail, head] = ['tail', 'head'].map((side) =>
    m.register(`${name}_${side}`, uint(addressBits + 1), { reset: 0 }),
  );
  const valid = m.register(`${name}_valid`, flag, { reset: 0 });
  const queued = offer(m, name, valid, {});
  const stocked = m.wire(`${name}_stocked`, tail.ne(head));
  const fetch = m.wire(`${name}_fetch`, valid.not().or(queued.ready));
  const push = m.wire(`${name}_push`, source.fire);
  source.ready.drive(tail.xor(head).ne(depth));
  tail.load([push, tail.add(1).low(tail.width)]);
  head.load([fetch.and(stocked), head.add(1).low(head.width)]);
  valid.load([fetch, stocked]);
  const fields = Object.entries(source.data);
  const packed = concat(...fields.map(([, value]) => [value.low(value.width), value.width] as const).reverse());
  const bitsOf = (count: number): number => fields.slice(0, count).reduce((bits, [, { width }]) => bits + width, 0);
  const ram = m.memory(name, depth, uint(bitsOf(fields.length)), 'ram', { ignoresCollisions: true });
  ram.write(push, tail.low(addressBits), packed);
  const word = ram.readRegistered(`${name}_word`, fetch.and(stocked), head.low(addressBits));
  const data = fields.map(([key, { range }], at) => [key, m.wire(`${name}_${key}`, extract(word, bitsOf(at), range))]);
  return queued.map(() => Object.fromEntries(data) as D);
}

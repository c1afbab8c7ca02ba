import { expect, test } from 'vitest';
import { times } from '../support/arrays.js';
import { Random } from '../support/random.js';
import { Aig, FALSE, nodeOf, not, TRUE } from './aig.js';
import { unroll } from './unroll.js';

const SEED = 1;

/** Whether the literal is high for any values of the graph's inputs. */
function canBeHigh(aig, literal) {
  const { inputs, gates } = aig.cone([literal]);
  return times(2 ** inputs.length, (pattern) => {
    const values = [0];
    const valueOf = (one) => values[nodeOf(one)] ^ (one & 1);
    inputs.forEach((node, index) => (values[node] = (pattern >> index) & 1));
    for (const node of gates) values[node] = valueOf(aig.left[node]) & valueOf(aig.right[node]);
    return valueOf(literal);
  }).includes(1);
}

test(`the split into cases changes no answer, seed ${SEED}`, () => {
  const random = new Random(SEED);
  const answers = times(500, () => {
    const aig = new Aig();
    const latches = times(3, () => aig.latch(random.pick([false, false, true, undefined])));
    const pool = [aig.input(), ...latches];
    const pick = () => random.pick(pool) ^ random.int(0, 1);
    times(8, () => pool.push(aig.and(pick(), pick())));
    for (const latch of latches) aig.setNext(latch, pick());
    const target = aig.and(pick(), pick());
    const [split, plain] = [random.int(0, 3), Infinity].map((latency) => {
      const { flat, rises } = unroll(aig, target, { cycles: 4, valid: pick(), latency });
      return canBeHigh(flat, rises);
    });
    expect(split).toBe(plain);
    return split;
  });
  expect(new Set(answers).size).toBe(2);
});

test.each([
  ['with its valid needs no solver', (valid) => valid, false],
  ['without its valid is found wrong', not, true],
])('a register that loads %s', (_, enableOf, isWrong) => {
  const aig = new Aig();
  const [valid, data] = times(2, () => aig.input());
  const wasValid = aig.latch(false);
  const [due, stored] = times(2, () => aig.latch());
  aig.setNext(wasValid, valid);
  aig.setNext(due, data);
  aig.setNext(stored, aig.mux(enableOf(valid), data, stored));
  const { flat, rises } = unroll(aig, aig.and(wasValid, aig.mux(due, not(stored), stored)), {
    cycles: 3,
    valid,
    latency: 1,
  });
  expect([canBeHigh(flat, rises), [FALSE, TRUE].includes(rises)]).toEqual([isWrong, !isWrong]);
});

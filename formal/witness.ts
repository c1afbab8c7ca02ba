import type { Circuit, Port } from '../rtl-gen/hdl/index.js';
import { widthOf } from '../rtl-gen/hdl/index.js';
import { chunks } from '../support/arrays.js';
import { Random } from '../support/random.js';
import { nodeOf, type Latch, type Literal } from './aig.js';
import { DRAWN } from './harness.js';
import type { Lowered } from './lower.js';

/** Runs go side by side, one in each bit of a word. */
const RUNS = 32;
const SEED = 1;

/** A run keeps one habit for each field: results come soonest from the smallest sizes, and from eager partners. */
const HABITS = ['least', 'least', 'most', 'any', 'any', 'any'] as const;
const EAGER_RUNS = 0x00ffffff;
const CYCLES_PER_HABIT = 64;

const anyWord = (random: Random): number => random.int(0, 2 ** RUNS - 1);

/** Sets the harness's free inputs for one cycle. */
function partners({ ports }: Lowered, circuit: Circuit, values: Int32Array, random: Random): (cycle: number) => void {
  const nodes = ({ net }: Port): number[] => ports[DRAWN + net.name].map(nodeOf);
  const handshakes = circuit.streams.flatMap(({ direction, valid, ready }) =>
    nodes(direction === 'input' ? valid : ready),
  );
  const fields = circuit.streams
    .filter(({ direction }) => direction === 'input')
    .flatMap((stream) => Object.values(stream.fields))
    .flatMap((port) => {
      const range = port.lanes?.element ?? port.net.range;
      return chunks(nodes(port), widthOf(range)).map((bits) => ({
        bits,
        min: Number(range.min),
        max: Number(range.max),
        habits: [] as string[],
      }));
    });
  return (cycle) => {
    for (const node of handshakes) values[node] = anyWord(random) | anyWord(random) | EAGER_RUNS;
    for (const { bits, min, max, habits } of fields) {
      for (const node of bits) values[node] = 0;
      for (let run = 0; run < RUNS; run++) {
        if (cycle % CYCLES_PER_HABIT === 0) habits[run] = random.pick(HABITS);
        const value = habits[run] === 'least' ? min : habits[run] === 'most' ? max : random.edgy(min, max);
        bits.forEach((node, place) => (values[node] |= (Math.floor(value / 2 ** place) & 1) << run));
      }
    }
  };
}

/**
 * Runs the proof's own model on seeded random traffic, which the harness keeps lawful. For each target, it gives the
 * first cycle in which that was high, if it was. It stops once it has seen the first `wanted` targets.
 */
export function firstCycles(
  model: Lowered,
  circuit: Circuit,
  targets: readonly Literal[],
  { wanted, cycles }: Record<'wanted' | 'cycles', number>,
): (number | undefined)[] {
  const { aig } = model;
  const { inputs, latches, gates } = aig.cone(targets);
  const random = new Random(SEED);
  const values = new Int32Array(aig.left.length);
  const valueOf = (literal: Literal): number => values[nodeOf(literal)] ^ -(literal & 1);
  const states = latches.map((node) => aig.latches.get(node) as Latch);
  for (const node of inputs) values[node] = anyWord(random);
  let state = states.map(({ initial }) => (initial === undefined ? anyWord(random) : -initial));
  const draw = partners(model, circuit, values, random);
  const first: (number | undefined)[] = targets.map(() => undefined);
  for (let cycle = 0; cycle <= cycles && first.slice(0, wanted).includes(undefined); cycle++) {
    state.forEach((value, index) => (values[latches[index]] = value));
    draw(cycle);
    for (const node of gates) values[node] = valueOf(aig.left[node]) & valueOf(aig.right[node]);
    targets.forEach((target, index) => (first[index] ??= valueOf(target) === 0 ? undefined : cycle));
    state = states.map(({ next }) => valueOf(next));
  }
  return first;
}

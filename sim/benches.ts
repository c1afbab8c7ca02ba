import { InputError } from '../support/errors.js';
import type { Bench, VectorKind } from './engine/bench.js';
import * as registry from './registry.js';

/** Every registered bench, in the order of the blocks' names. */
export const benches: readonly Bench[] = (Object.values(registry) as Bench[]).sort((a, b) =>
  a.block.name.localeCompare(b.block.name),
);

export const vectorKinds: readonly VectorKind[] = [
  ...new Set(benches.flatMap(({ vectors }) => vectors.map(({ kind }) => kind))),
];

export function findBench(name: string): Bench {
  const bench = benches.find(({ block }) => block.name === name);
  if (bench) return bench;
  throw new InputError(`no block '${name}'; there are ${benches.map(({ block }) => block.name).join(', ')}`);
}

import { InputError } from '../support/errors.js';
import { matchName } from '../support/names.js';
import type { Bench, VectorKind } from './engine/check/bench.js';
import * as registry from './registry.js';

/** Every registered bench, in the order of the blocks' names. */
export const benches: readonly Bench[] = (Object.values(registry) as Bench[]).sort((a, b) =>
  a.block.name.localeCompare(b.block.name),
);

export const vectorKinds: readonly VectorKind[] = [
  ...new Set(benches.flatMap(({ vectors }) => vectors.map(({ kind }) => kind))),
];

/** The bench of a block, by the block's name in any letter case. */
export function findBench(name: string): Bench {
  const names = benches.map(({ block }) => block.name);
  const bench = benches[names.indexOf(matchName(name, names))] as Bench | undefined;
  if (bench) return bench;
  throw new InputError(`no block '${name}'; there are ${names.join(', ')}`);
}

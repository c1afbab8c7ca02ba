import { commandsOf, type CoreSubstream, type PlainRun, type Structure } from '../../../model/cabac/core/golden.js';
import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { nodeFields } from '../../../rtl-gen/cabac/split/node.js';
import type { Item } from '../../engine/items.js';
import { blockItem } from '../residual/items.js';
import { nodeItem } from '../split/items.js';

type Unit = Structure['unit'];
export type StructureOf<U extends Unit> = Extract<Structure, { unit: U }>;

export const COMMAND_OF = { residual: 'RESIDUAL', split: 'SPLIT', sao: 'SAO' } as const;

/** The items that the structures of one unit give a stream. */
export const streamOf = <U extends Unit>(
  { structures }: CoreSubstream,
  unit: U,
  itemsOf: (structure: StructureOf<U>) => Item | Item[],
): (() => Iterable<Item>) =>
  function* (): Generator<Item> {
    for (const structure of structures)
      if (structure.unit === unit) yield* [itemsOf(structure as StructureOf<U>)].flat();
  };

/** The two streams that both roles take. */
export function descriptions(
  substream: CoreSubstream,
  settings: CoreSettings,
): Record<'block' | 'node', () => Iterable<Item>> {
  const { split: rules } = partsOf(settings);
  const keys = Object.keys(nodeFields(rules)).filter((key) => key !== 'chained');
  return {
    block: streamOf(substream, 'residual', ({ block }) => blockItem(block)),
    node: streamOf(substream, 'split', ({ node, split }) => nodeItem({ split, x: 0, y: 0, ...node }, rules, keys)),
  };
}

/** The first bin behind an item of a stream. `countOf` gives the items of each command. */
export function binBehind(
  substream: CoreSubstream,
  index: number,
  countOf: (command: Structure | PlainRun) => number,
): number {
  let before = 0;
  for (const command of commandsOf(substream)) if ((before += countOf(command)) > index) return command.from;
  return substream.ops.length - 1;
}

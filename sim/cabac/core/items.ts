import type { Command, CoreSubstream, Structure } from '../../../model/cabac/core/golden.js';
import { partsOf, type CoreSettings } from '../../../model/cabac/core/settings.js';
import { nodeFields } from '../../../rtl-gen/cabac/split/node.js';
import type { Columns, Writer } from '../../engine/check/columns.js';
import type { Item } from '../../engine/check/items.js';
import type { CabacRecord } from '../../records/cabac.js';
import { describeResidual, describeSplit } from '../../records/core.js';
import type { RunWriter } from '../bin-writers.js';
import { blockItem } from '../residual/items.js';
import { nodeItem } from '../split/items.js';

type Unit = Structure['unit'];
export type StructureOf<U extends Unit> = Extract<Structure, { unit: U }>;

const COMMAND_OF = { residual: 'RESIDUAL', split: 'SPLIT', sao: 'SAO' } as const;

/** Writes the items that the structures of one unit give a stream. */
export const structureWriter = <U extends Unit>(
  { structures, ops }: CoreSubstream,
  unit: U,
  writerFor: (columns: Columns) => (structure: StructureOf<U>) => void,
): Writer =>
  function* (columns) {
    const write = writerFor(columns);
    for (const structure of structures) {
      if (structure.unit === unit) write(structure as StructureOf<U>);
      if (columns.isFull) yield structure.to / ops.length;
    }
  };

/** The same, from items as objects. */
export const streamOf = <U extends Unit>(
  substream: CoreSubstream,
  unit: U,
  itemsOf: (structure: StructureOf<U>) => Item | Item[],
): Writer =>
  structureWriter(substream, unit, (columns) => (structure) => {
    const items = itemsOf(structure);
    if (!Array.isArray(items)) columns.push(items);
    else for (const item of items) columns.push(item);
  });

/** The two streams that both roles take. */
export function descriptions(substream: CoreSubstream, settings: CoreSettings): Record<'block' | 'node', Writer> {
  const { split: rules } = partsOf(settings);
  const keys = Object.keys(nodeFields(rules)).filter((key) => key !== 'chained');
  return {
    block: streamOf(substream, 'residual', ({ block }) => blockItem(block)),
    node: streamOf(substream, 'split', ({ node, split }) => nodeItem({ split, x: 0, y: 0, ...node }, rules, keys)),
  };
}

/** The requests between a substream's start and its end. */
export function* writeCommands(
  columns: Columns,
  commands: readonly Command[],
  codes: Readonly<Record<(typeof COMMAND_OF)[Unit], number>>,
  writePlain: RunWriter,
): Generator<number> {
  const column = columns.column('command');
  for (let at = 0; at < commands.length; at++) {
    const command = commands[at];
    if (command.unit === 'plain') yield* writePlain(command);
    else column[columns.add()] = codes[COMMAND_OF[command.unit]];
    if (columns.isFull) yield at / commands.length;
  }
}

/** The command behind an item of a stream, and the item's place among its own. `countOf` gives the items of each. */
export function commandBehind(
  commands: readonly Command[],
  index: number,
  countOf: (command: Command) => number,
): { command: Command; nth: number } {
  let nth = index;
  for (const command of commands) {
    const count = countOf(command);
    if (nth < count) return { command, nth };
    nth -= count;
  }
  throw new Error(`no command has item ${index}`);
}

/** Which of a structure's bins went wrong does not show in its result, so no syntax element is named. */
export function describeStructure({ locate }: CabacRecord, structure: Structure): string {
  const what =
    structure.unit === 'residual'
      ? describeResidual(structure)
      : structure.unit === 'split'
        ? describeSplit(structure)
        : 'the SAO syntax';
  return locate ? `${locate(structure.from)}, ${what}` : what;
}

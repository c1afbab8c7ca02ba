import type { Settings } from '../rtl-gen/block.js';
import { configure, formatSettings } from '../rtl-gen/configure.js';
import { benches, findBench } from '../sim/benches.js';
import type { Target } from '../sim/engine/check/bench.js';
import type { Cell } from '../support/tables.js';
import { mapWithProgress } from '../support/tools.js';

/** A row of a table of figures. */
export interface Variant extends Target {
  readonly preset: string;
  /** The cells for its block and its preset. */
  readonly names: readonly string[];
}

export function variantOf(block: string, preset: string, changes: Settings = {}): Variant {
  const bench = findBench(block);
  const changed = formatSettings(changes);
  const names = [`\`${block}\``, changed ? `${preset}, \`${changed}\`` : preset];
  return { bench, settings: configure(bench.block, changes, preset), preset, names };
}

/** Of the blocks named, or else of all. */
export function presetsOf(blocks: readonly string[]): Variant[] {
  const named = benches.filter(({ block }) => blocks.includes(block.name));
  return (named.length > 0 ? named : benches).flatMap(({ block }) =>
    Object.keys(block.presets).map((preset) => variantOf(block.name, preset)),
  );
}

/** Each row opens with its variant's names. */
export const measureRows = (
  variants: readonly Variant[],
  measure: (variant: Variant, at: number) => Promise<Cell[]>,
): Promise<Cell[][]> =>
  mapWithProgress(
    variants,
    console.error,
    ({ names }) => names.join(' '),
    async (variant) => [...variant.names, ...(await measure(variant, variants.indexOf(variant)))],
  );

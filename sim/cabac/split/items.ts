import type { Leaf } from '../../../model/cabac/split/contexts.js';
import type { SplitSettings } from '../../../model/cabac/split/settings.js';
import { SPLITS, TREE_LIMITS } from '../../../model/cabac/split/tables.js';
import type { PlacedNode } from '../../../model/cabac/split/trees.js';
import {
  neighbourKey,
  nodeFields,
  SIDES,
  storeSize,
  type Side,
  type UnitKey,
} from '../../../rtl-gen/cabac/split/node.js';
import { total } from '../../../support/arrays.js';
import type { Item } from '../../engine/check/items.js';

export interface BenchNode extends PlacedNode {
  readonly chained?: boolean;
  /** In VVC's separate chroma tree. */
  readonly chroma?: boolean;
}

type Reader = (node: BenchNode, settings: SplitSettings) => number | boolean | undefined;

const UNIT_VALUES: Readonly<Record<UnitKey, (unit: Leaf) => number>> = {
  log2Width: ({ width }) => Math.log2(width),
  log2Height: ({ height }) => Math.log2(height),
  qtDepth: ({ qtDepth }) => qtDepth,
};

/** A missing neighbour's fields are left out, and so random. */
const neighbourValues = (side: Side): [string, Reader][] => [
  [neighbourKey(side, 'available'), (node) => node[side] !== null],
  ...Object.entries(UNIT_VALUES).map(([key, read]): [string, Reader] => [
    neighbourKey(side, key as UnitKey),
    (node) => (node[side] ? read(node[side]) : undefined),
  ]),
];

const VALUES: Readonly<Record<string, Reader>> = {
  ...UNIT_VALUES,
  ...Object.fromEntries(SIDES.flatMap(neighbourValues)),
  column: ({ x }, { standard }) => x >> TREE_LIMITS[standard].minSize,
  row: ({ y }, settings) => (y >> TREE_LIMITS[settings.standard].minSize) % storeSize(settings).rows,
  chroma: ({ chroma = false }) => chroma,
  mttDepth: ({ mttDepth }) => mttDepth,
  btDepth: ({ btDepth }) => btDepth,
  allowed: ({ allowed }) => total(allowed.map((split) => 2 ** SPLITS.indexOf(split))),
  chained: ({ chained = false }) => chained,
  split: ({ split }) => SPLITS.indexOf(split),
};

/** An item of the stream `node`, with these fields. */
export function nodeItem(node: BenchNode, settings: SplitSettings, keys: readonly string[]): Item {
  const item: Record<string, ReturnType<Reader>> = {};
  for (const key of keys) item[key] = VALUES[key](node, settings);
  return item;
}

export function nodeItems(nodes: readonly BenchNode[], settings: SplitSettings): Item[] {
  const keys = Object.keys(nodeFields(settings));
  return nodes.map((node) => nodeItem(node, settings, keys));
}

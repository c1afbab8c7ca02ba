import type { Leaf } from '../../../model/cabac/split/contexts.js';
import type { SplitSettings } from '../../../model/cabac/split/settings.js';
import { SPLITS, TREE_LIMITS } from '../../../model/cabac/split/tables.js';
import type { PlacedNode } from '../../../model/cabac/split/trees.js';
import { neighbourKey, nodeFields, SIDES, storeSize } from '../../../rtl-gen/cabac/split/node.js';
import { total } from '../../../support/arrays.js';
import type { Item } from '../../engine/items.js';

export interface BenchNode extends PlacedNode {
  readonly chained?: boolean;
  /** In VVC's separate chroma tree. */
  readonly chroma?: boolean;
}

const unitValues = ({ width, height, qtDepth }: Leaf): Record<string, number> => ({
  log2Width: Math.log2(width),
  log2Height: Math.log2(height),
  qtDepth,
});

/** Items of the stream `node`. A missing neighbour's fields are left out, and so random. */
export function nodeItems(nodes: readonly BenchNode[], settings: SplitSettings): Item[] {
  const [keys, { rows }] = [Object.keys(nodeFields(settings)), storeSize(settings)];
  const { minSize } = TREE_LIMITS[settings.standard];
  return nodes.map((node) => {
    const values: Record<string, number | boolean> = {
      ...unitValues(node),
      column: node.x >> minSize,
      row: (node.y >> minSize) % rows,
      chroma: node.chroma ?? false,
      mttDepth: node.mttDepth,
      btDepth: node.btDepth,
      allowed: total(node.allowed.map((split) => 2 ** SPLITS.indexOf(split))),
      chained: node.chained ?? false,
      split: SPLITS.indexOf(node.split),
    };
    for (const side of SIDES) {
      const unit = node[side];
      values[neighbourKey(side, 'available')] = unit !== null;
      for (const key of ['log2Width', 'log2Height', 'qtDepth'] as const) {
        if (unit) values[neighbourKey(side, key)] = unitValues(unit)[key];
      }
    }
    return Object.fromEntries(keys.map((key) => [key, values[key]]));
  });
}

import { clip } from '../../integer.js';
import type { SplitRules } from './settings.js';
import { SHAPE_DEPTH_CONTEXTS, SPLITS_OF_ONE, type Split, type SplitFlag } from './tables.js';

/** A coding unit. Sizes are in luma samples. */
export interface Leaf {
  readonly width: number;
  readonly height: number;
  readonly qtDepth: number;
}

/** A block whose split is about to be coded. */
export interface SplitNode extends Leaf {
  /** The binary and ternary splits below the quadtree's leaf. */
  readonly mttDepth: number;
  /** How often the area of the quadtree's leaf has been halved. */
  readonly btDepth: number;
  readonly allowed: readonly Split[];
  /** The units that touch the top-left sample, or null where unavailable. */
  readonly left: Leaf | null;
  readonly above: Leaf | null;
}

const one = (condition: boolean | null): number => (condition ? 1 : 0);

function allowedOf({ allowed }: SplitNode, splits: readonly Split[]): number {
  let count = 0;
  for (const split of allowed) count += one(splits.includes(split));
  return count;
}

const HORIZONTAL: readonly Split[] = ['btH', 'ttH'];

const deeper = ({ left, above, qtDepth }: SplitNode): number =>
  one(left && left.qtDepth > qtDepth) + one(above && above.qtDepth > qtDepth);

const shorter = ({ left, above, width, height }: SplitNode): number =>
  one(left && left.height < height) + one(above && above.width < width);

const smaller = ({ left, above, width, height }: SplitNode): number =>
  [left, above].filter((leaf) => leaf && leaf.width * leaf.height < width * height).length;

function splitIncrement(node: SplitNode, { splitRule, splitThreshold }: SplitRules): number {
  switch (splitRule) {
    case 'vvc':
      return (
        shorter(node) + 3 * ((allowedOf(node, SPLITS_OF_ONE.split) + allowedOf(node, SPLITS_OF_ONE.quad) - 1) >> 1)
      );
    case 'area':
      return smaller(node);
    case 'area-bt-depth':
      return smaller(node) + 3 * Math.min(node.btDepth, 3);
    case 'size-bt-depth':
      return shorter(node) + 3 * Number(node.btDepth >= splitThreshold);
    case 'size-mtt-depth':
      return shorter(node) + 3 * Number(node.mttDepth >= splitThreshold);
  }
}

function quadIncrement(node: SplitNode, rules: SplitRules): number {
  if (rules.standard === 'hevc') return deeper(node);
  const bucket = clip(node.qtDepth, rules.firstBucket, rules.lastBucket + 1) - rules.firstBucket;
  switch (rules.quadRule) {
    case 'threshold':
      return deeper(node) + 3 * Number(node.qtDepth >= rules.quadThreshold);
    case 'buckets':
      return deeper(node) + 3 * bucket;
    case 'compact-buckets':
      return deeper(node) < 2 ? deeper(node) : 2 + bucket;
  }
}

function directionIncrement(node: SplitNode, { directionRule }: SplitRules): number {
  const { width, height, left, above } = node;
  const shape = width === height ? 0 : width > height ? 1 : 2;
  if (directionRule === 'shape') return shape;
  if (directionRule === 'shape-depth') return SHAPE_DEPTH_CONTEXTS[shape][Math.min(node.btDepth, 3)];
  const vertical = allowedOf(node, SPLITS_OF_ONE.direction);
  const horizontal = allowedOf(node, HORIZONTAL);
  if (vertical !== horizontal) return vertical > horizontal ? 4 : 3;
  if (!left || !above) return 0;
  const across = Math.floor(width / above.width);
  const down = Math.floor(height / left.height);
  return across === down ? 0 : across < down ? 1 : 2;
}

/** A flag's ctxInc. `vertical` is the direction flag's value, which only the binary flag looks at. */
export function contextIncrement(flag: SplitFlag, node: SplitNode, rules: SplitRules, vertical = false): number {
  if (flag === 'binary') return rules.binaryRule === 'vvc' ? 2 * Number(vertical) + Number(node.mttDepth <= 1) : 0;
  if (flag === 'direction') return directionIncrement(node, rules);
  return flag === 'split' ? splitIncrement(node, rules) : quadIncrement(node, rules);
}

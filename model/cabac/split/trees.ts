import { times } from '../../../support/arrays.js';
import type { Leaf, SplitNode } from './contexts.js';
import { SPLITS, type Split } from './tables.js';

/** The limits that a sequence sets on its coding trees, in luma samples. HEVC's have a `maxMttDepth` of 0. */
export interface Partitioning {
  /** The coded picture: multiples of 8. */
  readonly width: number;
  readonly height: number;
  readonly ctuSize: number;
  readonly minQtSize: number;
  /** The largest block that may take a binary or ternary split: up to 64. */
  readonly maxMttSize: number;
  readonly maxMttDepth: number;
}

export interface Region extends Leaf {
  readonly x: number;
  readonly y: number;
  readonly mttDepth: number;
  /** The binary splits made at the picture's edge, which do not count against the limit. */
  readonly edgeSplits: number;
  /** Halving the middle of a ternary split the same way would repeat two binary splits. */
  readonly redundant?: Split;
}

export interface CodingTree {
  readonly region: Region;
  readonly split: Split;
  readonly children: readonly CodingTree[];
}

/** A node as a decoder meets it. */
export interface PlacedNode extends SplitNode {
  readonly x: number;
  readonly y: number;
  readonly split: Split;
}

const MIN_SIZE = 4;
/** Each part's x, y, width and height, in quarters of the block. */
// prettier-ignore
const PARTS: Readonly<Record<Split, readonly (readonly number[])[]>> = {
  none: [],
  qt: [[0, 0, 2, 2], [2, 0, 2, 2], [0, 2, 2, 2], [2, 2, 2, 2]],
  btH: [[0, 0, 4, 2], [0, 2, 4, 2]],
  btV: [[0, 0, 2, 4], [2, 0, 2, 4]],
  ttH: [[0, 0, 4, 1], [0, 1, 4, 2], [0, 3, 4, 1]],
  ttV: [[0, 0, 1, 4], [1, 0, 2, 4], [3, 0, 1, 4]],
};

/** The CTUs, in raster order. */
export function ctuRegions({ width, height, ctuSize }: Partitioning): Region[] {
  const columns = Math.ceil(width / ctuSize);
  return times(columns * Math.ceil(height / ctuSize), (index) => {
    const x = ctuSize * (index % columns);
    const y = ctuSize * Math.floor(index / columns);
    return { x, y, width: ctuSize, height: ctuSize, qtDepth: 0, mttDepth: 0, edgeSplits: 0 };
  });
}

const overhang = ({ x, y, width, height }: Region, limits: Partitioning): [right: boolean, below: boolean] => [
  x + width > limits.width,
  y + height > limits.height,
];

/** It is empty where a block crosses the picture's edge and no rule lets it split. */
export function allowedSplits(region: Region, limits: Partitioning): Split[] {
  const { width, height, mttDepth } = region;
  const [right, below] = overhang(region, limits);
  const inside = !right && !below;
  const mtt = Math.max(width, height) <= limits.maxMttSize && mttDepth < limits.maxMttDepth + region.edgeSplits;
  const allowed: Record<Split, boolean> = {
    none: inside,
    qt: mttDepth === 0 && width > limits.minQtSize,
    btH: mtt && height > MIN_SIZE && (!right || (below && width <= limits.minQtSize)),
    btV: mtt && width > MIN_SIZE && !below,
    ttH: mtt && height > 2 * MIN_SIZE && inside,
    ttV: mtt && width > 2 * MIN_SIZE && inside,
  };
  return SPLITS.filter((split) => allowed[split] && split !== region.redundant);
}

/** The parts that lie in the picture, in decoding order. */
export function partsOf(region: Region, split: Split, limits: Partitioning): Region[] {
  const across = region.width / 4;
  const down = region.height / 4;
  const [right, below] = overhang(region, limits);
  const halving = split === 'ttH' ? 'btH' : split === 'ttV' ? 'btV' : undefined;
  return PARTS[split]
    .map(([x, y, width, height], index): Region => ({
      x: region.x + x * across,
      y: region.y + y * down,
      width: width * across,
      height: height * down,
      qtDepth: region.qtDepth + Number(split === 'qt'),
      mttDepth: split === 'qt' ? 0 : region.mttDepth + 1,
      edgeSplits: region.edgeSplits + Number((split === 'btV' && right) || (split === 'btH' && below)),
      redundant: index === 1 ? halving : undefined,
    }))
    .filter(({ x, y }) => x < limits.width && y < limits.height);
}

/** The tree in which `choose` settles every split. */
export function growTree(
  region: Region,
  limits: Partitioning,
  choose: (allowed: readonly Split[], region: Region) => Split,
): CodingTree {
  const allowed = allowedSplits(region, limits);
  const split = allowed.length > 0 ? choose(allowed, region) : 'qt';
  return { region, split, children: partsOf(region, split, limits).map((part) => growTree(part, limits, choose)) };
}

/** Walks a picture's trees in decoding order, and finds each node's neighbours among the units passed. */
export class TreeWalker {
  private readonly units: (Leaf | undefined)[];

  constructor(private readonly limits: Partitioning) {
    this.units = new Array((limits.width * limits.height) / MIN_SIZE ** 2);
  }

  *nodes({ region, split, children }: CodingTree): Generator<PlacedNode> {
    const { x, y, width, height, qtDepth, mttDepth } = region;
    const btDepth = Math.log2((this.limits.ctuSize >> qtDepth) ** 2 / (width * height));
    const left = this.unitAt(x - 1, y);
    const above = this.unitAt(x, y - 1);
    const allowed = allowedSplits(region, this.limits);
    yield { x, y, width, height, qtDepth, mttDepth, btDepth, allowed, left, above, split };
    for (const child of children) yield* this.nodes(child);
    if (split !== 'none') return;
    for (let row = y; row < y + height; row += MIN_SIZE) {
      this.units.fill(region, this.indexOf(x, row), this.indexOf(x + width, row));
    }
  }

  private unitAt(x: number, y: number): Leaf | null {
    return x < 0 || y < 0 ? null : (this.units[this.indexOf(x, y)] ?? null);
  }

  private indexOf(x: number, y: number): number {
    return Math.floor(y / MIN_SIZE) * (this.limits.width / MIN_SIZE) + Math.floor(x / MIN_SIZE);
  }
}

import type { Leaf } from '../../../model/cabac/split/contexts.js';
import { splitsOf, type SplitSettings } from '../../../model/cabac/split/settings.js';
import { MAX_MTT_DEPTH, TREE_LIMITS } from '../../../model/cabac/split/tables.js';
import { ctuRegions, growTree, TreeWalker, type Partitioning } from '../../../model/cabac/split/trees.js';
import { canChain } from '../../../rtl-gen/cabac/split/node.js';
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import type { BenchNode } from './items.js';

/** Any values that the ports take, whether a tree can have them or not. */
export function looseNode(settings: SplitSettings, random: Random): BenchNode {
  const { minSize, maxSize, maxQtDepth } = TREE_LIMITS[settings.standard];
  const unit = (): Leaf => {
    const [width, height] = times(2, () => 2 ** random.int(minSize, maxSize));
    return { width, height: settings.standard === 'hevc' ? width : height, qtDepth: random.int(0, maxQtDepth) };
  };
  const [left, above] = times(2, () => (random.chance(0.8) ? unit() : null));
  const [mttDepth, btDepth] = times(2, () => random.int(0, random.pick([3, MAX_MTT_DEPTH])));
  const density = random.pick([0.5, 0.9]);
  const allowed = splitsOf(settings).filter(() => random.chance(density));
  return { ...unit(), x: 0, y: 0, mttDepth, btDepth, allowed, left, above, split: random.pick(allowed) ?? 'qt' };
}

/** Coding units that put a node's neighbours into the stores, and then the node. */
export function withPlantedNeighbours(node: BenchNode, { standard }: SplitSettings): BenchNode[] {
  const plant = (unit: Leaf | null, x: number): BenchNode[] =>
    unit ? [{ ...node, ...unit, x, left: null, above: null, allowed: ['none'], split: 'none' }] : [];
  // The left unit lies a CTU away, where it leaves the above unit's entries alone.
  return [...plant(node.above, 0), ...plant(node.left, 2 ** TREE_LIMITS[standard].maxSize), node];
}

function randomLimits({ standard, maxWidth }: SplitSettings, random: Random, wide: boolean): Partitioning {
  const { minSize, maxSize } = TREE_LIMITS[standard];
  const ctuSize = 2 ** (wide ? maxSize : random.int(maxSize - 2, maxSize));
  return {
    width: 8 * (wide ? maxWidth >> 3 : random.int(1, 32)),
    height: 8 * (wide ? ctuSize / 8 + 1 : random.int(1, 40)),
    ctuSize,
    minQtSize: 2 ** random.int(minSize, 4),
    maxMttSize: random.pick([32, 64]),
    maxMttDepth: standard === 'hevc' ? 0 : random.int(1, 4),
  };
}

/** The nodes of a picture of random trees. A `wide` one reaches the last entry of the above store. */
export function randomPicture(settings: SplitSettings, random: Random, wide = false): BenchNode[] {
  const limits = randomLimits(settings, random, wide);
  const walkers = times(settings.dualTree ? 2 : 1, () => new TreeWalker(limits));
  const stops = wide ? 0.6 : random.pick([0.1, 0.3]);
  return ctuRegions(limits).flatMap((ctu) =>
    walkers.flatMap((walker, chroma) => {
      const tree = growTree(ctu, limits, (allowed) => (random.chance(stops) ? allowed[0] : random.pick(allowed)));
      return Array.from(walker.nodes(tree), (node) => ({ ...node, chroma: chroma === 1 }));
    }),
  );
}

/** Marks the nodes that `chains` picks, where the hardware has that input. The last has no node to chain to. */
export function withChains(nodes: readonly BenchNode[], settings: SplitSettings, chains: () => boolean): BenchNode[] {
  return nodes.map((node, at) => ({ ...node, chained: canChain(settings) && at < nodes.length - 1 && chains() }));
}

/** Runs of nodes, each of which can be finished by itself. */
export function* randomRuns(settings: SplitSettings, random: Random, rounds: number): Generator<BenchNode[]> {
  const stored = settings.neighbours === 'stored';
  for (let round = 0; round < rounds; round++) {
    const loose = times(stored ? 100 : 1000, () => looseNode(settings, random));
    const share = [0.5, 1, 0][round % 3];
    const runs = [
      stored ? loose.flatMap((node) => withPlantedNeighbours(node, settings)) : loose,
      randomPicture(settings, random, stored && round === 1),
    ];
    for (const run of runs) yield withChains(run, settings, () => random.chance(share));
  }
}

// The encoder's choices, each by distortion plus lambda times bits.
import type { Picture } from '../../support/picture.js';
import { BinWriter, type Bins } from './bins.js';
import type { BlockModes, Channel } from './channel.js';
import { squaredError, transformedError } from './distortion.js';
import { lambdaOf } from './format.js';
import { residualBins, splitBin, type Transform } from './syntax.js';
import { quantise, reconstruct } from './transform.js';
import { liesWithin, quartersOf, readSquare, rootsOf, writeSquare, type Square } from './tree.js';

/** A block's quarters, or null where it is not split. */
export type Tree = readonly Tree[] | null;

interface Coding {
  readonly cost: number;
  readonly bins: Bins;
}
type Leaf = Coding & { readonly mode: number; readonly blocks: readonly number[][] };
type Branch = Coding & { readonly tree: Tree };

const cheapest = <T extends { cost: number }>(items: readonly T[]): T =>
  items.reduce((best, item) => (item.cost < best.cost ? item : best));

class Search {
  readonly writer: BinWriter;
  private readonly lambda: number;

  constructor(
    private readonly original: Picture,
    private readonly channel: Channel,
  ) {
    this.writer = new BinWriter(channel.qp);
    this.lambda = lambdaOf(channel.qp);
  }

  /** Leaves the block reconstructed. Where `given` is there, the splits are not searched. */
  branch(square: Square, given?: Tree): Branch {
    const plane = this.original.planes[this.channel.components[0]];
    const maySplit = square.size > this.channel.leastSize;
    const mayStay = liesWithin(square, plane);
    const flag = (isSplit: boolean): Coding =>
      this.coding(0, maySplit && mayStay ? [splitBin(square.size, isSplit)] : []);
    const leaf = mayStay && !given ? this.leaf(square, flag(false)) : undefined;
    if (maySplit && given !== null) {
      const quarters = quartersOf(square, plane).map((quarter, at) => this.branch(quarter, given?.[at]));
      const split = joined([flag(true), ...quarters]);
      if (!leaf || split.cost < leaf.cost) return { ...split, tree: quarters.map(({ tree }) => tree) };
    }
    const { cost, bins, mode, blocks } = leaf as Leaf;
    this.channel.components.forEach((component, at) =>
      writeSquare(this.channel.picture.planes[component], square, blocks[at]),
    );
    this.channel.record?.(square, mode);
    return { cost, bins, tree: null };
  }

  private leaf(square: Square, flag: Coding): Leaf {
    const { components } = this.channel;
    const originals = components.map((component) => readSquare(this.original.planes[component], square));
    const modes = this.channel.modesOf(square);
    const trials = modes.groups.map((group): Leaf => {
      const mode = this.mostPromising(modes, group, originals, square.size);
      const parts = [flag, this.coding(0, modes.bins(mode))];
      const blocks: number[][] = [];
      let afterLevels = false;
      for (const [at, component] of components.entries()) {
        const prediction = modes.predict(mode, component, blocks[at - 1]);
        const part = this.residual({ component, size: square.size, afterLevels }, originals[at], prediction);
        afterLevels = part.block !== prediction;
        parts.push(part);
        blocks.push(part.block);
      }
      const { cost, bins } = joined(parts);
      return { cost, bins, mode, blocks };
    });
    return cheapest(trials);
  }

  /** Nothing is reconstructed yet, so the original stands in for the previous component. */
  private mostPromising(modes: BlockModes, group: readonly number[], originals: number[][], size: number): number {
    const guesses = group.map((mode) => {
      let cost = Math.sqrt(this.lambda) * this.writer.estimate(modes.bins(mode));
      for (const [at, component] of this.channel.components.entries())
        cost += transformedError(originals[at], modes.predict(mode, component, originals[at - 1]), size);
      return { mode, cost };
    });
    return cheapest(guesses).mode;
  }

  /** With the quantiser's levels, or without any. */
  private residual(transform: Transform, original: number[], prediction: number[]): Coding & { block: number[] } {
    const { qp } = this.channel;
    const bare = this.coding(squaredError(original, prediction), residualBins(transform));
    const levels = quantise(original, prediction, transform.size, qp);
    if (levels) {
      const block = reconstruct(prediction, levels, transform.size, qp);
      const { cost, bins } = this.coding(squaredError(original, block), residualBins(transform, levels));
      if (cost < bare.cost) return { cost, bins, block };
    }
    return { cost: bare.cost, bins: bare.bins, block: prediction };
  }

  private coding(error: number, bins: Bins): Coding {
    return { cost: error + this.lambda * this.writer.estimate(bins), bins };
  }
}

const joined = (parts: readonly Coding[]): Coding => ({
  cost: parts.reduce((sum, { cost }) => sum + cost, 0),
  bins: ([] as number[]).concat(...parts.map(({ bins }) => bins)),
});

/** Fills the channel's planes, and gives their bytes. `trees` are an earlier run's, to keep its splits. */
export function encodeChannel(
  original: Picture,
  channel: Channel,
  trees?: readonly Tree[],
): { bytes: number[]; trees: Tree[] } {
  const search = new Search(original, channel);
  const chosen = rootsOf(original.planes[channel.components[0]]).map((root, at) => {
    const { bins, tree } = search.branch(root, trees?.[at]);
    search.writer.write(bins);
    return tree;
  });
  return { bytes: search.writer.finish(), trees: chosen };
}

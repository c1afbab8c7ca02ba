import type { Picture } from '../../support/picture.js';
import type { BinReader, Bins } from './bins.js';
import type { Square } from './tree.js';

/** The ways to predict one block. */
export interface BlockModes {
  /** The encoder tries the most promising of each group in full. */
  readonly groups: readonly (readonly number[])[];
  bins(mode: number): Bins;
  parse(reader: BinReader): number;
  /** Row by row. `before` is the block of the channel's previous component. */
  predict(mode: number, component: number, before?: readonly number[]): number[];
}

/** Luma, or both chroma planes. Each channel has its own tree, as in VVC's intra slices, and its own arithmetic code. */
export interface Channel {
  /** The reconstruction so far. */
  readonly picture: Picture;
  readonly components: readonly number[];
  readonly qp: number;
  readonly leastSize: number;
  modesOf(square: Square): BlockModes;
  /** Learns a block's mode, for later blocks. */
  record?(square: Square, mode: number): void;
}

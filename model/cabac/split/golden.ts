import { bitLength } from '../../integer.js';
import { contextIncrement, type SplitNode } from './contexts.js';
import { firstSplitContext, flagOrder, type SplitRules } from './settings.js';
import { SPLITS, SPLITS_OF_ONE, type Split, type SplitFlag } from './tables.js';

/** One bin of a split, with its flag and its context index. */
export interface SplitBin {
  readonly flag: SplitFlag;
  /** The context index. */
  readonly op: number;
  readonly bin: number;
}

/** Gives the next bin of a split. `op` is its context index. */
export type FlagReader = (op: number, flag: SplitFlag) => number;

/** A set of splits, with a bit for each by its code. */
function maskOf(splits: readonly Split[]): number {
  let mask = 0;
  for (const split of splits) mask |= 1 << SPLITS.indexOf(split);
  return mask;
}

const VERTICAL = maskOf(SPLITS_OF_ONE.direction);

/** `parseSplit` for many nodes under the same rules. */
export function splitParser(rules: SplitRules): (node: SplitNode, read: FlagReader) => Split {
  const flags = flagOrder(rules).map((flag) => ({
    flag,
    ones: maskOf(SPLITS_OF_ONE[flag]),
    first: firstSplitContext(rules, flag),
  }));
  return (node, read) => {
    let possible = maskOf(node.allowed);
    for (const { flag, ones, first } of flags) {
      if ((possible & ones) === 0 || (possible & ~ones) === 0) continue;
      const bin = read(first + contextIncrement(flag, node, rules, (possible & VERTICAL) !== 0), flag);
      possible &= bin ? ones : ~ones;
    }
    return possible === 0 ? 'qt' : SPLITS[bitLength(possible) - 1];
  };
}

/**
 * Narrows the allowed splits down to one. A flag is read only while both of its values are possible. With nothing
 * allowed, as can happen at a picture's edge, the split is a quad.
 */
export const parseSplit = (node: SplitNode, rules: SplitRules, read: FlagReader): Split =>
  splitParser(rules)(node, read);

/** The bins from which `parseSplit` gets `split`. */
export function binariseSplit(node: SplitNode, rules: SplitRules, split: Split): SplitBin[] {
  const bins: SplitBin[] = [];
  const parsed = parseSplit(node, rules, (op, flag) => {
    const bin = Number(SPLITS_OF_ONE[flag].includes(split));
    bins.push({ flag, op, bin });
    return bin;
  });
  if (parsed !== split) throw new RangeError(`the split '${split}' is not allowed here`);
  return bins;
}

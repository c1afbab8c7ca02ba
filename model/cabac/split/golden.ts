import { contextIncrement, type SplitNode } from './contexts.js';
import { firstSplitContext, flagOrder, type SplitRules } from './settings.js';
import { SPLITS_OF_ONE, type Split, type SplitFlag } from './tables.js';

export interface SplitBin {
  readonly flag: SplitFlag;
  /** The context index. */
  readonly op: number;
  readonly bin: number;
}

/**
 * Narrows the allowed splits down to one. A flag is read only while both of its values are possible. With nothing
 * allowed, as can happen at a picture's edge, the split is a quad.
 */
export function parseSplit(node: SplitNode, rules: SplitRules, read: (op: number, flag: SplitFlag) => number): Split {
  let possible = node.allowed;
  for (const flag of flagOrder(rules)) {
    const ones = possible.filter((split) => SPLITS_OF_ONE[flag].includes(split));
    if (ones.length === 0 || ones.length === possible.length) continue;
    const vertical = SPLITS_OF_ONE.direction.includes(possible[0]);
    const bin = read(firstSplitContext(rules, flag) + contextIncrement(flag, node, rules, vertical), flag);
    possible = bin ? ones : possible.filter((split) => !ones.includes(split));
  }
  return possible[0] ?? 'qt';
}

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

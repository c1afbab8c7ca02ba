import { times } from '../../support/arrays.js';
import type { BitReader } from './bit-reader.js';

function weightsOfList(bits: BitReader, count: number, hasChroma: boolean): boolean[] {
  const luma = times(count, () => bits.flag('luma_weight_flag'));
  const chroma = times(count, () => hasChroma && bits.flag('chroma_weight_flag'));
  return times(count, (index) => {
    bits.skipCodes('a weight or its offset', (luma[index] ? 2 : 0) + (chroma[index] ? 4 : 0));
    return luma[index] || chroma[index];
  });
}

/**
 * The same in both standards. It gives which references of each list have weights. `countOf` gives, or reads, how many
 * of a list's the table has.
 */
export function pred_weight_table(
  bits: BitReader,
  hasChroma: boolean,
  lists: number,
  countOf: (list: number) => number,
): boolean[][] {
  bits.skipCodes('the log2_weight_denom', hasChroma ? 2 : 1);
  return times(lists, (list) => weightsOfList(bits, countOf(list), hasChroma));
}

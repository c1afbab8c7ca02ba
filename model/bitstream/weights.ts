import { times } from '../../support/arrays.js';
import type { BitReader } from './bit-reader.js';

/** One list's part of pred_weight_table(), which is the same in both standards. It gives which references have weights. */
export function weightsOfList(bits: BitReader, count: number, hasChroma: boolean): boolean[] {
  const luma = times(count, () => bits.flag('luma_weight_flag'));
  const chroma = times(count, () => hasChroma && bits.flag('chroma_weight_flag'));
  return times(count, (index) => {
    bits.skipCodes('a weight or its offset', (luma[index] ? 2 : 0) + (chroma[index] ? 4 : 0));
    return luma[index] || chroma[index];
  });
}

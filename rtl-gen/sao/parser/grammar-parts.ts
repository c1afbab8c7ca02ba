// What the grammars of both schemes have in common.
import type { Standard } from '../../../model/settings.js';
import { contextBase } from '../../cabac/context-constants.js';
import { BinKind } from '../../cabac/decoder/streams.js';
import type { Question } from '../../cabac/syntax/link.js';
import { nameAll, upTo, widthOf, type Module, type Signal } from '../../hdl/index.js';

/** Counting up from 0, no earlier value has all of the target's bits set, so the other bits need no comparison. */
export function reaches(counter: Signal, target: number): Signal {
  const low = Math.log2(target & -target);
  return counter
    .bits(widthOf(upTo(target)) - 1, low)
    .and(target >> low)
    .eq(target >> low);
}

/** What to ask the decoder for. In either scheme, only the merge flags and the type's first bin have contexts. */
export function questionOf(
  m: Module,
  name: string,
  is: Record<'merge' | 'TYPE_ON' | 'DONE', Signal>,
  standard: Standard,
): Question {
  return nameAll(m, name, {
    kind: is.merge.or(is.TYPE_ON).mux(BinKind.CONTEXT, is.DONE.mux(BinKind.SKIP, BinKind.BYPASS)),
    context: is.TYPE_ON.mux(contextBase(standard, 'sao_type_idx'), contextBase(standard, 'sao_merge_flag')),
  });
}

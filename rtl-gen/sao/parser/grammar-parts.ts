// What the grammars of both schemes have in common.
import { firstContext } from '../../../model/cabac/context-tables.js';
import type { Standard } from '../../../model/settings.js';
import { BinKind } from '../../cabac/decoder/streams.js';
import type { Question } from '../../cabac/parser-grammar.js';
import { localparam, upTo, widthOf, type Module, type Signal } from '../../hdl/index.js';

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
  state: Record<'hasContext' | 'typeOn' | 'inBypass', Signal>,
  standard: Standard,
): Question & { open: Signal } {
  const mergeContext = localparam('MERGE_FLAG_CONTEXT', firstContext(standard, 'sao_merge_flag'), 'sao_merge_flag');
  const typeContext = localparam('TYPE_CONTEXT', firstContext(standard, 'sao_type_idx'), 'sao_type_idx');
  const hasContext = m.wire(`${name}_has_context`, state.hasContext);
  const isBypass = m.wire(`${name}_is_bypass`, state.inBypass);
  return {
    open: m.wire(`${name}_open`, hasContext.or(isBypass)),
    kind: m.wire(`${name}_kind`, hasContext.mux(BinKind.CONTEXT, isBypass.mux(BinKind.BYPASS, BinKind.SKIP))),
    context: m.wire(`${name}_context`, state.typeOn.mux(typeContext, mergeContext)),
  };
}

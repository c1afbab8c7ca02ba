import type { ContextSet } from '../../model/cabac/context/golden.js';
import { decodeSubstream, startContexts, stretchesOf } from '../../model/cabac/substream.js';
import type { Standard } from '../../model/settings.js';
import { checkModel, vectorReader, type Case, type Converter, type VectorReader } from '../engine/check/bench.js';
import { cabacKind, type CabacRecord } from '../records/cabac.js';

/** Makes the contexts that a record starts with, afresh on each call. */
export type FirstContexts = () => ContextSet;

/** Follows the contexts from each substream to the next, as the hardware does. */
export function followContexts<R extends CabacRecord>(
  toCase: (record: R, contexts: FirstContexts) => Case,
): Converter<R> {
  let contexts: ContextSet | undefined;
  return {
    toCase(record) {
      const { contexts: known } = record;
      if (known) return toCase(record, () => known.copy());
      contexts = startContexts(contexts, record);
      const first = contexts.copy();
      for (const { ops, bins, thenSave } of stretchesOf(record)) {
        for (let at = 0; at < ops.length; at++) if (ops[at] >= 0) contexts.update(ops[at], bins[at]);
        if (thenSave) contexts.save();
      }
      return toCase(record, () => first.copy());
    },
  };
}

/** How the model's decoding differs from a record's bins, unless that is where they are from. */
export function checkDecoding(record: CabacRecord, contexts: FirstContexts): string | undefined {
  if (record.contexts) return undefined;
  const { bins, failed } = decodeSubstream(contexts(), record);
  return (
    checkModel('bins', bins, record.bins) ?? (failed ? 'bytes: the model finds them truncated or illegal' : undefined)
  );
}

/** A reader of `cabac` records. */
export const substreamReader = <S extends { standard: Standard; wavefront: boolean }>(
  toCase: (record: CabacRecord, contexts: FirstContexts, settings: S) => Case,
): VectorReader<S> =>
  vectorReader<S, CabacRecord>({
    kind: cabacKind,
    requires: ({ standard, wavefront }) => ({ standard, ...(wavefront && { wavefront }) }) as Partial<S>,
    open: (settings) => followContexts((record, contexts) => toCase(record, contexts, settings)),
  });

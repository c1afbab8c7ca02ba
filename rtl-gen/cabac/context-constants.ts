import { CONTEXTS, firstContext } from '../../model/cabac/context-tables.js';
import type { Standard } from '../../model/settings.js';
import type { NamedConstants } from '../block.js';

export function contextConstants({ standard }: { standard: Standard }): NamedConstants {
  const firsts = CONTEXTS[standard].map(({ element }) => [`context_${element}`, firstContext(standard, element)]);
  return {
    "Context indices: add ctxInc to a syntax element's": Object.fromEntries(firsts),
    'The number of contexts': { contexts: firsts.length },
  };
}

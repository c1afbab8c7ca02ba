import { CONTEXTS, firstContext } from '../../model/cabac/context-tables.js';
import type { Standard } from '../../model/settings.js';
import type { NamedConstants } from '../block.js';
import { localparam, type Signal } from '../hdl/index.js';

export type Element = Parameters<typeof firstContext>[1];

/** A context index by name: a syntax element's first, or that of the `set` of them which begins at ctxInc `from`. */
export function contextBase(standard: Standard, element: Element, set = '', from = 0): Signal {
  const doc = set ? `${element}, from ctxInc ${from}` : `The first context of ${element}`;
  return localparam(`CTX_${element}${set && `_${set}`}`, firstContext(standard, element) + from, doc);
}

export function contextConstants({ standard }: { standard: Standard }): NamedConstants {
  const firsts = CONTEXTS[standard].map(({ element }) => [`context_${element}`, firstContext(standard, element)]);
  return {
    "Context indices: add ctxInc to a syntax element's": Object.fromEntries(firsts),
    'The number of contexts': { contexts: firsts.length },
  };
}

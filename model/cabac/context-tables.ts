import type { Standard } from '../settings.js';
import { HEVC_ELEMENTS } from './hevc-tables.js';
import { VVC_ELEMENTS } from './vvc-tables.js';

/** In a list of ops, a bypass bin. Any op from 0 up is a context index. */
export const BYPASS = -1;
/** In a list of ops, a terminate bin. */
export const TERMINATE = -2;

/** 0 for I slices, 1 for P and 2 for B; cabac_init_flag swaps the last two. */
export const INIT_TYPES = 3;

/** Initialisation clips the slice QP to 0..MAX_QP. */
export const MAX_QP: Readonly<Record<Standard, number>> = { hevc: 51, vvc: 63 };
/** The lowest slice QP, that of 16-bit video. */
export const MIN_QP = -48;

/** The standards' name of a syntax element that has contexts. */
export type SyntaxElement = keyof typeof HEVC_ELEMENTS | keyof typeof VVC_ELEMENTS;

export interface ContextEntry {
  readonly element: SyntaxElement;
  /** By initType. */
  readonly initValues: readonly number[];
  /** VVC's pair of adaptation rates; 0 in HEVC. */
  readonly shiftIdx: number;
}

function listContexts(elements: Readonly<Record<string, number[][]>>): ContextEntry[] {
  return Object.entries(elements).flatMap(([element, rows]) =>
    rows[0].map((_, ctxInc) => ({
      element: element as SyntaxElement,
      initValues: rows.slice(0, INIT_TYPES).map((row) => row[ctxInc]),
      shiftIdx: rows[INIT_TYPES]?.[ctxInc] ?? 0,
    })),
  );
}

/** Every context, by context index. */
export const CONTEXTS: Readonly<Record<Standard, readonly ContextEntry[]>> = {
  hevc: listContexts(HEVC_ELEMENTS),
  vvc: listContexts(VVC_ELEMENTS),
};

/** How many contexts a standard has. Their indices count from 0. */
export const contextCount = (standard: Standard): number => CONTEXTS[standard].length;

/** The context index of an element's ctxInc 0. */
export function firstContext(standard: Standard, element: SyntaxElement): number {
  const index = CONTEXTS[standard].findIndex((entry) => entry.element === element);
  if (index < 0) throw new RangeError(`${standard} has no contexts for ${element}`);
  return index;
}

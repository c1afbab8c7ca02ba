// The row of stored words, which either scheme has.
import { offsetLimit } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import { at, concat, lookup, splitWord, uint, upTo, widthOf, type Module, type Signal } from '../../hdl/index.js';

export const magnitudeBitsOf = (bitDepth: number): number => widthOf(upTo(offsetLimit(bitDepth)));

/** Where a plane's word for a column lies. */
export function rowAddress(planes: number, columns: number): (plane: Signal, at: Signal) => Signal {
  const starts = times(planes, (plane) => plane * columns);
  if (planes === 1) return (_, at) => at;
  return (plane, at) =>
    columns === 2 ** at.width
      ? concat([plane, plane.width], [at, at.width]).narrow(upTo(planes * columns - 1))
      : lookup('row_start', starts, plane, { doc: "The address of a component's first word" }).add(at);
}

/** An offset is stored as a sign and a magnitude, so that every word gives offsets within the limit. */
export function signedOffset(m: Module, name: string, stored: Signal, magnitudeBits: number): Signal {
  const magnitude = stored.low(magnitudeBits);
  return m.wire(name, stored.bit(magnitudeBits).mux(magnitude.neg(), magnitude));
}

/** The offsets in a stored word. */
export function signedOffsets(m: Module, word: Signal, count: number, magnitudeBits: number): Signal[] {
  const index = m.loop('offset', count);
  const stored = m.wire('stored_offset', at(splitWord(word, count, uint(1 + magnitudeBits)), index));
  return index.each(signedOffset(m, 'out_offset', stored, magnitudeBits));
}

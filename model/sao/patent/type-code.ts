import { times } from '../../../support/arrays.js';

/** A type's place among `count` types, as that many ones and a zero. The last type needs no zero. */
export const writeTypeCode = (place: number, count: number): number[] =>
  times(Math.min(place + 1, count - 1), (bin) => Number(bin < place));

/** `read` is told how many bins it has given so far. */
export function parseTypeCode(count: number, read: (position: number) => number): number {
  let place = 0;
  while (place < count - 1 && read(place)) place++;
  return place;
}

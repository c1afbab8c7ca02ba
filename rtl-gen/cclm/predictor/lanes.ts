// Rows of samples under one name, so that a loop can index a lane's neighbours.
import { at, concat, splitWord, union, widthOf, type Module, type Signal } from '../../hdl/index.js';

/** A single sample, or lanes that have one name. */
type Piece = Signal | readonly Signal[];

/** The pieces one after the other, as lanes. */
export function inARow(m: Module, name: string, pieces: readonly Piece[], doc?: string): Signal[] {
  const samples = pieces.flat();
  const element = union(...samples.map(({ range }) => range));
  const bits = widthOf(element);
  const isOnly = pieces.filter((piece) => 'length' in piece).length === 1;
  const pieceName = (index: number): string => (isOnly ? `${name}_lanes` : `${name}_lanes${index}`);
  const fields = pieces.map((piece, index): [Signal, number] =>
    'length' in piece ? [m.word(pieceName(index), piece), piece.length * bits] : [piece, bits],
  );
  return splitWord(m.wire(name, concat(...fields.reverse()), doc), samples.length, element);
}

/** What `of` gives for each of `count` lanes, in the `chosen` one. */
export function inLane(m: Module, name: string, chosen: Signal, count: number, of: (lane: Signal) => Signal): Signal {
  const lane = m.loop('lane', count);
  return m.select(name, chosen, lane.each(m.wire(`${name}_by_lane`, of(lane))));
}

/** The lane at `first`, and the two after it. */
export const threeFrom = (row: readonly Signal[], first: Signal): Signal[] =>
  [0, 1, 2].map((step) => at(row, first.add(step)));

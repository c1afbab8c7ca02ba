// Whether a sample lies in the four bands that have offsets, and which offset it takes.
import { BAND_BITS, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import type { Module, Signal } from '../../hdl/index.js';
import type { Placed } from '../classify.js';
import type { ParameterSignals } from '../fields.js';

export interface BandLookup {
  /** What a slot chooses among. For any other type, these are the offsets in their order. */
  readonly offsets: readonly Signal[];
  place(name: string, band: Signal): Placed;
}

type Strategy = (m: Module, item: ParameterSignals, isBand: Signal) => BandLookup;

export const subtractPosition: Strategy = (m, { offsets, bandPosition }) => ({
  offsets: offsets.slice(0, OFFSET_COUNT),
  place(name, band) {
    const index = m.wire(`${name}_band_index`, band.sub(bandPosition).low(BAND_BITS));
    return { slot: index.low(2), counted: index.lt(OFFSET_COUNT) };
  },
});

/** The offsets are rotated once, for all lanes. A band's low bits are then its slot, and no lane subtracts. */
export const rotateOffsets: Strategy = (m, { offsets, bandPosition }, isBand) => {
  const turn = m.wire('band_turn', isBand.mux(bandPosition.low(2), 0));
  const nextGroup = m.wire(
    'next_band_group',
    bandPosition
      .shr(2)
      .add(1)
      .low(BAND_BITS - 2),
  );
  return {
    offsets: times(OFFSET_COUNT, (slot) =>
      m.select(
        `slot${slot}_offset`,
        turn,
        times(OFFSET_COUNT, (by) => offsets[(slot + OFFSET_COUNT - by) % OFFSET_COUNT]),
      ),
    ),
    place(name, band) {
      const group = m.wire(
        `${name}_band_group`,
        band.low(2).lt(bandPosition.low(2)).mux(nextGroup, bandPosition.shr(2)),
      );
      return { slot: band.low(2), counted: band.shr(2).eq(group) };
    },
  };
};

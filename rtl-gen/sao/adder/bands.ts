// Whether a sample lies in the four bands that have offsets, and which offset it takes.
import { BAND_BITS, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { at, type Module, type Signal } from '../../hdl/index.js';
import type { Placed } from '../classify.js';
import type { ParameterSignals } from '../fields.js';

export interface BandLookup {
  /** What an index chooses among. For any other type, these are the offsets in their order. */
  readonly offsets: readonly Signal[];
  place(band: Signal): Placed;
}

type Strategy = (m: Module, item: ParameterSignals, isBand: Signal) => BandLookup;

export const subtractPosition: Strategy = (m, { offsets, bandPosition }) => ({
  offsets,
  place(band) {
    const index = m.wire('band_index', band.sub(bandPosition).low(BAND_BITS), 'bandIdx - 1, if it is under 4');
    return { index: index.low(2), counted: index.lt(OFFSET_COUNT) };
  },
});

/** The four offsets are rotated once, for all lanes. A band's low bits are then its index, and no lane subtracts. */
export const rotateOffsets: Strategy = (m, { offsets, bandPosition }, isBand) => {
  const turn = m.wire(
    'rotation',
    isBand.mux(bandPosition.low(2), 0),
    "Puts each band's offset at the band's low two bits",
  );
  const entry = m.loop('entry', OFFSET_COUNT);
  const source = m.wire('source_entry', entry.sub(turn).low(2));
  const rotated = entry.each(m.wire('rotated_offsets', at(offsets, source)));
  const firstGroup = m.wire(
    'first_group',
    bandPosition.shr(2),
    'The four bands lie in this aligned group of four, and the next',
  );
  const nextGroup = m.wire('next_group', firstGroup.add(1).low(firstGroup.width));
  return {
    offsets: rotated,
    place(band) {
      const inNext = band.low(2).lt(bandPosition.low(2));
      const group = m.wire(
        'wanted_group',
        inNext.mux(nextGroup, firstGroup),
        "Where a band with this one's low bits has an offset",
      );
      return { index: band.low(2), counted: band.shr(2).eq(group) };
    },
  };
};

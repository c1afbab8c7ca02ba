import { times } from '../../../support/arrays.js';
import { concat, flag, pack, type Module, type Signal } from '../../hdl/index.js';

/**
 * clip(sample + offset). Only the bits that the offset overlaps need an adder. The rest move by at most one, and
 * the sample alone says which of them would flip and whether they have room, so the clip does not wait for the sum.
 */
export function addAndClip(m: Module, name: string, sample: Signal, offset: Signal): Signal {
  const lowBits = offset.width - 1;
  const highBits = sample.width - lowBits;
  const high = m.wire(`${name}_high`, sample.shr(lowBits));
  const down = m.wire(`${name}_down`, offset.isNegative());
  const low = m.wire(`${name}_low_sum`, sample.low(lowBits).add(offset.low(lowBits)));
  const carry = low.bit(lowBits);
  // A carry runs through ones, and a borrow through zeros.
  const move = (way: 'rise' | 'fall', happens: Signal): Record<'flips' | 'clips', Signal> => {
    const runsThrough = (bits: number): Signal => high.low(bits).eq(way === 'rise' ? 2 ** bits - 1 : 0);
    const moves = m.wire(`${name}_${way}s`, happens);
    const atEnd = m.wire(`${name}_cannot_${way}`, runsThrough(highBits));
    const flips = m.wire(
      `${name}_${way}_flips`,
      pack(
        times(highBits, (bit) => runsThrough(bit).and(atEnd.not())),
        flag,
      ),
    );
    return { flips: moves.mux(flips, 0), clips: moves.and(atEnd) };
  };
  const rise = move('rise', carry.and(down.not()));
  const fall = move('fall', down.and(carry.not()));
  const clippedLow = rise.clips.mux(2 ** lowBits - 1, fall.clips.mux(0, low.low(lowBits)));
  return m.wire(`${name}_clipped`, concat([high.xor(rise.flips.or(fall.flips)), highBits], [clippedLow, lowBits]));
}

import { times } from '../../../support/arrays.js';
import { concat, constant, flag, pack, type Module, type Signal } from '../../hdl/index.js';

/**
 * clip(sample + offset). Only the bits that the offset overlaps need an adder. The rest move by at most one, and
 * whether they have room for that is known before the carry, so the clip does not wait for the sum.
 */
export function addAndClip(m: Module, name: string, sample: Signal, offset: Signal): Signal {
  const lowBits = offset.width - 1;
  const highBits = sample.width - lowBits;
  const [high, down] = [m.wire(`${name}_high`, sample.shr(lowBits)), m.wire(`${name}_down`, offset.isNegative())];
  const low = m.wire(`${name}_low_sum`, sample.low(lowBits).add(offset.low(lowBits)));
  const spills = m.wire(`${name}_spills`, low.bit(lowBits).xor(down));
  // A carry runs through ones, and a borrow through zeros.
  const runsThrough = (bits: number): Signal =>
    bits === 0 ? constant(1) : down.mux(high.low(bits).eq(0), high.low(bits).eq(2 ** bits - 1));
  const atEnd = m.wire(`${name}_at_end`, runsThrough(highBits));
  const moves = m.wire(`${name}_moves`, spills.and(atEnd.not()));
  const flips = m.wire(
    `${name}_flips`,
    pack(
      times(highBits, (bit) => moves.and(runsThrough(bit))),
      flag,
    ),
  );
  const clippedLow = spills.and(atEnd).mux(down.mux(0, 2 ** lowBits - 1), low.low(lowBits));
  return m.wire(`${name}_clipped`, concat([high.xor(flips), highBits], [clippedLow, lowBits]));
}

import { concat, type Module, type Signal } from '../hdl/index.js';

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
  const atEnd = m.wire(`${name}_at_end`, down.mux(high.eq(0), high.eq(high.range.max)));
  const moved = m.wire(`${name}_high_moved`, down.mux(high.sub(1), high.add(1)).low(highBits));
  return m.wire(
    `${name}_clipped`,
    concat(
      [spills.and(atEnd.not()).mux(moved, high), highBits],
      [spills.and(atEnd).mux(down.mux(0, 2 ** lowBits - 1), low.low(lowBits)), lowBits],
    ),
  );
}

// The mapper's arithmetic for the short stages of `pipelining=deep`.
import { tuned } from '../../hdl/arithmetic/tuned.js';
import { sint, uint, type Module, type Signal } from '../../hdl/index.js';

/** a * luma in two parts, one for each half of the luma, so that a register can go before their sum. */
export function splitProduct(m: Module, name: string, a: Signal, luma: Signal): () => Signal {
  const half = luma.width >> 1;
  const low = m.wire(`${name}_low`, a.mul(luma.low(half)), `With the luma's low ${half} bits`);
  const high = m.wire(`${name}_high`, a.mul(luma.shr(half)), 'With its other bits');
  const { range } = a.mul(luma);
  return () => m.wire(name, high.shl(half).add(low).narrow(range), 'a * luma');
}

/** first + second, clipped to `bits` bits. */
export function clippedSum(parent: Module, name: string, first: Signal, second: Signal, bits: number): Signal {
  const [aBits, bBits] = [first, second].map(({ width, signed }) => width + Number(!signed));
  const unit = tuned(`clipping_adder_${aBits}_${bBits}_to_${bits}`, {
    summary: `a + b, clipped to 0..${uint(bits).max}.`,
    explanation: `The bits above the low ${bits} only decide the clip, so they are added without waiting for the carry from below.`,
    inputs: { a: sint(aBits), b: sint(bBits) },
    outputs: { result: '' },
    build(m, { a, b }) {
      const low = m.wire('low_sum', a.low(bits).add(b.low(bits)));
      const high = m.wire('high_sum', a.shr(bits).add(b.shr(bits)));
      const inRange = m.wire('in_range', low.bit(bits).mux(high.eq(-1), high.eq(0)), 'The carry makes the high sum 0');
      return { result: inRange.mux(low.low(bits), high.isNegative().mux(0, uint(bits).max)) };
    },
    claim: ({ a, b }, { result }) => [[result, a.add(b).clamp(uint(bits))]],
  });
  return parent.call(name, unit, { a: first, b: second }).result;
}

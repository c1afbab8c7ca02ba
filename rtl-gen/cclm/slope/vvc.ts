// H.266's slope. The comments on the signals give the standard's names.
import { VVC_RECIPROCALS } from '../../../model/cclm/slope/tables.js';
import { bitLength, concat, constant, sum, upTo, type Module, type Signal } from '../../hdl/index.js';
import { alignSpans } from './aligner.js';
import { alignChroma, roundedProduct } from './narrow.js';
import type { Divider, Spans } from './parts.js';
import type { Steps } from './steps.js';

const STEEPEST = { a: 15, k: 1 };
const FRACTION_BITS = 4;

const DOCS = {
  flat: 'The points have the same luma: a and k are 0',
  fraction: "normDiff: the four bits below the luma span's leading 1",
  inexact: 'The reciprocal is then of the next power of two',
  shift: '3 + x - y in H.266: k before its limit',
};

/** The slope is `aligned` times the `mantissa`, rounded to the mantissa's length, over 2^shift. */
type Factors = Record<'flat' | 'mantissa' | 'aligned' | 'shift', Signal>;
type Factoring = (steps: Steps, spans: Spans, bits: number) => Factors;

function mantissaOf(m: Module, fraction: Signal): Signal {
  const entry = m.rom('reciprocal', VVC_RECIPROCALS, fraction, { doc: 'divSigTable, by normDiff' });
  return m.wire('mantissa', concat(1, [entry, 3]), 'divSigTable[normDiff] | 8');
}

/** The standard's formulas. */
const byLengths: Factoring = (steps, { luma, chroma }, bits) => {
  const { m } = steps;
  steps.next('measure the spans', 1.2);
  const flat = m.wire('flat', luma.eq(0), DOCS.flat);
  const log2 = m.wire('luma_log2', bitLength(luma.shr(1)), 'Floor(Log2(diff))');
  const magnitude = m.wire('chroma_magnitude', chroma.abs(), 'Abs(diffC)');
  const length = m.wire('chroma_length', bitLength(magnitude), 'y in H.266');

  steps.next('reciprocal of the luma span', 1.2);
  const fraction = m.wire('luma_fraction', luma.shl(FRACTION_BITS).shr(log2).low(FRACTION_BITS), DOCS.fraction);
  const mantissa = mantissaOf(m, fraction);
  const exponent = m.wire('luma_exponent', log2.add(fraction.ne(0)), 'x in H.266');
  const aligned = alignChroma(steps, chroma, m.wire('headroom', constant(bits).sub(length)));
  return { flat, mantissa, aligned, shift: m.wire('shift', exponent.add(3).sub(length), DOCS.shift) };
};

/** Both spans are shifted up until they fill their words, and the shifts make up k. */
const byAligning: Factoring = (steps, spans, bits) => {
  const { m } = steps;
  const [luma, chroma] = alignSpans(steps, spans, bits);

  steps.next('reciprocal of the luma span', 0.6);
  const flat = m.wire('flat', luma.value.bit(bits - 1).not(), DOCS.flat);
  const below = bits - 1 - FRACTION_BITS;
  const leading = below < 0 ? luma.value.shl(-below) : luma.value.shr(below);
  const fraction = m.wire('luma_fraction', leading.low(FRACTION_BITS), DOCS.fraction);
  const mantissa = mantissaOf(m, fraction);
  const inexact = m.wire('inexact', fraction.ne(0), DOCS.inexact);
  const tooFar = m.wire(
    'chroma_too_far',
    chroma.value.eq(-(2 ** bits)),
    'H.266 measures the magnitude, by which a negative power of two has gone up one place too far',
  );
  const aligned = m.wire(
    'aligned_chroma',
    chroma.value.or(tooFar.shl(bits - 1)).narrow(spans.chroma.range),
    'diffC, shifted up so that the product is rounded at a fixed place',
  );

  steps.next('the shift, beside the product', 0);
  const shift = m.wire('shift', sum(chroma.places, inexact, 2).sub(luma.places).sub(tooFar), DOCS.shift);
  return { flat, mantissa, aligned, shift };
};

export const vvc: Divider = (steps, spans, scheme) => {
  const { m } = steps;
  const bits = scheme.bitDepth;
  const { flat, mantissa, aligned, shift } = (steps.isPlain ? byLengths : byAligning)(steps, spans, bits);
  const rounded = roundedProduct(steps, aligned, mantissa, bits, scheme);
  const steep = m.wire('steep', shift.lt(STEEPEST.k), `The slope is then held at ${STEEPEST.a}/2, with its sign`);

  steps.next('limit the slope', 0.25);
  const limit = (whenSteep: Signal, otherwise: Signal): Signal => flat.mux(0, steep.mux(whenSteep, otherwise));
  return {
    a: m.wire('slope', limit(rounded.isNegative().mux(-STEEPEST.a, STEEPEST.a), rounded), 'a in H.266'),
    k: m.wire('limited_shift', limit(constant(STEEPEST.k), shift.narrow(upTo(bits + 3))), 'k in H.266'),
    steepest: STEEPEST.a / 2 ** STEEPEST.k,
  };
};

import { bitLength, clip } from '../../integer.js';
import { OCTAVE_SPAN_BITS, type Scheme, type SchemeName } from './settings.js';
import { roundShift, shiftRight } from './shifts.js';
import { exponentEntry, fractionEntry, schemeMantissa, VVC_RECIPROCALS, wholeEntry } from './tables.js';

/** The slope a / 2^k. */
export type Slope = { a: number; k: number };

type Divider = (lumaSpan: number, chromaSpan: number, scheme: Scheme) => Slope;

/** A divisor's reciprocal, with `fractionBits` fraction bits. */
type Reciprocal = (divisor: number, scheme: Scheme) => number;

const indexBits = ({ tableEntries }: Scheme): number => bitLength(tableEntries - 1);

/** The places that the luma span loses to fit an index of `bits` bits. */
const prescaleTo = (bits: number, { bitDepth }: Scheme): number => Math.max(bitDepth - bits, 0);

const wholeReciprocal: Reciprocal = (divisor, { fractionBits }) => wholeEntry(divisor, fractionBits);

const mantissaReciprocal: Reciprocal = (divisor, scheme) =>
  shiftRight(schemeMantissa(divisor, scheme), exponentEntry(divisor, scheme.mantissaBits) - scheme.fractionBits);

const vvc: Divider = (lumaSpan, chromaSpan) => {
  if (lumaSpan === 0) return { a: 0, k: 0 };
  const top = bitLength(lumaSpan) - 1;
  const fraction = ((lumaSpan << 4) >> top) & 15;
  const chromaBits = bitLength(Math.abs(chromaSpan));
  const a = roundShift(chromaSpan * (8 + VVC_RECIPROCALS[fraction]), chromaBits);
  const k = 3 + top + Number(fraction !== 0) - chromaBits;
  return k < 1 ? { a: 15 * Math.sign(a), k: 1 } : { a, k };
};

const division: Divider = (lumaSpan, chromaSpan, { fractionBits: k }) => ({
  a: lumaSpan === 0 ? 0 : Math.trunc(shiftRight(chromaSpan, -k) / lumaSpan) + 0,
  k,
});

const singleTable: Divider = (lumaSpan, chromaSpan, scheme) => {
  const { fractionBits: k, fallbackBelow, indexRounding } = scheme;
  const prescale = prescaleTo(indexBits(scheme), scheme);
  const divisor = (indexRounding === 'nearest' ? roundShift : shiftRight)(lumaSpan, prescale) << prescale;
  const samePoint = lumaSpan === 0 && chromaSpan === 0;
  if (divisor < fallbackBelow && !samePoint) return { a: -(1 << (k - 3)), k };
  return { a: divisor === 0 ? 0 : chromaSpan * wholeEntry(divisor, k) + 0, k };
};

/** One table entry for each prescaled span. `divide` gives the chroma span over that divisor. */
function linearTable(divide: (chromaSpan: number, divisor: number, scheme: Scheme) => number): Divider {
  return (lumaSpan, chromaSpan, scheme) => {
    const prescale = prescaleTo(indexBits(scheme), scheme);
    const divisor = roundShift(lumaSpan, prescale);
    return { a: divisor === 0 ? 0 : roundShift(divide(chromaSpan, divisor, scheme), prescale), k: scheme.fractionBits };
  };
}

const twoTables = linearTable(
  (chromaSpan, divisor, { fractionBits: k }) =>
    chromaSpan * wholeEntry(divisor, k) + roundShift(chromaSpan * fractionEntry(divisor, k), k),
);

const oneTable = (reciprocalOf: Reciprocal): Divider =>
  linearTable((chromaSpan, divisor, scheme) => chromaSpan * reciprocalOf(divisor, scheme));

/** A short table, whose upper half serves every higher octave of the span. */
function octaveTable(reciprocalOf: Reciprocal): Divider {
  return (lumaSpan, chromaSpan, scheme) => {
    const k = scheme.fractionBits;
    const prescale = prescaleTo(OCTAVE_SPAN_BITS, scheme);
    const span = roundShift(lumaSpan, prescale);
    if (span === 0) return { a: 0, k };
    const bias = Number(scheme.indexRounding === 'up');
    const octave = bitLength((span - bias) >> indexBits(scheme));
    const reciprocal = reciprocalOf(((span - bias) >> octave) + bias, scheme);
    switch (scheme.octaveShift) {
      case 'reciprocal':
        return { a: roundShift(chromaSpan * (reciprocal >> octave), prescale), k };
      case 'product':
        return { a: roundShift(chromaSpan * reciprocal, prescale + octave), k };
      case 'split':
        return { a: shiftRight(roundShift(chromaSpan, prescale) * reciprocal, octave), k };
    }
  };
}

/** The product of the chroma span and a mantissa, less the places that `dropOf` says. All scaling goes into k. */
function narrowSlope(dropOf: (chromaSpan: number, scheme: Scheme) => number): Divider {
  return (lumaSpan, chromaSpan, scheme) => {
    if (lumaSpan === 0) return { a: 0, k: 0 };
    const octave = bitLength(lumaSpan >> indexBits(scheme));
    const divisor = lumaSpan >> octave;
    const drop = dropOf(chromaSpan, scheme);
    return {
      a: roundShift(chromaSpan * schemeMantissa(divisor, scheme), drop),
      k: exponentEntry(divisor, scheme.mantissaBits) + octave - drop,
    };
  };
}

/** The bits of a narrow slope that its sign and the mantissa leave for the chroma span. */
const spareBits = ({ slopeBits, mantissaBits }: Scheme): number => slopeBits - mantissaBits - 1;

const DIVIDERS: Readonly<Record<SchemeName, Divider>> = {
  'two-table': twoTables,
  vvc,
  division,
  'single-table': singleTable,
  'wide-tables': twoTables,
  'no-fraction': oneTable(wholeReciprocal),
  mantissa: oneTable(mantissaReciprocal),
  octave: octaveTable(wholeReciprocal),
  'mantissa-octave': octaveTable(mantissaReciprocal),
  'fixed-narrow': narrowSlope((_, scheme) => scheme.bitDepth - spareBits(scheme)),
  floating: narrowSlope((chromaSpan, scheme) => bitLength(Math.abs(chromaSpan) >> spareBits(scheme))),
};

function normalise({ a, k }: Slope, slopeBits: number): Slope {
  const excess = Math.max(bitLength(Math.abs(a)) - (slopeBits - 1), 0);
  return { a: shiftRight(a, excess), k: k - excess };
}

function limit(slope: Slope, { limiter, slopeBits }: Scheme): Slope {
  const { a, k } = slope;
  switch (limiter) {
    case 'none':
      return slope;
    case 'normalise':
      return normalise(slope, slopeBits);
    case 'clip': {
      const two = 1 << (slopeBits - 1);
      return { a: clip(shiftRight(a, k - (slopeBits - 2)), -two, two - 1), k: slopeBits - 2 };
    }
    case 'both':
      return normalise({ a: clip(a, -(2 << k), 2 << k), k }, slopeBits);
  }
}

/** chromaSpan / lumaSpan, as the scheme approximates it. The luma span is never negative. */
export function deriveSlope(lumaSpan: number, chromaSpan: number, scheme: Scheme): Slope {
  return limit(DIVIDERS[scheme.scheme](lumaSpan, chromaSpan, scheme), scheme);
}

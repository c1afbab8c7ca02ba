// A block's levels as the syntax elements that code them.
import { times } from '../../../support/arrays.js';
import { bitLength } from '../../integer.js';
import { BYPASS } from '../context-tables.js';

/** A context bin. A writer leaves `context` open, for the parser to fill. */
export interface Flag {
  readonly bin: number;
  context?: number;
}

/** Bypass bins as a number, the first highest. */
export interface Bits {
  readonly value: number;
  readonly count: number;
}

/** A Rice code, or its escape. */
export interface Code {
  /** The position in its sub-block, counted in coding order. */
  readonly place: number;
  readonly ones: number;
  /** A 0 follows the ones, as it does unless the prefix is the longest. */
  readonly isEnded: boolean;
  readonly suffix: Bits;
  /** It stands for the whole level, because the budget did not reach the position. */
  readonly isWhole: boolean;
  /** In transform skip, the sign that follows a whole level. */
  readonly sign?: number;
}

export interface CodedSubBlock {
  /** In the grid of sub-blocks. */
  readonly x: number;
  readonly y: number;
  /** Absent where it is inferred. */
  readonly flag?: Flag;
  readonly isCoded: boolean;
  /** The flags of the first pass, a list for each position that it reached. */
  readonly positions: readonly (readonly Flag[])[];
  /** HEVC's greater1 and greater2 flags, or a list for each position in the second pass of transform skip. */
  readonly greater: readonly (readonly Flag[])[];
  readonly codes: readonly Code[];
  readonly signs: Bits;
}

export interface LastPosition {
  readonly prefixes: readonly [x: readonly Flag[], y: readonly Flag[]];
  readonly suffixes: Bits;
}

/** The syntax elements that code one block's levels. */
export interface CodedBlock {
  /** Transform skip has none. */
  readonly last?: LastPosition;
  readonly subBlocks: readonly CodedSubBlock[];
  /** HEVC's order. VVC has the signs last. */
  readonly signsFirst: boolean;
}

export const flagOf = (bin: number | boolean): Flag => ({ bin: Number(bin) });
export const NO_BITS: Bits = { value: 0, count: 0 };
export const NOT_CODED = { isCoded: false, positions: [], greater: [], codes: [], signs: NO_BITS } as const;

export const joinBits = (...parts: Bits[]): Bits =>
  parts.reduce(
    (high, low) => ({ value: high.value * 2 ** low.count + low.value, count: high.count + low.count }),
    NO_BITS,
  );

export const binsOf = ({ value, count }: Bits): number[] =>
  times(count, (at) => Math.floor(value / 2 ** (count - 1 - at)) % 2);

export const bitsOf = ({ ones, isEnded, suffix }: Code): Bits =>
  joinBits({ value: 2 ** ones - 1, count: ones }, { value: 0, count: Number(isEnded) }, suffix);

/** The signs of levels that are not zero, in coding order. A hidden one is the last. */
export function signsOf(levels: readonly number[], mayHide: boolean): Bits {
  const hides = mayHide && levels.findLastIndex(Boolean) - levels.findIndex(Boolean) > 3;
  const signs = levels.filter(Boolean).map((level) => ({ value: Number(level < 0), count: 1 }));
  return joinBits(...(hides ? signs.slice(0, -1) : signs));
}

/** Each side is a coordinate, and log2 of the length that may hold coefficients. */
export function writeLastPosition(...sides: (readonly [at: number, log2Size: number])[]): LastPosition {
  const coded = sides.map(([at, log2Size]) => {
    const count = Math.max(0, bitLength(at) - 2);
    const prefix = at <= 3 ? at : 2 * count + 2 + ((at >> count) & 1);
    const flags = times(Math.max(0, Math.min(prefix + 1, 2 * log2Size - 1)), (bin) => flagOf(bin < prefix));
    return { flags, suffix: { value: at % 2 ** count, count } };
  });
  return { prefixes: [coded[0].flags, coded[1].flags], suffixes: joinBits(coded[0].suffix, coded[1].suffix) };
}

/** The first `ricePrefixes` prefixes have `rice` bits after them, and each later one a bit more than the one before. */
export function riceCode(value: number, rice: number, ricePrefixes: number): Pick<Code, 'ones' | 'isEnded' | 'suffix'> {
  const quotient = value >> rice;
  if (quotient < ricePrefixes)
    return { ones: quotient, isEnded: true, suffix: { value: value % 2 ** rice, count: rice } };
  const beyond = value - ((ricePrefixes - 2) << rice);
  const count = bitLength(beyond) - 1;
  return { ones: count - rice + ricePrefixes - 1, isEnded: true, suffix: { value: beyond - 2 ** count, count } };
}

/** The flags and the groups of bypass bins, in coding order. */
export function partsOf({ last, subBlocks, signsFirst }: CodedBlock): (Flag | Bits)[] {
  const parts: (Flag | Bits)[] = last ? [...last.prefixes[0], ...last.prefixes[1], last.suffixes] : [];
  for (const { flag, positions, greater, codes, signs } of subBlocks) {
    if (flag) parts.push(flag);
    for (const flags of positions) for (const each of flags) parts.push(each);
    for (const flags of greater) for (const each of flags) parts.push(each);
    if (signsFirst) parts.push(signs);
    for (const code of codes) {
      parts.push(bitsOf(code));
      if (code.sign !== undefined) parts.push({ value: code.sign, count: 1 });
    }
    if (!signsFirst) parts.push(signs);
  }
  return parts;
}

/** A block's bins in coding order, and the op of each: its context index, or BYPASS. */
export function traceOf(block: CodedBlock): { ops: number[]; bins: number[] } {
  const ops: number[] = [];
  const bins: number[] = [];
  for (const part of partsOf(block)) {
    if ('bin' in part) {
      ops.push(part.context as number);
      bins.push(part.bin);
      continue;
    }
    for (const bin of binsOf(part)) {
      ops.push(BYPASS);
      bins.push(bin);
    }
  }
  return { ops, bins };
}

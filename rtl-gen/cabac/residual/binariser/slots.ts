import type { Standard } from '../../../../model/settings.js';
import { times } from '../../../../support/arrays.js';
import { bitLength, constant, lookup, uint, upTo, type Module, type Signal, type Value } from '../../../hdl/index.js';
import { bypassSlots, type Slot } from '../../lane-picker.js';
import { AXES, type Axis } from '../plan.js';
import { escapeOffset, longestHead, RICE_FORMATS } from '../rice.js';
import type { Row, Rows, Run } from './steps.js';

const LONGEST_CODE = 32;
const LONGEST_PREFIX = 9;

/** The lowest `length` bits. */
const maskOf = (m: Module, name: string, length: Signal, bits: number): Signal =>
  m.wire(name, m.wire(`${name}_inverse`, constant(uint(bits).max).shl(length).low(bits)).invert(bits));

function lastCoordinate(m: Module, axis: Axis, row: Row): { slots: Slot; suffix: Run } {
  const at = axis === 'x' ? row.lastX : row.lastY;
  const suffixBits = (value: number): number => Math.max(0, value.toString(2).length - 2);
  const prefixes = times(32, (value) =>
    value < 4 ? value : 2 * suffixBits(value) + 2 + ((value >> suffixBits(value)) & 1),
  );
  const prefix = m.rom(`last_${axis}_prefix`, prefixes, at, { doc: "The last position's prefix, by its coordinate" });
  const bin = m.loop('bin', LONGEST_PREFIX);
  const slots = {
    name: `last_${axis}`,
    isUsed: row.opens.and(prefix.add(1).gt(bin)).and(row[`${axis}Bins`].gt(bin)),
    context: row[`${axis}Context`].add(m.wire(`last_${axis}_increment`, bin.shr(row[`${axis}Shift`]))),
    value: prefix.gt(bin),
    each: bin,
  };
  const bits = lookup('last_suffix_bits', times(32, suffixBits), at, {
    doc: "The length of the last position's suffix, by its coordinate",
  });
  const length = m.wire(`last_${axis}_suffix_length`, row.opens.mux(bits, 0));
  return {
    slots,
    suffix: { bits: m.wire(`last_${axis}_suffix`, at.and(maskOf(m, `last_${axis}_mask`, length, 3))), length },
  };
}

function remainderCode(m: Module, standard: Standard, { hasCode, codeValue: value, rice }: Row): Run {
  const format = RICE_FORMATS[standard];
  const { ricePrefixes, longestPrefix, longestSuffix } = format;
  m.comment('The code: ones, a 0 and a suffix. Beyond the Rice prefixes, the suffix is what follows a leading 1');
  const quotient = m.wire('code_quotient', value.shr(rice));
  const escapes = m.wire('code_escapes', quotient.ge(ricePrefixes));
  const beyond = m.wire(
    'code_beyond',
    value.sub(m.wire('code_offset', constant(escapeOffset(format)).shl(rice))).narrow(value.range),
  );
  const escapeBits = m.wire('code_escape_bits', bitLength(m.wire('code_beyond_half', beyond.shr(1))));
  const longest = longestSuffix ?? 0;
  const least = constant(longestHead(format)).shl(rice);
  const isLongest = m.wire('code_is_longest', longestSuffix ? quotient.ge(longestHead(format)) : 0);
  const byPrefix = (name: string, ifLongest: Value, ifEscape: Signal, ifRice: Signal): Signal =>
    m.wire(name, isLongest.mux(ifLongest, escapes.mux(ifEscape, ifRice)));
  const escapeOnes = escapeBits
    .sub(rice)
    .add(ricePrefixes - 1)
    .narrow(upTo(longestPrefix));
  const ones = byPrefix('code_ones', longestPrefix, escapeOnes, quotient.low(3));
  const suffix = byPrefix('code_rest', value.sub(m.wire('code_longest_least', least)).low(longest), beyond, value);
  const suffixBits = byPrefix('code_suffix_bits', longest, escapeBits, rice);
  const tail = m.wire('code_tail_bits', suffixBits.add(isLongest.not()));
  const length = m.wire('code_length', hasCode.mux(ones.add(tail), 0).narrow(upTo(LONGEST_CODE)));
  const prefix = maskOf(m, 'code_tail_mask', tail, LONGEST_CODE).invert(LONGEST_CODE);
  const kept = m.wire('code_suffix', suffix.and(maskOf(m, 'code_suffix_mask', suffixBits, value.width)));
  return { bits: m.wire('code_bits', prefix.and(maskOf(m, 'code_mask', length, LONGEST_CODE)).or(kept)), length };
}

/** Every place at which a step may have a bin, in coding order. */
export function slotsOf(
  m: Module,
  standard: Standard,
  { rows: { data: row }, flags }: Rows,
  groupBins: number,
): Slot[] {
  const grouped = (name: string, { bits, length }: Run): Slot => bypassSlots(m, name, bits, length, groupBins);
  m.comment('The last position: both prefixes, and then both suffixes');
  const [x, y] = AXES.map((axis) => lastCoordinate(m, axis, row));
  const suffixes = {
    bits: m.wire('last_suffixes', x.suffix.bits.shl(y.suffix.length).or(y.suffix.bits)),
    length: m.wire('last_suffixes_length', x.suffix.length.add(y.suffix.length)),
  };
  const last = [x.slots, y.slots, grouped('last_suffixes', suffixes)];
  const code = grouped('code', remainderCode(m, standard, row));
  const signs = grouped('signs', { bits: row.signs, length: row.signCount });
  return [
    ...last,
    ...flags.map((own) => ({ ...own, value: own.bin })),
    ...(standard === 'hevc' ? [signs, code] : [code, signs]),
  ];
}

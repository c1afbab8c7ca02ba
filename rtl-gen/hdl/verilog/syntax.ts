import { isSigned, widthOf, type Range } from '../range.js';

export const LINE_LIMIT = 110;

/** Anything that is declared with a width. */
export interface Named {
  readonly name: string;
  readonly range: Range;
}

/** What follows `wire` or `reg` in a declaration, with a trailing space unless it is empty. */
export function vectorType(range: Range): string {
  const width = widthOf(range);
  return `${isSigned(range) ? 'signed ' : ''}${width > 1 ? `[${width - 1}:0] ` : ''}`;
}

/** Icarus reads no token of over 16,000 characters. */
const LONGEST_LITERAL_BITS = 4096;

export function literal(value: bigint, width: number): string {
  if (width === 1) return `1'b${value & 1n}`;
  const bits = BigInt.asUintN(width, value);
  if (bits >> BigInt(LONGEST_LITERAL_BITS) > 0n) {
    const high = literal(bits >> BigInt(LONGEST_LITERAL_BITS), width - LONGEST_LITERAL_BITS);
    return `{${high}, ${literal(BigInt.asUintN(LONGEST_LITERAL_BITS, bits), LONGEST_LITERAL_BITS)}}`;
  }
  if (value < 0n && BigInt.asIntN(width, value) === value) return `-${width}'sd${-value}`;
  return bits >= 0x1000n ? `${width}'h${bits.toString(16)}` : `${width}'d${bits}`;
}

/** Joins each row's cells, with every column but the last padded to its widest. */
export function columns(rows: readonly (readonly string[])[]): string[] {
  const widths = (rows[0] ?? []).map((_, at) => rows.reduce((widest, row) => Math.max(widest, row[at].length), 0));
  return rows.map((row) => row.map((cell, at) => (at < row.length - 1 ? cell.padEnd(widths[at]) : cell)).join(''));
}

/** The lines, one level further in. */
export const indented = (lines: readonly string[]): string[] => lines.map((line) => line && `  ${line}`);

/** The paragraphs that are not empty, with a blank line between them. */
export function paragraphs(parts: readonly (readonly string[])[]): string[] {
  return parts.filter(({ length }) => length > 0).flatMap((part, at) => (at > 0 ? ['', ...part] : part));
}

/** With `isBrief`, an instance stands on one line if that fits. */
export function instanceLines(
  module: string,
  name: string,
  pairs: readonly (readonly string[])[],
  isBrief = false,
): string[] {
  const brief = `${module} ${name} (${pairs.map(([port, net]) => `.${port}(${net})`).join(', ')});`;
  if (isBrief && brief.length <= LINE_LIMIT - 4) return [brief];
  const connections = pairs.map(([port, net], at) => [`.${port} `, `(${net})${at < pairs.length - 1 ? ',' : ''}`]);
  return [`${module} ${name} (`, ...indented(columns(connections)), ');'];
}

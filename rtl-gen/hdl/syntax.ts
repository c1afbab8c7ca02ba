import { isSigned, widthOf, type Range } from './range.js';

const LINE_LIMIT = 110;
const SHORTEST_LINE = 30;

/** What follows `wire` or `reg` in a declaration, with a trailing space unless it is empty. */
export function vectorType(range: Range): string {
  const width = widthOf(range);
  return `${isSigned(range) ? 'signed ' : ''}${width > 1 ? `[${width - 1}:0] ` : ''}`;
}

export function literal(value: bigint, width: number): string {
  if (width === 1) return `1'b${value & 1n}`;
  if (value < 0n && BigInt.asIntN(width, value) === value) return `-${width}'sd${-value}`;
  const bits = BigInt.asUintN(width, value);
  return bits > 0xffffn ? `${width}'h${bits.toString(16)}` : `${width}'d${bits}`;
}

/** Comment lines. Line breaks in the text cannot end the comment. */
export function commentLines(text: string, indent = ''): string[] {
  return text
    .split(/[\r\n]+/)
    .flatMap((line) => wrap(`${indent}// ${line}`.trimEnd(), `${indent}//   `, / /g, () => 0));
}

/** Breaks a long line of code after an operator or a comma; a chain of choices gets a line for each. */
export function codeLines(line: string): string[] {
  if (line.length <= LINE_LIMIT) return [line];
  const indent = `${/^ */.exec(line)?.[0]}    `;
  const choices: string[] = [''];
  let nesting = 0;
  for (const piece of line.split(/(?<= :) |(?=[(){}])/)) {
    nesting += Number(/^[({]/.test(piece)) - Number(/^[)}]/.test(piece));
    choices[choices.length - 1] += piece;
    if (piece.endsWith(' :') && nesting === 0) choices.push(indent);
    else if (piece.endsWith(' :')) choices[choices.length - 1] += ' ';
  }
  return choices.flatMap((choice) => wrap(choice, indent, /(?<=[,?:&|^+=]) /g));
}

/** How many brackets are open at the end of the text. */
const depthOf = (text: string): number => text.split(/[({]/).length - text.split(/[)}]/).length;

/** Takes the last of the breaks that are inside the fewest brackets, unless that would leave a line nearly empty. */
function wrap(line: string, indent: string, breaks: RegExp, nested = depthOf): string[] {
  const lines: string[] = [];
  let rest = line;
  while (rest.length > LINE_LIMIT) {
    const places = [...rest.slice(0, LINE_LIMIT + 1).matchAll(breaks)]
      .map(({ index }) => index)
      .filter((at) => at > indent.length);
    if (places.length === 0) break;
    const cost = (at: number): number => nested(rest.slice(0, at)) + (at < SHORTEST_LINE ? 1.5 : 0);
    const at = places.reduce((best, place) => (cost(place) <= cost(best) ? place : best));
    lines.push(rest.slice(0, at));
    rest = indent + rest.slice(at + 1);
  }
  return [...lines, rest];
}

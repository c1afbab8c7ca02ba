import { LINE_LIMIT } from './syntax.js';

/** Where a long expression breaks, the loosest operators first. */
const BREAKS = [[' : '], [', '], [' ? '], [' | '], [' ^ '], [' & '], [' == ', ' != '], [' + ', ' - '], [' * ']];
/** A list of terms as short as this is filled; longer ones get a line each. */
const SHORT_TERM = 36;
const DEEPEST_INDENT = 40;

/** Cuts the text after each of the marks that stand outside all brackets. */
function splitAfter(text: string, marks: readonly string[]): string[] {
  const pieces: string[] = [];
  let start = 0;
  for (let at = 0, depth = 0; at < text.length; at++) {
    depth += Number('({['.includes(text[at])) - Number(')}]'.includes(text[at]));
    const mark = depth === 0 && marks.find((candidate) => text.startsWith(candidate, at));
    if (mark) pieces.push(text.slice(start, (start = at + mark.length)).trimEnd());
  }
  return [...pieces, text.slice(start)];
}

function fill(terms: readonly string[], indent: string): string[] {
  const lines = [indent + terms[0]];
  for (const term of terms.slice(1)) {
    if (lines[lines.length - 1].length + 1 + term.length > LINE_LIMIT) lines.push(indent + term);
    else lines[lines.length - 1] += ` ${term}`;
  }
  return lines;
}

/** `tail` is what follows on the last line: the operator or brackets after this part of a larger expression. */
function breakUp(text: string, indent: string, tail = ''): string[] {
  if (indent.length + text.length + tail.length <= LINE_LIMIT) return [indent + text + tail];
  for (const marks of BREAKS) {
    const terms = splitAfter(text, marks);
    if (terms.length === 1) continue;
    terms[terms.length - 1] += tail;
    if (terms.every((term) => term.length <= SHORT_TERM && !/[(?]/.test(term))) return fill(terms, indent);
    return terms.flatMap((term) => breakUp(term, indent));
  }
  const [, opening, inside, closing] = /^([^({[]*[({[])(.*)([)}\]][^)}\]]*)$/.exec(text) ?? [];
  if (!inside || splitAfter(text, [' ']).length > 2 + Number(opening.includes(' '))) return [indent + text + tail];
  const hanging = ' '.repeat(Math.min(indent.length + opening.length, DEEPEST_INDENT));
  const [first, ...rest] = breakUp(inside, hanging, closing + tail);
  return [indent + opening + first.trimStart(), ...rest];
}

/** Breaks a long statement after its `=`, and then between the terms of what it assigns. */
export function wrapStatement(line: string): string[] {
  if (line.length <= LINE_LIMIT || line.includes('//')) return [line];
  const statement = line.trimStart();
  const indent = line.slice(0, line.length - statement.length);
  const [target] = splitAfter(statement, [' = ', ' <= ']);
  const value = statement.slice(target.length + 1);
  return [...breakUp(target, indent), ...(value ? breakUp(value, `${indent}    `) : [])];
}

import { join } from 'node:path';
import { InputError, within } from '../../support/errors.js';
import { tableAsLogic } from './udp-table.js';

/** What may hold a keyword without being one: comments, strings and escaped names. */
const NOT_CODE = /\/\/.*|\/\*[^]*?\*\/|"(?:[^"\\\n]|\\.)*"|\\\S+/g;
const PRIMITIVE = /(?<![\w$])primitive\s+(\S+?)\s*\(([^;]*)\)\s*;[^]*?\b(table\b([^]*?)\bendtable)\b/dg;
const SPECIFY = /(?<![\w$])specify\b[^]*?\bendspecify\b/g;
const WORD = /[\w$.`]+/g;
const STRENGTH = /\(\s*(?:supply|strong|pull|weak|highz)[01]\s*,\s*\w+\s*\)/;
const DELAY = /#\s*(?:[\w.`]+|\((?:[^()]|\([^()]*\))*\))/;
/** What follows a primitive's name where it is used. */
const INSTANCES = new RegExp(
  String.raw`\s*(?:${STRENGTH.source}\s*)?(?:${DELAY.source}\s*)?((?:[\w$]+\s*(?:\[[^\]]*\]\s*)?)?\([^;]*)`,
  'y',
);

interface Edit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

const blank = (text: string): string => text.replace(/[^\n]/g, ' ');

/** Splits at the commas that no bracket encloses. */
function splitList(list: string): string[] {
  const items = [''];
  let depth = 0;
  for (const character of list) {
    depth += Number('([{'.includes(character)) - Number(')]}'.includes(character));
    if (character === ',' && depth === 0) items.push('');
    else items[items.length - 1] += character;
  }
  return items.map((item) => item.trim());
}

function tableEdits(code: string): Edit[] {
  return [...code.matchAll(PRIMITIVE)].map(({ 1: name, 2: header, 4: rows, indices }) => {
    const [start, end] = indices?.[3] ?? [0, 0];
    const ports = splitList(header).map((port) => /([\w$]+)\s*(=.*)?$/.exec(port)?.[1] ?? port);
    const text = tableAsLogic(ports, rows);
    if (text !== undefined) return { start, end, text };
    throw new InputError(
      `line ${code.slice(0, start).split('\n').length}: the table of primitive ${name} has a row that does not fit ` +
        'its ports, or a macro. Write the rows out, or replace the primitive with a module',
    );
  });
}

/** A cell's logic may hang on the delayed copies of its pins, which only its timing checks drive. */
function delayedCopies(block: string): string {
  const sources = new Map<string, string>();
  for (const [, list] of block.matchAll(/\$(?:setuphold|recrem)\s*\(([^;]*)\)\s*;/g)) {
    const parts = splitList(list);
    for (const [index, copy] of parts.slice(7, 9).entries())
      if (copy) sources.set(copy, parts[index].replace(/^((pos|neg)edge\b|edge\s*\[.*?\])|&&&[^]*/g, '').trim());
  }
  return [...sources].map(([copy, pin]) => `assign ${copy} = ${pin};`).join(' ');
}

const specifyEdits = (code: string): Edit[] =>
  [...code.matchAll(SPECIFY)].map(({ 0: block, index }) => ({
    start: index,
    end: index + block.length,
    text: delayedCopies(block),
  }));

/** As modules, primitives take no strength or delay, and each instance needs a name. */
function instanceEdits(code: string, primitives: ReadonlySet<string>): Edit[] {
  const edits: Edit[] = [];
  for (const { 0: word, index } of code.matchAll(WORD)) {
    const end = index + word.length;
    if (word === 'primitive' || word === 'endprimitive')
      edits.push({ start: index, end, text: word.replace('primitive', 'module') });
    if (!primitives.has(word) || /\b(primitive|module)\s+$/.test(code.slice(Math.max(0, index - 80), index))) continue;
    INSTANCES.lastIndex = end;
    const found = INSTANCES.exec(code);
    if (!found) continue;
    const [all, list] = found;
    const start = end + all.length - list.length;
    edits.push({ start: end, end: start, text: ' ' });
    let at = start;
    for (const instance of splitList(list)) {
      at = code.indexOf(instance, at);
      if (instance.startsWith('(')) edits.push({ start: at, end: at, text: `${word}_at_${at} ` });
      at += instance.length;
    }
  }
  return edits;
}

function applyEdits(text: string, edits: Edit[]): string {
  let edited = '';
  let at = 0;
  for (const { start, end, text: replacement } of edits.sort((a, b) => a.start - b.start)) {
    edited += text.slice(at, start) + replacement + text.slice(start, end).replace(/[^\n]+/g, '');
    at = end;
  }
  return edited + text.slice(at);
}

/** The text with its comments, strings and escaped names blanked out. */
export const codeOf = (verilog: string): string =>
  verilog.replace(NOT_CODE, (text) => (text[0] === '\\' ? text.replace(/./g, '_') : blank(text)));

/**
 * Verilator runs neither the user-defined primitives nor the timing checks of a foundry's cell models, so they become
 * modules and wires. Lines keep their numbers.
 */
export function adaptCellModels(
  folder: string,
  files: Readonly<Record<string, string>>,
  pathOf = (name: string): string => join(folder, name),
): Record<string, string> {
  const sources = Object.entries(files).map(([name, text]) => ({ name, text, code: codeOf(text) }));
  const primitives = new Set(sources.flatMap(({ code }) => [...code.matchAll(PRIMITIVE)].map(([, name]) => name)));
  const adapted = sources.map(({ name, text, code }) => {
    const tables = within(pathOf(name), () => tableEdits(code));
    const instances = primitives.size > 0 ? instanceEdits(code, primitives) : [];
    return [name, applyEdits(text, [...tables, ...instances, ...specifyEdits(code)])];
  });
  return Object.fromEntries(adapted);
}

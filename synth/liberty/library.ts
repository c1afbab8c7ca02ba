import { existsSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { InputError, quietly, within } from '../../support/errors.js';
import { readText } from '../../support/text.js';
import { MissingTool } from '../../support/tools.js';
import { readCell, shortcoming, type Cell } from './cell.js';
import { readClockGate, type ClockGate } from './clock-gate.js';
import { specialPurpose, wildcard } from './exclusions.js';
import type { Logic } from './logic.js';
import { attribute, child, children, numericAttribute, parseLiberty, type Statement } from './syntax.js';
import type { Scope } from './tables.js';
import { convert, unitsOf } from './units.js';
import { writeLiberty } from './write.js';

/** Debian's qflow-tech-osu018: 180 nm. */
export const DEFAULT_LIBERTY = '/usr/share/qflow/tech/osu018/osu018_stdcells.lib';
export const LIBERTY_LIMIT_MIB = 256;

/** What the tables were measured under, which a library's files have to agree on. */
const CONDITIONS = [
  ...['input_threshold', 'output_threshold', 'slew_lower_threshold', 'slew_upper_threshold'].flatMap((name) => [
    `${name}_pct_rise`,
    `${name}_pct_fall`,
  ]),
  'slew_derate_from_library',
  'nom_voltage',
  'nom_temperature',
];
const DEFAULT_CONDITIONS = { input: 50, output: 50, slew_lower: 20, slew_upper: 80, slew_derate: 1 };

const TRUTH = { buffer: 0b10n, inverter: 0b01n, nand: 0b0111n, nor: 0b0001n, and: 0b1000n, or: 0b1110n };

export interface Liberty {
  readonly paths: readonly string[];
  /** All that the tools get to see: one file of the usable cells. */
  readonly text: string;
  readonly cells: readonly Cell[];
  /** The names of the other cells, by reason. */
  readonly leftOut: Readonly<Record<string, readonly string[]>>;
  /** The smallest usable cell of each kind. */
  readonly inverter: Cell;
  readonly nand2?: Cell;
  readonly flop?: Cell;
  readonly clockGate?: ClockGate;
  /** What the tables were measured under, by attribute. */
  readonly conditions: Readonly<Record<string, number>>;
}

/** One `library` group. */
interface Part {
  readonly path: string;
  readonly cells: readonly Cell[];
  readonly clockGates: readonly ClockGate[];
  readonly leftOut: readonly { readonly name: string; readonly reason: string }[];
  readonly conditions: Readonly<Record<string, number>>;
}

function defaultPaths(): string[] {
  const given = process.env.PELGATE_LIBERTY;
  if (given) return existsSync(given) ? [given] : given.split(delimiter).filter(Boolean);
  if (existsSync(DEFAULT_LIBERTY)) return [DEFAULT_LIBERTY];
  throw new MissingTool('the asic target needs --liberty FILE. Debian has a 180 nm library in qflow-tech-osu018');
}

/** In volts. The default operating conditions count before the nominal voltage. */
function supplyOf(library: Statement): number | undefined {
  const chosen = attribute(library, 'default_operating_conditions');
  const conditions = children(library, 'operating_conditions').find(({ values }) => values[0] === chosen);
  const stated = (conditions && numericAttribute(conditions, 'voltage')) ?? numericAttribute(library, 'nom_voltage');
  return stated && convert(stated, unitsOf(library).volts);
}

function readConditions(library: Statement): Record<string, number> {
  const entries = CONDITIONS.map((name) => {
    const usual = Object.entries(DEFAULT_CONDITIONS).find(([start]) => name.startsWith(start))?.[1];
    return [name, name === 'nom_voltage' ? supplyOf(library) : (numericAttribute(library, name) ?? usual)];
  });
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function scopeOf(library: Statement): Scope {
  const included = child(library, 'include_file');
  if (included) throw new InputError(`line ${included.line}: include_file is not read: put the file's text there`);
  const templates = ['power_lut_template', 'lu_table_template'].flatMap((kind) => children(library, kind));
  return {
    units: unitsOf(library),
    templates: new Map(templates.map((template) => [template.values[0], template])),
    defaultInputLoad: numericAttribute(library, 'default_input_pin_cap'),
  };
}

function readPart(path: string, library: Statement, isBanned: (cell: string) => boolean): Part {
  const scope = scopeOf(library);
  const cells: Cell[] = [];
  const clockGates: ClockGate[] = [];
  const leftOut: Part['leftOut'][number][] = [];
  for (const group of children(library, 'cell')) {
    const [name] = group.values;
    if (!name) throw new InputError(`line ${group.line}: a cell has no name`);
    const exclusion = isBanned(name) ? '--dont-use' : specialPurpose(group);
    const cell = exclusion ? undefined : readCell(group, scope);
    const reason = cell ? shortcoming(cell) : exclusion;
    if (reason) leftOut.push({ name, reason });
    else if (cell) cells.push(cell);
    // A gate that cannot be read matters only to --clock-gating, which then finds none.
    const gate = reason === 'clock gate' && quietly(() => readClockGate(group, scope));
    if (gate) clockGates.push(gate);
  }
  return { path, cells, clockGates, leftOut, conditions: readConditions(library) };
}

/** Refuses parts that are not of one library at one corner. */
function sharedConditions(parts: readonly Part[]): Record<string, number> {
  const homes = new Map<string, string>();
  const stated = new Map<string, { value: number; path: string }>();
  for (const { path, cells, conditions } of parts.filter(({ cells }) => cells.length > 0)) {
    for (const { name } of cells) {
      if (homes.has(name))
        throw new InputError(`${path}: cell ${name} is already in ${homes.get(name)}. Give --liberty one corner`);
      homes.set(name, path);
    }
    for (const [name, value] of Object.entries(conditions)) {
      const first = stated.get(name) ?? { value, path };
      if (first.value !== value)
        throw new InputError(
          `${path}: ${name} is ${value}, but ${first.value} in ${first.path}. Give --liberty one corner`,
        );
      stated.set(name, first);
    }
  }
  return Object.fromEntries([...stated].map(([name, { value }]) => [name, value]));
}

const computes = (logic: Logic | undefined, inputs: number, table: bigint): boolean =>
  logic?.inputs.length === inputs && logic.table === table;

const isGate = (inputs: number, table: bigint) => (cell: Cell) =>
  !cell.storage && cell.inputs.length === inputs && computes(cell.outputs[0].logic, inputs, table);

export const isBuffer = isGate(1, TRUTH.buffer);

const isFlop = ({ storage }: Cell): boolean =>
  computes(storage?.controls.clocked_on, 1, TRUTH.buffer) && storage?.controls.next_state?.inputs.length === 1;

/** Of cells with the same area, the one that loads its driver least. */
function smallest<T extends Cell>(cells: readonly T[], fits: (cell: T) => boolean): T | undefined {
  const load = ({ inputs }: Cell): number => inputs.reduce((sum, { loads }) => sum + loads.capacitance, 0);
  return cells.filter(fits).sort((a, b) => a.area - b.area || load(a) - load(b))[0];
}

const byName = (a: Cell, b: Cell): number => (a.name < b.name ? -1 : 1);

export const countByReason = (leftOut: Liberty['leftOut']): string =>
  Object.entries(leftOut)
    .map(([reason, names]) => `${reason} (${names.length})`)
    .join(', ');

export function lacking(kind: string, { paths, leftOut }: Pick<Liberty, 'paths' | 'leftOut'>): InputError {
  const reasons = countByReason(leftOut);
  return new InputError(
    `${paths.join(', ')}: the library has no usable ${kind}. If it comes in several files, repeat --liberty for each` +
      (reasons && `. Cells left out: ${reasons}`),
  );
}

async function readParts(paths: readonly string[], dontUse: readonly string[]): Promise<Part[]> {
  const patterns = dontUse.map((text) => ({ text, form: wildcard(text), matched: false }));
  const isBanned = (cell: string): boolean => {
    const matching = patterns.filter(({ form }) => form.test(cell));
    for (const pattern of matching) pattern.matched = true;
    return matching.length > 0;
  };
  const parts: Part[] = [];
  for (const path of paths) {
    const text = await readText(path, LIBERTY_LIMIT_MIB);
    parts.push(...within(path, () => parseLiberty(text).map((library) => readPart(path, library, isBanned))));
  }
  const idle = patterns.find(({ matched }) => !matched);
  if (idle) throw new InputError(`--dont-use ${idle.text} matches no cell of ${paths.join(', ')}`);
  return parts;
}

/** A library from its files. Their order, units and spelling make no difference. */
export async function readLiberty(
  files: string | readonly string[] = [],
  dontUse: readonly string[] = [],
): Promise<Liberty> {
  const given = files.length > 0 ? [files].flat() : defaultPaths();
  const paths = [...new Map(given.map((path) => [resolve(path), path])).values()];
  const parts = await readParts(paths, dontUse);
  const conditions = sharedConditions(parts);
  const cells = parts.flatMap((part) => part.cells).sort(byName);
  const leftOut: Record<string, string[]> = {};
  for (const { name, reason } of parts.flatMap((part) => part.leftOut)) (leftOut[reason] ??= []).push(name);

  const inverter = smallest(cells, isGate(1, TRUTH.inverter));
  if (!inverter) throw lacking('inverter', { paths, leftOut });
  if (!cells.some(isBuffer)) throw lacking('buffer', { paths, leftOut });
  if (![TRUTH.nand, TRUTH.nor, TRUTH.and, TRUTH.or].some((table) => cells.some(isGate(2, table))))
    throw lacking('NAND, NOR, AND or OR gate of two inputs', { paths, leftOut });
  const nand2 = smallest(cells, isGate(2, TRUTH.nand));
  const flop = smallest(cells, isFlop);
  const clockGate = smallest(parts.flatMap((part) => part.clockGates).sort(byName), () => true);
  const text = writeLiberty('cells', clockGate ? [...cells, clockGate] : cells, conditions);
  return { paths, text, cells, leftOut, inverter, nand2, flop, clockGate, conditions };
}

import { InputError } from '../../support/errors.js';
import { readLogic, type Logic } from './logic.js';
import { attribute, child, children, toNumber, type Statement } from './syntax.js';
import { convert, type Units } from './units.js';

export interface Table {
  /** In nanoseconds or picofarads. */
  readonly axes: readonly { readonly variable: string; readonly points: readonly number[] }[];
  /** In nanoseconds. The last axis runs fastest. */
  readonly values: readonly number[];
}

/** A delay or a check between two pins. */
export interface Arc {
  readonly from: string;
  readonly type: string;
  readonly sense?: string;
  readonly when?: Logic;
  readonly tables: Readonly<Record<string, Table>>;
}

export const DELAY_TABLES = ['cell_rise', 'cell_fall', 'rise_transition', 'fall_transition'];
export const CHECK_TABLES = ['rise_constraint', 'fall_constraint'];

/** What a cell's numbers depend on in its library. */
export interface Scope {
  readonly units: Units;
  readonly templates: ReadonlyMap<string, Statement>;
  readonly defaultInputLoad?: number;
}

const numbers = (list: Statement, factor: number): number[] =>
  list.values
    .flatMap((row) => row.split(/[\s,]+/))
    .filter(Boolean)
    .map((text) => convert(toNumber(text, list), factor));

function readTable(table: Statement, { units, templates }: Scope): Table {
  const fail = (problem: string): never => {
    throw new InputError(`line ${table.line}: ${table.name} ${problem}`);
  };
  const [name = 'scalar'] = table.values;
  const template = templates.get(name) ?? (name === 'scalar' ? table : fail(`has the unknown template ${name}`));
  const axes = [1, 2, 3].flatMap((n) => {
    const variable = attribute(template, `variable_${n}`);
    if (!variable) return [];
    const index = child(table, `index_${n}`) ?? child(template, `index_${n}`) ?? fail(`has no index_${n}`);
    const points = numbers(index, /cap/.test(variable) ? units.pF : units.ns);
    if (points.some((point, i) => point <= points[i - 1])) fail(`has an index_${n} that does not rise`);
    return [{ variable, points }];
  });
  const values = numbers(child(table, 'values') ?? fail('has no values'), units.ns);
  const size = axes.reduce((product, { points }) => product * points.length, 1);
  return values.length === size ? { axes, values } : fail(`has ${values.length} values where ${size} are needed`);
}

/** The arcs that end at a pin and bear on the clock period. */
export function readArcs(pin: Statement, scope: Scope): Arc[] {
  return children(pin, 'timing').flatMap((timing) => {
    const type = attribute(timing, 'timing_type') ?? 'combinational';
    if (!/^(combinational|setup|recovery|clear|preset)|_edge$/.test(type)) return [];
    const tables = Object.fromEntries(
      [...DELAY_TABLES, ...CHECK_TABLES].flatMap((name) =>
        children(timing, name).map((table) => [name, readTable(table, scope)]),
      ),
    );
    const sense = attribute(timing, 'timing_sense');
    const when = readLogic(timing, 'when');
    const sources = attribute(timing, 'related_pin')?.split(/\s+/) ?? [];
    return sources.map((from) => ({ from, type, sense, when, tables }));
  });
}

/** Whether the arcs of this type from a pin have all these tables between them. */
export const isTimed = (arcs: readonly Arc[], from: string, type: RegExp, tables: readonly string[]): boolean =>
  tables.every((name) => arcs.some((arc) => arc.from === from && type.test(arc.type) && name in arc.tables));

import { InputError } from '../../support/errors.js';
import { attribute, child, toNumber, type Statement } from './syntax.js';
import { convert, type Units } from './units.js';

export interface Table {
  /** In nanoseconds or picofarads. */
  readonly axes: readonly { readonly variable: string; readonly points: readonly number[] }[];
  /** In nanoseconds or picojoules. The last axis runs fastest. */
  readonly values: readonly number[];
}

/** What a cell's numbers depend on in its library. */
export interface Scope {
  readonly units: Units;
  readonly templates: ReadonlyMap<string, Statement>;
  readonly defaultInputLoad?: number;
}

export const scalar = (value: number): Table => ({ axes: [], values: [value] });

const isLoad = (variable: string): boolean => /cap/.test(variable);

const numbers = (list: Statement, factor: number): number[] =>
  list.values
    .flatMap((row) => row.split(/[\s,]+/))
    .filter(Boolean)
    .map((text) => convert(toNumber(text, list), factor));

/** `unit` is what one of the table's values is worth. */
export function readTable(table: Statement, { units, templates }: Scope, unit = units.ns): Table {
  const fail = (problem: string): never => {
    throw new InputError(`line ${table.line}: ${table.name} ${problem}`);
  };
  const [name = 'scalar'] = table.values;
  const template = templates.get(name) ?? (name === 'scalar' ? table : fail(`has the unknown template ${name}`));
  const axes = [1, 2, 3].flatMap((n) => {
    const variable = attribute(template, `variable_${n}`);
    if (!variable) return [];
    const index = child(table, `index_${n}`) ?? child(template, `index_${n}`) ?? fail(`has no index_${n}`);
    const points = numbers(index, isLoad(variable) ? units.pF : units.ns);
    if (points.some((point, i) => point <= points[i - 1])) fail(`has an index_${n} that does not rise`);
    return [{ variable, points }];
  });
  const values = numbers(child(table, 'values') ?? fail('has no values'), unit);
  const size = axes.reduce((product, { points }) => product * points.length, 1);
  return values.length === size ? { axes, values } : fail(`has ${values.length} values where ${size} are needed`);
}

/** Where a table is read. A clock is ideal, so its transition takes no time. */
export interface Operating {
  readonly slewNs: number;
  readonly loadPf: number;
}

/** Linear between a table's points and past its last. Below its first, the first holds. */
export function lookUp({ axes, values }: Table, { slewNs, loadPf }: Operating): number {
  const along = (axis: number, offset: number): number => {
    if (axis === axes.length) return values[offset];
    const { variable, points } = axes[axis];
    const at = (index: number): number => along(axis + 1, offset * points.length + index);
    const wanted = isLoad(variable) ? loadPf : variable === 'related_pin_transition' ? 0 : slewNs;
    if (points.length === 1 || wanted <= points[0]) return at(0);
    const below = Math.min(
      points.findLastIndex((point) => point <= wanted),
      points.length - 2,
    );
    const share = (wanted - points[below]) / (points[below + 1] - points[below]);
    return (1 - share) * at(below) + share * at(below + 1);
  };
  return along(0, 0);
}

/** The sum of two tables, on the axes of the larger. */
export function addTables(first: Table, second: Table): Table {
  const [larger, other] = first.values.length >= second.values.length ? [first, second] : [second, first];
  const pointOf = (index: number): Operating => {
    const point = { slewNs: 0, loadPf: 0 };
    for (const { variable, points } of larger.axes.toReversed()) {
      point[isLoad(variable) ? 'loadPf' : 'slewNs'] = points[index % points.length];
      index = Math.floor(index / points.length);
    }
    return point;
  };
  return { ...larger, values: larger.values.map((value, index) => convert(value + lookUp(other, pointOf(index)), 1)) };
}

import { groupsOf, total } from '../../support/arrays.js';
import { formatLogic, readLogic, type Logic } from './logic.js';
import { attribute, child, children, numericAttribute, type Statement } from './syntax.js';
import { addTables, readTable, scalar, type Scope, type Table } from './tables.js';
import { convert } from './units.js';

/** The picojoules that a cell spends inside itself when one of its pins rises or falls. */
export interface Energy {
  /** For an output: the input whose change causes it. */
  readonly from?: string;
  /** Without a condition, it holds in the states that no other entry names. */
  readonly when?: Logic;
  readonly rise: Table;
  readonly fall: Table;
}

export interface Leakage {
  readonly when?: Logic;
  readonly nW: number;
}

const keyOf = ({ from, when }: Pick<Energy, 'from' | 'when'>): string => `${from} ${when && formatLogic(when)}`;

/** A library may split one figure among the supply rails. Of two entries for one rail, the first counts. */
function acrossRails<T extends { readonly rail?: string; readonly when?: Logic }>(entries: readonly T[]): T[][] {
  return groupsOf(entries, keyOf).map(([, alike]) => groupsOf(alike, ({ rail }) => rail).map(([, [first]]) => first));
}

export function readEnergies(pin: Statement, scope: Scope): Energy[] {
  const entries = children(pin, 'internal_power').flatMap((group) => {
    const [rise, fall] = ['rise_power', 'fall_power'].map((name) => {
      const table = child(group, name) ?? child(group, 'power');
      return table ? readTable(table, scope, scope.units.pJ) : scalar(0);
    });
    const common = { rail: attribute(group, 'related_pg_pin'), when: readLogic(group, 'when'), rise, fall };
    const sources = attribute(group, 'related_pin')?.split(/\s+/) ?? [undefined];
    return sources.map((from) => ({ ...common, from }));
  });
  return acrossRails(entries).map((rails) => ({
    from: rails[0].from,
    when: rails[0].when,
    rise: rails.map(({ rise }) => rise).reduce(addTables),
    fall: rails.map(({ fall }) => fall).reduce(addTables),
  }));
}

/** The last entry has no condition. A cell of which the library says nothing has no entry. */
export function readLeakage(cell: Statement, { units }: Scope): Leakage[] {
  const { nW } = units;
  if (nW === undefined) return [];
  const stated = children(cell, 'leakage_power').map((group) => ({
    rail: attribute(group, 'related_pg_pin'),
    when: readLogic(group, 'when'),
    value: numericAttribute(group, 'value') ?? 0,
  }));
  const entries = acrossRails(stated).map((rails) => ({
    when: rails[0].when,
    nW: convert(total(rails.map(({ value }) => value)), nW),
  }));
  const whole = numericAttribute(cell, 'cell_leakage_power');
  if (whole === undefined && entries.length === 0) return [];
  const otherwise = entries.find(({ when }) => !when) ?? {
    nW: whole === undefined ? convert(total(entries.map((one) => one.nW)), 1 / entries.length) : convert(whole, nW),
  };
  return [...entries.filter(({ when }) => when), otherwise];
}

import { readLogic, type Logic } from './logic.js';
import { attribute, children, type Statement } from './syntax.js';
import { readTable, type Scope, type Table } from './tables.js';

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

import { drivenBy, readBy, type Statement, type StatementOf } from '../graph.js';
import type { Net, Storage } from '../operations.js';
import { visitInOrder } from '../traversal.js';
import type { Unaliased } from './aliases.js';

export type Declarable = Net | Storage;
export type Logic = StatementOf<'assign' | 'instance'>;

/** What stands under one comment, in the order of the Verilog. */
export interface Section {
  readonly heading?: string;
  /** What it is the first to read, though a later section drives it. */
  readonly fedBack: readonly Declarable[];
  readonly stageRegisters: readonly StatementOf<'load'>[];
  /** Its other registers, its memories and the outputs of its instances. Wires are declared where they are assigned. */
  readonly declared: readonly Declarable[];
  /** Each wire before its readers. */
  readonly logic: readonly Logic[];
  readonly clocked: readonly StatementOf<'load' | 'write'>[];
}

const opensSection = (statement: Statement): statement is StatementOf<'load'> =>
  statement.kind === 'load' && statement.opensSection === true;

/** For each statement, the number of its section. */
function placeStatements({ statements, resolve, copies }: Unaliased): Map<Statement, number> {
  const places = new Map<Statement, number>();
  const homes = new Map<Declarable, number>();
  let current = 0;
  for (const statement of statements) {
    places.set(statement, statement.kind === 'comment' ? ++current : current);
    for (const net of drivenBy(statement)) homes.set(resolve(net), current);
    if (statement.kind === 'write') homes.set(statement.storage, current);
  }
  for (const [statement, own] of places) {
    // The writes to a memory share a block, which fixes their priority. A copy to a port waits for its source.
    const copied = copies.get(statement);
    const leader = statement.kind === 'write' ? statement.storage : copied && resolve(copied);
    if (leader) places.set(statement, Math.max(own, homes.get(leader) ?? 0));
  }
  return places;
}

function orderLogic(logic: readonly Logic[], { resolve, copies }: Unaliased): Logic[] {
  const drivers = new Map(logic.flatMap((own) => (own.kind === 'assign' ? [[resolve(own.target), own]] : [])));
  const needs = (statement: Logic): Logic[] => readBy(statement).nets.flatMap((net) => drivers.get(resolve(net)) ?? []);
  const ordered = [] as Logic[];
  const done = new Set<Logic>();
  for (const statement of [...logic.filter((one) => !copies.has(one)), ...logic]) {
    visitInOrder(statement, done, needs, (next) => ordered.push(next));
  }
  return ordered;
}

export function arrange(module: Unaliased): Section[] {
  const groups: Statement[][] = [[]];
  for (const [statement, place] of placeStatements(module)) (groups[place] ??= []).push(statement);
  const inner = (nets: readonly Net[]): Net[] =>
    nets.map(module.resolve).filter(({ kind }) => kind !== 'input' && kind !== 'output');
  const ownedBy = (statement: Statement): Declarable[] =>
    statement.kind === 'write' ? [statement.storage] : inner(drivenBy(statement));
  const neededBy = (statement: Statement): Declarable[] => {
    const { nets, storages } = readBy(statement);
    return [...inner(nets), ...storages];
  };
  const ranks = new Map(module.statements.flatMap(ownedBy).map((item, rank) => [item, rank]));
  const known = new Set<Declarable>();
  const firstSeen = (items: readonly Declarable[]): Declarable[] =>
    items.filter((item) => !known.has(item) && known.add(item));
  return groups.map((group): Section => {
    const stageRegisters = group.filter(opensSection);
    const readFirst = firstSeen(stageRegisters.flatMap(neededBy));
    const owned = group.flatMap((statement) => firstSeen(ownedBy(statement)).map((item) => ({ item, statement })));
    const fedBack = [...readFirst, ...firstSeen(group.flatMap(neededBy))];
    const logic = group.filter((statement) => statement.kind === 'assign' || statement.kind === 'instance');
    return {
      heading: group.find((statement) => statement.kind === 'comment')?.text,
      fedBack: fedBack.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0)),
      stageRegisters,
      declared: owned.flatMap(({ item, statement }) =>
        statement.kind === 'assign' || opensSection(statement) ? [] : item,
      ),
      logic: orderLogic(logic, module),
      clocked: group.flatMap((one) => (one.kind === 'write' || (one.kind === 'load' && !one.opensSection) ? one : [])),
    };
  });
}

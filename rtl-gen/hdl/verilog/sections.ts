import { drivenBy, loopAround, partsOf, readBy, signalsOf, type Statement, type StatementOf } from '../graph.js';
import type { Loop, Net, Storage } from '../operations.js';
import { widthOf } from '../range.js';
import { visitInOrder } from '../traversal.js';
import type { Unaliased } from './aliases.js';
import type { Layouts } from './scope.js';

export type Declarable = Net | Storage;
export type Logic = StatementOf<'assign' | 'instance'>;

export type Clocked = StatementOf<'load' | 'write'>;

/** All that one section has of a loop. */
export interface LoopBlock {
  readonly kind: 'loop';
  readonly loop: Loop;
  /** The registers, and outputs of instances, that nothing outside the block reads. */
  readonly declared: readonly Net[];
  readonly logic: readonly Logic[];
  readonly clocked: readonly Clocked[];
}

/** What stands under one comment, in the order of the Verilog. */
export interface Section {
  readonly heading?: string;
  /** What it is the first to read, though a later section drives it. */
  readonly fedBack: readonly Declarable[];
  readonly stageRegisters: readonly StatementOf<'load'>[];
  /** Its other registers, its memories and the outputs of its instances. Wires are declared where they are assigned. */
  readonly declared: readonly Declarable[];
  /** Each wire before its readers. */
  readonly logic: readonly (Logic | LoopBlock)[];
  readonly clocked: readonly Clocked[];
}

const opensSection = (statement: Statement): statement is StatementOf<'load'> =>
  statement.kind === 'load' && statement.opensSection === true && !statement.target.loop;
const isLogic = (statement: Statement): statement is Logic =>
  statement.kind === 'assign' || statement.kind === 'instance';
const isClocked = (statement: Statement): statement is Clocked =>
  statement.kind === 'load' || statement.kind === 'write';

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

function layOut(places: ReadonlyMap<Statement, number>, { resolve }: Unaliased): Layouts {
  const homes = new Map([...places].flatMap(([one, place]) => drivenBy(one).map((net) => [resolve(net), place])));
  const layouts = new Map<Net, 'array' | 'packed'>();
  const share = (net: Net, isPort = false): void => {
    if (net.loop && layouts.get(net) !== 'packed')
      layouts.set(net, isPort || widthOf(net.range) === 1 ? 'packed' : 'array');
  };
  for (const [statement, place] of places) {
    const read = readBy(statement).nets.map(resolve);
    const isOuterInstance = statement.kind === 'instance' && !statement.loop;
    for (const net of read) if (homes.get(net) !== place) share(net);
    if (isOuterInstance) for (const net of statement.nets.values()) share(resolve(net), true);
    for (const { operation, operands } of partsOf(signalsOf(statement))) {
      if (operation.kind === 'element') share(resolve((operands[0].operation as { net: Net }).net));
    }
  }
  return layouts;
}

/** Each wire comes before its readers. A block needs no such care, as what others read of it is declared ahead. */
function inOrder<T extends Logic | LoopBlock>(items: readonly T[], { resolve, copies }: Unaliased): T[] {
  const drivers = new Map(items.flatMap((own) => (own.kind === 'assign' ? [[resolve(own.target), own]] : [])));
  const needs = (item: Logic | LoopBlock): T[] =>
    (item.kind === 'loop' ? [...item.logic, ...item.clocked] : [item])
      .flatMap((statement) => readBy(statement).nets)
      .flatMap((net) => drivers.get(resolve(net)) ?? []);
  const ordered: T[] = [];
  const done = new Set<T>();
  for (const item of [...items.filter((one) => !copies.has(one as Logic)), ...items]) {
    visitInOrder(item, done, needs, (next) => ordered.push(next));
  }
  return ordered;
}

function logicOf(group: readonly Statement[], module: Unaliased, layouts: Layouts): Section['logic'] {
  const items = group.flatMap((statement): (Logic | LoopBlock)[] => {
    const loop = loopAround(statement);
    if (!loop) return isLogic(statement) ? [statement] : [];
    const members = group.filter((other) => loopAround(other) === loop);
    if (statement !== members[0]) return [];
    const driven = members.flatMap((one) => (one.kind === 'assign' ? [] : drivenBy(one).map(module.resolve)));
    const declared = driven.filter((net) => !layouts.has(net));
    return [
      {
        kind: 'loop',
        loop,
        declared,
        logic: inOrder(members.filter(isLogic), module),
        clocked: members.filter(isClocked),
      },
    ];
  });
  return inOrder(items, module);
}

export function arrange(module: Unaliased): { sections: Section[]; layouts: Layouts } {
  const places = placeStatements(module);
  const layouts = layOut(places, module);
  const groups: Statement[][] = [[]];
  for (const [statement, place] of places) (groups[place] ??= []).push(statement);
  const inner = (nets: readonly Net[]): Net[] =>
    nets
      .map(module.resolve)
      .filter((net) => net.kind !== 'input' && net.kind !== 'output' && (!net.loop || layouts.has(net)));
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
  const sections = groups.map((group): Section => {
    const stageRegisters = group.filter(opensSection);
    const readFirst = firstSeen(stageRegisters.flatMap(neededBy));
    const owned = group.flatMap((statement) => firstSeen(ownedBy(statement)).map((item) => ({ item, statement })));
    const fedBack = [...readFirst, ...firstSeen(group.flatMap(neededBy))];
    return {
      heading: group.find((statement) => statement.kind === 'comment')?.text,
      fedBack: fedBack.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0)),
      stageRegisters,
      declared: owned.flatMap(({ item, statement }) =>
        (statement.kind === 'assign' && !loopAround(statement)) || opensSection(statement) ? [] : item,
      ),
      logic: logicOf(group, module, layouts),
      clocked: group.filter(isClocked).filter((one) => !opensSection(one) && !loopAround(one)),
    };
  });
  return { sections, layouts };
}

import { readBy } from './elaborate.js';
import type { Statement } from './graph.js';

/** Registers with one enable and no reset, which share an `always` block. */
export type Bank = Extract<Statement, { kind: 'load' }>[];

function enableOf(statement: Statement): unknown {
  if (statement.kind !== 'load' || statement.reset || statement.arms.length !== 1) return undefined;
  const [[enable]] = statement.arms;
  return enable.constant ?? (enable.operation.kind === 'net' ? enable.operation.net : enable);
}

/**
 * Gathers each commented section's registers into banks. A bank stands where its first register did, or else straight
 * after the last wire that it reads.
 */
export function gatherBanks(statements: readonly Statement[]): (Statement | Bank)[] {
  const places = statements.map((statement): (Statement | Bank)[] => [statement]);
  const definedAt = new Map(
    statements.map((statement, at) => [
      statement.kind === 'assign' && statement.target.kind === 'wire' && statement.target,
      at,
    ]),
  );
  const groups: number[][] = [];
  const open = new Map<unknown, number[]>();
  statements.forEach((statement, at) => {
    if (statement.kind === 'comment') open.clear();
    const enable = enableOf(statement);
    if (enable === undefined) return;
    if (!open.has(enable)) open.set(enable, (groups[groups.length] = []));
    open.get(enable)?.push(at);
  });
  for (const group of groups.filter(({ length }) => length > 1)) {
    const bank = group.map((at) => statements[at]) as Bank;
    const needed = bank.flatMap((load) => readBy(load).nets.map((net) => definedAt.get(net) ?? 0));
    for (const at of group) places[at].shift();
    places[needed.reduce((latest, at) => Math.max(latest, at), group[0])].push(bank);
  }
  return places.flat(1);
}

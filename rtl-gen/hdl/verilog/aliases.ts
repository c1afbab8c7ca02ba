import { readBy, signalsOf, type Circuit, type Statement } from '../graph.js';
import type { Net } from '../operations.js';
import { widthOf } from '../range.js';
import { ExpressionWriter } from './expression.js';
import { Scope } from './scope.js';
import { Usage } from './usage.js';

/** A module's statements without the wires that would only rename another. */
export interface Unaliased {
  readonly statements: readonly Statement[];
  resolve(net: Net): Net;
  /** Its own comment, or that of a wire that it stands for. */
  docOf(item: { readonly doc?: string }): string | undefined;
  /** The assignments that only put a net on an output port, and that net. */
  readonly copies: ReadonlyMap<Statement, Net>;
}

/** A trial run of the writer, since only that knows what an expression comes down to. */
function findCopies({ statements, names }: Circuit): Map<Statement, Net> {
  const writer = new ExpressionWriter(new Scope(names.copy()), new Usage(statements.flatMap(signalsOf)));
  const copies = new Map<Statement, Net>();
  for (const statement of statements) {
    if (statement.kind !== 'assign' || statement.target.loop !== statement.value.loop) continue;
    if (statement.value.operation.kind === 'cases') continue;
    const { range } = statement.target;
    const source = writer.define(statement.target, statement.value).source?.named;
    // The sign may differ, as the writer spells it out wherever it matters.
    if (source && 'kind' in source && widthOf(source.range) === widthOf(range)) copies.set(statement, source as Net);
  }
  return copies;
}

export function removeAliases(circuit: Circuit): Unaliased {
  const copies = findCopies(circuit);
  const standIns = new Map<Net, Net>();
  const dropped = new Set<Statement>();
  const resolve = (net: Net): Net => {
    let own = net;
    for (let next = standIns.get(own); next; next = standIns.get(own)) own = next;
    return own;
  };
  /** Drops the copies that `choose` gives a pair for, and lets the second net of the pair stand for the first. */
  const dropCopies = (choose: (target: Net, source: Net, isOnlyReader: boolean) => [Net, Net] | false): void => {
    const kept = circuit.statements.filter((statement) => !dropped.has(statement));
    const readers = new Map<Net, number>();
    for (const net of kept.flatMap((one) => copies.get(one) ?? readBy(one).nets).map(resolve)) {
      readers.set(net, (readers.get(net) ?? 0) + 1);
    }
    for (const copy of kept) {
      const copied = copies.get(copy);
      if (!copied || copy.kind !== 'assign') continue;
      const pair = choose(resolve(copy.target), resolve(copied), readers.get(resolve(copied)) === 1);
      if (!pair) continue;
      standIns.set(...pair);
      dropped.add(copy);
    }
  };
  // A wire that is only ever renamed takes the later name; any other keeps its own; one that only feeds a port gives way.
  dropCopies(
    (target, source, isOnly) =>
      isOnly && target.kind === 'wire' && ['wire', 'instance'].includes(source.kind) && [source, target],
  );
  dropCopies((target, source) => target.kind !== 'output' && [target, source]);
  dropCopies(
    (port, source, isOnly) => isOnly && ['wire', 'forward', 'instance'].includes(source.kind) && [source, port],
  );
  const inherited = new Map<object, string | undefined>(
    [...standIns.keys()].filter(({ doc }) => doc).map((net) => [resolve(net), net.doc]),
  );
  const docOf: Unaliased['docOf'] = (item) => item.doc ?? inherited.get(item);
  return { statements: circuit.statements.filter((statement) => !dropped.has(statement)), resolve, docOf, copies };
}

import { ElaborationError } from './errors.js';
import { signalsOf, type Circuit, type Statement, type StreamPorts } from './graph.js';
import type { Net, Storage } from './operations.js';
import type { Signal } from './signal.js';

interface Draft {
  readonly name: string;
  readonly nets: ReadonlySet<Net>;
  readonly statements: readonly Statement[];
  readonly streams: readonly StreamPorts[];
}

type Drivers = ReadonlyMap<Net, Statement>;

/** Refuses undriven and doubly driven signals, loops and paths from ready to valid, and drops dead logic. */
export function elaborate(draft: Draft): Pick<Circuit, 'statements' | 'combinationalInputs'> {
  const drivers = findDrivers(draft);
  const statements = liveStatements(draft, drivers);
  const combinationalInputs = traceCombinationalPaths(draft, drivers);
  const outputStreams = draft.streams.filter((stream) => stream.direction === 'output');
  for (const { valid } of outputStreams) {
    const culprit = outputStreams.find(({ ready }) => combinationalInputs.get(valid.net)?.has(ready.net));
    if (culprit) fail(draft, valid.net, `depends combinationally on '${culprit.ready.net.name}'`);
  }
  return { statements, combinationalInputs };
}

function fail(draft: Draft, net: Net, problem: string): never {
  throw new ElaborationError(`${draft.name}: '${net.name}' (${net.origin()}) ${problem}`);
}

function findDrivers(draft: Draft): Drivers {
  const drivers = new Map<Net, Statement>();
  for (const statement of draft.statements) {
    const connected = statement.kind === 'instance' ? [...statement.nets.values()] : [];
    for (const net of 'target' in statement
      ? [statement.target]
      : connected.filter(({ kind }) => kind === 'instance')) {
      if (drivers.has(net)) fail(draft, net, 'is driven twice');
      drivers.set(net, statement);
    }
  }
  for (const net of draft.nets) if (net.kind !== 'input' && !drivers.has(net)) fail(draft, net, 'is never driven');
  return drivers;
}

/** The nets and memories that a statement's expressions read. */
export function readBy(statement: Statement): { nets: Net[]; storages: Storage[] } {
  const reached = new Set<Signal>(signalsOf(statement));
  for (const signal of reached) for (const operand of signal.operands) reached.add(operand);
  const operations = [...reached].map((signal) => signal.operation);
  return {
    nets: operations.flatMap((operation) => (operation.kind === 'net' ? [operation.net] : [])),
    storages: operations.flatMap((operation) => (operation.kind === 'read' ? [operation.storage] : [])),
  };
}

function liveStatements(draft: Draft, drivers: Drivers): Statement[] {
  const live = new Set<Statement>();
  const need = (net: Net): void => {
    if (!draft.nets.has(net)) fail(draft, net, 'belongs to another module');
    const driver = drivers.get(net);
    if (driver) live.add(driver);
  };
  for (const net of draft.nets) if (net.kind === 'output') need(net);
  for (const statement of live) {
    const { nets, storages } = readBy(statement);
    (statement.kind === 'instance' ? [...statement.nets.values()] : nets).forEach(need);
    for (const storage of storages) {
      const writes = draft.statements.filter((other) => other.kind === 'write' && other.storage === storage);
      if (writes.length === 0) throw new ElaborationError(`${draft.name}: '${storage.name}' is never written`);
      for (const write of writes) live.add(write);
    }
  }
  return draft.statements.filter((statement) => statement.kind === 'comment' || live.has(statement));
}

function combinationalSources(net: Net, driver: Statement | undefined): Net[] {
  if (!driver || driver.kind === 'load') return [];
  if (driver.kind !== 'instance') return readBy(driver).nets;
  const [port] = [...driver.nets].find(([, outside]) => outside === net) as [Net, Net];
  return [...(driver.circuit.combinationalInputs.get(port) ?? [])].map((input) => driver.nets.get(input) as Net);
}

function traceCombinationalPaths(draft: Draft, drivers: Drivers): Map<Net, Set<Net>> {
  const inputsOf = new Map<Net, Set<Net>>();
  const path: Net[] = [];
  const trace = (net: Net): Set<Net> => {
    const known = inputsOf.get(net);
    if (known) return known;
    if (path.includes(net)) {
      const loop = [...path.slice(path.indexOf(net)), net].map(({ name }) => name);
      fail(draft, net, `is in a combinational loop: ${loop.join(' <- ')}`);
    }
    path.push(net);
    const sources = combinationalSources(net, drivers.get(net));
    const inputs = new Set(net.kind === 'input' ? [net] : sources.flatMap((source) => [...trace(source)]));
    path.pop();
    inputsOf.set(net, inputs);
    return inputs;
  };
  draft.nets.forEach(trace);
  return new Map([...inputsOf].filter(([net]) => net.kind === 'output'));
}

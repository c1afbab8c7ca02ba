import { ElaborationError } from './errors.js';
import { drivenBy, netsIn, readBy, type Circuit, type Statement, type StreamPorts } from './graph.js';
import type { Net } from './operations.js';
import type { Signal } from './signal.js';
import { visitInOrder } from './traversal.js';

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
    for (const net of drivenBy(statement)) {
      if (drivers.has(net)) fail(draft, net, 'is driven twice');
      drivers.set(net, statement);
    }
  }
  for (const net of draft.nets) if (net.kind !== 'input' && !drivers.has(net)) fail(draft, net, 'is never driven');
  return drivers;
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
    nets.forEach(need);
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
  return [...(driver.circuit.combinationalInputs.get(port) ?? [])].flatMap(
    (input) => driver.nets.get(input) ?? netsIn([driver.values?.get(input) as Signal]),
  );
}

function traceCombinationalPaths(draft: Draft, drivers: Drivers): Map<Net, Set<Net>> {
  const inputsOf = new Map<Net, Set<Net>>();
  const sourcesOf = (net: Net): Net[] => combinationalSources(net, drivers.get(net));
  const trace = (net: Net): void => {
    const inputs = net.kind === 'input' ? [net] : sourcesOf(net).flatMap((source) => [...(inputsOf.get(source) ?? [])]);
    inputsOf.set(net, new Set(inputs));
  };
  const refuse = (loop: Net[]): never =>
    fail(draft, loop[0], `is in a combinational loop: ${loop.map(({ name }) => name).join(' <- ')}`);
  const traced = new Set<Net>();
  for (const net of draft.nets) visitInOrder(net, traced, sourcesOf, trace, refuse);
  return new Map([...inputsOf].filter(([net]) => net.kind === 'output'));
}

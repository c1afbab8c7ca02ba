// Turns the parts of a checked module into submodules. The signals that cross a part's border become its ports.
import { ElaborationError } from './errors.js';
import { drivenBy, handshakeDoc, readBy, type Circuit, type Port, type Statement } from './graph.js';
import { Namespace } from './names.js';
import type { Net } from './operations.js';
import { uint, widthOf } from './range.js';
import { netSignal } from './signal.js';
import { substitute } from './substitute.js';

export interface PartDraft extends Pick<Circuit, 'name' | 'summary' | 'explanation' | 'statements'> {
  readonly instanceName: string;
  /** The heading in the parent that its instance follows. */
  readonly place: Statement;
}

type Parent = Pick<Circuit, 'name' | 'names' | 'ports' | 'streams' | 'portNames' | 'statements'>;

const stemOf = ({ name, kind }: Net): string =>
  name.replace(kind === 'input' || kind === 'output' ? /_[io]$/ : /_q$/, '');

/** Outside its module, a loop's net is a word with a lane for each pass. */
function packed(net: Net, kind: Net['kind'], name: string): Net {
  const { range, loop, origin, doc, inherited } = net;
  return { kind, name, range: loop ? uint(loop.count * widthOf(range)) : range, origin, doc, inherited };
}

function portFor(net: Net, kind: 'input' | 'output', names: Namespace, parent: Parent): Port {
  const own = parent.ports.find((port) => port.net === net);
  const doc = handshakeDoc(own, parent.streams, 'the parent') ?? own?.doc ?? net.doc ?? net.inherited ?? '';
  const [short, long] = [stemOf(net), net.name].map((stem) => `${stem}_${kind[0]}`);
  const whose = net.loop && doc ? `For each ${net.loop.name}. ` : '';
  const lanes = net.loop && { count: net.loop.count, element: net.range };
  return {
    lanes,
    ...own,
    net: packed(net, kind, names.claim(names.has(short) ? long : short, 'port')),
    doc: whose + doc,
  };
}

function expectOwnMemories({ name, statements }: PartDraft, others: readonly Statement[]): void {
  const used = (all: readonly Statement[]): Set<string> =>
    new Set(
      all
        .flatMap((one) => [...readBy(one).storages, ...(one.kind === 'write' ? [one.storage] : [])])
        .map((own) => own.name),
    );
  const outside = used(others);
  const shared = [...used(statements)].find((memory) => outside.has(memory));
  if (shared) throw new ElaborationError(`${name}: the memory '${shared}' is used both in the part and outside it`);
}

/** The part as a circuit, and for each of its ports the net that it stands for. */
function circuitOf(
  part: PartDraft,
  others: readonly Statement[],
  parent: Parent,
  order: readonly Net[],
): [Circuit, Map<Net, Net>] {
  const { name, summary, explanation, statements } = part;
  const driven = new Set(statements.flatMap(drivenBy));
  const read = new Set(statements.flatMap((one) => readBy(one).nets));
  const wanted = new Set(others.flatMap((one) => readBy(one).nets));
  const inputs = order.filter((net) => read.has(net) && !driven.has(net));
  const outputs = order.filter((net) => driven.has(net) && (wanted.has(net) || net.kind === 'output'));
  const names = new Namespace(name);
  const inner = statements.flatMap((one) => [
    ...drivenBy(one).filter(({ kind }) => kind !== 'output'),
    ...(one.kind === 'instance' ? [one] : one.kind === 'write' ? [one.storage] : []),
  ]);
  for (const { name: own } of inner) if (!names.has(own)) names.claim(own);
  const ports = new Map([
    ...inputs.map((net) => [net, portFor(net, 'input', names, parent)] as const),
    ...outputs.map((net) => [net, portFor(net, 'output', names, parent)] as const),
  ]);
  const portOf = (net: Net): Net => (ports.get(net) as Port).net;
  const replaced = [...inputs, ...outputs.filter(({ kind, loop }) => kind !== 'register' && !loop)];
  const body = substitute(statements, new Map(replaced.map((net) => [net, portOf(net)]))).flatMap(
    (one): Statement[] => [
      one,
      ...drivenBy(one).flatMap((net) =>
        ports.has(net) ? { kind: 'assign' as const, target: portOf(net), value: netSignal(net) } : [],
      ),
    ],
  );
  const circuit = {
    ...{ name, summary, explanation, latency: '', io: {}, ports: [...ports.values()], streams: [], names },
    portNames: parent.portNames,
    statements: body,
    // The parent was checked with the part's logic in it.
    combinationalInputs: new Map(),
  };
  return [circuit, new Map([...ports].map(([net, port]) => [port.net, net]))];
}

/** The parent's statements, with an instance for each part. `order` lists every net, as the ports should follow each other. */
export function withParts(parent: Parent, parts: readonly PartDraft[], order: readonly Net[]): Statement[] {
  const live = parts.filter(({ statements }) => statements.some(({ kind }) => kind !== 'comment'));
  const made = live.map((part) => {
    const others = [parent, ...live].flatMap((area) => (area === part ? [] : area.statements));
    expectOwnMemories(part, others);
    return circuitOf(part, others, parent, order);
  });
  const outside = new Map<Net, Net>();
  for (const [port, net] of made.flatMap(([, nets]) => [...nets])) {
    if (port.kind !== 'output' || net.kind === 'output') continue;
    const name = parent.names.has(stemOf(net)) ? net.name : parent.names.derive(stemOf(net));
    outside.set(net, packed(net, 'instance', name));
  }
  const instances = new Map<Statement, Statement>(
    live.map(({ place, instanceName }, at) => {
      const [circuit, crossing] = made[at];
      const nets = new Map([...crossing].map(([port, net]) => [port, outside.get(net) ?? net]));
      return [place, { kind: 'instance', name: instanceName, circuit, nets }];
    }),
  );
  return substitute(parent.statements, outside).flatMap((one) => [one, instances.get(one) ?? []].flat());
}

import type { Namespace } from './names.js';
import type { Encoding, Loop, Net, Storage } from './operations.js';
import type { Range } from './range.js';
import type { Signal } from './signal.js';

export type Arm = readonly [condition: Signal, value: Signal];

export type Statement =
  | { readonly kind: 'comment'; readonly text?: string }
  /** A value from a loop fills one lane of a target that is outside it. */
  | { readonly kind: 'assign'; readonly target: Net; readonly value: Signal }
  | {
      readonly kind: 'load';
      readonly target: Net;
      readonly arms: readonly Arm[];
      readonly reset?: Signal;
      /** A pipeline register, which comes before the logic of its section. */
      readonly opensSection?: boolean;
    }
  | {
      readonly kind: 'write';
      readonly storage: Storage;
      readonly enable: Signal;
      readonly address: Signal;
      readonly value: Signal;
    }
  | {
      readonly kind: 'instance';
      readonly name: string;
      readonly circuit: Circuit;
      readonly nets: ReadonlyMap<Net, Net>;
      /** The inputs that are given an expression in place of a net. */
      readonly values?: ReadonlyMap<Net, Signal>;
      readonly loop?: Loop;
    };

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

/** A port of a module, with its description. */
export interface Port {
  readonly net: Net;
  readonly doc: string;
  /** Present when the port packs several values, the first in the lowest bits. */
  readonly lanes?: { readonly count: number; readonly element: Range };
  /** Present when the values have names. */
  readonly encoding?: Encoding;
}

/** The ports of one stream: its valid, its ready and its fields. */
export interface StreamPorts {
  readonly name: string;
  readonly doc: string;
  readonly direction: 'input' | 'output';
  readonly valid: Port;
  readonly ready: Port;
  readonly fields: Readonly<Record<string, Port>>;
}

/** For a valid or a ready, which have no description of their own. */
export function handshakeDoc(
  port: Port | undefined,
  streams: readonly StreamPorts[],
  owner: string,
): string | undefined {
  const stream = streams.find(({ valid, ready }) => valid === port || ready === port);
  return stream && `An item of ${owner}'s ${stream.name} ${stream.valid === port ? 'is on offer' : 'can be taken'}`;
}

/** What a module calls its ports. */
export interface PortNames {
  readonly clock: string;
  readonly reset: string;
  port(name: string, direction: 'input' | 'output'): string;
}

/** A finished, checked module. `Io` types the handles that an instance of it offers. */
export interface Circuit<Io = unknown> {
  readonly name: string;
  readonly summary: string;
  /** How it works, in paragraphs. */
  readonly explanation: readonly string[];
  /** Left out where only the data decides it. */
  readonly latencyCycles?: number;
  /** The same in words, for people: "3 cycles from the last item". */
  readonly latency: string;
  readonly io: Io;
  readonly ports: readonly Port[];
  readonly streams: readonly StreamPorts[];
  readonly names: Namespace;
  readonly portNames: PortNames;
  /** Present if the module is this RAM and nothing else, for a macro to replace. */
  readonly macro?: Storage;
  /** Present if the module has taken this RAM's place in its parent. It is a macro, or holds one, or has flip-flops. */
  readonly standsFor?: Storage;
  /** Set if the module is one large table and nothing else. */
  readonly isTable?: boolean;
  /** Only what the outputs depend on, in source order. */
  readonly statements: readonly Statement[];
  /** For each output, the inputs that reach it through no register. */
  readonly combinationalInputs: ReadonlyMap<Net, ReadonlySet<Net>>;
}

export function signalsOf(statement: Statement): Signal[] {
  switch (statement.kind) {
    case 'assign':
      return [statement.value];
    case 'load':
      return statement.arms.flat();
    case 'write':
      return [statement.enable, statement.address, statement.value];
    case 'instance':
      return [...(statement.values?.values() ?? [])];
    default:
      return [];
  }
}

/** The loop whose passes each have this statement. */
export function loopAround(statement: Statement): Loop | undefined {
  if (statement.kind === 'assign') return statement.target.loop ?? statement.value.loop;
  return statement.kind === 'load' ? statement.target.loop : statement.kind === 'instance' ? statement.loop : undefined;
}

/** The signals, and all that they are made of. */
export function partsOf(signals: readonly Signal[]): Signal[] {
  const reached = new Set(signals);
  for (const signal of reached) for (const operand of signal.operands) reached.add(operand);
  return [...reached];
}

export const netsIn = (signals: readonly Signal[]): Net[] =>
  partsOf(signals).flatMap(({ operation }) => (operation.kind === 'net' ? [operation.net] : []));

/** Every instance below a circuit, with its path. One in a loop comes once, and has no index in its path. */
export function instancesIn({ statements }: Circuit): { path: string; circuit: Circuit }[] {
  return statements.flatMap((statement) => {
    if (statement.kind !== 'instance') return [];
    const { name, circuit } = statement;
    return [
      { path: name, circuit },
      ...instancesIn(circuit).map((below) => ({ ...below, path: `${name}.${below.path}` })),
    ];
  });
}

/** Whether a statement in the circuit, or in one below it, is such. */
const hasAnywhere = (circuit: Circuit, isSuch: (statement: Statement) => boolean): boolean =>
  [circuit, ...instancesIn(circuit).map((below) => below.circuit)].some(({ statements }) => statements.some(isSuch));

export const hasRam = (circuit: Circuit): boolean =>
  hasAnywhere(circuit, (statement) => statement.kind === 'write' && statement.storage.style === 'ram');

export const hasStateMachine = (circuit: Circuit): boolean =>
  hasAnywhere(circuit, (statement) => statement.kind === 'load' && statement.target.isOneHot === true);

const connectedTo = ({ nets }: StatementOf<'instance'>, direction: 'input' | 'output'): Net[] =>
  [...nets].flatMap(([port, outside]) => (port.kind === direction ? [outside] : []));

/** The nets that a statement drives. */
export function drivenBy(statement: Statement): Net[] {
  if ('target' in statement) return [statement.target];
  return statement.kind === 'instance' ? connectedTo(statement, 'output') : [];
}

/** The nets and memories that a statement reads. */
export function readBy(statement: Statement): { nets: Net[]; storages: Storage[] } {
  const signals = signalsOf(statement);
  return {
    nets: [...(statement.kind === 'instance' ? connectedTo(statement, 'input') : []), ...netsIn(signals)],
    storages: partsOf(signals).flatMap(({ operation }) => (operation.kind === 'read' ? [operation.storage] : [])),
  };
}

import type { Namespace } from './names.js';
import type { Encoding, Net, Storage } from './operations.js';
import type { Range } from './range.js';
import type { Signal } from './signal.js';

export type Arm = readonly [condition: Signal, value: Signal];

export type Statement =
  | { readonly kind: 'comment'; readonly text?: string }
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
    };

export type StatementOf<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

export interface Port {
  readonly net: Net;
  readonly doc: string;
  /** Present when the port packs several values, the first in the lowest bits. */
  readonly lanes?: { readonly count: number; readonly element: Range };
  /** Present when the values have names. */
  readonly encoding?: Encoding;
}

export interface StreamPorts {
  readonly name: string;
  readonly doc: string;
  readonly direction: 'input' | 'output';
  readonly valid: Port;
  readonly ready: Port;
  readonly fields: Readonly<Record<string, Port>>;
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
    default:
      return [];
  }
}

/** The nets that a statement drives. */
export function drivenBy(statement: Statement): Net[] {
  if ('target' in statement) return [statement.target];
  return statement.kind === 'instance' ? [...statement.nets.values()].filter(({ kind }) => kind === 'instance') : [];
}

/** The nets and memories that a statement reads. */
export function readBy(statement: Statement): { nets: Net[]; storages: Storage[] } {
  if (statement.kind === 'instance') {
    return { nets: [...statement.nets.values()].filter(({ kind }) => kind !== 'instance'), storages: [] };
  }
  const reached = new Set<Signal>(signalsOf(statement));
  for (const signal of reached) for (const operand of signal.operands) reached.add(operand);
  const operations = [...reached].map((signal) => signal.operation);
  return {
    nets: operations.flatMap((operation) => (operation.kind === 'net' ? [operation.net] : [])),
    storages: operations.flatMap((operation) => (operation.kind === 'read' ? [operation.storage] : [])),
  };
}

import { elaborate } from './elaborate.js';
import { callSite, ElaborationError } from './errors.js';
import { lookup, unpack } from './functions.js';
import type { Circuit, Port, Statement, StreamPorts } from './graph.js';
import type { Net } from './operations.js';
import { Namespace, snakeCase } from './names.js';
import { flag, uint, union, upTo, widthOf, type Integer, type Range } from './range.js';
import { align, constant, expectWithin, netSignal, toSignal, type Signal, type Value } from './signal.js';
import { Sink, Source, type Field, type Fields, type Signals, type SignalsOf } from './stream.js';
import { Memory, Register, Wire } from './targets.js';

type Handle = Source | Sink | Signal;

/** A module's handles as its parent sees them: what it reads, the parent drives. */
export type Flipped<Io> = {
  [K in keyof Io]: Io[K] extends Source<infer D>
    ? Sink<D>
    : Io[K] extends Sink<infer D>
      ? Source<D>
      : Io[K] extends Wire
        ? Signal
        : Wire;
};

function mapValues<A, B>(record: Readonly<Record<string, A>>, change: (value: A, key: string) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** One Verilog module under construction. */
export class Module {
  private readonly names: Namespace;
  private readonly nets = new Set<Net>();
  private readonly ports: Port[] = [];
  private readonly streams: StreamPorts[] = [];
  private readonly statements: Statement[] = [];
  private readonly emit = (statement: Statement): void => void this.statements.push(statement);

  constructor(
    readonly name: string,
    private readonly summary: string,
  ) {
    this.names = new Namespace(name);
  }

  input(name: string, range: Field): Signal {
    return netSignal(this.port('input', name, range).net);
  }

  output(name: string, range: Field): Wire {
    return new Wire(this.port('output', name, range).net, this.emit);
  }

  inputStream<F extends Fields>(name: string, doc: string, fields: F): Source<SignalsOf<F>> {
    return this.sourceOf(this.stream('input', name, doc, fields), (net) => net) as Source<SignalsOf<F>>;
  }

  outputStream<F extends Fields>(name: string, doc: string, fields: F): Sink<SignalsOf<F>> {
    return this.sinkOf(this.stream('output', name, doc, fields), (net) => net) as Sink<SignalsOf<F>>;
  }

  comment(text: string): void {
    this.emit({ kind: 'comment', text });
  }

  /** Names a value. */
  wire(name: string, value: Value): Signal {
    const signal = toSignal(value);
    if (signal.constant !== undefined) return constant(signal.constant);
    const target = this.net('wire', name, signal.range);
    this.emit({ kind: 'assign', target, value: signal });
    return netSignal(target, signal.stage);
  }

  /** A wire whose driver comes later. */
  forward(name: string, range: Range): Wire {
    return new Wire(this.net('forward', name, range), this.emit);
  }

  /** Named `<name>_q`. Without `reset` it powers up with any bits, even outside its range. */
  register(name: string, range: Range, options: { reset?: Integer } = {}): Register {
    return new Register(
      this.net('register', /_q\d+$/.test(name) ? name : `${name}_q`, range),
      options.reset,
      this.emit,
    );
  }

  /** The value, one clock edge later. */
  delay(name: string, value: Value, { enable = 1, reset }: { enable?: Value; reset?: Integer } = {}): Signal {
    const range = union(toSignal(value).range, toSignal(reset ?? value).range);
    if (range.min === range.max) return constant(range.min);
    const register = this.register(name, range, { reset });
    register.load([enable, value]);
    return register;
  }

  rom(name: string, table: readonly Integer[], index: Value): Signal {
    return this.wire(name, lookup(name, table, index));
  }

  /** `choices[at]`, as a `case`. */
  select(name: string, at: Value, choices: readonly Value[]): Signal {
    const position = expectWithin(toSignal(at), upTo(choices.length - 1), `the index of '${name}'`);
    if (position.constant !== undefined) return this.wire(name, choices[Number(position.constant)]);
    const { operands, stage } = align([position, ...choices.slice(0, Number(position.range.max) + 1).map(toSignal)]);
    const [index, ...options] = operands;
    const range = union(...options.map((option) => option.range));
    if (range.min === range.max) return constant(range.min);
    const target = this.net('selection', name, range);
    this.emit({ kind: 'select', target, index, options });
    return netSignal(target, stage);
  }

  memory(name: string, depth: number, range: Range, style: 'ram' | 'flops' = 'ram'): Memory {
    return new Memory(
      this.delay.bind(this),
      { name: this.names.claim(snakeCase(name)), depth, range, style },
      this.emit,
    );
  }

  instance<Io>(name: string, circuit: Circuit<Io>): Flipped<Io> {
    const nets = new Map<Net, Net>();
    for (const { net } of circuit.ports) {
      nets.set(
        net,
        this.net(net.kind === 'input' ? 'forward' : 'instance', `${name}_${net.name.slice(0, -2)}`, net.range),
      );
    }
    this.emit({ kind: 'instance', name: this.names.claim(`u_${name}`), circuit, nets });
    const outside = (net: Net): Net => nets.get(net) as Net;
    const portOf = ({ operation, label }: Signal): Net => {
      if (operation.kind === 'net' && nets.has(operation.net)) return operation.net;
      throw new ElaborationError(`${circuit.name}: ${label} was given to finish(), but is no port`);
    };
    return mapValues(circuit.io as Record<string, Handle>, (handle) => {
      if (handle instanceof Source || handle instanceof Sink) {
        const valid = portOf(handle.valid);
        const stream = circuit.streams.find((candidate) => candidate.valid.net === valid) as StreamPorts;
        return handle instanceof Source ? this.sinkOf(stream, outside) : this.sourceOf(stream, outside);
      }
      const net = outside(portOf(handle));
      return net.kind === 'forward' ? new Wire(net, this.emit) : netSignal(net);
    }) as Flipped<Io>;
  }

  /**
   * Checks the module. `io` lists every port and stream, under the names that a parent will use. `latency` is in cycles,
   * and `counted` says between which items; a latency that only the data decides is given in words.
   */
  finish<Io extends Record<string, Handle>>(io: Io, latency: string | number, counted?: string): Circuit<Io> {
    const { name, summary, ports, streams, names } = this;
    const checked = elaborate({ name, nets: this.nets, statements: this.statements, streams });
    const latencyCycles = typeof latency === 'number' ? latency : undefined;
    const amount = latencyCycles === undefined ? latency : `${latency} cycle${latency === 1 ? '' : 's'}`;
    return {
      name,
      summary,
      latencyCycles,
      latency: [amount, counted].join(' ').trim(),
      io,
      ports,
      streams,
      names,
      ...checked,
    };
  }

  private net(kind: Net['kind'], name: string, range: Range): Net {
    const net = { kind, name: this.names.claim(snakeCase(name)), range, origin: callSite() };
    this.nets.add(net);
    return net;
  }

  private port(direction: 'input' | 'output', name: string, field: Field): Port {
    const { count, doc = '', ...element } = field;
    const range = count === undefined ? element : uint(count * widthOf(element));
    const net = this.net(direction, `${name}_${direction[0]}`, range);
    const port = { net, doc, lanes: count === undefined ? undefined : { count, element } };
    this.ports.push(port);
    return port;
  }

  private stream(direction: 'input' | 'output', name: string, doc: string, fields: Fields): StreamPorts {
    const valid = this.port(direction, `${name}_valid`, flag);
    const ready = this.port(direction === 'input' ? 'output' : 'input', `${name}_ready`, flag);
    const ports = mapValues(fields, (field, key) => this.port(direction, `${name}_${key}`, field));
    const stream = { name, doc, direction, valid, ready, fields: ports };
    this.streams.push(stream);
    return stream;
  }

  private sourceOf(stream: StreamPorts, local: (net: Net) => Net): Source {
    const data: Signals = mapValues(stream.fields, ({ net, lanes }) => {
      const word = netSignal(local(net));
      if (!lanes) return word;
      const stem = local(net).name.replace(/_i$/, '');
      return unpack(word, lanes.count, lanes.element).map((lane, index) => this.wire(`${stem}_${index}`, lane));
    });
    return new Source(netSignal(local(stream.valid.net)), new Wire(local(stream.ready.net), this.emit), data);
  }

  private sinkOf(stream: StreamPorts, local: (net: Net) => Net): Sink {
    const targets = mapValues(stream.fields, ({ net, lanes }) => ({
      wire: new Wire(local(net), this.emit),
      field: lanes ? { ...lanes.element, count: lanes.count } : net.range,
    }));
    return new Sink(new Wire(local(stream.valid.net), this.emit), netSignal(local(stream.ready.net)), targets);
  }
}

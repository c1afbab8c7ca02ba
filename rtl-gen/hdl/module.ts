import { expectCount, expectText, show, type Integer } from './arguments.js';
import { elaborate } from './elaborate.js';
import { callSite, ElaborationError } from './errors.js';
import { lookup, oneHot, priority, reachable, unpack } from './functions.js';
import type { Circuit, Port, PortNames, Statement, StreamPorts } from './graph.js';
import { expectName, isIdentifier, Namespace, snakeCase } from './names.js';
import type { Net, TableNotes } from './operations.js';
import { expectRange, flag, uint, union, widthOf, type Range } from './range.js';
import { constant, netSignal, toSignal, type Signal, type Value } from './signal.js';
import { packedAs, Sink, Source, type Field, type Fields, type Signals, type SignalsOf } from './stream.js';
import { Memory, Register, Wire, type Delay, type DelayOptions, type Emit } from './targets.js';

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

const SUFFIXED: PortNames = { clock: 'clk_i', reset: 'rst_ni', port: (name, direction) => `${name}_${direction[0]}` };

const MAX_MEMORY_DEPTH = 2 ** 28;
/** A selection among more than these is an AND-OR, which has no priority for synthesis to undo. */
const LONGEST_CHAIN = 2;

function mapValues<A, B>(record: Readonly<Record<string, A>>, change: (value: A, key: string) => B): Record<string, B> {
  return Object.fromEntries(Object.entries(record).map(([key, value]) => [key, change(value, key)]));
}

/** One Verilog module under construction. */
export class Module {
  private readonly names: Namespace;
  private readonly nets = new Set<Net>();
  private readonly ports: Port[] = [];
  private readonly streams: StreamPorts[] = [];
  /** The statements, a list for each comment. */
  private readonly sections: Statement[][] = [
    [{ kind: 'comment', text: 'Lanes of the inputs' }],
    [{ kind: 'comment' }],
  ];
  private readonly emit: Emit = (statement) => void this.open(this.sections[this.sections.length - 1]).push(statement);
  private finished = false;

  constructor(
    readonly name: string,
    private readonly summary: string,
    private readonly portNames = SUFFIXED,
  ) {
    if (!isIdentifier(name)) expectName(name, 'new Module()');
    expectText(summary, `the summary of ${name}`);
    this.names = new Namespace(name);
    for (const own of [portNames.clock, portNames.reset]) if (!this.names.has(own)) this.names.claim(own, 'port');
  }

  input(name: string, range: Field): Signal {
    return netSignal(this.port('input', name, range).net);
  }

  output(name: string, range: Field): Wire {
    return new Wire(this.port('output', name, range).net, this.emit);
  }

  inputStream<F extends Fields>(name: string, doc: string, fields: F): Source<SignalsOf<F>> {
    const emit: Emit = (lane) => void this.sections[0].push(lane);
    return this.sourceOf(this.stream('input', name, doc, fields), (net) => net, emit) as Source<SignalsOf<F>>;
  }

  outputStream<F extends Fields>(name: string, doc: string, fields: F): Sink<SignalsOf<F>> {
    return this.sinkOf(this.stream('output', name, doc, fields), (net) => net) as Sink<SignalsOf<F>>;
  }

  /** Begins a section: what follows stands together in the Verilog, under this heading. */
  comment(text: string): void {
    this.open(this.sections).push([{ kind: 'comment', text: expectText(text, 'comment()') }]);
  }

  /** Like `comment`, and returns a `delay` for registers that open the section, whenever they are made. */
  section(text: string): Delay {
    this.comment(text);
    const section = this.sections[this.sections.length - 1];
    const emit: Emit = (load) => void section.push(load.kind === 'load' ? { ...load, opensSection: true } : load);
    return (name, value, options) => this.delayInto(emit, name, value, options);
  }

  /** Names a value. */
  wire(name: string, value: Value): Signal {
    return this.wireInto(this.emit, name, toSignal(value));
  }

  /** A wire whose driver comes later. */
  forward(name: string, range: Range): Wire {
    return new Wire(this.net('forward', name, range), this.emit);
  }

  /** Named `<name>_q`. Without `reset` it powers up with any bits, even outside its range. */
  register(name: string, range: Range, options: { reset?: Value } = {}): Register {
    return new Register(this.registerNet(name, range), options.reset, this.emit);
  }

  /** The value, one clock edge later. */
  delay(name: string, value: Value, options?: DelayOptions): Signal {
    return this.delayInto(this.emit, name, value, options);
  }

  rom(name: string, table: readonly Integer[], index: Value, notes?: TableNotes): Signal {
    return this.wire(name, lookup(name, table, index, notes));
  }

  /**
   * `choices[at]`; `codes` names the positions. It is a continuous assignment, because an `always @*` block may sleep
   * through inputs that are set at time zero.
   */
  select(name: string, at: Value, choices: readonly Value[], codes: readonly Value[] = []): Signal {
    const index = toSignal(at);
    const options = reachable(name, choices, index).map(toSignal);
    const arms = options
      .map((option, position) => [index.eq(codes[position] ?? position), option] as const)
      .slice(Number(index.range.min));
    const last = options[options.length - 1];
    const chosen = arms.length > LONGEST_CHAIN ? oneHot(arms) : priority(arms.slice(0, -1), last);
    return this.wire(name, chosen.narrow(union(...options.map(({ range }) => range))));
  }

  /** `ignoresCollisions` promises that a word which is read in the cycle of a write to its address is never used. */
  memory(
    name: string,
    depth: number,
    range: Range,
    style: 'ram' | 'flops' = 'ram',
    { ignoresCollisions = false } = {},
  ): Memory {
    if (style !== 'ram' && style !== 'flops') {
      throw new ElaborationError(`the style of ${show(name)} is 'ram' or 'flops', not ${show(style)}`);
    }
    const storage = {
      name: this.names.claim(snakeCase(name)),
      depth: expectCount(depth, `the depth of '${name}'`, 1, MAX_MEMORY_DEPTH),
      range: expectRange(range, `'${name}'`),
      style,
      ignoresCollisions,
    };
    return new Memory(this.delay.bind(this), storage, this.emit);
  }

  instance<Io>(name: string, circuit: Circuit<Io>): Flipped<Io> {
    if (!circuit?.statements)
      throw new ElaborationError(`the instance ${show(name)} needs the circuit that finish() returns`);
    const nets = new Map<Net, Net>();
    for (const { net } of circuit.ports) {
      nets.set(
        net,
        this.net(net.kind === 'input' ? 'forward' : 'instance', `${name}_${net.name.slice(0, -2)}`, net.range),
      );
    }
    this.emit({ kind: 'instance', name: this.names.claim(`u_${expectText(name, 'instance()')}`), circuit, nets });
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
    const { name, summary, ports, streams, names, portNames } = this;
    const checked = elaborate({ name, nets: this.nets, statements: this.sections.flat(), streams });
    this.finished = true;
    const latencyCycles =
      typeof latency === 'string' ? undefined : expectCount(latency, `the latency of ${name}`, 0, 2 ** 32);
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
      portNames,
      ...checked,
    };
  }

  /** Passes a part of the module on, as long as that may still change. */
  private open<T>(part: T): T {
    if (this.finished) throw new ElaborationError(`${this.name} is changed after finish(), at ${callSite()()}`);
    return part;
  }

  private net(kind: Net['kind'], name: string, range: Range, sameAs?: Net): Net {
    const claimed = this.names.claim(snakeCase(name), kind === 'input' || kind === 'output' ? 'port' : 'inner');
    const net = { kind, name: claimed, range: expectRange(range, `'${claimed}'`), origin: callSite(), sameAs };
    this.open(this.nets).add(net);
    return net;
  }

  private registerNet(name: string, range: Range): Net {
    return this.net('register', /_q\d+$/.test(expectText(name, 'a name')) ? name : `${name}_q`, range);
  }

  private wireInto(emit: Emit, name: string, signal: Signal): Signal {
    if (signal.operation.kind === 'constant') return signal;
    if (signal.constant !== undefined) return constant(signal.constant);
    const copied = signal.operation.kind === 'net' ? signal.operation.net : undefined;
    const target = this.net('wire', name, signal.range, copied?.sameAs ?? copied);
    emit({ kind: 'assign', target, value: signal });
    return netSignal(target, signal.stage);
  }

  private delayInto(emit: Emit, name: string, value: Value, { enable = 1, reset }: DelayOptions = {}): Signal {
    const range = union(toSignal(value).range, toSignal(reset ?? value).range);
    if (range.min === range.max) return constant(range.min);
    const register = new Register(this.registerNet(name, range), reset, emit);
    register.load([enable, value]);
    return register;
  }

  private port(direction: 'input' | 'output', name: string, field: Field): Port {
    const element = expectRange(field, `the port ${show(expectText(name, 'a name'))}`);
    const { count, doc = '', encoding } = field;
    const lanes = count === undefined ? undefined : { count: expectCount(count, `the lanes of '${name}'`, 1), element };
    const net = this.net(
      direction,
      this.portNames.port(name, direction),
      lanes ? uint(lanes.count * widthOf(element)) : element,
    );
    const port = { net, doc: expectText(doc, `the description of '${name}'`), lanes, encoding };
    this.ports.push(port);
    return port;
  }

  private stream(direction: 'input' | 'output', name: string, doc: string, fields: Fields): StreamPorts {
    expectText(doc, `the description of ${show(expectText(name, 'a name'))}`);
    const valid = this.port(direction, `${name}_valid`, flag);
    const ready = this.port(direction === 'input' ? 'output' : 'input', `${name}_ready`, flag);
    const ports = mapValues(fields, (field, key) => this.port(direction, `${name}_${key}`, field));
    const stream = { name, doc, direction, valid, ready, fields: ports };
    this.streams.push(stream);
    return stream;
  }

  private sourceOf(stream: StreamPorts, local: (net: Net) => Net, emit = this.emit): Source {
    const data: Signals = mapValues(stream.fields, ({ net, lanes }) => {
      const word = netSignal(local(net));
      if (!lanes) return word;
      const stem = local(net).name.replace(/_i$/, '');
      const named = unpack(word, lanes.count, lanes.element).map((lane, index) =>
        this.wireInto(emit, `${stem}_${index}`, lane),
      );
      packedAs.set(named, word);
      return named;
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

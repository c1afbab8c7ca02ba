import { expectCount, expectText, show, type Integer } from './arguments.js';
import { asLanesOf, at as laneAt, Index, splitWord, wholeOf } from './arrays.js';
import { elaborate } from './elaborate.js';
import { callSite, ElaborationError } from './errors.js';
import { lookup, oneHot, pack, priority, reachable } from './functions.js';
import {
  handshakeDoc,
  hasRam,
  hasStateMachine,
  type Circuit,
  type Port,
  type PortNames,
  type Statement,
  type StreamPorts,
} from './graph.js';
import { expectName, isIdentifier, Namespace, snakeCase } from './names.js';
import type { Net, TableNotes } from './operations.js';
import { withParts, type PartDraft } from './parts.js';
import { expectRange, flag, uint, union, widthOf, type Range } from './range.js';
import { noteDefinition } from './rebuild.js';
import { mapValues } from './records.js';
import { align, constant, expectWithin, loopOf, netSignal, toSignal, type Signal, type Value } from './signal.js';
import { Sink, Source, type Field, type Fields, type Signals, type SignalsOf } from './stream.js';
import { Memory, Register, Wire, type Delay, type DelayOptions, type Emit } from './targets.js';

/** What stands for a port or a stream of a module. */
export type Handle = Source | Sink | Signal;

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

/** What `call` takes for a module's inputs. */
export type Arguments<Io> = { readonly [K in keyof Io as Io[K] extends Wire ? never : K]: Value };
/** What `call` gives for a module's outputs. */
export type Results<Io> = { readonly [K in keyof Io as Io[K] extends Wire ? K : never]: Signal };

/** A register's comment, its value after a reset, and the loop that it stands in. */
export interface RegisterOptions extends Pick<Net, 'doc' | 'isOneHot'> {
  readonly reset?: Value;
  /** Gives each pass of this loop its own. */
  readonly each?: Index;
}

/** Puts all that `build` makes into one submodule. It may be called again, to add more. */
export type Part = <T>(build: () => T) => T;

/** A comment that the name makes plain is shown only where one is needed, as on a port. */
export type WireDoc = string | { readonly ifNeeded: string };

type NetDetails = Pick<Net, 'sameAs' | 'doc' | 'inherited' | 'loop' | 'isOneHot'>;

/** Statements, a list for each comment. */
type Sections = Statement[][];

const SUFFIXED: PortNames = { clock: 'clk_i', reset: 'rst_ni', port: (name, direction) => `${name}_${direction[0]}` };

const MAX_MEMORY_DEPTH = 2 ** 28;
/** A selection among more than these is an AND-OR, which has no priority for synthesis to undo. */
const LONGEST_CHAIN = 2;

/** An index past the end would give unknowns, and tools make a shifter of a word whose lanes are not 2^n bits apart. */
function canIndex(lanes: readonly Value[], index: Signal): boolean {
  const whole = wholeOf(lanes);
  if (!whole || lanes.length !== 2 ** index.width) return false;
  return !whole.isPacked || Number.isInteger(Math.log2(widthOf(whole.element)));
}

/** The comment that a copy of the signal inherits. */
function docOf({ operation, operands }: Signal): string | undefined {
  const state = operation.kind === 'among' && operands.length === 2 ? operands[1].operation : undefined;
  if (state?.kind === 'state') return `${state.symbol.name}: ${state.symbol.doc}`;
  return operation.kind === 'net' ? (operation.net.doc ?? operation.net.inherited) : undefined;
}

function expectCircuit<Io>(name: string, circuit: Circuit<Io>): Circuit<Io> {
  if (circuit?.statements) return circuit;
  throw new ElaborationError(`the instance ${show(name)} needs the circuit that finish() returns`);
}

/** One Verilog module under construction. */
export class Module {
  private readonly names: Namespace;
  private readonly nets = new Set<Net>();
  private readonly ports: Port[] = [];
  private readonly streams: StreamPorts[] = [];
  private readonly explanation: string[] = [];
  private readonly loops = new Map<string, Index>();
  private readonly ownSections: Sections = [[{ kind: 'comment', text: 'Lanes of the inputs' }], [{ kind: 'comment' }]];
  private readonly parts: (Omit<PartDraft, 'statements'> & { sections: Sections })[] = [];
  /** The module's own, or those of the part that is being built. */
  private sections = this.ownSections;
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
    const emit: Emit = (lane) => void this.ownSections[0].push(lane);
    return this.sourceOf(this.stream('input', name, doc, fields), (net) => net, emit) as Source<SignalsOf<F>>;
  }

  outputStream<F extends Fields>(name: string, doc: string, fields: F): Sink<SignalsOf<F>> {
    return this.sinkOf(this.stream('output', name, doc, fields), (net) => net) as Sink<SignalsOf<F>>;
  }

  /** Adds a paragraph on how the module works to its header. */
  explain(text: string): void {
    this.open(this.explanation).push(expectText(text, 'explain()'));
  }

  /** A submodule whose ports are the signals that cross its border. Their comments describe the ports. */
  part(name: string, summary: string, explanation: string): Part {
    const place: Statement = { kind: 'comment', text: expectText(summary, 'part()').replace(/\.$/, '') };
    const sections: Sections = [];
    const instanceName = this.names.claim(`u_${expectText(name, 'part()')}`);
    this.parts.push({
      name: `${this.name}_${name}`,
      summary,
      explanation: [expectText(explanation, 'part()')],
      instanceName,
      place,
      sections,
    });
    return (build) => {
      const outer = this.sections;
      if (sections.length === 0) this.open(this.ownSections).push([place]);
      if (sections.length === 0) sections.push([{ kind: 'comment' }]);
      this.sections = sections;
      try {
        return build();
      } finally {
        this.sections = outer;
      }
    };
  }

  /** The index of a `for` loop. Equal arguments give the same loop. */
  loop(name: string, count: number): Index {
    const key = `${expectName(name, 'loop()')} ${expectCount(count, 'loop()', 1)}`;
    if (![...this.loops.keys()].some((other) => other.startsWith(`${name} `))) this.names.claim(name);
    const index = this.loops.get(key) ?? new Index(name, count);
    this.loops.set(key, index);
    return index;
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

  /** Names a value. `doc` is its comment: the reason behind it, or the standard's name for it. */
  wire(name: string, value: Value, doc?: WireDoc): Signal {
    return this.wireInto(this.emit, name, toSignal(value), doc);
  }

  /** The stem, or else the first of `<stem>_2`, `<stem>_3` and so on that nothing has yet. For names that a program makes up. */
  freeName(stem: string): string {
    let name = snakeCase(stem);
    for (let count = 2; this.names.has(name); count++) name = `${snakeCase(stem)}_${count}`;
    return name;
  }

  /** A wire whose driver comes later. */
  forward(name: string, range: Range, doc?: string, each?: Index): Wire {
    return new Wire(this.net('forward', name, range, { doc, loop: each?.loop }), this.emit);
  }

  /** Names lanes as one word, the first in the lowest bits. */
  word(name: string, lanes: readonly Value[], doc?: string): Signal {
    const element = union(...lanes.map((lane) => toSignal(lane).range));
    const whole = wholeOf(lanes);
    const { operands, stage } = align([whole?.signal ?? pack(lanes, element)]);
    const [value] = operands;
    const isPacked = whole?.isPacked ?? true;
    // Every lane keeps its bits, also where the top ones are always 0, as an index may reach them.
    const range = uint(lanes.length * widthOf(element));
    if (isPacked && (value.constant !== undefined || value.width === widthOf(range)))
      return this.wire(name, value, doc);
    const word = this.forward(name, range, doc);
    if (isPacked) word.drive(value);
    else word.driveLanes(value, element);
    return netSignal(word.net, stage);
  }

  /** The same lanes under one name, so that `at` can index them, and a register takes them in one line. */
  array(name: string, lanes: readonly Value[], doc?: string): Signal[] {
    if (lanes.length === 1) return [doc ? this.wire(name, lanes[0], doc) : toSignal(lanes[0])];
    const word = this.word(name, lanes, doc);
    const element = union(...lanes.map((lane) => toSignal(lane).range));
    return word.constant === undefined ? splitWord(word, lanes.length, element) : lanes.map(toSignal);
  }

  /** Named `<name>_q`. Without `reset` it powers up with any bits, even outside its range. */
  register(name: string, range: Range, { reset, each, doc, isOneHot }: RegisterOptions = {}): Register {
    return new Register(this.registerNet(name, range, { doc, isOneHot, loop: each?.loop }), reset, this.emit);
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
  select(name: string, at: Value, choices: readonly Value[], codes: readonly Value[] = [], doc?: string): Signal {
    const index = toSignal(at);
    if (codes.length === 0 && canIndex(choices, index)) return this.wire(name, laneAt(choices, index), doc);
    const options = reachable(name, choices, index).map(toSignal);
    const arms = options
      .map((option, position) => [index.eq(codes[position] ?? position), option] as const)
      .slice(Number(index.range.min));
    const last = options[options.length - 1];
    const chosen = arms.length > LONGEST_CHAIN ? oneHot(arms) : priority(arms.slice(0, -1), last);
    return this.wire(name, chosen.narrow(union(...options.map(({ range }) => range))), doc);
  }

  /** `ignoresCollisions` promises that a word which is read in the cycle of a write to its address is never used. */
  memory(
    name: string,
    depth: number,
    range: Range,
    style: 'ram' | 'flops' = 'ram',
    { ignoresCollisions = false, doc }: { ignoresCollisions?: boolean; doc?: string } = {},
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
      doc,
    };
    return new Memory(this.delay.bind(this), storage, this.emit);
  }

  /** A module without streams, on these inputs. It stands in the loop and in the pipeline stage that they are in. */
  call<Io>(name: string, circuit: Circuit<Io>, inputs: Arguments<Io>): Results<Io> {
    const handles = Object.entries(expectCircuit(name, circuit).io as Record<string, Signal>);
    const portOf = (handle: Signal): Port =>
      circuit.ports.find(({ net }) => net === (handle.operation as { net?: Net }).net) as Port;
    const given = handles.filter(([, handle]) => !(handle instanceof Wire));
    const { operands, stage } = align(
      given.map(([key, { range }]) => {
        const value = (inputs as Record<string, Value | undefined>)[key];
        if (value === undefined) throw new ElaborationError(`the instance ${show(name)} lacks its input '${key}'`);
        return expectWithin(toSignal(value), range, `'${key}' of ${show(name)}`);
      }),
    );
    const loop = loopOf(operands);
    // The manifest finds each RAM by its path, as a proof does each state. A path through a loop has no index.
    if (loop && (hasRam(circuit) || hasStateMachine(circuit))) {
      const held = hasRam(circuit) ? 'a RAM' : 'a state machine';
      throw new ElaborationError(`the instance ${show(name)} has ${held}, and cannot be in a loop`);
    }
    const outputs = handles.filter(([, handle]) => handle instanceof Wire);
    const nets = new Map(
      outputs.map(([, handle]) => {
        const port = portOf(handle);
        const own = outputs.length > 1 ? `${name}_${port.net.name.slice(0, -2)}` : name;
        return [port.net, this.net('instance', own, port.net.range, { loop })];
      }),
    );
    const values = new Map(given.map(([, handle], at) => [portOf(handle).net, operands[at]]));
    this.emit({ kind: 'instance', name: this.names.claim(`u_${snakeCase(name)}`), circuit, nets, values, loop });
    return Object.fromEntries(
      outputs.map(([key, handle]) => [key, netSignal(nets.get(portOf(handle).net) as Net, stage)]),
    ) as Results<Io>;
  }

  instance<Io>(name: string, circuit: Circuit<Io>): Flipped<Io> {
    const nets = new Map<Net, Net>();
    for (const port of expectCircuit(name, circuit).ports) {
      const { kind, name: own, range } = port.net;
      const doc = port.doc || handshakeDoc(port, circuit.streams, `u_${name}`);
      nets.set(
        port.net,
        this.net(kind === 'input' ? 'forward' : 'instance', `${name}_${own.slice(0, -2)}`, range, { doc }),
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
    const drafted = [this.ownSections, ...this.parts.map(({ sections }) => sections)].flat(2);
    const { statements, combinationalInputs } = elaborate({ name, nets: this.nets, statements: drafted, streams });
    this.finished = true;
    const live = new Set(statements);
    const kept = (sections: Sections): Statement[] => sections.flat().filter((statement) => live.has(statement));
    const whole = { name, ports, streams, names, portNames, statements: kept(this.ownSections) };
    const parts = this.parts.map((part) => ({ ...part, statements: kept(part.sections) }));
    const latencyCycles =
      typeof latency === 'string' ? undefined : expectCount(latency, `the latency of ${name}`, 0, 2 ** 32);
    const amount = latencyCycles === undefined ? latency : `${latency} cycle${latency === 1 ? '' : 's'}`;
    return {
      ...whole,
      summary,
      explanation: this.explanation,
      latencyCycles,
      latency: [amount, counted].join(' ').trim(),
      io,
      statements: withParts(whole, parts, [...this.nets]),
      combinationalInputs,
    };
  }

  /** Passes a part of the module on, as long as that may still change. */
  private open<T>(part: T): T {
    if (this.finished) throw new ElaborationError(`${this.name} is changed after finish(), at ${callSite()()}`);
    return part;
  }

  private net(kind: Net['kind'], name: string, range: Range, more: NetDetails = {}): Net {
    if (more.doc !== undefined) expectText(more.doc, `the description of ${show(name)}`);
    const claimed = this.names.claim(snakeCase(name), kind === 'input' || kind === 'output' ? 'port' : 'inner');
    const net = { kind, name: claimed, range: expectRange(range, `'${claimed}'`), origin: callSite(), ...more };
    this.open(this.nets).add(net);
    return net;
  }

  private registerNet(name: string, range: Range, more: NetDetails): Net {
    return this.net('register', /_q\d+$/.test(expectText(name, 'a name')) ? name : `${name}_q`, range, more);
  }

  private wireInto(emit: Emit, name: string, signal: Signal, doc?: WireDoc): Signal {
    if (signal.operation.kind === 'constant' || signal.operation.kind === 'state') return signal;
    if (signal.constant !== undefined) return constant(signal.constant);
    const copied = signal.operation.kind === 'net' ? signal.operation.net : undefined;
    const target = this.net('wire', name, signal.range, {
      sameAs: copied?.sameAs ?? copied,
      ...(typeof doc === 'object' ? { inherited: doc.ifNeeded } : { doc, inherited: docOf(signal) }),
      loop: signal.loop,
    });
    emit({ kind: 'assign', target, value: signal });
    noteDefinition(target, signal);
    return netSignal(target, signal.stage);
  }

  private delayInto(
    emit: Emit,
    name: string,
    value: Value,
    { enable = 1, reset, doc, isCopy }: DelayOptions = {},
  ): Signal {
    const range = union(toSignal(value).range, toSignal(reset ?? value).range);
    if (range.min === range.max) return constant(range.min);
    const details = {
      doc,
      inherited: isCopy ? docOf(toSignal(value)) : undefined,
      loop: loopOf([value, enable].map(toSignal)),
    };
    const register = new Register(this.registerNet(name, range, details), reset, emit);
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
      { inherited: doc || undefined },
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
      const named = splitWord(word, lanes.count, lanes.element).map((lane, index) =>
        this.wireInto(emit, `${stem}_${index}`, lane),
      );
      return lanes.count > 1 ? asLanesOf({ ...lanes, signal: word, isPacked: true }, named) : named;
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

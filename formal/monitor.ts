import type { Contract, Settings } from '../rtl-gen/block.js';
import {
  all,
  any,
  emitVerilog,
  flag,
  isSigned,
  Module,
  sint,
  uint,
  unpack,
  widthOf,
  type Circuit,
  type Port,
  type Signal,
  type Signals,
  type StreamPorts,
  type Value,
  type Verilog,
} from '../rtl-gen/hdl/index.js';

/** Tags a wire inside the design. Verilog that Yosys reads cannot reach it, so it is joined once the design is flat. */
export const PROBE = 'probe_';

/** A stream of the design, as a monitor sees it. */
export interface Watched {
  readonly valid: Signal;
  readonly ready: Signal;
  readonly fire: Signal;
  /** Each data port's bits, with no promise about their range. */
  readonly words: readonly Signal[];
  readonly data: Signals;
  readonly inRange: Signal;
}

/** A module that watches a design's ports, and whose one output is low when a property fails on lawful input. */
export class Monitor {
  readonly m = new Module('monitor', 'Watches the ports of a design.');
  /** The ports that it reads. */
  readonly inputs: { readonly tag: string; readonly name: string }[] = [];
  /** The one-bit wires of the design's own module that it reads. */
  readonly probes: string[] = [];
  private readonly watched = new Map<string, Watched>();

  constructor(
    readonly circuit: Circuit,
    readonly contract: Contract<Settings>,
    /** Whether each input has a spare register ahead of the block. */
    readonly isBuffered = false,
  ) {}

  get inputStreams(): StreamPorts[] {
    return this.circuit.streams.filter(({ direction }) => direction === 'input');
  }

  get outputStreams(): StreamPorts[] {
    return this.circuit.streams.filter(({ direction }) => direction === 'output');
  }

  /** `tag` names a second design with the same streams. */
  watch(name: string, tag = '', circuit = this.circuit): Watched {
    const stream = circuit.streams.find((candidate) => candidate.name === name);
    if (!stream) throw new Error(`${circuit.name} has no stream '${name}'`);
    const watched = this.watched.get(tag + name) ?? this.connect(stream, tag);
    this.watched.set(tag + name, watched);
    return watched;
  }

  probe(wire: string): Signal {
    this.probes.push(wire);
    return this.m.input(PROBE + wire, flag);
  }

  /** An item that is offered and not taken is offered again, unchanged. */
  holds(name: string): Signal {
    const { valid, ready, words } = this.watch(name);
    const waits = this.m.wire(`${name}_waits`, valid.and(ready.not()));
    const same = words.map((word, index) => word.eq(this.m.delay(`${name}_offered_${index}`, word, { enable: waits })));
    return this.m
      .delay(`${name}_waited`, waits, { reset: 0 })
      .not()
      .or(all(valid, ...same));
  }

  /** Whether the item on an input stream keeps its ranges and the contract. */
  isLawful(name: string, tag = ''): Signal {
    const { data, inRange } = this.watch(name, tag);
    return all(inRange, this.contract.legal?.[name]?.(data) ?? 1);
  }

  /** The property is excused for good once an input breaks the handshake, its range, the contract or `assumed`. */
  finish(property: Value, assumed: Value = 1): Verilog {
    const { m } = this;
    const rules = this.inputStreams.flatMap(({ name }) => [
      this.holds(name),
      this.watch(name).valid.not().or(this.isLawful(name)),
    ]);
    const excusedEarlier = m.register('excused', flag, { reset: 0 });
    const excused = m.wire('excused_now', excusedEarlier.or(all(assumed, ...rules).not()));
    excusedEarlier.drive(excused);
    const ok = m.output('ok', flag);
    ok.drive(any(excused, property));
    return emitVerilog(m.finish({ ok }, 0));
  }

  private connect({ valid: validPort, ready: readyPort, fields }: StreamPorts, tag: string): Watched {
    const bitsOf = ({ net }: Port): Signal => {
      this.inputs.push({ tag, name: net.name });
      return this.m.input(tag + net.name, uint(widthOf(net.range)));
    };
    const valid = bitsOf(validPort);
    const ready = bitsOf(readyPort);
    const ports = Object.entries(fields).map(([key, port]) => {
      const word = bitsOf(port);
      const range = port.lanes?.element ?? port.net.range;
      const values = unpack(word, port.lanes?.count ?? 1, (isSigned(range) ? sint : uint)(widthOf(range)));
      const narrowed = values.map((value) => value.narrow(range));
      return {
        word,
        entry: [key, port.lanes ? narrowed : narrowed[0]],
        fits: values.map((value) => value.ge(range.min).and(value.le(range.max))),
      };
    });
    const data = Object.fromEntries(ports.map(({ entry }) => entry)) as Signals;
    return {
      valid,
      ready,
      fire: valid.and(ready),
      words: ports.map(({ word }) => word),
      data,
      inRange: all(...ports.flatMap(({ fits }) => fits)),
    };
  }
}

import type { Verilog } from '../rtl-gen/hdl/index.js';
import { chunks, times } from '../support/arrays.js';
import { InputError } from '../support/errors.js';
import { PRINTED, readDesign, runYosys } from '../synth/yosys.js';
import { Aig, FALSE, nodeOf, not, TRUE, type Literal } from './aig.js';
import { DESIGN } from './harness.js';
import { PROBE } from './monitor.js';

/** A net's number, or '0', '1' or 'x'. */
type Bit = number | string;

interface Cell {
  readonly type: string;
  readonly parameters: Readonly<Record<string, string>>;
  readonly connections: Readonly<Record<string, readonly Bit[]>>;
}

interface FlatModule {
  readonly ports: Readonly<Record<string, { readonly bits: readonly Bit[] }>>;
  readonly cells: Readonly<Record<string, Cell>>;
  readonly netnames: Readonly<Record<string, { readonly bits: readonly Bit[] }>>;
}

/** Verilog as a graph, with nothing left out: RAM is latches, and an undefined or undriven bit is a free input. */
export interface Lowered {
  readonly aig: Aig;
  readonly ports: Readonly<Record<string, readonly Literal[]>>;
  /** The nodes that carry the words read from RAM. */
  readonly ramReads: readonly number[];
  /** The bits of every wire or register that its generator gave this name, in any module of the design. */
  bitsNamed(name: string): Literal[];
  /** The register with this path from the block's own module, or each word of it if it is an array. */
  registersAt(path: string): Literal[][];
}

/** Alone, and inside the AXI wrapper. */
const BLOCK_PATHS = [DESIGN, `${DESIGN}.wrapper.u_block`];

type Gate = (aig: Aig, pin: (name: string) => Literal) => Literal;

const GATES: Readonly<Record<string, Gate>> = {
  $_NOT_: (_, pin) => not(pin('A')),
  $_AND_: (aig, pin) => aig.and(pin('A'), pin('B')),
  $_OR_: (aig, pin) => aig.or(pin('A'), pin('B')),
  $_XOR_: (aig, pin) => aig.mux(pin('A'), not(pin('B')), pin('B')),
  $_XNOR_: (aig, pin) => aig.mux(pin('A'), pin('B'), not(pin('B'))),
  $_MUX_: (aig, pin) => aig.mux(pin('S'), pin('B'), pin('A')),
};

class Lowering {
  readonly aig = new Aig();
  readonly ramReads: number[] = [];
  /** These run last, when every net has its driver. */
  readonly nextStates: (() => void)[] = [];
  private readonly drivers = new Map<Bit, () => Literal>();
  private readonly known = new Map<Bit, Literal>([
    ['0', FALSE],
    ['1', TRUE],
  ]);

  readonly literalOf = (bit: Bit): Literal => {
    const literal = this.known.get(bit) ?? this.drivers.get(bit)?.() ?? this.aig.input();
    if (typeof bit === 'number') this.known.set(bit, literal);
    return literal;
  };

  /** A step of the graph is a clock edge, for all that the clock reaches. */
  addStart(bit: Bit, clock: Bit): void {
    this.known.set(clock, TRUE);
    const started = this.aig.latch(false);
    this.aig.setNext(started, TRUE);
    this.known.set(bit, started);
  }

  join(input: Bit, source: Bit): void {
    this.drivers.set(input, () => this.literalOf(source));
  }

  add(cell: Cell): void {
    const { type, connections } = cell;
    if (/^\$_DFF_P(N[01])?_$/.test(type)) return this.addFlop(cell);
    if (type === '$mem_v2') return this.addRam(cell);
    if (!GATES[type]) throw new Error(`a proof cannot model a cell of type ${type}`);
    this.drivers.set(connections.Y[0], () => GATES[type](this.aig, (pin) => this.literalOf(connections[pin][0])));
  }

  private addFlop({ type, connections: { C, D, Q, R } }: Cell): void {
    const { aig, literalOf } = this;
    const latch = aig.latch();
    const unlessReset = (value: Literal): Literal =>
      R ? aig.mux(literalOf(R[0]), value, type === '$_DFF_PN1_' ? TRUE : FALSE) : value;
    this.drivers.set(Q[0], () => unlessReset(latch));
    this.nextStates.push(() => aig.setNext(latch, unlessReset(aig.mux(literalOf(C[0]), literalOf(D[0]), latch))));
  }

  private addRam({ parameters, connections }: Cell): void {
    const { aig, literalOf } = this;
    const [size, width, addressBits, offset] = ['SIZE', 'WIDTH', 'ABITS', 'OFFSET'].map((name) =>
      parseInt(parameters[name], 2),
    );
    // Yosys makes a table into a memory that nothing writes.
    const isTable = connections.WR_DATA.length === 0;
    const entry = (index: number): Literal => literalOf(parameters.INIT.at(-1 - index) ?? 'x');
    const words = times(size, (word) => times(width, (place) => (isTable ? entry(word * width + place) : aig.latch())));
    const decode = (port: string, index: number): Literal[] => {
      const address = chunks(connections[port], addressBits)[index].map(literalOf);
      return times(size, (word) =>
        address.reduce((all, bit, place) => aig.and(all, ((word + offset) >> place) & 1 ? bit : not(bit)), TRUE),
      );
    };
    chunks(connections.RD_DATA, width).forEach((data, port) => {
      let selected: Literal[] | undefined;
      const read = (place: number): Literal => {
        selected ??= decode('RD_ADDR', port);
        const beyond = size < 2 ** addressBits || offset > 0 ? aig.input() : FALSE;
        const value = selected.reduce((other, hit, word) => aig.mux(hit, words[word][place], other), beyond);
        if (!isTable) this.ramReads.push(nodeOf(value));
        return value;
      };
      data.forEach((bit, place) => this.drivers.set(bit, () => read(place)));
    });
    if (isTable) return;
    this.nextStates.push(() => {
      const writes = chunks(connections.WR_DATA, width).map((data, port) => ({
        data: data.map(literalOf),
        enables: chunks(connections.WR_EN, width)[port].map((bit) =>
          aig.and(literalOf(connections.WR_CLK[port]), literalOf(bit)),
        ),
        selected: decode('WR_ADDR', port),
      }));
      const next = (word: number, place: number): Literal =>
        writes.reduce(
          (old, { data, enables, selected }) => aig.mux(aig.and(enables[place], selected[word]), data[place], old),
          words[word][place],
        );
      words.forEach((latches, word) => latches.forEach((latch, place) => aig.setNext(latch, next(word, place))));
    });
  }
}

/**
 * The top module's clock is `clk_i`. Its input `started` becomes a latch that is low in the first cycle only.
 * The registers at the paths in `kept` stay whole, even where nothing reads a bit.
 */
export async function lower(verilog: Verilog, kept: readonly string[] = []): Promise<Lowered> {
  const script = [
    // A RAM module's junk is for simulators, and for proofs.
    readDesign(verilog, '-nosynthesis'),
    `hierarchy -check -top ${verilog.top}; proc; flatten -noscopeinfo`,
    ...kept.map((path) => `setattr -set keep 1 w:*.${path}*`),
    'opt_expr -keepdc; opt_clean',
    'memory_collect; techmap; opt_clean; setattr -unset src; write_json',
  ];
  const { modules } = JSON.parse((await runYosys(script, verilog.files))(PRINTED)) as {
    modules: Record<string, FlatModule>;
  };
  const { ports, cells, netnames } = modules[verilog.top];
  const lowering = new Lowering();
  lowering.addStart(ports.started.bits[0], ports.clk_i.bits[0]);
  for (const cell of Object.values(cells)) lowering.add(cell);
  for (const name of Object.keys(ports).filter((port) => port.startsWith(PROBE))) {
    const wire = name.slice(PROBE.length);
    const source = BLOCK_PATHS.map((block) => netnames[`${block}.${wire}`]).find(Boolean);
    if (!source) throw new InputError(`the proof watches the wire ${wire}, which the design's top module lacks`);
    lowering.join(ports[name].bits[0], source.bits[0]);
  }
  for (const connect of lowering.nextStates) connect();
  const { aig, ramReads, literalOf } = lowering;
  const literals = Object.entries(ports).map(([name, { bits }]) => [name, bits.map(literalOf)] as const);
  const bitsNamed = (name: string): Literal[] =>
    Object.entries(netnames)
      .filter(
        ([path]) =>
          [name, `${name}_q`, `${name}_o`].some((own) => path.endsWith(`.${own}`)) && path.startsWith(`${DESIGN}.`),
      )
      .flatMap(([, { bits }]) => bits.map(literalOf));
  const registersAt = (path: string): Literal[][] =>
    Object.entries(netnames)
      .filter(([own]) => BLOCK_PATHS.some((block) => own.replace(/\[\d+\]$/, '') === `${block}.${path}`))
      .map(([, { bits }]) => bits.map(literalOf));
  return { aig, ramReads, bitsNamed, registersAt, ports: Object.fromEntries(literals) };
}

import type { Verilog } from '../rtl-gen/hdl/index.js';
import { chunks } from '../support/arrays.js';
import { LOWER_TO_BITS, lowerToWords } from '../synth/gates.js';
import { PRINTED, runYosys } from '../synth/yosys.js';

/** A net's number. 0 and 1 are the constants. */
export type Bit = number;

/** An AND gate with any of its pins inverted, an XOR or a multiplexer, as a Verilog formula and a BLIF cover. */
const GATE_TYPES = {
  $_BUF_: { pins: 'A', formula: 'A', cover: ['1'] },
  $_NOT_: { pins: 'A', formula: '~A', cover: ['0'] },
  $_AND_: { pins: 'AB', formula: 'A & B', cover: ['11'] },
  $_NAND_: { pins: 'AB', formula: '~(A & B)', cover: ['0-', '-0'] },
  $_OR_: { pins: 'AB', formula: 'A | B', cover: ['1-', '-1'] },
  $_NOR_: { pins: 'AB', formula: '~(A | B)', cover: ['00'] },
  $_XOR_: { pins: 'AB', formula: 'A ^ B', cover: ['10', '01'] },
  $_XNOR_: { pins: 'AB', formula: '~(A ^ B)', cover: ['00', '11'] },
  $_ANDNOT_: { pins: 'AB', formula: 'A & ~B', cover: ['10'] },
  $_ORNOT_: { pins: 'AB', formula: 'A | ~B', cover: ['1-', '-0'] },
  $_MUX_: { pins: 'ABS', formula: 'S ? B : A', cover: ['1-0', '-11'] },
} as const;

export const BUFFER = GATE_TYPES.$_BUF_;

export interface Gate {
  readonly type: (typeof GATE_TYPES)[keyof typeof GATE_TYPES];
  readonly inputs: readonly Bit[];
  readonly output: Bit;
}

export interface Ram {
  readonly name: string;
  readonly words: number;
  /** Reads give their word in the same cycle: the register behind a RAM is among the flip-flops. */
  readonly reads: readonly { readonly address: readonly Bit[]; readonly data: readonly Bit[] }[];
  readonly writes: readonly { readonly enable: Bit; readonly address: readonly Bit[]; readonly data: readonly Bit[] }[];
}

/** A flat design in one-bit gates, flip-flops and RAMs. */
export interface Netlist {
  readonly top: string;
  readonly ports: Readonly<Record<string, { readonly direction: string; readonly bits: readonly Bit[] }>>;
  readonly gates: readonly Gate[];
  readonly flops: readonly { readonly d: Bit; readonly q: Bit }[];
  readonly rams: readonly Ram[];
  /** Source names, for the nets that kept one. */
  readonly names: ReadonlyMap<Bit, string>;
}

type JsonBits = readonly (number | string)[];

interface JsonCell {
  readonly type: string;
  readonly parameters: Record<string, string>;
  readonly connections: Record<string, JsonBits>;
}

interface JsonModule {
  readonly ports: Record<string, { direction: string; bits: JsonBits }>;
  readonly cells: Record<string, JsonCell>;
  readonly netnames: Record<string, { hide_name: number; bits: JsonBits }>;
}

const toBits = (bits: JsonBits): Bit[] => bits.map((bit) => (typeof bit === 'number' ? bit : Number(bit === '1')));

function toRam({ parameters, connections }: JsonCell): Ram {
  const [words, width, addressBits] = ['SIZE', 'WIDTH', 'ABITS'].map((name) => parseInt(parameters[name], 2));
  const split = (port: string, size: number): Bit[][] => chunks(toBits(connections[port]), size);
  return {
    name: parameters.MEMID.replace(/^\\/, ''),
    words,
    reads: split('RD_DATA', width).map((data, port) => ({ data, address: split('RD_ADDR', addressBits)[port] })),
    writes: split('WR_DATA', width).map((data, port) => ({
      data,
      address: split('WR_ADDR', addressBits)[port],
      enable: split('WR_EN', width)[port][0],
    })),
  };
}

function toGate({ type, connections }: JsonCell): Gate {
  const known = GATE_TYPES[type as keyof typeof GATE_TYPES];
  if (!known) throw new Error(`the netlist has a cell of type ${type}`);
  return {
    type: known,
    inputs: [...known.pins].flatMap((pin) => toBits(connections[pin])),
    output: toBits(connections.Y)[0],
  };
}

/** Synthesizes the design, and reads the result. Redundant logic and equal or constant flip-flops are gone from it. */
export async function synthesizeNetlist(design: Verilog): Promise<Netlist> {
  const script = [
    ...lowerToWords(design, { ramRegisters: false }),
    LOWER_TO_BITS,
    'opt -fast -nodffe -nosdff; dffunmap',
    'abc -script +strash;dc2;&get,-n;&fraig,-x;&nf,-R,1000;&put',
    'opt -fast -nodffe -nosdff -purge; write_json',
  ];
  const { modules } = JSON.parse((await runYosys(script, design.files))(PRINTED)) as {
    modules: Record<string, JsonModule>;
  };
  const { ports, cells, netnames } = modules[design.top];
  const ofType = (pattern: RegExp): JsonCell[] => Object.values(cells).filter(({ type }) => pattern.test(type));
  const named = Object.entries(netnames).filter(([, { hide_name }]) => !hide_name);
  return {
    top: design.top,
    ports: Object.fromEntries(
      Object.entries(ports).map(([name, { direction, bits }]) => [name, { direction, bits: toBits(bits) }]),
    ),
    gates: ofType(/^(?!\$_DFF_P_|\$mem_v2|\$scopeinfo)/).map(toGate),
    flops: ofType(/^\$_DFF_P_$/).map(({ connections: { D, Q } }) => ({ d: toBits(D)[0], q: toBits(Q)[0] })),
    rams: ofType(/^\$mem_v2$/).map(toRam),
    names: new Map(
      named.flatMap(([name, { bits }]) =>
        toBits(bits).map((bit, index) => [bit, bits.length > 1 ? `${name}[${index}]` : name] as const),
      ),
    ),
  };
}

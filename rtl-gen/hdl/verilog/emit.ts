import { expectText } from '../arguments.js';
import { ElaborationError } from '../errors.js';
import { lookup } from '../functions.js';
import { instancesIn, type Circuit } from '../graph.js';
import { Module } from '../module.js';
import type { Storage, Table } from '../operations.js';
import { field } from '../stream.js';
import { expectName, Namespace } from '../names.js';
import { widthOf, type Range } from '../range.js';
import { BodyWriter, type Children } from './body.js';
import { commentLines, commentTable } from './comments.js';
import { portList, type ResetStyle } from './ports.js';
import { RAM_BEHAVIOUR, ramBody } from './ram.js';
import { paragraphs } from './syntax.js';

/** A line, or the rows of a table. */
type Note = string | readonly (readonly string[])[];

/** What `emitVerilog` adds to a circuit: a prefix, notes for the header and the style of reset. */
export interface VerilogOptions {
  /** Goes before every module name. */
  readonly prefix?: string;
  /** Extra lines for the top module's header. */
  readonly notes?: readonly Note[];
  readonly reset?: ResetStyle;
  /** The comment that opens each file. */
  readonly licenseLine?: string;
  /** Submodules that were emitted on their own, with the names that they got. */
  readonly emitted?: ReadonlyMap<Circuit, string>;
}

/** The text of each file, by name, and the top module. */
export interface Verilog {
  readonly top: string;
  /** File name to text, one module a file, each before its first use. */
  readonly files: Readonly<Record<string, string>>;
}

/** A module that holds one RAM. */
export interface RamInfo {
  readonly module: string;
  readonly depth: number;
  readonly width: number;
  /** Paths from the top module. */
  readonly instances: readonly string[];
}

/** A module that has taken the place of an array. */
export interface ArrayInfo extends RamInfo {
  /** An array with several readers is one module of flip-flops, or a copy of a macro for each. */
  readonly readPorts: number;
  /** The RAM module that it is, or that it holds. Flip-flops have none. */
  readonly ram?: RamInfo;
}

/** Verilog, with the modules that stand for its arrays. */
export interface Emitted extends Verilog {
  readonly rams: readonly RamInfo[];
  readonly arrays?: readonly ArrayInfo[];
}

const HANDSHAKE = 'An item moves on a rising clock edge at which its valid and ready are both high.';

/** A `timescale would leak into the files listed after this one, and make Verilator refuse earlier ones that have none. */
const NO_TIMESCALE =
  "There are no delays, and so no timescale. If other files have one, set the simulator's default too.";

/** Writes a circuit as Verilog. Submodules are named after the top module, so two generated blocks never clash in one design. */
export function emitVerilog(
  top: Circuit,
  { prefix = '', notes = [], reset = 'sync', licenseLine, emitted }: VerilogOptions = {},
): Emitted {
  if (!top?.statements) throw new ElaborationError('emitVerilog() needs the circuit that finish() returns');
  const topName = expectText(prefix, 'the prefix') + top.name;
  if (top.names.has(topName))
    throw new ElaborationError(`'${topName}' is the name of the module, and of a signal in it`);
  const families = [`${top.name}_`, `${top.name.split('_')[0]}_`];
  const files: Record<string, string> = {};
  const names = new Map(emitted);
  const tables = new Map<string, Circuit>();
  const tableNames = new Namespace(topName);
  const tableModules = (table: Table, index: Range): string => {
    const key = table.entries.join();
    if (!tables.has(key)) tables.set(key, tableCircuit(tableNames.derive(table.name), table, index));
    return emit(tables.get(key) as Circuit);
  };
  const opening = licenseLine === undefined ? '' : `${commentLines(licenseLine).join('\n')}\n`;
  const emit = (circuit: Circuit): string => {
    const known = names.get(circuit);
    if (known) return known;
    const ownName = circuit.name.slice(families.find((family) => circuit.name.startsWith(family))?.length);
    const name = expectName(circuit === top ? topName : `${topName}_${ownName}`, 'a module', 'module');
    const children = { nameOf: emit, tableModules: circuit.isTable ? undefined : tableModules };
    const own = circuit === top ? notes : [`Generated as part of ${topName}.`];
    const text = opening + moduleText(circuit, name, own, children, reset);
    // Some file systems ignore letter case.
    const twin = Object.keys(files).find((file) => file.toLowerCase() === `${name}.v`.toLowerCase());
    if (twin && files[twin] !== text) throw new ElaborationError(`two different modules are named '${circuit.name}'`);
    files[`${name}.v`] = text;
    names.set(circuit, name);
    return name;
  };
  emit(top);
  return { top: topName, files, ...storageIn(top, names) };
}

function storageIn(top: Circuit, names: ReadonlyMap<Circuit, string>): Pick<Emitted, 'rams' | 'arrays'> {
  const infoOf = (circuit: Circuit, { depth, range }: Storage): RamInfo => ({
    module: names.get(circuit) as string,
    depth,
    width: widthOf(range),
    instances: pathsTo(circuit, top),
  });
  const circuits = [...names.keys()];
  const ramsAmong = (some: readonly Circuit[]): RamInfo[] =>
    some.flatMap((circuit) => (circuit.macro ? infoOf(circuit, circuit.macro) : []));
  const arrays = circuits.flatMap((circuit) => {
    if (!circuit.standsFor) return [];
    const [ram] = ramsAmong([circuit, ...instancesIn(circuit).map((instance) => instance.circuit)]);
    const readPorts = circuit.ports.filter(({ net }) => net.kind === 'output').length;
    return { ...infoOf(circuit, circuit.standsFor), readPorts, ram };
  });
  return { rams: ramsAmong(circuits), arrays };
}

const pathsTo = (wanted: Circuit, top: Circuit): string[] =>
  instancesIn(top).flatMap(({ path, circuit }) => (circuit === wanted ? path : []));

function tableCircuit(name: string, table: Table, index: Range): Circuit {
  const m = new Module(name, `A constant table of ${table.entries.length} rows.`);
  const entry = lookup('entry', table.entries, m.input('row', index), { heading: table.heading });
  m.output('entry', field(entry.range, table.doc ?? '')).drive(entry);
  return { ...m.finish({}, 0), isTable: true };
}

function moduleText(
  circuit: Circuit,
  name: string,
  notes: readonly Note[],
  children: Children,
  reset: ResetStyle,
): string {
  const header = [
    `${name}: ${circuit.summary}`,
    '',
    ...circuit.explanation.flatMap((paragraph) => [paragraph, '']),
    ...notes.map((note): Note => (Array.isArray(note) ? note : expectText(note as string, 'a note'))),
    ...(circuit.macro ? RAM_BEHAVIOUR : []),
    ...(circuit.latency ? [`Latency: ${circuit.latency}`] : []),
    ...(circuit.streams.length > 0 ? [HANDSHAKE] : []),
    NO_TIMESCALE,
  ];
  const lines = paragraphs([
    header.flatMap((note) => (typeof note === 'string' ? commentLines(note) : commentTable(note))),
    ['`default_nettype none'],
    [`module ${name} (`, ...portList(circuit, reset), ');'],
    circuit.macro ? ramBody(circuit.macro) : new BodyWriter(circuit, children, reset).lines(),
    ['endmodule'],
    ['`default_nettype wire'],
  ]);
  return `${lines.join('\n')}\n`;
}

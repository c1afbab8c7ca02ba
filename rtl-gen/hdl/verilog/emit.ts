import { expectText } from '../arguments.js';
import { ElaborationError } from '../errors.js';
import type { Circuit } from '../graph.js';
import { expectName } from '../names.js';
import { widthOf } from '../range.js';
import { BodyWriter } from './body.js';
import { commentLines, commentTable } from './comments.js';
import { portList, type ResetStyle } from './ports.js';
import { RAM_BEHAVIOUR, ramBody } from './ram.js';
import { paragraphs } from './syntax.js';

/** A line, or the rows of a table. */
type Note = string | readonly (readonly string[])[];

export interface VerilogOptions {
  /** Goes before every module name. */
  readonly prefix?: string;
  /** Extra lines for the top module's header. */
  readonly notes?: readonly Note[];
  readonly reset?: ResetStyle;
  /** Submodules that were emitted on their own, with the names that they got. */
  readonly emitted?: ReadonlyMap<Circuit, string>;
}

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

export interface Emitted extends Verilog {
  readonly rams: readonly RamInfo[];
}

const HANDSHAKE = 'An item moves on a rising clock edge at which its valid and ready are both high.';

/** A `timescale would leak into the files listed after this one, and make Verilator refuse earlier ones that have none. */
const NO_TIMESCALE =
  "There are no delays, and so no timescale. If other files have one, set the simulator's default too.";

/** Submodules are named after the top module, so two generated blocks never clash in one design. */
export function emitVerilog(
  top: Circuit,
  { prefix = '', notes = [], reset = 'sync', emitted }: VerilogOptions = {},
): Emitted {
  if (!top?.statements) throw new ElaborationError('emitVerilog() needs the circuit that finish() returns');
  const topName = expectText(prefix, 'the prefix') + top.name;
  if (top.names.has(topName))
    throw new ElaborationError(`'${topName}' is the name of the module, and of a signal in it`);
  const family = `${top.name.split('_')[0]}_`;
  const files: Record<string, string> = {};
  const names = new Map(emitted);
  const emit = (circuit: Circuit): string => {
    const known = names.get(circuit);
    if (known) return known;
    const ownName = circuit.name.startsWith(family) ? circuit.name.slice(family.length) : circuit.name;
    const name = expectName(circuit === top ? topName : `${topName}_${ownName}`, 'a module', 'module');
    const text = moduleText(circuit, name, circuit === top ? notes : [`Generated as part of ${topName}.`], emit, reset);
    // Some file systems ignore letter case.
    const twin = Object.keys(files).find((file) => file.toLowerCase() === `${name}.v`.toLowerCase());
    if (twin && files[twin] !== text) throw new ElaborationError(`two different modules are named '${circuit.name}'`);
    files[`${name}.v`] = text;
    names.set(circuit, name);
    return name;
  };
  emit(top);
  const rams = [...names].flatMap(([circuit, module]) => {
    const { macro } = circuit;
    return macro ? { module, depth: macro.depth, width: widthOf(macro.range), instances: pathsTo(circuit, top) } : [];
  });
  return { top: topName, files, rams };
}

function pathsTo(wanted: Circuit, parent: Circuit): string[] {
  return parent.statements.flatMap((statement) => {
    if (statement.kind !== 'instance') return [];
    const { name, circuit } = statement;
    return circuit === wanted ? name : pathsTo(wanted, circuit).map((path) => `${name}.${path}`);
  });
}

function moduleText(
  circuit: Circuit,
  name: string,
  notes: readonly Note[],
  nameOf: (child: Circuit) => string,
  reset: ResetStyle,
): string {
  const header = [
    `${name}: ${circuit.summary}`,
    '',
    ...notes.map((note): Note => (Array.isArray(note) ? note : expectText(note as string, 'a note'))),
    ...(circuit.macro ? RAM_BEHAVIOUR : []),
    `Latency: ${circuit.latency}`,
    ...(circuit.streams.length > 0 ? [HANDSHAKE] : []),
    NO_TIMESCALE,
  ];
  const lines = paragraphs([
    header.flatMap((note) => (typeof note === 'string' ? commentLines(note) : commentTable(note))),
    ['`default_nettype none'],
    [`module ${name} (`, ...portList(circuit, reset), ');'],
    circuit.macro ? ramBody(circuit.macro) : new BodyWriter(circuit, nameOf, reset).lines(),
    ['endmodule'],
    ['`default_nettype wire'],
  ]);
  return `${lines.join('\n')}\n`;
}

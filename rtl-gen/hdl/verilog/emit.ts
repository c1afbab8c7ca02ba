import { expectText } from '../arguments.js';
import { ElaborationError } from '../errors.js';
import type { Circuit } from '../graph.js';
import { expectName } from '../names.js';
import { BodyWriter } from './body.js';
import { commentLines } from './comments.js';
import { portList } from './ports.js';
import { paragraphs } from './syntax.js';

export interface VerilogOptions {
  /** Goes before every module name. */
  readonly prefix?: string;
  /** Extra lines for the top module's header. */
  readonly notes?: readonly string[];
}

export interface Verilog {
  readonly top: string;
  /** File name to text, one module a file, each before its first use. */
  readonly files: Readonly<Record<string, string>>;
}

const HANDSHAKE = 'An item moves on a rising clock edge at which its valid and ready are both high.';

/** A `timescale would leak into the files listed after this one, and make Verilator refuse earlier ones that have none. */
const NO_TIMESCALE =
  "There are no delays, and so no timescale. If other files have one, set the simulator's default too.";

/** Submodules are named after the top module, so two generated blocks never clash in one design. */
export function emitVerilog(top: Circuit, { prefix = '', notes = [] }: VerilogOptions = {}): Verilog {
  if (!top?.statements) throw new ElaborationError('emitVerilog() needs the circuit that finish() returns');
  const topName = expectText(prefix, 'the prefix') + top.name;
  if (top.names.has(topName))
    throw new ElaborationError(`'${topName}' is the name of the module, and of a signal in it`);
  const family = `${top.name.split('_')[0]}_`;
  const files: Record<string, string> = {};
  const names = new Map<Circuit, string>();
  const emit = (circuit: Circuit): string => {
    const known = names.get(circuit);
    if (known) return known;
    const ownName = circuit.name.startsWith(family) ? circuit.name.slice(family.length) : circuit.name;
    const name = expectName(circuit === top ? topName : `${topName}_${ownName}`, 'a module', 'module');
    const text = moduleText(circuit, name, circuit === top ? notes : [`Generated as part of ${topName}.`], emit);
    // Some file systems ignore letter case.
    const twin = Object.keys(files).find((file) => file.toLowerCase() === `${name}.v`.toLowerCase());
    if (twin && files[twin] !== text) throw new ElaborationError(`two different modules are named '${circuit.name}'`);
    files[`${name}.v`] = text;
    names.set(circuit, name);
    return name;
  };
  emit(top);
  return { top: topName, files };
}

function moduleText(
  circuit: Circuit,
  name: string,
  notes: readonly string[],
  nameOf: (child: Circuit) => string,
): string {
  const header = [
    `${name}: ${circuit.summary}`,
    '',
    ...notes.map((note) => expectText(note, 'a note')),
    `Latency: ${circuit.latency}`,
    ...(circuit.streams.length > 0 ? [HANDSHAKE] : []),
    NO_TIMESCALE,
  ];
  const lines = paragraphs([
    header.flatMap((line) => commentLines(line)),
    ['`default_nettype none'],
    [`module ${name} (`, ...portList(circuit), ');'],
    new BodyWriter(circuit, nameOf).lines(),
    ['endmodule'],
    ['`default_nettype wire'],
  ]);
  return `${lines.join('\n')}\n`;
}

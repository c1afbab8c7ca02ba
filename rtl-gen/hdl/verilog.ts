import { BodyWriter, isClocked } from './body.js';
import { ElaborationError } from './errors.js';
import type { Circuit, Port } from './graph.js';
import { isIdentifier } from './names.js';
import { formatRange, isSigned, sint, uint, widthOf } from './range.js';
import { commentLines, vectorType } from './syntax.js';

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

/** Submodules are named after the top module, so two generated blocks never clash in one design. */
export function emitVerilog(top: Circuit, { prefix = '', notes = [] }: VerilogOptions = {}): Verilog {
  const topName = prefix + top.name;
  if (!isIdentifier(topName)) throw new ElaborationError(`'${topName}' cannot be a Verilog name`);
  const family = `${top.name.split('_')[0]}_`;
  const files: Record<string, string> = {};
  const names = new Map<Circuit, string>();
  const emit = (circuit: Circuit): string => {
    const known = names.get(circuit);
    if (known) return known;
    const ownName = circuit.name.startsWith(family) ? circuit.name.slice(family.length) : circuit.name;
    const name = circuit === top ? topName : `${topName}_${ownName}`;
    const text = moduleText(circuit, name, circuit === top ? notes : [`Generated as part of ${topName}.`], emit);
    if ((files[`${name}.v`] ??= text) !== text)
      throw new ElaborationError(`two different modules are named '${circuit.name}'`);
    names.set(circuit, name);
    return name;
  };
  emit(top);
  return { top: topName, files };
}

/** A port's description, with its packing and any values that its width alone would not rule out. */
export function describePort({ net, doc, lanes }: Port): string {
  const range = lanes?.element ?? net.range;
  const bits = widthOf(range);
  const isFull = formatRange(range) === formatRange(isSigned(range) ? sint(bits) : uint(bits));
  const packing =
    lanes && lanes.count > 1
      ? `${lanes.count} x ${bits} ${isSigned(range) ? 'signed ' : ''}bit${bits > 1 ? 's' : ''}, first lowest`
      : '';
  const details = [packing, isFull ? '' : formatRange(range)].filter(Boolean).join('; ');
  return `${doc}${details && ` (${details})`}`.trim();
}

function moduleText(
  circuit: Circuit,
  name: string,
  notes: readonly string[],
  nameOf: (child: Circuit) => string,
): string {
  const handshake = 'An item moves on a rising clock edge at which its valid and ready are both high.';
  const header = [
    `${name}: ${circuit.summary}`,
    '',
    ...notes,
    `Latency: ${circuit.latency}`,
    ...(circuit.streams.length > 0 ? [handshake] : []),
  ];
  return [
    ...header.flatMap((line) => commentLines(line)),
    '',
    '`default_nettype none',
    '',
    `module ${name} (`,
    ...portList(circuit),
    ');',
    ...new BodyWriter(circuit, nameOf).lines(),
    '',
    'endmodule',
    '',
    '`default_nettype wire',
    '',
  ].join('\n');
}

function portList(circuit: Circuit): string[] {
  const clocking = [
    { direction: 'input', type: '', name: 'clk_i', doc: '', heading: undefined },
    { direction: 'input', type: '', name: 'rst_ni', doc: 'Synchronous, active low', heading: undefined },
  ];
  const own = circuit.ports.map((port) => ({
    direction: port.net.kind,
    type: vectorType(port.net.range),
    name: port.net.name,
    doc: describePort(port),
    heading: circuit.streams.find((stream) => stream.valid === port)?.doc,
  }));
  const rows = isClocked(circuit) ? [...clocking, ...own] : own;
  const [typeWidth, nameWidth] = (['type', 'name'] as const).map((column) =>
    Math.max(...rows.map((row) => row[column].length)),
  );
  return rows.flatMap(({ direction, type, name, doc, heading }, index) => {
    const declaration = `  ${direction.padEnd(6)} wire ${type.padEnd(typeWidth)}${(name + (index < rows.length - 1 ? ',' : '')).padEnd(nameWidth + 1)}`;
    const line = doc ? `${declaration}  // ${doc.replace(/\s+/g, ' ')}` : declaration.trimEnd();
    return heading ? ['', ...commentLines(heading, '  '), line] : [line];
  });
}

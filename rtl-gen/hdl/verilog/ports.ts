import type { Circuit, Port, Statement } from '../graph.js';
import { flag, formatRange, isSigned, sint, uint, widthOf } from '../range.js';
import { commentLines, withComment } from './comments.js';
import { columns, indented, vectorType, type Named } from './syntax.js';

/** Whether a reset waits for the clock. */
export type ResetStyle = 'sync' | 'async';

const RESET_DOCS: Readonly<Record<ResetStyle, string>> = {
  sync: 'Synchronous, active low',
  async: 'Asynchronous, active low; release it in step with the clock',
};

function isClocked(circuit: Circuit): boolean {
  const holdsState = (statement: Statement): boolean =>
    statement.kind === 'load' ||
    statement.kind === 'write' ||
    (statement.kind === 'instance' && isClocked(statement.circuit));
  return circuit.streams.length > 0 || circuit.statements.some(holdsState);
}

/** The clock and then the reset, as far as the module has them. */
export function clockingOf(circuit: Circuit): Named[] {
  const { clock, reset } = circuit.portNames;
  const names = circuit.macro ? [clock] : isClocked(circuit) ? [clock, reset] : [];
  return names.map((name) => ({ name, range: flag }));
}

/** A port's description, with its codes, its packing and any values that its width alone would not rule out. */
export function describePort({ net, doc, lanes, encoding }: Port): string {
  const range = lanes?.element ?? net.range;
  const bits = widthOf(range);
  const isFull = formatRange(range) === formatRange(isSigned(range) ? sint(bits) : uint(bits));
  const packing =
    lanes && lanes.count > 1
      ? `${lanes.count} ${isSigned(range) ? 'signed ' : ''}lanes of ${bits} bit${bits > 1 ? 's' : ''}, lane 0 lowest`
      : '';
  const codes = encoding?.map(({ value, label }) => `${value} ${label}`).join(', ');
  const details = [packing, isFull || codes ? '' : formatRange(range)].filter(Boolean).join('; ');
  return `${[doc, codes].filter(Boolean).join(': ')}${details && ` (${details})`}`.trim();
}

export function portList(circuit: Circuit, reset: ResetStyle): string[] {
  const docs = ['', RESET_DOCS[reset]];
  const clocking = clockingOf(circuit).map((net, at) => ({ ...net, kind: 'input', doc: docs[at], heading: undefined }));
  const own = circuit.ports.map((port) => ({
    ...port.net,
    doc: describePort(port),
    heading: circuit.streams.find((stream) => stream.valid === port)?.doc,
  }));
  const rows = [...clocking, ...own];
  const declarations = columns(
    rows.map(({ kind, range, name }, at) => [
      `  ${kind.padEnd('output'.length)} wire ${vectorType(range)}`,
      at < rows.length - 1 ? `${name},` : name,
      '',
    ]),
  );
  return rows.flatMap(({ doc, heading }, at) => [
    ...(heading ? ['', ...indented(commentLines(heading, 2))] : []),
    ...withComment(declarations[at], declarations[at].length + 2, doc),
  ]);
}

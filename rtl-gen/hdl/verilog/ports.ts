import type { Circuit, Port, Statement } from '../graph.js';
import { flag, formatRange, isSigned, sint, uint, widthOf } from '../range.js';
import { commentLines, withComment } from './comments.js';
import { columns, indented, vectorType, type Named } from './syntax.js';

export const CLOCK: Named = { name: 'clk_i', range: flag };
export const RESET: Named = { name: 'rst_ni', range: flag };

export function isClocked(circuit: Circuit): boolean {
  const holdsState = (statement: Statement): boolean =>
    statement.kind === 'load' ||
    statement.kind === 'write' ||
    (statement.kind === 'instance' && isClocked(statement.circuit));
  return circuit.streams.length > 0 || circuit.statements.some(holdsState);
}

/** A port's description, with its codes, its packing and any values that its width alone would not rule out. */
export function describePort({ net, doc, lanes, encoding }: Port): string {
  const range = lanes?.element ?? net.range;
  const bits = widthOf(range);
  const isFull = formatRange(range) === formatRange(isSigned(range) ? sint(bits) : uint(bits));
  const packing =
    lanes && lanes.count > 1
      ? `${lanes.count} x ${bits} ${isSigned(range) ? 'signed ' : ''}bit${bits > 1 ? 's' : ''}, first lowest`
      : '';
  const codes = encoding?.map(({ value, label }) => `${value} ${label}`).join(', ');
  const details = [packing, isFull || codes ? '' : formatRange(range)].filter(Boolean).join('; ');
  return `${[doc, codes].filter(Boolean).join(': ')}${details && ` (${details})`}`.trim();
}

export function portList(circuit: Circuit): string[] {
  const clocking = [
    { ...CLOCK, kind: 'input', doc: '', heading: undefined },
    { ...RESET, kind: 'input', doc: 'Synchronous, active low', heading: undefined },
  ];
  const own = circuit.ports.map((port) => ({
    ...port.net,
    doc: describePort(port),
    heading: circuit.streams.find((stream) => stream.valid === port)?.doc,
  }));
  const rows = isClocked(circuit) ? [...clocking, ...own] : own;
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

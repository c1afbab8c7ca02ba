import type { Scope } from './scope.js';
import { commentLines } from './comments.js';
import type { Declarable } from './sections.js';
import { columns, LINE_LIMIT, vectorType } from './syntax.js';

/** Vivado and Yosys read the first attribute, and Quartus the second. */
const AS_FLOPS = 'ram_style = "registers", ramstyle = "logic"';
/** That of a loop's body. */
const DEEPEST_INDENT = 6;

/** The comment stands beside a short line, from `column` on if it fits there, and otherwise above. */
export function commented(line: string, doc: string | undefined, column = line.length): string[] {
  if (!doc) return [line];
  const [beside, ...more] = commentLines(doc, DEEPEST_INDENT);
  const start = [column, line.length].find((own) => DEEPEST_INDENT + own + 2 + beside.length <= LINE_LIMIT);
  return start === undefined || more.length > 0 ? [beside, ...more, line] : [line.padEnd(start + 2) + beside];
}

function describe(item: Declarable, scope: Scope): { cells: string[]; attributes?: string } {
  if (!('kind' in item)) {
    const cells = ['reg ', vectorType(item.range), `${item.name} [0:${item.depth - 1}];`];
    return { cells, attributes: item.style === 'flops' ? AS_FLOPS : undefined };
  }
  const isRegister = item.kind === 'register';
  const words = scope.layouts.get(item) === 'array' && item.loop ? ` [0:${item.loop.count - 1}]` : '';
  const cells = [isRegister ? 'reg ' : 'wire ', vectorType(scope.wordOf(item).range), `${item.name}${words};`];
  return { cells, attributes: isRegister && words ? `mem2reg, ${AS_FLOPS}` : undefined };
}

export function declarations(
  items: readonly Declarable[],
  scope: Scope,
  docOf = (item: Declarable): string | undefined => item.doc,
): string[] {
  const described = items.map((item) => describe(item, scope));
  const lines = columns(described.map(({ cells }) => cells));
  const longest = Math.max(...lines.map(({ length }) => length));
  return described.flatMap(({ attributes }, at) => [
    ...(attributes ? [`(* ${attributes} *)`] : []),
    ...commented(lines[at], docOf(items[at]), longest),
  ]);
}

import { drivenBy, signalsOf, type Circuit, type StatementOf } from '../graph.js';
import { widthOf } from '../range.js';
import { removeAliases } from './aliases.js';
import { ClockedWriter } from './clocked.js';
import { headingLines } from './comments.js';
import { localparamLines, tableLines } from './constants.js';
import { ExpressionWriter } from './expression.js';
import { clockingOf, type ResetStyle } from './ports.js';
import { Scope } from './scope.js';
import { arrange, type Declarable, type Section } from './sections.js';
import { columns, indented, paragraphs, vectorType, type Named } from './syntax.js';
import { select } from './text.js';
import { Usage } from './usage.js';
import { wrapStatement } from './wrap.js';

/** Vivado and Yosys read the first attribute, and Quartus the second. */
const AS_FLOPS = '(* ram_style = "registers", ramstyle = "logic" *)';

function declarations(items: readonly Declarable[]): string[] {
  const cells = (item: Declarable): string[] => {
    if ('kind' in item) return [item.kind === 'register' ? 'reg ' : 'wire ', vectorType(item.range), `${item.name};`];
    return ['reg ', vectorType(item.range), `${item.name} [0:${item.depth - 1}];`];
  };
  const lines = columns(items.map(cells));
  return items.flatMap((item, at) => ('style' in item && item.style === 'flops' ? [AS_FLOPS, lines[at]] : [lines[at]]));
}

function headed(heading: string | undefined, parts: readonly (readonly string[])[]): string[] {
  const lines = paragraphs(parts);
  return heading === undefined || lines.length === 0 ? lines : [...headingLines(heading), ...lines];
}

/** Writes what stands between a module's port list and `endmodule`. */
export class BodyWriter {
  private readonly scope: Scope;
  private readonly expressions: ExpressionWriter;
  private readonly clocked: ClockedWriter;
  private readonly clocking: readonly Named[];
  private readonly sections: readonly Section[];
  private readonly fedBack: ReadonlySet<Declarable>;

  constructor(
    circuit: Circuit,
    private readonly moduleNameOf: (child: Circuit) => string,
    reset: ResetStyle,
  ) {
    const module = removeAliases(circuit);
    this.scope = new Scope(circuit.names.copy(), module.resolve);
    this.expressions = new ExpressionWriter(this.scope, new Usage(module.statements.flatMap(signalsOf)));
    this.clocking = clockingOf(circuit);
    this.clocked = new ClockedWriter(this.scope, this.expressions, this.clocking, reset);
    this.sections = arrange(module);
    this.fedBack = new Set(this.sections.flatMap(({ fedBack }) => fedBack));
    const nets = [...circuit.ports.map(({ net }) => net), ...module.statements.flatMap(drivenBy).map(module.resolve)];
    const readable = nets.filter(({ kind }) => kind !== 'output');
    for (const net of [...this.clocking, ...readable]) this.scope.declare(net);
  }

  lines(): string[] {
    const logic = this.sections.map((section) => this.section(section));
    const lines = paragraphs([
      localparamLines([...this.scope.constants.values()]),
      ...logic,
      headed('Bits that the design drops on purpose', [this.unusedBits()]),
      headed('Tables', [...this.scope.tables.values()].map(tableLines)),
    ]);
    return indented(lines).flatMap(wrapStatement);
  }

  private section({ heading, fedBack, declared, stageRegisters, logic, clocked }: Section): string[] {
    const opening = this.clocked.blocks(stageRegisters);
    const stage = stageRegisters.map(({ target }) => target).filter((net) => !this.fedBack.has(net));
    const ahead = fedBack.length > 0 ? ['// Driven further down', ...declarations(fedBack)] : [];
    const parts = [ahead, declarations(stage), this.scope.takeWires(), ...opening, declarations(declared), []];
    for (const statement of logic) {
      if (statement.kind === 'instance') parts.push(this.instance(statement), []);
      else parts[parts.length - 1].push(...this.assignment(statement));
    }
    const closing = this.clocked.blocks(clocked);
    parts[parts.length - 1].push(...this.scope.takeWires());
    return headed(heading, [...parts, ...closing]);
  }

  private assignment(statement: StatementOf<'assign'>): string[] {
    const target = this.scope.resolve(statement.target);
    const { code } = this.expressions.define(target, statement.value);
    const isDeclared = target.kind === 'output' || this.fedBack.has(target);
    const head = isDeclared ? 'assign ' : `wire ${vectorType(target.range)}`;
    return [...this.scope.takeWires(), `${head}${target.name} = ${code};`];
  }

  private instance({ name, circuit, nets }: StatementOf<'instance'>): string[] {
    const { scope } = this;
    const shared = clockingOf(circuit).map((port, at) => [port.name, scope.read(this.clocking[at]).code]);
    const own = [...nets].map(([port, outside]) => {
      const net = scope.resolve(outside);
      return [port.name, port.kind === 'input' ? scope.read(net).code : net.name];
    });
    const connections = [...shared, ...own].map(([port, net], at, { length }) => [
      `.${port} `,
      `(${net})${at < length - 1 ? ',' : ''}`,
    ]);
    return [`${this.moduleNameOf(circuit)} ${name} (`, ...indented(columns(connections)), ');'];
  }

  private unusedBits(): string[] {
    const pieces = [...this.scope.unread].flatMap(([named, mask]) => {
      const width = widthOf(named.range);
      const runs = [...mask.toString(2).padStart(width, '0').matchAll(/1+/g)];
      return runs.map(({ 0: { length }, index }) => select(named, width - index - length, length).code);
    });
    return pieces.length === 0 ? [] : [`wire unused_bits = ^{${pieces.join(', ')}};`];
  }
}

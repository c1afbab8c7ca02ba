import { drivenBy, loopAround, signalsOf, type Circuit, type StatementOf } from '../graph.js';
import type { Loop, Net } from '../operations.js';
import { widthOf } from '../range.js';
import type { Signal } from '../signal.js';
import { removeAliases } from './aliases.js';
import { ClockedWriter } from './clocked.js';
import { headingLines } from './comments.js';
import { localparamLines, tableLines } from './constants.js';
import { commented, declarations } from './declarations.js';
import { ExpressionWriter, type TableModules } from './expression.js';
import { ownPlace } from './places.js';
import { clockingOf, type ResetStyle } from './ports.js';
import { Scope } from './scope.js';
import { arrange, type Clocked, type Declarable, type LoopBlock, type Section } from './sections.js';
import { columns, indented, instanceLines, paragraphs, vectorType, type Named } from './syntax.js';
import { select, selectLane } from './text.js';
import { Usage } from './usage.js';
import { wrapStatement } from './wrap.js';

/** Gives the names of the modules that this one has instances of. */
export interface Children {
  readonly nameOf: (child: Circuit) => string;
  readonly tableModules?: TableModules;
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
  private readonly genvars: ReadonlySet<string>;
  private readonly docOf: (item: Declarable) => string | undefined;

  constructor(
    circuit: Circuit,
    private readonly children: Children,
    reset: ResetStyle,
  ) {
    const module = removeAliases(circuit);
    const { sections, layouts } = arrange(module);
    this.sections = sections;
    this.docOf = module.docOf;
    this.scope = new Scope(circuit.names.copy(), module.resolve, layouts);
    this.expressions = new ExpressionWriter(
      this.scope,
      new Usage(module.statements.flatMap(signalsOf)),
      children.tableModules,
    );
    this.clocking = clockingOf(circuit);
    this.clocked = new ClockedWriter(this.scope, this.expressions, this.clocking, reset);
    this.fedBack = new Set(sections.flatMap(({ fedBack }) => fedBack));
    this.genvars = new Set(module.statements.flatMap((statement) => loopAround(statement)?.name ?? []));
    const nets = [...circuit.ports.map(({ net }) => net), ...module.statements.flatMap(drivenBy).map(module.resolve)];
    const readable = nets.filter((net) => net.kind !== 'output' && (!net.loop || layouts.has(net)));
    for (const net of [...this.clocking, ...readable]) this.scope.declare(net);
  }

  lines(): string[] {
    const logic = this.sections.map((section) => this.section(section));
    const lines = paragraphs([
      localparamLines([...this.scope.constants.values()]),
      this.genvars.size > 0 ? [`genvar ${[...this.genvars].join(', ')};`] : [],
      ...logic,
      headed('Bits that the design drops on purpose', [this.unusedBits(() => 'unused_bits')]),
      headed('Tables', [...this.scope.tables.values()].map(tableLines)),
    ]);
    return indented(lines).flatMap(wrapStatement);
  }

  private section({ heading, fedBack, declared, stageRegisters, logic, clocked }: Section): string[] {
    const { scope, docOf } = this;
    const opening = this.clocked.blocks(stageRegisters);
    const stage = stageRegisters.map(({ target }) => target).filter((net) => !this.fedBack.has(net));
    const ahead = declarations(
      fedBack,
      scope,
      (item) => docOf(item) ?? (item as Net).inherited ?? 'Driven further down',
    );
    // A stage's registers only repeat what stands above, where their comments are.
    const head = [
      ahead,
      declarations(stage, scope, () => undefined),
      scope.takeWires(),
      ...opening,
      declarations(declared, scope, docOf),
    ];
    return headed(heading, [...head, ...this.statements(logic, clocked)]);
  }

  /** In paragraphs. */
  private statements(logic: Section['logic'], clocked: readonly Clocked[]): string[][] {
    const parts: string[][] = [[]];
    const add = (lines: readonly string[]): void =>
      void parts[parts.length - 1].push(...this.scope.takeWires(), ...lines);
    for (const item of logic) {
      const lines =
        item.kind === 'loop' ? this.loop(item) : item.kind === 'instance' ? this.instance(item) : this.assignment(item);
      const standsApart = item.kind === 'assign' ? item.value.operation.kind === 'cases' : lines.length > 1;
      add(standsApart ? [] : lines);
      if (standsApart) parts.push(lines, []);
    }
    const closing = this.clocked.blocks(clocked);
    add([]);
    return [...parts, ...closing];
  }

  private loop({ loop: { name, count }, declared, logic, clocked }: LoopBlock): string[] {
    const { scope } = this;
    const outer = new Set(scope.unread.keys());
    const driven = [...logic, ...clocked].flatMap(drivenBy).map(scope.resolve);
    for (const net of driven) if (net.loop && !scope.layouts.has(net)) scope.declare(net);
    const parts = this.expressions.apart(() => this.statements(logic, clocked));
    const stem = driven[driven.length - 1].name.replace(/_(o|q\d*)$/, '');
    const unused = this.unusedBits(() => scope.derive(`unused_${stem}_bits`), outer);
    return [
      `generate for (${name} = 0; ${name} < ${count}; ${name} = ${name} + 1) begin : ${scope.derive(`g_${stem}`)}`,
      ...indented(paragraphs([declarations(declared, scope, this.docOf), ...parts, unused])),
      'end endgenerate',
    ];
  }

  private assignment({ target: own, value }: StatementOf<'assign'>): string[] {
    const { scope, expressions } = this;
    const target = scope.resolve(own);
    if (value.loop && !target.loop) return [this.laneAssignment(target, value)];
    const isDeclared = target.kind === 'output' || this.fedBack.has(target) || scope.layouts.has(target);
    const declaration = `${vectorType(target.range)}${target.name}`;
    const doc = isDeclared ? undefined : this.docOf(target);
    if (value.operation.kind === 'cases') {
      const name = isDeclared ? scope.derive('state_d') : target.name;
      const copy = isDeclared ? [`assign ${scope.written(target)} = ${name};`] : [];
      return [...commented(`reg ${vectorType(target.range)}${name};`, doc), ...this.cases(name, value), ...copy];
    }
    const table = value.width === widthOf(target.range) && expressions.tableInstance(target.name, value);
    if (table) return [...(isDeclared ? [] : commented(`wire ${declaration};`, doc)), ...table(scope.written(target))];
    const head = isDeclared ? `assign ${scope.written(target)}` : `wire ${declaration}`;
    return commented(`${head} = ${expressions.define(target, value).code};`, doc);
  }

  private laneAssignment({ name, range }: Net, value: Signal): string {
    const place = ownPlace(value.loop as Loop);
    const stride = widthOf(range) / place.values.length;
    return `assign ${selectLane(name, stride, place, 0, stride).code} = ${this.expressions.write(name, value, stride).code};`;
  }

  /** The state changes at reset, so this block cannot sleep through time zero as other `always @*` blocks can. */
  private cases(name: string, { operands, width }: Signal): string[] {
    const rows = Array.from({ length: Math.ceil(operands.length / 2) }, (_, arm) => {
      const [when, value] = 2 * arm + 1 < operands.length ? operands.slice(2 * arm) : [undefined, operands[2 * arm]];
      const label = when ? this.expressions.write(name, when, 1).code : 'default';
      return [`${label}: `, `${name} = ${this.expressions.write(name, value, width).code};`];
    });
    return [
      'always @* begin',
      ...indented(['(* parallel_case *)', "case (1'b1)", ...indented(columns(rows)), 'endcase']),
      'end',
    ];
  }

  private instance({ name, circuit, nets, values, loop }: StatementOf<'instance'>): string[] {
    const { scope } = this;
    const shared = clockingOf(circuit).map((port, at) => [port.name, scope.read(this.clocking[at]).code]);
    const own = circuit.ports.map(({ net: port }) => {
      const value = values?.get(port);
      if (value)
        return [
          port.name,
          this.expressions.write(`${name.slice(2)}_${port.name.slice(0, -2)}`, value, widthOf(port.range)).code,
        ];
      const net = scope.resolve(nets.get(port) as Net);
      return [port.name, port.kind === 'input' ? scope.readWhole(net) : loop ? scope.written(net) : net.name];
    });
    return instanceLines(this.children.nameOf(circuit), name, [...shared, ...own], Boolean(values?.size));
  }

  /** Gathers the unread bits of all names but the `outer` ones, and then forgets those names. */
  private unusedBits(nameOf: () => string, outer?: ReadonlySet<Named>): string[] {
    const { scope } = this;
    const own = [...scope.unread].filter(([named]) => !outer?.has(named));
    const pieces = own.flatMap(([named, mask]) => {
      scope.unread.delete(named);
      const word = scope.wordOf(named);
      const width = widthOf(word.range);
      const runs = [...mask.toString(2).padStart(width, '0').matchAll(/1+/g)];
      return runs.map(({ 0: { length }, index }) => select(word, width - index - length, length).code);
    });
    return pieces.length === 0 ? [] : [`wire ${nameOf()} = ^{${pieces.join(', ')}};`];
  }
}

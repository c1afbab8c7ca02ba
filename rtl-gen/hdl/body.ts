import { gatherBanks, type Bank } from './banks.js';
import { ExpressionWriter } from './expression.js';
import { signalsOf, type Circuit, type Statement } from './graph.js';
import type { Net, Storage } from './operations.js';
import { flag, upTo, widthOf } from './range.js';
import { codeLines, commentLines, literal, vectorType } from './syntax.js';

type Of<Kind extends Statement['kind']> = Extract<Statement, { kind: Kind }>;

const [CLOCK, RESET] = ['clk_i', 'rst_ni'].map((name) => ({ name, range: flag }));

export function isClocked(circuit: Circuit): boolean {
  const holdsState = (statement: Statement): boolean =>
    statement.kind === 'load' ||
    statement.kind === 'write' ||
    (statement.kind === 'instance' && isClocked(statement.circuit));
  return circuit.streams.length > 0 || circuit.statements.some(holdsState);
}

/** Writes what stands between a module's port list and `endmodule`. */
export class BodyWriter {
  private readonly declarations: string[] = [];
  private readonly logic: string[] = [];
  private readonly expressions: ExpressionWriter;
  private readonly written = new Set<Storage>();
  private pendingComment: string | undefined;

  constructor(
    private readonly circuit: Circuit,
    private readonly moduleNameOf: (child: Circuit) => string,
  ) {
    const roots = circuit.statements.flatMap(signalsOf);
    this.expressions = new ExpressionWriter(circuit.names.copy(), roots, (line) => this.line(line));
  }

  lines(): string[] {
    const { circuit, expressions } = this;
    const inputs = circuit.ports.map(({ net }) => net).filter(({ kind }) => kind === 'input');
    for (const input of isClocked(circuit) ? [CLOCK, RESET, ...inputs] : inputs) expressions.declare(input);
    for (const statement of circuit.statements) this.declare(statement);
    for (const item of gatherBanks(circuit.statements)) {
      if (Array.isArray(item)) this.bank(item);
      else this.statement(item);
    }
    const sections = [...this.tables(), this.declarations, this.logic, this.unusedBits()];
    return sections.filter((section) => section.length > 0).flatMap((section) => ['', ...section]);
  }

  private line(code: string): void {
    if (this.pendingComment !== undefined) {
      this.logic.push(...(this.logic.length > 0 ? [''] : []), ...commentLines(this.pendingComment, '  '));
      this.pendingComment = undefined;
    }
    this.logic.push(...codeLines(`  ${code}`));
  }

  private declare(statement: Statement): void {
    if (statement.kind === 'write' && !this.written.has(statement.storage)) {
      const { name, depth, range, style } = statement.storage;
      const attribute = style === 'flops' ? '(* ram_style = "registers" *) ' : '';
      this.declarations.push(`  ${attribute}reg ${vectorType(range)}${name} [0:${depth - 1}];`);
      this.written.add(statement.storage);
    }
    const connected = statement.kind === 'instance' ? [...statement.nets.values()] : [];
    const nets: Net[] =
      'target' in statement ? [statement.target] : connected.filter(({ kind }) => kind === 'instance');
    for (const net of nets.filter(({ kind }) => kind !== 'output')) {
      this.expressions.declare(net);
      if (net.kind === 'wire') continue;
      const keyword = net.kind === 'register' || net.kind === 'selection' ? 'reg' : 'wire';
      this.declarations.push(`  ${keyword} ${vectorType(net.range)}${net.name};`);
    }
  }

  private statement(statement: Statement): void {
    if ('target' in statement) this.expressions.begin(statement.target.name);
    switch (statement.kind) {
      case 'comment':
        this.pendingComment = statement.text;
        return;
      case 'assign': {
        const { name, range, kind } = statement.target;
        const value = this.expressions.writeRoot(statement.value, range);
        return this.line(`${kind === 'wire' ? `wire ${vectorType(range)}` : 'assign '}${name} = ${value};`);
      }
      case 'load':
        return this.load(statement);
      case 'select':
        return this.select(statement);
      case 'write':
        return this.writes(statement.storage, statement);
      case 'instance':
        return this.instance(statement);
    }
  }

  private clocked(branches: string[]): void {
    const always = `always @(posedge ${this.expressions.reference(CLOCK).code})`;
    if (branches.length === 1) return this.line(`${always} ${branches[0]}`);
    this.line(`${always} begin`);
    for (const branch of branches) this.line(`  ${branch}`);
    this.line('end');
  }

  private load({ target, arms, reset }: Of<'load'>): void {
    const { expressions } = this;
    const width = widthOf(target.range);
    const branches = arms.map(([when, value]) => {
      const guard = when.constant === 1n ? '' : `if (${expressions.write(when, 1)}) `;
      return `${guard}${target.name} <= ${expressions.write(value, width)};`;
    });
    if (reset)
      branches.unshift(
        `if (!${expressions.reference(RESET).code}) ${target.name} <= ${expressions.write(reset, width)};`,
      );
    this.clocked(branches.map((branch, index) => (index === 0 ? branch : `else ${branch}`)));
  }

  private bank(loads: Bank): void {
    const { expressions } = this;
    const assignments = loads.map(({ target, arms: [[, value]] }) => {
      expressions.begin(target.name);
      return `  ${target.name} <= ${expressions.write(value, widthOf(target.range))};`;
    });
    const [[enable]] = loads[0].arms;
    const guard = enable.constant === 1n ? '' : `if (${expressions.write(enable, 1)}) `;
    for (const line of [`always @(posedge ${expressions.reference(CLOCK).code}) ${guard}begin`, ...assignments, 'end'])
      this.line(line);
  }

  private select({ target, index, options }: Of<'select'>): void {
    const selector = this.expressions.writeIndex(index, index.width);
    const values = options.map((option) => this.expressions.write(option, widthOf(target.range)));
    this.line(`always @* case (${selector})`);
    values.forEach((value, position) => {
      const label = position === values.length - 1 ? 'default' : literal(BigInt(position), index.width);
      this.line(`  ${label}: ${target.name} = ${value};`);
    });
    this.line('endcase');
  }

  /** All writes to a memory share one block, at the place of the last, which fixes their priority. */
  private writes(storage: Storage, current: Statement): void {
    const writes = this.circuit.statements.filter(
      (other): other is Of<'write'> => other.kind === 'write' && other.storage === storage,
    );
    if (writes.at(-1) !== current) return;
    const { expressions } = this;
    expressions.begin(storage.name);
    this.clocked(
      writes.map(({ enable, address, value }) => {
        const at = expressions.writeIndex(address, widthOf(upTo(storage.depth - 1)));
        return `if (${expressions.write(enable, 1)}) ${storage.name}[${at}] <= ${expressions.write(value, widthOf(storage.range))};`;
      }),
    );
  }

  private instance({ name, circuit, nets }: Of<'instance'>): void {
    const shared = isClocked(circuit)
      ? [CLOCK, RESET].map((net) => `.${net.name}(${this.expressions.reference(net).code})`)
      : [];
    const own = [...nets].map(
      ([port, net]) => `.${port.name}(${port.kind === 'input' ? this.expressions.reference(net).code : net.name})`,
    );
    this.line(`${this.moduleNameOf(circuit)} ${name} (`);
    [...shared, ...own].forEach((connection, index, all) =>
      this.line(`  ${connection}${index < all.length - 1 ? ',' : ''}`),
    );
    this.line(');');
  }

  private tables(): string[][] {
    return [...this.expressions.tables.values()].map(({ name, index, range, entries }) => {
      const runs: { rows: string[]; value: bigint }[] = [];
      entries.forEach((value, row) => {
        if (runs.at(-1)?.value !== value) runs.push({ rows: [], value });
        runs[runs.length - 1].rows.push(literal(BigInt(row), widthOf(index)));
      });
      const arms = runs.flatMap(({ rows, value }, position) =>
        codeLines(
          `      ${position === runs.length - 1 ? 'default' : rows.join(', ')}: ${name} = ${literal(value, widthOf(range))};`,
        ),
      );
      return [
        `  function ${vectorType(range)}${name}(input ${vectorType(index)}table_row);`,
        '    case (table_row)',
        ...arms,
        '    endcase',
        '  endfunction',
      ];
    });
  }

  private unusedBits(): string[] {
    const pieces = [...this.expressions.unread].flatMap(([name, { width, mask }]) =>
      [...mask.toString(2).padStart(width, '0').matchAll(/1+/g)].map(({ 0: run, index }) => {
        const [high, low] = [width - 1 - index, width - index - run.length];
        return run.length === width ? name : `${name}[${high === low ? high : `${high}:${low}`}]`;
      }),
    );
    if (pieces.length === 0) return [];
    return [
      '  // Bits that the design drops on purpose',
      ...codeLines(`  wire unused_bits = ^{${pieces.join(', ')}};`),
    ];
  }
}

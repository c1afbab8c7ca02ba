import type { StatementOf } from '../graph.js';
import type { Storage } from '../operations.js';
import { widthOf } from '../range.js';
import type { Signal } from '../signal.js';
import type { ExpressionWriter } from './expression.js';
import type { ResetStyle } from './ports.js';
import type { Scope } from './scope.js';
import { indented, LINE_LIMIT, paragraphs, type Named } from './syntax.js';
import { condition } from './text.js';

type Load = StatementOf<'load'>;
type Clocked = StatementOf<'load' | 'write'>;

/** One arm of an `if`; without a guard, its `else`, or code that stands alone. */
interface Branch {
  readonly guard?: string;
  readonly lines: readonly string[];
}
type Chain = readonly Branch[];

const DEEPEST_INDENT = 6;

function groupBy<T, K>(items: readonly T[], keyOf: (item: T) => K): Map<K, T[]> {
  const groups = new Map<K, T[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

function chainLines(chain: Chain): string[] {
  if (chain.length === 1 && chain[0].guard === undefined) return [...chain[0].lines];
  const heads = chain.map(({ guard }, at) => `${at > 0 ? 'else ' : ''}${guard === undefined ? '' : `if (${guard}) `}`);
  const fitsOneLine = ({ lines }: Branch, at: number): boolean =>
    lines.length === 1 && !lines[0].startsWith('if (') && (heads[at] + lines[0]).length <= LINE_LIMIT - DEEPEST_INDENT;
  if (chain.every(fitsOneLine)) return chain.map(({ lines }, at) => heads[at] + lines[0]);
  return [...chain.flatMap(({ lines }, at) => [`${at > 0 ? 'end ' : ''}${heads[at]}begin`, ...indented(lines)]), 'end'];
}

/** Blank lines show where each chain ends, unless each is a single line. */
function bodyOf(chains: readonly Chain[]): string[] {
  const parts = chains.map(chainLines);
  const long = parts.filter(({ length }) => length > 1);
  const short = parts.filter(({ length }) => length === 1);
  return paragraphs([short.flat(), ...long]);
}

/** Registers that load under the same conditions share one `if`. */
function mergeChains(chains: readonly Chain[]): Chain[] {
  const alike = groupBy(chains, (chain) => chain.map(({ guard }) => guard).join('\n'));
  return [...alike.values()].map((group) =>
    group[0].map(({ guard }, at) => ({ guard, lines: group.flatMap((chain) => chain[at].lines) })),
  );
}

/** The memory that a statement is a port of. A RAM's output register counts, as tools look for it beside the array. */
function storageOf(statement: Clocked): Storage | undefined {
  if (statement.kind === 'write') return statement.storage;
  const operation = statement.reset ? undefined : statement.arms[0][1].operation;
  return operation?.kind === 'read' && operation.storage.style === 'ram' ? operation.storage : undefined;
}

/** Writes a section's registers: an `always` block for those with a reset, one for the others, and one for each memory. */
export class ClockedWriter {
  constructor(
    private readonly scope: Scope,
    private readonly expressions: ExpressionWriter,
    private readonly clocking: readonly Named[],
    private readonly resetStyle: ResetStyle,
  ) {}

  blocks(statements: readonly Clocked[]): string[][] {
    const byStorage = groupBy(statements, storageOf);
    const registers = (byStorage.get(undefined) ?? []) as Load[];
    byStorage.delete(undefined);
    const plain = registers.filter(({ reset }) => !reset).map((load) => this.load(load));
    const bodies = [
      this.withReset(registers.filter(({ reset }) => reset)),
      bodyOf(mergeChains(plain)),
      ...[...byStorage.values()].map((ports) =>
        ports.flatMap((port) => chainLines(port.kind === 'write' ? this.write(port) : this.load(port))),
      ),
    ];
    return bodies.flatMap((body, at) =>
      body.length === 0 ? [] : [[`always @(${this.edges(at === 0)}) begin`, ...indented(body), 'end']],
    );
  }

  private edges(hasReset: boolean): string {
    const [clock, reset] = this.clocking;
    const rising = `posedge ${this.scope.read(clock).code}`;
    return hasReset && this.resetStyle === 'async' ? `${rising} or negedge ${reset.name}` : rising;
  }

  private withReset(loads: readonly Load[]): string[] {
    if (loads.length === 0) return [];
    const lines = loads.map((load) => this.assignment(load, load.reset as Signal));
    const running = mergeChains(loads.filter(({ arms }) => arms.length > 0).map((load) => this.load(load)));
    const otherwise = running.length > 1 ? [{ lines: bodyOf(running) }] : running.flat();
    return chainLines([{ guard: `!${this.scope.read(this.clocking[1]).code}`, lines }, ...otherwise]);
  }

  private guard(owner: string, when: Signal): string | undefined {
    return when.constant === 1n ? undefined : condition(this.expressions.write(`${owner}_enable`, when, 1));
  }

  private assignment({ target }: Load, value: Signal): string {
    return `${this.scope.written(target)} <= ${this.expressions.write(target.name, value, widthOf(target.range)).code};`;
  }

  private load(load: Load): Chain {
    return load.arms.map(([when, value]) => ({
      guard: this.guard(load.target.name, when),
      lines: [this.assignment(load, value)],
    }));
  }

  private write({ storage, enable, address, value }: StatementOf<'write'>): Chain {
    const owner = `${storage.name}_write`;
    const word = this.expressions.word(owner, storage, address);
    const line = `${word} <= ${this.expressions.write(owner, value, widthOf(storage.range)).code};`;
    return [{ guard: this.guard(owner, enable), lines: [line] }];
  }
}

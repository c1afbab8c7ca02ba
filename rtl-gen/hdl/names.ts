import { expectText, show } from './arguments.js';
import { ElaborationError } from './errors.js';
import { KEYWORDS } from './keywords.js';

/** Verilator replaces a longer name with a hash. */
const MAX_NAME_LENGTH = 127;

/** Whether the text has the form of a Verilog name. */
export const isIdentifier = (name: string): boolean => typeof name === 'string' && /^[A-Za-z_]\w*$/.test(name);

export const snakeCase = (name: string): string =>
  expectText(name, 'a name').replace(/(?<=[a-z\d])[A-Z]/g, (c) => `_${c.toLowerCase()}`);

/** Ports and modules are also names in the C++ that Verilator writes, and in its options. */
export type NameUse = 'inner' | 'port' | 'module';

function problemOf(name: string, use: NameUse): string | undefined {
  if (!isIdentifier(name)) return 'use letters, digits and underscores, with no digit first';
  if (name.length > MAX_NAME_LENGTH) return `it has over ${MAX_NAME_LENGTH} characters`;
  if (KEYWORDS.has(name) || (use === 'module' && name === 'TOP')) return 'it is a reserved word';
  if (use === 'port' && name.includes('__')) return 'Verilator renames a port with two underscores in a row';
  return undefined;
}

export function expectName(name: string, place: string, use: NameUse = 'inner'): string {
  const problem = problemOf(name, use);
  if (problem) throw new ElaborationError(`${place}: ${show(name)} cannot be a Verilog name: ${problem}`);
  return name;
}

/** The names in use in one module. */
export class Namespace {
  private readonly taken: Set<string>;
  private readonly counts = new Map<string, number>();

  constructor(
    private readonly moduleName: string,
    taken: Iterable<string> = ['clk_i', 'rst_ni', 'unused_bits', 'table_row'],
  ) {
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** Returns the name for the Verilog, which differs only where it would hide the module's own. */
  claim(name: string, use: NameUse = 'inner'): string {
    if (name === this.moduleName && use === 'inner') return this.claim(`${name}_value`);
    expectName(name, this.moduleName, use);
    if (this.taken.has(name)) throw new ElaborationError(`${this.moduleName}: the name '${name}' is used twice`);
    this.taken.add(name);
    return name;
  }

  /** Numbers only among names with the same stem, so a change elsewhere renames nothing. */
  derive(stem: string): string {
    let name = stem;
    let count = this.counts.get(stem) ?? 1;
    while (this.taken.has(name) || KEYWORDS.has(name)) name = `${stem}${++count}`;
    this.counts.set(stem, count);
    return this.claim(name);
  }

  copy(): Namespace {
    return new Namespace(this.moduleName, this.taken);
  }
}

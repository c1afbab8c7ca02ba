import { InputError } from '../../support/errors.js';

/** `name : value;`, `name (values);`, or a group: `name (values) { body }`. */
export interface Statement {
  readonly name: string;
  readonly values: readonly string[];
  readonly body?: readonly Statement[];
  /** For messages. */
  readonly line: number;
}

const MAX_DEPTH = 32;
/** Current-source and variation data: most of a large file, and of no use here. */
const DISCARDED = /^(ccsn|output_current|receiver_capacitance|compact_ccs|ocv)_?/;

const BLANK = /\s+|\\[ \t]*\n|\/\*[^]*?\*\/|\/\/.*/y;
const NAME = /[A-Za-z_][\w.]*/y;
const QUOTED = /"[^"\\]*(?:\\[^][^"\\]*)*"/y;
const BARE_ARGUMENT = /(?:[^\s,(){}";\\/]|\/(?!\*))+/y;
/** It may be an expression, and the end of the line may stand for the semicolon. */
const BARE_VALUE = /(?:[^\n;{}"\\/]|\/(?![*/])|\\[ \t]*\n)+/y;
const CONTINUATION = /\\[ \t]*\n/g;

class Parser {
  private at = 0;
  private line = 1;
  private nextNewline: number;

  constructor(private readonly text: string) {
    this.nextNewline = text.indexOf('\n');
  }

  file(): Statement[] {
    const libraries: Statement[] = [];
    do {
      if (!this.match(/(?=library\b)/y)) {
        if (libraries.length > 0) this.fail('another library, or the end of the file');
        throw new InputError('not a Liberty file: it does not start with a library');
      }
      libraries.push(this.statement(0));
    } while (!this.match(/$/y));
    return libraries;
  }

  private statement(depth: number): Statement {
    const name = this.match(NAME)?.[0] ?? this.fail('an attribute, a group or "}"');
    const line = this.currentLine();
    if (depth > MAX_DEPTH) throw new InputError(`line ${line}: groups are nested over ${MAX_DEPTH} deep`);
    const simple = this.take(':');
    const values = simple ? [this.value(BARE_VALUE) ?? this.fail(`a value for ${name}`)] : this.arguments(name);
    const body = !simple && this.take('{') ? this.body(depth + 1) : undefined;
    while (this.take(';'));
    return { name, values, body, line };
  }

  private arguments(name: string): string[] {
    if (!this.take('(')) this.fail(`":" or "(" after ${name}`);
    const values: string[] = [];
    while (!this.take(')')) if (!this.take(',')) values.push(this.value(BARE_ARGUMENT) ?? this.fail('")"'));
    return values;
  }

  private body(depth: number): Statement[] {
    const body: Statement[] = [];
    while (!this.take('}')) {
      const statement = this.statement(depth);
      if (!statement.body || !DISCARDED.test(statement.name)) body.push(statement);
    }
    return body;
  }

  private value(bare: RegExp): string | undefined {
    const text = this.match(QUOTED)?.[0].slice(1, -1) ?? this.match(bare)?.[0];
    return text?.replace(CONTINUATION, '').trim();
  }

  private take(mark: string): boolean {
    this.skipBlanks();
    if (this.text[this.at] !== mark) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    this.skipBlanks();
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text);
    if (found) this.at = pattern.lastIndex;
    return found;
  }

  private skipBlanks(): void {
    for (BLANK.lastIndex = this.at; BLANK.test(this.text);) this.at = BLANK.lastIndex;
  }

  private currentLine(): number {
    for (; this.nextNewline >= 0 && this.nextNewline < this.at; this.line++)
      this.nextNewline = this.text.indexOf('\n', this.nextNewline + 1);
    return this.line;
  }

  private fail(expected: string): never {
    if (!this.text.includes('}', this.at)) throw new InputError('the Liberty file is cut short');
    const found = JSON.stringify(this.text.slice(this.at, this.at + 20).split('\n')[0]);
    throw new InputError(`line ${this.currentLine()}: expected ${expected}, found ${found}`);
  }
}

/** The `library` groups of a file. */
export const parseLiberty = (text: string): Statement[] => new Parser(text).file();

export const children = (group: Statement, name: string): Statement[] =>
  group.body?.filter((statement) => statement.name === name) ?? [];

/** The last one counts. */
export const child = (group: Statement, name: string): Statement | undefined => children(group, name).at(-1);

export const attribute = (group: Statement, name: string): string | undefined => child(group, name)?.values[0];

export function toNumber(text: string, { name, line }: Statement): number {
  if (/^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?$/i.test(text) && Number.isFinite(Number(text))) return Number(text);
  throw new InputError(`line ${line}: ${name} has ${JSON.stringify(text.slice(0, 20))}, which is no number`);
}

export function numericAttribute(group: Statement, name: string): number | undefined {
  const statement = child(group, name);
  return statement && toNumber(statement.values[0] ?? '', statement);
}

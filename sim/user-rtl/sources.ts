// All the files of a user's design, read once. A build gets copies, so it can read nothing that its cache key lacks.
import { readdirSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join } from 'node:path';
import { InputError, onFile } from '../../support/errors.js';
import { readText } from '../../support/text.js';
import { adaptCellModels, codeOf } from '../cell-models/adapt.js';
import { MODULE_FILE } from '../engine/simulators/hardware.js';

const SOURCE_LIMIT_MIB = 256;
const LIST_LIMIT_MIB = 1;
const HEADER_FILE = /\.s?vh$/i;
/** `include with a path or a macro, and the definition of a macro as a string. */
const INCLUDE = /`include\s*(?:"([^"\n]*)"|`(\w+))|`define\s+(\w+)\s+"([^"\n]*)"/dg;

interface Source {
  /** As messages give it. */
  readonly path: string;
  /** In a build's folder. It does not depend on where the user's folder is. */
  readonly name: string;
  readonly text: string;
}

export interface Sources {
  /** By their names in a build's folder. */
  readonly files: Readonly<Record<string, string>>;
  readonly pathOf: (name: string) => string;
}

const isFile = (path: string): boolean => {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
};

const from = (folder: string, path: string): string => (isAbsolute(path) ? path : join(folder, path));

function directivesIn(text: string): RegExpExecArray[] {
  const found = [...text.matchAll(INCLUDE)];
  const code = found.length > 0 ? codeOf(text) : '';
  return found.filter(({ index }) => code[index] === '`');
}

class SourceReader {
  /** By real path. */
  private readonly sources = new Map<string, Source>();
  private readonly includeFolders: string[];
  /** The macros that stand for a path in an `include, each with a file that uses it so. */
  private readonly pathMacros = new Map<string, string>();

  constructor(
    private readonly folder: string,
    private readonly warn: (message: string) => void,
  ) {
    this.includeFolders = [folder];
  }

  /** A file from elsewhere gets a number, and an `ending` that says whether it is compiled or included. */
  async add(path: string, ending?: '.v' | '.vh'): Promise<void> {
    const real = onFile(path, () => realpathSync(path));
    if (this.sources.has(real)) return;
    const own = basename(path);
    const hasEnding = (ending === '.v' ? MODULE_FILE : HEADER_FILE).test(own);
    const name = ending ? `other/${this.sources.size}/${own}${hasEnding ? '' : ending}` : own;
    this.sources.set(real, { path, name, text: await readText(path, SOURCE_LIMIT_MIB) });
  }

  /** What a file list names outside the folder itself. */
  async addListed(list: string): Promise<void> {
    const lines = (await readText(list, LIST_LIMIT_MIB))
      .split('\n')
      .map((line) => line.replace(/(^|\s)(\/\/|#).*/, '').trim());
    for (const line of lines.filter(Boolean)) {
      const path = from(this.folder, line);
      if (line.startsWith('+incdir+'))
        this.includeFolders.push(
          ...line
            .split('+')
            .slice(2)
            .map((own) => from(this.folder, own)),
        );
      else if (/^[-+]/.test(line)) this.warn(`${list}: the option ${line} is ignored`);
      else if (line !== basename(line)) await this.add(path, '.v');
      else if (!isFile(path)) this.warn(`${list}: ${line} is not there, so the folder's other files stand for it`);
      else if (!MODULE_FILE.test(line) && !HEADER_FILE.test(line)) await this.add(path, '.v');
    }
  }

  /** A macro may be defined in one file and used in another, so this goes round until it finds nothing new. */
  async addIncluded(): Promise<void> {
    for (let known = -1; known !== this.sources.size + this.pathMacros.size;) {
      known = this.sources.size + this.pathMacros.size;
      for (const source of this.sources.values()) {
        for (const directive of directivesIn(source.text)) {
          if (directive[2]) this.pathMacros.set(directive[2], source.path);
          const path = this.included(source, directive);
          if (path) await this.add(path, '.vh');
        }
      }
    }
    const defined = [...this.sources.values()].flatMap(({ text }) => directivesIn(text).map(([, , , macro]) => macro));
    const [macro, user] = [...this.pathMacros].find(([name]) => !defined.includes(name)) ?? [];
    if (macro)
      throw new InputError(
        `${user}: cannot tell which file \`include \`${macro} reads. Define ${macro} as a path in quotes`,
      );
  }

  result(): Sources {
    const all = [...this.sources.values()];
    const pathOf = (name: string): string => all.find((source) => source.name === name)?.path ?? name;
    const files = Object.fromEntries(all.map((source) => [source.name, this.withOwnNames(source)]));
    return { files: adaptCellModels(this.folder, files, pathOf), pathOf };
  }

  /** A file that is not found may be in a branch that is never taken, so that is left to the simulator. */
  private included({ path }: Source, [, direct, , macro, value]: RegExpExecArray): string | undefined {
    const wanted = direct ?? (this.pathMacros.has(macro) ? value : undefined);
    return wanted
      ? [...this.includeFolders, dirname(path)].map((folder) => from(folder, wanted)).find(isFile)
      : undefined;
  }

  private withOwnNames(source: Source): string {
    return directivesIn(source.text).reduceRight((text, directive) => {
      const path = this.included(source, directive);
      const name = path && this.sources.get(realpathSync(path))?.name;
      const [start, end] = directive.indices?.[1] ?? directive.indices?.[4] ?? [];
      return name ? text.slice(0, start) + name + text.slice(end) : text;
    }, source.text);
  }
}

/** The Verilog in a folder, what the file lists that `isList` picks add to it, and all that those include. */
export async function readSources(
  folder: string,
  isList: (name: string) => boolean,
  warn: (message: string) => void,
): Promise<Sources> {
  const names = onFile(folder, () => readdirSync(folder).sort());
  const reader = new SourceReader(folder, warn);
  for (const name of names.filter(isList)) await reader.addListed(join(folder, name));
  for (const name of names.filter((own) => MODULE_FILE.test(own) || HEADER_FILE.test(own)))
    await reader.add(join(folder, name));
  await reader.addIncluded();
  return reader.result();
}

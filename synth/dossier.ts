import { runYosys, YOSYS_LOG, type Outputs } from './yosys.js';

/** What a flow read, ran and printed: enough to run it again by hand. */
export class Dossier {
  private readonly sources = new Map<string, () => string>();
  /** The commands that repeat the flow, in order. */
  readonly commands: string[] = [];

  keep(files: Readonly<Record<string, string>>): void {
    for (const [name, text] of Object.entries(files)) this.sources.set(name, () => text);
  }

  /** Runs a script as `NAME.ys`, and keeps it with its inputs, its log and the `results` named. */
  async yosys(
    name: string,
    script: readonly string[],
    files: Readonly<Record<string, string>>,
    results: readonly string[] = [],
  ): Promise<Outputs> {
    const read = await runYosys(script, files);
    this.keep({ ...files, [`${name}.ys`]: `${script.filter(Boolean).join('\n')}\n` });
    this.sources.set(`${name}.log`, () => read(YOSYS_LOG));
    for (const result of results) this.sources.set(result, () => read(result));
    this.commands.push(`yosys -q -l ${name}.log -s ${name}.ys`);
    return read;
  }

  files(): Record<string, string> {
    return Object.fromEntries([...this.sources].map(([name, text]) => [name, text()]));
  }
}

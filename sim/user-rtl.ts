import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readConfig, type Config } from '../rtl-gen/config-file.js';
import { formatSettings, settingsUnlike } from '../rtl-gen/configure.js';
import type { Design } from '../rtl-gen/design.js';
import { fileError, InputError } from '../support/errors.js';
import { readText } from '../support/text.js';
import { adaptCellModels } from './cell-models/adapt.js';
import type { Hardware } from './engine/build.js';
import type { OwnRtl } from './engine/regression.js';
import { selectTargets, type Selection } from './targets.js';
import type { Target } from './engine/bench.js';

const SOURCE_LIMIT_MIB = 256;

/** A folder of the user's Verilog: an edited copy, or a netlist with the same ports. */
export class UserRtl implements OwnRtl {
  private constructor(
    readonly folder: string,
    private readonly files: Readonly<Record<string, string>>,
    private readonly manifestNames: readonly string[],
  ) {}

  /** For each block found, its top module, and its settings if a manifest states them. */
  private readonly found = new Map<string, { top: string; manifest?: Config; target: Target }>();

  static async read(folder: string): Promise<UserRtl> {
    let names: string[];
    try {
      names = readdirSync(folder).sort();
    } catch (error) {
      throw fileError(folder, error);
    }
    const files: Record<string, string> = {};
    // A kit's assertions are no part of the design, and Icarus cannot read them.
    for (const name of names.filter((name) => /\.s?vh?$/.test(name) && !name.endsWith('_sva.sv')))
      files[name] = await readText(join(folder, name), SOURCE_LIMIT_MIB);
    return new UserRtl(
      folder,
      adaptCellModels(folder, files),
      names.filter((name) => name.endsWith('.json')),
    );
  }

  /** The selected blocks that the folder holds. A manifest beside one stands in for a preset and a config file. */
  async select(selection: Selection): Promise<Target[]> {
    const modules = Object.values(this.files).flatMap((text) =>
      [...text.matchAll(/^\s*module\s+(\w+)/gm)].map(([, name]) => name),
    );
    const wanted = selectTargets({ ...selection, changes: undefined }).map(({ bench }) => bench.block.name);
    for (const block of wanted) {
      const plain = block.replaceAll('-', '_');
      // A flat netlist of a wrapped block has only the wrapper.
      const stems = [...new Set(modules.map((name) => name.replace(/_axis$/, '')))];
      const tops = stems.includes(plain) ? [plain] : stems.filter((name) => name.endsWith(`_${plain}`));
      if (tops.length > 1)
        throw new InputError(`${this.folder}: holds ${block} more than once, as ${tops.join(' and ')}`);
      if (tops.length === 0) continue;
      const [top] = tops;
      const useManifest = this.manifestNames.includes(`${top}.json`) && !selection.preset && !selection.config;
      const manifest = useManifest ? await readConfig(join(this.folder, `${top}.json`)) : undefined;
      const candidates = selectTargets(manifest ? { ...selection, block, config: manifest } : selection);
      const [target] = candidates.filter(({ bench }) => bench.block.name === block);
      const outermost = target.style?.axis ? `${top}_axis` : top;
      if (!modules.includes(outermost)) {
        const advice = target.style?.axis ? 'leave out --axis' : 'add --axis';
        throw new InputError(`${this.folder}: has no module ${outermost}: ${advice}`);
      }
      this.found.set(block, { top: outermost, manifest, target });
    }
    if (this.found.size > 0) return [...this.found.values()].map(({ target }) => target);
    throw new InputError(`${this.folder}: no .v or .sv file there has a module for ${wanted.join(', ')}`);
  }

  hardwareFor({ block, settings, circuit, style }: Design): Hardware {
    const entry = this.found.get(block.name);
    if (!entry) throw new Error(`${block.name} was not selected`);
    const needed = settingsUnlike(settings, entry.target.settings);
    if (entry.manifest && Object.keys(needed).length > 0) {
      throw new InputError(`the record needs ${formatSettings(needed)}, unlike ${entry.manifest.path}`);
    }
    return { top: entry.top, files: this.files, circuit, style };
  }
}

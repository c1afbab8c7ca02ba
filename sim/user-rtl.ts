import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { readConfig, type Config } from '../rtl-gen/config-file.js';
import { buildDesign, type Design } from '../rtl-gen/design.js';
import { assertionsFile, isKitAssertions } from '../rtl-gen/kit/assertions.js';
import { InputError } from '../support/errors.js';
import { printWarning } from '../support/warnings.js';
import { benches } from './benches.js';
import { codeOf } from './cell-models/adapt.js';
import type { Target } from './engine/check/bench.js';
import { MODULE_FILE, type Hardware } from './engine/simulators/hardware.js';
import type { OwnRtl } from './engine/regression/regression.js';
import type { SimulatorName } from './engine/simulators/driver.js';
import { selectBenches, type Selection } from './targets.js';
import { readSources, type Sources } from './user-rtl/sources.js';
import { headerStatement, manifestStatement, settleVariant } from './user-rtl/variant.js';

/** One block in the folder. */
interface Copy {
  /** The module to simulate. */
  readonly top: string;
  readonly files: Sources['files'];
  readonly flags: readonly string[];
}

const moduleName = (block: string): string => block.replaceAll('-', '_');
const isNameOf = (block: string, name: string): boolean => `_${name}`.endsWith(`_${moduleName(block)}`);
const isBlockName = (name: string): boolean => benches.some(({ block }) => isNameOf(block.name, name));

/** A folder of the user's Verilog: an edited copy, or a netlist with the same ports. */
export class UserRtl implements OwnRtl {
  /** The files that define each module. */
  private readonly modules = new Map<string, string[]>();
  private readonly copies = new Map<string, Copy>();

  static async read(folder: string, warn = printWarning): Promise<UserRtl> {
    const isList = (name: string): boolean => name.endsWith('.f') && isBlockName(name.slice(0, -2));
    const { files, pathOf } = await readSources(folder, isList, warn);
    return new UserRtl(folder, files, pathOf, warn);
  }

  private constructor(
    readonly folder: string,
    private readonly files: Sources['files'],
    private readonly pathOf: Sources['pathOf'],
    private readonly warn: (message: string) => void,
  ) {
    for (const [file, text] of Object.entries(files).filter(([name]) => MODULE_FILE.test(name))) {
      for (const [, name] of codeOf(text).matchAll(/(?<![\w$])module\s+(\w+)/g))
        this.modules.set(name, [...new Set(this.modules.get(name)).add(file)]);
    }
  }

  /** The selected blocks that the folder holds, with the settings that it has them in. */
  async select(selection: Selection, simulator: SimulatorName = 'verilator'): Promise<Target[]> {
    const { preset, config } = selection;
    const wanted = selectBenches(selection);
    const targets: Target[] = [];
    for (const { bench, changes, style: askedStyle } of wanted) {
      const block = bench.block.name;
      const names = this.namesOf(block);
      const name = this.choose(block, config);
      if (name === undefined) continue;
      this.checkDefinedOnce(name);
      const manifest = await this.manifestOf(block, name);
      const [file] = this.modules.get(name) ?? [];
      const header =
        file === undefined ? undefined : headerStatement(`the header of ${this.pathOf(file)}`, this.files[file]);
      const statements = [manifest && manifestStatement(manifest), header].flatMap((own) => own ?? []);
      const request = { preset, changes, isWhole: config?.block !== undefined, style: askedStyle };
      const { settings, style } = settleVariant(bench.block, statements, request);
      const top = style.axis ? `${name}_axis` : name;
      if (!this.modules.has(top))
        throw new InputError(`${this.folder}: has no module ${top}: ${style.axis ? 'leave out' : 'add'} --axis`);
      const prefix = name.slice(0, -moduleName(block).length) || undefined;
      const files = this.filesFor(
        name,
        () => assertionsFile(buildDesign(bench.block, settings, prefix, style)),
        simulator,
      );
      this.copies.set(block, { top, files, flags: config && names.length > 1 ? ['--config', config.path] : [] });
      targets.push({ bench, settings, named: 'all', style });
    }
    if (targets.length > 0) return targets;
    const blocks = wanted.map(({ bench }) => bench.block.name).join(', ');
    throw new InputError(`${this.folder}: no .v or .sv file there has a module for ${blocks}`);
  }

  hardwareFor({ block, circuit, style }: Design): Hardware {
    const { top, files } = this.copyOf(block.name);
    return { top, files, circuit, style };
  }

  flagsFor(block: string): readonly string[] {
    return this.copyOf(block).flags;
  }

  private copyOf(block: string): Copy {
    const copy = this.copies.get(block);
    if (!copy) throw new Error(`${block} was not selected`);
    return copy;
  }

  /** The block's copies, with and without prefixes. A part of another block, such as cabac_core_sao_parser, is none. */
  private namesOf(block: string): string[] {
    // A flat netlist of a wrapped block has only the wrapper.
    const tops = [...new Set([...this.modules.keys()].map((name) => name.replace(/_axis$/, '')))].filter(isBlockName);
    const isPart = (name: string): boolean =>
      tops.some((top) => name.startsWith(`${top}_`)) && !existsSync(join(this.folder, `${name}.json`));
    return tops.filter((name) => isNameOf(block, name) && !isPart(name));
  }

  /** A manifest that the user gives names its copy. */
  private choose(block: string, config: Config | undefined): string | undefined {
    const names = this.namesOf(block);
    const meant = config?.block === undefined ? undefined : (config.prefix ?? '') + moduleName(block);
    if (meant && names.includes(meant)) return meant;
    if (config?.prefix) throw new InputError(`${this.folder}: has no module ${meant}, which ${config.path} describes`);
    if (names.length < 2) return names.at(0);
    throw new InputError(
      `${this.folder}: holds ${block} more than once, as ${names.join(' and ')}. ` +
        'Choose one by giving its manifest to --config, or put it in a folder of its own',
    );
  }

  private checkDefinedOnce(top: string): void {
    for (const [name, files] of this.modules) {
      if (files.length > 1 && `${name}_`.startsWith(`${top}_`))
        throw new InputError(
          `${files.map(this.pathOf).join(' and ')}: each defines module ${name}. Move the one that you do not mean out of ${this.folder}`,
        );
    }
  }

  private async manifestOf(block: string, name: string): Promise<Config | undefined> {
    const path = join(this.folder, `${name}.json`);
    const manifest = existsSync(path) ? await readConfig(path) : undefined;
    if (manifest?.block !== undefined && manifest.block.toLowerCase() !== block)
      throw new InputError(`${path}: is the manifest of ${manifest.block}, not of ${block}`);
    return manifest;
  }

  /** A kit's assertions are no part of the design, and the bench checks the same. Once they are edited, they run too. */
  private filesFor(name: string, generated: () => string, simulator: SimulatorName): Sources['files'] {
    const runs = ([file, text]: [string, string]): boolean => {
      if (!isKitAssertions(file, text)) return true;
      if (file !== `${name}_sva.sv` || text === generated()) return false;
      if (simulator === 'icarus')
        this.warn(`${this.pathOf(file)}: is left out, as Icarus has no concurrent assertions`);
      return simulator !== 'icarus';
    };
    return Object.fromEntries(Object.entries(this.files).filter(runs));
  }
}

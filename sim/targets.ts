import type { Settings } from '../rtl-gen/block.js';
import type { Config } from '../rtl-gen/config-file.js';
import { configure, describeSettings } from '../rtl-gen/configure.js';
import { buildDesign, type Design } from '../rtl-gen/design.js';
import type { Style } from '../rtl-gen/style.js';
import { InputError, within } from '../support/errors.js';
import type { Bench, Target } from './engine/check/bench.js';
import { benches, findBench } from './benches.js';

/** What the user asked for. The preset comes first, then the file, then the changes. */
export interface Selection {
  /** All blocks, if neither this nor the file names one. */
  readonly block?: string;
  readonly preset?: string;
  readonly config?: Config;
  readonly changes?: Settings;
  readonly style?: Partial<Style>;
}

const hasSetting = ({ block }: Bench, key: string): boolean => describeSettings(block).some(({ name }) => name === key);

/** A target's Verilog. Only `gen` gives it a prefix. */
export const designOf = ({ bench, settings, style }: Target, prefix?: string): Design =>
  buildDesign(bench.block, settings, prefix, style);

const withConfig = <T>(config: Config | undefined, action: () => T): T =>
  config ? within(`with ${config.path}`, action) : action();

/** The blocks that a selection is about, each with the settings and options that the user gave for it. */
export function selectBenches({
  block,
  config,
  changes = {},
  style: styleChanges,
}: Selection): { bench: Bench; changes: Settings; style: Partial<Style> }[] {
  if (block && config?.block && block.toLowerCase() !== config.block.toLowerCase()) {
    throw new InputError(`${config.path}: is the manifest of ${config.block}, not of ${block}`);
  }
  const named = block === undefined ? undefined : findBench(block);
  const settings = { ...config?.settings, ...changes };
  const style = { ...config?.style, ...styleChanges };
  return withConfig(config, () => {
    const only = named ?? (config?.block === undefined ? undefined : findBench(config.block));
    if (only) return [{ bench: only, changes: settings, style }];
    const unknown = Object.keys(settings).find((key) => !benches.some((bench) => hasSetting(bench, key)));
    if (unknown !== undefined) throw new InputError(`no block has a setting '${unknown}'`);
    return benches.map((bench) => {
      const own = Object.entries(settings).filter(([key]) => hasSetting(bench, key));
      return { bench, changes: Object.fromEntries(own), style };
    });
  });
}

/** The blocks of a selection, each with its checked settings, as `runRegression` and `mutate` take them. */
export function selectTargets(selection: Selection): Target[] {
  const { preset, config } = selection;
  return selectBenches(selection).map(({ bench, changes, style }) => ({
    bench,
    settings: withConfig(config, () => configure(bench.block, changes, preset)),
    // A manifest describes one design whole, also by the settings that it leaves out.
    named: config?.block === undefined ? Object.keys(changes) : 'all',
    prefix: config?.prefix,
    style,
  }));
}

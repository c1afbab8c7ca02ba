// What `anyDepth=true` adds to each block that has it.
import { configure, describeSettings } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { benches } from '../sim/benches.js';
import { markdownTable, type Cell } from '../support/tables.js';
import { mapWithProgress } from '../support/tools.js';
import { measureAsic } from '../synth/asic.js';
import { readLiberty } from '../synth/liberty/library.js';

const PRESETS = ['default', 'fast'];

const change = (from = NaN, to = NaN): string => `${to < from ? '' : '+'}${(100 * (to / from - 1)).toFixed(1)}%`;

export async function depthCostTable(): Promise<string> {
  const variants = benches
    .filter(({ block }) => describeSettings(block).some(({ name }) => name === 'anyDepth'))
    .flatMap(({ block }) => PRESETS.map((preset) => ({ block, preset })));
  const label = ({ block, preset }: (typeof variants)[number]): string => `${block.name} ${preset}`;
  const rows = await mapWithProgress(variants, console.error, label, async ({ block, preset }): Promise<Cell[]> => {
    const library = await readLiberty();
    const measure = (anyDepth: boolean): ReturnType<typeof measureAsic> =>
      measureAsic(buildDesign(block, configure(block, { anyDepth }, preset)), library, 'macros');
    const fixed = await measure(false);
    const { gates, periodNs } = await measure(true);
    return [`\`${block.name}\``, preset, gates, change(fixed.gates, gates), periodNs, change(fixed.periodNs, periodNs)];
  });
  return markdownTable(['Block', 'Preset', 'Gates', 'Against one depth', 'Period, ns', 'Against one depth'], rows);
}

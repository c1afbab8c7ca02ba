// What `anyDepth=true` adds to each block that has it.
import { describeSettings } from '../rtl-gen/configure.js';
import { designOf } from '../sim/targets.js';
import { markdownTable } from '../support/tables.js';
import { synthesize } from '../synth/synthesize.js';
import { measureRows, presetsOf, variantOf } from './variants.js';

const PRESETS = ['default', 'fast'];

const change = (from = NaN, to = NaN): string => `${to < from ? '' : '+'}${(100 * (to / from - 1)).toFixed(1)}%`;

export async function depthCostTable(): Promise<string> {
  const variants = presetsOf([]).filter(
    ({ bench, preset }) =>
      PRESETS.includes(preset) && describeSettings(bench.block).some(({ name }) => name === 'anyDepth'),
  );
  const rows = await measureRows(variants, async (variant) => {
    const fixed = await synthesize(designOf(variant), { target: 'asic' });
    const any = variantOf(variant.bench.block.name, variant.preset, { anyDepth: true });
    const { totalGates, periodWithRamNs } = await synthesize(designOf(any), { target: 'asic' });
    return [
      totalGates,
      change(fixed.totalGates, totalGates),
      periodWithRamNs,
      change(fixed.periodWithRamNs, periodWithRamNs),
    ];
  });
  return markdownTable(['Block', 'Preset', 'Gates', 'Against one depth', 'Period, ns', 'Against one depth'], rows);
}

// The `fast` presets with all storage as flip-flops, as the open designs beside them were measured.
import type { Settings } from '../rtl-gen/block.js';
import { designOf } from '../sim/targets.js';
import { markdownTable } from '../support/tables.js';
import { synthesize } from '../synth/synthesize.js';
import { measureRates } from './rates.js';
import { measureRows, variantOf } from './variants.js';

const COMPARED: readonly (readonly [block: string, changes: Settings])[] = [
  ['cclm-slope', { scheme: 'vvc', stages: 1 }],
  ['cclm-slope', { scheme: 'vvc' }],
  ['sao-adder', { bitDepth: 8, lanes: 16, stages: 1 }],
  ['sao-adder', { bitDepth: 8, lanes: 16 }],
  ['cabac-decoder', { standard: 'hevc' }],
  ['cabac-encoder', { standard: 'hevc' }],
  ['cabac-encoder', { standard: 'vvc' }],
];

const whole = (value: number): string => Math.round(value).toLocaleString('en-US');

export async function comparisonsTable(): Promise<string> {
  const variants = COMPARED.map(([block, changes]) => variantOf(block, 'fast', changes));
  const coders = variants.filter(({ bench }) => bench.unit === 'bins');
  const rates = await measureRates(coders);
  const rows = await measureRows(variants, async (variant) => {
    const { totalGates = NaN, periodNs = NaN } = await synthesize(designOf(variant), { target: 'asic', ram: 'flops' });
    if (!coders.includes(variant)) return [totalGates, periodNs, `${whole(totalGates * periodNs)} gates x ns`];
    const { contextBins = NaN, mean } = rates[coders.indexOf(variant)];
    const perCycle = [Number(variant.settings.binsPerCycle ?? 1), contextBins, mean];
    const [peak, context, all] = perCycle.map((bins) => whole((1000 * bins) / periodNs));
    return [totalGates, periodNs, `Mbin/s of context bins: peak ${peak}, mean ${context}. Of all bins: mean ${all}`];
  });
  return markdownTable(['Block', 'Preset', 'Gates', 'Period, ns', 'Figure'], rows);
}

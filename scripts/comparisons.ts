// The `fast` presets with all storage as flip-flops, as the open designs beside them were measured.
import type { Settings } from '../rtl-gen/block.js';
import { configure, formatSettings } from '../rtl-gen/configure.js';
import { findBench } from '../sim/benches.js';
import { mapWithProgress } from '../support/tools.js';
import { markdownTable } from '../support/tables.js';
import { measureSpeed, type Speed } from './rates.js';

interface Comparison {
  readonly block: string;
  readonly changes: Settings;
  figure(speed: Speed, settings: Settings): string;
}

const whole = (value: number): string => Math.round(value).toLocaleString('en-US');
const millions = (perCycle: number, { periodNs }: Speed): string => whole((1000 * perCycle) / periodNs);

const areaTime = ({ gates = NaN, periodNs }: Speed): string => `${whole(gates * periodNs)} gates x ns`;
const rate =
  (unit: string) =>
  (speed: Speed): string =>
    `${millions(speed.perCycle, speed)} ${unit}`;

function binRates(speed: Speed, { binsPerCycle = 1 }: Settings): string {
  const [peak, mean, all] = [Number(binsPerCycle), speed.contextBinsPerCycle ?? NaN, speed.perCycle].map((bins) =>
    millions(bins, speed),
  );
  return `Mbin/s of context bins: peak ${peak}, mean ${mean}. Of all bins: mean ${all}`;
}

const COMPARISONS: readonly Comparison[] = [
  { block: 'cclm-slope', changes: { scheme: 'two-table' }, figure: areaTime },
  { block: 'cclm-slope', changes: { scheme: 'vvc' }, figure: areaTime },
  { block: 'cclm-slope', changes: { scheme: 'vvc', stages: 1 }, figure: areaTime },
  { block: 'cclm-predictor', changes: {}, figure: rate('Mpositions/s') },
  { block: 'sao-adder', changes: { bitDepth: 8, lanes: 16 }, figure: areaTime },
  { block: 'sao-adder', changes: { bitDepth: 8, lanes: 16, stages: 1 }, figure: areaTime },
  { block: 'sao-filter', changes: {}, figure: rate('Msamples/s') },
  { block: 'cabac-decoder', changes: { standard: 'hevc' }, figure: binRates },
  { block: 'cabac-decoder', changes: { standard: 'vvc' }, figure: binRates },
  { block: 'cabac-encoder', changes: { standard: 'hevc' }, figure: binRates },
  { block: 'cabac-encoder', changes: { standard: 'vvc' }, figure: binRates },
];

export async function comparisonsTable(): Promise<string> {
  const label = ({ block, changes }: Comparison): string => `${block} ${formatSettings(changes)}`.trim();
  const rows = await mapWithProgress(COMPARISONS, console.error, label, async (comparison) => {
    const bench = findBench(comparison.block);
    const settings = configure(bench.block, comparison.changes, 'fast');
    const speed = await measureSpeed({ bench, settings }, 'flops');
    const { gates, periodNs, periodFromFlopsNs, perCycle } = speed;
    return [
      `\`${label(comparison)}\``,
      gates,
      periodNs,
      periodFromFlopsNs,
      perCycle,
      comparison.figure(speed, settings),
    ];
  });
  return markdownTable(
    ['Preset `fast`', 'Gates', 'Period, ns', 'From flip-flops, ns', 'Units a cycle', 'Figure'],
    rows,
  );
}

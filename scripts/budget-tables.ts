// Area, period, energy and rate, all with storage.
import { BUDGET_HEADS, budgetCells, formatRate, clockFor4K60, type Rate } from '../sim/budget.js';
import { designOf } from '../sim/targets.js';
import { recordWorkload } from '../sim/workload.js';
import { markdownTable, threeDigits } from '../support/tables.js';
import { plural } from '../support/wording.js';
import { synthesize, type SynthesisOptions, type SynthesisReport } from '../synth/synthesize.js';
import { FIGURES_PAGE, readPage, rowsOfSection } from './markdown.js';
import { measureRates } from './rates.js';
import { measureRows, presetsOf, variantOf, type Variant } from './variants.js';

/** The HEVC streams have two depths, and one has wavefronts. */
const ANY_HEVC = { standard: 'hevc', anyDepth: true, wavefront: true };

/** Beside the presets: HEVC, and the core as a wide binariser. */
const FURTHER_VARIANTS = [
  variantOf('cabac-core', 'fast', ANY_HEVC),
  variantOf('cabac-core', 'fast', { role: 'binariser' }),
  variantOf('cabac-core', 'fast', { role: 'binariser', ...ANY_HEVC }),
  variantOf('cabac-slice', 'fast', { standard: 'hevc' }),
];

const withPower = async (variant: Variant, options: Partial<SynthesisOptions> = {}): Promise<SynthesisReport> =>
  synthesize(designOf(variant), { ...options, target: 'asic', workload: await recordWorkload(variant) });

/** The rate's run is a check of its own, and so is the netlist's run for power. */
function verified({ bench, settings, preset }: Variant, { streams }: Rate): string {
  const ran = bench.typical?.(settings) ? 'A picture' : plural(streams.length, 'stream');
  const evidence = rowsOfSection(readPage(FIGURES_PAGE), 'evidence').find(
    (row) => row.Block === `\`${bench.block.name}\``,
  );
  const hasEvidence = preset === 'default' && /^\d+ of /.test(evidence?.['Logic lines'] ?? '');
  return `${ran}; netlist${hasEvidence ? '; [proofs, faults](#evidence)' : ''}`;
}

export function budgetVariants(blocks: readonly string[]): Variant[] {
  const presets = presetsOf(blocks);
  return [...presets, ...FURTHER_VARIANTS.filter(({ bench }) => presets.some((own) => own.bench === bench))];
}

export async function budgetTable(blocks: readonly string[]): Promise<string> {
  const variants = budgetVariants(blocks);
  const rates = await measureRates(variants);
  const rows = await measureRows(variants, async (variant, at) => [
    ...budgetCells(await withPower(variant), rates[at], variant.bench.unit),
    verified(variant, rates[at]),
  ]);
  return markdownTable(['Block', 'Preset', ...BUDGET_HEADS, 'Checked on'], rows);
}

/** For the blocks whose usual rate is of one case at a time. */
export async function backToBackTable(): Promise<string> {
  const variants = presetsOf([]).filter(({ bench }) => bench.needsOwnResults);
  const rates = await measureRates(variants, true);
  const rows = variants.map(({ names, bench: { unit } }, at) => [
    ...names,
    formatRate(rates[at], unit),
    clockFor4K60(unit, rates[at].mean),
  ]);
  return markdownTable(['Block', 'Preset', 'In a cycle, back to back', 'Clock for 4K60, MHz'], rows);
}

/** The default presets with clock gates, in the library that this variable names. */
export async function processTable(variable: string, blocks: readonly string[]): Promise<string> {
  const liberty = process.env[variable]?.match(/\S+/g) ?? [];
  if (liberty.length === 0) console.error(`${variable} names no Liberty file, so that table keeps its rows`);
  const variants = presetsOf(blocks).filter(({ preset }) => preset === 'default' && liberty.length > 0);
  const rows = await measureRows(variants, async (variant) => {
    const {
      totalGates,
      totalArea = NaN,
      periodWithRamNs,
      power,
    } = await withPower(variant, { liberty, clockGating: true });
    const { energyPj = NaN, busyMw = NaN, idleMw = NaN } = power ?? {};
    return [
      totalGates,
      Math.round(totalArea),
      periodWithRamNs,
      ...[energyPj, busyMw].map(threeDigits),
      Math.round((100 * idleMw) / busyMw),
    ];
  });
  const head = ['Block', 'Gates', 'Area, µm²', 'Period, ns', 'Energy, pJ', 'Busy, mW', 'Idle, % of busy'];
  return markdownTable(
    head,
    rows.map((row) => row.toSpliced(1, 1)),
  );
}

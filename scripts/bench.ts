// Measures the tables of docs/figures.md: bench.ts [presets|targets|simulation]...
import { cpus } from 'node:os';
import type { Cell } from '../cli/print.js';
import type { Settings } from '../rtl-gen/block.js';
import { configure, formatSettings } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { benches, findBench } from '../sim/benches.js';
import { runRegression } from '../sim/run.js';
import type { Target } from '../sim/engine/bench.js';
import { mapWithProgress } from '../support/tools.js';
import { measureAsic, type AsicFigures, type RamStyle } from '../synth/asic.js';
import { mapToFpga } from '../synth/fpga.js';
import { measureIce40 } from '../synth/ice40.js';
import { readLiberty } from '../synth/liberty/library.js';
import { markdownTable, publishSection } from './markdown.js';
import { measureRate } from './rates.js';
import { videoFormat } from './video-formats.js';

const PAGE = 'docs/figures.md';

interface Measured extends AsicFigures {
  readonly perCycle: number;
}

interface Goal {
  readonly block: string;
  readonly changes: Settings;
  readonly target: string;
  figure?(measured: Measured): string;
}

const areaTime = ({ gates = NaN, periodNs }: Measured): string =>
  `${Math.round(gates * periodNs).toLocaleString('en-US')} gates x ns`;
const rate =
  (unit: string) =>
  ({ perCycle, periodNs }: Measured): string =>
    `${Math.round((1000 * perCycle) / periodNs).toLocaleString('en-US')} ${unit}`;

const GOALS: readonly Goal[] = [
  { block: 'cclm-slope', changes: { scheme: 'two-table' }, target: '2.5 ns', figure: areaTime },
  { block: 'cclm-slope', changes: { scheme: 'vvc' }, target: '2.5 ns; 8,000 gates x ns', figure: areaTime },
  { block: 'cclm-predictor', changes: {}, target: '3.0 ns', figure: rate('Mpositions/s') },
  { block: 'sao-adder', changes: { bitDepth: 8, lanes: 16 }, target: '16,000 gates x ns', figure: areaTime },
  { block: 'sao-filter', changes: {}, target: '3.0 ns', figure: rate('Msamples/s') },
  { block: 'cabac-decoder', changes: { standard: 'hevc' }, target: '300 Mbin/s', figure: rate('Mbin/s') },
  { block: 'cabac-decoder', changes: { standard: 'vvc' }, target: '220 Mbin/s', figure: rate('Mbin/s') },
  { block: 'cabac-encoder', changes: { standard: 'hevc' }, target: '600 Mbin/s', figure: rate('Mbin/s') },
  { block: 'cabac-encoder', changes: { standard: 'vvc' }, target: '400 Mbin/s', figure: rate('Mbin/s') },
];

async function measure(target: Target, ram: RamStyle): Promise<Measured> {
  const perCycle = await measureRate(target);
  const asic = await measureAsic(buildDesign(target.bench.block, target.settings), await readLiberty(), ram);
  return { ...asic, perCycle };
}

async function presetsTable(): Promise<string> {
  const variants = benches.flatMap((bench) => Object.keys(bench.block.presets).map((preset) => ({ bench, preset })));
  const label = ({ bench, preset }: (typeof variants)[number]): string => `${bench.block.name} ${preset}`;
  const rows = await mapWithProgress(variants, console.error, label, async ({ bench, preset }): Promise<Cell[]> => {
    const settings = configure(bench.block, {}, preset);
    const design = buildDesign(bench.block, settings);
    const { gates, ramBits, periodNs, perCycle } = await measure({ bench, settings }, 'macros');
    const fpga =
      preset === 'default'
        ? await measureIce40(design)
        : { ...(await mapToFpga(design, 'ice40')).figures, fmaxMHz: undefined };
    if (preset === 'default' && !fpga.fmaxMHz)
      throw new Error(`${bench.block.name} does not place and route on an HX8K`);
    const video = videoFormat(bench.unit, (perCycle * 1e9) / periodNs);
    const speed = [periodNs, `${perCycle.toFixed(2)} ${bench.unit}`, design.circuit.latencyCycles, video];
    return [
      `\`${bench.block.name}\``,
      preset,
      gates,
      ramBits,
      ...speed,
      fpga.luts,
      fpga.flops,
      fpga.rams,
      fpga.fmaxMHz,
    ];
  });
  const asic = ['Gates', 'RAM bits', 'Period, ns', 'In a cycle', 'Latency', 'Keeps up with'];
  return markdownTable(['Block', 'Preset', ...asic, 'LUTs', 'Flip-flops', 'Block RAMs', 'Fmax, MHz'], rows);
}

async function targetsTable(): Promise<string> {
  const label = ({ block, changes }: Goal): string => `${block} ${formatSettings(changes)}`.trim();
  const rows = await mapWithProgress(GOALS, console.error, label, async (goal) => {
    const bench = findBench(goal.block);
    const measured = await measure({ bench, settings: configure(bench.block, goal.changes, 'fast') }, 'flops');
    return [
      `\`${label(goal)}\``,
      measured.gates,
      measured.periodNs,
      measured.perCycle,
      goal.figure?.(measured),
      goal.target,
    ];
  });
  return markdownTable(['Preset `fast`', 'Gates', 'Period, ns', 'Units a cycle', 'Figure', 'Target'], rows);
}

async function simulationTable(): Promise<string> {
  const bench = findBench('cclm-slope');
  const target = { bench, settings: configure(bench.block) };
  // The first run builds the simulator.
  await runRegression([target], { seed: 1, stalls: true });
  const [{ units, jobs }] = await runRegression([target], { seed: 1, stalls: true, exhaustive: true });
  const { seconds } = jobs[0];
  return markdownTable(
    ['Slopes', 'Seconds', 'Slopes a second', 'Processor'],
    [[units, seconds, Math.round(units / seconds / 1000) * 1000, cpus()[0].model]],
  );
}

const TABLES = { simulation: simulationTable, targets: targetsTable, presets: presetsTable };
const wanted = process.argv.slice(2);
for (const [name, table] of Object.entries(TABLES)) {
  if (wanted.length === 0 || wanted.includes(name)) publishSection(PAGE, name, await table());
}

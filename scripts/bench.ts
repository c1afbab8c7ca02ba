// Measures the tables of docs/figures.md: bench.ts [presets|depths|slices|loop|comparisons|simulation|regressions|parsing|decoding]... [BLOCK]...
// Blocks limit the table of presets to their own rows.
import { cpus } from 'node:os';
import { type Cell, markdownTable } from '../support/tables.js';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { benches, findBench } from '../sim/benches.js';
import { runRegression } from '../sim/run.js';
import { mapWithProgress } from '../support/tools.js';
import { mapToFpga } from '../synth/fpga.js';
import { measureIce40 } from '../synth/ice40.js';
import { decodingTable } from './decoding-speed.js';
import { depthCostTable } from './depth-cost.js';
import { publishSection, readPage, withOtherBlocks } from './markdown.js';
import { parsingTable } from './parsing-speed.js';
import { measureSpeed } from './rates.js';
import { regressionTables } from './regression-speed.js';
import { sliceTables } from './slice-speed.js';
import { videoFormat } from './video-formats.js';
import { cabacLoopTable } from './cabac-loop.js';
import { comparisonsTable } from './comparisons.js';

const PAGE = 'docs/figures.md';
const LARGER_THAN_HX8K = ['cabac-slice'];
const wanted = process.argv.slice(2);

async function presetsTable(): Promise<string> {
  const named = benches.filter(({ block }) => wanted.includes(block.name));
  const variants = (named.length > 0 ? named : benches).flatMap((bench) =>
    Object.keys(bench.block.presets).map((preset) => ({ bench, preset })),
  );
  const label = ({ bench, preset }: (typeof variants)[number]): string => `${bench.block.name} ${preset}`;
  const rows = await mapWithProgress(variants, console.error, label, async ({ bench, preset }): Promise<Cell[]> => {
    const settings = configure(bench.block, {}, preset);
    const design = buildDesign(bench.block, settings);
    const { gates, ramBits, periodNs, periodFromFlopsNs, perCycle, contextBinsPerCycle } = await measureSpeed(
      { bench, settings },
      'macros',
    );
    const isRouted = preset === 'default' && !LARGER_THAN_HX8K.includes(bench.block.name);
    const fpga = isRouted
      ? await measureIce40(design)
      : { ...(await mapToFpga(design, 'ice40')).figures, fmaxMHz: undefined };
    if (isRouted && !fpga.fmaxMHz) throw new Error(`${bench.block.name} does not place and route on an HX8K`);
    const video = videoFormat(bench.unit, (perCycle * 1e9) / periodNs);
    const contextBins = contextBinsPerCycle ? ` (${contextBinsPerCycle.toFixed(2)})` : '';
    const speed = [
      periodNs,
      periodFromFlopsNs,
      `${perCycle.toFixed(2)} ${bench.unit}${contextBins}`,
      design.circuit.latencyCycles,
      video,
    ];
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
  const asic = ['Gates', 'RAM bits', 'Period, ns', 'From flip-flops, ns', 'In a cycle', 'Latency', 'Keeps up with'];
  const head = ['Block', 'Preset', ...asic, 'LUTs', 'Flip-flops', 'Block RAMs', 'Fmax, MHz'];
  return withOtherBlocks(readPage(PAGE), 'presets', markdownTable(head, rows));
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

const TABLES = {
  parsing: parsingTable,
  decoding: decodingTable,
  simulation: simulationTable,
  regressions: regressionTables,
  comparisons: comparisonsTable,
  slices: sliceTables,
  loop: cabacLoopTable,
  presets: presetsTable,
  depths: depthCostTable,
};
for (const [name, table] of Object.entries(TABLES)) {
  if (wanted.length === 0 || wanted.includes(name)) publishSection(PAGE, name, await table());
}

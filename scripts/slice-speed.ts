// The `fast` preset of cabac-slice on whole streams: one netlist for each standard, which gets only headers and bytes.
import { basename } from 'node:path';
import { STANDARDS, type Standard } from '../model/settings.js';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { findBench } from '../sim/benches.js';
import { addCounts, type Counts } from '../sim/engine/regression/report.js';
import { runRegression } from '../sim/run.js';
import { groupsOf } from '../support/arrays.js';
import { packagePath } from '../support/paths.js';
import { markdownTable, type Cell } from '../support/tables.js';
import { mapWithProgress } from '../support/tools.js';
import { measureAsic } from '../synth/asic.js';
import { readLiberty } from '../synth/liberty/library.js';

const BUNDLED = { hevc: 'hevc-coffee-ra-qp32.hevc', vvc: 'vvc-coffee-ra-qp32.266' };

const streamsOf = (standard: Standard): string[] =>
  process.env[`${standard.toUpperCase()}_STREAMS`]?.match(/\S+/g) ?? [
    packagePath('vectors/streams', BUNDLED[standard]),
  ];

const rateOf = ({ units, cycles }: Counts): number => units / cycles;

async function measure(standard: Standard): Promise<Record<'speed' | 'size', Cell[]>> {
  const bench = findBench('cabac-slice');
  const settings = configure(bench.block, { standard }, 'fast');
  const vectors = streamsOf(standard);
  const [report] = await runRegression([{ bench, settings, named: 'all' }], { seed: 1, stalls: false, vectors });
  if (!report.passed) throw new Error(`cabac-slice does not match its model on the ${standard} streams`);
  // One file's name may end in another's.
  const longestFirst = vectors.map((file) => basename(file)).sort((a, b) => b.length - a.length);
  const fileOf = (job: string): string => longestFirst.find((file) => job.includes(file)) as string;
  const streams = groupsOf(report.jobs, ({ name }) => fileOf(name))
    .map(([name, jobs]) => ({ name, rate: rateOf(addCounts(jobs)) }))
    .sort((a, b) => a.rate - b.rate);
  const [slowest, fastest] = [streams[0], streams[streams.length - 1]].map(
    ({ name, rate }) => `${rate.toFixed(2)}, \`${name}\``,
  );
  const liberty = await readLiberty();
  const { block: core } = findBench('cabac-core');
  const own = await measureAsic(buildDesign(bench.block, settings), liberty, 'macros');
  const ofCore = await measureAsic(buildDesign(core, configure(core, { standard }, 'fast')), liberty, 'macros');
  const rate = rateOf(report);
  const name = standard.toUpperCase();
  return {
    speed: [
      name,
      streams.length,
      report.units,
      rate.toFixed(2),
      slowest,
      fastest,
      Math.round((1000 * rate) / own.periodNs),
    ],
    size: [name, ...[own, ofCore].flatMap(({ gates, ramBits, periodNs }) => [gates, ramBits, periodNs])],
  };
}

export async function sliceTables(): Promise<string> {
  const rows = await mapWithProgress([...STANDARDS], console.error, (standard) => `${standard} slices`, measure);
  const sizes = ['Gates', 'RAM bits', 'Period, ns'];
  return [
    markdownTable(
      ['Standard', 'Streams', 'Bins', 'Bins a cycle', 'The slowest stream', 'The fastest', 'Mbin/s'],
      rows.map(({ speed }) => speed),
    ),
    markdownTable(
      ['Standard', ...sizes, ...sizes.map((size) => `\`cabac-core\`: ${size}`)],
      rows.map(({ size }) => size),
    ),
  ].join('\n\n');
}

// Measures the tables of docs/figures.md: bench.ts [TABLE]... [BLOCK]...
// Blocks limit the tables presets, sky130, asap7 and fpga to their own rows.
import { cpus } from 'node:os';
import { configure } from '../rtl-gen/configure.js';
import { findBench } from '../sim/benches.js';
import { runRegression } from '../sim/run.js';
import { markdownTable } from '../support/tables.js';
import { backToBackTable, budgetTable, processTable } from './budget-tables.js';
import { comparisonsTable } from './comparisons.js';
import { decodingTable } from './decoding-speed.js';
import { depthCostTable } from './depth-cost.js';
import { fpgaTable } from './fpga-table.js';
import { FIGURES_PAGE, publishSection, readPage, withOtherBlocks } from './markdown.js';
import { parsingTable } from './parsing-speed.js';
import { regressionTables } from './regression-speed.js';

const wanted = process.argv.slice(2);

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

const byBlock = (
  name: string,
  table: (blocks: readonly string[]) => Promise<string>,
): Record<string, () => Promise<string>> => ({
  [name]: async () => {
    const measured = await table(wanted);
    return withOtherBlocks(readPage(FIGURES_PAGE), name, measured);
  },
});

const TABLES = {
  parsing: parsingTable,
  decoding: decodingTable,
  simulation: simulationTable,
  regressions: regressionTables,
  ...byBlock('presets', budgetTable),
  'back-to-back': backToBackTable,
  ...byBlock('sky130', (blocks) => processTable('SKY130_LIBERTY', blocks)),
  ...byBlock('asap7', (blocks) => processTable('ASAP7_LIBERTY', blocks)),
  comparisons: comparisonsTable,
  depths: depthCostTable,
  ...byBlock('fpga', fpgaTable),
};
for (const [name, table] of Object.entries(TABLES)) {
  if (wanted.length === 0 || wanted.includes(name)) publishSection(FIGURES_PAGE, name, await table());
}

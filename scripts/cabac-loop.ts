// The `fast` preset of cabac-core, in which the RTL alone decides the context of every residual bin.
import { STANDARDS } from '../model/settings.js';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import { findBench } from '../sim/benches.js';
import type { Target } from '../sim/engine/check/bench.js';
import { runRegression } from '../sim/run.js';
import { packagePath } from '../support/paths.js';
import { markdownTable } from '../support/tables.js';
import { mapWithProgress } from '../support/tools.js';
import { measureAsic } from '../synth/asic.js';
import { readLiberty } from '../synth/liberty/library.js';

const CLIPS = { hevc: 'hevc-coffee-ra-qp32.hevc', vvc: 'vvc-coffee-ra-qp32.266' };
const RECORDS = ['astronaut-intra-qp22', 'coffee-ra-qp32'];

async function binsPerCycle(target: Target, files: readonly string[]): Promise<number> {
  const vectors = files.map((file) => packagePath(`vectors/${file}`));
  const [{ units, cycles, passed }] = await runRegression([target], { seed: 1, stalls: false, vectors });
  if (!passed) throw new Error(`cabac-core does not match its model on ${files.join(', ')}`);
  return units / cycles;
}

export async function cabacLoopTable(): Promise<string> {
  const bench = findBench('cabac-core');
  const variants = ['parser', 'binariser'].flatMap((role) => STANDARDS.map((standard) => ({ role, standard })));
  const label = ({ role, standard }: (typeof variants)[number]): string => `${standard.toUpperCase()} ${role}`;
  const rows = await mapWithProgress(variants, console.error, label, async (variant) => {
    const { standard } = variant;
    const settings = configure(bench.block, variant, 'fast');
    const onBlocks = await binsPerCycle(
      { bench, settings },
      RECORDS.map((name) => `sample/residual/${standard}-${name}.jsonl.gz`),
    );
    const onSlices = await binsPerCycle({ bench, settings }, [`streams/${CLIPS[standard]}`]);
    const { gates, periodNs, periodFromFlopsNs } = await measureAsic(
      buildDesign(bench.block, settings),
      await readLiberty(),
      'flops',
    );
    const rates = [onBlocks, onSlices].flatMap((rate) => [rate.toFixed(2), Math.round((1000 * rate) / periodNs)]);
    return [label(variant), gates, periodNs, periodFromFlopsNs, ...rates];
  });
  const speeds = ['Blocks: bins a cycle', 'Blocks: Mbin/s', 'Slices: bins a cycle', 'Slices: Mbin/s'];
  return markdownTable(['Preset `fast`', 'Gates', 'Period, ns', 'From flip-flops, ns', ...speeds], rows);
}

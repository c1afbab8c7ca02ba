import { cabacSplit } from '../../rtl-gen/cabac/split/generator.js';
import { configure } from '../../rtl-gen/configure.js';
import type { Picture } from '../../support/picture.js';
import { formatMismatch } from '../../sim/engine/check/failure.js';
import { runJob } from '../../sim/engine/regression/job.js';
import type { BenchNode } from '../../sim/cabac/split/items.js';
import { pictureTrees, REPORT_QPS } from './report.js';
import { withChains } from '../../sim/cabac/split/stimulus.js';
import { splitLoopBench, splitLoopCase } from '../../sim/cabac/split/bench.js';

export interface LoopRate {
  /** How the nodes are given. */
  readonly use: string;
  readonly nodes: number;
  readonly bins: number;
  /** Of one substream, with the initialisation of the contexts. */
  readonly cycles: number;
}

const MAX_NODES = 100_000;
const USES = [
  { use: 'chained; nodes without flags left out', chained: true, fewestChoices: 2 },
  { use: 'chained; every node', chained: true, fewestChoices: 0 },
  { use: 'not chained; every node', chained: false, fewestChoices: 0 },
];

function firstNodes(picture: Picture): BenchNode[] {
  const nodes: BenchNode[] = [];
  for (const qp of REPORT_QPS) {
    for (const ctu of pictureTrees(picture, qp)) if (nodes.push(...ctu) >= MAX_NODES) return nodes;
  }
  return nodes;
}

/** Decodes a picture's trees from bytes, with the `fast` split parser and decoder in a closed loop and no stalls. */
export async function measureClosedLoop(picture: Picture): Promise<LoopRate[]> {
  const settings = configure(cabacSplit, {}, 'fast');
  const trees = firstNodes(picture);
  const rates: LoopRate[] = [];
  for (const { use, chained, fewestChoices } of USES) {
    const nodes = withChains(
      trees.filter(({ allowed }) => allowed.length >= fewestChoices),
      settings,
      () => chained,
    );
    const bench = { ...splitLoopBench, random: () => [splitLoopCase(nodes, settings)] };
    const tally = await runJob({ bench, settings, stimulus: { kind: 'random' } }, { seed: 1, stalls: false });
    if (tally.mismatches > 0) throw new Error(formatMismatch(tally.failures[0]));
    rates.push({ use, nodes: nodes.length, bins: tally.units, cycles: tally.cycles });
  }
  return rates;
}

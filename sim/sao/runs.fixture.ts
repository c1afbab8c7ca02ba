import type { Settings } from '../../rtl-gen/block.js';
import { configure } from '../../rtl-gen/configure.js';
import { buildDesign } from '../../rtl-gen/design.js';
import type { Bench } from '../engine/check/bench.js';
import { Simulator, type Batch, type BatchResult } from '../engine/simulators/simulator.js';
import { cosimulate } from '../testing.js';

/** Co-simulates a variant on random stimulus, and gives the corner cases that were not reached. */
export async function missedCorners(bench: Bench, changes: Settings, preset?: string): Promise<string[]> {
  const { corners } = await cosimulate(bench, changes, { preset });
  return bench.corners(configure(bench.block, changes, preset)).filter((name) => !corners.has(name));
}

/** Runs one batch without stalls. */
export async function runAtFullRate({ block }: Bench, settings: Settings, batch: Batch): Promise<BatchResult> {
  const simulator = await Simulator.start(buildDesign(block, settings), { seed: 1, stalls: false });
  const result = await simulator.run(batch).finally(() => simulator.close());
  if (result.fault) throw new Error(result.fault);
  return result;
}

import { MissingTool } from '../support/tools.js';
import { benches, vectorKinds } from './benches.js';
import type { Target } from './engine/check/bench.js';
import { injectFaults, type MutationOptions, type MutationReport } from './engine/check/mutation.js';
import { regress, type RegressionOptions } from './engine/regression/regression.js';
import type { BlockReport } from './engine/regression/report.js';
import { vectorFiles } from './records/files.js';
import type { ClipLimits } from './records/stream/parts.js';

const USE_ICARUS = 'Or add --simulator icarus, which is slower, and needs neither Verilator nor a C++ compiler.';

const WORKER = { name: 'sim/worker', benches };

/** The options of `runRegression`, which are those of `pelgate sim`. */
export interface RunOptions extends RegressionOptions, ClipLimits {}

/** Co-simulates each target against its model, as `pelgate sim` does, and gives a report for each. */
export const runRegression = (targets: readonly Target[], options: RunOptions): Promise<BlockReport[]> =>
  regress(vectorFiles(vectorKinds, options.onWarning, options), targets, options, WORKER).catch((error: unknown) => {
    throw error instanceof MissingTool && options.simulator !== 'icarus'
      ? new MissingTool(`${error.message}\n${USE_ICARUS}`)
      : error;
  });

/** Injects faults into a block's netlist, one at a time, and counts those that its bench catches. */
export const mutate = (target: Target, options: MutationOptions): Promise<MutationReport> =>
  injectFaults(vectorFiles(vectorKinds), target, options);

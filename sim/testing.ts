import type { Settings } from '../rtl-gen/block.js';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import type { Style } from '../rtl-gen/style.js';
import type { Bench } from './engine/check/bench.js';
import { formatMismatch } from './engine/check/failure.js';
import type { SessionOptions } from './engine/check/session.js';
import type { BuilderOptions } from './engine/regression/builds.js';
import { firstCases, type Stimulus } from './engine/regression/cases.js';
import { runJob } from './engine/regression/job.js';
import { lintVerilator } from './engine/simulators/lint.js';
import type { Tally } from './engine/check/tally.js';
import { findVectorFiles, vectorFiles } from './records/files.js';

/** Longer than any of our blocks works without a transfer. Verilator's runs of the same designs wait ten times as long. */
const FOUR_STATE_DRAIN = 2000;

export interface TestOptions {
  readonly preset?: string;
  readonly style?: Partial<Style>;
  readonly seed?: number;
  readonly stalls?: boolean;
  /** Vector files or folders to run in place of the random stimulus. */
  readonly vectors?: readonly string[];
  readonly exhaustive?: boolean;
}

/** For tests: lints and co-simulates one variant. It throws on a warning, on a mismatch, and if nothing ran. */
export async function cosimulate(bench: Bench, changes: Settings = {}, options: TestOptions = {}): Promise<Tally> {
  const { preset, style, seed = 1, stalls = true, vectors, exhaustive } = options;
  const settings = configure(bench.block, changes, preset);
  const stimulus: Stimulus = vectors
    ? {
        kind: 'vectors',
        files: findVectorFiles(vectors),
        source: vectorFiles(bench.vectors.map(({ kind }) => kind)),
        leave: [],
      }
    : { kind: exhaustive ? 'exhaustive' : 'random' };
  await lintVerilator(buildDesign(bench.block, settings, undefined, style));
  const tally = await runJob({ bench, settings, style, stimulus }, { seed, stalls, stopAtFirstFailure: true });
  if (tally.mismatches === 0 && tally.units > 0) return tally;
  const found = tally.failures.map(formatMismatch).join('\n') || 'nothing was checked';
  throw new Error(`${bench.block.name} ${JSON.stringify(settings)}, seed ${seed}:\n${found}`);
}

type FourStateOptions = Partial<SessionOptions> & Pick<BuilderOptions, 'hardware'> & Pick<TestOptions, 'style'>;

/** For tests: what is wrong with the first random cases, in Icarus with inputs from time zero. By default nothing stalls. */
export async function failuresInFourStates(
  bench: Bench,
  settings: Settings,
  items: number,
  options: FourStateOptions = {},
): Promise<string[]> {
  const cases = firstCases(bench, settings, options.seed ?? 1, items);
  const job = {
    bench: { ...bench, random: () => cases },
    settings,
    style: options.style,
    stimulus: { kind: 'random' },
  } as const;
  const { failures } = await runJob(job, {
    seed: 1,
    stalls: false,
    simulator: 'icarus',
    lastDrainCycles: FOUR_STATE_DRAIN,
    ...options,
  });
  return failures.map(formatMismatch);
}

// The work on which a block's power is measured.
import { readdirSync, readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { pinoutOf } from '../rtl-gen/kit/pinout.js';
import { InputError } from '../support/errors.js';
import { packagePath } from '../support/paths.js';
import type { LoggedRun, Workload } from '../synth/power/workload.js';
import type { Target } from './engine/check/bench.js';
import { formatMismatch } from './engine/check/failure.js';
import { NothingToRun } from './engine/regression/omissions.js';
import type { FinishedJob } from './engine/regression/schedule.js';
import { portLogLayout } from './engine/simulators/port-log.js';
import { runRegression, type RunOptions } from './run.js';
import { designOf } from './targets.js';

/** A mapped netlist is slow to simulate. */
const LOGGED_CYCLES = 100_000;

export type WorkloadOptions = Pick<RunOptions, 'vectors' | 'frames' | 'saoPictures' | 'onProgress' | 'onWarning'>;

function bundledClips({ settings }: Target): string[] {
  const folder = packagePath('vectors/streams');
  const extension = settings.standard === 'hevc' ? '.hevc' : '.266';
  return readdirSync(folder)
    .sort()
    .flatMap((name) => (name.endsWith(extension) ? `${folder}/${name}` : []));
}

/** No setting follows the records, so a job has one run. */
const loggedRun = ({ job, runs: [run], portLogFile }: FinishedJob): LoggedRun => ({
  name: job.name,
  rows: new Uint32Array(Uint8Array.from(readFileSync(portLogFile)).buffer),
  cycles: run.tally.cycles,
});

async function record(target: Target, options: WorkloadOptions, generated = 'random stimulus'): Promise<Workload> {
  let stimulus: string[] = [];
  let runs: LoggedRun[] = [];
  const [{ block, unit, units, jobs }] = await runRegression([{ ...target, named: 'all' }], {
    ...options,
    ...(!options.vectors && { part: 'random' }),
    seed: 1,
    stalls: false,
    noRigs: true,
    loggedCycles: LOGGED_CYCLES,
    onFinished(all) {
      const ran = all.filter(({ runs: [run] }) => run?.tally.cycles > 0);
      stimulus = [...new Set(ran.map(({ job }) => job.file ?? generated))];
      runs = ran.map(loggedRun);
    },
  });
  const [failure] = jobs.flatMap(({ failures }) => failures);
  if (failure) throw new InputError(`${block}: power is not measured on a run that fails\n${formatMismatch(failure)}`);
  if (units === 0) throw new InputError(`${block}: the stimulus has no ${unit}, so there is no energy for one`);
  return { ...portLogLayout(pinoutOf(designOf(target))), stimulus, unit, units, runs };
}

/**
 * Runs the RTL without stalls, on the vectors given. Without any, it takes the bench's typical cases if it has such, else the
 * bundled clips as far as they fit the settings, and else the random stimulus.
 */
export async function recordWorkload(target: Target, options: WorkloadOptions = {}): Promise<Workload> {
  if (options.vectors) return record(target, options);
  const { bench, settings } = target;
  const typical = bench.typical?.(settings);
  if (typical) return record({ ...target, bench: { ...bench, random: typical.cases } }, options, typical.name);
  try {
    // The report names the clips that ran, so those that do not fit need no warning.
    const workload = await record(target, { ...options, vectors: bundledClips(target), onWarning: () => {} });
    return { ...workload, stimulus: workload.stimulus.map((path) => basename(path)) };
  } catch (error) {
    if (!(error instanceof NothingToRun)) throw error;
    return record(target, options);
  }
}

// The real work on which a block's rate and power are measured.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';
import { InputError } from '../support/errors.js';
import { packagePath } from '../support/paths.js';
import type { Target } from './engine/check/bench.js';
import { formatMismatch } from './engine/check/failure.js';
import { NothingToRun } from './engine/regression/omissions.js';
import type { BlockReport } from './engine/regression/report.js';
import type { FinishedJob } from './engine/regression/schedule.js';
import { runRegression, type RunOptions } from './run.js';

/** The input on which a rate or a power is measured. */
export type StimulusOptions = Pick<RunOptions, 'vectors' | 'frames' | 'saoPictures' | 'onProgress' | 'onWarning'>;

/** A job that ran, with the name of its file or of its generated cases. */
export type NamedJob = FinishedJob & { readonly source: string };

type Options = StimulusOptions & Pick<RunOptions, 'simulator' | 'loggedCycles' | 'oneAtATime'>;

function bundledClips({ settings }: Target): string[] {
  const folder = packagePath('vectors/streams');
  const extension = settings.standard === 'hevc' ? '.hevc' : '.266';
  const names = readdirSync(folder).filter((name) => name.endsWith(extension));
  return names.sort().map((name) => `${folder}/${name}`);
}

function expectPassed({ block, jobs }: BlockReport): void {
  const [failure] = jobs.flatMap(({ failures }) => failures);
  if (failure) throw new InputError(`${block}: no figure is taken from a run that fails\n${formatMismatch(failure)}`);
}

/** Runs the very designs of the targets without stalls. `use` gets each one's jobs while their files are still there. */
export async function runAtFullSpeed<T>(
  targets: readonly Target[],
  options: Options,
  use: (jobs: readonly NamedJob[], target: Target) => T,
  nameOf: (file?: string) => string = (file = 'random stimulus') => file,
): Promise<T[]> {
  const fixed = targets.map((target): Target => ({ ...target, named: 'all' }));
  let results: T[] = [];
  const onFinished = (all: readonly FinishedJob[]): void => {
    // No setting follows the records, so a job has at most one run.
    const ran = all
      .filter(({ runs: [run] }) => run?.tally.cycles > 0)
      .map((own) => ({ ...own, source: nameOf(own.job.file) }));
    results = fixed.map((target) =>
      use(
        ran.filter(({ job }) => job.target === target),
        target,
      ),
    );
  };
  const part = options.vectors ? undefined : 'random';
  const reports = await runRegression(fixed, { ...options, part, seed: 1, stalls: false, noRigs: true, onFinished });
  reports.forEach(expectPassed);
  return results;
}

/**
 * The same for one target, on the vectors given. Without any, it takes the bench's typical cases if it has such, else the
 * bundled clips as far as they fit the settings, and else the random stimulus.
 */
export async function runOnStimulus<T>(
  target: Target,
  options: Options,
  use: (jobs: readonly NamedJob[], target: Target) => T,
): Promise<T> {
  const { bench, settings } = target;
  if (options.vectors) return (await runAtFullSpeed([target], options, use))[0];
  const typical = bench.typical?.(settings);
  if (typical) {
    const own = { ...target, bench: { ...bench, random: typical.cases } };
    return (await runAtFullSpeed([own], options, use, () => typical.name))[0];
  }
  // The result names the clips that ran, so those that do not fit need no warning.
  const onClips = { ...options, vectors: bundledClips(target), onWarning: (): void => {} };
  const [result] = await runAtFullSpeed([target], onClips, use, (file = '') => basename(file)).catch(
    (error: unknown) => {
      if (error instanceof NothingToRun) return runAtFullSpeed([target], options, use);
      throw error;
    },
  );
  return result;
}

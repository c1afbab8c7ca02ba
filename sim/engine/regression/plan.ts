import { relative } from 'node:path';
import { InputError } from '../../../support/errors.js';
import { inputName } from '../../../support/input.js';
import { printWarning } from '../../../support/warnings.js';
import { listSome } from '../../../support/wording.js';
import type { Target } from '../check/bench.js';
import type { Job } from './cases.js';
import { describeUnused, namesOf, nothingToRun } from './omissions.js';
import type { FilePart, RecordSource } from './record-source.js';
import type { Shard } from './shards.js';
import { jobsOn, kindsRead, kindsTaken, type Input } from './task.js';

/** With several parts for each shard, their sums come out alike. */
const PARTS_OF_A_SHARD = 4;

export interface PlanOptions {
  /** Files and folders to run, in place of the random stimulus and the samples. */
  readonly vectors?: readonly string[];
  readonly exhaustive?: boolean;
  /** Builds other variants for sample records that need them. By default those records are passed over. */
  readonly allSamples?: boolean;
  /** Leaves out the benches that wire a block to others. */
  readonly noRigs?: boolean;
  readonly shard?: Shard;
  /** Runs only the jobs of this name: "random", a rig's, or that of some pictures of a clip, such as "pictures 4 to 7". */
  readonly part?: string;
  /** Hears of input that is passed over or ignored. By default that goes to standard error. */
  readonly onWarning?: (message: string) => void;
}

export interface PlannedJob {
  readonly target: Target;
  /** Its place among the target's rigs, if it is one. */
  readonly rig?: number;
  /** Jobs that can share their reading have the same object. */
  readonly input: Input;
  /** "random", a rig's name, or a file. */
  readonly name: string;
  /** What `--part` calls it. */
  readonly part?: string;
  /** The other options of `pelgate sim` that select this stimulus. */
  readonly flags: readonly string[];
  readonly file?: string;
  /** For a part of a file. */
  readonly cost?: number;
}

/** For running it alone. It may not be a rig. */
export const jobOf = (source: RecordSource, { input, target }: PlannedJob): Job => jobsOn(source, input, [target])[0];

function partJobs(targets: readonly Target[], file: string, parts: readonly FilePart[]): PlannedJob[] {
  const jobs = parts.map((part) => ({
    input: { kind: 'vectors', file, part, isSurveyed: true, onlyFitting: false } as const,
    name: part.name ? `${file}: ${part.name}` : file,
    part: part.name,
    file,
    cost: part.cost,
    flags: ['--vectors', file, ...(part.flags ?? [])],
  }));
  return targets.flatMap((target) =>
    jobs.flatMap((job) => (kindsTaken(target, job.input.part).length > 0 ? { ...job, target } : [])),
  );
}

/** A named file of records must be runnable whole. From a folder, each block takes the kinds that it reads. */
async function vectorJobs(
  source: RecordSource,
  targets: readonly Target[],
  paths: readonly string[],
  onlyFitting: boolean,
  { shard, part }: PlanOptions = {},
): Promise<{ jobs: PlannedJob[]; warnings: string[] }> {
  const jobs: PlannedJob[] = [];
  const warnings: string[] = [];
  const unused: string[] = [];
  const readable = targets.flatMap(kindsRead);
  const files = source.find(paths);
  const pieces = shard && shard.count > 1 ? Math.ceil((PARTS_OF_A_SHARD * shard.count) / files.length) : 1;
  const recordJobs = async (file: string, named: boolean): Promise<PlannedJob[]> => {
    const kinds = named && targets.length === 1 ? undefined : await source.kindsIn(file);
    const unread = [...(kinds ?? [])].filter((kind) => !readable.includes(kind)).map(({ name }) => `'${name}'`);
    if (named && unread.length > 0)
      throw new InputError(`${inputName(file)}: none of these blocks can run a record of kind ${unread[0]}`);
    const takers = targets.filter((target) => !kinds || kindsRead(target).some((kind) => kinds.has(kind)));
    if (takers.length > 0 && unread.length > 0)
      warnings.push(`${file}: its records of kind ${unread.join(' and ')} are for other blocks, and are passed over`);
    const input = { kind: 'vectors', file, isSurveyed: kinds !== undefined, onlyFitting } as const;
    return takers.map((target) => ({ target, input, name: file, file, flags: ['--vectors', file] }));
  };
  for (const file of files) {
    const named = paths.includes(file);
    const parts = await source.partsOf(file, { kinds: readable, pieces, isNamed: named, only: part });
    const own = parts ? partJobs(targets, file, parts) : await recordJobs(file, named);
    jobs.push(...own);
    // Of a file with no parts at all, the source has given the reason.
    if (own.length > 0 || parts?.length === 0) continue;
    if (named) warnings.push(describeUnused([file], targets));
    else unused.push(file);
  }
  return { jobs, warnings: unused.length > 0 ? [...warnings, describeUnused(unused, targets)] : warnings };
}

function randomJobs(target: Target, noRigs = false): PlannedJob[] {
  const rigs = noRigs ? [] : (target.bench.rigs?.(target.settings) ?? []);
  const named = (name: string, rig?: number): PlannedJob => ({
    target,
    rig,
    input: { kind: 'random' },
    name,
    part: name,
    flags: [],
  });
  return [named('random'), ...rigs.map(({ bench }, at) => named(bench.block.name, at))];
}

async function allJobs(source: RecordSource, targets: readonly Target[], options: PlanOptions): Promise<PlannedJob[]> {
  if (options.exhaustive) {
    const able = targets.filter(({ bench }) => bench.exhaustive);
    if (able.length === 0) throw new InputError(`${namesOf(targets)} has no exhaustive stimulus`);
    return able.map((target) => ({
      target,
      input: { kind: 'exhaustive' },
      name: 'exhaustive',
      flags: ['--exhaustive'],
    }));
  }
  if (options.vectors) {
    const { jobs, warnings } = await vectorJobs(source, targets, options.vectors, false, options);
    if (jobs.length === 0) throw nothingToRun(options.vectors, targets);
    for (const warning of warnings) (options.onWarning ?? printWarning)(warning);
    return jobs;
  }
  const random = targets.flatMap((target) => randomJobs(target, options.noRigs));
  if (options.part !== undefined) return random;
  const samples = await vectorJobs(source, targets, [relative('.', source.samples) || '.'], !options.allSamples);
  return [...random, ...samples.jobs];
}

/** The same arguments always give the same jobs in the same order. */
export async function planJobs(
  source: RecordSource,
  targets: readonly Target[],
  options: PlanOptions = {},
): Promise<PlannedJob[]> {
  const jobs = await allJobs(source, targets, options);
  if (options.part === undefined) return jobs;
  const chosen = jobs.filter(({ part }) => part === options.part?.toLowerCase());
  const passedOver = jobs.find(({ file }) => !chosen.some((job) => job.file === file));
  if (!passedOver) return chosen;
  const names = [...new Set(jobs.flatMap(({ file, part }) => (file === passedOver.file && part ? `"${part}"` : [])))];
  const owner = passedOver.file === undefined ? 'the stimulus' : inputName(passedOver.file);
  throw new InputError(
    `--part: ${owner} has no part ${JSON.stringify(options.part)}; it has ${names.length > 0 ? listSome(names) : 'none'}`,
  );
}

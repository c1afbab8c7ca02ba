import { relative } from 'node:path';
import { InputError } from '../../support/errors.js';
import { inputName } from '../../support/input.js';
import { printWarning } from '../../support/warnings.js';
import type { Target, VectorKind } from './bench.js';
import type { Job } from './job.js';
import { describeUnused, namesOf, nothingToRun } from './omissions.js';
import type { FilePart, RecordSource } from './record-source.js';
import type { Shard } from './shards.js';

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
  /** Hears of input that is passed over or ignored. By default that goes to standard error. */
  readonly onWarning?: (message: string) => void;
}

export interface PlannedJob extends Job {
  readonly target: Target;
  /** "random", a rig's name, or a file. */
  readonly name: string;
  /** The options of `pelgate sim` that select this stimulus. */
  readonly flags: readonly string[];
  readonly file?: string;
  /** For a part of a file. */
  readonly cost?: number;
}

const kindsRead = ({ bench }: Target): VectorKind[] => bench.vectors.map(({ kind }) => kind);

async function kindsIn(source: RecordSource, file: string): Promise<Set<VectorKind>> {
  const kinds = new Set<VectorKind>();
  for await (const { kind } of source.read(file)) kinds.add(kind);
  return kinds;
}

function fileJob(
  source: RecordSource,
  target: Target,
  file: string,
  leave: readonly VectorKind[],
  onlyFitting: boolean,
): PlannedJob {
  const stimulus = { kind: 'vectors', files: [file], source, leave, onlyFitting } as const;
  return { ...target, target, stimulus, name: file, file, flags: ['--vectors', file] };
}

function partJobs(target: Target, file: string, parts: readonly FilePart[]): PlannedJob[] {
  return parts.flatMap((part) => {
    const kinds = kindsRead(target).filter((kind) => part.kinds.includes(kind));
    if (kinds.length === 0) return [];
    const stimulus = { kind: 'vectors', files: [file], source: { read: () => part.read(kinds) }, leave: [] } as const;
    const name = part.name ? `${file}: ${part.name}` : file;
    return {
      ...target,
      target,
      stimulus,
      name,
      file,
      cost: part.cost,
      flags: ['--vectors', file, ...(part.flags ?? [])],
    };
  });
}

/** A named file of records must be runnable whole. From a folder, each block takes the kinds that it reads. */
async function vectorJobs(
  source: RecordSource,
  targets: readonly Target[],
  paths: readonly string[],
  onlyFitting: boolean,
  shards = 1,
): Promise<{ jobs: PlannedJob[]; warnings: string[] }> {
  const jobs: PlannedJob[] = [];
  const warnings: string[] = [];
  const unused: string[] = [];
  const readable = targets.flatMap(kindsRead);
  const files = source.find(paths);
  const pieces = shards > 1 ? Math.ceil((PARTS_OF_A_SHARD * shards) / files.length) : 1;
  const recordJobs = async (file: string, named: boolean): Promise<PlannedJob[]> => {
    const kinds = named && targets.length === 1 ? undefined : await kindsIn(source, file);
    const unread = [...(kinds ?? [])].filter((kind) => !readable.includes(kind)).map(({ name }) => `'${name}'`);
    if (named && unread.length > 0)
      throw new InputError(`${inputName(file)}: none of these blocks can run a record of kind ${unread[0]}`);
    const takers = targets.filter((target) => !kinds || kindsRead(target).some((kind) => kinds.has(kind)));
    if (takers.length > 0 && unread.length > 0)
      warnings.push(`${file}: its records of kind ${unread.join(' and ')} are for other blocks, and are passed over`);
    return takers.map((target) => fileJob(source, target, file, kinds ? source.kinds : [], onlyFitting));
  };
  for (const file of files) {
    const named = paths.includes(file);
    const parts = await source.partsOf(file, { kinds: readable, pieces, isNamed: named });
    const own = parts ? targets.flatMap((target) => partJobs(target, file, parts)) : await recordJobs(file, named);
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
  // Blocks are wired to each other by their own ports.
  const common = { target, stimulus: { kind: 'random' }, flags: [] } as const;
  return [
    { ...target, ...common, name: 'random' },
    ...rigs.map((rig) => ({ ...rig, ...common, style: { ...target.style, axis: false }, name: rig.bench.block.name })),
  ];
}

/** The same arguments always give the same jobs in the same order. */
export async function planJobs(
  source: RecordSource,
  targets: readonly Target[],
  options: PlanOptions = {},
): Promise<PlannedJob[]> {
  if (options.exhaustive) {
    const able = targets.filter(({ bench }) => bench.exhaustive);
    if (able.length === 0) throw new InputError(`${namesOf(targets)} has no exhaustive stimulus`);
    return able.map((target) => ({
      ...target,
      target,
      stimulus: { kind: 'exhaustive' },
      name: 'exhaustive',
      flags: ['--exhaustive'],
    }));
  }
  if (options.vectors) {
    const { jobs, warnings } = await vectorJobs(source, targets, options.vectors, false, options.shard?.count);
    if (jobs.length === 0) throw nothingToRun(options.vectors, targets);
    for (const warning of warnings) (options.onWarning ?? printWarning)(warning);
    return jobs;
  }
  const samples = await vectorJobs(source, targets, [relative('.', source.samples) || '.'], !options.allSamples);
  return [...targets.flatMap((target) => randomJobs(target, options.noRigs)), ...samples.jobs];
}

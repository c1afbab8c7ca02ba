// The unit of scheduling: one input, and the jobs that run on it. A task and its result are plain data, for a worker.
import type { Target, VectorKind } from '../check/bench.js';
import type { Tally } from '../check/tally.js';
import type { Builder } from './builds.js';
import type { Job } from './cases.js';
import { JobRun, runTogether, type JobOptions, type JobResult } from './job.js';
import type { FilePart, Notice, ReadOptions, RecordSource, SourceCheck } from './record-source.js';

export type Input =
  | { readonly kind: 'random' | 'exhaustive' }
  | {
      readonly kind: 'vectors';
      readonly file: string;
      readonly part?: FilePart;
      /** The file is known to hold kinds for other blocks too, if at all. Otherwise such a record is an error. */
      readonly isSurveyed: boolean;
      readonly onlyFitting: boolean;
    };

export interface TaskJob extends Pick<JobOptions, 'portLog'> {
  /** Its place among the run's targets, and among that target's rigs if it is one. */
  readonly target: number;
  readonly rig?: number;
  readonly coverageFile?: string;
}

export interface Task extends Pick<JobOptions, 'seed' | 'stalls' | 'until' | 'oneAtATime' | 'onlyFor' | 'wave'> {
  readonly input: Input;
  readonly jobs: readonly TaskJob[];
}

export type FinishedRuns = JobResult<Omit<Tally, 'add' | 'fail'>>;

export interface TaskResult {
  readonly jobs: readonly FinishedRuns[];
  readonly notices: readonly Notice[];
  readonly check?: SourceCheck;
  readonly seconds: number;
}

/** What a task needs of the process that runs it. */
export interface TaskContext {
  readonly source: RecordSource;
  readonly targets: readonly Target[];
  readonly build: Builder;
  /** Hears what share of the task is done. */
  onDone(share: number): void;
}

/** More than any run would show. */
const MOST_NOTICES = 1000;

export const kindsRead = ({ bench }: Target): VectorKind[] => bench.vectors.map(({ kind }) => kind);

export function kindsTaken(target: Target, part: FilePart): VectorKind[] {
  const kinds = kindsRead(target).filter(({ name }) => part.kinds.includes(name));
  return kinds.filter((kind) => !kinds.some(({ holds }) => holds?.includes(kind)));
}

/** Blocks in a rig are wired to each other by their own ports. */
export function targetOf(targets: readonly Target[], { target, rig }: TaskJob): Target {
  const { bench, settings, style } = targets[target];
  const own = rig === undefined ? undefined : bench.rigs?.(settings)[rig];
  return own ? { ...own, style: { ...style, axis: false, axisKeep: undefined } } : targets[target];
}

/** The jobs of these targets on one input. They share the reading of it. */
export function jobsOn(
  source: RecordSource,
  input: Input,
  targets: readonly Target[],
  listeners: Omit<ReadOptions, 'part'> = {},
): Job[] {
  if (input.kind !== 'vectors') return targets.map((target) => ({ ...target, stimulus: input }));
  const { file, part, isSurveyed, onlyFitting } = input;
  const taken = targets.map((target) => (part ? kindsTaken(target, part) : kindsRead(target)));
  const wanted = part && { ...part, kinds: taken.flat().map(({ name }) => name) };
  const shared = { read: () => source.read(file, { part: wanted, ...listeners }) };
  const offered = [...source.kinds, ...targets.flatMap(kindsRead)];
  return targets.map((target, at) => {
    const leave = isSurveyed ? offered.filter((kind) => !taken[at].includes(kind)) : [];
    return { ...target, stimulus: { kind: 'vectors', files: [file], source: shared, leave, onlyFitting } };
  });
}

export async function runTask(
  { input, jobs, ...options }: Task,
  { source, targets, build, onDone }: TaskContext,
): Promise<TaskResult> {
  const start = performance.now();
  const notices = new Map<string, Notice>();
  const onNotice = (notice: Notice): void => {
    const key = notice.field ?? notice.message;
    if (!notices.has(key) && notices.size < MOST_NOTICES) notices.set(key, notice);
  };
  let check: SourceCheck | undefined;
  const onCheck = (own: SourceCheck): void => void (check = own);
  const own = jobs.map((job) => targetOf(targets, job));
  const runs = jobsOn(source, input, own, { onNotice, onCheck }).map((job, at) => {
    const { coverageFile, portLog } = jobs[at];
    return new JobRun(job, { ...options, build, onDone, coverageFile, portLog });
  });
  const results = await runTogether(runs);
  return { jobs: results, notices: [...notices.values()], check, seconds: (performance.now() - start) / 1000 };
}

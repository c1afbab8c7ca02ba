// Groups jobs into tasks, and runs those side by side.
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import pLimit from 'p-limit';
import { total } from '../../../support/arrays.js';
import type { Target } from '../check/bench.js';
import type { Builder } from './builds.js';
import type { PlannedJob } from './plan.js';
import { Progress } from './progress.js';
import type { RecordSource } from './record-source.js';
import { runTask, type FinishedRuns, type Input, type Task, type TaskResult } from './task.js';
import { TaskWorkers, type WorkerModule } from './workers.js';

/** Generated stimulus takes about as long as so many bytes of slice data. */
const GENERATED_COST = 200_000;
/** Less work is done before the workers would have started. */
const COST_WORTH_WORKERS = 300_000;
/** Fewer would show little but a block's start. */
const FEWEST_LOGGED_CYCLES = 2000;

export interface ScheduleOptions extends Pick<Task, 'seed' | 'stalls' | 'until' | 'oneAtATime'> {
  /** How many tasks run at once, each in a process of its own. By default, one for each core. */
  readonly jobs?: number;
  readonly coverage?: boolean;
  /** The jobs log their ports for about so many cycles together, each for its first. */
  readonly loggedCycles?: number;
  onProgress?(step: string): void;
}

export interface Run {
  readonly source: RecordSource;
  readonly targets: readonly Target[];
  readonly build: Builder;
  readonly worker?: WorkerModule;
  /** A folder for the files of coverage and the logs of ports. */
  readonly scratch: string;
}

export interface FinishedJob extends FinishedRuns, Pick<TaskResult, 'check'> {
  readonly job: PlannedJob;
  readonly seconds: number;
  readonly coverageFile: string;
  readonly portLogFile: string;
}

function costOf(source: RecordSource, input: Input): number {
  return input.kind === 'vectors' ? (input.part?.cost ?? source.costOf(input.file) ?? 0) : GENERATED_COST;
}

function labelOf(jobs: readonly PlannedJob[]): string {
  const blocks = jobs.map(({ target }) => target.bench.block.name);
  return `sim ${blocks.length > 3 ? `${blocks.length} blocks` : blocks.join(', ')}: ${jobs[0].name}`;
}

/** A worker cannot run a bench of the caller's own, or read the caller's pipe. */
function workersFor(run: Run, inputs: readonly Input[], cost: number, jobs?: number): TaskWorkers | undefined {
  const { source, targets, worker } = run;
  const count = Math.min(jobs ?? availableParallelism(), inputs.length);
  if (!worker || count < 2 || (jobs === undefined && cost < COST_WORTH_WORKERS)) return undefined;
  const isKnown = targets.every(({ bench }) => worker.benches.includes(bench));
  const isReadable = inputs.every((input) => input.kind !== 'vectors' || source.costOf(input.file) !== undefined);
  return isKnown && isReadable ? new TaskWorkers(worker, count) : undefined;
}

/** The results, the warnings and the error, if there is one, are those of running the tasks in turn. */
export async function runJobs(run: Run, jobs: readonly PlannedJob[], options: ScheduleOptions): Promise<FinishedJob[]> {
  const { source, targets, build, scratch } = run;
  const { seed, stalls, until, oneAtATime, coverage, loggedCycles } = options;
  const byInput = new Map<Input, PlannedJob[]>();
  for (const job of jobs) byInput.set(job.input, [...(byInput.get(job.input) ?? []), job]);
  const stems = new Map(jobs.map((job, at) => [job, join(scratch, String(at))]));
  const filesOf = (job: PlannedJob): Pick<FinishedJob, 'coverageFile' | 'portLogFile'> => ({
    coverageFile: `${stems.get(job)}.dat`,
    portLogFile: `${stems.get(job)}.log`,
  });
  const cycles = loggedCycles && Math.max(Math.ceil(loggedCycles / jobs.length), FEWEST_LOGGED_CYCLES);
  const groups = [...byInput.values()];
  const steps = groups.map((own) => ({ label: labelOf(own), cost: own.length * costOf(source, own[0].input) }));
  const progress = new Progress(steps, options.onProgress);
  const workers = workersFor(run, [...byInput.keys()], total(steps.map(({ cost }) => cost)), options.jobs);
  const limit = pLimit(options.jobs ?? availableParallelism());
  const start = async (own: readonly PlannedJob[], at: number): Promise<TaskResult> => {
    const taskJobs = own.map((job) => ({
      target: targets.indexOf(job.target),
      rig: job.rig,
      coverageFile: coverage && job.rig === undefined ? filesOf(job).coverageFile : undefined,
      portLog: cycles ? { file: filesOf(job).portLogFile, cycles } : undefined,
    }));
    const task = { input: own[0].input, jobs: taskJobs, seed, stalls, until, oneAtATime };
    const context = { source, targets, build, onDone: (share: number) => progress.advance(at, share) };
    progress.start(at);
    try {
      return await (workers?.run(task, context) ?? runTask(task, context));
    } catch (error) {
      limit.clearQueue();
      throw error;
    } finally {
      progress.advance(at, 1);
    }
  };
  const results = groups.map((own, at) => limit(start, own, at));
  // A later task may fail while an earlier one is awaited.
  for (const result of results) result.catch(() => {});
  const finished = new Map<PlannedJob, FinishedJob>();
  try {
    for (const [at, own] of groups.entries()) {
      const { jobs: runs, notices, check, seconds } = await results[at];
      notices.forEach(source.tell);
      own.forEach((job, index) =>
        finished.set(job, { ...runs[index], job, check, seconds: seconds / own.length, ...filesOf(job) }),
      );
    }
  } finally {
    await workers?.stop();
  }
  return jobs.map((job) => finished.get(job) as FinishedJob);
}

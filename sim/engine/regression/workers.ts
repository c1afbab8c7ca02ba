// Runs tasks in other processes. They build nothing: each design comes from the main process, which builds it once.
import type { Settings } from '../../../rtl-gen/block.js';
import { WorkerPool, type Line } from '../../../support/worker-pool.js';
import type { Bench, Target } from '../check/bench.js';
import type { Build } from '../simulators/driver.js';
import type { Builder } from './builds.js';
import type { RecordSource } from './record-source.js';
import { runTask, targetOf, type Task, type TaskContext, type TaskResult } from './task.js';

/** A module that exports what `serveTasks` gives, and the benches that it knows. */
export interface WorkerModule {
  readonly name: string;
  readonly benches: readonly Bench[];
}

export interface Request {
  readonly task: Task;
  readonly targets: readonly (Omit<Target, 'bench'> & { readonly block: string })[];
}

type Question = { readonly done: number } | { readonly job: number; settings: Settings; coverage: boolean };

/** A worker tells of its progress no more often. */
const PROGRESS_GAP_MS = 200;

export class TaskWorkers {
  private readonly pool: WorkerPool<Request, TaskResult, Question, Build | undefined>;

  constructor({ name }: WorkerModule, count: number) {
    this.pool = new WorkerPool(name, count);
  }

  run(task: Task, { targets, build, onDone }: TaskContext): Promise<TaskResult> {
    const plain = targets.map(({ bench, settings, named, prefix, style }) => ({
      block: bench.block.name,
      settings,
      named,
      prefix,
      style,
    }));
    const who = `the worker for ${task.input.kind === 'vectors' ? task.input.file : `the ${task.input.kind} stimulus`}`;
    return this.pool.run({ task, targets: plain }, who, async (question) => {
      if ('job' in question)
        return build(targetOf(targets, task.jobs[question.job]), question.settings, question.coverage);
      onDone(question.done);
      return undefined;
    });
  }

  stop(): Promise<void> {
    return this.pool.stop();
  }
}

/** The worker's end. It serves one regression, so a design's name and settings tell it apart. */
export function serveTasks(
  source: RecordSource,
  findBench: (block: string) => Bench,
): (request: Request, line: Line<Question, Build>) => Promise<TaskResult> {
  const builds = new Map<string, Promise<Build>>();
  let toldAt = 0;
  return ({ task, targets: plain }, line) => {
    const targets = plain.map(({ block, ...target }) => ({ ...target, bench: findBench(block) }));
    const names = task.jobs.map((job) => targetOf(targets, job).bench.block.name);
    const build: Builder = ({ bench, style }, settings, coverage) => {
      const key = JSON.stringify([bench.block.name, settings, style, coverage]);
      const built = builds.get(key) ?? line.ask({ job: names.indexOf(bench.block.name), settings, coverage });
      builds.set(key, built);
      return built;
    };
    const onDone = (done: number): void => {
      if (performance.now() - toldAt < PROGRESS_GAP_MS) return;
      toldAt = performance.now();
      void line.ask({ done });
    };
    return runTask(task, { source, targets, build, onDone });
  };
}

import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../../../rtl-gen/block.js';
import { Session, type SessionOptions } from '../check/session.js';
import { Tally } from '../check/tally.js';
import { designBuilder, type Builder, type BuilderOptions } from './builds.js';
import { CaseMaker, generatedCases, type Assignment, type Job, type Recorded } from './cases.js';
import type { LeftOut } from './fit.js';

export interface JobOptions extends SessionOptions {
  readonly build: Builder;
  /** Runs only the cases for the design with these settings. */
  readonly onlyFor?: Settings;
  /** Ends the job with the batch that holds the record or generated case of this number. */
  readonly until?: number;
}

/** What one design made of its share of a job. */
export interface DesignRun<T = Tally> {
  readonly settings: Settings;
  /** A hash of what was simulated. */
  readonly verilog: string;
  readonly tally: T;
  judgedByModel: number;
}

export interface JobResult<T = Tally> {
  readonly runs: readonly DesignRun<T>[];
  readonly leftOut: readonly LeftOut[];
}

interface Running {
  readonly run: DesignRun;
  readonly session: Session;
}

/** Runs each of a job's cases on the design that it needs. Coverage is counted in the selected design alone. */
export class JobRun {
  /** It takes no more cases. */
  isOver = false;
  private readonly running = new Map<Settings, Running>();
  private lastSession: Session | undefined;

  constructor(
    readonly job: Job,
    readonly options: JobOptions,
  ) {}

  get runs(): DesignRun[] {
    return [...this.running.values()].map(({ run }) => run);
  }

  /** It gives a promise only where the caller has to wait, which is seldom. */
  add(next: Assignment): Promise<void> | undefined {
    const { onlyFor, until = Infinity, wave } = this.options;
    if (this.isOver || (onlyFor && !isDeepStrictEqual(next.settings, onlyFor))) return undefined;
    const { run, session } = this.running.get(next.settings) ?? {};
    if (!run || !session) return this.open(next.settings).then(() => this.add(next));
    if (next.isJudgedByModel) run.judgedByModel += next.case.records ?? 1;
    if (next.until >= until) this.lastSession ??= session;
    if (!session.add(next)) return undefined;
    return session.flush().then(() => {
      this.isOver = session.halted || session === this.lastSession || run.tally.cycles > (wave?.to ?? Infinity);
    });
  }

  async finish(): Promise<void> {
    await Promise.all([...this.running.values()].map(({ session }) => session.finish()));
  }

  async close(): Promise<void> {
    await Promise.all([...this.running.values()].map(({ session }) => session.close()));
  }

  private async open(settings: Settings): Promise<void> {
    const { job, options } = this;
    const coverageFile = settings === job.settings ? options.coverageFile : undefined;
    const build = await options.build(job, settings, coverageFile !== undefined);
    const run = { settings, verilog: build.hash, tally: new Tally(), judgedByModel: 0 };
    this.running.set(settings, {
      run,
      session: new Session(job.bench, build, { ...options, coverageFile }, run.tally),
    });
  }
}

async function addAll(run: JobRun, cases: Iterable<Assignment>): Promise<void> {
  for (const next of cases) {
    const busy = run.add(next);
    if (busy) await busy;
    if (run.isOver) return;
  }
}

/** The records are read once, and go to every job. */
async function feedRecords(runs: readonly JobRun[], { files, source }: Recorded): Promise<LeftOut[][]> {
  const makers = runs.map(({ job }) => new CaseMaker(job, job.stimulus as Recorded));
  for (const file of files) {
    for await (const record of source.read(file)) {
      for (const [at, run] of runs.entries()) {
        for (const next of run.isOver ? [] : makers[at].take(record)) {
          const busy = run.add(next);
          if (busy) await busy;
        }
      }
      if (runs.every(({ isOver }) => isOver)) break;
    }
    for (const [at, run] of runs.entries()) if (!run.isOver) await addAll(run, makers[at].endFile());
  }
  return makers.map(({ leftOut }) => [...leftOut.values()]);
}

/** Runs jobs that have the same files and source, or else generated stimulus. */
export async function runTogether(runs: readonly JobRun[]): Promise<JobResult[]> {
  const { stimulus } = runs[0].job;
  try {
    const leftOut = stimulus.kind === 'vectors' ? await feedRecords(runs, stimulus) : [];
    if (stimulus.kind !== 'vectors')
      for (const run of runs) await addAll(run, generatedCases(run.job, run.options.seed));
    await Promise.all(runs.map((run) => run.finish()));
    return runs.map((run, at) => ({ runs: run.runs, leftOut: leftOut[at] ?? [] }));
  } finally {
    await Promise.all(runs.map((run) => run.close()));
  }
}

/** The sum over all the designs that a job needs. */
export async function runJob(job: Job, options: Omit<JobOptions, 'build'> & BuilderOptions): Promise<Tally> {
  const [{ runs }] = await runTogether([new JobRun(job, { ...options, build: designBuilder(options) })]);
  return runs.reduce((sum, { tally }) => sum.add(tally), new Tally());
}

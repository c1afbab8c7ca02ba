import { fork, type ChildProcess } from 'node:child_process';
import { on } from 'node:events';
import { createRequire } from 'node:module';
import { extname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { ifInterrupted } from '../../support/cleanup.js';
import { InputError } from '../../support/errors.js';
import type { RatePoint } from './study.js';
import type { Job } from './worker.js';

/** `.ts` in a checkout, and `.js` in an installed package. */
const EXTENSION = extname(import.meta.url);

function startWorker(): ChildProcess {
  const execArgv =
    EXTENSION === '.ts' ? ['--import', pathToFileURL(createRequire(import.meta.url).resolve('tsx')).href] : [];
  return fork(new URL(`worker${EXTENSION}`, import.meta.url), { execArgv, serialization: 'advanced' });
}

/** A process for each job under way. They are used again, because a new one takes seconds to get up to speed. */
export class Workers {
  private readonly all: ChildProcess[] = [];
  private readonly idle: ChildProcess[] = [];

  /** A point for each of the job's variants. */
  async *run(job: Job, clipName: string): AsyncGenerator<[variant: unknown, point: RatePoint]> {
    if (job.variants.length === 0) return;
    const worker = this.idle.pop() ?? this.start();
    // A failure to send shows as the worker's end.
    worker.send(job, () => {});
    let done = 0;
    for await (const [point] of on(worker, 'message', { close: ['close'] })) {
      yield [job.variants[done++], point as RatePoint];
      if (done === job.variants.length) return void this.idle.push(worker);
    }
    throw new InputError(`${clipName}: the process that codes it at QP ${job.qp} stopped early`);
  }

  stop(): void {
    for (const worker of this.all) worker.kill();
  }

  private start(): ChildProcess {
    const worker = startWorker();
    worker.on(
      'exit',
      ifInterrupted(() => worker.kill()),
    );
    this.all.push(worker);
    return worker;
  }
}

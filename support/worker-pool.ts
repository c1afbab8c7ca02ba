// Runs a module of this package in other processes. A task and its result are plain data.
import { EventEmitter } from 'node:events';
import { Tinypool } from 'tinypool';
import { scratchFolder } from './cache.js';
import { ifInterrupted } from './cleanup.js';
import { InputError, quietly } from './errors.js';
import { moduleUrl } from './modules.js';
import { MissingTool, OFFLINE_NODE } from './tools.js';

/** A worker's way to the main process, while it has a task. */
export interface Line<Question, Answer> {
  ask(question: Question): Promise<Answer>;
}

/** An error, with what tells the kinds apart. */
type Thrown = Pick<NodeJS.ErrnoException, 'message' | 'stack' | 'code' | 'syscall' | 'path'> & {
  readonly kind: keyof typeof ERRORS;
};
type Outcome<Result> = { readonly result: Result } | { readonly thrown: Thrown };

const ERRORS = { MissingTool, InputError, Error };

/** Short-lived objects are most of the garbage, and Node's usual room for them is too small. */
const NODE_FLAGS = ['--max-semi-space-size=32'];

const REMINDER_MS = 100;

function terminate(workers: Tinypool['threads']): void {
  // One may have ended already.
  for (const { threadId } of workers) quietly(() => process.kill(threadId));
}

/** Processes are used again, because a new one takes a while to get up to speed. None outlives the pool. */
export class WorkerPool<Task, Result, Question, Answer> {
  private started: Promise<Tinypool> | undefined;
  private readonly cleanUps: (() => void)[] = [];

  /** `module` is a name for `moduleUrl`, and its default export comes from `serve`. */
  constructor(
    private readonly module: string,
    private readonly count: number,
  ) {}

  /** `who` names the worker, should it die. If `answer` fails, so does the task, and its worker is of no further use. */
  async run(task: Task, who: string, answer: (question: Question) => Promise<Answer>): Promise<Result> {
    const pool = await (this.started ??= this.start());
    const outcome = await new Promise<Outcome<Result>>((resolve, reject) => {
      let send: (message: unknown) => void;
      const channel = {
        onMessage: (own: typeof send) => (send = own),
        postMessage: ({ id, question }: { id: number; question: Question }) =>
          void answer(question).then((reply) => send({ id, reply }), reject),
      };
      const onDeath = (): void => reject(new InputError(`${who} stopped early, perhaps for lack of memory`));
      pool.run(task, { channel }).then(resolve, onDeath);
    });
    if ('result' in outcome) return outcome.result;
    const { kind, ...fields } = outcome.thrown;
    throw Object.assign(new ERRORS[kind](), fields);
  }

  async stop(): Promise<void> {
    const pool = await this.started;
    if (!pool) return;
    // A worker misses a signal that comes just as it stops watching for them, so it is told again. The timer also keeps
    // this process alive meanwhile, which Tinypool's idle workers do not.
    const workers = pool.threads;
    const reminder = setInterval(() => terminate(workers), REMINDER_MS);
    await pool.destroy().finally(() => clearInterval(reminder));
    for (const cleanUp of this.cleanUps.splice(0)) cleanUp();
  }

  private async start(): Promise<Tinypool> {
    const { url, nodeFlags } = await moduleUrl(this.module);
    // The workers' temporary files go with it, however they end.
    const scratch = scratchFolder();
    const pool = new Tinypool({
      filename: url,
      runtime: 'child_process',
      serialization: 'advanced',
      minThreads: this.count,
      maxThreads: this.count,
      execArgv: [...NODE_FLAGS, ...nodeFlags],
      env: { ...process.env, ...OFFLINE_NODE, TMPDIR: scratch.folder },
    });
    // A worker that dies shows in its task.
    pool.on('error', () => {});
    const release = ifInterrupted(() => terminate(pool.threads));
    this.cleanUps.push(release, scratch.remove);
    return pool;
  }
}

/** The worker's end. */
export function serve<Task, Result, Question, Answer>(
  work: (task: Task, line: Line<Question, Answer>) => Promise<Result>,
): (task: Task) => Promise<Outcome<Result>> {
  const answers = new EventEmitter();
  let asked = 0;
  process.on('message', ({ id, reply }: { id?: number; reply?: Answer }) => answers.emit(String(id), reply));
  process.on('disconnect', () => process.exit(2));
  const ask = (question: Question): Promise<Answer> =>
    new Promise((resolve) => {
      answers.once(String(++asked), resolve);
      process.send?.({ id: asked, question }, () => {});
    });
  return (task) =>
    work(task, { ask }).then(
      (result) => ({ result }),
      (error: NodeJS.ErrnoException) => {
        const { message, stack, code, syscall, path } = error;
        const kind =
          error instanceof MissingTool ? 'MissingTool' : error instanceof InputError ? 'InputError' : 'Error';
        return { thrown: { kind, message, stack, code, syscall, path } };
      },
    );
}

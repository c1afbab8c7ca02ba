import type { ChildProcess } from 'node:child_process';
import type { Readable } from 'node:stream';
import { finished } from 'node:stream/promises';
import { InputError } from '../../../support/errors.js';
import { startProgram } from '../../../support/tools.js';

const REPLY_TIME_LIMIT_MS = 600_000;
const PRINTED_CHARACTERS_KEPT = 1000;
const LONGEST_LINE = 100_000;
/** How Verilator and Icarus print a failed assertion, `$error` and `$fatal`. Icarus then goes on as if nothing had happened. */
const COMPLAINT = /(?:%Error|%Fatal|ERROR|FATAL): (\S.*?:\d+:(?! Verilog \$stop).*)\n/;

/** The simulator gave no answer, which says nothing about the design's outputs. */
export class SimulatorCrash extends InputError {}

/** A simulator's harness, running. */
export class HarnessProcess {
  /** The design's first such message. */
  complaint: string | undefined;
  private child: ChildProcess | undefined;
  private stop: (() => void) | undefined;
  private replies: AsyncIterator<Buffer> | undefined;
  /** How it ended, unless that was in good order. */
  private readonly ended: Promise<string | undefined>;
  private printed = '';
  private timedOut = false;
  private onPrinted: (() => void) | undefined;

  constructor(
    program: string,
    args: readonly string[],
    private readonly timeLimitMs = REPLY_TIME_LIMIT_MS,
  ) {
    // Depending on the cause, a failure to start is either thrown or emitted.
    this.ended = this.launch(program, args).catch((error: Error) => `could not start (${error.message})`);
  }

  /** Sends numbers, and gets doubles back on descriptor 3. `meanwhile` is called once the program has them all. */
  async exchange(request: readonly ArrayBufferView[], meanwhile = (): void => {}): Promise<Float64Array> {
    const parts = request.map(({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength));
    const reply = this.inTime(this.receive());
    // A program that has stopped shows by its reply.
    const sent = new Promise((resolve) => {
      const stdin = this.child?.stdin;
      stdin?.cork();
      parts.forEach((part, at) => stdin?.write(part, at === parts.length - 1 ? resolve : undefined));
      stdin?.uncork();
    });
    await Promise.race([sent, reply]);
    meanwhile();
    return reply;
  }

  /** Sends a line, and waits until the program prints something of this form. */
  ask(line: string, form: RegExp): Promise<RegExpExecArray> {
    this.child?.stdin?.write(`${line}\n`);
    const printed = new Promise<RegExpExecArray>((resolve) => {
      this.onPrinted = () => {
        const reply = form.exec(this.printed);
        if (!reply) return;
        this.printed = '';
        resolve(reply);
      };
    });
    return this.inTime(Promise.race([printed, this.ended.then(() => undefined)]));
  }

  /** The design's complaint, or else the last that was printed. */
  get lastWords(): string {
    return this.complaint ?? this.printed.slice(-PRINTED_CHARACTERS_KEPT).trim();
  }

  /** Lets the program finish, and gives what went wrong with it, if anything did. */
  async close(): Promise<SimulatorCrash | undefined> {
    this.child?.stdin?.end();
    const problem = await this.ended;
    await this.replies?.return?.();
    return problem === undefined ? undefined : this.crash(problem);
  }

  private async inTime<T>(coming: Promise<T | undefined>): Promise<T> {
    const watchdog = setTimeout(() => {
      this.timedOut = true;
      this.stop?.();
    }, this.timeLimitMs);
    try {
      const reply = await coming;
      if (reply) return reply;
      throw this.crash((await this.ended) ?? 'stopped early');
    } finally {
      clearTimeout(watchdog);
    }
  }

  private launch(program: string, args: readonly string[]): Promise<string | undefined> {
    return new Promise((resolve, reject) => {
      const { child, stop } = startProgram(program, args, { stdio: ['pipe', 'pipe', 'pipe', 'pipe'] });
      [this.child, this.stop] = [child, stop];
      // Its last words may arrive after it has gone.
      const silent = Promise.allSettled([child.stdout, child.stderr].map((pipe) => pipe && finished(pipe)));
      child.on('error', reject).on('exit', async (status, signal) => {
        await silent;
        if (this.timedOut) resolve(`gave no answer in ${this.timeLimitMs / 1000} seconds`);
        else if (signal) resolve(`was ended by ${signal}`);
        else resolve(status === 0 ? undefined : `stopped with exit code ${status}`);
      });
      if (child.pid === undefined) return;
      this.replies = (child.stdio[3] as Readable)[Symbol.asyncIterator]();
      for (const pipe of [child.stdout, child.stderr]) {
        pipe?.on('data', (text: Buffer) => {
          this.printed += text.toString();
          this.complaint ??= COMPLAINT.exec(this.printed)?.[1].trim().slice(0, PRINTED_CHARACTERS_KEPT);
          this.onPrinted?.();
          // An unfinished line is kept whole, as it may turn out to be a complaint.
          const from = Math.min(this.printed.length - PRINTED_CHARACTERS_KEPT, this.printed.lastIndexOf('\n') + 1);
          this.printed = this.printed.slice(Math.max(0, from, this.printed.length - LONGEST_LINE));
        });
      }
    });
  }

  private crash(problem: string): SimulatorCrash {
    return new SimulatorCrash([`the simulator ${problem}`, this.lastWords].filter(Boolean).join(': '));
  }

  /** A reply starts with its own length. */
  private async receive(): Promise<Float64Array | undefined> {
    const chunks: Buffer[] = [];
    for (let size = 0, wanted = Infinity; size < wanted;) {
      const next = await this.replies?.next();
      if (!next || next.done) return undefined;
      chunks.push(next.value);
      size += next.value.length;
      if (wanted === Infinity && size >= 8) wanted = 8 * Buffer.concat(chunks).readDoubleLE(0);
    }
    return new Float64Array(new Uint8Array(Buffer.concat(chunks)).buffer);
  }
}

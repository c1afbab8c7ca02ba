import { spawn, type ChildProcess } from 'node:child_process';
import type { Readable } from 'node:stream';
import { buildSimulator, type BuildOptions, type Hardware } from './build.js';
import { ItemCodec, type Observed, type Traffic } from './items.js';

export interface SimulatorOptions extends BuildOptions {
  readonly seed: number;
  /** Random stalls on every stream. */
  readonly stalls: boolean;
  readonly waveFile?: string;
  readonly coverageFile?: string;
  readonly plusArguments?: readonly string[];
}

export interface Batch {
  readonly inputs: Traffic;
  /** How many items each output stream must give; none, if it is left out. */
  readonly counts: Readonly<Record<string, number>>;
  /** For an output stream of varying length: the flag that ends a frame. Its count is then of frames. */
  readonly frameEnds?: Readonly<Record<string, string>>;
  /** Records this batch in the waveform file. */
  readonly wave?: boolean;
  /** Resets the design, starts the batch, and resets again within this many cycles, before the run that counts. */
  readonly breakWithin?: number;
  /** For a part of a longer run. It pauses once a continuing stream has moved what is due, or `size` items. */
  readonly part?: { readonly size: number; readonly continuing: readonly string[] };
}

export interface BatchResult {
  readonly outputs: Traffic<Observed>;
  /** How many items each input stream took. */
  readonly taken?: Readonly<Record<string, number>>;
  /** Up to the last transfer. */
  readonly cycles: number;
  /** From the first item in to the first item out. */
  readonly latency: number;
  /** A hang or a broken handshake rule. The simulator is of no use after one. */
  readonly fault?: string;
}

const IDLE_CYCLE_LIMIT = 20_000;
const BATCH_TIME_LIMIT_MS = 600_000;
/** Stops a design that never ends its frame: frames may hold this many items for each one put in. */
const FRAME_GROWTH_LIMIT = 64;

/** A running simulation. The design keeps its state from one batch to the next. */
export class Simulator {
  private readonly codecs: ItemCodec[];
  private readonly child: ChildProcess;
  private readonly replies: AsyncIterator<Buffer>;
  private readonly exited: Promise<unknown>;
  private printed = '';

  static async start(hardware: Hardware, options: SimulatorOptions): Promise<Simulator> {
    const coverage = options.coverageFile !== undefined;
    return new Simulator(await buildSimulator(hardware, { ...options, coverage }), hardware, options);
  }

  private constructor(program: string, { circuit }: Hardware, options: SimulatorOptions) {
    const { seed, stalls, waveFile = '', coverageFile = '', plusArguments = [] } = options;
    this.codecs = circuit.streams.map((stream) => new ItemCodec(stream));
    const args = [String(seed), stalls ? '1' : '0', waveFile, coverageFile, ...plusArguments];
    this.child = spawn(program, args, { stdio: ['pipe', 'pipe', 'pipe', 'pipe'] });
    this.replies = (this.child.stdio[3] as Readable)[Symbol.asyncIterator]();
    this.exited = new Promise((resolve) => this.child.on('exit', resolve).on('error', resolve));
    for (const pipe of [this.child.stdout, this.child.stderr]) {
      pipe?.on('data', (text: Buffer) => (this.printed = (this.printed + text.toString()).slice(-1000)));
    }
    // A simulator that died shows as a missing reply.
    this.child.stdin?.on('error', () => {});
  }

  async run(batch: Batch): Promise<BatchResult> {
    this.send(batch);
    const watchdog = setTimeout(() => this.child.kill('SIGKILL'), BATCH_TIME_LIMIT_MS);
    const reply = await this.receive().finally(() => clearTimeout(watchdog));
    if (!reply)
      return {
        outputs: {},
        cycles: 0,
        latency: 0,
        fault: `the simulator stopped or timed out: ${this.printed.trim()}`,
      };
    const [, outcome, culprit, cycles, latency] = reply;
    const outputs: Record<string, Observed[]> = {};
    const taken: Record<string, number> = {};
    const progress: string[] = [];
    let at = 5;
    for (const codec of this.codecs) {
      const [{ name, direction }, moved] = [codec.stream, reply[at++]];
      const due = direction === 'input' ? batch.inputs[name]?.length : batch.counts[name];
      progress.push(`${name} moved ${moved}${batch.frameEnds?.[name] ? '' : ` of ${due ?? 0}`}`);
      if (direction === 'input') {
        taken[name] = moved;
        continue;
      }
      outputs[name] = codec.decode(reply.subarray(at), moved);
      at += moved * codec.stride;
    }
    const stream = this.codecs[culprit]?.stream.name;
    const faults = [
      undefined,
      `time-out: nothing moved for ${IDLE_CYCLE_LIMIT} cycles after cycle ${cycles} (${progress.join(', ')})`,
      `stream '${stream}' changed or withdrew an item during a stall, after cycle ${cycles}`,
      `stream '${stream}' gave more items than were due, after cycle ${cycles}`,
    ];
    return { outputs, taken, cycles, latency, fault: faults[outcome] };
  }

  async close(): Promise<void> {
    this.child.stdin?.end();
    await this.exited;
    await this.replies.return?.();
  }

  private send({ inputs, counts, frameEnds = {}, wave, breakWithin = 0, part }: Batch): void {
    const named = [
      ...Object.keys(inputs).map((name) => [name, 'input']),
      ...Object.keys(counts).map((name) => [name, 'output']),
    ];
    for (const [name, direction] of named) {
      const exists = this.codecs.some(({ stream }) => stream.name === name && stream.direction === direction);
      if (!exists) throw new Error(`the design has no ${direction} stream '${name}'`);
    }
    const frameLimit =
      FRAME_GROWTH_LIMIT * Object.values(inputs).reduce((sum, items) => sum + items.length, part?.size ?? 1);
    const pieces = this.codecs.flatMap((codec) => {
      const { name, direction } = codec.stream;
      const continues = part?.continuing.includes(name) ? 1 : 0;
      if (direction === 'input')
        return [Float64Array.of(inputs[name]?.length ?? 0, 0, -1, continues), codec.encode(inputs[name] ?? [])];
      const [count, end] = [counts[name] ?? 0, frameEnds[name]];
      if (!end) return [Float64Array.of(count, count, -1, continues)];
      return [Float64Array.of(count, part && continues ? part.size : frameLimit, codec.column(end).offset, continues)];
    });
    for (const piece of [Float64Array.of(IDLE_CYCLE_LIMIT, Number(wave ?? false), breakWithin), ...pieces]) {
      this.child.stdin?.write(new Uint8Array(piece.buffer));
    }
  }

  /** A reply starts with its own length. */
  private async receive(): Promise<Float64Array | undefined> {
    const chunks: Buffer[] = [];
    for (let size = 0, wanted = Infinity; size < wanted;) {
      const { done, value } = await this.replies.next();
      if (done) return undefined;
      chunks.push(value);
      size += value.length;
      if (wanted === Infinity && size >= 8) wanted = 8 * Buffer.concat(chunks).readDoubleLE(0);
    }
    return new Float64Array(new Uint8Array(Buffer.concat(chunks)).buffer);
  }
}

import { buildSimulator, type BuildOptions, type Hardware } from './build.js';
import { writeCoverage } from './coverage.js';
import { HarnessProcess, SimulatorCrash } from './harness-process.js';
import { ItemCodec, type Observed, type Traffic } from './items.js';

export interface SimulatorOptions extends BuildOptions {
  readonly seed: number;
  /** Random stalls on every stream. */
  readonly stalls: boolean;
  readonly waveFile?: string;
  readonly coverageFile?: string;
  readonly plusArguments?: readonly string[];
  /** Throws a `SimulatorCrash`, where it would otherwise be the batch's `fault`. */
  readonly throwOnCrash?: boolean;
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
  /** A hang, a broken handshake rule or a crash. The simulator is of no use after one. */
  readonly fault?: string;
}

const IDLE_CYCLE_LIMIT = 20_000;
/** Stops a design that never ends its frame: frames may hold this many items for each one put in. */
const FRAME_GROWTH_LIMIT = 64;

/** What registers and RAM hold at first, in Verilator's numbering. */
const POWER_UP = { zeros: 0, ones: 1, random: 2 };

/** A running simulation. The design keeps its state from one batch to the next. */
export class Simulator {
  private readonly codecs: ItemCodec[];
  private readonly checked: HarnessProcess;
  /** Coverage is counted in copies that get the same batches, and that power up with all zeros and with all ones. */
  private readonly counting: { readonly file: string; readonly copy: HarnessProcess }[];
  private crashed = false;

  static async start(hardware: Hardware, options: SimulatorOptions): Promise<Simulator> {
    const coverage = options.coverageFile !== undefined;
    return new Simulator(await buildSimulator(hardware, { ...options, coverage }), hardware, options);
  }

  private constructor(
    program: string,
    private readonly hardware: Hardware,
    private readonly options: SimulatorOptions,
  ) {
    const { seed, stalls, waveFile = '', coverageFile, plusArguments = [] } = options;
    const launch = (powerUp: number, wave: string, counts: string): HarnessProcess =>
      new HarnessProcess(program, [seed, Number(stalls), powerUp, wave, counts, ...plusArguments].map(String));
    this.codecs = hardware.circuit.streams.map((stream) => new ItemCodec(stream));
    this.checked = launch(POWER_UP.random, waveFile, '');
    this.counting = (coverageFile === undefined ? [] : [POWER_UP.zeros, POWER_UP.ones]).map((powerUp) => {
      const file = `${coverageFile}.${powerUp}`;
      return { file, copy: launch(powerUp, '', file) };
    });
  }

  async run(batch: Batch): Promise<BatchResult> {
    const request = this.encode(batch);
    try {
      const [reply] = await Promise.all(this.processes.map((process) => process.exchange(request)));
      return this.decode(batch, reply);
    } catch (error) {
      if (!(error instanceof SimulatorCrash)) throw error;
      this.crashed = true;
      if (this.options.throwOnCrash) throw error;
      return { outputs: {}, cycles: 0, latency: 0, fault: error.message };
    }
  }

  async close(): Promise<void> {
    const crash = (await Promise.all(this.processes.map((process) => process.close()))).find(Boolean);
    const { coverageFile } = this.options;
    if (coverageFile === undefined || this.crashed) return;
    if (crash) throw crash;
    const countFiles = this.counting.map(({ file }) => file);
    writeCoverage(coverageFile, countFiles, this.hardware);
  }

  private get processes(): HarnessProcess[] {
    return [this.checked, ...this.counting.map(({ copy }) => copy)];
  }

  private decode(batch: Batch, reply: Float64Array): BatchResult {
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

  private encode({ inputs, counts, frameEnds = {}, wave, breakWithin = 0, part }: Batch): Float64Array[] {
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
    return [Float64Array.of(IDLE_CYCLE_LIMIT, Number(wave ?? false), breakWithin), ...pieces];
  }
}

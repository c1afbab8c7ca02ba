import type { Hardware } from './build.js';
import { DRAIN_CYCLES, IDLE_CYCLE_LIMIT, type Driver, type DriverOptions, type Order, type Reply } from './driver.js';
import { SimulatorCrash } from './harness-process.js';
import { startIcarus } from './icarus.js';
import { ItemCodec, type Observed, type Traffic } from './items.js';
import { startVerilator } from './verilator.js';

const DRIVERS = { verilator: startVerilator, icarus: startIcarus };
export type SimulatorName = keyof typeof DRIVERS;
export const SIMULATORS = Object.keys(DRIVERS) as SimulatorName[];

export interface SimulatorOptions extends DriverOptions {
  /** Verilator by default. */
  readonly simulator?: SimulatorName;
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
  /** How long the outputs are watched once all has moved. */
  readonly drainCycles?: number;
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
  /** A hang, a broken handshake rule, the design's own complaint or a crash. The simulator is of no use after one. */
  readonly fault?: string;
}

/** Stops a design that never ends its frame: frames may hold this many items for each one put in. */
const FRAME_GROWTH_LIMIT = 64;

const describeComplaint = (message: string): string => `the design's own check fails: ${message}`;

/** A running simulation. The design keeps its state from one batch to the next. */
export class Simulator {
  static async start(hardware: Hardware, options: SimulatorOptions): Promise<Simulator> {
    const codecs = hardware.circuit.streams.map((stream) => new ItemCodec(stream));
    return new Simulator(await DRIVERS[options.simulator ?? 'verilator'](hardware, options), codecs, options);
  }

  private constructor(
    private readonly driver: Driver,
    private readonly codecs: readonly ItemCodec[],
    private readonly options: SimulatorOptions,
  ) {}

  async run(batch: Batch): Promise<BatchResult> {
    const order = this.encode(batch);
    try {
      return this.decode(batch, await this.driver.run(order));
    } catch (error) {
      if (!(error instanceof SimulatorCrash) || this.options.throwOnCrash) throw error;
      return { outputs: {}, cycles: 0, latency: 0, fault: error.message };
    }
  }

  /** It gives what the design's own checks say against it at the end. */
  async close(): Promise<string | undefined> {
    const complaint = await this.driver.close();
    return complaint && describeComplaint(complaint);
  }

  private decode(batch: Batch, { outcome, culprit, cycles, latency, complaint, streams }: Reply): BatchResult {
    const outputs: Record<string, Observed[]> = {};
    const taken: Record<string, number> = {};
    const progress = this.codecs.map((codec, at) => {
      const [{ name, direction }, { moved, rows }] = [codec.stream, streams[at]];
      if (direction === 'input') taken[name] = moved;
      else outputs[name] = codec.decode(rows, moved);
      const due = direction === 'input' ? batch.inputs[name]?.length : batch.counts[name];
      return `${name} moved ${moved}${direction === 'output' && batch.frameEnds?.[name] ? '' : ` of ${due ?? 0}`}`;
    });
    const stream = this.codecs[culprit]?.stream.name;
    const faults = [
      undefined,
      `time-out: nothing moved for ${IDLE_CYCLE_LIMIT} cycles after cycle ${cycles} (${progress.join(', ')})`,
      `stream '${stream}' changed or withdrew an item during a stall, after cycle ${cycles}`,
      `stream '${stream}' gave more items than were due, after cycle ${cycles}`,
      `stream '${stream}' has an unknown valid or ready, after cycle ${cycles}`,
      `the design ended the simulation, after cycle ${cycles}`,
    ];
    return { outputs, taken, cycles, latency, fault: complaint ? describeComplaint(complaint) : faults[outcome] };
  }

  private encode({
    inputs,
    counts,
    frameEnds = {},
    wave = false,
    breakWithin = 0,
    drainCycles = DRAIN_CYCLES,
    part,
  }: Batch): Order {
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
    const streams = this.codecs.map((codec) => {
      const { name, direction } = codec.stream;
      const continues = part?.continuing.includes(name) ?? false;
      const items = inputs[name] ?? [];
      const common = { continues, rows: codec.encode(items), endColumn: -1 };
      if (direction === 'input') return { ...common, wanted: items.length, limit: 0 };
      const [wanted, end] = [counts[name] ?? 0, frameEnds[name]];
      if (!end) return { ...common, wanted, limit: wanted };
      return {
        ...common,
        wanted,
        limit: part && continues ? part.size : frameLimit,
        endColumn: codec.column(end).offset,
      };
    });
    return { wave, breakWithin, drainCycles, streams };
  }
}

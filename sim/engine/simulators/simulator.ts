import { times } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import { CHUNK_ITEMS, Columns } from '../check/columns.js';
import type { Observed, Traffic } from '../check/items.js';
import { streamNames, type CaseTraffic } from '../check/traffic.js';
import { DRAIN_CYCLES, IDLE_CYCLE_LIMIT } from './driver.js';
import type { Build, Driver, DriverOptions, Reply, Returned, SimulatorName, StreamOrder } from './driver.js';
import { Feed } from './feed.js';
import { portsOf, verilogHash, type Hardware, type StreamLayout } from './hardware.js';
import { SimulatorCrash } from './harness-process.js';
import { startIcarus, type IcarusOptions } from './icarus/driver.js';
import { buildSimulator, type BuildOptions } from './verilator/build.js';
import { startVerilator } from './verilator/driver.js';
import { Packer, unpack } from './words.js';

const DRIVERS = { verilator: startVerilator, icarus: startIcarus };

export interface SimulatorOptions extends DriverOptions, BuildOptions, IcarusOptions {
  /** Verilator by default. */
  readonly simulator?: SimulatorName;
  /** Throws a `SimulatorCrash`, where it would otherwise be the batch's `fault`. */
  readonly throwOnCrash?: boolean;
}

export async function buildHardware(
  hardware: Hardware,
  { simulator = 'verilator', ...options }: BuildOptions & Pick<SimulatorOptions, 'simulator'>,
): Promise<Build> {
  const { top, files } = hardware;
  const program = simulator === 'verilator' ? await buildSimulator(hardware, options) : undefined;
  return { simulator, top, files, program, ports: portsOf(hardware), hash: verilogHash(hardware) };
}

export interface PlayOptions {
  /** For an output stream of varying length: the flag that ends a frame. */
  readonly frameEnds?: Readonly<Record<string, string>>;
  /** Whether all of an output's items come back, and not only the wrong ones. */
  collects?(stream: string): boolean;
  readonly resets?: boolean;
  readonly cycleLimit?: number;
  /** How long the outputs are watched once all has moved. */
  readonly drainCycles?: number;
  /** Gives the batch up at the first wrong item. The simulator is then of no further use. */
  readonly stopsEarly?: boolean;
  /** Hears, whenever the harness has been given more work, what share of the batch that reaches. */
  onSent?(done: number): void;
}

export interface Played extends Pick<Reply, 'cycles' | 'latency' | 'positions' | 'returned'> {
  readonly outcome: Reply['outcome'] | 'crashed';
  /** For each stream, where each case ends, as far as that is known. */
  readonly ends: readonly (readonly number[])[];
  /** A hang, a broken handshake rule, the design's own complaint or a crash. The simulator is of no use after one. */
  readonly fault?: { readonly problem: string; readonly cycle?: number };
}

/** Work for a design that is used, and not checked. */
export interface Batch extends Pick<PlayOptions, 'frameEnds'> {
  readonly inputs: Traffic;
  /** How many items each output stream must give, or frames if it has them; none, if it is left out. */
  readonly counts: Readonly<Record<string, number>>;
}

export interface BatchResult extends Pick<Reply, 'cycles' | 'latency'> {
  readonly outputs: Traffic<Observed>;
  readonly fault?: string;
}

const NO_ROWS = new Int32Array(0);

const describeComplaint = (message: string): string => `the design's own check fails: ${message}`;

/** A running simulation. The design keeps its state from one batch to the next. */
export class Simulator {
  readonly streams: readonly StreamLayout[];
  private readonly driver: Driver;
  private readonly packers: readonly Packer[];
  private readonly columns: readonly Columns[];

  static async start(hardware: Hardware, options: SimulatorOptions): Promise<Simulator> {
    const coverage = options.coverageFile !== undefined;
    return new Simulator(await buildHardware(hardware, { ...options, coverage }), options);
  }

  constructor(
    build: Build,
    private readonly options: SimulatorOptions,
  ) {
    const random = new Random(options.seed);
    this.streams = build.ports.streams;
    this.packers = this.streams.map((layout) => new Packer(layout, random));
    this.columns = this.streams.map(() => new Columns());
    this.driver = DRIVERS[build.simulator](build, options);
  }

  /** Runs the cases as one batch. The harness compares the outputs, while the next items are made here. */
  async play(cases: readonly CaseTraffic[], options: PlayOptions = {}): Promise<Played> {
    const { resets = false, cycleLimit = -1, drainCycles = DRAIN_CYCLES, stopsEarly, onSent } = options;
    this.checkNames(cases);
    const feeds = this.packers.map((packer, at) => new Feed(cases, packer, this.columns[at]));
    const ends: number[][] = feeds.map((feed) => feed.ends);
    const returned: Returned[] = [];
    const meanwhile = (): void => {
      onSent?.(Math.min(...feeds.map(({ done }) => done)));
      for (const feed of feeds) feed.prepare();
    };
    let positions: readonly number[] = feeds.map(() => 0);
    try {
      for (let startsBatch = true; ; startsBatch = false) {
        const streams = feeds.map((feed, at) => this.streamOrder(at, feed, positions[at], options));
        const order = { startsBatch, resets: resets && startsBatch, cycleLimit, drainCycles, streams };
        const reply = await this.driver.run(order, meanwhile);
        for (const item of reply.returned) returned.push(item);
        const fault = this.faultOf(reply, feeds);
        const isGivenUp = stopsEarly && reply.returned.some(({ stream }) => !streams[stream].collects);
        if (reply.outcome !== 'paused' || fault || isGivenUp) return { ...reply, returned, ends, fault };
        positions = reply.positions;
      }
    } catch (error) {
      if (!(error instanceof SimulatorCrash) || this.options.throwOnCrash) throw error;
      return {
        outcome: 'crashed',
        cycles: 0,
        latency: 0,
        positions,
        returned,
        ends,
        fault: { problem: error.message },
      };
    }
  }

  /** Gives whatever the design makes of the inputs. */
  async run({ inputs, counts, frameEnds = {} }: Batch): Promise<BatchResult> {
    const due = Object.entries(counts).map(([name, count]) => {
      const item = name in frameEnds ? { [frameEnds[name]]: true } : {};
      return [name, times(count, () => item)];
    });
    const played = await this.play([{ inputs, expected: Object.fromEntries(due) }], {
      frameEnds,
      collects: () => true,
    });
    const outputs: Record<string, Observed[]> = {};
    for (const { name, isInput } of this.streams) if (!isInput) outputs[name] = [];
    for (const { stream, actual } of played.returned)
      outputs[this.streams[stream].name].push(unpack(actual, this.streams[stream]));
    return { outputs, cycles: played.cycles, latency: played.latency, fault: played.fault?.problem };
  }

  /** It gives what the design's own checks say against it at the end. */
  async close(): Promise<string | undefined> {
    for (const columns of this.columns) columns.release();
    const complaint = await this.driver.close();
    return complaint && describeComplaint(complaint);
  }

  private checkNames(cases: readonly CaseTraffic[]): void {
    for (const [side, direction] of [
      ['inputs', 'input'],
      ['expected', 'output'],
    ] as const) {
      const known = this.streams.flatMap(({ name, isInput }) => (isInput === (side === 'inputs') ? name : []));
      for (const traffic of cases) {
        const stray = streamNames(traffic, side).find((name) => !known.includes(name));
        if (stray) throw new Error(`the design has no ${direction} stream '${stray}'`);
      }
    }
  }

  /** A stream gets its next chunk once the harness holds less than one. */
  private streamOrder(at: number, feed: Feed, position: number, { frameEnds, collects }: PlayOptions): StreamOrder {
    const { name, isInput, places } = this.streams[at];
    const end = isInput ? undefined : frameEnds?.[name];
    const endBit = end === undefined ? -1 : places.find(({ key }) => key === end)?.low;
    if (endBit === undefined) throw new Error(`stream '${name}' has no field '${end}'`);
    const { rows = NO_ROWS, items = 0 } = (feed.taken - position < CHUNK_ITEMS && feed.take()) || {};
    return { rows, items, continues: !feed.isSpent, endBit, collects: !isInput && collects?.(name) === true };
  }

  private faultOf({ outcome, culprit, cycle, positions, complaint }: Reply, feeds: readonly Feed[]): Played['fault'] {
    if (complaint) return { problem: describeComplaint(complaint), cycle };
    if (outcome === 'done' || outcome === 'paused' || outcome === 'broken off') return undefined;
    const progress = feeds.map(
      ({ taken, isSpent }, at) => `${this.streams[at].name} moved ${positions[at]}${isSpent ? ` of ${taken}` : ''}`,
    );
    const stream = `stream '${this.streams[culprit]?.name}'`;
    const problems = {
      hang: `time-out: nothing moved for ${IDLE_CYCLE_LIMIT} cycles (${progress.join(', ')})`,
      'not held': `${stream} changed or withdrew an item during a stall`,
      extra: `${stream} gave more items than were due`,
      unknown: `${stream} has an unknown ${this.options.wantsKnownItems ? 'item, ' : ''}valid or ready`,
      ended: 'the design ended the simulation',
    };
    return { problem: problems[outcome], cycle };
  }
}

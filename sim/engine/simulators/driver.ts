// What every simulator does for the engine. Its harness, in the folder of that simulator, is the other end.
import type { Verilog } from '../../../rtl-gen/hdl/index.js';
import type { Ports } from './hardware.js';
import type { PortLog } from './port-log.js';
import type { Bits } from './words.js';

/** With no transfer for so long, a design hangs. */
export const IDLE_CYCLE_LIMIT = 20_000;
/** After a batch, the outputs are watched for so long. An item that comes later upsets the next batch. */
export const DRAIN_CYCLES = 64;
/** After the last batch they are watched for as long as a design may be silent, which no pipeline outlasts. */
export const LAST_DRAIN_CYCLES = IDLE_CYCLE_LIMIT;
/** Cycles count from power-up, and cycle n begins with the clock's rising edge at n times this. */
export const CYCLE_PICOSECONDS = 10_000;

export const SIMULATORS = ['verilator', 'icarus'] as const;
export type SimulatorName = (typeof SIMULATORS)[number];

/** A design that is ready to run, as plain data. */
export interface Build extends Verilog {
  readonly simulator: SimulatorName;
  readonly ports: Ports;
  /** A hash of the Verilog. */
  readonly hash: string;
  /** Verilator's. */
  readonly program?: string;
}

/** The cycles that go into a waveform, both included. */
export interface WaveWindow {
  readonly file: string;
  readonly from: number;
  readonly to: number;
}

export interface DriverOptions {
  readonly seed: number;
  /** Random stalls on every stream. */
  readonly stalls: boolean;
  readonly wave?: WaveWindow;
  readonly coverageFile?: string;
  /** Only in Verilator. */
  readonly portLog?: PortLog;
  readonly plusArguments?: readonly string[];
}

export interface StreamOrder {
  /** Items to add to the stream's queue: those to send, or those to expect. */
  readonly rows: Int32Array;
  readonly items: number;
  /** The batch has still more of them. The harness pauses, in mid-cycle as it were, when such a queue runs empty. */
  readonly continues: boolean;
  /** Where an output has the flag that ends a frame; -1 for nowhere. */
  readonly endBit: number;
  /** Every item of this output comes back, and not only the wrong ones. */
  readonly collects: boolean;
}

/** A batch, or its next part. The streams are in the circuit's order. */
export interface Order {
  readonly startsBatch: boolean;
  /** The design is reset first, as it always is at power-up. */
  readonly resets: boolean;
  /** The batch is broken off after so many cycles, unless an item was wrong; -1 for never. */
  readonly cycleLimit: number;
  readonly drainCycles: number;
  readonly streams: readonly StreamOrder[];
}

/** The numbers that open an order, in both harnesses. */
export const orderNumbers = ({ startsBatch, resets, cycleLimit, drainCycles }: Order): number[] =>
  [startsBatch, resets, cycleLimit, drainCycles, IDLE_CYCLE_LIMIT].map(Number);
export const streamNumbers = ({ items, continues, endBit, collects }: StreamOrder): number[] =>
  [items, continues, endBit, collects].map(Number);

/** By their numbers in both harnesses. */
export const OUTCOMES = ['done', 'paused', 'broken off', 'hang', 'not held', 'extra', 'unknown', 'ended'] as const;

/** An output item that came back. */
export interface Returned {
  readonly stream: number;
  /** That of the expected item which it met, in the batch. */
  readonly index: number;
  readonly cycle: number;
  readonly actual: Bits;
  readonly expected: Bits;
}

export interface Reply {
  readonly outcome: (typeof OUTCOMES)[number];
  /** The stream at fault. */
  readonly culprit: number;
  /** The batch's, up to its last transfer. */
  readonly cycles: number;
  /** From its first item in to its first item out. */
  readonly latency: number;
  /** The last cycle that ran, or for a hang the first with no transfer. */
  readonly cycle: number;
  /** For each stream, how many items of its queue are done with, in the batch. */
  readonly positions: readonly number[];
  readonly returned: readonly Returned[];
  /** What the design printed with an assertion or `$error`, or before it ended the simulation. */
  readonly complaint?: string;
}

/** The numbers that open a reply, before the positions. */
export const REPLY_NUMBERS = 5;

export function replyOf(numbers: readonly number[], returned: readonly Returned[]): Reply {
  const [outcome, culprit, cycles, latency, cycle, ...positions] = numbers;
  return { outcome: OUTCOMES[outcome], culprit, cycles, latency, cycle, positions, returned };
}

export interface Driver {
  /** `meanwhile` is called once the harness has the order, and is at work on it. */
  run(order: Order, meanwhile: () => void): Promise<Reply>;
  /** It gives the message of an error in one of the design's `final` blocks. */
  close(): Promise<string | undefined>;
}

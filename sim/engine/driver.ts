// What every simulator does for the engine: the programs in harness/ are the other end.
import type { BuildOptions } from './build.js';

/** With no transfer for so long, a design hangs. */
export const IDLE_CYCLE_LIMIT = 20_000;
/** After a batch, the outputs are watched for so long. An item that comes later upsets the next batch. */
export const DRAIN_CYCLES = 64;
/** After the last batch they are watched for as long as a design may be silent, which no pipeline outlasts. */
export const LAST_DRAIN_CYCLES = IDLE_CYCLE_LIMIT;

export interface DriverOptions extends BuildOptions {
  readonly seed: number;
  /** Random stalls on every stream. */
  readonly stalls: boolean;
  readonly waveFile?: string;
  readonly coverageFile?: string;
  readonly plusArguments?: readonly string[];
}

export interface StreamOrder {
  /** The items to move, or the frames if there is an `endColumn`. */
  readonly wanted: number;
  /** The most items that an output may give. */
  readonly limit: number;
  /** Where a row has the flag that ends a frame; -1 for nowhere. */
  readonly endColumn: number;
  /** The next batch has more of this stream. */
  readonly continues: boolean;
  /** An input's items, as an `ItemCodec` lays them out. */
  readonly rows: Float64Array;
}

/** A batch, with the streams in the circuit's order. */
export interface Order {
  readonly wave: boolean;
  readonly breakWithin: number;
  readonly drainCycles: number;
  readonly streams: readonly StreamOrder[];
}

export const ENDED_BY_DESIGN = 5;

export interface Reply {
  /** 0 done, 1 a hang, 2 an item not held, 3 an item too many, 4 an unknown handshake, 5 ended by the design. */
  readonly outcome: number;
  /** The stream at fault. */
  readonly culprit: number;
  readonly cycles: number;
  readonly latency: number;
  /** What the design printed with an assertion or `$error`, or before it ended the simulation. */
  readonly complaint?: string;
  /** An output's `rows` are its items. A number with an unknown bit is NaN, which matches nothing. */
  readonly streams: readonly { readonly moved: number; readonly rows: Float64Array }[];
}

export interface Driver {
  run(order: Order): Promise<Reply>;
  /** It gives the message of an error in one of the design's `final` blocks. */
  close(): Promise<string | undefined>;
}

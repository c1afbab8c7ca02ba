import type { z } from 'zod';
import type { Circuit, Signal, Signals, Value } from './hdl/index.js';

export type Settings = Readonly<Record<string, unknown>>;

/** A promise that items into one stream come out of another: none dropped, none invented. */
export interface Flow {
  readonly from: string;
  readonly to: string;
  /** The most that the block may owe at once. */
  readonly capacity: number;
  /** With `to` ready and something owed, an item leaves within this many cycles. Omit it if that takes other input. */
  readonly within?: number;
  /** What an input item adds to the debt; 1 by default. */
  owed?(item: Signals): Value;
  /** What an output item takes off it; 1 by default. */
  paid?(item: Signals): Value;
}

/** What `pelgate prove` checks, beyond the handshake rules and output ranges that hold for every block. */
export interface Contract<S> {
  readonly flows: readonly Flow[];
  /** Settings that turn a pipelined datapath into its combinational form. */
  readonly combinational?: Partial<S>;
  /** For an input stream, what its items must satisfy beyond their ranges. */
  readonly legal?: Readonly<Record<string, (item: Signals) => Signal>>;
}

export interface Block<S extends Settings = Settings> {
  readonly name: string;
  readonly summary: string;
  /** A strict zod object, in which every setting is described and may be left out. */
  readonly settings: z.ZodType<S>;
  /** At least `default`, `small` and `fast`. */
  readonly presets: Readonly<Record<string, Partial<S>>>;
  generate(settings: S): Circuit;
  contract(settings: S): Contract<S>;
}

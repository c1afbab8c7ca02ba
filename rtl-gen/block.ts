import type { z } from 'zod';
import type { Circuit, Signal, Signals, Value } from './hdl/index.js';

/** Values of settings, by name. */
export type Settings = Readonly<Record<string, unknown>>;

/** An input stream that must have an item on offer: any item, or one that passes `when`. */
export type Offer =
  | string
  | {
      readonly stream: string;
      /** Such items in a few words, for the claim. */
      readonly as: string;
      when(item: Signals): Value;
    };

/** A promise that, while every output is ready and `given` is on offer, a stream waits at most `within` cycles. */
export interface Progress {
  /** An input, whose item on offer is taken; or an output, which gives one. */
  readonly stream: string;
  readonly within: number;
  readonly given?: readonly Offer[];
}

/** A promise that items into one stream come out of another: none dropped, none invented. */
export interface Flow {
  readonly from: string;
  readonly to: string;
  /** The most that the block may owe at once. */
  readonly capacity: number;
  /** With every output ready, `given` on offer and something owed, an item leaves within this many cycles. */
  readonly within?: number;
  readonly given?: readonly Offer[];
  /** What an input item adds to the debt; 1 by default. */
  owed?(item: Signals): Value;
  /** What an output item takes off it; 1 by default. */
  paid?(item: Signals): Value;
}

/** A promise that a state machine never stands still: like `Progress`, but for the wire that says it takes a step. */
export interface Steps extends Omit<Progress, 'stream'> {
  /** In the block's top module. */
  readonly wire: string;
}

/** The block with tighter limits, or with simpler modules inside. */
export interface Reduced<S> {
  /** In a few words, for the report. */
  readonly to: string;
  /** Its hard claims yield only to a bounded check, so the search for an invariant is kept short. */
  readonly isMostlyBounded?: boolean;
  generate(settings: S): Circuit;
  contract(settings: S): Contract<S>;
}

/** What `pelgate prove` checks, beyond the handshake rules and output ranges that hold for every block. */
export interface Contract<S> {
  readonly flows: readonly Flow[];
  /** One for each input stream, and for each output that no flow's `within` covers. */
  readonly progress?: readonly Progress[];
  readonly steps?: Steps;
  /**
   * For each of some outputs, those among them whose item may come just before one of its own, or with it. The first may also
   * open a run.
   */
  readonly order?: Readonly<Record<string, readonly string[]>>;
  /** Changes to the settings that shrink the problem, for a claim that cannot be proved at full size. */
  readonly small?: Settings;
  /** What the generator builds there, if that is less than any settings give. */
  readonly reduced?: Reduced<S>;
  /** By stream: what takes its place for that stream's `progress`, where even that is too much to prove. */
  readonly reducedForWaits?: Readonly<Record<string, Reduced<S>>>;
  /**
   * Names of wires and registers in the data path that a proof may first try as free inputs, like the words read from
   * RAM. That only adds behaviours, so a wrong name can cost time but never prove a false claim.
   */
  readonly free?: readonly string[];
  /**
   * Names of one-bit registers of which exactly one is set. Every claim is proved together with that, which spares the
   * engines finding it. A `StateMachine` needs no entry.
   */
  readonly oneHot?: readonly string[];
  /** Settings that turn a pipelined datapath into its combinational form. */
  readonly combinational?: Partial<S>;
  /** For an input stream, what its items must satisfy beyond their ranges. */
  readonly legal?: Readonly<Record<string, (item: Signals) => Signal>>;
}

/** Numbers by name, in groups by their headings. */
export type NamedConstants = Readonly<Record<string, Readonly<Record<string, number>>>>;

/** A generator of hardware, with its settings, its presets and what `prove` should hold it to. */
export interface Block<S extends Settings = Settings> {
  readonly name: string;
  readonly summary: string;
  /** A strict zod object, in which every setting is described and may be left out. */
  readonly settings: z.ZodType<S>;
  /** At least `default`, `small` and `fast`. */
  readonly presets: Readonly<Record<string, Partial<S>>>;
  generate(settings: S): Circuit;
  contract(settings: S): Contract<S>;
  /** What a user needs by name, beyond the codes of the ports. */
  constants?(settings: S): NamedConstants;
}

import { isDeepStrictEqual } from 'node:util';
import type { z } from 'zod';
import type { Block, Settings } from '../../../rtl-gen/block.js';
import type { StreamPorts } from '../../../rtl-gen/hdl/index.js';
import type { Style } from '../../../rtl-gen/style.js';
import type { Random } from '../../../support/random.js';
import type { Writer } from './columns.js';
import type { Item, Observed, Traffic } from './items.js';

/** By stream name, a function that makes the stream's items one by one. */
export type LazyTraffic = Readonly<Record<'inputs' | 'expected', Readonly<Record<string, () => Iterable<Item>>>>>;

/** By stream name, a function that writes the stream's items into columns. */
export interface ColumnTraffic extends Readonly<Record<'inputs' | 'expected', Readonly<Record<string, Writer>>>> {
  /** Roughly how many items all streams have together. */
  readonly size: number;
}

/** A piece of stimulus that the block can finish without further input. Cases follow each other with no reset. */
export interface Case {
  readonly inputs: Traffic;
  readonly expected: Traffic;
  /** Takes the place of both, and is many times faster for a case of thousands of items. See `columnCase`. */
  readonly columns?: ColumnTraffic;
  /** Takes their place for a case that is too long to hold as lists. `verify` is then not called. */
  readonly long?: LazyTraffic;
  /** Slopes, samples or bins. */
  readonly units: number;
  /** The records that it joins; 1 by default. */
  readonly records?: number;
  /** Of generated cases, the share that is done with this one. A long run tells the time left from it. */
  readonly done?: number;
  /** Further counts, by the names in `Bench.counts`. */
  readonly counts?: Readonly<Record<string, number>>;
  /** The named corner cases that it reaches. */
  readonly corners?: Iterable<string>;
  /** How the model disagrees with the record, from `checkModel`. */
  readonly modelMismatch?: string;
  /** The inputs behind an output item, for a mismatch report. Not needed where items map one to one. */
  explain?(stream: string, index: number, lane?: number): string;
  /** What an output item is, and where in its source, in a few words. */
  locate?(stream: string, index: number, lane?: number): string;
  /** Where one fault upsets several streams: an item's place in the order of them all. The earliest mismatch is reported. */
  order?(stream: string, index: number): number;
  /** A further check of the hardware's outputs. It returns what is wrong. */
  verify?(outputs: Traffic<Observed>): string | undefined;
}

/** A type of record in vector files. */
export interface VectorKind<R = unknown> {
  readonly name: string;
  /** A field that only this kind has. A kind without one is in no file: its records are made in memory. */
  readonly marker?: string;
  /** For a kind without a marker: what its records are made from, in words. */
  readonly madeFrom?: string;
  readonly schema: z.ZodType<R>;
  /** Its records hold those of these kinds. A bench that reads both is given only this one from a clip. */
  readonly holds?: readonly VectorKind[];
}

export interface VectorReader<S, R = unknown> {
  readonly kind: VectorKind<R>;
  /** The settings that a record dictates. */
  requires(record: R, settings: S): Partial<NoInfer<S>>;
  /** Starts on a file. The converter sees the records in order, and throws an InputError for one that it cannot run. */
  open(settings: S): Converter<R>;
  /** Where a record has the results of one method, and hardware with any other can take its inputs. */
  readonly method?: {
    /** The settings of that method. */
    requires(settings: S): Partial<NoInfer<S>>;
    /** Like `open`, for another method. The expected values come from the model. */
    openOther(settings: S): Converter<R>;
  };
}

export interface Labelled<R> {
  /** "file:line". */
  readonly label: string;
  readonly record: R;
}

export interface Converter<R> {
  toCase(record: R): Case;
  /** Takes the place of `toCase` where starting a case costs much: one case for up to `most` consecutive records. */
  readonly joins?: { readonly most: number; toCase(records: readonly Labelled<R>[]): Case };
}

/** An output stream of frames that vary in length. A frame that is too long or too short upsets no later one. */
export interface Framing {
  /** The flag on a frame's last item. */
  readonly end: string;
  /** One frame, as items in the form that `expected` uses. There too, the last has the flag. */
  canonical(frame: readonly Observed[]): Item[];
  /** The reverse: the transfers that carry expected items. A kit needs it, as its testbench has no `canonical`. */
  transfers?(expected: Iterable<Item>, stream: StreamPorts): Iterable<Item>;
  /** The expected items are the very transfers, so the harness can compare them. */
  readonly isExact?: boolean;
}

/** For a stream that can cut a frame into transfers in only one way. */
export const exactFrames = (end: string): Framing => ({
  end,
  canonical: (frame) => [...frame],
  transfers: (expected) => expected,
  isExact: true,
});

/** What tests a block: its stimulus, its readers of records and the corner cases that it names. */
export interface Bench<S extends Settings = Settings> {
  readonly block: Block<S>;
  /** What `Case.units` counts, in the plural. */
  readonly unit: string;
  /** The names of further counts, in camel case. Reports give their sums beside `units`. */
  readonly counts?: readonly string[];
  readonly vectors: readonly VectorReader<S>[];
  readonly framing?: Readonly<Record<string, Framing>>;
  /** Directed and random cases, about a second's worth. */
  random(settings: S, random: Random): Iterable<Case>;
  /** In a decoder, a case's inputs come from the results of the one before. Its rate is then of one case at a time. */
  readonly needsOwnResults?: boolean;
  /** For a block that no clip can drive: cases like real work, on which its rate and its power are measured. */
  typical?(settings: S): { readonly name: string; cases(): Iterable<Case> } | undefined;
  /** The corner cases that hardware with these settings has. */
  corners(settings: S): readonly string[];
  /** Lists of corner cases under their headings, in the plural. Every report says which of these its run reached. */
  inventory?(settings: S): Readonly<Record<string, readonly string[]>>;
  /** The share of faults, in percent, that `pelgate mutate` must catch unless it is told another. */
  readonly caughtPercent?: number;
  /** Every input of a space small enough to walk through. */
  exhaustive?(settings: S): Iterable<Case>;
  /** Benches that wire this block to others, each with its settings. They run with the random stimulus. */
  rigs?(settings: S): readonly { bench: Bench; settings: Settings }[];
}

/** One block at one choice of settings. */
export interface Target {
  readonly bench: Bench;
  readonly settings: Settings;
  /** The settings that the user chose. The others follow the records. */
  readonly named?: readonly string[] | 'all';
  readonly prefix?: string;
  readonly style?: Partial<Style>;
}

/** Ties a reader's record type to its kind. */
export const vectorReader = <S, R>(reader: VectorReader<S, R>): VectorReader<S> => reader;

/** Says where the model's result first differs from a record's, if it does. */
export function checkModel(name: string, model: unknown, recorded: unknown): string | undefined {
  if (model === recorded || isDeepStrictEqual(model, recorded)) return undefined;
  const isComposite = (value: unknown): boolean =>
    (typeof value === 'object' && value !== null) || (typeof value === 'string' && value.length > 20);
  if (!isComposite(model) || !isComposite(recorded)) {
    return `${name}: the model gives ${JSON.stringify(model)}, the record has ${JSON.stringify(recorded)}`;
  }
  if (model instanceof Uint8Array && recorded instanceof Uint8Array) {
    // These may have millions of entries: too many to list as keys.
    const differing = model.findIndex((value, index) => value !== recorded[index]);
    const at = differing < 0 ? model.length : differing;
    return checkModel(`${name}[${at}]`, model[at], recorded[at]);
  }
  const ours = model as Record<string, unknown>;
  const theirs = recorded as Record<string, unknown>;
  for (const key of new Set([...Object.keys(ours), ...Object.keys(theirs)])) {
    const difference = checkModel(/^\d/.test(key) ? `${name}[${key}]` : `${name}.${key}`, ours[key], theirs[key]);
    if (difference) return difference;
  }
  return undefined;
}

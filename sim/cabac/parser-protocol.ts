import { z } from 'zod';
import { BYPASS, contextCount, TERMINATE } from '../../model/cabac/context-tables.js';
import type { Standard } from '../../model/settings.js';
import { BinKind } from '../../rtl-gen/cabac/decoder/streams.js';
import { checkModel } from '../engine/check/bench.js';
import type { Item } from '../engine/check/items.js';

/** The model's parse of one node or CTU. */
export type Parse<T = unknown> = (read: (op: number) => number) => T;

export interface Trace {
  readonly ops: readonly number[];
  readonly bins: readonly number[];
}

export interface ParseJob extends Trace {
  readonly parse: Parse;
  readonly chained?: boolean;
}

/** What a parse asks for and gives, when it is fed these bins and then zeros. */
export function traceParse<T>(parse: Parse<T>, given: readonly number[]): ParseJob & { result: T } {
  const ops: number[] = [];
  const result = parse((op) => given[ops.push(op) - 1] ?? 0);
  return { parse, ops, bins: ops.map((_, at) => given[at] ?? 0), result };
}

const MAX_RECORD_BINS = 1024;

/** The fields `ops` and `bins` of a record. */
export const traceShape = {
  ops: z.array(z.int()).max(MAX_RECORD_BINS, `must have at most ${MAX_RECORD_BINS} entries`),
  bins: z
    .string()
    .max(MAX_RECORD_BINS, `has more than the limit of ${MAX_RECORD_BINS} bins`)
    .regex(/^[01]*$/, 'must be a string of 0 and 1')
    .transform((text) => Array.from(text, Number)),
};

export function traceConflict(
  { standard, ops, bins }: { standard: Standard; ops: readonly number[]; bins: ArrayLike<unknown> },
  first: number = TERMINATE,
): string | undefined {
  if (ops.length !== bins.length) return `ops has ${ops.length} entries, but bins has ${bins.length}`;
  const last = contextCount(standard) - 1;
  const stray = ops.findIndex((op) => op < first || op > last);
  return stray < 0 ? undefined : `ops[${stray}] = ${ops[stray]}: must be from ${first} to ${last} in ${standard}`;
}

export const checkTrace = (name: string, model: Trace, record: Trace): string | undefined =>
  checkModel(`${name}ops`, model.ops, record.ops) ?? checkModel(`${name}bins`, model.bins, record.bins);

/** An op, or undefined for a SKIP. */
type Lane = number | undefined;

function requestItem(lanes: readonly Lane[]): Item {
  return {
    kind: lanes.map((op) =>
      op === undefined ? BinKind.codes.SKIP : op === BYPASS ? BinKind.codes.BYPASS : BinKind.codes.CONTEXT,
    ),
    context: lanes.map((op) => (op === BYPASS ? undefined : op)),
    count: [1, 1],
  };
}

/** The ops that follow bin `at` of a job, if that bin is 0 and if it is 1. */
function alternatives({ parse, ops, bins }: ParseJob, at: number): Lane[] {
  const other = traceParse(parse, [...bins.slice(0, at), 1 - bins[at]]).ops[at + 1];
  return bins[at] ? [other, ops[at + 1]] : [ops[at + 1], other];
}

export interface Dialogue {
  readonly request: Item[];
  readonly answer: Item[];
  /** For each job, the error flag of its last answer. */
  readonly errors: boolean[];
}

/** Every request that a parser must make for these jobs, in both lanes, and a decoder's answers. */
export function dialogue(jobs: readonly ParseJob[], lookahead: boolean, drawError = (): boolean => false): Dialogue {
  const { request, answer, errors }: Dialogue = { request: [], answer: [], errors: [] };
  let firstIsAsked = false;
  jobs.forEach((job, index) => {
    // The answer to a SKIP means nothing, so it is left open.
    const reply = (value?: number): void => void answer.push({ value, error: (errors[index] = drawError()) });
    if (!firstIsAsked) request.push(requestItem([job.ops[0], job.ops[0]]));
    firstIsAsked = false;
    if (job.bins.length === 0) reply();
    job.bins.forEach((bin, at) => {
      reply(bin);
      const lanes = lookahead ? alternatives(job, at) : [job.ops[at + 1], job.ops[at + 1]];
      if (lanes.every((op) => op === undefined)) return;
      request.push(requestItem(lanes.map((op) => op ?? (job.chained ? jobs[index + 1].ops[0] : undefined))));
      if (lanes[bin] !== undefined) return;
      if (job.chained) firstIsAsked = true;
      else reply();
    });
  });
  return { request, answer, errors };
}

import { z } from 'zod';
import { contextCount, INIT_TYPES, MAX_QP, MIN_QP, TERMINATE } from '../../model/cabac/context-tables.js';
import type { ContextSet } from '../../model/cabac/context/golden.js';
import { STARTS, type ByteRun, type Substream } from '../../model/cabac/substream.js';
import { integer, STANDARDS } from '../../model/settings.js';
import { total } from '../../support/arrays.js';
import { InputError, showValue } from '../../support/errors.js';
import type { VectorKind } from '../engine/check/bench.js';

export interface CabacRecord extends Substream {
  /** It needs hardware with a saved copy, or belongs with records that do. */
  readonly wavefront?: boolean;
  /** For a record whose bins the model has just decoded from its bytes: the contexts that it started with. */
  readonly contexts?: ContextSet;
  /** For a record from a clip: a bin's CTU, and its syntax element. */
  readonly locate?: (bin: number) => string;
  readonly elementOf?: (bin: number) => string | undefined;
}

/** All that a record can tell of one bin. */
export const describeBin = ({ locate, elementOf }: CabacRecord, bin: number): string =>
  [locate?.(bin), elementOf?.(bin)].filter(Boolean).join(', ');

export const MAX_BINS = 32_000_000;
export const MAX_BYTES = 32_000_000;
const MAX_PCM_RUNS = 300_000;

/** `toLocaleString` would add its start-up to that of every command. */
const beyond = (limit: number, unit: string): string =>
  `has more than the limit of ${String(limit).replace(/\B(?=(\d{3})+$)/g, ',')} ${unit}`;

const fields = z.object({
  standard: z.enum(STANDARDS),
  sliceQp: integer(MIN_QP, MAX_QP.vvc),
  initType: integer(0, INIT_TYPES - 1),
  bytes: z
    .string()
    .max(2 * MAX_BYTES, beyond(MAX_BYTES, 'bytes'))
    .refine((text) => text.length % 2 === 0 && /^[0-9a-f]+$/i.test(text), 'must be pairs of hex digits'),
  // Zod would keep an issue for each of millions of bad entries, so findConflict looks at them.
  ops: z
    .custom<number[]>(Array.isArray, 'must be an array')
    .refine((ops) => ops.length > 0, 'must not be empty')
    .refine((ops) => ops.length <= MAX_BINS, beyond(MAX_BINS, 'bins')),
  bins: z.string().regex(/^[01]*$/, 'must be a string of 0 and 1'),
  start: z.enum(STARTS).optional(),
  saveAfter: integer(1, MAX_BINS).optional(),
  wavefront: z.boolean().optional(),
  pcm: z
    .array(z.object({ at: integer(1, MAX_BYTES), length: integer(0, MAX_BYTES) }))
    .max(MAX_PCM_RUNS)
    .optional(),
});

const inputFields = fields.omit({ bytes: true }).extend({
  pcm: z
    .array(z.object({ length: integer(0, MAX_BYTES) }))
    .max(MAX_PCM_RUNS)
    .optional(),
});

type Fields = z.output<typeof fields>;
type InputFields = z.output<typeof inputFields>;

function findEndConflict({ ops, bins, pcm = [] }: InputFields): string | undefined {
  let runs = 0;
  const end = ops.findIndex((op, index) => op === TERMINATE && bins[index] === '1' && runs++ === pcm.length);
  if (end < 0)
    return `ops and bins must end with a terminate bin of 1${pcm.length > 0 ? ', and have one more for each entry of pcm' : ''}`;
  return end < ops.length - 1 ? `bins[${end}] is a terminate bin of 1, but more bins follow` : undefined;
}

function findPcmConflict({ bytes, pcm = [] }: Fields): string | undefined {
  const stray = pcm.findIndex(({ at, length }, index) => at + length >= (pcm[index + 1]?.at ?? bytes.length / 2));
  return stray < 0 ? undefined : `pcm[${stray}]: must end before the next entry, and before the bytes do`;
}

/** The first way in which a record's fields contradict each other. */
function findConflict(record: InputFields): string | undefined {
  const { standard, sliceQp, ops, bins, saveAfter = 0 } = record;
  if (sliceQp > MAX_QP[standard]) return `sliceQp = ${sliceQp}: ${standard} ends at ${MAX_QP[standard]}`;
  if (ops.length !== bins.length) return `ops has ${ops.length} entries, but bins has ${bins.length}`;
  const lastContext = contextCount(standard) - 1;
  const stray = ops.findIndex((op) => !Number.isInteger(op) || op < TERMINATE || op > lastContext);
  if (stray >= 0)
    return `ops[${stray}]${showValue(ops[stray])}: must be a whole number from ${TERMINATE} to ${lastContext} in ${standard}`;
  return saveAfter > ops.length
    ? `saveAfter = ${saveAfter}: there are only ${ops.length} bins`
    : findEndConflict(record);
}

function refuse(context: z.RefinementCtx, message: string): never {
  context.addIssue({ code: 'custom', message });
  return z.NEVER;
}

function toRecord(record: InputFields, bytes: Uint8Array, pcm?: readonly ByteRun[]): CabacRecord {
  const bins = new Uint8Array(Buffer.from(record.bins, 'latin1')).map((digit) => digit & 1);
  const wavefront = record.wavefront || record.start === 'restore' || record.saveAfter !== undefined;
  return { ...record, ...(wavefront && { wavefront }), pcm, bytes, ops: new Int16Array(record.ops), bins };
}

export const cabacKind: VectorKind<CabacRecord> = {
  name: 'cabac',
  marker: 'bytes',
  schema: fields.transform((record, context) => {
    const message = findConflict(record) ?? findPcmConflict(record);
    return message ? refuse(context, message) : toRecord(record, Buffer.from(record.bytes, 'hex'), record.pcm);
  }),
};

/** A record without its bytes. Zeros stand in for its PCM samples, of which it gives only the lengths. */
export const cabacInputs: z.ZodType<CabacRecord> = inputFields.transform((record, context) => {
  const pcm = record.pcm?.map(({ length }) => ({ at: 0, length }));
  const pcmBytes = total(pcm?.map(({ length }) => length) ?? []);
  const message = pcmBytes > MAX_BYTES ? `pcm: ${beyond(MAX_BYTES, 'bytes')}` : findConflict(record);
  return message ? refuse(context, message) : toRecord(record, new Uint8Array(pcmBytes), pcm);
});

/** A record as a line of a vector file, without the fields that would say nothing. */
export function cabacLine({
  standard,
  sliceQp,
  initType,
  start,
  saveAfter,
  wavefront,
  pcm,
  bytes,
  ops,
  bins,
}: CabacRecord): string {
  if (ops.length > MAX_BINS)
    throw new InputError(`${beyond(MAX_BINS, 'bins')} for a record; sim --vectors takes the clip itself`);
  if (bytes.length > MAX_BYTES)
    throw new InputError(`${beyond(MAX_BYTES, 'bytes')} for a record; sim --vectors takes the clip itself`);
  const optional = {
    start: start === 'init' ? undefined : start,
    saveAfter,
    wavefront: wavefront || undefined,
    pcm: pcm?.length ? pcm : undefined,
  };
  const head = JSON.stringify({ standard, sliceQp, initType, ...optional, bytes: Buffer.from(bytes).toString('hex') });
  const digits = Buffer.from(bins.map((bin) => bin + 0x30)).toString('latin1');
  return `${head.slice(0, -1)},"ops":[${ops.join()}],"bins":"${digits}"}`;
}

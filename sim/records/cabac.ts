import { z } from 'zod';
import { contextCount, INIT_TYPES, MAX_QP, MIN_QP, TERMINATE } from '../../model/cabac/context-tables.js';
import { integer, STANDARDS, type Standard } from '../../model/settings.js';
import { showValue } from '../../support/errors.js';
import type { VectorKind } from '../engine/bench.js';

/** One substream. */
export interface CabacRecord {
  readonly standard: Standard;
  readonly sliceQp: number;
  readonly initType: number;
  readonly bytes: Uint8Array;
  /** For each bin, its context index, BYPASS or TERMINATE. The last is TERMINATE. */
  readonly ops: Int16Array;
  readonly bins: Uint8Array;
}

export const MAX_BINS = 32_000_000;
export const MAX_BYTES = 32_000_000;
/** A record with more bins or bytes runs in parts. */
export const LONG_RECORD = 200_000;

export const isLong = ({ ops, bytes }: CabacRecord): boolean => Math.max(ops.length, bytes.length) > LONG_RECORD;

const beyond = (limit: number, unit: string): string =>
  `has more than the limit of ${limit.toLocaleString('en-US')} ${unit}`;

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
});

/** The first way in which a record's fields contradict each other. */
function findConflict({ standard, sliceQp, ops, bins }: z.output<typeof fields>): string | undefined {
  if (sliceQp > MAX_QP[standard]) return `sliceQp = ${sliceQp}: ${standard} ends at ${MAX_QP[standard]}`;
  if (ops.length !== bins.length) return `ops has ${ops.length} entries, but bins has ${bins.length}`;
  const lastContext = contextCount(standard) - 1;
  const stray = ops.findIndex((op) => !Number.isInteger(op) || op < TERMINATE || op > lastContext);
  if (stray >= 0)
    return `ops[${stray}]${showValue(ops[stray])}: must be a whole number from ${TERMINATE} to ${lastContext} in ${standard}`;
  const end = ops.findIndex((op, index) => op === TERMINATE && bins[index] === '1');
  if (end < 0) return 'ops and bins must end with a terminate bin of 1';
  return end < ops.length - 1 ? `bins[${end}] is a terminate bin of 1, but more bins follow` : undefined;
}

export const cabacKind: VectorKind<CabacRecord> = {
  name: 'cabac',
  marker: 'bytes',
  schema: fields.transform((record, context) => {
    const message = findConflict(record);
    if (message) context.addIssue({ code: 'custom', message });
    if (message) return z.NEVER;
    const bins = new Uint8Array(Buffer.from(record.bins, 'latin1')).map((digit) => digit & 1);
    return { ...record, bytes: Buffer.from(record.bytes, 'hex'), ops: new Int16Array(record.ops), bins };
  }),
};

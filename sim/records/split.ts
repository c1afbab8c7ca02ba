import { z } from 'zod';
import type { Leaf, SplitNode } from '../../model/cabac/split/contexts.js';
import { MAX_MTT_DEPTH, SPLITS, TREE_LIMITS, type Split } from '../../model/cabac/split/tables.js';
import { integer, type Standard } from '../../model/settings.js';
import type { VectorKind } from '../engine/check/bench.js';
import { traceConflict, traceShape, type Trace } from '../cabac/parser-protocol.js';

export interface SplitRecord extends SplitNode, Trace {
  readonly standard: Standard;
  readonly split: Split;
}

const side = z.literal([4, 8, 16, 32, 64, 128], { error: 'must be a power of two from 4 to 128' });
const vvcUnit = z.object({ width: side, height: side, qtDepth: integer(0, TREE_LIMITS.vvc.maxQtDepth) });
const hevcUnit = z.object({ qtDepth: integer(0, TREE_LIMITS.hevc.maxQtDepth) });

const vvcRecord = vvcUnit.extend({
  standard: z.literal('vvc'),
  mttDepth: integer(0, MAX_MTT_DEPTH),
  allowed: z
    .array(z.enum(SPLITS))
    .max(SPLITS.length)
    .refine((list) => new Set(list).size === list.length, 'names a split twice'),
  left: vvcUnit.nullable(),
  above: vvcUnit.nullable(),
  split: z.enum(SPLITS),
  ...traceShape,
});

const hevcRecord = hevcUnit.extend({
  standard: z.literal('hevc'),
  left: hevcUnit.nullable(),
  above: hevcUnit.nullable(),
  split: z.enum(['none', 'qt']),
  ...traceShape,
});

/** HEVC's rule looks at no size, so its records give none. The largest CTU is assumed. */
function withSize({ qtDepth }: { qtDepth: number }): Leaf {
  const size = 2 ** (TREE_LIMITS.hevc.maxSize - qtDepth);
  return { width: size, height: size, qtDepth };
}

export type SplitFields = z.output<typeof vvcRecord | typeof hevcRecord>;

export function completeSplit(record: SplitFields): SplitRecord {
  // No rule of either standard looks at btDepth.
  if (record.standard === 'vvc') return { ...record, btDepth: 0 };
  const [left, above] = [record.left, record.above].map((unit) => unit && withSize(unit));
  return { ...record, ...withSize(record), mttDepth: 0, btDepth: 0, allowed: ['none', 'qt'], left, above };
}

export const splitKind: VectorKind<SplitRecord> = {
  name: 'split',
  marker: 'split',
  schema: z.discriminatedUnion('standard', [hevcRecord, vvcRecord]).transform((fields, context) => {
    const record = completeSplit(fields);
    const isAllowed = (record.allowed.length > 0 ? record.allowed : ['qt']).includes(record.split);
    const message = isAllowed ? traceConflict(record) : `split = "${record.split}" is not among those allowed`;
    if (message) context.addIssue({ code: 'custom', message });
    return record;
  }),
};

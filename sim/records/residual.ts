import { z } from 'zod';
import type { RangeExtensions } from '../../model/cabac/residual/hevc.js';
import { BYPASS } from '../../model/cabac/context-tables.js';
import { isVvcShape } from '../../model/cabac/residual/vvc-block.js';
import { integer } from '../../model/settings.js';
import { traceConflict } from '../cabac/parser-protocol.js';
import type { VectorKind } from '../engine/check/bench.js';

/** Above the 32 bins and the flags that each of 32x32 levels may take. */
const MAX_BINS = 65_536;
const LEVEL_LIMIT = 2 ** 22;

const common = {
  component: integer(0, 2),
  signHiding: z.boolean(),
  ops: z.array(z.int()).max(MAX_BINS),
  bins: z
    .string()
    .max(MAX_BINS)
    .regex(/^[01]*$/, 'must be a string of 0 and 1'),
  coefficients: z.array(z.array(integer(-LEVEL_LIMIT, LEVEL_LIMIT)).max(64)).max(64),
};
const hevcSide = z.literal([4, 8, 16, 32], { error: 'must be 4, 8, 16 or 32' });
const vvcSide = z.literal([1, 2, 4, 8, 16, 32, 64], { error: 'must be a power of two up to 64' });

const hevc = z.object({
  ...common,
  standard: z.literal('hevc'),
  width: hevcSide,
  height: hevcSide,
  scan: integer(0, 2),
  extensions: z
    .object({
      singleContext: z.boolean(),
      riceStatistic: integer(0, 255).optional(),
      levelBits: integer(15, 22).optional(),
      alignsBypass: z.boolean(),
    })
    .optional(),
});
const vvc = z.object({
  ...common,
  standard: z.literal('vvc'),
  width: vvcSide,
  height: vvcSide,
  transformSkip: z.boolean(),
  bdpcm: z.boolean(),
  dependentQuantization: z.boolean(),
  sbtZeroOut: z.boolean(),
});

const shapes = z.discriminatedUnion('standard', [hevc, vvc]);
const EITHER = { bins: true, coefficients: true } as const;
const given = z.discriminatedUnion('standard', [
  hevc.omit({ ops: true }).partial(EITHER),
  vvc.omit({ ops: true }).partial(EITHER),
]);

export type ResidualRecord = z.output<typeof shapes>;
export type ResidualInputs = z.output<typeof given>;

/** The range extensions' residual tools, by their names in a stream's summary. */
const EXTENSIONS: Readonly<Record<string, (extensions: RangeExtensions) => boolean>> = {
  'transform skip context': ({ singleContext }) => singleContext,
  'persistent Rice adaptation': ({ riceStatistic }) => riceStatistic !== undefined,
  'extended precision': ({ levelBits }) => levelBits !== undefined,
  'bypass alignment': ({ alignsBypass }) => alignsBypass,
};
export const EXTENSION_NAMES = Object.keys(EXTENSIONS);
export const extensionNames = (extensions: RangeExtensions): string[] =>
  EXTENSION_NAMES.filter((name) => EXTENSIONS[name](extensions));

function findProblem(record: ResidualInputs): string | undefined {
  const { width, height, coefficients } = record;
  if (coefficients && (coefficients.length !== height || coefficients.some((row) => row.length !== width)))
    return `coefficients must be ${height} rows of ${width}`;
  if (record.standard === 'hevc' && width !== height) return 'an HEVC block is square';
  if (record.standard === 'vvc' && !isVvcShape(record))
    return `no ${record.transformSkip ? 'transform-skip ' : ''}block is ${width}x${height}`;
  if (record.standard === 'vvc' && record.dependentQuantization && record.signHiding)
    return 'dependentQuantization and signHiding exclude each other';
  return undefined;
}

export const residualKind: VectorKind<ResidualRecord> = {
  name: 'residual',
  marker: 'coefficients',
  schema: shapes.transform((record, context) => {
    const message = findProblem(record) ?? traceConflict(record, BYPASS);
    if (message) context.addIssue({ code: 'custom', message });
    return record;
  }),
};

/** A record without its `ops`, and without its bins or its coefficients. */
export const residualInputs = given.transform((record, context) => {
  const message = findProblem(record);
  if (message) context.addIssue({ code: 'custom', message });
  return record;
});

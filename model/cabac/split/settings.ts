import { z } from 'zod';
import { integer, standardSetting } from '../../settings.js';
import { firstContext } from '../context-tables.js';
import { parserShape } from '../parser-settings.js';
import { SPLIT_FLAGS, SPLITS, type Split, type SplitFlag } from './tables.js';

// A quad flag is coded at depths 0 to 4, so other bounds would only add contexts that are never used.
const bucketDepth = integer(0, 3);

const ruleShape = {
  tree: z
    .enum(['split-first', 'quad-first'])
    .default('split-first')
    .describe("Whether the split flag comes before the quad flag (VVC's order) or after it"),
  splitRule: z
    .enum(['vvc', 'area', 'area-bt-depth', 'size-bt-depth', 'size-mtt-depth'])
    .default('vvc')
    .describe('Context rule of the split flag'),
  quadRule: z
    .enum(['threshold', 'buckets', 'compact-buckets'])
    .default('threshold')
    .describe("Context rule of the quad flag; threshold is VVC's"),
  directionRule: z.enum(['vvc', 'shape', 'shape-depth']).default('vvc').describe('Context rule of the direction flag'),
  binaryRule: z.enum(['vvc', 'single']).default('vvc').describe('Context rule of the binary flag'),
  quadThreshold: integer(1, 4).default(2).describe('Quad depth from which the threshold rule uses its upper contexts'),
  splitThreshold: integer(1, 5).default(2).describe('Depth from which the two size rules use their upper contexts'),
  firstBucket: bucketDepth.default(0).describe('Bucket rules: quad depths up to this one share a bucket'),
  lastBucket: bucketDepth.default(2).describe('Bucket rules: quad depths above this one share a bucket'),
};

/** The rules that the standards fix. */
export const STANDARD_RULES = z.object(ruleShape).parse({});

export const splitSettings = z
  .strictObject({
    standard: standardSetting,
    role: z
      .enum(['parser', 'binariser'])
      .default('parser')
      .describe('Bins to split decisions for a decoder, or the reverse for an encoder'),
    neighbours: z
      .enum(['ports', 'stored'])
      .default('ports')
      .describe('Whether each node brings its neighbours, or the block keeps them in RAM'),
    maxWidth: integer(256, 16384).default(4096).describe('Stored neighbours: the widest picture, in luma samples'),
    dualTree: z.boolean().default(false).describe("Stored neighbours: a second store, for VVC's separate chroma tree"),
    pipelined: z.boolean().default(true).describe('A register after the context selection, for a faster clock'),
    ...parserShape,
    binsPerCycle: z
      .literal([1, 2, 4], { error: 'must be 1, 2 or 4' })
      .default(1)
      .describe("VVC binariser: lanes of its output, to match the encoder's"),
    ...ruleShape,
  })
  .superRefine((settings, context) => {
    const refuse = (message: string): void => context.addIssue({ code: 'custom', message });
    const [changed] = Object.entries(STANDARD_RULES).filter(([key, value]) => Reflect.get(settings, key) !== value);
    if (settings.standard === 'hevc' && changed)
      refuse(`standard=hevc has one flag and one rule: leave out ${changed[0]}`);
    if (settings.firstBucket > settings.lastBucket) refuse('firstBucket must not be above lastBucket');
    if (settings.dualTree && (settings.standard !== 'vvc' || settings.neighbours !== 'stored')) {
      refuse('dualTree needs standard=vvc and neighbours=stored');
    }
  });

/** The settings of `cabac-split`, as `configure` gives them. */
export type SplitSettings = z.output<typeof splitSettings>;
/** The settings that decide the bins and their contexts. */
export type SplitRules = Pick<SplitSettings, 'standard' | keyof typeof ruleShape>;

export const splitsOf = ({ standard }: SplitRules): Split[] => SPLITS.slice(0, standard === 'hevc' ? 2 : undefined);

/** The flags, in coding order. HEVC's split_cu_flag is a quad flag. */
export function flagOrder({ standard, tree }: SplitRules): SplitFlag[] {
  if (standard === 'hevc') return ['quad'];
  return tree === 'split-first' ? ['split', 'quad', 'direction', 'binary'] : ['quad', 'split', 'direction', 'binary'];
}

export function contextCounts(rules: SplitRules): Record<SplitFlag, number> {
  if (rules.standard === 'hevc') return { split: 0, quad: 3, direction: 0, binary: 0 };
  const buckets = rules.lastBucket - rules.firstBucket + 2;
  return {
    split: { vvc: 9, area: 3, 'area-bt-depth': 12, 'size-bt-depth': 6, 'size-mtt-depth': 6 }[rules.splitRule],
    quad: { threshold: 6, buckets: 3 * buckets, 'compact-buckets': 2 + buckets }[rules.quadRule],
    direction: { vvc: 5, shape: 3, 'shape-depth': 8 }[rules.directionRule],
    binary: { vvc: 4, single: 1 }[rules.binaryRule],
  };
}

/** The index of a flag's first context. The flags follow each other, which gives the standards' own indices. */
export function firstSplitContext(rules: SplitRules, flag: SplitFlag): number {
  const counts = contextCounts(rules);
  const earlier = SPLIT_FLAGS.slice(0, SPLIT_FLAGS.indexOf(flag));
  return earlier.reduce((index, other) => index + counts[other], firstContext(rules.standard, 'split_cu_flag'));
}

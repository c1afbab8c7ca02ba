import { setImmediate } from 'node:timers/promises';
import { SplitCoder } from '../../model/cabac/split/cost.js';
import { searchTree } from '../../model/cabac/split/search.js';
import { contextCounts, type SplitRules, type SplitSettings } from '../../model/cabac/split/settings.js';
import { SPLIT_FLAGS, type SplitFlag } from '../../model/cabac/split/tables.js';
import { ctuRegions, TreeWalker, type Partitioning, type PlacedNode } from '../../model/cabac/split/trees.js';
import { codedSize } from '../../model/bitstream/hevc/headers.js';
import { cabacSplit } from '../../rtl-gen/cabac/split/generator.js';
import { commandFor, configure } from '../../rtl-gen/configure.js';
import { buildDesign } from '../../rtl-gen/design.js';
import { measureGates } from '../../synth/gates.js';
import { total } from '../../support/arrays.js';
import type { Picture } from '../../support/picture.js';
import { mapWithProgress } from '../../support/tools.js';

type Progress = (step: string) => void;

export interface Spending {
  /** The length of the coded slices. */
  readonly bits: number;
  /** Each flag's share, without the few bits that end a slice. */
  readonly flagBits: Readonly<Record<SplitFlag, number>>;
}

export interface RuleRow extends Spending {
  /** How the row differs from VVC. */
  readonly changes: Partial<SplitSettings>;
  readonly contexts: Readonly<Record<SplitFlag, number>>;
  /** Of the whole parser, at the preset `small`. */
  readonly gates: number;
  readonly depth: number;
  readonly command: string;
}

export interface SplitReport {
  readonly qps: readonly number[];
  readonly nodes: number;
  /** The first is VVC. */
  readonly rows: readonly RuleRow[];
}

export const REPORT_QPS = [22, 27, 32, 37];

/** VVC; then each other rule in place of one of VVC's; then the split-context patent's example coder. */
export const RULE_VARIANTS: readonly Partial<SplitSettings>[] = [
  {},
  ...(['area', 'area-bt-depth', 'size-bt-depth', 'size-mtt-depth'] as const).map((splitRule) => ({ splitRule })),
  ...[1, 3].map((quadThreshold) => ({ quadThreshold })),
  ...(['buckets', 'compact-buckets'] as const).map((quadRule) => ({ quadRule })),
  ...(['shape', 'shape-depth'] as const).map((directionRule) => ({ directionRule })),
  { binaryRule: 'single' },
  { tree: 'quad-first' },
  { splitRule: 'size-bt-depth', quadRule: 'buckets', directionRule: 'shape-depth' },
];

/** The picture's VVC luma trees at one QP, a CTU at a time and in decoding order. */
export function* pictureTrees(picture: Picture, qp: number): Generator<PlacedNode[]> {
  const size = { width: codedSize(picture.width), height: codedSize(picture.height) };
  const limits: Partitioning = { ...size, ctuSize: 128, minQtSize: 8, maxMttSize: 64, maxMttDepth: 3 };
  const walker = new TreeWalker(limits);
  for (const ctu of ctuRegions(limits)) yield [...walker.nodes(searchTree(picture, ctu, limits, { qp }))];
}

/** Codes the same trees under each set of rules, as one slice for each QP. */
export async function measureSpending(
  picture: Picture,
  variants: readonly SplitRules[],
  onProgress?: Progress,
): Promise<{ nodes: number; spending: Spending[] }> {
  const slices = REPORT_QPS.map(() => variants.map((rules) => new SplitCoder(rules)));
  let nodes = 0;
  for (const [index, qp] of REPORT_QPS.entries()) {
    onProgress?.(`Choosing and coding the trees at QP ${qp}`);
    for (const ctu of pictureTrees(picture, qp)) {
      for (const coder of slices[index]) for (const node of ctu) coder.add(node);
      nodes += ctu.length;
      // Lets the progress display and a Ctrl-C through.
      await setImmediate();
    }
  }
  const spending = variants.map((_, at) => {
    const coders = slices.map((slice) => slice[at]);
    const shares = SPLIT_FLAGS.map((flag) => [flag, Math.round(total(coders.map(({ flagBits }) => flagBits[flag])))]);
    return { bits: total(coders.map((coder) => coder.finish())), flagBits: Object.fromEntries(shares) };
  });
  return { nodes, spending };
}

export async function splitReport(
  picture: Picture,
  onProgress?: Progress,
  variants: readonly Partial<SplitSettings>[] = RULE_VARIANTS,
): Promise<SplitReport> {
  const designs = variants.map((changes, at) => ({ at, changes, settings: configure(cabacSplit, changes, 'small') }));
  const { nodes, spending } = await measureSpending(
    picture,
    designs.map(({ settings }) => settings),
    onProgress,
  );
  const label = ({ changes }: (typeof designs)[number]): string => `Synthesizing ${describeChanges(changes).join(' ')}`;
  const rows = await mapWithProgress(designs, onProgress, label, async ({ at, changes, settings }) => {
    const { gates, depth } = await measureGates(buildDesign(cabacSplit, settings));
    const command = commandFor('gen', cabacSplit, settings);
    return { changes, contexts: contextCounts(settings), gates, depth, ...spending[at], command };
  });
  return { qps: REPORT_QPS, nodes, rows };
}

export function describeChanges(changes: Partial<SplitSettings>): string[] {
  const words = Object.entries(changes).map(([key, value]) => `${key}=${value}`);
  return words.length > 0 ? words : ['VVC'];
}

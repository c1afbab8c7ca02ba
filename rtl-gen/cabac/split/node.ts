import { splitsOf, type SplitSettings } from '../../../model/cabac/split/settings.js';
import { MAX_MTT_DEPTH, SPLITS, TREE_LIMITS, type Split } from '../../../model/cabac/split/tables.js';
import {
  between,
  enumeration,
  field,
  flag,
  uint,
  upTo,
  type Field,
  type Fields,
  type Module,
  type Signal,
} from '../../hdl/index.js';

export const SIDES = ['left', 'above'] as const;
export type Side = (typeof SIDES)[number];

/** What is known of a coding unit, and the ends of the port names for it. */
const UNIT_KEYS = { log2Width: 'Log2Width', log2Height: 'Log2Height', qtDepth: 'QtDepth' } as const;
export type UnitKey = keyof typeof UNIT_KEYS;

export const neighbourKey = (side: Side, key: UnitKey | 'available'): string =>
  side + (key === 'available' ? 'Available' : UNIT_KEYS[key]);

/** A node's signals, under the keys of `nodeFields`. Only those that the settings need are there. */
export type NodeSignals = Readonly<Record<string, Signal>>;

/** What the rules need to know of a neighbour. */
export function neighbourKeys({ standard, splitRule }: SplitSettings, side: Side): UnitKey[] {
  if (standard === 'hevc') return ['qtDepth'];
  if (splitRule.startsWith('area')) return ['log2Width', 'log2Height', 'qtDepth'];
  return [side === 'left' ? 'log2Height' : 'log2Width', 'qtDepth'];
}

/** The entries of a store: one for each smallest block, across the picture and down a CTU. */
export function storeSize({ standard, maxWidth }: SplitSettings): { columns: number; rows: number } {
  const { minSize, maxSize } = TREE_LIMITS[standard];
  return { columns: Math.ceil(maxWidth / 2 ** minSize), rows: 2 ** (maxSize - minSize) };
}

export const SplitCode = enumeration<Split>('split', {
  none: 'A coding unit',
  qt: 'Four quarters',
  btH: 'Two halves, one above the other',
  btV: 'Two halves, side by side',
  ttH: 'Three parts, one above the other',
  ttV: 'Three parts, side by side',
});

export const splitField = (settings: SplitSettings): Field =>
  field(SplitCode.through(splitsOf(settings).at(-1) as Split), 'How the node is split');

/** The bits of an `allowed` mask, each under the name of its split. */
export function allowedSplits(m: Module, name: string, allowed: Signal): Readonly<Record<string, Signal>> {
  const splits = SPLITS.slice(0, allowed.width);
  return Object.fromEntries(splits.map((split, bit) => [split, m.wire(`${name}_${split}`, allowed.bit(bit))]));
}

export const canChain = ({ standard, role, lookahead, neighbours }: SplitSettings): boolean =>
  standard === 'vvc' && role === 'parser' && lookahead && neighbours === 'ports';

function unitFields({ standard }: SplitSettings, whose: string): Record<UnitKey, Field> {
  const { minSize, maxSize, maxQtDepth } = TREE_LIMITS[standard];
  return {
    log2Width: field(between(minSize, maxSize), `log2 of ${whose} width in luma samples`),
    log2Height: field(between(minSize, maxSize), `log2 of ${whose} height in luma samples`),
    qtDepth: field(upTo(maxQtDepth), `${whose[0].toUpperCase()}${whose.slice(1)} depth in the quadtree`),
  };
}

function neighbourFields(settings: SplitSettings, side: Side): Fields {
  const unit = unitFields(settings, `the ${side} unit's`);
  const keys = settings.neighbours === 'ports' ? neighbourKeys(settings, side) : [];
  return {
    [neighbourKey(side, 'available')]: field(flag, `The ${side} unit is in the same picture, slice and tile`),
    ...Object.fromEntries(keys.map((key) => [neighbourKey(side, key), unit[key]])),
  };
}

export function nodeFields(settings: SplitSettings): Fields {
  const { standard, splitRule, directionRule, binaryRule } = settings;
  const vvc = standard === 'vvc';
  const stored = settings.neighbours === 'stored';
  const own = unitFields(settings, "the node's");
  const splits = splitsOf(settings);
  const { columns, rows } = storeSize(settings);
  const step = 2 ** TREE_LIMITS[standard].minSize;
  const usesMttDepth = vvc && (binaryRule === 'vvc' || splitRule === 'size-mtt-depth');
  const usesBtDepth = splitRule.endsWith('bt-depth') || directionRule === 'shape-depth';
  return {
    ...(stored && {
      column: field(upTo(columns - 1), `x / ${step}`),
      row: field(upTo(rows - 1), `(y / ${step}) modulo ${rows}`),
    }),
    ...(settings.dualTree && { chroma: field(flag, 'The node is in a separate chroma tree') }),
    ...((vvc || stored) && { log2Width: own.log2Width }),
    ...(vvc && { log2Height: own.log2Height }),
    qtDepth: own.qtDepth,
    ...(usesMttDepth && {
      mttDepth: field(upTo(MAX_MTT_DEPTH), "Binary and ternary splits below the quadtree's leaf"),
    }),
    ...(usesBtDepth && { btDepth: field(upTo(MAX_MTT_DEPTH), "log2(area of the quadtree's leaf / area of the node)") }),
    allowed: field(uint(splits.length), `A bit for each legal split, from bit 0: ${splits.join(', ')}`),
    ...neighbourFields(settings, 'left'),
    ...neighbourFields(settings, 'above'),
    ...(canChain(settings) && { chained: field(flag, "The next node's flags follow directly; wait for that node") }),
    ...(settings.role === 'binariser' && { split: splitField(settings) }),
  };
}

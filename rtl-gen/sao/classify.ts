import type { ArithmeticSettings, FormatSettings } from '../../model/sao/settings.js';
import { EDGE_DIRECTIONS, OFFSET_COUNT } from '../../model/sao/tables.js';
import { plainComparator, treeComparator } from '../hdl/arithmetic/comparators.js';
import {
  at,
  concat,
  field,
  flag,
  Module,
  sum,
  uint,
  upTo,
  type Circuit,
  type Signal,
  type Wire,
} from '../hdl/index.js';

/** Three rows of samples: one for each lane, and one more at either end. */
export type Window = Readonly<Record<'above' | 'row' | 'below', readonly Signal[]>>;

/** For the names of signals, in the order of the edge classes. */
export const LINE_NAMES = ['horizontal', 'vertical', 'diagonal135', 'diagonal45'] as const;

export const centreOf = ({ row }: Window, lane: Signal): Signal => at(row, lane.add(1));

/** A lane's two neighbours along one of the four directions. */
export function neighbours({ above, row, below }: Window, lane: Signal, direction: number): Signal[] {
  const [dx, dy] = EDGE_DIRECTIONS[direction];
  return [-1, 1].map((side) => at([above, row, below][1 + side * dy], lane.add(1 + side * dx)));
}

/** A sample's class, and whether it has one. */
export type Placed = Readonly<Record<'index' | 'counted', Signal>>;

export type CategoriserIo = Record<'sample' | 'a' | 'b', Signal> & Record<'category' | 'hasCategory', Wire>;

export function generateCategoriser({
  bitDepth,
  arithmetic,
}: FormatSettings & ArithmeticSettings): Circuit<CategoriserIo> {
  const m = new Module('sao_edge', "A sample's edge category, from its two neighbours along a line.");
  m.explain(
    'A valley is under both neighbours, and a concave corner is under one and level with the other. A convex corner and ' +
      'a peak are the same with over for under. A sample on a slope or on level ground has no category.',
  );
  const [sample, a, b] = ['sample', 'a', 'b'].map((name) =>
    m.input(name, field(uint(bitDepth), name === 'sample' ? 'The sample to classify' : 'A neighbour')),
  );
  const category = m.output('category', field(upTo(OFFSET_COUNT - 1), 'edgeIdx - 1: valley, concave, convex, peak'));
  const hasCategory = m.output('has_category', field(flag, 'edgeIdx is not 0'));
  const compare = arithmetic === 'gates' ? treeComparator : plainComparator;
  const first = compare(m, 'versus_a', sample, a);
  const second = compare(m, 'versus_b', sample, b);
  const underEither = m.wire('under_either', first.less.or(second.less));
  const overEither = m.wire('over_either', first.greater.or(second.greater));
  const underOne = m.wire('under_just_one', first.less.xor(second.less));
  const overBoth = m.wire('over_both', first.greater.and(second.greater));
  category.drive(concat(overEither, underOne.or(overBoth)));
  hasCategory.drive(underEither.xor(overEither));
  return m.finish({ sample, a, b, category, hasCategory }, 0);
}

/** What a relief counts. */
export const RELIEF = 'From 0 for a valley, through 2 for no category, to 4 for a peak';

/** The category of the cross or the ring, from the reliefs of its lines. A level sample has none. */
export function placeInShape(m: Module, name: string, reliefs: readonly Signal[]): Placed {
  const level = 2 * reliefs.length;
  const total = m.wire(`${name}_relief`, sum(...reliefs), `${level} is level, and the categories skip it`);
  return {
    index: m.wire(`${name}_category`, total.sub(total.gt(level)).low(Math.log2(2 * level))),
    counted: total.ne(level),
  };
}

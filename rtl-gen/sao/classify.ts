import type { ArithmeticSettings, FormatSettings } from '../../model/sao/settings.js';
import { EDGE_CLASS_COUNT, EDGE_DIRECTIONS, OFFSET_COUNT } from '../../model/sao/tables.js';
import { times } from '../../support/arrays.js';
import { plainComparator, treeComparator, type Comparator } from '../hdl/arithmetic/comparators.js';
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

/** For the standards' classes, this says as much: whether each lane is under or over its first neighbour, left of it or above. */
export type HalfWindow = Omit<Window, 'above'> & Readonly<Record<'under' | 'over', readonly Signal[]>>;

export const centreOf = ({ row }: Pick<Window, 'row'>, lane: Signal): Signal => at(row, lane.add(1));

/** A lane's first or second neighbour along one of the four directions. The window need have only that side. */
function neighbour({ above, row, below }: Partial<Window>, lane: Signal, direction: number, which: number): Signal {
  const [dx, dy] = EDGE_DIRECTIONS[direction].map((step) => (which === 0 ? -step : step));
  return at([above, row, below][1 + dy] as readonly Signal[], lane.add(1 + dx));
}

export const neighbours = (window: Window, lane: Signal, direction: number): Signal[] =>
  [0, 1].map((which) => neighbour(window, lane, direction, which));

/** Gives a function that picks a lane's first or second neighbour, as the edge class names it. */
export function pickNeighbour(
  m: Module,
  window: Partial<Window>,
  lane: Signal,
  edgeClass: Signal,
): (name: string, which: number) => Signal {
  const isDiagonal = m.wire('is_diagonal', edgeClass.bit(1));
  const isSecond = m.wire('is_vertical_or_45', edgeClass.bit(0));
  return (name, which) => {
    const choices = times(EDGE_CLASS_COUNT, (line) => neighbour(window, lane, line, which));
    const straight = m.wire(`straight_${name}`, isSecond.mux(choices[1], choices[0]));
    const diagonal = m.wire(`diagonal_${name}`, isSecond.mux(choices[3], choices[2]));
    return m.wire(`neighbour_${name}`, isDiagonal.mux(diagonal, straight));
  };
}

export const comparatorFor = ({ arithmetic }: ArithmeticSettings): Comparator =>
  arithmetic === 'gates' ? treeComparator : plainComparator;

/** A sample's class, and whether it has one. */
export type Placed = Readonly<Record<'index' | 'counted', Signal>>;

/** A sample and its neighbours. Two flags may stand for the first. */
type FirstSide = Record<'a', Signal> | Record<'underA' | 'overA', Signal>;
export type Compared = Record<'sample' | 'b', Signal> & FirstSide;
export type CategoriserIo = Compared & Record<'category' | 'hasCategory', Wire>;

export function generateCategoriser(
  settings: FormatSettings & ArithmeticSettings,
  hasFlagsForA = false,
): Circuit<CategoriserIo> {
  const m = new Module('sao_edge', "A sample's edge category, from its two neighbours along a line.");
  m.explain(
    'A valley is under both neighbours, and a concave corner is under one and level with the other. A convex corner and ' +
      'a peak are the same with over for under. A sample on a slope or on level ground has no category.',
  );
  const input = (name: string, doc: string): Signal => m.input(name, field(uint(settings.bitDepth), doc));
  const sample = input('sample', 'The sample to classify');
  const side: FirstSide = hasFlagsForA
    ? {
        underA: m.input('under_a', field(flag, 'It is under one neighbour')),
        overA: m.input('over_a', field(flag, 'It is over that neighbour')),
      }
    : { a: input('a', 'A neighbour') };
  const b = input('b', hasFlagsForA ? 'The other neighbour' : 'A neighbour');
  const category = m.output('category', field(upTo(OFFSET_COUNT - 1), 'edgeIdx - 1: valley, concave, convex, peak'));
  const hasCategory = m.output('has_category', field(flag, 'edgeIdx is not 0'));
  const compare = comparatorFor(settings);
  const first = 'a' in side ? compare(m, 'versus_a', sample, side.a) : { less: side.underA, greater: side.overA };
  const second = compare(m, 'versus_b', sample, b);
  const underEither = m.wire('under_either', first.less.or(second.less));
  const overEither = m.wire('over_either', first.greater.or(second.greater));
  const underOne = m.wire('under_just_one', first.less.xor(second.less));
  const overBoth = m.wire('over_both', first.greater.and(second.greater));
  category.drive(concat(overEither, underOne.or(overBoth)));
  hasCategory.drive(underEither.xor(overEither));
  return m.finish({ sample, ...side, b, category, hasCategory }, 0);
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

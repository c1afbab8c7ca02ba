// The quadtree's next node, and what the contexts need of its neighbours. Both are ready before the unit in hand ends.
import { splitSettings } from '../../../../model/cabac/split/settings.js';
import { times } from '../../../../support/arrays.js';
import {
  all,
  any,
  at,
  concat,
  constant,
  field,
  flag,
  mapValues,
  Module,
  priority,
  splitWord,
  uint,
  upTo,
} from '../../../hdl/index.js';
import type { Bundle, Circuit, Signal, Wire } from '../../../hdl/index.js';
import { selectContexts } from '../../split/contexts.js';
import { Cells, type Axis, type Place } from '../cells.js';
import type { CtuWalk } from '../ctu-walk.js';
import { LOG2_CU_SIZE, type HevcParser } from './streams.js';

/** Places are in cells of 8 samples, within a square of 64 that holds one CTU or several. */
const CELL_BITS = 3;
const CELLS = 2 ** CELL_BITS;
export const CELL = upTo(CELLS - 1);
export const DEPTH = upTo(3);

/** The coding unit in hand. `covers` is high once, when all of this is known. */
export type Unit = Place & Record<'log2Size' | 'depth' | 'isSkipped' | 'covers', Signal>;

export type Node = Place & Record<'log2Size' | 'depth' | 'leftDepth' | 'aboveDepth' | 'leftSkip' | 'aboveSkip', Signal>;

export interface Following {
  readonly node: Node;
  /** There is none, as the unit in hand is its CTU's last. */
  readonly isPastEnd: Signal;
  readonly isReady: Signal;
}

const FOLLOWING_DOCS: Readonly<Record<string, string>> = {
  x: "The next node's cell",
  y: "The next node's row of cells",
  log2Size: 'Its log2CbSize',
  depth: 'A depth in the quadtree, of that node or of its neighbour',
  isPastEnd: "There is no next node: the unit is its CTU's last",
  skip: "That neighbour's cu_skip_flag",
  isUnit: 'That neighbour is the unit in hand',
};

type SplitIo = Record<'qtDepth' | 'leftQtDepth' | 'aboveQtDepth', Signal> & { increment: Wire };

/** A neighbour that is not available has depth 0. */
export function splitContextModule(): Circuit<SplitIo> {
  const m = new Module('split_context', 'The ctxInc of split_cu_flag.');
  m.explain('It counts the neighbours that lie deeper in their quadtree than the node.');
  const docs = { qtDepth: "The node's", leftQtDepth: "The left unit's, or 0", aboveQtDepth: "The upper unit's, or 0" };
  const depths = mapValues(docs, (doc, key) => m.input(key, field(DEPTH, doc)));
  const increment = m.output('increment', field(upTo(2), 'ctxInc'));
  const node = { ...depths, allowed: constant(3), leftAvailable: constant(1), aboveAvailable: constant(1) };
  increment.drive(selectContexts(m, node, splitSettings.parse({ standard: 'hevc' })).quadInc);
  return m.finish({ ...depths, increment }, 0);
}

/** The next block in z-order that begins in the picture: a sibling of the unit, or of the nearest node above it that has one. */
function nextInOrder(
  m: Module,
  unit: Unit,
  within: Record<'unit' | 'ctu', Signal>,
  last: Place,
): { arms: [Signal, Place & { level: Signal }][]; exists: Signal } {
  const arms = times(CELL_BITS, (level) => {
    const applies = m.wire(`has_level_${level}`, within.ctu.bit(level).and(within.unit.bit(level).not()));
    const withBit = (axis: Axis, bit: Signal | number): Signal =>
      concat([unit[axis].shr(level + 1), CELL_BITS - level - 1], bit, [0, level]);
    const canGo = (axis: Axis, way: string): Signal =>
      m.wire(`goes_${way}_${8 << level}`, all(applies, unit[axis].bit(level).not(), withBit(axis, 1).le(last[axis])));
    return [
      [canGo('x', 'right'), { x: withBit('x', 1), y: withBit('y', unit.y.bit(level)), level: constant(level) }],
      [canGo('y', 'down'), { x: withBit('x', 0), y: withBit('y', 1), level: constant(level) }],
    ] as [Signal, Place & { level: Signal }][];
  }).flat();
  return { arms, exists: m.wire('has_next_node', any(...arms.map(([when]) => when))) };
}

/** The latest unit in each row and each column. A RAM has the columns of the whole picture, a word for each square. */
function keepUnits(p: HevcParser, walk: CtuWalk, unit: Unit, mask: Signal, leavesCtu: Signal): Record<Axis, Signal[]> {
  const { m } = p;
  const cells = new Cells(p, walk, 3);
  const ENTRY = uint(3);
  m.comment('The latest unit in each row and each column of cells: {cu_skip_flag, depth}');
  const cell = m.loop('cell_number', CELLS);
  const entry = m.wire('unit_entry', concat(unit.isSkipped, [unit.depth, 2]));
  const covers = (axis: Axis): Signal =>
    m.wire(`covers_${axis}`, unit.covers.and(cell.or(mask).eq(unit[axis].or(mask))));
  const left = m.delay('left_entry', entry, { enable: covers('y') });
  const coversColumn = covers('x');
  const own = m.delay('own_entry', entry, { enable: coversColumn });
  const isOwn = m.register('is_own_entry', flag, {
    each: cell,
    doc: "A unit of this CTU has taken the place of the RAM's entry",
  });
  isOwn.load([walk.hasMoved, 0], [coversColumn, 1]);
  const words = cells.squares;
  const line = m.memory('above_units', words, uint(CELLS * 3), 'ram', { ignoresCollisions: true });
  const address = m.wire('above_address', cells.square('x').narrow(upTo(words - 1)));
  const stored = splitWord(line.readRegistered('above_word', walk.hasMoved, address), CELLS, ENTRY);
  const above = cell.each(m.wire('above_entry', isOwn.mux(own, at(stored, cell))));
  line.write(leavesCtu, address, m.word('above_entries', above));
  return { x: above, y: cell.each(left) };
}

/** `isNew` is high for a cycle after the unit's place or size has changed, and `leavesCtu` before the move to the next CTU. */
export function findFollowing(
  p: HevcParser,
  walk: CtuWalk,
  unit: Unit,
  { isNew, leavesCtu }: Record<'isNew' | 'leavesCtu', Signal>,
): Following {
  const { m, header } = p;
  m.comment("The CTU's part of the picture");
  const cells = new Cells(p, walk, 3);
  const last = { x: cells.last('x'), y: cells.last('y') };
  const within = { unit: cells.mask('unit_mask', unit.log2Size), ctu: cells.mask('ctu_mask', header.log2_ctb_size) };
  const isFirst = m.delay('seeks_first_node', walk.hasMoved, { reset: 0, doc: "The CTU's first node is worked out" });
  const entries = keepUnits(p, walk, unit, within.unit, leavesCtu);

  m.comment(
    'The next node. One that crosses the edge of the picture must split, and is passed over for its first quarter',
  );
  const { arms, exists } = nextInOrder(m, unit, within, last);
  const first = {
    x: cells.origin('x'),
    y: cells.origin('y'),
    level: header.log2_ctb_size.sub(3),
  };
  const ways = [[isFirst, first] as const, ...arms];
  const { x, y, level } = mapValues(first, (_, key) =>
    m.wire(
      `next_node_${key}`,
      priority(
        ways.slice(0, -1).map(([when, way]) => [when, way[key]]),
        arms[arms.length - 1][1][key],
      ),
    ),
  );
  const fits = (own: number): Signal =>
    m.wire(`fits_${8 << own}`, all(level.ge(own), x.or(2 ** own - 1).le(last.x), y.or(2 ** own - 1).le(last.y)));
  const log2Size = m.wire(
    'next_node_log2_size',
    priority(
      [3, 2, 1].map((own) => [fits(own), 3 + own]),
      3,
    ).narrow(LOG2_CU_SIZE),
  );

  m.comment('Its neighbours. One may be the unit in hand, whose cu_skip_flag is still to come');
  const place = { x, y };
  const neighbour = (
    side: string,
    along: Axis,
    across: Axis,
    isOutsideAvailable: Signal,
  ): Record<'depth' | 'skip' | 'isUnit', Signal> => {
    const isAvailable = m.wire(`${side}_is_available`, isOutsideAvailable.or(place[across].and(within.ctu).ne(0)));
    const isUnit = m.wire(
      `${side}_is_unit`,
      all(isAvailable, isFirst.not(), place[along].or(within.unit).eq(unit[along].or(within.unit))),
    );
    const entry = m.wire(`${side}_unit`, isAvailable.mux(at(entries[along], place[along]), 0));
    return { depth: isUnit.mux(unit.depth, entry.low(2)), skip: entry.bit(2), isUnit };
  };
  const enable = m.wire('seeks_node', isFirst.or(isNew));
  const keep = <B extends Bundle>(name: string, values: B): B =>
    mapValues<string, Signal, Signal>(values, (value, key) =>
      m.delay(`${name}_${key}`, value, { enable, doc: FOLLOWING_DOCS[key] }),
    ) as B;
  const left = keep('following_left', neighbour('left', 'y', 'x', walk.hasLeft));
  const above = keep('following_above', neighbour('above', 'x', 'y', walk.hasAbove));
  const depth = header.log2_ctb_size.sub(log2Size).narrow(DEPTH);
  const own = keep('following', { x, y, log2Size, depth, isPastEnd: exists.not() });
  const skipOf = (side: string, { isUnit, skip }: typeof left): Signal =>
    m.wire(`next_${side}_skip`, isUnit.mux(unit.isSkipped, skip), `cu_skip_flag of the next node's ${side} neighbour`);
  const { isPastEnd, ...node } = own;
  return {
    node: {
      ...node,
      leftDepth: left.depth,
      aboveDepth: above.depth,
      leftSkip: skipOf('left', left),
      aboveSkip: skipOf('above', above),
    },
    isPastEnd,
    isReady: m.wire('first_node_is_ready', walk.hasMoved.or(isFirst).not(), "The CTU's first node is known"),
  };
}

// The left and upper neighbours of a node. A unit is written once, at the last cell that it covers, and a mark says that it ends there.
import {
  all,
  concat,
  constant,
  extract,
  mapValues,
  oneHot,
  uint,
  upTo,
  widthOf,
  type Module,
  type Signal,
} from '../../../hdl/index.js';
import { outermostBit } from '../../bit-sets.js';
import type { Axis, Cells } from '../cells.js';
import type { CtuWalk } from '../ctu-walk.js';
import type { VvcParser } from './header.js';
import { TreeType } from './streams.js';
import { NODE_FIELDS, type TreeNode } from './tree-node.js';

const FLAG_DOCS = {
  isIntra: 'It is intra',
  isIbc: 'It has intra block copy',
  isSkipped: 'Its cu_skip_flag',
  isMip: 'Its intra_mip_flag',
  isAffine: 'Its motion is affine, or merged by sub-blocks',
};
export type UnitFlags = Readonly<Record<keyof typeof FLAG_DOCS, Signal>>;

/** Its flags are 0 if it is not available. `log2Side` is the side that it shares with the node. */
export type Neighbour = UnitFlags & Record<'isAvailable' | 'log2Side' | 'qtDepth', Signal>;

export interface Moments {
  /** The first cycle of a unit, and the one after its last. */
  readonly unitStarted: Signal;
  readonly unitEnded: Signal;
  /** The step takes `next` as the node in hand, or leaves the CTU. */
  readonly takesNode: Signal;
  readonly leavesCtu: Signal;
}

export interface Nodes {
  readonly unit: TreeNode & UnitFlags;
  readonly next: TreeNode;
  readonly isDual: Signal;
}

const SIDES = {
  left: { along: 'y', across: 'x', size: 'log2Height' },
  above: { along: 'x', across: 'y', size: 'log2Width' },
} as const;
type Side = keyof typeof SIDES;
/** Of an entry: its side and its depth. The luma map has the flags above them. */
const SHAPE_BITS = 6;

interface Store {
  readonly name: string;
  /** The bits of a place that its cells leave out. */
  readonly coarseness: number;
  readonly entry: Signal;
  /** The unit in hand belongs to this map, and the next node's neighbour is to be found in it. */
  readonly isOwn: Signal;
  readonly isWanted: Signal;
}

/** A bit for each cell from this one on. */
const fromCell = (m: Module, name: string, cell: Signal, count: number): Signal =>
  m.wire(name, constant(uint(count).max).shl(cell).low(count));

/** At a CTU's start, the marks of the row above come from RAM, unless the CTU before lay in the same square. */
function openMarks(
  { m }: VvcParser,
  walk: CtuWalk,
  cells: Cells,
  side: Side,
  marks: Signal,
  name: string,
  leavesCtu: Signal,
): [when: Signal, marks: Signal][] {
  if (side === 'left') return [[walk.hasMoved.and(walk.hasLeft.not()), constant(0)]];
  const line = m.memory(`${name}_line_marks`, cells.squares, marks.range, 'ram', { ignoresCollisions: true });
  const square = cells.square('x').narrow(upTo(cells.squares - 1));
  line.write(leavesCtu, square, marks);
  const enters = m.wire(`${name}_enters_square`, walk.hasMoved.and(walk.isInFirstColumn.or(cells.origin('x').eq(0))));
  const fetches = m.wire(`${name}_fetches_marks`, enters.and(walk.hasAbove));
  const stored = line.readRegistered(`${name}_stored_marks`, fetches, square);
  return [
    [enters, constant(0)],
    [m.delay(`${name}_has_stored_marks`, fetches, { reset: 0 }), stored],
  ];
}

/** The entry of the next node's neighbour, a cycle later; or 0 if it is not wanted. */
function lookUp(
  p: VvcParser,
  walk: CtuWalk,
  cells: Cells,
  side: Side,
  store: Store,
  span: Record<'first' | 'last' | 'wanted', Signal>,
  moments: Moments,
): Signal {
  const { m } = p;
  const { name, coarseness, entry, isOwn } = store;
  const count = cells.count >> coarseness;
  const { first, last, wanted } = mapValues(span, (cell) => cell.shr(coarseness));
  m.comment(`The ${name.replace('_', ' ')} map`);
  const isWanted = m.wire(`${name}_is_wanted`, store.isWanted);
  const marks = m.register(`${name}_marks`, uint(count), { doc: 'A bit for each cell at which a unit ends' });
  const fromFirst = fromCell(m, `${name}_from_first`, first, count);
  const fromLast = fromCell(m, `${name}_from_last`, last, count);
  const lastMark = m.wire(`${name}_last_mark`, constant(1).shl(last));
  const covered = marks.and(fromFirst.invert(count).or(fromLast)).or(lastMark);
  marks.load(...openMarks(p, walk, cells, side, marks, name, moments.leavesCtu), [
    moments.unitStarted.and(isOwn),
    covered,
  ]);
  const later = m.wire(`${name}_later_marks`, marks.and(fromCell(m, `${name}_from_wanted`, wanted, count)));
  const found = outermostBit(m, `${name}_end`, later, count, 'lowest').index;

  const squares = side === 'above' ? cells.squares : 1;
  const square = side === 'above' ? cells.square('x') : constant(0);
  const address = (cell: Signal): Signal =>
    concat([square, widthOf(upTo(squares - 1)) * Number(squares > 1)], [cell, Math.log2(count)]).narrow(
      upTo(squares * count - 1),
    );
  const units = m.memory(`${name}_units`, squares * count, uint(entry.width), 'ram', { ignoresCollisions: true });
  const writes = m.wire(`${name}_writes`, moments.unitEnded.and(isOwn));
  units.write(writes, address(last), entry);
  const reads = m.wire(`${name}_reads`, moments.takesNode.and(isWanted));
  const collides = m.wire(
    `${name}_collides`,
    writes.and(found.eq(last)),
    'The neighbour is being written in this very cycle',
  );
  const source = (own: string, isIt: Signal): Signal =>
    m.delay(`${name}_is_${own}`, isWanted.and(isIt), { enable: moments.takesNode });
  return oneHot([
    [source('stored', collides.not()), units.readRegistered(`${name}_stored`, reads, address(found))],
    [source('latest', collides), m.delay(`${name}_latest`, entry, { enable: reads })],
  ]);
}

/** They are those of the node in hand, from the cycle after it was taken. */
export function findNeighbours(
  p: VvcParser,
  walk: CtuWalk,
  cells: Cells,
  { unit, next, isDual }: Nodes,
  moments: Moments,
): Record<Side, Neighbour> {
  const { m, header } = p;
  m.comment('Which map a unit goes into. The chroma unit of a local dual tree goes into none');
  const inCtu = cells.mask('ctu_mask', header.log2_ctb_size);
  const isLuma = m.wire('unit_has_luma', unit.treeType.ne(TreeType.CHROMA));
  const isChroma = m.wire('unit_is_in_chroma_tree', isDual.and(isLuma.not()));
  const wantsLuma = m.wire('next_has_luma', next.treeType.ne(TreeType.CHROMA));
  const keys = Object.keys(FLAG_DOCS) as (keyof UnitFlags)[];
  const hasOutside: Record<Axis, Signal> = { x: walk.hasLeft, y: walk.hasAbove };

  return mapValues(SIDES, ({ along, across, size }, side) => {
    m.comment(`The neighbour ${side === 'left' ? 'to the left' : 'above'}`);
    const isAvailable = m.wire(`next_has_${side}`, hasOutside[across].or(next[across].and(inCtu).ne(0)));
    const last = m.wire(
      `${side}_last_cell`,
      unit[along].add(cells.mask(`unit_${along}_mask`, unit[size])).narrow(cells.range),
      'Of the unit in hand',
    );
    const span = { first: unit[along], last, wanted: next[along] };
    const shape = m.wire(`${side}_shape`, concat([unit.qtDepth, 3], [unit[size], 3]));
    const entry = m.wire(`${side}_entry`, concat(...keys.map((key) => unit[key]).reverse(), [shape, SHAPE_BITS]));
    const luma = { name: `${side}_luma`, coarseness: 0, entry, isOwn: isLuma, isWanted: isAvailable.and(wantsLuma) };
    // A unit of a chroma tree is at least 8 luma samples wide.
    const chroma = {
      name: `${side}_chroma`,
      coarseness: Number(side === 'above'),
      entry: shape,
      isOwn: isChroma,
      isWanted: all(isAvailable, isDual, wantsLuma.not()),
    };
    const [ofLuma, ofChroma] = [luma, chroma].map((store) => lookUp(p, walk, cells, side, store, span, moments));
    const found = m.wire(`${side}_unit`, ofLuma.or(ofChroma));
    return {
      isAvailable: m.delay(`${side}_is_available`, isAvailable, {
        enable: moments.takesNode,
        doc: `The node has a unit ${side === 'left' ? 'to its left' : 'above it'}`,
      }),
      log2Side: m.wire(`${side}_log2_side`, found.low(3), `log2 of the ${side} unit's shared side`),
      qtDepth: m.wire(`${side}_qt_depth`, extract(found, 3, NODE_FIELDS.qtDepth), `The ${side} unit's cqtDepth`),
      ...mapValues(FLAG_DOCS, (doc, key) =>
        m.wire(`${side}_${key}`, found.bit(SHAPE_BITS + keys.indexOf(key)), `The ${side} unit: ${doc}`),
      ),
    };
  });
}

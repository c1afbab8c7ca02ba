// The arguments of coding_tree(), and those of a split node's parts.
import { TREE_LIMITS, MAX_MTT_DEPTH } from '../../../../model/cabac/split/tables.js';
import { all, any, constant, enumeration, field, priority, uint, upTo, type Signal } from '../../../hdl/index.js';
import type { Cells, Place } from '../cells.js';
import { flagFields, SliceType } from '../streams.js';
import { LOG2_CU_SIDE, type VvcParser } from './header.js';
import { TreeType } from './streams.js';

export const ModeType = enumeration('mode_type', {
  ALL: 'Any prediction',
  INTRA: 'No inter prediction, and the chroma comes in one unit',
  INTER: 'Only inter prediction',
});

export const Cclm = enumeration('cclm', {
  ALLOWED: 'The chroma tree allows CCLM here',
  BANNED: 'It does not',
  SQUARE: 'It does unless this 64x64 node splits otherwise than by QT or horizontal BT',
  HALF: 'It does unless this half of such a node splits otherwise than by vertical BT',
});

export const NODE_FIELDS = {
  x: field(uint(5), 'x0 / 4, modulo 32'),
  y: field(uint(5), 'y0 / 4, modulo 32'),
  log2Width: field(LOG2_CU_SIDE, 'log2 of cbWidth'),
  log2Height: field(LOG2_CU_SIDE, 'log2 of cbHeight'),
  qtDepth: field(upTo(TREE_LIMITS.vvc.maxQtDepth), 'cqtDepth'),
  mttDepth: field(upTo(2), 'mttDepth, up to 2'),
  countedDepth: field(upTo(MAX_MTT_DEPTH), 'mttDepth - depthOffset'),
  treeType: field(TreeType, 'treeType'),
  modeType: field(ModeType, 'modeType'),
  cclm: field(Cclm, 'What the splits so far mean for CclmEnabled'),
  ...flagFields({ qgOnY: 'qgOnY', qgOnC: 'qgOnC' }),
};
export type TreeNode = Readonly<Record<keyof typeof NODE_FIELDS, Signal>>;

/** A node on the stack. */
export const PARENT_FIELDS = {
  ...NODE_FIELDS,
  ...flagFields({
    split_qt_flag: 'It has four quarters',
    mtt_split_cu_vertical_flag: 'Otherwise: its parts lie side by side',
    mtt_split_cu_binary_flag: 'They are two, and not three',
    non_inter_flag: 'Where that is coded: they are not inter',
    isAtEdge: 'It crosses the edge of the picture',
  }),
  part: field(upTo(4), 'partIdx of the next part'),
};
export type Parent = Readonly<Record<keyof typeof PARENT_FIELDS, Signal>>;

export interface NextPart {
  readonly node: TreeNode;
  /** It is the middle of three parts that lie side by side, or one above the other. */
  readonly isMiddleOf: Readonly<Record<'vertical' | 'horizontal', Signal>>;
  /** It is the one chroma unit that follows the luma of small parts. */
  readonly isChromaUnit: Signal;
  readonly isLast: Signal;
  /** The parent has a non_inter_flag. */
  readonly hasModeFlag: Signal;
}

/** cbSubdiv: how often the CTU's area has been halved. */
export const subdivisionOf = ({ header }: VvcParser, { log2Width, log2Height }: TreeNode): Signal =>
  header.log2_ctb_size.shl(1).sub(log2Width.add(log2Height)).narrow(upTo(MAX_MTT_DEPTH));

/** With the dual tree, a node of both trees splits without a bin: into quarters down to 64x64, and then into its two trees. */
export const isImplicit = (isDual: Signal, { treeType }: TreeNode): Signal => isDual.and(treeType.eq(TreeType.SINGLE));

export function rootOf({ header }: VvcParser, cells: Cells): TreeNode {
  const zero = constant(0);
  return {
    ...{
      x: cells.origin('x'),
      y: cells.origin('y'),
      log2Width: header.log2_ctb_size,
      log2Height: header.log2_ctb_size,
    },
    ...{ qtDepth: zero, mttDepth: zero, countedDepth: zero, qgOnY: constant(1), qgOnC: constant(1) },
    ...{ treeType: TreeType.SINGLE, modeType: ModeType.ALL, cclm: Cclm.ALLOWED },
  };
}

type Kinds = Record<'isTrees' | 'isQuad' | 'isVertical' | 'isHorizontal' | 'isBinary' | 'isTernary', Signal>;

/** modeTypeCondition: chroma blocks that would be too small make all parts intra, or all inter. */
function modeTypeOfParts(
  { m, header }: VvcParser,
  parent: Parent,
  kinds: Kinds,
  isDual: Signal,
): Record<'modeType' | 'hasFlag', Signal> {
  const { isQuad, isVertical, isBinary } = kinds;
  const area = m.wire('parent_log2_area', parent.log2Width.add(parent.log2Height));
  const isFree = m.wire(
    'mode_type_is_free',
    all(isDual.not(), header.chroma_format_idc, parent.modeType.eq(ModeType.ALL)),
  );
  const leavesArea = (log2: number): Signal => isBinary.mux(area.eq(log2 + 1), area.eq(log2 + 2));
  const has4x4 = m.wire('parts_have_4x4', leavesArea(4));
  const isNarrow = m.wire(
    'parts_have_width_4',
    isVertical.and(isBinary.mux(parent.log2Width.eq(3), parent.log2Width.eq(4))),
  );
  const isTight = m.wire('parts_are_tight', isNarrow.or(isQuad.not().and(leavesArea(5))));
  const isBound = m.wire('parts_are_bound', isFree.and(has4x4.or(isTight)));
  const hasFlag = m.wire(
    'has_non_inter_flag',
    all(isBound, has4x4.not(), header.type.ne(SliceType.I)),
    'The node on the stack has a non_inter_flag',
  );
  const bound = hasFlag.and(parent.non_inter_flag.not()).mux(ModeType.INTER, ModeType.INTRA);
  return { hasFlag, modeType: m.wire('mode_type_of_parts', isBound.mux(bound, parent.modeType)) };
}

function placeOfPart(
  { m }: VvcParser,
  parent: Parent,
  kinds: Kinds,
  isPart: Signal,
): Place & Record<'log2Width' | 'log2Height', Signal> {
  const { part } = parent;
  const { isQuad, isBinary, isTernary } = kinds;
  const along = (
    axis: 'x' | 'y',
    side: 'log2Width' | 'log2Height',
    isCut: Signal,
    quarterBit: Signal,
  ): [Signal, Signal] => {
    const ofThree = part.bit(1).mux(3, part.bit(0));
    const quarters = m.wire(
      `part_${axis}_quarters`,
      priority(
        [
          [isPart.not(), 0],
          [isQuad, quarterBit.shl(1)],
          [isCut.not(), 0],
          [isBinary, part.bit(0).shl(1)],
        ],
        ofThree,
      ),
      "Its offset, in quarters of the parent's side",
    );
    const offset = m.wire(`part_${axis}_offset`, quarters.shl(parent[side])).shr(4);
    const halvings = m.wire(
      `part_${axis}_halvings`,
      all(isPart, isQuad.or(isCut)).mux(isTernary.and(part.bit(0).not()).mux(2, 1), 0),
    );
    return [parent[axis].add(offset).low(parent[axis].width), parent[side].sub(halvings).narrow(LOG2_CU_SIDE)];
  };
  const [x, log2Width] = along('x', 'log2Width', kinds.isVertical, part.bit(0));
  const [y, log2Height] = along('y', 'log2Height', kinds.isHorizontal, part.bit(1));
  return { x, y, log2Width, log2Height };
}

export function nextPartOf(
  p: VvcParser,
  parent: Parent,
  { isDual, lumaAllowsCclm }: Record<'isDual' | 'lumaAllowsCclm', Signal>,
): NextPart {
  const { m, header } = p;
  const { part } = parent;
  m.comment('How the node on top of the stack splits');
  const isTrees = m.wire(
    'splits_into_trees',
    isImplicit(isDual, parent).and(parent.log2Width.ne(7)),
    'Its parts are its luma and its chroma',
  );
  const isQuad = m.wire('splits_by_qt', isTrees.not().and(parent.split_qt_flag));
  const isMtt = m.wire('splits_by_mtt', parent.split_qt_flag.not());
  const kinds = {
    ...{ isTrees, isQuad },
    isVertical: m.wire('splits_vertically', isMtt.and(parent.mtt_split_cu_vertical_flag)),
    isHorizontal: m.wire('splits_horizontally', isMtt.and(parent.mtt_split_cu_vertical_flag.not())),
    isBinary: m.wire('splits_by_bt', isMtt.and(parent.mtt_split_cu_binary_flag)),
    isTernary: m.wire('splits_by_tt', isMtt.and(parent.mtt_split_cu_binary_flag.not())),
  };
  const { modeType, hasFlag } = modeTypeOfParts(p, parent, kinds, isDual);
  const parts = m.wire(
    'part_count',
    priority(
      [
        [isQuad, 4],
        [kinds.isTernary, 3],
      ],
      2,
    ),
  );
  const hasChromaUnit = m.wire('has_chroma_unit', all(parent.modeType.eq(ModeType.ALL), modeType.eq(ModeType.INTRA)));
  const isChromaUnit = m.wire('part_is_chroma_unit', part.eq(parts), 'The chroma of the whole node follows its parts');

  m.comment('Its next part');
  const place = placeOfPart(p, parent, kinds, m.wire('part_is_smaller', any(isTrees, isChromaUnit).not()));
  const isSecond = part.bit(0);
  const subdivision = m.wire('parent_subdivision', subdivisionOf(p, parent));
  const groupGoesOn = (own: Signal, limit: Signal, ofTrees: Signal): Signal =>
    isTrees.mux(ofTrees, own.and(kinds.isTernary.not().or(subdivision.add(2).le(limit))));
  const halves = (side: Signal): Signal => kinds.isBinary.and(side);
  const cclm = priority(
    [
      [isTrees.and(parent.log2Width.eq(6)), lumaAllowsCclm.mux(Cclm.SQUARE, Cclm.BANNED)],
      [parent.cclm.eq(Cclm.SQUARE), isQuad.mux(Cclm.ALLOWED, halves(kinds.isHorizontal).mux(Cclm.HALF, Cclm.BANNED))],
      [parent.cclm.eq(Cclm.HALF), halves(kinds.isVertical).mux(Cclm.ALLOWED, Cclm.BANNED)],
    ],
    parent.cclm,
  );
  // At the edge, only a binary split across it is allowed, and that one does not count.
  const counted = parent.countedDepth.add(parent.isAtEdge.not()).narrow(NODE_FIELDS.countedDepth);
  const node = {
    ...place,
    qtDepth: parent.qtDepth.add(isQuad).narrow(NODE_FIELDS.qtDepth),
    mttDepth: isMtt.mux(parent.mttDepth.eq(0).mux(1, 2), 0),
    countedDepth: isMtt.mux(counted, 0),
    treeType: priority(
      [
        [isChromaUnit.or(isTrees.and(isSecond)), TreeType.CHROMA],
        [isTrees.or(modeType.eq(ModeType.INTRA)), TreeType.LUMA],
      ],
      parent.treeType,
    ),
    modeType,
    cclm,
    qgOnY: groupGoesOn(parent.qgOnY, header.cu_qp_delta_subdiv, isSecond.not()),
    qgOnC: groupGoesOn(parent.qgOnC, header.cu_chroma_qp_offset_subdiv, isSecond),
  };
  const isMiddle = m.wire('part_is_middle', kinds.isTernary.and(part.eq(1)));
  return {
    node,
    isMiddleOf: { vertical: isMiddle.and(kinds.isVertical), horizontal: isMiddle.and(kinds.isHorizontal) },
    isChromaUnit,
    isLast: m.wire(
      'part_is_last',
      hasChromaUnit.mux(isChromaUnit, part.add(1).eq(parts)),
      'The node has no further part',
    ),
    hasModeFlag: hasFlag,
  };
}

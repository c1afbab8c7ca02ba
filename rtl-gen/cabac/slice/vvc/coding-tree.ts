import { splitSettings } from '../../../../model/cabac/split/settings.js';
import { MAX_MTT_DEPTH, type SplitFlag } from '../../../../model/cabac/split/tables.js';
import { all, any, delayAll, mapValues, type Signal } from '../../../hdl/index.js';
import { BinKind } from '../../decoder/streams.js';
import { contextOf, selectContexts, type Increments } from '../../split/contexts.js';
import { allowedSplits } from '../../split/node.js';
import { Stack } from '../../syntax/stack.js';
import {
  again,
  assign,
  clear,
  leave,
  loop,
  pause,
  set,
  setAll,
  signal,
  structure,
  waitFor,
  when,
} from '../../syntax/statements.js';
import type { Event, State, Structure, Variable } from '../../syntax/statements.js';
import { Cells } from '../cells.js';
import type { CtuWalk } from '../ctu-walk.js';
import { submoduleFor } from '../parser.js';
import { SliceType } from '../streams.js';
import { factsOf, LOG2_PIPELINE_SIZE } from './allowed-splits.js';
import { coding_unit } from './coding-unit.js';
import type { VvcParser } from './header.js';
import { findNeighbours, type Neighbour } from './neighbours.js';
import { TreeType } from './streams.js';
import { isImplicit, nextPartOf, NODE_FIELDS, PARENT_FIELDS, rootOf, subdivisionOf } from './tree-node.js';
import { declareNode, declareUnit, type Node } from './unit.js';

const NODE_IS_TAKEN: Event = { name: 'node_change', doc: 'The step takes the next node' };
const UNIT_STARTS: Event = { name: 'unit_start', doc: 'The step begins a coding unit' };
const UNIT_ENDS: Event = { name: 'unit_end', doc: 'The step completes a coding unit' };

const RULES = splitSettings.parse({ standard: 'vvc' });

/** That of split_cu_flag is ready in the node's first cycle, and the others a cycle later. */
function splitIncrements(
  { m, sequencer }: VvcParser,
  node: Node,
  { left, above }: Record<'left' | 'above', Neighbour>,
): Increments {
  const { splitInc, ...later } = selectContexts(
    m,
    {
      ...node,
      ...{ leftAvailable: left.isAvailable, leftLog2Height: left.log2Side, leftQtDepth: left.qtDepth },
      ...{ aboveAvailable: above.isAvailable, aboveLog2Width: above.log2Side, aboveQtDepth: above.qtDepth },
    },
    RULES,
  );
  const enable = sequencer.advance.and(sequencer.isIn('node_contexts'));
  return { splitInc, ...delayAll(m, 'held', later, { enable }) };
}

export function coding_tree(p: VvcParser, walk: CtuWalk, leavesCtu: Signal): Structure {
  const { m, sequencer, codes, header, hasError } = p;
  const cells = new Cells(p, walk, 2);
  m.comment('The node in hand, and those with parts still to come');
  const node = declareNode(p);
  const stack = new Stack(m, sequencer, 'parent', MAX_MTT_DEPTH, PARENT_FIELDS);
  const parent = stack.top;
  const { isAtRoot, isChromaUnit, hasReadMode, lumaAllowsCclm } = sequencer.variables.flags({
    isAtRoot: 'The next node is the CTU',
    isChromaUnit: 'The node is the chroma of a local dual tree, and cannot split',
    hasReadMode: 'The latest split has had its non_inter_flag, or its first part has begun',
    lumaAllowsCclm: 'With the dual tree: the luma of this 64x64 node lets its chroma use CCLM',
  });
  const isDual = m.wire(
    'is_dual_tree',
    header.qtbtt_dual_tree_intra_flag.and(header.type.eq(SliceType.I)),
    'Luma and chroma have a tree each',
  );
  const last = { x: cells.last('x'), y: cells.last('y') };
  const { part, next, facts } = m.part(
    'next_node',
    "Works out the coding tree's next node, and the splits that it allows.",
    'The node is the CTU, or the next part of the node on top of the stack. Places are in cells of 4 samples, within a square of 128 that holds one CTU or several.',
  )(() => {
    const own = nextPartOf(p, parent, { isDual, lumaAllowsCclm });
    const chosen = mapValues(rootOf(p, cells), (root, key) =>
      m.wire(`next_${key}`, isAtRoot.mux(root, own.node[key]), `Of the next node: ${NODE_FIELDS[key].doc}`),
    );
    const isMiddleOf = mapValues(own.isMiddleOf, (isMiddle) => isMiddle.and(isAtRoot.not()));
    return { part: own, next: chosen, facts: factsOf(p, cells, last, chosen, isMiddleOf) };
  });

  const inUnit = submoduleFor(p, 'coding_unit', 'coding_unit(), with its prediction mode and intra syntax');
  const cu = inUnit.build(() => declareUnit(p, node));
  const moments = {
    unitStarted: m.delay('unit_started', sequencer.happens(UNIT_STARTS), {
      reset: 0,
      doc: 'The first cycle of a coding unit',
    }),
    unitEnded: m.delay('unit_ended', sequencer.happens(UNIT_ENDS), { reset: 0, doc: 'The cycle after a coding unit' }),
    takesNode: sequencer.happens(NODE_IS_TAKEN),
    leavesCtu,
  };
  const neighbours = m.part(
    'neighbours',
    "Keeps the latest coding unit in each row and column, and finds a node's left and upper neighbours.",
    'A unit is written once, at the last cell that it covers, and a register has a mark for each cell at which a unit ends. The neighbour of a cell is the entry at the first mark from there on. Luma and the chroma of a dual tree have a map each.',
  )(() => {
    const isAffine = cu.merge_subblock_flag.or(cu.inter_affine_flag);
    const unit = { ...cu, isSkipped: cu.cu_skip_flag, isMip: cu.intra_mip_flag, isAffine };
    return findNeighbours(p, walk, cells, { unit, next, isDual }, moments);
  });
  const increments = splitIncrements(p, node, neighbours);

  m.comment('Which split flags the node has');
  const allows = allowedSplits(m, 'may', node.allowed);
  const mayBeVertical = m.wire('may_be_vertical', allows.btV.or(allows.ttV));
  const mayBeHorizontal = m.wire('may_be_horizontal', allows.btH.or(allows.ttH));
  const mayBeMtt = m.wire('may_be_mtt', mayBeVertical.or(mayBeHorizontal));
  const splitsImplicitly = m.wire('splits_implicitly', isImplicit(isDual, node));
  const isQuad = m.wire('is_quad_unless_read', splitsImplicitly.or(mayBeMtt.not()));
  const isBinary = (isVertical: Signal): Signal => isVertical.mux(allows.btV, allows.btH);
  const hasBinaryFlag = m.wire(
    'has_binary_flag',
    parent.mtt_split_cu_vertical_flag.mux(allows.btV.and(allows.ttV), allows.btH.and(allows.ttH)),
  );
  const splitFlag = (own: SplitFlag, name: string, into?: Variable): State => ({
    ...codes.read(name, 0),
    question: { kind: BinKind.CONTEXT, context: contextOf(own, increments, parent.mtt_split_cu_vertical_flag, RULES) },
    into,
  });
  const decidesCclm = m.wire(
    'decides_cclm',
    all(node.treeType.eq(TreeType.LUMA), node.log2Shorter.eq(LOG2_PIPELINE_SIZE)),
    'The node is the root of a luma tree',
  );

  m.comment('Quantization groups');
  const subdivision = m.wire('subdivision', subdivisionOf(p, node), 'cbSubdiv');
  const hasGroups = m.wire('may_start_groups', any(isChromaUnit, splitsImplicitly.and(node.log2Width.ne(7))).not());
  const startsLuma = m.wire(
    'starts_luma_group',
    all(hasGroups, header.cu_qp_delta_enabled_flag, node.qgOnY, subdivision.le(header.cu_qp_delta_subdiv)),
  );
  const startsChroma = m.wire(
    'starts_chroma_group',
    all(
      hasGroups,
      header.cu_chroma_qp_offset_enabled_flag,
      node.qgOnC,
      subdivision.le(header.cu_chroma_qp_offset_subdiv),
    ),
  );

  const besideIntra = neighbours.left.isIntra.or(neighbours.above.isIntra);
  const takeNode = [
    pause('next_node', 'the next node is worked out'),
    when(m.wire('needs_non_inter_flag', hasReadMode.not().and(part.hasModeFlag)), [
      codes.flag(parent.non_inter_flag, besideIntra, { name: 'non_inter_flag' }),
      set(hasReadMode, 1),
      again('nodes'),
    ]),
    setAll(node, { ...next, ...facts }),
    assign([isChromaUnit, isAtRoot.not().and(part.isChromaUnit)], [hasReadMode, 1]),
    clear(...Object.values(cu.elements)),
    signal(NODE_IS_TAKEN),
    when(
      isAtRoot,
      clear(isAtRoot),
      when(part.isLast, stack.pop(), stack.update({ part: parent.part.add(1).narrow(parent.part.range) })),
    ),
    pause('node_contexts', 'the contexts of its flags are worked out'),
  ];
  const split = [
    stack.push({
      ...mapValues(NODE_FIELDS, (_, key) => node[key]),
      ...{
        split_qt_flag: isQuad,
        mtt_split_cu_vertical_flag: mayBeVertical,
        mtt_split_cu_binary_flag: isBinary(mayBeVertical),
      },
      ...{ non_inter_flag: 0, isAtEdge: allows.none.not(), part: 0 },
    }),
    clear(hasReadMode),
    when(
      m.wire('has_split_qt_flag', allows.qt.and(isQuad.not())),
      splitFlag('quad', 'split_qt_flag', parent.split_qt_flag),
    ),
    set(lumaAllowsCclm, decidesCclm.mux(parent.split_qt_flag, lumaAllowsCclm)),
    when(parent.split_qt_flag.not(), [
      when(m.wire('has_vertical_flag', mayBeVertical.and(mayBeHorizontal)), [
        splitFlag('direction', 'mtt_split_cu_vertical_flag', parent.mtt_split_cu_vertical_flag),
        set(parent.mtt_split_cu_binary_flag, isBinary(parent.mtt_split_cu_vertical_flag)),
      ]),
      when(hasBinaryFlag, splitFlag('binary', 'mtt_split_cu_binary_flag', parent.mtt_split_cu_binary_flag)),
    ]),
    again('nodes'),
  ];
  const mustSplit = m.wire('must_split', isChromaUnit.not().and(splitsImplicitly.or(allows.none.not())));
  const cannotSplit = m.wire(
    'would_be_too_thin',
    all(isQuad, node.log2Shorter.eq(2)),
    'Only illegal limits force such a split',
  );
  const maySplit = m.wire('may_split', isChromaUnit.not().and(allows.qt.or(mayBeMtt)));
  const codingNode = structure(
    'node',
    when(node.isOutside, leave('node')),
    assign(
      [cu.isQpDeltaCoded, cu.isQpDeltaCoded.and(startsLuma.not())],
      [cu.isChromaQpOffsetCoded, cu.isChromaQpOffsetCoded.and(startsChroma.not())],
      [cu.starts_qp_group, cu.starts_qp_group.or(startsLuma)],
      [cu.starts_chroma_qp_group, cu.starts_chroma_qp_group.or(startsChroma)],
    ),
    structure(
      'split',
      when(
        mustSplit,
        [pause('forced_split', 'the node splits without a flag'), when(cannotSplit, [set(hasError, 1), leave('node')])],
        [
          when(maySplit.not(), leave('split')),
          splitFlag('split', 'split_cu_flag'),
          when(codes.bin.not(), leave('split')),
        ],
      ),
      split,
    ),
    signal(UNIT_STARTS),
    inUnit.holds(
      inUnit.build(() => coding_unit(p, walk, cu, { ...neighbours, cells, last, unitStarted: moments.unitStarted })),
    ),
    signal(UNIT_ENDS),
    set(lumaAllowsCclm, decidesCclm.mux(cu.intra_subpartitions_mode_flag.not(), lumaAllowsCclm)),
  );
  return structure(
    'coding_tree',
    waitFor(walk.hasMoved.not(), 'marks_above', 'the marks of the row above are fetched'),
    assign([isAtRoot, 1], [hasReadMode, 1]),
    clear(cu.starts_qp_group, cu.starts_chroma_qp_group),
    stack.clear(),
    loop('nodes', takeNode, codingNode, when(stack.isEmpty, leave('nodes'))),
  );
}

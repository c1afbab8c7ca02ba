import { field, flag, upTo, type Signal } from '../../../hdl/index.js';
import { assign, leave, loop, setAll, signal, structure, waitFor, when } from '../../syntax/statements.js';
import type { Event, Structure } from '../../syntax/statements.js';
import { Cells } from '../cells.js';
import type { CtuWalk } from '../ctu-walk.js';
import { coding_unit } from './coding-unit.js';
import { DEPTH, findFollowing, splitContextModule, type Node } from './neighbours.js';
import { LOG2_CU_SIZE, type HevcParser } from './streams.js';
import { declareUnit } from './unit.js';

const NODE_CHANGES: Event = { name: 'node_change', doc: 'The step moves to another node' };

/** A node's place gives the next one in z-order, so this tree needs no stack. */
export function coding_quadtree(p: HevcParser, walk: CtuWalk): Structure {
  const { m, sequencer, codes, header } = p;
  const cells = new Cells(p, walk, 3);
  const cu = declareUnit(p, walk);
  const around = sequencer.variables.of({
    leftDepth: field(DEPTH, 'CtDepth to the left; 0 if not available'),
    aboveDepth: field(DEPTH, 'CtDepth above'),
    leftSkip: field(flag, 'cu_skip_flag to the left; 0 if not available'),
    aboveSkip: field(flag, 'cu_skip_flag above'),
    splitIncrement: field(upTo(2), 'ctxInc of split_cu_flag'),
  });
  const isNew = m.delay('node_is_new', sequencer.happens(NODE_CHANGES), {
    reset: 0,
    doc: 'The step before moved to this node',
  });
  const leavesCtu = m.wire(
    'leaves_ctu',
    sequencer.advance.and(sequencer.isIn('end_of_slice_segment_flag')),
    'The step follows the last unit of a CTU',
  );
  const following = m.part(
    'neighbours',
    "Finds the coding quadtree's next node, and its left and upper neighbours.",
    'It does so in the first cycle of each node, as if that were a coding unit. Places are in cells of 8 samples, within a square of 64 that holds one CTU or several.',
  )(() => findFollowing(p, walk, { ...cu, isSkipped: cu.cu_skip_flag, covers: cu.item.fire }, { isNew, leavesCtu }));
  cu.item.show({
    ...cu.elements,
    x: cells.inPicture('x', cu.x),
    y: cells.inPicture('y', cu.y),
    log2_size: cu.log2Size,
    intra_luma_index: cu.lumaIndex,
    last: following.isPastEnd,
  });

  m.comment("The context of split_cu_flag, in the next node and in this one's first quarter");
  const splitContext = splitContextModule();
  const incrementOf = (
    name: string,
    { depth, leftDepth, aboveDepth }: Pick<Node, 'depth' | 'leftDepth' | 'aboveDepth'>,
  ): Signal =>
    m.call(name, splitContext, { qtDepth: depth, leftQtDepth: leftDepth, aboveQtDepth: aboveDepth }).increment;
  const deeper = m.wire('quarter_depth', cu.depth.add(1).narrow(DEPTH));
  const inQuarter = incrementOf('quarter_split_inc', { ...around, depth: deeper });
  const inFollowing = incrementOf('following_split_inc', following.node);
  const isSmallest = m.wire('is_smallest', cu.log2Size.le(header.log2_min_cb_size), 'The node cannot split');

  const splits = loop(
    'splits',
    signal(NODE_CHANGES),
    when(isSmallest, leave('splits')),
    codes.read('split_cu_flag', around.splitIncrement),
    when(codes.bin.not(), leave('splits')),
    assign(
      [cu.log2Size, cu.log2Size.sub(1).narrow(LOG2_CU_SIZE)],
      [cu.depth, deeper],
      [around.splitIncrement, inQuarter],
    ),
  );
  const { x, y, log2Size, depth } = cu;
  return structure(
    'coding_quadtree',
    waitFor(following.isReady, 'first_node', "the CTU's first node is worked out"),
    loop(
      'nodes',
      setAll({ x, y, log2Size, depth, ...around }, { ...following.node, splitIncrement: inFollowing }),
      splits,
      coding_unit(p, walk, cu, { isSmallest, skipIncrement: around.leftSkip.add(around.aboveSkip) }),
      when(following.isPastEnd, leave('nodes')),
    ),
  );
}

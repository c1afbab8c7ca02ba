import { all, any, concat, maximum, minimum, type Signal } from '../../../hdl/index.js';
import type { Cells, Place } from '../cells.js';
import type { VvcParser } from './header.js';
import { TreeType } from './streams.js';
import { ModeType, type NextPart, type TreeNode } from './tree-node.js';

/** Trees keep to units of 64x64, which a decoder's pipeline works on. */
export const LOG2_PIPELINE_SIZE = 6;

export type NodeFacts = Record<'allowed' | 'isOutside' | 'log2Area' | 'log2Longer' | 'log2Shorter', Signal>;

/** `allowed` has a bit for each of `SPLITS`. That of 'none' is clear at the edge of the picture. */
export function factsOf(
  { m, header }: VvcParser,
  cells: Cells,
  last: Place,
  node: TreeNode,
  isMiddleOf: NextPart['isMiddleOf'],
): NodeFacts {
  const { log2Width: width, log2Height: height } = node;
  m.comment("The node's shape, and where it lies");
  const log2Area = m.wire('next_log2_area', width.add(height), 'log2 of its area');
  const log2Longer = m.wire('next_log2_longer', maximum(width, height), 'log2 of its longer side');
  const log2Shorter = m.wire('next_log2_shorter', minimum(width, height), 'log2 of its shorter side');
  const isPastRight = m.wire('is_past_right', node.x.add(cells.mask('next_width_mask', width)).gt(last.x));
  const isPastBottom = m.wire('is_past_bottom', node.y.add(cells.mask('next_height_mask', height)).gt(last.y));
  const isInside = m.wire('is_inside', any(isPastRight, isPastBottom).not());

  m.comment('The limits of its tree. A chroma block has half the sides');
  const isChroma = m.wire('is_in_chroma_tree', node.treeType.eq(TreeType.CHROMA));
  const limit = (name: 'log2_min_qt_size' | 'log2_max_bt_size' | 'log2_max_tt_size' | 'max_mtt_depth'): Signal =>
    m.wire(`tree_${name}`, isChroma.mux(header[`${name}_chroma`], header[name]));
  const isAboveMinQt = m.wire('is_above_min_qt', width.gt(limit('log2_min_qt_size')));
  const hasDepthLeft = m.wire('has_depth_left', node.countedDepth.lt(limit('max_mtt_depth')));
  const isInterOnly = node.modeType.eq(ModeType.INTER);
  const leavesTooLittle = (log2: number): Signal =>
    any(isChroma.and(log2Area.le(log2 + 1)), isInterOnly.and(log2Area.eq(log2)));
  const [isWide, isTall] = [width, height].map((side) => side.gt(LOG2_PIPELINE_SIZE));
  const minCb = header.log2_min_cb_size;

  m.comment('allowSplitQt, allowSplitBtHor, allowSplitBtVer, allowSplitTtHor and allowSplitTtVer');
  const qt = m.wire('allows_next_qt', all(node.mttDepth.eq(0), isAboveMinQt, isChroma.and(width.le(3)).not()));
  const anyBt = m.wire(
    'fits_bt',
    all(
      hasDepthLeft,
      log2Longer.le(limit('log2_max_bt_size')),
      leavesTooLittle(5).not(),
      all(isPastRight, isPastBottom, isAboveMinQt).not(),
    ),
  );
  const bansBtHor = any(
    height.le(minCb),
    isPastRight.and(isPastBottom.not()),
    isWide.and(isPastBottom.or(isTall.not())),
    isMiddleOf.horizontal,
  );
  const bansBtVer = any(
    width.le(minCb),
    isChroma.and(width.eq(3)),
    isPastBottom,
    isTall.and(isPastRight.or(isWide.not())),
    isMiddleOf.vertical,
  );
  const anyTt = m.wire(
    'fits_tt',
    all(
      hasDepthLeft,
      isInside,
      log2Longer.le(limit('log2_max_tt_size')),
      log2Longer.le(LOG2_PIPELINE_SIZE),
      leavesTooLittle(6).not(),
    ),
  );
  const twoSmallest = m.wire('log2_two_min_cb', minCb.add(1));
  const allowed = [
    isInside,
    qt,
    m.wire('allows_next_bt_hor', anyBt.and(bansBtHor.not())),
    m.wire('allows_next_bt_ver', anyBt.and(bansBtVer.not())),
    m.wire('allows_next_tt_hor', anyTt.and(height.gt(twoSmallest))),
    m.wire('allows_next_tt_ver', all(anyTt, width.gt(twoSmallest), isChroma.and(width.eq(4)).not())),
  ];
  return {
    ...{ log2Area, log2Longer, log2Shorter },
    allowed: m.wire(
      'next_allowed',
      concat(...allowed.reverse()),
      'From bit 0: no split, QT, and BT and TT, each horizontal and vertical',
    ),
    isOutside: m.wire(
      'next_is_outside',
      any(node.x.gt(last.x), node.y.gt(last.y)),
      'It lies wholly outside the picture',
    ),
  };
}

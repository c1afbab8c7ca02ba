import { all, any, type Signal } from '../../../hdl/index.js';
import { Item } from '../../syntax/items.js';
import { clear, leave, set, structure, when, type Statement, type Structure } from '../../syntax/statements.js';
import type { Cells, Place } from '../cells.js';
import type { CtuWalk } from '../ctu-walk.js';
import { Differences } from '../differences.js';
import { inSubmodule, submoduleFor } from '../parser.js';
import { SliceType } from '../streams.js';
import { LOG2_PIPELINE_SIZE } from './allowed-splits.js';
import type { VvcParser } from './header.js';
import { interSyntax } from './inter.js';
import { intraChroma, intraLuma } from './intra.js';
import type { Neighbour } from './neighbours.js';
import { groupFields, PredMode, TreeType } from './streams.js';
import { transform_tree } from './transform-tree.js';
import { ModeType } from './tree-node.js';
import type { CodingUnit } from './unit.js';

export interface Surroundings extends Record<'left' | 'above', Neighbour> {
  readonly cells: Cells;
  /** The last cells in the picture. */
  readonly last: Place;
  readonly unitStarted: Signal;
}

function predictionMode({ m, codes, header }: VvcParser, cu: CodingUnit, { left, above }: Surroundings): Statement {
  const { bin } = codes;
  const mayBeInter = m.wire(
    'may_be_inter',
    all(header.type.ne(SliceType.I), cu.modeType.ne(ModeType.INTRA), cu.log2Area.ne(4)),
  );
  const mayCopy = m.wire(
    'may_be_ibc',
    all(
      header.max_num_ibc_merge_cand.ne(0),
      cu.treeType.ne(TreeType.CHROMA),
      cu.modeType.ne(ModeType.INTER),
      cu.log2Longer.le(LOG2_PIPELINE_SIZE),
    ),
  );
  const asksCopy = [
    codes.read('pred_mode_ibc_flag', left.isIbc.add(above.isIbc)),
    when(bin, set(cu.pred_mode, PredMode.IBC)),
  ];
  const end = leave('prediction_mode');
  return structure(
    'prediction_mode',
    when(m.wire('has_cu_skip_flag', mayBeInter.or(mayCopy)).not(), end),
    codes.flag(cu.cu_skip_flag, left.isSkipped.add(above.isSkipped)),
    when(
      mayBeInter,
      [
        when(cu.cu_skip_flag.not().and(cu.modeType.eq(ModeType.ALL)), [
          codes.read('pred_mode_flag', left.isIntra.or(above.isIntra)),
          when(bin, end),
        ]),
        set(cu.pred_mode, PredMode.INTER),
      ],
      when(cu.cu_skip_flag, [set(cu.pred_mode, PredMode.IBC), end]),
    ),
    when(mayCopy, asksCopy),
  );
}

function unitItem(
  { m, sequencer, header, outputs }: VvcParser,
  walk: CtuWalk,
  cu: CodingUnit,
  { cells, last }: Surroundings,
): Item<never, 'starts_qp_group' | 'starts_chroma_qp_group'> {
  m.comment("The unit's item");
  const { x, y, log2Width, log2Height, treeType } = cu;
  const shows = [x, y, log2Width, log2Height, treeType, walk.column, walk.row];
  const item = new Item(m, sequencer, 'unit', outputs.unit, { shows, copies: groupFields });
  const inCtu = cells.mask('whole_ctu_mask', header.log2_ctb_size);
  const reachesEnd = (axis: 'x' | 'y', log2Side: Signal): Signal => {
    const own = m.wire(`unit_last_${axis}`, cu[axis].add(cells.mask(`own_${axis}_mask`, log2Side)));
    return any(own.and(inCtu).eq(inCtu), own.eq(last[axis]));
  };
  item.show({
    ...cu.elements,
    ...{
      x: cells.inPicture('x', x),
      y: cells.inPicture('y', y),
      log2_width: log2Width,
      log2_height: log2Height,
      tree_type: treeType,
    },
    last: all(reachesEnd('x', log2Width), reachesEnd('y', log2Height), treeType.ne(TreeType.LUMA)),
  });
  return item;
}

export function coding_unit(p: VvcParser, walk: CtuWalk, cu: CodingUnit, around: Surroundings): Structure {
  const { m, header } = p;
  const { starts_qp_group, starts_chroma_qp_group } = cu;
  const give = [
    unitItem(p, walk, cu, around).give({ starts_qp_group, starts_chroma_qp_group }),
    clear(starts_qp_group, starts_chroma_qp_group),
  ];
  m.comment('What the unit may have');
  const hasLuma = m.wire('has_luma', cu.treeType.ne(TreeType.CHROMA), 'The unit has luma');
  const hasChroma = m.wire(
    'has_chroma',
    header.chroma_format_idc.and(cu.treeType.ne(TreeType.LUMA)),
    'The unit has chroma',
  );
  const inDifferences = submoduleFor(p, 'differences', 'mvd_coding() and the QP delta');
  const differences = inDifferences.build(() => new Differences(p, inDifferences));

  return structure(
    'coding_unit',
    predictionMode(p, cu, around),
    when(
      cu.isIntra,
      [
        inSubmodule(p, 'intra', 'the intra part of coding_unit()', () => [
          when(hasLuma, intraLuma(p, cu, around)),
          when(hasChroma, intraChroma(p, cu)),
        ]),
        give,
      ],
      [
        give,
        inSubmodule(p, 'inter', 'the inter part of coding_unit()', () =>
          interSyntax(p, cu, around, differences, leave('coding_unit')),
        ),
      ],
    ),
    inSubmodule(p, 'transform_tree', 'transform_tree(), and the choice of transforms', () =>
      transform_tree(p, walk, cu, { differences, hasLuma, hasChroma, unitStarted: around.unitStarted }),
    ),
  );
}

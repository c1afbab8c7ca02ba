// The variables of a coding unit, which its structures share.
import { times } from '../../../../support/arrays.js';
import { field, flag, flatten, type Signal, type Signals } from '../../../hdl/index.js';
import { Item } from '../../syntax/items.js';
import type { Variable } from '../../syntax/statements.js';
import type { CtuWalk } from '../ctu-walk.js';
import { CELL, DEPTH } from './neighbours.js';
import {
  CHROMA_MODE,
  LOG2_CU_SIZE,
  LUMA_INDEX,
  PartMode,
  QUARTERS,
  unitFlagFields,
  type HevcParser,
} from './streams.js';

type Scalars = 'x' | 'y' | 'log2Size' | 'depth' | 'part_mode' | 'intra_chroma_pred_mode' | 'isQpDeltaCoded';

export interface CodingUnit extends Readonly<Record<Scalars | keyof typeof unitFlagFields, Variable>> {
  readonly prev_intra_luma_pred_flag: readonly Variable[];
  readonly lumaIndex: readonly Variable[];
  /** All of its syntax elements, each of which is 0 unless it is read. */
  readonly elements: Signals;
  readonly isWhole: Signal;
  readonly hasQuarters: Signal;
  readonly item: Item;
}

export function declareUnit({ m, sequencer, outputs }: HevcParser, walk: CtuWalk): CodingUnit {
  m.comment('The coding unit, or the node that will split into several');
  const node = sequencer.variables.of(
    {
      x: field(CELL, 'x0 / 8, modulo 8'),
      y: field(CELL, 'y0 / 8, modulo 8'),
      log2Size: field(LOG2_CU_SIZE, 'log2CbSize'),
      depth: field(DEPTH, 'cqtDepth'),
    },
    'cu_',
  );
  const scalars = sequencer.variables.of({
    ...unitFlagFields,
    part_mode: field(PartMode, 'PartMode'),
    intra_chroma_pred_mode: CHROMA_MODE,
  });
  const lanes = {
    prev_intra_luma_pred_flag: times(QUARTERS, (block) =>
      sequencer.variables.one(`prev_intra_luma_pred_flag_${block}`, field(flag, `Of prediction block ${block}`)),
    ),
    lumaIndex: times(QUARTERS, (block) => sequencer.variables.one(`intra_luma_index_${block}`, LUMA_INDEX)),
  };
  const elements = { ...scalars, ...lanes };
  const shows = [...Object.values(node), ...flatten(elements), walk.column, walk.row];
  return {
    ...{ ...node, ...elements, elements },
    isQpDeltaCoded: sequencer.variables.one('is_cu_qp_delta_coded', field(flag, 'IsCuQpDeltaCoded')),
    isWhole: m.wire('is_2nx2n', scalars.part_mode.eq(PartMode['2Nx2N']), 'The unit has one prediction block'),
    hasQuarters: m.wire('is_nxn', scalars.part_mode.eq(PartMode.NxN), 'The unit has four prediction blocks'),
    item: new Item(m, sequencer, 'unit', outputs.unit, { shows }),
  };
}

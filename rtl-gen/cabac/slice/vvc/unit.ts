// The variables of a coding unit, which its structures share. All its syntax elements are 0 until they are read.
import { field, flag, mapValues, uint, between, type Signal } from '../../../hdl/index.js';
import type { Variable } from '../../syntax/statements.js';
import { flagFields } from '../streams.js';
import { LOG2_CU_SIDE, type VvcParser } from './header.js';
import { groupFields, intraFields, lastingFields, modeFields, PredMode } from './streams.js';
import { NODE_FIELDS, type TreeNode } from './tree-node.js';

export const FACT_FIELDS = {
  allowed: field(uint(6), 'A bit for each split that the node allows'),
  isOutside: field(flag, 'The node lies wholly outside the picture'),
  log2Area: field(between(4, 14), "log2 of the node's area"),
  log2Longer: field(LOG2_CU_SIDE, 'log2 of its longer side'),
  log2Shorter: field(LOG2_CU_SIDE, 'log2 of its shorter side'),
};

const ELEMENT_FIELDS = { ...modeFields, ...intraFields, ...lastingFields };
const GROUP_FIELDS = {
  ...groupFields,
  ...flagFields({ isQpDeltaCoded: 'IsCuQpDeltaCoded', isChromaQpOffsetCoded: 'IsCuChromaQpOffsetCoded' }),
};

export type Node = TreeNode & Readonly<Record<keyof typeof FACT_FIELDS, Variable>>;

export interface CodingUnit
  extends Node, Readonly<Record<keyof typeof ELEMENT_FIELDS | keyof typeof GROUP_FIELDS, Variable>> {
  readonly elements: Readonly<Record<string, Variable>>;
  readonly isIntra: Signal;
  readonly isIbc: Signal;
}

export const declareNode = ({ sequencer }: VvcParser): Node =>
  sequencer.variables.of({ ...NODE_FIELDS, ...FACT_FIELDS }, 'cu_');

export function declareUnit({ m, sequencer }: VvcParser, node: Node): CodingUnit {
  const elements = sequencer.variables.of(ELEMENT_FIELDS);
  const is = mapValues({ isIntra: 'INTRA', isIbc: 'IBC' } as const, (mode, key) =>
    m.wire(`cu_${key}`, elements.pred_mode.eq(PredMode[mode]), `CuPredMode is MODE_${mode}`),
  );
  return { ...node, ...elements, ...sequencer.variables.of(GROUP_FIELDS), ...is, elements };
}

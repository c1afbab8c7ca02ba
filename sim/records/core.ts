import { z } from 'zod';
import type { ResidualSpan, SplitSpan } from '../../model/bitstream/slice.js';
import type { CoreSubstream } from '../../model/cabac/core/golden.js';
import { PLANE_NAMES } from '../../support/picture.js';
import type { VectorKind } from '../engine/check/bench.js';
import type { CtuDepths } from '../sao/parser/depths.js';
import type { CabacRecord } from './cabac.js';
import { residualKind } from './residual.js';

export interface CoreRecord extends CabacRecord, CoreSubstream, CtuDepths {
  /** The picture's width in CTUs. */
  readonly columns: number;
}

/** A substream with its residual blocks, splits and SAO syntax. Only a clip gives these. */
export const coreKind: VectorKind<CoreRecord> = {
  name: 'slice',
  madeFrom: 'a clip',
  schema: z.custom<CoreRecord>(),
  holds: [residualKind],
};

export function describeResidual({ block, x, y }: Pick<ResidualSpan, 'block'> & { x?: number; y?: number }): string {
  const place = x === undefined ? '' : ` at luma x=${x}, y=${y}`;
  return `the ${block.width}x${block.height} residual block of ${PLANE_NAMES[block.component]}${place}`;
}

export const describeSplit = ({ node }: Pick<SplitSpan, 'node'>): string =>
  `the split flags of a node of ${node.width}x${node.height}`;

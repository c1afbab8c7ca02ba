import { z } from 'zod';
import type { CoreSubstream } from '../../model/cabac/core/golden.js';
import type { VectorKind } from '../engine/bench.js';
import type { CabacRecord } from './cabac.js';

export interface CoreRecord extends CabacRecord, CoreSubstream {
  /** The picture's luma depth, and its width in CTUs. */
  readonly bitDepth: number;
  readonly columns: number;
}

/** A substream with its residual blocks, splits and SAO syntax. Only a clip gives these. */
export const coreKind: VectorKind<CoreRecord> = { name: 'slice', schema: z.custom<CoreRecord>() };

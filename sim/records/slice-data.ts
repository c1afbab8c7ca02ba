import { z } from 'zod';
import type { ParsedSlice } from '../../model/cabac/slice/golden.js';
import type { VectorKind } from '../engine/check/bench.js';

/** A slice's header and bytes, with its units. Only a clip gives these. */
export const sliceDataKind: VectorKind<ParsedSlice> = {
  name: 'slice-data',
  madeFrom: 'a clip',
  schema: z.custom<ParsedSlice>(),
};

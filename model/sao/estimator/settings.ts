import { z } from 'zod';
import type { MayLack } from '../../settings.js';
import {
  arithmetic,
  checkScheme,
  format,
  lanes,
  maxSize,
  schemeShape,
  type ArithmeticSettings,
  type SchemeSettings,
} from '../settings.js';

const shape = { ...format, lanes: lanes(1), maxSize };

const storageShape = {
  smallMemories: z
    .enum(['ram', 'flops'])
    .default('ram')
    .describe("Where memories of four or five words go: Cb's candidates, and with one lane the edge totals"),
  overlap: z
    .boolean()
    .default(false)
    .describe("Queue the totals in RAM, so that the next CTB's samples need not wait for the decision"),
};

export const estimatorSettings = z
  .strictObject({ ...shape, ...storageShape, arithmetic, ...schemeShape })
  .superRefine(checkScheme);
/** The settings of `sao-estimator`, as `configure` gives them. */
export type EstimatorSettings = MayLack<z.output<z.ZodObject<typeof shape>>, 'anyDepth'> &
  Partial<z.output<z.ZodObject<typeof storageShape>>> &
  ArithmeticSettings &
  SchemeSettings;

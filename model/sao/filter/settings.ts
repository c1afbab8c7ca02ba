import { z } from 'zod';
import { integer, type MayLack } from '../../settings.js';
import { arithmetic, classifiers, format, lanes, maxSize } from '../settings.js';

export const filterSettings = z.strictObject({
  ...format,
  lanes: lanes(4),
  maxSize,
  ...classifiers,
  stages: integer(0, 4).default(2).describe('Pipeline registers in the adder'),
  arithmetic,
});
/** The settings of `sao-filter`, as `configure` gives them. */
export type FilterSettings = MayLack<z.output<typeof filterSettings>, 'anyDepth'>;

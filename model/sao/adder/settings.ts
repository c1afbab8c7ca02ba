import { z } from 'zod';
import { integer, type MayLack } from '../../settings.js';
import { arithmetic, classifiers, format, lanes } from '../settings.js';

export const adderSettings = z.strictObject({
  ...format,
  lanes: lanes(4),
  ...classifiers,
  stages: integer(0, 4).default(2).describe('Pipeline registers, and so the latency'),
  tagBits: integer(0, 32).default(0).describe('Width of a tag that travels with each item'),
  arithmetic,
});
/** The settings of `sao-adder`, as `configure` gives them. */
export type AdderSettings = MayLack<z.output<typeof adderSettings>, 'anyDepth'>;

import { z } from 'zod';
import { integer, standardSetting } from '../../settings.js';

export const residualSettings = z.strictObject({
  standard: standardSetting,
  role: z
    .enum(['parser', 'binariser'])
    .default('parser')
    .describe('Bins to coefficients for a decoder, or the reverse for an encoder'),
  bypassBins: integer(1, 8).default(2).describe("Parser: the decoder's bypassBins"),
  unaryBins: integer(1, 8).default(1).describe("Parser: the decoder's unaryBins"),
  binsPerCycle: z
    .literal([1, 2, 4, 8], { error: 'must be 1, 2, 4 or 8' })
    .default(1)
    .describe('Binariser: lanes of its output; each has one bin, or one group of bypass bins'),
  groupBins: integer(1, 8)
    .default(4)
    .describe("Binariser: the most bins in a bypass group, which is the encoder's bypassBins"),
});

/** The settings of `cabac-residual`, as `configure` gives them. */
export type ResidualSettings = z.output<typeof residualSettings>;

/** The positions of a VVC sub-block that a binariser takes in a cycle. Each has two flags or so. */
export const positionsPerCycle = ({ binsPerCycle }: Pick<ResidualSettings, 'binsPerCycle'>): number =>
  Math.ceil(binsPerCycle / 2);

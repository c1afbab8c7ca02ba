import { z } from 'zod';
import { integer } from '../settings.js';

/** The settings of every parser that sits in front of the arithmetic decoder. */
export const parserShape = {
  lookahead: z
    .boolean()
    .default(true)
    .describe('Parser: asks for a bin before it has seen the last, for one bin a cycle instead of one in three'),
  bypassBins: integer(1, 8).default(2).describe("Parser: the decoder's bypassBins, so that the port widths match"),
};

export type ParserSettings = z.output<z.ZodObject<typeof parserShape>>;

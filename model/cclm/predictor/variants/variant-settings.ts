import { z } from 'zod';
import { checkScheme, schemeShape, SCHEMES } from '../../slope/settings.js';
import { refusalOf } from './parse-settings.js';
import { report } from './read-settings.js';
import { toolShape, VARIANT_SELECTIONS, widerShape } from './tool-settings.js';

const variantObject = z.strictObject({
  ...schemeShape,
  scheme: z.enum(SCHEMES).default('vvc').describe('How the slope is derived'),
  selection: z.enum(VARIANT_SELECTIONS).default('vvc').describe('How a single line is fitted'),
  crSource: z.enum(['luma', 'cb']).optional().describe('What Cr is predicted from. By default luma'),
  ...toolShape,
  ...widerShape,
});

/** A way to predict chroma with the model, which has more of them than the block. The defaults are H.266's. */
export type VariantSettings = Readonly<z.output<typeof variantObject>>;

export const variantSettings = variantObject
  .superRefine(checkScheme)
  .superRefine((settings, context) => report(refusalOf(settings), settings, context));

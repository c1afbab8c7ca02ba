import { z } from 'zod';
import { parserShape } from '../../cabac/parser-settings.js';
import { bitDepthSetting, integer, standardSetting } from '../../settings.js';
import { checkScheme, schemeShape, type SchemeSettings } from '../settings.js';

export const MAX_CTU_COLUMNS = 1024;

const shape = {
  standard: standardSetting,
  bitDepth: bitDepthSetting,
  columns: integer(2, MAX_CTU_COLUMNS).default(128).describe('CTUs across the widest picture'),
  ...parserShape,
};

export const saoParserSettings = z.strictObject({ ...shape, ...schemeShape }).superRefine(checkScheme);
export type SaoParserSettings = z.output<z.ZodObject<typeof shape>> & SchemeSettings;

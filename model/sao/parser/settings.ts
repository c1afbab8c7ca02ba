import { z } from 'zod';
import { parserShape } from '../../cabac/parser-settings.js';
import { anyDepthSetting, bitDepthSetting, integer, standardSetting, type MayLack } from '../../settings.js';
import { checkScheme, schemeShape, type SchemeSettings } from '../settings.js';

export const MAX_CTU_COLUMNS = 1024;

const shape = {
  standard: standardSetting,
  bitDepth: bitDepthSetting,
  anyDepth: anyDepthSetting,
  columns: integer(2, MAX_CTU_COLUMNS).default(128).describe('CTUs across the widest picture'),
  ...parserShape,
};

export const saoParserSettings = z.strictObject({ ...shape, ...schemeShape }).superRefine(checkScheme);
/** The settings of `sao-parser`, as `configure` gives them. */
export type SaoParserSettings = MayLack<z.output<z.ZodObject<typeof shape>>, 'anyDepth'> & SchemeSettings;

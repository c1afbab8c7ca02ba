import { z } from 'zod';
import { parserShape } from '../../cabac/parser-settings.js';
import { bitDepthSetting, integer, standardSetting } from '../../settings.js';

export const MAX_CTU_COLUMNS = 1024;

export const saoParserSettings = z.strictObject({
  standard: standardSetting,
  bitDepth: bitDepthSetting,
  columns: integer(2, MAX_CTU_COLUMNS).default(128).describe('CTUs across the widest picture'),
  ...parserShape,
});

export type SaoParserSettings = z.output<typeof saoParserSettings>;

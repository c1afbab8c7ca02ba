// Only the merge flags and a type's first bin have a context.
import { BYPASS, firstContext } from '../../cabac/context-tables.js';
import type { FormatSettings } from '../settings.js';

export const mergeOp = ({ standard }: FormatSettings): number => firstContext(standard, 'sao_merge_flag');

export const typeOp = ({ standard }: FormatSettings, position: number): number =>
  position === 0 ? firstContext(standard, 'sao_type_idx') : BYPASS;

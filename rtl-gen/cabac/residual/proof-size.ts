import type { Standard } from '../../../model/settings.js';
import { constant } from '../../hdl/index.js';
import type { Bundle } from '../parser-grammar.js';
import { RICE_FORMATS, type RiceFormat } from './rice.js';

/** Settings that only a proof can choose. Every block is then of the smallest size, and a parser's codes are short. */
export type ProofSize = { readonly standard: Standard; readonly tinyBlocks?: boolean };

export const sized = ({ standard, tinyBlocks }: ProofSize, block: Bundle): Bundle =>
  !tinyBlocks
    ? block
    : {
        ...block,
        ...(standard === 'hevc' ? { log2Size: constant(2) } : { log2Width: constant(1), log2Height: constant(1) }),
      };

export const parsedFormat = ({ standard, tinyBlocks }: ProofSize): RiceFormat =>
  tinyBlocks ? { ricePrefixes: 2, longestPrefix: 3, longestSuffix: 2 } : RICE_FORMATS[standard];

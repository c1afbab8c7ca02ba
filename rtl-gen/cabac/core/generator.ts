import { coreSettings, type CoreSettings } from '../../../model/cabac/core/settings.js';
import type { Block } from '../../block.js';
import { contextConstants } from '../context-constants.js';
import { generateBinariserCore } from './binariser.js';
import { contract } from './contract.js';
import { generateParserCore } from './parser.js';

export const cabacCore: Block<CoreSettings> = {
  name: 'cabac-core',
  summary: 'The whole entropy stage: the arithmetic coder with residual, split and SAO syntax',
  settings: coreSettings,
  presets: {
    default: {},
    small: { wavefront: false, optimise: 'area', bypassBins: 1, groupBins: 2, runBits: 8 },
    fast: {
      wavefront: false,
      adders: 'prefix',
      bypassBins: 4,
      unaryBins: 4,
      binsPerCycle: 4,
      groupBins: 8,
      bytesPerCycle: 2,
    },
    binariser: { role: 'binariser' },
  },
  generate: (settings) => (settings.role === 'parser' ? generateParserCore : generateBinariserCore)(settings),
  constants: contextConstants,
  contract,
};

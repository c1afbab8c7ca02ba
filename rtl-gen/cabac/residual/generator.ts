import { residualSettings, type ResidualSettings } from '../../../model/cabac/residual/settings.js';
import type { Block } from '../../block.js';
import { generateResidualBinariser } from './binariser/generator.js';
import { contract } from './contract.js';
import { generateResidualParser } from './parser/generator.js';

export const cabacResidual: Block<ResidualSettings> = {
  name: 'cabac-residual',
  summary: 'Bins to transform coefficients and back, with every context',
  settings: residualSettings,
  presets: {
    default: {},
    small: { bypassBins: 1, groupBins: 2 },
    fast: { bypassBins: 4, unaryBins: 4, binsPerCycle: 4, groupBins: 8 },
    binariser: { role: 'binariser' },
  },
  generate: (settings) => (settings.role === 'parser' ? generateResidualParser : generateResidualBinariser)(settings),
  contract,
};

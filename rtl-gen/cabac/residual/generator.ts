import { residualSettings, type ResidualSettings } from '../../../model/cabac/residual/settings.js';
import type { Block } from '../../block.js';
import type { Circuit } from '../../hdl/index.js';
import { generateResidualBinariser } from './binariser/generator.js';
import { contract } from './contract.js';
import { fullLimits, tinyLimits, type ResidualLimits } from './limits.js';
import { generateResidualParser } from './parser/generator.js';

const generate = (settings: ResidualSettings, limits: ResidualLimits): Circuit =>
  (settings.role === 'parser' ? generateResidualParser : generateResidualBinariser)(settings, limits);

/** The generator of `cabac-residual`. */
export const cabacResidual: Block<ResidualSettings> = {
  name: 'cabac-residual',
  summary: 'Turns bins into transform coefficients, or back',
  settings: residualSettings,
  presets: {
    default: {},
    small: { bypassBins: 1, groupBins: 2 },
    fast: { bypassBins: 4, unaryBins: 4, binsPerCycle: 4, groupBins: 8 },
    binariser: { role: 'binariser' },
  },
  generate: (settings) => generate(settings, fullLimits(settings.standard)),
  contract: (settings) => ({
    ...contract(settings, fullLimits(settings.standard)),
    reduced: {
      to: 'the smallest blocks and short codes',
      generate: (small) => generate(small, tinyLimits(small.standard)),
      contract: (small) => contract(small, tinyLimits(small.standard)),
    },
  }),
};

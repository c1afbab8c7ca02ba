import { coreSettings, type CoreSettings } from '../../../model/cabac/core/settings.js';
import type { Block } from '../../block.js';
import type { Circuit } from '../../hdl/index.js';
import { contextConstants } from '../context-constants.js';
import { generateBinariserCore } from './binariser.js';
import { realChildren, standInChildren, type Children } from './children.js';
import { contract, realWaits, STAND_IN_WAITS } from './contract.js';
import { generateParserCore } from './parser.js';

const generate = (settings: CoreSettings, children: Children): Circuit =>
  settings.role === 'parser'
    ? generateParserCore(settings, children.parsers(settings))
    : generateBinariserCore(settings, children.binarisers(settings));

/** The generator of `cabac-core`. */
export const cabacCore: Block<CoreSettings> = {
  name: 'cabac-core',
  summary: 'Decodes or encodes bins, and the syntax of residuals, splits and SAO',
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
  generate: (settings) => generate(settings, realChildren),
  constants: contextConstants,
  contract: (settings) => ({
    ...contract(settings, realWaits(settings)),
    reduced: {
      to: 'stand-ins around the coder',
      generate: (small) => generate(small, standInChildren),
      contract: (small) => contract(small, STAND_IN_WAITS),
    },
  }),
};

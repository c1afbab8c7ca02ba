import { sliceSettings, type SliceSettings } from '../../../model/cabac/slice/settings.js';
import type { Block } from '../../block.js';
import { generateDecoder } from '../decoder/generator.js';
import { fullLimits } from '../residual/limits.js';
import { generateCalledResidual } from '../residual/parser/called.js';
import { assemble } from './assembly.js';
import type { Children } from './decoding.js';
import { hevcSyntax } from './hevc/slice-data.js';
import { vvcSyntax } from './vvc/slice-data.js';

const realChildren: Children = {
  decoder: (settings) => generateDecoder({ ...settings, wavefront: true, latency: 1 }),
  residual: (settings) =>
    generateCalledResidual(
      { ...settings, role: 'parser', binsPerCycle: 1, groupBins: 1 },
      fullLimits(settings.standard),
    ),
};

export const cabacSlice: Block<SliceSettings> = {
  name: 'cabac-slice',
  summary: "A slice's header and bytes to all of its syntax",
  settings: sliceSettings,
  presets: {
    default: {},
    small: { optimise: 'area', bypassBins: 1 },
    fast: { adders: 'prefix', bypassBins: 4, unaryBins: 4 },
  },
  generate: (settings) =>
    (settings.standard === 'hevc'
      ? assemble(settings, hevcSyntax, realChildren)
      : assemble(settings, vvcSyntax, realChildren)
    ).circuit,
  contract: () => ({ flows: [] }),
};

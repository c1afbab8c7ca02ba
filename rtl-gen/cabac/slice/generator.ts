import { sliceSettings, type SliceSettings } from '../../../model/cabac/slice/settings.js';
import type { Block } from '../../block.js';
import { assemble } from './assembly.js';
import { realChildren, standInChildren, type Children } from './children.js';
import { contract, realWaits, STAND_IN_WAITS } from './contract.js';
import { hevcSyntax } from './hevc/slice-data.js';
import { vvcSyntax } from './vvc/slice-data.js';

const build = (settings: SliceSettings, children: Children): ReturnType<typeof assemble> =>
  settings.standard === 'hevc' ? assemble(settings, hevcSyntax, children) : assemble(settings, vvcSyntax, children);

/** The generator of `cabac-slice`. */
export const cabacSlice: Block<SliceSettings> = {
  name: 'cabac-slice',
  summary: "Parses all of a slice's data",
  settings: sliceSettings,
  presets: {
    default: {},
    small: { optimise: 'area', bypassBins: 1 },
    fast: { adders: 'prefix', bypassBins: 4, unaryBins: 4 },
  },
  generate: (settings) => build(settings, realChildren).circuit,
  contract(settings) {
    const { steps } = build(settings, realChildren).compiled;
    return {
      ...contract(steps, realWaits(settings)),
      reduced: {
        to: 'stand-ins for the decoder and the residual parser',
        generate: (small) => build(small, standInChildren).circuit,
        contract: (small) => contract(build(small, standInChildren).compiled.steps, STAND_IN_WAITS),
      },
    };
  },
};

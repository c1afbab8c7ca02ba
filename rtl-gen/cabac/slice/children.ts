import type { ResidualSettings } from '../../../model/cabac/residual/settings.js';
import type { SliceSettings } from '../../../model/cabac/slice/settings.js';
import type { Circuit } from '../../hdl/index.js';
import { generateDecoder, type DecoderIo } from '../decoder/generator.js';
import { fullLimits } from '../residual/limits.js';
import { generateCalledResidual, type CalledResidualIo } from '../residual/parser/called.js';
import { decoderStandIn, residualStandIn } from './stand-ins.js';

/** Makes the two modules that the syntax shares its work with. */
export interface Children {
  decoder(settings: SliceSettings): Circuit<DecoderIo>;
  residual(settings: SliceSettings): Circuit<CalledResidualIo>;
}

export const residualSettingsOf = (settings: SliceSettings): ResidualSettings => ({
  ...settings,
  role: 'parser',
  binsPerCycle: 1,
  groupBins: 1,
});

export const realChildren: Children = {
  decoder: (settings) => generateDecoder({ ...settings, wavefront: true, latency: 1 }, { hasKnownLanes: true }),
  residual: (settings) => generateCalledResidual(residualSettingsOf(settings), fullLimits(settings.standard)),
};

export const standInChildren: Children = {
  decoder: (settings) => decoderStandIn(realChildren.decoder(settings)),
  residual: (settings) => residualStandIn(realChildren.residual(settings)),
};

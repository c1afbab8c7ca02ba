import { z } from 'zod';
import { saoParserSettings, type SaoParserSettings } from '../../sao/parser/settings.js';
import type { MayLack } from '../../settings.js';
import { decoderSettings, type DecoderSettings } from '../decoder/settings.js';
import { encoderSettings, type EncoderSettings } from '../encoder/settings.js';
import { residualSettings, type ResidualSettings } from '../residual/settings.js';
import { splitSettings, type SplitSettings } from '../split/settings.js';

const decoder = decoderSettings.shape;
const encoder = encoderSettings.shape;
const residual = residualSettings.shape;
const sao = saoParserSettings.shape;

export const coreSettings = z.strictObject({
  standard: decoder.standard,
  role: residual.role.describe('Bytes to syntax for a decoder, or the reverse for an encoder'),
  bitDepth: sao.bitDepth.describe("Bits per sample, which bound SAO's offsets; from 10 on they are the same"),
  anyDepth: sao.anyDepth,
  store: decoder.store,
  wavefront: decoder.wavefront,
  optimise: encoder.optimise,
  adders: decoder.adders.describe("Parser: as the decoder's"),
  bypassBins: decoder.bypassBins.describe('Parser: the most bypass bins in a cycle'),
  unaryBins: decoder.unaryBins.describe("Parser: the most bins of a remainder's prefix in a cycle"),
  columns: sao.columns.describe('Parser: CTUs across the widest picture, for merging SAO parameters'),
  binsPerCycle: encoder.binsPerCycle.describe("Binariser: the encoder's lanes"),
  groupBins: residual.groupBins.describe('Binariser: the most bins in a bypass group'),
  bytesPerCycle: encoder.bytesPerCycle.describe('Binariser: bytes in an output word'),
  runBits: encoder.runBits.describe("Binariser: as the encoder's"),
});

/** The settings of `cabac-core`, as `configure` gives them. */
export type CoreSettings = MayLack<z.output<typeof coreSettings>, 'anyDepth'>;

export interface CoreParts {
  readonly decoder: DecoderSettings;
  readonly encoder: EncoderSettings;
  readonly residual: ResidualSettings;
  readonly split: SplitSettings;
  readonly sao: SaoParserSettings;
}

/** The settings of the blocks inside. */
export function partsOf(settings: CoreSettings): CoreParts {
  const { standard, role, bitDepth, anyDepth, store, wavefront, optimise, adders, columns } = settings;
  const { bypassBins, unaryBins, binsPerCycle, groupBins, bytesPerCycle, runBits } = settings;
  const contexts = { standard, store, wavefront, optimise };
  const lookahead = optimise === 'speed';
  // A step's bins seldom fill its last item, so the encoder's lanes stay full only if the steps can run ahead.
  const residualLanes = binsPerCycle === 1 ? 1 : binsPerCycle === 2 ? 4 : 8;
  return {
    decoder: { ...contexts, adders, bypassBins, unaryBins, latency: 1 },
    encoder: { ...contexts, binsPerCycle, bypassBins: groupBins, bytesPerCycle, runBits },
    residual: { standard, role, bypassBins, unaryBins, binsPerCycle: residualLanes, groupBins },
    split: splitSettings.parse({ standard, role, lookahead, bypassBins: 1, binsPerCycle }),
    sao: { standard, bitDepth, anyDepth, columns, lookahead, bypassBins: 1 },
  };
}

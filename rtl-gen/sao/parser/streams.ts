import { variantsOf, type SchemeSettings } from '../../../model/sao/settings.js';
import type { DecoderLink } from '../../cabac/syntax/link.js';
import { field, flag, type Encoded, type Signal, type Sink, type Source } from '../../hdl/index.js';
import { Merge } from '../codes.js';
import type { ParameterSignals } from '../fields.js';

export type Ctu = Readonly<Record<'column' | keyof typeof ctuFlagFields, Signal>>;
type Result = ParameterSignals & Record<'component' | 'merge' | 'error', Signal>;
export type SaoParserIo = { ctu: Source<Ctu>; parameters: Sink<Result> } & DecoderLink;

export const mergeRange = (settings: SchemeSettings): Encoded =>
  Merge.through(variantsOf(settings).lumaCandidate ? 'LUMA' : 'UP');

/** What decides which of a CTU's SAO syntax is there. */
export const ctuFlagFields = {
  leftAvailable: field(flag, 'The left CTU is in the same slice and tile'),
  upAvailable: field(flag, 'The upper CTU is in the same slice and tile'),
  lumaEnabled: field(flag, 'slice_sao_luma_flag'),
  chromaEnabled: field(flag, 'slice_sao_chroma_flag'),
};

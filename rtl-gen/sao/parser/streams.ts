import { variantsOf, type FormatSettings, type SchemeSettings } from '../../../model/sao/settings.js';
import type { DecoderLink } from '../../cabac/syntax/link.js';
import { depthField, depthOf, spareBitsOf, type DepthField, type WithDepth } from '../../depth.js';
import {
  field,
  flag,
  type Encoded,
  type Field,
  type Module,
  type Signal,
  type Sink,
  type Source,
} from '../../hdl/index.js';
import { Component, Merge } from '../codes.js';
import { offsetLimitOf, type ParameterSignals } from '../fields.js';

export type Ctu = Readonly<Record<'column' | keyof typeof ctuFlagFields, Signal>> & CtuDepths;
type CtuDepths = WithDepth & { readonly chromaBitDepth?: Signal };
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

/** Only HEVC gives chroma a depth of its own. */
export function ctuDepthFields(settings: FormatSettings): DepthField & { chromaBitDepth?: Field } {
  if (settings.standard === 'vvc' || !settings.anyDepth) return depthField(settings, 'BitDepth');
  return { ...depthField(settings, 'BitDepthY'), chromaBitDepth: depthField(settings, 'BitDepthC').bitDepth };
}

/** The largest magnitude of an offset in a CTU. Chroma's is there only if it may differ from luma's. */
export type OffsetLimits = { readonly limit: Signal; readonly chromaLimit?: Signal };

export function offsetLimitsOf(m: Module, ctu: CtuDepths, settings: FormatSettings): OffsetLimits {
  const limitAt = (prefix: string, depth: Signal): Signal =>
    offsetLimitOf(m, `${prefix}largest_offset`, spareBitsOf(m, depth, `${prefix}spare_bits`), settings);
  const { chromaBitDepth } = ctu;
  return {
    limit: limitAt('', depthOf(ctu, settings)),
    ...(chromaBitDepth && { chromaLimit: limitAt('chroma_', chromaBitDepth) }),
  };
}

export const limitFor = (
  m: Module,
  name: string,
  { limit, chromaLimit = limit }: OffsetLimits,
  component: Signal,
): Signal => (chromaLimit === limit ? limit : m.wire(name, component.eq(Component.Y).mux(limit, chromaLimit)));

/** The streams between the encoder's modules: bins -> symbols -> steps -> words -> bytes. */
import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { between, field, flag, lanes, uint, upTo, type Field, type SignalsOf } from '../../hdl/index.js';
import { binFields, type Lanes } from './streams.js';
import { PROBABILITY_LOGIC } from '../probability.js';

export const RANGE_BITS = 9;
/** A range is kept without its top bit, which is always set. */
export const KEPT_BITS = RANGE_BITS - 1;
export const LONGEST_RENORMALISATION = 7;

type SymbolFields = Record<'kind' | 'isLps' | 'level' | 'value' | 'count', Lanes>;
type StepFields = Record<'addend' | 'shift' | 'flush', Field>;
type WordFields = Record<'bits' | 'carry' | 'count' | 'last', Field>;
export type SymbolItem = SignalsOf<SymbolFields>;
export type StepItem = SignalsOf<StepFields>;
export type WordItem = SignalsOf<WordFields>;

/** Whether several lanes in series set the clock period, so that their adders are worth spelling out. */
export const hasFastChains = ({ optimise, binsPerCycle }: EncoderSettings): boolean =>
  optimise === 'speed' && binsPerCycle > 1;

export const mostLaneShift = ({ bypassBins }: EncoderSettings): number => Math.max(LONGEST_RENORMALISATION, bypassBins);

export function symbolFields(settings: EncoderSettings): SymbolFields {
  const { kind, value, count } = binFields(settings);
  return {
    kind,
    isLps: lanes(kind.count, flag, 'A least probable symbol, or a terminate bin of 1'),
    level: lanes(kind.count, PROBABILITY_LOGIC[settings.standard].level, "The context's LPS probability"),
    value,
    count,
  };
}

export function stepFields(settings: EncoderSettings): StepFields {
  const { binsPerCycle, bypassBins } = settings;
  const fractionBits = bypassBins + (binsPerCycle - 1) * mostLaneShift(settings);
  return {
    addend: field(uint(RANGE_BITS + fractionBits), 'Added to low; its top nine bits line up with the range'),
    shift: field(upTo(binsPerCycle * mostLaneShift(settings)), 'Bits that then leave low'),
    flush: field(flag, 'The step ends with a terminate bin of 1'),
  };
}

export function wordFields({ bytesPerCycle }: EncoderSettings): WordFields {
  return {
    bits: field(uint(8 * bytesPerCycle), 'Code bits, the first at the top'),
    carry: field(flag, 'Adds one to the words before'),
    count: field(between(1, bytesPerCycle), 'Bytes in the last word'),
    last: field(flag, 'Ends the segment'),
  };
}

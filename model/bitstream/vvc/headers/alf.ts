// The headers' part in the adaptive loop filter.
import { times } from '../../../../support/arrays.js';
import { indexBits, type BitReader } from '../../bit-reader.js';
import { Unreadable } from '../../slice.js';
import type { Sps } from './sps.js';

export interface AlfFilter {
  readonly coefficients: readonly number[];
  readonly clipIndices: readonly number[];
}

/** The coefficients of a cross-component filter. */
export type CrossFilter = readonly number[];

/** An APS's filters. A list is empty if they were not sent. */
export interface AlfData {
  /** By class. */
  readonly luma: readonly AlfFilter[];
  readonly chroma: readonly AlfFilter[];
  /** For Cb, and for Cr. */
  readonly cross: readonly (readonly CrossFilter[])[];
}

const LUMA_CLASSES = 25;
const TAPS = { luma: 12, chroma: 6, cross: 7 };

/** All their coefficients come before the first clip index. */
function filters(bits: BitReader, count: number, taps: number, hasClipping: boolean): AlfFilter[] {
  const coefficient = (): number => bits.withSign('alf_coeff_sign', bits.unsigned('alf_coeff_abs', 128));
  return times(count, () => times(taps, coefficient)).map((coefficients) => ({
    coefficients,
    clipIndices: times(taps, () => (hasClipping ? bits.fixed('alf_clip_idx', 2) : 0)),
  }));
}

function lumaFilters(bits: BitReader): AlfFilter[] {
  const hasClipping = bits.flag('alf_luma_clip_flag');
  const count = bits.unsigned('alf_luma_num_filters_signalled_minus1', LUMA_CLASSES - 1) + 1;
  const indices = times(LUMA_CLASSES, () => bits.fixed('alf_luma_coeff_delta_idx', indexBits(count), count - 1));
  const sent = filters(bits, count, TAPS.luma, hasClipping);
  return indices.map((index) => sent[index]);
}

function chromaFilters(bits: BitReader): AlfFilter[] {
  const hasClipping = bits.flag('alf_chroma_clip_flag');
  const count = bits.unsigned('alf_chroma_num_alt_filters_minus1', 7) + 1;
  return times(count, () => filters(bits, 1, TAPS.chroma, hasClipping)[0]);
}

function crossFilters(bits: BitReader): CrossFilter[] {
  const coefficient = (): number =>
    bits.withSign('alf_cc_coeff_sign', (1 << bits.fixed('alf_cc_mapped_coeff_abs', 3)) >> 1);
  return times(bits.unsigned('alf_cc_filters_signalled_minus1', 3) + 1, () => times(TAPS.cross, coefficient));
}

export function alf_data(bits: BitReader, hasChroma: boolean): AlfData {
  const signalsLuma = bits.flag('alf_luma_filter_signal_flag');
  const [signalsChroma, ...signalsCross] = ['chroma', 'cc_cb', 'cc_cr'].map(
    (name) => hasChroma && bits.flag(`alf_${name}_filter_signal_flag`),
  );
  return {
    luma: signalsLuma ? lumaFilters(bits) : [],
    chroma: signalsChroma ? chromaFilters(bits) : [],
    cross: signalsCross.map((isSent) => (isSent ? crossFilters(bits) : [])),
  };
}

/** A header's choice, as the ids of APSs. For Cb and Cr, a filter that is off has none. */
export interface AlfUse {
  readonly luma: readonly number[];
  readonly chroma: readonly (number | undefined)[];
  readonly cross: readonly (number | undefined)[];
}

export function alfUse(bits: BitReader, { hasChroma, crossComponentAlf }: Sps): AlfUse | undefined {
  if (!bits.flag('alf_enabled_flag')) return undefined;
  const luma = times(bits.fixed('num_alf_aps_ids_luma', 3), () => bits.fixed('alf_aps_id_luma', 3));
  const enabled = times(2, () => hasChroma && bits.flag('alf_cb_ or cr_enabled_flag'));
  const id = enabled.includes(true) ? bits.fixed('alf_aps_id_chroma', 3) : undefined;
  const cross = times(2, () =>
    crossComponentAlf && bits.flag('alf_cc_enabled_flag') ? bits.fixed('alf_cc_aps_id', 3) : undefined,
  );
  return { luma, chroma: enabled.map((isOn) => (isOn ? id : undefined)), cross };
}

/** What a slice's CTUs choose from. */
export interface AlfChoices {
  /** A set is empty if its APS is missing, which no bin depends on. */
  readonly luma: readonly AlfData['luma'][];
  /** For Cb and Cr. A filter that is off has nothing to choose from. */
  readonly chroma: readonly AlfData['chroma'][];
  readonly cross: AlfData['cross'];
}

export function alfChoices({ luma, chroma, cross }: AlfUse, sets: readonly (AlfData | undefined)[]): AlfChoices {
  const lookUp = <T>(id: number | undefined, listIn: (set: AlfData) => readonly T[]): readonly T[] => {
    if (id === undefined) return [];
    const set = sets[id];
    if (!set || listIn(set).length === 0) throw new Unreadable();
    return listIn(set);
  };
  return {
    luma: luma.map((id) => sets[id]?.luma ?? []),
    chroma: chroma.map((id) => lookUp(id, (set) => set.chroma)),
    cross: cross.map((id, component) => lookUp(id, (set) => set.cross[component])),
  };
}

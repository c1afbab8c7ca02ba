// The headers' part in the adaptive loop filter. Slice data needs only how many filters there are to choose from.
import { times } from '../../../support/arrays.js';
import { indexBits, type BitReader } from '../bit-reader.js';
import { Unreadable } from '../slice.js';
import type { Sps } from './sps.js';

/** The filters that an APS has: for chroma, and across components for Cb and for Cr. */
export interface AlfSet {
  readonly id: number;
  readonly chroma: number;
  readonly cross: readonly number[];
}

const [LUMA_CLASSES, LUMA_TAPS, CHROMA_TAPS, CROSS_TAPS] = [25, 12, 6, 7];

function coefficients(bits: BitReader, count: number, hasClipping: boolean): void {
  for (let done = 0; done < count; done++) if (bits.unsigned('alf_coeff_abs', 128)) bits.skip('alf_coeff_sign');
  if (hasClipping) bits.skip('alf_clip_idx', 2 * count);
}

function crossFilters(bits: BitReader): number {
  const count = bits.unsigned('alf_cc_filters_signalled_minus1', 3) + 1;
  for (let done = 0; done < count * CROSS_TAPS; done++)
    if (bits.fixed('alf_cc_mapped_coeff_abs', 3)) bits.skip('alf_cc_coeff_sign');
  return count;
}

function alf_data(bits: BitReader, hasChroma: boolean): Omit<AlfSet, 'id'> {
  const hasLuma = bits.flag('alf_luma_filter_signal_flag');
  const [signalsChroma, ...signalsCross] = ['chroma', 'cc_cb', 'cc_cr'].map(
    (name) => hasChroma && bits.flag(`alf_${name}_filter_signal_flag`),
  );
  if (hasLuma) {
    const hasClipping = bits.flag('alf_luma_clip_flag');
    const filters = bits.unsigned('alf_luma_num_filters_signalled_minus1', LUMA_CLASSES - 1) + 1;
    bits.skip('alf_luma_coeff_delta_idx', LUMA_CLASSES * indexBits(filters));
    coefficients(bits, LUMA_TAPS * filters, hasClipping);
  }
  const hasClipping = signalsChroma && bits.flag('alf_chroma_clip_flag');
  const chroma = signalsChroma ? bits.unsigned('alf_chroma_num_alt_filters_minus1', 7) + 1 : 0;
  for (let filter = 0; filter < chroma; filter++) coefficients(bits, CHROMA_TAPS, hasClipping);
  return { chroma, cross: signalsCross.map((isSent) => (isSent ? crossFilters(bits) : 0)) };
}

/** Nothing, for the other kinds of APS. */
export function adaptation_parameter_set_rbsp(bits: BitReader): AlfSet | undefined {
  if (bits.fixed('aps_params_type', 3) !== 0) return undefined;
  const id = bits.fixed('aps_adaptation_parameter_set_id', 5, 7);
  const set = { id, ...alf_data(bits, bits.flag('aps_chroma_present_flag')) };
  if (!bits.flag('aps_extension_flag')) bits.stop();
  return set;
}

/** A header's choice. For Cb and Cr, each filter that is on has the id of its APS. */
export interface AlfUse {
  readonly lumaSets: number;
  readonly chroma: readonly (number | undefined)[];
  readonly cross: readonly (number | undefined)[];
}

export function alfUse(bits: BitReader, { hasChroma, crossComponentAlf }: Sps): AlfUse | undefined {
  if (!bits.flag('alf_enabled_flag')) return undefined;
  const lumaSets = bits.fixed('num_alf_aps_ids_luma', 3);
  bits.skip('alf_aps_id_luma', 3 * lumaSets);
  const enabled = times(2, () => hasChroma && bits.flag('alf_cb_ or cr_enabled_flag'));
  const id = enabled.includes(true) ? bits.fixed('alf_aps_id_chroma', 3) : undefined;
  const cross = times(2, () =>
    crossComponentAlf && bits.flag('alf_cc_enabled_flag') ? bits.fixed('alf_cc_aps_id', 3) : undefined,
  );
  return { lumaSets, chroma: enabled.map((isOn) => (isOn ? id : undefined)), cross };
}

/** What a slice's CTUs choose from. For Cb and Cr, 0 is a filter that is off. */
export interface AlfChoices {
  readonly lumaSets: number;
  readonly chroma: readonly number[];
  readonly cross: readonly number[];
}

export function alfChoices({ lumaSets, chroma, cross }: AlfUse, sets: readonly (AlfSet | undefined)[]): AlfChoices {
  const countIn = (id: number | undefined, countOf: (set: AlfSet) => number): number => {
    if (id === undefined) return 0;
    const set = sets[id];
    if (!set || !countOf(set)) throw new Unreadable();
    return countOf(set);
  };
  return {
    lumaSets,
    chroma: chroma.map((id) => countIn(id, (set) => set.chroma)),
    cross: cross.map((id, component) => countIn(id, (set) => set.cross[component])),
  };
}

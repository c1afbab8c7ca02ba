import { times } from '../../../../support/arrays.js';
import { InputError } from '../../../../support/errors.js';
import { indexBits, type BitReader } from '../../bit-reader.js';

export const MULTILAYER = 'multi-layer VVC is not supported: extract a single layer';

/** A long-term entry's `lsb` may be left to the header that uses it, which also brings any `msbCycle`. */
export type Reference =
  | { readonly kind: 'short'; readonly delta: number }
  | { readonly kind: 'long'; readonly lsb?: number; readonly msbCycle?: number }
  | { readonly kind: 'layer' };
export type ReferenceList = readonly Reference[];

/** What the SPS says of the syntax of lists. */
export interface ListFormat {
  readonly pocBits: number;
  readonly longTerm: boolean;
  readonly interLayer: boolean;
  readonly weighted: boolean;
}

export function ref_pic_list_struct(bits: BitReader, format: ListFormat, inSps: boolean): ReferenceList {
  const count = bits.unsigned('num_ref_entries', 29);
  const lsbInHeader = !inSps || (format.longTerm && count > 0 && bits.flag('ltrp_in_header_flag'));
  return times(count, (index): Reference => {
    if (format.interLayer && bits.flag('inter_layer_ref_pic_flag')) {
      bits.skipCodes('ilrp_idx');
      return { kind: 'layer' };
    }
    if (format.longTerm && !bits.flag('st_ref_pic_flag')) {
      return { kind: 'long', lsb: lsbInHeader ? undefined : bits.fixed('rpls_poc_lsb_lt', format.pocBits) };
    }
    const distance = bits.unsigned('abs_delta_poc_st', 2 ** 15 - 1) + (index > 0 && format.weighted ? 0 : 1);
    return { kind: 'short', delta: distance > 0 && bits.flag('strp_entry_sign_flag') ? -distance : distance };
  });
}

function completed(bits: BitReader, entry: Reference, { pocBits }: ListFormat): Reference {
  if (entry.kind === 'layer') throw new InputError(MULTILAYER);
  if (entry.kind === 'short') return entry;
  const lsb = entry.lsb ?? bits.fixed('poc_lsb_lt', pocBits);
  return {
    kind: 'long',
    lsb,
    msbCycle: bits.flag('delta_poc_msb_cycle_present_flag') ? bits.unsigned('delta_poc_msb_cycle_lt') : undefined,
  };
}

/** `listed` are the SPS's candidates for each list. */
export function ref_pic_lists(
  bits: BitReader,
  format: ListFormat,
  listed: readonly (readonly ReferenceList[])[],
  hasOwnIndex1: boolean,
): ReferenceList[] {
  let isListed = false;
  let index = 0;
  return listed.map((candidates, list) => {
    const { length } = candidates;
    const isOwn = list === 0 || hasOwnIndex1;
    isListed = length > 0 && (isOwn ? bits.flag('rpl_sps_flag') : isListed);
    if (isListed && (isOwn || length === 1)) index = bits.fixed('rpl_idx', indexBits(length));
    const entries = isListed ? candidates[index] : ref_pic_list_struct(bits, format, false);
    if (!entries) throw new InputError(`rpl_idx is ${index}, but the SPS has ${length} lists`);
    return entries.map((entry) => completed(bits, entry, format));
  });
}

import { times } from '../../../support/arrays.js';
import { inRange, type BitReader } from '../bit-reader.js';

/** Earlier pictures first, and on each side the nearest first. */
export type ReferenceSet = readonly { readonly delta: number; readonly used: boolean }[];

export const MAX_REFERENCES = 16;

function explicitSide(bits: BitReader, count: number, direction: number): ReferenceSet {
  let delta = 0;
  return times(count, () => {
    delta += direction * (bits.unsigned('delta_poc_minus1', 2 ** 15 - 1) + 1);
    return { delta, used: bits.flag('used_by_curr_pic_flag') };
  });
}

/** `earlier` are the SPS's sets before this one. */
export function st_ref_pic_set(
  bits: BitReader,
  earlier: readonly ReferenceSet[],
  inSliceHeader: boolean,
): ReferenceSet {
  if (earlier.length === 0 || !bits.flag('inter_ref_pic_set_prediction_flag')) {
    const before = bits.unsigned('num_negative_pics', MAX_REFERENCES);
    const after = bits.unsigned('num_positive_pics', MAX_REFERENCES - before);
    return [...explicitSide(bits, before, -1), ...explicitSide(bits, after, 1)];
  }
  const back = inSliceHeader ? bits.unsigned('delta_idx_minus1', earlier.length - 1) : 0;
  const shift = (bits.flag('delta_rps_sign') ? -1 : 1) * (bits.unsigned('abs_delta_rps_minus1', 2 ** 15 - 1) + 1);
  const entries = [...earlier[earlier.length - 1 - back].map(({ delta }) => delta), 0].flatMap((delta) => {
    const used = bits.flag('used_by_curr_pic_flag');
    return (used || bits.flag('use_delta_flag')) && delta + shift !== 0 ? [{ delta: delta + shift, used }] : [];
  });
  inRange('the size of a reference picture set', entries.length, 0, MAX_REFERENCES);
  return entries.sort((a, b) => Math.sign(a.delta) - Math.sign(b.delta) || Math.abs(a.delta) - Math.abs(b.delta));
}

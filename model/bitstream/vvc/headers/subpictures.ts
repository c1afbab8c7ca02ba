import { times } from '../../../../support/arrays.js';
import { indexBits, inRange, type BitReader } from '../../bit-reader.js';
import type { Format } from '../../slice.js';
import type { Rectangle } from '../../tiles.js';

/** Of rectangular slices, and so of subpictures. The highest level allows 1,000. */
export const MAX_SLICES = 2048;

export interface Subpicture extends Rectangle {
  /** sps_loop_filter_across_subpic_enabled_flag. */
  readonly filtersAcross: boolean;
}

export interface Subpictures {
  /** Empty if there is one, which has the size that the PPS gives. */
  readonly areas: readonly Subpicture[];
  readonly idBits: number;
  readonly hasExplicitIds: boolean;
  readonly ids: readonly number[] | undefined;
}

function areasOf(bits: BitReader, count: number, { columns, rows }: Pick<Format, 'columns' | 'rows'>): Subpicture[] {
  const areIndependent = bits.flag('sps_independent_subpics_flag');
  const haveOneSize = bits.flag('sps_subpic_same_size_flag');
  let width = 0;
  let height = 0;
  const position = (name: string, side: number): number => bits.fixed(name, indexBits(side));
  return times(count, (index) => {
    let left = 0;
    let top = 0;
    if (index > 0 && haveOneSize) {
      const across = Math.floor(columns / width);
      [left, top] = [(index % across) * width, Math.floor(index / across) * height];
    } else {
      if (index > 0)
        [left, top] = [position('sps_subpic_ctu_top_left_x', columns), position('sps_subpic_ctu_top_left_y', rows)];
      width = index < count - 1 ? position('sps_subpic_width_minus1', columns) + 1 : columns - left;
      height = index < count - 1 ? position('sps_subpic_height_minus1', rows) + 1 : rows - top;
    }
    if (!areIndependent) bits.skip('sps_subpic_treated_as_pic_flag');
    const filtersAcross = !areIndependent && bits.flag('sps_loop_filter_across_subpic_enabled_flag');
    const right = inRange("a subpicture's right edge", left + width, left + 1, columns);
    const bottom = inRange("a subpicture's bottom edge", top + height, top + 1, rows);
    return { left, top, right, bottom, filtersAcross };
  });
}

export function subpictureInfo(bits: BitReader, largest: Pick<Format, 'columns' | 'rows'>): Subpictures {
  const count = bits.unsigned('sps_num_subpics_minus1', MAX_SLICES - 1) + 1;
  const areas = count > 1 ? areasOf(bits, count, largest) : [];
  const idBits = bits.unsigned('sps_subpic_id_len_minus1', 15) + 1;
  const hasExplicitIds = bits.flag('sps_subpic_id_mapping_explicitly_signalled_flag');
  const hasIds = hasExplicitIds && bits.flag('sps_subpic_id_mapping_present_flag');
  return {
    areas,
    idBits,
    hasExplicitIds,
    ids: hasIds ? times(count, () => bits.fixed('sps_subpic_id', idBits)) : undefined,
  };
}

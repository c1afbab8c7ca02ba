// The streams, and the fields of a header, that both standards have.
import { MAX_QP, MIN_QP } from '../../../model/cabac/context-tables.js';
import { MAX_PICTURE_SIDE, type SliceSettings } from '../../../model/cabac/slice/settings.js';
import { LOG2_CTU_SIZES } from '../../../model/cabac/slice/tables.js';
import { LEAST_BIT_DEPTH } from '../../../model/settings.js';
import { between, enumeration, field, flag, upTo, type Field, type Range } from '../../hdl/index.js';

export type Scalar = ReturnType<typeof field>;

export const SliceType = enumeration('slice', { B: 'Two reference lists', P: 'One', I: 'None' });

export const InterPredIdc = enumeration('pred', { L0: 'List 0', L1: 'List 1', BI: 'Both lists' });

export const BIT_DEPTH = between(LEAST_BIT_DEPTH, 16);

/** The columns and the rows that a picture may have, in its smallest CTUs. */
export function ctuCounts({ standard, maxWidth }: SliceSettings): Record<'columns' | 'rows', number> {
  const smallest = 2 ** LOG2_CTU_SIZES[standard].min;
  return { columns: Math.ceil(maxWidth / smallest), rows: MAX_PICTURE_SIDE / smallest };
}

/** Of luma samples, for a block that lies in the picture. */
export function placeRanges({ standard, maxWidth }: SliceSettings): Record<'x' | 'y', Range> {
  const largest = 2 ** LOG2_CTU_SIZES[standard].max;
  const wholeWidth = 2 ** Math.ceil(Math.log2(Math.max(maxWidth, largest)));
  return { x: upTo(wholeWidth - 1), y: upTo(MAX_PICTURE_SIDE - 1) };
}

/** Flags, each under the name of its syntax element and with its comment. */
export const flagFields = <K extends string>(docs: Readonly<Record<K, string>>): Record<K, Scalar> =>
  Object.fromEntries(Object.entries<string>(docs).map(([key, doc]) => [key, field(flag, doc)])) as Record<K, Scalar>;

type CommonKey =
  | 'pic_width'
  | 'pic_height'
  | 'chroma_format_idc'
  | 'log2_ctb_size'
  | 'type'
  | 'qp'
  | 'cabac_init_flag'
  | 'sao_luma_flag'
  | 'sao_chroma_flag'
  | 'entropy_coding_sync_enabled_flag'
  | 'num_ref_idx_l0_active_minus1'
  | 'num_ref_idx_l1_active_minus1'
  | 'mvd_l1_zero_flag';

export type CommonHeaderFields = Record<CommonKey, Scalar>;

export function commonHeaderFields({ standard, maxWidth }: SliceSettings): CommonHeaderFields {
  const { min, max } = LOG2_CTU_SIZES[standard];
  return {
    type: field(SliceType, 'slice_type'),
    qp: field(between(MIN_QP, MAX_QP[standard]), 'SliceQpY'),
    pic_width: field(between(8, maxWidth), 'In luma samples, before cropping'),
    pic_height: field(between(8, MAX_PICTURE_SIDE), 'In luma samples, before cropping'),
    chroma_format_idc: field(upTo(1), '0 for 4:0:0, and 1 for 4:2:0'),
    log2_ctb_size: field(between(min, max), 'CtbLog2SizeY'),
    num_ref_idx_l0_active_minus1: field(upTo(14), 'The active references of list 0, less one'),
    num_ref_idx_l1_active_minus1: field(upTo(14), 'Those of list 1, less one'),
    ...flagFields({
      cabac_init_flag: 'P and B slices swap their initial contexts',
      sao_luma_flag: 'Luma has SAO syntax',
      sao_chroma_flag: 'Chroma has',
      entropy_coding_sync_enabled_flag: 'Wavefronts',
      mvd_l1_zero_flag: 'A block with both lists has no difference for list 1',
    }),
  };
}

export type TileFields = Record<'left' | 'top' | 'right' | 'bottom' | 'last', Scalar>;

export function tileFields(settings: SliceSettings): TileFields {
  const { columns, rows } = ctuCounts(settings);
  return {
    left: field(upTo(columns - 1), 'Its first column of CTUs'),
    top: field(upTo(rows - 1), 'Its first row'),
    right: field(upTo(columns - 1), 'Its last column'),
    bottom: field(upTo(rows - 1), 'Its last row'),
    last: field(flag, 'No further tile is given for this slice'),
  };
}

export function ctuFields(settings: SliceSettings): Record<'column' | 'row', Field> {
  const { left, top } = tileFields(settings);
  return { column: field(left, "The CTU's column in the picture"), row: field(top, 'Its row') };
}

export const endFields = flagFields({
  last: 'The slice ends with this CTU',
  error: 'With last: the slice data is damaged or cut short',
});

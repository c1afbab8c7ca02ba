import { SAO_ELEMENTS } from '../sao/parser/tables.js';
import type { Standard } from '../settings.js';
import { CONTEXTS } from './context-tables.js';
import { HEVC_ELEMENTS } from './hevc-tables.js';
import { VVC_ELEMENTS } from './vvc-tables.js';

/** A syntax element of slice data. */
export interface Element {
  readonly name: string;
  /** Its place among its standard's. */
  readonly id: number;
  /** The context index of its ctxInc 0, or -1 if it has no context. */
  readonly first: number;
}

/** The elements that have a set of contexts named after them, those that use another's, and those that use none. */
function defineElements<Own extends string, Borrower extends string, Plain extends string>(
  standard: Standard,
  sets: Readonly<Record<Own, unknown>>,
  borrowed: Readonly<Record<Borrower, NoInfer<Own>>>,
  plain: readonly Plain[],
): Readonly<Record<Own | Borrower | Plain, Element>> {
  const names = new Set([...Object.keys(sets), ...Object.keys(borrowed), ...plain]);
  const elements = [...names].map((name, id) => {
    const set = borrowed[name as Borrower] ?? name;
    return [name, { name, id, first: CONTEXTS[standard].findIndex(({ element }) => element === set) }];
  });
  return Object.fromEntries(elements);
}

const COMMON = [
  ...SAO_ELEMENTS,
  'end_of_subset_one_bit',
  'abs_mvd_minus2',
  'mvd_sign_flag',
  'cu_qp_delta_sign_flag',
  'last_sig_coeff_x_suffix',
  'last_sig_coeff_y_suffix',
  'coeff_sign_flag',
] as const;

export const HEVC = defineElements('hevc', HEVC_ELEMENTS, { cbf_cb: 'cbf_chroma', cbf_cr: 'cbf_chroma' }, [
  ...COMMON,
  'end_of_slice_segment_flag',
  'pcm_flag',
  'mpm_idx',
  'rem_intra_luma_pred_mode',
  'coeff_abs_level_remaining',
]);

export const VVC = defineElements('vvc', VVC_ELEMENTS, { merge_gpm_idx0: 'merge_idx', merge_gpm_idx1: 'merge_idx' }, [
  ...COMMON,
  'end_of_slice_one_bit',
  'end_of_tile_one_bit',
  'alf_luma_prev_filter_idx',
  'alf_luma_fixed_filter_idx',
  'intra_mip_transposed_flag',
  'intra_mip_mode',
  'intra_luma_mpm_idx',
  'intra_luma_mpm_remainder',
  'mmvd_direction_idx',
  'merge_gpm_partition_idx',
  'palette_predictor_run',
  'num_signalled_palette_entries',
  'new_palette_entries',
  'palette_escape_val_present_flag',
  'palette_idx_idc',
  'palette_escape_val',
  'abs_remainder',
  'dec_abs_level',
]);

export const ELEMENTS = { hevc: HEVC, vvc: VVC } as const;

/** The elements that both standards have by the same name. */
export type CommonElements = Pick<typeof HEVC, keyof typeof HEVC & keyof typeof VVC>;

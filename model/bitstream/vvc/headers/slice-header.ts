import { times, total } from '../../../../support/arrays.js';
import { inRange, type BitReader } from '../../bit-reader.js';
import { initTypeOf, SLICE_TYPES, type SliceType } from '../../slice.js';
import type { Rectangle } from '../../tiles.js';
import { pred_weight_table } from '../../weights.js';
import { alfUse, type AlfUse } from './alf.js';
import {
  chromaQpOffsets,
  deblockingParameters,
  NO_QP_OFFSETS,
  saoUse,
  type ChromaQpOffsets,
  type Deblocking,
  type SaoUse,
} from './common-fields.js';
import type { PictureHeader } from './picture-header.js';
import { ref_pic_lists, type ReferenceList } from './reference-lists.js';

export const SLICE_UNITS = { trail: 0, stsa: 1, radl: 2, rasl: 3, idr: 7, idrAlone: 8, cra: 9, gdr: 10 } as const;
export const isIdr = (type: number): boolean => type === SLICE_UNITS.idr || type === SLICE_UNITS.idrAlone;

interface Inter {
  /** NumRefIdxActive of each list in use. */
  readonly references: readonly number[];
  readonly cabacInit: boolean;
  /** Which references have weights. */
  readonly weights: readonly (readonly boolean[])[];
}

export interface SliceHeader extends Inter {
  readonly picture: PictureHeader;
  /** CurrSubpicIdx. */
  readonly subpicture: number;
  /** Its part of each tile that it touches. */
  readonly areas: readonly Rectangle[];
  readonly type: SliceType;
  readonly alf: AlfUse | undefined;
  readonly usesLmcs: boolean;
  readonly usesScalingLists: boolean;
  readonly lists: readonly ReferenceList[];
  readonly sliceQp: number;
  readonly initType: number;
  readonly qpOffsets: ChromaQpOffsets;
  /** Its coding units may add offsets of their own. */
  readonly hasUnitQpOffsets: boolean;
  readonly sao: SaoUse;
  readonly deblocking: Deblocking;
  readonly dependentQuantization: boolean;
  readonly signHiding: boolean;
  /** Transform-skip blocks use the ordinary residual syntax. */
  readonly avoidsSkipSyntax: boolean;
}

function interFields(bits: BitReader, picture: PictureHeader, type: 'P' | 'B', lists: readonly ReferenceList[]): Inter {
  const { sps, pps } = picture.layout;
  const entries = times(type === 'B' ? 2 : 1, (list) => lists[list].length);
  const overrides = entries.some((count) => count > 1) && bits.flag('sh_num_ref_idx_active_override_flag');
  const references = entries.map((count, list) => {
    const active =
      overrides && count > 1
        ? bits.unsigned('sh_num_ref_idx_active_minus1', 14) + 1
        : Math.min(count, pps.defaultReferences[list]);
    return inRange('NumRefIdxActive', active, 1, count);
  });
  const cabacInit = pps.hasCabacInit && bits.flag('sh_cabac_init_flag');
  if (picture.temporalMvp && !pps.inPictureHeader.lists) {
    if (references[type === 'P' || bits.flag('sh_collocated_from_l0_flag') ? 0 : 1] > 1)
      bits.skipCodes('sh_collocated_ref_idx');
  }
  const hasOwnWeights = !pps.inPictureHeader.weights && pps.weighted[type];
  const weights = hasOwnWeights
    ? pred_weight_table(bits, sps.hasChroma, references.length, (list) => references[list])
    : picture.weights;
  return { references, cabacInit, weights: pps.weighted.B ? weights : [] };
}

/** What follows any picture header in it. */
export function slice_header(
  bits: BitReader,
  unitType: number,
  picture: PictureHeader,
  hasPictureHeader: boolean,
): SliceHeader {
  const { sps, pps } = picture.layout;
  const { inPictureHeader } = pps;
  const subpicture = picture.layout.subpictureIndex(bits);
  const areas = picture.layout.sliceAreas(bits, subpicture);
  const type = picture.allowsInter ? SLICE_TYPES[bits.unsigned('sh_slice_type', 2)] : 'I';
  if (unitType >= SLICE_UNITS.idr) bits.skip('sh_no_output_of_prior_pics_flag');
  const alf = sps.alf && !inPictureHeader.alf ? alfUse(bits, sps) : picture.alf;
  const uses = (id: number | undefined, flag: string): boolean =>
    id !== undefined && (hasPictureHeader || bits.flag(flag));
  const usesLmcs = uses(picture.lmcsId, 'sh_lmcs_used_flag');
  const usesScalingLists = uses(picture.scalingListId, 'sh_explicit_scaling_list_used_flag');
  const hasLists = !inPictureHeader.lists && (!isIdr(unitType) || sps.idrHasLists);
  const lists = hasLists ? ref_pic_lists(bits, sps.listFormat, sps.lists, pps.hasOwnIndex1) : picture.lists;
  const inter =
    type === 'I' ? { references: [], cabacInit: false, weights: [] } : interFields(bits, picture, type, lists);
  const qpDelta = inPictureHeader.qp ? picture.qpDelta : bits.signed('sh_qp_delta');
  const sliceQp = inRange('SliceQpY', pps.initQp + qpDelta, 6 * (8 - sps.format.bitDepth), 63);
  const qpOffsets = pps.chromaOffsets.inSliceHeader ? chromaQpOffsets(bits, sps.transform.jointCbCr) : NO_QP_OFFSETS;
  const hasUnitQpOffsets = pps.chromaOffsets.list.length > 0 && bits.flag('sh_cu_chroma_qp_offset_enabled_flag');
  const sao = sps.sao && !inPictureHeader.sao ? saoUse(bits, sps.hasChroma) : picture.sao;
  const deblocking =
    pps.deblocking.overridable && !inPictureHeader.deblocking
      ? deblockingParameters(bits, pps.deblocking, picture.deblocking)
      : picture.deblocking;
  const dependentQuantization = sps.dependentQuantization && bits.flag('sh_dep_quant_used_flag');
  const signHiding = sps.signHiding && !dependentQuantization && bits.flag('sh_sign_data_hiding_used_flag');
  const avoidsSkipSyntax =
    sps.transform.maxSkipSize > 0 &&
    !dependentQuantization &&
    !signHiding &&
    bits.flag('sh_ts_residual_coding_disabled_flag');
  if (pps.hasSliceExtension)
    bits.skip('sh_slice_header_extension_data_byte', 8 * bits.unsigned('sh_slice_header_extension_length', 256));
  const entryPoints = sps.hasEntryPoints
    ? total(areas.map(({ top, bottom }) => (sps.wavefront ? bottom - top : 1))) - 1
    : 0;
  if (entryPoints > 0)
    bits.skip('sh_entry_point_offset_minus1', entryPoints * (bits.unsigned('sh_entry_offset_len_minus1', 31) + 1));
  bits.stop('byte_alignment');
  return {
    picture,
    subpicture,
    areas,
    type,
    alf,
    usesLmcs,
    usesScalingLists,
    lists,
    ...inter,
    sliceQp,
    initType: initTypeOf(type, inter.cabacInit),
    qpOffsets,
    hasUnitQpOffsets,
    sao,
    deblocking,
    dependentQuantization,
    signHiding,
    avoidsSkipSyntax,
  };
}

// The SPS's fields for quantization, and for deblocking's QP.
import { times } from '../../../../support/arrays.js';
import type { BitReader } from '../../bit-reader.js';
import type { IntraTools, TransformTools } from './sps-tools.js';

/** A point of a chroma QP table: qpInVal and qpOutVal. */
export type QpPoint = Readonly<Record<'luma' | 'chroma', number>>;

function qpPoints(bits: BitReader): QpPoint[] {
  const start = 26 + bits.signed('sps_qp_table_start_minus26');
  let point = { luma: start, chroma: start };
  const first = point;
  const further = times(bits.unsigned('sps_num_points_in_qp_table_minus1', 62 - start) + 1, () => {
    const step = bits.unsigned('sps_delta_qp_in_val_minus1');
    const rise = step ^ bits.unsigned('sps_delta_qp_diff_val');
    return (point = { luma: point.luma + step + 1, chroma: point.chroma + rise });
  });
  return [first, ...further];
}

/** For Cb, Cr and joint CbCr. */
export function chromaQpPoints(bits: BitReader, hasJointCbCr: boolean): QpPoint[][] {
  const count = bits.flag('sps_same_qp_table_for_chroma_flag') ? 1 : hasJointCbCr ? 3 : 2;
  const [cb, cr = cb, joint = cb] = times(count, () => qpPoints(bits));
  return [cb, cr, joint];
}

/** Luma-adaptive deblocking adds the QP offset of the last interval whose start the luma level exceeds. */
export type LadfInterval = Readonly<Record<'above' | 'qpOffset', number>>;

function ladfIntervals(bits: BitReader): LadfInterval[] {
  const count = bits.fixed('sps_num_ladf_intervals_minus2', 2) + 1;
  const lowest = { above: -1, qpOffset: bits.signed('sps_ladf_lowest_interval_qp_offset') };
  let above = 0;
  const further = times(count, () => ({
    qpOffset: bits.signed('sps_ladf_qp_offset'),
    above: (above += bits.unsigned('sps_ladf_delta_threshold_minus1') + 1),
  }));
  return [lowest, ...further];
}

interface ScalingListUse {
  /** Blocks with LFNST are scaled flat. */
  readonly skipsLfnst: boolean;
  /** So are coding units whose cu_act_enabled_flag has this value. */
  readonly skipsAct: boolean | undefined;
}

function scalingListUse(bits: BitReader, { lfnst }: TransformTools, { act }: IntraTools): ScalingListUse {
  const skipsLfnst = lfnst && bits.flag('sps_scaling_matrix_for_lfnst_disabled_flag');
  const skipsOneSpace = act && bits.flag('sps_scaling_matrix_for_alternative_colour_space_disabled_flag');
  return {
    skipsLfnst,
    skipsAct: skipsOneSpace ? bits.flag('sps_scaling_matrix_designated_colour_space_flag') : undefined,
  };
}

export interface Quantization {
  /** Empty without LADF. */
  readonly ladf: readonly LadfInterval[];
  readonly scalingLists: ScalingListUse | undefined;
  readonly dependentQuantization: boolean;
  readonly signHiding: boolean;
}

export function quantizationFields(bits: BitReader, transform: TransformTools, intra: IntraTools): Quantization {
  return {
    ladf: bits.flag('sps_ladf_enabled_flag') ? ladfIntervals(bits) : [],
    scalingLists: bits.flag('sps_explicit_scaling_list_enabled_flag')
      ? scalingListUse(bits, transform, intra)
      : undefined,
    dependentQuantization: bits.flag('sps_dep_quant_enabled_flag'),
    signHiding: bits.flag('sps_sign_data_hiding_enabled_flag'),
  };
}

// The adaptation parameter sets.
import { times } from '../../../../support/arrays.js';
import { scanOf } from '../../../cabac/residual/scans.js';
import type { BitReader } from '../../bit-reader.js';
import { alf_data, type AlfData } from './alf.js';

export const LMCS_BINS = 16;

export interface LmcsData {
  readonly minBin: number;
  readonly maxBin: number;
  /** lmcsDeltaCW, from `minBin` on. */
  readonly codewordDeltas: readonly number[];
  /** lmcsDeltaCrs. */
  readonly chromaDelta: number;
}

function lmcs_data(bits: BitReader, hasChroma: boolean): LmcsData {
  const minBin = bits.unsigned('lmcs_min_bin_idx', LMCS_BINS - 1);
  const maxBin = LMCS_BINS - 1 - bits.unsigned('lmcs_delta_max_bin_idx', LMCS_BINS - 1 - minBin);
  const precision = bits.unsigned('lmcs_delta_cw_prec_minus1', 14) + 1;
  const codewordDeltas = times(maxBin - minBin + 1, () =>
    bits.withSign('lmcs_delta_sign_cw_flag', bits.fixed('lmcs_delta_abs_cw', precision)),
  );
  const chromaDelta = hasChroma ? bits.withSign('lmcs_delta_sign_crs_flag', bits.fixed('lmcs_delta_abs_crs', 3)) : 0;
  return { minBin, maxBin, codewordDeltas, chromaDelta };
}

export interface ScalingMatrix {
  readonly log2Size: number;
  /** ScalingMatrixRec, row by row. */
  readonly factors: Uint8Array;
  /** ScalingMatrixDcRec, or the first factor where the matrix has no DC of its own. */
  readonly dc: number;
}

const MATRICES = 28;
/** The first id with each log2 of the size, from 1. */
const FIRST_IDS = [0, 2, 8];
const FIRST_WITH_DC = 14;
/** These serve blocks of 64, which have no levels in their lower right quarter. */
const FIRST_WITHOUT_CORNER = 26;

const flatMatrix = (log2Size: number, factor: number): ScalingMatrix => ({
  log2Size,
  factors: new Uint8Array(1 << (2 * log2Size)).fill(factor),
  dc: factor,
});

/** `earlier` has the matrices of all lower ids. */
function scalingMatrix(bits: BitReader, earlier: readonly ScalingMatrix[], hasChroma: boolean): ScalingMatrix {
  const id = earlier.length;
  const log2Size = FIRST_IDS.findLastIndex((first) => first <= id) + 1;
  if (!hasChroma && id % 3 !== 2 && id !== MATRICES - 1) return flatMatrix(log2Size, 16);
  const isCopy = bits.flag('scaling_list_copy_mode_flag');
  const isPredicted = isCopy || bits.flag('scaling_list_pred_mode_flag');
  const candidates = id - FIRST_IDS[log2Size - 1];
  const back = isPredicted && candidates > 0 ? bits.unsigned('scaling_list_pred_id_delta', candidates) : 0;
  const base = back > 0 ? earlier[id - back] : flatMatrix(log2Size, isPredicted ? 16 : 8);
  const hasDc = id >= FIRST_WITH_DC;
  const dcDelta = hasDc && !isCopy ? bits.signed('scaling_list_dc_coef') : 0;
  const factors = base.factors.slice();
  const { x, y } = scanOf(log2Size, log2Size);
  for (let at = 0, delta = dcDelta; !isCopy && at < factors.length; at++) {
    if (id < FIRST_WITHOUT_CORNER || x[at] < 4 || y[at] < 4) delta += bits.signed('scaling_list_delta_coef');
    // It wraps at 256, as the standard has it.
    factors[(y[at] << log2Size) + x[at]] += delta;
  }
  return { log2Size, factors, dc: hasDc ? (base.dc + dcDelta) & 255 : factors[0] };
}

function scaling_list_data(bits: BitReader, hasChroma: boolean): ScalingMatrix[] {
  const matrices: ScalingMatrix[] = [];
  while (matrices.length < MATRICES) matrices.push(scalingMatrix(bits, matrices, hasChroma));
  return matrices;
}

export const APS_TYPES = { alf: 0, lmcs: 1, scalingLists: 2 };

/** The latest APS of each type and id. */
export class AdaptationSets {
  readonly alf: (AlfData | undefined)[] = [];
  readonly lmcs: (LmcsData | undefined)[] = [];
  readonly scalingLists: (readonly ScalingMatrix[] | undefined)[] = [];

  /** Reserved types are skipped. */
  adaptation_parameter_set_rbsp(bits: BitReader): void {
    const read = <T>(sets: T[], highestId: number, syntax: (bits: BitReader, hasChroma: boolean) => T): void => {
      const id = bits.fixed('aps_adaptation_parameter_set_id', 5, highestId);
      sets[id] = syntax(bits, bits.flag('aps_chroma_present_flag'));
      if (!bits.flag('aps_extension_flag')) bits.stop();
    };
    const type = bits.fixed('aps_params_type', 3);
    if (type === APS_TYPES.alf) read(this.alf, 7, alf_data);
    if (type === APS_TYPES.lmcs) read(this.lmcs, 3, lmcs_data);
    if (type === APS_TYPES.scalingLists) read(this.scalingLists, 7, scaling_list_data);
  }
}

// The part of coding_unit() for inter prediction and intra block copy.
import {
  bypassPrefix,
  CONTEXT_THEN_BYPASS,
  truncatedUnary,
  TWO_CONTEXTS,
  TWO_CONTEXTS_THEN_BYPASS,
} from '../../cabac/binarisations.js';
import { VVC, type Element } from '../../cabac/elements.js';
import { bitLength } from '../../integer.js';
import type { BinReader } from '../bin-reader.js';
import type { CodingUnit, VvcParser } from './parser.js';
import type { TreeNode } from './tree-node.js';

const [LONGEST_MVD_PREFIX, MVD_ESCAPE_BITS] = [15, 17];

function abs_mvd_minus2(bins: BinReader): void {
  const prefix = bypassPrefix(bins, VVC.abs_mvd_minus2, LONGEST_MVD_PREFIX);
  bins.bypass(VVC.abs_mvd_minus2, prefix < LONGEST_MVD_PREFIX ? prefix + 1 : MVD_ESCAPE_BITS);
}

/** One of `count` candidates. */
const choice = (bins: BinReader, element: Element, count: number): void =>
  void truncatedUnary(bins, element, count - 1, CONTEXT_THEN_BYPASS);

const affineBeside = ({ left, above }: TreeNode): number => (left?.affine ? 1 : 0) + (above?.affine ? 1 : 0);

export function merge_data({ bins, sps, header }: VvcParser, unit: CodingUnit, node: TreeNode): void {
  if (unit.mode === 'ibc') return choice(bins, VVC.merge_idx, sps.intra.ibcCandidates);
  const { inter } = sps;
  const longer = Math.max(unit.width, unit.height);
  const shorter = Math.min(unit.width, unit.height);
  const subBlockCandidates =
    inter.affine?.mergeCandidates ?? (inter.subblockTemporalMvp && header.picture.temporalMvp ? 1 : 0);
  unit.affine = subBlockCandidates > 0 && shorter >= 8 && bins.bin(VVC.merge_subblock_flag, affineBeside(node)) === 1;
  if (unit.affine) return choice(bins, VVC.merge_subblock_idx, subBlockCandidates);
  const mayCombine = inter.ciip && !unit.isSkipped && longer * shorter >= 64 && longer <= 64;
  const mayPart =
    inter.gpmCandidates > 0 && header.type === 'B' && shorter >= 8 && longer <= 64 && longer < 8 * shorter;
  if (!(mayCombine || mayPart) || bins.bin(VVC.regular_merge_flag, unit.isSkipped ? 0 : 1)) {
    if (!inter.mmvd || !bins.bin(VVC.mmvd_merge_flag)) return choice(bins, VVC.merge_idx, inter.mergeCandidates);
    if (inter.mergeCandidates > 1) bins.bin(VVC.mmvd_cand_flag);
    choice(bins, VVC.mmvd_distance_idx, 8);
    return void bins.bypass(VVC.mmvd_direction_idx, 2);
  }
  unit.ciip = mayCombine && (!mayPart || bins.bin(VVC.ciip_flag) === 1);
  if (unit.ciip) return choice(bins, VVC.merge_idx, inter.mergeCandidates);
  bins.bypass(VVC.merge_gpm_partition_idx, 6);
  choice(bins, VVC.merge_gpm_idx0, inter.gpmCandidates);
  choice(bins, VVC.merge_gpm_idx1, inter.gpmCandidates - 1);
}

export function ibcData(p: VvcParser): void {
  const { bins, sps } = p;
  const moves = p.mvd_coding(abs_mvd_minus2);
  if (sps.intra.ibcCandidates > 1) bins.bin(VVC.mvp_lx_flag);
  if (sps.inter.amvr && moves) bins.bin(VVC.amvr_precision_idx, 1);
}

export function interData(p: VvcParser, unit: CodingUnit, node: TreeNode): void {
  const { bins, header } = p;
  const { inter } = p.sps;
  const { width, height } = unit;
  const { mvdL1Zero } = header.picture;
  const usesBoth =
    header.type === 'B' &&
    width + height > 12 &&
    bins.bin(VVC.inter_pred_idc, 7 - (bitLength(width * height) >> 1)) === 1;
  const first = header.type === 'B' && !usesBoth ? bins.bin(VVC.inter_pred_idc, 5) : 0;
  unit.affine =
    inter.affine !== undefined &&
    Math.min(width, height) >= 16 &&
    bins.bin(VVC.inter_affine_flag, affineBeside(node)) === 1;
  const vectors = unit.affine ? 2 + (inter.affine?.sixParameters ? bins.bin(VVC.cu_affine_type_flag) : 0) : 1;
  const mayMirror = inter.smvd && !mvdL1Zero && usesBoth && !unit.affine && header.symmetric;
  const mirrored = mayMirror && bins.bin(VVC.sym_mvd_flag) ? header.symmetric : undefined;
  let moves = false;
  let isWeighted = false;
  for (let list = first; list <= (usesBoth ? 1 : first); list++) {
    const reference =
      mirrored?.[list] ?? truncatedUnary(bins, VVC.ref_idx_lx, header.references[list] - 1, TWO_CONTEXTS_THEN_BYPASS);
    if (header.weights.at(list)?.[reference]) isWeighted = true;
    const hasDifferences = !(list === 1 && usesBoth && (mirrored || mvdL1Zero));
    for (let vector = 0; hasDifferences && vector < vectors; vector++) if (p.mvd_coding(abs_mvd_minus2)) moves = true;
    bins.bin(VVC.mvp_lx_flag);
  }
  if (moves && unit.affine && inter.affine?.amvr && bins.bin(VVC.amvr_flag, 1)) bins.bin(VVC.amvr_precision_idx, 2);
  if (moves && !unit.affine && inter.amvr && bins.bin(VVC.amvr_flag, 0))
    truncatedUnary(bins, VVC.amvr_precision_idx, 2, TWO_CONTEXTS);
  if (inter.bcw && usesBoth && width * height >= 256 && !isWeighted)
    choice(bins, VVC.bcw_idx, header.allEarlier ? 5 : 3);
}

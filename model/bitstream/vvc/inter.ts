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
import type { ListMotion, Position } from '../units.js';
import type { VvcParser } from './parser.js';
import type { TreeNode } from './tree-node.js';
import type { CodingUnit, Motion } from './units.js';

const LONGEST_MVD_PREFIX = 15;
const MVD_ESCAPE_BITS = 17;

function abs_mvd_minus2(bins: BinReader): number {
  const prefix = bypassPrefix(bins, VVC.abs_mvd_minus2, LONGEST_MVD_PREFIX);
  const suffix = bins.bypass(VVC.abs_mvd_minus2, prefix < LONGEST_MVD_PREFIX ? prefix + 1 : MVD_ESCAPE_BITS);
  return (2 << prefix) - 2 + suffix;
}

/** One of `count` candidates. */
const choice = (bins: BinReader, element: Element, count: number): number =>
  truncatedUnary(bins, element, count - 1, CONTEXT_THEN_BYPASS);

/** Any merge by sub-blocks counts. */
function isAffine(unit: CodingUnit | null): boolean {
  const motion = unit?.motion;
  return motion?.kind === 'differences' ? motion.model > 0 : motion?.kind === 'sub-block merge';
}

const affineBeside = ({ left, above }: TreeNode): number => (isAffine(left) ? 1 : 0) + (isAffine(above) ? 1 : 0);

const isMoved = ({ x, y }: Position): boolean => x !== 0 || y !== 0;

export function merge_data({ bins, sps, header }: VvcParser, unit: CodingUnit, node: TreeNode): Motion {
  if (unit.mode === 'ibc') return { kind: 'merge', index: choice(bins, VVC.merge_idx, sps.intra.ibcCandidates) };
  const { inter } = sps;
  const longer = Math.max(unit.width, unit.height);
  const shorter = Math.min(unit.width, unit.height);
  const subBlockCandidates =
    inter.affine?.mergeCandidates ?? (inter.subblockTemporalMvp && header.picture.temporalMvp ? 1 : 0);
  if (subBlockCandidates > 0 && shorter >= 8 && bins.bin(VVC.merge_subblock_flag, affineBeside(node)))
    return { kind: 'sub-block merge', index: choice(bins, VVC.merge_subblock_idx, subBlockCandidates) };
  const mayCombine = inter.ciip && !unit.isSkipped && longer * shorter >= 64 && longer <= 64;
  const mayPart =
    inter.gpmCandidates > 0 && header.type === 'B' && shorter >= 8 && longer <= 64 && longer < 8 * shorter;
  if (!(mayCombine || mayPart) || bins.bin(VVC.regular_merge_flag, unit.isSkipped ? 0 : 1)) {
    if (!inter.mmvd || !bins.bin(VVC.mmvd_merge_flag))
      return { kind: 'merge', index: choice(bins, VVC.merge_idx, inter.mergeCandidates) };
    return {
      kind: 'mmvd',
      index: inter.mergeCandidates > 1 ? bins.bin(VVC.mmvd_cand_flag) : 0,
      distance: choice(bins, VVC.mmvd_distance_idx, 8),
      direction: bins.bypass(VVC.mmvd_direction_idx, 2),
    };
  }
  if (mayCombine && (!mayPart || bins.bin(VVC.ciip_flag)))
    return { kind: 'ciip', index: choice(bins, VVC.merge_idx, inter.mergeCandidates) };
  return {
    kind: 'gpm',
    partition: bins.bypass(VVC.merge_gpm_partition_idx, 6),
    indices: [
      choice(bins, VVC.merge_gpm_idx0, inter.gpmCandidates),
      choice(bins, VVC.merge_gpm_idx1, inter.gpmCandidates - 1),
    ],
  };
}

export function ibcData(p: VvcParser): Motion {
  const { bins, sps } = p;
  const difference = p.mvd_coding(abs_mvd_minus2);
  const predictor = sps.intra.ibcCandidates > 1 ? bins.bin(VVC.mvp_lx_flag) : 0;
  const precision = 1 + (sps.inter.amvr && isMoved(difference) ? bins.bin(VVC.amvr_precision_idx, 1) : 0);
  const lists = [{ list: 0, referenceIndex: 0, differences: [difference], predictor }];
  return { kind: 'differences', lists, model: 0, isSymmetric: false, precision, weight: 0 };
}

/** It follows a difference that is not zero. */
function vectorPrecision({ bins, sps: { inter } }: VvcParser, model: number): number {
  if (model > 0) return inter.affine?.amvr && bins.bin(VVC.amvr_flag, 1) ? 1 + bins.bin(VVC.amvr_precision_idx, 2) : 0;
  if (!inter.amvr || !bins.bin(VVC.amvr_flag, 0)) return 0;
  return 1 + truncatedUnary(bins, VVC.amvr_precision_idx, 2, TWO_CONTEXTS);
}

export function interData(p: VvcParser, { width, height }: CodingUnit, node: TreeNode): Motion {
  const { bins, header } = p;
  const { inter } = p.sps;
  const { mvdL1Zero } = header.picture;
  const usesBoth =
    header.type === 'B' &&
    width + height > 12 &&
    bins.bin(VVC.inter_pred_idc, 7 - (bitLength(width * height) >> 1)) === 1;
  const first = header.type === 'B' && !usesBoth ? bins.bin(VVC.inter_pred_idc, 5) : 0;
  const affine = inter.affine && Math.min(width, height) >= 16 && bins.bin(VVC.inter_affine_flag, affineBeside(node));
  const model = affine ? 1 + (inter.affine?.sixParameters ? bins.bin(VVC.cu_affine_type_flag) : 0) : 0;
  const mayMirror = inter.smvd && !mvdL1Zero && usesBoth && !affine && header.symmetric;
  const mirrored = mayMirror && bins.bin(VVC.sym_mvd_flag) ? header.symmetric : undefined;
  const lists: ListMotion[] = [];
  let moves = false;
  let isWeighted = false;
  for (let list = first; list <= (usesBoth ? 1 : first); list++) {
    const referenceIndex =
      mirrored?.[list] ?? truncatedUnary(bins, VVC.ref_idx_lx, header.references[list] - 1, TWO_CONTEXTS_THEN_BYPASS);
    if (header.weights.at(list)?.[referenceIndex]) isWeighted = true;
    const count = list === 1 && usesBoth && (mirrored || mvdL1Zero) ? 0 : 1 + model;
    const differences: Position[] = [];
    while (differences.length < count) differences.push(p.mvd_coding(abs_mvd_minus2));
    moves ||= differences.some(isMoved);
    lists.push({ list, referenceIndex, differences, predictor: bins.bin(VVC.mvp_lx_flag) });
  }
  const precision = moves ? vectorPrecision(p, model) : 0;
  const hasWeight = inter.bcw && usesBoth && width * height >= 256 && !isWeighted;
  const weight = hasWeight ? choice(bins, VVC.bcw_idx, header.allEarlier ? 5 : 3) : 0;
  return { kind: 'differences', lists, model, isSymmetric: mirrored !== undefined, precision, weight };
}

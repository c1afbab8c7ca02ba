// HEVC's units, with the values of their syntax elements. One that is not coded has the value that the standard infers.
import type { Area } from '../../../support/plane.js';
import type { Leaf } from '../../cabac/split/contexts.js';
import type { CodingTreeUnit, ListMotion, QpSyntax, TransformBlock, UnitConsumer } from '../units.js';

/** Each mode's prediction blocks: place and size in quarters of the coding unit's side. */
// prettier-ignore
export const PARTITIONS = {
  '2Nx2N': [[0, 0, 4, 4]],
  '2NxN': [[0, 0, 4, 2], [0, 2, 4, 2]],
  Nx2N: [[0, 0, 2, 4], [2, 0, 2, 4]],
  NxN: [[0, 0, 2, 2], [2, 0, 2, 2], [0, 2, 2, 2], [2, 2, 2, 2]],
  '2NxnU': [[0, 0, 4, 1], [0, 1, 4, 3]],
  '2NxnD': [[0, 0, 4, 3], [0, 3, 4, 1]],
  nLx2N: [[0, 0, 1, 4], [1, 0, 3, 4]],
  nRx2N: [[0, 0, 3, 4], [3, 0, 1, 4]],
} as const;
export type PartMode = keyof typeof PARTITIONS;

export interface LumaPrediction {
  /** prev_intra_luma_pred_flag. */
  readonly isCandidate: boolean;
  /** mpm_idx, or else rem_intra_luma_pred_mode. */
  readonly index: number;
  /** IntraPredModeY. */
  readonly mode: number;
}

export const CHROMA_AS_LUMA = 4;

export interface ChromaPrediction {
  /** intra_chroma_pred_mode. */
  readonly index: number;
  /** IntraPredModeC. */
  readonly mode: number;
}

export interface PredictionUnit extends Area {
  /** merge_idx, if it is merged. */
  readonly mergeIndex: number | undefined;
  readonly lists: readonly ListMotion[];
}

export interface HevcTransformBlock extends TransformBlock {
  /** explicit_rdpcm_dir_flag, if explicit_rdpcm_flag is set. */
  readonly rdpcmDirection: number | undefined;
}

export interface TransformUnit extends Area {
  /** In coding order. The chroma of four 4x4 units comes with the last, and 4:2:2 has up to two for each component. */
  readonly blocks: HevcTransformBlock[];
  /** ResScaleVal of Cb and Cr. */
  readonly residualScales: number[];
}

/** An HEVC coding unit, with all that its syntax says. */
export class CodingUnit implements Leaf, QpSyntax {
  readonly width: number;
  readonly height: number;
  /** cu_transquant_bypass_flag. */
  isLossless = false;
  isSkipped = false;
  isIntra = false;
  partMode: PartMode = '2Nx2N';
  /** The bytes of pcm_sample(). */
  pcm: Uint8Array | undefined = undefined;
  /** For each prediction block of an intra unit. Chroma has more than one only in 4:4:4. */
  readonly luma: LumaPrediction[] = [];
  readonly chroma: ChromaPrediction[] = [];
  readonly predictionUnits: PredictionUnit[] = [];
  qpDelta: number | undefined = undefined;
  chromaQpOffset: number | undefined = undefined;
  /** They cover the unit. There are none without a transform tree. */
  readonly transformUnits: TransformUnit[] = [];

  constructor(
    readonly x: number,
    readonly y: number,
    readonly log2Size: number,
    readonly qtDepth: number,
  ) {
    this.width = this.height = 1 << log2Size;
  }
}

/** Takes the CTUs and coding units of an HEVC slice, in decoding order. */
export type HevcConsumer = UnitConsumer<CodingTreeUnit, CodingUnit>;

// VVC's units, with the values of their syntax elements. One that is not coded has the value that the standard infers.
import type { Area } from '../../../support/plane.js';
import type { Leaf } from '../../cabac/split/contexts.js';
import type { Mode as CclmMode } from '../../cclm/predictor/settings.js';
import type { Rectangle } from '../tiles.js';
import type { CodingTreeUnit, ListMotion, Position, QpSyntax, TransformBlock, UnitConsumer } from '../units.js';

export type TreeType = 'single' | 'luma' | 'chroma';
export type ModeType = 'all' | 'intra' | 'inter';
export type PredictionMode = 'intra' | 'inter' | 'ibc' | 'palette';
export type Direction = 'horizontal' | 'vertical';

/** The first sets of luma filters are the fixed ones. Those of the slice's APSs follow. */
export const FIXED_ALF_SETS = 16;

/** A CTU's adaptive loop filters. Each is an index into what its slice offers, or nothing if it is off. */
export interface AlfSyntax {
  /** AlfCtbFiltSetIdxY. */
  readonly luma: number | undefined;
  /** For Cb and Cr. */
  readonly chroma: readonly (number | undefined)[];
  readonly cross: readonly (number | undefined)[];
}

export interface VvcCtu extends CodingTreeUnit {
  /** The slice's part of the CTU's tile. */
  readonly area: Rectangle;
  /** Nothing, where the slice has ALF off. */
  readonly alf: AlfSyntax | undefined;
}

export type LumaPrediction =
  | { readonly kind: 'bdpcm'; readonly direction: Direction }
  | { readonly kind: 'mip'; readonly isTransposed: boolean; readonly mode: number }
  | { readonly kind: 'planar' }
  /** intra_luma_mpm_idx, or intra_luma_mpm_remainder. */
  | { readonly kind: 'candidate' | 'remainder'; readonly index: number };

export type ChromaPrediction =
  | { readonly kind: 'bdpcm'; readonly direction: Direction }
  | { readonly kind: 'cclm'; readonly mode: CclmMode }
  /** intra_chroma_pred_mode, from 0 to 3. */
  | { readonly kind: 'listed'; readonly index: number }
  | { readonly kind: 'as luma' };

export type Motion =
  | { readonly kind: 'merge' | 'sub-block merge' | 'ciip'; readonly index: number }
  | { readonly kind: 'mmvd'; readonly index: number; readonly distance: number; readonly direction: number }
  /** The indices are merge_gpm_idx0 and merge_gpm_idx1. */
  | { readonly kind: 'gpm'; readonly partition: number; readonly indices: readonly number[] }
  | {
      readonly kind: 'differences';
      readonly lists: readonly ListMotion[];
      /** MotionModelIdc: 0, or for affine motion 1 or 2. */
      readonly model: number;
      readonly isSymmetric: boolean;
      /** amvr_flag, plus amvr_precision_idx. Block copy always has the flag. */
      readonly precision: number;
      /** bcw_idx. */
      readonly weight: number;
    };

export interface SubBlockTransform {
  readonly isQuarter: boolean;
  readonly isStacked: boolean;
  /** Which of the two parts has the residual. */
  readonly position: number;
}

export interface PaletteSyntax {
  /** The places in the predictor of the entries that it takes from there. */
  readonly reused: readonly number[];
  /** new_palette_entries, for each of the tree's components. */
  readonly newEntries: readonly (readonly number[])[];
  readonly hasEscapes: boolean;
  readonly isTransposed: boolean;
  /** PaletteIndexMap, row by row: in chroma samples for a chroma tree. The index after the last entry is an escape. */
  readonly indices: Uint8Array;
  /** palette_escape_val at the same places, for each of the tree's components. */
  readonly escapes: readonly Int32Array[];
}

export interface TransformUnit extends Area {
  /** What its chroma blocks cover, if it has any: with intra sub-partitions, the whole coding unit. */
  readonly chromaArea: Area | undefined;
  /** tu_y_coded_flag, tu_cb_coded_flag and tu_cr_coded_flag. */
  readonly coded: readonly number[];
  /** tu_joint_cbcr_residual_flag. Cr then has a block only if Cb has none. */
  readonly isJoint: boolean;
  /** By component. */
  readonly blocks: readonly (TransformBlock | undefined)[];
}

/** Places and sizes are in luma samples, in a chroma tree too. */
export type Block = Leaf & Position;

/** A VVC coding unit, with all that its syntax says. */
export class CodingUnit implements Block, QpSyntax {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly qtDepth: number;
  mode: PredictionMode = 'intra';
  isSkipped = false;
  /** cu_act_enabled_flag. */
  act = false;
  luma: LumaPrediction | undefined = undefined;
  /** intra_luma_ref_idx. */
  referenceLine = 0;
  isp: 'stacked' | 'beside' | undefined = undefined;
  chroma: ChromaPrediction | undefined = undefined;
  palette: PaletteSyntax | undefined = undefined;
  motion: Motion | undefined = undefined;
  sbt: SubBlockTransform | undefined = undefined;
  qpDelta: number | undefined = undefined;
  chromaQpOffset: number | undefined = undefined;
  /** The corners of its quantization groups, where the slice has those. The units of a group share the object. */
  lumaGroup: Position | undefined = undefined;
  chromaGroup: Position | undefined = undefined;
  /** They cover the unit. There are none without a transform tree. */
  readonly transformUnits: TransformUnit[] = [];
  /** lfnst_idx and mts_idx. */
  lfnst = 0;
  mts = 0;

  constructor(
    block: Block,
    readonly tree: TreeType,
    readonly modeType: ModeType,
  ) {
    this.x = block.x;
    this.y = block.y;
    this.width = block.width;
    this.height = block.height;
    this.qtDepth = block.qtDepth;
  }
}

/** Takes the CTUs and coding units of a VVC slice, in decoding order. */
export type VvcConsumer = UnitConsumer<VvcCtu, CodingUnit>;

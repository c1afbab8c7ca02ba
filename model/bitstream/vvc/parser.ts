import { ContextSet } from '../../cabac/context/golden.js';
import { VvcTransformSkipLevels } from '../../cabac/residual/vvc-transform-skip.js';
import { VvcLevels } from '../../cabac/residual/vvc.js';
import type { SaoParameters } from '../../sao/parameters.js';
import { Neighbours } from '../neighbours.js';
import { SliceParser } from '../slice-parser.js';
import { chromaShifts, type Detail, type SliceInfo } from '../slice.js';
import type { Position } from '../units.js';
import type { AlfChoices } from './headers/alf.js';
import type { LmcsData, ScalingMatrix } from './headers/aps.js';
import type { GroupDepths } from './headers/picture-header.js';
import type { ReferenceOrder } from './headers/picture-order.js';
import type { Pps } from './headers/pps.js';
import type { SliceHeader } from './headers/slice-header.js';
import type { Sps } from './headers/sps.js';
import type { AlfSyntax, CodingUnit, VvcConsumer } from './units.js';

/** What is kept from slice to slice, to spare allocations. */
export class VvcState {
  readonly contexts = new ContextSet('vvc', 0, 0);
  readonly saoRow: (readonly SaoParameters[])[] = [];
  /** Of the latest CTU in each column. */
  readonly alfRow: AlfSyntax[] = [];
  readonly lumaUnits = new Neighbours<CodingUnit>();
  readonly chromaUnits = new Neighbours<CodingUnit>();
  readonly levels = new Int32Array(64 * 64);
  readonly residual = new VvcLevels(this.levels);
  readonly skipResidual = new VvcTransformSkipLevels(this.levels);
}

/** A slice's header, with what it takes from earlier in the stream. */
export interface ResolvedHeader extends SliceHeader, ReferenceOrder {
  readonly alfChoices: AlfChoices | undefined;
  /** Nothing, unless the slice uses them and their APS has come. */
  readonly lmcs: LmcsData | undefined;
  readonly scalingLists: readonly ScalingMatrix[] | undefined;
}

export class VvcParser extends SliceParser {
  readonly sps: Sps;
  readonly pps: Pps;
  readonly consumer: VvcConsumer | undefined;
  readonly isDual: boolean;
  readonly groups: GroupDepths;
  readonly chromaShift: { readonly x: number; readonly y: number };
  /** The sizes of the palette predictors: for a chroma tree second. */
  palettes = [0, 0];
  /** With the dual tree, whether the luma of the 64x64 node in hand lets its chroma use CCLM. */
  lumaAllowsCclm = true;
  /** The corners of the quantization groups in hand. */
  lumaGroup: Position | undefined = undefined;
  chromaGroup: Position | undefined = undefined;
  /** What the blocks of the coding unit in hand have shown: their `FINDINGS`, and their transform_skip_flags. */
  findings = 0;
  skipsLumaTransform = false;
  skipsAnyTransform = false;

  constructor(
    readonly header: ResolvedHeader,
    info: SliceInfo,
    data: Uint8Array,
    readonly state: VvcState,
    keep: readonly Detail[],
    consumer: VvcConsumer | undefined,
  ) {
    super(info, data, state, keep);
    const { picture, type } = header;
    this.consumer = this.keeping(consumer);
    this.sps = picture.layout.sps;
    this.pps = picture.layout.pps;
    this.isDual = type === 'I' && picture.trees.chroma !== undefined;
    this.groups = type === 'I' ? picture.intraGroups : picture.interGroups;
    this.chromaShift = chromaShifts(info.format);
  }

  /** Any QP delta and chroma offset that the unit's quantization groups still lack. */
  qpFields(unit: CodingUnit, forLuma: boolean, forChroma: boolean): void {
    if (forLuma && unit.tree !== 'chroma' && this.pps.qpDeltas) this.cu_qp_delta(unit);
    if (forChroma && unit.tree !== 'luma' && this.header.hasUnitQpOffsets)
      this.cu_chroma_qp_offset(unit, this.pps.chromaOffsets.list.length);
  }
}

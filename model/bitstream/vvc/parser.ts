import { ContextSet } from '../../cabac/context/golden.js';
import { VvcTransformSkipLevels } from '../../cabac/residual/vvc-transform-skip.js';
import { VvcLevels } from '../../cabac/residual/vvc.js';
import type { Leaf } from '../../cabac/split/contexts.js';
import type { SaoParameters } from '../../sao/parameters.js';
import { Neighbours } from '../neighbours.js';
import { SliceParser } from '../slice-parser.js';
import { chromaShifts, type Detail, type SliceInfo } from '../slice.js';
import type { AlfChoices } from './alf.js';
import type { GroupDepths } from './picture-header.js';
import type { ReferenceOrder } from './picture-order.js';
import type { Pps } from './pps.js';
import type { SliceHeader } from './slice-header.js';
import type { Sps } from './sps.js';

export type TreeType = 'single' | 'luma' | 'chroma';
export type ModeType = 'all' | 'intra' | 'inter';

/** Places and sizes are in luma samples, in a chroma tree too. */
export interface Block extends Leaf {
  readonly x: number;
  readonly y: number;
}

/** A coding unit, with the flags that its later bins or its neighbours depend on. */
export class CodingUnit implements Block {
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly qtDepth: number;
  mode: 'intra' | 'inter' | 'ibc' | 'palette' = 'intra';
  isSkipped = false;
  mip = false;
  /** Affine, or any other merge by sub-blocks. */
  affine = false;
  ciip = false;
  act = false;
  lumaBdpcm = false;
  chromaBdpcm = false;
  isp: 'stacked' | 'beside' | undefined = undefined;
  sbt = false;
  skipsLumaTransform = false;
  skipsAnyTransform = false;
  /** Its blocks' `FINDINGS`. */
  findings = 0;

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

/** What is kept from slice to slice, to spare allocations. */
export class VvcState {
  readonly contexts = new ContextSet('vvc', 0, 0);
  readonly saoRow: (readonly SaoParameters[])[] = [];
  /** For the latest CTU in each column, a bit for each of its ALF filters that is on. */
  readonly alfRow: number[] = [];
  readonly lumaUnits = new Neighbours<CodingUnit>();
  readonly chromaUnits = new Neighbours<CodingUnit>();
  readonly levels = new Int32Array(64 * 64);
  readonly residual = new VvcLevels(this.levels);
  readonly skipResidual = new VvcTransformSkipLevels(this.levels);
}

/** A slice's header, with what it takes from earlier in the stream. */
export interface ResolvedHeader extends SliceHeader, ReferenceOrder {
  readonly alfChoices: AlfChoices | undefined;
}

export class VvcParser extends SliceParser {
  readonly sps: Sps;
  readonly pps: Pps;
  readonly isDual: boolean;
  readonly groups: GroupDepths;
  readonly chromaShift: { readonly x: number; readonly y: number };
  /** The sizes of the palette predictors: for a chroma tree second. */
  palettes = [0, 0];
  /** With the dual tree, whether the luma of the 64x64 node in hand lets its chroma use CCLM. */
  lumaAllowsCclm = true;

  constructor(
    readonly header: ResolvedHeader,
    info: SliceInfo,
    data: Uint8Array,
    readonly state: VvcState,
    keep: readonly Detail[],
  ) {
    super(info, data, state, keep);
    const { picture, type } = header;
    this.sps = picture.layout.sps;
    this.pps = picture.layout.pps;
    this.isDual = type === 'I' && picture.trees.chroma !== undefined;
    this.groups = type === 'I' ? picture.intraGroups : picture.interGroups;
    this.chromaShift = chromaShifts(info.format);
  }

  /** Any QP delta and chroma offset that the unit's quantization groups still lack. */
  qpFields({ tree }: CodingUnit, forLuma: boolean, forChroma: boolean): void {
    if (forLuma && tree !== 'chroma' && this.pps.qpDeltas) this.cu_qp_delta();
    if (forChroma && tree !== 'luma' && this.header.chromaQpOffsets)
      this.cu_chroma_qp_offset(this.pps.chromaOffsets.listLength);
  }
}

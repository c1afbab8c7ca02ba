import { blankPlane, type Area, type Plane } from '../../support/plane.js';
import { chromaShifts, planeSizes, type Format } from '../bitstream/slice.js';
import type { PictureHeader } from '../bitstream/vvc/headers/picture-header.js';
import type { Sps } from '../bitstream/vvc/headers/sps.js';
import type { ResolvedHeader } from '../bitstream/vvc/parser.js';
import type { VvcCtu } from '../bitstream/vvc/units.js';
import type { Position } from '../bitstream/units.js';
import type { Place } from '../cclm/predictor/cut.js';
import type { Mode } from '../cclm/predictor/settings.js';
import { BlockMap } from './block-map.js';
import type { LmcsModel } from './lmcs.js';

/** A block of one component, in that component's samples. */
export interface ComponentBlock extends Area {
  readonly component: number;
}

/** A CTU, with what the loop filters need of its slice. */
export interface DecodedCtu extends VvcCtu {
  readonly slice: ResolvedHeader;
  readonly tile: number;
  readonly lmcs: LmcsModel | undefined;
}

export type CclmPlace = Place & { readonly mode: Mode };

const NO_SHIFT = { x: 0, y: 0 };

/** The picture that is being decoded: its samples, and what is kept of its units. */
export class CurrentPicture {
  readonly sps: Sps;
  readonly format: Format;
  readonly planes: readonly Plane[];
  /** For each component, log2 of the luma samples to one of its own. */
  readonly shifts: readonly Position[];
  readonly luma: BlockMap;
  readonly chroma: BlockMap;
  /** By the cells of `luma`: IntraPredModeY, and the block vector in whole samples. */
  readonly intraModes: Uint8Array;
  readonly vectors: Readonly<Record<keyof Position, Int16Array>>;
  /** In raster order, with gaps until the picture is whole. */
  readonly ctus: DecodedCtu[] = [];
  readonly cclmBlocks: CclmPlace[] = [];
  /** Of its slices' parts in each tile, so far. */
  segments = 0;

  constructor(readonly header: PictureHeader) {
    const { sps, format } = header.layout;
    const { width, height } = format;
    this.sps = sps;
    this.format = format;
    this.planes = planeSizes(format).map((size) => blankPlane(size.width, size.height));
    this.shifts = [NO_SHIFT, chromaShifts(format), chromaShifts(format)];
    this.luma = new BlockMap(width, height);
    this.chroma = new BlockMap(width, sps.hasChroma ? height : 0);
    const cells = this.luma.segments.length;
    this.intraModes = new Uint8Array(cells);
    this.vectors = { x: new Int16Array(cells), y: new Int16Array(cells) };
  }

  /** The samples of a component in an area of luma. */
  blockOf(component: number, { x, y, width, height }: Area): ComponentBlock {
    const shift = this.shifts[component];
    return { component, x: x >> shift.x, y: y >> shift.y, width: width >> shift.x, height: height >> shift.y };
  }

  /** In luma samples, as far as the picture goes. */
  areaOf(ctu: Position): Area {
    const { width, height, log2CtuSize } = this.format;
    const size = 1 << log2CtuSize;
    const x = ctu.x * size;
    const y = ctu.y * size;
    return { x, y, width: Math.min(size, width - x), height: Math.min(size, height - y) };
  }

  /** By its column and row. Outside the picture there is none. */
  ctuAt(x: number, y: number): DecodedCtu | undefined {
    const { columns } = this.format;
    return x >= 0 && x < columns && y >= 0 ? this.ctus[y * columns + x] : undefined;
  }
}

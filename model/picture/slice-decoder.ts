// The decoding processes for coding units, which give a slice's samples before any loop filter.
import { InputError } from '../../support/errors.js';
import type { Area } from '../../support/plane.js';
import type { ResolvedHeader } from '../bitstream/vvc/parser.js';
import type { CodingUnit, Motion, PaletteSyntax, TransformUnit, VvcConsumer, VvcCtu } from '../bitstream/vvc/units.js';
import { Availability } from './availability.js';
import { MODE_CODES } from './block-map.js';
import { addResidual } from './construction.js';
import type { ComponentBlock, CurrentPicture } from './current-picture.js';
import { LmcsModel } from './lmcs.js';
import { BlockCopyBuffer } from './prediction/block-copy.js';
import { BlockVectors } from './prediction/block-vectors.js';
import { predictCclm } from './prediction/cclm.js';
import { chromaIntraMode } from './prediction/chroma-mode.js';
import { predictIntra } from './prediction/intra.js';
import { lumaIntraMode } from './prediction/luma-mode.js';
import { NO_PREDICTORS, paintPalette, updatePalette } from './prediction/palette.js';
import { PLANAR } from './prediction/tables.js';
import { ChromaScaling } from './residual/chroma-scaling.js';
import { QuantizationParameters } from './residual/quantization-parameters.js';
import { qpIndexOf, residualsOf, type IntraModes } from './residual/residuals.js';

/** Narrower sub-partitions are predicted together. */
const LEAST_PREDICTED_WIDTH = 4;

/** Reconstructs an I slice from its units. */
export class SliceDecoder implements VvcConsumer {
  private readonly availability: Availability;
  private readonly qps: QuantizationParameters;
  private readonly vectors: BlockVectors;
  private readonly copyBuffer: BlockCopyBuffer | undefined;
  private readonly lmcs: LmcsModel | undefined;
  private readonly chromaScaling: ChromaScaling | undefined;
  private palettes = NO_PREDICTORS;
  /** As they were after the first CTU of the latest row. */
  private rowPalettes = NO_PREDICTORS;
  private isFirstOfRow = false;
  private tile = 0;

  constructor(
    private readonly picture: CurrentPicture,
    private readonly header: ResolvedHeader,
  ) {
    this.availability = new Availability(picture);
    this.qps = new QuantizationParameters(picture, header);
    this.vectors = new BlockVectors(this.availability);
    this.copyBuffer = picture.sps.intra.ibcCandidates > 0 ? new BlockCopyBuffer(picture) : undefined;
    this.lmcs = header.lmcs && new LmcsModel(header.lmcs, picture.format.bitDepth);
    this.chromaScaling =
      this.lmcs && picture.header.scalesChroma ? new ChromaScaling(this.availability, this.lmcs) : undefined;
  }

  codingTreeUnit(ctu: VvcCtu): void {
    const { picture, header, lmcs } = this;
    const { x, y, area } = ctu;
    if (picture.ctuAt(x, y)) throw new InputError('an earlier slice of the picture has this CTU too');
    const startsSegment = x === area.left && y === area.top;
    if (startsSegment) this.tile = header.picture.layout.tiles.tileAt(x, y);
    picture.ctus[y * picture.format.columns + x] = { slice: header, tile: this.tile, lmcs, ...ctu };
    this.availability.startCtu(ctu, startsSegment);
    if (this.isFirstOfRow) this.rowPalettes = this.palettes;
    this.isFirstOfRow = x === area.left;
    if (!this.isFirstOfRow) return;
    this.qps.startRow(startsSegment);
    this.vectors.forget();
    if (startsSegment) this.palettes = NO_PREDICTORS;
    else if (picture.sps.wavefront) this.palettes = this.rowPalettes;
  }

  codingUnit(unit: CodingUnit): void {
    const { picture, copyBuffer } = this;
    this.qps.derive(unit);
    if (unit.tree !== 'chroma') this.chromaScaling?.startUnit(unit);
    if (unit.palette) this.decodePalette(unit, unit.palette);
    if (unit.motion) this.copyBlocks(unit, unit.motion);
    const modes = this.intraModes(unit);
    for (const transformUnit of unit.transformUnits) this.reconstruct(unit, transformUnit, modes);
    if (unit.transformUnits.length === 0) {
      const { x, y, width, height } = unit;
      const chromaArea = unit.tree !== 'luma' && picture.sps.hasChroma ? unit : undefined;
      this.reconstruct(unit, { x, y, width, height, chromaArea, coded: [0, 0, 0], isJoint: false, blocks: [] }, modes);
    }
    if (copyBuffer) for (const block of this.blocksOf(unit)) copyBuffer.keep(block);
  }

  private blocksOf(unit: CodingUnit): ComponentBlock[] {
    const blocks = this.picture.planes.map((_, component) => this.picture.blockOf(component, unit));
    return blocks.filter(({ component }) => unit.tree !== (component === 0 ? 'chroma' : 'luma'));
  }

  private decodePalette(unit: CodingUnit, syntax: PaletteSyntax): void {
    const { colours, predictors } = updatePalette(this.picture, unit, syntax, this.palettes);
    this.palettes = predictors;
    paintPalette(this.picture, unit, syntax, colours, this.qps.primed);
  }

  private copyBlocks(unit: CodingUnit, motion: Motion): void {
    const { luma, vectors } = this.picture;
    const vector = this.vectors.derive(unit, motion);
    luma.fill(vectors.x, unit, vector.x);
    luma.fill(vectors.y, unit, vector.y);
    for (const block of this.blocksOf(unit)) this.copyBuffer?.predict(block, vector);
  }

  private intraModes(unit: CodingUnit): IntraModes {
    const { picture } = this;
    const luma = unit.luma ? lumaIntraMode(this.availability, unit, unit.luma) : PLANAR;
    if (unit.luma) picture.luma.fill(picture.intraModes, unit, luma);
    return { luma, chroma: unit.chroma ? chromaIntraMode(picture, unit, unit.chroma) : PLANAR };
  }

  /** Intra prediction goes by transform units, each from those before it. */
  private reconstruct(unit: CodingUnit, transformUnit: TransformUnit, modes: IntraModes): void {
    const residuals = residualsOf(this.header, unit, transformUnit, this.qps.primed, modes);
    const { chromaArea } = transformUnit;
    if (unit.tree !== 'chroma') this.reconstructLuma(unit, transformUnit, modes.luma, residuals[0]);
    if (chromaArea) this.reconstructChroma(unit, transformUnit, chromaArea, modes.chroma, residuals);
  }

  private reconstructLuma(unit: CodingUnit, transformUnit: TransformUnit, mode: number, residual?: Int32Array): void {
    const { picture, availability } = this;
    const block = picture.blockOf(0, transformUnit);
    if (unit.luma && block.x % LEAST_PREDICTED_WIDTH === 0) {
      const { component, x, y, width, height } = block;
      predictIntra(
        availability,
        unit,
        { component, x, y, width: Math.max(width, LEAST_PREDICTED_WIDTH), height },
        mode,
      );
    }
    if (residual) addResidual(picture.planes[0], block, residual, (1 << picture.format.bitDepth) - 1);
    picture.luma.add(transformUnit, {
      segment: availability.segment,
      mode: MODE_CODES[unit.mode],
      usesBdpcm: unit.luma?.kind === 'bdpcm',
      coded: transformUnit.coded[0],
      qp: this.qps.luma,
      crQp: 0,
    });
  }

  private reconstructChroma(
    unit: CodingUnit,
    transformUnit: TransformUnit,
    area: Area,
    mode: number,
    residuals: readonly (Int32Array | undefined)[],
  ): void {
    const { picture, availability } = this;
    const { chroma } = unit;
    const { coded, isJoint } = transformUnit;
    if (chroma?.kind === 'cclm') predictCclm(availability, picture.blockOf(1, area), chroma.mode);
    for (let component = 1; component <= 2; component++) {
      const block = picture.blockOf(component, area);
      const residual = residuals[component];
      if (chroma && chroma.kind !== 'cclm') predictIntra(availability, unit, block, mode);
      if (!residual) continue;
      this.chromaScaling?.apply(residual, block.width * block.height, area);
      addResidual(picture.planes[component], block, residual, (1 << picture.format.bitDepth) - 1);
    }
    picture.chroma.add(area, {
      segment: availability.segment,
      mode: MODE_CODES[unit.mode],
      usesBdpcm: chroma?.kind === 'bdpcm',
      coded: isJoint ? 3 : coded[1] + 2 * coded[2],
      qp: this.qps.primed[qpIndexOf(transformUnit, 1)],
      crQp: this.qps.primed[qpIndexOf(transformUnit, 2)],
    });
  }
}

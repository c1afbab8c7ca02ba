// The sample adaptive offset process. All its arithmetic is the golden model's, which judges the hardware: this only
// finds each CTB's borders.
import { copyPlane, pasteRows, type Plane } from '../../../support/plane.js';
import { cutInput, type Ctb } from '../../sao/ctb.js';
import { filterCtb } from '../../sao/filter/golden.js';
import { maxOffsetShift, type SaoParameters } from '../../sao/parameters.js';
import type { ComponentBlock, CurrentPicture } from '../current-picture.js';
import { availableAround } from './borders.js';

/** A CTB that has SAO on. */
export interface SaoPlace extends ComponentBlock {
  /** Of its CTU, in raster order. */
  readonly address: number;
  readonly parameters: Exclude<SaoParameters, { type: 'off' }>;
  readonly borders: Required<Pick<Ctb, 'available' | 'virtualX' | 'virtualY'>>;
}

/** The virtual boundaries in a CTB or on its sides, counted from its start. */
const boundariesWithin = (positions: readonly number[], shift: number, start: number, size: number): number[] =>
  positions.map((position) => (position >> shift) - start).filter((position) => position >= 0 && position <= size);

export function saoPlaces(picture: CurrentPicture): SaoPlace[] {
  const { boundaries } = picture.header;
  return picture.ctus.flatMap((ctu, address) =>
    (ctu.sao?.params ?? []).flatMap((parameters, component) => {
      if (parameters.type === 'off') return [];
      const block = picture.blockOf(component, picture.areaOf(ctu));
      const shift = picture.shifts[component];
      const borders = {
        available: availableAround(picture, ctu),
        virtualX: boundariesWithin(boundaries.x, shift.x, block.x, block.width),
        virtualY: boundariesWithin(boundaries.y, shift.y, block.y, block.height),
      };
      return { address, parameters, borders, ...block };
    }),
  );
}

/** The model's input, from the component's deblocked plane. */
export function ctbAt(plane: Plane, place: SaoPlace): Ctb {
  const { width, height, borders } = place;
  return { width, height, ...borders, input: cutInput(plane, place, borders.available) };
}

/** The model, with H.266's scaling of offsets. */
export const filterAsH266 = (ctb: Ctb, { parameters }: SaoPlace, bitDepth: number): number[][] =>
  filterCtb(ctb, parameters, { bitDepth, offsetShift: maxOffsetShift(bitDepth) });

export function applySao({ planes, format }: CurrentPicture, places: readonly SaoPlace[]): void {
  planes.forEach((plane, component) => {
    let deblocked: Plane | undefined;
    for (const place of places.filter((own) => own.component === component)) {
      deblocked ??= copyPlane(plane);
      pasteRows(plane, place.x, place.y, filterAsH266(ctbAt(deblocked, place), place, format.bitDepth));
    }
  });
}

import { clip } from '../../integer.js';
import type { SaoParameters } from '../parameters.js';
import { BAND_BITS, BAND_COUNT, EDGE_DIRECTIONS, EDGE_SHAPES, OFFSET_COUNT, type Step } from '../tables.js';

/**
 * The standards' parameters and the SAO patent's wider ones. Edge class 4 is the cross, with 8 offsets, and class 5 the
 * ring, with 16. The uniform type cuts the range of samples into as many bands as it has offsets.
 */
export type FilterParameters = SaoParameters | { readonly type: 'uniform'; readonly offsets: readonly number[] };

/** The samples' bit depth, and the left shift that scales an offset to it. */
export interface SampleFormat {
  readonly bitDepth: number;
  /** Offsets are shifted left by this much. */
  readonly offsetShift: number;
}

/** The sample at a step from the current one, before SAO. */
export type Neighbourhood = (dx: number, dy: number) => number;

/** For each edge class, the steps to the samples that it compares with. */
export const EDGE_NEIGHBOURS: readonly (readonly Step[])[] = EDGE_SHAPES.map((directions) =>
  directions.flatMap((direction): Step[] => {
    const [dx, dy] = EDGE_DIRECTIONS[direction];
    return [
      [dx, dy],
      [-dx, -dy],
    ];
  }),
);

/** Which offset an edge class gives the sample, from the deepest valley to the highest peak; none if it is level. */
export function edgeCategory(at: Neighbourhood, edgeClass: number): number | undefined {
  const sample = at(0, 0);
  const neighbours = EDGE_NEIGHBOURS[edgeClass];
  let relief = 0;
  for (const step of neighbours) relief += Math.sign(sample - at(step[0], step[1]));
  return relief === 0 ? undefined : relief + neighbours.length - Number(relief > 0);
}

export const bandOf = (sample: number, bitDepth: number): number => sample >> (bitDepth - BAND_BITS);

/** The index of the offset that the sample takes, if it takes one. */
export function classify(at: Neighbourhood, parameters: FilterParameters, bitDepth: number): number | undefined {
  switch (parameters.type) {
    case 'off':
      return undefined;
    case 'edge':
      return edgeCategory(at, parameters.edgeClass);
    case 'uniform':
      return (at(0, 0) * parameters.offsets.length) >> bitDepth;
    case 'band': {
      const index = (bandOf(at(0, 0), bitDepth) - parameters.bandPosition) & (BAND_COUNT - 1);
      return index < OFFSET_COUNT ? index : undefined;
    }
  }
}

/** The scaled offset of one sample. */
export function offsetOf(at: Neighbourhood, parameters: FilterParameters, format: SampleFormat): number {
  const index = classify(at, parameters, format.bitDepth);
  return parameters.type === 'off' || index === undefined ? 0 : parameters.offsets[index] << format.offsetShift;
}

/** One sample after SAO: with the offset of its band or edge category added, and clipped. */
export function correctSample(at: Neighbourhood, parameters: FilterParameters, format: SampleFormat): number {
  return clip(at(0, 0) + offsetOf(at, parameters, format), 0, (1 << format.bitDepth) - 1);
}

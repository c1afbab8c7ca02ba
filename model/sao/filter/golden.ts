import { times } from '../../../support/arrays.js';
import { correctSample, type FilterParameters, type SampleFormat } from '../adder/golden.js';
import { isBypassed, neighbourhood, seesNeighbours, type Ctb } from '../ctb.js';

/** Whether a sample must stay unchanged, whatever its value. */
export function isExempt(ctb: Ctb, x: number, y: number, parameters: FilterParameters): boolean {
  return isBypassed(ctb, x, y) || (parameters.type === 'edge' && !seesNeighbours(ctb, x, y, parameters.edgeClass));
}

/** The CTB after SAO, without its border. */
export function filterCtb(ctb: Ctb, parameters: FilterParameters, format: SampleFormat): number[][] {
  return times(ctb.height, (y) =>
    times(ctb.width, (x) => {
      const at = neighbourhood(ctb, x, y);
      return isExempt(ctb, x, y, parameters) ? at(0, 0) : correctSample(at, parameters, format);
    }),
  );
}

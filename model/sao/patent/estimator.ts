import { total } from '../../../support/arrays.js';
import { clip } from '../../integer.js';
import { classify } from '../adder/golden.js';
import { neighbourhood, type Ctb, type CtbRows } from '../ctb.js';
import { distortionChange, meanOffset, type EstimatorComponent, type Statistic } from '../estimator/golden.js';
import { isExempt } from '../filter/golden.js';
import { offsetLimit } from '../tables.js';
import { findMerge, writeParameters, type Neighbours, type PatentBlock, type PatentFormat } from './syntax.js';
import { offsetsOf, patentTypes, withOffsets, type PatentParameters } from './types.js';

export type PatentComponent = Omit<EstimatorComponent, keyof Neighbours> & Neighbours;

export interface PatentEstimate extends PatentBlock {
  /** Distortion + lambda * bits of the type and offsets, less the same with SAO off. */
  readonly cost: number;
}

/** One for each offset of the type. Samples that the filter would have to leave alone are left out. */
export function classStatistics(ctb: Ctb, original: CtbRows, type: PatentParameters, bitDepth: number): Statistic[] {
  const classes = offsetsOf(type).map(() => ({ count: 0, errorSum: 0 }));
  for (let y = 0; y < ctb.height; y++) {
    for (let x = 0; x < ctb.width; x++) {
      const at = neighbourhood(ctb, x, y);
      const slot = classify(at, type, bitDepth);
      if (slot === undefined || isExempt(ctb, x, y, type)) continue;
      classes[slot].count++;
      classes[slot].errorSum += original[y][x] - at(0, 0);
    }
  }
  return classes;
}

/** The mean error, within the limit. Unlike in the standards, any class may have either sign. */
export function limitedOffset(statistic: Statistic, bitDepth: number, offsetShift = 0): number {
  return clip(meanOffset(statistic, offsetShift), -offsetLimit(bitDepth), offsetLimit(bitDepth));
}

/** The cheapest type, the earlier of two that tie, with its mean offsets. It merges only with equal parameters. */
export function estimatePatentSao(format: PatentFormat, component: PatentComponent): PatentEstimate {
  const { ctb, original, lambda, offsetShift } = component;
  const bins = (parameters: PatentParameters): number => writeParameters(format, parameters).length;
  const candidates = patentTypes(format).map((type) => {
    const classes = classStatistics(ctb, original, type, format.bitDepth);
    const offsets = classes.map((statistic) => limitedOffset(statistic, format.bitDepth, offsetShift));
    const distortion = total(
      classes.map((statistic, slot) => distortionChange(statistic, offsets[slot] << offsetShift)),
    );
    const parameters = withOffsets(type, offsets);
    return { parameters, cost: distortion + lambda * (bins(parameters) - bins({ type: 'off' })) };
  });
  const best = candidates.reduce((sofar, candidate) => (candidate.cost < sofar.cost ? candidate : sofar));
  return { ...best, merge: findMerge(best.parameters, component) };
}

import type { StreamFormat } from '../../model/bitstream/hevc/headers.js';
import type { Ctb } from '../../model/sao/ctb.js';
import type { SaoParameters } from '../../model/sao/parameters.js';
import type { EstimatorSettings } from '../../model/sao/estimator/settings.js';
import type { FilterSettings } from '../../model/sao/filter/settings.js';
import type { CtuParameters, SaoScope } from '../../model/sao/parser/golden.js';
import { saoEstimator } from '../../rtl-gen/sao/estimator/generator.js';
import { saoFilter } from '../../rtl-gen/sao/filter/generator.js';
import { total } from '../../support/arrays.js';
import { makePicture, type Picture } from '../../support/picture.js';
import {
  estimateOf,
  estimatorCounts,
  estimatorInputs,
  filterCounts,
  filteredRows,
  filterInputs,
} from '../sao/traffic.js';
import { withOriginals, type PlacedCtb } from '../sao/picture.js';
import { RunningBlock } from './running-block.js';

const samplesIn = (ctbs: readonly Ctb[]): number => total(ctbs.map(({ width, height }) => width * height));

/** The estimator and the filter at work on one picture. */
export class SaoStage {
  readonly estimator: RunningBlock<EstimatorSettings>;
  readonly filter: RunningBlock<FilterSettings>;
  /** The filter's output so far, at the coded size. */
  readonly filtered: Picture;
  private readonly lambda: number;

  constructor(
    private readonly original: Picture,
    { bitDepth, pcmBits }: StreamFormat,
  ) {
    const hardware = { standard: 'hevc', bitDepth, maxSize: 64, lanes: 4 } as const;
    this.estimator = new RunningBlock(saoEstimator, 'samples', hardware);
    this.filter = new RunningBlock(saoFilter, 'samples', hardware);
    this.filtered = makePicture(original, () => 0);
    // The slope of a uniform quantiser's error, step^2 / 12, against its bits.
    this.lambda = Math.ceil((Math.log(4) * 4 ** (bitDepth - pcmBits)) / 12);
  }

  async estimate(ctbs: readonly PlacedCtb[], scope: SaoScope): Promise<CtuParameters> {
    const components = withOriginals(ctbs, this.original, this.lambda, scope);
    const batch = { inputs: estimatorInputs(components, this.estimator.settings), counts: estimatorCounts(components) };
    const { parameters, mergeLeft, mergeUp } = estimateOf(
      (await this.estimator.run(batch, samplesIn(ctbs))).parameters,
    );
    return { params: parameters, merge: mergeLeft ? 'left' : mergeUp ? 'up' : 'none' };
  }

  async apply(ctbs: readonly PlacedCtb[], params: readonly SaoParameters[]): Promise<void> {
    const { settings } = this.filter;
    for (const [plane, ctb] of ctbs.entries()) {
      const inputs = filterInputs({ ctb, parameters: params[plane], offsetShift: 0 }, settings);
      const { filtered } = await this.filter.run({ inputs, counts: filterCounts(ctb, settings) }, samplesIn([ctb]));
      const { width, samples } = this.filtered.planes[plane];
      filteredRows(filtered, ctb, settings).forEach((row, y) => samples.set(row, (ctb.y + y) * width + ctb.x));
    }
  }
}

import type { Region } from '../../model/cabac/split/trees.js';
import type { StreamFormat } from '../../model/bitstream/hevc/headers.js';
import type { Ctb } from '../../model/sao/ctb.js';
import type { EstimatorComponent } from '../../model/sao/estimator/golden.js';
import type { SaoParameters } from '../../model/sao/parameters.js';
import type { EstimatorSettings } from '../../model/sao/estimator/settings.js';
import type { FilterSettings } from '../../model/sao/filter/settings.js';
import type { CtuParameters, SaoScope } from '../../model/sao/parser/golden.js';
import { saoEstimator } from '../../rtl-gen/sao/estimator/generator.js';
import { saoFilter } from '../../rtl-gen/sao/filter/generator.js';
import { times, total } from '../../support/arrays.js';
import { makePicture, type Picture, type Plane } from '../../support/picture.js';
import {
  estimateOf,
  estimatorCounts,
  estimatorInputs,
  filterCounts,
  filteredRows,
  filterInputs,
} from '../sao/traffic.js';
import { RunningBlock } from './running-block.js';

/** One component of a CTU, and its place in its plane. */
interface PlacedCtb extends Ctb {
  readonly x: number;
  readonly y: number;
}

const subsampling = (plane: number): number => (plane === 0 ? 1 : 2);
const samplesIn = (ctbs: readonly Ctb[]): number => total(ctbs.map(({ width, height }) => width * height));

/** Rows of a plane. What lies outside it is 0. */
function cut(plane: Plane, x: number, y: number, width: number, height: number): number[][] {
  const at = (u: number, v: number): number =>
    u < 0 || v < 0 || u >= plane.width || v >= plane.height ? 0 : plane.samples[v * plane.width + u];
  return times(height, (row) => times(width, (column) => at(x + column, y + row)));
}

/** A CTU's three CTBs. SAO must leave the `exempt` units alone. */
export function ctbsOf({ planes }: Picture, ctu: Region, exempt: readonly Omit<Region, 'edgeSplits'>[]): PlacedCtb[] {
  return planes.map((plane, index) => {
    const step = subsampling(index);
    const [x, y, size] = [ctu.x / step, ctu.y / step, ctu.width / step];
    const [width, height] = [Math.min(size, plane.width - x), Math.min(size, plane.height - y)];
    const [across, down] = [
      [x > 0, true, x + width < plane.width],
      [y > 0, true, y + height < plane.height],
    ];
    const bypass = times(height, () => new Uint8Array(width));
    for (const unit of exempt) {
      const [left, top, side] = [unit.x / step - x, unit.y / step - y, unit.width / step];
      for (const row of bypass.slice(top, top + side)) row.fill(1, left, left + side);
    }
    const available = down.map((row) => across.map((column) => row && column));
    return { x, y, width, height, available, bypass, input: cut(plane, x - 1, y - 1, width + 2, height + 2) };
  });
}

/** A CTU as the estimator takes it: each CTB with its part of the original picture. */
export function withOriginals(
  ctbs: readonly PlacedCtb[],
  { planes }: Picture,
  lambda: number,
  { left, up }: Pick<SaoScope, 'left' | 'up'> = {},
): EstimatorComponent[] {
  return ctbs.map((ctb, plane) => {
    const original = cut(planes[plane], ctb.x, ctb.y, ctb.width, ctb.height);
    return { ctb, original, lambda, offsetShift: 0, left: left?.[plane], up: up?.[plane] };
  });
}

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

// Each scheme's encoder, on a coded clip.
import { estimateCtu, type EstimatorComponent } from '../../model/sao/estimator/golden.js';
import { filterCtb } from '../../model/sao/filter/golden.js';
import type { SaoParameters } from '../../model/sao/parameters.js';
import { writeSao, type CodedBin } from '../../model/sao/parser/writer.js';
import { encodeClip } from '../../model/sao/patent/clip.js';
import { errorChange } from '../../model/sao/patent/estimator.js';
import { filterBlock } from '../../model/sao/patent/filter.js';
import { offsetsOf, type VariantParameters } from '../../model/sao/patent/parameters.js';
import { patentSettings, type PatentChanges } from '../../model/sao/patent/settings.js';
import { times, total } from '../../support/arrays.js';
import { validate } from '../../support/errors.js';
import { squaredError } from '../coder/distortion.js';
import { PEAK } from '../coder/format.js';
import { FORMAT, type CodedClip } from './clip.js';

export interface SaoFrame {
  readonly bins: readonly CodedBin[];
  /** By CTU, then component: the squared error after SAO, less that before. */
  readonly errorChanges: readonly (readonly number[])[];
}

const measuredChange = ({ ctb, original }: EstimatorComponent, filtered: readonly number[][]): number =>
  total(
    filtered.map(
      (row, y) => squaredError(row, original[y]) - squaredError(Array.from(ctb.input[y + 1]).slice(1, -1), original[y]),
    ),
  );

/** What `sao-estimator` chooses, in the syntax that `sao-parser` reads. */
export function standardSao(clip: CodedClip): SaoFrame[] {
  const { frames, columns, rows } = clip.shape;
  return times(frames, (frame) => {
    const chosen: (readonly SaoParameters[])[] = [];
    const bins: CodedBin[] = [];
    const errorChanges = times(columns * rows, (ctu) => {
      const left = ctu % columns ? chosen[ctu - 1] : undefined;
      const up = chosen[ctu - columns];
      const own = clip.components(frame, ctu).map((part, at) => ({ ...part, left: left?.[at], up: up?.[at] }));
      const { parameters: params, mergeLeft, mergeUp } = estimateCtu(own, FORMAT.bitDepth);
      const merge = mergeLeft ? 'left' : mergeUp ? 'up' : 'none';
      chosen.push(params);
      bins.push(...writeSao({ ...FORMAT, lumaEnabled: true, chromaEnabled: true, left, up }, { merge, params }));
      return own.map((part, at) =>
        measuredChange(part, filterCtb(part.ctb, params[at], { ...FORMAT, offsetShift: 0 })),
      );
    });
    return { bins, errorChanges };
  });
}

export function patentSao(clip: CodedClip, changes: PatentChanges): SaoFrame[] {
  const settings = validate(patentSettings, { ...changes, ...FORMAT });
  const { parameters: chosen, bins } = encodeClip(settings, clip.shape, clip.statistics, clip.lambdas);
  // The statistics give the change exactly unless a sample clips, so few CTBs need the slow filter.
  const changeOf = (frame: number, ctu: number, component: number, parameters: VariantParameters): number => {
    const own = clip.statistics[frame][ctu][component];
    const offsets = offsetsOf(parameters);
    const mayClip = offsets.some((offset) => own.min + offset < 0 || own.max + offset > PEAK);
    if (!mayClip) return errorChange(settings, [own], parameters);
    const part = clip.components(frame, ctu)[component];
    return measuredChange(part, filterBlock(settings, part.ctb, parameters));
  };
  return chosen.map((ctus, frame) => ({
    bins: bins[frame],
    errorChanges: ctus.map((parts, ctu) => parts.map((parameters, at) => changeOf(frame, ctu, at, parameters))),
  }));
}

import type { PredictorSettings, PredictorVariant } from '../../../model/cclm/predictor/settings.js';
import type { Contract } from '../../block.js';
import { all, constant, type Signal, type Signals } from '../../hdl/index.js';
import { downsamplerStages } from './downsampler.js';
import { mapperStages } from './mapper.js';
import { mostPicks } from './variants/ranker.js';
import { picksEveryPosition } from './variants/spacings.js';
import { SMOOTHER_STAGES } from './variants/smoother.js';
import { groupingCycles } from './variants/two-models.js';
import { Format, Mode, neighbourLines, Origin, type BlockItem } from './streams.js';

function isLegal(item: Signals, { collocatedWidth }: PredictorVariant): Signal {
  const { log2Width, log2Height, aboveCount, leftCount, format, collocated, source } = item as BlockItem;
  const covers = (count: Signal, log2Size: Signal): Signal => count.eq(0).or(count.shr(log2Size).ne(0));
  const outgrowsLine = collocated
    ? all(
        collocated,
        format?.eq(Format.YUV_420) ?? 1,
        source?.eq(Origin.LUMA) ?? 1,
        log2Width.gt(Math.log2(collocatedWidth)),
      )
    : constant(0);
  return all(covers(aboveCount, log2Width), covers(leftCount, log2Height), outgrowsLine.not());
}

function usesNeighbours(item: Signals): Signal {
  const { mode, aboveCount, leftCount } = item as BlockItem;
  const uses = (count: Signal, unless: 'T' | 'L'): Signal => count.ne(0).and(mode.ne(Mode[unless]));
  return uses(aboveCount, 'L').or(uses(leftCount, 'T'));
}

/** Whether some part takes a cycle for each bit of a sample. */
export const isSerial = ({ fit, twoModels }: PredictorVariant): boolean =>
  fit.kind === 'least-squares' || fit.kind === 'ranked-sets' || Boolean(twoModels);

export function contract(variant: PredictorVariant, latency: number, queued: number): Contract<PredictorSettings> {
  const { lanes, maxSize: size, fit, twoModels } = variant;
  // The smoother holds a row back, and takes none while it puts out a block's last.
  const smoothing = variant.predictionFilter === 'low-pass' ? Math.ceil(size / lanes) + SMOOTHER_STAGES : 0;
  const beats = downsamplerStages(variant) + mapperStages(variant) + smoothing;
  const blocks = queued + 1 + beats;
  // Two sides of twice the block's size. A beat takes a cycle, or one for each of its picks.
  const lines = neighbourLines(variant);
  const walksAll = picksEveryPosition(variant) || twoModels;
  const picks = walksAll ? 2 * size * lines : mostPicks(variant);
  const ranks = fit.kind === 'ranked-sets';
  const regresses = fit.kind === 'least-squares';
  // A sorted row has to empty, and a second regression may follow the first.
  const fitting = (ranks ? mostPicks(variant) : 0) + (regresses ? latency : 0);
  const derive =
    2 * lines * Math.ceil((2 * size) / lanes) + picks + latency + fitting + groupingCycles(variant) + smoothing;
  const predict = size * Math.ceil(size / lanes) + smoothing;
  const withNeighbours = { stream: 'block', as: 'blocks that use neighbours', when: usesNeighbours };
  return {
    flows: [
      { from: 'luma', to: 'chroma', capacity: beats },
      { from: 'block', to: 'chroma', capacity: blocks, paid: ({ last }) => last as Signal },
    ],
    progress: [
      { stream: 'block', within: derive + predict, given: ['neighbours', 'luma'] },
      { stream: 'neighbours', within: (queued + 1) * predict + derive, given: [withNeighbours, 'luma'] },
      { stream: 'luma', within: derive, given: ['block', 'neighbours'] },
      { stream: 'chroma', within: derive, given: ['block', 'neighbours', 'luma'] },
    ],
    legal: { block: (item) => isLegal(item, variant) },
    small: { pipelining: 'short', slopeStages: 1 },
    ...(regresses && twoModels && { free: ['has_bright'] }),
  };
}

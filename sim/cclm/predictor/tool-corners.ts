import { COMPONENTS, usedLength, type CclmBlock } from '../../../model/cclm/predictor/block.js';
import { downsampleBlock } from '../../../model/cclm/predictor/downsample.js';
import { isAbnormal, lumaExtremes } from '../../../model/cclm/predictor/variants/point-rules.js';
import { pickReferences } from '../../../model/cclm/predictor/selection.js';
import {
  MAX_NEIGHBOURS,
  REGRESSION_SLOPE,
  variantOf,
  type PredictorSettings,
} from '../../../model/cclm/predictor/settings.js';
import { optionCount } from '../../../model/cclm/predictor/variants/choices.js';
import { times } from '../../../support/arrays.js';
import type { Corner } from './corners.js';

const neighbourCount = (block: CclmBlock): number => usedLength(block, 'above') + usedLength(block, 'left');

function twoModelCorners(settings: PredictorSettings): Corner[] {
  const { abnormalSlope = 'below-tenth', threshold: kind = 'mean' } = settings;
  const byLuma = settings.groupSelection !== 'fixed-places' && settings.templateLines !== 2;
  /** How Cb's darker and brighter group turn out, in two words. */
  const outcome = (block: CclmBlock, threshold: number): string => {
    const neighbours = pickReferences(block, 'extremes', settings);
    return [false, true]
      .map((bright) => neighbours.filter(({ luma }) => luma > threshold === bright))
      .map((group) =>
        !group.length ? 'empty' : isAbnormal(lumaExtremes(group), 'cb', abnormalSlope) ? 'abnormal' : 'normal',
      )
      .join(' and ');
  };
  const groups = (darker: string, brighter: string): Corner => ({
    name: `groups ${darker} and ${brighter}`,
    // Nothing lies above the mean only when luma is flat.
    exists: byLuma && (darker === 'abnormal' || brighter !== 'empty' || kind !== 'mean'),
    reachedBy: (block, { cb: { bright } }) =>
      !!bright && outcome(block, bright.threshold) === `${darker} and ${brighter}`,
  });
  return [
    { name: 'one model', reachedBy: ({ twoModels }) => !twoModels },
    { name: 'two models with no neighbours', reachedBy: (block) => !!block.twoModels && neighbourCount(block) === 0 },
    {
      name: 'two models from the most neighbours',
      reachedBy: (block) => !!block.twoModels && block.mode === 'LT' && neighbourCount(block) === MAX_NEIGHBOURS,
    },
    {
      name: 'no second row above a CTU',
      exists: settings.templateLines === 2,
      reachedBy: (block) => !!block.twoModels && block.atCtuTop && usedLength(block, 'above') > 0,
    },
    {
      name: 'luma at the threshold',
      reachedBy: (block, { cb: { bright, b } }) =>
        !!bright && bright.b !== b && downsampleBlock(block).some((row) => row.includes(bright.threshold)),
    },
    ...['normal', 'abnormal'].flatMap((darker) =>
      ['normal', 'abnormal', 'empty'].map((brighter) => groups(darker, brighter)),
    ),
  ];
}

function neighbourFilterCorners(settings: PredictorSettings): Corner[] {
  const { selection, lanes } = settings;
  const picks = (block: CclmBlock, test: (index: number, used: number, available: number) => boolean): boolean =>
    pickReferences(block, selection, settings).some(({ side, index }) =>
      test(index, usedLength(block, side), block.cb[side].length),
    );
  return [
    {
      name: 'smoothing needs the next beat',
      exists: selection !== 'corners' || lanes === 1,
      reachedBy: (block) => picks(block, (index, used) => (index + 1) % lanes === 0 && index + 1 < used),
    },
    {
      name: "smoothing stops at the mode's limit",
      reachedBy: (block) => picks(block, (index, used, available) => index + 1 === used && used < available),
    },
  ];
}

const STEEPEST = 2 ** REGRESSION_SLOPE.magnitudeBits - 1;

const regressionCorners: Corner[] = [
  { name: 'slope saturates upwards', reachedBy: (_, { cb }) => cb.a === STEEPEST },
  { name: 'slope saturates downwards', reachedBy: (_, { cb }) => cb.a === -STEEPEST },
];

/** The corner cases of the tools beyond H.266 that these settings have. */
export function toolCorners(settings: PredictorSettings): Corner[] {
  const sources = COMPONENTS.map((name): Corner => ({
    name: `from ${name}`,
    reachedBy: ({ source }) => source === name,
  }));
  const options = times(optionCount(variantOf(settings)), (index): Corner => ({
    name: `option ${index}`,
    reachedBy: ({ option }) => option === index,
  }));
  return [
    ...((settings.signalled ?? 'none') !== 'none' ? options : []),
    ...(settings.models === 2 ? twoModelCorners(settings) : []),
    ...(settings.neighbourFilter === 'low-pass' ? neighbourFilterCorners(settings) : []),
    ...(settings.fit === 'least-squares' ? regressionCorners : []),
    ...(settings.source === 'any' ? sources : []),
  ];
}

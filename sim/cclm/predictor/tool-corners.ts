import { COMPONENTS, usedLength, type CclmBlock } from '../../../model/cclm/predictor/block.js';
import { downsampleBlock } from '../../../model/cclm/predictor/downsample.js';
import { isAbnormal, lumaExtremes } from '../../../model/cclm/predictor/variants/point-rules.js';
import { referencesBy } from '../../../model/cclm/predictor/selection.js';
import {
  MAX_NEIGHBOURS,
  REGRESSION_SLOPE,
  type PredictorVariant,
  type TwoModelVariant,
} from '../../../model/cclm/predictor/settings.js';
import { optionCount } from '../../../model/cclm/predictor/variants/options.js';
import { DEFAULTS } from '../../../model/cclm/predictor/variants/read-settings.js';
import { times } from '../../../support/arrays.js';
import { pickingOf, type Corner } from './corners.js';

const neighbourCount = (block: CclmBlock): number => usedLength(block, 'above') + usedLength(block, 'left');

function twoModelCorners({ twoModels: models, neighbourFilter }: TwoModelVariant): Corner[] {
  // With no fallback the block tests no slope, but the corners still tell the groups apart.
  const { abnormalSlope } = models.fallback ?? DEFAULTS;
  const byLuma = models.groups.kind !== 'fixed-places' && models.templateLines !== 2;
  /** How Cb's darker and brighter group turn out, in two words. */
  const outcome = (block: CclmBlock, threshold: number): string => {
    const neighbours = referencesBy(block, { fit: { kind: 'extremes' }, neighbourFilter });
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
    exists: byLuma && (darker === 'abnormal' || brighter !== 'empty' || models.threshold !== 'mean'),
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
      exists: models.templateLines === 2,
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

function neighbourFilterCorners(variant: PredictorVariant): Corner[] {
  const { fit, lanes } = variant;
  const picks = (block: CclmBlock, test: (index: number, used: number, available: number) => boolean): boolean =>
    referencesBy(block, pickingOf(variant)).some(({ side, index }) =>
      test(index, usedLength(block, side), block.cb[side].length),
    );
  return [
    {
      name: 'smoothing needs the next beat',
      exists: fit.kind !== 'corners' || lanes === 1,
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
export function toolCorners(variant: PredictorVariant): Corner[] {
  const sources = COMPONENTS.map((name): Corner => ({
    name: `from ${name}`,
    reachedBy: ({ source }) => source === name,
  }));
  const options = times(optionCount(variant), (index): Corner => ({
    name: `option ${index}`,
    reachedBy: ({ option }) => option === index,
  }));
  return [
    ...(variant.signalled !== 'none' ? options : []),
    ...(variant.twoModels ? twoModelCorners(variant) : []),
    ...(variant.neighbourFilter === 'low-pass' ? neighbourFilterCorners(variant) : []),
    ...(variant.fit.kind === 'least-squares' ? regressionCorners : []),
    ...(variant.source === 'any' ? sources : []),
  ];
}

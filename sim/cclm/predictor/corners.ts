import {
  COMPONENTS,
  usedLength,
  type CclmBlock,
  type Component,
  type Side,
} from '../../../model/cclm/predictor/block.js';
import {
  CHROMA_FORMATS,
  hasCollocated,
  MAX_SIZE,
  MODES,
  type ChromaFormat,
  type PredictorVariant,
} from '../../../model/cclm/predictor/settings.js';
import type { Prediction } from '../../../model/cclm/predictor/golden.js';
import { pointsBy, referencesBy } from '../../../model/cclm/predictor/selection.js';
import type { Picking } from '../../../model/cclm/predictor/variants/typed-settings.js';
import { depthsOf } from '../../depth.js';

type Predicted = Record<Component, Prediction>;

export interface Corner {
  readonly name: string;
  /** Whether this hardware has the corner; by default it does. */
  readonly exists?: boolean;
  reachedBy(block: CclmBlock, predicted: Predicted): boolean;
}

const has = (block: CclmBlock, side: Side): boolean => block.cb[side].length > 0;

const isCollocated = (block: CclmBlock): boolean => block.chromaFormat === '420' && block.verticalCollocated;

const reaches = (predicted: Predicted, value: number): boolean =>
  COMPONENTS.some((component) => predicted[component].pred.some((row) => row.includes(value)));

/** The picks that the corners describe. Least squares and signalled pairs are judged by H.266's. */
export function pickingOf({ fit, neighbourFilter }: PredictorVariant): Picking {
  if (fit.kind !== 'least-squares' && fit.kind !== 'pairs') return { fit, neighbourFilter };
  return { fit: { kind: 'vvc', picks: { kind: 'four', placement: 'centre' } }, neighbourFilter };
}

function formatCorners(variant: PredictorVariant): Corner[] {
  const built = (format: ChromaFormat): boolean => [format, 'any'].includes(variant.chromaFormat);
  const collocated = hasCollocated(variant);
  return [
    ...CHROMA_FORMATS.flatMap((format) =>
      MODES.map((mode): Corner => ({
        name: `mode ${mode} in ${format}`,
        exists: built(format),
        reachedBy: (block) => block.chromaFormat === format && block.mode === mode,
      })),
    ),
    {
      name: 'one luma row above a CTU',
      exists: built('420'),
      reachedBy: (block) => block.chromaFormat === '420' && block.atCtuTop && usedLength(block, 'above') > 0,
    },
    {
      name: 'collocated with no row above',
      exists: collocated,
      reachedBy: (block) => isCollocated(block) && !has(block, 'above'),
    },
    {
      name: 'full line buffer',
      exists: collocated,
      reachedBy: (block) => isCollocated(block) && block.width === variant.collocatedWidth,
    },
  ];
}

function shapeCorners({ lanes }: PredictorVariant): Corner[] {
  return [
    { name: 'smallest block', reachedBy: ({ width, height }) => width === 4 && height === 2 },
    { name: 'largest block', reachedBy: ({ width, height }) => width === MAX_SIZE && height === MAX_SIZE },
    { name: 'row ends in mid-beat', exists: 4 % lanes !== 0, reachedBy: ({ width }) => width % lanes !== 0 },
    { name: 'no neighbours', reachedBy: (block) => !has(block, 'above') && !has(block, 'left') },
    { name: 'mode LT with one side', reachedBy: (b) => b.mode === 'LT' && has(b, 'above') !== has(b, 'left') },
    { name: "only the mode's side is missing", reachedBy: (b) => b.mode === 'T' && !has(b, 'above') && has(b, 'left') },
    { name: 'extension above-right', reachedBy: (block) => usedLength(block, 'above') > block.width },
    { name: 'extension below-left', reachedBy: (block) => usedLength(block, 'left') > block.height },
    {
      name: 'neighbours beyond the limit',
      reachedBy: (b) => b.mode === 'T' && b.cb.above.length > usedLength(b, 'above'),
    },
  ];
}

function sampleCorners(variant: PredictorVariant): Corner[] {
  const picking = pickingOf(variant);
  const { kind } = picking.fit;
  const lumas = (block: CclmBlock): number[] => referencesBy(block, picking).map(({ luma }) => luma);
  return [
    {
      name: 'two picks',
      exists: kind === 'vvc' || kind === 'ranked-sets',
      reachedBy: (block) => lumas(block).length === 2,
    },
    { name: 'picks of equal luma', reachedBy: (block) => lumas(block).some((luma, i, all) => all.indexOf(luma) < i) },
    {
      name: 'pick beside the corner',
      reachedBy: (block) => block.lumaCorner.length > 0 && referencesBy(block, picking)[0].index === 0,
    },
    {
      name: 'fallback for one component only',
      exists: kind === 'extremes-fallback',
      reachedBy: (block) => {
        const { cb, cr } = pointsBy(block, picking);
        return cb.minY !== cr.minY;
      },
    },
    {
      name: 'filtering reverses the extremes',
      exists: kind === 'unfiltered-extremes',
      reachedBy: (block) => lumas(block)[0] > lumas(block)[1],
    },
    { name: 'prediction at zero', reachedBy: (_, predicted) => reaches(predicted, 0) },
    ...depthsOf(variant).map((depth): Corner => ({
      name: `prediction at full scale${variant.anyDepth ? ` of ${depth} bits` : ''}`,
      reachedBy: ({ bitDepth }, predicted) => bitDepth === depth && reaches(predicted, 2 ** depth - 1),
    })),
  ];
}

/** The corner cases of H.266's prediction, whether or not hardware with these settings has them. */
export const commonCorners = (variant: PredictorVariant): Corner[] => [
  ...formatCorners(variant),
  ...shapeCorners(variant),
  ...sampleCorners(variant),
];

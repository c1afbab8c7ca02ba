import { COMPONENTS, type CclmBlock, type Component } from '../../../model/cclm/predictor/block.js';
import {
  MAX_SIZE,
  parsePredictor,
  type PredictorSettings,
  type PredictorVariant,
} from '../../../model/cclm/predictor/settings.js';
import { downsampleBlock, predictBy, type Prediction } from '../../../model/cclm/predictor/golden.js';
import { pointsBy } from '../../../model/cclm/predictor/selection.js';
import { cclmPredictor } from '../../../rtl-gen/cclm/predictor/generator.js';
import { depthFor } from '../../depth.js';
import { checkModel, vectorReader, type Bench, type Case } from '../../engine/check/bench.js';
import { formatItem } from '../../engine/check/items.js';
import { commonCorners, type Corner } from './corners.js';
import { toolCorners } from './tool-corners.js';
import { chromaItems, predictorInputs } from './items.js';
import { randomBlocks } from './stimulus.js';
import { h266Prediction } from '../h266.js';
import { pictureBlockKind } from '../../records/picture.js';
import { blockOf, cclmKind, type CclmRecord } from '../../records/cclm.js';

const predictorCorners = (variant: PredictorVariant): Corner[] =>
  [...commonCorners(variant), ...toolCorners(variant)].filter(({ exists = true }) => exists);

type Predictions = Record<Component, Prediction>;

const predict = (block: CclmBlock, variant: PredictorVariant): Predictions =>
  predictBy(block, { ...variant, slope: { ...variant.slope, bitDepth: block.bitDepth } });

/** What the model makes of a block, for the report of a mismatch in one of its beats. */
function explainBeat(block: CclmBlock, expected: Predictions, variant: PredictorVariant, beat: number): string {
  const { width, height, mode, chromaFormat } = block;
  const beatsPerRow = Math.ceil(width / variant.lanes);
  const x = (beat % beatsPerRow) * variant.lanes;
  const y = Math.floor(beat / beatsPerRow);
  const luma = downsampleBlock(block)[y]?.slice(x, x + variant.lanes);
  const { signalled, fit, neighbourFilter } = variant;
  const points =
    signalled === 'none' && fit.kind !== 'least-squares' ? pointsBy(block, { fit, neighbourFilter }) : undefined;
  return [
    `${width}x${height} block, mode ${mode}, ${chromaFormat}: ${formatItem(predictorInputs(block, variant).block[0])}`,
    `down-sampled ${formatItem({ luma, x, y })}`,
    ...COMPONENTS.map((name) => {
      const { a, k, b, bright } = expected[name];
      if (bright) return `${name}: ${formatItem({ a, k, b })}; brighter model ${formatItem(bright)}`;
      return `${name}: ${formatItem({ ...points?.[name], a, k, b })}`;
    }),
  ].join('\n');
}

/** Makes cases for hardware of this variant. */
export function caseMaker(variant: PredictorVariant): (block: CclmBlock, expected?: Predictions) => Case {
  const corners = predictorCorners(variant);
  return (block, expected = predict(block, variant)) => ({
    inputs: predictorInputs(block, variant),
    expected: { chroma: chromaItems(expected, variant.lanes) },
    units: block.width * block.height,
    corners: corners.filter((corner) => corner.reachedBy(block, expected)).map(({ name }) => name),
    explain: (_, beat) => explainBeat(block, expected, variant, beat),
  });
}

/** A record changes the format and the line buffer only where they would not serve. */
function requires(record: CclmRecord, settings: PredictorSettings): Partial<PredictorSettings> {
  const { bitDepth, chromaFormat, verticalCollocated, width } = record;
  const outgrowsLine = chromaFormat === '420' && verticalCollocated && width > settings.collocatedWidth;
  return {
    ...depthFor(bitDepth, settings),
    ...(settings.chromaFormat !== 'any' && { chromaFormat }),
    ...(outgrowsLine && { collocatedWidth: MAX_SIZE }),
  };
}

const resultsOf = ({ a, k, b, pred }: Prediction): Prediction => ({ a, k, b, pred });

export const cclmPredictorBench: Bench<PredictorSettings> = {
  block: cclmPredictor,
  unit: 'positions',
  needsOwnResults: true,
  vectors: [
    vectorReader({
      kind: cclmKind,
      requires,
      open(settings) {
        const variant = parsePredictor(settings);
        const makeCase = caseMaker(variant);
        return {
          toCase(record) {
            const block = blockOf(record);
            const recorded = { cb: resultsOf(record.cb), cr: resultsOf(record.cr) };
            const modelMismatch = checkModel('prediction', predict(block, variant), recorded);
            return { ...makeCase(block, recorded), modelMismatch };
          },
        };
      },
      method: {
        requires: h266Prediction,
        openOther(settings) {
          const makeCase = caseMaker(parsePredictor(settings));
          return { toCase: (record) => makeCase(blockOf(record)) };
        },
      },
    }),
    vectorReader({
      kind: pictureBlockKind,
      requires: ({ bitDepth, chromaFormat }, settings) => ({
        ...depthFor(bitDepth, settings),
        ...(settings.chromaFormat !== 'any' && { chromaFormat }),
      }),
      open: (settings) => ({ toCase: caseMaker(parsePredictor(settings)) }),
    }),
  ],
  corners: (settings) => predictorCorners(parsePredictor(settings)).map(({ name }) => name),
  *random(settings, random) {
    const variant = parsePredictor(settings);
    const makeCase = caseMaker(variant);
    for (const block of randomBlocks(variant, random)) yield makeCase(block);
  },
};

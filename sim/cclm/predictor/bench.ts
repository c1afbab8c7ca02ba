import { COMPONENTS, type CclmBlock, type Component } from '../../../model/cclm/predictor/block.js';
import { MAX_SIZE, type PredictorSettings } from '../../../model/cclm/predictor/settings.js';
import { downsampleBlock, predictBlock, type Prediction } from '../../../model/cclm/predictor/golden.js';
import { selectPoints } from '../../../model/cclm/predictor/selection.js';
import { cclmPredictor } from '../../../rtl-gen/cclm/predictor/generator.js';
import { checkModel, vectorReader, type Bench, type Case } from '../../engine/check/bench.js';
import { formatItem } from '../../engine/check/items.js';
import { commonCorners, type Corner } from './corners.js';
import { toolCorners } from './tool-corners.js';
import { chromaItems, predictorInputs } from './items.js';
import { randomBlocks } from './stimulus.js';
import { h266Prediction } from '../h266.js';
import { pictureBlockKind } from '../../records/picture.js';
import { blockOf, cclmKind, type CclmRecord } from '../../records/cclm.js';

const predictorCorners = (settings: PredictorSettings): Corner[] =>
  [...commonCorners(settings), ...toolCorners(settings)].filter(({ exists = true }) => exists);

type Predictions = Record<Component, Prediction>;

/** What the model makes of a block, for the report of a mismatch in one of its beats. */
function explainBeat(block: CclmBlock, expected: Predictions, settings: PredictorSettings, beat: number): string {
  const { width, height, mode, chromaFormat } = block;
  const beatsPerRow = Math.ceil(width / settings.lanes);
  const x = (beat % beatsPerRow) * settings.lanes;
  const y = Math.floor(beat / beatsPerRow);
  const luma = downsampleBlock(block)[y]?.slice(x, x + settings.lanes);
  const points = selectPoints(block, settings.selection, settings);
  return [
    `${width}x${height} block, mode ${mode}, ${chromaFormat}: ${formatItem(predictorInputs(block, settings).block[0])}`,
    `down-sampled ${formatItem({ luma, x, y })}`,
    ...COMPONENTS.map((name) => {
      const { a, k, b, bright } = expected[name];
      if (bright) return `${name}: ${formatItem({ a, k, b })}; brighter model ${formatItem(bright)}`;
      return `${name}: ${formatItem({ ...(settings.fit !== 'least-squares' && !settings.signalled && points[name]), a, k, b })}`;
    }),
  ].join('\n');
}

/** Makes cases for hardware with these settings. */
export function caseMaker(settings: PredictorSettings): (block: CclmBlock, expected?: Predictions) => Case {
  const corners = predictorCorners(settings);
  return (block, expected = predictBlock(block, settings)) => ({
    inputs: predictorInputs(block, settings),
    expected: { chroma: chromaItems(expected, settings.lanes) },
    units: block.width * block.height,
    corners: corners.filter((corner) => corner.reachedBy(block, expected)).map(({ name }) => name),
    explain: (_, beat) => explainBeat(block, expected, settings, beat),
  });
}

/** A record changes the format and the line buffer only where they would not serve. */
function requires(record: CclmRecord, settings: PredictorSettings): Partial<PredictorSettings> {
  const { bitDepth, chromaFormat, verticalCollocated, width } = record;
  const outgrowsLine = chromaFormat === '420' && verticalCollocated && width > settings.collocatedWidth;
  return {
    bitDepth,
    ...(settings.chromaFormat !== 'any' && { chromaFormat }),
    ...(outgrowsLine && { collocatedWidth: MAX_SIZE }),
  };
}

const resultsOf = ({ a, k, b, pred }: Prediction): Prediction => ({ a, k, b, pred });

export const cclmPredictorBench: Bench<PredictorSettings> = {
  block: cclmPredictor,
  unit: 'positions',
  vectors: [
    vectorReader({
      kind: cclmKind,
      requires,
      open(settings) {
        const makeCase = caseMaker(settings);
        return {
          toCase(record) {
            const block = blockOf(record);
            const recorded = { cb: resultsOf(record.cb), cr: resultsOf(record.cr) };
            const modelMismatch = checkModel('prediction', predictBlock(block, settings), recorded);
            return { ...makeCase(block, recorded), modelMismatch };
          },
        };
      },
      method: {
        requires: h266Prediction,
        openOther(settings) {
          const makeCase = caseMaker(settings);
          return { toCase: (record) => makeCase(blockOf(record)) };
        },
      },
    }),
    vectorReader({
      kind: pictureBlockKind,
      requires: ({ bitDepth, chromaFormat }, settings) => ({
        bitDepth,
        ...(settings.chromaFormat !== 'any' && { chromaFormat }),
      }),
      open: (settings) => ({ toCase: caseMaker(settings) }),
    }),
  ],
  corners: (settings) => predictorCorners(settings).map(({ name }) => name),
  *random(settings, random) {
    const makeCase = caseMaker(settings);
    for (const block of randomBlocks(settings, random)) yield makeCase(block);
  },
};

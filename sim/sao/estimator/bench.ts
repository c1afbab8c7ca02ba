import { estimateCtu, gatherStatistics, type Estimate, type Statistic } from '../../../model/sao/estimator/golden.js';
import type { SaoParameters } from '../../../model/sao/parameters.js';
import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { isPatent } from '../../../model/sao/settings.js';
import { BAND_COUNT, EDGE_CLASS_COUNT, OFFSET_COUNT, offsetLimit, SAO_TYPES } from '../../../model/sao/tables.js';
import { saoEstimator } from '../../../rtl-gen/sao/estimator/generator.js';
import { times, total } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import { depthCorners, depthFor } from '../../depth.js';
import { vectorReader, type Bench, type Case } from '../../engine/check/bench.js';
import { PICTURE_CTU_SIZE, pictureCtuKind } from '../../records/picture.js';
import { ctbConditions, metBy, namesOf, type Conditions } from '../corners.js';
import { patentCases, patentConditions, patentPictureCases } from './patent-cases.js';
import { extremeCtus, loneBandCtus, randomCtu, type Ctu } from './stimulus.js';
import { parameterItem } from '../items.js';
import { estimatorInputs } from '../traffic.js';
import { TYPICAL_NAME, typicalCtus } from './typical.js';

const RANDOM_CTUS = 300;

interface Outcome extends Estimate {
  readonly statistics: readonly Statistic[];
}

function outcomeConditions({ bitDepth, maxSize }: EstimatorSettings): Conditions<Outcome> {
  type Condition = (outcome: Outcome) => boolean;
  const anyChoice =
    (holds: (choice: SaoParameters) => boolean): Condition =>
    ({ parameters }) =>
      parameters.some(holds);
  const anyOffset = (offset: number): Condition => anyChoice((p) => p.type !== 'off' && p.offsets.includes(offset));
  return {
    ...Object.fromEntries<Condition>([
      ...SAO_TYPES.map((type): [string, Condition] => [
        `luma ${type}`,
        ({ parameters }) => parameters[0].type === type,
      ]),
      ...SAO_TYPES.map((type): [string, Condition] => [
        `chroma ${type}`,
        ({ parameters }) => parameters[1]?.type === type,
      ]),
      ...times(EDGE_CLASS_COUNT, (edgeClass): [string, Condition] => [
        `edge class ${edgeClass}`,
        anyChoice((p) => p.type === 'edge' && p.edgeClass === edgeClass),
      ]),
    ]),
    'luma only': ({ parameters }) => parameters.length === 1,
    'bands wrap around': anyChoice((p) => p.type === 'band' && p.bandPosition > BAND_COUNT - OFFSET_COUNT),
    'largest offset': anyOffset(offsetLimit(bitDepth)),
    'most negative offset': anyOffset(-offsetLimit(bitDepth)),
    'mean halfway between two offsets': ({ statistics }) =>
      statistics.some(({ count, errorSum }) => 2 * Math.abs(errorSum % count) === count),
    'a whole CTB in one band': ({ statistics }) => statistics.some(({ count }) => count === maxSize ** 2),
    'merge left only': ({ mergeLeft, mergeUp }) => mergeLeft && !mergeUp,
    'merge up only': ({ mergeLeft, mergeUp }) => mergeUp && !mergeLeft,
    'merge either way': ({ mergeLeft, mergeUp }) => mergeLeft && mergeUp,
  };
}

export function estimatorCase(ctu: Ctu, settings: EstimatorSettings): Case {
  const estimate = estimateCtu(ctu, settings.bitDepth);
  const depths = ctu.map(({ bitDepth = settings.bitDepth }) => bitDepth);
  const statistics = ctu.flatMap(({ ctb, original }, component) => {
    const { edges, bands } = gatherStatistics(ctb, original, depths[component]);
    return [...edges.flat(), ...bands].map((statistic, index) => ({ index, ...statistic }));
  });
  const parameters = estimate.parameters.map((choice, index) => {
    const last = index === ctu.length - 1;
    const merges = { mergeLeft: last && estimate.mergeLeft, mergeUp: last && estimate.mergeUp };
    return { ...parameterItem(choice), cost: estimate.costs[index], last, ...merges };
  });
  return {
    inputs: estimatorInputs(ctu, settings),
    expected: { statistics, parameters },
    units: total(ctu.map(({ ctb }) => ctb.width * ctb.height)),
    corners: [
      ...metBy(outcomeConditions(settings), { ...estimate, statistics }),
      ...ctu.flatMap(({ ctb }) => metBy(ctbConditions(settings), ctb)),
      ...depthCorners(settings, depths),
    ],
  };
}

function* standardCases(settings: EstimatorSettings, random: Random): Generator<Case> {
  for (let count = 0; count < RANDOM_CTUS; count++) yield estimatorCase(randomCtu(random, settings), settings);
  for (const ctu of loneBandCtus(random, settings)) yield estimatorCase(ctu, settings);
  for (const ctu of extremeCtus(random, settings)) yield estimatorCase(ctu, settings);
}

/** One case, as the bench lets the design drain between some cases. */
function typicalCase(settings: EstimatorSettings): Case {
  const ctus = typicalCtus(settings).map((ctu) => estimatorCase(ctu, settings));
  const joined = (side: 'inputs' | 'expected'): Case['inputs'] =>
    Object.fromEntries(Object.keys(ctus[0][side]).map((stream) => [stream, ctus.flatMap((ctu) => ctu[side][stream])]));
  return { inputs: joined('inputs'), expected: joined('expected'), units: total(ctus.map(({ units }) => units)) };
}

export const saoEstimatorBench: Bench<EstimatorSettings> = {
  block: saoEstimator,
  unit: 'samples',
  vectors: [
    vectorReader({
      kind: pictureCtuKind,
      requires: ({ bitDepth }, settings) => ({
        ...depthFor(bitDepth, settings),
        maxSize: settings.maxSize < PICTURE_CTU_SIZE ? PICTURE_CTU_SIZE : settings.maxSize,
      }),
      open: (settings) =>
        isPatent(settings)
          ? patentPictureCases(settings)
          : {
              toCase: ({ components, bitDepth }) =>
                estimatorCase(
                  components.map((own) => ({ ...own, bitDepth })),
                  settings,
                ),
            },
    }),
  ],
  corners: (settings) => [
    ...(isPatent(settings) ? namesOf(patentConditions(settings)) : namesOf(outcomeConditions(settings))),
    ...namesOf(ctbConditions(settings)),
    ...depthCorners(settings),
  ],
  typical: (settings) =>
    isPatent(settings) ? undefined : { name: TYPICAL_NAME, cases: () => [typicalCase(settings)] },
  random: (settings, random) => (isPatent(settings) ? patentCases : standardCases)(settings, random),
};

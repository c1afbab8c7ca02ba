import { clip } from '../../../model/integer.js';
import { classify } from '../../../model/sao/adder/golden.js';
import { neighbourhood } from '../../../model/sao/ctb.js';
import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { classStatistics, estimatePatentSao, type PatentComponent } from '../../../model/sao/patent/estimator.js';
import { findMerge } from '../../../model/sao/patent/syntax.js';
import { offsetsOf, patentTypes, withOffsets, type PatentParameters } from '../../../model/sao/patent/types.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import { total } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import type { Case, Converter } from '../../engine/bench.js';
import type { PictureCtu } from '../../records/picture.js';
import { ctbConditions, metBy, type Conditions } from '../corners.js';
import { parameterItem } from '../items.js';
import { patentFormat, patentPicture, typeConditions } from '../patent.js';
import { estimatorInputs } from '../traffic.js';
import { extremeCtus, randomComponent, randomReach, type ErrorPattern } from './stimulus.js';

const RANDOM_CTBS = 400;

type Outcome = { parameters: PatentParameters } & Record<'mergeLeft' | 'mergeUp', boolean>;

export function patentConditions(settings: EstimatorSettings): Conditions<Outcome> {
  const limit = offsetLimit(settings.bitDepth);
  const types = Object.entries(typeConditions(patentFormat(settings)));
  return {
    ...Object.fromEntries(types.map(([name, holds]) => [name, ({ parameters }: Outcome) => holds(parameters)])),
    'valley lowered': ({ parameters }) => parameters.type === 'edge' && parameters.offsets[0] < 0,
    'largest offset': ({ parameters }) => offsetsOf(parameters).includes(limit),
    'most negative offset': ({ parameters }) => offsetsOf(parameters).includes(-limit),
    'merge left only': ({ mergeLeft, mergeUp }) => mergeLeft && !mergeUp,
    'merge up only': ({ mergeLeft, mergeUp }) => mergeUp && !mergeLeft,
    'merge either way': ({ mergeLeft, mergeUp }) => mergeLeft && mergeUp,
  };
}

function patentCase(blocks: readonly PatentComponent[], settings: EstimatorSettings): Case {
  const format = patentFormat(settings);
  const outcomes = blocks.map((block) => {
    const { parameters, cost } = estimatePatentSao(format, block);
    const equals = (side: 'left' | 'up'): boolean => findMerge(parameters, { [side]: block[side] }) === side;
    return { parameters, cost, mergeLeft: equals('left'), mergeUp: equals('up') };
  });
  const statistics = blocks.flatMap(({ ctb, original }) =>
    patentTypes(format)
      .flatMap((type) => classStatistics(ctb, original, type, format.bitDepth))
      .map((statistic, index) => ({ index, ...statistic })),
  );
  const results = outcomes.map(({ parameters, ...verdict }) => ({ ...parameterItem(parameters), ...verdict }));
  return {
    inputs: estimatorInputs(blocks, settings),
    expected: { statistics, parameters: results },
    units: total(blocks.map(({ ctb }) => ctb.width * ctb.height)),
    corners: [
      ...outcomes.flatMap((outcome) => metBy(patentConditions(settings), outcome)),
      ...blocks.flatMap(({ ctb }) => metBy(ctbConditions(settings), ctb)),
    ],
  };
}

export function patentPictureCases(settings: EstimatorSettings): Converter<PictureCtu> {
  const estimate = patentPicture(patentFormat(settings));
  return { toCase: (ctu) => patentCase(estimate(ctu), settings) };
}

/** Errors that one type can largely mend, so that each wins in turn. */
function mendableErrors(random: Random, type: PatentParameters, unit: number, bitDepth: number): ErrorPattern {
  const { reach, noise } = randomReach(random, unit, bitDepth);
  const biases = offsetsOf(type).map(() => random.int(-reach, reach));
  return (ctb, x, y) =>
    (biases[classify(neighbourhood(ctb, x, y), type, bitDepth) ?? -1] ?? 0) + random.int(-noise, noise);
}

/** Neighbours that are missing, equal to the result, of another type with its offsets, or different in one offset. */
function withNeighbours(
  random: Random,
  block: Omit<PatentComponent, 'left' | 'up'>,
  settings: EstimatorSettings,
): PatentComponent {
  const [format, limit] = [patentFormat(settings), offsetLimit(settings.bitDepth)];
  const { parameters } = estimatePatentSao(format, { ...block, left: undefined, up: undefined });
  const offsets = offsetsOf(parameters);
  const neighbour = (): PatentParameters | undefined => {
    const [other, odd] = [random.pick(patentTypes(format)), random.edgy(0, Math.max(offsets.length - 1, 0))];
    const flip = (offset: number): number => clip(offset ^ random.pick([1, 2, 4, -limit - 1]), -limit, limit);
    const retyped = withOffsets(
      other,
      offsetsOf(other).map((_, slot) => offsets[slot] ?? 0),
    );
    const missed = withOffsets(
      parameters,
      offsets.map((offset, slot) => (slot === odd ? flip(offset) : offset)),
    );
    return random.pick([undefined, parameters, parameters, retyped, missed, missed]);
  };
  return { ...block, left: neighbour(), up: neighbour() };
}

export function* patentCases(settings: EstimatorSettings, random: Random): Generator<Case> {
  for (let count = 0; count < RANDOM_CTBS; count++) {
    const type = random.pick(patentTypes(patentFormat(settings)));
    const block = randomComponent(random, settings, (unit) => mendableErrors(random, type, unit, settings.bitDepth));
    yield patentCase([withNeighbours(random, block, settings)], settings);
  }
  for (const block of [...extremeCtus(random, settings)].flat()) {
    yield patentCase([withNeighbours(random, block, settings)], settings);
  }
}

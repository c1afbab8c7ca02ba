import { clip } from '../../../model/integer.js';
import { classify } from '../../../model/sao/adder/golden.js';
import { neighbourhood } from '../../../model/sao/ctb.js';
import type { EstimatorComponent } from '../../../model/sao/estimator/golden.js';
import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { estimatePatentBlock, type PooledBlock, type PooledEstimate } from '../../../model/sao/patent/pooled.js';
import { offsetsOf, patentTypes, withOffsets, type PatentParameters } from '../../../model/sao/patent/parameters.js';
import { classStatistics } from '../../../model/sao/patent/statistics.js';
import { groupsOf, variantsOf } from '../../../model/sao/settings.js';
import { offsetLimit } from '../../../model/sao/tables.js';
import { total } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import type { Case, Converter } from '../../engine/check/bench.js';
import type { PictureCtu } from '../../records/picture.js';
import { ctbConditions, metBy, type Conditions } from '../corners.js';
import { parameterItem } from '../items.js';
import { patentFormat, patentPicture, typeConditions } from '../patent.js';
import { patentInputs } from '../traffic.js';
import { extremeCtus, randomComponent, randomReach, type ErrorPattern } from './stimulus.js';

const RANDOM_CTUS = 100;

export function patentConditions(settings: EstimatorSettings): Conditions<PooledEstimate> {
  const limit = offsetLimit(settings.bitDepth);
  const types = Object.entries(typeConditions(patentFormat(settings)));
  return {
    ...Object.fromEntries(types.map(([name, holds]) => [name, ({ parameters }: PooledEstimate) => holds(parameters)])),
    'valley lowered': ({ parameters }) => parameters.type === 'edge' && parameters.offsets[0] < 0,
    'largest offset': ({ parameters }) => offsetsOf(parameters).includes(limit),
    'most negative offset': ({ parameters }) => offsetsOf(parameters).includes(-limit),
    'merge left only': ({ matches }) => matches.join() === 'left',
    'merge up only': ({ matches }) => matches.join() === 'up',
    'merge either way': ({ matches }) => matches.includes('left') && matches.includes('up'),
    'merge with luma': variantsOf(settings).lumaCandidate && (({ merge }) => merge === 'luma'),
  };
}

/** One CTU's blocks. */
function patentCase(blocks: readonly PooledBlock[], settings: EstimatorSettings): Case {
  const format = patentFormat(settings);
  const ctbs = blocks.flat().map(({ ctb }) => ctb);
  const estimates = blocks.map((block) => estimatePatentBlock(format, block));
  const statistics = blocks.flatMap((block) => {
    const lists = block.map(({ ctb, original }) =>
      patentTypes(format).flatMap((type) => classStatistics(ctb, original, type, format.bitDepth)),
    );
    const pooled = (index: number, key: 'count' | 'errorSum'): number => total(lists.map((list) => list[index][key]));
    return lists[0].map((_, index) => ({ index, count: pooled(index, 'count'), errorSum: pooled(index, 'errorSum') }));
  });
  const results = estimates.map(({ parameters, cost, matches }, at) => ({
    ...parameterItem(parameters),
    ...{ cost, mergeLeft: matches.includes('left'), mergeUp: matches.includes('up') },
    ...(format.lumaCandidate && { mergeLuma: matches.includes('luma') }),
    ...(format.sharing === 'chroma' && { chroma: at > 0 }),
  }));
  return {
    inputs: patentInputs(blocks, settings),
    expected: { statistics, parameters: results },
    units: total(ctbs.map(({ width, height }) => width * height)),
    corners: [
      ...estimates.flatMap((estimate) => metBy(patentConditions(settings), estimate)),
      ...ctbs.flatMap((ctb) => metBy(ctbConditions(settings), ctb)),
    ],
  };
}

export function patentPictureCases(settings: EstimatorSettings): Converter<PictureCtu> {
  const estimate = patentPicture(patentFormat(settings));
  return { toCase: (ctu) => patentCase(estimate(ctu).blocks, settings) };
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
  pool: readonly EstimatorComponent[],
  isChroma: boolean,
  settings: EstimatorSettings,
): PooledBlock {
  const format = patentFormat(settings);
  const limit = offsetLimit(settings.bitDepth);
  const [first, ...others] = pool.map((own) => ({ ...own, left: undefined, up: undefined }));
  const { parameters } = estimatePatentBlock(format, [first, ...others]);
  const offsets = offsetsOf(parameters);
  const neighbour = (): PatentParameters | undefined => {
    const other = random.pick(patentTypes(format));
    const odd = random.edgy(0, Math.max(offsets.length - 1, 0));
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
  const luma = isChroma ? (neighbour() ?? { type: 'off' }) : undefined;
  return [{ ...first, left: neighbour(), up: neighbour(), luma }, ...others];
}

export function* patentCases(settings: EstimatorSettings, random: Random): Generator<Case> {
  const ctuCase = (poolOf: (group: readonly number[]) => EstimatorComponent[]): Case =>
    patentCase(
      groupsOf(settings).map((group) => withNeighbours(random, poolOf(group), group[0] > 0, settings)),
      settings,
    );
  for (let count = 0; count < RANDOM_CTUS; count++) {
    yield ctuCase((group) => {
      const type = random.pick(patentTypes(patentFormat(settings)));
      return group.map(() =>
        randomComponent(random, settings, (unit) => mendableErrors(random, type, unit, settings.bitDepth)),
      );
    });
  }
  // Equal CTBs in a pool reach the top bits of its totals.
  for (const ctu of extremeCtus(random, settings))
    yield ctuCase((group) => group.map(() => ctu[group[group.length - 1]]));
}

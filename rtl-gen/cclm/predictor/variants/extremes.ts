import { COMPONENTS } from '../../../../model/cclm/predictor/settings.js';
import { any, choose, delayAll, flag, Pipeline, type Module, type Signal, type Signals } from '../../../hdl/index.js';
import { grouped, inTurn, type Group } from '../parts.js';
import { order, pointsOf, samplesOf, type Reducer } from '../points.js';
import type { PointsItem as Points, ReferenceItem } from '../streams.js';

/** Keeps the item of a group whose `key` is the least (`lt`) or the greatest (`gt`). The earliest wins a tie. */
export function keepExtreme<D extends Signals & Record<K, Signal>, K extends string>(
  m: Module,
  name: string,
  { take, first }: Pick<Group, 'take' | 'first'>,
  item: D,
  [key, beats]: readonly [K, 'lt' | 'gt'],
): D {
  const replace = m.forward(`${name}_replace`, flag, 'The item begins its group, or goes beyond the one that is kept');
  const kept = delayAll(m, name, item, { enable: replace });
  replace.drive(take.and(first.or(item[key][beats](kept[key]))));
  return kept;
}

/** Cb's and Cr's points at the darkest and the brightest of a group. Their names begin with `prefix`. */
export function lumaExtremesOf(
  m: Module,
  group: Pick<Group, 'take' | 'first'>,
  item: ReferenceItem,
  prefix = '',
): Points[] {
  const low = keepExtreme(m, `${prefix}darkest`, group, samplesOf(item), ['luma', 'lt']);
  return pointsOf(low, keepExtreme(m, `${prefix}brightest`, group, samplesOf(item), ['luma', 'gt']));
}

export const lumaExtremes: Reducer = (m, references) => {
  m.comment('Keep the darkest and the brightest reference');
  const group = grouped(m, 'extremes', references);
  return { points: inTurn(m, 'point', group.complete, lumaExtremesOf(m, group, references.data)), latency: 1 };
};

export const lumaOrChromaExtremes: Reducer = (m, references, cuts) => {
  m.comment('Keep the extremes of luma, of Cb and of Cr');
  const group = grouped(m, 'extremes', references);
  const candidates = lumaExtremesOf(m, group, references.data).map((points, index) => {
    const component = COMPONENTS[index];
    const item = { luma: references.data.luma, chroma: references.data[component] };
    const least = keepExtreme(m, `least_${component}`, group, item, ['chroma', 'lt']);
    const most = keepExtreme(m, `most_${component}`, group, item, ['chroma', 'gt']);
    return { ...points, leastY: least.luma, leastC: least.chroma, mostY: most.luma, mostC: most.chroma };
  });
  const pipe = new Pipeline(m, inTurn(m, 'candidate', group.complete, candidates), { depth: Math.min(1, cuts.length) });
  const { minY, maxY, minC, maxC, leastY, leastC, mostY, mostC } = pipe.data;
  m.comment('Where the luma extremes give a flat or a vertical line, take the chroma extremes');
  const [low, high] = order(
    m,
    'fallback',
    leastY.gt(mostY),
    { luma: leastY, chroma: leastC },
    { luma: mostY, chroma: mostC },
  );
  const degenerate = m.wire('degenerate', any(minY.eq(maxY), minC.eq(maxC)));
  const fallback = { minY: low.luma, maxY: high.luma, minC: low.chroma, maxC: high.chroma };
  const points = pipe.finish(choose(m, 'point', [[degenerate, fallback]], { minY, maxY, minC, maxC }));
  return { points, latency: 1 + pipe.latency };
};

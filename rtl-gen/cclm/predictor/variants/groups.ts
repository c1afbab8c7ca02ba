import type { TwoModelVariant } from '../../../../model/cclm/predictor/settings.js';
import { constant, delayAll, flag, join, registerSlice } from '../../../hdl/index.js';
import type { Module, Signal, Source } from '../../../hdl/index.js';
import { grouped } from '../parts.js';
import { order, pointsOf, samplesOf } from '../points.js';
import type { PointsItem, ReferenceItem } from '../streams.js';
import { lumaExtremesOf } from './extremes.js';
import { findThresholds, withThreshold } from './threshold.js';

/** Cb's and Cr's points for each of two models, which hold while `complete` is valid. */
export type GroupsFound = Record<'dark' | 'bright', PointsItem[]> &
  Record<'hasBright' | 'threshold', Signal> & { complete: Source };

type Finder = (m: Module, references: Source<ReferenceItem>, variant: TwoModelVariant) => GroupsFound;

/** The darkest and the brightest reference on either side of the threshold. */
export const groupExtremes: Finder = (m, references, variant) => {
  const needed = references.map(({ luma, cb, cr, last, laterSide = last }) => ({ luma, cb, cr, last, laterSide }));
  const judged = withThreshold(m, needed, variant).map((data) => ({
    ...data,
    isBright: data.luma.gt(data.threshold),
  }));
  m.comment('Sort each reference into its group');
  const sorted = registerSlice(m, 'sorted', judged);
  const { take, first, complete } = grouped(m, 'groups', sorted);
  const threshold = m.delay('threshold', sorted.data.threshold, { enable: take });
  const [dark, bright] = [sorted.data.isBright.not(), sorted.data.isBright].map((member, index) => {
    const name = ['dark', 'bright'][index];
    m.comment(`The extremes of the ${name}er group`);
    const seen = m.register(`has_${name}`, flag);
    const empty = m.wire(`${name}_empty`, first.or(seen.not()));
    seen.load([take, member.or(empty.not())]);
    return { seen, points: lumaExtremesOf(m, { take: take.and(member), first: empty }, sorted.data, `${name}_`) };
  });
  return { complete, dark: dark.points, bright: bright.points, hasBright: bright.seen, threshold };
};

/** The first and the last reference on the left for the darker model, and above for the brighter. They need no queue. */
export const sideEnds: Finder = (m, references, variant) => {
  const { thresholds, passed } = findThresholds(m, references, variant);
  const { take, first, complete } = grouped(m, 'ends', passed);
  const { earlierSide = first, laterSide = first } = passed.data;
  const [dark, bright] = [laterSide, earlierSide].map((member, index) => {
    const side = ['left', 'above'][index];
    m.comment(`The two ends of the side ${index ? 'above' : 'on the left'}`);
    const seen = m.register(`${side}_seen`, flag);
    const empty = m.wire(`${side}_empty`, first.or(seen.not()));
    seen.load([take, member.or(empty.not())]);
    const [start, end] = [take.and(member).and(empty), take.and(member)].map((when, isEnd) => {
      const name = `${side}_${isEnd ? 'end' : 'start'}`;
      const enable = m.wire(`${name}_enable`, when);
      return delayAll(m, name, samplesOf(passed.data), { enable });
    });
    return pointsOf(...order(m, side, start.luma.gt(end.luma), start, end));
  });
  const both = join(m, 'ends_and_threshold', [complete, thresholds], () => ({}));
  return { complete: both, dark, bright, hasBright: constant(1), threshold: thresholds.data.threshold };
};

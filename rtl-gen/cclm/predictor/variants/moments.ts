import type { PredictorVariant, TwoModelVariant } from '../../../../model/cclm/predictor/settings.js';
import { choose, constant, flag, registerSlice, repeat, uint, upTo } from '../../../hdl/index.js';
import type { Module, Signal, Source } from '../../../hdl/index.js';
import { grouped, type Group } from '../parts.js';
import { mostReferences, type ReferenceItem, type Tags } from '../streams.js';
import { withThreshold } from './threshold.js';

export const SAMPLES = ['luma', 'cb', 'cr'] as const;

/** For luma, Cb and Cr in turn: the sum of the samples, and that of their products with luma. */
type Terms = Record<'sums' | 'products', readonly Signal[]>;
export type Moments = Terms & { count: Signal } & Partial<Tags>;

/** Makes registers that add up a term over the `member` items of a group, of which there are at `most` so many. */
export function accumulator(
  m: Module,
  { take, first }: Group,
  member: Signal,
  most: number,
): (name: string, term: Signal) => Signal {
  return (name, term) => {
    const sum = m.register(name, upTo(term.range.max * BigInt(most)));
    sum.load([take, first.mux(0, sum).add(member.mux(term, 0)).narrow(sum.range)]);
    return sum;
  };
}

function accumulate(m: Module, prefix: string, group: Group, terms: Terms, member: Signal, most: number): Moments {
  const total = accumulator(m, group, member, most);
  return {
    count: total(`${prefix}count`, constant(1)),
    sums: terms.sums.map((term, index) => total(`${prefix}${SAMPLES[index]}_sum`, term)),
    products: terms.products.map((term, index) => total(`${prefix}${SAMPLES[index]}_product_sum`, term)),
  };
}

function termsOf(m: Module, reference: ReferenceItem): Terms & { last: Signal } {
  m.comment('Multiply each sample by its luma');
  const sums = SAMPLES.map((name) => reference[name]);
  const products = sums.map((sample, index) => m.wire(`${SAMPLES[index]}_product`, sample.mul(reference.luma)));
  return { sums, products, last: reference.last };
}

function ofTwoGroups(m: Module, references: Source<ReferenceItem>, variant: TwoModelVariant): Source<Moments> {
  const judged = withThreshold(m, references, variant).map((data) => ({
    ...termsOf(m, data),
    threshold: data.threshold,
    isBright: data.luma.gt(data.threshold).and(data.twoModels ?? 0),
  }));
  const terms = registerSlice(m, 'term', judged);
  m.comment('Add up the darker and the brighter group');
  const group = grouped(m, 'groups', terms);
  const { isBright, threshold } = terms.data;
  const dark = accumulate(m, 'dark_', group, terms.data, isBright.not(), mostReferences(variant));
  const bright = accumulate(m, 'bright_', group, terms.data, isBright, mostReferences(variant));
  const kept = m.delay('threshold', threshold, { enable: group.take });

  m.comment('The brighter group leaves first. If it is empty, no luma is above the threshold');
  const hasBright = m.wire('has_bright', bright.count.ne(0));
  const brightDone = m.register('bright_done', flag, { reset: 0, doc: 'The brighter group has left' });
  const brightTurn = m.wire('brighter_turn', hasBright.and(brightDone.not()));
  const turns = repeat(m, 'group', group.complete, brightTurn.not());
  brightDone.load([turns.fire, brightTurn]);
  return turns.map(() => ({
    ...choose(m, 'group', [[brightTurn, bright]], dark),
    bright: brightTurn,
    threshold: m.wire('group_threshold', hasBright.mux(kept, uint(variant.bitDepth).max)),
  }));
}

/** The sums that a regression needs: of each block, or with two models of each group that is not empty. */
export function sumMoments(m: Module, references: Source<ReferenceItem>, variant: PredictorVariant): Source<Moments> {
  if (variant.twoModels) return ofTwoGroups(m, references, variant);
  const terms = registerSlice(
    m,
    'term',
    references.map((data) => termsOf(m, data)),
  );
  m.comment('Add them up');
  const group = grouped(m, 'totals', terms);
  return group.complete.map(() => accumulate(m, '', group, terms.data, constant(1), mostReferences(variant)));
}

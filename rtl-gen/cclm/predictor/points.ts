import { COMPONENTS } from '../../../model/cclm/predictor/settings.js';
import { at, choose, mapValues, upTo, type Module, type Signal, type Signals, type Source } from '../../hdl/index.js';
import { grouped } from './parts.js';
import type { PointsItem as Points, ReferenceItem } from './streams.js';

export type Reference = Record<'luma' | 'cb' | 'cr', Signal>;
export type References = Record<keyof Reference, readonly Signal[]>;

/** Each reducer gives Cb's points and then Cr's. */
export type Reducer = (m: Module, references: Source<ReferenceItem>, cuts: readonly string[]) => Reduced;
export type Reduced = { points: Source<Points>; latency: number };

export const samplesOf = ({ luma, cb, cr }: ReferenceItem): Reference => ({ luma, cb, cr });

export const pointsOf = (low: Reference, high: Reference): Points[] =>
  COMPONENTS.map((component) => ({ minY: low.luma, maxY: high.luma, minC: low[component], maxC: high[component] }));

/** The low and the high of two, where `swap` says that the first is the high one. */
export function order<P extends Signals>(
  m: Module,
  name: string,
  swap: Signal,
  first: P,
  second: P,
  doc?: string,
): [P, P] {
  const when = m.wire(`${name}_swap`, swap, doc);
  return [choose(m, `${name}_low`, [[when, second]], first), choose(m, `${name}_high`, [[when, first]], second)];
}

/** Several references as one stream item, and back. */
export const bundle = (references: readonly Reference[]): References => ({
  luma: references.map(({ luma }) => luma),
  cb: references.map(({ cb }) => cb),
  cr: references.map(({ cr }) => cr),
});
export const unbundle = ({ luma, cb, cr }: References): Reference[] =>
  luma.map((_, i) => ({ luma: luma[i], cb: cb[i], cr: cr[i] }));

export function storePicks(m: Module, references: Source<ReferenceItem>): Source<References> {
  m.comment('Store the picks. A lone one fills every slot, and a pair p0, p1 becomes p1, p0, p1, p0');
  const { take, complete } = grouped(m, 'picks', references);
  const { last } = references.data;
  const slot = m.register('slot', upTo(3), { reset: 0, doc: "The block's picks so far" });
  slot.load([take, last.mux(0, slot.add(1).low(2))]);
  const endsPair = m.wire('ends_pair', slot.eq(1).and(last), 'The block has only two picks');
  const owners = [endsPair, slot.eq(1).and(last.not()), endsPair.or(slot.eq(2)), slot.eq(3)];
  const isOwn = m.array('own_slots', owners, 'The slots that a pick after the first goes to');
  const pick = m.loop('pick', owners.length);
  const enable = m.wire('store', take.and(slot.eq(0).or(at(isOwn, pick))));
  const stored = mapValues(samplesOf(references.data), (sample, key) =>
    pick.each(m.delay(`pick_${key}`, sample, { enable, doc: key === 'luma' ? 'pSelDsY' : 'pSelC' })),
  );
  return complete.map(() => stored);
}

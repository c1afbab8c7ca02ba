import type { EstimatorSettings } from '../../../model/sao/estimator/settings.js';
import { BAND_BITS, EDGE_CLASS_COUNT, HEADER_BINS, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import {
  concat,
  extract,
  flag,
  localparam,
  oneHot,
  pack,
  uint,
  unpack,
  widthOf,
  type Module,
  type Signal,
  type Wire,
} from '../../hdl/index.js';
import { skipAdders } from '../../hdl/arithmetic/adders.js';
import type { ParameterSignals } from '../fields.js';
import { costRange, type PricedOffset } from './mean-offset.js';
import { FIRST_BAND, firstBand, listingOf } from './statistic-fields.js';
import { SaoType } from '../codes.js';

/** A candidate's kind is its edge class, or this for any band position. */
const BAND_KIND = localparam('KIND_BAND', EDGE_CLASS_COUNT, "A candidate's kind, if that is not an edge class");
const KINDS = EDGE_CLASS_COUNT + 1;

export type ChoiceControls = Readonly<
  Record<'start' | 'isCb' | 'isCr' | 'showCb' | 'lambda' | 'decided' | 'nextIndex', Signal>
> & { readonly startCost: Wire };

export interface Choice {
  /** High for the cycle in which a component's last candidate is weighed. */
  readonly finishing: Signal;
  /** The winner's; with `showCb`, its Cb half. */
  readonly parameters: ParameterSignals;
  readonly cost: Signal;
}

/** The bins of a candidate with four zero offsets, beyond those of SAO off. Cr has no type or edge class. */
function leastBins(isBand: Signal, isCr: Signal): Signal {
  const { off, type, edgeClass, bandPosition } = HEADER_BINS;
  const edge = OFFSET_COUNT;
  const band = OFFSET_COUNT + bandPosition;
  const bins = (name: string, count: number, doc: string): Signal =>
    localparam(`${name}_BINS`, count, `The least bins of ${doc}`);
  return isCr.mux(
    isBand.mux(bins('CR_BAND', band, "Cr's band candidate"), bins('CR_EDGE', edge, "Cr's edge candidate")),
    isBand.mux(
      bins('BAND', band + type - off, 'a band candidate'),
      bins('EDGE', edge + edgeClass + type - off, 'an edge candidate'),
    ),
  );
}

/** Each of these masks leaves at most one bit of any `leastBins`. */
const BIN_SHARES = [0b0001, 0b0010, 0b1100, 0];

/**
 * Any four totals in a row have each remainder of the index once. Three start from a bit of the least bins times lambda, and
 * the fourth from Cb's cost, so a candidate's fixed cost needs no adder or multiplier.
 */
export function shareOfFixedCost(m: Module, { nextIndex, isCr, lambda }: ChoiceControls, cbCost: Signal): Signal {
  const bins = m.wire('least_bins', leastBins(m.wire('next_is_band', nextIndex.ge(firstBand)), isCr));
  const share = m.wire('bins_share', bins.and(m.select('share_mask', nextIndex.low(2), BIN_SHARES)));
  const addsCb = m.wire('adds_cb', isCr.and(nextIndex.low(2).eq(OFFSET_COUNT - 1)));
  return oneHot([...times(share.width, (bit) => [share.bit(bit), lambda.shl(bit)] as const), [addsCb, cbCost]]);
}

/** The cost of the four latest offsets, a cycle after the fourth. */
function sumFour(m: Module, { cost, valid }: PricedOffset): Signal {
  let partial = m.delay('cost_of_1', cost, { enable: valid });
  for (let count = 2; count < OFFSET_COUNT; count++) {
    partial = m.delay(`cost_of_${count}`, skipAdders.add(m, `sum_of_${count}`, [partial, cost], cost.range), {
      enable: valid,
    });
  }
  return m.delay('candidate_cost', skipAdders.add(m, `sum_of_${OFFSET_COUNT}`, [partial, cost], cost.range));
}

/**
 * Makes a candidate of each edge class and of any four consecutive bands, and keeps the cheapest. Cb only stores its
 * best of each kind; Cr's candidates then carry the cost of Cb's of the same kind.
 */
export function chooseParameters(
  m: Module,
  priced: PricedOffset,
  controls: ChoiceControls,
  settings: EstimatorSettings,
): Choice {
  const { start, isCb, showCb, decided } = controls;
  m.comment('Candidates: the four latest offsets');
  const nextKind = m.wire('kind', priced.index.ge(firstBand).mux(BAND_KIND, priced.index.bits(3, 2)));
  const cost = sumFour(m, priced);
  const offsets: Signal[] = [];
  for (let slot = OFFSET_COUNT - 1; slot >= 0; slot--) {
    offsets.unshift(m.delay(`candidate_offset${slot}`, offsets[0] ?? priced.offset, { enable: priced.valid }));
  }
  const firstWindowEnd = localparam('FOURTH_BAND', FIRST_BAND + OFFSET_COUNT - 1, 'Completes the first band candidate');
  const complete = priced.index
    .low(2)
    .eq(OFFSET_COUNT - 1)
    .or(priced.index.ge(firstWindowEnd));
  const valid = m.delay('candidate_valid', priced.valid.and(complete), { reset: 0 });
  const kind = m.delay('candidate_kind', nextKind);
  const position = m.delay('candidate_position', priced.index.sub(firstWindowEnd).low(BAND_BITS));
  const firstOfKind = m.delay('first_of_kind', priced.index.le(firstWindowEnd));
  const last = m.delay('last_candidate', priced.index.eq(listingOf(settings).last));

  m.comment('The cheapest so far, starting from SAO off. The earlier one wins a tie');
  const better = m.forward('better', flag);
  const best = (name: string, value: Signal): Signal => {
    const register = m.register(`best_${name}`, value.range);
    register.load([start, 0], [better, value]);
    return register;
  };
  const packed = m.wire('candidate_offsets', pack(offsets, priced.offset.range));
  const bestCost = best('cost', cost);
  const bestKind = best('kind', kind);
  const bestPosition = best('position', position);
  const bestOffsets = best('offsets', packed);
  const on = m.register('best_on', flag);
  on.load([start, 0], [better, 1]);
  better.drive(valid.and(cost.lt(bestCost).or(isCb.and(firstOfKind))));

  m.comment("Cb's best of each kind. Its cost is fetched while Cr's first three offsets of that kind are found");
  const storeCb = m.wire('store_cb', better.and(isCb));
  const ownCost = costRange(settings, 1);
  const costBits = widthOf(ownCost);
  const store = m.memory('cb_best', KINDS, uint(packed.width + costBits), settings.smallMemories, {
    ignoresCollisions: true,
  });
  store.write(storeCb, kind, concat([packed, packed.width], [cost.low(costBits), costBits]));
  const wanted = m.wire('cb_kind', decided.mux(bestKind, nextKind));
  const word =
    settings.smallMemories !== 'flops'
      ? store.readRegistered('cb_word', 1, wanted)
      : m.wire('cb_word', store.read(m.delay('cb_kind', wanted)));
  const cbCost = m.wire('cb_cost', extract(word, 0, ownCost));
  const cbOffsets = m.wire('cb_offsets', word.shr(costBits));
  const cbPosition = m.delay('cb_position', position, { enable: storeCb });

  m.comment("The next total's share of lambda times the candidate's least bins, or of Cb's cost");
  controls.startCost.drive(shareOfFixedCost(m, controls, cbCost).narrow(ownCost));

  m.comment('The parameters that were chosen');
  const shown = m.wire('chosen_offsets', showCb.and(on).mux(cbOffsets, bestOffsets));
  return {
    finishing: m.wire('finishing', valid.and(last)),
    parameters: {
      type: m.wire('chosen_type', on.mux(bestKind.eq(BAND_KIND).mux(SaoType.BAND, SaoType.EDGE), SaoType.OFF)),
      edgeClass: m.wire('chosen_edge_class', bestKind.low(2)),
      bandPosition: m.wire('chosen_position', showCb.mux(cbPosition, bestPosition)),
      offsets: unpack(shown, OFFSET_COUNT, priced.offset.range).map((offset, slot) =>
        m.wire(`chosen_offset${slot}`, offset),
      ),
    },
    cost: bestCost,
  };
}

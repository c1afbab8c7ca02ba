import { BAND_BITS, EDGE_CLASS_COUNT, HEADER_BINS, OFFSET_COUNT } from '../../../model/sao/tables.js';
import { times } from '../../../support/arrays.js';
import {
  all,
  concat,
  extract,
  flag,
  localparam,
  oneHot,
  splitWord,
  uint,
  widthOf,
  type Module,
  type Signal,
  type Wire,
} from '../../hdl/index.js';
import type { ParameterSignals } from '../fields.js';
import { arithmeticOf } from './arithmetic.js';
import type { Sized } from './limits.js';
import { costRange, type PricedOffset } from './mean-offset.js';
import { FIRST_BAND, firstBand, listingOf } from './statistic-fields.js';
import { SaoType } from '../codes.js';

/** A candidate's kind is its edge class, or this for any band position. */
const BAND_KIND = localparam('KIND_BAND', EDGE_CLASS_COUNT, "A candidate's kind, if that is not an edge class");
const KINDS = EDGE_CLASS_COUNT + 1;

export type ChoiceControls = Readonly<
  Record<'start' | 'isCb' | 'isCr' | 'fetchCb' | 'showCb' | 'lambda' | 'nextIndex', Signal>
> & {
  readonly startCost: Wire;
};

export interface Choice {
  /** High for the cycle in which a component's last candidate is weighed. */
  readonly finishing: Signal;
  /** The winner's; with `showCb`, its Cb half. */
  readonly parameters: ParameterSignals;
  readonly cost: Signal;
}

export const CHOICE_DOCS = {
  finishing: 'The last candidate is being weighed',
  cost: 'Distortion + lambda * bins of the cheapest candidate, against SAO off',
  type: 'SaoTypeIdx',
  edgeClass: 'SaoEoClass',
  offsets: 'The signed offsets, the first in the lowest bits',
};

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
  const bins = m.wire(
    'least_bins',
    leastBins(m.wire('next_is_band', nextIndex.ge(firstBand)), isCr),
    'With four offsets of 0, beyond those of SAO off',
  );
  const mask = m.rom('share_mask', BIN_SHARES, nextIndex.low(2), {
    doc: "Masks that each leave at most one of the least bins' bits, so a shift multiplies by it",
  });
  const share = m.wire('bins_share', bins.and(mask));
  const addsCb = m.wire('adds_cb', isCr.and(nextIndex.low(2).eq(OFFSET_COUNT - 1)));
  return oneHot([...times(share.width, (bit) => [share.bit(bit), lambda.shl(bit)] as const), [addsCb, cbCost]]);
}

/** The cost of the four latest offsets, a cycle after the fourth. */
function sumFour(m: Module, { cost, valid }: PricedOffset, completes: Signal, settings: Sized): Signal {
  const plusCost = (count: number, partial: Signal): Signal =>
    arithmeticOf(settings).add(m, `sum_of_${count}`, [partial, cost], cost.range);
  let partial = m.delay('cost_of_1', cost, { enable: valid, doc: 'cost_of_N is that of the N latest offsets' });
  for (let count = 2; count < OFFSET_COUNT; count++)
    partial = m.delay(`cost_of_${count}`, plusCost(count, partial), { enable: valid });
  return m.delay('candidate_cost', plusCost(OFFSET_COUNT, partial), { enable: completes });
}

/** `offsets` is one word. */
type Candidate = Record<'cost' | 'offsets' | 'kind' | 'position', Signal>;

function formCandidates(
  m: Module,
  priced: PricedOffset,
  settings: Sized,
): Candidate & Record<'valid' | 'nextKind' | 'firstOfKind' | 'last', Signal> {
  const { index, offset } = priced;
  m.comment('Candidates: the four latest offsets');
  const fourthBand = localparam('FOURTH_BAND', FIRST_BAND + OFFSET_COUNT - 1, 'Completes the first band candidate');
  const nextKind = m.wire('kind', index.ge(firstBand).mux(BAND_KIND, index.bits(3, 2)), 'The edge class, or KIND_BAND');
  const isFourth = index.low(2).eq(OFFSET_COUNT - 1);
  const enable = m.wire('completes_candidate', priced.valid.and(isFourth.or(index.ge(fourthBand))));
  const cost = sumFour(m, priced, enable, settings);
  const offsets = m.register('candidate_offsets', uint(OFFSET_COUNT * offset.width), {
    doc: 'The latest is in the top bits',
  });
  offsets.load([
    priced.valid,
    concat([offset.low(offset.width), offset.width], [offsets.shr(offset.width), offsets.width - offset.width]),
  ]);
  return {
    nextKind,
    cost,
    offsets,
    valid: m.delay('candidate_valid', enable, { reset: 0 }),
    kind: m.delay('candidate_kind', nextKind, { enable }),
    position: m.delay('candidate_position', index.sub(fourthBand).low(BAND_BITS), { enable, doc: 'sao_band_position' }),
    firstOfKind: m.delay('first_of_kind', index.le(fourthBand), { enable }),
    last: m.delay('last_candidate', index.eq(listingOf(settings).last), { enable }),
  };
}

/** Stores a candidate of Cb's under its kind, and gives the one of the kind that was `wanted` at the latest `read`. */
function storeCb(
  m: Module,
  candidate: Candidate,
  { write, read, wanted }: Record<'write' | 'read' | 'wanted', Signal>,
  settings: Sized,
): Omit<Candidate, 'kind'> {
  const { offsets, cost, kind, position } = candidate;
  const ownCost = costRange(settings, 1);
  const costBits = widthOf(ownCost);
  const store = m.memory('cb_best', KINDS, uint(offsets.width + costBits), settings.smallMemories, {
    ignoresCollisions: true,
    doc: '{offsets, cost}',
  });
  store.write(write, kind, concat([offsets, offsets.width], [cost.low(costBits), costBits]));
  const word =
    settings.smallMemories !== 'flops'
      ? store.readRegistered('cb_word', read, wanted)
      : m.wire('cb_word', store.read(m.delay('cb_kind', wanted, { enable: read })));
  return {
    cost: m.wire('cb_cost', extract(word, 0, ownCost)),
    offsets: m.wire('cb_offsets', word.shr(costBits)),
    position: m.delay('cb_position', position, {
      enable: write,
      doc: 'The bands come last, so this stays with their best',
    }),
  };
}

function choose(m: Module, priced: PricedOffset, controls: ChoiceControls, settings: Sized): Choice {
  const { start, isCb, isCr, fetchCb, showCb } = controls;
  const candidate = formCandidates(m, priced, settings);

  m.comment('The cheapest so far, starting from SAO off. The earlier one wins a tie');
  const cost = m.register('best_cost', candidate.cost.range, { doc: CHOICE_DOCS.cost });
  const isBetter = candidate.cost.lt(cost).or(isCb.and(candidate.firstOfKind));
  const better = m.wire('better', candidate.valid.and(isBetter), 'Cb starts afresh with each kind');
  const best = (name: string, value: Signal, register = m.register(`best_${name}`, value.range)): Signal => {
    register.load([start, 0], [better, value]);
    return register;
  };
  best('cost', candidate.cost, cost);
  const [kind, position, offsets] = (['kind', 'position', 'offsets'] as const).map((key) => best(key, candidate[key]));
  const on = m.register('best_on', flag, { doc: 'A candidate has beaten SAO off' });
  on.load([start, 0], [better, 1]);

  m.comment(
    "Cb's best of each kind. Its cost is fetched with Cr's first offset of that kind, and needed for the fourth",
  );
  const access = {
    write: m.wire('store_cb', better.and(isCb)),
    read: m.wire('read_cb', fetchCb.or(all(isCr, priced.valid, priced.index.low(2).eq(0), priced.index.le(firstBand)))),
    wanted: m.wire('cb_kind', fetchCb.mux(kind, candidate.nextKind)),
  };
  const cb = storeCb(m, candidate, access, settings);

  m.comment(
    "A candidate's fixed cost is shared out: three totals start from a part of lambda times its least bins, and the fourth from Cb's cost",
  );
  controls.startCost.drive(shareOfFixedCost(m, controls, cb.cost).narrow(cb.cost.range));

  m.comment('The parameters that were chosen');
  const shown = m.wire('chosen_offsets', showCb.and(on).mux(cb.offsets, offsets), CHOICE_DOCS.offsets);
  return {
    finishing: m.wire('finishing', candidate.valid.and(candidate.last), CHOICE_DOCS.finishing),
    parameters: {
      type: m.wire(
        'chosen_type',
        on.mux(kind.eq(BAND_KIND).mux(SaoType.BAND, SaoType.EDGE), SaoType.OFF),
        CHOICE_DOCS.type,
      ),
      edgeClass: m.wire('chosen_edge_class', kind.low(2), CHOICE_DOCS.edgeClass),
      bandPosition: m.wire('chosen_position', showCb.mux(cb.position, position), 'sao_band_position'),
      offsets: splitWord(shown, OFFSET_COUNT, priced.offset.range),
    },
    cost,
  };
}

export function chooseParameters(m: Module, priced: PricedOffset, controls: ChoiceControls, settings: Sized): Choice {
  return m.part(
    'choice',
    'The cheapest type and offsets.',
    "Each edge class is a candidate, and so are any four consecutive bands. A candidate's kind is its edge class, or " +
      "bands. Cb and Cr must choose the same kind, so Cb only stores its best of each. Cr's candidates then carry " +
      "the cost of Cb's of the same kind, and the winner holds for both.",
  )(() => choose(m, priced, controls, settings));
}

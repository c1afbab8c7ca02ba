// From a row of places that may each hold a bin, to the encoder's lanes.
import { contextCount } from '../../model/cabac/context-tables.js';
import type { Standard } from '../../model/settings.js';
import { times } from '../../support/arrays.js';
import {
  all,
  concat,
  extract,
  field,
  flag,
  lanes,
  minimum,
  oneHot,
  Source,
  uint,
  upTo,
  widthOf,
} from '../hdl/index.js';
import type { Fields, Module, Signal, Value } from '../hdl/index.js';
import { binFields, LaneKind, type BinItem } from './encoder/streams.js';
import { ranksOf } from './bit-sets.js';

export interface LaneFormat {
  readonly standard: Standard;
  readonly binsPerCycle: number;
  readonly groupBins: number;
}

export type BinLanes = Pick<BinItem, 'kind' | 'context' | 'value' | 'count'>;

/** The lanes of the encoder's input, and the end of what they belong to. */
export function laneFields({ standard, binsPerCycle, groupBins }: LaneFormat, whole: string): Fields {
  const own = binFields({ standard, binsPerCycle: 1, bypassBins: groupBins, wavefront: false });
  const widened = (key: keyof BinLanes): Fields[string] => lanes(binsPerCycle, own[key], own[key].doc ?? '');
  return {
    kind: lanes(binsPerCycle, LaneKind.through('BYPASS'), 'What the lane holds; the empty ones come last'),
    context: widened('context'),
    value: widened('value'),
    count: widened('count'),
    last: field(flag, `The ${whole}'s last item, which may have no bin`),
  };
}

/** A context bin, or with `count` a group of bypass bins. */
export interface Slot {
  readonly name: string;
  readonly isUsed: Signal;
  readonly value: Value;
  readonly context?: Value;
  readonly count?: Value;
}

/** A run of bypass bins, the last in bit 0 and with zeros above the first. Only its first group may be short. */
export function bypassSlots(m: Module, name: string, bits: Signal, length: Signal, groupBins: number): Slot[] {
  return times(Math.ceil(Number(length.range.max) / groupBins), (group) => {
    const low = group * groupBins;
    const from = m.wire(`${name}_from_bit_${low}`, length.sub(low).narrow(upTo(length.range.max)));
    return {
      name: `${name}_${group}`,
      isUsed: length.gt(low),
      value: bits.shr(low).low(groupBins),
      count: minimum(from, groupBins),
    };
  }).reverse();
}

/** Gives the slots in use, in order, in as few items as hold them. A row without any gives an item only if it `ends`. */
export function pickLanes(
  m: Module,
  rows: Source,
  slots: readonly Slot[],
  ends: Signal,
  format: LaneFormat,
): Source<BinLanes & { last: Signal }> {
  const { standard, binsPerCycle, groupBins } = format;
  const ranges = {
    value: uint(groupBins),
    count: upTo(groupBins),
    context: upTo(contextCount(standard) - 1),
    kind: LaneKind.through('BYPASS'),
  };
  const countBits = widthOf(ranges.count);
  const contextBits = widthOf(ranges.context);
  m.comment('Each slot as a lane would hold it: {kind, context, count, value}');
  const used = slots.map(({ name, isUsed }) => m.wire(`${name}_used`, isUsed));
  const words = slots.map(({ name, value, context = 0, count }) => {
    const kind = count === undefined ? LaneKind.CONTEXT : LaneKind.BYPASS;
    return m.wire(
      `${name}_slot`,
      concat([kind, 2], [context, contextBits], [count ?? 0, countBits], [value, groupBins]),
    );
  });

  m.comment("A slot's rank among those in use gives its turn and its lane");
  const ranks = ranksOf(m, 'used', used);
  const total = ranks[slots.length];
  const laneBits = Math.log2(binsPerCycle);
  const turn = m.register('turn', upTo(Math.ceil(slots.length / binsPerCycle) - 1), { reset: 0 });
  const isLastTurn = m.wire('is_last_turn', total.le(m.wire('next_turn', turn.add(1)).shl(laneBits)));
  const due = slots.map(({ name }, at) => m.wire(`${name}_due`, used[at].and(ranks[at].shr(laneBits).eq(turn))));
  const picked = times(binsPerCycle, (lane) =>
    m.wire(`picked_${lane}`, oneHot(words.map((word, at) => [all(due[at], ranks[at].low(laneBits).eq(lane)), word]))),
  );
  const ready = m.forward('picked_ready', flag);
  rows.ready.drive(ready.and(isLastTurn));
  turn.load([rows.valid.and(ready), isLastTurn.mux(0, turn.add(1).narrow(turn.range))]);
  const part = (key: keyof BinLanes, low: number): Signal[] => picked.map((word) => extract(word, low, ranges[key]));
  return new Source(rows.valid.and(total.ne(0).or(ends)), ready, {
    value: part('value', 0),
    count: part('count', groupBins),
    context: part('context', groupBins + countBits),
    kind: part('kind', groupBins + countBits + contextBits),
    last: ends.and(isLastTurn),
  });
}

// From a row of places that may each hold a bin, to the encoder's lanes.
import { contextCount } from '../../model/cabac/context-tables.js';
import type { Standard } from '../../model/settings.js';
import {
  all,
  at,
  concat,
  extract,
  field,
  filter,
  flag,
  lanes,
  minimum,
  oneHot,
  repeat,
  uint,
  upTo,
  widthOf,
} from '../hdl/index.js';
import type { Fields, Index, Module, Signal, Source, Value } from '../hdl/index.js';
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

/** A context bin, or with `count` a group of bypass bins. With `each` it is a run of them, one for each pass. */
export interface Slot {
  readonly name: string;
  readonly isUsed: Signal;
  readonly value: Value;
  readonly context?: Value;
  readonly count?: Value;
  readonly each?: Index;
  /** The run is coded from its last pass down. */
  readonly descends?: boolean;
}

/** A run of bypass bins, the last in bit 0 and with zeros above the first. Only its first group may be short. */
export function bypassSlots(m: Module, name: string, bits: Signal, length: Signal, groupBins: number): Slot {
  const group = m.loop('group', Math.ceil(Number(length.range.max) / groupBins));
  const low = group.mul(groupBins);
  const from = m.wire(`${name}_left`, length.sub(low).narrow(upTo(length.range.max)), 'The bins from this group up');
  return {
    name,
    isUsed: length.gt(low),
    value: m.wire(`${name}_group`, bits.shr(low).low(groupBins)),
    count: minimum(from, groupBins),
    each: group,
    descends: true,
  };
}

/** Gives the slots in use, in order, in as few items as hold them. A row without any gives an item only if it `ends`. */
export function pickLanes(
  m: Module,
  rows: Source,
  runs: readonly Slot[],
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
  const inOrder = ({ each, descends }: Slot, signal: Signal): Signal[] => {
    const passes = each?.each(signal) ?? [signal];
    return descends ? passes.toReversed() : passes;
  };
  m.comment('Each slot as a lane would hold it: {kind, context, count, value}');
  const flags = runs.flatMap((run) => inOrder(run, m.wire(`${run.name}_used`, run.isUsed)));
  const words = runs.flatMap((run) => {
    const { name, value, context = 0, count } = run;
    const kind = count === undefined ? LaneKind.CONTEXT : LaneKind.BYPASS;
    return inOrder(
      run,
      m.wire(`${name}_slot`, concat([kind, 2], [context, contextBits], [count ?? 0, countBits], [value, groupBins])),
    );
  });

  m.comment("A slot's rank among those in use gives its turn and its lane");
  const used = m.word('used', flags, 'A bit for each slot, in coding order');
  const { ranks, total } = ranksOf(m, 'slots', used, flags.length);
  const laneBits = Math.log2(binsPerCycle);
  const turn = m.register('turn', upTo(Math.ceil(flags.length / binsPerCycle) - 1), {
    reset: 0,
    doc: 'The items that this row has given',
  });
  const isLastTurn = m.wire('is_last_turn', total.le(m.wire('next_turn', turn.add(1)).shl(laneBits)));
  const slot = m.loop('slot', flags.length);
  const due = slot.each(m.wire('is_due', used.bit(slot).and(at(ranks, slot).shr(laneBits).eq(turn))));
  const lane = m.loop('lane', binsPerCycle);
  const picked = m.wire(
    'picked',
    oneHot(words.map((word, own) => [all(due[own], ranks[own].low(laneBits).eq(lane)), word])),
  );
  const turns = filter(m, 'picked', repeat(m, 'turn', rows, isLastTurn), m.wire('gives_item', total.ne(0).or(ends)));
  turn.load([turns.fire, isLastTurn.mux(0, turn.add(1).narrow(turn.range))]);
  const part = (key: keyof BinLanes, low: number): Signal[] =>
    lane.each(m.wire(`picked_${key}`, extract(picked, low, ranges[key])));
  return turns.map(() => ({
    value: part('value', 0),
    count: part('count', groupBins),
    context: part('context', groupBins + countBits),
    kind: part('kind', groupBins + countBits + contextBits),
    last: ends.and(isLastTurn),
  }));
}

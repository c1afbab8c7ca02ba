import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import { all, any, at, flag, increment, localparam, offer, registerSlice, repeat, upTo } from '../../hdl/index.js';
import type { Module, Signal, Source } from '../../hdl/index.js';
import { bankCount, type Store } from './store.js';
import { EncoderCommand, LaneKind, type BinItem } from './streams.js';
import { sweepLength, sweptContext } from './sweep.js';
import { lastContext } from '../probability.js';

export type AddressedItem = BinItem & { readonly address: readonly Signal[] };

/** Empties the lanes that follow a terminate bin of 1. */
function kindsUpToFlush(m: Module, { kind, value }: BinItem, codes: Signal): Signal[] {
  let open = codes;
  const kinds = kind.map((own, lane) => {
    const kept = m.wire(`open_kind_${lane}`, open.mux(own, LaneKind.EMPTY));
    open = m.wire(`open_after_${lane}`, open.and(own.eq(LaneKind.TERMINATE).and(value[lane].bit(0)).not()));
    return kept;
  });
  return m.array('open_kinds', kinds);
}

/** Turns each command into a sweep: items whose lanes name every context in turn. */
function expandCommands(m: Module, bins: Source<BinItem>, settings: EncoderSettings): Source<BinItem> {
  const { command, sliceQp, initType, context } = bins.data;
  const lastGroup = sweepLength(settings) - 1;

  m.comment('A command sweeps the lanes over every context');
  const sweep = m.register('sweep', command.range, {
    reset: EncoderCommand.CODE,
    doc: 'The command under way, or CODE',
  });
  const group = m.register('sweep_group', upTo(lastGroup));
  const sweeping = m.wire('sweeping', sweep.ne(EncoderCommand.CODE));
  const atEnd = m.wire(
    'sweep_ends',
    group.eq(localparam('LAST_GROUP', lastGroup, 'A sweep ends with this group of contexts')),
  );
  const idle = m.wire('idle', sweeping.not());
  const codes = m.wire('codes', all(idle, bins.valid, command.eq(EncoderCommand.CODE)));
  const expanded = offer(
    m,
    'expanded',
    m.wire('expanded_valid', sweeping.or(codes), 'An item is on offer, of bins or of a sweep'),
    {},
  );
  const { ready } = expanded;
  bins.ready.drive(idle.and(ready));
  sweep.load([bins.fire, command], [all(sweeping, ready, atEnd), EncoderCommand.CODE]);
  const starts = m.wire('starts_sweep', bins.fire.and(command.ne(EncoderCommand.CODE)));
  group.load([starts, 0], [all(sweeping, ready, atEnd.not()), increment(group)]);

  const lane = m.loop('lane', context.length);
  const own = at(kindsUpToFlush(m, bins.data, codes), lane);
  const swept = m.wire('swept_context', sweptContext(group, lane, settings));
  const kind = m.wire(
    'kind',
    sweeping.and(swept.le(lastContext(settings.standard))).mux(LaneKind.CONTEXT, own),
    'What the lane holds',
  );
  return expanded.map(() => ({
    ...bins.data,
    command: sweep,
    sliceQp: m.delay('sweep_qp', sliceQp, { enable: starts, isCopy: true }),
    initType: m.delay('sweep_init_type', initType, { enable: starts, isCopy: true }),
    kind: lane.each(kind),
    context: lane.each(
      m.wire('context_index', sweeping.mux(swept.narrow(context[0].range), at(context, lane)), "The lane's context"),
    ),
  }));
}

/** Issues an item in several parts if its lanes need different rows of one bank. Each part is as long as it can be. */
function splitClashes(
  m: Module,
  items: Source<AddressedItem>,
  clash: NonNullable<Store['clash']>,
): Source<AddressedItem> {
  const { kind, address } = items.data;

  m.comment('A lane that clashes with an earlier one waits for the next cycle, and so do the lanes after it');
  const issued = kind.slice(0, -1).map((_, lane) => m.register(`issued_${lane}`, flag, { reset: 0 }));
  const due = kind.map((_, lane) => issued[lane]?.not() ?? 1);
  const reads = kind.map((own, lane) => m.wire(`needs_bank_${lane}`, all(due[lane], own.eq(LaneKind.CONTEXT))));
  const waits: Signal[] = [];
  reads.forEach((read, lane) => {
    const rivals = reads.slice(0, lane).map((other, earlier) => other.and(clash(address[earlier], address[lane])));
    waits.push(m.wire(`waits_${lane}`, any(waits[lane - 1] ?? 0, read.and(any(...rivals)))));
  });
  const more = waits[waits.length - 1];
  const parts = repeat(m, 'part', items, more.not());
  issued.forEach((register, lane) => register.load([parts.fire, more.and(waits[lane].not())]));
  const kinds = kind.map((own, lane) => all(due[lane], waits[lane].not()).mux(own, LaneKind.EMPTY));
  return parts.map((item) => ({
    ...item,
    kind: m.array('part_kinds', kinds, 'What each lane holds, in this part of its item'),
  }));
}

export const issueLatency = (settings: EncoderSettings): number =>
  Number(settings.optimise === 'speed' && bankCount(settings) > 1);

/** Items that the store can serve in one cycle each. */
export function issueItems(
  m: Module,
  bins: Source<BinItem>,
  store: Store,
  settings: EncoderSettings,
): Source<AddressedItem> {
  const lane = m.loop('lane', settings.binsPerCycle);
  const items = expandCommands(m, bins, settings).map((item) => ({
    ...item,
    address: lane.each(
      m.wire('address', store.addressOf(at(item.context, lane)), "Of the lane's context in the store"),
    ),
  }));
  if (!store.clash) return items;
  m.comment('A register ahead of the check for clashes');
  return splitClashes(m, issueLatency(settings) > 0 ? registerSlice(m, 'queued', items) : items, store.clash);
}

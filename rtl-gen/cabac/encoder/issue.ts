import type { EncoderSettings } from '../../../model/cabac/encoder/settings.js';
import {
  all,
  any,
  flag,
  increment,
  localparam,
  registerSlice,
  Source,
  upTo,
  type Module,
  type Signal,
} from '../../hdl/index.js';
import { bankCount, type Store } from './store.js';
import { EncoderCommand, LaneKind, type BinItem } from './streams.js';
import { sweepLength, sweptContext } from './sweep.js';
import { lastContext } from '../probability.js';

export type AddressedItem = BinItem & { readonly address: readonly Signal[] };

/** Empties the lanes that follow a terminate bin of 1. */
function kindsUpToFlush(m: Module, { kind, value }: BinItem, codes: Signal): Signal[] {
  let open = codes;
  return kind.map((own, lane) => {
    const kept = m.wire(`open_kind_${lane}`, open.mux(own, LaneKind.EMPTY));
    open = m.wire(`open_after_${lane}`, open.and(own.eq(LaneKind.TERMINATE).and(value[lane].bit(0)).not()));
    return kept;
  });
}

/** Turns each command into a sweep: items whose lanes name every context in turn. */
function expandCommands(m: Module, bins: Source<BinItem>, settings: EncoderSettings): Source<BinItem> {
  const { command, sliceQp, initType, context } = bins.data;
  const lastGroup = sweepLength(settings) - 1;
  const ready = m.forward('expanded_ready', flag);

  m.comment('A command sweeps the lanes over every context');
  const sweep = m.register('sweep', command.range, { reset: EncoderCommand.CODE });
  const group = m.register('sweep_group', upTo(lastGroup));
  const sweeping = m.wire('sweeping', sweep.ne(EncoderCommand.CODE));
  const atEnd = m.wire(
    'sweep_ends',
    group.eq(localparam('LAST_GROUP', lastGroup, 'A sweep ends with this group of contexts')),
  );
  const idle = m.wire('idle', sweeping.not());
  bins.ready.drive(idle.and(ready));
  sweep.load([bins.fire, command], [all(sweeping, ready, atEnd), EncoderCommand.CODE]);
  group.load([idle, 0], [ready.and(atEnd.not()), increment(group)]);

  const codes = m.wire('codes', all(idle, bins.valid, command.eq(EncoderCommand.CODE)));
  const kinds = kindsUpToFlush(m, bins.data, codes);
  const swept = context.map((_, lane) => sweptContext(group, lane, settings));
  return new Source(m.wire('expanded_valid', sweeping.or(codes)), ready, {
    ...bins.data,
    command: sweep,
    sliceQp: m.delay('sweep_qp', sliceQp, { enable: idle }),
    initType: m.delay('sweep_init_type', initType, { enable: idle }),
    kind: kinds.map((kind, lane) =>
      m.wire(`kind_${lane}`, sweeping.and(swept[lane].le(lastContext(settings.standard))).mux(LaneKind.CONTEXT, kind)),
    ),
    context: context.map((own, lane) => m.wire(`context_${lane}`, sweeping.mux(swept[lane].narrow(own.range), own))),
  });
}

/** Issues an item in several parts if its lanes need different rows of one bank. Each part is as long as it can be. */
function splitClashes(
  m: Module,
  items: Source<AddressedItem>,
  clash: NonNullable<Store['clash']>,
): Source<AddressedItem> {
  const { kind, address } = items.data;
  const ready = m.forward('part_ready', flag);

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
  issued.forEach((register, lane) => register.load([items.valid.and(ready), more.and(waits[lane].not())]));
  items.ready.drive(ready.and(more.not()));
  return new Source(items.valid, ready, {
    ...items.data,
    kind: kind.map((own, lane) =>
      m.wire(`part_kind_${lane}`, all(due[lane], waits[lane].not()).mux(own, LaneKind.EMPTY)),
    ),
  });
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
  const items = expandCommands(m, bins, settings).map((item) => ({
    ...item,
    address: item.context.map((context, lane) => m.wire(`address_${lane}`, store.addressOf(context))),
  }));
  if (!store.clash) return items;
  m.comment('A register ahead of the check for clashes');
  return splitClashes(m, issueLatency(settings) > 0 ? registerSlice(m, 'queued', items) : items, store.clash);
}

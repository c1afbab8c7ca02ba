// Between a block's streams of bytes and AXI's, which have a tkeep.
import { times } from '../../support/arrays.js';
import { concat, field, filter, flag, offer, pack, uint } from '../hdl/index.js';
import type { Fields, Module, Signal, Signals, Source, StreamPorts } from '../hdl/index.js';

export function byteFields({ fields: { data, error } }: StreamPorts): Fields {
  const lanes = data.lanes?.count ?? 1;
  return {
    data: field(uint(8 * lanes), 'Only bytes, the first lowest'),
    keep: field(uint(lanes), 'A bit for each byte that counts'),
    last: flag,
    ...(error && { user: field(flag, error.doc) }),
  };
}

/** An item as tdata, tkeep, tlast and tuser. */
export function toTransfer({ data, count, last, error }: Signals): Signals {
  const bytes = [data].flat();
  const keep = concat(...times(bytes.length, (lane) => (count as Signal).gt(lane)).reverse());
  return { data: pack(bytes, uint(8)), keep, last, ...(error && { user: error }) };
}

export type Transfer = Record<'data' | 'keep' | 'last', Signal>;

/** A packet with no byte at all becomes a single 0, so that each packet stays one frame of the block's. */
export function dropNullBytes(m: Module, name: string, transfers: Source<Transfer>): Source<Omit<Transfer, 'keep'>> {
  m.comment('A null byte may bring the tlast, so a byte waits until the next transfer shows whether it is the last');
  const { data, keep, last } = transfers.data;
  const next = filter(m, `${name}_next`, transfers, m.wire(`${name}_counts`, keep.or(last)));
  const isHeld = m.register(`${name}_is_held`, flag, { reset: 0 });
  const enable = m.wire(`${name}_takes_next`, next.fire);
  const held = m.delay(`${name}_held`, keep.mux(data, 0), { enable });
  const heldIsLast = m.delay(`${name}_held_is_last`, last, { enable });
  const closes = m.wire(
    `${name}_closes`,
    isHeld.and(heldIsLast.not()).and(keep.not()),
    'A null byte ends the held one',
  );
  const valid = m.wire(`${name}_byte_valid`, isHeld.and(heldIsLast.or(next.valid)));
  const bytes = offer(m, `${name}_byte`, valid, { data: held, last: heldIsLast.or(keep.not()) });
  next.ready.drive(isHeld.not().or(bytes.ready));
  isHeld.load([enable, closes.not()], [bytes.fire, 0]);
  return bytes;
}

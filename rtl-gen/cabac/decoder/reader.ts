import { times } from '../../../support/arrays.js';
import {
  concat,
  flag,
  localparam,
  lookup,
  priority,
  uint,
  upTo,
  type Module,
  type Signal,
  type SignalsOf,
  type Source,
  type Value,
} from '../../hdl/index.js';
import type { ByteFields } from './streams.js';

const BUFFER_BYTES = 3;
const BUFFER_BITS = 8 * BUFFER_BYTES;
const EMPTY = localparam('BUFFER_EMPTY', BUFFER_BITS, 'The position when every bit has been read');

/** A window on the substream's bits. Past the last byte it shows zeros, so it never waits for more. */
export interface BitReader {
  /** Whether the window is filled. */
  readonly filled: Signal;
  /** Whether the last byte has been taken in. */
  readonly ended: Signal;
  /** The bit under the pointer and the eight after it. */
  readonly window: Signal;
  /** From the pointer to the next byte boundary: 1 to 8 bits. */
  readonly toBoundary: Signal;
  /** Whether those bits are a 1 and then zeros. */
  readonly atStopBit: Signal;
  /** Whether the bit this far past the pointer lies beyond the last byte. */
  isPadding(distance: Signal): Signal;
  /** The pointer's next value, if it passes this many bits. */
  after(bits: Value): Signal;
  moveTo(position: Signal): void;
}

/** While `dropping`, bytes are thrown away. `reopen` ends that, and begins the next substream. */
export function readBits(m: Module, bytes: Source<SignalsOf<ByteFields>>, dropping: Signal, reopen: Signal): BitReader {
  m.comment('Bit reader: three bytes, the newest lowest, and a pointer that counts from the top');
  const position = m.register('position', upTo(BUFFER_BITS), { reset: EMPTY, doc: 'Of the latest bit that was read' });
  const ended = m.register('ended', flag, { reset: 0 });
  const room = m.wire('room_for_byte', position.shr(3).ne(0));
  const push = m.wire('push_byte', room.and(ended.or(bytes.valid)));
  bytes.ready.drive(room.and(ended.not()));
  ended.load([reopen, 0], [bytes.fire.and(bytes.data.last), 1]);
  const buffer = m.register('buffer', uint(BUFFER_BITS));
  buffer.load([push, concat([buffer.low(BUFFER_BITS - 8), BUFFER_BITS - 8], [ended.mux(0, bytes.data.data), 8])]);
  const padding = m.register('padding', uint(BUFFER_BYTES), { doc: 'A bit for each byte that lies past the last' });
  padding.load([push, concat([padding.low(BUFFER_BYTES - 1), BUFFER_BYTES - 1], ended)]);

  const pointer = m.wire('pointer', position.low(4));
  const window = m.wire('window', m.wire('from_pointer', buffer.shl(pointer).low(BUFFER_BITS)).shr(BUFFER_BITS - 9));
  const bitInByte = m.wire('bit_in_byte', position.low(3));
  const restOfByte = times(8, (bit) => (0xff << bit) & 0xff);
  const base = m.wire('position_base', concat([position.shr(3).sub(push).low(2), 2], [bitInByte, 3]));
  return {
    filled: m.wire('window_filled', position.bit(4).not()),
    ended,
    window,
    toBoundary: m.wire('to_boundary', bitInByte.invert(3).add(1)),
    atStopBit: m.wire(
      'at_stop_bit',
      window
        .shr(1)
        .and(
          lookup('rest_of_byte', restOfByte, bitInByte, {
            doc: "A mask of the window's bits up to the byte boundary, by bit_in_byte",
          }),
        )
        .eq(0x80),
    ),
    isPadding(distance) {
      const reach = m.wire('reach', pointer.add(distance));
      return priority(
        [
          [reach.bit(4), padding.bit(0)],
          [reach.bit(3), padding.bit(1)],
        ],
        padding.bit(2),
      );
    },
    after: (bits) => base.add(bits).low(5),
    moveTo: (next) => position.drive(dropping.mux(EMPTY, next.narrow(position.range))),
  };
}

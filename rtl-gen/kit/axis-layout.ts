import { describePort, isSigned, type Circuit, type PortNames, type StreamPorts } from '../hdl/index.js';
import type { Style } from '../style.js';
import { bitRange, fieldName, nativeStream, type PinnedStream, type Slot } from './slots.js';

/** The names from which vendors' tools infer the interfaces, their clock and their reset. */
export const AXIS_NAMES: PortNames = {
  clock: 'aclk',
  reset: 'aresetn',
  port: (name) => name.replace(/_(valid|ready|data|keep|last|user)$/, '_t$1'),
};

export const interfaceName = ({ name, direction }: StreamPorts): string =>
  `${direction === 'input' ? 's' : 'm'}_axis_${name}`;

export const isEnd = ({ key, lanes, bits }: Slot): boolean => key === 'last' && lanes * bits === 1;

const wholeBytes = (bits: number): number => 8 * Math.ceil(bits / 8);

export type AxisOptions = Pick<Style, 'axisKeep'>;

export const pinName = (stream: StreamPorts, signal: string): string =>
  AXIS_NAMES.port(`${interfaceName(stream)}_${signal}`, stream.direction);

/** The fields of a stream of bytes, in alphabetical order. */
const BYTE_FIELDS = { input: /^data last$/, output: /^count data (error )?last$/ };

export function isByteStream(stream: StreamPorts, { axisKeep }: AxisOptions): boolean {
  const { direction, fields } = stream;
  if (!axisKeep || !BYTE_FIELDS[direction].test(Object.keys(fields).sort().join(' '))) return false;
  const { data, count, error, last } = Object.fromEntries(nativeStream(stream).slots.map((slot) => [slot.key, slot]));
  const hasFlags = [last, error ?? last].every(({ lanes, bits }) => lanes * bits === 1);
  return (
    hasFlags && data.bits === 8 && (direction === 'input' ? data.lanes === 1 : count.range.max === BigInt(data.lanes))
  );
}

/** Only the bytes are in tdata. */
function byteStream(stream: StreamPorts): PinnedStream {
  const [valid, ready, data, keep, last, user] = ['valid', 'ready', 'data', 'keep', 'last', 'user'].map((signal) =>
    pinName(stream, signal),
  );
  const lanes = stream.fields.data.lanes?.count ?? 1;
  const places: Record<string, Partial<Slot>> = {
    data: { pin: data },
    count: { pin: keep, bits: lanes, stride: lanes, isMask: true },
    last: { pin: last },
    error: { pin: user },
  };
  const pins = [
    { name: data, width: 8 * lanes },
    { name: keep, width: lanes },
    { name: last, width: 1 },
    ...(stream.fields.error ? [{ name: user, width: 1 }] : []),
  ];
  const slots = nativeStream(stream).slots.map((slot) => ({ ...slot, ...places[slot.key] }));
  return { stream, valid, ready, pins, slots, ...(stream.direction === 'input' && { keep }) };
}

/** Every value starts on a byte, as software and DMA engines want it. Lanes of one bit form a mask. */
export function axisStream(stream: StreamPorts, options: AxisOptions = {}): PinnedStream {
  if (isByteStream(stream, options)) return byteStream(stream);
  const [valid, ready, data, last] = ['valid', 'ready', 'data', 'last'].map((signal) => pinName(stream, signal));
  let width = 0;
  const slots = nativeStream(stream).slots.map((slot) => {
    if (isEnd(slot)) return { ...slot, pin: last };
    const low = width;
    const stride = slot.lanes > 1 && slot.bits === 1 ? 1 : wholeBytes(slot.bits);
    width += wholeBytes(slot.lanes * stride);
    return { ...slot, pin: data, low, stride };
  });
  const pins = [
    { name: data, width },
    { name: last, width: Number(slots.some(isEnd)) },
  ];
  return { stream, valid, ready, pins: pins.filter((pin) => pin.width > 0), slots };
}

/** The AXI signal that a slot lies on, such as `tdata`. */
export const signalOf = ({ pin }: Slot): string => pin.slice(pin.lastIndexOf('_') + 1);

function layoutRow(slot: Slot): string[] {
  const { port, low, lanes, bits, stride, range } = slot;
  const place = `tdata${bitRange(low, stride === bits ? lanes * bits : bits)}`;
  const steps = lanes > 1 && stride !== bits ? ` + ${stride}i` : '';
  const sign = isSigned(range) && lanes === 1 ? 'Signed. ' : '';
  const meaning = slot.isMask ? 'A bit for each byte in use, from bit 0 up' : sign + describePort(port);
  return [signalOf(slot) === 'tdata' ? place + steps : signalOf(slot), fieldName(slot), meaning];
}

const KEEP_ROW = ['tkeep', '', 'Low for a null byte, which is dropped. Its tlast counts for the byte before'];

const layoutRows = ({ slots, keep }: PinnedStream): string[][] => [
  ...slots.map(layoutRow),
  ...(keep ? [KEEP_ROW] : []),
];

const PACKING =
  'Each field starts on a byte, and so does each lane i that is wider than a bit. On an input, the bits between are ' +
  'ignored. On an output they are 0, or copies of the sign.';

/** The layout of every stream, for the wrapper's header. */
export function layoutNotes({ streams }: Circuit, options: AxisOptions): (string | string[][])[] {
  return [
    PACKING,
    ...streams.flatMap((stream) => ['', interfaceName(stream), layoutRows(axisStream(stream, options))]),
  ];
}

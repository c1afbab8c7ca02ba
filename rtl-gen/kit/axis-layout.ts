import { describePort, isSigned, type Circuit, type PortNames, type StreamPorts } from '../hdl/index.js';
import { bitRange, fieldName, nativeStream, type PinnedStream, type Slot } from './slots.js';

/** The names from which vendors' tools infer the interfaces, their clock and their reset. */
export const AXIS_NAMES: PortNames = {
  clock: 'aclk',
  reset: 'aresetn',
  port: (name) => name.replace(/_(valid|ready|data|last)$/, '_t$1'),
};

export const interfaceName = ({ name, direction }: StreamPorts): string =>
  `${direction === 'input' ? 's' : 'm'}_axis_${name}`;

export const isEnd = ({ key, lanes, bits }: Slot): boolean => key === 'last' && lanes * bits === 1;

const wholeBytes = (bits: number): number => 8 * Math.ceil(bits / 8);

/** Every value starts on a byte, as software and DMA engines want it. Lanes of one bit form a mask. */
export function axisStream(stream: StreamPorts): PinnedStream {
  const [valid, ready, data, last] = ['valid', 'ready', 'data', 'last'].map((signal) =>
    AXIS_NAMES.port(`${interfaceName(stream)}_${signal}`, stream.direction),
  );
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

function layoutRow(slot: Slot): string[] {
  const { port, low, lanes, bits, stride, range } = slot;
  const place = `tdata${bitRange(low, stride === bits ? lanes * bits : bits)}`;
  const steps = lanes > 1 && stride !== bits ? ` + ${stride}i` : '';
  const sign = isSigned(range) && lanes === 1 ? 'Signed. ' : '';
  return [isEnd(slot) ? 'tlast' : place + steps, fieldName(slot), sign + describePort(port)];
}

const PACKING =
  'Each field starts on a byte, and so does each lane i that is wider than a bit. On an input, the bits between are ' +
  'ignored. On an output they are 0, or copies of the sign.';

/** The layout of every stream, for the wrapper's header. */
export function layoutNotes({ streams }: Circuit): (string | string[][])[] {
  return [
    PACKING,
    ...streams.flatMap((stream) => ['', interfaceName(stream), axisStream(stream).slots.map(layoutRow)]),
  ];
}

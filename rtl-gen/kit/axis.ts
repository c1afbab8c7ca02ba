import { times } from '../../support/arrays.js';
import { concat, ElaborationError, extract, field, flag, isSigned, Module, pack } from '../hdl/index.js';
import { registerSlice, sint, skidBuffer, uint } from '../hdl/index.js';
import type { Circuit, Fields, Signal, Signals, Sink, Source, StreamPorts } from '../hdl/index.js';
import type { Style } from '../style.js';
import { AXIS_NAMES, axisStream, interfaceName, isByteStream, isEnd, type AxisOptions } from './axis-layout.js';
import { byteFields, dropNullBytes, toTransfer, type Transfer } from './axis-bytes.js';
import type { PinnedStream, Slot } from './slots.js';

function axisFields({ pins }: PinnedStream): Fields {
  return Object.fromEntries(
    pins.map(({ width }) => (width === 1 ? ['last', flag] : ['data', field(uint(width), 'As laid out above')])),
  );
}

function unpackItem({ slots }: PinnedStream, { data, last }: Signals): Signals {
  const values = (slot: Slot): Signals[string] => {
    const { port, low, lanes, stride, range } = slot;
    const lane = (index: number): Signal => extract(data as Signal, low + index * stride, range);
    return isEnd(slot) ? last : port.lanes ? times(lanes, lane) : lane(0);
  };
  return Object.fromEntries(slots.map((slot) => [slot.key, values(slot)]));
}

function packItem({ slots }: PinnedStream, item: Signals): Signals {
  const parts = slots
    .filter((slot) => !isEnd(slot))
    .flatMap(({ key, lanes, stride, range }) => {
      const spare = -(lanes * stride) & 7;
      const values = [pack([item[key]].flat(), (isSigned(range) ? sint : uint)(stride)), lanes * stride] as const;
      return spare > 0 ? [values, [0, spare] as const] : [values];
    });
  return { ...(parts.length > 0 && { data: concat(...parts.reverse()) }), last: item.last };
}

/** The key under which `finish` got a stream. */
function handleKey({ name, io }: Circuit, stream: StreamPorts): string {
  const isOwn = ({ valid }: Source | Sink): boolean =>
    valid?.operation.kind === 'net' && valid.operation.net === stream.valid.net;
  const found = Object.entries(io as Record<string, Source | Sink>).find(([, handle]) => isOwn(handle));
  if (!found) throw new ElaborationError(`${name}: the stream '${stream.name}' was not given to finish()`);
  return found[0];
}

function wrapInput(m: Module, stream: StreamPorts, inner: Sink, options: AxisOptions): void {
  const { name, doc } = stream;
  m.comment(`${interfaceName(stream)}: a spare register takes the item that comes while tready falls`);
  if (isByteStream(stream, options)) {
    const transfers = m.inputStream(interfaceName(stream), doc, byteFields(stream)) as Source<Transfer>;
    const bytes = dropNullBytes(m, name, skidBuffer(m, name, transfers));
    return inner.connect(bytes.map(({ data, last }) => ({ data: stream.fields.data.lanes ? [data] : data, last })));
  }
  const pinned = axisStream(stream);
  const items = m.inputStream(interfaceName(stream), doc, axisFields(pinned)).map((item) => unpackItem(pinned, item));
  inner.connect(skidBuffer(m, name, items));
}

function wrapOutput(m: Module, stream: StreamPorts, inner: Source, options: AxisOptions): void {
  const { name, doc } = stream;
  m.comment(`${interfaceName(stream)}: one register stage`);
  const pinned = axisStream(stream);
  const hasBytes = isByteStream(stream, options);
  const sink: Sink = m.outputStream(interfaceName(stream), doc, hasBytes ? byteFields(stream) : axisFields(pinned));
  if (hasBytes) sink.connect(registerSlice(m, name, inner.map(toTransfer)));
  else sink.connect(registerSlice(m, name, inner).map((item) => packItem(pinned, item)));
}

/** The block behind AXI4-Stream ports. Every output comes from a register, and every stream can move an item a cycle. */
export function wrapInAxis(circuit: Circuit, options: AxisOptions = {}): Circuit {
  const m = new Module(`${circuit.name}_axis`, `${circuit.summary} With AXI4-Stream ports.`, AXIS_NAMES);
  m.comment('The block');
  const block = m.instance('block', circuit) as Record<string, Source | Sink>;
  for (const stream of circuit.streams) {
    const inner = block[handleKey(circuit, stream)];
    if (stream.direction === 'input') wrapInput(m, stream, inner as Sink, options);
    else wrapOutput(m, stream, inner as Source, options);
  }
  return m.finish({}, `1 cycle more than the block's (${circuit.latency})`);
}

/** The module that a user instantiates. */
export const outerCircuit = ({ circuit, style }: { circuit: Circuit; style?: Style }): Circuit =>
  style?.axis ? wrapInAxis(circuit, style) : circuit;

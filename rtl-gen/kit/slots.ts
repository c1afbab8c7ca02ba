import { widthOf, type Port, type Range, type StreamPorts } from '../hdl/index.js';

/** Where a field of a stream lies on the outermost module. */
export interface Slot {
  readonly key: string;
  /** The block's own port for the field. */
  readonly port: Port;
  /** The outermost module's port. */
  readonly pin: string;
  /** The lowest bit of the first lane. */
  readonly low: number;
  readonly lanes: number;
  /** The range and the width of one lane. */
  readonly range: Range;
  readonly bits: number;
  /** From one lane to the next. The bits beyond a value extend it on an output, and are ignored on an input. */
  readonly stride: number;
  /** The pin has a bit for each of the things that the field counts, set from bit 0 up. */
  readonly isMask?: boolean;
}

export interface Pin {
  readonly name: string;
  readonly width: number;
}

/** One of the block's streams, on the outermost module. */
export interface PinnedStream {
  readonly stream: StreamPorts;
  readonly valid: string;
  readonly ready: string;
  /** The ports that carry its items. */
  readonly pins: readonly Pin[];
  readonly slots: readonly Slot[];
  /** An input's tkeep, which is no field of the block's. An item of the block is a transfer in which it is high. */
  readonly keep?: string;
}

/** A stream as the block itself has it: a port for each field. */
export function nativeStream(stream: StreamPorts): PinnedStream {
  const slots = Object.entries(stream.fields).map(([key, port]) => {
    const range = port.lanes?.element ?? port.net.range;
    const bits = widthOf(range);
    return { key, port, pin: port.net.name, low: 0, lanes: port.lanes?.count ?? 1, range, bits, stride: bits };
  });
  const pins = slots.map(({ pin, lanes, bits }) => ({ name: pin, width: lanes * bits }));
  return { stream, valid: stream.valid.net.name, ready: stream.ready.net.name, pins, slots };
}

/** A field's name without its direction, as in `request_slice_qp`. */
export const fieldName = ({ port }: Slot): string => port.net.name.slice(0, -2);

/** `[high:low]`, or `[bit]`. */
export const bitRange = (low: number, width: number): string =>
  width > 1 ? `[${low + width - 1}:${low}]` : `[${low}]`;

/** Verilog for the `width` lowest bits of a lane. */
export function laneText({ pins }: PinnedStream, slot: Slot, lane: number, width = slot.bits): string {
  const isWhole = pins.some((pin) => pin.name === slot.pin && pin.width === width);
  return isWhole ? slot.pin : slot.pin + bitRange(slot.low + lane * slot.stride, width);
}

/** Verilog for a field as the block's own port has it. */
export function fieldText(pinned: PinnedStream, slot: Slot): string {
  if (slot.isMask && slot.bits > 1)
    return Array.from({ length: slot.bits }, (_, bit) => `${slot.pin}[${bit}]`).join(' + ');
  if (slot.lanes === 1 || slot.stride === slot.bits) return laneText(pinned, slot, 0, slot.lanes * slot.bits);
  const lanes = Array.from({ length: slot.lanes }, (_, lane) => laneText(pinned, slot, lane));
  return `{${lanes.reverse().join(', ')}}`;
}

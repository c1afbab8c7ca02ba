import { isSigned, type Circuit, type Verilog } from '../../../rtl-gen/hdl/index.js';
import { pinoutOf, pinsOf } from '../../../rtl-gen/kit/pinout.js';
import type { Pin, PinnedStream } from '../../../rtl-gen/kit/slots.js';
import type { Style } from '../../../rtl-gen/style.js';
import { times, total } from '../../../support/arrays.js';
import { shortHash } from '../../../support/hash.js';

/** Verilog, and the circuit whose streams it has, in this style. */
export interface Hardware extends Verilog {
  readonly circuit: Circuit;
  readonly style?: Style;
  /** It is the user's, so its ports may not be the circuit's. */
  readonly isForeign?: boolean;
}

/** The files to name to a simulator; the others are included. Synthesis tools call a netlist .vg or .gv. */
export const MODULE_FILE = /\.(s?v|vg|gv)$/i;
export const moduleFiles = ({ files }: Verilog): string[] =>
  Object.keys(files).filter((name) => MODULE_FILE.test(name));

/** Tells one design's text from another's, wherever it lies. */
export const verilogHash = ({ top, files }: Verilog): string => shortHash([top, files]);

/** Values travel as doubles. */
const MAX_VALUE_BITS = 53;

/** One number of an item. */
export interface Place {
  readonly key: string;
  readonly lane?: number;
  /** Its lowest bit in the item. */
  readonly low: number;
  readonly bits: number;
  /** With the bits beyond the value, which extend it on an output and are ignored on an input. */
  readonly stride: number;
  readonly isSigned: boolean;
  readonly min: number;
  readonly max: number;
  /** The value is the number of bits that are set, from the lowest up. */
  readonly isMask?: boolean;
}

/** A stream as a testbench sees it. An item is the ports that carry it side by side, the first lowest. */
export interface StreamLayout {
  readonly name: string;
  readonly isInput: boolean;
  readonly valid: string;
  readonly ready: string;
  /** An item in Verilog. */
  readonly text: string;
  readonly width: number;
  readonly places: readonly Place[];
}

/** A design's ports as plain data, which can be sent to a worker. */
export interface Ports {
  readonly clock: string;
  readonly reset: string;
  readonly isAsync: boolean;
  readonly pins: readonly Pin[];
  readonly streams: readonly StreamLayout[];
}

export function layoutOf({ stream, valid, ready, pins, slots, keep }: PinnedStream): StreamLayout {
  const names = pins.map(({ name }) => name);
  const widths = pins.map(({ width }) => width);
  const startOf = (pin: string): number => total(widths.slice(0, names.indexOf(pin)));
  const places = slots.flatMap(({ key, port, pin, low, lanes, range, bits, stride, isMask }) => {
    if (bits > MAX_VALUE_BITS) throw new Error(`${port.net.name} has over ${MAX_VALUE_BITS} bits: split it into lanes`);
    const start = startOf(pin) + low;
    const value = {
      key,
      bits,
      stride,
      isSigned: isSigned(range),
      min: Number(range.min),
      max: Number(range.max),
      isMask,
    };
    return times(lanes, (lane): Place => ({ ...value, lane: port.lanes && lane, low: start + lane * stride }));
  });
  // No item states it, so it gets the one value that its range has.
  if (keep) places.push({ key: 'keep', low: startOf(keep), bits: 1, stride: 1, isSigned: false, min: 1, max: 1 });
  const text = names.length === 1 ? names[0] : `{${names.toReversed().join(', ')}}`;
  return { name: stream.name, isInput: stream.direction === 'input', valid, ready, text, width: total(widths), places };
}

export function portsOf(hardware: Hardware): Ports {
  const pinout = pinoutOf(hardware);
  const { clock, reset, streams } = pinout;
  const isAsync = hardware.style?.reset === 'async';
  return { clock, reset, isAsync, pins: pinsOf(pinout), streams: streams.map(layoutOf) };
}

/** Verilog that declares a wire for each port of a design. */
export const wireLines = ({ pins }: Ports): string[] => pins.map(({ name, width }) => `wire [${width - 1}:0] ${name};`);

/** Verilog that instantiates it as `block`, on those wires. */
export const instanceLine = (top: string, { pins }: Ports): string =>
  `${top} block (${pins.map(({ name }) => `.${name}(${name})`).join(', ')});`;

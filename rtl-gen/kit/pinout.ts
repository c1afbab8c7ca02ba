import type { Circuit } from '../hdl/index.js';
import type { Style } from '../style.js';
import { AXIS_NAMES, axisStream } from './axis-layout.js';
import { nativeStream, type Pin, type PinnedStream } from './slots.js';

/** How a block's streams appear on the module that a user instantiates. All that drives or watches a design goes by it. */
export interface Pinout {
  readonly clock: string;
  readonly reset: string;
  readonly streams: readonly PinnedStream[];
}

export function pinoutOf({ circuit, style }: { circuit: Circuit; style?: Style }): Pinout {
  const loose = circuit.ports.find((port) =>
    circuit.streams.every(({ valid, ready, fields }) => ![valid, ready, ...Object.values(fields)].includes(port)),
  );
  if (loose) throw new Error(`${circuit.name}: ${loose.net.name} is in no stream, so no bench could drive or check it`);
  const { clock, reset } = style?.axis ? AXIS_NAMES : circuit.portNames;
  return {
    clock,
    reset,
    streams: circuit.streams.map((stream) => (style?.axis ? axisStream(stream, style) : nativeStream(stream))),
  };
}

/** Every port, in the module's order. */
export function pinsOf({ clock, reset, streams }: Pinout): Pin[] {
  const single = (...names: string[]): Pin[] => names.map((name) => ({ name, width: 1 }));
  return [...single(clock, reset), ...streams.flatMap(({ valid, ready, pins }) => [...single(valid, ready), ...pins])];
}

import { concat, decrement, gate, registerSlice, uint, upTo, widthOf } from '../../../hdl/index.js';
import type { Module, Signal, Source } from '../../../hdl/index.js';

/** The control of registers that take an item and then work on it for a fixed number of cycles. */
export interface Serial {
  readonly cycles: number;
  readonly load: Signal;
  readonly running: Signal;
  /** Valid while the registers hold the result. */
  readonly done: Source;
}

export function serial(m: Module, name: string, source: Source, cycles: number): Serial {
  const load = m.wire(`${name}_load`, source.fire);
  const held = registerSlice(
    m,
    name,
    source.map(() => ({})),
  );
  const left = m.register(`${name}_cycles_left`, upTo(cycles), { reset: 0 });
  const running = m.wire(`${name}_running`, left.ne(0));
  left.load([load, cycles], [running, decrement(left)]);
  return { cycles, load, running, done: gate(m, `${name}_result`, held, running.not()) };
}

/**
 * dividend / divisor, rounded down, with a bit for each cycle. The divisor must hold still meanwhile. A quotient that
 * is too large has its top bit set.
 */
export function divide(
  m: Module,
  name: string,
  { cycles, load, running }: Serial,
  dividend: Signal,
  divisor: Signal,
): Signal {
  const width = Math.max(dividend.width - cycles, widthOf(upTo(divisor.range.max - 1n)));
  const remainder = m.register(`${name}_remainder`, uint(width));
  const quotient = m.register(name, uint(cycles), { doc: "The quotient's bits move in as the dividend's move out" });
  const partial = m.wire(`${name}_partial`, concat([remainder, width], quotient.bit(cycles - 1)));
  const reduced = m.wire(`${name}_reduced`, partial.sub(divisor));
  const fits = m.wire(`${name}_fits`, reduced.isNegative().not());
  remainder.load([load, dividend.shr(cycles)], [running, fits.mux(reduced.low(width), partial.low(width))]);
  quotient.load([load, dividend.low(cycles)], [running, concat([quotient.low(cycles - 1), cycles - 1], fits)]);
  return quotient;
}

/** Gives the bits of a value in turn, from the one that the first cycle stands for down to the lowest. */
export function bitsOf(m: Module, name: string, { cycles, load, running }: Serial, value: Signal): Signal {
  const bits = m.register(name, uint(cycles));
  bits.load([load, value], [running, bits.low(cycles - 1).shl(1)]);
  return bits.bit(cycles - 1);
}

// Lanes that stand in the Verilog under one name, and so can be indexed and moved as a whole.
import { ElaborationError } from './errors.js';
import { extract } from './functions.js';
import { upTo, widthOf, type Range } from './range.js';
import { expectWithin, operate, Signal, toSignal, type Value } from './signal.js';

/** A net of a loop, or a word that packs the lanes with the first in its lowest bits. */
export interface Whole {
  readonly signal: Signal;
  readonly count: number;
  readonly element: Range;
  readonly isPacked: boolean;
}

const wholes = new WeakMap<readonly Value[], Whole>();

export const wholeOf = (lanes: readonly Value[]): Whole | undefined => wholes.get(lanes);

/** Notes that `lanes` are those of `whole`. */
export function asLanesOf(whole: Whole, lanes: Signal[]): Signal[] {
  wholes.set(lanes, whole);
  return lanes;
}

function laneOf({ signal, count, element, isPacked }: Whole, index: Signal): Signal {
  if (signal.operation.kind !== 'net')
    throw new ElaborationError(`${signal.label} needs a name from wire() to be indexed`);
  expectWithin(index, upTo(count - 1), `the index of ${signal.label}`);
  if (isPacked) return operate({ kind: 'lane', stride: widthOf(element) }, element, [signal, index]);
  const isOwnPass = index.operation.kind === 'index' && index.loop === signal.loop;
  return isOwnPass ? signal : operate({ kind: 'element' }, element, [signal, index]);
}

export function lanesOf(whole: Whole): Signal[] {
  return asLanesOf(
    whole,
    Array.from({ length: whole.count }, (_, index) => laneOf(whole, toSignal(index))),
  );
}

/** The lanes of a named word. */
export function splitWord(signal: Signal, count: number, element: Range): Signal[] {
  return count === 1 ? [extract(signal, 0, element)] : lanesOf({ signal, count, element, isPacked: true });
}

/** They are a port's, a loop's or from `Module.array`; or they are all the same. */
export const isIndexable = (lanes: readonly Value[]): boolean =>
  wholes.has(lanes) || lanes.every((lane) => lane === lanes[0]);

/** `lanes[index]`. */
export function at(lanes: readonly Value[], position: Value): Signal {
  const index = expectWithin(toSignal(position), upTo(lanes.length - 1), 'an index');
  if (index.constant !== undefined) return toSignal(lanes[Number(index.constant)]);
  if (!isIndexable(lanes)) throw new ElaborationError(`the lanes that ${index.label} indexes need a name from array()`);
  const whole = wholeOf(lanes);
  return whole ? laneOf(whole, index) : toSignal(lanes[0]);
}

/** The index of a loop. Whatever is worked out from it is made once for each pass. */
export class Index extends Signal {
  /** A loop of one pass is no loop: its index is the constant 0. */
  constructor(
    name: string,
    readonly count: number,
  ) {
    super(count > 1 ? { kind: 'index', loop: { name, count } } : { kind: 'constant' }, upTo(count - 1));
  }

  /** What a named signal is in each pass. */
  each(signal: Signal): Signal[] {
    const { count, loop } = this;
    if (!signal.loop) return Array<Signal>(count).fill(signal);
    if (signal.loop !== loop)
      throw new ElaborationError(`crossed loops: ${signal.label} is not in the loop of ${this.label}`);
    return lanesOf({ signal, count, element: signal.range, isPacked: false });
  }
}

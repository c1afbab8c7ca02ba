import { expectCount, expectText } from './arguments.js';
import { lanesOf, splitWord, wholeOf } from './arrays.js';
import { ElaborationError } from './errors.js';
import { pack } from './functions.js';
import type { Encoding } from './operations.js';
import { contains, expectRange, widthOf, type Range } from './range.js';
import type { Signal, Value } from './signal.js';
import type { Wire } from './targets.js';

/** A field of a stream: its range, its description, and its lanes or codes if it has any. */
export interface Field extends Range {
  readonly doc?: string;
  readonly count?: number;
  readonly encoding?: Encoding;
}
/** The fields of a stream, by name. */
export type Fields = Readonly<Record<string, Field>>;

/** A port's range, or enumeration, with its description. */
export function field(range: Range, doc: string): Range & { doc: string } {
  const { encoding } = (range ?? {}) as Field;
  return { ...expectRange(range, 'field()'), ...(encoding && { encoding }), doc: expectText(doc ?? '', 'field()') };
}

/** Several values of one range in one port, the first in the lowest bits. */
export function lanes(count: number, range: Range, doc: string): Range & { doc: string; count: number } {
  return { ...field(range, doc), count: expectCount(count, 'lanes()', 1) };
}

/** The signals of one stream item. */
export type Signals = Readonly<Record<string, Signal | readonly Signal[]>>;
/** The signals of an item that has these fields. */
export type SignalsOf<F> = { readonly [K in keyof F]: F[K] extends { count: number } ? readonly Signal[] : Signal };
/** What may be given for each signal of an item. */
export type ValuesOf<D> = { readonly [K in keyof D]: D[K] extends readonly Signal[] ? readonly Value[] : Value };

/** Applies `change` to every signal of an item. It gets the field's key, with the lane appended where there is one. */
export function mapSignals<D extends Signals>(data: D, change: (signal: Signal, key: string) => Signal): D {
  const entries = Object.entries(data).map(([key, value]) => [
    key,
    'length' in value ? value.map((lane, index) => change(lane, `${key}_${index}`)) : change(value, key),
  ]);
  return Object.fromEntries(entries) as D;
}

/** Like `mapSignals`, but lanes that have one name are changed as one. For changes that treat all bits alike. */
export function mapWholes<D extends Signals>(data: D, change: (signal: Signal, key: string) => Signal): D {
  const entries = Object.entries(data).map(([key, value]) => {
    const whole = 'length' in value && wholeOf(value);
    if (!whole) return [key, mapSignals({ [key]: value }, change)[key]];
    const signal = change(whole.signal, key);
    return [key, whole.isPacked ? splitWord(signal, whole.count, whole.element) : lanesOf({ ...whole, signal })];
  });
  return Object.fromEntries(entries) as D;
}

/** Lanes that pass through whole are not packed again. */
function driveWithLanes(wire: Wire, values: readonly Value[], element: Range): void {
  const whole = wholeOf(values);
  if (whole && !whole.isPacked) return wire.driveLanes(whole.signal, element);
  const fits = whole && contains(element, whole.element) && widthOf(whole.element) === widthOf(element);
  wire.drive(fits ? whole.signal : pack(values, element));
}

/** Every signal of an item, lane by lane. */
export const flatten = (data: Signals): Signal[] => Object.values(data).flat();

/** The end of a stream that items come from. Its reader drives `ready`. */
export class Source<D extends Signals = Signals> {
  constructor(
    readonly valid: Signal,
    readonly ready: Wire,
    readonly data: D,
  ) {}

  get fire(): Signal {
    return this.valid.and(this.ready);
  }

  /** The same handshake with other data. */
  map<E extends Signals>(change: (data: D) => E): Source<E> {
    return new Source(this.valid, this.ready, change(this.data));
  }
}

/** The end of a stream that items go to. */
export class Sink<D extends Signals = Signals> {
  /** `send` must supply the type's fields. */
  declare readonly item?: D;

  constructor(
    readonly valid: Wire,
    readonly ready: Signal,
    private readonly targets: Readonly<Record<string, { wire: Wire; field: Field }>>,
  ) {}

  get fire(): Signal {
    return this.valid.and(this.ready);
  }

  send(valid: Value, data: ValuesOf<D>): void {
    this.valid.drive(valid);
    for (const [key, { wire, field }] of Object.entries(this.targets)) {
      const value = data[key] as Value | Value[] | undefined;
      if (value === undefined) throw new ElaborationError(`'${wire.net.name}' is never driven`);
      if (Array.isArray(value) && value.length !== field.count) {
        throw new ElaborationError(`width mismatch: '${wire.net.name}' has ${field.count} lanes, not ${value.length}`);
      }
      if (Array.isArray(value)) driveWithLanes(wire, value, field);
      else wire.drive(value);
    }
  }

  /** Takes every item of `source`. */
  connect(source: Source<D>): void {
    this.send(source.valid, source.data as ValuesOf<D>);
    source.ready.drive(this.ready);
  }
}

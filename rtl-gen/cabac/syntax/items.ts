import {
  flag,
  mapValues,
  type Bundle,
  type Field,
  type Module,
  type Signal,
  type Sink,
  type Value,
} from '../../hdl/index.js';
import type { Sequencer } from './sequencer.js';
import { setAll, signal, type Event, type Statement, type Variable } from './statements.js';

export interface ItemParts<R extends string, C extends string> {
  /** Variables that are 0 until they are assigned. Only then may the syntax read them. */
  readonly results?: Readonly<Record<R, Field>>;
  /** Registers for values that `give` is told, as the parse moves on in the same step. */
  readonly copies?: Readonly<Record<C, Field>>;
  /** Other variables that its ports show. */
  readonly shows?: readonly Variable[];
}

/** The item of an output stream. It is on offer from the cycle after its step, and no later step is taken before it has left. */
export class Item<R extends string = never, C extends string = never> {
  readonly values: Readonly<Record<R | C, Variable>>;
  readonly valid: Signal;
  readonly fire: Signal;
  private readonly given: Event;

  constructor(
    m: Module,
    sequencer: Sequencer,
    name: string,
    private readonly sink: Sink,
    parts: ItemParts<R, C>,
  ) {
    const { ready } = sink;
    const valid = m.register(`${name}_on_offer`, flag, { reset: 0, doc: `The ${name} item is on offer` });
    this.valid = valid;
    this.fire = m.wire(`${name}_is_taken`, valid.and(ready), `The ${name} item leaves`);
    const results = mapValues(parts.results ?? ({} as Record<R, Field>), (own, key) =>
      sequencer.variables.one(key, own, { clearedBy: this.fire }),
    );
    const copies = mapValues(parts.copies ?? ({} as Record<C, Field>), (own, key) =>
      sequencer.variables.one(`${name}_${key}`, own, { isCopy: true }),
    );
    this.values = { ...results, ...copies };
    const protects = [...Object.values(this.values as Bundle), ...(parts.shows ?? [])];
    this.given = { name: `${name}_item`, doc: `The step completes a ${name} item`, stream: name, protects };
    valid.load([sequencer.happens(this.given), 1], [ready, 0]);
    sequencer.holdWhile(valid.and(ready.not()));
  }

  /** Drives the stream: with `values`, and with these for its other fields. */
  show(others: Readonly<Record<string, Value | readonly Value[]>> = {}): void {
    this.sink.send(this.valid, { ...this.values, ...others } as never);
  }

  give(copies = {} as Readonly<Record<C, Value>>): Statement {
    return [setAll(this.values as Bundle, copies), signal(this.given)];
  }
}

import { concat, extract, field, mapValues, upTo, widthOf } from '../../hdl/index.js';
import type { Field, Module, Signal, Value } from '../../hdl/index.js';
import type { Sequencer } from './sequencer.js';
import { assign, setAll, signal, type Event, type Statement, type Variable } from './statements.js';

/**
 * What a tree has yet to read: an entry for each node with parts still to come. An entry leaves as its last part begins, so the
 * next node is always on top. The top is in variables, and a step can change the stack once.
 */
export class Stack<K extends string> {
  readonly top: Readonly<Record<K, Variable>>;
  readonly isEmpty: Signal;
  private readonly count: Variable;
  private readonly below: Record<K, Signal>;
  private readonly pushed: Event;
  private readonly changed: Event;

  constructor(m: Module, sequencer: Sequencer, name: string, entries: number, fields: Readonly<Record<K, Field>>) {
    const top = (this.top = mapValues(fields, (own, key) => sequencer.variables.one(`${name}_${key}`, own)));
    const count = (this.count = sequencer.variables.one(
      `${name}_count`,
      field(upTo(entries), 'The entries of the stack'),
    ));
    this.isEmpty = m.wire(`${name}_is_empty`, count.eq(0), 'No part of the tree is still to come');
    const protects = [count, ...Object.values<Variable>(top)];
    this.pushed = { name: `${name}_push`, doc: 'An entry goes on the stack', protects };
    this.changed = { name: `${name}_change`, doc: 'The top of the stack changes', protects };

    const values = Object.values<Variable>(top);
    const word = concat(...values.map((own) => [own, own.width] as const).reverse());
    const slots = upTo(entries - 2);
    const memory = m.memory(
      `${name}_entries`,
      entries - 1,
      upTo(2 ** values.reduce((bits, { width }) => bits + width, 0) - 1),
      'flops',
      { doc: 'All but the top' },
    );
    const under = m.wire(`${name}_under_top`, memory.read(count.sub(2).narrow(slots)), 'The entry under the top');
    let low = 0;
    this.below = mapValues(fields, (own) => extract(under, (low += widthOf(own)) - widthOf(own), own));
    // The slot is free, so it may be written before the bin says whether the push is made.
    const mayPush = sequencer.mayHappen(this.pushed).and(this.isEmpty.not());
    memory.write(mayPush.and(count.ne(entries)), count.sub(1).narrow(slots), word);
  }

  clear(): Statement {
    return assign([this.count, 0]);
  }

  push(entry: Readonly<Record<K, Value>>): Statement {
    const { top, count } = this;
    return [setAll(top, entry), assign([count, count.add(1).narrow(count.range)]), signal(this.pushed)];
  }

  /** Changes some fields of the top. */
  update(entry: Partial<Record<K, Value>>): Statement {
    return [setAll(this.top, entry), signal(this.changed)];
  }

  pop(): Statement {
    const { top, count } = this;
    return [setAll(top, this.below), assign([count, count.sub(1).narrow(count.range)]), signal(this.changed)];
  }
}

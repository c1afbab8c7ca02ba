import { signalsOf, type Statement } from './graph.js';
import type { Net } from './operations.js';
import { upTo } from './range.js';
import { netSignal, Signal } from './signal.js';
import { visitInOrder } from './traversal.js';

/** The statements with other nets in place of some. One of a loop is replaced by a word that has its lanes. */
export function substitute(statements: readonly Statement[], replacements: ReadonlyMap<Net, Net>): Statement[] {
  const changed = new Map<Signal, Signal>();
  const signal = (old: Signal): Signal => changed.get(old) ?? old;
  const net = (old: Net): Net => replacements.get(old) ?? old;
  const replacementOf = ({ operation }: Signal): Net | undefined =>
    operation.kind === 'net' ? replacements.get(operation.net) : undefined;
  const laneOf = (word: Net, { range, width }: Signal, index: Signal): Signal =>
    new Signal({ kind: 'lane', stride: width }, range, [netSignal(word), index]);
  const visit = (old: Signal): void => {
    const { operation, range, operands, loop } = old;
    const own = replacementOf(old);
    const array = operation.kind === 'element' && replacementOf(operands[0]);
    if (own && loop) changed.set(old, laneOf(own, old, new Signal({ kind: 'index', loop }, upTo(loop.count - 1))));
    else if (own) changed.set(old, netSignal(own));
    else if (array) changed.set(old, laneOf(array, operands[0], signal(operands[1])));
    else if (operands.some((operand) => changed.has(operand)))
      changed.set(old, new Signal(operation, range, operands.map(signal)));
  };
  const done = new Set<Signal>();
  for (const root of statements.flatMap(signalsOf)) visitInOrder(root, done, ({ operands }) => operands, visit);

  return statements.map((old): Statement => {
    switch (old.kind) {
      case 'comment':
        return old;
      case 'assign':
        return { ...old, target: net(old.target), value: signal(old.value) };
      case 'load':
        return { ...old, arms: old.arms.map(([when, value]) => [signal(when), signal(value)]) };
      case 'write':
        return { ...old, enable: signal(old.enable), address: signal(old.address), value: signal(old.value) };
      case 'instance':
        return {
          ...old,
          nets: new Map([...old.nets].map(([port, outside]) => [port, net(outside)])),
          values: new Map([...(old.values ?? [])].map(([port, value]) => [port, signal(value)])),
        };
    }
  });
}

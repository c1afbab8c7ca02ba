// The index of a lane, where that is known once a loop is unrolled.
import type { Loop } from '../operations.js';
import type { Signal } from '../signal.js';
import { combine, type Place, type Text } from './text.js';

const integer = (code: string): Text => ({ code, width: 32, signed: true });

export const ownPlace = ({ name, count }: Loop): Place => ({
  index: integer(name),
  values: Array.from({ length: count }, (_, pass) => pass),
});

/** For a constant, or a signal that `isIndexOnly`. */
export function fixedPlace({ operation, operands, constant }: Signal): Place {
  if (operation.kind === 'index') return ownPlace(operation.loop);
  if (operation.kind !== 'binary') return { index: integer(String(constant)), values: [Number(constant)] };
  const [a, b] = operands.map(fixedPlace);
  const { operator } = operation;
  const values = Array.from({ length: Math.max(a.values.length, b.values.length) }, (_, pass) => {
    const [x, y] = [a, b].map((side) => side.values[pass] ?? side.values[0]);
    return operator === '+' ? x + y : operator === '-' ? x - y : operator === '*' ? x * y : x << y;
  });
  const index =
    operator === '<<' && b.values.length === 1
      ? combine(integer(String(2 ** b.values[0])), '*', a.index)
      : combine(a.index, operator, b.index);
  return { index, values };
}

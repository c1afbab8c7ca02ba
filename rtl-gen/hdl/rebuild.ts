// For a program that works an expression out again with other values, as a compiler does.
import { concat } from './functions.js';
import type { Net, Operator } from './operations.js';
import { contains, isSigned, widthOf, type Range } from './range.js';
import { constant, operate, type Signal } from './signal.js';

const definitions = new WeakMap<Net, Signal>();

export const noteDefinition = (net: Net, value: Signal): void => void definitions.set(net, value);

/** The net, if the signal is no more than a name. */
export const netOf = ({ operation }: Signal): Net | undefined => (operation.kind === 'net' ? operation.net : undefined);

/** The value that `Module.wire` gave this name. */
export const definitionOf = (net: Net): Signal | undefined => definitions.get(net);

const METHODS = {
  '+': 'add',
  '-': 'sub',
  '*': 'mul',
  '&': 'and',
  '|': 'or',
  '^': 'xor',
  '==': 'eq',
  '!=': 'ne',
  '<': 'lt',
  '<=': 'le',
  '>': 'gt',
  '>=': 'ge',
  '<<': 'shl',
  '>>': 'shr',
} as const satisfies Record<Operator, keyof Signal>;

/** A constant outside the range breaks a promise of `narrow`, and so cannot matter. */
function sliced(source: Signal, low: number, range: Range): Signal {
  const shifted = source.shr(low);
  if (contains(range, shifted.range)) return shifted;
  if (shifted.constant === undefined) return operate({ kind: 'slice', low }, range, [source]);
  return constant((isSigned(range) ? BigInt.asIntN : BigInt.asUintN)(widthOf(range), shifted.constant)).clamp(range);
}

/** The signal's operation on other operands, whose ranges lie within the old ones. Constants are folded. */
export function rebuilt({ operation, range, width }: Signal, operands: readonly Signal[]): Signal {
  const [first, second, third] = operands;
  switch (operation.kind) {
    case 'binary':
      return first[METHODS[operation.operator]](second);
    case 'mux':
      return second.constant !== undefined && second.constant === third.constant ? second : first.mux(second, third);
    case 'invert':
      return first.invert(width);
    case 'negate':
      return first.neg();
    case 'slice':
      return sliced(first, operation.low, range);
    case 'concat':
      return concat(...operands.map((operand, at) => [operand, operation.widths[at]] as const));
    case 'lookup':
      if (first.constant !== undefined) return constant(operation.table.entries[Number(first.constant)]);
  }
  return operate(operation, range, operands);
}

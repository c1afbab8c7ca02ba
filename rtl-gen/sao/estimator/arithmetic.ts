// The estimator's wide sums, with operators or with tuned modules.
import type { ArithmeticSettings } from '../../../model/sao/settings.js';
import { plainAdders, skipAdders, type Adders } from '../../hdl/arithmetic/adders.js';
import { sum, widthOf, type Module, type Range, type Signal } from '../../hdl/index.js';

export interface Arithmetic extends Adders {
  /** The sum of `terms`, less `less`. */
  addLess(m: Module, name: string, terms: readonly Signal[], less: Signal, range: Range): Signal;
  /** Terms that add up to |value|. */
  magnitude(m: Module, name: string, value: Signal): Signal[];
}

const operators: Arithmetic = {
  ...plainAdders,
  addLess: (m, name, terms, less, range) => plainAdders.subtract(m, name, sum(...terms), less, range),
  magnitude: (m, name, value) => [m.wire(name, value.abs())],
};

const gates: Arithmetic = {
  ...skipAdders,
  addLess(m, name, terms, less, range) {
    const inverted = m.wire(
      `${name}_subtrahend`,
      less.invert(widthOf(range)),
      'Inverted; the carry in completes its negation',
    );
    return skipAdders.add(m, name, [...terms, inverted], range, 1);
  },
  magnitude(m, name, value) {
    const bits = value.width - 1;
    const folded = value.isNegative().mux(value.invert(bits), value.low(bits));
    return [
      m.wire(`${name}_bits`, folded, 'One short if the value is negative, so its sign is added too'),
      value.isNegative(),
    ];
  },
};

export const arithmeticOf = ({ arithmetic }: ArithmeticSettings): Arithmetic =>
  arithmetic === 'gates' ? gates : operators;

import { field, lanes, Module, splitWord, type Signal } from '../../hdl/index.js';
import { snakeCase } from '../../hdl/names.js';
import { arithmeticOf } from './arithmetic.js';
import type { Sized } from './limits.js';

/** From this many lanes on, a tree of carry-save adders gets a module of its own. */
const LARGE_TREE = 5;

/** At most two terms with the total of `values`, modulo 2^bits. */
export function addLanes(
  parent: Module,
  key: string,
  values: readonly Signal[],
  bits: number,
  settings: Sized,
): Signal[] {
  const { compress } = arithmeticOf(settings);
  const name = snakeCase(key);
  if (settings.arithmetic !== 'gates' || values.length < LARGE_TREE)
    return compress(parent, `lanes_${name}`, values, bits);
  const m = new Module(`sao_${name}_tree`, `Two numbers with the same total as ${values.length}.`);
  m.explain('Each carry-save adder turns three terms into two. The parent adds the last two, after a register.');
  const { range } = values[0];
  const terms = m.input('terms', lanes(values.length, range, 'One from each lane'));
  const [sum, carry] = compress(m, 'terms', splitWord(terms, values.length, range), bits).map((term, at) => {
    const port = m.output(['sum', 'carry'][at], field(term.range, "The last carry-save adder's"));
    port.drive(term);
    return port;
  });
  const tree = m.finish({ terms, sum, carry }, 0);
  return Object.values(parent.call(`${name}_tree`, tree, { terms: parent.word(`lanes_${name}`, values) }));
}

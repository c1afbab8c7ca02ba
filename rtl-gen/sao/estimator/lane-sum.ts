import type { Module, Signal } from '../../hdl/index.js';

/** The sum of a value from each lane, as a tree whose nodes are named after their lanes. */
export function sumOfLanes(m: Module, name: string, terms: readonly Signal[], first = 0): Signal {
  if (terms.length === 1) return terms[0];
  const half = Math.ceil(terms.length / 2);
  const low = sumOfLanes(m, name, terms.slice(0, half), first);
  const high = sumOfLanes(m, name, terms.slice(half), first + half);
  return m.wire(`${name}_lanes_${first}_to_${first + terms.length - 1}`, low.add(high));
}

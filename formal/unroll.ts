import { times } from '../support/arrays.js';
import { Aig, FALSE, nodeOf, TRUE, type Literal } from './aig.js';

export interface Unrolling {
  readonly cycles: number;
  /** An input's valid. The result of that item is judged `latency` cycles later. */
  readonly valid: Literal;
  readonly latency: number;
}

/**
 * A graph without latches, whose `rises` is high if `target` is in any of the first `cycles`.
 * A register's enable hides from a solver that a pipeline computes the same as its combinational form. So each cycle is
 * split into two cases, with and without the item that it judges. In both, the enables on that item's way are constant.
 */
export function unroll(
  aig: Aig,
  target: Literal,
  { cycles, valid, latency }: Unrolling,
): { flat: Aig; rises: Literal } {
  const flat = new Aig();
  const { inputs, latches, gates } = aig.cone([target, valid]);
  const drawn = times(cycles, () => inputs.map(() => flat.input()));
  const atPowerUp = latches.map((node) => {
    const initial = aig.latches.get(node)?.initial;
    return initial === undefined ? flat.input() : Number(initial);
  });

  /** For each cycle, how to look a literal up. */
  function run(assumed?: { cycle: number; value: Literal }): ((literal: Literal) => Literal)[] {
    let state = atPowerUp;
    return times(cycles, (cycle) => {
      const values = [FALSE];
      const valueOf = (literal: Literal): Literal => values[nodeOf(literal)] ^ (literal & 1);
      const set = (node: number, value: Literal): void => {
        const isAssumed = cycle === assumed?.cycle && node === nodeOf(valid);
        values[node] = isAssumed ? assumed.value ^ (valid & 1) : value;
      };
      inputs.forEach((node, index) => set(node, drawn[cycle][index]));
      latches.forEach((node, index) => set(node, state[index]));
      for (const node of gates) set(node, flat.and(valueOf(aig.left[node]), valueOf(aig.right[node])));
      state = latches.map((node) => valueOf(aig.latches.get(node)?.next ?? FALSE));
      return valueOf;
    });
  }

  const real = run();
  const each = times(cycles, (cycle) => {
    const offeredIn = cycle - latency;
    if (offeredIn < 0) return real[cycle](target);
    const [withItem, without] = [TRUE, FALSE].map((value) => run({ cycle: offeredIn, value })[cycle](target));
    return flat.mux(real[offeredIn](valid), withItem, without);
  });
  return { flat, rises: each.reduce((some, one) => flat.or(some, one), FALSE) };
}

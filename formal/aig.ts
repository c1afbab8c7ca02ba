/** Twice a node's number, plus 1 if inverted. */
export type Literal = number;

export const FALSE: Literal = 0;
export const TRUE: Literal = 1;
export const not = (literal: Literal): Literal => literal ^ 1;
export const nodeOf = (literal: Literal): number => literal >> 1;

export interface Latch {
  next: Literal;
  /** Without it, the latch powers up in either state. */
  readonly initial?: boolean;
}

/** The nodes that some literals depend on, in any cycle. A gate comes after its operands. */
export interface Cone {
  readonly inputs: readonly number[];
  readonly latches: readonly number[];
  readonly gates: readonly number[];
}

const NO_OPERAND = -1;
const MAX_LITERAL = 2 ** 26;

/** An and-inverter graph with latches. Node 0 is the constant. */
export class Aig {
  readonly left: Literal[] = [NO_OPERAND];
  readonly right: Literal[] = [NO_OPERAND];
  readonly latches = new Map<number, Latch>();
  private readonly shared = new Map<number, Literal>();

  input(): Literal {
    return this.add(NO_OPERAND, NO_OPERAND);
  }

  latch(initial?: boolean): Literal {
    const literal = this.input();
    this.latches.set(nodeOf(literal), { next: literal, initial });
    return literal;
  }

  setNext(latch: Literal, next: Literal): void {
    (this.latches.get(nodeOf(latch)) as Latch).next = next;
  }

  and(a: Literal, b: Literal): Literal {
    const [low, high] = a < b ? [a, b] : [b, a];
    if (low === FALSE || low === not(high)) return FALSE;
    if (low === TRUE || low === high) return high;
    const key = high * MAX_LITERAL + low;
    const literal = this.shared.get(key) ?? this.add(low, high);
    this.shared.set(key, literal);
    return literal;
  }

  or(a: Literal, b: Literal): Literal {
    return not(this.and(not(a), not(b)));
  }

  mux(choice: Literal, ifSet: Literal, ifClear: Literal): Literal {
    return ifSet === ifClear ? ifSet : this.or(this.and(choice, ifSet), this.and(not(choice), ifClear));
  }

  /** A node in `cut` counts as a free input. That only adds behaviours, so what is proved with it holds without. */
  cone(roots: readonly Literal[], cut: ReadonlySet<number> = new Set()): Cone {
    const seen = new Uint8Array(this.left.length);
    const inputs: number[] = [];
    const latches: number[] = [];
    const gates: number[] = [];
    const pending = roots.map(nodeOf);
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node === 0 || seen[node]) continue;
      seen[node] = 1;
      const latch = this.latches.get(node);
      if (cut.has(node) || (!latch && this.left[node] === NO_OPERAND)) {
        inputs.push(node);
      } else if (latch) {
        latches.push(node);
        pending.push(nodeOf(latch.next));
      } else {
        gates.push(node);
        pending.push(nodeOf(this.left[node]), nodeOf(this.right[node]));
      }
    }
    return { inputs, latches, gates: gates.sort((a, b) => a - b) };
  }

  /** The cone of `output`, as a model for `neverRises`. */
  toBlif(output: Literal, cut?: ReadonlySet<number>): string {
    const { inputs, latches, gates } = this.cone([output], cut);
    const cover = (name: string, ...operands: Literal[]): string =>
      `.names ${operands.map((literal) => `n${nodeOf(literal)}`).join(' ')} ${name}\n${operands.map((literal) => not(literal) & 1).join('')} 1`;
    return [
      '.model claim',
      // ABC's engines need an input and a latch, even where the claim has come down to a constant.
      `.inputs spare ${inputs.map((node) => `n${node}`).join(' ')}`,
      '.outputs rises',
      '.latch spare spare_held 0',
      '.names n0',
      ...latches.flatMap((node) => {
        const { next, initial } = this.latches.get(node) as Latch;
        return [`.latch d${node} n${node} ${Number(initial ?? 2)}`, cover(`d${node}`, next)];
      }),
      ...gates.map((node) => cover(`n${node}`, this.left[node], this.right[node])),
      cover('rises', output),
      '.end\n',
    ].join('\n');
  }

  private add(left: Literal, right: Literal): Literal {
    if (2 * this.left.length >= MAX_LITERAL) throw new Error(`a proof may have up to ${MAX_LITERAL / 2} gates`);
    this.right.push(right);
    return 2 * (this.left.push(left) - 1);
  }
}

import type { Range } from './range.js';

/** A named Verilog wire, register or port. A `forward` wire is declared before its driver is known. */
export interface Net {
  readonly kind: 'input' | 'output' | 'wire' | 'forward' | 'register' | 'instance';
  readonly name: string;
  readonly range: Range;
  readonly origin: () => string;
  /** For a wire that only gives another net a new name: that net. */
  readonly sameAs?: Net;
  /** What it means, or why it is there. */
  readonly doc?: string;
  /** The comment of what it is a copy of. It is shown only where one is needed. */
  readonly inherited?: string;
  /** Set if each pass of this loop has one. */
  readonly loop?: Loop;
  /** Set for the register of a state machine, of whose bits exactly one is high. */
  readonly isOneHot?: boolean;
}

/** A `for` loop, which makes its logic once for each index. */
export interface Loop {
  readonly name: string;
  readonly count: number;
}

export interface Storage {
  readonly name: string;
  readonly depth: number;
  readonly range: Range;
  readonly style: 'ram' | 'flops';
  /** Set if the word that a read gets in the cycle of a write to its address is never used. */
  readonly ignoresCollisions: boolean;
  readonly doc?: string;
}

/** A constant with a name. */
export interface Symbolic {
  readonly name: string;
  readonly value: bigint;
  readonly doc: string;
  /** The enumeration that it is a member of. */
  readonly family?: string;
  /** Set for a state, whose value is a single bit. */
  readonly isOneHot?: boolean;
}

/** The codes of a port, each with a short label for its description. */
export type Encoding = readonly (Symbolic & { readonly label: string })[];

/** What a table's reader needs to know of it. */
export interface TableNotes {
  /** What an entry is, and what a row's number is made of. */
  readonly doc?: string;
  /** A heading for the rows from this one on, if they begin a set. */
  heading?(row: number): string | undefined;
}

export interface Table extends TableNotes {
  readonly name: string;
  readonly entries: readonly bigint[];
}

export type Operator = '+' | '-' | '*' | '&' | '|' | '^' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '<<' | '>>';

export type Operation =
  | { readonly kind: 'constant'; readonly symbol?: Symbolic }
  | { readonly kind: 'negate' | 'invert' | 'parity' }
  | { readonly kind: 'mux'; readonly isTerm?: boolean }
  | { readonly kind: 'net'; readonly net: Net }
  | { readonly kind: 'binary'; readonly operator: Operator }
  /** The operand's bits from `low` upwards, as many as the signal's own range needs. */
  | { readonly kind: 'slice'; readonly low: number }
  /** Operands are most significant first. */
  | { readonly kind: 'concat'; readonly widths: readonly number[] }
  | { readonly kind: 'index'; readonly loop: Loop }
  /** A loop's net, in the pass that the second operand names. */
  | { readonly kind: 'element' }
  /** Of a net that packs lanes of `stride` bits, the one that the second operand names. */
  | { readonly kind: 'lane'; readonly stride: number }
  | { readonly kind: 'state'; readonly symbol: Symbolic }
  /** Whether the first operand is one of the states that follow. */
  | { readonly kind: 'among' }
  /** Pairs of a condition and a value, of which one holds; and last a default. */
  | { readonly kind: 'cases' }
  | { readonly kind: 'lookup'; readonly table: Table }
  | { readonly kind: 'read'; readonly storage: Storage };

import type { Range } from './range.js';

/** A named Verilog wire, register or port. A `forward` wire is declared before its driver is known. */
export interface Net {
  readonly kind: 'input' | 'output' | 'wire' | 'forward' | 'register' | 'selection' | 'instance';
  readonly name: string;
  readonly range: Range;
  readonly origin: () => string;
}

export interface Storage {
  readonly name: string;
  readonly depth: number;
  readonly range: Range;
  readonly style: 'ram' | 'flops';
}

export type Operator = '+' | '-' | '*' | '&' | '|' | '^' | '==' | '!=' | '<' | '<=' | '>' | '>=' | '<<' | '>>';

export type Operation =
  | { readonly kind: 'constant' | 'negate' | 'invert' | 'mux' }
  | { readonly kind: 'net'; readonly net: Net }
  | { readonly kind: 'binary'; readonly operator: Operator }
  /** The operand's bits from `low` upwards, as many as the signal's own range needs. */
  | { readonly kind: 'slice'; readonly low: number }
  /** Operands are most significant first. */
  | { readonly kind: 'concat'; readonly widths: readonly number[] }
  | { readonly kind: 'lookup'; readonly name: string; readonly entries: readonly bigint[] }
  | { readonly kind: 'read'; readonly storage: Storage };

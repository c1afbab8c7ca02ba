// Sums in a pipeline: a carry chain that a register may cut at any bit, or a prefix adder.
import { concat, constant, uint, type Signal } from '../../hdl/index.js';
import { prefixAdders } from '../../hdl/arithmetic/adders.js';
import type { Steps } from './steps.js';

/** Synthesis tends to leave a carry rippling. */
const BIT_DELAY = 0.1;
const ENDS_DELAY = 0.25;
/** A shorter piece is not worth its lines. */
const PIECE_BITS = 2;
/** With `arithmetic=gates`, a ripple that would take more of a stage than this gives way to a prefix adder. */
const RIPPLE_SHARE = 0.9;

export const adderDelay = (bits: number): number => ENDS_DELAY + BIT_DELAY * bits;

export interface Chain {
  /** For the signals, and for the steps. */
  readonly name: string;
  readonly title: string;
  readonly operator: 'add' | 'sub';
  readonly bits: number;
  /** Into bit 0: a carry or a borrow. */
  readonly carry?: Signal;
}

export const isSpelledOut = ({ arithmetic, stageDelay }: Steps, bits: number): boolean =>
  arithmetic === 'gates' && adderDelay(bits) > RIPPLE_SHARE * stageDelay;

export const chainDelay = (steps: Steps, bits: number): number =>
  isSpelledOut(steps, bits) ? 0.3 + 0.2 * Math.log2(bits) : adderDelay(bits);

/** The chain within the current step. */
export function wholeChain(steps: Steps, x: Signal, y: Signal, chain: Omit<Chain, 'title'>): Signal {
  const { name, operator, bits, carry = constant(0) } = chain;
  if (!isSpelledOut(steps, bits)) return x[operator](y)[operator](carry).low(bits);
  return operator === 'add'
    ? prefixAdders.add(steps.m, `${name}_sum`, [x, y], uint(bits), carry)
    : prefixAdders.subtract(steps.m, `${name}_sum`, x, y, uint(bits), carry);
}

/** x + y or x - y, modulo 2^bits. It is one operator, or one for each stage that it runs through. */
export function carryChain(steps: Steps, x: Signal, y: Signal, chain: Chain): Signal {
  const { m } = steps;
  const { name, title, operator, bits } = chain;
  if (steps.isPlain || isSpelledOut(steps, bits)) {
    steps.next(title, chainDelay(steps, bits));
    return wholeChain(steps, x, y, chain);
  }
  const pieces: [Signal, number][] = [];
  let operands = [x, y];
  let carry = chain.carry ?? constant(0);
  let from = 0;
  const pieceOf = (width: number): Signal => {
    const [a, b] = operands.map((operand) => operand.low(width));
    return a[operator](b)[operator](carry);
  };
  steps.next(title, adderDelay(PIECE_BITS));
  for (let bit = PIECE_BITS; bit <= bits - PIECE_BITS; bit++) {
    const rest = `${title}, from bit ${bit}`;
    if (steps.beginsStage(rest)) {
      const width = bit - from;
      const piece = m.wire(
        `${name}_to_bit${bit}`,
        pieceOf(width).low(width + 1),
        `A register cuts the carry chain at bit ${bit}`,
      );
      pieces.unshift([m.wire(`${name}_bits${bit - 1}_${from}`, piece.low(width)), width]);
      carry = m.wire(`${name}_${operator === 'add' ? 'carry' : 'borrow'}${bit}`, piece.bit(width));
      operands = operands.map((operand, at) => m.wire(`${name}_${'xy'[at]}_from${bit}`, operand.shr(width)));
      from = bit;
    }
    steps.carryOn(rest, bit === bits - PIECE_BITS ? BIT_DELAY * PIECE_BITS : BIT_DELAY);
  }
  const last = m.wire(from === 0 ? `${name}_sum` : `${name}_from_bit${from}`, pieceOf(bits - from).low(bits - from));
  return concat([last, bits - from], ...pieces);
}

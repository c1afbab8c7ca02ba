import { ArithmeticEncoder } from '../encoder/golden.js';
import { PROBABILITY_MODELS } from '../probability.js';
import type { SplitRules } from './settings.js';
import type { SplitFlag } from './tables.js';
import type { PlacedNode } from './trees.js';
import { binariseSplit } from './golden.js';

// Only the standard's rules have trained initial values. So that rules compare fairly, every context starts from the
// value that VVC gives its untrained contexts, and adapts at the rate that is commonest among its split flags.
const UNTRAINED_INIT_VALUE = 35;
const SHIFT_IDX = 8;

/** Codes the split flags of one VVC slice, and nothing else, with the arithmetic encoder. */
export class SplitCoder {
  /** What each flag has taken of the coding interval. */
  readonly flagBits: Record<SplitFlag, number> = { split: 0, quad: 0, direction: 0, binary: 0 };
  private readonly encoder = new ArithmeticEncoder();
  private readonly states = new Map<number, number>();

  constructor(private readonly rules: SplitRules) {}

  add(node: PlacedNode): void {
    const { encoder, states } = this;
    const model = PROBABILITY_MODELS.vvc;
    for (const { flag, op, bin } of binariseSplit(node, this.rules, node.split)) {
      const state = states.get(op) ?? model.initial(UNTRAINED_INIT_VALUE, 0);
      const isLps = bin !== model.mps(state);
      const lpsRange = model.lpsRange(state, encoder.range);
      this.flagBits[flag] += Math.log2(encoder.range / (isLps ? lpsRange : encoder.range - lpsRange));
      encoder.decision(isLps, lpsRange);
      states.set(op, model.updated(state, bin, SHIFT_IDX));
    }
  }

  /** Ends the slice, and gives its length in bits. */
  finish(): number {
    this.encoder.terminate(1);
    return 8 * this.encoder.bytes.length;
  }
}

import type { Claim } from './claims.js';
import { everRises, risesUnrolled, risesWithin, type Answer, type Question } from './solve.js';

export interface Limits {
  /** How far a bounded proof goes, in cycles. */
  readonly depth: number;
  /** For each engine on each claim. */
  readonly seconds: number;
}

export interface Finding {
  readonly claim: string;
  /** `inductive` holds for ever, `bounded` for `cycles` after reset, and `open` means that too little was shown. */
  readonly result: 'inductive' | 'bounded' | 'refuted' | 'open';
  readonly method: string;
  readonly cycles?: number;
  /** A cycle after reset in which lawful input gives a result that the claim is about. */
  readonly witness?: number;
}

/** Whether a design is the only one, the full-sized one with a small one to follow, or one of the two kinds of small one. */
type Size = 'only' | 'full' | 'small' | 'mostly bounded';

const PATIENCE = 6;

/** Multiples of `seconds`. The full size gives up early, and the last resort is patient, so that a busy machine gets there. */
const TIME_SHARES: Readonly<Record<Size, Record<Question['about'] | 'bounded', number>>> = {
  only: { data: 1, control: 1, 'long wait': PATIENCE, bounded: 1 },
  full: { data: 1 / 3, control: 1 / 3, 'long wait': 1, bounded: 1 / 3 },
  small: { data: 1 / 3, control: PATIENCE, 'long wait': PATIENCE, bounded: 1 / 3 },
  'mostly bounded': { data: 1 / 3, control: 1 / 3, 'long wait': 1 / 3, bounded: 1 / 3 },
};

async function findWitness({ reaches, reachedAt }: Claim, { depth, seconds }: Limits): Promise<Answer> {
  if (reachedAt !== undefined) return { outcome: 'refuted', cycles: reachedAt, method: 'a random run' };
  const ever = await everRises(reaches, seconds);
  return ever.outcome === 'open' ? risesWithin(reaches, depth, seconds) : ever;
}

/** A bounded proof is of use only if it covers `enough` cycles. */
async function findFailure(claim: Claim, enough: number, { depth, seconds }: Limits, size: Size): Promise<Answer> {
  const { fails, failedAt, unrolling, within = 0 } = claim;
  const time = (step: keyof (typeof TIME_SHARES)[Size]): number => Math.ceil(seconds * TIME_SHARES[size][step]);
  if (failedAt !== undefined) return { outcome: 'refuted', cycles: failedAt, method: 'a random run' };
  if (unrolling) return risesUnrolled(fails, unrolling, seconds);
  if (size === 'full' && within >= depth) return { outcome: 'open', method: 'a wait beyond the depth' };
  const ever = await everRises(fails, time(fails.about));
  if (ever.outcome !== 'open' || (size === 'full' && fails.about === 'long wait')) return ever;
  const bounded = await risesWithin(fails, depth, time('bounded'));
  const isShort = bounded.outcome === 'open' && (bounded.cycles ?? 0) < enough;
  const isLastResort = size === 'small' || size === 'mostly bounded';
  return isShort && enough <= depth && isLastResort ? risesWithin(fails, enough, PATIENCE * seconds) : bounded;
}

export async function settle(posed: Claim, limits: Limits, size: Size): Promise<Finding> {
  const { claim, within = 0 } = posed;
  const reach = await findWitness(posed, limits);
  const witness = reach.outcome === 'refuted' ? reach.cycles : undefined;
  const enough = (witness ?? Infinity) + within + 1;
  const { outcome, method, cycles } = await findFailure(posed, enough, limits, size);
  if (outcome === 'refuted') return { claim, result: 'refuted', method: 'a counterexample', cycles, witness };
  if (witness === undefined) {
    return { claim, result: 'open', method: `no result ${reach.outcome === 'proved' ? 'can be' : 'was'} reached` };
  }
  if (outcome === 'proved') return { claim, result: 'inductive', method, witness };
  if (!cycles) return { claim, result: 'open', method: cycles === 0 ? 'out of time' : method, witness };
  if (cycles >= enough) return { claim, result: 'bounded', method, cycles, witness };
  return { claim, result: 'open', method: `only ${cycles} cycles of the ${enough} needed`, cycles, witness };
}

import { ENGINES, neverRises, type Verdict } from './abc.js';
import type { Aig, Literal } from './aig.js';
import { unroll, type Unrolling } from './unroll.js';

/** Whether a signal of a model can ever rise. */
export interface Question {
  readonly aig: Aig;
  readonly target: Literal;
  /** Sets of nodes to try as free inputs, the largest first. */
  readonly cuts: readonly ReadonlySet<number>[];
  /** What it turns on, which decides the engines: the items' contents, the handshakes, or a count of many cycles. */
  readonly about: 'data' | 'control' | 'long wait';
}

export interface Answer extends Verdict {
  readonly method: string;
}

type Engine = (model: string, seconds: number, latches: number) => Promise<Answer>;

const OPEN: Answer = { outcome: 'open', method: 'out of time' };
const PDR = 'an invariant found by PDR';
const ALL_STATES = 'every reachable state';

/** Claims that need more steps than this seldom yield to plain induction. */
const INDUCTION_STEPS = 5;
/** Decision diagrams count through long waits with ease, but drown in more state than this. */
const MOST_LATCHES_FOR_BDDS = 100;
/** Most claims of control yield to PDR at once or not at all. */
const GLANCE_SECONDS = 2;

const abc =
  (commands: (seconds: number) => string, method: string): Engine =>
  async (model, seconds) => ({ ...(await neverRises(model, commands(seconds), seconds)), method });

const induction: Engine = async (model, seconds) => {
  const step = await neverRises(model, ENGINES.inductionStep(INDUCTION_STEPS), seconds);
  if (step.outcome !== 'proved') return OPEN;
  const base = await neverRises(model, ENGINES.unrolled(INDUCTION_STEPS), seconds);
  // If the base case fails, the next engine says in which cycle.
  return base.outcome === 'proved' ? { outcome: 'proved', method: 'induction' } : OPEN;
};
const glance = abc((seconds) => ENGINES.invariant(Math.min(seconds, GLANCE_SECONDS)), PDR);
const localised = abc((seconds) => ENGINES.localisedInvariant(seconds), PDR);
const whole = abc((seconds) => ENGINES.wholeInvariant(seconds), PDR);
const bdds: Engine = (model, seconds, latches) =>
  latches > MOST_LATCHES_FOR_BDDS
    ? Promise.resolve(OPEN)
    : abc(ENGINES.reachability, ALL_STATES)(model, seconds, latches);

const PORTFOLIOS: Readonly<Record<Question['about'], readonly Engine[]>> = {
  data: [induction, localised, whole],
  control: [glance, bdds, localised, whole],
  'long wait': [bdds],
};

/** A rise with a cut in place may be the cut's doing, so only one in the whole model counts. */
async function refining({ aig, target, cuts }: Question, engines: readonly Engine[], seconds: number): Promise<Answer> {
  const bites = (cut: ReadonlySet<number>): boolean => aig.cone([target], cut).inputs.some((node) => cut.has(node));
  let answer = OPEN;
  for (const cut of [...cuts.filter(bites), undefined]) {
    const model = aig.toBlif(target, cut);
    const latches = aig.cone([target], cut).latches.length;
    for (const engine of engines) {
      answer = await engine(model, seconds, latches);
      if (answer.outcome !== 'open') break;
    }
    if (answer.outcome !== 'refuted') break;
  }
  return answer;
}

export async function everRises(question: Question, seconds: number): Promise<Answer> {
  const answer = await refining(question, PORTFOLIOS[question.about], seconds);
  return answer.outcome === 'open' ? OPEN : answer;
}

export function risesWithin(question: Question, depth: number, seconds: number): Promise<Answer> {
  return refining(question, [abc((limit) => ENGINES.bounded(depth, limit), 'every input sequence')], seconds);
}

/** For a signal that never rises unless it can within the cycles that are unrolled. */
export async function risesUnrolled({ aig, target }: Question, unrolling: Unrolling, seconds: number): Promise<Answer> {
  const { flat, rises } = unroll(aig, target, unrolling);
  const { outcome } = await neverRises(flat.toBlif(rises), ENGINES.unrolled(1), seconds);
  return { outcome, cycles: outcome === 'refuted' ? unrolling.cycles : 0, method: 'unrolled from any state' };
}

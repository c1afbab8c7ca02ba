import type { SlopeSettings } from '../../../model/cclm/slope/settings.js';
import type { Module } from '../../hdl/index.js';

/** A datapath under construction, as a chain of steps. A pipeline register may go between any two. */
export interface Steps {
  readonly m: Module;
  /**
   * Begins a step. `delay` is a rough figure in nanoseconds at 180 nm, which serves only to place the registers.
   * A step of 0 runs beside the next one.
   */
  next(title: string, delay: number): void;
  /** Like `next`, for the rest of a step: it gets a heading only where it begins a stage. */
  carryOn(title: string, delay: number): void;
  /** Whether a register stands just before this step. */
  beginsStage(title: string): boolean;
  /** About how much delay a stage holds. A longer step should be split. */
  readonly stageDelay: number;
  readonly arithmetic: SlopeSettings['arithmetic'];
  /** Each formula stands whole, in its plain operators, even if that leaves the stages uneven. */
  readonly isPlain: boolean;
}

/** Delays by step title, in order. */
export type StepDelays = ReadonlyMap<string, number>;

type Plan = { cuts: string[]; cost: number };

/** A stage costs this power of its delay: the slowest dominates, and the others still even out. */
const COST_EXPONENT = 8;

/** The steps that should begin a stage, when `count` registers are to make the stages as equal as they can be. */
export function planCuts(delays: StepDelays, count: number): string[] {
  const steps = [...delays];
  const cost = (from: number, to: number): number =>
    steps.slice(from, to).reduce((total, [, delay]) => total + delay, 0) ** COST_EXPONENT;
  // plans[i] is the best way to cut the steps from i on, with the registers placed so far.
  let plans = steps.map((_, from): Plan => ({ cuts: [], cost: cost(from, steps.length) }));
  for (let placed = 0; placed < count; placed++) {
    const rest = plans;
    plans = rest.map((uncut, from) =>
      rest.reduce((best, tail, at) => {
        const total = at > from ? cost(from, at) + tail.cost : Infinity;
        return total < best.cost ? { cuts: [steps[at][0], ...tail.cuts], cost: total } : best;
      }, uncut),
    );
  }
  return plans[0].cuts;
}

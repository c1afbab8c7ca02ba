import { total } from '../../../support/arrays.js';

/** A run that is over sooner says nothing of the time left. */
const QUIET_MS = 2000;
/** Lines come no closer than this, and than a twentieth of the time so far, so that a long run's log stays short. */
const LEAST_GAP_MS = 2000;

function formatTime(seconds: number): string {
  if (seconds < 100) return `${Math.max(1, Math.round(seconds))} s`;
  return seconds < 6000 ? `${Math.round(seconds / 60)} min` : `${(seconds / 3600).toFixed(1)} h`;
}

export interface Step {
  readonly label: string;
  /** In any unit. */
  readonly cost: number;
}

/** Announces each task as it starts, and from time to time how much of all is done, and how long the rest will take. */
export class Progress {
  private readonly shares: number[];
  private started = 0;
  private lastLineAt: number;
  /** The pace is measured from the first work on, since building a simulator comes before that. */
  private first: { time: number; done: number } | undefined;

  constructor(
    private readonly steps: readonly Step[],
    private readonly say: (line: string) => void = () => {},
    private readonly now = (): number => performance.now(),
  ) {
    this.shares = steps.map(() => 0);
    this.lastLineAt = now();
  }

  start(step: number): void {
    this.started++;
    this.announce(step);
  }

  advance(step: number, share: number): void {
    this.shares[step] = Math.max(this.shares[step], share);
    this.first ??= { time: this.now(), done: this.done() };
    const gap = Math.max(LEAST_GAP_MS, (this.now() - this.first.time) / 20);
    if (share < 1 && this.now() - this.lastLineAt >= gap && this.estimate()) this.announce(step);
  }

  private done(): number {
    const costs = this.steps.map(({ cost }) => cost + 1);
    return total(costs.map((cost, at) => cost * this.shares[at])) / total(costs);
  }

  private estimate(): string {
    const { time = Infinity, done: before = 0 } = this.first ?? {};
    const elapsed = this.now() - time;
    if (elapsed < QUIET_MS) return '';
    const done = this.done();
    if (done <= before) return '';
    return ` (${Math.floor(100 * done)}% done, about ${formatTime((elapsed * (1 - done)) / (done - before) / 1000)} left)`;
  }

  private announce(step: number): void {
    this.lastLineAt = this.now();
    this.say(`[${this.started}/${this.steps.length}] ${this.steps[step].label}${this.estimate()}`);
  }
}

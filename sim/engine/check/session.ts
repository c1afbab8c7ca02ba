import { Random } from '../../../support/random.js';
import { LAST_DRAIN_CYCLES, type Build } from '../simulators/driver.js';
import { Simulator, type Played, type PlayOptions, type SimulatorOptions } from '../simulators/simulator.js';
import type { Bench, Case } from './bench.js';
import { Checker, type Finding } from './checker.js';
import type { Tally } from './tally.js';
import { sizeOf } from './traffic.js';

/** Large enough to hide the cost of a round trip. */
const BATCH_ITEMS = 16_384;
/** Batches start small, so that a broken design fails early. */
const FIRST_BATCH_ITEMS = 256;
/** A batch with more items is given up at its first wrong one, and ends the session. */
const LONG_BATCH_ITEMS = 400_000;
const MOST_RESET_ROUNDS = 16;
const RESET_ROUND_CYCLES = 40_000;

export interface LabelledCase {
  /** "file:line", or "random case 3". */
  readonly label: string;
  readonly case: Case;
  /** The records of its job up to its last one, and their share of the job if that is known. */
  readonly until: number;
  readonly done?: number;
}

export interface SessionOptions extends SimulatorOptions {
  readonly stopAtFirstFailure?: boolean;
  /** Leaves out the resets in mid-stream that come with stalls. They take up to 80,000 cycles. */
  readonly skipsResets?: boolean;
  /** A case begins only when the one before has given all its results. */
  readonly oneAtATime?: boolean;
  /** How long the outputs are watched at the end. */
  readonly lastDrainCycles?: number;
  /** Hears what share of the job has reached the simulator. */
  onDone?(share: number): void;
}

interface Checked {
  readonly played: Played;
  readonly findings: readonly Finding[];
}

const afterReset = ({ played, findings }: Checked): Checked => ({
  played,
  findings: findings.map(({ at, describe }) => ({
    at,
    describe() {
      const found = describe();
      return { ...found, problem: `after a reset in mid-stream, ${found.problem}` };
    },
  })),
});

/** Whether a run went wrong at a place that an earlier one had passed. Only then is the reset between them to blame. */
function failsWithin({ returned, positions }: Played, earlier: Played): boolean {
  const [first] = returned;
  return first && !earlier.returned.length
    ? first.index < earlier.positions[first.stream]
    : positions.every((position, stream) => position <= earlier.positions[stream]);
}

/** Feeds cases to one design in batches, and counts what it gets wrong. One batch runs while the next is put together. */
export class Session {
  /** Whether the simulation has ended early: by a hang, a broken handshake, or a mismatch that was to end it. */
  halted = false;
  private readonly simulator: Simulator;
  private readonly checker: Checker;
  private pending: LabelledCase[] = [];
  private pendingItems = 0;
  private batchItems = FIRST_BATCH_ITEMS;
  private running: Promise<void> = Promise.resolve();
  private last: LabelledCase | undefined;
  private isClosed = false;

  constructor(
    bench: Pick<Bench, 'framing'>,
    build: Build,
    private readonly options: SessionOptions,
    private readonly tally: Tally,
  ) {
    this.simulator = new Simulator(build, options);
    this.checker = new Checker(bench, build.ports.streams);
  }

  /** Queues a case, and says whether a batch is now full. */
  add(labelled: LabelledCase): boolean {
    this.pending.push(labelled);
    this.pendingItems += 1 + sizeOf(labelled.case);
    return this.options.oneAtATime === true || this.pendingItems >= this.batchItems;
  }

  /** Waits for the batch before, and starts on what is queued. */
  async flush(): Promise<void> {
    const cases = this.pending;
    const isLong = this.pendingItems > LONG_BATCH_ITEMS;
    [this.pending, this.pendingItems] = [[], 0];
    await this.running;
    if (cases.length === 0 || this.halted) return;
    this.batchItems = Math.min(4 * this.batchItems, BATCH_ITEMS);
    const from = this.last?.done ?? 0;
    const to = cases[cases.length - 1].done;
    await new Promise<void>((resolve, reject) => {
      const onSent = (share: number): void => {
        if (to !== undefined) this.options.onDone?.(from + share * (to - from));
        // The caller goes on only when the harness has the whole batch, as making a case holds up the rest of it.
        if (share === 1) resolve();
      };
      this.running = this.runBatch(cases, { stopsEarly: isLong, onSent });
      this.running.then(resolve, reject);
    });
  }

  /** Runs what is queued, and then waits for anything that the design still has to say. */
  async finish(): Promise<void> {
    await this.flush();
    await this.running;
    const { simulator, tally, last } = this;
    if (!last || this.halted || tally.mismatches > 0) return;
    const { fault } = await simulator.play([], { drainCycles: this.options.lastDrainCycles ?? LAST_DRAIN_CYCLES });
    this.isClosed = true;
    const complaint = await simulator.close();
    const problem = fault?.problem ?? complaint;
    if (problem === undefined) return;
    const { label, until } = last;
    tally.fail(() => ({ label, until, problem: `after this last case, ${problem}`, cycle: fault?.cycle }));
  }

  async close(): Promise<void> {
    // Whoever waits for the batch hears of its failure.
    await this.running.catch(() => {});
    if (!this.isClosed) await this.simulator.close();
  }

  private async runBatch(labelled: readonly LabelledCase[], options: PlayOptions): Promise<void> {
    const { checker, simulator, tally } = this;
    const cases = labelled.map((own) => own.case);
    const traffic = cases.map((current) => checker.trafficOf(current));
    const common = { frameEnds: checker.frameEnds, collects: checker.collects(cases), ...options };
    const play = async (more: PlayOptions): Promise<Checked> => {
      const played = await simulator.play(traffic, { ...common, ...more });
      return { played, findings: checker.check(cases, played) };
    };
    const isFirst = this.last === undefined;
    this.last = labelled.at(-1);
    const resets = isFirst && this.options.stalls && !this.options.skipsResets;
    const { played, findings } = await (resets ? this.playWithResets(play) : play({}));
    this.count(labelled, findings);
    tally.cycles += played.cycles;
    tally.latency ??= played.latency;
    tally.batches++;
    const isToStop = this.options.stopAtFirstFailure === true && tally.mismatches > 0;
    this.halted = played.outcome !== 'done' || played.fault !== undefined || isToStop;
  }

  /**
   * With stalls, the first batch runs again and again after resets in mid-stream, which must leave no trace. A long one has
   * a single round, and its run from power-up is the one that is broken off.
   */
  private async playWithResets(play: (options: PlayOptions) => Promise<Checked>): Promise<Checked> {
    const random = new Random(this.options.seed);
    const playAfterReset = async (cycleLimit?: number): Promise<Checked> =>
      afterReset(await play({ resets: true, cycleLimit }));
    let checked = await play({ cycleLimit: random.int(RESET_ROUND_CYCLES / 2, RESET_ROUND_CYCLES) });
    let round = 0;
    if (checked.played.outcome === 'broken off' && checked.findings.length === 0) {
      const whole = await play({ resets: true });
      checked = failsWithin(whole.played, checked.played) ? afterReset(whole) : whole;
      round++;
    }
    const { cycles } = checked.played;
    const rounds = Math.min(MOST_RESET_ROUNDS, Math.ceil(RESET_ROUND_CYCLES / cycles));
    for (; round < rounds && checked.findings.length === 0; round++) {
      checked = await playAfterReset(random.int(1, round % 4 === 3 ? Math.ceil(cycles / 16) : cycles));
      if (checked.findings.length === 0) checked = await playAfterReset();
    }
    return checked;
  }

  private count(cases: readonly LabelledCase[], findings: readonly Finding[]): void {
    const { tally } = this;
    let next = 0;
    cases.forEach(({ label, until, case: current }, at) => {
      tally.records += current.records ?? 1;
      tally.units += current.units;
      for (const name in current.counts) tally.counts[name] = (tally.counts[name] ?? 0) + current.counts[name];
      for (const corner of current.corners ?? []) tally.corners.add(corner);
      // A wrong record upsets both the model and the RTL, and counts once.
      let { modelMismatch } = current;
      for (; findings[next]?.at === at; next++, modelMismatch = undefined) {
        tally.fail(() => {
          const found = findings[next].describe();
          return { label, until, ...found, problem: [found.problem, modelMismatch ?? []].flat().join('; ') };
        });
      }
      if (modelMismatch !== undefined) tally.fail(() => ({ label, until, problem: modelMismatch }));
    });
  }
}

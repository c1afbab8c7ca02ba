import type { Settings } from '../../rtl-gen/block.js';
import { total } from '../../support/arrays.js';
import type { Bench, LazyTraffic } from './bench.js';
import type { Hardware } from './build.js';
import { findMismatches, toBatch, type LabelledCase, type Mismatch } from './checker.js';
import { LAST_DRAIN_CYCLES } from './driver.js';
import { runLongCase } from './long-case.js';
import { Simulator, type Batch, type BatchResult, type SimulatorOptions } from './simulator.js';

/** Large enough to hide the cost of a round trip, small enough for a waveform viewer. */
const BATCH_ITEMS = 16_384;
/** Batches start small, so that a broken design fails early. */
const FIRST_BATCH_ITEMS = 256;
const MOST_RESET_ROUNDS = 16;
const RESET_ROUND_CYCLES = 40_000;
const MISMATCHES_KEPT = 5;

/** What a stretch of simulation found. */
export class Tally {
  records = 0;
  units = 0;
  readonly counts: Record<string, number> = {};
  cycles = 0;
  mismatches = 0;
  /** Cycles from the first item in to the first item out. */
  latency: number | undefined;
  batches = 0;
  firstFailingBatch: number | undefined;
  readonly corners = new Set<string>();
  readonly failures: Mismatch[] = [];

  /** Takes in the counts and failures of a later run. */
  add(other: Tally): this {
    for (const name of ['records', 'units', 'cycles', 'mismatches', 'batches'] as const) this[name] += other[name];
    for (const name in other.counts) this.counts[name] = (this.counts[name] ?? 0) + other.counts[name];
    for (const corner of other.corners) this.corners.add(corner);
    this.failures.push(...other.failures);
    this.latency ??= other.latency;
    this.firstFailingBatch ??= other.firstFailingBatch;
    return this;
  }

  fail(mismatch: Mismatch): void {
    this.firstFailingBatch ??= this.batches;
    if (this.mismatches++ < MISMATCHES_KEPT) this.failures.push(mismatch);
  }
}

export interface SessionOptions extends SimulatorOptions {
  /** The batch, counted over the whole tally, that goes into the waveform. */
  readonly waveBatch?: number;
}

/** Feeds cases to one piece of hardware in batches, and checks what comes back. */
export class Session {
  private pending: LabelledCase[] = [];
  private pendingItems = 0;
  private batchItems = FIRST_BATCH_ITEMS;
  private simulator: Simulator | undefined;
  private resetsTried = false;
  private lastLabel = '';

  constructor(
    private readonly bench: Bench<Settings>,
    private readonly hardware: Hardware,
    private readonly options: SessionOptions,
    private readonly tally: Tally,
  ) {}

  /** Whether a hang, a broken handshake or a failure in a long case has ended the simulation. */
  halted = false;

  /** Queues a case, and says whether a batch is now full. */
  add(labelled: LabelledCase): boolean {
    const { inputs, expected, long } = labelled.case;
    this.pending.push(labelled);
    this.lastLabel = labelled.label;
    this.pendingItems += 1 + total([...Object.values(inputs), ...Object.values(expected)].map((items) => items.length));
    return long !== undefined || this.pendingItems >= this.batchItems;
  }

  async flush(): Promise<void> {
    const cases = this.pending;
    [this.pending, this.pendingItems] = [[], 0];
    await this.runBatch(cases.filter((labelled) => !labelled.case.long));
    for (const labelled of cases) if (labelled.case.long) await this.runLong(labelled, labelled.case.long);
  }

  /** Runs what is queued, and then waits for anything that the design still has to say. */
  async finish(): Promise<void> {
    await this.flush();
    const { simulator, options, tally } = this;
    if (!simulator || this.halted || tally.mismatches > 0) return;
    const wave = tally.batches === options.waveBatch;
    const { fault } = await simulator.run({ inputs: {}, counts: {}, drainCycles: LAST_DRAIN_CYCLES, wave });
    this.simulator = undefined;
    const complaint = await simulator.close();
    const problem = fault ?? complaint;
    if (problem !== undefined) tally.fail({ label: this.lastLabel, problem: `after this last case, ${problem}` });
  }

  async close(): Promise<void> {
    await this.simulator?.close();
  }

  private async runBatch(cases: readonly LabelledCase[]): Promise<void> {
    if (cases.length === 0 || this.halted) return;
    this.batchItems = Math.min(4 * this.batchItems, BATCH_ITEMS);
    const { result, mismatches } = await this.simulate(cases);
    this.countCases(cases, mismatches);
    this.countBatch(result);
  }

  /** Each part is a batch of its own, with its own time limit, and can go into the waveform alone. */
  private async runLong(labelled: LabelledCase, traffic: LazyTraffic): Promise<void> {
    if (this.halted) return;
    const { bench, options, tally } = this;
    const simulator = await this.start();
    // Later cases may build on this one, which a reset would undo.
    this.resetsTried = true;
    const runPart = async (part: Batch): Promise<BatchResult> => {
      const result = await simulator.run({ ...part, wave: tally.batches === options.waveBatch });
      this.countBatch(result);
      return result;
    };
    const mismatch = await runLongCase(labelled, traffic, bench.framing ?? {}, runPart);
    if (mismatch || labelled.case.modelMismatch !== undefined) tally.firstFailingBatch ??= tally.batches - 1;
    this.countCases([labelled], mismatch ? [mismatch] : []);
    this.halted ||= mismatch !== undefined;
  }

  private countCases(cases: readonly LabelledCase[], mismatches: Mismatch[]): void {
    const { tally } = this;
    for (const { label, case: current } of cases) {
      tally.units += current.units;
      for (const name in current.counts) tally.counts[name] = (tally.counts[name] ?? 0) + current.counts[name];
      for (const corner of current.corners ?? []) tally.corners.add(corner);
      if (current.modelMismatch === undefined) continue;
      // A wrong record upsets both the model and the RTL, and counts once.
      const index = mismatches.findIndex((mismatch) => mismatch.label === label);
      if (index < 0) mismatches.push({ label, problem: current.modelMismatch });
      else
        mismatches[index] = { ...mismatches[index], problem: `${mismatches[index].problem}; ${current.modelMismatch}` };
    }
    for (const mismatch of mismatches) tally.fail(mismatch);
    tally.records += total(cases.map(({ case: { records = 1 } }) => records));
  }

  private countBatch(result: BatchResult): void {
    const { tally } = this;
    tally.cycles += result.cycles;
    tally.latency ??= result.latency;
    tally.batches++;
    this.halted = result.fault !== undefined;
  }

  private async start(): Promise<Simulator> {
    return (this.simulator ??= await Simulator.start(this.hardware, this.options));
  }

  /** With stalls, the first batch runs again and again after resets in mid-stream, which must leave no trace. */
  private async simulate(cases: readonly LabelledCase[]): Promise<{ result: BatchResult; mismatches: Mismatch[] }> {
    const { bench, options, tally } = this;
    const resets = options.stalls && !this.resetsTried;
    this.resetsTried = true;
    const simulator = await this.start();
    const batch = { ...toBatch(cases, bench.framing), wave: tally.batches === options.waveBatch };
    let result = await simulator.run(batch);
    let mismatches = findMismatches(cases, result, bench.framing);
    const { cycles } = result;
    const rounds = resets ? Math.min(MOST_RESET_ROUNDS, Math.ceil(RESET_ROUND_CYCLES / cycles)) : 0;
    for (let round = 0; round < rounds && mismatches.length === 0; round++) {
      result = await simulator.run({ ...batch, breakWithin: round % 4 === 3 ? Math.ceil(cycles / 16) : cycles });
      const found = findMismatches(cases, result, bench.framing);
      mismatches = found.map((mismatch) => ({
        ...mismatch,
        problem: `after a reset in mid-stream, ${mismatch.problem}`,
      }));
    }
    return { result, mismatches };
  }
}

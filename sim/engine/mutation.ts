import { buildDesign } from '../../rtl-gen/design.js';
import { InputError } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import { mapWithProgress } from '../../support/tools.js';
import { chooseFaults, describeFault, withFaults } from '../../formal/faults.js';
import { checkEquivalence } from '../../formal/miter.js';
import { synthesizeNetlist } from '../../formal/netlist.js';
import type { Target } from './bench.js';
import type { Hardware } from './build.js';
import type { LabelledCase } from './checker.js';
import { formatMismatch } from './failure.js';
import { casesOf } from './job.js';
import { planJobs } from './plan.js';
import type { RecordSource } from './record-source.js';
import { Session, Tally } from './session.js';

export interface MutationOptions {
  readonly seed: number;
  readonly faults: number;
  /** The time limit for showing that one fault is equivalent. */
  readonly seconds: number;
  /** The share of faults that must be caught, in percent. */
  readonly require: number;
  onProgress?(step: string): void;
}

export const MUTATION_DEFAULTS: MutationOptions = { seed: 1, faults: 200, seconds: 20, require: 98 };

export interface MutationReport {
  readonly block: string;
  readonly passed: boolean;
  readonly seed: number;
  readonly gates: number;
  readonly faults: number;
  readonly caught: number;
  /** Proved to change nothing at the ports. */
  readonly equivalent: number;
  /** Of the faults that are not equivalent. */
  readonly percent: number;
  readonly survivors: readonly string[];
}

/** The cases of `pelgate sim`, job by job. They are made once, because every fault meets them all. */
async function collectCases(source: RecordSource, target: Target, seed: number): Promise<LabelledCase[][]> {
  const jobs: LabelledCase[][] = [];
  for (const job of await planJobs(source, [target], { noRigs: true })) {
    const cases: LabelledCase[] = [];
    for await (const next of casesOf(job, seed)) cases.push(next);
    jobs.push(cases);
  }
  return jobs;
}

async function runUntilFailure(
  { bench }: Target,
  hardware: Hardware,
  jobs: LabelledCase[][],
  seed: number,
  fault: number,
): Promise<Tally> {
  const tally = new Tally();
  for (const cases of jobs) {
    const session = new Session(bench, hardware, { seed, stalls: true, plusArguments: [`+fault=${fault}`] }, tally);
    for (const next of cases) {
      if (session.add(next)) await session.flush();
      if (tally.mismatches > 0) break;
    }
    await session.flush().finally(() => session.close());
    if (tally.mismatches > 0) break;
  }
  return tally;
}

/** Puts seeded faults into the synthesized gates, one at a time, and counts those that the bench catches. */
export async function injectFaults(
  source: RecordSource,
  target: Target,
  options: MutationOptions,
): Promise<MutationReport> {
  const { seed, seconds, onProgress } = options;
  const design = buildDesign(target.bench.block, target.settings);
  const block = design.block.name;
  onProgress?.(`mutate ${block}: building the netlist`);
  const netlist = await synthesizeNetlist(design);
  const faults = chooseFaults(netlist, options.faults, new Random(seed));
  const hardware = { ...withFaults(netlist, faults), circuit: design.circuit };
  const jobs = await collectCases(source, target, seed);
  const [flaw] = (await runUntilFailure(target, hardware, jobs, seed, 0)).failures;
  if (flaw) throw new InputError(`${block} fails with no fault in it, so none can be judged:\n${formatMismatch(flaw)}`);
  const outcomes = await mapWithProgress(
    faults,
    onProgress,
    () => `mutate ${block}`,
    async (fault) => {
      if ((await runUntilFailure(target, hardware, jobs, seed, faults.indexOf(fault) + 1)).mismatches > 0)
        return 'caught';
      return (await checkEquivalence(design, netlist, fault, seconds)).outcome === 'proved' ? 'equivalent' : 'survived';
    },
  );
  const [caught, equivalent] = ['caught', 'equivalent'].map(
    (kind) => outcomes.filter((outcome) => outcome === kind).length,
  );
  const survivors = faults
    .filter((_, index) => outcomes[index] === 'survived')
    .map((fault) => describeFault(netlist, fault));
  const percent = survivors.length === 0 ? 100 : Math.floor((1000 * caught) / (caught + survivors.length)) / 10;
  return {
    block,
    passed: percent >= options.require,
    seed,
    gates: netlist.gates.length,
    faults: faults.length,
    caught,
    equivalent,
    percent,
    survivors,
  };
}

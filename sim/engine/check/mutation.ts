import { buildDesign } from '../../../rtl-gen/design.js';
import { confidenceInterval, type Interval } from '../../../support/confidence.js';
import { InputError } from '../../../support/errors.js';
import { Random } from '../../../support/random.js';
import { mapWithProgress } from '../../../support/tools.js';
import { chooseFaults, describeFault, withFaults, type Fault } from '../../../formal/faults.js';
import { checkEquivalence } from '../../../formal/miter.js';
import { synthesizeNetlist } from '../../../formal/netlist.js';
import { exposeSites, SITE_KINDS, type SiteKind } from '../../../formal/sites.js';
import { casesOf } from '../regression/cases.js';
import { jobOf, planJobs } from '../regression/plan.js';
import type { RecordSource } from '../regression/record-source.js';
import type { Build } from '../simulators/driver.js';
import { SimulatorCrash } from '../simulators/harness-process.js';
import { buildHardware } from '../simulators/simulator.js';
import type { Target } from './bench.js';
import { formatMismatch } from './failure.js';
import { Session, type LabelledCase } from './session.js';
import { Tally } from './tally.js';

/** How many faults `mutate` injects, and how many must be caught. */
export interface MutationOptions {
  readonly seed: number;
  readonly faults: number;
  /** The time limit for showing that one fault is equivalent. */
  readonly seconds: number;
  /** The share of faults that must be caught, in percent. */
  readonly require: number;
  /** Puts faults only on this kind of site. */
  readonly only?: SiteKind;
  onProgress?(step: string): void;
}

/** The options of `pelgate mutate` when none is given. */
export const MUTATION_DEFAULTS: MutationOptions = { seed: 1, faults: 200, seconds: 20, require: 98 };

/** The share that a block must reach unless the user names one. */
export const requiredOf = ({ bench }: Target): number => bench.caughtPercent ?? MUTATION_DEFAULTS.require;

export interface SiteCounts {
  /** How many the netlist has. */
  readonly sites: number;
  readonly faults: number;
  readonly caught: number;
  readonly equivalent: number;
  readonly survived: number;
  readonly crashed: number;
}

/** What `pelgate mutate --json` prints for a block. */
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
  /** The least `percent` that passes. */
  readonly required: number;
  /** Where `percent` for all the faults that could have been chosen lies, with 95% confidence. */
  readonly interval: Interval;
  readonly survivors: readonly string[];
  /** Faults on which the simulator gave no answer, and why. They are not caught, and they fail the run. */
  readonly crashes: readonly string[];
  readonly bySite: Readonly<Record<SiteKind, SiteCounts>>;
}

interface Judgement {
  readonly fault: Fault;
  readonly outcome: 'caught' | 'equivalent' | 'survived' | 'crashed';
  readonly remark?: string;
}

function countOutcomes(judgements: readonly Judgement[]): Omit<SiteCounts, 'sites'> {
  const count = (wanted: Judgement['outcome']): number => judgements.filter(({ outcome }) => outcome === wanted).length;
  return {
    faults: judgements.length,
    caught: count('caught'),
    equivalent: count('equivalent'),
    survived: count('survived'),
    crashed: count('crashed'),
  };
}

/** The cases of `pelgate sim`, job by job. They are made once, because every fault meets them all. */
async function collectCases(source: RecordSource, target: Target, seed: number): Promise<LabelledCase[][]> {
  const jobs: LabelledCase[][] = [];
  for (const job of await planJobs(source, [target], { noRigs: true })) {
    const cases: LabelledCase[] = [];
    for await (const next of casesOf(jobOf(source, job), seed)) cases.push(next);
    jobs.push(cases);
  }
  return jobs;
}

async function runUntilFailure(
  { bench }: Target,
  build: Build,
  jobs: LabelledCase[][],
  seed: number,
  fault: number,
): Promise<Tally> {
  const tally = new Tally();
  const options = {
    seed,
    stalls: true,
    plusArguments: [`+fault=${fault}`],
    throwOnCrash: true,
    stopAtFirstFailure: true,
  };
  for (const cases of jobs) {
    const session = new Session(bench, build, options, tally);
    try {
      for (const next of cases) {
        if (session.add(next)) await session.flush();
        if (session.halted) break;
      }
      await session.finish();
    } finally {
      await session.close();
    }
    if (tally.mismatches > 0) break;
  }
  return tally;
}

/** Puts seeded faults into the synthesized netlist, one at a time, and counts those that the bench catches. */
export async function injectFaults(
  source: RecordSource,
  target: Target,
  options: MutationOptions,
): Promise<MutationReport> {
  const { seed, seconds, only, onProgress } = options;
  const design = buildDesign(target.bench.block, target.settings);
  const block = design.block.name;
  onProgress?.(`mutate ${block}: building the netlist`);
  const synthesized = await synthesizeNetlist(design);
  const { netlist, sites } = exposeSites(synthesized);
  const candidates = sites.filter(({ kind }) => kind === (only ?? kind));
  const faults = chooseFaults(candidates, options.faults, new Random(seed));
  if (faults.length === 0) throw new InputError(`${block} has no site for a fault${only ? ` of kind '${only}'` : ''}`);
  const build = await buildHardware({ ...withFaults(netlist, faults), circuit: design.circuit }, {});
  const jobs = await collectCases(source, target, seed);
  const [flaw] = (await runUntilFailure(target, build, jobs, seed, 0)).failures;
  if (flaw) throw new InputError(`${block} fails with no fault in it, so none can be judged:\n${formatMismatch(flaw)}`);
  const judge = async (fault: Fault): Promise<Judgement> => {
    try {
      const { mismatches } = await runUntilFailure(target, build, jobs, seed, faults.indexOf(fault) + 1);
      if (mismatches > 0) return { fault, outcome: 'caught' };
    } catch (error) {
      if (!(error instanceof SimulatorCrash)) throw error;
      return { fault, outcome: 'crashed', remark: `${describeFault(netlist, fault)}: ${error.message}` };
    }
    const { outcome } = await checkEquivalence(design, netlist, fault, seconds);
    if (outcome === 'proved') return { fault, outcome: 'equivalent' };
    return { fault, outcome: 'survived', remark: describeFault(netlist, fault) };
  };
  const judgements = await mapWithProgress(faults, onProgress, () => `mutate ${block}`, judge);
  const remarks = (wanted: Judgement['outcome']): string[] =>
    judgements.flatMap(({ outcome, remark }) => (outcome === wanted && remark ? [remark] : []));
  const countsAt = (kind: SiteKind): SiteCounts => ({
    sites: sites.filter((site) => site.kind === kind).length,
    ...countOutcomes(judgements.filter(({ fault }) => fault.site.kind === kind)),
  });
  const { caught, equivalent, crashed } = countOutcomes(judgements);
  const trials = faults.length - equivalent;
  const percent = trials === 0 ? 100 : Math.floor((1000 * caught) / trials) / 10;
  return {
    block,
    passed: percent >= options.require && crashed === 0,
    seed,
    gates: synthesized.gates.length,
    faults: faults.length,
    caught,
    equivalent,
    percent,
    required: options.require,
    interval: confidenceInterval(caught, trials),
    survivors: remarks('survived'),
    crashes: remarks('crashed'),
    bySite: Object.fromEntries(SITE_KINDS.map((kind) => [kind, countsAt(kind)])) as MutationReport['bySite'],
  };
}

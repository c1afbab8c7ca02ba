import { createHash } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../../rtl-gen/block.js';
import { commandFor } from '../../rtl-gen/configure.js';
import type { Design } from '../../rtl-gen/design.js';
import { styleFlags, styleSchema, type Style } from '../../rtl-gen/style.js';
import { total } from '../../support/arrays.js';
import { withScratchFolder } from '../../support/cache.js';
import { writeFile } from '../../support/output.js';
import { packageManifest } from '../../support/paths.js';
import { mapWithProgress } from '../../support/tools.js';
import { gateNetlist } from '../../synth/gates.js';
import type { Target } from './bench.js';
import type { Hardware } from './build.js';
import type { Mismatch } from './checker.js';
import { readCoverage, tallyCovered, type Coverage } from './coverage.js';
import { runJob, type JobOptions } from './job.js';
import { nothingToRun, planJobs, type PlannedJob, type PlanOptions } from './plan.js';
import type { RecordSource } from './record-source.js';
import type { Tally } from './session.js';
import { shardOf, type Shard } from './shards.js';
import type { SimulatorName } from './simulator.js';

/** The user's Verilog, to simulate in place of the generated. */
export interface OwnRtl {
  readonly folder: string;
  hardwareFor(design: Design): Hardware;
}

export interface RegressionOptions extends PlanOptions {
  readonly seed: number;
  readonly stalls: boolean;
  readonly simulator?: SimulatorName;
  readonly rtl?: OwnRtl;
  /** Simulates the synthesized gates. */
  readonly netlist?: boolean;
  readonly coverage?: boolean;
  /** A VCD file for the first batch that fails, or else the first batch. */
  readonly wave?: string;
  onProgress?(step: string): void;
  /** Hears of fields in records that are ignored. By default they go to standard error. */
  readonly onWarning?: (message: string) => void;
}

/** The further counts that a bench names stand beside these. `addCounts` reads them. */
export interface Counts {
  readonly passed: boolean;
  /** Records from files, and generated cases. */
  readonly records: number;
  readonly mismatches: number;
  readonly cycles: number;
  readonly units: number;
}

export interface JobReport extends Counts {
  readonly name: string;
  readonly stimulus: string;
  readonly latency?: number;
  readonly seconds: number;
  /** The first few. */
  readonly failures: readonly (Mismatch & { readonly reproduce: string })[];
}

export interface BlockReport extends Counts {
  readonly block: string;
  readonly settings: Settings;
  readonly style: Style;
  readonly simulator: SimulatorName;
  readonly seed: number;
  readonly unit: string;
  readonly jobs: readonly JobReport[];
  readonly coverage?: Coverage;
  /** `run` has what else the shards of one regression must share. */
  readonly shard?: Shard & { readonly run: Readonly<Record<string, unknown>> };
}

interface Run {
  readonly job: PlannedJob;
  readonly tally: Tally;
  readonly seconds: number;
  readonly coverageFile: string;
}

/** The names of the further counts that these targets report. */
export const countNames = (targets: readonly Target[]): string[] => [
  ...new Set(targets.flatMap(({ bench }) => bench.counts ?? [])),
];

/** Sums the counts that all reports have, and the further ones named. */
export function addCounts<Name extends string = never>(
  parts: readonly Omit<Counts, 'passed'>[],
  further: readonly Name[] = [],
): Counts & Record<Name, number> {
  const sum = (name: string): number => total(parts.map((part) => (part as Record<string, number>)[name] ?? 0));
  const sums = ['records', 'mismatches', 'cycles', 'units', ...further].map((name) => [name, sum(name)]);
  return { passed: sum('mismatches') === 0, ...Object.fromEntries(sums) };
}

function jobOptions({ seed, stalls, simulator, rtl, netlist, wave }: RegressionOptions): JobOptions {
  const hardware = async (design: Design): Promise<Hardware> => ({ ...design, ...(await gateNetlist(design)) });
  // Tracing changes the power-up state, so both passes of a waveform run are built with it.
  const common = { seed, stalls, simulator, trace: wave !== undefined };
  if (rtl) return { ...common, hardware: (design) => rtl.hardwareFor(design) };
  return netlist ? { ...common, hardware, quickCompile: true } : common;
}

function reproduceCommand({ target, flags }: PlannedJob, options: RegressionOptions): string {
  const { seed, stalls, simulator, rtl, netlist } = options;
  const { block } = target.bench;
  const more = [
    styleFlags(target.style),
    simulator === 'icarus' ? ['--simulator', simulator] : [],
    stalls ? [] : ['--no-stalls'],
    rtl ? ['--rtl', rtl.folder] : [],
    netlist ? ['--netlist'] : [],
  ].flat();
  return `npx ${commandFor('sim', block, target.settings, [...flags, ...more, '--seed', String(seed), '--wave', `${block.name}.vcd`])}`;
}

function blockReport(
  { bench, settings, style }: Target,
  runs: readonly Run[],
  options: RegressionOptions,
): BlockReport {
  const jobs = runs.map(({ job, tally, seconds }) => ({
    name: job.name,
    stimulus: job.bench === bench ? job.stimulus.kind : 'rig',
    ...addCounts([{ ...tally, ...tally.counts }], bench.counts),
    latency: tally.latency,
    seconds,
    failures: tally.failures.map((failure) => ({ ...failure, reproduce: reproduceCommand(job, options) })),
  }));
  const report = {
    block: bench.block.name,
    settings,
    style: styleSchema.parse(style ?? {}),
    simulator: options.simulator ?? 'verilator',
    seed: options.seed,
    unit: bench.unit,
    ...addCounts(jobs, bench.counts),
    jobs,
  };
  if (!options.coverage) return report;
  const corners = tallyCovered(
    bench.corners(settings).map((name) => [name, runs.some(({ tally }) => tally.corners.has(name))]),
  );
  return { ...report, coverage: { ...readCoverage(runs.map(({ coverageFile }) => coverageFile)), corners } };
}

function describeShard(shard: Shard, plan: readonly PlannedJob[], options: RegressionOptions): BlockReport['shard'] {
  const { vectors, exhaustive, stalls, netlist, rtl } = options;
  const listed = plan.map(({ target, name, cost }) => [target.bench.block.name, name, cost]);
  const jobs = createHash('sha256').update(JSON.stringify(listed)).digest('hex').slice(0, 16);
  return {
    ...shard,
    run: { version: packageManifest.version, vectors, exhaustive, stalls, netlist, rtl: rtl?.folder, jobs },
  };
}

async function recordWave(runs: readonly Run[], options: RegressionOptions, waveFile: string): Promise<void> {
  const run = runs.find(({ tally }) => tally.mismatches > 0) ?? runs.at(0);
  if (!run || options.wave === undefined) return;
  await runJob(run.job, { ...jobOptions(options), waveFile, waveBatch: run.tally.firstFailingBatch ?? 0 });
  writeFile(options.wave, readFileSync(waveFile));
}

/** Co-simulates the targets. A block is left out of the result only if the vector files hold nothing for it. */
export async function regress(
  source: RecordSource,
  targets: readonly Target[],
  options: RegressionOptions,
): Promise<BlockReport[]> {
  const plan = await planJobs(source, targets, { noRigs: options.rtl !== undefined || options.netlist, ...options });
  const jobs = options.shard ? shardOf(plan, options.shard) : plan;
  return withScratchFolder(async (scratch) => {
    const label = ({ target, name }: PlannedJob): string => `sim ${target.bench.block.name}: ${name}`;
    const finished = await mapWithProgress(jobs, options.onProgress, label, async (job): Promise<Run> => {
      const [start, coverageFile] = [performance.now(), join(scratch, `${jobs.indexOf(job)}.dat`)];
      // Code coverage is of the selected design, not of rigs or of variants that a record asks for.
      const optionsFor = ({ block, settings }: Design): Partial<JobOptions> =>
        options.coverage && block === job.target.bench.block && isDeepStrictEqual(settings, job.target.settings)
          ? { coverageFile }
          : {};
      const tally = await runJob(job, { ...jobOptions(options), optionsFor });
      return { job, tally, coverageFile, seconds: Math.round(performance.now() - start) / 1000 };
    });
    const runs = finished.filter(({ tally }) => tally.records > 0);
    await recordWave(runs, options, join(scratch, 'wave.vcd'));
    // Whether a part of a clip has records shows only when it runs.
    const known = options.shard ? plan : runs.map(({ job }) => job);
    if (known.length === 0 && options.vectors) throw nothingToRun(options.vectors, targets);
    const shard = options.shard && describeShard(options.shard, plan, options);
    return targets
      .filter((target) => known.some((job) => job.target === target))
      .map((target) => ({
        ...blockReport(
          target,
          runs.filter(({ job }) => job.target === target),
          options,
        ),
        ...(shard && { shard }),
      }));
  });
}

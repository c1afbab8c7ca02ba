import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../../../rtl-gen/block.js';
import { commandFor, formatSettings, settingsUnlike } from '../../../rtl-gen/configure.js';
import { buildDesign, type Design } from '../../../rtl-gen/design.js';
import { styleFlags, styleSchema } from '../../../rtl-gen/style.js';
import { total } from '../../../support/arrays.js';
import { withScratchFolder } from '../../../support/cache.js';
import { shortHash } from '../../../support/hash.js';
import { checkWritten, writeFile } from '../../../support/output.js';
import { packageManifest } from '../../../support/paths.js';
import { printWarning } from '../../../support/warnings.js';
import type { Target } from '../check/bench.js';
import { readCoverage, tallyCovered, type Coverage } from '../check/coverage.js';
import type { Failure } from '../check/tally.js';
import type { SimulatorName } from '../simulators/driver.js';
import { verilogHash, type Hardware } from '../simulators/hardware.js';
import { designBuilder, type Builder } from './builds.js';
import { addLeftOut } from './fit.js';
import { describeJudged, describeLeftOut, describeUnused, nothingToRun } from './omissions.js';
import { planJobs, type PlannedJob, type PlanOptions } from './plan.js';
import type { RecordSource } from './record-source.js';
import { addReach, reachOf } from './reach.js';
import { addCounts, type BlockReport, type JobReport, type ShardReport } from './report.js';
import { runJobs, type FinishedJob, type Run, type ScheduleOptions } from './schedule.js';
import { shardOf, type Shard } from './shards.js';
import { runTask, targetOf } from './task.js';
import { DEFAULT_WAVE_BYTES, DEFAULT_WAVE_CYCLES, markWave, windowAround } from './wave.js';
import type { WorkerModule } from './workers.js';

/** The user's Verilog, to simulate in place of the generated. It is one piece of hardware, so no setting follows the records. */
export interface OwnRtl {
  readonly folder: string;
  hardwareFor(design: Design): Hardware;
  /** Further options of `pelgate sim`, if the folder alone does not select the block's copy. */
  flagsFor?(block: string): readonly string[];
}

/** The stimulus of a regression, and the hardware and simulator that it runs on. */
export interface RegressionOptions extends PlanOptions, ScheduleOptions {
  readonly simulator?: SimulatorName;
  readonly rtl?: OwnRtl;
  /** Simulates the synthesized gates. */
  readonly netlist?: boolean;
  /** A VCD file for the cycles up to the first failure, or else for the first cycles. */
  readonly wave?: string;
  /** How many those are. By default, as many of the last 2,000 as fit in 5 MB. */
  readonly waveCycles?: number;
  /** Hears of the jobs while their files are still there. */
  onFinished?(jobs: readonly FinishedJob[]): void;
}

function builderFor({ simulator, rtl, netlist, wave }: RegressionOptions): Builder {
  const hardware = async (design: Design): Promise<Hardware> => {
    const { gateNetlist } = await import('../../../synth/gates.js');
    return { ...design, ...(await gateNetlist(design)) };
  };
  // Tracing changes the power-up state, so both passes of a waveform run are built with it.
  const common = { simulator, trace: wave !== undefined };
  if (rtl) return designBuilder({ ...common, hardware: (design) => ({ ...rtl.hardwareFor(design), isForeign: true }) });
  return designBuilder(netlist ? { ...common, hardware, quickCompile: true } : common);
}

/** It states the settings that ran, and all that were named, so that the same records reach the same design. */
function reproduceCommand(job: PlannedJob, ran: Settings, until: number, options: RegressionOptions): string {
  const { target, rig, flags, part } = job;
  const { seed, stalls, simulator, rtl, netlist } = options;
  const { block } = target.bench;
  const settings = rig === undefined ? ran : target.settings;
  const more = [
    flags,
    part === undefined ? [] : ['--part', part],
    ['--until', String(until)],
    styleFlags(target.style),
    simulator === 'icarus' ? ['--simulator', simulator] : [],
    stalls ? [] : ['--no-stalls'],
    rtl ? ['--rtl', rtl.folder, ...(rtl.flagsFor?.(block.name) ?? [])] : [],
    netlist ? ['--netlist'] : [],
    ['--seed', String(seed), '--wave', `${block.name}.vcd`],
  ].flat();
  const named = rtl ? [] : target.named === 'all' ? Object.keys(settings) : target.named;
  return `npx ${commandFor('sim', block, settings, more, named)}`;
}

/** A file whose records need several designs gives a report for each, and they share its time by their cycles. */
function designReports({ job, runs, check, seconds }: FinishedJob, options: RegressionOptions): JobReport[] {
  const { bench } = job.target;
  const cycles = total(runs.map(({ tally }) => tally.cycles + 1));
  return runs.map(({ settings, verilog, tally, judgedByModel }) => {
    const variant = runs.length > 1 && formatSettings(settingsUnlike(settings, job.target.settings));
    const reported = (failure: Failure): JobReport['failures'][number] => {
      const { label, problem, cycle, stream, field, lane, inputs, expected, actual, until } = failure;
      const reproduce = reproduceCommand(job, settings, until, options);
      return { label, problem, cycle, stream, field, lane, inputs, expected, actual, reproduce };
    };
    return {
      name: variant ? `${job.name} (${variant})` : job.name,
      stimulus: job.rig === undefined ? job.input.kind : 'rig',
      settings,
      verilog,
      ...addCounts([{ ...tally, ...tally.counts }], bench.counts),
      ...(judgedByModel > 0 && { judgedByModel }),
      ...(check && { verified: check.verified }),
      latency: tally.latency,
      seconds: Math.round((1000 * seconds * (tally.cycles + 1)) / cycles) / 1000,
      failures: tally.failures.map(reported),
    };
  });
}

/** A hash that differs is the job's first mismatch. Its records are then in doubt, whatever the hardware makes of them. */
function jobReports(finished: FinishedJob, options: RegressionOptions): JobReport[] {
  const { job, check, seconds } = finished;
  const reports = designReports(finished, options);
  if (check?.problem === undefined) return reports;
  const nothingRan = { name: job.name, stimulus: job.input.kind, ...addCounts([], job.target.bench.counts), seconds };
  const [first = { ...nothingRan, failures: [] }, ...others] = reports;
  const reproduce = reproduceCommand(job, job.target.settings, 1, options);
  const failures = [{ label: job.name, problem: check.problem, reproduce }, ...first.failures];
  return [{ ...first, verified: false, passed: false, mismatches: first.mismatches + 1, failures }, ...others];
}

/** Coverage is of the selected design, not of the variants that records ask for. A rig has it inside, and adds corner cases. */
function coverageOf({ bench, settings }: Target, finished: readonly FinishedJob[]): Coverage {
  const runs = finished.flatMap(({ job, runs }) =>
    runs.filter((run) => job.rig !== undefined || isDeepStrictEqual(run.settings, settings)),
  );
  const corners = tallyCovered(
    bench.corners(settings).map((name) => [name, runs.some(({ tally }) => tally.corners.has(name))]),
  );
  return { ...readCoverage(finished.map(({ coverageFile }) => coverageFile)), corners };
}

const selectedDesign = ({ bench, settings, style }: Target): Design =>
  buildDesign(bench.block, settings, undefined, style);

function blockReport(target: Target, finished: readonly FinishedJob[], options: RegressionOptions): BlockReport {
  const { bench, settings, style } = target;
  const { rtl, netlist } = options;
  const jobs = finished.flatMap((own) => jobReports(own, options));
  const leftOut = addLeftOut(finished.flatMap((own) => own.leftOut));
  return {
    block: bench.block.name,
    settings,
    style: styleSchema.parse(style ?? {}),
    ...(rtl && { rtl: { folder: rtl.folder, top: rtl.hardwareFor(selectedDesign(target)).top } }),
    ...(netlist && { netlist }),
    simulator: options.simulator ?? 'verilator',
    seed: options.seed,
    unit: bench.unit,
    ...addCounts(jobs, bench.counts),
    jobs,
    ...(leftOut.length > 0 && { leftOut }),
    ...(options.until !== undefined && { until: options.until }),
    ...addReach(finished.flatMap(({ runs }) => runs.map((run) => reachOf(bench, run.settings, run.tally.corners)))),
    ...(options.coverage && { coverage: coverageOf(target, finished) }),
  };
}

/** The inputs are hashed before any job runs. */
async function shardDescriber(
  source: RecordSource,
  shard: Shard,
  plan: readonly PlannedJob[],
  { vectors, exhaustive, stalls, netlist, rtl, until }: RegressionOptions,
): Promise<(target: Target) => ShardReport> {
  const jobs = shortHash(plan.map(({ target, name, cost }) => [target.bench.block.name, name, cost]));
  const run = { version: packageManifest.version, vectors, exhaustive, stalls, netlist, rtl: rtl?.folder, until, jobs };
  const hashes: string[] = [];
  for (const file of new Set(plan.flatMap(({ file }) => file ?? []))) hashes.push(await source.hash(file));
  return (target) => {
    const design = selectedDesign(target);
    return { ...shard, run, verilog: verilogHash(rtl?.hardwareFor(design) ?? design), inputs: shortHash(hashes) };
  };
}

/** Runs a job again, now that the cycle is known. With `until`, a failure in that very record comes first. */
async function recordWave(run: Run, finished: readonly FinishedJob[], options: RegressionOptions): Promise<void> {
  const { seed, stalls, wave, waveCycles, coverage } = options;
  const runs = finished.flatMap(({ job, runs }) => runs.map((own) => ({ ...own, job, failure: undefined })));
  const failing = runs.flatMap((own) => own.tally.failures.map((failure) => ({ ...own, failure })));
  const inRtl = failing.filter(({ failure }) => failure.cycle !== undefined);
  const chosen =
    inRtl.find(({ failure }) => failure.until === options.until) ?? inRtl.at(0) ?? failing.at(0) ?? runs.at(0);
  if (!chosen || wave === undefined) return;
  const { job, settings, failure } = chosen;
  const window = {
    file: join(run.scratch, 'wave.vcd'),
    ...windowAround(failure?.cycle, waveCycles ?? DEFAULT_WAVE_CYCLES),
  };
  const own = { target: run.targets.indexOf(job.target), rig: job.rig };
  // A build that counts coverage powers up otherwise.
  const isCounted = coverage === true && job.rig === undefined && isDeepStrictEqual(settings, job.target.settings);
  const jobs = [{ ...own, coverageFile: isCounted ? join(run.scratch, 'wave.dat') : undefined }];
  const until = failure?.until ?? Math.min(options.until ?? Infinity, window.to);
  const task = { input: job.input, jobs, seed, stalls, until, onlyFor: settings, wave: window };
  await runTask(task, { ...run, onDone: () => {} });
  checkWritten(window.file);
  const { ports } = await run.build(targetOf(run.targets, own), settings, isCounted);
  const mostBytes = waveCycles === undefined ? DEFAULT_WAVE_BYTES : undefined;
  writeFile(wave, markWave(readFileSync(window.file, 'latin1'), failure, ports.streams, mostBytes));
}

/** Whether a part of a clip has records shows only when it runs. A shard speaks only of the files that it ran whole. */
function unusedFiles(plan: readonly PlannedJob[], finished: readonly FinishedJob[]): string[] {
  const empty = new Set(finished.flatMap(({ job, runs, leftOut }) => (runs.length + leftOut.length === 0 ? job : [])));
  const used = new Set(plan.flatMap((job) => (empty.has(job) ? [] : job.file)));
  return [...new Set(plan.flatMap(({ file }) => (file === undefined || used.has(file) ? [] : file)))];
}

function warningsOf({ block, settings, jobs, leftOut = [], coverage }: BlockReport, isAskedFor: boolean): string[] {
  const judged = total(jobs.map(({ judgedByModel = 0 }) => judgedByModel));
  const ranVariants = jobs.some((job) => job.stimulus === 'vectors' && !isDeepStrictEqual(job.settings, settings));
  return [
    ...(isAskedFor ? leftOut : []).map((entry) => describeLeftOut(block, entry)),
    ...(judged > 0 ? [describeJudged(block, judged)] : []),
    ...(coverage && ranVariants
      ? [
          `${block}: the coverage leaves out the records that ran on other settings; name those with --set to cover them`,
        ]
      : []),
  ];
}

/** Co-simulates the targets. A block is left out of the result only if the vector files hold nothing that it can run. */
export async function regress(
  source: RecordSource,
  selected: readonly Target[],
  options: RegressionOptions,
  worker?: WorkerModule,
): Promise<BlockReport[]> {
  const { vectors, rtl, shard, onWarning = printWarning } = options;
  const targets = rtl ? selected.map((target): Target => ({ ...target, named: 'all' })) : selected;
  const plan = await planJobs(source, targets, { noRigs: rtl !== undefined || options.netlist, ...options });
  const describeShard = shard && (await shardDescriber(source, shard, plan, options));
  return withScratchFolder(async (scratch) => {
    const run = { source, targets, worker, scratch, build: builderFor(options) };
    const finished = await runJobs(run, shard ? shardOf(plan, shard) : plan, options);
    const all = targets.map((target) => ({
      ...blockReport(
        target,
        finished.filter(({ job }) => job.target === target),
        options,
      ),
      ...(describeShard && { shard: describeShard(target) }),
    }));
    // Another shard may have something to run.
    const isPartial = (target: Target): boolean => (shard?.count ?? 1) > 1 && plan.some((job) => job.target === target);
    const reports = all.filter(({ jobs }, at) => jobs.length > 0 || isPartial(targets[at]));
    if (reports.length === 0 && vectors)
      throw nothingToRun(vectors, targets, addLeftOut(all.flatMap(({ leftOut = [] }) => leftOut)));
    const unused = vectors ? unusedFiles(plan, finished) : [];
    if (unused.length > 0) onWarning(describeUnused(unused, targets));
    // By default only the samples that fit are asked for, and the report counts the others.
    const isAskedFor = vectors !== undefined || options.allSamples === true;
    for (const report of all) for (const warning of warningsOf(report, isAskedFor)) onWarning(warning);
    await recordWave(run, finished, options);
    options.onFinished?.(finished);
    return reports;
  });
}

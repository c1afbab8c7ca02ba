import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Settings } from '../../rtl-gen/block.js';
import { commandFor, formatSettings, settingsUnlike } from '../../rtl-gen/configure.js';
import { buildDesign, type Design } from '../../rtl-gen/design.js';
import { styleFlags, styleSchema } from '../../rtl-gen/style.js';
import { total } from '../../support/arrays.js';
import { withScratchFolder } from '../../support/cache.js';
import { shortHash } from '../../support/hash.js';
import { checkWritten, writeFile } from '../../support/output.js';
import { packageManifest } from '../../support/paths.js';
import { mapWithProgress } from '../../support/tools.js';
import { printWarning } from '../../support/warnings.js';
import { gateNetlist } from '../../synth/gates.js';
import type { Target } from './bench.js';
import { verilogHash, type Hardware } from './build.js';
import { readCoverage, tallyCovered, type Coverage } from './coverage.js';
import { addLeftOut, type LeftOut } from './fit.js';
import { runDesigns, type DesignRun, type JobOptions } from './job.js';
import { describeJudged, describeLeftOut, describeUnused, nothingToRun } from './omissions.js';
import { planJobs, type PlannedJob, type PlanOptions } from './plan.js';
import type { RecordSource } from './record-source.js';
import { addCounts, type BlockReport, type JobReport, type ShardReport } from './report.js';
import { shardOf, type Shard } from './shards.js';
import type { SimulatorName } from './simulator.js';

/** The user's Verilog, to simulate in place of the generated. It is one piece of hardware, so no setting follows the records. */
export interface OwnRtl {
  readonly folder: string;
  hardwareFor(design: Design): Hardware;
  /** Further options of `pelgate sim`, if the folder alone does not select the block's copy. */
  flagsFor?(block: string): readonly string[];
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
}

interface FinishedJob {
  readonly job: PlannedJob;
  readonly runs: readonly DesignRun[];
  readonly leftOut: readonly LeftOut[];
  readonly seconds: number;
  readonly coverageFile: string;
}

function jobOptions({ seed, stalls, simulator, rtl, netlist, wave }: RegressionOptions): JobOptions {
  const hardware = async (design: Design): Promise<Hardware> => ({ ...design, ...(await gateNetlist(design)) });
  // Tracing changes the power-up state, so both passes of a waveform run are built with it.
  const common = { seed, stalls, simulator, trace: wave !== undefined };
  if (rtl) return { ...common, hardware: (design) => rtl.hardwareFor(design) };
  return netlist ? { ...common, hardware, quickCompile: true } : common;
}

/** It states the settings that ran, and all that were named, so that the same records reach the same design. */
function reproduceCommand({ target, bench, flags }: PlannedJob, ran: Settings, options: RegressionOptions): string {
  const { seed, stalls, simulator, rtl, netlist } = options;
  const { block } = target.bench;
  const settings = bench === target.bench ? ran : target.settings;
  const more = [
    flags,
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
function jobReports({ job, runs, seconds }: FinishedJob, options: RegressionOptions): JobReport[] {
  const { bench } = job.target;
  const cycles = total(runs.map(({ tally }) => tally.cycles + 1));
  return runs.map(({ settings, verilog, tally, judgedByModel }) => {
    const variant = runs.length > 1 && formatSettings(settingsUnlike(settings, job.settings));
    return {
      name: variant ? `${job.name} (${variant})` : job.name,
      stimulus: job.bench === bench ? job.stimulus.kind : 'rig',
      settings,
      verilog,
      ...addCounts([{ ...tally, ...tally.counts }], bench.counts),
      ...(judgedByModel > 0 && { judgedByModel }),
      latency: tally.latency,
      seconds: Math.round((1000 * seconds * (tally.cycles + 1)) / cycles) / 1000,
      failures: tally.failures.map((failure) => ({ ...failure, reproduce: reproduceCommand(job, settings, options) })),
    };
  });
}

/** Coverage is of the selected design, not of the variants that records ask for. A rig has it inside, and adds corner cases. */
function coverageOf({ bench, settings }: Target, finished: readonly FinishedJob[]): Coverage {
  const runs = finished.flatMap(({ job, runs }) => runs.filter((run) => run.settings === job.settings));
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
    ...(options.coverage && { coverage: coverageOf(target, finished) }),
  };
}

/** The inputs are hashed before any job runs. */
async function shardDescriber(
  source: RecordSource,
  shard: Shard,
  plan: readonly PlannedJob[],
  { vectors, exhaustive, stalls, netlist, rtl }: RegressionOptions,
): Promise<(target: Target) => ShardReport> {
  const jobs = shortHash(plan.map(({ target, name, cost }) => [target.bench.block.name, name, cost]));
  const run = { version: packageManifest.version, vectors, exhaustive, stalls, netlist, rtl: rtl?.folder, jobs };
  const hashes: string[] = [];
  for (const file of new Set(plan.flatMap(({ file }) => file ?? []))) hashes.push(await source.hash(file));
  return (target) => {
    const design = selectedDesign(target);
    return { ...shard, run, verilog: verilogHash(rtl?.hardwareFor(design) ?? design), inputs: shortHash(hashes) };
  };
}

async function recordWave(
  finished: readonly FinishedJob[],
  options: RegressionOptions,
  waveFile: string,
): Promise<void> {
  const runs = finished.flatMap(({ job, runs }) => runs.map((run) => ({ ...run, job })));
  const run = runs.find(({ tally }) => tally.mismatches > 0) ?? runs.at(0);
  if (!run || options.wave === undefined) return;
  const waveBatch = run.tally.firstFailingBatch ?? 0;
  await runDesigns(run.job, { ...jobOptions(options), onlyFor: run.settings, waveFile, waveBatch });
  checkWritten(waveFile);
  writeFile(options.wave, readFileSync(waveFile));
}

function runJobs(jobs: readonly PlannedJob[], options: RegressionOptions, scratch: string): Promise<FinishedJob[]> {
  const label = ({ target, name }: PlannedJob): string => `sim ${target.bench.block.name}: ${name}`;
  return mapWithProgress(jobs, options.onProgress, label, async (job) => {
    const [start, coverageFile] = [performance.now(), join(scratch, `${jobs.indexOf(job)}.dat`)];
    const optionsFor = ({ block, settings }: Design): Partial<JobOptions> =>
      options.coverage && block === job.target.bench.block && settings === job.target.settings ? { coverageFile } : {};
    const result = await runDesigns(job, { ...jobOptions(options), optionsFor });
    return { ...result, job, coverageFile, seconds: (performance.now() - start) / 1000 };
  });
}

/** Whether a part of a clip has records shows only when it runs. A shard speaks only of the files that it ran whole. */
function unusedFiles(plan: readonly PlannedJob[], finished: readonly FinishedJob[]): string[] {
  const empty = new Set(finished.flatMap(({ job, runs, leftOut }) => (runs.length + leftOut.length === 0 ? job : [])));
  const used = new Set(plan.flatMap((job) => (empty.has(job) ? [] : job.file)));
  return [...new Set(plan.flatMap(({ file }) => (file === undefined || used.has(file) ? [] : file)))];
}

function warningsOf({ block, settings, jobs, leftOut = [], coverage }: BlockReport, isAskedFor: boolean): string[] {
  const judged = total(jobs.map(({ judgedByModel = 0 }) => judgedByModel));
  const ranVariants = jobs.some((job) => job.stimulus === 'vectors' && job.settings !== settings);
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
): Promise<BlockReport[]> {
  const { vectors, rtl, shard, onWarning = printWarning } = options;
  const targets = rtl ? selected.map((target): Target => ({ ...target, named: 'all' })) : selected;
  const plan = await planJobs(source, targets, { noRigs: rtl !== undefined || options.netlist, ...options });
  const describeShard = shard && (await shardDescriber(source, shard, plan, options));
  return withScratchFolder(async (scratch) => {
    const finished = await runJobs(shard ? shardOf(plan, shard) : plan, options, scratch);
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
    await recordWave(finished, options, join(scratch, 'wave.vcd'));
    return reports;
  });
}

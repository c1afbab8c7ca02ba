import { isDeepStrictEqual } from 'node:util';
import type { Settings } from '../../rtl-gen/block.js';
import { buildDesign, type Design } from '../../rtl-gen/design.js';
import { InputError, within } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import type { Bench, Case, Converter, Labelled, Target, VectorKind } from './bench.js';
import { verilogHash, type Hardware } from './build.js';
import { toBatch, type LabelledCase } from './checker.js';
import { Fitter, type LeftOut } from './fit.js';
import type { RecordSource } from './record-source.js';
import { Session, Tally, type SessionOptions } from './session.js';

export type Stimulus =
  | { readonly kind: 'random' | 'exhaustive' }
  | {
      readonly kind: 'vectors';
      readonly files: readonly string[];
      readonly source: Pick<RecordSource, 'read'>;
      /** Kinds that another job runs. */
      readonly leave: readonly VectorKind[];
      /** Passes over records that need other settings, instead of building hardware for them. */
      readonly onlyFitting?: boolean;
    };

/** The unit of scheduling: one bench on one source of stimulus. */
export interface Job extends Target {
  readonly stimulus: Stimulus;
}

export interface JobOptions extends SessionOptions {
  /** Replaces the generated Verilog: with a user's copy, a netlist or a mutant. */
  hardware?(design: Design): Promise<Hardware> | Hardware;
  /** Further options for each piece of hardware. */
  optionsFor?(design: Design): Partial<SessionOptions>;
  readonly stopAtFirstFailure?: boolean;
  /** Runs only the cases for the design with these settings. */
  readonly onlyFor?: Settings;
}

interface Assignment extends LabelledCase {
  readonly settings: Settings;
  readonly isJudgedByModel?: boolean;
}

function* generatedCases({ bench, settings, stimulus }: Job, seed: number): Generator<Assignment> {
  const cases = stimulus.kind === 'random' ? bench.random(settings, new Random(seed)) : bench.exhaustive?.(settings);
  if (!cases) throw new InputError(`${bench.block.name} has no exhaustive stimulus`);
  let count = 0;
  for (const current of cases) yield { label: `${stimulus.kind} case ${++count}`, case: current, settings };
}

/** Random cases, until their inputs make so many items. */
export function firstCases(bench: Bench, settings: Settings, seed: number, items: number): LabelledCase[] {
  const cases: LabelledCase[] = [];
  for (const next of bench.random(settings, new Random(seed))) {
    cases.push({ label: `seed ${seed}, case ${cases.length + 1}`, case: next });
    if (Object.values(toBatch(cases).inputs).flat().length >= items) break;
  }
  return cases;
}

/** Consecutive records that will be one case. */
interface Group {
  readonly joins: NonNullable<Converter<unknown>['joins']>;
  readonly fit: Omit<Assignment, keyof LabelledCase>;
  readonly records: Labelled<unknown>[];
}

function joined({ joins, fit, records }: Group): Assignment {
  const more = records.length > 1 ? ` and the ${records.length - 1} after it` : '';
  return { label: records[0].label + more, case: { ...joins.toCase(records), records: records.length }, ...fit };
}

/** By what they need. */
type LeftOutRecords = Map<string, LeftOut>;

async function* recordedCases(
  job: Job,
  stimulus: Extract<Stimulus, { kind: 'vectors' }>,
  leftOut: LeftOutRecords,
): AsyncGenerator<Assignment> {
  const { bench } = job;
  const fitter = new Fitter(job, stimulus.onlyFitting);
  for (const file of stimulus.files) {
    const converters = new Map<Settings, Map<VectorKind, Converter<unknown>>>();
    let group: Group | undefined;
    for await (const { label, kind, parse } of stimulus.source.read(file)) {
      const reader = bench.vectors.find((candidate) => candidate.kind === kind);
      if (!reader && stimulus.leave.includes(kind)) continue;
      if (!reader) throw new InputError(`${label}: ${bench.block.name} cannot run a record of kind '${kind.name}'`);
      const record = parse();
      const fit = within(label, () => fitter.fit(reader, record));
      if ('needs' in fit) {
        const earlier = leftOut.get(fit.needs) ?? { ...fit, records: 0, first: label };
        leftOut.set(fit.needs, { ...earlier, records: earlier.records + 1 });
        continue;
      }
      const { settings, isJudgedByModel } = fit;
      const opened = converters.get(settings) ?? new Map<VectorKind, Converter<unknown>>();
      const converter =
        opened.get(kind) ??
        (isJudgedByModel && reader.method ? reader.method.openOther(settings) : reader.open(settings));
      converters.set(settings, opened.set(kind, converter));
      const { joins } = converter;
      if (group && (group.joins !== joins || group.records.length === joins.most)) {
        yield joined(group);
        group = undefined;
      }
      if (joins) (group ??= { joins, fit, records: [] }).records.push({ label, record });
      else yield { label, case: within(label, (): Case => converter.toCase(record)), settings, isJudgedByModel };
    }
    if (group) yield joined(group);
  }
}

/** A job's cases, each with the settings that it needs. Records that no allowed design can take are counted in `leftOut`. */
export function casesOf(
  job: Job,
  seed: number,
  leftOut: LeftOutRecords = new Map(),
): AsyncIterable<Assignment> | Iterable<Assignment> {
  return job.stimulus.kind === 'vectors' ? recordedCases(job, job.stimulus, leftOut) : generatedCases(job, seed);
}

/** What one design made of its share of a job. */
export interface DesignRun {
  readonly settings: Settings;
  /** A hash of what was simulated. */
  readonly verilog: string;
  readonly tally: Tally;
  judgedByModel: number;
}

/** Runs each of a job's cases on the design that it needs. */
export async function runDesigns(job: Job, options: JobOptions): Promise<{ runs: DesignRun[]; leftOut: LeftOut[] }> {
  const { bench } = job;
  const { onlyFor, stopAtFirstFailure, waveBatch = Infinity } = options;
  const leftOut: LeftOutRecords = new Map();
  const running = new Map<Settings, { run: DesignRun; session: Session }>();
  const open = async (settings: Settings): Promise<{ run: DesignRun; session: Session }> => {
    const design = buildDesign(bench.block, settings, undefined, job.style);
    const hardware = (await options.hardware?.(design)) ?? design;
    const run = { settings, verilog: verilogHash(hardware), tally: new Tally(), judgedByModel: 0 };
    const opened = {
      run,
      session: new Session(bench, hardware, { ...options, ...options.optionsFor?.(design) }, run.tally),
    };
    running.set(settings, opened);
    return opened;
  };
  const feed = async (): Promise<void> => {
    for await (const next of casesOf(job, options.seed, leftOut)) {
      if (onlyFor && !isDeepStrictEqual(next.settings, onlyFor)) continue;
      const { run, session } = running.get(next.settings) ?? (await open(next.settings));
      if (next.isJudgedByModel) run.judgedByModel += next.case.records ?? 1;
      if (!session.add(next)) continue;
      await session.flush();
      if (session.halted || (stopAtFirstFailure && run.tally.mismatches > 0) || run.tally.batches > waveBatch) return;
    }
  };
  try {
    await feed();
    for (const { session } of running.values()) await session.finish();
  } finally {
    await Promise.all([...running.values()].map(({ session }) => session.close()));
  }
  return { runs: [...running.values()].map(({ run }) => run), leftOut: [...leftOut.values()] };
}

/** The sum over all the designs that a job needs. */
export async function runJob(job: Job, options: JobOptions): Promise<Tally> {
  return (await runDesigns(job, options)).runs.reduce((sum, { tally }) => sum.add(tally), new Tally());
}

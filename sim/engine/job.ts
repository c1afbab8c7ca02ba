import type { Settings } from '../../rtl-gen/block.js';
import { configure } from '../../rtl-gen/configure.js';
import { buildDesign, type Design } from '../../rtl-gen/design.js';
import type { Style } from '../../rtl-gen/style.js';
import { InputError, within } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import type { Bench, Case, Converter, Labelled, VectorKind } from './bench.js';
import type { Hardware } from './build.js';
import { toBatch, type LabelledCase } from './checker.js';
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
export interface Job {
  readonly bench: Bench;
  readonly settings: Settings;
  readonly style?: Partial<Style>;
  readonly stimulus: Stimulus;
}

export interface JobOptions extends SessionOptions {
  /** Replaces the generated Verilog: with a user's copy, a netlist or a mutant. */
  hardware?(design: Design): Promise<Hardware> | Hardware;
  /** Further options for each piece of hardware. */
  optionsFor?(design: Design): Partial<SessionOptions>;
  readonly stopAtFirstFailure?: boolean;
}

interface Assignment extends LabelledCase {
  readonly settings: Settings;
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
  readonly settings: Settings;
  readonly records: Labelled<unknown>[];
}

function joined({ joins, settings, records }: Group): Assignment {
  const more = records.length > 1 ? ` and the ${records.length - 1} after it` : '';
  return { label: records[0].label + more, case: { ...joins.toCase(records), records: records.length }, settings };
}

async function* recordedCases(
  { bench, settings }: Job,
  stimulus: Extract<Stimulus, { kind: 'vectors' }>,
): AsyncGenerator<Assignment> {
  const variants = new Map<string, Settings>();
  for (const file of stimulus.files) {
    const converters = new Map<string, Converter<unknown>>();
    let group: Group | undefined;
    for await (const { label, kind, parse } of stimulus.source.read(file)) {
      const reader = bench.vectors.find((candidate) => candidate.kind === kind);
      if (!reader && stimulus.leave.includes(kind)) continue;
      if (!reader) throw new InputError(`${label}: ${bench.block.name} cannot run a record of kind '${kind.name}'`);
      const record = parse();
      const changes = Object.entries(reader.requires(record, settings)).filter(
        ([name, value]) => settings[name] !== value,
      );
      if (stimulus.onlyFitting && changes.length > 0) continue;
      const key = JSON.stringify(changes);
      const own =
        variants.get(key) ??
        within(label, () => configure(bench.block, { ...settings, ...Object.fromEntries(changes) }));
      variants.set(key, own);
      const converter = converters.get(kind.name + key) ?? reader.open(own);
      converters.set(kind.name + key, converter);
      const { joins } = converter;
      if (group && (group.joins !== joins || group.records.length === joins.most)) {
        yield joined(group);
        group = undefined;
      }
      if (joins) (group ??= { joins, settings: own, records: [] }).records.push({ label, record });
      else yield { label, case: within(label, (): Case => converter.toCase(record)), settings: own };
    }
    if (group) yield joined(group);
  }
}

/** A job's cases, each with the settings that it needs. */
export function casesOf(job: Job, seed: number): AsyncIterable<Assignment> | Iterable<Assignment> {
  return job.stimulus.kind === 'vectors' ? recordedCases(job, job.stimulus) : generatedCases(job, seed);
}

export async function runJob(job: Job, options: JobOptions): Promise<Tally> {
  const { bench } = job;
  const tally = new Tally();
  const sessions = new Map<Settings, Session>();
  const open = async ({ settings, label }: Assignment): Promise<Session> => {
    const design = buildDesign(bench.block, settings, undefined, job.style);
    const hardware = await within(label, () => options.hardware?.(design) ?? design);
    const session = new Session(bench, hardware, { ...options, ...options.optionsFor?.(design) }, tally);
    sessions.set(settings, session);
    return session;
  };
  const finished = (session: Session): boolean =>
    session.halted ||
    (options.stopAtFirstFailure === true && tally.mismatches > 0) ||
    tally.batches > (options.waveBatch ?? Infinity);
  try {
    for await (const next of casesOf(job, options.seed)) {
      const session = sessions.get(next.settings) ?? (await open(next));
      if (!session.add(next)) continue;
      await session.flush();
      if (finished(session)) return tally;
    }
    for (const session of sessions.values()) await session.flush();
    return tally;
  } finally {
    await Promise.all([...sessions.values()].map((session) => session.close()));
  }
}

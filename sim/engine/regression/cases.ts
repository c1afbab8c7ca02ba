// A job's stimulus as cases, each with the settings of the design that it needs.
import type { Settings } from '../../../rtl-gen/block.js';
import { InputError, within } from '../../../support/errors.js';
import { Random } from '../../../support/random.js';
import type { Bench, Case, Converter, Labelled, Target, VectorKind } from '../check/bench.js';
import type { LabelledCase } from '../check/session.js';
import { Fitter, type LeftOut } from './fit.js';
import type { RecordSource, VectorRecord } from './record-source.js';

export interface Recorded {
  readonly kind: 'vectors';
  readonly files: readonly string[];
  readonly source: Pick<RecordSource, 'read'>;
  /** Kinds that another job runs. */
  readonly leave: readonly VectorKind[];
  /** Passes over records that need other settings, instead of building hardware for them. */
  readonly onlyFitting?: boolean;
}

export type Stimulus = { readonly kind: 'random' | 'exhaustive' } | Recorded;

/** One bench on one source of stimulus. */
export interface Job extends Target {
  readonly stimulus: Stimulus;
}

export interface Assignment extends LabelledCase {
  readonly settings: Settings;
  readonly isJudgedByModel?: boolean;
}

export function* generatedCases({ bench, settings, stimulus }: Job, seed: number): Generator<Assignment> {
  const cases = stimulus.kind === 'random' ? bench.random(settings, new Random(seed)) : bench.exhaustive?.(settings);
  if (!cases) throw new InputError(`${bench.block.name} has no exhaustive stimulus`);
  let until = 0;
  for (const current of cases)
    yield { label: `${stimulus.kind} case ${++until}`, case: current, settings, until, done: current.done };
}

/** Random cases, until their inputs make so many items. */
export function firstCases(bench: Bench, settings: Settings, seed: number, items: number): Case[] {
  const cases: Case[] = [];
  let count = 0;
  for (const next of bench.random(settings, new Random(seed))) {
    cases.push(next);
    if ((count += Object.values(next.inputs).flat().length) >= items) break;
  }
  return cases;
}

/** Consecutive records that will be one case. */
interface Group {
  readonly joins: NonNullable<Converter<unknown>['joins']>;
  readonly records: Labelled<unknown>[];
  /** As of its last record. */
  place: Omit<Assignment, 'label' | 'case'>;
}

/** Turns the records that a job reads into its cases. */
export class CaseMaker {
  /** The records that no allowed design can take, by what they need. */
  readonly leftOut = new Map<string, LeftOut>();
  private readonly fitter: Fitter;
  private readonly converters = new Map<Settings, Map<VectorKind, Converter<unknown>>>();
  private group: Group | undefined;
  private taken = 0;

  constructor(
    private readonly target: Target,
    private readonly stimulus: Pick<Recorded, 'leave' | 'onlyFitting'>,
  ) {
    this.fitter = new Fitter(target, stimulus.onlyFitting);
  }

  /** The cases that this record completes. */
  take({ label, kind, done, parse }: VectorRecord): Assignment[] {
    const { bench } = this.target;
    if (this.stimulus.leave.includes(kind)) return [];
    const reader = bench.vectors.find((candidate) => candidate.kind === kind);
    if (!reader) throw new InputError(`${label}: ${bench.block.name} cannot run a record of kind '${kind.name}'`);
    const record = parse();
    const until = ++this.taken;
    const fit = within(label, () => this.fitter.fit(reader, record));
    if ('needs' in fit) {
      const earlier = this.leftOut.get(fit.needs) ?? { ...fit, records: 0, first: label };
      this.leftOut.set(fit.needs, { ...earlier, records: earlier.records + 1 });
      return [];
    }
    const { settings, isJudgedByModel } = fit;
    const opened = this.converters.get(settings) ?? new Map<VectorKind, Converter<unknown>>();
    const converter =
      opened.get(kind) ??
      (isJudgedByModel && reader.method ? reader.method.openOther(settings) : reader.open(settings));
    this.converters.set(settings, opened.set(kind, converter));
    const { joins } = converter;
    const cases = this.group?.joins !== joins || this.group?.records.length === joins?.most ? this.endGroup() : [];
    const place = { settings, isJudgedByModel, until, done };
    if (!joins) return [...cases, { label, case: within(label, (): Case => converter.toCase(record)), ...place }];
    this.group ??= { joins, place, records: [] };
    this.group.place = place;
    this.group.records.push({ label, record });
    return cases;
  }

  /** The case that was still open. Nothing carries over to the next file. */
  endFile(): Assignment[] {
    this.converters.clear();
    return this.endGroup();
  }

  private endGroup(): Assignment[] {
    if (!this.group) return [];
    const { joins, place, records } = this.group;
    this.group = undefined;
    const more = records.length > 1 ? ` and the ${records.length - 1} after it` : '';
    return [{ label: records[0].label + more, case: { ...joins.toCase(records), records: records.length }, ...place }];
  }
}

/** All of a job's cases. `onEnd` hears of the records that were left out. */
export async function* casesOf(
  job: Job,
  seed: number,
  onEnd?: (leftOut: LeftOut[]) => void,
): AsyncGenerator<Assignment> {
  const { stimulus } = job;
  if (stimulus.kind !== 'vectors') return yield* generatedCases(job, seed);
  const maker = new CaseMaker(job, stimulus);
  for (const file of stimulus.files) {
    for await (const record of stimulus.source.read(file)) yield* maker.take(record);
    yield* maker.endFile();
  }
  onEnd?.([...maker.leftOut.values()]);
}

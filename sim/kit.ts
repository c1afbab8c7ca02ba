import type { Design } from '../rtl-gen/design.js';
import { InputError } from '../support/errors.js';
import { inputName } from '../support/input.js';
import type { Drafts } from '../support/output.js';
import { printWarning } from '../support/warnings.js';
import { vectorKinds } from './benches.js';
import type { Target } from './engine/check/bench.js';
import type { LabelledCase } from './engine/check/session.js';
import { writeKit, type KitStimulus } from './engine/kit/files.js';
import { casesOf } from './engine/regression/cases.js';
import { addLeftOut, type LeftOut } from './engine/regression/fit.js';
import { describeJudged, describeLeftOut, describeUnused } from './engine/regression/omissions.js';
import { jobOf, planJobs, type PlannedJob } from './engine/regression/plan.js';
import type { RecordSource } from './engine/regression/record-source.js';
import { vectorFiles } from './records/files.js';

/** Some seconds' worth in Icarus. */
const RANDOM_ITEMS = 20_000;

export interface KitOptions {
  /** Files and folders whose records take the place of the random stimulus. */
  readonly vectors?: readonly string[];
  /** Only so many pictures of each clip. */
  readonly frames?: number;
  readonly seed?: number;
  /** Hears of what is passed over. By default that goes to standard error. */
  readonly onWarning?: (message: string) => void;
}

/** The records for one kit. It has one piece of hardware, so no setting follows them. */
class KitRecords {
  readonly leftOut: LeftOut[] = [];
  judgedByModel = 0;

  /** Each file that has a record for the block is taken out of `unusedFiles`. */
  constructor(
    private readonly source: RecordSource,
    private readonly unusedFiles: Set<string | undefined>,
  ) {}

  async *cases(jobs: readonly PlannedJob[], seed: number): AsyncGenerator<LabelledCase> {
    for (const job of jobs) {
      const onEnd = (leftOut: LeftOut[]): void => {
        if (leftOut.length > 0) this.unusedFiles.delete(job.file);
        this.leftOut.push(...leftOut);
      };
      for await (const next of casesOf({ ...jobOf(this.source, job), named: 'all' }, seed, onEnd)) {
        if (next.isJudgedByModel) this.judgedByModel += next.case.records ?? 1;
        this.unusedFiles.delete(job.file);
        yield next;
      }
    }
  }
}

/**
 * Writes the files that make each design's folder stand alone, and gives their paths. Among several designs, one that no
 * record fits gets random stimulus.
 */
export async function writeKits(
  drafts: Drafts,
  targets: readonly Target[],
  designs: readonly Design[],
  { vectors, frames, seed = 1, onWarning = printWarning }: KitOptions = {},
): Promise<string[][]> {
  const source = vectorFiles(vectorKinds, onWarning, { frames });
  const plan = vectors ? await planJobs(source, targets, { vectors, onWarning }) : [];
  const unusedFiles = new Set(plan.flatMap(({ file }) => file ?? []));
  const kits: string[][] = [];
  for (const [at, target] of targets.entries()) {
    const { name } = target.bench.block;
    const write = (stimulus: KitStimulus): ReturnType<typeof writeKit> =>
      writeKit(drafts, designs[at], target.bench, stimulus);
    const records = new KitRecords(source, unusedFiles);
    const jobs = plan.filter((job) => job.target === target);
    const recorded = await write({ cases: records.cases(jobs, seed), seed });
    const leftOut = addLeftOut(records.leftOut);
    if (vectors && !recorded) {
      const reason = leftOut.length > 0 ? `: ${leftOut[0].first} needs ${leftOut[0].needs}` : '';
      const problem = `${vectors.map(inputName).join(', ')}: no record fits ${name}${reason}`;
      if (targets.length === 1) throw new InputError(problem);
      onWarning(`${problem}. Its kit has random stimulus`);
    } else {
      for (const entry of leftOut) onWarning(describeLeftOut(name, entry));
    }
    if (records.judgedByModel > 0) onWarning(describeJudged(name, records.judgedByModel));
    const cases = casesOf({ ...target, stimulus: { kind: 'random' } }, seed);
    const kit = recorded ?? (await write({ cases, seed, enoughItems: RANDOM_ITEMS }));
    if (!kit) throw new Error(`${name} has no random stimulus`);
    kits.push(kit);
  }
  if (unusedFiles.size > 0) onWarning(describeUnused([...unusedFiles], targets));
  return kits;
}

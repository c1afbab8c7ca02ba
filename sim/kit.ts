import { isDeepStrictEqual } from 'node:util';
import { formatSettings, settingsUnlike } from '../rtl-gen/configure.js';
import type { Design } from '../rtl-gen/design.js';
import { InputError } from '../support/errors.js';
import { inputName } from '../support/input.js';
import { vectorKinds } from './benches.js';
import type { Target } from './engine/bench.js';
import type { LabelledCase } from './engine/checker.js';
import { casesOf } from './engine/job.js';
import { kitFiles, type KitStimulus } from './engine/kit/files.js';
import { planJobs, type PlannedJob } from './engine/plan.js';
import { printWarning } from '../support/warnings.js';
import { vectorFiles } from './records/files.js';

/** Some seconds' worth in Icarus. */
const RANDOM_ITEMS = 20_000;

export interface KitOptions {
  /** Files and folders whose records take the place of the random stimulus. */
  readonly vectors?: readonly string[];
  readonly seed?: number;
  /** Hears of what is passed over. By default that goes to standard error. */
  readonly onWarning?: (message: string) => void;
}

/** Records that need other settings, which one piece of hardware cannot run. */
class Misfits {
  count = 0;
  first = '';

  async *fitting(jobs: readonly PlannedJob[], seed: number): AsyncGenerator<LabelledCase> {
    for (const job of jobs) {
      for await (const next of casesOf(job, seed)) {
        if (isDeepStrictEqual(next.settings, job.settings)) yield next;
        else if (this.count++ === 0)
          this.first = `${next.label} needs ${formatSettings(settingsUnlike(next.settings, job.settings))}`;
      }
    }
  }
}

/** For each design, the files that make its folder stand alone. Among several, one that no record fits gets random stimulus. */
export async function buildKits(
  targets: readonly Target[],
  designs: readonly Design[],
  { vectors, seed = 1, onWarning = printWarning }: KitOptions = {},
): Promise<Record<string, string>[]> {
  const plan = vectors ? await planJobs(vectorFiles(vectorKinds, onWarning), targets, { vectors }) : [];
  const kits: Record<string, string>[] = [];
  for (const [at, target] of targets.entries()) {
    const { name } = target.bench.block;
    const build = (stimulus: KitStimulus): ReturnType<typeof kitFiles> => kitFiles(designs[at], target.bench, stimulus);
    const misfits = new Misfits();
    const recorded = await build({
      cases: misfits.fitting(
        plan.filter((job) => job.target === target),
        seed,
      ),
      seed,
    });
    if (vectors && !recorded) {
      const problem = `${vectors.map(inputName).join(', ')}: no record fits ${name}${misfits.first && `: ${misfits.first}`}`;
      if (targets.length === 1) throw new InputError(problem);
      onWarning(`${problem}. Its kit has random stimulus`);
    } else if (misfits.count > 0) {
      onWarning(`${name}: ${misfits.count} records need other settings, and are left out. ${misfits.first}`);
    }
    const cases = casesOf({ ...target, stimulus: { kind: 'random' } }, seed);
    const kit = recorded ?? (await build({ cases, seed, enoughItems: RANDOM_ITEMS }));
    if (!kit) throw new Error(`${name} has no random stimulus`);
    kits.push(kit);
  }
  return kits;
}

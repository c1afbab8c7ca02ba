// Which design runs a record: the selected one, another variant of it, or none.
import type { Settings } from '../../../rtl-gen/block.js';
import { configure } from '../../../rtl-gen/configure.js';
import { InputError } from '../../../support/errors.js';
import type { Target, VectorReader } from '../check/bench.js';

export type Fit =
  | {
      /** Equal settings are the same object. */
      readonly settings: Settings;
      /** The design takes the record's inputs, but has another method than the one that gave its results. */
      readonly isJudgedByModel: boolean;
    }
  | { readonly needs: string };

/** Records that did not run, as they need the same settings. */
export interface LeftOut {
  readonly needs: string;
  readonly records: number;
  /** The label of the first. */
  readonly first: string;
}

/** Joins the entries that need the same. */
export function addLeftOut(entries: readonly LeftOut[]): LeftOut[] {
  const sums = new Map<string, LeftOut>();
  for (const entry of entries) {
    const earlier = sums.get(entry.needs);
    sums.set(entry.needs, earlier ? { ...earlier, records: earlier.records + entry.records } : entry);
  }
  return [...sums.values()];
}

type Changes = readonly [name: string, value: unknown][];

const describe = (changes: Changes): string =>
  changes.map(([name, value]) => (value === undefined ? `no ${name}` : `${name}=${String(value)}`)).join(' ');

/** Lets a target's settings follow the records, except those that the user named. */
export class Fitter {
  private readonly fits = new Map<string, Fit>();
  private readonly variants: Map<string, Settings>;

  /** With `onlyFitting`, no setting follows, and a record runs only if it can judge the design. */
  constructor(
    private readonly target: Target,
    private readonly onlyFitting = false,
  ) {
    this.variants = new Map([[describe([]), target.settings]]);
  }

  fit(reader: VectorReader<Settings>, record: unknown): Fit {
    const { settings } = this.target;
    const unlike = (wanted: Settings = {}): Changes =>
      Object.entries(wanted).filter(([name, value]) => settings[name] !== value);
    const forInputs = unlike(reader.requires(record, settings));
    const forResults = unlike(reader.method?.requires(settings));
    const key = `${describe(forInputs)};${describe(forResults)}`;
    const fit = this.fits.get(key) ?? this.decide(forInputs, forResults);
    this.fits.set(key, fit);
    return fit;
  }

  private decide(forInputs: Changes, forResults: Changes): Fit {
    const { named = [] } = this.target;
    const all = [...forInputs, ...forResults];
    if (this.onlyFitting && all.length > 0) return { needs: describe(all) };
    const isNamed = ([name]: Changes[number]): boolean => named === 'all' || named.includes(name);
    if (forInputs.some(isNamed)) return { needs: describe(forInputs.filter(isNamed)) };
    const isJudgedByModel = forResults.some(isNamed);
    const changes = isJudgedByModel ? forInputs : all;
    try {
      return { settings: this.variant(changes), isJudgedByModel };
    } catch (error) {
      if (!(error instanceof InputError) || named.length === 0) throw error;
      return { needs: `${describe(changes)}, which the named settings rule out (${error.message})` };
    }
  }

  private variant(changes: Changes): Settings {
    const { bench, settings } = this.target;
    const key = describe(changes.toSorted());
    const variant = this.variants.get(key) ?? configure(bench.block, { ...settings, ...Object.fromEntries(changes) });
    this.variants.set(key, variant);
    return variant;
  }
}

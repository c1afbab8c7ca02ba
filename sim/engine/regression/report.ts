import type { Settings } from '../../../rtl-gen/block.js';
import type { Style } from '../../../rtl-gen/style.js';
import { total } from '../../../support/arrays.js';
import type { Target } from '../check/bench.js';
import type { Coverage } from '../check/coverage.js';
import type { Mismatch } from '../check/failure.js';
import type { LeftOut } from './fit.js';
import type { Reach } from './reach.js';
import type { Shard } from './shards.js';
import type { SimulatorName } from '../simulators/driver.js';

/** The further counts that a bench names stand beside these. `addCounts` reads them. */
export interface Counts {
  readonly passed: boolean;
  /** Records from files, and generated cases. */
  readonly records: number;
  readonly mismatches: number;
  readonly cycles: number;
  readonly units: number;
}

/** One design on one source of stimulus. */
export interface JobReport extends Counts {
  readonly name: string;
  readonly stimulus: string;
  /** Those of the design that ran, and a hash of its Verilog. Only a stored report that `merge` reads may lack them. */
  readonly settings?: Settings;
  readonly verilog?: string;
  /** The records whose results the design cannot give, so that the model judged it. */
  readonly judgedByModel?: number;
  /** For a picture that the model decoded: whether the stream's hash confirms it, or null if there is none. */
  readonly verified?: boolean | null;
  readonly latency?: number;
  readonly seconds: number;
  /** The first few. */
  readonly failures: readonly (Mismatch & { readonly reproduce: string })[];
}

export interface ShardReport extends Shard {
  /** The other arguments that the shards of one regression must share. */
  readonly run: Readonly<Record<string, unknown>>;
  /** Hashes of the selected design, and of the input files of all shards. */
  readonly verilog: string;
  readonly inputs: string;
}

/** What `pelgate sim --json` prints for a block. */
export interface BlockReport extends Counts {
  readonly block: string;
  /** As selected. Records may choose a variant of these: each job has its own. */
  readonly settings: Settings;
  readonly style: Style;
  /** What ran in place of the generated Verilog: the user's, or the synthesized gates. */
  readonly rtl?: { readonly folder: string; readonly top: string };
  readonly netlist?: boolean;
  readonly simulator: SimulatorName;
  readonly seed: number;
  readonly unit: string;
  readonly jobs: readonly JobReport[];
  /** Each job ended with the batch that holds the record or case of this number. */
  readonly until?: number;
  readonly leftOut?: readonly LeftOut[];
  readonly reach?: Reach;
  readonly coverage?: Coverage;
  readonly shard?: ShardReport;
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

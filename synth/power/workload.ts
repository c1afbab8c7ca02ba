/** One bit of a port, and where a row of the log has it. */
export interface LoggedBit {
  readonly port: string;
  readonly bit: number;
  readonly at: number;
}

/** The ports in each cycle of a run of the RTL, from its reset on. */
export interface LoggedRun {
  readonly name: string;
  /** Bit 0 of a row is set in the pauses that the bench leaves between its batches. */
  readonly rows: Uint32Array;
  /** Those of the whole run, of which the log may have only the first. */
  readonly cycles: number;
}

/** What a block did, at full speed, as its ports saw it. */
export interface Workload {
  /** What it ran on, for the report. */
  readonly stimulus: readonly string[];
  /** Bins, samples or the like, and their number in all the runs. */
  readonly unit: string;
  readonly units: number;
  readonly reset: string;
  readonly valids: readonly string[];
  readonly rowWords: number;
  readonly inputs: readonly LoggedBit[];
  /** An output has a meaning in the cycles in which the bit at `mattersAt` is set. */
  readonly outputs: readonly (LoggedBit & { readonly mattersAt: number })[];
  readonly runs: readonly LoggedRun[];
}

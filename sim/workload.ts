import { readFileSync } from 'node:fs';
import { pinoutOf } from '../rtl-gen/kit/pinout.js';
import { total } from '../support/arrays.js';
import { InputError } from '../support/errors.js';
import type { LoggedRun, Workload } from '../synth/power/workload.js';
import type { Target } from './engine/check/bench.js';
import { portLogLayout } from './engine/simulators/port-log.js';
import { runOnStimulus, type NamedJob, type StimulusOptions } from './stimulus.js';
import { designOf } from './targets.js';

/** A mapped netlist is slow to simulate. */
const LOGGED_CYCLES = 100_000;

const loggedRun = ({ job, runs: [run], portLogFile }: NamedJob): LoggedRun => ({
  name: job.name,
  rows: new Uint32Array(Uint8Array.from(readFileSync(portLogFile)).buffer),
  cycles: run.tally.cycles,
});

/** Runs the RTL in Verilator and logs its ports, for `synthesize` to measure power on. */
export async function recordWorkload(target: Target, options: StimulusOptions = {}): Promise<Workload> {
  const { unit, block } = target.bench;
  const logged = await runOnStimulus(target, { ...options, loggedCycles: LOGGED_CYCLES }, (jobs) => ({
    stimulus: [...new Set(jobs.map(({ source }) => source))],
    units: total(jobs.map(({ runs: [run] }) => run.tally.units)),
    runs: jobs.map(loggedRun),
  }));
  if (logged.units === 0)
    throw new InputError(`${block.name}: the stimulus has no ${unit}, so there is no energy for one`);
  return { ...portLogLayout(pinoutOf(designOf(target))), ...logged, unit };
}

// Gives a netlist the inputs that the RTL got, and checks that it gives the same outputs.
import { total } from '../../support/arrays.js';
import { InputError } from '../../support/errors.js';
import type { Netlist } from './netlist.js';
import type { Activity, Simulation } from './simulation.js';
import type { LoggedRun, Workload } from './workload.js';

/** A block that is still at work after so many cycles without input is measured as it is. */
const LONGEST_DRAIN = 20_000;
const IDLE_CYCLES = 16;

export interface Replayed {
  readonly busy: Activity;
  /** With the clock running, and no item on offer. */
  readonly idle: Activity;
  /** The cycles behind `busy`. */
  readonly cycles: number;
}

/** It gives the number of cycles that counted. */
function replayRun(simulation: Simulation, netlist: Netlist, workload: Workload, { name, rows }: LoggedRun): number {
  const inputs = workload.inputs.map((own) => ({ ...own, net: netlist.port(own.port, own.bit) }));
  const outputs = workload.outputs.map((own) => ({ ...own, net: netlist.port(own.port, own.bit) }));
  const reset = netlist.port(workload.reset);
  simulation.settle(false, (set) => [reset, ...inputs.map(({ net }) => net)].forEach((net) => set(net, 0)));
  simulation.edge();
  simulation.settle(false, (set) => set(reset, 1));
  let counted = 0;
  for (let start = 0; start < rows.length; start += workload.rowWords) {
    const logged = (at: number): number => (rows[start + (at >> 5)] >>> at) & 1;
    const counts = logged(0) === 0;
    simulation.settle(counts, (set) => inputs.forEach(({ net, at }) => set(net, logged(at))));
    const wrong = outputs.find(({ net, at, mattersAt }) => logged(mattersAt) && simulation.valueOf(net) !== logged(at));
    if (wrong) {
      const place = `bit ${wrong.bit} of ${wrong.port}, in cycle ${start / workload.rowWords + 1} of ${name}`;
      throw new InputError(
        `the mapped netlist differs from the RTL at ${place}. Check the functions of the library's cells`,
      );
    }
    simulation.edge();
    if (counts) counted++;
  }
  return counted;
}

function idleActivity(simulation: Simulation, valids: readonly number[]): Activity {
  const step = (counts: boolean): boolean => {
    simulation.settle(counts, (set) => valids.forEach((net) => set(net, 0)));
    return simulation.edge();
  };
  for (let cycle = 0; cycle < LONGEST_DRAIN && step(false); cycle++);
  for (let cycle = 0; cycle < IDLE_CYCLES; cycle++) step(true);
  return simulation.takeActivity();
}

/** A run counts by its whole length, however much of it was logged. */
export function replay(simulation: Simulation, netlist: Netlist, workload: Workload): Replayed {
  const allCycles = total(workload.runs.map(({ cycles }) => cycles));
  let busy: Activity | undefined;
  let cycles = 0;
  for (const run of workload.runs) {
    cycles += replayRun(simulation, netlist, workload, run);
    const own = simulation.takeActivity();
    const add = (kind: keyof Activity): Float64Array =>
      own[kind].map((value, at) => (busy?.[kind][at] ?? 0) + (value * run.cycles) / allCycles);
    busy = { changes: add('changes'), high: add('high'), accesses: add('accesses') };
  }
  const idle = idleActivity(
    simulation,
    workload.valids.map((name) => netlist.port(name)),
  );
  return { busy: busy as Activity, idle, cycles };
}

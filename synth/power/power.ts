import { total } from '../../support/arrays.js';
import { InputError } from '../../support/errors.js';
import { listSome } from '../../support/wording.js';
import type { Dossier } from '../dossier.js';
import type { Cell } from '../liberty/cell.js';
import type { Liberty } from '../liberty/library.js';
import { runTimer, type Timed } from '../sta.js';
import { RAM_PINS, type PlacedMacro } from '../storage/macros.js';
import { CellPower, type PinUse } from './cell-power.js';
import { HIGH, LOW, readNetlist, type Instance, type Netlist } from './netlist.js';
import { replay } from './replay.js';
import { Simulation, type Activity } from './simulation.js';
import type { Workload } from './workload.js';

/** `clock` is the load of the clock pins and what their edges take inside the cells, clock gates included. */
const PARTS = ['clock', 'flops', 'logic', 'ram', 'leakage'] as const;
type Parts = Record<(typeof PARTS)[number], number>;

export interface Power {
  /** The clock period that the milliwatts are for. */
  readonly periodNs: number;
  readonly leakageMw: number;
  /** Both include the leakage. An idle block has its clock running, and no item on offer. */
  readonly idleMw: number;
  readonly busyMw: number;
  readonly busyPartsMw: Parts;
  /** For one of `unit`, while busy. */
  readonly energyPj: number;
  readonly unit: string;
  readonly unitsPerCycle: number;
  readonly stimulus: readonly string[];
  /** The cycles of the stimulus, and how many of them the netlist ran. */
  readonly cycles: number;
  readonly simulatedCycles: number;
}

export const POWER_LEAVES_OUT =
  'Power leaves out wires, the buffers of the clock tree, glitches and the load on the outputs.';

const hasEnergy = ({ inputs, outputs }: Cell): boolean =>
  [...inputs, ...outputs].some(({ energies }) => energies.length > 0);

export function expectPowerData({ paths, cells, conditions }: Liberty): void {
  const refuse = (reason: string): never => {
    throw new InputError(`${paths.join(', ')}: --power needs a library with power data, but ${reason}`);
  };
  const faulty = cells.find(({ powerFault }) => powerFault);
  if (faulty) refuse(`in cell ${faulty.name}, ${faulty.powerFault}`);
  const needs = { internal_power: hasEnergy, 'leakage power': ({ leakage }: Cell) => leakage.length > 0 };
  for (const [kind, has] of Object.entries(needs)) {
    const without = cells.flatMap((cell) => (has(cell) ? [] : cell.name));
    if (without.length === cells.length) refuse(`no cell has ${kind}`);
    if (without.length > 0) refuse(`there is no ${kind} for ${listSome(without)}. --dont-use leaves cells out`);
  }
  if (!conditions.nom_voltage) refuse('it has no nom_voltage');
}

const SLEW_LINES = `foreach pin [get_pins -filter "direction == output" */*] {
  puts "Transition [get_full_name $pin] [get_property $pin actual_rise_transition_max] [get_property $pin actual_fall_transition_max]"
}`;

/** Each net's transition time, from OpenSTA. Inputs and clocks are ideal. */
async function slewsOf(timed: Timed, netlist: Netlist, busy: Activity, dossier?: Dossier): Promise<Float64Array> {
  const mean = total([...busy.changes].filter((changes) => changes <= 1)) / netlist.nets;
  const commands = [
    '# For comparison only: OpenSTA gives every net the mean of the measured activity, and knows no energy of a RAM.',
    `set_power_activity -global -activity ${mean.toFixed(4)} -duty 0.5`,
    'report_power',
    '# The report takes these times, and the activity of each net.',
    SLEW_LINES,
  ];
  const log = await runTimer(timed, { name: 'power', commands, expected: /^Transition /m }, dossier);
  const instances = new Map(netlist.instances.map((instance) => [instance.name, instance]));
  const slews = new Float64Array(netlist.nets);
  for (const [, name, pin, bit = '0', rise, fall] of log
    .replaceAll('\\', '')
    .matchAll(/^Transition (\S+)\/(\w+)(?:\[(\d+)\])? (\S+) (\S+)$/gm)) {
    const net = instances.get(name)?.pins[pin]?.[Number(bit)];
    if (net !== undefined && net > HIGH) slews[net] = (Number(rise) + Number(fall)) / 2;
  }
  return slews;
}

/** A netlist, with all that its power depends on but the activity. */
interface Loaded {
  readonly netlist: Netlist;
  readonly cells: ReadonlyMap<string, Cell>;
  readonly rams: readonly (Instance & PlacedMacro)[];
  readonly clocks: ReadonlySet<number>;
  /** For each net. */
  readonly loads: Float64Array;
  readonly slews: Float64Array;
  readonly volts: number;
}

function loadsOf(netlist: Netlist, cells: Loaded['cells'], rams: Loaded['rams']): Float64Array {
  const loads = new Float64Array(netlist.nets);
  for (const { type, pins } of netlist.instances)
    for (const pin of cells.get(type)?.inputs ?? [])
      for (const net of pins[pin.name] ?? []) loads[net] += pin.loads.capacitance;
  for (const { pins, pinPf } of rams)
    for (const [pin, nets] of Object.entries(pins))
      if (pin !== RAM_PINS.readData) for (const net of nets) loads[net] += pinPf;
  return loads;
}

/** In milliwatts, which are picojoules in a nanosecond. */
function partsOf(loaded: Loaded, { changes, high, accesses }: Activity, periodNs: number): Parts {
  const { netlist, cells, rams, clocks, loads, slews, volts } = loaded;
  const pJ = { clock: 0, flops: 0, logic: 0, ram: total(rams.map(({ accessPj }, at) => accessPj * accesses[at])) };
  changes.forEach((count, net) => (pJ[clocks.has(net) ? 'clock' : 'logic'] += (count * loads[net] * volts ** 2) / 2));
  let nW = total(rams.map(({ leakageNw }) => leakageNw));
  const models = new Map<Cell, CellPower>();
  for (const { type, pins } of netlist.instances) {
    const cell = cells.get(type);
    if (!cell) continue;
    const model = models.get(cell) ?? new CellPower(cell);
    models.set(cell, model);
    const use = (pin: string): PinUse => {
      const net = pins[pin]?.[0] ?? LOW;
      return { changes: changes[net], high: high[net], slewNs: clocks.has(net) ? 0 : slews[net], loadPf: loads[net] };
    };
    const { leakageNw, byPin } = model.of(use);
    nW += leakageNw;
    for (const [pin, energy] of byPin)
      pJ[clocks.has(pins[pin][0]) ? 'clock' : cell.storage ? 'flops' : 'logic'] += energy;
  }
  const dynamic = Object.entries(pJ).map(([part, energy]) => [part, energy / periodNs]);
  return { ...Object.fromEntries(dynamic), leakage: nW / 1e6 };
}

const rounded = (value: number): number => Number(value.toPrecision(4));

/** The netlist runs the workload, and each change of each net is priced by the library's tables. */
export async function measurePower(
  timed: Timed,
  liberty: Liberty,
  macros: readonly PlacedMacro[],
  workload: Workload,
  dossier?: Dossier,
): Promise<Power> {
  const { clockGate, conditions } = liberty;
  const { port, periodNs } = timed.clock;
  const netlist = readNetlist(timed.netlist);
  const rams = netlist.instances.flatMap((instance) =>
    macros.flatMap((macro) => (macro.ram.module === instance.type ? { ...macro, ...instance } : [])),
  );
  const simulation = new Simulation(netlist, liberty, netlist.port(port), rams);
  const { busy, idle, cycles: simulatedCycles } = replay(simulation, netlist, workload);
  const cells = new Map([...liberty.cells, ...(clockGate ? [clockGate] : [])].map((cell) => [cell.name, cell]));
  const loaded = {
    netlist,
    cells,
    loads: loadsOf(netlist, cells, rams),
    rams,
    clocks: new Set(simulation.clocks),
    slews: await slewsOf(timed, netlist, busy, dossier),
    volts: conditions.nom_voltage,
  };
  const [busyParts, idleParts] = [busy, idle].map((activity) => partsOf(loaded, activity, periodNs));
  const [busyMw, idleMw] = [busyParts, idleParts].map((parts) => total(Object.values(parts)));
  const cycles = total(workload.runs.map((run) => run.cycles));
  const unitsPerCycle = workload.units / cycles;
  return {
    periodNs,
    leakageMw: rounded(idleParts.leakage),
    idleMw: rounded(idleMw),
    busyMw: rounded(busyMw),
    busyPartsMw: Object.fromEntries(PARTS.map((part) => [part, rounded(busyParts[part])])) as Parts,
    energyPj: rounded((busyMw * periodNs) / unitsPerCycle),
    unit: workload.unit,
    unitsPerCycle: rounded(unitsPerCycle),
    stimulus: workload.stimulus,
    cycles,
    simulatedCycles,
  };
}

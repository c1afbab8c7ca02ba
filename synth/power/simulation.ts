import type { Cell } from '../liberty/cell.js';
import type { Liberty } from '../liberty/library.js';
import type { Logic } from '../liberty/logic.js';
import { RAM_PINS } from '../storage/macros.js';
import { GateNetwork, type Gate } from './gate-network.js';
import { HIGH, LOW, type Instance, type Netlist } from './netlist.js';

/** For each net, its changes in a cycle and the share of the time that it is high; for each RAM, its accesses in a cycle. */
export interface Activity {
  readonly changes: Float64Array;
  readonly high: Float64Array;
  readonly accesses: Float64Array;
}

/** The flip-flops on one clock: for each, the net of what it holds and the net of what it takes. */
interface Domain {
  readonly clock: number;
  readonly enable: number;
  readonly flops: number[];
  edges: number;
}

type Ram = Record<keyof typeof RAM_PINS, readonly number[]> & { readonly words: Map<number, number[]> };

const INVERSE: Logic = { inputs: ['stored'], table: 0b01n };

/** Runs a mapped netlist cycle by cycle, and counts what changes. All storage starts at zero. */
export class Simulation {
  private readonly network: GateNetwork;
  private readonly domains: Domain[];
  private readonly rams: Ram[];
  /** Triples of an asynchronous control, the bit that it acts on, and the value that it gives. */
  private readonly forces: number[] = [];
  private readonly accesses: Float64Array;
  private readonly loads: Int32Array;

  constructor(
    private readonly netlist: Netlist,
    { cells, clockGate }: Liberty,
    clock: number,
    rams: readonly Instance[],
  ) {
    const gated = netlist.instances.flatMap(({ type, pins }) =>
      type === clockGate?.name ? { clock: pins[clockGate.roles.out][0], enable: pins[clockGate.roles.enable][0] } : [],
    );
    this.domains = [{ clock, enable: HIGH }, ...gated].map((own) => ({ ...own, flops: [], edges: 0 }));
    this.rams = rams.map(({ pins }) => {
      const ports = Object.entries(RAM_PINS).map(([role, pin]) => [role, pins[pin] ?? []]);
      return { ...Object.fromEntries(ports), words: new Map() };
    });
    const { gates, nets } = this.wire(new Map(cells.map((cell) => [cell.name, cell])));
    this.network = new GateNetwork(gates, nets);
    this.network.set(HIGH, 1);
    this.accesses = new Float64Array(rams.length);
    this.loads = new Int32Array(2 * nets);
  }

  /** The nets of the clock, and of each gated one. */
  get clocks(): number[] {
    return this.domains.map(({ clock }) => clock);
  }

  valueOf(net: number): number {
    return this.network.values[net];
  }

  /** One cycle up to the clock's edge. `drive` sets the inputs. */
  settle(counts: boolean, drive: (set: (net: number, value: number) => void) => void): void {
    const { network } = this;
    network.counts = counts;
    drive((net, value) => void network.set(net, value));
    network.settle();
  }

  /** The rising edge. It says whether any flip-flop or RAM has changed what it gives. */
  edge(): boolean {
    const { network, loads, forces } = this;
    const { values, counts } = network;
    let count = 0;
    const load = (net: number, value: number): void => {
      loads[count++] = net;
      loads[count++] = value;
    };
    const forced = new Map<number, number>();
    for (let at = 0; at < forces.length; at += 3) if (values[forces[at]]) forced.set(forces[at + 1], forces[at + 2]);
    for (const domain of this.domains) {
      if (!values[domain.enable]) continue;
      const { flops } = domain;
      if (counts) domain.edges += 2;
      for (let at = 0; at < flops.length; at += 2)
        if (values[flops[at]] !== values[flops[at + 1]] && !forced.has(flops[at]))
          load(flops[at], values[flops[at + 1]]);
    }
    forced.forEach((value, net) => load(net, value));
    this.rams.forEach((ram, at) => this.access(ram, at, load));
    if (counts) network.time++;
    let hasChanged = false;
    for (let at = 0; at < count; at += 2) hasChanged = network.set(loads[at], loads[at + 1]) || hasChanged;
    return hasChanged;
  }

  /** The means of the cycles that counted since the last call. */
  takeActivity(): Activity {
    const { network, netlist } = this;
    const { time, values, changeTimes } = network;
    const perCycle = (sums: Float64Array): Float64Array => sums.map((sum) => sum / time);
    const changes = perCycle(network.changes.subarray(0, netlist.nets));
    const high = changes.map((_, net) => values[net] + changeTimes[net] / time);
    for (const domain of this.domains) {
      changes[domain.clock] = domain.edges / time;
      high[domain.clock] = changes[domain.clock] / 4;
      domain.edges = 0;
    }
    const accesses = perCycle(this.accesses);
    for (const sums of [network.changes, changeTimes, this.accesses]) sums.fill(0);
    network.time = 0;
    return { changes, high, accesses };
  }

  private access(ram: Ram, index: number, load: (net: number, value: number) => void): void {
    const { values, counts } = this.network;
    const number = (nets: readonly number[]): number => nets.reduceRight((sum, net) => 2 * sum + values[net], 0);
    const reads = number(ram.readEnable);
    const writes = number(ram.writeEnable);
    if (counts) this.accesses[index] += reads + writes;
    if (reads) {
      const word = ram.words.get(number(ram.readAddress));
      ram.readData.forEach((net, bit) => load(net, word?.[bit] ?? 0));
    }
    if (writes)
      ram.words.set(
        number(ram.writeAddress),
        ram.writeData.map((net) => values[net]),
      );
  }

  /** A flip-flop becomes a stored bit, with gates for its outputs and its controls. Those take further nets. */
  private wire(cells: ReadonlyMap<string, Cell>): { gates: Gate[]; nets: number } {
    const domains = new Map(this.domains.map((domain) => [domain.clock, domain]));
    const gates: Gate[] = [];
    let { nets } = this.netlist;
    for (const { type, pins } of this.netlist.instances) {
      const cell = cells.get(type);
      if (!cell) continue;
      const { state = [], controls } = cell.storage ?? {};
      const held = state.map(() => nets++);
      const netOf = (name: string): number => held[state.indexOf(name)] ?? pins[name]?.[0] ?? LOW;
      const add = (logic: Logic, output = nets++): number => {
        gates.push({ logic, inputs: logic.inputs.map(netOf), output });
        return output;
      };
      for (const { name, logic } of cell.outputs) if (pins[name]) add(logic as Logic, pins[name][0]);
      if (!controls) continue;
      if (held.length > 1) gates.push({ logic: INVERSE, inputs: [held[0]], output: held[1] });
      const clock = netOf(controls.clocked_on?.inputs[0] ?? '');
      (domains.get(clock) as Domain).flops.push(held[0], add(controls.next_state as Logic));
      if (controls.preset) this.forces.push(add(controls.preset), held[0], 1);
      if (controls.clear) this.forces.push(add(controls.clear), held[0], 0);
    }
    return { gates, nets };
  }
}

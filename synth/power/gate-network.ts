import type { Logic } from '../liberty/logic.js';

/** A function of some nets, in the order of its inputs, that drives another. */
export interface Gate {
  readonly logic: Logic;
  readonly inputs: readonly number[];
  readonly output: number;
}

/** The gates in an order in which each comes after those that drive it. */
function inOrder(gates: readonly Gate[], nets: number): Gate[] {
  const drivers = new Array<Gate | undefined>(nets);
  for (const gate of gates) drivers[gate.output] = gate;
  const ordered = new Set<Gate>();
  const visit = (gate: Gate | undefined): void => {
    if (!gate || ordered.has(gate)) return;
    for (const net of gate.inputs) visit(drivers[net]);
    ordered.add(gate);
  };
  gates.forEach(visit);
  return [...ordered];
}

/**
 * Combinational logic with no delays, so a net changes at most once in a cycle. Only the gates whose inputs have changed
 * are worked out, which are few of a large block.
 */
export class GateNetwork {
  readonly values: Uint8Array;
  /** While `counts` is set: each net's changes, and the sum of their times, with rises negative. */
  readonly changes: Float64Array;
  readonly changeTimes: Float64Array;
  counts = false;
  time = 0;

  private readonly truth: Uint8Array;
  /** For each gate, its present row in `truth`. A table starts at a multiple of its size, so an input is one bit of this. */
  private readonly rows: Int32Array;
  private readonly outputs: Int32Array;
  /** A bit for each gate that is to be worked out. */
  private readonly stale: Int32Array;
  /** Pairs of a gate and the bit of its row, for each net from its place in `firstSink`. */
  private readonly sinks: Int32Array;
  private readonly firstSink: Int32Array;

  constructor(unordered: readonly Gate[], nets: number) {
    const gates = inOrder(unordered, nets);
    const tables = [...new Set(gates.map(({ logic }) => logic))];
    const size = 2 ** Math.max(0, ...tables.map(({ inputs }) => inputs.length));
    const starts = new Map(tables.map((logic, at) => [logic, at * size]));
    this.truth = Uint8Array.from({ length: tables.length * size }, (_, row) =>
      Number((tables[Math.floor(row / size)].table >> BigInt(row % size)) & 1n),
    );
    this.rows = Int32Array.from(gates, ({ logic }) => starts.get(logic) as number);
    this.outputs = Int32Array.from(gates, ({ output }) => output);
    this.stale = new Int32Array(Math.ceil(gates.length / 32));
    const sinks = Array.from({ length: nets }, (): number[] => []);
    gates.forEach(({ inputs }, gate) => {
      inputs.forEach((net, at) => sinks[net].push(gate, 1 << at));
      this.stale[gate >> 5] |= 1 << gate;
    });
    this.sinks = Int32Array.from(sinks.flat());
    this.firstSink = new Int32Array(nets + 1);
    sinks.forEach((own, net) => (this.firstSink[net + 1] = this.firstSink[net] + own.length));
    this.values = new Uint8Array(nets);
    this.changes = new Float64Array(nets);
    this.changeTimes = new Float64Array(nets);
  }

  /** Says whether that is a change. */
  set(net: number, value: number): boolean {
    if (this.values[net] === value) return false;
    const { sinks, rows, stale } = this;
    this.values[net] = value;
    if (this.counts) this.changes[net]++;
    this.changeTimes[net] += value ? -this.time : this.time;
    for (let at = this.firstSink[net], end = this.firstSink[net + 1]; at < end; at += 2) {
      const gate = sinks[at];
      rows[gate] ^= sinks[at + 1];
      stale[gate >> 5] |= 1 << gate;
    }
    return true;
  }

  settle(): void {
    const { stale, truth, rows, outputs } = this;
    for (let word = 0; word < stale.length; word++) {
      while (stale[word] !== 0) {
        const lowest = stale[word] & -stale[word];
        const gate = 32 * word + 31 - Math.clz32(lowest);
        stale[word] ^= lowest;
        this.set(outputs[gate], truth[rows[gate]]);
      }
    }
  }
}

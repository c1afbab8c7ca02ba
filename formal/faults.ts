import type { Verilog } from '../rtl-gen/hdl/index.js';
import type { Random } from '../support/random.js';
import type { Bit, Gate, Netlist, Ram } from './netlist.js';

export const FAULT_KINDS = ['stuck at 0', 'stuck at 1', 'inverted'] as const;

/** A fault on a gate's output. */
export interface Fault {
  readonly gate: Gate;
  readonly kind: (typeof FAULT_KINDS)[number];
}

/** Faults on different gates, every gate as likely as any other. */
export function chooseFaults({ gates }: Netlist, count: number, random: Random): Fault[] {
  const chosen = new Set<Gate>();
  while (chosen.size < Math.min(count, gates.length)) chosen.add(random.pick(gates));
  return [...chosen].map((gate) => ({ gate, kind: random.pick(FAULT_KINDS) }));
}

/** Where a fault sits, by the nearest signals that kept their names. */
export function describeFault({ gates, flops, names }: Netlist, { gate, kind }: Fault): string {
  const nearest = (start: readonly Bit[], next: (bit: Bit) => readonly Bit[]): string => {
    const [reached, found] = [new Set(start), new Set<string>()];
    for (const bit of reached) {
      if (names.has(bit)) found.add(names.get(bit) as string);
      else for (const neighbour of next(bit)) reached.add(neighbour);
      if (found.size === 3) break;
    }
    return [...found].join(', ') || 'a RAM';
  };
  const before = nearest(gate.inputs, (bit) => gates.find(({ output }) => output === bit)?.inputs ?? []);
  const after = nearest([gate.output], (bit) => [
    ...flops.filter(({ d }) => d === bit).map(({ q }) => q),
    ...gates.filter(({ inputs }) => inputs.includes(bit)).map(({ output }) => output),
  ]);
  return `a gate ${kind}, from ${before} to ${after}`;
}

const net = (bit: Bit): string => (bit < 2 ? `1'b${bit}` : `n${bit}`);
const word = (bits: readonly Bit[]): string => `{${bits.map(net).reverse().join(', ')}}`;

function ramLines({ words, reads, writes }: Ram, index: number): string[] {
  return [
    `reg [${reads[0].data.length - 1}:0] ram${index} [0:${words - 1}];`,
    ...reads.map(({ address, data }) => `assign ${word(data)} = ram${index}[${word(address)}];`),
    'always @(posedge clk_i) begin',
    ...writes.map(
      ({ enable, address, data }) => `  if (${net(enable)}) ram${index}[${word(address)}] <= ${word(data)};`,
    ),
    'end',
  ];
}

/** The netlist with every fault built in. `+fault=N` turns on the Nth, counted from 1, so one build serves them all. */
export function withFaults({ top, ports, gates, flops, rams }: Netlist, faults: readonly Fault[]): Verilog {
  const drive = (gate: Gate): string => {
    const formula = gate.type.formula.replace(/[ABS]/g, (pin) => net(gate.inputs[gate.type.pins.indexOf(pin)]));
    const index = faults.findIndex((fault) => fault.gate === gate);
    if (index < 0) return formula;
    const active = `(fault == ${index + 1})`;
    return {
      'stuck at 0': `(${formula}) & !${active}`,
      'stuck at 1': `(${formula}) | ${active}`,
      inverted: `(${formula}) ^ ${active}`,
    }[faults[index].kind];
  };
  const inputs = Object.values(ports).flatMap(({ direction, bits }) => (direction === 'input' ? bits : []));
  const wires = [
    ...inputs,
    ...gates.map(({ output }) => output),
    ...rams.flatMap(({ reads }) => reads.flatMap(({ data }) => data)),
  ];
  const lines = [
    `module ${top} (${Object.entries(ports)
      .map(([name, { direction, bits }]) => `${direction} [${bits.length - 1}:0] ${name}`)
      .join(', ')});`,
    'integer fault;',
    'initial if (!$value$plusargs("fault=%d", fault)) fault = 0;',
    ...wires.map((bit) => `wire ${net(bit)};`),
    ...flops.map(({ q }) => `reg ${net(q)};`),
    ...Object.entries(ports).flatMap(([name, { direction, bits }]) =>
      direction === 'input'
        ? bits.map((bit, index) => `assign ${net(bit)} = ${name}[${index}];`)
        : [`assign ${name} = ${word(bits)};`],
    ),
    ...gates.map((gate) => `assign ${net(gate.output)} = ${drive(gate)};`),
    'always @(posedge clk_i) begin',
    ...flops.map(({ d, q }) => `  ${net(q)} <= ${net(d)};`),
    'end',
    ...rams.flatMap(ramLines),
    'endmodule',
  ];
  return { top, files: { 'faulty.v': lines.join('\n') } };
}

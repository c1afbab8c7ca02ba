import type { Verilog } from '../rtl-gen/hdl/index.js';
import { total } from '../support/arrays.js';
import type { Random } from '../support/random.js';
import type { Bit, Gate, Netlist, Ram } from './netlist.js';
import { SITE_KINDS, type Site } from './sites.js';

export const FAULT_KINDS = ['stuck at 0', 'stuck at 1', 'inverted'] as const;

export interface Fault {
  readonly site: Site;
  readonly kind: (typeof FAULT_KINDS)[number];
}

/** Shares `count` out in proportion to `sizes`. As far as it goes, every group gets one first. */
function apportion(sizes: readonly number[], count: number): number[] {
  const shares = sizes.map(() => 0);
  // Sainte-Laguë's rule, which favours neither large groups nor small ones.
  const claim = (size: number, group: number): number =>
    shares[group] === size ? 0 : shares[group] === 0 ? total(sizes) + size : size / (2 * shares[group] + 1);
  for (let left = Math.min(count, total(sizes)); left > 0; left--) {
    const claims = sizes.map(claim);
    shares[claims.indexOf(Math.max(...claims))]++;
  }
  return shares;
}

/** Faults on different sites. Each kind of site gets its share, and within a kind all are equally likely. */
export function chooseFaults(sites: readonly Site[], count: number, random: Random): Fault[] {
  const groups = SITE_KINDS.map((kind) => sites.filter((site) => site.kind === kind));
  const shares = apportion(
    groups.map(({ length }) => length),
    count,
  );
  return groups.flatMap((group, index) => {
    const chosen = new Set<Site>();
    while (chosen.size < shares[index]) chosen.add(random.pick(group));
    return [...chosen].map((site) => ({ site, kind: random.pick(FAULT_KINDS) }));
  });
}

/** Where a fault sits: on which pin, or between which of the signals that kept their names. */
export function describeFault({ gates, flops, names }: Netlist, { site: { gate, pin }, kind }: Fault): string {
  if (pin !== undefined) return `${pin} ${kind}`;
  const nearest = (start: readonly Bit[], next: (bit: Bit) => readonly Bit[]): string => {
    const reached = new Set(start);
    const found = new Set<string>();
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
  const indexes = new Map(faults.map(({ site }, index) => [site.gate, index]));
  const drive = (gate: Gate): string => {
    const formula = gate.type.formula.replace(/[ABS]/g, (pin) => net(gate.inputs[gate.type.pins.indexOf(pin)]));
    const index = indexes.get(gate);
    if (index === undefined) return formula;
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

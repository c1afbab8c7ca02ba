import { BUFFER, type Bit, type Gate, type Netlist, type Ram } from './netlist.js';

export const SITE_KINDS = ['gate', 'flop', 'ram'] as const;
export type SiteKind = (typeof SITE_KINDS)[number];

/** A place for a fault: the output of a gate, or of the buffer that stands for a pin. */
export interface Site {
  readonly kind: SiteKind;
  readonly gate: Gate;
  /** Which pin, if it is not a gate's. */
  readonly pin?: string;
}

function highestBit({ ports, gates, flops, rams }: Netlist): Bit {
  return [
    ...Object.values(ports).flatMap(({ bits }) => bits),
    ...gates.map(({ output }) => output),
    ...flops.map(({ q }) => q),
    ...rams.flatMap(({ reads }) => reads.flatMap(({ data }) => data)),
  ].reduce((highest, bit) => Math.max(highest, bit), 1);
}

/**
 * The same design with a buffer behind each flip-flop and on each pin of a RAM. Every fault is then one on a gate's
 * output, so simulation and the equivalence check cannot disagree on what it means.
 */
export function exposeSites(original: Netlist): { netlist: Netlist; sites: Site[] } {
  const sites: Site[] = original.gates.map((gate) => ({ kind: 'gate', gate }));
  let lastBit = highestBit(original);
  const bufferOutput = (kind: SiteKind, output: Bit, pin: string): Bit => {
    sites.push({ kind, pin, gate: { type: BUFFER, inputs: [++lastBit], output } });
    return lastBit;
  };
  const bufferRamInput = (input: Bit, pin: string): Bit => {
    if (input < 2) return input;
    sites.push({ kind: 'ram', pin, gate: { type: BUFFER, inputs: [input], output: ++lastBit } });
    return lastBit;
  };
  const bufferRam = (ram: Ram): Ram => {
    const pin = (name: string, port: number, ports: readonly unknown[]): string =>
      `${name} of RAM ${ram.name}${ports.length > 1 ? `, port ${port},` : ''}`;
    return {
      ...ram,
      reads: ram.reads.map(({ address, data }, ...port) => ({
        address: address.map((bit, index) => bufferRamInput(bit, pin(`read address bit ${index}`, ...port))),
        data: data.map((bit, index) => bufferOutput('ram', bit, pin(`read data bit ${index}`, ...port))),
      })),
      writes: ram.writes.map(({ enable, address, data }, ...port) => ({
        enable: bufferRamInput(enable, pin('the write enable', ...port)),
        address: address.map((bit, index) => bufferRamInput(bit, pin(`write address bit ${index}`, ...port))),
        data: data.map((bit, index) => bufferRamInput(bit, pin(`write data bit ${index}`, ...port))),
      })),
    };
  };
  const flops = original.flops.map(({ d, q }) => ({
    d,
    q: bufferOutput('flop', q, `flip-flop ${original.names.get(q) ?? 'without a name'}`),
  }));
  const rams = original.rams.map(bufferRam);
  return { netlist: { ...original, gates: sites.map(({ gate }) => gate), flops, rams }, sites };
}

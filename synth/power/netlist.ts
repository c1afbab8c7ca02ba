/** The nets that are constants. An unknown or open pin counts as low. */
export const LOW = 0;
export const HIGH = 1;

export interface Instance {
  readonly type: string;
  readonly name: string;
  /** The nets of each pin, the lowest bit first. */
  readonly pins: Readonly<Record<string, readonly number[]>>;
}

export interface Netlist {
  readonly nets: number;
  readonly instances: readonly Instance[];
  /** The net of one bit of a port. */
  port(name: string, bit?: number): number;
}

const unescaped = (name: string): string => name.trim().replace(/^\\/, '');

function constantBits(text: string): string[] | undefined {
  const [, width, base, digits] = /^(\d+)'s?([bhd])(\w+)$/.exec(text) ?? [];
  if (!width) return undefined;
  const value = BigInt({ b: '0b', h: '0x', d: '' }[base] + digits.replace(/[xz]/g, '0'));
  return Array.from({ length: Number(width) }, (_, bit) => String((value >> BigInt(bit)) & 1n));
}

const bitsOf = (expression: string): string[] =>
  expression
    .replace(/^\{ | \}$/g, '')
    .split(', ')
    .map(unescaped)
    .reverse()
    .flatMap((part) => constantBits(part) ?? part);

/** Reads a flat netlist of one-bit wires, as Yosys writes it. */
export function readNetlist(verilog: string): Netlist {
  const sources = new Map<string, string>();
  for (const [, left, right] of verilog.matchAll(/^ {2}assign (.+) = (.+);$/gm)) {
    const values = bitsOf(right);
    bitsOf(left).forEach((name, bit) => sources.set(name, values[bit]));
  }
  const numbers = new Map([
    ['0', LOW],
    ['1', HIGH],
  ]);
  const netOf = (name: string): number => {
    const source = sources.get(name);
    if (source !== undefined) return netOf(source);
    if (!numbers.has(name)) numbers.set(name, numbers.size);
    return numbers.get(name) as number;
  };
  const ports = new Map(
    [...verilog.matchAll(/^ {2}(?:input|output) (?:\[0:0\] )?(.+);$/gm)].map(([, name]) => [
      unescaped(name),
      netOf(unescaped(name)),
    ]),
  );
  const instances = [...verilog.matchAll(/^ {2}(\S+) +(\S+) +\(\n([^]*?)^ {2}\);$/gm)].map(([, type, name, body]) => {
    const pins = [...body.matchAll(/^ {4}\.(\w+)\((.+)\),?$/gm)].map(([, pin, nets]) => [pin, bitsOf(nets).map(netOf)]);
    return { type, name: unescaped(name), pins: Object.fromEntries(pins) };
  });
  const port = (name: string, bit = 0): number => {
    const net = ports.get(`${name}[${bit}]`) ?? ports.get(name);
    if (net === undefined) throw new Error(`the netlist has no port ${name}`);
    return net;
  };
  return { nets: numbers.size, instances, port };
}

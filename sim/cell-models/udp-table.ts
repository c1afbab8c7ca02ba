// The table of a user-defined primitive (UDP) as two-state Verilog. Rows that need or give an x play no part.

interface Row {
  /** For each input, a level such as `?`, or a change from one level to another such as `01`. */
  readonly inputs: readonly string[];
  /** Only in a sequential table. */
  readonly state?: string;
  readonly next: string;
}

const CHANGES: Readonly<Record<string, string>> = { r: '01', p: '01', f: '10', n: '10', '*': '??' };
const ROW = /^((?:[01x?brfpn*]|\([01x?b]{2}\))+):(?:([01x?b]):)?([01x-])$/;

const admits = (level: string, value: string): boolean => level === value || level === '?' || level === 'b';
const isChange = (symbol: string): boolean => symbol.length === 2;

function readRow(text: string, inputCount: number): Row | undefined {
  const [, symbols = '', state, next] = ROW.exec(text) ?? [];
  const inputs = [...symbols.matchAll(/\((..)\)|./g)].map(([symbol, change]) => change ?? CHANGES[symbol] ?? symbol);
  return inputs.length === inputCount ? { inputs, state, next } : undefined;
}

/** When the row's levels hold. */
function condition({ inputs, state = '?' }: Row, ports: readonly string[]): string {
  const terms = [state, ...inputs].flatMap((level, i) => ({ '0': `!${ports[i]}`, '1': ports[i] })[level] ?? []);
  return terms.join(' && ') || "1'b1";
}

/** What one edge of one input does, if it can do anything. Rows of levels overrule rows with a change. */
function onEdge(rows: readonly Row[], ports: readonly string[], input: number, [from, to]: string): string[] {
  const applicable = [
    ...rows.filter(({ inputs }) => !inputs.some(isChange) && admits(inputs[input], to)),
    ...rows.filter(({ inputs: { [input]: is } }) => isChange(is) && admits(is[0], from) && admits(is[1], to)),
  ];
  const acts = ({ inputs, state, next }: Row): boolean =>
    next !== '-' && next !== state && (isChange(inputs[input]) || inputs[input] === to);
  if (!applicable.some(acts)) return [];
  const [output] = ports;
  const choices = applicable.map((row) => `${condition(row, ports)} ? ${row.next === '-' ? output : `1'b${row.next}`}`);
  const edge = to === '1' ? 'posedge' : 'negedge';
  return [`always @(${edge} ${ports[input + 1]}) ${output} <= ${[...choices, output].join(' : ')};`];
}

/** One line of Verilog, or undefined if a row is not valid. The first port is the output. */
export function tableAsLogic(ports: readonly string[], table: string): string | undefined {
  const texts = table.toLowerCase().replace(/\s/g, '').split(';').filter(Boolean);
  const all = texts.flatMap((text) => readRow(text, ports.length - 1) ?? []);
  if (all.length < texts.length) return undefined;
  const rows = all.filter(({ inputs, state, next }) => ![...inputs, state, next].includes('x'));
  if (all.some(({ state }) => state)) {
    const edges = ports
      .slice(1)
      .flatMap((_, input) => ['01', '10'].flatMap((edge) => onEdge(rows, ports, input, edge)));
    return edges.join(' ');
  }
  const ones = rows.filter(({ next }) => next === '1').map((row) => condition(row, ports));
  return `assign ${ports[0]} = ${ones.join(' || ') || "1'b0"};`;
}

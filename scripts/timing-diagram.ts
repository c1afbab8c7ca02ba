import wavedrom, { type Markup } from 'wavedrom';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign } from '../rtl-gen/design.js';
import type { Port, StreamPorts } from '../rtl-gen/hdl/index.js';
import type { Bench } from '../sim/engine/check/bench.js';
import { traceCycles, type Sample } from '../sim/engine/simulators/icarus/cycle-trace.js';
import type { Item } from '../sim/engine/check/items.js';
import { firstCases } from '../sim/engine/regression/cases.js';

const ITEMS_SIMULATED = 60;
const TRANSFERS_SHOWN = 3;
const FIELDS_SHOWN = 4;
const LONGEST_LABEL = 8;
/** A stream's later transfers are shown only if they follow its first this closely. */
const NEARBY_CYCLES = 5;

type Cycle = Readonly<Record<string, Sample>>;
/** A cycle's number, or a gap that stands for several. */
type Column = number | 'gap';

const moves = ({ valid, ready }: Sample): boolean => valid === 1 && ready === 1;

/** The cycles around each stream's first transfers. */
function chooseColumns(cycles: readonly Cycle[], streams: readonly StreamPorts[]): Column[] {
  const wanted = streams.flatMap(({ name }) => {
    const transfers = cycles.flatMap((cycle, at) => (moves(cycle[name]) ? at : []));
    const shown = transfers.slice(0, TRANSFERS_SHOWN).filter((at) => at <= transfers[0] + NEARBY_CYCLES);
    return shown.flatMap((at) => [Math.max(at - 1, 0), at]);
  });
  return [...new Set([0, ...wanted])]
    .sort((a, b) => a - b)
    .flatMap((at, index, all): Column[] => {
      const skipped = at - (all[index - 1] ?? -1) - 1;
      return skipped === 0 ? [at] : [skipped === 1 ? at - 1 : 'gap', at];
    });
}

/** WaveDrom's letters for a row, in which a dot continues the column before. */
function waveOf(columns: readonly Column[], letter: (at: number) => string, identity = letter): string {
  const shown = columns.filter((column) => column !== 'gap');
  const continues = (at: number): boolean => at > 0 && identity(at) === identity(shown[shown.indexOf(at) - 1]);
  return columns.map((column) => (column === 'gap' ? '|' : continues(column) ? '.' : letter(column))).join('');
}

function valueText({ encoding }: Port, value: Item[string]): string | undefined {
  const first = Number(typeof value === 'object' ? value[0] : value);
  if (Number.isNaN(first)) return undefined;
  const label = encoding?.find((member) => Number(member.value) === first)?.label;
  return label && label.length <= LONGEST_LABEL ? label : String(first);
}

function streamRows(
  stream: StreamPorts,
  cycles: readonly Cycle[],
  columns: readonly Column[],
  sent?: readonly Item[],
): object[] {
  const samples = cycles.map((cycle) => cycle[stream.name]);
  const numberAt = (at: number): number => samples.slice(0, at).filter(moves).length;
  const shown = columns.filter((column) => column !== 'gap');
  const fields = Object.entries(stream.fields).map(([key, port]) => {
    // What the bench leaves open is random in the run, and no part of the picture.
    const text = (at: number): string | undefined =>
      samples[at].valid === 1 ? valueText(port, (sent?.[numberAt(at)] ?? samples[at].item)[key]) : undefined;
    const wave = waveOf(
      columns,
      (at) => (text(at) === undefined ? 'x' : '='),
      (at) => (text(at) === undefined ? '' : `${numberAt(at)}`),
    );
    const data = columns.flatMap((column, at) => (wave[at] === '=' ? (text(column as number) ?? []) : []));
    const name = port.net.name + (port.lanes && port.lanes.count > 1 ? ', lane 0' : '');
    return { name, wave, data, variety: new Set(shown.flatMap((at) => text(at) ?? [])).size };
  });
  const liveliest = fields.toSorted((a, b) => b.variety - a.variety).slice(0, FIELDS_SHOWN);
  const handshake = (['valid', 'ready'] as const).map((signal) => ({
    name: stream[signal].net.name,
    wave: waveOf(columns, (at) => String(samples[at][signal]).replace('NaN', 'x')),
  }));
  return [{}, ...handshake, ...fields.filter((field) => liveliest.includes(field))];
}

/** WaveDrom's skin has some two hundred shapes, of which a picture uses few. */
function withoutUnusedShapes(picture: Markup): Markup {
  const text = JSON.stringify(picture);
  const isUsed = (shape: unknown): boolean => !Array.isArray(shape) || text.includes(`"#${shape[1].id}"`);
  return picture.map((part) => (Array.isArray(part) && part[0] === 'defs' ? part.filter(isUsed) : part)) as Markup;
}

/** The first transfers of the default preset on its bench's stimulus, simulated in Icarus, as SVG. */
export async function timingDiagram(bench: Bench): Promise<string> {
  const design = buildDesign(bench.block, configure(bench.block));
  const { streams, portNames } = design.circuit;
  const cases = firstCases(bench, configure(bench.block), 1, ITEMS_SIMULATED);
  const sentOn = ({ name, direction }: StreamPorts): Item[] | undefined =>
    direction === 'input' ? cases.flatMap(({ inputs }) => inputs[name] ?? []) : undefined;
  const cycles = await traceCycles(design, cases, 1);
  const columns = chooseColumns(cycles, streams);
  const source = {
    signal: [
      { name: portNames.clock, wave: waveOf(columns, () => 'p') },
      ...streams.flatMap((stream) => streamRows(stream, cycles, columns, sentOn(stream))),
    ],
    // WaveDrom appends a number to the text.
    head: { tock: columns.map((column) => `${column === 'gap' ? '…' : column} `).join('') },
    config: { hscale: 2 },
  };
  return `${wavedrom.onml.stringify(withoutUnusedShapes(wavedrom.renderAny(0, source, wavedrom.waveSkin)))}\n`;
}

// The worked sequences of items on the blocks' pages are tables that can be run on the RTL.
import type { Block } from '../rtl-gen/block.js';
import { configure } from '../rtl-gen/configure.js';
import { buildDesign, type Design } from '../rtl-gen/design.js';
import type { Port, StreamPorts } from '../rtl-gen/hdl/index.js';
import { firstUnlike, formatItem, type Item } from '../sim/engine/check/items.js';
import { Simulator, type BatchResult } from '../sim/engine/simulators/simulator.js';
import { times } from '../support/arrays.js';

export interface WorkedExample {
  readonly design: Design;
  /** The items of each stream, in the table's order. */
  readonly items: ReadonlyMap<StreamPorts, readonly Item[]>;
}

/** `<!-- example -->` or `<!-- example: PRESET KEY=VALUE -->`, and the table below it. */
const EXAMPLE = /<!-- example:?(.*?) -->\n((?:\|.*\n)+)/g;
/** The stream, how often the item repeats, and its fields. */
const ROW = /^\| (?:In|Out): `(\w+)`(?:, (\d+) times)? \|([^|]*)\|/;
const FIELD = /(\w+)=(\[[^\]]*\]|[^\s`]+)/g;

function designOf(block: Block, choice: string): Design {
  const words = choice.split(' ').filter(Boolean);
  const pairs = words.filter((word) => word.includes('=')).map((word) => word.split('='));
  const preset = words.find((word) => !word.includes('='));
  return buildDesign(block, configure(block, Object.fromEntries(pairs), preset));
}

/** A number, the name of an enumeration's value, or `x` for a lane that has no meaning. */
function valueOf({ encoding, net }: Port, text: string): number | undefined {
  if (text === 'x') return undefined;
  const value = Number(encoding?.find(({ name }) => name === text)?.value ?? text);
  if (Number.isNaN(value)) throw new Error(`${net.name} has no value ${text}`);
  return value;
}

/** A field that is not listed is 0 on an input, or its least value if that is above 0. It is not compared on an output. */
function itemOf({ name, direction, fields }: StreamPorts, cell: string): Item {
  const listed = new Map([...cell.matchAll(FIELD)].map(([, field, value]) => [field, value]));
  const entries = Object.entries(fields).map(([key, port]) => {
    const field = port.net.name.slice(name.length + 1, -'_i'.length);
    const texts = listed.get(field)?.match(/[^\s[\]]+/g) ?? [];
    listed.delete(field);
    const unlisted =
      direction === 'input' ? Math.max(0, Number((port.lanes?.element ?? port.net.range).min)) : undefined;
    const lanes = times(Math.max(port.lanes?.count ?? 1, texts.length), (lane) =>
      lane < texts.length ? valueOf(port, texts[lane]) : unlisted,
    );
    return [key, port.lanes ? lanes : lanes[0]];
  });
  if (listed.size > 0) throw new Error(`stream ${name} has no field ${[...listed.keys()].join(' or ')}`);
  return Object.fromEntries(entries) as Item;
}

export function workedExamples(block: Block, page: string): WorkedExample[] {
  return [...page.matchAll(EXAMPLE)].map(([, choice, table]) => {
    const design = designOf(block, choice);
    const items = new Map(design.circuit.streams.map((stream) => [stream, [] as Item[]]));
    for (const row of table.trimEnd().split('\n').slice(2)) {
      const [, name, count = 1, cell] = ROW.exec(row) ?? [];
      const stream = design.circuit.streams.find((candidate) => candidate.name === name);
      if (!stream || row.startsWith('| In') !== (stream.direction === 'input'))
        throw new Error(`${block.name} has no such stream: ${row}`);
      items.get(stream)?.push(...times(Number(count), () => itemOf(stream, cell)));
    }
    return { design, items };
  });
}

async function runExample({ design, items }: WorkedExample): Promise<BatchResult> {
  const flowing = (direction: string): [string, readonly Item[]][] =>
    [...items].flatMap(([stream, list]) => (stream.direction === direction ? [[stream.name, list]] : []));
  const counts = Object.fromEntries(flowing('output').map(([name, list]) => [name, list.length]));
  const simulator = await Simulator.start(design, { seed: 1, stalls: false });
  return simulator.run({ inputs: Object.fromEntries(flowing('input')), counts }).finally(() => simulator.close());
}

/** Where the RTL does not do what the table says. */
export async function differences(example: WorkedExample): Promise<string[]> {
  const { outputs, fault } = await runExample(example);
  const wrong = [...example.items].flatMap(([{ name }, listed]) =>
    (outputs[name] ?? []).flatMap((actual, at) =>
      firstUnlike(listed[at] ?? {}, actual) ? `item ${at} of ${name} is ${formatItem(actual)}` : [],
    ),
  );
  return fault ? [...wrong, fault] : wrong;
}

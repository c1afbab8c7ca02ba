import { SPDX_LINE, type Design } from '../design.js';
import { columns, commentLines, paragraphs, withComment } from '../hdl/index.js';
import { interfaceName, signalOf } from './axis-layout.js';
import { pinoutOf } from './pinout.js';
import { fieldName, type PinnedStream } from './slots.js';

type Constant = readonly [name: string, value: number | bigint, doc?: string];

function codes({ circuit }: Design): Constant[][] {
  const members = circuit.ports.flatMap(({ encoding }) => encoding ?? []);
  const distinct = [...new Map(members.map((member) => [member.name, member])).values()];
  return [...new Set(distinct.map(({ family }) => family))].map((own) =>
    distinct.filter(({ family }) => family === own).map(({ name, value, doc }) => [name, value, doc]),
  );
}

function fieldPositions({ stream, pins, slots }: PinnedStream, axis: boolean): Constant[] {
  const data = axis ? pins.filter(({ name }) => name.endsWith('_tdata')) : [];
  const fields = slots.flatMap((slot) => {
    if (slot.isMask) return [[`${interfaceName(stream)}_tkeep_width`, slot.bits] as const];
    const isPacked = axis && signalOf(slot) === 'tdata';
    const hasLanes = slot.port.lanes !== undefined;
    const facts = {
      lsb: isPacked && slot.low,
      width: slot.bits,
      lanes: hasLanes && slot.lanes,
      stride: isPacked && hasLanes && slot.stride,
    };
    return Object.entries(facts).flatMap(([fact, value]): Constant[] =>
      value === false ? [] : [[`${fieldName(slot)}_${fact}`, value]],
    );
  });
  return [...data.map(({ width }): Constant => [`${interfaceName(stream)}_tdata_width`, width]), ...fields];
}

/** The text of `TOP.vh`. Macros, unlike parameters, can size a port list and raise no warning where they are not used. */
export function constantsHeader(design: Design): string {
  const { name, block, settings, style, circuit } = design;
  const macro = (own: string): string => `${name}_${own}`.toUpperCase();
  const section = (heading: string, groups: readonly (readonly Constant[])[]): string[] => {
    const lines = paragraphs(
      groups.map((group) =>
        columns(group.map(([own, value]) => [`\`define ${macro(own)} `, String(value), ''])).flatMap((line, at) =>
          withComment(line, line.length + 2, group[at][2] ?? ''),
        ),
      ),
    );
    return lines.length > 0 ? [...commentLines(heading), ...lines] : [];
  };
  const inData = ' In tdata, lane i starts at bit LSB + i * STRIDE.';
  const { latencyCycles } = circuit;
  const lines = paragraphs([
    commentLines(`${SPDX_LINE}\nThe named constants of ${design.top}, for the settings in ${name}.json.`),
    [`\`ifndef ${macro('vh')}`, `\`define ${macro('vh')}`],
    section('In cycles', latencyCycles === undefined ? [] : [[['latency', latencyCycles + Number(style.axis)]]]),
    section('Codes', codes(design)),
    section(
      `Fields. WIDTH is that of one lane, and lane 0 is lowest.${style.axis ? inData : ''}`,
      pinoutOf(design).streams.map((pinned) => fieldPositions(pinned, style.axis)),
    ),
    ...Object.entries(block.constants?.(settings) ?? {}).map(([heading, own]) =>
      section(heading, [Object.entries(own)]),
    ),
    ['`endif'],
  ]);
  return `${lines.join('\n')}\n`;
}

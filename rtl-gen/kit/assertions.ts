import { SPDX_LINE, type Design } from '../design.js';
import { columns, commentLines, emitVerilog, flag, indented, isSigned, Module } from '../hdl/index.js';
import { paragraphs, sint, uint, unpack, type Signal, type Signals } from '../hdl/index.js';
import { describePorts } from '../manifest.js';
import { outerCircuit } from './axis.js';
import { pinoutOf } from './pinout.js';
import { fieldName, fieldText, laneText, type PinnedStream, type Slot } from './slots.js';

interface Assertion {
  readonly label: string;
  readonly property: string;
  readonly message: string;
}

function handshake({ stream: { name }, valid, ready, pins }: PinnedStream): Assertion[] {
  const stalled = `${valid} && !${ready} |=>`;
  return [
    { label: `${name}_known`, property: `!$isunknown(${valid})`, message: `${valid} is unknown` },
    { label: `${name}_stays`, property: `${stalled} ${valid}`, message: `${valid} fell before the item was taken` },
    ...pins.map((pin) => ({
      label: `${pin.name}_holds`,
      property: `${stalled} $stable(${pin.name})`,
      message: `${pin.name} changed before the item was taken`,
    })),
  ];
}

/** Nothing, if the width alone keeps the field in its range. */
function ranges(pinned: PinnedStream, slot: Slot): Assertion[] {
  if (slot.isMask) {
    const { pin, bits } = slot;
    const property = `${pinned.valid} |-> (${pin} & (${pin} + ${bits}'d1)) === ${bits}'d0`;
    return bits > 1
      ? [{ label: `${pin}_is_packed`, property, message: `${pin} has a null byte below one in use` }]
      : [];
  }
  const { min, max } = slot.range;
  const full = (isSigned(slot.range) ? sint : uint)(slot.bits);
  const limit = (value: bigint): string =>
    `${value < 0n ? '-' : ''}${slot.bits}'${min < 0n ? 's' : ''}d${value < 0n ? -value : value}`;
  return Array.from({ length: slot.lanes }).flatMap((_, lane) => {
    const bits = laneText(pinned, slot, lane);
    const value = isSigned(slot.range) ? `$signed(${bits})` : bits;
    const faults = [min > full.min && `${value} < ${limit(min)}`, max < full.max && `${value} > ${limit(max)}`].filter(
      Boolean,
    );
    if (faults.length === 0) return [];
    const name = fieldName(slot);
    return {
      label: `${name}${slot.lanes > 1 ? `_${lane}` : ''}_in_range`,
      property: `${pinned.valid} |-> (${faults.join(' || ')}) !== 1'b1`,
      message: `${slot.lanes > 1 ? `lane ${lane} of ` : ''}${name} is outside ${min}..${max}`,
    };
  });
}

/** A module that says whether an item keeps the block's contract, and the lines that use it. */
function legality(
  owner: string,
  pinned: PinnedStream,
  rule: (item: Signals) => Signal,
): { module: string; lines: string[]; assertion: Assertion } {
  const { stream, slots, valid } = pinned;
  const m = new Module(
    `${owner}_${stream.name}_rule`,
    `What the items of stream '${stream.name}' must satisfy beyond their ranges.`,
  );
  const item = slots.map((slot) => {
    const port = m.input(fieldName(slot), slot.port.net.range);
    return [slot.key, slot.port.lanes ? unpack(port, slot.lanes, slot.range) : port];
  });
  m.output('legal', flag).drive(rule(Object.fromEntries(item)));
  const { top, files } = emitVerilog(m.finish({}, 0));
  const wire = `${stream.name}_is_legal`;
  const connections = slots.map((slot) => `.${slot.port.net.name}(${fieldText(pinned, slot)}),`);
  return {
    module: files[`${top}.v`],
    lines: [`wire ${wire};`, `${top} ${stream.name}_rule (`, ...indented([...connections, `.legal_o(${wire})`]), ');'],
    assertion: {
      label: `${stream.name}_legal`,
      property: `${valid} |-> ${wire} !== 1'b0`,
      message: `an item of ${stream.name} breaks the rule in module ${top}`,
    },
  };
}

const SUMMARY = 'handshake and range assertions';

/** Whether a file started as a kit's assertions, as against a user's own of a like name. */
export const isKitAssertions = (name: string, text: string): boolean =>
  name.endsWith('_sva.sv') && text.includes(`// ${name.slice(0, -'.sv'.length)}: ${SUMMARY}`);

/** The text of `TOP_sva.sv`. */
export function assertionsFile(design: Design): string {
  const { top, block, settings } = design;
  const name = `${design.name}_sva`;
  const pinout = pinoutOf(design);
  const { clock, reset } = pinout;
  const { legal = {} } = block.contract(settings);
  const assertLines = ({ label, property, message }: Assertion): string[] => [
    `${label}: assert property (@(posedge ${clock}) disable iff (!checking)`,
    `  ${property})`,
    `  else $error("${message}");`,
  ];
  const rules: string[] = [];
  const sections = pinout.streams.map((pinned) => {
    const { name: stream, direction } = pinned.stream;
    const rule = legal[stream] && legality(name, pinned, legal[stream]);
    if (rule) rules.push(rule.module);
    const assertions = [
      ...handshake(pinned),
      ...pinned.slots.flatMap((slot) => ranges(pinned, slot)),
      ...(rule ? [rule.assertion] : []),
    ];
    const blame = direction === 'input' ? 'what drives the block' : 'the block, or its input was wrong earlier';
    return [`// ${stream}: a failure lies with ${blame}`, ...(rule?.lines ?? []), ...assertions.flatMap(assertLines)];
  });
  // (.*) connects only ports of the same type, and the sign is a part of that.
  const ports = describePorts(outerCircuit(design)).map(({ name: pin, width, signed }, at, { length }) => [
    `input wire ${signed ? 'signed ' : ''}${width > 1 ? `[${width - 1}:0] ` : ''}`,
    at < length - 1 ? `${pin},` : pin,
  ]);
  const noBind = `${name}_no_bind`.toUpperCase();
  const lines = paragraphs([
    commentLines(
      `${SPDX_LINE}\n${name}: ${SUMMARY} for ${top}, for simulation.\n` +
        `Compile this file with your system, and it binds itself to every instance. To choose the instances yourself, define ${noBind}.\n` +
        'Unknown data passes, since a block may ignore a field.',
    ),
    [`module ${name} (`, ...indented(columns(ports)), ');'],
    indented([
      '// Nothing is checked before the first reset.',
      'bit was_reset;',
      "initial was_reset = 1'b0;",
      `always @(posedge ${clock}${design.style.reset === 'async' ? ` or negedge ${reset}` : ''}) if (!${reset}) was_reset <= 1'b1;`,
      `wire checking = was_reset && ${reset};`,
    ]),
    ...sections.map(indented),
    ['endmodule'],
    ...(rules.length === 0
      ? []
      : [
          [
            '// The rules share this file, so that it is the only one to compile.',
            '/* verilator lint_off DECLFILENAME */',
          ],
          ...rules.map((text) => [text.trimEnd()]),
          ['/* verilator lint_on DECLFILENAME */'],
        ]),
    [`\`ifndef ${noBind}`, `bind ${top} ${name} port_assertions (.*);`, '`endif'],
  ]);
  return `${lines.join('\n')}\n`;
}

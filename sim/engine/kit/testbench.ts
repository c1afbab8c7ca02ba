import { readFileSync } from 'node:fs';
import { SPDX_LINE, type Design } from '../../../rtl-gen/design.js';
import { columns, commentLines, indented, isSigned, paragraphs } from '../../../rtl-gen/hdl/index.js';
import { pinoutOf, pinsOf, type Pinout } from '../../../rtl-gen/kit/pinout.js';
import { bitRange, fieldName, laneText, type PinnedStream, type Slot } from '../../../rtl-gen/kit/slots.js';
import { packagePath } from '../../../support/paths.js';
import { IDLE_CYCLE_LIMIT, LAST_DRAIN_CYCLES } from '../simulators/driver.js';
import { layoutOf } from '../simulators/hardware.js';

/** The file of one stream's items. */
export interface HexFile {
  readonly name: string;
  readonly items: number;
}

export const readTemplate = (name: string): string => readFileSync(packagePath('sim/engine/kit', name), 'utf8');

const isOutput = ({ stream }: PinnedStream): boolean => stream.direction === 'output';
const partnerOf = (pinned: PinnedStream): string => `${pinned.stream.name}_${isOutput(pinned) ? 'sink' : 'source'}`;
const list = (entries: readonly string[]): string[] => indented(entries.join(',\n').split('\n'));

function partnerLines(owner: string, { clock, reset, streams }: Pinout, at: number, file: HexFile): string[] {
  const pinned = streams[at];
  const { width, text } = layoutOf(pinned);
  const settings = `.FILE("${file.name}"), .WIDTH(${width}), .COUNT(${file.items}), .STREAM(${at})`;
  return [
    `${owner}_${isOutput(pinned) ? 'sink' : 'source'} #(${settings}) ${partnerOf(pinned)} (`,
    ...list([
      `.clock(${clock}), .reset_n(${reset}), .valid(${pinned.valid}), .ready(${pinned.ready})`,
      `.item(${text})`,
      `.done(done[${at}]), .failed(failed[${at}])`,
    ]),
    ');',
  ];
}

/** Names each value of an output's item that is wrong. */
function explanation(pinned: PinnedStream): string[] {
  const sink = partnerOf(pinned);
  const values = layoutOf(pinned).places.flatMap(({ key, lane = 0, low }) => {
    const slot = pinned.slots.find((own) => own.key === key) as Slot;
    const number = (bits: string): string => (isSigned(slot.range) ? `$signed(${bits})` : bits);
    const place = bitRange(low, slot.stride);
    const name = (slot.isMask ? slot.pin : fieldName(slot)) + (slot.lanes > 1 ? `[${lane}]` : '');
    const both = [laneText(pinned, slot, lane, slot.stride), `${sink}.expected${place}`].map(number).join(', ');
    return [`if (${sink}.wrong${place} !== 0)`, `  $display("  ${name} is %0d, and should be %0d", ${both});`];
  });
  return [`${sink}.explain;`, ...values];
}

function verdictLines({ clock, streams }: Pinout, top: string, summary: string): string[] {
  const outputs = streams.filter(isOutput);
  const progress = streams.map((pinned) => {
    const count = `${partnerOf(pinned)}.${isOutput(pinned) ? 'taken' : 'offered'}`;
    return `$display("  ${pinned.stream.name}: %0d of %0d items", ${count}, ${partnerOf(pinned)}.COUNT);`;
  });
  return [
    `wire [${streams.length - 1}:0] moved = {`,
    ...list(streams.map(({ valid, ready }) => `${valid} && ${ready}`)),
    '};',
    '',
    `always @(posedge ${clock}) begin`,
    ...indented([
      'idle <= |moved === 1 ? 0 : idle + 1;',
      'if (failed !== 0) begin',
      ...indented([...outputs.flatMap(explanation), 'fail;']),
      'end else if (&done && idle >= DRAIN_CYCLES) begin',
      ...indented([`$display("PASS: ${top}, ${summary}");`, '$finish;']),
      'end else if (idle == TIME_OUT_CYCLES) begin',
      ...indented(['$display("FAIL: time-out: nothing moved for %0d cycles", idle);', ...progress, 'fail;']),
      'end',
    ]),
    'end',
  ];
}

/** The text of `TOP_tb.v`. There is a file for each stream, and `summary` says what they hold. */
export function testbenchFile(design: Design, files: readonly HexFile[], summary: string): string {
  const name = `${design.name}_tb`;
  const pinout = pinoutOf(design);
  const { clock, reset, streams } = pinout;
  const pins = pinsOf(pinout);
  const wires = pins
    .slice(2)
    .map(({ name: pin, width }) => [`wire ${width > 1 ? `[${width - 1}:0] ` : ''}`, `${pin};`]);
  const body = paragraphs([
    [
      `localparam TIME_OUT_CYCLES = ${IDLE_CYCLE_LIMIT};`,
      `localparam DRAIN_CYCLES = ${LAST_DRAIN_CYCLES};  // For an item too many to show`,
    ],
    [`reg ${clock} = 0, ${reset} = 0;`, `always #5 ${clock} = !${clock};`, `always @(posedge ${clock}) ${reset} <= 1;`],
    columns(wires),
    [`${design.top} dut (`, ...list(pins.map((pin) => `.${pin.name}(${pin.name})`)), ');'],
    [`wire [${streams.length - 1}:0] done, failed;`, 'integer idle = 0;'],
    ...files.map((file, at) => partnerLines(name, pinout, at, file)),
    [
      '// $fatal sets the exit code. It is SystemVerilog: if your simulator lacks it, define NO_FATAL and look for PASS.',
      'task fail;',
      '`ifdef NO_FATAL',
      '  $finish;',
      '`else',
      '  $fatal(1);',
      '`endif',
      'endtask',
    ],
    verdictLines(pinout, design.top, summary),
  ]);
  const lines = paragraphs([
    commentLines(
      `${SPDX_LINE}\n${name}: a self-checking testbench for ${design.top}, in Verilog-2005.\n` +
        'Run it in the folder of its .hex files. It prints PASS, or FAIL and the first wrong item, counted from 0.\n' +
        '+seed=N selects other stalls, and +seed=0 none.',
    ),
    [`module ${name};`, ...indented(body), 'endmodule'],
  ]);
  return `${lines.join('\n')}\n\n${readTemplate('partners.v').replaceAll('TOP_tb', name)}`;
}

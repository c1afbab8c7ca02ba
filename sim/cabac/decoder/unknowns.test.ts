import { expect, test } from 'vitest';
import { BinKind } from '../../../rtl-gen/cabac/decoder/streams.js';
import { cabacDecoder } from '../../../rtl-gen/cabac/decoder/generator.js';
import { configure } from '../../../rtl-gen/configure.js';
import { buildDesign } from '../../../rtl-gen/design.js';
import { widthOf } from '../../../rtl-gen/hdl/index.js';
import { times } from '../../../support/arrays.js';
import { withScratchFolder } from '../../../support/cache.js';
import { writeFiles } from '../../../support/output.js';
import { Random } from '../../../support/random.js';
import { runTool } from '../../../support/tools.js';
import { firstUnlike } from '../../engine/check/items.js';
import { byteItems, commandItem, decodeItem, initItem } from './items.js';
import { decoderCases } from './stimulus.js';

/** An item as the bits of its ports, with x for what it leaves open. */
function itemBits(stream, item) {
  const bits = (value, range) =>
    value === undefined
      ? 'x'.repeat(widthOf(range))
      : BigInt.asUintN(widthOf(range), BigInt(value)).toString(2).padStart(widthOf(range), '0');
  return Object.entries(stream.fields)
    .map(([key, { net, lanes }]) =>
      lanes
        ? times(lanes.count, (lane) => bits(item[key]?.[lanes.count - 1 - lane], lanes.element)).join('')
        : bits(item[key], net.range),
    )
    .join('');
}

/** Offers the items with random gaps, during which the data is unknown. */
function driver(stream, count) {
  const { name, valid, ready, fields } = stream;
  const ports = Object.values(fields).map(({ net }) => net.name);
  return `
  reg [${itemBits(stream, {}).length - 1}:0] ${name}_items [0:${count - 1}];
  integer ${name}_sent = 0;
  reg ${name}_offers = 0;
  initial $readmemb("${name}.txt", ${name}_items);
  assign ${valid.net.name} = ${name}_offers && ${name}_sent < ${count};
  assign {${ports}} = ${valid.net.name} ? ${name}_items[${name}_sent] : 'bx;
  always @(posedge clk_i) if (rst_ni) begin
    if (${ready.net.name} === 1'bx) $display("unknown");
    if (${valid.net.name} && ${ready.net.name}) ${name}_sent <= ${name}_sent + 1;
    if (!${valid.net.name} || ${ready.net.name}) ${name}_offers <= $random % 4 != 0;
  end`;
}

async function answersInIcarus(settings, inputs) {
  const { circuit, files } = buildDesign(cabacDecoder, settings);
  const streams = circuit.streams.filter(({ direction }) => direction === 'input');
  const bench = `module bench;
  reg clk_i = 0, rst_ni = 0;
  always #1 clk_i = !clk_i;
  always @(posedge clk_i) rst_ni <= 1;
  ${circuit.ports.map(({ net }) => `wire [${widthOf(net.range) - 1}:0] ${net.name};`).join('\n')}
  ${streams.map((stream) => driver(stream, inputs[stream.name].length)).join('\n')}
  cabac_decoder dut (.*);
  assign answer_ready_i = 1;
  always @(posedge clk_i) if (rst_ni && answer_valid_o !== 0) $display("%0d %0d", answer_value_o, answer_error_o);
  initial #${8 * inputs.request.length + 4000} $finish(0);
endmodule`;
  const items = streams.map((stream) => [
    `${stream.name}.txt`,
    inputs[stream.name].map((item) => itemBits(stream, item)).join('\n'),
  ]);
  const printed = await withScratchFolder(async (cwd) => {
    writeFiles(cwd, { ...files, ...Object.fromEntries(items), 'bench.sv': bench });
    await runTool('iverilog', ['-g2012', '-o', 'bench', 'bench.sv', ...Object.keys(files)], { cwd });
    return runTool('vvp', ['bench'], { cwd });
  });
  expect(printed).not.toMatch(/[xX]|unknown/);
  return [...printed.matchAll(/(\d+) (\d)/g)].map(([, value, error]) => ({ value: +value, error: +error }));
}

test("the docs' example runs from power-up", async () => {
  const context = { kind: BinKind.codes.CONTEXT, context: 2 };
  const asked = [context, context, { kind: BinKind.codes.BYPASS, count: 2 }, { kind: BinKind.codes.TERMINATE }];
  const answers = await answersInIcarus(configure(cabacDecoder, { standard: 'hevc' }), {
    bytes: byteItems([0xb5, 0x98]),
    request: [
      initItem(30, 0),
      commandItem('START'),
      ...asked.map((one) => decodeItem(one, one)),
      commandItem('FINISH'),
    ],
  });
  expect(answers).toEqual([1, 0, 2, 1].map((value) => ({ value, error: 0 })));
});

test.each(['default', 'small'])('no unknown input or register reaches an answer of the %s preset', async (preset) => {
  const settings = configure(cabacDecoder, {}, preset);
  const [, { inputs, expected }] = decoderCases(settings, new Random(1));
  const answers = await answersInIcarus(settings, inputs);
  expect(answers).toHaveLength(expected.answer.length);
  expect(answers.filter((answer, index) => firstUnlike(expected.answer[index], answer))).toEqual([]);
});

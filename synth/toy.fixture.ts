import { z } from 'zod';
import { buildDesign } from '../rtl-gen/design.js';
import { Module, uint, upTo } from '../rtl-gen/hdl/index.js';

const blockOf = (name, generate) => ({
  name,
  summary: 'A toy',
  settings: z.strictObject({}),
  presets: { default: {} },
  generate,
});

/** Each request writes a word, and gets the inverse of another. A second reader gives a word as it is. */
export function ramToy({ depth = 64, width = 16, readers = 1, oldWord = false, ...style } = {}) {
  const generate = () => {
    const m = new Module('toy', 'A RAM with an inverter behind it.');
    const address = upTo(depth - 1);
    const request = m.inputStream('request', 'In', { target: address, word: uint(width), source: address });
    const { target, word, source } = request.data;
    const words = m.memory('words', depth, uint(width), 'ram', { ignoresCollisions: !oldWord });
    words.write(request.valid, target, word);
    const data = {
      inverse: words.readRegistered('first', request.valid, source).invert(width),
      ...(readers > 1 && { plain: words.readRegistered('second', request.valid, target) }),
    };
    const answer = m.outputStream(
      'answer',
      'Out',
      Object.fromEntries(Object.keys(data).map((key) => [key, uint(width)])),
    );
    answer.connect(request.map(() => data));
    return m.finish({ request, answer }, 1);
  };
  return buildDesign(blockOf('toy', generate), {}, undefined, style);
}

/** Verilog with a clock, a reset and a valid, and these further ports. */
export const plainToy = (ports, body) => ({
  top: 'toy',
  files: { 'toy.v': `module toy (input clk_i, input rst_ni, input valid_i, ${ports}); ${body} endmodule` },
});

/** Each cycle is an object of the ports' values. An output that it leaves out is not checked. One unit takes two cycles. */
export function toyWorkload(widths, cycles, valid = 'valid_i') {
  const ports = Object.keys(widths);
  const bitsOf = (port) =>
    Array.from({ length: widths[port] }, (_, bit) => {
      const at = 64 * ports.indexOf(port) + 32 + bit;
      return { port, bit, at, mattersAt: at + 32 };
    });
  const rows = cycles.flatMap((cycle) => [0, ...ports.flatMap((port) => [cycle[port] ?? 0, port in cycle ? -1 : 0])]);
  return {
    stimulus: ['by hand'],
    unit: 'items',
    units: cycles.length / 2,
    reset: 'rst_ni',
    valids: [valid],
    rowWords: 1 + 2 * ports.length,
    inputs: ports.filter((port) => port.endsWith('_i')).flatMap(bitsOf),
    outputs: ports.filter((port) => port.endsWith('_o')).flatMap(bitsOf),
    runs: [{ name: 'the toy run', rows: Uint32Array.from(rows), cycles: cycles.length }],
  };
}

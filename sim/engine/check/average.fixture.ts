import { z } from 'zod';
import { integer } from '../../../model/settings.js';
import { configure } from '../../../rtl-gen/configure.js';
import { buildDesign } from '../../../rtl-gen/design.js';
import { Module, Pipeline, uint, upTo } from '../../../rtl-gen/hdl/index.js';

// A block small enough for every tool to finish in a moment: the rounded mean of two numbers, at most 200.
const block = {
  name: 'test-average',
  summary: 'The mean of two numbers',
  settings: z.strictObject({ stages: integer(0, 2).default(2) }),
  presets: { default: {} },
  generate({ stages }) {
    const m = new Module('test_average', 'The mean of two numbers.');
    const pair = m.inputStream('pair', 'Two numbers', { a: uint(8), b: upTo(250) });
    const pipe = new Pipeline(m, pair, { cuts: ['limit'], depth: stages });
    const total = m.wire('total', pipe.data.a.add(pipe.data.b));
    pipe.stage('limit');
    const value = m.wire('value', total.roundShift(1).clamp(upTo(200)));
    const odd = m.wire('odd', total.bit(0));
    const mean = m.outputStream('mean', 'Their mean', { value: value.range, odd: odd.range });
    mean.connect(pipe.finish({ value, odd }));
    return m.finish({ pair, mean }, pipe.latency);
  },
  contract: ({ stages }) => ({
    flows: [{ from: 'pair', to: 'mean', capacity: stages, within: stages }],
    combinational: { stages: 0 },
  }),
};

/** A bench on numbers up to `largest`. */
export const averageBench = (largest = 255) => ({
  block,
  unit: 'means',
  vectors: [],
  corners: () => ['limited', 'zero'],
  *random(_, random) {
    for (let count = 0; count < 3000; count++) {
      const a = random.edgy(0, largest);
      const b = random.edgy(0, Math.min(largest, 250));
      const value = Math.min(200, Math.ceil((a + b) / 2));
      const corners = value === 200 ? ['limited'] : value === 0 ? ['zero'] : [];
      yield { inputs: { pair: [{ a, b }] }, expected: { mean: [{ value, odd: (a + b) % 2 }] }, units: 1, corners };
    }
  },
});

export const averageSettings = configure(block);
export const averageDesign = buildDesign(block, averageSettings);

/** The design with one edit to its Verilog. */
export function editedAverage(from, to) {
  const text = averageDesign.files['test_average.v'];
  if (text.replace(from, to) === text) throw new Error(`the Verilog has no ${from}`);
  return { ...averageDesign, files: { 'test_average.v': text.replace(from, to) } };
}

/** Other hardware behind the design's ports. `more` is further modules. */
export function handWrittenAverage(body, more = '') {
  const inputs = 'input clk_i, rst_ni, pair_valid_i, mean_ready_i, input [7:0] pair_a_i, pair_b_i';
  const outputs = 'output pair_ready_o, mean_valid_o, mean_odd_o, output [7:0] mean_value_o';
  const text = `module test_average (${inputs}, ${outputs});${body}\nendmodule\n${more}`;
  return { ...averageDesign, files: { 'test_average.v': text } };
}

/** The design, with one item more once it has been idle for so many cycles. */
export const lateItemAverage = (delay) =>
  editedAverage(
    /assign mean_valid_o = valid_q2/,
    `integer idle;
  always @(posedge clk_i) idle <= !rst_ni || valid_q2 ? 0 : idle + 1;
  $& || idle == ${delay}`,
  );

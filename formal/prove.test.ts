import { expect, test } from 'vitest';
import { averageDesign, editedAverage } from '../sim/engine/average.fixture.js';
import { proveProperty } from './prove.js';
import { propertiesOf } from './properties.js';

const options = { depth: 20, seconds: 120 };
const resultOf = async (design, claim) =>
  (
    await proveProperty(
      propertiesOf(design).find((one) => one.claim.includes(claim)),
      options,
    )
  ).result;

test.each([
  ['holds its item', 'if (advance) begin', 'begin'],
  ['declared ranges', "8'd200 :", "8'd201 :"],
  ['dropped or invented', "if (!rst_ni) valid_q1 <= 1'b0;\n    else ", ''],
  ['combinational form', 'odd = total_q1[0]', 'odd = total[0]'],
])('"%s" is proved, and refuted in a broken design', async (claim, from, to) => {
  expect(await Promise.all([resultOf(averageDesign, claim), resultOf(editedAverage(from, to), claim)])).toEqual([
    'inductive',
    'refuted',
  ]);
});

test('a fault deeper than induction reaches is still found', async () => {
  const late =
    "reg [4:0] age;\n  always @(posedge clk_i) age <= rst_ni ? age + 5'd1 : 5'd0;\n  assign mean_valid_o = valid_q2 & age != 5'd15;";
  expect(await resultOf(editedAverage('assign mean_valid_o = valid_q2;', late), 'dropped or invented')).toBe('refuted');
});

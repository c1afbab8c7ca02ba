import { expect, test } from 'vitest';
import { lintIcarus, lintVerilator } from '../sim/engine/simulators/lint.js';
import { InputError } from '../support/errors.js';
import { buildDesign, configure, saoAdder } from './index.js';

const build = (prefix) => buildDesign(saoAdder, configure(saoAdder, {}, 'small'), prefix);

test.each(['verilator', 'synopsys', '_', 'a__b', 'p'.repeat(64)])(
  'the prefix %s gives clean Verilog',
  async (prefix) => {
    const design = build(prefix);
    expect(design.top).toBe(`${prefix.replace(/_$/, '')}_sao_adder`);
    await Promise.all([lintVerilator(design), lintIcarus(design)]);
  },
);

test.each(['2nd', 'a b', '', 'p'.repeat(65)])('the prefix "%s" is refused as bad input', (prefix) => {
  expect(() => build(prefix)).toThrow(InputError);
  expect(() => build(prefix)).toThrow(`prefix "${prefix}"`);
});

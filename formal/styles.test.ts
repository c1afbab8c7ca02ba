/** @module-tag long */
import { expect, test } from 'vitest';
import { buildDesign } from '../rtl-gen/design.js';
import { averageDesign } from '../sim/engine/check/average.fixture.js';
import { scratchpadTarget } from '../sim/engine/check/scratchpad.fixture.js';
import { claimsOf } from './claims.js';
import { prove } from './prove.js';
import { settle } from './settle.js';

const options = { depth: 20, seconds: 120 };
const EVERY_OPTION = { axis: true, reset: 'async', memories: 'modules' };
const { block, settings } = averageDesign;
const timed = {
  ...block,
  contract: (chosen) => ({ ...block.contract(chosen), progress: [{ stream: 'pair', within: 0 }] }),
};
const wrapped = buildDesign(timed, settings, undefined, EVERY_OPTION);

function edited(design, name, from, to) {
  expect(design.files[name].replace(from, to)).not.toBe(design.files[name]);
  return { ...design, files: { ...design.files, [name]: design.files[name].replace(from, to) } };
}
const resultOf = async (design, words) =>
  (
    await settle(
      (await claimsOf(design)).find(({ claim }) => words.test(claim)),
      options,
      'only',
    )
  ).result;

test('with every option, each claim is proved on the wrapper, with its longer waits', async () => {
  const { proofs, untimed } = await prove(wrapped, options);
  expect([untimed, proofs.map(({ result }) => result)]).toEqual([[], Array(6).fill('inductive')]);
  expect(proofs.map(({ claim }) => claim)).toContain('pair is taken within 1 cycle');
});

test.each([
  ['drops an item', /(assign s_axis_pair_tready +=)[^;]*/, "$1 1'b1", /dropped or invented/],
  ['takes a field from the wrong byte', /s_axis_pair_tdata\[7:0\]/g, 's_axis_pair_tdata[15:8]', /combinational form/],
  ['needs a clock edge for its reset', / or negedge aresetn/g, '', /dropped or invented/],
])('a wrapper that %s is refuted', async (_, from, to, claim) => {
  expect(await resultOf(edited(wrapped, 'test_average_axis.v', from, to), claim)).toBe('refuted');
});

test("a proof sees a RAM module's junk", async () => {
  const design = buildDesign(scratchpadTarget({ depth: 256 }).bench.block, {}, undefined, { memories: 'modules' });
  expect(await resultOf(design, /holds its item/)).toBe('inductive');
  const alwaysJunk = edited(design, 'test_scratchpad_words_ram.v', /if \(read_enable_i && [^)]*\)/, '');
  expect(await resultOf(alwaysJunk, /holds its item/)).toBe('refuted');
});

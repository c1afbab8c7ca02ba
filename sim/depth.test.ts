/** @module-tag long */
import { expect, test } from 'vitest';
import { prove, passes, PROOF_DEFAULTS } from '../formal/prove.js';
import { buildDesign } from '../rtl-gen/design.js';
import { reviewOf } from '../rtl-gen/review.fixture.js';
import { cosimulate, failuresInFourStates } from './testing.js';
import { variant } from './variants.fixture.js';

const any = (name, changes = {}, preset = undefined) => variant(name, { anyDepth: true, ...changes }, preset);

const PLAIN = [
  any('sao-adder'),
  any('sao-filter'),
  any('sao-parser', { standard: 'hevc' }),
  any('sao-estimator'),
  any('cclm-slope'),
  any('cclm-predictor'),
];
// Between them: every way that the depth enters a formula, and the depths from 8 to 16.
const FURTHER = [
  any('sao-adder', { bitDepth: 16 }, 'small'),
  any('sao-adder', { bitDepth: 12, standard: 'hevc', uniformBands: 8 }),
  any('sao-adder', { bitDepth: 8 }),
  any('sao-parser', { bitDepth: 12 }, 'small'),
  any('sao-estimator', { bitDepth: 12, lanes: 2, maxSize: 32 }),
  any('cclm-slope', {}, 'fast'),
  any('cclm-slope', { bitDepth: 12, tableEntries: 512 }, 'small'),
  any('cclm-slope', { scheme: 'vvc' }),
  any('cclm-slope', { scheme: 'fixed-narrow' }),
  any('cclm-slope', { scheme: 'mantissa' }),
  any('cclm-slope', { scheme: 'mantissa-octave', octaveShift: 'split' }),
  any('cclm-predictor', { scheme: 'two-table' }, 'fast'),
  any('cclm-predictor', { scheme: 'two-table', models: 2, predictionFilter: 'low-pass' }),
  any('cabac-core', { standard: 'hevc' }, 'binariser'),
];

async function matchesAtEveryDepth([, bench, settings]) {
  const { corners } = await cosimulate(bench, settings);
  expect(bench.corners(settings).filter((name) => !corners.has(name))).toEqual([]);
  expect(reviewOf(buildDesign(bench.block, settings))).toEqual([]);
}

test.for(PLAIN)('%s matches the model in every corner case', matchesAtEveryDepth);
test.for(FURTHER)('so does %s', matchesAtEveryDepth);

test.for([...PLAIN, any('cabac-core')])('%s fails its bench if it ignores the depth', async ([, bench, settings]) => {
  const hardware = (design) => {
    const top = `${design.top}.v`;
    const [head, body] = design.files[top].split(/(?<=\n\);\n)/);
    const fixed = body.replace(/(?<!\.)\b\w+_bit_depth_i\b/g, 'always_10');
    expect(fixed).not.toBe(body);
    return { ...design, files: { ...design.files, [top]: `${head}wire [3:0] always_10 = 4'd10;\n${fixed}` } };
  };
  expect(await failuresInFourStates(bench, settings, 2000, { hardware, stopAtFirstFailure: true })).not.toEqual([]);
});

test('a proof leaves the depth free', async () => {
  const [, { block }, settings] = any('sao-adder', {}, 'small');
  const design = buildDesign(block, settings);
  const failed = async (own) => (await prove(own, PROOF_DEFAULTS)).proofs.filter((proof) => !passes(proof));
  expect(await failed(design)).toEqual([]);
  const stalling = design.files['sao_adder.v'].replace(
    /(assign window_ready_o += )/,
    "$1(window_bit_depth_i != 4'd9) & ",
  );
  expect(await failed({ ...design, files: { ...design.files, 'sao_adder.v': stalling } })).not.toEqual([]);
});

test.each([
  ['sao-parser', { scheme: 'patent' }, /anyDepth = true: has no use with scheme=patent/],
  ['sao-estimator', { scheme: 'patent' }, /anyDepth = true: has no use with scheme=patent/],
  ['cclm-slope', { scheme: 'single-table', tableEntries: 512 }, /anyDepth = true: scheme=single-table would need/],
  ['cclm-predictor', { scheme: 'single-table', bitDepth: 12 }, /anyDepth = true: scheme=single-table would need/],
])('%s refuses it with %j', (name, changes, message) => expect(() => any(name, changes)).toThrow(message));

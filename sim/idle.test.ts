/** @module-tag long */
// Clock gating saves power only if a block with nothing to do enables no data register and no RAM port.
import { describe, expect, test } from 'vitest';
import { instancesIn } from '../rtl-gen/hdl/graph.js';
import { stateRegisters, widthOf } from '../rtl-gen/hdl/index.js';
import { watchedWhenIdle } from './engine/check/idle.fixture.js';
import { scratchpadTarget } from './engine/check/scratchpad.fixture.js';
import { failuresInFourStates } from './testing.js';
import { MAIN_10, OTHER_PRESETS, ROLES, variant } from './variants.fixture.js';

const ITEMS = 300;

const TWO = { models: 2, scheme: 'two-table', anyDepth: true };
const PREDICTED = { scheme: 'patent', predictOffsets: true, lumaCandidate: true, chromaFromLuma: true };
const PATENTS = [
  variant('cclm-predictor', {
    ...TWO,
    neighbourFilter: 'low-pass',
    predictionFilter: 'low-pass',
    picks: 'six',
    sets: 3,
  }),
  variant('cclm-predictor', { ...TWO, threshold: 'first-both', groupSelection: 'fixed-places' }),
  variant('cclm-predictor', { models: 2, fit: 'least-squares' }),
  variant('cclm-predictor', { selection: 'unfiltered-extremes', signalled: 'filters' }),
  variant('cclm-predictor', { signalled: 'pairs-by-length' }),
  variant('sao-estimator', { ...PREDICTED, edgeShapes: 'ring', uniformBands: 8 }),
  variant('sao-parser', PREDICTED),
];

const activityOf = (bench, settings, edit = (design) => design) =>
  failuresInFourStates(bench, settings, ITEMS, {
    hardware: (design) => watchedWhenIdle(edit(design)),
    lastDrainCycles: 200,
  });
const rests = async ([, bench, settings]) => expect(await activityOf(bench, settings)).toEqual([]);

test.for(ROLES)('%s rests while it is idle or stalled, with junk on its inputs', rests);
test.for([...MAIN_10, ...PATENTS])('so does %s', rests);
test.for(OTHER_PRESETS)('so does the preset %s', { tags: 'signoff' }, rests);

describe('the watch', () => {
  const { bench } = scratchpadTarget();
  const FIRE = 'request_valid_i & advance';

  test('passes a quiet block', async () => expect(await activityOf(bench, {})).toEqual([]));

  test.each([
    ['a RAM that is read with no item', `if (${FIRE}) stored_q`, 'if (advance) stored_q', /stored_q/],
    [
      'a RAM that junk makes write a word back',
      /(if \([^\n]*words\[)/,
      'if (!request_valid_i && &request_word_i) words[0] <= words[0];\n$1',
      /words\[0\]/,
    ],
    [
      'a register with a reset that keeps changing',
      /\nendmodule/,
      '\nreg tick;\n  always @(posedge clk_i) begin\n    if (!rst_ni) tick <= 0;\n    else tick <= ~tick;\n  end$&',
      /tick/,
    ],
  ])('catches %s', async (_, from, to, name) => {
    const edit = (design) => {
      const text = design.files['test_scratchpad.v'].replaceAll('request_ready_o)', 'advance)');
      expect(text).toMatch(from);
      return { ...design, files: { 'test_scratchpad.v': text.replace(from, to) } };
    };
    expect((await activityOf(bench, {}, edit)).join()).toMatch(new RegExp(`clocked while idle: .*${name.source}`));
  });
});

test.for([...ROLES, ...MAIN_10])(
  '%s resets no wide register: only state, counters and flags',
  ([, { block }, settings]) => {
    const top = block.generate(settings);
    const machines = stateRegisters(top).map((path) => path.split('.').at(-1));
    const wide = [top, ...instancesIn(top).map(({ circuit }) => circuit)]
      .flatMap(({ statements }) => statements.filter(({ kind, reset }) => kind === 'load' && reset))
      .filter(({ target }) => widthOf(target.range) * (target.loop?.count ?? 1) > 32)
      .filter(({ target }) => !machines.includes(target.name));
    expect(wide.map(({ target }) => target.name)).toEqual([]);
  },
);

import { expect, test } from 'vitest';
import { SCHEMES } from '../../../model/cclm/slope/settings.js';
import { configure } from '../../configure.js';
import { buildDesign } from '../../design.js';
import { widthOf } from '../../hdl/index.js';
import { planCuts } from './steps.js';
import { cclmSlope, generateSlope } from './generator.js';

test.each([
  [{}, [5, 4, 13]],
  [{ bitDepth: 8 }, [5, 4, 11]],
  [{ limiter: 'normalise' }, [5, 5, 19]],
  [{ scheme: 'vvc' }, [5, 4, 15]],
  [{ scheme: 'floating', bitDepth: 12 }, [5, 5, 25]],
  [{ scheme: 'fixed-narrow' }, [10, 5, 21]],
  [{ scheme: 'wide-tables' }, [26, 5, 21]],
])('with %j, a, k and b have %j bits', (changes, widths) => {
  const { fields } = generateSlope(configure(cclmSlope, changes)).streams[1];
  expect(Object.values(fields).map(({ net }) => widthOf(net.range))).toEqual(widths);
});

test.each(SCHEMES)('%s has the latency that stages asks for', (scheme) => {
  for (const stages of [0, 2, 7, 32]) {
    expect(generateSlope(configure(cclmSlope, { scheme, stages }))).toMatchObject({
      latencyCycles: stages,
      latency: `${stages} cycles`,
    });
  }
});

test('products stay whole, for DSP blocks, unless the stages are too short for them', () => {
  const products = (preset) =>
    buildDesign(cclmSlope, configure(cclmSlope, {}, preset)).files['cclm_slope.v'].match(/^ +wire .* \* /gm);
  expect(products('default')).toHaveLength(2);
  expect(products('fast')).toBeNull();
});

test.each(SCHEMES)('at the default depth, %s has no rows and no sum in pieces', (scheme) => {
  for (const bitDepth of [8, 16]) {
    const { files } = buildDesign(cclmSlope, configure(cclmSlope, { scheme, bitDepth }));
    expect(Object.values(files).join()).not.toMatch(/_row\d|carry_save|_from_bit|_before_bit/);
  }
});

test.each(SCHEMES)("%s builds at a proof's size", (scheme) => {
  for (const preset of Object.keys(cclmSlope.presets)) {
    const settings = configure(cclmSlope, { scheme }, preset);
    const { fields } = cclmSlope.contract(settings).reduced.generate(settings).streams[0];
    expect(widthOf(fields.minY.net.range)).toBe(4);
  }
});

test('settings without `arithmetic` give the default', () => {
  const files = (changes) =>
    buildDesign(cclmSlope, { bitDepth: 10, scheme: 'vvc', stages: 1, ...changes }).files['cclm_slope.v'].split(
      'module',
    )[1];
  expect(files({})).toBe(files({ arithmetic: 'operators' }));
});

test('registers go where they make the slowest stage shortest', () => {
  const delays = new Map(Object.entries({ a: 1, b: 1, c: 1, d: 4, e: 2, f: 1 }));
  expect(planCuts(delays, 0)).toEqual([]);
  expect(planCuts(delays, 2)).toEqual(['d', 'e']);
  expect(planCuts(delays, 9)).toEqual(['b', 'c', 'd', 'e', 'f']);
});

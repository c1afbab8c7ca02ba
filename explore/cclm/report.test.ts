import { beforeAll, expect, test } from 'vitest';
import { SCHEMES } from '../../model/cclm/slope/settings.js';
import { cclmSlope } from '../../rtl-gen/cclm/slope/generator.js';
import { configure } from '../../rtl-gen/configure.js';
import { BUNDLED_PICTURES, readPicture } from '../../support/picture.js';
import { explorationFiles } from './page.js';
import { exploreCclm } from './report.js';
import { describeVariant, SLOPE_SWEEP } from './sweep.js';
import { verdict } from './tables.js';

const steps = [];
let exploration;
beforeAll(async () => {
  const options = { only: ['vvc', 'fixed-narrow'], onProgress: (step) => steps.push(step) };
  exploration = await exploreCclm('<b>&.y4m', readPicture(BUNDLED_PICTURES.astronaut), options);
});

test.each([8, 10])('the sweep has every scheme, and each variant is legal and named apart at %d bits', (bitDepth) => {
  const sweep = SLOPE_SWEEP.map((variant) => configure(cclmSlope, { ...variant, bitDepth }));
  expect(new Set(sweep.map(({ scheme }) => scheme))).toEqual(new Set(SCHEMES));
  expect(new Set(sweep.map((settings) => settings.scheme + describeVariant(settings))).size).toBe(sweep.length);
});

test('each row has its figures and the command that generates it', () => {
  const [vvc, wider, narrower] = exploration.rows;
  expect(vvc).toMatchObject({ number: 1, tableBits: 48, selection: 'vvc', pareto: true });
  expect(narrower.command).toBe(
    'pelgate gen cclm-slope --set bitDepth=8 --set scheme=fixed-narrow --set slopeBits=8 --set stages=0',
  );
  expect(narrower.gates).toBeLessThan(wider.gates);
  expect(narrower.worstSlopeError).toBeGreaterThan(wider.worstSlopeError);
  expect(steps.at(-1)).toContain('[3/3]');
});

test('the verdict follows the measured loss', () => {
  expect(exploration.smallTablesSuffice).toBe(true);
  const rows = [{ scheme: 'two-table' }, { scheme: 'wide-tables' }];
  expect(verdict({ ...exploration, rows })).toContain('almost nothing');
  const tableCosts = [{ selection: 'vvc', largePsnr: 30, smallPsnr: 29.5, lossDb: 0.5 }];
  expect(verdict({ ...exploration, rows, tableCosts, smallTablesSuffice: false })).toMatch(
    /-0\.500 dB \(vvc\).*have a cost/s,
  );
});

test('a page of one design has round ticks, and no verdict on designs that it lacks', async () => {
  const { 'cclm.html': page } = await explorationFiles({ ...exploration, rows: exploration.rows.slice(0, 1) });
  expect(page).not.toContain('512 entries');
  const ticks = [...page.matchAll(/<text[^>]*>([\d.]+)<\/text>/g)].map(([, tick]) => tick);
  expect(ticks.length).toBeGreaterThan(6);
  expect(ticks.filter((tick) => tick.length > 5)).toEqual([]);
});

test('the page stands alone, plots every row, and keeps the name of the picture as text', async () => {
  const files = await explorationFiles(exploration);
  const page = files['cclm.html'];
  expect(JSON.parse(files['cclm.json'])).toEqual(exploration);
  expect(page).not.toMatch(/<script|<link|src=|<b>/);
  expect(page).toContain('&#60;b&#62;&#38;.y4m');
  expect(page).toContain(files['cclm.svg'].trim());
  for (const { number, scheme, command } of exploration.rows) {
    expect(page).toContain(command);
    expect(files['cclm.svg']).toContain(`aria-label="${number}: ${scheme}`);
  }
});

import { expect, test } from 'vitest';
import { SCHEMES } from '../../model/cclm/slope/settings.js';
import { GRID, gridAppendices } from './grid.js';
import { variantOf } from './meter.js';
import { cclmStudy } from './study.js';

test('every entry is a legal variant with a name of its own, and every scheme is there', () => {
  const { comparisons } = cclmStudy();
  for (const { anchor, entries } of comparisons) {
    const all = [anchor, ...entries];
    expect(new Set(all.map(({ name }) => name)).size).toBe(all.length);
    expect(new Set(all.map(({ settings }) => JSON.stringify(variantOf(settings)))).size).toBe(all.length);
  }
  expect(new Set([comparisons[1].anchor, ...comparisons[1].entries].map(({ family }) => family))).toEqual(
    new Set(SCHEMES),
  );
});

test("each of our cells stands above the patent's for the same size and k", () => {
  const rows = [GRID.anchor, ...GRID.entries].map(({ name, settings }) => ({
    name,
    comparison: GRID.title,
    verdict: 'tie',
    bdRate: { y: 0, u: settings.tableEntries, v: settings.fractionBits },
  }));
  const [{ table }] = gridAppendices({ rows });
  expect(table[0][4]).toBe('128 entries');
  expect(table[1].slice(-2).map((row) => row[4])).toEqual([' 0.00 / 128.00 /  3.00 tie', ' 0.39 /  2.71 /  2.78']);
});

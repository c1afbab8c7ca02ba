import { expect, test } from 'vitest';
import { splitSettings } from '../../model/cabac/split/settings.js';
import { total } from '../../support/arrays.js';
import { BUNDLED_PICTURES, makePicture, readPicture } from '../../support/picture.js';
import { measureSpending, REPORT_QPS, RULE_VARIANTS, splitReport } from './report.js';

const { planes } = readPicture(BUNDLED_PICTURES.astronaut);
const picture = makePicture(
  { width: 150, height: 70, bitDepth: 8 },
  (plane, x, y) => planes[plane].samples[y * planes[plane].width + x],
);

test("under every rule, the flags' shares add up to the coded bytes", async () => {
  const { spending } = await measureSpending(
    picture,
    RULE_VARIANTS.map((changes) => splitSettings.parse(changes)),
  );
  for (const { bits, flagBits } of spending) {
    const ending = (bits - total(Object.values(flagBits))) / REPORT_QPS.length;
    expect(ending).toBeGreaterThan(7);
    expect(ending).toBeLessThan(17);
  }
  expect(new Set(spending.map(({ flagBits }) => flagBits.split)).size).toBeGreaterThan(4);
});

test('a row has its contexts, synthesized gates and command', async () => {
  const [row] = (await splitReport(picture, undefined, [{ directionRule: 'shape' }])).rows;
  expect(row.contexts).toEqual({ split: 9, quad: 6, direction: 3, binary: 4 });
  expect(row.gates).toBeGreaterThan(100);
  expect(row.command).toMatch(/^pelgate gen cabac-split .*--set directionRule=shape$/);
});

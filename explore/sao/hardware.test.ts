import { expect, test } from 'vitest';
import { hardwareOf } from './hardware.js';

test("a row in RTL has all three blocks, with the base scheme's bands unless it changes them", () => {
  expect(hardwareOf({ scheme: 'patent', edgeShapes: 'ring' })).toMatchObject([
    { block: { name: 'sao-estimator' }, settings: { scheme: 'patent', edgeShapes: 'ring', uniformBands: 32 } },
    { block: { name: 'sao-parser' }, settings: { scheme: 'patent', edgeShapes: 'ring', uniformBands: 32 } },
    { block: { name: 'sao-filter' }, settings: { lanes: 1, maxSize: 64, edgeShapes: 'ring', uniformBands: 32 } },
  ]);
  expect(hardwareOf({ scheme: 'patent', uniformBands: 0 }).map(({ settings }) => settings.uniformBands)).toEqual([
    0, 0, 0,
  ]);
  expect(hardwareOf({ scheme: 'standard' })[0].settings).toMatchObject({ scheme: 'standard', uniformBands: 0 });
});

test.each([{ scheme: 'off' }, { scheme: 'patent', cornerCandidates: true }])('%j has no hardware', (variant) => {
  expect(hardwareOf(variant)).toBeUndefined();
});

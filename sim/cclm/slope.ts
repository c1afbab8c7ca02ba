import { z } from 'zod';
import type { SlopeSettings } from '../../model/cclm/slope-settings.js';
import { deriveModel, type LinearModel, type Points } from '../../model/cclm/slope.js';
import { integer } from '../../model/settings.js';
import { cclmSlope } from '../../rtl-gen/cclm/slope.js';
import { checkModel, vectorReader, type Bench, type Case } from '../bench.js';

const sample = integer(0, 65535);
const slopeRecord = z
  .object({
    bitDepth: integer(8, 16),
    minY: sample,
    maxY: sample,
    minC: sample,
    maxC: sample,
    a: z.int(),
    k: z.int(),
    b: z.int(),
  })
  .refine(({ minY, maxY }) => minY <= maxY, 'minY is above maxY')
  .refine(
    ({ bitDepth, maxY, minC, maxC }) => Math.max(maxY, minC, maxC) < 2 ** bitDepth,
    'a sample is above the bit depth',
  );

const CORNERS: Readonly<Record<string, (points: Points) => boolean>> = {
  'flat luma': ({ minY, maxY }) => minY === maxY,
  'flat chroma': ({ minC, maxC }) => minC === maxC,
  'falling line': ({ minC, maxC }) => maxC < minC,
};

function slopeCase(points: Points, expected: LinearModel): Case {
  const corners = Object.keys(CORNERS).filter((name) => CORNERS[name](points));
  return { inputs: { points: [points] }, expected: { model: [expected] }, units: 1, corners };
}

export const cclmSlopeBench: Bench<SlopeSettings> = {
  block: cclmSlope,
  unit: 'slopes',
  vectors: [
    vectorReader({
      kind: { name: 'cclm-slope', marker: 'minY', schema: slopeRecord },
      requires: ({ bitDepth }) => ({ bitDepth }),
      open: (settings) => ({
        toCase({ minY, maxY, minC, maxC, a, k, b }) {
          const points = { minY, maxY, minC, maxC };
          return {
            ...slopeCase(points, { a, k, b }),
            modelMismatch: checkModel('line', deriveModel(points, settings), { a, k, b }),
          };
        },
      }),
    }),
  ],
  corners: () => Object.keys(CORNERS),
  *random(settings, random) {
    const draw = (): number => random.edgy(0, 2 ** settings.bitDepth - 1);
    for (let count = 0; count < 50_000; count++) {
      const [first, second] = [draw(), draw()];
      const points = { minY: Math.min(first, second), maxY: Math.max(first, second), minC: draw(), maxC: draw() };
      yield slopeCase(points, deriveModel(points, settings));
    }
  },
};

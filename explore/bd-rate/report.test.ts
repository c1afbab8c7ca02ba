import { pathToFileURL } from 'node:url';
import { expect, test, vi } from 'vitest';
import { makePicture } from '../../support/picture.js';
import { scratchFiles } from '../../support/scratch.fixture.js';
import { runStudy } from './report.js';

const file = scratchFiles();
vi.stubEnv('PELGATE_CACHE', file('cache'));

// The variant scales the bits by a factor for each picture, which is told by its first sample.
const meterModule = pathToFileURL(
  file(
    'meter.mjs',
    `export const meter = ([{ planes }], qp) => ({ factors, flat, dies }) => {
      if (dies) process.exit(1);
      return { bits: (factors[planes[0].samples[0]] * 1e6) / qp, squaredErrors: [qp, qp, flat ? 0 : qp] };
    };`,
  ),
).href;

const clips = [0, 1, 2].map((index) => ({
  name: `picture-${index}`,
  frames: [makePicture({ width: 8, height: 8, bitDepth: 8, fullRange: false }, () => index)],
}));
const entry = (factors, more = {}) => ({ name: factors.join(), family: '', settings: { factors, ...more } });
const study = (...entries) => ({
  meterModule,
  comparisons: [{ title: '', note: '', anchor: entry([1, 1, 1]), entries }],
});

test('a difference within the spread is a tie, and a second run comes from the cache', async () => {
  const own = study(entry([0.9, 0.91, 0.89]), entry([0.9, 1.02, 0.99]), entry([1.01, 1.011, 1.012]));
  const { rows } = await runStudy(own, clips);
  expect(rows.map(({ verdict }) => verdict)).toEqual(['anchor', 'gain', 'tie', 'loss']);
  expect(rows[1].bdRate.u).toBeCloseTo(-10, 6);
  expect(rows[1].spread.u).toBeCloseTo(4.303 / Math.sqrt(3), 6);

  const steps = [];
  const again = await runStudy(own, clips.slice(1, 2), { onProgress: (step) => steps.push(step) });
  expect(steps.at(-1)).toBe('[4/4] code picture-1 at QP 37: 0 variants, and 4 cached');
  expect(again.rows[1]).toMatchObject({ verdict: 'unknown', bdRate: rows[1].byPicture[1], spread: { y: null } });
});

test('a picture without a curve, and a process that dies, are named', async () => {
  const run = (more) => runStudy(study(entry([1], more)), clips.slice(0, 1));
  await expect(run({ flat: true })).rejects.toThrow(/^picture-0: its bits and Cr PSNR do not fall/);
  await expect(run({ dies: true })).rejects.toThrow(/^picture-0: the process that codes it at QP \d+ stopped early/);
});

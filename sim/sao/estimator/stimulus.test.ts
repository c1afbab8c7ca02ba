import { expect, test } from 'vitest';
import { gatherStatistics } from '../../../model/sao/estimator/golden.js';
import { configure } from '../../../rtl-gen/configure.js';
import { saoEstimator } from '../../../rtl-gen/sao/estimator/generator.js';
import { times } from '../../../support/arrays.js';
import { Random } from '../../../support/random.js';
import { extremeCtus, loneBandCtus } from './stimulus.js';

const settings = configure(saoEstimator, { maxSize: 32 }, 'wide');
const statisticsOf = (ctus) =>
  [...ctus(new Random(1), settings)].flat().map(({ ctb, original }) => gatherStatistics(ctb, original, 10));

test('the extremes set the top bit of every edge total that can have it', () => {
  const statistics = statisticsOf(extremeCtus);
  const setsTopBit = ({ count, errorSum }) => errorSum + count * 1024 >= 32 * 32 * 1024;
  const reached = times(4, (line) =>
    times(4, (category) => statistics.some(({ edges }) => setsTopBit(edges[line][category]))),
  );
  // At most half of a row or a column is valleys, or peaks.
  const [straight, diagonal] = [false, true].map((extreme) => [extreme, true, true, extreme]);
  expect(reached).toEqual([straight, straight, diagonal, diagonal]);
});

test('each band comes alone in each lane', () => {
  const counts = statisticsOf(loneBandCtus).flatMap(({ bands }) => bands.map(({ count }) => count));
  expect(Math.max(...counts)).toBe(1);
  const places = [...loneBandCtus(new Random(1), settings)].flatMap(([{ ctb }]) =>
    ctb.input[1].slice(1, -1).map((sample, lane) => `${sample >> 5} in ${lane}`),
  );
  expect(new Set(places).size).toBe(32 * 16);
});

test.each([loneBandCtus, extremeCtus])('above 10 bits, %o has the shift that VVC fixes', (ctus) => {
  const components = [...ctus(new Random(1), { ...settings, bitDepth: 12 })].flat();
  expect(new Set(components.map(({ offsetShift }) => offsetShift))).toEqual(new Set([2]));
});

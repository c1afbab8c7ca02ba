import { expect, test } from 'vitest';
import { SCHEMES } from '../../../model/cclm/slope/settings.js';
import { configure } from '../../configure.js';
import { buildDesign } from '../../design.js';
import { widthOf } from '../../hdl/index.js';
import { reviewOf } from '../../review.fixture.js';
import { cclmPredictor } from './generator.js';

function reducedOf(changes) {
  const settings = configure(cclmPredictor, changes);
  const { small, reduced } = cclmPredictor.contract(settings);
  return reduced.generate(configure(cclmPredictor, { ...settings, ...small }));
}

const sampleBits = ({ streams }) => widthOf(streams.find(({ name }) => name === 'chroma').fields.cb.lanes.element);

test.each([
  [{}, 10],
  [{ fit: 'least-squares' }, 4],
  ...SCHEMES.flatMap((scheme) => [
    [{ scheme, models: 2 }, 4],
    [{ scheme, picks: 'six' }, 4],
  ]),
])("with %j, a proof's settings pass the schema, and its design has %d-bit samples", (changes, bits) => {
  expect(sampleBits(reducedOf(changes))).toBe(bits);
});

test.each([
  { lanes: 8, predictionFilter: 'low-pass', neighbourFilter: 'low-pass', signalled: 'filters', source: 'any' },
  { lanes: 3, predictionFilter: 'low-pass', selection: 'unfiltered-extremes' },
  { models: 2, picks: 'all', sets: 4, modelFallback: 'one-model', templateLines: 2 },
  { models: 2, picks: 'six', groupSelection: 'fixed-places', threshold: 'first-both', pipelining: 'deep' },
  { models: 2, fit: 'least-squares' },
  { signalled: 'pairs-by-length' },
  { selection: 'extremes-fallback' },
])('a reviewer would send nothing back with %j', (changes) => {
  expect(reviewOf(buildDesign(cclmPredictor, configure(cclmPredictor, changes)))).toEqual([]);
});

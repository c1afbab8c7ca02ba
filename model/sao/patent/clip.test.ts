import { expect, test } from 'vitest';
import { randomCtb, texture } from '../../../sim/sao/stimulus.js';
import { times, total } from '../../../support/arrays.js';
import { validate } from '../../../support/errors.js';
import { Random } from '../../../support/random.js';
import { clip } from '../../integer.js';
import { filterCtb } from '../filter/golden.js';
import { codingOrder, encodeClip, parseClip, walkClip } from './clip.js';
import { filterBlock } from './filter.js';
import { candidateList } from './merges.js';
import { patentSettings } from './settings.js';
import { blockStatistics } from './statistics.js';

const setUp = (changes) => validate(patentSettings, changes);
const byBlock = (blocks, make) =>
  blocks.map((ctus, frame) => ctus.map((parts, ctu) => parts.map((block, part) => make(block, frame, ctu, part))));

/** A clip made of a few CTBs, so that merges are frequent. Their errors depend on level and relief. */
function randomClip(random, settings) {
  const top = 2 ** settings.bitDepth - 1;
  const palette = times(4, () => {
    const ctb = randomCtb(
      random,
      { width: 8, height: 6 },
      texture(random, settings.bitDepth, random.edgy(0, top)),
      settings,
    );
    const [byLevel, byRelief] = times(2, () => random.pick([0, 0, 2, -5, 40]));
    const at = (x, y) => ctb.input[y + 1][x + 1];
    const error = (x, y) => byLevel * (at(x, y) & 32 ? 1 : -1) + byRelief * Math.sign(at(x - 1, y) - at(x, y));
    const original = times(6, (y) => times(8, (x) => clip(at(x, y) + error(x, y) + random.int(-1, 1), 0, top)));
    return { ctb, original, statistics: blockStatistics(ctb, original, settings) };
  });
  const shape = { frames: random.int(1, 4), columns: random.int(1, 3), rows: random.int(1, 2) };
  const blocks = times(shape.frames, () =>
    times(shape.columns * shape.rows, () => times(3, () => random.pick(palette))),
  );
  const lambdas = times(3, () => random.pick([0, 1, 4, 30]));
  return {
    shape,
    blocks,
    lambdas,
    ...encodeClip(
      settings,
      shape,
      byBlock(blocks, ({ statistics }) => statistics),
      lambdas,
    ),
  };
}

const randomBase = (random) => ({
  bitDepth: random.pick([8, 10, 12]),
  standard: random.pick(['hevc', 'vvc']),
  edgeShapes: random.pick(['lines', 'cross', 'ring']),
  uniformBands: random.pick([2, 4, 8, 32]),
});

function randomVariant(random) {
  const base = randomBase(random);
  const sharing = random.pick(['none', 'none', 'chroma', 'all']);
  const line = { chromaFromLuma: true, lumaSlope: random.edgy(-16, 15), lumaIntercept: random.edgy(-8, 7) };
  return {
    ...base,
    bandLayout: random.pick(['uniform', 'fitted', base.uniformBands < 8 ? 'unequal' : 'fitted']),
    droppedBands: random.chance(0.3) ? [random.int(0, base.uniformBands - 1)] : [],
    cornerCandidates: random.chance(0.5),
    temporalCandidates: random.pick(['none', 'previous', 'both']),
    merge: random.pick(['whole', 'type', 'offsets', 'same-length', 'same-kind']),
    mergeChoice: random.pick(['equality', 'cost']),
    predictOffsets: random.chance(0.5),
    sharing,
    ...(sharing !== 'all' && { lumaCandidate: random.chance(0.5), ...(random.chance(0.4) && line) }),
  };
}

test('with no variant set, a worked clip has these parameters and bins', () => {
  const settings = setUp({ bitDepth: 8, uniformBands: 2 });
  const row = [10, 12, 12, 9, 11, 13, 13];
  const ctb = {
    width: 7,
    height: 1,
    input: times(3, () => [0, ...row, 0]),
    available: times(3, (y) => [0, y === 1, 0]),
  };
  const from = (original) => blockStatistics(ctb, [original], settings);
  // A valley that is 3 too low and three corners that are 1 too high; a row that is 2 too low; and one with no error.
  const edged = from([10, 11, 11, 12, 11, 12, 13]);
  const dark = from(row.map((sample) => sample + 2));
  const exact = from(row);
  const ctus = [
    [edged, dark, exact],
    [edged, exact, dark],
    [dark, dark, exact],
    [edged, dark, edged],
  ];
  const { parameters, bins } = encodeClip(settings, { frames: 1, columns: 2, rows: 2 }, [ctus], [1, 1, 2]);
  const line = { type: 'edge', edgeClass: 0, offsets: [3, 0, -1, 0] };
  const bands = { type: 'uniform', offsets: [2, 0] };
  const off = { type: 'off' };
  // The line saves 12 of squared error for 11 more bins, which Cr's lambda finds too dear. The bands save 28 for 9.
  expect(parameters[0]).toEqual([
    [line, bands, off],
    [line, off, bands],
    [bands, bands, off],
    [line, bands, off],
  ]);
  const codes = [
    ['10 10110 0 110 0', '11111 1010 0', '0'],
    ['1', '0 0', '0 11111 1010 0'],
    ['0 11111 1010 0', '1', '1'],
    ['01', '1', '1'],
  ];
  expect(bins[0].map(({ bin }) => bin).join('')).toBe(codes.flat().join('').replaceAll(' ', ''));
});

test("with no variant set, the samples are those of the filter's model", () => {
  const seen = new Set();
  for (let seed = 1; seed <= 40; seed++) {
    const random = new Random(seed);
    const settings = setUp(randomBase(random));
    const { blocks, parameters } = randomClip(random, settings);
    byBlock(blocks, ({ ctb }, frame, ctu, part) => {
      const own = parameters[frame][ctu][part];
      const filtered = filterCtb(ctb, own, { ...settings, offsetShift: 0 });
      expect(filterBlock(settings, ctb, own), `seed ${seed}`).toEqual(filtered);
      seen.add(own.type);
    });
  }
  expect([...seen].sort()).toEqual(['edge', 'off', 'uniform']);
});

test("in any mix of variants, the parser's parameters give the encoder's samples, which are no worse", () => {
  for (let seed = 1; seed <= 300; seed++) {
    const random = new Random(seed);
    const settings = setUp(randomVariant(random));
    const { shape, blocks, parameters, bins } = randomClip(random, settings);
    const readers = bins.map((rest) => (op) => {
      const next = rest.shift();
      return next?.op === op ? next.bin : expect.unreachable(`seed ${seed}: the parser is out of step`);
    });
    const parsed = parseClip(settings, shape, readers);
    expect(bins.flat(), `seed ${seed}`).toEqual([]);
    expect(parsed, `seed ${seed}`).toEqual(parameters);
    const filtered = (all) =>
      byBlock(blocks, ({ ctb }, frame, ctu, part) => filterBlock(settings, ctb, all[frame][ctu][part]));
    const decoded = filtered(parsed);
    expect(String(decoded), `seed ${seed}`).toBe(String(filtered(parameters)));
    // A choice by cost may accept more error for fewer bins.
    if (settings.mergeChoice === 'cost') continue;
    const changes = byBlock(blocks, ({ ctb, original }, frame, ctu, part) =>
      original.map((row, y) =>
        row.map(
          (sample, x) => (sample - decoded[frame][ctu][part][y][x]) ** 2 - (sample - ctb.input[y + 1][x + 1]) ** 2,
        ),
      ),
    );
    expect(total(changes.flat(4)), `seed ${seed}`).toBeLessThanOrEqual(0);
  }
});

/** The candidates of each block of 3x2 CTUs, with every block named by its frame, CTU and component. */
function candidatesOf(changes, frames) {
  const found = {};
  const settings = setUp(changes);
  const parameters = walkClip(settings, { frames, columns: 3, rows: 2 }, (candidates, { frame, ctu, components }) => {
    const offsets = [frame, ctu, components[0]];
    found[offsets.join('')] = candidateList(settings, candidates)
      .map((candidate) => candidate.parameters.offsets.join(''))
      .join(' ');
    return { merge: 'none', parameters: { type: 'uniform', offsets } };
  });
  return { found, parameters };
}

test('the candidates are luma, left, up, up-left, up-right, previous and next, where they are coded', () => {
  expect(
    candidatesOf({ lumaCandidate: true, cornerCandidates: true, temporalCandidates: 'both' }, 4).found,
  ).toMatchObject({
    '000': '',
    '030': '000 010',
    '050': '040 020 010',
    142: '140 132 112 102 122 042 242',
    200: '000',
    300: '200',
  });
  expect(candidatesOf({ temporalCandidates: 'previous' }, 3).found).toMatchObject({ 141: '131 111 041', 200: '100' });
  expect(candidatesOf({}, 2).found[141]).toBe('131 111');
});

test('every second frame waits for the next, if that is a candidate', () => {
  const order = (frames) => codingOrder(setUp({ temporalCandidates: 'both' }), frames).join('');
  expect([1, 2, 5, 6].map(order)).toEqual(['0', '01', '02143', '021435']);
});

test.each([
  ['none', [0, 1, 2]],
  ['chroma', [0, 1, 1]],
  ['all', [0, 0, 0]],
])('with sharing=%s the components take the parameters of %j', (sharing, sources) => {
  const { found, parameters } = candidatesOf({ sharing }, 1);
  expect(parameters[0][4].map(({ offsets }) => offsets[2])).toEqual(sources);
  expect(Object.keys(found)).toHaveLength(6 * new Set(sources).size);
});

import { describe, expect, test } from 'vitest';
import { BYPASS, firstContext } from '../../model/cabac/context-tables.js';
import { ArithmeticDecoder } from '../../model/cabac/decoder/golden.js';
import { filterCtb } from '../../model/sao/filter/golden.js';
import { parseSao } from '../../model/sao/parser/golden.js';
import { parseClip } from '../../model/sao/patent/clip.js';
import { filterBlock } from '../../model/sao/patent/filter.js';
import { patentSettings } from '../../model/sao/patent/settings.js';
import { times, total } from '../../support/arrays.js';
import { BUNDLED_PICTURES, makePicture, readPicture } from '../../support/picture.js';
import { binOf, BinReader, BinWriter } from '../coder/bins.js';
import { squaredError } from '../coder/distortion.js';
import { pictureEncoder } from '../coder/encoder.js';
import { asCoded } from '../coder/format.js';
import { CodedClip, FORMAT } from './clip.js';
import { codedBits, meter } from './meter.js';
import { patentSao, standardSao } from './schemes.js';
import { saoStudy } from './study.js';

const QP = 27;
const source = readPicture(BUNDLED_PICTURES.astronaut);
// A pan, with partial CTUs. Luma is stretched so that black and white clip.
const frames = times(3, (frame) =>
  makePicture({ ...source, width: 80, height: 72 }, (plane, x, y) => {
    const { samples, width } = source.planes[plane];
    const sample = samples[(y + width / 4) * width + x + width / 4 + frame];
    return plane > 0 ? sample : Math.min(255, Math.max(0, 2 * sample - 128));
  }),
);
const variantsOf = (clips) =>
  saoStudy(clips).comparisons.flatMap(({ anchor, entries }) => [anchor, ...entries].map(({ settings }) => settings));

describe('a decoder gets the errors that the meter reports', () => {
  const coded = frames.map((frame) => pictureEncoder(frame, QP)());
  const clip = new CodedClip(
    frames.map((frame) => asCoded(frame)),
    coded.map(({ reconstruction }) => reconstruction),
    QP,
  );
  const measure = meter(frames, QP);
  const parts = times(3, (frame) => times(4, (ctu) => clip.components(frame, ctu)));

  function throughBytes({ bins }) {
    const writer = new BinWriter(QP);
    writer.write(bins.map(({ op, bin }) => binOf(op, bin)));
    const bytes = writer.finish();
    return { bits: 8 * bytes.length, read: new BinReader(new ArithmeticDecoder(bytes), QP).read };
  }

  function expectPoint(variant, streams, parameters, filter) {
    const errors = times(3, (plane) =>
      parts.map((ctus, frame) =>
        ctus.map(({ [plane]: { ctb, original } }, ctu) =>
          squaredError(filter(ctb, parameters[frame][ctu][plane]).flat(), original.flat()),
        ),
      ),
    );
    const { bits, squaredErrors } = measure(variant);
    expect(squaredErrors, JSON.stringify(variant)).toEqual(errors.map((each) => total(each.flat())));
    // Each stream's flush takes 9 bits, and its padding up to 7.
    const uncounted = total(streams.map(({ bits }) => bits)) + 8 * total(coded.map(({ bytes }) => bytes.length)) - bits;
    expect(uncounted).toBeGreaterThanOrEqual(9 * streams.length);
    expect(uncounted).toBeLessThanOrEqual(16 * streams.length);
  }

  test('with SAO off', () => {
    expectPoint({ scheme: 'off' }, [], parts, (ctb) => filterCtb(ctb, { type: 'off' }, { ...FORMAT, offsetShift: 0 }));
  });

  test("with the standards' SAO", () => {
    const streams = standardSao(clip).map(throughBytes);
    const parameters = streams.map(({ read }) => {
      const ctus = [];
      for (let ctu = 0; ctu < 4; ctu++) {
        const near = { left: ctu % 2 ? ctus[ctu - 1] : undefined, up: ctus[ctu - 2] };
        ctus.push(parseSao({ ...FORMAT, lumaEnabled: true, chromaEnabled: true, ...near }, read).params);
      }
      return ctus;
    });
    expectPoint({ scheme: 'standard' }, streams, parameters, (ctb, own) =>
      filterCtb(ctb, own, { ...FORMAT, offsetShift: 0 }),
    );
    expect(measure({ scheme: 'standard' }).squaredErrors[0]).toBeLessThan(measure({ scheme: 'off' }).squaredErrors[0]);
  });

  test("with each of the SAO patent's variants", () => {
    for (const { scheme, ...changes } of variantsOf([{ name: 'pan', frames }])) {
      if (scheme !== 'patent' || changes.mergeChoice) continue;
      const settings = patentSettings.parse({ ...changes, ...FORMAT });
      const streams = patentSao(clip, changes).map(throughBytes);
      const parameters = parseClip(
        settings,
        clip.shape,
        streams.map(({ read }) => read),
      );
      expectPoint({ scheme, ...changes }, streams, parameters, (ctb, own) => filterBlock(settings, ctb, own));
    }
  });
});

test('a bypass bin costs a bit, and a flag that never changes far less', () => {
  expect(
    codedBits(
      times(37, (at) => ({ op: BYPASS, bin: at % 2 })),
      QP,
    ),
  ).toBe(37);
  expect(
    codedBits(
      times(400, () => ({ op: firstContext('vvc', 'sao_merge_flag'), bin: 1 })),
      QP,
    ),
  ).toBeLessThan(100);
});

test.each([
  [1, [], 'nothing to use in short'],
  [2, ['previous'], 'it takes three frames, and short has two'],
  [3, ['previous', 'both'], 'where they are equal.'],
])('a clip of %i frames gets the temporal rows %j', (count, rows, note) => {
  const clips = [
    { name: 'long', frames },
    { name: 'short', frames: frames.slice(0, count) },
  ];
  expect([...new Set(variantsOf(clips).flatMap(({ temporalCandidates }) => temporalCandidates ?? []))]).toEqual(rows);
  expect(saoStudy(clips).comparisons[2].note).toContain(note);
});

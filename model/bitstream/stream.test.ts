import { describe, expect, test } from 'vitest';
import { InputError } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import { BitWriter, escaped } from './hevc/bits.js';
import { nalUnits, payloadOf } from './nal-units.js';
import { readStream } from './stream.js';
import { expectedOf, joined, mutated, streamBytes, unitsOf } from './streams.fixture.js';
import { VvcReader } from './vvc/reader.js';

async function read(...chunks) {
  const sliceBins = [];
  const notes = [];
  for await (const { slice } of readStream(chunks, { plan: () => ['bins'], onNote: (note) => notes.push(note) })) {
    if (slice) sliceBins.push(slice.data.details.log.length);
  }
  return { sliceBins, notes };
}

const STANDARDS = {
  hevc: {
    name: 'hevc-cat-slices-ctu32.hevc',
    other: 'hevc-hm-pcm.hevc',
    typeOf: (unit) => unit[0] >> 1,
    unit: (type, ...payload) => [type << 1, 1, ...payload],
    sets: [32, 33, 34],
    ignored: [35, 36, 38, 39, 40, 22, 41, 62, 63],
    lastSlice: 21,
  },
  vvc: {
    name: 'vvc-coffee-ra-qp32.266',
    other: 'vvc-cat-tiles-ctu64.266',
    typeOf: (unit) => unit[1] >> 3,
    unit: (type, ...payload) => [0, (type << 3) + 1, ...payload],
    sets: [15, 16],
    ignored: [20, 23, 24, 25, 4, 11, 12, 13, 28, 31],
    lastSlice: 10,
  },
};

describe.each(Object.entries(STANDARDS))('%s', async (_, { name, other, typeOf, unit, sets, ignored, lastSlice }) => {
  const units = await unitsOf(name);
  const { sliceBins } = expectedOf(name);
  const isSlice = (own) => typeOf(own) <= lastSlice;
  const ownSets = units.filter((own) => sets.includes(typeOf(own)));
  const rest = units.filter((own) => !ownSets.includes(own));

  test.each([
    ['zeros around every unit', () => Buffer.concat([joined(units, [0, 0, 0, 0, 0, 1]), Buffer.alloc(1000)])],
    ['cabac_zero_words', () => joined(units.map((own) => (isSlice(own) ? [...own, 0, 0, 3, 0, 0, 3] : own)))],
    [
      'units of no interest',
      () => joined(units.flatMap((own) => [...ignored.map((type) => unit(type, 0xff, 0xff, 0x80)), own])),
    ],
    ['parameter sets in reverse', () => joined([...ownSets.toReversed(), ...rest])],
    ['parameter sets before every unit', () => joined(rest.flatMap((own) => [...ownSets, own]))],
    ['the end of a unit before the first', () => Buffer.concat([Buffer.alloc(5000, 0x5a), joined(units)])],
  ])('with %s, it reads like the clean stream', async (_, make) => {
    expect(await read(make())).toEqual({ sliceBins, notes: [] });
  });

  test('it reads the same in chunks of any size', async () => {
    const bytes = streamBytes(name);
    const random = new Random(1);
    const chunks = [];
    for (let at = 0; at < bytes.length; at += chunks.at(-1).length)
      chunks.push(bytes.subarray(at, at + random.int(1, 4)));
    expect((await read(...chunks)).sliceBins, 'seed 1').toEqual(sliceBins);
  });

  test('a second stream replaces the parameter sets', async () => {
    const both = await read(streamBytes(name), streamBytes(other), streamBytes(name));
    expect(both).toEqual({ sliceBins: [...sliceBins, ...expectedOf(other).sliceBins, ...sliceBins], notes: [] });
  });

  test('a capture that starts in mid-GOP passes over its first slices, in one line', async () => {
    const lost = units.filter(isSlice).slice(-3);
    const bytes = lost.reduce((sum, own) => sum + own.length, 0);
    const notes = [`passed over 3 slices (${bytes} bytes), as they lack their parameter sets`];
    expect(await read(joined(lost), streamBytes(name))).toEqual({ sliceBins, notes });
    await expect(read(joined([ownSets.at(-2), ...lost]))).rejects.toThrow(/no slice that can be read; passed over 3/);
  });

  test('a cut or damaged slice is refused, with its unit, byte and CTU', async () => {
    const at = units.findIndex(isSlice);
    const offset = joined(units.slice(0, at)).length + 3;
    const place = `NAL unit ${at} \\(slice\\) at byte ${offset}: picture 0, slice 0: CTU \\d+ .*: `;
    const cut = units[at].subarray(0, units[at].length >> 1);
    await expect(read(joined([...units.slice(0, at), cut]))).rejects.toThrow(new RegExp(`${place}.*cut short`));
    const flipped = units[at].map((byte, index) => (index === 200 ? byte ^ 0x10 : byte));
    await expect(read(joined(units.with(at, flipped)))).rejects.toThrow(new RegExp(place));
    await expect(read(joined(units.with(at, [...units[at], 0x55])))).rejects.toThrow(/ends before its data does/);
  });
});

describe('HEVC', async () => {
  const { name, typeOf } = STANDARDS.hevc;
  const units = await unitsOf(name);

  test('further layers are passed over, with their parameter sets', async () => {
    const layered = units.flatMap((own) => [own, [own[0], own[1] | 8, 0xff, 0x13]]);
    const { sliceBins } = expectedOf(name);
    expect(await read(joined(layered))).toEqual({
      sliceBins,
      notes: [expect.stringMatching(`over ${sliceBins.length} slices .* further layers`)],
    });
  });

  test('a missing slice is noted, and at the end it is a cut', async () => {
    const slices = units.filter((own) => typeOf(own) <= 21);
    expect((await read(joined(units.filter((own) => own !== slices[1])))).notes).toEqual([
      'slices are missing from 1 picture',
    ]);
    await expect(read(joined(units.slice(0, units.indexOf(slices.at(-1)))))).rejects.toThrow(
      /cut short after NAL unit .* lacks \d+ CTUs/,
    );
  });

  test('a picture beyond the limits is refused before anything is allocated', async () => {
    const bits = new BitWriter().fixed(8, 1).fixed(32, 0x01600000).fixed(32, 0x1111).fixed(32, 0x1111);
    for (const value of [0, 1, 2 ** 15, 2 ** 15]) bits.unsigned(value);
    bits.flag(false);
    for (const value of [0, 0, 4]) bits.unsigned(value);
    bits.flag(false);
    for (const value of [0, 0, 0, 0, 3, 0, 3, 0, 0]) bits.unsigned(value);
    const sps = escaped([Uint8Array.of(0x42, 1), bits.fixed(4, 0).unsigned(0).fixed(5, 0).finish()]);
    await expect(read(joined([sps]))).rejects.toThrow(/SPS.* 32768x32768 is beyond the limit/);
  });
});

describe('VVC', async () => {
  const { name, typeOf } = STANDARDS.vvc;
  const units = await unitsOf(name);
  const inLayer = (layer, vps) =>
    units.map((own) => [layer, own[1], typeOf(own) === 15 ? own[2] | vps : own[2], ...own.subarray(3)]);

  test('the single layer may have any number', async () => {
    const { sliceBins } = expectedOf(name);
    expect((await read(joined([...inLayer(3, 0), ...inLayer(7, 0)]))).sliceBins).toEqual([...sliceBins, ...sliceBins]);
  });

  /** The stream, with the bits of its SPS changed. */
  function withSps(change) {
    const at = units.findIndex((own) => typeOf(own) === 15);
    const digits = Array.from(payloadOf({ bytes: units[at] }), (byte) => byte.toString(2).padStart(8, '0')).join('');
    const bits = new BitWriter();
    for (const digit of change(digits.replace(/10*$/, ''))) bits.flag(digit === '1');
    return units.with(at, escaped([units[at].subarray(0, 2), bits.finish()]));
  }

  test('version 2 is refused by name, but not for its extension alone', async () => {
    const extended = (flags) => read(joined(withSps((digits) => `${digits.slice(0, -1)}110000000${flags}`)));
    const outcomes = await Promise.allSettled(
      [4, 5].flatMap((count) => [extended('0'.repeat(count)), extended('1'.padEnd(count, '0'))]),
    );
    // The number of flags depends on transform skip, so one of the two lengths is right.
    expect(outcomes.filter(({ status }) => status === 'fulfilled')).toHaveLength(1);
    expect(outcomes.map(({ reason }) => reason?.message)).toContainEqual(
      expect.stringMatching(/version 2 of VVC.*sps_extended_precision_flag$/),
    );
  });

  test('a second layer is refused by name', () => {
    const reader = new VvcReader();
    const first = units.findIndex((own) => typeOf(own) <= 10);
    for (const bytes of units.slice(0, first + 1)) reader.read({ bytes });
    reader.sps[0] = { ...reader.sps[0], vpsId: 1 };
    const second = units.slice(0, first + 1).filter((own) => typeOf(own) !== 15);
    expect(() => second.forEach((own) => reader.read({ bytes: Buffer.from([1, ...own.subarray(1)]) }))).toThrow(
      /multi-layer VVC/,
    );
  });
});

test.each([
  ['text', Buffer.from('{"ops": []}'), /no HEVC or VVC stream/],
  ['H.264', joined([[0x67, 100, 0, 31]]), /is H\.264/],
  [
    'both standards',
    Buffer.concat([STANDARDS.hevc.name, STANDARDS.vvc.name].map(streamBytes)),
    /changes from HEVC to VVC at byte/,
  ],
])('%s is refused', async (_, bytes, message) => {
  await expect(read(bytes)).rejects.toThrow(message);
});

test('a stream without start codes is refused at the limit', async () => {
  const chunk = Buffer.alloc(2 ** 24, 7);
  function* endless() {
    for (;;) yield chunk;
  }
  await expect(nalUnits(endless()).next()).rejects.toThrow(/limit of 256 MiB/);
});

const FUZZED = [
  'hevc-hm-tiles-uneven-dependent.hevc',
  'hevc-hm-rext-422-rice-wpp.hevc',
  'hevc-hm-pcm.hevc',
  'vvc-screen-ts-bdpcm-ibc.266',
  'vvc-cat-tiles-ctu64.266',
  'vvc-cat-wavefronts-ctu32.266',
];

test.each(FUZZED)('mutations of %s are read or refused, and never crash', async (name) => {
  const units = await unitsOf(name);
  let refused = 0;
  for (let seed = 1; seed <= 150; seed++) {
    await read(mutated(units.slice(0, 12), seed)).catch((error) => {
      expect(error, `seed ${seed}: ${error.stack}`).toBeInstanceOf(InputError);
      refused++;
    });
  }
  expect(refused).toBeGreaterThan(30);
});

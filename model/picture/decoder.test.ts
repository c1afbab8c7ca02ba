import { describe, expect, test } from 'vitest';
import { InputError } from '../../support/errors.js';
import { Random } from '../../support/random.js';
import { pictureHashUnit, randomVvcPicture } from '../bitstream/random/vvc-picture.js';
import { readStream } from '../bitstream/stream.js';
import { joined, mutated, unitsOf } from '../bitstream/streams.fixture.js';
import { HASH_KINDS } from '../bitstream/vvc/headers/sei.js';
import { UNIT_TYPES } from '../bitstream/vvc/headers/unit-types.js';
import { crop } from './cropping.js';
import { IntraDecoder } from './decoder.js';
import { hashOf } from './picture-hash.js';

async function decode(...chunks) {
  const decoder = new IntraDecoder(() => undefined);
  const plan = (picture, info) => (decoder.startPicture(picture, info) ? [] : 'skip');
  for await (const { unit, slice } of readStream(chunks, { plan, consumers: decoder.consumers }))
    decoder.add(unit, slice);
  decoder.endPicture();
  return decoder.take();
}

const FRAME = { width: 88, height: 56, log2CtuSize: 5, chromaFormat: 1, bitDepth: 10 };
const madeUp = (seed, frame, fields) => randomVvcPicture(new Random(seed), { ...FRAME, ...frame }, { fields });
const typeOf = (unit) => unit[1] >> 3;

describe('hashes', () => {
  const plane = (width, ...samples) => ({ width, height: samples.length / width, samples: Uint16Array.from(samples) });

  test('have their published or worked values', () => {
    const digits = plane(3, ...Buffer.from('123456789'));
    expect(hashOf('CRC', digits, 8)).toBe('e5cc');
    expect(hashOf('MD5', digits, 8)).toBe('25f9e794323b453885f5181f1b624d0b');
    // The masks are 0, 1, 1 and 0. The low bytes give 1 + 3 + 2 + 4, and the high ones 1 + 3 + 2 + 0.
    expect(hashOf('checksum', plane(2, 0x101, 0x202, 0x303, 0x004), 10)).toBe('00000010');
  });

  test.each(HASH_KINDS)('a %s names the plane that differs', async (kind) => {
    const [{ planes }] = await decode(madeUp(1));
    planes[2].samples[0] ^= 1;
    const values = planes.map((own) => hashOf(kind, own, FRAME.bitDepth));
    const [{ hash }] = await decode(madeUp(1), pictureHashUnit({ kind, values }));
    expect(hash).toEqual({ kind, differing: [2] });
  });
});

describe('cropping', () => {
  const windowOf = (set, left, right, top, bottom) => ({
    [`${set}_conformance_window_flag`]: 1,
    ...Object.fromEntries(
      Object.entries({ left, right, top, bottom }).map(([side, size]) => [`${set}_conf_win_${side}_offset`, size]),
    ),
  });
  const larger = { sps_pic_width_max_in_luma_samples: 96 };

  test.each([
    ["the SPS's window", windowOf('sps', 1, 2, 3, 4), [82, 42, 2, 6]],
    ['no window of a larger SPS', { ...larger, ...windowOf('sps', 1, 2, 3, 4) }, [88, 56, 0, 0]],
    ["the PPS's window", { ...larger, ...windowOf('pps', 4, 0, 1, 0) }, [80, 54, 8, 2]],
  ])('takes %s, in chroma samples', async (_, fields, [width, height, x, y]) => {
    const [{ planes, layout }] = await decode(madeUp(2, {}, fields));
    const [luma, cb] = crop(planes, layout);
    expect([luma.width, luma.height, cb.width, cb.height]).toEqual([width, height, width / 2, height / 2]);
    expect(luma.samples.subarray(0, width)).toEqual(planes[0].samples.subarray(88 * y + x).subarray(0, width));
  });

  test('refuses a window that leaves nothing', async () => {
    const [{ planes, layout }] = await decode(madeUp(2, {}, windowOf('sps', 22, 22, 0, 0)));
    expect(() => crop(planes, layout)).toThrow(/leaves nothing/);
  });
});

describe('a picture that is not whole', () => {
  const tiled = { pps_no_pic_partition_flag: 0, sh_num_tiles_in_slice_minus1: 0 };

  test('says which CTUs it lacks', async () => {
    const units = await unitsOf(madeUp(3, {}, tiled));
    const first = units.findIndex((unit) => typeOf(unit) < UNIT_TYPES.sps);
    const [lost, next] = await decode(joined(units.toSpliced(first, 1)), madeUp(4));
    expect([lost.lacks, next.picture]).toEqual([expect.stringMatching(/CTUs?, from CTU 0 on/), 1]);
    await expect(decode(joined(units.toSpliced(first, 0, units[first])))).rejects.toThrow(/CTU 0 .* this CTU too/);
  });

  test('says which APS it lacks', async () => {
    const fields = { sps_alf_enabled_flag: 0, sps_lmcs_enabled_flag: 1, ph_lmcs_enabled_flag: 1, sh_lmcs_used_flag: 1 };
    const units = (await unitsOf(madeUp(3, {}, fields))).filter((unit) => typeOf(unit) !== UNIT_TYPES.prefixAps);
    expect(await decode(joined(units))).toEqual([{ picture: 0, lacks: 'the APS of its LMCS model' }]);
  });
});

/** It gives how many were refused. */
async function decodeMutations(streamFor, seeds) {
  let refused = 0;
  for (let seed = 1; seed <= seeds; seed++) {
    try {
      for (const { planes = [], layout } of await decode(mutated(await streamFor(seed), seed))) {
        const isInRange = ({ samples }) => samples.every((sample) => sample >> layout.format.bitDepth === 0);
        expect(planes.every(isInRange)).toBe(true);
      }
    } catch (error) {
      expect(error, `seed ${seed}: ${error.stack}`).toBeInstanceOf(InputError);
      refused++;
    }
  }
  return refused;
}

test.each(['vvc-screen-ts-bdpcm-ibc.266', 'vvc-cat-tiles-ctu64.266'])(
  'mutations of %s are decoded or refused, and never crash',
  async (name) => {
    const units = (await unitsOf(name)).slice(0, 8);
    expect(await decodeMutations(() => units, 40)).toBeGreaterThan(10);
  },
);

test('so are mutations of made-up pictures, which have all tools', async () => {
  const streamFor = (seed) =>
    unitsOf(madeUp(seed, { chromaFormat: seed % 4, log2CtuSize: 5 + (seed % 3) }, { sps_ibc_enabled_flag: 1 }));
  expect(await decodeMutations(streamFor, 200)).toBeGreaterThan(50);
});

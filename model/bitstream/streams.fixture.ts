import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/paths.js';
import { Random } from '../../support/random.js';
import { BitReader } from './bit-reader.js';
import { BitWriter, escaped, NAL_TYPES } from './hevc/bits.js';
import { seq_parameter_set_rbsp } from './hevc/sps.js';
import { nalUnits, payloadOf } from './nal-units.js';
import { UNIT_TYPES } from './vvc/headers/unit-types.js';

export const streamPath = (name) => packagePath('vectors/streams', name);
export const streamBytes = (name) => readFileSync(streamPath(name));
export const expectedOf = (name) => JSON.parse(readFileSync(streamPath(name.replace(/\w+$/, 'json')), 'utf8'));

/** Of a bundled stream, by its name, or of these bytes. */
export async function unitsOf(stream) {
  const units = [];
  for await (const { bytes } of nalUnits([typeof stream === 'string' ? streamBytes(stream) : stream]))
    units.push(Buffer.from(bytes));
  return units;
}

export const joined = (units, startCode = [0, 0, 1]) =>
  Buffer.concat(units.flatMap((unit) => [Buffer.from(startCode), Buffer.from(unit)]));

/** The units as a stream, with up to three bytes changed. */
export function mutated(units, seed) {
  const random = new Random(seed);
  const copies = units.map((own) => Buffer.from(own));
  for (let left = random.int(1, 3); left > 0; left--) {
    const unit = random.pick(copies);
    // Most go into the headers, where the sizes are.
    const at = random.int(0, Math.min(unit.length - 1, random.pick([8, 40, 200, Infinity])));
    unit[at] = random.chance(0.7) ? unit[at] ^ (1 << random.int(0, 7)) : random.pick([0, 0xff]);
  }
  return joined(copies);
}

/** A bundled VVC stream, with one bit changed in the luma hash of its first picture. */
export async function withWrongHash(name) {
  const units = await unitsOf(name);
  units.find((unit) => unit[1] >> 3 === UNIT_TYPES.suffixSei)[8] ^= 0x40;
  return joined(units);
}

/** A bundled HEVC stream that states another depth for chroma. It still parses if no chroma offset of SAO is at either limit. */
export async function withChromaDepth(name, depth) {
  const units = (await unitsOf(name)).map((bytes) => {
    if (bytes[0] >> 1 !== NAL_TYPES.sps) return bytes;
    const payload = payloadOf({ bytes });
    const searched = new BitReader(payload);
    const { unsigned } = searched;
    let start;
    searched.unsigned = (element, ...rest) => {
      if (element === 'bit_depth_chroma_minus8') start = searched.position;
      return unsigned.call(searched, element, ...rest);
    };
    seq_parameter_set_rbsp(searched);
    const source = new BitReader(payload);
    const bits = new BitWriter();
    while (source.position < start) bits.flag(source.flag('a bit'));
    source.unsigned('the old depth');
    bits.unsigned(depth - 8);
    const stopBit = 8 * payload.length - 1 - Math.log2(payload.at(-1) & -payload.at(-1));
    while (source.position < stopBit) bits.flag(source.flag('a bit'));
    return escaped([bytes.subarray(0, 2), bits.finish()]);
  });
  return joined(units);
}

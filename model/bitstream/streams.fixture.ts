import { readFileSync } from 'node:fs';
import { packagePath } from '../../support/paths.js';
import { Random } from '../../support/random.js';
import { nalUnits } from './nal-units.js';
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

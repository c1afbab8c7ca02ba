// Writes a VVC intra picture of random syntax. It reaches combinations of tools that no encoder chooses.
import type { Random } from '../../../support/random.js';
import { escaped, type BitWriter } from '../hevc/bits.js';
import { SLICE_UNITS } from '../vvc/headers/slice-header.js';
import { DECODED_PICTURE_HASH, HASH_KINDS, type PictureHash } from '../vvc/headers/sei.js';
import { UNIT_TYPES } from '../vvc/headers/unit-types.js';
import type { BinChoices, FieldChoices } from './choosers.js';
import { binChoices, ENTRY_OFFSET_BITS, fieldChoices, type Frame } from './vvc-choices.js';
import { sliceData, vvcUnit, VvcWriter } from './vvc-writer.js';

/** They take the place of the usual choices. */
export interface Wishes {
  readonly fields?: FieldChoices;
  readonly bins?: BinChoices;
}

/** A byte stream of one IDR picture with its parameter sets. Its slices are runs of tiles. */
export function randomVvcPicture(random: Random, frame: Frame, wishes: Wishes = {}): Buffer {
  const fields = { ...fieldChoices(random, frame), ...wishes.fields };
  const bins = { ...binChoices(random), ...wishes.bins };
  const writer = new VvcWriter(fields);
  const units = [...writer.opening];
  for (let tile = 0; tile < writer.picture.layout.tiles.count;) {
    const { bits, info } = writer.sliceHeader(SLICE_UNITS.idrAlone, { sh_slice_address: tile });
    const substreams = sliceData(info, bins, random);
    const sh_entry_point_offset_minus1 = (own: BitWriter): void =>
      substreams.slice(0, -1).forEach((bytes) => own.fixed(ENTRY_OFFSET_BITS, escaped([bytes]).length - 1));
    units.push(vvcUnit(SLICE_UNITS.idrAlone, bits.toBytes({ sh_entry_point_offset_minus1 }), ...substreams));
    tile += info.header.areas.length;
  }
  return Buffer.concat(units);
}

/** The suffix SEI that gives the picture before it this hash. */
export function pictureHashUnit({ kind, values }: PictureHash): Buffer {
  const message = [HASH_KINDS.indexOf(kind), values.length === 1 ? 0x80 : 0, ...Buffer.from(values.join(''), 'hex')];
  return vvcUnit(UNIT_TYPES.suffixSei, Uint8Array.of(DECODED_PICTURE_HASH, message.length, ...message, 0x80));
}

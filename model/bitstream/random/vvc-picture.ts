// Writes a VVC intra picture of random syntax. It reaches combinations of tools that no encoder chooses.
import type { Random } from '../../../support/random.js';
import { escaped, type BitWriter } from '../hevc/bits.js';
import { START_CODE } from '../nal-units.js';
import { AdaptationSets, APS_TYPES } from '../vvc/headers/aps.js';
import { Layout } from '../vvc/headers/layout.js';
import { picture_header_structure } from '../vvc/headers/picture-header.js';
import { pic_parameter_set_rbsp } from '../vvc/headers/pps.js';
import { slice_header, SLICE_UNITS } from '../vvc/headers/slice-header.js';
import { DECODED_PICTURE_HASH, HASH_KINDS, type PictureHash } from '../vvc/headers/sei.js';
import { seq_parameter_set_rbsp } from '../vvc/headers/sps.js';
import { UNIT_TYPES } from '../vvc/headers/unit-types.js';
import { VvcParser, VvcState } from '../vvc/parser.js';
import { VvcReader, type VvcSliceInfo } from '../vvc/reader.js';
import { slice_data } from '../vvc/slice-data.js';
import { BinChooser, FieldChooser, type BinChoices, type FieldChoices } from './choosers.js';
import { binChoices, ENTRY_OFFSET_BITS, fieldChoices, type Frame } from './vvc-choices.js';

/** They take the place of the usual choices. */
export interface Wishes {
  readonly fields?: FieldChoices;
  readonly bins?: BinChoices;
}

const unitOf = (type: number, ...payload: Uint8Array[]): Buffer =>
  Buffer.from(escaped([Uint8Array.of(0, (type << 3) + 1), ...payload]));

/** A NAL unit of the first layer and sublayer, with its start code. */
const vvcUnit = (type: number, ...payload: Uint8Array[]): Buffer =>
  Buffer.concat([Buffer.of(0), START_CODE, unitOf(type, ...payload)]);

/** It gives the substreams. */
function sliceData(info: VvcSliceInfo, choices: BinChoices, random: Random): Uint8Array[] {
  const parser = new VvcParser(info.header, info, new Uint8Array(0), new VvcState(), [], undefined);
  const bins = new BinChooser(parser.bins, choices, random);
  slice_data(Object.assign(parser, { bins }));
  return bins.substreams;
}

/** A byte stream of one IDR picture with its parameter sets. Its slices are runs of tiles. */
export function randomVvcPicture(random: Random, frame: Frame, wishes: Wishes = {}): Buffer {
  const fields = { ...fieldChoices(random, frame), ...wishes.fields };
  const bins = { ...binChoices(random), ...wishes.bins };
  const reader = new VvcReader();
  const units: Buffer[] = [];
  function write<T>(type: number, syntax: (bits: FieldChooser) => T, own: FieldChoices = {}): T {
    const bits = new FieldChooser({ ...fields, ...own });
    const result = syntax(bits);
    const slice = reader.read({ index: units.length, offset: 0, bytes: unitOf(type, bits.toBytes()) });
    const substreams = slice ? sliceData(slice.info as VvcSliceInfo, bins, random) : [];
    const sh_entry_point_offset_minus1 = (writer: BitWriter): void =>
      substreams.slice(0, -1).forEach((bytes) => writer.fixed(ENTRY_OFFSET_BITS, escaped([bytes]).length - 1));
    units.push(vvcUnit(type, bits.toBytes({ sh_entry_point_offset_minus1 }), ...substreams));
    return result;
  }
  const sps = write(UNIT_TYPES.sps, seq_parameter_set_rbsp);
  const layout = new Layout(sps, write(UNIT_TYPES.pps, pic_parameter_set_rbsp));
  for (const aps_params_type of Object.values(APS_TYPES))
    write(UNIT_TYPES.prefixAps, (bits) => new AdaptationSets().adaptation_parameter_set_rbsp(bits), {
      aps_params_type,
    });
  const picture = write(UNIT_TYPES.pictureHeader, (bits) => {
    const header = picture_header_structure(bits, () => layout);
    bits.stop();
    return header;
  });
  const { idrAlone } = SLICE_UNITS;
  const header = (bits: FieldChooser): number =>
    slice_header(bits, idrAlone, picture, bits.flag('sh_picture_header_in_slice_header_flag')).areas.length;
  for (let tile = 0; tile < layout.tiles.count;) tile += write(idrAlone, header, { sh_slice_address: tile });
  return Buffer.concat(units);
}

/** The suffix SEI that gives the picture before it this hash. */
export function pictureHashUnit({ kind, values }: PictureHash): Buffer {
  const message = [HASH_KINDS.indexOf(kind), values.length === 1 ? 0x80 : 0, ...Buffer.from(values.join(''), 'hex')];
  return vvcUnit(UNIT_TYPES.suffixSei, Uint8Array.of(DECODED_PICTURE_HASH, message.length, ...message, 0x80));
}

// Writes VVC units whose fields and bins are chosen at random. It reads each header back, as a decoder would.
import type { Random } from '../../../support/random.js';
import { escaped } from '../hevc/bits.js';
import { START_CODE } from '../nal-units.js';
import { AdaptationSets, APS_TYPES } from '../vvc/headers/aps.js';
import { Layout } from '../vvc/headers/layout.js';
import { picture_header_structure, type PictureHeader } from '../vvc/headers/picture-header.js';
import { pic_parameter_set_rbsp } from '../vvc/headers/pps.js';
import { slice_header } from '../vvc/headers/slice-header.js';
import { seq_parameter_set_rbsp } from '../vvc/headers/sps.js';
import { UNIT_TYPES } from '../vvc/headers/unit-types.js';
import { VvcParser, VvcState } from '../vvc/parser.js';
import { VvcReader, type VvcSliceInfo } from '../vvc/reader.js';
import { slice_data } from '../vvc/slice-data.js';
import { BinChooser, FieldChooser, type BinChoices, type FieldChoices } from './choosers.js';

const unitOf = (type: number, ...payload: Uint8Array[]): Buffer =>
  Buffer.from(escaped([Uint8Array.of(0, (type << 3) + 1), ...payload]));

/** A NAL unit of the first layer and sublayer, with its start code. */
export const vvcUnit = (type: number, ...payload: Uint8Array[]): Buffer =>
  Buffer.concat([Buffer.of(0), START_CODE, unitOf(type, ...payload)]);

/** It gives the substreams. */
export function sliceData(info: VvcSliceInfo, choices: BinChoices, random: Random): Uint8Array[] {
  const parser = new VvcParser(info.header, info, new Uint8Array(0), new VvcState(), [], undefined);
  const bins = new BinChooser(parser.bins, choices, random);
  slice_data(Object.assign(parser, { bins }));
  return bins.substreams;
}

/** It begins with a picture's parameter sets and its header. */
export class VvcWriter {
  /** Those units, each with its start code. */
  readonly opening: Buffer[] = [];
  readonly picture: PictureHeader;
  private readonly reader = new VvcReader();

  constructor(private readonly fields: FieldChoices) {
    const sps = this.write(UNIT_TYPES.sps, seq_parameter_set_rbsp);
    const layout = new Layout(sps, this.write(UNIT_TYPES.pps, pic_parameter_set_rbsp));
    for (const aps_params_type of Object.values(APS_TYPES))
      this.write(UNIT_TYPES.prefixAps, (bits) => new AdaptationSets().adaptation_parameter_set_rbsp(bits), {
        aps_params_type,
      });
    this.picture = this.write(UNIT_TYPES.pictureHeader, (bits) => {
      const header = picture_header_structure(bits, () => layout);
      bits.stop();
      return header;
    });
  }

  /** `own` take the place of the picture's choices. */
  sliceHeader(type: number, own: FieldChoices): { bits: FieldChooser; info: VvcSliceInfo } {
    const bits = new FieldChooser({ ...this.fields, ...own });
    slice_header(bits, type, this.picture, bits.flag('sh_picture_header_in_slice_header_flag'));
    return { bits, info: this.readBack(type, bits) as VvcSliceInfo };
  }

  private write<T>(type: number, syntax: (bits: FieldChooser) => T, own: FieldChoices = {}): T {
    const bits = new FieldChooser({ ...this.fields, ...own });
    const result = syntax(bits);
    this.readBack(type, bits);
    this.opening.push(vvcUnit(type, bits.toBytes()));
    return result;
  }

  private readBack(type: number, bits: FieldChooser): unknown {
    return this.reader.read({ index: this.opening.length, offset: 0, bytes: unitOf(type, bits.toBytes()) })?.info;
  }
}

import { InputError } from '../../../support/errors.js';
import { BitReader, inRange } from '../bit-reader.js';
import { payloadOf, type NalUnit } from '../nal-units.js';
import { toolsOn, Unreadable, type OpenSlice, type SliceInfo, type UnitReader } from '../slice.js';
import { adaptation_parameter_set_rbsp, alfChoices, type AlfSet } from './alf.js';
import { Layout } from './layout.js';
import { VvcParser, VvcState } from './parser.js';
import { picture_header_structure, type PictureHeader } from './picture-header.js';
import { PictureOrder } from './picture-order.js';
import { pic_parameter_set_rbsp, type Pps } from './pps.js';
import { MULTILAYER } from './reference-lists.js';
import { slice_data } from './slice-data.js';
import { slice_header, SLICE_UNITS, type SliceHeader } from './slice-header.js';
import { seq_parameter_set_rbsp, type Sps } from './sps.js';

const KINDS: Readonly<Record<number, string | undefined>> = {
  ...Object.fromEntries(Object.values(SLICE_UNITS).map((type) => [type, 'slice'])),
  15: 'SPS',
  16: 'PPS',
  17: 'APS',
  18: 'APS',
  19: 'picture header',
  21: 'end',
  22: 'end',
};
/** With nuh_reserved_zero_bit, a header's first byte is higher still. */
const HIGHEST_LAYER = 55;

function infoOf(header: SliceHeader, startsPicture: boolean): SliceInfo {
  const { picture, type, sliceQp, initType, sao } = header;
  const { sps, pps, format, tiles } = picture.layout;
  const tools = toolsOn({
    tiles: tiles.count > 1,
    subpictures: sps.subpictures?.areas.length,
    wavefronts: sps.wavefront,
    'dual tree': type === 'I' && sps.trees.chroma,
    'dependent quantization': header.dependentQuantization,
    'sign hiding': header.signHiding,
    'scaling lists': picture.scalingLists,
    'weighted prediction': type !== 'I' && pps.weighted[type],
    LMCS: picture.lmcs,
  });
  return {
    standard: 'vvc',
    startsPicture,
    format,
    pictureCtus: format.columns * format.rows,
    type,
    sliceQp,
    initType,
    wavefront: sps.wavefront,
    saoLuma: sao.luma,
    saoChroma: sao.chroma,
    alignsBypass: false,
    tools,
  };
}

export class VvcReader implements UnitReader {
  private readonly sps: (Sps | undefined)[] = [];
  private readonly pps: (Pps | undefined)[] = [];
  private readonly alfSets: (AlfSet | undefined)[] = [];
  /** By the id of the PPS. */
  private readonly layouts: (Layout | undefined)[] = [];
  private readonly state = new VvcState();
  private readonly order = new PictureOrder();
  /** The latest picture header, or why its slices cannot be read. */
  private picture: PictureHeader | Unreadable = new Unreadable('lack the start of their slice or picture');
  /** The headers whose first slice has been met, and has been handed on. */
  private ordered: PictureHeader | undefined;
  private started: PictureHeader | undefined;
  private layer: number | undefined;

  kindOf({ bytes }: NalUnit): string | undefined {
    return bytes[0] > HIGHEST_LAYER ? undefined : KINDS[bytes[1] >> 3];
  }

  read(unit: NalUnit): OpenSlice | undefined {
    const kind = this.kindOf(unit);
    if (!kind) return undefined;
    const bits = new BitReader(payloadOf(unit));
    if (kind === 'slice') return this.slice_layer_rbsp(bits, unit);
    if (kind === 'end') this.order.isAfterEnd = true;
    else if (kind === 'SPS') store(this.sps, seq_parameter_set_rbsp(bits));
    else if (kind === 'PPS') store(this.pps, pic_parameter_set_rbsp(bits));
    else if (kind === 'APS') store(this.alfSets, adaptation_parameter_set_rbsp(bits));
    else {
      this.readPictureHeader(bits, unit);
      bits.stop();
    }
    return undefined;
  }

  private readPictureHeader(bits: BitReader, { bytes: [layer] }: NalUnit): void {
    this.picture = new Unreadable();
    this.picture = picture_header_structure(bits, (id) => {
      const pps = this.pps[id];
      const sps = pps && this.sps[pps.spsId];
      if (!pps || !sps) throw new Unreadable();
      // A sequence without a VPS has one layer, whatever its number.
      if (layer !== (this.layer ?? layer) && sps.vpsId > 0) throw new InputError(MULTILAYER);
      this.layer = layer;
      const known = this.layouts[id];
      return (this.layouts[id] = known?.sps === sps && known.pps === pps ? known : new Layout(sps, pps));
    });
  }

  private slice_layer_rbsp(bits: BitReader, unit: NalUnit): OpenSlice {
    const [type, temporalId] = [unit.bytes[1] >> 3, inRange('nuh_temporal_id_plus1', unit.bytes[1] & 7, 1, 7) - 1];
    const hasPictureHeader = bits.flag('sh_picture_header_in_slice_header_flag');
    if (hasPictureHeader) this.readPictureHeader(bits, unit);
    const { picture, order } = this;
    if (picture instanceof Unreadable) throw picture;
    const header = slice_header(bits, type, picture, hasPictureHeader);
    if (picture !== this.ordered) order.startPicture(header, type, temporalId);
    this.ordered = picture;
    const resolved = { ...header, ...order.of(header), alfChoices: header.alf && alfChoices(header.alf, this.alfSets) };
    const info = infoOf(header, picture !== this.started);
    this.started = picture;
    return {
      info,
      parse: (keep) => {
        const parser = new VvcParser(resolved, info, bits.rest(), this.state, keep);
        return parser.run(() => slice_data(parser));
      },
    };
  }
}

function store<T extends { id: number }>(sets: (T | undefined)[], set: T | undefined): void {
  if (set) sets[set.id] = set;
}

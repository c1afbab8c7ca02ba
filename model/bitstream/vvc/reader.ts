import { InputError } from '../../../support/errors.js';
import { BitReader, inRange } from '../bit-reader.js';
import { payloadOf, type NalUnit } from '../nal-units.js';
import { toolsOn, Unreadable, type OpenSlice, type SliceInfo, type UnitReader } from '../slice.js';
import { alfChoices } from './headers/alf.js';
import { AdaptationSets } from './headers/aps.js';
import { Layout } from './headers/layout.js';
import { picture_header_structure, type PictureHeader } from './headers/picture-header.js';
import { PictureOrder } from './headers/picture-order.js';
import { pic_parameter_set_rbsp, type Pps } from './headers/pps.js';
import { MULTILAYER } from './headers/reference-lists.js';
import { slice_header, SLICE_UNITS, type SliceHeader } from './headers/slice-header.js';
import { seq_parameter_set_rbsp, type Sps } from './headers/sps.js';
import { UNIT_TYPES } from './headers/unit-types.js';
import { VvcParser, VvcState, type ResolvedHeader } from './parser.js';
import { slice_data } from './slice-data.js';
import type { VvcConsumer } from './units.js';

export interface VvcSliceInfo extends SliceInfo {
  readonly header: ResolvedHeader;
}

export type VvcConsumers = (info: VvcSliceInfo) => VvcConsumer | undefined;

export const isVvc = (info: SliceInfo): info is VvcSliceInfo => info.standard === 'vvc';

const KINDS: Readonly<Record<number, string | undefined>> = {
  ...Object.fromEntries(Object.values(SLICE_UNITS).map((type) => [type, 'slice'])),
  [UNIT_TYPES.sps]: 'SPS',
  [UNIT_TYPES.pps]: 'PPS',
  [UNIT_TYPES.prefixAps]: 'APS',
  [UNIT_TYPES.suffixAps]: 'APS',
  [UNIT_TYPES.pictureHeader]: 'picture header',
  [UNIT_TYPES.endOfSequence]: 'end',
  [UNIT_TYPES.endOfStream]: 'end',
};
/** With nuh_reserved_zero_bit, a header's first byte is higher still. */
const HIGHEST_LAYER = 55;

/** Nothing, if it is of no interest to a parser. */
export const unitKind = ({ bytes }: NalUnit): string | undefined =>
  bytes[0] > HIGHEST_LAYER ? undefined : KINDS[bytes[1] >> 3];

function infoOf(header: ResolvedHeader, startsPicture: boolean): VvcSliceInfo {
  const { picture, type, sliceQp, initType, sao } = header;
  const { sps, pps, format, tiles } = picture.layout;
  const tools = toolsOn({
    tiles: tiles.count > 1,
    subpictures: sps.subpictures?.areas.length,
    wavefronts: sps.wavefront,
    'dual tree': type === 'I' && sps.trees.chroma,
    'dependent quantization': header.dependentQuantization,
    'sign hiding': header.signHiding,
    'scaling lists': picture.scalingListId !== undefined,
    'weighted prediction': type !== 'I' && pps.weighted[type],
    LMCS: picture.lmcsId !== undefined,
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
    header,
  };
}

export class VvcReader implements UnitReader {
  private readonly sps: (Sps | undefined)[] = [];
  private readonly pps: (Pps | undefined)[] = [];
  private readonly adaptationSets = new AdaptationSets();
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

  readonly kindOf = unitKind;

  constructor(private readonly consumers?: VvcConsumers) {}

  read(unit: NalUnit): OpenSlice | undefined {
    const kind = this.kindOf(unit);
    if (!kind) return undefined;
    const bits = new BitReader(payloadOf(unit));
    if (kind === 'slice') return this.slice_layer_rbsp(bits, unit);
    if (kind === 'end') this.order.isAfterEnd = true;
    else if (kind === 'SPS') store(this.sps, seq_parameter_set_rbsp(bits));
    else if (kind === 'PPS') store(this.pps, pic_parameter_set_rbsp(bits));
    else if (kind === 'APS') this.adaptationSets.adaptation_parameter_set_rbsp(bits);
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
    const type = unit.bytes[1] >> 3;
    const temporalId = inRange('nuh_temporal_id_plus1', unit.bytes[1] & 7, 1, 7) - 1;
    const hasPictureHeader = bits.flag('sh_picture_header_in_slice_header_flag');
    if (hasPictureHeader) this.readPictureHeader(bits, unit);
    const { picture, order } = this;
    if (picture instanceof Unreadable) throw picture;
    const header = slice_header(bits, type, picture, hasPictureHeader);
    if (picture !== this.ordered) order.startPicture(header, type, temporalId);
    this.ordered = picture;
    const resolved = this.resolve(header);
    const info = infoOf(resolved, picture !== this.started);
    this.started = picture;
    return {
      info,
      parse: (keep) => {
        const parser = new VvcParser(resolved, info, bits.rest(), this.state, keep, this.consumers?.(info));
        return parser.run(() => slice_data(parser));
      },
    };
  }

  /** It holds the contents of its APSs, since later ones may take their ids. */
  private resolve(header: SliceHeader): ResolvedHeader {
    const { alf, lmcs, scalingLists } = this.adaptationSets;
    const { lmcsId = 0, scalingListId = 0 } = header.picture;
    return {
      alfChoices: header.alf && alfChoices(header.alf, alf),
      lmcs: header.usesLmcs ? lmcs[lmcsId] : undefined,
      scalingLists: header.usesScalingLists ? scalingLists[scalingListId] : undefined,
      // Spread last, all headers get one shape in V8, which keeps the code that reads them fast.
      ...header,
      ...this.order.of(header),
    };
  }
}

function store<T extends { id: number }>(sets: (T | undefined)[], set: T): void {
  sets[set.id] = set;
}

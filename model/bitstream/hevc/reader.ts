import { BitReader } from '../bit-reader.js';
import { payloadOf, type NalUnit } from '../nal-units.js';
import { toolsOn, Unreadable, type OpenSlice, type SliceInfo, type UnitReader } from '../slice.js';
import { NAL_TYPES } from './bits.js';
import { HevcParser, HevcState } from './parser.js';
import { pic_parameter_set_rbsp, type Pps } from './pps.js';
import { slice_segment_data } from './slice-data.js';
import { slice_segment_header, type SegmentHeader, type SliceHeader } from './slice-header.js';
import { seq_parameter_set_rbsp, type Sps } from './sps.js';
import type { HevcConsumer } from './units.js';

export interface HevcSliceInfo extends SliceInfo {
  readonly segment: SegmentHeader;
}

export type HevcConsumers = (info: HevcSliceInfo) => HevcConsumer | undefined;

export const isHevc = (info: SliceInfo): info is HevcSliceInfo => info.standard === 'hevc';

export const unitType = ({ bytes }: NalUnit): number => (bytes[0] >> 1) & 63;
export const isBaseLayer = ({ bytes }: NalUnit): boolean => (bytes[0] & 1) === 0 && bytes[1] >> 3 === 0;
const isSlice = (type: number): boolean => type <= 9 || (type >= 16 && type <= 21);

const SET_NAMES: Readonly<Record<number, string | undefined>> = {
  [NAL_TYPES.vps]: 'VPS',
  [NAL_TYPES.sps]: 'SPS',
  [NAL_TYPES.pps]: 'PPS',
};

export function infoOf(segment: SegmentHeader): HevcSliceInfo {
  const { sps, pps, tiles, type, sliceQp, initType, saoLuma, saoChroma } = segment.slice;
  const { format, range } = sps;
  const tools = toolsOn({
    tiles: tiles.count > 1,
    wavefronts: pps.wavefront,
    'dependent slices': segment.isDependent,
    'sign hiding': pps.signHiding,
    'scaling lists': sps.scalingLists,
    'weighted prediction': type !== 'I' && pps.weighted[type],
    'separate colour planes': sps.separatePlanes,
    'implicit RDPCM': range.implicitRdpcm,
    'transform skip context': range.transformSkipContext,
    'persistent Rice adaptation': range.persistentRice,
    'extended precision': range.extendedPrecision,
    'bypass alignment': range.alignsBypass,
  });
  const pictureCtus = format.columns * format.rows * (sps.separatePlanes ? 3 : 1);
  return {
    standard: 'hevc',
    startsPicture: segment.startsPicture,
    format,
    pictureCtus,
    type,
    sliceQp,
    initType,
    wavefront: pps.wavefront,
    saoLuma,
    saoChroma,
    alignsBypass: range.alignsBypass,
    tools,
    segment,
  };
}

export class HevcReader implements UnitReader {
  private readonly sets = { sps: [] as Sps[], pps: [] as Pps[] };
  private readonly state = new HevcState();
  private latest: SliceHeader | undefined;

  constructor(private readonly consumers?: HevcConsumers) {}

  kindOf(unit: NalUnit): string | undefined {
    const type = unitType(unit);
    return isSlice(type) ? 'slice' : SET_NAMES[type];
  }

  read(unit: NalUnit): OpenSlice | undefined {
    const kind = this.kindOf(unit);
    if (!kind || kind === 'VPS') return undefined;
    if (!isBaseLayer(unit)) throw new Unreadable('belong to further layers');
    const bits = new BitReader(payloadOf(unit));
    if (kind === 'slice') return this.slice_segment_layer_rbsp(bits, unitType(unit));
    if (kind === 'SPS') {
      const sps = seq_parameter_set_rbsp(bits);
      this.sets.sps[sps.id] = sps;
    } else {
      const pps = pic_parameter_set_rbsp(bits);
      this.sets.pps[pps.id] = pps;
    }
    return undefined;
  }

  private slice_segment_layer_rbsp(bits: BitReader, type: number): OpenSlice {
    const earlier = this.latest;
    this.latest = undefined;
    const segment = slice_segment_header(bits, type, this.sets, earlier);
    this.latest = segment.slice;
    const info = infoOf(segment);
    return {
      info,
      parse: (keep) => {
        const parser = new HevcParser(segment.slice, info, bits.rest(), this.state, keep, this.consumers?.(info));
        return parser.run(() => slice_segment_data(parser, segment));
      },
    };
  }
}

// What `cabac-slice` must give: the units of the bitstream reader, also for a slice that is damaged.
import { InputError } from '../../../support/errors.js';
import { HevcParser, HevcState } from '../../bitstream/hevc/parser.js';
import { isHevc } from '../../bitstream/hevc/reader.js';
import { slice_segment_data } from '../../bitstream/hevc/slice-data.js';
import { CHROMA_FORMATS, toolsOn, type Detail, type SliceDetails, type SliceInfo } from '../../bitstream/slice.js';
import { VvcParser, VvcState } from '../../bitstream/vvc/parser.js';
import type { VvcSliceInfo } from '../../bitstream/vvc/reader.js';
import { slice_data } from '../../bitstream/vvc/slice-data.js';
import { MAX_PICTURE_SIDE } from './settings.js';

export const SLICE_DETAILS: readonly Detail[] = ['units', 'residuals'];

/** A header, and the slice data without emulation prevention. */
export interface CodedSlice {
  readonly info: SliceInfo;
  readonly bytes: Uint8Array;
}

export interface ParsedSlice extends CodedSlice, Pick<SliceDetails, 'log' | 'units' | 'residuals' | 'substreams'> {
  /** What is wrong with the data. The units are then those up to there. */
  readonly damage?: string;
  /** With `damage`: the arithmetic decoder started illegally, so the units from there on are not defined. */
  readonly startedIllegally?: boolean;
}

/** Takes slices in order, as a dependent one goes on from the one before. */
export class SliceReader {
  private readonly hevc = new HevcState();
  private readonly vvc = new VvcState();

  read({ info, bytes }: CodedSlice): ParsedSlice {
    const parser = isHevc(info)
      ? new HevcParser(info.segment.slice, info, bytes, this.hevc, SLICE_DETAILS, undefined)
      : new VvcParser((info as VvcSliceInfo).header, info, bytes, this.vvc, SLICE_DETAILS, undefined);
    const parsed = { info, ...(parser.details as SliceDetails) };
    try {
      parser.run(() =>
        isHevc(info) ? slice_segment_data(parser as HevcParser, info.segment) : slice_data(parser as VvcParser),
      );
      return parsed;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return { ...parsed, damage: error.message, startedIllegally: parser.bins.decoder.startedIllegally };
    }
  }
}

/** The tools of a slice that the block lacks, by name. */
export function lackedTools(info: SliceInfo): string[] {
  const { chromaFormat, width, height } = info.format;
  const common = {
    [`${CHROMA_FORMATS[chromaFormat]} chroma`]: chromaFormat > 1,
    [`a side of over ${MAX_PICTURE_SIDE} samples`]: Math.max(width, height) > MAX_PICTURE_SIDE,
  };
  if (!isHevc(info))
    return toolsOn({ ...common, palettes: (info as VvcSliceInfo).header.picture.layout.sps.intra.palette });
  const { sps, pps, chromaQpOffsets } = info.segment.slice;
  return toolsOn({
    ...common,
    'transform skip above 4x4': pps.range.maxTransformSkipSize > 2,
    'chroma QP offsets of coding units': chromaQpOffsets,
    'implicit RDPCM': sps.range.implicitRdpcm,
    'explicit RDPCM': sps.range.explicitRdpcm,
    'transform skip context': sps.range.transformSkipContext,
    'persistent Rice adaptation': sps.range.persistentRice,
    'extended precision': sps.range.extendedPrecision,
    'bypass alignment': sps.range.alignsBypass,
  });
}

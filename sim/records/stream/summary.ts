import { createHash } from 'node:crypto';
import { SLOTS } from '../../../model/bitstream/bin-reader.js';
import { CHROMA_FORMATS, type SliceData, type SliceDetails, type SliceType } from '../../../model/bitstream/slice.js';
import type { Slice } from '../../../model/bitstream/stream.js';
import { TERMINATE } from '../../../model/cabac/context-tables.js';
import { ELEMENTS, type HEVC, type VVC } from '../../../model/cabac/elements.js';
import type { Standard } from '../../../model/settings.js';
import { total } from '../../../support/arrays.js';

export interface BinCounts {
  /** Terminate bins are among these, and in neither of the others. */
  readonly bins: number;
  readonly contextBins: number;
  readonly bypassBins: number;
}

export interface StreamSummary extends BinCounts {
  readonly standard: Standard;
  /** More than one, if it changes. */
  readonly formats: readonly {
    width: number;
    height: number;
    chromaFormat: string;
    bitDepth: number;
    chromaBitDepth: number;
    ctuSize: number;
  }[];
  readonly pictures: number;
  /** In HEVC, slice segments. */
  readonly slices: number;
  readonly sliceTypes: Readonly<Record<SliceType, number>>;
  /** Of the slices' NAL units. */
  readonly bytes: number;
  /** Residual blocks. */
  readonly blocks: number;
  readonly tools: readonly string[];
  /** The picture with the most bins. */
  readonly largestPicture: BinCounts & { readonly picture: number };
  /** Those with the most bins first. */
  readonly elements: readonly (BinCounts & { readonly name: string })[];
}

/** A tool is in use if a context or terminate bin of its element is 1. */
const TOOL_FLAGS: Readonly<Partial<Record<keyof typeof HEVC | keyof typeof VVC, string>>> = {
  sao_type_idx: 'SAO',
  pcm_flag: 'PCM',
  cu_transquant_bypass_flag: 'lossless units',
  transform_skip_flag: 'transform skip',
  cu_qp_delta_abs: 'QP deltas',
  cu_chroma_qp_offset_flag: 'chroma QP offsets',
  explicit_rdpcm_flag: 'explicit RDPCM',
  log2_res_scale_abs_plus1: 'cross-component prediction',
  alf_ctb_flag: 'ALF',
  alf_ctb_cc_cb_idc: 'CC-ALF',
  alf_ctb_cc_cr_idc: 'CC-ALF',
  cclm_mode_flag: 'CCLM',
  intra_mip_flag: 'MIP',
  intra_luma_ref_idx: 'MRL',
  intra_subpartitions_mode_flag: 'ISP',
  intra_bdpcm_luma_flag: 'BDPCM',
  intra_bdpcm_chroma_flag: 'BDPCM',
  pred_mode_ibc_flag: 'IBC',
  pred_mode_plt_flag: 'palette',
  cu_act_enabled_flag: 'ACT',
  inter_affine_flag: 'affine',
  merge_subblock_flag: 'sub-block merge',
  mmvd_merge_flag: 'MMVD',
  sym_mvd_flag: 'SMVD',
  amvr_flag: 'AMVR',
  bcw_idx: 'BCW',
  merge_gpm_idx0: 'GPM',
  ciip_flag: 'CIIP',
  cu_sbt_flag: 'SBT',
  lfnst_idx: 'LFNST',
  mts_idx: 'MTS',
  tu_joint_cbcr_residual_flag: 'joint CbCr',
};

function countsOf(tally: Float64Array): BinCounts {
  let bins = 0;
  let contextBins = 0;
  let bypassBins = 0;
  for (let at = 0; at < tally.length; at += SLOTS.count) {
    contextBins += tally[at + SLOTS.context] + tally[at + SLOTS.context + 1];
    bypassBins += tally[at + SLOTS.bypass];
    bins += tally[at + SLOTS.terminate] + tally[at + SLOTS.terminate + 1];
  }
  return { bins: bins + contextBins + bypassBins, contextBins, bypassBins };
}

/** Adds up a stream's slices, in constant memory. */
export class Summary {
  private standard: Standard = 'hevc';
  private tally: Float64Array | undefined;
  private readonly formats = new Map<string, StreamSummary['formats'][number]>();
  private readonly tools = new Set<string>();
  private readonly sliceTypes = { I: 0, P: 0, B: 0 };
  private bytes = 0;
  private blocks = 0;
  private latest = { picture: -1, bins: 0, contextBins: 0, bypassBins: 0 };
  private largest = this.latest;

  add({ picture, info }: Slice, { tally, blocks }: SliceData, bytes: number): void {
    const { width, height, chromaFormat, bitDepth, chromaBitDepth, log2CtuSize } = info.format;
    const format = {
      width,
      height,
      chromaFormat: CHROMA_FORMATS[chromaFormat],
      bitDepth,
      chromaBitDepth,
      ctuSize: 1 << log2CtuSize,
    };
    this.formats.set(Object.values(format).join(), format);
    for (const tool of info.tools) this.tools.add(tool);
    this.standard = info.standard;
    this.sliceTypes[info.type]++;
    this.bytes += bytes;
    this.blocks += blocks;
    const sums = (this.tally ??= new Float64Array(tally.length));
    for (let at = 0; at < tally.length; at++) sums[at] += tally[at];
    if (picture !== this.latest.picture) this.latest = { picture, bins: 0, contextBins: 0, bypassBins: 0 };
    for (const [name, count] of Object.entries(countsOf(tally))) this.latest[name as keyof BinCounts] += count;
    if (this.latest.bins > this.largest.bins) this.largest = this.latest;
  }

  result(): StreamSummary {
    const { standard, tally = new Float64Array(), sliceTypes, bytes, blocks } = this;
    const parts = Object.values(ELEMENTS[standard]).map(({ name, id }) => ({
      name,
      own: tally.subarray(SLOTS.count * id, SLOTS.count * (id + 1)),
    }));
    const flagged = parts.flatMap(
      ({ name, own }) =>
        (own[SLOTS.context + 1] + own[SLOTS.terminate + 1] > 0 && TOOL_FLAGS[name as keyof typeof TOOL_FLAGS]) || [],
    );
    return {
      standard,
      formats: [...this.formats.values()],
      pictures: this.latest.picture + 1,
      slices: total(Object.values(sliceTypes)),
      sliceTypes,
      bytes,
      ...countsOf(tally),
      blocks,
      tools: [...new Set([...this.tools, ...flagged])],
      largestPicture: this.largest,
      elements: parts
        .map(({ name, own }) => ({ name, ...countsOf(own) }))
        .filter(({ bins }) => bins > 0)
        .sort((a, b) => b.bins - a.bins),
    };
  }
}

export interface StreamChecksums {
  readonly sliceBins: readonly number[];
  readonly traceMd5: string;
  readonly levelsMd5: string;
}

/** Sums to compare with another decoder's. It needs the slices' residuals. */
export class Checksums {
  private readonly sliceBins: number[] = [];
  private readonly trace = createHash('md5');
  private readonly levels = createHash('md5');

  add({ log, residuals }: SliceDetails): void {
    const words = new Uint16Array(log.length);
    for (let at = 0; at < log.length; at++) words[at] = 2 * (log.ops[at] - TERMINATE) + log.bins[at];
    this.trace.update(words);
    for (const { levels } of residuals) this.levels.update(Int32Array.from(levels));
    this.sliceBins.push(log.length);
  }

  result(): StreamChecksums {
    return { sliceBins: this.sliceBins, traceMd5: this.trace.digest('hex'), levelsMd5: this.levels.digest('hex') };
  }
}

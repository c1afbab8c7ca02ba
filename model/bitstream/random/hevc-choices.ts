// What made-up HEVC slices may have: every tool of Main 10. Their headers are objects, and are never written.
import { times } from '../../../support/arrays.js';
import type { Random } from '../../../support/random.js';
import type { Pps } from '../hevc/pps.js';
import type { SliceHeader } from '../hevc/slice-header.js';
import type { Sps } from '../hevc/sps.js';
import { formatOf, initTypeOf, SLICE_TYPES } from '../slice.js';
import { TileGrid } from '../tiles.js';
import type { BinChoices } from './choosers.js';

export type PictureSets = Pick<SliceHeader, 'sps' | 'pps' | 'tiles'>;

/** The most luma samples that a side may have. */
export type Sides = Readonly<Record<'width' | 'height', number>>;

function randomSps(random: Random, largest: Sides): Sps {
  const log2CtuSize = random.int(4, 6);
  const minCodingSize = random.chance(0.6) ? 3 : random.int(3, log2CtuSize);
  const minTransformSize = random.chance(0.7) ? 2 : random.int(2, minCodingSize - 1);
  const largestBlock = Math.min(5, log2CtuSize);
  const side = (most: number): number => random.edgy(1, Math.max(1, most >> minCodingSize)) << minCodingSize;
  const chromaType = Number(random.chance(0.85));
  const [bitDepth, chromaBitDepth] = times(2, () => random.pick([8, 8, 9, 10, 10, 12, 16]));
  const sides = { width: side(largest.width), height: side(largest.height) };
  const minSize = random.int(Math.min(5, minCodingSize), largestBlock);
  const depths = { lumaBits: random.int(1, bitDepth), chromaBits: random.int(1, chromaBitDepth) };
  const pcm = { ...depths, minSize, maxSize: random.int(minSize, largestBlock), skipsLoopFilter: false };
  return {
    ...{ id: 0, pocBits: 4, shortTermSets: [], longTermUsed: undefined },
    ...{ separatePlanes: false, scalingLists: false, temporalMvp: false, screenContent: false, sao: true },
    ...{ chromaType, minCodingSize, minTransformSize },
    format: formatOf({ ...sides, chromaFormat: chromaType, bitDepth, chromaBitDepth, log2CtuSize }, 1 << minCodingSize),
    maxTransformSize: random.chance(0.6) ? largestBlock : random.int(minTransformSize, largestBlock),
    maxTransformDepthInter: random.int(0, log2CtuSize - minTransformSize),
    maxTransformDepthIntra: random.int(0, log2CtuSize - minTransformSize),
    amp: random.chance(0.7),
    pcm: random.chance(0.4) ? pcm : undefined,
    range: {
      ...{ transformSkipContext: false, implicitRdpcm: false, explicitRdpcm: false },
      ...{ extendedPrecision: false, persistentRice: false, alignsBypass: false },
    },
  };
}

function randomPps(random: Random, { format, minCodingSize }: Sps): Pps {
  return {
    ...{ id: 0, spsId: 0, initQp: 26, extraHeaderBits: 0, defaultReferences: [1, 1], tiles: undefined },
    ...{ dependentSegments: true, hasCabacInit: true, hasOutputFlag: false, hasSliceChromaQpOffsets: false },
    ...{ filtersAcrossSlices: false, modifiesLists: false, hasHeaderExtension: false, screenContent: false },
    weighted: { P: false, B: false },
    deblocking: { overridable: false, disabled: false },
    range: { maxTransformSkipSize: 2, crossComponent: false, chromaQpOffsets: undefined, saoShifts: [0, 0] },
    signHiding: random.chance(0.5),
    transformSkip: random.chance(0.5),
    qpDeltaDepth: random.chance(0.6) ? random.int(0, format.log2CtuSize - minCodingSize) : undefined,
    lossless: random.chance(0.3),
    wavefront: random.chance(0.4),
  };
}

/** Up to two edges inside. They lie close together, so that a few CTUs cross them even in a large picture. */
function randomEdges(random: Random, ctus: number): number[] {
  const first = random.edgy(1, ctus);
  const inner = [first, first + random.int(1, 3)].slice(0, random.pick([0, 1, 2, 2]));
  return [0, ...inner.filter((edge) => edge < ctus), ctus];
}

export function randomSets(random: Random, largest: Sides): PictureSets {
  const sps = randomSps(random, largest);
  const { columns, rows } = sps.format;
  const tiles = random.chance(0.6)
    ? new TileGrid(randomEdges(random, columns), randomEdges(random, rows))
    : new TileGrid([0, columns], [0, rows]);
  return { sps, pps: randomPps(random, sps), tiles };
}

export function randomHeader(random: Random, sets: PictureSets, address: number): SliceHeader {
  const { format, chromaType } = sets.sps;
  const type = random.pick([...SLICE_TYPES, 'B'] as const);
  const cabacInit = type !== 'I' && random.chance(0.5);
  return {
    ...{ ...sets, address, type, cabacInit, chromaQpOffsets: false, filtersAcrossSlices: false },
    initType: initTypeOf(type, cabacInit),
    sliceQp: random.edgy(6 * (8 - format.bitDepth), 51),
    saoLuma: random.chance(0.6),
    saoChroma: chromaType > 0 && random.chance(0.6),
    references: times({ I: 0, P: 1, B: 2 }[type], () => random.pick([1, 2, 3, 4, random.int(1, 15), 15])),
    mvdL1Zero: type === 'B' && random.chance(0.4),
    mergeCandidates: type === 'I' ? 0 : random.pick([1, 2, 3, 4, 5, 5]),
  };
}

export function binChoices(random: Random): BinChoices {
  const coded = random.pick([0.1, 0.3, 0.6]);
  const long = (): number => random.pick([0.5, 0.5, 0.8, 0.95]);
  return {
    split_cu_flag: random.pick([0.3, 0.6, 0.85]),
    cu_skip_flag: random.pick([0.1, 0.4, 0.8]),
    pred_mode_flag: random.pick([0.15, 0.5]),
    part_mode: random.pick([0.3, 0.5]),
    pcm_flag: 0.12,
    merge_flag: 0.35,
    rqt_root_cbf: 0.7,
    split_transform_flag: random.pick([0.2, 0.5, 0.8]),
    cbf_luma: coded,
    cbf_cb: random.pick([coded, 0.8]),
    cbf_cr: coded,
    last_sig_coeff_x_prefix: random.pick([0.3, 0.5, 0.8]),
    last_sig_coeff_y_prefix: random.pick([0.3, 0.5, 0.8]),
    coded_sub_block_flag: 0.3,
    sig_coeff_flag: random.pick([0.1, 0.4]),
    coeff_abs_level_remaining: random.pick([0.3, 0.5, 0.6]),
    sao_merge_left_flag: 0.3,
    sao_offset_abs: long(),
    ref_idx_lx: long(),
    merge_idx: long(),
    abs_mvd_minus2: random.pick([0.5, 0.7, 0.8]),
    cu_qp_delta_abs: random.pick([0.5, 0.7, 0.75]),
  };
}

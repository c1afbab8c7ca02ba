import type { SliceSettings } from '../../../../model/cabac/slice/settings.js';
import { between, enumeration, field, flag, lanes, upTo, type Fields, type SignalsOf } from '../../../hdl/index.js';
import { Component } from '../../../sao/codes.js';
import { mvdRange, qpDeltaFields } from '../differences.js';
import type { Parser, SliceSyntax } from '../parser.js';
import { BIT_DEPTH, commonHeaderFields, ctuFields, flagFields, InterPredIdc, placeRanges } from '../streams.js';
import type { CommonHeaderFields, Scalar } from '../streams.js';

export const LOG2_CU_SIZE = between(3, 6);
export const LOG2_BLOCK_SIZE = between(2, 5);
export const INTRA_MODE = upTo(34);
/** Of an intra unit with NxN. */
export const QUARTERS = 4;

export const PartMode = enumeration('part', {
  '2Nx2N': 'One block',
  '2NxN': 'Two, one above the other',
  Nx2N: 'Two, side by side',
  NxN: 'Four',
  '2NxnU': 'A quarter of the height, and the rest below',
  '2NxnD': 'Three quarters, and the rest below',
  nLx2N: 'A quarter of the width, and the rest to the right',
  nRx2N: 'Three quarters, and the rest to the right',
});

const OWN_HEADER_FIELDS = {
  bit_depth_luma: field(BIT_DEPTH, 'BitDepthY'),
  bit_depth_chroma: field(BIT_DEPTH, 'BitDepthC'),
  log2_min_cb_size: field(LOG2_CU_SIZE, 'MinCbLog2SizeY'),
  log2_min_tb_size: field(LOG2_BLOCK_SIZE, 'MinTbLog2SizeY'),
  log2_max_tb_size: field(LOG2_BLOCK_SIZE, 'MaxTbLog2SizeY'),
  max_transform_hierarchy_depth_inter: field(upTo(4), 'As in the SPS'),
  max_transform_hierarchy_depth_intra: field(upTo(4), 'As in the SPS'),
  pcm_bit_depth_luma: field(between(1, 16), 'PcmBitDepthY'),
  pcm_bit_depth_chroma: field(between(1, 16), 'PcmBitDepthC'),
  log2_min_pcm_size: field(between(3, 5), 'Log2MinIpcmCbSizeY'),
  log2_max_pcm_size: field(between(3, 5), 'Log2MaxIpcmCbSizeY'),
  diff_cu_qp_delta_depth: field(upTo(3), 'As in the PPS'),
  max_num_merge_cand: field(between(1, 5), 'MaxNumMergeCand'),
  ...flagFields({
    amp_enabled_flag: 'As in the SPS',
    pcm_enabled_flag: 'As in the SPS',
    sign_data_hiding_enabled_flag: 'As in the PPS',
    transform_skip_enabled_flag: 'As in the PPS',
    cu_qp_delta_enabled_flag: 'As in the PPS',
    transquant_bypass_enabled_flag: 'As in the PPS',
    dependent_slice_segment_flag: 'The segment goes on from the one before',
  }),
};

type Addresses = Record<'segment_column' | 'segment_row' | 'first_column' | 'first_row', Scalar>;
type HeaderFields = CommonHeaderFields & typeof OWN_HEADER_FIELDS & Addresses;
export type HevcHeader = SignalsOf<HeaderFields>;
export type HevcParser = Parser<HevcHeader>;

export function headerFields(settings: SliceSettings): HeaderFields {
  const { column, row } = ctuFields(settings);
  return {
    ...commonHeaderFields(settings),
    ...OWN_HEADER_FIELDS,
    segment_column: field(column, 'slice_segment_address, as a column of CTUs'),
    segment_row: field(row, 'And as a row'),
    first_column: field(column, 'SliceAddrRs, which is that of the latest independent segment, as a column'),
    first_row: field(row, 'And as a row'),
  };
}

export const unitFlagFields = flagFields({
  cu_transquant_bypass_flag: 'The unit is lossless',
  cu_skip_flag: 'It is merged, and has no residual',
  pred_mode_flag: 'It is intra',
  pcm_flag: 'Its samples follow on pcm',
});

export const LUMA_INDEX = field(upTo(31), 'mpm_idx where that flag is set, and otherwise rem_intra_luma_pred_mode');
export const CHROMA_MODE = field(upTo(4), 'intra_chroma_pred_mode');

export const motionFields = {
  merge_flag: field(flag, 'Also set in a skipped unit'),
  merge_idx: field(upTo(4), 'If it is merged'),
  inter_pred_idc: field(InterPredIdc, 'If it is not'),
  ref_idx_l0: field(upTo(14), 'If it uses list 0'),
  ref_idx_l1: field(upTo(14), 'If it uses list 1'),
  mvp_l0_flag: field(flag, 'If it uses list 0'),
  mvp_l1_flag: field(flag, 'If it uses list 1'),
  rqt_root_cbf: field(flag, 'With last: transform items follow'),
};

export const partFields = { part_idx: field(upTo(3), 'partIdx'), last: field(flag, "The unit's last") };

export const transformUnitFields = {
  log2_size: field(LOG2_BLOCK_SIZE, 'log2TrafoSize'),
  ...flagFields({
    cbf_luma: 'A block of Y follows',
    cbf_cb: 'One of Cb does. Four units of 4x4 have their chroma in the last',
    cbf_cr: 'One of Cr does',
    last: "The coding unit's last",
  }),
  intra_luma_mode: field(INTRA_MODE, 'IntraPredModeY; 0 in an inter unit'),
  intra_chroma_mode: field(INTRA_MODE, 'IntraPredModeC; 0 in an inter unit'),
};

export const blockFields = {
  component: field(Component, 'cIdx'),
  log2_size: field(LOG2_BLOCK_SIZE, "log2 of the block's side, in its own samples"),
  transform_skip_flag: field(flag, 'The levels are a residual as it stands'),
};

export const pcmFields = { data: field(upTo(255), 'A byte of pcm_sample()'), last: field(flag, "The unit's last") };

export const outputs: SliceSyntax<HevcHeader>['outputs'] = (settings) => {
  const { x, y } = placeRanges(settings);
  const place: Fields = { x: field(x, 'Of its top left luma sample'), y: field(y, 'Of that sample') };
  const mvd = (list: number): Fields[string] => lanes(2, mvdRange({ settings }), `MvdL${list}: x and y`);
  return {
    unit: [
      'One for each coding unit',
      {
        ...place,
        log2_size: field(LOG2_CU_SIZE, 'log2CbSize'),
        ...unitFlagFields,
        part_mode: field(PartMode, 'PartMode'),
        prev_intra_luma_pred_flag: lanes(QUARTERS, flag, 'For each prediction block of an intra unit'),
        intra_luma_index: lanes(QUARTERS, LUMA_INDEX, LUMA_INDEX.doc),
        intra_chroma_pred_mode: CHROMA_MODE,
        last: field(flag, "The CTU's last"),
      },
    ],
    pcm: ['The samples of each PCM unit', pcmFields],
    prediction: [
      'One for each prediction unit of an inter unit',
      { ...partFields, ...motionFields, mvd_l0: mvd(0), mvd_l1: mvd(1) },
    ],
    transform: ['One for each transform unit', { ...place, ...transformUnitFields, ...qpDeltaFields }],
    block: ['One for each block that has levels', blockFields],
  };
};

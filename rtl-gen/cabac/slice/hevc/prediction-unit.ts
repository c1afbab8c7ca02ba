import { all, any, field, flag, type Signal } from '../../../hdl/index.js';
import { BYPASS } from '../../syntax/binarisations.js';
import { Item } from '../../syntax/items.js';
import { clear, leave, loop, set, structure, when, type Statement } from '../../syntax/statements.js';
import { mvdRange, type Differences } from '../differences.js';
import { InterPredIdc, SliceType } from '../streams.js';
import { motionFields, partFields, type HevcParser } from './streams.js';
import type { CodingUnit } from './unit.js';

/** The motion of a skipped unit, and that of any other inter unit. The last item of that has its rqt_root_cbf. */
export function predictionUnits(
  p: HevcParser,
  cu: CodingUnit,
  differences: Differences,
): Record<'skipped' | 'coded', Statement> & { rqt_root_cbf: Signal } {
  const { m, sequencer, codes, header, outputs } = p;
  m.comment('The prediction unit');
  const mvd = field(mvdRange(p), 'A motion vector difference');
  const results = { ...motionFields, mvd_l0_x: mvd, mvd_l0_y: mvd, mvd_l1_x: mvd, mvd_l1_y: mvd };
  const item = new Item(m, sequencer, 'prediction', outputs.prediction, { results, copies: partFields });
  const pu = item.values;
  const mvds = [
    [pu.mvd_l0_x, pu.mvd_l0_y],
    [pu.mvd_l1_x, pu.mvd_l1_y],
  ];
  item.show({ mvd_l0: mvds[0], mvd_l1: mvds[1] });
  const { partIdx, list } = sequencer.variables.of({
    partIdx: partFields.part_idx,
    list: field(flag, 'The reference list being read'),
  });
  const isLast = m.wire('is_last_part', any(cu.isWhole, partIdx.eq(cu.hasQuarters.mux(3, 1))));
  const mayUseBoth = m.wire('may_use_both_lists', cu.isWhole.or(cu.log2Size.ne(3)), 'The part is larger than 8x4');

  const merge_idx = structure(
    'merge_idx',
    codes.truncatedUnary(pu.merge_idx, m.wire('last_merge_candidate', header.max_num_merge_cand.sub(1)), [0, BYPASS]),
  );
  const mvd_coding = differences.mvd_coding((isVertical, value) =>
    when(
      list,
      when(isVertical, set(mvds[1][1], value), set(mvds[1][0], value)),
      when(isVertical, set(mvds[0][1], value), set(mvds[0][0], value)),
    ),
  );
  const inter_pred_idc = structure(
    'inter_pred_idc',
    when(mayUseBoth, [
      codes.read('inter_pred_idc', cu.depth, 'inter_pred_idc', 'inter_pred_idc: both lists'),
      when(codes.bin, [set(pu.inter_pred_idc, InterPredIdc.BI), leave('inter_pred_idc')]),
    ]),
    codes.read('inter_pred_idc_1', 4, 'inter_pred_idc', 'inter_pred_idc: list 1, and not list 0'),
    set(pu.inter_pred_idc, codes.bin.mux(InterPredIdc.L1, InterPredIdc.L0)),
  );
  const impliesMvd = m.wire('implies_mvd_l1', all(header.mvd_l1_zero_flag, pu.inter_pred_idc.eq(InterPredIdc.BI)));
  const motionOf = (own: 0 | 1): Statement => [
    codes.truncatedUnary(pu[`ref_idx_l${own}`], header[`num_ref_idx_l${own}_active_minus1`], [0, 1, BYPASS], {
      contexts: 'ref_idx_lx',
    }),
    when(own === 0 ? 1 : impliesMvd.not(), [set(list, own), mvd_coding]),
    codes.flag(pu[`mvp_l${own}_flag`], 0, { contexts: 'mvp_lx_flag' }),
  ];
  const prediction_unit = structure(
    'prediction_unit',
    codes.flag(pu.merge_flag),
    when(pu.merge_flag, merge_idx, [
      when(header.type.eq(SliceType.B), inter_pred_idc, set(pu.inter_pred_idc, InterPredIdc.L0)),
      when(m.wire('uses_l0', pu.inter_pred_idc.ne(InterPredIdc.L1)), motionOf(0)),
      when(m.wire('uses_l1', pu.inter_pred_idc.ne(InterPredIdc.L0)), motionOf(1)),
    ]),
  );
  const { rqt_root_cbf } = pu;
  return {
    rqt_root_cbf,
    skipped: [set(pu.merge_flag, 1), merge_idx, item.give({ part_idx: 0, last: 1 })],
    coded: [
      clear(partIdx),
      loop(
        'parts',
        prediction_unit,
        when(isLast, [
          when(
            m.wire('is_merged_whole', cu.isWhole.and(pu.merge_flag)),
            set(rqt_root_cbf, 1),
            codes.flag(rqt_root_cbf),
          ),
          item.give({ part_idx: partIdx, last: 1 }),
          leave('parts'),
        ]),
        item.give({ part_idx: partIdx, last: 0 }),
        set(partIdx, partIdx.add(1).low(partIdx.width)),
      ),
    ],
  };
}

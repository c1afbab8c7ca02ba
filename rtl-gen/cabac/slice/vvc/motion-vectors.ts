// The motion of a unit that is not merged: its references, differences and their precision.
import { all, any, constant, field, flag, upTo, type Signal } from '../../../hdl/index.js';
import { BYPASS } from '../../syntax/binarisations.js';
import { assign, clear, firstOf, leave, loop, set, structure, when } from '../../syntax/statements.js';
import type { Statement, Structure, Variable } from '../../syntax/statements.js';
import type { Differences } from '../differences.js';
import { InterPredIdc, SliceType } from '../streams.js';
import type { VvcParser } from './header.js';
import { CONTROL_POINTS, type vectorFields } from './streams.js';
import type { CodingUnit } from './unit.js';

export interface Vectors extends Readonly<Record<keyof typeof vectorFields, Variable>> {
  /** For each list: x and y of each control point. */
  readonly mvds: readonly (readonly Variable[])[];
}

export function motionVectors(
  p: VvcParser,
  cu: CodingUnit,
  own: Vectors,
  affineBeside: Signal,
  differences: Differences,
): Structure {
  const { m, sequencer, codes, header } = p;
  const { bin } = codes;
  const isAffine = cu.inter_affine_flag;
  m.comment('The difference being read');
  const { list, point, hasMoved } = sequencer.variables.of(
    {
      list: field(flag, 'The reference list being read'),
      point: field(upTo(CONTROL_POINTS - 1), 'The control point being read'),
      hasMoved: field(flag, 'A difference of this unit is not 0'),
    },
    'mvd_',
  );
  const isPoint = [1, 2].map((at) => m.wire(`is_point_${at}`, point.eq(at), `The control point is ${at}`));
  const mvd_coding = differences.mvd_coding((isVertical, value) => {
    const store = (of: number, at: number): Statement =>
      when(isVertical, set(own.mvds[of][2 * at + 1], value), set(own.mvds[of][2 * at], value));
    const inList = (of: number): Statement =>
      firstOf(
        isPoint.map((isIt, at) => [isIt, store(of, at + 1)]),
        store(of, 0),
      );
    return [set(hasMoved, 1), when(list, inList(1), inList(0))];
  });
  const isLastPoint = m.wire('is_last_point', point.eq(isAffine.add(own.cu_affine_type_flag)));
  const controlPoints = structure(
    'control_points',
    clear(point),
    loop('points', mvd_coding, when(isLastPoint, leave('points')), set(point, point.add(1).narrow(point.range))),
  );

  m.comment('What the motion may have');
  const usesBoth = m.wire('uses_both_lists', own.inter_pred_idc.eq(InterPredIdc.BI));
  const mayUseBoth = m.wire('may_use_both_lists', cu.log2Area.gt(5), 'The unit is larger than 8x4');
  const mayBeAffine = m.wire('may_be_affine', header.affine_enabled_flag.and(cu.log2Shorter.ge(4)));
  const mayMirror = m.wire(
    'may_mirror',
    all(header.smvd_enabled_flag, header.mvd_l1_zero_flag.not(), usesBoth, isAffine.not()),
  );
  const impliesMvd = m.wire('implies_mvd_l1', own.sym_mvd_flag.or(usesBoth.and(header.mvd_l1_zero_flag)));
  const weighted = ([0, 1] as const).map((of) =>
    m.wire(`weights_from_ref_l${of}`, header[`weighted_l${of}`].shr(own[`ref_idx_l${of}`])).bit(0),
  );
  const isWeighted = m.wire('is_weighted', any(...weighted));
  const hasBcw = m.wire('has_bcw_idx', all(header.bcw_enabled_flag, usesBoth, cu.log2Area.ge(8), isWeighted.not()));
  const byArea = m.wire(
    'inter_pred_increment',
    constant(7)
      .sub(m.wire('log2_twice_area', cu.log2Area.add(1)).shr(1))
      .narrow(upTo(4)),
  );

  const inter_pred_idc = structure(
    'inter_pred_idc',
    when(mayUseBoth, [
      codes.read('inter_pred_idc', byArea, 'inter_pred_idc', 'inter_pred_idc: both lists'),
      when(bin, [set(own.inter_pred_idc, InterPredIdc.BI), leave('inter_pred_idc')]),
    ]),
    codes.read('inter_pred_idc_1', 5, 'inter_pred_idc', 'inter_pred_idc: list 1, and not list 0'),
    set(own.inter_pred_idc, bin.mux(InterPredIdc.L1, InterPredIdc.L0)),
  );
  const motionOf = (of: 0 | 1): Statement => [
    when(
      own.sym_mvd_flag.not(),
      codes.truncatedUnary(own[`ref_idx_l${of}`], header[`num_ref_idx_l${of}_active_minus1`], [0, 1, BYPASS], {
        contexts: 'ref_idx_lx',
      }),
    ),
    when(of === 0 ? 1 : impliesMvd.not(), [set(list, of), controlPoints]),
    codes.flag(own[`mvp_l${of}_flag`], 0, { contexts: 'mvp_lx_flag' }),
  ];
  const precision = (name: string, increment: number): Statement =>
    codes.flag(own.amvr_precision_idx, increment, {
      name: `${name}_amvr_precision_idx`,
      contexts: 'amvr_precision_idx',
    });
  const amvr = when(
    isAffine,
    when(header.affine_amvr_enabled_flag, [
      codes.flag(own.amvr_flag, 1, { name: 'affine_amvr_flag', contexts: 'amvr_flag' }),
      when(bin, precision('affine', 2)),
    ]),
    when(header.amvr_enabled_flag, [
      codes.flag(own.amvr_flag),
      when(bin, codes.truncatedUnary(own.amvr_precision_idx, 2, [0, 1])),
    ]),
  );

  const blockCopy = [
    assign([list, 0], [own.amvr_flag, 1]),
    controlPoints,
    when(
      m.wire('has_ibc_mvp_flag', header.max_num_ibc_merge_cand.gt(1)),
      codes.flag(own.mvp_l0_flag, 0, { name: 'ibc_mvp_l0_flag', contexts: 'mvp_lx_flag' }),
    ),
    when(hasMoved, when(header.amvr_enabled_flag, precision('ibc', 1))),
  ];
  const inter = [
    when(m.wire('is_b_slice', header.type.eq(SliceType.B)), inter_pred_idc),
    when(mayBeAffine, [
      codes.flag(isAffine, affineBeside),
      when(bin.and(header.six_param_affine_enabled_flag), codes.flag(own.cu_affine_type_flag)),
    ]),
    when(mayMirror, [
      codes.flag(own.sym_mvd_flag),
      when(bin, assign([own.ref_idx_l0, header.ref_idx_sym_l0], [own.ref_idx_l1, header.ref_idx_sym_l1])),
    ]),
    when(m.wire('uses_l0', own.inter_pred_idc.ne(InterPredIdc.L1)), motionOf(0)),
    when(m.wire('uses_l1', own.inter_pred_idc.ne(InterPredIdc.L0)), motionOf(1)),
    when(hasMoved, amvr),
    when(
      hasBcw,
      codes.truncatedUnary(
        own.bcw_idx,
        m.wire('last_bcw_idx', header.no_backward_pred_flag.mux(4, 2), 'The largest bcw_idx'),
        [0, BYPASS],
      ),
    ),
  ];
  return structure('motion_vectors', clear(hasMoved), when(cu.isIbc, blockCopy, inter));
}

import { all, any, constant, field, flag, uint, type Signal } from '../../../hdl/index.js';
import { Component } from '../../../sao/codes.js';
import { openingQuestion } from '../../residual/plan.js';
import { Item } from '../../syntax/items.js';
import { assign, clear, leave, pause, set, structure, when } from '../../syntax/statements.js';
import type { Statement, Structure, Variable } from '../../syntax/statements.js';
import { Cells } from '../cells.js';
import type { CtuWalk } from '../ctu-walk.js';
import { qpDeltaFields, type Differences } from '../differences.js';
import { inSubmodule } from '../parser.js';
import { LOG2_PIPELINE_SIZE } from './allowed-splits.js';
import type { VvcParser } from './header.js';
import { blockFields, codedFlagFields, qpOffsetFields, transformUnitFields, TreeType } from './streams.js';
import type { Shapes } from './transform-shapes.js';
import type { CodingUnit } from './unit.js';

/** What the transform units of one coding unit share. */
export interface Tree extends Record<'hasLuma' | 'hasChroma', Signal> {
  readonly shapes: Shapes;
  readonly differences: Differences;
  readonly isLast: Variable;
  /** With sub-partitions: tu_y_coded_flag of the unit before, and of any before. */
  readonly previousHadLuma: Variable;
  readonly anyHadLuma: Variable;
  /** A block so far has transform_skip_flag set: one of luma, and any. */
  readonly skipsLuma: Variable;
  readonly skipsAny: Variable;
}

type CodedFlags = Record<keyof typeof codedFlagFields, Variable>;

function residualCodings(
  { m, sequencer, codes, header, outputs }: VvcParser,
  cu: CodingUnit,
  tree: Tree,
  coded: CodedFlags,
): Statement {
  const item = new Item(m, sequencer, 'block', outputs.block, { copies: blockFields });
  item.show();
  const skips = sequencer.variables.one('transform_skip_flag', field(flag, 'Of the block in hand'));
  const common = {
    transformSkip: m.wire(
      'has_skip_syntax',
      skips.and(header.ts_residual_coding_disabled_flag.not()),
      'The block has residual_ts_coding()',
    ),
    dependentQuantization: header.dep_quant_used_flag,
    signHiding: header.sign_data_hiding_used_flag,
    sbtZeroOut: m.wire('sbt_zeroes_out', header.mts_enabled_flag.and(cu.cu_sbt_flag)),
  };
  const [luma, chroma] = (['luma', 'chroma'] as const).map((name, at) => {
    const { log2Width, log2Height, maySkip } = tree.shapes[name];
    const bdpcm = cu[`intra_bdpcm_${name}_flag`];
    const calls = { ...common, chroma: constant(at), log2Width, log2Height, bdpcm };
    const context = m.wire(`${name}_opening_context`, openingQuestion('vvc', calls).context);
    return {
      calls,
      question: { ...openingQuestion('vvc', calls), context },
      hasFlag: m.wire(`${name}_has_skip_flag`, maySkip.and(bdpcm.not())),
    };
  });
  const block = (key: 'Y' | 'CB' | 'CR'): Statement => {
    const { calls, question, hasFlag } = key === 'Y' ? luma : chroma;
    const name = key.toLowerCase();
    return [
      when(
        hasFlag,
        codes.flag(skips, calls.chroma, { name: `transform_skip_flag_${name}`, contexts: 'transform_skip_flag' }),
        set(skips, calls.bdpcm),
      ),
      item.give({
        component: Component[key],
        log2_width: calls.log2Width,
        log2_height: calls.log2Height,
        transform_skip_flag: skips,
      }),
      { kind: 'state', name: `residual_coding_${name}`, doc: `The levels of ${key}`, question, calls },
      assign(
        [tree.skipsAny, tree.skipsAny.or(skips)],
        ...(key === 'Y' ? [[tree.skipsLuma, tree.skipsLuma.or(skips)] as const] : []),
      ),
    ];
  };
  const hasCr = m.wire(
    'has_cr_block',
    coded.tu_cr_coded_flag.and(coded.tu_cb_coded_flag.and(coded.tu_joint_cbcr_residual_flag).not()),
  );
  return [when(coded.tu_y_coded_flag, block('Y')), when(coded.tu_cb_coded_flag, block('CB')), when(hasCr, block('CR'))];
}

export function transform_unit(p: VvcParser, walk: CtuWalk, cu: CodingUnit, tree: Tree): Structure {
  const { m, sequencer, codes, header, outputs } = p;
  const { shapes, isLast, previousHadLuma, anyHadLuma } = tree;
  const isp = cu.intra_subpartitions_mode_flag;
  m.comment('The transform unit');
  const coded = sequencer.variables.of(codedFlagFields);
  const {
    tu_y_coded_flag: y,
    tu_cb_coded_flag: cb,
    tu_cr_coded_flag: cr,
    tu_joint_cbcr_residual_flag: isJoint,
  } = coded;
  const place = { x: field(uint(7), 'x0, modulo 128'), y: field(uint(7), 'y0, modulo 128') };
  const item = new Item(m, sequencer, 'transform', outputs.transform, {
    results: { ...qpDeltaFields, ...qpOffsetFields },
    copies: { ...place, ...transformUnitFields },
    shows: [walk.column, walk.row],
  });
  const own = item.values;
  const samples = new Cells(p, walk, 0);
  item.show({ x: samples.inPicture('x', own.x), y: samples.inPicture('y', own.y) });

  m.comment('Which of its flags are coded');
  const hasChromaFlags = m.wire('has_chroma_flags', tree.hasChroma.and(isp.not().or(isLast)));
  const hasChromaBlock = m.wire('has_chroma_block', cb.or(cr));
  const isOverMax = m.wire('is_over_max_tb', cu.log2Longer.gt(header.log2_max_tb_size));
  const hasLumaFlag = m.wire(
    'has_luma_flag',
    isp.mux(isLast.not().or(anyHadLuma), any(cu.isIntra, hasChromaBlock, isOverMax)),
  );
  const lumaIncrement = m.wire('luma_flag_increment', isp.mux(previousHadLuma.add(2), cu.intra_bdpcm_luma_flag));
  const isLarge = m.wire('is_large', cu.log2Longer.gt(LOG2_PIPELINE_SIZE));
  const lacksQpDelta = m.wire(
    'lacks_qp_delta',
    all(header.cu_qp_delta_enabled_flag, tree.hasLuma, cu.isQpDeltaCoded.not()),
  );
  const lacksOffset = m.wire(
    'lacks_chroma_qp_offset',
    all(header.cu_chroma_qp_offset_enabled_flag, cu.treeType.ne(TreeType.LUMA), cu.isChromaQpOffsetCoded.not()),
  );
  const hasJointFlag = m.wire(
    'has_joint_flag',
    header.joint_cbcr_enabled_flag.and(cu.isIntra.mux(hasChromaBlock, cb.and(cr))),
  );

  const cu_chroma_qp_offset = [
    codes.flag(own.cu_chroma_qp_offset_flag),
    assign([own.has_cu_chroma_qp_offset, 1], [cu.isChromaQpOffsetCoded, 1]),
    when(codes.bin, codes.truncatedUnary(own.cu_chroma_qp_offset_idx, header.chroma_qp_offset_list_len_minus1, [0])),
  ];
  const impliesLuma = (value: number): Statement => [set(y, value), leave('coded_flags')];
  const codedFlags = structure(
    'coded_flags',
    when(
      hasChromaFlags,
      [
        codes.flag(cb, cu.intra_bdpcm_chroma_flag),
        codes.flag(cr, cu.intra_bdpcm_chroma_flag.mux(2, cb)),
        when(tree.hasLuma.not(), impliesLuma(0)),
        when(hasLumaFlag.not(), impliesLuma(1)),
      ],
      // The pause is rare. It gives the unit's shape its step, and keeps a step from running through two units.
      [
        clear(cb, cr),
        when(hasLumaFlag.not(), [pause('implied_luma', 'the transform unit has no coded flag'), impliesLuma(1)]),
      ],
    ),
    codes.flag(y, lumaIncrement),
  );
  return structure(
    'transform_unit',
    clear(isJoint),
    codedFlags,
    when(
      lacksQpDelta,
      when(m.wire('needs_qp_delta', any(isLarge, y, hasChromaBlock)), [
        tree.differences.cu_qp_delta(own),
        set(cu.isQpDeltaCoded, 1),
      ]),
    ),
    when(lacksOffset, when(m.wire('needs_chroma_qp_offset', isLarge.or(hasChromaBlock)), cu_chroma_qp_offset)),
    when(hasJointFlag, codes.flag(isJoint, cb.mux(cr.mux(2, 1), 0))),
    item.give({
      ...shapes.place,
      log2_width: shapes.luma.log2Width,
      log2_height: shapes.luma.log2Height,
      ...coded,
      last: isLast,
    }),
    inSubmodule(p, 'blocks', "a transform unit's blocks", () => residualCodings(p, cu, tree, coded)),
    assign([previousHadLuma, y], [anyHadLuma, anyHadLuma.or(y)]),
  );
}

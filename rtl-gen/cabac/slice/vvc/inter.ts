// The part of coding_unit() for inter prediction and intra block copy, and the `prediction` item that carries it.
import { times } from '../../../../support/arrays.js';
import { all, field, priority, type Field } from '../../../hdl/index.js';
import { Item } from '../../syntax/items.js';
import { set, structure, when, type Statement, type Structure, type Variable } from '../../syntax/statements.js';
import { mvdRange, type Differences } from '../differences.js';
import { inSubmodule } from '../parser.js';
import type { VvcParser } from './header.js';
import { merge_data } from './merge-data.js';
import { motionVectors } from './motion-vectors.js';
import type { Neighbour } from './neighbours.js';
import { CONTROL_POINTS, mergeFields, vectorFields } from './streams.js';
import type { CodingUnit } from './unit.js';

function subBlockTransform({ m, codes, header }: VvcParser, cu: CodingUnit, isCiip: Variable): Structure {
  const { log2Width, log2Height, log2Longer } = cu;
  const fits = all(log2Longer.le(header.log2_max_tb_size), log2Longer.ge(3));
  const mayUseSbt = m.wire('may_use_sbt', all(header.sbt_enabled_flag, cu.isIbc.not(), fits));
  const hasChoice = m.wire(
    'has_sbt_direction',
    cu.log2Shorter.ge(cu.cu_sbt_quad_flag.mux(4, 3)),
    'Either side could be cut',
  );
  const byShape = m.wire(
    'sbt_direction_increment',
    priority(
      [
        [log2Width.eq(log2Height), 0],
        [log2Width.lt(log2Height), 1],
      ],
      2,
    ),
  );
  return structure(
    'sbt',
    when(
      mayUseSbt,
      when(isCiip.not(), [
        codes.flag(cu.cu_sbt_flag, cu.log2Area.le(8)),
        when(codes.bin, [
          when(m.wire('has_sbt_quad_flag', log2Longer.ge(4)), codes.flag(cu.cu_sbt_quad_flag)),
          when(
            hasChoice,
            codes.flag(cu.cu_sbt_horizontal_flag, byShape),
            set(cu.cu_sbt_horizontal_flag, log2Height.gt(log2Width)),
          ),
          codes.flag(cu.cu_sbt_pos_flag),
        ]),
      ]),
    ),
  );
}

/** `end` leaves a unit that has no transform tree. */
export function interSyntax(
  p: VvcParser,
  cu: CodingUnit,
  { left, above }: Record<'left' | 'above', Neighbour>,
  differences: Differences,
  end: Statement,
): Statement {
  const { m, sequencer, codes, outputs } = p;
  m.comment("The unit's motion");
  const names = times(2, (list) => times(2 * CONTROL_POINTS, (at) => `mvd_l${list}_${at >> 1}_${'xy'[at & 1]}`));
  const mvdFields: Record<string, Field> = Object.fromEntries(
    names.flat().map((name) => [name, field(mvdRange(p), 'A motion vector difference')]),
  );
  const results = { ...mergeFields, ...vectorFields };
  const item = new Item(m, sequencer, 'prediction', outputs.prediction, { results: { ...mvdFields, ...results } });
  const own = item.values as Record<keyof typeof results, Variable>;
  const mvds = names.map((ofList) => ofList.map((name) => (own as Record<string, Variable>)[name]));
  item.show({ ...cu.elements, mvd_l0: mvds[0], mvd_l1: mvds[1] });
  const affineBeside = m.wire(
    'affine_neighbours',
    left.isAffine.add(above.isAffine),
    'The ctxInc of the two flags for affine motion',
  );

  return [
    when(cu.cu_skip_flag, set(own.general_merge_flag, 1), codes.flag(own.general_merge_flag)),
    when(
      own.general_merge_flag,
      [
        inSubmodule(p, 'merge_data', 'merge_data()', () => merge_data(p, cu, own, affineBeside)),
        set(own.cu_coded_flag, cu.cu_skip_flag.not()),
      ],
      [
        inSubmodule(p, 'motion_vectors', 'the motion of a unit that is not merged', () =>
          motionVectors(p, cu, { ...own, mvds }, affineBeside, differences),
        ),
        codes.flag(own.cu_coded_flag),
      ],
    ),
    when(own.cu_coded_flag, [subBlockTransform(p, cu, own.ciip_flag), item.give()], [item.give(), end]),
  ];
}

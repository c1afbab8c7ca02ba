// transform_tree(), which has no bins of its own, and the end of coding_unit().
import { all, field, flag, mapValues, type Signal } from '../../../hdl/index.js';
import { Item } from '../../syntax/items.js';
import {
  assign,
  clear,
  leave,
  loop,
  set,
  structure,
  when,
  type Statement,
  type Structure,
} from '../../syntax/statements.js';
import type { CtuWalk } from '../ctu-walk.js';
import { inSubmodule } from '../parser.js';
import type { VvcParser } from './header.js';
import { kernelFields, TreeType } from './streams.js';
import { NUMBER, shapesOf } from './transform-shapes.js';
import { transform_unit, type Tree } from './transform-unit.js';
import type { CodingUnit } from './unit.js';

const FINDINGS = {
  lfnstDcOnly: 'LfnstDcOnly',
  lfnstZeroOut: 'LfnstZeroOutSigCoeffFlag',
  mtsDcOnly: 'MtsDcOnly',
  mtsZeroOut: 'MtsZeroOutSigCoeffFlag',
};

function kernels(
  { m, sequencer, codes, residual, outputs }: VvcParser,
  cu: CodingUnit,
  tree: Tree,
  unitStarted: Signal,
): Statement {
  m.comment("What the unit's levels leave for LFNST and MTS");
  const found = mapValues(FINDINGS, (doc, key) => {
    const own = m.register(key, flag, { doc });
    own.load([unitStarted, 1], [residual.clears[key], 0]);
    return own;
  });
  const item = new Item(m, sequencer, 'kernels', outputs.kernels, { results: kernelFields });
  item.show();
  const fitsLfnst = m.wire(
    'levels_fit_lfnst',
    all(cu.intra_subpartitions_mode_flag.or(found.lfnstDcOnly.not()), found.lfnstZeroOut),
  );
  const hasLfnst = m.wire('has_lfnst_idx', all(tree.shapes.mayUseLfnst, tree.skipsAny.not(), fitsLfnst));
  const hasMts = m.wire(
    'has_mts_idx',
    all(tree.shapes.mayUseMts, tree.skipsLuma.not(), found.mtsDcOnly.not(), found.mtsZeroOut),
  );
  const { lfnst_idx, mts_idx } = item.values;
  const mts = when(hasMts, codes.truncatedUnary(mts_idx, 4, [0, 1, 2, 3]));
  return [
    structure(
      'kernels',
      when(hasLfnst, [
        codes.read('lfnst_idx', cu.treeType.ne(TreeType.SINGLE), 'lfnst_idx', 'lfnst_idx, its first bin'),
        when(codes.bin, [
          codes.read('lfnst_idx_1', 2, 'lfnst_idx', 'lfnst_idx, its second bin'),
          set(lfnst_idx, codes.bin.mux(2, 1)),
          leave('kernels'),
        ]),
      ]),
      mts,
    ),
    item.give(),
  ];
}

export function transform_tree(
  p: VvcParser,
  walk: CtuWalk,
  cu: CodingUnit,
  own: Pick<Tree, 'differences' | 'hasLuma' | 'hasChroma'> & { unitStarted: Signal },
): Structure {
  const { m, sequencer, header } = p;
  const number = sequencer.variables.one(
    'tu_number',
    field(NUMBER, 'Which transform unit of the coding unit is being read'),
  );
  const flags = sequencer.variables.flags({
    isLast: "The transform unit is its coding unit's last",
    previousHadLuma: 'tu_y_coded_flag of the transform unit before',
    anyHadLuma: 'That of any before it',
    skipsLuma: 'A luma block of the coding unit has transform_skip_flag set',
    skipsAny: 'Any of its blocks has',
  });
  const shapes = m.part(
    'transform_shapes',
    'Divides a coding unit into its transform units.',
    'Sub-partitions and SBT cut one side, and a unit beyond the largest transform is read in z-order. The sizes are registered with each step: the syntax that they go by lies at least two steps before their first use.',
  )(() => shapesOf(p, cu, number, own.hasLuma));
  const tree = { ...own, ...flags, shapes };
  const { numberMask } = shapes;
  const next = m.wire(
    'next_tu_number',
    number.or(numberMask.invert(number.width)).add(1).and(numberMask),
    'That of the next transform unit',
  );
  const hasSeveral = m.wire(
    'has_several_tus',
    cu.intra_subpartitions_mode_flag.or(cu.log2Longer.gt(header.log2_max_tb_size)),
    'The coding unit has several transform units',
  );

  return structure(
    'transform_tree',
    clear(number, flags.previousHadLuma, flags.anyHadLuma, flags.skipsLuma, flags.skipsAny),
    set(flags.isLast, hasSeveral.not()),
    loop(
      'transform_units',
      inSubmodule(p, 'transform_unit', 'transform_unit()', () => transform_unit(p, walk, cu, tree)),
      when(flags.isLast, leave('transform_units')),
      assign([number, next], [flags.isLast, next.eq(numberMask)]),
    ),
    kernels(p, cu, tree, own.unitStarted),
  );
}

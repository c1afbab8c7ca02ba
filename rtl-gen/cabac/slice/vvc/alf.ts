// The ALF syntax of coding_tree_unit(), and the `ctu` item that carries it.
import { concat, field, flag, uint, type Signal } from '../../../hdl/index.js';
import { BYPASS } from '../../syntax/binarisations.js';
import { Item } from '../../syntax/items.js';
import { clear, structure, waitFor, when, type Statement, type Structure } from '../../syntax/statements.js';
import type { CtuWalk } from '../ctu-walk.js';
import { ctuCounts } from '../streams.js';
import type { VvcParser } from './header.js';
import { alfFields } from './streams.js';

const FIXED_SET_BITS = 4;
const COMPONENTS = ['y', 'cb', 'cr'] as const;
const CHROMA = ['cb', 'cr'] as const;

/** For each flag of a CTU, how many of its two neighbours have that set. They are known from the CTU's second cycle on. */
function countNeighbours({ m, settings }: VvcParser, walk: CtuWalk, flags: readonly Signal[], keeps: Signal): Signal[] {
  m.comment('The flags of the CTU to the left, and of the row above');
  const word = m.wire(
    'alf_flags',
    concat(...flags.toReversed()),
    'From bit 0: Y, Cb, Cr, and the cross-component filters of Cb and Cr',
  );
  const row = m.memory('alf_row', ctuCounts(settings).columns, uint(flags.length), 'ram', { ignoresCollisions: true });
  row.write(keeps, walk.column, word);
  const left = m.delay('alf_left', word, { enable: keeps });
  const above = row.readRegistered('alf_above', walk.hasMoved.and(walk.hasAbove), walk.column);
  return flags.map((_, bit) =>
    m.wire(`alf_neighbours_${bit}`, walk.hasLeft.and(left.bit(bit)).add(walk.hasAbove.and(above.bit(bit)))),
  );
}

export function alfOfCtu(p: VvcParser, walk: CtuWalk): Structure {
  const { m, sequencer, codes, header, outputs } = p;
  const { variables } = sequencer;
  m.comment("The CTU's filters");
  const isOn = COMPONENTS.map((own) => variables.one(`alf_ctb_flag_${own}`, field(flag, `ALF is on for ${own}`)));
  const alternatives = CHROMA.map((own) =>
    variables.one(`alf_ctb_filter_alt_idx_${own}`, field(alfFields.alf_ctb_filter_alt_idx, `The filter for ${own}`)),
  );
  const cross = CHROMA.map((own) =>
    variables.one(`alf_ctb_cc_${own}_idc`, field(alfFields.alf_ctb_cc_idc, `The cross-component filter for ${own}`)),
  );
  const { alf_use_aps_flag, alf_luma_filter_idx } = variables.of({
    alf_use_aps_flag: field(flag, "Luma's filters are those of an APS"),
    alf_luma_filter_idx: field(uint(FIXED_SET_BITS), 'alf_luma_prev_filter_idx or alf_luma_fixed_filter_idx'),
  });
  const own = [...isOn, ...alternatives, ...cross, alf_use_aps_flag, alf_luma_filter_idx];
  const item = new Item(m, sequencer, 'ctu', outputs.ctu, { shows: [walk.column, walk.row, ...own] });
  item.show({
    ...{
      column: walk.column,
      row: walk.row,
      alf_ctb_flag: isOn,
      alf_ctb_filter_alt_idx: alternatives,
      alf_ctb_cc_idc: cross,
    },
    alf_luma_filter_set: concat(alf_use_aps_flag, [alf_luma_filter_idx, FIXED_SET_BITS]).narrow(
      alfFields.alf_luma_filter_set,
    ),
  });
  const counts = countNeighbours(p, walk, [...isOn, ...cross.map((idc) => idc.ne(0))], item.fire);

  const alf_ctb_flag = (component: number): Statement =>
    codes.flag(isOn[component], counts[component].add(3 * component), { contexts: 'alf_ctb_flag' });
  const lumaSet = [
    when(m.wire('has_alf_aps', header.num_alf_aps_ids_luma.ne(0)), codes.flag(alf_use_aps_flag)),
    when(
      alf_use_aps_flag,
      codes.truncatedBinary(alf_luma_filter_idx, header.num_alf_aps_ids_luma, 'alf_luma_prev_filter_idx'),
      codes.fixedLength(alf_luma_filter_idx, FIXED_SET_BITS, 'alf_luma_fixed_filter_idx'),
    ),
  ];
  const chromaFilter = (name: 'cb' | 'cr', at: number): Statement =>
    when(header[`alf_${name}_enabled_flag`], [
      alf_ctb_flag(1 + at),
      when(
        isOn[1 + at],
        codes.truncatedUnary(alternatives[at], header.alf_chroma_num_alt_filters_minus1, [at], {
          contexts: 'alf_ctb_filter_alt_idx',
        }),
      ),
    ]);
  const crossFilter = (name: 'cb' | 'cr', at: number): Statement =>
    codes.truncatedUnary(cross[at], header[`alf_cc_${name}_filters`], [counts[3 + at], BYPASS]);
  return structure(
    'alf',
    clear(...own),
    when(header.alf_enabled_flag, [
      waitFor(walk.hasMoved.not(), 'alf_above', 'the flags of the CTU above are fetched'),
      alf_ctb_flag(0),
      when(isOn[0], lumaSet),
      CHROMA.map(chromaFilter),
      CHROMA.map(crossFilter),
    ]),
    item.give(),
  );
}

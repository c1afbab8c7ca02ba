// IntraPredModeY and IntraPredModeC, which choose the scan of a small block. They are worked out beside the parse.
import { times } from '../../../../support/arrays.js';
import {
  all,
  any,
  at,
  flag,
  localparam,
  priority,
  uint,
  upTo,
  widthOf,
  type Module,
  type Signal,
} from '../../../hdl/index.js';
import { Scan } from '../../residual/streams.js';
import { Cells } from '../cells.js';
import type { CtuWalk } from '../ctu-walk.js';
import { INTRA_MODE, QUARTERS, type HevcParser } from './streams.js';

const PLANAR = localparam('MODE_PLANAR', 0);
const DC = localparam('MODE_DC', 1);
const HORIZONTAL = localparam('MODE_HORIZONTAL', 10);
const VERTICAL = localparam('MODE_VERTICAL', 26);
const UP_RIGHT = localparam('MODE_UP_RIGHT', 34);

export interface IntraUnit extends Record<'x' | 'y' | 'log2Size' | 'hasModes' | 'hasQuarters' | 'chromaIndex', Signal> {
  readonly isCandidate: readonly Signal[];
  readonly lumaIndex: readonly Signal[];
  /** The unit's item is on offer, and leaves. All of the above holds from then to the end of the unit. */
  readonly isOnOffer: Signal;
  readonly isTaken: Signal;
}

export type Modes = Record<'lumaMode' | 'chromaMode' | 'lumaScan' | 'chromaScan' | 'isReady', Signal>;

function candidatesOf(m: Module, left: Signal, above: Signal): Signal[] {
  const areEqual = m.wire('modes_are_equal', left.eq(above));
  const isAngular = m.wire('left_is_angular', left.gt(DC));
  const has = (mode: Signal): Signal => any(left.eq(mode), above.eq(mode));
  const beside = (name: string, step: number): Signal =>
    m.wire(name, m.wire(`${name}_angle`, left.add(step)).low(5).add(2));
  const third = priority(
    [
      [has(PLANAR).not(), PLANAR],
      [has(DC).not(), DC],
    ],
    VERTICAL,
  );
  return [
    areEqual.and(isAngular.not()).mux(PLANAR, left),
    areEqual.mux(isAngular.mux(beside('mode_before', 29), DC), above),
    areEqual.mux(isAngular.mux(beside('mode_after', 31), VERTICAL), third),
  ];
}

/** The remainder skips each candidate in ascending order. Counting those it reaches needs no sorting. */
function modeOf(m: Module, candidates: readonly Signal[], isCandidate: Signal, index: Signal): Signal {
  const reached = (skipped: number): Signal[] => {
    const mode = m.wire(`remainder_plus_${skipped}`, index.add(skipped));
    return candidates.map((own, place) => m.wire(`plus_${skipped}_reaches_${place}`, own.le(mode)));
  };
  const [lowest, middle, highest] = times(3, reached);
  const [a, b, c] = middle;
  const arms = [
    [
      isCandidate,
      priority(
        [
          [index.bit(1), candidates[2]],
          [index.bit(0), candidates[1]],
        ],
        candidates[0],
      ),
    ],
    [all(...highest), index.add(3)],
    [any(a.and(b), a.and(c), b.and(c)), index.add(2)],
    [any(...lowest), index.add(1)],
  ] as const;
  return m.wire('derived_mode', priority(arms, index), 'IntraPredModeY');
}

const scanOf = (mode: Signal): Signal =>
  priority(
    [
      [all(mode.ge(6), mode.le(14)), Scan.VERTICAL],
      [all(mode.ge(22), mode.le(30)), Scan.HORIZONTAL],
    ],
    Scan.DIAGONAL,
  );

/** Each prediction block takes two cycles: one for its candidates, and one for its mode. `quarter` picks the luma mode. */
export function deriveModes(p: HevcParser, walk: CtuWalk, unit: IntraUnit, quarter: Signal): Modes {
  const { m, header } = p;
  const cells = new Cells(p, walk, 2);
  m.comment('The prediction block in hand');
  const block = m.register('intra_block', upTo(QUARTERS - 1), { reset: 0 });
  const goesOn = m.forward('has_next_block', flag, 'Another prediction block follows');
  const seeks = m.wire(
    'seeks_candidates',
    unit.isTaken.and(unit.hasModes).or(m.delay('at_next_block', goesOn, { reset: 0 })),
  );
  const derives = m.delay('derives_mode', seeks, { reset: 0, doc: 'The candidates are known' });
  goesOn.drive(all(derives, unit.hasQuarters, block.ne(QUARTERS - 1)));
  block.load([derives, goesOn.mux(block.add(1).low(2), 0)]);
  const whole = cells.mask('intra_unit_mask', unit.log2Size);
  const mask = m.wire(
    'intra_block_mask',
    unit.hasQuarters.mux(whole.shr(1), whole),
    'The bits of a place that vary within it',
  );
  const half = m.wire('intra_half', whole.xor(mask), 'The bit that tells the quarters apart');
  const x = m.wire('intra_x', unit.x.shl(1).or(block.bit(0).mux(half, 0)));
  const y = m.wire('intra_y', unit.y.shl(1).or(block.bit(1).mux(half, 0)));

  m.comment('The latest mode in each row and each column. A unit without modes counts as DC');
  const cell = m.loop('mode_cell', cells.count);
  const covers = m.wire('covers_modes', derives.or(unit.isTaken.and(unit.hasModes.not())));
  const covering = m.forward('covering_mode', uint(widthOf(INTRA_MODE)), 'That of the block in hand');
  const keep = (side: string, place: Signal): Signal => {
    const enable = m.wire(`covers_${side}_mode`, covers.and(cell.or(mask).eq(place.or(mask))));
    return at(cell.each(m.delay(`${side}_modes`, covering, { enable })), place);
  };
  const inCtu = cells.mask('intra_ctu_mask', header.log2_ctb_size);
  const stored = m.wire('stored_left_mode', keep('left', y));
  const isMode = m.wire('left_is_mode', stored.le(UP_RIGHT), 'Unless a dependent segment came with none before it');
  const hasLeft = all(isMode, walk.hasLeft.or(x.and(inCtu).ne(0)));
  const left = m.wire('left_mode', hasLeft.mux(stored.narrow(INTRA_MODE), DC), 'candIntraPredModeA');
  const above = m.wire(
    'above_mode',
    y.and(inCtu).ne(0).mux(keep('above', x).narrow(INTRA_MODE), DC),
    'candIntraPredModeB',
  );

  m.comment('The candidates, and then the mode');
  const candidates = candidatesOf(m, left, above).map((own, place) =>
    m.delay(`candidate_${place}`, own, { enable: seeks }),
  );
  const isCandidate = m.delay('is_candidate', m.select('block_is_candidate', block, unit.isCandidate), {
    enable: seeks,
  });
  const index = m.delay('block_index', m.select('block_luma_index', block, unit.lumaIndex), { enable: seeks });
  const mode = modeOf(m, candidates, isCandidate, index);
  covering.drive(derives.mux(mode, DC));
  const each = m.loop('quarter', QUARTERS);
  const stores = m.wire('stores_mode', derives.and(block.eq(each)));
  const modes = each.each(m.delay('luma_modes', mode, { enable: stores }));
  const isKnown = m.register('mode_is_known', flag, { each });
  isKnown.load([unit.isTaken, 0], [stores, 1]);

  m.comment("The transform unit's modes, and their scans");
  const named = m.select('named_chroma_mode', unit.chromaIndex, [PLANAR, VERTICAL, HORIZONTAL, DC, modes[0]]);
  const chroma = all(unit.chromaIndex.ne(4), named.eq(modes[0])).mux(UP_RIGHT, named);
  // These are forward wires, so that the syntax takes them as they stand, and makes no second copy.
  const give = (name: string, value: Signal, doc: string): Signal => {
    const wire = m.forward(name, value.range, doc);
    wire.drive(value);
    return wire;
  };
  const lumaMode = give('luma_mode', unit.hasModes.mux(at(modes, quarter), 0), 'IntraPredModeY, or 0');
  const chromaMode = give('chroma_mode', unit.hasModes.mux(chroma, 0), 'IntraPredModeC, or 0');
  return {
    lumaMode,
    chromaMode,
    lumaScan: m.wire('luma_scan', scanOf(lumaMode), 'scanIdx of a small luma block'),
    chromaScan: m.wire('chroma_scan', scanOf(chromaMode), 'scanIdx of a small chroma block'),
    isReady: give(
      'modes_are_ready',
      unit.hasModes.not().or(unit.isOnOffer.not().and(at(each.each(isKnown), quarter))),
      "The transform unit's modes are known",
    ),
  };
}
